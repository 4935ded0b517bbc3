"""The browser's numerics, held against the library's on every preset and on random values."""

import os

import numpy as np
import pytest

from mutualism import Model, equilibria, fates, orbit, separatrices
from mutualism.analysis.plane.view import default_window
from mutualism.equations.tree import FUNCTIONS

DRAWS = int(os.environ.get("LIVE_DRAWS", 12))
RIVALS = Model.from_text("x' = x*(3 - x - 2*y); y' = y*(2 - x - y)")
SQUARE = {"x": (0, 4), "y": (0, 4)}


def cases(presets, draws=DRAWS):
    """The presets, then seeded values within a factor of four of theirs; each with a window."""
    random = np.random.default_rng(5)
    models = list(presets)
    for _ in range(draws if presets[0].parameters else 0):
        base = presets[random.integers(len(presets))]
        values = {
            k: float(f"{v * 4 ** random.uniform(-1, 1):.4g}") for k, v in base.parameters.items()
        }
        models.append(base.with_parameters(**values))
    return [(model, default_window(model)) for model in models]


def points_in(window, count):
    low, high = np.array(list(window.values())).T
    return low + (high - low) * np.random.default_rng(1).uniform(0.02, 0.98, (count, len(low)))


def spans(window):
    return np.ptp(list(window.values()), axis=1)


def gap_to_curves(point, curves, span):
    """The distance, in window widths, to the nearest of some polylines."""
    a, b = (np.vstack([np.array(c)[part] for c in curves]) / span for part in np.s_[:-1, 1:])
    along = ((point / span - a) * (b - a)).sum(1) / ((b - a) ** 2).sum(1).clip(1e-300)
    return np.linalg.norm(a + along.clip(0, 1)[:, None] * (b - a) - point / span, axis=1).min()


def assert_same_rates(in_browser, model, window):
    points = points_in(window, 10)
    code = "data.map((v) => [...field.rhs(v), ...field.jacobian(v)])"
    expected = np.array([[*model.rhs(v), *model.jacobian(v).flat] for v in points])
    found = in_browser(model, window, code, points.tolist())
    np.testing.assert_allclose(found, expected, rtol=1e-10, atol=1e-12, err_msg=repr(model))


def assert_same_equilibria(in_browser, model, window, scene="analyse(field)"):
    found, exact = in_browser(model, window, f"{scene}.found"), equilibria(model, window)
    span = spans(window)
    assert len(found["points"]) == len(exact), (model, exact, found["points"])
    for point in exact:
        ours = min(found["points"], key=lambda p: abs((p["point"] - point.point) / span).max())
        assert abs((ours["point"] - point.point) / span).max() < 1e-6, (model, point)
        assert (ours["kind"], ours["stable"]) == (point.kind, point.stable), (model, point)
    assert bool(found["continua"] or found["sheet"]) == bool(exact.continua), model
    curves = [part.points for part in exact.continua if part.dimension == 1]
    for these, those in [(curves, found["continua"]), (found["continua"], curves)]:
        assert all(gap_to_curves(np.array(p), those, span) < 3e-3 for c in these for p in c), model


def test_right_hand_sides(in_browser, presets):
    for model, window in cases(presets):
        assert_same_rates(in_browser, model, window)


@pytest.mark.parametrize("name", sorted(FUNCTIONS))
def test_every_function_of_the_grammar(in_browser, name):
    argument = "a*x + 1" if name.endswith("cosh") else "a*x"
    arguments = f"{argument}, 1 - x" if name in ("min", "max", "pow") else argument
    model = Model.from_text(f"x' = {name}({arguments}) - x^a/pi", a=0.9)
    assert_same_rates(in_browser, model, {"x": (0, 1)})


def test_equilibria(in_browser, presets):
    for model, window in cases(presets):
        assert_same_equilibria(in_browser, model, window)


def test_a_sketch_has_the_equilibria_too(in_browser, presets):
    before = "createField(equations, values.map((value, k) => k ? value : 1.02 * value), box)"
    for model, window in cases(presets, draws=4):
        if len(window) == 2:
            assert_same_equilibria(in_browser, model, window, f"sketch(field, analyse({before}))")


@pytest.mark.parametrize(
    "text",
    [
        "x' = x*(x - 1)*(3 - x)",
        "x' = -(x - 1)^2",
        "x' = 1 - sqrt(x)",
        "x' = x*(2 - (x/3)^q); q = 0.5",
        "x' = 2 - x^2; y' = 2 - y^2; z' = 2 - z^2",
        "x' = x*(1e-9 - 1e-18*x)",
        "x' = y; y' = x - x^3 - y/2",
        "x' = x*(1 - y); y' = y*(x - 1)",
        "x' = x*(1 - x - y); y' = y*(1 - x - y)",
        "x' = x*(1 - x^2 - y^2); y' = 2*y*(1 - x^2 - y^2)",
        "x' = x*(2 - x - abs(y - 1)); y' = y*(x - 1 - y)",
        "x' = y - (x - 1)^2 - 1; y' = 1 - y",
        "x' = y - (x - 1)^2 - 1; y' = 1.000001 - y",
        "x' = 1 - x*y; y' = 1e6*(x - y)",
        "x' = x*(1 - x/1e9 - y*1e6); y' = y*(x/1e8 - 1)",
        "x' = x*(0.003 - 0.6*x + 37*(58 - abs(y - 58))); y' = y*(208*x - 244 - 0.2*y)",
        "x' = 10*(y - x); y' = x*(28 - z) - y; z' = x*y - 8*z/3",
    ],
)
def test_equilibria_of_other_models(in_browser, text):
    model = Model.from_text(text)
    assert_same_equilibria(in_browser, model, default_window(model))


def test_orbits(in_browser, presets):
    code = "follow(field, data[0], {duration: data[1]}).knots.map((k) => [k.t, ...k.point]).at(-1)"
    for model, window in cases(presets, DRAWS // 2):
        (start,) = points_in(window, 1)
        duration = float(10 / abs(np.linalg.eigvals(model.jacobian(start))).max())
        path = orbit(model, start, duration, warn=False)
        time, *end = in_browser(model, window, code, [start.tolist(), duration])
        assert time == pytest.approx(path.times[-1], rel=1e-3), model
        if not path.blew_up:
            assert (abs(end - path.end) < 1e-4 * (spans(window) + abs(path.end))).all(), model


def test_outcomes(in_browser, presets):
    code = "traceOrbits(analyse(field), [data]).map((o) => [o.fate, o.point, o.period])[0]"
    for model, window in cases(presets, DRAWS // 2):
        (start,) = points_in(window, 1)
        fate, point, period = in_browser(model, window, code, start.tolist())
        expected = fates(model, [start])
        reached = [*expected.attractors, None][expected.labels[0]]
        if hasattr(reached, "period"):
            assert (fate, period) == ("cycle", pytest.approx(reached.period, rel=1e-2)), model
        elif reached:
            assert fate == "rest", model
            assert abs((point - expected.ends[0]) / spans(window)).max() < 2e-3, model
        elif fate == "rest":  # on a saddle's stable manifold, or too slow for the library
            assert abs(model.rhs(point)).max() < 1e-8, model


def test_nullclines_lie_where_the_rates_vanish(in_browser):
    lines = in_browser(RIVALS, SQUARE, "analyse(field).nullclines")
    for index, length in enumerate([4 + np.hypot(3, 1.5), 4 + np.hypot(2, 2)]):
        segments = np.array(lines[index])
        assert abs(RIVALS.rhs(segments.reshape(-1, 2).T)[index]).max() < 1e-3
        assert np.linalg.norm(np.diff(segments, axis=1), axis=2).sum() == pytest.approx(
            length, 0.02
        )


def test_separatrices(in_browser):
    found = in_browser(RIVALS, SQUARE, "analyse(field).separatrices")
    for part in separatrices(RIVALS, SQUARE):
        ours = [branch["points"] for branch in found if branch["stable"] == (part.kind == "stable")]
        assert max(gap_to_curves(p, ours, spans(SQUARE)) for p in part.points[::5]) < 3e-3


def test_basins_and_their_drafts(in_browser):
    code = """(() => {
        const search = findBasins(field, analyse(field).found), maps = [];
        for (let done, value; !done; value && maps.push(value)) ({done, value} = search.next());
        return maps.map((m) => data.map(([x, y]) => m.attractors[m.labels[257 * y + x]]?.point));
    })()"""
    nodes = np.random.default_rng(2).integers(1, 256, (300, 2))
    *drafts, final = in_browser(RIVALS, SQUARE, code, nodes.tolist())
    expected = fates(RIVALS, 4 * (nodes + np.array([0.3, 0.4])) / 256.7).ends
    np.testing.assert_allclose(final, expected, atol=1e-9)
    assert drafts
    for draft in drafts:
        assert all(shown in (None, end) for shown, end in zip(draft, final))
        assert draft.count(None) < 45


def test_a_stiff_orbit_takes_few_steps(in_browser):
    model = Model.from_text("x' = -x; y' = 1e9*(x - y)")
    code = "follow(field, [1, 3], {duration: 2}).knots.map((k) => k.point)"
    points = in_browser(model, SQUARE, code)
    assert len(points) < 1500
    assert points[-1] == pytest.approx([np.exp(-2)] * 2, abs=1e-3)


@pytest.mark.parametrize("rate", ["1/(x - 1.3)", "1/(1.3 - x)", "1/(x - 1.3)^2", "tan(x + 0.27)"])
def test_a_pole_is_no_nullcline_and_no_equilibrium(in_browser, rate):
    model = Model.from_text(f"x' = {rate}; y' = 1 - y")
    scene = in_browser(
        model, {"x": (0, 2), "y": (0, 2)}, "(({field, ...rest}) => rest)(analyse(field))"
    )
    assert scene["nullclines"][0] == []
    assert scene["found"] == {"points": [], "continua": [], "sheet": []}


@pytest.mark.parametrize("rate", ["1/(1.3 - x)", "1/(x - 1.3)^2", "(1.3 - x)/abs(1.3 - x)"])
def test_no_orbit_steps_over_a_pole(in_browser, rate):
    model = Model.from_text(f"x' = {rate}; y' = 1 - y")
    code = "traceOrbits(analyse(field), [[0.2, 2]]).map(({fate, points}) => [fate, points])[0]"
    fate, points = in_browser(model, SQUARE, code)
    assert fate == "singular"
    assert max(x for x, _ in points) == pytest.approx(1.3, abs=1e-3)


def test_a_plane_of_equilibria_is_not_drawn_as_curves(in_browser):
    model = Model.from_text("S' = -2*S*I; I' = 2*S*I - I; R' = I")
    found = in_browser(model, dict.fromkeys("SIR", (0, 1)), "analyse(field).found")
    assert found["points"] == found["continua"] == []
    assert np.ptp(found["sheet"], axis=0) == pytest.approx([1, 0, 1], abs=0.1)


def test_an_orbit_crosses_a_gap_that_can_be_filled(in_browser):
    model = Model.from_text("x' = (x - 1)/(1 - exp(1 - x)); y' = -y")  # as in a nerve's currents
    end = in_browser(model, SQUARE, "follow(field, [0.2, 1], {duration: 2}).knots.at(-1).point")
    assert end[0] > 2
    assert end == pytest.approx(orbit(model, [0.2, 1], 2).end, rel=1e-5)


@pytest.mark.parametrize(
    ("text", "start", "end"),
    [
        ("x' = x*(x - 1)*(3 - x)", [0.999999], [0]),
        ("x' = x*(x - 1)*(3 - x)", [1.000001], [3]),
        ("x' = x*(1 - x)", [1e-200], [1]),
        ("x' = x*(y - 1); y' = y*(x - 1)", [0.99999, 0.99999], [0, 0]),
        ("x' = x*(1 - x - y/2); y' = y*(1 - y - x/2)", [3, 1e-30], [2 / 3, 2 / 3]),
        ("x' = x*(1 - x - y/2); y' = y*(1 - y - x/2)", [3, 0], [1, 0]),
        ("x' = x*(1 - x - 2*y); y' = y*(1 - y - 2*x)", [2, 2], [1 / 3, 1 / 3]),
    ],
)
def test_a_pause_by_an_unstable_equilibrium_is_not_rest(in_browser, text, start, end):
    code = "traceOrbits(analyse(field), [data])[0].point"
    assert in_browser(Model.from_text(text), SQUARE, code, start) == pytest.approx(end)
