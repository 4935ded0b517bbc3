"""A sweep over two parameters, drawn as a map."""

from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.patches import Patch

from mutualism.analysis.sweep import Sweep
from mutualism.display.areas import AreaNames
from mutualism.display.style import FREE, GREY, axes_or_new, legend_below, maths, plain
from mutualism.errors import ModelError

MOST_NAMES = 12  # more would hide the map


def outcome_map(
    grid: Sweep, ax: Axes | None = None, colours: Mapping[Any, str] | None = None
) -> Axes:
    """Colour the plane of a two-parameter sweep `grid`, with the first parameter across.

    Each distinct outcome gets a shade, or its entry in `colours`, its name on the map and a line in
    the legend. Floats get a colour bar. Points that failed stay blank. It draws on `ax`, or in a
    new figure, and returns the axes.

    >>> from mutualism import Model, equilibria, sweep
    >>> fishery = Model.from_text("x' = r*x*(1 - x) - h", r=1, h=0)
    >>> axes = {"r": [1, 2, 3], "h": [0.2, 0.4, 0.6]}
    >>> outcome_map(sweep(fishery, axes, lambda m: len(equilibria(m)))).get_ylabel()
    '$h$'
    """
    if not isinstance(grid, Sweep):
        raise ModelError(f"outcome_map needs the result of sweep, not {type(grid).__name__}.")
    if not all(isinstance(value, Hashable) for value in grid.values.flat):
        raise ModelError("To be mapped, an outcome must be a number, a text or a tuple of them.")
    if len(grid.axes) != 2:
        raise ModelError(f"A map needs a sweep over two parameters, not {len(grid.axes)}.")
    ax = axes_or_new(ax)
    x, y = (np.array(values, dtype=float) for values in grid.axes.values())
    across, upright = (maths(name, grid.labels) for name in grid.axes)
    ax.set(xlabel=across, ylabel=upright)
    values = grid.values.T[np.ix_(y.argsort(), x.argsort())]
    x, y = np.sort(x), np.sort(y)
    if values.dtype.kind == "f" and colours is None:
        ax.figure.colorbar(ax.pcolormesh(x, y, values, cmap="cividis", rasterized=True), ax=ax)
        return ax
    seen = dict.fromkeys(v for v in values.ravel().tolist() if v is not None and v == v)
    if colours is None:
        many = colormaps["viridis"](np.linspace(0, 1, len(seen)))
        shades = FREE if len(seen) <= len(FREE) else many
        colours = dict(zip(sorted(seen, key=str), shades, strict=False))
    if missing := [outcome for outcome in seen if outcome not in colours]:
        raise ModelError(f"The colours leave out the outcome {missing[0]!r}.")
    codes = {outcome: code for code, outcome in enumerate(colours)}
    image = [[codes.get(outcome, np.nan) for outcome in row] for row in values.tolist()]
    shading = ListedColormap(list(colours.values()) or ["white"])
    ax.pcolormesh(x, y, image, cmap=shading, vmin=-0.5, vmax=shading.N - 0.5, rasterized=True)
    if len(seen) <= MOST_NAMES:
        names = [plain(str(outcome)) for outcome in colours]
        AreaNames(ax, x, y, np.array(image), names, list(colours.values()))
    patches = {str(o): Patch(fc=c, ec=GREY, lw=0.5) for o, c in colours.items() if o in seen}
    legend_below(ax, patches)
    return ax
