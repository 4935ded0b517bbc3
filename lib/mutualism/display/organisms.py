"""Drawings of organisms, and of who does what to whom."""

import textwrap
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.patches import FancyArrowPatch

from mutualism.display.silhouettes import COLOURS, SHAPES
from mutualism.display.style import INK, axes_or_new, colour, plain
from mutualism.equations.system import Array
from mutualism.errors import ModelError

EFFECTS = {  # the marker on the badge, the colour and the head
    "help": ("+", "#00875F", "-|>,head_length=0.7,head_width=0.35"),
    "harm": ("_", "#C04A10", "|-|,widthA=0,widthB=0.5"),
}
# By the number of organisms. Each is drawn one unit wide.
PLACES = {1: [(0, 0)], 2: [(-1.5, 0), (1.5, 0)], 3: [(0, -2), (-1.5, 0), (1.5, 0)]}


def organism(
    ax: Axes, kind: str, x: float = 0, y: float = 0, size: float = 1, *, flip: bool = False
) -> None:
    """Draw an organism `size` wide round (`x`, `y`), on axes `ax` whose two scales are equal.

    `kind` is one of oak, mouse, clover, grass, flower, bee, ant, gazelle, wildebeest, heron, ibis,
    goatfish, wrasse, fish, rods and cocci (bacteria), yeast, paramecium. `flip` faces it left.

    >>> import matplotlib.pyplot as plt
    >>> ax = plt.figure().add_subplot(aspect=1)
    >>> organism(ax, "mouse")
    >>> len(ax.collections)
    1
    """
    if not isinstance(kind, str) or kind not in SHAPES:
        raise ModelError(f"There is no drawing of {kind!r}. The kinds: {', '.join(SHAPES)}.")
    marks = [mark.split() for mark in SHAPES[kind].split(";") if mark.strip()]
    scale = np.array([-size if flip else size, size]) / 100
    outlines = [(_outline(m[1], np.array(m[2:], float)) - 50) * scale + (x, y) for m in marks]
    fills = [COLOURS[mark[0]] for mark in marks]
    ax.add_collection(PolyCollection(outlines, facecolors=fills, linewidths=0, clip_on=False))


def interactions(
    organisms: Mapping[str, str], effects: Iterable[Sequence[str]], ax: Axes | None = None
) -> Axes:
    """Draw up to three organisms, with an arrow for each help and a barred line for each harm.

    `organisms` maps names to kinds of `organism`, in the order of the model's variables, whose
    colours the names take. Of three, the first is drawn below the others. Each of the `effects` is
    (giver, receiver, "help" or "harm", a few words); one on the giver itself is a loop. It draws on
    `ax`, or in a new figure, and returns the axes.

    >>> ax = interactions(
    ...     {"oaks": "oak", "mice": "mouse"},
    ...     [("mice", "oaks", "help", "a few bury acorns"), ("oaks", "oaks", "harm", "shade")],
    ... )
    >>> [text.get_text() for text in ax.texts][:2]
    ['oaks', 'mice']
    """
    if not isinstance(organisms, Mapping) or len(organisms) not in PLACES:
        raise ModelError("organisms must map one, two or three names to kinds of organism.")
    names, pairs = list(organisms), dict[tuple[int, ...], list[Sequence[str]]]()
    for effect in effects:
        if len(effect) != 4 or effect[2] not in EFFECTS or not {*effect[:2]} <= {*names}:
            raise ModelError(
                f"An effect is (giver, receiver, 'help' or 'harm', words), between {names}, "
                f"not {effect!r}."
            )
        pairs.setdefault(tuple(sorted(map(names.index, effect[:2]))), []).append(effect)
    places = np.array(PLACES[len(names)], float)
    lanes = max((len(group) for (a, b), group in pairs.items() if a != b), default=0)
    reach = max(0.6, 0.21 * lanes + 0.1)
    looped = {a for a, b in pairs if a == b}
    top = max(reach, 1.3 if any(places[a, 1] == 0 for a in looped) else 0)
    bottom = places[:, 1].min() - max(0.85, reach if len(names) == 2 else 0)
    ax = axes_or_new(ax, height=1.12 * (top - bottom), width=4.8)
    ax.set(xlim=(-2.15, 2.15), ylim=(bottom, top), aspect=1)
    ax.set_axis_off()
    for index, (name, (x, y)) in enumerate(zip(names, places, strict=True)):
        organism(ax, organisms[name], x, y, flip=x > 0)
        _write(ax, name, (x, y - 0.55), 16, va="top", color=colour(index), weight="bold", size=11)
    for (a, b), group in pairs.items():
        for lane, (giver, _, kind, words) in enumerate(group):
            offset = (len(group) - 1) / 2 - lane
            if a == b:
                _loop(ax, places[a], -offset, kind, words)
            else:
                _link(ax, places[[a, b]], names[a] == giver, offset, kind, words)
    return ax


def _link(ax: Axes, ends: Array, forwards: bool, offset: float, kind: str, words: str) -> None:
    along = (ends[1] - ends[0]) / np.hypot(*(ends[1] - ends[0]))
    if not along[1]:
        path = ends + np.outer([0.62, -0.62], along) + (0, 0.42 * offset - 0.08)
        _write(ax, words, path.mean(axis=0) + np.array([0, 0.1]), 28, va="bottom")
    else:  # a slanting lane has its words at its side
        outwards = np.sign(along[0]) * np.array([along[1], -along[0]])
        path = ends + np.outer([0.65, -1.0], along) + 0.26 * offset * outwards
        side = np.sign(along[0]) * (1 if offset >= 0 else -1)
        beside = path.mean(axis=0) + ((0.16 * side, -0.1) if offset >= 0 else (0.1 * side, 0.2))
        width = 16 if offset >= 0 else 8
        _write(ax, words, beside, width, ha="left" if side > 0 else "right", va="center")
    _arrow(ax, path if forwards else path[::-1], kind, path.mean(axis=0))


def _loop(ax: Axes, place: Array, offset: float, kind: str, words: str) -> None:
    if place[1]:  # below the others there is room only at the sides
        side = 1 if offset >= 0 else -1
        path = place + np.array([[0.58 * side, -0.05], [0.58 * side, -0.45]])
        _arrow(ax, path, kind, place + np.array([0.86 * side, -0.25]), -1.4 * side)
        at = place + np.array([side, -0.3])
        _write(ax, words, at, 14, ha="left" if side > 0 else "right", va="center")
        return
    middle = place + np.array([0.66 * offset, 0.56])
    _arrow(ax, middle + np.array([[-0.2, 0], [0.2, 0]]), kind, middle + np.array([0, 0.28]), -1.4)
    _write(ax, words, middle + np.array([0, 0.39]), 9 if offset else 16, va="bottom")


def _arrow(ax: Axes, path: Array, kind: str, badge: Array, bend: float = 0) -> None:
    sign, ink, head = EFFECTS[kind]
    style: Any = {"arrowstyle": head, "connectionstyle": f"arc3,rad={bend}", "mutation_scale": 11}
    ax.add_patch(FancyArrowPatch(tuple(path[0]), tuple(path[1]), color=ink, lw=1.8, **style))
    ax.plot(*badge, "o", ms=12, color=ink, zorder=3)
    ax.plot(*badge, marker=sign, ms=7, mew=1.6, color="white", zorder=4)


def _write(ax: Axes, words: str, at: Any, width: int, **style: Any) -> None:
    text = plain(textwrap.fill(str(words), width, break_long_words=False))
    ax.text(at[0], at[1], text, **{"ha": "center", "size": 9.5, "color": INK, **style})


def _outline(kind: str, numbers: Array) -> Array:
    turn = np.linspace(0, 2 * np.pi, 49)
    if kind == "o":
        x, y, long, short, tilt = numbers
        ring = (long * np.cos(turn) + 1j * short * np.sin(turn)) * np.exp(1j * np.radians(tilt))
        edge = x + 1j * y + ring
    elif kind == "b":
        points = numbers[::2] + 1j * numbers[1::2]
        edge = _smooth(np.r_[points[-1], points, points[:2]])
    else:
        points = numbers[2::2] + 1j * numbers[3::2]
        path = _smooth(np.r_[2 * points[0] - points[1], points, 2 * points[-1] - points[-2]])
        heading = np.exp(1j * np.angle(np.gradient(path)))
        side = 0.5j * heading * np.linspace(numbers[0], numbers[1], len(path))
        cap = np.exp(-0.5j * turn)
        edge = np.r_[
            path + side, path[-1] + side[-1] * cap, (path - side)[::-1], path[0] - side[0] * cap
        ]
    return np.c_[edge.real, edge.imag]


def _smooth(points: Any) -> Any:
    """A Catmull-Rom curve through all but the two end points, which are complex numbers."""
    t, pieces = np.linspace(0, 1, 12, endpoint=False), []
    for a, b, c, d in zip(points, points[1:], points[2:], points[3:]):
        if b != c:
            first, last = b + (c - a) / 6, c - (d - b) / 6
            pieces.append(
                (1 - t) ** 2 * ((1 - t) * b + 3 * t * first) + t**2 * (3 * (1 - t) * last + t * c)
            )
    return np.concatenate([*pieces, points[-2:-1]])
