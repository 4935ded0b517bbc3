"""The bifurcation diagram: one variable at every equilibrium, against the parameter."""

import warnings
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from mutualism.analysis.arguments import spelling
from mutualism.analysis.bifurcations import Bifurcations, Branch, SpecialPoint
from mutualism.analysis.cycles.branch import CycleBranch, cycle_branch
from mutualism.analysis.maps import BifurcationCurves
from mutualism.analysis.tolerances import NUDGE, ROUNDING
from mutualism.display.curve_map import POINT_LOOK, curve_map, pieces
from mutualism.display.labels import Labels
from mutualism.display.style import GREY, PALETTE, axes_or_new, legend_below, maths
from mutualism.equations.system import Array
from mutualism.errors import ModelError

# Where two dashed lines coincide, white gaps keep them from looking solid.
LINES: dict[int, tuple[str, dict[str, Any]]] = {
    -1: ("stable", {"ls": "-", "lw": 2.1, "zorder": 3}),
    1: ("unstable", {"ls": "--", "lw": 1.4, "zorder": 2, "gapcolor": "white"}),
    0: ("borderline", {"ls": ":", "lw": 1.6, "zorder": 2, "gapcolor": "white"}),
}
MARKERS = {"fold": "o", "hopf": "s", "branch point": "D", "corner": "^", "not followed": "X"}
CYCLE_MARKERS = {
    "fold": ("fold of cycles", "*"),
    "period doubling": ("period doubling", "v"),
    "torus": ("torus", "h"),
    "branch point": ("branch point of cycles", "P"),
}
INSIDE, ON_FACE, CYCLE = PALETTE[0], GREY, PALETTE[1]
MOST_LABELS = 8  # more would hide the branches, so the commonest kinds are named in the legend
MANY_BRANCHES = 16  # among more, the unstable ones are drawn faintly
SAME_HOPF = 1e-3  # of the interval, and of the period: how well a branch of cycles places its end

Mark = tuple[str, str, float, float]  # label, marker and place


def diagram(
    result: Bifurcations | BifurcationCurves,
    variable: str | None = None,
    ax: Axes | None = None,
    cycles: CycleBranch | Iterable[CycleBranch] | bool = (),
    *,
    legend: bool = True,
    stable_only: bool = False,
) -> Axes:
    """Draw the branches of `result`, solid where stable and dashed where not, with their points.

    `variable` is the first by default. Branches on which a species is absent are grey. `cycles`
    is a result of `cycle_branch`, or several, whose least and greatest values are drawn too;
    `cycles=True` follows those born at every Hopf point. `stable_only=True` leaves out whatever
    does not attract, which shows most among many species.

    A result of `bifurcation_curves` is drawn as a map, with its regions shaded and named. Its key
    says what the names may leave out.

    It draws on `ax`, or in a new figure, and returns the axes. `legend=False` leaves out the key.

    >>> from mutualism import Model, bifurcations
    >>> harvested = Model.from_text("x' = x*(1 - x) - h", h=0.1)
    >>> [text.get_text() for text in diagram(bifurcations(harvested, "h", (0, 1))).texts]
    ['saddle-node']
    """
    if isinstance(result, BifurcationCurves):
        if variable is not None or cycles:
            raise ModelError(
                "A map of two parameters takes no variable and no cycles here. For its cycles, "
                "pass cycles=True to bifurcation_curves."
            )
        if stable_only:
            raise ModelError("stable_only is for one parameter: a map of two has no branches.")
        return curve_map(result, ax, legend=legend)
    if not isinstance(result, Bifurcations):
        raise ModelError(f"diagram needs the result of bifurcations, not {type(result).__name__}.")
    names = result.model.variables
    name = names[0] if variable is None else spelling(result.model, variable)
    if name not in names:
        raise ModelError(f"The model has no variable {variable!r}. It has {', '.join(names)}.")
    column, families = names.index(name), _checked_cycles(result, cycles)
    ax = axes_or_new(ax, height=5 if families and cycles is True else 4)
    entries: dict[str, Any] = {}
    absences = [_has_absence(result, branch) for branch in result.branches]
    if stable_only:  # each line is an outcome, so none is played down
        absences = [False] * len(absences)
    shown = [np.empty((0, len(names) + 1))]
    for branch, absence in zip(result.branches, absences, strict=True):
        colour = ON_FACE if absence and not all(absences) else INSIDE
        growth = branch.unstable.astype(int) - branch.stable
        for sign, rows in _runs(growth, stable_only):
            drawn = np.c_[branch.values, branch.states][rows]
            if np.allclose(drawn, drawn[0], rtol=1e-12, atol=0):  # the seam between two arcs
                continue
            word, look = LINES[sign]
            if sign > 0 and len(result.branches) > MANY_BRANCHES:
                look = {**look, "lw": 0.7, "alpha": 0.55}
            shown.append(drawn)
            ax.plot(branch.values[rows], branch.states[rows, column], color=colour, **look)
            entries[word] = Line2D([], [], color=INSIDE, **look)
    entries = {word: entries[word] for word, _ in LINES.values() if word in entries}
    if any(absences) and not all(absences):
        entries["a species absent"] = Line2D([], [], color=ON_FACE, lw=2.1)
    points = [p for p in result.points if not stable_only or _lies_on(np.vstack(shown), p)]
    marks = [(p.name, MARKERS[p.kind], p.value, p.point[column]) for p in points]
    marks += [("not followed", "X", p.value, p.point[column]) for p in result.unfollowed]
    for family in families:
        entries |= _extremes(ax, family, column, stable_only)
        marks += [
            (*CYCLE_MARKERS[p.kind], p.value, p.cycle.maxima[column])
            for p in family.points
            if not stable_only or _borders_stable(family, p.value)
        ]
    entries |= _mark(ax, marks, legend)
    words = result.model.labels
    ax.set(xlabel=maths(result.parameter, words), ylabel=maths(name, words), xlim=result.interval)
    _frame(ax, result, column, families, stable_only)
    if legend:
        legend_below(ax, entries)
    return ax


def _checked_cycles(result: Bifurcations, cycles: Any) -> list[Any]:
    if isinstance(cycles, bool | np.bool_):
        return _born_at_hopf_points(result) if cycles else []
    families = list(cycles) if isinstance(cycles, Sequence | Iterator) else [cycles]
    families = [family for family in families if family is not None]
    for family in families:
        if not hasattr(family, "periods"):
            raise ModelError(
                f"cycles needs results of cycle_branch or True, not {type(family).__name__}."
            )
        if (family.parameter, family.variables) != (result.parameter, result.model.variables):
            raise ModelError(
                f"The cycles are of {', '.join(family.variables)} along {family.parameter}; the "
                f"equilibria are of {', '.join(result.model.variables)} along {result.parameter}."
            )
    return families


def _born_at_hopf_points(result: Bifurcations) -> list[CycleBranch]:
    """Each branch of cycles once, though it may join two Hopf points."""
    families: list[CycleBranch] = []
    for hopf in result.of_kind("hopf"):
        if any(_ends_at(family, hopf, result) for family in families):
            continue
        try:
            families.append(cycle_branch(result.model, result.parameter, hopf, result.interval))
            trouble = families[-1].reason if families[-1].ended in ("stalled", "steps") else ""
        except ModelError as error:
            trouble = str(error)
        if trouble:
            born = f"The cycles born at {result.parameter} = {hopf.value:.6g} are not all drawn."
            warnings.warn(f"{born} {trouble}", RuntimeWarning, stacklevel=4)
    return families


def _ends_at(family: CycleBranch, hopf: SpecialPoint, result: Bifurcations) -> bool:
    ours = np.r_[family.values[-1], 2 * np.pi / family.periods[-1], family.maxima[-1]]
    theirs = np.r_[hopf.value, hopf.frequency or 0, hopf.point]
    sizes = np.r_[np.ptp(result.interval), ours[1], abs(family.maxima).max(axis=0)]
    return family.ended == "hopf" and bool((abs(ours - theirs) <= SAME_HOPF * sizes).all())


def _lies_on(rows: Array, point: SpecialPoint) -> bool:
    gaps = abs(rows - np.r_[point.value, point.point])
    return bool((gaps <= NUDGE * abs(rows).max(axis=0, initial=0) + ROUNDING).all(axis=1).any())


def _borders_stable(family: CycleBranch, value: float) -> bool:
    row = int(abs(family.values - value).argmin())
    return bool(family.stable[max(row - 1, 0) : row + 2].any())


def _has_absence(result: Bifurcations, branch: Branch) -> bool:
    species = result.model.system.has_face
    return bool((branch.states[:, species] == 0).all(axis=0).any())


def _runs(growth: Array, stable_only: bool) -> list[tuple[int, slice]]:
    """Stretches of one stability. A step that starts or ends on a decided row takes its verdict."""
    steps = np.sign(growth[:-1] + growth[1:])
    return [(sign, rows) for sign, rows in pieces(steps) if sign < 0 or not stable_only]


def _extremes(ax: Axes, family: Any, column: int, stable_only: bool) -> dict[str, Any]:
    entries = {}
    growth = np.where(family.stable, -1, 1)
    growth[:-1][growth[:-1] != growth[1:]] = 0
    for point in family.points:
        growth[family.values == point.value] = 0
    for sign, rows in _runs(growth, stable_only):
        word, look = LINES[sign or 1]
        look = {**look, "color": CYCLE, "lw": 1.5}
        for extreme in (family.minima, family.maxima):
            (line,) = ax.plot(family.values[rows], extreme[rows, column], **look)
        entries[f"{word} cycle, least and greatest"] = line
    return entries


def _mark(ax: Axes, marks: list[Mark], legend: bool) -> dict[str, Any]:
    """Points of one kind that coincide in this view share a label. Returns legend entries."""
    height = max((abs(y) for *_, y in marks), default=0)
    labels, kept = Labels(ax), list[Mark]()
    for word, marker, x, y in marks:
        if not any(
            word == other and abs(x - u) <= 1e-7 * abs(x) and abs(y - v) <= 1e-7 * height
            for other, _, u, v in kept
        ):
            kept.append((word, marker, x, y))
    counts, entries = Counter(word for word, *_ in kept), {}
    crowded = counts.total() > MOST_LABELS
    while counts.total() > (MOST_LABELS / 2 if crowded else MOST_LABELS):
        del counts[counts.most_common(1)[0][0]]
    for word, marker, x, y in kept:
        size = {"*": 9, "D": 5, "s": 5.5}.get(marker, 6.5) * (1 if word in counts else 0.75)
        (dot,) = ax.plot(x, y, marker, ms=size, **POINT_LOOK)
        # Without a legend, the first point of the kind stands for the rest.
        if word in counts or not (legend or word in entries):
            labels.add(word, x, y)
        if word not in counts:
            entries[word] = dot
    return entries


def _frame(
    ax: Axes, result: Bifurcations, column: int, families: list[Any], stable_only: bool
) -> None:
    """Leave room for labels, and keep a branch that runs off to infinity from flattening all."""
    ax.margins(y=0.08)
    branches = [b for b in result.branches if b.stable.any() or not stable_only]
    if not any("infinity" in branch.ends for branch in branches):
        return
    drawn = ax.dataLim.intervaly
    heights = [point.point[column] for point in result.points]
    for family in families:
        heights += [*family.minima[:, column], *family.maxima[:, column]]
    for branch in branches:
        y = branch.states[:, column]
        if "infinity" in branch.ends:  # keep the lower three quarters of its span of the parameter
            order = np.argsort(abs(y))
            share = abs(np.gradient(branch.values))[order].cumsum()
            y = y[order[: np.searchsorted(share, 0.75 * share[-1]) + 1]] * [[1], [1.5]]
        heights += [y.min(), y.max()]
    low, high = min(heights), max(heights)
    if stable_only:
        low, high = np.clip([low, high], *drawn)
    if high > low:
        ax.set_ylim(low - 0.08 * (high - low), high + 0.08 * (high - low))
