"""Seeded networks of plants and pollinators, against SciPy and a function written with matrices."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from mutualism import Model, bifurcations, equilibria, orbit, persistence, progress
from mutualism.analysis.orbits import walls
from tests.networks import Network

pytestmark = pytest.mark.filterwarnings("error")


def by_scipy(network, deaths, start, times):
    options = {"rtol": 1e-10, "atol": 1e-13}
    return solve_ivp(network.function(deaths), (0, times[-1]), start, "LSODA", times, **options).y.T


@pytest.mark.parametrize(
    ("species", "seed", "immigration"),
    [(6, 0, 1e-3), (8, 1, 1e-4), (20, 2, 1e-4), (20, 3, 0), (20, 4, 1e-2), (50, 5, 1e-4)],
)
def test_orbits_agree_with_scipy_and_no_pole_is_tried_as_a_wall(
    species, seed, immigration, monkeypatch
):
    monkeypatch.setattr(walls, "_rate", lambda *_: pytest.fail("a division was tried"))
    network = Network.seeded(species, seed, immigration, rivalry=0.03 * (seed % 2))
    start = np.random.default_rng(seed).uniform(0.1, 2, species)
    path = orbit(network.model(), start)
    assert np.diff(path.times).min() > 0 and np.diff(path.times).max() < 0.5001
    assert path.states == pytest.approx(by_scipy(network, 0.5, start, path.times), rel=1e-7)


@pytest.mark.parametrize("named", [True, False])
def test_a_true_wall_among_many_species_is_kept(named):
    total = " + ".join(f"x{i}" for i in range(12))
    room = "z" if named else f"(2 - ({total}))"
    lines = [f"x{i}' = x{i}*{room}*(x{(i + 1) % 12} - 0.1)" for i in range(12)]
    model = Model.from_text("; ".join([f"z = 2 - ({total})"] * named + lines))
    found = walls.walls_of(model)
    assert (found.slopes / found.offsets[:, None]).tolist() == [[-0.5] * 12]


@pytest.mark.parametrize(("seed", "immigration"), [(0, 1e-4), (1, 1e-3), (2, 0)])
def test_collapse_and_recovery_are_where_orbits_tip(seed, immigration):
    network = Network.seeded(20, seed, immigration, rivalry=0.03 * (seed % 2))
    result = bifurcations(network.model(), "d", (0, 4))
    assert not result.unfollowed and result.only_stable == (not immigration)
    assert ("only stable branches" in repr(result)) == result.only_stable
    rows = np.vstack([np.c_[b.values, b.states][b.stable] for b in result.branches])
    for deaths, *state in rows[::10]:
        assert network.function(deaths)(0, np.array(state)) == pytest.approx(0, abs=1e-9)

    def pollinators(deaths, start):
        return by_scipy(network, deaths, start, [5e4])[0, network.pollinators].max()

    commonest = rows[:, 1:][:, network.pollinators].max(axis=1)
    collapse, recovery = (
        min(result.points, key=lambda point: abs(point.value - edge))
        for edge in (rows[commonest > 0.3, 0].max(), rows[commonest < 0.1, 0].min())
    )
    assert collapse.name == "saddle-node" and recovery.value < collapse.value
    assert recovery.name == ("saddle-node" if immigration else "transcritical")
    full, empty = np.full(20, 3.0), np.where(network.pollinators, 1e-6, recovery.point)
    assert pollinators(collapse.value - 1e-3, full) > 0.3 > pollinators(collapse.value + 1e-3, full)
    before, after = (pollinators(recovery.value + step, empty) for step in (1e-3, -1e-3))
    assert before < 0.1 < after


def test_the_sinks_of_a_network_are_found_without_trying_to_solve_it(monkeypatch):
    monkeypatch.setattr("mutualism.analysis.equilibria.listing.Solver", None)
    network = Network.seeded(10, 0)
    found = equilibria(network.model().with_parameters(d=1))
    assert found.too_slow and not found.complete
    for size in (3, 1e-3):
        (end,) = by_scipy(network, 1, np.full(10, size), [1e4])
        assert any(np.allclose(end, sink.point) for sink in found.sinks)


def test_a_long_chain_is_still_solved_exactly():
    lines = [f"x{i}' = x{i - 1}/(1 + x{i - 1}) - x{i}/(1 + x{i})" for i in range(1, 14)]
    model = Model.from_text("; ".join(["x0' = s - x0", *lines]), s=2)
    assert [e.exact for e in equilibria(model)] == [(2,) * 14]
    (branch,) = (result := bifurcations(model, "s", (1, 3))).branches
    assert result.checked and branch.states == pytest.approx(np.outer(branch.values, [1] * 14))


@pytest.mark.parametrize(
    ("run", "words"),
    [
        (lambda model: orbit(model, [1, 1]), "Following the orbit"),
        (equilibria, "Finding equilibria"),
        (lambda _: persistence(Model.from_text("x' = x*(1 - x)")), "Testing persistence"),
        (lambda model: bifurcations(model, "a", (1, 2)), "Following the equilibria, branch 1"),
    ],
)
def test_each_solver_shows_its_progress_and_clears_it(run, words, monkeypatch, capsys):
    monkeypatch.setattr(progress, "DELAY", 0)
    monkeypatch.setattr(progress, "REDRAW", 0)
    run(Model.from_text("x' = a - x*y; y' = x - y", a=2))
    shown = capsys.readouterr().err
    assert words in shown and "\n" not in shown and shown.endswith(" \r")
