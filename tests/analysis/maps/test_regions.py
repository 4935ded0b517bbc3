"""The names of regions: thin ones, ones beside a singular state, and ones with no exact route."""

from types import SimpleNamespace

import numpy as np
import pytest

from mutualism import Model, bifurcation_curves, bifurcations, equilibria
from mutualism.analysis.maps.regions import _inked, regions
from mutualism.analysis.maps.slivers import slivers

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def test_a_border_of_a_round_length_covers_the_same_cells_when_nudged():
    line = np.array([[0, 0.125], [1, 0.125 + 5 / 12]])  # its length is 13/12
    first, *others = (
        _inked({"a": (0, 1), "b": (0, 1)}, [SimpleNamespace(values=line * (1 + k * 2.0**-52))])
        for k in range(-4, 5)
    )
    assert all(np.array_equal(first, other) for other in others)


@pytest.mark.parametrize(("seed", "gap"), [(0, 2e-2), (1, 1e-3), (2, 1e-5)])
def test_a_region_is_named_however_thin(seed, gap):
    """Rivals coexist, or else exclude each other, while c < K1/K2 < 1/c."""
    random = np.random.default_rng(seed)
    c, middle = 1 + (-1) ** (seed + 1) * gap, random.uniform(0.5, 5)
    model = Model.from_text("x' = x*(K1 - x - c*y); y' = y*(K2 - y - c*x)", K1=1, K2=1, c=c)
    regions = bifurcation_curves(model, {"K1": (0.1, 10), "K2": (0.1, 10)}).regions
    between = "x and y" if c < 1 else "x alone, or y alone"
    assert set(regions.names) == {"x alone", between, "y alone"}
    names = [regions.at(middle * (1 + k * gap), middle) for k in (-1.1, -0.9, 0, 0.9, 1.1)]
    assert names == ["y alone", between, between, between, "x alone"]
    assert (regions.cells == regions.names.index(between)).any()


def test_two_tracings_of_one_curve_leave_one_gap_to_sample():
    heights = (np.linspace(0, 1, rows) for rows in (31, 44))
    paths = [np.c_[0.3 + 0.2 * height**2, height] for height in heights]
    named = np.zeros((600, 600), dtype=bool)
    named[[0, -1]] = True
    assert len([*slivers(paths, named)]) == 1


@pytest.mark.parametrize("seed", range(2))
def test_an_exponent_that_passes_one_is_a_border(seed):
    """Against the signs of the growth rate along a fine grid of densities."""
    random = np.random.default_rng(seed)
    a, h = random.uniform(0.4, 0.7, 2).round(2)
    loss = ["a*N^q/(h^q + N^q)", "a*h*N^q"][seed]
    model = Model.from_text(f"N' = N*(1 - N/K) - {loss}", K=1, q=1, a=a, h=h)
    found = bifurcation_curves(model, {"K": (0.5, 6), "q": (0.5, 3)})
    assert "not determined" not in found.regions.names
    densities = np.geomspace(1e-30, 10, 20_000)
    for capacity, q in zip(random.uniform(0.5, 6, 4), (0.6, 0.9, 1.2, 2.5), strict=True):
        eaten = a * densities**q * (h if seed else 1 / (h**q + densities**q))
        grows = densities * (1 - densities / capacity) > eaten
        sinks = ["extinction"] * (not grows[0]) + ["N present"] * (grows[:-1] > grows[1:]).sum()
        assert found.regions.at(capacity, q) == ", or ".join(sinks)
        assert ", or ".join(sinks) in found.regions.names


def test_a_missed_border_is_not_blamed_on_the_reader():
    model = Model.from_text("x' = x*(a - b*x)", a=1, b=1)
    with pytest.warns(RuntimeWarning, match="A border was not found") as caught:
        blank = regions(model, {"a": (-1, 1), "b": (1, 2)}, None, [])
    assert blank.names == ("not determined",) and "with_regions" not in str(caught[0].message)
    assert blank.at(0.5, 1.5) == "x present"


def test_a_map_without_exact_equilibria_agrees_with_the_full_search(monkeypatch, capsys):
    monkeypatch.setattr("mutualism.progress.DELAY", 0)
    text = "x' = x*(1 - x - a*y); y' = y*(a*x - 3z - 1/4) - H*(1 - exp(-5y)); z' = z*(3y - 1/2)"
    model = Model.from_text(text, H=0.1, a=2)
    found = bifurcation_curves(model, {"H": (0.2, 0.5), "a": (2, 3)})
    assert "Mapping" in capsys.readouterr().err
    for harvest, a in np.random.default_rng(0).uniform((0.2, 2), (0.5, 3), (2, 2)).round(3):
        sinks = equilibria(model.with_parameters(H=harvest, a=a)).sinks
        name = found.regions.at(harvest, a)
        assert name in found.regions.names
        listed = found.regions.attractors[found.regions.names.index(name)]
        assert sorted(len(each.species) for each in listed) == sorted(
            np.count_nonzero(sink.point) for sink in sinks
        )


def test_the_map_of_a_small_network_has_every_fold_that_a_line_across_it_meets():
    partners = {"P": "1.1*A", "Q": "0.9*A + 1.3*B", "R": "0.8*B", "A": "P + Q", "B": "1.2*Q + R"}
    lines = [
        f"{x}' = {x}*({'0.1' if x in 'PQR' else '-d'} - {x} + ({gain})/(1 + h*({gain})))"
        for x, gain in partners.items()
    ]
    model = Model.from_text("; ".join(lines), d=0.5, h=0.3)
    found = bifurcation_curves(model, {"d": (0, 3), "h": (0.4, 0.5)})
    assert not found.unfollowed
    crossings = [
        np.interp(0.45, *curve.values[np.argsort(curve.values[:, 1]), ::-1].T)
        for curve in found.of_kind("fold")
        if curve.values[:, 1].min() < 0.45 < curve.values[:, 1].max()
    ]
    folds = [
        p.value for p in bifurcations(model.with_parameters(h=0.45), "d", (0, 3)).of_kind("fold")
    ]
    assert len(folds) > 1 and sorted(crossings) == pytest.approx(sorted(folds), abs=0.01)
