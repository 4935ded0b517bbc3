"""The diagram shows what was computed, and its labels can be read."""

import itertools

import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.text import Text

from mutualism import Model, ModelError, bifurcations, cycle_branch, diagram, equilibria
from mutualism.display.diagram import CYCLE


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


def along(text, interval, window=None):
    return bifurcations(Model.from_text(text, p=0.5), "p", interval, window)


def drawn(ax, style):
    return np.vstack([line.get_xydata() for line in ax.lines if line.get_linestyle() == style])


def legend_of(ax):
    return [text.get_text() for text in ax.figure.legends[0].get_texts()]


@pytest.fixture(scope="module")
def rivals():
    matrix = np.random.default_rng(1).uniform(0, 0.9, (4, 4)).round(2)
    np.fill_diagonal(matrix, 1)
    crowding = [" + ".join(f"{a}*x{j}" for j, a in enumerate(row)) for row in matrix]
    rates = (f"x{i}' = x{i}*({1 if i else 'p'} - ({c}))" for i, c in enumerate(crowding))
    return along("; ".join(rates), (0.05, 4))


def test_among_many_points_the_legend_names_the_commonest(rivals):
    assert len(rivals.of_kind("branch point")) > 8
    ax = diagram(rivals)
    assert not ax.texts and "transcritical" in legend_of(ax)
    assert [text.get_text() for text in diagram(rivals, legend=False).texts] == ["transcritical"]


def test_stable_branches_only(rivals):
    ax = diagram(rivals, stable_only=True)
    assert {line.get_linestyle() for line in ax.lines} == {"-", "None"}
    solid = drawn(ax, "-")
    for p, x in solid[len(solid) // 20 :: len(solid) // 7]:
        found = equilibria(rivals.model.with_parameters(p=p))
        assert pytest.approx(x) in [e.point[0] for e in found if e.eigenvalues.real.max() < 1e-9]
    marks = drawn(ax, "None")
    assert 0 < len(marks) < len(rivals.points)
    assert all(abs(solid - mark).sum(axis=1).min() < 1e-9 for mark in marks)


@pytest.mark.parametrize("stable_only", [False, True])
def test_one_argument_adds_the_cycles_between_two_hopf_points_once(stable_only):
    text = "m = p*(1 - p) - x^2 - y^2; x' = m*x - y; y' = m*y + x"
    result = along(text, (-0.5, 1.5), {"x": (-1, 1), "y": (-1, 1)})
    ax = diagram(result, cycles=True, stable_only=stable_only)
    extremes = [line.get_xydata() for line in ax.lines if line.get_color() == CYCLE]
    extremes = [rows for rows in extremes if len(rows) > 1]
    assert len(extremes) == 2
    for p, x in np.vstack(extremes):
        assert x**2 == pytest.approx(p * (1 - p), abs=1e-4)


def test_stable_is_solid_and_unstable_dashed():
    ax = diagram(along("x' = x(1 - x) - p; y' = 2x - y", (0, 1)), "y")
    solid, dashed = drawn(ax, "-")[:, 1], drawn(ax, "--")[:, 1]
    assert [dashed.min(), dashed.max(), solid.min(), solid.max()] == pytest.approx([0, 1, 1, 2])
    assert [(text.get_text(), *text.xy) for text in ax.texts] == [
        ("saddle-node", pytest.approx(0.25), pytest.approx(1))
    ]
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("$p$", "$y$")


@pytest.mark.parametrize("scale", ["linear", "log"])
def test_crowded_labels_keep_apart_and_inside(scale):
    text = "m = (p - 1)(p - 1.01)(p - 1.02)(p - 1.03); x' = m (x - 1) - y + 1; y' = x - 1"
    ax = diagram(along(text, (0.1, 1.05)))
    ax.set_xscale(scale)
    ax.figure.canvas.draw()
    boxes = [Text.get_window_extent(text) for text in ax.texts]
    assert [text.get_text() for text in ax.texts] == ["Hopf"] * 4
    assert not any(a.overlaps(b) for a, b in itertools.combinations(boxes, 2))
    assert all(ax.bbox.contains(*corner) for box in boxes for corner in box.get_points())


def test_cycles_are_drawn_by_their_extremes():
    text = "m = p + x^2 + y^2 - (x^2 + y^2)^2; x' = m x - y; y' = x + m y"
    result = along(text, (-1, 1))
    ax = diagram(result, cycles=cycle_branch(result.model, "p", result.points[0], (-1, 1)))
    for style, side in (("-", 1), ("--", -1)):
        p, x = drawn(ax, style).T
        p, x = p[abs(x) > 1e-6], x[abs(x) > 1e-6]
        assert p == pytest.approx(x**4 - x**2, abs=1e-4) and x.min() < 0 < x.max()
        assert (side * (x**2 - 0.5) > -1e-3).all()
    assert [text.get_text() for text in ax.texts] == ["Hopf", "fold of cycles"]
    with pytest.raises(ModelError, match="along p"):
        diagram(
            along("x' = p - x", (0, 1)),
            cycles=[cycle_branch(result.model, "p", result.points[0], (-0.01, 1))],
        )


def test_a_branch_that_runs_off_does_not_flatten_the_picture():
    assert 2 < diagram(along("x' = 1 - (1 - p)x", (0, 2))).get_ylim()[1] < 20


def test_a_branch_that_was_cut_is_marked():
    with pytest.warns(RuntimeWarning):
        result = along("x' = sqrt(x) + 1 - p", (0, 2), {"x": (-1, 2)})
    assert [text.get_text() for text in diagram(result).texts] == ["not followed"]


def test_no_branch_gives_empty_axes():
    ax = diagram(along("x' = 1 + p^2", (0, 1)))
    ax.figure.canvas.draw()
    assert not ax.lines and ax.get_xlim() == (0, 1)


def test_bad_input_is_named():
    result = along("x' = p - x", (0, 1))
    with pytest.raises(ModelError, match="'z'"):
        diagram(result, "z")
    with pytest.raises(ModelError, match="result of bifurcations"):
        diagram(result.model)
    with pytest.raises(ModelError, match="cycle_branch"):
        diagram(result, cycles=result)


def test_a_label_can_be_removed():
    ax = diagram(along("x' = x*(p - x)", (-1, 1)))
    (label,) = ax.texts
    label.remove()
    ax.figure.canvas.draw()
    assert not ax.texts
