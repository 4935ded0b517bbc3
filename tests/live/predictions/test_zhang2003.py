"""The predictions of "Eleven ways to meet"."""


def test_1_fertiliser_costs_the_grass_its_clover(figure):
    assert "grass at 3 and clover at 1:" in figure.sentence()
    figure.slide("peak capacity of grass", 4.5)
    assert "grass at 3.42 and clover at 0.53" in figure.sentence()
    figure.slide("peak capacity of grass", 5.7)
    assert figure.number("invasion growth rate of clover") > 0
    figure.slide("peak capacity of grass", 6)
    assert figure.number("invasion growth rate of clover") < 0
    assert "grass at 4 and no clover left" in figure.sentence()


def test_2_only_an_echo_above_one_upsets_the_crossing(figure):
    assert "(2, 2) stable node" in figure.equilibria()
    for slope, kind in [(-0.45, "stable node"), (-0.55, "saddle"), (2.5, "stable focus")]:
        figure.slide("effect of clover on grass", slope)
        assert f"(2, 2) {kind}" in figure.equilibria()
        assert (figure.number("echo at (2, 2)") > 1) == (kind == "saddle")
    assert "grass at 2 and clover at 2:" in figure.sentence()


def test_3_a_hump_saves_only_established_grass(figure):
    assert "no grass left" in figure.sentence()
    figure.slide("size of the hump", 0.4)
    assert "no grass left" in figure.sentence()
    for hump in (0.46, 1):
        figure.slide("size of the hump", hump)
        assert "they coexist" in figure.sentence()
    figure.click(0.3, 4)
    assert "no grass left" in figure.sentence()
    assert figure.number("invasion growth rate of grass") < 0
