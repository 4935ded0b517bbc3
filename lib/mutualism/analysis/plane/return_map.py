"""All the cycles of a planar model, as fixed points of the return maps on rays.

A cycle surrounds an equilibrium that is no saddle, and so crosses any ray from it. Orbits cannot
cross, so between a lap that ends further out and one that ends further in there is a cycle.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise
from math import log

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from mutualism.analysis.cycles.chart import invariant_faces
from mutualism.analysis.equilibria.stability import Equilibrium
from mutualism.analysis.plane.extinction import is_singular
from mutualism.analysis.plane.laps import Crossing, Flow
from mutualism.analysis.tolerances import HUGE, NUDGE, SAME
from mutualism.equations.system import Array
from mutualism.model import Model

ROUGH, SHARP = 1e-6, 1e-9  # tolerances of a step: the second is for a lap that nearly closes
NEARLY_CLOSED, CLOSED = 2e-4, 5e-8  # drifts whose sign the one, and the other, cannot be sure of
TINIEST, SMALLEST, WIDER = 1e-3, 0.02, 1.6  # first radius over second; second; ratio of the rest
REACH, MOST_RADII = 6, 45  # units to which a ray is always searched; and the most starts on it
EDGE_LAPS, FADING = 6, 0.3  # further laps beside a separatrix, if the drift there is below this
TRAP = 1e-3  # of the distance to the next equilibrium
ON_CYCLE = 1e-3  # a larger drift at a change of sign shows a jump across a separatrix
RAYS = (1j, 1, -1, -1j)  # in order of merit, since a density's logarithm may plunge far


class _NoReturn(Exception):
    """Carries the radius of a lap that did not come round."""


@dataclass(frozen=True, eq=False)
class Lap:
    """`drift` is the logarithm of the ratio of its radii, later over earlier."""

    radius: float
    direction: int = 0  # of time; 0 if the orbit comes round in neither
    crossing: Crossing | None = None

    @property
    def image(self) -> float:
        return self.crossing.radius if self.crossing else np.nan

    @property
    def drift(self) -> float:
        return self.direction * log(self.image / self.radius)

    @property
    def route(self) -> tuple[int, ...]:
        return tuple(self.direction * k for k in self.crossing.turns) if self.crossing else ()


@dataclass(frozen=True, eq=False)
class Ray:
    """The section that leaves `centre` with this `heading`, in the coordinates of a flow."""

    flow: Flow
    centre: complex
    heading: complex

    def lap(self, radius: float, direction: int, tolerance: float = ROUGH) -> Lap:
        crossing = self.flow.lap(self.centre, self.heading, radius, direction, tolerance)
        lap = Lap(radius, direction, crossing)
        unsure = tolerance > SHARP and abs(lap.drift) < NEARLY_CLOSED
        return self.lap(radius, direction, SHARP) if unsure else lap

    def state(self, radius: float) -> Array:
        return self.flow.state(self.centre + radius * self.heading)


@dataclass(frozen=True, eq=False)
class Ring:
    """A cycle, known by a `lap` on or beside it."""

    stable: bool
    ray: Ray
    lap: Lap

    @property
    def surrounded(self) -> frozenset[complex]:
        others = [pivot for pivot in self.ray.flow.pivots if pivot != self.ray.centre]
        return frozenset([self.ray.centre, *(p for p, k in zip(others, self.lap.route[1:]) if k)])

    @property
    def states(self) -> Array:
        return np.array([self.ray.flow.state(u) for _, u, _ in self._steps])

    @property
    def mean(self) -> Array:
        """The average state over time."""
        spans = np.abs([h for h, _, _ in self._steps])
        return np.asarray(np.average(self.states, axis=0, weights=spans + np.roll(spans, -1)))

    @property
    def _steps(self) -> list[tuple[float, complex, bool]]:
        return self.lap.crossing.steps if self.lap.crossing else []


def centres_of(model: Model, equilibria: Sequence[Equilibrium]) -> list[Array]:
    """The equilibria that a cycle could surround."""
    faces = list(invariant_faces(model.system))
    return [e.point for e in equilibria if e.kind != "saddle" and e.point[faces].all()]


def rings(model: Model, equilibria: Sequence[Equilibrium], units: Array) -> list[Ring]:
    """The cycles, stable or not, round these equilibria. `units` are the variables' usual sizes."""
    centres, found = centres_of(model, equilibria), dict[object, list[Ring]]()
    for centre in centres:
        flow = _flow_among(model, equilibria, centres, units, centre)
        others = [flow.point(e.point) for e in equilibria if flow.holds(e.point)]
        middle = flow.point(centre)
        room = min((abs(u - middle) for u in others if u != middle), default=1)
        own = defaultdict(list)
        for ring in _rings_round(flow, middle, min(SMALLEST, room / 10)):
            own[ring.stable, ring.surrounded, flow.signs.tobytes()].append(ring)
        # A cycle round several centres is seen from each.
        found |= {key: seen for key, seen in own.items() if len(seen) > len(found.get(key, ()))}
    return [ring for seen in found.values() for ring in seen]


def _flow_among(
    model: Model, equilibria: Sequence[Equilibrium], centres: list[Array], units: Array, at: Array
) -> Flow:
    flow = Flow(model.system, model.values, units, at)
    flow.pivots = [flow.point(centre) for centre in centres if flow.holds(centre)]
    points = [complex(*e.point / units) for e in equilibria]
    for e, point in zip(equilibria, points, strict=True):
        room = min((abs(other - point) for other in points if other != point), default=1)
        for direction in (1, -1):
            if e.point is not at and (direction * e.eigenvalues.real < 0).all():
                flow.traps[direction].append((point, TRAP * room))
    for traps in flow.traps.values() if is_singular(model) else ():
        traps.append((0, 1 / HUGE))
    return flow


def _rings_round(flow: Flow, centre: complex, smallest: float) -> Iterator[Ring]:
    ray, reach = _best_ray(flow, centre, smallest)
    laps = _with_dips(ray, _with_edges(ray, _sweep(ray, smallest, reach)))
    for k, (a, b) in enumerate(pairwise(laps)):
        if a.route == b.route and a.drift * b.drift > 0:
            near, beyond = (a, laps[k - 1 : k]) if a.drift > 0 else (b, laps[k + 2 : k + 3])
            yield from _squeezed(ray, near, beyond, (a.radius, b.radius))
        else:
            yield from _between(ray, a, b)


def _best_ray(flow: Flow, centre: complex, smallest: float) -> tuple[Ray, float]:
    """The ray that the flow crosses in one sense for longest, and how far to search along it."""
    radii = smallest * WIDER ** np.arange(log(REACH / smallest, WIDER))

    def length(heading: complex) -> int:
        senses = np.sign([(flow.velocity(centre + r * heading) / heading).imag for r in radii])
        return int(np.logical_and.accumulate(senses * senses[0] > 0).sum())

    heading = max(RAYS, key=length)
    along = (centre / heading).real
    if flow.logged[int(bool(heading.imag))]:
        return Ray(flow, centre, heading), max(2, log(REACH) - along)
    return Ray(flow, centre, heading), REACH + abs(along)


def _sweep(ray: Ray, smallest: float, reach: float) -> list[Lap]:
    """Laps from ever larger radii, on beyond the `reach` for as long as they promise a cycle."""
    laps, radius = list[Lap](), TINIEST * smallest
    for _ in range(MOST_RADII):
        lap = ray.lap(radius, 1)
        lap = lap if lap.crossing else ray.lap(radius, -1)
        if not abs(lap.drift) < CLOSED:
            laps.append(lap)
        change = lap.drift / laps[-2].drift if len(laps) > 1 else np.nan
        if radius >= reach and not (lap.drift > CLOSED or abs(change) < 0.7):
            break
        # Inside a cycle round a lone centre, every orbit comes round in one direction of time.
        if not lap.crossing and len(ray.flow.pivots) == 1 and radius >= smallest:
            break
        # While the flow is still linear, steps may be longer. No cycle lies within a lap's span.
        wider = WIDER**2 if abs(change - 1) < 0.02 and radius < 10 * smallest else WIDER
        radius = max(smallest, wider * radius, lap.image if lap.crossing else 0)
    return laps


def _with_edges(ray: Ray, laps: list[Lap]) -> list[Lap]:
    """Also laps nearer to each separatrix, for as long as the drift is fading towards it."""
    more = []
    for k, nearest in enumerate(laps):
        for side in (1, -1) if nearest.crossing and 0 < k < len(laps) - 1 else ():
            before, lap, edge = laps[k - side], nearest, laps[k + side].radius
            for _ in range(EDGE_LAPS * (before.route == lap.route != laps[k + side].route)):
                if not (0 < lap.drift / before.drift < 1 and abs(lap.drift) < FADING):
                    break
                further = ray.lap((lap.radius + edge) / 2, lap.direction)
                if further.route != lap.route:
                    edge = further.radius
                elif abs(further.drift) > CLOSED:
                    before, lap = lap, further
                    more.append(further)
    return sorted([*laps, *more], key=lambda lap: lap.radius)


def _with_dips(ray: Ray, laps: list[Lap]) -> list[Lap]:
    """Also a lap between two close cycles, wherever the drift dips towards zero."""
    more = []
    for a, b, c in zip(laps, laps[1:], laps[2:]):
        sides = np.array([a.drift, c.drift]) / b.drift
        if a.route == b.route == c.route and sides.min() > 1 and sides.max() > 1.3:
            tried = [b]

            def height(s: float, b: Lap = b, tried: list[Lap] = tried) -> float:
                tried.append(lap := ray.lap(np.exp(s), b.direction))
                if not lap.drift / b.drift > 0:
                    raise _NoReturn
                return lap.drift / b.drift

            try:
                ends = log(a.radius), log(c.radius)
                minimize_scalar(height, bounds=ends, method="bounded", options={"xatol": ON_CYCLE})
            except _NoReturn:
                more.append(tried[-1])
    return sorted([*laps, *more], key=lambda lap: lap.radius)


def _between(ray: Ray, a: Lap, b: Lap) -> Iterator[Ring]:
    if a.route == b.route and a.crossing:
        with suppress(_NoReturn):
            yield _fixed_point(ray, a, b)
            return
    for near, far in ((a, b), (b, a)):
        if near.crossing:
            yield from _towards(ray, near, far.radius)


def _fixed_point(ray: Ray, a: Lap, b: Lap) -> Ring:
    """Between laps that drift in opposite senses, in the direction of time in which it attracts."""
    stable = (a.drift > 0) == bool(a.radius < b.radius)
    direction = 1 if stable else -1
    tolerance = ROUGH if min(abs(a.drift), abs(b.drift)) > NEARLY_CLOSED else SHARP
    laps = {lap.radius: lap for lap in (a, b) if lap.direction == direction}

    def drift(radius: float) -> float:
        if radius not in laps:
            crossing = ray.flow.lap(ray.centre, ray.heading, radius, direction, tolerance)
            laps[radius] = Lap(radius, direction, crossing)
        if laps[radius].route != a.route:
            raise _NoReturn
        return laps[radius].drift

    if not drift(a.radius) * drift(b.radius) < 0:
        raise _NoReturn
    radius = brentq(drift, a.radius, b.radius, xtol=SAME * a.radius, rtol=NEARLY_CLOSED)
    if abs(drift(radius)) > ON_CYCLE:
        raise _NoReturn
    return Ring(stable, ray, laps[radius])


def _towards(ray: Ray, lap: Lap, edge: float) -> Iterator[Ring]:
    """The cycles between a lap and a radius from which orbits go another way: a separatrix."""
    route, outwards = lap.route, 1 if edge > lap.radius else -1
    for _ in range(MOST_RADII):
        direction = outwards if lap.drift > 0 else -outwards
        if lap.direction != direction:
            lap = ray.lap(lap.radius, direction)
        if lap.route != route or not (edge - lap.image) * outwards > SAME * edge:
            return
        middle = (lap.radius + edge) / 2
        radius = lap.image if (lap.image - middle) * outwards > 0 else middle
        further = ray.lap(radius, direction)
        if further.route != route:
            edge = radius
        elif abs(further.drift) < CLOSED:
            yield Ring(direction > 0, ray, further)
            return
        else:
            if further.drift * lap.drift < 0:
                with suppress(_NoReturn):
                    yield _fixed_point(ray, lap, further)
            lap = further


def _squeezed(ray: Ray, lap: Lap, beyond: list[Lap], span: tuple[float, float]) -> Iterator[Ring]:
    """A cycle that attracts strongly may have a repelling one too near for any sweep to part them.

    Orbits still find it. So where laps from two radii end close together, one is carried on.
    """
    if not (beyond and lap.direction == beyond[0].direction == 1 and lap.route == beyond[0].route):
        return
    if abs(lap.image - beyond[0].image) > abs(lap.radius - beyond[0].radius) / 4:
        return
    inner_is_stable = lap.drift > 0
    for _ in range(12):
        if not span[0] * (1 + ON_CYCLE) < lap.image < span[1] * (1 - ON_CYCLE):
            return
        if abs((lap := ray.lap(lap.image, 1)).drift) < NUDGE:
            yield from (Ring(stable, ray, lap) for stable in (inner_is_stable, not inner_is_stable))
            return
