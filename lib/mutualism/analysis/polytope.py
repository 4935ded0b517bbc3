"""The domain that a model's bounds leave, in numbers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Any

import numpy as np
import sympy
from scipy.optimize import linprog

from mutualism.analysis.tolerances import ROUNDING
from mutualism.equations.linear import weights
from mutualism.equations.system import Array, Compiled, System
from mutualism.errors import ModelError
from mutualism.model import Model


def linear_rows(model: Model, formulas: Sequence[sympy.Expr]) -> Array:
    """For each linear formula a row: the multiple of each variable, and last the constant."""
    n = len(model.variables)
    if not formulas:
        return np.empty((0, n + 1))
    if model.system.is_large:
        layers: Any = model.system.compiled(*formulas)
        return np.roll(layers(np.zeros(n), model.values, ()), -1, axis=1)
    function = _compiled_weights(model.system, tuple(formulas))
    return function(np.zeros(n), model.values).reshape(-1, n + 1)


@lru_cache(maxsize=128)
def _compiled_weights(system: System, formulas: tuple[sympy.Expr, ...]) -> Compiled:
    return system.compile(w for formula in formulas for w in weights(formula, system.symbols))


@dataclass(frozen=True, eq=False)
class Polytope:
    """Where `slopes @ x + offsets` has no negative entry. States have shape (variables, ...)."""

    slopes: Array
    offsets: Array
    texts: tuple[str, ...]

    @classmethod
    def of(cls, model: Model) -> Polytope:
        rows = linear_rows(model, list(model.bounds.values()))
        return cls(rows[:, :-1], rows[:, -1], tuple(model.bounds))

    def __bool__(self) -> bool:
        return bool(self.texts)

    def room(self, states: Array, slack: float = ROUNDING) -> Array:
        """How far inside each bound (the last axis), allowing a share of its terms for error."""
        sizes = abs(states.T) @ abs(self.slopes.T) + abs(self.offsets)
        return states.T @ self.slopes.T + self.offsets + slack * sizes

    def holds(self, states: Array, slack: float = ROUNDING) -> Any:
        return (self.room(states, slack) >= 0).all(axis=-1).T

    def broken(self, states: Array, slack: float = ROUNDING) -> str:
        """The first bound that one of the states breaks, if any."""
        outside = np.atleast_2d(self.room(states, slack) < 0).any(axis=0)
        return self.texts[outside.argmax()] if outside.any() else ""

    @property
    def floors(self) -> Array:
        """For each variable, the lowest that a bound on it alone allows, or else 0."""
        alone = (np.count_nonzero(self.slopes, axis=1) == 1)[:, None] & (self.slopes > 0)
        ends = -self.offsets[:, None] / np.where(alone, self.slopes, np.inf)
        return ends.min(axis=0, initial=0) + 0.0

    def extent(self, box: Array) -> Array | None:
        """The least box round the part of `box` that is in the domain; None if no part is."""
        if not self:
            return box
        # The solver's tolerances are absolute, so it works in units of the intercepts.
        with np.errstate(all="ignore"):
            intercepts = np.nan_to_num(abs(self.offsets[:, None] / self.slopes), posinf=0).max(0)
        unit = np.where(intercepts, intercepts, intercepts.max() or 1)
        rows = np.c_[-self.slopes * unit, self.offsets]
        rows /= abs(rows).max(axis=1, keepdims=True) + ~rows.any(axis=1, keepdims=True)
        found = box.copy()
        for i in np.flatnonzero(self.slopes.any(axis=0)):
            for side, sign in enumerate((1, -1)):
                aim = sign * np.eye(len(box))[i]
                best = linprog(aim, rows[:, :-1], rows[:, -1], bounds=box / unit[:, None])
                if best.status == 2:
                    return None
                if best.success:
                    found[i, side] = np.clip(float(f"{best.x[i] * unit[i]:.14g}") + 0.0, *box[i])
        return found

    def required_extent(self, box: Array) -> Array:
        if (found := self.extent(box)) is None or (found[:, 0] >= found[:, 1]).any():
            raise ModelError(f"The bounds leave no room in the window: {', '.join(self.texts)}.")
        return found

    def drawn_inside(self, point: Array, box: Array) -> Array:
        """The point if it is in the domain, and otherwise one well inside, on the way to it."""
        if self.holds(point):
            return point
        middle = self.middle(box)
        _, end = self._shares(middle, point) or (0, 0)
        return middle + end / 2 * (point - middle)

    def middle(self, box: Array) -> Array:
        """The centre of the largest ball within the domain and the finite box, in its units."""
        n, size = len(box), box[:, 1] - box[:, 0]
        slopes = np.r_[self.slopes * size, np.eye(n), -np.eye(n)]
        offsets = np.r_[self.room(box[:, 0], 0), np.zeros(n), np.ones(n)]
        lengths = np.linalg.norm(slopes, axis=1) + ~slopes.any(axis=1)
        table = np.c_[-slopes / lengths[:, None], np.ones(len(slopes))]
        best = linprog(-np.eye(n + 1)[n], table, offsets / lengths)
        return box[:, 0] + size * (best.x[:n] if best.success else 0.5)

    def stretches(self, curve: Array) -> Iterator[Array]:
        """The parts of a polygon (a row a corner) that are inside, each carried to the edge."""
        if self.holds(curve.T).all():
            yield curve
            return
        run: list[Array] = []
        for a, b in pairwise(curve):
            if shares := self._shares(a, b):
                first, last = (b if share == 1 else a + share * (b - a) for share in shares)
                run += [last] if run else [first, last]
            if run and not (shares and shares[1] == 1):
                yield np.array(run)
                run = []
        if run:
            yield np.array(run)

    def outline(self, box: Array) -> Array:
        """In a plane, the corners of the part of the box that is inside, in order."""
        corners = np.array([box[[0, 1], ends] for ends in ([0, 0], [1, 0], [1, 1], [0, 1])])
        for k in range(len(self.texts)):
            side = Polytope(self.slopes[[k]], self.offsets[[k]], self.texts[k : k + 1])
            runs = side.stretches(np.r_[corners, corners[:1]])
            corners = np.concatenate([np.empty((0, 2)), *runs])
        return corners

    def _shares(self, a: Array, b: Array) -> tuple[float, float] | None:
        """Between which shares of the way from a to b is the segment inside?"""
        a_out, b_out = self.room(a) < 0, self.room(b) < 0
        if (a_out & b_out).any():
            return None
        here, there = self.room(a, 0), self.room(b, 0)
        zeros = np.clip(here / np.where(a_out | b_out, here - there, 1), 0, 1)
        first, last = zeros[a_out].max(initial=0), zeros[b_out].min(initial=1)
        return (first, last) if first <= last else None
