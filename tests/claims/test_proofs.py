"""`proved` says True only of what is true, and never guesses."""

import subprocess
import sys

import pytest
import sympy as sp
from hypothesis import assume, given
from hypothesis import strategies as st

from mutualism import Model
from mutualism.claims import ClaimError, Claims, proofs, proved

x, y, z = sp.symbols("x y z", real=True)
p = sp.Symbol("p", positive=True)


@pytest.mark.parametrize(
    ("hypotheses", "conclusion"),
    [
        ([], x**2 + y**2 >= 2 * x * y),
        ([x > 0, y > 0], sp.sqrt(x * y) <= (x + y) / 2),
        (x > 0, [x + 1 / x >= 2, 1 / x > 0]),
        ([], p + 1 / p >= 2),
        ([], abs(x + y) <= abs(x) + abs(y)),
        ([x < 0], sp.Eq(abs(1 / x), -1 / x)),
        ([x < 0, y > 0], sp.Eq(sp.Max(1 / x, 1 / y), 1 / y)),
        ([], sp.Eq(sp.Min(x, y) + sp.Max(x, y), x + y)),
        ([], sp.Eq(sp.sign(x) * x, abs(x))),
        ([], sp.Piecewise((1 / x, x > 0), (1 - x, True)) > 0),
        ([1 / x > 0], x > 0),
        ([sp.sqrt(x) < 2], (x >= 0) & (x < 4)),
        ([x > 8], x ** sp.Rational(-2, 3) < sp.Rational(1, 4)),
        ([], sp.Implies(x > 0, 1 / x > 0)),
        ([x > 0], sp.Equivalent(y / x > 1, y > x)),
        ([x > sp.sqrt(2)], x**2 > 2),
        ([x > 1], x * sp.Symbol("q", extended_positive=True) > 0),
        ([x > 1], x * sp.Symbol("q", extended_nonpositive=True) <= 0),
    ],
)
def test_what_is_true_is_proved(hypotheses, conclusion):
    evidence = proved("it", hypotheses, conclusion)
    assert (evidence.ok, evidence.kind) == (True, "proof")


@pytest.mark.parametrize(
    ("hypotheses", "conclusion"),
    [
        ([x > y], x**2 > y**2),
        ([x > 0], x + 1 / x > 2),
        ([y / x > 1], y > x),
        ([sp.Eq(x, 0) | (1 / x > 0)], x > 0),
        ([x > 0], [x > -1, x > sp.Rational(1, 10**30)]),
    ],
)
def test_what_is_false_has_a_counterexample(hypotheses, conclusion):
    evidence = proved("it", hypotheses, conclusion)
    assert not evidence.ok
    assert "counterexample x = " in evidence.detail
    assert sp.And(*sp.flatten([conclusion])).subs(evidence.counterexample) == sp.false
    with pytest.raises(ClaimError, match="counterexample x = "):
        Claims("paper").holds("it", "It is so.", evidence)


@pytest.mark.parametrize(
    ("hypotheses", "conclusion", "message"),
    [
        ([x > 1, x < 0], x > 5, "nothing meets"),
        ([sp.Eq(x, 0), sp.Eq(1 / x, 7)], x > 5, "nothing meets"),
        ([x > p, x < 0], x > 5, "nothing meets"),
        ([x >= 0], 1 / x > 0, "divides by zero.*x = 0"),
        ([], sp.sqrt(x) + y**2 >= 0, "no real value"),
        ([x > 0], sp.exp(x) > 1 + x, "only algebraic"),
        ([x > 0.5], x > 0, "use Rational"),
        ([x == 1], x > 0, "sympy.Eq"),
        ([], "x > 0", "expected a SymPy relation"),
        ([x], x > 0, "expected a SymPy relation"),
        ([x > 0], [], "no conclusion"),
        ([x >= 0], sp.Eq(sp.Mul(x, 1 / x, evaluate=False), 1, evaluate=False), "divides by zero"),
        ([sp.Symbol("x") > 0], x > 0, "one name"),
        ([], sp.Symbol("n", integer=True) ** 2 >= x, "real numbers"),
    ],
)
def test_what_would_be_no_proof_is_refused(hypotheses, conclusion, message):
    with pytest.raises(ClaimError, match=message):
        proved("it", hypotheses, conclusion)


def test_unknown_is_an_error_and_the_limit_is_on_work():
    nesbitt = [x > 0, y > 0, z > 0], x / (y + z) + y / (x + z) + z / (x + y) >= sp.Rational(3, 2)
    with pytest.raises(ClaimError, match="unknown"):
        proved("Nesbitt's inequality", *nesbitt, work=50)
    assert proved("Nesbitt's inequality", *nesbitt).ok


def test_parts_that_sympy_settled_are_not_credited_to_z3():
    with pytest.warns(UserWarning, match="no proof.*division by zero"):
        assert proved("it", [x >= 0], sp.Eq(x / x, 1)).kind == "symbolic"
    assert "1 of its 2 parts by SymPy" in proved("it", [x > 1], [x > 0, sp.Eq(x / x, 1)]).detail


def test_a_crash_is_reported_as_a_crash(monkeypatch):
    crash = subprocess.CompletedProcess([], -11, "", "")
    monkeypatch.setattr(proofs, "_ask_z3", lambda *_: crash)
    with pytest.raises(ClaimError, match=r"crashed on every attempt \(exit status -11"):
        proved("it", [x > 1], x > 0)


def test_a_build_of_z3_that_counts_more_allocations_still_answers(monkeypatch):
    ask = proofs._ask_z3

    def hungry(text, names, strategy, steps, allocations):
        enough = allocations > 2 * proofs.WORK
        return ask(text, names, strategy, steps, allocations if enough else 10)

    monkeypatch.setattr(proofs, "_ask_z3", hungry)
    assert not proved("it", [x > 0], x > 1).ok


def test_a_statement_from_a_model_goes_false_with_its_equation():
    for sign, truth in (("-", True), ("+", False)):
        model = Model.from_text(f"x' = x*(1 - x {sign} a*abs(y)); y' = y*(x - y)", a=1)
        at_rest = [sp.Eq(rate, 0) for rate in model.equations]
        prey, _, harm = model.symbols_named("x y a")
        assert proved("the prey loses", [*at_rest, harm > 0], prey <= 1).ok is truth


def test_without_z3_the_message_names_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "z3", None)
    with pytest.raises(ImportError, match="z3-solver"):
        proved("it", [x > 1], x > 0)


def combined(parts):
    return st.one_of(
        st.builds(lambda a, b: a + b, parts, parts),
        st.builds(lambda a, b: a * b, parts, parts),
        st.builds(lambda a, b: a / (b**2 + a), parts, parts),
        st.builds(lambda a: -abs(a), parts),
        st.builds(lambda a: sp.sqrt(a**2 + 1), parts),
    )


@given(
    st.recursive(st.sampled_from([x, y, x - 2, sp.Rational(-3, 2)]), combined, max_leaves=5),
    st.fractions(-3, 3, max_denominator=4),
    st.fractions(-3, 3, max_denominator=4),
)
def test_at_one_point_z3_and_sympy_agree(expression, a, b):
    value = expression.subs({x: a, y: b}).evalf(30)
    assume(expression.free_symbols and value.is_finite and abs(value) > 1e-9)
    here = [sp.Eq(x, a), sp.Eq(y, b)]
    poles = [part.base for part in expression.atoms(sp.Pow) if part.exp < 0]
    assume(all(pole.subs({x: a, y: b}) != 0 for pole in poles))
    assert proved("positive", here, sp.Gt(expression, 0, evaluate=False)).ok is bool(value > 0)


def test_the_limit_also_stops_one_huge_step():
    a, b, c, d, e, u, v = sp.symbols("a b c d e u v", positive=True)
    at_rest = [sp.Eq(a * (1 + b * v) * (1 - u - v), 1), sp.Eq(c * (1 + d * u) * (1 - u - v), 1)]
    large = a * u**3 + b * c * v**2 * d + d**3 * e**2 * u + e**5 + a**4 * b**4 + c**4 * v**4
    with pytest.raises(ClaimError, match="unknown"):
        proved("it", [*at_rest, a > 1], large > u * v * a * b * c / 100, work=400_000)
