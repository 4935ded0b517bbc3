"""Networks of plants and pollinators, against SciPy's LSODA.

SciPy gets the equations written out term by term in plain Python, as our model is. A second row
has the quicker of two tuned forms: the same on Python floats, and two matrix products.
"""

import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import sympy
from scipy.integrate import solve_ivp
from timing import best_time, peak_megabytes, side_by_side

from mutualism import bifurcations, orbit

sys.path.append(str(Path(__file__).parents[1]))
from networks import Network

SEEDS, DEATHS = range(5), np.linspace(0, 4, 100)


def written_out(model):
    """Makers of a function that works out each gain once: on SciPy's array, and on floats."""
    d = model.symbol("d")
    rates = [f.xreplace({model.symbol("h"): model.parameters["h"]}) for f in model.equations]
    rates = [f.xreplace({q: float(q) for q in f.atoms(sympy.Rational) if q.q > 1}) for f in rates]
    function = sympy.lambdify([model.symbols, d], rates, "math", cse=True)
    return (
        lambda deaths: lambda _, x: function(x, float(deaths)),
        lambda deaths: lambda _, x: function(x.tolist(), float(deaths)),
    )


def scipy_orbit(rhs, start, duration=100, tolerance=1e-12):
    path = solve_ivp(rhs, (0, duration), start, "LSODA", rtol=tolerance, atol=tolerance / 100)
    return path.y[:, -1]


def stepped(function, network):
    """The pollinators' mean density, as their death rate goes up and comes down again."""
    state, means = np.ones(len(network.growth)), []
    for deaths in (*DEATHS, *DEATHS[::-1]):
        state = scipy_orbit(function(deaths), state, 200, 1e-8)
        means.append(state[network.pollinators].mean())
    return np.array(means)


def orbit_rows(species):
    times, start = [], np.ones(species)
    for seed in SEEDS:
        network = Network.seeded(species, seed)
        model = network.model()
        ours = partial(orbit, model, start)
        first = best_time(ours, 1)
        functions = [make(0.5) for make in (*written_out(model), network.function)]
        theirs = [partial(scipy_orbit, function, start) for function in functions]
        assert all(np.allclose(ours().end, run(), rtol=1e-9) for run in theirs)
        times.append([first, *side_by_side(ours, *theirs, rounds=5)])
    first, later, plain, *tuned = np.mean(times, axis=0)
    job = f"Network of {species}"
    return [
        (f"{job}: first orbit, against solve_ivp", first, plain, 1 / 5),
        ("The same, with SciPy's function tuned", first, min(tuned), None),
        (f"{job}: a later orbit, against solve_ivp", later, plain, 1 / 1.2),
        ("The same, with SciPy's function tuned", later, min(tuned), None),
    ]


def collapse_rows():
    times = []
    for seed in range(10, 13):
        network, found = Network.seeded(20, seed), []
        model = network.model()
        ours = best_time(lambda m=model, to=found: to.append(bifurcations(m, "d", (0, 4))), 1)
        functions = *written_out(model), network.function
        times.append([ours, *(best_time(partial(stepped, f, network), 1) for f in functions)])
        last_alive = DEATHS[stepped(network.function, network)[:100] > 0.01].max()
        assert 0 < found[0].of_kind("fold")[-1].value - last_alive < DEATHS[1]
    ours, plain, *tuned = np.mean(times, axis=0)
    return [
        ("Network of 20: collapse and recovery, against 200 solve_ivp orbits", ours, plain, 1),
        ("The same, with SciPy's function tuned", ours, min(tuned), None),
    ]


def rows() -> list[tuple[str, float, float, float | None]]:
    return [*orbit_rows(20), *orbit_rows(50), *collapse_rows()]


def growth() -> list[tuple[str, Callable[[], object], Callable[[], object]]]:
    return []


def memory() -> list[tuple[str, float, float]]:
    """Our peak for a model that is new, and SciPy's."""
    found = []
    for species in (20, 50):
        network, start = Network.seeded(species, 20), np.ones(species)
        ours = peak_megabytes(partial(orbit, network.model(), start))
        theirs = peak_megabytes(partial(scipy_orbit, network.function(0.5), start))
        found.append((f"Network of {species}: first orbit", ours, theirs))
    network = Network.seeded(20, 21)
    ours = peak_megabytes(partial(bifurcations, network.model(), "d", (0, 4)))
    theirs = peak_megabytes(partial(stepped, network.function, network))
    return [*found, ("Network of 20: collapse and recovery", ours, theirs)]
