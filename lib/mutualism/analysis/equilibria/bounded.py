"""The part of a list of equilibria that lies within the model's bounds."""

from dataclasses import replace
from functools import lru_cache

import numpy as np
import sympy

from mutualism.analysis.equilibria.continua import Continuum
from mutualism.analysis.equilibria.stability import Equilibrium
from mutualism.analysis.polytope import Polytope
from mutualism.analysis.tolerances import NUDGE, ROUNDING
from mutualism.equations.system import Array
from mutualism.model import Model

MARGIN = 0.01  # of the domain: a root on its edge is then well inside the box that is searched
SAMPLES = 100  # states on a face, at which the flow's direction is tested
DECADES = 2  # they lie this far either side of the equilibria's sizes


def box_to_search(model: Model, box: Array) -> Array:
    """No larger than need be, so that a search stays near and a line of equilibria has ends."""
    if not model.bounds or (least := Polytope.of(model).extent(box)) is None:
        return box
    size = np.where(np.isfinite(least), abs(least), 0).max(axis=1, keepdims=True)
    padded = least + MARGIN * np.where(size, size, 1) * [-1, 1]
    short = np.vectorize(lambda end: float(f"{end:.4g}"))(padded)  # exact arithmetic stays quick
    return np.clip(short, box[:, :1], box[:, 1:])


def turning_negative(model: Model, box: Array, found: list[Equilibrium]) -> tuple[str, ...]:
    """The variables that the flow carries below a zero at which the box ends, and no bound does."""
    exposed = np.flatnonzero((box[:, 0] == 0) & ~np.array(model.system.has_face))
    if not len(exposed):
        return ()
    sizes = np.max([np.zeros(len(box)), *(abs(e.point) for e in found)], axis=0)
    states = np.where(sizes, sizes, 1)[:, None] * _shares(len(box))
    domain, names = Polytope.of(model), []
    for i in exposed:
        on, below = states.copy(), states.copy()
        on[i], below[i] = 0, -NUDGE * states[i]
        with np.errstate(all="ignore"):
            leaves = (model.rhs(on)[i] < 0) & domain.holds(below, 0)
        names += [model.variables[i]] * bool(leaves.any())
    return tuple(names)


@lru_cache(maxsize=16)
def _shares(variables: int) -> Array:
    return 10 ** np.random.default_rng(0).uniform(-DECADES, DECADES, (variables, SAMPLES))


def within_bounds(
    model: Model, isolated: list[Equilibrium], continua: list[Continuum]
) -> tuple[list[Equilibrium], list[Continuum]]:
    if not (domain := Polytope.of(model)):
        return isolated, continua
    parts = []
    for part in continua:
        if part.dimension == 1 and part.equations:  # traced in order, and not merely sampled
            for run in domain.stretches(part.points):
                open_ended = any((run[end] == part.points[end]).all() for end in (0, -1))
                if np.ptp(run, axis=0).max() > ROUNDING * abs(run).max():
                    parts.append(replace(part, points=run, bounded=part.bounded or not open_ended))
        elif (inside := domain.holds(part.points.T)).any():
            parts.append(replace(part, points=part.points[inside]))
    return [e for e in isolated if _inside(model, domain, e)], parts


def _inside(model: Model, domain: Polytope, equilibrium: Equilibrium) -> bool:
    if equilibrium.exact and all(room.is_rational_function() for room in model.bounds.values()):
        names = model.symbols + model.system.parameter_symbols
        numbers = map(sympy.Rational, (*equilibrium.exact, *model.exact_parameters.values()))
        at = dict(zip(names, numbers, strict=True))
        return all(float(room.xreplace(at)) >= 0 for room in model.bounds.values())
    return bool(domain.holds(equilibrium.point))
