"""What happens along one curve: walls, folds, branch points and Hopf points."""

import itertools
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from mutualism.analysis.bifurcations.continuation import Curve
from mutualism.analysis.bifurcations.smooth_pieces import ON_WALL, Piece
from mutualism.analysis.text import point_text
from mutualism.analysis.tolerances import CONVERGED, LAST_BITS, NUDGE, ROUNDING
from mutualism.equations.system import Array, Compiled, System
from mutualism.progress import tick

# From points and tangents to test functions, one a column, and the rounding error of each.
Tests = Callable[[Piece, Array, Array], tuple[Array, Array]]
Zero = tuple[float, int, bool]  # its position, the test's column, and whether the sign changes
NAMES = {"fold": "saddle-node", "hopf": "Hopf"}
_CLOSE = np.outer([-1, 1], np.geomspace(1e-4, 2, 40)).ravel()
POLE = 1e-2  # a change of sign that keeps this share of the test's size is a pole, not a zero
GLANCES = 3200  # along a curve, for brief changes of stability: 64 a step if it has 50 steps
NETWORK_GLANCES = 400  # fewer where the eigenvalues take most of the time
DIP = 0.75  # a test that falls within a step to this share of its value at both ends is examined
MOST_DIPS = 20  # of one test on one curve: more than this are noise


@dataclass(frozen=True, eq=False)
class SpecialPoint:
    """A "fold", "hopf", "branch point" or "corner", at the parameter `value` and state `point`.

    Those are the values of `kind`. `name` is the word in print: a fold is a "saddle-node", and a
    branch point has the `form` "transcritical" or "pitchfork" unless it is degenerate.

    At a Hopf point `frequency` is omega, the imaginary part of the critical eigenvalues, and the
    first Lyapunov coefficient `lyapunov` is Re(c1)/omega for a unit eigenvector q with <p, q> = 1.
    The cycles born there attract within the centre manifold if it is negative.
    """

    kind: str
    value: float
    point: Array
    frequency: float | None = None
    lyapunov: float | None = None
    form: str = ""

    @property
    def name(self) -> str:
        return self.form or NAMES.get(self.kind, self.kind)

    def __repr__(self) -> str:
        return f"{self.name} at {self.value:.9g}: {point_text(self.point)}"


def spectrum(piece: Piece, points: Array) -> tuple[Any, Array]:
    """Invasion rates, then the other eigenvalues by real part; and the rounding error of each."""
    jacobian, invasion = piece.linearisation(points)
    present, scale = piece.present, piece.domain.scale(points)
    block = jacobian[:, present[:, None], present]
    defined = np.isfinite(block).all(axis=(1, 2), keepdims=True)
    eigenvalues = np.sort_complex(np.linalg.eigvals(np.where(defined, block, 0)))
    reach = np.nan_to_num(abs(jacobian) * scale[:, None], posinf=0).sum(axis=2)
    error = ROUNDING * abs(eigenvalues).max(axis=1, initial=0)
    error += LAST_BITS * (reach[:, present] / scale[:, present]).max(axis=1, initial=0)
    errors = [ROUNDING * np.delete(reach, present, 1), np.repeat(error[:, None], len(present), 1)]
    return np.hstack([invasion, eigenvalues]), np.hstack(errors)


def _walls(piece: Piece, points: Array, tangents: Array) -> tuple[Array, Array]:
    walls = piece.walls(points)
    return walls, np.full(walls.shape, ON_WALL)


def _turning(piece: Piece, points: Array, tangents: Array) -> tuple[Array, Array]:
    return piece.domain.heading(tangents, points)[:, -1:], np.full((len(points), 1), 10 * ROUNDING)


def _crossing(piece: Piece, points: Array, tangents: Array) -> tuple[Array, Array]:
    scale, heading = piece.domain.scale(points), piece.domain.heading(tangents, points)
    matrix = np.concatenate([piece.equations(points, scale)[1], heading[:, None]], axis=1)
    return np.linalg.det(matrix)[:, None], CONVERGED * abs(matrix).max(axis=2).prod(axis=1)[:, None]


def _real_parts(piece: Piece, points: Array, tangents: Array) -> tuple[Array, Array]:
    eigenvalues, error = spectrum(piece, points)
    return eigenvalues.real, error


def zeros_along(curve: Curve, tests: Tests) -> list[Zero]:
    """The zeros of every test along the curve."""
    nodes, found = np.arange(len(curve.points), dtype=float), []
    table, errors = tests(curve.piece, curve.points, curve.tangents)
    dips = _hidden_dips(curve, table, errors) if tests is _real_parts else {}
    for column in range(table.shape[1]):
        tick()
        test = partial(_test_at, curve, tests, column)
        samples = np.column_stack([nodes, table[:, column], errors[:, column]])
        if column in dips:
            samples = _with_samples(curve, tests, column, samples, dips[column])
        zeros = list(_scan(test, samples))
        # One change of sign may stand for three zeros, so look closely on both sides of each.
        close = np.add.outer([position for position, crosses in zeros if crosses], _CLOSE).ravel()
        if tests is not _walls and len(close := close[(close > 0) & (close < nodes[-1])]):
            finer = list(_scan(test, _with_samples(curve, tests, column, samples, close)))
            zeros = max(zeros, finer, key=lambda these: sum(crosses for _, crosses in these))
        found += [(position, column, crosses) for position, crosses in zeros]
    return found


def _with_samples(curve: Curve, tests: Tests, column: int, samples: Array, more: Array) -> Array:
    points, tangents = map(np.array, zip(*map(curve.at, more), strict=True))
    values, error = (part[:, column] for part in tests(curve.piece, points, tangents))
    samples = np.vstack([samples, np.column_stack([more, values, 10 * error])])
    return samples[np.unique(samples[:, 0], return_index=True)[1]]


def _hidden_dips(curve: Curve, table: Array, errors: Array) -> dict[int, Array]:
    """For each real part, the positions at which it nears or passes zero unseen by the nodes."""
    steps = len(table) - 1
    glances = NETWORK_GLANCES if curve.piece.domain.is_network else GLANCES
    if (parts := min(glances // steps, glances // 50)) < 2:
        return {}
    between = spectrum(curve.piece, curve.sketch(parts))[0].real.reshape(steps, parts, -1)
    signs, clear = np.sign(table), abs(table) > errors
    heights = np.nan_to_num(between * signs[:-1, None], nan=np.inf)
    dipping = heights.min(axis=1) < DIP * np.minimum(abs(table[:-1]), abs(table[1:]))
    dipping &= (signs[:-1] == signs[1:]) & clear[:-1] & clear[1:]
    lowest = np.arange(steps)[:, None] + heights.argmin(axis=1) / parts
    around = lowest[..., None] + np.array([-1, 0, 1]) / parts
    return {
        column: around[chosen, column].ravel().clip(0, steps)
        for column, chosen in enumerate(dipping.T)
        if 0 < chosen.sum() <= MOST_DIPS
    }


def _test_at(curve: Curve, tests: Tests, column: int, position: float) -> float:
    point, tangent = curve.at(position)
    value = float(tests(curve.piece, point[None], tangent[None])[0][0, column])
    return 0.0 if math.isnan(value) else value


def _scan(test: Callable[[float], float], samples: Array) -> Iterator[tuple[float, bool]]:
    """Zeros, and whether the sign changes at each, from rows of position, value and error."""
    where, values, errors = samples[abs(samples[:, 1]) > samples[:, 2]].T
    signs, sizes = np.sign(values), abs(values)
    changes = signs[:-1] != signs[1:]
    brackets = [(where[k], where[k + 1]) for k in np.flatnonzero(changes)]
    # Two zeros between samples leave no change of sign, only a dip towards zero.
    middle, sides = sizes[1:-1], np.array([sizes[:-2], sizes[2:]])
    dips = (middle <= sides.min(axis=0)) & (sides.max(axis=0) > 1.5 * middle)
    for k in np.flatnonzero(dips & ~changes[:-1] & ~changes[1:]):
        before, centre, after = where[k : k + 3]
        lowest = minimize_scalar(
            lambda s, sign=signs[k], origin=centre: sign * test(origin + s),
            bounds=(before - centre, after - centre),
            options={"xatol": ON_WALL},
        )
        position, noise = centre + lowest.x, errors[k : k + 3].max()
        if lowest.fun < -noise:
            brackets += [(before, position), (position, after)]
        elif lowest.fun <= noise and after - before < 4:
            yield position, False
    for low, high in brackets:
        ends = test(low), test(high)
        if np.sign(ends[0]) != np.sign(ends[1]):
            root = brentq(test, low, high, xtol=10 * LAST_BITS, disp=False)
            if abs(test(root)) < POLE * max(map(abs, ends)):  # else it is a pole
                yield root, True


def wall_crossings(curve: Curve) -> list[float]:
    return [position for position, _, crosses in zeros_along(curve, _walls) if crosses]


def special_points(curve: Curve) -> Iterator[tuple[float, int, SpecialPoint]]:
    """Position, rank and point. Where two tests report one point, the lower rank is believed."""
    piece, absent = curve.piece, curve.piece.absent.sum()
    for tests in (_crossing, _turning, _real_parts):
        for position, column, crosses in zeros_along(curve, tests):
            point = curve.at(position)[0]
            if not piece.walls(point).min() > -10 * ON_WALL:
                continue
            point = piece.domain.tidy(point)
            special = partial(SpecialPoint, value=float(point[-1]), point=point[:-1])
            if tests is _crossing or (tests is _real_parts and column < absent):
                form = "transcritical" if crosses and _is_simple(piece, point) else ""
                yield position, 1 if tests is _crossing else 0, special("branch point", form=form)
            elif crosses and tests is _turning:
                yield position, 3, special("fold")
            elif crosses and (frequency := _frequency(curve, position, column)):
                lyapunov = first_lyapunov(piece, point, frequency)
                yield position, 4, special("hopf", frequency=frequency, lyapunov=lyapunov)
            elif crosses:  # a fold, a species that reaches zero, or a crossing hidden by symmetry
                lost = (piece.domain.faces & ~piece.absent & (point[:-1] == 0)).any()
                form = "transcritical" if lost and _is_simple(piece, point) else ""
                yield position, 5, special("branch point", form=form)


def _is_simple(piece: Piece, point: Array) -> bool:
    """Whether no more than one eigenvalue is zero."""
    eigenvalues, error = spectrum(piece, point[None])
    return bool((abs(eigenvalues) <= NUDGE * abs(eigenvalues).max() + error).sum() <= 1)


def _frequency(curve: Curve, position: float, column: int) -> float:
    """The imaginary part of an eigenvalue, or 0 if it is only a double zero split by rounding."""
    point, tangent = curve.at(position)
    nudge = ON_WALL * tangent / curve.piece.domain.length(tangent, point)
    here, *beside = spectrum(curve.piece, np.array([point, point - nudge, point + nudge]))[0]
    drift = abs(np.array(beside) - here[column]).min(axis=1).max()
    frequency = float(abs(here[column].imag))
    return frequency if frequency > 3 * drift + 10 * LAST_BITS * abs(here).max() else 0.0


@lru_cache(maxsize=64)
def _derivatives(system: System) -> tuple[list[tuple[int, ...]], Compiled]:
    """The second and third derivatives that are not zero, indexed (equation, variables...)."""
    level: dict[tuple[int, ...], Any] = {(i,): f for i, f in enumerate(system.equations)}
    found: dict[tuple[int, ...], Any] = {}
    for order in (1, 2, 3):
        tick()
        level = {
            (*index, j): derivative
            for index, f in level.items()
            for j, x in enumerate(system.symbols)
            if j >= max(index[1:], default=0) and f.has(x)
            if (derivative := system.derivative(f, x)) != 0
        }
        found |= level if order > 1 else {}
    return list(found), system.compile(found.values())


def first_lyapunov(piece: Piece, point: Array, frequency: float) -> float:
    """The first Lyapunov coefficient by the projection formula, within the piece's face."""
    indices, function = _derivatives(piece.domain.smooth)
    present = {j: k for k, j in enumerate(piece.present.tolist())}
    tensors = {order: np.zeros((len(present),) * (order + 1)) for order in (2, 3)}
    derivatives = function(point[: piece.domain.size], piece.values(point))
    for index, value in zip(indices, derivatives, strict=True):
        if all(j in present for j in index):
            row, *columns = (present[j] for j in index)
            for order in itertools.permutations(columns):
                tensors[len(order)][(row, *order)] = value
    a = piece.jacobian(point[None])[0]
    eigenvalues, vectors = np.linalg.eig(a)
    k = abs(eigenvalues - 1j * frequency).argmin()
    q, p, b, c = vectors[:, k], np.linalg.pinv(vectors, 0)[k], tensors[2], tensors[3]
    try:
        mean = np.linalg.solve(a, b @ q @ q.conj())
        overtone = np.linalg.solve(2j * frequency * np.eye(len(a)) - a, b @ q @ q)
    except np.linalg.LinAlgError:  # a zero or resonant eigenvalue: the coefficient is undefined
        return float("nan")
    terms = np.array([c @ q @ q @ q.conj(), -2 * b @ q @ mean, b @ q.conj() @ overtone]) @ p
    total = terms.sum().real
    return float(total / (2 * frequency)) if abs(total) > 10 * ROUNDING * abs(terms).sum() else 0.0
