"""Coordinates for long orbits: logarithms of densities, with absent species left out."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
import sympy

from mutualism.analysis.orbits.coordinates import log_field
from mutualism.analysis.terms import rates_per_head, switches
from mutualism.analysis.tolerances import LAST_BITS
from mutualism.equations.system import Array, Compiled, System
from mutualism.model import Model

LARGEST_LOG = 200  # the cube of such a density is still finite


@lru_cache(maxsize=64)
def invariant_faces(system: System) -> tuple[bool, ...]:
    """For each variable: once it is zero, does it stay zero?"""
    return tuple(
        rate is not None or f.xreplace({x: sympy.S.Zero}).doit() == 0
        for f, x, rate in zip(system.equations, system.symbols, system.growth_rates, strict=True)
    )


@lru_cache(maxsize=64)
def _by_parameter(system: System, index: int) -> Compiled:
    by = system.parameter_symbols[index]
    return system.compile(system.derivative(rate, by) for rate in rates_per_head(system))


@dataclass(frozen=True)
class Chart:
    """The variables present. One with a per-capita rate keeps its sign, so we use its log.

    Points `u` have the coordinates on their last axis.
    """

    model: Model
    present: Any  # indices of the variables
    signs: Array  # 0 where the coordinate is the variable itself
    proportions: Array | float = 1.0  # each coordinate's usual size, over the largest

    @classmethod
    def around(cls, model: Model, state: Array) -> Chart:
        present = np.flatnonzero((state != 0) | ~np.array(invariant_faces(model.system)))
        return cls(model, present, (np.sign(state) * log_field(model.system).logged)[present])

    def sized(self, sizes: Array) -> Chart:
        """The chart with these usual sizes. One that is only rounding error says nothing."""
        shares = sizes / sizes.max()
        return replace(self, proportions=np.where(shares > LAST_BITS, shares, 1))

    @cached_property
    def logged(self) -> Any:
        return self.signs != 0

    def coordinates(self, state: Array) -> Array:
        x = state[..., self.present]
        return np.where(self.logged, np.log(np.abs(np.where(self.logged, x, 1))), x)

    def states(self, u: Array) -> Array:
        x = np.zeros((*u.shape[:-1], len(self.model.variables)))
        x[..., self.present] = np.where(
            self.logged, self.signs * np.exp(np.minimum(u, LARGEST_LOG)), u
        )
        return x

    def velocity(self, u: Array, values: Any) -> Array:
        return log_field(self.model.system).rates(self.states(u).T, values).T[..., self.present]

    def jacobian(self, u: Array, values: Any) -> Array:
        n, slopes = len(self.model.variables), log_field(self.model.system).slopes
        full = slopes(self.states(u).T, values).T.reshape(*u.shape[:-1], n, n)
        return full[..., self.present[:, None], self.present]

    def switches(self, u: Array, values: Any) -> Array:
        """Quantities that change sign at the kinks of abs, min and max."""
        system = self.model.system
        return system.compiled(*switches(system))(self.states(u).T, values).T

    def sensitivity(self, u: Array, values: Any, parameter: int) -> Array:
        derivative = _by_parameter(self.model.system, parameter)
        return derivative(self.states(u).T, values).T[..., self.present]

    def field(self, direction: int) -> Callable[[Array], Array]:
        """The velocity at one point, lean enough for an integrator's inner loop."""
        rates, values = log_field(self.model.system).at_point, self.model.values
        x = np.zeros(len(self.model.variables))
        slots = list(zip(self.present.tolist(), self.signs.tolist(), strict=True))

        def velocity(u: Array) -> Array:
            for (i, sign), v in zip(slots, u.tolist(), strict=True):
                x[i] = sign * np.exp(min(v, LARGEST_LOG)) if sign else v
            result = rates(x, values)
            return np.array([direction * result[i] for i, _sign in slots], dtype=float)

        return velocity
