"""A map of two parameters beside the live picture."""

import pytest

from mutualism import Model, ModelError, bifurcation_curves, explore

HUNT = Model.from_text(
    "x' = x*(1 - x/K) - x*y/(h + x); y' = y*(x/(h + x) - m)", m=0.5, K=2, h=1
).with_labels(x="hares", y="lynx", h="half saturation")
WINDOW = {"x": (0, 6), "y": (0, 4)}
CORNER = "canvas => [...canvas.getContext('2d').getImageData(canvas.width - 40, 150, 1, 1).data]"


@pytest.fixture(scope="module")
def found():
    return bifurcation_curves(HUNT, {"m": (0.1, 0.9), "K": (0.06, 6)})


def values(figure):
    return [float(figure.control(f"Value of {name}").input_value()) for name in ("m", "K")]


@pytest.mark.parametrize("width", [800, 390])
def test_the_dot_moves_the_sliders_and_the_plane_and_follows_them(opened, found, width):
    figure = opened(explore(HUNT, {}, WINDOW, start=(1, 1), map=found), width=width)
    assert figure.place().endswith(": hares and lynx.")
    figure.move_dot(0.8, 1.5)
    assert values(figure) == pytest.approx([0.8, 1.5], rel=0.03)
    assert figure.place().endswith(": hares alone.") and "no lynx left" in figure.sentence()
    figure.move_dot(0.3, 4)
    assert "no stable equilibrium" in figure.place() and "cycling" in figure.sentence()
    before = values(figure)
    assert figure.figure.locator(".ml-map-dot:focus[tabindex='0']").count() == 1
    for key in ("ArrowRight", "ArrowDown"):
        figure.page.keyboard.press(key)
    assert values(figure) == pytest.approx([before[0] + 0.016, before[1] / 100**0.02], rel=0.005)
    figure.slide("K", 1)
    chart, dot = (figure.figure.locator(part) for part in (".ml-map", ".ml-map-dot"))
    at = chart.evaluate("(chart, pair) => chart.pixelsOf(pair)", values(figure))
    middle = [dot.bounding_box()[k] + 20 - chart.bounding_box()[k] for k in "xy"]
    assert middle == pytest.approx(at, abs=1) and "hares and lynx" in figure.place()
    figure.slide("m", 0.5)
    assert figure.place() == "The dot is at the border of regions A and B."
    figure.type("Value of K", 9)
    assert figure.place() == "These values are off the map."


def test_a_third_slider_makes_the_map_stale_until_it_is_put_back(opened, found):
    named = found.with_regions({"hares and lynx": "<b>both</b>"})
    figure = opened(explore(HUNT, {"h": (0.5, 2)}, WINDOW, map=named))
    button = figure.figure.get_by_role("button", name="Back to the map")
    assert not button.is_visible()
    figure.slide("half saturation", 1.5)
    assert "drawn for half saturation h = 1, so its borders do not hold" in figure.place()
    assert figure.figure.locator(".ml-stale").count() == 1
    figure.slide("K", 2.5)
    button.click()
    assert figure.place().endswith(": <b>both</b>.") and values(figure) == [0.5, 2.5]
    canvas = figure.figure.locator(".ml-map canvas")
    assert min(canvas.evaluate(CORNER)[:3]) > 130
    figure.page.evaluate("document.documentElement.dataset.theme = 'dark'")
    figure.slide("K", 2)
    assert max(canvas.evaluate(CORNER)[:3]) < 130


def test_a_map_of_another_model_is_refused(found):
    with pytest.raises(ModelError, match=r"computed for h = 1\.0, not 2\.0"):
        explore(HUNT.with_parameters(h=2), {}, map=found)
    with pytest.raises(ModelError, match="other equations"):
        explore(Model.from_text("x' = m - K*x", m=1, K=1), {}, map=found)
    with pytest.raises(ModelError, match="result of bifurcation_curves, not dict"):
        explore(HUNT, {}, map={"m": (0, 1)})
