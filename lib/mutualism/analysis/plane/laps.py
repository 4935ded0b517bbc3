"""Short, cheap orbits in a plane, each followed until it crosses a ray from an equilibrium.

A map needs tens of thousands, so a point is one complex number and no array is touched on the way.
Steps are those of Dormand and Prince (1980), with Hairer's test for handing over to LSODA.
"""

from cmath import phase
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from math import exp, inf, nan, tau
from typing import Any

import numpy as np

from mutualism.analysis.orbits.coordinates import log_field
from mutualism.analysis.orbits.stepping import lsoda_steps
from mutualism.analysis.terms import rates_per_head
from mutualism.analysis.tolerances import FAR, LAST_BITS, ROUNDING, SAME, TINY
from mutualism.equations.system import Array, System

MOST_STEPS = 2500
STIFF, STIFF_STEPS = 2.5, 30  # step times decay rate, and how many such steps are borne
HIGHEST, DEEPEST = 14, 1e10  # logarithms beyond which an orbit has left for good
FURTHEST = 100  # the same for another coordinate, as a multiple of the first
SWALLOWED = 1e-4  # of its first distance: an orbit this near the centre will not come round
UNDEFINED = complex(nan, nan)

Step = tuple[float, complex, bool]  # its duration, where it ends, and whether it was explicit


@lru_cache(maxsize=64)
def _rates(system: System) -> Callable[[Any, Any], Any]:
    return system.scalar_function(rates_per_head(system))


@dataclass(frozen=True, eq=False)
class Crossing:
    """Where an orbit met the ray, and its turns round the centre and then the other pivots."""

    radius: float
    turns: tuple[int, ...]
    steps: list[Step]


class Flow:
    """A planar system in the given `units`, with logarithms for the densities in one quadrant.

    An orbit is given up within a `traps` radius of its point (a list for each direction of time),
    or after two turns round one of the `pivots`.
    """

    def __init__(self, system: System, values: Sequence[float], units: Array, inside: Array):
        self.system, self.values, self.units = system, tuple(map(float, values)), units
        self.logged = np.array(system.has_face)
        self.signs = np.sign(inside) * self.logged
        self.traps: dict[int, list[tuple[complex, float]]] = {1: [], -1: []}
        self.pivots: list[complex] = []
        rates, values = _rates(system), self.values
        (sx, sy), (ux, uy) = self.signs.tolist(), units.tolist()
        kx, ky = 1 if sx else 1 / ux, 1 if sy else 1 / uy

        def velocity(u: complex) -> complex:
            try:
                x = ux * (sx * exp(u.real) if sx else u.real)
                y = uy * (sy * exp(u.imag) if sy else u.imag)
                f, g = rates((x, y), values)
                return complex(kx * float(f), ky * float(g))
            except (ArithmeticError, TypeError):  # the second is for the root of a negative number
                return UNDEFINED

        def scaled(u: complex) -> complex:
            return complex(sx * exp(u.real) if sx else u.real, sy * exp(u.imag) if sy else u.imag)

        self.velocity, self.scaled = velocity, scaled

    def holds(self, state: Array) -> bool:
        """Whether the state is inside the quadrant."""
        return bool((np.sign(state) * self.logged == self.signs).all())

    def point(self, state: Array) -> complex:
        scaled = state / self.units
        return complex(*np.where(self.logged, np.log(abs(scaled)), scaled))

    def state(self, u: complex) -> Array:
        return np.array([(z := self.scaled(u)).real, z.imag]) * self.units

    def jacobian(self, state: Array) -> Array:
        """In the units, without logarithms."""
        entries = self.system.jacobian(state, self.values).reshape(2, 2)
        return np.asarray(entries * self.units / self.units[:, None])

    def equilibrium_near(self, guess: Array) -> Array | None:
        """By Newton's method, with the same species absent."""
        field, x, free = log_field(self.system), guess.copy(), (guess != 0) | ~self.logged
        with suppress(np.linalg.LinAlgError, ArithmeticError):
            for _ in range(12 * free.any()):
                slopes = field.slopes(x, self.values).reshape(2, 2) / np.where(self.logged, x, 1)
                step = np.linalg.solve(slopes[free][:, free], field.rates(x, self.values)[free])
                x[free] -= step
                if (abs(step) <= SAME * (abs(x) + self.units * ~self.logged)[free]).all():
                    return x if (np.sign(x) == np.sign(guess))[self.logged].all() else None
        return None if free.any() else x

    def lap(
        self, centre: complex, ray: complex, radius: float, direction: int, tolerance: float
    ) -> Crossing | None:
        """Once round the centre, from this radius on the ray. `direction` is that of time."""
        return self._follow(centre + radius * ray, centre, ray, direction, tolerance, None)

    def arc(
        self, start: complex, centre: complex, ray: complex, direction: int, tolerance: float
    ) -> Crossing | None:
        """From a point off the ray to its first crossing."""
        angle = phase((start - centre) / ray) % tau
        return self._follow(start, centre, ray, direction, tolerance, angle)

    def _follow(
        self,
        start: complex,
        centre: complex,
        ray: complex,
        direction: int,
        tolerance: float,
        first_angle: float | None,
    ) -> Crossing | None:
        angle, least = (0.0, -tau) if first_angle is None else (first_angle, 0.0)
        pivots = [pivot for pivot in self.pivots if pivot != centre]
        angles, traps, u, steps = [0.0] * len(pivots), self.traps[direction], start, []
        nearest, size = SWALLOWED * min(1, abs(start - centre)), max(1, abs(start), abs(centre))
        low = complex(*(-DEEPEST if logged else -FURTHEST * size for logged in self.logged))
        high = complex(*(HIGHEST if logged else FURTHEST * size for logged in self.logged))
        for step in islice(self._steps(start, centre, direction, tolerance), MOST_STEPS):
            new = step[1]
            inside = low.real < new.real < high.real and low.imag < new.imag < high.imag
            if not inside or abs(new - centre) <= nearest:
                return None
            steps.append(step)
            angle += phase((new - centre) / (u - centre))
            if not least < angle < tau:
                end = self._meeting(u, step, centre, ray)
                radius = ((end - centre) / ray).real
                closed = [
                    turned + phase((end - p) / (u - p)) + phase((start - p) / (end - p))
                    for turned, p in zip(angles, pivots)
                ]
                turns = (1 if angle > 0 else -1, *(round(a / tau) for a in closed))
                return Crossing(radius, turns, steps) if radius > 0 else None
            for k, pivot in enumerate(pivots):
                angles[k] += phase((new - pivot) / (u - pivot))
                if abs(angles[k]) > 2 * tau:
                    return None
            if traps and len(steps) % 4 == 0:
                here = self.scaled(new)
                if any(abs(here - trap) < size for trap, size in traps):
                    return None
            u = new
        return None

    def _steps(
        self, u: complex, centre: complex, direction: int, tolerance: float
    ) -> Iterator[Step]:
        """Errors are measured against the distance from the centre, so a small loop is as sharp."""
        f, slope, stiff, refused = self.velocity, self.velocity(u), 0, 0
        if not 0 < abs(slope) < inf:
            return
        nudge = min(1, abs(u - centre)) / 100
        rate = abs(f(u + nudge * slope / abs(slope)) - slope) / nudge
        h = direction * 0.1 / max(abs(slope) / (100 * nudge), rate)
        while stiff < STIFF_STEPS:
            new, last, error, stiffness = _dormand_prince(f, u, slope, h)
            offset = u - centre
            unit = min(1, abs(offset.real) + abs(offset.imag))
            across, up = max(unit, abs(offset.real)), max(unit, abs(offset.imag))
            size = (abs(error.real) / across + abs(error.imag) / up) / tolerance
            if size <= 1:
                yield h, new, True
                u, slope, stiff, refused = new, last, stiff + (stiffness > STIFF), 0
                h *= min(5, 0.9 * (size + TINY) ** -0.2)
            else:
                h, refused = h * (max(0.2, 0.9 * size**-0.2) if size < inf else 0.2), refused + 1
            if refused > 40 or not abs(h) < FAR:
                return
        yield from self._stiff_steps(u, centre, h, tolerance)

    def _stiff_steps(
        self, u: complex, centre: complex, h: float, tolerance: float
    ) -> Iterator[Step]:
        def velocity(v: Array) -> Array:
            return np.array([(z := h * self.velocity(complex(*v))).real, z.imag])

        floor = max(tolerance * min(1, abs(u - centre)) / 10, ROUNDING)
        options: Any = {"first_step": 1, "rtol": tolerance / 10, "atol": floor}
        before = 0.0
        for time, v in lsoda_steps(
            velocity, np.array([u.real, u.imag]), self.logged, FAR, **options
        ):
            yield h * (time - before), complex(*v), False
            before = time

    def _meeting(self, u: complex, step: Step, centre: complex, ray: complex) -> complex:
        """Where the step from `u` meets the ray: on its cubic, and then by a shorter step."""
        (h, new, explicit), f = step, self.velocity
        slope, chord = f(u), new - u
        bends = h * slope - chord, h * f(new) - chord
        low, high, side, end = 0.0, 1.0, ((u - centre) / ray).imag, new
        for _ in range(24 if explicit else 40):
            s = (low + high) / 2
            end = u + s * chord + s * (1 - s) * ((1 - s) * bends[0] - s * bends[1])
            low, high = (s, high) if ((end - centre) / ray).imag * side > 0 else (low, s)
        if not explicit:
            return end
        end, slope, _, _ = _dormand_prince(f, u, slope, h * low)
        return end - slope * ((end - centre) / ray).imag / ((slope / ray).imag or inf)


def _dormand_prince(
    f: Callable[[complex], complex], u: complex, a: complex, h: float
) -> tuple[complex, complex, complex, float]:
    """From the slope `a`: the new point, its slope, the error, and step times decay rate."""
    b = f(u + h / 5 * a)
    c = f(u + h * (3 / 40 * a + 9 / 40 * b))
    d = f(u + h * (44 / 45 * a - 56 / 15 * b + 32 / 9 * c))
    e = f(u + h * (19372 / 6561 * a - 25360 / 2187 * b + 64448 / 6561 * c - 212 / 729 * d))
    late = 9017 / 3168 * a - 355 / 33 * b + 46732 / 5247 * c + 49 / 176 * d - 5103 / 18656 * e
    g = f(u + h * late)
    mean = 35 / 384 * a + 500 / 1113 * c + 125 / 192 * d - 2187 / 6784 * e + 11 / 84 * g
    last = f(new := u + h * mean)
    error = 71 / 57600 * a - 71 / 16695 * c + 71 / 1920 * d - 17253 / 339200 * e + 22 / 525 * g
    change, apart = last - g, mean - late
    stiffness = (abs(change.real) + abs(change.imag)) / (
        abs(apart.real) + abs(apart.imag) + LAST_BITS * abs(mean.real) + TINY
    )
    return new, last, h * (error - last / 40), stiffness
