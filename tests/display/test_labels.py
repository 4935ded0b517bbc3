"""A model's labels reach its pictures and tables, as text."""

import pickle

import matplotlib.pyplot as plt
import pytest

from mutualism import (
    Model,
    ModelError,
    bifurcations,
    diagram,
    equilibria,
    orbit,
    persistence,
    portrait,
    sweep,
)
from mutualism.display import outcome_map, time_series
from mutualism.papers.freedman import holling

BARE = Model.from_text("x' = x*(r - x - y); y' = y*(x - m)", r=2, m=1)
WOOD = BARE.with_labels(x="oaks", y="<mice> at $\\bad{$", m="death rate")


def test_labels_survive_and_leave_the_model_the_same():
    changed = pickle.loads(pickle.dumps(WOOD.with_parameters(r=3).with_labels(r="growth")))
    assert changed.labels == {**WOOD.labels, "r": "growth"}
    assert (WOOD, BARE.labels) == (BARE, {})
    assert pickle.loads(pickle.dumps(BARE)).labels == {}


@pytest.mark.parametrize(
    ("words", "cause"),
    [({"z": "ants"}, "'z' to label"), ({"x": 3}, "words"), ({"x": " "}, "words")],
)
def test_a_bad_label_is_refused(words, cause):
    with pytest.raises(ModelError, match=cause):
        BARE.with_labels(**words)


def test_pictures_use_the_words():
    plane, series = portrait(WOOD), time_series(orbit(WOOD, [1, 2], 5))
    branches = diagram(bifurcations(WOOD, "m", (0.5, 3)))
    grid = outcome_map(sweep(WOOD, {"m": [1, 2], "r": [1, 2]}, lambda model: "same"))
    assert plane.get_xlabel() == series.lines[0].get_label() == "oaks ($x$)"
    assert branches.get_xlabel() == grid.get_xlabel() == "death rate ($m$)"
    for ax in (plane, series):
        ax.figure.canvas.draw()  # as mathematics, the label of y would be an error
    plt.close("all")


def test_tables_use_the_words():
    for result in (equilibria(WOOD), bifurcations(WOOD, "m", (0.5, 3)), persistence(WOOD)):
        assert "<th>oaks (x)</th><th>&lt;mice&gt;" in result._repr_html_()


def test_persistence_names_the_species_of_a_cycle_and_of_a_zero_rate():
    starved = holling(d1=5).with_labels(x="prey", y2="<wrasse>")
    assert "<td>cycle of prey, &lt;wrasse&gt; with period" in persistence(starved)._repr_html_()
    stalled = WOOD.with_labels(y="mice").with_parameters(m=2)
    assert "the invasion growth rate of mice is zero" in persistence(stalled).reason
