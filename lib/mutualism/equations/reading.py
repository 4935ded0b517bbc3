"""From a string or a file to a Source or a formula: the encoding, the size and the dialect."""

import codecs
import os
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import sympy

from mutualism.equations import limits, plain, tokens, xpp
from mutualism.equations.assembly import assemble
from mutualism.equations.departures import stale_quantities
from mutualism.equations.doubts import warn
from mutualism.equations.expressions import expression
from mutualism.equations.system import Source
from mutualism.errors import ModelError

TOO_LONG = f"The text is too long: the limit is {limits.CHARACTERS:,} characters."


def parse(text: str, given: Mapping[str, Fraction], *, is_xpp: bool = False) -> Source:
    """Read a model. The `given` parameter values add to those in the text, or replace them."""
    if not isinstance(text, str):
        raise ModelError(
            f"The equations must be a string, not {type(text).__name__}. "
            "To read a file, use Model.from_file."
        )
    if len(text) > limits.CHARACTERS:
        raise ModelError(TOO_LONG)
    lines = text.lstrip("\ufeff").splitlines()
    if sum(map(tokens.count, lines)) > limits.TOKENS:
        raise ModelError(
            f"The text is too long: the limit is {limits.TOKENS:,} numbers, names and signs."
        )
    if is_xpp or xpp.recognises(lines):
        statements, doubts = xpp.statements(lines)
        source = assemble(statements, given, is_xpp=True)
        return replace(source, doubts=(*doubts, *source.doubts, *stale_quantities(statements)))
    return assemble(plain.statements(lines), given, is_xpp=False)


def parse_file(path: str | os.PathLike[str], given: Mapping[str, Fraction]) -> Source:
    most = 4 * limits.CHARACTERS + 4  # no encoding takes more than four bytes a character
    try:
        file = Path(path).expanduser()
        with file.open("rb") as stream:
            data = stream.read(most + 1)
    except (OSError, TypeError, ValueError, RuntimeError) as error:
        cause = getattr(error, "strerror", None) or error
        hint = " To read equations, use Model.from_text." if "=" in str(path) else ""
        raise ModelError(f"Cannot read the file {str(path)[:200]!r}: {cause}.{hint}") from None
    if len(data) > most:
        raise ModelError(TOO_LONG)
    if file.suffix.lower() in (".dis", ".dif"):
        raise ModelError(f"XPP takes a {file.suffix} file for a map, and maps are not supported.")
    return parse(_decoded(data), given, is_xpp=file.suffix.lower() == ".ode")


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


def _decoded(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encodings = ["utf-32"]
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif b"\0" in data:  # UTF-16 without a mark: every ASCII character has one zero byte
        encodings = ["utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"]
    else:
        encodings = ["utf-8-sig", "cp1252"]
    for encoding in encodings:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text
    raise ModelError("The file is not text in UTF-8, UTF-16 or Windows-1252. Save it as UTF-8.")
