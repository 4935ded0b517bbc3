"""Exact runs of a lattice gas: well mixed, or on a square lattice with four neighbours a site."""

import itertools
import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mutualism.analysis.arguments import checked_count
from mutualism.equations.system import Array
from mutualism.errors import ModelError
from mutualism.progress import progress
from mutualism.stochastic.checks import (
    Integers,
    checked_counts,
    checked_grid,
    checked_times,
    species_count,
)
from mutualism.stochastic.reactions import BAD_RATE, LatticeGas

_BUDGET = 2**22  # events between two looks at the progress bar
_MOST_SPECIES = 4  # on a square lattice, where every mix of neighbours has a list of sites


@dataclass(frozen=True, eq=False)
class Runs:
    """Independent runs. `counts` and `densities` have the shape (runs, times, species).

    `species` names the last axis, and `times` the second. A density is a count divided by the
    number of `sites`. `events` is the number of reactions in all runs. `frames`, if they were asked
    for, are the grids of the first run, one a time.

    >>> runs = gillespie(LatticeGas.from_text("A -> O : 1"), [5], [0, 100], sites=10, runs=2)
    >>> runs.events, runs.densities[0].tolist(), runs.extinct[0].tolist()
    (10, [[0.5], [0.0]], [False, True])
    """

    species: tuple[str, ...]
    sites: int
    events: int
    times: Array = field(repr=False)
    counts: Integers = field(repr=False)
    frames: NDArray[np.int8] | None = field(default=None, repr=False)

    @property
    def densities(self) -> Array:
        return self.counts / self.sites

    @property
    def extinct(self) -> NDArray[np.bool_]:
        """(runs, times): whether every site is empty."""
        return self.counts.sum(axis=2) == 0


def gillespie(
    gas: LatticeGas,
    counts: ArrayLike,
    times: ArrayLike,
    *,
    sites: int,
    runs: int = 1,
    seed: int = 0,
    ceiling: int | None = None,
) -> Runs:
    """Run the well-mixed `gas` on so many `sites`, each a neighbour of every other.

    Each of the `runs` starts at time 0 from `counts`, a number of individuals a species, and is
    recorded at `times`. It stands still once the whole population reaches `ceiling`, if one is
    given. The same `seed` gives the same runs.

    >>> gas = LatticeGas.from_text("A -> O : 1")
    >>> gillespie(gas, [50], [0, 100], sites=100, seed=1).counts.ravel().tolist()
    [50, 0]
    """
    sites, times = checked_count(sites, "sites", 3), checked_times(times)
    start = checked_counts(counts, sites, species_count(gas))
    ceiling = sites + 1 if ceiling is None else checked_count(ceiling, "ceiling", 1)
    state = np.array([sites - start.sum(), *start], dtype=float)
    constants = (*gas.values.tolist(), 1 / (sites - 1), 1 / (sites - 2))
    loop = _kernels().mixed_loop(gas.system, gas.reactions)
    events, record = _repeat(
        lambda _: partial(loop, state.copy(), constants, float(sites - ceiling)),
        gas,
        times,
        runs,
        seed,
    )
    return Runs(gas.species, sites, events, times, record)


def square_lattice(
    gas: LatticeGas,
    grid: ArrayLike,
    times: ArrayLike,
    *,
    runs: int = 1,
    seed: int = 0,
    frames: bool = False,
) -> Runs:
    """Run the `gas` on a grid whose opposite edges are joined, and record it at `times`.

    Each of the `runs` starts at time 0 from `grid`: 0 is an empty site, 1 the first species, and so
    on. The same `seed` gives the same runs. `frames=True` keeps the grids of the first.

    >>> gas = LatticeGas.from_text("A + O -> 2A : 1")
    >>> square_lattice(gas, scatter([1], side=8), [0, 200]).counts.ravel().tolist()
    [1, 64]
    """
    start, times = checked_grid(grid, species_count(gas)), checked_times(times)
    index = np.arange(start.size, dtype=np.int32).reshape(start.shape)
    neighbours = np.stack([np.roll(index, s, a).ravel() for s in (1, -1) for a in (0, 1)], axis=1)
    film = np.zeros((len(times), start.size if frames else 0), np.int8)
    loop, tables, no_film = _kernels().lattice_loop, _tables(gas), film[:, :0].copy()

    def begin(run: int) -> Callable[..., Any]:
        state = start.astype(np.int8).ravel()
        return partial(loop, state, neighbours, *tables, no_film if run else film)

    events, record = _repeat(begin, gas, times, runs, seed)
    kept = film.reshape(-1, *start.shape) if frames else None
    return Runs(gas.species, start.size, events, times, record, kept)


def scatter(counts: ArrayLike, side: int, seed: int = 0) -> Integers:
    """A grid of `side` by `side`, with `counts` individuals of each species on random sites.

    The same `seed` gives the same grid.

    >>> np.bincount(scatter([3, 2], side=4).ravel()).tolist()
    [11, 3, 2]
    """
    sites = checked_count(side, "side", 3) ** 2
    numbers = checked_counts(counts, sites)
    states = np.repeat(np.arange(len(numbers) + 1), [sites - numbers.sum(), *numbers])
    # NumPy promises that the raw stream never changes; it makes no such promise for a shuffle.
    keys = np.random.PCG64(checked_count(seed, "seed", 0)).random_raw(sites)
    return states[np.argsort(keys, kind="stable")].reshape(side, side)


def _kernels() -> Any:
    try:
        import numba  # noqa: F401
    except ImportError as error:
        raise ImportError(
            "The simulators need numba, an optional extra of this package. Install it with "
            "'pip install numba', or run 'make book'."
        ) from error
    from mutualism.stochastic import kernels

    return kernels


def site_rates(gas: LatticeGas) -> tuple[Integers, Array]:
    """Every mix of four neighbours, and each reaction's rates at a site with these round it."""
    states = np.arange(len(gas.species) + 1)
    mixes = np.array(list(itertools.combinations_with_replacement(states, 4)))
    around = (mixes == states[:, None, None]).sum(axis=2)
    rates = np.empty((len(gas.reactions), len(mixes)))
    for number, ((_, *partner), _) in enumerate(gas.reactions):
        chance = around[partner[0]] / 4 if partner else 1
        seen = (around - np.isin(states, partner)[:, None])[1:] / (4 - len(partner))
        rates[number] = chance * np.where(chance > 0, gas.rates(seen)[number], 0)
    if not (np.isfinite(rates) & (rates >= 0)).all():
        raise ModelError(BAD_RATE)
    return mixes, rates


def _tables(gas: LatticeGas) -> tuple[Any, ...]:
    """The weights, kinds, moves and outcomes that `lattice_loop` describes."""
    states = len(gas.species) + 1
    if states > _MOST_SPECIES + 1:
        raise ModelError(f"A square lattice takes at most {_MOST_SPECIES} species.")
    weights = np.array([np.arange(states) * 5 ** (states - 1), [0, *5 ** np.arange(states - 1)]])
    mixes, rates = site_rates(gas)
    moves = np.zeros((states * 5 ** (states - 1), len(gas.reactions)))
    for move, (before, _) in enumerate(gas.reactions):
        moves[weights[0, before[0]] + weights[1, mixes].sum(axis=1), move] = rates[move]
    active = moves.any(axis=1)
    kinds = np.where(active, active.cumsum() - 1, -1)
    outcomes = [(b[0], a[1] if len(a) == 2 else -1, b[-1]) for a, b in gas.reactions]
    return weights, kinds, moves[active].cumsum(axis=1), np.array(outcomes)


def _repeat(
    begin: Callable[[int], Callable[..., Any]], gas: LatticeGas, times: Array, runs: int, seed: int
) -> tuple[int, Integers]:
    """Each run has a stream of its own, so asking for more runs leaves the first ones alone."""
    runs = checked_count(runs, "runs", 1)
    streams = np.random.PCG64(checked_count(seed, "seed", 0)).jumped().random_raw((runs, 1))
    record, events = np.zeros((runs, len(times), len(gas.species)), np.int64), 0
    with progress(runs, "Simulating") as reached:
        for run in range(runs):
            advance, clock, taken = begin(run), 0.0, 0
            while taken < len(times):
                stream, counts = streams[run], record[run]
                done, clock, taken = advance(stream, clock, taken, times, counts, _BUDGET)
                if math.isnan(clock):
                    raise ModelError(BAD_RATE)
                events += done
                reached(run + (clock / times[-1] if taken < len(times) else 1))
    return events, record
