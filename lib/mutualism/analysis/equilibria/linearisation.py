"""The Jacobian at an equilibrium, also where its formula gives 0 times infinity."""

import numpy as np

from mutualism.analysis.equilibria.spectra import cleaned_eigenvalues
from mutualism.analysis.equilibria.stability import Equilibrium, classified
from mutualism.analysis.orbits.coordinates import log_field
from mutualism.analysis.terms import switches
from mutualism.analysis.tolerances import NUDGE, SAME
from mutualism.equations.system import Array
from mutualism.model import Model

JUMP = 1e-4  # a Jacobian that changes by this share within SAME of a point has a kink there
OFF_ZERO = 1e-20  # a step to either side of a kink at zero, where no size gives a unit
APPROACH = (1e-110, 1e-130, 1e-150)  # stand for a limit at zero; a product of two is still a float


def jacobian_at(model: Model, point: Array) -> Array:
    """The slope of N*(N/K)^q is finite at N = 0, though its formula is not if q < 1.

    An absent species' row holds only its growth rate. Any other undefined entry takes its limit
    as the zero coordinates shrink, if that is the same from several sides.
    """
    with np.errstate(all="ignore"):
        matrix, zero = model.jacobian(point), point == 0
        if np.isfinite(matrix).all() or not zero.any():
            return matrix
        sizes = np.random.default_rng(0).lognormal(size=(len(point), len(APPROACH))) * APPROACH
        beside = model.jacobian(point[:, None] + zero[:, None] * sizes)
        limit = beside[..., -1]
        size = np.maximum(abs(limit), abs(np.nan_to_num(matrix, posinf=0, neginf=0)).max())
        vanishes = abs(beside).max(axis=-1) < OFF_ZERO
        settled = np.ptp(beside, axis=-1) <= SAME * size
        matrix = np.where(np.isnan(matrix) & settled, limit, matrix)
        matrix = np.where(vanishes & ~np.isfinite(model.jacobian(point)), 0.0, matrix)
        absent = zero & model.system.has_face
        matrix[absent] = np.diag(log_field(model.system).rates(point, model.values))[absent]
    return matrix


def linearised(model: Model, point: Array) -> Equilibrium:
    """The kind of an equilibrium that is known only as floats."""
    n, absent = len(point), (point == 0) & model.system.has_face

    def at(state: Array) -> Array:
        # How the others respond to an absent species changes no eigenvalue, even if it is infinite.
        matrix = jacobian_at(model, state)
        return np.where(absent & ~np.eye(n, dtype=bool) & ~np.isfinite(matrix), 0.0, matrix)

    def around(nudges: Array) -> list[Array]:
        # A few mixed directions do for many variables what one for each would.
        mixed = np.eye(n) if n <= 4 else np.random.default_rng(0).choice([-1.0, 1.0], (n, 4))
        return list(map(at, point + nudges * np.vstack([mixed.T, -mixed.T])))

    here, nearby = at(point), np.array(around(NUDGE / 10 * abs(point)))
    if not (np.isfinite(here).all() and np.isfinite(nearby).all()):
        return classified(point, [[np.nan] * n], smooth=True)
    if switches(model.system):
        nudges = SAME * np.where(point, abs(point), OFF_ZERO)
        sides = [side for side in around(nudges) if np.isfinite(side).all()]
        if np.ptp(sides, axis=0).max() > JUMP * abs(here).max():
            return classified(point, [cleaned_eigenvalues(j, j[None]) for j in sides], smooth=False)
    return classified(point, [cleaned_eigenvalues(here, nearby)], smooth=True)
