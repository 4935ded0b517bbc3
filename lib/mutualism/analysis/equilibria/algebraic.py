"""Points with algebraic coordinates, at which the sign of a polynomial is decided exactly."""

import math
from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np
from flint import arb, arb_poly, ctx, fmpq, fmpq_poly

from mutualism.analysis.equilibria.rational import Polynomial, Region
from mutualism.equations.system import Array


class RealRoots:
    """The real roots of an irreducible polynomial, in order, to any precision."""

    def __init__(self, modulus: fmpq_poly) -> None:
        self.modulus = modulus
        self._by_precision: dict[int, list[arb]] = {}

    def balls(self, bits: int) -> list[arb]:
        if bits not in self._by_precision:
            with ctx.workprec(bits):
                self._by_precision[bits] = self._solve()
        return self._by_precision[bits]

    def _solve(self) -> list[arb]:
        if self.modulus.degree() != 2:
            return [z.real for z, _ in self.modulus.complex_roots() if z.imag.is_zero()]
        c, b, _ = (self.modulus / self.modulus[2]).coeffs()
        gap = b * b - 4 * c
        return [(side * arb(gap).sqrt() - b) / 2 for side in (-1, 1)] if gap > 0 else []


_ZERO = RealRoots(fmpq_poly([0, 1]))


class AlgebraicPoint:
    """Each coordinate is a polynomial in one real root of an irreducible polynomial."""

    FIRST_BITS = 384

    def __init__(self, roots: RealRoots, index: int, coordinates: list[fmpq_poly]) -> None:
        self._roots, self._index = roots, index
        self._coordinates = coordinates  # reduced by the modulus
        self._monomials: dict[tuple[int, ...], arb] = {}
        is_rational = roots.modulus.degree() == 1
        self.rationals = [c[0] for c in self._coordinates] if is_rational else None

    def sign(self, polynomial: Polynomial) -> int:
        value = self.value(polynomial, 1)
        return 1 if value > 0 else -1 if value < 0 else 0

    def lies_on(self, polynomials: Iterable[Polynomial]) -> bool:
        return not any(map(self.sign, polynomials))

    def lies_in(self, region: Region) -> bool:
        inside = all(self.sign(p) >= 0 for p in region.walls + region.guards)
        return inside and all(map(self.sign, region.poles))

    def value(self, polynomial: Polynomial, bits: int) -> Any:
        """A rational, or a ball right to so many bits and exactly 0 where the value is."""
        if self.rationals:
            return polynomial(*self.rationals)
        # Without the context manager, which costs as much as the sum itself.
        before, ctx.prec = ctx.prec, self.FIRST_BITS
        terms = zip(polynomial.coeffs(), map(self._monomial, polynomial.monoms()), strict=True)
        value = sum([monomial * coefficient for coefficient, monomial in terms], arb(0))
        ctx.prec = before
        if value.rel_accuracy_bits() > bits:
            return value
        element, modulus = fmpq_poly(), self._roots.modulus
        for powers, coefficient in polynomial.terms():
            product = fmpq_poly([coefficient])
            for coordinate, power in zip(self._coordinates, powers, strict=True):
                for _ in range(power):
                    product = product * coordinate % modulus
            element += product
        return self._refined(element, bits)

    @cached_property
    def floats(self) -> Array:
        return np.array([float(x) for x in self.rationals or self._balls])

    @property
    def fractions(self) -> tuple[Fraction, ...] | None:
        if self.rationals is None:
            return None
        return tuple(Fraction(int(x.p), int(x.q)) for x in self.rationals)

    @cached_property
    def _balls(self) -> list[arb]:
        return [self._refined(c, self.FIRST_BITS - 80) for c in self._coordinates]

    def _monomial(self, powers: tuple[int, ...]) -> arb:
        if powers not in self._monomials:
            factors = (x**power for x, power in zip(self._balls, powers, strict=True) if power)
            self._monomials[powers] = math.prod(factors, start=arb(1))
        return self._monomials[powers]

    def _refined(self, element: fmpq_poly, bits: int) -> arb:
        # The modulus is irreducible, so only the zero element vanishes and the loop ends.
        precision = self.FIRST_BITS
        while True:
            with ctx.workprec(precision):
                if element.degree() < 1:
                    return arb(element[0])
                value = arb_poly(element.coeffs())(self._roots.balls(precision)[self._index])
            if value.rel_accuracy_bits() > bits:
                return value
            precision *= 2


def real_points(modulus: fmpq_poly, coordinates: list[fmpq_poly]) -> list[AlgebraicPoint]:
    points = []
    for factor, _ in modulus.factor()[1]:
        roots = RealRoots(fmpq_poly(factor))
        count = 1 if factor.degree() == 1 else len(roots.balls(AlgebraicPoint.FIRST_BITS))
        reduced = [c % roots.modulus for c in coordinates]
        points += [AlgebraicPoint(roots, index, reduced) for index in range(count)]
    return points


def rational_point(coordinates: list[fmpq]) -> AlgebraicPoint:
    return AlgebraicPoint(_ZERO, 0, [fmpq_poly([x]) for x in coordinates])


def midpoint(ball: arb | fmpq) -> fmpq:
    if isinstance(ball, fmpq):
        return ball
    mantissa, exponent = ball.mid().man_exp()
    return mantissa * fmpq(2) ** int(exponent)
