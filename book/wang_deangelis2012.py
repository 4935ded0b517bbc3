# %% [markdown]
# # A predator that helps its prey
#
# A mouse that buries an acorn means to eat it. Some acorns are forgotten, and those have been
# planted well away from the parent tree. So a few mice are good for an oak wood, and a plague of
# them is a disaster. Are mice partners or parasites? Wang and DeAngelis, whose example this is,
# answer that it depends on how many there are. They build the simplest model that can say so: two
# classical models, glued along a line.
#
# The paper is Yuanshi Wang and Donald L. DeAngelis, "A mutualism-parasitism system modeling host
# and parasite with mutualism at low density", *Mathematical Biosciences and Engineering* 9 (2012),
# 431–444 [(Wang and DeAngelis, 2012)](bibliography.md#wang_deangelis2012).
#
# This page needs the nullclines, Jacobian and bifurcations of [the primer](primer.ipynb). By the
# end you will be able to predict the outcome from two growth rates, say when
# oaks are better off with their mice, and see how the mice can vanish without warning.
# [A second page](wang_deangelis2012_outcomes.ipynb) maps all the outcomes.

# %% tags=["remove-cell"]
import numpy as np

from mutualism import diagram, explore, fates, orbit, portrait, separatrices
from mutualism.display import Readout, interactions, panels, show, time_series
from mutualism.display.style import GREY, INK, SPECIES, VIOLET, YELLOW
from mutualism.papers.wang_deangelis2012 import COOPERATIVE, FIGURES, MODEL, Formulas

# %% tags=["hide-input"]
drawing = interactions(
    {"oaks": "oak", "mice": "mouse"},
    [
        ("oaks", "mice", "help", "acorns feed the mice"),
        ("mice", "oaks", "help", "a few mice plant acorns"),
        ("mice", "oaks", "harm", "many mice eat them all"),
        ("oaks", "oaks", "harm", "competition"),
        ("mice", "mice", "harm", "competition"),
    ],
)
show(
    drawing.figure,
    "wang-deangelis2012-organisms",
    "Who does what to whom. An arrow is help and a barred line is harm. The oaks always help the "
    "mice. What the mice do to the oaks depends on their number.",
    "An oak and a mouse. One arrow runs from oak to mouse. Both an arrow and a barred line run "
    "back from mouse to oak. Each species has a barred loop to itself.",
)

# %% [markdown]
# ## The model

# %% [markdown] tags=["worksheet"]
# We turn [the drawing](#wang-deangelis2012-organisms) into equations. Let $x$ be the density of
# oaks, the prey, and $y$ the density of mice, which prey on their seeds. The numbers are
# illustrative, not measured. When we say "20 oaks" we mean a density, so a fraction of a mouse is
# nothing strange.
#
# **Oaks alone.** Rare oaks multiply at the *per capita* rate $r_1$, the rate for each individual.
# Each neighbour takes $d_1$ off that rate by casting shade, which is *intraspecific competition*.
# The per capita growth rate is $r_1 - d_1x$, so oaks alone settle at their *carrying capacity*
# $K = r_1/d_1$. We take $r_1 = 0.2$ and $d_1 = 0.01$. A wood without mice then has 20 oaks.
#
# **Mice.** They are *obligate*: without acorns they die at the per capita rate $r_2$. (In the
# primer $r_2$ was a growth rate. Here it is a death rate, and enters with a minus sign.) Each oak
# adds $b_2$, which we call its *food value*, to their growth, and each mouse takes off $d_2$ by
# competing for burrows:
#
# $$
# \frac{dy}{dt} = y\,(-r_2 + b_2x - d_2y).
# $$
#
# A mouse's intake is proportional to the oaks, a *type I functional response*, and $b_2$ is its
# attack rate times its conversion efficiency. A few mice hardly compete, so they multiply if
# $b_2x > r_2$. The density $R^* = r_2/b_2$ is their *break-even resource level*. With fewer oaks
# than that, they starve.
#
# **What mice do to oaks.** While mice are few, the acorns that they plant outweigh those that they
# eat. Let each mouse add $b_1$ to the oaks' per capita growth rate, up to a density $y_0$. Beyond
# that, each extra mouse takes $b_1$ away again. We take $b_1 = 0.01$ and $y_0 = 10$. So 5 mice add
# 0.05, and 10 mice add 0.1. Fifteen mice add only 0.05, 20 add nothing, and 25 take away 0.05. We
# call the graph the *tent* ([the figure](#wang-deangelis2012-tent)), and $y_0$ the *best density*
# of mice; both names are ours.

# %% tags=["hide-input"]
figure, (ax,) = panels(figsize=(4.8, 2.6))
mice = np.array([0, 10, 20, 29])
tent = 0.1 - 0.01 * abs(mice - 10)
ax.fill_between(mice[:3], tent[:3], color=YELLOW)
ax.fill_between(mice[2:], tent[2:], color=VIOLET)
ax.plot(mice, tent, color=SPECIES[0])
ax.axhline(0, color=GREY, lw=0.8)
ax.text(10, 0.025, "net help", ha="center")
ax.text(25.8, -0.022, "net harm", ha="center")
ax.set_xticks([0, 10, 20], ["0", "$y_0 = 10$", "$2y_0 = 20$"])
ax.set(xlim=(0, 29), yticks=[-0.1, 0, 0.1], xlabel="mice ($y$)", ylabel="added to oak growth")
show(
    figure,
    "wang-deangelis2012-tent",
    "The tent: what all the mice together add to the oaks' per capita growth rate.",
    "A line rises from zero to a sharp peak at 10 mice, falls to zero at 20, and goes on falling.",
)

# %% [markdown]
# Past $y_0$ the *marginal effect*, of one more mouse, is harmful. Only past $2y_0$ is the *net
# effect*, of all the mice, harmful too.

# %% [markdown] tags=["worksheet"]
# The peak has the height $b_1y_0$. From it we lose $b_1$ for each step away from $y_0$, in either
# direction, and the number of steps is $|y - y_0|$. Adding this to the oaks' own growth completes
# the model:
#
# $$
# \begin{aligned}
# \frac{dx}{dt} &= x\,\big(r_1 - d_1x + \text{tent}\big),\\
# \text{tent} &= b_1y_0 - b_1|y - y_0|.
# \end{aligned}
# $$

# %% [markdown]
# With fewer than $y_0$ mice, $|y - y_0|$ is $y_0 - y$ and the tent is $b_1y$. Each species
# then helps the other, like the primer's two mutualists. With more mice, $|y - y_0|$ is $y - y_0$ and
# the tent is $2b_1y_0 - b_1y$. Each extra mouse then costs oaks, as a classical predator does. These
# are [the two glued halves](evidence/wang_deangelis2012.ipynb#eq-2-3). The authors round the peak
# off very slightly. We keep it sharp, and will say where that matters.

# %% [markdown] tags=["worksheet"]
# | Symbol | Meaning | Value |
# |---|---|---|
# | $r_1$ | intrinsic growth rate of oaks | 0.2 |
# | $d_1$ | competition among oaks | 0.01 |
# | $b_1$ | effect of one mouse on the oaks | 0.01 |
# | $y_0$ | best density of mice | 10 |
# | $d_2$ | competition among mice | 0.01 |
# | $r_2$ | death rate of mice | varies |
# | $b_2$ | food value of an oak | varies |
#
# All seven are positive. Here is the model as you would type it.

# %% tags=["worksheet"]
from mutualism import Model, bifurcations, equilibria

wood = Model.from_text("""
    dx/dt = x*(r1 - d1*x + b1*y0 - b1*abs(y - y0))
    dy/dt = y*(-r2 + b2*x - d2*y)
    r1 = 0.2; d1 = 0.01; b1 = 0.01; y0 = 10; d2 = 0.01; r2 = 0.03; b2 = 0.015
""").with_labels(x="oaks", y="mice")

# %% tags=["remove-cell"]
wood = wood.with_labels(
    r2="death rate of mice",
    b2="food value of an oak",
    d2="competition among mice",
    y0="best density of mice",
)
fast, slow, hungry = (wood.with_parameters(**FIGURES[name]) for name in ("1b", "1c", "2c"))
WINDOW = {"x": (0, 45), "y": (0, 30)}
TALL = WINDOW | {"y": (0, 42)}
CAPACITY = {"carrying capacity": "x = r1/d1"}
ROLE = {"role of the mice": Readout("x - r1/d1", words=("partner", "parasite", "neither"))}


def crossings(model):
    """The equilibria with both species, as (oaks, mice), from the fewest mice to the most."""
    points = (tuple(e.point.round(2).tolist()) for e in equilibria(model).interior)
    return sorted(points, key=lambda point: point[1])


def ends_at(model, start, end):
    return np.allclose(fates(model, [start]).ends, end, atol=0.01)


def woods(cases, **options):
    """A portrait for each title, model and starts, with a dotted line at the carrying capacity."""
    figure, axes = panels(titles=[title for title, _, _ in cases], across=1)
    for ax, (_, model, starts) in zip(axes, cases, strict=True):
        portrait(model, WINDOW, ax, starts=starts, flow=False, **options)
        ax.axvline(20, color=INK, lw=0.9, ls=":")
    return figure


# %% tags=["remove-cell"]
assert all((ours - its).expand() == 0 for ours, its in zip(wood.equations, MODEL.equations))
assert dict(wood.parameters) == FIGURES["1b"]
assert np.allclose(
    [wood.rhs([20, y])[0] / 20 for y in (5, 10, 15, 20, 25)], [0.05, 0.1, 0.05, 0, -0.05]
)
assert [Formulas(**model.exact_parameters).need for model in (fast, slow, hungry)] == [2, 2, 25]

# %% [markdown]
# ### Three kinds of mouse

# %% [markdown] tags=["worksheet"]
# Our three kinds of mouse treat acorns in exactly the same way. They differ only in how fast they
# die and how much they get from an oak.
#
# | Mice | Death rate $r_2$ | Food value $b_2$ | $R^*$ |
# |---|---|---|---|
# | fast breeders | 0.03 | 0.015 | 2 oaks |
# | slow breeders | 0.006 | 0.003 | 2 oaks |
# | hungry mice | 2 | 0.08 | 25 oaks |
#
# We name an interaction by its outcome. The mice are *partners* if the oaks end above their
# carrying capacity of 20, and *parasites* if the oaks end below it.

# %% [markdown]
# In the live figure, the bent line is the oaks' nullcline and the straight one is the mice's. For
# now, see whether the orbit settles left or right of the vertical line at 20 oaks. The number
# beside the role of the mice counts the oaks gained or lost.
#
# :::{admonition} Predict, then move
# :class: tip
# The figure shows the fast breeders, which are parasites. Will the slow breeders be parasites too?
# Can the hungry mice live at all, when they break even at 25 oaks and the wood alone has 20? Choose
# each kind from the menu. Then click in the plane to try other initial conditions, such as 20 oaks
# and 2 mice.
# :::

# %% tags=["hide-input"]
explore(
    fast,
    {"r2": (0, 3), "b2": (0.002, 0.1)},
    TALL,
    presets={
        "Fast breeders become common": FIGURES["1b"],
        "Slow breeders stay scarce": FIGURES["1c"],
        "Hungry mice have two outcomes": FIGURES["2c"],
    },
    start=(30, 10),
    lines=CAPACITY,
    readouts=ROLE,
)

# %% [markdown]
# :::{dropdown} Answer
# The fast breeders hold the oaks down to 17.2. The slow breeders are partners, and raise them to
# 27.7. For both kinds, every initial condition with both species leads to the same equilibrium. The
# hungry mice have two outcomes. From the initial condition shown they keep the wood at 26.7 oaks,
# and live on it. From 20 oaks and 2 mice they die out.
# :::
#
# One behaviour towards acorns has given three different results: the interaction is *context
# dependent*. To see why, we follow the primer's plan: show that growth is bounded, rule out cycles,
# and find the equilibria.
#
# ## No cycles and no unbounded growth
#
# ### Can the wood explode?
#
# In the primer, two species that helped each other strongly grew without limit. Our wood has the
# same positive feedback: more mice plant more oaks, which feed more mice.
#
# :::{admonition} Predict
# :class: tip
# Make the acorns as nourishing as you like. If the wood starts with 20 oaks, what is the most that
# it can ever hold?
# :::
#
# :::{dropdown} Answer
# Thirty. The mice can add at most 0.1 to the oaks' growth rate of 0.2, and the shade of 30 oaks
# cancels both.
# :::

# %% tags=["hide-input"]
unbounded = orbit(COOPERATIVE.with_labels(x="oaks", y="mice"), (5, 2), 40, warn=False)
settled = orbit(fast, (5, 2), 40)
figure, axes = panels(
    titles=["If every mouse helped", "If help turns to harm"], across=1, height=4.6
)
for ax, path in zip(axes, (unbounded, settled), strict=True):
    time_series(path, ax).set(xlim=(0, 40), ylim=(0, 60))
axes[0].axvline(unbounded.times[-1], color=GREY, ls=":", lw=1)
axes[0].get_legend().remove()
show(
    figure,
    "wang-deangelis2012-bounded",
    "Five oaks and two fast breeders, (a) with help that rises for ever and (b) with the tent. The "
    "two woods agree until there are 10 mice. Wood (a) then leaves the top of the picture, and at "
    "the dotted line it reaches infinity.",
    "Two time series. In (a) both densities shoot up before a dotted vertical line. In "
    "(b) they overshoot a little and level off.",
)

# %% [markdown]
# The tent breaks the loop ([the figure](#wang-deangelis2012-bounded)). It is never higher than
# $b_1y_0$, so the oaks' per capita growth rate is never more than $r_1 + b_1y_0 - d_1x$. That is
# negative once the oaks exceed
#
# $$
# X = \frac{r_1 + b_1y_0}{d_1},
# $$
#
# which is 30 in our wood. A limited wood gives limited food, while competition among the mice grows
# with their number. So [the mice are bounded too](evidence/wang_deangelis2012.ipynb#boundedness).
#
#
# ### Can it swing for ever?
#
# Predators and prey are known for their cycles, and our oaks and mice do overshoot. To see whether
# the oscillations can last, use [Dulac's criterion](primer.ipynb#can-they-cycle). Divide both
# equations by $xy$. Their right sides become
#
# $$
# \frac{r_1 - d_1x + \text{tent}}{y}, \qquad \frac{-r_2 + b_2x - d_2y}{x}.
# $$
#
# Differentiate the first with respect to $x$. The tent depends only on the mice, so it drops out
# and leaves $-d_1/y$. Differentiate the second with respect to $y$, which leaves $-d_2/x$. The sum
# of the two is negative wherever both species are present, and so no orbit can close.
#
# :::{prf:theorem} No cycles (the paper's Theorem 3.1)
# :label: wang-deangelis2012-dulac
# :nonumber:
# Whatever the parameters, the model has no periodic orbit.
# :::
#
# [Verdict on Theorem 3.1](evidence/wang_deangelis2012.ipynb#theorem-3.1)
#
# Only intraspecific competition is left in that sum. It damps the oscillations, and the
# shape of the tent plays no part.
#
# Dulac's criterion also forbids a *heteroclinic cycle*, a loop of orbits between equilibria. Nor
# can such a loop run along the axes: there the mice alone only starve, and the oaks alone only move
# towards 20. By the Poincaré-Bendixson theorem, an orbit that can neither escape nor go
# round must approach an equilibrium. So
# [every wood comes to rest](evidence/wang_deangelis2012.ipynb#convergence), and we have only to
# find out where. (The primer states both theorems for smooth models. They also allow the tent's
# peak, where the slope jumps but the growth rate does not.)
#
# ## One line and one corner
#
# **Where do the oaks stand still?** Hold the mice at a fixed number, and let the oaks settle. They
# stop where their per capita growth rate, $0.2 - 0.01x + \text{tent}$, is zero. The tent is $0.01y$
# up to 10 mice, and $0.2 - 0.01y$ beyond. Solving for $x$ gives the oaks' *nullcline*, which
# ecologists also call their *zero-growth isocline*:
#
# $$
# x = \begin{cases} 20 + y & \text{up to 10 mice},\\ 40 - y & \text{beyond}. \end{cases}
# $$
#
# Each of the first 10 mice makes room for one more oak, and each further mouse removes one. This is
# the tent, lying on its side ([the sketch](#wang-deangelis2012-sketch)). Its *lower arm* starts at
# the carrying capacity, and meets its *upper arm* at the *corner*: 30 oaks and 10 mice, or in
# general $(X, y_0)$. To the left of the two arms, *inside the tent*, the oaks increase.
#
# **Where do the mice stand still?** Set their per capita growth rate to zero, and solve for the oaks:
#
# $$
# x = \frac{r_2}{b_2} + \frac{d_2}{b_2}\,y.
# $$
#
# The mice's nullcline is a straight line. It starts at $R^*$ and leans to the
# right, because crowded mice take more oaks to feed. To the right of it the mice increase.

# %% tags=["hide-input"]
sketch = wood.with_parameters(r2=0.92, b2=0.04)
figure, (ax,) = panels(figsize=(4.8, 4.3))
ax.plot([20, 30, 18], [0, 10, 22], color=SPECIES[0])
ax.plot([23, 28.5], [0, 22], color=SPECIES[1])
ax.plot([23, 30], [0, 10], color=INK, lw=1, ls=":", marker="s", ms=4, clip_on=False)
dot = {"marker": "o", "ms": 7.5, "mec": INK, "mew": 1.3, "clip_on": False, "zorder": 5}
for point in equilibria(sketch):
    if point.point[0] > 0:
        ax.plot(*point.point, mfc=INK if point.stable else "white", **dot)
for text, x, y, side, colour in [
    ("oaks alone, $O_1$", 19.8, 1.1, "right", INK),
    ("$R^*$, at $A_2$", 24.4, 0.8, "left", INK),
    ("corner, $A_1$", 30.5, 10, "left", INK),
    ("$P_1$", 23.5, 4.9, "right", INK),
    ("$P_2$", 26.9, 14.1, "left", INK),
    ("lower arm", 21.9, 2.9, "right", SPECIES[0]),
    ("upper arm", 21.3, 17.8, "right", SPECIES[0]),
    ("mice's nullcline", 28.4, 19.5, "left", SPECIES[1]),
    ("inside the tent:\noaks increase", 16, 10.5, "left", SPECIES[0]),
]:
    ax.text(x, y, text, ha=side, va="center", color=colour)
ax.set(xlim=(14, 35), ylim=(0, 22), xlabel="oaks ($x$)", ylabel="mice ($y$)")
ax.set(xticks=[15, 20, 25, 30, 35], yticks=[0, 10, 20])
show(
    figure,
    "wang-deangelis2012-sketch",
    "The oaks' bent nullcline, and the mice's straight one, which here passes above the corner. "
    "Filled dots are sinks and the open dot is a saddle. The dotted line is where the mice's nullcline "
    "would lie if it went exactly through the corner. The empty wood $(0, 0)$ is off to the "
    "left. Redraws the paper's Figure 1a, with our own $r_2 = 0.92$ and $b_2 = 0.04$.",
    "One line rises from the oak axis to a corner and turns back. A steeper line crosses both "
    "of its arms. A dotted line joins the foot of the steeper line to the corner.",
)

# %% [markdown]
# [Verdict on Figure 1a](evidence/wang_deangelis2012.ipynb#fig-1a)
#
# Two equilibria are always there. One is the empty wood. It is a saddle, because a few mice there
# starve but a few oaks multiply. The other is $O_1$, the oaks alone. The species can coexist only
# at an interior equilibrium, where the mice's nullcline crosses an arm. We call this *crossing*
# $P_1$ if it is on the lower arm, and $P_2$ if on the upper.
#
# ### Which crossings are stable?
#
# At a crossing both per capita growth rates are zero. As in the primer, each entry of the Jacobian,
# or *community matrix*, is then a density times the effect of one more oak or one more mouse:
#
# $$
# J = \begin{pmatrix} -d_1x & \pm b_1x\\ b_2y & -d_2y \end{pmatrix}.
# $$
#
# The sign is plus on the lower arm, where one more mouse helps, and minus on the upper arm. The
# trace, $-d_1x - d_2y$, is always negative. So the determinant decides.
#
# - On the upper arm it is $(d_1d_2 + b_1b_2)\,xy$, which is positive. **$P_2$ is always a sink.**
#   Extra mice there cost oaks, and the loss of oaks removes the extra mice.
# - On the lower arm it is $(d_1d_2 - b_1b_2)\,xy$, which can have either sign.
#
# To see what that sign means, add one mouse on the lower arm. It makes room for $b_1/d_1$ more
# oaks, which add $b_1b_2/d_1$ to the growth rate of every mouse. It also takes $d_2$ off that rate
# by competing. The mutualism is *strong* if the food outweighs the competition, $b_1b_2 > d_1d_2$,
# and *weak* if the reverse holds. **$P_1$ is a sink when the mutualism is weak, and a saddle when
# it is strong.** In our wood it is strong when the food value $b_2$ exceeds 0.01.
#
#
# ### Two tests
#
# A straight line can cross the tent once, twice or not at all. Two questions tell us which.
#
# **The invasion test.** Can a few mice multiply among oaks that live alone? Their per capita growth
# rate there is their *invasion growth rate*, $b_2K - r_2$. It is positive when $R^*$ is below the
# carrying capacity, so that their nullcline starts inside the tent.
#
# **The corner test.** Can the mice multiply at the corner, where the wood is at its best? Their per
# capita growth rate there is $b_2X - r_2 - d_2y_0$, and we call it their *corner growth* (the name
# is ours). If it is positive, the corner lies to the right of their nullcline, on the side where mice
# increase. Because the line leans to the right, that is also the side below it. So we say that the
# line *passes above* the corner.
#
# For the fast breeders, the invasion growth rate is $0.015 \times 20 - 0.03 = 0.27$. At the corner
# they have 30 oaks to eat, but 10 mice take 0.1 off their growth, which leaves
# $0.45 - 0.03 - 0.1 = 0.32$.
#
# | Mice | Invasion growth rate | Corner growth | Their nullcline crosses |
# |---|---|---|---|
# | fast breeders | $+0.27$ | $+0.32$ | the upper arm |
# | slow breeders | $+0.054$ | $-0.016$ | the lower arm |
# | hungry mice | $-0.4$ | $+0.3$ | both arms |
#
# To get the last column, lay a ruler on [the sketch](#wang-deangelis2012-sketch). A line that starts
# inside the tent must come out: by the upper arm if it passes above the corner, and by the lower arm
# if it passes below. A line that starts outside and passes above the corner must go in and come out
# again.
#
# The two numbers are linked. On the way from $O_1$ to the corner we add $y_0$ mice, and we have just
# seen what each one brings in food and costs in competition. So
#
# $$
# \begin{aligned}
# &\text{corner growth} = \text{invasion growth rate}\\
# &\qquad + \Big(\frac{b_1b_2}{d_1} - d_2\Big)\,y_0.
# \end{aligned}
# $$
#
# :::{dropdown} The corner test as a comparison of slopes
# The paper compares slopes. The mice's nullcline has the slope
# $k_2 = b_2/d_2$. The dotted line of [the sketch](#wang-deangelis2012-sketch), from $A_2$ to the
# corner $A_1$, has the slope $k_0 = y_0/(X - r_2/b_2)$. Positive corner growth is $k_2 > k_0 > 0$,
# and zero corner growth is $k_2 = k_0$. It is negative if $k_2 < k_0$, and also if $R^*$ is beyond
# $X$, so that $k_0 < 0$.
# :::
#
# The borderline case, an invasion growth rate of zero, is on
# [the next page](wang_deangelis2012_outcomes.ipynb#mice-on-the-edge).

# %% tags=["remove-cell"]
assert unbounded.blew_up and not settled.blew_up
assert crossings(sketch) == [(24, 4), (26.4, 13.6)]
tests = [[m.jacobian([20, 0])[1, 1], m.rhs([30, 10])[1] / 10] for m in (fast, slow, hungry)]
assert np.allclose(tests, [[0.27, 0.32], [0.054, -0.016], [-0.4, 0.3]])
assert crossings(fast) == [(17.2, 22.8)] and crossings(slow) == [(27.71, 7.71)]
assert crossings(hungry) == [(25.71, 5.71), (26.67, 13.33)]
assert ends_at(hungry, (30, 10), (26.67, 13.33)) and ends_at(hungry, (20, 2), (20, 0))
for competition, rest in {0.0135: (20, 20), 0.042: (30, 10), 0.05: (27.71, 7.71)}.items():
    assert crossings(fast.with_parameters(d2=competition)) == [rest]
assert np.allclose([fast.rhs([20, 27])[1], slow.rhs([20, 5.4])[1]], 0)
assert crossings(fast.with_parameters(y0=13.5)) == [(20, 27)]

# %% [markdown]
# ## Mice that can invade: partner or parasite?
#
# Both the fast and the slow breeders break even at 2 oaks, so both spread easily in a wood of 20.
# Why is one a parasite and the other a partner?
#
# :::{admonition} Predict, then move
# :class: tip
# Here are the fast breeders. Make burrows scarce, by raising the competition among mice, and their
# number will fall from 22.8. How far must it fall before they become partners: to 20, or to 10?
# With how many mice will there be most oaks?
# :::

# %% tags=["hide-input"]
explore(fast, {"d2": (0.008, 0.06)}, TALL, start=(20, 2), lines=CAPACITY, readouts=ROLE)

# %% [markdown]
# :::{dropdown} Answer
# They become partners as soon as there are fewer than 20, at $d_2 = 0.0135$. Between 20 and 10
# mice, one mouse fewer would be better still, yet the mice as a whole do good. The oaks peak at 30
# with 10 mice, at $d_2 = 0.042$. After that the sink slides down the lower arm, and the oaks
# lose helpers.
# :::
#
# Let us find both sinks by hand. The fast breeders' nullcline is $x = 2 + \tfrac23y$. Their corner
# growth is positive, so we cross it with the upper arm, $x = 40 - y$. That gives $\tfrac53y = 38$,
# or 22.8 mice and 17.2 oaks. The slow breeders' nullcline is $x = 2 + \tfrac{10}{3}y$. Their corner
# growth is negative, so we cross it with the lower arm, $x = 20 + y$. That gives $\tfrac73y = 18$,
# or 7.7 mice and 27.7 oaks ([the figure](#wang-deangelis2012-fig-1bc)).

# %% tags=["hide-input"]
show(
    woods(
        [
            ("Fast breeders are parasites", fast, [(3, 3), (40, 2)]),
            ("Slow breeders are partners", slow, [(4, 16), (40, 2), (40, 26)]),
        ]
    ),
    "wang-deangelis2012-fig-1bc",
    "Mice that can invade. The sink lies (a) to the left or (b) to the right of the dotted line, "
    "which marks the oaks' carrying capacity. Redraws the paper's Figure 1b and Figure 1c.",
    "Two phase planes. In the first, orbits meet on the upper arm, left of the dotted line. In the "
    "second they meet on the lower arm, to the right of it.",
)

# %% [markdown]
# [Verdict on Figure 1b](evidence/wang_deangelis2012.ipynb#fig-1b)
#
# [Verdict on Figure 1c](evidence/wang_deangelis2012.ipynb#fig-1c)
#
# The same reasoning serves for any mice that can invade.
#
# 1. Their nullcline starts inside the tent, and leaves it once. It leaves by the upper arm if it
#    passes above the corner, and otherwise by the lower arm. So there is exactly one crossing.
# 2. Mice that grow rare begin to increase again, so no wood with mice can end at $O_1$. Every wood
#    comes to rest somewhere, and only the crossing is left.
# 3. The oaks gain if that crossing lies to the right of their carrying capacity $K$. The vertical
#    line $x = K$ runs inside the tent from no mice up to $2y_0$ mice. The mice's nullcline meets it
#    at $(b_2K - r_2)/d_2$ mice. If that is fewer than $2y_0$, the mice's nullcline is still inside
#    the tent there, and must leave it further to the right.
#
# In words, the last step asks how many mice a wood of 20 oaks could feed, and whether the tent is
# still positive with that many. It could feed 27 fast breeders, which is more than $2y_0 = 20$, but
# only 5.4 slow breeders. So the mice are partners when $y_0$ exceeds half the number that could be
# fed. We write this threshold $y_0^*$.
#
# :::{prf:proposition} Mice that can invade always persist (the paper's Proposition 1)
# :label: wang-deangelis2012-proposition-1
# :nonumber:
# Let the invasion growth rate be positive, so that $r_2/b_2 < K$. Start with both species.
#
# (i) If the corner growth is positive, every orbit tends to $P_2$ on the upper arm. The oaks are
# then above their carrying capacity exactly when
#
# $$
# y_0 > y_0^* = \frac{b_2K - r_2}{2d_2}.
# $$
#
# (ii) Otherwise every orbit tends to $P_1$ on the lower arm, where the oaks are always above their
# carrying capacity.
# :::
#
# [Verdict on Proposition 1](evidence/wang_deangelis2012.ipynb#proposition-1)
#
# For the fast breeders the threshold is $27/2 = 13.5$, and our oaks, with $y_0 = 10$, fall short of
# it. The slow breeders are no kinder to acorns. Their food value and death rate are both five times
# smaller, while their competition is the same, and so they stay scarce. That alone makes them
# partners.
#
# ## Mice that must farm their oaks
#
# The hungry mice go further. They break even at 25 oaks, so a few of them starve in a wood of 20. Yet
# we saw a population of them thrive. How?
#
# Their nullcline is $x = 25 + y/8$. It crosses the lower arm, $x = 20 + y$, at 5.7 mice, and the
# upper arm, $x = 40 - y$, at 13.3 mice. The library finds the same two points.

# %%
hungry = wood.with_parameters(r2=2, b2=0.08)
equilibria(hungry)

# %% [markdown]
# Think of the mice as farmers. Three mice keep up a wood of 23 oaks, but it takes over 25 to feed
# them. They decline, the wood declines with them, and it ends at $O_1$. Eight mice keep up 28 oaks,
# and 26 would feed them. They multiply until, on the upper arm, their own appetite stops them. The
# saddle at 5.7 mice is the threshold between the two. This is an *Allee effect*, a decline caused
# by rarity, although no mouse ever helps another directly. The help goes round by way of the oaks.
#
# So the wood has *alternative stable states*. Oaks take time to grow, and the outcome depends on
# the initial density of oaks as well as of mice. The initial conditions that lead to a sink are its
# *basin of attraction*, and the border between the two basins is the saddle's *separatrix*
# ([the figure](#wang-deangelis2012-fig-2cd), panel a).

# %% tags=["hide-input"]
last = wood.with_parameters(**FIGURES["2d"])
show(
    woods(
        [
            ("Hungry mice: two stable states", hungry, [(38, 1.5), (12, 12)]),
            ("Hungrier still: the crossings merge", last, [(38, 1.5), (38, 7)]),
        ],
        shade=True,
    ),
    "wang-deangelis2012-fig-2cd",
    "Mice that cannot invade, with death rates of (a) 2 and (b) 2.3. In (a) both species persist "
    "from inside the dashed separatrix, and only the oaks from outside. In (b) our sharp corner "
    "loses the mice on both sides. Redraws the paper's Figure 2c and Figure 2d.",
    "In the first plane a dashed curve through a saddle encloses the basin of a sink. In the "
    "second the two points have merged at the corner and the whole plane has one shade.",
)

# %% [markdown]
# [Verdict on Figure 2c](evidence/wang_deangelis2012.ipynb#fig-2c)
#
# [Verdict on Figure 2d](evidence/wang_deangelis2012.ipynb#fig-2d)
#
# Here is the argument for any mice that cannot invade.
#
# 1. A few mice decline among oaks that live alone, so $O_1$ is a sink. Losing the mice is always
#    one possible outcome.
# 2. Their nullcline starts outside the tent. If it passes above the corner, it must enter by the
#    lower arm and leave by the upper, which makes two crossings. If it passes below, it misses the
#    tent.
# 3. A negative invasion growth rate can turn into a positive corner growth only if each added mouse
#    brings more food than competition. So with two crossings the mutualism is strong, and $P_1$ is
#    a saddle. $P_2$ is a sink, as always.
# 4. Every point of the mice's nullcline has more oaks than $R^*$, which is itself above
#    the carrying capacity. So wherever these mice persist, the oaks gain.
#
# :::{prf:proposition} Mice that cannot invade may persist (the paper's Proposition 3)
# :label: wang-deangelis2012-proposition-3
# :nonumber:
# Let the invasion growth rate be negative, so that $r_2/b_2 > K$. Start with both species.
#
# (i) If the corner growth is positive, $P_1$ is a saddle. Orbits on one side of its separatrix tend
# to $P_2$, where the oaks are above their carrying capacity. Those on the other side tend to $O_1$.
#
# (ii) If it is zero, $P_1$ and $P_2$ have merged. With the corner rounded, so that the two
# nullclines just touch, the merged point attracts the orbits on one side of its separatrix, and the
# oaks gain there. Those on the other side tend to $O_1$.
#
# (iii) If it is negative, every orbit tends to $O_1$.
# :::
#
# [Verdict on Proposition 3](evidence/wang_deangelis2012.ipynb#proposition-3)
#
# Only clause (ii) depends on the rounding. With [our sharp
# corner](evidence/wang_deangelis2012.ipynb#sharp-corner), $P_2$ is still a focus when it merges in
# panel (b), so orbits spiral past it and down to $O_1$.
#
# ### The collapse
#
# Suppose that owls move into the wood, and the death rate of the hungry mice creeps up.
#
# :::{admonition} Predict, then move
# :class: tip
# Raise the death rate of mice slowly from 2. How many mice will be left just before they are lost?
# Will the oaks rise or fall meanwhile? When the mice have gone, put the death rate back to 2 and
# click at 20 oaks and 2 mice. How low must the death rate go before these newcomers succeed?
# :::

# %% tags=["hide-input"]
explore(
    hungry,
    {"r2": (1.2, 2.6), "y0": (0, 15)},
    WINDOW,
    start=(30, 10),
    lines=CAPACITY,
    readouts={
        "invasion growth rate": "b2*r1/d1 - r2",
        "corner growth": "b2*(r1 + b1*y0)/d1 - r2 - d2*y0",
    },
)

# %% [markdown]
# :::{dropdown} Answer
# They vanish all at once. Just below a death rate of 2.3 there are still 10 mice, and the oaks have
# *risen* to nearly 30. Just above it the corner growth is negative, the mice die out, and the oaks
# fall to 20. The two newcomers fail until the death rate is just under 1.7. For the very
# smallest release to succeed it must fall to 1.6, where the invasion growth rate reaches zero.
# :::
#
# A bifurcation diagram follows the equilibria as the death rate changes
# ([the diagram](#wang-deangelis2012-diagram)).

# %%
branches = bifurcations(hungry, "r2", (1.2, 2.6))
branches

# %% tags=["hide-input"]
figure, axes = panels(titles=["The mice collapse", "The oaks do best just before"], across=1)
diagram(branches, "y", axes[0])
diagram(branches, "x", axes[1]).set_ylim(16, 32)
for ax, top, bottom in ((axes[0], 9, 0.7), (axes[1], 29.2, 20.5)):
    ax.annotate("", (2.3, bottom), (2.3, top), arrowprops={"arrowstyle": "->", "color": INK})
show(
    figure,
    "wang-deangelis2012-diagram",
    "The equilibria of the hungry mice, against their death rate. Between 1.6 and 2.3 there are two "
    "sinks, with the saddle (dashed) between them. The arrows show the collapse.",
    "Two diagrams. In each a solid branch and a dashed branch meet in a sharp point at a death "
    "rate of 2.3, from which an arrow drops to the horizontal branch without mice.",
)

# %% [markdown]
# At the death rate 1.6 is a *transcritical bifurcation*. Beyond this *invasion threshold*, a few
# mice can no longer start a population. An established population persists. It thins steadily,
# which brings it closer to the best density, so the wood improves. But the saddle is climbing to
# meet it, and at 2.3 the two meet at the corner and vanish. This is a *saddle-node bifurcation*, or
# fold (printed as "corner"), and the wood's *tipping point*. Undoing the last small change will not
# bring the mice back, which is *hysteresis*.
#
# Could a forester see it coming? Near a smooth saddle-node bifurcation one eigenvalue approaches
# zero, so recovery from small setbacks takes ever longer. A sharp corner gives no such *critical
# slowing down*. The trace of our Jacobian is $-0.01\,(x + y)$, and $x + y = 40$ all along the upper
# arm. The sink is a focus, so the real part of its eigenvalues is half the trace. That is $-0.2$
# right up to the end, and small oscillations die away as fast as ever. What shrinks is the size of
# the setback that the mice can survive.

# %% tags=["remove-cell"]
assert np.allclose([hungry.rhs([23, 3])[0], hungry.rhs([28, 8])[0], hungry.rhs([26, 8])[1]], 0)
assert ends_at(hungry, (23, 3), (20, 0)) and ends_at(hungry, (28, 8), (26.67, 13.33))
assert np.allclose([point.value for point in branches.points], [1.6, 2.3])
assert ends_at(hungry.with_parameters(r2=1.7), (20, 2), (20, 0))
assert ends_at(hungry.with_parameters(r2=1.67), (20, 2), (23, 17))
assert crossings(last) == [(30, 10)]
assert np.allclose(orbit(last, (30, 11), 100).end, (20, 0), atol=0.01)
for rate in (1.6, 2, 2.29):
    sink = max(equilibria(hungry.with_parameters(r2=rate)).sinks, key=lambda e: e.point[1])
    assert sink.kind == "stable focus" and np.allclose(np.real(sink.eigenvalues), -0.2)

# %% [markdown]
#
# ### More is not always safer
#
# The hungry mice die out from low initial densities. Are high ones always safe?
#
# :::{admonition} Predict
# :class: tip
# From 30 oaks and 30 hungry mice, the two species settle together. Now double both. Work out the two
# per capita growth rates there. Which species is in trouble first, and which in the end?
# :::
#
# :::{dropdown} Answer
# The rates are $-0.8$ for the oaks and $2.2$ for the mice, so the oaks suffer first. Yet it is the
# mice that die out. [The figure](#wang-deangelis2012-basins) shows how.
# :::

# %% tags=["hide-input"]
figure, axes = panels(titles=["The basin of coexistence", "Boom and bust"], across=1, height=6.8)
far = {"x": (0, 90), "y": (0, 120)}
portrait(hungry, far, axes[0], starts=[(60, 60)], shade=True, flow=False)
axes[0].axvline(20, color=INK, lw=0.9, ls=":")
bust = orbit(hungry, (60, 60), 15)
time_series(bust, axes[1])
show(
    figure,
    "wang-deangelis2012-basins",
    "The hungry mice, seen from further off. (a) The mice persist only from inside the arch. The "
    "orbit from 60 oaks and 60 mice passes over it. The dotted line is the carrying capacity. (b) "
    "The same orbit in time.",
    "An arch-shaped basin, and an orbit that passes over it to the oak axis. In the time series "
    "the mice shoot up and crash, while the oaks dip and recover to 20.",
)

# %% [markdown]
# Sixty oaks feed a plague of mice. The plague eats the wood down to well below $R^*$, and then
# starves. By the time that the oaks recover, too few mice are left to farm them. The separatrix
# curls round the sink, so [large initial
# densities](evidence/wang_deangelis2012.ipynb#high-densities) give coexistence only on the sink's
# side of it.

# %% tags=["remove-cell"]
assert ends_at(hungry, (30, 30), (26.67, 13.33)) and ends_at(hungry, (60, 60), (20, 0))
assert np.allclose(hungry.rhs([60, 60]) / 60, [-0.8, 2.2])
assert bust.states[:, 0].min() < 20 and bust.states[:, 1].max() > 60


# %% [markdown]
# ## What to take away
#
# - One bend in one nullcline joins mutualism to predation, and removes the unbounded growth of the
#   first.
# - Two tests settle who can live in the wood: whether a few mice can multiply among oaks that live
#   alone, and whether they can multiply at the corner.
# - Help lets mice live where the oaks alone could not feed them. The wood then has alternative
#   stable states: the mice can be lost without warning, and are hard to bring back.
# - Partner and parasite are outcomes. The same mouse is one or the other, according to how common it
#   becomes.
#
# [The next page](wang_deangelis2012_outcomes.ipynb) maps the outcomes over two parameters. You can
# also go straight to [the next chapter](wang_wu2011.ipynb), in which both species have a tent.
#
# In [the lab](labs/wang_deangelis2012.ipynb) you draw the wood's orbits and nullclines yourself, in Python.
#
# ## Exercises
#
# Unless an exercise says otherwise, the wood is ours: $r_1 = 0.2$, $y_0 = 10$ and
# $b_1 = d_1 = d_2 = 0.01$.

# %% [markdown]
# :::{exercise} The collapse
# :label: wang-deangelis2012-ex-1
# Owls have raised the death rate of the hungry mice ($b_2 = 0.08$) to $r_2 = 2.1$. The wood is also
# running out of places to hide acorns, so the best density $y_0$ is falling from 10. At what $y_0$
# does coexistence end? How many mice and oaks are there just before the end? Work it out, and then
# check it [in the playground](playground.md "oaks-and-mice: r2 = 2.1"). Watch the filled dot on the
# upper arm, because the orbit may leave its basin sooner.
# :::

# %% [markdown]
# :::{solution-start} wang-deangelis2012-ex-1
# :class: dropdown
# :::
#
# The corner has $X = 20 + y_0$ oaks, so the corner growth is $0.08\,(20 + y_0) - 2.1 - 0.01y_0$, or
# $0.07y_0 - 0.5$. It reaches zero at $y_0 = 50/7 \approx 7.1$. The sink meets
# the saddle at the corner, so the last wood has 7.1 mice and 27.1 oaks.

# %%
with_owls = hungry.with_parameters(r2=2.1)
bifurcations(with_owls, "y0", (1, 12))

# %% tags=["remove-cell"]
(end,) = bifurcations(with_owls, "y0", (1, 12)).points
assert np.allclose([end.value, *end.point], [50 / 7, 190 / 7, 50 / 7])

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} The best predator
# :label: wang-deangelis2012-ex-2
# You manage a wood with fast breeders ($r_2 = 0.03$, $b_2 = 0.015$), and can raise their death rate
# by trapping. Which death rate gives the most oaks? What happens if you trap a little harder than
# that? Would trapping pay in a wood with slow breeders ($r_2 = 0.006$, $b_2 = 0.003$)?
# [Try it](playground.md "oaks-and-mice: r2 = 0.03; b2 = 0.015").
# :::

# %% [markdown]
# :::{solution-start} wang-deangelis2012-ex-2
# :class: dropdown
# :::
#
# The oaks do best at the corner, with 30 oaks and 10 mice. The mice rest there when their corner
# growth is zero, so $r_2 = 30 \times 0.015 - 10 \times 0.01 = 0.35$.
#
# At that death rate their invasion growth rate is $0.3 - 0.35$, which is negative. Trap a little
# harder and the corner growth is negative too. By the paper's Proposition 3(iii) the mice die out,
# and the oaks fall from 30 to 20. The best yield lies on the very edge of collapse, so a wise
# manager stops short of it. Below a death rate of 0.3 the mice can always recover.
#
# The slow breeders already rest on the lower arm, where every mouse is a help. Trapping them can only
# cost oaks.

# %% tags=["remove-cell"]
assert crossings(fast.with_parameters(r2=0.35)) == [(30, 10)]
assert crossings(fast.with_parameters(r2=0.351)) == []
(recovers,) = equilibria(fast.with_parameters(r2=0.299)).sinks
assert recovers.point[0] > 20 and recovers.point[1] > 0
assert crossings(slow.with_parameters(r2=0.01))[0][0] < crossings(slow)[0][0]

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} A reintroduction
# :label: wang-deangelis2012-ex-4
# The hungry mice have died out, and the wood is back at 20 oaks. You may release mice once, as many
# as you like. Predict how many it takes, and then
# [try it in the playground](playground.md "oaks-and-mice: r2 = 2; b2 = 0.08"). What else could you
# do?
# :::

# %% [markdown]
# :::{solution-start} wang-deangelis2012-ex-4
# :class: dropdown
# :::
#
# No release works. The basin of coexistence in [the figure](#wang-deangelis2012-basins) never
# reaches the line of 20 oaks. A small release starves before its acorns have grown, and a release
# of more than 20 mice begins by harming the wood.
#
# You could plant oaks first, so as to start inside that basin. For example, 25 oaks and 15 mice
# succeed. Or you could protect the mice until they are established, holding their death rate below
# the invasion threshold of 1.6, and then withdraw the protection slowly.

# %% tags=["remove-cell"]
releases = [(20, number) for number in np.geomspace(1, 1e3, 30)]
assert np.allclose(fates(hungry, releases).ends, (20, 0))
parts = separatrices(hungry, {"x": (0, 90), "y": (1, 150)})
assert min(part.points[:, 0].min() for part in parts if part.kind == "stable") > 20
assert ends_at(hungry, (25, 15), (26.67, 13.33))

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# ### Problems for assessment
#
# Only a hint is printed.
#
# ::::{exercise} Feeding the mice
# :label: wang-deangelis2012-problem-1
# The mice in a reserve have $b_2 = 0.05$ and $r_2 = 1.5$, and every attempt to establish them has
# failed. The manager offers to put out grain, which would lower their death rate to any positive
# value that you choose.
#
# 1. Explain the failures.
# 2. Find the ranges of $r_2$ in which the mice are always lost, are partners from some initial
#    conditions, are partners from all, and are parasites.
# 3. Sketch the oaks at equilibrium against $r_2$, marking the sinks and the saddle.
# 4. The manager wants as many oaks as possible, and mice that will recover from any bad winter that
#    leaves a few alive. Recommend a death rate, and say how many oaks this safety costs.
#
# [Check in the playground](playground.md "oaks-and-mice: r2 = 1.5; b2 = 0.05").
#
# :::{dropdown} Hint
# Each border is a death rate at which the mice's nullcline goes through a special point of the oaks'
# nullcline. There are three such points, and two of them have 20 oaks.
# :::
# ::::
#
# ## Further reading
#
# - [Vander Wall (2010)](bibliography.md#vander_wall2010) reviews how the size, shell, chemistry and
#   timing of a nut crop lead animals to bury seeds and leave some buried. In our terms, the tree
#   has a say in the shape of the tent.
# - [Stewart and others (2006)](bibliography.md#stewart2006) kept elk at two densities, and fenced
#   them out of some plots. In productive forest, plant growth rose and then fell as grazing
#   increased, much like our tent. In dry forest and grassland it did not.
# - [Holland and DeAngelis (2009)](bibliography.md#holland_deangelis2009) model pairs in which one
#   species, or each, uses the other as a resource. Every pair of signs turns up as the parameters
#   change.
