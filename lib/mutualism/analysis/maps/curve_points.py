"""What happens along one curve in two parameters: its special points, and where it counts."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from mutualism.analysis.arguments import Mask
from mutualism.analysis.bifurcations.continuation import Curve
from mutualism.analysis.bifurcations.smooth_pieces import ON_WALL
from mutualism.analysis.bifurcations.special_points import first_lyapunov, spectrum, zeros_along
from mutualism.analysis.maps.extended import Border, cofactors
from mutualism.analysis.text import point_text
from mutualism.analysis.tolerances import HALF_DIGITS, NUDGE, ROUNDING, SAME
from mutualism.equations.system import Array

STANDSTILL = 1e-6  # of the tangent: at a cusp both parameters stop, and only the state moves
CROSSED = 1e-5  # gradients this near to dependent belong to a crossing of branches, not a fold
PROBE, SYMMETRIC = 1e-3, 1e-4  # a move along the null vector; a curvature there that counts as none
POINT_NAMES = {"bogdanov-takens": "Bogdanov–Takens", "generalised hopf": "generalised Hopf"}


@dataclass(frozen=True, eq=False)
class CurvePoint:
    """A point of codimension two, at the two parameters' `values` and the state `point`.

    Its `kind` is "cusp", "bogdanov-takens" or "generalised hopf", and `name` is the word in print.
    """

    kind: str
    values: Array
    point: Array

    @property
    def name(self) -> str:
        return POINT_NAMES.get(self.kind, self.kind)

    def __repr__(self) -> str:
        first, second = self.values
        return f"{self.name} at ({first:.9g}, {second:.9g}): {point_text(self.point)}"


def _pace(border: Any, points: Array, tangents: Array) -> tuple[Array, Array]:
    return border.domain.heading(tangents, points)[:, -2:], np.full((len(points), 2), SAME)


def _second_zero(border: Any, points: Array, tangents: Array) -> tuple[Array, Array]:
    """On a fold, the product of the other eigenvalues."""
    diagonal = np.diagonal(cofactors(border.jacobian(points)), axis1=1, axis2=2)
    return diagonal.sum(axis=1)[:, None], SAME * abs(diagonal).sum(axis=1)[:, None]


def _criticality(border: Any, points: Array, tangents: Array) -> tuple[Array, Array]:
    """The first Lyapunov coefficient, times the powers of the frequency that keep it finite."""
    values = np.full(len(points), np.nan)
    squares, units = border.squared_frequency(points)
    for k in np.flatnonzero(squares > ROUNDING * units):
        values[k] = first_lyapunov(border, points[k], squares[k] ** 0.5) * squares[k] ** 1.5
    return values[:, None], np.zeros((len(points), 1))


def curve_points(border: Border, curve: Curve) -> Iterator[tuple[float, CurvePoint]]:
    """Each point of codimension two, after its position. The best placed of twins comes first."""
    kind, domain = border.condition[0], border.domain
    tests = {"hopf": {"generalised hopf": _criticality}}
    tests["fold"] = {"cusp": _pace, "bogdanov-takens": _second_zero}
    for name, test in tests.get(kind, {}).items():
        zeros = [(s, *curve.at(s)) for s, _, crosses in zeros_along(curve, test) if crosses]
        paces = [abs(_pace(border, u[None], slope[None])[0]).max() for _, u, slope in zeros]
        for pace, (position, point, _) in sorted(zip(paces, zeros), key=lambda pair: pair[0]):
            if not border.walls(point).min() > -10 * ON_WALL or on_face(border, point[None]):
                continue
            if kind == "fold" and border.defects(point[None])[1][0] < CROSSED:
                continue
            if name != "cusp" or pace < STANDSTILL:
                point = domain.tidy(point)
                yield position, CurvePoint(name, point[-2:], point[:-2])


def form_of_crossing(border: Border, rows: Array) -> str:
    """A "pitchfork" has no quadratic term in the direction of the zero eigenvalue."""
    domain = border.domain
    for point in rows[[len(rows) // 3, len(rows) // 2]]:
        state, values, scale = point[:-2], border.values(point), domain.scale(point)[:-2]
        jacobian = domain.smooth.jacobian(state, values).reshape(len(state), -1)
        left, _, right = np.linalg.svd(np.nan_to_num(jacobian * scale / scale[:, None]))
        moves = PROBE * np.outer(right[-1] * scale, [-1, 1, -1 / PROBE, 1 / PROBE])
        rates = domain.smooth.rhs(state[:, None] + moves, values) / scale[:, None]
        curvature = abs(left[:, -1] @ rates[:, :2].sum(axis=1)) / PROBE**2
        size = abs(jacobian * scale / scale[:, None]).max() + abs(np.nan_to_num(rates)).max()
        at_floor = (state == domain.box[:-2, 0]) & (abs(right[-1]) > PROBE)
        if at_floor.any() or not curvature < SYMMETRIC * size:
            return "transcritical"
    return "pitchfork"


def on_face(border: Border, points: Array) -> bool:
    """Whether a species that counts as present is zero at all these points."""
    zero = (abs(points) < HALF_DIGITS * border.domain.scale(points))[:, :-2].all(axis=0)
    return bool((zero & border.domain.faces & ~border.absent[:-1]).any())


def sides(border: Border, points: Array) -> list[Border]:
    """The piece on each side of the kinks along which these points lie."""
    kind, index = border.condition
    along: Any = (abs(border.gaps(points)[:, : len(border.signs)]) < HALF_DIGITS).all(axis=0)
    if kind == "corner":
        along[index] = True
    choices = [(1.0, -1.0) if on else (sign,) for on, sign in zip(along, border.signs, strict=True)]
    return [replace(border, signs=np.array(signs)) for signs in itertools.product(*choices)]


def stability_changes(border: Border, curve: Curve) -> list[float]:
    """Positions along a curve of corners at which an eigenvalue of some side crosses the axis."""
    every = sides(border, curve.points)

    def real_parts(_: Any, points: Array, tangents: Array) -> tuple[Array, Array]:
        values, errors = zip(*(spectrum(side, points) for side in every), strict=True)
        return np.hstack(values).real, np.hstack(errors)

    return [position for position, _, crosses in zeros_along(curve, real_parts) if crosses]


def unstable_directions(border: Border, points: Array) -> Array:
    """How many there are at each point, with a row for each side of a kink."""
    spectra = [spectrum(side, points) for side in sides(border, points)]
    return np.array([(values.real > error).sum(axis=1) for values, error in spectra])


def touches_a_sink(border: Border, points: Array) -> Mask:
    """Whether the eigenvalues are stable, but for those that the condition holds on the axis."""
    critical = {"fold": 1, "crossing": 1, "invasion": 1, "hopf": 2}.get(border.condition[0], 0)
    stable = np.zeros(len(points), dtype=bool)
    for side in sides(border, points):
        values, error = spectrum(side, points)
        growth = values.real - error - NUDGE * abs(values).max(axis=1, keepdims=True)
        rest = abs(values.real).argsort(axis=1)[:, critical:]
        stable |= (np.take_along_axis(growth, rest, axis=1) <= 0).all(axis=1)
    return stable
