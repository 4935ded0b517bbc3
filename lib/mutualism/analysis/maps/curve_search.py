"""Finding every curve in a rectangle of two parameters: seeds, and what grows from them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from mutualism.analysis.arguments import Mask
from mutualism.analysis.bifurcations.branch_search import NOISY_END, ROUGH
from mutualism.analysis.bifurcations.continuation import Curve, follow, slide
from mutualism.analysis.bifurcations.smooth_pieces import ON_WALL
from mutualism.analysis.bifurcations.special_points import NAMES, wall_crossings
from mutualism.analysis.maps.curve_points import (
    CROSSED,
    CurvePoint,
    curve_points,
    form_of_crossing,
    on_face,
    stability_changes,
    touches_a_sink,
    unstable_directions,
)
from mutualism.analysis.maps.extended import Border, Condition, Rectangle, conditions
from mutualism.analysis.tolerances import HALF_DIGITS, SAME
from mutualism.equations.system import Array
from mutualism.progress import counted

KINDS = {"invasion": "branch point", "crossing": "branch point"}
ITERATIONS = 25  # only regular roots are wanted, and those are reached quickly or not at all
BRIEFLY = 12  # iterations among many faces, where most systems have no root to reach
STARTS = 120  # random ones for each set of absent species
FEW_FACES, AMONG_MANY = 8, 1200  # more faces than the first share so many starts in each round
RADII = (1e-1, 1e-2, 1e-3)  # of starts round a curve's end, since the next may be very short
ALONG = 8  # starts along each curve, for those that branch off it
ROUNDS = 5  # of looking round new curves for more
MOST_NODES = 40_000  # on all curves together
MOST_REFUSALS = 6  # singular seeds of one system, after which it is taken to have no curve
FEWEST_ROWS = 15  # enough to draw
EDGE = 1e-4  # of a range: the model may be degenerate at its ends, so a curve may stop this short


@dataclass(frozen=True, eq=False)
class BifurcationCurve:
    """Rows of two parameters' `values` and of `states`, in order along a curve of one `kind`.

    `stable` is true where a stable equilibrium takes part, so that an outcome changes there.
    A closed curve ends on its first row. `name` is the word in print: a "fold" is a "saddle-node",
    and a "branch point" has the `form` "transcritical" or "pitchfork".

    On a curve made by cycles, `stable` is true where a stable cycle takes part, and the state is a
    saddle of the loop or, at a fold of cycles, a point of the cycle.
    """

    kind: str
    values: Array
    states: Array
    stable: Mask
    form: str = ""

    @property
    def name(self) -> str:
        return self.form or NAMES.get(self.kind, self.kind)

    def __repr__(self) -> str:
        first, last = (f"({p:.6g}, {q:.6g})" for p, q in self.values[[0, -1]])
        return f"{self.name} curve from {first} to {last}"


class Atlas:
    """Follows the curves that Newton's method reaches from given states, and those they meet."""

    def __init__(self, domain: Rectangle) -> None:
        self.domain, self.random = domain, np.random.default_rng(0)
        self.followed: list[tuple[Border, Curve]] = []
        self.curves: list[BifurcationCurve] = []
        self.points: list[CurvePoint] = []
        self.failures: list[tuple[Array, str]] = []
        self._leads: list[Array] = []
        self.many_faces = 2 ** int(domain.faces.sum()) > FEW_FACES

    def scattered(self, known: Array) -> Array:
        """Random starts: on each face that holds a known equilibrium, and with all present."""
        domain, random, n = self.domain, self.random, self.domain.size
        low, high = domain.box.T
        patterns = np.vstack([known[:, :n] == 0, np.zeros(n, dtype=bool)]) & domain.faces
        absent = np.repeat(np.unique(patterns, axis=0), STARTS, axis=0)
        shape = (len(absent), n + 2)
        starts = 4 * domain.floor * 10 ** random.normal(0, 0.7, shape)
        starts *= np.where(low < 0, random.choice([-1, 1], shape), 1)
        redraw = (starts < low) | (starts > high) | (random.random((len(absent), 1)) < 0.5)
        redraw[:, n:] |= (low[n:] <= 0) | (high[n:] < 10 * low[n:])
        starts = np.where(redraw & np.isinf(domain.far), random.uniform(low, high, shape), starts)
        starts[:, :n][absent] = 0
        return starts

    def explore(self, starts: Array) -> None:
        for _ in range(ROUNDS):
            for absent, points in counted([*self._by_face(starts)], "following the curves"):
                for condition in self._conditions(absent):
                    self._grow(*self._settle(absent, condition, points))
            if not self._leads:
                return
            starts, self._leads = np.vstack(self._leads), []

    def covers(self, kind: str, points: Array, tolerance: float = ROUGH) -> bool:
        """Whether one known curve of this kind holds all these points."""
        return any(
            KINDS.get(border.condition[0], border.condition[0]) == kind
            and curve.covers(points, tolerance).all()
            and border.walls(points).min() > -tolerance
            for border, curve in self.followed
        )

    def _conditions(self, absent: Mask) -> list[Condition]:
        divisions = [("division", k) for k in range(self.domain.divisions)]
        return divisions or conditions(self.domain, absent)

    def _by_face(self, starts: Array) -> Iterator[tuple[Mask, Array]]:
        """Each start serves its own face, and those with one species more."""
        zero = (starts[:, :-2] == 0) & self.domain.faces
        patterns = np.unique(zero, axis=0)
        larger = [patterns & ~row for row in np.eye(self.domain.size, dtype=bool)]
        faces = np.unique(np.vstack([patterns, *larger]), axis=0)
        most = len(starts) if len(faces) <= FEW_FACES else max(AMONG_MANY // len(faces), 24)
        for absent in faces:
            own = starts[zero[:, absent].all(axis=1) & (zero[:, ~absent].sum(axis=1) < 2)]
            if len(own) > most:  # the first on the face are its known equilibria, the best starts
                first = starts[(zero == absent).all(axis=1)][:most]
                own = np.vstack([first, own[:: -(-len(own) // most)]])
            yield absent, own

    def _settle(self, absent: Mask, condition: Condition, starts: Array) -> tuple[Border, Array]:
        """The seeds that these starts slide to, and the side of the kinks for each."""
        domain, (kind, index) = self.domain, condition
        if kind == "exit" and index < 2 * domain.size:
            side, i = divmod(index, domain.size)
            if abs(wall := domain.box[i, side]) * 10 >= domain.far[i]:  # only from near infinity
                starts = starts[starts[:, i] / wall > 0.01]
        points, signs = starts.copy(), np.ones((len(starts), domain.kinks))
        border = Border(domain, np.append(absent, False), signs, condition)
        if not len(points):
            return border, points
        for k in range(domain.kinks):  # an outer switch depends on the signs of earlier ones
            if condition != ("corner", k):
                signs[:, k] = np.where(border.gaps(points)[:, k] < 0, -1, 1)
        iterations = BRIEFLY if self.many_faces else ITERATIONS
        if not (settled := slide(border, points, domain.floor, iterations)).any():
            return border, points[:0]
        border, points = border.chosen(settled), points[settled]
        miss, least = border.defects(points)
        usable = (miss < SAME) & (border.walls(points) >= -ON_WALL).all(axis=1)
        usable &= (self._inset(points) > EDGE / 2) & ((least > CROSSED) | (kind != "fold"))
        return border.chosen(usable), points[usable]

    def _inset(self, points: Array) -> Array:
        """The distance to the nearest edge of the rectangle, in units of that parameter."""
        (low, high), values = self.domain.box[-2:].T, points[..., -2:]
        gaps = np.minimum(values - low, high - values) / self.domain.scale(points)[..., -2:]
        return np.asarray(gaps.min(axis=-1))

    def _grow(self, batch: Border, points: Array) -> None:
        for signs in np.unique(batch.signs, axis=0) if len(points) else ():
            border, seeds = replace(batch, signs=signs), points[(batch.signs == signs).all(axis=1)]
            for other, known in self.followed:
                if (other.key, other.condition) == (border.key, border.condition) and len(seeds):
                    seeds = seeds[~known.covers(seeds, ROUGH)]
            refusals = 0
            while len(seeds) and refusals < MOST_REFUSALS:
                seed, seeds = seeds[0], seeds[1:]
                if sum(len(known.points) for _, known in self.followed) > MOST_NODES:
                    if not any("too many" in reason for _, reason in self.failures):
                        self.failures.append((seed, "there are too many curves, so give a window"))
                    return
                if on_face(border, seed[None]):
                    continue
                if curve := follow(border, seed):
                    self._add(border, curve)
                    self.followed.append((border, curve))
                    seeds = seeds[~curve.covers(seeds, ROUGH)] if len(seeds) else seeds
                else:
                    refusals += 1

    def _add(self, border: Border, curve: Curve) -> None:
        """Keep the stretches of a curve that lie inside its walls and are bifurcations."""
        domain, kind = self.domain, KINDS.get(border.condition[0], border.condition[0])
        # A segment of equilibria at one point of the rectangle is no curve in it.
        if self._extent(curve.points) <= HALF_DIGITS:
            return
        lost = curve.points[[0, -1]][[end not in ("wall", "loop") for end in curve.ends]]
        special = []
        for position, point in curve_points(border, curve):
            if (domain.length(curve.at(position)[0] - lost, lost) > NOISY_END).all():
                special.append(position)
                self._add_point(point)
        changes = stability_changes(border, curve) if kind == "corner" else []
        for low, high, ends in curve.stretches(wall_crossings(curve) + changes):
            marks = [low, high, *(s for s in special if low < s < high)]
            if high - low < FEWEST_ROWS:
                marks += list(np.linspace(low, high, FEWEST_ROWS)[1:-1])
            # Cuts that all but coincide are one place, which two tests have found.
            if high - low < ROUGH or not self._counts(border, kind, rows := curve.rows(marks)):
                continue
            rows = domain.tidy(rows)
            stable = touches_a_sink(border, rows)
            stable[[0, -1]] = stable[[1, -2]]  # an end has a second eigenvalue at zero
            form = form_of_crossing(border, rows) if kind == "branch point" else ""
            self.curves.append(BifurcationCurve(kind, rows[:, -2:], rows[:, :-2], stable, form))
            self._lead_from(rows[[0, -1]], RADII * 2)
            self._lead_from(rows[:: len(rows) // ALONG + 1], RADII[1:2])
            for end, row in zip(ends, rows[[0, -1]]):
                # Two walls may meet at a singular point, and the curve ends there anyway.
                walls = border.walls(row)[np.ptp(border.walls(rows), axis=0) > ON_WALL]
                if end not in ("wall", "loop") and walls.min(initial=1) > EDGE:
                    self.failures.append((row, end))

    def _extent(self, points: Array) -> float:
        return float(np.ptp(points[:, -2:] / self.domain.floor[-2:], axis=0).max())

    def _counts(self, border: Border, kind: str, rows: Array) -> bool:
        inner = rows[1:-1]
        if not border.walls(inner).min() >= -ON_WALL or on_face(border, rows):
            return False
        if self._extent(rows) < ROUGH or self._inset(rows).max() < EDGE:
            return False
        if kind == "hopf" and border.walls(inner)[:, -1].max() < ON_WALL:
            return False
        if border.condition[0] == "crossing" and border.defects(inner)[0].max() > HALF_DIGITS:
            return False  # the branches cross at one point only, and this curve is of near misses
        if kind == "corner" and np.median(np.ptp(unstable_directions(border, inner), axis=0)) == 0:
            return False
        return not self.covers(kind, inner[:: len(inner) // 5 + 1])

    def _add_point(self, point: CurvePoint) -> None:
        here = np.append(point.point, point.values)
        twins = [np.append(p.point, p.values) for p in self.points if p.kind == point.kind]
        if all(self.domain.length(twin - here, here) > NOISY_END for twin in twins):
            self.points.append(point)
            self._lead_from(here[None], RADII * 2)

    def _lead_from(self, points: Array, radii: tuple[float, ...]) -> None:
        for radius in radii:
            moves = radius * self.domain.scale(points) * self.random.normal(size=points.shape)
            moves[:, :-2][(points[:, :-2] == 0) & self.domain.faces] = 0
            self._leads.append(points + moves)
