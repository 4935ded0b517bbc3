"""Branches that start from a result of `limit_cycle`, against closed forms."""

import numpy as np
import pytest

from mutualism import Model, ModelError, cycle_branch, limit_cycle

# Cycles are circles, whose squared radius q makes g zero.
RINGS = "x' = x*g - y; y' = y*g + x; q = x^2 + y^2; g = "
BAUTIN = Model.from_text(RINGS + "a + q - q^2", a=-3 / 16)
PREY = Model.from_text("x' = x*(1 - x/K) - x*y/(1 + x); y' = y*(x/(1 + x) - 1/2)", K=4)


@pytest.mark.parametrize("backwards", [False, True])
def test_both_ways_from_a_stable_or_an_unstable_cycle(backwards):
    cycle = limit_cycle(BAUTIN, [0.7, 0], backwards=backwards)
    branch = cycle_branch(BAUTIN, "a", cycle, (-1, 0.1))
    q = branch.maxima[:, 0] ** 2
    assert branch.values == pytest.approx(q**2 - q, abs=1e-6)
    assert {branch.began, branch.ended} == {"hopf", "interval"}
    assert [(p.kind, round(p.value, 7)) for p in branch.points] == [("fold", -0.25)]
    for value, squares in ((-3 / 16, [0.25, 0.75]), (-0.09, [0.1, 0.9])):
        assert sorted(c.maxima[0] ** 2 for c in branch.all_at(value)) == pytest.approx(squares)
    assert "through the cycle at a = -0.1875" in repr(branch)


def test_a_branch_that_no_hopf_point_reaches_closes_on_itself():
    model = Model.from_text(RINGS + "1/4 - a^2 - (q - 1)^2", a=0.1)
    branch = cycle_branch(model, "a", cycle=limit_cycle(model, [1.3, 0]), interval=(-1, 1))
    assert branch.ended == "closed" and len(branch.all_at(0.1)) == 2
    assert [p.value for p in branch.points] == pytest.approx([0.5, -0.5])


def test_it_is_the_branch_that_the_hopf_point_gives():
    through = cycle_branch(PREY, "K", limit_cycle(PREY, [1, 1]), (2, 4))
    born = cycle_branch(PREY, "K", hopf_point=(3, [1, 4 / 3]), interval=(2, 4))
    assert through.began == "hopf" and through.values[[0, -1]] == pytest.approx([3, 4])
    assert through.at(3.5).period == pytest.approx(born.at(3.5).period, rel=1e-7)


def test_a_conserved_total_keeps_its_value():
    text = "x' = x*g - y; y' = y*g + x; z' = y - x*g; g = a - x^2 - y^2"
    model = Model.from_text(text, a=1)
    branch = cycle_branch(model, "a", limit_cycle(model, [0.5, 0, 2]), (0.8, 1.2))
    assert branch.maxima[:, 2] == pytest.approx(2.5 + np.sqrt(branch.values))


def test_a_cycle_of_another_model_is_refused():
    cycle = limit_cycle(PREY, [1, 1])
    for model, interval, words in (
        (PREY.with_parameters(K=4.1), (2, 5), "no cycle of the model at K = 4.1"),
        (PREY, (5, 6), "outside the interval"),
        (Model.from_text("u' = v; v' = -K*u", K=4), (2, 5), "The cycle is of x, y"),
    ):
        with pytest.raises(ModelError, match=words):
            cycle_branch(model, "K", cycle, interval)
    with pytest.raises(ModelError, match="one start"):
        cycle_branch(PREY, "K", cycle, (2, 5), hopf_point=(3, [1, 4 / 3]))
