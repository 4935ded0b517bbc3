"""One look for every figure: the colour-blind-safe palette of Okabe and Ito, on white."""

import string
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import matplotlib.pyplot as plt
import numpy as np
from cycler import cycler
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from mutualism.equations import latex_name
from mutualism.errors import ModelError

PALETTE = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")
SPECIES = PALETTE
# Areas, by who survives. They differ in lightness too, for colour-blind readers and for print.
OUTCOMES = {
    "all": "#DDF5D4",
    "first": "#B9D7FF",
    "second": "#EFB988",
    "none": "#B2B2B2",
    "all again": "#7BE1C4",  # a second state in which all survive
    "some": "#F4D8E9",  # of three or more species, any other company
    "some again": "#E2A9C4",
}
# Areas that say nothing of who survives. Each needs its words on the picture.
YELLOW, VIOLET = "#FBEFA6", "#D3C5F0"
FREE = (YELLOW, VIOLET, "#DCC65A", "#EEE9FB", "#C2ADEC")
SHADES = (
    *(OUTCOMES[who] for who in ("first", "second", "all", "some")),
    YELLOW,
    VIOLET,
    OUTCOMES["none"],
)
INK = "#222222"
GREY = "#8C8C8C"
WIDTH = 7.2  # inches: the site's text column
SHARED_LEGEND = "shared-legend"

STYLE: Any = {
    "axes.edgecolor": "#555555",
    "axes.labelsize": 11,
    "axes.linewidth": 0.8,
    "axes.prop_cycle": cycler(color=PALETTE),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 10.5,
    "figure.constrained_layout.use": True,
    "font.size": 10,
    "legend.fontsize": 9.5,
    "legend.frameon": False,
    "lines.linewidth": 1.8,
    "text.color": INK,
    "xtick.labelsize": 9,
    "ytick.labelsize": 9,
}


class Stack(NamedTuple):
    """A figure's panels, and how many make a row on a phone and on a wide page."""

    axes: list[Axes]
    across: int
    wide: int


def panels(
    rows: int = 1,
    columns: int = 1,
    titles: Sequence[str] | None = None,
    height: float | None = None,
    *,
    across: int | None = None,
    wide: int | None = None,
    **options: Any,
) -> tuple[Figure, list[Axes]]:
    """A figure as wide as the page, and its axes in reading order, lettered if they have titles.

    `titles` has one for each panel, `height` is in inches, and `options` go to matplotlib's
    `subplots`. `across` stacks the panels for a phone, in place of `rows` and `columns`: there is
    one for each title, that many to a row, in a narrower figure. One across reads best. `show` then
    sets them side by side for a wide page, `wide` to a row: by default up to three, or two of four.

    This makes the book's style matplotlib's default, so that what is drawn next matches.

    >>> figure, (left, right) = panels(1, 2, ["Before", "After"])
    >>> right.get_title(loc="left")
    '(b) After'
    >>> len(panels(titles=["Few", "More", "Many"], across=2)[1])
    3
    """
    plt.rcParams.update(STYLE)
    if wide is not None and (across is None or not isinstance(wide, int) or wide < 1):
        raise ModelError("wide needs a positive whole number, and across.")
    if across is not None:
        if not titles or not isinstance(across, int) or across < 1 or (rows, columns) != (1, 1):
            raise ModelError("across needs a positive whole number and titles, and no rows.")
        rows, columns = -(-len(titles) // across), across
        width, each = (4.6, 2.9) if across == 1 else (6.2, 5.4 / across)
        options.setdefault("figsize", (width, height or 0.4 + rows * each))
    height = height or 0.4 + rows * min(3.8, 0.88 * WIDTH / columns)
    options.setdefault("figsize", (WIDTH if columns > 1 else 0.85 * WIDTH, height))
    figure, grid = plt.subplots(rows, columns, squeeze=False, **options)
    axes = list(grid.flat)
    while across and titles and len(axes) > len(titles):
        axes.pop().remove()
    for ax, letter, title in zip(axes, string.ascii_lowercase, titles or (), strict=False):
        ax.set_title(f"({letter}) {title}" if len(axes) > 1 else title)
    if across and len(axes) > 1:
        usual = 2 if len(axes) == 4 else 3
        stack = Stack(axes[:], across, min(len(axes), wide or max(across, usual)))
        setattr(figure, "stack", stack)  # noqa: B010 (matplotlib has no place for it)
    return figure, axes


def axes_or_new(
    ax: Axes | None, height: float = 4.4, width: float = 0.8 * WIDTH, **options: Any
) -> Axes:
    """The axes given, or new ones in the book's style, leaving the reader's defaults alone."""
    if isinstance(ax, Axes):
        return ax
    if ax is not None:
        raise ModelError(f"ax must be one matplotlib Axes, not {type(ax).__name__}.")
    with plt.rc_context(STYLE):
        return plt.figure(figsize=(width, height)).add_subplot(**options)


def plain(text: str) -> str:
    """Text that matplotlib will not take for mathematics."""
    return text.replace("$", r"\$")


def maths(name: str, labels: Mapping[str, str] | None = None) -> str:
    """A `name` as a symbol, after its words if `labels` (a model's) has any."""
    symbol = f"${latex_name(name)}$"
    return f"{plain(labels[name])} ({symbol})" if labels and name in labels else symbol


def colour(index: int) -> str:
    return SPECIES[index % len(SPECIES)]


def outcome_shade(alive: Sequence[bool], again: bool = False) -> str:
    """The shade for these survivors. `again` asks for another, for a second such state.

    >>> outcome_shade([True, False]) == OUTCOMES["first"]
    True
    """
    if all(alive):
        return OUTCOMES["all again" if again else "all"]
    if not any(alive):
        return OUTCOMES["none"]
    if sum(alive) == 1 and any(alive[:2]):
        return OUTCOMES["first" if alive[0] else "second"]
    return OUTCOMES["some again" if again else "some"]


def legend_below(ax: Axes, entries: dict[str, Any]) -> None:
    """Add `entries`, from labels to artists, to the one legend of the figure that holds `ax`."""
    figure: Any = ax.figure
    style: Any = {"frameon": False, "columnspacing": 1.3, "handlelength": 1.6}
    if not figure.get_constrained_layout():  # nothing would make room below
        ax.legend(entries.values(), entries.keys(), fontsize="small", frameon=True)
        return
    for old in figure.legends[:]:
        texts = (text.get_text() for text in old.get_texts())
        entries = dict(zip(texts, old.legend_handles, strict=True)) | entries
        old.remove()
    if entries:
        lengths = [len(text) - 3 * text.count("$") + 7 for text in entries]
        for rows in range(1, len(entries) + 1):
            columns = -(-len(entries) // rows)
            if sum(map(max, np.array_split(lengths, columns))) < 13 * figure.get_figwidth():
                break
        style |= {"loc": "outside lower center", "ncols": columns}
        figure.legend(entries.values(), entries, **style).set_gid(SHARED_LEGEND)
