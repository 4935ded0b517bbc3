"""The pages as files: their shape, their stored outputs, and that their checks can fail."""

import base64
import io
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from PIL import Image

from tools import bibliography
from tools.notebooks import (
    BOOK,
    ROOT,
    alt_text,
    code_cells,
    contents,
    data_files,
    in_step,
    notebooks,
    outputs_of,
    read,
    sittings,
)

PAPERS = ["wang_deangelis2012", "wang_wu2011", "zhang2003", "wang_wu2015", "freedman"]
CHAPTERS = ["primer", *PAPERS, "lattice", "communities", "experiments", "five_models"]
FIRST_EQUATION = re.compile(
    r'^MODEL = Model\.from_text\(\s*"""\s*d(?P<variable>\w+)/dt = [^\n#]*', re.MULTILINE
)
MACHINE_PATH = re.compile(r"(?<![\w.<)])/(?:home|Users|root|tmp|var|usr|opt)/|site-packages")
FOLDED = re.compile(
    r"^(:{3,})\{(?:dropdown|solution)\}.*?^\1$|^:+\{solution-start\}.*?\{solution-end\}",
    re.MULTILINE | re.DOTALL,
)
IN_LAB = {
    *("admonition", "dropdown", "important", "note", "seealso", "tip", "warning", "math"),
    *("exercise", "solution", "solution-start", "solution-end", "list-table", "table"),
    *(f"prf:{box}" for box in ("theorem", "proposition", "lemma", "corollary", "definition")),
}


def page_name(path):
    return path.relative_to(BOOK).with_suffix("").as_posix()


every_notebook = pytest.mark.parametrize("path", notebooks(), ids=page_name)


def prose(path):
    return "\n".join(cell.source for cell in read(path).cells if cell.cell_type == "markdown")


def pages_of(chapter):
    return [ROOT / page for page in sittings(Path("book", f"{chapter}.ipynb"))]


def words_in_view(path):
    """The words of the prose, formulas and captions, without what is folded."""
    text = FOLDED.sub("", prose(path))
    text = re.sub(r"\$\$.*?\$\$|\$[^$]*\$", "formula", text, flags=re.DOTALL)
    text = re.sub(r"\]\([^\s)]*(?:\s+\"[^\"]*\")?\)|^:.*", "", text, flags=re.MULTILINE)
    figures = (output.get("metadata", {}).get("figure") for output in outputs_of(read(path)))
    captions = [figure["caption"] for figure in figures if figure]
    return sum(any(map(str.isalnum, word)) for word in " ".join([text, *captions]).split())


def test_the_contents_name_every_page():
    pages = {*notebooks(), *BOOK.rglob("*.md"), ROOT / "CONTRIBUTING.md"} - {*data_files()}
    assert {ROOT / page for page in contents()} == pages


def test_in_jupyterlab_a_citation_leads_to_its_reference():
    listed = bibliography.PAGE.read_text(encoding="utf-8")
    assert listed == bibliography.up_to_date(), "run `make sync`"
    cited = {
        key for path in notebooks() for key in re.findall(r"bibliography.md#(\w+)", prose(path))
    }
    assert len(cited) > 10 and cited <= set(re.findall("### (.+)", listed))


@every_notebook
def test_the_twins_are_in_step(path):
    assert in_step(path), "run `make sync`"


@every_notebook
def test_the_script_is_plain_python(path):
    for cell in code_cells(read(path.with_suffix(".py"))):
        compile(cell.source, path.name, "exec")  # a magic is a syntax error


@every_notebook
def test_nbval_checks_every_cell(path):
    for cell in code_cells(read(path)):
        assert cell.execution_count, "nbval does not compare a cell that was never run"
        assert not re.search(r"nbval.skip|raises.exception", str(cell), re.IGNORECASE)


@every_notebook
def test_outputs_say_nothing_of_the_machine(path):
    for output in outputs_of(read(path)):
        assert output.output_type != "error"
        assert output.get("name") != "stderr"
        shown = {kind: text for kind, text in output.get("data", {}).items() if kind != "image/png"}
        text = re.sub(
            r";base64,[\w+/=]+", "", str([output.get("text"), shown, output.get("metadata")])
        )
        assert not MACHINE_PATH.search(text)
        assert f"{ROOT}/" not in text
        assert not re.search(r" at 0x[0-9a-f]+", text)


@every_notebook
def test_no_script_and_no_second_copy_of_a_picture_is_stored(path):
    text = path.read_text(encoding="utf-8")
    assert not re.search("getContext|addEventListener|;base64,iVBOR", text), "run `make sync`"


@every_notebook
def test_every_picture_has_a_caption_and_alt_text(path):
    for cell in code_cells(read(path)):
        pictures = [output for output in cell.outputs if "image/png" in output.get("data", {})]
        if path.parent.name == "labs":  # its prose does the work of captions
            assert len(pictures) == bool(alt_text(cell)), "one picture to each `# Picture: ...`"
            continue
        for output in pictures:
            if "widget" not in output.metadata:
                assert output.metadata.get("figure", {}).get("caption"), "pass it to `show`"
                assert output.metadata["image/png"]["alt"]


@every_notebook
def test_the_prose_has_only_markup_that_jupyterlab_renders(path):
    assert set(re.findall(r"^\s*[:`]{3,}\{([\w:-]+)\}", prose(path), re.MULTILINE)) <= IN_LAB
    assert not re.findall(r"\{(?:cite[:\w]*|numref|doc|term|glue[:\w]*)\}`[^`]*`", prose(path))


@pytest.mark.parametrize("name", CHAPTERS)
def test_every_exercise_has_a_folded_solution(name):
    text = "\n".join(map(prose, pages_of(name)))
    exercises = re.findall(r"\{exercise\}.*\n(?::\w+:.*\n)*?:label: (\S+)", text)
    solutions = re.findall(r"\{solution(?:-start)?\} (\S+)\n(?::\w+:.*\n)*?:class: dropdown", text)
    assert len(exercises) >= (5 if name in PAPERS else 3)
    problems = [label for label in exercises if "-problem-" in label]
    assert solutions == [label for label in exercises if label not in problems]
    assert len(problems) >= (0 if name == "primer" else 2)


@pytest.mark.parametrize("name", PAPERS)
def test_no_theorem_or_panel_of_the_paper_is_missing(name):
    """`inventory/NAME.txt` lists them, one to a line, as the paper numbers them."""
    titles = re.findall(r"\{prf:\w+\}(.*)", "\n".join(map(prose, pages_of(name))))
    outputs = [output for path in pages_of(name) for output in outputs_of(read(path))]
    figures = (output.get("metadata", {}).get("figure") for output in outputs)
    captions = [figure["caption"] for figure in figures if figure]
    items = (Path(__file__).with_name("inventory") / f"{name}.txt").read_text("utf-8").splitlines()
    for item in items:
        places = captions if item.startswith("Figure") else titles
        assert any(re.search(rf"{re.escape(item)}(?!\w|\.\d)", text) for text in places), item


@pytest.mark.parametrize("name", CHAPTERS)
def test_a_page_is_one_sitting(name):
    assert max(map(words_in_view, pages_of(name))) <= 5000


@pytest.mark.notebook
@pytest.mark.parametrize("name", PAPERS)
def test_the_evidence_goes_red_when_the_first_equation_is_wrong(name, tmp_path):
    shutil.copytree(ROOT / "lib", tmp_path / "lib")
    module = tmp_path / "lib" / "mutualism" / "papers" / f"{name}.py"
    wrong, changes = FIRST_EQUATION.subn(
        r"\g<0> - 0.0001*\g<variable>^2", module.read_text(encoding="utf-8")
    )
    assert changes == 1
    module.write_text(wrong, encoding="utf-8")
    run = subprocess.run(
        [sys.executable, BOOK / "evidence" / f"{name}.py"],
        cwd=tmp_path,
        env={**os.environ, "PYTHONPATH": str(tmp_path / "lib")},
        capture_output=True,
        encoding="utf-8",
        timeout=600,
    )
    assert run.returncode == 1
    assert re.search(r"ClaimError: \S+: the evidence is against", run.stderr), run.stderr


@every_notebook
def test_no_picture_is_too_tall_for_a_laptop(path):
    for output in outputs_of(read(path)):
        if "image/png" in output.get("data", {}):
            width, height = Image.open(io.BytesIO(base64.b64decode(output.data["image/png"]))).size
            shown = output.metadata.get("image/png", {}).get("width", width)
            assert height * min(shown, 790) / width <= 700, output.data["text/plain"]


@every_notebook
def test_no_caption_says_where_a_panel_stands(path):
    """Panels stand side by side on a laptop, and one above another on a phone."""
    places = r"\b(Above|Below|Left|Right),|\b(upper|lower|left|right|top|bottom) panel\b"
    for output in outputs_of(read(path)):
        if figure := output.get("metadata", {}).get("figure"):
            assert not re.search(places, figure["caption"] + output.metadata["image/png"]["alt"])
