"""Proofs, from the signs of derivatives, that no cycle attracts anywhere on a map."""

import itertools
from collections.abc import Iterator

import numpy as np
import sympy
from scipy.sparse.csgraph import connected_components

from mutualism.analysis.maps.axes import Ranges
from mutualism.analysis.persistence.boundary import is_lotka_volterra
from mutualism.analysis.terms import rates_per_head, without_kinks
from mutualism.equations.system import Array
from mutualism.model import Model

MOST_KINKS = 4  # each side of each is tried
LONGEST = 150  # operations in a formula that is still multiplied out
EITHER = frozenset({-1, 1})

Takes = dict[int, tuple[sympy.Expr, sympy.Expr]]  # for each species, a nutrient and how much of it


def cycles_are_excluded(model: Model, ranges: Ranges, box: Array) -> bool:
    """Whether each group of variables that act on one another is of a kind with no stable cycle.

    The kinds are a single variable; a monotone system (Hirsch), in which every loop of effects is
    positive; a plane that is Lotka-Volterra or meets the criterion of Bendixson and Dulac; and a
    chemostat that is monotone once its nutrient is written in terms of the species.
    """
    if len(model.variables) == 1 or (len(model.variables) == 2 and is_lotka_volterra(model)):
        return True
    signs = _Signs(model, ranges, box)
    feels = np.array([[f.has(x) for x in model.symbols] for f in signs.equations])
    count, labels = connected_components(feels, connection="strong")
    groups = [np.flatnonzero(labels == k).tolist() for k in range(count)]
    return all(
        _by_dulac(signs, group) or _is_monotone(signs, group) or _by_mass_balance(signs, group)
        for group in groups
    )


class _Signs:
    """The signs that a formula can have, over the window, the ranges and the sides of any kinks."""

    def __init__(self, model: Model, ranges: Ranges, box: Array) -> None:
        self.system, switches = without_kinks(model.system)
        self.equations, self.rates = self.system.equations, rates_per_head(self.system)
        self.sides = self.system.parameter_symbols[len(self.system.parameters) - len(switches) :]
        self.positive = (box[:, 0] >= 0).tolist()
        self.wide = {
            x: sympy.Dummy(positive=True) for x, up in zip(model.symbols, self.positive) if up
        }
        self.wide |= {model.symbol(p): sympy.Rational(v) for p, v in model.exact_parameters.items()}
        self.narrow = dict(self.wide)
        for name, ends in ranges.items():
            (low, high), t = (sympy.Rational(str(end)) for end in ends), sympy.Dummy(positive=True)
            either = sympy.Dummy(real=True)
            self.wide[model.symbol(name)] = t if low >= 0 else -t if high <= 0 else either
            self.narrow[model.symbol(name)] = (low + high * t) / (1 + t)

    def of(self, formula: sympy.Expr) -> frozenset[int]:
        sides = [side for side in self.sides if formula.has(side)]
        if len(sides) > MOST_KINKS:
            return EITHER
        found: frozenset[int] = frozenset()
        for choice in itertools.product((sympy.S.One, -sympy.S.One), repeat=len(sides)):
            forms = self._forms(formula.xreplace(dict(zip(sides, choice, strict=True))))
            found |= next((s for s in map(_plain_signs, forms) if s != EITHER), EITHER)
        return found

    def _forms(self, formula: sympy.Expr) -> Iterator[sympy.Expr]:
        """Ever more laborious forms, each with the formula's sign."""
        yield formula.xreplace(self.wide)
        for values in (self.wide, self.narrow) if sympy.count_ops(formula) <= LONGEST else ():
            top, bottom = sympy.fraction(sympy.together(formula.xreplace(values)))
            factors = sympy.Mul.make_args(top * bottom)
            yield sympy.Mul(*(f if _plain_signs(f) != EITHER else f.expand() for f in factors))


def _plain_signs(formula: sympy.Expr) -> frozenset[int]:
    return EITHER - {1 if formula.is_nonpositive else 0, -1 if formula.is_nonnegative else 0}


def _by_dulac(signs: _Signs, group: list[int]) -> bool:
    """Whether the divergence keeps one sign, once the flow is divided by some of the densities."""
    if len(group) != 2:
        return False
    system, choices = signs.system, []
    for i in group:
        x, f = system.symbols[i], signs.equations[i]
        plain = system.derivative(f, x)
        divided = x * system.derivative(signs.rates[i], x) if system.has_face[i] else plain - f / x
        choices.append([divided, plain] if signs.positive[i] else [plain])
    return any(signs.of(a + b) != EITHER for a, b in itertools.product(*choices))


def _by_mass_balance(signs: _Signs, group: list[int]) -> bool:
    """Whether the total nutrient, free and in the species, obeys T' = c - D T in a monotone flow.

    T is then constant on any cycle, so whatever a species gains there the free nutrient loses.
    """
    system, equations = signs.system, signs.equations
    species = [i for i in group if system.has_face[i]]
    if len(group) - len(species) != 1 or sympy.count_ops([equations[i] for i in group]) > LONGEST:
        return False
    (k,) = set(group) - set(species)
    nutrient, supply, xs = system.symbols[k], equations[k], system.symbols
    washout = -system.derivative(supply.xreplace({xs[i]: sympy.S.Zero for i in species}), nutrient)
    contents = {
        i: sympy.cancel(-system.derivative(supply, xs[i]) / (signs.rates[i] + washout))
        for i in species
    }
    inflow = sum(w * (equations[i] + washout * xs[i]) for i, w in {k: 1, **contents}.items())
    constants = sympy.Tuple(washout, *contents.values())
    varying = (*xs, *signs.sides, sympy.nan, sympy.zoo)
    if constants.has(*varying) or sympy.cancel(inflow).has(*varying):
        return False
    return _is_monotone(signs, species, {i: (nutrient, w) for i, w in contents.items()})


def _is_monotone(signs: _Signs, group: list[int], takes: Takes | None = None) -> bool:
    """Whether the variables fall into two camps, each helping its own and harming the other."""
    system, n = signs.system, len(signs.equations)
    allied = np.zeros((2, n, 2, n), dtype=bool)  # each variable, and then its negative
    for i, j in itertools.permutations(group, 2):
        f = signs.rates[i] if signs.positive[i] else signs.equations[i]
        effect = system.derivative(f, system.symbols[j])
        if takes:
            nutrient, content = takes[j]
            effect -= content * system.derivative(f, nutrient)
        found = signs.of(effect) if effect != 0 else frozenset()
        if found == EITHER:
            return False
        for sign in found:
            allied[(0, 1), i, (0, 1)[::sign], j] = True
    camps = connected_components(allied.reshape(2 * n, -1), directed=False)[1]
    return bool((camps[:n] != camps[n:]).all())
