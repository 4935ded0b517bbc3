"""The predictions about how a marsh changes leaders."""

import re

from pytest import approx


def gains(figure):
    return figure.readout("herons"), figure.readout("ibises")


def herons(figure):
    return float(re.search(r"herons at (\d+\.?\d*)", figure.sentence())[1])


def test_1_a_weaker_interaction_ruins_the_leader_at_the_first_border(figure):
    assert "herons lead, or ibises lead" in figure.place()
    figure.move_dot(0.5, 1.26)
    assert herons(figure) == approx(1.5, abs=0.05)
    figure.move_dot(0.5, 1.19)
    assert ": ibises lead" in figure.place()
    assert herons(figure) == approx(0.3, abs=0.05)
    figure.move_dot(0.5, 0.85)
    assert ": ibises lead" in figure.place()
    before = herons(figure)
    figure.move_dot(0.5, 0.79)
    assert "they share" in figure.place()
    assert before < 0.5 < herons(figure) < before + 0.2


def test_1_the_marsh_does_not_miss_a_sink_that_it_is_not_at(figure):
    figure.move_dot(0.235, 1.5)
    assert "Two stable equilibria" in figure.sentence()
    before = herons(figure)
    figure.move_dot(0.195, 1.5)
    assert "One stable equilibrium" in figure.sentence()
    assert herons(figure) == approx(before, abs=0.1)
    figure.move_dot(0.145, 1.5)
    assert "herons alone" in figure.place()
    assert "no ibises left" in figure.sentence()


def test_2_slow_herons_waste_their_head_start(figure):
    def places():
        return [item.split(")")[0] for item in figure.equilibria()]

    before = places()
    assert gains(figure) == ("gain", "lose")
    figure.slide("speed of herons", 0.1)
    assert gains(figure) == ("lose", "gain")
    assert places() == before
