"""Estimates drawn with their confidence intervals."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.container import ErrorbarContainer
from numpy.typing import ArrayLike

from mutualism.stochastic.estimates import Estimate


def error_bars(
    ax: Axes, positions: ArrayLike, estimates: Iterable[Estimate | None], **style: Any
) -> ErrorbarContainer:
    """Draw the `estimates` at their `positions` on `ax`.

    None leaves a gap, and `style` goes to matplotlib's `errorbar`.

    >>> from mutualism.display import panels
    >>> from mutualism.stochastic import proportion
    >>> figure, (ax,) = panels()
    >>> error_bars(ax, [10], [proportion([True, False])]).lines[0].get_xydata().tolist()
    [[10.0, 0.5]]
    """
    rows = [(e.value, e.low, e.high) if e else (np.nan,) * 3 for e in estimates]
    value, low, high = np.transpose(rows)
    errors = np.maximum([value - low, high - value], 0)
    return ax.errorbar(positions, value, errors, **{"ms": 4, "elinewidth": 0.8, **style})
