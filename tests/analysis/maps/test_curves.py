"""Curves in two parameters, against closed forms and against `bifurcations` along lines."""

import pickle
import re

import numpy as np
import pytest

from mutualism import Model, ModelError, bifurcation_curves, bifurcations, equilibria
from mutualism.papers import freedman, wang_deangelis2012, wang_wu2011, wang_wu2015, zhang2003

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

BUDWORM = Model.from_text("u' = r*u*(1 - u/k) - u^2/(1 + u^2)", r=0.5, k=10)
BAZYKIN = Model.from_text(
    "x' = x*(1 - y/(1 + a*x) - x/100); y' = y*(-1 + x/(1 + a*x) - d*y)", a=0.3, d=0.1
)
ENRICHED = Model.from_text("x' = x*(1 - x/K) - x*y/(1 + x); y' = y*(x/(1 + x) - m)", m=0.3, K=2)
TWINS = Model.from_text("x' = x*(c - x - (y - b)^2); y' = y*(c - y - (x - b)^2)", b=1, c=2)
PAIR = Model.from_text("x' = x*(1 - x + a*y); y' = y*(1 - y + b*x)", a=0, b=0)
OAKS = wang_deangelis2012.MODEL.with_parameters(r2=0.4).with_labels(x="oaks", y="mice")
SQUARE = {"a": (-1, 1), "b": (-1, 1)}
PLANE = {"x": (-2, 2), "y": (-2, 2)}


def figure(paper, name):
    return paper.MODEL.with_parameters(**paper.FIGURES[name])


def places(found, kind):
    return np.array([point.values for point in found.of_kind(kind)])


def test_the_budworms_folds_and_cusp():
    found = bifurcation_curves(BUDWORM, {"r": (0.1, 1), "k": (1, 20)})
    (curve,), (cusp,) = found.curves, found.points
    u = curve.states[:, 0]
    exact = np.c_[2 * u**3 / (1 + u**2) ** 2, 2 * u**3 / (u**2 - 1)]
    assert (curve.kind, cusp.kind) == ("fold", "cusp")
    assert curve.values == pytest.approx(exact, rel=1e-9)
    assert curve.values[[0, -1], 1].tolist() == [20, 20]
    assert [*cusp.values, *cusp.point] == pytest.approx(3**0.5 * np.array([3 / 8, 3, 1]), rel=1e-8)


def test_invasion_and_enrichment():
    found = bifurcation_curves(ENRICHED, {"m": (0.05, 0.9), "K": (0.2, 8)})
    invasion, hopf = found.curves
    assert (invasion.kind, hopf.kind, found.points) == ("branch point", "hopf", ())
    for curve, extra in ((invasion, 0), (hopf, 1)):
        m, capacity = curve.values.T
        assert capacity == pytest.approx((extra + m) / (1 - m), rel=1e-9)
        assert capacity[-1] == 8
    names = [found.regions.at(0.5, capacity) for capacity in (0.9, 1.1, 2.9, 3.1)]
    assert names == ["x alone", "x and y", "x and y", "no stable equilibrium"]


@pytest.mark.parametrize("low", [0, 0.001])
def test_bazykins_points_and_the_ends_of_his_hopf_curves(low):
    found = bifurcation_curves(BAZYKIN, {"a": (0, 1.1), "d": (low, 4)})
    takens = np.array([(0.453624328, 0.175127593), (0.860704459, 0.00605879439)])
    cusps = np.array([(0.0887673081, 2.80236121), (0.901232692, 0.00356841936)])
    assert places(found, "bogdanov-takens") == pytest.approx(takens, rel=1e-8)
    assert places(found, "cusp") == pytest.approx(cusps, rel=1e-8)
    first, second = found.of_kind("hopf")
    assert np.array([first.values[-1], second.values[0]]) == pytest.approx(takens, rel=1e-7)
    for curve in (first, second):
        for (a, d), state in list(zip(curve.values, curve.states, strict=True))[1:-1:5]:
            matrix = BAZYKIN.with_parameters(a=a, d=d).jacobian(state)
            assert abs(np.trace(matrix)) < 1e-9 and np.linalg.det(matrix) > 0


@pytest.mark.parametrize(("first", "second", "at"), [("a", "b", 0), ("a - b^2", "b - 0.3", 0.3)])
@pytest.mark.parametrize("third", ["", "; z' = x^2 - z"])
def test_bautins_point(first, second, at, third):
    text = f"s = x^2 + y^2; g = {first} + ({second})*s - s^2; x' = g*x - y; y' = g*y + x{third}"
    window = PLANE | ({"z": (-1, 1)} if third else {})
    found = bifurcation_curves(Model.from_text(text, a=0, b=0), SQUARE, window)
    (curve,), (point,) = found.curves, found.points
    assert (curve.kind, point.kind) == ("hopf", "generalised hopf")
    assert point.values == pytest.approx([at**2, at], abs=1e-9)


@pytest.mark.parametrize("radius", [0.3, 0.001])
@pytest.mark.parametrize(
    ("kind", "text"), [("fold", "x' = g - (x - 1)^2"), ("hopf", "x' = g*x - y - x^3; y' = x")]
)
def test_a_closed_curve_that_touches_no_edge(kind, text, radius):
    model = Model.from_text(f"g = R^2 - (a - 0.3)^2 - (b + 0.6)^2; {text}", a=0, b=0, R=radius)
    (curve,) = bifurcation_curves(model, SQUARE, PLANE if kind == "hopf" else None).curves
    assert curve.kind == kind
    assert np.hypot(*(curve.values - [0.3, -0.6]).T) == pytest.approx(radius, rel=1e-7)
    assert curve.values[0] == pytest.approx(curve.values[-1])
    assert np.ptp(curve.values, axis=0) == pytest.approx(2 * radius, rel=0.01)


def test_a_kink_is_a_corner_only_where_something_changes():
    found = bifurcation_curves(OAKS, {"b2": (0.002, 0.06), "y0": (0, 50)})
    invasion, corner = found.curves
    assert (invasion.kind, corner.kind) == ("branch point", "corner")
    assert invasion.values[:, 0] == pytest.approx(0.02)
    b2, y0 = corner.values.T
    assert b2 == pytest.approx((0.4 + 0.01 * y0) / (20 + y0))
    assert found.regions.names == ("oaks alone", "oaks alone, or oaks and mice", "oaks and mice")
    # Here the equilibrium passes the kink and stays a sink, until the slope beyond passes 1.
    bent = Model.from_text("x' = a - x + b*max(x, 0)", a=0, b=0)
    (corner,) = bifurcation_curves(bent, {"a": (-1, 1), "b": (0, 2)}, {"x": (-9, 9)}).curves
    assert corner.values[[0, -1]] == pytest.approx(np.array([[0, 1], [0, 2]]))


def test_identical_species_have_a_curve_of_pitchforks():
    found = bifurcation_curves(TWINS, {"b": (-0.4, 2.5), "c": (0, 6)})
    (inside,) = [c for c in found.of_kind("branch point") if (c.states > 0).all()]
    b, c = inside.values.T
    assert c == pytest.approx(b + 0.75) and b[[0, -1]].tolist() == [-0.4, 2.5]
    assert found.points == () and inside.name == "pitchfork"
    assert {c.name for c in found.of_kind("branch point") if c is not inside} == {"transcritical"}


def test_an_escape_to_infinity_parts_regions_but_is_no_bifurcation():
    found = bifurcation_curves(PAIR, {"a": (-2, 2), "b": (-2, 2)})
    assert [curve.kind for curve in found.curves] == ["branch point"] * 2
    for border in found.other_borders:
        assert border.values.prod(axis=1) == pytest.approx(1, abs=1e-4)
    names = [found.regions.at(v, v) for v in (-1.1, 0.9, 1.1)]
    assert names == ["x alone, or y alone", "x and y", "no stable equilibrium"]


def test_the_units_do_not_matter():
    model = Model.from_text("u' = r*u*(1 - u/k)/1e6 - u^2/(1e12 + u^2)", r=0.5, k=1e7)
    (cusp,) = bifurcation_curves(model, {"r": (0.1, 1), "k": (1e6, 2e7)}).points
    assert cusp.values == pytest.approx(3**0.5 * np.array([3 / 8, 3e6]), rel=1e-8)


def seeded(seed):
    a, b, c, d, e, f = np.random.default_rng(seed).uniform(0.3, 2, 6).round(2)
    first = [f"{a}*x - x^2 - y", f"{a}*abs(y - {b}) - x", f"-x/4 - {a}*y/({b}/2 + x)"][seed % 3]
    second = [f"{c}*x - {d}*y/4", f"{c}*min(x, {e}) - {d}*y", f"{c}*x/({f} + x) - y/9"][
        seed // 3 % 3
    ]
    text = f"x' = x*(p + {first}); y' = y*({second} - q)"
    return Model.from_text(text, p=1, q=1), {"p": (-1, 2), "q": (-0.5, 2)}


MAPS = {
    "bazykin": (BAZYKIN, {"a": (0.05, 1.1), "d": (0.01, 0.6)}),
    "twins": (TWINS, {"b": (-0.5, 2.5), "c": (0, 6)}),
    "2003": (figure(zhang2003, "5d"), {"b1": (0, 4), "c2": (0, 6)}),
    "2011": (figure(wang_wu2011, "2a"), {"b1": (0, 1.2), "b2": (0, 1.2)}),
    "2012": (OAKS, {"b2": (0.002, 0.06), "y0": (0, 50)}),
    "2015": (figure(wang_wu2015, "3b"), {"e1": (0, 12), "e2": (0, 12)}),
    "freedman": (figure(freedman, "example 2"), {"m": (0, 5), "d1": (1, 3)}),
    **{f"seed {seed}": seeded(seed) for seed in range(9)},
}


def along(model, ranges, start, end):
    """The model on a slanting line across the map, as `along` goes from 0 to 1."""
    lines = [
        line
        for line in model.to_text().splitlines()
        if not re.match(rf"({'|'.join(ranges)}) = ", line)
    ]
    lines += [
        f"{p} = {a} + ({b} - ({a}))*along" for p, a, b in zip(ranges, start, end, strict=True)
    ]
    return Model.from_text("\n".join(lines), along=0)


def crossings(found, start, end):
    """Kind, place on the line, and state."""
    direction = end - start
    for curve in found.curves:
        t, aside = np.linalg.solve(
            np.c_[direction, direction[::-1] * [1, -1]], (curve.values - start).T
        )
        rows = np.c_[t, curve.states]
        for k in np.flatnonzero(aside[:-1] * aside[1:] < 0):
            share = aside[k] / (aside[k] - aside[k + 1])
            yield curve.kind, rows[k] + share * (rows[k + 1] - rows[k])


def held_against_lines(model, ranges, seed, count):
    found, random = bifurcation_curves(model, ranges), np.random.default_rng(seed)
    low, high = np.array(list(ranges.values()), dtype=float).T
    total = 0
    for k in range(count):
        shares = np.c_[[0, 1], random.uniform(0.02, 0.98, 2)][:, :: (-1) ** k]
        start, end = (low + shares * (high - low)).round(4)
        points = bifurcations(along(model, ranges, start, end), "along", (0, 1)).points
        met = list(crossings(found, start, end))
        assert sorted(kind for kind, _ in met) == sorted(p.kind for p in points), (start, end)
        for point in points:
            here = np.append(point.value, point.point)
            # The crossings lie on chords between rows, so they are only this close.
            assert any(
                kind == point.kind and np.allclose(row, here, 0.03, 0.005) for kind, row in met
            )
        total += len(points)
    return found, total


@pytest.mark.parametrize("name", MAPS)
def test_each_crossing_is_a_point_and_each_point_a_crossing(name):
    assert held_against_lines(*MAPS[name], seed=1, count=2)[1] > 0


def test_regions_in_the_readers_words():
    found = bifurcation_curves(OAKS, {"b2": (0.002, 0.06), "y0": (0, 50)})

    def role(model, state):
        return "lost" if state[1] == 0 else "partners" if state[0] > 20 else "parasites"

    named = found.with_regions(role, divide="x - r1/d1")
    assert named.regions.names == ("lost", "lost, or partners", "parasites", "partners")
    for b2, y0 in np.random.default_rng(0).uniform((0.002, 0), (0.06, 50), (30, 2)).round(4):
        there = OAKS.with_parameters(b2=b2, y0=y0)
        roles = sorted(role(there, sink.point) for sink in equilibria(there).sinks)
        assert named.regions.at(b2, y0) == ", or ".join(roles)
    with pytest.warns(RuntimeWarning, match="both 'parasites' and 'partners'.*formula"):
        assert found.with_regions(role).regions.at(0.05, 40) == "not determined"
    assert found.with_regions({"oaks alone": "lost"}).regions.at(0.005, 5) == "lost"
    assert pickle.loads(pickle.dumps(named)).regions.names == named.regions.names
    with pytest.raises(ModelError, match=r"No region is called 'oak'.*'oaks alone'"):
        found.with_regions({"oak": "lost"})
    with pytest.raises(ModelError, match="outside the map"):
        found.regions.at(1, 1)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("x' = x*(a - x - y); y' = b*y*(a - x - y)", "no simple curve"),
        ("x' = (x - 1)^2 - a + sqrt(b - 1.5)", "singular or undefined"),
    ],
)
def test_what_cannot_be_followed_is_listed_with_a_warning(text, reason):
    with pytest.warns(RuntimeWarning, match=reason):
        found = bifurcation_curves(Model.from_text(text, a=1, b=2), {"a": (-1, 1), "b": (1, 2)})
    assert any(reason in place.reason for place in found.unfollowed)
    assert "Not followed from (a, b)" in repr(found) and reason in found._repr_html_()


@pytest.mark.parametrize(
    ("ranges", "message"),
    [
        ({"r": (0, 1)}, "two parameters, not 1. For one, use bifurcations"),
        (["r", "k"], "must map two parameters"),
        ({"r": (0, 1), "u": (0, 1)}, "no parameter 'u'"),
        ({"r": (0, 1), "k": (2, 2)}, "'k' is empty"),
        ({"r": (0, 1), "k": (1, np.inf)}, "finite"),
        ({"r": (0, 1), "k": (1, 1 + 1e-9)}, "too narrow"),
    ],
)
def test_bad_ranges_are_named(ranges, message):
    with pytest.raises(ModelError, match=message):
        bifurcation_curves(BUDWORM, ranges)
