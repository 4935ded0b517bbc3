"""The predictions about mice and oaks."""

import pytest

ROLE = "role of the mice"


def test_1_one_behaviour_gives_three_stories(figure):
    assert "oaks at 17.2" in figure.sentence() and figure.readout(ROLE) == "parasite"
    figure.choose("Slow breeders stay scarce")
    assert "oaks at 27.7" in figure.sentence() and figure.readout(ROLE) == "partner"
    figure.choose("Hungry mice have two outcomes")
    assert "oaks at 26.7" in figure.sentence() and figure.readout(ROLE) == "partner"
    figure.click(20, 2)
    assert "no mice left" in figure.sentence() and figure.readout(ROLE) == "neither"
    figure.choose("Fast breeders become common")
    assert "oaks at 17.2" in figure.sentence()
    figure.choose("Slow breeders stay scarce")
    assert "oaks at 27.7" in figure.sentence()


def test_2_crowded_mice_become_partners(figure):
    assert "mice at 22.8" in figure.sentence() and figure.readout(ROLE) == "parasite"
    for competition, role in [(0.013, "parasite"), (0.0135, "neither"), (0.014, "partner")]:
        figure.slide("competition among mice", competition)
        assert figure.readout(ROLE) == role
    figure.slide("competition among mice", 0.042)
    assert "oaks at 30 and mice at 10" in figure.sentence()
    figure.slide("competition among mice", 0.05)
    assert "oaks at 27.7" in figure.sentence()


def test_3_the_mice_vanish_and_are_hard_to_bring_back(figure):
    assert "oaks at 26.7 and mice at 13.3" in figure.sentence()
    figure.slide("death rate of mice", 2.29)
    assert "oaks at 29.9 and mice at 10.1" in figure.sentence()
    figure.slide("death rate of mice", 2.31)
    assert "oaks at 20 and no mice left" in figure.sentence()
    assert figure.number("corner growth") == pytest.approx(-0.01)
    figure.slide("death rate of mice", 2)
    figure.click(20, 2)
    assert "no mice left" in figure.sentence()
    figure.slide("death rate of mice", 1.8)
    assert "no mice left" in figure.sentence()
    figure.slide("death rate of mice", 1.65)
    assert "they coexist" in figure.sentence() and figure.number("invasion growth rate") < 0
    figure.slide("death rate of mice", 1.59)
    assert "they coexist" in figure.sentence() and figure.number("invasion growth rate") > 0


def test_3_the_exercises_can_be_done_here(figure):
    for release in (5, 15, 28):
        figure.click(20, release)
        assert "no mice left" in figure.sentence()
    figure.click(25, 15)
    assert "they coexist" in figure.sentence()
    figure.slide("death rate of mice", 2.1)
    figure.slide("best density of mice", 7.2)
    assert "Two stable equilibria" in figure.sentence()
    figure.slide("best density of mice", 7.1)
    assert "One stable equilibrium" in figure.sentence()
