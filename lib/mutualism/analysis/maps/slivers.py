"""Regions too thin for a picture's cells, found as narrow gaps between two curves."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from mutualism.analysis.maps.axes import crossings
from mutualism.equations.system import Array

SURE = 1.5e-3  # the middle of a wider gap is between the curves, however their chords cut corners
HAIR = 1e-6  # so far to each side of a curve's own point, a narrower gap is sampled
FEWEST_LINES = 6  # a gap that fewer lines cross is a speck where curves meet
MOST_CROSSINGS = 3  # two curves that cross more often are taken to coincide


@dataclass(frozen=True, eq=False)
class Sliver:
    """The `middles` of a gap on successive lines, and `probes`, one of which is within it."""

    middles: Array
    probes: Array


def slivers(paths: Sequence[Array], named: Any) -> Iterator[Sliver]:
    """The gaps between two paths, or a path and an edge, that nowhere hold a `named` cell."""
    levels = (np.arange(len(named)) + 0.5) / len(named)
    for axis in (0, 1):
        totals = np.pad(np.moveaxis(named, axis, 1).cumsum(axis=1), ((0, 0), (1, 0)))
        for (first, second), rows in _gaps(paths, axis, levels).items():
            gaps = np.array(rows)
            for run in np.split(gaps, np.flatnonzero(np.diff(gaps[:, 0]) != 1) + 1):
                lines, ends = run[:, 0].astype(int), (run[:, 1:] * len(named)).round().astype(int)
                wide = (totals[lines, ends[:, 1]] > totals[lines, ends[:, 0]]).any()
                middles = np.c_[run[:, 1:].mean(axis=1), levels[lines]][:, :: 1 - 2 * axis]
                spans = np.ptp(middles, axis=0)
                # Lines along the other axis cross a gap more squarely if it runs along this one.
                if not wide and len(run) >= FEWEST_LINES and spans[axis] < 1.1 * spans[1 - axis]:
                    widths, path = run[:, 2] - run[:, 1], paths[max(first, second)]
                    yield Sliver(middles, _probes(middles, widths, path, axis))


def _gaps(paths: Sequence[Array], axis: int, levels: Array) -> dict[tuple[int, int], list[Any]]:
    """For each two paths that are neighbours on some line: the line, and where each crosses it."""
    met = [(line, end, -1) for line in range(len(levels)) for end in (0.0, 1.0)]
    for number, path in enumerate(paths):
        lines, _, places = crossings(path, axis, levels)
        met += zip(lines.tolist(), places.clip(HAIR, 1 - HAIR).tolist(), [number] * len(lines))
    met.sort()
    gaps = defaultdict(list)
    for (line, start, first), (other, end, second) in pairwise(met):
        if line == other and max(first, second) >= 0:
            gaps[first, second].append((line, start, end))
    # The chords of curves that all but coincide weave in and out: that is one gap, and not many.
    for first, second in [(a, b) for a, b in gaps if 0 <= a < b and (b, a) in gaps]:
        lines = {row[0] for row in gaps[first, second]}
        if sum(line + 1 not in lines for line in lines) > MOST_CROSSINGS:
            gaps[first, second] = sorted(gaps[first, second] + gaps.pop((second, first)))
    return gaps


def _probes(middles: Array, widths: Array, path: Array, axis: int) -> Array:
    if widths.max() > SURE:
        return middles[[np.flatnonzero(widths > 0.9 * widths.max()).mean().astype(int)]]
    row = path[np.linalg.norm(path - middles[len(middles) // 2], axis=1).argmin()]
    return np.asarray((row + HAIR * np.outer([-1, 1], np.eye(2)[axis])).clip(0, 1))
