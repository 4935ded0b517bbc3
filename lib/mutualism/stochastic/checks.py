"""What a gas, its counts and its grid must be, for the simulators and the master equation."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mutualism.analysis.arguments import checked_numbers
from mutualism.equations.system import Array
from mutualism.errors import ModelError
from mutualism.stochastic.reactions import LatticeGas

Integers = NDArray[np.int64]


def species_count(gas: LatticeGas) -> int:
    if not isinstance(gas, LatticeGas):
        raise ModelError(f"Give a LatticeGas, made from reactions, not a {type(gas).__name__}.")
    return len(gas.species)


def checked_times(times: ArrayLike) -> Array:
    array = checked_numbers(times, "times")
    if array.ndim > 1 or (np.diff(array, prepend=0) < 0).any():
        raise ModelError("times must be a list of times in increasing order, none negative.")
    return array


def checked_counts(counts: ArrayLike, sites: int, species: int | None = None) -> Integers:
    array = checked_numbers(counts, "counts")
    if array.shape != (species or len(array),) or (array < 0).any() or (array % 1).any():
        raise ModelError(f"Give a whole number of individuals for each species, not {counts!r}.")
    if array.sum() > sites:
        raise ModelError(f"{array.sum():.0f} individuals do not fit on {sites} sites.")
    return array.astype(np.int64)


def checked_grid(grid: ArrayLike, species: int) -> Integers:
    array = checked_numbers(grid, "The grid")
    if array.ndim != 2 or min(array.shape) < 3:
        raise ModelError("The grid must be a table of at least 3 rows and 3 columns.")
    if not np.isin(array, range(species + 1)).all():
        raise ModelError(f"A site of the grid must be 0 (empty) or a species from 1 to {species}.")
    return array.astype(np.int64, order="C")
