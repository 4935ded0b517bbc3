"""The predictions of "Alternative stable states"."""


def test_1_the_hillside_flips_and_then_collapses(figure):
    assert "grass at 3 and clover at 2:" in figure.sentence()
    figure.slide("peak capacity of grass", 2.9)
    assert "grass at 1.91 and clover at 2.99" in figure.sentence()
    figure.slide("peak capacity of grass", 0.9)
    assert "no grass and no clover left" in figure.sentence()


def test_1_the_exercise_on_too_rich_a_habitat(figure):
    figure.choose("Both at their peaks")
    assert "grass at 3 and clover at 3:" in figure.sentence()
    figure.slide("peak capacity of grass", 5)
    assert figure.readout("a little more clover") == "helps"
    assert figure.readout("a little more grass") == "harms"
