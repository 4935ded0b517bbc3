"""The part of a list of equilibria that lies within the model's bounds."""

from dataclasses import replace

import numpy as np
import sympy

from mutualism.analysis.equilibria.continua import Continuum
from mutualism.analysis.equilibria.stability import Equilibrium
from mutualism.analysis.polytope import Polytope
from mutualism.analysis.tolerances import ROUNDING
from mutualism.equations.system import Array
from mutualism.model import Model

MARGIN = 0.01  # of the domain: a root on its edge is then well inside the box that is searched


def box_to_search(model: Model, box: Array) -> Array:
    """No larger than need be, so that a search stays near and a line of equilibria has ends."""
    if not model.bounds or (least := Polytope.of(model).extent(box)) is None:
        return box
    size = np.where(np.isfinite(least), abs(least), 0).max(axis=1, keepdims=True)
    padded = least + MARGIN * np.where(size, size, 1) * [-1, 1]
    short = np.vectorize(lambda end: float(f"{end:.4g}"))(padded)  # exact arithmetic stays quick
    return np.clip(short, box[:, :1], box[:, 1:])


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
