"""All that attracts at one place on a map."""

import itertools
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from mutualism.analysis.cycles.floquet import Cycle
from mutualism.analysis.cycles.search import NoCycle, cycle_from
from mutualism.analysis.equilibria import Equilibria, Equilibrium
from mutualism.analysis.maps.axes import all_values, at_values, from_shares
from mutualism.analysis.maps.curve_search import BifurcationCurve
from mutualism.analysis.maps.finder import Finder
from mutualism.analysis.maps.no_cycles import cycles_are_excluded
from mutualism.analysis.maps.other_borders import SHARES, is_steep, zero_curves
from mutualism.analysis.persistence.boundary import OFFSET, add_nested
from mutualism.analysis.plane.extinction import approaches, is_singular, pull_of_origin
from mutualism.analysis.plane.return_map import rings
from mutualism.analysis.plane.visible import extinction_to_draw
from mutualism.analysis.polytope import Polytope
from mutualism.analysis.tolerances import HUGE
from mutualism.equations.system import Array
from mutualism.errors import ModelError
from mutualism.model import Model

MOST_FOCI, SCATTERED, STEPS = 3, 3, 12_000  # starts of each sort in space, and the steps for one
FAINT = HUGE**-2  # a density at which only its lowest power counts


@dataclass(frozen=True, eq=False)
class Outcome:
    """The stable equilibria, the average state of each stable cycle, and what else was seen."""

    sinks: tuple[Array, ...] = ()
    cycles: tuple[Array, ...] = ()
    collapse: bool = False  # a singular origin attracts
    unsettled: bool = False  # some orbit neither rested nor repeated in the steps allowed
    continuum: bool = False
    borderline: bool = False  # the stability of some equilibrium is undecided


class Outcomes:
    """The outcome at any place. Without `cycles`, only the equilibria count."""

    def __init__(self, finder: Finder, cycles: bool) -> None:
        self.finder, self.cycles = finder, cycles
        self.model, self.ranges, self.box = finder.model, finder.ranges, finder.box
        self._kept: dict[bytes, Outcome | None] = {}

    @cached_property
    def middle(self) -> Model:
        """The model at a place with nothing special about it."""
        with suppress(ModelError):
            return at_values(self.model, self.ranges, from_shares(self.ranges, SHARES[[5, 7]]))
        return self.model

    @cached_property
    def may_cycle(self) -> bool:
        return not cycles_are_excluded(self.model, self.ranges, self.box)

    @cached_property
    def singular(self) -> bool:
        """Whether the equations are 0/0 at an origin which is the corner of the window."""
        return bool((self.box[:, 0] <= 0).all() & (self.box[:, 1] > 0).all()) and is_singular(
            self.middle
        )

    @cached_property
    def may_collapse(self) -> bool:
        if not self.singular or len(self.box) > 2:
            return self.singular
        grid = from_shares(self.ranges, np.array([*itertools.product(SHARES, repeat=2)]))
        return any(self._pull(values) > 0 for values in grid)

    @cached_property
    def steep(self) -> bool:
        return bool((self.box[:, 0] == 0).all()) and is_steep(self.model, self.ranges)

    def origin_borders(self) -> list[BifurcationCurve]:
        """Where a singular origin swallows an equilibrium and, with `cycles`, starts to attract."""
        n, found = len(self.box), []
        if self.singular and n == 2:
            found += zero_curves("origin", self._growth_in_step, self.ranges, n)
        if self.cycles and n <= 2 and self.may_collapse:
            found += zero_curves("extinction", self._pull, self.ranges, n)
        return found

    def kept_at(self, values: Array) -> Outcome | None:
        """As `at`, but remembered, for each renaming of the regions asks at the same places."""
        if values.tobytes() not in self._kept:
            self._kept[values.tobytes()] = self.at(values)
        return self._kept[values.tobytes()]

    def at(self, values: Array) -> Outcome | None:
        """None where the model is undefined."""
        try:
            model = at_values(self.model, self.ranges, values)
            found = self.finder.of(model)
        except ModelError:
            return None
        with np.errstate(all="ignore"):
            verdicts = [(e.point, _is_stable(model, e) if self.steep else e.stable) for e in found]
            outcome = Outcome(
                sinks=tuple(point for point, stable in verdicts if stable),
                continuum=bool(found.continua),
                borderline=any(stable is None for _, stable in verdicts),
            )
            if self.cycles and self.singular and all(sink.any() for sink in outcome.sinks):
                outcome = replace(outcome, collapse=self._collapses(model, values, found))
            if not (self.cycles and self.may_cycle) or found.continua:
                return outcome
            if len(self.box) > 2:
                return self._with_cycles_in_space(outcome, model, found)
            seen = rings(model, found, self.finder.units(found))
            return replace(outcome, cycles=tuple(ring.mean for ring in seen if ring.stable))

    def _pull(self, values: Array) -> float:
        everything = all_values(self.model, self.ranges, values)
        with np.errstate(all="ignore"):
            return pull_of_origin(self.model.system, everything, self._units)

    def _growth_in_step(self, values: Array) -> float:
        """Zero where two rare species can keep both their ratio and their numbers."""
        everything = all_values(self.model, self.ranges, values)
        ways = approaches(self.model.system, everything, self._units)[1:-1]
        return float(np.prod([way.growth for way in ways])) if ways else np.nan

    @cached_property
    def _units(self) -> Array:
        return self.finder.units()

    def _collapses(self, model: Model, values: Array, found: Equilibria) -> bool:
        if len(self.box) <= 2:
            return self._pull(values) > 0
        box = np.c_[0 * self._units, self._units]
        return extinction_to_draw(model, box, found) is not None

    def _with_cycles_in_space(self, outcome: Outcome, model: Model, found: Equilibria) -> Outcome:
        """Those that orbits reach from beside the unstable foci, and from a few other starts."""
        units, random = self.finder.units(found), np.random.default_rng(0)
        foci = [e for e in found if (e.eigenvalues.imag[e.eigenvalues.real > 0] != 0).any()]
        foci.sort(key=lambda e: -np.count_nonzero(e.point))
        nudge = OFFSET * random.uniform(0.5, 1, len(units))
        starts = [e.point + nudge * np.where(e.point, e.point, units) for e in foci[:MOST_FOCI]]
        starts += [*units * random.lognormal(-1, 1, (SCATTERED, len(units)))]
        cycles, endings = list[Cycle](), set[str]()

        def search(start: Array, _: bool) -> Cycle | None:
            try:
                return cycle_from(model, start, steps=STEPS)
            except NoCycle as error:
                endings.add(error.outcome)
            return None

        for start in starts:
            if Polytope.of(model).holds(start) and "never repeats" not in endings:
                add_nested(cycles, search, start, backwards=False, most=1, axis=0)
        means = [np.array(np.trapezoid(c.states.T, c.times) / c.period) for c in cycles if c.stable]
        # Where something else attracts, an orbit that has not settled may only be slow.
        alone = not (outcome.sinks or outcome.collapse or means)
        return replace(outcome, cycles=tuple(means), unsettled=alone and "never repeats" in endings)


def _is_stable(model: Model, equilibrium: Equilibrium) -> bool | None:
    """Where a slope is infinite at zero, the signs of the rates just above zero decide."""
    absent = equilibrium.point == 0
    if equilibrium.stable is not None or np.isfinite(equilibrium.eigenvalues).all():
        return equilibrium.stable
    alone = equilibrium.point[:, None] + FAINT * np.eye(len(absent))[:, absent]
    if (np.diag(model.rhs(alone)[absent]) > 0).any():
        return False
    together = equilibrium.point + FAINT * absent
    block = model.jacobian(together)[np.ix_(~absent, ~absent)]
    if not (absent.any() and np.isfinite(block).all()):
        return None
    growth = np.linalg.eigvals(block).real.max(initial=-np.inf)
    falling = (model.rhs(together)[absent] < 0).all()
    return False if growth > 0 else True if falling and growth < 0 else None
