"""Many formulas at once, as a few matrix products.

Generated code does one operation at a time, and SymPy takes seconds to write it for a network.
Here each argument of a product, quotient or function is a linear form in earlier results, so all
the operations of one kind and depth are a layer: a matrix product, then one call to NumPy.
Gradients pass through the same matrices (the forward mode of automatic differentiation).
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache, cached_property, lru_cache, reduce
from typing import Any

import numpy as np
import sympy
from numpy.typing import NDArray
from scipy.sparse import csr_array

Array = NDArray[np.float64]
# (A result, the constants that multiply it) -> a further factor. Result 0 is the number 1.
Form = dict[tuple[int, tuple[int, ...]], float]

MOST_DENSE = 50_000  # entries of a matrix: with more, a sparse product is quicker
FEW_COLUMNS = 128  # and so it is for more columns than this
_ONE: Form = {(0, ()): 1.0}
_BINARY: dict[Any, Any] = {sympy.Pow: np.power, sympy.Min: np.minimum, sympy.Max: np.maximum}
_BINARY[sympy.Heaviside] = np.heaviside
_SLOPES: dict[Any, Callable[..., tuple[Any, ...]]] = {
    np.multiply: lambda u, v: (v, u),
    np.divide: lambda u, v: (1 / v, -u / v / v),
    np.power: lambda u, v: (v * u ** (v - 1), u**v * np.log(u)),
    np.minimum: lambda u, v: (np.heaviside(v - u, 0.5), np.heaviside(u - v, 0.5)),
    np.maximum: lambda u, v: (np.heaviside(u - v, 0.5), np.heaviside(v - u, 0.5)),
    np.heaviside: lambda u, v: (0 * u, 0 * v),
    np.abs: lambda u: (np.sign(u),),
    np.sign: lambda u: (0 * u,),
}


class Layers:
    """Formulas in variables and parameters, called as a compiled function is."""

    def __init__(
        self,
        formulas: Sequence[sympy.Expr],
        variables: Sequence[sympy.Symbol],
        parameters: Sequence[sympy.Symbol],
    ) -> None:
        self.formulas, self.variables, self.parameters = formulas, variables, parameters
        self._plan, self._bound = cache(self._new_plan), lru_cache(maxsize=8)(self._new_bound)

    def __call__(self, state: Any, values: Any, by: tuple[int, ...] | None = None) -> Array:
        """Of shape (formulas, ...).

        With `by`, the places of some parameters, a second axis has the value and then its
        derivatives by the variables and by those.
        """
        state, free = np.asarray(state, dtype=float), by or ()
        free += tuple(k for k, v in enumerate(values) if type(v) is np.ndarray and k not in free)
        n, shape = len(state), state.shape[1:]
        inputs = np.empty((n + len(free), *shape))
        inputs[:n] = state
        for row, k in enumerate(free, n):
            inputs[row] = values[k]
        bound = self._bound(free, tuple(v for k, v in enumerate(values) if k not in free))
        slopes = 0 if by is None else n + len(by)
        table = bound.table(inputs.reshape(len(inputs), math.prod(shape)), slopes)
        return table.reshape(len(table), *([] if by is None else [1 + slopes]), *shape)

    def flat(self, state: Any, values: Any, by: tuple[int, ...], first: int = 0) -> Array:
        """The same with its first two axes as one; from `first` = 1, without the values."""
        table = self(state, values, by)[:, first:]
        return table.reshape(table.shape[0] * table.shape[1], *table.shape[2:])

    def at_values(self, values: Any) -> Callable[[Array], Array]:
        """The quickest form for one state at a time. Each thread needs its own.

        Where one formula is infinite or undefined, others may come out as NaN.
        """
        return self._bound((), tuple(values)).for_one_state()

    def _new_plan(self, free: tuple[int, ...]) -> _Plan:
        inputs = [*self.variables, *(self.parameters[k] for k in free)]
        fixed = [p for k, p in enumerate(self.parameters) if k not in free]
        return _Plan(self.formulas, inputs, fixed)

    def _new_bound(self, free: tuple[int, ...], values: tuple[float, ...]) -> _Bound:
        return _Bound(self._plan(free), values)


class _Plan:
    """The layers, whatever the values of the `fixed` symbols."""

    def __init__(self, formulas: Sequence[sympy.Expr], inputs: list[Any], fixed: list[Any]) -> None:
        self.inputs, self.constants = len(inputs), list(fixed)
        self.forms: dict[sympy.Expr, Form] = {x: {(i, ()): 1.0} for i, x in enumerate(inputs, 1)}
        self.forms |= {p: {(0, (k,)): 1.0} for k, p in enumerate(fixed)}
        self.depths = [0] * (1 + len(inputs))
        self.groups: dict[Any, list[tuple[int, Sequence[Form]]]] = defaultdict(list)
        outputs = [self._form(formula) for formula in formulas]
        layers = sorted(self.groups.items(), key=lambda layer: layer[0][0])
        order = [*range(1 + len(inputs)), *(k for _, group in layers for k, _ in group)]
        self.size, self.places = len(order), np.argsort(order)
        # Each is an operation, the place of its results, and its first arguments, then its second.
        self.layers: list[tuple[Any, slice, tuple[Any, ...]]] = []
        start = 1 + len(inputs)
        for (_, operation), group in layers:
            sides = zip(*(forms for _, forms in group), strict=True)
            arguments = self._entries([form for side in sides for form in side], start)
            self.layers.append((operation, slice(start, start := start + len(group)), arguments))
        self.outputs = self._entries(outputs, start)
        derived = self.constants[len(fixed) :]
        self.derived = Layers(derived, fixed, ()) if derived else None

    def _form(self, node: sympy.Expr) -> Form:
        if node.is_Rational:
            return {(0, ()): node.p / node.q}
        if (form := self.forms.get(node)) is None:
            form = self.forms[node] = self._new_form(node)
        return form

    def _new_form(self, node: sympy.Expr) -> Form:
        if node.is_Add:
            total: Form = {}
            for term in node.args:
                for key, factor in self._form(term).items():
                    total[key] = total.get(key, 0) + factor
            return total
        if node.is_Mul:
            return self._product(node)
        if not node.args:
            return {(0, ()): float(node) if node.is_extended_real else math.nan}
        parts = [self._form(part) for part in node.args]
        if self.constants and all(map(_is_constant, parts)):
            return self._constant(node)
        if node.func in _BINARY:
            return reduce(lambda u, v: self._result(_BINARY[node.func], u, v), parts)
        return self._result(getattr(np, node.func.__name__.lower()), *parts)

    def _product(self, node: sympy.Expr) -> Form:
        number, constants = 1.0, tuple[int, ...]()
        above, below = list[Form](), list[Form]()
        for part in node.args:
            if part.is_Rational:
                number *= part.p / part.q
            elif part.is_Pow and part.exp == -1 and not _is_constant(self._form(part.base)):
                below.append(self._form(part.base))
            elif _is_constant(form := self._form(part)) and (len(form) == 1 or self.constants):
                (((_, own), factor),) = (form if len(form) == 1 else self._constant(part)).items()
                number, constants = number * factor, constants + own
            else:
                above.append(form)
        form = above[0] if above else _ONE
        for other in above[1:]:
            form = self._result(np.multiply, form, other)
        for other in below:
            form = self._result(np.divide, form, other)
        return {(k, own + constants): number * factor for (k, own), factor in form.items()}

    def _constant(self, node: sympy.Expr) -> Form:
        self.constants.append(node)
        return {(0, (len(self.constants) - 1,)): 1.0}

    def _result(self, operation: Any, *arguments: Form) -> Form:
        depth = 1 + max(self.depths[k] for form in arguments for k, _ in form)
        self.groups[depth, operation].append((len(self.depths), arguments))
        self.depths.append(depth)
        return {(len(self.depths) - 1, ()): 1.0}

    def _entries(self, forms: Sequence[Form], width: int) -> tuple[Any, ...]:
        """A matrix's shape, and the row, column, factor and constants of each term in it."""
        keys = [key for form in forms for key in form]
        rows = np.repeat(np.arange(len(forms)), [len(form) for form in forms])
        factors = np.array([factor for form in forms for factor in form.values()])
        most = max(len(own) for _, own in keys)
        constants = np.array([own + (-1,) * (most - len(own)) for _, own in keys], dtype=int)
        return (len(forms), width), rows, self.places[[k for k, _ in keys]], factors, constants


def _is_constant(form: Form) -> bool:
    return not any(k for k, _ in form)


class _Matrix:
    def __init__(self, entries: tuple[Any, ...], constants: Array) -> None:
        self.shape, rows, columns, factors, own = entries
        self.places, self.weights = (rows, columns), factors * constants[own].prod(axis=1)

    @cached_property
    def sparse(self) -> Any:
        return csr_array((self.weights, self.places), self.shape)

    @cached_property
    def quick(self) -> Any:
        """Dense if it is small. Its zeros then turn an infinite result into NaN for all."""
        if (size := math.prod(self.shape)) > MOST_DENSE:
            return self.sparse
        flat = np.ravel_multi_index(self.places, self.shape)
        return np.bincount(flat, self.weights, size).reshape(self.shape)

    def writer(self) -> Callable[[Array, Array], object]:
        """Writes the product with its first argument into its second."""
        if isinstance(matrix := self.quick, np.ndarray):
            return matrix.dot
        return lambda vector, out: np.copyto(out, matrix @ vector)


class _Bound:
    """A plan, with numbers in its matrices."""

    def __init__(self, plan: _Plan, values: tuple[float, ...]) -> None:
        derived = plan.derived(values, ()) if plan.derived else ()
        constants = np.array([*values, *derived, 1.0])
        self.plan, self.outputs = plan, _Matrix(plan.outputs, constants)
        self.layers = [
            (operation, place, _Matrix(arguments, constants))
            for operation, place, arguments in plan.layers
        ]

    def for_one_state(self) -> Callable[[Array], Array]:
        results, last = np.ones(self.plan.size), self.outputs.quick.dot
        inputs = results[1 : 1 + self.plan.inputs]
        steps = []
        for operation, place, matrix in self.layers:
            both = np.empty(matrix.shape[0])
            operands = tuple(both.reshape(operation.nin, -1))
            steps.append(
                (matrix.writer(), results[: place.start], both, operation, operands, results[place])
            )

        def evaluate(state: Array) -> Array:
            inputs[:] = state
            for write, known, both, operation, operands, new in steps:
                write(known, both)
                operation(*operands, out=new)
            return last(results)

        return evaluate

    def table(self, inputs: Array, slopes: int) -> Array:
        """Of shape (formulas, 1 + slopes, points): the derivatives are by the first inputs."""
        with np.errstate(all="ignore"):
            if inputs.shape[1] * (1 + slopes) <= FEW_COLUMNS:
                table = self._table(inputs, slopes, "quick")
                if math.isfinite(table.sum()):
                    return table
            return self._table(inputs, slopes, "sparse")

    def _table(self, inputs: Array, slopes: int, kind: str) -> Array:
        shape = (1 + slopes, inputs.shape[1])
        results = np.zeros((self.plan.size, *shape))
        results[0, 0], results[1 : 1 + len(inputs), 0] = 1, inputs
        results[1 : 1 + slopes, 1:] = _identity(slopes)
        flat = results.reshape(len(results), math.prod(shape))

        def times(matrix: _Matrix) -> Array:
            rows, columns = matrix.shape
            return getattr(matrix, kind).dot(flat[:columns]).reshape(rows, *shape)

        for operation, place, matrix in self.layers:
            new, both = results[place], times(matrix)
            arguments = [both[: len(new)], both[len(new) :]][: operation.nin]
            values = [argument[:, :1] for argument in arguments]
            for outer, argument in zip(_slopes(operation)(*values) if slopes else (), arguments):
                chain = outer * argument
                if kind == "sparse" and not np.isfinite(outer).all():
                    chain[argument == 0] = 0  # what does not vary has no slope to add
                new += chain
            new[:, :1] = operation(*values)
        return times(self.outputs)


@cache
def _identity(size: int) -> Array:
    return np.eye(size)[..., None]


@cache
def _slopes(operation: Any) -> Callable[..., tuple[Any, ...]]:
    if operation in _SLOPES:
        return _SLOPES[operation]
    u, function = sympy.Dummy(), getattr(sympy, operation.__name__.replace("arc", "a"))
    return sympy.lambdify(u, (function(u).fdiff(),), "numpy")
