# %% [markdown]
# # Rivals that help each other
#
# A wading bird looking for a meal does well to land where birds of another species are already
# feeding. A few of them show where the food is, and a crowd of them eats it. Classical theory knows
# only the crowd, and says that of two close competitors one must go: this is *competitive exclusion*.
# What changes if each is a help for as long as it is scarce? Can both stay? Can both even do better
# together than alone?
#
# We follow Yuanshi Wang and Hong Wu, "A mutualism-competition model characterizing competitors with
# mutualism at low density" [(Wang and Wu, 2011)](bibliography.md#wang_wu2011). This page finds how much
# help keeps a loser alive, and the ways in which the two can coexist. You need
# [the primer](primer.ipynb), as far as saddle-node bifurcations.
#
# ## Herons and ibises
#
# Picture a marsh in which herons and ibises hunt the same small fish and crayfish. The prey gather
# in a few pools, and the good pools change from day to day. A heron that has to search alone wastes
# much of its morning. If it can see ibises feeding, it flies straight to them: this is *facilitation*.
# But once every good pool has its ibises, further ibises tell the heron nothing new, and they still
# eat: this is *interspecific competition*. The herons do the same to the ibises
# ([the drawing](#wang-wu2011-organisms)).

# %% tags=["remove-cell"]
from fractions import Fraction

import numpy as np

from mutualism import Model, bifurcations, explore, nullclines, orbit, portrait
from mutualism.display import Readout, explore_curves, interactions, panels, show, time_series
from mutualism.display.style import GREY, INK, SPECIES, legend_below
from mutualism.papers.wang_wu2011 import COOPERATIVE, FIGURES, SMOOTHED, Formulas

WINDOW = {"N1": (0, 2.4), "N2": (0, 2.4)}
GAINS = {
    "herons": Readout("N1 - c1", words=("gain", "lose", "break even")),
    "ibises": Readout("N2 - c2", words=("gain", "lose", "break even")),
}


def formulas(model):
    return Formulas(**model.exact_parameters)


def write(ax, places, **style):
    for text, place in places.items():
        ax.text(*place, text, **{"ha": "center", "va": "center", "zorder": 9, **style})


# %% tags=["hide-input"]
show(
    interactions(
        {"herons": "heron", "ibises": "ibis"},
        [
            ("herons", "ibises", "help", "a few show where food is"),
            ("herons", "ibises", "harm", "a crowd eats it"),
            ("ibises", "herons", "help", "a few show where food is"),
            ("ibises", "herons", "harm", "a crowd eats it"),
            ("herons", "herons", "harm", "competition"),
            ("ibises", "ibises", "harm", "competition"),
        ],
    ).figure,
    "wang-wu2011-organisms",
    "Who does what to whom. Each species helps the other while it is scarce, and harms it when it "
    "is common. The loops are intraspecific competition.",
    "A heron faces an ibis. An arrow of help and a barred line of harm run from each to the other, "
    "and each has a loop of harm to itself.",
)

# %% [markdown]
# Real wading birds do follow one another to food, but none of our numbers was measured.
#
# ## The model
#
# ### Each species alone

# %% [markdown] tags=["worksheet"]
# Let $N_1$ be the density of herons and $N_2$ that of ibises, in hundreds of birds to a square
# kilometre. A subscript 1 will always mean herons, and a 2 ibises. Without ibises, the herons grow
# logistically:
#
# $$
# \frac{dN_1}{dt} = r_1N_1\,(c_1 - N_1).
# $$
#
# *Intraspecific competition*, among the herons themselves, stops them at their *carrying capacity*
# $c_1$, the density that they reach alone. Their intrinsic growth rate is $r_1c_1$. The factor $r_1$
# sets how fast they get there, and not where they stop, so we call it their *speed* (the word is ours).
#
# ### What the ibises add, and take away
#
# Ibises change the herons' effective carrying capacity, or in our own shorthand the *room* for herons.
# Suppose that $c_1 = 1$, that each ibis makes room for 1.5 more herons until the ibises reach a density
# of 0.4, and that each ibis beyond that takes away the room of 1.5 herons.
#
# | Ibises | Room for herons |
# |---|---|
# | 0 | $1$ |
# | 0.4 | $1 + 1.5 \times 0.4 = 1.6$ |
# | 0.8 | $1.6 - 1.5 \times 0.4 = 1$ |
# | 1 | $1.6 - 1.5 \times 0.6 = 0.7$ |
#
# The room rises in one straight line and falls in another. We call this shape the *tent*, and the density
# at its peak the ibises' *helpful range* $b_2$ (the last chapter's best density); both words are
# ours. Ibises are *scarce* below it and *common* above it. The slope, 1.5 here, is the *interaction
# coefficient* $a_1$, which on the falling side is an ordinary competition coefficient. Unlike the
# primer's $a_1$, it is always positive.

# %% [markdown]
# While ibises are scarce they add $a_1N_2$ to the room. When they are common, the first $b_2$ of
# them add $a_1b_2$ and the rest take away $a_1(N_2 - b_2)$, which leaves $a_1(2b_2 - N_2)$. So the
# room for herons is
#
# $$
# \begin{cases}
# c_1 + a_1N_2 & \text{if } N_2 \le b_2,\\
# c_1 + a_1(2b_2 - N_2) & \text{if } N_2 \ge b_2.
# \end{cases}
# $$
#
# An absolute value says both at once: the room is $c_1 + a_1b_2 - a_1|N_2 - b_2|$, the height of
# the peak less the drop on either side of it.
#
# ### Both together

# %% [markdown] tags=["worksheet"]
# The herons do the same for the ibises. Put each room in place of the carrying capacity, and we have the
# model:
#
# $$
# \begin{aligned}
# \frac{dN_1}{dt} = r_1N_1\big(&c_1 + a_1b_2\\ &- a_1|N_2 - b_2| - N_1\big),\\[1ex]
# \frac{dN_2}{dt} = r_2N_2\big(&c_2 + a_2b_1\\ &- a_2|N_1 - b_1| - N_2\big).
# \end{aligned}
# $$ (wang-wu2011-eq-model)
#
# | Herons | Ibises | Meaning |
# |---|---|---|
# | $c_1$ | $c_2$ | carrying capacity |
# | $r_1$ | $r_2$ | speed |
# | $a_1$ | $a_2$ | interaction coefficient: how strongly it *feels* the other |
# | $b_1$ | $b_2$ | helpful range: the density up to which it *gives* help |
#
# All eight are positive. We also assume that $b_1 \le c_1$ and $b_2 \le c_2$: by the time that a
# species has filled the marsh, one more of it is no help to anyone. The two equations are mirror
# images, so whatever we prove for one species holds for the other with the subscripts exchanged.
#
# The library's model comes with $c_i = 1$, $a_i = 1.5$ and $b_i = 0.4$ for both species. The herons are the
# quicker, with $r_1 = 4$ against $r_2 = 1$. We call this the *even marsh*.

# %% tags=["worksheet"]
from mutualism import equilibria
from mutualism.papers.wang_wu2011 import MODEL

marsh = MODEL.with_labels(N1="herons", N2="ibises", r1="speed of herons")
marsh = marsh.with_labels(b1="helpful range of herons")
marsh = marsh.with_labels(b2="helpful range of ibises")

# %% tags=["remove-cell"]
marsh = marsh.with_labels(
    r2="speed of ibises",
    a1="effect of ibises on herons",
    a2="effect of herons on ibises",
    c1="carrying capacity of herons",
    c2="carrying capacity of ibises",
)


def panel(name, **changes):
    """The marsh with the parameters of one of the paper's figures."""
    return marsh.with_parameters(**FIGURES[name] | changes)


def interior(model):
    return [tuple(e.point) for e in equilibria(model).interior]


# %% tags=["remove-cell"]
even = marsh.with_parameters(r1=4, r2=1, a1=1.5, a2=1.5, b1=0.4, b2=0.4, c1=1, c2=1)
assert even.exact_parameters == marsh.exact_parameters
for ibises, room in [(0, 1), (0.4, 1.6), (0.8, 1), (1, 0.7)]:
    assert np.isclose(marsh.rhs([room, ibises])[0], 0)

# %% [markdown]
# :::{admonition} Predict, then move
# :class: tip
# The curve is the room for herons. It comes back to their carrying capacity when the ibises reach 0.8.
# Widen the ibises' helpful range from 0.4 to 0.6. Where will it come back now? Will herons then be
# better or worse off with ibises at a density of 1 than with none?
# :::

# %% tags=["hide-input"]
explore_curves(
    marsh,
    {"b2": (0, 1)},
    {"N2": (0, 2.2), "room for herons": (0, 2.6)},
    {"room for herons": "c1 + a1*b2 - a1*abs(N2 - b2)"},
    lines={"carrying capacity of herons": "c1"},
    readouts={"room when ibises are at 1": "c1 + a1*(2*b2 - 1)"},
)

# %% [markdown]
# :::{dropdown} Answer
# At 1.2, which is twice the helpful range. With ibises at 1 there is room for 1.3, so the herons are
# better off than alone, although the ibises are well past the peak.
# :::
#
# So two questions have different answers.
#
# - *Would one more ibis help the herons?* This marginal effect is positive only if $N_2 < b_2$.
# - *Are the herons better off than with no ibises at all?* Yes, as long as $N_2 < 2b_2$. We then say
#   that the ibises are a *net help*.

# %% [markdown] tags=["worksheet"]
# A species *gains* if it settles above its carrying capacity. Since a species settles where it fills its
# room, **it gains exactly when its rival is a net help**.

# %% [markdown]
# ## Does the marsh settle down?
#
# When both species are scarce, [the model](#wang-wu2011-eq-model) is the primer's Lotka-Volterra mutualism.
# When both are common, it is Lotka-Volterra competition. Each of those can end badly if $a_1a_2 > 1$:
# mutualists grow without bound, and one competitor excludes the other. In the even marsh $a_1a_2 = 2.25$,
# so both dangers are real.
#
# Release a few herons and fewer ibises in three models ([the figure](#wang-wu2011-three-models)).
# If they only ever harm each other, the herons exclude the ibises. If they only ever help, both
# grow without bound. If they do first one and then the other, they coexist.

# %% tags=["hide-input"]
paths = {
    "Harm alone: competitive exclusion": orbit(panel("2a", b1=0, b2=0), (0.3, 0.1), 8),
    "Help alone: unbounded growth": orbit(
        COOPERATIVE.with_labels(N1="herons", N2="ibises"), (0.3, 0.1), 8, warn=False
    ),
    "Help, then harm: coexistence": orbit(marsh, (0.3, 0.1), 8),
}
figure, axes = panels(titles=list(paths), across=1, height=5.6, sharex=True)
for ax, path in zip(axes, paths.values(), strict=True):
    time_series(path, ax).set(xlim=(0, 8), ylim=(0, 2.2))
    ax.axhline(1, color=GREY, ls=":", lw=1, zorder=0)
    ax.label_outer()
    ax.get_legend().remove()
legend_below(axes[0], {line.get_label(): line for line in axes[0].lines[:2]})
show(
    figure,
    "wang-wu2011-three-models",
    "One initial condition in three models, with $a_1 = a_2 = 1.5$. The dotted line is the carrying capacity "
    "of both species.",
    "Three time series. In the first the ibises die out. In the second both species shoot upwards. "
    "In the third both level off, the herons above the dotted line and the ibises below it.",
)

# %% tags=["remove-cell"]
harm, help_, both = paths.values()
assert harm.end[1] < 0.01 and help_.blew_up and both.end[0] > 1 and both.end[1] > 0.2

# %% [markdown]
# Will it always settle? We rule out the two other things that it might do.
#
# **It cannot grow without bound.** However many ibises there are, the room for herons is at most the peak
# of the tent, $c_1 + a_1b_2$. Above that [ceiling](evidence/wang_wu2011.ipynb#boundedness) the herons decline. The ibises have one too.
#
# **It cannot cycle.** Use Dulac's criterion with the primer's $B = 1/(N_1N_2)$. That is, divide both
# equations by $N_1N_2$. The right side of the herons' equation becomes
#
# $$
# \frac{r_1}{N_2}\,(\text{room for herons} - N_1).
# $$
#
# We must differentiate this with respect to $N_1$. The room for herons depends only on the ibises,
# so it counts as a constant, and the derivative is $-r_1/N_2$. The ibises' equation gives $-r_2/N_1$
# in the same way. The divergence is the sum of the two, and is negative wherever both species are
# present. We never had to differentiate a tent, so its sharp peak does no harm.
#
# :::{prf:theorem} No cycles (the paper's Theorem 1)
# :label: wang-wu2011-dulac
# :nonumber:
# The model has no periodic orbit, whatever its parameters.
# :::
#
# [Verdict](evidence/wang_wu2011.ipynb#theorem-1)
#
# By the Poincaré-Bendixson theorem, an orbit that can neither leave nor go round must come to rest. So we
# need only find the equilibria.
#
# ## How much help saves a loser?
#
# :::{admonition} Predict, then move
# :class: tip
# Here the ibises have a helpful range of only 0.1, and the herons die out. You may widen the helpful
# range of either species. Which one will save the herons? Find the least value that works.
# :::

# %% tags=["hide-input"]
explore(
    marsh.with_parameters(b2=0.1),
    {"b1": (0, 1), "b2": (0, 1)},
    WINDOW,
    start=(0.3, 1.5),
    readouts={"invasion growth rate of herons": Readout(invader="N1")},
)

# %% [markdown]
# :::{dropdown} Answer
# Only the ibises' range will do it. At about 0.17 the herons' invasion growth rate turns positive, and a
# sink with both species leaves the vertical axis. The herons' own range does nothing to that rate.
# :::

# %% [markdown] tags=["worksheet"]
# To see why, let the ibises live alone, at their carrying capacity $c_2$, and release a few herons. The
# ibises are common, since $b_2 \le c_2$. So put $N_2 = c_2$ on the falling side of the tent. **The room for
# herons in a marsh full of ibises** is
#
# $$
# I_1 = c_1 + a_1(2b_2 - c_2).
# $$ (wang-wu2011-eq-invasion)
#
# The newcomers take up almost none of it. So their *invasion growth rate*, the per capita growth rate of a
# rare species, is $r_1I_1$, and they spread if $I_1 > 0$. The mirror image is
#
# $$
# I_2 = c_2 + a_2(2b_1 - c_1).
# $$

# %% [markdown]
# We shall use $I_1$ and $I_2$ throughout. In the live figure,
#
# $$
# I_1 = 1 + 1.5\,(2b_2 - 1) = 3b_2 - 0.5.
# $$
#
# That is $-0.2$ at $b_2 = 0.1$, and the herons' speed of 4 makes it the rate of $-0.8$ that you saw. It
# passes through zero at $b_2 = 1/6$. In the even marsh $I_1 = I_2 = 0.7$.
#
# Suppose that each species can invade the other, which is called *mutual invasibility*. Every orbit comes
# to rest, but not with ibises alone, because near that state the herons increase. For the same reason it
# cannot end with herons alone, or with an empty marsh. So it ends with both.
#
# :::{prf:proposition} Mutual invasibility gives coexistence (the paper's Proposition 1)
# :label: wang-wu2011-proposition-1
# :nonumber:
# If $I_1 > 0$ and $I_2 > 0$, then herons and ibises coexist, from all positive initial densities.
# :::
#
# [Verdict](evidence/wang_wu2011.ipynb#proposition-1)
#
# With no help at all, herons [cannot invade](evidence/wang_wu2011.ipynb#eq-2.6) if $a_1c_2 \ge c_1$, that is, if a full marsh of
# ibises takes all their room. Help adds $2a_1b_2$ to [that room](#wang-wu2011-eq-invasion). Solve $I_1 > 0$
# for the helpful range, and you have the herons' *invasion threshold*:
#
# $$
# b_2 > \frac12\Big(c_2 - \frac{c_1}{a_1}\Big).
# $$
#
# So **a species is saved by its rival's helpful range, and not by its own**. (This is
# [corrected from the paper](evidence/wang_wu2011.ipynb#eq-2.7), whose equation (2.7) exchanges $b_1$ and $b_2$.) A range of half the rival's
# carrying capacity is always enough, however strong the competition. From here on we assume mutual invasibility.

# %% tags=["remove-cell"]
invader_room = [formulas(marsh.with_parameters(b2=b)).invasion for b in (0.1, Fraction(1, 6), 0.4)]
assert invader_room == [Fraction(-1, 5), 0, Fraction(7, 10)]
assert formulas(marsh).mirror.invasion == Fraction(7, 10)

# %% [markdown]
# ## Three ways to live together

# %% [markdown] tags=["worksheet"]
# Both species stay, but in what numbers? The herons are at rest where they just fill their room, so their
# *nullcline*, which ecologists also call the zero-growth isocline, is their tent. It lies on its side,
# because herons are plotted horizontally. It starts at their carrying capacity and leans outwards while
# ibises are scarce. We call this its *helped arm*. At the *corner* it turns back, along its *harmed arm*.
# The ibises' tent stands on the other axis ([the figure](#wang-wu2011-sketch)).

# %% [markdown]
# Each species increases *inside* its tent, where it has room to spare, and declines outside. For the
# herons, inside means to the left of the blue line. For the ibises it means below the orange one.

# %% tags=["hide-input"]
sketch, view = panel("1"), {"N1": (0, 2.2), "N2": (0, 2.2)}
smooth = SMOOTHED.with_parameters(**FIGURES["1"], w=0.1)
titles = ["Two tents, each with two arms", "Where the tents cross"]
figure, (top, bottom) = panels(titles=titles, across=1, height=8.4)
for colour, curves in zip(SPECIES, nullclines(smooth, view).values(), strict=False):
    for curve in curves:
        if curve.min(axis=1).max() > 0:  # the axes are nullclines too
            top.plot(*curve.T, color=colour)
top.plot(*np.transpose([formulas(sketch).A1, formulas(sketch).A2]), "s:", color=INK, lw=1, ms=4)
write(top, {"herons'\ncorner": (2.03, 0.58), "helped arm": (1.13, 0.33)}, color=SPECIES[0])
write(top, {"harmed arm": (0.7, 1.14)}, color=SPECIES[0], rotation=-30)
write(top, {"ibises' corner": (0.6, 1.97), "helped\narm": (0.36, 1.06)}, color=SPECIES[1])
write(top, {"harmed arm": (1.22, 0.62)}, color=SPECIES[1], rotation=-53)
top.set(xlim=view["N1"], ylim=view["N2"], xlabel="herons ($N_1$)", ylabel="ibises ($N_2$)")
portrait(sketch, view, bottom, flow=False, starts=[(1, 0.02), (0.02, 1)])
write(bottom, {"herons lead, $P_1$": (0.98, 0.42), "shared, $P_3$": (1.28, 1.27)})
pointer = {"arrowstyle": "-", "lw": 0.6, "color": INK, "shrinkB": 6, "relpos": (0.3, 0)}
bottom.annotate("ibises lead, $P_2$", interior(sketch)[0], (0.08, 1.97), arrowprops=pointer)
show(
    figure,
    "wang-wu2011-sketch",
    "The nullclines of herons (blue) and ibises (orange), with both helpful ranges at 0.55. (a) The "
    "tips are drawn rounded. Squares mark the sharp corners, and a dotted line joins them. (b) "
    "Each species can invade the other, so both boundary equilibria are saddles. Redraws the "
    "paper's Figure 1a and Figure 1b.",
    "Two tents, one rising from each axis, cross at three points. A dotted line joins their tips. "
    "In (b), two orbits lead away from the axes and towards the outer two crossings.",
)

# %% [markdown]
# [Verdict](evidence/wang_wu2011.ipynb#fig-1)

# %% [markdown] tags=["worksheet"]
# The arms could cross in four ways. But on the herons' helped arm the herons are above their carrying
# capacity, and so are common. The ibises' helped arm needs them to be scarce. So the two helped arms never
# meet, and [three kinds of equilibrium](evidence/wang_wu2011.ipynb#three-equilibria) remain. In our own words, a species *leads* if
# it is common and its rival is scarce.
#
# | State | Herons | Ibises | Who gains |
# |---|---|---|---|
# | herons lead, $P_1$ | common | scarce | only herons |
# | ibises lead, $P_2$ | scarce | common | only ibises |
# | shared, $P_3$ | common | common | either, both or neither |

# %% [markdown]
# Where herons lead, the ibises are a net help, so the herons gain. But the ibises are below their own
# carrying capacity: the herons live off them as a parasite does.
#
# ### When one species leads
#
# Start in the even marsh with herons alone, so that the room for ibises is $I_2 = 0.7$. Now let the ibises
# increase. Each ibis uses up room in two ways. It takes one place itself. It also makes room for 1.5
# herons, each of which takes the room of 1.5 ibises, and that is 2.25 places more. So the room is used up
# when the ibises reach $0.7/3.25 \approx 0.22$. They are still scarce, as we supposed, and they have lifted
# the herons to $1 + 1.5 \times 0.7/3.25 \approx 1.32$.
#
# In symbols, the herons are on their helped arm, so they exceed their carrying capacity by
# $a_1N_2$. The ibises are on their harmed arm. Their room would be $I_2$ if the herons stood at $c_1$,
# and each heron beyond that takes away $a_2$. So
#
# $$
# \begin{aligned}
# N_1 - c_1 &= a_1N_2,\\
# N_2 &= I_2 - a_2(N_1 - c_1).
# \end{aligned}
# $$
#
# Put the first line into the second, and $N_2 = I_2 - a_1a_2N_2$. So, where herons lead,
#
# $$
# N_2 = \frac{I_2}{1 + a_1a_2}.
# $$
#
# This is an equilibrium only if the ibises really are scarce at that density. With the mirror image, we
# have two tests.

# %% [markdown] tags=["worksheet"]
# :::{admonition} The lead tests
# :class: important
# A species can lead if it can hold its rival down within the rival's helpful range.
#
# $$
# \begin{aligned}
# \text{Herons can lead if}\quad \frac{I_2}{1 + a_1a_2} &\le b_2.\\[1ex]
# \text{Ibises can lead if}\quad \frac{I_1}{1 + a_1a_2} &\le b_1.
# \end{aligned}
# $$
# :::

# %% [markdown]
# In the picture, a species passes its test when its corner lies outside the other's tent. The
# herons' helped arm begins inside the ibises' tent, because ibises can invade. If it ends outside,
# it must have crossed the orange line on the way, at $P_1$.
#
# ### When they share
#
# In the shared state both are on their harmed arms. The herons' room is $I_1$, less what is taken by the
# ibises in excess of $c_2$. The ibises' room is the falling side of their tent:
#
# $$
# \begin{aligned}
# N_1 &= I_1 - a_1(N_2 - c_2),\\
# N_2 - c_2 &= a_2(2b_1 - N_1).
# \end{aligned}
# $$
#
# Again put the first line into the second:
#
# $$
# \begin{aligned}
# N_2 - c_2 = {}&a_2(2b_1 - I_1)\\ &+ a_1a_2(N_2 - c_2).
# \end{aligned}
# $$
#
# Take the last term over to the left, and divide by $1 - a_1a_2$. With its mirror image, the result is
#
# $$
# \begin{aligned}
# N_2 - c_2 &= \frac{a_2(2b_1 - I_1)}{1 - a_1a_2},\\[1ex]
# N_1 - c_1 &= \frac{a_1(2b_2 - I_2)}{1 - a_1a_2}.
# \end{aligned}
# $$ (wang-wu2011-eq-shared)
#
# In the even marsh each is $1.5 \times 0.1/(-1.25) = -0.12$, so both species stand at 0.88. The
# library finds the same three states, and the three that lack a species.

# %%
equilibria(marsh)

# %% tags=["remove-cell"]
assert np.allclose(interior(marsh), [(14 / 65, 86 / 65), (0.88, 0.88), (86 / 65, 14 / 65)])
assert (round(0.7 / 3.25, 2), round(86 / 65, 2)) == (0.22, 1.32)

# %% [markdown]
# ### Which of them last?
#
# At an equilibrium with both species the brackets of the model are zero. That leaves a simple Jacobian, or
# *community matrix*:
#
# $$
# J = \begin{pmatrix} -r_1N_1 & \pm a_1r_1N_1\\ \pm a_2r_2N_2 & -r_2N_2 \end{pmatrix}.
# $$
#
# In each row the sign is plus if the rival is scarce, and minus if it is common. The trace is always
# negative, so the determinant decides.
#
# **Where one species leads**, the signs differ, and the determinant is $r_1r_2N_1N_2(1 + a_1a_2)$.
# That is positive, so the state is a sink. The feedback is negative: a few extra ibises bring
# more herons, and the herons push the ibises back down.
#
# **In the shared state**, both signs are minus, and the determinant is $r_1r_2N_1N_2(1 - a_1a_2)$.
# Now the feedback is positive: extra ibises mean fewer herons, which means still more ibises. If
# $a_1a_2 < 1$, intraspecific competition outweighs this and the state is a sink. Such competitors are
# *weak*. If $a_1a_2 > 1$ they are *strong*, and it is a saddle.
#
# ## Who takes the lead?
#
# :::{admonition} Predict, then move
# :class: tip
# In the even marsh either species can lead. Click in the plane to find both outcomes, and then press
# Reset, so that the herons lead. Now widen the herons' helpful range a little at a time. Will their own
# numbers rise or fall at first? Use their lead test to predict where they lose the lead. Will the change be
# gradual or sudden?
# :::

# %% tags=["hide-input"]
explore(
    marsh,
    {"b1": (0, 1), "b2": (0, 1)},
    WINDOW,
    presets={
        "Either can lead": FIGURES["2a"],
        "Herons about to lose the lead": FIGURES["2b"],
        "Ibises always lead": FIGURES["3a"],
        "A line of equilibria": FIGURES["3b"],
        "Weak competitors share": FIGURES["4"],
    },
    start=(1, 0.05),
    readouts=GAINS,
)

# %% [markdown]
# :::{dropdown} Answer
# At first helping pays: there are more ibises, and since they are scarce, that means more herons too.
# But at 0.6 the herons' sink meets the saddle, and both vanish. The herons fall at once from 1.6 to
# 0.22, and the ibises lead from all initial densities.
# :::
#
# The lead tests tell us whether $P_1$ and $P_2$ exist. They settle $P_3$ as well, because a straight line
# can enter a tent only once, and leave it only once.
#
# Put your finger on the herons' corner in [the sketch](#wang-wu2011-sketch), and walk up their harmed
# arm to the vertical axis. At the height $c_2$ there is still room for herons, namely $I_1$. So you meet
# the axis higher up than that, and always finish outside the ibises' tent. Every crossing on the way is
# $P_2$ or $P_3$.
#
# - **If herons cannot lead**, their corner is inside the ibises' tent. You start inside and finish
#   outside, so you cross exactly once. The crossing is $P_2$ if ibises can lead, and $P_3$ if not.
# - **If ibises cannot lead**, the mirror image holds. There is one equilibrium, $P_1$ or $P_3$.
# - **If both can lead**, you start outside. At $P_2$ you cross the tent's left side, going left, and
#   so you leave it. You must have entered it earlier, at $P_3$. All three states exist.
#
# | Who can lead | The outcome |
# |---|---|
# | both | either leads, according to the initial densities |
# | only herons | herons lead |
# | only ibises | ibises lead |
# | neither | they share |
#
# The first row needs strong competitors, and the last needs weak ones. To see this, compare the steepness of
# the sketch's dotted line, from corner to corner, with that of the harmed arms.
# The herons' arm falls by $1/a_1$ for each step across, and
# the ibises' by $a_2$. In the sketch those are $2/3$ and $3/2$, and the dotted line falls by 1.
#
# The dotted line and the herons' arm both start at the herons' corner. If the dotted line is the
# steeper, its far end lies above that arm. But its far end is the ibises' corner, which therefore
# sticks out, and ibises can lead. Seen from the other corner, herons can lead if the dotted line is
# *less* steep than the ibises' arm. So [the tests compare slopes](evidence/wang_wu2011.ipynb#borders).
# If both corners stick out, the dotted line's steepness is above $1/a_1$ and below $a_2$, which needs
# $a_1a_2 > 1$. If neither reaches the other tent, both inequalities are reversed, and $a_1a_2 < 1$.
#
# Allowing for ties, in which a corner just touches the other tent, there are five cases.
#
# :::{prf:proposition} Every outcome (the paper's Case 1, Case 2, Case 3, Case 4 and Case 5)
# :label: wang-wu2011-cases
# :nonumber:
# Let $I_1$, $I_2$ and both initial densities be positive.
#
# **1. Bistability.** If both lead tests hold strictly, $P_1$ and $P_2$ are
# sinks. The separatrix of the saddle $P_3$ divides their basins of attraction.
#
# **2. The tipping point.** If one holds strictly and the other is a tie, the
# saddle has merged with the tied species' sink, at its corner. Orbits end there or at the other sink.
#
# **3. One leader.** If $a_1a_2 \ge 1$ and one species fails its test, the other always leads.
#
# **4. A line of equilibria.** If both tests are ties, then $a_1a_2 = 1$. The whole segment between the
# corners consists of equilibria, and every orbit tends to it.
#
# **5. Weak competitors.** If $a_1a_2 < 1$, one sink attracts every orbit. It is $P_1$ if herons can lead,
# $P_2$ if ibises can, and $P_3$ if neither can.
# :::
#
# ### Two outcomes, and the tipping point
#
# The even marsh is in [Case 1](evidence/wang_wu2011.ipynb#case-1), since $0.22 < 0.4$ for both species. It has *alternative stable
# states*: two marshes that are alike in every way could hold opposite communities. Which they hold can
# depend on who came first, a *priority effect*. Lotka-Volterra competitors can be bistable too, but
# their loser is gone. Here it lives on, scarce enough to be useful to the winner.
#
# Widening the herons' range raises $I_2 = 3b_1 - 0.5$, and lifts the ibises' whole harmed arm. At
# $b_1 = 0.6$ the herons can hold them down only to $1.3/3.25 = 0.4$, the very end of their helpful range.
# This is [Case 2](evidence/wang_wu2011.ipynb#case-2).
#
# No real corner is perfectly sharp, so we have rounded them in panel (b) of [the figure](#wang-wu2011-fig-2).
# The tipping point is then an ordinary *saddle-node bifurcation*, also called a fold, where two smooth
# nullclines touch. A blunt corner does not reach quite as far, so we widen the ibises' range a little;
# [an exercise](wang_wu2011_tipping.ipynb#wang-wu2011-ex-6) finds by how much.

# %% tags=["hide-input"]
touching = SMOOTHED.with_parameters(
    **FIGURES["2b"] | {"b2": Fraction(2, 5) + Fraction(1, 72)}, w=0.05
).with_labels(N1="herons", N2="ibises")
titles = ["Case 1: either can lead", "Case 2: the herons' lead is about to go"]
figure, axes = panels(titles=titles, across=1, height=8.4)
starts = [(2.2, 0.9), (2.2, 1.6), (0.1, 0.1), (0.9, 2.3)]
portrait(marsh, WINDOW, axes[0], starts=starts, shade=True, flow=False)
write(axes[0], {"$P_1$": (1.52, 0.15), "$P_2$": (0.25, 1.13), "$P_3$": (0.8, 0.72)})
starts = [(2.2, 0.1), (2.2, 1), (0.1, 0.05), (0.9, 2.3)]
portrait(touching, WINDOW, axes[1], starts=starts, shade=True, flow=False)
write(axes[1], {"$P_1$": (1.7, 0.58), "$P_2$": (0.25, 1.13)})
show(
    figure,
    "wang-wu2011-fig-2",
    "Strong competitors. The separatrix (dashed) divides the two basins of attraction. (a) "
    "The even marsh. (b) The herons' range is 0.6. The corners are rounded, and the ibises' range is "
    "raised by $1/72$ so that the tents still touch. Redraws the paper's Figure 2a and Figure 2b. "
    "The paper gives no parameters for its Figures 1 to 4, so these are ours.",
    "Two phase planes, each divided by a dashed curve into an upper basin and a lower one. "
    "In the first each part has a stable point. In the second the lower point lies on the dashed curve.",
)

# %% [markdown]
# [Verdict](evidence/wang_wu2011.ipynb#fig-2)
#
# In panel (b) the herons' lead is stable from one side only. Take a few ibises away, and they come
# back. Add a few, and they are common: they now harm the herons, and the marsh slides away to $P_2$.
#
# ### One leader, or a line of equilibria
#
# Widen the herons' range to 0.8, and their corner is inside the ibises' tent. This is [Case 3](evidence/wang_wu2011.ipynb#case-3),
# and the ibises always lead ([the figure](#wang-wu2011-fig-3-4)).
#
# Now go back to the even marsh, and lower both interaction coefficients to 1. Then $I_1 = I_2 = 0.8$, and
# each test is a tie: $0.8/2 = 0.4$. The harmed arms lie on top of each other, which is [Case 4](evidence/wang_wu2011.ipynb#case-4). A
# heron and an ibis now count the same to both species, so the marsh fixes only their total, 1.8. How it is
# divided depends on the initial densities. This knife edge, called *neutral coexistence*, is the border
# between strong and weak competitors.

# %% tags=["hide-input"]
titles = ["Case 3: the ibises always lead", "Case 4: a line of equilibria"]
figure, axes = panels(titles=titles, across=1, height=8)
starts = [(2.2, 0.15), (2.3, 0.8), (2.3, 1.5), (0.1, 0.1), (0.03, 0.5)]
portrait(panel("3a"), WINDOW, axes[0], starts=starts, flow=False)
write(axes[0], {"$P_2$": (0.14, 1.55)})
portrait(panel("3b"), WINDOW, axes[1], starts=starts, flow=False)
show(
    figure,
    "wang-wu2011-fig-3-4",
    "(a) The even marsh with the herons' range at 0.8. (b) The even marsh with "
    "$a_1 = a_2 = 1$. Redraws the paper's Figure 3a and Figure 3b.",
    "Two phase planes. In the first, orbits meet at a point near the vertical axis. In the second they "
    "stop at different places on a thick segment.",
)

# %% [markdown]
# [Verdict](evidence/wang_wu2011.ipynb#fig-3)
#
# ### Weak competitors
#
# Lower both coefficients again, to 0.75. Then $I_1 = I_2 = 0.85$, and each species could hold the other
# down only to about 0.54, which is beyond the helpful range. Neither can lead, so they share the marsh,
# at about 0.91 each ([the figure](#wang-wu2011-fig-4)). This is [Case 5](evidence/wang_wu2011.ipynb#case-5). The sink is *globally
# stable*: after any disturbance that spares both species, the same community comes back.

# %% tags=["hide-input"]
figure, (ax,) = panels(titles=["Case 5: weak competitors share the marsh"], across=1, height=4.4)
portrait(panel("4"), WINDOW, ax, starts=starts, flow=False)
write(ax, {"$P_3$": (1.03, 1.06)})
show(
    figure,
    "wang-wu2011-fig-4",
    "The even marsh with $a_1 = a_2 = 0.75$. Each corner is inside the other tent. Redraws "
    "the paper's Figure 4.",
    "A phase plane in which five orbits meet at the one crossing of two tents, near the middle.",
)

# %% [markdown]
# [Verdict](evidence/wang_wu2011.ipynb#fig-4)

# %% tags=["remove-cell"]
assert [formulas(panel(name)).case for name in ("2a", "2b", "3a", "3b", "4")] == [1, 2, 3, 4, 5]
tipping, tied, mild = (formulas(panel(name)) for name in ("2b", "3b", "4"))
assert (float(tipping.mirror.invasion), *map(float, tipping.P1)) == (1.3, 1.6, 0.4)
assert [e.kind for e in equilibria(touching).interior][1] == "non-hyperbolic"
assert [float(x) for x in (tied.invasion, tied.H11, sum(tied.A1))] == [0.8, 0.4, 1.8]
assert [round(float(x), 2) for x in (mild.invasion, mild.H11, *mild.P3)] == [0.85, 0.54, 0.91, 0.91]

# %% [markdown]
# ## What to take away
#
# - Help at low density can prevent competitive exclusion, and harm at high density prevents
#   unbounded growth.
# - A species is saved by the range of its rival's help. Its own range serves the rival.
# - Strong competitors have a leader, which gains, and may have alternative stable states. Weak competitors
#   have one outcome.
#
# Weak competitors can even both gain, as [the next page](wang_wu2011_gains.ipynb) shows.
# [A third](wang_wu2011_tipping.ipynb) asks how a marsh changes leaders.
#
# In [the lab](labs/wang_wu2011.ipynb) you find the separatrix yourself, in Python.
#
# ## Exercises

# %% [markdown]
# :::{exercise} Winning back the lead
# :label: wang-wu2011-ex-1
# Take the even marsh with the herons' range at 0.8. Use the lead tests to predict how wide the ibises' range
# must become before herons *can* lead, and how wide before they *must*. Then
# [move the slider](playground.md "herons-and-ibises: b1 = 0.8").
# :::

# %% [markdown]
# :::{solution-start} wang-wu2011-ex-1
# :class: dropdown
# :::
#
# Whatever the ibises' own range, $I_2 = 1 + 1.5\,(1.6 - 1) = 1.9$. So herons can lead once $b_2$ reaches
# $1.9/3.25$, which is about 0.58.
#
# They must lead when the ibises fail their test. Since $I_1 = 3b_2 - 0.5$, that needs
# $(3b_2 - 0.5)/3.25 > 0.8$, or $b_2 > 31/30$. This is past our assumption that $b_2 \le c_2$. Herons as
# helpful as these can never be sure of the lead.

# %%
generous = marsh.with_parameters(b1=0.8)
bifurcations(generous, "b2", (0.4, 1.2))

# %% tags=["remove-cell"]
turns = bifurcations(generous, "b2", (0.4, 1.2)).of_kind("corner")
assert np.allclose([turn.value for turn in turns], [1.9 / 3.25, 31 / 30])

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} Identical twins
# :label: wang-wu2011-ex-2
# Let herons and ibises be [alike in every way](playground.md "herons-and-ibises: a1 = 1, a2 = 1, r1 = 1"), with $a_i = c_i = r_i = 1$
# and $b_i = 0.4$. The herons start at 3 and the ibises at 2. Find where they end, without integrating.
# (Compare their per capita growth rates.) What does help do for such twins that pure competition does not?
# :::

# %% [markdown]
# :::{solution-start} wang-wu2011-ex-2
# :class: dropdown
# :::
#
# This is Case 4. While both are common they have the same per capita growth rate, $1.8 - N_1 - N_2$, so
# their ratio stays at $3 : 2$. They stop when the total is 1.8, with herons at 1.08 and ibises at 0.72.
#
# Pure competitors would also stop on a line, but that line runs all the way to the axes, and chance could
# carry them along it until one was gone. With help, the line ends at the corners. A twin that is pushed
# below 0.4 grows back.

# %% tags=["remove-cell"]
alike = panel("3b", r1=1)
assert np.allclose(orbit(alike, (3, 2), 50).end, (1.08, 0.72))
assert orbit(alike, (1, 0.001), 100).end[1] > 0.399

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} The fourth crossing
# :label: wang-wu2011-ex-5
# In a very large marsh, birds might stay helpful beyond their carrying capacities. Drop the assumption that
# $b_i \le c_i$. Where do the two helped arms cross, and is the crossing stable?
# [Try](playground.md "herons-and-ibises: a1 = 0.5, a2 = 0.5, b1 = 3, b2 = 3") $a_i = 1/2$, $c_i = 1$ and $b_i = 3$.
# :::

# %% [markdown]
# :::{solution-start} wang-wu2011-ex-5
# :class: dropdown
# :::
#
# The helped arms are $N_1 = c_1 + a_1N_2$ and $N_2 = c_2 + a_2N_1$. Put the second into the first:
#
# $$
# N_1 = \frac{c_1 + a_1c_2}{1 - a_1a_2},
# $$
#
# and $N_2$ is the mirror image. This is an equilibrium if $a_1a_2 < 1$ and both species are scarce there.
# Both signs in the Jacobian are then plus, so its determinant is $r_1r_2N_1N_2(1 - a_1a_2)$, and the
# point is a sink. The birds are ordinary mutualists, and both gain. In the example each settles at 2.

# %%
equilibria(marsh.with_parameters(a1=0.5, a2=0.5, b1=3, b2=3))

# %% tags=["remove-cell"]
assert np.allclose(interior(marsh.with_parameters(a1=0.5, a2=0.5, b1=3, b2=3)), [(2, 2)])

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} Build a meadow
# :label: wang-wu2011-ex-7
# In an imaginary meadow, clover alone settles at 60 plants to a square metre, and grass alone at 100
# tufts. Their intrinsic growth rates are 0.6 and 1 a year. Clover enriches the soil with nitrogen, so each
# plant makes room for one more tuft, up to 30 plants. Each plant beyond that shades out one tuft. Grass does
# nothing for clover, and each tuft takes the room of 0.4 plants.
#
# Write the model, and type it into [the playground](playground.md). Find $I_1$, $I_2$ and the state in
# which the meadow settles. Who gains?
# :::

# %% [markdown]
# :::{solution-start} wang-wu2011-ex-7
# :class: dropdown
# :::
#
# Let $C$ be clover and $G$ grass. The room for clover is $60 - 0.4\,G$, which is a tent with a helpful
# range of zero. The room for grass is $130 - |C - 30|$. An intrinsic growth rate is the speed times the
# carrying capacity, so both speeds are 0.01.
#
# For clover $I_1 = 60 - 40 = 20$, and for grass $I_2 = 130 - 30 = 100$. Both are positive, so both stay.
# Since $a_1a_2 = 0.4$, the competitors are weak and there is one outcome. Grass can hold clover down to
# $20/1.4 \approx 14.3$ plants, which is within the clover's helpful range. So the grass leads, and gains, at
# about 114 tufts. Clover gets no help, and can never gain.

# %%
meadow = Model.from_text("""
    dC/dt = 0.01*C*(60 - 0.4*G - C)
    dG/dt = 0.01*G*(130 - abs(C - 30) - G)
""").with_labels(C="clover", G="grass")
equilibria(meadow)

# %% tags=["remove-cell"]
assert np.allclose(interior(meadow), [(20 / 1.4, 100 + 20 / 1.4)])

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# ## Further reading
#
# - [Wang and Wu (2011)](bibliography.md#wang_wu2011) also tell the story for salt-marsh plants, legumes and
#   carnivores. [Our evidence page](evidence/wang_wu2011.ipynb) checks their claims.
# - [Zhang (2003)](bibliography.md#zhang2003) asked the same question earlier, with smooth humps in place
#   of tents.
# - [Huang, Lee and Kuo (2021)](bibliography.md#huang2021) watched two species of egret in Taiwan. Both
#   caught fish faster in flocks than alone, but for the Little Egret the rate fell again in large flocks.
#   What else would you have to measure to draw its tent?
