"""The equilibria at many places on one map, each search starting from what the others found."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from mutualism.analysis.arguments import Window, bounds
from mutualism.analysis.equilibria import Equilibria, equilibria
from mutualism.analysis.equilibria.bounded import box_to_search, within_bounds
from mutualism.analysis.equilibria.search import search, search_near
from mutualism.analysis.maps.axes import Ranges, at_values
from mutualism.analysis.persistence.boundary import is_lotka_volterra
from mutualism.analysis.tolerances import SAME
from mutualism.equations.system import Array
from mutualism.model import Model

MOST_EXACT = 3  # variables: with more, exact work may take seconds at each place
MOST_STARTS = 400  # of the known states, for one search
SEARCHED = "a map's many places are searched numerically"


class Finder:
    """Exact where that is quick. Otherwise Newton's method starts from the `known` states."""

    def __init__(self, model: Model, ranges: Ranges, window: Window | None) -> None:
        self.model, self.ranges, self.window = model, ranges, window
        self.box, self.known = bounds(model, window), np.empty((0, len(model.variables)))
        self.exact = len(self.box) <= MOST_EXACT or is_lotka_volterra(model)

    def learn(self, states: Sequence[Array] | Array) -> None:
        self.known = np.unique(np.vstack([self.known, *states]), axis=0)

    def at(self, values: Array, afresh: bool = False) -> Equilibria:
        return self.of(at_values(self.model, self.ranges, values), afresh)

    def of(self, model: Model, afresh: bool = False) -> Equilibria:
        """Of the model at some place. `afresh` asks for the whole of the usual search."""
        if self.exact:
            found = equilibria(model, self.window)
            self.exact = found.complete
            return found
        box = box_to_search(model, self.box)
        # Drawn face by face, so that no face is crowded out.
        faces = np.unique(self.known == 0, axis=0, return_inverse=True)[1].ravel()
        chance = MOST_STARTS / np.bincount(faces)[faces] / (faces.max(initial=0) + 1)
        starts = self.known[np.random.default_rng(0).random(len(faces)) < chance].T
        parts: Any = search(model, box) if afresh else search_near(model, box, starts)
        isolated, continua = within_bounds(model, *parts)
        isolated.sort(key=lambda e: e.point.tolist())
        return Equilibria(model.variables, tuple(isolated), continua, False, SEARCHED)

    def units(self, found: Sequence[Any] = ()) -> Array:
        """Each variable's usual size, among these equilibria and over the map."""
        spans = np.nan_to_num(np.ptp(self.box, axis=1), posinf=0)
        usual = np.quantile(abs(self.known), 0.9, axis=0) if len(self.known) else 0 * spans
        sizes = np.max([usual, spans / 12, *(abs(e.point) for e in found)], axis=0)
        return np.where(sizes > SAME * sizes.max(), sizes, 1)
