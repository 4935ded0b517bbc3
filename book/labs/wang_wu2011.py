# %% [markdown]
# # Lab: A separatrix and its basins
#
# In the even marsh either herons or ibises can lead, and the initial densities decide which. Where
# exactly is the border? In this lab you find it in three ways, each better than the last, and rebuild
# the paper's Figure 2a [(Wang and Wu, 2011)](../bibliography.md#wang_wu2011). The paper gives no
# values for that figure, so we use the chapter's.
#
# You need [the chapter's first page](../wang_wu2011.ipynb), and `solve_ivp` from
# [the lab on orbits](wang_deangelis2012.ipynb).
#
# | Minutes | What you do |
# |---|---|
# | 20 | Write the model, and follow two marshes |
# | 25 | Survey a grid of marshes |
# | 25 | Close in on the border |
# | 20 | Try to walk along it, and fall off |
# | 30 | Run time backwards, and compare |

# %%
import matplotlib.pyplot as plt
import numpy as np
from ipywidgets import interact
from scipy.integrate import solve_ivp

BLUE, ORANGE = "#0072B2", "#D55E00"  # herons, ibises
TIGHT = {"rtol": 1e-9, "atol": 1e-12}  # relative and absolute tolerances
plt.rc("figure", figsize=(4.4, 4))

# %% [markdown]
# ## Two marshes
#
# Herons have the density $N_1$, and ibises $N_2$. Each grows towards an effective carrying capacity,
# which we call its *room*. That rises with the density $N$ of the other bird up to 0.4, and then falls:
#
# $$
# \begin{aligned}
# \text{room}(N) &= 1.6 - 1.5\,|N - 0.4|,\\
# \frac{dN_1}{dt} &= r_1N_1\big(\text{room}(N_2) - N_1\big),\\
# \frac{dN_2}{dt} &= N_2\big(\text{room}(N_1) - N_2\big).
# \end{aligned}
# $$
#
# The birds differ in just one way. With $r_1 = 4$, herons respond four times as fast.


# %%
def room(other):
    return 1.6 - 1.5 * abs(other - 0.4)


def rates(t, state, r1):
    N1, N2 = state
    return np.array([r1 * N1 * (room(N2) - N1), N2 * (room(N1) - N2)])


def follow(start, r1=4):
    return solve_ivp(rates, (0, 40), start, args=(r1,), **TIGHT)


# %% [markdown]
# The two stars hand over the entries of `TIGHT` as named arguments. In the result of `follow`, `.t`
# holds the times, and `.y` has a row of herons and a row of ibises, with a column for each time.
#
# Each nullcline is simply a graph of the room. The chapter finds that they cross at two sinks, $P_1$
# and $P_2$, and at a saddle between them. There both birds are at the same density $N$, above 0.4, so
# $N = 2.2 - 1.5N$, or $N = 0.88$.

# %%
SADDLE = np.array([0.88, 0.88])


def draw_marsh():
    N = np.linspace(0, 2.4, 121)
    plt.plot(room(N), N, color=BLUE, label="herons at rest")
    plt.plot(N, room(N), "--", color=ORANGE, label="ibises at rest")
    plt.plot(*SADDLE, "ko", mfc="white", zorder=3)
    plt.plot([1.323, 0.215], [0.215, 1.323], "ko")  # the sinks
    plt.gca().set(
        xlabel="herons", ylabel="ibises", xlim=(0, 2.4), ylim=(0, 2.4)
    )
    plt.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2)


# %% [markdown]
# Both marshes below begin with more herons than ibises. Will the herons lead in both?

# %%
# Picture: Two orbits begin close together, and end at different sinks.
draw_marsh()
for start in [(2, 1), (2, 1.3)]:
    plt.plot(*follow(start).y, "k-", lw=1)
plt.show()

# %% [markdown]
# They do not. With ibises at 1 the marsh ends at $P_1$, where herons lead, and with ibises at 1.3
# it ends at $P_2$, where ibises do.
# All the initial conditions that lead to one sink make up its *basin of attraction*. The border
# between the two basins is the *separatrix*, and it must pass between our two marshes.
#
# ## Survey a grid
#
# The plainest way to map the basins is to try many marshes, and note how each ends. First we need a
# function that turns a whole orbit into a yes or a no. The last column of an array `a` is `a[:, -1]`.


# %% tags=["blank"]
def herons_lead(start):
    """Return True if follow(start) ends with more herons than ibises."""
    herons, ibises = follow(start).y[:, -1]
    return herons > ibises


# %% tags=["check", "remove-cell"]
def check_herons_lead():
    class NotYet(Exception):
        def _render_traceback_(self):  # Jupyter then shows the message alone
            return [str(self)]

    found = [
        herons_lead(start)
        for start in [(2, 0.2), (0.2, 2), (2, 1.6), (0.3, 0.4)]
    ]
    right = [True, False, False, True]
    mistakes = [
        (
            [True, False, True, False],
            "You compare the initial densities. Use the last column, not "
            "the first.",
        ),
        (
            [False, True, True, False],
            "Every answer is the wrong way round. The herons are in row 0.",
        ),
    ]
    if found[0] is None:
        raise NotYet("herons_lead is not written yet: it returns nothing.")
    if any(np.shape(a) != np.shape(b) for a, b in zip(found, right)):
        raise NotYet(
            "herons_lead must return a single True or False, for the end of"
            " the orbit."
        )
    if not np.allclose(found, right, atol=1e-4):
        for wrong, words in mistakes:
            if np.allclose(found, wrong, atol=1e-4):
                raise NotYet(words)
        raise NotYet(
            "herons_lead is not right yet. From (2, 0.2) the herons lead, "
            "and from (2, 1.6) they do not. Compare the two rows of .y in "
            "its last column."
        )
    print("herons_lead is right. Go on.")


check_herons_lead()

# %%
# Picture: Triangles, where herons lead, fill the lower part of a grid, and
# crosses, where ibises lead, the upper part.
levels = np.linspace(0.15, 2.25, 8)
grid = np.array([(N1, N2) for N1 in levels for N2 in levels])
leads = np.array([herons_lead(start) for start in grid], dtype=bool)
plt.plot(*grid[leads].T, "^", color=BLUE, label="herons lead")
plt.plot(*grid[~leads].T, "x", color=ORANGE, label="ibises lead")
plt.gca().set(xlabel="initial herons", ylabel="initial ibises")
plt.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2)
plt.show()

# %% [markdown]
# Here `grid[leads]` picks the rows with a yes, and `~` means "not". The border is clearly not the
# diagonal. But 64 orbits have placed it only to within 0.3, and ten times the detail would take a
# hundred times the work. Most of that work would be spent far from the border, where we already know
# the answer.
#
# :::{admonition} Try this
# :class: tip
# Read the diagonal of the picture, where the birds begin in equal numbers. Who leads if both are
# scarce at first, and who if both are crowded? Explain it from the herons' speed.
# :::
#
# :::{dropdown} Answer
# Scarce birds both increase, and the quick herons get there first. Crowded birds both decline, and
# the herons decline faster, so the ibises lead. Speed pays only when times are good.
# :::
#
# ## Close in by halving
#
# Fix the initial herons at 2. We know that they lead against ibises at 1, and not at 1.3. So try the
# middle, 1.15. Whatever the answer, we can throw away half of the interval, and keep the half whose
# ends still disagree. This is *bisection*. Ten halvings make the interval about a thousand times shorter.
#
# The method need know nothing about birds. It takes any `test`, a function that says yes at the low
# end and no at the high end.


# %% tags=["blank"]
def bisect(test, low, high, halvings):
    """Halve the interval, keeping test(low) true and test(high) false.

    After that many halvings, return the middle of what is left.
    """
    for _ in range(halvings):
        middle = (low + high) / 2
        if test(middle):
            low = middle
        else:
            high = middle
    return (low + high) / 2


# %% tags=["check", "remove-cell"]
def check_bisect():
    class NotYet(Exception):
        def _render_traceback_(self):  # Jupyter then shows the message alone
            return [str(self)]

    found = [bisect(lambda v: v * v < 2, 0, 2, n) for n in (2, 30)]
    right = [1.25, 2**0.5]
    mistakes = [
        (
            [0.25, 0],
            "You keep the wrong half. If the test is true in the middle, "
            "that is the new low end.",
        ),
        ([1.5, 1.5], "You stop after one halving. Is return inside the loop?"),
        (
            [1.5, 1.41421],
            "Nearly. You return the last point that you tested, and not the"
            " middle of what is left.",
        ),
    ]
    if found[0] is None:
        raise NotYet("bisect is not written yet: it returns nothing.")
    if any(np.shape(a) != np.shape(b) for a, b in zip(found, right)):
        raise NotYet("bisect must return one number.")
    if not np.allclose(found, right, atol=1e-4):
        for wrong, words in mistakes:
            if np.allclose(found, wrong, atol=1e-4):
                raise NotYet(words)
        raise NotYet(
            "bisect is not right yet. If the test is v * v < 2, the "
            "interval from 0 to 2 should shrink to (1, 2) and then to (1, "
            "1.5), whose middle is 1.25."
        )
    print("bisect is right. Go on.")


check_bisect()

# %% [markdown]
# The word `lambda` makes a small function on the spot. This one takes a density of ibises, and asks
# whether 2 herons would lead against it.

# %%
border = bisect(lambda ibises: herons_lead((2, ibises)), 1, 1.3, 24)
print(f"With 2 herons, the border is at {border:.5f} ibises")

# %% [markdown]
# ## Falling off the border
#
# Now for a short cut. The separatrix is itself an orbit: the one that goes to neither sink, and runs
# into the saddle. We have a point on it. Why not follow the orbit from there, and get the curve in
# one go? We try it with three small errors in the initial ibises.

# %%
# Picture: Three curves of herons linger at the saddle's 0.88, and then leave.
# The smaller the error, the later they leave.
for error, style in [(1e-2, ":"), (-1e-4, "--"), (1e-6, "-")]:
    run = follow((2, border + error))
    plt.plot(run.t, run.y[0], style, color=BLUE, label=f"error {error:g}")
plt.gca().set(xlabel="time", ylabel="herons", xlim=(0, 30), ylim=(0, 2))
plt.legend()
plt.show()

# %% [markdown]
# Every one falls off. Near the saddle, a small distance from the separatrix grows like $e^{0.75t}$,
# where 0.75 is the saddle's positive eigenvalue. An error a hundred times smaller therefore buys only
# $\ln 100/0.75 \approx 6$ more units of time. No accuracy is enough, because a computer always rounds.
#
# The picture holds a second warning. At time 10 the solid curve is flat. Had we stopped there, we
# would have reported that the birds settle in equal numbers. **An orbit that has stopped moving has
# not always arrived.** Run it for twice as long, or disturb it, before you believe it.
#
# :::{admonition} Try this
# :class: tip
# Predict when an orbit with an error of $10^{-3}$ will leave, and which way. Then add it to the
# picture. What would a field ecologist conclude from watching the solid curve between times 3 and 12?
# :::
#
# ## Run time backwards
#
# If orbits move away from the separatrix as time goes on, then they move *towards* it as time goes
# back. So begin a tiny step from the saddle, and ask where the marsh came from. Errors now shrink,
# and the step need not even be in quite the right direction. A step up and to the right gives one half of
# the curve, and the opposite step gives the other.
#
# `solve_ivp` runs backwards if the final time is negative. But crowded birds decline fast, so their
# past is more crowded still, and soon infinite. We stop the run with an *event*: a function that
# passes through zero at the edge of the picture.


# %%
def at_edge(t, state, r1):
    return 2.4 - max(state)


at_edge.terminal = True  # stop there


# %% tags=["blank"]
def past(start, r1):
    """Solve rates from time 0 to -20, and return the result's .y.

    Call solve_ivp as follow does, but add events=at_edge.
    """
    run = solve_ivp(rates, (0, -20), start, args=(r1,), events=at_edge, **TIGHT)
    return run.y


# %% tags=["check", "remove-cell"]
def check_past():
    class NotYet(Exception):
        def _render_traceback_(self):  # Jupyter then shows the message alone
            return [str(self)]

    def oldest(start):
        path = past(start, 0.1)
        return path[:, -1] if np.ndim(path) == 2 else path

    found = [oldest((0.5, 0)), oldest((2, 0))]
    right = [[1 / (1 + np.exp(2)), 0], [2.4, 0]]
    mistakes = [
        (
            [[0.880797, 0], [1.07258, 0]],
            "Time runs forwards. Make the final time negative.",
        ),
    ]
    if found[0] is None:
        raise NotYet("past is not written yet: it returns nothing.")
    if any(np.shape(a) != np.shape(b) for a, b in zip(found, right)):
        raise NotYet(
            "past must return the .y of the result, with a row for each "
            "species."
        )
    if not np.allclose(found, right, atol=1e-4):
        for wrong, words in mistakes:
            if np.allclose(found, wrong, atol=1e-4):
                raise NotYet(words)
        raise NotYet(
            "past is not right yet. Herons alone grow logistically, so with"
            " r1 = 0.1 a density of 0.5 was 0.119 at time -20. Do you pass "
            "on r1, and stop at the edge?"
        )
    print("past is right. Go on.")


check_past()

# %% [markdown]
# We join the two halves, turning the first round with `[:, ::-1]`, and shade each side. This is the
# paper's Figure 2a. The slider sets the herons' speed. (The book's site shows a still picture.)


# %%
def separatrix(r1):
    lower, upper = past(SADDLE - 1e-5, r1), past(SADDLE + 1e-5, r1)
    return np.hstack([lower[:, ::-1], upper])


# %%
# Picture: The separatrix climbs through the saddle, between two named basins.
@interact(r1=(1, 8, 0.5))
def basins(r1=4):
    herons, ibises = separatrix(r1)
    plt.fill_between(herons, 0, ibises, color=BLUE, alpha=0.12)
    plt.fill_between(herons, ibises, 2.4, color=ORANGE, alpha=0.12)
    plt.plot(herons, ibises, "k-")
    plt.text(1.65, 0.65, "herons lead")
    plt.text(0.9, 1.95, "ibises lead")
    draw_marsh()
    plt.show()


# %% [markdown]
# Two orbits have given us the whole curve, where 64 gave only a sketch.
#
# :::{admonition} Try this
# :class: tip
# 1. Predict the separatrix for $r_1 = 1$, and then move the slider. Why do the nullclines stay put?
# 2. A marsh rests at $P_1$, with 1.32 herons and 0.22 ibises, and $r_1 = 4$. A flock of ibises
#    arrives. Use `bisect` to find the smallest flock that takes the lead.
# :::
#
# :::{dropdown} Answers
# With $r_1 = 1$ the birds are alike, so the border is the diagonal. A positive factor changes how fast
# the herons move, and never where they stop. The ibises must reach 1.00, so the flock is about 0.78.
# :::
#
# ## Compare with the library
#
# We read off the ibises on each curve where there are 2 herons. `np.interp` draws straight lines
# between the points that were computed, so we ask for only two decimals.

# %%
import mutualism
from mutualism.papers.wang_wu2011 import MODEL

parts = mutualism.separatrices(MODEL, {"N1": (0, 2.4), "N2": (0, 2.4)})
halves = [part.points for part in parts if part.kind == "stable"]
upper = max(halves, key=lambda points: points[-1, 0])
print(f"Bisection:      {border:.2f}")
print(f"Backwards:      {np.interp(2, *separatrix(4)):.2f}")
print(f"In the library: {np.interp(2, *upper.T):.2f}")

# %% tags=["remove-cell"]
assert abs(np.interp(2, *separatrix(4)) - border) < 1e-3
assert abs(np.interp(2, *upper.T) - border) < 1e-3
assert np.array_equal(mutualism.fates(MODEL, grid).ends[:, 0] > 0.88, leads)
assert herons_lead((2, 1)) and not herons_lead((2, 1.3))
assert leads[0] and not leads[-1]
assert round(max(np.linalg.eigvals(MODEL.jacobian(SADDLE))), 2) == 0.75
assert np.allclose(*separatrix(1))
assert np.allclose(follow((2, 1)).y[:, -1], [1.323, 0.215], atol=5e-4)
assert abs(np.interp(1.32, *separatrix(4)) - 1) < 0.005

# %% [markdown]
# All three agree. Running backwards is the best way in a plane, where a border is a single curve.
# With three species the border is a surface, and the grid and bisection come into their own again.
