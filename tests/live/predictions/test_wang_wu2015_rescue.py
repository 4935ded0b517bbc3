"""The predictions about obligate cocci and facultative rods."""

import re

import pytest


def test_1_feeding_the_rods_opens_a_valley(figure):
    assert "No crossing" in figure.sentence()
    figure.slide("help to rods", 2.85)
    assert "No crossing" in figure.sentence()
    figure.slide("help to rods", 3.5)
    assert "0.017 (unstable) and 0.121 (stable)" in figure.sentence()


def test_2_getting_lets_cocci_in_but_giving_makes_them_many(figure):
    assert figure.place().endswith(": rods alone.")
    assert "no cocci left" in figure.sentence()
    figure.move_dot(1, 7)
    assert figure.place().endswith(": rods and cocci.")
    assert "they coexist" in figure.sentence()
    figure.move_dot(6, 5)
    assert figure.place().endswith(": rods alone, or rods and cocci.")
    assert "no cocci left" in figure.sentence()
    figure.start_at(0.2, 0.2)
    # The dot is true only to a pixel, so the sliders set the values that the answer quotes.
    figure.slide("help to rods", 6)
    figure.slide("help to cocci", 5)
    assert "rods at 0.262 and cocci at 0.178" in figure.sentence()
    figure.slide("help to rods", 1)
    figure.slide("help to cocci", 7)
    assert re.search(r"cocci at 0\.00(4[5-9]|5(?![5-9]))", figure.sentence())


def test_3_giving_works_only_with_sparse_rods(figure):
    assert "no cocci left" in figure.sentence()
    figure.slide("help to rods", 60)
    assert "no cocci left" in figure.sentence()
    assert figure.number("marginal effect of a rod") == pytest.approx(-2)
    figure.slide("death rate of rods", 0.8)
    assert "they coexist" in figure.sentence()
    assert figure.number("marginal effect of a rod") > 0
