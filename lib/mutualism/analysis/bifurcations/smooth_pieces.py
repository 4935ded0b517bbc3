"""A model with free parameters, cut into pieces on which its equilibria form smooth curves.

A piece says which species are absent and on which side of each kink we are. Species that are
present obey their growth rates per capita, so a curve meets a face without a singularity.
A point is the state followed by the parameters; in an array, these are on the last axis.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any, Self

import numpy as np
import sympy

from mutualism.analysis.arguments import Mask
from mutualism.analysis.bifurcations.cancellation import without_cancellation
from mutualism.analysis.terms import rates_per_head, rough_at_zero, without_kinks
from mutualism.analysis.tolerances import LAST_BITS, NUDGE, ROUNDING, SAME, TINY
from mutualism.equations.system import Array, Compiled, System, symbol
from mutualism.model import Model

ON_WALL = 1e-10  # like every distance here, in units of Domain.scale
FINEST_UNIT = 1e-3  # of a coordinate: however narrow the box, a unit stays far above rounding
CREEPING = 1e40  # a slope by the parameter this much steeper than the others will soon overflow
BESIDE = 0.01  # a move that leaves any fold behind, and stays where a term has underflowed
MOST_CHOICES = 6  # absent species at a point, of which every subset is tried as present
PROBES = 40  # states of many sizes, at which a rate that is zero everywhere is told from others


@lru_cache(maxsize=64)
def _compiled(system: System, names: tuple[str, ...], formulas: tuple[sympy.Expr, ...]) -> Compiled:
    """Each rate, switch and formula, followed by its gradient."""
    smooth, switches = without_kinks(system)
    if smooth.is_large:
        layers: Any = smooth.compile([*rates_per_head(smooth), *switches, *formulas])
        by = tuple(map(smooth.parameters.index, names))
        return lambda state, values: layers.flat(state, values, by)
    unknowns = (*smooth.symbols, *map(symbol, names))
    return smooth.compile(
        entry
        for f in (*rates_per_head(smooth), *switches, *formulas)
        for entry in (
            without_cancellation(f, smooth.symbols),
            *(smooth.derivative(f, u) for u in unknowns),
        )
    )


class Domain:
    """The window and each parameter's interval as one box, with a measure of distance in it."""

    UNITS_NEAR_ZERO = 500  # in an interval that holds zero, where the parameter's size is no unit
    is_network = False  # too many species to solve for, as the search may find

    def __init__(
        self, model: Model, parameter: str | tuple[str, ...], box: Array, divisions: Sequence = ()
    ) -> None:
        self.model, self.box, self.size = model, box, len(model.variables)
        self.names = (parameter,) if isinstance(parameter, str) else parameter
        self.indices = [model.system.parameters.index(name) for name in self.names]
        self.smooth, switches = without_kinks(model.system)
        self.kinks, self.limits, self.divisions = len(switches), len(model.bounds), len(divisions)
        self.function = _compiled(model.system, self.names, (*model.bounds.values(), *divisions))
        self.per_head = np.array(self.smooth.has_face)
        self.rough = np.array(rough_at_zero(model.system) + [False] * len(self.names))
        self.is_rough, (low, high) = bool(self.rough.any()), box.T
        self.faces = self.per_head & ((low <= 0) & (high >= 0))[: self.size]
        self.ceiling = np.maximum((high - low) / 5, FINEST_UNIT * abs(box).max(axis=1))
        self.floor = np.where(low * high > 0, abs(box).min(1), (high - low) / self.UNITS_NEAR_ZERO)
        # The search replaces the variables' floors, and says how far is as good as infinite.
        self.floor[: self.size], self.far = 1, np.full(len(box), np.inf)

    def scale(self, points: Array) -> Array:
        """The local unit of each coordinate: its own size, so that units of measure drop out."""
        return np.minimum(np.maximum(abs(points), self.floor), self.ceiling)

    def length(self, vectors: Array, at: Array) -> Any:
        return np.sqrt(((vectors / self.scale(at)) ** 2).sum(axis=-1))

    def heading(self, vectors: Array, at: Array) -> Array:
        """Rows of length one in the local units."""
        return vectors / self.scale(at) / self.length(vectors, at)[:, None]

    def tidy(self, points: Array) -> Array:
        """Coordinates within rounding error of zero or of a bound are put exactly there."""
        for exact in (0.0, *self.box.T):
            points = np.where(abs(points - exact) < ROUNDING * self.scale(points), exact, points)
        return np.clip(points, *self.box.T)

    def fineness(self, points: Array) -> Any:
        """The share of its unit to which a coordinate must be known: less near a singular zero."""
        if not self.is_rough:
            return 1.0
        return np.where(self.rough, np.clip(abs(points) / self.scale(points), LAST_BITS, 1), 1)

    def has_faded(self, point: Array) -> bool:
        """Whether a variable is lost in the rounding of its unit, and yet rules a slope.

        Along N = 1.2^(1/(1 - q)), the slope of N^q is far from its value at zero for any N.
        """
        return bool((self.rough & (point > 0) & (point < LAST_BITS * self.floor)).any())

    def pieces_at(self, point: Array) -> Iterator[Piece]:
        """Every piece that has the point inside it or on its border."""
        zero = self.faces & (abs(point) <= ON_WALL * self.scale(point))[:-1]
        patterns: list[tuple[float, ...]] = [()]
        for kink in range(self.kinks):  # an outer switch depends on the signs of earlier ones
            rest = (1.0,) * (self.kinks - kink)
            gaps = [Piece(self, zero, np.array(p + rest)).gaps(point)[kink] for p in patterns]
            patterns = [
                (*pattern, side)
                for pattern, gap in zip(patterns, gaps, strict=True)
                for side in (1.0, -1.0)
                if not side * gap < -ON_WALL
            ]
        choices = [[True, False] if z else [False] for z in zero]
        if zero.sum() > MOST_CHOICES:  # only a species at its threshold can join a branch here
            rows = Piece(self, zero, np.array(patterns[0])).rows(point)[: self.size]
            reach = np.nan_to_num(abs(rows[:, 1:]), posinf=0) @ self.scale(point)
            able = np.flatnonzero(zero & (abs(rows[:, 0]) <= NUDGE * reach))[:MOST_CHOICES]
            choices = [both if i in able else both[:1] for i, both in enumerate(choices)]
        for absent in itertools.product(*choices):
            yield from (Piece(self, np.array(absent), np.array(signs)) for signs in patterns)


@dataclass(frozen=True, eq=False)
class Piece:
    """One smooth system; or, with a row of `absent` and `signs` for each point, many at once."""

    domain: Domain
    absent: Mask
    signs: Array

    @cached_property
    def key(self) -> bytes:
        return self.absent.tobytes() + self.signs.tobytes()

    @cached_property
    def present(self) -> Any:
        return np.flatnonzero(~self.absent[: self.domain.size])

    @cached_property
    def _has_absent(self) -> bool:
        return bool(self.absent.any())

    def chosen(self, rows: Any) -> Self:
        """Some of many pieces. One row of `absent` may serve them all."""
        absent = self.absent[rows] if self.absent.ndim > 1 else self.absent
        return replace(self, absent=absent, signs=self.signs[rows])

    def values(self, points: Array) -> list[Any]:
        values: list[Any] = [*self.domain.model.values, *self.signs.T]
        for place, index in enumerate(self.domain.indices, self.domain.size):
            values[index] = points.T[place]
        return values

    def rows(self, points: Array) -> Array:
        """Rates, switches, bounds and divisions: the value of each, then its gradient."""
        entries = self.domain.function(points.T[: self.domain.size], self.values(points))
        width = points.shape[-1] + 1
        return entries.T.reshape(*points.shape[:-1], len(entries) // width, width)

    table = rows  # begins with the equations to be solved

    def equations(self, points: Array, scale: Array) -> tuple[Array, Array]:
        """The residuals, and their derivatives by the scaled coordinates."""
        n = points.shape[-1] - 1
        table = self.table(points)[..., :n, :]
        if self._has_absent:  # an absent species has the equation x = 0, and touches no other
            pinned = self.absent[..., :, None] | self.absent[..., None, :]
            table[..., 1:-1] = np.where(pinned, np.eye(n), table[..., 1:-1])
            table[..., :: n + 1] = np.where(self.absent[..., None], 0, table[..., :: n + 1])
        return table[..., 0], table[..., 1:] * scale[..., None, :]

    def misses(self, points: Array) -> Any:
        """Whether a rate is undefined, or too large to be rounding in the coordinates."""
        residual, slopes = self.equations(points, abs(points))
        small = abs(residual) <= SAME * np.nan_to_num(abs(slopes), posinf=0).sum(axis=-1)
        return ~(small.all(axis=-1) & np.isfinite(self.table(points)[..., 0]).all(axis=-1))

    def overflows(self, point: Array) -> bool:
        """Whether the parameter only creeps towards zero, as p does along p exp(x) = x."""
        n = len(point) - 1
        slopes = abs(self.equations(point, self.domain.scale(point))[1])
        return bool((slopes[:, n] > CREEPING * slopes[:, :n].max(axis=1)).any() and point[n])

    def underflows(self, point: Array) -> bool:
        """Whether a rate is zero all round the state only because it is too small for a float.

        A smooth rate that is truly zero all round one state is zero at every state.
        """
        n, random = len(point) - 1, np.random.default_rng(0)
        free, scale = np.append(~self.absent, False), self.domain.scale(point)
        nearby = point + BESIDE * free * scale * random.uniform(0.5, 1, n + 1)
        residual, slopes = self.equations(nearby, scale)
        flat = (residual == 0) & ~(abs(slopes[:, :n]) > 0).any(axis=1)
        if not flat.any():
            return False
        probes = np.where(free, point * 10 ** random.uniform(-10, 0, (PROBES, 1)), point)
        return bool((abs(self.equations(probes, abs(probes))[0][:, flat]) > 0).any())

    def gaps(self, points: Array) -> Array:
        """Distances to the kinks and then to the model's bounds, positive on this piece's side."""
        domain = self.domain
        rows = self.rows(points)[..., domain.size : domain.size + domain.kinks + domain.limits, :]
        slopes = np.linalg.norm(rows[..., 1:] * domain.scale(points)[..., None, :], axis=-1)
        gaps = rows[..., 0] / (slopes + abs(rows[..., 0]) + TINY)
        gaps[..., : domain.kinks] *= self.signs
        return gaps

    def walls(self, points: Array) -> Array:
        """Distances to the box's lower ends, its upper ends, the kinks and the model's bounds."""
        box, scale = self.domain.box, self.domain.scale(points)
        walls = [(points - box[:, 0]) / scale, (box[:, 1] - points) / scale]
        if self.domain.kinks or self.domain.limits:
            walls.append(self.gaps(points))
        return np.minimum(np.concatenate(walls, axis=-1), 1)

    def linearisation(self, points: Array) -> tuple[Array, Array]:
        """The model's own Jacobian at equilibria, with the parameters' columns last.

        An absent species has only its invasion rate, which is returned apart.
        """
        n = self.domain.size
        rows, absent = self.rows(points)[..., :n, :], self.absent[:n]
        factor = np.where(self.domain.per_head & ~absent, points[..., :n], 1)
        return rows[..., 1:] * factor[..., None], rows[..., absent, 0]

    def jacobian(self, points: Array) -> Array:
        """Among those present."""
        return self.linearisation(points)[0][..., self.present[:, None], self.present]
