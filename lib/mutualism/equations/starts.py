"""A start, or anything else given by variable, put in the model's order."""

from __future__ import annotations

import math
import numbers
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from mutualism.equations.system import Array
from mutualism.errors import ModelError

Model = Any  # mutualism.Model, whose module imports this one


def read_start(model: Model, start: Any) -> Array:
    """A start as an array, from a sequence, a mapping or (for None) the model's initial values."""
    names = ", ".join(model.variables)
    if start is None:
        if not model.initial:
            raise ModelError(f"The model has no initial values: give a start for {names}.")
        start = {name: model.initial.get(name, 0.0) for name in model.variables}
    if isinstance(start, Mapping):
        start = in_order(model, start, "start")
    values = np.atleast_1d(np.asarray(start, dtype=object))
    if values.shape != (len(model.variables),):
        raise ModelError(
            f"The start {start!r} has the wrong length: it needs {len(model.variables)} "
            f"value(s), for {names}."
        )
    pairs = zip(model.variables, values, strict=True)
    return np.array([checked_number(value, f"The start for {name!r}") for name, value in pairs])


def unstated_start(model: Model) -> Array | None:
    """The origin, where XPP starts a file that has no initial values; None for other models."""
    is_xpp = model._source.ignores_case
    return np.zeros(len(model.variables)) if is_xpp and not model.initial else None


def checked_number(value: Any, what: str, *, finite: bool = True) -> float:
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if isinstance(value, bool) or not isinstance(value, numbers.Real | Decimal):
        raise ModelError(f"{what} must be a number, not {value!r}.")
    if isinstance(value, int | Fraction) and not -(10**308) < value < 10**308:
        raise ModelError(f"{what} is too large: it must be below 1e308.")
    if math.isnan(value) or (finite and math.isinf(value)):
        shown = "NaN" if math.isnan(value) else value
        raise ModelError(f"{what} is {shown}; it must be a finite number.")
    return float(str(value) if isinstance(value, np.floating) else value)  # float32(0.1) is 0.1


def spelling(model: Model, name: str) -> str:
    """The model's own spelling of a name, for XPP files ignore case."""
    try:
        return str(model.symbol(name).name)
    except ModelError:
        return name


def in_order(model: Model, given: Mapping[str, Any], what: str) -> list[Any]:
    given = {spelling(model, name): value for name, value in given.items()}
    for name in given:
        if name not in model.variables:
            known = ", ".join(model.variables)
            raise ModelError(f"The {what} names {name!r}, which is not a variable ({known}).")
    for name in model.variables:
        if name not in given:
            raise ModelError(f"The {what} leaves out the variable {name!r}.")
    return [given[name] for name in model.variables]
