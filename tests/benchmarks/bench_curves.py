"""Maps as curves, against grids of `equilibria` and of orbits over the same rectangles."""

import sys
from collections.abc import Callable
from itertools import product
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from scipy.integrate import solve_ivp
from timing import best_time

from mutualism import Model, bifurcation_curves, diagram, equilibria, sweep

sys.path.append(str(Path(__file__).parents[2]))
from tests.networks import Network

MODEL = Model.from_text(
    "x' = x*(1 - y/(1 + a*x) - x/100); y' = y*(-1 + x/(1 + a*x) - d*y)", a=0.3, d=0.1
)
CHAIN = Model.from_text(
    "x' = x*(1 - x - a*y); y' = y*(a*x - 3z - 1/4) - H*(1 - exp(-5y)); z' = z*(3y - 1/2)",
    H=0.1,
    a=2,
)


def draw(least: float = 0.001, most: float = 4) -> None:
    found = bifurcation_curves(MODEL, {"a": (0, 1.1), "d": (least, most)})
    assert len(found.points) == 4 and not found.unfollowed
    diagram(found).figure.canvas.draw()
    plt.close()


def draw_with_cycles() -> None:
    model = Model.from_text("x' = x*(x - l)*(1 - x) - x*y; y' = y*(x - m)", l=0.5, m=0.7)
    found = bifurcation_curves(model, {"l": (0.05, 0.95), "m": (0.05, 1.2)}, cycles=True)
    (border,) = found.of_kind("heteroclinic")
    assert abs(np.interp(0.5, *border.values.T) - 0.735442) < 1e-4
    diagram(found).figure.canvas.draw()
    plt.close()


def grid_of_orbits() -> None:
    def rates(_: float, state: np.ndarray, threshold: float, m: float) -> list[float]:
        x, y = state
        return [x * (x - threshold) * (1 - x) - x * y, y * (x - m)]

    for place in product(np.linspace(0.05, 0.95, 40), np.linspace(0.05, 1.2, 40)):
        solve_ivp(rates, (0, 200), (0.9, 0.02), "LSODA", args=place, rtol=1e-8, atol=1e-10)


def rows() -> list[tuple[str, float, float, float]]:
    axes = {"a": np.linspace(0, 1.1, 40).round(4), "d": np.geomspace(0.001, 4, 40).round(5)}

    def grid() -> None:
        sweep(MODEL, axes, lambda model: len(equilibria(model).sinks))

    job = "Bazykin's map, drawn, against a 40 by 40 sweep of equilibria"
    cycles = "A map with its cycles, drawn, against 40 by 40 solve_ivp orbits"
    return [
        (job, best_time(draw), best_time(grid, 1), 1),
        (cycles, best_time(draw_with_cycles, 2), best_time(grid_of_orbits, 1), 1),
    ]


def growth() -> list[tuple[str, Callable[[], object], Callable[[], object]]]:
    return [("Bazykin's map, drawn, for d up to 4", draw, lambda: draw(most=40))]


def times() -> list[tuple[str, float]]:
    network = Network.seeded(6, seed=1, immigration=0).model()
    return [
        ("Map of a food chain that has no exact route", named(CHAIN, H=(0, 0.8), a=(1, 6))),
        ("Map of three plants and three pollinators", named(network, d=(0, 3), h=(0.1, 1))),
    ]


def named(model: Model, **ranges: tuple[float, float]) -> float:
    return best_time(lambda: bifurcation_curves(model, ranges).regions, 1)
