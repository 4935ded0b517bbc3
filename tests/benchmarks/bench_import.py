"""Importing the library, beside importing only the numerical packages that it needs."""

import os
import subprocess
import sys
from collections.abc import Callable

NUMERICAL = (
    "numpy, sympy, flint, contourpy, scipy.integrate, scipy.interpolate, scipy.linalg, "
    "scipy.ndimage, scipy.optimize, scipy.sparse.csgraph, scipy.spatial"
)


def import_time(modules: str) -> float:
    """In a new process, with compiled bytecode, as after an install."""
    program = (
        f"import time; t = time.process_time(); import {modules}; print(time.process_time() - t)"
    )
    environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": ""}
    return float(subprocess.check_output([sys.executable, "-c", program], env=environment))


def rows() -> list[tuple[str, float, float, float]]:
    times = [(import_time("mutualism"), import_time(NUMERICAL)) for _ in range(15)]
    ours, theirs = map(min, zip(*times, strict=True))
    return [("`import mutualism`, against its numerical packages", ours, theirs, 1 / 1.3)]


def growth() -> list[tuple[str, Callable[[], object], Callable[[], object]]]:
    return []
