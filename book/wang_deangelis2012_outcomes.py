# %% [markdown]
# # Oaks and mice: all the outcomes

# %% [markdown] tags=["worksheet"]
# In which woods are mice partners, parasites, or absent? This page continues
# [A predator that helps its prey](wang_deangelis2012.ipynb), and needs the primer's
# [map of two parameters](primer.ipynb#a-map-of-two-parameters). Oaks $x$ and mice $y$ obey
#
# $$
# \begin{aligned}
# dx/dt &= x\,(r_1 - d_1x + \text{tent}),\\
# dy/dt &= y\,(-r_2 + b_2x - d_2y),\\
# \text{tent} &= b_1y_0 - b_1|y - y_0|,
# \end{aligned}
# $$
#
# with $r_1 = 0.2$, $y_0 = 10$ and $b_1 = d_1 = d_2 = 0.01$. Oaks alone rest at $O_1$, at their
# carrying capacity $K = 20$. The mice break even at $R^* = r_2/b_2$ oaks, and their invasion growth
# rate is $b_2K - r_2$. The mutualism is strong if $b_1b_2 > d_1d_2$.
#
# Three names are ours. The *tent* is the mice's effect on the oaks, which peaks at the *best
# density* $y_0$. There the oaks' nullcline has a corner, and the mice's per capita growth rate at
# that corner is their *corner growth*.
# [The sketch](wang_deangelis2012.ipynb#wang-deangelis2012-sketch) shows the nullclines, and their
# crossings $P_1$ and $P_2$.

# %% tags=["remove-cell"]
import numpy as np

from mutualism import Model, bifurcations, diagram, equilibria, explore, orbit, portrait
from mutualism.display import Readout, panels, show
from mutualism.display.style import GREY, INK
from mutualism.papers.wang_deangelis2012 import FIGURES, MODEL, SMOOTHED, UNEQUAL, Formulas

wood = MODEL.with_labels(
    x="oaks",
    y="mice",
    b2="food value of an oak",
    y0="best density of mice",
    r2="death rate of mice",
)
WINDOW = {"x": (0, 45), "y": (0, 30)}
CAPACITY = {"carrying capacity": "x = r1/d1"}
ROLE = {"role of the mice": Readout("x - r1/d1", words=("partner", "parasite", "neither"))}


def crossings(model):
    """The equilibria with both species, as (oaks, mice), from the fewest mice to the most."""
    points = (tuple(e.point.round(2).tolist()) for e in equilibria(model).interior)
    return sorted(points, key=lambda point: point[1])


def woods(cases, **options):
    """A portrait for each title, model and starts, with a dotted line at the carrying capacity."""
    figure, axes = panels(titles=[title for title, _, _ in cases], across=1)
    for ax, (_, model, starts) in zip(axes, cases, strict=True):
        portrait(model, WINDOW, ax, starts=starts, flow=False, **options)
        ax.axvline(20, color=INK, lw=0.9, ls=":")
    return figure


# %% [markdown]
#
# ## Mice on the edge
#
# Let $R^*$ equal the carrying capacity, so that the invasion growth rate is zero. No real mouse is
# so finely balanced, but this case shows the feedback from mice to oaks and back with nothing else
# in the way.
#
# :::{admonition} Predict
# :class: tip
# Release a few such mice among 20 oaks. At first their births just balance their deaths. Then they
# plant a few oaks, and they compete a little. How large must the food value of an oak be
# for them to stay?
# :::
#
# :::{dropdown} Answer
# At least 0.01. Each mouse makes room for one oak, which must repay the 0.01 that the mouse costs
# in competition. So the mice multiply if the mutualism is strong, and fade away if it is weak.
# [The figure](#wang-deangelis2012-edge) shows both cases, and the tie between them.
# :::

# %% tags=["hide-input"]
strong, tied, weak = (wood.with_parameters(**FIGURES[name]) for name in ("1d", "2a", "2b"))
starts = [(8, 9), (40, 1.5), (40, 26)]
show(
    woods(
        [
            ("Strong mutualism: the mice stay", strong, [(27, 2)]),
            ("A tie: many places to rest", tied, starts),
            ("Weak mutualism: the mice die out", weak, starts),
        ]
    ),
    "wang-deangelis2012-edge",
    "Mice that break even at 20 oaks, with food values $b_2$ of (a) 0.08, (b) 0.01 and (c) 0.005, "
    "and $r_2 = 20b_2$. In (b) every point of the thick segment is an equilibrium. Redraws "
    "the paper's Figure 1d (with $r_2 = 1.6$ for its 0.016), Figure 2a and Figure 2b.",
    "Three phase planes. Orbits spiral into a point on the upper arm, stop at different places on "
    "a thick segment, and creep down to the oak axis.",
)

# %% [markdown]
# [Verdict on Figure 1d](evidence/wang_deangelis2012.ipynb#fig-1d)
#
# [Verdict on Figure 2a](evidence/wang_deangelis2012.ipynb#fig-2a)
#
# [Verdict on Figure 2b](evidence/wang_deangelis2012.ipynb#fig-2b)
#
# The mice's nullcline now starts at $O_1$ itself. With strong mutualism it runs into the tent, and
# leaves by the upper arm. With weak mutualism it stays outside, so there is no crossing and the
# mice must go. In a tie it lies right along the lower arm, and every point of that arm is an
# equilibrium.
#
# Could the mice die out even in the first case, or in the tie? An invasion growth rate of zero does
# not tell us, so we look for something else to follow. Take the tie of panel (b), with fewer than
# 10 mice. The oaks grow at $0.01\,(20 + y - x)$ per capita, and the mice at $0.01\,(x - 20 - y)$.
# When one species gains one per cent, the other loses one per cent, so the product $xy$ never
# changes: it is a *conserved quantity*.
#
# For other parameters, the product to follow is $x^{b_2}y^{d_1}$, whose logarithm is
# $b_2\log x + d_1\log y$. The logarithm of a density changes at that species' per capita growth rate.
# So, while $y < y_0$,
#
# $$
# \begin{aligned}
# &\frac{d}{dt}\log\big(x^{b_2}y^{d_1}\big)\\
# &\quad = b_2\,(r_1 - d_1x + b_1y)\\
# &\qquad + d_1\,(-r_2 + b_2x - d_2y)\\
# &\quad = (b_1b_2 - d_1d_2)\,y.
# \end{aligned}
# $$
#
# We chose the two powers so that the terms in $x$ would cancel. The constants, $b_2r_1 - d_1r_2$,
# are $d_1$ times the invasion growth rate, which is zero. What remains is positive if the mutualism
# is strong, and zero in a tie.
#
# If the mice were dying out, the product would have to fall to zero. Unless the mutualism is weak,
# it cannot fall at all while they are scarce. So they stay.
#
# :::{prf:proposition} On the edge, the mutualism's strength decides (the paper's Proposition 2)
# :label: wang-deangelis2012-proposition-2
# :nonumber:
# Let the invasion growth rate be zero, so that $r_2/b_2 = K$. Start with both species.
#
# (i) If the corner growth is positive (strong mutualism), every orbit tends to $P_2$, where the
# oaks are above their carrying capacity.
#
# (ii) If it is zero, the whole lower arm consists of equilibria, and every orbit tends to one of
# them.
#
# (iii) If it is negative (weak mutualism), every orbit tends to $O_1$, and the mice die out.
# :::
#
# [Verdict on Proposition 2](evidence/wang_deangelis2012.ipynb#proposition-2)

# %% tags=["remove-cell"]
assert all(Formulas(**m.exact_parameters).need == 20 for m in (strong, tied, weak))
assert np.allclose(orbit(tied, (8, 9), 200).states.prod(axis=1), 72)

# %% [markdown]
# ## What the help achieves
#
# ### When are the oaks better off?
#
# The paper's Propositions [1](wang_deangelis2012.ipynb#mice-that-can-invade-partner-or-parasite), 2
# and [3](wang_deangelis2012.ipynb#mice-that-must-farm-their-oaks) together give the complete list.
#
# :::{prf:corollary} When the oaks gain (the paper's Corollary 1)
# :label: wang-deangelis2012-corollary
# :nonumber:
# The oaks end above their carrying capacity in these cases and no others:
#
# - the invasion growth rate is positive, and either the corner growth is not positive or
#   $y_0 > y_0^* = (b_2K - r_2)/(2d_2)$;
# - the invasion growth rate is zero, and the corner growth is not negative;
# - the invasion growth rate is negative, the corner growth is not negative, and the initial
#   condition is not on the side of the separatrix that leads to $O_1$.
# :::
#
# [Verdict on Corollary 1](evidence/wang_deangelis2012.ipynb#corollary-1)
#
# So only mice that can live on the wood as they find it can be parasites. Hungrier mice are
# partners, or they die out.
#
# ### How much help keeps the mice alive?
#
# Take the help away by setting $y_0 = 0$, so that every mouse does harm. The oaks' nullcline then
# leans left from the carrying capacity. If the mice cannot invade, their nullcline starts at or
# beyond that point and leans right. The two never cross, so
# [such mice always die out](evidence/wang_deangelis2012.ipynb#eq-7).
#
# With help they can persist, provided that their corner growth is not negative.
# [Recall](wang_deangelis2012.ipynb#two-tests) that it is the invasion growth rate plus
# $(b_1b_2/d_1 - d_2)\,y_0$. The hungry mice ($r_2 = 2$, $b_2 = 0.08$) begin with a shortfall of
# 0.4. Each helpful mouse brings 0.08 in food and costs 0.01 in competition, so it makes up 0.07.
# They can persist if the help lasts up to $0.4/0.07 \approx 5.7$ mice.
#
# In general we divide the shortfall, $r_2 - b_2K$, by the gain from each mouse. The result is a
# second threshold for $y_0$, written $y_0^{**}$. Mice on the edge have no shortfall, so for them it
# is enough that the gain is not negative.
#
# :::{prf:proposition} The least help that will do (the paper's Situations A and B)
# :label: wang-deangelis2012-situations
# :nonumber:
# **A.** If the invasion growth rate is zero, the species coexist exactly when $b_1b_2 \ge d_1d_2$.
# A zero invasion growth rate means that $b_2 = r_2/K = r_2d_1/r_1$, so this is
# $b_1 \ge d_2r_1/r_2$.
#
# **B.** If the invasion growth rate is negative, they can coexist exactly when the mutualism is
# strong and
#
# $$
# y_0 \ge y_0^{**} = \frac{r_2 - b_2K}{b_1b_2/d_1 - d_2}.
# $$
# :::
#
# [Verdict on Situation A](evidence/wang_deangelis2012.ipynb#eq-8)
#
# [Verdict on Situation B](evidence/wang_deangelis2012.ipynb#eq-9)
#
# ## A map of relationships
#
# Woods differ. In one the acorns are rich, and in another there are more places to bury them.
#
# Take mice with a death rate of 0.4, and vary two things: the food value of an oak, $b_2$, and the
# best density of mice, $y_0$. The library traces the bifurcations.

# %%
from mutualism import bifurcation_curves

base = wood.with_parameters(r2=0.4, b2=0.05, y0=25)
curves = bifurcation_curves(base, {"b2": (0.002, 0.06), "y0": (0, 50)})
curves

# %% [markdown]
# It finds a curve of transcritical bifurcations and one of saddle-node
# bifurcations at the corner. We add a third, on which the oaks rest with their mice at exactly the
# carrying capacity, and name the regions between them ([the map](#wang-deangelis2012-regions)).
#
# A point on this map is one kind of wood, with a phase plane of its own. Its region is named by the
# attractors in that plane.


# %% tags=["hide-input"]
def role(model, state):
    oaks, mice = state
    return "mice lost" if mice == 0 else "partners" if oaks > 20 else "parasites"


relationships = curves.with_regions(role, divide="x - r1/d1")
ax = diagram(relationships, legend=False)
for label in list(ax.texts):  # we write the names again, with the paper's numerals
    label.remove()
food = np.linspace(0.005, 0.01, 60)
reach = Formulas(**dict(base.parameters, b2=food)).y0_reach
ax.fill_between(food, reach, 60, fc="none", ec=GREY, hatch="////", lw=0)
for text, x, y, angle in [
    ("I\nparasites", 0.048, 10, 0),
    ("II: oaks unaffected", 0.0415, 24, 46),
    ("III\npartners", 0.037, 40, 0),
    ("IV: mice on the edge", 0.0218, 32, 90),
    ("V: partners or lost", 0.017, 35, 90),
    ("VI\nmice lost", 0.009, 7, 0),
]:
    ax.text(x, y, text, ha="center", va="center", rotation=angle, size=10.5)
show(
    ax.figure,
    "wang-deangelis2012-regions",
    "What the mice are to the oaks. The dashed border is a transcritical bifurcation, the dotted "
    "one a saddle-node at the corner, and the thin solid one no bifurcation. Regions II and IV are "
    "lines. The hatched patch belongs to VI. Redraws the paper's Figure 3, with our own "
    "$r_2 = 0.4$.",
    "A plane with food value across and the best density of mice upwards. Three borders fan out "
    "from one point on the bottom edge. From left to right: mice lost, a wedge with two outcomes, "
    "partners, and parasites at the lower right.",
)

# %% [markdown]
# [Verdict on Figure 3](evidence/wang_deangelis2012.ipynb#fig-3)
#
# :::{admonition} Predict, then move
# :class: tip
# The dot on the live map is a wood with parasites, and the phase plane shows that wood. Let the
# acorns grow poorer: drag the dot straight to the left, or lower the food value. You will cross
# three borders. At which of them will a forester who counts the mice see a sudden change? What will
# happen in the phase plane at the other two?
# :::

# %% tags=["hide-input"]
explore(
    base,
    {},
    {"x": (0, 75), "y": (0, 110)},
    map=relationships,
    start=(45, 25),
    lines=CAPACITY,
    readouts=ROLE,
)

# %% [markdown]
# :::{dropdown} Answer
# Only at the last. At a food value of 0.045 the sink slides past the line of 20 oaks, with 50 mice,
# and the parasites become partners. At 0.02 a saddle comes up out of the oak axis, but the 33 mice
# at the sink carry on as before. Just above 0.0144 there are still 25 mice, and the oaks have risen
# to 45. Then the saddle meets the sink at the corner, and the mice are lost.
# :::
#
# Each border has a formula.
#
# - **The thin line is $y_0 = y_0^*$.** Here the mice's help and harm just cancel.
#   No equilibrium appears or changes its stability, so this is no bifurcation. The oaks' gain
#   [passes gently through zero](evidence/wang_deangelis2012.ipynb#smooth-transitions), and only our
#   name for the mice changes.
# - **The dashed line is the invasion threshold.** The invasion growth rate, $20b_2 - 0.4$, is zero
#   at $b_2 = 0.02$. The line is vertical because a few mice never reach the best density, wherever
#   that is. Just to its left an established population lives on, but a few survivors of a bad
#   winter cannot rebuild it.
# - **The dotted curve is $y_0 = y_0^{**}$**, where the corner growth is zero. This is the tipping
#   point, at which $y_0$ mice drop to none. It leans to the left because mice that go on helping up
#   to a higher density can farm a wood with poorer acorns.
#
# The three borders meet on the bottom edge, where $y_0 = 0$ and no mouse helps. Along that edge the
# mice are parasites or they are lost, as in the classical model.
#
# In the hatched patch the mutualism is weak, so each added mouse makes the shortfall worse and the
# mice are always lost. The formula for $y_0^{**}$ is negative there and does not apply, although
# [the paper's definition](evidence/wang_deangelis2012.ipynb#region-5) counts the patch in region V.
#
# Ecologists record [each outcome](evidence/wang_deangelis2012.ipynb#regions-1-4) as a pair of
# signs, here with the mice first. A plus means that the species ends better off than it would
# alone. Mice alone die out, so losing them counts as a zero, and the paper's "neutralism" means
# oaks alone.
#
# | Region | The mice are | Signs | Name |
# |---|---|---|---|
# | I | parasites | $(+,-)$ | parasitism |
# | II | fed at no net cost | $(+,0)$ | commensalism |
# | III | partners | $(+,+)$ | mutualism |
# | IV | partners, or lost if the mutualism is weak | $(+,+)$ or $(0,0)$ | either |
# | V | partners or lost, as alternative stable states | $(+,+)$ or $(0,0)$ | either |
# | VI | lost | $(0,0)$ | neutralism |
#
#
# As the acorns grew poorer, the interaction went from parasitism through commensalism and mutualism
# to neutralism. The tent was the same all the way. What changed was how many mice the wood could
# feed. This is *context dependence*.
#
# ## Unequal slopes
#
# Why should a surplus mouse do exactly as much harm as an early mouse does good? Let it take $h$
# off the oaks' growth rate instead of $b_1$. The lower arm and the corner do not move, so [the two
# tests](wang_deangelis2012.ipynb#two-tests) are unchanged. The upper arm still leans left, so a
# crossing on it is still a sink. But it now takes $b_1y_0/h$ surplus mice to undo the help, so the
# tent falls to zero at $y_0 + b_1y_0/h$ mice instead of $2y_0$. As before, the mice are partners if
# a wood at its carrying capacity could feed fewer than that:
#
# $$
# \frac{b_2K - r_2}{d_2} < \frac{h + b_1}{h}\,y_0.
# $$
#
# :::{prf:proposition} Help and harm of different strengths (the paper's closing remark)
# :label: wang-deangelis2012-unequal
# :nonumber:
# Let the tent rise with slope $b_1$ and fall with slope $h > 0$. The paper's Theorem 3.1, its three
# propositions and its corollary remain true. The point $P_2$ moves, and the first threshold becomes
#
# $$
# y_0^* = \frac{h}{b_1 + h}\cdot\frac{b_2K - r_2}{d_2}.
# $$
# :::
#
# [Verdict on unequal slopes](evidence/wang_deangelis2012.ipynb#unequal-slopes)
#
# So the help decides whether the mice can persist. The harm affects only where they settle, and
# from which initial conditions.


# %% tags=["remove-cell"]
def outcomes(model):
    """What the solver finds at each sink, knowing nothing of the borders."""
    ends = (e.point for e in equilibria(model).sinks)
    return {"lost" if y == 0 else "partner" if x > 20 else "parasite" for x, y in ends}


for (food, best), expected in {
    (0.05, 25): {"parasite"},
    (0.0449, 25): {"partner"},
    (0.0199, 25): {"partner", "lost"},
    (0.0145, 25): {"partner", "lost"},
    (0.0144, 25): {"lost"},
    (0.009, 40): {"lost"},
}.items():
    assert outcomes(base.with_parameters(b2=food, y0=best)) == expected
assert [curve.kind for curve in curves.curves] == ["branch point", "corner"]
for place, name in {
    (0.048, 10): "parasites",
    (0.037, 40): "partners",
    (0.017, 35): "mice lost, or partners",
    (0.009, 7): "mice lost",
    (0.009, 40): "mice lost",
}.items():
    assert relationships.regions.at(*place) == name
for border in (*curves.curves, *relationships.other_borders):
    assert np.allclose(border.values[border.values[:, 1].argmin()], (0.02, 0), atol=1e-6)
assert crossings(base.with_parameters(b2=0.02)) == [(36.67, 33.33)]
assert np.allclose(crossings(base.with_parameters(b2=0.01445)), (45, 25), atol=0.1)
assert crossings(base.with_parameters(b2=0.045)) == [(20, 50)]
threshold = 0.02 / (0.01 + 0.02) * 0.27 / 0.01
assert crossings(UNEQUAL.with_parameters(**FIGURES["1b"] | {"h": 0.02, "y0": threshold})) == [
    (20, 27)
]

# %% [markdown]
# ## What to take away
#
# - When the invasion growth rate is zero, the strength of the mutualism decides.
# - Mice that cannot invade need strong mutualism, and a high enough best density.
# - Partner becomes parasite gradually. The invasion threshold stops newcomers, and the tipping
#   point destroys an established population.
#
#
# ## Exercises

# %% [markdown]
# :::{exercise} Where on the segment?
# :label: wang-deangelis2012-ex-3
# Take the mice on the edge whose food and competition are tied ($r_2 = 0.2$, $b_2 = 0.01$). A wood
# starts with 40 oaks and 3 mice. Find where it ends, without solving the differential equations.
# Then [check](playground.md "oaks-and-mice: r2 = 0.2; b2 = 0.01").
# :::

# %% [markdown]
# :::{solution-start} wang-deangelis2012-ex-3
# :class: dropdown
# :::
#
# While there are fewer than 10 mice, the product $xy$ stays at $40 \times 3 = 120$. The wood ends on
# the lower arm, where $x = 20 + y$. So $y^2 + 20y = 120$, which gives $y = \sqrt{220} - 10$. That is
# 4.83 mice and 24.83 oaks. The mice rise from 3 to 4.83 and never reach 10, as the argument requires.

# %% tags=["remove-cell"]
assert np.allclose(orbit(tied, (40, 3), 200).end, (24.83, 4.83), atol=0.005)

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} How rounding moves the tipping point
# :label: wang-deangelis2012-ex-5
# A real wood has no sharp best density. Round the tent by writing $\sqrt{u^2 + w^2}$ for $|u|$, where
# $u = y - 10$ counts the surplus mice and $w$ is the width of the rounding. Take the hungry mice's
# food value, $b_2 = 0.08$. Find the death rate at which the wood rests with a given $u$. What is the
# greatest death rate that the mice can bear? Does rounding bring the collapse sooner or later?
# [Try the rounded tent](playground.md "dx/dt = x (0.3 - 0.01 x - 0.01 sqrt((y - 10)^2 + w^2));
# dy/dt = y (-r2 + 0.08 x - 0.01 y); r2 = 2, w = 1; x(0) = 30, y(0) = 10; 0 <= x <= 45;
# 0 <= y <= 30").
# :::

# %% [markdown]
# :::{solution-start} wang-deangelis2012-ex-5
# :class: dropdown
# :::
#
# The oaks rest at $x = 30 - \sqrt{u^2 + w^2}$. The mice rest when $r_2 = 0.08x - 0.01\,(10 + u)$, so
#
# $$
# r_2 = 2.3 - 0.08\sqrt{u^2 + w^2} - 0.01u.
# $$
#
# This is greatest where its derivative is zero, which is where $8u = -\sqrt{u^2 + w^2}$. Squaring
# gives $u = -w/\sqrt{63}$. Putting that back, the greatest death rate is
#
# $$
# 2.3 - 0.01\sqrt{63}\,w \approx 2.3 - 0.079w.
# $$
#
# Rounding lowers the peak of the tent, so the collapse comes a little sooner: at 2.22 if $w = 1$.
# The saddle-node bifurcation is now smooth, and it is just as sudden, for there are still almost 10
# mice when it comes.

# %% tags=["remove-cell"]
near = {"x": (24, 31), "y": (5, 14)}
(fold,) = bifurcations(SMOOTHED.with_parameters(w=1), "r2", (2, 2.35), near).of_kind("fold")
assert np.allclose([fold.value, fold.point[1]], [2.3 - 0.01 * 63**0.5, 10 - 63**-0.5])
assert round(fold.value, 2) == 2.22

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} Build a wood with jays
# :label: wang-deangelis2012-ex-6
# In another imaginary wood, jays bury the acorns. Rare oaks multiply at 0.5 per capita, and without
# jays they settle at 50. Each of the first 4 jays adds 0.05 to the oaks' per capita growth rate, and
# each further jay takes 0.1 away. Without oaks, jays die at 1.1 per capita. A few jays just hold
# their own among 55 oaks, and each jay lowers the growth rate of every jay by 0.02.
#
# Write the two equations. Apply [the two tests](wang_deangelis2012.ipynb#two-tests), find the equilibria with both species, and say whether
# the jays are partners or parasites. Check by editing
# [the mice's equations](playground.md "oaks-and-mice: r2 = 1.1; b2 = 0.02").
# :::

# %% [markdown]
# :::{solution-start} wang-deangelis2012-ex-6
# :class: dropdown
# :::
#
# The competition among oaks is $0.5/50 = 0.01$, and the food value of an oak is $1.1/55 = 0.02$.
# With $y$ jays, the tent is $0.05y$ up to 4 jays and $0.2 - 0.1\,(y - 4)$ beyond. So
#
# $$
# \begin{aligned}
# \frac{dx}{dt} &= x\,(0.5 - 0.01x + \text{tent}),\\
# \frac{dy}{dt} &= y\,(-1.1 + 0.02x - 0.02y).
# \end{aligned}
# $$
#
# The invasion growth rate is $0.02 \times 50 - 1.1 = -0.1$. The corner has 70 oaks and 4 jays, so
# the corner growth is $1.4 - 1.1 - 0.08 = 0.22$. This is the paper's Proposition 3(i), with unequal
# slopes.
#
# The jays' nullcline is $x = 55 + y$. It crosses the lower arm, $x = 50 + 5y$, at a saddle with
# 1.25 jays. It crosses the upper arm, $x = 110 - 10y$, at a sink with 5 jays and 60 oaks. The jays
# are partners from one basin, and are lost otherwise. To type the tent, use `min` and `max`.

# %%
jays = Model.from_text("""
    dx/dt = x*(0.5 - 0.01*x + 0.05*min(y, 4) - 0.1*max(y - 4, 0))
    dy/dt = y*(-1.1 + 0.02*x - 0.02*y)
""").with_labels(x="oaks", y="jays")
equilibria(jays)

# %% tags=["remove-cell"]
assert crossings(jays) == [(56.25, 1.25), (60, 5)]
assert np.allclose(jays.rhs([70, 4]), [0, 4 * 0.22])

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# ### Problems for assessment
#
# Only a hint is printed.
#
#
# ::::{exercise} Mice that never do harm
# :label: wang-deangelis2012-problem-2
# Suppose that surplus mice neither help nor harm. Their effect on the oaks rises as $b_1y$ up to
# $y_0$, and then stays at $b_1y_0$.
#
# 1. Sketch the oaks' nullcline. Can the wood grow without bound? Can it cycle?
# 2. Find all the equilibria with the hungry mice ($r_2 = 2$, $b_2 = 0.08$), and classify them.
# 3. At what death rate do these mice collapse? Do the oaks change as that rate is approached?
# 4. Which conclusions of this chapter depend on the harm, and which only on a limit to the help?
#
# [Check in the playground](playground.md "dx/dt = x (0.2 - 0.01 x + 0.01 min(y, 10));
# dy/dt = y (-r2 + 0.08 x - 0.01 y); r2 = 2; x(0) = 30, y(0) = 10; 0 <= x <= 45; 0 <= y <= 60").
#
# :::{dropdown} Hint
# The upper arm is now vertical. Work out which entry of the Jacobian changes there, and ask whether
# either of the two tests ever looked at the upper arm.
# :::
# ::::
