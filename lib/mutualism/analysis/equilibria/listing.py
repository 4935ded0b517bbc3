"""All the equilibria of a model: exactly where that is possible, by search where it is not."""

import threading
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from mutualism.analysis.arguments import Window, bounds
from mutualism.analysis.equilibria.algebraic import AlgebraicPoint, rational_point
from mutualism.analysis.equilibria.bounded import box_to_search, turning_negative, within_bounds
from mutualism.analysis.equilibria.continua import Continuum, Family, joined, trace
from mutualism.analysis.equilibria.faces import LinearCommunity
from mutualism.analysis.equilibria.rational import (
    NotExact,
    Region,
    TooSlow,
    is_entangled,
    regions,
    to_sympy,
)
from mutualism.analysis.equilibria.roots import ENTRY, Basis, Solver, remainder
from mutualism.analysis.equilibria.search import search
from mutualism.analysis.equilibria.stability import Equilibrium, exact_equilibrium
from mutualism.analysis.slices import pointer_to_reduced
from mutualism.analysis.text import table_with_notes
from mutualism.equations.system import Array
from mutualism.errors import ModelError
from mutualism.model import Model
from mutualism.notebook import in_words
from mutualism.progress import progress, tick
from mutualism.ratios import rational

_PRECISION_LOCK = threading.Lock()  # flint has one working precision for all threads


@dataclass(frozen=True, eq=False)
class Equilibria(Sequence[Equilibrium]):
    """The `isolated` equilibria in order of their coordinates, and the `continua`.

    `interior` lists those with every coordinate positive, and `sinks` the stable ones.
    If `complete` is false there may be others, and `reason` says why.

    `variables` names the coordinates, `labels` has the model's words for them, and `bounds` the
    bounds that were applied. `orthant_only` is true if negative values were left out for want of a
    window; `turn_negative` then names the variables that the flow takes below zero. `too_slow` is
    true if the exact route met its limit on work. `advice` is the printed note on a conserved
    total.
    """

    variables: tuple[str, ...]
    isolated: tuple[Equilibrium, ...]
    continua: list[Continuum]
    complete: bool
    reason: str = ""
    orthant_only: bool = False  # no window was given, so negative values were left out
    too_slow: bool = False  # the exact route was tried, and given up
    labels: Mapping[str, str] | None = None
    advice: str = ""  # where a total is conserved
    bounds: tuple[str, ...] = ()  # the model's, outside which nothing is listed
    turn_negative: tuple[str, ...] = ()  # with no window, variables that the flow takes below zero

    def __len__(self) -> int:
        return len(self.isolated)

    def __getitem__(self, index: Any) -> Any:
        return self.isolated[index]

    @property
    def interior(self) -> list[Equilibrium]:
        return [e for e in self if (e.point > 0).all()]

    @property
    def sinks(self) -> list[Equilibrium]:
        return [e for e in self if e.stable]

    def __repr__(self) -> str:
        return "\n".join([*map(repr, self), *self._notes()])

    def _repr_html_(self) -> str:
        rows = [
            [*_coordinates(e), e.kind, " | ".join(dict.fromkeys(map(_listed, e.sides)))]
            for e in self
        ]
        names = [in_words(name, self.labels) for name in self.variables]
        return table_with_notes([*names, "kind", "eigenvalues"], rows, self._notes())

    def _notes(self) -> list[str]:
        notes = [f"{'Also' if self else 'There is'} {part!r}." for part in self.continua]
        if not self and not notes:
            notes.append("There is no equilibrium" if self.complete else "No equilibrium was found")
            if self.bounds:
                notes[0] += f" with {' and '.join(self.bounds)}"
            hint = " among non-negative values. Give a window to look further."
            notes[0] += hint if self.orthant_only else " in the window."
        elif self.turn_negative:
            window = ", ".join(f"{name!r}: (-10, 10)" for name in self.variables[:3])
            notes.append(
                f"Only non-negative values were searched, but the flow takes "
                f"{' and '.join(self.turn_negative)} below zero. To look there, give a window "
                f"such as {{{window}{', ...' * (len(self.variables) > 3)}}}."
            )
        if not self.complete:
            notes.append(f"Found by search, so there may be others: {self.reason}.")
        return [*notes, self.advice] if self.advice else notes


def equilibria(model: Model, window: Window | None = None) -> Equilibria:
    """The equilibria of `model` in the `window`, or without one in the non-negative orthant.

    Those that break one of the model's bounds are left out. If the flow leaves the orthant,
    `turn_negative` names the variables, and the printed result says so.

    For rational equations with abs, min and max the answer is exact and `complete`, within a
    limit on work that takes in Lotka-Volterra communities of 16 species.

    >>> from mutualism import Model
    >>> found = equilibria(Model.from_text("x' = x*(3 - x - 2*y)\\ny' = y*(2 - x - y)"))
    >>> found
    unstable node at (0, 0)
    stable node at (0, 2)
    saddle at (1, 1)
    stable node at (3, 0)
    >>> found.complete
    True
    """
    box, reason, too_slow = box_to_search(model, bounds(model, window)), "", False
    with progress(None, "Finding equilibria"):
        try:
            isolated, continua = solved_exactly(model, box)
        except NotExact as obstacle:
            isolated, continua = search(model, box)
            reason, too_slow = str(obstacle), isinstance(obstacle, TooSlow)
    isolated, continua = within_bounds(model, isolated, continua)
    isolated.sort(key=lambda e: e.point.tolist())
    orthant_only = window is None and bool((box[:, 0] == 0).any())
    return Equilibria(
        model.variables,
        tuple(isolated),
        continua,
        not reason,
        reason,
        orthant_only,
        too_slow,
        model.labels,
        pointer_to_reduced(model) if continua or reason else "",
        tuple(model.bounds),
        turning_negative(model, box, isolated) if orthant_only else (),
    )


def solved_exactly(model: Model, box: Array) -> tuple[list[Equilibrium], list[Continuum]]:
    """Raises NotExact where only a search will do."""
    try:
        with _PRECISION_LOCK:
            return _solve(model, box)
    except OverflowError:
        raise ModelError(
            "An equilibrium or its linearisation is too large for floating point. Change the units."
        ) from None


def _solve(model: Model, box: Array) -> tuple[list[Equilibrium], list[Continuum]]:
    sides = regions(model, box)
    if not sides:
        return [], []
    if is_entangled(sides[0]):
        raise TooSlow
    solver = Solver(sides[0].numerators[0].context())
    community = LinearCommunity.of(sides[0], model.symbols) if len(sides) == 1 else None
    singles, lines, tangled = community.solve() if community else ([], [], [])
    components = [
        (basis, region, free)
        for region in sides
        for system in (tangled if community else [region.numerators])
        for basis, free in solver.components(system, region)
    ]
    components.sort(key=lambda component: -len(component[2]))
    points: list[AlgebraicPoint] = []
    continua: list[Continuum] = []
    covered: list[tuple[Basis, Region]] = []
    for basis, region, free in components:
        if free and any(
            side is region and all(remainder(p, basis).is_zero() for p in larger)
            for larger, side in covered
        ):
            continue
        if free:
            family = trace(solver, basis, region, free)
            equations = tuple(to_sympy(p, model.symbols) for p in basis)
            continua += [replace(part, equations=equations) for part in family.parts]
        else:
            family = Family(isolated=[p for p in solver.points(basis) if p.lies_in(region)])
        for point in family.isolated:
            # A point that lies on an earlier component has been counted there.
            solver.spend(len(covered))
            if not any(point.lies_on(other) and point.lies_in(side) for other, side in covered):
                points.append(point)
        covered.append((basis, region))
    solver.spend(len(points) * ENTRY * len(box) ** 2 + len(continua) ** 2)
    continua = joined(continua) + lines
    on_continua = {tuple(row) for part in continua for row in part.points.tolist()}
    isolated = [e for e in singles if not _is_covered(e, covered, solver)]
    for point in points:
        tick()
        touched = [side for side in sides if len(sides) == 1 or point.lies_in(side)]
        isolated.append(exact_equilibrium(point, touched))
    return [e for e in isolated if tuple(e.point.tolist()) not in on_continua], continua


def _is_covered(found: Equilibrium, covered: list[tuple[Basis, Region]], solver: Solver) -> bool:
    """Whether a face's single solution lies on a larger set, which takes a zero eigenvalue."""
    if not covered or found.eigenvalues.all():
        return False
    solver.spend(ENTRY * len(covered))
    point = rational_point(list(map(rational, found.exact or ())))
    return any(point.lies_on(basis) for basis, _ in covered)


def _coordinates(equilibrium: Equilibrium) -> list[str]:
    exact = equilibrium.exact
    if exact and all(x.denominator < 1000 and abs(x.numerator) < 10**6 for x in exact):
        return [str(x) for x in exact]
    return [f"{x + 0.0:.6g}" for x in equilibrium.point]


def _listed(eigenvalues: Any) -> str:
    if np.isnan(eigenvalues).any():
        return "undefined"
    return ", ".join(
        f"{z.real + 0.0:.4g}" + (f" ± {z.imag:.4g}i" if z.imag else "")
        for z in eigenvalues
        if z.imag >= 0
    )
