"""The curves of bifurcations in a rectangle of two parameters, and the points on them."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from mutualism.analysis.arguments import Window, bounds, checked_interval, checked_parameter
from mutualism.analysis.bifurcations.branches import KINDS
from mutualism.analysis.maps.curve_checks import Census, checked_along_lines
from mutualism.analysis.maps.curve_points import CurvePoint
from mutualism.analysis.maps.curve_search import Atlas, BifurcationCurve
from mutualism.analysis.maps.extended import Rectangle
from mutualism.analysis.maps.regions import Regions, regions
from mutualism.analysis.slices import pointer_to_reduced
from mutualism.analysis.text import point_text, table_with_notes
from mutualism.equations.reading import read_formula
from mutualism.equations.system import Array
from mutualism.errors import ModelError
from mutualism.model import Model
from mutualism.notebook import in_words

POINT_KINDS = ("cusp", "bogdanov-takens", "generalised hopf")
NARROWEST = 1e-7  # of its ends: a narrower range leaves too few digits for steps within it


@dataclass(frozen=True, eq=False)
class UnfollowedPlace:
    """The parameters' `values` and the state from which a curve could not be followed."""

    values: Array
    point: Array
    reason: str


@dataclass(frozen=True, eq=False)
class BifurcationCurves:
    """The `curves`, the `points` of codimension two on them, and whatever is `unfollowed`.

    `other_borders` are no bifurcations. There an equilibrium leaves the window or goes to
    infinity (kind "exit"), or a formula given to `with_regions` changes sign ("division").
    """

    model: Model
    ranges: Mapping[str, tuple[float, float]]
    window: Window | None
    curves: tuple[BifurcationCurve, ...]
    points: tuple[CurvePoint, ...]
    unfollowed: tuple[UnfollowedPlace, ...]
    other_borders: tuple[BifurcationCurve, ...]
    _known: Array = field(repr=False)

    def of_kind(self, kind: str) -> tuple[BifurcationCurve | CurvePoint, ...]:
        """The curves, or the points, of one kind."""
        if kind not in (kinds := (*KINDS, *POINT_KINDS)):
            raise ModelError(f"There is no kind {kind!r}. The kinds: {', '.join(kinds)}.")
        both: tuple[BifurcationCurve | CurvePoint, ...] = (*self.curves, *self.points)
        return tuple(each for each in both if each.kind == kind)

    @cached_property
    def regions(self) -> Regions:
        """The regions between the curves, named by their stable equilibria."""
        return regions(self.model, self.ranges, self.window, self.curves + self.other_borders)

    def with_regions(
        self,
        name: Callable[[Model, Array], str] | Mapping[str, str] | None = None,
        divide: str | Sequence[str] = (),
    ) -> BifurcationCurves:
        """The same curves, with the regions in words of your own.

        `name` maps the usual names to new ones; or it is a function that takes the model, at a
        place on the map, and one stable state there, and gives words for that state. If those
        words change where no bifurcation is, `divide` gives the formulas that change sign there.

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
        others = [curve for curve in self.other_borders if curve.kind == "exit"]
        if formulas:
            box = np.vstack([bounds(self.model, self.window), *self.ranges.values()])
            with np.errstate(all="ignore"):
                atlas = Atlas(Rectangle(self.model, self.ranges, box, self._known, formulas))
                atlas.explore(np.vstack([self._known, atlas.scattered(self._known)]))
            others += atlas.curves
        result = replace(self, other_borders=tuple(others))
        borders = (*self.curves, *others)
        vars(result)["regions"] = regions(self.model, self.ranges, self.window, borders, name)
        return result

    def __repr__(self) -> str:
        return "\n".join([*map(repr, self.points), self._summary(), *self._failures()])

    def _repr_html_(self) -> str:
        rows = [
            [p.kind, *(f"{v:.9g}" for v in p.values), *(f"{x:.6g}" for x in p.point)]
            for p in self.points
        ]
        names = [in_words(x, self.model.labels) for x in (*self.ranges, *self.model.variables)]
        return table_with_notes(["kind", *names], rows, [self._summary(), *self._failures()])

    def _summary(self) -> str:
        counts = [f"{len(found)} {kind}" for kind in KINDS if (found := self.of_kind(kind))]
        spans = " and ".join(f"{p} from {a:g} to {b:g}" for p, (a, b) in self.ranges.items())
        text = f"Curves for {spans}: {', '.join(counts) or 'none'}."
        return f"{text} {pointer_to_reduced(self.model)}".strip()

    def _failures(self) -> list[str]:
        return [
            f"Not followed from ({', '.join(self.ranges)}) = {point_text(place.values)} at "
            f"{point_text(place.point)}: {place.reason}."
            for place in self.unfollowed
        ]


def bifurcation_curves(
    model: Model, ranges: Mapping[str, Sequence[float]], window: Window | None = None
) -> BifurcationCurves:
    """Find and follow the folds, Hopf points, branch points and corners in two parameters.

    `ranges` maps each of the two to (low, high). Equilibria count if they are in the window, or
    without one in the orthant. What cannot be followed is listed, with a warning.

    >>> budworm = Model.from_text("u' = u*(r*(1 - u/k) - u/(1 + u^2))", r=0.5, k=10)
    >>> bifurcation_curves(budworm, {"r": (0.1, 1), "k": (1, 20)})
    cusp at (0.649519053, 5.19615242): (1.73205)
    Curves for r from 0.1 to 1 and k from 1 to 20: 1 fold.
    """
    box, spans = bounds(model, window), _checked_ranges(model, ranges)
    with np.errstate(all="ignore"):
        census = Census(model, spans, window)
        known = census.states()
        atlas = Atlas(Rectangle(model, spans, np.vstack([box, *spans.values()]), known))
        atlas.explore(np.vstack([known, atlas.scattered(known)]))
        refused = census.continua + checked_along_lines(atlas, census)
    curves = sorted(map(_forwards, atlas.curves), key=lambda c: (c.kind, *_order(c.values[0])))
    # What fails for one reason on several lines is reported once; every cut curve is reported.
    places: dict[tuple[Any, ...], Array] = {(reason,): u for u, reason in reversed(refused)}
    places |= {(reason, *_order(u[-2:])): u for u, reason in atlas.failures}
    result = BifurcationCurves(
        model,
        spans,
        window and dict(window),
        tuple(curve for curve in curves if curve.kind in KINDS),
        tuple(sorted(atlas.points, key=lambda p: (p.kind, *_order(p.values)))),
        tuple(UnfollowedPlace(u[-2:], u[:-2], reason) for (reason, *_), u in places.items()),
        tuple(curve for curve in curves if curve.kind not in KINDS),
        known,
    )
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
    return BifurcationCurve(curve.kind, curve.values[::-1], curve.states[::-1], curve.stable[::-1])
