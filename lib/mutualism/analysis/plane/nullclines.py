"""The curves on which one variable stands still."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
import sympy
from contourpy import contour_generator

from mutualism.analysis.arguments import Window, require_plane
from mutualism.analysis.equilibria.rational import NotExact, Polynomial, regions
from mutualism.analysis.plane.view import stretches_inside, view, within_domain
from mutualism.analysis.terms import written_factors
from mutualism.analysis.tolerances import NUDGE, SAME
from mutualism.equations.system import Array
from mutualism.model import Model

GRID = 301
Field = Callable[[Array], Array]
BISECTIONS = 45  # take a cell of the grid down to rounding
POLE = 1e-3  # a change of sign that keeps this share of its size after those is no zero


def nullclines(model: Model, window: Window | None = None) -> dict[str, list[Array]]:
    """For each variable of `model`, its zero-growth curves in the `window`, as (n, 2) arrays.

    >>> from mutualism import Model
    >>> model = Model.from_text("x' = (y - 1)*(y - 3)\\ny' = x - y")
    >>> curves = nullclines(model, {"x": (0, 4), "y": (0, 4)})["x"]
    >>> sorted(round(float(curve[0, 1]), 9) for curve in curves)
    [1.0, 3.0]
    """
    require_plane(model, "nullclines")
    box, found = view(model, window), {}
    with np.errstate(all="ignore"):
        for index, factors in enumerate(_factors(model, box)):
            curves: list[Array] = []
            for curve in (curve for factor in factors for curve in _zero_curves(factor, box)):
                defined = np.isfinite(model.rhs(curve.clip(*box.T).T)[index])
                curves += stretches_inside(curve, box, defined)
            if not any((abs(c[:, index]) < SAME * np.ptp(box[index])).all() for c in curves):
                curves += _edge_of_domain(model, index, box)
            found[model.variables[index]] = within_domain(model, curves)
    return found


def _edge_of_domain(model: Model, index: int, box: Array) -> list[Array]:
    """The axis, if the rate is zero on it and undefined beyond, as in x' = x - sqrt(x)*y."""
    axis = np.linspace(box[:, 0], box[:, 1], GRID)
    axis[:, index] = 0
    beyond = axis - NUDGE * np.ptp(box[index]) * np.eye(2)[index]
    edge = (model.rhs(axis.T)[index] == 0) & np.isnan(model.rhs(beyond.T)[index])
    return list(stretches_inside(axis, box, edge))


def _factors(model: Model, box: Array) -> list[list[Field]]:
    """Each factor is traced alone, so crossings stay sharp and a squared factor is not lost."""
    try:
        sides = regions(model, box)
    except NotExact:
        sides = []
    if len(sides) == 1 and not any(f.has(sympy.Abs) for f in model.equations):
        return [[partial(_value, f) for f, _ in top.factor()[1]] for top in sides[0].numerators]

    def value(factor: sympy.Expr, states: Array) -> Array:
        return model.system.compiled(factor)(states, model.values)[0]

    return [[partial(value, f) for f in row] for row in written_factors(model.system)]


def _value(polynomial: Polynomial, states: Array) -> Array:
    largest = max(map(abs, polynomial.coeffs()))
    x, y = states
    return np.sum(
        [float(c / largest) * x ** int(i) * y ** int(j) for (i, j), c in polynomial.terms()], axis=0
    )


def _zero_curves(function: Field, box: Array) -> Iterator[Array]:
    """Contour on a grid, then bisect along the cell edges. A sign change at a pole gives NaN."""
    cell = np.diff(box) / (GRID - 4)
    lines = box[:, :1] + cell * (np.arange(GRID) - 2**0.5)  # offset, so no node is a round number
    values = function(np.array(np.meshgrid(*lines)))
    signs = np.ma.masked_invalid(np.sign(values))
    for curve in contour_generator(z=signs, line_type="Separate", corner_mask=False).lines(0):
        nodes = np.asarray(curve).T
        low, high = (lines[:, :1] + cell * rounded(nodes) for rounded in (np.floor, np.ceil))
        at_low, at_high = function(low), function(high)
        for _ in range(BISECTIONS):
            middle = (low + high) / 2
            value = function(middle)
            same = np.sign(value) == np.sign(at_low)
            low, high = np.where(same, middle, low), np.where(same, high, middle)
        yield np.where(abs(value) <= POLE * (abs(at_low) + abs(at_high)), middle, np.nan).T
