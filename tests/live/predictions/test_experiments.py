"""The predictions about paramecia and yeasts."""

ROLE = "for LYS, ADE is"
# How far the orbit passes from Gause's count on day 12, in pixels.
MISS = """(canvas) => {
    const [x, y] = canvas.pixelsOf([302, 83]), { width, height } = canvas;
    const colour = getComputedStyle(canvas).getPropertyValue("--orbit").trim();
    const ink = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
    const { data } = canvas.getContext("2d").getImageData(0, 0, width, height);
    let least = Infinity;
    for (let k = 0; k < width * height; k++) {
        if ([...ink, 255].some((c, i) => Math.abs(data[4 * k + i] - c) > 5)) continue;
        least = Math.min(least, Math.hypot((k % width) - x, Math.floor(k / width) - y));
    }
    return least;
}"""


def test_1_a_fit_by_hand(figure):
    def miss():
        return figure.drawn().figure.locator(".ml-picture").evaluate(MISS)

    before = miss()
    figure.slide("competition on aurelia", 3.6)
    figure.slide("competition on caudatum", 0.5)
    assert miss() < before / 2
    assert "no caudatum left" in figure.sentence()


def test_2_ade_is_a_competitor_long_before_it_is_lost(figure):
    assert figure.readout(ROLE) == "a partner"
    assert figure.words(".ml-measured").endswith("added adenine = 0")
    for adenine in (0.1, 1, 10):
        figure.slide("added adenine", adenine)
        assert figure.readout(ROLE) == "a competitor" and "coexist" in figure.sentence()
        assert figure.words(".ml-measured").endswith(f"added adenine = {adenine}")
    figure.slide("added adenine", 20)
    assert figure.readout(ROLE) == "absent" and "no ADE left" in figure.sentence()


def test_3_the_threshold_turns_on_the_death_rate(figure):
    assert "no LYS and no ADE left" in figure.sentence()
    figure.slide("death rate", 0.01)
    assert "coexist" in figure.sentence()
