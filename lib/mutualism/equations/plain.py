"""Typed or pasted text to statements: what each one defines, and the tokens of its formula."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from mutualism.equations import limits
from mutualism.equations.tokens import OPENING, Place, Token, tokenise

FORMS = "Write an equation as dx/dt = ... or x' = ..., and a parameter as r = 1.5."
MAPS = "maps (difference equations) are not supported. Only differential equations are."
PYTHON = "Python code is not read. Write only mathematics, as in x' = r*x - exp(x)."

_NOT_READ = ("%", "//", "```")  # comments from MATLAB and C, and Markdown's fences
_CLOCK = r"d ?(?:t|T|τ|tau)"
_DERIVATIVES = (  # as tokens with a space between them
    r"(\w+) '(?: \( t \))?",
    r"(\w+) \( t \) '",
    rf"d ?(\w+)(?: \( t \))? / {_CLOCK}",
    rf"d (?:\( )?(\w+)(?: \))? / {_CLOCK}",
    rf"d / {_CLOCK} (?:\( )?(\w+)(?: \))?",
)
_LONGEST_DERIVATIVE = 9  # tokens
_BOUND = "[^<>=]*[<>][^=]*"  # as a shape


class Statement(NamedTuple):
    # equation, value, parameter, derived, quantity, function, aux or initial; or one of a pair:
    # low and high for a range, lesser and greater for a bound
    kind: str
    name: str
    place: Place
    body: list[Token]
    arguments: tuple[str, ...] = ()
    factor: tuple[Token, ...] = ()  # the C of C dV/dt = ...


def statements(lines: list[str]) -> list[Statement]:
    joined: list[list[Token]] = []
    for number, line in enumerate(lines, 1):
        if line.lstrip().startswith(_NOT_READ) or not (tokens := tokenise(line, number)):
            continue
        if joined and joined[-1][-1].kind == "\\":
            joined[-1][-1:] = tokens
        elif joined and _continues(joined[-1][-1], tokens):
            if joined[-1][-1].kind == tokens[0].kind == "-":
                raise tokens[0].place.error(
                    "a minus on both sides of a line break is ambiguous. Keep one of them."
                )
            joined[-1] += tokens
        else:
            joined.append(tokens)
    return [found for tokens in joined for part in _split(tokens) for found in _read(part)]


def _continues(last: Token, tokens: list[Token]) -> bool:
    """A line that is no statement goes on from the last if an operator stands at the break."""
    if any(token.kind in ("=", "<", ">") for token in tokens):
        return False
    return last.kind in set("+-*/^=([{,") or tokens[0].kind in set("+-*/)]}")


def _split(tokens: list[Token]) -> Iterator[list[Token]]:
    """Statements end at semicolons, outer commas, a `where`, and within `a = 1 b = 2`."""
    part: list[Token] = []
    depth = 0
    kinds = [token.kind for token in tokens] + ["end"]
    for index, token in enumerate(tokens):
        kind, following = kinds[index : index + 2]
        depth += (kind in OPENING) - (kind in OPENING.values())
        digits = kinds[index - 1] == following == "number" and kinds[index + 2] not in ("<", ">")
        is_comma = kind == "," and depth <= 0 and not digits
        is_link = token.text.lower() in ("where", "with", "and", "let")
        is_link = is_link and (
            kinds[index + 1 : index + 3] == ["name", "="]
            or (following in ("name", "number") and _links_bound(part, kinds[index:]))
        )
        if kind == ";" or is_comma or is_link or kind + following == ".end":
            yield part
            part = []
        elif following == "=" and len(part) < 5 and re.fullmatch("n=-?0", _shape(part)):
            yield part
            part = [token]
        else:
            part.append(token)
    yield part


def _links_bound(before: list[Token], kinds: list[str]) -> bool:
    """Whether a word such as `and` starts a line or follows a bound, and a bound comes next."""
    sign = next(kind for kind in kinds if kind in ("=", "<", ">", ";", ",", "end"))
    return sign in ("<", ">") and (not before or bool(re.fullmatch(_BOUND, _shape(before))))


def _shape(tokens: list[Token]) -> str:
    """One character a token, for matching: n is a name and 0 a number."""
    return "".join({"name": "n", "number": "0"}.get(t.kind, t.kind[0]) for t in tokens)


def _read(tokens: list[Token]) -> list[Statement]:
    if re.fullmatch(_BOUND, _shape(tokens)):
        return _comparison(tokens)
    return [definition(tokens)] if tokens else []


def _comparison(tokens: list[Token]) -> list[Statement]:
    """A range, a bound, or a chain of bounds."""
    cuts = [index for index, token in enumerate(tokens) if token.kind in ("<", ">")]
    sides = [tokens[a + 1 : b] for a, b in pairwise([-1, *cuts, len(tokens)])]
    for cut, (left, right) in zip(cuts, pairwise(sides), strict=True):
        if not (left and right):
            raise tokens[cut].place.error("a side of this bound is missing. Write x + y <= 1, say.")
        if tokens[cut].kind != tokens[cuts[0]].kind:
            raise tokens[cut].place.error("these signs point both ways. Write two bounds.")
    if tokens[cuts[0]].kind == ">":
        sides.reverse()
    if len(sides) == 3 and _shape(sides[1]) == "n":
        _, name, place = sides[1][0]
        return [Statement("low", name, place, sides[0]), Statement("high", name, place, sides[2])]
    return [
        Statement(kind, "", side[0].place, side)
        for pair in pairwise(sides)
        for kind, side in zip(("lesser", "greater"), pair, strict=True)
    ]


def definition(tokens: list[Token], is_xpp: bool = False) -> Statement:
    """Read `left = formula`, where the left side says what kind of thing is defined."""
    shape, place = _shape(tokens), tokens[0].place
    if shape.startswith("nn") and tokens[0].text in ("import", "from", "def", "return"):
        raise place.error(PYTHON)
    if "=" not in shape:
        if tokens[-1].text.lower() in ("ode", "txt") and shape.endswith(".n"):
            raise place.error("this looks like the name of a file. Use Model.from_file.")
        raise place.error(f"this statement has no '='. {FORMS} Start a comment with #.")
    shape, body = shape[: shape.index("=")], tokens[shape.index("=") + 1 :]
    names = [token.text for token in tokens[: len(shape)] if token.kind == "name"]
    if not body:
        raise tokens[-1].place.error("a value is missing after '='. Add a number or a formula.")

    def named(kind: str, name: str, *arguments: str) -> Statement:
        for word in (name, *arguments):
            check_name(word, place)
        return Statement(kind, name, place, body, arguments)

    for start in range(max(0, len(shape) - _LONGEST_DERIVATIVE), len(shape)):
        variable = _differentiated(tokens[start : len(shape)], is_xpp)
        if variable and (start == 0 or (_is_factor(shape[:start]) and not is_xpp)):
            factor = tokens[: start - shape[:start].endswith("*")]
            return named("equation", variable)._replace(factor=tuple(factor))
    if shape == "n":
        return named("quantity" if is_xpp else "value", names[0])
    if shape == "!n" or (shape == "nn" and names[0] == "aux"):
        return named("derived" if shape == "!n" else "aux", names[-1])
    if shape == "n(0)" and re.fullmatch(r"0\.?0*", tokens[2].text):
        return named("initial", names[0])
    if re.fullmatch(r"n\(n(,n)*\)", shape):
        return named("function", *names)
    if re.fullmatch(r"n[(\[{]n\+0[)\]}]", shape):
        raise place.error(MAPS)
    if shape.startswith(("n''", "n^")) and ("'" in shape or "/" in shape):
        raise place.error(
            "second derivatives are not supported. Write x'' = f as x' = v and v' = f."
        )
    if shape == "0":
        raise place.error("algebraic equations are not supported. Solve it and substitute.")
    raise place.error(f"cannot tell what the left side defines. {FORMS}")


def _differentiated(tokens: list[Token], ignores_case: bool) -> str | None:
    """The x of x', dx/dt and the like."""
    left = " ".join(t.text if t.kind in ("name", "number") else t.kind for t in tokens)
    for pattern in _DERIVATIVES:
        if match := re.fullmatch(pattern, left, re.IGNORECASE if ignores_case else 0):
            return match[1]
    dotted = re.fullmatch(r"(\w)\u0307", unicodedata.normalize("NFD", left))
    return dotted[1] if dotted else None


def _is_factor(shape: str) -> bool:
    """Whether this multiplies a derivative. A label such as `2.` or `(a)` does not."""
    return bool(re.fullmatch(r"n|[n0]\*|[n0]/n\*?|\([n0]/n\)\*?|n\*?n\*", shape))


def check_name(name: str, place: Place) -> None:
    if len(name) > limits.NAME_LENGTH:
        raise place.error(f"this name is too long: the limit is {limits.NAME_LENGTH} characters.")
    if not (name[0].isalpha() and [t[:2] for t in tokenise(name, 0)] == [("name", name)]):
        raise place.error(f"{name!r} is not a name. Start a name with a letter.")
