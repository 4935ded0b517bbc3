"""What a reader can do with a figure opened from disk, with no kernel."""

import re

import pytest

from mutualism import Model, explore

RIVALS = Model.from_text("x' = x*(1 - x - a*y); y' = y*(1 - y - b*x)", a=0.5, b=0.5)
SQUARE = {"x": (0, 2), "y": (0, 2)}
HUNTERS = Model.from_text(
    """
    x' = x*(2 - x) - x*y1*(1 + 4*y2) - x*y2*(1 + 4*y1)
    y1' = mu*y1*(-2 + x*(1 + 4*y2))
    y2' = mu*y2*(-2 + x*(1 + 4*y1))
    """,
    mu=0.8,
)
SHADE = """(canvas, [x, y]) => canvas.getContext("2d")
    .getImageData(x * canvas.width, (1 - y) * canvas.height, 1, 1).data.join()"""


@pytest.fixture(scope="module")
def rivals():
    presets = {"Peace": {}, "War": {"a": 2, "b": 2}}
    return explore(RIVALS, {"a": (0, 3), "b": (0, 3)}, SQUARE, presets=presets, start=(0.2, 1))


def test_sliders_boxes_menu_and_reset(opened, rivals):
    reader = opened(rivals)
    first = reader.picture()
    assert "settles at (0.667, 0.667): x and y coexist" in reader.words()
    assert "approximate" in reader.words(".ml-note")
    assert not reader.page.locator("img").is_visible()

    track = reader.control("a").bounding_box()
    reader.page.mouse.move(track["x"] + track["width"] / 6, track["y"] + 15)
    reader.page.mouse.down()
    reader.page.mouse.move(track["x"] + track["width"] + 9, track["y"] + 15, steps=3)
    assert reader.control("Value of a").input_value() == "3"
    assert "settles at (0, 1): x dies out" in reader.words()  # before letting go
    reader.page.mouse.up()
    assert reader.picture() != first

    reader.type("Value of a", "1/4")
    assert "(0.857, 0.571) stable node" in reader.words()
    assert reader.control("a").input_value() == "0.25"
    reader.type("Value of a", "plenty")
    assert reader.control("Value of a").get_attribute("aria-invalid") == "true"
    assert "(0.857, 0.571) stable node" in reader.words()

    reader.control("Preset").select_option("War")
    assert "Two stable equilibria" in reader.words()
    assert "(0.333, 0.333) saddle" in reader.words()
    assert "separatrix" in reader.words(".ml-legend")
    shading = reader.drawn(["ready"]).figure.locator(".ml-shading")
    low, also_low, high = (
        shading.evaluate(SHADE, at) for at in [[0.9, 0.8], [0.3, 0.1], [0.8, 0.9]]
    )
    assert low == also_low != high

    reader.control("Zoom in").click()
    reader.control("Zoom in").click()
    assert "outside the window" in reader.words()
    reader.figure.get_by_role("button", name="Reset").click()
    assert reader.picture() == first
    assert reader.control("Preset").input_value() == "Peace"


def test_a_tap_starts_an_orbit_on_a_phone(opened, rivals):
    reader = opened(rivals, width=375, has_touch=True, is_mobile=True)
    series = reader.picture(".ml-series")
    reader.figure.locator(".ml-picture").tap(position={"x": 300, "y": 220})
    x, y = map(float, re.match(r"From \((.+?), (.+?)\)", reader.words()).groups())
    assert 1.6 < x < 2
    assert 0.1 < y < 0.5
    assert reader.picture(".ml-series") != series
    outside = """root => [...root.querySelectorAll("*")].map((e) => e.getBoundingClientRect())
        .filter((box) => box.right > innerWidth + 0.5 || box.bottom > innerHeight + 1).length"""
    assert reader.figure.evaluate(outside) == 0
    assert reader.page.evaluate("document.documentElement.scrollWidth") == 375


def test_the_keyboard_reaches_everything(opened, rivals):
    reader = opened(rivals)
    keys = reader.page.keyboard
    focus = "root => (e => e.ariaLabel ?? e.textContent)(root.ownerDocument.activeElement)"

    def tab_to(name):
        for _ in range(20):
            keys.press("Tab")
            if reader.figure.evaluate(focus).startswith(name):
                return
        pytest.fail(f"Tab never reaches {name}")

    tab_to("Preset")
    keys.press("ArrowDown")
    assert "Two stable equilibria" in reader.words()
    tab_to("Reset")
    keys.press("Enter")
    tab_to("Phase plane")
    keys.press("ArrowRight")
    assert reader.words().startswith("From (0.25, 1)")
    tab_to("a")
    keys.press("ArrowRight")
    assert reader.control("Value of a").input_value() == "0.52"
    keys.press("End")
    assert "x dies out" in reader.words()
    tab_to("Initial value of y")
    keys.type("0\n")
    assert "From (0.25, 0) the orbit settles at (1, 0)" in reader.words()


def test_the_figure_follows_the_theme(opened, rivals):
    reader = opened(rivals)
    light, body = reader.picture(), reader.figure.locator(".ml-body")
    colours = "e => ['color', 'backgroundColor'].map((c) => +getComputedStyle(e)[c].match(/\\d+/))"
    ink, paper = body.evaluate(colours)
    assert paper - ink > 180
    reader.page.evaluate("document.documentElement.dataset.theme = 'dark'")
    assert reader.picture() != light
    ink, paper = body.evaluate(colours)
    assert ink - paper > 180


def test_the_cycle_appears_as_mu_passes_one(opened):
    reader = opened(explore(HUNTERS, {"mu": (0.5, 2.5)}, start=(1, 0.3, 0.2)))
    for mu, outcome in [
        (0.9, "settles at (1, 0.25, 0.25)"),
        (0.99, "settles at (1, 0.25, 0.25)"),
        (1, "too slow to tell"),
        (1.01, "keeps cycling"),
        (1.2, "period of about 5.36"),
        (2, "period of about 44"),
    ]:
        reader.type("Value of mu", mu)
        assert outcome in reader.words(), mu
    before, words = reader.picture(), reader.words()
    box = reader.figure.locator(".ml-picture").bounding_box()
    reader.page.mouse.move(box["x"] + 100, box["y"] + 100)
    reader.page.mouse.down()
    reader.page.mouse.move(box["x"] + 170, box["y"] + 120)
    reader.page.mouse.up()
    dragged = reader.picture()
    reader.page.keyboard.press("ArrowLeft")
    assert len({before, dragged, reader.picture()}) == 3
    assert reader.words() == words


@pytest.mark.parametrize(
    ("text", "start", "outcomes"),
    [
        ("x' = x^2 - a", [1], {0: "blow up at about time 1.", 4: "settles at −2", -1: "No equil"}),
        ("x' = x/a", [1], {1: "runs away, far beyond", 0: "break down", -1: "x dies out"}),
        ("x' = 1/(a - x); y' = 1 - y", [0, 1], {1.5: "cannot be followed past (1.5, 1)"}),
        ("x' = x*(1 - x - y); y' = y*(a - x - y)", [1, 1], {1: "whole curve", 2: "x dies out"}),
        ("x' = a*x*y; y' = -a*y", [1, 1], {0: "whole region", 1e300: "From (1, 1)"}),
        ("x' = -a*x; y' = x - y; z' = y - z; w' = z", [1, 0, 0, 0], {0.5: "at (0, 0, 0, 2)"}),
    ],
)
def test_hard_cases_are_told_as_they_are(opened, text, start, outcomes):
    model = Model.from_text(text, a=1)
    reader = opened(
        explore(model, {"a": (0, 2)}, dict.fromkeys(model.variables, (0, 3)), start=start)
    )
    for value, outcome in outcomes.items():
        reader.type("Value of a", value)
        assert outcome in reader.words(), value


def test_names_and_titles_stay_text(opened):
    title = '</script></iframe><img src=x onerror="top.broken=1">\'&lt;<!--${x}`'
    text = "Math' = Math*(v - Math) - constructor*p; p' = out*Math - p*window"
    model = Model.from_text(text, v=1, constructor=0, out=2, window=1)
    reader = opened(explore(model, {"constructor": (0, 1)}, presets={title: {"v": 0.5}}))
    reader.control("Preset").select_option(index=1)
    assert reader.figure.locator("option").last.text_content() == title
    assert "(0.5, 1) stable node" in reader.words()
    assert reader.page.evaluate("[window.broken, document.images.length]") == [None, 1]
    assert reader.figure.locator("img").count() == 0


def test_a_figure_off_screen_does_no_work(opened, rivals):
    reader = opened(rivals, after='<div style="height: 5000px"></div>')
    reader.control("Preset").select_option("War")
    reader.page.evaluate("scrollTo(0, 4000)")
    calls = reader.figure.evaluate(
        """async (root) => {
            await new Promise((gone) => new IntersectionObserver(
                (entries) => entries.at(-1).isIntersecting || gone()).observe(root));
            const pause = setTimeout.bind(window);
            let calls = 0;
            for (const name of ["setTimeout", "requestAnimationFrame"]) {
                const original = window[name];
                window[name] = (...given) => (calls++, original(...given));
            }
            const slider = root.querySelector("[type=range]");
            slider.value = 0;
            slider.dispatchEvent(new Event("input"));
            await new Promise((wake) => pause(wake, 400));
            return [calls, root.dataset.state];
        }"""
    )
    assert calls == [0, "waiting"]
    assert "y dies out" in reader.look_at().words()


def test_without_scripts_there_is_a_still_picture(reader, rivals):
    page = reader(java_script_enabled=False).page
    page.set_content(rivals._repr_mimebundle_()[0]["text/html"])
    assert page.get_by_alt_text("Live figure of x, y").bounding_box()["height"] > 200
    assert not page.locator("iframe").is_visible()
