"""Trim a page's code to what a reader needs, and write the cells that only this edition has."""

import ast
import keyword
import re
from collections.abc import Iterable, Iterator
from urllib.parse import parse_qsl

from mutualism import Model, __version__

DEFINITIONS = (ast.FunctionDef, ast.ClassDef)
SCOPES = (ast.Lambda, ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp, *DEFINITIONS)
WHEEL = f"mutualism-{__version__}-py3-none-any.whl"
READY = f'''try:
    from mutualism import __version__ as version
except ImportError:
    version = "0.0"
if [int(part) for part in version.split(".")[:2]] < [{", ".join(__version__.split(".")[:2])}]:
    print("""This notebook needs the library mutualism, version {__version__} or later.
Download it from the book's page "Run it yourself", and put it beside this
notebook. Run this line in a new cell, and then restart the kernel:

%pip install "./{WHEEL}[solvers]"
""")'''
CAPTIONS = """
else:
    from mutualism.display.figures import CAPTIONED

    # These figures have their numbers and captions in the text.
    CAPTIONED.update({})"""
DATA = """

import os

if not os.path.isdir("data"):
    print('This notebook needs the folder "data", from the archive on "Run it yourself".')"""


def first_cell(code: list[str], captioned: list[str]) -> str:
    captions = CAPTIONS.format(captioned) if captioned else ""
    return READY + captions + DATA * any('"data' in source for source in code)


def live_figure(address: str) -> str:
    """The call that draws what a link to the playground would show."""
    fields = dict(parse_qsl(address))

    def named(prefix: str) -> dict[str, str]:
        return {k.removeprefix(prefix): v for k, v in fields.items() if k.startswith(prefix)}

    values = {name: float(value) for name, value in named("value.").items()}
    model = Model.from_text(fields["text"]).with_parameters(**values)
    text = "".join(f"    {line}\n" for line in fields["text"].splitlines())
    made = f'Model.from_text(r"""\n{text}""")'
    for method, given in (("with_parameters", values), ("with_labels", named("label."))):
        made += f".{method}({_keywords(given)})" if given else ""
    sliders = _listed(f'"{name}": {_slider(value)}' for name, value in model.parameters.items())
    return f"from mutualism import Model, explore\n\nyours = {made}\nexplore(yours, {{{sliders}}})"


def _keywords(values: dict[str, float] | dict[str, str]) -> str:
    return _listed(
        f"**{{{name!r}: {value!r}}}" if keyword.iskeyword(name) else f"{name}={value!r}"
        for name, value in values.items()
    )


def _listed(items: Iterable[str]) -> str:
    """On one line if that is short, and otherwise one to a line."""
    items = list(items)
    return (
        line if len(line := ", ".join(items)) < 50 else "".join(f"\n    {x}," for x in items) + "\n"
    )


def _slider(value: float) -> str:
    reach = 3 * abs(value) or 1
    return f"({0 if value > 0 else -reach:.3g}, {reach:.3g})"


def without_assertions(source: str) -> str:
    def checks(body: list[ast.stmt]) -> Iterator[ast.stmt]:
        for statement in body:
            if _only_asserts(statement):
                yield statement
                continue
            for part in ("body", "orelse"):
                inner = getattr(statement, part, [])
                if not all(map(_only_asserts, inner)):  # a block may not be left empty
                    yield from checks(inner)

    return _edited(source, dict.fromkeys(checks(ast.parse(source).body), ""))


def _only_asserts(statement: ast.stmt) -> bool:
    if isinstance(statement, ast.For | ast.If | ast.With):
        return all(map(_only_asserts, [*statement.body, *getattr(statement, "orelse", ())]))
    return isinstance(statement, ast.Assert)


def with_blanks(source: str) -> str:
    """The cell with nothing but a docstring left in each function."""
    lines = source.splitlines()
    for function in reversed(ast.parse(source).body):
        if isinstance(function, ast.FunctionDef):
            if not ast.get_docstring(function):
                raise ValueError(f"{function.name} needs a docstring that says what to write")
            blank = "    return None  # Write your code in place of this line."
            lines[function.body[0].end_lineno : function.end_lineno] = [blank]
    return "\n".join(lines)


def trimmed(cells: list[str], whole: set[int], wanted: Iterable[str] = ()) -> list[str]:
    """The cells whose places are in `whole`, and of the others only what those, or `wanted`, use.

    This is a backward slice by names (Weiser's program slicing), a statement at a time.
    """
    bodies = [ast.parse(source).body for source in cells]
    # A function reads its globals when it is called, which may be long after it is made.
    late: dict[str, set[str]] = {}
    for statement in (s for body in bodies for s in body if isinstance(s, DEFINITIONS)):
        late.setdefault(statement.name, set()).update(reads(statement))

    def closed(names: set[str]) -> set[str]:
        more = names.union(*(late.get(name, ()) for name in names))
        return names if more == names else closed(more)

    needed, kept = closed(set(wanted)), []
    for place in reversed(range(len(cells))):
        changes: dict[ast.stmt, str] = {}
        for statement in reversed(bodies[place]):
            if place not in whole and isinstance(statement, ast.ImportFrom):
                statement.names = [name for name in statement.names if _binds(name) & needed]
                changes[statement] = ast.unparse(statement) if statement.names else ""
            if place in whole or needed & (_binds(statement) | _changes(statement)):
                surely = not isinstance(statement, ast.For | ast.If | ast.While | ast.Try)
                needed = needed - (_binds(statement) if surely else set()) | closed(
                    reads(statement)
                )
            else:
                changes[statement] = ""
        kept.append(_edited(cells[place], changes))
    return kept[::-1]


def reads(node: ast.AST) -> set[str]:
    """The names that it takes from outside."""
    if isinstance(node, ast.Name):
        return {node.id} if isinstance(node.ctx, ast.Load) else set()
    children = list(ast.iter_child_nodes(node))
    names = set[str]().union(*map(reads, children))
    if isinstance(node, ast.AugAssign):
        return names | _binds(node)
    if isinstance(node, ast.Module):
        return _reads_in_turn(node.body)
    if isinstance(node, ast.For):
        inside = _reads_in_turn(node.body) | _reads_in_turn(node.orelse)
        return inside - _binds(node.target) | reads(node.iter)
    if not isinstance(node, SCOPES):
        return names
    own = set[str]().union(*map(_binds, children))
    outer = node.generators[0].iter if hasattr(node, "generators") else getattr(node, "args", None)
    return names - own | (reads(outer) if outer else set())


def _reads_in_turn(body: list[ast.stmt]) -> set[str]:
    """What the statements read, but for the names that an earlier one is sure to have set."""
    names, bound = set[str](), set[str]()
    for statement in body:
        names |= reads(statement) - bound
        if isinstance(statement, (ast.Assign, *DEFINITIONS)):
            bound |= _binds(statement)
    return names


def _binds(node: ast.AST) -> set[str]:
    if isinstance(node, ast.Name):
        return {node.id} if isinstance(node.ctx, ast.Store) else set()
    if isinstance(node, ast.alias):
        return {(node.asname or node.name).split(".")[0]}
    if isinstance(node, ast.arg):
        return {node.arg}
    if isinstance(node, SCOPES):
        return {node.name} if isinstance(node, DEFINITIONS) else set()
    return set[str]().union(*map(_binds, ast.iter_child_nodes(node)))


def _changes(statement: ast.stmt) -> set[str]:
    """The names whose objects it may alter: by a method called for its effect, or by an item."""
    if isinstance(statement, DEFINITIONS):
        return set()
    names = set()
    for node in ast.walk(statement):
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Call):
            target = getattr(node.value.func, "value", None)
        elif isinstance(node, ast.Attribute | ast.Subscript) and isinstance(node.ctx, ast.Store):
            target = node.value
        else:
            continue
        while isinstance(target, ast.Attribute | ast.Subscript):
            target = target.value
        names |= {target.id} if isinstance(target, ast.Name) else set()
    return names


def _edited(source: str, changes: dict[ast.stmt, str]) -> str:
    """The source with new text for some statements, and without the comments above them."""
    lines = source.splitlines()
    for statement in sorted(changes, key=lambda statement: -statement.lineno):
        first = min(n.lineno for n in [statement, *getattr(statement, "decorator_list", ())]) - 1
        while first and lines[first - 1].lstrip().startswith("#"):
            first -= 1
        lines[first : statement.end_lineno] = changes[statement].splitlines()
    return re.sub(r"\n{4,}", "\n\n\n", "\n".join(lines)).strip("\n")
