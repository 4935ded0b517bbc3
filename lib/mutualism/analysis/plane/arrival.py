"""Following many orbits until each has arrived at an equilibrium, a cycle or extinction."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import solve_sylvester

from mutualism.analysis.arguments import Mask
from mutualism.analysis.cycles.floquet import Cycle
from mutualism.analysis.equilibria.continua import Continuum
from mutualism.analysis.equilibria.stability import Equilibrium
from mutualism.analysis.orbits.batch import TOLERANCE, Batch
from mutualism.analysis.plane.cycle_basins import CycleBasins
from mutualism.analysis.plane.extinction import dying_out, singular_origin
from mutualism.analysis.tolerances import FAR, HUGE, LAST_BITS
from mutualism.equations.system import Array
from mutualism.model import Model

Labels = NDArray[np.int_]
Attractor = Equilibrium | Continuum | Cycle

ROUNDS = 500  # of three steps each
PATIENCE = 20  # rounds before slow arrivals count, and between tests for stiffness
TURNS = 6  # reversals of a variable, after those first rounds: the orbit may be on a cycle
EARLY, CROWD = 80, 200  # at this round, so many orbits still turning repay a search for cycles
SMALL_TRAP = 1e-3  # the least radius that the step error cannot carry an orbit across at a kink
BESIDE = 100 * TOLERANCE  # near a point, yet clear of the error of a step
ON_CONTINUUM = 1e-2  # of the window: loose, since a curve is known only as a polygon
RADII = np.geomspace(1e-7, 2, 76)  # of the traps tried, each a quarter larger than the last
SAFETY = 0.7  # shrinks a trap, which was tested only at sample points


def run(batch: Batch, arrivals: ArrivalTest, labels: Labels, ends: Array) -> None:
    """Fill in an index into `arrivals.targets`, and the last state, for each orbit."""
    before, turns = batch.states, np.zeros(len(labels), dtype=int)
    for round_ in range(1, ROUNDS + 1):
        patient = round_ > PATIENCE
        rising = batch.slope > 0 if patient and arrivals.cycles else None
        for _ in range(3):
            batch.step()
            if arrivals.continua:
                batch.halt_resting()
        now = batch.states
        before = np.where(batch.h == 0, now, before)  # a halted orbit has no further to go
        reached = arrivals.reached(batch, before, now, patient)
        if arrivals.cycles and rising is not None:
            turns[batch.index] += (rising != (batch.slope > 0)).any(axis=0)
            if round_ % PATIENCE == 0:
                turning = (turns[batch.index] >= TURNS) & (reached < 0)
                early = round_ == EARLY and arrivals.cycles.likely and turning.sum() >= CROWD
                search = early or round_ == ROUNDS
                found = arrivals.cycles.reached(now[:, turning], search)
                reached[turning] = np.where(found < 0, -1, len(arrivals.resting) + found)
        lost = ~(abs(now) < FAR * arrivals.sizes).all(axis=0) | ~(batch.h > HUGE**-2)
        done = (reached >= 0) | lost | (batch.h >= HUGE) | (round_ == ROUNDS)
        labels[batch.index[done]], ends[batch.index[done]] = reached[done], now.T[done]
        if done.all():
            return
        batch.keep(~done)
        before = now[:, ~done]
        if round_ % PATIENCE == 0:
            batch.find_stiff()


class ArrivalTest:
    """Says which orbits have arrived."""

    def __init__(
        self,
        model: Model,
        points: list[Equilibrium],
        continua: list[Continuum],
        scale: Array,
        stays_positive: Mask,
    ) -> None:
        self.model, self.scale, self.stays_positive = model, scale[:, None], stays_positive
        self.points, self.continua = points, continua
        self.sizes = np.max([scale, *(abs(e.point) for e in points)], axis=0)[:, None]
        self.candidates = [e for e in points if e.stable is not False]
        self.origin = singular_origin(model, points)
        self.resting: list[Attractor] = [*self.candidates, *continua, *filter(None, [self.origin])]
        self.cycles: CycleBasins | None = None
        self.surfaces = {c: model.system.compile(c.equations) for c in continua if c.dimension > 1}
        self.traps = [self._trap(e) if e.stable else None for e in self.candidates]
        for index, sink in enumerate(self.candidates):
            if sink.stable and sink.on_kink and self.traps[index] is None:
                # The two sides may share no ellipsoid, though together they attract.
                self.traps[index] = np.diag(1 / (SMALL_TRAP * scale)) / self._room(sink)
        self.face_only: set[int] = set()
        self.face_only = {i for i in range(len(self.candidates)) if self._only_passed(i)}
        # In a plane a cycle goes round an equilibrium, which is no saddle and on no invariant axis.
        inner = [e for e in points if e.kind != "saddle" and e.point[model.system.has_face].all()]
        if len(scale) > 2 or (len(scale) == 2 and (inner or continua)):
            self.cycles = CycleBasins(model, points, scale)

    @property
    def targets(self) -> list[Attractor]:
        return [*self.resting, *(self.cycles.found if self.cycles else ())]

    def batch(self, starts: Array) -> Batch:
        return Batch(self.model, starts, self.scale[:, 0], shrinking=bool(self.origin))

    def reached(self, batch: Batch, before: Array, now: Array, patient: bool) -> Labels:
        """Inside a trap is enough. Without one, an orbit must come very close, and keep closing."""
        labels = np.full(now.shape[1], -1)
        for index, (target, trap) in enumerate(zip(self.candidates, self.traps, strict=True)):
            offset = now - target.point[:, None]
            if trap is not None:
                labels[((trap @ offset) ** 2).sum(axis=0) < 1] = index
            elif target.on_kink and target.point.all():  # or step error would tip it over the kink
                labels[(abs(offset) < BESIDE * self._room(target) * self.scale).all(0)] = index
            elif patient:
                earlier = abs(before - target.point[:, None])
                closing = abs(offset) <= earlier + LAST_BITS * self.scale
                arrived = (closing & (abs(offset) < TOLERANCE * self.scale)).all(axis=0)
                if index in self.face_only:
                    arrived &= ~now[self._absent(target)].all(axis=0)
                labels[arrived] = index
        if self.continua and patient:
            resting = (abs(now - before) < TOLERANCE / 100 * self.scale).all(axis=0) & (labels < 0)
            if resting.any():
                resting[resting] = ~batch.passing(resting)
            gaps = np.array([self._gap(part, now[:, resting]) for part in self.continua])
            nearest = len(self.candidates) + gaps.argmin(axis=0)
            labels[resting] = np.where(gaps.min(axis=0) < ON_CONTINUUM, nearest, -1)
        if self.origin:
            labels[dying_out(batch, now, self.sizes)] = len(self.resting) - 1
        return labels

    def _absent(self, equilibrium: Equilibrium) -> Mask:
        return self.stays_positive & (equilibrium.point == 0)

    def _only_passed(self, index: int) -> bool:
        """A rare species takes orbits very close to a borderline point that they then leave."""
        target = self.candidates[index]
        if target.stable or not (absent := self._absent(target)).any():
            return False
        offsets = BESIDE * self.scale * np.random.default_rng(0).uniform(-1, 1, (len(absent), 6))
        probes = target.point[:, None] + np.where(absent[:, None], abs(offsets), offsets)
        labels = np.full(probes.shape[1], -1)
        run(self.batch(probes), self, labels, probes.T.copy())
        return index not in labels

    def _gap(self, part: Continuum, states: Array) -> Array:
        if part in self.surfaces:
            return abs(self.surfaces[part](states, self.model.values)).max(axis=0, initial=0)
        corners, x = part.points / self.scale.T, (states / self.scale).T[:, None]
        along = np.diff(corners, axis=0)
        share = np.nan_to_num(((x - corners[:-1]) * along).sum(-1) / (along**2).sum(-1))
        nearest = corners[:-1] + share.clip(0, 1)[..., None] * along
        return np.linalg.norm(x - nearest, axis=-1).min(axis=1)

    def _room(self, centre: Equilibrium) -> float:
        """The scaled distance to the next equilibrium, up to 1."""
        gaps = [np.linalg.norm((e.point - centre.point) / self.scale.T) for e in self.points]
        return min([1.0, *(float(gap) for gap in gaps if gap)])

    def _trap(self, sink: Equilibrium) -> Array | None:
        """T with |T (x - sink)| < 1 an ellipsoid in which a Lyapunov function was seen to fall."""
        centre, n = sink.point[:, None], len(sink.point)
        jacobian = self.model.jacobian(sink.point) * self.scale.T / self.scale
        try:
            unit = jacobian / abs(jacobian).max()
            form = solve_sylvester(unit.T, unit, -np.eye(n))  # the Lyapunov solver would warn
            root = np.linalg.cholesky(form / np.linalg.eigvalsh(form)[0]).T / self.scale.T
        except (np.linalg.LinAlgError, ValueError):
            return None
        directions = np.random.default_rng(0).normal(size=(n, 100 * n))
        directions /= np.linalg.norm(directions, axis=0)
        offsets = np.linalg.solve(root, directions)[:, :, None] * RADII
        states = centre[:, :, None] + offsets
        rate = np.einsum("ij,ik,kjr->jr", directions, root, self.model.rhs(states))
        unreachable = (states[self.stays_positive] < 0).any(axis=0)
        falling = np.logical_and.accumulate(((rate < 0) | unreachable).all(axis=0))
        if not falling.any() or (sink.on_kink and RADII[falling][-1] < SMALL_TRAP):
            return None
        others = [e.point[:, None] for e in self.points if e is not sink]
        limits = [RADII[falling][-1], *(np.linalg.norm(root @ (x - centre)) for x in others)]
        return root / (SAFETY * min(limits))
