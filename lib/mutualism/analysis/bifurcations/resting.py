"""Seeds for a network: the equilibria at which its orbits come to rest."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

import numpy as np

from mutualism.analysis.bifurcations.continuation import solve_linear
from mutualism.analysis.bifurcations.smooth_pieces import Domain, Piece
from mutualism.analysis.orbits.stepping import lsoda_steps
from mutualism.analysis.terms import rates_per_head, switches
from mutualism.analysis.tolerances import CONVERGED, FAR, NUDGE, ROUNDING, TINY
from mutualism.equations.system import Array
from mutualism.progress import tick

SIZES = (1e2, 1e-3)  # of the initial conditions: a crowded community, and an almost empty one
TOLERANCE = 1e-3  # of the orbits, since Newton's method does the rest
STEPS = 400  # of an orbit that does not settle
LONG = 1e9  # a duration after which any orbit that settles has done so
ITERATIONS = 12


def resting_states(domain: Domain, values: Array) -> Array:
    """A row for each equilibrium that is reached at these values of the parameter."""
    with np.errstate(all="ignore"):
        points = (_polished(domain, np.append(x, v)) for v in values for x in _ends(domain, v))
        return np.reshape([u for u in points if u is not None], (-1, len(domain.box)))


def _parameters(domain: Domain, value: float) -> list[float]:
    return [value if k in domain.indices else v for k, v in enumerate(domain.model.values)]


def _ends(domain: Domain, value: float) -> Iterator[Array]:
    system, faces, box = domain.model.system, domain.per_head, domain.box[:-1]
    layers: Any = system.compiled(*rates_per_head(system))
    rates, usual = layers.at_values(_parameters(domain, value)), domain.floor[:-1]

    def state(u: Array) -> Array:
        return np.where(faces, np.exp(u), u)

    velocity = (lambda u: rates(state(u))) if faces.any() else rates
    for size in SIZES:
        tick()
        # Unequal, so that species which are alike can part.
        start = np.clip(size * usual * np.linspace(1, 1.1, len(box)), *box.T)
        end = first = np.where(faces, np.log(start), start)
        atol = TOLERANCE * np.where(faces, 1, NUDGE * usual)
        if not np.isfinite(velocity(first)).all():
            continue
        for _, u in islice(
            lsoda_steps(velocity, first, faces, LONG, rtol=TOLERANCE, atol=atol), STEPS
        ):
            if not u.max() < FAR:
                break
            end = u
        yield np.where(faces & (state(end) < ROUNDING * usual), 0, state(end))


def _polished(domain: Domain, point: Array) -> Array | None:
    """The equilibrium beside the point, with the same species and parameter; None if none is."""
    system = domain.model.system
    kinks = system.compiled(*switches(system))(point[:-1], _parameters(domain, point[-1]))
    piece = Piece(domain, domain.per_head & (point[:-1] == 0), np.where(kinks < 0, -1.0, 1.0))
    for _ in range(ITERATIONS):
        residual, slopes = piece.equations(point, np.ones(len(point)))
        point[:-1] -= (change := solve_linear(slopes[:, :-1], residual))
        if not (abs(change) > CONVERGED * abs(point[:-1])).any():
            break
    point[abs(point) < TINY] = 0
    return None if piece.misses(point) or piece.walls(point).min() < 0 else point
