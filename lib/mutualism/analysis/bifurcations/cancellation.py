"""Formulas that vanish at zero, rewritten so that they keep their digits near it.

In floats 1 - exp(-x) has an error of 1e-16 however small x is, and that blurs the place where a
branch leaves x = 0. As -expm1(-x) it has none. The rules below do the same for any sum whose
terms cancel at zero, by carrying each part as its value there and its change since.
"""

from collections.abc import Sequence

import sympy

_EXPM1, _LOG1P = sympy.Function("expm1"), sympy.Function("log1p")  # NumPy's
_UNDEFINED = (sympy.zoo, sympy.nan, sympy.oo, -sympy.oo, sympy.I)


def without_cancellation(node: sympy.Expr, variables: Sequence[sympy.Symbol]) -> sympy.Expr:
    """The same function, for its values only: SymPy cannot differentiate the result.

    >>> x = sympy.Symbol("x")
    >>> without_cancellation(1 - sympy.exp(-x), [x])
    -expm1(-x)
    """
    if not node.args or not node.has(*variables) or node.is_polynomial(*variables):
        return node
    zero = dict.fromkeys(variables, sympy.S.Zero)
    if node.is_Add or isinstance(node, sympy.log):
        starts = [term.xreplace(zero) for term in sympy.Add.make_args(node)]
        cancels = not node.is_Add or any(start != 0 for start in starts)
        if cancels and sympy.Add(*starts) == 0:
            return _change(node, zero)
    parts = [without_cancellation(part, variables) for part in node.args]
    return node if parts == list(node.args) else node.func(*parts, evaluate=False)


def _change(node: sympy.Expr, zero: dict[sympy.Symbol, sympy.Expr]) -> sympy.Expr:
    """The node less its value at zero."""
    if not node.has(*zero):
        return sympy.S.Zero
    if node.is_Add:
        return sympy.Add(*(_change(term, zero) for term in node.args))
    start = node.xreplace(zero)
    if start == 0 and not isinstance(node, sympy.log):
        return without_cancellation(node, list(zero))
    inner, rest = node.args[0], node.args[1:]
    before = inner.xreplace(zero)
    if start.has(*_UNDEFINED):
        return node - start
    if node.is_Mul:
        others = sympy.Mul(*rest)
        return _change(inner, zero) * others + before * _change(others, zero)
    if isinstance(node, sympy.exp):
        return start * _EXPM1(_change(inner, zero))
    if isinstance(node, sympy.log):
        return _LOG1P(_change(inner, zero) / before)
    if isinstance(node, sympy.tanh):
        return sympy.tanh(_change(inner, zero), evaluate=False) * (1 - node * start)
    if node.is_Pow and not inner.has(*zero):
        return start * _EXPM1(_change(node.exp, zero) * sympy.log(inner))
    if node.is_Pow and node.exp.is_Integer and node.exp < 0:
        return -_change(inner**-node.exp, zero) * node * start
    if node.is_Pow and node.exp.is_Integer:
        powers = (inner**k * before ** (node.exp - 1 - k) for k in range(node.exp))
        return _change(inner, zero) * sympy.Add(*powers)
    if node.is_Pow and before != 0 and not node.exp.has(*zero):
        return start * _EXPM1(node.exp * _LOG1P(_change(inner, zero) / before))
    return node - start
