"""The prediction about the pace of the predators."""

import re

import pytest


def test_1_fast_predators_unsettle_the_reef(figure):
    for pace in (0.7, 0.9):
        figure.slide("mu", pace)
        assert figure.number("margin of stability") > 0
        assert "settles with prey at 1," in figure.sentence()
    periods = []
    for pace in (1.2, 2, 2.5):
        figure.slide("mu", pace)
        assert figure.number("margin of stability") < 0
        periods.append(float(re.search(r"cycling, .* about ([\d.]+\d)", figure.sentence())[1]))
    assert periods[1] > 5 * periods[0] and periods[2] == pytest.approx(628, rel=0.01)
