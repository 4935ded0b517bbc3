"""Which roots of a search are not isolated, but samples of a curve or a surface.

A root is moved a little and brought back by the shortest way. On a continuum it lands elsewhere.
"""

import itertools

import numpy as np
import sympy
from scipy.sparse import csgraph

from mutualism.analysis.arguments import Mask
from mutualism.analysis.equilibria.continua import Continuum
from mutualism.analysis.equilibria.newton import is_root, term_sizes
from mutualism.analysis.equilibria.stability import Equilibrium
from mutualism.analysis.tolerances import CONVERGED, HALF_DIGITS, NUDGE, ROUNDING, TINY
from mutualism.equations.system import Array
from mutualism.model import Model
from mutualism.progress import tick

MOVE = 0.05  # of each coordinate: beyond the blur of an eightfold root
STAYS = 0.2  # of the move: what must be left of it along a continuum, and exceeds its bending
ITERATIONS = 50  # enough to halve the way to a double root until only rounding is left
MOST_SAMPLES = 700  # of one face's curves, since every pair is compared
NEIGHBOURS = 6  # of a sample, which are tried as the next along its curve
SAG = 0.1  # of the gap between two samples: how far one curve through both may pass from halfway
OUTWARDS = 1e3  # a set that still holds a root this many times further out is called unbounded


def sampled_continua(
    model: Model, box: Array, found: list[Equilibrium]
) -> tuple[list[Equilibrium], list[Continuum]]:
    """The isolated equilibria, and the continua on which the others lie."""
    suspects = [e for e in found if not abs(e.eigenvalues).min() > NUDGE * abs(e.eigenvalues).max()]
    continua, taken = [], set()
    for face in sorted({tuple(e.point != 0) for e in suspects}, key=lambda f: (-sum(f), f)):
        free = np.array(face)
        rest = [e for e in suspects if e not in taken and not e.point[~free].any()]
        inner = [e for e in rest if e.point[free].all()]
        if not (inner and free.any()):
            continue
        roots = np.transpose([e.point for e in inner])
        # A long move could land on the next of many roots, and a short one stay in a root's blur.
        dimensions = np.minimum(*(_dimensions(model, roots, free, size) for size in (MOVE, NUDGE)))
        if not dimensions.any():
            continue
        members = [e for e, dimension in zip(inner, dimensions, strict=True) if dimension]
        sizes = np.median([abs(e.point) for e in members], axis=0)
        edges = [e for e in rest if e not in inner and _is_edge(model, e.point, free, sizes)]
        taken.update(members + edges)
        samples = np.array(sorted(e.point.tolist() for e in members))
        dimension = int(np.median(dimensions[dimensions > 0]))
        thinned = samples[:: len(samples) // MOST_SAMPLES + 1]
        sets = _curves(model, thinned, free) if dimension == 1 else [samples]
        for edge in edges:
            _with_edge(sets, edge.point, sizes)
        for points in sets:
            bounded = not _goes_on(model, box, points, free)
            continua.append(Continuum(points, dimension, bounded, _equations(model, free)))
    return [e for e in found if e not in taken], continua


def _curves(model: Model, points: Array, free: Mask) -> list[Array]:
    """The samples parted into connected curves, each in order along its length."""
    units = (abs(points[:, None]) + abs(points))[..., free]
    gaps = np.linalg.norm((points[:, None] - points)[..., free] / units, axis=-1)
    pairs = [(a, b) for a, row in enumerate(gaps.argsort()) for b in row[1 : NEIGHBOURS + 1]]
    for order in points[:, free].argsort(axis=0).T:
        pairs += itertools.pairwise(order)
    a, b = np.reshape(pairs, (-1, 2)).astype(int).T
    halfway = (points[a] + points[b]) / 2
    ends, landed = _brought_back(model, halfway.T, free)
    sag = np.linalg.norm((ends.T - halfway)[:, free] / units[a, b], axis=1)
    links = np.zeros_like(gaps)
    links[a, b] = (gaps[a, b] + NUDGE) * (landed & (sag <= SAG * gaps[a, b] + NUDGE))
    tree = csgraph.minimum_spanning_tree(links)
    labels, curves = csgraph.connected_components(tree, directed=False)[1], []
    for first in np.unique(labels, return_index=True)[1]:
        end = csgraph.breadth_first_order(tree, first, directed=False)[0][-1]
        curve = points[csgraph.breadth_first_order(tree, end, directed=False)[0]]
        curves.append(curve if curve[0].tolist() < curve[-1].tolist() else curve[::-1])
    return curves


def _with_edge(sets: list[Array], edge: Array, sizes: Array) -> None:
    """Put a root from a smaller face at the nearest end of the nearest set."""
    ends = np.array([points[[0, -1]] for points in sets])
    gaps = np.linalg.norm((ends - edge) / (abs(ends) + sizes + TINY), axis=-1)
    k, last = divmod(int(gaps.argmin()), 2)
    sets[k] = np.vstack([sets[k], edge] if last else [edge, sets[k]])


def _dimensions(model: Model, points: Array, free: Mask, size: float) -> Array:
    """For each root, the number of directions in which it can move and stay a root."""
    moves = np.eye(len(free))[:, free]
    best = np.zeros(points.shape[1])
    for move in (size, -size):
        starts = points[..., None] * (1 + move * moves[:, None])
        ends, landed = _brought_back(model, starts.reshape(len(free), -1), free)
        shifts = (ends.reshape(starts.shape)[free] / points[free, :, None] - 1) / move
        # A landing further off than the move is another root, not the same set.
        kept = landed.reshape(starts.shape[1:]) & (abs(shifts).max(axis=0) < 1 + STAYS)
        lengths = np.linalg.svd(np.where(kept, shifts, 0).swapaxes(0, 1), compute_uv=False)
        best = np.maximum(best, (lengths > 2 * STAYS).sum(axis=1))
    return best


def _brought_back(model: Model, points: Array, free: Mask) -> tuple[Array, Mask]:
    """Newton's method by shortest steps in the free coordinates; and which ends are roots."""
    points, units = points.copy(), abs(points[free])
    for _ in range(ITERATIONS):
        tick()
        sizes = term_sizes(model, points) + TINY
        slopes = model.jacobian(points)[:, free] * units / sizes[:, None]
        slopes = np.nan_to_num(np.moveaxis(slopes, -1, 0), posinf=0, neginf=0)
        residual = np.nan_to_num(model.rhs(points) / sizes, posinf=0, neginf=0)
        # Levenberg's damping: off the set, a nearly singular matrix would send the step along it.
        left, values, right = np.linalg.svd(slopes, full_matrices=False)
        damping = (residual**2).sum(axis=0)[:, None] + (ROUNDING * values[:, :1]) ** 2 + TINY
        weights = np.einsum("kij,ik->kj", left, residual) * values / (values**2 + damping)
        step = np.einsum("kji,kj->ik", right, weights)
        points[free] -= step * units
        if not (abs(step) > CONVERGED).any():
            break
    return points, is_root(model, points, CONVERGED)


def _is_edge(model: Model, point: Array, free: Mask, sizes: Array) -> bool:
    """Whether the set comes up to a root that lacks some of its variables."""
    zero = point == 0
    inside = np.where(zero & free, NUDGE * sizes, point)
    end, landed = _brought_back(model, inside[:, None], free)
    close = abs(end[:, 0] - point) <= MOVE * np.where(zero, sizes, abs(point))
    return bool(landed[0] and close.all() and (abs(end[:, 0]) >= HALF_DIGITS * sizes).all())


def _goes_on(model: Model, box: Array, points: Array, free: Mask) -> bool:
    for i in np.flatnonzero(free):
        start = points[abs(points[:, i]).argmax()]
        for stretch in (OUTWARDS, np.where(np.arange(len(free)) == i, OUTWARDS, 1)):
            end, landed = _brought_back(model, (start * stretch)[:, None], free)
            inside = ((box[:, :1] <= end) & (end <= box[:, 1:])).all() and np.isinf(box[i]).any()
            if landed[0] and inside and abs(end[i, 0]) > OUTWARDS / 2 * abs(start[i]):
                return True
    return False


def _equations(model: Model, free: Mask) -> tuple[sympy.Expr, ...]:
    zeros = {x: sympy.S.Zero for x, moves in zip(model.symbols, free, strict=True) if not moves}
    on_face = (f.xreplace(zeros) for f in model.substituted)
    return *zeros, *(f for f in on_face if f != 0 and not f.has(sympy.nan, sympy.zoo))
