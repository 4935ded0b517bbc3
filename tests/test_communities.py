import itertools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

from mutualism.communities import SHAPES, Community, assess, random_links
from mutualism.errors import ModelError
from mutualism.papers import wang_wu2011, zhang2003

quick = settings(max_examples=25, derandomize=True, deadline=None)
seeds = st.integers(0, 10**6)


def pair(first, second=None):
    return np.array([[0, first], [first if second is None else second, 0]])


def test_random_links_have_the_stated_connectance_and_spectral_radius():
    links = random_links(400, 0.8, 0.3, np.random.default_rng(0))
    assert np.mean(links != 0) == pytest.approx(0.3, abs=0.01)
    assert np.abs(np.linalg.eigvals(links)).max() == pytest.approx(0.8, rel=0.08)


def test_two_parabolic_species_are_zhangs_model():
    first, second = zhang2003.completed_square(1, 2, 2 / 3), zhang2003.completed_square(1, 3, 1)
    model = zhang2003.MODEL.with_parameters(**zhang2003.parabolas(first, second))
    community = Community(pair(2, 3), "parabolic", peak=1.5)
    for state in np.random.default_rng(0).uniform(0, 4, (10, 2)):
        assert state * community.growth(state) == pytest.approx(model.rhs(state))


def test_two_kinked_species_are_wang_and_wus_model():
    model = wang_wu2011.MODEL.with_parameters(r1=1, r2=1, a1=2, a2=3, b1=0.7, b2=0.7, c1=1, c2=1)
    community = Community(pair(2, 3), "kinked", peak=0.7)
    for state in np.random.default_rng(0).uniform(0, 2, (10, 2)):
        assert state * community.growth(state) == pytest.approx(model.rhs(state))


@quick
@given(seeds, st.sampled_from(SHAPES), st.sampled_from([0, 1]))
def test_slopes_are_the_derivatives_of_growth(seed, shape, anchor):
    rng = np.random.default_rng(seed)
    community = Community(random_links(5, 1, 0.7, rng), shape, peak=1.5, anchor=anchor)
    state = rng.uniform(0, 3, 5)
    steps = 1e-7 * np.eye(5)
    change = [community.growth(state + step) - community.growth(state - step) for step in steps]
    assert community.slopes(state) == pytest.approx(np.transpose(change) / 2e-7, abs=1e-6)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("anchor", [0, 1])
def test_shapes_are_matched_at_the_anchor(shape, anchor):
    links = random_links(6, 1, 0.7, np.random.default_rng(1))
    community, state = Community(links, shape, peak=2, anchor=anchor), np.full(6, float(anchor))
    assert community.slopes(state) == pytest.approx(links - np.eye(6))
    assert community.growth(state) == pytest.approx(np.full(6, 1 - anchor))


@pytest.mark.parametrize("shape", SHAPES)
def test_run_agrees_with_a_tight_integration_of_the_densities(shape):
    rng = np.random.default_rng(2)
    community, start = Community(random_links(20, 0.9, 0.5, rng), shape), rng.uniform(0.5, 1.5, 20)
    times, states = community.run(start, 10, samples=6)
    tight = solve_ivp(
        lambda _, n: n * community.growth(n), (0, 10), start, t_eval=times, rtol=1e-10, atol=1e-12
    )
    assert times.tolist() == [0, 2, 4, 6, 8, 10]
    assert states == pytest.approx(tight.y.T, abs=2e-3)
    assert community.run(start, 10)[1][-1] == pytest.approx(tight.y[:, -1], abs=2e-3)


@pytest.mark.parametrize("samples", [2, 41])
def test_samples_follow_the_return_of_a_very_rare_species(samples):
    # Logistic growth from 1e-100, which invites a step far past the return at t = 230.
    times, states = Community(pair(0)).run([1e-100, 1], 400, samples=samples)
    assert times == pytest.approx(np.linspace(0, 400, samples))
    assert states[:, 0] == pytest.approx(1 / (1 + 1e100 * np.exp(-times)), rel=5e-3, abs=0)


@quick
@given(seeds, st.floats(0.1, 2))
def test_stability_is_that_of_the_eigenvalues(seed, complexity):
    links = random_links(12, complexity, 0.7, np.random.default_rng(seed))
    point = np.random.default_rng(seed).uniform(0.1, 3, 12)
    rightmost = np.linalg.eigvals(point[:, None] * (links - np.eye(12))).real.max()
    assert Community(links).is_stable(point) == (rightmost < 0)


def test_a_line_of_equilibria_is_not_found_by_newtons_method():
    assert Community(pair(-1)).equilibrium([1, 1], complete=True) is None


@pytest.mark.parametrize("samples", [None, 2, 50])
def test_a_runaway_stops_at_the_known_time(samples):
    # On the diagonal N' = N (1 + N), which from N = 1 is infinite at t = log 2.
    times, states = Community(pair(2)).run([1, 1], 100, samples=samples)
    assert times[-1] == pytest.approx(np.log(2), abs=2e-3)
    assert states[-1].max() > 1e6


@quick
@given(seeds, st.sampled_from(["parabolic", "kinked"]))
def test_bent_links_keep_every_density_under_the_ceiling(seed, shape):
    links = random_links(8, 4, 0.8, np.random.default_rng(seed))
    best = 0.5 if shape == "parabolic" else 1
    _, states = Community(links, shape).run(np.ones(8), 20)
    assert (states <= (1 + best * np.maximum(links, 0).sum(axis=1)) * 1.002).all()


@pytest.mark.parametrize(
    ("links", "shape", "expected"),
    [
        (pair(-0.5), "linear", (True, True, True, True, 1)),
        (pair(-2), "linear", (True, True, False, True, 0.5)),
        (pair(-2, -0.5), "linear", (True, False, False, True, 0.5)),
        (pair(2), "linear", (False, False, False, False, np.nan)),
        (pair(2), "parabolic", (True, True, True, True, 1)),
        (pair(0.5), "kinked", (True, True, True, True, 1)),
    ],
)
def test_textbook_pairs(links, shape, expected):
    np.testing.assert_equal(tuple(assess(Community(links, shape), [0.6, 1.2])), expected)


def test_the_may_leonard_cycle_is_feasible_and_never_settles():
    links = -np.array([[0, 0.8, 1.3], [1.3, 0, 0.8], [0.8, 1.3, 0]])
    assert assess(Community(links), [0.5, 0.3, 0.2], 300)[:4] == (True, True, False, False)


def test_the_search_against_every_equilibrium_of_small_kinked_communities():
    truths, answers = [], []
    for seed in range(40):
        links = random_links(6, 1, 0.6, np.random.default_rng(seed))
        helpful, feasible = np.maximum(links, 0), False
        for above in itertools.product([False, True], repeat=6):
            turned = 2 * helpful * above
            point = np.linalg.solve(np.eye(6) - links + turned, 1 + 1.1 * turned.sum(axis=1))
            feasible |= bool((point > 0).all() and ((point > 1.1) == above).all())
        truths.append(feasible)
        answers.append(assess(Community(links, "kinked", peak=1.1), np.ones(6)).feasible)
    assert 5 < sum(truths) < 35
    assert all(truth for truth, answer in zip(truths, answers, strict=True) if answer)
    assert sum(answers) >= 0.9 * sum(truths)


@pytest.mark.parametrize(
    ("call", "word"),
    [
        (lambda: random_links(0, 1, 0.5, np.random.default_rng(0)), "species"),
        (lambda: random_links(5, np.nan, 0.5, np.random.default_rng(0)), "complexity"),
        (lambda: random_links(5, 1, 0, np.random.default_rng(0)), "connectance"),
        (lambda: Community(np.zeros((2, 3))), "square"),
        (lambda: Community([["a"]]), "square"),
        (lambda: Community(np.eye(2)), "diagonal"),
        (lambda: Community(pair(1), "round"), "shape"),
        (lambda: Community(pair(1), "kinked", peak=1, anchor=1), "peak"),
        (lambda: assess(Community(pair(1)), [1, 1, 1]), "start"),
        (lambda: assess(Community(pair(1)), [1, 0]), "start"),
        (lambda: assess(Community(pair(1)), [1, [1, 1]]), "start"),
        (lambda: Community(pair(1)).equilibrium([1, np.nan], complete=True), "guess"),
        (lambda: assess(Community(pair(1)), [1, 1], -1), "duration"),
        (lambda: Community(pair(1)).run([1, 1], 1, samples=1), "samples"),
    ],
)
def test_bad_input_is_named(call, word):
    with pytest.raises(ModelError, match=word):
        call()
