"""One measurement, repeated over a grid of parameter values."""

import itertools
import math
import numbers
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Executor, Future, as_completed
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mutualism.analysis.arguments import checked_number, checked_parameter
from mutualism.errors import ModelError
from mutualism.model import Model
from mutualism.notebook import in_words
from mutualism.progress import progress

CHUNKS = 64
LARGEST_CHUNK = 500
Measure = Callable[[Model], Any]
Submit = Callable[..., Future]


@dataclass(frozen=True)
class Failure:
    """The `parameters` at which the measurement raised an exception, and that `error` as text."""

    parameters: dict[str, Any]
    error: str

    def __repr__(self) -> str:
        where = ", ".join(f"{name} = {value}" for name, value in self.parameters.items())
        return f"at {where}: {self.error}"


@dataclass(frozen=True, eq=False)
class Sweep:
    """`values` has one dimension for each of the `axes`, with NaN or None at the `failures`.

    `shape` is the length of each axis, and `labels` has the model's words for its parameters.
    """

    axes: dict[str, list[Any]]
    values: NDArray[Any]
    failures: list[Failure]
    labels: Mapping[str, str] | None = None

    @property
    def shape(self) -> tuple[int, ...]:
        return self.values.shape

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.values, dtype=dtype, copy=copy)

    def __len__(self) -> int:
        return len(self.values)

    def __getitem__(self, index: Any) -> Any:
        return self.values[index]

    def __repr__(self) -> str:
        grid = " by ".join(
            f"{len(values)} of {in_words(name, self.labels)}" for name, values in self.axes.items()
        )
        return f"Sweep over {grid}, with {len(self.failures)} failed"


def sweep(
    model: Model,
    axes: Mapping[str, Iterable[Any]],
    measure: Measure,
    executor: Executor | None = None,
) -> Sweep:
    """Call `measure(model)` at every combination of the parameter values in `axes`.

    An `executor` from `concurrent.futures`, or a Dask client, may share the work. A point that
    raises is listed in `failures`, with a warning, and the others are kept.

    `model` gives the values of the other parameters.

    >>> from mutualism import Model, equilibria
    >>> fishery = Model.from_text("x' = x*(1 - x) - h", h=0)
    >>> sweep(fishery, {"h": [0.2, 0.25, 0.3]}, lambda m: len(equilibria(m))).values.tolist()
    [2, 1, 0]
    """
    grid = _checked_axes(model, axes)
    if not callable(measure):
        raise ModelError(f"The measure must be a function of a model, not {measure!r}.")
    submit = None if executor is None else _submitter(executor)
    points = [dict(zip(grid, row, strict=True)) for row in itertools.product(*grid.values())]
    results: list[Any] = [None] * len(points)
    done = 0
    with progress(len(points), "Sweeping") as reached:
        for first, chunk in _chunks(model, points, measure, submit):
            results[first : first + len(chunk)] = chunk
            reached(done := done + len(chunk))
    failures = [result for result in results if isinstance(result, Failure)]
    if failures:
        message = f"{len(failures)} of {len(points)} points failed, the first {failures[0]!r}"
        warnings.warn(message, RuntimeWarning, stacklevel=2)
    shape = [len(axis) for axis in grid.values()]
    return Sweep(grid, _array(results).reshape(shape), failures, model.labels)


def _checked_axes(model: Model, axes: Mapping[str, Iterable[Any]]) -> dict[str, list[Any]]:
    if not isinstance(axes, Mapping) or not axes:
        raise ModelError("The axes must map one or more parameter names to lists of values.")
    grid = {}
    for name, values in axes.items():
        if isinstance(values, str) or not np.iterable(values) or not (listed := list(values)):
            raise ModelError(f"The axis for {name!r} must be a list of one or more values.")
        checked_parameter(model, name)
        for value in listed:
            checked_number(value, f"A value on the axis for {name!r}")
        grid[str(name)] = listed
    return grid


def _submitter(executor: Any) -> Submit:
    if isinstance(executor, type):
        raise ModelError(f"The executor must be an instance: write {executor.__name__}().")
    if hasattr(executor, "get_executor"):  # a Dask client, whose own futures are of another kind
        executor = executor.get_executor()
    if not hasattr(executor, "submit"):
        raise ModelError(f"The executor must have a submit method; {executor!r} has none.")
    # Dask runs tasks that look alike only once, which would make a random measure repeat itself.
    is_dask = any(kind.__module__.startswith("distributed.") for kind in type(executor).__mro__)
    return partial(executor.submit, pure=False) if is_dask else executor.submit


def _chunks(
    model: Model, points: list[dict[str, Any]], measure: Measure, submit: Submit | None
) -> Iterator[tuple[int, list[Any]]]:
    if submit is None:
        yield from ((i, _measure_all(model, [point], measure)) for i, point in enumerate(points))
        return
    size = min(max(math.ceil(len(points) / CHUNKS), min(4, len(points) // 4), 1), LARGEST_CHUNK)
    futures = {
        submit(_measure_all, model, points[first : first + size], measure): first
        for first in range(0, len(points), size)
    }
    try:
        for future in as_completed(futures):
            first = futures[future]
            if error := future.exception():  # a worker died, or the measure does not pickle
                yield first, [_failure(point, error) for point in points[first : first + size]]
            else:
                yield first, future.result()
    finally:
        for future in futures:
            future.cancel()


def _measure_all(model: Model, points: list[dict[str, Any]], measure: Measure) -> list[Any]:
    results = []
    for point in points:
        try:
            results.append(measure(model.with_parameters(**point)))
        except Exception as error:  # the caller's code may raise anything
            results.append(_failure(point, error))
    return results


def _failure(point: dict[str, Any], error: BaseException) -> Failure:
    return Failure(point, f"{type(error).__name__}: {error}")


def _array(results: list[Any]) -> NDArray[Any]:
    good = [result for result in results if not isinstance(result, Failure)]
    if all(isinstance(result, numbers.Number | np.bool_) for result in good):
        return np.array([np.nan if isinstance(r, Failure) else r for r in results])
    values = (None if isinstance(result, Failure) else result for result in results)
    return np.fromiter(values, dtype=object, count=len(results))
