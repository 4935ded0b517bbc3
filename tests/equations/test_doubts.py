"""Text that is read with a warning, and XPP files that hold more than a model needs."""

import copy
import math
import pickle
import random

import pytest

from mutualism import Model, ModelError, orbit
from mutualism.equations.reading import read_formula

pytestmark = pytest.mark.filterwarnings("error")
SEEDS = range(12)


def doubted(text, words, **values):
    with pytest.warns(UserWarning, match=words) as caught:
        model = Model.from_text(text, **values)
    assert [warning.filename for warning in caught] == [__file__]
    return model


@pytest.mark.parametrize("seed", SEEDS)
def test_a_power_of_ones_own_e(seed):
    dice = random.Random(seed)
    e, k, x = (dice.randint(1, 19) / 10 for _ in range(3))
    power, exponent = dice.choice(
        [(f"e^(-{k}x)", -k * x), ("e**x", x), ("e^-x", -x), (f"e^{{x + {k}}}", x + k), ("eˣ", x)]
    )
    text, role, values = [
        (f"x' = {power} + {power}; e = {e}", "parameter", {}),
        (f"x' = 2*{power}", "parameter", {"e": e}),
        (f"x' = 2*{power}; e = 2h; h = {e / 2}", "quantity", {}),
        (f"x' = 2*f({e}); f(e) = {power}", "argument", {}),
        (f"x' = 2*{power}; e' = 0", "variable", {}),
        (f"x'=2*{power}\npar E={e}", "parameter", {}),
    ][seed % 6]
    model = doubted(text, f"power of the {role} e, and not the exponential.*exp", **values)
    assert model.rhs([x, e][: len(model.variables)])[0] == pytest.approx(2 * e**exponent)
    assert "{e}^" not in model._repr_latex_()


@pytest.mark.parametrize("power", ["e^2", "e²", "e^(2)", "e^0.5", "(e)^(-x)", "exp(-x)", "x^e"])
def test_powers_that_nobody_takes_for_the_exponential(power):
    assert Model.from_text(f"x' = {power}; e = 0.3").parameters == {"e": 0.3}


def test_only_reading_warns():
    model = doubted("x' = y - e^(-x)*x; y' = e^(-x)*x - y; e = 0.3", "Line 1, column 10")
    assert r"{\left(e\right)}^{-x}" in model._repr_latex_()
    assert pickle.loads(pickle.dumps(model)) == copy.deepcopy(model) == model
    assert model.with_parameters(e=2).with_labels(x="oaks").reduced([1, 1]).variables
    assert read_formula("2e", model.to_text()) == 2 * model.symbol("e")
    with pytest.warns(UserWarning, match="not the exponential"):
        read_formula("e^x", model.to_text())


@pytest.mark.parametrize("seed", SEEDS)
def test_a_formula_for_a_start(seed):
    a, b = random.Random(seed).sample(range(2, 30), 2)
    formula, ours, theirs = [
        (f"{a}/{b}", a / b, a),
        ("k", b, 0),
        (f"-{a}*k", -a * b, -a),
        ("-k", -b, 0),
        (f"sqrt({a})", math.sqrt(a), 0),
        (f"{a}e-1+k", a / 10 + b, a / 10),
    ][seed % 6]
    text = f"x'=-x\npar k={b}\nx(0)={formula}"
    model = doubted(text, f"Line 3.*read as {ours:g}, but XPP.* take {theirs:g}\\.")
    assert model.initial["x"] == pytest.approx(ours)
    assert Model.from_text(f"{text}\nX(0)=-.5e1").initial == {"x": -5}
    assert Model.from_text(text.replace("par ", "")).initial == model.initial


def test_a_formula_for_the_end_of_an_axis():
    assert doubted("x'=1\n@ ylo=0,yhi=2*pi", "take 2\\.").window == {"x": (0, 2 * math.pi)}


@pytest.mark.parametrize("seed", SEEDS)
def test_a_backslash_in_a_comment(seed):
    dice = random.Random(seed)
    lines = ["par a=2", "x'=a-x", "y'=x-y", "init x=1"]
    clean, at = Model.from_text("\n".join(lines)), dice.randrange(1, 4)
    comment = ["# rates \\", "# the \\alpha of the paper", '" note \\ '][seed % 3]
    text = "\n".join([*lines[:at], comment, *lines[at:]])
    assert doubted(text, f"line {at + 2}, but XPP would drop it") == clean
    for harmless in ("\n", "\n# more"):
        assert Model.from_text(text.replace(comment, comment + harmless)) == clean
    lines[at - 1] += " # rates \\"
    assert doubted("\n".join(lines), f"line {at + 1}, but XPP") == clean


def test_backslashes_on_which_we_agree_with_xpp():
    text = "par a=1\nx'=a\\ # \\alpha\n-x\ndone\n# \\\nnotes"
    assert Model.from_text(text) == Model.from_text("x' = a - x; a = 1")


@pytest.mark.parametrize("above", ["p=q", "p=f(1)\nf(u)=u*q"])
def test_a_quantity_used_above_its_definition(above):
    model = doubted(f"x'=p\n{above}\nq=2*x\ndone", "p uses q.*stale")
    assert model == Model.from_text(f"x'=p\nq=2*x\n{above}\ndone")


@pytest.mark.parametrize("seed", SEEDS)
def test_outputs_that_use_time(seed):
    dice = random.Random(seed)
    k = dice.randint(2, 90)
    lines = [f"x'=f(x)-{k}", "f(t)=2*t", "aux twice=2*x(t)", "par a=1"]
    clean = Model.from_text("\n".join(lines))
    extra = [
        f"aux hours=t/{k}",
        "aux hours=x*SIN(T)",
        "h=t/a\naux hours=h",
        "aux hours=g(x)\ng(u)=u*t",
    ]
    lines.insert(dice.randrange(5), extra[seed % 4])
    model = doubted("\n".join(lines), "hours depends on the time t")
    assert model == clean and model.auxiliary([3]) == {"twice": 6}


def test_an_equation_may_not_use_time_through_a_helper():
    with pytest.raises(ModelError, match=r"^Line 2.*explicit time"):
        Model.from_text("aux hours=h\nh=t/60\nx'=f(x)\nf(u)=u*h\ndone")


@pytest.mark.parametrize("seed", SEEDS)
def test_a_repeated_output_keeps_every_formula(seed):
    dice = random.Random(seed)
    factors = dice.sample(range(2, 50), 5)
    names = ["out", "OUT", *dice.choices(["out", "Out", "out_2", "o.u.t"], k=3)]
    text = "x'=-x\n" + "".join(f"aux {n}={k}*x\n" for n, k in zip(names, factors)) + "done"
    model = doubted(text, "already an output")
    outputs = model.auxiliary([1])
    assert list(outputs.values()) == factors and outputs["out"] == factors[0]
    assert Model.from_text(model.to_text()) == model


def test_an_output_given_twice_is_kept_once():
    assert Model.from_text("x'=1\naux u=2*x\naux U=2*X\ndone").auxiliary([1]) == {"u": 2}


@pytest.mark.parametrize("word", ["b", "B", "bdry", "bndry"])
@pytest.mark.parametrize("condition", ["(x'-1)", "(x-x')*2", "(x)", "x'-1", "-x"])
def test_boundary_conditions_are_passed_over(word, condition):
    model = Model.from_text(f"x'=b(x)\nb (u)=-u\n{word} {condition}\ndone")
    assert model.rhs([2]).tolist() == [-2]


@pytest.mark.parametrize("seed", range(4))
def test_xpp_starts_at_zero(seed):
    a, b = random.Random(seed).sample(range(1, 9), 2)
    model = Model.from_text(f"x'=a-x\ny'={b}\npar a={a}")
    assert model == Model.from_text(f"x' = a - x; y' = {b}", a=a)
    for twin in (model, pickle.loads(pickle.dumps(model)), model.with_parameters(A=a)):
        assert orbit(twin, duration=1).end == pytest.approx([a * (1 - math.exp(-1)), b], rel=1e-5)


@pytest.mark.parametrize("first", ["2", " 2 ", "12\t# equations", "# old\n\n2"])
@pytest.mark.parametrize("rest", ["v x=1,y=0\no y\no -x\nd", "par a=1\nvariables x,y\node y\ndone"])
def test_the_old_format_is_named(first, rest):
    with pytest.raises(ModelError, match="XPP's old format"):
        Model.from_text(f"{first}\n{rest}")


def test_many_doubts_make_one_short_warning():
    text = "".join(f"x{k}'=1\nx{k}(0)=1/2\n" for k in range(30)) + "done"
    assert len(doubted(text, "And 20 more").variables) == 30
