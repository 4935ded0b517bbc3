"""Wang and DeAngelis (2012), Mathematical Biosciences and Engineering 9, 431-444.

A predator that helps its prey below a density y0 and harms it above.
"""

from dataclasses import dataclass
from typing import Any

from mutualism.model import Model

SHARED = {"r1": 0.2, "d1": 0.01, "b1": 0.01, "y0": 10, "d2": 0.01}
FIGURES: dict[str, dict[str, Any]] = {
    "1b": SHARED | {"r2": 0.03, "b2": 0.015},
    "1c": SHARED | {"r2": 0.006, "b2": 0.003},
    "1d": SHARED | {"r2": 1.6, "b2": 0.08},  # corrected
    "1d as printed": SHARED | {"r2": 0.016, "b2": 0.08},
    "2a": SHARED | {"r2": 0.2, "b2": 0.01},
    "2b": SHARED | {"r2": 0.1, "b2": 0.005},
    "2c": SHARED | {"r2": 2, "b2": 0.08},
    "2d": SHARED | {"r2": 2.3, "b2": 0.08},
}

MODEL = Model.from_text(
    """
    dx/dt = x*(r1 + b1*y0 - b1*abs(y - y0) - d1*x)
    dy/dt = y*(-r2 + b2*x - d2*y)
    """,
    **FIGURES["2c"],
)

# Equation (2), the lower half of the model carried on for ever.
COOPERATIVE = Model.from_text(
    """
    dx/dt = x*(r1 - d1*x + b1*y)
    dy/dt = y*(-r2 + b2*x - d2*y)
    """,
    **{name: value for name, value in FIGURES["1b"].items() if name != "y0"},
)

# The paper does not say how it rounds the corner. This is one way, over a width w.
SMOOTHED = Model.from_text(
    """
    dx/dt = x*(r1 + b1*y0 - b1*sqrt((y - y0)^2 + w^2) - d1*x)
    dy/dt = y*(-r2 + b2*x - d2*y)
    """,
    **FIGURES["2d"],
    w=1,
)

# The closing remark: the slope is b1 below y0, and h above it.
UNEQUAL = Model.from_text(
    """
    dx/dt = x*(r1 + b1*min(y, y0) - h*max(y - y0, 0) - d1*x)
    dy/dt = y*(-r2 + b2*x - d2*y)
    """,
    **FIGURES["2c"],
    h=0.01,
)

Point = tuple[Any, Any]


@dataclass(frozen=True)
class Formulas:
    """The paper's formulas, for exact numbers or for symbols.

    `h` is the slope of the harm where it differs from `b1`, as in `UNEQUAL`.

    >>> Formulas(**MODEL.exact_parameters).P2
    (Fraction(80, 3), Fraction(40, 3))
    """

    r1: Any
    d1: Any
    b1: Any
    y0: Any
    r2: Any
    b2: Any
    d2: Any
    h: Any = None

    @property
    def capacity(self) -> Any:
        return self.r1 / self.d1

    @property
    def need(self) -> Any:
        """The density of prey below which a rare predator declines."""
        return self.r2 / self.b2

    @property
    def O1(self) -> Point:
        return self.capacity, 0

    @property
    def A1(self) -> Point:
        return (self.r1 + self.b1 * self.y0) / self.d1, self.y0

    @property
    def A2(self) -> Point:
        return self.need, 0

    @property
    def P1(self) -> Point:
        r1, d1, b1, _, r2, b2, d2 = self._letters
        below = d1 * d2 - b1 * b2
        return (r1 * d2 - r2 * b1) / below, (r1 * b2 - r2 * d1) / below

    @property
    def P2(self) -> Point:
        r1, d1, b1, y0, r2, b2, d2 = self._letters
        h = self._harm
        below = d1 * d2 + h * b2
        return (
            (r1 * d2 + r2 * h + (b1 + h) * d2 * y0) / below,
            (r1 * b2 - r2 * d1 + (b1 + h) * b2 * y0) / below,
        )

    @property
    def k11(self) -> Any:
        return self.d1 / self.b1

    @property
    def k2(self) -> Any:
        return self.b2 / self.d2

    @property
    def k0(self) -> Any:
        """Equation (4). Infinite where the corner is straight above A2."""
        r1, d1, b1, y0, r2, b2, _ = self._letters
        below = r1 * b2 - r2 * d1 + b1 * b2 * y0
        return y0 * d1 * b2 / below if below != 0 else float("inf")

    @property
    def y0_star(self) -> Any:
        """Equation (5): above it the prey gains."""
        r1, d1, b1, _, r2, b2, d2 = self._letters
        return (r1 * b2 - r2 * d1) / (d1 * d2) * self._harm / (b1 + self._harm)

    @property
    def y0_reach(self) -> Any:
        """Equation (6): above it k0 is positive."""
        return (self.r2 * self.d1 - self.r1 * self.b2) / (self.b1 * self.b2)

    @property
    def b1_star(self) -> Any:
        """Equation (8)."""
        return self.d2 * self.r1 / self.r2

    @property
    def y0_fold(self) -> Any:
        """Equation (9), the paper's y0**."""
        r1, d1, b1, _, r2, b2, d2 = self._letters
        return (r2 * d1 - r1 * b2) / (b1 * b2 - d1 * d2)

    @property
    def clause(self) -> str:
        """Which clause of Propositions 1 to 3 applies."""
        if self.need < self.capacity:
            return "1(i)" if self.k2 > self.k0 else "1(ii)"
        part = (
            "(iii)" if self.k2 < self.k0 or self.k0 < 0 else "(i)" if self.k2 > self.k0 else "(ii)"
        )
        return ("2" if self.need == self.capacity else "3") + part

    @property
    def prey_can_gain(self) -> bool:
        """The conditions of Corollary 1 on the parameters."""
        if self.need < self.capacity:
            return bool(self.k2 <= self.k0 or self.y0 > self.y0_star)
        return bool(self.k2 >= self.k0 > 0)

    def region(self, *, corrected: bool) -> str:
        """The region of Section 5. The correction asks for b1 b2 > d1 d2 in region V."""
        if self.need < self.capacity:
            return "I" if self.y0 < self.y0_star else "II" if self.y0 == self.y0_star else "III"
        if self.need == self.capacity:
            return "IV"
        if corrected and self.b1 * self.b2 <= self.d1 * self.d2:
            return "VI"
        return "V" if self.y0 > self.y0_reach and self.y0 >= self.y0_fold else "VI"

    @property
    def _harm(self) -> Any:
        return self.b1 if self.h is None else self.h

    @property
    def _letters(self) -> tuple[Any, ...]:
        return self.r1, self.d1, self.b1, self.y0, self.r2, self.b2, self.d2
