"""The predictions about cycles on the reef."""

import re

import pytest

RATE = "invasion growth rate of goatfish"


def test_1_goatfish_invade_the_cycle_up_to_their_average_catch(figure):
    assert figure.number(RATE) == pytest.approx(0.5, abs=0.005)
    for lives, dies in [(2.55, 2.65), (2.58, 2.62)]:
        figure.slide("d1", lives)
        assert figure.number(RATE) > 0
        assert re.search("coexist|rising with every turn: goatfish", figure.sentence())
        figure.slide("d1", dies)
        assert figure.number(RATE) < 0 and "no goatfish left" in figure.sentence()


def test_2_a_positive_coefficient_makes_a_threshold(figure):
    assert "amplitude at 0.354" in figure.sentence()
    figure.slide("mu", 0.95)
    assert "no amplitude left" in figure.sentence()
    figure.slide("l", 0.2)
    assert "0.354 unstable" in figure.equilibria()
    figure.click(0.3)
    assert "no amplitude left" in figure.sentence()
    figure.click(0.4)
    assert "runs away" in figure.sentence()


def test_tables_of_invasion_rates_fit_a_phone(chapter):
    chapter.page.set_viewport_size({"width": 375, "height": 800})
    tables = chapter.page.locator("table:visible", has_text="invasion growth rate at")
    spare = tables.evaluate_all(
        "all => all.map(e => e.closest('.text_html')).map(e => e.clientWidth - e.scrollWidth)"
    )
    assert spare and min(spare) >= 0
    assert "cycle of prey, wrasse" in tables.first.inner_text()
