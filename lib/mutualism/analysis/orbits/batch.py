"""Thousands of orbits at once, each with its own step size."""

from typing import Any

import numpy as np
from scipy.integrate import RK45

from mutualism.analysis.arguments import Mask
from mutualism.analysis.orbits.coordinates import log_field
from mutualism.analysis.orbits.walls import walls_of
from mutualism.analysis.tolerances import FAR, HUGE, SAME
from mutualism.equations.system import Array
from mutualism.model import Model

TOLERANCE = 1e-6  # of each step: a basin's edge is then right to far less than a pixel
AT_REST = 1e-13  # a rate this small beside its own terms is some hundreds of rounding errors
NEAR_ZERO = 1e-3  # of the window: below it a variable's error is absolute, not relative
UNSTABLE = 1e-4  # of the fastest rate: beside a continuum, its zero eigenvalue is less than this
EVERY = slice(None)
STIFF = 1.5  # step times decay rate: about half of what Dormand-Prince can bear


class Batch:
    """Dormand-Prince steps, with Rosenbrock steps for the orbits that have turned stiff.

    Arrays have a row a variable and a column an orbit. `index` says which start a column is.
    The gaps to any walls have rows after the variables'. With `shrinking`, the error that is
    allowed shrinks with the whole state, so that an orbit can be followed far towards the origin.
    """

    def __init__(self, model: Model, starts: Array, scale: Array, shrinking: bool = False) -> None:
        self.model, self.walls, self.size = model, walls_of(model), len(starts)
        self.field, self.values = log_field(self.walls.system), model.values
        self.shrinking = shrinking
        starts, scale = self.walls.extended(starts), np.r_[scale, abs(self.walls.slopes) @ scale]
        self.logged = self.field.logged[:, None]
        self.scale = scale[:, None]
        self.index = np.arange(starts.shape[1])
        self.signs = np.sign(starts)
        self.u = np.where(self.logged, np.log(abs(starts)), starts)
        self.slope = self._velocity(self.u, self.signs)
        speed = (abs(self.slope) / np.where(self.logged, 1, self.scale)).max(axis=0)
        steepest = abs(self._jacobians()).max(axis=(1, 2))
        self.h = 0.1 / np.maximum(speed, steepest + 1 / FAR)
        self.stiff = np.zeros(len(self.index), dtype=bool)

    @property
    def states(self) -> Array:
        return self._states(self.u, self.signs)[: self.size]

    @property
    def growth(self) -> Array:
        """Each variable's per capita rate of change; NaN for one that is absent."""
        per_head = np.where(self.logged, self.slope, self.slope / self.u)
        return np.where(self.logged & (self.signs == 0), np.nan, per_head)[: self.size]

    def passing(self, columns: Mask) -> Mask:
        """Of orbits that seem to rest: is something rare on its way back, or the place unstable?"""
        slope, signs = self.slope[:, columns], self.signs[:, columns]
        states = self._states(self.u[:, columns], signs)
        present = np.where(self.logged, signs != 0, (states != 0) | (slope != 0))
        rare = self.logged & present & (abs(states) < NEAR_ZERO * self.scale)
        if self.logged.all() and not (rare & (slope > 0)).any():
            return np.zeros(slope.shape[1], dtype=bool)
        jacobians = np.nan_to_num(self.model.jacobian(states[: self.size]), posinf=0, neginf=0)
        fastest = abs(np.linalg.eigvals(jacobians.T)).max(axis=1)
        returning = (rare & (slope > SAME * fastest)).any(axis=0)
        pooled = (present & ~self.logged)[: self.size]  # such as the stages of an infection
        growth = np.linalg.eigvals((jacobians * pooled * pooled[:, None]).T).real.max(axis=1)
        moving = (present & (slope != 0)).any(axis=0) & (self.h[columns] > 0)
        return returning | (moving & (growth > UNSTABLE * fastest))

    def keep(self, chosen: Mask) -> None:
        for name in ("index", "signs", "u", "slope", "h", "stiff"):
            setattr(self, name, getattr(self, name).compress(chosen, axis=-1))

    def find_stiff(self) -> None:
        """Mark the orbits whose step is limited by stability and not by accuracy."""
        decay = -np.linalg.eigvals(self._jacobians()).real.min(axis=1)
        self.stiff = self.h * decay > STIFF

    def halt_resting(self) -> None:
        """Stop the orbits whose rates are mere rounding error.

        Nothing holds an orbit in its place on a continuum of equilibria, so ever longer implicit
        steps would turn that error into a drift along it.
        """
        if not self.stiff.any():
            return
        sizes = np.where(self.logged, 1, abs(self.u) + TOLERANCE * self.scale)
        terms = np.einsum("kij,jk->ik", abs(self._jacobians()), sizes)
        gone = self.logged & (abs(self._states(self.u, self.signs)) < AT_REST * self.scale)
        gone &= (self.slope < 0) | (self.signs == 0)
        self.h[self.stiff & (gone | (abs(self.slope) <= AT_REST * terms)).all(axis=0)] = 0

    def step(self) -> None:
        if not self.stiff.any():
            self._advance(EVERY, implicit=False)
            return
        self._advance(self.stiff, implicit=True)
        if not self.stiff.all():
            self._advance(~self.stiff, implicit=False)

    def _advance(self, columns: Any, implicit: bool) -> None:
        u, slope, h = self.u[:, columns], self.slope[:, columns], self.h[columns]
        method = self._rosenbrock if implicit else self._dormand_prince
        new, new_slope, error = method(u, slope, h, columns)
        signs, tolerance = self.signs[:, columns], 100 * TOLERANCE if implicit else TOLERANCE
        size = (abs(error) / self._units(u, signs)).max(axis=0) / tolerance
        if len(self.walls):
            size = np.maximum(size, self._disagreement(new, signs) / tolerance)
        good = size <= 1
        if len(self.walls):
            self._agree(new, new_slope, signs, good)
        self.u[:, columns] = np.where(good, new, u)
        self.slope[:, columns] = np.where(good, new_slope, slope)
        growth = 0.9 * size ** (-1 / 3 if implicit else -1 / 5)
        self.h[columns] = np.minimum(h * np.minimum(np.fmax(growth, 0.2), 5), HUGE)

    def _agree(self, u: Array, slope: Array, signs: Array, good: Mask) -> None:
        """In place: a wide gap is taken from the state, and a narrow one corrects the state."""
        states = self._states(u, signs)[: self.size]
        gaps = (self.walls.slopes @ states + self.walls.offsets[:, None]) * signs[self.size :]
        wide = (gaps > NEAR_ZERO * (abs(self.walls.slopes) @ abs(states))).all(axis=0)
        np.log(gaps, out=u[self.size :], where=wide)
        if (near := good & ~wide).any():
            u[:, near] = self.walls.agreed_coordinates(u[:, near], signs[:, near], self.scale[:, 0])
            slope[:, near] = self._velocity(u[:, near], signs[:, near])

    def _units(self, u: Array, signs: Array) -> Array | int:
        """What each coordinate's error is measured against."""
        if self.logged.all():
            return 1
        floor = NEAR_ZERO * self.scale
        if self.shrinking:
            shares = (abs(self._states(u, signs)) / self.scale)[: self.size]
            floor = floor * shares.max(axis=0).clip(1 / HUGE, 1)
        return np.where(self.logged, 1, abs(u) + floor)

    def _disagreement(self, u: Array, signs: Array) -> Array:
        """No rate feels a gap, so only this shows that a step has run past its opening again."""
        states, gaps = np.split(self._states(u, signs), [self.size])
        misses = self.walls.slopes @ states + self.walls.offsets[:, None] - gaps
        sizes = abs(self.walls.slopes) @ abs(states) + self.scale[self.size :]
        return (abs(misses) / sizes).max(axis=0)

    def _dormand_prince(self, u: Array, slope: Array, h: Array, columns: Any) -> tuple[Array, ...]:
        signs = self.signs[:, columns]
        stages = np.empty((7, *u.shape))
        flat = stages.reshape(7, -1)
        stages[0] = slope
        for i, weights in enumerate([*RK45.A[1:], RK45.B], start=1):
            new = u + h * (weights[:i] @ flat[:i]).reshape(u.shape)
            stages[i] = self._velocity(new, signs)
        return new, stages[6], h * (RK45.E @ flat).reshape(u.shape)

    def _rosenbrock(self, u: Array, slope: Array, h: Array, columns: Any) -> tuple[Array, ...]:
        """The pair of orders 2 and 3 of Shampine and Reichelt."""
        signs = self.signs[:, columns]
        matrix = np.eye(len(u)) - (h / (2 + 2**0.5))[:, None, None] * self._jacobians(columns)
        singular = ~(abs(np.linalg.det(matrix)) > 0)
        matrix[singular] = np.eye(len(u))
        inverse = np.linalg.inv(matrix)
        inverse[singular] = np.nan  # so that the step is refused

        def divided(right: Array) -> Array:
            return np.einsum("kij,jk->ik", inverse, right)

        first = divided(slope)
        middle = self._velocity(u + h / 2 * first, signs)
        second = divided(middle - first) + first
        new = u + h * second
        last = self._velocity(new, signs)
        third = divided(last - (6 + 2**0.5) * (second - middle) - 2 * (first - slope))
        return new, last, h / 6 * (first - 2 * second + third)

    def _states(self, u: Array, signs: Array) -> Array:
        if self.logged.all():
            return signs * np.exp(u)
        return np.where(self.logged, signs * np.exp(u), u)

    def _velocity(self, u: Array, signs: Array) -> Array:
        return self.field.rates(self._states(u, signs), self.values)

    def _jacobians(self, columns: Any = EVERY) -> Array:
        states = self._states(self.u[:, columns], self.signs[:, columns])
        entries = np.nan_to_num(self.field.slopes(states, self.values), posinf=0, neginf=0)
        return entries.T.reshape(-1, len(states), len(states))
