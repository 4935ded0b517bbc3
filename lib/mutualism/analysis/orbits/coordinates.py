"""Logarithms for densities, so that an orbit can graze an axis and never cross it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from mutualism.analysis.arguments import Mask
from mutualism.analysis.orbits.walls import walls_of
from mutualism.analysis.terms import rates_per_head
from mutualism.equations.layers import Layers
from mutualism.equations.system import Array, Compiled, System
from mutualism.model import Model


@dataclass(frozen=True)
class LogField:
    """The equations for log|x| where x is a factor of its own equation, and for x elsewhere.

    The functions take ordinary states. `slopes` differentiates by the new coordinates.
    """

    system: System

    @cached_property
    def logged(self) -> Mask:
        return np.array(self.system.has_face)

    @cached_property
    def at_point(self) -> Callable[[Any, Any], Any]:
        system = self.system
        return self.rates if system.is_large else system.scalar_function(rates_per_head(system))

    @cached_property
    def rates(self) -> Compiled:
        return self.system.compiled(*rates_per_head(self.system))

    @cached_property
    def slopes(self) -> Compiled:
        system, rates = self.system, rates_per_head(self.system)
        if not system.is_large:
            return system.compile(
                system.derivative(rate, x) * (x if is_logged else 1)
                for rate in rates
                for x, is_logged in zip(system.symbols, self.logged, strict=True)
            )
        plain = system.slopes(rates)
        if not self.logged.any():
            return plain

        def slopes(state: Array, values: Any) -> Array:
            factors = np.concatenate([np.where(self.logged, np.transpose(state), 1).T] * len(rates))
            return np.where(factors == 0, 0, plain(state, values)) * factors

        return slopes

    def at_values(self, values: Any) -> Callable[[Array], Array]:
        """The rates at one state after another, for an integrator's inner loop."""
        if isinstance(function := self.at_point, Layers):
            return function.at_values(values)
        return lambda state: np.array(function(state, values), dtype=float)


@lru_cache(maxsize=64)
def log_field(system: System) -> LogField:
    return LogField(system)


class Coordinates:
    """What an integrator steps for one orbit: logarithms of densities and of the gaps to walls."""

    def __init__(self, model: Model, start: Array) -> None:
        self.walls, self.values, self.size = walls_of(model), model.values, len(start)
        self.field, self.start = log_field(self.walls.system), self.walls.extended(start)
        self.logged, self.signs = self.field.logged, np.sign(self.start)
        self.moving = ~self.logged | (self.start != 0)
        self.sizes = np.where(self.start, abs(self.start), abs(start[start != 0]).min(initial=1))
        self.first = np.log(abs(self.start), where=self.logged & self.moving, out=self.start.copy())
        self._rates, self._all_move = self.field.at_values(self.values), self.moving.all()
        self._logs = "all" if self.logged.all() else "some" if self.logged.any() else "none"

    def state(self, u: Array) -> Array:
        return u if self._logs == "none" else self._extended(u)[: self.size]

    def velocity(self, u: Array) -> Array:
        state = u if self._logs == "none" else self._extended(u)
        rates = self._rates(state)
        if math.isnan(rates.dot(rates)):  # a trial step has taken the root of a density below 0
            state = np.where(self.start >= 0, np.maximum(state, 0), state)
            rates = self.field.rates(state, self.values)
        return rates if self._all_move else np.where(self.moving, rates, 0.0)

    def jacobian(self, u: Array) -> Array:
        """Of `velocity`, where there are no walls. It only guides an implicit step."""
        slopes = self.field.slopes(self.state(u), self.values).reshape(len(u), len(u))
        return np.where(np.isfinite(slopes) & self.moving[:, None], slopes, 0)

    def _extended(self, u: Array) -> Array:
        state = self.signs * np.exp(u)
        if self._logs != "all":
            state = np.where(self.logged, state, u)
        if len(state) == self.size:
            return state
        return self.walls.agreed(state, self.sizes, self.signs[self.size :])
