"""Finding the borders that cycles make in a plane, with no start from the reader.

The cycles are counted at places along lines across the map, and beside each Hopf curve. Where two
neighbours differ and no curve explains it, bisection closes in, and a test that vanishes there is
followed both ways.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import groupby, pairwise
from typing import Any

import numpy as np

from mutualism.analysis.equilibria import Equilibria
from mutualism.analysis.maps.axes import at_values, crossings, distances, to_shares
from mutualism.analysis.maps.curve_points import CurvePoint
from mutualism.analysis.maps.curve_search import BifurcationCurve
from mutualism.analysis.maps.cycle_tests import (
    Connection,
    FoldOfCycles,
    Setting,
    Survival,
    connections,
    folds,
)
from mutualism.analysis.maps.finder import Finder
from mutualism.analysis.maps.tracing import Formula, Lost, Node, Test, Tracer, pair
from mutualism.analysis.plane.return_map import Ring, centres_of, rings
from mutualism.analysis.tolerances import NUDGE
from mutualism.equations.system import Array
from mutualism.errors import ModelError
from mutualism.model import Model
from mutualism.progress import counted, tick

CYCLE_KINDS = ("homoclinic", "heteroclinic", "fold of cycles")
# Shares of each range: off the ends, round numbers and the diagonal.
LINES = np.array([[0.013, 0.271, 0.517, 0.743, 0.983], [0.017, 0.233, 0.479, 0.769, 0.987]])
ALONG_HOPF = (0.12, 0.5, 0.88)  # of each stretch between its ends and special points
SPACING = 0.22  # the widest gap between places on a line, and the reach from a Hopf curve
BESIDE = (5e-5, 5e-4, 4e-3)  # from a curve of equilibria, tried in turn: its chords are not exact
CLEAR = 1.5e-4  # of a curve of cycles: nearer than this, a change is that curve's doing
NARROW, NARROWEST = 4e-3, 3e-5  # brackets in which a smooth test is tried, and then a mere count
ON_CURVE, AT_POINT = 1.5e-3, 0.02  # a curve that stops so near another, or a point, ends there
JUMP = 0.02  # a test that is larger beside its change of sign has no zero there
MOST_CURVES = 24
ENDS_AT = {"homoclinic": "bogdanov-takens", "fold of cycles": "generalised hopf"}
UNTRACED = "the cycles change here, and no border could be followed"


@dataclass(frozen=True, eq=False)
class Sample:
    """The phase plane at one place."""

    place: complex
    model: Model
    equilibria: Equilibria
    units: Array

    @property
    def structure(self) -> list[Any]:
        return sorted((tuple(e.point == 0), sum(e.eigenvalues.real > 0)) for e in self.equilibria)

    @property
    def centres(self) -> list[bool]:
        """Whether each is stable."""
        points = [point.tolist() for point in centres_of(self.model, self.equilibria)]
        return sorted(bool(e.stable) for e in self.equilibria if e.point.tolist() in points)

    @cached_property
    def rings(self) -> list[Ring]:
        tick()
        return rings(self.model, self.equilibria, self.units)

    @property
    def tally(self) -> Counter[tuple[bool, int]]:
        return Counter((ring.stable, len(ring.surrounded)) for ring in self.rings)


@dataclass(frozen=True, eq=False)
class Traced:
    kind: str
    nodes: list[Node]

    @cached_property
    def path(self) -> Array:
        return np.array([pair(node.place) for node in self.nodes])


class CycleSearch:
    """`known` are the curves across which the equilibria change, and `points` those on them."""

    def __init__(
        self, finder: Finder, known: Sequence[BifurcationCurve], points: Sequence[CurvePoint]
    ) -> None:
        self.finder, self.ranges, self.points = finder, finder.ranges, points
        self.known = [(curve, to_shares(self.ranges, curve.values)) for curve in known]
        self.traced: list[Traced] = []
        self.failures: list[tuple[Array, str]] = []
        self.tracer = Tracer(self.ranges, lambda place: self._distance(place) < CLEAR / 2)
        self.sample = cache(self._sample)

    def run(self) -> list[BifurcationCurve]:
        for start, end in counted([*self._lines(), *self._beside_hopf_curves()], "seeking cycles"):
            with suppress(Lost):
                for a, b in pairwise(self._samples(start, end)):
                    self._compare(a, b)
        return [self._curve(traced) for traced in self.traced]

    def _sample(self, place: complex) -> Sample:
        values = self.tracer.values(place)
        try:
            found = self.finder.at(values)
        except ModelError:
            raise Lost from None
        if found.continua:
            raise Lost
        model = at_values(self.finder.model, self.ranges, values)
        return Sample(place, model, found, self.finder.units(found))

    def _gaps(self, axis: int, level: float) -> list[tuple[complex, complex]]:
        """The stretches of a line between the curves of equilibria."""
        met = [crossings(path, axis, np.array([level]))[2] for _, path in self.known]
        cuts = np.unique(np.concatenate([[0, 1], *met]).clip(0, 1))
        places = [complex(level, cut) if axis else complex(cut, level) for cut in cuts]
        return [(a, b) for a, b in pairwise(places) if abs(b - a) > 4 * BESIDE[0]]

    def _lines(self) -> Iterator[tuple[complex, complex]]:
        for axis in (0, 1):
            for level in LINES[1 - axis]:
                yield from self._gaps(axis, level)

    def _beside_hopf_curves(self) -> Iterator[tuple[complex, complex]]:
        """A cycle is born on one side, and may be lost again before any of the lines sees it."""
        marks = to_shares(self.ranges, np.reshape([p.values for p in self.points], (-1, 2)))
        for curve, path in self.known:
            if curve.kind != "hopf":
                continue
            along = np.append(0, np.hypot(*np.diff(path, axis=0).T).cumsum())
            cuts = np.nonzero(abs(path[:, None] - marks).max(axis=2) < NUDGE)[0]
            stretches = pairwise(np.unique(along[[0, *cuts, -1]]))
            wanted = [a + share * (b - a) for a, b in stretches for share in ALONG_HOPF]
            rows = [k + side for k in cuts for side in (-3, -1, 1, 3)]
            for k in np.unique(np.clip([*np.searchsorted(along, wanted), *rows], 1, len(path) - 2)):
                axis, here = int(abs(path[k + 1] - path[k - 1]).argmin()), complex(*path[k])
                for a, b in self._gaps(axis, path[k, 1 - axis]):
                    near, far = sorted((a, b), key=lambda place: abs(place - here))
                    if abs(near - here) < BESIDE[0]:
                        yield near, near + (far - near) * min(1, SPACING / abs(far - near))

    def _samples(self, start: complex, end: complex) -> list[Sample]:
        """Places from one end of a stretch to the other, all with the same equilibria."""
        length, middle = abs(end - start), self.sample((start + end) / 2)
        if not centres_of(middle.model, middle.equilibria):
            return []
        count = 2 * int(np.ceil(length / SPACING / 2))
        found = [middle, *(self.sample(start + (end - start) * k / count) for k in range(1, count))]
        del found[count // 2]
        for edge in (start, end):
            inwards = (middle.place - edge) / abs(middle.place - edge)
            beside = (self.sample(edge + gap * inwards) for gap in BESIDE if gap < length / 3)
            found.append(next((s for s in beside if s.structure == middle.structure), middle))
        return sorted(found, key=lambda sample: abs(sample.place - start))

    def _compare(self, a: Sample, b: Sample) -> None:
        """Account for whatever differs between two places on a line."""
        if a.structure != b.structure or a.tally == b.tally:
            return
        length, middle = abs(b.place - a.place), (a.place + b.place) / 2
        if all(self._distance(sample.place) < CLEAR for sample in (a, b)):
            return
        if sides := self._round_known_curve(a.place, b.place):
            first, last = (a if sides[0] is None else self.sample(sides[0]), sides[1])
            self._compare(a, first)
            self._compare(b if last is None else self.sample(last), b)
        elif NARROW / 2 <= length < NARROW and self._trace(a, b, self._smooth_tests(a, b)):
            if self._round_known_curve(a.place, b.place):
                self._compare(a, b)
        elif length > NARROWEST:
            self._compare(a, self.sample(middle))
            self._compare(self.sample(middle), b)
        elif not self._trace(a, b, [*self._smooth_tests(a, b), *self._rough_tests(a, b)]):
            self._fail(middle, a.equilibria[-1].point)

    def _round_known_curve(self, a: complex, b: complex) -> list[complex | None]:
        """A place clear of each side of a traced curve between these two; None if beyond them."""
        axis = int(a.real == b.real or abs((b - a).imag) > abs((b - a).real))
        heading, start = (b - a) / abs(b - a), pair(a)
        for traced in self.traced:
            for k, at in zip(*crossings(traced.path, axis, start[[1 - axis]])[1:], strict=True):
                way = (at - start[axis]) * pair(heading)[axis]
                chord = complex(*traced.path[k + 1] - traced.path[k])
                gap = 0.6 * CLEAR * abs(chord) / max(abs((chord / heading).imag), abs(chord) / 50)
                if -gap / 2 < way < abs(b - a) + gap / 2:
                    ways = way - gap, way + gap
                    return [a + t * heading if 0 < t < abs(b - a) else None for t in ways]
        return []

    def _distance(self, place: complex, paths: Sequence[Array] | None = None) -> float:
        paths = [traced.path for traced in self.traced] if paths is None else paths
        return float(min((distances(pair(place)[None], path)[0] for path in paths), default=1))

    def _smooth_tests(self, a: Sample, b: Sample) -> Iterator[tuple[str, Test]]:
        setting = self._setting(a)
        fewer, more = sorted((a, b), key=lambda sample: len(sample.rings))
        if len(more.rings) - len(fewer.rings) > 1:
            yield from ((test.kind, test) for test in folds(setting, more.rings))
        yield from ((test.kind, test) for test in connections(setting, a.model, a.equilibria))

    def _rough_tests(self, a: Sample, b: Sample) -> Iterator[tuple[str, Test]]:
        """Where no smooth test serves, as among canards: whether a cycle is there at all."""
        fewer, more = (a, b) if b.tally - a.tally else (b, a)
        lost = more.tally - fewer.tally
        key = max(lost)
        ring = [r for r in more.rings if (r.stable, len(r.surrounded)) == key][-1]
        both = len({stable for stable, _ in lost}) > 1
        kind = "fold of cycles" if both else _kind_of_loop(ring, more)

        def checked(values: Array) -> Sample:
            here = self._sample(complex(*to_shares(self.ranges, values)))
            if here.centres != more.centres:  # or it would go on along a curve of another kind
                raise Lost
            return here

        def excess(values: Array) -> float:
            return 1.0 if checked(values).tally[key] >= more.tally[key] else -1.0

        ray, radius = ring.ray, ring.lap.radius
        if ring.stable:
            test = Survival(
                state=ray.state(radius),
                setting=self._setting(more),
                centre=ray.state(0),
                damped=bool(np.trace(ray.flow.jacobian(ray.state(0))) < 0),
                heading=ray.heading,
                radius=radius,
                count=excess,
                check=checked,
            )
            yield kind, test
        yield kind, Formula(state=ray.state(radius), stable=ring.stable, function=excess)

    def _setting(self, sample: Sample) -> Setting:
        return Setting(self.finder.model, self.ranges, sample.units, self.finder.box)

    def _seed(self, test: Test, a: Sample, b: Sample) -> Node:
        """A count misses two cycles that have all but merged, so a fold may lie a little beyond."""
        start, end = (s.place for s in sorted((a, b), key=lambda s: -len(s.rings)))
        while isinstance(test, FoldOfCycles | Survival) and abs(end - start) < NARROW / 4:
            with suppress(Lost):
                return self.tracer.seed(test, start, end)
            end = start + 8 * (end - start)
        return self.tracer.seed(test, start, end)

    def _trace(self, a: Sample, b: Sample, tests: Iterable[tuple[str, Test]]) -> bool:
        """Whether one of the tests gives a curve, new or known, that parts the two places."""
        across = (b.place - a.place) * (1 if len(a.rings) >= len(b.rings) else -1)
        for kind, test in tests if len(self.traced) < MOST_CURVES else ():
            try:
                seed = self._seed(test, a, b)
            except Lost:
                continue
            if isinstance(test, Connection) and abs(seed.test.value) > JUMP:
                continue
            if self.tracer.known(seed.place):
                if abs(b.place - a.place) <= NARROWEST:
                    return True
            elif len(nodes := self.tracer.curve(seed, across)) > 1:
                self.traced.append(Traced(kind, nodes))
                for _ in range(2):
                    self.traced[-1] = Traced(kind, self._carried_on(self.traced[-1])[::-1])
                return True
        return False

    def _has_ended(self, traced: Traced, end: complex) -> bool:
        others = [path for _, path in self.known]
        others += [other.path for other in self.traced if other is not traced]
        closed = traced.nodes[0] is traced.nodes[-1]
        at_edge = abs(pair(end) - 0.5).max() > 0.5 - ON_CURVE
        return closed or at_edge or self._distance(end, others) < ON_CURVE

    def _carried_on(self, traced: Traced) -> list[Node]:
        """If a curve stops in the open, a count of the cycles may still follow it."""
        nodes, end = traced.nodes, traced.nodes[-1].place
        if self._has_ended(traced, end) or isinstance(nodes[-1].test, Formula | Survival):
            return nodes
        back = next((n.place for n in nodes[::-1] if abs(n.place - end) > CLEAR), nodes[0].place)
        across = 1j * (end - back) / abs(end - back)
        with suppress(Lost):
            a, b = (self.sample(end + side * CLEAR * across) for side in (-1, 1))
            if a.structure == b.structure and a.tally != b.tally:
                others = [other.path for other in self.traced if other is not traced]
                tracer = Tracer(self.ranges, lambda p: self._distance(p, others) < CLEAR / 2)
                seed = tracer.seed(next(self._rough_tests(a, b))[1], a.place, b.place)
                return nodes + tracer.march(seed, across, 1)[1:]
        return nodes

    def _fail(self, place: complex, state: Array) -> None:
        # So near a curve of equilibria, a change is beyond what the map resolves.
        if self._distance(place, [path for _, path in self.known]) > ON_CURVE:
            self.failures.append((np.append(state, self.tracer.values(place)), UNTRACED))

    def _curve(self, traced: Traced) -> BifurcationCurve:
        """With each end carried to the special point at which it must lie."""
        nodes = traced.nodes
        for _ in range(2):
            nodes, end = nodes[::-1], nodes[0]
            near = [p for p in self.points if p.kind == ENDS_AT.get(traced.kind)]
            places = [complex(*to_shares(self.ranges, point.values)) for point in near]
            for point, place in zip(near, places, strict=True):
                if abs(place - end.place) < min(AT_POINT, abs(place - nodes[0].place)):
                    nodes = [*nodes, Node(place, replace(end.test, state=point.point), end.slope)]
                    break
            else:
                if not self._has_ended(traced, end.place) and not self._turns_back(end.place):
                    self._fail(end.place, end.test.state)
        return BifurcationCurve(
            traced.kind,
            np.array([self.tracer.values(node.place) for node in nodes]),
            np.array([node.test.state for node in nodes]),
            np.array(self._stable_along(nodes)),
        )

    def _stable_along(self, nodes: Sequence[Node]) -> list[bool]:
        """A loop that repels can hide a fold of cycles too near to resolve, as among canards."""
        flags: list[bool] = []
        for stable, run in groupby(nodes, key=lambda node: node.test.stable):
            places = [node.place for node in run]
            flags += [stable or self._loses_a_stable_cycle(places)] * len(places)
        return flags

    def _loses_a_stable_cycle(self, places: Sequence[complex]) -> bool:
        """Across the middle of a stretch of curve."""
        k = len(places) // 2
        if len(places) > 2 and (chord := places[k + 1] - places[k - 1]):
            across = 1j * BESIDE[0] * chord / abs(chord)
            with suppress(Lost):
                a, b = (self.sample(places[k] + side * across) for side in (-1, 1))
                first, second = (sum(ring.stable for ring in each.rings) for each in (a, b))
                return a.structure == b.structure and first != second
        return False

    def _turns_back(self, end: complex) -> bool:
        """Whether the cycles are the same all round an end, as they nearly are at a cusp."""
        with suppress(Lost):
            first, *rest = (self.sample(end + ON_CURVE * 1j**k).tally for k in range(4))
            return all(tally == first for tally in rest)
        return False


def _kind_of_loop(ring: Ring, sample: Sample) -> str:
    """By the number of saddles that a cycle, which is about to be lost, passes close to."""
    states = ring.states / sample.units
    saddles = [e.point / sample.units for e in sample.equilibria if e.kind == "saddle"]
    near = np.ptp(states, axis=0).max() / 20
    passed = sum(np.linalg.norm(states - saddle, axis=1).min() < near for saddle in saddles)
    return "heteroclinic" if passed > 1 else "homoclinic"
