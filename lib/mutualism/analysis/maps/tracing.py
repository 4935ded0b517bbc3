"""Following the curve on which a test changes sign, with no derivatives: step, then bracket.

A place is a complex number whose two parts are shares of the two axes.
"""

from __future__ import annotations

from cmath import exp, phase
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from math import copysign
from typing import Self

import numpy as np
from scipy.optimize import brentq

from mutualism.analysis.maps.axes import Ranges, distances, from_shares
from mutualism.analysis.tolerances import SAME, TINY
from mutualism.equations.system import Array
from mutualism.progress import tick

FIRST_STEP, SHORTEST_STEP, LONGEST_STEP, MOST_NODES = 4e-4, 2e-5, 0.03, 1500
SAG = 2e-5  # of a range: how far a straight line between two nodes should stray from the curve
BRACKET = 1e-5  # a root is interpolated between two places this near
SWERVE = 2e-4  # so far to one side the curve is always sought, which lets it turn a corner


class Lost(Exception):
    """The test is undefined, or does not change sign, where the curve should be."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Test:
    """A `value` that is zero on a border, with whatever else was learnt at the latest place."""

    state: Array
    value: float = np.nan
    stable: bool = True

    def at(self, values: Array) -> Self:
        """The test at a place nearby. Raises `Lost` if it is undefined there."""
        raise NotImplementedError

    def settled(self) -> Self:
        """With `stable` worked out, which is needed only on the border."""
        return self


@dataclass(frozen=True, eq=False, kw_only=True)
class Formula(Test):
    """A test that remembers nothing."""

    function: Callable[[Array], float]

    def at(self, values: Array) -> Self:
        return replace(self, value=self.function(values))


@dataclass(frozen=True, eq=False)
class Node:
    """A place on the curve, and the test's `slope` across it."""

    place: complex
    test: Test
    slope: float


def pair(place: complex) -> Array:
    return np.array([place.real, place.imag])


@dataclass(frozen=True)
class Tracer:
    """`known` says whether a place is on a curve that was traced before."""

    ranges: Ranges
    known: Callable[[complex], bool] = field(default=lambda _: False)

    def values(self, place: complex) -> Array:
        return from_shares(self.ranges, pair(place).clip(0, 1))

    def seed(self, test: Test, start: complex, end: complex) -> Node:
        """The root between two places."""
        line = _Line(self, test, start, (end - start) / abs(end - start))
        if not line(0) * line(abs(end - start)) <= 0:
            raise Lost
        return line.root(0, abs(end - start))

    def curve(self, seed: Node, across: complex) -> list[Node]:
        """Both ways from a seed that was found in the direction `across`."""
        across /= abs(across)
        ahead = self.march(seed, across, 1)
        closed = len(ahead) > 1 and ahead[-1] is seed
        return ahead if closed else self.march(seed, across, -1)[:0:-1] + ahead

    def march(self, seed: Node, across: complex, side: int) -> list[Node]:
        nodes, heading, bend, step = [seed], across / (1j * side), 0.0, FIRST_STEP
        while step >= SHORTEST_STEP and len(nodes) < MOST_NODES:
            tick()
            last, before = nodes[-1], abs(nodes[-1].place - nodes[-2:][0].place)
            ahead = heading * exp(0.5j * bend * (before + step))
            guess, normal = _inside(last.place, step * ahead, 1j * side * ahead)
            if abs(guess - last.place) < SAME:
                break
            reach = max(SWERVE, step * (0.3 if before else 30))
            try:
                node = _Line(self, last.test, guess, normal).nearest_root(last.slope, reach)
            except Lost:
                step = min(step, abs(guess - last.place)) / 3
                continue
            chord = node.place - last.place
            sag = self._sag(nodes[-2].place, last.place, node.place) if before else 0.0
            growth = (SAG / (sag + TINY)) ** 0.5
            if growth < 0.75 and step > 2 * SHORTEST_STEP:
                step = max(step * max(0.9 * growth, 0.2), SHORTEST_STEP)
                continue
            if len(nodes) > 8 and _passes(last.place, node.place, seed.place):
                return [*nodes, seed]
            nodes.append(node)
            if self.known(last.place) and self.known(node.place) and step > FIRST_STEP:
                break
            turn = phase(chord / heading) if before else 0.0
            bend = 2 * turn / (before + abs(chord)) if abs(turn) < 0.5 else 0.0
            heading, step = chord / abs(chord), min(step * min(0.9 * growth, 2.5), LONGEST_STEP)
            step = max(step, SHORTEST_STEP)
        return nodes

    def _sag(self, *places: complex) -> float:
        """Of the last of two steps: on the axes as drawn, or on linear ones if that is worse."""
        widths = np.diff(list(self.ranges.values()))[:, 0]
        sags = []
        for a, b, c in (places, [complex(*self.values(place) / widths) for place in places]):
            turn = abs(phase((c - b) / (b - a)))
            sags.append(turn * abs(c - b) ** 2 / (4 * (abs(b - a) + abs(c - b))))
        return max(sags)


def _inside(start: complex, move: complex, normal: complex) -> tuple[complex, complex]:
    """The end of a move, and the direction in which to seek the root: along an edge, if on one."""
    for part, edge in ((1, 1j), (1j, 1)):
        first, last = (start / part).real, ((start + move) / part).real
        if not 0 <= last <= 1:
            move *= (min(max(last, 0), 1) - first) / (last - first)
            normal = edge * copysign(1, (normal / edge).real)
    return start + move, normal


def _passes(start: complex, end: complex, place: complex) -> bool:
    return bool(distances(pair(place)[None], np.array([pair(start), pair(end)]))[0] < 4 * SAG)


class _Line:
    """The test as a function of the distance from `origin` along a line."""

    def __init__(self, tracer: Tracer, test: Test, origin: complex, heading: complex) -> None:
        self.tracer, self.test, self.origin, self.heading = tracer, test, origin, heading
        self.seen: dict[float, Test] = {}

    def __call__(self, distance: float) -> float:
        if distance not in self.seen:
            place = self.origin + distance * self.heading
            if abs(pair(place) - 0.5).max() > 0.5 + SAME:
                raise Lost
            test = self.test.at(self.tracer.values(place))
            if not np.isfinite(test.value):
                raise Lost
            self.test = self.seen[distance] = test
        return self.seen[distance].value

    def nearest_root(self, slope: float, reach: float) -> Node:
        near, first = 0.0, self(0)
        far = -copysign(min(1.3 * abs(first / slope) + BRACKET / 4, reach), first * slope)
        for _ in range(10):
            try:
                if self(far) * first <= 0:
                    return self.root(near, far)
            except Lost:
                reach, far = abs(far + near) / 2, near + (far - near) / 4
                continue
            if abs(far) >= reach:
                break
            near, far = far, copysign(min(4 * abs(far), reach), far)
        raise Lost

    def root(self, a: float, b: float) -> Node:
        if abs(b - a) > BRACKET:
            near = brentq(self, a, b, xtol=BRACKET)
            others = (t for t in self.seen if t != near and self(t) * self(near) <= 0)
            a, b = near, min(others, key=lambda t: abs(t - near))
        if not (slope := (self(b) - self(a)) / (b - a)):
            raise Lost
        test = min(self.seen[a], self.seen[b], key=lambda test: abs(test.value))
        return Node(self.origin + (a - self(a) / slope) * self.heading, test.settled(), slope)
