"""The shades as readers see them: with each kind of colour blindness, in each theme, in grey."""

import itertools
import re
from pathlib import Path

import numpy as np
import pytest
from colorspacious import cspace_convert, deltaE
from matplotlib.colors import to_rgb

from mutualism.display import live
from mutualism.display.portrait import ORBIT
from mutualism.display.style import FREE, INK, OUTCOMES, SPECIES, VIOLET, YELLOW, outcome_shade

LIVE = Path(live.__file__).parent
BOOK_CSS = Path(__file__).parents[2] / "book" / "_static" / "book.css"
FOUR = [OUTCOMES[who] for who in ("all", "first", "second", "none")]
EYES = ["normal", "deuteranomaly", "protanomaly", "tritanomaly"]  # at full severity: the -opias
every_reader = pytest.mark.parametrize(
    ("eye", "theme"), list(itertools.product(EYES, ["light", "dark"]))
)


def in_the_dark(colour):
    """The stylesheet's filter, by the formulas of Filter Effects 1, screened over the page."""
    rule = r"filter: invert\(1\) hue-rotate\(180deg\) saturate\((.+?)\) brightness\((.+?)\)"
    saturation, brightness = map(float, re.search(rule, BOOK_CSS.read_text("utf-8")).groups())
    colour = 1 - colour
    for factor in (-1, saturation):
        light = colour @ [0.213, 0.715, 0.072]
        colour = np.clip(light + factor * (colour - light), 0, 1)
    return 1 - (1 - brightness * colour) * (1 - np.array(to_rgb("#14181e")))


def seen(colour, eye="normal", theme="light"):
    rgb = in_the_dark(np.array(to_rgb(colour))) if theme == "dark" else np.array(to_rgb(colour))
    if eye == "normal":
        return rgb
    space = {"name": "sRGB1+CVD", "cvd_type": eye, "severity": 100}
    return cspace_convert(rgb, space, "sRGB1").clip(0, 1)


def closest(colours, *reader):
    """The least distance in CAM02-UCS, in which black to white is 100."""
    pairs = itertools.combinations([seen(colour, *reader) for colour in colours], 2)
    return min(deltaE(*pair) for pair in pairs)


@every_reader
def test_outcomes_can_be_told_apart(eye, theme):
    assert closest(FOUR, eye, theme) > 12
    assert closest([*FOUR, OUTCOMES["all again"], "white"], eye, theme) > 8
    assert closest([OUTCOMES[who] for who in ("all", "first", "some")], eye, theme) > 8
    assert closest([OUTCOMES[who] for who in ("all", "some", "some again")], eye, theme) > 8
    assert closest([YELLOW, VIOLET], eye, theme) > 12


def test_the_measure_finds_pastels_that_a_deuteranope_confuses():
    assert closest(["#CDEBDF", "#E6E6E6", "#F2DCE9"], "deuteranomaly") < 3


@every_reader
def test_an_orbit_differs_from_both_nullclines(eye, theme):
    assert closest([ORBIT, *SPECIES[:2]], eye, theme) > 12
    pattern = r"--orbit: (#\w+)"
    light, dark = re.findall(pattern, (LIVE / "figure.css").read_text("utf-8"))
    lighter = [0.3 + 0.7 * np.array(to_rgb(colour)) for colour in SPECIES[:2]]
    assert light == ORBIT.lower() and closest([dark, *lighter], eye) > 12


def test_the_four_outcomes_differ_in_grey():
    lightness = sorted(cspace_convert(seen(c), "sRGB1", "CIELab")[0] for c in [*FOUR, "white"])
    assert np.diff(lightness).min() > 5


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_words_on_a_shade_have_the_contrast_that_wcag_asks(theme):
    def luminance(colour):
        return cspace_convert(seen(colour, theme=theme), "sRGB1", "XYZ1")[1] + 0.05

    for shade in [*OUTCOMES.values(), *FREE]:
        low, high = sorted(map(luminance, (shade, INK)))
        assert high / low > 4.5, shade


def test_each_shade_has_one_meaning_in_stills_and_live_figures():
    assert len({*OUTCOMES.values(), *FREE}) == len(OUTCOMES) + len(FREE)
    script = (LIVE / "shades.js").read_text("utf-8")
    named = dict(re.findall(r'^  "?([a-z ]+)"?: "(#\w+)"', script, re.MULTILINE))
    assert len(named) == 5 and named.items() <= OUTCOMES.items()
    assert str(list(FREE)).replace("'", '"') in script


def test_three_species_keep_the_meanings_of_two():
    states = [(1, 1, 1), (1, 0, 0), (0, 1, 0), (0, 0, 0), (1, 1, 0), (0, 0, 1)]
    assert [*map(outcome_shade, states)] == [*FOUR, OUTCOMES["some"], OUTCOMES["some"]]
