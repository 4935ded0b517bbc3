"""Formulas that are linear in the variables, as bounds and totals are."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache

import sympy

from mutualism.equations.expressions import expression
from mutualism.equations.system import System
from mutualism.equations.tree import Node
from mutualism.errors import ModelError


def is_linear(formula: sympy.Expr, variables: Collection[sympy.Symbol]) -> bool:
    """Whether it is a constant plus multiples of the variables. Parameters count as constants."""
    varying = [part for part in formula.args if not part.free_symbols.isdisjoint(variables)]
    allowed = formula.is_Add or len(varying) <= formula.is_Mul
    return bool(allowed) and all(is_linear(part, variables) for part in varying)


def weights(formula: sympy.Expr, variables: Sequence[sympy.Symbol]) -> list[sympy.Expr]:
    """The multiple of each variable in a linear formula, and last the constant."""
    used = formula.free_symbols
    slopes = [System.derivative(formula, x) if x in used else sympy.S.Zero for x in variables]
    return [*slopes, formula.xreplace(dict.fromkeys(variables, sympy.S.Zero))]


@lru_cache(maxsize=64)
def linear_among(trees: tuple[tuple[str, Node], ...], system: System) -> Mapping[str, sympy.Expr]:
    found, symbols = {}, system.symbols
    for name, tree in trees:
        with suppress(ModelError):  # a quantity that no equation uses may be past the limits
            found[name] = expression(tree, {})
    return {name: f for name, f in found.items() if f.has(*symbols) and is_linear(f, symbols)}
