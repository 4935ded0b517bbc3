"""Derivatives of a model with its parameters left as letters."""

from collections.abc import Sequence

import sympy

from mutualism.model import Model


def jacobian(model: Model, at: Sequence[sympy.Expr | float] | None = None) -> sympy.Matrix:
    """The Jacobian matrix of `model`, `at` a point if one is given. abs(u) has slope sign(u).

    >>> from mutualism import Model
    >>> jacobian(Model.from_text("x' = r*x*(1 - x)", r=2), at=[1])
    Matrix([[-r]])
    """
    derivative = model.system.derivative
    matrix = sympy.Matrix([[derivative(f, x) for x in model.symbols] for f in model.equations])
    if at is None:
        return matrix
    return matrix.subs(dict(zip(model.symbols, at, strict=True)), simultaneous=True)


def divergence(model: Model, weight: sympy.Expr | int = 1) -> sympy.Expr:
    """The divergence of the flow of `model` times a `weight`.

    Dulac's criterion asks that it keep one sign.

    >>> from mutualism import Model
    >>> model = Model.from_text("x' = x*(1 - x - y)\\ny' = y*(x - 1)")
    >>> x, y = model.symbols
    >>> divergence(model, 1 / (x * y))
    -1/y
    """
    pairs = zip(model.equations, model.symbols, strict=True)
    return sympy.expand(sum(model.system.derivative(weight * f, x) for f, x in pairs))
