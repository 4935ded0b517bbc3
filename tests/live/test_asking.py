"""What an equilibrium says when it is asked, against the library and NumPy."""

import numpy as np
import pytest

from mutualism import Model, equilibria, explore
from mutualism.analysis.plane.view import default_window

T = Model.from_text
RIVALS = T("x' = x*(a - x - 2*y); y' = y*(2 - x - y)", a=3)
ASK_ALL = "analyse(field).found.points.map((e) => [e.point, linearisations(field, e)])"
NAMES = "analyse(field).found.points.map((e) => nameEquilibrium(field, e))"
SENTENCE = """((scene) => describeOrbit(scene, traceOrbits(scene, [data[0]])[0],
    data[1].map((label) => ({ label }))))(analyse(field))"""


def assert_sound(side, span):
    """The eigenvalues, trace, determinant and vectors belong to the Jacobian."""
    n = len(span)
    matrix = np.reshape(side["jacobian"], (n, n))
    values = np.array([complex(z["re"], z["im"]) for z in side["eigenvalues"]])
    size = abs(matrix * span / span[:, None]).max() or 1
    np.testing.assert_allclose(np.poly(values / size), np.poly(matrix / size), atol=1e-6)
    assert side["trace"] == pytest.approx(np.trace(matrix), abs=1e-8 * size)
    assert side["determinant"] == pytest.approx(np.linalg.det(matrix), abs=1e-6 * size**n)
    for value, vectors in zip(values, side["vectors"], strict=True):
        for vector in np.array(vectors):
            miss = (matrix @ vector - value * vector) / span
            assert abs(miss).max() <= 1e-4 * size * abs(vector / span).max()
    return values


def test_the_eigenvalues_are_the_librarys(in_browser, presets):
    for model in presets:
        window = default_window(model)
        span, exact = np.ptp(list(window.values()), axis=1), equilibria(model, window)
        for point, sides in in_browser(model, window, ASK_ALL):
            found = [assert_sound(side, span) for side in sides]
            theirs = min(exact, key=lambda e: abs((e.point - point) / span).max())
            assert (len(sides) > 1) == theirs.on_kink, (model, point)
            if not theirs.on_kink:
                size = abs(theirs.eigenvalues).max() or 1
                polynomials = [np.poly(z / size) for z in (found[0], theirs.eigenvalues)]
                np.testing.assert_allclose(*polynomials, atol=1e-6, err_msg=repr(model))


@pytest.mark.parametrize(
    ("text", "vectors"),
    [
        ("x' = x + y; y' = 4x - 2y", [[-0.25, 1], [1, 1]]),
        ("x' = -x; y' = -y", [[1, 0], [0, 1]]),  # a star
        ("x' = -x + y; y' = -y", [[1, 0]]),  # a degenerate node
        ("x' = y; y' = -x", []),
        ("x' = y; y' = x^2", [[1, 0]]),
        ("x' = -x + 1e6y; y' = -2y", [[1, -1e-6], [1, 0]]),
        ("x' = y; y' = -x; z' = x - z", [[0, 0, 1]]),
        ("x' = -x; y' = -y; z' = x + z", [[0, 1, 0], [1, 0, -0.5], [0, 0, 1]]),
    ],
)
def test_real_eigenvectors(in_browser, text, vectors):
    model = T(text)
    window = dict.fromkeys(model.variables, (-2, 2))
    ((_, (side,)),) = in_browser(model, window, ASK_ALL)
    assert_sound(side, np.ones(len(window)))
    found = [vector for own in side["vectors"] for vector in own]
    np.testing.assert_allclose(found, vectors, atol=1e-12)


def test_a_click_a_key_and_the_list_all_ask(opened):
    figure = opened(explore(RIVALS, {"a": (0, 5)}, {"x": (0, 4), "y": (0, 3)}, start=(2, 2)))
    before, series = figure.picture(), figure.figure.locator(".ml-series")
    assert figure.ask(1, 1) == (
        "(1, 1) saddle Jacobian −1 −2 −1 −1 Trace −2, determinant −1 "
        "Eigenvalue λ₁ = −2.414, eigenvector (1, 0.7071) "
        "Eigenvalue λ₂ = 0.4142, eigenvector (1, −0.7071)"
    )
    assert figure.shown()["starts"] == [[2, 2]] and figure.picture() != before
    figure.slide("a", 3.5)
    (side,) = figure.linearisations()
    assert side.jacobian == pytest.approx(RIVALS.with_parameters(a=3.5).jacobian([0.5, 1.5]))
    figure.slide("a", 5)
    assert figure.answer() == "That equilibrium is not in the window now."
    figure.slide("a", 3)
    figure.figure.locator(".ml-picture").press("e")
    assert figure.answer().startswith("(3, 0) stable node")
    figure.figure.get_by_role("button", name="(0, 0) unstable node").press("Enter")
    assert "Trace 5, determinant 6" in figure.answer() and not series.is_visible()
    figure.page.keyboard.press("Escape")
    assert figure.picture() == before and series.is_visible()


def test_on_a_kink_each_side_answers(opened):
    model = T("x' = x*(2 - x - 2*abs(y - 1)); y' = y*(x - 1 - y)")
    figure = opened(explore(model, {}, {"x": (0, 3), "y": (0, 3)}, start=(2.5, 2.5)))
    answer = figure.ask(2, 1)
    assert "y < 1 Jacobian −2 4 1 −1" in answer and "y > 1 Jacobian −2 −4 1 −1" in answer
    assert "Eigenvalues −1.5 ± 1.936i" in answer
    assert [side.determinant for side in figure.linearisations()] == pytest.approx([-2, 6])


@pytest.mark.parametrize(
    ("text", "ends", "names"),
    [
        ("x' = -x^3", (-2, 2), ["0 stable (non-hyperbolic)"]),
        ("x' = x^5", (-2, 2), ["0 unstable (non-hyperbolic)"]),
        ("x' = -x^2", (-2, 2), ["0 semi-stable (non-hyperbolic)"]),
        ("N' = -N^2", (0, 2), ["0 stable (non-hyperbolic)"]),
        ("x' = 1 - 3x + 3x^2 - x^3", (0, 3), ["1 stable (non-hyperbolic)"]),
        ("x' = 1 - sin(x)", (0, 3), ["1.57 semi-stable (non-hyperbolic)"]),
        ("N' = N(1 - N/100) - 25", (0, 120), ["50 semi-stable (non-hyperbolic)"]),
        ("x' = abs(x - 1)", (0, 3), ["1 semi-stable (on a kink)"]),
        (
            "y' = y(y-2)^2(y-5)",
            (0, 6),
            ["0 stable", "2 semi-stable (non-hyperbolic)", "5 unstable"],
        ),
        ("N' = -N ln(0.01N)", (0, 130), ["0 unstable", "100 stable"]),
        ("N' = 0.3N ln(5e4/N)", (0, 7e4), ["0 unstable", "50000 stable"]),
        ("m' = m^(2/3) - m", (0, 2), ["0 unstable", "1 stable"]),
        ("h' = -sqrt(h)", (0, 2), ["0 stable"]),
        ("x' = sqrt(1 - x)", (0, 2), ["1 stable"]),
        ("N' = -N ln(N); P' = -P", (0, 2), ["(0, 0) unstable", "(1, 0) stable node"]),
    ],
)
def test_signs_decide_where_the_linearisation_cannot(in_browser, text, ends, names):
    model = T(text)
    found = in_browser(model, dict.fromkeys(model.variables, ends), NAMES)
    assert [name.replace("\xa0", " ") for name in found] == names


@pytest.mark.parametrize(
    ("text", "start", "words"),
    [
        ("h' = -sqrt(h)", [1], "settles at 0. In finite time, h empties: at about time 2."),
        ("h' = -h^(3/4)", [1], "h empties: at about time 4."),
        ("x' = sqrt(1 - x)", [0], "settles at 1. It arrives in finite time: at about time 2."),
        (
            "h' = -sqrt(h); y' = 1 - y",
            [1, 0],
            "(0, 1). In finite time, h empties: at about time 2.",
        ),
        ("g' = -sqrt(g); h' = sqrt(g) - sqrt(h)", [1, 1], "settles at (0, 0). In finite time, g"),
        ("N' = -N ln(N)", [0], "does not move"),
        ("N' = N ln(N)", [0.5], "settles at 0.$"),
        ("N' = 1 - N", [0.5], "settles at 1.$"),
        ("x' = -1/x", [1], "cannot be followed"),
    ],
)
def test_arrival_in_finite_time_is_told_from_approach(in_browser, text, start, words):
    model = T(text)
    window = dict.fromkeys(model.variables, (0, 2))
    sentence = in_browser(model, window, SENTENCE, [start, model.variables])
    assert words in sentence.replace("\xa0", " ") + "$"
