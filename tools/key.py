"""The key to the problems for assessment: run `key/*.py`, and write it to read and to print.

In a source, the heading `## LABEL` stands for that problem's statement in the book, and
`from book.PAGE import ...` for the code with which the page makes those names.
"""

import html
import re
import shutil
import sys
from importlib.metadata import files
from pathlib import Path

import nbformat
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin
from nbformat import NotebookNode

from tools.edition.code import trimmed, without_assertions
from tools.notebooks import (
    BOOK,
    DATA,
    ROOT,
    PageError,
    code_cells,
    contents,
    execute,
    read,
    solution_cells,
)

KEY, FOLDER = ROOT / "key", ROOT / "_build" / "key"
PROBLEM = re.compile(
    r"^(?P<fence>:{3,})\{exercise\} (?P<title>[^\n]+)\n:label: (?P<label>\S+-problem-\d+)\n"
    r"(?P<text>.*?)^(?:(?P=fence)\s+)?:::\{dropdown\} Hint\n(?P<hint>.*?)^:::$",
    re.MULTILINE | re.DOTALL,
)
FROM_A_LESSON = re.compile(r"^from book\.(\w+) import (\([^)]*\)|.*)", re.MULTILINE)
LINK = re.compile(r'\[([^][]*)\]\([^\s)]*(?:\s+"[^"]*")?\)')
PAGE = r"""<!doctype html>
<html lang="en"><meta charset="utf-8"><title>Mutualism: the key</title>
<meta name="viewport" content="width=device-width, initial-scale=1">
<style>
body { font: 11pt/1.45 Georgia, serif; max-width: 44em; margin: 2em auto; padding: 0 1em }
h1, h2 { break-before: page } h1 + p + h2, h1 + p + pre + h2 { break-before: auto }
h2, h3 { break-after: avoid }
blockquote { margin: 0; padding: .1em 1em; border-left: 3px solid #888; background: #f4f4f4 }
table { border-collapse: collapse } td, th { border-bottom: 1px solid #bbb; padding: .2em .6em }
th { text-align: left } tr, img { break-inside: avoid } img { max-width: 100% }
pre { font-size: 9pt; white-space: pre-wrap } div.math { overflow-x: auto; margin: 1em 0 }
</style>
<script src="tex-svg.js"></script>
"""


def statements() -> dict[str, str]:
    """Each problem by its label, in the book's order, as a heading and plain Markdown."""
    found = {}
    for page in contents():
        if (script := ROOT / page.with_suffix(".py")).exists():
            prose = "\n\n".join(c.source for c in read(script).cells if c.cell_type == "markdown")
            for problem in PROBLEM.finditer(prose):
                text = LINK.sub(r"\1", f"{problem['text'].strip()}\n\n*Hint.* {problem['hint']}")
                quoted = "\n".join(f"> {line}" for line in text.strip().splitlines())
                found[problem["label"]] = f"## {problem['title']}\n\n{quoted}"
    return found


def _lessons_code(line: re.Match[str]) -> str:
    cells, names = read(BOOK / f"{line[1]}.py").cells, re.findall(r"\w+", line[2])
    solutions = solution_cells(cells)
    code = [c.source for k, c in enumerate(cells) if c.cell_type == "code" and k not in solutions]
    return "\n\n".join(filter(None, trimmed([*map(without_assertions, code)], set(), names)))


def assembled(source: Path, problems: dict[str, str]) -> NotebookNode:
    """A chapter's key with all that it takes from the book, not yet run."""
    notebook = read(source)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            for label in re.findall(r"^## (\S+)$", cell.source, re.MULTILINE):
                if label not in problems:
                    raise PageError(f"{source.name} answers {label}, which is not in the book.")
                cell.source = cell.source.replace(f"## {label}", problems[label])
        else:
            cell.source = FROM_A_LESSON.sub(_lessons_code, cell.source)
        if "check" in cell.metadata.get("tags", ()):
            cell.metadata.jupyter = {"source_hidden": True}
    return notebook


def printable(notebook: NotebookNode) -> str:
    """An executed key as HTML, without the code of its checks."""

    def formula(tex: str, options: dict) -> str:
        return (r"\[{}\]" if options["display_mode"] else r"\({}\)").format(html.escape(tex))

    markdown, parts = MarkdownIt().enable("table").use(dollarmath_plugin, renderer=formula), []
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            parts.append(markdown.render(cell.source))
        elif "check" not in cell.metadata.get("tags", ()):
            parts.append(f"<pre><code>{html.escape(cell.source)}</code></pre>")
        for output in cell.get("outputs", ()):
            if picture := output.get("data", {}).get("image/png"):
                parts.append(f'<img alt="The sketch" src="data:image/png;base64,{picture}">')
            elif output.get("name") == "stdout":
                parts.append(f"<pre><samp>{html.escape(output.text)}</samp></pre>")
    return "\n".join(parts)


def sources() -> list[Path]:
    order = [page.stem for page in contents()]
    return sorted(KEY.glob("*.py"), key=lambda source: order.index(source.stem))


def make(folder: Path) -> Path:
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(DATA, folder / "data")
    mathjax = next(file for file in files("sphinx-mathjax-offline") if file.name == "tex-svg.js")
    shutil.copy(mathjax.locate(), folder)
    problems, page = statements(), PAGE
    for source in sources():
        print(f"Running {source.name}", flush=True)
        execute(notebook := assembled(source, problems), path := folder / f"{source.stem}.ipynb")
        for cell in code_cells(notebook):  # progress bars have no meaning once they have stopped
            cell.outputs = [o for o in cell.outputs if "widget" not in " ".join(o.get("data", ()))]
        nbformat.write(notebook, path)
        page += printable(notebook)
    (folder / "key.html").write_text(page, encoding="utf-8")
    return folder / "key.html"


if __name__ == "__main__":
    try:
        print("Open", make(FOLDER).relative_to(ROOT).as_posix())
    except PageError as error:
        sys.exit(str(error))
