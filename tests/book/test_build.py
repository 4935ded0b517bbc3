"""The build commands, on a book of one small chapter. Each run of Sphinx serves several tests."""

import json
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import zipfile

import nbformat
import pytest
from bs4 import BeautifulSoup

from tools import build, downloads
from tools.notebooks import ROOT, PageError

pytestmark = pytest.mark.notebook
CONTENTS = """format: jb-book
root: book/scorecard.md
chapters:
  - file: book/sums.ipynb
  - file: book/evidence/sums.ipynb
  - file: book/running.md
  - file: CONTRIBUTING.md
  - file: book/bibliography.md
"""
EVIDENCE = """# %% [markdown]
# # Evidence on sums

# %%
from answer import TWO
from mutualism.claims import Claims, exact

claims = Claims("sums")
claims.holds("two", "One and one make two.", exact("the sum", 1 + 1 == TWO), title="The sum")
claims.fails(
    "odd",
    "The prime $p = 2$ is even.",
    printed=exact("2 is odd", 2 % 2 == 1),
    corrected=exact("3 is odd", 3 % 2 == 1),
    title="Odd primes",
    says="Every prime is odd.",
    place="Theorem 1",
    argument="One even prime is enough.",
)

# %% tags=["remove-cell"]
print("backstage" * TWO)
"""
PAGE = """# %% [markdown]
# # Sums
#
# Two is 1 + 1, and λ is a letter.
#
# $$1 + 1 = 2 \\tag{7}$$
#
# [Verdict on the sum](evidence/sums.ipynb#two)

# %%
from mutualism import Model, explore

explore(Model.from_text("x' = r - x", r=1), {"r": (0, 2)})

# %% [markdown]
# :::{exercise} Doubling
# :label: sums-ex-1
# Double two.
# :::
#
# :::{solution-start} sums-ex-1
# :class: dropdown
# :::
#
# The answer is four.

# %%
2 * 2

# %% [markdown]
# :::{solution-end}
# :::
#
# :::{exercise} Halving
# :label: sums-problem-1
# Halve two, as in [the last exercise](#sums-ex-1).
# :::
"""
FILES = {
    "lib/answer.py": "TWO = 2\n",
    "lib/mutualism/README": "With no __init__.py here, Python takes the real library.\n",
    "_toc.yml": CONTENTS,
    "CONTRIBUTING.md": "# Contributing\n",
    "book/bibliography.md": "# Bibliography\n",
    "book/sums.py": PAGE,
    "book/evidence/sums.py": EVIDENCE,
    "book/data/counts.csv": "1,1\n",
}
ASCII = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    root = tmp_path_factory.mktemp("original")
    for folder in (
        "tools",
        "book/_ext",
        "book/_playground",
        "book/_static",
        "book/_templates",
        "book/_tex",
    ):
        shutil.copytree(ROOT / folder, root / folder)
    scripts = "lib/mutualism/display/live"  # the playground imports these by their paths
    shutil.copytree(ROOT / scripts, root / scripts, ignore=shutil.ignore_patterns("*.py"))
    pages = (
        "book/scorecard.md",
        "book/running.md",
        "book/references.bib",
        "lib/mutualism/version.py",
    )
    for file in ("_config.yml", "pyproject.toml", *pages):
        (root / file).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / file, root / file)
    for name, text in FILES.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text, encoding="utf-8")
    printed = run(root, "tools.sync")
    assert "sums.py -> sums.ipynb" in printed
    assert re.search(r"\[1/2\] \S*sums, \d+ s\. Left: \S*sums\n\[2/2\]", printed)
    assert "Open _build/html/index.html" in run(root, "tools.build", "html")
    return root


@pytest.fixture
def root(original, tmp_path):
    return shutil.copytree(original, tmp_path / "copy", ignore=shutil.ignore_patterns("mathjax"))


@pytest.fixture(scope="module")
def tex(original):
    render = "from tools.build import *; assert render(ROOT, BUILD / 'latex', 'latex')"
    (original / "to_latex.py").write_text(render, encoding="utf-8")
    run(original, "to_latex")
    return (original / "_build/latex/mutualism.tex").read_text(encoding="utf-8")


def run(root, *command, status=0, **environment):
    """Run a command in a locale that knows only ASCII."""
    paths = os.pathsep.join([str(root / "lib"), str(ROOT / "lib")])
    done = subprocess.run(
        command if os.path.isabs(command[0]) else [sys.executable, "-m", *command],
        cwd=root,
        env={**os.environ, **ASCII, "PYTHONPATH": paths, "BOOK_REPOSITORY": "", **environment},
        capture_output=True,
        encoding="utf-8",
        timeout=600,
    )
    assert done.returncode == status, done.stdout + done.stderr
    return done.stdout + done.stderr


def edit(path, old, new):
    assert old in path.read_text(encoding="utf-8")
    path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")


def test_the_verdicts_come_from_the_run(original):
    claim, _ = json.loads((original / "_build/html/claims.json").read_text(encoding="utf-8"))
    assert (claim["id"], claim["verdict"], claim["method"]) == ("sums/two", "holds", "exact")


def test_a_removed_cell_runs_but_is_folded_in_jupyter_and_absent_from_site_and_print(original, tex):
    cell = nbformat.read(original / "book/evidence/sums.ipynb", 4).cells[-1]
    assert cell.outputs[0].text == "backstagebackstage\n"
    assert cell.metadata.jupyter == {"source_hidden": True, "outputs_hidden": True}
    for text in (str(page(original, "evidence/sums")), tex):
        assert "Claims" in text
        assert "backstage" not in text


def page(root, name):
    text = (root / "_build/html/book" / f"{name}.html").read_text(encoding="utf-8")
    return BeautifulSoup(text, "html.parser")


def test_a_link_to_the_evidence_becomes_a_verdict_line_with_the_old_anchor(original):
    (line,) = page(original, "sums").select(".verdict-line")
    assert line.select_one("#claim-sums-two")
    assert line.get_text().strip() == "Holds as in the paper: The sum."
    assert line.a["href"] == "evidence/sums.html#claim-sums-two"
    assert "verdict-holds" in page(original, "evidence/sums").find(id="claim-sums-two")["class"]
    assert page(original, "sums").select_one("details #claim-sums-odd")


def test_the_engine_is_in_the_page_and_its_download_but_not_in_the_stored_notebook(original):
    frame = page(original, "sums").select_one(".mutualism-live iframe")["srcdoc"]
    engine = re.search(r'<script src="([^"]+)"', frame)[1]
    assert b"getContext" in (original / "_build/html/book" / engine).read_bytes()
    assert b"getContext" in (original / "_build/html/_sources/book/sums.ipynb").read_bytes()
    assert b"getContext" not in (original / "book/sums.ipynb").read_bytes()


def test_the_site_offers_the_files_that_its_commands_name(original):
    article = page(original, "running").article
    files = [original / "_build/html/book" / link["href"] for link in article.select("a[download]")]
    wheel, archive = (zipfile.ZipFile(file).namelist() for file in files)
    assert all(file.name in article.pre.get_text() for file in files)
    assert "mutualism/README" in wheel
    for name in ("sums.ipynb", "evidence/sums.ipynb", "data/counts.csv", "handouts/sums.ipynb"):
        assert f"mutualism-notebooks/{name}" in archive
    assert "https://" not in str(article)


def test_jupyter_book_builds_it_without_make(root):
    shutil.rmtree(root / "_build/html")
    (root / "_build/executed/evidence/sums.json").unlink()
    address = "https://example.org/owner/book"
    script = shutil.which("jupyter-book", path=sysconfig.get_path("scripts"))
    run(root, script, "build", ".", "--warningiserror", BOOK_REPOSITORY=address)
    assert page(root, "sums").select("#claim-sums-two") and "λ" in page(root, "sums").get_text()
    assert page(root, "running").article.find("a", href=address)


def test_a_change_to_the_library_runs_the_page_again_and_leaves_no_old_verdict(root):
    edit(root / "lib/answer.py", "2", "3")
    assert "the evidence is against 'holds'" in run(root, "tools.build", "html", status=1)
    assert not (root / "_build/html/claims.json").exists()


def test_a_broken_link_and_an_unknown_verdict_are_warnings_that_fail_the_build(root):
    for twin in ("book/sums.py", "book/sums.ipynb"):
        edit(root / twin, "sums.ipynb#two", "sums.ipynb#three")
    edit(root / "book/scorecard.md", "## Totals", "[A link](nowhere.md)\n\n## Totals")
    printed = run(root, "tools.build", "html", status=1)
    assert re.search("WARNING.*nowhere.md", printed)
    assert "WARNING: evidence/sums has no verdict with the id 'three'" in printed


def test_twins_that_differ_stop_the_build_until_the_newer_is_copied(root):
    edit(root / "book/sums.ipynb", "# Sums", "# Additions")
    assert "make sync" in run(root, "tools.build", "html", status=1)
    assert "make sync" in run(root, "tools.sync", "--check", status=1)
    run(root, "tools.sync")
    assert (root / "book/sums.py").read_text(encoding="utf-8") == PAGE.replace(
        "# Sums", "# Additions"
    )


def test_the_build_keeps_a_run_of_nbval_only_if_it_passed(root):
    record = root / "_build/executed/evidence/sums.json"
    before = json.loads(record.read_text(encoding="utf-8"))
    record.unlink()
    (root / "tests").mkdir()
    printed = run(root, "pytest", "--nbval", "-v")
    cells = re.findall(r"(\S+)::(?:ipynb::)?Cell \d PASSED", printed)
    assert len(cells) == 4 and "collected 4 items" in printed  # of both notebooks, and no twin
    assert json.loads(record.read_text(encoding="utf-8")) == before

    record.unlink()
    notebook = nbformat.read(root / "book/evidence/sums.ipynb", as_version=4)
    notebook.cells[1].outputs[0].data["text/plain"] = "fails"
    nbformat.write(notebook, root / "book/evidence/sums.ipynb")
    assert "make sync ALL=yes" in run(root, "pytest", "--nbval", "book/evidence", status=1)
    assert not record.exists()


def test_on_paper_the_solutions_are_at_the_back_and_linked_both_ways(tex):
    in_order = [
        "Every prime is odd.",  # the scorecard's digest
        r"\begin{align*}1 + 1 = 2 \tag{7}\end{align*}",
        "sphinxuseclass}{verdict-line}",
        r"\sphinxincludegraphics",  # the live figure's still
        r"\label{exercise:sums-ex-1}",
        r"\hyperref[solution:sums-ex-1]",
        "One even prime is enough.",  # the card
        r"\chapter{Solutions to the exercises}",
        r"\label{solution:sums-ex-1}",
        "The answer is four.",
        r"\hyperref[exercise:sums-ex-1]",
        r"\chapter{Bibliography}",
    ]
    assert re.search(".*".join(map(re.escape, in_order)), tex, re.DOTALL)
    assert tex.count("The answer is four.") == 1 and "solution:sums-problem-1" not in tex


def test_without_tex_the_pdf_names_the_packages(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(PageError, match="apt-get install texlive-xetex"):
        build.pdf()


def test_a_pdf_is_offered_only_while_its_sources_stand(monkeypatch, tmp_path):
    monkeypatch.setattr(downloads, "PDF", tmp_path / "offered.pdf")
    (made := tmp_path / "made.pdf").touch()
    assert not downloads.has_current_pdf()
    downloads.keep_pdf(made, downloads.sources())
    assert downloads.has_current_pdf()
    downloads.keep_pdf(made, "other sources")
    assert not downloads.has_current_pdf()
