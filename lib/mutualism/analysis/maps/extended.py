"""Extended systems: an equilibrium and one condition on it, with two parameters free.

A point is the state followed by both parameters. The first parameter counts as one more variable
and the condition as its equation, so `continuation` follows these curves as it does a branch.
"""

import itertools
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from mutualism.analysis.arguments import Mask
from mutualism.analysis.bifurcations.smooth_pieces import Domain, Piece
from mutualism.analysis.terms import rates_per_head
from mutualism.analysis.tolerances import TINY
from mutualism.equations.system import Array, Compiled, System, symbol
from mutualism.model import Model

UNITS_BELOW = 4  # a variable's least unit is its median size over this
HORIZON = 1e5  # so many times the largest equilibrium seen, a state has gone to infinity

# "fold", "hopf" or "crossing" (of two branches, off the faces); or, with the number of a species,
# kink, wall or formula: "invasion", "corner", "exit" or "division".
Condition = tuple[str, int]


@lru_cache(maxsize=64)
def _curvatures(smooth: System, names: tuple[str, ...]) -> tuple[Compiled, Any]:
    """The rates' second derivatives, and for each pair of coordinates its place among them."""
    unknowns, derivative = (*smooth.symbols, *map(symbol, names)), smooth.derivative
    pairs = list(itertools.combinations_with_replacement(unknowns, 2))
    second = [derivative(derivative(f, u), v) for f in rates_per_head(smooth) for u, v in pairs]
    places = np.zeros((len(unknowns),) * 2, dtype=int)
    places[np.triu_indices(len(unknowns))] = range(len(pairs))
    return smooth.compile(second), np.maximum(places, places.T)


class Rectangle(Domain):
    """The window and both ranges as one finite box, with units taken from the `known` states."""

    UNITS_NEAR_ZERO = 50

    def __init__(
        self, model: Model, names: Iterable[str], box: Array, known: Array, divisions: Sequence = ()
    ) -> None:
        super().__init__(model, tuple(names), box.copy(), divisions)
        self.curvatures, self.symmetric = _curvatures(self.smooth, self.names)
        for i, (low, high) in enumerate(box[: self.size]):
            sizes = abs(known[known[:, i] != 0, i])
            sizes = sizes if len(sizes) else np.array([min(1, high - low)])
            self.floor[i] = np.median(sizes) / UNITS_BELOW
            if np.isinf(box[i]).any():
                horizon = HORIZON * max([*sizes, *abs(box[i][np.isfinite(box[i])])])
                self.box[i], self.far[i] = box[i].clip(-horizon, horizon), 10 * horizon


@dataclass(frozen=True, eq=False)
class Border(Piece):
    """The equilibria of one piece that meet a condition. `signs` may have a row for each point."""

    domain: Rectangle
    condition: Condition = ("fold", 0)

    def second(self, points: Array) -> Array:
        """Second derivatives of the rates of those present, by every pair of coordinates."""
        entries = self.domain.curvatures(points.T[:-2], self.values(points))
        packed = entries.T.reshape(*points.shape[:-1], self.domain.size, -1)
        return packed[..., self.present, :][..., self.domain.symmetric]

    def table(self, points: Array) -> Array:
        """The rates and then the condition: the value of each, then its gradient."""
        (kind, index), domain, rows = self.condition, self.domain, self.rows(points)
        n = domain.size
        table = np.zeros((*points.shape[:-1], n + 1, n + 3))
        table[..., :n, :] = rows[..., :n, :]
        if kind in ("fold", "hopf"):
            matrix = rows[..., self.present[:, None], 1 + self.present]
            slopes = self.second(points)[..., self.present, :]
            if kind == "hopf":
                matrix, slopes = self._bialternate(points, matrix, slopes)
            table[..., n, 0] = np.linalg.det(matrix)
            table[..., n, 1:] = np.einsum("...ij,...ijk->...k", cofactors(matrix), slopes)
        elif kind == "crossing":
            table[..., [*self.present, n], :] = self._crossing(points, rows)
        elif kind == "exit" and index < 2 * n:
            side, variable = divmod(index, n)
            table[..., n, 0] = points[..., variable] - domain.box[variable, side]
            table[..., n, 1 + variable] = 1
        else:
            first = {"invasion": 0, "corner": n, "exit": domain.kinks - n}
            start = first.get(kind, n + domain.kinks + domain.limits)
            table[..., n, :] = rows[..., start + index, :]
        return table

    def _bialternate(self, points: Array, matrix: Array, slopes: Array) -> tuple[Array, Array]:
        """From the Jacobian of the rates per head and its gradient, those of `_pair_sums`."""
        per_head, sums = self.domain.per_head[self.present], _pair_sums(len(self.present))
        factor = np.where(per_head, points[..., self.present], 1)[..., None]
        own = per_head[:, None] * np.eye(points.shape[-1])[self.present]
        slopes = slopes * factor[..., None] + matrix[..., None] * own[:, None]
        matrix = np.einsum("abij,...ij->...ab", sums, matrix * factor)
        return matrix, np.einsum("abij,...ijk->...abk", sums, slopes)

    def _balanced(self, points: Array, rows: Array) -> tuple[Array, Array, Array]:
        """Rates, gradients and second derivatives without units, and of about size one."""
        scale = (self.domain.scale(points) * np.append(~self.absent, True))[..., None, :]
        own = rows[..., self.present, :]
        slopes = own[..., 1:] * scale
        second = self.second(points) * scale[..., None, :] * scale[..., None]
        size = abs(slopes).sum(axis=-1) + abs(second).sum(axis=(-1, -2)) + TINY
        return own[..., 0] / size, slopes / size[..., None], second / size[..., None, None]

    def defects(self, points: Array) -> tuple[Any, Any]:
        """How far each point is from an equilibrium, and from a crossing of two branches."""
        if not len(self.present):
            return np.zeros(len(points)), np.ones(len(points))
        rates, slopes, _ = self._balanced(points, self.rows(points))
        least = np.linalg.svd(_finite(slopes), compute_uv=False)[..., -1]
        return abs(rates).max(axis=-1), least

    def _crossing(self, points: Array, rows: Array) -> Array:
        """Where branches cross, one combination of the rates has no gradient.

        Its second derivatives then form a saddle. The equations are the other combinations, and
        that gradient along the saddle's two axes.
        """
        rates, slopes, second = self._balanced(points, rows)
        left, _, right = np.linalg.svd(_finite(slopes))
        others, flat = left[..., :-1].swapaxes(-1, -2), left[..., -1]
        free = right[..., len(self.present) - 1 :, :]
        form = np.einsum("...i,...ijk->...jk", flat, second)
        axes = np.linalg.eigh(_finite(free @ form @ free.swapaxes(-1, -2)))[1][..., [0, -1]]
        axes = axes.swapaxes(-1, -2) @ free
        gradient = np.einsum("...i,...ij->...j", flat, slopes)
        values = np.concatenate([others @ rates[..., None], axes @ gradient[..., None]], axis=-2)
        gradients = np.concatenate([others @ slopes, axes @ form], axis=-2)
        return np.concatenate([values, gradients / self.domain.scale(points)[..., None, :]], -1)

    def squared_frequency(self, points: Array) -> tuple[Array, Array]:
        """The product of the two eigenvalues whose sum is nearest zero, and a unit for it."""
        present, matrix = self.present, self.jacobian(points)
        eigenvalues = np.linalg.eigvals(_finite(matrix))
        a, b = (eigenvalues[..., i] for i in np.triu_indices(len(present), 1))
        product = np.take_along_axis((a * b).real, abs(a + b).argmin(axis=-1)[..., None], -1)
        scale = self.domain.scale(points)[..., present]
        unit = ((matrix * scale[..., None, :] / scale[..., None]) ** 2).sum(axis=(-1, -2))
        return product[..., 0], unit + TINY

    def walls(self, points: Array) -> Array:
        """As for any piece; but a Hopf curve also ends where it turns into neutral saddles."""
        (kind, index), n, walls = self.condition, self.domain.size, super().walls(points)
        if kind == "hopf":
            room = np.minimum(np.divide(*self.squared_frequency(points)), 1)
            walls = np.concatenate([walls, room[..., None]], axis=-1)
        # The wall along which the curve runs does not stop it.
        if kind == "corner":
            walls[..., 2 * (n + 2) + index] = 1
        elif kind == "exit":
            skipped = 0 if index < n else 2 if index < 2 * n else 4 + self.domain.kinks
            walls[..., index + skipped] = 1
        return walls

    def overflows(self, point: Array) -> bool:
        return False  # the box is finite


def conditions(domain: Rectangle, absent: Mask) -> list[Condition]:
    """All that can happen to an equilibrium with these species absent."""
    n, present = domain.size, int((~absent).sum())
    found = [("invasion", i) for i in np.flatnonzero(absent).tolist()]
    found += [(kind, 0) for kind in ("fold", "crossing", "hopf")[: 2 * present]]
    found += [("corner", k) for k in range(domain.kinks if present else 0)]
    for side, i in itertools.product((0, 1), np.flatnonzero(~absent).tolist()):
        if not (domain.faces[i] and domain.box[i, side] == 0):
            found.append(("exit", side * n + i))
    return found + [("exit", 2 * n + k) for k in range(domain.limits)]


def cofactors(matrix: Array) -> Array:
    """The gradient of the determinant by the entries, which a singular matrix has too."""
    size = matrix.shape[-1]
    if size == 1:
        return np.ones(matrix.shape)
    if size == 2:
        return matrix[..., ::-1, ::-1] * np.array([[1, -1], [-1, 1]])
    if size > 3:  # an inverse is much quicker, and good enough unless a pivot is exactly zero
        with suppress(np.linalg.LinAlgError):
            found = np.linalg.det(matrix)[..., None, None] * np.linalg.inv(matrix).swapaxes(-1, -2)
            if np.isfinite(found).all():
                return np.asarray(found)
    left, values, right = np.linalg.svd(_finite(matrix))
    others = np.where(np.eye(size, dtype=bool), 1, values[..., None, :]).prod(axis=-1)
    sign = np.linalg.det(left @ right)[..., None, None]
    return np.asarray(sign * (left * others[..., None, :]) @ right)


def _finite(matrix: Array) -> Array:
    return np.where(np.isfinite(matrix), matrix, 0)


@lru_cache(maxsize=16)
def _pair_sums(size: int) -> Array:
    """Takes a matrix to its bialternate product, whose eigenvalues are the sums of two of its."""
    unit, pairs = np.eye(size), itertools.combinations(range(size), 2)
    wedges = np.array([np.outer(unit[i], unit[j]) - np.outer(unit[j], unit[i]) for i, j in pairs])
    return np.asarray(np.einsum("aik,bjk->abij", wedges, wedges))
