"""The page for contributors has a reading path that exists and is short, and names the build."""

import ast
import re

from tools.notebooks import BOOK, ROOT

PAGE = (ROOT / "CONTRIBUTING.md").read_text(encoding="utf-8")


def length(path, parts):
    """The lines of the named sections, functions and classes, or else of the whole file."""
    text = (ROOT / path).read_text(encoding="utf-8")
    sections = {part.partition("\n")[0]: part for part in text.split("\n# ## ")}
    nodes = {getattr(node, "name", None): node for node in ast.parse(text).body}
    chosen = [sections[title] for title in re.findall(r'"(.+?)"', parts)]
    chosen += [ast.get_source_segment(text, nodes[name]) for name in re.findall(r"`(\w+)`", parts)]
    return sum(len(part.splitlines()) for part in chosen or [text])


def test_the_reading_path_exists_and_is_under_2000_lines():
    section = PAGE.split("\n## A reading path\n")[1].split("\n## ")[0]
    rows = re.findall(r"^\| `(\S+\.py)`([^|]*)\|", section, re.MULTILINE)
    assert len(rows) == section.count("\n| ") - 1  # every row but the head
    assert 0 < sum(length(path, parts) for path, parts in rows) < 2000


def test_every_extension_and_workflow_has_a_row():
    names = [path.stem for path in (BOOK / "_ext").glob("[!_]*.py")]
    names += [path.name for path in (ROOT / ".github" / "workflows").iterdir()]
    assert [name for name in names if f"\n| `{name}` |" not in PAGE] == []
