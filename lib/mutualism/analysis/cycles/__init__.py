"""Periodic orbits, their stability, and how they change with a parameter.

A cycle is a boundary-value problem, solved by Gauss `collocation` in the coordinates of a `chart`;
`floquet` gives its multipliers. The first guess comes from an orbit that nearly closes (`search`)
or from a Hopf point or a known cycle (`branch` and `restart`, stepping by `arclength`). Start
reading at `search.limit_cycle`.
"""

from mutualism.analysis.cycles.branch import CycleBranch
from mutualism.analysis.cycles.floquet import Cycle
from mutualism.analysis.cycles.search import NoCycle, limit_cycle

__all__ = ["Cycle", "CycleBranch", "NoCycle", "limit_cycle"]
