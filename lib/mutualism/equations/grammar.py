"""Tokens to a tree, by recursive descent. What could mean two things is refused.

sum     = product {("+" | "-") product}
product = signed {("*" | "/") signed | power}
signed  = {"+" | "-"} power
power   = atom ["^" {"+" | "-"} atom]
atom    = number | name | function "(" sum {"," sum} ")" | "(" sum ")" | "|" sum "|"
"""

import re
import unicodedata

from mutualism.equations import limits
from mutualism.equations.arithmetic import read_number
from mutualism.equations.doubts import Doubt
from mutualism.equations.names import Names
from mutualism.equations.plain import PYTHON, Statement
from mutualism.equations.tokens import OPENING, Token
from mutualism.equations.tree import FUNCTIONS, Node
from mutualism.errors import ModelError

_LOGIC = "comparisons and logic are not supported. Use min, max or abs for a switch."
_QUOTES = "a prime or a quotation mark cannot stand in a formula. Write the formula it stands for."
_OWN_E = (
    "e^ is ambiguous: it is read as a power of the {} e, and not the exponential. "
    "Write exp(...) for the exponential, or (e)^(...) for the power."
)
_STRAYS = {
    ",": "a comma cannot stand here. Write decimals with a point, as in 0.5.",
    ".": "a dot cannot stand here: Python's attributes are not read. Write a product with *.",
    "=": "there is a second '='. Put each statement on a line of its own.",
    "%": "'%' is not an operator here. Start a comment with #.",
    "\\": "LaTeX commands are not read. Write a/b for a fraction, and alpha or α for a letter.",
    **dict.fromkeys("<>&≠", _LOGIC),
    **dict.fromkeys("'\"", _QUOTES),
}


def formula(statement: Statement, names: Names) -> Node:
    if colon := next((token for token in statement.body if token.kind == ":"), None):
        raise colon.place.error(f"a colon cannot stand in a formula. {PYTHON}")
    reader = _Reader(statement, names)
    tree = reader.sum()
    if reader.next.kind != "end":
        raise reader.unexpected()
    if statement.factor:
        factor = formula(statement._replace(body=[*statement.factor], factor=()), names)
        return Node("product", tree.place, (tree, Node("inverse", factor.place, (factor,))))
    return tree


class _Reader:
    def __init__(self, statement: Statement, names: Names) -> None:
        self.tokens = [*statement.body, Token("end", "", statement.body[-1].place)]
        self.at = 0
        self.names = names
        self.local = {names.key(name): name for name in statement.arguments}
        self.open: list[str] = []
        self.has_bars = False
        self.is_value = statement.kind != "equation" and len(statement.body) <= 2

    @property
    def next(self) -> Token:
        return self.tokens[self.at]

    def take(self, *kinds: str) -> Token | None:
        if self.next.kind not in kinds:
            return None
        self.at += 1
        return self.tokens[self.at - 1]

    def sum(self) -> Node:
        terms = [self.product()]
        while sign := self.take("+", "-"):
            term = self.product()
            terms.append(term if sign.kind == "+" else Node("negative", sign.place, (term,)))
        return Node("sum", terms[0].place, tuple(terms)) if terms[1:] else terms[0]

    def product(self) -> Node:
        factors = [self.signed()]
        while True:
            if sign := self.take("*", "/"):
                factor = self.signed()
                factors.append(
                    factor if sign.kind == "*" else Node("inverse", sign.place, (factor,))
                )
            elif self.factor_follows():
                self.check_implicit(factors[-1])
                factors.append(self.power())
            else:
                break
        return Node("product", factors[0].place, tuple(factors)) if factors[1:] else factors[0]

    def factor_follows(self) -> bool:
        if self.next.kind == "|":
            return self.open[-1:] != ["|"]
        return self.next.kind in ("name", "number", *OPENING)

    def check_implicit(self, before: Node) -> None:
        last, (kind, text, place) = self.tokens[self.at - 1], self.next
        if kind == "number":
            raise place.error("an operator is missing before this number. Add * or ^, say.")
        if before.kind == "inverse":
            raise place.error(
                "a product without * after a division is ambiguous. Write a/(b*c) or (a/b)*c."
            )
        rest = "".join(token.text for token in self.tokens[self.at : self.at + 5])
        gap = place.column - last.place.column - len(last.text)
        is_apart = gap > 1 or place.text[place.column - 2] == "\t"
        label = r"\([0-9.]+[a-z]?\)" if is_apart else r"\([0-9.]+\)"
        if gap and len(self.tokens) - self.at <= 5 and re.fullmatch(label, rest):
            raise place.error(
                f"{rest} is ambiguous: it may number the equation. Remove it, or put a * before it."
            )
        if kind == "|" and self.has_bars and self.tokens[self.at + 1].kind in ("+", "-"):
            raise place.error("it is ambiguous which bars pair up. Write abs(...).")
        if self.names.is_xpp and last.kind == kind == "name" and self.names.get(last.text + text):
            raise place.error(f"XPP would join these names into {last.text + text}. Add a *.")

    def signed(self, exponent: bool = False) -> Node:
        place, negative = self.next.place, False
        while sign := self.take("+", "-"):
            negative ^= sign.kind == "-"
        node = self.atom() if exponent else self.power()
        return Node("negative", place, (node,)) if negative else node

    def power(self) -> Node:
        first = self.next
        looks_exponential = (
            first.text == "e"
            and self.tokens[self.at + 1].kind == "^"
            and [t.kind for t in self.tokens[self.at + 2 : self.at + 5]] != ["(", "number", ")"]
            and self.tokens[self.at + 2].kind != "number"
        )
        is_euler = looks_exponential and not ("e" in self.local or self.names.is_known("e"))
        if looks_exponential and not is_euler:
            self.names.doubts.append(Doubt(first.place, _OWN_E.format(self.role_of("e"))))
        base = None if is_euler and self.take("name") else self.atom()
        if not (sign := self.take("^")):
            assert base is not None
            return base
        exponent = self.signed(exponent=True)
        if self.next.kind == "^":
            raise self.next.place.error("a power tower is ambiguous. Write (a^b)^c or a^(b^c).")
        last = self.tokens[self.at - 1]
        if self.factor_follows() and last.kind in ("name", "number"):
            touches = self.next.place.column == last.place.column + len(last.text)
            if is_euler or (touches and (first.kind == "number" or last.kind == "name")):
                raise self.next.place.error(
                    "it is ambiguous where the exponent ends. Write a^(b*c) or a^b*c."
                )
        if base is None:
            return Node("function", first.place, (exponent,), "exp")
        return Node("power", sign.place, (base, exponent))

    def role_of(self, name: str) -> str:
        known = self.names.get(name)
        if name in self.local:
            return "argument"
        if known and known.kind == "equation":
            return "variable"
        return "quantity" if known and any(t.kind == "name" for t in known.body) else "parameter"

    def atom(self) -> Node:
        if token := self.take("number"):
            self.check_number(token)
            return Node("number", token.place, number=read_number(token.text, token.place))
        if token := self.take("name"):
            return self.named(token)
        if self.next.kind in OPENING:
            return self.bracketed()[0]
        if self.next.kind == "|" and not self.names.is_xpp:
            return Node("function", self.next.place, self.bracketed(), "abs")
        raise self.unexpected()

    def check_number(self, token: Token) -> None:
        _, text, place = token
        dot, more, then = [*self.tokens[self.at : self.at + 3], token, token][:3]
        is_decimal = more.place.column == place.column + len(text) + 1 and then.kind != "^"
        if dot.text == "·" and is_decimal and (text + more.text).isdigit():
            raise dot.place.error(
                f"{text}·{more.text} is ambiguous. Write {text}.{more.text} or {text}*{more.text}."
            )
        # 16E-12I may be 16*E - 12*I. Nobody writes 1E for E, or 03 for 3.
        parts = re.fullmatch(r"([0-9.]+)([eE])([-+])([1-9][0-9]*)", text)
        if not parts or parts[1] == "1" or self.is_value or self.names.is_xpp:
            return
        digits, letter, sign, power = parts.groups()
        known = self.names.get(letter)
        is_joined = dot.kind == "name" and dot.place.column == place.column + len(text)
        if (known and known.kind == "equation") or (is_joined and self.names.is_known(letter)):
            raise place.error(
                f"{text} is ambiguous, as {letter} is a name here. "
                f"Write {digits}*{letter} {sign} {power} or {digits}*10^{sign}{power}."
            )

    def bracketed(self, commas: bool = False) -> tuple[Node, ...]:
        kind, _, place = self.next
        self.at += 1
        self.open.append(kind)
        if len(self.open) > limits.NESTING:
            raise place.error(f"the nesting is too deep: the limit is {limits.NESTING} levels.")
        parts = [self.sum()]
        while commas and self.take(","):
            parts.append(self.sum())
        closing = OPENING.get(self.open.pop(), "|")
        self.has_bars |= kind == "|"
        if self.take(closing):
            return tuple(parts)
        if self.next.kind in ("end", *OPENING.values()):
            raise place.error(f"this '{kind}' is never closed. Add the missing '{closing}'.")
        raise self.unexpected()

    def named(self, token: Token) -> Node:
        _, text, place = token
        if local := self.local.get(self.names.key(text)):
            return Node("name", place, name=local)
        after = self.tokens[self.at : self.at + 3]
        has_bracket = after[0].kind in OPENING
        if (known := self.names.get(text)) and known.kind == "function":
            count = len(known.arguments)
            return self.call(Node("helper", place, name=known.name), count, count)
        if not known and text.lower() in FUNCTIONS and (has_bracket or text in FUNCTIONS):
            name = text.lower()
            counts = {"min": (2, None), "max": (2, None), "pow": (2, 2)}.get(name, (1, 1))
            return self.call(Node("function", place, name=name), *counts)
        if after[0].kind == "." and after[1].kind == "name":
            hint = f"Write {after[1].text}(...) alone." if after[1].text in FUNCTIONS else "Use *."
            raise after[0].place.error(f"Python's attribute access is not read. {hint}")
        node = self.names.resolve(token, has_bracket, self.local.values())
        if known and has_bracket and len(after) == 3:
            inner, alone = after[1], after[2].kind in OPENING.values()
            is_time = self.names.key(inner.text) == "t" and "t" not in self.local
            if known.kind == "equation" and is_time and after[2].kind == "-":
                raise place.error("delays are not supported. Add a variable that lags behind.")
            if known.kind == "equation" and is_time and alone:
                self.at += 3  # x(t) is x
            elif alone and self.names.reads_as_call(known, inner):
                raise place.error(
                    f"{text}({inner.text}) is ambiguous, as {text} is not a function. "
                    f"Write {text} alone, or {text}*{inner.text} for a product."
                )
        return node

    def call(self, node: Node, least: int, most: int | None) -> Node:
        if self.next.kind not in OPENING:
            raise node.place.error(
                f"the function {node.name} needs brackets straight after it: {node.name}(x)."
            )
        parts = self.bracketed(commas=True)
        if not least <= len(parts) <= (most or len(parts)):
            wanted = f"{least}{'' if most else ' or more'} argument{'s' * (least > 1)}"
            raise node.place.error(f"{node.name} takes {wanted}, not {len(parts)}.")
        return node._replace(parts=parts)

    def unexpected(self) -> ModelError:
        kind, text, place = self.next
        if kind == "end":
            return place.error("the formula stops short. Add what should follow, or remove this.")
        if kind in OPENING.values() and not self.open:
            return place.error(f"this '{text}' closes nothing. Remove it, or open it earlier.")
        if kind in set("+-*/^)]}"):
            return place.error(f"a number or a name is missing before '{text}'.")
        if message := _LOGIC if kind == "|" else _STRAYS.get(kind):
            return place.error(message)
        called = unicodedata.name(text[0], "no name").lower()
        return place.error(f"the character {text[0]!r} ({called}) has no meaning here. Remove it.")
