# %% [markdown]
# # Lab: Following a branch round a saddle-node
#
# With strong help, obligate rods and cocci have a sink and a saddle. With weak help they have
# neither. The paper's Figures 2b and 2d show these two cases
# [(Wang and Wu, 2015)](../bibliography.md#wang_wu2015). In this lab you rebuild them, and then find out
# what happens in between, by following an equilibrium as the help weakens. This is called
# *continuation*, and it is how bifurcation diagrams are made.
#
# You need [the chapter's first page](../wang_wu2015.ipynb), and
# [the lab on Newton's method](zhang2003.ipynb).
#
# | Minutes | What you do |
# |---|---|
# | 25 | Write the model, and draw its nullclines |
# | 25 | Lower the help until the method fails |
# | 40 | Build a method that can turn a corner |
# | 30 | Mark the stability, and find the tipping point |

# %%
import matplotlib.pyplot as plt
import numpy as np
from ipywidgets import interact
from scipy.optimize import approx_fprime, root

BLUE, ORANGE = "#0072B2", "#D55E00"  # rods, cocci
plt.rc("figure", figsize=(4.8, 3.6))

# %% [markdown]
# ## Two nullclines that come apart
#
# Rods hold the fraction $x_1$ of a surface, and cocci $x_2$. Each feeds the other, with the mutualism
# strength $e$, and both need empty sites to divide into. With the paper's values, the rods' per
# capita growth rate is
#
# $$
# \begin{aligned}
# F_1 &= b_1\,(1 - x_1 - x_2) - 1.2 - 0.8x_1,\\
# b_1 &= 1 + \frac{e\,x_2}{1 + 0.001x_2}.
# \end{aligned}
# $$
#
# The cocci's rate $F_2$ is the same with 1 and 2 exchanged. We shall solve $F_1 = F_2 = 0$. Using the
# per capita rates leaves out the bare surface, which is always an equilibrium and would only distract
# the solver.


# %% tags=["blank"]
def growth(state, e):
    """Return the array [F1, F2] of per capita rates at state = (x1, x2)."""
    x1, x2 = state
    room = 1 - x1 - x2
    F1 = (1 + e * x2 / (1 + 0.001 * x2)) * room - 1.2 - 0.8 * x1
    F2 = (1 + e * x1 / (1 + 0.001 * x1)) * room - 1.2 - 0.8 * x2
    return np.array([F1, F2])


# %% tags=["check", "remove-cell"]
def check_growth():
    class NotYet(Exception):
        def _render_traceback_(self):  # Jupyter then shows the message alone
            return [str(self)]

    found = [growth((0.1, 0.4), 10), growth((0.5, 0), 4)]
    right = [[1.2192, -0.52005], [-1.1, 0.2995]]
    mistakes = [
        (
            [[0.12192, -0.20802], [-0.55, 0]],
            "These are the rates of whole populations. Leave out the "
            "factors x1 and x2.",
        ),
        (
            [[-0.52005, 1.2192], [0.2995, -1.1]],
            "The rates are in the wrong order: rods come first.",
        ),
        (
            [[-0.28005, 0.9792], [-0.1005, -0.7]],
            "Each species feeds itself. Its birth rate should depend on its"
            " partner.",
        ),
    ]
    if found[0] is None:
        raise NotYet("growth is not written yet: it returns nothing.")
    if any(np.shape(a) != np.shape(b) for a, b in zip(found, right)):
        raise NotYet("growth must return two numbers, F1 and F2.")
    if not np.allclose(found, right, atol=1e-4):
        for wrong, words in mistakes:
            if np.allclose(found, wrong, atol=1e-4):
                raise NotYet(words)
        raise NotYet(
            "growth is not right yet. With rods at 0.1, cocci at 0.4 and e "
            "= 10, the room is 0.5 and the rods' birth rate nearly 5, so F1"
            " is 1.219."
        )
    if not isinstance(found[0], np.ndarray):
        raise NotYet("The numbers are right. Now put them in np.array(...).")
    print("growth is right. Go on.")


check_growth()

# %% [markdown]
# There is no need to solve for the nullclines. Work out $F_1$ on a fine grid, and `contour` will
# draw the curve on which it is zero, like the shoreline on a map. `streamplot` adds the flow. (The
# slider needs a notebook. The site shows a still picture.)


# %%
# Picture: Two nullclines cross near the origin, and again at (0.33, 0.33).
@interact(e=(4, 10, 0.25))
def portrait(e=10):
    x1, x2 = np.meshgrid(np.linspace(0, 0.7, 141), np.linspace(0, 0.7, 141))
    F1, F2 = growth((x1, x2), e)
    plt.streamplot(x1, x2, x1 * F1, x2 * F2, color="0.8", density=0.5)
    plt.contour(x1, x2, F1, [0], colors=BLUE)
    plt.contour(x1, x2, F2, [0], colors=ORANGE, linestyles="--")
    plt.title("At rest: rods (solid) and cocci (dashed)", size=10)
    plt.gca().set(xlabel="rods", ylabel="cocci", aspect=1)
    plt.show()


# %% [markdown]
# With $e = 10$ this is the paper's Figure 2b. The upper crossing is a sink, and the lower a saddle.
#
# :::{admonition} Try this
# :class: tip
# Lower the help to 4.5, which gives the paper's Figure 2d. Where does the flow lead now? Then find, as
# nearly as the slider allows, the help at which the nullclines just touch. Write it down for later.
# :::
#
# ## The simple way, and where it ends
#
# SciPy's `root` is a careful form of Newton's method, so it needs a good guess. The picture supplies
# one for $e = 10$. After that we have a better source. A small change in the help moves the sink only
# a little, so **each answer is the guess for the next problem**.
#
# The answer is in `.x`, and the rates there, which should be zero, are in `.fun`. We draw a cross
# wherever they are not.

# %%
# Picture: Dots fall gently as the help drops to 6. Crosses carry on from there.
state = (0.3, 0.3)
for e in np.arange(10, 4.4, -0.25):
    answer = root(growth, state, args=(e,))
    state, solved = answer.x, abs(answer.fun).max() < 1e-6
    plt.plot(e, state[0], "o" if solved else "x", color=BLUE if solved else "k")
plt.text(4.5, 0.04, "crosses: not equilibria")
plt.gca().set(xlabel="mutualism strength, e", ylabel="rods", ylim=(0, 0.4))
plt.show()

# %% [markdown]
# Down to $e = 6$ all is well. Below that, `root` finds no equilibrium, *but it still returns a
# state*: the best that it could do. Had we drawn every answer as a dot, we would have seen a colony
# that dwindles gently, at strengths where every real one collapses. Always check what a solver hands
# back.
#
# Even with the check, we are left in doubt. Did the equilibrium vanish, or did the solver merely lose
# it? Smaller steps would not tell us. The trouble is that the curve of equilibria, the *branch*,
# turns back towards larger $e$, and we keep asking for a smaller one.
#
# :::{admonition} Try this
# :class: tip
# Begin from the guess $(0.03, 0.03)$. Which equilibrium do you follow now, and where do you lose it?
# Sketch how the two sets of dots might join.
# :::
#
# ## Walk along the curve
#
# A walker on a winding path does not insist that every step take her west. She steps ahead, whichever
# way the path is heading. To do the same, we make $e$ an unknown like the densities, so that a *point*
# has three coordinates.
#
# A step's length will mix all three, so they should be of like size. The densities change by tenths,
# and $e$ by whole units. We therefore use $e/10$ as the third coordinate.


# %%
def balance(point):
    x1, x2, tenth = point
    return growth((x1, x2), 10 * tenth)


def sink_at(e):
    return np.append(root(growth, (0.3, 0.3), args=(e,)).x, e / 10)


# %% [markdown]
# Each step has two parts. First we **predict**. The last two points show where the branch is heading.
# Subtract the earlier from the later, and divide by the length of the result, `np.linalg.norm`. That
# gives a *direction* of length 1, and our guess is a short step along it.


# %% tags=["blank"]
def heading(before, last):
    """Return the array of length 1 that points from before to last."""
    change = last - before
    return change / np.linalg.norm(change)


# %% tags=["check", "remove-cell"]
def check_heading():
    class NotYet(Exception):
        def _render_traceback_(self):  # Jupyter then shows the message alone
            return [str(self)]

    found = [heading(np.array([1.0, 1, 1]), np.array([3.0, 0, 3]))]
    right = [[2 / 3, -1 / 3, 2 / 3]]
    mistakes = [
        (
            [[-0.666667, 0.333333, -0.666667]],
            "It points backwards. Subtract before from last.",
        ),
        ([[2, -1, 2]], "The direction is right. Now divide it by its length."),
    ]
    if found[0] is None:
        raise NotYet("heading is not written yet: it returns nothing.")
    if any(np.shape(a) != np.shape(b) for a, b in zip(found, right)):
        raise NotYet(
            "heading must return an array with as many coordinates as a point."
        )
    if not np.allclose(found, right, atol=1e-4):
        for wrong, words in mistakes:
            if np.allclose(found, wrong, atol=1e-4):
                raise NotYet(words)
        raise NotYet(
            "heading is not right yet. From (1, 1, 1) to (3, 0, 3) the "
            "change is (2, -1, 2), and its length is 3."
        )
    if not isinstance(found[0], np.ndarray):
        raise NotYet("The numbers are right. Now put them in np.array(...).")
    print("heading is right. Go on.")


check_heading()

# %% [markdown]
# The branch bends, so the guess is a little off it. Second, then, we **correct**. We have three
# unknowns, and `balance` gives only two equations. The simple way's third equation was "keep $e$
# fixed". Ours is "move only at right angles to the direction":
#
# $$
# (\text{point} - \text{guess}) \cdot \text{direction} = 0.
# $$
#
# The dot multiplies matching coordinates and adds them up, and is zero for two arrows at right angles.
# Python writes it `@`. A line across the path meets the path even at a hairpin bend, provided that the
# step is short. This is *pseudo-arclength continuation*.
#
# Inside `correct`, define a function of the point that returns all three left sides, joined by
# `np.append`. Then hand it to `root`.


# %% tags=["blank"]
def correct(f, guess, direction):
    """Return the point that solves f(point) = 0 and the third equation."""

    def equations(point):
        return np.append(f(point), (point - guess) @ direction)

    return root(equations, guess).x


# %% tags=["check", "remove-cell"]
def check_correct():
    class NotYet(Exception):
        def _render_traceback_(self):  # Jupyter then shows the message alone
            return [str(self)]

    def circle(point):
        return np.array([point @ point - 1])

    found = [
        correct(circle, np.array([0.88, 0.66]), np.array([0.6, -0.8])),
        correct(circle, np.array([1.0, 0.6]), np.array([0.0, 1])),
    ]
    right = [[0.8, 0.6], [0.8, 0.6]]
    mistakes = [
        (
            [[0.8, 0.6], [1, 0]],
            "The last equation is wrong. Subtract the guess from the point "
            "before you use @.",
        ),
        (
            [[0.751266, 0.66], [0.8, 0.6]],
            "You hold the last coordinate fixed, as the simple way did. Use"
            " the direction.",
        ),
        (
            [[0.88, 0.66], [1, 0.6]],
            "This is still the guess. Return the .x of what root finds.",
        ),
    ]
    if found[0] is None:
        raise NotYet("correct is not written yet: it returns nothing.")
    if any(np.shape(a) != np.shape(b) for a, b in zip(found, right)):
        raise NotYet(
            "correct must return a point, the .x of what root returns."
        )
    if not np.allclose(found, right, atol=1e-4):
        for wrong, words in mistakes:
            if np.allclose(found, wrong, atol=1e-4):
                raise NotYet(words)
        raise NotYet(
            "correct is not right yet. On a circle of radius 1, the guess "
            "(1, 0.6) with the direction (0, 1) should move sideways to "
            "(0.8, 0.6)."
        )
    if not isinstance(found[0], np.ndarray):
        raise NotYet("The numbers are right. Now put them in np.array(...).")
    print("correct is right. Go on.")


check_correct()

# %% [markdown]
# Two sinks, found in the simple way, set us off towards weaker help. We walk until the help is back
# at 10, and this time we stop at once if an answer is not an equilibrium.


# %%
def walk(step):
    points = [sink_at(10), sink_at(9.9)]
    while points[-1][2] < 1 and len(points) < 1000:
        direction = heading(points[-2], points[-1])
        point = correct(balance, points[-1] + step * direction, direction)
        if abs(balance(point)).max() > 1e-6:
            raise RuntimeError("The branch is lost. Try a shorter step.")
        points.append(point)
    return np.array(points) * [1, 1, 10]  # rows of x1, x2 and e


# %%
# Picture: Evenly spaced dots run left, round a bend near 5.9, and back right.
branch = walk(0.02)
plt.plot(branch[:, 2], branch[:, 0], ".", color=BLUE)
plt.gca().set(xlabel="mutualism strength, e", ylabel="rods", ylim=(0, 0.4))
plt.show()

# %% [markdown]
# The walk goes round the bend without noticing it, and comes back along the saddles. So the sink and
# the saddle of the paper's Figure 2b are two ends of one curve.
#
# :::{admonition} Try this
# :class: tip
# Try steps of 0.005, 0.05 and 0.1. What do you gain with the short step, and what goes wrong with the
# long one? Sketch the guess, and the line across the path, just before the bend.
# :::
#
# ## Stability, and the tipping point
#
# Continuation finds equilibria whether they are stable or not, so we must ask the Jacobian. It is the
# Jacobian of the full rates, $x_iF_i$. SciPy's `approx_fprime` measures it by nudging, as you did in
# the lab on Newton's method.


# %%
def jacobian(point):
    return approx_fprime(point[:2], lambda x: x * growth(x, point[2]), 1e-6)


leading = np.array([np.linalg.eigvals(jacobian(p)).real.max() for p in branch])

# %% [markdown]
# The *leading eigenvalue* is the one with the largest real part. It is negative at the sinks and
# positive at the saddles, so it is zero where they meet. That is the *saddle-node bifurcation*, also
# called a fold. The determinant is the product of the eigenvalues, so it is zero too. This gives us a
# third equation with which to pin the point down, and the leftmost dot is a good guess.


# %%
def at_fold(point):
    determinant = np.linalg.det(jacobian(point))
    return np.append(growth(point[:2], point[2]), determinant)


fold = root(at_fold, branch[branch[:, 2].argmin()]).x
print(f"The colony collapses at e = {fold[2]:.2f}, with rods at {fold[0]:.2f}")

# %%
# Picture: A solid branch of sinks meets a dashed branch of saddles at the
# tipping point. To its left, every colony dies out.
sinks = np.vstack([branch[leading < 0], fold])
saddles = np.vstack([fold, branch[leading > 0]])
plt.plot(sinks[:, 2], sinks[:, 0], color=BLUE, label="sink")
plt.plot(saddles[:, 2], saddles[:, 0], "--", color=BLUE, label="saddle")
plt.plot(fold[2], fold[0], "ko", label="tipping point")
plt.axvspan(4, fold[2], color="0.92")
plt.text(4.2, 0.3, "both\ndie out")
plt.gca().set(xlabel="mutualism strength, e", ylabel="rods", xlim=(4, 10))
plt.legend(loc="center right")
plt.show()

# %% [markdown]
# How close was the value that you wrote down? The paper's Figure 2c describes touching nullclines at
# $e = 4.75$, which [needs death rates of 1.1](../wang_wu2015.ipynb#wang_wu2015-obligate-fold) in place
# of 1.2.
#
# :::{admonition} Try this
# :class: tip
# 1. Plot `leading` against the help. A disturbed colony recovers in a time of about one over the size
#    of this eigenvalue. What warning might a microbiologist get of the collapse?
# 2. Change both death rates to 1.1, and find the new tipping point.
# :::
#
# :::{dropdown} Answers
# Recovery takes ever longer as the eigenvalue nears zero, which is *critical slowing down*. With the
# lower death rates, the colony lasts until $e = 4.75$.
# :::
#
# ## Compare with the library
#
# The library also predicts and corrects. It chooses its own steps, and looks for every branch.

# %%
import mutualism
from mutualism.papers.wang_wu2015 import EQUAL_HELP

(theirs,) = mutualism.bifurcations(EQUAL_HELP, "e", (4, 10)).of_kind("fold")
print(f"Our tipping point: e = {fold[2]:.3f}")
print(f"The library's:     e = {theirs.value:.3f}")

# %% tags=["remove-cell"]
assert np.allclose(fold, [*theirs.point, theirs.value], atol=1e-5)
assert 5.75 < fold[2] < 6
assert np.array_equal(leading < 0, branch[:, 0] > fold[0])
for x1, x2, e in branch[[0, -1]]:
    assert np.allclose(
        EQUAL_HELP.with_parameters(e=e).rhs([x1, x2]), 0, atol=1e-6
    )
hardier = mutualism.bifurcations(EQUAL_HELP.with_parameters(m=1.1), "e", (4, 6))
assert [round(point.value, 2) for point in hardier.of_kind("fold")] == [4.75]

# %% [markdown]
# Here stability was lost as a real eigenvalue passed through zero. In [the last lab](freedman.ipynb)
# a complex pair crosses over, and a cycle is born.
