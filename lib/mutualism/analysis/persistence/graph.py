"""The graph of invasions, and the weights that show a loop in it to repel or attract.

A table of `rates` has a row for each community, and NaN for the species that are present.
"""

from collections.abc import Iterator

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from mutualism.analysis.tolerances import SAME
from mutualism.equations.system import Array

MOST_COMMUNITIES = 8192  # the work grows with the square of their number


def groups(rates: Array) -> Iterator[tuple[list[int], bool]]:
    """Each set of communities that lead to one another, and whether anything leads out of it."""
    missing, gains, losses = (
        mask @ (1 << np.arange(rates.shape[1], dtype=object if rates.shape[1] > 62 else np.int64))
        for mask in (~np.isnan(rates), rates >= 0, rates <= 0)
    )
    # An orbit can run from a to b only if its gains invade a, and its losses fail to invade b.
    targets = [
        np.flatnonzero((absent & ~missing & ~invaders | missing & ~absent & ~losses) == 0)
        for absent, invaders in zip(missing, gains, strict=True)
    ]
    starts = np.cumsum([0, *map(len, targets)])
    edges = csr_array((np.ones(starts[-1]), np.concatenate(targets), starts), (len(rates),) * 2)
    count, labels = connected_components(edges, connection="strong")
    for label in range(count):
        members = np.flatnonzero(labels == label).tolist()
        yield members, any((labels[targets[k]] != label).any() for k in members)


def can_outweigh(rates: Array) -> bool:
    """Are there positive weights, one a species, that give every row a positive sum?"""
    rates = np.where(np.isnan(rates), 0, rates)
    if len(rates) == 1 or rates.min() >= 0:
        return bool((rates.max(axis=1) > 0).all())
    for axis in (0, 1):
        largest = np.abs(rates).max(axis=axis, keepdims=True)
        rates = rates / np.where(largest, largest, 1)
    count, size = rates.shape
    limits = np.c_[-rates, np.ones(count)]  # the last unknown is the least of the sums
    best = linprog([0] * size + [-1], limits, np.zeros(count), bounds=(0, 1)).x
    return bool((rates @ best[:-1] > SAME * np.abs(rates) @ best[:-1]).all())
