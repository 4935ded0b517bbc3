"""Zhang (2003), Ecological Modelling 164, 271-282: competitors with parabolic isoclines.

The paper gives no parameter values. Those here are ours, chosen to fit its description of each
panel. `FIGURES` belongs to `MODEL`; each of the other models has a table of its own.
"""

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from mutualism.errors import ModelError
from mutualism.model import Model

Parameters = dict[str, Any]
HALF = Fraction(1, 2)


def _pair(names: str, first: Sequence[Any], second: Sequence[Any]) -> Parameters:
    return {
        f"{name}{species}": value
        for species, values in ((1, first), (2, second))
        for name, value in zip(names, values, strict=True)
    }


def parabolas(first: Sequence[Any], second: Sequence[Any] | None = None) -> Parameters:
    """Parameters of `MODEL` from (a, b, c) of each species; one triple makes them identical.

    >>> parabolas((1, 2, 3))
    {'R1': 1, 'R2': 1, 'a1': 1, 'b1': 2, 'c1': 3, 'a2': 1, 'b2': 2, 'c2': 3}
    """
    return {"R1": 1, "R2": 1} | _pair("abc", first, first if second is None else second)


def _crossing_with(*slopes: Fraction | int) -> Parameters:
    """Isoclines that meet at (2, 2) with these slopes."""
    return parabolas(*((HALF, 2 + s, 2 + HALF * s**2) for s in slopes))


# The slopes (s1, s2) of the eleven kinds of crossing. The text fixes the codes C1 to C4 only.
KINDS: dict[str, tuple[Fraction | int, Fraction | int]] = {
    "C1": (-HALF, -HALF),
    "C2": (-2, -2),
    "C3": (HALF, HALF),
    "C4": (2, 2),
    "+-": (1, -1),
    "-+": (-1, 1),
    "+0": (1, 0),
    "0+": (0, 1),
    "-0": (-1, 0),
    "0-": (0, -1),
    "00": (0, 0),
}

FIGURES: dict[str, Parameters] = {
    "3": parabolas((0.5, 2, 4)),
    **{f"4 {name}": _crossing_with(*slopes) for name, slopes in KINDS.items()},
    "5a": parabolas((0.25, 1, 3)),
    "5b": parabolas((1, 0.5, 4)),
    "5c": parabolas((0.16, 4.5, 3.5)),
    "5d": parabolas((1, 2, 3)),
    "5e": parabolas((0.25, 3, 4), (0.25, 1, 3)),
    "5f": parabolas((0.25, 1, 3), (0.25, 3, 4)),
    "5g": parabolas((0.25, 3, 2.5), (0.2, 1.9375, 1.5)),
    "5h": parabolas((0.2, 1.9375, 1.5), (0.25, 3, 2.5)),
    "5i": parabolas((0.25, 3, 3)),
}

MODEL = Model.from_text(
    """
    dN1/dt = R1*N1*(c1 - N1 - a1*(N2 - b1)^2)
    dN2/dt = R2*N2*(c2 - N2 - a2*(N1 - b2)^2)
    """,
    **FIGURES["5d"],
)

# Equations (13) and (14): both species have the same parameters.
IDENTICAL = Model.from_text(
    """
    dN1/dt = N1*(c - N1 - a*(N2 - b)^2)
    dN2/dt = N2*(c - N2 - a*(N1 - b)^2)
    """,
    a=1,
    b=2,
    c=3,
)

COMPETITION_FIGURES: dict[str, Parameters] = {
    "1a": {"K1": 4, "K2": 4, "alpha": 2, "beta": 2},
    "1b": {"K1": 2, "K2": 2, "alpha": 0.5, "beta": 0.5},
    "1c": {"K1": 4, "K2": 3, "alpha": 1, "beta": 1},
    "1d": {"K1": 3, "K2": 4, "alpha": 1, "beta": 1},
}

COMPETITION = Model.from_text(
    """
    dN1/dt = r1*N1*(K1 - N1 - alpha*N2)/K1
    dN2/dt = r2*N2*(K2 - N2 - beta*N1)/K2
    """,
    r1=1,
    r2=1,
    **COMPETITION_FIGURES["1b"],
)

MUTUALISM_FIGURES: dict[str, Parameters] = {
    "2a": {"K1": 1, "K2": 1, "alpha": 0.6, "beta": 0.6},
    "2b": {"K1": 1, "K2": 1, "alpha": 1.5, "beta": 1.5},
}

MUTUALISM = Model.from_text(
    """
    dN1/dt = r1*N1*(K1 - N1 + alpha*N2)/K1
    dN2/dt = r2*N2*(K2 - N2 + beta*N1)/K2
    """,
    r1=1,
    r2=1,
    **MUTUALISM_FIGURES["2a"],
)

# Figures 6 and 7 bend one isocline of the panel named in BENT_FROM and leave the other straight.
BENT_FROM = {"6a": "1d", "6b": "1d", "6c": "1c", "6d": "1c", "6e": "1a", "6f": "1a"}
BENT_FROM |= {"7a": "2b", "7b": "2b"}
BENT_FIGURES: dict[str, Parameters] = {
    "6a": _pair("Kma", (3, -1, 0), (1, 0.5, 0.1875)),
    "6b": _pair("Kma", (3, 1.25, 0.75), (4, -1, 0)),
    "6c": _pair("Kma", (4, -1, 0), (3, 1.25, 0.75)),
    "6d": _pair("Kma", (1, 0.5, 0.1875), (3, -1, 0)),
    "6e": _pair("Kma", (4, -2, 0), (1, 1.75, 1.125)),
    "6f": _pair("Kma", (1, 1.75, 1.125), (4, -2, 0)),
    "7a": _pair("Kma", (1, 1.5, 0.25), (1, 1.5, 0)),
    "7b": _pair("Kma", (1, 1.5, 0), (1, 1.5, 0.25)),
}

# MODEL with the squares multiplied out, so that a = 0 gives a straight isocline.
BENT = Model.from_text(
    """
    dN1/dt = N1*(K1 - N1 + m1*N2 - a1*N2^2)
    dN2/dt = N2*(K2 - N2 + m2*N1 - a2*N1^2)
    """,
    **BENT_FIGURES["6a"],
)

# The paper's closing prediction on predator and prey comes with no model. This one is ours: prey
# N1 and a predator N2 with a type II response, the attack rate p and parabolic help for the prey.
PREDATION = Model.from_text(
    """
    dN1/dt = N1*(1 - N1/K - p*N2/(1 + p*N1) + m*N2 - a*N2^2)
    dN2/dt = N2*(g*p*N1/(1 + p*N1) - d)
    """,
    K=2,
    p=1,
    m=0,
    a=0,
    g=2,
    d=1,
)


def completed_square(capacity: Any, slope: Any, curvature: Any) -> tuple[Any, Any, Any]:
    """The (a, b, c) of the isocline K + m N - a N^2, for a > 0.

    >>> completed_square(2, 2, 0.5)
    (0.5, 2.0, 4.0)
    """
    return curvature, slope / (2 * curvature), capacity + slope**2 / (4 * curvature)


def slopes(p: Mapping[str, Any], point: Sequence[Any]) -> tuple[Any, Any]:
    """The slopes s1 = dN1/dN2 and s2 = dN2/dN1 of the isoclines (11) and (12) at a point.

    >>> slopes(FIGURES["5d"], (2, 3))
    (-2, 0)
    """
    return -2 * p["a1"] * (point[1] - p["b1"]), -2 * p["a2"] * (point[0] - p["b2"])


def kind(s1: Any, s2: Any) -> str:
    """The key in `KINDS` of a crossing with these slopes. Give exact slopes where one may be 0.

    >>> kind(-2, 0), kind(-2, -2)
    ('-0', 'C2')
    """
    if not math.isfinite(s1 * s2):
        raise ModelError(f"The slopes must be finite numbers, not {s1} and {s2}.")
    if s1 * s2 == 1:
        raise ModelError("The isoclines are tangent here, which is none of the eleven kinds.")
    signs = "".join("+" if s > 0 else "-" if s < 0 else "0" for s in (s1, s2))
    weak, strong = {"--": ("C1", "C2"), "++": ("C3", "C4")}.get(signs, (signs, signs))
    return weak if s1 * s2 < 1 else strong


def identical_thresholds(a: Any, b: Any) -> tuple[Any, Any]:
    """The values of c at which identical species meet a saddle-node and a pitchfork.

    The saddle-node is at positive densities if 2ab > 1, the pitchfork if 2ab > -1.

    >>> identical_thresholds(1, 2)
    (1.75, 2.75)
    """
    return b - 1 / (4 * a), b + 3 / (4 * a)
