# %% [markdown]
# # One idea, five models
#
# We have visited a wood, a marsh, a meadow, a colony of bacteria and a reef. Each had its own model
# and its own letters, and one idea has run through them all: *a little of a neighbour is a help, and
# a lot is a harm* ([the drawing](#five-models-organisms)).
#
# How much follows from that idea alone, and how much from the way that each model writes it down? A
# field biologist needs to know, because she can rarely tell which equations her organisms obey. So we
# shall put the same questions to all five pairs. By the end you will be able to look at a sixth, and
# say what to expect of it before you solve anything. You need [the primer](primer.ipynb), and the
# models of the five chapters, but not their proofs.

# %% tags=["remove-cell"]
import numpy as np
import sympy

from mutualism import bifurcations, equilibria, explore, limit_cycle, orbit, portrait
from mutualism.claims import identity
from mutualism.display import Readout, explore_curves, interactions, panels, show
from mutualism.display.style import GREY, INK, PALETTE, VIOLET, YELLOW
from mutualism.papers import freedman, wang_deangelis2012, wang_wu2011, wang_wu2015, zhang2003

wood = wang_deangelis2012.MODEL.with_labels(x="oaks", y="mice")
marsh = wang_wu2011.MODEL.with_labels(N1="herons", N2="ibises")
meadow = zhang2003.MODEL.with_labels(N1="grass", N2="clover")
colony = wang_wu2015.MODEL.with_labels(x1="rods", x2="cocci", e1="help to rods")
reef = freedman.MODEL.with_labels(x="prey", y1="goatfish", y2="wrasse")
MODELS = {"wood": wood, "marsh": marsh, "meadow": meadow, "colony": colony, "reef": reef}


def growth(model):
    """Each species' per capita growth rate."""
    return [rate / density for rate, density in zip(model.equations, model.symbols, strict=True)]


def pair_growth(model):
    """The per capita growth rates of the pair, with the reef's prey at rest."""
    rates = growth(model)
    if len(rates) == 2:
        return rates
    (prey,) = sympy.solve(rates[0], model.symbols[0])
    return [rate.subs(model.symbols[0], prey) for rate in rates[1:]]


def effect(model):
    """What the second of the pair adds to the per capita growth rate of a rare first species."""
    own, neighbour = model.symbols[-2:]
    when_rare = pair_growth(model)[0].subs(own, 0)
    return when_rare - when_rare.subs(neighbour, 0)


def signed(expression):
    """The expression with every letter declared positive, so that SymPy can tell its sign."""
    positive = {letter: sympy.Dummy(positive=True) for letter in expression.free_symbols}
    return sympy.factor(expression).xreplace(positive)


# %% tags=["hide-input"]
PAIRS = {
    "wood": ({"oaks": "oak", "mice": "mouse"}, "a few plant acorns", "many eat them all"),
    "marsh": ({"herons": "heron", "ibises": "ibis"}, "a few show where food is", "many eat it"),
    "meadow": ({"grass": "grass", "clover": "clover"}, "a little adds nitrogen", "a lot shades"),
    "colony": ({"rods": "rods", "cocci": "cocci"}, "they leak food", "they take up room"),
    "reef": ({"goatfish": "goatfish", "wrasse": "wrasse"}, "they drive prey out", "they eat it"),
}
figure, axes = panels(titles=[f"The {place}" for place in PAIRS], across=1, wide=2, height=8.6)
for ax, (pair, helps, harms) in zip(axes, PAIRS.values(), strict=True):
    first, second = pair
    interactions(pair, [(second, first, "help", helps), (second, first, "harm", harms)], ax)
show(
    figure,
    "five-models-organisms",
    "What the species on the right does to the one on the left. An arrow is help and a barred line is "
    "harm. In the wood, the oaks only ever help the mice. In the other four places, help and harm "
    "both run back the other way too. All five are illustrations.",
    "Five pairs of organisms. In each, both an arrow and a barred line run from "
    "the right to the left.",
)

# %% [markdown]
# | Place | Its chapter | Why help turns to harm |
# |---|---|---|
# | wood | [A predator that helps its prey](wang_deangelis2012.ipynb) | assumed, as a tent |
# | marsh | [Rivals that help each other](wang_wu2011.ipynb) | assumed, as two tents |
# | meadow | [Eleven ways to meet](zhang2003.ipynb) | assumed, as two parabolas |
# | colony | [Partners who compete for space](wang_wu2015.ipynb) | the room runs out |
# | reef | [Predators that hunt together](freedman.ipynb) | the prey runs out |
#
# A *tent* is our word for a curve that rises in one straight line and falls in another, and *room* for
# the share of sites that are empty. We shall restate each model in words as we need it. Here are the
# equations too, to look back at.

# %% [markdown] tags=["worksheet"]
# :::{dropdown} The five models, side by side
# Each line is a per capita growth rate: multiply it by the species' own density to get its rate of
# change. The first species has the density $x$ and its neighbour $y$, except on the reef. Each model
# keeps its own letters. In the marsh, the meadow and the colony, we leave out a factor that only sets
# each species' speed.
#
# **The wood.** Oaks grow at $r_1$ and mice die at $r_2$, with intraspecific competition $d_1$ and
# $d_2$. The mice's effect is a tent of slope $b_1$, with its peak at $y_0$ mice. Each oak has the food
# value $b_2$.
#
# $$
# \begin{aligned}
# \text{oaks: } & r_1 - d_1x + b_1\,(y_0 - \lvert y - y_0\rvert)\\
# \text{mice: } & {-r_2} - d_2y + b_2x
# \end{aligned}
# $$
#
# **The marsh.** Herons have the carrying capacity $c_1$. The ibises' effect is a tent of slope $a_1$,
# with its peak at $b_2$ ibises. For the ibises, swap the species.
#
# $$
# \text{herons: } c_1 - x + a_1\,(b_2 - \lvert y - b_2\rvert)
# $$
#
# **The meadow.** Grass does best, and has its *peak capacity* $c_1$, when the clover is at $b_1$.
# The number $a_1$ says how fast it falls off on either side. For the clover, swap the species.
#
# $$
# \text{grass: } c_1 - x - a_1\,(y - b_1)^2
# $$
#
# **The colony.** Densities are fractions of the sites on a surface. Cocci raise the rods' births with
# the mutualism strength $e_1$, and the help saturates sooner the larger $c_1$ is. Only a birth on to an
# empty site counts. Rods die at $m_1$, and have the intraspecific competition $d_1$. For the cocci,
# swap the species.
#
# $$
# \begin{aligned}
# \text{rods: } & \Big(1 + \frac{e_1y}{1 + c_1y}\Big)(1 - x - y)\\
# & - m_1 - d_1x
# \end{aligned}
# $$
#
# **The reef.** Goatfish $y_1$ and wrasse $y_2$ hunt one prey, $x$. Each kind of fish raises the other's
# functional response, with the mutualism strength $m$. Hunting alone, a goatfish just replaces itself
# when the prey is at $d_1$, its $R^*$. The *pace* $\mu$ (our word) says how fast the fish breed and
# die, compared with the prey. For the wrasse, swap the fish.
#
# $$
# \begin{aligned}
# \text{prey: } & 2 - x - y_1\,(1 + my_2)\\
# & - y_2\,(1 + my_1)\\
# \text{goatfish: } & \mu\,\big(x\,(1 + my_2) - d_1\big)
# \end{aligned}
# $$
# :::

# %% [markdown]
# ## One experiment, five times
#
# Letters will not help us to compare the five, since $c_1$ alone means three different things. An
# experiment will. Hold the neighbour at a fixed density, bring in a few of the first species, and
# measure their *per capita growth rate*, the rate for each individual. Subtract the rate that they
# would have with no neighbour. The difference is the neighbour's *net effect*, or effect for short. In
# this section $y$ is always the neighbour's density.
#
# ### Three curves drawn by hand
#
# In the **wood**, each of the first 10 mice adds 0.01 to the oaks' per capita growth rate, and each
# further mouse takes 0.01 away. The effect is a tent, with its peak at what we call the *best density*,
# here 10 mice. At twice the best density it is back at zero.
#
# In the **marsh**, ibises have just such an effect on herons, and herons on ibises. (That chapter calls
# the best density the helpful range.)
#
# In the **meadow**, the peak is rounded. In our first example there, clover at density $y$ adds
# $2y - y^2/2$ to the growth rate of grass. This is a *parabola*, with its peak at 2 and its zero at 4.
#
# ### Two curves that nobody drew
#
# In the **colony**, a rod divides at the rate 1, and cocci feed it, which raises the rate to
# $1 + e_1y$. The *mutualism strength* $e_1$ measures this help. But a daughter lives only if it lands on
# an empty site, and the cocci leave only a fraction $1 - y$ of the sites empty. Without cocci, both
# factors would be 1. So the effect is
#
# $$
# (1 + e_1y)(1 - y) - 1.
# $$
#
# (We suppose that the cells are well mixed, and for the moment that there is no *saturation*: more food
# always brings more births.) Take $e_1 = 4$. Cocci on a quarter of the sites double the births, and
# three quarters of the daughters live. That makes 1.5, a gain of 0.5. Cocci on nine tenths of the sites
# raise the births to 4.6, but only a tenth live. That makes 0.46, a loss.
#
# :::{admonition} Predict, then move
# :class: tip
# Let the cocci leak less food, by lowering the help to the rods from 4. They will still leak some.
# Are the first few cocci therefore always good for the rods? If not, where does that stop? (The
# figure calls their density $x_2$, as their own chapter does.)
# :::

# %% tags=["hide-input"]
explore_curves(
    colony.with_parameters(e1=4, c1=0),
    {"e1": (0, 6)},
    {"x2": (0, 1), "added to the growth of rods": (-1, 1.2)},
    {"effect of the cocci": "(1 + e1*x2)*(1 - x2) - 1"},
    lines={"no effect": "0"},
    readouts={"the first few cocci": Readout("e1 - 1", words=("help", "harm", "break even"))},
)

# %% [markdown]
# :::{dropdown} Answer
# No. The hump shrinks, and at $e_1 = 1$ it is gone. Below that, even the first coccus costs the rods
# more in room than it gives in food, and the cocci are plain competitors at every density.
# :::
#
# To see why, multiply out the brackets:
#
# $$
# \text{effect of cocci} = (e_1 - 1)\,y - e_1y^2.
# $$
#
# While cocci are rare, the square hardly counts. Each one then gives $e_1$ in food and takes 1 in room.
# So the effect rises before it falls only if $e_1 > 1$.
#
# On the **reef**, a goatfish's *functional response*, the prey that it catches in a unit of time, is
# $x\,(1 + my)$. Here $x$ is the density of prey, and $m$ the mutualism strength. The second factor only
# ever rises with the wrasse. But they eat the prey too. Left alone, prey grow at $2 - x$ per capita.
# Wrasse take $y$ from that, and the goatfish are too few to matter. So the prey settle at $2 - y$, and
# no longer at 2. A goatfish then catches $(2 - y)(1 + my)$, where alone it would catch 2. The
# difference is
#
# $$
# \text{effect of wrasse} = (2m - 1)\,y - my^2,
# $$
#
# which rises before it falls only if $m > 1/2$.
#
# Both results are parabolas. Each is the product of a benefit that rises in a straight line and a
# resource that falls in one. So the curve that was chosen by hand for the meadow is, for a rare
# species, just what two quite different mechanisms produce.
#
# Now measure each curve in units of its own peak, and the five become three
# ([the figure](#five-models-shapes)). The two tents coincide, and so do all the parabolas. The third
# shape is the colony's when the help saturates, as a Holling type II functional response. The rods'
# births then level off, which brings the peak earlier and leaves a long, slow decline.

# %% tags=["hide-input"]
SHOWN = {
    "Mice on oaks": (wood, 25),
    "Ibises on herons": (marsh, 1),
    "Clover on grass": (meadow.with_parameters(**zhang2003.FIGURES["3"]), 4.6),
    "Cocci on rods": (colony.with_parameters(e1=8, c1=3), 0.8),
    "Wrasse on goatfish": (reef.with_parameters(**freedman.FIGURES["example 1"]), 1.55),
}
figure, axes = panels(titles=[*SHOWN, "In units of the peak"], across=2, figsize=(4.8, 6.2))
curves = {}
for (title, (model, most)), ax in zip(SHOWN.items(), axes):
    values = {model.symbol(p): sympy.Rational(v) for p, v in model.exact_parameters.items()}
    density = np.linspace(0, most, 1001)
    gain = sympy.lambdify(model.symbols[-1], effect(model).subs(values))(density)
    curves[title] = density, gain
    ax.fill_between(density, gain, where=gain >= 0, color=YELLOW, lw=0)
    ax.fill_between(density, gain, where=gain <= 0, color=VIOLET, lw=0)
    ax.plot(density, gain, color=INK)
    ax.set_xlabel(model.labels[model.variables[-1]])
    ax.locator_params(nbins=4)
for title, name, colour, line, at in [
    ("Mice on oaks", "tent", PALETTE[3], "--", (0.62, 0.35)),
    ("Clover on grass", "parabola", PALETTE[2], "-", (0.7, -0.42)),
    ("Cocci on rods", "type II", PALETTE[0], ":", (1.8, 0.75)),
]:
    density, gain = curves[title]
    axes[5].plot(density / density[gain.argmax()], gain / gain.max(), line, color=colour)
    axes[5].text(*at, name, color=colour, weight="bold")
axes[5].set(xlim=(0, 2.7), ylim=(-0.55, 1.1), xlabel="neighbour", yticks=[0, 1])
for ax in axes:
    ax.axhline(0, color=GREY, lw=0.8, zorder=0)
for ax in axes[::2]:
    ax.set_ylabel("effect")
show(
    figure,
    "five-models-shapes",
    "What a neighbour adds to the per capita growth rate of a rare species, in one example of each "
    "model. Help (yellow) is above zero, and harm (violet) below. The help in (d) saturates. Panel (f) has the curves "
    "of (a), (c) and (d), each scaled to peak at (1, 1).",
    "Five humps rise from zero and fall below it: two triangles and three arches. In a sixth panel "
    "they share one peak, and form a triangle, a parabola and a lopsided arch.",
)

# %% tags=["remove-cell"]
assert all(gain.argmax() > 0 and gain[-1] < 0 for _, gain in curves.values())
density, gain = curves["Clover on grass"]
assert np.allclose(gain, 2 * density - density**2 / 2)
density, gain = curves["Mice on oaks"]
assert np.allclose(gain, 0.1 - 0.01 * abs(density - 10))

x2, e1, c1, r1 = colony.symbols[1], *colony.symbols_named("e1 c1 r1")
of_cocci = effect(colony).subs(r1, 1)
assert identity("food times room", of_cocci.subs(c1, 0), (e1 - 1) * x2 - e1 * x2**2)
assert np.allclose(
    [float(of_cocci.subs({c1: 0, e1: 4, x2: y})) for y in (0.25, 0.9)], [0.5, 0.46 - 1]
)
# Saturating or not, the curve is concave and starts with the slope e1 - 1: no hump unless e1 > 1.
assert identity("the first cocci", of_cocci.diff(x2).subs(x2, 0), e1 - 1)
assert signed(of_cocci.diff(x2, 2)).is_negative
y2, m, mu = reef.symbols[2], *reef.symbols_named("m mu")
assert identity("prey times catch", effect(reef), mu * ((2 * m - 1) * y2 - m * y2**2))

# The scaled curves coincide for all parameters with a peak, and not just for those drawn.
u, best = sympy.symbols("u best", positive=True)
for model, corner in ((wood, "y0"), (marsh, "b2")):
    curve = effect(model).subs({model.symbols[-1]: u * best, model.symbol(corner): best})
    curve = curve.replace(sympy.Abs, lambda inside: abs(sympy.factor(inside)))
    assert identity("a tent", curve / curve.subs(u, 1), 1 - abs(u - 1))
for model in (meadow, reef, colony):
    curve, neighbour = effect(model), model.symbols[-1]
    if model is colony:
        curve = curve.subs(c1, 0)
    (peak,) = sympy.solve(curve.diff(neighbour), neighbour)
    rescaled = curve.subs(neighbour, u * peak) / curve.subs(neighbour, peak)
    assert identity("a parabola", rescaled, 1 - (u - 1) ** 2)

# %% [markdown]
# ## Does the shape matter?
#
# It would take [dozens of flasks](experiments.ipynb) to tell a tent from a parabola in yeasts, and
# a census of herons is hardly likely to do it. If our conclusions depended on that, they would be
# of little use. So let us bend one into the other, and watch.

# %% [markdown] tags=["worksheet"]
# Take a marsh with herons $x$ and ibises $y$ that are alike in every way: we call them *twins*. Each
# has a *carrying capacity*, the density that it reaches alone, of 1. The effect of each on the other
# peaks at the height $h$, at the best density $b$. The ibises' distance from that best density, as a
# fraction of it, is $\lvert y/b - 1\rvert$. Raise this distance to a power $p$, which we call the
# *roundness*, and let the effect fall off in proportion:
#
# $$
# \text{effect of ibises} = h\,\big(1 - \lvert y/b - 1\rvert^p\big).
# $$
#
# Whatever the roundness, this is zero with no ibises, $h$ at the best density, and zero again at
# twice that density. In between, $p = 1$ gives a tent, and $p = 2$ a parabola.

# %% tags=["worksheet"]
from mutualism import Model

twins = Model.from_text("""
    dx/dt = x*(1 - x + h*(1 - abs(y/b - 1)^p))
    dy/dt = y*(1 - y + h*(1 - abs(x/b - 1)^p))
    h = 0.6; b = 0.4; p = 1
""").with_labels(x="herons", y="ibises")

# %% [markdown]
# :::{admonition} Predict, then move
# :class: tip
# With tents this marsh has two sinks, and either bird can end up the commoner. Will that still be so
# with parabolas, at a roundness of 2? Then move the best density to 1.2, and try both shapes again.
# Which matters more, the shape of the peak or where it is?
# :::

# %% tags=["hide-input", "worksheet"]
explore(
    twins.with_labels(p="roundness", b="best density", h="height of the peak"),
    {"p": (1, 3), "b": (0.2, 2), "h": (0, 1)},
    {"x": (0, 2.2), "y": (0, 2.2)},
    start=(0.2, 0.1),
)

# %% [markdown]
# :::{dropdown} Answer
# Where the peak is matters more. Both shapes give two sinks when the peak comes early, and both
# give only one when it comes late.
# :::
#
# The reason lies in the slopes. Suppose that the birds are equally common, and that the herons gain a
# little. If that costs the ibises more than it costs the herons themselves, the ibises fall behind, the
# herons gain again, and the equal state is a saddle. Measure both costs in per capita growth rate. A
# small rise in the herons costs the herons 1 for each unit: that is the $-x$ in their equation, their
# *intraspecific competition*. What it costs the ibises, the *interspecific competition*, is the
# downward slope of the curve of effect. So the equal state is a saddle if that slope is steeper than 1.
#
# With an early peak, equal birds are far down the falling side. The tent falls there with the slope
# $h/b = 1.5$, which is more than 1, and the parabola is steeper still. With a late peak the tent's
# slope is only 0.5, the parabola's is less, and the birds share the marsh. The tent's corner played
# no part. The shape does move the *threshold* between the two outcomes, as the first exercise
# shows.

# %% tags=["remove-cell"]
points = np.random.default_rng(5).uniform(0, 2, (20, 2))
same = {
    1: marsh.with_parameters(r1=1, r2=1, c1=1, c2=1, a1=1.5, a2=1.5, b1=0.4, b2=0.4),
    2: meadow.with_parameters(**zhang2003.parabolas((3.75, 0.4, 1.6))),
}
slopes = {}
for p, original in same.items():
    assert all(np.allclose(twins.with_parameters(p=p).rhs(at), original.rhs(at)) for at in points)
    for b, count in ((0.4, 2), (1.2, 1)):
        model = twins.with_parameters(p=p, b=b)
        found = equilibria(model)
        assert sum(e.stable is True for e in found) == count
        (equal,) = [e.point for e in found.interior if np.isclose(*e.point)]
        slopes[p, b] = -model.jacobian(equal)[0, 1] / equal[0]
assert np.allclose([slopes[1, 0.4], slopes[1, 1.2]], [1.5, 0.5])
assert slopes[2, 0.4] > 1.5 and 0 < slopes[2, 1.2] < 0.5

# %% [markdown]
# ## What bounds growth?
#
# In [the primer](primer.ipynb), strong mutualism led to *unbounded growth*: each species drove the
# other to infinity. None of our five pairs can do that.
#
# :::{admonition} Predict
# :class: tip
# Is it the harm that saves them? Imagine that surplus mice did no harm at all, so that the tent rose to
# its peak and then stayed there. Could the wood grow without bound?
# :::
#
# :::{dropdown} Answer
# No. The harm is not needed. It is enough that the help stops rising.
# :::
#
# Give the oaks the best that mice can ever do for them, which is 0.1 on top of their own growth rate of
# 0.2. That makes 0.3. Each oak takes 0.01 from it by its shade, so a wood of more than 30 oaks must
# thin. A limited wood feeds a limited number of mice, since the mice compete with each other too.
# Nowhere did we use the falling side of the tent.
#
# The same argument serves in the marsh and the meadow. In the other two places something runs out.
#
# | Place | The limit | What must decline |
# |---|---|---|
# | wood | the peak | oaks above their carrying capacity plus the most that mice can add |
# | marsh | the peak | herons above their carrying capacity plus the most that ibises can add |
# | meadow | the peak | grass above the capacity that it has with the best density of clover |
# | colony | room | rods and cocci, once they fill every site |
# | reef | food | the total of prey and fish, once more fish die than the prey can replace |
#
# For the reef, count each fish as the amount of prey that went into it. Hunting then only moves matter
# from prey to fish, however well they help each other, and leaves the total as it was. The total rises
# by the prey's own growth, $x(2 - x)$, which is never more than 1. It falls by the deaths of goatfish
# and wrasse, which have no such limit. A large total must be mostly fish, since the prey cannot stay
# above 2. Their deaths then outweigh the growth, and the total falls.

# %% tags=["remove-cell"]
ceilings = dict.fromkeys(("wood", "marsh", "meadow"))
for place, corner in zip(ceilings, ("y0", "b2", "b1"), strict=True):
    model = MODELS[place]
    (own, neighbour), rate = model.symbols, growth(model)[0]
    at_best = rate.subs(neighbour, model.symbol(corner))
    assert signed(at_best - rate).is_nonnegative and signed(at_best.diff(own)).is_negative
    (ceilings[place],) = sympy.solve(at_best, own)
assert ceilings["wood"].subs({wood.symbol(p): v for p, v in wood.exact_parameters.items()}) == 30
assert ceilings["marsh"] == marsh.symbol("c1") + marsh.symbol("a1") * marsh.symbol("b2")
assert ceilings["meadow"] == meadow.symbol("c1")

x1, x2 = colony.symbols
room = sympy.Symbol("room")
for rate in growth(colony):  # with less than no room, both decline
    full = sympy.factor(rate.subs(1 - x1 - x2, -room))
    assert signed(full).is_negative and identity("room", full.subs(room, x1 + x2 - 1), rate)

x, y1, y2 = reef.symbols
d1, d2 = reef.symbols_named("d1 d2")
total_rate = reef.equations[0] + sum(reef.equations[1:]) / mu
assert identity("growth less deaths", total_rate, x * (2 - x) - d1 * y1 - d2 * y2)

# %% [markdown]
# ## What each model allows
#
# Now we let the parameters be anything that the model permits, and ask what *can* happen. The two
# possible answers need very different support. A *yes* needs just one example, which we call a
# *witness*. A *no* needs an argument that covers all parameters. To have looked and found nothing is
# neither.

# %% [markdown] tags=["worksheet"]
# We say that a species *gains* if it rests at a sink above its carrying capacity, the density at which
# it settles alone. For an *obligate* species, which cannot live alone, that is zero. For the reef we
# use the equations given above, which are those of its chapter's three examples.

# %% [markdown]
# ### Can both gain?
#
# Yes, in all five. Here is a witness for each.
#
# | Pair | Each alone | Together |
# |---|---|---|
# | oaks, mice | 20, 0 | 27.7, 7.7 |
# | herons, ibises | 1, 4 | 1.21, 4.14 |
# | grass, clover | 1, 1 | 1.55, 1.55 |
# | rods, cocci | 0.11, 0.11 | 0.20, 0.20 |
# | goatfish, wrasse | 0.20, 0.20 | 0.28, 0.28 |
#
# The mice are the slow breeders of their chapter, which get little from each oak and so stay few. The
# birds live in a marsh that suits the ibises, and help each other only gently. The plants obey the
# equations of our twins, with parabolas and the late peak. The bacteria have death rates of 0.8 and
# mutualism strengths of 3. We come to the fish in a moment.
#
# An obligate species gains merely by surviving. So the real test is whether both can gain when each is
# *facultative*, and could live alone. The last four witnesses pass it, a strong form of
# *overyielding*: mixtures outproduce monocultures. The wood cannot: whatever the parameters, mice
# starve without oaks.
#
# The reef is a warning. On the only reef of its chapter where both fish can live alone, each does
# *worse* together than alone, and no mutualism strength will change that. But take poor hunters,
# whose $R^*$, the prey density at which they break even alone, is 1.8. With $m = 3$ they do both
# gain, and they are the fish in the table. (Their speed of breeding and dying relative to their
# prey, which we call their *pace*, is 0.5.) [An exercise](#five-models-ex-3) shows how to find
# them.


# %% tags=["remove-cell"]
def sinks(model):
    """Every sink, each confirmed by an orbit that starts beside it."""
    found = equilibria(model)
    assert found.complete
    points = [e.point for e in found if e.stable]
    for point in points:
        assert np.allclose(
            orbit(model, point + 1e-3 * (max(point) or 1), 2000).end, point, atol=1e-6
        )
    return points


def together(model):
    return [point for point in sinks(model) if all(point > 0)]


def lone(model):
    pairs = [e.point[-2:] for e in equilibria(model)]
    return np.array([max(pair[i] for pair in pairs if pair[1 - i] == 0) for i in (0, 1)])


poor = reef.with_parameters(m=3, d1=1.8, d2=1.8, mu=0.5)
GAINS = [
    (wood.with_parameters(**wang_deangelis2012.FIGURES["1c"]), (20, 0), (27.71, 7.71)),
    (marsh.with_parameters(**wang_wu2011.FIGURES["5"]), (1, 4), (1.21, 4.14)),
    (meadow.with_parameters(**zhang2003.parabolas((0.6 / 1.44, 1.2, 1.6))), 1, 1.55),
    (colony.with_parameters(m1=0.8, m2=0.8, e1=3, e2=3), 0.11, 0.2),
    (poor, 0.2, 0.28),
]
for model, alone, paired in GAINS:
    (sink,) = together(model)
    assert np.allclose(lone(model).round(2), alone) and np.allclose(sink[-2:].round(2), paired)
assert signed(growth(wood)[1].subs(wood.symbols[0], 0)).is_negative
easy = reef.with_parameters(**freedman.FIGURES["example 1"])
assert all(together(easy)[0][1:] < lone(easy))

# %% [markdown]
# ### Are there alternative stable states?
#
# Every one of the five can have two sinks, or *alternative stable states*. The outcome then depends on
# the *initial condition*, the densities at the start ([the figure](#five-models-witnesses)). But the
# alternatives are not all of one kind, and only one pair can also cycle.

# %% [markdown] tags=["worksheet"]
# | Place | Two sinks | Two sinks, each with both species | A stable cycle |
# |---|---|---|---|
# | wood | yes | **no** | **no** |
# | marsh | yes | yes | **no** |
# | meadow | yes | yes | **no** |
# | colony | yes | **no** | **no** |
# | reef | yes | **no** | yes |

# %% tags=["hide-input"]
BISTABLE = {
    "Hungry mice": (wood.with_parameters(**wang_deangelis2012.FIGURES["2c"]), (42, 22)),
    "Either bird can lead": (marsh, (2.2, 2.2)),
    "A bleak hillside": (meadow, (4, 4)),
    "Neither can live alone": (colony, (0.5, 0.5)),
}
titles = [*BISTABLE, "Fish that need a crowd", "Fish that cycle"]
figure, axes = panels(titles=titles, across=2, figsize=(5, 7.2))
for ax, (model, tops) in zip(axes, BISTABLE.values()):
    window = {name: (0, top) for name, top in zip(model.variables, tops, strict=True)}
    portrait(model, window, ax, shade=True, flow=False, legend=False)
    ax.locator_params(nbins=4)
bleak = reef.with_parameters(m=4, d1=2.2, d2=2.2, mu=0.5)
swift = reef.with_parameters(m=4, d1=2, d2=2, mu=1.2)
for ax, model, fish, colour in [
    (axes[4], bleak, 0.01, INK),
    (axes[4], bleak, 0.15, PALETTE[2]),
    (axes[5], swift, 0.15, PALETTE[2]),
]:
    path = orbit(model, (2, fish, fish), 60)
    ax.plot(path.times, path["y1"] + path["y2"], color=colour, lw=1.4)
    ax.set(xlim=(0, 60), ylim=(1e-3, 9), yscale="log", xlabel="time", ylabel="goatfish + wrasse")
    ax.minorticks_off()
axes[4].text(30, 1.5, "many at first", color=PALETTE[2], ha="center")
axes[4].text(14, 0.015, "few at first", color=INK)
show(
    figure,
    "five-models-witnesses",
    "A witness for each yes in the table. In (a) to (d) each shade is the basin of one "
    "sink. In (c) and (d) the thin grey strip by the axes leads to the loss of both species. The fish "
    "have a mutualism strength of 4. In (e) they break even at 2.2 prey and their pace is 0.5. "
    "In (f) these are 2 and 1.2, and the fish never settle.",
    "Four phase planes, each divided into two or three shaded basins. Then a time series with one "
    "curve that falls away and one that levels off, and another that keeps oscillating.",
)

# %% [markdown]
# In the wood, the colony and the reef, only one of the two sinks holds both species. At the other, the
# mice, the cells or the fish have died out. A few cannot generate the help that they need, but many
# can. This is a strong *Allee effect*, and it comes from the *rising* side of the curve.
#
# In the marsh and the meadow there can be two ways of living together, with a different species in the
# lead. That comes from the *falling* side. As with our twins, it takes a saddle at which interspecific
# competition outweighs intraspecific. Two curves drawn by hand can be as steep as we like. But in the
# wood, only one of the pair does any harm. And in the colony, a coccus takes one site from the rods,
# just as another rod would, so its harm can never be the greater.
#
# :::{dropdown} Why three models have at most one sink with both species
# The plan is the same each time. We write the equilibria with both species as the zeros of one function,
# whose graph bends only one way. Such a graph has at most two separate zeros, and if it has two, it rises
# through one and falls through the other. The determinant of the Jacobian changes sign with that slope.
# All sinks of a model have the same sign of determinant, so at most one of the two is a sink.
#
# - **The wood.** Walk along the line on which the mice are at rest, and note the oaks' per capita growth
#   rate. It is a tent plus a straight line, which bends only downwards.
# - **The reef.** At each density $x$ of prey, find the numbers of fish at which both kinds are at rest.
#   Put these into $dx/dt$. The result has a negative second derivative in $x$.
# - **The colony.** Walk along the rods' nullcline, and note the total density $n$ of cells. Along it the
#   cocci are a rising function of $n$ that bends upwards. Along the cocci's nullcline, the same is true of
#   the rods. At an equilibrium these two functions add up to $n$. Their sum less $n$ bends upwards too.
#   Its slope is $(1 - s_1s_2)/((1 + s_1)(1 + s_2))$, where the nullclines' slopes $s_1$ and $s_2$ are
#   both above $-1$, and this has the sign of the determinant.
# :::


# %% tags=["remove-cell"]
def crowds_itself(model):
    """Whether each of the pair grows more slowly as its own density rises."""
    slopes = map(sympy.diff, pair_growth(model), model.symbols[-2:])
    return all(signed(slope).is_negative for slope in slopes)


def along_the_predators(model):
    """With every predator at rest: the prey's growth rate, and the determinant over its slope."""
    rates, (prey, *predators) = growth(model), model.symbols
    free, *solved = (predators[0], prey) if len(predators) == 1 else model.symbols
    (rest,) = sympy.solve(rates[1:], solved, dict=True)
    left = rates[0].subs(rest)
    determinant = sympy.Matrix(rates).jacobian(model.symbols).det().subs(rest)
    return left, free, sympy.cancel(determinant / left.diff(free))


counts = [(len(sinks(m)), len(together(m))) for m in (*(m for m, _ in BISTABLE.values()), bleak)]
assert counts == [(2, 1), (2, 2), (3, 2), (2, 1), (2, 1)]
assert np.allclose(orbit(bleak, (2, 0.01, 0.01), 2000).end, (2, 0, 0), atol=1e-4)
assert np.allclose(orbit(bleak, (2, 0.15, 0.15), 2000).end, together(bleak)[0], atol=1e-4)
cycle = limit_cycle(swift, (2, 0.15, 0.15))
assert cycle.stable and all(cycle.minima > 0)
assert all(crowds_itself(model) for model in MODELS.values())

left, mice, ratio = along_the_predators(wood)
straight = sympy.expand(left + wood.symbol("b1") * abs(mice - wood.symbol("y0")))
assert straight.diff(mice, 2) == 0 and signed(ratio).is_negative
left, prey, ratio = along_the_predators(reef)
assert signed((prey * left).diff(prey, 2)).is_negative and signed(ratio).is_negative
for rate, own, neighbour in zip(growth(colony), colony.symbols, colony.symbols[::-1]):
    (nullcline,) = sympy.solve(rate, own)
    steepness = (1 + nullcline.diff(neighbour)).subs(neighbour, 1 / (1 + u))  # any density below 1
    assert signed(nullcline.diff(neighbour, 2)).is_negative and signed(steepness).is_positive

# %% [markdown]
# ## Where cycles come from
#
# That leaves the last column of the table. Four pairs never cycle, and all for one reason. Call the two
# per capita growth rates $f$ and $g$, so that $dx/dt = xf$ and $dy/dt = yg$. (In the primer, $f$ and
# $g$ were the whole right sides.) [Dulac's criterion](primer.ipynb#can-they-cycle) rules out cycles
# if the flow, suitably weighted, shrinks areas everywhere. To use it, divide both right sides by $xy$, which
# leaves $f/y$ and $g/x$. Differentiate the first with respect to $x$ and the second with respect to
# $y$, and add:
#
# $$
# \frac1y\,\frac{\partial f}{\partial x} + \frac1x\,\frac{\partial g}{\partial y}.
# $$
#
# Here $\partial f/\partial x$ is what one more oak does to the oaks, and $\partial g/\partial y$
# what one more mouse does to the mice. Both are negative, so the sum is negative everywhere, and no
# orbit can close.
#
# :::{prf:theorem} No cycles, whatever the shape
# :label: five-models-dulac
# :nonumber:
# In a model of two species, suppose that each one limits itself: at all densities, its per capita
# growth rate falls as its own density rises. Then there is no periodic orbit with both species.
# :::
#
# The effect of each species on the *other* never entered, so no tent, parabola or other curve can make
# such a pair cycle. (The primer's hunted herd escapes the theorem, because a small herd's per capita
# growth rate rises with its density.)
#
# So why do goatfish and wrasse cycle? Suppose that their prey always settled at once, as it did in our
# experiment. One more goatfish would then mean less prey for every goatfish, and likewise for the
# wrasse. Each would limit itself, and the theorem would apply.
#
# They cycle because the prey does *not* settle at once. A partner's help comes immediately, but the
# shortage that it causes comes later, when the fish have overshot: *delayed density dependence*.
# That is why it took fast-breeding fish to start [the boom and
# bust](freedman_stability.ipynb#boom-and-bust).
#
# ### A wood with a memory

# %% [markdown] tags=["worksheet"]
# If that explanation is right, a delay should be able to unsettle another pair too. The wood is a good
# place to try, since today's oaks grew from the acorns of years ago. Let the oaks respond to the
# *remembered mice* $z$, an average of the mice over the recent past. This average moves towards the
# present number of mice, and takes a time of about $\tau$, the *delay*, to catch up:
#
# $$
# \frac{dz}{dt} = \frac{y - z}{\tau}.
# $$
#
# At rest $z = y$, so the delay moves no equilibrium. We take mice with a death rate of 1.6, to whom each
# oak has a food value $b_2$ of 0.16. They thrive, and hold the wood down on the falling side of the tent.

# %% tags=["worksheet"]
delayed = Model.from_text("""
    dx/dt = x*(0.2 - 0.01*x + 0.1 - 0.01*abs(z - 10))
    dy/dt = y*(-1.6 + b2*x - 0.01*y)
    dz/dt = (y - z)/tau
    b2 = 0.16; tau = 0.5
""").with_labels(x="oaks", y="mice", z="remembered mice")

# %% [markdown]
# :::{admonition} Predict, then move
# :class: tip
# With a delay of 0.5 the wood settles. What will it do with a delay of 2? Does a longer delay always make
# matters worse? Try 60. Then go back to 2, and halve the food value of an oak.
# :::

# %% tags=["hide-input"]
explore(
    delayed.with_labels(tau="delay", b2="food value of an oak"),
    {"tau": (0.3, 60), "b2": (0.08, 0.2)},
    {"x": (0, 30), "y": (0, 150), "z": (0, 80)},
    start=(20, 5, 5),
)

# %% [markdown]
# :::{dropdown} Answer
# With a delay of 2 it goes round a limit cycle. But with a very long delay it settles again: the
# equilibrium is unstable only between two Hopf bifurcations, at delays of about 1.1 and 27. With half
# the food value, no delay makes it unstable.
# :::
#
# Follow one turn of the cycle. Plenty of oaks feed a boom of mice. The oaks do not feel it yet, so the boom
# goes too far. When the loss of acorns does tell, the wood thins and the mice starve, but the oaks go on
# paying for mice that are already dead. They recover late, and the next boom begins.
#
# A short memory corrects the boom in time. A very long one averages over many booms, and hardly
# moves. The dangerous delay is about as long as the time that the oaks and mice themselves take to
# respond. [The exercise on the number eight](#five-models-ex-5) makes this exact.

# %% tags=["remove-cell"]
prompt = wood.with_parameters(r2=1.6, b2=0.16)
assert all(np.allclose(delayed.rhs((x, y, y)), [*prompt.rhs((x, y)), 0]) for x, y in 20 * points)
(rest,) = equilibria(delayed).interior
assert rest.stable and rest.point[1] > 10
assert limit_cycle(delayed.with_parameters(tau=2), (12, 30, 30)).stable
hopf = bifurcations(delayed, "tau", (0.3, 60)).of_kind("hopf")
assert [float(f"{point.value:.2g}") for point in hopf] == [1.1, 27]
p = prompt.with_parameters(b2=0.08).exact_parameters
assert p["b1"] * p["b2"] == 8 * p["d1"] * p["d2"]

# %% [markdown]
# ## What this book adds
#
# The models and most of the theorems are the papers'. Here is what we found beyond them, with links to
# the evidence. We have not searched the literature, so we claim no priority for any of it.
#
# ### Results of our own
#
# - **Wood.** Where sink and saddle merge at a sharp corner, the merged point
#   [attracts a whole region only if the sink arrived as a node](evidence/wang_deangelis2012.ipynb#sharp-corner).
# - **Marsh.** When either bird can lead, [a large enough release wins](evidence/wang_wu2011.ipynb#sheer-numbers)
#   in some marshes whatever the speeds, and in the rest only if the released bird is quick enough.
# - **Marsh.** The paper's five cases [hold without mutual
#   invasibility](evidence/wang_wu2011.ipynb#without-invasibility), with exclusion in place of a
#   lead. So coexistence does not need it.
# - **Meadow.** Four interior equilibria [need an obligate species](evidence/zhang2003.ipynb#four-crossings-obligate).
# - **Colony.** Let the cocci die faster than they can divide unaided, on a finite, well-mixed surface
#   where rods leave two sites or more. Then [unlimited help to them ends the colony
#   quickly](evidence/wang_wu2015.ipynb#lifetime-limit): its mean lifetime grows at most as the
#   logarithm of the number of sites.
# - **Reef.** The paper's third example has [a stable limit cycle at every pace](evidence/freedman.ipynb#cycle-for-every-mu)
#   above its Hopf bifurcation.
#
# This page adds [the table of sinks](#are-there-alternative-stable-states) and
# [the wood with a memory](#a-wood-with-a-memory). The three chapters before it add simulations and
# fits.
#
# ### Theorems, corrected or made precise
#
# Most are mended by one symbol or factor, and our transcriptions may be to blame for some.
# [The scorecard](scorecard.md) has the smaller slips.
#
# - **Wood.** The region with alternative stable states [needs a strong mutualism](evidence/wang_deangelis2012.ipynb#region-5).
# - **Marsh.** A species is saved by [its competitor's helpful range](evidence/wang_wu2011.ipynb#eq-2.7), not its own.
# - **Meadow.** Bending nullclines whose ends are pinned [can rescue a competitor](evidence/zhang2003.ipynb#promotes-coexistence)
#   if just one species can invade, and never if neither can.
# - **Colony.** Very strong help makes the giver rare, but in the equations
#   [the receiver can go on thriving](evidence/wang_wu2015.ipynb#strong-mutualism).
# - **Colony.** The paper's Theorems [4.2](evidence/wang_wu2015.ipynb#theorem-4.2-iii-iv) and
#   [7.2](evidence/wang_wu2015.ipynb#theorem-7.2-iii-iv) need $\ge$ for $>$ where saddle and sink merge.
# - **Colony.** Its Theorems 7.1 and 8.1 hold with [a corrected threshold](evidence/wang_wu2015.ipynb#appendix-threshold)
#   for cells that cannot divide alone.
# - **Reef.** The paper's [bound on biomass](evidence/freedman.ipynb#theorem-2.1) should take its $\sigma$ from the
#   death rates, without the conversion efficiencies.
# - **Reef.** Two facultative predators, each of which settles alone, persist if each can invade
#   [the other's equilibrium](evidence/freedman.ipynb#facultative-persistence).
# - **Reef.** An obligate predator persists if it can invade its partner's equilibrium and cycles,
#   [unstable ones too](evidence/freedman.ipynb#theorem-5.1).
# - **Reef.** Two predators that are only just obligate [can be persistent](evidence/freedman.ipynb#prey-only-stable).
#
# ## What is left open
#
# ### Which curve does nature use?
#
# We do not know. None of the five papers fits its model to data, so
# [we tried two pairs ourselves](experiments.ipynb). For Gause's paramecia, Zhang's parabola fitted
# better than plain competition and forecast much worse. For two yeasts that feed each other, the
# lattice gas beat a weak control, but plain competition fitted as well, and won three of five tests
# of prediction. Help added to competition did best, except far beyond the conditions fitted. The
# lattice gas also missed the yeasts' timing, and could not tell how fast they die.
#
# Neither experiment draws the curve, because in a growing culture both densities rise together. And
# one that compares oaks "with mice" and "without" measures a single point, and may report help or
# harm. To find the shape, hold the partner at each of a range of densities, and measure how fast a
# few of the other species multiply. That chapter ends with a plan for doing so.
#
# ### What happens in space?
#
# On [the square lattice](lattice.ipynb), rods and cocci that stayed put needed more help than
# well-mixed ones, and it mattered where their founders lay. Even among well-mixed cells,
# [how much help is too much](evidence/wang_wu2015.ipynb#strong-mutualism-finite) is known only from
# runs. The other four pairs have no spatial structure yet. Freedman and his colleagues end by proposing
# to let the prey spread over the reef [(Freedman et al., n.d.)](bibliography.md#freedman), and we have
# not tried it.
#
# ### Does it steady a whole community?
#
# In [our random meadows](communities.ipynb), help that turns to harm kept many more plants when
# every link bent, and not too early. But the answer depended on what we held equal, so [Zhang's
# prediction](evidence/zhang2003.ipynb#communities) stays open. Real webs are not random, and we do
# not know how many of their links are of this kind.
#
# ### What else can a third variable do?
#
# Dulac's criterion needs a plane. We have shown a cycle in one wood with a memory, and have not
# looked for chaos anywhere. The reef's third example has a stable cycle at every fast pace, but we
# have not shown that it has only one. And our finding that goatfish and wrasse have only one way to
# rest together covers the equations of their three reefs. Other ways of hunting may allow more.
#
# ### Why help at all?
#
# Nothing in this book evolves. But burying an acorn or leaking a nutrient is a trait, and
# it has a cost. Would selection move the peak? Would it stop short of the tipping point at which the
# pair collapses?
#
# ## What to take away

# %% [markdown] tags=["worksheet"]
# In all five models a neighbour's effect can rise and then fall. You can draw that curve by hand, or
# get it by letting helpers share something finite. In the second case the rise is not automatic: the
# first few neighbours must give more than they take. In all five, both species can gain, and there can
# be alternative stable states. Of a sixth model, ask four questions.
#
# - **Is there a limit to the help?** If so, and intraspecific competition can outweigh it, growth is bounded.
# - **Can each live alone?** If not, look for an Allee effect.
# - **Can interspecific competition outweigh intraspecific?** If so, look for two ways to coexist.
# - **Does each limit itself?** If so, no shape of curve can make the pair cycle. A delay can.

# %% [markdown]
# We began by asking whether mice are good for oaks. The answer is another question: *how many mice?*
#
# ## Exercises

# %% [markdown]
# :::{exercise} Where the shape does matter
# :label: five-models-ex-1
# In [the marsh of twins](#does-the-shape-matter), keep the best density at 0.4 and lower the height of
# the peak, until the two sinks give way to one. Predict where this happens for tents and for parabolas.
# With which shape can one bird keep its lead for longer? Then
# [try it](playground.md "x' = x (1 - x + h (1 - abs(y/b - 1)^p)); y' = y (1 - y + h (1 - abs(x/b - 1)^p)); h = 0.6; b = 0.4; p = 1; x(0) = 0.2; y(0) = 0.1; 0 <= x <= 2.2; 0 <= y <= 2.2").
# :::

# %% [markdown]
# :::{solution-start} five-models-ex-1
# :class: dropdown
# :::
#
# The equal state becomes a sink once the downward slope of the curve there is less than 1. A tent falls
# with the slope $h/b$, so the change comes at $h = 0.4$.
#
# A parabola falls with the slope $2h\,(x - b)/b^2$, which is 1 at $x = b + b^2/(2h)$. The birds rest at
# that density if $x = 1 + h - h\,(x/b - 1)^2$. With $b = 0.4$ this reads
# $0.4 + 0.08/h = 1 + h - 0.04/h$, or $h^2 + 0.6h = 0.12$. So $h \approx 0.158$.
#
# The lead lasts longer with parabolas, because a parabola grows steeper as it falls. The shape moves the
# threshold, but the outcomes on either side are the same.

# %% tags=["remove-cell"]
for p, threshold in ((1, 0.4), (2, 0.158)):
    heights = round(threshold - 0.001, 3), round(threshold + 0.001, 3)
    either_side = [equilibria(twins.with_parameters(p=p, h=h)).interior for h in heights]
    assert [sum(e.stable is True for e in found) for found in either_side] == [1, 2]

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} Help without harm
# :label: five-models-ex-2
# Flatten the far side of the twins' tents, so that the effect rises to 0.6 at a density of 0.4 and then
# stays there. Is growth still bounded? Do both gain? Can either still take the lead?
# [Check in the playground](playground.md "x' = x (1 - x + h min(y/b, 1)); y' = y (1 - y + h min(x/b, 1)); h = 0.6; b = 0.4; x(0) = 0.2; y(0) = 0.1; 0 <= x <= 2.2; 0 <= y <= 2.2").
# :::

# %% [markdown]
# :::{solution-start} five-models-ex-2
# :class: dropdown
# :::
#
# The peaks are no higher, so growth is bounded. Nothing is ever harmed, so each species ends at or
# above its carrying capacity of 1. That is past 0.4, so it gives all the help that it can. This leaves
# one sink, with both at 1.6. So the rise gives the gain, the peak gives the bound, and it was the fall
# that let one bird take the lead.

# %% tags=["remove-cell"]
plateau = Model.from_text("x' = x*(1 - x + 1.5*min(y, 0.4))\ny' = y*(1 - y + 1.5*min(x, 0.4))")
assert np.allclose(sinks(plateau), [(1.6, 1.6)])

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} Food for two
# :label: five-models-ex-3
# Help makes no more prey, and yet goatfish and wrasse that can live alone may both gain. Let both have
# the same $R^*$, $d$, so that each has the carrying capacity $2 - d$. At rest their deaths,
# $d\,(y_1 + y_2)$, equal the prey's growth, $x(2 - x)$. And the prey survives only if $y_1 + y_2 < 2$.
#
# Show that both can gain only if $d > 1.7$. Why should it be
# [the poor hunters](playground.md "goatfish-and-wrasse: m = 3; d1 = 1.8; d2 = 1.8; mu = 0.5") that gain?
# :::

# %% [markdown]
# :::{solution-start} five-models-ex-3
# :class: dropdown
# :::
#
# If both gain, then $y_1 + y_2 > 2\,(2 - d)$. The prey's growth is at most 1, so $2d\,(2 - d) < 1$.
# Completing the square gives $(d - 1)^2 > 1/2$, so $d$ is below 0.293 or above 1.707. The first will not do,
# since the two fish together would then be above 2.
#
# A hunter with $d = 1.8$ leaves the prey at 1.8, where it grows at only 0.36. Most of the maximum
# sustainable yield, 1, is untaken, and there is enough for a second species and more. A hunter with
# $d = 1.5$ already takes 0.75 of it. No amount of help can double that.

# %% tags=["remove-cell"]
assert np.round(sorted(np.roots([2, -4, 1])), 3).tolist() == [0.293, 1.707]
assert np.allclose([1.8 * lone(poor)[0], 1.5 * lone(easy)[0]], [0.36, 0.75])

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} A column of your own
# :label: five-models-ex-4
# Add a column to [the table of sinks](#are-there-alternative-stable-states): can there be *three*
# sinks? Answer for the meadow and for the wood, with the support that each answer needs. A friend then
# tries a thousand random marshes, and finds three sinks in none. What may she write in the table?
# :::

# %% [markdown]
# :::{solution-start} five-models-ex-4
# :class: dropdown
# :::
#
# For the meadow, yes. Panel (c) of [the witnesses](#five-models-witnesses) has two ways of living together,
# and the loss of both plants.
#
# For the wood, no. The empty wood is a saddle, since a few oaks always multiply. Mice cannot live alone.
# That leaves the oaks alone, and at most one sink with both species, which makes two.
#
# Your friend may write only "none found in 1000 draws". A witness could lie in a corner that her draws
# seldom reach, as the poor hunters do, or outside the ranges that she chose.
#
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} The number eight
# :label: five-models-ex-5
# In the wood with a memory, take the equilibrium on the falling side of the tent. Left to themselves, oaks,
# mice and memory would recover from a nudge at the rates $A = 0.01x$, $B = 0.01y$ and $C = 1/\tau$. Let
# $k = 100\,b_2$. This is the strength of the loop from oaks to mice and back, relative to their
# intraspecific competition.
#
# 1. Show that at each eigenvalue, the product $(\lambda + A)(\lambda + B)(\lambda + C)$ equals
#    $-kABC$.
# 2. The Routh-Hurwitz test says that $\lambda^3 + a_1\lambda^2 + a_2\lambda + a_3$, with positive
#    coefficients, belongs to a sink if $a_1a_2 > a_3$. Show that no delay can unsettle the wood if $k < 8$.
# 3. Show that a very short or a very long delay is safe, whatever $k$ is.
#
# [Try some delays](playground.md "x' = x (0.3 - 0.01 x - 0.01 abs(z - 10)); y' = y (-1.6 + b2 x - 0.01 y); z' = (y - z)/tau; b2 = 0.16; tau = 2; x(0) = 20; y(0) = 5; z(0) = 5").
# :::

# %% [markdown]
# :::{solution-start} five-models-ex-5
# :class: dropdown
# :::
#
# **1.** On the falling side, one more remembered mouse takes 0.01 from the oaks' per capita growth
# rate. So
#
# $$
# J = \begin{pmatrix} -A & 0 & -A\\ kB & -B & 0\\ 0 & C & -C \end{pmatrix}.
# $$
#
# The rows are oaks, mice and memory. For instance, one more oak adds $b_2y = kB$ to $dy/dt$. The
# determinant of $\lambda I - J$ has two terms. The diagonal gives
# $(\lambda + A)(\lambda + B)(\lambda + C)$, and the loop from oaks to mice to memory and back gives
# $kABC$.
#
# **2.** Here $a_1 = A + B + C$, $a_2 = AB + BC + CA$ and $a_3 = (1 + k)\,ABC$. Multiplying out shows that
# $a_1a_2 - ABC$ is the product $(A + B)(B + C)(C + A)$. So the test is
#
# $$
# k < \frac{(A + B)(B + C)(C + A)}{ABC}.
# $$
#
# A sum of two positive numbers is at least twice the square root of their product. Apply this to each
# bracket, and the right side is at least 8. It equals 8 only if all three rates are the same, which is why
# the dangerous delay matches the organisms' own time to respond. With half the food value, $k$ is
# exactly 8, but oaks and mice differ in density, so $A \ne B$ and that wood is safe too.
#
# **3.** The right side grows without limit as $C \to 0$ and as $C \to \infty$. Our wood has $k = 16$, and is
# unstable between the two delays at which the right side equals 16.

# %% tags=["remove-cell"]
for point in hopf:
    A, B, C = 0.01 * point.point[0], 0.01 * point.point[1], 1 / point.value
    jacobian = delayed.with_parameters(tau=point.value).jacobian(point.point)
    assert np.allclose(jacobian, [[-A, 0, -A], [16 * B, -B, 0], [0, C, -C]], atol=1e-6)
    assert np.isclose((A + B) * (B + C) * (C + A) / (A * B * C), 16)
(rest,) = equilibria(delayed.with_parameters(b2=0.08)).interior
assert rest.point[0] > rest.point[1] + 1 > 11

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} Build a sixth model: ants and aphids
# :label: five-models-ex-6
# On an imaginary bush, aphids have an intrinsic growth rate of 1, and a carrying capacity of 1. Ants
# guard them. The guarding adds to the aphids' per capita growth rate, but it saturates: it can never
# add more than 3, and it adds half of that when the ants are at density 1. Each unit of ants also eats
# aphids, which takes 0.75 from that rate. Ants alone grow at 0.5 per capita when rare, and settle at
# 0.5. Each unit of aphids adds 1 to their per capita growth rate, by giving honeydew.
#
# Write the two equations, giving the guarding the same form as the colony's help, $ey/(1 + cy)$. Find
# the ants' best density. Ask this chapter's four questions, and only then find the equilibrium. Do both
# gain? Check in [the playground](playground.md).
# :::

# %% [markdown]
# :::{solution-start} five-models-ex-6
# :class: dropdown
# :::
#
# Call the aphids $x$ and the ants $y$. The simplest curve for the guarding is $3y/(1 + y)$.

# %%
bush = Model.from_text("""
    dx/dt = x*(1 - x + 3*y/(1 + y) - 0.75*y)
    dy/dt = y*(0.5 - y + x)
""").with_labels(x="aphids", y="ants")

# %% tags=["remove-cell"]
assert np.allclose(sinks(bush), [(1.5, 2)]) and np.allclose(lone(bush), (1, 0.5))
of_ants, ants = effect(bush), bush.symbols[1]
assert of_ants.diff(ants).subs(ants, 1) == 0 and crowds_itself(bush)
assert [float(of_ants.subs(ants, y)) for y in (1, 3)] == [0.75, 0]

# %% [markdown]
# The ants' effect has the slope $3/(1 + y)^2 - 0.75$. So it peaks at $y = 1$, with the height 0.75, and it
# turns to net harm at $y = 3$.
#
# The help has a limit, so the aphids cannot stay above 1.75, nor the ants above 2.25. Each can live
# alone, so we expect no Allee effect. The ants' harm is never steeper than 0.75, and the aphids do
# none, so we expect one way to coexist. Each limits itself, so there is no cycle.
#
# At rest $x = y - 0.5$. Putting this into the aphids' equation gives $7y^2 - 11y - 6 = 0$, so there are 2
# ants and 1.5 aphids. Both gain, although the aphids would do better with half as many ants.
#
# :::{solution-end}
# :::

# %% [markdown]
# ### Problems for assessment
#
# These two have hints, and no printed solutions.
#
# ::::{exercise} Help that fades away
# :label: five-models-problem-1
# In another marsh of twins, a large flock is no guide to food, but does no harm either. Each bird has a
# carrying capacity of 1, and the effect of its neighbour is $hye^{-y}$, with $h > 0$.
#
# 1. Sketch the effect. Find the best density and the most that each bird can sustain. Can the birds cycle?
# 2. Show that both birds gain at every sink.
# 3. A colleague says: "Neither bird ever does net harm, so neither can take the lead." Find the values of
#    $h$ for which the equal state is a saddle, and answer her.
# 4. Type the model into [the playground](playground.md), and find a witness with two sinks.
#
# :::{dropdown} Hint
# Let both birds rest at the density $N$. Use that condition to remove $h$ from the slope of the effect, and
# find the $N$ at which the slope is $-1$. What one more bird does is not what the whole flock does.
# :::
# ::::
#
# ::::{exercise} Can a memory unsettle a partner?
# :label: five-models-problem-2
# Give the wood with a memory the slow breeders, whose per capita growth rate is
# $-0.006 + 0.003x - 0.01y$.
#
# 1. Find the equilibrium with both species. On which side of the tent is it?
# 2. Write its Jacobian and the cubic for its eigenvalues. Can any delay make it unstable?
# 3. Show that your answer holds for every sink on that side of the tent.
# 4. A forester sees regular booms of mice in a wood that obeys this model, swinging about an unstable
#    equilibrium. What can she infer about the effect of one more mouse? Can she infer that the mice are
#    parasites, which hold the oaks below 20?
#
# :::{dropdown} Hint
# Follow the exercise on the number eight, in which one sign now changes. For the last part, ask whether a
# strong loop needs many mice: you may choose their death rate as well as the food value.
# :::
# ::::
#
# ## Further reading
#
# - [Holland and DeAngelis (2009)](bibliography.md#holland_deangelis2009) let one species, or each, use
#   the other as a resource. That is a third mechanism, beside shared room and shared prey, by which one pair can pass
#   from one relationship to another.
# - [Hoek and colleagues (2016)](bibliography.md#hoek2016) grew two strains of yeast that feed each
#   other. By changing only the food in the medium, they took the pair from obligate mutualism to
#   competition.
