"""A page of the built site beside its executed notebook, and a notebook in the making."""

import copy
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import nbformat
from bs4 import BeautifulSoup, Comment, Tag
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from tools.edition.code import first_cell, without_assertions
from tools.edition.markdown import Markdown, anchor, has_class
from tools.notebooks import METADATA, solution_cells

# The build puts these comments round the prose of a cell that is tagged "worksheet".
WORKSHEET = ("worksheet begins", "worksheet ends")
FIRST_TITLE = "Run this first: it says what to do if the book's library is missing or too old"


@dataclass(frozen=True)
class Code:
    """A code cell of the source. `shown` is its element in the site, if it has one."""

    cell: NotebookNode
    source: str
    in_solution: bool
    shown: Tag | None

    def has_tag(self, tag: str) -> bool:
        return tag in self.cell.metadata.get("tags", ())


def article_of(file: Path) -> str:
    """A page of the site without its menus."""
    text = file.read_text(encoding="utf-8")
    return text[text.index('<article class="bd-article"') : text.index("</article>")]


class Page:
    def __init__(self, file: Path, notebook: NotebookNode | None) -> None:
        self.file, self.article = file, BeautifulSoup(article_of(file), "html.parser").article
        for element in self.article.select("p.moved, script, style, .toctree-wrapper, .site-only"):
            element.decompose()
        cells = notebook.cells if notebook else []
        in_solution, elements = solution_cells(cells), iter(self.article.select("div.cell"))
        self.code = [
            Code(
                cell,
                without_assertions(cell.source),
                place in in_solution,
                None if "remove-cell" in cell.metadata.get("tags", ()) else next(elements),
            )
            for place, cell in enumerate(cells)
            if cell.cell_type == "code"
        ]

    def blocks(self, parent: Tag | None = None) -> Iterator[Tag | Comment]:
        """The headings, paragraphs, boxes and cells, in reading order."""
        for child in (self.article if parent is None else parent).children:
            if child.name == "section" or (
                isinstance(child, Tag) and has_class(child, "prediction")
            ):
                yield from self.blocks(child)
            elif isinstance(child, Tag | Comment):
                yield child

    def place_of(self, element: Tag) -> int:
        return next(place for place, code in enumerate(self.code) if code.shown is element)

    def targets(self) -> set[str]:
        links = self.article.select("a[href*='#']:not(.headerlink, [title], [role])")
        return {link["href"].partition("#")[2] for link in links}


class Draft:
    """Collects the cells of one notebook. Prose runs on in one cell until a heading or a box."""

    def __init__(self, page: Page, address: Callable[[str], str | None], targets: set[str]) -> None:
        self.markdown = Markdown(page.file.parent, address, targets)
        self.cells: list[NotebookNode] = []
        self.captioned: list[str] = []

    def prose(self, block: Tag) -> None:
        is_heading = bool(re.fullmatch(r"h\d", block.name))
        is_shut = block.name == "details"
        text = self.markdown.shut_block(block) if is_shut else self.markdown.block(block)
        if is_heading and block.parent.get("id") in self.markdown.targets:
            text = f"{anchor(block.parent['id'])}\n\n{text}"
        self.text(text, afresh=is_heading or has_class(block, "exercise", "solution"))
        while self.markdown.live:
            self.code(self.markdown.live.pop(0))

    def text(self, text: str, afresh: bool = False) -> None:
        if not text:
            return
        if afresh or not self.cells or self.cells[-1].cell_type != "markdown":
            self.cells.append(new_markdown_cell())
        cell = self.cells[-1]
        cell.source = f"{cell.source}\n\n{text}".strip()
        for name, picture in self.markdown.pictures.items():
            if f"attachment:{name}" in text:
                cell.setdefault("attachments", {})[name] = picture

    def code(self, source: str, title: str = "") -> NotebookNode:
        """A cell with a title is folded, and viewers show the title in its place."""
        self.cells.append(cell := new_code_cell(f"# {title}\n{source}" if title else source))
        if title:
            cell.metadata.update(jupyter={"source_hidden": True}, cellView="form")
        return cell

    def shown(self, code: Code, source: str, with_outputs: bool) -> None:
        """A cell that the site shows, with its figures' anchors before it and captions after."""
        ids = [e["id"] for e in code.shown.select("figure[id], div.verdict[id]")]
        self.text("".join(map(anchor, ids)))
        cell = self.code(source, "Open this cell to see its code" * code.has_tag("hide-input"))
        if with_outputs:
            cell.outputs = copy.deepcopy(code.cell.outputs)
            cell.execution_count = code.cell.execution_count
        for figure in code.shown.select("figure"):
            self.captioned.append(figure["id"])
            self.prose(figure.figcaption)

    def notebook(self) -> NotebookNode:
        if self.markdown.sources:
            works = sorted(self.markdown.sources.items(), key=lambda item: item[1])
            self.text("## Sources\n\n" + "\n".join(f"- {anchor(k)}{v}" for k, v in works), True)
        if code := [cell.source for cell in self.cells if cell.cell_type == "code"]:
            self.code(first_cell(code, self.captioned), FIRST_TITLE)
            self.cells.insert(0, self.cells.pop())
        for number, cell in enumerate(self.cells):
            cell.id = f"cell-{number}"
        return nbformat.from_dict(new_notebook(cells=self.cells, metadata=METADATA))
