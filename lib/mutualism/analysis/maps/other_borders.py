"""Borders at which a state with no Jacobian starts to attract, so that no eigenvalue shows them."""

import itertools
from collections.abc import Callable, Iterator
from contextlib import suppress

import numpy as np
import sympy

from mutualism.analysis.maps.axes import Ranges, all_values, distances, from_shares
from mutualism.analysis.maps.curve_search import BifurcationCurve
from mutualism.analysis.maps.tracing import Formula, Lost, Tracer, pair
from mutualism.equations.system import Array
from mutualism.model import Model

SHARES = np.linspace(0.0013, 0.9983, 12)  # of each range, where a test's sign is looked at
ON_CURVE = 2e-4


def zero_curves(
    kind: str, function: Callable[[Array], float], ranges: Ranges, variables: int
) -> list[BifurcationCurve]:
    """The curves on which a function of the two parameters changes sign."""
    tracer, test = Tracer(ranges), Formula(state=np.zeros(variables), function=function)
    grid = SHARES[:, None] + 1j * SHARES
    signs = np.vectorize(lambda place: np.sign(function(tracer.values(place))))(grid)
    paths: list[Array] = []
    for places, sides in ((grid, signs), (grid.T, signs.T)):
        for i, j in np.argwhere(sides[:-1] * sides[1:] < 0):
            start, end = complex(places[i, j]), complex(places[i + 1, j])
            with suppress(Lost):
                seed = tracer.seed(test, start, end)
                if all(distances(pair(seed.place)[None], path)[0] > ON_CURVE for path in paths):
                    nodes = tracer.curve(seed, end - start)
                    paths += [np.array([pair(node.place) for node in nodes])] * (len(nodes) > 1)
    return [
        BifurcationCurve(
            kind,
            from_shares(ranges, path.clip(0, 1)),
            np.zeros((len(path), variables)),
            np.ones(len(path), dtype=bool),
        )
        for path in paths
    ]


def exponents(model: Model, ranges: Ranges) -> Iterator[list[sympy.Expr]]:
    """For each variable that stays zero through terms such as N^q: the powers of it, and 1."""
    middle = all_values(model, ranges, from_shares(ranges, SHARES[[5, 6]]))
    for i, (x, equation) in enumerate(zip(model.symbols, model.equations, strict=True)):
        powers = [p for p in equation.atoms(sympy.Pow) if p.base.xreplace({x: sympy.S.Zero}) == 0]
        found = {p.exp for p in powers if not p.exp.has(*model.symbols) and not p.exp.is_integer}
        if found and not model.system.has_face[i]:
            with np.errstate(all="ignore"):
                if model.system.rhs(1 - np.eye(len(model.symbols))[i], middle)[i] == 0:
                    yield [*sorted(found, key=str), sympy.S.One]


def _function(model: Model, ranges: Ranges, formula: sympy.Expr) -> Callable[[Array], float]:
    compiled, state = model.system.compiled(formula), np.zeros(len(model.variables))
    return lambda values: float(compiled(state, all_values(model, ranges, values))[0])


def is_steep(model: Model, ranges: Ranges) -> bool:
    """Whether such a power is below 1 somewhere on the map, which makes a slope infinite."""
    corners = np.array(list(itertools.product(*ranges.values())))
    powers = (_function(model, ranges, q) for own in exponents(model, ranges) for q in own)
    with np.errstate(all="ignore"):
        return any(0 < power(corner) < 1 for power in powers for corner in corners)


def exponent_borders(model: Model, ranges: Ranges) -> list[BifurcationCurve]:
    """Where one power overtakes another near zero, and so decides whether the rare recover."""
    gaps = {a - b for own in exponents(model, ranges) for a, b in itertools.combinations(own, 2)}
    return [
        curve
        for gap in sorted(gaps, key=str)
        if gap.has(*map(model.symbol, ranges))
        for curve in zero_curves(
            "exponent", _function(model, ranges, gap), ranges, len(model.variables)
        )
    ]
