"""Flat boundaries, other than the axes, that the flow cannot cross.

If z = 1 - x - y is a factor of its own rate of change, an orbit can come nearer to z = 0 than x
and y have digits to say. So log|z| is integrated too, and the state is made to agree with it.
"""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
import sympy
from sympy.polys.rings import sring

from mutualism.analysis.polytope import linear_rows
from mutualism.analysis.tolerances import HALF_DIGITS, LAST_BITS, SAME, TINY
from mutualism.equations.linear import linear_sums, weights
from mutualism.equations.system import Array, System, symbol
from mutualism.model import Model

PROBES = 4  # points on a boundary at which the flow is tested, before any algebra
PLACES = 400  # on a wall, crowded towards its edges, at which it is tested for repelling
MOST_TERMS = 50_000  # in a rate of change, multiplied out
MOST_CORRECTIONS = 40  # each moves a logarithm by 1 at most, and a step may overshoot by 10
RIDGE = 1e-14  # keeps the corrections finite where more walls meet than there are variables


@dataclass(frozen=True, eq=False)
class Walls:
    """The walls' `formulas`, with their rates of change per unit of themselves.

    `system` has a further variable for the gap to each wall. Where those are the last rows of a
    state (a column an orbit), it is "extended".
    """

    formulas: tuple[sympy.Expr, ...]
    rates: tuple[sympy.Expr, ...]
    system: System
    slopes: Array
    offsets: Array

    def __len__(self) -> int:
        return len(self.formulas)

    @cached_property
    def _logged(self) -> Array:
        return np.array(self.system.has_face)

    @cached_property
    def _table(self) -> Array:
        return np.c_[self.slopes, -np.eye(len(self))]

    def extended(self, states: Array) -> Array:
        """With the gaps. A start that is on a wall to within rounding is put exactly on it."""
        gaps = states.T @ self.slopes.T + self.offsets
        sizes = abs(states.T) @ abs(self.slopes.T) + abs(self.offsets)
        return np.concatenate([states, np.where(abs(gaps) > LAST_BITS * sizes, gaps, 0).T])

    def agreed(self, extended: Array, sizes: Array, sides: Array) -> Array:
        """The nearest extended states whose gaps are those of their variables.

        A density or a gap changes by a factor, and keeps its sign. Any other variable moves in
        proportion to its entry in `sizes`. `sides` has the sign of each gap, however small it is.
        """
        logged, table, values = self._logged, self._table, extended.T.copy()
        # Aiming a few bits inside keeps the sign when the reader works the gap out again.
        offsets = self.offsets - sides.T * abs(self.offsets) * LAST_BITS / 2
        for _ in range(MOST_CORRECTIONS):
            give = np.where(logged, abs(values), sizes)
            normal = (table * give[..., None, :]) @ table.T
            misses = values @ table.T + offsets
            if len(self) == 1:
                pushes: Any = misses / (normal[..., 0] + TINY)
            else:
                normal += np.eye(len(self)) * (RIDGE * normal + TINY)
                pushes = np.linalg.solve(normal, misses[..., None])[..., 0]
            moves = np.where(give > 0, pushes @ table, 0)
            largest = abs(moves).max(axis=-1, keepdims=True)
            moves /= np.maximum(largest, 1)
            values += np.where(logged, values * np.expm1(-np.sign(values) * moves), -give * moves)
            if not (largest > HALF_DIGITS).any():  # Newton's method: the next would be rounding
                break
        return values.T

    def agreed_coordinates(self, u: Array, signs: Array, sizes: Array) -> Array:
        """`agreed`, from and to logarithms. One that is too low for a float stays as it is."""
        logged = self._logged
        values = np.where(logged, signs.T * np.exp(u.T), u.T).T
        new = self.agreed(values, sizes, signs[len(u) - len(self) :])
        return np.where(logged, np.where(abs(new) > TINY, np.log(abs(new)), u).T, new.T).T


def walls_of(model: Model, *, lasting: bool = False) -> Walls:
    """With `lasting`, those too that need no care at the present values but may at others."""
    # Equal models may list their bounds in another order, or name other quantities.
    return _walls(model, (*model.bounds.values(), *_named_candidates(model)), lasting)


def _named_candidates(model: Model) -> tuple[sympy.Expr, ...]:
    """A network names a sum for each species. None is a wall, and SymPy is slow to build them."""
    if model.system.is_large and (rows := model._quantity_rows) is not None:
        with np.errstate(all="ignore"):
            if not _seem_invariant(model, rows).any():
                return ()
    return tuple(model.linear_quantities.values())


@lru_cache(maxsize=64)
def _walls(model: Model, named: tuple[sympy.Expr, ...], lasting: bool) -> Walls:
    ends = tuple(
        sympy.Rational(str(end)) - model.symbol(name)
        for name, pair in (model.window or {}).items()
        for end in pair
        if end
    )
    system, n = model.system, len(model.variables)
    candidates = (*named, *ends, *_written_sums(system))
    values = tuple(model.exact_parameters.values())
    found: dict[sympy.Expr, sympy.Expr] = {}
    kept = np.empty((0, n + 1))
    with np.errstate(all="ignore"):
        rows = linear_rows(model, candidates)
        # Of two forms of one wall the first is kept, and that should be a named bound.
        for index in np.flatnonzero(_seem_invariant(model, rows)):
            formula, row = candidates[index], rows[index]
            if any(np.allclose(np.outer(row, r), np.outer(r, row), SAME, 0) for r in kept):
                continue
            rate = _rate(system, formula, None)
            rate = _rate(system, formula, values) if rate is None else rate
            if rate is None:
                continue
            # Only a wall that repels in places can be grazed; a logistic's capacity cannot.
            if index < len(named) or (
                _uneven(system, formula, rate) and (lasting or _may_repel(model, row, rate))
            ):
                found[formula], kept = rate, np.r_[kept, [row]]
    wider = _extended(system, tuple(found.values())) if found else system
    return Walls(tuple(found), tuple(found.values()), wider, kept[:, :-1], kept[:, -1])


def general_walls(model: Model) -> dict[sympy.Expr, sympy.Expr]:
    """The walls that stand whatever the parameters' values, with their rates."""
    rates = {
        wall: _rate(model.system, wall, None) for wall in walls_of(model, lasting=True).formulas
    }
    return {wall: rate for wall, rate in rates.items() if rate is not None}


@lru_cache(maxsize=64)
def _extended(system: System, rates: tuple[sympy.Expr, ...]) -> System:
    gaps = tuple(f"gap {k}" for k in range(len(rates)))
    equations = (symbol(gap) * rate for gap, rate in zip(gaps, rates, strict=True))
    return System(system.variables + gaps, system.parameters, (*system.equations, *equations))


@lru_cache(maxsize=64)
def _written_sums(system: System) -> tuple[sympy.Expr, ...]:
    """Brackets such as (1 - x - y) in the equations, and the simplex whether written or not."""
    if len(system.variables) == 1:  # there a wall is an equilibrium, which nothing returns from
        return ()
    simplex = sympy.Add(1, *(-x for x in system.symbols))
    return tuple(linear_sums([*system.equations, simplex], system.symbols))


def _seem_invariant(model: Model, rows: Array) -> Array:
    """Whether the flow runs along each boundary at a few points. Most fail this quick test."""
    slopes, offsets = rows[:, :-1], rows[:, -1]
    counts = np.count_nonzero(slopes, axis=1)
    is_axis = (offsets == 0) & (counts == 1) & (slopes != 0)[:, model.system.has_face].any(axis=1)
    only_at_origin = (offsets == 0) & (counts > 1) & (abs(np.sign(slopes).sum(axis=1)) == counts)
    possible = (counts > 0) & ~is_axis & ~only_at_origin
    if not possible.any():
        return possible
    slopes, offsets, counts = slopes[possible], offsets[possible], counts[possible]
    sizes = np.nan_to_num(abs(offsets[:, None] / slopes), posinf=0) / counts[:, None]
    shares = np.random.default_rng(0).uniform(0.2, 1, (PROBES, 1, slopes.shape[1]))
    beside = shares * np.where(sizes > 0, sizes, 1)
    pivots = np.eye(slopes.shape[1])[abs(slopes).argmax(axis=1)]
    gaps = ((beside * slopes).sum(axis=-1) + offsets) / (pivots * slopes).sum(axis=1)
    on, off = (model.rhs(x.T).T * slopes for x in (beside - gaps[..., None] * pivots, beside))
    on = np.where(slopes != 0, on, 0)  # the other variables' rates do not matter, even at a pole
    scale = (abs(on) + np.nan_to_num(abs(off))).sum(axis=-1)
    crosses = (abs(on.sum(axis=-1)) > SAME * scale) | np.isinf(on).any(axis=-1)
    # Where the flow is undefined the algebra must decide, unless no density can come there.
    unreachable = (slopes * offsets[:, None] >= 0).all(axis=1) & (offsets != 0)
    crosses |= unreachable & np.isnan(on).any(axis=-1).all(axis=0)
    possible[possible] = ~crosses.any(axis=0)
    return possible


@lru_cache(maxsize=256)
def _rate(system: System, wall: sympy.Expr, values: tuple | None) -> sympy.Expr | None:
    """wall'/wall, if the division is exact: at these values, or for None at all values."""
    slopes = weights(wall, system.symbols)
    change = sympy.Add(*(w * f for w, f in zip(slopes[:-1], system.equations, strict=True)))
    at = dict(zip(system.parameter_symbols, map(sympy.Rational, values or ())))
    masks: dict[sympy.Expr, sympy.Dummy] = {}

    def masked(node: sympy.Expr) -> sympy.Expr:
        if node.is_Symbol or node.is_Rational:
            return at.get(node, node)
        if node.is_Add or node.is_Mul or (node.is_Pow and masked(node.exp).is_Integer):
            return node.func(*map(masked, node.args))
        return masks.setdefault(node, sympy.Dummy())

    top, bottom = sympy.fraction(sympy.together(masked(change)))
    if top == 0:
        return top
    if _term_count(top) > MOST_TERMS:
        return None
    factor, divisor = sympy.together(masked(wall)).as_independent(*system.symbols, as_Add=False)
    _, (above, below) = sring([top, divisor], field=True)
    quotient, remainder = above.div(below)
    rate = quotient.as_expr() / (bottom * factor)
    return None if remainder else rate.xreplace({mask: node for node, mask in masks.items()})


def _term_count(node: sympy.Expr) -> int:
    if node.is_Pow:
        return math.comb(_term_count(node.base) + abs(int(node.exp)) - 1, abs(int(node.exp)))
    counts = map(_term_count, node.args)
    return sum(counts) if node.is_Add else math.prod(counts)


def _uneven(system: System, wall: sympy.Expr, rate: sympy.Expr) -> bool:
    """Whether the rate may differ from place to place on the wall."""
    own = wall.free_symbols & set(system.symbols)
    used = rate.free_symbols & set(system.symbols)
    return bool(used - own if len(own) == 1 else used)


def _may_repel(model: Model, row: Array, rate: sympy.Expr) -> bool:
    slopes, offset = row[:-1], row[-1]
    if not offset or (slopes * offset > 0).any():  # it has no end, and samples would say little
        return True
    shares = 10 ** np.random.default_rng(0).uniform(-4, 4, (len(slopes), PLACES))
    shares[slopes != 0] *= -offset / shares[slopes != 0].sum(axis=0) / slopes[slopes != 0, None]
    return not (model.system.compiled(rate)(shares, model.values) <= 0).all()
