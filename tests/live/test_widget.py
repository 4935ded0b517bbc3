"""The Python half: traits, arguments, windows and what a notebook stores."""

import base64
import io
import os
import subprocess
import sys
from fractions import Fraction

import ipywidgets
import matplotlib.pyplot as plt
import numpy as np
import pytest
from PIL import Image

from mutualism import Model, ModelError, equilibria, explore, orbit

TEXT = "x' = x*(r - x - y); y' = y*(x - m); r = 2; m = 1/3"
MODEL = Model.from_text(TEXT)


def window_of(figure):
    return np.array(figure.get_state()["_spec"]["window"])


def test_parameters_are_traits_in_both_directions():
    figure, slider, seen = explore(MODEL, {"r": (0, 4)}), ipywidgets.FloatSlider(), []
    ipywidgets.link((figure, "r"), (slider, "value"))
    figure.observe(lambda change: seen.append(change.new), "r")
    slider.value = 3
    figure.set_state({"r": 0.1})  # as the browser does
    assert (seen, slider.value) == ([3, 0.1], 0.1)
    assert figure.model.exact_parameters == {"r": Fraction(1, 10), "m": Fraction(1, 3)}
    assert equilibria(figure.model).sinks[0].exact == (Fraction(1, 10), 0)
    assert MODEL.parameters["r"] == explore(MODEL, {}).r == 2


def test_names_that_the_widget_or_python_uses():
    text = "x' = lambda - x*(model + layout + keys + id + model_)"
    names = ["lambda", "model", "layout", "keys", "id", "model_"]
    model = Model.from_text(text, **dict.fromkeys(names, 1))
    figure = explore(model, dict.fromkeys(model.parameters, (0, 9)))
    for value, name in enumerate(model.parameters, 2):
        setattr(figure, figure.trait_for(name), value)
    assert list(figure.model.parameters.values()) == [2, 3, 4, 5, 6, 7]
    figure.lambda_ = 8
    assert figure.model.parameters["lambda"] == 8


def test_xpp_names_ignore_case():
    model = Model.from_text("x'=Rate*x*(1-x)\npar Rate=2\ninit x=0.25\ndone")
    figure = explore(model, {"RATE": (0, 3)}, {"X": (0, 2)})
    assert repr(figure) == "Live figure of x, with sliders for Rate"
    assert figure.get_state()["_spec"]["starts"] == [[0.25]]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"model": TEXT}, "Model.from_text"),
        ({"sliders": ["r"]}, "sliders must map"),
        ({"sliders": {"q": (0, 1)}}, "no parameter 'q'"),
        ({"sliders": {"x": (0, 1)}}, "no parameter 'x'"),
        ({"sliders": {3: (0, 1)}}, "no parameter 3"),
        ({"sliders": {"r": (1, 1)}}, "slider 'r' is empty"),
        ({"sliders": {"r": 4}}, "slider 'r' must be .low, high."),
        ({"sliders": {"r": (0, float("nan"))}}, "'r' is NaN"),
        ({"sliders": {"r": (0, float("inf"))}}, "'r' is inf"),
        ({"window": {}}, "empty"),
        ({"window": {"x": (0, 1)}}, "'y'"),
        ({"window": {"x": (0, 1), "y": (0, float("inf"))}}, "'y'"),
        ({"presets": [1]}, "presets must map"),
        ({"presets": {"A": 1}}, "preset 'A'"),
        ({"presets": {"A": {"q": 1}}}, "preset 'A'.*'q'"),
        ({"start": (1, 2, 3)}, "wrong length"),
        ({"start": [(1, 2), (1,)]}, "wrong length"),
        ({"model": Model.from_text("x' = r/x; r = 1"), "start": 0}, "not defined at the start"),
    ],
)
def test_bad_arguments_are_named(arguments, cause):
    with pytest.raises(ModelError, match=cause):
        explore(**{"model": MODEL, "sliders": {"r": (0, 4)}} | arguments)


@pytest.mark.parametrize("value", [float("nan"), float("inf"), "much", None])
def test_a_trait_refuses_what_is_not_a_number(value):
    figure = explore(MODEL, {})
    with pytest.raises(ModelError, match="'r'"):
        figure.r = value
    assert figure.r == 2


@pytest.mark.parametrize(
    "text",
    [
        "x' = y; y' = 3*(1 - x^2)*y - x; x(0) = 0.1; y(0) = 0",
        "S' = -3e-4*S*I; I' = 3e-4*S*I - I/10; R' = I/10; S(0) = 990; I(0) = 10; R(0) = 0",
    ],
)
def test_the_default_window_holds_the_orbit_snugly(text):
    model = Model.from_text(text)
    (low, high), states = window_of(explore(model, {})).T, orbit(model, duration=200).states
    assert ((low <= states) & (states <= high)).all()
    assert (high - low < 2 * np.ptp(states, axis=0)).all()


def test_the_default_window_holds_presets_and_sliders_but_no_runaway():
    assert 4 < window_of(explore(MODEL, {"r": (0, 4), "m": (-1e6, 1)})).max() < 8
    assert window_of(explore(MODEL, {}, presets={"Rich": {"r": 50}})).min(axis=0)[1] > 50
    assert window_of(explore(Model.from_text("x' = x*(x - 1)"), {}, start=3)).max() < 5


@pytest.mark.parametrize(
    "text",
    [
        "x' = 1 - x/a",
        "x' = sqrt(x - a) - 1; y' = -y",
        "x' = a*y; y' = z; z' = 1 - x - y - 2*z",
        "x' = -a*x; y' = x - y; z' = y - z; w' = z - w",
    ],
)
@pytest.mark.filterwarnings("error")
def test_every_size_has_a_small_still_picture(text):
    figure, shown = explore(Model.from_text(text, a=1), {}), plt.get_fignums()
    with plt.rc_context({"font.size": 17}):
        data = figure._repr_mimebundle_()[0]
        assert (plt.rcParams["font.size"], plt.get_fignums()) == (17, shown)
    picture = np.array(Image.open(io.BytesIO(base64.b64decode(data["image/png"]))).convert("L"))
    assert all(0.005 < (half < 200).mean() < 0.3 for half in np.array_split(picture, 2, axis=1))
    assert len(data["text/html"]) < 165_000
    figure.a = 0  # a value that the first model refuses
    assert "image/png" in figure._repr_mimebundle_()[0]


def test_the_output_is_the_same_in_another_process():
    code = (
        "from mutualism import *\n"
        f"figure = explore(Model.from_text({TEXT!r}), {{'r': (0, 4)}})\n"
        "print(ascii(figure._repr_mimebundle_()[0]['text/html']))"
    )
    environment = os.environ | {"PYTHONHASHSEED": "7"}
    output = subprocess.check_output(
        [sys.executable, "-c", code], env=environment, encoding="utf-8"
    )
    html = explore(MODEL, {"r": (0, 4)})._repr_mimebundle_()[0]["text/html"]
    assert [output.strip()] == [ascii(html)]
