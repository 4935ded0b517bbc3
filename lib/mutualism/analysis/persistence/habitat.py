"""Where a community can be: in the orthant, within its bounds, and on the totals of its start."""

from dataclasses import replace
from typing import Any

import numpy as np
from scipy.linalg import null_space

from mutualism.analysis.cycles import Cycle, limit_cycle
from mutualism.analysis.equilibria import Continuum, Equilibria, equilibria
from mutualism.analysis.orbits.walls import walls_of
from mutualism.analysis.polytope import Polytope, linear_rows
from mutualism.analysis.slices import Slice
from mutualism.analysis.tolerances import ROUNDING, SAME
from mutualism.equations.reduction import with_variables
from mutualism.equations.system import Array
from mutualism.model import Model

CORRECTIONS = 100  # each changes a density by a factor of e at most
ALONG = np.geomspace(1e-10, 0.45, 25)  # shares of the way along a segment, from each end
SAMPLES = 400  # points on the edge of the domain, at which the flow is tested for leaving it


class Habitat:
    """`model` has a variable for every species; `solved` has none that the others determine.

    They differ where a total is conserved, and where a share such as z = 1 - x - y is named,
    bounded below by zero, and stays zero once it is zero: that is a species too.
    """

    def __init__(self, model: Model, totals: Slice | None = None) -> None:
        self.slice = totals or _named_shares(model)
        self.model, self.solved = self.slice.model, self.slice.reduced
        self.domain = Polytope.of(self.solved)
        orthant = np.tile([0, np.inf], (len(self.solved.variables), 1))
        self.box = self.domain.required_extent(orthant)
        self.bounded = bool(np.isfinite(self.box).all())

    def equilibria(self) -> Equilibria:
        found = equilibria(self.solved, dict.fromkeys(self.solved.variables, (0, np.inf)))
        if self.solved is not self.model or self.domain:
            found = replace(found, continua=[*map(_with_inner_points, found.continua)])
        isolated, continua = ([*map(self.slice.restored, x)] for x in (found, found.continua))
        isolated.sort(key=lambda e: e.point.tolist())
        parts: Any = {"isolated": tuple(isolated), "continua": continua}
        return replace(found, variables=self.model.variables, **parts)

    def directions(self, face: Any) -> Array:
        """As columns, the disturbances that stay in a face and keep the totals."""
        return null_space(self.slice.weights[:, list(face)])

    def dimension(self, face: tuple[int, ...]) -> int:
        return self.directions(face).shape[1]

    def along(self, face: Any, jacobian: Array) -> Array:
        directions = self.directions(face)
        return directions.T @ jacobian[np.ix_(face, face)] @ directions

    def can_be_empty(self, species: list[int]) -> bool:
        """Whether all these variables can be zero at once."""
        others = np.ones(len(self.model.variables))
        others[species] = 0
        return self.start_like(others) is not None

    def start_like(self, start: Array) -> Array | None:
        """A start of `solved` with the same species present, if there is room for one."""
        weights = self.slice.weights
        for _ in range(CORRECTIONS):
            misses = self.slice.totals - weights @ start
            if (abs(misses) > ROUNDING / 10 * (abs(weights) @ start)).any():
                moves = np.linalg.lstsq(weights * start @ weights.T, misses)[0] @ weights
                start = start * np.exp(moves / max(abs(moves).max(), 1))
            elif self.domain.holds(own := start[self.slice.kept]):
                return own
            else:
                start = start / 2
        return None

    def cycle(self, start: Array, backwards: bool) -> Cycle | None:
        if (own := self.start_like(start)) is None:
            return None
        return self.slice.restored(limit_cycle(self.solved, own, backwards=backwards))

    def crossed_bound(self, sizes: Array) -> str:
        """A bound through which the flow was seen to leave the domain, if any."""
        if not self.domain:
            return ""
        sizes = sizes[self.slice.kept]
        box = np.where(np.isfinite(self.box), self.box, self.box[:, :1] + 2 * sizes[:, None])
        middle, slopes = self.domain.middle(box), self.domain.slopes
        rays = np.random.default_rng(0).normal(size=(SAMPLES, len(box))) * np.ptp(box, axis=1)
        reaches = -self.domain.room(middle, 0) / (rays @ slopes.T)
        reaches[~(reaches > 0)] = np.inf
        met = reaches.argmin(axis=1)
        points = middle + reaches.min(axis=1)[:, None] * rays
        terms = self.solved.rhs(points.T).T * slopes[met]
        within = self.solved.rhs((points + middle).T / 2).T * slopes[met]
        usual = (abs(within) + abs(terms)).sum(axis=1)
        leaving = (terms.sum(axis=1) < -SAME * usual) & (points >= 0).all(axis=1)
        return self.domain.texts[met[leaving][0]] if leaving.any() else ""


def _with_inner_points(part: Continuum) -> Continuum:
    """A segment is given by its ends, but the rates must be taken along it too."""
    if len(part.points) != 2 or part.dimension != 1:
        return part
    shares = np.r_[0, ALONG, 1 - ALONG[::-1], 1][:, None]
    return replace(part, points=(1 - shares) * part.points[0] + shares * part.points[1])


def _named_shares(model: Model) -> Slice:
    """With no such share, the slice has no totals and is the whole model."""
    whole = Slice(model, model, np.empty((0, len(model.variables))), np.empty(0))
    if not model.bounds:
        return whole
    walls = walls_of(model)
    rates = dict(zip(walls.formulas, walls.rates, strict=True))
    names = {f: name for name, f in model.linear_quantities.items()}
    shares = [f for f in model.bounds.values() if f in names and f in rates]
    if not shares:
        return whole
    rows = linear_rows(model, shares)
    weights = np.c_[-rows[:, :-1], np.eye(len(shares))]
    full = Model(with_variables(model.to_text(), {names[f]: rates[f] for f in shares}))
    return Slice(full.with_labels(**model.labels), model, weights, rows[:, -1])
