"""A test that a list of equilibria found by search lacks none that could attract.

Where orbits are bounded, the equilibria that no missing species can invade have indices that add
up to 1 (Hofbauer's index theorem). That holds in every face, so a missed sink shows in the sum,
unless a saddle was missed with it.
"""

from collections.abc import Sequence

import numpy as np

from mutualism.analysis.equilibria import Equilibria
from mutualism.analysis.equilibria.linearisation import jacobian_at
from mutualism.analysis.persistence.boundary import Face
from mutualism.analysis.persistence.habitat import Habitat


def unbalanced_face(
    habitat: Habitat, found: Equilibria, species: list[list[int]], faces: Sequence[Face]
) -> Face | None:
    """The first face whose indices do not add up. A borderline point leaves it untested."""
    model, totals = habitat.model, np.zeros(len(faces))
    inside = np.array([np.isin(np.arange(len(model.variables)), face) for face in faces])
    testable = np.array([habitat.start_like(1.0 * row) is not None for row in inside])
    for part in found.continua:
        for state in np.unique(part.points != 0, axis=0):
            testable &= ~inside[:, state].all(axis=1)
    for equilibrium in found:
        absent = [stages for stages in species if not equilibrium.point[stages].any()]
        present = np.setdiff1d(np.arange(inside.shape[1]), [i for part in absent for i in part])
        jacobian = jacobian_at(model, equilibrium.point)
        rates = np.array([_growth(jacobian[np.ix_(stages, stages)]) for stages in absent])
        may_enter = inside[:, [stages[0] for stages in absent]]
        holds = inside[:, present].all(axis=1)
        uninvaded = holds & ~(may_enter & (rates > 0)).any(axis=1)
        index = np.sign(np.linalg.det(-habitat.along(present, jacobian)))
        if abs(equilibrium.eigenvalues).min() > 0 and not equilibrium.on_kink:
            totals += index * uninvaded
        else:
            testable &= ~holds
    wrong = np.flatnonzero(testable & (totals != 1))
    return faces[wrong[0]] if len(wrong) else None


def _growth(block: np.ndarray) -> float:
    return float(np.linalg.eigvals(block).real.max()) if np.isfinite(block).all() else np.nan
