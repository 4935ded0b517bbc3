"""Words, reference lines, readouts, logarithmic axes and graphs, in the browser."""

import pytest

from mutualism import Model, ModelError, explore, persistence
from mutualism.display import Readout, explore_curves
from mutualism.papers.freedman import holling

WOOD = Model.from_text(
    "x' = x*(r - x + a*y); y' = y*(x - m - y); K = r; r = 2; a = 0.5; m = 1"
).with_labels(x="clover", y="mice", m="death rate of mice", a="effect on clover")
SLIDERS = {"a": (-1, 0.9), "m": (0, 4), "r": (-1, 3)}
SQUARE = {"x": (0, 4), "y": (0, 4)}
READOUTS = {
    "role of mice": Readout("x - K", words=("partner", "parasite", "absent")),
    "invasion rate": Readout(invader="y"),
    "clover alone": Readout("x", without="y"),
    "ratio": "r/m",
}
HERD = Model.from_text("x' = x*(2*x - x^2 - m)", m=0.75).with_labels(x="deer", m="death rate")
INKED_ROWS = """(canvas) => {
    const [x] = canvas.pixelsOf([0.3, 0]), pen = canvas.getContext("2d");
    return [1, 3].map((y) => {
        const { data } = pen.getImageData(x, Math.round(canvas.pixelsOf([0, y])[1]), 40, 1);
        return data.filter((red, k) => k % 4 === 0 && red > 190 && data[k + 2] < 40).length;
    });
}"""


def test_sentences_and_readouts_speak_of_the_organisms(opened):
    figure = opened(explore(WOOD, SLIDERS, SQUARE, start=(1, 1), readouts=READOUTS))
    assert "settles with clover at 3 and mice at 2: they coexist." in figure.sentence()
    assert figure.readout("role of mice") == "partner"
    assert [figure.number(label) for label in READOUTS] == pytest.approx([1, 1, 2, 2])
    figure.slide("effect on clover", -1)
    assert figure.readout("role of mice") == "parasite"
    figure.slide("death rate of mice", 3)
    assert "settles with clover at 2 and no mice left." in figure.sentence()
    assert (figure.readout("role of mice"), figure.readout("invasion rate")) == ("absent", "−1")
    figure.slide("r", -1)
    assert "settles with no clover and no mice left." in figure.sentence()
    figure.slide("m", 0)
    assert figure.readout("ratio") == "not defined"


def test_a_readout_of_a_runaway_is_unknown(opened):
    model = WOOD.with_parameters(a=2)
    figure = opened(explore(model, {}, SQUARE, start=(1, 1), readouts=READOUTS))
    assert figure.readout("role of mice").startswith("unknown")
    assert figure.number("invasion rate") == pytest.approx(1)


@pytest.mark.parametrize("log", [None, {"x": 1e-3}])
def test_a_line_follows_its_slider_and_a_click_lands_on_its_state(opened, log):
    figure = opened(explore(WOOD, SLIDERS, SQUARE, lines={"level": "y = m"}, log=log))
    canvas = figure.figure.locator(".ml-picture")
    assert [count > 3 for count in canvas.evaluate(INKED_ROWS)] == [True, False]
    figure.slide("m", 3)
    assert [count > 3 for count in canvas.evaluate(INKED_ROWS)] == [False, True]
    figure.click(0.5, 2)
    start = [float(box.input_value()) for box in figure.figure.locator(".ml-starts input").all()]
    assert start == pytest.approx([0.5, 2], rel=0.03)


def test_an_invader_of_a_cycle_lives_or_dies_as_its_mean_rate_says(opened):
    model, rate = holling(), {"rate": Readout(invader="y1")}
    window = {"x": (0, 2.2), "y1": (0, 0.6), "y2": (0, 2.6)}
    figure = opened(explore(model, {"d1": (2, 3)}, window, start=(1.5, 0.001, 1), readouts=rate))
    (cycle,) = (c for c in persistence(model.with_parameters(d1=2.58)) if c.cycle)
    for d1, dies in [(2.58, False), (2.62, True)]:
        figure.slide("d1", d1)
        assert ("y₁ dies out" in figure.sentence()) == dies
        assert figure.number("rate") == pytest.approx(cycle.rates["y1"] + 2.58 - d1, abs=2e-3)


def test_the_window_stretches_to_hold_a_cycle(opened):
    rings = Model.from_text("x' = x*(a - x^2 - y^2) - y; y' = y*(a - x^2 - y^2) + x", a=1)
    figure = opened(explore(rings, {"a": (0, 9)}, dict.fromkeys("xy", (-2, 2)), start=(0.1, 0)))
    top = "canvas => canvas.pixelsOf([0, 2.95])[1]"
    assert figure.figure.locator(".ml-picture").evaluate(top) < 0
    figure.slide("a", 9)
    assert figure.figure.locator(".ml-picture").evaluate(top) > 0


def test_a_graph_tells_its_crossings(opened):
    window = {"x": (0, 2), "rate": (0, 1.5)}
    graph = explore_curves(
        HERD, {"m": (0, 1.5)}, window, {"births": "x*(top - x)"}, lines={"deaths": "m"},
        where="top = 2", stable="falling", readouts={"margin": "1 - m"},
    )  # fmt: skip
    figure = opened(graph)
    assert figure.sentence() == (
        "Two crossings: the curve “births” crosses the line “deaths” "
        "with deer at 0.5 (unstable) and 1.5 (stable)."
    )
    figure.slide("death rate", 1.2)
    assert figure.sentence().startswith("No crossing")
    assert figure.number("margin") == pytest.approx(-0.2)


def test_a_pole_is_no_crossing_and_nor_is_a_branch_that_is_not_meant(opened):
    window, curves = {"x": (0, 3), "rate": (-5, 5)}, {"f": "1/(x - 1.0001)", "g": "m"}
    for meant, words in [("1", "at 2.33."), ("2 - x", "No crossing")]:
        assert (
            words in opened(explore_curves(HERD, {}, window, curves, while_positive=meant)).words()
        )


def test_the_figure_fills_the_screen_and_comes_back(opened):
    figure = opened(explore(WOOD, SLIDERS, SQUARE), width=1600, height=900)
    canvas = figure.figure.locator(".ml-picture")
    before = canvas.bounding_box()["width"]
    for wider in (True, False):
        figure.control("Fill the screen").click()
        figure.page.wait_for_function(f"Boolean(document.fullscreenElement) === {int(wider)} > 0")
        figure.figure.evaluate("() => new Promise(r => requestAnimationFrame(() => setTimeout(r)))")
        assert (canvas.bounding_box()["width"] > 1.3 * before) == wider
        figure.click(2, 3)
        assert float(figure.control("Initial value of mice (y)").input_value()) == pytest.approx(
            3, abs=0.03
        )


def test_labels_stay_text(opened):
    text = '</script><img src=x onerror="top.broken=1"> $\\bad{$ \'&lt;'
    model = WOOD.with_labels(x=text, m=text)
    figure = opened(explore(model, SLIDERS, SQUARE, lines={text: "x = K"}, readouts={text: "x"}))
    assert text in figure.sentence()
    assert figure.number(text) == pytest.approx(3)
    assert figure.figure.locator("img").count() == 0


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"lines": ["x = 1"]}, "lines must map"),
        ({"lines": {"A": "K"}}, "'A' must read"),
        ({"lines": {"A": "m = 1"}}, "'m' is not a variable"),
        ({"lines": {"A": "x = 2x"}}, "other variable"),
        ({"readouts": {"A": "q"}}, "In 'A'.*q"),
        ({"readouts": {"A": "1; m = 2"}}, "one formula"),
        ({"readouts": {"A": "__import__('os')"}}, "In 'A'"),
        ({"readouts": {"A": 3}}, "must be text"),
        ({"readouts": {"A": Readout()}}, "formula or an invader"),
        ({"readouts": {"A": Readout("x", words="up")}}, "words of 'A'"),
        ({"log": "z"}, "'z' is not a variable"),
        ({"log": {"x": 0}}, "in its window"),
    ],
)
def test_bad_extras_are_named(arguments, cause):
    with pytest.raises(ModelError, match=cause):
        explore(WOOD, {}, SQUARE, **arguments)


def test_a_graph_refuses_a_variable_that_has_no_value():
    with pytest.raises(ModelError, match="In 'f': y has no value"):
        explore_curves(WOOD, {}, {"x": (0, 1), "rate": (0, 1)}, {"f": "x*y"})
