"""The labs: the limits on their code, and that each check tells right from wrong, in words."""

import ast
import builtins
import re
from functools import cache
from itertools import pairwise

import pytest

from tools.edition.code import reads, trimmed, with_blanks
from tools.notebooks import BOOK, code_cells, read

ALLOWED = {"numpy", "scipy", "matplotlib", "ipywidgets"}
# For each function that a student writes: our code, a slip in its place, and what the check says.
MISTAKES = {
    "wang_deangelis2012": {
        "rates": ("abs(y - 10)", "(y - 10)", "leave out abs"),
        "euler": ("dt * f", "f", "by the step size"),
        "nullclines": ("(r2 + 0.01 * y)", "r2 + 0.01 * y", "needs brackets"),
    },
    "wang_wu2011": {
        "herons_lead": ("[:, -1]", "[:, 0]", "initial densities"),
        "bisect": ("if test", "if not test", "wrong half"),
        "past": ("(0, -20)", "(0, 20)", "runs forwards"),
    },
    "zhang2003": {
        "jacobian": ("np.column_stack", "np.array", "Rows and columns"),
        "newton": ("-f(", "f(", "wrong way"),
        "is_sink": (".max()", ".min()", "call a saddle a sink"),
    },
    "wang_wu2015": {
        "growth": ("array([F1, F2])", "array([x1 * F1, x2 * F2])", "whole populations"),
        "heading": ("last - before", "before - last", "points backwards"),
        "correct": ("(point - guess) @", "point @", "Subtract the guess"),
    },
    "freedman": {
        "rates": ("mu * y", "y", "pace is missing"),
        "leading": (".real.max()", ".max()", "complex number"),
        "miss": ("] - start", "]", "Subtract where it began"),
    },
}
every_lab = pytest.mark.parametrize("lab", MISTAKES)
every_blank = pytest.mark.parametrize(
    ("lab", "name"), [(lab, name) for lab in MISTAKES for name in MISTAKES[lab]]
)


@cache
def notebook(lab):
    return read(BOOK / "labs" / f"{lab}.py")


def tags(cell):
    return cell.metadata.get("tags", [])


def imports(source):
    nodes = list(ast.walk(ast.parse(source)))
    names = [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    names += [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
    return {name.partition(".")[0] for name in names}


def run_check(lab, name, written):
    """Run the check on `written(our cell)`, after only the earlier code that the two need."""
    cells = code_cells(notebook(lab))
    (place,) = (k for k, cell in enumerate(cells) if cell.source.startswith(f"def {name}("))
    sources = [cell.source for cell in cells[: place + 2]]
    *earlier, ours, check = trimmed(sources, {place, place + 1})
    exec("\n".join([*earlier, written(ours), check]), {})


def complaint(lab, name, written):
    with pytest.raises(Exception, match=r"\w") as caught:
        run_check(lab, name, written)
    (message,) = caught.value._render_traceback_()  # all that Jupyter shows
    return message


def then(name, change):
    """Our function, with `change` made to its result."""
    return lambda ours: f"{ours}\nours = {name}\n{name} = lambda *given: {change}"


@every_blank
def test_a_check_passes_our_solution(lab, name, capsys):
    run_check(lab, name, str)
    assert capsys.readouterr().out == f"{name} is right. Go on.\n"


@every_blank
def test_a_check_stops_at_a_blank(lab, name):
    assert complaint(lab, name, with_blanks).startswith(f"{name} is not written yet")


@every_blank
def test_a_check_names_a_likely_mistake(lab, name):
    right, wrong, words = MISTAKES[lab][name]
    assert words in complaint(lab, name, lambda ours: ours.replace(right, wrong))


@every_blank
def test_a_check_stops_at_a_wrong_shape_and_at_a_mistake_that_it_does_not_know(lab, name):
    assert "must return" in complaint(lab, name, then(name, "[ours(*given)] * 7"))
    assert "not right yet" in complaint(lab, name, then(name, "np.add(ours(*given), 0.37)"))


def test_every_lab_is_tested():
    assert {path.stem for path in (BOOK / "labs").glob("*.py")} == set(MISTAKES)


@every_lab
def test_a_blank_is_one_function_and_a_check_follows_it(lab):
    cells, names = notebook(lab).cells, []
    for cell, check in pairwise(cells):
        assert ("blank" in tags(cell)) == (tags(check) == ["check", "remove-cell"])
        if "blank" in tags(cell):
            (function,) = ast.parse(cell.source).body
            names.append(function.name)
            assert not re.search(r"\bassert\b|mutualism", check.source)
            theirs = {name for name in reads(ast.parse(check.source)) if name not in dir(builtins)}
            assert theirs == {"np", function.name}
    assert names == list(MISTAKES[lab])


@every_lab
def test_the_code_is_short_and_in_view(lab):
    *cells, assertions = code_cells(notebook(lab))
    shown = [cell for cell in cells if "check" not in tags(cell)]
    assert all(tags(cell) in ([], ["blank"]) for cell in shown)
    lines = [list(filter(None, cell.source.splitlines())) for cell in shown]
    assert max(map(len, lines)) <= 12
    assert sum(map(len, lines)) <= 120
    assert max(len(line) for cell in lines for line in cell) <= 80
    assert tags(assertions) == ["remove-cell"]
    assert "assert" in assertions.source


@every_lab
def test_the_library_comes_only_in_the_last_section(lab):
    cells = notebook(lab).cells
    last = max(k for k, cell in enumerate(cells) if re.search("^## ", cell.source, re.MULTILINE))
    before, after = (
        imports("\n".join(cell.source for cell in part if cell.cell_type == "code"))
        for part in (cells[:last], cells[last:])
    )
    assert before <= ALLOWED
    assert after == {"mutualism"}
