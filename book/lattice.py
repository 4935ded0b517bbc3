# %% [markdown]
# # Running the lattice
#
# Two kinds of bacteria live on a surface, and each feeds the other. Put a few of each in a clean
# dish, and a differential equation will tell you exactly what must follow. But prepare ten such
# dishes, and six may flourish while four stay bare. Look closely at one that flourishes, and you
# will see clusters of relatives, for each cell lies where it was born.
#
# An equation for densities leaves out two things. One is chance in births and deaths, or
# *demographic stochasticity*, which matters when the cells are few. The other is *spatial
# structure*, which matters when a cell meets only its neighbours. In this chapter we put them back,
# one at a time, by following every birth and every death. By the end you will be able to
#
# - write a simulation of births and deaths in a dozen lines;
# - derive differential equations from a list of events, and say when to believe them;
# - tell an effect of chance from an effect of space.
#
# The events are those from which [Wang and Wu (2015)](bibliography.md#wang_wu2015) derive the
# equations of [Partners who compete for space](wang_wu2015.ipynb). We restate what we need.
# The simulations are our own.

# %% tags=["remove-cell"]
from itertools import count

import numpy as np
import sympy
from matplotlib.colors import LinearSegmentedColormap
from scipy import stats

from mutualism import bifurcations, diagram, explore, fates, orbit, separatrices
from mutualism.display import error_bars, interactions, panels, show, table
from mutualism.display.lattice import film, live_lattice, still
from mutualism.display.style import GREY, INK, OUTCOMES, PALETTE, SPECIES, legend_below
from mutualism.papers.wang_wu2015 import FIGURES, MODEL
from mutualism.stochastic import MasterEquation, mean, proportion, scatter, square_lattice

seeds = count(2015)  # each experiment takes the next one
NAMES = ["rods", "cocci"]
TONES = (PALETTE[4], PALETTE[2], PALETTE[3], INK)


def reads(value, text):
    """Whether numbers round to the ones that the prose gives."""
    return all(
        abs(float(number) - float(word)) <= 0.501 * 10.0 ** -len(word.partition(".")[2])
        for number, word in zip(np.ravel(value), text.split(), strict=True)
    )


def stocked(side):
    """A square grid with a third of its sites given to each species, at random."""
    return scatter([side**2 // 3] * 2, side, next(seeds))


def sink(gas):
    """The stable equilibrium of the mean field at which both species live."""
    (found,) = [e.point for e in equilibria(gas.mean_field()).interior if e.stable]
    return found


def bars(ax, positions, estimates, look, **style):
    style = {"color": TONES[look], "marker": "os^D"[look], "ls": "", "lw": 1} | style
    return error_bars(ax, positions, estimates, **style)


def menu(names, values):
    """Options for a live lattice, each of which gives its value to all the named parameters."""
    return {f"{value:,}": dict.fromkeys(names.split(), value) for value in values}


# %% [markdown]
# ## The model
#
# We call the two bacteria by their shapes: the *rods*, and the round *cocci* (one of them is a
# coccus). Each leaks a nutrient that the other is short of, and both must be attached to the
# surface to live ([the drawing](#lattice-organisms)). The pair is an illustration, and none of its
# numbers was measured.

# %% tags=["hide-input"]
drawing = interactions(
    {"rods": "rods", "cocci": "cocci"},
    [
        ("rods", "cocci", "help", "feed nearby cocci"),
        ("cocci", "rods", "help", "feed nearby rods"),
        ("rods", "cocci", "harm", "take up room"),
        ("cocci", "rods", "harm", "take up room"),
        ("rods", "rods", "harm", "competition"),
        ("cocci", "cocci", "harm", "competition"),
    ],
)
show(
    drawing.figure,
    "lattice-organisms",
    "Who does what to whom. An arrow is help and a barred line is harm. All of these effects pass "
    "between neighbours.",
    "Rod-shaped and round bacteria, joined by an arrow of help and a barred line of harm in each "
    "direction. Each has a barred loop on itself.",
)

# %% [markdown] tags=["worksheet"]
# The surface is a *lattice* of $N$ sites. A site holds one rod, holds one coccus, or is empty. We
# write $A$, $B$ and $O$ for these three states, and describe each event as a chemist would, with
# the sites before it on the left of an arrow and the same sites after it on the right.
#
# Each event has a *rate*. To say that a rod dies at the rate 1.2 is to say that in a short time,
# such as 0.01, it has a chance of $1.2 \times 0.01$ of dying, however old it is. Three things can
# happen to a rod.
#
# **It dies:** $A \to O$, at the rate 1.2.
#
# **It is crowded out:** $A + A \to A + O$. At the rate 0.8, a rod picks one of its neighbours at
# random. If that is another rod, one of the two is lost. This is *intraspecific competition*.
#
# **It divides:** $A + O \to 2A$. At its *birth rate*, a rod picks a neighbouring site at random. If
# the site is empty, a daughter fills it, and if not, nothing happens. With no food from cocci the
# birth rate is 1. With food it is $1 + e_1x_2$, where the *mutualism strength* $e_1$ measures the
# help to the rods, and $x_2$ is the share of the rod's neighbouring sites that hold cocci. The
# empty site that it has picked is left out of this count.
#
# The cocci follow the same rules. Their birth rate is $1 + e_2x_1$, where $x_1$ is the share of
# rods and $e_2$ measures the help to the cocci. Both strengths are 10 unless we say otherwise, and
# when they are equal we call them both $e$. Here are the six events as you would type them. The
# rate comes after the colon, and it is the rate for one cell of the kind that is written first.

# %% tags=["worksheet"]
from mutualism.stochastic import LatticeGas

events = """
    A -> O : 1.2
    B -> O : 1.2
    A + A -> A + O : 0.8
    B + B -> B + O : 0.8
    A + O -> 2A : 1 + e1*x2
    B + O -> 2B : 1 + e2*x1
"""
gas = LatticeGas.from_text(events, e1=10, e2=10)

# %% [markdown]
# Without its partner, a cell dies at the rate 1.2 and divides at a rate of at most 1. So both
# species are *obligate*: neither can live alone. (This is the first pair of the earlier chapter,
# without its slight saturation.)

# %% [markdown] tags=["worksheet"]
# It remains to say who is a neighbour, and we shall try two answers.
#
# - **Well mixed.** The cells are shuffled all the time, like the molecules of a gas, so every site
#   is a neighbour of every other. This is a *lattice gas*. The shares $x_1$ and $x_2$ are then just
#   the *densities*, the fractions of all sites that hold rods and cocci. There is chance, but no
#   spatial structure.
# - **Square lattice.** The cells stay put, and a site has four neighbours
#   ([the picture](#lattice-neighbours)). Opposite edges of the grid are joined, so that no site is
#   special. There are both chance and spatial structure.

# %% tags=["hide-input"]
figure, axes = panels(titles=["Beside partners", "Among kin"], across=2, figsize=(4.6, 2.7))
for ax, others in zip(axes, ("BBA", "AAA"), strict=True):
    for place, holds in zip((0, 1, 1j, -1, -1j), "AO" + others, strict=True):
        edge = place + np.array([-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j]) / 2
        ax.fill(edge.real, edge.imag, fc="none", ec=GREY, lw=0.8, clip_on=False)
        half = np.exp(1j * np.linspace(-np.pi / 2, np.pi / 2, 20))
        half = 0.14 * half + 0.22 if holds == "A" else 0.27 * half
        cell = place + np.r_[half, -half] * np.exp(1.1j)
        if holds != "O":
            ax.fill(cell.real, cell.imag, color=SPECIES["AB".index(holds)], lw=0)
    ax.annotate("", (1.15, 0), (0.25, 0), arrowprops={"arrowstyle": "->", "color": INK, "lw": 1.5})
    ax.text(0, -1.9, f"birth rate {1 + 10 * others.count('B') / 3:.2g}", ha="center", size=11)
    ax.set(xlim=(-1.5, 1.5), ylim=(-2, 1.5), aspect=1)
    ax.set_axis_off()
show(
    figure,
    "lattice-neighbours",
    "The rod in the middle tries to divide into the empty site on its right. (a) Two of its three "
    r"other neighbours are cocci, so its birth rate is $1 + 10 \times 2/3$. (b) It has only rods "
    "round it, and gets no help, however many cocci live elsewhere.",
    "Two crosses of five squares, each with a rod in the middle and an arrow to an empty square. "
    "In one, two of the other squares hold round cells. In the other, all three hold rods.",
)

# %% [markdown]
# :::{admonition} Predict, then move
# :class: tip
# The film shows two square lattices of 6400 sites. On the left, cells fill two thirds of the sites
# and $e = 16$. The differential equations say that this crowd will thrive. On the right $e = 30$,
# but there are only 36 cells, and the equations say that they are too few to survive. Which lattice
# will be alive at the end? Decide, and then press Play.
# :::


# %% tags=["hide-input"]
def helped(e, base=gas):
    return base.with_parameters(e1=e, e2=e)


patch = np.zeros((80, 80), int)
patch[37:43, 37:43] = 1 + np.indices((6, 6)).sum(axis=0) % 2
moments = np.linspace(0, 60, 41)
crowd = square_lattice(helped(16), stocked(80), moments, seed=next(seeds), frames=True)
colony = square_lattice(helped(30), patch, moments, seed=next(seeds), frames=True)
film(
    {"A crowd, e = 16": crowd, "A colony, e = 30": colony},
    "A film of two lattices. A crowded one breaks into clumps and empties. On the other, a small "
    "patch of both species grows until it fills the grid.",
    names=NAMES,
)

# %% tags=["remove-cell"]
assert fates(helped(16).mean_field(), crowd.densities[0, :1]).ends.sum() > 0.7
assert fates(helped(30).mean_field(), colony.densities[0, :1]).ends.sum() == 0
assert colony.counts[0, 0].sum() == 36
assert crowd.extinct[0, -1] and colony.densities[0, -1].sum() > 0.7

# %% [markdown]
# :::{dropdown} Answer
# The crowd breaks into clumps and dies out. The little colony spreads over the whole surface. The
# equations get both of them wrong.
# :::
#
# We shall find out why [further on](#clustering-moves-the-thresholds). Until then we keep the cells
# well mixed.
#
# ## One event at a time
#
# Take 100 well-mixed sites, with 20 rods and 10 cocci. So $x_1 = 0.2$ and $x_2 = 0.1$, and the
# *room*, the share of sites that are empty, is 0.7. What happens next?
#
# Each rod tries to divide at the rate $1 + 10 \times 0.1 = 2$, and finds an empty site 70% of the
# time. There are 20 rods, so somewhere on the surface a rod is born at the rate
# $20 \times 2 \times 0.7 = 28$. Each rod dies at the rate 1.2. It also competes with a neighbour at
# the rate 0.8, and 20% of its neighbours are rods. So the *per capita* rate of loss, the rate for
# each rod, is $1.2 + 0.8 \times 0.2 = 1.36$. The cocci's rates follow likewise.
#
# | Next event | Its rate | Its chance |
# |---|---|---|
# | a rod is born | $20 \times 2 \times 0.7 = 28$ | 31% |
# | a rod is lost | $20 \times 1.36 = 27.2$ | 31% |
# | a coccus is born | $10 \times 3 \times 0.7 = 21$ | 24% |
# | a coccus is lost | $10 \times 1.28 = 12.8$ | 14% |
#
# Until one of these happens, the rates stay as they are. That leaves two questions.
#
# **When is the next event?** The four rates add up to 89. At 89 events in a unit of time, the mean
# wait for one is $1/89$. The actual wait is random, like the wait for the next click of a Geiger
# counter. The chance that we are still waiting after a time $t$ is $\exp(-89t)$. This is called an
# *exponential* waiting time, and any computer can draw one.
#
# **Which event is it?** Hold a raffle in which each event has tickets in proportion to its rate.
# The birth of a rod has 28 of the 89, which is the 31% in the table.
#
# Then carry out the winning event, work out the new rates, and ask again. That is the whole of
# *Gillespie's algorithm*. In the code, `(+1, 0)` is the event that adds one rod and no cocci.

# %%
import random


def simulate(rods, cocci, sites, until):
    time, history = 0, [(0, rods, cocci)]
    while time < until and rods + cocci > 0:
        x1, x2, room = rods / sites, cocci / sites, 1 - (rods + cocci) / sites
        rates = {
            (+1, 0): rods * (1 + 10 * x2) * room,  # a rod is born
            (-1, 0): rods * (1.2 + 0.8 * x1),  # a rod is lost
            (0, +1): cocci * (1 + 10 * x1) * room,  # a coccus is born
            (0, -1): cocci * (1.2 + 0.8 * x2),  # a coccus is lost
        }
        time += random.expovariate(sum(rates.values()))  # when?
        [change] = random.choices(list(rates), rates.values())  # which?
        rods, cocci = rods + change[0], cocci + change[1]
        history.append((time, rods, cocci))
    return history


# %% [markdown]
# Start ten dishes, each with six rods and six cocci on 100 sites
# ([the figure](#lattice-dishes)). The *seed* fixes the computer's random numbers: change it, and
# you get ten others.

# %%
random.seed(4)
dishes = [simulate(6, 6, sites=100, until=20) for _ in range(10)]

# %% tags=["hide-input"]
figure, (close, whole) = panels(titles=["The first events in one dish", "Ten dishes"], across=1)
when, *numbers = np.transpose(dishes[0][:26])
for name, number, dashes in zip(NAMES, numbers, ("-", "--"), strict=True):
    close.step(when, number, where="post", ls=dashes, label=name)
close.set(xlabel="time", ylabel="cells", ylim=(0, None))
close.yaxis.get_major_locator().set_params(integer=True)
close.legend(loc="lower left", ncols=2)
for when, rods, cocci in map(np.transpose, dishes):
    tone = TONES[1] if rods[-1] + cocci[-1] else "#666666"
    whole.step(when, rods + cocci, where="post", color=tone, lw=0.6)
smooth = orbit(gas.mean_field(), (0.06, 0.06), times=np.linspace(0, 20, 101))
whole.plot(smooth.times, 100 * (smooth["x1"] + smooth["x2"]), color=INK, ls="--")
whole.set(xlabel="time", ylabel="rods + cocci", xlim=(0, 20), ylim=(0, 90), xticks=range(0, 21, 5))
show(
    figure,
    "lattice-dishes",
    "Runs of `simulate`. (a) Each step is one birth or one loss, and the waits between them are "
    "uneven. (b) From the same initial numbers, some dishes fill (green) and others die out "
    "(grey). The dashed curve is the answer of the differential equations.",
    "In (a), two staircases that go up and down by one cell at a time. In (b), ten jagged curves "
    "from one point. Some climb to a plateau beside a smooth curve, and the others fall to zero.",
)

# %% [markdown]
# There is no time step to choose, and so no error from one: the algorithm jumps from each event to
# the next.
#
# The library's `gillespie` does the same thing for any list of events, and much faster. It also
# takes care that a cell is not its own neighbour, a small correction that ours ignores. Give it the
# initial numbers and the times at which to count.

# %%
from mutualism.stochastic import gillespie

runs = gillespie(gas, [6, 6], times=[20], sites=100, runs=1000, seed=1)
print(f"{runs.extinct.sum()} of 1000 dishes are bare at time 20")

# %% tags=["remove-cell"]
by_hand = np.array([20 * 2 * 0.7, 20 * 1.36, 10 * 3 * 0.7, 10 * 1.28])
assert reads([by_hand.sum(), *100 * by_hand / 89], "89.0 31 31 24 14")
assert np.allclose(100 * gas.mean_field().rhs([0.2, 0.1]), by_hand[::2] - by_hand[1::2])
assert 2 <= sum(sum(dish[-1][1:]) == 0 for dish in dishes) <= 7

# The library's rates, with shares out of 99 and 98 other sites turned into shares out of all 100.
own_neighbour = LatticeGas.from_text(
    events.replace("1.2", "1.208").replace("0.8", "0.792").replace(": 1 +", ": 0.99 + 0.9702*"),
    e1=10,
    e2=10,
)
ours = np.array([simulate(20, 10, 100, 1)[-2][1:] for _ in range(400)])
exact = []
for rules in (own_neighbour, gas):
    chain = MasterEquation.well_mixed(rules, 100)
    exact.append(chain.distribution([20, 10], [1])[0] @ chain.counts)
assert all(due in mean(seen, 0.999) for due, seen in zip(exact[0], ours.T, strict=True))
assert np.allclose(*exact, rtol=0.07), exact

# %% [markdown]
# ## From events to equations
#
# ### The average change
#
# Go back to the table. Rods are born at the rate 28 and lost at the rate 27.2, so on average their
# number rises by 0.8 in a unit of time. On 100 sites, that is a rise of 0.008 in their density.
#
# The same calculation works for any state. There are $Nx_1$ rods, so each total rate is $Nx_1$
# times a per capita rate. One event changes the density by $1/N$, and the two $N$s cancel:
#
# $$
# \begin{aligned}
# \frac{dx_1}{dt} = {}& x_1(1 + e_1x_2)(1 - x_1 - x_2)\\
# &- 1.2\,x_1 - 0.8\,x_1^2.
# \end{aligned}
# $$
#
# The first line is the births, and the second is the deaths and the intraspecific competition. The
# cocci have the same equation with the indices exchanged. These are the *mean-field equations*, so
# called because every cell is taken to live in the mean surroundings of all. We call them simply
# "the equations". The library derives them from any list of events, as an ordinary model.

# %%
from mutualism import equilibria

equations = gas.mean_field().with_labels(x1="rods", x2="cocci")
equilibria(equations)

# %% tags=["remove-cell"]
printed = MODEL.with_parameters(**FIGURES["2b"] | {"c1": 0, "c2": 0})
for state in np.random.default_rng(0).uniform(0, 0.5, (20, 2)):
    assert np.allclose(equations.rhs(state), printed.rhs(state))

# %% [markdown]
# ### How many sites are enough?
#
# :::{admonition} Predict
# :class: tip
# A run on 400 sites strays some way from the solution of the equations. How many sites would it
# take to stray a tenth as far?
# :::
#
# :::{dropdown} Answer
# Not 4000, but 40,000. The error falls only as the square root of the number of sites.
# :::
#
# Think of tossing coins. In 100 tosses you expect 50 heads, give or take 5. In 10,000 tosses you
# expect 5000, give or take 50. The *number* strays further, as the square root of the number of
# tosses, but the *share* strays less: by 0.005 instead of 0.05.
#
# Births and losses are our heads and tails. The number of them in a unit of time is proportional to
# $N$, so luck adds or removes about $\sqrt{N}$ cells. To get a density we divide by $N$, which
# leaves $1/\sqrt{N}$.
#
# :::{prf:proposition} The equations are the limit of many sites
# :label: lattice-limit
# :nonumber:
# From given initial densities, and over a fixed span of time, the densities of well-mixed rods and
# cocci approach the solution of the equations as the number of sites $N$ grows. The typical error
# is proportional to $1/\sqrt{N}$.
# :::
#
# [Verdict on the mean field](evidence/wang_wu2015.ipynb#mean-field)
#
# The coins are a reason to expect this, and not a proof. So we measure it
# ([the figure](#lattice-error)). Each time we take four times as many sites, the error halves.

# %% tags=["hide-input"]
start, times = np.array([0.2, 0.05]), np.linspace(0, 5, 51)
smooth = orbit(equations, start, times=times)
solution = np.transpose([smooth["x1"], smooth["x2"]])
sizes = [400, 1600, 6400, 25_600]
paths = [
    gillespie(gas, (N * start).round(), times, sites=N, runs=40, seed=next(seeds)).densities
    for N in sizes
]
errors = np.sqrt(((np.array(paths) - solution) ** 2).sum(axis=3).mean(axis=2))

figure, (above, below) = panels(titles=["The rods in single runs", "The error"], across=1)
for look, which in ((0, 0), (1, 3)):
    label = f"{sizes[which]:,} sites"
    above.plot(times, paths[which][0, :, 0], color=TONES[look], lw=1.4, label=label)
above.plot(times, solution[:, 0], color=INK, ls="--", lw=1.2, label="equations")
above.set(xlabel="time", ylabel="density of rods", ylim=(0, None))
above.legend(loc="lower right")
bars(below, sizes, [mean(row) for row in errors], 1, label="simulated")
guide = np.power(sizes, -0.5) * (errors.mean(axis=1) * np.sqrt(sizes)).mean()
below.loglog(sizes, guide, color=INK, ls=":", lw=1.2, label=r"proportional to $1/\sqrt{N}$")
below.set(xlabel="sites ($N$)", ylabel="distance from the solution")
below.set_xticks(sizes, [f"{N:,}" for N in sizes])
below.set_yticks([0.005, 0.01, 0.02, 0.04], ["0.005", "0.01", "0.02", "0.04"])
below.minorticks_off()
below.legend()
show(
    figure,
    "lattice-error",
    "Well-mixed cells approach their equations. (a) Two runs from densities of 0.2 and 0.05. (b) "
    "The root-mean-square distance from the solution, averaged over 40 runs, on logarithmic axes. "
    "Here and in later figures, bars are 95% confidence intervals.",
    "In (a), a jagged curve wanders round a smooth one, and a less jagged curve follows it closely. "
    "In (b), four points lie on a falling straight line.",
)

# %% tags=["remove-cell"]
assert abs(np.polyfit(np.log(sizes), np.log(errors.mean(axis=1)), 1)[0] + 0.5) < 0.05

# %% [markdown]
# So the equations are sound, on three conditions: many cells, a limited time, and everybody a
# neighbour. The rest of the chapter breaks each condition in turn.
#
# ## Chance blurs the Allee threshold
#
# ### What the equations promise
#
# **How many founders does a new colony need?** Suppose that there are as many rods as cocci, each
# at the density $x$. The room is then $1 - 2x$. A cell's births balance its losses when
#
# $$
# (1 + ex)(1 - 2x) = 1.2 + 0.8x.
# $$ (lattice-eq-balance)
#
# With $e = 10$, the left side multiplies out to $1 + 8x - 20x^2$. Moving everything to the right
# gives $20x^2 - 7.2x + 0.2 = 0$, and the roots are 0.03 and 0.33. The larger is the sink, where an
# established colony rests. The smaller is the saddle. Below it the cells are too sparse to feed
# each other, and die out. This is the *Allee effect* of [the primer](primer.ipynb), and the
# saddle's separatrix is its threshold.
#
# :::{admonition} Predict, then move
# :class: tip
# This is the corner of the phase plane near extinction. The orbit starts with each species at 0.02,
# and dies out. Will a colony at 0.04 survive? Click there. Then press Reset, and find how much help
# it takes to save the first colony.
# :::

# %% tags=["hide-input"]
one_help = LatticeGas.from_text(events.replace("e1", "e").replace("e2", "e"), e=10)
equal = one_help.mean_field().with_labels(x1="rods", x2="cocci", e="help")
corner = {"x1": (0, 0.15), "x2": (0, 0.15)}
explore(equal, {"e": (6, 30)}, corner, start=(0.02, 0.02))

# %% [markdown]
# :::{dropdown} Answer
# The colony at 0.04 is beyond the separatrix, and leaves the picture on its way to the sink. More
# help pulls the saddle towards the origin, and it passes 0.02 between $e = 13$ and 14. At every
# setting, the *initial condition*, the pair of densities at time 0, decides the outcome for
# certain.
# :::
#
# ### What the cells do
#
# On 100 sites, a density of 0.03 is three cells. So the equations promise that four rods and four
# cocci will always succeed, and six of each should have a wide margin.
#
# :::{admonition} Predict, then move
# :class: tip
# Here are those 100 sites, simulated as you watch. They are drawn as a grid, but neighbours swap
# places so often that the cells are close to well mixed. Of ten runs from six cells of each kind,
# how many will die out? Press Play, and then "Run again", and keep a tally. Then try 3 of each, and
# 12.
# :::

# %% tags=["hide-input"]
swaps = "A + O -> O + A : s \n B + O -> O + B : s \n A + B -> B + A : s"
stirred = LatticeGas.from_text(events + swaps, e1=10, e2=10, s=300)
live_lattice(
    stirred,
    {f"{n} of each": scatter([n, n], side=10) for n in (6, 3, 12)},
    {},
    "A hundred stirred sites, on which a few rods and cocci either multiply or die out.",
    until=20,
    names=NAMES,
)

# %% [markdown]
# :::{dropdown} Answer
# About four in ten die out, although they began at twice the threshold. From 3 of each, about eight
# in ten die. From 12 of each, failure is rare, but it still happens.
# :::
#
# We can find these risks without simulating at all. Call a colony *established* once it holds half
# the sites, and let its *risk* of extinction be the chance that it dies out first. Our 20 rods and
# 10 cocci have four possible next states, and the table gave the chance of each. Whichever comes
# next, the colony then faces the risk of that new state, for the cells have no memory. So their
# risk is an average of those four risks, each weighted by its chance:
#
# $$
# \begin{aligned}
# \text{risk}(20, 10) = {}& 0.31\,\text{risk}(21, 10)\\
# &+ 0.31\,\text{risk}(19, 10)\\
# &+ 0.24\,\text{risk}(20, 11)\\
# &+ 0.14\,\text{risk}(20, 9).
# \end{aligned}
# $$
#
# There is one such equation for every state. We also know that the risk is 1 on a bare surface and
# 0 for an established colony. That makes over a thousand linear equations in as many unknowns,
# which a computer solves at once. This is *first-step analysis*, and the rates between all the
# states make up the *master equation*.

# %% tags=["worksheet"]
from mutualism.stochastic import MasterEquation

master = MasterEquation.well_mixed(gas, sites=100)
risk = master.extinction_chance(ceiling=50)  # established at 50 cells
for n in (3, 6, 12):
    print(f"{n:2} of each: {risk[master.index([n, n])]:.0%} die out")

# %% tags=["hide-input"]
chains = {100: master, 400: MasterEquation.well_mixed(gas, 400)}
risks = {N: chain.extinction_chance(ceiling=N // 2) for N, chain in chains.items()}
(saddle,) = [e.point for e in equilibria(equations).interior if not e.stable]
boundary = [part.points for part in separatrices(equations, corner) if part.kind == "stable"]
fading = LinearSegmentedColormap.from_list("risk", [OUTCOMES["all"], OUTCOMES["none"]])
figure, axes = panels(titles=[f"{N} sites" for N in chains], across=2, figsize=(4.8, 3.8))
for ax, (N, chain) in zip(axes, chains.items(), strict=True):
    most = round(0.15 * N)
    near = (chain.counts <= most).all(axis=1)
    chances, axis = risks[N][near].reshape(most + 1, most + 1).T, np.arange(most + 1) / N
    image = ax.pcolormesh(axis, axis, chances, cmap=fading, vmin=0, vmax=1)
    odds = ax.contour(axis, axis, chances, [0.5], colors=[INK], linewidths=2)
    for points in boundary:
        (line,) = ax.plot(*points.T, color=INK, ls=(0, (5, 2)))
    (dot,) = ax.plot(*saddle, "o", mfc="white", mec=INK, mew=1.3)
    ax.set(xlabel="rods ($x_1$)", xlim=corner["x1"], ylim=corner["x2"], aspect=1)
    ax.set(xticks=[0, 0.05, 0.1], yticks=[0, 0.05, 0.1, 0.15])
axes[0].set_ylabel("cocci ($x_2$)")
axes[1].tick_params(labelleft=False)
key = figure.colorbar(image, ax=axes, label="risk of dying out", location="bottom", shrink=0.7)
legend_below(
    axes[0], {"even odds": odds.legend_elements()[0][0], "separatrix": line, "saddle": dot}
)
show(
    figure,
    "lattice-allee",
    "The risk from every initial condition, by the master equation. The differential equations put "
    "it at 1 below the separatrix and at 0 above.",
    "Two maps that are grey near the axes and turn green towards the upper right. The line of even "
    "odds lies above the dashed separatrix, far above for 100 sites and nearer for 400.",
)

# %% tags=["remove-cell"]
assert reads([saddle, sink(gas)], "0.03 0.03 0.33 0.33")
assert np.allclose(np.polyval([20, -7.2, 0.2], [saddle[0], sink(gas)[0]]), 0)
assert reads([risk[master.index([n, n])] for n in (3, 6, 12)], "0.83 0.44 0.04")
assert 1000 < (master.counts.sum(axis=1) < 50).sum() < 2000
assert risk[master.index([6, 6])] in proportion(runs.extinct[:, 0], 0.999)

# %% [markdown]
# The 44% agrees with our thousand simulated dishes. The sharp threshold has become a gentle slope
# ([the maps](#lattice-allee)).
#
# You might have expected even odds at the saddle, with luck as likely to push up as down. In fact,
# on 100 sites, five colonies in six die there. The reason is that bad luck is final, and good luck
# is not. A colony that gains three rods may lose them again. A colony that loses its three rods can
# never get them back, and its cocci then starve.
#
# On a larger surface the same density means more cells, and the last rod is further away. So the
# slope steepens into the step of the equations ([the figure](#lattice-step)). For a small culture,
# though, the separatrix is much too optimistic.

# %% tags=["hide-input"]
figure, (ax,) = panels(figsize=(4.8, 3.3))
lost = {}
for look, N in enumerate((100, 400, 6400)):
    shares = np.array([2, 2.5, 3.03, 3.5, 4, 5] if N == 6400 else [1, 2, 3, 4, 5, 6, 8]) / 100
    numbers = (N * shares).round().astype(int)
    lost[N] = {
        n: gillespie(
            gas, [n, n], [1e3], sites=N, runs=200, seed=next(seeds), ceiling=N // 2
        ).extinct[:, 0]
        for n in numbers
    }
    estimates = [proportion(dead) for dead in lost[N].values()]
    bars(ax, numbers / N, estimates, look, label=f"{N} sites", ls="" if N in chains else ":")
    if N in chains:
        solved = [risks[N][chains[N].index([n, n])] for n in range(N // 10)]
        ax.plot(np.arange(N // 10) / N, solved, color=TONES[look], lw=1.2)
ax.axvline(saddle[0], color=GREY, ls=(0, (5, 2)), lw=1.3, label="separatrix")
ax.set(xlabel="initial density of each species", ylabel="risk of dying out", xlim=(0, 0.085))
ax.legend()
show(
    figure,
    "lattice-step",
    "The risk for equal numbers of rods and cocci. Each symbol is 200 simulated colonies, and the "
    "two solid lines are the master equation.",
    "Three falling S-shaped curves. As the number of sites grows they steepen and close in on a "
    "vertical line at a density of 0.03.",
)

# %% tags=["remove-cell"]
for N, chain in chains.items():
    for n, dead in lost[N].items():
        assert risks[N][chain.index([n, n])] in proportion(dead, 0.9999)
assert lost[6400][128].mean() > 0.95 and lost[6400][256].mean() < 0.1

# %% [markdown]
# ## Can too much help kill?
#
# Let the rods become ever more generous: raise $e_2$, and keep $e_1 = 10$. Leaking food costs a rod
# nothing in this model, but it feeds a competitor for space. The well-fed cocci take more and more
# of the room, and the rods grow scarce. In the equations they never quite vanish. Each tenfold rise
# in their generosity leaves about a tenth as many rods, each leaking ten times as much, and
# [the cocci go on thriving](evidence/wang_wu2015.ipynb#strong-mutualism). Wang and Wu reasoned
# that, as the help grows without limit, the rods would be lost and the cocci with them. Might they
# be right about cells, if not about densities?
#
# On a finite surface *every* colony dies in the end. Sooner or later there comes a long enough run
# of deaths ([the second exercise](#lattice-ex-2)). So we ask for its mean lifetime, or *mean time
# to extinction*.
#
# :::{admonition} Predict
# :class: tip
# Twenty rods and twenty cocci share 60 well-mixed sites. Does the colony last longest when the help
# to the cocci is 10, 20, 100 or 10,000?
# :::
#
# :::{dropdown} Answer
# Of these four, at 20. A little more help makes the cocci safer. Much more makes the rods so few
# that they are soon lost by accident.
# :::
#
# The master equation answers this too, by the same step as before. The mean lifetime from any state
# is the mean wait for the next event, plus the average of the lifetimes from the four states that
# can follow. On a bare surface the lifetime is zero. `lifetime` solves these equations. For scale,
# a single cell lives for less than one unit of time on average.

# %% tags=["worksheet"]
for help_to_cocci in (10, 20, 100, 10_000):
    generous = gas.with_parameters(e2=help_to_cocci)
    life = MasterEquation.well_mixed(generous, sites=60).lifetime([20, 20])
    print(f"e2 = {help_to_cocci:>5}: mean lifetime {life:4.0f}")

# %% tags=["hide-input"]
figure, (above, below) = panels(
    titles=["Moderate help is safest", "It is the number of rods that counts"], across=1
)
helps = np.array([3, 5, 7, 10, 13, 16, 20, 25, 35, 50, 70, 100, 200, 500, 1000, 10_000])
lifetimes = {}
for N, dashes in ((90, "-"), (60, "--"), (30, ":")):
    small = [MasterEquation.well_mixed(gas.with_parameters(e2=e2), N) for e2 in helps]
    lifetimes[N] = np.array([chain.lifetime([N // 3] * 2) for chain in small])
    above.loglog(helps, lifetimes[N], color=INK, ls=dashes, lw=1.4, label=f"{N} sites")
above.set(xlabel="help to cocci ($e_2$)", ylabel="mean lifetime")
above.legend()

doomed, givers = {}, {}
for look, N in enumerate((100, 400, 1600)):
    cases = [gas.with_parameters(e2=round(k * N)) for k in (0.5, 0.7, 1, 1.4, 2, 2.8)]
    givers[N] = [N * sink(case)[0] for case in cases]
    trials = [
        gillespie(case, [N // 3] * 2, [100], sites=N, runs=40, seed=next(seeds)) for case in cases
    ]
    doomed[N] = [proportion(trial.extinct[:, 0]) for trial in trials]
    bars(below, givers[N], doomed[N], look, ls="-", label=f"{N} sites")
below.set(xlabel="rods that the equations predict", ylabel="share dead by time 100", xlim=(0, None))
below.legend()
show(
    figure,
    "lattice-generous",
    "Very generous rods, well mixed. Each species starts on a third of the sites. (a) From the "
    "master equation, on logarithmic axes. (b) Simulated, with the help to the cocci between 0.5 "
    "and 2.8 times the number of sites. Stronger help means fewer rods, and so lies to the left.",
    "In (a), three curves rise to a peak at moderate help and fall to a low level. In (b), three "
    "falling curves lie close together and pass one half near ten rods.",
)

# %% tags=["remove-cell"]
assert all(13 <= helps[life.argmax()] <= 20 for life in lifetimes.values())
sixty = dict(zip(helps, lifetimes[60], strict=True))
assert max((10, 20, 100, 10_000), key=sixty.get) == 20 and 100 * sixty[10_000] < sixty[20]
for N, estimates in doomed.items():
    shares = [estimate.value for estimate in estimates]
    assert shares[0] < 0.2 and shares[-1] > 0.8 and 7 < np.interp(0.5, shares, givers[N]) < 13
assert 9 < sink(gas.with_parameters(e2=1000))[0] / sink(gas.with_parameters(e2=10_000))[0] < 11
boundless = MasterEquation.well_mixed(gas.with_parameters(e2=10**9), 60)
assert reads(boundless.lifetime([20, 20]), "10")

# %% [markdown]
# So too much help does kill ([the figure](#lattice-generous)). Panel (b) shows how. On all three
# surfaces, the colony has even odds of reaching time 100 when the equations promise it about ten
# rods. A larger surface can bear more generosity, only because the same low density is more cells.
#
# For unlimited help we have
# [a proof, on a well-mixed surface of any fixed size](evidence/wang_wu2015.ipynb#lifetime-limit).
# The cocci fill each gap at once, so no rod is ever born. The rods die off one by one, and then the
# cocci starve, since their death rate is above 1. That takes a mean time of 10 on our 60 sites, and
# it grows only as the logarithm of $N$.
# [How much help is too much](evidence/wang_wu2015.ipynb#strong-mutualism-finite) we know only from
# the runs.
#
# The equations miss this because they take the number of sites to be infinite. Whenever a model
# predicts a small density, multiply it by the size of the habitat before you believe it.
#
# ## Clustering moves the thresholds

# %% [markdown] tags=["worksheet"]
# Now we stop shuffling the cells. Gillespie's algorithm works as before, except that each cell has
# rates of its own, set by its four neighbours, and the raffle chooses a cell as well as an event.
# The library calls this `square_lattice`. In place of initial numbers it takes a grid, and
# `scatter` makes one by dropping cells at random. Here is our pair, which the equations put at a
# third of the sites each, started at just that density. Its `counts` are indexed by run, time and
# species. As with `gillespie`, you can set `runs` and `seed`.

# %% tags=["worksheet"]
from mutualism.stochastic import scatter, square_lattice

grid = scatter([300, 300], side=30)
run = square_lattice(gas, grid, times=[0, 2, 5, 10, 30])
for time, (rods, cocci) in zip(run.times, run.counts[0]):
    print(f"time {time:2.0f}: {rods:3} rods and {cocci:3} cocci")

# %% [markdown]
# By time 10, six hundred cells are all but gone. The crowd in the film, with thousands, went the
# same way ([the frames](#lattice-stills)).

# %% tags=["hide-input"]
shots = [(crowd, "Crowd", (0, 4, 12)), (colony, "Colony", (0, 12, 40))]
grids = {f"{name}, time {moments[k]:g}": reel.frames[k] for reel, name, ks in shots for k in ks}
figure, axes = panels(titles=list(grids), across=3, figsize=(4.8, 3.9))
for ax, grid in zip(axes, grids.values(), strict=True):
    still(grid, ax).set_title(ax.get_title(loc="left").replace(", time", ",\ntime"))
show(
    figure,
    "lattice-stills",
    "Frames of the film, with rods in blue and cocci in orange. The crowd (a to c) has $e = 16$, and "
    "the colony (d to f) $e = 30$.",
    "Six lattices. In the first three a speckled lattice thins to a few clumps. In the "
    "others a small square grows into a ragged blob and fills the lattice.",
)

# %% [markdown]
# ### Can we trust the simulator?
#
# When a program contradicts a theory, suspect the program first. We try it on two questions whose
# answers are known ([the figure](#lattice-tests)).
#
# Each site has three possible states. So a grid of three sites by three has only $3^9 = 19\,683$
# states, and the master equation can solve it exactly. The simulated runs fit that answer. They do
# not fit the answer for nine well-mixed sites, so the test is sharp enough to catch a mistake about
# neighbours.
#
# Nine sites cannot show that large patterns come out right. For that, take rods alone, in a medium
# so rich that they can do without cocci. Give them a death rate of 1, a birth rate $b$ and no other
# losses. This much-studied model is called the *contact process*. Its equation is
# $dx/dt = x\,(b(1 - x) - 1)$, so rare rods should multiply whenever $b > 1$, and settle at
# $x = 1 - 1/b$. On a square lattice the accepted threshold is about 1.65, a figure that we quote
# without having checked its source. Our runs put it between 1.55 and 1.75.

# %% tags=["hide-input"]
tiny = scatter([3, 3], side=3)
nine = {
    "well mixed": (
        gillespie(gas, [3, 3], [1], sites=9, runs=10_000, seed=next(seeds)),
        MasterEquation.well_mixed(gas, sites=9),
        [3, 3],
    ),
    "square": (
        square_lattice(gas, tiny, [1], runs=10_000, seed=next(seeds)),
        MasterEquation.square_lattice(gas, side=3),
        tiny,
    ),
}
figure, (above, below) = panels(titles=["Nine sites", "Rods alone, on a square lattice"], across=1)
seen, due = {}, {}
for look, (name, (trials, chain, first)) in zip((3, 2), nine.items(), strict=True):
    seen[name] = trials.counts[:, 0].sum(axis=1)
    due[name] = np.bincount(chain.counts.sum(axis=1), chain.distribution(first, [1])[0])
    above.plot(due[name], color=TONES[look], lw=1.2)
    bars(above, range(10), [proportion(seen[name] == n) for n in range(10)], look, label=name)
above.set(xlabel="cells at time 1", ylabel="chance", ylim=(0, None), xticks=range(10))
above.legend(loc="lower center")

contact = LatticeGas.from_text("A -> O : 1 \n A + O -> 2A : b", b=4)
times, decay = np.geomspace(1, 300, 16), {}
for look, birth in enumerate((1.75, 1.65, 1.55)):
    full, case = np.ones((80, 80)), contact.with_parameters(b=birth)
    trials = square_lattice(case, full, times, runs=4, seed=next(seeds))
    decay[birth] = trials.densities[:, :, 0].mean(axis=0)
    style = {"color": TONES[look], "marker": "os^"[look], "ms": 4, "lw": 1.2}
    below.loglog(times, decay[birth], label=f"birth rate {birth}", **style)
below.set(xlabel="time", ylabel="density of rods", ylim=(0.003, 1))
below.legend(loc="lower left")
show(
    figure,
    "lattice-tests",
    "Two tests of the simulators. (a) From three cells of each kind. Lines are the master "
    "equations, and symbols are 10,000 runs. (b) From 6400 full sites, averaged over four runs. "
    "Above the threshold the rods level off, and below it they plunge. At 1.65 they are on the "
    "edge.",
    "In (a), two humped distributions, each with simulated points lying on it. In (b), three falling "
    "curves on logarithmic axes. One levels off, one is nearly straight and one bends down.",
)

# %% tags=["remove-cell"]
assert run.extinct[0, -1] and len(nine["square"][1].counts) == 19_683
for simulator, cells in seen.items():
    for equation, chances in due.items():
        fit = stats.chisquare(np.bincount(cells, minlength=10), 10_000 * chances).pvalue > 1e-3
        assert fit == (simulator == equation)
assert decay[1.75][-1] > 0.8 * decay[1.75][-4] and decay[1.55][-1] < 0.003
assert abs(np.polyfit(np.log(times[6:]), np.log(decay[1.65][6:]), 1)[0] + 0.45) < 0.12

# %% [markdown]
# Rods with a birth rate of 1.55 should fill a third of the surface, yet they die out. However rare
# they are on the surface as a whole, each lies beside its mother or its daughters, and wastes
# births on sites that they hold: *kin competition*. **A cell does not feel the mean density. It
# feels its neighbours, and those are often its kin.**
#
# ### More help is needed
#
# **How much help does an established colony need?** By [the balance of births and
# losses](#lattice-eq-balance), the sink and the saddle are the roots of
# $2ex^2 - (e - 2.8)x + 0.2 = 0$. As the help falls they meet, in a *saddle-node bifurcation* (also
# called a fold). That is when the discriminant is zero, $(e - 2.8)^2 = 4 \times 2e \times 0.2$,
# which for positive densities means $e = 5.9$. Any more should be enough.

# %% [markdown] tags=["worksheet"]
# If clustering is what kills the crowd, we should be able to save it by *stirring*: let unlike
# neighbours swap places, at a rate $s$. A swap such as $A + O \to O + A$ adds no cell and removes
# none, so it leaves the equations exactly as they were. It only breaks up families. To
# stir a lattice of your own, add a line such as `A + O -> O + A : s` for each pair of unlike
# states.

# %% [markdown]
# :::{admonition} Predict, then move
# :class: tip
# This crowd has $e = 10$, and dies out. How much help will keep it alive: 16, 20 or 24? Try each
# from the menu. Then go back to 10 and stir. Can stirring alone save the colony? Can it save one
# with $e = 5$?
# :::

# %% tags=["hide-input"]
live_lattice(
    stirred,
    {"a crowd": stocked(48)},
    {"help": menu("e1 e2", (10, 16, 20, 24, 30, 5)), "stirring": menu("s", (0, 3, 10, 30))},
    "A crowded square lattice of rods and cocci, with menus for the help and the stirring.",
    names=NAMES,
)

# %% [markdown]
# :::{dropdown} Answer
# At 16 the crowd dies. At 20 it dwindles much more slowly, and at 24 it holds the surface. With
# $e = 10$, stirring at the rate 3 is too little, but at 10 or 30 the colony lives. Nothing saves it
# at $e = 5$, which is too little even in the equations.
# :::
#
# Near the threshold, extinction takes too long to wait for. A sharper test is to fill half the
# surface and watch the border. With too little help it retreats, and with enough it advances. The
# table gives the mean of eight runs, and a negative gain is a retreat.

# %% tags=["hide-input"]
half = stocked(64)
half[:, 32:] = 0
gains = {}
for e in (20, 21, 22):
    fronts = square_lattice(helped(e), half, [10, 80], runs=8, seed=next(seeds))
    gains[e] = mean(np.diff(fronts.counts.sum(axis=2))[:, 0])
table(["Mutualism strength", "Cells gained between times 10 and 80"], gains.items())

# %% [markdown]
# At $e = 20$ the colony loses ground, and at 22 it gains. So the border stands still near 21. That
# is three and a half times what the equations require, and it explains the crowd in the film,
# at 16. Stirring carries the threshold most of the way back ([the diagram](#lattice-threshold)).

# %% tags=["hide-input"]
branches = bifurcations(equal, "e", (2, 32))
figure, (ax,) = panels(figsize=(4.8, 4))
diagram(branches, "x1", ax, legend=False)
entries, ends = {"equations": ax.plot([], [], color=PALETTE[0])[0]}, {}
experiments = {
    "well mixed": (5, 7, 10, 14, 18, 24, 30),
    "square, stirred": (6, 8, 10, 12, 16),
    "square": (10, 14, 18, 22, 24, 27, 30),
}
for look, (name, strengths) in zip((3, 1, 2), experiments.items(), strict=True):
    for e in strengths:
        options = {"times": [100], "runs": 5, "seed": next(seeds)}
        if name == "well mixed":
            trials = gillespie(helped(e), [341, 341], sites=1024, **options)
        else:
            case = helped(e, gas if name == "square" else stirred.with_parameters(s=10))
            trials = square_lattice(case, stocked(32), **options)
        ends[name, e] = mean(trials.densities[:, 0].mean(axis=1))
    entries[name] = bars(ax, strengths, [ends[name, e] for e in strengths], look, ms=5, zorder=5)
ax.axvline(21, color=GREY, ls=":", lw=1.2)
ax.text(21.5, 0.05, "threshold on the\nsquare lattice")
ax.set(xlabel="mutualism strength ($e$)", ylabel="density of each species", ylim=(-0.02, 0.5))
legend_below(ax, entries)
show(
    figure,
    "lattice-threshold",
    "What is left of a crowd on 1024 sites at time 100, averaged over five runs. The curve is the "
    "bifurcation diagram of the equations, solid for the sink and dashed for the saddle. Stirring "
    "is at the rate 10.",
    "A curve turns back at a mutualism strength of about 6, and the well-mixed points lie on its "
    "upper branch. The square lattice's points stay at zero until about 20 and then jump. The "
    "stirred lattice's points jump near 10.",
)

# %% tags=["remove-cell"]
(fold,) = branches.of_kind("fold")
assert reads(fold.value, "5.9") and np.isclose((fold.value - 2.8) ** 2, 1.6 * fold.value)
assert gains[20].high < 0 < gains[22].low and reads(1 - 1 / 1.55, "0.35")
assert round(np.interp(0, [gain.value for gain in gains.values()], list(gains))) == 21
assert np.allclose(stirred.mean_field().rhs([0.2, 0.1]), equations.rhs([0.2, 0.1]))
assert abs(ends["well mixed", 10].value - sink(gas)[0]) < 0.03
assert ends["well mixed", 5].value == 0 and ends["well mixed", 7].value > 0.1
assert ends["square", 10].value == ends["square", 14].value == 0 and ends["square", 24].value > 0.3
assert ends["square, stirred", 6].value == 0 and ends["square, stirred", 12].value > 0.25

# %% [markdown]
# Why does clustering cost a pair so much more than it cost the rods alone? A parent needs an empty
# site on one side and a partner on another, both at once. We let a lattice settle at $e = 25$, and
# count what its rods find round them. The equations assume that the table's two columns agree.


# %% tags=["hide-input"]
def surroundings(frames):
    """Shares of empty sites and of cocci: on the whole grid, and as a rod sees them."""
    around = np.array([np.roll(frames, step, axis) for step in (1, -1) for axis in (1, 2)])
    gaps, partners = ((around == state).sum(axis=0)[frames == 1] for state in (0, 2))
    helpers = np.average(partners / 3, weights=gaps)
    return {
        "empty sites": [(frames == 0).mean(), gaps.mean() / 4],
        "cocci, when a rod has room to divide": [(frames == 2).mean(), helpers],
    }


settled = square_lattice(helped(25), stocked(64), range(30, 130), seed=next(seeds), frames=True)
found = surroundings(settled.frames)
table(
    ["Share of", "On the whole surface", "Beside a rod"],
    [[what, f"{overall:.0%}", f"{local:.0%}"] for what, (overall, local) in found.items()],
)

# %% tags=["remove-cell"]
room, food = (local / overall for overall, local in found.values())
assert 0.8 < room < 0.95 and 0.6 < food < 0.7

# %% [markdown]
# Room is a little scarcer than the equations assume. Food is much scarcer: a rod with room to
# divide has only about two thirds of its share of cocci. Daughters land beside their mothers, and
# this *limited dispersal* gathers rods with rods. And where the two species do meet, the gaps are
# filled at once. The gaps that stay open are just those where partners are missing.
#
# ### Fewer founders are needed
#
# With $e = 30$, the saddle of the equations is at a density of 0.0075, which on 6400 sites is 48
# cells of each kind. The colony had only 18 of each.
#
# :::{admonition} Predict, then move
# :class: tip
# The menu offers three ways to set down those 36 founders: scattered, in two patches of one species
# each, or in one mixed patch. The equations cannot tell them apart. Which will succeed? Try each a
# few times. Then stir the winner hard. Stirring saved the crowd, so will it help here?
# :::

# %% tags=["hide-input"]
apart = np.zeros((80, 80), int)
apart[37:43, 25:28], apart[37:43, 52:55] = 1, 2
live_lattice(
    helped(30, stirred),
    {"scattered": scatter([18, 18], 80), "two pure patches": apart, "one mixed patch": patch},
    {"stirring": {"none": {"s": 0}, "hard": {"s": 1000}}},
    "Thirty-six founders on a large square lattice, with menus for their places and the stirring.",
    until=20,
    names=NAMES,
)

# %% [markdown]
# :::{dropdown} Answer
# Only the mixed patch can be relied on. Scattered cells seldom find a partner before they die, and
# the pure patches starve. Hard stirring usually destroys the mixed patch too, because it scatters
# the founders before they can multiply.
# :::
#
# Here are forty releases of each kind.

# %% tags=["hide-input"]
rich = helped(30)
releases = {
    "well mixed": lambda seed: gillespie(rich, [18, 18], [12], sites=6400, seed=seed),
    "scattered": lambda seed: square_lattice(rich, scatter([18, 18], 80, seed), [12], seed=seed),
    "two pure patches": lambda seed: square_lattice(rich, apart, [12], seed=seed),
    "one mixed patch": lambda seed: square_lattice(rich, patch, [12], seed=seed),
}
grown = {
    name: sum(release(next(seeds)).counts.sum() > 36 for _ in range(40))
    for name, release in releases.items()
}
table(["Founders", "Colonies, of 40, that have grown by time 12"], grown.items())

# %% tags=["remove-cell"]
assert grown["one mixed patch"] >= 36 and grown["two pure patches"] == 0
assert max(grown["well mixed"], grown["scattered"]) < 12
shaken = helped(30, stirred).with_parameters(s=1000)
assert (square_lattice(shaken, patch, [10], runs=10).counts.sum(axis=2) < 36).sum() >= 7
low = min(e.point[0] for e in equilibria(rich.mean_field()).interior)
assert reads([low, 6400 * low], "0.0075 48")

# %% [markdown]
# The Allee threshold is a density, and the only density that a founder feels is that of its own
# neighbourhood. Inside the mixed patch, that is far above the threshold. The patch would do as well
# on a surface a million times as large. So staying put makes it harder for an established pair to
# last, and easier for a new one to begin.
#
# ### Generosity among neighbours
#
# Very generous rods were fatal to a well-mixed colony. Are they fatal here?
#
# :::{admonition} Predict, then move
# :class: tip
# Raise the help to the cocci from 30 to a million. The equations then leave less than one rod on
# these 1600 sites. How many will there be? Next, lower the help to the rods to 15, and find which
# help to the cocci keeps the colony alive to the end.
# :::

# %% tags=["hide-input"]
live_lattice(
    gas,
    {"a crowd": stocked(40)},
    {"help to cocci": menu("e2", (30, 100, 1_000_000)), "help to rods": menu("e1", (30, 15))},
    "A crowded square lattice, with a menu for the help that each species gets.",
    until=400,
    names=NAMES,
)

# %% tags=["remove-cell"]
assert 1600 * sink(gas.with_parameters(e1=30, e2=10**6))[0] < 1
outcome = {
    (e1, e2): square_lattice(
        gas.with_parameters(e1=e1, e2=e2), stocked(40), [400], runs=3, seed=next(seeds)
    )
    for e1, e2 in ((30, 10**6), (15, 30), (15, 100), (15, 10**6))
}
assert 170 < outcome[30, 10**6].counts[:, 0, 0].mean() < 230
assert [trial.extinct.sum() for trial in outcome.values()] == [0, 3, 0, 3]

# %% [markdown]
# :::{dropdown} Answer
# About 200 rods remain, an eighth of the sites. With $e_1 = 15$, the colony usually lasts at
# $e_2 = 100$, and dies with either 30 or a million.
# :::
#
# Spatial structure protects the giver. A coccus can use its food only to fill the gaps beside it.
# When it already fills them instantly, more food changes nothing, so there is a limit to the harm
# that it can do. Whether the rods can bear even that much depends on what they get in return. With
# $e_1 = 15$, if they give too little, their partners are too few to feed them. If they give too
# much, their partners take their room.
#
# All our numbers for the square lattice rest on one choice: food travels only to the next site. A
# nutrient that diffused further, or a pollinator that flew, would give other thresholds.
#
# ## What to take away
#
# | Question | Equations | Well mixed | Square lattice |
# |---|---|---|---|
# | Which founders succeed? | all above a sharp threshold | near it, the lucky ones | those in a mixed patch |
# | How much help is needed? | 5.9 | about the same | about 21 |
# | Can generous rods kill the colony? | no | yes, once they are few | only where they got little back |
#
# - Gillespie's algorithm asks two questions over and over: when is the next event, and which is it?
# - The equations give the average effect of the events on a cell in average surroundings.
# - Demographic stochasticity fades as the habitat grows, like $1/\sqrt{N}$. It matters wherever a
#   species is down to a few individuals, because extinction cannot be undone.
# - Spatial structure does not fade, because a cell has four neighbours however large the world is.
# - To tell the two apart, enlarge the habitat or stir it. Size removes the effects of chance, and
#   stirring those of space.
#
# ## Exercises
#
# :::{exercise} A lone founder
# :label: lattice-ex-1
# One rod lands on a large, empty, well-mixed surface, in a rich medium. It divides at the rate 4,
# dies at the rate 1, and has no other losses. The equations say that it always founds a colony.
# Find the risk that its line dies out, by asking what the first event is. (Two rods leave no
# descendants only if each of them leaves none.) How many founders bring the risk below 1%?
# :::

# %% [markdown]
# :::{solution-start} lattice-ex-1
# :class: dropdown
# :::
#
# While the rods are rare, nearly every site is empty, and their lines are independent: a *branching
# process*. Call the risk for one line $q$. The first event is a death, with chance $1/5$, or a
# division, with chance $4/5$. After a division two lines must both fail, so
#
# $$
# q = \tfrac15 + \tfrac45\,q^2.
# $$
#
# The roots are 1 and $1/4$. To choose between them, start from $q = 0$ and apply the right side
# again and again. That gives the risk within one generation, within two, and so on, and it climbs
# only to the smaller root. So the risk is $1/4$, the death rate over the birth rate. Three founders
# all fail with chance $1/64$, and four with $1/256$, so it takes four. The master equation agrees.

# %%
alone = LatticeGas.from_text("A -> O : 1 \n A + O -> 2A : 4")
founder = MasterEquation.well_mixed(alone, sites=2000)
print(f"{founder.extinction_chance(ceiling=100)[founder.index([1])]:.2f}")

# %% tags=["remove-cell"]
assert reads(founder.extinction_chance(100)[[1, 3, 4]], "0.25 0.016 0.004")

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} Everything dies
# :label: lattice-ex-2
# Explain why rods and cocci on a finite surface are certain to die out in the end, however much
# they help each other. Then compute the mean lifetime of our pair on 30, 60, 90 and 120 well-mixed
# sites, starting each species on a third of them. Why is the sink of the equations still of use?
# *Needs Python.*
# :::

# %% [markdown]
# :::{solution-start} lattice-ex-2
# :class: dropdown
# :::
#
# From any state there is some chance that, in the next unit of time, every cell dies and none is
# born. There are only finitely many states, so one of these chances is the smallest, and it is
# above zero. The colony runs this risk in every unit of time, and cannot escape for ever.
#
# But the wait grows exponentially with the size of the surface. Every 30 sites multiply it by more
# than 20. On a few thousand sites, this *quasi-stationary* state near the sink is all that anyone
# will see.

# %%
lives = []
for sites in (30, 60, 90, 120):
    chain = MasterEquation.well_mixed(gas, sites)
    lives.append(chain.lifetime([sites // 3] * 2))
    print(f"{sites:3} sites: {lives[-1]:9,.0f}")

# %% tags=["remove-cell"]
assert (np.diff(np.log(lives)) > np.log(20)).all()

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} The size of the noise
# :label: lattice-ex-3
# The rods of the first exercise have filled 400 well-mixed sites as far as they can, and their
# number now fluctuates about its equilibrium. The *linear noise approximation* gives a rule. If
# single births and deaths, counted together, come at the total rate $R$, and the equilibrium has
# the eigenvalue $-k$, the variance of the number is $R/(2k)$. Predict the mean and the standard
# deviation of the number of rods. What are they on 40,000 sites?
# :::

# %% [markdown]
# :::{solution-start} lattice-ex-3
# :class: dropdown
# :::
#
# The equation is $dx/dt = x\,(4(1 - x) - 1) = 3x - 4x^2$. It rests at $x = 3/4$, which is 300 rods.
# The eigenvalue is the slope there, $3 - 8x = -3$, so $k = 3$. Deaths come at the rate 300, and
# births balance them, so $R = 600$. The variance is $600/6 = 100$, and we expect 300 rods, give or
# take 10.
#
# A hundred times as many sites make $R$ a hundred times as large, and leave $k$ alone. That gives
# 30,000 rods, give or take 100. The fluctuation has fallen from 3.3% of the population to 0.33%, as
# the square-root law says.

# %% tags=["remove-cell"]
chances = MasterEquation.well_mixed(contact, 400).distribution([300], [4])[0]
centre = chances @ np.arange(401)
assert reads([centre, np.sqrt(chances @ (np.arange(401) - centre) ** 2)], "300 10")

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} Independent on paper
# :label: lattice-ex-4
# A hardier strain of rods has a death rate of 0.5. It still has a birth rate of 1 without cocci,
# and intraspecific competition of 0.8. Find its *carrying capacity*, the density that it reaches
# alone, from the equations ([or the playground](playground.md "dx/dt = x (1 - x - m - 0.8 x); m =
# 0.5; x(0) = 0.5; 0 <= x <= 1")). Predict whether it can live alone on a square lattice, and try it
# with 500 rods on a grid of side 32, up to time 400. Then try a death rate of 0.2. *Needs Python.*
# :::

# %% [markdown]
# :::{solution-start} lattice-ex-4
# :class: dropdown
# :::
#
# Its per capita growth rate is $(1 - x) - 0.5 - 0.8x$, so its carrying capacity is
# $0.5/1.8 = 0.28$. It divides twice as fast as it dies, which is above the 1.65 of the contact
# process, so you might expect it to live on the lattice too.
#
# But the contact process has no deaths from competition. In the equations, these vanish as the rods
# become rare. On a lattice rare rods still live in families, and go on competing. The strain with a
# death rate of 0.5 dies out, and only the one with 0.2 survives. Whether a species is obligate
# depends on its habitat too.

# %%
rules = "A -> O : m \n A + O -> 2A : 1 \n A + A -> A + O : 0.8"
for death in (0.5, 0.2):
    hardy = LatticeGas.from_text(rules, m=death)
    run = square_lattice(hardy, scatter([500], side=32), times=[400])
    print(f"death rate {death}: {run.counts.sum()} rods are left")

# %% tags=["remove-cell"]
for death, survives in ((0.5, False), (0.2, True)):
    trials = square_lattice(hardy.with_parameters(m=death), scatter([500], 32), [400], runs=5)
    assert (trials.extinct != survives).all()
assert reads(fates(hardy.with_parameters(m=0.5).mean_field(), [(0.5,)]).ends, "0.28")

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} One step past the mean field
# :label: lattice-ex-5
# The equations put the threshold of the contact process (rods alone, dying at the rate 1) at a birth rate of 1, because they give a
# rare rod no neighbours. Do better by following pairs. Suppose that there are $n$ rods, that they
# are rare, and that a share $u$ of the sites beside a rod hold other rods.
#
# 1. For what birth rate $b$ do the rods just replace themselves?
# 2. Show that there are $2nu$ pairs of neighbouring rods. At what rate do deaths break them?
# 3. Suppose that each birth makes just one pair, that of mother and daughter. Balance the making
#    and breaking of pairs, and find $u$ and $b$.
# :::

# %% [markdown]
# :::{solution-start} lattice-ex-5
# :class: dropdown
# :::
#
# A rod finds an empty site with chance $1 - u$, and dies at the rate 1. So it replaces itself when
# $b(1 - u) = 1$.
#
# Each rod has $4u$ rods beside it. Adding these up counts every pair twice, so there are $2nu$
# pairs. A pair is broken if either member dies, which is at the rate 2. In all, pairs break at the
# rate $4nu$.
#
# Pairs are made as fast as rods are born, at the rate $nb(1 - u)$, which by the first part is $n$.
# So $4nu = n$, which gives $u = 1/4$ and $b = 4/3$. However rare the rods are, each has on average
# one relative beside it. This *pair approximation* closes half the gap between 1 and 1.65. It falls
# short because a daughter often touches other relatives as well as her mother.

# %% tags=["remove-cell"]
b, u = sympy.symbols("b u")
(balance,) = sympy.solve([b * (1 - u) - 1, b * (1 - u) - 4 * u], [b, u], dict=True)
assert (3 * balance[b], 4 * balance[u]) == (4, 1)

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} Build a surface with debris
# :label: lattice-ex-6
# Rods live alone in a rich medium, and compete only for sites. Each tries to divide at the rate 3,
# and dies at the rate 1. A dead rod leaves a husk, which blocks its site until it is washed away,
# at the rate $k$.
#
# Write the events, and from them the equations. Can slow washing drive the rods extinct in the
# equations? Predict what it does on a square lattice, and try $k = 10$ and $k = 0.2$ on a grid of
# side 64, from 1000 rods and no husks, up to time 200. (An event may turn one kind of occupant into
# another, so treat a husk as a second species.) *Needs Python.*
# :::

# %% [markdown]
# :::{solution-start} lattice-ex-6
# :class: dropdown
# :::
#
# Treat a husk as a second species, $B$. The events are $A + O \to 2A$ at the rate 3, $A \to B$ at
# the rate 1, and $B \to O$ at the rate $k$. With rods at the density $x_1$ and husks at $x_2$,
#
# $$
# \begin{aligned}
# \frac{dx_1}{dt} &= 3x_1(1 - x_1 - x_2) - x_1,\\
# \frac{dx_2}{dt} &= x_1 - kx_2.
# \end{aligned}
# $$
#
# Rare rods leave few husks, so their invasion growth rate is $3 - 1 = 2$ whatever $k$ is. The first
# equation is at rest when the room is $1/3$, and the second when $x_2 = x_1/k$. For $k = 0.2$ there
# are five husks to each rod, and together they fill $2/3$ of the sites. That gives $x_1 = 1/9$, or
# 455 rods on 4096 sites.
#
# On a lattice, the husks lie exactly where the family lives. Even rare rods are walled in by their
# own dead, and slow washing kills them all.

# %%
rules = "A + O -> 2A : 3 \n A -> B : 1 \n B -> O : k"
for washing in (10, 0.2):
    husks = LatticeGas.from_text(rules, k=washing)
    run = square_lattice(husks, scatter([1000, 0], side=64), times=[200])
    print(f"washing at {washing}: {run.counts[0, 0, 0]} rods are left")

# %% tags=["remove-cell"]
assert run.extinct.all() and reads(4096 * sink(husks)[0], "455")

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# ### Problems for assessment
#
# These two have hints, and no printed solutions.
#
# ::::{exercise} Seeding a chamber
# :label: lattice-problem-1
# You must start a colony in a well-mixed chamber of 200 sites. Both mutualism strengths are 12, and
# the other rates are those of our pair. Founders are costly.
#
# 1. Find the saddle by hand. How many cells of each kind do the equations tell you to add?
# 2. With that many, what is the risk of dying out before the colony holds half the sites?
# 3. Find the fewest founders, in equal numbers, that bring the risk below 5%.
# 4. You have just 12 cells of each kind, and two chambers, and one living colony will do. Should
#    you put all the cells in one chamber, or half in each? Would you answer the same for the rods
#    of the first exercise? Explain.
#
# *Needs Python.*
#
# :::{dropdown} Hint
# Use the quadratic for equal densities, and then the master equation. Two chambers fail
# independently. In the last part, ask whether one founder changes the prospects of another.
# :::
# ::::
#
# ::::{exercise} A cheat among neighbours
# :label: lattice-problem-2
# Rods and cocci have settled with $e = 30$, when a mutant coccus appears. It takes the rods' food
# as other cocci do, but leaks nothing. The saving lowers its death rate to 1. Its intraspecific
# competition, the usual 0.8, is with other mutants only.
#
# 1. Add its three events to the list, calling it $C$.
# 2. Show from the equations that rare mutants spread. Where does the colony end?
# 3. On a square lattice of side 48, scatter 900 rods, 900 cocci and 50 mutants. Follow several runs
#    to time 200. What becomes of the mutants?
# 4. Is the difference an effect of chance or of space? Design an experiment that decides, carry it
#    out, and explain the result from the point of view of a mutant's daughter.
#
# *Needs Python.*
#
# :::{dropdown} Hint
# The rods' birth rate still counts only the ordinary cocci, $x_2$. For part 2, import `orbit` from
# `mutualism`. Then `orbit(gas.mean_field(), start, 200).end` is the state at time 200, where
# `start` holds three initial densities. If you stir, every pair of unlike states needs its own
# swap.
# :::
# ::::
#
# ## Further reading
#
# - [Erban, Chapman and Maini (2007)](bibliography.md#erban2007) teach Gillespie's algorithm and the
#   master equation through examples, and then add movement. They assume no advanced probability.
# - [Müller and colleagues (2014)](bibliography.md#muller2014) grew two cross-feeding yeasts on
#   agar. At the edge of a spreading colony, chance sorted the strains apart unless their mutualism
#   was strong. Compare the help that our square lattice needs.
# - [Momeni and colleagues (2013)](bibliography.md#momeni2013) found, in simulations and in two
#   microbial communities, that partners which depend strongly on each other grow intermixed.
