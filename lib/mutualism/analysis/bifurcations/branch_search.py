"""Finding every curve of equilibria: seeds, and the arcs that grow from them."""

import itertools
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from mutualism.analysis.arguments import Window, bounds
from mutualism.analysis.bifurcations.continuation import (
    FADED,
    MOST_STEPS,
    SINGULAR,
    Curve,
    constant_branch,
    follow,
    slide,
)
from mutualism.analysis.bifurcations.resting import resting_states
from mutualism.analysis.bifurcations.smooth_pieces import FINEST_UNIT, ON_WALL, Domain, Piece
from mutualism.analysis.bifurcations.special_points import (
    SpecialPoint,
    special_points,
    spectrum,
    wall_crossings,
)
from mutualism.analysis.equilibria import Equilibria, equilibria
from mutualism.analysis.equilibria.listing import solved_exactly
from mutualism.analysis.equilibria.rational import NotExact
from mutualism.analysis.tolerances import HALF_DIGITS, LAST_BITS, NUDGE, ROUNDING
from mutualism.equations.system import LARGE, Array
from mutualism.errors import ModelError
from mutualism.model import Model
from mutualism.progress import tick

Seed = tuple[Piece, Array]
Find = Callable[[Model, Window | None], Equilibria]  # a map has a quicker one than `equilibria`
NO_CURVE = (
    "the equilibria here form no simple curve, but a surface, a double root or a lone point "
    "(if a total is conserved, use it to remove a variable)"
)
_GOLDEN = (5**0.5 - 1) / 2  # keeps sampled values off the round numbers where things happen
INSET = 1e-4  # of the interval: the outer samples keep off its ends, which may be degenerate
APART = 1e-7  # special values or junctions any closer are not searched separately
MOST_GAPS = 12  # each costs an exact solution
ROUGH = 1e-6  # how well Newton's method places a singular seed
SPAN = 1e5  # how far above or below the known sizes a coordinate is looked for
SEEDS = 150, 600, 3000  # random starts for each piece, and the least and most in all
RADII = [1e-2, 1e-3, 1e-4, 1e-5]  # of seeds round a junction, since a curve may end very soon
ITERATIONS = 70  # enough to halve the way to a double root until it has settled
NETWORK = 13  # with this many variables, orbits find the equilibria that a search is too slow for
NETWORK_SEEDS = 40  # random starts, in a network
NOISY_END = 1e-4  # this near to where a curve gives out, the tests are only noise


@dataclass(frozen=True, eq=False)
class Arc:
    """The part of a curve between two walls."""

    piece: Piece
    points: Array
    ends: tuple[str, str]


def _is_solvable(domain: Domain, window: Window | None) -> bool:
    """Whether there are few enough equilibria to follow them all, and they are known exactly."""
    if domain.faces.sum() >= NETWORK:
        return False
    low, high = domain.box[-1]
    try:
        model = domain.model.with_parameters(**{domain.names[0]: low + _GOLDEN * (high - low)})
        solved_exactly(model, bounds(model, window))
    except (NotExact, ModelError):
        return False
    return True


def _may_attract(piece: Piece, point: Array) -> bool:
    eigenvalues = spectrum(piece, point[None])[0]
    return bool(eigenvalues.real.max() <= ROUGH * abs(eigenvalues).max())


class Survey:
    """Follows seeds until each equilibrium that is known lies on a curve."""

    def __init__(
        self,
        domain: Domain,
        parameter: str,
        window: Window | None,
        find: Find = equilibria,
        only_stable: bool = False,
    ) -> None:
        self.domain, self.parameter, self.window, self.find = domain, parameter, window, find
        self.random = np.random.default_rng(0)
        self.curves: list[Curve] = []
        self.arcs: list[Arc] = []
        self.special: list[tuple[int, SpecialPoint]] = []
        self.failures: list[tuple[Array, str]] = []
        self.refused: list[tuple[Array, str]] = []
        self.checked: list[float] = []
        self._too_slow = False
        many = domain.faces.sum() >= LARGE
        domain.is_network = (many or domain.size >= NETWORK) and not _is_solvable(domain, window)
        # There may be a branch for every set of species, and nearly all of those are unstable.
        self.only_stable = only_stable or bool(domain.is_network and many)
        self._visited = np.empty((0, len(domain.box)))
        self._singular: list[Seed] = []
        self._isolated: set[tuple[float, ...]] = set()

    def run(self) -> None:
        low, high = self.domain.box[-1]
        values = self._spread(np.array([INSET, *(np.arange(5) + _GOLDEN) / 5.2, 1 - INSET]))
        # With immigration a network's branches join up, so a few orbits find them.
        joined = self.domain.is_network and not self.only_stable
        known = self._census(values[::2] if joined else values)
        found = self._search(known)
        self._set_scales(known, np.array([point for _, point in found]).reshape(-1, len(known.T)))
        self._grow([(piece, u) for piece, u in found if (abs(u) < self.domain.far).all()])
        self._grow(self._seeds(known))
        # Between special values the number of equilibria is constant: count them once in each gap.
        edges = np.unique([low, high, *(point.value for _, point in self.special)])
        gaps = [
            a + _GOLDEN * (b - a)
            for a, b in itertools.pairwise(edges)
            if b - a > APART * (high - low) and not ((a < values) & (values < b)).any()
        ]
        self._grow(self._seeds(self._census(np.array(gaps[: 1 if joined else MOST_GAPS]))))
        self._account_for_singular_seeds()

    def _account_for_singular_seeds(self) -> None:
        left = self._true_roots(self._uncovered(self._singular, self.curves, ROUGH))
        for seed in [(piece, u) for piece, u in left if tuple(u) in self._isolated]:
            if self._uncovered([seed], self.curves, ROUGH) and (line := constant_branch(*seed)):
                self._add(line)
        for _, point in self._uncovered(left, self.curves, ROUGH):
            self.refused.append((point, NO_CURVE))

    def _true_roots(self, seeds: list[Seed]) -> list[Seed]:
        """Where one huge term swamps several equations, Newton's method stops at no root."""
        if not (seeds and self.arcs):
            return seeds
        reaches = [
            abs(arc.piece.table(arc.points)[..., 1:]) @ self.domain.scale(arc.points)[..., None]
            for arc in self.arcs
        ]
        usual = np.median(np.vstack(reaches), axis=0)[: len(self.domain.faces), 0]
        limit = np.where(usual > 0, ROUGH * usual, np.inf)
        return [(p, u) for p, u in seeds if not (abs(p.equations(u, u)[0]) > limit).any()]

    def _spread(self, fractions: Array) -> Array:
        """Parameter values; over a range of many decades, every second one is spaced by ratio."""
        low, high = self.domain.box[-1]
        values = low + fractions * (high - low)
        if low >= 0 and high > 100 * low:
            start = low or high / SPAN
            values[::2] = start * (high / start) ** fractions[::2]
        return values

    def _census(self, values: Array) -> Array:
        """What `equilibria` finds at these values."""
        if self.domain.is_network:
            return resting_states(self.domain, values)
        points = []
        for value in map(float, values):
            if self._too_slow:
                break
            try:
                model = self.domain.model.with_parameters(**{self.parameter: value})
                found = self.find(model, self.window)
            except ModelError:  # the model is undefined here; a branch that runs into this says so
                continue
            self._too_slow = found.too_slow  # it would be at every other value too
            states = [e.point for e in (found.sinks if self.only_stable else found)]
            self._isolated |= {(*state, value) for state in states}
            states += [part.points[len(part.points) // 2] for part in found.continua]
            points += [(*state, value) for state in states]
            self.checked += [value] if found.complete else []
        return np.array(points).reshape(-1, len(self.domain.box))

    def _seeds(self, points: Array) -> list[Seed]:
        return [(piece, point) for point in points for piece in self.domain.pieces_at(point)]

    def _set_scales(self, known: Array, found: Array) -> None:
        domain = self.domain
        for i in range(len(domain.box) - 1):
            sure, sampled = (abs(x[x != 0]) for x in (known[:, i], found[:, i]))
            sizes = sampled if len(sampled) > len(sure) else sure
            small, middle = np.quantile(sizes, [0.1, 0.5]) if len(sizes) else (1.0, 1.0)
            domain.floor[i] = max(small / 4, middle * NUDGE)
            # Does all happen in the last digits? If the known values agree, those may be noise.
            noise = ROUGH if len(sure) > 2 and np.ptp(sure) == 0 else ROUNDING
            if len(sizes) and noise < np.ptp(sizes) / middle < FINEST_UNIT:
                domain.ceiling[i] = min(domain.ceiling[i], FINEST_UNIT * middle)
            if np.isinf(domain.box[i]).any():
                finite = abs(domain.box[i][np.isfinite(domain.box[i])])
                domain.far[i] = SPAN * max([middle, *sure, *finite])

    def _search(self, known: Array) -> list[Seed]:
        """Seeds from random starts, of every size and near the known equilibria."""
        domain, random = self.domain, self.random
        count = int(np.clip(SEEDS[0] * 2.0 ** (domain.faces.sum() + domain.kinks), *SEEDS[1:]))
        count = 0 if self.only_stable else NETWORK_SEEDS if domain.is_network else count
        shape, (low, high) = (count, len(domain.box)), domain.box.T
        starts = 10 ** (random.normal(size=shape) * random.choice([0.7, 3], (count, 1)))
        for column, sizes in zip(starts.T, abs(known.T), strict=True):
            if sizes.any():
                column[::2] *= random.choice(sizes[sizes > 0], len(column[::2]))
        starts *= np.where(low < 0, random.choice([-1, 1], shape), 1)
        uniform = low + random.random(shape) * (high - low)
        redraw = (starts < low) | (starts > high) | (random.random((count, 1)) < 0.5)
        starts = np.where(redraw & np.isfinite(uniform), uniform, starts)
        starts[:, -1] = self._spread(random.random(count))
        absent = domain.faces & (random.random((count, shape[1] - 1)) < 0.35)
        starts[:, :-1][absent] = 0
        signs = random.choice([-1.0, 1.0], (count, domain.kinks))
        return self._settle(Piece(domain, absent, signs), starts, abs(starts) / 10)

    def _around(self, point: Array) -> list[Seed]:
        """Seeds on every curve that leaves the point, however soon it ends."""
        pieces = list(self.domain.pieces_at(point))
        radii = np.repeat(RADII, 6 * len(pieces))[:, None]
        scale = self.domain.scale(point)
        starts = point + radii * scale * self.random.normal(size=(len(radii), len(point)))
        absent = np.array([piece.absent for piece in pieces] * 24)
        signs = np.array([piece.signs for piece in pieces] * 24)
        starts[:, :-1][absent] = 0
        nearby = self._settle(Piece(self.domain, absent, signs), starts, scale + 0 * starts)
        return nearby + [(piece, point) for piece in pieces]

    def _settle(self, pieces: Piece, points: Array, floor: Array) -> list[Seed]:
        """The seeds that these starts slide to, with the parameter free."""
        floor = np.where(floor > 0, floor, 1)
        floor[:, -1] = self.domain.floor[-1]
        settled = slide(pieces, points, floor, ITERATIONS)
        # A coordinate that is only rounding error becomes zero.
        for limit in (10 * LAST_BITS, ON_WALL, ROUGH):
            zeroed = np.where(abs(points) < limit * floor, 0, points)
            points = np.where(pieces.misses(zeroed)[:, None], points, zeroed)
        usable = settled & ~pieces.misses(points) & (pieces.walls(points) >= -ON_WALL).all(axis=1)
        return [(pieces.chosen(k), points[k]) for k in np.flatnonzero(usable)]

    def _grow(self, seeds: list[Seed]) -> None:
        seeds, junctions = self._uncovered(seeds, self.curves), list[Array]()
        # Huge seeds go last: if the branches are endless, the nearest are the ones to keep.
        seeds.sort(key=lambda seed: np.log10((abs(seed[1]) / self.domain.floor).max() + 1) // 2)
        while seeds or junctions:
            tick(f"branch {len(self.arcs) + 1}")
            if not seeds:
                point = junctions.pop()
                if (self.domain.length(self._visited - point, point) > APART).all():
                    self._visited = np.vstack([self._visited, point])
                    seeds = self._uncovered(self._around(point), self.curves)
                continue
            piece, point = seeds.pop(0)
            if piece.overflows(point) or piece.underflows(point) or self.domain.has_faded(point):
                continue
            spent = sum(len(c.points) + 50 for c in self.curves if c.piece.key == piece.key)
            if spent > 5 * MOST_STEPS or (spent > MOST_STEPS and np.isinf(self.domain.box).any()):
                self.refused.append((point, "there are too many branches, so give a window"))
            elif curve := follow(piece, point):
                # A rough seed can seem to be off a known curve, and still lead back on to it.
                inside = curve.points[piece.walls(curve.points).min(axis=1) >= -ON_WALL]
                sample = [(piece, u) for u in inside[:: len(inside) // 4 + 1]]
                if not sample or self._uncovered(sample, self.curves):
                    junctions += self._add(curve)
                seeds = self._uncovered(seeds, [curve])
            elif not piece.misses(point):
                self._singular.append((piece, point))

    @staticmethod
    def _uncovered(seeds: list[Seed], curves: list[Curve], loosely: float = 0) -> list[Seed]:
        """The seeds on no curve of their own piece; `loosely`, those near no curve at all."""
        for curve in curves:
            own = [
                k for k, (piece, _) in enumerate(seeds) if loosely or piece.key == curve.piece.key
            ]
            if own:
                on = curve.covers(np.array([seeds[k][1] for k in own]), loosely or HALF_DIGITS)
                done = set(np.array(own)[on])
                seeds = [seed for k, seed in enumerate(seeds) if k not in done]
        return seeds

    def _add(self, curve: Curve) -> list[Array]:
        """Keep the curve's arcs and special points, and return the places where others may join."""
        domain, piece = self.domain, curve.piece
        lost = curve.points[[0, -1]][[end == SINGULAR for end in curve.ends]]
        special = [
            entry
            for entry in special_points(curve)
            if (domain.length(curve.at(entry[0])[0] - lost, lost) > NOISY_END).all()
        ]
        self.special += [(rank, point) for _, rank, point in special]
        junctions = [np.append(p.point, p.value) for _, _, p in special if p.kind == "branch point"]
        for low, high, ends in curve.stretches(wall_crossings(curve)):
            marks = sorted([low, high, *(s for s, _, _ in special if low < s < high)])
            # A row between each two marks shows the stability there, however close they are.
            marks += [(a + b) / 2 for a, b in itertools.pairwise(marks) if b - a < 2]
            if high - low < 12:  # enough rows to draw
                marks += list(np.linspace(low, high, 15)[1:-1])
            points = curve.rows(marks)
            if piece.walls(points).min() < -ON_WALL:
                continue
            # At zero, a variable that is only faint would have another branch's stability.
            faint = domain.rough & (points > 0) & (points < ROUNDING * domain.floor)
            faint[[0, -1]] = False
            points = np.where(faint & (FADED in ends), points, domain.tidy(points))
            steps = domain.length(np.diff(points, axis=0), points[1:])
            points = points[np.append(True, steps > ON_WALL)]
            if len(points) < 3 or self._repeats(points):
                continue
            self.arcs.append(Arc(piece, points, ends))
            for end, point in zip(ends, points[[0, -1]], strict=True):
                if end not in ("wall", "loop", "infinity", FADED):
                    self.failures.append((point, end))
                if end == "wall" and len(list(domain.pieces_at(point))) > 1:
                    junctions.append(point)
        self.curves.append(curve)
        return [u for u in junctions if not self.only_stable or _may_attract(piece, u)]

    def _repeats(self, points: Array) -> bool:
        """Whether an arc is known already, as one that runs along a kink is from the other side."""
        sample = points[np.linspace(0, len(points) - 1, 7).round().astype(int)]
        return any(
            curve.covers(sample).all() and curve.piece.walls(sample).min() > -10 * ON_WALL
            for curve in self.curves
        )
