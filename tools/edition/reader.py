"""A page as the notebook that a reader downloads."""

import copy
import re
from pathlib import Path
from urllib.parse import urlencode, urlsplit

from bs4 import Tag
from nbformat import NotebookNode

from tools.edition.code import live_figure, trimmed
from tools.edition.markdown import has_class
from tools.edition.page import Draft, Page

SET_UP = "Set-up: run this cell, and read it if you are curious"
EXAMPLE = """dN/dt = r N (1 - N/K) - a N P
dP/dt = a N P - m P
r = 1, K = 10, a = 0.5, m = 1"""
OTHER_NOTEBOOK = re.compile(r"\[((?:[^][]|\[[^][]*\])*)\]\([\w./-]+\.ipynb(?:#[^)\s]*)?\)")


def lesson(page: Page, files: set[Path], targets: set[str]) -> NotebookNode:
    """`files` are the site's pages that have a notebook, and `targets` the ids that links name."""

    def address(href: str) -> str | None:
        path = urlsplit(href).path
        is_known = not path or (page.file.parent / path).resolve() in files
        return href.replace(".html", ".ipynb", 1) if is_known and href != "#" else None

    draft = Draft(page, address, targets)
    shown = {place for place, code in enumerate(page.code) if code.shown}
    sources = trimmed([code.source for code in page.code], shown)
    done = 0  # the cells before this place are dealt with
    for block in page.blocks():
        if not isinstance(block, Tag):
            continue
        if block.get("id") == "playground-app":
            draft.text("The playground is on the book's site. In a notebook, edit and run this.")
            draft.code(live_figure(urlencode({"text": EXAMPLE})))
            continue
        for element in [block] if has_class(block, "cell") else block.select("div.cell"):
            place = page.place_of(element)
            hidden = [k for k in range(done, place) if sources[k]]
            if set_up := [sources[k] for k in hidden if not page.code[k].in_solution]:
                draft.code("\n\n".join(set_up), SET_UP)
            own = [*(sources[k] for k in hidden if page.code[k].in_solution), sources[place]]
            if element is block:
                draft.shown(page.code[place], sources[place], with_outputs=True)
            else:  # in a solution the code is text, so that "Run all" gives nothing away
                element.select_one(".cell_input pre").string = "\n\n".join(own)
            done = place + 1
        if not has_class(block, "cell"):
            draft.prose(block)
    return draft.notebook()


def standing_alone(notebook: NotebookNode) -> NotebookNode:
    """A copy for one who has no other page, with plain words where it would link to them."""
    notebook = copy.deepcopy(notebook)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = OTHER_NOTEBOOK.sub(r"\1", cell.source)
    return notebook
