"""Mend what the theme and its extensions leave awkward in the site's HTML."""

import re

from docutils import nodes
from sphinx.application import Sphinx
from sphinx_exercise.nodes import solution_node

FOLDED_PARTS = 2  # the last parts of the contents: the evidence and the manual
# Sphinx sets a long signature's arguments as a definition list that has no terms.
ARGUMENTS = re.compile(r"<dl>\n(<dd>.*?)</dl>", re.S)
PART = re.compile(r'<p[^>]*class="caption"[^>]*>(.*?)</p>(.*?)(?=<p[^>]*class="caption"|\Z)', re.S)


def fold_sidebar(menu: object) -> str:
    """Shut the last parts of the sidebar, but for the one that holds the present page.

    The theme's arrows beside the chapters get a name too.
    """
    text = str(menu).replace("<summary>", '<summary aria-label="Pages of this chapter">')
    parts = list(PART.finditer(text))
    for part in reversed(parts[1:][-FOLDED_PARTS:]):
        state = " open" * ("current" in part[2])
        shut = f'<details class="part"{state}><summary>{part[1]}</summary>{part[2]}</details>'
        text = text[: part.start()] + shut + text[part.end() :]
    return text


def fold_solutions(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """A solution opens by its title, which would otherwise be a link away to its exercise."""
    if app.builder.format != "html":
        return
    for solution in list(doctree.findall(solution_node)):
        title, *content = solution.children
        words = " ".join(title.astext().split()).partition(" (")[0]
        start = (
            f'<details class="solution" id="{solution["ids"][0]}"><summary>{words}</summary><div>'
        )
        inner = [
            child
            for part in content
            for child in (part if isinstance(part, nodes.section) else [part])
        ]
        tags = [nodes.raw("", text, format="html") for text in (start, "</div></details>")]
        place = solution.parent.index(solution)
        solution.parent[place : place + 1] = [tags[0], *inner, tags[1]]


def group_predictions(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Put each question in one block with its live figure, for a phone to keep it in view."""
    for box in list(doctree.findall(nodes.admonition)) if app.builder.format == "html" else ():
        if box[0].astext() != "Predict, then move":
            continue
        first = box.parent.index(box)
        for last, node in enumerate(box.parent[first:], first):
            if any("<iframe" in raw.astext() for raw in node.findall(nodes.raw)):
                box.parent.insert(last + 1, nodes.raw("", "</div>", format="html"))
                box.parent.insert(first, nodes.raw("", '<div class="prediction">', format="html"))
                break


def mended(body: str) -> str:
    # Without this label, a screen reader says what the eye sees.
    body = body.replace(' aria-label="Toggle hidden content"', "")
    body = body.replace('role="doc-biblioentry"', 'role="listitem"')  # ARIA has retired it
    return ARGUMENTS.sub(
        lambda m: m[1].replace("<dd>", '<span class="argument">').replace("</dd>", "</span>"), body
    )


def mend_page(app: Sphinx, name: str, template: str, context: dict, doctree: object) -> None:
    context["fold_sidebar"] = fold_sidebar
    if "body" in context:
        context["body"] = mended(context["body"])


def setup(app: Sphinx) -> dict:
    app.connect("doctree-resolved", fold_solutions, priority=700)
    app.connect("doctree-resolved", group_predictions)
    app.connect("html-page-context", mend_page)
    return {"parallel_read_safe": True}
