"""Give the API page its types as the source writes them, with aliases such as `Array` kept.

Autodoc would evaluate them, and one `ArrayLike` then fills four lines.
"""

import ast
import dataclasses
import inspect
import textwrap
from functools import cached_property
from typing import Any

from sphinx.application import Sphinx


class Written(str):
    """An annotation that a signature prints without quotes."""

    def __repr__(self) -> str:
        return str(self)


def definition(thing: Any) -> Any:
    return ast.parse(textwrap.dedent(inspect.getsource(thing))).body[0]


def written(annotation: ast.expr) -> Written:
    return Written(ast.unparse(annotation).replace("'", ""))


def field_types(cls: type) -> dict[str, Written]:
    """The public fields and properties of a class, with those that it inherits from ours."""
    types = {}
    for base in reversed(cls.__mro__):
        for node in definition(base).body if base.__module__.startswith("mutualism") else ():
            if isinstance(node, ast.AnnAssign):
                types[ast.unparse(node.target)] = written(node.annotation)
            elif isinstance(vars(base).get(getattr(node, "name", "")), property | cached_property):
                types[node.name] = written(node.returns)
    return {name: text for name, text in types.items() if not name.startswith("_")}


def argument_types(thing: Any) -> dict[str, Written]:
    """The annotated arguments of a function or a constructor."""
    if dataclasses.is_dataclass(thing):
        return field_types(thing)
    nodes = ast.walk(definition(thing.__init__ if inspect.isclass(thing) else thing).args)
    return {n.arg: written(n.annotation) for n in nodes if isinstance(n, ast.arg) and n.annotation}


def typed_signature(
    app: Sphinx, what: str, name: str, thing: Any, options: Any, shown: str | None, _: str | None
) -> tuple[str, str | None] | None:
    if what == "exception" or (what == "class" and shown == "()"):  # users do not construct these
        return "", None
    if what not in ("class", "function", "method"):
        return None
    types = argument_types(thing)
    parameters = [
        parameter.replace(annotation=types[parameter.name])
        for parameter in inspect.signature(thing).parameters.values()
        if parameter.name not in ("self", "cls")
    ]
    returns = None if what == "class" else written(definition(thing).returns)
    return str(inspect.Signature(parameters)), returns and str(returns)


def list_fields(
    app: Sphinx, what: str, name: str, thing: Any, options: Any, lines: list[str]
) -> None:
    if what in ("class", "exception"):
        hidden = options.get("exclude-members") or ()
        fields = [f"``{k}: {v}``" for k, v in field_types(thing).items() if k not in hidden]
        if fields:
            lines += ["", ":Fields:", *(f"   - {field}" for field in fields), ""]


def skip_tuple_fields(
    app: Sphinx, what: str, name: str, thing: Any, skip: bool, options: Any
) -> bool | None:
    return True if (inspect.getdoc(thing) or "").startswith("Alias for field") else None


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("autodoc-process-signature", typed_signature)
    app.connect("autodoc-process-docstring", list_fields)
    app.connect("autodoc-skip-member", skip_tuple_fields)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
