"""The predictions about rods and cocci."""

GONE = "no rods and no cocci left"


def test_1_the_colony_collapses_all_at_once(figure):
    assert "rods at 0.33 and cocci at 0.33" in figure.sentence()
    figure.slide("help to cocci", 6)
    assert "they coexist" in figure.sentence()
    figure.slide("help to cocci", 4)
    assert "rods at 0.201 and cocci at 0.0926" in figure.sentence()
    figure.slide("help to cocci", 3.9)
    assert GONE in figure.sentence()


def test_2_giving_lowers_the_floor_of_the_valley(figure):
    assert "0.0303 (unstable) and 0.33 (stable)" in figure.sentence()
    figure.slide("help to cocci", 4)
    assert "Two crossings" in figure.sentence()
    for help_to_cocci in (3.95, 3.5):
        figure.slide("help to cocci", help_to_cocci)
        assert "No crossing" in figure.sentence()
    figure.slide("help to rods", 20)
    assert "Two crossings" in figure.sentence()


def test_3_obligate_partners_must_arrive_in_numbers(figure):
    assert "they coexist" in figure.sentence()
    figure.slide("death rate of both", 1.2)
    assert GONE in figure.sentence()
    assert "(0.0303, 0.0303) saddle" in figure.equilibria()
    figure.start_at(0.05, 0.05)
    assert "rods at 0.33 and cocci at 0.33" in figure.sentence()
