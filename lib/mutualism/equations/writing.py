"""A Source as text that reads back, and as LaTeX. Both keep the order in which it was typed."""

import re
from collections.abc import Callable
from decimal import Context, Decimal, Inexact
from fractions import Fraction

import sympy

from mutualism.equations import limits
from mutualism.equations.latex import latex_name
from mutualism.equations.system import Source
from mutualism.equations.tree import Node

_BINDING = {"sum": 0, "product": 1, "negative": 2, "power": 3}  # anything else binds tightest
_SIGNS = {"sum": ("negative", " + ", " - "), "product": ("inverse", "*", "/")}


def to_text(source: Source) -> str:
    lines = []
    if not source.definitions:  # made from SymPy expressions, which print in our own syntax
        for name, right in zip(source.system.variables, source.system.equations, strict=True):
            lines.append(f"d{name}/dt = {formula_text(right)}")
    for kind, name, arguments, formula in source.definitions:
        left = {
            "equation": f"d{name}/dt",
            "function": f"{name}({', '.join(arguments)})",
            "aux": f"aux {name}",
        }.get(kind, f"!{name}" if formula.is_constant else name)
        lines.append(f"{left} = {_unambiguous(_text(formula), source)}")
    lines += [_unambiguous(bound, source) for bound in source.bounds]
    lines += [f"{name} = {number_text(value)}" for name, value in source.values.items()]
    lines += [f"{name}(0) = {_float(value)}" for name, value in source.initial.items()]
    lines += [f"{_float(a)} <= {name} <= {_float(b)}" for name, (a, b) in source.window.items()]
    return "\n".join(lines) + "\n"


def formula_text(formula: sympy.Expr) -> str:
    text = str(formula.xreplace({sympy.E: sympy.Symbol("exp(1)")}))
    return re.sub(r"\b(Abs|Min|Max)\(", lambda call: call[0].lower(), text)


def bound_text(lesser: Node, greater: Node) -> str:
    if lesser.is_constant:
        return f"{_text(greater)} >= {_text(lesser)}"
    return f"{_text(lesser)} <= {_text(greater)}"


def _unambiguous(formula: str, source: Source) -> str:
    if "e" in source.system.variables:  # 2e-9 could then be 2*e - 9, and 2e-09 could not
        return re.sub(r"(?<![\w.])[0-9.]+e-", r"\g<0>0", formula)
    return formula


def number_text(value: Fraction) -> str:
    """Exactly: as a decimal where there is one, and otherwise as a fraction."""
    top, bottom = value.as_integer_ratio()
    context = Context(prec=limits.DIGITS - 10, traps=[Inexact])
    try:
        decimal = context.divide(Decimal(top), Decimal(bottom)).normalize(context)
    except Inexact:
        is_long = max(abs(top), bottom) > 10**limits.MAGNITUDE
        scale = f"e-{len(str(bottom)) - (abs(value) < 1)}" if is_long else ""
        return f"{top}{scale}/{bottom}{scale}"
    return format(decimal, "f" if -5 < decimal.adjusted() < 7 else "e").replace("e+", "e")


def _float(value: float) -> str:
    return number_text(Fraction(str(value)))


def _chain(node: Node, write: Callable[[Node, int], str]) -> str:
    """A sum, with its negative terms subtracted, or a product, with its inverses divided by."""
    opposite, sign, opposite_sign = _SIGNS[node.kind]
    binding = _BINDING[node.kind] + 1
    text = write(node.parts[0], binding)
    for part in node.parts[1:]:
        if part.kind == opposite:
            text += opposite_sign + write(part.parts[0], binding)
        else:
            text += sign + write(part, binding)
    return text


def _text(node: Node, binding: int = 0) -> str:
    kind, _, parts, name, number = node
    if kind in ("sum", "product"):
        text = _chain(node, _text)
    elif kind == "negative":
        text = f"-{_text(parts[0], 3)}"
    elif kind == "power":
        text = f"{_text(parts[0], 4)}^{_text(parts[1], 4)}"
    elif kind == "number":
        text = number_text(number)
        return f"({text})" if "/" in text else text
    else:
        text = f"{name}({', '.join(map(_text, parts))})" if parts else name
    return f"({text})" if _BINDING.get(kind, 4) < binding else text


def to_latex(source: Source) -> str:
    rows = []
    for kind, name, arguments, formula in source.definitions:
        left = latex_name(name)
        if kind == "equation":
            left = rf"\frac{{d{left}}}{{dt}}"
        elif arguments:
            left += f"({', '.join(map(latex_name, arguments))})"
        rows.append(f"{left} &= {_latex(formula)}")
    rows += [rf"{_latex(lesser)} &\le {_latex(greater)}" for lesser, greater in source.sides]
    values = [f"{latex_name(name)} = {_latex_number(v)}" for name, v in source.values.items()]
    lines = [r",\quad ".join(values[start : start + 4]) for start in range(0, len(values), 4)]
    equations = r"\begin{aligned}" + r" \\ ".join(rows) + r"\end{aligned}"
    return r"\begin{gathered}" + r" \\ ".join([equations, *lines]) + r"\end{gathered}"


def _latex_number(value: Fraction) -> str:
    text = number_text(value)
    digits, _, exponent = (text if len(text) < 13 else f"{float(value):.6g}").partition("e")
    rounded = "" if len(text) < 13 else r"\ldots"
    if not exponent:
        return digits + rounded
    return rf"{digits}{rounded} \times 10^{{{int(exponent)}}}".removeprefix(r"1 \times ")


def _latex(node: Node, binding: int = 0) -> str:
    kind, _, parts, name, number = node
    if kind == "sum":
        text = _chain(node, _latex)
    elif kind == "product":
        text = _latex_product(parts)
    elif kind == "negative":
        text = f"-{_latex(parts[0], 3)}"
    elif kind == "power":
        base = _latex(parts[0], 4)
        if base == "e" and parts[1].kind != "number":  # a bare e would pass for the exponential
            base = r"\left(e\right)"
        text = f"{{{base}}}^{{{_latex(parts[1])}}}"
    elif kind == "number":
        text = _latex_number(number)
        kind = "power" if "^" in text or "/" in text else kind
    elif kind == "function" and name in ("abs", "sqrt"):
        inner = _latex(parts[0])
        text = rf"\left|{inner}\right|" if name == "abs" else rf"\sqrt{{{inner}}}"
    else:
        text = rf"\operatorname{{{name}}}" if kind == "function" else latex_name(name)
        text += rf"\left({', '.join(map(_latex, parts))}\right)" if parts else ""
    return rf"\left({text}\right)" if _BINDING.get(kind, 4) < binding else text


def _latex_product(parts: tuple[Node, ...]) -> str:
    if parts[0].kind == "negative":
        return "-" + _latex_product((*parts[0].parts, *parts[1:]))

    def row(factors: list[Node], binding: int) -> str:
        first, *rest = [_latex(factor, 3 if factors[1:] else binding) for factor in factors]
        return first + "".join(
            (r" \cdot " if text.lstrip("{")[0].isdigit() else r"\,") + text for text in rest
        )

    above = [part for part in parts if part.kind != "inverse"]
    below = [part.parts[0] for part in parts if part.kind == "inverse"]
    return rf"\frac{{{row(above, 0)}}}{{{row(below, 0)}}}" if below else row(above, 3)
