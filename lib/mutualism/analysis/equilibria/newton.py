"""Newton's method from many starts at once, and the tests that tell a root from rounding."""

from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache

import numpy as np
import sympy

from mutualism.analysis.arguments import Mask
from mutualism.analysis.orbits.coordinates import log_field
from mutualism.analysis.terms import rates_per_head, switches, without_kinks
from mutualism.analysis.tolerances import (
    CONVERGED,
    FAR,
    HALF_DIGITS,
    LAST_BITS,
    NUDGE,
    ROUNDING,
    SAME,
    TINY,
)
from mutualism.equations.system import Array, Compiled, System
from mutualism.model import Model
from mutualism.progress import tick

ITERATIONS = 80
RESIDUAL = 1e-10  # of the terms that cancel at a root: generous, for a multiple root is rough
MOST_RADIANS = 1e5  # a larger angle carries a rounding error near RESIDUAL
COARSE = 1e-3  # rounding blurs even a fivefold root by less than this
NEAR_ZERO = (1e-30, 1e-20, 1e-12, 1e-5)  # tried in turn, so that a small true value survives
BESIDE = 1.01  # times a state: clear of a multiple root, but not of a stretch that has underflowed
PROBES = np.geomspace(1e11, 1e-40, 18)  # times a state, at which a vanished term shows again


def roots_from(model: Model, box: Array, starts: Array, iterations: int = ITERATIONS) -> Array:
    points = _newton(model, starts, iterations)
    points = _snapped(model, points[:, is_root(model, points, RESIDUAL, or_tiny=True)])
    slack = ROUNDING * abs(points)
    inside = ((points + slack >= box[:, :1]) & (points - slack <= box[:, 1:])).all(axis=0)
    points = points[:, inside & is_root(model, points, RESIDUAL) & ~_is_flat(model, points)]
    if np.ptp(box, axis=1).max() > MOST_RADIANS:  # rounding blurs a periodic function far out
        waves = sympy.Tuple(*model.equations).atoms(sympy.sin, sympy.cos, sympy.tan)
        angles = model.system.compiled(*(f.args[0] for f in waves if f.has(*model.symbols)))
        points = points[:, (abs(angles(points, model.values)) < MOST_RADIANS).all(axis=0)]
    return points[:, ~_only_looks_like_root(model, points)]


@lru_cache(maxsize=64)
def _slopes(system: System) -> Compiled:
    """The Jacobian of the rates per capita."""
    return system.slopes(rates_per_head(system))


@lru_cache(maxsize=128)
def _sizes(system: System, size: Callable[[sympy.Expr], sympy.Expr]) -> Compiled:
    return system.compile(map(size, system.equations))


def term_sizes(model: Model, points: Array) -> Array:
    return _sizes(model.system, _size)(points, model.values)


def _size(node: sympy.Expr) -> sympy.Expr:
    if node.is_Add or node.is_Mul:
        return node.func(*map(_size, node.args))
    return abs(node) if node.is_Number else sympy.Abs(node, evaluate=False)


def _outer_size(node: sympy.Expr) -> sympy.Expr:
    if node.is_Mul:
        return sympy.Mul(*map(_outer_size, node.args))
    return sympy.Add(*(sympy.Abs(term, evaluate=False) for term in sympy.Add.make_args(node)))


def _newton(model: Model, points: Array, iterations: int) -> Array:
    """A species that is absent from a start is held at zero."""
    rates, slopes = log_field(model.system).rates, _slopes(model.system)
    held = (points == 0) & np.array(model.system.has_face)[:, None]
    n, active = len(points), np.arange(points.shape[1])

    def correction(at: Array, inverse: Array, fixed: Mask) -> Array:
        return np.einsum("kij,jk->ik", inverse, np.where(fixed, 0, rates(at, model.values)))

    for _ in range(iterations):
        tick()
        x, fixed = points[:, active], held[:, active]
        matrix = slopes(x, model.values).T.reshape(-1, n, n)
        matrix = np.where(fixed.T[:, :, None] | fixed.T[:, None, :], np.eye(n), matrix)
        inverse = _inverse(matrix)
        step = correction(x, inverse, fixed)
        weight = 1 / (abs(x) + abs(step) + TINY)
        length = (abs(step) * weight).max(axis=0)
        damping, worse = np.ones(len(active)), length > SAME
        for _ in range(10):  # Deuflhard's test, which no scaling of the equations can upset
            if not len(k := np.flatnonzero(worse)):
                break
            after = correction(x[:, k] - damping[k] * step[:, k], inverse[k], fixed[:, k])
            worse[k] = ~((abs(after) * weight[:, k]).max(axis=0) <= length[k])
            damping[worse] /= 3
        moving = ~worse & np.isfinite(length)
        points[:, active[moving]] = np.where(fixed, 0, x - damping * step)[:, moving]
        active = active[moving & (length > 10 * LAST_BITS)]
        if not len(active):
            break
    return points


def _inverse(matrices: Array) -> Array:
    matrices = np.nan_to_num(matrices, posinf=0, neginf=0)
    with suppress(np.linalg.LinAlgError):
        return np.asarray(np.linalg.inv(matrices), dtype=float)
    regular = np.linalg.slogdet(matrices)[0] != 0
    result = np.empty_like(matrices)
    result[regular] = np.linalg.inv(matrices[regular])
    result[~regular] = np.linalg.pinv(matrices[~regular])
    return result


def is_root(model: Model, points: Array, tolerance: float, or_tiny: bool = False) -> Mask:
    """Whether every residual is small beside the terms that cancel in it."""
    slopes = np.nan_to_num(abs(model.jacobian(points) * points), posinf=0).sum(axis=1)
    residual = abs(model.rhs(points))
    small = residual <= tolerance * (term_sizes(model, points) + slopes)
    if or_tiny:  # nothing cancels on the way to a root at zero
        small |= (abs(points) < ROUNDING).any(axis=0)
    return (small & np.isfinite(residual)).all(axis=0) & (abs(points) < FAR).all(axis=0)


def _only_looks_like_root(model: Model, points: Array) -> Mask:
    """Where one huge term rules every equation, a residual looks small without being so."""
    rates, sizes = model.rhs(points), _sizes(model.system, _outer_size)(points, model.values)
    uncancelled = (abs(rates) > COARSE * sizes).any(axis=0)
    step = np.einsum("kij,jk->ik", _inverse(np.moveaxis(model.jacobian(points), -1, 0)), rates)
    far = ((abs(step) > COARSE * abs(points)) | (abs(rates) > abs(points))) & (points != 0)
    return uncancelled & far.any(axis=0)


def _is_flat(model: Model, points: Array) -> Mask:
    """Far out, exp(-x) and 1 - tanh(x) round to zero without being zero."""
    sizes = term_sizes(model, points)
    units = np.where(points, points, ~np.array(model.system.has_face)[:, None])
    slopes = np.nan_to_num(abs(model.jacobian(points) * units))  # overflow leaves inf/inf
    flat = slopes.sum(axis=1) <= NUDGE * sizes
    here = abs(model.rhs(points)) + TINY
    stays = (abs(model.rhs(2 * points)) <= here) | (abs(model.rhs(BESIDE * points)) <= here)
    return (flat & stays & _varies(model, points)).any(axis=0) & points.any(axis=0)


def _varies(model: Model, points: Array) -> Mask:
    """False for an equation that is zero all over the point's face, or its side of the kinks."""
    probes = points[..., None] * np.outer(np.linspace(1, 2, len(points)), PROBES)[:, None]
    smooth, kinks = without_kinks(model.system)
    sides = np.sign(model.system.compiled(*switches(model.system))(points, model.values))
    rates = smooth.rhs(probes, [*model.values, *sides[..., None]])
    varies = (abs(rates) > RESIDUAL * term_sizes(model, probes)).any(axis=-1)
    plain = np.array([[equation != 0 and not kinks] for equation in model.equations])
    return varies | (plain & points.all(axis=0))


def _snapped(model: Model, points: Array) -> Array:
    """Set to zero the coordinates that differ from it only by rounding."""
    for limit in NEAR_ZERO:
        zeroed = np.where(abs(points) < limit, 0.0, points)
        joined = is_root(model, (points + zeroed) / 2, CONVERGED)
        joined |= ~is_root(model, points, CONVERGED)
        points = np.where(is_root(model, zeroed, RESIDUAL) & joined, zeroed, points)
    return points


def distinct(model: Model, points: Array) -> list[Array]:
    points = points[:, np.argsort(abs(model.rhs(points)).sum(axis=0), kind="stable")]
    kept = []
    while points.size:
        first = points[:, :1]
        gap = (abs(points - first) / (abs(points) + abs(first) + TINY)).max(axis=0)
        others, near = gap > HALF_DIGITS, (gap > HALF_DIGITS) & (gap < COARSE)
        if near.any():
            others[near] = ~is_root(model, (points[:, near] + first) / 2, 10 * LAST_BITS)
        kept.append(first[:, 0])
        points = points[:, others]
    return kept
