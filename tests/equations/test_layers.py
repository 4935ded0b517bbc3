"""Layers of matrices, against the code that SymPy generates for the same formulas."""

import numpy as np
import pytest

from mutualism import Model
from mutualism.equations.layers import Layers

FORMS = [
    *(f"{name}({{}}/9)" for name in ("exp", "sin", "cos", "tanh", "sinh", "atan", "asinh", "abs")),
    *("log(2 + {}^2)", "sqrt(1 + {}^2)", "(1 + {}^2)^a", "b^sin({})", "{}^3", "-{}", "pi*{}/b"),
    *("{} + {}", "{} - 2*{}", "{}*{}", "{}/(a + {}^2)", "min({}, {})", "max({}, {}, 0.7)"),
    *("(a + b)*{}", "exp(a)*sqrt(2)*{}", "(1 + {}^2)^(-2)", "asin(sin({})/2)", "acosh(2 + {}^2)"),
]


def formula(random, depth):
    if not depth:
        return str(random.choice(["x", "y", "z", "x", "y", "a", "b", "0.3"]))
    form = str(random.choice(FORMS))
    return "(" + form.format(*(formula(random, depth - 1) for _ in range(form.count("{}")))) + ")"


def both(model):
    system = model.system
    unknowns = (*system.symbols, model.symbol("a"))
    rows = ((f, *(system.derivative(f, u) for u in unknowns)) for f in system.equations)
    generated = system.compile(entry for row in rows for entry in row)
    return Layers(system.equations, system.symbols, system.parameter_symbols), generated


@pytest.mark.parametrize("seed", range(25))
def test_values_and_slopes_of_random_formulas(seed):
    random = np.random.default_rng(seed)
    text = "; ".join(f"{v}' = {formula(random, 3)} + {formula(random, 1)}" for v in "xyz")
    model = Model.from_text(f"{text}; a = 1.3; b = 0.6")
    layers, generated = both(model)
    for shape in [(), (2,), (20, 10)]:
        state = random.uniform(-2, 2, (3, *shape))
        for values in (model.values, [random.uniform(1, 2, shape), 0.6]):
            expected = generated(state, values)
            assert layers.flat(state, values, (0,)) == pytest.approx(expected, rel=1e-9, abs=1e-11)
            assert layers(state, values) == pytest.approx(expected[::5], rel=1e-9, abs=1e-11)
    point = np.array([0.3, -1.2, 0.8])
    assert layers.at_values(model.values)(point) == pytest.approx(model.rhs(point))


def test_a_formula_that_is_undefined_spoils_no_other():
    model = Model.from_text("x' = sqrt(x) + a*y; y' = y*z + (-y)^2; z' = 1/x + log(z)", a=2)
    layers, generated = both(model)
    with np.errstate(all="ignore"):
        expected = generated([0, -1, 2], model.values)
    assert layers.flat([0, -1, 2], model.values, (0,)) == pytest.approx(expected)


def test_sparse_matrices_give_the_same(monkeypatch):
    monkeypatch.setattr("mutualism.equations.layers.MOST_DENSE", 0)
    model = Model.from_text("x' = x*y/(a + z); y' = exp(-x) - y; z' = a*x", a=2)
    point = np.array([0.3, 1.2, 0.8])
    assert both(model)[0].at_values(model.values)(point) == pytest.approx(model.rhs(point))
