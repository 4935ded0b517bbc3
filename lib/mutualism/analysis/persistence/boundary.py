"""What lives on the boundary of the orthant: a search for its cycles, and for runaway orbits."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
import sympy

from mutualism.analysis.cycles import NoCycle
from mutualism.analysis.cycles.floquet import Cycle
from mutualism.analysis.equilibria.stability import Equilibrium
from mutualism.analysis.orbits import integrate
from mutualism.analysis.persistence.habitat import Habitat
from mutualism.analysis.terms import rates_per_head
from mutualism.equations.system import Array
from mutualism.model import Model

MOST_NESTED = 12
Face = tuple[int, ...]  # the variables that are not zero
OFFSET = 0.01  # how far from an equilibrium or a cycle the search for the next cycle starts
LARGE = 300  # times the largest equilibrium: a start beyond any threshold for running away
ESCAPED = 1e10  # times the largest equilibrium: taken for growth without bound
EFFORT: Any = {"tolerance": 1e-7, "steps": 1500}  # only the orbit's size matters, not its detail
ONE_CYCLE = 1e-5  # two solutions for one cycle agree this well, even on a lenient mesh


def is_lotka_volterra(model: Model) -> bool:
    """With linear per-capita rates, every long-run average is that of an equilibrium."""
    system, symbols = model.system, model.symbols
    return all(
        rate is not None and not any(system.derivative(rate, x).has(*symbols) for x in symbols)
        for rate in system.growth_rates
    )


def excluded_by_dulac(model: Model, face: Face) -> bool:
    """Whether, in a plane, the divergence in logarithms of the densities plainly keeps one sign."""
    system, symbols = model.system, model.symbols
    rates, logged = rates_per_head(system), system.has_face
    terms = [system.derivative(rates[i], symbols[i]) * symbols[i] ** int(logged[i]) for i in face]
    values = {model.symbol(name): sympy.Rational(v) for name, v in model.exact_parameters.items()}
    values |= {x: sympy.Dummy(positive=True) * int(i in face) for i, x in enumerate(symbols)}
    divergence = sympy.Add(*terms).xreplace(values)
    return len(face) == 2 and bool(divergence.is_negative or divergence.is_positive)


def cycles_in(
    model: Model,
    face: Face,
    centres: Sequence[Equilibrium],
    sizes: Array,
    habitat: Habitat | None = None,
) -> tuple[list[Cycle], list[NoCycle]]:
    """The cycles found inside a face, and the orbits whose fate is neither cycle nor equilibrium.

    A cycle in a plane surrounds an equilibrium, so we work outwards from each.
    """
    found: list[Cycle] = []
    puzzles: list[NoCycle] = []
    habitat = habitat or Habitat(model)
    planar = habitat.dimension(face) == 2

    def search(start: Array, backwards: bool) -> Cycle | None:
        try:
            cycle = habitat.cycle(start, backwards)
        except NoCycle as error:
            if error.outcome == "neutral" or (error.outcome != "equilibrium" and not backwards):
                puzzles.append(error)
            return None
        return cycle if cycle and tuple(np.flatnonzero(cycle.maxima)) == face else None

    for centre in centres:
        start = centre.point * (1 + OFFSET * np.cos(np.arange(len(sizes))))
        growth = np.linalg.eigvals(habitat.along(face, model.jacobian(centre.point))).real
        backwards = planar and bool(growth.max() < 0)
        add_nested(found, search, start, backwards, MOST_NESTED if planar else 1, face[0])
    for start in _starts(face, sizes, (2, 0.3) if planar else (2, 0.7, 0.3, 0.05)):
        if not puzzles:
            add_nested(found, search, start, backwards=False, most=1, axis=0)
    return found, puzzles


def add_nested(
    found: list[Cycle], search: Callable, start: Array, backwards: bool, most: int, axis: int
) -> None:
    """Add the cycle that a start leads to, if it is new, and then those beyond it along an axis.

    Beyond a cycle that attracts, the next must repel, and it is found with time reversed.
    """
    for _ in range(most):
        if (cycle := search(start, backwards)) is None or any(_same(cycle, c) for c in found):
            return
        found.append(cycle)
        start, backwards = cycle.point.copy(), not backwards
        start[axis] += OFFSET * (cycle.maxima - cycle.minima)[axis]


def runaway(
    model: Model, faces: Sequence[Face], sizes: Array, habitat: Habitat | None = None
) -> Array | None:
    """A start, in one of the faces (the interior is last), whose orbit grows without bound."""
    habitat = habitat or Habitat(model)
    if habitat.bounded:
        return None
    rate = np.abs(model.rhs(1.37 * sizes) / sizes).max()
    duration = 100 * ESCAPED / rate if 0 < rate < np.inf else 100 * ESCAPED

    def escaped(state: Array) -> bool:
        return bool((state > ESCAPED * sizes[habitat.slice.kept]).any())

    far = [start for face in faces for start in _starts(face, sizes, [LARGE])]
    for start in [*far, *_starts(faces[-1], sizes, [3, 30])]:
        if (own := habitat.start_like(start)) is None:
            continue
        path = integrate(habitat.solved, own, duration, until=escaped, **EFFORT)
        if path.blew_up or escaped(path.end):
            return habitat.slice.states(own)
    return None


def _starts(face: Face, sizes: Array, factors: Sequence[float]) -> Iterator[Array]:
    """Uneven starts, so that no symmetry holds an orbit back."""
    rng = np.random.default_rng(0)
    inside = np.isin(np.arange(len(sizes)), face)
    for factor in factors:
        yield inside * sizes * factor * rng.uniform(0.6, 1.4, len(sizes))


def _same(a: Cycle, b: Cycle) -> bool:
    first, second = (np.r_[c.period, c.maxima] for c in (a, b))
    sizes = abs(first) + np.r_[0, a.maxima - a.minima]
    return bool((abs(first - second) <= ONE_CYCLE * sizes).all())
