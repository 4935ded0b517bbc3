# %% [markdown]
# # Lab: Newton's method and the Jacobian
#
# An orbit can lead you to a sink, but hardly ever to a saddle. To find every equilibrium we must solve
# the equations themselves. In this lab you build the standard method for that, and use it to rebuild
# the paper's Figure 5d, in which two parabolas cross four times
# [(Zhang, 2003)](../bibliography.md#zhang2003). The paper gives no values, so the numbers are ours.
#
# You need [the chapter's first page](../zhang2003.ipynb), the
# [Jacobian of the primer](../primer.ipynb#linearisation), and the arrays of
# [the lab on orbits](wang_deangelis2012.ipynb).
#
# | Minutes | What you do |
# |---|---|
# | 25 | Draw the meadow, and solve one equation |
# | 25 | Measure the Jacobian |
# | 25 | Solve two equations at once |
# | 20 | See a guess go astray |
# | 25 | Find and classify every equilibrium |

# %%
import matplotlib.pyplot as plt
import numpy as np
from ipywidgets import interact

BLUE, ORANGE = "#0072B2", "#D55E00"  # grass, clover
plt.rc("figure", figsize=(4.4, 4))

# %% [markdown]
# ## A bleak hillside
#
# Grass has the density $N_1$, and clover $N_2$. Each grows towards an effective carrying capacity
# $p$, which is a parabola in the density of the other:
#
# $$
# \begin{aligned}
# p(N) &= 3 - (N - 2)^2,\\
# \frac{dN_1}{dt} &= N_1\big(p(N_2) - N_1\big),\\
# \frac{dN_2}{dt} &= N_2\big(p(N_1) - N_2\big).
# \end{aligned}
# $$
#
# Since $p(0) = -1$, neither plant can live alone. Each does best when its neighbour is at 2.


# %%
def capacity(other):
    return 3 - (other - 2) ** 2


def rates(state):
    N1, N2 = state
    return np.array([N1 * (capacity(N2) - N1), N2 * (capacity(N1) - N2)])


# %%
def draw_meadow(low=0):
    N = np.linspace(low, 4, 200)
    plt.plot(capacity(N), N, color=BLUE, label="grass at rest")
    plt.plot(N, capacity(N), "--", color=ORANGE, label="clover at rest")
    plt.gca().set(xlabel="grass", ylabel="clover", xlim=(low, 4), ylim=(low, 4))
    plt.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2)


# %%
# Picture: An upright parabola and one on its side cross in four places.
draw_meadow()
plt.show()

# %% [markdown]
# The eye finds four crossings, to about one decimal place. We want them to many more, and by a
# method that would still work with ten species, where there is no picture to look at.
#
# ## One equation: follow the tangent
#
# Two of the crossings lie on the diagonal, where both plants have the same density $N$. There we need
# solve only one equation, $g(N) = p(N) - N = 0$.
#
# Make a guess, say 3.8. Then $g = -4.04$, so the guess is wrong. But we also know the slope,
# $g' = -2(N - 2) - 1 = -4.6$. If $g$ were a straight line, a change of $-4.04/4.6 = -0.88$ would bring it to
# zero. It is not straight, so that gives only a better guess, and we repeat. This is *Newton's
# method*:
#
# $$
# \text{step} = -\frac{g(N)}{g'(N)}.
# $$

# %%
# Picture: Tangents lead from a guess of 3.8 to where a curve crosses zero.
N, guess = np.linspace(2, 4, 100), 3.8
plt.plot(N, capacity(N) - N, color=BLUE)
for _ in range(3):
    g, slope = capacity(guess) - guess, -2 * (guess - 2) - 1
    plt.plot([guess, guess, guess - g / slope], [0, g, 0], "k.-", lw=0.8)
    guess -= g / slope
plt.axhline(0, color="0.6", lw=0.8)
plt.gca().set(xlabel="density of each plant, N", ylabel="g(N)")
plt.show()

# %% [markdown]
# From each guess we drop to the curve, and ride its tangent back to zero. The third step is
# almost too small to see.
#
# :::{admonition} Try this
# :class: tip
# Which guesses lead to the other crossing on the diagonal? (Widen the range of `N` to see it.) There is
# one guess from which the method cannot take a single step. Find it on paper first.
# :::
#
# :::{dropdown} Answer
# At 1.5 the tangent is horizontal, and never reaches zero. Guesses below it lead to 0.382, and those
# above to 2.618.
# :::
#
# ## Four slopes: the Jacobian
#
# With two plants there are two rates, and each responds to two densities. The four slopes make up
# the *Jacobian* $J$. Its entry in row $i$ and column $j$ says how the rate of plant $i$ responds to
# plant $j$.
#
# We could differentiate by hand, but we can also measure the slopes, as in a field experiment. Add a tiny amount
# $h$ of grass, and note both rates. Take the same amount away, and note them again. The difference,
# divided by $2h$, is the first *column* of $J$. Do the same with clover for the second. This is a
# *central difference*:
#
# $$
# \text{column} = \frac{f(\text{state} + \text{nudge}) - f(\text{state} - \text{nudge})}{2h}.
# $$
#
# The two nudges, $(h, 0)$ and $(0, h)$, are the rows of `h * np.eye(2)`. And `np.column_stack` stands a
# list of arrays side by side, as columns.


# %% tags=["blank"]
def jacobian(f, state, h=1e-5):
    """Return the matrix of slopes of f at state, by central differences.

    Row i, column j is the response of f(state)[i] to state[j].
    """
    columns = []
    for nudge in h * np.eye(len(state)):
        columns.append((f(state + nudge) - f(state - nudge)) / (2 * h))
    return np.column_stack(columns)


# %% tags=["check", "remove-cell"]
def check_jacobian():
    class NotYet(Exception):
        def _render_traceback_(self):  # Jupyter then shows the message alone
            return [str(self)]

    def f(state):
        return np.array([state[0] * state[1], 5 * state[0] + state[1] ** 2])

    found = [jacobian(f, np.array([2.0, 3.0]))]
    right = [[[3, 2], [5, 6]]]
    mistakes = [
        (
            [[[3, 5], [2, 6]]],
            "Rows and columns are exchanged. Each nudge gives a column.",
        ),
        (
            [[[6, 4], [10, 12]]],
            "Every slope is twice too large. The two states are 2 * h apart.",
        ),
        (
            [[[0, 0], [0, 0]]],
            "Every slope is nearly zero. Divide by (2 * h), with the brackets.",
        ),
    ]
    if found[0] is None:
        raise NotYet("jacobian is not written yet: it returns nothing.")
    if any(np.shape(a) != np.shape(b) for a, b in zip(found, right)):
        raise NotYet(
            "jacobian must return a matrix with two rows and two columns."
        )
    if not np.allclose(found, right, atol=1e-4):
        for wrong, words in mistakes:
            if np.allclose(found, wrong, atol=1e-4):
                raise NotYet(words)
        raise NotYet(
            "jacobian is not right yet. If f gives (x y, 5 x + y^2), its "
            "slopes at (2, 3) are 3 and 2 in the first row, and 5 and 6 in "
            "the second. Nudge one density at a time."
        )
    if not isinstance(found[0], np.ndarray):
        raise NotYet("The numbers are right. Now put them in np.array(...).")
    print("jacobian is right. Go on.")


check_jacobian()

# %%
print(jacobian(rates, np.array([3.5, 1.5])).round(3))

# %% [markdown]
# Check the top right entry by hand. It is the response of grass to clover, $N_1\,p'(N_2)$, or
# $3.5 \times 1$. It is positive, because clover at 1.5 still helps.
#
# ## Two equations at once
#
# Near a guess, a small step changes the rates by about $J \times \text{step}$. We want that change to
# cancel the present rates. So Newton's step solves a pair of *linear* equations,
#
# $$
# J \times \text{step} = -\text{rates}.
# $$
#
# With one species this is the rule that we had before. `np.linalg.solve(A, b)` finds the array
# that the matrix `A` turns into `b`. Add that step to the guess, measure the Jacobian afresh, and
# repeat.


# %% tags=["blank"]
def newton(f, guess, steps):
    """Take Newton steps towards f(state) = 0, using jacobian(f, state).

    Return an array with a row for the guess, and one for each step.
    """
    path = [np.array(guess, dtype=float)]
    for _ in range(steps):
        step = np.linalg.solve(jacobian(f, path[-1]), -f(path[-1]))
        path.append(path[-1] + step)
    return np.array(path)


# %% tags=["check", "remove-cell"]
def check_newton():
    class NotYet(Exception):
        def _render_traceback_(self):  # Jupyter then shows the message alone
            return [str(self)]

    def f(state):
        return np.array([state[0] ** 2 - 2, state[1] - state[0]])

    found = [newton(f, np.array([1.0, 0.0]), 2)]
    right = [[[1, 0], [3 / 2, 3 / 2], [17 / 12, 17 / 12]]]
    mistakes = [
        (
            [[[1, 0], [0.5, -1.5], [-1.25, -5.25]]],
            "The steps go the wrong way. Solve for minus f(state).",
        ),
        (
            [[[1, 0], [1.5, 1.5], [1.375, 1.375]]],
            "You keep the first Jacobian. Measure it afresh at each new guess.",
        ),
        (
            [[[1.41667, 1.41667], [1.41667, 1.41667], [1.41667, 1.41667]]],
            "Every row is the same, since += alters the array that you have"
            " already stored. Write state = state + step instead.",
        ),
    ]
    if found[0] is None:
        raise NotYet("newton is not written yet: it returns nothing.")
    if any(np.shape(a) != np.shape(b) for a, b in zip(found, right)):
        raise NotYet(
            "newton must return steps + 1 rows, the guess among them, and a"
            " column for each unknown."
        )
    if not np.allclose(found, right, atol=1e-4):
        for wrong, words in mistakes:
            if np.allclose(found, wrong, atol=1e-4):
                raise NotYet(words)
        raise NotYet(
            "newton is not right yet. For x^2 - 2 = 0 and y - x = 0, the "
            "guess (1, 0) should go to (1.5, 1.5). Use np.linalg.solve, and"
            " add the step to the guess."
        )
    if not isinstance(found[0], np.ndarray):
        raise NotYet("The numbers are right. Now put them in np.array(...).")
    print("newton is right. Go on.")


check_newton()

# %%
for grass, clover in newton(rates, (3.5, 1.5), 6):
    print(f"grass {grass:.7f}   clover {clover:.7f}")

# %% [markdown]
# Watch the zeros and nines. Once the guess is close, each step roughly doubles the number of correct
# digits, which is called *quadratic convergence*. The answer is a meadow with grass at 3 and clover
# at 2.
#
# ## A guess that goes astray
#
# It is tempting to think that the method finds the *nearest* equilibrium, or the one that the meadow
# would reach. It promises neither. Here is the guess $(2, 1)$, from which real plants would grow to
# $(3, 2)$. The numbers count the steps. (The sliders need a notebook. The site shows a still picture.)


# %%
# Picture: From the guess (2, 1), Newton's steps leap to negative densities.
@interact(grass=(0.1, 3.9, 0.1), clover=(0.1, 3.9, 0.1))
def search(grass=2.0, clover=1.0):
    path = newton(rates, (grass, clover), 20)
    draw_meadow(low=-3)
    plt.fill([-3, 4, 4, 0, 0, -3], [-3, -3, 0, 0, 4, 4], color="0.92", zorder=0)
    plt.text(-2.9, 2, "negative\ndensities")
    plt.plot(*path.T, "k.-", lw=0.8)
    for k in range(3):
        plt.annotate(k, path[k], (4, -11), textcoords="offset points")
    plt.text(0.2, -1.8, "ends at ({:z.2f}, {:z.2f})".format(*path[-1]))
    plt.show()


# %% [markdown]
# It ends with grass at $-1$ and no clover. That does solve the equations, for $p(0) = -1$, but it is
# no meadow. The Jacobian describes only the neighbourhood of the guess, and the first step trusted
# it far beyond that. The steps are not an orbit, and know nothing of biology.
#
# Steps are longest where the determinant of $J$ is near zero, as they were near the horizontal
# tangent. If it is exactly zero, NumPy stops with the complaint "Singular matrix".
#
# :::{admonition} Try this
# :class: tip
# Move the guess to $(2.5, 2.4)$, and then to $(1.6, 1.5)$. Plants sown at either would grow to
# $(3, 2)$. Where does Newton's method go? How far from $(3, 2)$ can you move the guess and still get
# there?
# :::
#
# :::{dropdown} Answer
# The first goes to the saddle at $(2.618, 2.618)$, and the second to bare ground, although four
# equilibria are nearer.
# :::
#
# ## Find them all, and classify them
#
# The cure is to **make many guesses, and check every answer**. We keep an answer only if its rates
# really are zero and no density is negative. Rounding the answers and putting them in a *set* removes
# the repeats. The seed, 1, gives the same random guesses on every run.

# %%
found = set()
for guess in np.random.default_rng(1).uniform(0, 4, (100, 2)):
    end = newton(rates, guess, 20)[-1]
    if abs(rates(end)).max() < 1e-9 and end.min() > -1e-9:
        found.add(tuple(abs(end).round(6)))
found = np.array(sorted(found))
print(found.round(3))

# %% [markdown]
# The Jacobian now does a second job. At an equilibrium its *eigenvalues* are the rates at which
# small disturbances grow. If all their real parts are negative, we have a sink. For a matrix `J`,
# they are `np.linalg.eigvals(J).real`.


# %% tags=["blank"]
def is_sink(f, state):
    """Return True if all the Jacobian's eigenvalues have real part < 0."""
    return np.linalg.eigvals(jacobian(f, state)).real.max() < 0


# %% tags=["check", "remove-cell"]
def check_is_sink():
    class NotYet(Exception):
        def _render_traceback_(self):  # Jupyter then shows the message alone
            return [str(self)]

    def verdict(matrix):
        return is_sink(lambda state: np.array(matrix) @ state, np.zeros(2))

    sink, saddle = [[-1, 0], [0, -2]], [[-1, 2], [2, -1]]
    source, spiral = [[1, 0], [0, 2]], [[1, -3], [3, -2]]

    found = [verdict(matrix) for matrix in (sink, saddle, source, spiral)]
    right = [True, False, False, True]
    mistakes = [
        (
            [True, True, False, True],
            "You call a saddle a sink. One negative eigenvalue is not "
            "enough: all must be.",
        ),
        (
            [False, True, True, False],
            "Every answer is the wrong way round. In a sink, disturbances "
            "shrink.",
        ),
    ]
    if found[0] is None:
        raise NotYet("is_sink is not written yet: it returns nothing.")
    if any(np.shape(a) != np.shape(b) for a, b in zip(found, right)):
        raise NotYet(
            "is_sink must return a single True or False, for all the "
            "eigenvalues together."
        )
    if not np.allclose(found, right, atol=1e-4):
        for wrong, words in mistakes:
            if np.allclose(found, wrong, atol=1e-4):
                raise NotYet(words)
        raise NotYet(
            "is_sink is not right yet. Take the eigenvalues of jacobian(f, "
            "state), and not its entries. The largest real part must be "
            "negative."
        )
    print("is_sink is right. Go on.")


check_is_sink()

# %%
# Picture: Of the four crossings, two are marked as sinks and two as unstable.
# The origin is a third sink.
draw_meadow()
for state in found:
    word, fill = ("sink", "k") if is_sink(rates, state) else ("unstable", "w")
    plt.plot(*state, "ko", mfc=fill, clip_on=False, zorder=3)
    plt.text(*(state + 0.12), word, bbox={"fc": "w", "ec": "none", "pad": 1})
plt.show()

# %% [markdown]
# This is the paper's Figure 5d, with bare ground as a third sink. The two unstable crossings are
# saddles, and Newton's method found them as easily as the sinks.
#
# :::{admonition} Try this
# :class: tip
# Poorer soil takes 0.1 from the capacity of grass alone. Change `rates`, and search again. Which
# equilibria have gone? Then try with only five guesses. Could you tell that any were missing?
# :::
#
# :::{dropdown} Answer
# The grass-rich sink and the saddle beside it have met and vanished. A search cannot tell you that it
# has missed something. The picture can, and so can algebra: two parabolas cross at most four times.
# :::
#
# ## Compare with the library
#
# These equations are polynomials, so the library can solve them exactly, and miss nothing.

# %%
import mutualism
from mutualism.papers.zhang2003 import FIGURES, MODEL

hillside = MODEL.with_parameters(**FIGURES["5d"])
exact = mutualism.equilibria(hillside.with_labels(N1="grass", N2="clover"))
exact

# %% tags=["remove-cell"]
theirs = sorted(exact, key=lambda e: e.point[0])
assert np.allclose(found, [e.point for e in theirs], atol=1e-6)
assert [is_sink(rates, state) for state in found] == [e.stable for e in theirs]
assert [e.kind for e in theirs if not e.stable] == ["saddle", "saddle"]
assert np.allclose(jacobian(rates, found[1]), hillside.jacobian(found[1]))
astray = {(2, 1): (-1, 0), (2.5, 2.4): (2.618, 2.618), (1.6, 1.5): (0, 0)}
for guess, end in astray.items():
    assert np.allclose(newton(rates, guess, 20)[-1], end, atol=1e-3)
    assert np.allclose(mutualism.orbit(hillside, guess, 100).end, (3, 2))
assert np.linalg.norm(found - (1.6, 1.5), axis=1).argmax() == 0
poorer = mutualism.equilibria(hillside.with_parameters(c1=2.9)).interior
assert len(poorer) == 2 and max(e.point[0] for e in poorer) < 2

# %% [markdown]
# It lists the same five. From now on you can use SciPy's `root`, which is Newton's method with a
# guard against overlong steps. It still needs a good guess, and
# [the next lab](wang_wu2015.ipynb) shows where to get one.
