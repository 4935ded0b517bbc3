"""The finite window that a picture shows."""

from collections.abc import Iterable, Iterator

import numpy as np

from mutualism.analysis.arguments import Mask, Window, as_window, bounds, leaks
from mutualism.analysis.equilibria import equilibria
from mutualism.analysis.polytope import Polytope
from mutualism.analysis.tolerances import NUDGE, SAME
from mutualism.equations.system import Array
from mutualism.model import Model

MARGIN = 0.35  # of the equilibria's span, left round them


def default_window(model: Model) -> dict[str, tuple[float, float]]:
    """The model's own window or domain, or one with room round its equilibria and start."""
    own = dict(model.window or {})
    if len(own) == len(model.variables):
        return own
    box = bounds(model, None)
    found = equilibria(model)
    has_face = np.array(model.system.has_face)
    if not has_face.any():  # nothing says that these are densities
        found = equilibria(model, as_window(model, box - np.array([np.inf, 0])))
    points = sorted((e.point for e in found), key=lambda point: abs(point).max())[:9]
    points += [p for part in found.continua if part.bounded for p in part.points]
    points.append(np.array([model.initial.get(name, 0.0) for name in model.variables]))
    low, high = np.min(points, axis=0).clip(max=0), np.max(points, axis=0).clip(min=0)
    span = high - low
    pad = np.where(span, MARGIN * span, span.max() or 2)
    unplaced = high == 0
    if has_face.any():  # what shares a total with densities is an amount too, such as a nutrient
        unplaced &= [not any(total.has(x) for total in model.conserved) for x in model.symbols]
    both_signs = (low < 0) | (~has_face & (unplaced | (low < 0).any() | leaks(model, high + pad)))
    ends = np.c_[np.where(both_signs, low - pad, 0), high + pad]
    ends = np.vectorize(lambda end: float(f"{end:.2g}"))(ends)
    if model.bounds:  # the whole domain, wherever it has ends
        domain = Polytope.of(model).required_extent(box)
        ends = np.where(np.isfinite(domain), domain, ends)
        ends[:, 1] = np.where(ends[:, 1] > ends[:, 0], ends[:, 1], ends[:, 0] * 2 + pad)
    return as_window(model, ends) | own


def view(model: Model, window: Window | None) -> Array:
    """Finite bounds to draw in."""
    bounds(model, window)
    return bounds(model, default_window(model) if window is None else window, finite=True)


def within_domain(model: Model, curves: Iterable[Array]) -> list[Array]:
    domain = Polytope.of(model)
    runs = (run for curve in curves for run in domain.stretches(curve))
    return [run for run in runs if not domain or np.ptp(run, axis=0).max() > SAME * abs(run).max()]


def stretches_inside(curve: Array, box: Array, valid: Mask | bool = True) -> Iterator[Array]:
    """The stretches of a curve within the window, each carried to the window's edge."""
    low, high = box.T
    slack = SAME * (high - low)
    within = ((curve >= low - slack) & (curve <= high + slack)).all(axis=1)
    changes = np.flatnonzero(np.diff(np.r_[False, within & valid, False]))
    for first, last in changes.reshape(-1, 2):
        ends = []
        for inner, outer in ((first, first - 1), (last - 1, last)):
            known = 0 <= outer < len(curve) and np.isfinite(curve[outer]).all()
            leaves = known and not within[outer]
            ends.append([_crossing(curve[inner], curve[outer], box)] if leaves else [])
        run = np.array([*ends[0], *curve[first:last], *ends[1]]).clip(low, high)
        if (np.ptp(run, axis=0) > NUDGE * (high - low)).any():
            yield run


def _crossing(inner: Array, outer: Array, box: Array) -> Array:
    edge = outer.clip(*box.T)
    moved = abs(edge - outer) > SAME * np.diff(box)[:, 0]
    return inner + ((edge - inner)[moved] / (outer - inner)[moved]).min() * (outer - inner)
