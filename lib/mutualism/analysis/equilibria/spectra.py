"""Eigenvalues in which a part that may be zero is zero, and a repeated one is not split.

An error e in a matrix can split an m-fold eigenvalue into a ring of radius e^(1/m), so a node
would pass for a focus. Eigenvalues count as one if the point between them is also an eigenvalue,
to within the error. They are replaced by their mean, which the error hardly moves.
"""

import itertools
import math
from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np
from flint import acb, acb_poly, arb_poly, ctx, fmpq_poly

from mutualism.analysis.equilibria.algebraic import midpoint
from mutualism.analysis.tolerances import LAST_BITS, ROUNDING
from mutualism.equations.system import Array

ROOT_BITS = 128  # of an eigenvalue, or 38 digits
ZERO_PART = 1e-30  # of an eigenvalue: less than this is the error of those digits
RING = 0.2  # of the largest eigenvalue: rounding splits even a twelvefold one by less
BETWEEN = (3 - 5**0.5) / 2  # of the way from one eigenvalue to another: no third is there by design
MARGIN = 1000  # times its own error: a polynomial's value is then surely not zero
CLEAR = 1e6  # times its estimated error: a part, or a gap between eigenvalues, is then real


def exact_eigenvalues(polynomial: Any) -> list[complex]:
    """The roots of a characteristic polynomial whose coefficients are rationals or balls."""
    if polynomial.degree() == 2:
        determinant, minus_trace, _ = polynomial.coeffs()
        mean, gap = _float(-minus_trace) / 2, _float(minus_trace**2 - 4 * determinant)
        if gap <= 0:
            return [complex(mean, side * math.sqrt(-gap) / 2) for side in (-1, 1)]
        larger = mean + math.copysign(math.sqrt(gap), mean) / 2
        return [larger, _float(determinant) / larger]
    if isinstance(polynomial, fmpq_poly):
        return list(map(_plain, _roots(polynomial)))
    middle = fmpq_poly([midpoint(c) if _float(c) else 0 for c in polynomial.coeffs()])
    error = arb_poly([c.rad() for c in polynomial.coeffs()])

    def is_root(z: acb) -> bool:
        return not abs(acb_poly(middle)(z)) > MARGIN * error(abs(z))

    return list(map(_plain, _merged([z.mid() for z in _roots(middle)], is_root)))


@lru_cache(maxsize=256)
def characteristic_roots(*coefficients: Any) -> list[complex]:
    """Remembered, for among species that are alike many faces have one polynomial."""
    return exact_eigenvalues(fmpq_poly(list(coefficients)))


def float_eigenvalues(matrix: Any) -> list[complex] | None:
    """The eigenvalues, or None if rounding could have cost them their signs or many digits."""
    try:
        values, vectors = np.linalg.eig(matrix)
        with np.errstate(all="ignore"):
            conditions = np.linalg.norm(np.linalg.inv(vectors), axis=1)
            errors = LAST_BITS * np.linalg.norm(matrix) * conditions
    except np.linalg.LinAlgError:
        return None
    gaps = abs(values[:, None] - values)
    np.fill_diagonal(gaps, abs(values.real))
    clear = (gaps.min(axis=1) > CLEAR * errors) & (errors < 10 * ROUNDING * abs(values))
    return values.tolist() if clear.all() else None


def cleaned_eigenvalues(jacobian: Array, nearby: Array) -> list[complex]:
    """A part counts only if it is larger than the change that a tiny move makes in it."""
    values = _unsplit(jacobian)
    others = np.array([_unsplit(matrix) for matrix in nearby])
    closest = abs(values[:, None, None] - others).argmin(axis=2)
    moved = values[:, None] - np.take_along_axis(others, closest.T, axis=1).T
    floor = LAST_BITS * abs(values).max()
    real = values.real * (abs(values.real) > abs(moved.real).max(axis=1) + floor)
    imaginary = values.imag * (abs(values.imag) > abs(moved.imag).max(axis=1) + floor)
    return (real + 1j * imaginary).tolist()


def _unsplit(matrix: Array) -> Any:
    def is_eigenvalue(z: complex) -> bool:
        # Each entry is measured against its own size, so that stiffness and units do not matter.
        shift = z * np.eye(len(matrix))
        try:
            spread = abs(np.linalg.inv(matrix - shift)) @ (abs(matrix) + abs(shift))
            return bool(abs(np.linalg.eigvals(spread)).max() * 10 * LAST_BITS > 1)
        except np.linalg.LinAlgError:
            return True

    values = np.linalg.eigvals(matrix).astype(complex)
    narrow = values[(values.imag > 0) & (values.imag < RING * abs(values).max())]
    if any(is_eigenvalue(z - 2j * BETWEEN * z.imag) for z in narrow):
        return np.array(_merged(values.tolist(), is_eigenvalue))
    return values


def _merged(values: list[Any], is_eigenvalue: Callable[[Any], bool]) -> list[Any]:
    rough = list(map(complex, values))
    reach, groups = RING * max(map(abs, rough)), list(range(len(values)))
    for i, j in itertools.combinations(range(len(values)), 2):
        close = groups[i] != groups[j] and abs(rough[i] - rough[j]) < reach
        if close and is_eigenvalue(values[i] + BETWEEN * (values[j] - values[i])):
            groups = [groups[i] if group == groups[j] else group for group in groups]
    members = [[z for z, g in zip(values, groups, strict=True) if g == group] for group in groups]
    return [sum(ring) / len(ring) for ring in members]


def _roots(polynomial: fmpq_poly) -> list[acb]:
    with ctx.workprec(ROOT_BITS):
        return [z for z, count in polynomial.complex_roots() for _ in range(count)]


def _plain(root: acb) -> complex:
    z = complex(root)
    return complex(*(x * (abs(x) > ZERO_PART * abs(z)) for x in (z.real, z.imag)))


def _float(number: Any) -> float:
    return float(number) if number > 0 or number < 0 else 0.0
