"""Maps were once part of `analysis.bifurcations`. Their imports and pickles still work."""

import pickle
import zlib
from importlib import import_module
from pathlib import Path

import mutualism
from mutualism.analysis import bifurcations


def test_the_old_paths_give_the_same_objects():
    assert {"BifurcationCurves", "bifurcation_curves"} <= set(bifurcations.__all__)
    assert bifurcations.bifurcation_curves is mutualism.bifurcation_curves
    old = import_module("mutualism.analysis.bifurcations.regions")
    assert old.Regions is mutualism.analysis.maps.regions.Regions


def test_a_stored_map_opens_whole():
    """Stored at 2b4f212: the budworm of the docstring, for r to 1 and k to 20, in words of ours."""
    stored = (Path(__file__).parent / "budworm.pickle").read_bytes()
    found = pickle.loads(zlib.decompress(stored))
    for each in (found, pickle.loads(pickle.dumps(found))):
        assert [point.kind for point in each.points] == ["cusp"] and "cusp" in repr(each)
        assert each.regions.at(0.5, 15) == "outbreak or refuge"
        assert each.regions.at(0.2, 3) == "u present"
        assert mutualism.diagram(each).get_xlim() == (0.1, 1)
