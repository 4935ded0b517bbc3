"""Equilibria by Newton's method from many starts, where exact solving does not apply."""

import numpy as np

from mutualism.analysis.equilibria import starts
from mutualism.analysis.equilibria.continua import Continuum
from mutualism.analysis.equilibria.linearisation import linearised
from mutualism.analysis.equilibria.newton import distinct, roots_from
from mutualism.analysis.equilibria.sampled import sampled_continua
from mutualism.analysis.equilibria.stability import Equilibrium
from mutualism.equations.system import Array
from mutualism.model import Model
from mutualism.progress import counted

CROWD = 25  # with this many roots known, starts around them would be spread too thin
FEW = 200  # scattered starts, however much is known
NEARBY = 25  # iterations, where the roots' sizes are known: more serve only starts that are far off


def search(model: Model, box: Array) -> tuple[list[Equilibrium], list[Continuum]]:
    with np.errstate(all="ignore"):
        roots = _with_more(model, box, np.empty((len(box), 0)), starts.scattered(model, box))
        roots = _with_more(model, box, roots, starts.along_axes(model, box))
        for _ in range(3):  # roots come in clusters, which starts of every size can miss
            if not 0 < (count := roots.shape[1]) < CROWD:
                break
            roots = _with_more(model, box, roots, starts.near_roots(roots))
            if roots.shape[1] == count:
                break
        if len(box) > 2:  # in a plane the scattered starts are dense enough
            sizes = _usual_sizes(roots)
            chunks = counted(starts.on_faces(model, box, sizes), "Searching for equilibria")
            more = [roots_from(model, box, chunk) for chunk in chunks]
            roots = _once_each(model, np.hstack([roots, *more]))
            roots = _with_more(model, box, roots, starts.orbit_ends(model, box, sizes, roots))
        found = [linearised(model, x.copy()) for x in counted([*roots.T], "Taking eigenvalues")]
        return sampled_continua(model, box, found)


def search_near(
    model: Model, box: Array, known: Array
) -> tuple[list[Equilibrium], list[Continuum]]:
    """One round of Newton's method, where the roots at other parameter values are `known`."""
    with np.errstate(all="ignore"):
        near = [known, starts.near_roots(known)] if known.size else []
        # The more starts are known, the less the scattered ones add.
        scattered = starts.scattered(model, box)[:, : max(starts.STARTS - 2 * len(known.T), FEW)]
        every = np.hstack([*near, scattered, starts.along_axes(model, box)])
        roots = _once_each(model, roots_from(model, box, every, NEARBY))
        return sampled_continua(model, box, [linearised(model, x.copy()) for x in roots.T])


def _with_more(model: Model, box: Array, roots: Array, more: Array) -> Array:
    if not more.size:
        return roots
    return _once_each(model, np.hstack([roots, roots_from(model, box, more)]))


def _once_each(model: Model, points: Array) -> Array:
    faces = np.unique(points == 0, axis=1, return_inverse=True)[1].ravel()
    kept = [x for face in np.unique(faces) for x in distinct(model, points[:, faces == face])]
    return np.reshape(kept, (-1, len(points))).T


def _usual_sizes(roots: Array) -> Array:
    overall = np.median(abs(roots[roots != 0])) if roots.any() else 1.0
    return np.array([np.median(abs(row[row != 0])) if row.any() else overall for row in roots])
