"""The predictions of "Identical species, and grazers"."""


def test_1_rich_soil_parts_the_twins(figure):
    assert "grass at 2 and clover at 2:" in figure.sentence()
    figure.slide("peak capacity", 4)
    assert "grass at 3.62 and clover at 1.38" in figure.sentence()
    figure.slide("peak capacity", 10)
    assert "no clover left" in figure.sentence()


def test_2_the_twins_collapse_at_the_fold_and_are_hard_to_bring_back(figure):
    assert "equal mixture, or both die" in figure.place()
    figure.slide("peak capacity", 1.8)
    assert "grass at 1.72 and clover at 1.72" in figure.sentence()
    figure.move_dot(2, 1.6)
    assert ": both die" in figure.place()
    assert "no grass and no clover left" in figure.sentence()
    figure.click(0.2, 0.1)
    figure.slide("peak capacity", 2)
    assert "no grass and no clover left" in figure.sentence()
    figure.move_dot(2, 4.3)
    assert ": unequal mixture." in figure.place()
    figure.click(0.06, 0.03)
    assert "they coexist" in figure.sentence()


def test_2_independent_twins_fade_and_come_back(figure):
    figure.slide("best density", 0.3)
    figure.slide("peak capacity", 0.15)
    assert "grass at 0.116 and clover at 0.116" in figure.sentence()
    figure.slide("peak capacity", 0.05)
    assert "no grass and no clover left" in figure.sentence()
    figure.click(0.06, 0.03)
    figure.slide("peak capacity", 0.15)
    assert "they coexist" in figure.sentence()


def test_3_manure_feeds_the_voles_and_upsets_the_meadow(figure):
    assert "grass at 1 and voles at 1:" in figure.sentence()
    figure.slide("attack rate", 2)
    assert "keeps cycling" in figure.sentence()
    figure.slide("attack rate", 1)
    figure.slide("manuring", 0.3)
    assert "grass at 1 and voles at 1.62" in figure.sentence()
    figure.slide("manuring", 0.6)
    assert "keeps cycling" in figure.sentence()
