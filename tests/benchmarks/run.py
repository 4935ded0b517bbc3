"""Run every benchmark, or those named, and print the results as Markdown tables."""

import importlib
import math
import sys
from pathlib import Path

from timing import best_time, peak_megabytes

from mutualism import progress


def duration(seconds: float) -> str:
    for unit, size in (("s", 1), ("ms", 1e-3), ("µs", 1e-6)):
        if seconds >= size:
            return f"{float(f'{seconds / size:.3g}'):g} {unit}"
    return f"{seconds / 1e-9:.3g} ns"


def main(names: list[str]) -> int:
    known = sorted(path.stem[6:] for path in Path(__file__).parent.glob("bench_*.py"))
    if not set(names) <= set(known):
        sys.exit(f"The benchmarks are: {' '.join(known)}")
    modules = [importlib.import_module(f"bench_{name}") for name in names or known]
    progress.DELAY = math.inf  # a bar would break into the tables
    short = 0
    print("| Job | Ours | Theirs | Ratio | Target | |\n|---|--:|--:|--:|--:|---|")
    for module in modules:
        for job, ours, theirs, target, *interval in module.rows():
            low, high = interval[0] if interval else [theirs / ours] * 2
            ratio = f"{theirs / ours:.{1 + (theirs < ours)}f}"
            ratio += f" ({low:.1f} to {high:.1f})" * len(interval)
            cells = [job, duration(ours), duration(theirs), ratio]
            if target is not None:
                verdict = (
                    "met" if low >= target else "SHORT" if high < target else "too close to call"
                )
                short += verdict == "SHORT"
            cells += ["", ""] if target is None else [f"{target:.3g}", verdict]
            print("|", " | ".join(cells), "|", flush=True)
    print("\n| Job, at its usual size | Time | At ten times | Memory | At ten times |")
    print("|---|--:|--:|--:|--:|")
    for module in modules:
        for job, *runs in module.growth():
            cells = [duration(best_time(run, 2)) for run in runs]
            cells += [f"{peak_megabytes(run):.2f} MB" for run in runs]
            print("|", " | ".join([job, *cells]), "|", flush=True)
    if alone := [row for module in modules for row in getattr(module, "times", list)()]:
        print("\n| Job, with no peer | Time |\n|---|--:|")
        for job, seconds in alone:
            print(f"| {job} | {duration(seconds)} |", flush=True)
    if peaks := [row for module in modules for row in getattr(module, "memory", list)()]:
        print("\n| Job | Our memory | SciPy's |\n|---|--:|--:|")
        for job, ours, theirs in peaks:
            print(f"| {job} | {ours:.2f} MB | {theirs:.2f} MB |", flush=True)
    return int(short > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
