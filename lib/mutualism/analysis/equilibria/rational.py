"""A model as exact rational functions, one set for each side of its kinks."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np
import sympy
from flint import fmpq, fmpq_mpoly_ctx
from scipy.sparse.csgraph import connected_components

from mutualism.equations.system import Array
from mutualism.model import Model
from mutualism.ratios import Polynomial, Ratio, RatioReader, rational

MAX_REGIONS = 64
MAX_DEGREE = 120
MAX_TERMS = 2000
MAX_BITS = 20_000
MOST_ENTANGLED = 9  # cubic equations that all depend on each other: ten have 59,049 solutions


class NotExact(Exception):
    """The exact route does not apply, or would take too long. The message says which."""


class TooSlow(NotExact):
    def __init__(self, reason: str = "exact solving would take too long") -> None:
        super().__init__(reason)


@dataclass(frozen=True)
class Region:
    """The equations where every guard and wall is >= 0 and no pole is 0."""

    numerators: list[Polynomial]
    denominators: list[Polynomial]
    guards: list[Polynomial]  # the sides of the kinks
    walls: list[Polynomial]  # the sides of the window
    poles: list[Polynomial]
    non_negative: bool  # the window lies in the non-negative orthant

    def never_zero(self, polynomial: Polynomial) -> bool:
        """Whether the signs of the coefficients alone rule out a zero in the window."""
        if polynomial.is_constant():
            return not polynomial.is_zero()
        has_constant = not any(polynomial.monomial(len(polynomial) - 1))
        return self.non_negative and has_constant and _one_signed(polynomial)


def regions(model: Model, box: Array) -> list[Region]:
    ring, walls, non_negative = _ring_and_walls(tuple(map(tuple, box.tolist())))
    known = dict(zip(model.symbols, ring.gens(), strict=True))
    values = zip(model.system.parameter_symbols, model.exact_parameters.values(), strict=True)
    known |= {name: ring.constant(rational(value)) for name, value in values}
    found: list[Region] = []
    waiting: list[list[Polynomial]] = [[]]
    while waiting:
        reader = _Reader(ring, known, waiting.pop(), non_negative)
        try:
            tops, bottoms = zip(*map(reader.read, model.equations), strict=True)
        except _Kink as kink:
            waiting += [[*reader.guards, side * kink.args[0]] for side in (1, -1)]
            if len(waiting) + len(found) > MAX_REGIONS:
                raise NotExact("the model has too many kinks") from None
        except ZeroDivisionError:
            continue  # the equations are defined nowhere on this side
        else:
            region = Region([*tops], [*bottoms], reader.guards, walls, [], non_negative)
            region.poles.extend(pole for pole in reader.poles if not region.never_zero(pole))
            found.append(region)
    return found


def is_entangled(region: Region) -> bool:
    """Whether the limit on work is sure to be reached, as it is by a network that saturates."""
    tops = region.numerators
    hard = [i for i, top in enumerate(tops) if top.total_degree() > 2]
    if len(hard) <= MOST_ENTANGLED:
        return False
    hard = [i for i in hard if any(f.total_degree() > 2 for f, _ in tops[i].factor()[1])]
    links = np.array([[degree > 0 for degree in top.degrees()] for top in tops])
    groups = connected_components(links, connection="strong")[1]
    return bool(np.bincount(groups[hard]).max(initial=0) > MOST_ENTANGLED)


@lru_cache(maxsize=64)
def _ring_and_walls(box: tuple[tuple[float, ...], ...]) -> tuple[Any, list[Polynomial], bool]:
    ring = fmpq_mpoly_ctx.get(("x", len(box)), "degrevlex")
    walls = [
        side * (x - rational(_exact_end(end, side)))
        for x, ends in zip(ring.gens(), box, strict=True)
        for side, end in zip((1, -1), ends, strict=True)
        if math.isfinite(end)
    ]
    return ring, walls, all(low >= 0 for low, _ in box)


def _exact_end(end: float, inwards: int) -> Fraction:
    """The decimal, or a simple fraction such as 1/3 if it rounds to the same and lies outside."""
    decimal, simple = Fraction(str(end)), Fraction(end).limit_denominator(10**6)
    return simple if float(simple) == end and inwards * (decimal - simple) > 0 else decimal


def to_sympy(polynomial: Polynomial, symbols: tuple[sympy.Symbol, ...]) -> sympy.Expr:
    terms = {tuple(map(int, powers)): _sympy_number(c) for powers, c in polynomial.terms()}
    return sympy.Poly.from_dict(terms, *symbols).as_expr()


def _sympy_number(value: fmpq) -> sympy.Rational:
    return sympy.Rational(int(value.p), int(value.q))


def height(polynomial: Polynomial) -> int:
    """Bits in the largest coefficient."""
    return max((c.height_bits() for c in polynomial.coeffs()), default=0)


def _one_signed(polynomial: Polynomial) -> bool:
    return len({c > 0 for c in polynomial.coeffs()}) == 1


class _Kink(Exception):
    """Carries a polynomial whose sign must be chosen before reading can go on."""


class _Reader(RatioReader):
    """Reads one side of the kinks, within limits of size, and notes the poles."""

    def __init__(self, ring: Any, known: dict, guards: list[Polynomial], positive: bool) -> None:
        super().__init__(ring, known)
        self.guards, self.non_negative = guards, positive
        self.poles: list[Polynomial] = []

    def _function(self, node: sympy.Expr) -> Ratio:
        parts = [self.read(part) for part in node.args]
        if isinstance(node, sympy.Abs):
            return self._sign(parts[0][0] * parts[0][1]) * parts[0][0], parts[0][1]
        if isinstance(node, sympy.Max | sympy.Min):
            top, bottom = parts[0]
            for a, b in parts[1:]:
                larger = self._sign((a * bottom - top * b) * b * bottom) > 0
                top, bottom = (a, b) if larger == isinstance(node, sympy.Max) else (top, bottom)
            return top, bottom
        constants = [self._constant(part) for part in parts]
        if node.is_Pow and constants[1] is not None and constants[1].is_Integer:
            return self._power(*parts[0], int(constants[1]))
        if parts and all(c is not None and abs(c) <= MAX_DEGREE for c in constants):
            value = node.func(*constants)  # sqrt(4) and exp(0) are rational after all
            if value.is_Rational:
                return self.read(value)
        raise NotExact("the equations are not rational")

    def _constant(self, ratio: Ratio) -> Any:
        if not (ratio[0].is_constant() and ratio[1].is_constant()):
            return None
        return _sympy_number(ratio[0].leading_coefficient() / ratio[1].leading_coefficient())

    def _power(self, top: Polynomial, bottom: Polynomial, exponent: int) -> Ratio:
        if exponent < 0:
            if top.is_zero():
                raise ZeroDivisionError
            if not top.is_constant():
                self.poles.append(top)
            top, bottom, exponent = bottom, top, -exponent
        for p in (top, bottom):
            if max(int(p.total_degree()) / MAX_DEGREE, height(p) / MAX_BITS) * exponent > 1:
                raise NotExact("the degree is too high")
            if len(p) > 1 and math.comb(len(p) + exponent - 1, exponent) > 50 * MAX_TERMS:
                raise NotExact("the equations expand to too many terms")
        return self._reduced(top**exponent, bottom**exponent)

    def _reduced(self, top: Polynomial, bottom: Polynomial) -> Ratio:
        if max(len(top), len(bottom)) > MAX_TERMS:
            raise NotExact("the equations expand to too many terms")
        if max(top.total_degree(), bottom.total_degree()) > MAX_DEGREE:
            raise NotExact("the degree is too high")
        return super()._reduced(top, bottom)

    def _sign(self, polynomial: Polynomial) -> int:
        lead = polynomial.leading_coefficient()
        sign = -1 if lead < 0 else 1
        if polynomial.is_constant() or (self.non_negative and _one_signed(polynomial)):
            return sign
        monic = polynomial / lead
        for side in (1, -1):
            if side * monic in self.guards:
                return side * sign
        raise _Kink(monic)
