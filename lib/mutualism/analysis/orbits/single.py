"""One orbit at a time, accurately."""

import math
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from mutualism.analysis.arguments import checked_number, checked_start, checked_times
from mutualism.analysis.orbits.columns import Columns
from mutualism.analysis.orbits.coordinates import Coordinates
from mutualism.analysis.orbits.stepping import lsoda_steps
from mutualism.analysis.polytope import Polytope
from mutualism.analysis.text import point_text
from mutualism.analysis.tolerances import CONVERGED, HUGE, LAST_BITS, NUDGE, ROUNDING
from mutualism.equations.starts import Start
from mutualism.equations.system import Array
from mutualism.errors import ModelError
from mutualism.model import Model
from mutualism.progress import progress

DURATION = 100  # unless one is given, or times are
MAX_STEPS = 500_000
LEAST_STEPS = 200  # so that a drawing of the orbit is smooth
PATIENCE = 2000  # steps between tests for rest, and steps that may fail to move the clock
UNDERSHOOT = 1e4  # times the error of one step: what many steps may add up to
EXPLOSIVE = (
    1e6  # growth rate per capita times the time so far; for an exponential it stays below 710
)


@dataclass(frozen=True, eq=False)
class Orbit(Columns):
    """`states` has a row for each of the `times`, and `end` is where the orbit ended.

    The `outcome` is "finished", "blow-up", or "stalled" where the equations stop being defined or
    the steps run out. The last two end early. `blew_up` tests for a blow-up. `last` is the time and
    state at which the orbit ended, which may lie between chosen times; `stopped` is the same if the
    solver recorded it, and else None.

    `path["x"]` is one variable. `dict(path)` has time, as "t", and every variable: it is what
    `pandas.DataFrame` takes. `variables` names the columns of `states`, and `labels` has the
    model's words for them.
    """

    variables: tuple[str, ...]
    times: Array
    states: Array
    outcome: str
    labels: Mapping[str, str] | None = None
    stopped: tuple[float, Array] | None = None

    @property
    def last(self) -> tuple[float, Array]:
        return self.stopped or (float(self.times[-1]), self.states[-1])

    @property
    def end(self) -> Array:
        return self.last[1]

    @property
    def blew_up(self) -> bool:
        return self.outcome == "blow-up"

    def __repr__(self) -> str:
        return f"Orbit: {self.outcome} at t = {self.last[0]:.6g}, at {point_text(self.end)}"


def orbit(
    model: Model,
    start: Start | None = None,
    duration: float | None = None,
    *,
    times: ArrayLike | None = None,
    backwards: bool = False,
    warn: bool = True,
) -> Orbit:
    """Follow `model` from `start` (by default its initial values) for a `duration` (100).

    The start is at t = 0. With `times`, the orbit runs to the last of them and has a row for each.
    `backwards` runs into the past, so the result's times are negative; give them with either sign.

    An orbit that ends early has only the times that it reached. It says why in `outcome`, and
    with a warning unless `warn` is false. One that the flow takes across a bound warns too.

    >>> from mutualism import Model
    >>> orbit(Model.from_text("x' = x*(1 - x)"), [0.1], 50)
    Orbit: finished at t = 50, at (1)
    >>> path = orbit(Model.from_text("x' = x^2"), [1], 5, warn=False)
    >>> path.outcome, round(float(path.times[-1]), 6)
    ('blow-up', 1.0)
    >>> orbit(Model.from_text("x' = -x^2"), [1], times=[0, 1, 3])["x"].round(6).tolist()
    [1.0, 0.5, 0.25]
    """
    state = checked_start(model, start)
    if not isinstance(backwards, bool | np.bool_):
        raise ModelError(f"backwards must be True or False, not {backwards!r}.")
    if isinstance(duration, list | tuple | range) or getattr(duration, "size", 1) > 1:
        raise ModelError("The duration must be a number. To choose output times, pass times=.")
    span = DURATION if duration is None else checked_number(duration, "The duration")
    if span <= 0:
        hint = " To go back in time, pass backwards=True." if span else ""
        raise ModelError(f"The duration must be positive, not {duration}.{hint}")
    spans = None if times is None else checked_times(times, backwards)
    if spans is not None:
        if duration is not None and spans[-1] > span * (1 + ROUNDING):
            raise ModelError(f"The times run to {spans[-1]:g}, beyond the duration {span:g}.")
        span = spans[-1]
    with np.errstate(all="ignore"):
        if not np.isfinite(model.rhs(state)).all():
            raise ModelError(f"The equations are not defined at the start {point_text(state)}.")
    end = float(-span if backwards else span)
    if spans is not None and not end:
        rows = np.tile(state, (len(spans), 1))
        return Orbit(model.variables, np.zeros(len(rows)), rows, "finished", model.labels)
    path = integrate(model, state, end, spans=spans)
    if warn and path.outcome != "finished":
        warnings.warn(f"{path!r}, short of t = {end:g}.", RuntimeWarning, stacklevel=2)
    if warn and (broken := Polytope.of(model).broken(path.states.T, NUDGE)):
        message = f"The flow carries the orbit across the bound {broken}, out of the domain."
        warnings.warn(message, RuntimeWarning, stacklevel=2)
    return path


def integrate(
    model: Model,
    start: Array,
    duration: float,
    *,
    tolerance: float = ROUNDING,
    steps: int = MAX_STEPS,
    until: Callable[[Array], bool] | None = None,
    spans: Array | None = None,
) -> Orbit:
    """`orbit` without its checks and warning, and backwards if the `duration` is negative.

    It follows `model` from `start`, at a relative `tolerance`. It takes at most `steps` steps, and
    finishes early at a state for which `until` is true. It reports each step, or else the states at
    the rising `spans` of time from the start.
    """
    coordinates = Coordinates(model, start)
    logged, state_of = coordinates.logged, coordinates.state
    wanted = np.empty(0) if spans is None else 0 + np.sign(duration) * spans
    samples = [start] * np.count_nonzero(wanted == 0)

    def sample(solver: Any) -> None:
        if (due := wanted[len(samples) : np.searchsorted(distances, abs(solver.t), "right")]).size:
            samples.extend(map(state_of, solver.dense_output()(due).T))

    def fill(solver: Any) -> None:
        if not -spacing <= (step := solver.t - solver.t_old) <= spacing:
            parts = math.ceil(abs(step) / spacing)
            between = [solver.t_old + step * k / parts for k in range(1, parts)]
            if math.isfinite((rows := solver.dense_output()(between).T).sum()):
                times.extend(between)
                states.extend(map(state_of, rows))

    # A drawing needs rows this close. Where steps are dear, long ones are filled in afterwards.
    spacing, dear = abs(duration) / LEAST_STEPS, model.system.is_large
    distances, watch = abs(wanted), sample if spans is not None else fill if dear else None
    atol = tolerance * np.where(logged, 1, coordinates.sizes / 100)
    floor, plain = atol[: len(start)], ~logged[: len(start)]
    times, states, outcome = [0.0], [start], "stalled"
    with np.errstate(all="ignore"), progress(abs(duration), "Following the orbit") as report:
        velocity, first, idle = coordinates.velocity, coordinates.first, 0
        options: Any = {"rtol": tolerance, "atol": atol, "max_step": np.inf if dear else spacing}
        if dear and not len(coordinates.walls):
            options["jacobian"] = coordinates.jacobian
        for time, u in lsoda_steps(velocity, first, logged, duration, watch=watch, **options):
            state, arrived = state_of(u), abs(time) >= abs(duration)
            modest = state.dot(state) < HUGE  # one quick test spares most steps two others
            if len(times) >= steps or idle >= PATIENCE or not (modest or np.isfinite(state).all()):
                break
            if abs(time - times[-1]) <= LAST_BITS * abs(time) and not arrived:
                idle += 1
                continue
            times.append(time)
            states.append(state)
            if arrived or (until and until(state)):
                outcome = "finished"
                break
            if not modest and abs(state).max() > HUGE:
                outcome = "blow-up"
                break
            if len(times) % LEAST_STEPS == 0:
                report(abs(time))
            if len(times) % PATIENCE == 0 and _at_rest(model, state, duration, floor * plain):
                break
        del samples[np.searchsorted(distances, abs(times[-1]), "right") :]
        if outcome == "stalled" and _at_rest(model, states[-1], duration, floor * plain):
            samples += [states[-1]] * (len(wanted) - len(samples))
            times, states, outcome = [*times, duration], [*states, states[-1]], "finished"
        if outcome == "stalled" and _runs_away(model, np.array(states), times[-1]):
            outcome = "blow-up"
        kept = states if spans is None else [start, *samples, states[-1]]
        rows = _without_undershoot(model, np.array(kept), UNDERSHOOT * floor)
    if spans is None:
        return Orbit(model.variables, np.array(times), rows, outcome, model.labels)
    stopped = (times[-1], rows[-1]) if len(samples) < len(wanted) else None
    reached = wanted[: len(samples)]
    return Orbit(model.variables, reached, rows[1:-1], outcome, model.labels, stopped)


def _at_rest(model: Model, state: Array, duration: float, floor: Array) -> bool:
    """Whether the state is a sink to rounding error. There LSODA can crawl, or underflow."""
    jacobian = model.jacobian(state) * np.sign(duration)
    try:
        attracts = np.linalg.eigvals(jacobian).real.max() < 0
        step = np.linalg.solve(jacobian, model.rhs(state))
    except np.linalg.LinAlgError:
        return False
    return bool(attracts and (abs(step) <= CONVERGED * abs(state) + floor / HUGE).all())


def _runs_away(model: Model, states: Array, time: float) -> bool:
    """Whether a variable, at its largest yet, grows too fast for the clock and beyond it faster."""
    state = states[-1]
    here, beyond = (model.rhs(x) * np.sign(state) * time for x in (state, 2 * state))
    largest = (abs(states) <= abs(state)).all(axis=0)
    return bool(((here > EXPLOSIVE * abs(state)) & (beyond >= here) & largest).any())


def _without_undershoot(model: Model, states: Array, slack: Array) -> Array:
    """Clear the rounding that takes a variable below a zero which the flow cannot cross."""
    cleared = np.where((states < 0) & (states > -slack) & (states[0] >= 0), 0.0, states)
    if (cleared == states).all():
        return states
    return np.where(model.rhs(cleared.T).T >= 0, cleared, states)
