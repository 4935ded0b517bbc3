# %% [markdown]
# # Cycles on the reef
#
# Can a rare predator invade residents that never come to rest? And how do we know that a cycle is
# stable? You need [the chapter's first page](freedman.ipynb) and logarithms for the first question,
# and [its second](freedman_stability.ipynb) for the other.

# %% [markdown] tags=["worksheet"]
# As before, prey $x$ produce $x(2 - x)$. Goatfish $y_1$ and wrasse $y_2$ help each other to hunt,
# and $p_i$ is a predator's *functional response*, the prey that it catches in a unit of time.

# %% tags=["remove-cell"]
import numpy as np
from scipy.interpolate import CubicHermiteSpline

from mutualism import (
    Model,
    bifurcations,
    explore,
    limit_cycle,
    orbit,
    persistence,
)
from mutualism.analysis.orbits import integrate
from mutualism.display import Readout, panels, show, table
from mutualism.display.style import GREY, INK, PALETTE, SPECIES, YELLOW, legend_below
from mutualism.papers.freedman import FIGURES, MODEL, general, holling


def near(found, expected, within=1e-6):
    return np.allclose(found, expected, rtol=0, atol=within)


def goatfish_rate(states, kind="equilibrium"):
    """The goatfish's invasion growth rate where the wrasse live alone with the prey."""
    (rate,) = (row.rates["y1"] for row in states if row.kind == kind and [*row.rates] == ["y1"])
    return rate


def turning_points(model, path):
    """The times and densities of the prey's peaks and troughs, in order."""
    prey = CubicHermiteSpline(path.times, path.states[:, 0], model.rhs(path.states.T)[0])
    times = prey.derivative().roots(extrapolate=False)
    return times, prey(times)


def draw_wrasse_reef(ax, model, top, start, duration, marks):
    """The plane with no goatfish, shaded where a few would increase. `marks` are points to name."""
    prey, wrasse = np.meshgrid(np.linspace(0, 2.4, 80), np.linspace(0, top, 80))
    rates = model.jacobian(np.array([prey, 0 * prey, wrasse]))[1, 1]
    ax.contourf(prey, wrasse, rates, [0, 1e9], colors=[YELLOW])
    path = orbit(model, (start[0], 0, start[1]), duration).states[:, [0, 2]]
    ax.plot(*path.T, color=GREY, lw=1)
    k = np.searchsorted(np.hypot(*np.diff(path / [2.4, top], axis=0).T).cumsum(), 0.15)
    ax.annotate("", path[k + 1], path[k], arrowprops={"arrowstyle": "-|>", "color": GREY})
    for point, fill, words, place in marks:
        ax.plot(*point, "o", mec=INK, mfc=fill, ms=7, clip_on=False, zorder=5)
        if words:
            ax.annotate(
                words, point, place, arrowprops={"arrowstyle": "-", "color": INK, "lw": 0.7}
            )
    ax.set(xlabel="prey ($x$)", ylabel="wrasse ($y_2$)", xlim=(0, 2.4), ylim=(0, top))
    legend_below(ax, {"a few goatfish would increase": ax.fill([], [], color=YELLOW)[0]})


hard = MODEL.with_parameters(**FIGURES["example 3"])
hard = hard.with_labels(x="prey", y1="goatfish", y2="wrasse")

# %% [markdown]
# ## When the residents cycle
#
# A real fish needs a *handling time* for each prey, and can eat only so fast. So give the wrasse a
# *Holling type II* functional response, one that *saturates*, or levels off, when prey is
# plentiful. The goatfish keep type I:
#
# $$
# \begin{aligned}
# p_1 &= x\,(1 + 2y_2),\\
# p_2 &= \frac{x}{0.5 + x}\,(1 + y_1).
# \end{aligned}
# $$
#
# Each predator's per capita growth rate is its $p_i$ less its death rate, which is 2.1 for the
# goatfish and 0.5 for the wrasse. The goatfish are obligate: they cannot live alone. We call this
# the *type II reef*. The library has it as `holling`, where `d1` is the goatfish's death rate.
#
# Without goatfish this is the *Rosenzweig-MacArthur model*. The wrasse cannot keep up with a boom
# in their prey. They multiply late, eat the prey down, and then starve. Their equilibrium has prey
# at 0.5, which produces $0.5 \times 1.5 = 0.75$, enough for wrasse at 1.5 that catch 0.5 each. But
# it is unstable, and the two go round a *limit cycle*, a closed orbit that others approach. A rare
# goatfish meets good times and bad in turn. Can it invade?
#
# Think of a population that triples one year and halves the next. Over the two years it is
# multiplied by $3 \times \frac12 = 1.5$. Its *logarithm* gains $\ln 3$ and loses $\ln 2$, so on
# that scale we can simply add up the good times and the bad. The logarithm of the goatfish's
# density changes at exactly their per capita growth rate. Over one *period* of the cycle, it
# therefore changes by the average of that rate, times the period.
#
# :::{prf:proposition} Invading a cycle (the paper's condition (5))
# :label: freedman-average
# :nonumber:
# A rare predator can invade a cycle of its partner and the prey if its per capita growth rate has a
# positive average over one period. That average is its *invasion growth rate*.
# :::
#
# [Verdict](evidence/freedman.ipynb#eq-5)

# %%
type_two = holling(d1=2.1).with_labels(x="prey", y1="goatfish", y2="wrasse")
boundary = persistence(type_two)
boundary

# %% [markdown]
# On the cycle the goatfish's invasion growth rate is about 0.50. The period is 13.6, so each turn
# multiplies a rare population by $e^{0.50 \times 13.6}$, or about 900.
#
# :::{admonition} Predict, then move
# :class: tip
# A few goatfish are released on the type II reef. Their death rate is 2.1, and their invasion
# growth rate is 0.50. How high can the death rate go before they fail? Try a value a little to each
# side of your answer, and watch the goatfish from one peak to the next. They are drawn on a
# logarithmic scale.
# :::

# %% tags=["hide-input"]
explore(
    type_two.with_labels(d1="death rate of goatfish"),
    {"d1": (2, 3)},
    {"x": (0, 2.2), "y1": (0, 1), "y2": (0, 2.6)},
    start=(0.5, 1e-3, 2.2),
    log={"y1": 1e-10},
    readouts={"invasion growth rate of goatfish": Readout(invader="y1")},
)

# %% [markdown]
# :::{dropdown} What you should see
# Rare goatfish do not alter the cycle, so their functional response still averages
# $2.1 + 0.50 = 2.60$. They invade if their death rate is below that. At 2.55 the peaks climb, and
# at 2.65 they sink, until none are left. In both cases they boom and crash within every period. A
# survey of only part of a period could not tell you the outcome.
# :::
#
# ### An unstable state can still be a trap
#
# The table shows that at the wrasse's equilibrium the goatfish's invasion growth rate is
# $0.5 \times (1 + 2 \times 1.5) - 2.1 = -0.1$. The equilibrium is unstable, and the wrasse and prey
# spiral away from it. Does that rate matter?
#
# It does, because an invasion growth rate is an eigenvalue. This equilibrium repels in the two
# directions that lie in the boundary, and it *attracts* in the third, which leads in from states
# with goatfish. It is a saddle, so an orbit, its *stable manifold*, runs exactly into it. That
# orbit starts with all three species and loses the goatfish ([the figure](#freedman-thread)).

# %% tags=["hide-input"]
(ring,) = (row.cycle for row in boundary if row.cycle)
trap = np.array([0.5, 0, 1.5])
values, vectors = np.linalg.eig(type_two.jacobian(trap))
inwards = vectors[:, values.real.argmin()].real
# Running backwards from beside the saddle finds a start on the one orbit that leads there.
thread = integrate(type_two, trap + 1e-7 * inwards / inwards[1], -105).end
doomed, saved = orbit(type_two, thread, 100), orbit(type_two, thread * [1.01, 1, 1], 100)

titles = ["The wrasse's reef, with no goatfish", "Two orbits with a few goatfish"]
figure, (upper, lower) = panels(titles=titles, across=1)
marks = [((0.5, 1.5), "white", "at the equilibrium: $-0.1$", (0.1, 2.95))]
draw_wrasse_reef(upper, type_two, 3.3, (0.6, 1.5), 32, marks)
upper.plot(*ring.states[:, [0, 2]].T, color=SPECIES[2])
upper.text(1.3, 2.2, "round the cycle:\n$+0.50$")
lower.semilogy(doomed.times, doomed.states[:, 1], "--", color=INK, label="the one doomed orbit")
lower.semilogy(saved.times, saved.states[:, 1], color=SPECIES[1], label="with 1% more prey")
lower.set(xlabel="time", ylabel="goatfish ($y_1$)", xlim=(0, 100), ylim=(1e-8, 10))
lower.legend(loc="lower left")
show(
    figure,
    "freedman-thread",
    "The type II reef. (a) The goatfish's invasion growth rates. The cycle spends long enough in the shading "
    "for them to invade, but the equilibrium lies just outside it. (b) One orbit runs into that "
    "equilibrium and loses the goatfish. One beside it is flung out to the cycle, and they recover.",
    "In (a), an orbit spirals out from an open dot to a loop that lies partly in a shaded region. "
    "In (b), on a logarithmic scale, one curve falls in a straight line, and another leaves it and "
    "climbs back in swings.",
)

# %% [markdown]
# No real reef would follow that one orbit. But a community is *persistent* only if no orbit at all
# loses a species, so the theorem must cover unstable states too.
#
# :::{prf:theorem} An obligate predator persists (the paper's Theorem 5.1)
# :label: freedman-persistent
# :nonumber:
# Let the goatfish be obligate and the wrasse facultative. Suppose that the wrasse and the prey have
# one equilibrium together, and finitely many cycles. If the goatfish can invade that equilibrium
# and each of those cycles, *stable or not*, the community is persistent.
# :::
#
# [Verdict](evidence/freedman.ipynb#theorem-5.1)
#
# The argument is [the story of the new reef](freedman.ipynb#nowhere-to-be-lost) again. The prey
# invades bare coral. Goatfish without wrasse die out and leave the prey alone, and the wrasse
# invade that. The goatfish then invade whatever the wrasse and the prey are doing. Every state of
# the boundary is invaded, there is no loop, and growth is bounded. The type II reef passes this
# test if the goatfish's mutualism strength rises from 2 to 3, which lifts the rate of $-0.1$ to
# $+0.65$.

# %% tags=["remove-cell"]
average = goatfish_rate(boundary, "cycle")
assert near(average, 0.5, 0.005) and near(ring.period, 13.6, 0.05)
assert near(np.exp(average * ring.period), 900, 25) and near(goatfish_rate(boundary), -0.1)
assert values.real.max() > 0 and near(type_two.rhs(trap), 0)
assert thread.min() > 1e-3 and doomed.end[1] < 1e-6 and saved.states[:, 1].max() > 0.1
assert near(type_two.with_parameters(m=3).jacobian(trap)[1, 1], 0.65)

# %% [markdown]
# ## Gently or suddenly? The Lyapunov coefficient
#
# The remaining sections are harder. They need
# [the Hopf bifurcation of the hard reef](freedman_stability.ipynb#a-cycle-is-born), and the chain
# rule. On that reef both functional responses are $x(1 + 4y_j)$, and both predators must catch 2 to
# break even. The factor $\mu$, which we call the *pace*, multiplies their births and deaths.
#
# The eigenvalues say that small oscillations grow once the pace is above 1. They cannot say what
# stops the growth, because linearisation throws away everything that depends on an oscillation's
# size. Will the reef settle into a slight wobble, or lurch into booms and busts?
#
# Let $A$ be the *amplitude* of the prey's oscillation: half the distance from trough to peak. We
# can treat $A$ like a population, with a growth rate of its own. For tiny amplitudes that rate is
# $(\mu - 1)/2$. For larger ones it needs a correction. A term in proportion to the displacement
# would push one way at the peak and the other way at the trough, and cancel over a period. So the
# first lasting correction is proportional to $A^2$:
#
# $$
# \frac{dA}{dt} \approx A\,\Big(\frac{\mu - 1}{2} + \ell A^2\Big).
# $$
#
# The number $\ell$ is the *first Lyapunov coefficient*. If it is negative, an oscillation checks
# its own growth, as a logistic population does. If it is positive, an oscillation feeds itself. We
# have turned a question about three species into a phase line, on which $A = 0$ is the reef at rest
# and any other equilibrium is a cycle.
#
# :::{admonition} Predict, then move
# :class: tip
# Here is that phase line, with a pace of 1.05 and a negative coefficient. A small oscillation grows
# to a steady amplitude. Will it vanish if you lower the pace to 0.95? Leave the pace there, and
# make the coefficient $+0.2$. Is the reef still safe from a small disturbance, and from a large
# one? Click on the line to try both.
# :::

# %% tags=["hide-input"]
swing = Model.from_text("A' = A*((mu - 1)/2 + l*A^2)", mu=1.05, l=-0.2).with_labels(
    A="amplitude", mu="pace of the predators", l="Lyapunov coefficient"
)
explore(swing, {"mu": (0.9, 1.1), "l": (-0.4, 0.4)}, {"A": (0, 0.6)}, start=[0.1])

# %% [markdown]
# :::{dropdown} What you should see
# With a negative coefficient the steady amplitude shrinks smoothly as the pace falls, and below 1
# there is none. With a coefficient of $+0.2$ and a pace of 0.95, an open dot appears at about 0.35.
# It is an unstable cycle, and acts as a threshold. Smaller oscillations die away, but larger ones
# grow until our approximation no longer holds. As the pace rises to 1, that threshold closes in on
# zero.
# :::
#
# So there are two kinds of Hopf bifurcation. With $\ell < 0$ a small, stable cycle grows out of the
# equilibrium, and shrinks back if the change is undone. This gentle kind is called *supercritical*.
# With $\ell > 0$ the equilibrium loses its stability with no small cycle to catch the orbits, and
# the community jumps to something far away. This sudden kind is *subcritical*.
#
# An experiment shows which kind the hard reef has. Set the pace to exactly 1, so
# that the eigenvalues neither damp an oscillation nor feed it, and only $dA/dt = \ell A^3$ is left.
# Then disturb the reef and watch. By the chain rule,
#
# $$
# \frac{d}{dt}\Big(\frac1{A^2}\Big) = -\frac{2}{A^3}\,\frac{dA}{dt} = -2\ell,
# $$
#
# so a plot of $1/A^2$ against time should be a straight line, whose slope tells us $\ell$
# ([the figure](#freedman-lyapunov)).

# %% tags=["hide-input"]
fading = orbit(hard, (1.25, 0.25, 0.25), 150)
times, turns = turning_points(hard, fading)
when, size = (times[1:] + times[:-1]) / 2, abs(np.diff(turns)) / 2
slope, intercept = np.polyfit(when, size**-2, 1)
titles = ["At a pace of 1, oscillations slowly fade", "The fading measures the coefficient"]
figure, (upper, lower) = panels(titles=titles, across=1, height=5.2)
upper.plot(fading.times, fading.states[:, 0], color=SPECIES[0], lw=1.2)
upper.set(xlabel="time", ylabel="prey ($x$)", xlim=(0, 150))
lower.axline((0, intercept), slope=slope, color=GREY, lw=1)
lower.plot(when[::2], size[::2] ** -2, "o", color=SPECIES[0], ms=4)
lower.text(80, 25, f"slope {slope:.2f}")
lower.set(xlabel="time", ylabel="$1/A^2$", xlim=(0, 150), ylim=(0, None))
show(
    figure,
    "freedman-lyapunov",
    "Measuring the Lyapunov coefficient of the hard reef. (a) At the Hopf bifurcation itself a "
    "disturbance fades, ever more slowly. (b) One dot for each period, with amplitude $A$.",
    "In (a), an oscillation that narrows slowly. In (b), dots that lie along a rising straight line.",
)

# %% [markdown]
# The oscillations fade, so $\ell$ is negative. The slope, which is $-2\ell$, is 0.42, so
# $\ell \approx -0.21$. The library calculates the coefficient from the second and third derivatives
# of the equations, and gets $-0.505$. That differs from our estimate only in its units of amplitude
# and time, which cannot change the sign.
#
# :::{prf:proposition} The cycle is stable (the paper's Section 6)
# :label: freedman-stable-cycle
# :nonumber:
# For $\mu$ a little above 1, a small stable cycle surrounds the hard reef's coexistence
# equilibrium.
# :::
#
# [Verdict](evidence/freedman.ipynb#stable-cycle)
#
# We even get its amplitude, which is steady where its growth rate, $(\mu - 1)/2 - 0.21A^2$, is
# zero. That is at $A = \sqrt{(\mu - 1)/0.42}$. For a pace of 1.05 that predicts 0.35, and the full
# model gives 0.33.
#
# ## Does the cycle last? Floquet multipliers
#
# The Lyapunov coefficient speaks only of small cycles, close to the Hopf bifurcation. At a pace of
# 1.2 the oscillations are already large ([the figure](#freedman-space)), and we need another test.

# %%
brisk = hard.with_parameters(mu=1.2)
cycle = limit_cycle(brisk, (1.2, 0.3, 0.15))
cycle

# %% tags=["hide-input"]
figure, (ax,) = panels(figsize=(4.6, 4.2), subplot_kw={"projection": "3d"})
approach = orbit(brisk, (1, 0.4, 0.13), 48).states[:, [1, 2, 0]]
ax.plot(*approach.T, color=PALETTE[3], lw=1.1, label="an orbit")
ax.plot(*approach[0], ".", color=PALETTE[3], ms=8)
ax.plot(*cycle.states[:, [1, 2, 0]].T, color=PALETTE[1], lw=2.6, label="the cycle")
ax.plot(0.25, 0.25, 1, "o", mec=INK, mfc="white")
ticks = [0, 0.3, 0.6]
ax.set(xlim=(0, 0.6), ylim=(0, 0.6), zlim=(0, 2), xticks=ticks, yticks=ticks[1:], zticks=[1, 2])
ax.set(xlabel="goatfish", ylabel="wrasse", zlabel="prey")
ax.view_init(16, -50)
ax.set_box_aspect(None, zoom=0.88)
for axis in (ax.xaxis, ax.yaxis, ax.zaxis):
    axis.set_pane_color((0, 0, 0, 0.02))
ax.legend(loc="upper center", ncols=2)
show(
    figure,
    "freedman-space",
    "The hard reef at a pace of 1.2. Wrasse are few at first. The predators even out, "
    "and then the orbit spirals out to the cycle. The open dot is the coexistence equilibrium.",
    "A box with the two predators on its floor and the prey upwards. A thin orbit winds on to a "
    "thick closed loop round an open dot.",
)

# %% [markdown]
# Imagine that you survey the reef once in every period, at the moment when the prey peaks. On the
# cycle you would get the same count every time, so to you the cycle looks like an equilibrium. Now
# disturb the reef, and note how far each later peak falls short of the cycle's.

# %% tags=["hide-input"]
top = cycle.states[cycle.states[:, 0].argmax()]
_, steady = turning_points(brisk, orbit(brisk, top, 1.5 * cycle.period))
_, turns = turning_points(brisk, orbit(brisk, top * [0.93, 1, 1], 5.5 * cycle.period))
peaks = turns[turns > 1][-5:]
gaps = steady.max() - peaks
shares = ["", *(f"{share:.2f}" for share in gaps[1:] / gaps[:-1])]
table(
    ["Period", "Peak of prey", "Shortfall", "Share left"],
    zip(range(1, 6), (f"{peak:.5f}" for peak in peaks), (f"{gap:.5f}" for gap in gaps), shares),
)

# %% [markdown]
# Each period leaves the same share of the disturbance, about 0.29, once the disturbance is small.
# That share is a *Floquet multiplier*. Multipliers are to a cycle what eigenvalues are to an
# equilibrium, with one difference. An eigenvalue is a rate, and a disturbance fades if it is
# negative. A multiplier is a factor for each period, and a disturbance fades if that factor's size
# is below 1.
#
# Three species can be disturbed in three independent ways, so `limit_cycle` gave three multipliers.
#
# - **A push along the cycle** just puts the reef a little ahead of its timetable, and it stays that
#   far ahead for ever. This multiplier is 1. Every cycle has it, and it says nothing about
#   stability.
# - **An oscillation that is too large or too small** has the multiplier 0.29, which we have just
#   measured.
# - **More goatfish than wrasse,** or the reverse, has the multiplier 0.0056. The rarer predator
#   gets more help, and one period all but wipes out the difference.
#
# A cycle is stable if all its multipliers, apart from that 1, are smaller than 1 in size. It is
# unstable if any is larger. This one is stable. The wrasse's cycle on the type II reef is not: each
# turn multiplies rare goatfish by 900.

# %% tags=["remove-cell"]
(hopf,) = bifurcations(hard, "mu", (0.9, 1.15)).of_kind("hopf")
assert near(slope, 0.42, 0.005) and near(hopf.lyapunov, -0.505, 0.0005)
# The library's oscillation is along an eigenvector of length 1, and its time is in radians.
assert near(hopf.lyapunov * hopf.frequency * 7 / 24, -slope / 2, 0.002)
small = limit_cycle(hard.with_parameters(mu=1.05), (1.3, 0.25, 0.25))
assert near([(0.05 / 0.42) ** 0.5, (small.maxima - small.minima)[0] / 2], [0.35, 0.33], 0.005)
assert near(cycle.multipliers[1], 0.29, 0.005) and near(cycle.multipliers[2], 0.0056, 5e-5)
assert gaps.min() > 0 and near(gaps[-1] / gaps[-2], cycle.multipliers[1], 0.005)
evening = np.trapezoid(4 * 1.2 * cycle.states[:, 0] * cycle.states[:, 1], cycle.times)
assert near(np.exp(-evening), cycle.multipliers[2], 1e-4)

# %% [markdown]
# ## What to take away
#
# - A species invades a cycle if its per capita growth rate is positive on average. Persistence
#   needs every boundary state to be invaded, unstable ones too.
# - Eigenvalues find a Hopf bifurcation. It takes the Lyapunov coefficient, or the Floquet
#   multipliers, to show that its cycle is stable.
#
# That is the last of the five models. [The next chapter](lattice.ipynb) goes back to the partners
# who compete for space, and counts them one by one.
#
# ## Exercises

# %% [markdown]
# :::{exercise} A limit to appetite
# :label: freedman-ex-5
# Give both fish the functional response $1 - e^{-x(1 + my_j)}$, which can never exceed 1. Let
# $g = 2 - x$, with conversion efficiencies of 1 and death rates of 0.9 for the goatfish and 0.6 for
# the wrasse. Show that the goatfish are obligate. Can they invade the wrasse's equilibrium if
# $m = 2$? Could any help rescue them if their death rate were 1?
# [Try it](playground.md "x' = x (2 - x) - y1 p1 - y2 p2; y1' = y1 (p1 - s1); y2' = y2 (p2 - s2);
# p1 = 1 - exp(-x (1 + m y2)); p2 = 1 - exp(-x (1 + m y1)); m = 2; s1 = 0.9; s2 = 0.6").
# :::

# %% [markdown]
# :::{solution-start} freedman-ex-5
# :class: dropdown
# :::
#
# Alone, a goatfish catches at most $1 - e^{-2} \approx 0.86$, which is less than 0.9. The wrasse
# break even where $1 - e^{-x} = 0.6$, at $x \approx 0.916$. The prey then produces
# $x(2 - x) \approx 0.993$, and each wrasse eats 0.6, so their density is about 1.655. Among them a
# goatfish catches $1 - e^{-0.916 \times 4.31} \approx 0.98$, and invades at the rate 0.08. With a
# death rate of 1, its deaths would exceed any possible catch. Partners cannot enlarge its stomach.
#
# The function `general` builds a reef from $g$, the two functional responses and the two death
# rates.

# %%
catches = "1 - exp(-x*(1 + m*y2))", "1 - exp(-x*(1 + m*y1))"
full = general("2 - x", *catches, 0.9, 0.6, m=2)
rates = persistence(full.with_labels(x="prey", y1="goatfish", y2="wrasse"))
rates

# %% tags=["remove-cell"]
assert near(goatfish_rate(rates), 0.08, 0.005) and near(full.rhs([0.916, 0, 1.655]), 0, 0.001)

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# ### Problems for assessment
#
# This one has a hint, and no printed solution.
#
# :::{exercise} A slow partner
# :label: freedman-problem-2
# On [the hard reef](playground.md "x' = x (2 - x - y1 - y2 - 8 y1 y2);
# y1' = mu1 y1 (x (1 + 4 y2) - 2); y2' = mu2 y2 (x (1 + 4 y1) - 2); mu1 = 1; mu2 = 1; x(0) = 1.25;
# y1(0) = 0.25; y2(0) = 0.25"), where $d_i = 2$ and $m = 4$ in
# [the model](freedman.ipynb#freedman-eq-model), give the goatfish the pace $\mu_1$ and the wrasse
# the pace $\mu_2$.
#
# 1. Show that the coexistence equilibrium does not move, and write out its Jacobian.
# 2. Find the margin of stability, $a_1a_2 - a_3$, and sketch the paces for which the equilibrium is a sink.
# 3. How slow must the wrasse be to keep the reef steady, however fast the goatfish are?
# 4. Choose unequal paces on the border of your region. Describe an experiment on the model that
#    would tell whether the cycle there is born gently or suddenly, and carry it out.
# :::
#
# :::{dropdown} Hint
# Each pace multiplies one row of the Jacobian. With equal paces you should get back the margin
# $3\mu(1 - \mu)$. The border is easiest to draw with $1/\mu_1$ and $1/\mu_2$ on the axes. For the
# experiment, watch the prey's time series in the playground.
# :::
#
# ## Further reading
#
# - [Kuznetsov (2006)](bibliography.md#kuznetsov2006) is a short account of Hopf bifurcations and
#   the Lyapunov coefficient.
