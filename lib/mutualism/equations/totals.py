"""Weighted sums of the variables that never change.

Weights w conserve a total if w . f vanishes at every state. So they are the null space of the
rates at a few random states, in exact arithmetic. Each total that is found is then derived again
term by term, with the parameters as symbols.
"""

import itertools
import math
import random
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache, reduce
from typing import Any, NamedTuple

import numpy as np
import sympy
from sympy.polys.matrices import DomainMatrix

from mutualism.equations.system import System

SPARE = 4  # states beyond one a variable
WIDE = 2**30  # values to draw from: a polynomial of degree d vanishes by a chance of d in this
PLAINLY_INDEPENDENT = 1e-9  # a singular value of the scaled rates that is no rounding error
MOST_BASES = 500  # choices of variables tried in search of totals with no negative weight
MOST_TERMS = 20_000  # in one product, multiplied out

Values = Mapping[sympy.Symbol, Fraction]
Weights = tuple[Fraction, ...]


class Total(NamedTuple):
    weights: tuple[sympy.Expr, ...]
    values: Weights  # of the weights
    needs: frozenset[str]  # the parameters that must keep their values for it to be conserved


@lru_cache(maxsize=64)
def conserved_totals(system: System, values: tuple[Fraction, ...]) -> tuple[Total, ...]:
    if _plainly_none(system, values):
        return ()
    at = dict(zip(system.parameter_symbols, values, strict=True))
    if not (rates := _exact_rates(system, at)):
        return ()
    return tuple(_explained(system, at, w) for w in _simplest(_matrix(rates).nullspace()))


def _plainly_none(system: System, values: Sequence[Fraction]) -> bool:
    """A quick test in floats, which most models pass."""
    n = len(system.variables)
    states = np.random.default_rng(0).uniform(0.1, 1, (n, 2 * n + SPARE))
    with np.errstate(all="ignore"):
        rates = system.rhs(states, np.array(values, dtype=float))
        rates /= abs(rates).max(axis=1, keepdims=True)
    if not np.isfinite(rates).all():
        return False
    return bool(np.linalg.svd(rates, compute_uv=False)[-1] > PLAINLY_INDEPENDENT)


def _exact_rates(system: System, at: Values) -> list[list[Fraction]]:
    """A function of the variables takes a random value, the same for the same arguments."""
    draw = random.Random(0)
    unknown: dict[Any, Fraction] = defaultdict(lambda: Fraction(draw.randrange(1, WIDE)))

    def value(node: sympy.Expr, known: Values) -> Fraction:
        if node.is_Symbol:
            return known[node]
        if node.is_Rational:
            return Fraction(node)
        parts = [value(part, known) for part in node.args]
        if node.is_Add or node.is_Mul:
            return Fraction(sum(parts) if node.is_Add else math.prod(parts))
        if node.is_Pow and parts[1].denominator == 1 and not node.exp.has(*system.symbols):
            return parts[0] ** int(parts[1])
        return unknown[node.func, *parts] if node.has(*system.symbols) else _number(node, at)

    rows = []
    for _ in range(len(system.variables) + SPARE):
        known = {**at, **{x: Fraction(draw.randrange(1, WIDE)) for x in system.symbols}}
        try:
            rows.append([value(f, known) for f in system.equations])
        except (ZeroDivisionError, TypeError, ValueError, OverflowError):  # undefined everywhere
            return []
    return rows


def _number(constant: sympy.Expr, at: Values) -> Fraction:
    exact = {p: sympy.Rational(v) for p, v in at.items()}
    if constant.is_rational_function() and constant.free_symbols:
        constant = constant.xreplace(exact)
    if constant.is_Rational:
        return Fraction(constant)
    return Fraction(float(constant.xreplace({p: v.evalf(30) for p, v in exact.items()})))


def _matrix(rows: Sequence[Sequence[Any]]) -> DomainMatrix:
    return DomainMatrix.from_Matrix(sympy.Matrix(rows)).to_field()


def _simplest(space: DomainMatrix) -> list[Weights]:
    """A basis whose totals have few variables and, where that can be, no negative weight."""
    count, n = space.shape
    if not count:
        return []
    used = [j for j in range(n) if any(space.to_Matrix().col(j))]
    found: dict[Weights, None] = {}
    for first in itertools.islice(itertools.combinations(used, count), MOST_BASES):
        order = [*first, *(j for j in range(n) if j not in first)]
        for row in space.extract(range(count), order).rref()[0].to_Matrix().tolist():
            weights = [Fraction(w) for _, w in sorted(zip(order, row, strict=True))]
            sign = 1 if next(filter(None, weights)) > 0 else -1
            found[tuple(sign * w / min(abs(w) for w in weights if w) for w in weights)] = None
    chosen: list[Weights] = []
    for candidate in sorted(found, key=lambda w: (min(w) < 0, sum(map(bool, w)))):
        if len(chosen) < count and _matrix([*chosen, candidate]).rank() > len(chosen):
            chosen.append(candidate)
    return sorted(chosen, key=lambda weights: [not w for w in weights])


def _explained(system: System, at: Values, weights: Weights) -> Total:
    """The total with symbols for its weights, if it is conserved whatever their values."""
    if general := _general_weights(system, tuple(i for i, w in enumerate(weights) if w)):
        with suppress(TypeError, ValueError):  # a weight is undefined at these values
            numbers = tuple(_number(w, at) for w in general)
            if list(map(bool, numbers)) == list(map(bool, weights)):
                if not all(w.is_Rational for w in general):
                    return Total(general, numbers, frozenset())
                return Total(tuple(map(sympy.Rational, weights)), weights, frozenset())

    def survives(changed: Iterable[sympy.Symbol]) -> bool:
        moved = {p: at[p] + (abs(at[p]) or 1) * Fraction(1, 7 + i) for i, p in enumerate(changed)}
        rates = _exact_rates(system, {**at, **moved})
        return bool(rates) and not any(sum(map(Fraction.__mul__, weights, row)) for row in rates)

    free: list[sympy.Symbol] = []
    for parameter in at:
        free += [parameter] * survives([*free, parameter])
    needs = frozenset(p.name for p in at if p not in free)
    return Total(tuple(map(sympy.Rational, weights)), weights, needs)


@lru_cache(maxsize=64)
def _general_weights(system: System, members: tuple[int, ...]) -> tuple[sympy.Expr, ...] | None:
    """Weights for just these variables, the first of them 1, under which every term cancels."""
    try:
        columns = [_terms(system.equations[i], system.symbols) for i in members]
    except OverflowError:
        return None
    shapes = dict.fromkeys([sympy.S.One, *itertools.chain(*columns)])
    table = sympy.Matrix([[column.get(shape, 0) for column in columns] for shape in shapes])
    odd = table.atoms(sympy.Function, sympy.Pow, sympy.NumberSymbol, sympy.Float)
    # A set's order changes from run to run, and that of the masks decides the signs in a factor.
    masks = {a: sympy.Dummy() for a in sympy.ordered(odd) if not (a.is_Pow and a.exp.is_Integer)}
    space = _matrix(table.xreplace(masks).tolist()).nullspace().to_Matrix()
    if space.rows != 1 or not space[0]:
        return None
    unmasks = {mask: atom for atom, mask in masks.items()}
    found = {i: sympy.factor(w / space[0]).xreplace(unmasks) for i, w in zip(members, space)}
    return tuple(found.get(i, sympy.S.Zero) for i in range(len(system.variables)))


def _terms(node: sympy.Expr, variables: Sequence[sympy.Symbol]) -> dict[sympy.Expr, sympy.Expr]:
    """Multiplied out: each product of variables and their functions, with its coefficient."""
    if not node.has(*variables):
        return {sympy.S.One: node}
    if node.is_Pow and node.exp.is_Integer and node.exp > 0:
        return reduce(_product, [_terms(node.base, variables)] * int(node.exp))
    if not (node.is_Add or node.is_Mul):
        return {node: sympy.S.One}
    parts = [_terms(part, variables) for part in node.args]
    return reduce(_product, parts) if node.is_Mul else _sum(p for t in parts for p in t.items())


def _product(a: Mapping[Any, Any], b: Mapping[Any, Any]) -> dict[sympy.Expr, sympy.Expr]:
    if len(a) * len(b) > MOST_TERMS:
        raise OverflowError
    return _sum((x * y, a[x] * b[y]) for x in a for y in b)


def _sum(terms: Iterable[tuple[sympy.Expr, sympy.Expr]]) -> dict[sympy.Expr, sympy.Expr]:
    total: dict[sympy.Expr, sympy.Expr] = {}
    for shape, coefficient in terms:
        total[shape] = total.get(shape, 0) + coefficient
    return total
