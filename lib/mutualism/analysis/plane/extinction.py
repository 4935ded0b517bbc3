"""Extinction at an origin where the equations are 0/0, as in ratio-dependent predation."""

from dataclasses import dataclass

import numpy as np

from mutualism.analysis.arguments import Mask
from mutualism.analysis.equilibria.stability import Equilibrium
from mutualism.analysis.orbits.batch import Batch
from mutualism.analysis.text import point_text
from mutualism.analysis.tolerances import FAR
from mutualism.equations.system import Array
from mutualism.model import Model

IN_STEP = 1e-3  # rates per head that agree this well, at such depth, belong to a settled ratio


@dataclass(frozen=True, eq=False)
class Extinction(Equilibrium):
    """An origin at which the equations are 0/0. It may draw in only some nearby starts."""

    def __repr__(self) -> str:
        return f"extinction at {point_text(self.point)}, where the equations are undefined"


def singular_origin(model: Model, equilibria: list[Equilibrium]) -> Extinction | None:
    origin = np.zeros(len(model.variables))
    with np.errstate(all="ignore"):
        undefined = np.isnan(model.rhs(origin)).any()
    if not undefined or not all(e.point.any() for e in equilibria):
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
