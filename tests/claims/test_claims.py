from fractions import Fraction

import numpy as np
import pytest
import sympy as sp

from mutualism.claims import ClaimError, Claims, exact, identity, numerical, sampled, simulated
from mutualism.claims import verdicts as module
from mutualism.claims.cards import is_proved, kinds
from mutualism.claims.evidence import Evidence

x, y = sp.symbols("x y", real=True)
p = sp.Symbol("p", positive=True)
g = sp.Function("g")
TRUE, FALSE = exact("one is one", True), exact("one is two", False)


@pytest.mark.parametrize(
    "left, right, equal",
    [
        (1 / x + 1 / y, (x + y) / (x * y), True),
        (sp.sin(x) ** 2 + sp.cos(x) ** 2, 1, True),
        (sp.sqrt(p**2), p, True),
        (sp.sqrt(3 + 2 * sp.sqrt(2)), 1 + sp.sqrt(2), True),
        ((x * g(x)).diff(x), g(x) + x * g(x).diff(x), True),
        (sp.Matrix([x, y]), [x, y], True),
        ([x - x, Fraction(0)], 0, True),
        ((Fraction(1, 2), 3), [sp.Rational(1, 2), 3], True),
        (sp.sqrt(x**2), x, False),
        (x + x / 10**30, x, False),
        (g(x).diff(x), g(x), False),
        (sp.Matrix([[x, y], [0, 1]]), sp.Matrix([[x, 0], [y, 1]]), False),
    ],
)
def test_identity(left, right, equal):
    assert identity("both sides", left, right).ok is equal


def test_numerical_compares_every_entry():
    assert numerical("point", [1.0, 2.0], (1, Fraction(2)), 0).ok
    assert numerical("eigenvalue", 1.41421356j, sp.sqrt(2) * sp.I, 1e-6).ok
    assert not numerical("point", [1.0, 2.1], [1, 2], 0.05).ok
    assert not numerical("condition", np.float64(1) > 2)


def test_sampling_is_seeded_and_keeps_the_first_counterexample():
    draws = np.random.default_rng(3).random(100)
    found = sampled("small", lambda u: u < 0.9, lambda rng: rng.random(), count=100, seed=3)
    assert not found.ok
    assert found.counterexample == draws[draws >= 0.9][0]


@pytest.mark.parametrize(
    "check",
    [
        lambda: exact("", True),
        lambda: exact("a list", [False]),
        lambda: exact("undecided", x > 0),
        lambda: exact("an array", np.array([True])),
        lambda: identity("empty", [], []),
        lambda: identity("lengths", [x, y], [x, y, x]),
        lambda: identity("text", "x", x),
        lambda: identity("float", x / 2, 0.5 * x),
        lambda: identity("nan", sp.nan, sp.nan),
        lambda: identity("none", None, None),
        lambda: numerical("a number", 0.3),
        lambda: numerical("no tolerance", 1, 1),
        lambda: numerical("any error", 1, 2, np.inf),
        lambda: numerical("nan tolerance", 1, 2, np.nan),
        lambda: numerical("nan", [1, np.nan], 1, 0.1),
        lambda: numerical("empty", [], 0, 0.1),
        lambda: numerical("shapes", np.ones((2, 2)), [1, 1], 0.1),
        lambda: sampled("none", lambda u: True, lambda rng: 1, count=0, seed=1),
        lambda: sampled("no seed", lambda u: True, lambda rng: 1, count=1, seed=None),
        lambda: sampled("no answer", lambda u: None, lambda rng: 1, count=1, seed=1),
        lambda: simulated("none", True, count=0, seed=1),
    ],
)
def test_what_cannot_fail_is_refused(check):
    with pytest.raises(ClaimError):
        check()


@pytest.mark.parametrize(
    "record",
    [
        lambda c: c.holds("a", "It is so."),
        lambda c: c.holds("a", "It is so.", True),
        lambda c: c.holds("a", "It is so.", TRUE, FALSE),
        lambda c: c.holds("a", TRUE, TRUE),
        lambda c: c.holds("a b", "It is so.", TRUE),
        lambda c: c.open("a", "It seems so.", FALSE),
        lambda c: c.slip("a", "Nearly.", printed=TRUE, corrected=TRUE),
        lambda c: c.slip("a", "Nearly.", printed=[FALSE, TRUE], corrected=TRUE),
        lambda c: c.slip("a", "Nearly.", printed=FALSE, corrected=FALSE),
        lambda c: c.slip("a", "Nearly.", printed=FALSE, corrected=[]),
        lambda c: c.fails("a", "No.", printed=[]),
        lambda c: c.fails("a", "No.", printed=FALSE, corrected=FALSE),
    ],
)
def test_no_verdict_against_the_evidence(record, capsys):
    claims = Claims("paper")
    with pytest.raises(ClaimError):
        record(claims)
    assert not claims.verdicts
    assert not capsys.readouterr().out


def test_a_notebook_gets_a_card_and_a_record(monkeypatch):
    outputs = []
    monkeypatch.setattr(module, "in_notebook", lambda: True)
    monkeypatch.setattr(module, "publish", outputs.append)
    runs = simulated("*all* runs", True, count=2000, seed=7)
    Claims("paper").slip("eq-1", "<b> $x^* < y^*$", printed=FALSE, corrected=runs)
    [output] = outputs
    record, card = output[module.MIME_TYPE], output["text/html"]
    assert (record["id"], record["verdict"]) == ("paper/eq-1", "slip")
    assert record["method"] == "exact, sampling"
    assert "&lt;b&gt; $x^* &lt; y^*$" in card
    assert "<i>all</i> runs" in card
    assert "2,000 runs, seed 7" in card


def test_a_rational_identity_in_many_symbols_needs_no_factoring():
    xs, ys = sp.symbols("x:5"), sp.symbols("y:5")
    product = sp.prod(1 + x / (1 + y) for x, y in zip(xs, ys))
    cleared = sp.prod(1 + x + y for x, y in zip(xs, ys)) / sp.prod(1 + y for y in ys)
    assert identity("equal", product, cleared).ok
    assert not identity("a small change", product, cleared + xs[0] ** -9).ok


def test_a_failure_puts_the_paper_beside_the_badge_and_our_finding_after_it(monkeypatch):
    outputs = []
    monkeypatch.setattr(module, "in_notebook", lambda: True)
    monkeypatch.setattr(module, "publish", outputs.append)
    notes = {"says": "All <primes> are odd.", "place": "section 2", "cause": "even"}
    Claims("paper").fails("odd", "Two is even.", printed=FALSE, **notes)
    record, card = outputs[0][module.MIME_TYPE], outputs[0]["text/html"]
    assert {key: record[key] for key in notes} == {**notes, "cause": "paper/even"}
    marks = ["Fails", "says (section 2)", "&lt;primes&gt;", "We find", "<details", "one is two"]
    assert sorted(marks, key=card.index) == marks


@pytest.mark.parametrize("notes", [{"says": ""}, {"place": 3}, {"cause": "a"}, {"cause": "b c"}])
def test_bad_notes_are_refused(notes):
    with pytest.raises(ClaimError):
        Claims("paper").holds("a", "It is so.", TRUE, **notes)


def test_a_reading_keeps_the_verdict_and_is_shown_on_the_card(monkeypatch):
    outputs = []
    monkeypatch.setattr(module, "in_notebook", lambda: True)
    monkeypatch.setattr(module, "publish", outputs.append)
    Claims("paper").holds("a", "It is so.", TRUE, says="Primes are odd.", reading="Past 2.")
    record, card = outputs[0][module.MIME_TYPE], outputs[0]["text/html"]
    assert (record["verdict"], record["reading"]) == ("holds", "Past 2.")
    marks = ["Holds as read", "Primes are odd.", "Past 2.", "It is so."]
    assert sorted(marks, key=card.index) == marks
    with pytest.raises(ClaimError, match="only a claim that holds"):
        Claims("paper").fails("a", "No.", printed=FALSE, reading="Past 2.")


def test_a_proof_of_a_part_is_not_counted_as_a_proof():
    claims, lemma = Claims("paper"), Evidence("a lemma", "proof", True)
    claims.holds("whole", "It is so.", lemma, TRUE)
    claims.holds("part", "It is so.", lemma, TRUE, proof_covers="The first half.")
    whole, part = (verdict.record() for verdict in claims.verdicts.values())
    assert (is_proved(whole), is_proved(part)) == (True, False)
    assert (part["method"], kinds(part)) == ("proof, exact", "proof of a part, exact")
    with pytest.raises(ClaimError, match="no check is a proof"):
        claims.holds("none", "It is so.", TRUE, proof_covers="The first half.")
