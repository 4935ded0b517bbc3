"""The parts of a phase portrait.

`view` chooses the window. `nullclines` contours each factor of an equation and bisects,
`separatrices` follows orbits away from saddles, and `basins` follows a grid of starts until each
reaches an attractor (its `fates` works in any dimension). `arrival` says when that is, with
`cycle_basins` and `extinction`; `visible` finds those two for a picture. For maps, `return_map`
counts all the cycles by the quick orbits of `laps`. Start reading at `view`.
"""

from mutualism.analysis.plane.basins import Basins, Fates
from mutualism.analysis.plane.separatrices import Separatrix

__all__ = ["Basins", "Fates", "Separatrix"]
