"""The regions that curves cut from a rectangle of parameters, named by what attracts in each."""

import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from mutualism.analysis.arguments import Window
from mutualism.analysis.bifurcations.branches import KINDS
from mutualism.analysis.maps.axes import Ranges, from_shares, to_shares
from mutualism.analysis.maps.curve_search import BifurcationCurve
from mutualism.analysis.maps.finder import MOST_EXACT, Finder
from mutualism.analysis.maps.names import UNKNOWN, Attractor, Name, Namer, Naming, merged
from mutualism.analysis.maps.outcomes import Outcomes
from mutualism.analysis.maps.slivers import slivers
from mutualism.equations.system import Array
from mutualism.errors import ModelError
from mutualism.model import Model
from mutualism.progress import counted, progress

CELLS = 600  # along each side of the picture
SAMPLES = 5  # in a large region; all must agree on its name
LARGE = 2500  # cells for each further sample
CLEAR = 3  # cells between a further sample and the nearest border
ASKEW = np.array([0.0137, 0.0291])  # of a cell: keeps round numbers off the cells' edges
MISSED = "A border was not found; regions.at still names any one place."
OFF_BORDER = 1e-6 * np.array([1, 0.618])  # of each range: the step from a place on a border


@dataclass(frozen=True)
class Region:
    """One part of the map, as it is called and drawn, and as the library would have called it."""

    name: str
    caption: str
    usual: frozenset[str] = frozenset()
    attractors: tuple[Attractor, ...] = ()


@dataclass(frozen=True, eq=False)
class Regions:
    """The `names`, and for pictures the number of the name in each of the `cells`.

    The cells cover the two `ranges`, with the first parameter on the first axis. In the order of
    the names, `attractors` lists what attracts in each region, and `captions` has the words that a
    picture shows, which leave out resources. `species` are the variables that are no resource.
    """

    ranges: Ranges
    names: tuple[str, ...]
    cells: NDArray[np.int_]
    species: tuple[str, ...] = ()
    _parts: tuple[Region, ...] = field(default=(), repr=False)
    _namer: Namer | None = field(default=None, repr=False)

    @property
    def captions(self) -> tuple[str, ...]:
        return tuple(self._first(name).caption for name in self.names)

    @property
    def attractors(self) -> tuple[tuple[Attractor, ...], ...]:
        return tuple(self._first(name).attractors for name in self.names)

    def at(self, first: float, second: float) -> str:
        """The name where the parameters are `first` and `second`, found from the model there."""
        values = np.array([first, second], dtype=float)
        with np.errstate(all="ignore"):
            shares = to_shares(self.ranges, values)
        if not ((shares >= 0) & (shares <= 1)).all():
            raise ModelError(f"The place ({first}, {second}) is outside the map.")
        drawn, namer = str(self.names[self.cells[tuple(_cells_of(shares))]]), self._namer
        if namer is None or (namer.by_function and drawn == UNKNOWN):
            return drawn
        outcome = namer.outcomes.at(values)
        if outcome is None or outcome.borderline or outcome.continuum:
            values = from_shares(self.ranges, shares + np.copysign(OFF_BORDER, 0.5 - shares))
            outcome = namer.outcomes.at(values)
        if namer.function:
            return str(namer.own(outcome, values))
        usual = str(namer.usual(outcome))
        if not namer.by_function:
            caption = str(namer.usual(outcome, species_only=True))
            return str(namer.renamed.get(usual, namer.renamed.get(caption, usual)))
        # The reader's function is not stored with a map, but the words that it gave are.
        fitting = [part.name for part in self._parts if usual in part.usual]
        return drawn if drawn in fitting or not fitting else fitting[0]

    def _first(self, name: str) -> Region:
        return next((part for part in self._parts if part.name == name), Region(name, name))


def regions(
    model: Model,
    ranges: Ranges,
    window: Window | None,
    curves: Sequence[BifurcationCurve],
    name: Naming = None,
) -> Regions:
    """The regions between any curves, named by their stable equilibria."""
    return named_regions(Outcomes(Finder(model, ranges, window), cycles=False), curves, name)


def named_regions(
    outcomes: Outcomes, curves: Sequence[BifurcationCurve], naming: Naming = None
) -> Regions:
    ranges, namer = outcomes.ranges, Namer(outcomes, naming)
    if not (outcomes.cycles or outcomes.finder.exact) and len(outcomes.box) > MOST_EXACT:
        # Most of a network's curves change no outcome, and each part that they cut costs a search.
        curves = [curve for curve in curves if curve.kind not in KINDS or curve.stable.any()]
    labels = ndimage.label(~_inked(ranges, curves))[0]
    with progress(None, "Naming the regions"):
        parts = {
            number: _region(namer, from_shares(ranges, shares))
            for number, shares in counted([*_samples(labels)], "sampling")
        }
        named = np.isin(labels, list(parts))
        nearest = ndimage.distance_transform_edt(
            ~named, return_distances=False, return_indices=True
        )
        labels = labels[tuple(nearest)] if parts else 0 * labels
        parts = parts or {0: Region(UNKNOWN, UNKNOWN)}
        _add_slivers(namer, curves, named, labels, parts)
    usual = {words for part in parts.values() for words in part.usual}
    if strays := [old for old in namer.renamed if old not in usual]:
        known = ", ".join(map(repr, sorted(usual)))
        raise ModelError(f"No region is called {strays[0]!r}. The regions: {known}.")
    names = tuple(sorted({part.name for part in parts.values()}))
    codes = np.zeros(max(parts) + 1, dtype=np.int16)
    codes[list(parts)] = [names.index(part.name) for part in parts.values()]
    return Regions(ranges, names, codes[labels], namer.species, tuple(parts.values()), namer)


def _samples(labels: Any) -> Iterator[tuple[int, Array]]:
    """For each part with room for it, the place furthest from its borders, and a few others."""
    depth = ndimage.distance_transform_edt(np.pad(labels > 0, 1))[1:-1, 1:-1]
    for number, box in enumerate(ndimage.find_objects(labels), 1):
        cells = np.argwhere(labels[box] == number) + np.array([side.start for side in box])
        if (depths := depth[tuple(cells.T)]).max() < 2:
            continue
        clear = cells[depths >= min(CLEAR, depths.max())]
        further = np.linspace(0, len(clear) - 1, min(SAMPLES - 1, len(cells) // LARGE)).astype(int)
        yield number, (np.vstack([cells[depths.argmax()], clear[further]]) + 0.5 + ASKEW) / CELLS


def _region(namer: Namer, places: Array) -> Region:
    """From places that should all have the same outcome."""
    outcomes = [namer.outcomes.kept_at(place) for place in places]
    untraced = len(namer.model.variables) > 2

    def agreed(names: list[Name]) -> str:
        name = merged(names) if untraced or len(set(names)) == 1 else None
        return UNKNOWN if name is None else str(name)

    own = [namer.own(outcome, place) for outcome, place in zip(outcomes, places, strict=True)]
    name, usual = agreed(own), agreed([namer.usual(outcome) for outcome in outcomes])
    caption = agreed([namer.usual(outcome, species_only=True) for outcome in outcomes])
    if name == UNKNOWN and len(seen := sorted(set(map(str, own)))) > 1:
        yours = namer.by_function and usual != UNKNOWN
        warnings.warn(
            f"One region of the map holds both {seen[0]!r} and {seen[1]!r}, so it is left blank. "
            + ("Give with_regions a formula to divide it by." if yours else MISSED),
            RuntimeWarning,
            stacklevel=5,
        )
    keys = [key for key in (usual, caption) if key in namer.renamed]
    name = str(namer.renamed[keys[0]]) if keys else name
    fullest = max((namer.attractors(outcome) for outcome in outcomes), key=len)
    attractors = () if UNKNOWN in (name, caption) else tuple(fullest)
    caption = name if keys or namer.by_function or name == UNKNOWN else caption
    return Region(name, caption, frozenset({usual, *keys}), attractors)


def _add_slivers(
    namer: Namer,
    curves: Sequence[BifurcationCurve],
    named: Any,
    labels: Any,
    parts: dict[int, Region],
) -> None:
    """In place: a line of cells for each region that its borders' ink has covered."""
    ranges, wide = namer.outcomes.ranges, labels.copy()
    paths = [to_shares(ranges, curve.values) for curve in curves if curve.stable.any()]
    for sliver in slivers(paths, named):
        cells = _cells_of(sliver.middles)
        around = (cells[:, None] + 2 * CLEAR * np.r_[np.eye(2), -np.eye(2)].astype(int)).T
        beside = {parts[number].name for number in np.unique(wide[*around.clip(0, CELLS - 1)])}
        for place in from_shares(ranges, sliver.probes):
            outcome = namer.outcomes.kept_at(place)
            if outcome is None or outcome.borderline or outcome.continuum or outcome.unsettled:
                continue
            part = _region(namer, place[None])
            if part.name not in beside:
                parts[number := max(max(parts), labels.max()) + 1] = part
                line = np.zeros(labels.shape, dtype=bool)
                line[*cells.T] = True
                labels[ndimage.binary_dilation(line) & ~named] = number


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
