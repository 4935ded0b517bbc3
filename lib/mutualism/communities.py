"""Random communities of many species, with links that are straight or that bend.

    dN_i/dt = N_i (1 - N_i + sum over j of [A_ij x_j - max(A_ij, 0) bend(x_j)]),  x = N - anchor

Every shape has the slope A_ij at the density `anchor`. A helpful link that bends is at its best
when the partner is at `peak`, and falls beyond it. Harmful links are straight in every shape.
"""

import math
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.integrate import LSODA, odeint
from scipy.linalg.lapack import dgesv, dpotrf

from mutualism.analysis.arguments import checked_between, checked_count, checked_numbers
from mutualism.analysis.orbits.stepping import lsoda_steps
from mutualism.analysis.tolerances import ROUNDING
from mutualism.equations.system import Array
from mutualism.errors import ModelError

SHAPES = ("linear", "parabolic", "kinked")
RUNAWAY = 1e6  # densities are in units of the carrying capacity
ACCURACY: Any = {"rtol": 1e-6, "atol": 1e-4}  # of the logarithms: far finer than NEAR
PRESENT = 0.01  # a species above this density counts as a survivor
NEAR = 0.05  # a run has settled if every density is this close to a stable equilibrium
RESIDUAL = 1e-10  # of a growth rate at an equilibrium, whose terms are of size one
ITERATIONS = 15  # Newton's method needs far fewer from a guess that is any good
SAMPLES = 201  # of a run, for its mean densities
STEPS = 10**7  # allowed between two samples


class _Escape(Exception):
    """The solver has tried a density above `RUNAWAY`."""


def random_links(
    species: int, complexity: float, connectance: float, rng: np.random.Generator
) -> Array:
    """May's matrix: an entry off the diagonal is normal with chance `connectance`, or else zero.

    `complexity` is the standard deviation of a link times sqrt(species * connectance). `species` is
    the number of rows, and `rng` gives the random numbers.

    >>> random_links(100, 0.5, 0.2, np.random.default_rng(1)).shape
    (100, 100)
    """
    species = checked_count(species, "species", 1)
    checked_between(complexity, "complexity", 0)
    checked_between(connectance, "connectance", ROUNDING, 1)
    size = (species, species)
    links = rng.standard_normal(size) * (rng.random(size) < connectance)
    np.fill_diagonal(links, 0)
    return links * complexity / math.sqrt(species * connectance)


@dataclass(frozen=True, eq=False)
class Community:
    """Species with carrying capacity 1, where `links[i, j]` is the effect of j on i.

    `shape` is "linear", "parabolic" or "kinked". Every link has its slope in `links` at the density
    `anchor`, and a mutualistic link that bends is strongest with the partner at `peak`.

    >>> Community(np.array([[0, 1], [1, 0]]), "kinked", peak=1).growth(np.array([1.0, 3.0]))
    array([-1., -1.])
    """

    links: Array
    shape: str = "linear"
    peak: float = 1.0
    anchor: float = 0.0

    def __post_init__(self) -> None:
        try:
            links = np.array(self.links, dtype=float)
        except (TypeError, ValueError):
            raise ModelError("links must be a square matrix of numbers.") from None
        if links.ndim != 2 or not 0 < len(links) == links.shape[1] or not np.isfinite(links).all():
            raise ModelError("links must be a square matrix of finite numbers.")
        if links.diagonal().any():
            raise ModelError("The diagonal of links must be zero: the model has self-limitation.")
        if self.shape not in SHAPES:
            raise ModelError(f"shape must be one of {', '.join(SHAPES)}, not {self.shape!r}.")
        checked_between(self.anchor, "anchor", 0)
        checked_between(self.peak, "peak", 0)
        if self.peak <= self.anchor:
            raise ModelError(f"peak ({self.peak}) must lie above anchor ({self.anchor}).")
        object.__setattr__(self, "links", links)

    @cached_property
    def _helpful(self) -> Array:
        return np.maximum(self.links, 0)

    @cached_property
    def _straight(self) -> Array:
        return self.links - np.eye(len(self.links))

    @cached_property
    def _bending(self) -> Array:
        rise = self.peak - self.anchor
        return self._helpful * (1 / (2 * rise) if self.shape == "parabolic" else 2)

    def _state(self, densities: ArrayLike, name: str) -> Array:
        state = checked_numbers(densities, name)
        if state.shape != (len(self.links),):
            raise ModelError(f"{name} must be {len(self.links)} numbers, one for each species.")
        return state

    def growth(self, densities: Array) -> Array:
        """The per capita growth rate of each species at these `densities`.

        >>> Community(np.array([[0, -1], [0, 0]])).growth(np.ones(2))
        array([-1.,  0.])
        """
        x = densities - self.anchor
        straight = self._straight.dot(x) + (1 - self.anchor)
        if self.shape == "linear":
            return straight
        bend = x * x if self.shape == "parabolic" else np.maximum(densities - self.peak, 0.0)
        return straight - self._bending.dot(bend)

    def slopes(self, densities: Array) -> Array:
        """The derivatives of `growth` at `densities`: row i, column j is the effect of j on i.

        >>> Community(np.array([[0, 2], [0, 0]]), "kinked").slopes(np.array([1.0, 3.0]))[0]
        array([-1., -2.])
        """
        x, rise = densities - self.anchor, self.peak - self.anchor
        if self.shape == "linear":
            return self._straight.copy()
        turn = x / rise if self.shape == "parabolic" else 2.0 * (x > rise)
        return self._straight - self._helpful * turn

    def is_stable(self, point: Array) -> bool:
        """Whether the equilibrium `point` attracts nearby states, absent species included.

        >>> Community(np.array([[0, -2], [-2, 0]])).is_stable(np.array([1.0, 0.0]))
        True
        """
        present = point > 0
        if not (self.growth(point)[~present] < 0).all():
            return False
        slopes = self.slopes(point)[np.ix_(present, present)]
        # If the slopes are negative definite, the sum of x_i^2 / N_i is a Lyapunov function.
        # Cholesky's factorisation tests that at a fraction of the cost of the eigenvalues.
        if present.any() and not dpotrf(-slopes - slopes.T - RESIDUAL * np.eye(len(slopes)))[1]:
            return True
        return bool((np.linalg.eigvals(point[present, None] * slopes).real < 0).all())

    def run(
        self, start: ArrayLike, duration: float, *, samples: int | None = None
    ) -> tuple[Array, Array]:
        """Times and densities (a row a time), cut short if a density passes a million.

        It runs from the densities `start` for a `duration`. There is a row for each step of the
        solver. It is quicker to ask for a number of evenly spaced `samples`, the first and last
        times included. A run that is cut short has the steps.

        >>> times, states = Community(np.array([[0, 0.5], [0.5, 0]])).run([1, 1], 50)
        >>> states[-1].round(2)
        array([2., 2.])
        """
        first = self._state(start, "start")
        if not ((first > 0) & (first < RUNAWAY)).all():
            raise ModelError("start must hold densities above 0 and below a million.")
        checked_between(duration, "duration", ROUNDING)

        # In logarithms a rare species keeps its relative accuracy, and can come back.
        def velocity(logs: Array) -> Array:
            return self.growth(np.exp(logs))

        def jacobian(logs: Array) -> Array:
            return self.slopes(np.exp(logs)) * np.exp(logs)

        def checked_velocity(logs: Array, _: float) -> Array:
            if logs[logs.argmax()] >= limit:  # quicker than max
                raise _Escape
            return self.growth(np.exp(logs))

        def take_samples(solver: LSODA) -> None:
            if len(due := even[even <= solver.t][len(taken) :]):
                taken.extend(solver.dense_output()(due).T)

        limit, watch = math.log(RUNAWAY), None
        times, states, taken = [0.0], [np.log(first)], [np.log(first)]
        if samples is not None:
            even = np.linspace(0, duration, checked_count(samples, "samples", 2))
            watch = take_samples
            # The same LSODA, with its loop in C. It cannot stop at a limit, so a run that meets
            # one is made again below, step by step.
            with suppress(_Escape):
                found, report = odeint(
                    checked_velocity,
                    states[0],
                    even,
                    Dfun=lambda logs, _: jacobian(np.minimum(logs, limit)),
                    mxstep=STEPS,
                    full_output=True,
                    **ACCURACY,
                )
                if report["message"] == "Integration successful.":
                    return even, np.exp(found)

        steps = lsoda_steps(velocity, states[0], True, duration, jacobian, watch, **ACCURACY)
        for time, logs in steps:
            times.append(time)
            states.append(logs)
            escaped = logs.max() >= limit
            if escaped or time >= duration:
                if escaped or samples is None:
                    return np.array(times), np.exp(states)
                return even, np.exp(taken)
        raise ModelError(f"The integration failed at time {times[-1]:g}.")

    def equilibrium(self, guess: ArrayLike, *, complete: bool) -> Array | None:
        """Newton's method from `guess`; None if it finds nothing, which proves nothing.

        With `complete`, every species must be present. Without, those that cannot grow drop out.

        >>> Community(np.array([[0, 0.5], [0.5, 0]])).equilibrium([1, 1], complete=True)
        array([2., 2.])
        """
        point = self._state(guess, "guess")
        for _ in range(ITERATIONS):
            growth = self.growth(point)
            present = np.full(len(point), True) if complete else point + growth > 0
            if np.abs(np.where(present, growth, point)).max() < RESIDUAL:
                return np.where(present, point, 0) if (point[present] > 0).all() else None
            matrix = self.slopes(point)
            matrix[~present] = 0
            matrix[~present, ~present] = 1
            *_, step, singular = dgesv(matrix, np.where(present, growth, point))
            if singular:
                return None
            point -= step
            if not np.abs(point).max() < RUNAWAY:
                return None
        return None


class Outcome(NamedTuple):
    """What became of one community.

    `bounded`: no density passed a million. `feasible`: an equilibrium with every species was found.
    `stable`: one of those is locally stable. `settled`: the run ended beside a stable equilibrium,
    with or without losses. `survivors`: the share of species that ended above 0.01; NaN if it was
    not bounded.
    """

    bounded: bool
    feasible: bool
    stable: bool
    settled: bool
    survivors: float


def assess(community: Community, start: ArrayLike, duration: float = 100) -> Outcome:
    """Run a `community` from `start` for a `duration`, and search for its equilibria.

    With links that bend the search can miss an equilibrium, so `feasible` and `stable` err
    towards False. With straight links there is one candidate, and it is found.

    >>> assess(Community(np.array([[0, 2], [2, 0]]), "parabolic"), [0.5, 1.5]).bounded
    True
    """
    times, states = community.run(start, duration, samples=SAMPLES)
    end = states[-1]
    bounded = bool(end.max() < RUNAWAY)
    rest = community.equilibrium(end, complete=False) if bounded else None
    settled = rest is not None and np.abs(rest - end).max() < NEAR and community.is_stable(rest)
    survivors = float(np.mean(end > PRESENT)) if bounded else math.nan
    if settled and rest is not None and rest.all():
        return Outcome(True, True, True, True, survivors)
    guesses = [np.ones(len(end))]
    if community.shape != "linear":
        average = np.trapezoid(states, times, axis=0) / times[-1]
        guesses += [average, np.full(len(end), average.mean())]
    roots = (community.equilibrium(guess, complete=True) for guess in guesses)
    feasible = [root for root in roots if root is not None]
    stable = any(map(community.is_stable, feasible))
    return Outcome(bounded, bool(feasible), stable, bool(settled), survivors)
