"""Borders made by cycles, against outside values and against long orbits of SciPy's."""

import pickle
from functools import cache

import numpy as np
import pytest
from scipy.integrate import odeint

from mutualism import Model, ModelError, bifurcation_curves
from mutualism.analysis.maps.axes import to_shares
from mutualism.analysis.maps.cycle_search import CycleSearch
from mutualism.analysis.maps.finder import Finder
from mutualism.analysis.maps.tracing import Formula, Node

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

PLANE = {"x": (-3, 3), "y": (-3, 3)}
MAPS = {
    "allee": ("x' = x(x - p)(1 - x) - x y; y' = y(x - q)", (0.1, 0.6), (0.4, 0.9), None),
    "herd": ("x' = x(p + 2x - x^2 - y); y' = y(x - q)", (-1.2, 0.3), (0.6, 1.3), None),
    "bautin": (
        "s = x^2 + y^2; g = p + q s - s^2; x' = g x - y; y' = g y + x",
        (-0.4, 0.2),
        (-0.3, 1),
        PLANE,
    ),
    "takens": ("x' = y; y' = p + q x + x^2 - x y", (-0.02, 0.02), (-0.2, 0.1), PLANE),
}


@cache
def mapped(name):
    text, first, second, window = MAPS[name]
    model = Model.from_text(text, p=0.3, q=0.7)
    return bifurcation_curves(model, {"p": first, "q": second}, window, cycles=True)


@pytest.mark.parametrize(
    ("name", "p", "q"),
    [("allee", 0.5, 0.735442), ("allee", 0.2, 0.538416), ("herd", -0.5, 0.906753)],
)
def test_heteroclinic_borders_lie_where_shooting_with_scipy_puts_them(name, p, q):
    """The values came from the saddles' manifolds, followed at a tolerance of 1e-11."""
    found = mapped(name)
    (curve,) = found.of_kind("heteroclinic")
    assert np.interp(p, *curve.values.T) == pytest.approx(q, abs=1e-4 * np.ptp(found.ranges["q"]))
    assert curve.stable.all() and not found.caveat
    names = [found.regions.at(p, q + gap) for gap in (-1e-5, 1e-5)]
    assert names == ["extinction", "extinction, or x and y in a cycle"]
    assert set(names) < set(found.regions.names)


def test_bautins_folds_of_cycles():
    found = mapped("bautin")
    (curve,) = found.of_kind("fold of cycles")
    p, q = ((curve.values[1:] + curve.values[:-1]) / 2).T  # the worst of each straight piece
    assert p == pytest.approx(-(q**2) / 4, abs=1e-4 * 0.6)
    assert curve.values[[0, -1]] == pytest.approx(np.array([[-0.25, 1], [0, 0]]), abs=1e-6)
    assert (curve.states**2).sum(axis=1) == pytest.approx(curve.values[:, 1] / 2, abs=5e-3)
    assert [found.regions.at(p, 0.8) for p in (-0.1601, -0.1599, 0.1)] == [
        "one stable equilibrium",
        "one stable equilibrium, or a stable cycle",
        "a stable cycle",
    ]


def test_the_homoclinic_curve_of_bogdanov_and_takens():
    found = mapped("takens")
    (curve,) = found.of_kind("homoclinic")
    p, q = curve.values[curve.values[:, 1] < -0.01].T
    assert (abs(p / q**2 + 6 / 25) < 0.05 * abs(q) + 1e-3).all()  # the next order is in q^3
    assert curve.values[-1] == pytest.approx([0, 0], abs=1e-9) and q[0] == -0.2
    assert found.regions.names == ("a stable cycle", "no attractor found", "one stable equilibrium")
    assert "1 saddle-node, 1 Hopf, 1 homoclinic." in repr(found)


def fate(field, start, values):
    """By one long orbit, in logarithms of the densities."""

    def rates(u, _):
        return field(*np.exp(u - min(0, u.max() + 100)), *values)  # so rare, only the ratio counts

    times = np.r_[0, np.linspace(3000, 4000, 2001)]
    late = odeint(rates, np.log(start), times, rtol=1e-9, atol=1e-9, mxstep=10**6)[1:]
    return "extinction" if late.max() < -20 else "cycle" if np.ptp(late[:, 0]) > 0.01 else "rest"


def seeded(seed):
    """Text, the same rates per capita by hand, ranges, and a start beside the inner equilibrium."""
    a, b = np.random.default_rng(seed).uniform(0.6, 1.4, 2).round(2)
    if seed % 2:
        return (
            f"x' = x*(1 - x - p*y/(x + y)); y' = {b}*y*(x/(x + y) - q)",
            lambda x, y, p, q: (1 - x - p * y / (x + y), b * (x / (x + y) - q)),
            {"p": (1.3, 1.9), "q": (0.4, 0.55)},
            lambda p, q: (1 - p * (1 - q)) * np.array([1.01, (1 - q) / q]),
        )
    return (
        f"x' = x*((x - p)*(1 - x) - y/(1 + {a}*x)); y' = {b}*y*(x - q)",
        lambda x, y, p, q: ((x - p) * (1 - x) - y / (1 + a * x), b * (x - q)),
        {"p": (0.1, 0.3), "q": (0.5, 0.75)},
        lambda p, q: [q, 1.01 * (q - p) * (1 - q) * (1 + a * q)],
    )


@pytest.mark.parametrize("seed", range(2))
def test_a_cycle_on_one_side_of_each_border_and_extinction_on_the_other(seed):
    text, field, ranges, start = seeded(seed)
    found = bifurcation_curves(Model.from_text(text, p=1, q=1), ranges, cycles=True)
    (curve,) = found.of_kind("heteroclinic")
    for p, q in curve.values[[len(curve.values) // 3, 2 * len(curve.values) // 3]]:
        below, above = ((p, q + side * 2e-4 * np.ptp(ranges["q"])) for side in (-1, 1))
        assert [fate(field, start(*at), at) for at in (below, above)] == ["extinction", "cycle"]
        assert found.regions.at(*below) == "extinction"
        assert found.regions.at(*above) == "extinction, or x and y in a cycle"
    assert "not determined" not in found.regions.names


@pytest.mark.parametrize(
    ("rows", "lost"),
    [
        ([(0.8779252, 0.00498774), (0.8785054, 0.00495272), (0.8787777, 0.00493632)], True),
        ([(0.8783133, 0.00495272), (0.8785875, 0.00493632), (0.8788612, 0.00491997)], False),
    ],
)
def test_a_repelling_loop_counts_as_stable_if_a_stable_cycle_is_lost_beside_it(rows, lost):
    """Bazykin's large and small loops, beside his second Bogdanov-Takens point."""
    text = "x' = x*(1 - y/(1 + a*x) - x/100); y' = y*(-1 + x/(1 + a*x) - d*y)"
    ranges, (a, d) = {"a": (0, 1.1), "d": (0.001, 4)}, rows[1]

    def field(x, y, a, d):
        return 1 - y / (1 + a * x) - x / 100, -1 + x / (1 + a * x) - d * y

    fates = [fate(field, (99, 0.1), (a, d * (1 + side * 8e-4))) for side in (-1, 1)]
    assert fates == ["cycle", "rest" if lost else "cycle"]
    search = CycleSearch(Finder(Model.from_text(text, a=a, d=d), ranges, None), [], [])
    repels = Formula(state=np.zeros(2), stable=False, function=sum)
    nodes = [Node(complex(*place), repels, 1) for place in to_shares(ranges, np.array(rows))]
    with np.errstate(all="ignore"):
        assert search._stable_along(nodes) == [lost] * 3


def test_a_singular_origin_attracts_beyond_a_border_of_its_own():
    """The ratio y/x grows without bound, as both fall, exactly when a > 1 + d."""
    model = Model.from_text("x' = x(1 - x) - a x y/(x + y); y' = y(x/(x + y) - d)", a=1, d=1)
    ranges = {"a": (1.2, 2), "d": (0.65, 0.9)}
    found = bifurcation_curves(model, ranges, cycles=True)
    (border,) = found.other_borders
    assert border.kind == "extinction"
    assert border.values[:, 0] == pytest.approx(1 + border.values[:, 1], abs=1e-5)
    assert found.regions.names == ("extinction, or x and y", "x and y")
    assert found.regions.at(1.8, 0.7) == "extinction, or x and y"
    plain = bifurcation_curves(model, ranges)
    assert plain.regions.names == ("x and y",) and "collapse to extinction" in repr(plain)


def test_drawing_code_can_learn_who_lives_in_each_attractor():
    regions = mapped("allee").regions
    listed = {
        name: [(each.kind, each.species) for each in attractors]
        for name, attractors in zip(regions.names, regions.attractors, strict=True)
    }
    assert regions.species == ("x", "y")
    assert listed["extinction, or x and y in a cycle"] == [
        ("equilibrium", ()),
        ("cycle", ("x", "y")),
    ]
    assert listed["extinction"] == [("equilibrium", ())]


def test_cycles_in_the_readers_words_survive_storage():
    named = mapped("allee").with_regions(lambda _, state: "both" if state.all() else "not both")
    for each in (named, pickle.loads(pickle.dumps(named))):
        assert each.regions.at(0.2, 0.56) == "not both, or both in a cycle"
        assert each.regions.at(0.2, 0.5384) == "not both"


def test_three_species_have_their_cycles_named_but_no_borders():
    """The third only follows the prey, so the first two cycle exactly when K > 3."""
    text = "x' = x*(1 - x/K) - x*y/(1 + x); y' = y*(x/(1 + x) - 1/2); z' = z*(c + x - z)"
    model = Model.from_text(text, K=2, c=1)
    found = bifurcation_curves(model, {"K": (2, 5), "c": (1, 2)}, cycles=True)
    assert found.regions.names == ("x, y and z", "x, y and z in a cycle")
    assert "borders made by cycles alone were not traced" in repr(found)


def test_mistakes_about_cycles_are_named():
    model = Model.from_text("x' = a - b*x", a=1, b=1)
    with pytest.raises(ModelError, match="cycles must be True or False"):
        bifurcation_curves(model, {"a": (1, 2), "b": (1, 2)}, cycles="yes")
    with pytest.raises(ModelError, match="Pass cycles=True"):
        bifurcation_curves(model, {"a": (1, 2), "b": (1, 2)}).of_kind("homoclinic")
