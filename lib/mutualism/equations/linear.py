"""Formulas that are linear in the variables, as bounds and totals are."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import Any

import numpy as np
import sympy

from mutualism.equations.expressions import expression
from mutualism.equations.system import Array, System
from mutualism.equations.tree import Node
from mutualism.errors import ModelError


def is_linear(formula: sympy.Expr, variables: Collection[sympy.Symbol]) -> bool:
    """Whether it is a constant plus multiples of the variables. Parameters count as constants."""
    varying = [part for part in formula.args if not part.free_symbols.isdisjoint(variables)]
    allowed = formula.is_Add or len(varying) <= formula.is_Mul
    return bool(allowed) and all(is_linear(part, variables) for part in varying)


def linear_sums(
    formulas: Iterable[sympy.Expr], variables: Collection[sympy.Symbol]
) -> list[sympy.Expr]:
    """The sums within the formulas that hold a variable and are linear, outermost first."""
    names, found = {x.name for x in variables}, list[sympy.Expr | None]()

    def degree(node: sympy.Expr) -> int:
        """Anything above 1 stands for a formula that is not linear."""
        if not (parts := node.args):
            return node.is_Symbol and node.name in names
        if not node.is_Add:
            return sum(map(degree, parts)) * (1 if node.is_Mul else 2)
        found.append(None)
        place, highest = len(found) - 1, max(map(degree, parts))
        found[place] = node if highest == 1 else None
        return highest

    for formula in formulas:
        degree(formula)
    return [node for node in dict.fromkeys(found) if node is not None]


def rows_if_linear(
    trees: Iterable[Node], variables: Sequence[str], values: Mapping[str, float]
) -> Array | None:
    """The `weights` of those trees that are linear, in floats and without SymPy.

    None if a power or a function leaves it in doubt which they are.
    """
    n = len(variables)
    known: dict[str, Any] = {**values, **dict(zip(variables, np.eye(n, n + 1), strict=True))}

    def row(node: Node) -> Any:
        """A float for a constant; NaN for a formula that is not linear."""
        if node.kind in ("name", "number"):
            return known[node.name] if node.kind == "name" else float(node.number)
        parts = [row(part) for part in node.parts]
        fixed = [part for part in parts if isinstance(part, float)]
        varying = [part for part in parts if not isinstance(part, float)]
        if node.kind == "sum" and varying:
            total = sum(varying[1:], varying[0].copy())
            total[-1] += sum(fixed)
            return total
        if node.kind == "sum":
            return sum(fixed)
        if node.kind == "product" and len(varying) < 2:
            return math.prod(fixed + varying)
        if node.kind == "negative":
            return -parts[0]
        if node.kind in ("product", "inverse"):
            return np.full(n + 1, np.nan) if varying else 1 / parts[0]
        raise ArithmeticError

    try:
        rows = [found for found in map(row, trees) if not isinstance(found, float)]
    except ArithmeticError:
        return None
    table = np.reshape(rows, (-1, n + 1))
    return table[np.isfinite(table).all(axis=1)]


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
