"""Logarithms for densities, so that an orbit can graze an axis and never cross it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from mutualism.analysis.arguments import Mask
from mutualism.analysis.orbits.walls import walls_of
from mutualism.analysis.terms import rates_per_head
from mutualism.equations.system import Array, Compiled, System
from mutualism.model import Model


@dataclass(frozen=True)
class LogField:
    """The equations for log|x| where x is a factor of its own equation, and for x elsewhere.

    The functions take ordinary states. `slopes` differentiates by the new coordinates.
    """

    logged: Mask
    at_point: Callable[[Any, Any], Any]
    rates: Compiled
    slopes: Compiled


@lru_cache(maxsize=64)
def log_field(system: System) -> LogField:
    logged, rates = system.has_face, rates_per_head(system)
    slopes = [
        system.derivative(rate, x) * (x if is_logged else 1)
        for rate in rates
        for x, is_logged in zip(system.symbols, logged, strict=True)
    ]
    at_point = system.scalar_function(rates)
    return LogField(np.array(logged), at_point, system.compile(rates), system.compile(slopes))


class Coordinates:
    """What an integrator steps for one orbit: logarithms of densities and of the gaps to walls."""

    def __init__(self, model: Model, start: Array) -> None:
        self.walls, self.values, self.size = walls_of(model), model.values, len(start)
        self.field, self.start = log_field(self.walls.system), self.walls.extended(start)
        self.logged, self.signs = self.field.logged, np.sign(self.start)
        self.moving = ~self.logged | (self.start != 0)
        self.sizes = np.where(self.start, abs(self.start), abs(start[start != 0]).min(initial=1))
        self.first = np.log(abs(self.start), where=self.logged & self.moving, out=self.start.copy())

    def state(self, u: Array) -> Array:
        return self._extended(u)[: self.size]

    def velocity(self, u: Array) -> Array:
        state = self._extended(u)
        rates = np.array(self.field.at_point(state, self.values), dtype=float)
        if np.isnan(rates).any():  # a trial step has taken the root of a density just below 0
            state = np.where(self.start >= 0, np.maximum(state, 0), state)
            rates = self.field.rates(state, self.values)
        return np.where(self.moving, rates, 0.0)

    def _extended(self, u: Array) -> Array:
        state = np.where(self.logged, self.signs * np.exp(u), u)
        if len(state) == self.size:
            return state
        return self.walls.agreed(state, self.sizes, self.signs[self.size :])
