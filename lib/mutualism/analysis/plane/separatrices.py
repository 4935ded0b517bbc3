"""The manifolds of saddles, which part the basins."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from mutualism.analysis.arguments import Window, as_window, require_plane
from mutualism.analysis.equilibria import equilibria
from mutualism.analysis.equilibria.linearisation import jacobian_at
from mutualism.analysis.equilibria.stability import Equilibrium
from mutualism.analysis.orbits import integrate
from mutualism.analysis.plane.view import stretches_inside, view, within_domain
from mutualism.analysis.polytope import Polytope
from mutualism.analysis.tolerances import HALF_DIGITS, NUDGE, ROUNDING, SAME
from mutualism.equations.system import Array
from mutualism.model import Model

ARRIVED = 1e-4  # of the distance between equilibria: less than a pixel
ACCURACY = 1e-10  # of a step: far below the NUDGE that sets an orbit off
DURATION = 400  # in the saddle's own time; leaving it takes 14, and the rest may be much slower
MOST_STEPS = 8000  # ends a manifold that winds on to a cycle
SLOW_START = 1e3  # nudges along a centre manifold, where the speed is the square of the distance
SLOW_DURATION = 1e13  # in the fast time: enough to leave even where the speed is a fourth power
SAME_SIDE = 1e-2  # an eigenvector of one side of a kink must hold this well where it points
_follow = partial(integrate, tolerance=ACCURACY, steps=MOST_STEPS)


@dataclass(frozen=True, eq=False)
class Separatrix:
    """A stretch of the manifold of a `saddle`, of `kind` "stable" or "unstable".

    The `points` are in order away from the saddle.
    """

    saddle: Equilibrium
    kind: str
    points: Array

    def __repr__(self) -> str:
        return f"{self.kind} manifold of the {self.saddle!r}"


def separatrices(model: Model, window: Window | None = None) -> list[Separatrix]:
    """The stable and unstable manifolds of the saddles of `model` in the `window`.

    The saddle side of a kink counts, and so does that of a saddle-node, whose centre manifold is
    called stable or unstable by the direction of the flow on it.

    >>> from mutualism import Model
    >>> model = Model.from_text("x' = x\\ny' = -y")
    >>> sorted(s.kind for s in separatrices(model, {"x": (-1, 1), "y": (-1, 1)}))
    ['stable', 'stable', 'unstable', 'unstable']
    """
    require_plane(model, "separatrices")
    box = view(model, window)
    size, middle = np.diff(box)[:, 0], box.mean(axis=1)
    found = equilibria(model, as_window(model, box))
    result, domain = [], Polytope.of(model)
    for saddle in found:
        others = np.array([e.point for e in found if e is not saddle]).reshape(-1, 2)
        room = np.linalg.norm((others - saddle.point) / size, axis=1).min(initial=1)

        def arrived(state: Array, others: Array = others, room: float = room) -> bool:
            near = (abs(others - state) < ARRIVED * room * size).all(axis=1).any()
            return bool(near or (abs(state - middle) > 3 * size).any())

        departures = _departures if saddle.on_kink or saddle.eigenvalues.all() else _slow_departures
        for rate, offset in departures(model, saddle, NUDGE * room * size):
            start = saddle.point + offset
            if ((box[:, 0] <= start) & (start <= box[:, 1])).all() and domain.holds(start, SAME):
                path = _follow(model, start, DURATION / rate, until=arrived)
                kind = "stable" if rate < 0 else "unstable"
                curve = np.vstack([saddle.point, path.states])
                runs = within_domain(model, stretches_inside(curve, box))
                result += [Separatrix(saddle, kind, run) for run in runs]
    return result


def _slow_departures(model: Model, saddle: Equilibrium, step: Array) -> list[tuple[float, Array]]:
    """With one eigenvalue zero: the sides of the centre manifold that act as a saddle's would."""
    if not saddle.eigenvalues.any():
        return []
    rates, vectors = np.linalg.eig(jacobian_at(model, saddle.point) * step / step[:, None])
    order = np.argsort(abs(rates))
    rate, (slow, fast) = rates[order[1]].real, (vectors * (abs(vectors) > ROUNDING)).real.T[order]

    def distance(state: Array) -> float:
        """As a multiple of the start's."""
        return float(np.linalg.norm((state - saddle.point) / step)) / SLOW_START

    def left(state: Array) -> bool:
        return not 0.1 < distance(state) < 10

    found = []
    for offset in (SLOW_START * step * slow, -SLOW_START * step * slow):
        # In this direction of time the orbit clings to the centre manifold.
        start, duration = saddle.point + offset, -SLOW_DURATION / rate
        path = _follow(model, start, duration, steps=MOST_STEPS // 4, until=left)
        if distance(path.end) >= 10:
            found.append((1 / path.times[-1], offset))
    return [*found, (rate, step * fast), (rate, -step * fast)] if found else []


def _departures(model: Model, saddle: Equilibrium, step: Array) -> Iterator[tuple[float, Array]]:
    """Eigenvalues with small steps along their eigenvectors, on the side where each applies."""
    if not any(side.real.min() < 0 < side.real.max() for side in saddle.sides):
        return
    angles = np.arange(16 if saddle.on_kink else 0) + 0.3
    probes = [step * [np.cos(angle), np.sin(angle)] for angle in angles] or [0 * step]
    seen: list[Array] = []
    for probe in probes:
        jacobian = jacobian_at(model, saddle.point + probe) * step / step[:, None]
        if not np.linalg.det(jacobian) < 0:
            continue
        rates, vectors = np.linalg.eig(jacobian)
        for rate, vector in zip([*rates, *rates], [*vectors.T, *-vectors.T], strict=True):
            offset = step * vector * (abs(vector) > ROUNDING)
            there = jacobian_at(model, saddle.point + offset) * step / step[:, None]
            holds = np.allclose(there @ vector, rate * vector, 0, SAME_SIDE * abs(rate))
            applies = holds or not saddle.on_kink
            if applies and not any(vector @ other > 1 - HALF_DIGITS for other in seen):
                seen.append(vector)
                yield float(rate), offset
