"""A map warns of hidden cycles unless the equations rule them out."""

import pytest

from mutualism import Model, bifurcation_curves
from mutualism.analysis.arguments import bounds
from mutualism.analysis.maps.no_cycles import cycles_are_excluded
from mutualism.papers import freedman, wang_deangelis2012, wang_wu2011, wang_wu2015, zhang2003

RANGES = {"a": (0.1, 3), "b": (0.1, 3)}
PLANE = {"x": (-3, 3), "y": (-3, 3)}


@pytest.mark.parametrize(
    ("paper", "names", "excluded"),
    [
        (wang_wu2015, ("e1", "e2"), True),
        (wang_wu2011, ("b1", "b2"), True),
        (wang_deangelis2012, ("b2", "y0"), True),
        (zhang2003, ("b1", "c2"), True),
        (freedman, ("m", "d1"), False),
    ],
)
def test_the_books_models(paper, names, excluded):
    ranges = dict.fromkeys(names, (0.0, 10.0))
    assert cycles_are_excluded(paper.MODEL, ranges, bounds(paper.MODEL, None)) == excluded


@pytest.mark.parametrize(
    ("text", "window", "excluded"),
    [
        ("x' = a*x - b*x^3", None, True),
        ("x' = a - x - x*y/(1 + x); y' = y*(x/(1 + x) - b)", None, True),  # a chemostat
        ("x' = 1 - x - a*x*y; y' = a*x*y - (1 + b)*y; z' = b*y - z", None, True),  # an epidemic
        ("x' = a/(1 + y^b) - x; y' = a/(1 + x^b) - y", None, True),
        ("x' = y; y' = -a*y - b*sin(x)", PLANE, True),
        ("x' = y; y' = (a - 4 - x^2)*y - b*x", PLANE, True),  # only since a stays below 4
        ("x' = a*z/(1 + z) - x; y' = x - y; z' = y - b*z", None, True),
        ("x' = y; y' = (a - 2 - x^2)*y - b*x", PLANE, False),
        ("x' = x*(1 - x/(9a)) - x*y/(1 + x); y' = y*(x/(1 + x) - b/9)", None, False),
        ("x' = a - (b + 1)*x + x^2*y; y' = b*x - x^2*y", None, False),  # the Brusselator
        ("x' = a/(1 + z^10) - b*x; y' = x - b*y; z' = y - b*z", None, False),  # Goodwin's loop
        ("x' = x*(a*min(x, 1) - x/2 - y); y' = y*(x - b)", None, False),
    ],
)
def test_textbook_models(text, window, excluded):
    model = Model.from_text(text, a=1, b=1)
    assert cycles_are_excluded(model, RANGES, bounds(model, window)) == excluded


@pytest.mark.parametrize(
    ("uptake", "x", "y", "excluded"),
    [
        ("x*f + y*g", "f - a", "g - a", True),
        ("x*f/b + 3y*g", "f - a", "g - a", True),  # with yields
        ("x*f/(1 + 50S) + y*g", "f - a", "g - a", False),  # a yield that varies can give cycles
        ("x*f + y*g", "f - a", "g - a - b", False),  # no total is left to itself
        ("x*f", "f - a - 5y/(1 + x)", "5x/(1 + x) - a", False),  # a food chain
        ("x*f + y*S/(1 + S^2)", "f - a", "S/(1 + S^2) - a", False),  # an effect of either sign
    ],
)
def test_two_species_in_a_chemostat(uptake, x, y, excluded):
    text = f"f = S/(1 + S); g = 2S/(3 + S); S' = a*(b - S) - ({uptake}); x' = x*({x}); y' = y*({y})"
    model = Model.from_text(text, a=1, b=1)
    assert cycles_are_excluded(model, RANGES, bounds(model, None)) == excluded


def test_the_printed_result_warns_only_where_it_must():
    allee = Model.from_text("x' = x(x - l)(1 - x) - x y; y' = y(x - m)", l=0.2, m=0.5)
    found = bifurcation_curves(allee, {"l": (0.1, 0.3), "m": (0.5, 0.58)})
    assert found.regions.at(0.2, 0.56) == "extinction"
    for shown in (repr(found), found._repr_html_()):
        assert "a stable cycle may share a region" in shown and "cycles=True" in shown
    rivals = Model.from_text("x' = x*(1 - x - a*y); y' = y*(1 - y - b*x)", a=1, b=1)
    assert "cycle" not in repr(bifurcation_curves(rivals, RANGES))
