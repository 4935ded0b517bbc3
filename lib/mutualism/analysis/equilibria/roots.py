"""Polynomial systems, split into components and solved by Groebner bases.

flint's own Buchberger routine cannot be interrupted, and SymPy's is too slow for a slider.
"""

import heapq
import itertools
import math
import operator
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import Any

from flint import fmpq_mat, fmpq_poly

from mutualism.analysis.equilibria.algebraic import AlgebraicPoint, rational_point, real_points
from mutualism.analysis.equilibria.rational import (
    MAX_BITS,
    MAX_DEGREE,
    NotExact,
    Polynomial,
    Region,
    TooSlow,
    height,
)
from mutualism.progress import tick

Basis = list[Polynomial]
Component = tuple[Basis, tuple[int, ...]]  # with its free variables
Monomial = tuple[int, ...]

# Work is counted, never timed, so that every machine gives up on the same models.
MOST_WORK = 2_500_000  # a unit is about one trial division of a short polynomial
SECONDS = 2.0  # about what MOST_WORK takes. It limits nothing, but programs may import it
TERM_PAIRS = 8  # a unit multiplies this many pairs of terms, if their coefficients are short
LONG_BITS = 1000  # coefficients cost more for each such length
ENTRY = 15  # units for each polynomial that enters a basis, and each entry of a Jacobian


class Solver:
    """Exact solving in one ring, within one budget of work."""

    def __init__(self, ring: Any) -> None:
        self.ring = ring
        self.work = 0.0

    def components(self, equations: Sequence[Polynomial], region: Region) -> Iterator[Component]:
        """Split the equations' zeros into finite sets, and bases that do not factor."""
        waiting, seen = [(list(equations), False)], dict[Any, list[Basis]]()
        while waiting:
            system, is_basis = waiting.pop()
            choices = [
                [f for f, _ in p.factor()[1] if not region.never_zero(f)] if p.total_degree() > 1
                else [] if region.never_zero(p) else [p]
                for p in system
                if not p.is_zero()
            ]  # fmt: skip
            whole = is_basis and all(
                len(factors) == 1 and factors[0].total_degree() == p.total_degree()
                for factors, p in zip(choices, system, strict=True)
            )
            if whole:
                if not any(remainder(pole, system).is_zero() for pole in region.poles):
                    yield system, self.free_variables(system)
                continue
            self.spend(math.prod(map(len, choices)) * ENTRY * len(system) ** 2 // 2)
            for choice in itertools.product(*choices):
                basis = self.groebner(choice)
                alike = seen.setdefault(tuple((_lead(p), len(p)) for p in basis), [])
                if basis in alike:
                    continue
                alike.append(basis)
                if self.free_variables(basis):
                    waiting.append((basis, True))
                else:
                    yield basis, ()

    def groebner(self, polynomials: Sequence[Polynomial]) -> Basis:
        """The reduced basis, by Buchberger's algorithm with his two criteria."""
        basis: Basis = []
        leads: list[Monomial] = []
        pairs: list[tuple[int, Monomial, int, int]] = []
        done: set[frozenset[int]] = set()

        def add(polynomial: Polynomial) -> None:
            self.spend(ENTRY + len(basis))
            polynomial = remainder(polynomial, basis, self.spend)
            if polynomial.is_zero():
                return
            if height(polynomial) > 5 * MAX_BITS:
                raise TooSlow
            lead = _lead(polynomial)
            for index, other in enumerate(leads):
                common = tuple(map(max, lead, other))
                heapq.heappush(pairs, (sum(common), common, index, len(basis)))
            basis.append(polynomial / polynomial.leading_coefficient())
            leads.append(lead)

        for polynomial in sorted(polynomials, key=lambda p: p.total_degree()):
            add(polynomial)
        while pairs:
            degree, common, i, j = heapq.heappop(pairs)
            needless = degree == sum(leads[i]) + sum(leads[j]) or any(
                _divides(lead, common) and {frozenset((i, k)), frozenset((j, k))} <= done
                for k, lead in enumerate(leads)
            )
            done.add(frozenset((i, j)))
            self.spend(1 if degree == sum(leads[i]) + sum(leads[j]) else len(leads) / 2)
            if not needless:
                first, second = (
                    basis[k] * self._term([a - b for a, b in zip(common, leads[k], strict=True)])
                    for k in (i, j)
                )
                add(first - second)
        kept = [
            p for p, lead in zip(basis, leads, strict=True)
            if not any(other != lead and _divides(other, lead) for other in leads)
        ]  # fmt: skip
        reduced = (remainder(p, [q for q in kept if q is not p], self.spend) for p in kept)
        return sorted(reduced, key=_order)

    def free_variables(self, basis: Basis) -> tuple[int, ...]:
        """A largest set of variables that the basis leaves free; its size is the dimension."""
        used = [{i for i, power in enumerate(_lead(p)) if power} for p in basis]
        loose = [i for i in range(self.ring.nvars()) if {i} not in used and set() not in used]
        for size in range(len(loose), 0, -1):
            for free in itertools.combinations(loose, size):
                self.spend(len(used))
                if not any(variables <= set(free) for variables in used):
                    return free
        return ()

    def points(self, basis: Basis) -> list[AlgebraicPoint]:
        """The real zeros of a basis that has finitely many zeros."""
        if basis and basis[0].is_constant():
            return []
        variables = self.ring.gens()
        if len(basis) == len(variables) and basis[-1].total_degree() == 1:
            origin = (0,) * len(variables)
            return [rational_point([-p[origin] for p in reversed(basis)])]
        for attempt in itertools.count(1):
            # Write every coordinate as a polynomial in one linear form that separates the zeros.
            modulus, coordinates = self._in_powers_of(_linear_form(self.ring, attempt + 1), basis)
            if coordinates is not None:
                bits = max(c.numer().height_bits() for c in coordinates)
                self.spend(2 * modulus.degree() ** 2 * len(coordinates) * _length(bits))
                return real_points(modulus, coordinates)
            if attempt == 2:  # perhaps a multiple zero is in the way: make each simple
                basis = self.groebner([*basis, *(self._squarefree(x, basis) for x in variables)])
        raise AssertionError("unreachable")

    def spend(self, work: float) -> None:
        self.work += work
        tick()
        if self.work > MOST_WORK:
            raise TooSlow

    def _in_powers_of(
        self, form: Polynomial, basis: Basis
    ) -> tuple[fmpq_poly, list[fmpq_poly] | None]:
        """The form's minimal polynomial and, if they exist, the variables as polynomials in it."""
        monomials = self._standard_monomials(basis)
        size = len(monomials)
        columns = [self.ring.constant(1)]
        for _ in range(size):
            columns.append(remainder(columns[-1] * form, basis, self.spend))
        if size > 4 and size**2 * height(columns[-1]) > 200 * MAX_BITS:
            raise TooSlow
        columns += [remainder(x, basis) for x in self.ring.gens()]
        entries = [column[m] for m in monomials for column in columns]
        echelon, _ = fmpq_mat(size, len(columns), entries).rref()
        degree = next((k for k in range(size) if echelon[k, k] == 0), size)

        def column(index: int) -> fmpq_poly:
            return fmpq_poly([echelon[row, index] for row in range(degree)])

        modulus = fmpq_poly([0] * degree + [1]) - column(degree)
        if degree < size:
            return modulus, None
        return modulus, [column(index) for index in range(size + 1, len(columns))]

    def _squarefree(self, x: Polynomial, basis: Basis) -> Polynomial:
        modulus = self._in_powers_of(x, basis)[0]
        simple = modulus // modulus.gcd(modulus.derivative())
        return sum(c * x**power for power, c in enumerate(simple.coeffs()))

    def _standard_monomials(self, basis: Basis) -> list[Monomial]:
        leads = [_lead(p) for p in basis]
        found = [(0,) * self.ring.nvars()]
        for monomial in found:
            for i in range(len(monomial)):
                larger = (*monomial[:i], monomial[i] + 1, *monomial[i + 1 :])
                if larger not in found and not any(_divides(lead, larger) for lead in leads):
                    found.append(larger)
            if len(found) > MAX_DEGREE:
                raise NotExact("the degree is too high")
        return found

    def _term(self, powers: Sequence[int]) -> Polynomial:
        return self.ring.from_dict({tuple(powers): 1})


def remainder(
    polynomial: Polynomial, basis: Basis, spend: Callable[[float], None] = lambda work: None
) -> Polynomial:
    idle = trials = 0  # `idle` is how many divisors in a row have nothing to take away
    for divisor in itertools.cycle(basis):
        quotient, polynomial = divmod(polynomial, divisor)
        idle, trials = idle + 1, trials + 1
        if terms := len(quotient):
            idle = 1
            if (pairs := terms * len(divisor) + len(polynomial)) > TERM_PAIRS:
                spend(pairs / TERM_PAIRS * _length(quotient.leading_coefficient().height_bits()))
        if idle == len(basis):
            break
    spend(trials * (1 + len(polynomial) / TERM_PAIRS))
    return polynomial


def _length(bits: int) -> float:
    """The cost of a product of such coefficients, in whole numbers so that no rounding enters."""
    words = 1 + bits // LONG_BITS
    return words * math.isqrt(words)


@lru_cache(maxsize=64)
def _linear_form(ring: Any, base: int) -> Polynomial:
    return sum(base**power * x for power, x in enumerate(ring.gens()))


def _lead(polynomial: Polynomial) -> Monomial:
    return tuple(map(int, polynomial.monomial(0)))


def _order(polynomial: Polynomial) -> tuple[int, Monomial]:
    return polynomial.total_degree(), _lead(polynomial)


def _divides(small: Monomial, large: Monomial) -> bool:
    return all(map(operator.le, small, large))
