"""The predictions of the first chapter."""

import pytest


def test_1_a_smaller_benefit_is_overtaken_sooner(figure):
    assert figure.number("bees at which net harm begins") == pytest.approx(16)
    assert "16" in figure.sentence()
    figure.slide("greatest benefit", 9)
    assert figure.number("bees at which net harm begins") == pytest.approx(7)
    assert "7" in figure.sentence() and "16" not in figure.sentence()


def test_2_strong_help_explodes_until_it_has_a_cost(figure):
    assert "flowers at 160 and bees at 120" in figure.sentence()
    figure.slide("mutualism strength", 1.5)
    assert "blow up" in figure.sentence()
    figure.slide("damage by crowds of bees", 0.5)
    assert "flowers at 149 and bees at 263" in figure.sentence()
    assert figure.readout("role of the bees") == "partner"
    figure.slide("damage by crowds of bees", 1)
    assert "flowers at 81" in figure.sentence()
    assert figure.readout("role of the bees") == "parasite"


def test_2_the_meadow_names_no_kinds_of_equilibrium(figure):
    assert "flowers at 160" in figure.sentence() and figure.equilibria() == []
