"""The model: the one place where an equation lives."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
import sympy
from numpy.typing import ArrayLike

from mutualism.equations import parse, parse_file
from mutualism.equations.arithmetic import Number, exact_number, measure
from mutualism.equations.assembly import with_values
from mutualism.equations.doubts import warn
from mutualism.equations.expressions import expression
from mutualism.equations.linear import linear_among, rows_if_linear
from mutualism.equations.reduction import reduced, removable
from mutualism.equations.starts import Start, read_start
from mutualism.equations.system import Array, Source, System, symbol
from mutualism.equations.totals import Total, conserved_totals
from mutualism.equations.writing import to_latex, to_text
from mutualism.errors import ModelError


class _Table(dict[str, Any]):
    """A dictionary that cannot be changed. Unlike a mappingproxy, it pickles."""

    def _refuse(self, *args: Any, **keywords: Any) -> Any:
        raise TypeError("A model cannot be changed. Use with_parameters for a new one.")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (dict(self),)


class Model:
    """A system of autonomous differential equations, with values for its parameters.

    A model never changes. Two are equal if their variables, equations, values, initial
    values, window, bounds and aux quantities are, however they were typed or labelled.

    >>> model = Model.from_text("N' = r N (1 - N/K); K = 10", r=1.5)
    >>> model.variables, dict(model.parameters)
    (('N',), {'K': 10.0, 'r': 1.5})
    >>> model.equations
    (N*r*(1 - N/K),)
    """

    _source: Source

    def __init__(self, source: Source) -> None:
        if not isinstance(source, Source):
            raise ModelError("Make a model with Model.from_text or Model.from_file.")
        self.__dict__["_source"] = source if source.definitions else parse(to_text(source), {})

    @classmethod
    def from_text(cls, text: str, /, **parameters: Number) -> Model:
        """Read typed, pasted or XPP `text`. Keywords give `parameters` values, or replace them.

        >>> Model.from_text("x′ = α·x² − |x|", α=2).equations
        (x**2*α - Abs(x),)
        """
        source = parse(text, _exact(parameters))
        warn(source.doubts)
        return cls(source)

    @classmethod
    def from_file(cls, path: str | os.PathLike[str], /, **parameters: Number) -> Model:
        r"""Read the file at `path`, as XPP if it ends in .ode. `parameters` are as in `from_text`.

        >>> import pathlib, tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     path = pathlib.Path(folder, "decay.ode")
        ...     _ = path.write_text("x'=-K*x\npar k=2\ninit x=5\ndone")
        ...     model = Model.from_file(path)
        >>> dict(model.parameters), dict(model.initial)
        ({'k': 2.0}, {'x': 5.0})
        """
        source = parse_file(path, _exact(parameters))
        warn(source.doubts)
        return cls(source)

    def with_parameters(self, /, **values: Number) -> Model:
        """The same equations with other `values`. No symbolic work is done again.

        >>> model = Model.from_text("x' = x*(K - x); K = r/c; r = 3; c = 2")
        >>> dict(model.with_parameters(r=0.1).derived)
        {'K': 0.05}
        """
        return _labelled(Model(with_values(self._source, _exact(values))), self.labels)

    def with_labels(self, /, **words: str) -> Model:
        """The same model, whose axes, sliders, tables and sentences use these `words`.

        Write a label as it would stand inside a sentence, with no "the". It is plain text.

        >>> model = Model.from_text("x' = x*(r - x)", r=1).with_labels(x="oaks", r="growth rate")
        >>> dict(model.with_parameters(r=2).labels)
        {'x': 'oaks', 'r': 'growth rate'}
        """
        labels, known = dict(self.labels), self.variables + self.system.parameters
        for name, label in words.items():
            if (spelt := self._source.spelling(name)) not in known:
                raise ModelError(
                    f"The model has no variable or parameter {name!r} to label. "
                    f"It has {', '.join(known)}."
                )
            if not isinstance(label, str) or not label.strip():
                raise ModelError(f"The label of {name} must be some words, not {label!r}.")
            labels[spelt] = " ".join(label.split())
        return _labelled(Model(self._source), labels)

    @property
    def labels(self) -> Mapping[str, str]:
        """The words that `with_labels` gave, by name. A model's text does not hold them."""
        return _Table(self.__dict__.get("_labels", {}))

    def to_text(self) -> str:
        """Clean text that `from_text` reads to an equal model.

        >>> print(Model.from_text("x' = 2x(a - x); x(0) = .5", a=0.1).to_text(), end="")
        dx/dt = 2*x*(a - x)
        a = 0.1
        x(0) = 0.5
        """
        return to_text(self._source)

    @property
    def system(self) -> System:
        """The part that does not depend on the values, shared by `with_parameters`."""
        return self._source.system

    @property
    def variables(self) -> tuple[str, ...]:
        """The names of the variables, in the order of their equations."""
        return self.system.variables

    @property
    def exact_parameters(self) -> Mapping[str, Fraction]:
        """The parameters as fractions: 0.1 is 1/10."""
        return _Table(self._source.values)

    @property
    def parameters(self) -> Mapping[str, float]:
        """The parameters by name: first those in the text, then those given as keywords."""
        return _Table({name: float(v) for name, v in self._source.values.items()})

    @cached_property
    def values(self) -> tuple[np.float64, ...]:
        """Parameter values in order, as NumPy floats so that 1/0 gives inf and no exception."""
        return tuple(map(np.float64, self.parameters.values()))

    @property
    def derived(self) -> Mapping[str, float]:
        """The named quantities that follow from the parameters alone."""
        trees = self._source.formulas["quantity"]
        found = {name: measure(tree, self._source.values)[0] for name, tree in trees.items()}
        return _Table({name: float(v) for name, v in found.items() if v is not None})

    @property
    def initial(self) -> Mapping[str, float]:
        """The initial values that the text gives."""
        return _Table(self._source.initial)

    @property
    def window(self) -> Mapping[str, tuple[float, float]] | None:
        """The (low, high) that the text gives, for some variables or all; None if for none."""
        return dict(self._source.window) or None

    @property
    def bounds(self) -> Mapping[str, sympy.Expr]:
        """The bounds on the domain, each with a formula that is positive inside it.

        >>> dict(Model.from_text("x' = x*(1 - x - y); y' = -y; x + y <= 1").bounds)
        {'x + y <= 1': -x - y + 1}
        """
        return _Table(self._source.bounds)

    @property
    def conserved(self) -> tuple[sympy.Expr, ...]:
        """The weighted sums of the variables that never change, at these parameter values.

        >>> Model.from_text("N' = m*P - N*P/e; P' = N*P - e*m*P", m=1, e=0.5).conserved
        (N + P/e,)
        """
        return tuple(sympy.Matrix(total.weights).dot(self.symbols) for total in self._totals)

    @property
    def _totals(self) -> tuple[Total, ...]:
        return conserved_totals(self.system, tuple(self._source.values.values()))

    def reduced(self, start: Start | None = None) -> Model:
        """The model on the totals of a `start` (by default its initial values).

        It has a variable fewer for each conserved total, and a bound that keeps that variable
        from being negative. The totals become parameters: `total`, or `total1`, `total2` and so
        on. A parameter without whose present value a total would not be conserved is fixed.

        >>> sis = Model.from_text("S' = I - 2*S*I; I' = 2*S*I - I")
        >>> print(sis.reduced([0.9, 0.1]).to_text(), end="")
        dI/dt = 2*S*I - I
        S = -I + total
        S >= 0
        total = 1
        I(0) = 0.1
        """
        if start is None and not self.initial and not self._totals:
            return self
        state = read_start(self._source, start)
        if not (totals := self._totals):
            return self
        model = Model(reduced(self._source, totals, removable(self._source, totals, state), state))
        known = model.variables + model.system.parameters
        return _labelled(model, {x: words for x, words in self.labels.items() if x in known})

    @cached_property
    def linear_quantities(self) -> Mapping[str, sympy.Expr]:
        """The named quantities that are linear in the variables, such as z = 1 - x - y."""
        return _Table(linear_among(tuple(self._source.formulas["quantity"].items()), self.system))

    @cached_property
    def _quantity_rows(self) -> Array | None:
        trees = self._source.formulas["quantity"].values()
        return rows_if_linear(trees, self.variables, self.parameters)

    @property
    def symbols(self) -> tuple[sympy.Symbol, ...]:
        """The variables as real SymPy symbols."""
        return self.system.symbols

    def symbol(self, name: str) -> sympy.Symbol:
        """The SymPy symbol of the variable or parameter with this `name`.

        >>> model = Model.from_text("x' = -k*x^2", k=2)
        >>> model.equations[0].diff(model.symbol("k"))
        -x**2
        """
        spelt = self._source.spelling(str(name))
        if spelt not in self.variables + self.system.parameters:
            raise ModelError(f"The model has no variable or parameter {name!r}.")
        return symbol(spelt)

    def symbols_named(self, names: str) -> tuple[sympy.Symbol, ...]:
        """Several symbols at once, from `names` with spaces between them.

        >>> Model.from_text("x' = -k*x", k=2).symbols_named("k x")
        (k, x)
        """
        return tuple(map(self.symbol, names.replace(",", " ").split()))

    @property
    def equations(self) -> tuple[sympy.Expr, ...]:
        """The right-hand sides in SymPy, with helpers written out and parameters as symbols."""
        return self.system.equations

    @cached_property
    def substituted(self) -> tuple[sympy.Expr, ...]:
        """The right-hand sides with the exact values of the parameters put in."""
        trees = self._source.formulas["equation"].values()
        return tuple(expression(tree, self._source.values) for tree in trees)

    def rhs(self, state: ArrayLike) -> Array:
        """The rates of change at a `state` of shape (variables, ...).

        >>> Model.from_text("x' = y; y' = -x").rhs([1, 2]).tolist()
        [2.0, -1.0]
        """
        return self.system.rhs(self._checked(state), self.values)

    def jacobian(self, state: ArrayLike) -> Array:
        """The derivatives of the rates at a `state`, of shape (variables, variables, ...).

        >>> Model.from_text("x' = x*y; y' = -x").jacobian([1, 2]).tolist()
        [[2.0, 1.0], [-1.0, 0.0]]
        """
        entries = self.system.jacobian(self._checked(state), self.values)
        return entries.reshape(len(self.variables), len(self.variables), *entries.shape[1:])

    def auxiliary(self, state: ArrayLike) -> dict[str, Array]:
        """The aux quantities at a `state`. Along an orbit, pass `path.states.T`.

        >>> model = Model.from_text("x' = y; y' = -x; aux energy = (x^2 + y^2)/2")
        >>> float(model.auxiliary([3, 4])["energy"])
        12.5
        """
        function = self.system.compiled(*self._source.auxiliary.values())
        rows = function(self._checked(state), self.values)
        return dict(zip(self._source.auxiliary, rows, strict=True))

    def _checked(self, state: ArrayLike) -> Array:
        try:
            array = np.asarray(state, dtype=float)
        except (TypeError, ValueError):
            raise ModelError(f"The state must hold numbers, not {state!r:.60}.") from None
        if array.shape[:1] != (len(self.variables),):
            raise ModelError(
                f"The state has shape {array.shape}; its first axis must have one entry for each "
                f"of {', '.join(self.variables)}."
            )
        return array

    @cached_property
    def _identity(self) -> tuple[Any, ...]:
        source = self._source
        tables = (source.values, source.initial, source.window, source.auxiliary)
        parts = (frozenset(table.items()) for table in tables)
        return self.variables, self.equations, frozenset(source.bounds.values()), *parts

    def __eq__(self, other: object) -> bool:
        return self._identity == other._identity if isinstance(other, Model) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._identity)

    def __setattr__(self, name: str, value: object = None) -> None:
        raise AttributeError("A model cannot be changed. Use with_parameters for a new one.")

    __delattr__ = __setattr__

    def __reduce__(self) -> tuple[Any, ...]:
        # SymPy rewrites what it unpickles, so the equations travel as text.
        source = self._source
        text = to_text(replace(source, values={}))
        recipe = _restored, (text, dict(source.values), source.ignores_case)
        return (*recipe, {"_labels": dict(self.labels)}) if self.labels else recipe

    def __repr__(self) -> str:
        return f"Model.from_text({'; '.join(self.to_text().splitlines())!r})"

    def _repr_latex_(self) -> str:
        return f"$${to_latex(self._source)}$$"


def _labelled(new: Model, labels: Mapping[str, str]) -> Model:
    new.__dict__["_labels"] = labels
    return new


def _exact(values: Mapping[str, Any]) -> dict[str, Fraction]:
    return {name: exact_number(value, f"Parameter {name!r}") for name, value in values.items()}


def _restored(text: str, values: dict[str, Fraction], ignores_case: bool) -> Model:
    # A sweep sends a worker many models with one text; they share one System there too.
    sources = _sources(text, tuple(values))
    if not sources:
        sources.append(parse(text + "".join(f"{name} = 0\n" for name in values), values))
    return Model(replace(sources[0], values=values, ignores_case=ignores_case))


@lru_cache(maxsize=32)
def _sources(text: str, parameters: tuple[str, ...]) -> list[Source]:
    return []
