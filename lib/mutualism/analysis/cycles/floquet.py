"""A solved loop as the user sees it: states, extremes and Floquet multipliers."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

from mutualism.analysis.cycles.collocation import GAUSS, ON_KINK, WEIGHTS, Loop, nodes_of
from mutualism.analysis.orbits.columns import Columns
from mutualism.analysis.tolerances import ROUNDING, TINY
from mutualism.equations.system import Array

NEUTRAL = 1e-7  # a multiplier this near the unit circle decides nothing
# Radau IIA with four stages: order 7, and it damps what a stiff orbit damps.
_STAGES = (legendre.legroots([0, 0, 0, -1, 1]) + 1) / 2
_POWERS = np.vander(_STAGES, increasing=True)
_RADAU = _POWERS * _STAGES[:, None] / np.arange(1, 5) @ np.linalg.inv(_POWERS)
LOST = 18  # a multiplier whose logarithm is this far below the largest has lost half its digits
OVERFLOW = 700  # the exponential of more is soon infinite
MOST_CUTS = 200  # Radau steps to an interval of the mesh, which bounds the memory
SAMPLES = 400  # evenly in time, beside the mesh's own nodes, so that a drawing is smooth


@dataclass(frozen=True, eq=False)
class Cycle(Columns):
    """A periodic orbit.

    `states` has a row for each of `times`, which run from 0 to `period`. `minima` and `maxima` have
    the least and greatest value of each of the `variables`, and `labels` the model's words for
    them. The Floquet `multipliers` start with the 1 that belongs to the direction of motion; the
    rest follow by falling modulus. `stable` is None if a second multiplier is on the unit circle.
    `invasion_rates` gives, for each species absent from the cycle, its per capita growth rate
    averaged over a period.

    Like an equilibrium it has a `kind`, such as "stable cycle", and a `point`: its first state.
    Like an orbit it has columns: `cycle["x"]` and `dict(cycle)`.
    """

    variables: tuple[str, ...]
    period: float
    times: Array
    states: Array
    multipliers: NDArray[Any]
    stable: bool | None
    invasion_rates: dict[str, float]
    labels: Mapping[str, str] | None = None

    @property
    def point(self) -> Array:
        return self.states[0]

    @property
    def kind(self) -> str:
        return {True: "stable", False: "unstable", None: "non-hyperbolic"}[self.stable] + " cycle"

    @property
    def minima(self) -> Array:
        return self.states.min(axis=0)

    @property
    def maxima(self) -> Array:
        return self.states.max(axis=0)

    def __repr__(self) -> str:
        kind = self.kind.capitalize()
        shown = ", ".join(f"{m if m.imag else m.real:.4g}" for m in self.multipliers)
        return f"{kind} of period {self.period:.7g}, with multipliers {shown}"


def _averages(loop: Loop) -> tuple[float, Array]:
    """Over one period: the mean divergence in the chart, and the Jacobian's mean diagonal."""
    h = np.diff(loop.mesh)[:, None]
    u, weights = loop((loop.mesh[:-1, None] + h * GAUSS).ravel()), (h * WEIGHTS).ravel()
    n = len(loop.chart.model.variables)
    entries = loop.chart.model.system.jacobian(loop.chart.states(u).T, loop.values)
    divergence = np.trace(loop.chart.jacobian(u, loop.values), axis1=1, axis2=2)
    return divergence @ weights, entries[:: n + 1] @ weights


def _return_map(loop: Loop) -> Any:
    """Logarithms of the eigenvalues of the linearised return map, largest first."""
    chart, n = loop.chart, len(loop.scale)

    def jacobian(phases: Array) -> Array:
        scaling = loop.period * loop.scale / loop.scale[:, None]
        return chart.jacobian(loop(phases), loop.values) * scaling

    # The mesh resolves the orbit; a perturbation of it may change much faster.
    rates = np.linalg.eigvals(jacobian(loop.mesh[:-1] + np.diff(loop.mesh) / 2))
    lively, stiff = np.maximum(np.abs(rates.imag), rates.real).max(1), np.abs(rates).max(1)
    cuts = 2 * np.diff(loop.mesh) * [lively, stiff]
    counts = np.ceil(np.maximum(np.clip(cuts[0], 4, MOST_CUTS), np.minimum(cuts[1], 20)))
    total = np.r_[0, np.cumsum(counts)]
    mesh = np.interp(np.arange(total[-1] + 1), total, loop.mesh)
    h = np.diff(mesh)[:, None]
    phases = mesh[:-1, None] + h * _STAGES
    # A step that ends on a kink needs the Jacobian of the side that it came from.
    on_kink = np.abs((mesh[1:, None] - loop.kinks + 0.5) % 1 - 0.5) < 2 * ON_KINK
    phases[on_kink.any(axis=1), -1] -= 4 * ON_KINK
    slopes = jacobian(phases.ravel()).reshape(-1, 4, n, n)
    stages = np.einsum("ij,kjab->kiajb", _RADAU, slopes).reshape(-1, 4 * n, 4 * n)
    steps = np.linalg.solve(np.eye(4 * n) - h[..., None] * stages, np.tile(np.eye(n), (4, 1)))
    # Dropping the direction of motion at every step keeps shear out of the product.
    motion = chart.velocity(loop(mesh[:-1]), loop.values) / loop.scale
    across = np.linalg.qr(motion[..., None], mode="complete").Q[..., 1:]
    maps, size = np.roll(across, -1, axis=0).mT @ steps[:, -n:] @ across, 0.0
    while len(maps) > 1:
        maps = np.concatenate([maps[1::2] @ maps[:-1:2], maps[len(maps) // 2 * 2 :]])
        norms = np.abs(maps).max(axis=(1, 2), keepdims=True) + TINY
        maps, size = maps / norms, size + np.log(norms).sum()
    logs = np.log(np.linalg.eigvals(maps[0]).astype(complex) + TINY) + size
    return logs[np.argsort(-logs.real)]


def exponents(loop: Loop) -> tuple[Any, dict[str, float]]:
    """Logarithms of the multipliers other than 1, largest first, and the invasion rates."""
    divergence, diagonal = _averages(loop)
    logs = _return_map(loop) if len(loop.scale) > 2 else np.zeros(1, dtype=complex)
    # Liouville's formula gives the product, and so the smallest multiplier, which rounding hides.
    if len(logs) == 1 or logs[0].real - LOST < logs[-2].real > logs[-1].real:
        negative = np.cos(logs[:-1].imag.sum()) < 0
        logs[-1] = divergence * loop.period - logs[:-1].real.sum() + 1j * np.pi * negative
    names = enumerate(loop.chart.model.variables)
    rates = {name: float(diagonal[i]) for i, name in names if i not in loop.chart.present}
    logs = np.r_[logs, loop.period * np.array(list(rates.values()))]
    return logs[np.argsort(-logs.real, kind="stable")], rates


def describe(loop: Loop) -> Cycle:
    logs, rates = exponents(loop)
    multipliers = np.r_[1, np.exp(np.minimum(logs.real, OVERFLOW) + 1j * logs.imag)]
    multipliers.imag[np.abs(multipliers.imag) <= ROUNDING * np.abs(multipliers)] = 0
    # Each variable's extremes are among the states, and time starts at the first one's peak.
    peaks = [
        loop.nearest(lambda u, i=i, sign=sign: sign * u[:, i])[0]
        for i in range(len(loop.scale))
        for sign in (-1, 1)
    ]
    phases = np.r_[nodes_of(loop.mesh), np.arange(SAMPLES) / SAMPLES, peaks]
    phases = np.unique(np.r_[(phases - peaks[0]) % 1, 1].round(15))
    return Cycle(
        loop.chart.model.variables,
        loop.period,
        phases * loop.period,
        loop.chart.states(loop(phases % 1 + peaks[0])),
        multipliers if multipliers.imag.any() else multipliers.real,
        None if abs(logs[0].real) < NEUTRAL else bool(logs[0].real < 0),
        rates,
        loop.chart.model.labels,
    )
