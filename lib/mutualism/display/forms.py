"""The wide form of a figure whose panels were stacked for a phone."""

import re

from matplotlib.axes import Axes
from matplotlib.cbook import is_math_text
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.text import Text
from matplotlib.textpath import text_to_path

from mutualism.display.style import SHARED_LEGEND, Stack, legend_below

WIDE = 7.7  # inches, at 100 pixels each: the site's column on a laptop
TALLEST = 5.9  # without the legend


def widen(figure: Figure) -> None:
    """Set the panels of `panels(across=...)` side by side. Other figures stay as they are."""
    if (stack := stack_of(figure)) is None:
        return
    axes, across, columns = stack
    rows, rows_before = -(-len(axes) // columns), -(-len(axes) // across)
    key = 0.4 * bool(figure.legends)
    width = 7.0 if (across, columns, rows) == (2, 2, 2) else WIDE  # four planes stay squarish
    each = (figure.get_figheight() - key) / rows_before
    grown = each * (width / columns) / (figure.get_figwidth() / across)
    each = min(max(each, grown, 2.7 if rows == 1 else 1.8), 1.1 * width / columns, TALLEST / rows)
    figure.set_size_inches(width, rows * each + key)
    if isinstance(engine := figure.get_layout_engine(), ConstrainedLayoutEngine):
        engine.set(wspace=0.05, hspace=0.04)
    if columns != across:
        grid = figure.add_gridspec(rows, columns)
        for place, ax in enumerate(axes):
            ax.set_subplotspec(grid[place])
        _label_all(axes, across)
    _label_once(axes, columns)
    for ax in axes:
        _wrap_title(ax, width / columns - (0.6 if ax.get_ylabel() else 0.4))
    if [legend.get_gid() for legend in figure.legends] == [SHARED_LEGEND]:
        legend_below(axes[0], {})
    delattr(figure, "stack")


def stack_of(figure: Figure) -> Stack | None:
    """None also if a panel has since been removed or added, for the layout is then the reader's."""
    stack: Stack | None = getattr(figure, "stack", None)
    if stack is None or any(ax not in figure.axes for ax in stack.axes):
        return None
    others = [ax for ax in figure.axes if ax not in stack.axes and ax.get_subplotspec()]
    return None if others else stack


def _label_all(axes: list[Axes], across: int) -> None:
    """Give each panel the words and numbers that it shared with the foot or head of its line."""
    for place, ax in enumerate(axes):
        foot, head = axes[place % across :: across][-1], axes[place - place % across]
        ax.set_xlabel(ax.get_xlabel() or foot.get_xlabel())
        ax.set_ylabel(ax.get_ylabel() or head.get_ylabel())
        ax.tick_params(labelbottom=True, labelleft=True)


def _label_once(axes: list[Axes], columns: int) -> None:
    """Drop what the panel below, or the one before it in its row, already says."""
    for ax, below in zip(axes, axes[columns:], strict=False):
        if ax.get_xlabel() == below.get_xlabel() and _scale(ax, "x") == _scale(below, "x"):
            ax.set_xlabel("")
            ax.tick_params(labelbottom=False)
    for place in reversed(range(len(axes))):
        ax, before = axes[place], axes[place - 1]
        if place % columns and ax.get_ylabel() == before.get_ylabel():
            ax.set_ylabel("")
            if _scale(ax, "y") == _scale(before, "y"):
                ax.tick_params(labelleft=False)


def _scale(ax: Axes, name: str) -> tuple[object, ...]:
    axis = getattr(ax, f"{name}axis")
    ticks = axis.get_ticklocs()
    return axis.get_scale(), *axis.get_view_interval(), *axis.major.formatter.format_ticks(ticks)


def _wrap_title(ax: Axes, inches: float) -> None:
    """Break a title that is too long in two, but not inside a formula."""
    title = ax.get_title(loc="left")
    words = re.findall(r"(?:\$.*?\$|\S)+", title)
    if len(words) < 3 or "\n" in title:
        return
    text = [t for t in ax.get_children() if isinstance(t, Text) and t.get_text() == title][-1]
    font, has_maths = text.get_fontproperties(), is_math_text(title)
    if text_to_path.get_text_width_height_descent(title, font, has_maths)[0] <= 72 * inches:
        return
    halves = [(" ".join(words[:k]), " ".join(words[k:])) for k in range(2, len(words))]
    best = min(halves, key=lambda pair: max(map(len, pair)) - 6 * pair[0].endswith(":"))
    text.set_text("\n".join(best))
