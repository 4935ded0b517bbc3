"""One more formula in the names of a model that has been read."""

from __future__ import annotations

import sympy

from mutualism.equations import limits, plain
from mutualism.equations.assembly import assemble
from mutualism.equations.doubts import warn
from mutualism.equations.expressions import expression
from mutualism.equations.reading import TOO_LONG
from mutualism.errors import ModelError


def read_formula(text: str, model_text: str, definitions: str = "") -> sympy.Expr:
    """The formula, with the helpers of the model and of the further `definitions` written out.

    >>> read_formula("2K", "x' = x*(K - x); r = 3; c = 2", "K = r/c")
    2*r/c
    """
    if not isinstance(text, str) or not text.strip():
        raise ModelError(f"A formula must be text, such as 'r/d', not {text!r}.")
    if len(text) + len(definitions) > limits.CHARACTERS:
        raise ModelError(TOO_LONG)
    own = plain.statements([f"aux formula = {' '.join(text.split())}"])
    if len(own) != 1:
        raise ModelError(f"Give one formula, not {text!r}.")
    model_lines = model_text.splitlines()
    original, further = plain.statements(model_lines), plain.statements(definitions.splitlines())
    statements = [statement for statement in original + further if statement.kind != "aux"]
    source = assemble([*statements, *own], {}, is_xpp=False)
    # The model's own doubts were given when it was read.
    warn(doubt for doubt in source.doubts if doubt.place.text not in model_lines)
    # A number among the definitions is no parameter of the model, so its value is put in.
    fixed = {s.name: source.values[s.name] for s in further if s.name in source.values}
    return expression(source.formulas["aux"]["formula"], fixed)
