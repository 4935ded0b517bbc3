"""Put the wheel and the notebooks in the site, and their links on the page that explains them."""

import os
import re
import shutil
from pathlib import Path

from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.errors import ConfigError

from book._ext.outputs import notebook_of
from mutualism import __version__
from tools.downloads import ARCHIVE, PDF, REPOSITORY, has_current_pdf, wheel, write_notebooks
from tools.edition.code import WHEEL
from tools.notebooks import contents

PAGE = "book/running"
LINKS, SOURCE = (f"<!-- the {part} made by the build -->" for part in ("links are", "address is"))
PDF_MARK = "<!-- the PDF is offered here by the build -->"


def set_version(app: Sphinx, config: Config) -> None:
    config.version = config.release = __version__


def link_repository(app: Sphinx, config: Config) -> None:
    address = os.environ.get(REPOSITORY)
    if not address:
        return
    if not re.fullmatch(r"https://[\w.:-]+/[\w./-]+", address):
        raise ConfigError(f"{REPOSITORY} must be an https address, not {address!r}.")
    config.html_theme_options.update(
        repository_url=address, repository_provider="github", use_repository_button=True
    )


def fill_page(app: Sphinx, docname: str, source: list[str]) -> None:
    source[0] = source[0].replace("VERSION_OF_THE_BOOK", __version__)
    if app.builder.format == "html" and PDF_MARK in source[0] and has_current_pdf():
        link = f"<a href='../downloads/{PDF.name}' download>the whole book as a PDF</a>"
        source[0] = source[0].replace(PDF_MARK, f"To print it or read it offline, download {link}.")
    if docname != PAGE:
        return
    links = "The web edition of this page links to both files."
    if app.builder.format == "html":
        files = {WHEEL: "the library", f"{ARCHIVE}.zip": "the notebooks, data and worksheets"}
        links = "\n".join(
            f'- <a href="../downloads/{name}" download>{name}</a>: {what}'
            for name, what in files.items()
        )
    address = os.environ.get(REPOSITORY)
    where = f"The repository is at <{address}>." if address else ""
    source[0] = source[0].replace(LINKS, links).replace(SOURCE, where)


def write_files(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.format != "html":
        return
    folder = Path(app.outdir, "downloads")
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    wheel(folder)
    if has_current_pdf():
        shutil.copy(app.srcdir / PDF, folder)
    names = [page.with_suffix("") for page in contents() if page.parts[0] == "book"]
    write_notebooks(Path(app.outdir), {name: notebook_of(app, name.as_posix()) for name in names})


def setup(app: Sphinx) -> dict:
    app.connect("config-inited", set_version)
    app.connect("build-finished", write_files)
    app.connect("config-inited", link_repository)
    app.connect("env-get-outdated", lambda _, env, *__: {PAGE} & env.found_docs)
    app.connect("source-read", fill_page)
    return {"parallel_read_safe": True}
