"""Equations without parameter values, and the symbolic work that all values share."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, lru_cache, reduce
from itertools import takewhile
from typing import Any

import numpy as np
import sympy
from numpy.typing import NDArray
from sympy.core.function import Application

from mutualism.equations.doubts import Doubt
from mutualism.equations.layers import Layers
from mutualism.equations.tokens import normal
from mutualism.equations.tree import Definition, Node

Array = NDArray[np.float64]
Compiled = Callable[[Any, Any], Array]

LARGE = 10  # with this many variables, layers of matrices are quicker than generated code
_OPERATION = sympy.Add | sympy.Mul | sympy.Pow | Application
# SymPy compares every pair of arguments each time it rebuilds a Min or a Max.
_OPAQUE = {sympy.Min: sympy.Function("least"), sympy.Max: sympy.Function("greatest")}
_OPAQUE[sympy.Heaviside] = sympy.Function("step")  # and would print this one as a Piecewise
_RAISED = sympy.Function("raised")  # Python's ** can make constants complex
_IMPLEMENTED = {
    "raised": np.float_power,
    "least": lambda *parts: reduce(np.minimum, parts),
    "greatest": lambda *parts: reduce(np.maximum, parts),
    "step": np.heaviside,
}


def symbol(name: str) -> sympy.Symbol:
    return sympy.Symbol(name, real=True)


@dataclass(frozen=True)
class System:
    """Right-hand sides, one a variable, in the symbols of the variables and parameters."""

    variables: tuple[str, ...]
    parameters: tuple[str, ...]
    equations: tuple[sympy.Expr, ...]

    def __reduce__(self) -> tuple[Any, ...]:
        # Compiled functions do not pickle; they are rebuilt on demand.
        return System, (self.variables, self.parameters, self.equations)

    @cached_property
    def symbols(self) -> tuple[sympy.Symbol, ...]:
        return tuple(map(symbol, self.variables))

    @cached_property
    def parameter_symbols(self) -> tuple[sympy.Symbol, ...]:
        return tuple(map(symbol, self.parameters))

    @cached_property
    def growth_rates(self) -> tuple[sympy.Expr | None, ...]:
        """Per-capita rates f/x, or None where the variable is no factor of its equation."""
        return tuple(map(_divided, self.equations, self.symbols))

    @property
    def has_face(self) -> list[bool]:
        """For each variable, whether it has a growth rate, and so stays zero once it is zero."""
        return [rate is not None for rate in self.growth_rates]

    @property
    def is_large(self) -> bool:
        return len(self.variables) >= LARGE

    @cached_property
    def rhs(self) -> Compiled:
        return self.compiled(*self.equations) if self.is_large else self.compile(self.equations)

    @cached_property
    def jacobian(self) -> Compiled:
        """The entries, row by row."""
        return self.slopes(self.equations)

    def slopes(self, expressions: Sequence[sympy.Expr]) -> Compiled:
        """The derivatives of each expression by each variable, row by row."""
        if not isinstance(layers := self.is_large and self.compiled(*expressions), Layers):
            return self.compile(self.derivative(f, x) for f in expressions for x in self.symbols)
        return lambda state, values: layers.flat(state, values, (), first=1)

    @staticmethod
    def derivative(expression: sympy.Expr, by: sympy.Symbol) -> sympy.Expr:
        """Differentiate away from the kinks, taking every subexpression to be real."""
        if (expression := sympy.S(expression)) == by:
            return sympy.S.One
        if not expression.args or isinstance(expression, sympy.sign | sympy.Heaviside):
            return sympy.S.Zero
        if not isinstance(expression, _OPERATION):
            return expression.diff(by)
        inner = enumerate(System.derivative(part, by) for part in expression.args)
        return sympy.Add(*(sympy.Mul(*_outer(expression, i), d) for i, d in inner if d != 0))

    def scalar_function(self, expressions: Iterable[sympy.Expr]) -> Callable[[Any, Any], Any]:
        """f(state, values) as a plain list: the quickest form for one point at a time."""
        if self.is_large and (expressions := list(expressions)):
            return self.compile(expressions)
        # Our own names replace the user's, so no user's text reaches the generated code.
        state = [symbol(f"_v{i}") for i in range(len(self.variables))]
        values = [symbol(f"_p{i}") for i in range(len(self.parameters))]
        names = dict(zip(self.symbols + self.parameter_symbols, state + values, strict=True))
        renamed = [_renamed(sympy.S(e), names) for e in expressions]
        modules = [_IMPLEMENTED, "numpy"]
        return sympy.lambdify([state, values], renamed, modules, cse=_shared, docstring_limit=0)

    def compile(self, expressions: Iterable[sympy.Expr]) -> Compiled:
        """f(state, values) -> (expressions, ...), for a state of shape (variables, ...)."""
        if self.is_large and (expressions := list(expressions)):
            return Layers([*map(sympy.S, expressions)], self.symbols, self.parameter_symbols)
        function = self.scalar_function(entries := list(expressions))
        nonzero = [index for index, entry in enumerate(entries) if entry != 0]

        def evaluate(state: Any, values: Any) -> Array:
            state = np.asarray(state, dtype=float)
            rows = function(state, values)
            if state.ndim == 1:
                return np.array(rows, dtype=float)
            result = np.zeros((len(rows), *state.shape[1:]))
            for index in nonzero:
                result[index] = rows[index]
            return result

        return evaluate

    def compiled(self, *expressions: sympy.Expr) -> Compiled:
        """As `compile`, but remembered for the next call with the same expressions."""
        return _compiled(self, expressions)


_compiled = lru_cache(maxsize=256)(System.compile)


@dataclass(frozen=True)
class Source:
    """What a text says: the system, and the numbers and formulas that come with it."""

    system: System
    values: Mapping[str, Fraction]
    initial: Mapping[str, float] = field(default_factory=dict)
    window: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    auxiliary: Mapping[str, sympy.Expr] = field(default_factory=dict)
    definitions: tuple[Definition, ...] = ()  # as they were written
    # Kind of definition -> name -> its tree, with the helpers written out.
    formulas: Mapping[str, Mapping[str, Node]] = field(default_factory=dict)
    ignores_case: bool = False
    # As text, each bound -> what is positive inside it.
    bounds: Mapping[str, sympy.Expr] = field(default_factory=dict)
    sides: tuple[tuple[Node, Node], ...] = ()  # of each bound as written, the lesser first
    doubts: tuple[Doubt, ...] = ()  # for whoever gave the text

    def spelling(self, name: str) -> str:
        """A name as the model spells it."""
        key = str.lower if self.ignores_case else str
        known = [*self.values, *(d.name for d in self.definitions if d.kind != "aux")]
        return next((word for word in known if key(word) == key(normal(name))), name)


def _outer(expression: sympy.Expr, index: int) -> Sequence[sympy.Expr]:
    """The factors of the derivative with respect to one argument."""
    parts = expression.args
    others = parts[:index] + parts[index + 1 :]
    if expression.is_Add or expression.is_Mul:
        return others if expression.is_Mul else ()
    if expression.is_Pow:  # SymPy's own n*x^n/x is 0/0 at x = 0
        base, exponent = parts
        return (expression, sympy.log(base)) if index else (exponent, base ** (exponent - 1))
    if isinstance(expression, sympy.Abs):
        return (sympy.sign(parts[0], evaluate=False),)
    if isinstance(expression, sympy.Max | sympy.Min):
        lead = parts[index] - expression.func(*others, evaluate=False)
        lead = lead if isinstance(expression, sympy.Max) else -lead
        return (sympy.Heaviside(lead, evaluate=False),)
    return (expression.fdiff(index + 1),)


def _shared(expressions: list[sympy.Expr]) -> tuple[list[Any], list[sympy.Expr]]:
    """Common subexpressions. SymPy may find a 1/0 among them, which NumPy knows only as NaN."""
    steps, results = sympy.cse(expressions, list=False)
    undefined = {sympy.zoo: sympy.nan}
    return (
        [(name, step.xreplace(undefined)) for name, step in steps],
        [result.xreplace(undefined) for result in results],
    )


def _renamed(expression: sympy.Expr, names: Mapping[sympy.Symbol, sympy.Symbol]) -> sympy.Expr:
    if expression.is_Rational and max(abs(expression.p), expression.q) >= 2**63:
        return sympy.Float(expression, 17)  # NumPy's functions take no integers this long
    if isinstance(expression, _OPERATION):
        parts = [_renamed(part, names) for part in expression.args]
        if expression.is_Pow and expression.is_number and not expression.exp.is_Integer:
            return _RAISED(*parts)
        return _OPAQUE.get(expression.func, expression.func)(*parts, evaluate=False)
    return expression.xreplace(names)


def _divided(expression: sympy.Expr, x: sympy.Symbol) -> sympy.Expr | None:
    """expression / x, if x divides every term and the quotient has no pole on x = 0."""
    quotient = _quotient(expression, x)
    if quotient is None:
        return None
    if not any(_holds(part, x) for part in _nonlinear_parts(quotient)):
        return quotient
    on_face = quotient.xreplace({x: sympy.S.Zero})
    return None if on_face.has(sympy.zoo, sympy.nan, sympy.oo, -sympy.oo) else quotient


def _nonlinear_parts(node: sympy.Expr) -> list[sympy.Expr]:
    """The outermost powers and functions, which alone can have a pole."""
    if node.is_Add or node.is_Mul:
        return [part for term in node.args for part in _nonlinear_parts(term)]
    return [node] if node.args else []


def _holds(node: sympy.Expr, x: sympy.Symbol) -> bool:
    """As `node.has(x)`, in a tenth of the time."""
    return node.name == x.name if node.is_Symbol else any(_holds(part, x) for part in node.args)


def _quotient(expression: sympy.Expr, x: sympy.Symbol) -> sympy.Expr | None:
    base, exponent = expression.as_base_exp()
    if base == x and exponent.is_number and (exponent >= 1) is sympy.true:
        return x ** (exponent - 1)
    parts: Sequence[sympy.Expr] = expression.args
    if expression.is_Add:
        quotients = [*takewhile(lambda q: q is not None, (_quotient(term, x) for term in parts))]
        return sympy.Add(*quotients) if len(quotients) == len(parts) else None
    if expression.is_Mul:
        for index, factor in enumerate(parts):
            if (quotient := _quotient(factor, x)) is not None:
                return sympy.Mul(*parts[:index], quotient, *parts[index + 1 :])
    return sympy.S.Zero if expression == 0 else None
