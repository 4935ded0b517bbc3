"""Which of many oscillating orbits tend to which stable cycle."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from mutualism.analysis.arguments import Mask
from mutualism.analysis.cycles.floquet import Cycle
from mutualism.analysis.cycles.search import NoCycle, cycle_from
from mutualism.analysis.equilibria.stability import Equilibrium
from mutualism.analysis.orbits import integrate
from mutualism.analysis.tolerances import TINY
from mutualism.equations.system import Array
from mutualism.model import Model

TUBE = 1e-3  # of a cycle's range: below a pixel, and above the error of a stiff step
SCOUT_STEPS = 12_000  # for one search: a hundred laps or so, and many more where it can leap
MOST_SCOUTS = 40  # orbits that are searched one by one, in all
MOST_MISSES = 8  # searches that find no cycle; a long or unpromising one counts as half of these
LAP: Any = {"tolerance": 1e-8, "steps": 4000}  # enough for one lap, to well within TUBE
SLOWEST_LAP = 20  # periods: an orbit that passes a saddle takes longer than the cycle does


class CycleBasins:
    """The stable cycles `found` so far, and the places from which each is known to be reached.

    A few orbits are scouts, followed by `limit_cycle`. The others count when they are in a thin
    tube round its cycle or, in a plane, anywhere in the ring that the scout has spiralled across.
    """

    def __init__(self, model: Model, equilibria: list[Equilibrium], scale: Array) -> None:
        self.model, self.scale = model, scale
        self.points = np.reshape([e.point for e in equilibria], (-1, len(scale)))
        # Round a sink, orbits that are still turning are more likely just slow.
        inner = (e for e in equilibria if e.point[model.system.has_face].all())
        self.likely = any((e.eigenvalues.real > 0).sum() > 1 for e in inner)
        self.found: list[Cycle] = []
        self.tubes: list[_Tube] = []
        self.rings: list[tuple[int, Array, Array]] = []
        self.scouts = self.misses = 0

    def reached(self, states: Array, search: bool) -> NDArray[np.int_]:
        """For each column an index into `found`, or -1. With `search`, scouts are sent out."""
        labels = self._known(states.T)
        for k in np.random.default_rng(0).permutation(len(labels) if search else 0):
            if self.scouts >= MOST_SCOUTS or self.misses >= MOST_MISSES:
                break
            if labels[k] < 0:
                labels[k] = self._scout(states[:, k])
                if labels[k] >= 0:
                    labels[labels < 0] = self._known(states.T[labels < 0])
        return labels

    def _known(self, rows: Array) -> NDArray[np.int_]:
        labels = np.full(len(rows), -1)
        for index, lap, loop in self.rings:
            labels[_enclosed(rows, lap) != _enclosed(rows, loop)] = index
        for index, tube in enumerate(self.tubes):
            labels[tube.holds(rows)] = index
        return labels

    def _scout(self, start: Array) -> int:
        self.scouts += 1
        try:
            cycle = cycle_from(self.model, start, steps=SCOUT_STEPS)
        except NoCycle as error:
            quick = self.likely and error.outcome not in ("never repeats", "neutral")
            self.misses += 1 if quick else MOST_MISSES // 2
            return -1
        # A species too rare for a float was not there for the search, but `stable` counts it.
        if not cycle.stable:
            self.misses += 1
            return -1
        index = next((i for i, t in enumerate(self.tubes) if t.holds(cycle.states).all()), -1)
        if index < 0:
            index = len(self.found)
            self.found.append(cycle)
            self.tubes.append(_Tube(self.model, cycle, self.scale))
        if len(start) == 2 and (lap := self._lap(start, cycle)) is not None:
            self.rings.append((index, lap, cycle.states))
        return index

    def _lap(self, start: Array, cycle: Cycle) -> Array | None:
        """One turn of the scout's spiral, if no equilibrium lies between it and the cycle."""
        enclosed = _enclosed(self.points, cycle.states)
        if not enclosed.any():
            return None

        def bearing(states: Array) -> Array:
            return (states - self.points[enclosed][0]) / np.ptp(cycle.states, axis=0) @ [1, 1j]

        last, turned = bearing(start), 0.0

        def round_once(state: Array) -> bool:
            nonlocal last, turned
            last, turned = bearing(state), turned + float(np.angle(bearing(state) / last))
            return abs(turned) >= 2 * np.pi

        duration = SLOWEST_LAP * cycle.period
        lap = integrate(self.model, start, duration, until=round_once, **LAP).states
        whole = abs(turned) >= 2 * np.pi and (_enclosed(self.points, lap) == enclosed).all()
        return lap if whole else None


class _Tube:
    """The states near a cycle. Densities are compared by ratio, for a cycle may graze an axis."""

    def __init__(self, model: Model, cycle: Cycle, scale: Array) -> None:
        self.signs = np.sign(cycle.point) * model.system.has_face
        corners = self._coordinates(cycle.states)
        ranges = np.ptp(corners, axis=0)
        least = np.where(self.signs, TUBE, np.where(ranges, TUBE, 1) * scale)
        self.units = np.maximum(ranges, least)
        lengths = np.r_[0, np.linalg.norm(np.diff(corners / self.units, axis=0), axis=1).cumsum()]
        along = np.arange(0, lengths[-1], TUBE / 2)
        samples = np.transpose([np.interp(along, lengths, x) for x in corners.T])
        self.tree = KDTree(samples / self.units)

    def _coordinates(self, rows: Array) -> Array:
        return np.where(self.signs, np.log(np.maximum(self.signs * rows, TINY)), rows)

    def holds(self, rows: Array) -> Mask:
        places = np.nan_to_num(self._coordinates(rows) / self.units, nan=1 / TINY)
        return self.tree.query(places, distance_upper_bound=TUBE)[0] < TUBE


def _enclosed(points: Array, polygon: Array) -> NDArray[np.bool_]:
    """Whether a ray to the right of each point crosses the polygon an odd number of times."""
    order = np.argsort(points[:, 1])
    x, y = points[order].T
    odd, level = np.zeros(len(x), dtype=bool), np.searchsorted(y, polygon[:, 1])
    for k in np.flatnonzero(level != np.roll(level, 1)):  # the sides that some ray can meet
        (x0, y0), (x1, y1), rays = polygon[k - 1], polygon[k], slice(*sorted(level[[k - 1, k]]))
        odd[rays] ^= x[rays] < x0 + (y[rays] - y0) * (x1 - x0) / (y1 - y0)
    return odd[np.argsort(order)]
