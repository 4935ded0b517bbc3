"""Pseudo-arclength continuation of one smooth curve of equilibria."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.polynomial import chebyshev
from scipy.linalg.lapack import dgesv

from mutualism.analysis.arguments import Mask
from mutualism.analysis.bifurcations.smooth_pieces import ON_WALL, Piece
from mutualism.analysis.tolerances import (
    CONVERGED,
    FAR,
    HALF_DIGITS,
    LAST_BITS,
    NUDGE,
    ROUNDING,
    SAME,
)
from mutualism.equations.system import LARGE, Array
from mutualism.progress import tick

LONGEST_STEP, SHORTEST_STEP, SHARPEST_TURN, MOST_STEPS = 0.1, 1e-13, 0.15, 4000
SINGULAR = "the curve is singular or undefined beyond here"
FADED = "faded"  # the end of a curve that nears a face ever more slowly
_DEGREE = 9
_NODES = chebyshev.chebpts2(_DEGREE + 1)
_FIT = np.linalg.inv(chebyshev.chebvander(_NODES, _DEGREE))
_SLOPE = np.vstack([chebyshev.chebder(np.eye(_DEGREE + 1)), np.zeros(_DEGREE + 1)])

Node = tuple[Array, Array]  # a point and the tangent there
SPECK = 1e-3  # a shorter curve that is singular at both ends is a blurred point
UPRIGHT = 1e-7  # far out, a curve with less slope in the parameter has reached its asymptote
OUTSKIRTS = 1e-3  # of `Domain.far`: beyond it little happens, so steps may be longer
SETTLED = 1e-11  # a tenth of ON_WALL, so that a seed is on the right side of each wall
NETWORK_STRIDE = 4  # of LONGEST_STEP: the most that one species of a network may move in a step
CROWDED = 1e-3  # of a step: a node this near a special point adds nothing to the picture
SHAKES = np.linspace(0, 1e-9, 8)  # moves over which all that is not linear is rounding
SAG = 2e-3  # of turn times step: how far the cubic through two nodes of one curve may miss it


def solve_linear(matrices: Array, vectors: Array) -> Array:
    """Linear systems, one or many; a singular one gives NaN and spares the others."""
    if matrices.ndim == 2 and vectors.ndim == 1 and len(vectors) > LARGE:  # with less ceremony
        *_, solution, singular = dgesv(matrices, vectors)
        return solution * np.nan if singular else solution
    try:
        return np.asarray(np.linalg.solve(matrices, vectors[..., None])[..., 0], dtype=float)
    except np.linalg.LinAlgError:
        regular = (np.linalg.slogdet(matrices)[0] != 0)[..., None]
        spared = np.where(regular[..., None], matrices, np.eye(vectors.shape[-1]))
        return np.where(regular, np.linalg.solve(spared, vectors[..., None])[..., 0], np.nan)


def slide(pieces: Piece, points: Array, floor: Array, iterations: int) -> Mask:
    """Newton's method by shortest steps, in place. Says which points have reached a curve.

    It moves towards the nearest curve, so a loop draws in starts from afar however small it is.
    """
    moving, settled = np.arange(len(points)), np.zeros(len(points), dtype=bool)
    for _ in range(iterations):
        if not len(moving):
            break
        tick()
        scale = np.minimum((abs(points) + floor)[moving], 5 * pieces.domain.ceiling)
        residual, slopes = pieces.chosen(moving).equations(points[moving], scale)
        sizes = abs(slopes).max(axis=2)
        residual, slopes = residual / sizes, slopes / sizes[..., None]
        normal = slopes @ slopes.swapaxes(1, 2) + LAST_BITS * np.eye(slopes.shape[1])
        change = (solve_linear(normal, residual)[:, None] @ slopes)[:, 0]
        length = abs(change).max(axis=1)
        points[moving] -= change * scale / np.maximum(1, length)[:, None]
        miss = np.maximum(length, abs(residual).max(axis=1))
        settled[moving[miss < SETTLED]], moving = True, moving[miss >= SETTLED]
    return settled


def _bordered(piece: Piece, points: Array, scale: Array, normal: Array) -> tuple[Array, Array]:
    """Newton's system, with rows of equal size, for a step at right angles to `normal`."""
    residual, slopes = piece.equations(points, scale)
    sizes = abs(slopes).max(axis=-1)
    right = np.zeros(points.shape)
    right[..., :-1] = residual / sizes
    return np.concatenate([slopes / sizes[..., None], normal[..., None, :]], axis=-2), right


def _correct(piece: Piece, guesses: Array, directions: Array) -> Array:
    """Many guesses moved on to the curve, each at right angles to its direction."""
    scale, normals = piece.domain.scale(guesses), piece.domain.heading(directions, guesses)
    for _ in range(8):
        change = solve_linear(*_bordered(piece, guesses, scale, normals))
        guesses = guesses - np.nan_to_num(change) * scale
        if not (abs(change) > CONVERGED * piece.domain.fineness(guesses)).any():
            break
    return guesses


def _cubic(piece: Piece, first: Node, second: Node, fraction: Array) -> Array:
    (a, slope_a), (b, slope_b), s = first, second, fraction[:, None]
    chord, length = b - a, piece.domain.length
    bend_a, bend_b = (
        slope * (length(chord, a) / length(slope, a))[..., None] - chord
        for slope in (slope_a, slope_b)
    )
    return a + s * chord + s * (1 - s) * ((1 - s) * bend_a - s * bend_b)


def _between(piece: Piece, first: Node, second: Node, fraction: Array) -> Array:
    """Points of the curve between two nodes, from the cubic that fits both."""
    guesses = _cubic(piece, first, second, fraction)
    return _correct(piece, guesses, np.broadcast_to(second[0] - first[0], guesses.shape))


def _series(piece: Piece, first: Node, second: Node) -> Array:
    """Chebyshev coefficients of one step, measured from its first point."""
    points = _between(piece, first, second, (_NODES + 1) / 2)
    points[0], points[-1] = first[0], second[0]
    return _FIT @ (points - first[0])


@dataclass(eq=False)
class Curve:
    """Nodes on a curve, and the curve between them to rounding error.

    Position k + s is the fraction s of the way from node k to the next. Evaluating a series
    needs no Newton step, so it stays accurate at a branch point, where Newton's method fails.
    """

    piece: Piece
    points: Array
    tangents: Array
    ends: tuple[str, str]
    _steps: dict[int, Array] = field(default_factory=dict)

    def at(self, position: float) -> Node:
        k = min(int(position), len(self.points) - 2)
        if k not in self._steps:
            first, second = ((self.points[i], self.tangents[i]) for i in (k, k + 1))
            self._steps[k] = _series(self.piece, first, second)
        basis = np.cos(np.arange(_DEGREE + 1) * np.arccos(2 * (position - k) - 1))
        return self.points[k] + basis @ self._steps[k], basis @ _SLOPE @ self._steps[k]

    def stretches(self, cuts: Sequence[float]) -> Iterator[tuple[float, float, tuple[str, str]]]:
        """From cut to cut: the two positions, and why the stretch ends at each."""
        overlap = int(self.ends[0] == "loop")
        first, last = overlap, len(self.points) - 1 - overlap
        ends = {s: "wall" for s in cuts if first < s < last} | dict(zip((first, last), self.ends))
        for low, high in itertools.pairwise(sorted(ends)):
            yield low, high, (ends[low], ends[high])

    def rows(self, marks: Sequence[float]) -> Array:
        """The points at these positions and the nodes between them, in order."""
        nodes = range(int(min(marks)) + 1, int(max(marks)) + 1)
        rows = {s: self.at(s)[0] for s in marks}
        rows |= {k: self.points[k] for k in nodes if min(abs(k - s) for s in marks) > CROWDED}
        return np.array([rows[s] for s in sorted(rows)])

    def sketch(self, parts: int) -> Array:
        """Points close to the curve, at positions 0, 1/parts, 2/parts..., by each step's cubic."""
        k, part = np.divmod(np.arange(parts * (len(self.points) - 1)), parts)
        first, second = ((self.points[i], self.tangents[i]) for i in (k, k + 1))
        return _cubic(self.piece, first, second, part / parts)

    def covers(self, points: Array, tolerance: float = HALF_DIGITS) -> Mask:
        """Which of the points lie on the curve."""
        length, scale = self.piece.domain.length, self.piece.domain.scale(self.points[:-1])
        chords = np.diff(self.points, axis=0) / scale
        offsets = (points[:, None] - self.points[:-1]) / scale
        squares = (chords**2).sum(axis=-1)
        along = (offsets * chords).sum(axis=-1) / squares
        aside = ((offsets - along[..., None] * chords) ** 2).sum(axis=-1)
        which, k = np.nonzero((abs(along - 0.5) < 0.52) & (aside < squares / 100 + tolerance**2))
        covered = np.zeros(len(points), dtype=bool)
        if len(k):
            first, second = ((self.points[i], self.tangents[i]) for i in (k, k + 1))
            feet = _between(self.piece, first, second, along[which, k])
            # The feet may have slid a little along the curve: only the distance across it counts.
            miss = (feet - points[which]) / scale[k]
            heading = self.tangents[k] + along[which, k, None] * (second[1] - first[1])
            heading /= scale[k] * length(heading, first[0])[:, None]
            slide = (miss * heading).sum(axis=-1, keepdims=True)
            across = np.linalg.norm(miss - slide * heading, axis=-1)
            covered[which[across < tolerance + abs(slide[:, 0]) / 10]] = True
        return covered


def follow(piece: Piece, seed: Array) -> Curve | None:
    """The curve through the seed, to just beyond the piece's walls; None at a singular seed."""
    scale = piece.domain.scale(seed)
    matrix, residual = _bordered(piece, seed, scale, np.zeros(len(seed)))
    if not (np.isfinite(matrix).all() and np.isfinite(piece.table(seed)[:, 0]).all()):
        return None
    _, sizes, directions = np.linalg.svd(matrix[:-1])
    is_root = abs(residual).max() < HALF_DIGITS
    if sizes[-1] < 10 * ROUNDING or not is_root or _is_fragile(piece, seed):
        return None
    tangent = directions[-1] * scale * np.append(~piece.absent, True)
    seed = _correct(piece, seed[None], tangent[None])[0]
    ahead, last = _march(piece, (seed, tangent))
    behind, first = ([], last) if last == "loop" else _march(piece, (seed, -tangent))
    nodes = [(point, -slope) for point, slope in behind[:0:-1]] + ahead
    points, tangents = map(np.array, zip(*nodes, strict=True))
    length = piece.domain.length(np.diff(points, axis=0), points[1:]).sum()
    if length < (SPECK if first == last == SINGULAR else SAME):
        return None
    return Curve(piece, points, tangents, (first, last))


def _is_fragile(piece: Piece, seed: Array) -> bool:
    """Whether the equations have full rank only by rounding, as beside a double root."""
    scale = piece.domain.scale(seed)
    nudges = SAME * np.diag(abs(seed))
    slopes = piece.equations(np.vstack([seed, seed + nudges]), scale)[1]
    slopes /= abs(slopes[0]).max(axis=1, keepdims=True)
    least = np.linalg.svd(np.nan_to_num(slopes), compute_uv=False)[:, -1]
    return bool(abs(least - least[0]).max() > least[0] / 100)


def constant_branch(piece: Piece, seed: Array) -> Curve | None:
    """The line through a singular seed, if its state is an equilibrium for every parameter value.

    An example is the origin of a model with sqrt(x), where the Jacobian is infinite.
    """
    points = np.tile(seed, (51, 1))
    low, high = piece.domain.box[-1]
    points[:, -1] = np.linspace(low, high, len(points))
    if piece.equations(points, piece.domain.scale(points))[0].any():
        return None
    return Curve(piece, points, np.gradient(points, axis=0), ("wall", "wall"))


def _march(piece: Piece, start: Node) -> tuple[list[Node], str]:
    """The nodes in one direction, and why they end."""
    domain, nodes, step, outside = piece.domain, [start], LONGEST_STEP / 16, 0
    scale = domain.scale(start[0])
    handedness = np.linalg.det(_bordered(piece, start[0], scale, start[1] / scale)[0])
    while len(nodes) < MOST_STEPS:
        tick()
        if step < SHORTEST_STEP:
            at_wall = piece.walls(nodes[-1][0]).min() < HALF_DIGITS
            return nodes, "wall" if at_wall else SINGULAR
        node, turn, determinant = _step(piece, nodes[-1], step)
        # The determinant changes sign at a branch point, but also on a jump to a nearby curve.
        suspect = determinant * handedness < 0 and step > NUDGE
        if not turn < SHARPEST_TURN or (suspect and not _smooth(piece, nodes[-1], node)):
            step *= 0.4
            continue
        if len(nodes) > 8 and _closes(piece, nodes[-1], node, start):
            # Overlapping the start lets a special point at the seam be found like any other.
            return [*nodes, *nodes[:3]], "loop"
        nodes.append(node)
        point, tangent = node
        # Two nodes beyond a wall, so that whatever happens on the wall lies between nodes.
        outside = outside + 1 if piece.walls(point).min() < -ON_WALL else 0
        if outside == 2:
            return nodes, "wall"
        if domain.is_rough and domain.has_faded(np.where(start[0] > 0, point, 0)):
            return nodes, FADED if (domain.box[domain.rough, 0] >= 0).all() else SINGULAR
        height = (abs(point) / domain.far).max()
        if height > 1 and (abs(tangent / domain.scale(point))[-1] < UPRIGHT or height > FAR):
            return nodes, "infinity"
        if abs(point[-1]) < domain.floor[-1] / FAR and piece.overflows(point):
            return nodes, "infinity"
        handedness = determinant
        growth = min(2, 0.7 * SHARPEST_TURN / (turn + SAME))
        longest = LONGEST_STEP * (3 if height > OUTSKIRTS else 1)
        if domain.is_network:  # many species that move together would shorten each other's step
            shares = abs(domain.heading(tangent[None], point[None])[0])
            longest = LONGEST_STEP / max(shares[-1], shares.max() / NETWORK_STRIDE)
        step = min(step * growth, longest)
    return nodes, f"the curve goes on for more than {MOST_STEPS} steps"


def _step(piece: Piece, node: Node, step: float) -> tuple[Node, float, float]:
    """The next node, the angle turned (NaN on failure) and the bordered determinant."""
    scale = piece.domain.scale(node[0])
    heading = node[1] / scale
    heading /= np.sqrt(heading @ heading)
    point = guess = node[0] + step * heading * scale
    for iteration in range(7):
        matrix, residual = _bordered(piece, point, scale, heading)
        change = solve_linear(matrix, residual)
        point, size = point - change * scale, abs(change).max()
        # A parameter that is almost zero may multiply something huge, so it needs all its digits.
        sharp = abs(change[-1]) * scale[-1] <= NUDGE * abs(point[-1])
        settled = size < HALF_DIGITS * step and sharp
        if piece.domain.is_rough and (abs(change) > NUDGE * piece.domain.fineness(point)).any():
            if size < step and iteration < 6:
                continue
            return node, np.nan, np.nan
        # Rounding in the equations can keep Newton's method from its usual tolerance.
        if settled or (iteration > 3 and size < min(HALF_DIGITS, step / 100)):
            break
        if not size < step or iteration == 6:
            return node, np.nan, np.nan
    tangent = solve_linear(matrix, np.eye(len(point))[-1])
    norm = np.sqrt(tangent @ tangent)
    turn = np.maximum(np.arccos(np.minimum(1 / norm, 1)), abs((point - guess) / scale).max() / step)
    # The cubic through both nodes hugs the curve, unless they lie on different curves.
    middle = (node[0] + point) / 2 + step * (heading - tangent) * scale / 8
    sag = abs(solve_linear(*_bordered(piece, middle, scale, heading))).max()
    if sag > SAG * turn * step + SAME:
        return node, np.nan, np.nan
    return (point, tangent * scale / norm), turn, np.linalg.det(matrix)


def _smooth(piece: Piece, first: Node, second: Node) -> bool:
    """Whether the step lies on one curve, as far as rounding in the equations can tell."""
    tail = piece.domain.length(_series(piece, first, second)[-2:], first[0]).max()
    return bool(tail < ROUNDING or (tail < HALF_DIGITS and tail < _blur(piece, first, second)))


def _blur(piece: Piece, first: Node, second: Node) -> float:
    """How far rounding can move the points of a step.

    Terms that cancel, as in 1 - exp(-x), leave an error that does not shrink with x, and beside a
    branch point Newton's method magnifies it. It is measured as the scatter of Newton's steps.
    """
    points = _between(piece, first, second, (_NODES + 1) / 2)
    chord = np.broadcast_to(second[0] - first[0], points.shape)
    scale, normals = piece.domain.scale(points), piece.domain.heading(chord, points)
    matrix = _bordered(piece, points, scale, normals)[0]
    shaken = (points + shake * normals * scale for shake in SHAKES)
    errors = np.array([_bordered(piece, there, scale, normals)[1] for there in shaken])
    return 10 * float(abs(solve_linear(matrix, np.diff(errors, 2, axis=0))).max())


def _closes(piece: Piece, first: Node, second: Node, start: Node) -> bool:
    length = piece.domain.length
    step = length(second[0] - first[0], first[0])
    if length(start[0] - first[0], first[0]) > 1.01 * step:
        return False
    if (first[1] * start[1] / piece.domain.scale(start[0]) ** 2).sum() < 0:
        return False
    arc = Curve(piece, np.array([first[0], second[0]]), np.array([first[1], second[1]]), ("", ""))
    return bool(arc.covers(start[0][None], min(HALF_DIGITS, step / 10))[0])
