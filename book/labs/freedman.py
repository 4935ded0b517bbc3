# %% [markdown]
# # Lab: A Hopf bifurcation and its cycle
#
# In the paper's third example, two predators that cannot live alone survive by hunting together. If
# their lives are fast enough, the reef begins to cycle
# [(Freedman et al., n.d.)](../bibliography.md#freedman). The paper shows this by algebra, and has no
# figures. In this lab you draw the one that goes with it: the bifurcation diagram, with the point at
# which the cycle is born and its size from then on.
#
# You need [the chapter's first page](../freedman.ipynb) and the primer's
# [Hopf bifurcations](../primer.ipynb#hopf-bifurcations). We use `solve_ivp` from
# [the lab on orbits](wang_deangelis2012.ipynb), and `root` from [the lab on branches](wang_wu2015.ipynb).
#
# | Minutes | What you do |
# |---|---|
# | 20 | Write the model, and watch it swing |
# | 20 | Measure the swings, and be misled |
# | 30 | Find the bifurcation from the eigenvalues |
# | 30 | Solve for one cycle |
# | 20 | Follow the cycles, and compare |

# %%
import matplotlib.pyplot as plt
import numpy as np
from ipywidgets import interact
from scipy.integrate import solve_ivp
from scipy.optimize import approx_fprime, brentq, root

BLUE, ORANGE = "#0072B2", "#D55E00"  # prey, goatfish
plt.rc("figure", figsize=(4.8, 3.4))

# %% [markdown]
# ## The hard reef
#
# The prey has the density $x$, the goatfish $y_1$ and the wrasse $y_2$. Each predator's functional
# response $p_i$, the prey that it catches in a unit of time, rises with its partner:
#
# $$
# \begin{aligned}
# p_1 &= x(1 + 4y_2), \quad p_2 = x(1 + 4y_1),\\
# \frac{dx}{dt} &= x(2 - x) - y_1p_1 - y_2p_2,\\
# \frac{dy_i}{dt} &= \mu y_i\,(p_i - 2).
# \end{aligned}
# $$
#
# The factor $\mu$, which we call the *pace*, multiplies the predators' births and deaths alike. So it
# cannot move the equilibrium. Check by hand that all three rest at $(1, 0.25, 0.25)$.


# %% tags=["blank"]
def rates(t, state, mu):
    """Return the array [dx/dt, dy1/dt, dy2/dt] at state = (x, y1, y2)."""
    x, y1, y2 = state
    p1, p2 = x * (1 + 4 * y2), x * (1 + 4 * y1)
    prey = x * (2 - x) - y1 * p1 - y2 * p2
    return np.array([prey, mu * y1 * (p1 - 2), mu * y2 * (p2 - 2)])


# %% tags=["check", "remove-cell"]
def check_rates():
    class NotYet(Exception):
        def _render_traceback_(self):  # Jupyter then shows the message alone
            return [str(self)]

    found = [rates(0, (0.5, 1, 0.25), 3)]
    right = [[-0.875, -3, 0.375]]
    mistakes = [
        (
            [[-2, 1.5, -0.75]],
            "Each predator helps itself. Its catch should rise with its "
            "partner.",
        ),
        (
            [[-0.875, -1, 0.125]],
            "The pace is missing. Multiply both predators' rates by mu.",
        ),
        (
            [[-2.625, -3, 0.375]],
            "The pace belongs to the predators alone, and not to the prey.",
        ),
    ]
    if found[0] is None:
        raise NotYet("rates is not written yet: it returns nothing.")
    if any(np.shape(a) != np.shape(b) for a, b in zip(found, right)):
        raise NotYet(
            "rates must return three numbers, for prey, goatfish and wrasse."
        )
    if not np.allclose(found, right, atol=1e-4):
        for wrong, words in mistakes:
            if np.allclose(found, wrong, atol=1e-4):
                raise NotYet(words)
        raise NotYet(
            "rates is not right yet. At (0.5, 1, 0.25), p1 is 1 and p2 is "
            "2.5. With mu = 3, the rates are then -0.875, -3 and 0.375."
        )
    if not isinstance(found[0], np.ndarray):
        raise NotYet("The numbers are right. Now put them in np.array(...).")
    print("rates is right. Go on.")


check_rates()

# %% [markdown]
# `follow` returns a row for each species, at 1,000 evenly spaced times. DOP853 is a method that takes
# long steps even when the tolerances are tight.

# %%
REST = np.array([1, 0.25, 0.25])
TIGHT = {"method": "DOP853", "rtol": 1e-9, "atol": 1e-11}


def follow(start, duration, mu):
    times = np.linspace(0, duration, 1000)
    run = solve_ivp(
        rates, (0, duration), start, t_eval=times, args=(mu,), **TIGHT
    )
    return run.y


# %% [markdown]
# Add a little prey, and watch. The wrasse begin equal to the goatfish and stay so, and we leave them
# out of the picture. (The slider needs a notebook. The site shows a still picture.)


# %%
# Picture: Swings of prey and goatfish grow, and level off at a steady size.
@interact(mu=(0.8, 1.3, 0.02))
def watch(mu=1.2):
    prey, goatfish, _ = follow((1.1, 0.25, 0.25), 60, mu)
    times = np.linspace(0, 60, 1000)
    plt.plot(times, prey, color=BLUE, label="prey")
    plt.plot(times, goatfish, "--", color=ORANGE, label="goatfish")
    plt.gca().set(xlabel="time", ylabel="density", ylim=(0, 2))
    plt.legend(loc="upper left", ncols=2)
    plt.show()


# %% [markdown]
# At a pace of 1.2 the swings grow until they reach a *limit cycle*. Each boom of prey feeds a boom of
# predators, which hunt all the better for being many, and eat the prey down again.
#
# :::{admonition} Try this
# :class: tip
# Lower the pace until the swings die away. At what pace does the behaviour change? How sure can you
# be of the second decimal place?
# :::
#
# ## The simple way: wait and measure
#
# To draw a bifurcation diagram, we might run the reef at each pace, let it settle, and measure the
# *amplitude* of the last swings: half the distance from trough to peak. `np.ptp` gives that distance.
# To be careful, we do it from a small disturbance and from a large one.

# %%
# Picture: Two curves of amplitude against pace disagree near a pace of 1.
paces = np.linspace(0.8, 1.3, 11)
for prey, style in [(1.01, "o-"), (1.5, "s--")]:
    runs = [follow((prey, 0.25, 0.25), 50, mu) for mu in paces]
    sizes = [np.ptp(run[0, -150:]) / 2 for run in runs]
    plt.plot(paces, sizes, style, color=BLUE, label=f"from prey at {prey}")
plt.gca().set(xlabel="pace", ylabel="amplitude of prey near time 50")
plt.legend()
plt.show()

# %% [markdown]
# The two experiments disagree, just where we most want the answer. One suggests that cycles begin
# near 0.9, and the other near 1.05. We might even think that we had found alternative stable states.
#
# In fact neither reef has settled. Close to a bifurcation, swings grow or fade extremely slowly, and
# what we have measured is a *transient*. Waiting longer narrows the doubtful range, but some
# always remains. **Near a bifurcation, no fixed wait is long enough.**
#
# :::{admonition} Try this
# :class: tip
# Change the duration from 50 to 200. Where do the curves still disagree? What does this mean for a
# ten-year survey of a real reef?
# :::
#
# ## Ask the eigenvalues
#
# We need not wait at all. The Jacobian at the equilibrium says what small disturbances will do, and
# `approx_fprime` measures it by nudging each density in turn. With three species it has three
# eigenvalues.


# %%
def eigenvalues(mu):
    jacobian = approx_fprime(REST, lambda state: rates(0, state, mu))
    return np.linalg.eigvals(jacobian)


# %%
# Picture: As the pace rises, two eigenvalues cross to the right of zero.
for mu, marker in [(0.6, "v"), (1.0, "o"), (1.4, "^")]:
    values = eigenvalues(mu)
    plt.plot(values.real, values.imag, "k" + marker, label=f"pace {mu}")
plt.axvspan(0, 0.6, color="0.92")
plt.text(0.12, 0, "swings\ngrow", va="center")
plt.gca().set(xlabel="real part", ylabel="imaginary part", xlim=(-1.6, 0.6))
plt.legend(loc="upper left")
plt.show()

# %% [markdown]
# One eigenvalue is real and negative. The other two are a complex pair, $a \pm i\omega$, which means
# an oscillation. Its size changes like $e^{at}$, and its period is $2\pi/\omega$. A *Hopf bifurcation*
# is where such a pair crosses from left to right. So we want the pace at which the largest real part
# is zero.


# %% tags=["blank"]
def leading(mu):
    """Return the largest of the real parts of eigenvalues(mu)."""
    return eigenvalues(mu).real.max()


# %% tags=["check", "remove-cell"]
def check_leading():
    class NotYet(Exception):
        def _render_traceback_(self):  # Jupyter then shows the message alone
            return [str(self)]

    found = [leading(0.6), leading(1.2)]
    right = [-0.2, 0.1]
    mistakes = [
        (
            [-0.6, -1.2],
            "This is the most negative real part. You want the one furthest"
            " to the right.",
        ),
        (
            [1.09545, 1.54919],
            "abs gives the size of a complex number. Use .real instead.",
        ),
        (
            [-0.2 + 1.077j, 0.1 + 1.546j],
            "Your answer is a complex number. Take .real first.",
        ),
    ]
    if found[0] is None:
        raise NotYet("leading is not written yet: it returns nothing.")
    if any(np.shape(a) != np.shape(b) for a, b in zip(found, right)):
        raise NotYet("leading must return one number.")
    if not np.allclose(found, right, atol=1e-4):
        for wrong, words in mistakes:
            if np.allclose(found, wrong, atol=1e-4):
                raise NotYet(words)
        raise NotYet(
            "leading is not right yet. At a pace of 0.6 the real parts are "
            "-0.6, -0.2 and -0.2, so the answer is -0.2."
        )
    print("leading is right. Go on.")


check_leading()

# %% [markdown]
# SciPy's `brentq` finds where a function is zero, given a place on each side. It is a quicker relative
# of bisection.

# %%
hopf = brentq(leading, 0.6, 1.4)
omega = eigenvalues(hopf).imag.max()
print(f"Hopf bifurcation at a pace of {hopf:.4f}")
print(f"The newborn cycle has the period {2 * np.pi / omega:.3f}")

# %% [markdown]
# Now we can see why waiting failed. At a pace of 0.98 the real part is $-0.01$, so a small swing takes
# about 70 units of time just to halve.
#
# ## Solve for the cycle
#
# Eigenvalues describe only small swings, and cannot say how large the cycle is. But we can solve for
# a cycle, as we did for an equilibrium. It is an orbit that comes back, after some period $T$, to
# exactly where it began. So guess a state and a period, follow the orbit, and see by how much it
# misses. Then let `root` improve the aim. This is called *shooting*.
#
# There are three equations, one for each species, and four unknowns, counting $T$. That is because any
# point of the cycle would do as its beginning. We choose a moment at which the prey passes through 1,
# which leaves $y_1$, $y_2$ and $T$ to be found.


# %% tags=["blank"]
def miss(unknowns, mu):
    """Follow the state (1, y1, y2) for a time T. Return its end less its start.

    The unknowns are (y1, y2, T).
    """
    y1, y2, T = unknowns
    start = np.array([1, y1, y2])
    return follow(start, T, mu)[:, -1] - start


# %% tags=["check", "remove-cell"]
def check_miss():
    class NotYet(Exception):
        def _render_traceback_(self):  # Jupyter then shows the message alone
            return [str(self)]

    found = [miss((0, 0, 1), 1.2), miss((0.25, 0.25, 3), 1.2)]
    right = [[np.tanh(1), 0, 0], [0, 0, 0]]
    mistakes = [
        (
            [[1.76159, 0, 0], [1, 0.25, 0.25]],
            "This is where the orbit ends. Subtract where it began.",
        ),
        (
            [[0, 0, 0], [0, 0, 0]],
            "Every miss is zero. Use the last column of the orbit, not the "
            "first.",
        ),
        (
            [[-0.761594, 0, 0], [0, 0, 0]],
            "The sign is reversed. Subtract the start from the end.",
        ),
    ]
    if found[0] is None:
        raise NotYet("miss is not written yet: it returns nothing.")
    if any(np.shape(a) != np.shape(b) for a, b in zip(found, right)):
        raise NotYet(
            "miss must return three numbers, from the last column of what "
            "follow returns."
        )
    if not np.allclose(found, right, atol=1e-4):
        for wrong, words in mistakes:
            if np.allclose(found, wrong, atol=1e-4):
                raise NotYet(words)
        raise NotYet(
            "miss is not right yet. With no predators the prey grows from 1"
            " to 1.762 in one unit of time, so the miss is (0.762, 0, 0)."
        )
    if not isinstance(found[0], np.ndarray):
        raise NotYet("The numbers are right. Now put them in np.array(...).")
    print("miss is right. Go on.")


check_miss()

# %% [markdown]
# The first time series supplies a guess for a pace of 1.2. As the prey falls through 1, each predator
# is a little short of its peak, at 0.38 say, and the peaks are about 5 units apart.

# %%
# Picture: The guessed orbit fails to close. The solved one is a closed loop.
guess = (0.38, 0.38, 5)
cycle = root(miss, guess, args=(1.2,)).x
for (y1, y2, T), dash, name in [(guess, ":", "guess"), (cycle, "-", "cycle")]:
    prey, goatfish, _ = follow((1, y1, y2), T, 1.2)
    plt.plot(prey, goatfish, dash, color="k", label=name)
plt.plot(1, 0.25, "ko", mfc="white", label="equilibrium")
plt.gca().set(xlabel="prey", ylabel="goatfish")
plt.legend()
plt.show()

# %% [markdown]
# :::{admonition} Try this
# :class: tip
# Shooting has traps of its own. Try the guess $(0.25, 0.25, 5)$, and then $(0.4, 0.4, 11)$. Both
# give a miss of zero. What has been found?
# :::
#
# :::{dropdown} Answer
# The first is the equilibrium, which "comes back" after any time at all. The second is our cycle, gone
# round twice. A poor guess can even end at $T = 0$, when every orbit "comes back". Always draw what you have found.
# :::
#
# ## The diagram
#
# Now lower the pace towards the bifurcation, and use each cycle as the guess for the next. We take
# shorter steps as we get close, because the cycle shrinks fastest there. We accept an answer only if
# the orbit closes and the prey really swings.

# %%
paces = hopf + np.linspace(0.45, 0.05, 9) ** 2
unknowns, extremes = cycle, []
for mu in paces:
    answer = root(miss, unknowns, args=(mu,))
    y1, y2, T = unknowns = answer.x
    prey = follow((1, y1, y2), T, mu)[0]
    if abs(answer.fun).max() > 1e-6 or np.ptp(prey) < 1e-3:
        raise RuntimeError(f"No cycle was found at a pace of {mu}.")
    extremes.append((prey.min(), prey.max()))
troughs, peaks = np.transpose(extremes)

# %%
# Picture: At a pace of 1 the equilibrium turns unstable, and the peaks and
# troughs of a cycle open out from it like a parabola on its side.
plt.plot([0.9, hopf], [1, 1], "k-", label="sink")
plt.plot([hopf, 1.22], [1, 1], "k--", label="unstable equilibrium")
plt.plot(paces, peaks, "o-", color=BLUE, ms=4, label="peaks and troughs")
plt.plot(paces, troughs, "o-", color=BLUE, ms=4)
plt.gca().set(xlabel="pace", ylabel="prey", ylim=(0, 2.3))
plt.legend(loc="upper left", frameon=False)
plt.show()

# %% [markdown]
# The blur has gone. The cycle grows out of the equilibrium at a pace of exactly 1, on the side where
# the equilibrium is unstable. This gentle kind of Hopf bifurcation is called *supercritical*. Shooting
# would find an unstable cycle just as well, so it is the first time series that showed ours to attract.
# [Floquet multipliers](../freedman_cycles.ipynb#does-the-cycle-last-floquet-multipliers) give a proper test.
#
# :::{admonition} Try this
# :class: tip
# Plot the *square* of the amplitude against the pace. What shape is it near the bifurcation? If a pace
# of 1.01 gives an amplitude of 0.15, what do you expect at 1.04?
# :::
#
# :::{dropdown} Answer
# Nearly a straight line. The amplitude grows like $\sqrt{\mu - 1}$, so four times the distance gives twice the
# amplitude, 0.30.
# :::
#
# ## Compare with the library

# %%
import mutualism
from mutualism.papers.freedman import MODEL

(point,) = mutualism.bifurcations(MODEL, "mu", (0.8, 1.3)).of_kind("hopf")
theirs = mutualism.limit_cycle(MODEL.with_parameters(mu=1.2), (1.2, 0.3, 0.2))
print(f"Hopf bifurcation: ours {hopf:.4f}, the library's {point.value:.4f}")
print(
    f"Period at 1.2:    ours {cycle[2]:.4f}, the library's {theirs.period:.4f}"
)

# %% tags=["remove-cell"]
assert np.allclose([hopf, omega], [point.value, point.frequency], atol=1e-6)
assert np.isclose(cycle[2], theirs.period)
assert np.isclose(leading(0.98), -0.01, atol=1e-6)
assert np.allclose(root(miss, (0.4, 0.4, 11), args=(1.2,)).x, cycle * [1, 1, 2])
for k, amplitude in [(5, 0.30), (7, 0.15)]:
    small = mutualism.limit_cycle(
        MODEL.with_parameters(mu=paces[k]), (1.2, 0.25, 0.25)
    )
    assert np.allclose(
        [troughs[k], peaks[k]], [small.minima[0], small.maxima[0]], atol=1e-4
    )
    assert round((peaks[k] - troughs[k]) / 2, 2) == amplitude

# %% [markdown]
# They agree. Across the five labs you have built the main tools of this book: orbits, equilibria,
# basins, branches and cycles. [The workbench](../workbench.ipynb) turns them on a model of your own.
