"""Tests that vanish where a cycle of the plane is born or lost, other than at a Hopf point.

A loop of separatrices is found by shooting along the saddles' manifolds to a ray from the centre,
and a fold of cycles as a return map that just touches the diagonal.
"""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from math import exp, log
from typing import Self

import numpy as np

from mutualism.analysis.arguments import Mask
from mutualism.analysis.equilibria.stability import Equilibrium
from mutualism.analysis.maps.axes import Ranges, all_values
from mutualism.analysis.maps.tracing import Lost, Test
from mutualism.analysis.plane.extinction import approaches, is_singular
from mutualism.analysis.plane.laps import Flow
from mutualism.analysis.plane.return_map import ROUGH, SHARP, Ray, Ring, centres_of
from mutualism.analysis.tolerances import HALF_DIGITS, NUDGE, ROUNDING, TINY
from mutualism.equations.system import Array
from mutualism.model import Model

SET_OFF = 1e-4  # of the way to the centre: a manifold leaves its tangent by the square of this
SHOOTING = 3e-8  # the tolerance of a step along a manifold
NEAR_ORIGIN = 1e-8  # of the way to the centre: there only the ratio of the two species matters
WITHIN = 1e-3  # of the loop: the lap that shows whether it attracts starts this far inside
SETTLED = 1e-5  # a drift this small, soon after a large one, is on a cycle
DROP = 1e-5  # in the drift, from its peak to the laps on either side: far above their errors


@dataclass(frozen=True, eq=False)
class Setting:
    """What a test needs to make the flow at any place, and the `box` in which equilibria count."""

    model: Model
    ranges: Ranges
    units: Array
    box: Array

    def flow(self, values: Array, centre: Array) -> tuple[Flow, Array]:
        """The flow, and the equilibrium that `centre` has become."""
        model = self.model
        flow = Flow(model.system, all_values(model, self.ranges, values), self.units, centre)
        found = flow.equilibrium_near(centre)
        if found is None or not np.linalg.det(flow.jacobian(found)) > 0:
            raise Lost
        if (abs(found - found.clip(*self.box.T)) > HALF_DIGITS * self.units).any():
            raise Lost
        return flow, found


@dataclass(frozen=True, eq=False)
class Manifold:
    """The side of a `saddle` that orbits leave, in this `direction` of time, towards `heading`."""

    saddle: Array
    direction: int
    heading: Array

    def moved(self, flow: Flow) -> Self:
        if (saddle := flow.equilibrium_near(self.saddle)) is None:
            raise Lost
        if not np.linalg.det(jacobian := flow.jacobian(saddle)) < 0:
            raise Lost
        rates, vectors = np.linalg.eig(jacobian)
        vector = vectors[:, (self.direction * rates).argmax()]
        vector = vector * (abs(vector) > ROUNDING)
        # From an axis only one side leads into the quadrant, however the vector has turned.
        inwards = flow.signs * (saddle == 0)
        side = vector @ (inwards if inwards.any() else self.heading)
        return replace(self, saddle=saddle, heading=np.copysign(1, side) * vector)

    def start(self, flow: Flow, centre: Array) -> Array:
        dense: Mask = flow.logged & (self.saddle != 0)
        shares = abs(self.saddle / flow.units / self.heading)[dense]
        room = shares.min(initial=np.linalg.norm((centre - self.saddle) / flow.units))
        return np.asarray(self.saddle + SET_OFF * room * self.heading * flow.units)


@dataclass(frozen=True, eq=False)
class OriginManifold(Manifold):
    """A ratio along which orbits enter or leave a singular origin, and which parts their fates."""

    def moved(self, flow: Flow) -> Self:
        ways = approaches(flow.system, flow.values, flow.units)[1:-1]
        ways = [w for w in ways if self.direction * w.growth > 0 < self.direction * w.pull]
        if not ways:
            raise Lost
        nearest = min(ways, key=lambda way: abs(way.shares - self.heading).sum())
        return replace(self, heading=nearest.shares)

    def start(self, flow: Flow, centre: Array) -> Array:
        return np.asarray(NEAR_ORIGIN * max(centre / flow.units) * self.heading * flow.units)


@dataclass(frozen=True, eq=False, kw_only=True)
class Connection(Test):
    """The gap between the manifold `leaving` one saddle and that `arriving` at it or at another."""

    setting: Setting
    centre: Array
    leaving: Manifold
    arriving: Manifold
    turn: complex  # from the line between the saddles to the ray: 0 if they are one
    ray: Ray | None = None
    radius: float = np.nan

    @property
    def kind(self) -> str:
        return "heteroclinic" if self.turn else "homoclinic"

    def at(self, values: Array) -> Self:
        flow, centre = self.setting.flow(values, self.centre)
        leaving, arriving = self.leaving.moved(flow), self.arriving.moved(flow)
        middle = flow.point(centre)
        if self.turn:
            heading = self.turn * complex(*(arriving.saddle - leaving.saddle) / flow.units)
        elif flow.holds(leaving.saddle):
            heading = middle - flow.point(leaving.saddle)
        else:
            heading = complex(*(centre - leaving.saddle) / flow.units)
        if not abs(heading) > ROUNDING:
            raise Lost
        ray, ends = Ray(flow, middle, heading / abs(heading)), []
        for manifold in (leaving, arriving):
            if not flow.holds(start := manifold.start(flow, centre)):
                raise Lost
            end = flow.arc(flow.point(start), middle, ray.heading, manifold.direction, SHOOTING)
            if end is None:
                raise Lost
            ends.append(end)
        out, back = ends
        if out.turns[0] == back.turns[0]:
            raise Lost
        return replace(
            self,
            value=log(out.radius / back.radius),
            state=leaving.saddle,
            centre=centre,
            leaving=leaving,
            arriving=arriving,
            ray=ray,
            radius=min(out.radius, back.radius),
        )

    def settled(self) -> Self:
        assert self.ray is not None
        if not self.turn and not isinstance(self.leaving, OriginManifold):
            return replace(self, stable=bool(np.trace(self.ray.flow.jacobian(self.state)) < 0))
        ray, radius = self.ray, self.radius * (1 - min(WITHIN + 100 * abs(self.value), 0.5))
        lap = ray.flow.lap(ray.centre, ray.heading, radius, 1, ROUGH)
        return self if lap is None else replace(self, stable=bool(lap.radius > radius))


def connections(
    setting: Setting, model: Model, equilibria: Sequence[Equilibrium]
) -> Iterator[Connection]:
    """Every way in which a loop of separatrices might close round a centre, homoclinic first."""
    for centre in centres_of(model, equilibria):
        flow = Flow(model.system, model.values, setting.units, centre)
        sides = {way: list(_manifolds(flow, model, equilibria, centre, way)) for way in (1, -1)}
        pairs = [
            (a, b, (a.saddle != b.saddle).any()) for a, b in itertools.product(*sides.values())
        ]
        for leaving, arriving, apart in sorted(pairs, key=lambda pair: bool(pair[2])):
            for turn in (1j, -1j) if apart else (0,):
                yield Connection(
                    state=leaving.saddle,
                    setting=setting,
                    centre=centre,
                    leaving=leaving,
                    arriving=arriving,
                    turn=turn,
                )


def _manifolds(
    flow: Flow, model: Model, equilibria: Sequence[Equilibrium], centre: Array, direction: int
) -> Iterator[Manifold]:
    """Those that lie inside the quadrant."""
    for saddle in (e.point for e in equilibria if e.kind == "saddle"):
        try:
            one = Manifold(saddle, direction, np.ones(2)).moved(flow)
        except Lost:
            continue
        both = one, replace(one, heading=-one.heading)
        yield from (side for side in both if flow.holds(side.start(flow, centre)))
    if is_singular(model):
        for way in approaches(model.system, model.values, flow.units)[1:-1]:
            if direction * way.growth > 0 < direction * way.pull:
                yield OriginManifold(np.zeros(2), direction, way.shares)


@dataclass(frozen=True, eq=False, kw_only=True)
class FoldOfCycles(Test):
    """The peak of the drift, times `sign`, near a `radius`: positive while two cycles exist."""

    setting: Setting
    centre: Array
    heading: complex
    radius: float
    sign: int
    spacing: float = 0.01  # of the three laps that give a parabola, in logarithms of the radius
    kind = "fold of cycles"

    def at(self, values: Array) -> Self:
        flow, centre = self.setting.flow(values, self.centre)
        ray = Ray(flow, flow.point(centre), self.heading)
        radius, spacing = self.radius, self.spacing
        for _ in range(8):
            laps = [ray.lap(radius * exp(k * spacing), 1, SHARP) for k in (-1, 0, 1)]
            low, middle, high = (self.sign * lap.drift for lap in laps)
            drop, rise = middle - (low + high) / 2, (high - low) / 2
            if np.isnan(drop):
                spacing /= 8
                continue
            shift = rise / (2 * drop) if drop > 0 else np.copysign(np.inf, rise)
            radius *= exp(np.clip(shift * spacing, -0.2, 0.2))
            fitting = np.clip((DROP / max(drop, TINY)) ** 0.5, 0.1, 3)
            spacing = np.clip(spacing * fitting, NUDGE, 0.1)
            if abs(shift) < 1.5 and ROUGH / 100 < drop < 100 * DROP:
                peak, state = middle + rise * shift / 2, ray.state(radius)
                return replace(
                    self, value=peak, state=state, centre=centre, radius=radius, spacing=spacing
                )
        raise Lost


def folds(setting: Setting, rings: Sequence[Ring]) -> Iterator[FoldOfCycles]:
    """One for each two neighbouring cycles, the closest first."""
    ordered = sorted(rings, key=lambda ring: (id(ring.ray), ring.lap.radius))
    pairs = [(a, b) for a, b in itertools.pairwise(ordered) if a.ray is b.ray]
    for inner, outer in sorted(pairs, key=lambda ab: ab[1].lap.radius / ab[0].lap.radius):
        ray, radius = inner.ray, (inner.lap.radius * outer.lap.radius) ** 0.5
        yield FoldOfCycles(
            state=ray.state(radius),
            setting=setting,
            centre=ray.state(0),
            heading=ray.heading,
            radius=radius,
            sign=1 if outer.stable else -1,
        )


@dataclass(frozen=True, eq=False, kw_only=True)
class Survival(Test):
    """1 while a stable cycle near this `radius` exists, and -1 once it is gone.

    A few laps tell, if it attracts strongly. If they do not, `count` looks at the whole plane.
    """

    setting: Setting
    centre: Array
    damped: bool  # the centre: a curve that went on past a change in this would be a Hopf curve
    heading: complex
    radius: float
    count: Callable[[Array], float]
    check: Callable[[Array], object]  # raises Lost where the cycle may be lost in another way
    values: Array | None = None

    def settled(self) -> Self:
        assert self.values is not None
        self.check(self.values)
        return self

    def at(self, values: Array) -> Self:
        flow, centre = self.setting.flow(values, self.centre)
        if (np.trace(flow.jacobian(centre)) < 0) != self.damped:
            raise Lost
        here = replace(self, centre=centre, values=values)
        middle, radius, before = flow.point(centre), 1.1 * self.radius, np.inf
        for laps in range(6):
            if (lap := flow.lap(middle, self.heading, radius, 1, ROUGH)) is None:
                # An orbit that leaves at once may only have started beyond the cycle's reach.
                if not laps:
                    break
                return replace(here, value=-1.0)
            drift, radius = abs(log(lap.radius / radius)), lap.radius
            if drift < SETTLED and laps:
                state = flow.state(middle + radius * self.heading)
                return replace(here, value=1.0, state=state, radius=radius)
            # An orbit slows as it nears a cycle. This one has passed the place where it was.
            if laps > 1 and drift > max(before, 0.01):
                return replace(here, value=-1.0)
            before = drift
        return replace(here, value=self.count(values))
