"""Panning and zooming, orbits both ways in time, the time span and the choice of axes."""

import re

import numpy as np
import pytest

from mutualism import Model, explore, orbit

T = Model.from_text
RIVALS = T("x' = x*(3 - x - 2*y); y' = y*(2 - x - y)")
LORENZ = T("x' = 10(y - x); y' = x(28 - z) - y; z' = x y - 8z/3")
TALL = '<div style="height: 3000px"></div>'


@pytest.fixture(scope="module")
def rivals():
    return explore(RIVALS, {}, {"x": (0, 4), "y": (0, 4)}, start=(2, 3))


def on_page(figure, *state):
    canvas = figure.drawn().figure.locator(".ml-picture")
    box = canvas.bounding_box()
    return np.add(canvas.evaluate("(c, v) => c.pixelsOf(v)", list(state)), [box["x"], box["y"]])


def window(figure):
    return np.array(figure.shown()["window"])


def scrolled(figure, top=0):
    figure.page.wait_for_function(f"scrollY > {top} + 30")
    return True


def test_a_plane_is_sketched_while_a_slider_moves_and_finished_at_the_pause(opened):
    def figure_at(a):
        model = T("x' = x*(3 - x - a*y); y' = y*(2 - x^2 - y)", a=a)
        return opened(explore(model, {"a": (0, 4)}, {"x": (0, 4), "y": (0, 4)}, start=(2, 3)))

    figure = figure_at(0.5)
    first, drag = (
        figure.sentence(),
        """async (root, values) => {
            const slider = root.querySelector("input[type=range]"), seen = [];
            for (const value of values) {
                Object.assign(slider, { value }).dispatchEvent(new Event("input"));
                await new Promise(requestAnimationFrame);
                seen.push([root.dataset.state, root.querySelector(".ml-outcome").textContent]);
            }
            return seen;
        }""",
    )
    states, sentences = zip(*figure.figure.evaluate(drag, [3, 2.5, 2.2, 2]))
    assert set(states) == {"moving"} and "y dies out" in first and "x dies out" in sentences[0]
    fresh = figure_at(2)
    assert (figure.words(), figure.picture()) == (fresh.words(), fresh.picture())


def test_the_mouse_pans_and_zooms_and_the_wheel_alone_scrolls(opened, rivals):
    figure = opened(rivals, after=TALL)
    mouse, keys = figure.page.mouse, figure.page.keyboard
    grip, target = on_page(figure, 3, 1), on_page(figure, 2, 2)
    mouse.move(*grip)
    keys.down("Shift")
    mouse.down()
    mouse.move(*target, steps=4)
    mouse.up()
    keys.up("Shift")
    assert window(figure) == pytest.approx(np.array([[1, 5], [-1, 3]]), abs=0.03)
    keys.down("Control")
    mouse.wheel(0, -100)
    keys.up("Control")
    figure.page.wait_for_function(
        "frames[0].document.querySelector('.ml-figure').snapshot().window[0][0] > 1.2"
    )
    assert on_page(figure, 3, 1) == pytest.approx(target, abs=2)
    before = figure.shown()
    mouse.wheel(0, 100)
    assert scrolled(figure) and figure.shown() == before and before["starts"] == [[2, 3]]
    figure.reset()
    assert window(figure).tolist() == [[0, 4], [0, 4]]


def test_keys_and_buttons_pan_and_zoom(opened, rivals):
    figure = opened(rivals)
    assert not figure.control("Pan left").is_visible()
    figure.control("Zoom out").click()
    assert window(figure).tolist() == [[0, 8], [0, 8]]  # densities stay above zero
    canvas = figure.figure.locator(".ml-picture")
    canvas.press("+")
    assert window(figure).tolist() == [[1, 5], [1.5, 5.5]]  # about the initial condition
    canvas.press("Shift+ArrowRight")
    assert window(figure)[0, 0] > 1.4 and window(figure)[1, 0] == 1.5
    figure.more().control("Pan left").click()
    assert window(figure)[0] == pytest.approx([1, 5], abs=0.02)


def test_two_fingers_move_the_window_and_one_scrolls(opened, rivals):
    figure = opened(rivals, after=TALL, width=390, height=800, has_touch=True, is_mobile=True)
    session = figure.page.context.new_cdp_session(figure.page)

    def swipe(*fingers):
        for step in range(9):
            points = [a + (b - a) * step / 8 for a, b in fingers]
            touches = [{"x": x, "y": y, "id": k} for k, (x, y) in enumerate(points)]
            kind = "touchMove" if step else "touchStart"
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": touches})
        session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    top = figure.page.evaluate("scrollY")
    figure.page.touchscreen.tap(*(on_page(figure, 1, 1) + 7))
    assert figure.answer().startswith("(1, 1) saddle")
    swipe((on_page(figure, 1, 2), on_page(figure, 3, 2)))
    assert figure.shown()["starts"] == [pytest.approx([3, 2], abs=0.03)]
    starts = figure.shown()["starts"]
    swipe(*[(on_page(figure, 2 + d, 2), on_page(figure, 2 + 2 * d, 3)) for d in (-0.7, 0.7)])
    assert window(figure) == pytest.approx(np.array([[1, 3], [0.5, 2.5]]), abs=0.1)
    assert figure.page.evaluate("scrollY") == top
    swipe((on_page(figure, 2, 1), on_page(figure, 2.1, 2)))
    assert scrolled(figure, top) and figure.shown()["starts"] == starts


def test_where_the_flow_crosses_an_axis_zooming_out_does_too(opened):
    saddle = T("x' = x + e^(-y); y' = -y")
    figure = opened(explore(saddle, {}, {"x": (0, 1), "y": (0, 1)}))
    for _ in range(2):
        figure.drawn().control("Zoom out").click()
    assert figure.equilibria() == ["(−1, 0) saddle"]


def test_only_a_density_dies_out(opened):
    sink = T("x' = -x; y' = -y")
    for low, ending in [(-3, "(0, 0). One"), (0, "(0, 0): x and y die out.")]:
        figure = opened(explore(sink, {}, dict.fromkeys("xy", (low, 3)), start=(1, 2)))
        assert ending in figure.sentence()


def test_backwards_in_time_an_orbit_finds_a_repelling_cycle(opened):
    rings = T("x' = a x(x^2 + y^2 - 1) - y; y' = a y(x^2 + y^2 - 1) + x", a=1)
    figure = opened(explore(rings, {"a": (-1, 1)}, dict.fromkeys("xy", (-2, 2)), start=(0.5, 0)))
    before = figure.picture()
    figure.more().control("Backwards in time too").check()
    assert "repelling cycle, with a period of about 6.28" in figure.sentence()
    assert "repelling cycle" in figure.words(".ml-legend") and figure.picture() != before
    figure.slide("a", -1)
    assert "Backwards in time it tends to (0, 0)." in figure.sentence()
    figure.slide("a", 0)  # a centre
    assert "repelling" not in figure.sentence() + figure.words(".ml-legend")


def test_a_time_span_is_kept_to(opened, rivals):
    figure = opened(rivals).more()
    figure.type("Time span", 0.5)
    found = re.search(r"It is at \((.+), (.+)\) at time 0\.5\.", figure.sentence())
    assert [*map(float, found.groups())] == pytest.approx(orbit(RIVALS, (2, 3), 0.5).end, rel=5e-3)
    figure.type("Time span", -1)
    assert figure.control("Time span").get_attribute("aria-invalid") == "true"
    figure.type("Time span", "")
    assert "at time" not in figure.sentence()


def test_lorenz_is_drawn_whole_and_face_on(opened):
    box = {"x": (-25, 25), "y": (-30, 30), "z": (0, 55)}
    figure = opened(explore(LORENZ, {}, box, start=(1, 1, 1)))
    assert "has not settled" in figure.sentence() and "drawn up to" not in figure.sentence()
    left, right = (on_page(figure, s * 8.5, s * 8.5, 27) for s in (-1, 1))
    assert right[0] - left[0] > 70  # between the eyes of the wings
    figure.more().control("Horizontal axis").select_option("x")
    figure.control("Vertical axis").select_option("z")
    figure.click(10, 0, 40)
    assert figure.shown()["starts"][-1] == pytest.approx([10, 1, 40], abs=0.3)
    assert "Trace −13.67" in figure.ask(72**0.5, 72**0.5, 27)


def test_two_of_many_variables_can_be_plotted(opened):
    chain = T("x' = -x; y' = x - y; z' = y - z; w' = z - w")
    figure = opened(explore(chain, {}, dict.fromkeys("xyzw", (0, 1)), start=(1, 0, 0, 0)))
    assert figure.figure.locator(".ml-picture").count() == 0
    figure.more().control("Vertical axis").select_option("w")
    figure.click(0.5, 0, 0, 0.5)
    assert figure.shown()["starts"][-1] == pytest.approx([0.5, 0, 0, 0.5], abs=0.01)
    figure.control("Horizontal axis").select_option("none")
    assert figure.drawn().figure.locator(".ml-picture").count() == 0


def test_no_orbit_vanishes_unannounced(opened, rivals):
    figure = opened(rivals)
    press = """(canvas, times) => {
        while (times--) canvas.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
    }"""
    figure.figure.locator(".ml-picture").evaluate(press, 99)
    assert len(figure.shown()["starts"]) == 100 and figure.words(".ml-full") == ""
    figure.click(3, 3)
    assert "The picture is full" in figure.words(".ml-full")
    figure.more().figure.get_by_role("button", name="Remove the last orbit").click()
    assert len(figure.shown()["starts"]) == 99
    figure.figure.get_by_role("button", name="Clear orbits").click()
    assert figure.shown()["starts"] == [[2, 3]]
