"""The live key tells the truth about the shading, and the picture can be saved for print."""

import pytest
from matplotlib.colors import to_rgb
from PIL import Image

from mutualism import Model, explore
from mutualism.display.style import OUTCOMES

RIVALS = Model.from_text("x' = x*(1 - x - a*y); y' = y*(1 - y - a*x)", a=2)
SWATCHES = """(key) => Object.fromEntries([...key.children].map((entry) =>
    [entry.textContent, getComputedStyle(entry.firstChild).color.match(/\\d+/g).map(Number)]))"""
SHADE = "(c, [x, y]) => [...c.getContext('2d').getImageData(x, c.height - y, 1, 1).data]"


def channels(who):
    return [round(255 * c) for c in to_rgb(OUTCOMES[who])]


@pytest.fixture
def figure(opened):
    model = RIVALS.with_labels(x="oaks", y="ash")
    return opened(explore(model, {"a": (0, 3)}, {"x": (0, 2), "y": (0, 2)}))


def test_the_key_has_the_shades_that_are_on_the_picture(figure):
    def key():
        return figure.drawn(["ready"]).figure.locator(".ml-basins").evaluate(SWATCHES)

    shading = figure.figure.locator(".ml-shading")
    assert key() == {"oaks alone": channels("first"), "ash alone": channels("second")}
    assert shading.evaluate(SHADE, [200, 50])[:3] == channels("first")
    figure.page.evaluate("document.documentElement.dataset.theme = 'dark'")
    figure.slide("a", 0.5)
    assert key() == {"coexistence": shading.evaluate(SHADE, [200, 50])[:3]}
    assert max(key()["coexistence"]) < 80


def test_the_picture_is_saved_at_print_quality(figure):
    before = figure.drawn(["ready"]).picture()
    with figure.page.expect_download() as arriving:
        figure.figure.get_by_role("button", name="Save for print").click()
    picture = Image.open(arriving.value.path()).convert("RGB")
    common = {colour for count, colour in picture.getcolors(10**6) if count > 10**5}
    assert picture.width >= 2400
    assert common == {(255, 255, 255), *(tuple(channels(who)) for who in ("first", "second"))}
    assert figure.picture() == before
