"""Import paths of release 1.0, which programs and pickles still use, and where each leads now."""

import sys
from functools import partialmethod
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import find_spec, module_from_spec
from pkgutil import resolve_name
from types import ModuleType

# The modules of `analysis` that kept their names, by the package that they are now in.
REGROUPED = {
    "bifurcations": ["branch_search", "continuation", "smooth_pieces", "special_points"],
    "cycles": ["chart", "collocation", "floquet"],
    "equilibria": ["algebraic", "continua", "rational", "roots", "search", "stability"],
    "orbits": ["batch", "coordinates", "first_orbit"],
    "persistence": ["boundary", "species"],
    "plane": ["basins", "nullclines", "separatrices", "view"],
}
# Modules, then names within them, then fields of classes, as the number of dots shows.
MOVED = {
    **{f"analysis.{m}": f"analysis.{to}.{m}" for to, names in REGROUPED.items() for m in names},
    "analysis.bifurcations": "analysis.bifurcations.branches",
    "analysis.cycle_branch": "analysis.cycles.branch",
    "analysis.cycles": "analysis.cycles.search",
    "analysis.equilibria": "analysis.equilibria.listing",
    "analysis.orbits": "analysis.orbits.single",
    "analysis.persistence": "analysis.persistence.invasion",
    "analysis.stride": "analysis.cycles.arclength",
    "analysis.window": "analysis.arguments",
    "stochastic.communities": "communities",
    "analysis.basins.ROUNDS": "analysis.plane.arrival.ROUNDS",
    "analysis.collocation.solve": "analysis.cycles.collocation.correct_loop",
    "analysis.continuation.level": "analysis.bifurcations.continuation.constant_branch",
    "analysis.continuation.solve": "analysis.bifurcations.continuation.solve_linear",
    "analysis.first_orbit.holding": "analysis.orbits.first_orbit.widened_for_orbit",
    "analysis.persistence.Community": "analysis.persistence.BoundaryCommunity",
    "analysis.rational.MAX_PIECES": "analysis.equilibria.rational.MAX_REGIONS",
    "analysis.rational.Piece": "analysis.equilibria.rational.Region",
    "analysis.rational.pieces": "analysis.equilibria.rational.regions",
    "analysis.search.ITERATIONS": "analysis.equilibria.newton.ITERATIONS",
    "analysis.search.STARTS": "analysis.equilibria.starts.STARTS",
    "analysis.stride.Station": "analysis.cycles.arclength.BranchStep",
    "analysis.stride.Stride": "analysis.cycles.arclength.Predictor",
    "stochastic.checks.finite": "analysis.arguments.checked_numbers",
    "stochastic.checks.species_of": "stochastic.checks.species_count",
    "stochastic.checks.whole": "analysis.arguments.checked_count",
    "analysis.cycle_branch.CycleBranch._stations": "_steps",
    "analysis.stride.Station.stride": "predictor",
}
# The modules that were once in `analysis.bifurcations`, which are now in `analysis.maps`.
MAPS = ["curve_checks", "curve_points", "curve_search", "curves", "extended", "regions"]


def keep_old_paths() -> None:
    _keep_maps()
    for name in ("cards", "evidence", "proofs", "z3_terms"):
        _keep_module("mutualism", name, import_module(f"mutualism.claims.{name}"))
    for old, new in MOVED.items():
        home, _, name = f"mutualism.{old}".rpartition(".")
        if old.count(".") == 1:
            _keep_module(home, name, resolve_name(f"mutualism.{new}"))
        elif old.count(".") == 2:
            setattr(resolve_name(home), name, resolve_name(f"mutualism.{new}"))
        else:
            resolve_name(home).__setstate__ = partialmethod(_load_renamed, name, new)


def _keep_module(parent: str, name: str, successor: ModuleType) -> None:
    """Give an old module the names of its successor, making the module if it is gone."""
    if find_spec(path := f"{parent}.{name}") is None:
        sys.modules[path] = module_from_spec(ModuleSpec(path, None))
        setattr(sys.modules[parent], name, sys.modules[path])
    names = vars(import_module(path))
    names |= {k: v for k, v in vars(successor).items() if k[0] != "_" and k not in names}


def _keep_maps() -> None:
    home, maps = (import_module(f"mutualism.analysis.{name}") for name in ("bifurcations", "maps"))
    for name in MAPS:
        _keep_module(home.__name__, name, import_module(f"{maps.__name__}.{name}"))
    for name in ("axes", "names"):
        _keep_module(home.__name__, "regions", import_module(f"{maps.__name__}.{name}"))
    vars(home).update({name: getattr(maps, name) for name in maps.__all__})
    vars(home)["__all__"] += maps.__all__


def _load_renamed(self: object, old: str, new: str, state: dict[str, object]) -> None:
    vars(self).update({new if key == old else key: value for key, value in state.items()})
