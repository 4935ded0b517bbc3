"""XPPAUT's .ode files to statements. What we cannot honour is refused by name."""

import re
from collections.abc import Iterator
from itertools import pairwise

from mutualism.equations.departures import with_distinct_outputs, without_clocks
from mutualism.equations.doubts import Doubt
from mutualism.equations.plain import MAPS, Statement, check_name, definition
from mutualism.equations.tokens import Place, Token, tokenise

# XPP knows a directive by its first letter or two.
_LISTS = {"p": "parameter", "n": "derived", "i": "initial"}
_IGNORED = ("b", "se", "on")  # boundary conditions, named sets and output lists
_REFUSED = {
    "w": "noise (wiener) is",
    "m": "noise (markov) is",
    "t": "tables (table) are",
    "g": "events (global) are",
    "v": "integral equations (volterra) are",
    "so": "algebraic equations (solve) are",
    "sp": "networks (special) are",
    "e": "compiled libraries (export) are",
    "op": "files of options (options) are",
}
_TELLTALE = re.compile(
    r"\s*(@\s*\w+\s*=|done\s*$|(p|par\w*|i|init\w*|n|num\w*)\s+\w+\s*="
    r"|(wiener|markov|table|global|volterra)\s+[-\w])",
    re.IGNORECASE,
)
# The old format: a first line that counts the equations, and then lines of `v`ariables or `o`des.
_OLD_FORMAT = re.compile(
    r"(?: *(?:#[^\n]*)?\n)* *[1-9][0-9]* *(?:#[^\n]*)?\n(?:[^\n]*\n)*? *[vo][a-z]* +[^ =\n]",
    re.IGNORECASE,
)
_PLOT_LIMITS = {"x": ("0", "20"), "y": ("-2", "2"), "z": ("-12", "12")}  # XPP's defaults


def recognises(lines: list[str]) -> bool:
    is_old = _OLD_FORMAT.match("\n".join(lines).replace("\t", " "))
    return bool(is_old) or any(map(_TELLTALE.match, lines))


def statements(lines: list[str]) -> tuple[list[Statement], list[Doubt]]:
    doubts: list[Doubt] = []
    found: list[Statement] = []
    options: dict[str, list[Token]] = {}
    for index, (word, tokens) in enumerate(_lines(lines, doubts)):
        place = tokens[0].place
        if index == 0 and tokens[0].text.isdecimal() and all(t.kind != "=" for t in tokens):
            raise place.error(
                "this is XPP's old format, which opens with the number of equations, and is not "
                "read. Rewrite it in the new one, with lines such as x'=a*x, par a=1 and init x=1."
            )
        if tokens[0].kind == "@":
            pairs = _pairs(tokens[1:], is_strict=False)  # most options are not ours to judge
            options.update((name.text.lower(), value) for name, value in pairs)
        elif what := _REFUSED.get(word[:1]) or _REFUSED.get(word[:2]):
            raise place.error(f"{what} not supported. Only ordinary differential equations are.")
        elif word.startswith(_IGNORED):
            continue
        elif any(a.text.lower() == "int" and b.kind in "[{" for a, b in pairwise(tokens)):
            raise place.error("integral equations (int) are not supported.")
        elif array := next((token for token in tokens if token.kind == "["), None):
            raise array.place.error("arrays are not supported. Write out each line, with ( ).")
        elif kind := _LISTS.get(word[:1]):
            found += [_number(kind, name, value) for name, value in _pairs(tokens[1:])]
        elif word.startswith("a"):
            label = [Token("name", "aux", place), *_without_dots(tokens[1:])]
            found.append(definition(label, is_xpp=True))
        else:
            found.append(definition(tokens, is_xpp=True))
    for option, value in options.items():
        if option.startswith("meth") and value and value[0].text.lower().startswith("d"):
            raise value[0].place.error(f"with the method 'discrete' this is a map, and {MAPS}")
    found += _window(options, [s.name.lower() for s in found if s.kind == "equation"])
    found = with_distinct_outputs(without_clocks(found, doubts), doubts)
    return found, doubts


def _lines(lines: list[str], doubts: list[Doubt]) -> Iterator[tuple[str, list[Token]]]:
    """Each line up to `done`, with its continuations, and its directive if it has one."""
    numbered = enumerate(lines, 1)
    for number, line in numbered:
        if line.lstrip().lower().startswith("#include"):
            raise Place(number, 1, line).error("#include is not supported. Paste the file in.")
        tokens = [] if line.lstrip().startswith('"') else tokenise(line, number)
        while tokens and tokens[-1].kind == "\\":
            number, more = next(numbered, (number, ""))
            tokens[-1:] = tokenise(more, number)
        while tokens and tokens[-1].kind == ";":
            tokens.pop()
        if not tokens or tokens[0].text.lower() != "done":
            doubts += _joined_by_xpp(lines, number)
        if not tokens or (tokens[0].kind == "%" and "[" not in line):
            continue
        first, kinds = tokens[0].text.lower(), [token.kind for token in tokens[1:]]
        if "done".startswith(first) and "=" not in kinds and "/" not in kinds[:2]:
            return
        second = kinds[0] if kinds else "end"
        is_directive = tokens[0].kind == "name" and second not in ("end", "=", "(", "'", "[", "/")
        if first.startswith("b") and second == "(" and "=" not in kinds:  # as in b (x'-1)
            is_directive = tokens[1].place.column > tokens[0].place.column + len(first)
        yield (first if is_directive else ""), tokens


def _joined_by_xpp(lines: list[str], number: int) -> Iterator[Doubt]:
    """XPP joins the next line on at any backslash. This is a line that we did not continue."""
    line, following = [*lines[number - 1 : number + 1], ""][:2]
    is_lost = following.strip()[:1] not in ("", "#", '"') and following.strip().lower() != "done"
    if "\\" in line and is_lost:
        yield Doubt(
            Place(number, line.index("\\") + 1, line),
            f"we read line {number + 1}, but XPP would drop it: a backslash joins the next line "
            "on, even in a comment. Remove the backslash to make both agree.",
        )


def _without_dots(tokens: list[Token]) -> list[Token]:
    """An aux is only a label, and XPP lets it be P.E.; we call that PE."""
    end = next((index for index, token in enumerate(tokens) if token.kind == "="), 0)
    if end < 2 or any(token.kind not in ("name", ".") for token in tokens[:end]):
        return tokens
    name = "".join(token.text for token in tokens[:end] if token.kind == "name")
    return [Token("name", name or "_", tokens[0].place), *tokens[end:]]


def _pairs(tokens: list[Token], is_strict: bool = True) -> Iterator[tuple[Token, list[Token]]]:
    """The items of `a=1, b=2 c=3`."""
    items: list[list[Token]] = [[]]
    for index, token in enumerate(tokens):
        if token.kind in (",", ";"):
            items.append([])
        elif index + 1 < len(tokens) and tokens[index + 1].kind == "=":
            items.append([token])
        else:
            items[-1].append(token)
    for name, *rest in filter(None, items):
        if is_strict and rest and rest[0].kind != "=":
            raise rest[0].place.error(f"an '=' or a comma is missing. Write {name.text}=1, say.")
        yield name, rest[1:]


def _number(kind: str, name: Token, value: list[Token]) -> Statement:
    if name.kind != "name":
        raise name.place.error("expected name=value. Write decimals with a point, as in a=0.5.")
    check_name(name.text, name.place)
    if not value and kind != "parameter":  # a parameter may still get one as a keyword
        raise name.place.error(f"{name.text!r} has no value. Write {name.text}=1, say.")
    if value and [token.kind for token in value if token.kind not in ("+", "-")] != ["number"]:
        raise value[0].place.error(
            "XPP takes only a plain number here, and would drop the rest. "
            f"Write a decimal, or derive it with !{name.text}=formula."
        )
    return Statement(kind, name.text, name.place, value)


def _window(options: dict[str, list[Token]], variables: list[str]) -> list[Statement]:
    """The limits of each axis that shows a variable. By default x is time and y the first."""
    found: list[Statement] = []
    words = {option: value[0].text.lower() for option, value in options.items() if value}
    solid = words.get("axes") == "3"
    for axis, defaults in _PLOT_LIMITS.items():
        name = words.get(f"{axis}p", words.get(f"{axis}plot"))
        name = name or (variables[0] if axis == "y" and variables else None)
        flat = [options.get(axis + end) for end in ("lo", "hi")]
        ends = [options.get(axis + end) for end in ("min", "max")]
        if not solid:
            ends = [a or b for a, b in zip(flat, ends, strict=True)]
        given = next(filter(None, ends), None)
        is_new = name in variables and all(name != earlier.name for earlier in found)
        if name and is_new and given and (solid or axis != "z"):
            for kind, end, default in zip(("low", "high"), ends, defaults, strict=True):
                found.append(Statement(kind, name, given[0].place, end or tokenise(default, 0)))
    return found
