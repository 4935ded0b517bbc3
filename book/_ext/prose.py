"""Let the prose be written once, so that it reads well both in JupyterLab and in the book."""

import re
from collections.abc import Callable
from functools import cache
from pathlib import Path

import nbformat
from docutils import nodes
from sphinx.application import Sphinx
from sphinx_proof.nodes import unenumerable_node

from tools import bibliography
from tools.notebooks import labels_of

LINK = re.compile(r"\[(?P<text>[^][]*)\]\((?P<page>[\w./]+\.(?:ipynb|md))?#(?P<label>[\w.-]+)\)")


def with_roles(text: str, path: Path, labels: Callable[[Path], dict[str, str]]) -> str:
    """Number links to figures, equations and sources. JupyterLab would flag roles as broken."""

    def role(link: re.Match) -> str:
        words, page, label = link.group("text", "page", "label")
        if page and page.endswith("bibliography.md"):
            return f"{{cite:p}}`{label}`"
        target = path.parent / page if page else path
        kind = labels(target).get(label) if target.is_file() else None
        if kind == "figure":
            return f"{{numref}}`{label}`"
        if kind == "equation":
            return f"{words} {{eq}}`{label}`"
        return f"[{words}](#{label})" if kind else link[0]

    return LINK.sub(role, text)


def links_to_roles(app: Sphinx, docname: str, source: list[str]) -> None:
    path, labels = Path(app.env.doc2path(docname)), cache(labels_of)
    own, mark, _ = source[0].partition(bibliography.MARK)
    if mark:
        source[0] = own + "```{bibliography}\n:all:\n```\n"
    if path.suffix != ".ipynb":
        source[0] = source[0] if docname == "CONTRIBUTING" else with_roles(source[0], path, labels)
        return
    notebook = nbformat.reads(source[0], as_version=4)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = with_roles(cell.source, path, labels)
    source[0] = nbformat.writes(notebook)


def name_results(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Head a box "Lemma 2 of the paper", where sphinx-proof would put another "Lemma" first."""
    for box in list(doctree.findall(unenumerable_node)):
        title, content = box.children
        if not re.match(r"Theorem|Proposition|Lemma|Corollar|Definition", title.astext()):
            title.insert(0, nodes.Text(box["realtype"].title() + (": " if title.children else "")))
        title["ids"] = []
        box.replace_self(nodes.admonition("", title, *content.children))
        if app.builder.format == "latex":  # an admonition has no anchor of its own there
            title.parent.insert(1, nodes.target(ids=title.parent["ids"]))


def bind_punctuation(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """A browser would part a formula from the bracket before it and the comma after it."""
    if app.builder.format != "html":
        return
    for formula in list(doctree.findall(nodes.math)):
        line, place = formula.parent, formula.parent.index(formula)
        bound = [formula.deepcopy()]
        before = line[place - 1] if place else None
        after = formula.next_node(descend=False, siblings=True)
        if isinstance(before, nodes.Text) and before.endswith("("):
            line[place - 1] = nodes.Text(before[:-1])
            bound.insert(0, nodes.Text("("))
        if isinstance(after, nodes.Text) and (marks := re.match(r"[,.;:?!)]+", after)):
            line[place + 1] = nodes.Text(after[marks.end() :])
            bound.append(nodes.Text(marks[0]))
        if len(bound) > 1:
            line[place] = nodes.inline("", "", *bound, classes=["unbroken"])


def setup(app: Sphinx) -> dict:
    app.connect("source-read", links_to_roles, priority=600)  # once the outputs are in
    app.connect("doctree-resolved", name_results)
    app.connect("doctree-resolved", bind_punctuation)
    return {"parallel_read_safe": True}
