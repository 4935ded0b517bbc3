"""A preview keeps enough of the other pages for links to reach them."""

from tools.notebooks import BOOK
from tools.page import outline


def test_an_outline_has_labels_and_headings_and_nothing_else(tmp_path):
    page = tmp_path / "page.md"
    text = "# Title\n\nWords (many).\n\n```sh\n# a comment\n```\n\n(place)=\n## Part\n"
    page.write_text(text, encoding="utf-8")
    assert outline(page).split("\n\n") == ["(place)=", "# Title", "## Part\n"]
    assert outline(tmp_path / "unwritten.ipynb") == "# unwritten\n"


def test_a_notebook_keeps_its_headings_exercises_and_figures():
    lines = outline(BOOK / "primer.ipynb").splitlines()
    assert {"### Hopf bifurcations", "(primer-ex-1)=", "(primer-kinds)="} <= set(lines)
