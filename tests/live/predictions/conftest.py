"""Do what a "Predict, then move" box asks, on the built page.

`test_NAME.py` belongs to `book/NAME.py`. In it, `test_3_anything(figure)` gets the first live
figure after the page's third box, as a reader first sees it. `chapter` is the whole page.
"""

import pytest

AFTER_BOX = """(number) => {
    const titles = [...document.querySelectorAll(".admonition-title")];
    const boxes = titles.filter((title) => title.textContent.startsWith("Predict, then move"));
    const follows = (box, e) => box?.compareDocumentPosition(e) & Node.DOCUMENT_POSITION_FOLLOWING;
    const figures = [...document.querySelectorAll(".mutualism-live")];
    return figures.findIndex((e) => follows(boxes[number - 1], e) && !follows(boxes[number], e));
}"""


@pytest.fixture
def chapter(request, reader, site):
    """A `Reader` of the page. `chapter.look_at(0)` turns to its first live figure."""
    return reader(width=1100).visit(
        site / "book" / f"{request.path.stem.removeprefix('test_')}.html"
    )


@pytest.fixture
def figure(request, chapter):
    """A `Reader` (see the conftest above) who is looking at this test's figure."""
    number = int(request.function.__name__.split("_")[1])
    index = chapter.page.evaluate(AFTER_BOX, number)
    assert index >= 0, f"No live figure stands between box {number} and the next."
    return chapter.look_at(index)
