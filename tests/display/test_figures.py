import base64
import io

import matplotlib.pyplot as plt
import pytest
from PIL import Image

from mutualism.display import figures, panels
from mutualism.display.forms import widen
from mutualism.errors import ModelError


def test_a_notebook_gets_the_picture_and_its_caption(monkeypatch):
    outputs = []
    monkeypatch.setattr(figures, "in_notebook", lambda: True)
    monkeypatch.setattr(figures, "publish", lambda *output: outputs.append(output))
    figure, ax = plt.subplots()
    ax.plot([0, 1], [0, 1])
    figures.show(figure, "page-line", "The line\n  $y = x$.", "A rising line.")
    (picture, metadata), (caption, _) = outputs
    image = Image.open(io.BytesIO(base64.b64decode(picture["image/png"])))
    assert image.convert("RGB").getpixel((0, 0)) == (255, 255, 255)
    assert metadata["image/png"] == {"width": image.width // 2, "alt": "A rising line."}
    assert caption["text/markdown"].endswith("The line $y = x$.")


@pytest.mark.parametrize(
    "arguments, cause",
    [
        (("a b", "Text.", "Text."), "name"),
        (("a", " ", "Text."), "caption"),
        (("a", "T", ""), "alt"),
    ],
)
def test_a_figure_needs_a_name_a_caption_and_alt_text(arguments, cause):
    with pytest.raises(ModelError, match=cause):
        figures.show(plt.figure(), *arguments)


def test_stacked_panels_are_shown_side_by_side_and_kept_in_both_forms(monkeypatch, tmp_path):
    outputs = []
    monkeypatch.setattr(figures, "in_notebook", lambda: True)
    monkeypatch.setattr(figures, "publish", lambda *output: outputs.append(output))
    monkeypatch.setenv(figures.FOLDER, str(tmp_path))
    long = "A title that is far too long for a third of the page"
    figure, axes = panels(titles=["One", "Two", long], across=1, sharex=True)
    for ax in axes:
        ax.set(xlabel="time", ylabel="density")
        ax.label_outer()
    figures.show(figure, "three", "Three.", "Three empty panels.")
    wide, narrow = (Image.open(tmp_path / f"three.{end}") for end in ("png", "narrow.png"))
    assert base64.b64decode(outputs[0][0]["image/png"]) == (tmp_path / "three.png").read_bytes()
    assert 1500 < wide.width < 1590 and wide.height < 700 and narrow.width < 1000 < narrow.height
    assert "<path" in (tmp_path / "three.svg").read_text("utf-8")
    assert len({round(ax.get_position().y0, 6) for ax in axes}) == 1
    assert [ax.get_xlabel() for ax in axes] == ["time"] * 3
    assert [ax.get_ylabel() for ax in axes] == ["density", "", ""]
    assert ["\n" in ax.get_title(loc="left") for ax in axes] == [False, False, True]


def test_a_layout_that_the_reader_has_changed_is_left_alone():
    figure, axes = panels(titles=["One", "Two"], across=1)
    axes[0].twinx()
    widen(figure)
    assert figure.get_figwidth() == 4.6
    with pytest.raises(ModelError, match="wide needs"):
        panels(1, 2, wide=2)
    plt.close(figure)
