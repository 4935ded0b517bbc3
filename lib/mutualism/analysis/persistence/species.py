"""What can go extinct: a variable, or a group of stages, that stays zero once it is zero."""

from collections.abc import Callable
from functools import cache

import numpy as np
import sympy
from scipy.interpolate import CubicHermiteSpline
from scipy.linalg import expm

from mutualism.analysis.arguments import leaks
from mutualism.analysis.cycles.floquet import Cycle
from mutualism.analysis.tolerances import NUDGE
from mutualism.model import Model


def species_of(
    model: Model, can_be_empty: Callable[[list[int]], bool] = bool
) -> dict[str, list[int]]:
    """Each species' variables, under a name such as "x" or "E+I".

    A group that cannot be empty, such as all the hosts where their total is conserved, is none.
    """

    @cache
    def losable(*group: int) -> list[int]:
        if not group or can_be_empty([*group]):
            return [*group]
        parts = (_staying_zero(model, [i for i in group if i != stage]) for stage in group[::-1])
        return next(filter(None, (losable(*part) for part in parts)), [])

    alone = np.array([bool(_staying_zero(model, [i])) for i in range(len(model.variables))])
    groups = [[i] for i in np.flatnonzero(alone).tolist()]
    others = np.flatnonzero(~alone & ~leaks(model, np.full(len(alone), NUDGE))).tolist()
    while group := losable(*_staying_zero(model, others)):
        for stage in reversed(group):  # the recovered, say, are not needed to keep the rest at zero
            group = _staying_zero(model, [i for i in group if i != stage]) or group
        groups.append(group)
        others = [i for i in others if i not in group]
    return {"+".join(model.variables[i] for i in group): group for group in sorted(groups)}


def _staying_zero(model: Model, group: list[int]) -> list[int]:
    """The largest part of the group that stays zero once all of it is zero."""

    def stays(i: int) -> bool:
        rate = model.substituted[i]
        for j in group:  # one at a time, or S*I/(S + I) would be 0/0
            rate = rate.xreplace({model.symbols[j]: sympy.S.Zero})
        return model.system.growth_rates[i] is not None or bool(rate.doit() == 0)

    kept = list(filter(stays, group))
    return kept if kept == group else _staying_zero(model, kept)


def invasion_along(model: Model, cycle: Cycle, stages: list[int]) -> float:
    """A rare species' mean growth rate: for a group, the largest Floquet exponent of its stages."""
    if (name := model.variables[stages[0]]) in cycle.invasion_rates:
        return cycle.invasion_rates[name]
    times, rows = np.unique(cycle.times, return_index=True)
    path = CubicHermiteSpline(times, cycle.states[rows], model.rhs(cycle.states[rows].T).T)

    def exponent(parts: int) -> float:
        edges = np.interp(np.arange(parts * (len(times) - 1) + 1) / parts, range(len(times)), times)
        blocks = model.jacobian(path((edges[1:] + edges[:-1]) / 2).T)[np.ix_(stages, stages)]
        steps = np.moveaxis(blocks * np.diff(edges), -1, 0)
        growths = np.linalg.eigvals(steps).real.max(axis=1)  # taken out, so nothing overflows
        product = np.eye(len(stages))
        for step in expm(steps - growths[:, None, None] * product):
            product = step @ product
        return float(growths.sum() + np.log(abs(np.linalg.eigvals(product)).max())) / cycle.period

    return (4 * exponent(4) - exponent(2)) / 3  # Richardson's extrapolation of the midpoint rule
