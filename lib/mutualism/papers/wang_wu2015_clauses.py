"""Random models that meet a clause of a theorem of Wang and Wu (2015), its borders exactly.

A clause is a list of conditions, such as "m1 < 1, m2 > 1, e2 = e2(3)".
"""

import operator
from collections.abc import Callable
from typing import Any

import sympy
from numpy.random import Generator
from sympy import Rational

from mutualism.errors import ModelError
from mutualism.model import Model
from mutualism.papers.wang_wu2015 import MODEL, Species, arc, fold, leverage, need, pair, rescue

# The names that a clause may use: how each is typeset, and its value for two species.
QUANTITIES: dict[str, tuple[str, Callable[[Species, Species], Any]]] = {
    "0": ("0", lambda a, b: 0),
    "1": ("1", lambda a, b: 1),
    "10^8": ("10^8", lambda a, b: 10**8),
    "10^-8": ("10^{-8}", lambda a, b: Rational(1, 10**8)),
    "m1": ("m_1", lambda a, b: a.m),
    "m2": ("m_2", lambda a, b: b.m),
    "e1": ("e_1", lambda a, b: a.e),
    "e2": ("e_2", lambda a, b: b.e),
    "1-K1": ("1 - K_1", lambda a, b: 1 - a.capacity),
    "e1(1)": ("e_1^{(1)}", lambda a, b: a.entry),
    "e2(1)": ("e_2^{(1)}", lambda a, b: b.entry),
    "e2(2)": ("e_2^{(2)}", fold),
    "e1(3)": ("e_1^{(3)}", lambda a, b: a.invasion(b)),
    "e2(3)": ("e_2^{(3)}", lambda a, b: b.invasion(a)),
    "E(0)": ("E(0)", lambda a, b: 1 + (1 + b.d) / a.slope),
    "e1*": ("e_1^*", rescue),
    "Q": ("Q", leverage),
}
RELATIONS = {"<": operator.lt, "=": operator.eq, ">": operator.gt, ">=": operator.ge}
TRIES = 2000


def typeset(clause: str) -> str:
    """A clause as Markdown.

    >>> typeset("m1 < 1, e2 = e2(3)")
    '$m_1 < 1$, $e_2 = e_2^{(3)}$'
    """
    parts = (f"${QUANTITIES[n][0]} {s} {QUANTITIES[b][0]}$" for n, s, b in _conditions(clause))
    return ", ".join(parts).replace(">=", r"\ge")


def within(clause: str, system: Model = MODEL) -> Callable[[Generator], Model]:
    """A function that draws models which meet the clause, some within 0.01% of a threshold.

    >>> from numpy.random import default_rng
    >>> within("m1 < 1, m2 = 1")(default_rng(1)).parameters["m2"]
    1.0
    """
    conditions = _conditions(clause)
    breeders = [name for name in ("r1", "r2") if name in system.parameters]

    def draw(rng: Generator) -> Model:
        for _ in range(TRIES):
            a, b = (_species(rng, int(name in breeders)) for name in ("r1", "r2"))
            placed = set()
            for count, (name, side, bound) in enumerate(conditions, start=1):
                if name not in placed:  # Later conditions on the same name only filter.
                    a, b = _place(rng, a, b, name, side, bound)
                    placed.add(name)
                valid = min(b.m, a.e, b.e) > 0 and min(a.c, b.c, b.d) >= 0
                if not (valid and all(_meets(a, b, *c) for c in conditions[:count])):
                    break
            else:
                values = pair(m=(a.m, b.m), e=(a.e, b.e), c=(a.c, b.c), d=(a.d, b.d))
                rates = {name: _number(rng, 0.1, 10) for name in breeders}
                return system.with_parameters(**values, **rates)
        raise ModelError(f"No model with {clause} was found in {TRIES} tries.")

    return draw


def _conditions(clause: str) -> list[list[str]]:
    conditions = [part.split() for part in clause.split(",") if part.strip()]
    for words in conditions:
        subject = len(words) == 3 and words[0] in ("m1", "m2", "e1", "e2", "Q")
        if not (subject and words[1] in RELATIONS and words[2] in QUANTITIES):
            raise ModelError(f"Cannot read {' '.join(words)!r}: write it like 'e2 > e2(3)'.")
    return conditions


def _number(rng: Generator, low: float, high: float) -> Rational:
    """Three digits, spread evenly over the orders of magnitude."""
    return Rational(f"{low * (high / low) ** rng.random():.3g}")


def _species(rng: Generator, s: int) -> Species:
    c, d = (_number(rng, 0.01, 10) * int(rng.random() < 0.85) for _ in "cd")
    return Species(_number(rng, 0.1, 4), _number(rng, 0.1, 300), c, d, s)


def _meets(a: Species, b: Species, name: str, side: str, bound: str) -> bool:
    if (side, bound) == ("=", "e2(2)"):
        return True  # Exact by construction, whereas `fold` is a float.
    return bool(RELATIONS[side](QUANTITIES[name][1](a, b), QUANTITIES[bound][1](a, b)))


def _place(
    rng: Generator, a: Species, b: Species, name: str, side: str, bound: str
) -> tuple[Species, Species]:
    """Two species like a and b, moved to meet one condition."""
    if side == ">=":
        side = "=" if rng.random() < 0.4 else ">"
    if name == "Q":
        k = a.capacity
        level = ((1 - b.s * (1 - k) / b.m) * (1 - k) / k - 1) / k  # the c2 at which Q = 0
        return a, b._replace(c=level) if side == "=" else b
    if (side, bound) == ("=", "e2(2)"):
        return a, _tangent(rng, a, b)
    both, i = [a, b], int(name[1]) - 1
    if side == "=" and bound.endswith("(1)") and both[i].m > both[i].s:
        # Choose c so that the square root in the threshold is rational.
        share = 1 - both[i].s / both[i].m
        root = sympy.ceiling(_number(rng, 1, 3) / share**0.5)
        both[i] = both[i]._replace(c=share * root**2 - 1)
    value = QUANTITIES[bound][1](*both)
    if value <= 0:
        return a, b  # Nothing positive is near such a threshold, and everything is above it.
    if side != "=":
        step = 1 + _number(rng, 0.1 if name[0] == "m" else 1e-4, 5)
        value = Rational(f"{float(value * step if side == '>' else value / step):.7g}")
    both[i] = both[i]._replace(**{name[0]: Rational(value)})
    return both[0], both[1]


def _tangent(rng: Generator, a: Species, b: Species) -> Species:
    """Pick the point of tangency first, then the d2 and e2 that put the fold there."""
    low, high = arc(a)
    x2 = Rational(f"{low + (high - low) * float(_number(rng, 0.003, 0.5)):.6g}")
    x1 = a.nullcline(x2)
    z, birth = 1 - x1 - x2, a.birth(x2)
    rise = (a.e * z / (1 + a.c * x2) ** 2 - birth) / (birth + a.d)  # of x1 with x2
    # E = u*((m2 + d2*x2)/z - s), where u = c2 + 1/x1, so E' = 0 is linear in d2.
    u, du = b.c + 1 / x1, -rise / x1**2
    slope = du / z + u * (1 + rise) / z**2  # of u/z
    b = b._replace(d=(du * b.s - b.m * slope) / (x2 * slope + u / z))
    return b._replace(e=need(a, b, x2))
