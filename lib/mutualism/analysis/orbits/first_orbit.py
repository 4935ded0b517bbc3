"""An orbit followed for as long as it has something to show, and a window that holds it."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from mutualism.analysis.orbits.single import Orbit, integrate
from mutualism.analysis.polytope import Polytope
from mutualism.analysis.tolerances import HUGE, NUDGE, ROUNDING
from mutualism.equations.system import Array
from mutualism.model import Model

_TURNS = 20  # two to an oscillation
DOUBLINGS = 12  # of the duration, so that processes 2,000 times slower than the first still show
EFFORT: Any = {"tolerance": 1e-8, "steps": 4000}  # enough for a picture, and quick
MARGIN = 0.12  # of the window, left round the orbit
STEADY = 0.01  # of its range: a smaller late movement cannot be seen


def first_orbit(model: Model, start: Sequence[float], reach: Array) -> Orbit:
    """Until it settles, has oscillated ten times or more, or is further away than `reach`."""
    origin = np.array(start, dtype=float)
    with np.errstate(all="ignore"):
        jacobian = np.nan_to_num(model.jacobian(origin), posinf=0, neginf=0)
    rate = np.abs(np.linalg.eigvals(jacobian)).mean()
    duration = float(f"{5 / rate:.0e}") if 1 / HUGE < rate < HUGE else 5.0

    def gone(state: Array) -> bool:
        return bool((abs(state - origin) > reach).any())

    for _ in range(DOUBLINGS):
        path = integrate(model, origin, duration, until=gone, **EFFORT)
        if path.times[-1] < duration or _oscillates(path) or _settles(path):
            break
        duration *= 2
    return path


def widened_for_orbit(box: Array, model: Model, start: Sequence[float]) -> Array:
    """The window, widened for the start and for its orbit unless that runs away."""
    path = first_orbit(model, start, (box[:, 1] - box[:, 0]) / ROUNDING)
    stays = path.outcome != "blow-up" and (_oscillates(path) or _settles(path))
    states = path.states if stays else path.states[:1]
    least, most = states.min(axis=0), states.max(axis=0)
    low, high = box.T
    pad = MARGIN * (np.maximum(most, high) - np.minimum(least, low))
    # A variable that only grows from zero, such as the recovered in an epidemic, is a count.
    low = np.where((least == 0) & (most > 0) & (low == -high), 0, low)
    slack = NUDGE * pad
    below = np.where(least < low - slack, _rounded(least - pad, pad), low)
    wider = np.c_[below, np.where(most > high - slack, _rounded(most + pad, pad), high)]
    if (domain := Polytope.of(model).extent(wider)) is None:
        return wider
    return np.c_[np.minimum(domain, box)[:, 0], np.maximum(domain, box)[:, 1]]


def _rounded(ends: Array, pad: Array) -> Array:
    unit = 10 ** np.floor(np.log10(pad))
    return np.round(ends / unit) * unit


def _settles(path: Orbit) -> bool:
    late = path.states[path.times >= 0.7 * path.times[-1]]
    return len(late) > 1 and bool((np.ptp(late, axis=0) <= STEADY * np.ptp(path.states, 0)).all())


def _oscillates(path: Orbit) -> bool:
    steps = np.diff(path.states, axis=0)
    moves = (row[abs(row) > NUDGE * np.ptp(x)] for row, x in zip(steps.T, path.states.T))
    return any(np.count_nonzero(np.diff(row > 0)) >= _TURNS for row in moves)
