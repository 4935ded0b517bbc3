"""What several methods read off the equations: the per capita rates, the factors and the kinks."""

from functools import lru_cache, partial, reduce
from typing import Any

import sympy

from mutualism.equations.system import System, symbol


def rates_per_head(system: System) -> list[sympy.Expr]:
    """Each equation divided by its variable where that is a factor, and otherwise as it stands."""
    pairs = zip(system.equations, system.growth_rates, strict=True)
    return [equation if rate is None else rate for equation, rate in pairs]


def written_factors(system: System) -> list[list[sympy.Expr]]:
    """For each equation, the factors that hold a variable. A species' own density comes first."""
    parts = zip(system.symbols, system.has_face, rates_per_head(system), strict=True)
    rows = (dict.fromkeys([x] * has_face + factors_of(rate)) for x, has_face, rate in parts)
    return [[factor for factor in row if factor.has(*system.symbols)] for row in rows]


def factors_of(node: sympy.Expr) -> list[sympy.Expr]:
    """What can make it vanish. Tracing these finds double roots and skips poles."""
    if node.is_Mul or isinstance(node, sympy.Abs):
        return [factor for part in node.args for factor in factors_of(part)]
    if node.is_Pow and node.exp.is_number:
        return factors_of(node.base) if node.exp.is_positive else []
    return [node]


@lru_cache(maxsize=64)
def rough_at_zero(system: System) -> list[bool]:
    """For each variable, whether its zero may be a singular point, as it is of x^q and log(x)."""
    nodes = sympy.Tuple(*system.equations).atoms(sympy.Pow, sympy.log)
    bases = {node.args[0] for node in nodes if not (node.is_Pow and node.exp.is_Integer)}
    factors = {factor for base in bases for factor in factors_of(base)}
    factors |= {part.base for base in bases for part in sympy.Mul.make_args(base) if part.is_Pow}
    return [x in factors for x in system.symbols]


@lru_cache(maxsize=64)
def without_kinks(system: System) -> tuple[System, tuple[sympy.Expr, ...]]:
    """The system with a further parameter, +1 or -1, for the sign of each switch; the switches."""
    sides: dict[sympy.Expr, sympy.Symbol] = {}

    def sign(switch: sympy.Expr) -> sympy.Expr:
        if -switch in sides:
            return -sides[-switch]
        return sides.setdefault(switch, symbol(f"side {len(sides)}"))

    def choose(a: sympy.Expr, b: sympy.Expr, larger: int) -> sympy.Expr:
        side = larger * sign(a - b)
        return (1 + side) * a / 2 + (1 - side) * b / 2

    rules: dict[Any, Any] = {
        sympy.Abs: lambda u: sign(u) * u,
        sympy.Max: lambda *terms: reduce(partial(choose, larger=1), terms),
        sympy.Min: lambda *terms: reduce(partial(choose, larger=-1), terms),
    }
    equations = tuple(
        f.replace(lambda e: e.func in rules, lambda e: rules[e.func](*e.args))
        for f in system.equations
    )
    names = system.parameters + tuple(side.name for side in sides.values())
    return System(system.variables, names, equations), tuple(sides)


@lru_cache(maxsize=64)
def switches(system: System) -> tuple[sympy.Expr, ...]:
    """Quantities that change sign at the kinks, in the system's own symbols."""
    smooth, found = without_kinks(system)
    signs: dict[sympy.Symbol, sympy.Expr] = {}
    for side, switch in zip(smooth.parameter_symbols[len(system.parameters) :], found, strict=True):
        signs[side] = sympy.sign(switch.xreplace(signs), evaluate=False)
    return tuple(sign.args[0] for sign in signs.values())
