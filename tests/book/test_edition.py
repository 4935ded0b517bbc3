"""The notebooks and worksheets in the site's archive, and behind its download buttons."""

import ast
import re
import subprocess
import sys
from functools import cache

import nbformat
import pytest
from bs4 import BeautifulSoup

from tools.notebooks import BOOK, code_cells, execute, notebooks

MYST = re.compile(r":::|```\{|\{[\w:]+\}`|^:\w+:|\]\{\.|<!--|\$\$ \(", re.MULTILINE)
CODE = re.compile(r"```python.*?```|`[^`\n]+`|\$\$.*?\$\$|\$[^$\n]+\$", re.DOTALL)
PAGES = [path.relative_to(BOOK) for path in notebooks()]
every_page = pytest.mark.parametrize(
    "name", PAGES, ids=lambda path: path.with_suffix("").as_posix()
)


@cache
def opened(path):
    notebook = nbformat.read(path, as_version=4)
    nbformat.validate(notebook)
    return notebook


def prose(path):
    return "\n\n".join(cell.source for cell in opened(path).cells if cell.cell_type == "markdown")


def dead_links(path):
    for address in re.findall(r"\]\(([^)\s]*)\)", CODE.sub("", prose(path))):
        file, _, anchor = address.partition("#")
        if not re.match("https?:|attachment:", address):
            target = path.parent / file if file else path
            if not target.is_file() or (anchor and f'<a id="{anchor}">' not in prose(target)):
                yield address


def test_every_notebook_is_plain_markdown_and_every_link_leads_somewhere(archive):
    files = sorted(archive.rglob("*.ipynb"))
    assert {archive / name for name in PAGES} < {*files}
    for path in files:
        assert not MYST.findall(CODE.sub("", prose(path))), path.name
        assert list(dead_links(path)) == [], path.name


def test_no_assertion_is_left_and_no_name_is_lost(archive):
    for path in archive.rglob("*.ipynb"):
        for cell in code_cells(opened(path)):
            assert not any(isinstance(n, ast.Assert) for n in ast.walk(ast.parse(cell.source))), (
                path
            )
    command = [sys.executable, "-m", "ruff", "check", "--isolated", "--select=F821", archive]
    run = subprocess.run(command, capture_output=True, encoding="utf-8", cwd=archive)
    assert run.returncode == 0, run.stdout


@every_page
def test_a_notebook_has_the_sites_numbers_and_folds_what_the_site_folds(site, archive, name):
    page = (site / "book" / name.with_suffix(".html")).read_text(encoding="utf-8")
    article, text = BeautifulSoup(page, "html.parser").article, prose(archive / name)
    for number in article.select(".caption-number, .section-number"):
        assert number.text.strip() in text
    for number in article.select(".eqno"):
        assert rf"\tag{{{number.text.strip('()#')}}}" in text
    shut = [
        e for e in article.select(".solution, .sd-dropdown") if not e.find_parent(class_="verdict")
    ]
    assert text.count("<details>") == text.count("</details>") == len(shut)
    in_solutions = {code.text.strip() for code in article.select(".solution .cell_input pre")}
    assert not in_solutions & {cell.source for cell in code_cells(opened(archive / name))}
    assert "%pip install" in opened(archive / name).cells[0].source


@every_page
def test_the_download_button_gives_the_same_notebook_standing_alone(site, archive, name):
    alone, ours = site / "_sources" / "book" / name, archive / name
    assert code_cells(opened(alone)) == code_cells(opened(ours))
    assert not re.findall(r"\]\([^)]*\.ipynb", CODE.sub("", prose(alone)))
    assert list(dead_links(alone)) == []


@every_page
def test_a_worksheet_has_the_model_and_every_question_and_no_solution(archive, name):
    source = (BOOK / name.with_suffix(".py")).read_text(encoding="utf-8")
    questions, sheet = source.count("{exercise}"), archive / "handouts" / name
    assert sheet.exists() == bool(questions or name.parent.name == "labs")
    if sheet.exists():
        assert len(re.findall(r"^> \*\*Exercise", prose(sheet), re.MULTILINE)) == questions
        assert "Solution to" not in prose(sheet)
        assert not any(cell.outputs for cell in code_cells(opened(sheet)))
        assert ".ipynb" not in prose(sheet)
    if sheet.exists() and name.parent.name != "labs":
        assert sum(not cell.source for cell in code_cells(opened(sheet))) == questions
        assert "Predict, then move" not in prose(sheet)


@every_page
def test_a_lessons_worksheet_states_its_model_and_keeps_its_hints(archive, name):
    source = (BOOK / name.with_suffix(".py")).read_text(encoding="utf-8")
    if "{exercise}" not in source or name.parent.name == "labs":
        assert '"worksheet"' not in source
        return
    cells = opened(archive / "handouts" / name).cells
    text = "\n".join(c.source for c in cells if not c.metadata.get("jupyter"))  # what is unfolded
    assert '[markdown] tags=["worksheet"]' in source
    assert re.search(r"\\frac\{d\w+\}\{dt\}|d\w+/dt *&?=|\w′ =", text), "it has no equations"
    assert re.search(r"Model\.from_text|MODEL", "".join(cell.source for cell in cells))
    assert text.count("<summary>Hint") == source.count("{dropdown} Hint")
    set_up = "\n".join(cell.source for cell in cells if cell.source.startswith("# Set-up"))
    assert not re.search(r"^figure\b", set_up, re.MULTILINE), "the set-up draws a stray figure"


# To run them all would double the time of the tests, and ruff has looked for lost names.
@pytest.mark.parametrize("name", ["wang_deangelis2012", "handouts/primer", "handouts/freedman"])
def test_it_runs_as_it_is_and_repeats_no_caption(archive, name):
    notebook = nbformat.read(path := archive / f"{name}.ipynb", as_version=4)
    execute(notebook, path)
    assert all(cell.execution_count for cell in code_cells(notebook) if cell.source)
    assert not notebook.cells[0].outputs
    assert "**Figure.**" not in str(notebook)
