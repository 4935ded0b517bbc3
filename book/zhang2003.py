# %% [markdown]
# # Eleven ways to meet
#
# A little clover feeds the grass with nitrogen, and a lot shades it out. Many competitors are like
# this. In the Lotka-Volterra model, though, a neighbour either always helps or always harms.
#
# What changes if a competitor helps while it is scarce, and harms once it is common? Zhibin Zhang
# answered by bending that model's two straight nullclines into parabolas, and looking at every way
# in which they can cross [(Zhang, 2003)](bibliography.md#zhang2003).
#
# We shall follow the argument through a meadow of grass and clover ([the
# drawing](#zhang2003-organisms)). Bacteria in the clover's roots take nitrogen from the air, and
# some of it reaches the grass. In return, let us suppose, a thin stand of grass shelters the clover
# from wind and frost. Plant ecologists call such help *facilitation*. But both want the same light,
# and a thick stand of either overshadows the other.

# %% tags=["remove-cell"]
import numpy as np
import sympy

from mutualism import explore, orbit, portrait
from mutualism.analysis.symbolic import divergence, jacobian
from mutualism.display import Readout, interactions, panels, show
from mutualism.display.style import GREY, INK, SPECIES, YELLOW
from mutualism.papers import zhang2003 as paper
from mutualism.papers.zhang2003 import COMPETITION, FIGURES, MODEL, parabolas

PLANTS = {"N1": "grass", "N2": "clover"}
PEAKS = {"c1": "peak capacity of grass", "c2": "peak capacity of clover"}
AXES = {"xlabel": "grass ($N_1$)", "ylabel": "clover ($N_2$)"}


def square(high, low=0):
    return {"N1": (low, high), "N2": (low, high)}


def sown(values, model=MODEL):
    return model.with_parameters(**values).with_labels(**PLANTS)


def planes(titles):
    """Phase planes, two to a row, narrow enough to be read on a phone."""
    size = (4.5, 1.1 + 2.1 * (len(titles) // 2))
    figure, axes = panels(titles=titles, across=2, figsize=size, sharex=True, sharey=True)
    for ax in axes:
        ax.set_title(ax.get_title(loc="left"), size=10)
    return figure, axes


def draw(ax, model, high, low=0, **options):
    portrait(model, square(high, low), ax, flow=False, **options)
    ax.locator_params(nbins=5)
    ax.label_outer()


def survivors(model):
    """Who is present at each sink."""
    names = {(0, 0): "neither", (1, 0): "grass", (0, 1): "clover", (1, 1): "both"}
    return sorted(names[tuple(e.point > 0)] for e in equilibria(model).sinks)


def crossings(model):
    """Whether each crossing is stable, by its exact position."""
    return {e.exact: e.stable for e in equilibria(model).interior}


def kinds(model):
    """The kind of each crossing, from its two slopes."""
    places = (e.point if e.exact is None else e.exact for e in equilibria(model).interior)
    return [paper.kind(*paper.slopes(model.exact_parameters, place)) for place in places]


def same(first, second):
    return sympy.expand(first - second) == 0


# %% tags=["hide-input"]
ax = interactions(
    {"grass": "grass", "clover": "clover"},
    [
        ("clover", "grass", "help", "a little gives nitrogen"),
        ("clover", "grass", "harm", "a lot casts shade"),
        ("grass", "clover", "help", "a little gives shelter"),
        ("grass", "clover", "harm", "a lot casts shade"),
        ("grass", "grass", "harm", "competition"),
        ("clover", "clover", "harm", "competition"),
    ],
)
show(
    ax.figure,
    "zhang2003-organisms",
    "Who does what to whom. Each plant helps the other while it is scarce, harms it when it is "
    "common, and always competes with its own kind.",
    "A tuft of grass and a clover plant, joined by an arrow for help and a barred line for harm in "
    "each direction. Each has a loop marked competition.",
)

# %% [markdown]
# You need [the primer](primer.ipynb), as far as Dulac's criterion. You will learn to tell
# from two slopes whether such a meadow will last, and in what sense help lets competitors coexist.
#
# :::{note}
# The meadow is only an illustration. Zhang gives no parameter values, so every number here is ours,
# and every redrawn figure is a reconstruction from the paper's text.
# :::
#
# ## The model, a term at a time
#
# Begin with grass alone, at density $N_1$. It grows logistically, towards its *carrying capacity*
# $K_1$, the density that it reaches with no neighbour:
#
# $$
# \frac{dN_1}{dt} = R_1N_1\,(K_1 - N_1).
# $$
#
# The rate $R_1 > 0$ sets the pace of *intraspecific competition*, the crowding of grass by grass.
# The intrinsic growth rate is $R_1K_1$.
#
# Now add clover, at density $N_2$, and let it change that capacity. Imagine a row of plots. In each
# we hold the clover at a fixed density, by weeding and replanting, and wait for the grass to
# settle. We might find this.
#
# | Clover is held at | 0 | 1 | 2 | 3 | 4 |
# |---|---|---|---|---|---|
# | Grass settles at | 1.5 | 3 | 3.5 | 3 | 1.5 |
#
# The first unit of clover doubles the grass. The second adds a little more. After that the shade
# costs more than the nitrogen brings. The simplest curve that rises and then falls is a parabola,
# and these five plots lie on one:
#
# $$
# \text{capacity of grass} = 3.5 - \tfrac12(N_2 - 2)^2.
# $$
#
# At best the grass reaches 3.5, when the clover is at 2. Too
# little clover or too much is a loss, and the $\tfrac12$ says how heavy a loss. The clover has
# three such numbers too.

# %% [markdown] tags=["worksheet"]
# Each plant has an *effective carrying
# capacity* $p_i$, or capacity for short, which is a parabola in the density of the *other*:
#
# $$
# \begin{aligned}
# p_1(N_2) &= c_1 - a_1(N_2 - b_1)^2,\\
# p_2(N_1) &= c_2 - a_2(N_1 - b_2)^2.
# \end{aligned}
# $$
#
# | Letter | Meaning | Grass | Clover |
# |---|---|---|---|
# | $c_i > 0$ | *peak capacity*: the plant's highest sustainable density | 3.5 | 2 |
# | $b_i$ | *best density* of its neighbour | 2 | 1 |
# | $a_i > 0$ | *sensitivity* to a neighbour that is scarcer or commoner than that | 1/2 | 1/4 |
#
# The three names are ours. Take care: the grass's $b_1$ is a density of *clover*, and $a_i$ is not
# the primer's interaction coefficient.
#
# Put $p_i$ in the place of $K_i$, and we have the paper's equations (9) and (10):
#
# $$
# \begin{aligned}
# \frac{dN_1}{dt} &= R_1 N_1\big(p_1(N_2) - N_1\big),\\
# \frac{dN_2}{dt} &= R_2 N_2\big(p_2(N_1) - N_2\big).
# \end{aligned}
# $$ (zhang2003-eq-model)
#
# We take $R_1 = R_2 = 1$ unless we say otherwise. A capacity can be negative, which just means that
# the plant dies back however rare it is. To recover $K_i$, set the neighbour to zero:
#
# $$
# K_i = c_i - a_ib_i^2.
# $$
#
# That is $3.5 - \tfrac12 \times 2^2 = 1.5$ for our grass, as in the first plot, and 1.75 for our
# clover. A plant with $K_i \le 0$ is *obligate*: it cannot live without the other. Here are our
# meadow's four equilibria.

# %%
from mutualism import Model, equilibria

# %% tags=["worksheet"]
meadow = Model.from_text("""
    dN1/dt = N1*(c1 - N1 - a1*(N2 - b1)^2)
    dN2/dt = N2*(c2 - N2 - a2*(N1 - b2)^2)
    a1 = 1/2; b1 = 2; c1 = 7/2; a2 = 1/4; b2 = 1; c2 = 2
""").with_labels(N1="grass", N2="clover")
equilibria(meadow)

# %% tags=["remove-cell"]
N1, N2 = MODEL.symbols
R1, R2, a1, a2, b1, b2, c1, c2 = MODEL.symbols_named("R1 R2 a1 a2 b1 b2 c1 c2")
p1, p2 = c1 - a1 * (N2 - b1) ** 2, c2 - a2 * (N1 - b2) ** 2
s1, s2 = p1.diff(N2), p2.diff(N1)
assert all(map(same, MODEL.equations, [R1 * N1 * (p1 - N1), R2 * N2 * (p2 - N2)]))
assert all(map(same, meadow.substituted, sown(meadow.exact_parameters).substituted))
assert [meadow.rhs((1, clover))[0] + 1 for clover in range(5)] == [1.5, 3, 3.5, 3, 1.5]
assert {e.exact for e in equilibria(meadow)} == {(0, 0), (1.5, 0), (0, 1.75), (3, 1)}
assert crossings(meadow) == {(3, 1): True}
assert paper.slopes(meadow.parameters, (3, 1)) == (1, -1)

# %% [markdown]
# The only sink has grass at 3 and clover at 1. You can check it by hand: clover at 1 gives the
# grass a capacity of 3, and grass at 3 gives the clover $2 - \tfrac14(3 - 1)^2 = 1$. Each plant is
# exactly at the capacity that the other allows it.
#
# ### One curve, three roles

# %% [markdown] tags=["worksheet"]
# Grass neither grows nor declines where $N_1 = p_1(N_2)$. So that parabola is its *nullcline*, or
# *zero-growth isocline*, along with the axis on which there is no grass. We plot grass across and
# clover upwards, so the grass's parabola lies on its side ([the figure](#zhang2003-parabolas)).
# Where the two meet with both plants present is an *interior equilibrium*. Our short word for it is
# a *crossing*.

# %% tags=["hide-input"]
figure, (top, bottom) = panels(
    titles=["What clover does to grass", "What grass does to clover"], across=1
)
other = np.linspace(0, 5, 200)
top.plot(3.5 - (other - 2) ** 2 / 2, other, color=SPECIES[0])
top.plot([0, 3.5, 3.5], [2, 2, 0], color=GREY, ls=":", lw=1)
top.set_xticks([0, 1.5, 3.5], ["0", "carrying capacity\n$K_1 = 1.5$", "peak\n$c_1 = 3.5$"])
top.set_yticks([0, 2, 4], ["0", "$b_1 = 2$", "4"])
top.set(xlim=(0, 5.2), ylim=(0, 5), **AXES)
bottom.plot(other, 2 - (other - 1) ** 2 / 4, color=SPECIES[1])
bottom.plot([0, 1, 1], [2, 2, 0], color=GREY, ls=":", lw=1)
bottom.set_xticks([0, 1, 2, 3, 4], ["0", "$b_2 = 1$", "2", "3", "4"])
bottom.set_yticks([0, 1, 1.75, 2], ["0", "1", "$K_2 = 1.75$", "$c_2 = 2$"])
bottom.set(xlim=(0, 4.2), ylim=(0, 2.4), **AXES)
for ax, places in (
    (top, [(1.45, 0.9), (3.6, 1.9), (2.6, 3.6)]),
    (bottom, [(0.08, 1.5), (0.55, 2.1), (2.8, 1.3)]),
):
    for place, words in zip(places, ["helps (+)", "no effect (0)", "harms ($-$)"], strict=True):
        ax.text(*place, words)
show(
    figure,
    "zhang2003-parabolas",
    "The nullclines of (a) the grass and (b) the clover, marked with what a little more of the "
    "neighbour would do. Redraws Figure 3a and Figure 3b of the paper.",
    "A parabola that bulges to the right and a parabola that bulges upwards, each marked helps on "
    "its rising part, no effect at its tip and harms on its falling part.",
)

# %% [markdown]
# [Verdict](evidence/zhang2003.ipynb#fig-3)

# %% [markdown] tags=["worksheet"]
# More of a neighbour may help, do nothing or harm. One number says which: the *slope*, or
# *interaction strength*, which is the change in a plant's capacity for each small addition of its
# neighbour. Differentiating the two parabolas gives
#
# $$
# \begin{aligned}
# s_1 &= 2a_1(b_1 - N_2) &&\text{(clover on grass)},\\
# s_2 &= 2a_2(b_2 - N_1) &&\text{(grass on clover)}.
# \end{aligned}
# $$

# %% [markdown]
# A slope is positive while the neighbour is below its best density, and negative above. (If
# $b_i \le 0$ the neighbour is always above it, and never helps.) At our meadow's crossing the
# clover is at 1, below the 2 that suits the grass, and
# $s_1 = 2 \times \tfrac12 \times (2 - 1) = +1$. The grass is at 3, above the 1 that suits the
# clover, and $s_2 = 2 \times \tfrac14 \times (1 - 3) = -1$. More clover would help the grass, and
# more grass would harm the clover.
#
# The grass's parabola lies on its side, so read its slope sideways too: $s_1$ is how far the blue
# curve moves to the right for each step up. At the tip, where the curve is vertical, $s_1$ is
# zero.
#
# ## Will the meadow last?
#
# Undisturbed, a mixture stays at a crossing. Does it recover from a push?
#
# ### An echo
#
# :::{admonition} Predict, then move
# :class: tip
# A farmer spreads a fertiliser that only the grass can use. It raises the peak capacity of grass
# from 3.5 to 4.5, and so adds 1 to the grass's capacity at every density of clover. The grass now
# stands at 3. Will it settle at 4, above 4 or below 4? What will still more fertiliser do to the
# clover?
# :::

# %% tags=["hide-input"]
explore(
    meadow.with_labels(**PEAKS),
    {"c1": (2, 7)},
    {"N1": (0, 6), "N2": (0, 4)},
    start=(1, 0.5),
    lines={"carrying capacity of grass": "N1 = c1 - a1*b1^2"},
    readouts={"invasion growth rate of clover": Readout(invader="N2")},
)

# %% tags=["remove-cell"]
(fertilised,) = equilibria(meadow.with_parameters(c1=4.5)).sinks
assert fertilised.point.round(2).tolist() == [3.42, 0.53]
assert [survivors(meadow.with_parameters(c1=c)) for c in (5.82, 5.83)] == [["both"], ["grass"]]

# %% [markdown]
# :::{dropdown} What happens
# The grass settles well below 4, at 3.42. The extra grass shades the clover, which falls from 1 to
# 0.53, and so the grass loses much of its free nitrogen. When the peak capacity passes 5.83, the
# clover's invasion growth rate turns negative. It can no longer increase when rare, and is lost.
# :::
#
# A change in the grass came back to the grass, by way of the clover. This is a *feedback loop*, and
# its strength is the *loop gain*, for which our own word is *echo*.

# %% [markdown] tags=["worksheet"]
# Hold the grass 0.1 above the crossing. The clover's capacity changes by
# $s_2$ times as much, or by about $-0.1$, and the clover follows. That changes the grass's capacity
# by $s_1$ times as much again, which is $-0.1$ too. In general a small push comes back multiplied
# by
#
# $$
# \text{the echo} = s_1s_2.
# $$

# %% [markdown]
# In our meadow the echo is $-1$, so it opposes the push. That is why the fertiliser did less than
# the farmer hoped.
#
# A positive echo adds to the push, but it need not upset the meadow. If it were $+\tfrac12$, the
# grass that we had raised by 0.1 would find its capacity raised by only 0.05. It would be above its
# capacity, and would still fall back when we let go. But if the echo were 2, its capacity would be
# up by 0.2. The grass would grow further, and the disturbance would feed itself.
#
# :::{admonition} Predict, then move
# :class: tip
# In this new meadow the parabolas are bent only gently. They always cross at $(2, 2)$, and the
# sliders set the two slopes there. Grass harms clover strongly, with $s_2 = -2$. Make the clover
# more harmful too, by lowering $s_1$. At what value will the filled dot at $(2, 2)$ become an open
# one? Can you get the same result by making the clover very *helpful*?
# :::

# %% tags=["hide-input"]
NAMES = {
    "C1": "Weak competition",
    "C2": "Strong competition",
    "C3": "Weak mutualism",
    "C4": "Strong mutualism",
    "+-": "Grass exploits clover",
    "-+": "Clover exploits grass",
    "+0": "Only grass is helped",
    "0+": "Only clover is helped",
    "-0": "Only grass is harmed",
    "0-": "Only clover is harmed",
    "00": "Neither is affected",
}
tilted = Model.from_text("""
    dN1/dt = N1*(2 - N1 + s1*(N2 - 2) - (N2 - 2)^2/20)
    dN2/dt = N2*(2 - N2 + s2*(N1 - 2) - (N1 - 2)^2/20)
    s1 = -1/4; s2 = -2
""").with_labels(**PLANTS, s1="effect of clover on grass", s2="effect of grass on clover")
explore(
    tilted,
    {"s1": (-2.5, 2.5), "s2": (-2.5, 2.5)},
    square(5),
    presets={NAMES[k]: {"s1": s[0], "s2": s[1]} for k, s in paper.KINDS.items()},
    start=(2.3, 1.8),
    readouts={"echo at (2, 2)": "s1*s2"},
)

# %% [markdown]
# :::{dropdown} What happens
# The crossing becomes a saddle as $s_1$ passes $-0.5$, which is where the echo passes 1. Past that
# point a little extra grass removes so much clover that the grass gains more still. Helpful clover
# cannot do this: with $s_1$ positive and $s_2$ negative the echo is negative, and the orbit spirals
# in.
# :::
#
# The story of the echo lets the plants take turns, when really they change together. The Jacobian,
# which ecologists call the *community matrix*, makes it exact. Differentiate the grass's equation,
# $R_1N_1(p_1 - N_1)$, by the product rule. At a crossing the bracket is zero, so only the
# derivatives of the bracket remain: $-1$ with respect to grass, and $s_1$ with respect to clover.
# Each is multiplied by $R_1N_1$. The clover's equation gives the second row in the same way:
#
# $$
# J = \begin{pmatrix} -R_1N_1 & R_1N_1s_1\\ R_2N_2s_2 & -R_2N_2\end{pmatrix}.
# $$
#
# The trace, $-R_1N_1 - R_2N_2$, is always negative. So the determinant decides, and it is
#
# $$
# R_1R_2N_1N_2\,(1 - s_1s_2).
# $$
#
# Everything in front of the bracket is positive. A positive determinant makes a sink and a negative
# one a saddle, which proves the rule.
#
# :::{prf:theorem} The echo decides (the rule behind the paper's Figure 4)
# :label: zhang2003-slopes
# :nonumber:
# A crossing is a sink if $s_1s_2 < 1$, and a saddle if $s_1s_2 > 1$, whatever the rates $R_1$ and
# $R_2$.
# :::
#
# [Verdict](evidence/zhang2003.ipynb#fig-4)
#
# So two measurements tell a botanist whether a mixture will recover from a small disturbance.
#
# Two other outcomes can be ruled out. Growth cannot be unbounded, because a plant above its peak
# capacity always declines. Nor can the meadow cycle. Divide both equations by $N_1N_2$, as in the
# primer. The grass's becomes $R_1(p_1 - N_1)/N_2$, and since $p_1$ depends only on the clover, its
# derivative with respect to grass is $-R_1/N_2$. The clover's gives $-R_2/N_1$ in the same way. The
# sum of these is the divergence. It is negative wherever both plants are present, so by Dulac's
# criterion there is no closed orbit. From every *initial condition*, that is, however we sow it,
# the meadow comes to rest.

# %% tags=["remove-cell"]
J = jacobian(MODEL).subs(sympy.solve([p1 - N1, p2 - N2], [c1, c2]))
assert all(map(same, J, [-R1 * N1, R1 * N1 * s1, R2 * N2 * s2, -R2 * N2]))
assert same(J.det(), R1 * R2 * N1 * N2 * (1 - s1 * s2))
assert same(divergence(MODEL, 1 / (N1 * N2)), -R1 / N2 - R2 / N1)
assert [crossings(tilted.with_parameters(s1=s))[2, 2] for s in (-0.49, -0.51)] == [True, False]

# %% [markdown]
# ### The eleven kinds of crossing

# %% [markdown] tags=["worksheet"]
# Each slope is positive, zero or negative, which gives nine pairs of signs. The echo can pass 1
# only if both slopes are negative or both are positive. So those two pairs each split into a *weak*
# kind, with an echo below 1, and a *strong* kind, with an echo above 1. That makes eleven kinds,
# and only the two strong ones are unstable ([the figure](#zhang2003-slope-plane)).

# %% tags=["hide-input"]
figure, (ax,) = panels(1, 1, figsize=(4.4, 4.2))
side = np.linspace(1 / 3, 3, 100)
ax.set_facecolor(YELLOW)
for sign in (1, -1):
    ax.fill_between(sign * side, sign / side, sign * 3, color="white", lw=0)
    ax.plot(sign * side, sign / side, color=INK, lw=1.2)
ax.axhline(0, color=GREY, lw=0.6)
ax.axvline(0, color=GREY, lw=0.6)
for x, y in paper.KINDS.values():
    ax.plot(x, y, "o", mec=INK, mfc=INK if x * y < 1 else "white", ms=7)
for x, y, words in (
    (2, 2.5, "strong\nmutualism"),
    (-2, -2.5, "strong\ncompetition"),
    (1.7, -1.7, "grass exploits\nclover"),
    (-1.7, 1.7, "clover exploits\ngrass"),
    (1.05, 0.42, "weak"),
    (-1.05, -0.45, "weak"),
):
    ax.text(x, y, words, ha="center", va="center")
ax.set(xlim=(-3, 3), ylim=(-3, 3), xlabel="effect of clover on grass ($s_1$)")
ax.set(ylabel="effect of grass on clover ($s_2$)")
show(
    figure,
    "zhang2003-slope-plane",
    "One dot for each of the eleven kinds. A crossing is stable in the shaded region, between the "
    "two curves on which the echo is 1. The dots are the cases in the menu of the live figure above.",
    "The plane of the two slopes. Nine filled dots lie between the branches of a hyperbola, and two "
    "open dots, for strong mutualism and strong competition, lie beyond them.",
)

# %% [markdown]
# Grass and clover can show [all six classical
# relationships](evidence/zhang2003.ipynb#six-interactions), according to where their parabolas
# cross.
#
# | Signs of $s_1$, $s_2$ | Relationship | Stable? |
# |---|---|---|
# | $(-,-)$ | competition: each harms the other | if weak |
# | $(+,+)$ | mutualism: each helps the other | if weak |
# | $(+,-)$ or $(-,+)$ | predation or parasitism: one exploits the other | always |
# | $(+,0)$ or $(0,+)$ | commensalism: one is helped, one unaffected | always |
# | $(-,0)$ or $(0,-)$ | amensalism: one is harmed, one unaffected | always |
# | $(0,0)$ | neutralism: neither is affected | always |
#
# Two botanists could study the same two plants, on poor soil and on rich, and report mutualism and
# competition. Both would be right. Such an interaction is called *context dependent*.
#
# [The next figure](#zhang2003-kinds) shows close up the six kinds in which neither slope is zero.
# Compare each weak panel with the strong one beside it. The nullclines lean the same way in both,
# so look at which is the steeper. As drawn, the clover's orange curve has the gradient $s_2$, and
# the grass's blue curve, which we read sideways, has $1/s_1$. So the echo is the orange gradient
# divided by the blue one. In the weak kinds the blue curve is the steeper, and in the strong kinds
# the orange one is.

# %% tags=["hide-input"]
close_ups = {name: sown(FIGURES[f"4 {kind}"]) for kind, name in NAMES.items()}
close_ups["Touching only"] = touching = sown(parabolas((0.5, 3, 2.5)))


def close_up(titles):
    figure, axes = planes(titles)
    starts = [(1.45, 1.75), (2.55, 2.25), (1.7, 2.6), (2.3, 1.4)]
    for ax, title in zip(axes, titles, strict=True):
        draw(ax, close_ups[title], 2.8, 1.2, starts=starts)
    return figure


show(
    close_up(list(close_ups)[:6]),
    "zhang2003-kinds",
    "Six kinds of crossing, each placed at $(2, 2)$. Orbits turn away from the two strong kinds, "
    "and enter the rest. Redraws part of Figure 4 of the paper, which calls (a) to (d) $C_1$ to "
    "$C_4$.",
    "Six small phase planes. In four, orbits converge on the crossing. In the panels of strong "
    "competition and strong mutualism they turn away from a saddle.",
)

# %% [markdown]
# The other five kinds have a slope of zero, so the crossing lies exactly at the tip of a parabola
# ([the figure](#zhang2003-tips)). They are borders between the first six. The slightest change of
# soil can turn the zero into a plus or a minus.

# %% tags=["hide-input"]
show(
    close_up(list(close_ups)[6:]),
    "zhang2003-tips",
    "(a to e) The five kinds of crossing at the tip of a parabola, all of them stable. Redraws the "
    "rest of Figure 4 of the paper. We add (f), where the nullclines touch and do not cross.",
    "Six small phase planes. In five, four orbits converge on the crossing. In the last the "
    "nullclines touch, and orbits approach from the upper right and leave to the lower left.",
)

# %% tags=["remove-cell"]
for kind, name in NAMES.items():
    assert paper.kind(*paper.slopes(close_ups[name].exact_parameters, (2, 2))) == kind
    assert crossings(close_ups[name])[2, 2] == (not name.startswith("Strong"))
assert all(same(f.subs(N2, N1), -N1 * (N1 - 2) ** 2 / 2) for f in touching.substituted)
assert orbit(touching, (1.9, 1.9), 100).end.max() < 1e-6

# %% [markdown]
# ### Touching is not enough
#
# In [panel (f)](#zhang2003-tips) the nullclines touch, as at a saddle-node bifurcation. Curves that
# touch have the same gradient, so the echo is exactly 1, and the theorem is silent. Can the plants
# stay at such a point?
#
# Both have the capacity $2.5 - \tfrac12(N - 3)^2$ in that panel, where $N$ is the neighbour's
# density. If we sow them equally they stay equal, and each obeys
#
# $$
# \begin{aligned}
# \frac{dN}{dt} &= N\big(2.5 - \tfrac12(N - 3)^2 - N\big)\\
# &= -\tfrac12 N(N^2 - 4N + 4)\\
# &= -\tfrac12 N(N - 2)^2.
# \end{aligned}
# $$
#
# This is negative on *both* sides of 2. A meadow a little above 2 declines towards the point of
# contact. A meadow a little below declines away from it, and dies out. One bad summer is enough.
#
# The same happens at any contact. The two curves leave a thin wedge between them on each side of
# it, and nearby orbits are drawn into these wedges. In panel (f), both wedges lie to the right of
# the blue curve and above the orange one, so in both the plants decline. At a true crossing the
# curves would change sides, and the flow would turn round. At a contact they do not, so the flow
# leads in through one wedge and out through the other.
#
# :::{prf:proposition} Contact (the paper's Section 4)
# :label: zhang2003-contact
# :nonumber:
# A point where the nullclines touch without crossing is not stable.
# :::
#
# [Verdict](evidence/zhang2003.ipynb#tangency)
#
# ## The whole meadow
#
# To know how much will grow, we need the whole phase plane.
#
# ### Can both plants be better off?
#
# Look at the four meadows of [the figure](#zhang2003-portraits). Each plant's carrying capacity is
# the dot on its own axis. In which meadows does a plant do better at the sink than it does alone?

# %% tags=["hide-input"]
MEADOWS = {
    "5a": "Weak competition",
    "5b": "Strong competition",
    "5c": "Weak mutualism",
    "5i": "Both at their peaks",
    "5e": "Grass exploits clover",
    "5f": "Clover exploits grass",
    "5g": "Only grass is helped",
    "5h": "Only clover is helped",
}


def whole(names):
    figure, axes = planes([MEADOWS[name] for name in names])
    for ax, name in zip(axes, names, strict=True):
        draw(ax, sown(FIGURES[name]), 4.6, shade=True)
    return figure


show(
    whole(["5a", "5b", "5c", "5i"]),
    "zhang2003-portraits",
    "Four meadows in which the plants treat each other alike. Shading shows the basins of attraction: "
    "green for both plants, blue for grass alone and orange for clover alone. Redraws, in order, "
    "Figure 5a, Figure 5b, Figure 5c and Figure 5i of the paper.",
    "Four phase planes with parabolic nullclines. Three are wholly green, with one stable crossing. "
    "That of strong competition is split along its diagonal between the two plants.",
)

# %% [markdown]
# [Verdict](evidence/zhang2003.ipynb#fig-5)
#
# :::{dropdown} The answer
# In (c) and (d) both plants gain. In (d) each reaches 3, four times its carrying capacity of 0.75. In
# (a) both lose a little, and in (b) one drives the other out.
# :::
#
# To find the rule, go back to our row of plots. With clover at 4, twice its best density, the grass
# was back at 1.5, just where it stood alone. In general, the gain that the grass owes to the clover
# is
#
# $$
# \begin{aligned}
# p_1 - K_1 &= a_1b_1^2 - a_1(N_2 - b_1)^2\\
# &= a_1N_2\,(2b_1 - N_2),
# \end{aligned}
# $$
#
# where the peak $c_1$ has cancelled in the first line. The gain is positive as long as the clover
# is below $2b_1$.
#
# The best that can happen is that the grass's peak is just the density that suits the clover,
# $c_1 = b_2$, and the clover's peak just the density that suits the grass, $c_2 = b_1$. That is
# panel (d). The parabolas then cross at both their tips, so both slopes are zero, there is no echo,
# and the crossing is a sink.
#
# :::{prf:proposition} Raised capacities (the paper's Sections 4 and 5)
# :label: zhang2003-raised
# :nonumber:
# At a crossing, a plant is above its carrying capacity exactly when its neighbour is below twice the
# best density. If $c_1 = b_2$ and $c_2 = b_1$, both plants stand at their peak capacities, at a
# sink.
# :::
#
# [Verdict](evidence/zhang2003.ipynb#raised-capacity)
#
# So a mixture can yield more of *each* plant than a monoculture does, a strong form of
# *overyielding*. Notice too that "does clover help?" is two questions. The slope, or *marginal
# effect*, compares this much clover with a little more. The gain, or *net effect*, compares it with
# none. Between $b_1$ and $2b_1$ the answers differ: the grass would like less clover, but would be
# sorry to lose it all.
#
# Our table of six relationships answers the first question. For the second, we call a neighbour a
# *partner* if it lifts a plant above its carrying capacity, and a *parasite* if it gains while
# pushing the plant below.
#
# The benefits need not be shared ([the figure](#zhang2003-unequal)). Panel (a) is like our first
# meadow: clover is a partner to the grass, and grass is a parasite on the clover. In (c) the
# crossing lies at the tip of the clover's parabola. Panels (b) and (d) exchange the two plants.

# %% tags=["hide-input"]
show(
    whole(["5e", "5f", "5g", "5h"]),
    "zhang2003-unequal",
    "Four meadows in which the plants treat each other differently. The titles give the effects of "
    "a little more of each plant at the crossing, where every orbit ends. Redraws, in order, "
    "Figure 5e, Figure 5f, Figure 5g and Figure 5h of the paper, whose text does not say which "
    "kinds these four show.",
    "Four wholly green phase planes, each with one stable crossing of two parabolas. Panel (b) is "
    "the mirror image of (a), and (d) of (c).",
)

# %% tags=["remove-cell"]
shown = [kinds(sown(FIGURES[name])) for name in MEADOWS]
assert shown == [[k] for k in ("C1", "C2", "C3", "00", "+-", "-+", "+0", "0+")]
assert same(p1 - p1.subs(N2, 0), a1 * N2 * (2 * b1 - N2))
for name, gains in {"5a": [0, 0], "5c": [1, 1], "5i": [1, 1], "5e": [1, 0]}.items():
    v, (sink,) = FIGURES[name], equilibria(sown(FIGURES[name])).sinks
    alone = [v[f"c{i}"] - v[f"a{i}"] * v[f"b{i}"] ** 2 for i in "12"]
    assert (sink.point > alone).tolist() == gains
    assert name != "5i" or (sink.exact, alone) == ((3, 3), [0.75, 0.75])

# %% [markdown]
# ## Does help promote coexistence?
#
# To judge Zhang's main claim, we need a control: interspecific competition with no help.
#
# ### Rivals with straight lines
#
# In Lotka-Volterra competition, each unit of clover takes a fixed amount $\alpha$ from the grass's
# capacity, and each unit of grass takes $\beta$ from the clover's. These are the *competition
# coefficients*, and the nullclines are straight:
#
# $$
# p_1 = K_1 - \alpha N_2, \qquad p_2 = K_2 - \beta N_1.
# $$
#
# Scatter a few grass seeds in pure clover, which stands at $K_2$. They spread if their capacity
# there, $K_1 - \alpha K_2$, is positive. In the same way clover can invade pure grass if
# $K_2 - \beta K_1$ is positive. Each plant can invade or cannot, which makes four cases
# ([the figure](#zhang2003-competition)).

# %% tags=["hide-input"]
rivals = {name: sown(values, COMPETITION) for name, values in paper.COMPETITION_FIGURES.items()}
figure, axes = planes(["Either wins", "They coexist", "Grass wins", "Clover wins"])
for ax, model in zip(axes, rivals.values(), strict=True):
    draw(ax, model, 4.6, shade=True)
show(
    figure,
    "zhang2003-competition",
    "Competitors that never help. The basin of grass alone is blue, that of clover alone orange, "
    "and that of coexistence green. Redraws Figure 1a, Figure 1b, Figure 1c and Figure 1d of the "
    "paper, in the order that its discussion implies.",
    "Four phase planes with straight nullclines. They cross at a saddle in the first and at a "
    "stable point in the second, and do not cross in the other two.",
)

# %% [markdown]
# If only one plant can invade, as in (c) and (d), its line lies wholly outside the other's, and
# there is no crossing: this is *competitive exclusion*. In the other two cases the lines cross. The
# slopes are $-\alpha$ and $-\beta$, so the echo is $\alpha\beta$. If both can invade, as in (b),
# then $\alpha < K_1/K_2$ and $\beta < K_2/K_1$. Multiply these, and the echo is below 1. Such
# *mutual invasibility* gives coexistence. If neither can invade, as in (a), both inequalities turn
# round, and the crossing is a saddle. The plant that is established first wins, a *priority
# effect*.
#
# :::{prf:proposition} Lotka-Volterra competitors (the paper's Figure 1)
# :label: zhang2003-linear
# :nonumber:
# Lotka-Volterra competitors have a stable crossing exactly when each can invade the other:
# $K_1 > \alpha K_2$ and $K_2 > \beta K_1$. Both are then below their carrying capacities.
# :::
#
# [Verdict](evidence/zhang2003.ipynb#fig-1)
#
# ### A hump for the loser
#
# Take [panel (d)](#zhang2003-competition), where the grass has the capacity $3 - N_2$ and the
# clover has $4 - N_1$. Clover always wins. Can its nitrogen save the grass?
#
# For a fair test we keep the two ends of the grass's line where they are. Grass alone still reaches
# 3, and clover at 3 still leaves it no room. Between the ends we push the line out into a hump,
# whose size is $h$:
#
# $$
# p_1 = (3 - N_2)(1 + hN_2).
# $$
#
# With $h = 0$ this is the old line. Multiplied out, it is $3 + (3h - 1)N_2 - hN_2^2$, so for
# positive $h$ it is one of our parabolas. Its slope at $N_2 = 0$ is $3h - 1$, and scarce clover
# helps the grass once $h$ is above $1/3$.
#
# :::{admonition} Predict, then move
# :class: tip
# The field starts as grass with a little clover, and the clover takes over. Raise the hump. Is the
# grass saved as soon as the clover begins to help it, say at 0.4? Then set the hump to 1, and start
# from a field of clover with a little grass, by clicking near $(0.3, 4)$. Is that grass saved too?
# :::

# %% tags=["hide-input"]
humped = Model.from_text("""
    dN1/dt = N1*((3 - N2)*(1 + h*N2) - N1)
    dN2/dt = N2*(4 - N1 - N2)
    h = 0
""").with_labels(**PLANTS, h="size of the hump")
explore(
    humped,
    {"h": (0, 1.2)},
    square(5),
    start=(3, 0.3),
    readouts={"invasion growth rate of grass": Readout(invader="N1")},
)

# %% tags=["remove-cell"]
outcomes = [survivors(model) for model in rivals.values()]
assert outcomes == [["clover", "grass"], ["both"], ["grass"], ["clover"]]
assert paper.COMPETITION_FIGURES["1d"] == {"K1": 3, "K2": 4, "alpha": 1, "beta": 1}
assert [len(survivors(humped.with_parameters(h=h))) for h in (0.444, 0.445)] == [1, 2]
assert crossings(humped.with_parameters(h=0.5)) == {(3, 1): True, (2, 2): False}

# %% [markdown]
# :::{dropdown} What happens
# At 0.4 the grass is still lost. The hump must be large enough to reach the clover's line, which it
# does at about 0.44. There a saddle-node bifurcation creates a sink, and the established grass
# survives. But the grass that is sown into clover dies however large the hump is. Clover at 4 is
# far past the density at which it helps.
# :::
#
# We can find that threshold by hand. On the clover's line, $N_1 = 4 - N_2$. At a crossing this is
# also the grass's capacity, so
#
# $$
# 4 - N_2 = (3 - N_2) + hN_2\,(3 - N_2).
# $$
#
# Take $3 - N_2$ from both sides, and what is left is
#
# $$
# hN_2\,(3 - N_2) = 1.
# $$
#
# The product $N_2(3 - N_2)$ is greatest at $N_2 = 3/2$, where it is $9/4$. So there are two
# crossings once $h > 4/9$. With $h = 1/2$ they are a sink at $(3, 1)$ and a saddle at $(2, 2)$.
# [The next page](zhang2003_states.ipynb#bending-any-pair-of-competitors) proves the general result.
#
# :::{prf:theorem} Help promotes coexistence (the paper's Sections 4 and 5)
# :label: zhang2003-promotes
# :nonumber:
# Pin the ends of two competitors' nullclines, and bend the lines outwards into parabolas. A pair
# that had a stable crossing still has one. A pair in which just one species could invade gains a
# stable crossing from a suitable hump in the other's nullcline. A pair in which neither could invade
# never gains one: any crossing is a saddle. Neither species gains or loses the power to invade.
# :::
#
# [Verdict](evidence/zhang2003.ipynb#promotes-coexistence)
#
# The hump makes a refuge for grass that is already established, and does nothing for a newcomer. It
# also lifts the whole nullcline, so it softens the harm of thick clover as well as adding the help
# of thin clover.
#
# ## What to take away
#
# - If a neighbour helps when scarce and harms when common, the interaction depends on density. One
#   pair can show all six classical relationships.
# - A crossing is stable when the echo, the product of the two slopes, is below 1.
# - Help at low density can lift both plants above their carrying capacities, and can let them
#   coexist where one would have won. Exclusion often remains as an alternative stable state.
#
# Two more pages follow, on [alternative stable states](zhang2003_states.ipynb) and on [identical
# species](zhang2003_twins.ipynb).
#
# In [the lab](labs/zhang2003.ipynb) you build Newton's method in Python, and find every crossing.
#
# ## Exercises
#
# :::{exercise} Which crossings spiral?
# :label: zhang2003-ex-4
# After a drought, some meadows overshoot: first too much clover, then too much grass, and so on, in
# *damped oscillations*. Orbits spiral like this when the Jacobian's trace $T$ and determinant $D$
# have $T^2 < 4D$. Which of the eleven kinds can do so? Do the rates $R_1$ and $R_2$ matter? [Try
# it](playground.md "grass-and-clover: a1=0.25, b1=3, c1=4, a2=0.25, b2=1, c2=3").
# :::

# %% [markdown]
# :::{solution-start} zhang2003-ex-4
# :class: dropdown
# :::
#
# Put in the trace and determinant at a crossing, and collect a square:
#
# $$
# \begin{aligned}
# T^2 - 4D = {}&(R_1N_1 - R_2N_2)^2\\
# &+ 4R_1R_2N_1N_2\,s_1s_2.
# \end{aligned}
# $$
#
# This can be negative only if the echo is. So only the two kinds in which one plant exploits the
# other can spiral. The rates do matter. If one plant responds much faster than the other, the
# square outweighs the second term, and the oscillations disappear.

# %% tags=["remove-cell"]
assert same(
    J.trace() ** 2 - 4 * J.det(), (R1 * N1 - R2 * N2) ** 2 + 4 * R1 * R2 * N1 * N2 * s1 * s2
)
for rate, kind in ((1, "stable focus"), (20, "stable node")):
    assert [e.kind for e in equilibria(sown(FIGURES["5e"] | {"R1": rate})).sinks] == [kind]

# %% [markdown]
# :::{solution-end}
# :::
#
# :::{exercise} From a field notebook to a model
# :label: zhang2003-ex-6
# A botanist writes: "Grass on its own settles at 2. It does best with clover at 2, when it reaches
# 4, and more clover than that shades it. Clover on its own settles at 8. It gets nothing from the
# grass, and every unit of grass costs it two units." Build a model. Find its crossings and their
# echoes. To get a lasting mixture, should she sow clover into grass, or grass into clover? Check in
# [the playground](playground.md "grass-and-clover"), by editing the equations.
# :::

# %% [markdown]
# :::{solution-start} zhang2003-ex-6
# :class: dropdown
# :::
#
# The grass has the peak capacity $c_1 = 4$ and the best density $b_1 = 2$. Its carrying capacity,
# $4 - 4a_1$, is 2, so $a_1 = 1/2$. The clover's capacity is the straight line $8 - 2N_1$. The
# notebook gives no rates, so we take them as 1; they change no crossing's stability.
#
# On the clover's line $N_1 = 4 - N_2/2$. Setting this equal to the grass's capacity gives
# $N_2^2 - 5N_2 + 4 = 0$, so the clover is at 1 or 4. At $(3.5, 1)$ the slopes are $1$ and $-2$, the
# echo is $-2$, and we have a sink. At $(2, 4)$ both are $-2$, the echo is 4, and we have a saddle.
#
# In pure grass, clover has the capacity $8 - 4 = 4$, so it invades. In pure clover, grass has the
# capacity $4 - 18 = -14$, and dies. She should sow a little clover into grass.

# %%
field = Model.from_text("""
    dN1/dt = N1*(4 - (N2 - 2)^2/2 - N1)
    dN2/dt = N2*(8 - 2*N1 - N2)
""").with_labels(N1="grass", N2="clover")
equilibria(field)

# %% tags=["remove-cell"]
assert crossings(field) == {(3.5, 1): True, (2, 4): False}
assert (field.jacobian((2, 0))[1, 1], field.jacobian((0, 8))[0, 0]) == (4, -14)
assert np.allclose(orbit(field, (2, 0.05), 100).end, (3.5, 1))

# %% [markdown]
# :::{solution-end}
# :::
#
# ### Problems for assessment
#
# Only a hint is printed.
#
# ::::{exercise} Two botanists disagree
# :label: zhang2003-problem-1
# In a meadow, the grass has $a_1 = 1/2$, $b_1 = 2$ and $c_1 = 9/2$. The clover has $a_2 = 1/4$,
# $b_2 = 3$ and $c_2 = 13/4$.
#
# 1. Show that grass at 4 and clover at 3 make a crossing, and decide whether it is stable.
# 2. One botanist thins each plant a little, in separate plots, and watches the other. A second
#    removes each plant altogether. What relationship will each report? Explain to them why they
#    differ.
# 3. A light dressing of fertiliser raises $c_1$ by 0.01. Estimate the change in each plant. Why
#    does the grass respond so differently from the grass in this chapter's first meadow? [Check
#    it](playground.md "grass-and-clover: a1=0.5, b1=2, c1=4.5, a2=0.25, b2=3, c2=3.25").
#
# :::{dropdown} Hint
# For the last part, the grass changes by 0.01 plus $s_1$ times the change in the clover. The clover
# changes by $s_2$ times the change in the grass.
# :::
# ::::
#
# ## Further reading
#
# - [Zhang (2003)](bibliography.md#zhang2003) is short and has little algebra. Its introduction
#   gathers other cases of help that turns to harm, among them grazers on grassland and rodents that
#   both eat and bury seeds.
# - [Islam and Ashilenje (2018)](bibliography.md#islam2018) review why legumes are hard to keep in a
#   mixture with grass, and what sowing, cutting and fertiliser can do about it.
# - [Schwinning and Parsons (1996)](bibliography.md#schwinning1996) model a pasture patch by patch,
#   with the soil's nitrogen as part of its state. Their grass and clover can oscillate, which ours
#   cannot.
