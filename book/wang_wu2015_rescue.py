# %% [markdown]
# (wang-wu2015-mixed)=
# # Carried by a partner

# %% [markdown] tags=["worksheet"]
# Can a species that cannot live alone be kept going by one that can? You need
# [the need curve and its four rules](wang_wu2015.ipynb#wang-wu2015-curve). As before, rods and
# cocci hold the fractions $x_1$ and $x_2$ of a surface, and leave the room $z = 1 - x_1 - x_2$:
#
# $$
# \begin{aligned}
# \frac{dx_i}{dt} &= r_ix_i\,(b_iz - m_i - d_ix_i),\\
# b_1 &= 1 + \frac{e_1x_2}{1 + c_1x_2}, \quad b_2 = 1 + \frac{e_2x_1}{1 + c_2x_1}.
# \end{aligned}
# $$
#
# Here $b_i$ is the birth rate, $m_i$ the death rate and $d_i$ the intraspecific competition. The
# mutualism strength $e_i$ is the help that species $i$ **receives**, and $c_i$ its saturation.
# Unless we say otherwise, $c_i = 0.001$, $d_i = 0.8$ and $r_i = 1$. The *need* is our word for the
# $e_2$ that would hold the cocci at a given density, and a *valley* is a dip in its graph.
#
# Now the rods are facultative ($m_1 < 1$), and the cocci obligate ($m_2 \ge 1$). The rods are safe,
# for if they became rare the cocci would starve and give them back the room. Our example has rods
# that barely manage alone, with $m_1 = 0.95$. Their *carrying capacity*, the density that they
# reach alone, is $K_1 = (1 - m_1)/(1 + d_1) = 0.0278$. The cocci have $m_2 = 1.15$.

# %% tags=["remove-cell"]
import numpy as np

from mutualism import Model, bifurcations, diagram, equilibria, explore, orbit, portrait
from mutualism.display import explore_curves, panels, show
from mutualism.display.style import GREY, INK, SPECIES, YELLOW
from mutualism.papers.wang_wu2015 import (
    FIGURES,
    MODEL,
    OVERLAYS,
    fold,
    leverage,
    pair,
    rescue,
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
colony = MODEL.with_labels(**NAMES)
case = {name: colony.with_parameters(**values) for name, values in FIGURES.items()}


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


def overlay(ax, name, width, height, places):
    """One nullcline in three positions, each with its value written at one of the places."""
    parameter, values = OVERLAYS[name]
    moving = int(parameter[1]) - 1
    nullcline(ax, case[name], 1 - moving)
    for value, dashes, place in zip(values, DASHES, places, strict=True):
        model = case[name].with_parameters(**{parameter: value})
        nullcline(ax, model, moving, ls=dashes)
        words = f"${parameter[0]}_{moving + 1} = {value}$"
        write(ax, *place, words, SPECIES[moving], bbox={"fc": "white", "lw": 0, "pad": 1})
        for e in equilibria(model):
            if e.stable or e.point.all():
                dot(ax, *e.point, e.stable)
    frame(ax, width, height)


# %% [markdown]
# ## Can a few cocci get in?

# %% [markdown] tags=["worksheet"]
# Let the rods settle, and add a few cocci. These are too few to compete with each other, or to
# change the rods. They find the room $1 - K_1 = 0.972$, so to make up for their deaths they must
# divide at the rate $1.15/0.972 = 1.183$. We call this their *break-even birth rate*:
#
# $$
# B = \frac{m_2}{1 - K_1}.
# $$
#
# The cocci supply 1 of that themselves. The other 0.183 must come from rods at a density of 0.0278,
# which takes $e_2 = 0.183/0.0278 = 6.58$. These are [the four
# steps](wang_wu2015.ipynb#one-point-by-hand) again, with $x_2 = 0$. So we have found the height at
# which the need curve starts, the [invasion threshold](evidence/wang_wu2015.ipynb#boundary):
#
# $$
# e_2^{(3)} = \Bigl(c_2 + \frac{1}{K_1}\Bigr)(B - 1).
# $$ (wang_wu2015-eq-invasion)

# %% [markdown]
# The raised (3) is the paper's label, and not a power. With more help than this, the cocci's
# *invasion growth rate*, their per capita growth rate when rare, is positive. The line of help then
# lies above the left end of the need curve. The curve has no peak and ends at infinity, so it
# crosses the line exactly once, going up. There is one sink, and any mixture of rods and cocci
# finds it. [The portrait](#wang_wu2015-invasion) shows this for a sturdier pair.

# %% tags=["hide-input"]
figure, (ax,) = panels(titles=["A few cocci get in"], across=1, height=3.9)
portrait(case["3a"], square(0.9), ax, starts=[(0.278, 0.004), (0.05, 0.6)])
show(
    figure,
    "wang_wu2015-invasion",
    "Rods with a death rate of 0.5 carry cocci with a death rate of 1.5. Both $e_i$ are 8, well "
    "above the cocci's invasion threshold of 3.9. So the rods' carrying capacity, the open dot at "
    "0.28, is a saddle, and both orbits end at the sink. Redraws the paper's Figure 3a.",
    "A phase portrait. One orbit rises from a saddle on the rods' axis and another comes down from "
    "the upper left. Both end where the nullclines cross.",
)

# %% [markdown]
# [Verdict on Figure 3a](evidence/wang_wu2015.ipynb#fig-3a)
#
# This is the paper's eighth kind of dynamics, an obligate mutualist with no Allee effect, which its
# authors did not find in the simulations of Iwata and colleagues. Such a species needs no minimum
# number of founders, because its food is there before it arrives. The same happens [in Iwata's
# model](evidence/wang_wu2015.ipynb#iwata-example), which has $c_i = d_i = 0$.
#
# If the cocci are only just obligate, that is the whole story. With $m_2 = 1$ neither death rate is
# above 1, so by rule 4 the need only rises. Help that is too weak for the first few cocci is then
# too weak for any number of them.
#
# :::{prf:theorem} Cocci that are only just obligate (the paper's Theorem 4.1)
# :label: wang_wu2015-theorem-4-1
# :nonumber:
# Let $m_1 < 1$ and $m_2 = 1$. If the help to the cocci is above their invasion threshold, the two
# species settle at one sink from every initial condition that has both. Otherwise the cocci die
# out, and the rods go to their carrying capacity.
# :::
#
# [Verdict on Theorem 4.1](evidence/wang_wu2015.ipynb#theorem-4.1)
#
# ## Can many stay where a few cannot?
#
# Go back to our example, with $m_2 = 1.15$, and set $e_2 = 5$. That is below the invasion
# threshold, 6.58, so a few cocci cannot invade.
#
# :::{admonition} Predict, then move
# :class: tip
# The need curve starts above the line of help and climbs away from it, so the cocci are lost. Now
# let them feed the rods better: raise the help to the rods from 1.5 to 3.5. Will the left end of
# the curve move? Can any part of the curve get below the line?
# :::

# %% tags=["hide-input"]
sparse = case["3b"]
live_need(sparse.with_parameters(e1=1.5), {"e1": (1, 7), "e2": (2, 9)}, 0.3, 12)

# %% [markdown]
# :::{dropdown} What happens
# The left end stays at 6.58, because the very first cocci are too few to do anything for the rods.
# But the curve now sets off downwards, and a valley opens. Its floor reaches the line when the help
# to the rods is 2.89. At 3.5 there is a saddle with cocci at 0.017 and a sink with cocci at 0.12. A
# large enough group of cocci raises its own crop of rods, and lives on that.
# :::
#
# So there are two ways for the cocci to become established ([the diagrams](#wang_wu2015-two-ways)).
# Without a valley they come in gradually when the help passes the invasion threshold, and leave
# again at the same value. That is a *transcritical bifurcation*. With a valley it is a *backward
# bifurcation*: its branch leans back to a *saddle-node bifurcation* at the collapse threshold, the
# valley's floor. Between the two thresholds the cocci can persist but cannot invade, so there are
# *alternative stable states*.

# %% tags=["hide-input"]
titles = ["No valley", "A valley"]
figure, axes = panels(titles=titles, across=1, sharey=True)
ways = [bifurcations(sparse.with_parameters(e1=e1), "e2", (2, 9)) for e1 in (1.5, 3.5)]
for ax, way in zip(axes, ways, strict=True):
    diagram(way, "x2", ax=ax, legend=False).set_ylim(-0.02, 0.32)
limits = sorted(point.value for point in ways[1].points)
axes[1].axvspan(*limits, color=YELLOW, lw=0, zorder=0)
show(
    figure,
    "wang_wu2015-two-ways",
    "The need curve on its side, with (a) $e_1 = 1.5$ and (b) $e_1 = 3.5$. Solid branches are "
    "sinks. In both panels a few cocci can get in above $e_2 = 6.58$. In the shaded range, down to "
    "4.44, an established population of cocci persists although a small one fails.",
    "Two bifurcation diagrams. In the first a stable branch rises from the axis. In the second "
    "an unstable branch leans backwards and folds into a stable one.",
)

# %% tags=["remove-cell"]
rods, cocci = strains(sparse)
room = 1 - rods.capacity
assert reads([rods.capacity, room, cocci.m / room], "0.0278 0.972 1.183")
assert reads([cocci.invasion(rods), *limits], "6.58 4.44 6.58") and not ways[0].of_kind("fold")
assert reads([e.point[1] for e in inside(sparse)], "0.017 0.12")
sturdy, carried = strains(case["3a"])
assert reads([sturdy.capacity, carried.invasion(sturdy)], "0.28 3.9")
worth, cost = leverage(rods, cocci), cocci.m / room + cocci.d
assert reads([cocci.invasion(rods) * room, worth, cost], "6.40 5.22 1.98")
for given, row in {1.5: "0.25 1.33 -0.65", 3.5: "1.33 6.96 4.98"}.items():
    crop = rods._replace(e=given).slope
    assert reads([crop, crop * worth, crop * worth - cost], row)
assert reads(rescue(rods, cocci), "1.73")

# %% [markdown]
# We can now read off every outcome, by sliding the line of help down the need curve.
#
# :::{prf:theorem} Facultative rods and obligate cocci (the paper's Theorem 4.2)
# :label: wang_wu2015-theorem-4-2
# :nonumber:
# Let $m_1 < 1 < m_2$, and start with both species.
#
# (i) If the help to the cocci is above their invasion threshold, the two always settle at one sink.
#
# (ii) If it is below, and the need curve has no valley, the cocci always die out.
#
# (iii) If it is below, and there is a valley, compare it with the collapse threshold. Above that, a
# saddle's separatrix divides the initial conditions that reach a sink with both species from those
# that lose the cocci. At that threshold saddle and sink merge, and below it the cocci always die
# out.
#
# (iv) If it is exactly at the invasion threshold, the two always settle at one sink if there is a
# valley, and the cocci die out if there is none.
#
# Whenever the cocci die out, the rods go to their carrying capacity.
# :::
#
# [Verdict on Theorem 4.2 (i) and (ii)](evidence/wang_wu2015.ipynb#theorem-4.2-i-ii)
#
# [Verdict on Theorem 4.2 (iii) and (iv)](evidence/wang_wu2015.ipynb#theorem-4.2-iii-iv)
#
# The paper states these cases with thresholds for $e_1$. We correct one $>$ to $\ge$, where saddle
# and sink merge.
#
# ## Three ways to be saved
#
# Suppose that the cocci get too little help to stay, and cannot make the rods leak any more. What
# change in the cocci themselves would save them? Anything that brings the floor of the valley down
# below the help that they do get. [The figure](#wang_wu2015-mixed-portraits) shows three such
# changes. In each panel, follow the moving nullcline from dotted to dashed to solid.
#
# - **Feed the rods better.** This pushes the rods' nullcline out to meet the cocci's. It works once
#   $e_1$ is above 2.89.
# - **Saturate later**, and so make fuller use of the food. This lifts the cocci's own nullcline. It
#   works once $c_2$ is below 4.51.
# - **Compete less with each other.** This lifts it too, and works once $d_2$ is below 3.00.

# %% tags=["hide-input"]
titles = [
    "The cocci feed the rods better",
    "They saturate later",
    "They compete less with each other",
]
figure, axes = panels(titles=titles, across=1, height=8.4)
overlay(axes[0], "3b", 0.4, 0.3, [(0.08, 0.275), (0.165, 0.228), (0.305, 0.275)])
overlay(axes[1], "3c", 0.4, 0.3, [(0.28, 0.025), (0.32, 0.11), (0.32, 0.26)])
overlay(axes[2], "3d", 0.4, 0.3, [(0.32, 0.045), (0.32, 0.148), (0.32, 0.265)])
show(
    figure,
    "wang_wu2015-mixed-portraits",
    "Three ways to save the cocci, at $e_2 = 5$. Blue curves are nullclines of the rods, and "
    "orange ones of the cocci. Filled dots are sinks and open dots saddles. The sink on the axis "
    "has rods alone. In (b) and (c) $e_1 = 4.5$, and in (b) $d_2 = 0.02$. Redraws the paper's "
    "Figure 3b, Figure 3c and Figure 3d.",
    "Three phase planes. In each, one nullcline is drawn in three positions, of "
    "which the first misses the other nullcline and the next two cut it twice.",
)

# %% tags=["remove-cell"]
for name, quoted in {"3b": "2.89", "3c": "4.51", "3d": "3.00"}.items():
    (edge,) = bifurcations(case[name], OVERLAYS[name][0], (1, 6)).of_kind("fold")
    assert reads(edge.value, quoted)

# %% [markdown]
# [Verdict on Figure 3b](evidence/wang_wu2015.ipynb#fig-3b)
#
# [Verdict on Figure 3c](evidence/wang_wu2015.ipynb#fig-3c)
#
# [Verdict on Figure 3d](evidence/wang_wu2015.ipynb#fig-3d)
#
# The last two are no surprise, for
# [they raise the cocci's growth rate directly](evidence/wang_wu2015.ipynb#saturation-crowding). The
# first is the remarkable one: a species saves itself by giving more. In all three the sink with
# rods alone is still there, so the cocci must also arrive in numbers.
#
# ## A map of the outcomes
#
# Suppose that you want cocci on this surface, and can engineer only one of the two species. Should
# you make the rods leak more, or the cocci?
#
# A *two-parameter bifurcation diagram*, or *map*, varies both mutualism strengths at once. Its axes
# are parameters, and not densities, so each point of it is a different pair of strains, with a
# whole phase plane of its own. Each region is named by the sinks in that plane, and on a border
# between regions there is a bifurcation. The library traces the borders from the equations alone,
# without our need curve.

# %%
from mutualism import bifurcation_curves

sparse = colony.with_parameters(m1=0.95, m2=1.15, e1=1, e2=5)
outcomes = bifurcation_curves(sparse, {"e1": (0, 10), "e2": (0, 10)})

# %% [markdown]
# :::{admonition} Predict, then move
# :class: tip
# The dot on the map is at $e_1 = 1$ and $e_2 = 5$. A few cocci arrive, and die out. First make the
# rods leak more: drag the dot up to 7. Then put it back, and make the cocci leak more: drag it
# right to 6. Which change lets these few cocci in? And which would give you more cocci in the end,
# if you could start with 0.2 of each species? The phase plane has logarithmic axes.
# :::

# %% tags=["hide-input"]
explore(sparse, {}, square(1), start=(0.03, 0.002), log={"x1": 1e-3, "x2": 1e-4}, map=outcomes)

# %% [markdown]
# :::{dropdown} What happens
# Only moving up lets the few cocci in. But they feed the rods so poorly that the rods stay sparse,
# and the cocci always end with just 0.5% of the surface.
#
# Moving right does nothing for the few, who still die out. Yet a saddle and a second sink have
# appeared in the phase plane. Start with 0.2 of each species, and the cocci settle on 18% of the
# surface, with the rods on 26%. So the generous cocci are harder to introduce, and do far better
# once they are in. Notice that a map tells you who can survive, but not how many there will be.
# :::
#
# [The map](#wang_wu2015-rescue-map) puts all this in one picture, for its borders are our two
# thresholds.
#
# - **The dashed line is the invasion threshold**, a line of transcritical bifurcations. Above it,
#   any trace of cocci will spread. It is horizontal, because the first few cocci are too few to
#   change the rods, however much each one leaks.
# - **The solid curve is the collapse threshold**, a curve of saddle-node bifurcations. An
#   established colony that is carried down across it loses all its cocci at once. The curve falls
#   to the right, because cocci that raise more rods need less from each. It never gets down to
#   2.13, below which no number of rods would do.
# - **In the wedge between them, history decides.** Cocci that are there in numbers stay, and cocci
#   that have been lost cannot return. This is *hysteresis*. At the point of the wedge the valley
#   opens. To the left of it there is no sudden collapse, and the cocci fade out gently at the
#   dashed line.

# %% tags=["hide-input"]
rods, cocci = strains(sparse)
ax = diagram(outcomes)
ax.axhline(float(cocci.entry), xmin=0.5, color=GREY, lw=1, ls=":")
ax.plot(rescue(rods, cocci), cocci.invasion(rods), "s", color=INK, ms=5, zorder=5)
for level, words in ((6.85, "invasion"), (2.58, "collapse"), (1.83, "no growth below")):
    write(ax, 9.85, level, words, ha="right", style="italic")
write(ax, 1.75, 7, "valley opens", style="italic")
show(
    ax.figure,
    "wang_wu2015-rescue-map",
    "The outcome for obligate cocci beside sparse rods, for each strength of help in each "
    "direction. The square marks where the valley opens. Below the dotted line the cocci cannot "
    "grow at any density of rods. This model has no cycles, so no border is missing.",
    "A map with three regions. Above a horizontal dashed line both species live. Below it the rods "
    "live alone, except in a wedge with both outcomes, which opens to the right above a falling "
    "curve.",
)

# %% tags=["remove-cell"]
(collapse,), (invasion,) = outcomes.of_kind("fold"), outcomes.of_kind("branch point")
assert np.allclose(invasion.values[:, 1], cocci.invasion(rods)) and reads(cocci.entry, "2.13")
assert np.allclose(collapse.values[0], [rescue(rods, cocci), cocci.invasion(rods)], atol=1e-4)
assert all(np.isclose(fold(rods._replace(e=e1), cocci), e2) for e1, e2 in collapse.values[-3:])
assert reads([settled(sparse, e2=7)[1], *settled(sparse, e1=6)], "0.005 0.26 0.18")

# %% [markdown]
# ## Can generosity always save them?
#
# So far, cocci that got too little could make up for it by giving more. Giving works in two links:
# cocci raise more rods, and more rods feed the cocci. But rods also take up room, so the second
# link can fail.
#
# Our rods were sparse, so the cocci had plenty of room and too little food. Here are rods that fill
# half the surface by themselves, with $m_1 = 0.25$ and $d_1 = 0.5$. The cocci have $m_2 = 2$ and
# $d_2 = 1$, and $c_1 = c_2 = 1$. They get $e_2 = 8.5$, a little short of their invasion threshold
# of 9. We call the readout, $Q$, the *marginal effect of a rod*: what one more rod adds to the per
# capita growth rate of cocci that can only just invade.
#
# :::{admonition} Predict, then move
# :class: tip
# The cocci can grow only under the small orange arch, their nullcline. Raise the help to the rods
# to 60. Will the blue nullcline swing towards the arch or away from it? Then raise the death rate
# of the rods to 0.8. Can harming their partner really be good for the cocci?
# :::

# %% tags=["hide-input"]
dense = colony.with_parameters(**pair(m=(0.25, 2), e=(2, 8.5), c=1, d=(0.5, 1)))
K = "((1 - m1)/(1 + d1))"
Q = f"(m2 - 1 + {K})/({K}*(1 + c2*{K})) - m2/(1 - {K})"
explore(
    dense,
    {"e1": (0, 60), "m1": (0.1, 0.9)},
    {"x1": (0, 0.8), "x2": (0, 0.05)},
    start=(0.3, 0.02),
    readouts={"marginal effect of a rod": Q},
)

# %% [markdown]
# :::{dropdown} What happens
# The nullcline swings away. The rods are already denser than suits the cocci, and the marginal effect of
# one more is $Q = -2$: it takes more in room than it gives in food. Feeding them only makes that
# worse.
#
# With a death rate of 0.8 the rods' carrying capacity lies to the left of the arch, and a rod is
# worth having. The same swing now carries the nullcline through the arch, and the cocci survive.
# :::
#
# The same picture serves for any such pair. The arch is the cocci's nullcline, and its feet stand
# on the rods' axis. Between them are the densities of rods at which a few cocci can grow. If the
# cocci cannot invade, the rods' carrying capacity must lie outside that stretch, on one side or the
# other.
#
# - **To the left of the arch**, the rods are too few, and one more is worth having: $Q > 0$. More
#   help to the rods swings their nullcline to the right, and presses it as close to the axis as we
#   please. Sooner or later it must cut the arch, and then there is a sink with both species.
# - **To the right of the arch**, the rods are too many already, and $Q < 0$. Feeding them cannot
#   help, as the next section confirms.
#
# :::{prf:proposition} When giving more can save the cocci
# :label: wang_wu2015-rescue
# :nonumber:
# Let $m_1 < 1 < m_2$, and let the help to the cocci be below their invasion threshold. Strong
# enough help to the rods lets the cocci persist, from suitable initial densities, exactly when
# $Q > 0$ and the arch exists, so that the cocci can grow at some density of rods.
# :::
#
# So [the paper's strategy of giving more](evidence/wang_wu2015.ipynb#rescue) is for cocci that are
# short of partners, and not for those that are short of room. The map for the dense rods has no
# wedge, only a horizontal line at 9.

# %% tags=["remove-cell"]
(border,) = bifurcation_curves(dense, {"e1": (0, 10), "e2": (0, 12)}).curves
assert border.kind == "branch point" and np.allclose(border.values[:, 1], 9)
rods, cocci = strains(dense)
assert reads([rods.capacity, cocci.invasion(rods), leverage(rods, cocci)], "0.500 9.000 -2.000")
assert not inside(dense.with_parameters(e1=60)) and settled(dense, e1=60, m1=0.8).all()

# %% [markdown]
# ## What opens the valley?
#
# This last section, which can wait for a second reading, puts numbers on the two links. It finds
# the point of the wedge in [the map](#wang_wu2015-rescue-map): how much must the cocci give before
# a valley opens?
#
# The need curve has no peak, so there is a valley just when it sets off downwards. That means that
# **one more coccus makes life easier for the other cocci.** So take the sparse rods again, and set
# the help exactly at the invasion threshold, where the first cocci just break even. Add one more,
# and follow its effect on their per capita growth rate.
#
# **1. It raises some rods.** It gives the rods food worth $e_1$ times the room. It also takes a
# site. Births are the birth rate times the room, so a site costs a species its birth rate, which
# for these rods is 1. The rods then multiply until their own numbers, at a cost of $1 + d_1$ each,
# have used up the gain. So the number of rods gained is
#
# $$
# k_1 = \frac{e_1(1 - K_1) - 1}{1 + d_1}.
# $$

# %% [markdown] tags=["worksheet"]
# **2. Each of those rods affects the cocci.** It gives them food worth $e_2$ times the room,
# $6.58 \times 0.972 = 6.40$. It also takes a site, which costs them their birth rate, $B = 1.18$.
# The difference, 5.22, is the marginal effect $Q$. With saturation, one more rod adds less food. The
# derivative of $x_1/(1 + c_2x_1)$ is $1/(1 + c_2x_1)^2$, so in general
#
# $$
# Q = \frac{e_2^{(3)}(1 - K_1)}{(1 + c_2K_1)^2} - B.
# $$

# %% [markdown]
# **3. It competes with the other cocci.** Its site costs them $B$, and its intraspecific
# competition $d_2$, which makes 1.98 in all.
#
# So the newcomer has an indirect benefit $k_1Q$, by way of the rods, and a direct cost $B + d_2$.
#
# | Help to the rods, $e_1$ | 1.5 | 3.5 |
# |---|---|---|
# | Rods gained, $k_1$ | 0.25 | 1.33 |
# | Benefit, $k_1Q$ | 1.33 | 6.96 |
# | Cost, $B + d_2$ | 1.98 | 1.98 |
# | Balance | −0.65 | +4.98 |
# | So the need | rises | falls |

# %% [markdown] tags=["worksheet"]
# If $Q > 0$, the cocci can always make the balance positive by feeding the rods better, since $k_1$
# rises with $e_1$. Solving $k_1Q = B + d_2$ for $e_1$ gives
# [the value at which the valley opens](evidence/wang_wu2015.ipynb#valley),
#
# $$
# e_1^* = \frac{1}{1 - K_1}\Bigl(1 + \frac{(1 + d_1)(B + d_2)}{Q}\Bigr).
# $$

# %% [markdown]
# In our example it is 1.73. A new valley is very shallow, and only at $e_1 = 2.89$ is it deep
# enough to reach $e_2 = 5$.
#
# :::{prf:proposition} When there is a valley
# :label: wang_wu2015-valley
# :nonumber:
# Let $m_1 < 1 \le m_2$. The need curve has a valley exactly when $Q > 0$ and $e_1 > e_1^*$.
# :::
#
# :::{dropdown} Two loose ends
# Could the balance be positive with $k_1$ and $Q$ both negative, so that the cocci gain by driving
# out rods that are in their way? No. A coccus displaces less than one rod, since $k_1 > -1$. A rod
# costs less than a bare site, since $Q > -B$. So the gain is less than $B$, and the newcomer costs
# at least that.
#
# And if the balance is exactly zero? Then the curve begins horizontally. Such a point is always a
# minimum (see [the proof of rule 3](wang_wu2015.ipynb#which-crossing-is-the-sink)), so the curve
# rises from there and never dips.
# :::
#
# ## What to take away
#
# - An obligate species that can invade its partner has no Allee effect.
# - One that cannot invade may still persist, by raising its own supply of partners. It is then
#   easier to keep than to restore.
# - Giving more saves it only if partners are what it lacks, and not room.
#
# ## Exercises

# %% [markdown]
# :::{exercise} Easier to keep than to restore
# :label: wang_wu2015-ex-3
# Take the sparse rods and obligate cocci of [the two diagrams](#wang_wu2015-two-ways), with death
# rates of 0.95 and 1.15 and $e_1 = 3.5$. The help to the cocci falls slowly from 8 to 4, and then
# recovers. A few cocci keep drifting in from outside. At what $e_2$ are the cocci lost, and at what
# $e_2$ do they return? What could you do to bring them back sooner? [Try it in the
# playground](playground.md "rods-and-cocci: m1 = 0.95, m2 = 1.15, e1 = 3.5, e2 = 8").
# :::

# %% [markdown]
# :::{solution-start} wang_wu2015-ex-3
# :class: dropdown
# :::
#
# On the way down the colony stays on the upper branch until the collapse threshold, 4.44. On the
# way up, the few arrivals fail until the invasion threshold, 6.58. In between, the state depends on
# the history: this is hysteresis. To bring the cocci back sooner, add a large dose at once, so that
# the colony lies beyond the separatrix. The loop below carries the colony from each level of help
# to the next, with a trace of new cells.

# %%
mixed = colony.with_parameters(m1=0.95, m2=1.15, e1=3.5)
state = [0.2, 0.2]
for level in (8, 4.5, 4.4, 4, 4.5, 6.5, 6.7):
    state = orbit(mixed.with_parameters(e2=level), state, 5000).end + 1e-5
    print(f"help {level}: cocci at {state[1]:.2f}")

# %% tags=["remove-cell"]
assert state[1] > 0.1
assert orbit(mixed.with_parameters(e2=6.5), (0.0278, 1e-5), 5000).end[1] < 1e-5
assert orbit(mixed.with_parameters(e2=5), (0.0278, 0.2), 5000).end[1] > 0.1

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} Build a model: a stone in a stream
# :label: wang_wu2015-ex-7
# An alga and a bacterium share the surface of a stone, one cell to a site. A daughter cell settles
# on a random site, and survives only if it is empty. Unaided, an algal cell divides once a day, and
# algae die at the rate 0.8 a day. The bacteria release a vitamin: each 1% of the stone that they
# cover adds 0.1 divisions a day to every algal cell.
#
# The bacteria live on sugar from the algae, and cannot divide without it. Each 1% of the stone
# under algae gives a bacterium 0.1 divisions a day. The current sweeps bacteria off at the rate 2 a
# day. There is no saturation, and no competition beyond the lack of sites.
#
# Write the equations. Can a few bacteria invade a stone that has only algae? Can the two live
# together at all? For the last question, type your equations into [the playground](playground.md).
# :::

# %% [markdown]
# :::{solution-start} wang_wu2015-ex-7
# :class: dropdown
# :::
#
# Let $x$ and $y$ be the fractions under algae and bacteria. An extra 0.1 for each 1% is a mutualism
# strength of 10. Each per capita growth rate is a birth rate times the room, less a death rate.

# %%
stone = Model.from_text("""
    dx/dt = x*((1 + 10*y)*(1 - x - y) - 0.8)
    dy/dt = y*(10*x*(1 - x - y) - 2)
""").with_labels(x="algae", y="bacteria")
equilibria(stone)

# %% tags=["remove-cell"]
assert np.allclose([e.point for e in inside(stone)], [(2 / 7, 1 / 70), (0.5, 0.1)])
assert [e.stable for e in inside(stone)] == [False, True]

# %% [markdown]
# Alone, the algae cover 0.2 of the stone. A rare bacterium then has births of
# $10 \times 0.2 \times 0.8 = 1.6$ against losses of 2, so it cannot invade. Yet there is a sink
# with algae on half the stone and bacteria on a tenth. This is a valley again, in
# [a species that cannot divide alone](wang_wu2015_gains.ipynb#cells-that-cannot-divide-alone):
# enough bacteria raise the algae that feed them. A flood that scours off most of the bacteria can
# end the partnership for good.
#
# :::{solution-end}
# :::

# %% [markdown]
# ### Problems for assessment
#
# This one has a hint, and no printed solution.
#
# :::{exercise} Which strain of cocci?
# :label: wang_wu2015-problem-1
# Rods with a death rate of 0.8 have settled on a surface. You want to add cocci with a death rate
# of 1.5, to which the rods give help of strength $e_2 = 6$. Both species have $d_i = 1$ and no
# saturation. You have two strains of cocci: one gives the rods $e_1 = 2$, and the other $e_1 = 10$.
#
# 1. Show that a few cells of either strain will fail.
# 2. Find the marginal effect of a rod, $Q$, and the value $e_1^*$ at which the valley opens. Which
#    strain can you rule out, however many cells you add?
# 3. For the other strain, work out the need by hand with cocci at 0.02, 0.05, 0.1, 0.2 and 0.3.
#    Sketch the curve, and estimate where the colony will settle.
# 4. A colleague offers you hardier rods, with a death rate of 0.2, that give the same help. Which
#    strains can live with those, and how many cells must you add? Explain the difference in terms
#    of food and room.
# :::
#
# :::{dropdown} Hint
# Find the rods' carrying capacity first, and then the break-even birth rate. For part 3, follow the
# four steps of [the worked point](wang_wu2015.ipynb#one-point-by-hand), and compare each
# [need](wang_wu2015.ipynb#wang_wu2015-eq-need) with 6. In part 4, begin again with the invasion threshold. You can [check in the
# playground](playground.md "rods-and-cocci: m1 = 0.8, m2 = 1.5, e1 = 10, e2 = 6, c1 = 0, c2 = 0, d1
# = 1, d2 = 1").
# :::
