"""The curves of bifurcations in a rectangle of two parameters, and the points on them."""

from __future__ import annotations

import warnings
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from mutualism.analysis.arguments import Window, bounds, checked_interval, checked_parameter
from mutualism.analysis.bifurcations.branches import FORMS, KINDS
from mutualism.analysis.bifurcations.special_points import NAMES
from mutualism.analysis.maps.curve_checks import Census, checked_along_lines
from mutualism.analysis.maps.curve_points import POINT_NAMES, CurvePoint
from mutualism.analysis.maps.curve_search import ALONG, Atlas, BifurcationCurve
from mutualism.analysis.maps.cycle_search import CYCLE_KINDS, CycleSearch
from mutualism.analysis.maps.extended import Rectangle
from mutualism.analysis.maps.finder import Finder
from mutualism.analysis.maps.other_borders import exponent_borders
from mutualism.analysis.maps.outcomes import Outcomes
from mutualism.analysis.maps.regions import Regions, named_regions
from mutualism.analysis.slices import pointer_to_reduced
from mutualism.analysis.text import point_text, table_with_notes
from mutualism.equations.reading import read_formula
from mutualism.equations.system import Array
from mutualism.errors import ModelError
from mutualism.model import Model
from mutualism.notebook import in_words
from mutualism.progress import progress

POINT_KINDS = ("cusp", "bogdanov-takens", "generalised hopf")
PRINTED = (*NAMES.values(), *FORMS, *POINT_NAMES.values())
CAVEAT = "Borders made by cycles alone are not traced."
HIDDEN = "Names count only stable equilibria: {} may share a region."
UNTRACED = "With three or more variables, borders made by {} alone were not traced."
NARROWEST = 1e-7  # of its ends: a narrower range leaves too few digits for steps within it


@dataclass(frozen=True, eq=False)
class UnfollowedPlace:
    """The two `values` and the state `point` from which a curve was lost, and the `reason`."""

    values: Array
    point: Array
    reason: str


@dataclass(frozen=True, eq=False)
class BifurcationCurves:
    """The `curves`, the `points` of codimension two on them, and whatever is `unfollowed`.

    `other_borders` show in no eigenvalue. There an equilibrium leaves the window or goes to
    infinity (kind "exit"), a power such as N^q passes 1 ("exponent"), a singular origin swallows
    an equilibrium ("origin") or starts to attract ("extinction"), or a formula given to
    `with_regions` changes sign ("division").

    `cycles` says whether cycles were sought, and `caveat` what the map may therefore leave out.
    `model`, `ranges` and `window` are as they were given.
    """

    model: Model
    ranges: Mapping[str, tuple[float, float]]
    window: Window | None
    curves: tuple[BifurcationCurve, ...]
    points: tuple[CurvePoint, ...]
    unfollowed: tuple[UnfollowedPlace, ...]
    other_borders: tuple[BifurcationCurve, ...]
    _known: Array = field(repr=False)
    cycles: bool = False

    def of_kind(self, kind: str) -> tuple[BifurcationCurve | CurvePoint, ...]:
        """The curves, or the points, of this `kind`, or of this `name` as they are printed."""
        kinds = (*KINDS, *CYCLE_KINDS, *POINT_KINDS)
        if kind not in (*kinds, *PRINTED):
            raise ModelError(f"There is no kind {kind!r}. The kinds: {', '.join(kinds)}.")
        if kind in CYCLE_KINDS and not self.cycles:
            raise ModelError(f"No {kind} curves were sought. Pass cycles=True.")
        both: tuple[BifurcationCurve | CurvePoint, ...] = (*self.curves, *self.points)
        return tuple(each for each in both if kind in (each.kind, each.name))

    @cached_property
    def regions(self) -> Regions:
        """The regions, named by their stable equilibria or, with `cycles`, by all that attracts."""
        return named_regions(self._outcomes, self.curves + self.other_borders)

    @cached_property
    def caveat(self) -> str:
        """What the names of the regions may leave out, or "" if there can be nothing."""
        outcomes = self._outcomes
        if self.cycles:
            untraced = len(self.model.variables) > 2
            hidden = ["cycles"] * outcomes.may_cycle + ["extinction"] * outcomes.may_collapse
            return UNTRACED.format(" or ".join(hidden)) if untraced and hidden else ""
        hidden = ["a stable cycle"] * outcomes.may_cycle
        hidden += ["a collapse to extinction"] * outcomes.may_collapse
        warning = HIDDEN.format(" or ".join(hidden)) if hidden else ""
        return f"{warning} {CAVEAT}" if outcomes.may_cycle else warning

    @cached_property
    def _outcomes(self) -> Outcomes:
        finder = Finder(self.model, self.ranges, self.window)
        finder.learn(self._known[:, :-2])
        return Outcomes(finder, self.cycles)

    def with_regions(
        self,
        name: Callable[[Model, Array], str] | Mapping[str, str] | None = None,
        divide: str | Sequence[str] = (),
    ) -> BifurcationCurves:
        """The same curves, with the regions in words of your own.

        `name` maps the usual names to new ones; or it is a function that takes the model, at a
        place on the map, and one stable state there (for a cycle, its average state), and gives
        words for it. If those words change where no bifurcation is, `divide` gives the formulas
        that change sign there.

        >>> herd = Model.from_text("x' = x*(r - d*x)", r=1, d=1)
        >>> found = bifurcation_curves(herd, {"r": (-1, 2), "d": (0.5, 2)})
        >>> size = lambda model, state: "many" if state[0] > 1 else "few"
        >>> found.with_regions(size, divide="x - 1").regions.names
        ('few', 'many')
        """
        if not (name is None or callable(name) or isinstance(name, Mapping)):
            raise ModelError(f"name must be a function or a mapping of names, not {name!r}.")
        texts: Any = divide if isinstance(divide, list | tuple) else [divide]
        formulas = [read_formula(text, self.model.to_text()) for text in texts]
        others = [curve for curve in self.other_borders if curve.kind != "division"]
        if formulas:
            box = np.vstack([bounds(self.model, self.window), *self.ranges.values()])
            with np.errstate(all="ignore"):
                atlas = Atlas(Rectangle(self.model, self.ranges, box, self._known, formulas))
                atlas.explore(np.vstack([self._known, atlas.scattered(self._known)]))
            others += atlas.curves
        result = replace(self, other_borders=tuple(others))
        vars(result)["_outcomes"] = self._outcomes
        vars(result)["regions"] = named_regions(self._outcomes, (*self.curves, *others), name)
        return result

    def __repr__(self) -> str:
        return "\n".join([*map(repr, self.points), self._summary(), *self._notes()])

    def _repr_html_(self) -> str:
        rows = [
            [p.name, *(f"{v:.9g}" for v in p.values), *(f"{x:.6g}" for x in p.point)]
            for p in self.points
        ]
        names = [in_words(x, self.model.labels) for x in (*self.ranges, *self.model.variables)]
        return table_with_notes(["kind", *names], rows, [self._summary(), *self._notes()])

    def _summary(self) -> str:
        ordered = sorted(self.curves, key=lambda c: ((*KINDS, *CYCLE_KINDS).index(c.kind), c.name))
        counts = [f"{count} {name}" for name, count in Counter(c.name for c in ordered).items()]
        spans = " and ".join(f"{p} from {a:g} to {b:g}" for p, (a, b) in self.ranges.items())
        text = f"Curves for {spans}: {', '.join(counts) or 'none'}."
        return f"{text} {pointer_to_reduced(self.model)}".strip()

    def _notes(self) -> list[str]:
        advice = "" if self.cycles else " Pass cycles=True to name all that attracts."
        return [self.caveat + advice] * bool(self.caveat) + self._failures()

    def _failures(self) -> list[str]:
        return [
            f"Not followed from ({', '.join(self.ranges)}) = {point_text(place.values)} at "
            f"{point_text(place.point)}: {place.reason}."
            for place in self.unfollowed
        ]


def bifurcation_curves(
    model: Model,
    ranges: Mapping[str, Sequence[float]],
    window: Window | None = None,
    *,
    cycles: bool = False,
) -> BifurcationCurves:
    """Find and follow the bifurcations of a `model` in two parameters.

    The curves are of saddle-node bifurcations (the kind "fold"), Hopf bifurcations ("hopf"),
    transcritical and pitchfork bifurcations ("branch point"), and corners ("corner").

    `ranges` maps each of the two to (low, high). Equilibria count if they are in the `window`, or
    without one in the orthant. What cannot be followed is listed, with a warning.

    With `cycles=True` the regions are named by all that attracts: equilibria, cycles, and
    extinction at an origin where the equations are 0/0. A model of two variables then also gets
    its "homoclinic", "heteroclinic" and "fold of cycles" curves, to 1e-4 of each range.

    >>> budworm = Model.from_text("u' = u*(r*(1 - u/k) - u/(1 + u^2))", r=0.5, k=10)
    >>> bifurcation_curves(budworm, {"r": (0.1, 1), "k": (1, 20)})
    cusp at (0.649519053, 5.19615242): (1.73205)
    Curves for r from 0.1 to 1 and k from 1 to 20: 1 saddle-node.
    """
    box, spans = bounds(model, window), _checked_ranges(model, ranges)
    if not isinstance(cycles, bool | np.bool_):
        raise ModelError(f"cycles must be True or False, not {cycles!r}.")
    with np.errstate(all="ignore"), progress(None, "Mapping"):
        census = Census(model, spans, window)
        known = census.states()
        atlas = Atlas(Rectangle(model, spans, np.vstack([box, *spans.values()]), known))
        atlas.explore(np.vstack([known, atlas.scattered(known)]))
        outcomes = Outcomes(census.finder, bool(cycles))
        singular = exponent_borders(model, spans) + outcomes.origin_borders()
        refused = census.continua + checked_along_lines(atlas, census, singular)
        census.finder.learn([state for curve in atlas.curves for state in curve.states[1::ALONG]])
        curves = atlas.curves + singular
        if cycles and len(box) == 2 and outcomes.may_cycle:
            search = CycleSearch(census.finder, curves, atlas.points)
            curves, refused = curves + search.run(), refused + search.failures
    curves = sorted(map(_forwards, curves), key=lambda c: (c.kind, *_order(c.values[0])))
    # What fails for one reason on several lines is reported once; every cut curve is reported.
    places: dict[tuple[Any, ...], Array] = {(reason,): u for u, reason in reversed(refused)}
    places |= {(reason, *_order(u[-2:])): u for u, reason in atlas.failures}
    result = BifurcationCurves(
        model,
        spans,
        window and dict(window),
        tuple(curve for curve in curves if curve.kind in KINDS + CYCLE_KINDS),
        tuple(sorted(atlas.points, key=lambda p: (p.kind, *_order(p.values)))),
        tuple(UnfollowedPlace(u[-2:], u[:-2], reason) for (reason, *_), u in places.items()),
        tuple(curve for curve in curves if curve.kind not in KINDS + CYCLE_KINDS),
        known,
        bool(cycles),
    )
    vars(result)["_outcomes"] = outcomes
    if result.unfollowed:
        message = " ".join([*result._failures(), pointer_to_reduced(model)]).strip()
        warnings.warn(message, RuntimeWarning, stacklevel=2)
    return result


def _checked_ranges(
    model: Model, ranges: Mapping[str, Sequence[float]]
) -> dict[str, tuple[float, float]]:
    if not isinstance(ranges, Mapping):
        raise ModelError(f"ranges must map two parameters to (low, high), not be {ranges!r}.")
    spans = {checked_parameter(model, p): checked_interval(p, ends) for p, ends in ranges.items()}
    if len(spans) != 2:
        hint = " For one, use bifurcations." if len(spans) == 1 else ""
        raise ModelError(f"A map needs ranges for two parameters, not {len(spans)}.{hint}")
    for name, (low, high) in spans.items():
        if high - low < NARROWEST * abs(low):
            raise ModelError(f"The range of {name!r} is too narrow: its ends agree to 7 digits.")
    return spans


def _order(values: Array) -> list[float]:
    """A key for sorting that the last bits do not change."""
    return [float(f"{value:.7g}") for value in values]


def _forwards(curve: BifurcationCurve) -> BifurcationCurve:
    if _order(curve.values[0]) <= _order(curve.values[-1]):
        return curve
    rows = {name: getattr(curve, name)[::-1] for name in ("values", "states", "stable")}
    return replace(curve, **rows)
