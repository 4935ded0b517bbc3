"""Seeded families whose branches meet zero where the equations are singular, or cancel."""

import numpy as np
import pytest
import sympy
from scipy.optimize import brentq

from mutualism import Model, bifurcations
from mutualism.analysis.bifurcations.cancellation import without_cancellation

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize("seed", range(4))
def test_a_free_exponent_makes_no_point_above_one(seed):
    """The eigenvalues are r at zero, and r(1 - q) at the other equilibrium."""
    r, a = np.random.default_rng(seed).uniform([0.3, 1.05], [3, 4]).round(2) if seed else (1, 1.2)
    text = "N' = r*(N - a*N^q)" + "; P' = N - P" * (seed % 2)
    result = bifurcations(Model.from_text(text, r=r, a=a, q=2), "q", (1, 3))
    assert not result.points
    empty, settled = sorted(result.branches, key=lambda branch: branch.states.max())
    assert not empty.stable.any() and not settled.unstable.any()
    assert settled.values.min() < 1.05 and settled.ends == ("boundary", "interval")
    exact = a ** (1 / (1 - settled.values[1:]))
    assert settled.states[1:, 0] == pytest.approx(exact, rel=1e-5, abs=0)


@pytest.mark.parametrize("seed", range(3))
def test_a_hill_exponent_makes_only_its_true_folds(seed):
    k, c, h = np.random.default_rng(seed).uniform([2.5, 0.55, 0.4], [4, 0.7, 0.5]).round(2)
    model = Model.from_text("N' = N*(1 - N/K) - c*N^q/(h^q + N^q)", K=k, c=c, h=h, q=2)
    result = bifurcations(model, "q", (0.5, 3))
    # The equilibria solve for q, and the folds are its turning points.
    n = np.geomspace(1e-9, k, 400_000)
    with np.errstate(all="ignore"):
        q = np.log(c / (n * (1 - n / k)) - 1) / np.log(h / n)
        turns = q[1:-1][(np.diff(q)[:-1] * np.diff(q)[1:] < 0) & (abs(q[1:-1] - 1.75) < 1.25)]
    assert [p.kind for p in result.points] == ["fold"] * len(turns) and len(turns)
    assert [p.value for p in result.points] == pytest.approx(sorted(turns))


@pytest.mark.parametrize("q", [1.02, 1.5, 2])
def test_a_fixed_exponent_is_followed_too(q):
    result = bifurcations(Model.from_text("N' = (a - 1)*N - 2*N^q", a=2, q=q), "a", (0, 4))
    assert [(p.kind, p.value) for p in result.points] == [("branch point", pytest.approx(1))]


GAINS = {  # each has the slope 1 at zero, and bends down
    "1 - exp(-u)": lambda u: -np.expm1(-u),
    "log(1 + u)": np.log1p,
    "2*sqrt(1 + u) - 2": lambda u: 2 * u / (1 + np.sqrt(1 + u)),
    "1 - (1 + u/2.5)^(-2.5)": lambda u: 1 - (1 + u / 2.5) ** -2.5,
    "(1 - 3^(-u))/log(3)": lambda u: (1 - 3**-u) / np.log(3),
    "tanh(u)": np.tanh,
    "4/(1 + exp(-u)) - 2": lambda u: 2 * np.tanh(u / 2),
}


@pytest.mark.parametrize("seed", range(len(GAINS)))
def test_terms_that_cancel_at_zero_give_one_threshold(seed):
    random, gain = np.random.default_rng(seed), list(GAINS)[seed]
    m, unit = (random.uniform(0.3, 2), 10.0 ** random.integers(-3, 4)) if seed else (1, 1)
    model = Model.from_text(f"u = N/K; N' = b*K*({gain}) - m*N", b=1, m=m, K=unit)
    result = bifurcations(model, "b", (0, 3))
    (point,) = result.points
    assert (point.kind, point.value) == ("branch point", pytest.approx(m, rel=1e-9))
    assert point.name == ("pitchfork" if seed > 4 else "transcritical")
    highest = brentq(lambda u: 3 * GAINS[gain](u) - m * u, 0.1, 1e4)
    assert len(result.branches) == 2
    assert max(b.states.max() for b in result.branches) == pytest.approx(highest * unit)


@pytest.mark.parametrize("seed", range(4))
def test_branches_cross_as_cleanly_away_from_zero(seed):
    m, c = np.random.default_rng(seed).uniform([0.5, 0.5], [2, 3]).round(2)
    model = Model.from_text(f"u = N - c; N' = b*({list(GAINS)[seed]}) - m*u", b=1, m=m, c=c)
    (point,) = bifurcations(model, "b", (0.3, 3), {"N": (c - 0.4, c + 3)}).points
    assert (point.name, point.value) == ("transcritical", pytest.approx(m, rel=1e-7))


@pytest.mark.parametrize("formula", [*GAINS, "1 - (1 + u)^2*exp(-u)", "tanh(u - 1) + tanh(1)"])
def test_a_rewritten_formula_keeps_all_its_digits(formula):
    system = Model.from_text(f"u' = {formula}").system
    rewritten = system.compile([without_cancellation(system.equations[0], system.symbols)])
    for u in (1e-14, 1e-7, 0.3, 20):
        exact = system.equations[0].subs(system.symbols[0], sympy.Rational(u)).evalf(30)
        assert rewritten([u], [])[0] == pytest.approx(float(exact), rel=1e-13, abs=0)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("x' = x*(r - x)", "transcritical"),
        ("x' = x*(r - x^2)", "pitchfork"),
        ("x' = r - (x - 1)^2", "saddle-node"),
        ("x' = r*x*(1 - x)", "branch point"),
        ("x' = x*(r - x); y' = y*(r - y)", "branch point"),
    ],
)
def test_points_are_printed_by_their_usual_names(text, name):
    result = bifurcations(Model.from_text(text, r=0.5), "r", (-1, 0.9))
    assert result.points and result.of_kind(name) == result.points
    assert repr(result).startswith(f"{name} at") and name in result._repr_html_()
