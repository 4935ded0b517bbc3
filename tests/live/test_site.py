"""Every chapter of the built site, opened from disk."""

import pytest

from tools.notebooks import BOOK, ROOT, code_cells, notebooks, read

UNFOLDED = "figure => !figure.closest('details:not([open])')"
PAPERS = {path.stem for path in (ROOT / "lib" / "mutualism" / "papers").glob("[!_]*.py")}
CHAPTERS = [
    path
    for path in notebooks()
    if (path.stem in PAPERS and path.parent == BOOK)
    or any("explore(" in cell.source for cell in code_cells(read(path.with_suffix(".py"))))
]


def visit(reader, site, chapter, **options):
    return reader(**options).visit(site / chapter.relative_to(ROOT).with_suffix(".html"))


def pictures(visitor):
    """The plane and the series. A map, which may come first, stays as it is under its dot."""
    canvases = visitor.drawn().figure.locator("canvas:not(.ml-shading)")
    return canvases.evaluate_all("all => all.map(canvas => canvas.toDataURL())")


@pytest.mark.parametrize("chapter", CHAPTERS, ids=lambda path: path.stem)
def test_sliders_move_the_pictures(reader, site, chapter):
    visitor = visit(reader, site, chapter)
    figures = visitor.page.locator(".mutualism-live").all()
    # Figures in folded solutions are left folded.
    shown = [k for k, figure in enumerate(figures) if figure.evaluate(UNFOLDED)]
    assert shown
    for index in shown:
        assert "playground.html#v=1" in figures[index].locator("a").get_attribute("href")
        before = pictures(visitor.look_at(index))
        slider = visitor.figure.locator("input[type=range]").first
        at_end = slider.evaluate("e => +e.value > (+e.min + +e.max) / 2")
        slider.press("Home" if at_end else "End")
        assert pictures(visitor) != before, index


def test_a_chapter_on_a_phone_in_the_dark(reader, site):
    chapter = next(path for path in CHAPTERS if path.stem in PAPERS)
    visitor = visit(reader, site, chapter, width=375, height=700, color_scheme="dark").look_at()
    assert visitor.figure.get_attribute("data-theme") == "dark"
    box = visitor.figure.bounding_box()
    assert 0 <= box["x"] < box["x"] + 290 < box["x"] + box["width"] <= 375
    frame = visitor.page.locator(".mutualism-live iframe").first.bounding_box()
    assert frame["height"] == pytest.approx(box["height"], abs=2)
    before, address = visitor.picture(), visitor.page.url
    visitor.figure.locator("input[type=range]").first.press("ArrowRight")
    assert visitor.picture() != before
    assert visitor.page.url == address  # elsewhere on the page, this key turns to the next chapter


def test_a_still_figure_enlarges_on_a_phone(reader, site):
    page = visit(reader, site, ROOT / "book" / "primer.ipynb", width=390, height=700).page
    control, large = page.locator("figure [role=button]").first, page.locator("dialog.enlarged img")
    small = control.locator("img").bounding_box()["width"]
    for open_it in (control.click, lambda: control.press("Enter")):
        open_it()
        assert large.bounding_box()["width"] > 1.5 * small
        assert large.evaluate("e => (e.parentNode.scrollLeft = 99, e.parentNode.scrollLeft)") == 99
        page.keyboard.press("Escape")
        large.wait_for(state="detached")
