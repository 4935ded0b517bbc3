"""A page's exercises with only what they need, or a lab with its key functions left to write."""

import ast
import re

from bs4 import Comment, Tag
from nbformat import NotebookNode

from tools.edition.code import reads, trimmed, with_blanks
from tools.edition.markdown import has_class
from tools.edition.page import WORKSHEET, Draft, Page
from tools.edition.reader import SET_UP

TOOLS = """import numpy as np

from mutualism import Model, bifurcations, diagram, equilibria, explore, orbit, portrait"""
QUESTIONS = ("exercises", "problems-for-assessment")  # how the ids of their sections begin
HOW = (
    "Run the cells from the top. Each question has an empty cell for your answer: choose Markdown "
    "for it if you want to write words. Numbered figures and sections are those of the book."
)
HOW_IN_A_LAB = (
    "Some functions below are left for you to write. Run the check after each: it says what is "
    "wrong, or that you may go on."
)


def worksheet(page: Page) -> NotebookNode | None:
    if any(code.has_tag("blank") for code in page.code):
        return _of_lab(page)
    return _of_lesson(page) if page.article.select("div.exercise") else None


def _draft(page: Page, blocks: list[Tag], how: str) -> Draft:
    """A worksheet is handed out alone, so its links stay inside it."""
    ids = {e["id"] for block in blocks for e in [block, *block.select("[id]")] if e.get("id")}
    ids |= {block.parent["id"] for block in blocks if re.fullmatch(r"h[2-6]", block.name)}
    draft = Draft(page, lambda href: href if href[1:] in ids else None, ids & page.targets())
    title = draft.markdown.block(page.article.h1).removeprefix("# ")
    draft.text(f"# Worksheet: {title}\n\n{how}")
    return draft


def _of_lab(page: Page) -> NotebookNode:
    blocks = [b for b in page.blocks() if isinstance(b, Tag) and b.name != "h1"]
    blocks = [block for block in blocks if not has_class(block, "solution")]
    draft = _draft(page, blocks, HOW_IN_A_LAB)
    for block in blocks:
        if not has_class(block, "cell"):
            draft.prose(block)
            continue
        code = page.code[place := page.place_of(block)]
        source = with_blanks(code.source) if code.has_tag("blank") else code.source
        draft.shown(code, source, with_outputs=False)
        for check in page.code[place + 1 : place + 2]:
            if check.has_tag("check"):
                draft.code(check.cell.source, "Check: run this cell to test your function")
    return draft.notebook()


def _of_lesson(page: Page) -> NotebookNode:
    questions = [block for block in page.blocks() if _is_question(block)]
    linked = {a["href"][1:] for block in questions for a in block.select("a[href^='#']")}
    given, is_marked = [], False
    for block in page.blocks():
        if isinstance(block, Comment):
            is_marked = block == WORKSHEET[0] if block in WORKSHEET else is_marked
        elif not _is_question(block) and not re.fullmatch(r"h\d", block.name):
            is_cell = has_class(block, "cell")
            is_tagged = is_cell and page.code[page.place_of(block)].has_tag("worksheet")
            named = block.select("figure") if is_cell else [block]
            if is_marked or is_tagged or linked & {element.get("id") for element in named}:
                given += [] if has_class(block, "solution") else [block]
    draft = _draft(page, [*given, *questions], HOW)
    whole = {page.place_of(block) for block in (*given, *questions) if has_class(block, "cell")}
    ours = ["" if code.in_solution else code.source for code in page.code]
    sources, done = trimmed(ours, whole, _names_for_answers(page, questions)), 0

    def set_up(until: int) -> None:
        if parts := list(filter(None, sources[done:until])):
            draft.code("\n\n".join(parts), SET_UP)

    def quote(block: Tag) -> None:
        """A later page of a chapter links to its model, which a worksheet must show."""
        for link in block.select("a[href*='.html#equation-']"):
            file, _, id = link["href"].partition("#")
            if id not in quoted:
                quoted.add(id)
                draft.prose(Page(page.file.parent / file, None).article.find(id=id))

    quoted: set[str] = set()
    draft.code(TOOLS)
    for block in given:
        if has_class(block, "cell"):
            set_up(place := page.place_of(block))
            draft.shown(page.code[place], sources[place], with_outputs=False)
            done = place + 1
        else:
            draft.prose(block)
            quote(block)
    set_up(len(sources))
    for block in questions:
        if not has_class(block, "cell"):  # any code among the questions is in the set-up
            draft.prose(block)
            quote(block)
        if has_class(block, "exercise"):
            draft.code("")
    return draft.notebook()


def _is_question(block: Tag | Comment) -> bool:
    """An exercise, or anything but a solution in a section of exercises."""
    if isinstance(block, Comment) or has_class(block, "solution"):
        return False
    sections = (section.get("id", "") for section in block.find_parents("section"))
    return has_class(block, "exercise") or any(id.startswith(QUESTIONS) for id in sections)


def _names_for_answers(page: Page, questions: list[Tag]) -> set[str]:
    """What our solutions use, and what the questions quote as code."""
    quoted = " ".join(code.get_text() for block in questions for code in block.select("code, pre"))
    solutions = (code.source for code in page.code if code.in_solution and code.shown)
    # A quoted word such as `day` is not the variable of some loop that draws a figure.
    nodes = (node for code in page.code for node in ast.walk(ast.parse(code.source)))
    targets = " ".join(ast.unparse(node.target) for node in nodes if isinstance(node, ast.For))
    names = set(re.findall(r"\w+", quoted)) - set(re.findall(r"\w+", targets))
    return names.union(*(reads(ast.parse(source)) for source in solutions))
