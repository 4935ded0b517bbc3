"""Do all the species persist? Their invasion rates on the boundary, and what follows from them."""

import itertools
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from mutualism.analysis.arguments import checked_start, leaks, require_model
from mutualism.analysis.cycles.floquet import NEUTRAL, Cycle
from mutualism.analysis.equilibria.linearisation import jacobian_at
from mutualism.analysis.persistence import boundary
from mutualism.analysis.persistence.boundary import Face
from mutualism.analysis.persistence.completeness import unbalanced_face
from mutualism.analysis.persistence.graph import MOST_COMMUNITIES, can_outweigh, groups
from mutualism.analysis.persistence.habitat import Habitat
from mutualism.analysis.persistence.species import invasion_along, species_of
from mutualism.analysis.polytope import Polytope
from mutualism.analysis.slices import Slice, can_be_reduced
from mutualism.analysis.text import point_text, table_with_notes
from mutualism.analysis.tolerances import NUDGE, ROUNDING
from mutualism.equations.starts import Start, read_start
from mutualism.equations.system import Array
from mutualism.errors import ModelError
from mutualism.model import Model
from mutualism.notebook import in_words
from mutualism.progress import counted, progress

CONCLUSIONS = {True: "persistent", False: "not persistent", None: "undecided"}
MOST_SEARCHED = 8  # species whose every face is searched for cycles and for missed equilibria
ALWAYS_SEARCHED = 6  # so few that their cycles are listed even when the verdict is known
SAMPLED_FACES = 64  # beyond the smallest, on which a larger community is tested for runaway orbits
MOST_NAMED = 12  # communities of one loop, in a sentence
TRIAL_SIZES = 1, 1e3, 1e6, 1e-3  # of the starts on whose totals a verdict for all totals is tried


@dataclass(frozen=True, eq=False)
class BoundaryCommunity:
    """A community that lacks some species. Its `kind` is "equilibrium", "cycle" or "continuum".

    `present` names its species, and `point` is a state in it. `rates` has each missing species'
    invasion growth rate, averaged over the `cycle` if there is one, and `invaders` names those
    whose rate is positive. `labels` has the model's words for the species.
    """

    kind: str
    present: tuple[str, ...]
    point: Array
    rates: dict[str, float]
    cycle: Cycle | None = None
    labels: Mapping[str, str] | None = None

    @property
    def invaders(self) -> tuple[str, ...]:
        return tuple(name for name, rate in self.rates.items() if rate > 0)

    def __repr__(self) -> str:
        if self.cycle:
            names = ", ".join(_words(self.present, self.labels))
            return f"cycle of {names} with period {self.cycle.period:.6g}"
        kind = "continuum at" if self.kind == "continuum" else self.kind
        return f"{kind} {point_text(self.point)}"


@dataclass(frozen=True, eq=False)
class Persistence(Sequence[BoundaryCommunity]):
    """The `communities` on the boundary, and the `reason` for what is concluded from them.

    `persistent` is True if from every positive start all species end above one positive level,
    False if some positive start loses a species, and None if the rates do not decide. The `caveats`
    say which steps rest on a search. `species` names those that were examined, and `labels` has the
    model's words for them.
    """

    species: tuple[str, ...]
    communities: tuple[BoundaryCommunity, ...]
    persistent: bool | None
    reason: str
    caveats: tuple[str, ...] = ()
    labels: Mapping[str, str] | None = None

    @property
    def conclusion(self) -> str:
        """One of "persistent", "not persistent" and "undecided"."""
        return CONCLUSIONS[self.persistent]

    def __len__(self) -> int:
        return len(self.communities)

    def __getitem__(self, index: Any) -> Any:
        return self.communities[index]

    def __repr__(self) -> str:
        rates = (", ".join(f"{k} {_signed(v)}" for k, v in c.rates.items()) for c in self)
        return "\n".join([*(f"{c}: {r}" for c, r in zip(self, rates)), *self._notes()])

    def _repr_html_(self) -> str:
        rows = [[repr(c), *map(_signed, map(c.rates.get, self.species))] for c in self]
        header = ["invasion growth rate at", *(in_words(x, self.labels) for x in self.species)]
        return table_with_notes(header, rows, [" ".join(self._notes())], wordy=True)

    def _notes(self) -> list[str]:
        return [f"{self.conclusion.capitalize()}: {self.reason}.", *self.caveats]


def persistence(model: Model, start: Start | None = None) -> Persistence:
    """The invasion growth rates on the boundary of `model`, and the conclusion from them.

    They are taken at every equilibrium and cycle that lacks a species. A species is a variable that
    stays zero once it is zero, or a group of stages that do so together, such as "E+I" in an
    epidemic. Any other variable, such as a nutrient that flows in, is always present.

    Where a total is conserved, the answer is for that of `start`, by default the initial values.

    >>> from mutualism import Model
    >>> persistence(Model.from_text("x' = x*(3 - x - 2*y); y' = y*(2 - x - y)"))
    equilibrium (0, 0): x +3, y +2
    equilibrium (0, 2): x -1
    equilibrium (3, 0): y -1
    Not persistent: no missing species can invade the equilibrium (0, 2), so some positive
    initial conditions lead there.
    """
    require_model(model)
    state = None if start is None else checked_start(model, start)
    if can_be_reduced(model):
        if state is None and not model.initial:
            return _for_every_total(model, _within(Habitat(model)))
        return _within(Habitat(model, Slice.through(model, checked_start(model, start))))
    found = _within(Habitat(model))
    if found.persistent is None and (state is not None or model.initial):
        plane = Slice.of_shares(model, read_start(model._source, start))
        return _within(Habitat(model, plane)) if plane else found
    return found


def _for_every_total(model: Model, found: Persistence) -> Persistence:
    """A species lost at some total may persist at the one that the reader has in mind."""
    advice = f"the model conserves {' and '.join(map(str, model.conserved))}, so give a start"
    starts = (np.full(len(model.variables), float(size)) for size in TRIAL_SIZES)
    slices = (Slice.through(model, x) for x in starts if Polytope.of(model).holds(x))
    trials = (_within(Habitat(model, own)) for own in slices)
    if found.persistent is False and any(trial.persistent for trial in trials):
        return replace(found, persistent=None, reason=f"it depends on the total: {advice}")
    return replace(found, caveats=(*found.caveats, f"This ranges over every total: {advice}."))


def _within(habitat: Habitat) -> Persistence:
    model = habitat.model
    if not (species := species_of(model, habitat.can_be_empty)):
        raise ModelError(
            "Persistence needs a species: a variable that stays zero once it is zero, as x does "
            "in x' = x*(1 - x), or a group of densities that do so together. There is none among "
            f"{', '.join(model.variables)}."
        )
    with np.errstate(all="ignore"), progress(None, "Testing persistence"):
        census = _BoundaryCensus(habitat, species)
        persistent, reason = census.conclude()
    # One community that nobody invades settles the matter, whatever the search may have missed.
    caveats = () if persistent is None or census.closed() else tuple(census.caveats)
    return Persistence(
        tuple(species), tuple(census.communities), persistent, reason, caveats, model.labels
    )


class _BoundaryCensus:
    """The communities on the boundary, and any `doubts` that they are all that is there."""

    def __init__(self, habitat: Habitat, species: dict[str, list[int]]) -> None:
        model = habitat.model
        self.habitat, self.model, self.species = habitat, model, species
        self.always = set(range(len(model.variables))).difference(*species.values())
        self.found = habitat.equilibria()
        largest = np.max([np.zeros(len(model.variables)), *(e.point for e in self.found)], axis=0)
        self.sizes = np.where(largest, largest, largest.max() or 1)
        self.doubts: list[str] = []
        self.caveats = ["That orbits are bounded was tested on a sample, not proved."]
        self.caveats *= not habitat.bounded
        if bound := habitat.crossed_bound(self.sizes):
            self.doubts.append(f"the flow can cross the bound {bound}")
        if others := [model.variables[i] for i in sorted(self.always)]:
            self.caveats.append(f"Taken to be always present: {', '.join(others)}.")
        for name in itertools.compress(model.variables, leaks(model, self.sizes)):
            self.doubts.append(f"the flow can carry {name} below zero")
        if not self.found.complete:
            self.caveats.append("The equilibria were found by search, so there may be others.")
        known = counted(self.found, "Taking invasion growth rates")
        rows = [self._at("equilibrium", e.point, e.eigenvalues) for e in known]
        for part in self.found.continua:
            samples = [row for p in part.points if (row := self._at("continuum", p)).rates]
            rows += sorted(samples, key=lambda row: max(row.rates.values()))[:1]
            if len(samples) > 2:  # more than the ends of a curve that crosses the interior
                self.doubts.append(f"the boundary holds {part!r}")
        self.communities = [row for row in rows if row.rates]
        linear = boundary.is_lotka_volterra(model)
        if len(species) > MOST_SEARCHED and not (linear and self.found.complete):
            sought = "cycles" if self.found.complete else "equilibria or cycles"
            self.doubts.append(
                f"with more than {MOST_SEARCHED} species there are too many faces to rule out "
                f"{sought} that nobody can invade"
            )
        elif not linear and (len(species) <= ALWAYS_SEARCHED or not self.closed()):
            self.communities += self._cycles()
        self.communities.sort(key=lambda row: -len(row.rates))

    def _at(self, kind: str, point: Array, eigenvalues: Any = ()) -> BoundaryCommunity:
        jacobian, rates = jacobian_at(self.model, point), {}
        undefined = not np.isfinite(self.model.jacobian(point)).all()
        rounding = 10 * ROUNDING * np.abs(np.nan_to_num(np.diag(jacobian))).max()
        for name, stages in self.species.items():
            if not point[stages].any():
                block = jacobian[np.ix_(stages, stages)]
                if undefined and not self._is_gentle(point, stages):
                    block = block * np.nan
                plain = len(stages) == 1 or not np.isfinite(block).all()
                rate = block.sum() if plain else np.linalg.eigvals(block).real.max()
                # The rate is an eigenvalue, and `equilibria` knows which of those are exactly 0.
                choices = np.real(eigenvalues) if len(eigenvalues) else np.zeros(1)
                nearest = choices[np.argmin(np.abs(choices - rate))]
                rates[name] = float(nearest if abs(nearest - rate) <= rounding else rate) + 0.0
        absent = [i for name in rates for i in self.species[name]]
        return BoundaryCommunity(
            kind, tuple(np.delete(self.model.variables, absent).tolist()), point, rates
        )

    def _is_gentle(self, point: Array, stages: list[int]) -> bool:
        """False where a loss like y*sqrt(x) kills x in finite time, however rare y may be."""
        beside = np.where(point, point, NUDGE * self.sizes)
        beside[stages] = 0
        return bool(np.isfinite(jacobian_at(self.model, beside)[np.ix_(stages, stages)]).all())

    def _faces(self) -> list[Face]:
        """Every face, the interior last. Among many species, the smallest and a sample."""
        free = list(self.species.values())
        counts = range(len(free) + 1) if len(free) <= MOST_SEARCHED else (0, 1, 2, len(free))
        chosen = [c for count in counts for c in itertools.combinations(free, count)]
        known = list(self.found)[:: len(self.found) // SAMPLED_FACES + 1]
        faces = {tuple(sorted(self.always.union(*c))) for c in chosen} | set(map(self._face, known))
        return sorted(faces - {()}, key=lambda face: (len(face), face))

    def _face(self, equilibrium: Any) -> Face:
        present = (stages for stages in self.species.values() if equilibrium.point[stages].any())
        return tuple(sorted(self.always.union(*present)))

    def _cycles(self) -> list[BoundaryCommunity]:
        model, rows, searched = self.model, [], False
        homes = list(map(self._face, self.found))
        for face in counted(self._faces()[:-1], "Searching faces for cycles"):
            centres = [e for e, home in zip(self.found, homes, strict=True) if home == face]
            if (size := self.habitat.dimension(face)) < 2 or (size == 2 and not centres):
                continue
            if boundary.excluded_by_dulac(model, face):
                continue
            cycles, puzzles = boundary.cycles_in(model, face, centres, self.sizes, self.habitat)
            searched, present = True, tuple(model.variables[i] for i in face)
            for cycle in cycles:
                missing = (pair for pair in self.species.items() if pair[1][0] not in face)
                rates = ((name, invasion_along(model, cycle, stages)) for name, stages in missing)
                signed = {k: v if abs(v) * cycle.period > NEUTRAL else 0.0 for k, v in rates}
                start = cycle.states[0]
                rows.append(BoundaryCommunity("cycle", present, start, signed, cycle, model.labels))
            names = ", ".join(_words(present, model.labels))
            self.doubts += [f"with only {names} present, {error.account}" for error in puzzles]
        if searched:
            self.caveats.append("The cycles were found by search, so there may be others.")
        return rows

    def closed(self) -> list[BoundaryCommunity]:
        return [c for c in self.communities if all(rate < 0 for rate in c.rates.values())]

    def conclude(self) -> tuple[bool | None, str]:
        if closed := self.closed():
            where = f"the {closed[0]}, so some positive initial conditions lead there"
            return False, f"no missing species can invade {where}"
        if obstacle := self._obstacle():
            return None, obstacle
        if not self.communities:
            return None, "no equilibrium lacks a species"
        rates = np.array([[c.rates.get(s, np.nan) for s in self.species] for c in self.communities])
        if len(rates) > MOST_COMMUNITIES:
            if not can_outweigh(rates):
                return None, f"the {len(rates):,} communities are too many to search for loops"
            return (
                True,
                "one weighted sum of invasion growth rates is positive all over the boundary",
            )
        looped, unsettled = False, ""
        for members, has_exit in groups(rates):
            group = [self.communities[k] for k in members]
            looped |= len({c.present for c in group}) > 1
            if can_outweigh(rates[members]):
                continue
            more = f"; and {len(group) - MOST_NAMED} more" * (len(group) > MOST_NAMED)
            loop = f"the loop through the {'; '.join(map(repr, group[:MOST_NAMED]))}{more}"
            if not has_exit and can_outweigh(-rates[members]):
                return False, f"{loop} attracts nearby orbits: it loses more than it regains"
            unsettled = f"the rates do not show whether {loop} attracts or repels"
        if unsettled:
            return None, unsettled
        if self.found.complete and not self.found.continua and not self._coexist():
            return None, "no equilibrium has every species, so some orbit must be unbounded"
        loops = "every loop of invasions repels" if looped else "no invasions lead round in a loop"
        return True, f"every community on the boundary can be invaded, and {loops}"

    def _coexist(self) -> bool:
        return any(len(self._face(e)) == len(self.sizes) for e in self.found)

    def _obstacle(self) -> str:
        """Why the signs of the rates are not enough, if they are not."""
        for community in self.communities:
            if np.isnan(list(community.rates.values())).any():
                return f"an invasion growth rate is undefined at the {community}"
            if not community.invaders:
                stalled = (name for name, rate in community.rates.items() if rate == 0)
                names = " and ".join(_words(stalled, self.model.labels))
                rate = f"the invasion growth rate of {names}"
                return f"at the {community} {rate} is zero, and none is higher"
        empty = any(len(c.rates) == len(self.species) for c in self.communities)
        if not empty and self.habitat.can_be_empty([*itertools.chain(*self.species.values())]):
            return "with every species absent there is no equilibrium, or no defined equation"
        faces = self._faces()
        if (start := boundary.runaway(self.model, faces, self.sizes, self.habitat)) is not None:
            return f"the orbit from {point_text(start)} grows without bound"
        if self.doubts:
            return self.doubts[0]
        found, stages = self.found, list(self.species.values())
        if not found.complete and (face := unbalanced_face(self.habitat, found, stages, faces)):
            names = ", ".join(self.model.variables[i] for i in face)
            return (
                f"the equilibria found with {names} cannot be all that there are, "
                "so the search may have missed a sink"
            )
        return ""


def _words(names: Iterable[str], labels: Mapping[str, str] | None) -> list[str]:
    return [(labels or {}).get(name, name) for name in names]


def _signed(rate: float | None) -> str:
    if rate is None:
        return ""
    return "undefined" if np.isnan(rate) else f"{rate:+.4g}" if rate else "0"
