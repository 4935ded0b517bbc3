"""How the equilibria change with a parameter.

`smooth_pieces` cuts the model at its faces and kinks. On each piece `branch_search` finds seeds,
`continuation` follows them by pseudo-arclength steps, and `special_points` locates the zeros of
test functions. A network gets its seeds from `resting`, and `cancellation` keeps formulas accurate
near zero. Start reading at `branches.bifurcations`, which joins the arcs into branches.
"""

from mutualism.analysis.bifurcations.branches import Bifurcations, Branch, bifurcations
from mutualism.analysis.bifurcations.special_points import SpecialPoint

__all__ = ["Bifurcations", "Branch", "SpecialPoint", "bifurcations"]
