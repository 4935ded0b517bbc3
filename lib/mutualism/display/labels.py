"""Labels that keep clear of each other and of the lines, whatever size and scale the axes take."""

from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patheffects import withStroke
from matplotlib.text import Annotation, Text

from mutualism.display.style import INK
from mutualism.equations.system import Array

_ANGLES = np.radians([90, 45, 135, 0, 180, 270, 315, 225, 68, 112, 22, 158, 292, 248, 338, 202])
_DIRECTIONS = np.tile(np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)]), (6, 1))
_GAPS = np.repeat([6.0, 14, 24, 36, 50, 66], len(_ANGLES))  # in points


class Labels(Artist):
    """Draws nothing itself: just before its labels are drawn, it moves each to a free place."""

    def __init__(self, ax: Axes) -> None:
        super().__init__()
        self._ax, self._notes = ax, list[Annotation]()
        self._led: list[Annotation] = []
        self.set(zorder=4, in_layout=False)
        ax.add_artist(self)

    def add(self, text: str, x: float, y: float, *, leader: bool = False) -> Annotation:
        """With `leader`, the label stands far enough off for a line to join it to its place."""
        note = self._ax.annotate(
            text, (x, y), (0, 12), textcoords="offset points", ha="center", va="center",
            size=9, color=INK, zorder=5, path_effects=[withStroke(linewidth=2.5, foreground="w")],
            arrowprops={"arrowstyle": "-", "lw": 0.6, "color": INK, "shrinkA": 0, "shrinkB": 3},
        )  # fmt: skip
        note.set_in_layout(False)
        self._notes.append(note)
        self._led += [note] * leader
        return note

    def draw(self, renderer: Any) -> None:
        ax, point = self._ax, renderer.points_to_pixels(1.0)
        self._notes = [note for note in self._notes if note.axes is ax]  # some may be removed
        frame, ink = ax.bbox.get_points(), self._ink(2 * point)
        anchors = ax.transData.transform(np.reshape([note.xy for note in self._notes], (-1, 2)))
        others = [text for text in ax.texts if text not in self._notes and text.get_visible()]
        taken = [Text.get_window_extent(text, renderer).get_points() for text in others]
        taken += [anchor + np.array([[-3], [3]]) * point for anchor in anchors]
        for note, anchor in zip(self._notes, anchors, strict=True):
            if not ax.bbox.padded(1).contains(*anchor):
                continue
            half = np.array(Text.get_window_extent(note, renderer).size) / 2 + point
            offsets = _DIRECTIONS * _GAPS[:, None] * point + np.clip(2 * _DIRECTIONS, -1, 1) * half
            low, high = anchor + offsets - half, anchor + offsets + half
            boxes = np.array(taken)
            clashes = ((low[:, None] < boxes[:, 1]) & (high[:, None] > boxes[:, 0])).all(axis=2)
            covered = ((low[:, None] < ink) & (ink < high[:, None])).all(axis=2).sum(axis=1)
            outside = ((low < frame[0]) | (high > frame[1])).any(axis=1)
            cost = 1000 * clashes.sum(axis=1) + 500 * outside + _GAPS
            cost += 5000 * (note in self._led) * (_GAPS[0] == _GAPS)
            best = (cost + 20 * (covered > 0) + np.minimum(covered, 40)).argmin()
            note.xyann = tuple(offsets[best] / point)
            if note.arrow_patch is not None:
                note.arrow_patch.set_visible(_GAPS[best] > _GAPS[0])
            taken.append(np.array([low[best], high[best]]))

    def _ink(self, spacing: float) -> Array:
        """Pixels along every line of the axes."""
        (low, high), samples = self._ax.bbox.get_points(), [np.empty((0, 2))]
        for line in self._ax.lines:
            path = line.get_transform().transform(np.asarray(line.get_xydata(), dtype=float))
            path = np.clip(path, 2 * low - high, 2 * high - low)
            if len(path := path[np.isfinite(path).all(axis=1)]):
                along = np.append(0, np.hypot(*np.diff(path, axis=0).T).cumsum())
                steps = np.arange(0, along[-1] + spacing, spacing)
                samples.append(np.column_stack([np.interp(steps, along, c) for c in path.T]))
        return np.vstack(samples)
