"""A cycle as the user has it, made a solved loop again, so that a branch can start from it."""

from dataclasses import replace

import numpy as np
from scipy.interpolate import CubicHermiteSpline

from mutualism.analysis.cycles.chart import Chart
from mutualism.analysis.cycles.collocation import DEGREE, Loop, correct_loop, nodes_of, refine
from mutualism.analysis.cycles.floquet import Cycle
from mutualism.analysis.cycles.search import NoCycle, loop_from
from mutualism.analysis.polytope import linear_rows
from mutualism.analysis.slices import Slice, can_be_reduced
from mutualism.analysis.tolerances import SAME, TINY
from mutualism.equations.system import Array
from mutualism.errors import ModelError
from mutualism.model import Model

AGREES = 1e-5  # of the period, and of each range: two solutions for one cycle agree this well


def loop_through(model: Model, parameter: str, cycle: Cycle) -> tuple[Loop, Array, Slice | None]:
    """The loop with the parameter free, its tangent as that rises, and any conserved totals."""
    if cycle.variables != model.variables:
        theirs, ours = (", ".join(each.variables) for each in (cycle, model))
        raise ModelError(f"The cycle is of {theirs}, but the model is of {ours}.")
    totals = Slice.through(model, cycle.point) if can_be_reduced(model) else None
    own = totals.reduced if totals else model
    states = cycle.states[:, totals.kept] if totals else cycle.states
    loop, value = _solved(own, cycle, states), model.parameters[parameter]
    if loop is None or not _agrees(loop, cycle.period, states):
        raise ModelError(
            f"This is no cycle of the model at {parameter} = {value:g}. Pass the model, with the "
            "same values, that limit_cycle was given."
        )
    free = own.system.parameters.index(parameter)
    if (solved := correct_loop(replace(loop, z=np.r_[loop.z[:-1], value], free=free))) is None:
        raise ModelError(f"The cycle is degenerate. Start from a slightly different {parameter}.")
    return replace(solved[0], z=np.r_[solved[0].z[:-1], value]), solved[1], totals


def totals_at(totals: Slice, parameter: str, value: float) -> Slice:
    """The same totals at another value, on which their weights may depend."""
    model = totals.model.with_parameters(**{parameter: float(value)})
    return replace(totals, weights=linear_rows(model, totals.model.conserved)[:, :-1])


def _solved(model: Model, cycle: Cycle, states: Array) -> Loop | None:
    present = states[:, states.any(axis=0)]
    start = states[abs(present).min(axis=1).argmax()]
    chart = Chart.around(model, start)
    if (abs(states[:, chart.present]) > TINY)[:, chart.logged].all():
        phases = cycle.times / cycle.period
        rows = np.flatnonzero(np.diff(phases, append=2) > SAME)
        u, phases = chart.coordinates(states[rows]), np.r_[0, phases[rows[1:]]]
        speeds = cycle.period * chart.velocity(u, model.values)
        if not np.isfinite(speeds).all():
            return None
        mesh = np.r_[phases[:-DEGREE:DEGREE], 1]
        nodes = CubicHermiteSpline(phases, u, speeds)(nodes_of(mesh))
        chart = chart.sized(np.where(chart.logged, 1, abs(u).max(axis=0)))
        if loop := refine(Loop(chart, mesh, np.r_[nodes.ravel(), np.log(cycle.period), 0])):
            return loop
    # A density too small for a float has lost its logarithm, which only the orbit can give back.
    try:
        return loop_from(model, start, 1 if cycle.stable else -1)
    except NoCycle:
        return None


def _agrees(loop: Loop, period: float, states: Array) -> bool:
    highest = loop.chart.states(loop(np.linspace(0, 1, 2000))).max(axis=0)
    highest = np.maximum(highest, loop.chart.states(loop.u).max(axis=0))
    near = abs(highest - states.max(axis=0)) <= AGREES**0.5 * np.ptp(states, axis=0).max()
    return bool(near.all()) and abs(loop.period / period - 1) < AGREES
