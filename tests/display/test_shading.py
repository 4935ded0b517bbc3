"""Basins and maps are shaded by who survives, and say so in words."""

import numpy as np
import pytest
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from matplotlib.text import Text

from mutualism import Model, bifurcation_curves, portrait
from mutualism.display.areas import AreaNames
from mutualism.display.fills import fills
from mutualism.display.style import FREE, OUTCOMES

RIVALS = Model.from_text("x' = x*(1 - x - a*y); y' = y*(1 - y - b*x)", a=2, b=2)


def named_shades(ax):
    """Each name on the picture, and the shade at the place that it names."""
    ax.figure.draw_without_rendering()
    (image,) = ax.images
    colours = image.to_rgba(image.get_array())
    places = {" ".join(t.get_text().split()): np.multiply(t.xy, len(colours)) for t in ax.texts}
    return {name: to_hex(colours[int(y), int(x)]).upper() for name, (x, y) in places.items()}


def test_a_basin_has_the_name_and_shade_of_its_survivors():
    model = RIVALS.with_labels(x="oaks", y="ash")
    ax = portrait(model, {"x": (0, 2), "y": (0, 2)}, Figure().subplots(), shade=True)
    assert named_shades(ax) == {"oaks alone": OUTCOMES["first"], "ash alone": OUTCOMES["second"]}


def test_where_zero_is_no_absence_no_shade_speaks_of_survival():
    well = Model.from_text("x' = y; y' = x - x^3 - y")
    ax = portrait(well, {"x": (-2, 2), "y": (-2, 2)}, Figure().subplots(), shade=True)
    assert named_shades(ax) == {"basin 1": FREE[0], "basin 2": FREE[1]}


def test_a_thin_area_is_named_from_outside():
    ax, steps = Figure().subplots(), np.linspace(0, 1, 100)
    AreaNames(ax, steps, steps, np.tile(steps > 0.03, (100, 1)), ["strip", "rest"], FREE)
    ax.figure.draw_without_rendering()
    strip, rest = ax.texts
    assert strip.xy[0] < 0.03 < strip.xyann[0] and strip.arrow_patch.get_visible()
    assert rest.xy == rest.xyann and not rest.arrow_patch.get_visible()
    assert not Text.get_window_extent(strip).overlaps(Text.get_window_extent(rest))


@pytest.mark.parametrize("words", [{}, {"x alone": "victory"}])
def test_a_map_has_the_shades_of_the_basins_whatever_its_words(words):
    found = bifurcation_curves(RIVALS, {"a": (0.2, 2), "b": (0.3, 2.2)}).with_regions(words)
    shades = {name: fill.shades for name, fill in zip(found.regions.names, fills(found.regions))}
    assert shades == {
        "x and y": (OUTCOMES["all"],),
        words.get("x alone", "x alone"): (OUTCOMES["first"],),
        "y alone": (OUTCOMES["second"],),
        "x alone, or y alone": (OUTCOMES["first"], OUTCOMES["second"]),
    }
