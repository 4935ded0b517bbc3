"""Places on a map: as values of the two parameters, and as shares of the two axes."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from mutualism.analysis.tolerances import TINY
from mutualism.equations.system import Array
from mutualism.model import Model

DECADES = 100  # a positive range whose ends differ by this factor is logarithmic, as on a slider

Ranges = Mapping[str, tuple[float, float]]


def is_logarithmic(ends: Sequence[float]) -> bool:
    return 0 < DECADES * ends[0] <= ends[1]


def to_shares(ranges: Ranges, values: Array) -> Array:
    """Pairs of values as places from 0 to 1 along the two axes."""
    columns = [
        np.log(v / low) / np.log(high / low)
        if is_logarithmic((low, high))
        else (v - low) / (high - low)
        for v, (low, high) in zip(values.T, ranges.values(), strict=True)
    ]
    return np.array(columns).T


def from_shares(ranges: Ranges, shares: Array) -> Array:
    columns = [
        low * (high / low) ** s if is_logarithmic((low, high)) else low + s * (high - low)
        for s, (low, high) in zip(shares.T, ranges.values(), strict=True)
    ]
    return np.array(columns).T


def at_values(model: Model, ranges: Ranges, values: Array) -> Model:
    """The model there, to digits enough for the ranges, and few enough for exact work."""
    pairs = zip(ranges.items(), values.tolist(), strict=True)
    return model.with_parameters(
        **{p: round(v, 9 - int(np.log10(min(b - a, abs(v) or 1)))) for (p, (a, b)), v in pairs}
    )


def all_values(model: Model, ranges: Ranges, values: Array) -> list[Any]:
    """Every parameter's value there, in the order that compiled functions take."""
    chosen = dict(zip(ranges, values, strict=True))
    return [chosen.get(p, v) for p, v in zip(model.system.parameters, model.values, strict=True)]


def crossings(path: Array, axis: int, levels: Array) -> tuple[Any, Any, Array]:
    """Where a path crosses the lines along `axis` at these levels: which line, step, and place."""
    along, aside = path[:, axis], path[:, 1 - axis] - levels[:, None]
    line, k = np.nonzero((aside[:, :-1] > 0) != (aside[:, 1:] > 0))
    share = aside[line, k] / (aside[line, k] - aside[line, k + 1])
    return line, k, along[k] + share * (along[k + 1] - along[k])


def distances(points: Array, path: Array) -> Array:
    """From each point to the nearest place on a path."""
    offsets, chords = points[:, None] - path[:-1], np.diff(path, axis=0)
    along = ((offsets * chords).sum(axis=2) / ((chords**2).sum(axis=1) + TINY)).clip(0, 1)
    return np.asarray(np.linalg.norm(offsets - along[..., None] * chords, axis=2).min(axis=1))
