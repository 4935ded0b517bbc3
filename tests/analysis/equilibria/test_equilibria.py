import contextlib
import math
import threading
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import flint
import numpy as np
import pytest

from mutualism import Model, ModelError, equilibria
from mutualism.analysis.equilibria.spectra import exact_eigenvalues

PLANE = {"x": (-5, 5), "y": (-5, 5)}
KINKED = Model.from_text(
    "x' = x*(0.2 + 0.01*10 - 0.01*abs(y - 10) - 0.01*x); y' = y*(-r + b*x - 0.01*y)", r=2, b=0.08
)


def solved(text, window=None, **parameters):
    return equilibria(Model.from_text(text, **parameters), window)


def kinds(found):
    return {tuple(e.point.tolist()): e.kind for e in found}


def test_the_competition_example_of_phaser():
    found = solved("x' = x*(3 - x - 2*y); y' = y*(2 - x - y)")
    assert found.complete
    assert kinds(found) == {
        (0, 0): "unstable node", (0, 2): "stable node", (3, 0): "stable node", (1, 1): "saddle",
    }  # fmt: skip
    assert found.interior[0].eigenvalues == pytest.approx([-1 - 2**0.5, -1 + 2**0.5])


def test_a_pole_is_no_equilibrium():
    assert list(kinds(solved("x' = y - 1/(x - 1); y' = 1 - y", PLANE))) == [(2, 1)]
    assert not solved("x' = (x - 1)*(y - 1)/(x + y - 2); y' = x - y", {"x": (0, 2), "y": (0, 2)})


def test_a_centre_is_kept_and_not_called_stable():
    (centre,) = solved("x' = x*(1 - y); y' = y*(x - 1)").interior
    assert (centre.exact, centre.kind, centre.stable) == ((1, 1), "centre", None)


def test_a_centre_at_an_irrational_point():
    (centre,) = solved("x' = x*(3 - y^2); y' = y*(x^2 - 2)").interior
    assert (centre.kind, centre.exact) == ("centre", None)


def test_no_equilibrium_is_an_answer():
    found = solved("x' = 1; y' = 1 + x")
    assert (len(found), found.complete, found.continua) == (0, True, [])
    assert "no equilibrium among non-negative values" in repr(found)
    assert repr(solved("x' = 1; y' = 1", PLANE)) == "There is no equilibrium in the window."


def test_a_caret_is_a_power():
    assert kinds(solved("x' = 1 - x^2")) == {(1,): "stable node"}


@pytest.mark.parametrize(("gap", "count"), [(Fraction(1, 4 * 10**12), 2), (0, 1), (-1e-30, 0)])
def test_near_a_tangency(gap, count):
    found = solved("x' = y - 1 - (x - 1)^2; y' = 1 + g - y", g=gap)
    assert len(found) == count and found.complete
    if count == 2:
        assert found[1].exact[0] - found[0].exact[0] == Fraction(1, 10**6)
        assert [e.stable for e in found] == [False, True]
    if count == 1:
        assert (found[0].kind, found[0].stable) == ("non-hyperbolic", None)


def test_a_tangency_at_an_irrational_point():
    (touch,) = solved("x' = y - 1 - (x^2 - 2)^2; y' = 1 - y")
    assert touch.kind == "non-hyperbolic" and touch.point[0] == math.sqrt(2)


def test_a_corner_is_found_once():
    (corner,) = equilibria(KINKED.with_parameters(r=2.3)).interior
    assert (corner.exact, corner.kind, corner.stable) == ((30, 10), "corner", None)
    assert len(corner.sides) == 2
    assert len(equilibria(KINKED.with_parameters(r=2.3 - 1e-12)).interior) == 2
    assert not equilibria(KINKED.with_parameters(r=2.3 + 1e-12)).interior


def test_a_kink_whose_sides_agree_keeps_their_kind():
    (sink,) = solved("x' = 1 - x - abs(y - 1)/10; y' = 2 - 2*y")
    assert (sink.kind, sink.stable, sink.on_kink) == ("stable node", True, True)


def test_a_segment_of_equilibria():
    found = equilibria(KINKED.with_parameters(r=0.2, b=0.01))
    (segment,) = found.continua
    assert sorted(segment.ends.tolist()) == [[20, 0], [30, 10]]
    assert found.complete and list(kinds(found)) == [(0, 0)]


def test_a_circle_of_equilibria():
    found = solved("x' = x*(1 - x^2 - y^2); y' = y*(1 - x^2 - y^2)", PLANE)
    (circle,) = found.continua
    assert np.hypot(*circle.points.T) == pytest.approx(1)
    assert "closed curve" in repr(circle) and list(kinds(found)) == [(0, 0)]


def test_a_common_factor_with_one_real_point():
    found = solved("x' = (x - 1)^2 + (y - 1)^2; y' = 2*((x - 1)^2 + (y - 1)^2)")
    assert list(kinds(found)) == [(1, 1)] and not found.continua


def test_the_line_of_an_epidemic_is_unbounded():
    (line,) = solved("S' = -2*S*I; I' = 2*S*I - I").continua
    assert not line.bounded and not line.points[:, 1].any()


def test_every_face_in_three_dimensions():
    found = solved("x' = x*(1 - x); y' = y*(2 - y); z' = z*(3 - z)")
    assert found.complete and len(found) == 8
    assert [e.exact for e in found.sinks] == [(1, 2, 3)]


def test_the_lorenz_system():
    text = "x' = 10*(y - x); y' = x*(28 - z) - y; z' = x*y - 8/3*z"
    found = solved(text, dict.fromkeys("xyz", (-50, 50)))
    wing = math.sqrt(72)
    expected = [[-wing, -wing, 27], [0, 0, 0], [wing, wing, 27]]
    assert np.allclose([e.point for e in found], expected)
    assert {e.kind for e in found} == {"saddle"}


def test_linear_systems_keep_the_order_of_the_variables():
    (only,) = solved("x' = 3 - z; y' = 1 - x; z' = 2 - y")
    assert only.exact == (1, 2, 3)


def test_min_and_max_are_exact():
    found = solved("x' = min(x, 1) - x^2/4 - max(x - 3, 0)")
    assert found.complete and list(kinds(found)) == [(0,), (2,)]


def test_the_window_includes_its_edges():
    assert len(solved("x' = (x - 0.1)*(x - 0.3)*(x - 0.5)", {"x": (0.1, 0.3)})) == 2


@pytest.mark.parametrize("size", [1e-9, 1, 1e9])
def test_the_search_finds_roots_of_any_size(size):
    found = solved("x' = x*(2*exp(-x/K) - 1)", K=size)
    assert not found.complete and "not rational" in found.reason
    assert [e.point[0] for e in found] == pytest.approx([0, size * math.log(2)], rel=1e-10, abs=0)
    assert [e.stable for e in found] == [False, True]


def test_the_search_on_a_pendulum():
    found = solved("x' = y; y' = -sin(x)", PLANE)
    assert [e.kind for e in found] == ["saddle", "centre", "saddle"]


def test_a_huge_term_makes_no_false_root():
    text = "u' = -u + p*(1 - u)*exp(v); v' = -3*v + 14*p*(1 - u)*exp(v)"
    assert [len(solved(text, p=p)) for p in (0.008377778, 0.02, 0.1, 0.2)] == [1, 1, 3, 1]


def test_the_search_finds_a_cluster_far_from_zero():
    text = """
        k = 7.2e10*exp(-8750/T)
        C' = 1 - C - k*C
        T' = 350 - T + 5e4/239*k*C + 5e4/23900*(299.4533 - T)
    """
    T = np.arange(300, 400, 0.001)
    k = 7.2e10 * np.exp(-8750 / T)
    heating = 350 - T + 5e4 / 239 * k / (1 + k) + 5e4 / 23900 * (299.4533 - T)
    expected = T[np.flatnonzero(np.diff(np.sign(heating)))]
    assert len(expected) == 3
    assert sorted(e.point[1] for e in solved(text)) == pytest.approx(expected, abs=0.002)


def test_the_search_samples_a_continuum():
    found = solved("x' = x*(exp(1 - x - y) - 1); y' = y*(exp(1 - x - y) - 1)*(2 + x)")
    (line,) = found.continua
    assert line.points.sum(axis=1) == pytest.approx(1) and list(kinds(found)) == [(0, 0)]


def test_underflow_is_no_equilibrium():
    assert not solved("x' = exp(-x)")


def test_a_large_system_falls_back_on_the_search():
    names = "abcdefgh"
    text = "; ".join(f"{x}' = 2/(1 + {y}^5) - {x}" for x, y in zip(names, names[1:] + "a"))
    found = solved(text)
    assert not found.complete
    assert len(found.sinks) == 2 and any(np.allclose(e.point, 1) for e in found)


def test_threads_get_the_same_answers():
    models = [KINKED.with_parameters(r=r / 10) for r in range(1, 25)]
    with ThreadPoolExecutor(4) as pool:
        assert [*map(repr, pool.map(equilibria, models))] == [repr(equilibria(m)) for m in models]


def test_threads_never_share_the_working_precision(monkeypatch):
    """One thread is held within its precise work, and a second is given time to come in too."""
    inside, met = threading.Barrier(2), []

    def held(polynomial):
        with contextlib.suppress(threading.BrokenBarrierError):
            met.append(inside.wait(timeout=0.5))
        return exact_eigenvalues(polynomial)

    monkeypatch.setattr("mutualism.analysis.equilibria.stability.exact_eigenvalues", held)
    models, precision = [Model.from_text("x' = a - x^2", a=a) for a in (2, 3)], flint.ctx.prec
    with ThreadPoolExecutor(2) as pool:
        slopes = [found[0].eigenvalues[0] for found in pool.map(equilibria, models)]
    assert not met and flint.ctx.prec == precision
    assert slopes == pytest.approx([-2 * 2**0.5, -2 * 3**0.5], rel=1e-14)


@pytest.mark.parametrize("seed", range(8))
def test_a_flow_that_leaves_the_orthant_is_pointed_out(seed):
    """On x = 0 the first rate is -a*b + c*y, and on y = 0 the second is x, which is inward."""
    random = np.random.default_rng(seed)
    a, b, c = random.uniform(0.5, 3, 3) * [1, (-1) ** seed, (-1) ** (seed // 2)]
    model = Model.from_text("x' = (x - a)*(x + b) + c*y; y' = x - y", a=a, b=b, c=c)
    found = equilibria(model)
    assert found.turn_negative == (("x",) if b > 0 or c < 0 else ())
    assert ("window" in repr(found)) == (bool(found.turn_negative) or not found)
    assert not equilibria(model, PLANE).turn_negative


def test_the_note_on_negative_values_says_how_to_look_there():
    found = solved("x' = x^2 - 1")
    assert [e.exact for e in found] == [(1,)] and "x below zero" in found._repr_html_()
    assert repr(found).endswith("{'x': (-10, 10)}.")
    assert len(solved("x' = x^2 - 1", {"x": (-10, 10)})) == 2
    assert "window" not in repr(solved("x' = x^2 - 1; x >= 0"))


def test_the_table_shows_fractions():
    assert "180/7" in equilibria(KINKED)._repr_html_()


@pytest.mark.parametrize(
    ("window", "named"),
    [
        ({}, "empty"),
        ({"x": (1, 1), "y": (0, 1)}, "'x' is empty"),
        ({"x": (0, 1), "y": (2, 1)}, "'y' is empty"),
        ({"x": (0, math.nan), "y": (0, 1)}, "NaN"),
        ({"x": (0, 1)}, "'y'"),
        ({"x": (0, 1), "y": (0, 1), "z": (0, 1)}, "'z'"),
        ({"x": 3, "y": (0, 1)}, "'x'"),
        ([(0, 1), (0, 1)], "must map"),
    ],
)
def test_a_bad_window_is_named(window, named):
    with pytest.raises(ModelError, match=named):
        equilibria(KINKED, window)
