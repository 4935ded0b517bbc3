"""The predictions about the goatfish and the wrasse."""

import re

import pytest

RATE = "invasion growth rate of goatfish"


def test_1_enough_help_saves_the_goatfish(figure):
    assert "no goatfish left" in figure.sentence()
    figure.slide("m", 0.35)
    assert figure.number(RATE) < 0 and "no goatfish left" in figure.sentence()
    figure.slide("m", 0.45)
    assert figure.number(RATE) > 0 and "they coexist" in figure.sentence()
    figure.slide("m", 2)
    prey = re.search(r"prey at ([\d.]+)", figure.sentence())[1]
    assert float(prey) == pytest.approx(1, abs=0.05)


def test_2_the_coexistence_equilibria_meet_and_vanish(figure):
    def crossings():
        return [float(prey) for prey in re.findall(r"\d\.\d+", figure.sentence())]

    low, high = crossings()
    figure.slide("m", 2.55)
    left, right = crossings()
    assert low < left < right < high and right - left < 0.1
    figure.slide("m", 2.5)
    assert "No crossing" in figure.sentence()


def test_3_goatfish_fade_gradually_and_strong_help_makes_them_cycle(figure):
    def goatfish():
        return float(re.search(r"goatfish at ([\d.]*\d)", figure.sentence())[1])

    densities = []
    for break_even in (1.95, 2.05, 2.1, 2.2):
        figure.slide("d1", break_even)
        assert "all three at rest" in figure.place()
        densities.append(goatfish())
    assert densities == sorted(densities, reverse=True)
    assert densities[2:] == pytest.approx([0.05, 0.02], abs=0.005)
    figure.move_dot(1, 2.5)
    assert "goatfish lost" in figure.place() and "no goatfish left" in figure.sentence()
    figure.move_dot(3, 2.5)
    assert "all three at rest" in figure.place() and goatfish() == pytest.approx(0.13, abs=0.01)
    figure.move_dot(4.9, 2.5)
    assert "all three cycle" in figure.place() and "cycling" in figure.sentence()
