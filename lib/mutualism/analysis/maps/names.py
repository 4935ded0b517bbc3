"""An outcome in words: the library's own, or the reader's."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from mutualism.analysis.maps.axes import at_values
from mutualism.analysis.maps.outcomes import Outcome, Outcomes
from mutualism.analysis.persistence.species import species_of
from mutualism.analysis.tolerances import ROUNDING
from mutualism.equations.system import Array
from mutualism.model import Model

UNKNOWN, ONE = "not determined", "one stable equilibrium"
PROBES = 200  # states at which a resource must show no growth of its own

Naming = Callable[[Model, Array], str] | Mapping[str, str] | None


@dataclass(frozen=True)
class Attractor:
    """Of the `kind` "equilibrium", "cycle" or "extinction" (at an origin where the rates are 0/0).

    `species` are the variables that live in it, in the model's order and without any resource.
    It is None if the variables are not amounts, so that none can be absent.
    """

    kind: str
    species: tuple[str, ...] | None


@dataclass(frozen=True)
class Name:
    """The words for each attractor at `rest` and for each that is `moving`, and any `doubts`.

    Of the moving ones, those `in_places` were found in only a part of the region.
    """

    rest: tuple[str, ...]
    moving: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()
    nothing: str = UNKNOWN
    in_places: frozenset[str] = frozenset()

    def __str__(self) -> str:
        moving = (
            f"in places {words}" if words in self.in_places else words for words in self.moving
        )
        return ", or ".join([*self.rest, *moving, *self.doubts]) or self.nothing


def merged(names: Sequence[Name]) -> Name | None:
    """One name for samples that agree about the equilibria, with every cycle that any has."""
    if len({replace(name, moving=()) for name in names}) > 1:
        return None
    telling = [name for name in names if name.rest or name.moving]
    moving = tuple(dict.fromkeys(words for name in telling for words in name.moving))
    partial = frozenset(words for words in moving if any(words not in n.moving for n in telling))
    return replace(names[0], moving=moving, in_places=partial)


class Namer:
    """`naming` is the reader's: a function of one state, a mapping of whole names, or None."""

    def __init__(self, outcomes: Outcomes, naming: Naming = None) -> None:
        self.outcomes, self.model = outcomes, outcomes.model
        self.function = naming if callable(naming) else None
        self.renamed = dict(naming) if isinstance(naming, Mapping) else {}
        self.by_function = callable(naming)

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"function": None}  # which another program could not find

    @cached_property
    def amounts(self) -> bool:
        """Zero means absence only for a species, or where several amounts cannot be negative."""
        lows = self.outcomes.box[:, 0]
        several = len(lows) > 1 and bool((lows == 0).all())
        return any(self.model.system.has_face) or several or self.outcomes.steep

    @cached_property
    def species(self) -> tuple[str, ...]:
        """The variables, less those that neither die out nor multiply, such as a nutrient."""
        model = self.outcomes.middle
        if not self.amounts or all(model.system.has_face):
            return model.variables if self.amounts else ()
        living = [i for group in species_of(model).values() for i in group]
        shares = 10 ** np.random.default_rng(0).uniform(-3, 1, (len(model.variables), PROBES))
        with np.errstate(all="ignore"):
            slopes = model.jacobian(self.outcomes.finder.units()[:, None] * shares)
        multiplies: Any = np.diagonal(slopes > ROUNDING * abs(slopes).max(axis=1)).any(axis=0)
        kept = [i in living or multiplies[i] or not living for i in range(len(multiplies))]
        return tuple(x for x, is_kept in zip(model.variables, kept, strict=True) if is_kept)

    def usual(self, outcome: Outcome | None, *, species_only: bool = False) -> Name:
        if outcome is None:
            return Name(())
        if not self.amounts:
            rests, cycles = len(outcome.sinks), len(outcome.cycles)
            rest = [ONE if rests == 1 else f"{rests} stable equilibria"] * bool(rests)
            moving = ["a stable cycle" if cycles == 1 else f"{cycles} stable cycles"] * bool(cycles)
            return self._with_the_rest(outcome, rest, moving)
        counted = self.species if species_only else self.model.variables

        def words(states: Iterable[Array], ending: str) -> list[str]:
            ordered = sorted(states, key=lambda x: (int((x != 0).sum()), *(x == 0)))
            counts = Counter(self._survivors(state, counted) + ending for state in ordered)
            return [w if k == 1 else f"{w} ({k} states)" for w, k in counts.items()]

        moving = [w.replace(" present in a", " in a") for w in words(outcome.cycles, " in a cycle")]
        return self._with_the_rest(outcome, words(outcome.sinks, ""), moving)

    def own(self, outcome: Outcome | None, values: Array) -> Name:
        """By the reader's function, if there is one."""
        if outcome is None or self.function is None:
            return self.usual(outcome)
        model, function = at_values(self.model, self.outcomes.ranges, values), self.function
        rest = sorted({str(function(model, state)) for state in outcome.sinks})
        moving = sorted({f"{function(model, state)} in a cycle" for state in outcome.cycles})
        return self._with_the_rest(outcome, rest, moving)

    def attractors(self, outcome: Outcome | None) -> list[Attractor]:
        def living(state: Array) -> tuple[str, ...] | None:
            present = {x for x, amount in zip(self.model.variables, state, strict=True) if amount}
            return tuple(x for x in self.species if x in present) if self.amounts else None

        if outcome is None:
            return []
        return [
            *[Attractor("extinction", ())] * outcome.collapse,
            *(Attractor("equilibrium", living(state)) for state in outcome.sinks),
            *(Attractor("cycle", living(state)) for state in outcome.cycles),
        ]

    def _with_the_rest(self, outcome: Outcome, rest: list[str], moving: list[str]) -> Name:
        collapse = ["extinction"] * outcome.collapse
        moving = moving + ["swings not seen to repeat"] * outcome.unsettled
        if len(self.model.variables) > 2:  # whose border is not traced
            moving = collapse + moving
        else:
            rest = collapse + rest
        doubts = ["a continuum of equilibria"] * outcome.continuum
        if outcome.borderline:
            others = rest or moving or doubts
            doubts.append("perhaps a borderline one" if others else "no clearly stable equilibrium")
        nothing = "no attractor found" if self.outcomes.cycles else "no stable equilibrium"
        return Name(tuple(rest), tuple(moving), tuple(doubts), nothing)

    def _survivors(self, state: Array, counted: Sequence[str]) -> str:
        variables, labels = self.model.variables, self.model.labels
        alive = [labels.get(x, x) for x, amount in zip(variables, state) if amount and x in counted]
        if len(alive) > 1:
            return f"{', '.join(alive[:-1])} and {alive[-1]}"
        if alive:
            return f"{alive[0]} {'alone' if len(counted) > 1 else 'present'}"
        if not state.any() or len(counted) > 2:
            return "extinction"
        return f"no {' or '.join(labels.get(x, x) for x in counted)}"
