"""Maps of two parameters: the curves at which the outcome changes, and the regions between them.

`extended` adds a condition to each smooth piece of the model, `curve_search` follows these systems
with the continuation of `bifurcations`, `curve_points` examines them, and `curve_checks` looks for
missing ones. `cycle_search` finds where the cycles of a plane change, and `tracing` follows the
zeros of `cycle_tests` from there, as it does those of `other_borders`.

`regions` and `slivers` cut up the rectangle, whose coordinates are in `axes`. `finder` gives the
equilibria at a place, `outcomes` all that attracts there, and `names` the words. `no_cycles` proves
that there is no more to seek. Start reading at `curves.bifurcation_curves`.
"""

from mutualism.analysis.maps.curves import BifurcationCurves, bifurcation_curves

__all__ = ["BifurcationCurves", "bifurcation_curves"]
