"""A branch of cycles, from a Hopf point or from one cycle, by pseudo-arclength continuation."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from mutualism.analysis.arguments import (
    Mask,
    checked_between,
    checked_interval,
    checked_number,
    checked_parameter,
    checked_start,
)
from mutualism.analysis.cycles.arclength import BranchStep, Predictor, Stalled, between, metric
from mutualism.analysis.cycles.chart import Chart, invariant_faces
from mutualism.analysis.cycles.collocation import Loop, correct_loop, nodes_of, refine
from mutualism.analysis.cycles.floquet import NEUTRAL, Cycle, describe, exponents
from mutualism.analysis.cycles.restart import loop_through, totals_at
from mutualism.analysis.slices import Slice
from mutualism.analysis.tolerances import HALF_DIGITS, ROUNDING, SAME, TINY
from mutualism.equations.starts import Start
from mutualism.equations.system import Array
from mutualism.errors import ModelError
from mutualism.model import Model
from mutualism.progress import counted, progress, tick

if TYPE_CHECKING:  # `bifurcations` imports this package
    from mutualism.analysis.bifurcations import SpecialPoint

    HopfPoint = SpecialPoint | tuple[float, Start]

Measured = tuple[BranchStep, Any]  # with the logarithms of its multipliers
ENDINGS = {
    "interval": "it reaches the end of the interval",
    "hopf": "its cycles shrink to a Hopf point",
    "period": "its period grows very long, as it does near a homoclinic or heteroclinic loop",
    "boundary": "its cycles sink into a face of the boundary",
    "unbounded": "its cycles grow without bound",
    "degenerate": "its cycles all belong to one parameter value, as round a centre",
    "closed": "it has come back to its first cycle",
    "stalled": "no further cycle could be computed",
    "steps": "it used all its steps; raise max_steps to go on",
}
TYPED = 1e-4  # a Hopf point may be typed by hand, to about four digits
FIRST_SIZE = 1e-2  # of the state: the amplitude that is tried first
NEARLY_LINEAR = 1e-3  # the first cycle departs less than this from the linear oscillation
SHORTEST_STEP = 1e-7  # ten times the error of a loop, below which a step shows nothing
CORNER_STEP = 1e-3  # a step this short may bend sharply, as the branch does at a kink
SHRUNK = 0.005  # of the largest cycle so far: near enough to a Hopf point to extrapolate
LONG = 1e4  # times the first period, or the time for a lap at the lowest speed
SUNK = 16  # a fall in a logarithm: the species is ten million times rarer than at first
UNBOUNDED = 1e9  # times the first state, which is then lost in the error of a loop
WANDER = 1e-4  # a greater change of period on refining means that another cycle was found
TINY_CYCLE = 2e-3  # of the state: a cycle that shrinks below this is at its Hopf point
REAL = 1e-6  # a multiplier at a smaller angle to the real axis is on it


@dataclass(frozen=True, eq=False)
class CyclePoint:
    """A bifurcation of the `cycle` at this parameter `value`.

    Its `kind` is "fold", "period doubling", "torus" or "branch point", and `name` is the word in
    print.
    """

    kind: str
    value: float
    cycle: Cycle

    @property
    def name(self) -> str:
        return f"{self.kind} of cycles" if self.kind in ("fold", "branch point") else self.kind


@dataclass(frozen=True, eq=False)
class CycleBranch:
    """Cycles of the `variables` in order along a branch, a row each.

    A row has the `parameter`'s value in `values`, and its `periods`, `minima` and `maxima`.
    `stable` is true where the cycle is known to attract. `points` lists where a multiplier
    crosses the unit circle. `all_at` and `at` give whole cycles.

    `began` and `ended` say why there is nothing before the first row and after the last. Each is
    "interval", "hopf" (that row is the Hopf point itself), "period", "boundary", "unbounded",
    "degenerate", "closed", "stalled" or "steps". `reason` puts them in words.
    """

    parameter: str
    variables: tuple[str, ...]
    values: Array
    periods: Array
    minima: Array
    maxima: Array
    stable: Mask
    points: list[CyclePoint]
    ended: str
    _steps: list[BranchStep] = field(repr=False)
    began: str = "hopf"
    _back: tuple[BranchStep, ...] = field(default=(), repr=False)  # from a cycle, the other way
    _totals: Slice | None = field(default=None, repr=False)

    @property
    def reason(self) -> str:
        ends = [("begins", 0, self.began)] * bool(self._back) + [("ends", -1, self.ended)]
        return " ".join(
            f"The branch {verb} at {self.parameter} = {self.values[k]:.6g}: {ENDINGS[why]}."
            for verb, k, why in ends
        )

    def all_at(self, value: float) -> list[Cycle]:
        """Every cycle of the branch at this parameter `value`, in order along the branch."""
        value = checked_number(value, "The parameter value")

        def along(steps: Sequence[BranchStep]) -> list[BranchStep]:
            pairs = [(a, b) for a, b in pairwise(steps) if b.value == value or _apart(a, b, value)]
            return [_at_value(a, b, value) for a, b in pairs]

        with np.errstate(all="ignore"):
            start = [step for step in self._back[:1] if step.value == value]
            found = [*along(self._back)[::-1], *start, *along(self._steps)]
            if start and self.ended == "closed":
                found.pop()
            return [_described(step, self.parameter, self._totals) for step in found]

    def at(self, value: float) -> Cycle:
        """The first cycle along the branch at this parameter `value`."""
        if found := self.all_at(value):
            return found[0]
        raise ModelError(
            f"The branch has no cycle at {self.parameter} = {value:g}: it lies between "
            f"{self.values.min():.6g} and {self.values.max():.6g}."
        )

    def __repr__(self) -> str:
        origin = "through the cycle" if self._back else "from the Hopf point"
        lines = [f"Cycles {origin} at {self.parameter} = {self._steps[0].value:.6g}."]
        lines += [f"{p.name} at {self.parameter} = {p.value:.6g}" for p in self.points]
        return "\n".join([*lines, self.reason])


def cycle_branch(
    model: Model,
    parameter: str,
    cycle: "Cycle | HopfPoint | None" = None,
    interval: Sequence[float] | None = None,
    *,
    max_steps: int = 2000,
    hopf_point: "HopfPoint | None" = None,
) -> CycleBranch:
    """Follow a branch of the cycles of `model`, stable or not, while `parameter` is in `interval`.

    `cycle` is a result of `limit_cycle` for this model, and is followed both ways, with at most
    `max_steps` steps in each. Or it is a Hopf point, at which cycles are born: one found by
    `bifurcations`, or a pair (parameter value, state). That may also be passed as `hopf_point`.

    >>> from mutualism import Model, limit_cycle
    >>> model = Model.from_text("x' = y\\ny' = (a - x^2)*y - x", a=1)
    >>> cycle_branch(model, "a", (0, [0, 0]), (-1, 2))
    Cycles from the Hopf point at a = 0.
    The branch ends at a = 2: it reaches the end of the interval.
    >>> branch = cycle_branch(model, "a", limit_cycle(model, [1, 0]), (0.5, 2))
    >>> branch.values[[0, -1]].tolist()
    [0.5, 2.0]
    >>> branch.at(1)
    Stable cycle of period 6.663287, with multipliers 1, 0.0008597
    """
    parameter = checked_parameter(model, parameter)
    if (cycle is None) == (hopf_point is None):
        raise ModelError("cycle_branch needs one start: a cycle, or a hopf_point.")
    start = hopf_point if cycle is None else cycle
    ends = checked_interval(parameter, interval)
    most = int(checked_between(max_steps, "max_steps", 1))
    with np.errstate(all="ignore"), progress(None, "Following the cycles"):
        if isinstance(start, Cycle):
            return _through_cycle(model, parameter, start, ends, most)
        value, state = _checked_hopf(model, parameter, start, *ends)
        hopf, wave = _hopf(model.with_parameters(**{parameter: value}), parameter, state)
        steps, ended = _from_hopf(hopf, wave, ends, most)
        steps, points, rows = _examined(steps, ended, parameter, None, skip=1)
    stable = bool(rows and rows[0][-1])
    rows.insert(0, (value, hopf.period, *hopf.chart.states(hopf.u[:2]), stable))
    values, periods, minima, maxima, stables = map(np.array, zip(*rows, strict=True))
    return CycleBranch(
        parameter, model.variables, values, periods, minima, maxima, stables, points, ended, steps
    )


def _through_cycle(
    model: Model, parameter: str, cycle: Cycle, ends: tuple[float, float], max_steps: int
) -> CycleBranch:
    if not ends[0] <= (value := model.parameters[parameter]) <= ends[1]:
        raise ModelError(
            f"The model's own value, {parameter} = {value:g}, is outside the interval."
        )
    loop, tangent, totals = loop_through(model, parameter, cycle)
    first = BranchStep(loop, Predictor(loop, tangent, tangent), 0.0)
    steps, ended = _follow([first], tangent, ends, max_steps)
    back, began = (
        ([first], ended) if ended == "closed" else _follow([first], -tangent, ends, max_steps)
    )
    steps, later, rows = _examined(steps, ended, parameter, totals, skip=0)
    back, earlier, before = _examined(back, began, parameter, totals, skip=0)
    values, periods, minima, maxima, stable = map(np.array, zip(*before[:0:-1], *rows, strict=True))
    columns = values, periods, minima, maxima, stable, earlier[::-1] + later
    return CycleBranch(parameter, model.variables, *columns, ended, steps, began, (*back,), totals)


def _examined(
    steps: list[BranchStep], ended: str, parameter: str, totals: Slice | None, skip: int
) -> tuple[list[BranchStep], list[CyclePoint], list[tuple[Any, ...]]]:
    """The steps with their bifurcations put in, those points, and a row for each step."""
    steps, special = _with_bifurcations(steps, skip)
    points = [CyclePoint(kind, s.value, _described(s, parameter, totals)) for s, kind in special]
    rows = []
    for step in counted(steps[skip:], "describing them"):
        cycle = _described(step, parameter, totals)
        rows.append((step.value, cycle.period, cycle.minima, cycle.maxima, bool(cycle.stable)))
    if ended == "hopf":
        steps.append(last := _last_hopf(steps[-2].loop, steps[-1].loop))
        state = last.loop.chart.states(last.loop.u[0])
        state = totals_at(totals, parameter, last.value).states(state) if totals else state
        rows.append((last.value, last.loop.period, state, state, rows[-1][-1]))
    return steps, points, rows


def _described(step: BranchStep, parameter: str, totals: Slice | None) -> Cycle:
    cycle = describe(step.loop)
    return totals_at(totals, parameter, step.value).restored(cycle) if totals else cycle


def _apart(a: BranchStep, b: BranchStep, value: float) -> bool:
    return (a.value - value) * (b.value - value) < 0


def _checked_hopf(
    model: Model, parameter: str, hopf: Any, low: float, high: float
) -> tuple[float, Array]:
    if getattr(hopf, "kind", "hopf") != "hopf":
        raise ModelError(f"Cycles are born at a Hopf point; this point is a {hopf.kind}.")
    pair = (hopf.value, hopf.point) if hasattr(hopf, "kind") else hopf
    if not isinstance(pair, tuple | list) or len(pair) != 2:
        raise ModelError(
            "The start must be a result of limit_cycle, a Hopf point from bifurcations, or a pair "
            "(value, state)."
        )
    value = checked_number(pair[0], "The Hopf point's parameter value")
    if not low - SAME * (high - low) <= value <= high + SAME * (high - low):
        raise ModelError(f"The Hopf point, {parameter} = {value:g}, is outside the interval.")
    return value, checked_start(model, pair[1])


def _hopf(model: Model, parameter: str, state: Array) -> tuple[Loop, Array]:
    """The Hopf point as a loop of no size, and the oscillation that grows from it."""
    complaint = f"There is no Hopf point at this state and value of {parameter}"
    jacobian = model.jacobian(state)
    if not np.isfinite(jacobian).all():
        raise ModelError(f"{complaint}: the Jacobian is undefined.")
    # A density that is only rounding error, with a growth rate that is not, is really zero.
    absent = np.abs(state) < ROUNDING * np.abs(state).max()
    in_proportion = np.isclose(model.rhs(state), state * np.diag(jacobian), atol=0)
    absent &= invariant_faces(model.system) & in_proportion
    chart = Chart.around(model, state := np.where(absent, 0, state))
    u = chart.coordinates(state)
    rates, modes = np.linalg.eig(jacobian := chart.jacobian(u, model.values))
    k = np.argmin(np.where(rates.imag > 0, np.abs(rates.real / rates.imag), np.inf))
    if not np.abs(rates[k].real) < 10 * TYPED * rates[k].imag:
        raise ModelError(f"{complaint}: no pair of eigenvalues is purely imaginary.")
    error = np.linalg.lstsq(jacobian, chart.velocity(u, model.values))[0]
    if np.abs(error).max() > TYPED * max(1, np.abs(u).max()):
        raise ModelError(f"{complaint}: the state is not an equilibrium.")
    mesh = np.linspace(0, 1, 17)
    wave = np.outer(np.exp(2j * np.pi * nodes_of(mesh)), modes[:, k]).real
    ends = np.log(2 * np.pi / rates[k].imag), model.parameters[parameter]
    z = np.r_[np.tile(u - error, len(wave)), ends]
    chart = chart.sized(np.abs(modes[:, k]))
    return Loop(chart, mesh, z, model.system.parameters.index(parameter)), np.r_[wave.ravel(), 0, 0]


def _first(predictor: Predictor, width: float) -> BranchStep | None:
    """A cycle small enough to resemble the linear oscillation, yet clear of rounding error."""
    hopf, wave = predictor.loop, np.abs(predictor.change[:-2])
    size = np.abs(hopf.u[0] * ~hopf.chart.logged) @ wave.reshape(hopf.u.shape).max(axis=0)
    amplitude, found, shrinking = FIRST_SIZE * max(1, size), None, False
    for _ in range(30):
        change = np.inf
        with suppress(Stalled):
            step = predictor.to(amplitude)
            moved = np.abs(step.loop.z - predictor.guess(amplitude).z)
            change = max(moved[-2], moved[-1] / width, (moved[:-2].max() / amplitude) ** 2)
        if change < NEARLY_LINEAR:
            found = step
            if shrinking or change > NEARLY_LINEAR / 50:
                break
        elif found:
            break
        else:
            shrinking = True
        amplitude *= 0.25 if shrinking else 4
    return found


def _last_hopf(a: Loop, b: Loop) -> BranchStep:
    """Where two small cycles shrink to: all is linear in the square of the amplitude."""
    near, nearer = a.scale.max() ** 2, b.scale.max() ** 2
    means = [np.r_[(loop.u * loop.shares).sum(axis=0), loop.z[-2:]] for loop in (a, b)]
    end = means[1] + (means[1] - means[0]) * nearer / (near - nearer)
    hopf = replace(b, z=np.r_[np.tile(end[:-2], len(b.u)), end[-2:]])
    chord = hopf.z - b.z
    return BranchStep(hopf, Predictor(b, chord, metric(b, np.inf) * chord), 1.0)


def _from_hopf(
    hopf: Loop, wave: Array, interval: tuple[float, float], max_steps: int
) -> tuple[list[BranchStep], str]:
    predictor = Predictor(hopf, wave, wave)
    steps, first = [BranchStep(hopf, predictor, 0.0)], _first(predictor, interval[1] - interval[0])
    if first is None or not (solved := correct_loop(first.loop, wave)):
        return steps, "stalled"
    return _follow([*steps, first], solved[1], interval, max_steps)


def _follow(
    begun: list[BranchStep], tangent: Array, interval: tuple[float, float], max_steps: int
) -> tuple[list[BranchStep], str]:
    """On from a lone cycle, or from a Hopf point and the first small cycle."""
    (low, high), (*steps, step), trial = interval, begun, 0.1
    width, size, born = high - low, step.loop.scale, len(begun) > 1
    for _ in range(max_steps + (not born)):
        if not low <= step.value <= high:
            if low < steps[-1].value < high:
                try:
                    end = float(np.clip(step.value, low, high))
                    steps.append(_at_value(steps[-1], step, end))
                except Stalled:
                    return steps, "stalled"
            return steps, "interval"
        if not born and len(steps) > 2 and (last := _closing(steps, step)):
            return [*steps, last], "closed"
        steps.append(step)
        tick(f"now at {step.value:.4g}")
        size = np.maximum(size, step.loop.scale)
        if len(steps) > 1 and (ended := _ending([s.loop for s in steps], size, width, born)):
            return steps, ended
        predictor, solved = Predictor.along(step.loop, tangent, width), None
        while solved is None:
            if trial < SHORTEST_STEP:
                return steps, "stalled"
            length, guess, bend = trial, predictor.guess(trial), np.inf
            if solved := correct_loop(guess, predictor.normal):
                bend = float((solved[0].z - guess.z) ** 2 @ metric(guess, width)) ** 0.5 / trial
            fits = bend < 0.3 or (trial < CORNER_STEP and bend < 3)
            solved = _remeshed(*solved, width) if solved and fits else None
            trial = min(trial * (np.clip(0.12 / bend, 0.4, 1.6) if solved else 0.4), 0.12)
        step, tangent = BranchStep(solved[0], predictor, length), solved[1]
    return steps, "steps"


def _closing(steps: list[BranchStep], step: BranchStep) -> BranchStep | None:
    """The first cycle again, if the branch is a closed curve and this step has passed it."""
    first = steps[0]
    if _apart(steps[-1], step, first.value):
        with suppress(Stalled):
            again = _at_value(steps[-1], step, first.value)
            a, b = describe(first.loop), describe(again.loop)
            gaps = abs(a.maxima - b.maxima) + abs(a.minima - b.minima)
            if (
                np.isclose(a.period, b.period, WANDER)
                and (gaps <= WANDER * np.ptp(a.states, axis=0)).all()
            ):
                return again
    return None


def _remeshed(loop: Loop, tangent: Array, width: float) -> tuple[Loop, Array] | None:
    """The loop and its tangent on a mesh that is neither too coarse nor wasteful."""
    for _ in range(4):
        mesh, error = loop.better_mesh()
        if error < 3 and len(mesh) > 0.7 * len(loop.mesh):
            break
        finer, heading = loop.on(mesh), replace(loop, z=tangent).on(mesh).z
        if (solved := correct_loop(finer, metric(finer, width) * heading)) is None:
            return None
        loop, tangent = solved
    return loop, tangent


def _ending(loops: list[Loop], size: Array, width: float, born: bool) -> str:
    """`born` says that the first loop is a Hopf point."""
    hopf, first, before, loop = loops[0], loops[born], loops[-2], loops[-1]
    moved, lengthened = abs(loop.z[-1] - before.z[-1]) / width, loop.z[-2] - before.z[-2]
    states = loop.chart.states(loop.u)
    smaller_than_first = len(loops) > 3 and (loop.scale < first.scale / 4).all()
    tiny = np.ptp(states, axis=0).max() < TINY_CYCLE * np.abs(states).max()
    if (loop.scale / size).max() < SHRUNK or (smaller_than_first and (born or tiny)):
        return "hopf"
    speed = loop.chart.model.system.rhs(states.T, loop.values).T / (np.ptp(states, axis=0) + TINY)
    lingers = np.abs(speed).max(axis=1).min() * loop.period < 1 / LONG
    if loop.period > LONG * hopf.period or (lingers and moved < HALF_DIGITS * lengthened):
        return "period"
    if (loop.u.max(axis=0) < hopf.u.max(axis=0) - SUNK)[loop.chart.logged].any():
        return "boundary"
    if np.ptp(states, axis=0).max() > UNBOUNDED * np.abs(first.chart.states(first.u)).max():
        return "unbounded"
    if len(loops) == 15 and all(abs(exponents(k)[0].real).min() < SAME for k in loops[1::4]):
        return "degenerate"
    return ""


def _at_value(a: BranchStep, b: BranchStep, value: float) -> BranchStep:
    near = between(a, b, lambda loop: loop.z[-1] - value)
    exact = replace(near.loop, z=np.r_[near.loop.z[:-1], value])
    refined = refine(exact)
    # Where the branch is almost vertical, fixing the parameter lets the cycle wander.
    steady = refined is not None and abs(refined.z[-2] - exact.z[-2]) < WANDER
    return replace(near, loop=refined if refined and steady else exact)


def _untangled(a: Measured, b: Measured, depth: int = 20) -> list[Measured]:
    """The steps after `a` up to `b`, with more put in if two crossings have cancelled."""
    outside = [logs[logs.real > 0] for _, logs in (a, b)]
    flips = [np.count_nonzero(np.abs(logs.imag) > np.pi - REAL) % 2 for logs in outside]
    if not depth or len(outside[0]) != len(outside[1]) or flips[0] == flips[1]:
        return [b]
    try:
        step = b[0].predictor.to((b[0].since(a[0]) + b[0].length) / 2)
    except Stalled:
        return [b]
    middle = step, exponents(step.loop)[0]
    return _untangled(a, middle, depth - 1) + _untangled(middle, b, depth - 1)


def _with_bifurcations(
    steps: list[BranchStep], skip: int
) -> tuple[list[BranchStep], list[tuple[BranchStep, str]]]:
    """With a step added wherever a multiplier crosses the unit circle; those, with their kinds."""
    result, points = steps[: skip + 1], []
    measured = [(s, exponents(s.loop)[0]) for s in counted(steps[skip:], "taking multipliers")]
    measured[1:] = [row for pair in pairwise(measured) for row in _untangled(*pair)]
    pairs = list(pairwise((step, logs.real) for step, logs in measured))
    for (a, before), (b, after) in counted(pairs, "locating bifurcations"):
        crossed = np.flatnonzero((before * after < 0) & (abs(before - after) > NEUTRAL))
        crossings = [_crossing(a, b, int(k)) for k in crossed]
        for step, kind in sorted(filter(None, crossings), key=lambda pair: pair[0].length):
            points.append((step, kind))
            result += [step] * (step is not b)
        result.append(b)
    return result, points


def _crossing(a: BranchStep, b: BranchStep, k: int) -> tuple[BranchStep, str] | None:
    """Where and how the k-th multiplier crosses. A complex pair is counted once."""
    try:
        step = between(a, b, lambda loop: exponents(loop)[0][k].real)
    except Stalled:
        step = b
    (logs, rates), value = exponents(step.loop), step.value
    if abs(logs[k].imag) > np.pi - REAL:
        return step, "period doubling"
    if abs(logs[k].imag) > REAL:
        return None if k and logs[k].real == logs[k - 1].real else (step, "torus")
    invades = any(np.isclose(r * step.loop.period, logs[k], atol=0) for r in rates.values())
    turns = (value - a.value) * (b.value - value) <= ROUNDING * value**2
    return step, "fold" if turns and not invades else "branch point"
