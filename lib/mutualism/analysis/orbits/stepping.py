"""The one loop round LSODA, which copes with stiffness. It is safe on threads."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from scipy.integrate import LSODA

from mutualism.analysis.arguments import Mask
from mutualism.equations.system import Array

UNFELT = -50  # a density with a lower logarithm changes no rate, so it may rise freely
HEADROOM = 10  # how far one step may take a logarithm above its highest value so far


class _GaveUp(Exception):
    """LSODA can take no further step."""


def lsoda_steps(
    velocity: Callable[[Array], Array],
    first: Array,
    logged: Mask | bool,
    duration: float,
    jacobian: Callable[[Array], Array] | None = None,
    watch: Callable[[LSODA], None] | None = None,
    **options: Any,
) -> Iterator[tuple[float, Array]]:
    """The time and coordinates after each step. They end short of `duration` if LSODA fails.

    A rare species' logarithm rises in a straight line, which invites a step that runs far past its
    return. Above a ceiling the rates are given as zero, and so LSODA rejects that step.
    `watch` is shown the solver after each step, and may interpolate within it.
    """
    ceiling = np.where(logged, np.maximum(first, UNFELT) + HEADROOM, np.inf)
    capped = bool(np.any(logged))

    def guarded(_: float, u: Array) -> Array:
        return np.zeros(len(u)) if capped and np.count_nonzero(u > ceiling) else velocity(u)

    if jacobian is not None:
        options["jac"] = lambda _, u: jacobian(np.minimum(u, ceiling))
    solver = LSODA(guarded, 0, first, duration, **options)
    _fail_quietly(solver)
    while solver.status == "running":
        try:
            solver.step()
        except (_GaveUp, UserWarning):  # SciPy's warning, where the user has made it an error
            return
        if solver.status == "failed":
            return
        if capped:
            np.maximum(ceiling, solver.y + HEADROOM, out=ceiling)
        if watch:
            watch(solver)
        yield solver.t, solver.y


def _fail_quietly(solver: LSODA) -> None:
    """Catch a failure before SciPy warns of it, for the warning filters are shared by all threads.

    This reaches into SciPy. If its parts have moved, the steps are the same and the warning shows.
    """
    integrator: Any = getattr(getattr(solver, "_lsoda_solver", None), "_integrator", None)
    if (run := getattr(integrator, "runner", None)) is None:
        return

    def run_or_raise(*arguments: Any, **keywords: Any) -> Any:
        result = run(*arguments, **keywords)
        code = result[-1] if isinstance(result, tuple) else None
        if isinstance(code, int) and code < 0:
            raise _GaveUp
        return result

    integrator.runner = run_or_raise
