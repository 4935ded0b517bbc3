"""Trees to SymPy expressions.

SymPy does the rational arithmetic only. Left to itself it rewrites functions and fractional
powers for the complex plane (abs(x^a) gains re and im), and some of its rewrites never finish.
So each of them hides behind a symbol while the arithmetic is done, and comes back as written.
"""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cmp_to_key

import sympy

from mutualism.equations import limits
from mutualism.equations.arithmetic import SIZE, check_exponent, fits, measure
from mutualism.equations.system import symbol
from mutualism.equations.tree import Node

_FUNCTIONS = {"abs": sympy.Abs, "min": sympy.Min, "max": sympy.Max}


def expression(node: Node, values: Mapping[str, Fraction]) -> sympy.Expr:
    """A formula without helpers, with `values` in place of their names."""
    builder = _Builder(values)
    return builder.revealed(builder.build(node))


class _Builder:
    def __init__(self, values: Mapping[str, Fraction]) -> None:
        self.values = values
        self.masks: dict[sympy.Expr, sympy.Symbol] = {}
        self.hidden: dict[sympy.Expr, sympy.Expr] = {}

    def build(self, node: Node) -> sympy.Expr:
        if node.kind == "name" and node.name not in self.values:
            return symbol(node.name)
        if node.kind in ("name", "number"):
            return sympy.Rational(self.values.get(node.name, node.number))
        if node.kind == "pi":
            return self.hide(sympy.pi)
        if node.kind in ("product", "negative"):
            factors = self.factors(node)
            numbers = [factor.as_coeff_Mul()[0] for factor in factors]
            _check_work([max(abs(number.p), number.q) for number in numbers], node)
            return _checked(sympy.Mul(*factors), node)
        parts = [self.build(part) for part in node.parts]
        if node.kind == "sum":
            terms = [term for part in parts for term in sympy.Add.make_args(part)]
            _check_work({term.as_coeff_Mul()[0].q for term in terms}, node)
            return _checked(sympy.Add(*terms), node)
        if node.kind == "function":
            return self.function(node, parts)
        return self.power(node, parts[0], parts[1] if parts[1:] else sympy.S.NegativeOne)

    def factors(self, node: Node) -> list[sympy.Expr]:
        """All at once, so that the result does not depend on how a product was bracketed."""
        if node.kind not in ("product", "negative"):
            return [self.build(node)]
        sign = [sympy.S.NegativeOne] if node.kind == "negative" else []
        return sign + [factor for part in node.parts for factor in self.factors(part)]

    def power(self, node: Node, base: sympy.Expr, exponent: sympy.Expr) -> sympy.Expr:
        if exponent.is_Rational:
            check_exponent(Fraction(exponent), node.place)
            if base == 0 and exponent.p < 0:
                raise node.place.error("this divides by zero. Change the divisor.")
        elif base == 0 and not self.values:  # a parameter may be 0, as in a^x
            raise node.place.error("a power of 0 needs a number as its exponent. Change its base.")
        if base == 1:
            return base
        if exponent.is_Integer and base.is_Rational:  # SymPy would first ask if it is prime
            return _checked(sympy.Rational(Fraction(base) ** exponent.p), node)
        if exponent.is_Integer:
            return _checked(base**exponent, node)
        if base.is_Rational and base.p < 0:
            raise node.place.error("this power has no real value. Change its base.")
        if base.is_Rational and exponent.is_Rational:
            if exponent.q > 100 or max(base.p, base.q) > 10**20:
                # SymPy would look for an exact form of 12^0.123456789 for ever.
                return self.hide(sympy.Float(base, 30) ** sympy.Float(exponent, 30))
            roots = [sympy.integer_nthroot(whole, exponent.q) for whole in (base.p, base.q)]
            if all(is_exact for _, is_exact in roots):
                return _checked(sympy.Rational(*(root for root, _ in roots)) ** exponent.p, node)
        return self.hide(sympy.Pow(self.revealed(base), self.revealed(exponent), evaluate=False))

    def function(self, node: Node, parts: list[sympy.Expr]) -> sympy.Expr:
        function = _FUNCTIONS.get(node.name) or getattr(sympy, node.name)
        arguments = [self.revealed(part) for part in parts]
        if all(part.is_Rational for part in parts):
            numbers = [Node("number", node.place, number=Fraction(n)) for n in parts]
            value = measure(node._replace(parts=tuple(numbers)), {})[0]  # or it has no real value
            if isinstance(value, Fraction) or (value in (0, 1) and parts[0] in (0, 1)):
                return sympy.Rational(value)
        if arguments[0].as_coeff_Mul()[1] == sympy.pi and node.name in ("sin", "cos", "tan"):
            value = function(*arguments)  # in floats sin(pi) is not 0, and tan(pi/2) is finite
            if value.is_infinite:
                raise node.place.error(f"this {node.name} has no real value. Change its argument.")
            if value.is_Rational:
                return value
        if node.name == "abs" and arguments[0].could_extract_minus_sign():
            arguments = [self.revealed(-parts[0])]
        return self.hide(function(*arguments, evaluate=False))

    def hide(self, value: sympy.Expr) -> sympy.Symbol:
        mask = self.masks.setdefault(value, symbol(f"_{len(self.masks)}"))
        self.hidden[mask] = value
        return mask

    def revealed(self, value: sympy.Expr) -> sympy.Expr:
        parts = [self.revealed(part) for part in value.args]
        if all(new is old for new, old in zip(parts, value.args, strict=True)):
            return self.hidden.get(value, value)
        if not value.is_Pow:  # flat and in SymPy's order, so that equal formulas compare equal
            parts = [piece for part in parts for piece in value.func.make_args(part)]
            parts.sort(key=cmp_to_key(sympy.Basic.compare))
        return value.func(*parts, evaluate=False)


def _check_work(numbers: Iterable[int], node: Node) -> None:
    """SymPy multiplies these together before `_checked` can see the result."""
    if sum(number.bit_length() - 1 for number in numbers) > 30 * limits.DIGITS:
        raise node.place.error(f"this gives a number {SIZE}")


def _checked(value: sympy.Expr, node: Node) -> sympy.Expr:
    """Collecting terms can make numbers and powers larger than any in the text."""
    for term in sympy.Add.make_args(value):
        for factor in sympy.Mul.make_args(term):
            if factor.is_Rational and not fits(Fraction(factor)):
                raise node.place.error(f"this gives a number {SIZE}")
            if factor.is_Pow and abs(factor.exp.p) > limits.DEGREE:
                raise node.place.error(f"the degree is too high: the limit is {limits.DEGREE}.")
    return value
