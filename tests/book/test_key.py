"""The key answers every problem, its numbers hold, and no reader of the site is given it."""

import re
import zipfile

import matplotlib.pyplot as plt
import pytest
import yaml

from tools import key
from tools.notebooks import BOOK, ROOT, PageError, code_cells, contents, read

every_chapter = pytest.mark.parametrize("source", key.sources(), ids=lambda path: path.stem)
SECTIONS = ["Answer", "Marks", "Common wrong answers", "Numbers to vary"]


@pytest.fixture(scope="module")
def problems():
    return key.statements()


def answers():
    for source in key.sources():
        prose = "\n\n".join(c.source for c in read(source).cells if c.cell_type == "markdown")
        yield from re.findall(r"(?ms)^## (\S+)$(.*?)(?=^## |\Z)", prose)


def test_every_problem_has_one_answer_whose_marks_add_up(problems):
    lessons = "".join(path.read_text(encoding="utf-8") for path in BOOK.glob("*.py"))
    labels = sorted(re.findall(r":label: (\S+-problem-\d+)", lessons))
    assert labels and labels == sorted(problems) == sorted(label for label, _ in answers())
    for label, answer in answers():
        parts = re.findall(r"(?m)^> (\d)\. ", problems[label])
        marks = dict(re.findall(r"(?m)^\| (\d) \| (\d+) \| \w", answer))
        assert re.findall(r"(?m)^### (.+)", answer) == SECTIONS, label
        assert parts == re.findall(r"(?m)^\*\*(\d)\.\*\*", answer) == list(marks), label
        assert sum(map(int, marks.values())) == 20, label


def test_a_statement_is_plain_markdown_with_its_hint(problems):
    for label, text in problems.items():
        assert not re.search(r":::|\]\(|playground\.md|:label:", text), label
        assert text.count("*Hint.*") == 1, label


def test_an_answer_to_no_problem_is_refused():
    with pytest.raises(PageError, match="which is not in the book"):
        key.assembled(key.sources()[0], {})


@pytest.mark.notebook
@every_chapter
def test_its_numbers_hold(source, problems, monkeypatch):
    monkeypatch.chdir(BOOK)  # where the data are
    monkeypatch.setattr(plt, "show", plt.close)
    names = {}
    for cell in code_cells(key.assembled(source, problems)):
        assert not re.search(r"(from|import) book\b", cell.source)  # that would run a whole lesson
        exec(compile(cell.source, f"{source.name}, {cell.id}", "exec"), names)


def test_the_printed_key_keeps_formulas_whole_and_hides_the_checks(problems):
    page = key.printable(key.assembled(key.KEY / "zhang2003.py", problems))
    assert "<h2>Two botanists disagree</h2>" in page and "<table>" in page
    assert r"\(K_2 &gt; K_1 &gt; 0\)" in page
    assert "assert" not in page and "$" not in page


def test_it_is_in_neither_the_site_nor_the_pdf_nor_a_download(site):
    # The PDF is typeset from the same contents as the site.
    config = yaml.safe_load((ROOT / "_config.yml").read_text(encoding="utf-8"))
    assert "key" in config["exclude_patterns"]
    assert not [page for page in contents() if page.parts[0] == "key"]
    telltale, opened = b"Each problem carries 20 marks.", set()
    assert all(telltale in source.read_bytes() for source in key.sources())
    for path in filter(lambda path: path.is_file(), site.rglob("*")):
        assert telltale not in path.read_bytes(), path
        if path.suffix in (".zip", ".whl"):
            opened.add(path.suffix)
            with zipfile.ZipFile(path) as packed:
                assert not [name for name in packed.namelist() if telltale in packed.read(name)]
    assert opened == {".zip", ".whl"}
