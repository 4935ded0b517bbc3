"""Bifurcations against published values, closed forms, and Newton's method in 40 digits."""

import math
import pickle

import mpmath
import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from mutualism import Model, ModelError, bifurcations, equilibria
from mutualism.papers import wang_wu2015

pytestmark = pytest.mark.filterwarnings("error")

FOLD, HOPF, BRANCH, CORNER = "fold", "hopf", "branch point", "corner"
LINE = {"x": (-3, 3)}
PLANE = {"x": (-3, 3), "y": (-3, 3)}
PP2 = "u' = 3u(1 - u) - u v - p(1 - exp(-5u)); v' = -v + 3u v"
AB = "u' = -u + p(1 - u)exp(v); v' = -3v + 14p(1 - u)exp(v)"
MORRIS_LECAR = """
    V' = (p - 2.2(1 + tanh((V + 1.2)/18))(V - 120) - 8w(V + 84) - 2(V + 60))/20
    w' = 0.04 cosh((V - 2)/60)((1 + tanh((V - 2)/30))/2 - w)
"""


def along(text, interval, window=None):
    return bifurcations(Model.from_text(text, p=0.5), "p", interval, window)


def kinds(result):
    return [point.kind for point in result.points]


def values(result, kind):
    return [point.value for point in result.of_kind(kind)]


def refined(result, point):
    """The state and value that solve the equations of a fold or a Hopf point to 40 digits."""
    model = result.model
    unknowns = [*model.symbols, model.symbol(result.parameter)]
    field = sympy.Matrix(model.equations)
    rates = sympy.lambdify(unknowns, list(field), "mpmath")
    jacobian = sympy.lambdify(unknowns, field.jacobian(model.symbols), "mpmath")

    def conditions(*u):
        if point.kind == FOLD:
            return [*rates(*u), mpmath.det(jacobian(*u))]
        spectrum = mpmath.eig(jacobian(*u), right=False)
        return [*rates(*u), min(spectrum, key=lambda z: abs(z - 1j * point.frequency)).real]

    with mpmath.workdps(40):
        start = [mpmath.mpf(x) * (1 + 1e-9) for x in (*point.point, point.value)]
        return [float(x) for x in mpmath.findroot(conditions, start, tol=1e-40)]


def assert_census(result, samples):
    """At each value the branches cross as many equilibria, and sinks, as the exact solver finds."""
    for value in samples:
        found = equilibria(result.model.with_parameters(**{result.parameter: value}))
        crossings = [
            branch.stable[k] or branch.stable[k + 1]
            for branch in result.branches
            for k in np.flatnonzero(np.diff(branch.values < value))
        ]
        assert found.complete
        assert (len(crossings), sum(crossings)) == (len(found), len(found.sinks))


@pytest.mark.parametrize("window", [None, {"u": (-0.25, 2), "v": (-1, 4)}])
def test_auto_pp2(window):
    result = along(PP2, (0, 1), window)
    assert kinds(result) == [BRANCH, HOPF, BRANCH, FOLD]
    _, hopf, _, fold = result.points
    assert [fold.value, *fold.point] == pytest.approx([0.832929, 0.411162, 0], rel=5e-5)
    assert [hopf.value, *hopf.point] == pytest.approx([0.671594, 1 / 3, 0.365762], rel=5e-5)
    assert hopf.value == pytest.approx(1 / (3 - 8 * math.exp(-5 / 3)), rel=1e-11)


@pytest.mark.parametrize("window", [None, {"u": (0, 1), "v": (0, 10)}])
def test_auto_ab(window):
    result = along(AB, (0, 0.2), window)
    assert kinds(result) == [FOLD, FOLD, HOPF] and len(result.branches) == 1
    found = [point.value for point in result.points]
    assert found == pytest.approx([0.08893185, 0.1057390, 0.1308998], rel=5e-5)
    u = np.array([(7 + 7**0.5) / 14, (7 - 7**0.5) / 14, (17 + 65**0.5) / 28])
    assert found == pytest.approx(u * np.exp(-14 * u / 3) / (1 - u), rel=1e-11)


def test_matcont_morris_lecar():
    result = along(MORRIS_LECAR, (0, 300), {"V": (-100, 100), "w": (0, 1)})
    assert kinds(result) == [HOPF, HOPF]
    assert values(result, HOPF) == pytest.approx([93.857614, 212.018815], rel=1e-7)
    real_c1 = [point.lyapunov * point.frequency for point in result.points]
    assert real_c1 == pytest.approx([5.220142e-4, 5.451161e-4], rel=5e-5)


def test_lorenz():
    window = dict.fromkeys("xyz", (-50, 50))
    result = along("x' = 10(y - x); y' = p x - y - x z; z' = x y - 8z/3", (0, 30), window)
    assert kinds(result) == [BRANCH, HOPF, HOPF]
    assert [point.value for point in result.points] == pytest.approx([1, 470 / 19, 470 / 19])
    for hopf in result.of_kind(HOPF):
        assert hopf.frequency**2 == pytest.approx(8 / 3 * (10 + 470 / 19)) and hopf.lyapunov > 0


@pytest.mark.parametrize(
    ("model", "parameter", "interval", "fold"),
    [
        (wang_wu2015.EQUAL_HELP, "e", (3, 11), 5.863507315),
        (wang_wu2015.EQUAL_HELP.with_parameters(m=1.1), "e", (3, 11), 4.749680588),
        (wang_wu2015.MODEL.with_parameters(**wang_wu2015.FIGURES["3c"]), "c2", (0, 6), 4.510979435),
        (wang_wu2015.MODEL.with_parameters(**wang_wu2015.FIGURES["3d"]), "d2", (0, 6), 3.002928315),
    ],
)
def test_folds_of_the_lattice_model(model, parameter, interval, fold):
    assert values(bifurcations(model, parameter, interval), FOLD) == pytest.approx([fold], abs=1e-9)


APPLIED = {
    "A to B to C reactor": (
        "x' = -x + p(1 - x)exp(z); y' = -y + p exp(z)(1 - x - 0.04y);"
        "z' = -2.55z + 8p exp(z)(1 - x + 0.04y)",
        (0, 0.5),
        [HOPF] * 4,
    ),
    "catalytic oscillator": (
        "z = 1 - x - y - s; x' = 5z^2 - 2x^2 - 10x y; y' = p z - 0.1y - 10x y;"
        "s' = 0.0675(z - 0.4s)",
        (0.5, 2),
        [HOPF, FOLD, HOPF, FOLD],
    ),
    "reactor in kelvins": (
        "k = 7.2e10 exp(-8750/T); C' = 1 - C - k C; T' = 350 - T + 209k C + 2.09(p - T)",
        (280, 320),
        [FOLD, FOLD, HOPF],
    ),
    "reactor that ignites at 1e-9": (
        "u' = -u + p(1 - u)exp(v); v' = -1.2v + 30p(1 - u)exp(v)",
        (0, 0.2),
        [FOLD, HOPF, FOLD],
    ),
    "Oregonator": (
        "x' = 77.27(y + x(1 - 8.375e-6x - y)); y' = (p z - (1 + x)y)/77.27; z' = 0.161(x - z)",
        (0, 3),
        [HOPF, HOPF],
    ),
    "food chain": (
        "f = 5x y/(1 + 3x); g = 0.1y z/(1 + 2y); x' = x(1 - x/p) - f; y' = f - g - 0.4y;"
        "z' = g - 0.01z",
        (0, 2),
        [BRANCH, BRANCH, HOPF, HOPF],
    ),
    "epidemic with scarce treatment": (
        "f = p S I/(1 + 0.01I); S' = 16 - 0.1S - f; I' = f - 0.42I - 6I/(1 + I)",
        (0, 0.1),
        [FOLD, HOPF, BRANCH],
    ),
    "epidemic with reinfection": (
        "S' = 1 - p S I - 0.1S; L' = p S I - 4p L I - 0.15L; I' = 0.05L + 4p L I - 0.6I",
        (0, 0.5),
        [FOLD, BRANCH],
    ),
    "tumour in cells": (
        "L' = p + 0.1245L T/(2.019e7 + T) - 3.422e-10L T - 0.0412L;"
        "T' = 0.18T(1 - 2e-9T) - 1.101e-7L T",
        (0, 2e5),
        [FOLD, BRANCH],
    ),
    "isola of Gray and Scott": (
        "u' = -u v^2 + p(1 - u); v' = u v^2 - (p + 0.05)v",
        (0.001, 0.3),
        [FOLD, HOPF, FOLD],
    ),
}


@pytest.mark.parametrize(("text", "interval", "expected"), APPLIED.values(), ids=APPLIED)
def test_applied_models_to_ten_digits(text, interval, expected):
    result = along(text, interval)
    assert kinds(result) == expected
    for point in result.of_kind(FOLD) + result.of_kind(HOPF):
        reference = refined(result, point)
        assert [*point.point, point.value] == pytest.approx(reference, rel=1e-9, abs=1e-30)


def rotation(growth):
    return f"m = {growth}; x' = m x - y - x(x^2 + y^2); y' = x + m y - y(x^2 + y^2)"


KNOWN = {
    "neutral saddle": ("x' = p x + y; y' = x", (-1, 1), None, []),
    "neutral saddle in a window": ("x' = p x + y; y' = x", (-1, 1), PLANE, []),
    "neutral saddle in space": ("x' = p x + y; y' = x; z' = 1 - z", (-1, 1), None, []),
    "double zero": ("x' = y; y' = p + x^2 + x y", (-1, 1), PLANE, [(FOLD, 0)]),
    "double zero off the origin": (
        "x' = y - 0.7; y' = p - 1.1 + (x - 1.3)(x + y - 2)", (0, 2), None, [(FOLD, 1.1)],
    ),
    "double zero on a crossing": ("x' = y; y' = p x + p y + x^2", (-1, 1), PLANE, [(BRANCH, 0)]),
    "centres": ("x' = x(p - y); y' = y(x - 1)", (0.5, 2), None, []),
    "eigenvalues that only touch the axis": (rotation("-(p - 1)^2"), (0, 5), PLANE, []),
    "Hopf point 0.01% from a fold": (
        "x' = y; y' = p - 1 + (x + 0.01)y + x^2", (0, 2), PLANE, [(HOPF, 0.9999), (FOLD, 1)],
    ),
    "four Hopf points, three crowded": (
        rotation("(p - 1)(p - 1.001)(p - 1.002)(p - 3)"), (0, 5), PLANE,
        [(HOPF, 1), (HOPF, 1.001), (HOPF, 1.002), (HOPF, 3)],
    ),
    "slow and fast": (
        "x' = y - x^3/3 + x; y' = 1e-9(p - x)", (-2, 2), PLANE, [(HOPF, -1), (HOPF, 1)],
    ),
    "small isola": (
        "x' = (x - 1)(1e-6 - (x - 2)^2 - (p - 0.4321)^2)", (0, 10), None,
        [(FOLD, 0.4311), (FOLD, 0.4331)],
    ),
    "isola that is not rational": (
        "x' = exp(-(x - 2)^2 - (p - 3)^2) - exp(-0.0001); y' = x - y", (0, 10), None,
        [(FOLD, 2.99), (FOLD, 3.01)],
    ),
    "pitchfork": ("x' = p x - x^3", (-1, 1), LINE, [(BRANCH, 0)]),
    "pitchfork broken by 1e-9": (
        "x' = 1e-9 + p x - x^3", (-1, 1), LINE, [(FOLD, 3 * 0.5e-9 ** (2 / 3))],
    ),
    "crossing inside": ("x' = (x - 1)(p - x)", (0, 2), None, [(BRANCH, 1)]),
    "inflection": ("x' = p - x^3", (-1, 1), LINE, []),
    "symmetry lost on a curved branch": (
        "x' = -2x + y + p exp(x); y' = x - 2y + p exp(y)", (0, 0.5), None,
        [(BRANCH, 3 * math.exp(-3)), (FOLD, math.exp(-1))],
    ),
    "corner that turns back": (
        "x' = x(3 - x - 2abs(y - 1)); y' = y(x - p - y)", (0.5, 4), None,
        [(BRANCH, 1), (CORNER, 2)],
    ),
    "corner that changes stability": (
        "x' = -y + abs(x)/2; y' = x - p", (-1, 1), PLANE, [(CORNER, 0)],
    ),
    "corner of a minimum": ("x' = min(x, 4 - x) - p", (1, 3), None, [(CORNER, 2)]),
    "kinks along whole branches": (
        "x' = x(1 - x - abs(y)); y' = y(p - abs(x - 1) - y)", (-1, 1), None,
        [(BRANCH, 0), (BRANCH, 1)],
    ),
    "kink passed unchanged": ("x' = p - 2x - abs(x - 1)", (0, 5), None, []),
    "tiny units": ("x' = x(1 - x/1e-9) - p", (0, 1e-9), None, [(FOLD, 2.5e-10)]),
    "huge units": ("x' = x(1 - x/1e12) - p", (0, 1e12), None, [(FOLD, 2.5e11)]),
    "far from the origin": ("x' = p - 1 - (x - 1e6)^2", (0, 2), None, [(FOLD, 1)]),
    "folds nine decades apart": (
        "u' = -u + p(1 - u)exp(v); v' = -v + 30p(1 - u)exp(v)", (0, 1), None,
        [(FOLD, u * np.exp(-30 * u) / (1 - u)) for u in sorted(np.roots([30, -30, 1]))[::-1]],
    ),
    "fold at zero by cancellation": ("x' = 700x(1 - x) - 175 - p", (-1, 1), None, [(FOLD, 0)]),
    "wide interval": ("x' = x(1 - x) - p", (0, 1e9), None, [(FOLD, 0.25)]),
    "narrow interval": ("x' = x(1 - x) - p", (0.2499999, 0.2500001), None, [(FOLD, 0.25)]),
    "no equilibrium": ("x' = 1 + p^2; y' = 1 + x", (0, 1), None, []),
}  # fmt: skip


@pytest.mark.parametrize(("text", "interval", "window", "expected"), KNOWN.values(), ids=KNOWN)
def test_points_known_in_closed_form(text, interval, window, expected):
    result = along(text, interval, window)
    assert kinds(result) == [kind for kind, _ in expected]
    for point, (_, value) in zip(result.points, expected, strict=True):
        assert point.value == pytest.approx(value, rel=1e-9, abs=0 if value else 1e-12)


@pytest.mark.parametrize("feedback", [-3, 0, 0.5])
def test_lyapunov_coefficient_sees_the_centre_manifold(feedback):
    # On the manifold z = feedback r^2, so r' = feedback r^3; a unit eigenvector doubles that.
    text = f"x' = (p + z)x - 4y; y' = 4x + (p + z)y; z' = -z + {feedback}*(x^2 + y^2)"
    (hopf,) = along(text, (-1, 1), dict.fromkeys("xyz", (-1, 1))).points
    assert (hopf.frequency, hopf.lyapunov) == pytest.approx((4, 2 * feedback / 4))


def test_hopf_point_of_a_loop_of_ten():
    links = "".join(f"; x{i}' = x{i - 1} - x{i}" for i in range(1, 10))
    (hopf,) = along("x0' = p/(1 + x9^4) - x0" + links, (0.1, 10)).points
    share = math.cos(math.pi / 10) ** -10 / 4  # the secant condition fixes x^4/(1 + x^4)
    assert hopf.value == pytest.approx((share / (1 - share)) ** 0.25 / (1 - share), rel=1e-10)
    assert hopf.frequency == pytest.approx(math.tan(math.pi / 10))


def test_a_fold_has_a_stable_side_and_an_unstable_one():
    (branch,) = along("x' = x(1 - x) - p", (0.1, 1)).branches
    x = branch.states[:, 0]
    assert branch.values == pytest.approx(x * (1 - x), abs=1e-12)
    assert branch.stable[x > 0.5 + 1e-9].all() and branch.unstable[x < 0.5 - 1e-9].all()
    assert not (branch.stable & branch.unstable).any()


@pytest.mark.parametrize(
    ("text", "interval", "ends"),
    [
        ("x' = 1 - (x - 2)^2 - (p - 3)^2", (0, 5), ["loop", "loop"]),
        ("x' = 1 - (1 - p)x", (0, 2), ["infinity", "interval"]),
        ("x' = p exp(x) - x", (0, 1), ["infinity", "interval"]),
        ("x' = 1 - p - x", (0, 2), ["boundary", "interval"]),
    ],
)
def test_a_branch_says_why_it_ends(text, interval, ends):
    (branch,) = along(text, interval).branches
    assert sorted(branch.ends) == ends


def test_a_segment_of_equilibria_is_an_upright_branch():
    result = along("x' = x(1 - x - p y); y' = y(1 - y - p x)", (0.5, 2))
    (segment,) = [branch for branch in result.branches if np.ptp(branch.values) < 1e-9]
    assert segment.states.sum(axis=1) == pytest.approx(1) and np.ptp(segment.states[:, 0]) == 1
    assert not (segment.stable | segment.unstable).any()
    assert values(result, BRANCH) == pytest.approx([1, 1, 1]) and len(result.points) == 3


@pytest.mark.parametrize("text", ["x' = 3x^p/(1 + x^p) - x", "x' = p sqrt(x) - x"])
def test_the_origin_is_followed_where_a_derivative_is_undefined(text):
    (origin,) = [branch for branch in along(text, (1.5, 4)).branches if not branch.states.any()]
    assert (origin.values.min(), origin.values.max()) == (1.5, 4)


@pytest.mark.parametrize(
    ("text", "window", "reason"),
    [
        ("x' = x(1 - x - y); y' = p y(1 - x - y)", None, "no simple curve"),
        ("x' = -p x y; y' = p x y - y", None, "no simple curve"),
        ("x' = -(x - p)^2", None, "no simple curve"),
        ("x' = sqrt(x) + 1 - p", LINE, "singular or undefined"),
    ],
)
def test_what_cannot_be_followed_is_reported(text, window, reason):
    with pytest.warns(RuntimeWarning, match=reason):
        result = along(text, (0.5, 2), window)
    assert reason in result.unfollowed[0].reason and reason in repr(result)
    assert not result.points


RANDOM = [
    wang_wu2015.MODEL,
    Model.from_text(
        "x' = x(r - x + a(b - abs(y - b))); y' = y(s - y + c(d - abs(x - d)))",
        **dict.fromkeys("rabscd", 1),
    ),
    Model.from_text(
        "f = a x y/(1 + b x); g = c y z/(1 + y); x' = x(1 - x/K) - f; y' = f - g - d y;"
        "z' = g - m z/10",
        **dict.fromkeys("abcKdm", 1),
    ),
]


@settings(max_examples=12)
@given(st.sampled_from(RANDOM), st.integers(0, 2**32))
def test_branches_hold_every_exact_equilibrium(model, seed):
    random = np.random.default_rng(seed)
    drawn = {name: round(10 ** random.uniform(-1, 1), 3) for name in model.parameters}
    result = bifurcations(model.with_parameters(**drawn), random.choice(list(drawn)), (0.05, 12))
    assert_census(result, np.round(10 ** random.uniform(-1, 1, 8), 6))


@settings(max_examples=6)
@given(st.tuples(*[st.integers(-9, 9)] * 4))
def test_units_do_not_matter(powers):
    x, y, p, time = (f"1e{power}" for power in powers)
    text = f"""
        u = x/{x}; v = y/{y}; q = p/{p}
        x' = {time}*{x}*(-u + q(1 - u)exp(v))
        y' = {time}*{y}*(-3v + 14q(1 - u)exp(v))
    """
    result = along(text, (0, 0.2 * float(p)))
    found = [point.value / float(p) for point in result.points]
    assert found == pytest.approx([0.0889318462, 0.105738978, 0.130900045], rel=1e-8)
    assert result.points[2].frequency == pytest.approx(4.007775 * float(time), rel=1e-6, abs=0)


def test_xpp_names_ignore_case():
    model = Model.from_text("x'=x*(1-x)-H\npar H=0.1\ndone")
    assert values(bifurcations(model, "H", (0, 1)), FOLD) == pytest.approx([0.25])


def test_the_result_is_a_table_and_pickles():
    result = along("x' = 2 - (p + 1)x + x^2 y; y' = p x - x^2 y", (0, 10))
    assert "<td>Hopf</td><td>5</td><td>2</td><td>2.5</td><td>2</td>" in result._repr_html_()
    assert repr(pickle.loads(pickle.dumps(result))) == repr(result)
    with pytest.raises(ModelError, match="'cusp'"):
        result.of_kind("cusp")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("q", (0, 1)), "'q'"),
        (("x", (0, 1)), "'x'"),
        (("p", (1, 1)), "empty"),
        (("p", (0, math.nan)), "NaN"),
        (("p", (0, math.inf)), "finite"),
        (("p", (-1e308, 1e308)), "too wide"),
        (("p", 3), "low, high"),
        (("p", (0, 1), {"y": (0, 1)}), "'y'"),
    ],
)
def test_bad_input_is_named(arguments, cause):
    with pytest.raises(ModelError, match=cause):
        bifurcations(Model.from_text("x' = p - x", p=1), *arguments)
