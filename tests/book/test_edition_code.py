"""Trimming a page's code for the notebooks that a reader downloads."""

import sys
import types
from urllib.parse import urlencode

import pytest

from mutualism import __version__
from tools.edition.code import first_cell, live_figure, trimmed, with_blanks, without_assertions


def test_assertions_go_with_their_comments_and_their_loops():
    source = "a = 1\n# ours\nassert a\nfor k in [1]:\n    assert k\n"
    source += "for k in [2]:\n    a += k\n    assert a"
    assert without_assertions(source) == "a = 1\nfor k in [2]:\n    a += k"


@pytest.mark.parametrize(
    ("hidden", "shown", "left"),
    [
        ("a = 1\nb = 2", "a", "a = 1"),
        ("from math import e, pi\nimport os", "pi", "from math import pi"),
        ("a = 1\na = 2", "a", "a = 2"),
        ("a = 1\na += 2", "a", "a = 1\na += 2"),
        ("a = []\nb = 1\na.append(b)\nprint(a)", "a", "a = []\nb = 1\na.append(b)"),
        ("a = {}\nfor k in 'xy':\n    a[k] = 1", "a", "a = {}\nfor k in 'xy':\n    a[k] = 1"),
        ("def f(b):\n    return a + b\na = 1\nb = 2", "f(1)", "def f(b):\n    return a + b\na = 1"),
        ("a = [1]\nk = 2", "[k for k in a]", "a = [1]"),
        ("a = [1]", "[a for a in a]", "a = [1]"),
        ("a = 1", "(lambda a=a: a)()", "a = 1"),
        ("a = 1", "a = 2\na", ""),
    ],
)
def test_only_the_set_up_that_is_used_stays(hidden, shown, left):
    assert trimmed([hidden, shown], {1}) == [left, shown]


def test_a_blank_keeps_its_name_and_its_docstring():
    names = {}
    exec(
        with_blanks('def twice(a):\n    """Double it."""\n    b = a\n    return 2 * b\nc = 3'),
        names,
    )
    assert (names["twice"](1), names["twice"].__doc__, names["c"]) == (None, "Double it.", 3)


def test_a_link_to_the_playground_becomes_the_same_model():
    text = "x' = r x - lambda x^2\nr = 1, lambda = -2"
    code = live_figure(urlencode({"text": text, "value.lambda": 3, "label.x": 'the "oaks"'}))
    names = {}
    exec(code.replace("\nexplore(", "\nfigure = explore("), names)
    assert dict(names["figure"].model.parameters) == {"r": 1, "lambda": 3}
    assert names["figure"].model.labels["x"] == 'the "oaks"'


@pytest.mark.parametrize("installed", [None, types.ModuleType("mutualism"), "1.0.9"])
def test_the_first_cell_speaks_only_if_the_library_is_missing_or_old(
    installed, monkeypatch, capsys
):
    exec(first_cell([], []), {})
    assert not capsys.readouterr().out
    old = types.SimpleNamespace(__version__=installed) if isinstance(installed, str) else installed
    monkeypatch.setitem(sys.modules, "mutualism", old)
    exec(first_cell([], ["a-figure"]), {})
    assert f'%pip install "./mutualism-{__version__}-py3-none-any.whl' in capsys.readouterr().out
