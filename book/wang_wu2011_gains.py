# %% [markdown]
# # When competitors do better together

# %% [markdown] tags=["worksheet"]
# This page needs [Rivals that help each other](wang_wu2011.ipynb). In
# [its model](wang_wu2011.ipynb#wang-wu2011-eq-model), herons $N_1$ and ibises $N_2$ have carrying capacities
# $c_i$ and interaction coefficients $a_i$. Each helps the other below the density $b_i$, and harms it above.
# We keep our own words: $b_i$ is the *helpful range*, a nullcline is a *tent*, and a species *leads* if it
# holds its rival within that range. The *room* for herons in a marsh full of ibises is
# $I_1 = c_1 + a_1(2b_2 - c_2)$, and $I_2$ is its mirror image. Herons can lead if
# $I_2 \le (1 + a_1a_2)\,b_2$.

# %% [markdown]
# ## Can both gain?

# %% [markdown] tags=["worksheet"]
# A species *gains* if it settles above its carrying capacity. Could a marsh hold more herons *and* more
# ibises than it would of either alone? We move to the *ibis marsh*, which has room for four times as many
# ibises as herons, and much weaker interactions.

# %% tags=["remove-cell"]
from fractions import Fraction

import numpy as np

from mutualism import equilibria, explore
from mutualism.display import Readout, panels, show
from mutualism.display.style import GREY, INK, SPECIES, VIOLET, YELLOW
from mutualism.papers.wang_wu2011 import FIGURES, MODEL, Formulas

marsh = MODEL.with_labels(
    N1="herons",
    N2="ibises",
    r1="speed of herons",
    r2="speed of ibises",
    a1="effect of ibises on herons",
    a2="effect of herons on ibises",
    b1="helpful range of herons",
    b2="helpful range of ibises",
    c1="carrying capacity of herons",
    c2="carrying capacity of ibises",
)
CAPACITIES = {"herons alone": "N1 = c1", "ibises alone": "N2 = c2"}
GAINS = {
    "herons": Readout("N1 - c1", words=("gain", "lose", "break even")),
    "ibises": Readout("N2 - c2", words=("gain", "lose", "break even")),
}


def formulas(model):
    return Formulas(**model.exact_parameters)


def write(ax, places, **style):
    for text, place in places.items():
        ax.text(*place, text, **{"ha": "center", "va": "center", "zorder": 9, **style})


def panel(name, **changes):
    """The marsh with the parameters of one of the paper's figures."""
    return marsh.with_parameters(**FIGURES[name] | changes)


def interior(model):
    return [tuple(e.point) for e in equilibria(model).interior]


# %% tags=["worksheet"]
ibis_marsh = marsh.with_parameters(c1=1, c2=4, a1=0.25, a2=0.5, b1=0.75, b2=2.5)

# %% [markdown]
# Without help, a full marsh of ibises would take all the herons' room, since $0.25 \times 4 = 1$, and
# exclude them. A full marsh of herons would take only 0.5 of the ibises' 4. When $a_1c_2 \ge c_1$ and
# $a_2c_1 < c_2$, as here, the ibises are the *superior competitor* and the herons the *inferior*.
#
# :::{admonition} Predict, then move
# :class: tip
# With help, both species settle above their carrying capacities, which are the dotted lines. Now widen the
# ibises' helpful range from 2.5. One species will stop gaining. Which, and why? Then narrow the range instead.
# :::

# %% tags=["hide-input"]
explore(
    ibis_marsh,
    {"b1": (0, 1), "b2": (0, 4)},
    {"N1": (0, 2.5), "N2": (0, 5.5)},
    start=(0.3, 1),
    lines=CAPACITIES,
    readouts=GAINS,
)

# %% [markdown]
# :::{dropdown} Answer
# The ibises stop gaining, at a range of 3. Their help has raised the herons to 1.5, twice the herons'
# own helpful range, and so many herons are no longer a net help. If you narrow the range, it is the
# herons that stop gaining, just above 2.1.
# :::
#
# ## When do the ibises gain?
#
# Try a thought experiment. Hold the ibises at their carrying capacity, 4, and let the herons settle. They
# fill their room, which is
#
# $$
# I_1 = 1 + 0.25\,(5 - 4) = 1.25.
# $$
#
# Up to $2b_1 = 1.5$ herons are a *net help*, better for ibises than none at all. So let go of the ibises, and
# they will rise above 4. This suggests a test.
#
# :::{admonition} The gain tests
# :class: important
# A species passes if its rival, having filled the room left to it, is still a net help.
#
# $$
# \begin{aligned}
# \text{Ibises pass if}\quad I_1 &< 2b_1.\\
# \text{Herons pass if}\quad I_2 &< 2b_2.
# \end{aligned}
# $$
# :::
#
# The experiment shows only how the ibises *begin* to move. Do they also *end* above their carrying capacity?
#
# **Suppose that herons can lead.** Then some orbits end with the ibises scarce, and so without a gain,
# whatever the gain test says.
#
# **Suppose that herons cannot lead.** Walk again up the herons' harmed arm from their corner
# ([the figure](#wang-wu2011-walk)).
#
# 1. [The walk](wang_wu2011.ipynb#who-takes-the-lead) meets just one equilibrium, where every orbit
#    ends. Before that point you are inside the ibises' tent, where ibises increase. After it you
#    are outside, where they decline.
# 2. The state of the thought experiment lies on this walk, because in it the herons just fill their
#    room and the ibises are common. Its height is the ibises' carrying capacity.
# 3. If ibises increase in that state, you have not yet reached the equilibrium. So the equilibrium is
#    higher up, and the ibises gain.
# 4. If they do not increase there, you have reached it or passed it, and they do not gain.

# %% tags=["hide-input"]
f = formulas(ibis_marsh)
figure, (ax,) = panels(titles=["Why the gain test works"], across=1, height=4.2)
ax.fill_between([0, 0.75, 2.2], 0, [4, 4.375, 3.65], color=YELLOW, lw=0)
ax.plot([0, 0.75, 2.2], [4, 4.375, 3.65], color=SPECIES[1])
ax.plot([1, 1.625, 0], [0, 2.5, 9], color=SPECIES[0])
ax.axhline(4, color=GREY, ls=":", lw=1.2)
arrow = {"arrowstyle": "-|>", "color": SPECIES[0], "mutation_scale": 18}
ax.annotate("", (1.425, 3.3), (1.45, 3.2), arrowprops=arrow)
for text, at, offset, marker in [
    ("herons' corner", f.A1, (8, -3), "s"),
    ("thought\nexperiment", (f.invasion, 4), (-68, -30), "D"),
    ("equilibrium", f.P3, (7, 5), "o"),
]:
    ax.plot(*at, marker, color=INK, ms=6)
    ax.annotate(text, tuple(map(float, at)), offset, textcoords="offset points")
write(ax, {"ibises increase": (0.9, 2.9), "ibises decline": (1.8, 4.6)}, color=SPECIES[1])
write(ax, {"the walk": (1.62, 3.25)}, color=SPECIES[0])
ax.set(xlim=(0.5, 2.2), ylim=(2.2, 4.8), xlabel="herons ($N_1$)", ylabel="ibises ($N_2$)")
show(
    figure,
    "wang-wu2011-walk",
    "A close view of the ibis marsh. The walk reaches the ibises' carrying capacity (dotted) while it is "
    "still inside their tent (shaded). So it leaves the tent higher up, and the ibises gain.",
    "A steep blue line climbs from a corner inside a shaded tent. It crosses a horizontal dotted line, and "
    "just above that it crosses the roof of the tent.",
)

# %% tags=["remove-cell"]
assert all(np.isclose(ibis_marsh.rhs(at)[0], 0) for at in [(1.625, 2.5), (1.425, 3.3)])
assert all(np.isclose(ibis_marsh.rhs(at)[1], 0) for at in [(0.75, 4.375), (2.2, 3.65)])

# %% [markdown]
# :::{prf:proposition} When the superior competitor gains (the paper's Proposition 2)
# :label: wang-wu2011-gains
# :nonumber:
# Let the ibises be the superior competitor, and let $I_1$ and $I_2$ be positive. The herons persist and the
# ibises gain, from all positive initial densities, exactly when herons cannot lead and ibises pass the gain
# test:
#
# $$
# \frac{I_2}{1 + a_1a_2} > b_2 \quad\text{and}\quad I_1 < 2b_1.
# $$
# :::
#
# [Verdict](evidence/wang_wu2011.ipynb#proposition-2)
#
# Being the better competitor is therefore [not enough](evidence/wang_wu2011.ipynb#superior-gains). The ibises profit only if the
# herons' helpful range is wide, and their own is not so wide that it fills the marsh with herons.
#
# ## When do both gain?
#
# Our argument never used the ibises' superiority, so it works for the herons too. For both to gain,
# neither must be able to lead, and both must pass the gain test. Each $I_i$ is then caught between
# two bounds: too large for that species to be held down, and small enough for it to be a net help.
#
# :::{prf:proposition} When both gain (the paper's Proposition 3)
# :label: wang-wu2011-both-gain
# :nonumber:
# Under the same assumptions, the shared state is globally stable, and both gain there, exactly when
#
# $$
# \begin{aligned}
# (1 + a_1a_2)\,b_1 &< I_1 < 2b_1,\\
# (1 + a_1a_2)\,b_2 &< I_2 < 2b_2.
# \end{aligned}
# $$
# :::
#
# [Verdict](evidence/wang_wu2011.ipynb#proposition-3)
#
# The paper calls this *win-win*. It is a strong form of *overyielding*, in which a mixture outproduces its
# species grown apart. In the ibis marsh $1 + a_1a_2 = 1.125$, so the two lines read $0.84 < 1.25 < 1.5$ and
# $2.81 < 4.25 < 5$. [The shared state](wang_wu2011.ipynb#wang-wu2011-eq-shared) has herons at 1.21 and ibises
# at 4.14. The herons, which would have died out without help, are a fifth more numerous than alone.
#
# Yet one more bird of either kind would harm the other. An ecologist who added a few ibises would find
# competition. One who removed all the ibises would find mutualism. The first measures the *marginal
# effect*, the second the *net effect*.
#
# ## The map of gains
#
# Keep the ibis marsh, but let both helpful ranges vary. Then $I_1 = b_2/2$ and $I_2 = 3.5 + b_1$, so the gain
# tests become
#
# $$
# \begin{aligned}
# \text{ibises:}\quad b_2 &< 4b_1,\\
# \text{herons:}\quad b_2 &> 1.75 + b_1/2.
# \end{aligned}
# $$
#
# Each is one side of a straight line, and the two lines make four regions
# ([the map](#wang-wu2011-win-win)).

# %% tags=["hide-input"]
across = np.linspace(0, 1, 201)
ibis_line, heron_line = 4 * across, 1.75 + across / 2
low, high = np.minimum(ibis_line, heron_line), np.maximum(ibis_line, heron_line)
RANGES = {"xlabel": "helpful range of herons ($b_1$)", "ylabel": "helpful range of ibises ($b_2$)"}
figure, (ax,) = panels(titles=["Who gains in the ibis marsh"], across=1, height=4.2)
ax.fill_between(across, low, high, where=across <= 0.5, color=VIOLET, lw=0)
ax.fill_between(across, low, high, where=across >= 0.5, color=YELLOW, lw=0)
ax.plot(across, ibis_line, color=SPECIES[1])
ax.plot(across, heron_line, color=SPECIES[0])
ax.plot(0.75, 2.5, "o", color=INK, ms=5)
places = {
    "only herons gain": (0.3, 3), "only ibises gain": (0.68, 0.9),
    "neither\ngains": (0.13, 1.25), "both gain": (0.88, 2.8),
}  # fmt: skip
write(ax, places)
ax.set(xlim=(0, 1), ylim=(0, 4), **RANGES)
show(
    figure,
    "wang-wu2011-win-win",
    "Ibises gain below the orange line, and herons above the blue one. The dot is the "
    "ibis marsh. Each axis ends at that species' carrying capacity.",
    "Two rising lines cross in the middle of a square and divide it into four. Both species gain in "
    "the wedge at upper right, and neither in the wedge at lower left.",
)

# %% [markdown]
# Each species must give enough, and what counts as enough rises with what it receives. A species that is
# helped much becomes numerous, and then needs a wide range of its own to remain a net help. Neither line is a
# bifurcation: these competitors are weak, and have one sink throughout.
#
# In this square the lead tests change nothing: wherever one species can lead, the gain tests already say that
# it alone gains. But let the ranges run past the carrying capacities, and the lead tests close the wedge with
# two dashed sides ([the wider map](#wang-wu2011-fig-5)). The gains do not stop at those sides. What stops is
# the shared state, because one species is now within its helpful range, although above its carrying capacity.

# %% tags=["hide-input"]
across, up = np.array([0, 2.6]), np.array([0, 5.8])
ties = Formulas(**dict(ibis_marsh.parameters, b1=across, b2=up))
corners = [(1 / 2, 2), (1, 9 / 4), (16 / 7, 36 / 7), (1, 4)]
figure, (ax,) = panels(titles=["The four borders of win-win"], across=1, height=4.6)
ax.fill(*np.transpose(corners), color=YELLOW, lw=0)
ax.plot(ties.H12, up, color=SPECIES[1], lw=1.4, label="ibises' gain test")
ax.plot(ties.H11, up, color=SPECIES[1], lw=1.2, ls="--", label="ibises' lead test")
ax.plot(across, ties.H22, color=SPECIES[0], lw=1.4, label="herons' gain test")
ax.plot(across, ties.H21, color=SPECIES[0], lw=1.2, ls="--", label="herons' lead test")
ax.plot([3 / 4, 3 / 4, np.nan, 5 / 8, 10 / 9], [17 / 8, 3, np.nan, 2.5, 2.5], color=INK, lw=2.5)
write(ax, {"both\ngain": (1.24, 3.55)})
ax.legend(loc="lower right")
ax.set(xlim=across, ylim=up, **RANGES)
show(
    figure,
    "wang-wu2011-fig-5",
    "Each line is a tie in one test. The heavy segments are the two examples below. Past $b_1 = 1$ the "
    "ranges break our assumption, but both species still gain throughout the shaded region, and in "
    "some places outside it. Redraws the paper's Figure 5.",
    "Two solid and two dashed lines enclose a long four-sided region. Two short heavy segments cross "
    "near its lower tip.",
)

# %% [markdown]
# [Verdict](evidence/wang_wu2011.ipynb#fig-5)
#
# The [vertical segment](evidence/wang_wu2011.ipynb#example-1) is the experiment that you made with the ibises' slider. With
# $b_1 = 3/4$, the gain tests give $17/8 < b_2 < 3$. Along the [horizontal segment](evidence/wang_wu2011.ipynb#example-2), $b_2 = 5/2$
# and the herons' range grows. The ibises begin to gain at $b_1 = 5/8$. As they increase the herons decline,
# until at $b_1 = 10/9$ their range has caught up with their density, and the ibises lead.
#
# :::{dropdown} If you go on to read the paper
# It writes each of our four tests as a bound on a helpful range, and calls the bounds $H$.
#
# | Our test | Its form | Where |
# |---|---|---|
# | ibises can lead | $b_1 \ge H_{11}$ | $H_{11} = I_1/(1 + a_1a_2)$ |
# | herons can lead | $b_2 \ge H_{21}$ | $H_{21} = I_2/(1 + a_1a_2)$ |
# | ibises pass the gain test | $b_1 > H_{12}$ | $H_{12} = I_1/2$ |
# | herons pass the gain test | $b_2 > H_{22}$ | $H_{22} = I_2/2$ |
#
# Its Proposition 3 allows the tie $b_1 = H_{11}$, which cannot occur together with the other conditions
# while $b_1 \le c_1$. It sorts the five cases by the slopes $k_1$ and $k_2$ of the harmed arms and $k$ of
# the line between the corners. Ibises can lead if $|k| \ge |k_1|$, and herons if $|k| \le |k_2|$.
# :::

# %% tags=["remove-cell"]
assert ibis_marsh.exact_parameters == panel("5").exact_parameters and f.both_gain
assert (f.invasion, f.mirror.invasion, 1 + f.a1 * f.a2) == (1.25, 4.25, 1.125)
assert [round(1.125 * float(b), 2) for b in (f.b1, f.b2)] == [0.84, 2.81]
assert np.allclose(interior(ibis_marsh), [(1.21, 4.14)], atol=0.005)
assert np.allclose(interior(panel("5", b2=3)), [(1.5, 4)])
assert np.isclose(interior(panel("5", b2=17 / 8))[0][0], 1)
assert np.isclose(interior(panel("5", b1=5 / 8))[0][1], 4)
assert np.isclose(interior(panel("5", b1=Fraction(10, 9)))[0][0], 10 / 9)
for b2 in (2.5, 5):  # beyond each dashed side
    assert np.greater(interior(panel("5", b1=1.5, b2=b2)), (1, 4)).all()
for b1, b2 in [(0.05, 3.9), (0.1, 1), (0.3, 3), (0.7, 0.9), (0.9, 2.8), (0.98, 2.1), (0.98, 3.8)]:
    ((herons, ibises),) = interior(panel("5", b1=b1, b2=b2))
    assert (herons > 1, ibises > 4) == (b2 > 1.75 + b1 / 2, b2 < 4 * b1)
for b1, b2 in corners:
    g = Formulas(**dict(ibis_marsh.parameters, b1=b1, b2=b2))
    assert np.isclose([g.H11, g.H12], b1).any() and np.isclose([g.H21, g.H22], b2).any()

# %% [markdown]
# ## If help and harm differ in strength
#
# Help and harm need not be equally strong. So let each scarce ibis add $g_1$
# to the room for herons, while each further ibis still takes away $a_1$, and give the ibises a $g_2$ likewise.
# The tents are now lopsided, but they are still tents, and that is all that our arguments used. Only three
# quantities change.
#
# 1. *The room for an invader.* In a marsh full of ibises, the first $b_2$ add $g_1b_2$ to the herons' room
#    and the rest take away $a_1(c_2 - b_2)$.
# 2. *The density to which a leader holds its rival.* A scarce heron makes room for $g_2$ ibises, each of
#    which takes the room of $a_1$ herons. So $a_1g_2$ replaces $a_1a_2$.
# 3. *The end of net help.* At their peak the herons give $g_2b_1$, and it takes a further $g_2b_1/a_2$
#    herons to cancel that. So they are a net help up to $(1 + g_2/a_2)\,b_1$, in place of $2b_1$.
#
# :::{prf:proposition} Lopsided tents (the paper's closing remark)
# :label: wang-wu2011-unequal
# :nonumber:
# The absence of cycles, the five cases and the three propositions still hold, with
#
# $$
# I_1 = c_1 + g_1b_2 - a_1(c_2 - b_2).
# $$
#
# Ibises can lead if $I_1 \le (1 + a_1g_2)\,b_1$, and pass the gain test if $I_1 < (1 + g_2/a_2)\,b_1$.
# The herons' tests are the mirror images.
# :::
#
# [Verdict](evidence/wang_wu2011.ipynb#unequal-slopes)
#
# So a larger $g_1$ helps herons to invade. [A later chapter](communities.ipynb) goes on to many
# species.
#
# ## What to take away
#
# - Weak competitors can both gain, though one more bird of either kind would then harm the other.
# - A loser can be saved by stronger help, as well as by a wider range of it.
#
# ## Exercises

# %% [markdown]
# :::{exercise} Does it pay to help?
# :label: wang-wu2011-ex-3
# The herons take to feeding in the open, which widens their helpful range a little. Does their own
# density rise or fall? Answer for each kind of sink (herons lead, ibises lead, shared), and explain each answer in words. Check in
# [the even marsh](playground.md "herons-and-ibises") and [the ibis marsh](playground.md "herons-and-ibises: c2 = 4, a1 = 0.25, a2 = 0.5, b1 = 0.75, b2 = 2.5").
# :::

# %% [markdown]
# :::{solution-start} wang-wu2011-ex-3
# :class: dropdown
# :::
#
# A wider $b_1$ raises $I_2$, and leaves $I_1$ alone.
#
# *Where herons lead*, their density is $c_1 + a_1I_2/(1 + a_1a_2)$, which rises. There are more ibises,
# and since ibises are scarce they are welcome.
#
# *In a shared sink* it is $c_1 + a_1(2b_2 - I_2)/(1 - a_1a_2)$. The denominator is positive, so this
# falls. Again there are more ibises, but now they are common. Helping costs, even when both gain.
#
# *Where ibises lead* it is $I_1/(1 + a_1a_2)$, which does not change. The herons are too few to use the
# range that they already have.

# %% tags=["remove-cell"]
for name, state, sign in [("2a", "P1", 1), ("5", "P3", -1), ("2a", "P2", 0)]:
    before, after = (formulas(panel(name, b1=FIGURES[name]["b1"] + step)) for step in (0, 0.01))
    assert np.sign(getattr(after, state)[0] - getattr(before, state)[0]) == sign

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} The price of win-win
# :label: wang-wu2011-ex-4
# Prove that at a sink where both species gain, each helpful range is more than half of that species'
# carrying capacity, and $a_1a_2 < 1$. Where do the first two bounds show on
# [the map of gains](#wang-wu2011-win-win)?
# :::

# %% [markdown]
# :::{solution-start} wang-wu2011-ex-4
# :class: dropdown
# :::
#
# The ibises gain only if the herons are a net help, $N_1 < 2b_1$. The herons gain too, so
# $c_1 < N_1 < 2b_1$, and therefore $b_1 > c_1/2$. In the same way $b_2 > c_2/2$. Both species are above
# their carrying capacities, so both are common. This is the shared state, which is a sink only for weak
# competitors. The two bounds meet at the tip of the wedge, $(1/2, 2)$, where each species sits exactly at
# its carrying capacity.

# %% tags=["remove-cell"]
assert np.allclose(interior(panel("5", b1=0.5, b2=2)), [(1, 4)])

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# ### A problem for assessment
#
# :::{exercise} Culling the competitor
# :label: wang-wu2011-problem-2
# The manager of [the ibis marsh](playground.md "herons-and-ibises: c2 = 4, a1 = 0.25, a2 = 0.5, b1 = 0.75, b2 = 2.5") wants more herons. She has seen that adding
# ibises harms them, so she proposes to remove ibises at a steady per capita rate $h$. Take $r_2 = 1$.
#
# 1. Add the cull to the model, and show that it has the same effect as changing one parameter.
# 2. Find the $h$ that gives the most herons, and their density then.
# 3. Find the $h$ at which the ibises are lost. Why is it greater than the cull that they could bear alone?
# 4. In a paragraph with no symbols, tell the manager what removing all the ibises would do to the herons,
#    and why her observation misled her.
# :::
#
# :::{dropdown} Hint
# The cull leaves the herons' tent where it is. Which point of that tent has the most herons? For the third
# part, go back to the ibises' invasion growth rate.
# :::
