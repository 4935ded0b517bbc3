"""A model with a variable fewer for each conserved total."""

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

import numpy as np
import sympy

from mutualism.equations.reading import parse
from mutualism.equations.system import Array, Source, symbol
from mutualism.equations.totals import Total
from mutualism.equations.writing import formula_text, number_text, to_text
from mutualism.errors import ModelError

LOST = 1e-9  # of a total: as the difference of the rest, a smaller part would keep few digits
SAMPLES = 200  # states on a face, at which the flow is tested for leaving the orthant
SIZES = -4, 4  # their powers of ten


def amounts(totals: Sequence[Total], start: Array) -> tuple[Fraction, ...]:
    """Each total at the start, taken as typed: 0.99 + 0.01 is 1."""
    typed = [Fraction(str(x)) for x in start.tolist()]
    sums = (sum(w * x for w, x in zip(total.values, typed, strict=True)) for total in totals)
    return tuple(Fraction(str(float(value))) for value in sums)


def removable(source: Source, totals: Sequence[Total], start: Array) -> tuple[int, ...]:
    """A variable for each total: the last, but a pool (the recovered, a nutrient) before a species.

    A species that is kept is a factor of its own equation still, and so cannot turn negative.
    """
    table = sympy.Matrix([total.values for total in totals])
    parts = abs(np.array(table, dtype=float) * start)
    lost = ((parts > 0) & (parts < LOST * parts.sum(axis=1, keepdims=True))).any(axis=0)
    is_species = [not _inflows(source, i, start).any() for i in range(len(start))]
    order = sorted(range(len(start)), key=lambda i: (lost[i], is_species[i], -i))
    return tuple(sorted(order[column] for column in table[:, order].rref()[1]))


def reduced(
    source: Source, totals: Sequence[Total], removed: Sequence[int], start: Array
) -> Source:
    """The smaller model, in which each removed variable is a named quantity."""
    system = source.system
    if len(removed) == len(start):
        raise ModelError("Every variable is constant, so no model is left to reduce to.")
    gone = [system.variables[i] for i in removed]
    names = _unused_names(source, len(totals))
    table = sympy.Matrix([total.weights for total in totals])
    kept = sympy.Matrix([0 if i in removed else x for i, x in enumerate(system.symbols)])
    inverse = table[:, list(removed)].inv().applyfunc(sympy.factor)
    formulas = inverse * (sympy.Matrix([*map(symbol, names)]) - table * kept)
    needed = frozenset().union(*(total.needs for total in totals))
    values = {name: value for name, value in source.values.items() if name not in needed}
    values |= dict(zip(names, amounts(totals, start), strict=True))
    solved = dict(zip(map(symbol, gone), formulas, strict=True))

    def varies(formula: sympy.Expr) -> bool:
        return bool(sympy.expand(formula.xreplace(solved)).has(*system.symbols))

    rest = replace(
        source,
        values=values,
        definitions=tuple(d for d in source.definitions if d.kind == "aux" or d.name not in gone),
        initial={x: v for x, v in zip(system.variables, start.tolist()) if x not in gone},
        window={x: ends for x, ends in source.window.items() if x not in gone},
        bounds={text: room for text, room in source.bounds.items() if varies(room)},
    )
    lines = [f"!{x} = {number_text(source.values[x])}" for x in source.values if x in needed]
    for i, name, formula in zip(removed, gone, formulas, strict=True):
        lines.append(f"{name} = {formula_text(formula)}")
        if varies(formula) and start[i] >= 0 and _inflows(source, i, start).min() >= 0:
            lines.append(f"{name} >= 0")
    result = parse(to_text(rest) + "\n".join(lines), {})
    return replace(result, ignores_case=source.ignores_case)


def with_variables(text: str, rates: Mapping[str, sympy.Expr]) -> Source:
    """The reverse: some named quantities become the last variables, with per capita rates."""
    source = parse(text, {})
    kept = tuple(d for d in source.definitions if d.kind == "aux" or d.name not in rates)
    lines = (f"{name}' = {name}*({formula_text(rate)})\n" for name, rate in rates.items())
    return parse(to_text(replace(source, definitions=kept)) + "".join(lines), {})


def _unused_names(source: Source, count: int) -> tuple[str, ...]:
    taken = {name.lower() for name in [*source.values, *(d.name for d in source.definitions)]}
    numbered = (f"total{k}" for k in itertools.count(1))
    choices = itertools.chain(["total"] * (count == 1), numbered)
    return tuple(itertools.islice((name for name in choices if name not in taken), count))


def _inflows(source: Source, index: int, start: Array) -> Array:
    """Samples of a variable's rate of change where it is zero: an amount has none below zero."""
    rng = np.random.default_rng(0)
    states = rng.random((len(start), SAMPLES)) * 10 ** rng.uniform(*SIZES, SAMPLES)
    states *= np.where(start < 0, -1, 1)[:, None]
    states[index] = 0
    with np.errstate(all="ignore"):
        rates = source.system.rhs(states, np.array([*source.values.values()], dtype=float))
        return np.where(abs(rates[index]) > LOST * abs(rates).max(axis=0), rates[index], 0)
