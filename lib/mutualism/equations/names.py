"""What each name in a model stands for, and what to say about one that stands for nothing."""

import difflib
import keyword
import re
from collections.abc import Iterable

from mutualism.equations.doubts import Doubt
from mutualism.equations.latex import GREEK
from mutualism.equations.plain import PYTHON, Statement, check_name
from mutualism.equations.tokens import Token
from mutualism.equations.tree import FUNCTIONS, PI, RESERVED, Node

TIME = (
    "explicit time (t) is not supported: the model must be autonomous. "
    "For a clock, add a variable with s' = 1."
)
_SMOOTH = "Use min, max, abs or a steep tanh."
_REFUSED = {
    name: message
    for names, message in {
        "delay del_shft": "delays ({}) are not supported. Add a variable that lags behind.",
        "ran normal poisson rand randn": "noise ({}) is not supported. Use its mean.",
        "heav heaviside sign sgn if not flr floor ceil mod atan2": (
            "functions that jump ({}) are not supported. " + _SMOOTH
        ),
        "int": "integral equations ({}) are not supported.",
        "sum shift": "arrays ({}) are not supported. Write out the terms.",
        "erf erfc besselj bessely besseli lgamma": "the special function {} is not supported.",
        "eval exec open __import__": "Python code ({}) is not read. Write only mathematics.",
    }.items()
    for name in names.split()
}


class Names:
    """The definitions of a model by name, and the parameters given with it. XPP ignores case."""

    def __init__(self, statements: list[Statement], given: Iterable[str], is_xpp: bool) -> None:
        self.is_xpp = is_xpp
        self.given = {self.key(name): name for name in given}
        self.defined: dict[str, Statement] = {}
        self.doubts: list[Doubt] = []  # about the names, as formulas are read
        for statement in statements:
            name, place = statement.name, statement.place
            if self.key(name) == "t":
                raise place.error(f"t is the time and cannot be defined; {TIME}")
            if self.key(name) in RESERVED:
                raise place.error(f"{name} is a built-in function. Choose another name.")
            if len({*map(self.key, statement.arguments)}) < len(statement.arguments):
                raise place.error(f"{name} has two arguments of one name. Rename one.")
            if earlier := self.get(name):
                case = " (XPP ignores letter case)" if earlier.name != name else ""
                start = {earlier.kind, statement.kind} == {"equation", "value"}
                raise place.error(
                    f"{name} is defined twice{case}: here and on line {earlier.place.line}. "
                    + (f"For an initial value write {name}(0) = ..." if start else "Remove one.")
                )
            self.defined[self.key(name)] = statement

    def key(self, name: str) -> str:
        return name.lower() if self.is_xpp else name

    def get(self, name: str) -> Statement | None:
        return self.defined.get(self.key(name))

    def is_known(self, name: str) -> bool:
        return self.key(name) in self.defined or self.key(name) in self.given

    def reads_as_call(self, known: Statement, inner: Token) -> bool:
        """Whether x(0), or f(x) for a quantity f that holds x, might not mean a product."""
        if known.kind == "equation":
            return inner.kind == "number"
        return inner.kind == "name" and any(token.text == inner.text for token in known.body)

    def resolve(self, token: Token, has_bracket: bool, local: Iterable[str]) -> Node:
        _, text, place = token
        if known := self.get(text):
            return Node("name", place, name=known.name)
        if self.key(text) == "t":
            raise place.error(TIME)
        if has_bracket and text.lower() in _REFUSED and not self.is_known(text):
            raise place.error(_REFUSED[text.lower()].format(text))
        check_name(text, place)
        if given := self.given.get(self.key(text)):
            self.defined[self.key(text)] = Statement("parameter", given, place, [])
            return Node("name", place, name=given)
        if self.key(text) in PI:
            return Node("pi", place, name=self.key(text))
        raise place.error(self._unknown(text, has_bracket, local))

    def _unknown(self, text: str, has_bracket: bool, local: Iterable[str]) -> str:
        known = {**self.given, **{key: s.name for key, s in self.defined.items()}}
        known |= {self.key(name): name for name in local}
        define = f"add a line such as '{'par ' * self.is_xpp}{text} = 1'"
        if keyword.iskeyword(text) and text not in ("lambda", "as", "is", "del"):
            return f"{text!r} has no value. {PYTHON}"
        if text.lower() in ("nan", "inf", "infinity"):
            return f"{text} is not a finite number. Write one that is."
        if pieces := _pieces(self.key(text), {*known, *(FUNCTIONS if has_bracket else ())}):
            product = "*".join(known.get(piece, piece) for piece in pieces)
            power = f" or {product.replace('*', '^')}" if pieces[-1].isdigit() else ""
            return (
                f"{text!r} has no value, and is ambiguous. "
                f"For a product write {product}{power}; for a new name {define}."
            )
        if text == "e":
            return f"'e' has no value. For the exponential write exp(...); otherwise {define}."
        hint = suggestion(text, [*known.values(), *(sorted(FUNCTIONS) if has_bracket else ())])
        if has_bracket:
            define += f", or define the function with '{text}(u) = ...'"
        return f"{text!r} has no value.{hint} To give it one, {define}."


def suggestion(name: str, known: Iterable[str]) -> str:
    """' Did you mean ...?', for a name that is nearly a known one; otherwise ''."""

    def loose(word: str) -> str:
        return "".join(GREEK.get(c, c) for c in word).lower().replace("_", "").removeprefix("var")

    spellings = {loose(word): word for word in known}
    close = difflib.get_close_matches(loose(name), spellings, n=1, cutoff=0.75)
    return f" Did you mean {spellings[close[0]]}?" if close else ""


def _pieces(text: str, known: set[str]) -> list[str] | None:
    """A way to cut the text into known names, perhaps with digits at the end."""
    cuts: dict[int, list[str]] = {0: []}
    for end in range(1, len(text) + 1):
        for start in list(cuts):
            piece = text[start:end]
            if piece in known or (end == len(text) and re.fullmatch("[2-9]", piece)):
                cuts.setdefault(end, [*cuts[start], piece])
    return cuts.get(len(text))
