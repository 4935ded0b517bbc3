"""Windows, starts, intervals, parameters and numbers, checked in one place."""

import math
import numbers
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mutualism.analysis.polytope import Polytope
from mutualism.analysis.text import point_text
from mutualism.analysis.tolerances import NUDGE
from mutualism.equations.starts import checked_number, in_order, read_start
from mutualism.equations.system import Array
from mutualism.errors import ModelError
from mutualism.model import Model

Mask = NDArray[np.bool_]
Window = Mapping[str, Sequence[float]]
LEAK_SAMPLES = 50  # points tried on each face
# How far a plot reaches below zero, as a share of its reach above.
THIN_MARGIN = 1 / 8  # up to here it only keeps the axis in sight
WIDE_MARGIN = 1 / 2  # past here the variable takes both signs


def bounds(model: Model, window: Window | None, *, finite: bool = False) -> Array:
    """One (low, high) row a variable.

    Without a window this is the non-negative orthant, widened to take in the model's own
    window, bounds and initial values where those are negative, and what they drive negative.
    A margin round the plot widens it no further than the plot.
    """
    require_model(model)
    if window is None:
        return np.array([(low, np.inf) for low in _floors(model)])
    if not isinstance(window, Mapping):
        example = dict.fromkeys(model.variables, (0, 1))
        raise ModelError(f"The window must map variables to (low, high), such as {example}.")
    if not window:
        raise ModelError(f"The window is empty: give a range for {', '.join(model.variables)}.")
    ranges = zip(model.variables, in_order(model._source, window, "window"), strict=True)
    return np.array([checked_range(pair, f"window for {name!r}", finite) for name, pair in ranges])


def _floors(model: Model) -> Array:
    """The least value of each variable: 0, the edge of its plot, or minus infinity."""
    own = model.window or {}
    drawn, tops = np.array([own.get(v, (0, 1)) for v in model.variables], dtype=float).T
    stated = np.array([model.initial.get(v, 0) for v in model.variables], dtype=float)
    stated = np.minimum(stated, Polytope.of(model).floors)
    lows = np.minimum(drawn, stated)
    if not (lows < 0).any():
        return np.zeros(len(lows))
    signed = (stated < 0) | (drawn < -WIDE_MARGIN * tops.clip(min=0))
    margin = (drawn < 0) & ~signed
    thin = margin & (drawn >= -THIN_MARGIN * tops)
    crosses = margin & leaks(model, tops.clip(min=NUDGE))
    floors = np.where(margin & (crosses | ~thin), drawn, 0.0)
    floors[signed | (crosses & ~thin)] = -np.inf
    for _ in lows:  # one negative variable may drive the next
        if not (negative := (floors < 0) & (lows < 0)).any():
            break
        driven = leaks(model, np.where(negative, 10 * lows, NUDGE)) & ~crosses
        if np.isinf(floors[driven]).all():
            break
        floors[driven] = -np.inf
    return floors


def leaks(model: Model, high: Array) -> Mask:
    """For each variable, whether the flow carries it below zero, between 0 and `high`."""
    samples = high[:, None] * np.random.default_rng(0).random((len(high), LEAK_SAMPLES))
    faces = [samples * (1 - row[:, None]) for row in np.eye(len(high))]
    domain = Polytope.of(model)
    with np.errstate(all="ignore"):
        return np.array([(model.rhs(x)[i] < 0)[domain.holds(x)].any() for i, x in enumerate(faces)])


def as_window(model: Model, box: Array) -> dict[str, tuple[float, float]]:
    return dict(zip(model.variables, map(tuple, box.tolist()), strict=True))


def checked_start(model: Model, start: Any) -> Array:
    """A start within the bounds: a sequence, a mapping or (for None) the initial values."""
    require_model(model)
    if start is None and model._source.ignores_case and not model.initial:
        start = np.zeros(len(model.variables))  # where XPP starts a file that gives none
    state = read_start(model._source, start)
    if broken := Polytope.of(model).broken(state):
        raise ModelError(f"The start {point_text(state)} breaks the model's bound {broken}.")
    return state


def checked_between(value: Any, what: str, low: float, high: float = math.inf) -> float:
    if not low <= (number := checked_number(value, what)) <= high:
        raise ModelError(f"{what} must be {_limits(low, high)}, not {value!r}.")
    return number


def checked_count(value: Any, name: str, least: int, most: float = math.inf) -> int:
    whole = isinstance(value, numbers.Integral) and not isinstance(value, bool)
    if not (whole and least <= value <= most):
        raise ModelError(f"{name} must be a whole number, {_limits(least, most)}, not {value!r}.")
    return int(value)


def checked_numbers(values: ArrayLike, name: str) -> Array:
    try:
        array = np.array(values, dtype=float, ndmin=1)
    except (TypeError, ValueError):
        raise ModelError(f"{name} must be numbers, not {values!r}.") from None
    if np.asarray(values).dtype.kind in "mM":  # NumPy would count from 1970, in a unit of its own
        raise ModelError(f"{name} must be numbers in the model's units, not dates or time spans.")
    if not (array.size and np.isfinite(array).all()):
        raise ModelError(f"{name} must be one or more finite numbers.")
    return array


def checked_times(times: ArrayLike, backwards: bool) -> Array:
    """Output times as distances from the start, which is at t = 0."""
    given = checked_numbers(times, "The times")
    if given.ndim != 1:
        raise ModelError(f"The times must be a flat list, not of shape {given.shape}.")
    spans = 0 - given if backwards and given.max() <= 0 else given
    if given.min() < 0 < given.max():
        raise ModelError("The times must all lie on one side of the start, which is at t = 0.")
    if spans.min() < 0:
        raise ModelError("The times lie before the start at t = 0: pass backwards=True.")
    if (np.diff(spans) < 0).any():
        raise ModelError("The times must be in order, moving away from the start at t = 0.")
    return spans


def spelling(model: Model, name: str) -> str:
    """The model's own spelling of a name, for XPP files ignore case."""
    return model._source.spelling(str(name))


def checked_parameter(model: Model, name: str) -> str:
    """The model's spelling of one of its parameters."""
    require_model(model)
    if spelling(model, name) not in model.parameters:
        known = ", ".join(model.parameters) or "none"
        raise ModelError(f"The model has no parameter {name!r}. Its parameters: {known}.")
    return spelling(model, name)


def checked_interval(parameter: str, interval: Any) -> tuple[float, float]:
    """A parameter's two ends, given in either order."""
    return checked_range(interval, f"interval for {parameter!r}", any_order=True)


def require_model(model: Model) -> None:
    if not isinstance(model, Model):
        raise ModelError(f"Expected a Model, not {type(model).__name__}: use Model.from_text.")


def require_plane(model: Model, job: str) -> None:
    require_model(model)
    if len(model.variables) != 2:
        raise ModelError(
            f"{job} needs a model of two variables; this one has {len(model.variables)} "
            f"({', '.join(model.variables)})."
        )


def _limits(low: float, high: float) -> str:
    return f"at least {low:g}" if high == math.inf else f"from {low:g} to {high:g}"


def checked_range(
    pair: Any, what: str, finite: bool = True, any_order: bool = False
) -> tuple[float, float]:
    try:
        low, high = pair
    except (TypeError, ValueError):
        raise ModelError(f"The {what} must be (low, high), not {pair!r}.") from None
    ends = [checked_number(end, f"An end of the {what}", finite=finite) for end in (low, high)]
    low, high = sorted(ends) if any_order else ends
    if low >= high:
        raise ModelError(f"The {what} is empty: {low:g} is not below {high:g}.")
    if finite and math.isinf(high - low):
        raise ModelError(f"The {what} is too wide: its length must be below 1e308.")
    return low, high
