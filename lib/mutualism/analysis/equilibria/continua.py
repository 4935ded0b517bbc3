"""Curves and surfaces of equilibria, traced by exact slices."""

import itertools
from dataclasses import dataclass, field, replace

import numpy as np
import sympy
from flint import fmpq
from scipy.optimize import linear_sum_assignment

from mutualism.analysis.equilibria.algebraic import AlgebraicPoint, midpoint
from mutualism.analysis.equilibria.rational import NotExact, Polynomial, Region
from mutualism.analysis.equilibria.roots import Basis, Solver, remainder
from mutualism.analysis.text import point_text
from mutualism.analysis.tolerances import CONVERGED
from mutualism.equations.system import Array

SLICES = 48
AT_END = 1e-25  # a slice END_BITS from a turn is 1e-27 from it, by the square root
END_BITS = 180  # an arc's last slice is 2^-180 from its end, where the roots are still distinct


@dataclass(frozen=True, eq=False)
class Continuum:
    """Equilibria that are not isolated.

    `points` runs along a curve, or samples a set of higher `dimension`. Where the set is not
    `bounded` they cover a finite part. The `equations` vanish on it. `ends` has the first and last
    of the points.
    """

    points: Array
    dimension: int = 1
    bounded: bool = True
    equations: tuple[sympy.Expr, ...] = ()

    @property
    def ends(self) -> Array:
        return self.points[[0, -1]]

    def __repr__(self) -> str:
        if self.dimension > 1:
            conditions = ", ".join(f"{e} = 0" for e in self.equations) or "everywhere"
            return f"a set of equilibria of dimension {self.dimension} ({conditions})"
        first, last = map(point_text, self.ends)
        if self.bounded and first == last:
            return f"a closed curve of equilibria through {first}"
        if self.bounded:
            return f"a curve of equilibria from {first} to {last}"
        return f"an unbounded curve of equilibria through {first} and {last}"


@dataclass
class Family:
    """What one component of positive dimension holds in one region."""

    parts: list[Continuum] = field(default_factory=list)
    isolated: list[AlgebraicPoint] = field(default_factory=list)


def trace(solver: Solver, basis: Basis, region: Region, free: tuple[int, ...]) -> Family:
    if len(free) == 1:
        return _curve(solver, basis, region)
    return _surface(solver, basis, region, free)


def joined(parts: list[Continuum]) -> list[Continuum]:
    """Drop repeated arcs, and join those of one curve that meet end to end."""
    result: list[Continuum] = []
    for part in parts:
        if not any(_repeats(part, other) for other in result):
            result.append(part)
    for first, second in itertools.combinations(result, 2):
        if first.equations == second.equations and first.dimension == 1:
            for i, j in itertools.product((1, -1), repeat=2):
                head, tail = first.points[::i], second.points[::j]
                if _same(head[-1], tail[0]):
                    bounded = first.bounded and second.bounded
                    whole = replace(first, points=np.vstack([head, tail[1:]]), bounded=bounded)
                    return joined([whole, *(p for p in result if p not in (first, second))])
    return result


def _repeats(a: Continuum, b: Continuum) -> bool:
    return a.equations == b.equations and (a.dimension > 1 or _same(a.points, b.points))


def _same(a: Array, b: Array) -> bool:
    return a.shape == b.shape and np.allclose(a, b, rtol=CONVERGED, atol=AT_END)


def _slice(solver: Solver, basis: Basis, region: Region, *cuts: Polynomial) -> list[AlgebraicPoint]:
    return [p for p in solver.points(solver.groebner([*basis, *cuts])) if p.lies_in(region)]


def _curve(solver: Solver, basis: Basis, region: Region) -> Family:
    """Between two turns, crossings or borders, a curve is a fixed number of arcs over a line."""
    level = _proper_direction(solver, basis)
    cuts = [*region.walls, *region.guards, *region.poles]
    cuts = [cut for cut in cuts if not remainder(cut, basis).is_zero()]
    turns = _jacobian_determinant([*_generators(solver, basis), level])
    critical = [p for cut in [turns, *cuts] for p in solver.points(solver.groebner([*basis, cut]))]
    levels = sorted(midpoint(p.value(level, END_BITS + 100)) for p in critical) or [fmpq(0)]
    size = max(abs(levels[0]), abs(levels[-1])) or fmpq(1)
    stops = [levels[0] - 100 * size, *levels, levels[-1] + 100 * size]
    straight = all(p.total_degree() == 1 for p in basis)
    steps = (1 - np.cos(np.linspace(0, np.pi, 2 if straight else SLICES))) / 2
    shares = [fmpq(1, 2**END_BITS), *(fmpq(int(s * 2**20), 2**20) for s in steps[1:-1])]
    shares.append(1 - shares[0])

    arcs = []
    for low, high in itertools.pairwise(stops):
        if high - low < size / 2 ** (END_BITS // 2) or not _slice(
            solver, basis, region, 2 * level - low - high
        ):
            continue
        rows: list[Array] = []
        for share in shares:
            found = _slice(solver, basis, region, level - low - share * (high - low))
            row = np.array([point.floats for point in found])
            if rows:
                row = row[linear_sum_assignment(((rows[-1][:, None] - row) ** 2).sum(-1))[1]]
            rows.append(row)
        bounded = low != stops[0] and high != stops[-1]
        arcs += [Continuum(arc, bounded=bounded) for arc in np.stack(rows, axis=1)]

    isolated: list[AlgebraicPoint] = []
    for point in critical:
        ends = [(a, end) for a in arcs for end in (0, -1) if _same(a.points[end], point.floats)]
        for arc, end in ends:
            arc.points[end] = point.floats
        repeated = any(_same(point.floats, other.floats) for other in isolated)
        if not ends and not repeated and point.lies_in(region):
            isolated.append(point)
    return Family(arcs, isolated)


def _proper_direction(solver: Solver, basis: Basis) -> Polynomial:
    """A linear form that stays finite only where the curve does, so no arc escapes a slice."""
    ring = solver.ring
    at_infinity = [
        ring.from_dict({m: c for m, c in p.terms() if sum(m) == p.total_degree()}) for p in basis
    ]
    forms = (sum(k**power * x for power, x in enumerate(ring.gens())) for k in itertools.count())
    return next(f for f in forms if not solver.free_variables(solver.groebner([*at_infinity, f])))


def _generators(solver: Solver, basis: Basis) -> Basis:
    """n - 1 equations for the curve. That they exist shows that it hides no stray point."""
    for chosen in itertools.combinations(basis, solver.ring.nvars() - 1):
        if solver.groebner(chosen) == basis:
            return list(chosen)
    raise NotExact("the equilibria form a set too tangled to describe")


def _jacobian_determinant(polynomials: Basis, column: int = 0) -> Polynomial:
    slopes = [polynomial.derivative(column) for polynomial in polynomials]
    total = slopes[0] if len(slopes) == 1 else 0 * slopes[0]
    for row, slope in enumerate(slopes):
        others = polynomials[:row] + polynomials[row + 1 :]
        if others and not slope.is_zero():
            total += (-1) ** row * slope * _jacobian_determinant(others, column + 1)
    return total


def _surface(solver: Solver, basis: Basis, region: Region, free: tuple[int, ...]) -> Family:
    ring, points = solver.ring, list[Array]()
    if len(basis) + len(free) != ring.nvars():
        raise NotExact("the equilibria form a set too tangled to describe")
    random = np.random.default_rng(0)
    for count in range(2 * SLICES):
        if count == SLICES and points:
            break
        sizes = 10 ** random.uniform(-3, 3, len(free))
        if count >= SLICES:  # a bounded set in many variables needs them all small at once
            sizes = sizes[0] * random.random(len(free))
        sizes *= 1 if region.non_negative else random.choice([-1, 1], len(free))
        cuts = [ring.gen(i) - fmpq(int(s * 2**20), 2**20) for i, s in zip(free, sizes, strict=True)]
        points += [point.floats for point in _slice(solver, basis, region, *cuts)]
    if not points:
        raise NotExact("a surface of equilibria may or may not touch the window")
    return Family([Continuum(np.array(points), len(free), bounded=False)])
