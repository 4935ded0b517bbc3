"""Conserved totals and invariant boundaries, on seeded families whose answers are known."""

import pickle

import numpy as np
import pytest
import sympy
from scipy.integrate import solve_ivp
from scipy.linalg import null_space
from scipy.special import softmax

from mutualism import (
    Model,
    ModelError,
    basins,
    bifurcation_curves,
    bifurcations,
    equilibria,
    fates,
    limit_cycle,
    nullclines,
    orbit,
    persistence,
)
from mutualism.analysis.plane.view import default_window

T = Model.from_text
SIRS = T("S' = -b*S*I + w*R; I' = b*S*I - g*I; R' = g*I - w*R", b=0.5, g=0.1, w=0.01)
GAME = "x' = x*(z - 2*y - f); y' = y*(x - 2*z - f); f = -(x*y + y*z + z*x); "
PLANKTON = T(
    "N' = -N*P + 0.1*P/c + 0.2*Z/(c*e) + 0.5*g/c; P' = c*N*P - 0.1*P - g; Z' = 0.5*e*g - 0.2*Z;"
    "g = 2*P*Z/(1 + P); c = 1; e = 1"
)


def weights_of(model):
    values = {model.symbol(name): value for name, value in model.parameters.items()}
    return np.array(sympy.Matrix(model.conserved).jacobian(model.symbols).subs(values), dtype=float)


@pytest.mark.parametrize("seed", range(8))
def test_a_reaction_network_conserves_the_null_space_of_its_stoichiometry(seed):
    rng = np.random.default_rng(seed)
    n = rng.integers(4, 8)
    changes = rng.integers(-2, 3, (n, n - rng.integers(1, 4)))
    forms = ["{}*{}", "{}/(1 + {})", "{}*exp(-{})", "min({}, 1 + {})", "{}^2*sqrt(1 + {})"]
    lines = [
        f"v{j} = k*"
        + forms[j % 5].format(*(f"x{i}" for i in rng.choice(n, 2, replace=False)))
        + f" + x0^{j + 3}/99"
        for j in range(changes.shape[1])
    ]
    lines += [
        f"x{i}' = " + " + ".join(f"({c})*v{j}" for j, c in enumerate(row))
        for i, row in enumerate(changes)
    ]
    model, start = T("\n".join(lines), k=0.3), rng.uniform(0.5, 1, n)
    found = weights_of(model)
    assert len(found) == np.linalg.matrix_rank(found) == null_space(changes.T).shape[1]
    assert abs(found @ changes).max() < 1e-12
    small = model.reduced(start)
    kept = np.isin(model.variables, small.variables)
    assert kept.sum() == n - len(found) and pickle.loads(pickle.dumps(small)) == small
    assert orbit(small, None, 0.1).end == pytest.approx(orbit(model, start, 0.1).end[kept])


@pytest.mark.parametrize(
    ("text", "totals"),
    [
        ("x' = y; y' = -x", "()"),
        ("x' = -x*y; y' = x*y*(1 + 1e-13*x)", "()"),
        ("B' = A^2 - B; A' = 2*B - 2*A^2", "(A + 2*B,)"),
        ("x' = y - x; y' = exp(-k)*(x - y); k = 2", "(x + y*exp(k),)"),
        ("x' = k*(exp(k) - sin(k))*y; y' = -y; k = 2", "(k*y*(exp(k) - sin(k)) + x,)"),
        ("x' = 1/(1 + y) + y/(1 + y); y' = -1", "(x + y,)"),
        ("C' = E*S - 2*C; S' = C - E*S; E' = 2*C - E*S; P' = C", "(C + P + S, C + E)"),
    ],
)
def test_totals_are_exact_and_simple(text, totals):
    assert str(T(text).conserved) == totals


def test_a_reduced_model_follows_the_parameters_in_its_weights():
    small = PLANKTON.with_labels(N="nutrient", P="algae").reduced([1, 1, 1])
    assert (small.variables, dict(small.labels)) == (("P", "Z"), {"P": "algae"})
    values = {"c": 2, "e": 0.25}
    expected = PLANKTON.with_parameters(**values).rhs([5 - 1 / 2 - 1 / 0.5, 1, 1])[1:]
    assert small.with_parameters(total=5, **values).rhs([1, 1]) == pytest.approx(expected)


def test_a_parameter_that_the_total_rests_on_is_fixed():
    model = T("S' = m - b*S*I + I; I' = b*S*I - I - d*I; total = 7", m=0, d=0, b=2)
    assert model.with_parameters(d=0.1).conserved == ()
    small = model.reduced([0.9, 0.1])
    assert dict(small.parameters) == {"total": 7, "b": 2, "total1": 1}
    with pytest.raises(ModelError, match="fixed number"):
        small.with_parameters(d=0.1)


def test_reducing_needs_a_start_and_something_to_keep():
    assert (plain := T("x' = -x")).reduced() is plain
    with pytest.raises(ModelError, match="give a start"):
        SIRS.reduced()
    with pytest.raises(ModelError, match="Every variable is constant"):
        T("x' = 0").reduced([1])
    with pytest.raises(ModelError, match="breaks the model's bound R >= 0"):
        orbit(SIRS.reduced([0.99, 0.01, 0]), [0.9, 0.2])


@pytest.mark.parametrize("seed", range(10))
def test_an_epidemic_persists_on_its_own_total_if_one_case_makes_more_than_one(seed):
    rng = np.random.default_rng(seed)
    total, (g, w, k) = 10.0 ** rng.integers(-3, 8), rng.uniform(0.05, 1, 3)
    ratio = rng.uniform(1.3, 5) if seed % 2 else rng.uniform(0.2, 0.8)
    lines = ["S' = -b*S*I + w*R", "E' = b*S*I - k*E", "I' = k*E - g*I", "R' = g*I - w*R"]
    model = T("\n".join(rng.permutation(lines)), b=ratio * g / total, g=g, w=w, k=k)
    start = {"S": 0.75 * total, "E": 0, "I": 0.25 * total, "R": 0}
    assert persistence(model, start).persistent is bool(ratio > 1)
    ill = max(total * (1 - 1 / ratio), 0) / (1 + g / k + g / w)
    end = {"S": total / max(ratio, 1), "E": ill * g / k, "I": ill, "R": ill * g / w}
    found = fates(model, [start])
    assert found.attractors[found.labels[0]].point == pytest.approx(
        [*map(end.get, model.variables)]
    )


def test_the_full_model_keeps_its_answers_and_points_to_the_reduced_one():
    given = T(SIRS.to_text() + "S(0) = 0.99; I(0) = 0.01")
    assert persistence(given).persistent and persistence(given.reduced()).persistent
    assert persistence(SIRS).persistent is None and "give a start" in persistence(SIRS).reason
    assert len(equilibria(SIRS).continua) == 2 and "reduced" in repr(equilibria(SIRS))
    with pytest.warns(RuntimeWarning, match="reduced"):
        assert "reduced" in repr(bifurcations(SIRS, "b", (0.05, 1)))
    found = bifurcations(given.reduced(), "b", (0.05, 1))
    assert [(p.kind, p.value) for p in found.points] == [("branch point", pytest.approx(0.1))]
    assert max(branch.states.sum(axis=1).max() for branch in found.branches) < 1 + 1e-9


@pytest.mark.parametrize(("c", "e"), [(1, 1), (20, 0.5), (0.01, 3)])
def test_plankton_need_enough_nutrient_and_cycle_with_too_much(c, e):
    model, algae = PLANKTON.with_parameters(c=c, e=e), 0.2 / (e - 0.2)
    threshold = (0.1 + algae) / c
    starts = [np.array([0.8, 0.1 * c, 0.1 * c * e]) * threshold * k for k in (0.9, 1.1, 20)]
    assert [persistence(model, start).persistent for start in starts] == [False, True, True]
    found = fates(model, starts)
    poor, fair, rich = (found.attractors[label] for label in found.labels)
    assert poor.point[2] == 0 and fair.point[1] == pytest.approx(algae)
    assert orbit(model, rich.point, rich.period).end == pytest.approx(rich.point, rel=1e-5)
    assert rich.states @ weights_of(model)[0] == pytest.approx(20 * threshold)
    assert limit_cycle(model, starts[2]).period == pytest.approx(rich.period)
    assert len(equilibria(model.reduced(starts[0]))) == 2  # no grazers at a negative nutrient


def game(payoffs, size, named):
    """A replicator equation for counts that sum to `size`, with the last strategy left implicit."""
    n = len(payoffs)
    names = [f"x{i}" for i in range(n - 1)] + ["z"]
    lines = [
        f"f{i} = (" + " + ".join(map("({})*{}".format, row, names)) + ")/K"
        for i, row in enumerate(payoffs)
    ]
    lines.append("mean = (" + " + ".join(f"{x}*f{i}" for i, x in enumerate(names)) + ")/K")
    lines += [f"{x}' = {x}*(f{i} - mean)" for i, x in enumerate(names[:-1])]
    text, rest = "\n".join(lines), f"K - {' - '.join(names[:-1])}"
    return T(f"{text}\nz = {rest}" if named else text.replace("z", f"({rest})"), K=size)


@pytest.mark.parametrize("seed", range(4))
def test_orbits_follow_a_heteroclinic_loop_along_a_wall(seed):
    rng, n = np.random.default_rng(seed), 3 + seed // 2
    payoffs = np.where(np.roll(np.eye(n), 1, axis=0), 1, -rng.uniform(1.5, 2, (n, n)).round(2))
    np.fill_diagonal(payoffs, 0)
    size, shares, times = 1000.0 ** (seed - 1), rng.dirichlet([5] * n), np.linspace(0, 300, 61)
    logs = solve_ivp(
        lambda _, u: payoffs @ softmax(u),
        (0, 300),
        np.log(shares),
        "DOP853",
        times,
        rtol=1e-13,
        atol=1e-13,
    ).y
    expected, model = softmax(logs, axis=0).T, game(payoffs, size, named=seed % 2)
    assert expected[:, -1].min() < 1e-20  # nearer the wall than the other variables can say
    path = orbit(model, size * shares[:-1], times=times)
    assert path.states / size == pytest.approx(expected[:, :-1], abs=1e-6)
    assert (path.states.sum(axis=1) <= size).all()


@pytest.mark.parametrize(
    ("last", "start"), [("z = 1 - x - y", [0.5, 0.3]), ("z' = z*(y - 2*x - f)", [0.5, 0.3, 0.2])]
)
def test_a_slow_pass_is_no_arrival(last, start):
    model = T(GAME + last)
    assert orbit(model, start, 1000).end[:2] == pytest.approx([1, 0])
    found = fates(model, [start])
    assert found.labels[0] == -1 and found.ends.sum() < 1 + 1e-9
    with pytest.raises(ModelError, match="never repeats"):
        limit_cycle(model, start)


def test_a_rare_infection_does_not_rest_on_the_line_of_health():
    model = T("S' = -3*S*I; E' = 3*S*I - E; I' = E - I")
    spared, untouched = fates(model, [(1, 1e-12, 0), (1, 0, 0)]).ends[:, 0]
    assert spared == pytest.approx(np.exp(-3 * (1 - spared)), rel=1e-4) and spared < 0.1
    assert untouched == 1


def test_two_walls_hold_a_game_between_two_populations():
    model = T("x' = x*(1 - x)*(2*y - 1 + (x - 0.5)); y' = y*(1 - y)*(1 - 2*x)")

    def odds(_, u):
        x, y = (1 + np.tanh(u / 2)) / 2
        return 2 * y - 1 + (x - 0.5), 1 - 2 * x

    times = np.linspace(0, 400, 41)
    logs = solve_ivp(odds, (0, 400), [0, 1], "DOP853", times, rtol=1e-13, atol=1e-13).y.T
    assert logs.max(axis=0).min() > 40
    path = orbit(model, [0.5, 1 / (1 + np.exp(-1))], times=times)
    assert path.states == pytest.approx((1 + np.tanh(logs / 2)) / 2, abs=1e-6)


@pytest.mark.parametrize(("loss", "persists"), [(2, False), (0.5, True)])
def test_a_named_share_is_a_species(loss, persists):
    model = game(np.array([[0, -loss, 1], [1, 0, -loss], [-loss, 1, 0]]), 1, named=True)
    found = persistence(T(model.to_text() + "z >= 0"))
    assert (found.species, found.persistent) == (("x0", "x1", "z"), persists)


def test_a_conserved_total_of_species_alone():
    model = T("x' = x*y*(y - x); y' = x*y*(x - y)")
    assert persistence(model, [0.1, 3]).persistent
    assert fates(model, [[1, 3], [0.5, 0.1]]).ends == pytest.approx(np.array([[2, 2], [0.3, 0.3]]))


def test_results_keep_to_the_bounds():
    model = T("x' = x*(3 - x - 2*y); y' = y*(2 - x - y); x + y <= K", K=2)
    assert [e.point.tolist() for e in equilibria(model)] == [[0, 0], [0, 2], [1, 1]]
    assert len(equilibria(model.with_parameters(K=2 - 1e-14))) == 1
    assert max(c.sum(axis=1).max() for c in nullclines(model)["x"]) == pytest.approx(2)
    found = basins(model, resolution=8)
    assert found.inside.sum() == 36 and (found.labels[~found.inside] == -1).all()
    with pytest.warns(RuntimeWarning, match="across the bound x"):
        orbit(model, [1.5, 0.1])
    assert "can cross the bound" in persistence(T("x' = x*(2 - x); x <= 1")).reason
    with pytest.raises(ModelError, match="leave no room"):
        basins(model.with_parameters(K=-1))


def test_a_line_of_equilibria_ends_at_the_bound():
    (line,) = equilibria(T("S' = -S*I; I' = S*I - I; S + I <= 5000")).continua
    assert line.bounded and sorted(line.ends[:, 0]) == pytest.approx([0, 5000])


@pytest.mark.parametrize("start", [None, (0.99, 0.01, 0)])
def test_an_epidemic_without_waning_burns_out_on_every_total(start):
    assert persistence(SIRS.with_parameters(w=0), start).persistent is False


@pytest.mark.parametrize("vectors", [5, 5000])
def test_a_disease_with_a_vector_has_two_totals(vectors):
    hosts = "S' = I/10 - S*J/1000; I' = S*J/1000 - I/10"
    model = T(f"{hosts}; U' = 0.3*J - U*I/500; J' = U*I/500 - 0.3*J")
    found = persistence(model, (990, 10, vectors, 0))
    assert found.species == ("I+J",) and found.persistent is (vectors / 500 > 0.1 * 0.3)


def test_shares_that_add_up_to_one_are_kept_there_though_the_plane_repels():
    model = T("x' = x*(f - x); y' = y*(f - 2*y); z' = z*(f - 3*z); f = x^2 + 2*y^2 + 3*z^2")
    assert fates(model, [(0.5, 0.3, 0.2)]).ends[0] == pytest.approx(np.array([6, 3, 2]) / 11)
    assert persistence(model, (0.5, 0.3, 0.2)).persistent
    assert persistence(T(GAME + "z' = z*(y - 2*x - f)"), (0.5, 0.3, 0.2)).persistent is False


def test_an_empty_list_names_the_bounds_that_emptied_it():
    found = equilibria(T("x' = -x; y' = -y; x + y >= 1"))
    assert "no equilibrium with x + y >= 1" in repr(found)


def test_a_nutrient_that_shares_a_total_gets_no_negative_axis():
    plankton = T("N' = P/10 + Z/5 - N*P; P' = N*P - P/10 - P*Z; Z' = P*Z - Z/5")
    assert [low for low, _ in default_window(plankton).values()] == [0, 0, 0]


def test_a_map_of_a_model_with_a_total_points_to_the_reduced_one():
    with pytest.warns(RuntimeWarning, match="model.reduced"):
        found = bifurcation_curves(
            T("S' = g*I - b*S*I; I' = b*S*I - g*I", b=1, g=1), {"b": (1, 2), "g": (1, 2)}
        )
    assert "model.reduced" in repr(found)
