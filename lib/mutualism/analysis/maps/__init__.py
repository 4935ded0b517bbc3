"""Maps of two parameters: the curves at which the outcome changes, and the regions between them.

`extended` adds a condition to each smooth piece of the model, `curve_search` follows these systems
with the continuation of `bifurcations`, `curve_points` examines them, `curve_checks` looks for
missing ones, and `regions` names what lies between. Start reading at `curves.bifurcation_curves`.
"""

from mutualism.analysis.maps.curves import BifurcationCurves, bifurcation_curves

__all__ = ["BifurcationCurves", "bifurcation_curves"]
