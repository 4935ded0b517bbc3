"""The workbench's prediction."""


def test_1_enrichment_starts_a_cycle_and_deaths_end_it(figure):
    assert "settles with prey at 1 and predators at 1.2" in figure.sentence()
    figure.slide("carrying capacity of prey", 2.8)
    assert "(1, 1.29) stable focus" in figure.equilibria()
    figure.slide("carrying capacity of prey", 3.2)
    assert "(1, 1.38) unstable focus" in figure.equilibria()
    figure.slide("carrying capacity of prey", 4)
    assert "keeps cycling" in figure.sentence()
    figure.slide("death rate of predators", 0.35)
    assert "settles with prey at 2.33" in figure.sentence()


def test_2_culling_calms_before_it_destroys(figure):
    figure.move_dot(4, 0.25)
    assert "no stable equilibrium" in figure.place() and "keeps cycling" in figure.sentence()
    figure.move_dot(4, 0.35)
    assert "prey and predators" in figure.place() and "they coexist" in figure.sentence()
    figure.move_dot(4, 0.43)
    assert "prey alone" in figure.place() and "no predators left" in figure.sentence()
