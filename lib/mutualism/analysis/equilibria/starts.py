"""Where the search starts: at random, on every face, and where orbits come to rest."""

import itertools

import numpy as np

from mutualism.analysis.orbits.batch import Batch
from mutualism.analysis.orbits.coordinates import log_field
from mutualism.analysis.tolerances import FAR
from mutualism.equations.system import Array
from mutualism.model import Model
from mutualism.progress import tick

STARTS = 600
MOST_FACES = 4096  # those of twelve species
SAMPLED_FACES = 256  # drawn at random among more species, where orbits must find the sinks
FACE_STARTS = 2, 12, 3000  # the least and most for each face, and the number aimed at in all
CHUNK = 1024  # starts at once, which bounds the memory
ORBITS = 200  # from random starts, and as many from beside known equilibria
STEPS = 300  # of each orbit: Newton's method does the rest
STIFF_TEST = 30  # steps between tests for stiffness
STILL = 1e-4  # an orbit that moves by a smaller share of its state between those tests has arrived
RARE = 1e-3  # of its usual size: an invader starts here, and a species below it may be dying out
SCAN = np.geomspace(1e-10, 1e10, 46_000)  # the densities of a lone species, 0.1% apart
MOST_CROSSINGS = 25  # more changes of sign along an axis are rounding, or an endless wave


def scattered(model: Model, box: Array) -> Array:
    """Starts of every size, some of them on faces."""
    random = np.random.default_rng(0)
    low, high = box[:, :1], box[:, 1:]
    shape = (len(box), STARTS)
    decades = random.choice([1.0, 2.5, 10.0], STARTS)
    shared = random.uniform(-10, 10, STARTS) * (random.random(STARTS) < 0.25)
    sizes = 10 ** (shared + np.where(shared, 1, decades) * random.uniform(-1, 1, shape))
    signs = np.where(low < 0, np.where(high > 0, random.choice([-1, 1], shape), -1), 1)
    spread = np.clip(0, low, high) + signs * sizes
    even = low + (high - low) * random.random(shape)
    use_even = (random.random(STARTS) < 0.7) | (spread < low) | (spread > high)
    starts = np.where(np.isfinite(even) & use_even, even, spread)
    has_face = np.array(model.system.has_face)[:, None]
    zero = random.random(shape) < np.where(has_face, random.uniform(-0.2, 0.8, STARTS), 0.05)
    zero[:, 0] = True
    return np.where(zero, 0.0, starts)


def near_roots(roots: Array) -> Array:
    """Starts between and around the roots that are known."""
    random, count = np.random.default_rng(1), STARTS // 3
    first, second = roots[:, random.integers(roots.shape[1], size=(2, count))].swapaxes(0, 1)
    between = first + random.random(count) * (second - first) * (random.random(count) < 0.5)
    spread = random.choice([0.01, 0.1, 0.5, 2], between.shape)
    return between * np.exp(spread * random.normal(size=between.shape))


def along_axes(model: Model, box: Array) -> Array:
    """Where a lone species' growth changes sign. A narrow pair of roots draws in no other start."""
    n, has_face, found = len(box), np.array(model.system.has_face), []
    for i in (i for i in range(n) if np.delete(has_face, i).all()):
        densities = SCAN[(box[i, 0] <= SCAN) & (box[i, 1] >= SCAN)]
        for chunk in np.array_split(densities, n):
            states = np.outer(np.eye(n)[i], chunk)
            signs = np.sign(log_field(model.system).rates(states, model.values)[i])
            crossings = np.flatnonzero(signs[:-1] * signs[1:] < 0)
            if len(crossings) <= MOST_CROSSINGS:
                found += [(states[:, k] + states[:, k + 1]) / 2 for k in crossings]
    return np.reshape(found, (-1, n)).T


def on_faces(model: Model, box: Array, sizes: Array) -> list[Array]:
    """A few starts for each choice of absent species, from crowded to sparse."""
    random = np.random.default_rng(2)
    species = np.flatnonzero(model.system.has_face & (box[:, 0] <= 0) & (box[:, 1] >= 0))
    if 2 ** len(species) <= MOST_FACES:
        absent = np.array(list(itertools.product([False, True], repeat=len(species))), dtype=bool)
    else:
        absent = random.random((SAMPLED_FACES, len(species))) < random.random((SAMPLED_FACES, 1))
    each = int(np.clip(FACE_STARTS[2] // 2 ** len(species), *FACE_STARTS[:2]))
    present = np.ones((len(box), each * len(absent)))
    present[species] = ~np.repeat(absent, each, axis=0).T
    # Competitors share what one alone would have, and partners have more.
    powers = np.resize([-1, -0.5, 0, 0.5][:each], len(present.T))
    shares = np.maximum(present.sum(axis=0), 1) ** powers
    starts = present * sizes[:, None] * shares * random.lognormal(0, 0.3, present.shape)
    return np.array_split(starts, -(-starts.shape[1] // CHUNK), axis=1)


def orbit_ends(model: Model, box: Array, sizes: Array, roots: Array) -> Array:
    """Orbits find a sink however many faces there are, and however Newton's method misses it."""
    random, n = np.random.default_rng(3), len(box)
    has_face, units = np.array(model.system.has_face)[:, None], sizes[:, None]
    starts = units * random.lognormal(-1, 1.5, (n, ORBITS))
    starts[:, ::2] *= ~has_face | (random.random((n, ORBITS // 2)) < 0.7)
    known = roots[:, random.permutation(roots.shape[1])[:ORBITS]]
    invaded = np.where(known, known, RARE * units) * random.lognormal(0, 0.1, known.shape)
    batch = Batch(model, np.clip(np.hstack([starts, invaded]), box[:, :1], box[:, 1:]), sizes)
    ends = batch.states
    for _ in range(STEPS // STIFF_TEST):
        for _ in range(STIFF_TEST):
            tick()
            batch.step()
        states, last = batch.states, ends[:, batch.index]
        dying = has_face & (log_field(model.system).rates(states, model.values) < 0)
        ends[:, batch.index] = now = np.where(dying & (abs(states) < RARE * units), 0.0, states)
        moving = ~np.isclose(now, last, rtol=STILL, atol=0).all(axis=0)
        batch.keep(np.asarray(moving & (abs(now) < FAR * units).all(axis=0)))
        if not len(batch.index):
            break
        batch.find_stiff()
    return ends[:, (abs(ends) < FAR * units).all(axis=0)]
