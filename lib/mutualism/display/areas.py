"""Names written on shaded areas, so that colour is never the only sign."""

import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.text import Text
from scipy import ndimage

from mutualism.display.labels import Labels
from mutualism.display.style import INK
from mutualism.equations.system import Array

CELLS = 90  # along each side of the axes


class AreaNames(Labels):
    """Puts each name where its area has most room, or else nearby, with a line that points to it.

    `codes[row, column]` is the number of the name at `x[column], y[row]`, which both ascend.
    """

    def __init__(
        self, ax: Axes, x: Array, y: Array, codes: Any, names: Sequence[str], shades: Sequence[Any]
    ) -> None:
        super().__init__(ax)
        self._x, self._y, self._codes = x, y, codes
        self._names = {code: name for code, name in enumerate(names) if (codes == code).any()}
        for code, name in self._names.items():
            note = self.add(name, 0.5, 0.5)
            note.xycoords = note.anncoords = "axes fraction"
            note.set(position=(0.5, 0.5), style="italic", path_effects=[], zorder=6)
            note.set_bbox({"fc": shades[code], "ec": INK, "lw": 0, "pad": 1.5})
            note.set_color(INK if sum(to_rgb(shades[code])) > 1.3 else "white")

    def draw(self, renderer: Any) -> None:
        frame, point = self._ax.bbox, renderer.points_to_pixels(1.0)
        codes, cell = self._in_cells(), np.array(frame.size) / CELLS

        def cells(pixels: Array) -> Any:
            return ((pixels - frame.p0) / cell).astype(int).clip(0, CELLS - 1)

        unwritten = np.ones((CELLS, CELLS), dtype=bool)

        def take(corners: Array) -> None:
            low, high = cells(corners)
            unwritten[low[0] : high[0] + 1, low[1] : high[1] + 1] = False

        for text in self._ax.texts:
            if text not in self._notes and text.get_text():
                take(Text.get_window_extent(text, renderer).get_points())
        ink, inked = self._ink(2 * point), np.zeros_like(unwritten)
        inked[*cells(ink[((frame.p0 <= ink) & (ink <= frame.p1)).all(axis=1)]).T] = True
        areas = zip(self._names.items(), self._notes, strict=True)
        for (code, name), note in sorted(areas, key=lambda area: -(codes == area[0][0]).sum()):
            inside = codes == code
            note.set_visible(bool(inside.any()) and note.axes is not None)
            if not note.get_visible():
                continue
            target = _deepest(inside)
            wrapped = textwrap.fill(name, max(5, len(name) * 2 // 3), break_long_words=False)
            forms = [name] if "$" in name else [name, wrapped]
            free = unwritten & ~inked
            # The best first: clear of all lines, then outside the area, then across lines.
            tries = [(mask, form) for mask in (inside & free, free) for form in forms]
            tries += [(inside & unwritten, forms[-1]), (unwritten, forms[-1])]
            place = target
            for mask, form in tries:
                note.set_text(form)
                size = np.array(Text.get_window_extent(note, renderer).size) + 6 * point
                fits = ndimage.minimum_filter(
                    mask, np.ceil(size / cell).astype(int), mode="constant"
                )
                if fits.any():
                    own = not (mask & ~inside).any()
                    place = _deepest(fits) if own else _beside(fits, target, size / cell)
                    target = place if own else target
                    break
            note.xy, note.xyann = tuple((target + 0.5) / CELLS), tuple((place + 0.5) / CELLS)
            away = bool((place != target).any())
            if (box := note.get_bbox_patch()) is not None:
                box.set_linewidth(0.6 * away)
            if note.arrow_patch is not None:
                note.arrow_patch.set_visible(away)
                note.arrow_patch.shrinkB = 0
            take(frame.p0 + (place + 0.5) * cell + np.outer([-0.5, 0.5], size))

    def _in_cells(self) -> Any:
        """The code in each cell of the axes as they now are, with x on the first axis."""
        shares = np.repeat((np.arange(CELLS)[:, None] + 0.5) / CELLS, 2, axis=1)
        x, y = (self._ax.transAxes - self._ax.transData).transform(shares).T
        columns, rows = (
            np.searchsorted((known[1:] + known[:-1]) / 2, wanted)
            for known, wanted in ((self._x, x), (self._y, y))
        )
        return self._codes[np.ix_(rows, columns)].T


def _deepest(mask: Any) -> Any:
    """The most central of the cells that are nearly furthest from the mask's edge."""
    depth = ndimage.distance_transform_edt(np.pad(mask, 1))[1:-1, 1:-1]
    best = np.argwhere(depth >= 0.9 * depth.max())
    return best[abs(best - best.mean(axis=0)).sum(axis=1).argmin()]


def _beside(fits: Any, target: Any, size: Array) -> Any:
    """The nearest place for a name of this size that leaves room for a line to the target."""
    places = np.argwhere(fits)
    gaps = np.hypot(*np.maximum(abs(places - target) - size / 2, 0).T)
    return places[(abs(gaps - 5) + 0.05 * np.hypot(*(places - target).T)).argmin()]
