import warnings

import numpy as np
import pytest
from scipy.integrate import LSODA

from mutualism import Model, orbit
from mutualism.analysis.orbits import stepping
from mutualism.analysis.orbits.stepping import lsoda_steps


@pytest.mark.filterwarnings("error")
def test_a_failure_ends_the_steps_and_raises_no_warning():
    # With no absolute tolerance, LSODA cannot weigh the error of a variable that is zero.
    assert list(lsoda_steps(np.ones_like, np.zeros(1), False, 1, atol=0)) == []


@pytest.mark.parametrize("depth", [100, 1e4, 1e8])
def test_no_step_runs_past_the_return_of_a_rare_species(depth):
    end = 1.1 * depth + 20
    logistic = lsoda_steps(lambda u: 1 - np.exp(u), np.array([-depth]), True, end, rtol=1e-9)
    times, logs = zip(*logistic)
    assert times[-1] == end and np.max(logs) < 1e-4 and abs(logs[-1]) < 1e-4


class PublicParts:
    """LSODA as a SciPy with other private parts would have it."""

    def __init__(self, *arguments, **options):
        self.solver = LSODA(*arguments, **options)

    def __getattr__(self, name):
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self.solver, name)


def test_without_scipys_private_parts_the_steps_are_the_same(monkeypatch):
    def paths():
        found = [
            orbit(Model.from_text(text), [0.5], 5, warn=False)
            for text in ("x' = x*(1 - x)", "x' = x^2", "x' = -1/x")
        ]
        return [(path.outcome, path.states.tolist()) for path in found]

    usual = paths()
    monkeypatch.setattr(stepping, "LSODA", PublicParts)
    assert paths() == usual


@pytest.mark.parametrize("action", ["error", "ignore"])
def test_without_them_a_failure_still_ends_the_steps(monkeypatch, action):
    monkeypatch.setattr(stepping, "LSODA", PublicParts)
    with warnings.catch_warnings(action=action):
        assert list(lsoda_steps(np.ones_like, np.zeros(1), False, 1, atol=0)) == []
