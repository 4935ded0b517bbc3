"""Where many starts end up."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from mutualism.analysis.arguments import (
    Mask,
    Window,
    as_window,
    checked_count,
    checked_start,
    require_model,
    require_plane,
)
from mutualism.analysis.cycles.floquet import Cycle
from mutualism.analysis.equilibria import equilibria
from mutualism.analysis.equilibria.continua import Continuum
from mutualism.analysis.equilibria.stability import Equilibrium
from mutualism.analysis.plane.arrival import ArrivalTest, Attractor, Labels, run
from mutualism.analysis.plane.view import view
from mutualism.analysis.polytope import Polytope, linear_rows
from mutualism.analysis.slices import Slice, can_be_reduced
from mutualism.analysis.tolerances import NUDGE, ROUNDING
from mutualism.equations.reduction import LOST
from mutualism.equations.starts import Start
from mutualism.equations.system import Array
from mutualism.errors import ModelError
from mutualism.model import Model

CHUNK = 8192  # orbits at once, which bounds the memory
MAX_RESOLUTION = 2048


@dataclass(frozen=True, eq=False)
class Fates:
    """For each start, `labels` has an index into `attractors`, or -1 where it is undecided.

    An attractor is an equilibrium, a continuum of them, a stable `Cycle`, or an origin at which
    the equations are 0/0, whose `kind` is "extinction". An orbit that is chaotic, or tends to a
    saddle, a heteroclinic loop or infinity, is undecided. `ends` holds the `point` of the
    attractor that each reached, or else where it was last seen.
    """

    labels: Labels
    attractors: list[Equilibrium | Continuum | Cycle]
    ends: Array

    def __repr__(self) -> str:
        names = [*map(repr, self.attractors), "undecided"]
        labels = self._counted()
        shares = [(labels == index).mean() for index in [*range(len(names) - 1), -1]]
        return "\n".join(f"{s:6.1%}  {name}" for s, name in zip(shares, names, strict=True) if s)

    def _counted(self) -> Labels:
        return self.labels


@dataclass(frozen=True, eq=False, repr=False)
class Basins(Fates):
    """Fates laid out as an image: `labels[row, column]` starts at `x[column], y[row]`.

    If the model has bounds, `inside` marks the cells within them. The rest have the label -1.
    """

    x: Array
    y: Array
    inside: Mask | None = None

    def _counted(self) -> Labels:
        return self.labels if self.inside is None else self.labels[self.inside]


def basins(model: Model, window: Window | None = None, resolution: int = 128) -> Basins:
    """The attractor reached from the centre of each cell of a grid over the `window`.

    `model` has two variables, and the grid has `resolution` cells a side.

    >>> from mutualism import Model
    >>> rivals = Model.from_text("x' = x*(3 - x - 2*y)\\ny' = y*(2 - x - y)")
    >>> found = basins(rivals, {"x": (0, 3), "y": (0, 3)}, resolution=16)
    >>> found.attractors[found.labels[0, -1]]
    stable node at (3, 0)
    """
    require_plane(model, "basins")
    box = view(model, window)
    checked_count(resolution, "The resolution", 1, MAX_RESOLUTION)
    x, y = box[:, :1] + np.diff(box) * (np.arange(resolution) + 0.5) / resolution
    grid = np.array(np.meshgrid(x, y))
    inside = Polytope.of(model).holds(grid)
    if not inside.any():
        raise ModelError(f"No cell of the grid is within the bounds {', '.join(model.bounds)}.")
    found = _follow(model, grid[:, inside], box)
    labels, ends = np.full(inside.shape, -1), np.moveaxis(grid, 0, -1).copy()
    labels[inside], ends[inside] = found.labels, found.ends
    return Basins(labels, found.attractors, ends, x, y, inside if model.bounds else None)


def fates(model: Model, starts: Iterable[Start]) -> Fates:
    """The attractor that `model` reaches from each of several `starts`, in any dimension.

    Where a total is conserved, each start's attractor is the one on its own total.

    >>> from mutualism import Model
    >>> fates(Model.from_text("x' = x*(x - 1)*(3 - x)"), [[0.9], [1.1]]).ends.tolist()
    [[0.0], [3.0]]
    """
    require_model(model)
    if not np.iterable(starts) or not (rows := [checked_start(model, s) for s in starts]):
        raise ModelError("fates needs a list of one or more starts.")
    points = np.array(rows)
    if can_be_reduced(model):
        found = Fates(np.full(len(points), -1), [], points.copy())
        for members in _by_totals(points, linear_rows(model, model.conserved)[:, :-1]):
            _settle(found, Slice.through(model, points[members[0]]), points, members)
        return found
    found = _follow(model, points.T, _box_round(points))
    left = np.flatnonzero((found.labels < 0) & (abs(points.sum(axis=1) - 1) < ROUNDING))
    for members in _by_totals(points[left], np.ones((1, points.shape[1]))):
        if plane := Slice.of_shares(model, points[left[members[0]]]):
            _settle(found, plane, points, left[members].tolist())
    return found


def _box_round(points: Array) -> Array:
    high = abs(points).max(axis=0)
    high[high == 0] = high.max() or 1
    return np.c_[np.where(points.min(axis=0) < 0, -high, 0), high]


def _by_totals(points: Array, weights: Array) -> list[list[int]]:
    groups: dict[Any, list[int]] = {}
    for index, point in enumerate(points):
        parts = abs(weights * point)
        rare = ((parts < LOST * parts.sum(axis=1, keepdims=True)) & (weights != 0)).any(axis=0)
        # Totals that differ by rounding are one, unless that rounding could hide a rare variable.
        key = point.tobytes() if rare.any() else tuple(f"{t:.13g}" for t in weights @ point)
        groups.setdefault(key, []).append(index)
    return list(groups.values())


def _settle(result: Fates, own: Slice, points: Array, members: list[int]) -> None:
    """Fill in the fates of the starts that share these totals."""
    starts = points[members][:, own.kept]
    box = _box_round(starts)
    if (room := Polytope.of(own.reduced).extent(box * [1, np.inf])) is not None:
        box[:, 1] = np.where((room[:, 1] > 0) & (room[:, 1] < np.inf), room[:, 1], box[:, 1])
    found = _follow(own.reduced, starts.T, box)
    places = [_place(own.restored(attractor), result.attractors) for attractor in found.attractors]
    result.labels[members] = np.array([*places, -1])[found.labels]
    result.ends[members] = own.states(found.ends)


def _place(attractor: Attractor, known: list[Attractor]) -> int:
    """Its index in the list, to which it is added if it is new."""

    for index, other in enumerate(known):
        if type(other) is type(attractor):
            a, b = (x.ends if isinstance(x, Continuum) else x.point for x in (other, attractor))
            if np.allclose(a, b, rtol=NUDGE, atol=0):
                return index
    known.append(attractor)
    return len(known) - 1


def _follow(model: Model, starts: Array, box: Array) -> Fates:
    scale = box[:, 1] - box[:, 0]
    stays_positive = (box[:, 0] >= 0) & model.system.has_face
    points, continua = _reachable(model, box, stays_positive)
    labels, ends = np.full(starts.shape[1], -1), starts.T.copy()
    with np.errstate(all="ignore"):
        arrivals = ArrivalTest(model, points, continua, scale, stays_positive)
        for first in range(0, len(labels) if arrivals.targets or arrivals.cycles else 0, CHUNK):
            chunk = slice(first, first + CHUNK)
            run(arrivals.batch(starts[:, chunk]), arrivals, labels[chunk], ends[chunk])
    attractors: list[Attractor] = []
    renumbered = np.full_like(labels, -1)
    for index, target in enumerate(arrivals.targets):
        reached = labels == index
        if not isinstance(target, Continuum):
            ends[reached] = target.point
        sink_in_view = isinstance(target, Equilibrium) and target.stable and _in(box, target)
        if reached.any() or sink_in_view:
            renumbered[reached] = len(attractors)
            attractors.append(target)
    return Fates(renumbered, attractors, ends)


def _reachable(
    model: Model, box: Array, stays_positive: Mask
) -> tuple[list[Equilibrium], list[Continuum]]:
    """Orbits may leave the window, so look for equilibria beyond it too."""
    everywhere = np.c_[np.where(stays_positive, 0, -np.inf), np.full(len(box), np.inf)]
    found = equilibria(model, as_window(model, everywhere))
    if found.complete:
        return list(found), found.continua
    near = equilibria(model, as_window(model, box))
    return [*near, *(e for e in found if not _in(box, e))], near.continua


def _in(box: Array, equilibrium: Equilibrium) -> bool:
    return bool(((box[:, 0] <= equilibrium.point) & (equilibrium.point <= box[:, 1])).all())
