"""The numbers in a model: read exactly, and checked before SymPy sees them."""

import math
import numbers
from collections.abc import Callable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
import sympy

from mutualism.equations import limits
from mutualism.equations.tokens import Place
from mutualism.equations.tree import Node
from mutualism.errors import ModelError

Number = Fraction | float  # a float only where the value is irrational
_LARGEST, _LONGEST = 10**limits.MAGNITUDE, 10**limits.DIGITS
_SAFE_BITS = 3 * limits.MAGNITUDE
SIZE = (
    f"beyond the limit on numbers: a size from 1e-{limits.MAGNITUDE} to 1e{limits.MAGNITUDE}, "
    f"and {limits.DIGITS:,} digits. Rescale or round it."
)


def fits(value: Number) -> bool:
    if isinstance(value, float):
        return abs(value) <= _LARGEST
    top, bottom = abs(value.numerator), value.denominator
    if (top | bottom).bit_length() < _SAFE_BITS:
        return True
    return max(top, bottom) < _LONGEST and top <= bottom * _LARGEST and bottom <= top * _LARGEST


def _decimal(text: str) -> Fraction | None:
    digits, _, exponent = text.lower().partition("e")
    if len(digits) > limits.DIGITS + 2 or len(exponent) > 6 or abs(int(exponent or 0)) > 9999:
        return None  # too costly even to convert
    return value if fits(value := Fraction(text)) else None


def read_number(text: str, place: Place) -> Fraction:
    if (value := _decimal(text)) is None:
        raise place.error(f"this number is {SIZE}")
    return value


def exact_number(value: Any, what: str) -> Fraction:
    """The number as it was typed: the float 0.1 is 1/10."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if isinstance(value, sympy.Expr) and value.is_comparable and not value.is_Rational:
        value = float(value)
    if isinstance(value, bool) or not isinstance(value, numbers.Real | Decimal):
        raise ModelError(f"{what} must be a real number, not {value!r:.60}.")
    exact: Fraction | None
    if isinstance(value, numbers.Rational):
        exact = Fraction(int(value.numerator), int(value.denominator))
    elif value.is_finite() if isinstance(value, Decimal) else math.isfinite(value):
        exact = _decimal(str(value))
    else:
        raise ModelError(f"{what} is {value} (NaN or infinite); it must be a finite number.")
    if exact is None or not fits(exact):
        raise ModelError(f"{what} is {SIZE}")
    return exact


def measure(node: Node, values: Mapping[str, Fraction]) -> tuple[Number | None, float]:
    """The value of a formula (None if it varies) and its degree in the variables.

    Raises for a division by zero, a value that is not real, and anything past a limit.
    """
    if node.kind == "number":
        return node.number, 0
    if node.kind == "name":
        return (values[node.name], 0) if node.name in values else (None, 1)
    if node.kind == "pi":
        return math.pi, 0
    parts, degrees = zip(*[measure(part, values) for part in node.parts], strict=True)
    degree = sum(degrees) if node.kind == "product" else max(degrees)
    if node.kind == "power" and parts[1] is not None:
        check_exponent(parts[1], node.place)
        degree *= abs(float(parts[1]))
    if degree > limits.DEGREE:
        raise node.place.error(f"the degree is too high: the limit is {limits.DEGREE}.")
    try:
        return _value(node, parts), degree
    except ZeroDivisionError:
        fault = "this divides by zero. Change the divisor."
    except OverflowError:
        fault = f"this gives a number {SIZE}"
    except ValueError:
        fault = f"this {node.name or 'power'} has no real value. Change what it is applied to."
    culprits = [f"{name} = {float(values[name]):g}" for name in names_in(node) if name in values]
    raise node.place.error(f"with {', '.join(culprits[:8])}, {fault}" if culprits else fault)


def check_exponent(exponent: Number, place: Place) -> None:
    if not -limits.EXPONENT <= exponent <= limits.EXPONENT:
        raise place.error(
            f"the exponent is {float(exponent):g}, and the limit is {limits.EXPONENT}. "
            "Use a smaller one."
        )


def names_in(node: Node) -> dict[str, None]:
    """The names in a formula, each once, in order."""
    if node.kind == "name":
        return {node.name: None}
    return {name: None for part in node.parts for name in names_in(part)}


def _value(node: Node, parts: tuple[Any, ...]) -> Number | None:
    known = [part for part in parts if part is not None]
    is_constant = len(known) == len(parts)
    if node.kind in ("sum", "product"):
        if not known:
            return None
        total = known[0]
        for part in known[1:]:
            total = _checked(total + part if node.kind == "sum" else total * part)
        return total if is_constant or (node.kind == "product" and total == 0) else None
    if node.kind == "power" and parts[1] is None and parts[0] is not None and parts[0] < 0:
        raise ValueError
    if not is_constant:
        return None
    name = node.name or node.kind
    return _checked((_OPERATIONS.get(name) or getattr(math, name))(*parts))


def _checked(value: Number) -> Number:
    if not fits(value):
        raise OverflowError
    return value


def _power(base: Number, exponent: Number) -> Number:
    if exponent == int(exponent):
        return base ** int(exponent)
    if base < 0:
        raise ValueError
    return float(base) ** float(exponent)


_OPERATIONS: dict[str, Callable[..., Number]] = {
    "negative": lambda value: -value,
    "inverse": lambda value: 1 / value,
    "power": _power,
    "abs": abs,
    "min": min,
    "max": max,
}
