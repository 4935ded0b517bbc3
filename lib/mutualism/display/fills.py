"""How the regions of a map are filled: a stripe for each outcome, and dots for a cycle."""

from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.patches import Patch
from scipy import ndimage

from mutualism.analysis.maps.axes import from_shares
from mutualism.analysis.maps.names import UNKNOWN
from mutualism.analysis.maps.regions import Regions
from mutualism.display.style import FREE, GREY, OUTCOMES, outcome_shade

STRIPES = 28  # of each shade, from corner to corner
STRIPE = 0.25  # of the step from one to the next
DOTS = 30  # along each side


class Fill(NamedTuple):
    """The first of the shades is the ground, and the others are stripes on it."""

    shades: tuple[str, ...]
    dotted: bool


def fills(regions: Regions) -> list[Fill]:
    """By who survives, or else in the free shades. A region that is not known stays white."""
    rows = [
        [
            (a.kind == "cycle", tuple(x in a.species for x in regions.species))
            for a in attractors
            if a.species is not None and regions.species
        ]
        for attractors in regions.attractors
    ]
    companies = {alive for row in rows for _, alive in row}
    partial = sorted((c for c in companies if outcome_shade(c) == OUTCOMES["some"]), reverse=True)
    result, free = [], 0
    for code, (name, row) in enumerate(zip(regions.names, rows, strict=True)):
        if name == UNKNOWN:
            shades = ["#FFFFFF"]
        elif not row:
            shades, free = [FREE[free % len(FREE)]], free + 1
        else:
            alives = [alive for _, alive in row]
            ranks = [
                partial.index(alive) if alive in partial else alives[:k].count(alive)
                for k, alive in enumerate(alives)
            ]
            shades = [outcome_shade(a, rank % 2 == 1) for a, rank in zip(alives, ranks)]
        dotted = any(attractor.kind == "cycle" for attractor in regions.attractors[code])
        result.append(Fill(tuple(sorted(set(shades), key=_darkness)), dotted))
    return result


def _darkness(shade: str) -> float:
    return -float(np.dot(to_rgb(shade), (0.21, 0.72, 0.07)))


def fill_regions(ax: Axes, regions: Regions) -> None:
    centres = np.linspace(0, 1, len(regions.cells))
    x, y = from_shares(regions.ranges, np.c_[centres, centres]).T
    diagonal = STRIPES / 2 * (centres + centres[:, None])
    for code, (shades, dotted) in enumerate(fills(regions)):
        inside = ndimage.uniform_filter((regions.cells == code).T.astype(float), 3) - 0.4
        ax.contourf(x, y, inside, [0, 2], colors=[shades[0]], zorder=0)
        for k, shade in enumerate(shades[1:], 1):
            stripe = STRIPE / 2 - abs((diagonal + k / (len(shades) - 1)) % 1 - 0.5)
            ax.contourf(x, y, np.minimum(inside, stripe), [0, 2], colors=[shade], zorder=0)
        if dotted:
            step = len(centres) // DOTS
            spots = np.argwhere(inside[step // 2 :: step, step // 2 :: step] > 0.5)
            rows, columns = (step * spots + step // 2).T
            ax.scatter(x[columns], y[rows], s=2.5, color="#0005", lw=0, zorder=0.5)


def swatch(fill: Fill) -> Patch:
    first, *others = fill.shades
    hatch: Any = "\\" * 4 if others else ".." if fill.dotted else None
    return Patch(fc=first, ec=others[0] if others else GREY, lw=0.5, hatch=hatch)
