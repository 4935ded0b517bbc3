"""Set up the playground's page, and the links to it from the prose and from live figures."""

import hashlib
import html
import importlib
import posixpath
import re
import tomllib
from functools import cache
from pathlib import Path
from urllib.parse import urlencode

import nbformat
from sphinx.application import Sphinx
from sphinx.errors import ExtensionError

from mutualism import Model, ModelError
from mutualism.display.live.page import engine, escaped, stylesheet
from tools.playground import FOLDER, VERSION, bundle, literal

PAGE = "book/playground"
MARK = "<!-- the playground is put here by the build -->"
# Code comes first, so that an example of a link is left as it is.
LINK = re.compile(r'`[^`]*`|\[([^][]*)\]\(((?:[\w.]+/)*playground)\.md\s+"([^"]*)"\)')


@cache
def menu() -> dict[str, dict[str, dict]]:
    """By heading and id, each entry's title, text and labels."""
    groups = tomllib.loads((FOLDER / "menu.toml").read_text(encoding="utf-8"))
    for entry in (entry for group in groups.values() for entry in group.values()):
        if "paper" in entry:
            model = importlib.import_module(f"mutualism.papers.{entry['paper']}").MODEL
            lines = model.with_parameters(**entry.get("values", {})).to_text().splitlines()
            count = len(lines) - len(model.parameters)
            rows = [", ".join(lines[k : k + 4]) for k in range(count, len(lines), 4)]
            entry["text"] = "\n".join([*lines[:count], *rows, entry.get("text", "")]).strip()
    return groups


def address(text: str, **named: dict) -> str:
    fields = {f"{field}.{name}": value for field in named for name, value in named[field].items()}
    return urlencode({"v": VERSION, "until": "end", "text": text, **fields, "end": 1})


def address_of(title: str) -> str:
    """For a link's title: equations, or the id of an entry in the menu and any other values."""
    title = " ".join(title.split())
    name, _, changes = title.partition(":")
    entries = {key: entry for group in menu().values() for key, entry in group.items()}
    if name not in entries:
        Model.from_text(text := re.sub(r"; *", "\n", title))
        return address(text)
    values = Model.from_text(f"clock' = 1; {changes}").parameters
    Model.from_text(entries[name]["text"]).with_parameters(**values)
    return address(entries[name]["text"], value=values, label=entries[name].get("label", {}))


def with_addresses(prose: str, docname: str, is_web: bool) -> str:
    def filled(link: re.Match) -> str:
        if link[2] is None:
            return link[0]
        try:
            target = html.escape(f"{link[2]}.html#{address_of(link[3])}")
        except ModelError as error:
            raise ExtensionError(f"{docname} has a bad link to the playground: {error}") from None
        if not is_web:
            return f"[{link[1]}]({link[2]}.md)"
        return f'<a class="reference internal" href="{target}">{link[1]}</a>'

    return LINK.sub(filled, prose)


def in_print() -> str:
    titles = [entry["title"] for group in menu().values() for entry in group.values()]
    example = menu()["Classics"]["rosenzweig-macarthur"]["text"]
    return (
        "The playground itself is on this page of the web edition. It is a box for a text such as "
        f"this one, with a live figure beside it.\n\n```text\n{example}\n```\n\n"
        f"Its menu has these models: {'; '.join(titles)}."
    )


def fill_page(app: Sphinx, docname: str, source: list[str]) -> None:
    is_web = app.builder.format == "html"
    if docname == PAGE:
        controls = (FOLDER / "page.html").read_text(encoding="utf-8")
        block = f"```{{raw}} html\n{controls}```" if is_web else in_print()
        source[0] = source[0].replace(MARK, block)
    if "playground.md" not in source[0]:
        return
    if Path(app.env.doc2path(docname)).suffix != ".ipynb":
        source[0] = with_addresses(source[0], docname, is_web)
        return
    notebook = nbformat.reads(source[0], as_version=4)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = with_addresses(cell.source, docname, is_web)
    source[0] = nbformat.writes(notebook)


def style() -> str:
    return f"<style>{stylesheet()}{(FOLDER / 'page.css').read_text(encoding='utf-8')}</style>"


def script() -> str:
    groups = [
        [heading, [[entry["title"], address_of(key)] for key, entry in group.items()]]
        for heading, group in menu().items()
    ]
    return f"{bundle('page.js')}.start({literal(groups)});"


@cache
def engine_file() -> str:
    """Named by its content, so that no browser pairs a new page with an engine that it kept."""
    return f"_static/live-{hashlib.sha256(engine().encode()).hexdigest()[:8]}.js"


def with_one_engine(body: str, page: str) -> str:
    """In a notebook each live figure carries the engine. In the site they all load one file."""
    path = posixpath.relpath(engine_file(), posixpath.dirname(page) or ".")
    module = '<script type="module">'
    return body.replace(
        escaped(module + engine()), escaped(f'<script src="{path}"></script>{module}')
    )


def write_engine(app: Sphinx) -> None:
    if app.builder.format == "html":
        (file := Path(app.outdir, engine_file())).parent.mkdir(parents=True, exist_ok=True)
        file.write_text(f'"use strict";\n{engine()}', "utf-8")


def add_scripts(app: Sphinx, name: str, template: str, context: dict, doctree: object) -> None:
    """In the page itself: from disk, a browser hides the errors of a script in another file."""
    body = context.get("body", "")
    is_linked = "playground.html#" in body or 'class="mutualism-live"' in body
    if is_linked and not context.get("display_toc"):
        # With no contents to watch, the theme takes the # of every link for a selector, and fails.
        context["body"] += '<nav class="bd-toc-nav" hidden></nav>'
    if name == PAGE and 'id="playground-app"' in body:
        context["body"] = f'{style()}{body}<script type="module">{script()}</script>'
    elif 'class="mutualism-live"' in body:
        context["body"] = with_one_engine(context["body"], name)
        target = literal(posixpath.relpath(f"{PAGE}.html", posixpath.dirname(name) or "."))
        context["body"] += f'<script type="module">{bundle("open.js")}.start({target});</script>'


def setup(app: Sphinx) -> dict:
    app.connect("env-get-outdated", lambda _, env, *__: {PAGE} & env.found_docs)
    app.connect("source-read", fill_page, priority=600)  # once the outputs are in
    app.connect("builder-inited", write_engine)
    app.connect("html-page-context", add_scripts)
    return {"parallel_read_safe": True}
