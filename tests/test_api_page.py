"""The API page lists all that the chapters import, and explains each argument and field."""

import ast
import inspect
import re
from functools import cached_property
from importlib import import_module
from pkgutil import resolve_name

import pytest

from book._ext.api import argument_types, field_types
from tools.notebooks import BOOK

PAGE = (BOOK / "manual" / "api.md").read_text(encoding="utf-8")


def listed():
    yield from re.findall(r"auto(?:class|function|exception):: ([\w.]+)", PAGE)
    for path, chosen in re.findall(r"automodule:: (\S+)\n +:members:(.*)", PAGE):
        module = import_module(path)
        own = [name for name, x in vars(module).items() if inspect.getmodule(x) is module]
        names = re.findall(r"\w+", chosen) or getattr(module, "__all__", own)
        yield from (
            f"{path}.{name}" for name in names if name[0] != "_" and getattr(module, name).__doc__
        )
    for path, names in re.findall(r"^\| `(mutualism[\w.]*)` \|([^|]*)", PAGE, re.MULTILINE):
        yield path
        yield from (f"{path}.{name}" for name in re.findall(r"`(\w+)`", names))


def identity(path):
    """A function or class is one thing under all its paths; a constant goes by its last name."""
    return id(resolve_name(path)), path.rpartition(".")[2]


def test_every_name_that_a_page_imports_is_listed():
    known, imported = set(map(identity, listed())), set()
    for page in {*BOOK.rglob("*.py")} - {*BOOK.glob("_*/**/*.py")}:
        for node in ast.walk(ast.parse(page.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("mutualism"):
                imported |= {f"{node.module}.{alias.name}" for alias in node.names}
    assert "mutualism.orbit" in imported
    assert sorted(path for path in imported if identity(path) not in known) == []


ENTRIES = {path: resolve_name(path) for path in listed() if ".papers" not in path}
CLASSES = {path: entry for path, entry in ENTRIES.items() if inspect.isclass(entry)}
UNTYPED = {"options", "style"}  # keywords that go to matplotlib


def callables():
    """Each function, method and constructor whose signature the page shows."""
    yield from ((path, entry) for path, entry in ENTRIES.items() if inspect.isfunction(entry))
    for path, cls in CLASSES.items():
        if f"{path}()" not in PAGE and not issubclass(cls, Exception):
            yield path, cls
        for name in vars(cls):
            method = getattr(cls, name, None)
            is_method = inspect.isfunction(method) or inspect.ismethod(method)
            if name[0] != "_" and is_method and method.__doc__:
                yield f"{path}.{name}", method


def unnamed(names, text):
    quoted = " ".join(re.findall(r"`([^`]+)`", text))
    return [name for name in names if not re.search(rf"\b{name}\b", quoted)]


@pytest.mark.parametrize("path", dict(callables()))
def test_every_argument_has_a_type_and_is_explained(path):
    entry = resolve_name(path)
    names = [name for name in inspect.signature(entry).parameters if name != "self"]
    types = argument_types(entry)
    assert unnamed(names, entry.__doc__) == []
    assert {name for name in names if types.get(name, "Any") == "Any"} <= UNTYPED


@pytest.mark.parametrize("path", CLASSES)
def test_every_field_and_property_is_explained(path):
    cls = CLASSES[path]
    text = " ".join(
        base.__doc__ or "" for base in cls.__mro__ if base is cls or base in CLASSES.values()
    )
    kinds = property, cached_property
    described = {k for k, v in vars(cls).items() if isinstance(v, kinds) and v.__doc__}
    assert unnamed(field_types(cls).keys() - described, text) == []
