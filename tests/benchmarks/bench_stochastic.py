"""The well-mixed simulator against rebop, and both simulators at ten times the events."""

from functools import partial

import numpy as np
import rebop
from timing import until_clear

from mutualism.papers.wang_wu2015 import FIGURES
from mutualism.stochastic import LatticeGas, gillespie, scatter, square_lattice

VALUES = FIGURES["2b"]
GAS = LatticeGas.from_text(
    """
    A -> O : m1
    B -> O : m2
    A + O -> 2A : r1 + e1*x2/(1 + c1*x2)
    B + O -> 2B : r2 + e2*x1/(1 + c2*x1)
    A + A -> A + O : d1
    B + B -> B + O : d2
    """,
    **VALUES,
)
TARGET = 5.0
SITES, START, DURATION = 30_000, 10_000, 100


def ours(duration=DURATION):
    return gillespie(GAS, [START, START], [duration], sites=SITES).counts[0, -1]


def theirs():
    """The same six reactions. Only the births need a formula; the rest use rebop's quicker form."""
    system = rebop.Gillespie()
    for own, other, i in (("A", "B", 1), ("B", "A", 2)):
        r, m, e, c, d = (VALUES[f"{name}{i}"] for name in "rmecd")
        pair = 1 / (SITES - 1)
        birth = f"({r * pair:.20f} + {e * pair:.20f} * {other} / ({SITES - 2} + {c} * {other}))"
        system.add_reaction(m, [own], ["O"])
        system.add_reaction(f"{birth} * {own} * O", [own, "O"], [own, own])
        system.add_reaction(d * pair, [own, own], [own, "O"])
    end = system.run({"A": START, "B": START, "O": SITES - 2 * START}, DURATION, 1, rng=1)
    return np.array([end.A[-1], end.B[-1]])


def rows():
    # This also compiles our loop. The same process for the same time makes the same number of
    # events, to a part in a thousand, so the ratio of times is the ratio of events a second.
    assert np.allclose(ours(), theirs(), rtol=0.08)
    *times, interval = until_clear(ours, theirs, TARGET)
    return [("Gillespie, 5.8 million events, against rebop", *times, TARGET, interval)]


def growth():
    lattice = partial(square_lattice, GAS.with_parameters(e1=30, e2=30), scatter([1500, 1500], 64))
    ours(1), lattice([1])  # compile first
    return [
        ("Gillespie, by events", partial(ours, DURATION), partial(ours, 10 * DURATION)),
        ("Square lattice, by events", partial(lattice, [100]), partial(lattice, [1000])),
    ]
