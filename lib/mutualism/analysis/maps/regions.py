"""The regions that curves cut from a rectangle of parameters, named by their stable equilibria."""

import warnings
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import ndimage

from mutualism.analysis.arguments import Window, bounds
from mutualism.analysis.equilibria import equilibria
from mutualism.analysis.maps.curve_search import BifurcationCurve
from mutualism.equations.system import Array
from mutualism.errors import ModelError
from mutualism.model import Model

CELLS = 600  # along each side: a region under four cells wide hides beneath its borders
DECADES = 100  # a positive range whose ends differ by this factor is logarithmic, as on a slider
SAMPLES = 5  # in a large region; all must agree on its name
LARGE = 2500  # cells for each further sample
CLEAR = 3  # cells between a further sample and the nearest border
ASKEW = np.array([0.0137, 0.0291])  # of a cell: keeps round numbers off the cells' edges
UNKNOWN, ONE = "not determined", "one stable equilibrium"

Ranges = Mapping[str, tuple[float, float]]
Naming = Callable[[Model, Array], str] | Mapping[str, str] | None


@dataclass(frozen=True, eq=False)
class Regions:
    """The `names`, and in `cells` the number of the name at each place (first parameter first)."""

    ranges: Ranges
    names: tuple[str, ...]
    cells: Any

    def at(self, first: float, second: float) -> str:
        """The name at these values of the two parameters."""
        with np.errstate(all="ignore"):
            shares = to_shares(self.ranges, np.array([first, second], dtype=float))
        if not ((shares >= 0) & (shares <= 1)).all():
            raise ModelError(f"The place ({first}, {second}) is outside the map.")
        return str(self.names[self.cells[tuple(_cells_of(shares))]])


def is_logarithmic(ends: Sequence[float]) -> bool:
    return 0 < DECADES * ends[0] <= ends[1]


def to_shares(ranges: Ranges, values: Array) -> Array:
    """Pairs of values as places from 0 to 1 along the two axes."""
    columns = [
        np.log(v / low) / np.log(high / low)
        if is_logarithmic((low, high))
        else (v - low) / (high - low)
        for v, (low, high) in zip(values.T, ranges.values(), strict=True)
    ]
    return np.array(columns).T


def from_shares(ranges: Ranges, shares: Array) -> Array:
    columns = [
        low * (high / low) ** s if is_logarithmic((low, high)) else low + s * (high - low)
        for s, (low, high) in zip(shares.T, ranges.values(), strict=True)
    ]
    return np.array(columns).T


def at_values(model: Model, ranges: Ranges, values: Array) -> Model:
    """The model there, to digits enough for the ranges, and few enough for exact work."""
    pairs = zip(ranges.items(), values.tolist(), strict=True)
    return model.with_parameters(
        **{p: round(v, 9 - int(np.log10(min(b - a, abs(v) or 1)))) for (p, (a, b)), v in pairs}
    )


def regions(
    model: Model,
    ranges: Ranges,
    window: Window | None,
    curves: Sequence[BifurcationCurve],
    name: Naming = None,
) -> Regions:
    parts = ndimage.label(~_inked(ranges, curves))[0]
    depth = ndimage.distance_transform_edt(np.pad(parts > 0, 1))[1:-1, 1:-1]
    words: dict[int, str] = {}
    for number, box in enumerate(ndimage.find_objects(parts), 1):
        cells = np.argwhere(parts[box] == number) + np.array([side.start for side in box])
        if (depths := depth[tuple(cells.T)]).max() < 2:
            continue
        clear = cells[depths >= min(CLEAR, depths.max())]
        further = np.linspace(0, len(clear) - 1, min(SAMPLES - 1, len(cells) // LARGE)).astype(int)
        places = from_shares(
            ranges, (np.vstack([cells[depths.argmax()], clear[further]]) + 0.5 + ASKEW) / CELLS
        )
        seen = sorted({_outcome(model, ranges, place, window, name) for place in places})
        words[number] = seen[0] if len(seen) == 1 else UNKNOWN
        if len(seen) > 1:
            warnings.warn(
                f"One region of the map holds both {seen[0]!r} and {seen[1]!r}, so it is left "
                "blank. If these words are yours, give with_regions a formula to divide it by.",
                RuntimeWarning,
                stacklevel=3,
            )
    if isinstance(name, Mapping):
        if strays := [old for old in name if old not in words.values()]:
            known = ", ".join(map(repr, sorted(set(words.values()))))
            raise ModelError(f"No region is called {strays[0]!r}. The regions: {known}.")
        words = {number: str(name.get(old, old)) for number, old in words.items()}
    names = tuple(sorted(set(words.values()))) or (UNKNOWN,)
    codes = np.full(parts.max() + 1, -1 if words else 0, dtype=np.int16)
    codes[list(words)] = [names.index(word) for word in words.values()]
    nearest = ndimage.distance_transform_edt(
        codes[parts] < 0, return_distances=False, return_indices=True
    )
    return Regions(ranges, names, codes[parts][tuple(nearest)])


def _cells_of(shares: Array) -> Any:
    return (shares * CELLS + ASKEW).astype(int).clip(0, CELLS - 1)


def _inked(ranges: Ranges, curves: Sequence[BifurcationCurve]) -> Any:
    """The cells on or beside a curve: wide enough to close the gap where one ends on another."""
    ink = np.zeros((CELLS, CELLS), dtype=bool)
    for curve in curves:
        path = to_shares(ranges, curve.values)
        along = np.append(0, np.hypot(*np.diff(path, axis=0).T).cumsum())
        steps = np.linspace(0, along[-1], 2 + int(2 * CELLS * along[-1] + ASKEW[0]))
        ink[tuple(_cells_of(np.array([np.interp(steps, along, c) for c in path.T]).T).T)] = True
    return ndimage.binary_dilation(ink)


def _outcome(
    model: Model, ranges: Ranges, place: Array, window: Window | None, name: Naming
) -> str:
    try:
        model = at_values(model, ranges, place)
        found = equilibria(model, window)
    except ModelError:
        return UNKNOWN
    sinks = sorted(found.sinks, key=lambda e: (int((e.point != 0).sum()), *(e.point == 0)))
    # Zero means absence only for a species, or where several amounts cannot be negative.
    lows = bounds(model, window)[:, 0]
    amounts = any(model.system.has_face) or (len(lows) > 1 and (lows == 0).all())
    words = name if callable(name) else _survivors if amounts else lambda *_: ONE
    counts = Counter(str(words(model, sink.point)) for sink in sinks)
    parts = [w if k == 1 or callable(name) else f"{w} ({k} states)" for w, k in counts.items()]
    if callable(name):
        parts.sort()
    elif not amounts and len(sinks) > 1:
        parts = [f"{len(sinks)} stable equilibria"]
    if found.continua:
        parts.append("a continuum of equilibria")
    if any(e.stable is None for e in found):
        parts.append("perhaps a borderline one" if parts else "no clearly stable equilibrium")
    return ", or ".join(parts) or "no stable equilibrium"


def _survivors(model: Model, state: Array) -> str:
    *rest, last = [model.labels.get(x, x) for x, v in zip(model.variables, state) if v] or [""]
    if rest:
        return f"{', '.join(rest)} and {last}"
    return f"{last} {'alone' if len(state) > 1 else 'present'}" if last else "extinction"
