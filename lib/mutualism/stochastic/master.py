"""The master equation of a small gas: the chance of every state, with no sampling.

It shares nothing with the simulators but the reaction list, so each is a check on the other.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse
from scipy.sparse.csgraph import dijkstra
from scipy.sparse.linalg import expm_multiply, splu

from mutualism.analysis.arguments import checked_count
from mutualism.equations.system import Array
from mutualism.errors import ModelError
from mutualism.stochastic.checks import (
    Integers,
    checked_counts,
    checked_grid,
    checked_times,
    species_count,
)
from mutualism.stochastic.reactions import BAD_RATE, LatticeGas

_MOST_STATES = 200_000
Jumps = Iterator[tuple[NDArray[np.intp], Integers, Array]]  # from which states, to which keys, rate


@dataclass(frozen=True, eq=False)
class MasterEquation:
    """dp/dt = p Q, where Q is the `generator`. Row i of `counts` is the population in state i.

    `sites` is the number of sites. Make one with `well_mixed` or `square_lattice`.

    >>> chain = MasterEquation.well_mixed(LatticeGas.from_text("A -> O : 1"), sites=3)
    >>> round(chain.lifetime([3]), 6)  # 1/3 + 1/2 + 1
    1.833333
    """

    sites: int
    counts: Integers = field(repr=False)
    generator: sparse.csr_array = field(repr=False)
    _digits: Integers = field(repr=False)  # a state's key is its entries times these, summed
    _keys: Integers = field(repr=False)  # in increasing order, so state 0 is the empty lattice

    @classmethod
    def well_mixed(cls, gas: LatticeGas, sites: int) -> MasterEquation:
        """The `gas` on so many `sites`. A state is a number of individuals for each species."""
        sites, species = checked_count(sites, "sites", 3), species_count(gas)
        _check_size(math.comb(sites + species, species))
        if (sites + 1) ** species >= 2**63:  # the keys would overflow
            raise ModelError(f"{species} species are too many for a master equation.")
        counts = np.zeros((1, 0), np.int64)
        for _ in range(species):
            counts = np.array([[*row, n] for row in counts for n in range(sites + 1 - row.sum())])
        digits = (sites + 1) ** np.arange(species)[::-1]
        keys, full = counts @ digits, np.column_stack([sites - counts.sum(axis=1), counts])

        def jumps() -> Jumps:
            for number, reaction in enumerate(gas.reactions):
                others, ways = full.copy(), np.ones(len(full))
                for state in reaction.before:
                    ways *= others[:, state]
                    others[:, state] -= 1
                rows, size = np.flatnonzero(ways), len(reaction.before)
                rate = gas.rates(others[rows, 1:].T / (sites - size))[number]
                step = digits @ [reaction.change(state + 1) for state in range(species)]
                yield rows, keys[rows] + step, rate * ways[rows] / (sites - 1) ** (size - 1)

        return cls(sites, counts, _generator(keys, jumps()), digits, keys)

    @classmethod
    def square_lattice(cls, gas: LatticeGas, side: int) -> MasterEquation:
        """The `gas` on a grid of `side` by `side`, with opposite edges joined.

        A state is a whole grid. Two species fit on 3 by 3.
        """
        sites, base = checked_count(side, "side", 3) ** 2, species_count(gas) + 1
        _check_size(base ** min(sites, 64))
        keys, digits = np.arange(base**sites), base ** np.arange(sites).reshape(side, side)
        grids, species = keys // digits[..., None] % base, np.arange(1, base)[:, None]

        def jumps() -> Jumps:
            for i, j in np.ndindex(side, side):
                around = [(i - 1, j), ((i + 1) % side, j), (i, j - 1), (i, (j + 1) % side)]
                for number, (before, after) in enumerate(gas.reactions):
                    groups = [[(i, j), k] for k in around] if len(before) == 2 else [[(i, j)]]
                    for group in groups:
                        states = np.column_stack([grids[k] for k in group])
                        rows = np.flatnonzero((states == before).all(axis=1))
                        seen = [grids[k][rows] == species for k in around if k not in group]
                        step = np.subtract(after, before) @ [digits[k] for k in group]
                        rate = gas.rates(np.mean(seen, axis=0))[number]
                        yield rows, keys[rows] + step, rate / len(groups)

        counts = np.column_stack([(grids == state).sum(axis=(0, 1)) for state in range(1, base)])
        return cls(sites, counts, _generator(keys, jumps()), digits, keys)

    def index(self, start: ArrayLike) -> int:
        """The number of the state `start`: a list of counts if well mixed, and otherwise a grid."""
        species = self.counts.shape[1]
        if self._digits.ndim == 1:
            state = checked_counts(start, self.sites, species)
        elif (state := checked_grid(start, species)).shape != self._digits.shape:
            raise ModelError(f"The grid must have the shape {self._digits.shape}.")
        return int(np.searchsorted(self._keys, (state * self._digits).sum()))

    def distribution(self, start: ArrayLike, times: ArrayLike) -> Array:
        """The chance of each state at the `times`, from `start`, with the shape (times, states).

        State 0 is the empty lattice.
        """
        rows = [np.eye(1, len(self._keys), self.index(start))[0]]
        for step in np.diff(checked_times(times), prepend=0):
            rows.append(expm_multiply(self.generator.T * step, rows[-1]))
        return np.array(rows[1:])

    def extinction_chance(self, ceiling: int) -> Array:
        """From each state, the chance of dying out before the population reaches `ceiling`."""
        below = self.counts.sum(axis=1) < checked_count(ceiling, "ceiling", 1)
        live = below & self._can_die_out(below)
        chance = np.eye(1, len(live))[0]
        live[0] = False
        chance[live] = self._solve(live, (self.generator @ chance)[live])
        return chance

    def lifetime(self, start: ArrayLike) -> float:
        """The mean time from `start` until every site is empty; inf if that may never happen."""
        first, living = self.index(start), self._keys > 0
        if first == 0:
            return 0.0
        reached = living & np.isfinite(dijkstra(self._links(living), indices=first))
        if not self._can_die_out(living)[reached].all():
            return math.inf
        return float(self._solve(reached, np.ones(reached.sum()))[reached[:first].sum()])

    def _links(self, sources: NDArray[np.bool_]) -> sparse.csr_array:
        return sparse.csr_array(self.generator.multiply(sources[:, None]) > 0)

    def _can_die_out(self, through: NDArray[np.bool_]) -> NDArray[np.bool_]:
        return np.isfinite(dijkstra(self._links(through).T, indices=0))

    def _solve(self, states: NDArray[np.bool_], right: Array) -> Array:
        """Solve -Q u = right on these states, or refuse if rounding could spoil the answer."""
        if not states.any():
            return right
        matrix = -self.generator[states][:, states]
        factors = splu(matrix.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0)
        # Each jump of a run brings one rounding error, so the mean number of jumps bounds the loss.
        jumps = factors.solve(matrix.diagonal())
        if not 0 < jumps.min() <= jumps.max() < 1e12:
            raise ModelError("The population lasts too long for double precision. Use fewer sites.")
        return factors.solve(right)


def _check_size(states: int) -> None:
    if states > _MOST_STATES:
        raise ModelError(
            f"This master equation has more than {_MOST_STATES:,} states. Use fewer sites."
        )


def _generator(keys: Integers, jumps: Jumps) -> sparse.csr_array:
    rows, targets, rates = map(np.concatenate, zip(*jumps, strict=True))
    if not (np.isfinite(rates) & (rates >= 0)).all():
        raise ModelError(BAD_RATE)
    matrix = sparse.csr_array((rates, (rows, np.searchsorted(keys, targets))), (len(keys),) * 2)
    return matrix - sparse.diags_array(matrix.sum(axis=1))
