"""Link the first use of each glossary term on a page, and let a search find the term once."""

import json
import re

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.nodes import make_refnode
from sphinx_exercise.nodes import solution_node

PAGE = "book/notation"
# Everyday words too, so they are linked only where a page sets them in italics, to define them.
EVERYDAY = {
    *("boundary", "centre", "complexity", "continuation", "corner", "cycle", "density", "echo"),
    *("fit", "focus", "fold", "lead", "link", "map", "need", "nested", "net effect", "pace"),
    *("parasite", "partner", "profile", "residual", "room", "sensitivity", "shooting", "speed"),
    *("twins", "valley", "verdict", "witness", "yield"),
}
UNLINKED = (nodes.reference, nodes.literal, nodes.math, nodes.raw, nodes.comment, solution_node)
FOLDED = {"sd-dropdown", "cell_input", "verdict-line", "site-only"}


def is_plain_prose(text: nodes.Text) -> bool:
    """In a paragraph that a reader sees without unfolding anything, and not yet in a link."""
    parents, node = [], text
    while node := node.parent:
        parents.append(node)
    return any(isinstance(p, nodes.paragraph) for p in parents) and not any(
        isinstance(p, UNLINKED) or FOLDED & {*p["classes"]} for p in parents
    )


def link_terms(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    is_lesson = app.env.doc2path(docname).endswith(".ipynb") and "evidence/" not in docname
    if app.builder.format != "html" or not is_lesson:
        return
    objects = app.env.get_domain("std").objects
    terms = {name.lower(): id for (kind, name), (_, id) in objects.items() if kind == "term"}
    if not terms:
        return
    spelt = {_spelling(name): name for name in sorted(terms, key=len, reverse=True)}
    pattern = re.compile(rf"(?<![\w-])(?:({')|('.join(spelt)}))(?![\w-])", re.IGNORECASE)
    names, linked = list(spelt.values()), set[str]()
    for text in filter(is_plain_prose, list(doctree.findall(nodes.Text))):
        pieces, done = [], 0
        for found in pattern.finditer(text):
            name = names[found.lastindex - 1]
            is_defined = isinstance(text.parent, nodes.emphasis) and found[0] == text
            if name not in linked and (is_defined or name not in EVERYDAY):
                linked.add(name)
                link = make_refnode(app.builder, docname, PAGE, terms[name], nodes.Text(found[0]))
                link["classes"].append("glossary-link")
                pieces += [nodes.Text(text[done : found.start()]), link]
                done = found.end()
        if pieces:
            place = next(k for k, child in enumerate(text.parent.children) if child is text)
            text.parent[place : place + 1] = [*pieces, nodes.Text(text[done:])]


def _spelling(term: str) -> str:
    """The term or its plural, over a line break too."""
    words = re.sub("['’]", "['’]", r"\s+".join(map(re.escape, term.split())))
    plural = re.sub(r"um$", "a", re.sub(r"y$", "ies", re.sub(r"ix$", "ices", words)))
    return f"{words}s?|{plural}"


def search_once(app: Sphinx, error: Exception | None) -> None:
    """Each term is in the search as an entry, so the glossary's text would find it again."""
    if error or app.builder.format != "html":
        return
    file, call = app.outdir / "searchindex.js", "Search.setIndex("
    index = json.loads(file.read_text(encoding="utf-8")[len(call) : -1])
    for word, pages in index["terms"].items():
        pages = pages if isinstance(pages, list) else [pages]
        index["terms"][word] = [page for page in pages if index["docnames"][page] != PAGE]
    file.write_text(f"{call}{json.dumps(index, separators=(',', ':'))})", encoding="utf-8")


def setup(app: Sphinx) -> dict:
    app.connect("doctree-resolved", link_terms, priority=600)  # while solutions are nodes
    app.connect("build-finished", search_once)
    return {"parallel_read_safe": True}
