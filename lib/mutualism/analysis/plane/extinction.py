"""Extinction at an origin where the equations are 0/0, as in ratio-dependent predation."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.optimize import brentq

from mutualism.analysis.arguments import Mask
from mutualism.analysis.equilibria.stability import Equilibrium
from mutualism.analysis.orbits.batch import Batch
from mutualism.analysis.text import point_text
from mutualism.analysis.tolerances import FAR
from mutualism.equations.system import Array, System
from mutualism.model import Model

IN_STEP = 1e-3  # rates per head that agree this well, at such depth, belong to a settled ratio
RATIOS = np.linspace(-46, 46, 186)  # logarithms of y/x: the ends stand for the two axes


@dataclass(frozen=True, eq=False)
class Extinction(Equilibrium):
    """An origin at which the equations are 0/0. It may draw in only some nearby starts."""

    def __repr__(self) -> str:
        return f"extinction at {point_text(self.point)}, where the equations are undefined"


def is_singular(model: Model) -> bool:
    with np.errstate(all="ignore"):
        return bool(np.isnan(model.rhs(np.zeros(len(model.variables)))).any())


def singular_origin(model: Model, equilibria: list[Equilibrium]) -> Extinction | None:
    origin = np.zeros(len(model.variables))
    if not is_singular(model) or not all(e.point.any() for e in equilibria):
        return None
    return Extinction(origin, origin + np.nan, "extinction", None, sides=(origin + np.nan,))


def dying_out(batch: Batch, states: Array, sizes: Array) -> Mask:
    """Whether all is vanishingly rare, and falling at least as fast as the commonest variable.

    Near the origin only ratios matter. While a rarer species is catching up, the tide may turn.
    """
    gone = np.asarray((abs(states) < sizes / FAR).all(axis=0))
    if not gone.any():
        return gone
    growth = batch.growth
    leading = np.take_along_axis(growth, abs(states).argmax(axis=0)[None], axis=0)[0]
    return gone & (leading < 0) & ~(growth > leading * (1 - IN_STEP)).any(axis=0)


@dataclass(frozen=True)
class Approach:
    """A ratio that two vanishingly rare species keep, as its logarithm.

    `pull` is positive if nearby ratios tend to it, and `growth` is the rate per head along it.
    """

    ratio: float
    pull: float
    growth: float

    @property
    def shares(self) -> Array:
        return _shares(self.ratio)


def approaches(system: System, values: Sequence[float], units: Array) -> list[Approach]:
    """The equilibria of the blown-up origin of a plane. The first and last are the axes."""

    def growth(ratio: Any) -> Array:
        states = (_shares(ratio).T * units / FAR).T
        return np.asarray(system.rhs(states, values) / states)

    def drift(ratio: float) -> float:
        return float(np.diff(growth(ratio))[0])

    x, y = growth(RATIOS)
    found = [Approach(RATIOS[0], x[0] - y[0], x[0])]
    for k in np.flatnonzero((y - x)[:-1] * (y - x)[1:] < 0):
        ratio = brentq(drift, *RATIOS[k : k + 2])
        found.append(Approach(ratio, np.copysign(FAR, y[k] - x[k]), growth(ratio)[int(ratio > 0)]))
    return [*found, Approach(RATIOS[-1], y[-1] - x[-1], y[-1])]


def pull_of_origin(system: System, values: Sequence[float], units: Array) -> float:
    """With one or two variables: positive if a singular origin draws in a sector of starts."""
    if len(units) == 1:
        return -float((system.rhs(units / FAR, values) * FAR / units)[0])
    return float(max(min(way.pull, -way.growth) for way in approaches(system, values, units)))


def _shares(ratio: Any) -> Array:
    return np.asarray(1 / (1 + np.exp(np.array([ratio, -ratio]))))
