"""Whether the curves on a map are all there: two checks, which also seed any that are not."""

import contextlib
import itertools
from collections.abc import Iterator, Sequence

import numpy as np

from mutualism.analysis.arguments import Window
from mutualism.analysis.bifurcations.branch_search import NO_CURVE
from mutualism.analysis.bifurcations.branches import without_warning
from mutualism.analysis.maps.axes import Ranges, distances, from_shares, to_shares
from mutualism.analysis.maps.curve_search import Atlas, BifurcationCurve
from mutualism.analysis.maps.finder import Finder
from mutualism.analysis.tolerances import SAME
from mutualism.equations.system import Array
from mutualism.errors import ModelError
from mutualism.model import Model
from mutualism.progress import counted

# Shares of each range at which equilibria are counted: off the ends, round numbers and diagonal.
GRID = np.array(
    [[0.0021, 0.2317, 0.4783, 0.7411, 0.9977], [0.0029, 0.2683, 0.5347, 0.7639, 0.9969]]
)
ANCHORS = {(0, 0), (0, 4), (2, 2), (4, 0), (4, 4)}  # where a numerical search is made in full
MOST_LINES = 8  # searches along one parameter, for changes that no curve explains
MANY_SPECIES = 5  # whose saddles are so many that such a search follows only the stable states
PLACED = 1e-4  # how well a search along one parameter places a degenerate point
ON_SINGULAR = 2e-3  # of each range: so near such a border, no curve is expected to be regular

Cell = tuple[int, ...]


class Census:
    """The equilibria on a grid. Where neighbours differ, some border must pass between them."""

    def __init__(self, model: Model, ranges: Ranges, window: Window | None) -> None:
        self.model, self.ranges, self.window = model, ranges, window
        self.finder = Finder(model, ranges, window)
        self.values = from_shares(ranges, GRID.T).T
        self.found: dict[Cell, list[Array]] = {}
        self.kinds: dict[Cell, list[tuple[bytes, int]]] = {}
        self.continua: list[tuple[Array, str]] = []
        refusal = None
        cells = [*itertools.product(range(GRID.shape[1]), repeat=2)]
        if len(model.variables) >= MANY_SPECIES and not self.finder.exact:
            cells = cells[::2]  # they give only seeds, and far more than are used
        for cell in counted(sorted(cells, key=lambda c: c not in ANCHORS), "finding equilibria"):
            try:
                found = self.finder.at(self.place(cell), afresh=cell in ANCHORS)
            except ModelError as error:
                refusal = error
                continue
            self.found[cell] = [e.point for e in found]
            self.finder.learn(self.found[cell])
            if found.complete:
                self.kinds[cell] = sorted(
                    ((e.point == 0).tobytes(), int((e.eigenvalues.real > 0).sum())) for e in found
                )
            if found.continua and not self.continua:
                points = found.continua[0].points
                self.continua = [(np.append(points[len(points) // 2], self.place(cell)), NO_CURVE)]
        if refusal and not self.found:
            raise refusal
        self.found, self.kinds = dict(sorted(self.found.items())), dict(sorted(self.kinds.items()))

    def place(self, cell: Cell) -> Array:
        return self.values[(0, 1), cell]

    def states(self) -> Array:
        rows = [np.append(x, self.place(cell)) for cell, xs in self.found.items() for x in xs]
        return np.reshape(rows, (-1, len(self.model.variables) + 2))

    def unexplained(self, curves: list[BifurcationCurve]) -> Iterator[tuple[int, Cell, Cell]]:
        """The axis and ends of each step between unlike neighbours that crosses no curve."""
        for (i, j), axis in itertools.product(self.kinds, (0, 1)):
            other = (i + 1 - axis, j + axis)
            if self.kinds.get(other, self.kinds[i, j]) != self.kinds[i, j]:
                ends = self.place((i, j)), self.place(other)
                if not any(_crosses(curve.values, axis, *ends) for curve in curves):
                    yield axis, (i, j), other


def _crosses(values: Array, axis: int, start: Array, end: Array) -> bool:
    along, aside = values[:, axis], values[:, 1 - axis] - start[1 - axis]
    k = np.flatnonzero(aside[:-1] * aside[1:] <= 0)
    pairs = np.array([along[k], along[k + 1]])
    return bool(((pairs.max(axis=0) >= start[axis]) & (pairs.min(axis=0) <= end[axis])).any())


def checked_along_lines(
    atlas: Atlas, census: Census, singular: Sequence[BifurcationCurve] = ()
) -> list[tuple[Array, str]]:
    """Hold the curves against `bifurcations`: through the middle, and where the census differs.

    The `singular` borders, which no extended system gives, explain what happens on them too.
    """
    if census.continua:
        return []
    middle = (GRID.shape[1] // 2,) * 2
    lines, failures = [(0, middle[1]), (1, middle[0])], []
    for count in range(MOST_LINES):
        if count == len(lines):
            wanted = [
                (axis, cell[1 - axis])
                for axis, cell, _ in census.unexplained([*atlas.curves, *singular])
            ]
            lines += [line for line in wanted if line not in lines][:1]
        if count < len(lines):
            with contextlib.suppress(ModelError):  # the model is undefined on this line
                failures += _checked_along(atlas, census, *lines[count])
    for _, cell, other in itertools.islice(census.unexplained([*atlas.curves, *singular]), 1):
        place = (census.place(cell) + census.place(other)) / 2
        state = [*census.found[cell], *census.found[other]][-1]
        reason = "the equilibria change near here, on no curve that was found (is there a pole?)"
        failures.append((np.append(state, place), reason))
    paths = [to_shares(census.ranges, curve.values) for curve in singular]

    def is_singular(point: Array) -> bool:
        place = to_shares(census.ranges, point[None, -2:])
        return any(distances(place, path)[0] < ON_SINGULAR for path in paths)

    return [(point, reason) for point, reason in failures if not is_singular(point)]


def _checked_along(atlas: Atlas, census: Census, axis: int, row: int) -> list[tuple[Array, str]]:
    names, level = list(census.ranges), census.values[1 - axis, row]
    model = census.model.with_parameters(**{names[1 - axis]: float(level)})
    ends = census.values[axis, [0, -1]].tolist()
    only_stable = bool(atlas.domain.faces.sum() >= MANY_SPECIES)
    line = without_warning(
        model, names[axis], ends, census.window, lambda m, _: census.finder.of(m), only_stable
    )

    def placed(state: Array, value: float) -> Array:
        return np.append(state, [level, value] if axis else [value, level])

    special = [(p.kind, placed(p.point, p.value)) for p in line.points]
    starts = [u for kind, u in special if not atlas.covers(kind, u[None], PLACED)]
    largest = abs(atlas.domain.box[:-2]).max(axis=1)
    for branch in line.branches:
        inside = np.flatnonzero((abs(branch.states) <= largest).all(axis=1))
        for end, k in zip(branch.ends, inside[[0, -1]] if len(inside) else ()):
            if end in ("boundary", "infinity"):
                u = placed(branch.states[k], branch.values[k])
                # Among many faces, a branch that ends where a species invades is explained.
                if not (atlas.many_faces and atlas.covers("branch point", u[None], PLACED)):
                    starts.append(u)
    if starts:
        points = np.array(starts)
        atlas.explore(np.vstack([points, points * (1 + SAME), points * (1 - SAME)]))
    return [(placed(p.point, p.value), p.reason) for p in line.unfollowed] + [
        (u, f"no curve could be started from this {kind}, which is degenerate")
        for kind, u in special
        if not atlas.covers(kind, u[None], PLACED)
    ]
