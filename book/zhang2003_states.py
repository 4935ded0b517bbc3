# %% [markdown]
# # Alternative stable states

# %% [markdown] tags=["worksheet"]
# This page needs [Eleven ways to meet](zhang2003.ipynb). In [its
# model](zhang2003.ipynb#zhang2003-eq-model), grass ($N_1$) and clover ($N_2$) each grow towards a
# capacity that the other sets, such as $p_1 = c_1 - a_1(N_2 - b_1)^2$. It reaches its peak $c_1$
# when the clover is at the best density $b_1$. In our words, an interior equilibrium is a
# *crossing*, and the product $s_1s_2$ of the two capacities' slopes there is the *echo*. An echo
# below 1 makes a sink.

# %% tags=["remove-cell"]
import numpy as np
import sympy

from mutualism import bifurcations, equilibria, explore, orbit, portrait
from mutualism.display import Readout, panels, show, table
from mutualism.display.style import GREY, INK, PALETTE, SPECIES
from mutualism.papers import zhang2003 as paper
from mutualism.papers.zhang2003 import BENT, COMPETITION, FIGURES, MODEL, MUTUALISM, parabolas
from mutualism.stochastic import proportion

PLANTS = {"N1": "grass", "N2": "clover"}
PEAKS = {"c1": "peak capacity of grass", "c2": "peak capacity of clover"}
AXES = {"xlabel": "grass ($N_1$)", "ylabel": "clover ($N_2$)"}
ROLE = ("helps", "harms", "has no effect")
SLOPES = {
    "a little more clover": Readout("-2*a1*(N2 - b1)", words=ROLE),
    "a little more grass": Readout("-2*a2*(N1 - b2)", words=ROLE),
}
MEADOWS = {
    "5a": "Weak competition",
    "5b": "Strong competition",
    "5c": "Weak mutualism",
    "5i": "Both at their peaks",
    "5e": "Grass exploits clover",
    "5f": "Clover exploits grass",
    "5g": "Only grass is helped",
    "5h": "Only clover is helped",
    "5d": "Four crossings",
}
N1, N2 = MODEL.symbols
R1, R2, a1, a2, b1, b2, c1, c2 = MODEL.symbols_named("R1 R2 a1 a2 b1 b2 c1 c2")
p1, p2 = c1 - a1 * (N2 - b1) ** 2, c2 - a2 * (N1 - b2) ** 2
s1, s2 = p1.diff(N2), p2.diff(N1)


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


# %% [markdown]
# ## Does it matter how the field was sown?
#
# Straight lines cross once at most. Parabolas can cross four times, as they do when both plants
# have the capacity $3 - (N - 2)^2$ ([the figure](#zhang2003-four)). Their carrying capacity is
# $3 - 4 = -1$, so both are obligate. Think of a bleak hillside on which the grass starves without
# nitrogen and the clover freezes without shelter.

# %% tags=["hide-input"]
hillside = sown(FIGURES["5d"]).with_labels(**PEAKS)
figure, (ax,) = panels(1, 1, figsize=(4.6, 5))
portrait(
    hillside, square(4), ax, shade=True, flow=False, starts=[(0.2, 0.45), (1.2, 0.5), (3.3, 3.8)]
)
show(
    figure,
    "zhang2003-four",
    "Four crossings on the hillside. The basin of extinction is grey, that of the "
    "grass-rich meadow green, and that of the clover-rich meadow sea green. Redraws Figure 5d of the paper.",
    "Two parabolas cross four times. A grey region along the axes leads to the origin, and the rest "
    "is divided along the diagonal between two stable crossings.",
)

# %% [markdown]
# [Verdict](evidence/zhang2003.ipynb#four-crossings)
#
# There are three sinks, or *alternative stable states*: bare ground, a clover-rich meadow at
# $(2, 3)$, and a grass-rich one at $(3, 2)$. At the saddle near the origin both plants are scarce
# and both slopes steeply positive: a crossing of strong mutualism. Its separatrix divides the
# initial conditions that take hold from those that fail, an *Allee effect* for the pair. At the
# other saddle both are past their best densities, in strong competition. Its separatrix is the
# diagonal, and decides which plant will be the commoner.
#
# :::{admonition} Predict, then move
# :class: tip
# This hillside was sown with more grass than clover, and settles with grass at 3. Now the soil
# grows a little poorer for grass. Lower its peak capacity from 3 to 2.9. Will the grass lose about
# 0.1, or much more? Then go on down to 0.9. Will the clover gain from losing its competitor?
# :::

# %% tags=["hide-input", "worksheet"]
explore(
    hillside,
    {"c1": (0.5, 5), "c2": (0.5, 5)},
    square(5),
    presets={title: FIGURES[name] for name, title in MEADOWS.items()},
    start=(2.8, 1.8),
    readouts=SLOPES,
)

# %% tags=["remove-cell"]
assert kinds(hillside) == ["C4", "-0", "C2", "0-"]
assert [e.exact for e in equilibria(hillside).sinks] == [(0, 0), (2, 3), (3, 2)]
folds = bifurcations(hillside, "c1", (0.5, 3)).of_kind("fold")
assert [round(point.value, 2) for point in folds] == [0.94, 2.93]
assert orbit(hillside.with_parameters(c1=2.9), (2.8, 1.8), 200).end.round(1).tolist() == [1.9, 3]

# %% [markdown]
# :::{dropdown} What happens
# The grass falls all the way to 1.9, and clover takes the lead. At a peak capacity of 2.93 the
# grass-rich sink met the saddle beside it and both vanished, in a *saddle-node bifurcation*, or
# fold: a *tipping point*. At 0.94 the last sink meets the other saddle. Below that, both plants
# die, since the clover cannot live without the grass.
# :::
#
# Why does a sink vanish together with a saddle? Hold the grass at $N_1$. The clover settles at
# $p_2(N_1)$. That much clover gives the grass a capacity of $p_1(p_2(N_1))$. Subtract the grass
# that we began with, and call what is left the grass's *room to grow* (the name is ours):
#
# $$
# G(N_1) = p_1\big(p_2(N_1)\big) - N_1.
# $$
#
# On the hillside, grass at 1 supports clover at 2, which would support grass at 3. So
# $G(1) = 3 - 1 = 2$, and the grass has room. Where $G$ is zero both plants are at their capacities.
# If the clover's is positive, we have a crossing ([the figure](#zhang2003-room)).

# %% tags=["hide-input"]
G = p1.subs(N2, p2) - N1
room = sympy.lambdify(N1, G.subs({MODEL.symbol(k): v for k, v in FIGURES["5d"].items()}))
figure, (ax,) = panels(1, 1, figsize=(4.6, 2.9))
grass = np.linspace(0.27, 3.6, 200)
ax.axhline(0, color=GREY, lw=0.8)
ax.plot(grass, room(grass), color=SPECIES[0])
for e in equilibria(hillside).interior:
    ax.plot(e.point[0], 0, "o", mec=INK, mfc=INK if e.stable else "white", ms=8)
ax.set(xlim=(0, 3.7), ylim=(-1, 2.4), xlabel=AXES["xlabel"], ylabel="room to grow ($G$)")
show(
    figure,
    "zhang2003-room",
    "The grass's room to grow on the hillside. The curve falls through zero at each sink (filled), "
    "and rises through zero at each saddle (open).",
    "A curve with two humps crosses zero four times. The dots on the crossings are open, filled, "
    "open and filled.",
)

# %% tags=["remove-cell"]
assert room(1) == 2 and sympy.degree(G, N1) == 4
assert same(G.diff(N1), (s1 * s2).subs(N2, p2) - 1)
assert same(sympy.Poly(G, N1).nth(3), -4 * b2 * sympy.LC(G, N1))
assert G.diff(c1) == 1 and [round(3 - point.value, 2) for point in folds] == [2.06, 0.07]

# %% [markdown]
# Read this like a phase line: the grass increases where $G$ is positive, and decreases where it is
# negative. By the chain rule, the derivative of $p_1(p_2(N_1))$ is the slope of
# $p_1$ times the slope of $p_2$, and the derivative of $N_1$ is 1. So at a crossing
#
# $$
# \frac{dG}{dN_1} = s_1s_2 - 1,
# $$
#
# which is the echo less one. **Where $G$ falls through zero there is a sink, and where it rises
# through zero there is a saddle.** (If $G$ is horizontal for an instant
# as it falls through zero, the flow still leads in from both sides, and the point is still stable.)
#
# Lowering the grass's peak capacity lowers the whole curve equally. The
# right-hand hump is only 0.07 high, so it soon sinks below zero, and takes its saddle and its sink
# with it. The left-hand hump is 2.06 high, and lasts until the peak capacity has fallen from 3 to
# 0.94.
#
# The curve also limits the number of crossings. A parabola of a parabola is a polynomial of degree
# four, so $G$ has [at most four zeros](evidence/zhang2003.ipynb#crossings). And a curve cannot fall
# through zero twice without rising in between, so sinks and saddles take turns.
#
# :::{prf:proposition} The number of crossings (the paper's Section 4 and Figure 5d)
# :label: zhang2003-crossings
# :nonumber:
# There are from zero to four crossings. If there are four, exactly two of them are sinks.
# :::
#
# The hillside had to be bleak: [four crossings need an obligate
# plant](evidence/zhang2003.ipynb#four-crossings-obligate). Expanding $G$ shows that its zeros
# average $b_2$, so at the first, a saddle, grass still helps clover. Both slopes are then positive,
# and [such strong mutualism needs an obligate plant](#zhang2003-ex-5).
#
# ## Bending straight nullclines
#
# ### Bending any pair of competitors
#
# To prove that [help promotes coexistence](zhang2003.ipynb#a-hump-for-the-loser), take Lotka-Volterra
# competitors with the capacities $K_1 - \alpha N_2$ and $K_2 - \beta N_1$, pin the ends of both
# nullclines, and bend them outwards. Follow $G$ along the clover's nullcline.
#
# At the *near end* there is no grass, and the clover stands at its carrying capacity. There $G$ is
# the capacity of a few grass seeds in pure clover, so it is positive if grass can invade. At the
# *far end* the grass is so thick that it leaves no room for clover. With no clover, the grass's
# capacity is its carrying capacity. If clover can invade pure grass, it must take more grass than
# that to shut the clover out. So the grass at the far end is above its capacity, and $G$ is
# negative. (We ignore ties, with $G$ zero at an end.)
#
# 1. *Who can invade does not change.* That depends only on which line reaches further along each
#    axis, and we have pinned the ends.
#
# 2. *Competitors that coexisted still can.* Each can invade, so $G$ is positive at the near end and
#    negative at the far end. In between it falls through zero, at a sink.
#
# 3. *A loser can be rescued.* Say that clover can invade and grass cannot, so that
#    $G$ is negative at both ends. But a large enough hump pokes through the clover's line, and
#    where it does, $G$ is positive. Between there and the far end it must fall through zero, at a
#    sink.
#
# 4. *If neither can invade, no bend helps.* Now $G$ is negative at the near end and positive at the
#    far end, so it rises through zero at a saddle. A sink would need three zeros in between, which
#    is too many if a line stays straight and $G$ is quadratic. If both are bent, follow the
#    clover's parabola back to its other zero, at a negative $N_1$. There $G = K_1 - N_1$ is
#    positive, and far out on either side $G$ is negative. So it has two zeros left of the near end
#    and one beyond the far end, and only the saddle is left.
#
# ### Six ways to rescue a competitor
#
# What if the ends may move too? Three of [the four Lotka-Volterra
# cases](zhang2003.ipynb#zhang2003-competition) end in competitive exclusion, and in each we can
# bend either line. That makes six experiments, and every one can produce a stable crossing ([the
# figure](#zhang2003-rescue)). In which do both plants survive from every initial condition?

# %% tags=["hide-input"]
rivals = {name: sown(values, COMPETITION) for name, values in paper.COMPETITION_FIGURES.items()}
straight = rivals | {name: sown(v, MUTUALISM) for name, v in paper.MUTUALISM_FIGURES.items()}
bent = {name: sown(values, BENT) for name, values in paper.BENT_FIGURES.items()}
WINNER = {"1a": "Either", "1c": "Grass", "1d": "Clover"}


def bent_plant(name):
    return 1 if bent[name].parameters["a1"] else 2


def before_and_after(ax, name, high):
    """The bent meadow, with the line that was bent left dotted behind it."""
    draw(ax, bent[name], high, shade=True)
    old, i = straight[paper.BENT_FROM[name]].parameters, bent_plant(name)
    slope = old[("alpha", "beta")[i - 1]] * (1 if name[0] == "7" else -1)
    neighbour = np.array([0, high])
    line = (old[f"K{i}"] + slope * neighbour, neighbour)
    ax.plot(*(line if i == 1 else line[::-1]), color=SPECIES[i - 1], ls=":")


six = [name for name in bent if name[0] == "6"]
figure, axes = planes(
    [f"{WINNER[paper.BENT_FROM[n]]} won; bend {PLANTS[f'N{bent_plant(n)}']}" for n in six]
)
for ax, name in zip(axes, six, strict=True):
    before_and_after(ax, name, 4.6)
show(
    figure,
    "zhang2003-rescue",
    "Each title says who won with straight lines, and whose line we bend (dotted before, solid "
    "after). The basin of coexistence is green, that of grass alone blue, and that of clover "
    "alone orange. Redraws Figure 6a, Figure 6b, Figure 6c, Figure 6d, Figure 6e and Figure 6f "
    "of the paper, whose text says which line is bent but not how far.",
    "Six phase planes, each with one straight and one parabolic nullcline and a stable crossing. "
    "Panels a and d are wholly green; in the others a region of exclusion remains.",
)

# %% [markdown]
# [Verdict](evidence/zhang2003.ipynb#fig-6)
#
# :::{dropdown} The answer
# Only in (a) and (d), where we bent the line of the old *winner*. In the other four, one plant
# still cannot invade the other, so it is lost if it starts too rare.
# :::
#
# These are the capacities in the six meadows.


# %% tags=["hide-input"]
def capacity(name):
    values, i = bent[name].exact_parameters, bent_plant(name)
    K, m, a = (sympy.latex(sympy.Rational(values[f"{letter}{i}"])) for letter in "Kma")
    return f"{PLANTS[f'N{i}']}: ${K} + {m}N_{3 - i} - {a}N_{3 - i}^2$"


def line_kept(name):
    values, i = bent[name].parameters, 3 - bent_plant(name)
    harm = "" if values[f"m{i}"] == -1 else f"{-values[f'm{i}']:g}"
    return f"{PLANTS[f'N{i}']}: ${values[f'K{i}']:g} - {harm}N_{3 - i}$"


table(
    ["Panel", "Bent capacity", "Straight capacity"],
    [[f"({name[1]})", capacity(name), line_kept(name)] for name in six],
)

# %% tags=["remove-cell"]
assert all("both" in survivors(model) for model in bent.values())
assert [name for name in six if survivors(bent[name]) == ["both"]] == ["6a", "6d"]
assert (bent["6a"].parameters["K1"], bent["6a"].parameters["K2"]) == (3, 1)
assert survivors(straight["2a"]) == ["both"] and not crossings(straight["2b"])
assert crossings(straight["2a"]) == {(2.5, 2.5): True}
assert orbit(straight["2b"], (1, 1), 10, warn=False).blew_up

# %% [markdown]
# Panel (a) suggests that the usual loser, the *inferior* competitor, can survive by helping the
# *superior* one. The grass's own line has not moved. But the clover now depends on the grass for
# shelter, and reaches only 1 alone, where it used to reach 4. So thin a stand leaves the grass a
# capacity of $3 - 1 = 2$, and the grass can invade.
#
# Would the grass's help be enough, without that dependence? Suppose that the clover does as well
# alone as ever, so that rare grass still has no room and $G(0)$ is negative. The grass's line is
# still straight, so its room to grow is
#
# $$
# G = K_1 - \alpha\,p_2(N_1) - N_1.
# $$
#
# Since $p_2$ is a hump and we subtract it, $G$ is shaped like a U. A U that starts below zero can
# rise through zero, but can never fall through it. So there is no stable crossing.
#
# :::{prf:proposition} A helpful inferior (the paper's Section 5)
# :label: zhang2003-inferior
# :nonumber:
# An inferior competitor can survive by helping the superior one. If its own nullcline stays the
# same straight line, this requires the superior to depend on the help: its carrying capacity must
# drop so far that the inferior can invade.
# :::
#
# [Verdict](evidence/zhang2003.ipynb#inferior-survives)
#
# ### Two ways to restrain a mutualist
#
# Help can stabilise competitors. Can harm stabilise mutualists? Imagine plants that give nitrogen
# and shelter but cast no shade, so that their straight lines rise:
#
# $$
# p_1 = K_1 + \alpha N_2, \qquad p_2 = K_2 + \beta N_1.
# $$
#
# At a crossing each plant is at its capacity. Put the second formula into the first, and
# $N_1 = K_1 + \alpha(K_2 + \beta N_1)$. Collecting the terms in $N_1$ gives
#
# $$
# N_1 = \frac{K_1 + \alpha K_2}{1 - \alpha\beta}.
# $$
#
# This is positive only if the echo $\alpha\beta$ is below 1. The crossing is then a sink, and each
# plant exceeds its carrying capacity. With $K_i = 1$ and $\alpha = \beta = 0.6$, each settles at
# 2.5. With $\alpha = \beta = 1.5$ the lines never meet, and growth is unbounded ([the
# figure](#zhang2003-mutualism)).

# %% tags=["hide-input"]
figure, axes = planes(["Weak help settles", "Strong help: no limit"])
for ax, name in zip(axes, ("2a", "2b"), strict=True):
    draw(ax, straight[name], 4.6, starts=[(0.2, 0.6), (3.5, 0.4)])
show(
    figure,
    "zhang2003-mutualism",
    "Plants that only ever help each other, with an echo (a) below 1 and (b) above 1. Redraws "
    "Figure 2a and Figure 2b of the paper.",
    "Two phase planes with rising straight nullclines. In (a) they cross and orbits meet "
    "there. In (b) they diverge and orbits escape between them.",
)

# %% [markdown]
# :::{prf:proposition} Lotka-Volterra mutualists (the paper's Figure 2)
# :label: zhang2003-mutualists
# :nonumber:
# Lotka-Volterra mutualists that can each live alone have a crossing exactly when $\alpha\beta < 1$.
# It is a sink, and both are above their carrying capacities there.
# :::
#
# [Verdict](evidence/zhang2003.ipynb#fig-2)
#
# Now give the shade back to just one of the strong mutualists. If thick clover harms the grass, the
# grass's nullcline turns back and meets the clover's line ([the figure](#zhang2003-restraint)).
# More grass still means more clover, in a straight line, and more clover first raises the grass's
# capacity and then lowers it. So this time $G$ is an arch, and not a U. As long as rare grass can
# still invade, the arch starts above zero, and so it falls through zero exactly once. There is one
# crossing, and it is a sink.

# %% tags=["hide-input"]
figure, axes = planes(["Clover shades grass", "Grass shades clover"])
for ax, name in zip(axes, ("7a", "7b"), strict=True):
    before_and_after(ax, name, 7)
show(
    figure,
    "zhang2003-restraint",
    "The unbounded meadow, with one nullcline bent by a sensitivity of $1/4$ (dotted before, solid "
    "after). Every orbit ends at the sink. Redraws Figure 7a and Figure 7b of the paper, whose "
    "text does not say which lines it bends.",
    "Two phase planes in which a parabola curves back to cross a rising straight line at a stable "
    "point.",
)

# %% [markdown]
# [Verdict](evidence/zhang2003.ipynb#fig-7)
#
# ## Ten kinds out of eleven
#
# Zhang also argues by counting. Nine of the eleven kinds of crossing are stable. Strong mutualism
# is not, but Zhang counts it as a tenth in favour of coexistence, on the ground that it always
# comes with a stable crossing. Must it?
#
# At a saddle of strong mutualism $G$ is rising, so a little more grass would have room to grow. The
# clover is helping, so it is below its best density, and the grass is already above its carrying
# capacity. Now keep adding grass until its shade leaves no clover at all. With no clover, the
# grass's capacity is only its carrying capacity, which it has long passed. So $G$ is negative
# there, and it fell through zero on the way, at a sink.
#
# :::{prf:proposition} Strong mutualism never comes alone (the paper's Section 4)
# :label: zhang2003-ten
# :nonumber:
# If there is a crossing of strong mutualism, there is also a stable crossing. So ten of the eleven
# kinds imply that the two species can coexist.
# :::
#
# [Verdict](evidence/zhang2003.ipynb#ten-of-eleven)
#
# Lotka-Volterra competitors coexisted in one of their four cases, and mutualists in one of their
# two. Ten in eleven sounds much better. But it is a count of kinds, and not the probability that a
# meadow will last. Five of the kinds need a slope of exactly zero, and parabolas that miss each
# other are not counted at all.
#
# To get a probability, we must say how meadows are chosen. Let us draw all six of $a_i$, $b_i$ and
# $c_i$ at random, uniformly between 0 and some upper limit. The answer depends heavily on the limit
# ([the figure](#zhang2003-chances)), and nothing in the biology tells us which limit to take.


# %% tags=["hide-input"]
def can_coexist(a1, b1, c1, a2, b2, c2):
    """Whether the room to grow falls through zero with both plants present."""
    grass = np.polynomial.Polynomial([0, 1])
    clover = c2 - a2 * (grass - b2) ** 2
    room = c1 - a1 * (clover - b1) ** 2 - grass
    zeros = [root.real for root in room.roots() if abs(root.imag) < 1e-9]
    return any(x > 0 and clover(x) > 0 and room.deriv()(x) < 0 for x in zeros)


LIMITS = [1, 2, 5, 10]
draws = np.random.default_rng(5).integers(1, 1001, (300, 6)) / 1000
shares = [proportion([bool(can_coexist(*limit * row)) for row in draws]) for limit in LIMITS]
value, low, high = np.transpose([(share.value, share.low, share.high) for share in shares])
figure, (ax,) = panels(1, 1, figsize=(4.6, 3))
ax.bar(list(map(str, LIMITS)), value, 0.6, yerr=[value - low, high - value], color=PALETTE[2])
ax.axhline(10 / 11, color=GREY, ls=":")
ax.text(3.3, 0.93, "ten in eleven", ha="right")
ax.set(ylim=(0, 1.02), xlabel="upper limit of the parameters", ylabel="share with a stable mixture")
show(
    figure,
    "zhang2003-chances",
    "The share of 300 random meadows in which grass and clover have a stable crossing, for four "
    "ways of drawing them. The bars carry 95% confidence intervals.",
    "Four bars that fall from about nine tenths to under a third as the upper limit grows from 1 "
    "to 10.",
)

# %% tags=["remove-cell"]
assert (np.diff(value) < 0).all() and 0.8 < value[0] < 0.95 and value[-1] < 1 / 3
for row in (5 * draws[:12]).round(3):
    assert can_coexist(*row) == ("both" in survivors(sown(parabolas(row[:3], row[3:]))))

# %% [markdown]
# ## What to take away
#
# - One soil can carry two stable mixtures, and a small change can tip the meadow from one to the
#   other.
# - Where the room to grow falls through zero there is a sink.
# - Bending a nullcline can rescue a competitor, or bound the growth of mutualists.
# - Counting kinds of crossing does not give a probability.
#
# ## Exercises
#
# :::{exercise} Too rich a habitat
# :label: zhang2003-ex-1
# In the live figure of [the hillside](#does-it-matter-how-the-field-was-sown), choose "Both at
# their peaks". Each plant stands at 3, which is just the density that suits the other. Predict what
# happens to each if fertiliser raises the peak capacity of grass to 5, and then try it. Which kind
# of crossing results? [The playground](playground.md "grass-and-clover: a1=0.25, b1=3, a2=0.25,
# b2=3") has it too.
# :::

# %% [markdown]
# :::{solution-start} zhang2003-ex-1
# :class: dropdown
# :::
#
# The grass grows past the density that suits the clover, so the clover declines and $s_2$ is
# negative. The clover is then scarcer than the grass would like, so $s_1$ is positive, and the
# grass falls a little short of its new peak. The crossing is $(+,-)$. Fertiliser has turned a
# neutral pair into one in which grass exploits clover.

# %%
richer = hillside.with_parameters(a1=0.25, b1=3, c1=5, a2=0.25, b2=3, c2=3)
equilibria(richer)

# %% tags=["remove-cell"]
(sink,) = equilibria(richer).sinks
assert kinds(richer) == ["+-"] and sink.point[1] < 3 < sink.point[0] < 5
assert richer.parameters.items() <= (FIGURES["5i"] | {"c1": 5}).items()

# %% [markdown]
# :::{solution-end}
# :::
#
# :::{exercise} Unstable mutualism needs a dependent partner
# :label: zhang2003-ex-5
# Prove that if both plants can live alone, there is no crossing of strong mutualism. (Hint: first
# show that at a crossing $N_1 = K_1 + s_1N_2 + a_1N_2^2$, with $K_1$ the
# carrying capacity.)
# :::

# %% [markdown]
# :::{solution-start} zhang2003-ex-5
# :class: dropdown
# :::
#
# The grass's gain over its carrying capacity is $a_1N_2(2b_1 - N_2)$, and $s_1N_2$ is $a_1N_2(2b_1 -
# 2N_2)$. They differ by $a_1N_2^2$, which gives the hint. If $K_1 > 0$, it follows that $N_1 >
# s_1N_2$, or $s_1 < N_1/N_2$. In the same way $s_2 < N_2/N_1$. In a mutualism both slopes are
# positive, so we may multiply the inequalities, and the echo is below 1. A saddle of strong
# mutualism is therefore a sign that at least one plant is obligate.

# %% tags=["remove-cell"]
assert same(p1, p1.subs(N2, 0) + s1 * N2 + a1 * N2**2)

# %% [markdown]
# :::{solution-end}
# :::
#
# ### Problems for assessment
#
# Only a hint is printed.
#
# ::::{exercise} How large a hump?
# :label: zhang2003-problem-2
# Grass has the capacity $(K_1 - N_2)(1 + hN_2)$ and clover has $K_2 - N_1$, with $K_2 > K_1 > 0$.
# With no hump, the clover always wins.
#
# 1. Find the size of hump above which the plants have a stable crossing.
# 2. Find the size above which scarce clover helps the grass.
# 3. For which ratios $K_2/K_1$ can the grass be rescued by clover that never helps it at any
#    density? What does this tell you about an experiment that finds coexistence and credits it to
#    nitrogen?
#
# :::{dropdown} Hint
# Follow [A hump for the loser](zhang2003.ipynb#a-hump-for-the-loser), and check your formulas in
# [the playground](playground.md "N1'=N1*((K1-N2)*(1+h*N2)-N1); N2'=N2*(K2-N1-N2); K1=3; K2=4;
# h=0.5"). Then ask which of the two thresholds is reached first.
# :::
# ::::
