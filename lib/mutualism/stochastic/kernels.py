"""The inner loops, compiled by numba.

Both are Gillespie's direct method. A loop carries one run on for at most `budget` events and
returns (events, clock, samples taken), so that Python can show progress and take an interrupt.
A clock of nan means a bad rate.
"""

import math
from functools import lru_cache
from typing import Any

import numpy as np
import sympy
from numba import njit

from mutualism.equations.system import System
from mutualism.stochastic.reactions import Reaction

Progress = tuple[int, float, int]


def _layers() -> Any:
    """The widths of 256 stacked boxes of equal area that cover the graph of exp(-x)."""
    base = 7.69711747013105  # where the tail starts; it makes the last box end at height 1
    area, widths = (base + 1) * math.exp(-base), [base + 1, base]
    while len(widths) < 256:
        widths.append(-math.log(math.exp(-widths[-1]) + area / widths[-1]))
    return np.array([*widths, 0.0])


_WIDTHS = _layers()


@njit(forceinline=True)
def _bits(stream: Any) -> Any:
    """63 bits from SplitMix64, written out so that no upgrade can change what a seed gives."""
    z = stream[0] = stream[0] + np.uint64(0x9E3779B97F4A7C15)
    z = (z ^ (z >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return np.int64((z ^ (z >> np.uint64(31))) >> np.uint64(1))


@njit(forceinline=True)
def uniform(stream: Any) -> float:
    """Strictly between 0 and 1."""
    return (_bits(stream) >> 10 | 1) * 2.0**-53


@njit(forceinline=True)
def exponential(stream: Any) -> float:
    """By the ziggurat method: a logarithm would cost as much as all the rest of an event."""
    while True:
        bits = _bits(stream)
        box = bits & 255
        x = (bits >> 10 | 1) * 2.0**-53 * _WIDTHS[box]
        if x < _WIDTHS[box + 1]:
            return x
        if box == 0:
            return _WIDTHS[1] - math.log(uniform(stream))
        low, high = math.exp(-_WIDTHS[box]), math.exp(-_WIDTHS[box + 1])
        if low + uniform(stream) * (high - low) < math.exp(-x):
            return x


def _running_totals(system: System, reactions: tuple[Reaction, ...]) -> Any:
    """f(counts, constants) -> (0 and the running totals of the propensities, the least of them).

    The constants are the parameter values, then 1/(sites - 1) and 1/(sites - 2).
    """
    # Our own names replace the user's, so no user's text reaches the generated code.
    n, c = sympy.IndexedBase("n", real=True), sympy.IndexedBase("c", real=True)
    names = {symbol: c[i] for i, symbol in enumerate(system.parameter_symbols)}
    terms = []
    for (before, _), rate in zip(reactions, system.equations, strict=True):
        ways = sympy.Mul(*(n[state] - before[:i].count(state) for i, state in enumerate(before)))
        per_other = c[len(names) + len(before) - 1]
        seen = {x: (n[i] - before.count(i)) * per_other for i, x in enumerate(system.symbols, 1)}
        term = ways * c[len(names)] ** (len(before) - 1) * rate.xreplace(names | seen)
        if rate.has(*seen):  # the densities mean nothing where there is nobody to see them
            term = sympy.Piecewise((term, ways > 0), (0, True))
        terms.append(sympy.Function("float")(term))
    k = sympy.symbols(f"k:{len(terms)}")
    s = sympy.symbols(f"s:{len(terms)}")
    steps = [*zip(k, terms), (s[0], k[0]), *zip(s[1:], (a + b for a, b in zip(s, k[1:])))]
    result = ((0.0, *s), sympy.Function("min")(0.0, *k))
    function = sympy.lambdify([n, c], result, "math", cse=lambda e: (steps, e))
    return njit(function, error_model="numpy", forceinline=True)


@lru_cache(maxsize=32)
def mixed_loop(system: System, reactions: tuple[Reaction, ...]) -> Any:
    """The well-mixed loop, with the propensities of these reactions compiled into it."""
    running_totals = _running_totals(system, reactions)
    states, count = len(system.variables) + 1, len(reactions)
    changes = np.array([[r.change(s) for s in range(states)] for r in reactions], dtype=float)

    @njit(error_model="numpy")
    def loop(
        counts: Any, constants: Any, least_empty: float,
        stream: Any, clock: float, taken: int, times: Any, record: Any, budget: int,
    ) -> Progress:  # fmt: skip
        totals, shares, due = np.zeros(count + 1), np.zeros(count), times[taken]
        for event in range(budget):
            running, least = running_totals(counts, constants)
            total = running[count]
            if least < 0 or not total < math.inf:
                return event, math.nan, taken
            clock += exponential(stream) / total
            while clock > due or counts[0] <= least_empty:
                for state in range(1, states):
                    record[taken, state - 1] = counts[state]
                taken += 1
                if taken == len(times):
                    return event, clock, taken
                due = times[taken]
            # Guess the reaction from older shares, then check it against the true totals. The
            # outcome is the same, but the processor need not wait for the totals to carry on.
            draw, chosen = uniform(stream), np.uint64(0)
            for k in range(1, count):
                chosen += np.uint64(shares[k] < draw)
            for k, value in enumerate(running):
                totals[k] = value
            if not totals[chosen] < draw * total <= totals[chosen + np.uint64(1)]:
                chosen = np.uint64(0)
                for k in range(1, count):
                    chosen += np.uint64(totals[k] < draw * total)
                    shares[k] = totals[k] / total
            for state in range(states):
                counts[state] += changes[chosen, state]
        return budget, clock, taken

    return loop


@njit(error_model="numpy")
def lattice_loop(
    grid: Any, neighbours: Any, weights: Any, kinds: Any, moves: Any, outcomes: Any, frames: Any,
    stream: Any, clock: float, taken: int, times: Any, record: Any, budget: int,
) -> Progress:  # fmt: skip
    """Sites with the same state and the same mix of neighbours are of one kind, with one rate.

    `kinds[code]` is the kind of a site whose code is the sum of `weights[0, its state]` and of
    `weights[1, state]` over its neighbours; it is -1 if nothing can happen there. Row k of `moves`
    holds kind k's running totals of rates, and `outcomes[move]` is (the new state, the partner's
    state or -1, the partner's new state).
    """
    rates = moves[:, -1].copy()
    members = np.empty((len(rates), len(grid)), np.int32)
    sizes = np.zeros(len(rates), np.int64)
    places, codes = np.empty(len(grid), np.int32), np.empty(len(grid), np.int32)
    counts = np.zeros(weights.shape[1], np.int64)

    def enter(site: int) -> None:
        kind = kinds[codes[site]]
        if kind >= 0:
            members[kind, sizes[kind]], places[site] = site, sizes[kind]
            sizes[kind] += 1

    def recode(site: int, step: int) -> None:
        kind = kinds[codes[site]]
        if kind >= 0:
            sizes[kind] -= 1
            last = members[kind, sizes[kind]]
            members[kind, places[site]], places[last] = last, places[site]
        codes[site] += step
        enter(site)

    for site in range(len(grid)):
        counts[grid[site]] += 1
        codes[site] = weights[0, grid[site]]
        for side in range(4):
            codes[site] += weights[1, grid[neighbours[site, side]]]
        enter(site)

    partial = np.empty(len(rates))
    for event in range(budget):
        total = 0.0
        for kind in range(len(rates)):
            total += sizes[kind] * rates[kind]
            partial[kind] = total
        clock += exponential(stream) / total
        while clock > times[taken]:
            for state in range(1, len(counts)):
                record[taken, state - 1] = counts[state]
            for site in range(frames.shape[1]):
                frames[taken, site] = grid[site]
            taken += 1
            if taken == len(times):
                return event, clock, taken
        target, kind = uniform(stream) * total, 0
        for k in range(len(rates) - 1):
            kind += partial[k] < target
        site = members[kind, int(uniform(stream) * sizes[kind])]
        target, move = uniform(stream) * rates[kind], 0
        for k in range(len(outcomes) - 1):
            move += moves[kind, k] < target
        partner = site
        while outcomes[move, 1] >= 0:  # any neighbour in the right state, each equally likely
            partner = neighbours[site, int(uniform(stream) * 4)]
            if grid[partner] == outcomes[move, 1]:
                break
        for changed, new in ((site, outcomes[move, 0]), (partner, outcomes[move, 2])):
            old, grid[changed] = grid[changed], new
            if old != new:
                counts[old] -= 1
                counts[new] += 1
                recode(changed, weights[0, new] - weights[0, old])
                for side in range(4):
                    recode(neighbours[changed, side], weights[1, new] - weights[1, old])
    return budget, clock, taken
