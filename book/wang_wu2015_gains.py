# %% [markdown]
# # The gains and limits of help

# %% [markdown] tags=["worksheet"]
# Is more help always better? You need
# [the need curve and its four rules](wang_wu2015.ipynb#wang-wu2015-curve), and
# [the invasion threshold](wang_wu2015_rescue.ipynb#can-a-few-cocci-get-in). As before, rods and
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
# $e_2$ that would hold the cocci at a given density. A facultative species has the *carrying
# capacity* $K_i = (1 - m_i)/(1 + d_i)$, its density when alone.

# %% tags=["remove-cell"]
import numpy as np

from mutualism import (
    bifurcation_curves,
    diagram,
    equilibria,
    explore,
    portrait,
)
from mutualism.display import Readout, panels, show
from mutualism.display.style import GREY, INK, SPECIES, VIOLET, YELLOW, maths
from mutualism.papers.wang_wu2015 import (
    FIGURES,
    MODEL,
    NEITHER_BREEDS_ALONE,
    ONE_BREEDS_ALONE,
    OVERLAYS,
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


def overlay(ax, name, width, height, places):
    """One nullcline in three positions, each with its value written at one of the places."""
    parameter, values = OVERLAYS[name]
    moving = int(parameter[1]) - 1
    nullcline(ax, case[name], 1 - moving)
    for value, dashes, place in zip(values, DASHES, places, strict=True):
        model = case[name].with_parameters(**{parameter: value})
        nullcline(ax, model, moving, ls=dashes)
        write(ax, *place, f"${parameter[0]}_{moving + 1} = {value}$", SPECIES[moving], size=11)
        for e in equilibria(model):
            if e.stable or e.point.all():
                dot(ax, *e.point, e.stable)
    frame(ax, width, height)


# %% [markdown]
# (wang-wu2015-facultative)=
# ## Both can live alone
#
# Now neither species depends on the other, and the danger is competition. Can one squeeze the other
# off the surface, even while feeding it?
#
# Take rods with a death rate of 0.2, and cocci with a death rate of 0.8. Alone, the rods would hold
# 44% of the surface and the cocci 11%. A coccus that lands among the rods finds only 56% of the
# sites empty. Unaided, it has births of 0.56 against deaths of 0.8, and fails. By [the formula for
# the invasion threshold](wang_wu2015_rescue.ipynb#wang_wu2015-eq-invasion), it needs $e_2 > 0.99$.
#
# A rod that lands among the cocci has births of 0.89 against deaths of 0.2. It gets in with no help
# at all, and the formula gives it a negative threshold. This is no accident. Unaided, a cell's
# births are just the room, whichever species it belongs to. A resident at its carrying capacity has
# births equal to its deaths, so the room that it leaves is at least its own death rate. For a
# newcomer with a lower death rate, that is more than enough. So whichever species has the lower
# death rate can always invade the other.
#
# Call that species the rods. Neither death rate exceeds 1, so by rule 4 the need curve of the cocci
# only rises, from their invasion threshold to infinity. The line of help meets it once, at a sink,
# or passes below it.
#
# :::{prf:theorem} Two facultative species (the paper's Theorem 5.1)
# :label: wang_wu2015-theorem-5-1
# :nonumber:
# Let $m_1 < 1$ and $m_2 < 1$, and start with both species.
#
# (i) If the help to each is above its invasion threshold, they always settle at one sink.
#
# (ii) If the help to one of them is at or below its invasion threshold, that one dies out, and the
# other goes to its carrying capacity.
# :::
#
# [Verdict on Theorem 5.1](evidence/wang_wu2015.ipynb#theorem-5.1)
#
# So these pairs coexist exactly when each can invade the other, which is called *mutual
# invasibility*. Otherwise there is *competitive exclusion*. The initial densities never matter.
#
# Does [very weak help](evidence/wang_wu2015.ipynb#weak-mutualism) always end in exclusion? Only if
# the cocci's invasion threshold is positive. That needs $m_2 > 1 - K_1$: the rods must leave too
# little room for the cocci to manage unaided. Rods with strong intraspecific competition leave
# plenty ([the figure](#wang_wu2015-unaided)).

# %% tags=["hide-input"]
roomy = colony.with_parameters(**pair(m=0.5, e=0.01, c=1, d=1))
squeezed = roomy.with_parameters(m2=0.85)
figure, axes = panels(titles=["Room for the cocci", "Too little room"], across=1)
for ax, model in zip(axes, (roomy, squeezed), strict=True):
    portrait(model, square(0.55), ax, starts=[(0.45, 0.4)])
show(
    figure,
    "wang_wu2015-unaided",
    "With $e_1 = e_2 = 0.01$, rods and cocci are little more than competitors. The rods alone "
    "leave 75% of the sites empty. That is enough for cocci with a death rate of 0.5 (a), but not "
    "of 0.85 (b). Here $m_1 = 0.5$ and $c_i = d_i = 1$.",
    "Two phase portraits with almost straight nullclines, which cross in the first and not in the "
    "second.",
)

# %% tags=["remove-cell"]
assert settled(roomy).all() and not inside(squeezed)
weedy = roomy.with_parameters(m2=0.1, e1=2)
rods, cocci = strains(weedy)
assert reads([rods.capacity, rods.vertex, *settled(weedy, e2=0)], "0.25 0.08 0.19 0.35")
assert need(rods, cocci, rods.vertex) < 0

# %% [markdown]
# (wang-wu2015-gains)=
# ## Who gains?
#
# Species can coexist without gaining. Call the cocci a *partner* of the rods if the rods settle
# above their carrying capacity, and a *parasite* if they settle below it. Bear in mind that leaking
# food costs a cell nothing in this model. If generosity has a price, it must be paid in room.
#
# :::{admonition} Predict, then move
# :class: tip
# This is the facultative pair of the last section. The cocci give $e_1 = 5$, but get only
# $e_2 = 0.8$, and are lost. Raise the help to the cocci to 3, and then to 20. Do the rods gain by
# being generous? Do they go on gaining? Compare them with the dotted line, their carrying capacity.
# :::

# %% tags=["hide-input"]
hardy = case["4"]
explore(
    hardy.with_parameters(e2=0.8),
    {"e2": (0, 25)},
    square(0.8),
    start=(0.2, 0.2),
    lines={"rods alone": "x1 = (1 - m1)/(1 + d1)"},
    readouts={
        "role of the cocci": Readout(
            "x1 - (1 - m1)/(1 + d1)", words=("partner", "parasite", "absent")
        )
    },
)

# %% [markdown]
# :::{dropdown} What happens
# At $e_2 = 3$ the rods rise from 44% of the surface to 50%, and the cocci are a partner. But then
# the sink passes the tip of the blue nullcline and turns back. Near 10 the rods are no better off
# than alone. At 20 they are down to 37%, and the cocci have become a parasite, though each coccus
# feeds the rods just as it always did. The outcome of the interaction is *context dependent*.
# :::
#
# ### The best amount to give
#
# The help that the rods give does not move their own nullcline. It only slides the sink up along it
# ([the figure](#wang_wu2015-facultative-portrait)). So the rods do best when the sink is at the
# *tip*, the nullcline's rightmost point. The help that puts it there is the cocci's need at that
# point. For this pair the tip has cocci at 0.148, where their need is 3.25. If the rods give less,
# the cocci are too scarce to be of much use. If they give more, they are feeding a competitor.

# %% tags=["hide-input"]
figure, (left, right) = panels(titles=["The sink slides up", "What the rods get for it"], across=1)
overlay(left, "4", 1, 1, [(0.24, 0.14), (0.25, 0.36), (0.45, 0.72)])
rods, cocci = strains(hardy)
best = need(rods, cocci, float(rods.vertex))
gifts = np.geomspace(1, 600, 80)
right.plot(
    [0.3, cocci.invasion(rods), *gifts],
    [rods.capacity, rods.capacity, *(settled(hardy, e2=round(e, 3))[0] for e in gifts)],
)
right.axhline(rods.capacity, color=INK, lw=1, ls=":")
write(right, 550, rods.capacity + 0.01, "rods alone", ha="right", va="bottom")
dot(right, best, settled(hardy, e2=best)[0])
write(right, best, 0.55, "best")
right.set(xscale="log", xlim=(0.3, 600), ylim=(0, 0.6))
right.set(xlabel=maths("e2", colony.labels), ylabel=maths("x1", colony.labels))
show(
    figure,
    "wang_wu2015-facultative-portrait",
    "Facultative rods give more and more help. (a) Their own nullcline (blue), three nullclines of "
    "the cocci (orange), and the three sinks. Redraws the paper's Figure 4. (b) The rods at the "
    "sink, against the help that they give, on a logarithmic scale.",
    "In (a), three positions of one nullcline with a sink for each. In (b), a curve that is flat, "
    "rises to a low hump and then declines towards zero.",
)

# %% tags=["remove-cell"]
assert reads([cocci.capacity, cocci.invasion(rods)], "0.11 0.99") and rods.invasion(cocci) < 0
assert reads([rods.vertex, best], "0.148 3.25")
assert reads([settled(hardy, e2=e)[0] for e in (3, 10, 20, 500)], "0.50 0.444 0.37 0.06")
assert reads(settled(hardy), "0.50 0.22")

# %% [markdown]
# [Verdict on Figure 4](evidence/wang_wu2015.ipynb#fig-4)
#
# :::{prf:proposition} The best help to give
# :label: wang_wu2015-optimum
# :nonumber:
# Suppose that the tip of the rods' nullcline has both densities positive, and that the need of the
# cocci there is positive. Then giving exactly that much help makes the rods denser at the sink than
# giving any other amount.
# :::
#
# The tip really is a sink. There an extra coccus leaves the rods unchanged and only takes room, so
# the need is rising. [Obligate cocci](evidence/wang_wu2015.ipynb#optimum-obligate) always have a
# positive need. [Facultative ones](evidence/wang_wu2015.ipynb#optimum-facultative) do at the tip if
# they feed the rods well enough, for then the tip lies where the surface is nearly full.
#
# Otherwise [the cocci may be too many already](evidence/wang_wu2015.ipynb#gain-from-giving). In
# [the pair with weak help](#wang_wu2015-unaided), set $e_1 = 2$ and $m_2 = 0.1$. The rods would do
# best with cocci at 0.08, but these cocci reach 0.35 with no help whatever. They hold the rods at
# 0.19, below their carrying capacity of 0.25, and every gift makes matters worse.
#
# ### Can both gain at once?
#
# With $e_1 = e_2 = 5$, the rods settle at 50% and the cocci at 22%. Both exceed their carrying
# capacities, which the paper calls *win-win*. Can every facultative pair do that, given the right
# help?
#
# Not if their carrying capacities add up to the whole surface or more, since both cannot then have
# extra. If they add up to less, ask the question backwards once more. Choose any target that has
# more of each species than its carrying capacity, and still some room. There each species is more
# cramped than when it lives alone, so each has a positive need, which
# [steps 2 to 4](wang_wu2015.ipynb#one-point-by-hand) will find. Give each exactly what it needs.
# The target is then an equilibrium, and by [the theorem](#wang-wu2015-facultative) every colony
# goes to it ([the figure](#wang_wu2015-win-win-map)).
#
# :::{prf:proposition} When both can gain
# :label: wang_wu2015-win-win
# :nonumber:
# For two facultative species, some strengths of help give a win-win outcome exactly when
# $K_1 + K_2 < 1$.
# :::
#
# [Verdict on win-win](evidence/wang_wu2015.ipynb#win-win)

# %% tags=["hide-input"]
K1, K2 = rods.capacity, cocci.capacity
WHO = [["both lose", "only cocci gain"], ["only rods gain", "win-win"]]
gains = bifurcation_curves(hardy, {"e1": (0, 7), "e2": (0, 7)}).with_regions(
    lambda _, x: WHO[int(x[0] > K1)][int(x[1] > K2)] if x[1] > 0 else "cocci die out",
    divide=["x1 - (1 - m1)/(1 + d1)", "x2 - (1 - m2)/(1 + d2)"],
)
figure, (top, bottom) = panels(
    titles=["Win-win targets", "The help they take"], across=1, height=7.2, height_ratios=[2, 3]
)
top.fill([K1, 1 - K2, K1], [K2, K2, 1 - K1], fc=YELLOW)
top.plot([0, 1], [1, 0], color=GREY, lw=1)
top.plot([K1, K1, np.nan, 0, 1 - K2], [0, 1 - K1, np.nan, K2, K2], color=INK, lw=1, ls=":")
write(top, 0.3, 0.8, "full surface", ha="left")
write(top, K1 - 0.01, 0.36, "$K_1$", ha="right")
write(top, 0.1, K2 + 0.07, "$K_2$")
dot(top, *settled(hardy))
frame(top, 1, 1)
diagram(gains, ax=bottom, legend=False)
dot(bottom, 5, 5)
show(
    figure,
    "wang_wu2015-win-win-map",
    "(a) The shaded triangle holds the targets at which both species beat their carrying "
    "capacities. (b) Each is reached with one pair $(e_1, e_2)$ in the win-win region of the map. "
    "In both panels the dot has $e_1 = e_2 = 5$.",
    "In (a), a small triangle in the phase plane. In (b), a map in which two thin curves cross and "
    "make four regions, over a strip in which the cocci die out.",
)

# %% tags=["remove-cell"]
places = {(5, 5): "win-win", (1, 5): "only cocci gain", (6, 1.6): "only rods gain"}
places |= {(0.5, 1.4): "both lose", (5, 0.5): "cocci die out"}
assert all(gains.regions.at(*place) == name for place, name in places.items())

# %% [markdown]
# Only the dashed border of this map is a bifurcation: it is the cocci's invasion threshold. Across
# the thin grey borders the sink moves smoothly, and one species merely passes its carrying
# capacity. Win-win takes enough help in *both* directions. A species that gives much and gets
# little ends below its carrying capacity, like the rods at the upper left.
#
# (wang-wu2015-differences)=
# ## Too much help
#
# At $e_2 = 500$ the rods are down to 6% of the surface, and still falling. How far will they go?
#
# However much the rods give, their own birth rate stays below $1 + e_1$. Their births, $b_1z$, must
# at least match their death rate. So wherever rods are at rest, the room is more than
# $m_1/(1 + e_1)$. For our pair that is $0.2/6$, or one site in thirty.
#
# Now look at the cocci. Even on a surface full of cocci, their per capita death rate would be only
# $m_2 + d_2 = 1.6$. With a thirtieth of the sites empty, a birth rate of $30 \times 1.6 = 48$ would
# be more than enough to replace them. So cocci at rest have a birth rate below 48, whatever the
# help.
#
# But that birth rate is about $1 + e_2x_1$, so the product $e_2x_1$, the help times the rods,
# cannot grow without limit. If $e_2$ does, then $x_1$ must shrink towards zero.
#
# :::{prf:lemma} A very generous species becomes rare (the paper's Lemma 3.3)
# :label: wang_wu2015-lemma-3-3
# :nonumber:
# At an interior equilibrium, the density of the rods tends to zero as the help to the cocci tends
# to infinity. The same is true with the species exchanged.
# :::
#
# [Verdict on Lemma 3.3](evidence/wang_wu2015.ipynb#lemma-3.3)
#
# It is tempting to conclude, as the paper does, that obligate cocci must vanish with the rods. Let
# us try it, on an obligate pair with $m_i = 2$, $c_i = d_i = 1$ and $e_1 = 9$
# ([the figure](#wang_wu2015-generous)).

# %% tags=["hide-input"]
generous = colony.with_parameters(**pair(m=2, e=(9, 1000), c=1, d=1))
gifts = np.geomspace(100, 1e5, 20).round()
states = np.array([settled(generous, e2=gift) for gift in gifts])
figure, (ax,) = panels(titles=["Ever fewer rods, and as many cocci"], across=1)
for which, (name, height) in enumerate({"rods": 3e-3, "cocci": 0.22}.items()):
    ax.loglog(gifts, states[:, which], color=SPECIES[which])
    write(ax, 5000, height, name, SPECIES[which], size=11)
ax.set(xlabel=maths("e2", colony.labels), ylabel="density at the sink", ylim=(2e-5, 1))
show(
    figure,
    "wang_wu2015-generous",
    "Very strong help from obligate rods to obligate cocci. The rods become rare, in proportion to "
    "$4/e_2$, while the cocci level off at half the surface.",
    "On logarithmic axes, one density falls along a straight line and the other is flat.",
)

# %% [markdown]
# [Verdict](evidence/wang_wu2015.ipynb#strong-mutualism)
#
# The rods do dwindle, but the cocci come to hold half the surface. Their food supply is the
# mutualism strength *times* the density of rods. Each tenfold rise in the help leaves a tenth as
# many rods, each leaking ten times as much, and the product $e_2x_1$ stays near 4. For the same
# reason, [vanishingly few but very generous
# cocci](evidence/wang_wu2015.ipynb#strong-mutualism-mixed) can hold facultative rods far above
# their carrying capacity.
#
# Yet on a finite surface the paper's conclusion returns. On 10,000 sites, $e_2 = 10\,000$ leaves
# about four rods to feed all the cocci. A little bad luck will kill all four, and then the cocci do
# starve. Densities cannot show this, so [the lattice chapter](lattice.ipynb) counts cells. Among
# well-mixed cells we can prove that
# [extremely strong help ends such a colony quickly](evidence/wang_wu2015.ipynb#lifetime-limit).

# %% tags=["remove-cell"]
assert reads(settled(generous, e2=10**6) * [10**6, 1], "4.00 0.500")
assert reads(settled(generous, e2=10**4)[0] * 10**4, "4.0")

# %% [markdown]
# ## Special cases
#
# The rest of this page completes the paper's theorems, and can wait for a second reading. It uses
# [the theorem on two obligate species](wang_wu2015.ipynb#wang-wu2015-obligate) and
# [the page before this](wang_wu2015_rescue.ipynb).
#
# (wang-wu2015-borderline)=
# ### When births just balance deaths
#
# Let $m_1 = m_2 = 1$. A lone cell on an empty surface then exactly replaces itself, so everything
# depends on what its few neighbours give and take.
#
# The rods' births are $(1 + e_1x_2)(1 - x_1 - x_2)$, since saturation hardly matters while both
# species are rare. Multiply this out, and drop every product of two densities, which is tiny. That
# leaves $1 + e_1x_2 - x_1 - x_2$. Now take away the deaths, $1 + d_1x_1$:
#
# $$
# F_1 \approx (e_1 - 1)\,x_2 - (1 + d_1)\,x_1.
# $$
#
# Each coccus gives food worth $e_1$ and takes a site worth 1. Each rod takes a site and competes.
# The two terms balance when there are $k_1$ rods for each coccus, where
#
# $$
# k_1 = \frac{e_1 - 1}{1 + d_1}.
# $$
#
# We call $k_1$ the *yield* of rods per coccus. With $e_1 = 10$ it is $9/1.8 = 5$. There is a yield
# of cocci per rod too, $k_2$, and here that is also 5. So one coccus supports 5 rods, which support
# 25 cocci, and the colony takes off from the smallest beginning. With $e_i = 2$, each yield is only
# 0.56. One coccus then supports 0.31 of a coccus, and the colony fades away.
#
# What counts is whether the round trip, $k_1k_2$, returns more than 1. In the primer, that
# condition led to unbounded growth. Here the colony grows until it runs short of room. By rule 4
# the need curve only rises, so the help meets it once, at a sink, if the rare colony grows. If the
# rare colony fades, the help is below the whole curve.
#
# :::{prf:theorem} Two species that are only just obligate (the paper's Theorem 3.1)
# :label: wang_wu2015-theorem-3-1
# :nonumber:
# Let $m_1 = m_2 = 1$. If both yields are positive and $k_1k_2 > 1$, then rods and cocci settle at
# one and the same sink from every initial condition that has both. Otherwise both always die out.
# :::
#
# [Verdict on Theorem 3.1](evidence/wang_wu2015.ipynb#theorem-3.1)
#
# :::{dropdown} Why no colony is too small
# Both eigenvalues at the bare surface are zero, so they cannot tell us. Instead we build a measure
# of the colony's size that must grow. Near the origin, $F_1 \approx (1 + d_1)(k_1x_2 - x_1)$ and
# $F_2 \approx (1 + d_2)(k_2x_1 - x_2)$. Since $k_1k_2 > 1$, we can choose a weight $w$ between
# $1/k_2$ and $k_1$. Let
#
# $$
# V = \frac{\ln x_1}{r_1(1 + d_1)} + \frac{w \ln x_2}{r_2(1 + d_2)}.
# $$
#
# The rate of change of $\ln x_i$ is $r_iF_i$, so
#
# $$
# \frac{dV}{dt} \approx (wk_2 - 1)\,x_1 + (k_1 - w)\,x_2.
# $$
#
# Both brackets are positive, so $V$ rises near the origin. But a colony that died out would need
# $V$ to fall to minus infinity. So none dies out, and the sink is the only other place to end.
# :::
#
# ### Cells that cannot divide alone

# %% [markdown] tags=["worksheet"]
# So far even an obligate cell could divide without its partner, only too slowly. Suppose instead
# that the cocci cannot make their amino acid at all. Then the 1 drops out of their birth rate:
#
# $$
# b_2 = \frac{e_2 x_1}{1 + c_2 x_1}.
# $$
#
# Such a species is obligate whatever its death rate. It has no unaided birth rate to measure the
# others by, so we drop its $r_2$, and take $m_2$, $e_2$ and $d_2$ as plain rates, per hour or per
# day.

# %% [markdown]
# Very little changes. In [step 4](wang_wu2015.ipynb#one-point-by-hand) the whole birth rate must
# now come from the rods, so the "$-1$" drops out of the need and out of the invasion threshold. The
# argument against cycles and the proof of rules 2 and 3 never used that 1, so they stand.
#
# :::{prf:theorem} Facultative rods, and cocci that cannot divide alone (the paper's Theorem 7.2)
# :label: wang_wu2015-theorem-7-2
# :nonumber:
# Let $m_1 < 1$, and let the cocci have no births without rods. Then all four clauses of
# [the theorem for obligate cocci](wang_wu2015_rescue.ipynb#can-many-stay-where-a-few-cannot) hold, with the
# invasion threshold $(c_2 + 1/K_1)\,m_2/(1 - K_1)$.
# :::
#
# [Verdict on Theorem 7.2 (i) and (ii)](evidence/wang_wu2015.ipynb#theorem-7.2-i-ii)
#
# [Verdict on Theorem 7.2 (iii) and (iv)](evidence/wang_wu2015.ipynb#theorem-7.2-iii-iv)
#
# With obligate rods the need curve again has one valley. All that changes is the paper's
# $e_i^{(1)}$, the least help with which a species can grow at any density of its partner. For a
# species that can divide alone, [it is](evidence/wang_wu2015.ipynb#eq-2.10)
#
# $$
# \begin{aligned}
# e_i^{(1)} = {}& c_i(m_i - 1) + 2m_i - 1\\
# &+ 2\sqrt{m_i(m_i - 1)(1 + c_i)}.
# \end{aligned}
# $$ (wang_wu2015-eq-least)
#
# Now take rare cocci that cannot divide alone. Without saturation their births are
# $e_2x_1(1 - x_1)$. That is greatest when rods fill half the surface, and is then $e_2/4$. So the
# help must be more than four times the death rate. With saturation, the top of the hump is
# $e_2/(1 + \sqrt{1 + c_2})^2$, which gives
#
# $$
# e_i^{(1)} = m_i\bigl(1 + \sqrt{1 + c_i}\bigr)^2.
# $$ (wang_wu2015-eq-least-barren)
#
# :::{prf:theorem} Obligate pairs that cannot divide alone (the paper's Theorem 7.1 and Theorem 8.1)
# :label: wang_wu2015-theorem-7-1
# :nonumber:
# Let the cocci have no births without rods. Let the rods either have $m_1 \ge 1$, or have no births
# without cocci. Then
# [the theorem on two obligate species](wang_wu2015.ipynb#wang-wu2015-obligate) holds, with
# [this least help](#wang_wu2015-eq-least-barren) for each species that cannot divide alone.
# :::
#
# [Verdict](evidence/wang_wu2015.ipynb#theorem-7.1)
#
# [Verdict](evidence/wang_wu2015.ipynb#theorem-8.1)

# %% [markdown] tags=["worksheet"]
# The paper prints [that least help](evidence/wang_wu2015.ipynb#appendix-threshold) as
# $cm + 2m + 2\sqrt{m(1 + c)}$, with one $m$ inside the square root that should stand outside it.
# For $m = 1/32$ and $c = 1$ this gives 0.59 in place of 0.18. [The figure](#wang_wu2015-appendix)
# shows such cocci thriving at $e_2 = 0.5$.

# %% tags=["hide-input"]
titles = ["Only rods divide alone", "Neither does"]
figure, axes = panels(titles=titles, across=1)
for ax, model in zip(axes, (ONE_BREEDS_ALONE, NEITHER_BREEDS_ALONE), strict=True):
    portrait(model.with_labels(x1="rods", x2="cocci"), square(0.8), ax, shade=True)
show(
    figure,
    "wang_wu2015-appendix",
    "Two pairs with cocci that cannot divide alone. From every green initial condition, each "
    "species ends with a third of the surface. A species that cannot divide alone has "
    "$m = d = 1/32$, $c = 1$ and $e = 1/2$. The rods in (a) have $m_1 = c_1 = d_1 = 1$ and "
    "$e_1 = 12$.",
    "Two phase portraits, each with a saddle near the origin and a sink with a large basin.",
)

# %% tags=["remove-cell"]
for model in (ONE_BREEDS_ALONE, NEITHER_BREEDS_ALONE):
    cocci = strains(model)[1]
    assert np.allclose(settled(model), 1 / 3)
    assert reads([cocci.printed_entry, cocci.entry], "0.59 0.18")
assert reads([strains(case["2a"])[0].slope, 1 / 1.8, 1 / 1.8**2], "5.00 0.56 0.31")

# %% [markdown]
# ### The paper's way to count equilibria
#
# The paper has no need curve. It notes that the nullclines are
# [hyperbolas](evidence/wang_wu2015.ipynb#parabolas), which cross at most four times, and shows that
# no more than two of the crossings can have positive densities ([the figure](#wang_wu2015-plane)).

# %% tags=["hide-input"]
everywhere = equilibria(case["1"], {"x1": (-1000, 1000), "x2": (-1000, 1000)})
u, v = np.transpose([e.point for e in everywhere if e.point.all()])
figure, (near, far) = panels(titles=["Near the real states", "Far from them"], across=1)
near.fill([0, 1, 0], [0, 0, 1], color=VIOLET, lw=0)
for which, kind in enumerate(strains(case["1"])):
    pole = -(1 + kind.d) / kind.hyperbola[3]
    for span in ((pole + 1e-3, 2), (pole - 1e-3, -2)):
        nullcline(near, case["1"], which, span, ls=("-", "--")[which])
    for partner in (np.linspace(-110, -1, 300), np.linspace(1, 110, 300)):
        own = kind.nullcline(partner)
        far.plot(partner if which else own, own + partner, ("-", "--")[which], color=SPECIES[which])
near.plot(u, v, "D", color=INK, ms=5)
far.plot(u, u + v, "D", color=INK, ms=5)
frame(near, 1, 1)
near.set(xlim=(-0.5, 1.6), ylim=(-0.5, 1.6))
far.set(xlim=(-100, 100), ylim=(1.012, 1.027), xlabel="rods ($x_1$)", ylabel="rods + cocci")
far.set_yticks([1.015, 1.02, 1.025])
show(
    figure,
    "wang_wu2015-plane",
    "Four crossings (diamonds) of the nullclines of rods (solid) and cocci (dashed). (a) Only one "
    "is a real state, inside the triangle. (b) Two lie far out. Here $m_i = 0.02$, $e_i = 40$ and "
    "$d_2 = 0.75$. Redraws the paper's Figure 1.",
    "In (a), two hyperbolas that cross in the first and third quadrants. In (b), their tails, "
    "magnified, cross once far to the left and once far to the right.",
)

# %% tags=["remove-cell"]
assert len(u) == 4 and ((u > 0) & (v > 0)).sum() == 1

# %% [markdown]
# [Verdict](evidence/wang_wu2015.ipynb#fig-1)
#
# ## What to take away
#
# - Two facultative species coexist exactly when each can invade the other.
# - Help pays the giver only up to the tip of its nullcline. Beyond that it is feeding a competitor.
# - A density that tends to zero is not an extinction. To tell the two apart, count individuals.
#
# Here the partners share space. In [the next chapter](freedman.ipynb) they share a prey, and a
# third species makes cycles possible.
#
# ## Exercises

# %% [markdown]
# :::{exercise} Design a partnership
# :label: wang_wu2015-ex-4
# You can engineer how much each species leaks. The rods have a death rate of 0.2 and the cocci of
# 0.8. Both have $d_i = 0.8$, and you may ignore saturation. Which mutualism strengths make the rods
# settle on 50% of the surface and the cocci on 40%? Could you get 50% for each? [Test your design
# in the playground](playground.md "rods-and-cocci: m1 = 0.2, m2 = 0.8, c1 = 0, c2 = 0").
# :::

# %% [markdown]
# :::{solution-start} wang_wu2015-ex-4
# :class: dropdown
# :::
#
# The room at the target is 0.1. A rod dies at the rate $0.2 + 0.8 \times 0.5 = 0.6$, so its birth
# rate must be 6. The extra 5 comes from cocci at 0.4, so $e_1 = 12.5$. A coccus dies at the rate
# $0.8 + 0.8 \times 0.4 = 1.12$, so its birth rate must be 11.2. The extra 10.2 comes from rods at
# 0.5, so $e_2 = 20.4$. Both species are facultative, so every colony goes to this target.
#
# With 50% each there would be no room, and so no births. Both needs grow like $1/z$ as the surface
# fills, and no finite help fills it completely.

# %% tags=["remove-cell"]
assert np.allclose(settled(hardy, c1=0, c2=0, e1=12.5, e2=20.4), [0.5, 0.4])

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} Catch a slip with a clock
# :label: wang_wu2015-ex-5
# Take rods and cocci that both [cannot divide alone](#cells-that-cannot-divide-alone), and measure
# time in weeks instead of days. What happens to the numbers $m_i$, $e_i$, $c_i$ and $d_i$? Without
# solving anything, deduce that the paper's formula for their least help cannot be right. Why does
# the same argument not condemn
# [the formula for species that can divide alone](#wang_wu2015-eq-least), which also has a square
# root?
# :::

# %% [markdown]
# :::{solution-start} wang_wu2015-ex-5
# :class: dropdown
# :::
#
# The rates $m_i$, $e_i$ and $d_i$ are multiplied by 7. The saturation $c_i$ is not a rate, and
# stays as it is. The bacteria do not know which clock we use, so an $e_i$ that was on the threshold
# must still be on it. The threshold must therefore be multiplied by 7 when $m_i$ is. The corrected
# one is, but the printed one has a term that grows only by $\sqrt 7$.
#
# In the other formula every rate is a multiple of the unaided birth rate. These are pure numbers,
# and a change of clock alters only $r_i$.

# %% tags=["remove-cell"]
days = strains(NEITHER_BREEDS_ALONE)[0]
weeks = days._replace(m=7 * days.m, e=7 * days.e, d=7 * days.d)
assert (
    np.isclose(float(weeks.entry / days.entry), 7) and weeks.printed_entry < 4 * days.printed_entry
)

# %% [markdown]
# :::{solution-end}
# :::
