"""Communities whose growth rates are linear: one exact linear solve on each face."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np
import sympy
from flint import fmpq, fmpq_mat, fmpz_mat

from mutualism.analysis.equilibria.continua import Continuum
from mutualism.analysis.equilibria.rational import Polynomial, Region, TooSlow, to_sympy
from mutualism.analysis.equilibria.spectra import characteristic_roots, float_eigenvalues
from mutualism.analysis.equilibria.stability import Equilibrium, classified
from mutualism.progress import counted

FEWEST_SPECIES = 5  # with fewer, the general route is as quick
MOST_SPECIES = 16  # the work doubles with each
Face = tuple[int, ...]  # the variables that may differ from zero
Symbols = tuple[sympy.Symbol, ...]
_NONE, _NO_FRACTION = fmpq(0), Fraction(0)


class LinearCommunity:
    """Each numerator is a linear rate, times its own variable if that is one of the `species`."""

    def __init__(
        self, region: Region, symbols: Symbols, rates: list[Polynomial], species: list[int]
    ) -> None:
        self.region, self.symbols, self.rates, self.species = region, symbols, rates, species
        self.variables = rates[0].context().gens()
        n = len(rates)
        monomials = [tuple(row) for row in np.eye(n + 1, n, dtype=int).tolist()]
        self.table = [[rate[m] for m in monomials] for rate in rates]  # slopes, then the constant
        self.matrix = fmpq_mat(self.table)
        self.whole = [
            list(map(int, fmpq_mat([row]).numer_denom()[0].entries())) for row in self.table
        ]
        self.slopes = np.array([[float(entry) for entry in row[:-1]] for row in self.table])
        self.walls = [wall for wall in region.walls if wall not in self.variables]
        self.floored = [x in region.walls for x in self.variables]
        self.divided = [i for i, bottom in enumerate(region.denominators) if not bottom.is_one()]
        self.points: list[Equilibrium] = []
        self.lines: list[Continuum] = []
        self.tangled: list[list[Polynomial]] = []

    @classmethod
    def of(cls, region: Region, symbols: Symbols) -> LinearCommunity | None:
        """None unless the equations have this form, and enough species to gain by it."""
        if len(region.numerators) < FEWEST_SPECIES or region.guards:
            return None
        rates, species = [], []
        for i, top in enumerate(region.numerators):
            quotient, rest = divmod(top, top.context().gen(i))
            rates.append(quotient if rest.is_zero() else top)
            species += [i] * rest.is_zero()
        if len(species) < FEWEST_SPECIES or any(rate.total_degree() > 1 for rate in rates):
            return None
        if len(species) > MOST_SPECIES:
            raise TooSlow(f"exact solving is limited to {MOST_SPECIES} species")
        return cls(region, symbols, rates, species)

    def solve(self) -> tuple[list[Equilibrium], list[Continuum], list[list[Polynomial]]]:
        """The single solutions, the lines of them, and the equations of any other sets."""
        choices = [[(), (i,)] if i in self.species else [(i,)] for i in range(len(self.rates))]
        for choice in counted([*itertools.product(*choices)], "Solving each face"):
            self._solve_face(sum(choice, ()))
        return self.points, self.lines, self.tangled

    def _solve_face(self, face: Face) -> None:
        size, rows = len(face), [self.whole[i] for i in face]
        try:
            left = fmpz_mat(size, size, [row[j] for row in rows for j in face])
            solution = left.solve(fmpz_mat(size, 1, [-row[-1] for row in rows])).entries()
        except ZeroDivisionError:
            self._solve_singular(face)
            return
        point = [_NONE] * len(self.rates)
        for i, x in zip(face, solution, strict=True):
            if (x < 0 and self.floored[i]) or (not x and i in self.species):
                return  # outside, or found on a smaller face
            point[i] = x
        if any(w(*point) < 0 for w in self.walls) or not all(p(*point) for p in self.region.poles):
            return
        growth = (self.matrix * fmpq_mat(len(point) + 1, 1, [*point, 1])).entries()
        absent = {i: growth[i] for i in self.species if i not in face}
        self.points.append(self._equilibrium(face, point, absent))

    def _solve_singular(self, face: Face) -> None:
        columns, floored = (*face, -1), all(self.floored[i] for i in face)
        reduced, rank = fmpq_mat(self._rows(face, columns)).rref()
        echelon = reduced.tolist()[:rank]
        for *slopes, constant in echelon:
            one_sign = floored and all(slope * constant >= 0 for slope in slopes)
            if constant and (one_sign or not any(slopes)):
                return  # no solution, or none without a negative density
        absent = (i for i in self.species if i not in face)
        if any(self._rows((*face, i), columns).rank() == rank for i in absent):
            return  # the solutions are among those of a larger face
        plain = self.region.non_negative and not self.region.poles
        plain &= all(wall.total_degree() == 1 for wall in self.walls)
        if plain and rank == len(face) - 1 and (line := self._line(face, echelon)):
            self.lines.append(line)
        else:
            self.tangled.append(self._equations(face))

    def _line(self, face: Face, echelon: list[list[fmpq]]) -> Continuum | None:
        """A line of solutions cut to the window; None unless some of it lies inside the face."""
        pivots = [next(k for k, entry in enumerate(row) if entry) for row in echelon]
        (free,) = set(range(len(face))) - set(pivots)

        def at(t: Any) -> list[fmpq]:
            known = {face[k]: -row[-1] - t * row[free] for k, row in zip(pivots, echelon)}
            return [{**known, face[free]: fmpq(t)}.get(i, _NONE) for i in range(len(self.rates))]

        first, second = at(0), at(1)
        heights = [(wall(*first), wall(*second)) for wall in self.region.walls]
        low = max(a / (a - b) for a, b in heights if b > a)
        high = min((a / (a - b) for a, b in heights if b < a), default=None)
        last = low + 100 * (max(at(low)) or 1) if high is None else high
        middle = at((low + last) / 2)
        inside = all(middle[i] for i in face) and all(w(*middle) >= 0 for w in self.walls)
        if last <= low or not inside:
            return None
        ends = np.array(sorted([float(x) for x in at(t)] for t in (low, last)))
        equations = tuple(to_sympy(p, self.symbols) for p in self._equations(face))
        return Continuum(ends, bounded=high is not None, equations=equations)

    def _equations(self, face: Face) -> list[Polynomial]:
        return [self.rates[i] if i in face else x for i, x in enumerate(self.variables)]

    def _rows(self, rows: Sequence[int], columns: Sequence[int]) -> fmpz_mat:
        return fmpz_mat([[self.whole[i][j] for j in columns] for i in rows])

    def _equilibrium(self, face: Face, point: list[fmpq], growth: dict[int, fmpq]) -> Equilibrium:
        """An absent species' growth rate is an eigenvalue. The others are those within the face."""
        factors = {i: point[i] if i in self.species else fmpq(1) for i in face}
        for i in self.divided:
            (factors if i in face else growth)[i] /= self.region.denominators[i](*point)
        weights = [[float(factor)] for factor in factors.values()]
        eigenvalues = float_eigenvalues(self.slopes[face, :][:, face] * weights) if face else []
        if eigenvalues is None:
            rows = [[factors[i] * self.table[i][j] for j in face] for i in face]
            eigenvalues = characteristic_roots(*fmpq_mat(rows).charpoly().coeffs())
        exact = tuple(Fraction(int(x.p), int(x.q)) if x else _NO_FRACTION for x in point)
        spectrum = [*eigenvalues, *map(float, growth.values())]
        return classified(np.array([float(x) for x in point]), [spectrum], True, exact)
