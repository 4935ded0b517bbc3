"""Characters to tokens. The many ways to type a sign become one here."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from mutualism.errors import ModelError

NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
OPENING = {"(": ")", "[": "]", "{": "}"}
_SPELLINGS = {
    "-": "−–—‐‑‒―﹣",
    "*": "×·⋅∙•∗⨯✕",
    "/": "÷∕⁄",
    "'": "′’‘ʹʼ´`″",
    "|": "∣│",
    "^": "ˆ",
    "<": "≤⩽",
    ">": "≥⩾",
    "=": "≔",
    "d": "∂ⅆ",
    " ": "\u200b\u200c\u200d\u200e\u200f\u2060\u2061\u2062\ufeff\x1a",
}
_SIGNS = {variant: sign for sign, variants in _SPELLINGS.items() for variant in variants}
_RAISED, _FRACTION = "\ue000", "\ue001"  # stand-ins for characters that need a second look
_TOKEN = re.compile(
    rf"(?P<number>{NUMBER})|(?P<name>[^\W\d](?:_\{{\w+\}}|[\w\u0300-\u036f])*)"
    rf"|(?P<raised>{_RAISED}+)|\*\*|<=|>=|:=|\S"
)


class Place(NamedTuple):
    line: int
    column: int
    text: str  # the whole line

    def error(self, message: str) -> ModelError:
        start = max(0, self.column - 61)
        shown = "".join(c if c.isprintable() else " " for c in self.text[start : start + 90])
        pointer = " " * (self.column - 1 - start) + "^"
        error = ModelError(
            f"Line {self.line}, column {self.column}: {message}\n"
            f"    {shown.rstrip()}\n    {pointer}"
        )
        error.line, error.column = self.line, self.column
        return error


class Token(NamedTuple):
    kind: str  # "number", "name", "end", or the sign itself
    text: str
    place: Place


def tokenise(line: str, number: int) -> list[Token]:
    """The tokens of a line up to its comment. Nothing is refused yet."""
    tokens = []
    for match in _TOKEN.finditer(_clean(line)):
        kind, text, place = match.lastgroup, match[0], Place(number, match.start() + 1, line)
        typed = line[match.start() : match.end()]
        if kind == "raised" and _RAISED not in typed:
            inner = tokenise(f"^({normal(typed)})", number)
            tokens += [Token(token.kind, token.text, place) for token in inner]
        elif text == _FRACTION != typed:
            tokens.append(Token("number", normal(typed).replace("⁄", "/"), place))
        elif text == "√":
            tokens.append(Token("name", "sqrt", place))
        elif kind == "name":
            tokens.append(Token(kind, normal(text.replace("{", "").replace("}", "")), place))
        elif kind == "number":
            tokens.append(Token(kind, text, place))
        else:
            sign = {"**": "^", "<=": "<", ">=": ">", ":=": "="}.get(text, text)
            tokens += [Token(sign, typed, place)] * (2 if typed == "″" else 1)
    return tokens


def count(line: str) -> int:
    """About how many tokens a line has, without the cost of making them."""
    clean = _clean(line)
    return len(_TOKEN.findall(clean)) + 3 * clean.count(_RAISED)


def _clean(line: str) -> str:
    return "".join(map(_plain, line.partition("#")[0]))  # as long as before, so columns hold


def normal(name: str) -> str:
    """The form that Python gives to keyword names, so that typed and given names agree."""
    return unicodedata.normalize("NFKC", name)


@lru_cache(maxsize=1024)
def _plain(character: str) -> str:
    if character.isascii() or character in _SIGNS:
        return _SIGNS.get(character, character)
    form, folded = unicodedata.decomposition(character), normal(character)
    if form.startswith("<super>"):
        return _RAISED
    if re.fullmatch("[0-9]+⁄[1-9][0-9]*", folded):
        return _FRACTION
    return folded if len(folded) == 1 and form.startswith(("<wide>", "<font>")) else character
