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
from matplotlib.transforms import ScaledTranslation
from scipy import ndimage

from mutualism.analysis.bifurcations.branches import KINDS
from mutualism.analysis.maps import BifurcationCurves
from mutualism.analysis.maps.axes import distances, from_shares, is_logarithmic, to_shares
from mutualism.analysis.maps.curves import CAVEAT as CAVEAT
from mutualism.analysis.maps.cycle_search import CYCLE_KINDS
from mutualism.analysis.maps.regions import ASKEW, Regions
from mutualism.display.fills import fill_regions, fills, swatch
from mutualism.display.labels import Labels
from mutualism.display.style import FREE, GREY, INK, PALETTE, axes_or_new, maths, plain
from mutualism.equations.system import Array

# Words, colour and dashes: the dashes tell the kinds apart without the colour.
CURVES: dict[str, tuple[str, str, tuple[float, ...]]] = {
    "fold": ("saddle-node", INK, ()),
    "branch point": ("transcritical", PALETTE[0], (4, 1.6)),
    "pitchfork": ("pitchfork", PALETTE[0], (8, 1.6)),
    "hopf": ("Hopf", PALETTE[1], (5, 1.4, 1, 1.4)),
    "corner": ("corner", PALETTE[2], (1.6, 1.2)),
    "homoclinic": ("homoclinic", PALETTE[3], ()),
    "heteroclinic": ("heteroclinic", PALETTE[3], (3, 1, 1, 1, 1, 1)),
    "fold of cycles": ("fold of cycles", PALETTE[1], ()),
    "extinction": ("extinction starts to attract", INK, (1, 1.4)),
    "exponent": ("one power overtakes another", GREY, (4, 1.6)),
    "origin": ("an equilibrium meets the origin", GREY, (4, 1.4, 1, 1.4)),
    "exit": ("an equilibrium escapes", GREY, (1, 2)),
    "division": ("change of name only", GREY, ()),
}
BIFURCATIONS = (*KINDS, "pitchfork", *CYCLE_KINDS)
POINTS = {
    "cusp": ("cusp", "^"),
    "bogdanov-takens": ("Bogdanov–Takens", "o"),
    "generalised hopf": ("generalised Hopf", "s"),
}
POINT_LOOK: Any = {"mfc": PALETTE[4], "mec": INK, "mew": 0.9, "zorder": 6}
FAINT = "faint where no sink changes"
MORE_SHADES = FREE
WIDTH = 4.8  # inches: narrow enough for a phone to show the type at a legible size
TYPE = 9.5  # points
SLIVER = 0.004  # of the map: a smaller patch gets a letter only if it is its region's largest
MARKER = 0.04  # of each axis: no name or letter comes this near a special point
ROOM_FOR_LABEL = (0.13, 0.09)  # and a name keeps further off if it can


def curve_map(
    result: BifurcationCurves, ax: Axes | None, *, legend: bool, beside: bool = False
) -> Axes:
    own, ax = ax is None, axes_or_new(ax, width=WIDTH)
    regions, (across, upright) = result.regions, result.ranges.values()
    scales = ["log" if is_logarithmic(ends) else "linear" for ends in (across, upright)]
    xlabel, ylabel = (maths(name, result.model.labels) for name in result.ranges)
    ax.set(xscale=scales[0], yscale=scales[1], xlim=across, ylim=upright)
    ax.set(xlabel=xlabel, ylabel=ylabel)
    fill_regions(ax, regions)
    entries: dict[str, Any] = {}
    for kind, stable, values in stretches(result):
        words, colour, dashes = CURVES[kind]
        look: dict[str, Any] = {"color": colour, "ls": (0, dashes) if dashes else "-"}
        width = 1 if kind == "division" else 1.9
        ax.plot(*values.T, lw=width if stable else 0.8, alpha=1 if stable else 0.55, **look)
        entries[words] = Line2D([], [], lw=width, **look)
        if not stable:
            entries[faint(result)] = Line2D([], [], lw=0.8, alpha=0.55, color=INK)
    order = [*(words for words, _, _ in CURVES.values()), faint(result)]
    entries = {words: entries[words] for words in order if words in entries}
    labels = Labels(ax)
    keyed = _name_regions(ax, result, labels)
    for point in result.points:
        words, marker = POINTS[point.kind]
        ax.plot(*point.values, marker, ms=6.5, clip_on=False, **POINT_LOOK)
        labels.add(words, *point.values)
    if result.unfollowed:
        places = np.transpose([place.values for place in result.unfollowed])
        (entries["not followed"],) = ax.plot(*places, "X", ms=6.5, clip_on=False, **POINT_LOOK)
    if legend and (keyed or entries or result.caveat):
        _key(ax, keyed | entries, result.caveat, grow=own, beside=beside)
    return ax


def faint(result: BifurcationCurves) -> str:
    return FAINT.replace("sink", "attractor") if result.cycles else FAINT


def shades(regions: Regions) -> list[str]:
    """The ground of each region, without its stripes or dots."""
    return [fill.shades[0] for fill in fills(regions)]


def letter(code: int) -> str:
    return string.ascii_uppercase[code] if code < 26 else str(code + 1)


def signs(result: BifurcationCurves) -> list[str]:
    """A letter for each region; or a number, if a letter could be taken for a species."""
    model, captions = result.model, result.regions.captions
    letters = [letter(code) for code in range(len(captions))]
    taken = {model.labels.get(x, x).rstrip(string.digits + "_").upper() for x in model.variables}
    taken |= set(re.findall(r"\b[A-Z]\b", " ".join(captions)))
    return [str(k + 1) for k in range(len(letters))] if taken & set(letters) else letters


def pieces(steps: Any) -> Iterator[tuple[Any, slice]]:
    """Given a value for each step of a line: each run of one value, and the corners it spans."""
    start = 0
    for value, run in itertools.groupby(steps.tolist()):
        stop = start + len(list(run))
        yield value, slice(start, stop + 1)
        start = stop


def stretches(result: BifurcationCurves) -> list[tuple[str, bool, Array]]:
    """Kind, whether an attractor takes part, and values. The faint ones come first."""
    found: list[tuple[str, bool, Array]] = []
    for curve in (*result.other_borders, *result.curves):
        for stable, rows in pieces(curve.stable[:-1] | curve.stable[1:]):
            values, kind = curve.values[rows], curve.name if curve.name in CURVES else curve.kind
            if kind in ("division", "exponent", "origin"):
                found += [(kind, True, part) for part in _between_names(result, values)]
            elif stable or kind != "exit":
                found.append((kind, stable, values))
    drawn: dict[str, list[Array]] = {kind: [] for kind in CURVES}
    kept = []
    # Mirror images share a curve, and two dashed lines on one path would look solid.
    for kind, stable, values in sorted(
        found, key=lambda s: (not s[1], s[0] not in BIFURCATIONS, -len(s[2]))
    ):
        path = to_shares(result.ranges, values)
        hiding = drawn[kind] if kind in BIFURCATIONS else itertools.chain(*drawn.values())
        hidden = np.zeros(len(path) - 1, dtype=bool)
        for other in hiding:
            on_it = distances(path, other) < 1e-3
            hidden |= on_it[:-1] & on_it[1:]
        shown = [rows for covered, rows in pieces(hidden) if not covered]
        drawn[kind] += [path[rows] for rows in shown]
        kept += [(kind, stable, values[rows]) for rows in shown]
    return sorted(kept, key=lambda stretch: stretch[1])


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


def _clear_of_points(result: BifurcationCurves, size: int, reach: Any) -> Any:
    """The cells of a coarse picture that are out of this reach of every marked point."""
    clear, shares = np.ones((size, size), dtype=bool), (np.arange(size) + 0.5) / size
    for values in [p.values for p in result.points] + [p.values for p in result.unfollowed]:
        near = abs(shares[:, None] - to_shares(result.ranges, values)) < reach
        clear[np.ix_(*near.T)] = False
    return clear


def patches(result: BifurcationCurves) -> Iterator[tuple[int, Any, Array]]:
    """Each sizeable patch of a region: its code, a coarse mask, and each cell's elbow room."""
    fine = result.regions.cells
    cells = fine[1::3, 1::3]
    open_ = _clear_of_points(result, len(cells), MARKER)
    clear = open_.copy()
    for _, _, values in stretches(result):
        path = to_shares(result.ranges, values)
        line = np.linspace(path[:-1], path[1:], 12).reshape(-1, 2) * len(cells) + ASKEW
        clear[tuple(line.astype(int).clip(0, len(cells) - 1).T)] = False
    for code in range(len(result.regions.names)):
        inside = cells == code
        if not inside.any():
            inside[tuple(np.argwhere(fine == code).T // 3)] = True
        parts, count = ndimage.label(inside, np.ones((3, 3)))
        sizes = np.bincount(parts.ravel())[1:]
        for k in range(count):
            if k == sizes.argmax() or sizes[k] > SLIVER * cells.size:
                mask = parts == k + 1
                room = ndimage.distance_transform_edt(np.pad(mask & clear, 1))[1:-1, 1:-1]
                yield code, mask & clear, room + mask + (mask & open_)


def roomiest(room: Array) -> Array:
    """The most central of the cells with nearly the most room, as shares of the axes."""
    best = np.argwhere(room >= 0.9 * room.max())
    offsets = len(best) * best - best.sum(axis=0)
    return np.asarray((best[abs(offsets).sum(axis=1).argmin()] + 0.5) / len(room))


def _name_regions(ax: Axes, result: BifurcationCurves, labels: Labels) -> dict[str, Any]:
    """Write each name where it fits, and else a letter. Returns the key to the letters."""
    regions, lettered = result.regions, dict[int, str]()
    captions, unused, filled = regions.captions, iter(signs(result)), fills(regions)
    points = np.array(ax.bbox.size) * 72 / ax.figure.dpi
    style: dict[str, Any] = {"ha": "center", "va": "center", "size": TYPE, "color": INK}
    style |= {"transform": ax.transAxes, "in_layout": False, "zorder": 4}

    def write(lines: list[str], mask: Any, **more: Any) -> bool:
        size = TYPE * np.array([0.6 * max(map(len, lines)) + 0.6, 1.25 * len(lines) + 0.5])
        box = np.ceil(size / points * len(mask)).astype(int)
        if (fits := ndimage.minimum_filter(mask, box, mode="constant")).any():
            x, y = roomiest(ndimage.distance_transform_edt(fits))
            ground = {"fc": filled[code].shades[0], "lw": 0, "pad": 1.5}
            ax.text(x, y, plain("\n".join(lines)), bbox=ground, **style, **more)
        return bool(fits.any())

    for code, mask, room in patches(result):
        apart = mask & _clear_of_points(result, len(mask), ROOM_FOR_LABEL)
        tries = itertools.product(
            [mask] if (apart == mask).all() else [apart, mask], (26, 18, 12, 8)
        )
        if not any(write(_wrapped(captions[code], width), cells) for cells, width in tries):
            sign = lettered[code] = lettered.get(code) or next(unused)
            if not write([sign], mask, weight="bold"):
                place = from_shares(result.ranges, roomiest(room.clip(max=4)))
                labels.add(sign, *place, leader=True).set(weight="bold", size=TYPE)
    return {
        plain(textwrap.fill(f"{sign}: {captions[code]}", 48)): swatch(filled[code])
        for code, sign in lettered.items()
    }


def _wrapped(name: str, width: int) -> list[str]:
    """Lines that leave a bracket whole, and start afresh at each alternative."""
    joined = re.sub(r"\(.*?\)", lambda bracket: bracket[0].replace(" ", "\u00a0"), name)
    clauses = re.split("(?<=,) (?=or )", joined) if len(joined) > width else [joined]
    lines = [line for c in clauses for line in textwrap.wrap(c, width, break_long_words=False)]
    return lines or [""]


def _key(ax: Axes, entries: dict[str, Any], caveat: str, *, grow: bool, beside: bool) -> None:
    """Under its own axes, for two maps in one figure have different letters."""
    if beside:
        ax.legend(
            entries.values(), [textwrap.fill(words, 28) for words in entries], loc="center left",
            bbox_to_anchor=(1.02, 0.45), frameon=False, fontsize=TYPE - 0.5, labelspacing=0.3,
            title=textwrap.fill(caveat, 34), title_fontsize=TYPE - 1, alignment="left",
        )  # fmt: skip
        return
    columns = 1 if max(map(len, entries), default=0) > 27 else 2
    figure: Any = ax.figure
    below = ax.transAxes + ScaledTranslation(0, -0.45, figure.dpi_scale_trans)  # inches
    key = ax.legend(
        entries.values(), entries, loc="upper center", bbox_to_anchor=(0.46, 0), ncols=columns,
        bbox_transform=below, frameon=False, fontsize=TYPE, columnspacing=1, labelspacing=0.3,
        title=textwrap.fill(caveat, 60), title_fontsize=TYPE - 0.5, alignment="left",
    )  # fmt: skip
    if grow:
        figure.set_figheight(figure.get_figheight() + key.get_window_extent().height / figure.dpi)
