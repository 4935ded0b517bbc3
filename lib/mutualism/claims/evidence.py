"""Checks that run at once and say how they came out.

Empty comparisons, infinite tolerances and answers that are not True or False are refused. A
condition arrives already decided, so only a reader of the code can see whether it tests anything.
"""

import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from numbers import Integral
from typing import Any, TypeAlias, TypeVar

import numpy as np
import sympy
from flint import fmpq_mpoly_ctx
from numpy.typing import ArrayLike
from sympy.core.function import AppliedUndef
from sympy.logic.boolalg import Boolean

from mutualism.ratios import RatioReader

Condition: TypeAlias = bool | np.bool_ | Boolean
Symbolic: TypeAlias = sympy.Expr | sympy.MatrixBase | Fraction | int | Sequence[Any]

Draw = TypeVar("Draw")


class ClaimError(AssertionError):
    """The evidence goes against the verdict, or is no evidence at all.

    >>> exact("a number is not a condition", 1)
    Traceback (most recent call last):
    mutualism.claims.evidence.ClaimError: a number is not a condition: expected True or False, got 1
    """


@dataclass(frozen=True)
class Evidence:
    """The outcome `ok` of one check, with `what` was compared and by which `kind` of method.

    `detail` goes on the card, and `found` into an error's message. `counterexample` has the values
    that refute the statement, or None.

    >>> exact("7 is odd", 7 % 2 == 1).kind
    'exact'
    """

    what: str
    kind: str
    ok: bool
    detail: str = ""  # for the reader; the same on every machine
    found: str = ""  # for the error message
    counterexample: Any = None

    def __post_init__(self) -> None:
        if not isinstance(self.what, str) or not self.what.strip():
            raise ClaimError("evidence starts with a phrase that says what was compared")

    def __bool__(self) -> bool:
        return self.ok


def identity(what: str, left: Symbolic, right: Symbolic) -> Evidence:
    """Whether `left` and `right` are equal for all values of the symbols.

    They are SymPy expressions, matrices or lists. True means that the difference simplifies to 0,
    and False that it is not 0 at some point. `what` says in a phrase what was compared.

    >>> x = sympy.Symbol("x")
    >>> identity("a difference of squares", (x - 1) * (x + 1), x**2 - 1).ok
    True
    """
    lefts, rights = _paired(what, np.array(left, dtype=object), np.array(right, dtype=object))
    for a, b in zip(lefts.flat, rights.flat):
        difference = _expression(what, a) - _expression(what, b)
        if not _vanishes(what, difference):
            return Evidence(what, "symbolic", False, found=f"the difference is {difference}")
    return Evidence(what, "symbolic", True)


def exact(what: str, condition: Condition) -> Evidence:
    """A `condition` that was decided in exact arithmetic.

    `what` says in a phrase what was compared.

    >>> exact("the threshold is passed", sympy.Rational(17, 8) > 2).ok
    True
    """
    return Evidence(what, "exact", _truth(what, condition))


def numerical(
    what: str, value: ArrayLike, expected: ArrayLike | None = None, tolerance: float | None = None
) -> Evidence:
    """Whether every entry of `value` is within `tolerance` of `expected`.

    Without those two, `value` is a condition that was decided in floats. `what` says in a phrase
    what was compared.

    >>> numerical("the frequency", 1.41421356, np.sqrt(2), 1e-6).ok
    True
    """
    if expected is None and tolerance is None:
        return Evidence(what, "numerical", _truth(what, value))
    if expected is None or tolerance is None or not 0 <= tolerance < np.inf:
        raise ClaimError(f"{what}: give an expected value and a finite tolerance of 0 or more")
    values, targets = _paired(what, _numbers(what, value), _numbers(what, expected))
    error = float(np.abs(values - targets).max())
    found = f"got {value!s}, expected {expected!s}, off by {error:.3g}"
    return Evidence(
        what, "numerical", error <= float(tolerance), f"tolerance {float(tolerance):.2g}", found
    )


def sampled(
    what: str,
    test: Callable[[Draw], Any],
    draw: Callable[[np.random.Generator], Draw],
    *,
    count: int,
    seed: int,
) -> Evidence:
    """Whether `test(draw(rng))` is True for `count` seeded draws. Keeps the first counterexample.

    `draw` makes one case from a NumPy generator, which starts from `seed`. `what` says in a phrase
    what was compared.

    >>> sampled("squares", lambda x: x * x >= 0, lambda rng: rng.normal(), count=50, seed=1).ok
    True
    """
    _check_sample(what, count, seed)
    rng = np.random.default_rng(seed)
    for number in range(1, count + 1):
        case = draw(rng)
        if not _truth(what, test(case)):
            detail = f"draw {number:,} of {count:,}, seed {seed}"
            return Evidence(what, "sampling", False, detail, f"counterexample {case!r}", case)
    return Evidence(what, "sampling", True, f"{count:,} draws, seed {seed}")


def simulated(what: str, condition: Condition, *, count: int, seed: int) -> Evidence:
    """A `condition` on a Monte Carlo experiment of `count` runs that the caller has made.

    `seed` is the one that the runs used. `what` says in a phrase what was compared.

    >>> tosses = np.random.default_rng(1).random(1000) < 0.5
    >>> simulated("the coin is fair", abs(tosses.mean() - 0.5) < 0.05, count=1000, seed=1).detail
    '1,000 runs, seed 1'
    """
    _check_sample(what, count, seed)
    runs = "1 run" if count == 1 else f"{count:,} runs"
    return Evidence(what, "sampling", _truth(what, condition), f"{runs}, seed {seed}")


def _truth(what: str, condition: Any) -> bool:
    if isinstance(condition, bool | np.bool_ | sympy.logic.boolalg.BooleanAtom):
        return bool(condition)
    raise ClaimError(f"{what}: expected True or False, got {condition!r}")


def _check_sample(what: str, count: int, seed: int) -> None:
    for name, value, least in (("count", count, 1), ("seed", seed, 0)):
        if isinstance(value, bool) or not isinstance(value, Integral) or value < least:
            raise ClaimError(f"{what}: {name} must be a whole number from {least}, not {value!r}")


def _paired(what: str, left: np.ndarray, right: np.ndarray) -> tuple[np.ndarray, ...]:
    """Match entry with entry. One value may stand for all, and a column for a list."""
    left, right = left.squeeze(), right.squeeze()
    if not left.size or not right.size:
        raise ClaimError(f"{what}: there is nothing to compare")
    if right.ndim and left.shape != right.shape:
        raise ClaimError(f"{what}: the shapes {left.shape} and {right.shape} differ")
    return tuple(np.broadcast_arrays(left, right))


def _numbers(what: str, value: Any) -> np.ndarray:
    try:
        numbers = np.array(value, dtype=object).astype(complex)
    except (TypeError, ValueError):
        raise ClaimError(f"{what}: expected numbers, got {value!r}") from None
    if not np.isfinite(numbers).all():
        raise ClaimError(f"{what}: {value!r} is not finite")
    return numbers


def _expression(what: str, value: Any) -> sympy.Expr:
    try:
        expression = sympy.sympify(value, strict=True)  # strict: text is refused, not evaluated
    except sympy.SympifyError:
        expression = None
    if not isinstance(expression, sympy.Expr) or expression.has(sympy.nan, sympy.zoo):
        raise ClaimError(f"{what}: expected a SymPy expression with a value, got {value!r}")
    if expression.has(sympy.Float):
        raise ClaimError(f"{what}: {value!r} holds a float; use Rational, or numerical()")
    return expression


def _vanishes(what: str, difference: sympy.Expr) -> bool:
    """A failure to simplify refutes nothing, so False needs a point where the value is not 0."""
    difference = difference.doit()
    if _cancels(difference) or sympy.expand(sympy.numer(sympy.together(difference))) == 0:
        return True
    unknown = difference.atoms(AppliedUndef, sympy.Derivative, sympy.Subs)
    if not unknown and _has_nonzero_value(difference):
        return False
    difference = sympy.simplify(difference)
    if difference == 0:
        return True
    unknown = difference.atoms(AppliedUndef, sympy.Derivative, sympy.Subs)
    if _has_nonzero_value(difference.xreplace({part: sympy.Dummy() for part in unknown})):
        return False
    raise ClaimError(f"{what}: cannot decide whether {difference} is 0; rewrite it")


def _cancels(expression: sympy.Expr) -> bool:
    """Whether a ratio of polynomials is 0. SymPy's factoring is random, and can run for hours."""
    symbols = list(expression.free_symbols)
    ring = fmpq_mpoly_ctx.get(("x", len(symbols)))
    try:
        top, _ = RatioReader(ring, dict(zip(symbols, ring.gens()))).read(expression)
    except (LookupError, ZeroDivisionError):
        return False
    return bool(top.is_zero())


def _has_nonzero_value(expression: sympy.Expr) -> bool:
    rng = random.Random(0)
    symbols = sorted(expression.free_symbols, key=str)
    for _ in range(6):
        point = {symbol: _allowed_value(symbol, rng) for symbol in symbols}
        try:
            value = expression.subs(point).evalf(30, strict=True)
        except (ArithmeticError, TypeError):  # no digit is certain, or the value is not real
            continue
        if value.is_number and value.is_finite and abs(value) > 1e-60:
            return True
    return False


def _allowed_value(symbol: sympy.Symbol, rng: random.Random) -> sympy.Rational:
    size = sympy.Rational(rng.randint(1, 99), 1 if symbol.is_integer else rng.randint(1, 99))
    if symbol.is_nonnegative or symbol.is_nonpositive:
        return size if symbol.is_nonnegative else -size
    return rng.choice((size, -size))
