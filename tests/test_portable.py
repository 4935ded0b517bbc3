"""No code leans on the locale's encoding, or on a module that Windows lacks."""

import ast
from functools import cache

from tools.notebooks import ROOT

UNIX_ONLY = {"fcntl", "grp", "pty", "pwd", "resource", "termios"}
ENCODING_PLACE = {"read_text": 0, "write_text": 1}  # among the positional arguments


@cache
def nodes():
    return [
        (path.relative_to(ROOT).as_posix(), node)
        for folder in ("book", "key", "lib", "tests", "tools")
        for path in sorted((ROOT / folder).rglob("*.py"))
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Call | ast.Import | ast.ImportFrom)
    ]


def uses_the_locale(call):
    """Ruff's rule for this sees only the paths whose type it can infer."""
    keywords, name = {keyword.arg for keyword in call.keywords}, ast.unparse(call.func)
    if "encoding" in keywords:
        return False
    if (method := name.split(".")[-1]) in ENCODING_PLACE:
        return len(call.args) <= ENCODING_PLACE[method]
    if method == "open":
        modes = [word.value for word in call.args if isinstance(word, ast.Constant)]
        if name == "open":
            return not {"rb", "wb", "ab"} & set(modes)
        return not call.args or (len(call.args) == 1 and modes in (["r"], ["w"], ["a"]))
    return name.startswith("subprocess.") and "text" in keywords


def test_the_rule_tells_the_two_kinds_of_call_apart():
    bad = "p.read_text(); p.write_text(t); open(p); p.open('w'); subprocess.run(c, text=True)"
    good = "p.read_text('utf-8'); open(p, 'rb'); p.open(encoding='utf-8'); Image.open(p)"
    good += "; claims.open('a', 'It seems so.')"
    assert all(uses_the_locale(line.value) for line in ast.parse(bad).body)
    assert not any(uses_the_locale(line.value) for line in ast.parse(good).body)


def test_text_is_read_and_written_in_a_named_encoding():
    calls = ((file, node) for file, node in nodes() if isinstance(node, ast.Call))
    assert [f"{file}:{call.lineno}" for file, call in calls if uses_the_locale(call)] == []


def test_no_import_is_unix_only():
    for file, node in nodes():
        if isinstance(node, ast.Import):
            assert not UNIX_ONLY & {alias.name for alias in node.names}, file
        elif isinstance(node, ast.ImportFrom):
            assert node.module not in UNIX_ONLY, file
