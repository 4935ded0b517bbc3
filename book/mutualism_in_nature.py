# %% [markdown]
# # Mutualism in nature
#
# Some crayfish carry small worms, which clean their gills. Is a crayfish better off for them?
# Ecologists put crayfish in field enclosures, gave them different numbers of worms, and measured
# their growth. In each of three experiments, those with a middling number of worms grew fastest.
# Those with many grew no measurably faster than those with none, and sometimes more slowly. It
# seems that crowded worms stop cleaning the gills and begin to eat them
# [(Brown et al., 2012)](bibliography.md#brown2012).
#
# So whether the worms are friends or enemies depends on their *density*, the number in a given
# space. This short chapter gives you the words for such relationships, some more real cases, and
# the reason why the simplest model of them goes wrong. It needs nothing but arithmetic.

# %% tags=["remove-cell"]
import numpy as np

from mutualism import Model, equilibria, explore, orbit
from mutualism.display import Readout, explore_curves, interactions, panels, show
from mutualism.display.style import GREY, INK, SPECIES, VIOLET, YELLOW

# %% [markdown]
# ## What is a mutualism?
#
# Two species are *mutualists* if each does better with the other than without it. What they trade
# may be food, transport or protection. A flower gives a bee nectar, and the bee carries its pollen
# ([the drawing](#nature-organisms)). Neither is being kind. The bee comes for a meal, and the
# pollen happens to stick to it.

# %% tags=["hide-input"]
drawing = interactions(
    {"flowers": "flower", "bees": "bee"},
    [
        ("flowers", "bees", "help", "nectar feeds the bees"),
        ("bees", "flowers", "help", "bees carry pollen"),
        ("bees", "flowers", "harm", "visits wear flowers out"),
        ("flowers", "flowers", "harm", "competition"),
        ("bees", "bees", "harm", "competition"),
    ],
)
show(
    drawing.figure,
    "nature-organisms",
    "Who does what to whom. Throughout the book an arrow is help and a barred line is harm. The "
    "bees do both at once.",
    "A flower and a bee. One arrow runs from flower to bee. Both an arrow and a barred line run "
    "back from bee to flower. Each species has a barred loop to itself.",
)

# %% [markdown]
# To say "better", we need something to compare with. Left to itself in a meadow, a species
# multiplies until competition among its own members, *intraspecific competition*, stops it. The
# density at which it settles is its *carrying capacity*. Now add a second species, and wait. If the
# first settles above its carrying capacity, we call the newcomer its *partner*. If it settles
# below, the newcomer is a *competitor*, or a *parasite* if it lives at the first one's expense. Ask
# the same of the newcomer, and the two answers name the relationship.
#
# | One species | The other | Relationship |
# |---|---|---|
# | gains | gains | *mutualism* |
# | gains | loses | *predation* or *parasitism* |
# | loses | loses | *interspecific competition* |
# | gains | is unaffected | *commensalism* |
#
# ## Can they live apart?
#
# A mutualist is *facultative* if it can live without its partner, and *obligate* if it cannot. A
# plant that can pollinate itself, but sets more seed when bees come, is facultative. An obligate
# species has a carrying capacity of zero. The two words describe one species at a time, so a pair may
# have one of each.
#
# The senita cactus and the senita moth are classed as an obligate pair. The moth pollinates the
# cactus, and the cactus is the moth's only food, as reported in
# [(Wang and DeAngelis, 2012)](bibliography.md#wang_deangelis2012). Such a pair can also be made to
# order, from two strains of yeast of which each supplies a nutrient that the other must have
# [(Shou et al., 2007)](bibliography.md#shou2007).
#
# A relationship that changes with the surroundings is *context dependent*. In another pair of
# yeasts, each strain supplies an amino acid to the other. By changing only the amount of free amino
# acid in the broth, experimenters made the same two strains obligate mutualists, facultative
# mutualists, host and parasite, or competitors [(Hoek et al., 2016)](bibliography.md#hoek2016).
#
# ## Benefits and costs
#
# A partner is seldom free. Nectar has to be made, and the insects that pollinate figs and yuccas
# leave young that eat the seeds [(Bronstein, 2001)](bibliography.md#bronstein2001). What counts is
# the balance: benefit less cost.
#
# The two need not grow in the same way. Take an imaginary patch of flowers, and count its seeds.
# The first few bees do a great deal of good, since most of the flowers that they visit are still
# waiting for pollen. Later bees find the work done, so the benefit levels off, or *saturates*. But
# the hundredth visit wears a flower as much as the first, so the cost goes on rising
# ([the figure](#nature-balance)).

# %% tags=["hide-input"]
bees = np.linspace(0, 24, 241)
benefit, cost = 18 * bees / (bees + 2), bees
balance = benefit - cost
figure, (top, bottom) = panels(titles=["Benefit and cost", "Benefit less cost"], across=1)
top.plot(bees, benefit, color=SPECIES[0])
top.plot(bees, cost, color=SPECIES[1])
top.text(3.5, 15, "benefit", color=SPECIES[0])
top.text(9.5, 6.5, "cost", color=SPECIES[1])
top.set(ylabel="seeds", ylim=(0, 24))
bottom.fill_between(bees, balance, where=bees <= 16, color=YELLOW, lw=0)
bottom.fill_between(bees, balance, where=bees >= 16, color=VIOLET, lw=0)
bottom.plot(bees, balance, color=INK)
bottom.axhline(0, color=GREY, lw=0.8)
bottom.text(6.5, 2.5, "net help", ha="center")
bottom.text(23.7, -1.9, "net harm", ha="right")
bottom.set(ylabel="seeds gained", yticks=[-8, 0, 8])
for ax in (top, bottom):
    ax.set(xlabel="bees", xlim=(0, 24), xticks=range(0, 25, 4))
show(
    figure,
    "nature-balance",
    "How a partner turns harmful, with made-up numbers. (a) The benefit levels off and the cost "
    "does not. (b) So their difference is a hump.",
    "In (a), a curve that levels off is overtaken by a straight line at 16 bees. In (b), their "
    "difference peaks at 4 bees and falls through zero at 16.",
)

# %% tags=["remove-cell"]
assert np.isclose(bees[balance.argmax()], 4) and np.isclose(balance.max(), 8)
assert np.allclose(np.interp([4, 10, 16], bees, benefit), [12, 15, 16])

# %% [markdown]
# Read panel (b) as the gap between the two curves of (a). Four bees bring 12 seeds and cost
# 4, a gain of 8. Ten bring 15 and cost 10, a gain of 5. Sixteen bring 16 and cost 16, and the
# flowers might as well have had none.
#
# The flowers do best with 4 bees, and past that point *one more bee* does harm. Yet 10 bees are
# still much better than none. Only past 16 do *the bees as a whole* do harm. One more bee has a
# *marginal effect*, and all together have a *net effect*.
#
# :::{admonition} Predict, then move
# :class: tip
# Suppose that the wind begins to carry pollen too, so that the bees have only half as much to
# offer. The bees themselves have not changed. Will it take more of them to do net harm, or fewer?
# The *greatest benefit* is the height at which the benefit levels off. Lower it from 18 to 9.
# :::

# %% tags=["hide-input"]
patch = Model.from_text("x' = x*(b*n/(n + 2) - k*n); n' = 0", b=18, k=1).with_labels(
    x="flowers", n="bees", b="greatest benefit", k="cost of one bee"
)
explore_curves(
    patch,
    {"b": (6, 24), "k": (0.5, 3)},
    {"n": (0, 24), "seeds": (0, 24)},
    {"benefit": "b*n/(n + 2)", "cost": "k*n"},
    readouts={"bees at which net harm begins": "b/k - 2"},
)

# %% [markdown]
# :::{dropdown} Answer
# Fewer. The cost now overtakes the benefit at 7 bees, where before it took 16. Ten bees were
# partners, and the same ten, doing just what they did before, are now parasites.
# :::
#
# ## Partners that turn harmful
#
# The crayfish are not alone. Where we write "as
# reported", we know the study only through the paper that we cite.
#
# **Bees on a crop.** Introduced honeybees and bumblebees can reach very high densities. In one
# crop, heavy visiting by invasive bees damaged the flowers and lowered the quality of the fruit
# [(Aizen et al., 2014)](bibliography.md#aizen2014).
#
# **Moths on a cactus.** Senita moths lay their eggs on the cactus's flowers, and the larvae eat
# seeds and fruit. While moths are few, pollination outweighs that loss. When they are many, it does
# not. This is the account of Holland and DeAngelis, as reported in
# [(Wang and DeAngelis, 2012)](bibliography.md#wang_deangelis2012).
#
# **Mice under oaks.** Mice carry acorns off and bury them, and some of those survive to sprout:
# a finding of Miyaki and Kikuzawa, as reported in the same paper. Its authors reason that a few
# mice may therefore add young oaks to a wood, whereas many will eat most of the crop.
#
# **Elk in a wood.** The plants that elk browse produced more under a low density of elk than with
# no elk or with many. That is an experiment by Stewart and colleagues, again as reported there.
# The paper adds that ecologists dispute how widely grazing has this effect.
#
# **Neighbours in a marsh.** The cordgrass *Spartina alterniflora* passes oxygen down to its roots,
# which airs the flooded soil for the plants around it. When dense, it competes with them for light.
# Wading birds land where another species is already feeding, and so learn where the food is, until
# the site is overcrowded. Both cases are as reported in
# [(Wang and Wu, 2011)](bibliography.md#wang_wu2011).
#
# Numbers are not the only thing that can tip the balance. The mycorrhizal fungi on a plant's roots
# often raise its yield, but they can cost more than they give, according to the plant's stage of
# development and its environment [(Johnson et al., 1997)](bibliography.md#johnson1997). This book
# follows one cause, the density of the partner, because that cause feeds back: the relationship
# changes the numbers, and the numbers change the relationship.
#
# ## Why the simplest model explodes
#
# Let both populations change, and forget the costs for a moment. Imagine a meadow that holds 100
# flowers if there are no bees. Without those flowers it holds 40 bees, which feed elsewhere. The
# simplest rule is that every partner makes room for the same number of extra individuals:
#
# $$
# \begin{aligned}
# \text{room for flowers} &= 100 + a \times \text{bees},\\
# \text{room for bees} &= 40 + a \times \text{flowers}.
# \end{aligned}
# $$
#
# The *mutualism strength* $a$ is the number of extra places that one partner makes. A species' room
# is its *effective carrying capacity*. It multiplies while it has room to spare, declines when it
# has too little, and stands still when it just fills its room. This is the *Lotka-Volterra model*
# of mutualism.
#
# Follow a gain round the loop, with $a = 1/2$. Sixteen extra flowers make room for 8
# extra bees. Those make room for 4 more flowers, which make room for 2 more bees. The gains fade,
# and so the meadow settles, with 160 flowers and 120 bees. These two numbers fit the rule: 120 bees
# make room for $100 + 60 = 160$ flowers, and 160 flowers for $40 + 80 = 120$ bees. Both are above
# their carrying capacities, as mutualists should be.
#
# The live meadow below can also bring the costs back, as *damage by crowds of bees*. This takes
# room from the flowers, and grows with the square of the number of bees. At a damage of 1, ten bees
# cost one flower its place, but a hundred bees cost a hundred. It starts at zero.
#
# :::{admonition} Predict, then move
# :class: tip
# Follow the 16 flowers round the loop again, with $a = 1.5$. Where will the meadow settle? Raise
# the mutualism strength to 1.5, and watch the graph against time. (The next chapter explains the
# other graph, and its key.) Then raise the damage to 0.5, and then to 1. Will the meadow settle,
# and will the bees still be partners?
# :::

# %% tags=["hide-input"]
meadow = Model.from_text("""
    x' = x*(100 + a*y - c*y^2/100 - x)/100
    y' = y*(40 + a*x - y)/100
    a = 1/2; c = 0
""").with_labels(x="flowers", y="bees", a="mutualism strength", c="damage by crowds of bees")
role = Readout("x - 100", words=("partner", "parasite", "neither"))
explore(
    meadow,
    {"a": (0, 2), "c": (0, 1)},
    {"x": (0, 400), "y": (0, 400)},
    start=(100, 40),
    readouts={"role of the bees": role},
    list_equilibria=False,
)

# %% tags=["remove-cell"]
assert [e.exact for e in equilibria(meadow).sinks] == [(160, 120)]
assert orbit(meadow.with_parameters(a=1.5), (100, 40), 10, warn=False).blew_up
for damage, numbers in ((0.5, [149, 263]), (1, [81, 162])):
    (sink,) = equilibria(meadow.with_parameters(a=1.5, c=damage)).sinks
    assert sink.point.round().tolist() == numbers

# %% [markdown]
# :::{dropdown} Answer
# Nowhere. Sixteen flowers make room for 24 bees, those for 36 flowers, and those for 54 bees. Each
# gain is larger than the last, and both populations shoot off the graph.
#
# With the damage at 0.5 the meadow settles again, with about 149 flowers and 263 bees. With the
# damage at 1 there are only 81 flowers. That is below their carrying capacity, so the bees have
# become parasites.
# :::
#
# Mutualism is a *positive feedback*. Without costs, the meadow settles only if a gain shrinks on
# its way round the loop. If it grows, the mutualism is *strong*: the more there are of both
# species, the more room each has to spare, and the faster it multiplies. Growth is *unbounded*: the
# numbers become infinite in a finite time.
#
# No meadow does that. Our mistake was to let the millionth bee help as much as
# the first. A benefit that levels off would stop the explosion, and so does a cost that overtakes
# it. The harm that a partner does when it is common can be what stabilises the partnership.
#
# ## What to take away
#
# - Mutualists each do better together than alone. An obligate one cannot live alone at all.
# - A partner brings a benefit and a cost. If the benefit levels off and the cost does not, help at
#   low density turns to harm at high density.
# - The marginal effect turns harmful before the net effect does.
# - Strong mutualism with no limit gives unbounded growth.
#
# We found where the meadow settles by letting a computer run it. [The primer](primer.ipynb) shows
# how to see the answer in a picture, whatever the initial densities.
#
# ## Questions to think about
#
# 1. One ecologist removes half the bees from a patch, and its flowers set more seed. Another
#    removes all the bees from an identical patch, and its flowers set less. Can both be right?
# 2. Why did the crayfish experiment need at least three different numbers of worms?
# 3. Let one bee make room for 4 flowers, and one flower for a tenth of a bee. There are no costs.
#    Does the meadow explode?
# 4. You bring a few senita cacti and a few moths to an island that suits them. Why might both die
#    out, when a larger shipment would have thrived?
#
# :::{dropdown} Some answers
# 1. Yes. In [the figure](#nature-balance), start with 10 bees. Five would be better for the flowers,
#    and none would be worse. The first ecologist measured the marginal effect, and the second the
#    net effect.
# 2. Two points cannot show a hump. With only "none" and "many", the worms would have seemed useless
#    or harmful. With only "none" and "some", they would have seemed pure partners.
# 3. No. Ten extra flowers make room for one bee, and that bee for 4 flowers. What counts is the
#    whole loop, $4 \times 0.1 = 0.4$, and that is less than 1.
# 4. Each is obligate, so each declines unless the other is common enough. Too few moths pollinate
#    too few cacti, which feed still fewer moths. Failing by being too sparse is an *Allee effect*.
# :::
#
# ## Further reading
#
# - On what mutualism costs, and why that is hard to measure:
#   [(Bronstein, 2001)](bibliography.md#bronstein2001).
# - On ninety years of models of two mutualists, and what they agree on:
#   [(Hale and Valdovinos, 2021)](bibliography.md#hale_valdovinos2021).
# - On a partner that turns harmful, shown by experiment:
#   [(Brown et al., 2012)](bibliography.md#brown2012).
