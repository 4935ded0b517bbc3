"""The result of `bifurcation_curves` as a map: shaded regions, curves by kind, labelled points."""

import itertools
import re
import string
import textwrap
from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.transforms import ScaledTranslation
from scipy import ndimage

from mutualism.analysis.bifurcations.branches import KINDS
from mutualism.analysis.maps import BifurcationCurves
from mutualism.analysis.maps.regions import (
    ASKEW,
    UNKNOWN,
    Regions,
    from_shares,
    is_logarithmic,
    to_shares,
)
from mutualism.display.labels import Labels
from mutualism.display.style import GREY, INK, PALETTE, SHADES, axes_or_new, maths, plain
from mutualism.equations.system import Array

# Words, colour and dashes: the dashes tell the kinds apart without the colour.
CURVES: dict[str, tuple[str, str, tuple[float, ...]]] = {
    "fold": ("fold", INK, ()),
    "branch point": ("branch point", PALETTE[0], (4, 1.6)),
    "hopf": ("Hopf", PALETTE[1], (5, 1.4, 1, 1.4)),
    "corner": ("corner", PALETTE[2], (1.6, 1.2)),
    "exit": ("an equilibrium escapes", GREY, (1, 2)),
    "division": ("change of name only", GREY, ()),
}
POINTS = {
    "cusp": ("cusp", "^"),
    "bogdanov-takens": ("Bogdanov–Takens", "o"),
    "generalised hopf": ("generalised Hopf", "s"),
}
POINT_LOOK: Any = {"mfc": PALETTE[4], "mec": INK, "mew": 0.9, "zorder": 6}
FAINT = "faint where no sink changes"
CAVEAT = "Borders made by cycles alone are not traced."
MORE_SHADES = ("#DFEFC0", "#F5C6C0", "#BFE8EC", "#E3D3BC", "#C3CDF0")
WIDTH = 4.8  # inches: narrow enough for a phone to show the type at a legible size
TYPE = 9.5  # points
SLIVER = 0.004  # of the map: a smaller patch gets a letter only if it is its region's largest


def curve_map(result: BifurcationCurves, ax: Axes | None, *, legend: bool) -> Axes:
    own, ax = ax is None, axes_or_new(ax, width=WIDTH)
    regions, (across, upright) = result.regions, result.ranges.values()
    scales = ["log" if is_logarithmic(ends) else "linear" for ends in (across, upright)]
    xlabel, ylabel = (maths(name, result.model.labels) for name in result.ranges)
    ax.set(xscale=scales[0], yscale=scales[1], xlim=across, ylim=upright)
    ax.set(xlabel=xlabel, ylabel=ylabel)
    centres = np.linspace(0, 1, len(regions.cells))
    x, y = from_shares(result.ranges, np.c_[centres, centres]).T
    for code, shade in enumerate(shades(regions)):
        inside = ndimage.uniform_filter((regions.cells == code).T.astype(float), 3)
        ax.contourf(x, y, inside, [0.4, 2], colors=[shade], zorder=0)
    entries: dict[str, Any] = {}
    for kind, stable, values in stretches(result):
        words, colour, dashes = CURVES[kind]
        look: dict[str, Any] = {"color": colour, "ls": (0, dashes) if dashes else "-"}
        width = 1 if kind == "division" else 1.9
        ax.plot(*values.T, lw=width if stable else 0.8, alpha=1 if stable else 0.55, **look)
        entries[words] = Line2D([], [], lw=width, **look)
        if not stable:
            entries[FAINT] = Line2D([], [], lw=0.8, alpha=0.55, color=INK)
    order = [*(words for words, _, _ in CURVES.values()), FAINT]
    entries = {words: entries[words] for words in order if words in entries}
    keyed = _name_regions(ax, result)
    labels = Labels(ax)
    marks = [(*POINTS[point.kind], point.values) for point in result.points]
    for words, marker, at in marks + [("not followed", "X", p.values) for p in result.unfollowed]:
        ax.plot(*at, marker, ms=6.5, clip_on=False, **POINT_LOOK)
        labels.add(words, *at)
    if legend:
        _key(ax, keyed | entries, grow=own)
    return ax


def shades(regions: Regions) -> list[str]:
    chosen = itertools.cycle((*SHADES, *MORE_SHADES))
    return ["#FFFFFF" if name == UNKNOWN else c for name, c in zip(regions.names, chosen)]


def letter(code: int) -> str:
    return string.ascii_uppercase[code] if code < 26 else str(code + 1)


def pieces(steps: Any) -> Iterator[tuple[Any, slice]]:
    """Given a value for each step of a line: each run of one value, and the corners it spans."""
    start = 0
    for value, run in itertools.groupby(steps.tolist()):
        stop = start + len(list(run))
        yield value, slice(start, stop + 1)
        start = stop


def stretches(result: BifurcationCurves) -> list[tuple[str, bool, Array]]:
    """Kind, whether a stable equilibrium takes part, and values. The faint ones come first."""
    found: list[tuple[str, bool, Array]] = []
    for curve in (*result.other_borders, *result.curves):
        for stable, rows in pieces(curve.stable[:-1] | curve.stable[1:]):
            values = curve.values[rows]
            if curve.kind == "division":
                found += [(curve.kind, True, part) for part in _between_names(result, values)]
            elif stable or curve.kind != "exit":
                found.append((curve.kind, stable, values))
    drawn: dict[str, list[Array]] = {kind: [] for kind in CURVES}
    kept = []
    # Mirror images share a curve, and two dashed lines on one path would look solid.
    for kind, stable, values in sorted(
        found, key=lambda s: (not s[1], s[0] not in KINDS, -len(s[2]))
    ):
        path = to_shares(result.ranges, values)
        hiding = drawn[kind] if kind in KINDS else itertools.chain(*drawn.values())
        hidden = np.zeros(len(path) - 1, dtype=bool)
        for other in hiding:
            on_it = _lies_on(path, other)
            hidden |= on_it[:-1] & on_it[1:]
        shown = [rows for covered, rows in pieces(hidden) if not covered]
        drawn[kind] += [path[rows] for rows in shown]
        kept += [(kind, stable, values[rows]) for rows in shown]
    return sorted(kept, key=lambda stretch: stretch[1])


def _lies_on(path: Array, other: Array) -> Any:
    offsets, chords = path[:, None] - other[:-1], np.diff(other, axis=0)
    along = ((offsets * chords).sum(axis=2) / ((chords**2).sum(axis=1) + 1e-30)).clip(0, 1)
    gaps = np.linalg.norm(offsets - along[..., None] * chords, axis=2)
    return gaps.min(axis=1) < 1e-3


def _between_names(result: BifurcationCurves, values: Array) -> list[Array]:
    """The parts of a dividing line that do have different names on their two sides."""
    cells = result.regions.cells
    path = to_shares(result.ranges, values) * len(cells) + ASKEW
    middles, normals = (path[1:] + path[:-1]) / 2, np.diff(path, axis=0)[:, ::-1] * [1, -1]
    normals *= 4 / (np.linalg.norm(normals, axis=1, keepdims=True) + 1e-30)
    left, right = (
        cells[tuple((middles + side * normals).astype(int).clip(0, len(cells) - 1).T)]
        for side in (1, -1)
    )
    return [values[rows] for differ, rows in pieces(left != right) if differ]


def patches(result: BifurcationCurves) -> Iterator[tuple[int, Any, Array]]:
    """Each sizeable patch of a region: its code, a coarse mask, and each cell's elbow room."""
    cells = result.regions.cells[1::3, 1::3]
    clear = np.ones(cells.shape, dtype=bool)
    for _, _, values in stretches(result):
        path = to_shares(result.ranges, values)
        fine = np.linspace(path[:-1], path[1:], 12).reshape(-1, 2) * len(cells) + ASKEW
        clear[tuple(fine.astype(int).clip(0, len(cells) - 1).T)] = False
    for code in range(len(result.regions.names)):
        parts, count = ndimage.label(cells == code)
        sizes = np.bincount(parts.ravel())[1:]
        for k in range(count):
            if k == sizes.argmax() or sizes[k] > SLIVER * cells.size:
                mask = parts == k + 1
                room = ndimage.distance_transform_edt(np.pad(mask & clear, 1))[1:-1, 1:-1]
                yield code, mask & clear, room + mask


def roomiest(room: Array) -> Array:
    """The most central of the cells with nearly the most room, as shares of the axes."""
    best = np.argwhere(room >= 0.9 * room.max())
    offsets = len(best) * best - best.sum(axis=0)
    return np.asarray((best[abs(offsets).sum(axis=1).argmin()] + 0.5) / len(room))


def _name_regions(ax: Axes, result: BifurcationCurves) -> dict[str, Any]:
    """Write each name where it fits, and else a letter. Returns the key to the letters."""
    regions, written, lettered = result.regions, set(), set()
    points = np.array(ax.bbox.size) * 72 / ax.figure.dpi
    style: dict[str, Any] = {"ha": "center", "va": "center", "size": TYPE, "color": INK}
    style |= {"transform": ax.transAxes, "in_layout": False, "zorder": 4}
    for code, mask, room in patches(result):
        for width in (26, 18, 12, 8):
            lines = _wrapped(regions.names[code], width)
            size = TYPE * np.array([0.6 * max(map(len, lines)) + 0.6, 1.25 * len(lines) + 0.5])
            box = np.ceil(size / points * len(mask)).astype(int)
            if (fits := ndimage.minimum_filter(mask, box, mode="constant")).any():
                x, y = roomiest(ndimage.distance_transform_edt(fits))
                ax.text(x, y, plain("\n".join(lines)), **style)
                written.add(code)
                break
        else:
            x, y = roomiest(room).clip(0.02, 0.98)
            ax.text(x, y, letter(code), weight="bold", **style)
            lettered.add(code)
    return {
        plain(textwrap.fill(f"{letter(code)}: {name}", 48)): Patch(fc=shade, ec=GREY, lw=0.5)
        for code, (name, shade) in enumerate(zip(regions.names, shades(regions)))
        if code in lettered or code not in written
    }


def _wrapped(name: str, width: int) -> list[str]:
    """Lines that leave a bracket whole."""
    joined = re.sub(r"\(.*?\)", lambda bracket: bracket[0].replace(" ", "\u00a0"), name)
    return textwrap.wrap(joined, width, break_long_words=False) or [""]


def _key(ax: Axes, entries: dict[str, Any], *, grow: bool) -> None:
    """Under its own axes, for two maps in one figure have different letters."""
    columns = 1 if max(map(len, entries), default=0) > 27 else 2
    figure: Any = ax.figure
    below = ax.transAxes + ScaledTranslation(0, -0.45, figure.dpi_scale_trans)  # inches
    key = ax.legend(
        entries.values(), entries, loc="upper center", bbox_to_anchor=(0.46, 0), ncols=columns,
        bbox_transform=below, frameon=False, fontsize=TYPE, columnspacing=1, labelspacing=0.3,
        title=CAVEAT, title_fontsize=TYPE - 0.5,
    )  # fmt: skip
    if grow:
        figure.set_figheight(figure.get_figheight() + key.get_window_extent().height / figure.dpi)
