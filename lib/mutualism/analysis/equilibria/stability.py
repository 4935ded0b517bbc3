"""What the linearisation says about an equilibrium, and where it is silent."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from flint import arb_mat, ctx, fmpq_mat
from numpy.typing import NDArray

from mutualism.analysis.equilibria.algebraic import AlgebraicPoint
from mutualism.analysis.equilibria.rational import Region
from mutualism.analysis.equilibria.spectra import exact_eigenvalues
from mutualism.analysis.text import point_text
from mutualism.equations.system import Array

Spectrum = NDArray[Any]
BITS = 250  # of a Jacobian's entries: a part that these cannot tell from zero counts as zero


@dataclass(frozen=True, eq=False)
class Equilibrium:
    """An isolated equilibrium at `point`.

    `kind` is a stable or unstable "node" or "focus" (as in "stable node"), a "saddle", a "centre"
    of the linearisation, "non-hyperbolic", or a "corner" on a kink whose sides disagree.

    `stable` is None where the linearisation cannot decide. `exact` holds the coordinates as
    fractions when all are rational. `sides` has the eigenvalues on each side of a kink, and
    `eigenvalues` those of the least stable side. `on_kink` is true if there is more than one side.
    """

    point: Array
    eigenvalues: Spectrum
    kind: str
    stable: bool | None
    exact: tuple[Fraction, ...] | None = None
    sides: tuple[Spectrum, ...] = ()

    @property
    def on_kink(self) -> bool:
        return len(self.sides) > 1

    def __repr__(self) -> str:
        return f"{self.kind} at {point_text(self.point)}"


def classified(
    point: Array,
    spectra: Sequence[Sequence[complex]],
    smooth: bool,
    exact: tuple[Fraction, ...] | None = None,
) -> Equilibrium:
    """From each side's eigenvalues, in which a part that may be zero is exactly zero."""
    sides = [sorted(side, key=lambda z: (z.real, z.imag)) for side in spectra]
    kinds = {_kind(side) for side in sides}
    verdicts = {_stable(side) for side in sides}
    stable = verdicts.pop() if len(verdicts) == 1 else None
    if not smooth and len(point) > 1:
        # Sides that agree settle it only in the plane: in space, two sinks can make a repeller.
        settled = kinds == {"saddle"} or not kinds & {"saddle", "non-hyperbolic"}
        stable = stable if len(point) == 2 and settled else None
    kind = kinds.pop() if len(kinds) == 1 else "corner"
    arrays = tuple(np.array([z if z.imag else z.real for z in side]) for side in sides)
    worst = max(arrays, key=lambda side: side[-1].real) if len(arrays) > 1 else arrays[0]
    return Equilibrium(point, worst, kind, stable, exact, arrays)


def exact_equilibrium(point: AlgebraicPoint, sides: Sequence[Region]) -> Equilibrium:
    with ctx.workprec(BITS + 50):
        jacobians = [_jacobian(point, side) for side in sides]
        spectra = [exact_eigenvalues(jacobian.charpoly()) for jacobian in jacobians]
        smooth = all(arb_mat(j).overlaps(arb_mat(jacobians[0])) for j in jacobians[1:])
    return classified(point.floats, spectra, smooth, point.fractions)


def _jacobian(point: AlgebraicPoint, region: Region) -> Any:
    # The numerators vanish here, so the quotient rule has one term.
    scales = [1 / point.value(bottom, BITS) for bottom in region.denominators]
    rows = [
        [point.value(top.derivative(j), BITS) * scale for j in range(len(scales))]
        for top, scale in zip(region.numerators, scales, strict=True)
    ]
    return fmpq_mat(rows) if point.rationals else arb_mat(rows)


def _kind(ordered: Sequence[complex]) -> str:
    if not all(abs(z.real) > 0 for z in ordered):
        return "centre" if all(z.imag and not z.real for z in ordered) else "non-hyperbolic"
    if ordered[0].real < 0 < ordered[-1].real:
        return "saddle"
    shape = "focus" if any(z.imag for z in ordered) else "node"
    return f"stable {shape}" if ordered[0].real < 0 else f"unstable {shape}"


def _stable(ordered: Sequence[complex]) -> bool | None:
    largest = ordered[-1].real
    return True if largest < 0 else False if largest > 0 else None
