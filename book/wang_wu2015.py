# %% [markdown]
# # Partners who compete for space
#
# Two kinds of bacteria grow on one surface, and each feeds on what the other makes. Every cell of
# one kind is a help to the other kind, and also takes up a place where the other could have grown.
# When does such a pair survive? Can a species that is unable to live alone be carried by its
# partner? And is more help always better?
#
# The model and its theorems come from Yuanshi Wang and Hong Wu
# [(Wang and Wu, 2015)](bibliography.md#wang_wu2015). They extend a model of Iwata and colleagues,
# who had found seven kinds of dynamics by simulation. Wang and Wu prove these, and add an eighth: a
# species that cannot live alone is carried by its partner, however few cells arrive. The shape of
# one curve gives every case.
#
# You need nullclines, stability and bifurcation diagrams from [the primer](primer.ipynb). This page
# builds the model and the curve, and shows when a pair dies out, coexists, or coexists only if it
# arrives in numbers. Two later pages go further: [Carried by a partner](wang_wu2015_rescue.ipynb)
# and [The gains and limits of help](wang_wu2015_gains.ipynb). The folded proofs can wait for a
# second reading.

# %% tags=["remove-cell"]
import numpy as np

from mutualism import bifurcations, diagram, explore, portrait
from mutualism.display import explore_curves, interactions, panels, show
from mutualism.display.style import GREY, INK, SPECIES, VIOLET
from mutualism.papers.wang_wu2015 import (
    EQUAL_HELP,
    FIGURES,
    MODEL,
    fold,
    need,
    pair,
    species,
)

DASHES = (":", "--", "-")

NAMES = pair(
    x=("rods", "cocci"),
    m=("death rate of rods", "death rate of cocci"),
    e=("help to rods", "help to cocci"),
    c=("saturation of rods", "saturation of cocci"),
    d=("competition among rods", "competition among cocci"),
    r=("unaided birth rate of rods", "unaided birth rate of cocci"),
)


def reads(value, text):
    """Whether numbers round to the ones that the prose gives."""
    return all(
        abs(float(number) - float(word)) <= 0.501 * 10.0 ** -len(word.partition(".")[2])
        for number, word in zip(np.ravel(value), text.split(), strict=True)
    )


def strains(model):
    """The parameters of the rods and of the cocci, as floats."""
    return [kind._make(map(float, kind)) for kind in species(model)]


def square(side):
    return {"x1": (0, side), "x2": (0, side)}


def inside(model):
    """The interior equilibria, from the one with fewest cocci upwards."""
    return sorted(equilibria(model).interior, key=lambda e: e.point[1])


def settled(model, **changes):
    """Where an established pair settles."""
    sink = inside(model.with_parameters(**changes))[-1]
    assert sink.stable
    return sink.point


def dot(ax, x, y, stable=True):
    ax.plot(x, y, "o", mfc=INK if stable else "white", mec=INK, ms=6.5, zorder=5, clip_on=False)


def nullcline(ax, model, which, span=(0, 1), **style):
    """Draw the rods' (0) or the cocci's (1) nullcline, over a span of the partner's density."""
    partner = span[0] + (span[1] - span[0]) * np.linspace(0, 1, 600) ** 3
    curve = (strains(model)[which].nullcline(partner), partner)
    ax.plot(*(curve[::-1] if which else curve), color=SPECIES[which], **style)


def frame(ax, width, height):
    ax.set(xlim=(0, width), ylim=(0, height), xlabel="rods ($x_1$)", ylabel="cocci ($x_2$)")


def write(ax, x, y, words, colour=INK, **style):
    ax.text(x, y, words, color=colour, **{"ha": "center", "va": "center", **style})


# %% [markdown]
# (wang-wu2015-lattice)=
# ## Rods and cocci on a surface
#
# We shall call our two bacteria by their shapes: the *rods*, and the round *cocci* (one of them is
# a coccus). Each leaks a nutrient that the other makes only poorly, say an amino acid. This is
# *cross-feeding*. But both must be attached to the surface to live, and the surface has only so
# many places ([the drawing](#wang_wu2015-organisms)). The pair is an illustration: none of the
# numbers in this chapter was measured on real bacteria.

# %% tags=["hide-input"]
drawing = interactions(
    {"rods": "rods", "cocci": "cocci"},
    [
        ("rods", "cocci", "help", "feed the cocci"),
        ("cocci", "rods", "help", "feed the rods"),
        ("rods", "cocci", "harm", "take up room"),
        ("cocci", "rods", "harm", "take up room"),
        ("rods", "rods", "harm", "competition"),
        ("cocci", "cocci", "harm", "competition"),
    ],
)
show(
    drawing.figure,
    "wang_wu2015-organisms",
    "Who does what to whom. Each species helps the other with food and harms it by taking up room. "
    "Each also competes with its own kind.",
    "Rod-shaped and round bacteria, joined by an arrow of help and a barred line of harm in each "
    "direction. Each has a barred loop on itself.",
)

# %% [markdown] tags=["worksheet"]
# Think of the surface as a *lattice*: a grid of sites, each of which is empty or holds one cell
# ([the picture](#wang_wu2015-sites)). The *density* of the rods, $x_1$, is the fraction of sites
# that hold a rod. The density of the cocci is $x_2$. What is left is free space, or *room*,
#
# $$
# z = 1 - x_1 - x_2.
# $$


# %% tags=["hide-input"]
def site(ax, x, y, holds, tilt=0.6):
    """One square of the lattice, with a rod, a coccus or nothing in it."""
    corners = np.array([[-1, 1, 1, -1], [-1, -1, 1, 1]]) / 2
    ax.fill(x + corners[0], y + corners[1], fc="none", ec=GREY, lw=0.7, clip_on=False)
    turn = np.linspace(-np.pi / 2, np.pi / 2, 20)
    if holds != ".":
        half = 0.14 * np.exp(1j * turn) + 0.24 if holds == "r" else 0.27 * np.exp(1j * turn)
        edge = np.r_[half, -half] * np.exp(1j * tilt)
        ax.fill(x + edge.real, y + edge.imag, color=SPECIES["rc".index(holds)], lw=0)


figure, (surface, events) = panels(
    titles=["A small piece of the surface", "What can happen to a rod"],
    across=1,
    height=4.9,
    height_ratios=[5, 4.2],
)
shuffle = np.random.default_rng(3)
for place, holds in enumerate(shuffle.permutation(list(15 * "r" + 10 * "c" + 25 * "."))):
    site(surface, place % 10, place // 10, holds, shuffle.uniform(0, np.pi))
for y, words, before, after in (
    (2.8, "it divides into\nan empty site", "r.", "rr"),
    (1.4, "it dies", "r", "."),
    (0, "another rod\ncrowds it out", "rr", "r."),
):
    write(events, -0.5, y, words, ha="left", size=11)
    for k, (old, new) in enumerate(zip(before, after, strict=True)):
        site(events, 6 - len(before) + k, y, old)
        site(events, 8 + k, y, new)
    events.annotate("", (7.2, y), (5.8, y), arrowprops={"arrowstyle": "->", "color": INK})
for ax, top in ((surface, 4.5), (events, 3.6)):
    ax.set(xlim=(-0.5, 9.5), ylim=(-0.5, top), aspect=1)
    ax.set_axis_off()
show(
    figure,
    "wang_wu2015-sites",
    "(a) Fifty sites, with 15 rods (blue) and 10 cocci (orange). So $x_1 = 0.3$, $x_2 = 0.2$, and "
    "the room is $z = 0.5$. (b) The three events of the model. The same three happen to cocci.",
    "A grid of squares, half of them empty and the rest holding one rod or one round cell. In (b), "
    "three small before-and-after pictures show a division, a death and a death by crowding.",
)

# %% [markdown]
# We make one large simplification. The cells are shuffled all the time, like the molecules of a
# gas, so it never matters who is next to whom. Only the fractions count. This *mean-field* model is
# called a *lattice gas*, and [the lattice chapter](lattice.ipynb) asks what changes when the cells
# stay put.
#
# ### The rods alone
#
# Follow one rod. It tries to divide at some rate, and we measure all its other rates as multiples
# of that one, so its *birth rate* is 1. The daughter lands on a site chosen at random, and lives
# only if that site is empty. So successful births come at the rate $1 \times z$.
#
# The rod can die in two ways. It has a *death rate* $m_1$ whatever its neighbours do. And it can be
# crowded out by another rod, at the rate $d_1x_1$, in proportion to how many rods there are. This
# is *intraspecific competition*. Births less deaths make its *per capita growth rate*, the growth
# rate for each individual:
#
# $$
# z - m_1 - d_1x_1.
# $$
#
# With no cocci the room is $z = 1 - x_1$, and the per capita growth rate is
# $(1 - m_1) - (1 + d_1)x_1$. This is the logistic growth of [the primer](primer.ipynb). It stops at
# the *carrying capacity*, the density that the rods reach alone:
#
# $$
# K_1 = \frac{1 - m_1}{1 + d_1}.
# $$
#
# Rods with $m_1 = 0.2$ and $d_1 = 0.8$ fill 44% of the surface. Rods with $m_1 = 1.2$ die faster
# than they can divide, even with the whole surface to themselves. So the death rate sorts the
# species. With $m_1 < 1$ the rods are *facultative*, and can live alone. With $m_1 \ge 1$ they are
# *obligate*, and cannot.
#
# ### Add the cocci

# %% [markdown] tags=["worksheet"]
# Food from the cocci lets the rods divide faster. Their birth rate rises from 1 to
#
# $$
# b_1 = 1 + \frac{e_1 x_2}{1 + c_1 x_2}.
# $$
#
# The *mutualism strength* $e_1$ measures the help to the rods. Its index names the species that
# **receives**. The denominator says that a well-fed rod gains little from yet more food. The
# benefit has the shape of a *Holling type II functional response*, and the *saturation* $c_1$ says
# how soon it levels off. In most of our examples $c_1$ is so small that you can read
# $b_1 = 1 + e_1x_2$ when you work by hand.
#
# The cocci follow the same rules, with the indices exchanged. Write $F_1$ and $F_2$ for the two per
# capita growth rates, and the model is complete:
#
# $$
# \begin{aligned}
# F_1 &= b_1 z - m_1 - d_1 x_1,\\
# F_2 &= b_2 z - m_2 - d_2 x_2,\\
# \frac{dx_1}{dt} &= r_1 x_1 F_1, \quad \frac{dx_2}{dt} = r_2 x_2 F_2.
# \end{aligned}
# $$ (wang_wu2015-eq-model)
#
# The factor $r_i$ turns each species' rates back into ordinary time. It is the unaided birth rate,
# per hour say, and unlike the primer's $r$ it is always positive.
#
# | Symbol | For species $i$, this is | Our first pair |
# |---|---|---|
# | $m_i$ | its death rate | 1.2 |
# | $e_i$ | its mutualism strength: the help that it receives | 10 |
# | $c_i$ | the saturation of that help | 0.001 |
# | $d_i$ | its intraspecific competition | 0.8 |
# | $r_i$ | its unaided birth rate | 1 |
#
# All five are positive, though $c_i$ and $d_i$ may also be zero. Here is
# [the model](#wang_wu2015-eq-model) for our first pair, typed in.

# %% tags=["worksheet"]
from mutualism import Model, equilibria, orbit

colony = Model.from_text("""
    dx1/dt = r1*x1*((1 + e1*x2/(1 + c1*x2))*(1 - x1 - x2) - m1 - d1*x1)
    dx2/dt = r2*x2*((1 + e2*x1/(1 + c2*x1))*(1 - x1 - x2) - m2 - d2*x2)
    m1 = 1.2; e1 = 10; c1 = 0.001; d1 = 0.8; r1 = 1
    m2 = 1.2; e2 = 10; c2 = 0.001; d2 = 0.8; r2 = 1
""").with_labels(x1="rods", x2="cocci")

# %% tags=["remove-cell"]
colony = colony.with_labels(**NAMES)
case = {name: colony.with_parameters(**values) for name, values in FIGURES.items()}
rods, cocci = strains(colony)
floor = fold(rods, cocci)

# %% tags=["remove-cell"]
assert colony.parameters == MODEL.parameters
for ours, printed in zip(colony.equations, MODEL.equations, strict=True):
    assert (ours - printed).cancel() == 0
assert reads(strains(case["4"])[0].capacity, "0.44")
assert reads(settled(colony), "0.33 0.33") and reads(settled(colony, e2=4), "0.20 0.09")
assert not inside(colony.with_parameters(e2=3.9))

# %% [markdown]
# Look at the product $b_1z$. One more coccus raises $b_1$, because it feeds the rods, and lowers
# $z$, because it takes a site. On a nearly empty surface the food can matter more. On a nearly full
# one the site always does. We did not assume that help turns to harm at high density. That
# [comes out of the three events](evidence/wang_wu2015.ipynb#mean-field) by itself.
#
# We shall often reason like this, about "one more coccus" or "one more rod". It puts a partial
# derivative into words. If a rod *costs* 2, then a rise of 0.01 in the density of rods lowers a per
# capita growth rate by 0.02.
#
# :::{admonition} Predict, then move
# :class: tip
# Neither of these species can live alone, yet together they each hold a third of the surface. Now
# the rods begin to leak less, so that the help to the cocci falls. Will the two populations dwindle
# smoothly to nothing, or vanish all at once? Lower the slider to 6, to 4 and then to 3.9.
# :::

# %% tags=["hide-input"]
explore(colony, {"e2": (2, 12)}, square(0.6), start=(0.4, 0.2))

# %% [markdown]
# :::{dropdown} What happens
# All at once. At $e_2 = 4$ the rods still hold 20% of the sites and the cocci 9%. At 3.9 both die
# out. The sink with both species has run into the saddle, the open dot, and the two nullclines
# (ecologists also say *zero-growth isoclines*) have come apart. This is a *saddle-node
# bifurcation*, also called a fold. It is a *tipping point*, and we shall soon be able to locate it
# with a pencil.
# :::
#
# ### Bounded growth and no cycles
#
# In the primer, strong mutualism led to unbounded growth. Could that happen here? Or could rods and
# cocci take turns for ever?
#
# A full surface has no room, so it has no births, only deaths. Both species therefore decline
# wherever $x_1 + x_2 \ge 1$, and no orbit can leave the triangle below that line.
#
# For cycles we use Dulac's criterion, as the primer did. Divide both equations by $x_1x_2$. The
# first becomes $r_1F_1/x_2$, and we differentiate it with respect to $x_1$. In
# $F_1 = b_1z - m_1 - d_1x_1$, an extra rod does two things. It takes a site, and since births are
# $b_1$ times the room, that costs $b_1$. It also competes directly, which costs $d_1$. So
# $\partial F_1/\partial x_1 = -(b_1 + d_1)$. The same goes for the cocci, and adding the two parts
# gives [the divergence](evidence/wang_wu2015.ipynb#lemma-2.2),
#
# $$
# -\frac{r_1 (b_1 + d_1)}{x_2} - \frac{r_2 (b_2 + d_2)}{x_1}.
# $$
#
# This is negative wherever both species are present, so no orbit can close.
#
# :::{prf:lemma} Bounded growth and no cycles (the paper's Lemma 2.2)
# :label: wang_wu2015-lemma-2-2
# :nonumber:
# The densities of rods and cocci stay bounded, and no orbit is periodic.
# :::
#
# [Verdict](evidence/wang_wu2015.ipynb#lemma-2.2-statement)
#
# By the Poincaré-Bendixson theorem, then,
# [every colony comes to rest](evidence/wang_wu2015.ipynb#classification) at an equilibrium. The
# surface ends bare, or with one species at its carrying capacity, or with both. All that remains is
# to find the equilibria with both species, the *interior* ones, and to see which of them are sinks.
#
# (wang-wu2015-curve)=
# ## One curve decides
#
# The direct way would be to solve $F_1 = 0$ and $F_2 = 0$ together. That leads to an equation of
# the fourth degree, which tells us little. So we ask the question backwards. Instead of
# "with this much help, how many cocci will there be?" we ask **"to keep this many cocci, how much
# help would it take?"**
#
# ### One point, by hand
#
# Take our first pair, and suppose that we want the cocci to hold a tenth of the sites, $x_2 = 0.1$.
#
# **Step 1. How many rods will there be?** With that many cocci to feed them, the rods' birth rate
# is $b_1 = 1 + 10 \times 0.1 = 2$. The room is what the cocci leave, 0.9, less the rods themselves.
# The rods multiply until their births, on the left, balance their deaths, on the right:
#
# $$
# 2\,(0.9 - x_1) = 1.2 + 0.8\,x_1.
# $$
#
# Collecting terms, $0.6 = 2.8\,x_1$, and so $x_1 = 0.214$.
#
# **Step 2. How much room is left?** It is $z = 1 - 0.214 - 0.1 = 0.686$.
#
# **Step 3. How fast must a coccus divide?** It dies at the rate $1.2 + 0.8 \times 0.1 = 1.28$. Only
# 68.6% of its daughters find a site, so its birth rate must be $1.28/0.686 = 1.87$.
#
# **Step 4. How much help is that?** The coccus manages a birth rate of 1 by itself. The other 0.87
# must come from the rods, who supply $e_2 \times 0.214$. So $e_2$ has to be $0.87/0.214$, which
# is about 4.
#
# We call this number the *need* of the cocci (the word is ours). If the help that they really get
# is more than their need, they increase. If it is less, they decline. The same four steps work for
# any density of cocci.
#
# | Cocci | Rods | Room | Need | The cocci are |
# |---|---|---|---|---|
# | 0.03 | 0.03 | 0.94 | 10.4 | short of rods |
# | 0.10 | 0.21 | 0.69 | 4.0 | well placed |
# | 0.30 | 0.33 | 0.37 | 8.8 | getting cramped |
# | 0.50 | 0.26 | 0.24 | 21.9 | short of room |
#
# A few cocci need strong help, because they support so few rods. Many cocci need strong help too,
# because their daughters find no sites. In between the need dips, and we call the dip a *valley*.

# %% tags=["remove-cell"]
rods, cocci = strains(colony)
for level, row in {
    0.03: "0.03 0.94 10.4",
    0.1: "0.214 0.686 4.0",
    0.3: "0.33 0.37 8.8",
    0.5: "0.26 0.24 21.9",
}.items():
    fed = rods.nullcline(level)
    assert reads([fed, 1 - fed - level, need(rods, cocci, level)], row)
assert reads(1.28 / (0.9 - rods.nullcline(0.1)), "1.87")
assert reads([floor, rods.vertex], "3.975 0.28")
assert reads([e.point[1] for e in inside(colony)], "0.03 0.33")
assert reads(fold(rods._replace(e=20), cocci), "3.07")

# %% [markdown]
# ### The whole curve
#
# Now do the steps in symbols. Step 1 sets the rods' births equal to their deaths,
# $b_1(1 - x_2 - x_1) = m_1 + d_1x_1$. Solving for $x_1$ gives
# [the rods' nullcline](evidence/wang_wu2015.ipynb#isoclines):
#
# $$
# x_1 = \frac{b_1(1 - x_2) - m_1}{b_1 + d_1}.
# $$
#
# The right side depends only on $x_2$, directly and through $b_1$. The curve is the blue bulge in
# [the figure](#wang_wu2015-steps). Low down, more cocci mean more rods, because of the food. High
# up, more cocci mean fewer rods, because of the room. We call the turning point the nullcline's
# *tip*. For our pair it is at $x_2 = 0.28$.

# %% tags=["hide-input"]
figure, (ax,) = panels(titles=["Climbing the rods' nullcline"], across=1, height=3.8)
nullcline(ax, colony, 0)
ax.fill([0, 1, 1], [1, 0, 1], color=VIOLET, lw=0)
write(ax, 0.78, 0.6, "more than\nfull")
for level in (0.03, 0.1, 0.3, 0.5):
    fed = rods.nullcline(level)
    ax.plot([fed, 1 - level], [level, level], color=GREY, lw=1.2)
    ax.plot(fed, level, "s", color=SPECIES[0], ms=5)
    words = f"need {need(rods, cocci, level):.1f}"
    write(ax, (fed + 1 - level) / 2 + 0.01, level + 0.005, words, va="bottom")
tip = (rods.nullcline(float(rods.vertex)), float(rods.vertex))
ax.annotate("tip", tip, (0.17, 0.25), arrowprops={"arrowstyle": "->", "color": GREY})
frame(ax, 1, 0.7)
show(
    figure,
    "wang_wu2015-steps",
    "The four rows of the table, as squares on the rods' nullcline. The grey bar from each square "
    "to the edge of the full surface is the room. Climbing the curve, the cocci first gain rods "
    "and then run out of room.",
    "A curve that bulges to the right, with four points on it. Horizontal bars join them to a "
    "slanting border, and grow shorter from the lowest to the highest.",
)

# %% [markdown]
# Step 2 finds the room $z$. Step 3 says that a coccus must have the birth rate $(m_2 + d_2x_2)/z$,
# its deaths divided by the room. In step 4 the rods supply all but 1 of that:
#
# $$
# \frac{e_2x_1}{1 + c_2x_1} = \frac{m_2 + d_2x_2}{z} - 1.
# $$
#
# To get $e_2$ by itself, multiply both sides by $(1 + c_2x_1)/x_1$, which is $c_2 + 1/x_1$. We
# write $E$ for the answer, the need:
#
# $$
# E = \Bigl(c_2 + \frac{1}{x_1}\Bigr)\Bigl(\frac{m_2 + d_2 x_2}{z} - 1\Bigr).
# $$ (wang_wu2015-eq-need)
#
# The second bracket is the birth rate that a coccus lacks, and it is large when room is scarce. The
# first bracket turns that into a strength of help, and it is large when rods are scarce. With $x_1$
# taken from the rods' nullcline, $E$ depends on $x_2$ alone. Its graph is the *need curve*.
#
# Notice what is missing from both formulas: the help $e_2$ that the cocci really get. So we can
# draw the need curve once, and lay the real help across it as a horizontal line. Where they cross,
# the rods are at rest (by step 1) and so are the cocci. **The crossings are the interior
# equilibria.**
#
# :::{admonition} Predict, then move
# :class: tip
# Here is the need curve of our pair, with the help to the cocci as a dotted line. How far can you
# lower that help before the crossings are lost? Then leave it at 3.5, and raise the help to the
# *rods* to 20. Which will move, the line or the curve, and which way?
# :::


# %% tags=["hide-input"]
def live_need(model, sliders, most_cocci, most_help):
    return explore_curves(
        model,
        sliders,
        {"x2": (0, most_cocci), "strength of help": (0, most_help)},
        {"need": "(c2 + 1/rods)*((m2 + d2*x2)/(1 - rods - x2) - 1)"},
        lines={"help to cocci": "e2"},
        where="birth = 1 + e1*x2/(1 + c1*x2); rods = (birth*(1 - x2) - m1)/(birth + d1)",
        while_positive="rods",
        stable="rising",
    )


live_need(colony, {"e2": (0, 15), "e1": (4, 25)}, 0.5, 16)

# %% [markdown]
# :::{dropdown} What happens
# The two crossings slide together, and are lost when the line drops below the floor of the valley,
# at 3.975. That is the collapse that you saw between 4 and 3.9.
#
# Helping the rods moves the curve. A few cocci now support more rods, so they need less from each,
# and the floor sinks to 3.07. The crossings come back, although the cocci get no more help per rod
# than before. They have saved themselves by giving.
# :::
#
# ### Which crossing is the sink?
#
# At $e_2 = 10$ the line crosses the curve twice, with cocci at 0.03 and at 0.33. Stand at the
# right-hand crossing, where the curve is rising, and add a few cocci. They now need more help than
# there is, so they die back. Take a few away, and they need less than there is, so they recover.
# This crossing is a sink.
#
# At the left-hand crossing the curve is falling, and everything is reversed. A few extra cocci need
# *less* than they get, and go on increasing. A few too few need more than they get, and slide to
# extinction. This crossing is a saddle.
#
# That argument pretends that the rods adjust at once. The proof below shows that the answer is the
# same however fast they do so. It also shows that the curve can never be more complicated than the
# one you have just seen. The rest of the chapter uses these [four
# rules](evidence/wang_wu2015.ipynb#need-curve).
#
# :::{prf:lemma} How to read the need curve
# :label: wang_wu2015-need-lemma
# :nonumber:
# 1. The interior equilibria are the points at which the need $E$ equals the help $e_2$.
# 2. Such a point is a sink if the need is rising there, and a saddle if it is falling.
# 3. Where the need is positive it has no peak, and so it has at most one valley.
# 4. If neither death rate is above 1, it has no valley either, and only rises.
# :::
#
# :::{dropdown} Proof of rules 2 and 3
# Let $p$ be the slope of the rods' nullcline: the number of rods gained for each extra coccus. A
# coccus adds food worth $b_1'z$ to the rods' growth rate, where $b_1' = db_1/dx_2$, and takes a
# site worth $b_1$. Each extra rod costs $b_1 + d_1$. So the balance is restored when
#
# $$
# p = \frac{b_1'z - b_1}{b_1 + d_1}.
# $$
#
# The top of this fraction is above $-b_1$ and the bottom is at least $b_1$, so $p$ is always above
# $-1$: a coccus never displaces a whole rod. Let $q$ be the same thing for the cocci, the number
# gained for each extra rod. It too is above $-1$.
#
# **Rule 2.** At an interior equilibrium, each row of the Jacobian is a positive number times a
# simple row. The numbers are $r_ix_i(b_i + d_i)$, and the simple rows make the matrix
#
# $$
# \begin{pmatrix} -1 & p\\ q & -1 \end{pmatrix}.
# $$
#
# So the trace is negative, and the determinant has the sign of $1 - pq$. We have a sink if $pq < 1$
# and a saddle if $pq > 1$. Now one extra coccus brings $p$ rods, which support $pq$ cocci. If
# $pq < 1$, the extra coccus is not fully supported at the present help, which is to say that the
# need has risen. If $pq > 1$, it has fallen.
#
# **Rule 3.** Where the need curve is horizontal, $pq = 1$. Two negative numbers above $-1$ cannot
# have the product 1, so $p$ and $q$ are both positive. Next, each nullcline is *concave*: its slope
# falls as the partner becomes denser. You can see this in the formula for $p$ while $p$ is
# positive, since $b_1'$ does not rise, $z$ falls and $b_1$ rises. So as we move up the rods'
# nullcline through such a point, where the help needed hardly changes, both species become denser,
# $p$ and $q$ both fall, and $pq$ passes from above 1 to below 1. By rule 2 the need passes from
# falling to rising. Every horizontal point is therefore the floor of a valley. Two valleys would
# have a peak between them, so there is at most one.
# :::
#
# :::{dropdown} Proof of rule 4
# We keep $p$ and $q$ from the last proof. Start at an interior equilibrium, and raise both
# densities by the same small fraction. For each unit of that fraction, the rods' birth rate rises
# by $x_2b_1'$, which is at most $b_1 - 1$. The room falls by $1 - z$, and deaths rise by $d_1x_1$.
# So $F_1$ changes by at most
#
# $$
# (b_1 - 1)z - b_1(1 - z) - d_1x_1.
# $$
#
# At an equilibrium $d_1x_1 = b_1z - m_1$. Put that in, and the bound becomes
#
# $$
# (m_1 - 1) - (b_1 - 1)(1 - z),
# $$
#
# which is negative if $m_1 \le 1$. So the rods have overshot their nullcline: the extra cocci
# support fewer rods than we added, and $p < x_1/x_2$. In the same way $q < x_2/x_1$ if $m_2 \le 1$.
#
# If $p$ and $q$ are both positive, multiplying these gives $pq < 1$. If they have opposite signs,
# or both lie between $-1$ and 0, then $pq < 1$ anyway. So every interior equilibrium is a sink,
# whatever the help, and by rule 2 the need only rises.
# :::
#
# Rule 4 has a plain meaning. A valley says that a sparse colony fails where a denser one would
# succeed. That takes at least one species that loses ground even when it has the surface to itself.
#
# Finally, turn the need curve on its side, so that help runs across and
# cocci run up. It now shows the equilibria for every strength of help, and that is a bifurcation
# diagram ([the figure](#wang_wu2015-need)). The floor of the valley is its saddle-node bifurcation.

# %% tags=["hide-input"]
branches = bifurcations(colony, "e2", (0, 16))
figure, (left, right) = panels(titles=["Nullclines", "Need, on its side"], across=1)
nullcline(left, colony, 0)
diagram(branches, "x2", ax=right, legend=False)
for level, dashes in zip((3, floor, 10), DASHES, strict=True):
    nullcline(left, colony.with_parameters(e2=level), 1, ls=dashes)
    right.axvline(level, color=SPECIES[1], ls=dashes, lw=1.2)
for e in inside(colony):
    dot(left, *e.point, e.stable)
    dot(right, 10, e.point[1], e.stable)
write(left, 0.3, 0.53, "rods at rest", SPECIES[0], ha="left")
for x, y, words in ((0.62, 0.33, "$e_2 = 10$"), (0.5, 0.13, "3.975"), (0.32, 0.02, "3")):
    write(left, x, y, words, SPECIES[1])
frame(left, 0.75, 0.6)
right.set(xlim=(0, 16), ylim=(0, 0.6))
show(
    figure,
    "wang_wu2015-need",
    "Two views of our first pair. (a) The rods' nullcline (blue) stays put, while the cocci's "
    "(orange) rises with the help that they get. It misses, touches, and then cuts twice. (b) The "
    "heights of the crossings against that help, solid for the sink and dashed for the saddle. The "
    "vertical lines are the three strengths of help in (a).",
    "In (a), one bulging nullcline and three arches of the other. In (b), a curve shaped like a "
    "letter C, whose upper arm is solid and whose lower arm is dashed.",
)

# %% tags=["remove-cell"]
assert np.allclose([point.value for point in branches.of_kind("fold")], [floor])

# %% [markdown]
# ### At most two ways to live together
#
# A horizontal line cannot cut a single valley more than twice. So rule 3 counts the equilibria.
#
# :::{prf:lemma} At most two interior equilibria (the paper's Lemma 2.1)
# :label: wang_wu2015-lemma-2-1
# :nonumber:
# Rods and cocci have at most two interior equilibria. If there are two, one is a saddle, and the
# other is a sink.
# :::
#
# [Verdict](evidence/wang_wu2015.ipynb#lemma-2.1)
#
# ## Three kinds of pair
#
# The two species follow the same rules, so we may let the rods be the hardier one, with the lower
# death rate. At the right-hand end of the need curve, the cocci have squeezed out the last rods.
# Where the hardier species cannot keep up its numbers, the cocci cannot do so unaided either. They
# must have food, and almost no rods are left to supply it, so their need climbs to infinity.
#
# So every need curve ends in the same way. Pairs differ only in how the curve **begins**, and that
# depends on who can live alone ([the figure](#wang_wu2015-valleys)).

# %% tags=["hide-input"]
titles = ["Neither can live alone", "Only the rods can", "Both can"]
figure, axes = panels(titles=titles, across=1, height=6.6)
for ax, name, (width, height) in zip(
    axes, ("2b", "3b", "4"), ((0.4, 14), (0.2, 9), (0.3, 8)), strict=True
):
    rods, cocci = strains(case[name])
    levels = np.linspace(0, width, 800)
    levels = levels[rods.nullcline(levels) > 0]
    needs = need(rods, cocci, levels)
    ax.plot(levels, needs, color=SPECIES[0])
    ax.axhline(cocci.e, color=INK, lw=1, ls=":")
    write(ax, width, cocci.e - 0.03 * height, "help", ha="right", va="top")
    for e in inside(case[name]):
        dot(ax, e.point[1], cocci.e, e.stable)
    pointer = {"arrowprops": {"arrowstyle": "->", "color": GREY}, "va": "center"}
    if rods.m < 1:
        words_at = (0.12 * width, needs[0] + (1.3 if cocci.m > 1 else -0.3))
        ax.annotate("invasion threshold", (0, needs[0]), words_at, **pointer)
    if cocci.m > 1:
        lowest = (levels[needs.argmin()], needs.min())
        ax.annotate("collapse threshold", lowest, (0.35 * width, 0.14 * height), **pointer)
    ax.set(xlim=(0, width), ylim=(0, height), ylabel="need ($E$)")
    ax.locator_params(nbins=4)
axes[-1].set_xlabel("cocci ($x_2$)")
show(
    figure,
    "wang_wu2015-valleys",
    "Three ways for the need curve to begin. (a) With both death rates above 1, it comes down from "
    "infinity. (b) It begins at a "
    "finite height, and may dip before it climbs. (c) It only rises. The dotted line of help meets "
    "it at a saddle (open dot) where it falls, and at a sink (filled dot) where it rises.",
    "Three curves, each cut by a horizontal line. The first is a deep valley and the second a "
    "shallow one, both cut twice. The third rises and is cut once.",
)

# %% [markdown]
# Two heights on these curves decide the outcome. The floor of the valley is a tipping point, which
# we call the *collapse threshold*: with less help than that, even an established colony loses its
# cocci. The height at which the curve begins is the *invasion threshold*: with more help than that,
# the first few cocci can spread among the resident rods. Slide the line of help down each panel,
# and you can read off every outcome for these three pairs.
#
# | Help to the cocci | Neither can live alone | Only the rods can | Both can |
# |---|---|---|---|
# | above the invasion threshold | never occurs | they coexist | they coexist |
# | between the two thresholds | they coexist, or both die out | they coexist, or rods alone | never occurs |
# | below the whole curve | both die out | rods alone | rods alone |
#
# In the middle row the outcome depends on the *initial condition*, the densities with which the
# colony starts. There are two *alternative stable states*. The top of the middle column is the
# paper's eighth kind of dynamics, with which [the next page](wang_wu2015_rescue.ipynb) begins. Here
# we take two obligate species.
#
# (wang-wu2015-obligate)=
# ## Neither can live alone
#
# Suppose that both species are obligate, and that a few cells of each land on a clean surface. Can
# they found a colony?
#
# :::{admonition} Predict, then move
# :class: tip
# Here both death rates are 1, and a colony grows from just 1% rods and 2% cocci. Raise the death
# rate to 1.2. Will the same initial densities still succeed? If it fails, is the pair doomed, or
# would 5% of each do? The axes are logarithmic, so that you can see the corner.
# :::

# %% tags=["hide-input"]
twins = EQUAL_HELP.with_labels(
    x1="rods",
    x2="cocci",
    m="death rate of both",
    e="help to both",
    c="saturation",
    d="intraspecific competition",
)
explore(
    twins.with_parameters(m=1),
    {"m": (1, 1.8)},
    square(1),
    start=(0.01, 0.02),
    log={"x1": 1e-3, "x2": 1e-3},
)

# %% [markdown]
# :::{dropdown} What happens
# A saddle comes out of the corner, and at a death rate of 1.2 it stands at 3% of each species. The
# first colony lies behind its separatrix, and dies out. The one with 5% of each reaches the sink,
# with a third of the surface for each. The pair is not doomed, but it has to arrive in numbers.
# :::
#
# With death rates of exactly 1, a lone cell just replaces itself, and a trace of food tips the
# balance ([a borderline case](wang_wu2015_gains.ipynb#wang-wu2015-borderline) that we keep for the
# last page). With death rates above 1, it falls short by a fixed amount, and it takes a certain
# density of partners to make that up. So a sparse colony declines where a denser one grows. This is
# a strong *[Allee effect](evidence/wang_wu2015.ipynb#allee)*.
#
# If the help is too weak, no density of partners will do. Give the rods their best chance, with no
# other rods to compete with. Without saturation their births are then $(1 + e_1x_2)(1 - x_2)$. This
# is a hump, since too few cocci give no food and too many leave no room, and its slope is zero at
# $x_2 = (e_1 - 1)/(2e_1)$. Putting that in gives the height of the top, $(1 + e_1)^2/(4e_1)$. This
# equals a death rate of 1.2 when $e_1 = 2.38$. With less help than that
# [the rods decline wherever they are](evidence/wang_wu2015.ipynb#weak-obligate), and when they have
# gone the cocci starve.
#
# With more help, the rods' nullcline is the bulge that we climbed in
# [the earlier figure](#wang_wu2015-steps). At both its ends there are no rods, so
# [the need](#wang_wu2015-eq-need) of the cocci is infinite. In between, by rule 3, it has exactly
# one valley. A horizontal line cuts a valley twice, touches it, or passes below it.
#
# :::{prf:theorem} Two obligate species (the paper's Theorem 3.2)
# :label: wang_wu2015-theorem-3-2
# :nonumber:
# Let $m_1 \ge 1$ and $m_2 > 1$.
#
# (i) Let each species get enough help to grow at some density of its partner. Then the cocci have a
# collapse threshold.
#
# - If $e_2$ is above it, there are a saddle and a sink. The saddle's separatrix divides the *basin
#   of attraction* of the sink, the initial conditions that lead to it, from that of extinction.
# - If $e_2$ equals it, saddle and sink merge into one point.
# - If $e_2$ is below it, both species always die out.
#
# (ii) If either species gets too little help to grow at any density of its partner, both always die
# out.
# :::
#
# [Verdict](evidence/wang_wu2015.ipynb#theorem-3.2)
#
# [The figure](#wang_wu2015-obligate-portraits) shows these outcomes.

# %% tags=["hide-input"]
titles = ["No Allee effect", "An Allee effect", "Weak help: 4.75", "Weaker still: 4.5"]
figure, axes = panels(titles=titles, across=2, figsize=(4.8, 5.8))
for ax, name in zip(axes, ("2a", "2b", "2c", "2d"), strict=True):
    portrait(case[name], square(0.6), ax, shade=True, starts=[(0.5, 0.08)])
    ax.set(xticks=[0, 0.3, 0.6], yticks=[0, 0.3, 0.6])
    ax.label_outer()
show(
    figure,
    "wang_wu2015-obligate-portraits",
    "Obligate rods and cocci. From green initial conditions both survive, and from grey ones "
    "neither does. (a) Death rates of 1, with $e_i = 10$. (b) Death rates of 1.2 put a saddle near "
    "the corner. The basin of extinction is the thin strip between its dashed separatrix and the "
    "axes. (c, d) With the same death rates and less help, the nullclines do not meet. Redraws the "
    "paper's Figure 2a, Figure 2b, Figure 2c and Figure 2d, at their printed values.",
    "Four phase portraits. The nullclines cross once in the first, twice in the second, and not "
    "at all in the last two.",
)

# %% [markdown]
# [Verdict](evidence/wang_wu2015.ipynb#fig-2a)
#
# [Verdict](evidence/wang_wu2015.ipynb#fig-2b)
#
# [Verdict](evidence/wang_wu2015.ipynb#fig-2d)
#
# The collapse comes between (b) and (c). When $e_1$ and $e_2$ fall together, it comes at 5.86 ([the
# diagram](#wang_wu2015-obligate-fold)). That is sooner than the 3.975 of our first experiment, in
# which the rods kept their full help.

# %% tags=["hide-input"]
weakening = bifurcations(twins, "e", (3, 11))
figure, (left, right) = panels(titles=["As the help weakens", "The edge of collapse"], across=1)
diagram(weakening, "x1", ax=left, legend=False).set_ylim(-0.01, 0.39)
mended = case["2c"].with_parameters(**pair(m=1.1))
portrait(mended, square(0.4), right, shade=True, legend=False)
show(
    figure,
    "wang_wu2015-obligate-fold",
    "(a) With death rates of 1.2, the sink (solid) meets the saddle (dashed) at $e_i = 5.86$. (b) "
    "At a saddle-node bifurcation the nullclines just touch. The paper's Figure 2c describes this "
    "picture, which at $e_i = 4.75$ needs death rates of 1.1.",
    "In (a), a bifurcation diagram with a saddle-node. In (b), two nullclines that just touch.",
)

# %% [markdown]
# [Verdict](evidence/wang_wu2015.ipynb#fig-2c)
#
# For anyone who keeps such a culture there are two lessons. It must start dense, and not be diluted
# too far. And its density gives poor warning of the end: on the very edge of collapse, each species
# still holds 13% of the surface. Once the colony has gone, restoring the help will not let a few
# stray cells bring it back: this is *hysteresis*.

# %% tags=["remove-cell"]
(edge,) = weakening.of_kind("fold")
assert reads([edge.value, *edge.point], "5.86 0.13 0.13")
assert reads(fold(*strains(mended)), "4.75")
assert reads([strains(colony)[0].entry, (1 + 2.38) ** 2 / (4 * 2.38)], "2.38 1.20")

# %% [markdown]
# ## What to take away
#
# - Shared space turns mutualists into competitors as the surface fills. That alone keeps their
#   growth bounded, and in this model they never cycle.
# - When a parameter enters an equation linearly, solve for the parameter. The result, here the need
#   of the cocci, is the bifurcation diagram, and its slope gives the stability.
# - A valley in the need means alternative stable states, an Allee effect and a tipping point.
#
# In [the lab](labs/wang_wu2015.ipynb) you follow the colony round its tipping point, in Python.
#
# ## Exercises
#
# :::{exercise} Does speed matter?
# :label: wang_wu2015-ex-1
# In our first pair, let the rods live twenty times as fast, so that $r_1 = 20$. Predict which of
# these change: the equilibria, their stability, the outcome from a given initial condition. Then
# [try it in the playground](playground.md "dx1/dt = r1 x1 ((1 + 10 x2)(1 - x1 - x2) - 1.2 - 0.8
# x1); dx2/dt = x2 ((1 + 10 x1)(1 - x1 - x2) - 1.2 - 0.8 x2); r1 = 20; x1(0) = 0.2, x2(0) = 0.002; 0
# <= x1 <= 0.6; 0 <= x2 <= 0.6"), from rods at 0.2 and cocci at 0.002, and compare $r_1 = 1$.
# :::

# %% [markdown]
# :::{solution-start} wang_wu2015-ex-1
# :class: dropdown
# :::
#
# The need curve does not contain $r_1$, so the equilibria and their stability stay as they are. But
# the separatrix moves. At first the rods are declining for want of cocci, while the cocci are well
# fed and growing. It is a race. Slow rods last until there are enough cocci to feed them. Fast rods
# are gone too soon, and the cocci follow them.

# %%
for r1 in (1, 20):
    rods, cocci = orbit(colony.with_parameters(r1=r1), (0.2, 0.002), 300).end
    print(f"r1 = {r1}: rods end at {rods:.2f} and cocci at {cocci:.2f}")

# %% tags=["remove-cell"]
for c in (0, 0.001):
    slow, fast = (colony.with_parameters(r1=r1, c1=c, c2=c) for r1 in (1, 20))
    assert orbit(slow, (0.2, 0.002), 300).end.min() > 0.3
    assert orbit(fast, (0.2, 0.002), 300).end.max() < 1e-6

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} The saddle-node by hand
# :label: wang_wu2015-ex-2
# Let obligate rods and cocci have the same $m$, $e$ and $d$, and no saturation. Look for equilibria
# with equal densities, $x_1 = x_2 = x$. Show that saddle and sink merge when
# $(e - 2 - d)^2 = 8e(m - 1)$. With $e = 4.75$ and $d = 0.8$, what is the highest death rate that
# the colony can bear? [Check in the playground](playground.md "dx/dt = x ((1 + e x)(1 - 2 x) - m -
# d x); e = 4.75, d = 0.8, m = 1.05; x(0) = 0.3; 0 <= x <= 0.4").
# :::

# %% [markdown]
# :::{solution-start} wang_wu2015-ex-2
# :class: dropdown
# :::
#
# The room is $1 - 2x$, so both species are at rest when $(1 + ex)(1 - 2x) = m + dx$. Multiplied
# out, this is
#
# $$
# 2ex^2 - (e - 2 - d)x + m - 1 = 0.
# $$
#
# Its two roots are the saddle and the sink. They merge when the discriminant is zero, which is the
# condition given. With the numbers, $1.95^2 = 38(m - 1)$, so $m = 1.10$. That is how we chose the
# death rate for [the picture of the saddle-node](#wang_wu2015-obligate-fold).

# %% tags=["remove-cell"]
(edge,) = bifurcations(twins.with_parameters(e=4.75, c=0), "m", (1.01, 1.3)).of_kind("fold")
assert np.isclose(edge.value, 1 + 1.95**2 / 38) and reads(edge.value, "1.10")

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} The sink is better for both
# :label: wang_wu2015-ex-6
# When there are two interior equilibria, the need curve shows that the sink has more cocci than the
# saddle. Prove that it has more rods too. (Hint: both species see the same room. Solve each of
# $F_1 = 0$ and $F_2 = 0$ for $z$.)
# :::

# %% [markdown]
# :::{solution-start} wang_wu2015-ex-6
# :class: dropdown
# :::
#
# At an interior equilibrium, $z = (m_1 + d_1 x_1)/b_1$ and also $z = (m_2 + d_2 x_2)/b_2$. Hence
#
# $$
# (m_1 + d_1 x_1)\, b_2 = (m_2 + d_2 x_2)\, b_1.
# $$
#
# The cocci's birth rate $b_2$ depends only on the rods, so the left side depends only on the rods,
# and rises with them. In the same way the right side rises with the cocci. So the equilibrium with
# more cocci has more rods.
#
# :::{solution-end}
# :::

# %% [markdown]
# ### Problems for assessment
#
# This one has a hint, and no printed solution.
#
# :::{exercise} A cheat
# :label: wang_wu2015-problem-2
# A mutant coccus arises in our first pair, which has settled at its sink. It takes the rods' food
# just as other cocci do, and fills a site, but it leaks nothing. Its intraspecific competition,
# also 0.8, is with other mutants only, and its death rate is $m_3$.
#
# 1. Write the three equations.
# 2. Find the mutant's invasion growth rate by hand. What is the highest death rate at which it can
#    spread? Why can it spread even if it dies faster than an ordinary coccus?
# 3. Follow the colony after a few mutants arrive, for death rates of 1.2, 1.0 and 0.6. Describe and
#    explain what happens to each of the three kinds of cell.
# 4. Which assumption of the lattice gas is kindest to the cheat? Say how you would expect a real
#    surface to differ.
# :::
#
# :::{dropdown} Hint
# The room now has three densities taken from it, but the rods' birth rate still counts only the
# ordinary cocci. At the sink, ordinary cocci break even, which tells you the value of $b_2z$
# without any more work. For part 3, add your third equation to [the pair in the
# playground](playground.md "rods-and-cocci"), and give all three initial densities.
# :::
#
# ## Further reading
#
# - [Wang and Wu (2015)](bibliography.md#wang_wu2015) reach the theorems from the geometry of the
#   two nullclines. [Our evidence page](evidence/wang_wu2015.ipynb) follows their order and
#   notation, and checks each claim.
# - [Shou, Ram and Vilar (2007)](bibliography.md#shou2007) built an obligate pair from two strains
#   of yeast, each supplying a nutrient that the other lacks. They ask from which initial densities
#   it is viable, and how well it survives a drop in density.
# - [Hoek and colleagues (2016)](bibliography.md#hoek2016) varied the free amino acids given to two
#   cross-feeding yeasts. One pair of strains passed through collapse, obligate and facultative
#   mutualism, and competition. Compare their results with our three kinds of pair.
