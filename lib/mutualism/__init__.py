"""Equilibria, orbits, bifurcations and live figures for models typed as text."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from mutualism.analysis.bifurcations import bifurcations
from mutualism.analysis.cycles import limit_cycle
from mutualism.analysis.cycles.branch import cycle_branch
from mutualism.analysis.equilibria import equilibria
from mutualism.analysis.maps import bifurcation_curves
from mutualism.analysis.orbits import orbit
from mutualism.analysis.persistence import persistence
from mutualism.analysis.plane.basins import basins, fates
from mutualism.analysis.plane.nullclines import nullclines
from mutualism.analysis.plane.separatrices import separatrices
from mutualism.analysis.sweep import sweep
from mutualism.errors import ModelError
from mutualism.model import Model
from mutualism.moved import keep_old_paths
from mutualism.version import __version__ as __version__

if TYPE_CHECKING:
    from mutualism.display.diagram import diagram
    from mutualism.display.explore import explore
    from mutualism.display.portrait import portrait, time_series

keep_old_paths()

# These load on first use, so that a script that only analyses needs no drawing or notebook code.
_DRAWN_BY = {
    "diagram": "diagram",
    "explore": "explore",
    "portrait": "portrait",
    "time_series": "portrait",
}

__all__ = [
    "Model",
    "ModelError",
    "basins",
    "bifurcation_curves",
    "bifurcations",
    "cycle_branch",
    "diagram",
    "equilibria",
    "explore",
    "fates",
    "limit_cycle",
    "nullclines",
    "orbit",
    "persistence",
    "portrait",
    "separatrices",
    "sweep",
    "time_series",
]


def __getattr__(name: str) -> Any:
    if name != "display" and name not in _DRAWN_BY:
        raise AttributeError(f"module 'mutualism' has no attribute {name!r}")
    for drawing, module in _DRAWN_BY.items():
        globals()[drawing] = getattr(import_module(f"mutualism.display.{module}"), drawing)
    return globals()[name]


def __dir__() -> list[str]:
    return sorted({*globals(), *_DRAWN_BY})
