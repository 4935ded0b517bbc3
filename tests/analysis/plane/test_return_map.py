"""Counting the cycles of a plane, where two are hard to tell apart."""

import numpy as np
import pytest

from mutualism import Model, equilibria, limit_cycle
from mutualism.analysis.plane.return_map import rings


@pytest.mark.parametrize(
    ("text", "window", "outside"),
    [
        # Both lie between the last radius of the sweep and a separatrix.
        ("g = 1/(1 - x/2 + x^2); x' = x*(1 - x/2.187 - y*g); y' = y*(x*g - 0.5332)", None, None),
        # The inner one is a canard.
        (
            "x' = x - x^3/3 - y + 0.3242; y' = 0.08*(x + 0.7 - 0.8y)",
            dict.fromkeys("xy", (-3, 3)),
            [2, 0],
        ),
    ],
)
def test_a_stable_cycle_close_to_an_unstable_one(text, window, outside):
    model = Model.from_text(text)
    with np.errstate(all="ignore"):
        inner, outer = rings(model, equilibria(model, window), np.ones(2))
    assert (inner.stable, outer.stable) == (False, True)
    cycle = limit_cycle(model, outside or outer.ray.state(1.01 * outer.lap.radius))
    assert cycle.stable and outer.states.max(axis=0) == pytest.approx(cycle.maxima, rel=0.02)
