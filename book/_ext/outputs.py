"""Give Sphinx freshly executed notebooks, with their figures set as MyST."""

import base64
import gc
import json
import re
import shutil
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from sphinx.application import Sphinx

from tools.edition.page import WORKSHEET
from tools.notebooks import (
    FORMS,
    alt_text,
    code_cells,
    execute_all,
    executed,
    notebooks,
    record_of,
    stored,
)

PICTURES = Path("_build", "figures")
PHONE = "screen and (max-width: 600px)"
IMAGE = re.compile(r'<img [^>]*?src="([^"]*_images/)([\w.-]+)\.png"[^>]*>')


def notebook_of(app: Sphinx, docname: str) -> NotebookNode | None:
    """The page with its outputs, or None if it is not a notebook."""
    path = Path(app.env.doc2path(docname))
    if path.suffix != ".ipynb":
        return None
    notebook = stored(path) if app.config.use_stored_outputs else executed(path)
    for cell in code_cells(notebook):
        cell.outputs = list(filter(is_shown, cell.outputs))
        if alt := alt_text(cell):
            describe(cell, alt)
    return notebook


def describe(cell: NotebookNode, alt: str) -> None:
    """Give a plain matplotlib picture its alt text, in the site and in the reader's notebook."""
    cell.metadata["mystnb"] = {"image": {"alt": alt}}
    for output in cell.outputs:
        if "image/png" in output.get("data", {}):
            output.data["text/plain"] = alt
            output.metadata["image/png"] = {**output.metadata.get("image/png", {}), "alt": alt}


def figure(app: Sphinx, output: NotebookNode) -> str:
    about, image = output.metadata["figure"], output.metadata["image/png"]
    file = PICTURES / f"{about['name']}.png"
    (app.srcdir / file).parent.mkdir(parents=True, exist_ok=True)
    (app.srcdir / file).write_bytes(base64.b64decode(output.data["image/png"]))
    return (
        f":::{{figure}} /{file.as_posix()}\n:name: {about['name']}\n:width: {image['width']}px\n"
        f":alt: {json.dumps(image['alt'], ensure_ascii=False)}\n\n{about['caption']}\n:::\n"
    )


def offer_forms(app: Sphinx, page: str, template: str, context: dict, doctree: object) -> None:
    """Give each figure its form for a phone, and its file for print, if this picture has them."""

    def offered(image: re.Match[str]) -> str:
        address, name = image.groups()
        shown, kept = (folder / f"{name}.png" for folder in (app.srcdir / PICTURES, FORMS))
        if not (shown.exists() and kept.exists() and shown.read_bytes() == kept.read_bytes()):
            return image[0]
        (folder := Path(app.outdir, "_images")).mkdir(exist_ok=True)
        shutil.copy(FORMS / f"{name}.svg", folder)
        source = ""
        if (narrow := FORMS / f"{name}.narrow.png").exists():
            shutil.copy(narrow, folder)
            source = f'<source media="{PHONE}" srcset="{address}{narrow.name}">'
        return f'<picture data-print="{address}{name}.svg">{source}{image[0]}</picture>'

    if "body" in context:
        context["body"] = IMAGE.sub(offered, context["body"])


def is_shown(output: NotebookNode) -> bool:
    """A caption joins its figure, and a control that needs a kernel has nothing to show."""
    metadata = output.get("metadata", {})
    dead_widget = "widget" in metadata and set(output.data) == {"text/plain"}
    return "caption_of" not in metadata and not dead_widget


def set_outputs(app: Sphinx, docname: str, source: list[str]) -> None:
    notebook = notebook_of(app, docname)
    if notebook is None:
        return
    if not app.config.use_stored_outputs:  # a new run makes the page out of date
        app.env.note_dependency(str(record_of(Path(app.env.doc2path(docname)))))
    for cell in code_cells(notebook):
        for output in cell.outputs:
            if "figure" in output.get("metadata", {}):
                output.data = {"text/markdown": figure(app, output)}
    for cell in notebook.cells:
        if cell.cell_type == "markdown" and "worksheet" in cell.metadata.get("tags", ()):
            cell.source = f"<!--{WORKSHEET[0]}-->\n\n{cell.source}\n\n<!--{WORKSHEET[1]}-->"
    source[0] = nbformat.writes(notebook)


def run_notebooks(app: Sphinx) -> None:
    if not app.config.use_stored_outputs:
        execute_all(notebooks())


def setup(app: Sphinx) -> dict:
    gc.set_threshold(200_000)  # or each reload of a page's tree is mostly garbage collection
    app.add_config_value("use_stored_outputs", False, "env")
    app.connect("builder-inited", run_notebooks)
    app.connect("source-read", set_outputs)
    app.connect("html-page-context", offer_forms)
    return {"parallel_read_safe": True}
