"""Bounds on the domain, such as x + y <= 1, and how they differ from a range to draw."""

from collections.abc import Collection

import sympy

from mutualism.equations import limits
from mutualism.equations.arithmetic import names_in
from mutualism.equations.expansion import Expander
from mutualism.equations.expressions import expression
from mutualism.equations.linear import is_linear
from mutualism.equations.plain import Statement
from mutualism.equations.system import symbol
from mutualism.equations.tree import Node

Trees = list[tuple[Statement, Node]]


def take_bounds(
    trees: Trees, expander: Expander, variables: Collection[str]
) -> tuple[Trees, list[tuple[Node, Node]]]:
    """The statements that are no bounds, and the lesser and greater side of each bound.

    `a <= x <= b` is a range to draw if x is a variable and the ends are fixed; otherwise it is
    two bounds, as in 0 <= y <= 1 - x.
    """

    def varies(tree: Node) -> bool:
        return any(name in variables for name in names_in(expander.write_out(tree)))

    others: Trees = []
    bounds = []
    remaining = iter(trees)
    for statement, tree in remaining:
        if statement.kind not in ("lesser", "low"):
            others.append((statement, tree))
            continue
        partner, upper = next(remaining)
        middle = Node("name", statement.place, name=statement.name)
        if statement.kind == "lesser":
            bounds.append((tree, upper))
        elif varies(middle) and (middle.name not in variables or varies(tree) or varies(upper)):
            bounds += [(tree, middle), (middle, upper)]
        else:
            others += [(statement, tree), (partner, upper)]
    if len(bounds) > limits.BOUNDS:
        place = bounds[limits.BOUNDS][0].place
        raise place.error(f"there are too many bounds: the limit is {limits.BOUNDS}.")
    return others, bounds


def room(lesser: Node, greater: Node) -> Node:
    """What is positive inside the bound."""
    return Node("sum", lesser.place, (greater, Node("negative", lesser.place, (lesser,))))


def checked_bound(tree: Node, variables: Collection[str]) -> sympy.Expr:
    formula, symbols = expression(tree, {}), set(map(symbol, variables))
    if formula.free_symbols.isdisjoint(symbols):
        raise tree.place.error(
            "this bound has no variable in it. Remove it, or give the parameter a value with '='."
        )
    if not is_linear(formula, symbols):
        raise tree.place.error(
            "a bound must be linear in the variables. Write one such as x + 2*y <= 1."
        )
    return formula
