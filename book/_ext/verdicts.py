"""Set each verdict as a card on its evidence page, and as a quiet mark where a lesson links to it.

A lesson writes `[any words](evidence/NAME.ipynb#id)`, which is a working link in JupyterLab. Alone
in its paragraph it becomes the mark, which joins the theorem or the caption before it. The mark has
the card's anchor too, so that `chapter.html#claim-...` lands beside the result.
"""

import re
from pathlib import Path

import nbformat
from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.util.docutils import SphinxRole
from sphinx_proof.nodes import unenumerable_node

from book._ext.outputs import notebook_of
from mutualism.claims import MIME_TYPE, cards
from tools.notebooks import ROOT, outputs_of, sittings

ANY_LINK = re.compile(
    r"(?P<alone>(?:\A|(?<=\n\n))(?=\[[^][]*\]\([^)]*\)[ \t]*(?:\n\n|\n?\Z)))?"
    r"(?<!`)"  # in code it is only an example
    r"\[(?P<text>[^][]*)\]\((?:\.\./)*evidence/(?P<page>\w+)\.ipynb#(?P<id>[^)\s]*)\)"
)
# A lesson states what is true, so a mark never says "Fails" beside it.
MARKS = {
    "Holds": "Holds as in the paper",
    "Slip": "Corrected from the paper",
    "Fails": "Corrected from the paper",
    "Open": "Left open",
}
logger = logging.getLogger(__name__)


def collect(app: Sphinx) -> list[dict]:
    """Every verdict in reading order, with the address of its card."""
    if not hasattr(app, "claims"):
        app.claims = []
        for name in app.config.external_site_map:
            docname = Path(name).with_suffix("").as_posix()
            notebook = notebook_of(app, docname)
            for output in outputs_of(notebook) if notebook else ():
                if claim := output.get("data", {}).get(MIME_TYPE):
                    app.claims.append({**claim, "url": f"{docname}.html#{label(claim)}"})
    return app.claims


def on_page(app: Sphinx, name: str) -> dict[str, dict]:
    """The verdicts of one evidence page, by their short ids."""
    found = (claim for claim in collect(app) if f"/evidence/{name}.html#" in claim["url"])
    return {claim["id"].split("/")[1]: claim for claim in found}


def label(claim: dict) -> str:
    return nodes.make_id(f"claim-{claim['id']}")


def badge(claim: dict) -> str:
    return f"[{cards.label(claim)}]{{.badge-{claim['verdict']}}}"


def link(claim: dict, text: str = "") -> str:
    return f"[{text or claim.get('title') or claim['id'].split('/')[1]}](#{label(claim)})"


def card(app: Sphinx, claim: dict) -> str:
    parts = cards.paragraphs(claim)
    if cause := claim.get("cause"):
        if found := [other for other in collect(app) if other["id"] == cause]:
            parts.append(f"*The cause is another finding:* {link(found[0])}.")
        else:
            logger.warning("the cause of %s, %s, has no verdict", claim["id"], cause)
    checks = "\n".join(
        f"{lead}\n\n" + "".join(f"- {what} [({how})]{{.evidence-kind}}\n" for what, how in rows)
        for lead, rows in cards.grouped_checks(claim).items()
    )
    if app.builder.format == "html":
        checks = f":::{{dropdown}} {cards.fold_title(claim)}\n\n{checks}:::\n"
    text = "\n\n".join([*parts, checks])
    return (
        f"({label(claim)})=\n::::{{container}} verdict verdict-{claim['verdict']}\n\n"
        f"{badge(claim)} {text}::::\n"
    )


def mark_words(claim: dict, linked: str) -> str:
    """What a lesson says of a verdict, around a link to its card."""
    words = MARKS.get(cards.label(claim), cards.label(claim))
    reading = f" {claim['reading']}" if claim.get("reading") else ""
    return f"{words}: {linked}.{reading}"


def mark(claim: dict, anchor: str) -> str:
    return f"```{{container}} verdict-line\n\n{anchor}{mark_words(claim, link(claim))}\n```"


def attach_marks(app: Sphinx, doctree: nodes.document) -> None:
    """Move each mark into the theorem, or under the caption, that it follows."""
    for line in list(doctree.findall(nodes.container)):
        if "verdict-line" not in line["classes"] or not (place := line.parent.index(line)):
            continue
        before = line.parent[place - 1]
        if isinstance(before, unenumerable_node):
            home = before[-1]
        elif "cell" in before["classes"] and (figures := list(before.findall(nodes.figure))):
            if not isinstance(figures[-1][-1], nodes.legend):
                figures[-1].append(nodes.legend())
            home = figures[-1][-1]
        else:
            continue
        line.parent.remove(line)
        home.append(line)


class Anchor(SphinxRole):
    """An id in this page's HTML that is no label, since the card has the label."""

    def run(self) -> tuple[list[nodes.Node], list]:
        return [nodes.raw("", f'<span id="{self.text}"></span>', format="html")], []


def fill_links(app: Sphinx, docname: str, texts: list[str]) -> list[str]:
    """The texts with their links filled in. Each id gets one anchor."""
    links = [found for text in texts for found in ANY_LINK.finditer(text)]
    has_line = {found.group("page", "id") for found in links if found["alone"] is not None}
    anchored: set[str] = set()

    def filled(found: re.Match) -> str:
        claim, alone = on_page(app, found["page"]).get(found["id"]), found["alone"] is not None
        if claim is None:
            where = found.group("page", "id")
            logger.warning("evidence/%s has no verdict with the id %r", *where, location=docname)
            return found["text"]
        anchor = ""
        if claim["id"] not in anchored and (alone or found.group("page", "id") not in has_line):
            anchored.add(claim["id"])
            anchor = f"{{claim-anchor}}`{label(claim)}`"
        return mark(claim, anchor) if alone else anchor + link(claim, found["text"])

    return [ANY_LINK.sub(filled, text) for text in texts]


def remaining(app: Sphinx, docname: str) -> str:
    """A chapter's first page ends with a folded list of the verdicts that no page of it names."""
    page = Path(f"{docname}.ipynb")
    claims = on_page(app, page.stem) if page.parent.name == "book" else {}
    if not claims or app.builder.format != "html":
        return ""
    text = "".join((ROOT / part).read_text(encoding="utf-8") for part in sittings(page))
    rows = [
        f"- {{claim-anchor}}`{label(claim)}`{link(claim)}: {cards.label(claim).lower()}. "
        + (claim.get("reading") or "")
        for id, claim in claims.items()
        if f"evidence/{page.name}#{id})" not in text
    ]
    return (
        ":::{dropdown} The other verdicts on this paper\n\n" + "\n".join(rows) + "\n:::"
        if rows
        else ""
    )


def set_verdicts(app: Sphinx, docname: str, source: list[str]) -> None:
    if Path(app.env.doc2path(docname)).suffix != ".ipynb":
        source[0] = fill_links(app, docname, source)[0]
        return
    notebook = nbformat.reads(source[0], as_version=4)
    for output in outputs_of(notebook):
        if MIME_TYPE in output.get("data", {}):
            output.data = {"text/markdown": card(app, output.data[MIME_TYPE])}
    prose = [cell for cell in notebook.cells if cell.cell_type == "markdown"]
    texts = fill_links(app, docname, [cell.source for cell in prose])
    for cell, text in zip(prose, texts, strict=True):
        cell.source = text
    if others := remaining(app, docname):
        notebook.cells.append(nbformat.v4.new_markdown_cell(others, id="other-verdicts"))
    source[0] = nbformat.writes(notebook)


def citing_pages(app: Sphinx, *_: object) -> list[str]:
    """Pages to read on every build, since they quote verdicts that are made elsewhere."""
    sources = {name: Path(app.env.doc2path(name)) for name in app.env.found_docs}
    return [name for name, path in sources.items() if "evidence/" in path.read_text("utf-8")]


def setup(app: Sphinx) -> dict:
    app.add_role("claim-anchor", Anchor())
    app.connect("doctree-read", attach_marks)
    app.connect("env-get-outdated", citing_pages)
    app.connect("source-read", set_verdicts, priority=550)  # once the outputs are in
    return {"parallel_read_safe": True}
