"""The clock and the scales that every benchmark uses."""

import time
import tracemalloc
from collections.abc import Callable
from statistics import mean, median

from scipy.stats import binom


def best_time(run: Callable[[], object], repeats: int = 3) -> float:
    """The least processor time of several runs, in seconds."""
    times = []
    for _ in range(repeats):
        started = time.process_time()
        run()
        times.append(time.process_time() - started)
    return min(times)


def side_by_side(*runs: Callable[[], object], rounds: int, repeats: int = 1) -> list[float]:
    """The best time of each run, taken in turns so that a busy spell slows them all alike."""
    times = [[best_time(run, repeats) for run in runs] for _ in range(rounds)]
    return [min(column) for column in zip(*times, strict=True)]


def until_clear(
    ours: Callable[[], object], theirs: Callable[[], object], target: float, most: int = 60
) -> tuple[float, float, tuple[float, float]]:
    """Our time, theirs, and a 99.9% interval for their ratio, once that excludes the target.

    Each run of theirs is set against ours just before and after it, so a busy spell cancels. The
    interval is the sign test's, for the median of these ratios.
    """
    own, ratios = [best_time(ours, 1)], []
    while len(ratios) < most:
        for _ in range(15):
            other = best_time(theirs, 1)
            own.append(best_time(ours, 1))
            ratios.append(other / mean(own[-2:]))
        rank = int(binom.ppf(0.0005, len(ratios), 0.5))
        low, high = sorted(ratios)[rank - 1], sorted(ratios)[-rank]
        if not low < target <= high:
            break
    return median(own), median(own) * median(ratios), (low, high)


def peak_megabytes(run: Callable[[], object]) -> float:
    """The most that Python and NumPy held at once for the run."""
    tracemalloc.start()
    try:
        run()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()
