# %% [markdown]
# # Identical species, and grazers

# %% [markdown] tags=["worksheet"]
# This page needs [the model of grass and clover](zhang2003.ipynb#zhang2003-eq-model), and the
# bifurcations of [the primer](primer.ipynb). With its neighbour at $N$, a plant grows towards
# $c - a(N - b)^2$. We call $c$ the peak capacity, $b$ the best density and $a$ the sensitivity. An
# interior equilibrium (our *crossing*) is stable if the product of the slopes (our *echo*) is
# below 1.

# %% tags=["remove-cell"]
import numpy as np
import sympy

from mutualism import Model, bifurcations, diagram, equilibria, explore, orbit
from mutualism.display import panels, show
from mutualism.papers.zhang2003 import MODEL, parabolas


def square(high, low=0):
    return {"N1": (low, high), "N2": (low, high)}


def survivors(model):
    """Who is present at each sink."""
    names = {(0, 0): "neither", (1, 0): "grass", (0, 1): "clover", (1, 1): "both"}
    return sorted(names[tuple(e.point > 0)] for e in equilibria(model).sinks)


def crossings(model):
    """Whether each crossing is stable, by its exact position."""
    return {e.exact: e.stable for e in equilibria(model).interior}


def same(first, second):
    return sympy.expand(first - second) == 0


# %% [markdown]
# ## Can equals live together?
#
# The *competitive exclusion principle*, or Gause's rule, says that two species with the same niche
# cannot coexist. In the Lotka-Volterra model, such plants have the same carrying capacity, and
# interspecific competition equals intraspecific: [both competition coefficients are
# 1](evidence/zhang2003.ipynb#identical-lv). Their nullclines are then one and the same line. Every
# mixture on it is *neutrally stable*: nothing brings back a plant that chance has made rare.

# %% [markdown] tags=["worksheet"]
# Parabolas cannot coincide like that, since one lies on its side and the other does not. So give
# grass and clover the same three numbers, $a$, $b$ and $c$. We call them *twins*, and take $a = 1$.

# %% tags=["worksheet"]
twins = Model.from_text("""
    dN1/dt = N1*(c - N1 - (N2 - b)^2)
    dN2/dt = N2*(c - N2 - (N1 - b)^2)
    b = 2; c = 2
""").with_labels(N1="grass", N2="clover", b="best density", c="peak capacity")

# %% [markdown]
# :::{admonition} Predict, then move
# :class: tip
# These twins have a best density of 2. The grass was sown a little more thickly, but they settle at
# equal densities. Raise their peak capacity, which enriches the soil for both alike. Will they
# still be equal at 4? Will both still be there at 10?
# :::

# %% tags=["hide-input"]
explore(twins, {"c": (1, 10)}, square(7), start=(3, 2.5))

# %% [markdown]
# :::{dropdown} What happens
# They stay equal only up to 2.75. Beyond that the crossing on the diagonal is a saddle, with a sink
# on each side of it, and the plant that had the head start keeps it. At 4 the grass settles at 3.62
# and the clover at 1.38. Above 9 the clover is lost. Richer soil has cost the meadow a species.
# :::
#
# We can find all these numbers by hand. At a crossing,
#
# $$
# \begin{aligned}
# N_1 &= c - (N_2 - 2)^2,\\
# N_2 &= c - (N_1 - 2)^2.
# \end{aligned}
# $$
#
# Subtract the second equation from the first, and factorise the difference of two squares:
#
# $$
# \begin{aligned}
# N_1 - N_2 &= (N_1 - 2)^2 - (N_2 - 2)^2\\
# &= (N_1 - N_2)(N_1 + N_2 - 4).
# \end{aligned}
# $$
#
# So either the plants are equal, and both sides are zero, or we can divide by $N_1 - N_2$. Then the
# last bracket is 1, and $N_1 + N_2 = 5$.
#
# **Equal plants.** If both are at $N$, both slopes are $2(2 - N)$, and the echo is the square of
# that. It is below 1 when $N$ lies between 1.5 and 2.5. The soil that gives the density $N$ has
# $c = N + (N - 2)^2$, so equal plants are stable from $c = 1.75$ to $c = 2.75$. At the lower end
# their mutualism turns strong, and at the upper end their competition does.
#
# **Unequal plants.** They add up to 5, so write the grass as $2.5 + u$ and the clover as $2.5 - u$,
# where $u$ is the grass's lead over the average. The first equation becomes
# $2.5 + u = c - (0.5 - u)^2$, which simplifies to $c = 2.75 + u^2$. The lead can have either sign,
# so there are two such crossings, one with the grass ahead and one with the clover ahead. They
# appear at 2.75, just as the equal one fails, and move apart as the soil improves.
#
# Their slopes are $-1 + 2u$ and $-1 - 2u$. The echo, $1 - 4u^2$, is below 1, so they are sinks. The
# clover reaches zero when $u = 2.5$, which is at $c = 9$.
#
# The three-pronged split at 2.75 is a *pitchfork bifurcation* ([the diagram](#zhang2003-diagram)).

# %% tags=["hide-input"]
enriched = bifurcations(twins, "c", (1, 10))
figure, (ax,) = panels(1, 1, figsize=(4.8, 4.2))
diagram(enriched, "N1", ax)
show(
    figure,
    "zhang2003-diagram",
    "The grass at every equilibrium of the twins, as the soil grows richer. On the upper prong of "
    "the pitchfork grass is the commoner plant, and on the lower prong clover is. Below $c = 4$ "
    "neither can live alone, so a thin sowing dies out. The grey line that rises from 4 is the "
    "grass with no clover.",
    "A bifurcation diagram. A stable branch is born at a saddle-node and splits at a pitchfork. The "
    "two halves move apart until one plant reaches zero at a peak capacity of nine.",
)

# %% [markdown]
# The same steps work for any sensitivity and best density. The unequal plants then add up to
# $2b + 1/a$, and the three thresholds are as follows.
#
# :::{prf:proposition} Identical species (the paper's equations (13) and (14))
# :label: zhang2003-identical
# :nonumber:
# Species with the same $a$, $b$ and $c$ have nullclines that are mirror images and never coincide.
# If $2ab > 1$, they can coexist at equal densities when
#
# $$
# b - \frac{1}{4a} < c < b + \frac{3}{4a},
# $$
#
# and at unequal densities from there until $c = a(b + 1/a)^2$.
# :::
#
# [Verdict](evidence/zhang2003.ipynb#identical-species)
#
# Have the twins broken Gause's rule? No: equal parameters make them mirror images, but do not give
# them the same niche. Grass always competes with more grass, while more clover may help it.
#
# ### A map for the twins
#
# A plant with a larger best density welcomes a thicker stand of its neighbour. But it also does
# worse alone, since its carrying capacity is $c - ab^2$. Is such a pair safer, or more at risk?
# That depends on the soil as well, so we trace every bifurcation in the plane of $b$ and $c$.

# %%
from mutualism import bifurcation_curves

borders = bifurcation_curves(twins, {"b": (0, 2.5), "c": (0, 6)})

# %% [markdown]
# Each point of [the map](#zhang2003-map) is one pair of twins on one soil, and its region is named
# by the possible outcomes.

# %% tags=["hide-input"]
soils = borders.with_regions(
    {
        "extinction": "both die",
        "grass and clover": "equal mixture",
        "grass and clover (2 states)": "unequal mixture",
        "extinction, or grass and clover": "equal mixture, or both die",
        "extinction, or grass and clover (2 states)": "unequal mixture, or both die",
        "grass alone, or clover alone": "one excludes the other",
    }
)
show(
    diagram(soils).figure,
    "zhang2003-map",
    "What can become of twins with a sensitivity of 1. Richer soil is higher up, and plants that "
    "lean more on each other are further right. Where there is a choice, the initial condition decides.",
    "A map over best density and peak capacity, with six regions. From the lower right to the "
    "upper left lie extinction, an equal mixture, an unequal mixture and exclusion. A dashed curve "
    "cuts across both mixtures, and to the right of it both plants may also die.",
)

# %% tags=["remove-cell"]
assert sorted({round(point.value, 6) for point in enriched.points}) == [1.75, 2.75, 4, 9]
assert not enriched.unfollowed and not borders.unfollowed
assert orbit(twins.with_parameters(c=4), (3, 2.5), 100).end.round(2).tolist() == [3.62, 1.38]
assert all(map(same, twins.substituted, MODEL.with_parameters(**parabolas((1, 2, 2))).substituted))
formulas = {
    "fold": lambda b: b - 1 / 4,
    "pitchfork": lambda b: b + 3 / 4,
    "exclusion": lambda b: (b + 1) ** 2,
    "living alone": lambda b: b**2,
}
assert {
    (kind, next(n for n, f in formulas.items() if np.allclose(f(b), c, atol=1e-6)))
    for kind in ("fold", "branch point")
    for b, c in (curve.values.T for curve in borders.of_kind(kind))
} == {("fold", "fold"), *(("branch point", name) for name in list(formulas)[1:])}
assert round(borders.of_kind("fold")[0].values[:, 0].min(), 2) == 0.5
assert [soils.regions.at(b, 2) for b in (0.2, 1, 1.35, 2, 2.4)] == [
    "one excludes the other",
    "unequal mixture",
    "equal mixture",
    "equal mixture, or both die",
    "both die",
]
assert soils.regions.at(2, 3) == "unequal mixture, or both die" and len(soils.regions.names) == 6
assert crossings(twins.with_parameters(c=1.75)).keys() == {(1.5, 1.5)}

# %% [markdown]
# Walk across the map at a peak capacity of 2. On the left the plants hardly help each other, and
# a priority effect decides which is excluded. Further right the rarer plant holds on, and then
# the two become equal. Further still they can no longer live alone, and at last they cannot live at
# all. A little dependence keeps the twins together, and too much kills them both.
#
# :::{admonition} Predict, then move
# :class: tip
# The dot is our twins, at $b = 2$ and $c = 2$. Drag it slowly down, or use the slider, so that the
# soil grows poorer. Will the plants dwindle away as you near the border, or give no warning? Once
# they are lost, sow a few seeds by clicking near $(0.2, 0.1)$ in the phase plane, and raise the dot
# again. How far must it go before such a sowing establishes?
#
# Then let the soil fail for more independent twins, with a best density of 0.3. Are they lost in
# the same way, and are they as hard to bring back?
# :::

# %% tags=["hide-input"]
explore(twins, {}, square(6), start=(3, 2.5), map=soils)

# %% [markdown]
# :::{dropdown} What happens
# Their densities give little warning. The solid border is a *saddle-node bifurcation* (a fold), and
# a *tipping point*: at a peak capacity of 1.75 each plant still stands at 1.5, and just below it
# both die. Putting the soil back to 2 does not bring the meadow back, because a few seeds give each
# other too little nitrogen and shelter. This is *hysteresis*. The thinnest sowings take only above
# the dashed curve at 4, where each plant can live alone.
#
# The independent twins meet a dashed border instead. They fade away gradually, and a few
# seeds restore them as soon as the dot is back above that border.
# :::
#
# At $b = 2$ the borders lie at 1.75, 2.75, 4 and 9.
#
# | Border | Where | Above it |
# |---|---|---|
# | solid: saddle-node | $c = b - \tfrac14$ | A thick sowing of both can last. |
# | dashed and straight: pitchfork | $c = b + \tfrac34$ | The plant with the head start stays ahead. |
# | dashed, from the corner: transcritical | $c = b^2$ | Each plant can live alone, so a thin sowing takes too. |
# | dashed, at the top: transcritical | $c = (b + 1)^2$ | A rare plant cannot invade its twin, and is lost. |
#
# The saddle-node curve begins only at $b = 1/2$, which is the proposition's condition $2ab > 1$.
# Only to the right of that is there enough help to keep the pair alive on a soil where neither
# could live alone. So the same help that carries a meadow through hard times makes its end sudden.
#
# ## Does help steady predator and prey?
#
# Zhang ends with two predictions. One, that help lets more species coexist, has [a chapter of its
# own](communities.ipynb). The other is that predator and prey should be more stable if they also
# help each other.
#
# Our parabolas cannot test the second, since a crossing at which one plant exploits the other is
# always stable. So let $N_2$ stand for voles that graze the grass; Zhang has no such model.
#
# Alone, the grass grows logistically to 2. A vole can eat only so fast: its *functional response*,
# $pN_1/(1 + pN_1)$, saturates as the grass thickens (Holling type II). Here $p$ is the *attack
# rate*, and no longer a capacity. Each vole breeds at twice the rate at which it eats, and dies at
# the rate 1. This is the *Rosenzweig-MacArthur model*.
#
# Voles might help the grass in two ways. They might graze more gently, which lowers $p$. Or they
# might manure it. For that we add a parabola to the grass's growth, so that a few voles help and a
# crowd does harm, and we let the *manuring* $m$ set its size:
#
# $$
# \begin{aligned}
# \frac{dN_1}{dt} &= N_1\Big(1 - \frac{N_1}{2} - \frac{pN_2}{1 + pN_1}\\
# &\qquad\quad + mN_2\big(1 - \tfrac29N_2\big)\Big),\\
# \frac{dN_2}{dt} &= N_2\Big(\frac{2pN_1}{1 + pN_1} - 1\Big).
# \end{aligned}
# $$
#
# :::{admonition} Predict, then move
# :class: tip
# With an attack rate of 1 and no manuring, grass and voles both settle at 1. Raise the attack rate
# to 2, and they cycle, so gentler grazing stabilises them. Put it back to 1, and try the other
# kind of help: raise the manuring to 0.3, and then to 0.6. Who gains, the grass or the voles? Is
# the meadow more stable?
# :::

# %% tags=["hide-input"]
grazed = Model.from_text("""
    dN1/dt = N1*(1 - N1/2 - p*N2/(1 + p*N1) + m*N2*(1 - 2*N2/9))
    dN2/dt = N2*(2*p*N1/(1 + p*N1) - 1)
    p = 1; m = 0
""").with_labels(N1="grass", N2="voles", p="attack rate", m="manuring")
explore(grazed, {"p": (0.6, 2.5), "m": (0, 0.8)}, {"N1": (0, 4), "N2": (0, 5)}, start=(1.5, 1))

# %% tags=["remove-cell"]
assert crossings(grazed) == {(1, 1): True}
for manuring, stable in ((0.3, True), (0.44, True), (0.46, False), (0.6, False)):
    (e,) = equilibria(grazed.with_parameters(m=manuring)).interior
    assert e.stable == stable == (e.point[1] < 2) and np.isclose(e.point[0], 1)
    assert np.isclose(e.eigenvalues.sum(), e.point[1] / 4 - 1 / 2)
assert list(crossings(grazed.with_parameters(m=0.45))) == [(1, 2)]

# %% [markdown]
# :::{dropdown} What happens
# Only the voles gain. The grass at the crossing stays at 1, and above a manuring of 0.45 the
# crossing is unstable, and the pair settles on a *limit cycle*.
# :::
#
# Why only the voles? With $p = 1$, their births equal their deaths when
# the grass is at 1, their $R^*$, or break-even resource level. So at a crossing the grass is at 1
# whatever the manure does, and all its extra growth is turned into voles.
#
# Now let the grass rise a little. Intraspecific competition pulls it back. But the voles cannot eat
# in proportion, so each tuft is less likely to be eaten, which pushes it on. Differentiating the
# grass's bracket with respect to grass gives these two effects, $-1/2$ and $+N_2/(1 + N_1)^2$. The
# voles do not compete directly, so they add nothing to the trace of the Jacobian. With the grass at
# 1, the trace is therefore $-1/2 + N_2/4$. It turns positive, at a *Hopf bifurcation*, once the
# manure has raised the voles above 2.
#
# Making life better for the prey has made the pair less stable, an effect known as the *paradox of
# enrichment*. So [the prediction](evidence/zhang2003.ipynb#predator-prey) is right for help that
# lowers the attack rate, as long as the voles can still feed themselves. It can be wrong for help
# that feeds the prey.
#
# ## What to take away
#
# - Identical species can coexist on a middling soil. On a rich one, either excludes the other. On a
#   poor one, a pair that depends on help collapses suddenly, and is hard to bring back.
# - Help that feeds the prey can destabilise predator and prey.
#
# Every nullcline here was bent by hand. In [the next chapter](wang_wu2015.ipynb) the bend comes
# from a mechanism: species that help each other to breed, and compete for room.
#
# ## Exercises
#
# :::{exercise} Classify by hand
# :label: zhang2003-ex-2
# Grass and clover are twins, with $a = 1$ and $b = c = 2$. Find the crossings at which they are
# equal, and the echo at each. Which is stable? What becomes of a field that is sown with 0.9 of
# each? [Try it](playground.md "grass-and-clover: c1=2, c2=2").
# :::

# %% [markdown]
# :::{solution-start} zhang2003-ex-2
# :class: dropdown
# :::
#
# The equation $N = 2 - (N - 2)^2$ gives $N = 1$ and $N = 2$. At 1 both slopes are 2 and the echo is
# 4: a saddle of strong mutualism. At 2 both slopes are zero, so that crossing is a sink. A sowing
# of 0.9 lies below the saddle. Each plant gives the other a capacity of only 0.79, so both decline,
# give still less help, and die out.

# %% tags=["remove-cell"]
assert crossings(twins) == {(1, 1): False, (2, 2): True}
assert np.allclose(twins.rhs((0.9, 0.9)) / 0.9 + 0.9, 0.79)
assert orbit(twins, (0.9, 0.9), 50).end.max() < 1e-6

# %% [markdown]
# :::{solution-end}
# :::
#
# :::{exercise} Pure competition, but not Lotka-Volterra
# :label: zhang2003-ex-3
# In a sheltered meadow with plenty of nitrogen, neither plant ever helps the other. Take twins with
# $b = 0$ and $a = 1$, and follow [the steps for unequal plants](#can-equals-live-together). For which peak capacities are there
# two stable mixtures? Could straight-line competitors do this? [Try it](playground.md
# "N1'=N1*(c-N1-N2^2); N2'=N2*(c-N2-N1^2); c=0.5").
# :::

# %% [markdown]
# :::{solution-start} zhang2003-ex-3
# :class: dropdown
# :::
#
# Subtracting $N_2 = c - N_1^2$ from $N_1 = c - N_2^2$ shows that unequal plants add up to 1. Write
# them as $1/2 + u$ and $1/2 - u$. Then $c = 3/4 + u^2$, and the echo is $1 - 4u^2$, so both
# crossings are sinks. The rarer plant is present while $u < 1/2$. So there are two stable mixtures
# for $3/4 < c < 1$. Straight lines cross only once. It is the bend that allows two mixtures, even
# with no help.

# %% tags=["remove-cell"]
for peak, count in ((0.74, 1), (0.76, 2), (0.99, 2), (1.01, 0)):
    assert survivors(twins.with_parameters(b=0, c=peak)).count("both") == count

# %% [markdown]
# :::{solution-end}
# :::
