"""What the map of two parameters shows."""

import itertools

import matplotlib.pyplot as plt
import pytest
from matplotlib.text import Text

from mutualism import Model, ModelError, bifurcation_curves, diagram

HUNT = Model.from_text(
    "x' = x*(1 - y/(1 + a*x) - x/100); y' = y*(-1 + x/(1 + a*x) - d*y)", a=0.3, d=0.1
).with_labels(x="hares", y="lynx", a="handling time")


@pytest.fixture(scope="module")
def found():
    yield bifurcation_curves(HUNT, {"a": (0, 1.1), "d": (0.001, 4)})
    plt.close("all")


def words(texts):
    return [" ".join(text.get_text().split()) for text in texts]


def test_curves_points_and_regions_are_all_named(found):
    ax = diagram(found)
    ax.figure.canvas.draw()
    written, key = words(ax.texts), words(ax.get_legend().get_texts())
    assert (written.count("cusp"), written.count("Bogdanov–Takens")) == (2, 2)
    assert {"saddle-node", "Hopf", "transcritical"} < set(key) and "corner" not in key
    lettered = dict(entry.split(": ") for entry in key if ": " in entry)
    assert set(lettered) <= set(written)
    assert {*lettered.values(), *written} >= set(found.regions.names) > {"hares and lynx"}
    assert "cycles alone are not traced" in words([ax.get_legend().get_title()])[0]
    assert (ax.get_xlabel(), ax.get_xscale(), ax.get_yscale()) == (
        "handling time ($a$)",
        "linear",
        "log",
    )
    page, box = ax.figure.bbox, ax.get_legend().get_window_extent()
    assert page.contains(*box.p0) and page.contains(*box.p1)


def test_a_name_stands_in_its_own_region(found):
    ax = diagram(found, legend=False)
    to_data = ax.transAxes + ax.transData.inverted()
    named = [(t, w) for t, w in zip(ax.texts, words(ax.texts)) if w in found.regions.names]
    assert named and ax.get_legend() is None
    for text, name in named:
        assert found.regions.at(*to_data.transform(text.get_position())) == name


def test_the_readers_words_stay_text(found):
    ax = diagram(found.with_regions({"hares and lynx": r"$\oops{ $"}))
    ax.figure.canvas.draw()
    assert any("oops" in text for text in words([*ax.texts, *ax.get_legend().get_texts()]))


def test_a_map_has_no_variable(found):
    with pytest.raises(ModelError, match="no variable and no cycles"):
        diagram(found, "x")


def key_to_signs(ax):
    return dict(e.split(": ") for e in words(ax.get_legend().get_texts()) if ": " in e)


def test_letters_run_in_order_and_no_words_cover_each_other_or_a_marker(found):
    ax = diagram(found)
    ax.figure.canvas.draw()
    assert "".join(key_to_signs(ax)) == "ABCDEFGH"[: len(key_to_signs(ax))] != ""
    boxes = [Text.get_window_extent(text) for text in ax.texts]
    assert not any(a.overlaps(b) for a, b in itertools.combinations(boxes, 2))
    markers = ax.transData.transform([point.values for point in found.points])
    assert not any(box.padded(3).contains(*marker) for box in boxes for marker in markers)


def test_species_called_by_letters_get_numbered_regions_and_no_talk_of_cycles():
    model = Model.from_text("A' = A*(p - A - 0.98B); B' = B*(q - B - 0.98A)", p=1, q=1)
    ax = diagram(bifurcation_curves(model, {"p": (0.1, 10), "q": (0.1, 10)}))
    assert key_to_signs(ax) == {"1": "A and B"} and "1" in words(ax.texts)
    assert not ax.get_legend().get_title().get_text()


def test_a_resource_is_not_drawn_as_a_species():
    text = "S' = D*(s - S) - N*S/(1 + S); N' = N*(S/(1 + S) - D)"
    model = Model.from_text(text, D=0.3, s=2).with_labels(S="nitrate", N="algae")
    found = bifurcation_curves(model, {"D": (0.1, 0.9), "s": (0.5, 6)})
    assert sorted(words(diagram(found).texts)) == ["algae present", "no algae"]
    assert found.regions.names == ("nitrate alone", "nitrate and algae")
    assert found.regions.species == ("N",)
    assert found.with_regions({"no algae": "washout"}).regions.at(0.85, 1) == "washout"
