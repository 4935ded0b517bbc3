# %% [markdown]
# # Predators that hunt together
#
# On the reefs of the Red Sea, a goatfish and a wrasse work the same piece of coral from opposite
# sides. Prey that flees from one swims into the other. The two fish live on one food, so by the
# usual argument one should drive the other out, and yet each makes the other a better hunter, which
# is called *predator facilitation*. Can that keep both alive? Can it even support two predators
# when neither could live alone?
#
# The model and its theorems come from H. I. Freedman, R. Kumar, A. K. Easton and M. Singh,
# "Mathematical models of predator mutualists" [(Freedman et al., n.d.)](bibliography.md#freedman).
# The fish are real, but the numbers are only illustrations, and the figures are ours.
#
# This is our first model with three species. You need the phase planes and invasion growth rates of
# [the primer](primer.ipynb). This page decides who survives, and a class can stop at its end. Two
# more ask [whether the fish settle](freedman_stability.ipynb), and
# [what happens when they cycle](freedman_cycles.ipynb).

# %% tags=["remove-cell"]
import numpy as np
import sympy

from mutualism import (
    Model,
    bifurcation_curves,
    diagram,
    equilibria,
    explore,
    limit_cycle,
    orbit,
    persistence,
    portrait,
)
from mutualism.display import Readout, explore_curves, interactions, panels, show
from mutualism.display.style import GREY, INK, SPECIES, YELLOW, legend_below
from mutualism.papers.freedman import FIGURES, MODEL

NAMES = ("prey", "goatfish", "wrasse")


def near(found, expected, within=1e-6):
    return np.allclose(found, expected, rtol=0, atol=within)


def draw_series(ax, path):
    for name, density, colour, dashes in zip(
        NAMES, path.states.T, SPECIES, ("-", "-", (0, (2, 2)))
    ):
        ax.plot(path.times, density, color=colour, ls=dashes, label=name)
    ax.set(xlabel="time", ylabel="density", xlim=(0, path.times[-1]), ylim=(0, 2.15))
    legend_below(ax, {line.get_label(): line for line in ax.lines})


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


# %% tags=["hide-input"]
drawing = interactions(
    {"prey": "fish", "goatfish": "goatfish", "wrasse": "wrasse"},
    [
        ("goatfish", "wrasse", "help", "drive prey to the wrasse"),
        ("wrasse", "goatfish", "help", "drive prey to the goatfish"),
        ("goatfish", "prey", "harm", "eat"),
        ("prey", "goatfish", "help", "feed"),
        ("wrasse", "prey", "harm", "eat"),
        ("prey", "wrasse", "help", "feed"),
        ("prey", "prey", "harm", "compete with each other"),
    ],
)
show(
    drawing.figure,
    "freedman-organisms",
    "Who does what to whom. Each predator helps the other directly, and harms it indirectly, by "
    "eating the food that they share.",
    "A goatfish and a wrasse face each other, with an arrow of help running each way. A barred "
    "line runs from each down to a small fish, their prey, and an arrow runs back up.",
)

# %% [markdown]
# ## The model

# %% [markdown] tags=["worksheet"]
# **The prey alone.** Let $x$ be the density of the prey. With no predators it grows logistically,
# and we choose units so that its *carrying capacity*, the density that it reaches alone, is 2:
#
# $$
# \frac{dx}{dt} = x\,(2 - x).
# $$
#
# **Add the wrasse,** at density $y_2$. The prey that one predator catches in a unit of time is its
# *functional response*. Let a lone wrasse's be $x$, in proportion to the prey, which is called
# *Holling type I*. It must catch $d_2$ to make up for deaths. With more the wrasse multiply, and
# with less they dwindle:
#
# $$
# \begin{aligned}
# \frac{dx}{dt} &= x\,(2 - x) - y_2x,\\
# \frac{dy_2}{dt} &= \mu y_2\,(x - d_2).
# \end{aligned}
# $$
#
# So $d_2$ is the wrasse's $R^*$: the *break-even resource level*, or density of prey at which their
# births just balance their deaths. We call the factor $\mu$ the *pace* of the predators' lives; the
# word is ours. Doubling it doubles both births and deaths, so that their numbers respond twice as
# fast to a glut or a famine. On this page it is 1 unless we say otherwise.
#
# The wrasse stop increasing only when they have eaten the prey down to $x = d_2$. The prey is at
# rest when its *per capita growth rate* (its growth per individual), $2 - x - y_2$, is zero, and
# that gives the wrasse's own density, $y_2 = 2 - d_2$. With $d_2 = 1.5$, say, the reef settles with
# prey at 1.5 and wrasse at 0.5.
#
# **Add the goatfish,** at density $y_1$, with an $R^*$ of their own, $d_1$. If $d_1 = 1.8$, they
# could live well on an untouched reef, where the prey stands at 2. But the wrasse hold it at 1.5,
# and there the goatfish starve. This is *competitive exclusion*, by the *$R^*$ rule*: of two
# species on one resource, the one with the lower $R^*$ drives out the other.
#
# **Add the help.** A goatfish catches more when there are wrasse about to drive the prey towards
# it. So multiply its functional response by $1 + my_2$, where $m$ is the *mutualism strength*. With
# $m = 2$ and wrasse at 0.5, a goatfish catches twice what it would alone. Do the same for the
# wrasse, and the model is complete:
#
# $$
# \begin{aligned}
# \frac{dx}{dt} &= x\,(2 - x) - y_1x(1 + my_2)\\
# &\qquad - y_2x(1 + my_1),\\
# \frac{dy_1}{dt} &= \mu y_1\big(x(1 + my_2) - d_1\big),\\
# \frac{dy_2}{dt} &= \mu y_2\big(x(1 + my_1) - d_2\big).
# \end{aligned}
# $$ (freedman-eq-model)
#
# (The primer used $d_1$ and $m$ for other things.) Here is the model for the book's library.

# %% tags=["worksheet"]
reef = Model.from_text("""
    dx/dt = x*(2 - x) - y1*x*(1 + m*y2) - y2*x*(1 + m*y1)
    dy1/dt = mu*y1*(x*(1 + m*y2) - d1)
    dy2/dt = mu*y2*(x*(1 + m*y1) - d2)
    m = 0; d1 = 1.8; d2 = 1.5; mu = 1
""").with_labels(x="prey", y1="goatfish", y2="wrasse")

# %% tags=["remove-cell"]
reef = reef.with_labels(
    m="mutualism strength",
    d1="R* of goatfish",
    d2="R* of wrasse",
    mu="pace of the predators",
)
assert (sympy.Matrix(reef.equations) - sympy.Matrix(MODEL.equations)).expand().is_zero_matrix

# %% [markdown]
# A state of the reef is now a point in a box, the *state space*, with one axis for each species.
# Drag the box to turn it. The readout is the goatfish's *invasion growth rate*: their per capita
# growth rate while they are rare.
#
# :::{admonition} Predict, then move
# :class: tip
# There is no help yet, and the goatfish are lost. The wrasse leave prey at 1.5, and their own
# density is 0.5. A goatfish must catch 1.8. How strong must the help be to save the goatfish? Work
# it out, then raise the slider. Go on to a strength of 2: what happens to the prey?
# :::

# %% tags=["hide-input"]
explore(
    reef,
    {"m": (0, 2)},
    {"x": (0, 2.2), "y1": (0, 0.7), "y2": (0, 0.7)},
    start=(2, 0.3, 0.1),
    lines={"R* of goatfish": "x = d1"},
    readouts={"invasion growth rate of goatfish": Readout(invader="y1")},
)

# %% [markdown]
# :::{dropdown} What you should see
# Among the wrasse, a goatfish catches $1.5\,(1 + 0.5m)$. This passes 1.8 at $m = 0.4$. There the
# invasion growth rate turns positive, and with any stronger help all three species coexist. At
# $m = 2$ the prey is down to about 1, far below what either predator could live on alone.
# :::
#
# ### Three reefs

# %% [markdown] tags=["worksheet"]
# A predator that can live alone is *facultative*, and one that cannot is *obligate*. The prey never
# stays above 2, so a lone predator survives only if its $R^*$ is below 2. That makes three kinds of
# reef. We take the paper's three examples, and give them names.
#
# | Reef | Who can live alone | $d_1$ | $d_2$ | $m$ |
# |---|---|---|---|---|
# | easy | both | 1.5 | 1.5 | 1.5 |
# | mixed | only the wrasse | 2 | 1.5 | 2.5 |
# | hard | neither | 2 | 2 | 4 |

# %% tags=["worksheet"]
easy = reef.with_parameters(d1=1.5, d2=1.5, m=1.5)
mixed = reef.with_parameters(d1=2, d2=1.5, m=2.5)
hard = reef.with_parameters(d1=2, d2=2, m=4)

# %% tags=["remove-cell"]
for number, model in enumerate((easy, mixed, hard), 1):
    assert dict(model.parameters) == FIGURES[f"example {number}"]
assert near(reef.with_parameters(m=0.4).jacobian([1.5, 0, 0.5])[1, 1], 0)
assert near(orbit(reef.with_parameters(m=2), (2, 0.3, 0.1), 100).end[0], 1, 0.05)

# %% [markdown]
# ### Any reef at all
#
# Real functional responses are not linear, so the theorems leave the formulas open:
#
# $$
# \begin{aligned}
# \frac{dx}{dt} &= x\,g(x) - y_1p_1 - y_2p_2,\\
# \frac{dy_1}{dt} &= y_1\,(c_1p_1 - s_1),\\
# \frac{dy_2}{dt} &= y_2\,(c_2p_2 - s_2).
# \end{aligned}
# $$
#
# Each part must be smooth, and have a shape that makes biological sense. The subscript $i$ stands
# for either predator, and $j$ for its partner.
#
# - The prey's **per capita growth rate**, $g(x)$, is positive when the prey is rare. It falls with
#   crowding, or *intraspecific competition*, and is zero at the carrying capacity $K$. On our reefs
#   $g = 2 - x$ and $K = 2$.
# - The **functional response**, $p_i(x, y_j)$, is zero without prey and rises with the prey. It
#   also rises with the partner, and that is the whole of the mutualism. Ours is $x(1 + my_j)$.
# - The **conversion efficiency**, $c_i$, is the number of new predators for each prey caught. Ours
#   is $\mu$. The birth rate $c_ip_i$ is the predator's *numerical response*.
# - The **death rate**, $s_i(y_i)$, is positive. It may rise with the predators' density, but it
#   never falls. Ours is the constant $\mu d_i$.
#
# [Our three reefs meet these conditions](evidence/freedman.ipynb#hypotheses).
#
# :::{prf:proposition} Who can live alone (the paper's conditions (2), (6) and (7))
# :label: freedman-obligate
# :nonumber:
# A predator has an equilibrium alone with the prey exactly when its $R^*$, hunting without help, is
# below $K$.
# :::
#
# [Verdict](evidence/freedman.ipynb#obligate-conditions)
#
# Predators, however few, hold the prey below $K$, so they must make their living there. If they
# can, they multiply until the prey is scarce enough to stop them.
#
# ## Nothing grows without bound
#
# In the primer, strong mutualists drove each other to infinity. Here too, more goatfish mean
# better-fed wrasse, and more wrasse mean better-fed goatfish. Could their growth be unbounded?
#
# It cannot, because every predator is made of prey. On the easy reef, add up all three species,
# $V = x + y_1 + y_2$, and add their three equations. Whatever is caught leaves the prey's equation
# and enters a predator's, so the functional responses cancel, and the help with them. Only the
# prey's growth and the predators' deaths remain:
#
# $$
# \frac{dV}{dt} = x(2 - x) - 1.5\,(y_1 + y_2).
# $$
#
# Now put $y_1 + y_2 = V - x$, which gives
#
# $$
# \frac{dV}{dt} = x(3.5 - x) - 1.5\,V.
# $$
#
# The first term is a hump whose top, at $x = 1.75$, is about 3.06. So production is limited, while
# losses grow with $V$. Whenever $V$ is above $3.06/1.5 \approx 2.04$, it must fall.
#
# The same steps work on any reef. Count each predator as the prey that went into making it, so that
# $V = x + y_1/c_1 + y_2/c_2$ and the functional responses cancel again. In place of 1.5 use the
# least death rate of either predator, $\sigma$. The predators make up $V - x$ of the total, so
# their deaths remove at least $\sigma(V - x)$, while the prey adds $xg(x)$. Therefore
#
# $$
# \frac{dV}{dt} \le x\big(\sigma + g(x)\big) - \sigma V.
# $$
#
# The prey declines whenever it is above $K$, so we need the top of the hump only between 0 and $K$.
#
# :::{prf:theorem} The reef's biomass is bounded (the paper's Theorem 2.1)
# :label: freedman-bounded
# :nonumber:
# Let $\sigma$ be the smaller of $s_1(0)$ and $s_2(0)$, and let $G$ be the greatest value of
# $x(\sigma + g(x))$ for $0 \le x \le K$. No orbit leaves the region where $x \le K$ and
# $V \le G/\sigma$, and every orbit approaches it.
# :::
#
# [Verdict](evidence/freedman.ipynb#theorem-2.1)
#
# The help appears nowhere in this bound. It makes better hunters, but no more food.
#
# ## Two predators that can live alone
#
# On the easy reef, each predator would thrive without the other. Can we be sure that neither will
# ever push the other out? Call a community *persistent* if, from any
# *initial condition* (set of starting densities) with all three species, each stays above some
# positive density for ever. Call it *uniformly persistent*, or *permanent*, if in the long run one
# such floor serves for every initial condition.
#
# We need not follow every orbit. A species can be lost only by
# first becoming rare. While it is rare it has almost no effect on the others, who behave as if it
# were absent. So we need only study the *boundary* of the box: the reefs from which someone is
# missing. Find where each of those ends up, and ask whether a few of the missing species would
# increase there.
#
# ### Invading the wrasse's reef
#
# Without goatfish we are back in a phase plane. The prey competes with itself, so Dulac's criterion
# rules out cycles: with $B = 1/(xy_2)$ the divergence is $-1/y_2$, which is always negative. The
# reef settles with prey at 1.5 and wrasse at 0.5. Release a few goatfish. Their invasion growth
# rate is
#
# $$
# \underbrace{1.5}_{\text{prey}} \times \underbrace{(1 + 1.5 \times 0.5)}_{\text{help}}
# - \underbrace{1.5}_{\text{deaths}} = 1.125.
# $$
#
# So the residents do two things to a newcomer. They have eaten the prey down, which harms it, and
# they offer it partners, which helps. The sign of the invasion growth rate says which counts for
# more ([the figure](#freedman-planes)).

# %% tags=["hide-input"]
thrifty = easy.with_parameters(m=0.25, d2=1)
titles = ["Strong mutualism: goatfish invade", "Weak mutualism: they cannot"]
figure, (upper, lower) = panels(titles=titles, across=1)
bare = [((0, 0), "white", "", None), ((2, 0), "white", "", None)]
resident = ((1.5, 0.5), INK, "invasion growth\nrate $+1.125$", (1.5, 0.95))
draw_wrasse_reef(upper, easy, 1.5, (0.3, 1.3), 40, [*bare, resident])
resident = ((1, 1), INK, "invasion growth\nrate $-0.25$", (0.05, 1.22))
draw_wrasse_reef(lower, thrifty, 1.5, (0.2, 0.5), 40, [*bare, resident])
show(
    figure,
    "freedman-planes",
    "Reefs with no goatfish. The prey and the wrasse settle at the filled dot, and goatfish can "
    "invade if that lies in the shading. (a) The easy reef. (b) The same with $m = 0.25$ and "
    "$d_2 = 1$: the wrasse leave less prey and give less help.",
    "Two planes of prey and wrasse, each shaded where prey is plentiful. In the first an orbit ends "
    "at a point inside the shading. In the second it ends outside.",
)

# %% [markdown]
# :::{prf:proposition} Invading a partner's reef (the paper's condition (4))
# :label: freedman-invasion
# :nonumber:
# Let one predator live at an equilibrium with the prey. The other can invade if its births exceed
# its deaths there, $c_ip_i(x, y_j) > s_i(0)$, where $x$ and $y_j$ are the residents' densities. If
# its births are less than its deaths, some orbits that begin with all three species lose it.
# :::
#
# [Verdict](evidence/freedman.ipynb#eq-4)
#
# ### Nowhere to be lost
#
# The function `persistence` finds the boundary's equilibria and cycles. Each row is one, with its
# densities in the order prey, goatfish, wrasse. Each column gives the invasion growth rate of a
# species that is missing there.

# %%
persistence(easy)

# %% [markdown]
# Read the table as the story of a new reef. On bare coral the prey can invade. Where the prey is
# alone, either predator can invade. Where one predator lives with the prey, the other can invade,
# which is called *mutual invasibility*. Every row has a positive rate, so wherever an orbit comes
# near the boundary, some rare species increases and carries it away again.
#
# Two dangers remain. An orbit might grow without bound, but we have ruled that out. Or it might be
# handed round a loop of boundary states, a *heteroclinic cycle*, as in rock, paper, scissors, and
# come closer to the boundary on each round. But our story has no loop: it runs from bare coral to
# prey, and from prey to one predator, and never back. A general theorem, which we take on trust,
# says that there are no other dangers. It adds that such a community has a *coexistence
# equilibrium*, with everyone present.
#
# :::{prf:theorem} Two facultative predators persist (the paper's Section 4)
# :label: freedman-facultative
# :nonumber:
# Suppose that each predator, alone with the prey, always settles at one equilibrium. If each can
# invade the other's equilibrium, the community is uniformly persistent, and it has a coexistence
# equilibrium.
# :::
#
# [Verdict](evidence/freedman.ipynb#facultative-persistence)
#
# So help defeats competitive exclusion. A rare goatfish is surrounded by
# wrasse, and seldom lacks a partner. A wrasse on the same reef hardly ever meets a goatfish.
# Whichever predator is rarer gets more help: this is *negative frequency dependence*.

# %% tags=["remove-cell"]
assert near([1.75**2, 1.75**2 / 1.5], [3.06, 2.04], 0.005)
assert near(thrifty.rhs([1, 0, 1]), 0) and near(thrifty.jacobian([1, 0, 1])[1, 1], -0.25)

# %% [markdown]
# ## One predator that cannot live alone
#
# On the mixed reef a goatfish breaks even only with prey at 2. Any goatfish at all pull the prey
# below that, so on their own they dwindle away. Now let wrasse arrive, and eat the prey down
# further. Is that the end of the goatfish?
#
# No: the wrasse settle at 0.5 with prey at 1.5, as before, and there the goatfish's
# invasion growth rate is
#
# $$
# 1.5 \times (1 + 2.5 \times 0.5) - 2 = 1.375.
# $$
#
# The wrasse take away a quarter of the prey, but they more than double a goatfish's success with
# the rest. A species that is doomed without the mutualism survives with it, which the paper calls a
# *reversal of outcome* ([the figure](#freedman-reversal)).

# %% tags=["hide-input"]
titles = ["Without help, wrasse finish the goatfish off", "With help, wrasse rescue them"]
figure, axes = panels(titles=titles, across=1, height=5.2)
arrivals = [orbit(model, (2, 0.3, 1e-6), 65) for model in (mixed.with_parameters(m=0), mixed)]
for ax, path in zip(axes, arrivals):
    draw_series(ax, path)
show(
    figure,
    "freedman-reversal",
    "A very few wrasse reach a reef where goatfish are declining. (a) With $m = 0$ the goatfish "
    "are lost. (b) On the mixed reef they recover, and all three settle: prey at 1, goatfish at 0.2 "
    "and wrasse at 0.4.",
    "Two time series. In the first the goatfish fade to zero as the wrasse rise. In the second they "
    "recover when the wrasse arrive, and all three settle after a few swings.",
)

# %% [markdown]
# [Verdict](evidence/freedman.ipynb#example-2)
#
# The wrasse and their prey have no cycle, so this one invasion makes the community persistent, by
# [a later theorem](freedman_cycles.ipynb#an-unstable-state-can-still-be-a-trap).

# %% tags=["remove-cell"]
assert near([path.end for path in arrivals], [(1.5, 0, 0.5), (1, 0.2, 0.4)], 0.01)
assert near(mixed.jacobian([1.5, 0, 0.5])[1, 1], 1.375)

# %% [markdown]
# ## Two predators that cannot live alone
#
# If both predators are obligate, there is no resident to offer help. Each can live only if the
# other is already there. Is there any state in which they support each other?
#
# ### Can the reef feed them?
#
# Take two equal predators, each at density $y$ and each with an $R^*$ of $d$. Pick a density
# of prey $x$, and ask two questions about it.
#
# *How many partners must a predator have?* It breaks even when $x(1 + my) = d$, that is, when
#
# $$
# y = \frac{d/x - 1}{m}.
# $$
#
# The scarcer the prey, the more partners it takes.
#
# *Can the prey feed that many?* Each predator
# that breaks even catches $d$, so the two species together eat $2dy$. The prey produces $x(2 - x)$.
# We have an equilibrium where what is eaten equals what is produced:
#
# $$
# x(2 - x) = \frac{2d}{m}\Big(\frac dx - 1\Big).
# $$
#
# :::{admonition} Predict, then move
# :class: tip
# These predators have $d = 2.2$, a little worse than on the hard reef, and the slow pace
# $\mu = 0.5$. The curves cross twice, so there are two coexistence equilibria; the filled one is a
# sink. Weaken the help. Which curve will move, and which way? Will the predators fade away
# gradually, or be lost all at once?
# :::

# %% tags=["hide-input"]
pair = Model.from_text(
    "x' = x*(2 - x - 2*y*(1 + m*y)); y' = mu*y*(x*(1 + m*y) - d)", m=4, d=2.2, mu=0.5
).with_labels(x="prey", y="each predator", m="mutualism strength", d="R* of the predators")
explore_curves(
    pair,
    {"m": (1.5, 6)},
    {"x": (0.5, 2), "prey per unit of time": (0, 2)},
    {"produced": "x*(2 - x)", "eaten": "2*d*(d/x - 1)/m"},
    stable="rising",
)

# %% [markdown]
# :::{dropdown} What you should see
# With weaker help a predator must have more partners, and they all eat. So the curve of what is
# eaten rises, and the two crossings move together. They meet near $m = 2.53$ and vanish, in a
# *saddle-node bifurcation* (or fold). Just before that, each predator still has a density of about
# 0.12. They are lost all at once: this is a *tipping point*.
# :::
#
# The same two questions work for unequal predators, and for any functional response.
#
# :::{prf:proposition} Coexistence equilibria (the paper's equations (8) and (9))
# :label: freedman-shared
# :nonumber:
# For each density of prey, find the densities of goatfish and wrasse at which both break even.
# Wherever those are positive, and what they eat equals the prey's production $xg(x)$, there is a
# coexistence equilibrium. It has $x < K$, and there may be more than one.
# :::
#
# [Verdict](evidence/freedman.ipynb#interior-criterion)
#
# ### Can they get started?
#
# Predators that are equal stay equal, so we can draw them in a phase plane, with the prey across
# and either predator up. [The figure](#freedman-threshold) shows what the two crossings are. The
# one with less prey and more predators is a sink. The other is a saddle, whose separatrix is a
# threshold. Too few founders cannot give each other enough help, and they die out. This is a strong
# *Allee effect*, shared between two species, and it gives the reef *alternative stable states*:
# which one it reaches depends on the initial densities. The thin strip on the left is a second way
# to fail. Founders that arrive when the prey is very scarce starve, and are too few when it
# recovers.

# %% tags=["hide-input"]
titles = ["$d = 2.2$: founders must be many", "$d = 2$: any founders will do"]
figure, (upper, lower) = panels(titles=titles, across=1)
window = {"x": (0, 2.4), "y": (0, 0.5)}
portrait(pair, window, upper, shade=True, flow=False, legend=False)
portrait(pair.with_parameters(d=2), window, lower, starts=[(2, 0.01)], flow=False, legend=False)
show(
    figure,
    "freedman-threshold",
    r"Two equal, obligate predators, with $m = 4$ and a slow pace, $\mu = 0.5$. The prey's "
    "nullcline (its zero-growth isocline) is blue and the predators' orange. (a) They survive in "
    "the basin of attraction above the dashed separatrix, and are lost below it. (b) On the hard "
    "reef the saddle has merged with the state of prey alone, at the half-filled dot, and the "
    "smallest band of founders takes hold.",
    "Two phase planes. In the first a dashed curve through a saddle divides the basin of a coexistence "
    "sink from that of the prey alone. In the second an orbit climbs from the prey-only point and "
    "spirals into the sink.",
)

# %% [markdown]
# In panel (a) the reef with prey alone is a sink, because each predator's invasion growth rate
# there, $\mu(2 - d)$, is negative. Such a community cannot be persistent. But the hard reef has
# $d = 2$ exactly, and a rate of zero decides nothing: the equilibrium is *non-hyperbolic*. We have
# to ask what the first few predators do to each other.
#
# Let each have a small density $y$. The prey adjusts quickly, to where its per capita growth rate
# is zero. For small $y$ that rate is about $2 - x - 2y$, so the two species eat it down to about
# $2 - 2y$. A predator's per capita growth rate is then
#
# $$
# \mu\big((2 - 2y)(1 + 4y) - 2\big) \approx \mu\,(8y - 2y),
# $$
#
# where we have dropped the tiny term in $y^2$. The help is worth $8y$, and the lost prey costs only
# $2y$. So the predators have the per capita growth rate $6\mu y$, and increase however rare they
# are, although very slowly at first.
# [Unequal founders succeed too](evidence/freedman.ipynb#prey-only-stable), so the hard reef is
# persistent.

# %% tags=["remove-cell"]
x, y1, y2 = reef.symbols
m, d1, d2, mu = reef.symbols_named("m d1 d2 mu")
y, d = pair.symbols_named("y d")
equal = sympy.Matrix(reef.equations[:2]).subs({y1: y, y2: y, d1: d, d2: d})
assert (equal - sympy.Matrix(pair.equations)).expand().is_zero_matrix
prey = np.linspace(1, 1.99, 1000)
enough = 4.4 * (2.2 / prey - 1) / (prey * (2 - prey))
assert near([enough.min(), (2.2 / prey[enough.argmin()] - 1) / enough.min()], [2.53, 0.12], 0.005)
assert [e.kind for e in equilibria(pair).interior] == ["stable focus", "saddle"]
(settled,) = sympy.solve(pair.equations[0] / x, x)
assert pair.equations[1].subs(x, settled).subs({d: 2, m: 4}).expand().coeff(y, 2) == 6 * mu

# %% [markdown]
# ## A map of the reefs
#
# Now keep the wrasse at $d_2 = 1.5$ and the pace at 1, and vary the mutualism strength, $m$, and
# the goatfish's $R^*$, $d_1$. Which choices let both predators stay? And is more help always better
# for them?
#
# A *two-parameter bifurcation diagram*, or map, answers both. Each point is a whole reef. Reefs in
# one region have the same outcome, and each border is a line of bifurcations, where the outcome
# changes.

# %%
ranges = {"m": (0, 5), "d1": (1, 3)}
reefs = bifurcation_curves(reef, ranges, cycles=True)

# %% tags=["remove-cell"]
reefs = reefs.with_regions(
    {
        "prey and wrasse": "goatfish lost",
        "prey and goatfish": "wrasse lost",
        "prey, goatfish and wrasse": "all three at rest",
        "prey, goatfish and wrasse in a cycle": "all three cycle",
    }
)

# %% [markdown]
# :::{admonition} Predict, then move
# :class: tip
# The dot on the map picks a reef, and the other panels show what happens there. It starts at
# $m = 1$ and $d_1 = 1.8$, where all three species live together.
#
# 1. Drag it upwards, so that the goatfish must have more prey. At $d_1 = 2$ they become obligate.
#    Will a diver notice? When they are lost at last, will it be gradually or all at once?
# 2. Stop at $d_1 = 2.5$, and drag the dot to the right, to $m = 3$ and then to 5. At which of the
#    two are the goatfish further from extinction?
# :::

# %% tags=["hide-input"]
explore(
    reef.with_parameters(m=1),
    {},
    {"x": (0, 2.2), "y1": (0, 1.1), "y2": (0, 1.1)},
    start=(1.8, 0.3, 0.15),
    map=reefs,
)

# %% [markdown]
# :::{dropdown} What you should see
# 1. Nothing happens at 2. The goatfish could no longer live alone, but they are not alone. They
#    dwindle gradually, to 0.05 at $d_1 = 2.1$ and 0.02 at 2.2, and are gone at 2.25.
# 2. At $m = 3$. The help has brought them back, and they rest at 0.13. At $m = 5$ they rise to 0.33
#    in each boom, but fall to 0.03 in each bust.
# :::
#
# Stars on [the map](#freedman-map) mark the reefs that we know.

# %% tags=["hide-input"]
ax = diagram(reefs)
(middle,) = (text for text in ax.texts if text.get_text() == "all three at rest")
middle.set(position=(2.7, 2.55), transform=ax.transData)  # clear of the stars
for name, model in {"": reef, "easy reef": easy, "mixed reef": mixed}.items():
    place = [model.parameters[key] for key in ranges]
    ax.plot(*place, "*", color=INK, ms=10, clip_on=False, zorder=6)
    ax.annotate(name, place, (0, 8), textcoords="offset points", ha="center")
show(
    ax.figure,
    "freedman-map",
    r"Who lives on which reef, with $d_2 = 1.5$ and $\mu = 1$. The blue dashed borders are invasion "
    "thresholds, and the orange one is a line of Hopf bifurcations. The goatfish are obligate above the "
    "faint horizontal line. The star on the left edge is our first reef, which had no help.",
    "A map of mutualism strength against the goatfish's R*. A wedge in which all "
    "three species rest opens from one point on the left edge. Above it the goatfish are lost, "
    "below it the wrasse are lost, and to the right of a steep curve all three cycle.",
)

# %% [markdown]
# **The upper blue border is the goatfish's invasion threshold.** The wrasse leave prey at 1.5 and
# offer partners at 0.5, so a rare goatfish just breaks even where
#
# $$
# d_1 = 1.5\,(1 + 0.5m).
# $$
#
# Crossing this line upwards, the goatfish fade to zero, in a *transcritical bifurcation*. The line
# rises, because stronger help can keep a hungrier goatfish alive.
#
# **The lower blue border is the wrasse's.** Down here the goatfish have the lower $R^*$. Alone,
# they leave prey at $d_1$ and offer partners at $2 - d_1$, so a rare wrasse just breaks even where
#
# $$
# d_1\big(1 + m(2 - d_1)\big) = 1.5.
# $$
#
# The two borders meet on the left edge, at $d_1 = 1.5$. That is competitive exclusion: with no
# help, the predators can share a reef only if they are exactly matched. Help opens that single
# point into a wedge, and the stronger it is, the more unequal the partners can be.
#
# **The faint horizontal line,** at $d_1 = 2$, is where goatfish can just invade the prey alone. It
# changes no outcome, but it tells a reserve's manager what is at stake. Below the line, the
# goatfish would outlive the loss of the wrasse, and above it they would not. The part of the wedge
# above it is the reversal of outcome.
#
# **The orange border is a line of *Hopf bifurcations*,** where the coexistence equilibrium loses
# its stability and the densities begin to oscillate. Plentiful predators hunt well and become still
# more plentiful, so strong help makes them overshoot. The easy reef would begin to cycle at
# $m = 3.2$. Beyond this border the community is still persistent, since no invasion growth rate has
# changed sign. [The next page](freedman_stability.ipynb) gives the test that finds such a border.

# %% tags=["remove-cell"]
places = {(0.2, 1.8): "goatfish lost", (0.1, 1.1): "wrasse lost", (3.3, 1.5): "all three cycle"}
places |= dict.fromkeys([(1.5, 1.5), (2.5, 2.01), (3.1, 1.5)], "all three at rest")
assert all(reefs.regions.at(*place) == name for place, name in places.items())
for border in reefs.of_kind("branch point"):
    strength, even = border.values.T
    formulas = 1.5 * (1 + 0.5 * strength) - even, even * (1 + strength * (2 - even)) - 1.5, even - 2
    assert any(near(formula, 0) for formula in formulas)
assert len(reefs.of_kind("branch point")) == 3
for strength, even, goatfish in [(1, 2.1, 0.05), (1, 2.2, 0.02), (3, 2.5, 0.13)]:
    (sink,) = equilibria(reef.with_parameters(m=strength, d1=even)).sinks
    assert near(sink.point[1], goatfish, 0.005)
swinging = limit_cycle(reef.with_parameters(m=5, d1=2.5), (1.8, 0.3, 0.15))
assert near([swinging.minima[1], swinging.maxima[1]], [0.03, 0.33], 0.005)
edge, at_rest = easy.with_parameters(m=3.2), [0.75, 0.3125, 0.3125]
assert near(edge.rhs(at_rest), 0) and near(np.linalg.eigvals(edge.jacobian(at_rest)).real.max(), 0)

# %% [markdown]
# ## What to take away
#
# - Two predators can share one prey for ever if each helps the other to hunt. The help can even
#   support predators that could not live alone.
# - Survival is decided on the boundary. Find everything that lives there, and ask whether a missing
#   species can invade.
# - An invasion growth rate of zero decides nothing. What the first few invaders do to each other
#   does.
# - More help is not always better. With too little, one predator excludes the other. With too much,
#   the reef cycles.
#
# In [the lab](labs/freedman.ipynb) you find a Hopf bifurcation and its cycle yourself, in Python.
#
# ## Exercises
#
# :::{exercise} How much help is enough?
# :label: freedman-ex-1
# On the mixed reef, murky water makes the fish worse at working together, and $m$ falls from 2.5.
# At what mutualism strength can the goatfish no longer invade? Do the wrasse survive beyond that
# point? Work it out, and
# [check in the playground](playground.md "goatfish-and-wrasse: d1 = 2; m = 2.5").
# :::

# %% [markdown]
# :::{solution-start} freedman-ex-1
# :class: dropdown
# :::
#
# With no goatfish there is no help, so the wrasse's reef does not depend on $m$: it has prey at 1.5
# and wrasse at 0.5. The goatfish's invasion growth rate there is $1.5\,(1 + 0.5m) - 2$, which is
# positive for $m > 2/3$. The wrasse are facultative, and carry on alone.

# %% tags=["remove-cell"]
assert near(mixed.with_parameters(m=2 / 3).jacobian([1.5, 0, 0.5])[1, 1], 0)

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} Does the partnership pay?
# :label: freedman-ex-2
# On the easy reef, goatfish and wrasse that gave no help would have a density of $1/2$ between
# them. With $m = 1.5$ they have $2/3$.
# [Could stronger help give them more](playground.md "goatfish-and-wrasse: m = 1.5")? (Hint: at an
# equilibrium the total $x + y_1 + y_2$ does not change.)
# :::

# %% [markdown]
# :::{solution-start} freedman-ex-2
# :class: dropdown
# :::
#
# No. Setting $dV/dt = 0$ gives $1.5\,(y_1 + y_2) = x(2 - x)$: the predators' deaths use up exactly
# what the prey produces. The right side is at most 1, at $x = 1$ (the prey's *maximum sustainable
# yield*), so $y_1 + y_2 \le 2/3$. The easy reef happens to have the best mutualism strength.
# Stronger help pushes the prey below 1, where it produces less, and the predators overfish their
# own reef.

# %%
for strength in (0.5, 1.5, 5):
    (together,) = equilibria(easy.with_parameters(m=strength)).interior
    print(f"m = {strength}: {together.point[1:].sum():.3f} predators in all")

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} Build a stream
# :label: freedman-ex-7
# Mayfly larvae hide from fish under stones, where stoneflies hunt them. They flee from stoneflies
# into the open, where fish do. The paper cites this case; our numbers are invented.
#
# Mayflies grow logistically, at the per capita rate 1 when rare, to a carrying capacity of 10. In a
# unit of time, a unit of stoneflies on its own catches a tenth of the mayflies, and a unit of fish
# a twentieth. Each unit of stoneflies adds half to a fish's unaided catch. Each unit of fish adds a
# quarter to a stonefly's. Both predators turn two units of mayflies into one unit of their own
# kind. Stoneflies die at the rate 0.2, and fish at 0.3.
#
# Write the model, and type it into [the playground](playground.md). Who can live alone? What
# happens to the fish if pollution kills the stoneflies?
# :::

# %% [markdown]
# :::{solution-start} freedman-ex-7
# :class: dropdown
# :::
#
# Write $x$ for mayflies, $y_1$ for fish and $y_2$ for stoneflies. Find the two functional responses
# first, and use each twice: as a loss to the mayflies and, halved, as births to the predator.

# %%
stream = Model.from_text("""
    dx/dt = x*(1 - x/10) - y1*p1 - y2*p2
    dy1/dt = y1*(p1/2 - 0.3); p1 = x/20*(1 + y2/2)
    dy2/dt = y2*(p2/2 - 0.2); p2 = x/10*(1 + y1/4)
""").with_labels(x="mayflies", y1="fish", y2="stoneflies")
persistence(stream)

# %% [markdown]
# Lone stoneflies break even with mayflies at 4, so they are facultative, and settle at 6. Lone fish
# would need mayflies at 12, above the carrying capacity, so they are obligate. Among the stoneflies
# a fish catches $\frac4{20}(1 + 3) = 0.8$, and invades at the rate $0.4 - 0.3 = 0.1$. The
# stoneflies and mayflies have no cycle, so [all three
# persist](freedman_cycles.ipynb#an-unstable-state-can-still-be-a-trap). If the stoneflies are
# killed, the mayflies rise to 10, and yet the fish starve.

# %% tags=["remove-cell"]
assert near(stream.rhs([4, 0, 6]), 0) and near(stream.jacobian([4, 0, 6])[1, 1], 0.1)
assert near(stream.jacobian([12, 0, 0])[1, 1], 0)

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# ### Problems for assessment
#
# This one has a hint, and no printed solution.
#
# :::{exercise} Fishing for wrasse
# :label: freedman-problem-1
# On [the mixed reef](playground.md "goatfish-and-wrasse: d1 = 2; m = 2.5"), fishing changes the
# wrasse's death rate, and so their $R^*$, $d_2$. Let $d_2$ take any value between 0 and 2.
#
# 1. Find the goatfish's invasion growth rate as a function of $d_2$.
# 2. For which $d_2$ is the community persistent, and which $d_2$ suits a rare goatfish best?
# 3. Both too little fishing and too much are bad for the goatfish. Explain why to the reserve's
#    manager, without equations.
# 4. Heavy fishing raises $d_2$ to 2.1. Show that a coexistence equilibrium still exists. Why should
#    that not reassure the manager?
# :::
#
# :::{dropdown} Hint
# First find the prey and the wrasse on a reef with no goatfish. For the last part, find how many
# partners each predator must have at a given density of prey, and compare what is eaten with what
# is produced at a few such densities.
# :::
#
# ## Further reading
#
# - [Freedman et al. (n.d.)](bibliography.md#freedman) is the source of the model.
#   [Our evidence page](evidence/freedman.ipynb) goes through it claim by claim, from a
#   transcription.
# - [Bshary et al. (2006)](bibliography.md#bshary2006) watched another pair of Red Sea predators,
#   groupers and giant moray eels. Hungry groupers signal to the eels to come hunting, and both
#   gain.
