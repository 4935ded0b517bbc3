"""The prediction about herons and ibises that both gain."""

IBISES = "helpful range of ibises"


def gains(figure):
    return figure.readout("herons"), figure.readout("ibises")


def test_1_the_more_helpful_species_stops_gaining(figure):
    assert gains(figure) == ("gain", "gain")
    for width, outcome in [
        (2.95, ("gain", "gain")),
        (3.05, ("gain", "lose")),
        (2.15, ("gain", "gain")),
        (2.1, ("lose", "gain")),
    ]:
        figure.slide(IBISES, width)
        assert gains(figure) == outcome
