"""The front page of the site: a wood that follows a slider, and the chapters as cards."""

import json
from pathlib import Path

from docutils import nodes
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from sphinx.application import Sphinx

from mutualism import equilibria
from mutualism.display import organism
from mutualism.model import Model
from mutualism.papers.wang_deangelis2012 import FIGURES, MODEL

PAGE = "book/intro"
MARK = "<!-- the wood is put here by the build -->"
MOST_MICE = 36
PICTURES = {
    "mutualism_in_nature": ("flower", "bee"),
    "primer": ("gazelle", "wildebeest"),
    "wang_deangelis2012": ("oak", "mouse"),
    "wang_wu2011": ("heron", "ibis"),
    "zhang2003": ("grass", "clover"),
    "wang_wu2015": ("rods", "cocci"),
    "freedman": ("goatfish", "wrasse"),
    "lattice": ("cocci", "rods", "cocci"),
    "communities": ("clover", "grass", "flower"),
    "experiments": ("paramecium", "yeast"),
    "five_models": ("oak", "heron", "wrasse"),
}


def drawing(kind: str) -> str:
    """One of the library's organisms as SVG, in whole units of a square of side 400."""
    ax = Figure().add_subplot()
    organism(ax, kind, 200, -200, 400)
    (marks,) = ax.collections
    shapes = ""
    for path, colour in zip(marks.get_paths(), marks.get_facecolor(), strict=True):
        points = " ".join(f"{x:.0f},{-y:.0f}" for x, y in path.vertices[:-1])
        shapes += f'<polygon fill="{to_hex(colour)}" points="{points}"/>'
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 400 400">{shapes}</svg>'


def oaks_by_mice() -> list[float]:
    """Where the oaks of the first paper settle, for each number of mice that is held fixed."""
    equation = MODEL.to_text().splitlines()[0]
    held = Model.from_text(
        equation, y=0, **{k: v for k, v in FIGURES["1b"].items() if k in equation}
    )
    return [
        round(float(equilibria(held.with_parameters(y=mice)).interior[0].point[0]))
        for mice in range(MOST_MICE + 1)
    ]


def wood() -> str:
    return (
        f'<div class="wood site-only" data-oaks="{json.dumps(oaks_by_mice())}" hidden>'
        '<div class="wood-scene" aria-hidden="true"></div>'
        '<label>Drag to add mice <input type="range" min="0" '
        f'max="{MOST_MICE}" value="4"></label><p aria-live="polite"></p></div>'
    )


def set_cards(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """The table of chapters, which a notebook and the PDF keep, becomes a list with pictures."""
    if docname != PAGE or app.builder.format != "html":
        return
    for table in list(doctree.findall(nodes.table))[:1]:
        cards = nodes.bullet_list(classes=["chapter-cards"])
        for title, question in table.next_node(nodes.tbody):
            kinds = PICTURES[Path(title.next_node(nodes.reference)["refuri"]).stem]
            spans = "".join(f'<i style="background-image: url({_file(k)})"></i>' for k in kinds)
            picture = f'<div class="organisms site-only" aria-hidden="true">{spans}</div>'
            cards += nodes.list_item("", nodes.raw("", picture, format="html"), *title, *question)
        table.replace_self(cards)


def _file(kind: str) -> str:
    return f"../_static/organisms/{kind}.svg"


def add_wood(app: Sphinx, name: str, template: str, context: dict, doctree: object) -> None:
    if name == PAGE and MARK in context["body"]:
        context["body"] = context["body"].replace(MARK, wood())
        app.add_js_file("wood.js", defer="defer")
        for kind in {kind for kinds in PICTURES.values() for kind in kinds}:
            file = Path(app.outdir, "book", _file(kind)).resolve()
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(drawing(kind), encoding="utf-8")


def setup(app: Sphinx) -> dict:
    app.connect("doctree-resolved", set_cards)
    app.connect("html-page-context", add_wood)
    return {"parallel_read_safe": True}
