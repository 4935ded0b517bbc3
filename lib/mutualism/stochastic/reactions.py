"""A list of reactions between sites, and the differential equations that it implies."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import sympy

from mutualism.equations.arithmetic import Number
from mutualism.equations.system import Array, Source, System
from mutualism.errors import ModelError
from mutualism.model import Model

_TERM = re.compile(r"([12]?)\s*([A-Za-z][A-Za-z0-9]*)")
BAD_RATE = "A reaction's rate is negative or not finite. Check the rates and their parameters."


class Reaction(NamedTuple):
    """The states of a site, and of its partner if it has one, `before` and `after`.

    0 is empty, and 1 the first species. `change(state)` is the net gain in sites of that state.
    """

    before: tuple[int, ...]
    after: tuple[int, ...]

    def change(self, state: int) -> int:
        return self.after.count(state) - self.before.count(state)


@dataclass(frozen=True)
class LatticeGas:
    """Species that share sites, one individual a site, and the reactions between the sites.

    A line `A + O -> 2A : rate` says that each A, at this rate, picks one neighbour at random,
    and that if the neighbour is empty (O) both become A. A rate may depend on x1, x2, ...:
    the shares of the species, in alphabetical order, among the site's *other* neighbours.

    `species` has their names in that order, and `reactions` one `Reaction` a line.

    >>> gas = LatticeGas.from_text("A -> O : m \\n A + O -> 2A : b", m=1, b=2)
    >>> gas.mean_field().equations
    (b*x1*(1 - x1) - m*x1,)
    """

    species: tuple[str, ...]
    reactions: tuple[Reaction, ...]
    _rates: Model  # an equation a reaction, whose right side is its rate; then one a species

    @classmethod
    def from_text(cls, text: str, /, **parameters: Number) -> LatticeGas:
        """Read one reaction a line of `text`. Keywords give `parameters` their values.

        Rates and `name = value` lines are written as in a Model.
        """
        if not isinstance(text, str):
            raise ModelError(f"The reactions must be given as text, not {type(text).__name__}.")
        lines, sides = [], []
        for number, line in enumerate(text.replace("→", "->").splitlines(), 1):
            line = line.partition("#")[0]
            if "->" in line:
                reaction, _, rate = line.partition(":")
                before, after = map(_sites, reaction.split("->", 1))
                if not (rate.strip() and 1 <= len(before) == len(after) <= 2):
                    raise ModelError(
                        f"Line {number}: cannot read {line.strip()!r}. A reaction has one site on "
                        "each side, or two, and then a rate: 'A -> O : m' or 'A + O -> 2A : b'."
                    )
                sides.append((before, after))
                line = f"reaction{len(sides)}' = {rate}"
            lines.append(line)
        species = sorted({name for pair in sides for side in pair for name in side} - {"O"})
        if not species:
            raise ModelError("The text has no reaction with a species, such as 'A -> O : 1'.")
        densities = [f"x{i + 1}" for i in range(len(species))]
        model = Model.from_text("\n".join(lines + [f"{x}' = 0" for x in densities]), **parameters)
        if len(model.variables) != len(sides) + len(species):
            raise ModelError("A reaction list cannot hold differential equations.")
        for equation in model.equations:
            if unknown := equation.free_symbols & set(model.symbols[: len(sides)]):
                raise ModelError(f"The name {min(map(str, unknown))!r} is reserved: rename it.")
        state = ["O", *species].index
        reactions = [Reaction(tuple(map(state, a)), tuple(map(state, b))) for a, b in sides]
        return cls(tuple(species), tuple(reactions), model)

    def with_parameters(self, /, **values: Number) -> LatticeGas:
        """The same reactions with other `values`."""
        return replace(self, _rates=self._rates.with_parameters(**values))

    @property
    def system(self) -> System:
        """The rates, as a system in the densities. It is the same for all parameter values."""
        whole, count = self._rates.system, len(self.reactions)
        return System(whole.variables[count:], whole.parameters, whole.equations[:count])

    @property
    def values(self) -> Array:
        """The parameter values, in the order of `system.parameters`."""
        return np.array(self._rates.values, dtype=float)

    def rates(self, densities: Array) -> Array:
        """The rates (reactions, cases) at the `densities` (species, cases), not yet checked."""
        unused = np.zeros((len(self.reactions), densities.shape[1]))
        with np.errstate(all="ignore"):
            return self._rates.rhs(np.vstack([unused, densities]))[: len(self.reactions)]

    def mean_field(self) -> Model:
        """The equations that hold if sites are independent: each rate times its sites' shares."""
        system = self.system
        share = [1 - sum(system.symbols), *system.symbols]
        flows = [
            (reaction, sympy.Mul(rate, *(share[state] for state in reaction.before)))
            for reaction, rate in zip(self.reactions, system.equations, strict=True)
        ]
        equations = tuple(
            sympy.Add(*(reaction.change(state) * flow for reaction, flow in flows))
            for state in range(1, len(share))
        )
        values = dict(self._rates.exact_parameters)
        return Model(Source(replace(system, equations=equations), values))


def _sites(side: str) -> list[str]:
    """'2A' is [A, A] and 'A + O' is [A, O]; anything unreadable is []."""
    terms = [_TERM.fullmatch(term.strip()) for term in side.split("+")]
    return [t[2] for t in terms if t for _ in range(int(t[1] or 1))] if all(terms) else []
