"""One page of each kind, for a reader with a screen reader, poor sight or only a keyboard."""

import pytest
from axe_playwright_python.base import AXE_SCRIPT

WCAG = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
KINDS = [
    "intro",
    "wang_deangelis2012",
    "labs/wang_deangelis2012",
    "evidence/freedman",
    "scorecard",
    "playground",
    "bibliography",
]
OPEN = """async () => {
    document.querySelectorAll("details.solution, details.part").forEach((e) => (e.open = true));
    await window.MathJax?.startup?.promise;
    // A formula's glyphs hold no text and are hidden from assistive technology, yet they are a
    // third of all that axe must lay on its grid. Their box and the spoken form stay.
    const drawn = [...document.querySelectorAll("mjx-math[aria-hidden]")];
    const boxes = drawn.map((e) => e.getBoundingClientRect());
    drawn.forEach((e, k) => {
        if (e.textContent || e.querySelector("a")) return;
        e.replaceChildren();
        Object.assign(e.style, { width: `${boxes[k].width}px`, height: `${boxes[k].height}px` });
    });
    await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
}"""
RUN = """async (values) => {
    const options = { runOnly: values, iframes: false, resultTypes: ["violations"] };
    return (await axe.run(options)).violations.flatMap(({ id, nodes }) =>
        nodes.map((node) => `${id}: ${node.html.slice(0, 150)} ${node.failureSummary}`));
}"""


def violations(browser, file, theme, width):
    """What axe-core finds in the page, and in each of its live figures."""
    with browser.new_page(viewport={"width": width, "height": 800}, color_scheme=theme) as tab:
        tab.set_default_timeout(180_000)
        tab.goto(file.as_uri())
        tab.evaluate(OPEN)
        frames = [tab.main_frame]
        for element in tab.locator("article iframe:visible").element_handles():
            element.scroll_into_view_if_needed()
            frames.append(element.content_frame())
            if frames[-1].locator(".ml-figure").count():
                frames[-1].locator(".ml-figure[data-state=ready]").wait_for()
        tab.evaluate("scrollTo({top: 0, behavior: 'instant'})")
        for frame in frames:
            frame.evaluate(AXE_SCRIPT)
        return [fault for frame in frames for fault in frame.evaluate(RUN, WCAG)]


@pytest.mark.parametrize(("theme", "width"), [("light", 1366), ("dark", 390)])
@pytest.mark.parametrize("name", KINDS)
def test_axe_finds_no_violation(site, browser, name, theme, width):
    assert violations(browser, site / "book" / f"{name}.html", theme, width) == []


def test_a_keyboard_stops_at_no_formula_and_opens_a_solution(site, browser):
    with browser.new_page(viewport={"width": 1366, "height": 768}) as tab:
        tab.goto((site / "book" / "primer.html").as_uri())
        tab.evaluate("window.MathJax.startup.promise")
        assert tab.locator("mjx-container").count() > 100
        assert tab.locator("article :is(mjx-container, .math)[tabindex='0']").count() == 0
        tab.locator("details.solution > summary").first.press("Enter")
        assert tab.locator("details.solution[open]").count() == 1


def test_on_a_phone_a_question_stays_in_view_of_its_slider(site, browser):
    with browser.new_page(viewport={"width": 390, "height": 700}) as tab:
        tab.goto((site / "book" / "primer.html").as_uri())
        tab.evaluate("window.MathJax.startup.promise")
        assert tab.locator(".prediction").count() == tab.get_by_text("Predict, then move").count()
        for group in tab.locator(".prediction").all():
            group.locator("iframe").first.scroll_into_view_if_needed()
            slider = group.frame_locator("iframe").first.get_by_role("slider").first
            slider.evaluate("e => e.scrollIntoView({block: 'end', behavior: 'instant'})")
            question = group.locator(".tip").first.bounding_box()
            assert 0 < question["y"] < slider.bounding_box()["y"] - question["height"]


@pytest.mark.parametrize(("width", "file"), [(1366, "png"), (390, "narrow.png")])
def test_a_screen_loads_one_form_of_a_figure_and_offers_it_for_print(site, browser, width, file):
    with browser.new_page(viewport={"width": width, "height": 768}) as tab:
        loaded = []
        tab.on("request", lambda request: loaded.append(request.url.rpartition("/")[2]))
        tab.goto((site / "book" / "primer.html").as_uri())
        assert [name for name in loaded if "primer-logistic" in name] == [f"primer-logistic.{file}"]
        picture = tab.locator("#primer-logistic img")
        box = picture.bounding_box()
        assert box["width"] > min(740, width - 50)
        assert (box["width"] > box["height"]) == (width > 600)
        picture.click()
        address = tab.get_by_role("link", name="Save for print").get_attribute("href")
        assert "<svg" in (site / "book" / address).read_text("utf-8")
