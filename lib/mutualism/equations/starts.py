"""A start, or anything else given by variable, put in the model's order."""

import math
import numbers
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from mutualism.equations.system import Array, Source
from mutualism.errors import ModelError

Start = ArrayLike | Mapping[str, float]  # in the order of the variables, or by name


def read_start(source: Source, start: Any) -> Array:
    """A start as an array, from a sequence, a mapping or (for None) the model's initial values."""
    variables = source.system.variables
    names = ", ".join(variables)
    if start is None:
        if not source.initial:
            raise ModelError(f"The model has no initial values: give a start for {names}.")
        start = {name: source.initial.get(name, 0.0) for name in variables}
    if isinstance(start, Mapping):
        start = in_order(source, start, "start")
    values = np.atleast_1d(np.asarray(start, dtype=object))
    if values.shape != (len(variables),):
        raise ModelError(
            f"The start {start!r} has the wrong length: it needs {len(variables)} "
            f"value(s), for {names}."
        )
    pairs = zip(variables, values, strict=True)
    return np.array([checked_number(value, f"The start for {name!r}") for name, value in pairs])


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


def in_order(source: Source, given: Mapping[str, Any], what: str) -> list[Any]:
    variables = source.system.variables
    given = {source.spelling(str(name)): value for name, value in given.items()}
    for name in given:
        if name not in variables:
            known = ", ".join(variables)
            raise ModelError(f"The {what} names {name!r}, which is not a variable ({known}).")
    for name in variables:
        if name not in given:
            raise ModelError(f"The {what} leaves out the variable {name!r}.")
    return [given[name] for name in variables]
