# %% [markdown]
# # Sweeps, small and large
#
# `sweep(model, axes, measure)` calls `measure` on the model at every combination of the values in
# `axes`. The result's `values` has one dimension for each axis, in the order given. A run of more
# than two seconds shows a progress bar.
#
# ## On one core
#
# Here two competitors meet, for 400 pairs of competition coefficients.

# %%
import numpy as np

from mutualism import Model, equilibria, sweep
from mutualism.display import outcome_map, show
from mutualism.display.style import OUTCOMES, YELLOW

rivals = Model.from_text("x' = x*(1 - x - a*y); y' = y*(1 - y - b*x)", a=1, b=1)
axes = {"a": np.arange(0.5, 20) / 10, "b": np.arange(0.5, 20) / 10}


def survivors(found):
    names = {(True, False): "x", (False, True): "y", (True, True): "both"}
    return " or ".join(sorted(names[tuple(sink.point > 0)] for sink in found.sinks))


serial = sweep(rivals, axes, lambda model: survivors(equilibria(model)))
serial

# %% tags=["hide-input"]
shades = {"both": OUTCOMES["all"], "x": OUTCOMES["first"], "y": OUTCOMES["second"]}
ax = outcome_map(serial, colours=shades | {"x or y": YELLOW})
show(
    ax.figure,
    "sweeps-rivals",
    "Who survives, as drawn by `outcome_map`.",
    "A square in four quarters. Both species survive at lower left, one or the other at upper "
    "right, and a fixed winner in each of the other two.",
)

# %% [markdown]
# ## On many cores
#
# Pass any `concurrent.futures` executor. The points are sent in chunks of up to 500, and the
# results are the same as on one core.
#
# A process pool must be able to import the measure, so define it in a module and not as a `lambda`.
# In a script, start the pool under `if __name__ == "__main__":`. Threads give the same results
# but gain little, since the solvers hold Python's global lock.
#
# A random measure should make its own generator, from a seed that depends on the parameters. A
# generator made outside it is copied to each chunk, and every copy gives the same numbers.

# %%
from concurrent.futures import ProcessPoolExecutor

if __name__ == "__main__":
    with ProcessPoolExecutor(2) as pool:
        shared = sweep(rivals, axes, equilibria, executor=pool)
    assert [survivors(found) for found in shared.values.flat] == serial.values.ravel().tolist()

# %% [markdown]
# ## On many machines
#
# Pass a Dask client, or its `get_executor()`. Dask can send a `lambda` or a function defined in a
# notebook, and its workers may have any number of threads. Every point is measured afresh, even if
# Dask has seen the same task before. Dask is no dependency of the library: install
# `dask[distributed]` to use it.
#
# ```python
# from dask.distributed import Client
#
# with Client() as client:
#     grid = sweep(rivals, axes, equilibria, executor=client)
# ```
#
# `Client()` starts a cluster on this machine, which is what our tests use. For several machines,
# give it the address of a scheduler, and install the library on every worker.
#
# ## When a point fails
#
# An exception at one point does not end the sweep. The point goes into `failures` with its
# parameters, its place in `values` holds NaN (or `None` among objects), and one warning gives the
# count. Below, there is no coexistence to measure at $a = 1.5$.

# %%
import warnings

with warnings.catch_warnings(action="ignore"):
    grid = sweep(
        rivals.with_parameters(b=0.5),
        {"a": [0, 0.5, 1.5]},
        lambda model: equilibria(model).interior[0].point[0],
    )
grid.values.round(3).tolist(), grid.failures
