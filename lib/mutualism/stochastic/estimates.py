"""Estimates from independent runs, each with a confidence interval."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from mutualism.analysis.arguments import checked_numbers
from mutualism.errors import ModelError


@dataclass(frozen=True)
class Estimate:
    """A `value`, and its interval from `low` to `high` at this level of `confidence`.

    `x in estimate` asks whether the interval holds x.

    >>> 0.5 in proportion([True, False, True, True])
    True
    """

    value: float
    low: float
    high: float
    confidence: float

    def __contains__(self, number: float) -> bool:
        return bool(self.low <= number <= self.high)

    def __repr__(self) -> str:
        width = self.high - self.low
        places = max(0, 1 - math.floor(math.log10(width))) if width > 0 else 3
        value, low, high = (f"{x:.{places}f}" for x in (self.value, self.low, self.high))
        return f"{value} ({100 * self.confidence:g}% interval {low} to {high})"


def mean(samples: ArrayLike, confidence: float = 0.95) -> Estimate:
    """The mean of independent `samples`, with Student's interval at this `confidence`.

    >>> mean([1, 2, 3, 4, 5])
    3.0 (95% interval 1.0 to 5.0)
    """
    values = checked_numbers(samples, "samples")
    if values.ndim > 1 or len(values) < 2:
        raise ModelError("A mean with an interval needs a list of two or more samples.")
    centre, error = float(values.mean()), values.std(ddof=1) / math.sqrt(len(values))
    half = float(special.stdtrit(len(values) - 1, 1 - _tail(confidence)) * error)
    return Estimate(centre, centre - half, centre + half, confidence)


def proportion(outcomes: ArrayLike, confidence: float = 0.95) -> Estimate:
    """The share of independent `outcomes` that are true.

    Its interval is that of Clopper and Pearson, at this level of `confidence`.

    >>> proportion([False] * 100)
    0.000 (95% interval 0.000 to 0.036)
    """
    values, tail = checked_numbers(outcomes, "outcomes"), _tail(confidence)
    if values.ndim > 1 or not np.isin(values, (0, 1)).all():
        raise ModelError("outcomes must be a list with one True or False for each trial.")
    hits, misses = int(values.sum()), int((1 - values).sum())
    low = special.betaincinv(hits, misses + 1, tail) if hits else 0
    high = special.betaincinv(hits + 1, misses, 1 - tail) if misses else 1
    return Estimate(hits / len(values), float(low), float(high), confidence)


def _tail(confidence: float) -> float:
    if not (isinstance(confidence, float) and 0 < confidence < 1):
        raise ModelError(f"confidence must lie between 0 and 1, like 0.95, not {confidence!r}.")
    return (1 - confidence) / 2
