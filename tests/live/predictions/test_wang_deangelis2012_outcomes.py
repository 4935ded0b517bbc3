"""The prediction about the map of oaks and mice."""

ROLE = "role of the mice"


def test_1_only_the_last_border_is_a_tipping_point(figure):
    assert figure.readout(ROLE) == "parasite" and "parasites" in figure.place()
    figure.slide("food value of an oak", 0.045)
    assert "oaks at 20 and mice at 50" in figure.sentence()
    for food, sinks, mice in [(0.0201, "One", 33), (0.0199, "Two", 33), (0.0145, "Two", 25)]:
        figure.slide("food value of an oak", food)
        assert f"{sinks} stable" in figure.sentence() and f"mice at {mice}" in figure.sentence()
    figure.slide("food value of an oak", 0.0144)
    assert "no mice left" in figure.sentence()


def test_1_the_plane_follows_the_dot(figure):
    for food, region, role in [
        (0.035, "partners", "partner"),
        (0.017, "mice lost, or partners", "partner"),
        (0.01, "mice lost", "neither"),
    ]:
        figure.move_dot(food, 25)
        assert figure.place().endswith(f": {region}.") and figure.readout(ROLE) == role
