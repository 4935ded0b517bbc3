"""Put a matplotlib figure on the page, with a name, a caption and alt text."""

import base64
import io
import os
import re
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
from matplotlib.figure import Figure
from PIL import Image

from mutualism.display.forms import stack_of, widen
from mutualism.errors import ModelError
from mutualism.notebook import in_notebook, publish

SCREEN_DPI = 100
SHARPNESS = 2  # image pixels to a screen pixel, for dense screens and for print
PRINT_DPI = 300
FOLDER = "MUTUALISM_FIGURES"  # the variable that names a folder for each figure's other forms
CAPTIONED: set[str] = set()  # figures whose captions stand in the notebook's own text


def show(figure: Figure, name: str, caption: str, alt: str) -> None:
    """Show a `figure` with its Markdown `caption`, and close it. A script only closes it.

    `name` is its label. The book numbers the figure, and a link to `#name` becomes that number.
    `alt` says what the picture shows, for a reader who cannot see it. Panels that were stacked for
    a phone are set side by side. If the environment variable `MUTUALISM_FIGURES` names a folder,
    that gets the picture as `name.png`, as `name.svg` for print and, if stacked, as
    `name.narrow.png`.

    >>> figure, ax = plt.subplots()
    >>> show(figure, "primer-empty", "Nothing grows at $x = 0$.", "A pair of empty axes.")
    >>> plt.fignum_exists(figure.number)
    False
    """
    if not isinstance(figure, Figure):
        raise ModelError(f"show needs a Figure, not {type(figure).__name__}: pass ax.figure")
    plt.close(figure)
    if not isinstance(name, str) or not re.fullmatch(r"[A-Za-z0-9][\w.-]*", name):
        raise ModelError(f"the figure name {name!r} must be letters, digits, '_', '.' and '-'")
    for argument, text in (("caption", caption), ("alt text", alt)):
        if not isinstance(text, str) or not text.strip():
            raise ModelError(f"the figure {name!r} has no {argument}")
    if not in_notebook():
        return
    caption, alt = " ".join(caption.split()), " ".join(alt.split())
    picture, width = _forms(figure, name)
    publish(
        {"image/png": picture, "text/plain": alt},
        {"image/png": {"width": width, "alt": alt}, "figure": {"name": name, "caption": caption}},
    )
    # Notebook viewers show no metadata, so the caption is also an output of its own.
    if name not in CAPTIONED:
        publish(
            {"text/markdown": f'<a id="{name}"></a>**Figure.** {caption}'}, {"caption_of": name}
        )


def _forms(figure: Figure, name: str) -> tuple[str, int]:
    """The wide form as a base64 PNG, and its width on a screen."""
    folder, dpi, pictures = os.environ.get(FOLDER), SHARPNESS * SCREEN_DPI, {}
    if folder and stack_of(figure):
        pictures["narrow.png"] = packed(rendered(figure, dpi, bbox_inches="tight"))
    widen(figure)
    image = rendered(figure, dpi, bbox_inches="tight")
    pictures["png"] = packed(image)
    if folder:
        Path(folder).mkdir(parents=True, exist_ok=True)
        Path(folder, f"{name}.narrow.png").unlink(missing_ok=True)
        for ending, picture in pictures.items():
            Path(folder, f"{name}.{ending}").write_bytes(base64.b64decode(picture))
        _save_for_print(figure, Path(folder, f"{name}.svg"))
    return pictures["png"], image.width // SHARPNESS


def _save_for_print(figure: Figure, file: Path) -> None:
    """Of a figure that has just been laid out."""
    with plt.rc_context({"svg.hashsalt": file.name}):
        _save(figure, file, dpi=PRINT_DPI, bbox_inches="tight", metadata={"Date": None})


def rendered(figure: Figure, dpi: int, **options: Any) -> Image.Image:
    own, figure.dpi = figure.dpi, dpi
    try:
        if any(ax.name == "3d" for ax in figure.axes):  # whose labels are placed as it is drawn
            figure.draw_without_rendering()
        elif engine := figure.get_layout_engine():
            engine.execute(figure)
        _save(figure, file := io.BytesIO(), format="tiff", dpi=dpi, **options)
    finally:
        figure.dpi = own
    return Image.open(file).convert("RGB")


def _save(figure: Figure, file: Any, **options: Any) -> None:
    """With the present layout. Left to itself, `savefig` would draw everything twice."""
    if options.get("bbox_inches") == "tight":
        options["bbox_inches"] = figure.get_tightbbox().padded(0.1)
    engine = figure.get_layout_engine()
    automatic: Any = {"figure.constrained_layout.use": False, "figure.autolayout": False}
    with plt.rc_context(automatic):
        figure.set_layout_engine(None)
        try:
            figure.savefig(file, facecolor="white", **options)
        finally:
            figure.set_layout_engine(engine)


def packed(image: Image.Image) -> str:
    """A base64 PNG with a palette, which makes it a third of the size."""
    if image.mode != "P":
        # Median cut keeps large flat areas, such as the ground and pale shades, at their colour.
        image = image.quantize(256, Image.Quantize.MEDIANCUT)
    image.save(file := io.BytesIO(), "png")
    return base64.b64encode(file.getvalue()).decode()
