# %% [markdown]
# # Lab: Orbits, nullclines and a slider
#
# The chapter's pictures came from our library. In this lab you make one yourself, from the two
# equations up: the paper's Figure 1b, the phase portrait of a wood with fast-breeding mice
# [(Wang and DeAngelis, 2012)](../bibliography.md#wang_deangelis2012). On the way you will make a
# computer drive a healthy population extinct, and learn how to catch it doing so.
#
# You need [the chapter](../wang_deangelis2012.ipynb) as far as its nullclines, and enough Python to
# write a function and a `for` loop. Run each cell before you read on.
#
# | Minutes | What you do |
# |---|---|
# | 20 | Turn the model into a function |
# | 30 | Follow an orbit, a step at a time |
# | 25 | See the steps go wrong, and mend them |
# | 30 | Draw the nullclines and the portrait |
# | 15 | Add a slider, and compare |
#
# NumPy does arithmetic on whole lists of numbers, called *arrays*. Matplotlib draws, SciPy has the
# numerical methods, and ipywidgets makes sliders.

# %%
import matplotlib.pyplot as plt
import numpy as np
from ipywidgets import interact
from scipy.integrate import solve_ivp

BLUE, ORANGE = "#0072B2", "#D55E00"  # oaks, mice
plt.rc("figure", figsize=(4.8, 3.6))

# %% [markdown]
# ## The model as a function
#
# Oaks have the density $x$, and mice $y$. With the chapter's numbers put in, the model is
#
# $$
# \begin{aligned}
# \frac{dx}{dt} &= x\,(0.2 - 0.01x + \text{tent}),\\
# \frac{dy}{dt} &= y\,(-r_2 + b_2x - 0.01y),\\
# \text{tent} &= 0.1 - 0.01\,|y - 10|.
# \end{aligned}
# $$
#
# The *tent* is our word for what the mice add to the oaks' per capita growth rate. It peaks at 10
# mice. The death rate $r_2$ and the food value of an oak $b_2$ say which kind of mouse we have.
#
# These equations do not say where the wood will be next year. They say how fast it is changing
# *now*, given its present *state*, the pair $(x, y)$. So that is what our function must do: take a
# state, and return two rates. Python writes $|u|$ as `abs(u)`. The time `t` plays no part in our
# model, but SciPy will expect it as the first argument.


# %% tags=["blank"]
def rates(t, state, r2, b2):
    """Return the array [dx/dt, dy/dt] at state = (x, y)."""
    x, y = state
    tent = 0.1 - 0.01 * abs(y - 10)
    oaks = x * (0.2 - 0.01 * x + tent)
    mice = y * (-r2 + b2 * x - 0.01 * y)
    return np.array([oaks, mice])


# %% tags=["check", "remove-cell"]
def check_rates():
    class NotYet(Exception):
        def _render_traceback_(self):  # Jupyter then shows the message alone
            return [str(self)]

    found = [rates(0, (10, 15), 0.03, 0.015), rates(0, (10, 4), 2, 0.08)]
    right = [[1.5, -0.45], [1.4, -4.96]]
    mistakes = [
        (
            [[1.5, -0.45], [2.6, -4.96]],
            "The tent is wrong below 10 mice. Did you leave out abs?",
        ),
        (
            [[0.15, -0.03], [0.14, -1.24]],
            "These are per capita rates. Multiply each by its own density.",
        ),
        (
            [[1.5, 0.45], [1.4, 11.04]],
            "r2 is a death rate, so it needs a minus sign.",
        ),
        (
            [[-0.45, 1.5], [-4.96, 1.4]],
            "The rates are in the wrong order: oaks come first.",
        ),
    ]
    if found[0] is None:
        raise NotYet("rates is not written yet: it returns nothing.")
    if any(np.shape(a) != np.shape(b) for a, b in zip(found, right)):
        raise NotYet("rates must return two numbers, dx/dt and dy/dt.")
    if not np.allclose(found, right, atol=1e-4):
        for wrong, words in mistakes:
            if np.allclose(found, wrong, atol=1e-4):
                raise NotYet(words)
        raise NotYet(
            "rates is not right yet. With 10 oaks, 15 mice, r2 = 0.03 and "
            "b2 = 0.015, the rates are 1.5 and -0.45. Work them out by "
            "hand, and use the r2 and b2 that the function is given."
        )
    if not isinstance(found[0], np.ndarray):
        raise NotYet("The numbers are right. Now put them in np.array(...).")
    print("rates is right. Go on.")


check_rates()

# %% [markdown]
# Always try a new function where you know the answer. Twenty oaks with no mice are at their carrying
# capacity, so nothing should change. With 30 oaks and 10 mice, the oaks are at rest, and fast breeders
# grow at $10 \times (-0.03 + 0.45 - 0.1) = 3.2$. A star unpacks a pair into two arguments.

# %%
fast, hungry = (0.03, 0.015), (2, 0.08)  # (r2, b2) for two kinds of mouse
for state in [(20, 0), (30, 10)]:
    oaks, mice = rates(0, state, *fast)
    print(f"At {state}: oaks {oaks:z.2f}, mice {mice:z.2f}")

# %% [markdown]
# ## An orbit, a step at a time
#
# If 10 mice are increasing at the rate 3.2, then half a unit of time later there will be about
# $10 + 0.5 \times 3.2 = 11.6$. It is only "about", because the rate changes on the way. So we stop
# there, work out the rates afresh, and take another step. This is *Euler's method*, with a *step size*
# $\Delta t$:
#
# $$
# \text{new state} = \text{state} + \Delta t \times \text{rates}.
# $$
#
# With arrays, that one line moves both species. We keep every state in a list, whose last entry is
# `path[-1]`. The model is passed in as `f`, so that the method will serve for any other.


# %% tags=["blank"]
def euler(f, start, dt, steps, args):
    """Take Euler steps of size dt, with the rates f(0, state, *args).

    Return an array with a row for the start, and one for each step.
    """
    path = [np.array(start, dtype=float)]
    for _ in range(steps):
        path.append(path[-1] + dt * f(0, path[-1], *args))
    return np.array(path)


# %% tags=["check", "remove-cell"]
def check_euler():
    class NotYet(Exception):
        def _render_traceback_(self):  # Jupyter then shows the message alone
            return [str(self)]

    def growth(t, state, r):
        return r * np.array(state)

    found = [euler(growth, np.array([1.0, 4.0]), 0.5, 2, (3,))]
    right = [[[1, 4], [2.5, 10], [6.25, 25]]]
    mistakes = [
        (
            [[[1, 4], [4, 16], [16, 64]]],
            "Multiply the rates by the step size, dt.",
        ),
        (
            [[[1, 4], [2.5, 10], [4, 16]]],
            "You use the first rates for every step. Work them out afresh "
            "at each new state.",
        ),
        (
            [[[1, 4], [1.5, 6], [2.25, 9]]],
            "dt times the rates is the change. Add it to the present state.",
        ),
        (
            [[[6.25, 25], [6.25, 25], [6.25, 25]]],
            "Every row is the same, since += alters the array that you have"
            " already stored. Write state = state + ... instead.",
        ),
    ]
    if found[0] is None:
        raise NotYet("euler is not written yet: it returns nothing.")
    if any(np.shape(a) != np.shape(b) for a, b in zip(found, right)):
        raise NotYet(
            "euler must return steps + 1 rows, the start among them, and a "
            "column for each species."
        )
    if not np.allclose(found, right, atol=1e-4):
        for wrong, words in mistakes:
            if np.allclose(found, wrong, atol=1e-4):
                raise NotYet(words)
        raise NotYet(
            "euler is not right yet. If f gives 3 times the state and dt is"
            " 0.5, a density of 1 should go to 2.5 and then to 6.25."
        )
    if not isinstance(found[0], np.ndarray):
        raise NotYet("The numbers are right. Now put them in np.array(...).")
    print("euler is right. Go on.")


check_euler()

# %% [markdown]
# Column 0 of the result, `path[:, 0]`, holds the oaks, and column 1 the mice.

# %%
# Picture: Mice overshoot and settle near 23, while oaks fall to about 17.
path = euler(rates, (30, 10), 0.1, 400, fast)
times = 0.1 * np.arange(401)
plt.plot(times, path[:, 0], color=BLUE, label="oaks")
plt.plot(times, path[:, 1], "--", color=ORANGE, label="mice")
plt.gca().set(xlabel="time", ylabel="density", ylim=(0, 35))
plt.legend()
plt.show()

# %% [markdown]
# The mice multiply, pass the density at which they help, and eat the wood down to 17.2 oaks. That
# is below the carrying capacity, so these mice are parasites.
#
# :::{admonition} Try this
# :class: tip
# Start from 5 oaks and 2 mice. Does the wood end in the same place? Then start with no mice at all.
# Predict the picture before you run the cell.
# :::
#
# ## When the steps are too long
#
# Longer steps would save work. Try them on the hungry mice, which live much faster, from 30 oaks and
# 30 mice. We draw mice against oaks this time, so each run is an *orbit* in the phase plane.

# %%
# Picture: From one initial condition, short steps spiral in to coexistence,
# and long steps swing wide and end with no mice.
for dt, style in [(0.01, "k-"), (1, "ko:")]:
    path = euler(rates, (30, 30), dt, round(40 / dt), hungry)
    plt.plot(path[:, 0], path[:, 1], style, ms=4, label=f"steps of {dt}")
    print(f"Steps of {dt} end with {path[-1, 1]:z.1f} mice")
plt.gca().set(xlabel="oaks", ylabel="mice")
plt.legend()
plt.show()

# %% [markdown]
# One run says that the mice persist, and the other that they die out. There was no error message,
# and the wrong answer looks like perfectly good ecology.
#
# Follow the dots. Each long step carries on in a straight line while the true orbit turns, so it
# lands on the outside of the bend. The errors add up, until the mice are too few to keep the wood
# that feeds them. **Never trust one step size.** Halve it, and halve it again, until the answer stops
# changing.
#
# :::{admonition} Try this
# :class: tip
# 1. Do steps of 0.5 save the hungry mice?
# 2. Follow the fast breeders from $(30, 10)$ for 50 steps of size 4, and then for 10 steps of size 5.
#    Which result could fool you, and which could not?
# :::
#
# :::{dropdown} Answers
# Steps of 0.5 give the right outcome, though by too wide a spiral. With steps of 4 the fast breeders
# seem to cycle, though Dulac's criterion says that they cannot. Steps of 5 give a negative density,
# which at least is plainly wrong.
# :::
#
# SciPy's `solve_ivp` chooses the steps for you. (The name stands for *initial value problem*.) It
# samples the rates several times within a step, estimates its own error, and shortens the step if
# that exceeds a *tolerance*, `rtol`. The test of halving the step becomes a test of tightening the
# tolerance. Beware that its result, `.y`, has a *row* for each species.


# %%
def follow(start, kind):
    times = np.linspace(0, 200, 2001)  # when to report, not where to step
    run = solve_ivp(rates, (0, 200), start, args=kind, t_eval=times, rtol=1e-8)
    return run.y


print("Oaks and mice at the end:", follow((30, 30), hungry)[:, -1].round(2))

# %% [markdown]
# ## Nullclines
#
# An orbit tells the story of one wood. The *nullclines* tell us about all of them, for they are the
# curves on which one species stands still. Set each per capita growth rate to zero. The oaks'
# equation is easily solved for $x$, and so is the mice's:
#
# $$
# \begin{aligned}
# \text{oaks at rest:}\quad x &= 30 - |y - 10|,\\
# \text{mice at rest:}\quad x &= (r_2 + 0.01y)/b_2.
# \end{aligned}
# $$
#
# Given an array of values of $y$, NumPy works out a whole curve at once, with no loop.


# %% tags=["blank"]
def nullclines(y, r2, b2):
    """Return two arrays of x: where oaks rest, and where mice rest.

    Each has one entry for each density of mice in the array y.
    """
    return 30 - abs(y - 10), (r2 + 0.01 * y) / b2


# %% tags=["check", "remove-cell"]
def check_nullclines():
    class NotYet(Exception):
        def _render_traceback_(self):  # Jupyter then shows the message alone
            return [str(self)]

    found = [nullclines(np.array([0, 10, 25]), 2, 0.08)]
    right = [[[20, 30, 15], [25, 26.25, 28.125]]]
    mistakes = [
        (
            [[[40, 30, 15], [25, 26.25, 28.125]]],
            "The oaks' nullcline has no corner. Did you leave out abs?",
        ),
        (
            [[[20, 30, 15], [2, 3.25, 5.125]]],
            "Divide all of r2 + 0.01 * y by b2: it needs brackets.",
        ),
        (
            [[[25, 26.25, 28.125], [20, 30, 15]]],
            "The nullclines are in the wrong order: oaks come first.",
        ),
    ]
    if found[0] is None:
        raise NotYet("nullclines is not written yet: it returns nothing.")
    if any(np.shape(a) != np.shape(b) for a, b in zip(found, right)):
        raise NotYet("nullclines must return two arrays, each as long as y.")
    if not np.allclose(found, right, atol=1e-4):
        for wrong, words in mistakes:
            if np.allclose(found, wrong, atol=1e-4):
                raise NotYet(words)
        raise NotYet(
            "nullclines is not right yet. With no mice, the oaks rest at x "
            "= 20 and the mice at x = r2 / b2."
        )
    print("nullclines is right. Go on.")


check_nullclines()


# %%
def draw_nullclines(kind):
    y = np.linspace(0, 40, 81)
    oaks, mice = nullclines(y, *kind)
    plt.plot(oaks, y, color=BLUE, label="oaks at rest")
    plt.plot(mice, y, "--", color=ORANGE, label="mice at rest")
    plt.gca().set(xlabel="oaks", ylabel="mice", xlim=(0, 45), ylim=(0, 40))
    plt.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2)


# %% [markdown]
# To see which way the wood moves everywhere else, work out the rates on a grid of states, and draw
# each pair as an arrow. We scale all the arrows to one length, so they show direction alone. `.T`
# exchanges rows and columns, since `quiver` wants all the $x$ values first.


# %%
def draw_arrows(kind):
    grid = np.array([(x, y) for x in range(2, 45, 4) for y in range(1, 40, 4)])
    flow = np.array([rates(0, state, *kind) for state in grid])
    length = np.hypot(*flow.T) + 1e-12  # never divide by zero
    plt.quiver(*grid.T, *(flow.T / length), angles="xy", color="0.7")


# %%
# Picture: Arrows circle the point where a bent and a straight nullcline cross.
draw_arrows(fast)
draw_nullclines(fast)
plt.show()

# %% [markdown]
# The arrows are vertical on the oaks' nullcline, where only the mice change, and horizontal on the
# mice's. That is a good check, because arrows and curves came from different functions. Where the
# curves cross, both species are at rest.
#
# ## The portrait, with a slider
#
# Add some orbits, and a dotted line at the carrying capacity, and we have the paper's Figure 1b.
# The line `@interact` makes a slider from a
# lowest value, a highest and a step. Whenever you move it, the function below it runs again. (On the
# book's site this is a still picture. In a notebook, run the cell to get the slider.)


# %%
# Picture: Four orbits end where the nullclines cross, left of the 20 oaks line.
@interact(r2=(0.01, 0.5, 0.01))
def portrait(r2=0.03):
    kind = (r2, 0.015)
    draw_arrows(kind)
    draw_nullclines(kind)
    for start in [(5, 2), (40, 2), (40, 20), (5, 35)]:
        x, y = follow(start, kind)
        plt.plot(x, y, "k-", x[-1], y[-1], "ko", lw=1, clip_on=False)
    plt.axvline(20, color="k", ls=":", lw=1)  # the carrying capacity
    plt.show()


# %% [markdown]
# :::{admonition} Try this
# :class: tip
# 1. Raise the death rate. At what value do the mice become partners, with more than 20 oaks?
# 2. Go on to 0.33, and then to 0.4. Where do the orbits end? Use the nullclines to say why.
# 3. Give `portrait` a second slider, for $b_2$. With $r_2 = 0.006$ and $b_2 = 0.003$ you have the
#    paper's Figure 1c. You will need finer steps.
# :::
#
# :::{dropdown} Answers
# The mice are partners above $r_2 = 0.1$. At 0.33 the nullclines cross twice, and the outcome depends
# on the initial condition. Above 0.35 the mice's line misses the corner, and the mice always die out.
# :::
#
# ## Compare with the library
#
# The library has its own copy of the equations, and finds equilibria without following any orbit.

# %%
import mutualism
from mutualism.papers.wang_deangelis2012 import MODEL

wood = MODEL.with_parameters(r2=0.03, b2=0.015)
(sink,) = mutualism.equilibria(wood).sinks
print("Our orbit ends at:", follow((30, 10), fast)[:, -1].round(3))
print("The library's sink:", sink.point.round(3))

# %% tags=["remove-cell"]
assert np.allclose(follow((30, 10), fast)[:, -1], sink.point)
assert np.allclose(sink.point, [17.2, 22.8])
famished = MODEL.with_parameters(r2=2, b2=0.08)
truth = mutualism.orbit(famished, (30, 30), 200).end
assert np.allclose(follow((30, 30), hungry)[:, -1], truth, atol=1e-3)
assert np.allclose(euler(rates, (30, 30), 0.5, 400, hungry)[-1], truth)
assert np.allclose(euler(rates, (30, 30), 1, 200, hungry)[-1], [20, 0])
assert np.ptp(euler(rates, (30, 10), 4, 50, fast)[-10:, 1]) > 5
assert euler(rates, (30, 10), 5, 10, fast).min() < 0
assert np.allclose(rates(0, (20, 20), 0.1, 0.015), 0)
for r2, count in [(0.33, 2), (0.349, 2), (0.351, 0)]:
    assert (
        len(mutualism.equilibria(wood.with_parameters(r2=r2)).interior) == count
    )

# %% [markdown]
# They agree. You can now draw the portrait of any two species: change `rates` and `nullclines`, and
# keep the rest. Orbits find only the equilibria that attract them, though.
# [The lab on Newton's method](zhang2003.ipynb) finds the others.
