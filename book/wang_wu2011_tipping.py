# %% [markdown]
# # Tipping points and head starts

# %% [markdown] tags=["worksheet"]
# This page needs [Rivals that help each other](wang_wu2011.ipynb), and the primer's bifurcation
# diagrams. In [the model](wang_wu2011.ipynb#wang-wu2011-eq-model), herons $N_1$ and ibises $N_2$
# help each other below the densities $b_i$, and compete above them. We keep our own words: $b_i$ is
# the *helpful range*, $r_i$ the *speed*, a nullcline is a *tent*, and a species *leads* if it holds
# its rival within that range. Herons can lead if $I_2 \le (1 + a_1a_2)\,b_2$, where $r_2I_2$ is the
# ibises' invasion growth rate; $r_1I_1$ is the herons'.

# %% [markdown]
# ## A sudden change of leader

# %% [markdown] tags=["worksheet"]
# Take the even marsh, with $a_i = 1.5$, $c_i = 1$ and $b_2 = 0.4$. Let the herons' range grow from almost
# nothing, and follow every equilibrium. The library reports three events, and
# [the bifurcation diagram](#wang-wu2011-diagram) draws them.

# %% tags=["remove-cell"]
from fractions import Fraction

import numpy as np

from mutualism import bifurcations, diagram, equilibria, explore, fates, portrait
from mutualism.display import Readout, panels, show
from mutualism.display.style import INK, SPECIES
from mutualism.papers.wang_wu2011 import FIGURES, MODEL, SMOOTHED, Formulas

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
WINDOW = {"N1": (0, 2.4), "N2": (0, 2.4)}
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


# %% tags=["worksheet"]
strong = bifurcations(marsh, "b1", (0.02, 1))
strong

# %% tags=["hide-input"]
weak = bifurcations(panel("4"), "b1", (0.02, 1))
figure, axes = panels(
    titles=["Strong competitors jump", "Weak competitors slide"], across=1, height=6.8
)
texts = [
    {"herons lead": (0.58, 0.19), "shared": (0.56, 0.78), "ibises lead": (0.75, 1.44)},
    {"herons lead": (0.28, 0.2), "shared": (0.47, 0.76), "ibises lead": (0.78, 1.53)},
]
for ax, result, places in zip(axes, (strong, weak), texts, strict=True):
    diagram(result, "N2", ax).set(ylim=(-0.08, 1.7))
    write(ax, places, color=SPECIES[0])
show(
    figure,
    "wang-wu2011-diagram",
    "The density of ibises at equilibrium, as the herons become more helpful. Both coefficients are "
    "1.5 in (a) and 0.75 in (b). Grey branches lack a species.",
    "In (a), a Z-shaped branch: a solid rising line, a dashed line that runs backwards, and a solid "
    "horizontal line. In (b), a solid line rises in straight pieces and levels off.",
)

# %% tags=["remove-cell"]
assert np.allclose([p.value for p in strong.points], [1 / 6, 14 / 65, 3 / 5])
assert np.allclose([p.point[1] for p in strong.points], [0, 86 / 65, 0.4])
assert not (weak.points or weak.unfollowed or strong.unfollowed)

# %% [markdown]
# Follow panel (a) from the left, with herons alone. At $b_1 \approx 0.17$ the ibises become able to invade,
# in a *transcritical bifurcation*.
# They increase steadily until, at $b_1 = 0.6$, they reach the end of their own
# helpful range. Any more of them would harm the herons, which would then compete less, which would let the
# ibises grow further. At this *tipping point*, a saddle-node bifurcation at a corner, the ibises
# jump from 0.4 to 1.32.
#
# Putting $b_1$ back a little does not undo this. The ibises keep the lead for as long as they pass
# their test, which is all the way down to $b_1 \approx 0.22$. Such a lag is called *hysteresis*. For the
# weak competitors of panel (b) the same feedback is too weak, and nothing jumps.
#
# ## All the cases on one map
#
# A wet year might change both how much the herons help and how strongly the birds feel each other. Which
# changes will tip the marsh over? Give both species one interaction coefficient $a$, and ask the library for
# every bifurcation as $b_1$ and $a$ vary together.

# %%
from mutualism import Model, bifurcation_curves

changing = Model.from_text("""
    dN1/dt = 4*N1*(1 + a*0.4 - a*abs(N2 - 0.4) - N1)
    dN2/dt = N2*(1 + a*b1 - a*abs(N1 - b1) - N2)
    b1 = 0.5; a = 1.5
""")

# %% tags=["remove-cell"]
changing = changing.with_labels(
    N1="herons", N2="ibises", b1="helpful range of herons", a="interaction coefficient"
)

# %%
borders = bifurcation_curves(changing, {"b1": (0, 1), "a": (0.5, 2)})

# %% [markdown]
# On this two-parameter bifurcation diagram, or *map*, each point is a marsh, and each region is
# named by its attractors.
#
# :::{admonition} Predict, then move
# :class: tip
# The dot is a marsh in which either species could lead, and the herons do. Drag it straight down, so
# that the interaction weakens. You will cross two borders. At which of them, if either, will the
# herons' numbers jump? Then press Reset and drag the dot to the left, across two more. What changes
# at each?
# :::


# %% tags=["hide-input"]
def outcome(model, state):
    herons, ibises = state
    if ibises == 0:
        return "herons alone"
    if ibises < 0.4:
        return "herons lead"
    return "ibises lead" if herons < model.parameters["b1"] else "they share"


outcomes = borders.with_regions(outcome, divide=["N1 - b1", "N2 - 0.4"])
explore(changing, {}, WINDOW, start=(1, 0.05), map=outcomes)

# %% [markdown]
# :::{dropdown} Answer
# Going down, the herons crash at the first border, near $a = 1.22$, from about 1.5 to 0.3. At the
# second, near 0.82, nothing jumps: the herons are slowly recovering, and merely become common.
#
# Going left, the densities do not jump at the first border, near $b_1 = 0.22$. A sink vanishes
# there, but it is the one in which ibises lead, and the marsh is at the other. At the second, near
# 0.17, the last ibises fade away.
# :::

# %% [markdown]
# [The map](#wang-wu2011-cases-map) has three kinds of border. Cross it at $a = 1.5$ and you retrace
# panel (a) of [the diagram](#wang-wu2011-diagram), and at 0.75 panel (b).

# %% tags=["hide-input"]
ax = diagram(outcomes)
for case, name in enumerate(("2a", "2b", "3a", "3b", "4"), 1):
    at = FIGURES[name]["b1"], FIGURES[name]["a1"]
    ax.plot(*at, "o", color=INK, ms=5)
    ax.annotate(case, at, (7, -4), textcoords="offset points", weight="bold")
show(
    ax.figure,
    "wang-wu2011-cases-map",
    "How the marsh can end up, when the ibises' helpful range is 0.4. The numbered dots are our "
    "examples of the five cases. This model has no cycles, so no border is missing.",
    "Two curves cross and divide the plane into four. Herons lead on the left and ibises on the right. "
    "Above the crossing either leads, and below it they share. A dashed curve cuts off the upper left, "
    "where herons can live alone.",
)

# %% tags=["remove-cell"]
assert np.allclose(changing.rhs([0.7, 0.9]), marsh.with_parameters(b1=0.5).rhs([0.7, 0.9]))
assert {curve.kind for curve in borders.curves} == {"branch point", "corner"}
for curve in borders.curves:
    b1, a = curve.values.T
    g = Formulas(**dict(marsh.parameters, b1=b1, a1=a, a2=a))
    tie = np.isclose(g.H11, b1) | np.isclose(g.H21, 0.4)
    assert (tie if curve.kind == "corner" else np.isclose(g.mirror.invasion, 0)).all()
    assert a.min() > 0.999  # weak competitors have no bifurcation
few, flock = fates(changing.with_parameters(b1=0.19, a=1.9), [(1, 0.01), (1, 2)]).ends
assert np.allclose(few, (1, 0)) and flock[1] > 1
either = "herons lead, or ibises lead"
for place, name in {
    (0.5, 1.25): either, (0.5, 1.2): "ibises lead", (0.5, 0.84): "ibises lead",
    (0.5, 0.8): "they share", (0.23, 1.5): either, (0.19, 1.5): "herons lead",
    (0.15, 1.5): "herons alone", (0.19, 1.9): "herons alone, or ibises lead",
}.items():  # fmt: skip
    assert outcomes.regions.at(*place) == name
crash, calm = (formulas(panel("2a", b1=0.5, a1=a, a2=a)) for a in (1.5**0.5, 0.82))
assert (
    crash.mirror.invasion == 1 and np.isclose(float(crash.H21), 0.4) and round(1.5**0.5, 2) == 1.22
)
assert [round(float(x), 1) for x in (crash.P1[0], crash.P2[0])] == [1.5, 0.3]
assert round(float(calm.H11), 3) == 0.5

# %% [markdown]
# - **The dotted borders are tipping points.** On each, one lead test is a tie, and a sink meets the saddle at
#   a corner. Between them lies a wedge with alternative stable states. The herons' lead ends at its
#   right edge, the ibises' at its left. The marsh jumps only if it was at the sink that vanished.
# - **The dashed border is the ibises' invasion threshold.** To its left a few ibises cannot enter a marsh of
#   herons. In the small region at the top a large flock still can, and then it leads, so mutual invasibility is
#   not needed for coexistence. [The five cases](evidence/wang_wu2011.ipynb#without-invasibility)
#   hold here too, with "herons alone" in place of "herons lead".
# - **The thin borders are no bifurcations.** Here too a lead test is a tie, but the competitors are
#   weak. Their one sink slides round the corner of a tent, and only our name for it changes.
#
# Why should a weaker interaction ruin the leader? The herons keep their lead by holding the ibises down, and
# that takes strong effects in both directions. With $b_1 = 0.5$ we have $I_2 = 1$ for every $a$, so the
# herons' lead test reads $1/(1 + a^2) \le 0.4$. It fails when $a$ falls below $\sqrt{1.5} \approx 1.22$.
#
# The wedge closes at Case 4. So a marsh can pass from herons to ibises in two ways: through the wedge,
# with a crash, or round underneath its tip, with no jump at all.
#
# ## Does a head start pay?
#
# The even marsh has no superior competitor: without help, whichever species filled it first would
# exclude the other, a *priority effect*. The paper calls such competition *fierce*. It has
# $a_1c_2 \ge c_1$ and $a_2c_1 \ge c_2$. Multiply these together and cancel $c_1c_2$, and you find
# that $a_1a_2 \ge 1$. So Cases 1 to 4 cover it.
#
# :::{prf:proposition} Fierce competition (the paper's situation (ii))
# :label: wang-wu2011-fierce
# :nonumber:
# Let competition be fierce, and let $I_1$, $I_2$ and both initial densities be positive.
#
# - If only one species can lead, it always *gains*: it ends above its carrying capacity.
# - In Cases 1 and 2, a species gains if the initial condition lies on its side of the separatrix.
# - In Case 4, a species gains if its initial density is high enough.
# :::
#
# [Verdict](evidence/wang_wu2011.ipynb#head-start)
#
# In [our portrait of Case 1](wang_wu2011.ipynb#wang-wu2011-fig-2), the herons' side is simply the part below
# the separatrix. Will releasing enough herons always give them the lead? None of our tests involves
# the speeds.
#
# :::{admonition} Predict, then move
# :class: tip
# Here the herons' range is 0.55, so either species can lead. The herons start with twelve times the
# ibises' density, and they win. Now lower their speed from 4 to 0.1. Will any equilibrium move? Will
# the herons still win?
# :::

# %% tags=["hide-input"]
wide = {"N1": (0, 4), "N2": (0, 2.4)}
explore(panel("2a", b1=0.55), {"r1": (0.05, 5)}, wide, start=(3.6, 0.3), readouts=GAINS)

# %% [markdown]
# :::{dropdown} Answer
# No equilibrium moves, but the separatrix curls round the herons' sink, and leaves the initial condition
# outside its basin of attraction. The ibises take the lead.
# :::
#
# Follow the long orbit in [the figure](#wang-wu2011-head-start). The herons drive the ibises very low. But with
# almost no ibises to help them, they decline towards their carrying capacity, and their head start
# is spent. Now the ibises invade. Quick herons would multiply on the ibises' help in time to hold
# them down. Slow herons are too late: the ibises shoot past their helpful range, and take over.

# %% tags=["hide-input"]
slow = panel("2a", b1=0.55, r1=0.1)
releases = [(0.5, 0.3), (2.3, 0.3), (3.6, 0.3)]
figure, (ax,) = panels(titles=["Slow herons: too few, enough, too many"], across=1, height=4.4)
portrait(slow, wide, ax, starts=releases, shade=True, flow=False)
write(ax, {"$P_1$": (1.8, 0.4), "$P_2$": (0.26, 1.08)})
show(
    figure,
    "wang-wu2011-head-start",
    "The herons' speed is 0.1, and their basin of attraction is the tongue. Three orbits begin with "
    "ibises at 0.3. Herons released at 2.3 come to lead, and herons released at 0.5 or 3.6 do not.",
    "A phase plane with a shaded tongue that hangs down to a point near the horizontal axis. An orbit "
    "from the far right passes under the tongue and climbs to a point at upper left.",
)

# %% tags=["remove-cell"]
f = formulas(slow)
assert f.case == 1
ends = fates(slow, [*releases, (10, 0.3), (100, 0.3)]).ends
assert np.allclose(ends, np.array([f.P2, f.P1, f.P2, f.P2, f.P2], dtype=float))
for speed, end in [(0.435, f.P2), (0.445, f.P1)]:
    (reached,) = fates(slow.with_parameters(r1=speed), [(1000, 0.3)]).ends
    assert np.allclose(reached, np.array(end, dtype=float))
assert formulas(marsh).mirror.invasion <= 2 * formulas(marsh).b2 < f.mirror.invasion

# %% [markdown]
# Any larger release also declines to the carrying capacity, so the ibises' invasion from there
# decides.
#
# :::{prf:proposition} When sheer numbers win
# :label: wang-wu2011-sheer-numbers
# :nonumber:
# In Case 1, fix the ibises' initial density. A large enough release of herons gives them the lead if
# $I_2 \le 2b_2$, whatever the speeds. Otherwise it does so exactly when $r_1/r_2$ is at or above a threshold.
# :::
#
# [Verdict](evidence/wang_wu2011.ipynb#sheer-numbers)
#
# In the even marsh $I_2 = 0.7$ and $2b_2 = 0.8$, so numbers always win. With $b_1 = 0.55$, $I_2$ is too
# large, and the threshold is about 0.44. Very quick herons may need a huge release, though: their
# excess is gone before the ibises have felt it.
#
# ## What to take away
#
# - Strong competitors can change leaders in a jump, with hysteresis. Weak ones change gradually.
# - The lead tests say which outcomes *exist*. Initial densities and speeds together say which is *reached*.
#
# In [the next chapter](zhang2003.ipynb) the tents give way to
# parabolas.
#
# ## Exercises

# %% [markdown]
# :::{exercise} How rounding moves the saddle-node
# :label: wang-wu2011-ex-6
# Let $u = N_2 - b_2$. Round the herons' corner by replacing $|u|$ with the parabola $(u^2 + w^2)/(2w)$ wherever
# $|u|$ is less than a small width $w$. Write $q = a_1a_2$, and let $q > 1$. Show that the herons' sink now
# meets the saddle when
#
# $$
# b_2 = \frac{I_2}{1 + q} + w\,\frac{q - 1}{2q}.
# $$
#
# Does rounding make it easier or harder for herons to lead?
# :::

# %% [markdown]
# :::{solution-start} wang-wu2011-ex-6
# :class: dropdown
# :::
#
# On the rounded corner, $N_1 - c_1 = a_1b_2 - a_1(u^2 + w^2)/(2w)$. The ibises' harmed arm is
# $b_2 + u = I_2 - a_2(N_1 - c_1)$. Put the first into the second, and collect terms:
#
# $$
# (1 + q)\,b_2 - I_2 = q\,\frac{u^2 + w^2}{2w} - u.
# $$
#
# The right side is a parabola in $u$, so there are two roots or none, and they merge at its lowest point.
# Its derivative $qu/w - 1$ is zero at $u = w/q$, which lies in the rounded part because $q > 1$. The value
# there is $w(q^2 - 1)/(2q)$. Add $I_2$ and divide by $1 + q$.
#
# The extra term is positive, so leading is a little harder: a blunt corner does not reach as far. With
# $w = 1/20$ and $q = 9/4$ it is the $1/72$ of our portrait of Case 2.

# %% tags=["remove-cell"]
touching = SMOOTHED.with_parameters(
    **FIGURES["2b"] | {"b2": Fraction(2, 5) + Fraction(1, 72)}, w=0.05
)
assert np.isclose(0.05 * 1.25 / 4.5, 1 / 72)
assert np.isclose(equilibria(touching).interior[1].point[1], 0.4 + 1 / 72 + 0.05 / 2.25)

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# ### A problem for assessment
#
# :::{exercise} A marsh that changes hands
# :label: wang-wu2011-problem-1
# [A marsh](playground.md "herons-and-ibises: c1 = 2, c2 = 3, a1 = 2, a2 = 1, b1 = 1.5, b2 = 1.5") has $c_1 = 2$, $c_2 = 3$, $a_1 = 2$,
# $a_2 = 1$ and $b_1 = 3/2$. At first it holds only ibises, though a few herons fly in every year. As the reeds
# are cut back, feeding ibises become easier to see, and their helpful range $b_2$ grows slowly from $1/2$ to 3.
#
# 1. At what range do herons become established?
# 2. At what range does the marsh change leaders? Give both densities just before and just after.
# 3. The reeds grow back. At what range do the ibises regain the lead?
# 4. Sketch the density of herons against $b_2$, and check your sketch with `bifurcations`.
#
# *Needs Python.*
# :::
#
# :::{dropdown} Hint
# Of [the room for rare herons](wang_wu2011.ipynb#wang-wu2011-eq-invasion), $I_1$, and its mirror image
# $I_2$, only one depends on $b_2$. A leader keeps its place until it fails its own lead
# test, whatever the other test says.
# :::
