"""The predictions about herons and ibises."""

from pytest import approx

HERONS, IBISES = "helpful range of herons", "helpful range of ibises"


def gains(figure):
    return figure.readout("herons"), figure.readout("ibises")


def test_1_net_help_lasts_to_twice_the_range(figure):
    assert "0.8" in figure.sentence()
    assert figure.number("room when ibises are at 1") == approx(0.7)
    figure.slide(IBISES, 0.6)
    assert "1.2" in figure.sentence()
    assert figure.number("room when ibises are at 1") == approx(1.3)


def test_2_only_the_rivals_range_saves_the_herons(figure):
    assert "no herons left" in figure.sentence()
    for width in (0.2, 1):
        figure.slide(HERONS, width)
        assert "no herons left" in figure.sentence()
        assert figure.number("invasion growth rate of herons") == approx(-0.8)
    figure.reset()
    figure.slide(IBISES, 0.16)
    assert "no herons left" in figure.sentence()
    figure.slide(IBISES, 0.17)
    assert "they coexist" in figure.sentence()
    assert figure.number("invasion growth rate of herons") > 0


def test_3_helpful_herons_lose_the_lead_in_a_jump(figure):
    figure.click(0.5, 1.8)
    assert gains(figure) == ("lose", "gain")
    figure.reset()
    assert "herons at 1.32" in figure.sentence()
    figure.slide(HERONS, 0.59)
    assert "herons at 1.59" in figure.sentence()
    figure.slide(HERONS, 0.61)
    assert "herons at 0.215" in figure.sentence()
    assert "One stable equilibrium" in figure.sentence()


def test_3_the_exercise_on_winning_back_the_lead(figure):
    figure.choose("Ibises always lead")
    figure.slide(IBISES, 0.57)
    assert "One stable equilibrium" in figure.sentence()
    for width in (0.6, 1):
        figure.slide(IBISES, width)
        assert "Two stable equilibria" in figure.sentence()
