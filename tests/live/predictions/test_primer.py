"""The primer's predictions."""


def test_1_the_sink_slides_to_zero(figure):
    figure.slide("r", 0.1)
    assert "settles with population at 0.2" in figure.sentence()
    figure.slide("r", -0.2)
    figure.click(3)
    assert "From 3 the orbit settles with no population left" in figure.sentence()


def test_2_two_ways_out_of_the_sinks(figure):
    assert figure.equilibria() == ["(0, 0) stable focus"]
    figure.slide("T", 0)
    assert "keeps cycling" in figure.sentence()
    assert figure.equilibria() == ["(0, 0) centre, stability undecided"]
    figure.slide("T", 0.2)
    assert figure.equilibria() == ["(0, 0) unstable focus"]
    figure.reset()
    figure.slide("D", 0)
    assert "Equilibria fill a whole curve" in figure.sentence()
    figure.slide("D", -0.5)
    assert figure.equilibria() == ["(0, 0) saddle"]


def test_3_a_basin_vanishes(figure):
    assert "no first species left. Two stable equilibria" in figure.sentence()
    figure.slide("a1", -1.1)
    assert "(0.0833, 0.833) saddle" in figure.equilibria()
    figure.slide("a1", -0.9)
    assert "no second species left. One stable equilibrium" in figure.sentence()


def test_4_strong_help_blows_up(figure):
    assert "first species at 2 and second species at 2" in figure.sentence()
    figure.slide("a1", 1.5)
    assert "first species at 10 and second species at 6" in figure.sentence()
    figure.slide("a1", 2.5)
    assert "blow up" in figure.sentence()


def test_5_the_herd_is_lost_suddenly(figure):
    figure.slide("r", -0.75)
    assert "herd at 1.5" in figure.sentence()
    figure.click(0.4)
    assert "no herd left" in figure.sentence()
    figure.click(0.6)
    assert "herd at 1.5" in figure.sentence()
    figure.slide("r", -1.04)
    figure.click(2)
    assert "no herd left" in figure.sentence()


def test_6_a_cycle_appears_left_of_the_hump(figure):
    assert "prey at 1.2 and predators at 1.96" in figure.sentence()
    figure.slide("m", 1)
    assert "(1, 2) centre, stability undecided" in figure.equilibria()
    figure.slide("m", 0.85)
    for start in [(0.9, 2), (2.5, 4)]:
        figure.click(*start)
        assert "keeps cycling" in figure.sentence()


def test_7_three_losses_across_the_map(figure):
    assert "prey at 1.5 and predators at 1.55" in figure.sentence()
    figure.move_dot(-0.5, 1.5)
    assert "extinction, or prey and predators" in figure.place()
    assert "they coexist" in figure.sentence()
    figure.reset()
    figure.slide("r", -0.7)
    assert "prey at 1.5 and predators at 0.05" in figure.sentence()
    figure.slide("r", -0.9)
    assert "extinction, or prey alone" in figure.place()
    assert "prey at 1.32 and no predators left" in figure.sentence()
    figure.slide("r", -1.1)
    assert figure.equilibria() == ["(0, 0) stable node"]
    figure.slide("r", -0.2)
    figure.click(0.05, 0.5)
    assert "prey at" not in figure.sentence() and "settles" in figure.sentence()
    figure.slide("r", -0.5)
    figure.slide("m", 0.98)
    figure.click(1.1, 0.55)
    assert "keeps cycling" in figure.sentence()
    assert "extinction, or prey and predators in a cycle" in figure.place()
    figure.slide("m", 0.88)
    assert figure.place().endswith(": extinction.") and "cycling" not in figure.sentence()
