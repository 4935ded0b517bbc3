"""The cycles, and any extinction at the origin, that a portrait should show."""

from collections.abc import Iterable, Sequence
from contextlib import suppress

import numpy as np

from mutualism.analysis.cycles.floquet import Cycle
from mutualism.analysis.cycles.search import NoCycle, cycle_from
from mutualism.analysis.equilibria.stability import Equilibrium
from mutualism.analysis.persistence.boundary import (
    OFFSET,
    add_nested,
    excluded_by_dulac,
    is_lotka_volterra,
)
from mutualism.analysis.plane.basins import fates
from mutualism.analysis.plane.extinction import singular_origin
from mutualism.analysis.polytope import Polytope
from mutualism.equations.system import Array
from mutualism.model import Model

STEPS = 5000  # for one search: enough for a cycle that a picture's orbits would find too
MOST_CENTRES = 6  # equilibria from which to search
MOST_NESTED = 4
NEAR_ORIGIN = 1e-3  # of the window


def cycles_to_draw(
    model: Model, box: Array, equilibria: Sequence[Equilibrium], starts: Iterable[Array]
) -> list[Cycle]:
    """In space, those that the starts lead to. In a plane, also those round each equilibrium."""
    found: list[Cycle] = []

    def search(start: Array, backwards: bool) -> Cycle | None:
        with suppress(NoCycle):
            if Polytope.of(model).holds(start):
                return cycle_from(model, start, -1 if backwards else 1, STEPS)
        return None

    if len(box) == 2:
        inner = [e for e in equilibria if e.point[model.system.has_face].all()]
        centres = [e for e in inner if e.kind.endswith(("focus", "unstable node"))]
        if not centres or is_lotka_volterra(model):
            return []
        if (box[:, 0] >= 0).all() and excluded_by_dulac(model, (0, 1)):
            return []
        for centre in centres[:MOST_CENTRES]:
            start = centre.point.copy()
            start[0] += OFFSET * (abs(start[0]) if model.system.has_face[0] else np.ptp(box[0]))
            add_nested(found, search, start, bool(centre.stable), MOST_NESTED, axis=0)
        if len(inner) > 1:  # one cycle may go round them all
            starts = [*starts, box @ [OFFSET, 1 - OFFSET]]
    for start in starts:
        add_nested(found, search, start, backwards=False, most=1, axis=0)
    return found


def extinction_to_draw(
    model: Model, box: Array, equilibria: Sequence[Equilibrium]
) -> Equilibrium | None:
    """An origin in view at which the equations are 0/0, if it draws in some positive start."""
    origin = singular_origin(model, list(equilibria))
    if origin is None or (box[:, 0] > 0).any() or (box[:, 1] <= 0).any():
        return None
    shares = NEAR_ORIGIN ** np.random.default_rng(0).uniform(1, 3, (10 * len(box), len(box)))
    starts = (shares * box[:, 1])[Polytope.of(model).holds((shares * box[:, 1]).T)]
    reached = fates(model, starts).attractors if len(starts) else []
    return origin if any(isinstance(a, type(origin)) for a in reached) else None
