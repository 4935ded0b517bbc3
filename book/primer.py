# %% [markdown]
# # A primer on phase planes
#
# In [the last chapter](mutualism_in_nature.ipynb) a meadow of flowers and bees settled down or
# exploded, and we ran it to find out which. Now put any two species in one field and come back in a
# hundred years. Who will be there? We can write equations for their numbers, but can hardly ever
# solve them. A picture, though, can show where the numbers end up.
#
# This chapter teaches you to draw and read such pictures. It assumes partial derivatives, and the
# eigenvalues of a $2 \times 2$ matrix. You will learn to find where two species come
# to rest, tell whether they will stay there, rule out cycles, name three ways in which the outcome
# can change, and read a map of the outcomes. If you can already, see [how we draw](#how-we-draw)
# and go on to [A predator that helps its prey](wang_deangelis2012.ipynb).
#
# You can skip the code. The short cells ask the book's library a question, and the folded ones draw
# the figures. [Run it yourself](running.md) has this page as a notebook.

# %% tags=["remove-cell"]
from fractions import Fraction

import numpy as np

from mutualism import (
    Model,
    bifurcation_curves,
    bifurcations,
    cycle_branch,
    diagram,
    equilibria,
    explore,
    fates,
    limit_cycle,
    orbit,
    portrait,
)
from mutualism.analysis.symbolic import divergence, jacobian
from mutualism.display import panels, show
from mutualism.display.style import GREY, INK, SPECIES, YELLOW, maths


def plane(side):
    return {"x": (0, side), "y": (0, side)}


def kinds(model):
    """The kind of each equilibrium, by its exact position."""
    return {e.exact: e.kind for e in equilibria(model)}


# %% [markdown]
# ## One species
#
# Let $x$ be the *density* of a species: its number in some unit of area. While it is rare, each
# individual adds to the population at the *intrinsic growth rate* $r$, its births less its deaths.
# Neighbours take food and room, so let that rate fall in proportion to $x$:
#
# $$
# \frac{dx}{dt} = x\,(r - d_1x).
# $$
#
# This is *logistic growth*. The bracket is the *per capita growth rate*, the rate for each
# individual. Its fall is *density dependence*, and $d_1 > 0$ measures the cause: *intraspecific
# competition*, or crowding. Nearly every equation in this book is a density times its per capita
# growth rate, so a species that is absent stays absent.

# %%
logistic = Model.from_text("dx/dt = x*(r - d1*x)", r=1, d1=0.5)
logistic = logistic.with_labels(
    x="population",
    r="intrinsic growth rate",
    d1="intraspecific competition",
)

# %% [markdown]
# Do not solve the equation. Just ask where its right side is positive. There $x$ rises, and where
# it is negative $x$ falls. Arrows along the axis record this, and make the *phase line*
# ([the figure](#primer-logistic)). Choose a starting density, the *initial condition*, and follow
# the arrows. That path is an *orbit*, or trajectory.

# %% tags=["hide-input"]
figure, (left, right) = panels(titles=["The phase line", "Four orbits"], across=1)
portrait(logistic, {"x": (0, 3)}, left)
for start in (0.02, 0.3, 1.2, 3):
    path = orbit(logistic, [start], 10)
    right.plot(path.times, path.states[:, 0], color=SPECIES[0], lw=1.4)
right.axhline(2, color=INK, lw=0.8, ls=":")
right.set(xlabel="time", ylabel=maths("x", logistic.labels), xlim=(0, 10), ylim=(0, 3))
show(
    figure,
    "primer-logistic",
    "Logistic growth with $r = 1$ and $d_1 = 1/2$. The arrows in (a) point right where the curve "
    "is above the axis and left where it is below. That predicts where the orbits in (b) "
    "end.",
    "In (a), an arch crosses the axis at 0 and 2, with arrows pointing towards 2 from both "
    "sides. In (b), four curves level off at 2.",
)
assert [(e.exact, e.stable) for e in equilibria(logistic)] == [((0,), False), ((2,), True)]
assert [e.eigenvalues[0] for e in equilibria(logistic)] == [1, -1]

# %% [markdown]
# Where the right side is zero, nothing moves. Such a state is an *equilibrium*, and here there are
# two. The arrows lead away from $x = 0$, so it is *unstable*: a few arrivals will start a
# population. They lead towards $K = r/d_1$ from both sides, so that one is *stable*. A stable
# equilibrium is also called a *sink* (nothing to do with a sink habitat).
#
# $K$ is the *carrying capacity*, the density that the species reaches on its own. A neighbour may
# push it above or below that.
#
# :::{admonition} Predict, then move
# :class: tip
# Lower $r$ towards zero. What will happen to the sink (filled dot), and to the time that the
# population takes to reach it? What will be left when $r$ is negative? Click on the line to try
# other initial conditions.
# :::

# %% tags=["hide-input"]
explore(logistic, {"r": (-0.5, 1.5), "d1": (0.4, 2)}, {"x": (0, 4)}, start=[0.1])

# %% [markdown]
# :::{dropdown} Answer
# The sink slides down to zero, and the approach to it becomes ever slower. When $r$ is negative,
# only $x = 0$ is left, and every orbit leads there.
# :::
#
# With $r \le 0$ the species dies out unless something helps it. Such a species is *obligate*. One
# that can live alone is *facultative*.
#
# ## Two species

# %% [markdown] tags=["worksheet"]
# Give the species a neighbour, of density $y$. The simplest guess is that each adds to the other's
# per capita growth rate in proportion to its own density. If we choose the units of density so that
# intraspecific competition is 1 for both, this gives the *Lotka-Volterra model*,
#
# $$
# \begin{aligned}
# \frac{dx}{dt} &= x\,(r_1 - x + a_1y),\\
# \frac{dy}{dt} &= y\,(r_2 - y + a_2x).
# \end{aligned}
# $$
#
# The carrying capacities are now $r_1$ and $r_2$, if those are positive. The number $a_i$ is the
# effect that species $i$ *receives*, and the two signs name the relationship.
#
# | $a_1$ | $a_2$ | Relationship |
# |---|---|---|
# | $-$ | $-$ | *interspecific competition*: each harms the other |
# | $+$ | $+$ | *mutualism*: each helps the other |
# | $-$ | $+$ | *predation* or *parasitism*: the second lives off the first |

# %% [markdown]
# We begin with two mild competitors. Their *competition coefficients*, $-a_i$, are $1/2$.

# %% tags=["worksheet"]
pair = Model.from_text("""
    dx/dt = x*(r1 - x + a1*y)
    dy/dt = y*(r2 - y + a2*x)
    r1 = 1; r2 = 1; a1 = -1/2; a2 = -1/2
""").with_labels(
    x="first species",
    y="second species",
    r1="growth rate of first",
    r2="growth rate of second",
    a1="effect on first",
    a2="effect on second",
)

# %% [markdown]
# ### Nullclines
#
# A state is now a point $(x, y)$ in the *phase plane*. The equations attach an arrow to every
# point, and an orbit is a curve that follows the arrows. Two orbits never cross, since one point
# has only one arrow.
#
# To sketch the arrows, take one species at a time. The first stands still where $x = 0$, and on the
# line $x = r_1 + a_1y$. These make up its *nullcline*, which ecologists also call its *zero-growth
# isocline*. To the left of the sloping line $x$ rises, and to the right $x$ falls. The second
# species has a nullcline too, and rises below it and falls above
# ([the figure](#primer-nullclines)).

# %% tags=["hide-input"]
figure, axes = panels(titles=["Left or right?", "Up or down?", "Both together"], across=1)
grid = np.array(np.meshgrid(*2 * [np.linspace(0.2, 2, 6)]))
per_capita = pair.rhs(grid) / grid
signs = np.ma.masked_where(abs(per_capita) < 0.13, np.sign(per_capita))  # no arrow on a nullcline
lines = [[(0, 2.2), (0, 0), (np.nan, np.nan), (1, 0), (0, 2)]]
lines.append([point[::-1] for point in lines[0]])
for index, ax in enumerate(axes[:2]):
    arrows = np.ma.zeros(signs.shape)
    arrows[index] = signs[index]
    ax.quiver(*grid, *arrows, color=SPECIES[index], pivot="mid", scale=18, width=0.007, alpha=0.7)
    ax.plot(*np.transpose(lines[index]), color=SPECIES[index], clip_on=False, zorder=3)
    ax.set(xlabel=maths("x", pair.labels), ylabel=maths("y", pair.labels), xlim=(0, 2.2))
    ax.set_ylim(0, 2.2)
starts = [(0.12, 0.05), (2, 1.3), (0.25, 1.35), (1.6, 0.1)]
portrait(pair, plane(2.2), axes[2], starts=starts, flow=False)
for ax in axes:
    ax.set(xticks=[0, 1, 2], yticks=[0, 1, 2])
show(
    figure,
    "primer-nullclines",
    "A phase portrait in three steps. (a) The first species moves towards its nullcline, sideways. "
    "(b) The second moves towards its own, up or down. (c) An orbit does both at once.",
    "Three planes. Horizontal arrows point towards a falling blue line, vertical arrows point "
    "towards a falling orange line, and four orbits meet where the two lines cross.",
)

# %% [markdown]
# Orbits cross the first species' nullcline vertically, since only $y$ changes there, and the
# second's horizontally. An orbit can run along an axis, but never cross it.
#
# Both species are at rest where their nullclines meet. That happens four times: with neither species,
# with either one alone, and with both. The last is an *interior* equilibrium, and the others lie on
# the *boundary*. Where a nullcline meets itself, as at $(0, 2)$, only one species is at rest.

# %%
equilibria(pair)

# %% [markdown]
# ### Linearisation
#
# What do names such as "saddle" mean? Write the equations as $dx/dt = f$ and $dy/dt = g$. Magnify
# the plane around an equilibrium, and they look more and more like linear ones. A small
# displacement $(u, v)$ obeys
#
# $$
# \begin{aligned}
# \frac{d}{dt}\begin{pmatrix} u\\ v \end{pmatrix} &\approx J \begin{pmatrix} u\\ v \end{pmatrix},\\
# J &= \begin{pmatrix}
# \partial f/\partial x & \partial f/\partial y\\
# \partial g/\partial x & \partial g/\partial y
# \end{pmatrix}.
# \end{aligned}
# $$
#
# The matrix $J$ is the *Jacobian*. Taken at an equilibrium, as here, it is the ecologist's
# *community matrix*. Replacing the equations by these is *linearisation*.
#
# Along an eigenvector of $J$, a displacement is multiplied by $e^{\lambda t}$, where $\lambda$ is
# the eigenvalue. So it fades if $\lambda$ is negative and grows if $\lambda$ is positive. If
# $\lambda$ is complex, its real part decides in the same way, and its imaginary part makes the
# orbit turn.
#
# In the plane we need not even find the eigenvalues. Their sum is the trace $T$ of $J$, and their
# product is its determinant $D$. Two real numbers are both negative when their sum is negative and
# their product positive. If $T^2 < 4D$ the eigenvalues are complex, and their real part is $T/2$.
#
# :::{prf:theorem} Stability in the plane
# :label: primer-stability
# :nonumber:
# An equilibrium is a sink, or *locally stable*, if $T < 0$ and $D > 0$. It is unstable if $T > 0$
# or $D < 0$. In the remaining, borderline cases the linearisation cannot decide.
# :::
#
# [The figure](#primer-kinds) shows the kinds. Orbits spiral into a stable *focus*, whose
# eigenvalues are complex, and enter a stable *node* without spiralling. Reverse their arrows and
# you have the unstable focus and node. When $D < 0$ the eigenvalues have opposite signs, and the
# equilibrium is a *saddle*. Think of a ball that rolls down a ridge towards a mountain pass, and
# then away into one valley or the other.

# %% tags=["hide-input"]
linear = Model.from_text("du/dt = v; dv/dt = T*v - D*u", T=-0.5, D=1)
square = {"u": (-1, 1), "v": (-1, 1)}
examples = {
    "stable node": (-2.5, 1, [(0.7, 0.85), (-0.7, -0.85), (-0.7, 0.9), (0.7, -0.9)]),
    "stable focus": (-0.5, 1, [(-0.7, 0.8)]),
    "saddle": (-0.5, -0.6, [(-0.95, 0.75), (-0.6, 0.95), (0.95, -0.75), (0.6, -0.95)]),
}
titles = ["The chart", *(f"A {kind}" for kind in examples)]
figure, (chart, *axes) = panels(titles=titles, across=1, height=10.8)
traces = np.linspace(-3, 3, 101)
chart.fill_between([-3, 0], 0, 2, color=YELLOW, lw=0)
chart.plot(traces, traces**2 / 4, color=GREY, lw=1)
chart.plot([-3, 3, np.nan, 0, 0], [0, 0, np.nan, 0, 2], color=INK, lw=1)
for side, word in ((-1, "stable"), (1, "unstable")):
    chart.text(1.15 * side, 1.55, f"{word}\nfocus", ha="center", va="center", size=9)
    chart.text(2.25 * side, 0.3, f"{word}\nnode", ha="center", va="center", size=9)
chart.text(1.15, -0.55, "saddle", ha="center", va="center", size=9)
chart.set(xlabel="trace $T$", ylabel="determinant $D$", xlim=(-3, 3), ylim=(-1, 2))
for ax, letter, (kind, (T, D, starts)) in zip(axes, "bcd", examples.items(), strict=True):
    example = linear.with_parameters(T=T, D=D)
    assert [e.kind for e in equilibria(example, square)] == [kind]
    portrait(example, square, ax, starts=starts, legend=False)
    ax.set(xticks=[-1, 0, 1], yticks=[-1, 0, 1])
    for line in ax.lines:  # nullclines would pass for eigenvectors
        line.set_visible(line.get_marker() == "o" or line.get_color() not in (*SPECIES, INK))
    for rate in np.roots([1, -T, D]) if T**2 > 4 * D else ():
        ax.plot([-1, 1], [-rate, rate], color=GREY, lw=1.8, zorder=4)
    chart.text(T, D, f"({letter})", ha="center", va="center", weight="bold")
show(
    figure,
    "primer-kinds",
    "What the trace and determinant say. The sinks fill the yellow quarter of (a), and the parabola "
    "$T^2 = 4D$ parts nodes from foci. The other panels show $du/dt = v$, $dv/dt = Tv - Du$ at the "
    "three places marked. The grey lines in (b) and (d) run along the eigenvectors.",
    "A chart of trace against determinant, divided into five regions, and three phase planes: "
    "orbits run into a point, spiral into a point, and swerve past a point.",
)

# %% [markdown]
# :::{admonition} Predict, then move
# :class: tip
# This is $du/dt = v$, $dv/dt = Tv - Du$, at the focus of panel (c). There are two ways out of the
# yellow quarter of the chart: raise $T$, or lower $D$. What will the orbit look like just as you
# cross each border, and just after? Click the equilibrium to watch its Jacobian, eigenvalues and
# eigenvectors change.
# :::

# %% tags=["hide-input"]
explore(linear, {"T": (-3, 1), "D": (-1, 2)}, square, start=(-0.5, 0.5))

# %% [markdown]
# :::{dropdown} Answer
# At $T = 0$ the eigenvalues are purely imaginary, and every orbit closes into a ring: the
# equilibrium is a *centre*. Then the spiral unwinds. At $D = 0$ one eigenvalue is zero, and the
# orbit stalls on the $u$ axis. Then the origin becomes a saddle.
# :::
#
# Both exits return [when the outcome changes](#when-the-outcome-changes).
#
# Now apply the theorem to our pair. By the product rule,
# $\partial f/\partial x = (r_1 - x + a_1y) - x$. At an interior equilibrium the bracket is zero,
# and so is the other species' bracket. This leaves
#
# $$
# J = \begin{pmatrix} -x & a_1x\\ a_2y & -y \end{pmatrix}.
# $$
#
# The trace $-x - y$ is negative, and the determinant is $(1 - a_1a_2)\,xy$. So the equilibrium is a
# sink if $a_1a_2 < 1$ and a saddle if $a_1a_2 > 1$. The product measures the feedback between the
# species, which intraspecific competition has to outweigh.

# %%
x, y = pair.symbols
r1, r2, a1, a2 = pair.symbols_named("r1 r2 a1 a2")
# The r1 and r2 that put an equilibrium at (x, y).
at_rest = {r1: x - a1 * y, r2: y - a2 * x}
J = jacobian(pair).subs(at_rest).expand()
J.det().factor()

# %% tags=["remove-cell"]
assert J.tolist() == [[-x, a1 * x], [a2 * y, -y]]

# %% [markdown]
# ## Competition: who can invade?
#
# On the boundary there is a quicker test. Let the first species live alone at $x = r_1$, and
# release a few of the second. They are too few to change anything, so their per capita growth rate is
#
# $$
# r_2 + a_2r_1.
# $$
#
# This is their *invasion growth rate*, and it is one of the eigenvalues at $(r_1, 0)$. The other is
# $-r_1$. If the invasion growth rate is positive, the newcomers spread and that point is a saddle.
# If it is negative, they die out and the point is a sink.
#
# Each competitor can invade the other or cannot, which makes four cases
# ([the figure](#primer-competition)).

# %% tags=["hide-input"]
assert jacobian(pair, (r1, 0)).eigenvals() == {-r1: 1, r2 + a2 * r1: 1}
cases = {
    "Both can invade": (-0.5, -0.5, {(Fraction(2, 3), Fraction(2, 3))}),
    "Only the first can": (-0.5, -2, {(1, 0)}),
    "Only the second can": (-2, -0.5, {(0, 1)}),
    "Neither can": (-2, -2, {(1, 0), (0, 1)}),
}
figure, axes = panels(titles=list(cases), across=2, figsize=(4.8, 6.1))
for ax, (first, second, sinks) in zip(axes, cases.values(), strict=True):
    rivals = pair.with_parameters(a1=first, a2=second)
    assert {e.exact for e in equilibria(rivals).sinks} == sinks
    portrait(rivals, plane(1.5), ax, starts=[(1.3, 1), (0.9, 1.35)], shade=True, flow=False)
    ax.set(xticks=[0, 0.5, 1, 1.5], yticks=[0, 0.5, 1, 1.5])
    ax.label_outer()
show(
    figure,
    "primer-competition",
    "The four outcomes of competition, with $r_1 = r_2 = 1$ and each $a_i$ either $-1/2$ or $-2$. "
    "The shading shows who survives: (a) both species, (b) the first, (c) the second, (d) either.",
    "Four phase planes. The first three each have one shade. The fourth is split along its "
    "diagonal into two.",
)

# %% [markdown]
# In (a) each species recovers whenever it is rare. This is *mutual invasibility*, and they
# *coexist*. Panels (b) and (c) show *competitive exclusion*. Panel (d) has two sinks, or
# *alternative stable states*: it is *bistable*. An early lead decides the winner, which is a
# *priority effect*.
#
# Whatever orbits settle on is an *attractor*, and the initial conditions that lead there are its
# *basin of attraction*. Between the two basins runs the dashed *separatrix*. It consists of the two
# orbits that run exactly into the saddle: its *stable manifold*. The two that leave it are its
# *unstable manifold*.
#
# :::{admonition} Predict, then move
# :class: tip
# Here is panel (d). Make $a_1$ less negative, so that the first species suffers less. Which way
# will the saddle travel, and which basin will shrink? At what value of $a_1$ will that basin
# vanish? Click $(0, 1)$, and watch its eigenvalues.
# :::

# %% tags=["hide-input"]
strong = pair.with_parameters(a1=-2, a2=-2)
(change,) = bifurcations(strong, "a1", (-3, -0.2)).points
assert np.allclose([change.value, *change.point], [-1, 0, 1])
explore(strong, {"a1": (-3, 0), "a2": (-3, 0)}, plane(1.5), start=(0.9, 1.35))

# %% [markdown]
# :::{dropdown} Answer
# The saddle travels towards $(0, 1)$, and the second species' basin shrinks. The saddle runs into
# that point at $a_1 = -1$, just as one eigenvalue there, the first species' invasion growth rate,
# reaches zero.
# :::
#
# ## Mutualism: help without limit
#
# Make both $a_i$ positive, and the nullclines lean the other way. Each species now raises the
# other's density.
#
# :::{admonition} Predict, then move
# :class: tip
# These mutualists have $a_1 = a_2 = 1/2$ and settle at $(2, 2)$, twice their carrying capacities.
# Raise $a_1$. Where will the sink go? Use the determinant to predict the value at which something
# must break.
# :::

# %% tags=["hide-input"]
partners = pair.with_parameters(a1=0.5, a2=0.5)
explore(
    partners, {"a1": (0, 3), "a2": (0, 5), "r1": (-1, 2), "r2": (-1, 2)}, plane(10), start=(0.5, 3)
)

# %% [markdown]
# :::{dropdown} Answer
# The sink races away, and at $a_1 = 2$, where $a_1a_2 = 1$, the nullclines are parallel. Beyond
# that, more of one species means more of the other, which means still more of the first. This is
# the explosion of the last chapter's meadow.
# :::
#
# This is *unbounded growth*. If the densities become infinite in a finite time, the orbit *blows up*.
#
# The mutualism is *weak* if $a_1a_2 < 1$ and *strong* if $a_1a_2 > 1$. Two obligate partners always
# die out if it is weak. If it is strong their nullclines do cross, but the crossing is a saddle
# ([the figure](#primer-mutualism)).

# %% tags=["hide-input"]
explosive = pair.with_parameters(a1=1.5, a2=1.5)
obligates = pair.with_parameters(r1=-1, r2=-1, a1=2, a2=2)
figure, axes = panels(titles=["Weak mutualism", "Strong mutualism", "Strong, obligate"], across=1)
for ax, model, starts in (
    (axes[0], partners, [(0.2, 3), (3.5, 0.3)]),
    (axes[1], explosive, [(0.1, 2.5), (2.5, 0.1)]),
    (axes[2], obligates, [(0.1, 2.2), (3.5, 0.7)]),
):
    portrait(model, plane(4), ax, starts=starts, flow=False)
    ax.set(xticks=[0, 2, 4], yticks=[0, 2, 4])
show(
    figure,
    "primer-mutualism",
    "Lotka-Volterra mutualists (a) settle, (b) blow up, or (c) die out or blow up, according to "
    "the initial condition. Both species have $(r_i, a_i) = (1, 1/2)$ in (a), $(1, 3/2)$ in (b) and $(-1, 2)$ "
    "in (c).",
    "Three phase planes. In the first, orbits meet where two rising lines cross. In the second "
    "they leave between two diverging lines. In the third a dashed curve parts an orbit that goes "
    "to the origin from one that leaves.",
)
assert kinds(partners)[2, 2] == "stable node" and kinds(obligates)[1, 1] == "saddle"
assert not equilibria(partners.with_parameters(a1=2)).interior
assert all(orbit(model, (3.5, 0.7), 10, warn=False).blew_up for model in (explosive, obligates))
assert np.allclose(fates(obligates, [(0.1, 2.2)]).ends, 0)

# %% [markdown]
# Below the separatrix in (c), each species is too scarce to support the other, and both die out. A
# population that fails because it is too sparse shows an *Allee effect*. But above the separatrix
# growth is unbounded, so this model has no place for two obligate partners that simply live
# together, as figs and fig wasps do.
#
# The fault is in the straight lines, which say that the millionth partner helps as much as the
# first. Each paper in this book sets a limit to what help can do. Four of them bend the
# nullclines, so that help turns to harm, and the fifth makes the partners share their food.
#
# ## Can they cycle?
#
# So far, every orbit of our pair that stayed finite has ended at an equilibrium. Could one go round
# and round instead? A closed orbit is a *cycle*, or *periodic orbit*. In the plane there is little
# else that an orbit can do, because it cannot cross itself.
#
# :::{prf:theorem} Poincaré-Bendixson
# :label: primer-poincare-bendixson
# :nonumber:
# Let a smooth model in the plane have finitely many equilibria. Every orbit that stays within a
# bounded region approaches an equilibrium, a cycle, or a *heteroclinic cycle*: a loop of orbits,
# each of which runs from one equilibrium to the next.
# :::
#
# To rule out cycles, imagine a drop of ink carried along by the flow. Its area grows where the
# trace of the Jacobian is positive, and shrinks where it is negative. That trace,
# $\partial f/\partial x + \partial g/\partial y$, is called the *divergence*. Now ink the whole
# inside of a cycle. Its edge only slides round itself, so its area never changes. The divergence
# therefore cannot keep one sign throughout the inside of a cycle.
#
# Multiplying both equations by the same positive function changes the
# speed along each orbit, but not its path. We may pick the function that makes the divergence
# simplest.
#
# :::{prf:theorem} Dulac's criterion
# :label: primer-dulac
# :nonumber:
# Let $dx/dt = f$ and $dy/dt = g$ in a region with no holes. If there is a smooth function
# $B(x, y) > 0$ for which
#
# $$
# \frac{\partial (Bf)}{\partial x} + \frac{\partial (Bg)}{\partial y}
# $$
#
# is negative throughout the region, or positive throughout, then no cycle lies in the region. Nor
# does a heteroclinic cycle.
# :::
#
# For populations, try $B = 1/(xy)$ in the region where both species are present.

# %%
divergence(pair, 1 / (x * y))

# %% [markdown]
# This is negative, so our pair never cycles, whatever the four parameters are. The $a_i$ have
# dropped out, and only intraspecific competition is left. So the argument works however each
# species depends on the *other*, as long as each limits itself. That is so in all four papers with
# two species, and gives us a plan:
#
# 1. Show that every orbit is bounded.
# 2. Rule out cycles with Dulac's criterion.
# 3. Find the equilibria, and sort the sinks from the saddles.
#
# ## When the outcome changes
#
# Move a parameter a little, and usually the dots move a little. At special values, though,
# equilibria meet or change their stability. Such an event is a *bifurcation*. We need three kinds.
#
# ### Transcritical and saddle-node bifurcations

# %% [markdown] tags=["worksheet"]
# Think of a herd whose members help each other
# while they are few, perhaps by keeping watch, and compete when they are many:
#
# $$
# \frac{dx}{dt} = x\,(r + 2x - x^2).
# $$

# %% [markdown]
# The per capita growth rate starts at $r$, rises to $r + 1$ at $x = 1$, and then falls.
#
# :::{admonition} Predict, then move
# :class: tip
# Lower $r$ slowly. The logistic species dwindled to nothing at $r = 0$. Will this one? Watch for a
# new dot, and start on each side of it. How large is the population just before it is lost?
# :::

# %% tags=["worksheet"]
herd = Model.from_text("dx/dt = x*(r + 2*x - x^2)", r=0.5)
herd = herd.with_labels(x="herd", r="growth rate when rare")
explore(herd, {"r": (-1.5, 1)}, {"x": (0, 2.6)}, start=[1.2])

# %% [markdown]
# :::{dropdown} Answer
# It does not dwindle. Below $r = 0$ an open dot appears: a herd that starts below it dies out, and
# one that starts above it survives. The two dots meet at $r = -1$. The herd still has the density 1
# there, and then it is lost all at once.
# :::
#
# A *bifurcation diagram* shows all those phase lines at once. Draw each one vertically above its
# value of $r$, and the dots join into curves called *branches* ([the diagram](#primer-fold)). Here
# they are $x = 0$ and $x = 1 \pm \sqrt{1 + r}$.

# %%
branches = bifurcations(herd, "r", (-1.5, 1))
branches

# %% tags=["hide-input"]
figure, axes = panels(titles=["Logistic growth", "Help at low density"], across=1)
gentle = bifurcations(logistic, "r", (-1.5, 1))
for ax, result in zip(axes, (gentle, branches), strict=True):
    diagram(result, ax=ax).set_ylim(-0.35, 2.7)
for place in [(-1.25, 1), (-0.6, 2.2), (-0.35, 1.35), (-0.8, 0.27), (0.6, 1)]:
    step = 0.14 * np.sign(herd.with_parameters(r=place[0]).rhs([place[1]])[0])
    head, tail = (place[0], place[1] + step), (place[0], place[1] - step)
    axes[1].annotate("", head, tail, arrowprops={"arrowstyle": "->", "color": GREY})
show(
    figure,
    "primer-fold",
    "Two ways to be lost as $r$ falls: (a) gradually, at a transcritical bifurcation, and (b) "
    "suddenly, at a saddle-node. Solid branches are stable and dashed ones unstable. The arrows "
    "show which way $x$ moves. Negative densities are left out.",
    "In (a), a solid line rises from the axis at zero. In (b), a dashed curve leaves the "
    "axis at zero, bends back to minus one, and continues to the right as a solid curve.",
)
assert [p.kind for p in branches.points] == ["fold", "branch point"]
assert np.allclose([(p.value, *p.point) for p in branches.points], [(-1, 1), (0, 0)])
assert [(p.kind, round(p.value, 8)) for p in gentle.points] == [("branch point", 0)]

# %% [markdown]
# At $r = 0$ two branches meet, and $x = 0$ changes its stability. This is a *transcritical
# bifurcation*. There is one at every *invasion threshold*, where an invasion growth rate passes
# through zero.
#
# For $-1 < r < 0$, a rare population declines but an established one holds on. This is a *strong*
# Allee effect, and the dashed branch is the *Allee threshold*.
#
# At $r = -1$ the threshold meets the sink, and both vanish. This is a *saddle-node bifurcation*,
# also called a *fold*. It is a *tipping point*: from $x = 1$ the population falls to nothing. Nor
# does it help to put $r$ back a little. A few newcomers can restart it only when $r$ is above 0.
# This lag in recovery is called *hysteresis*.
#
# In a phase plane, this happens when two nullclines touch and come apart. Straight lines cannot do
# that, and bent ones can. If the bend is sharp, they part at its tip, which the library prints as
# "corner".
#
# ### Hopf bifurcations
#
# At both bifurcations so far, one eigenvalue is zero. In the plane that is the exit $D = 0$ from
# the yellow quarter of [the chart](#primer-kinds). To take the other exit, $T = 0$, we need a second
# species. Set $r = 1$ and give our herd a predator, which just replaces itself when its prey has
# the density $m$. This is the predator's $R^*$, its *break-even resource level*:
#
# $$
# \begin{aligned}
# \frac{dx}{dt} &= x\,(1 + 2x - x^2 - y),\\
# \frac{dy}{dt} &= y\,(x - m).
# \end{aligned}
# $$
#
# The prey's nullcline is a hump with its top at $x = 1$, and the predator's is the vertical line
# $x = m$. Where they cross, $D = my$ is positive and $T = 2m(1 - m)$.
#
# :::{admonition} Predict, then move
# :class: tip
# Lower $m$, so that the predator can live on fewer prey. Where on the hump will the sink lose its
# stability? There is no other sink to go to, so what will the orbit do then? Start once near the
# dot, and once far away.
# :::

# %% tags=["worksheet"]
hunted = Model.from_text("""
    dx/dt = x*(1 + 2*x - x^2 - y)
    dy/dt = y*(x - m)
    m = 1.2
""").with_labels(x="prey", y="predators", m="break-even prey density")
explore(hunted, {"m": (0.6, 2.6)}, {"x": (0, 3), "y": (0, 5)}, start=(2.2, 1))

# %% [markdown]
# :::{dropdown} Answer
# At the top of the hump, where $m = 1$. If the nullclines cross to the right of the top, extra prey
# compete, and oscillations die down. If they cross to the left, extra prey help each other, and
# small oscillations grow. Both orbits then approach the same cycle. At $m = 1$ exactly, the figure
# says "centre". That describes only the linearisation: the true orbits creep inwards.
# :::
#
# Where a focus turns unstable and a small cycle grows out of it, we have a *Hopf bifurcation*
# ([the figure](#primer-hopf)).

# %% tags=["hide-input"]
m = hunted.symbol("m")
crossing = jacobian(hunted, (m, 1 + 2 * m - m**2))
assert (crossing.trace() - 2 * m * (1 - m)).expand() == 0
assert (crossing.det() - m * (1 + 2 * m - m**2)).expand() == 0
steady = bifurcations(hunted, "m", (0.7, 1.4))
(hopf,) = steady.of_kind("hopf")
cycles = cycle_branch(hunted, "m", hopf, (0.7, 1.4))
assert np.allclose([hopf.value, hopf.frequency], [1, 2**0.5]) and hopf.lyapunov < 0
assert round(cycles.periods[0], 2) == 4.44 and cycles.stable[1:].all()

swinging = hunted.with_parameters(m=0.85)
figure, axes = panels(titles=["$m = 1.2$: a sink", "$m = 0.85$: a cycle"], across=1)
window = {"x": (0, 2.7), "y": (0, 3.8)}
portrait(hunted, window, axes[0], starts=[(2.2, 1)], flow=False)
portrait(swinging, window, axes[1], starts=[(1.05, 2), (2.4, 1.5)], flow=False)
show(
    figure,
    "primer-hopf",
    "The two sides of a Hopf bifurcation. In (a) an orbit spirals in to a sink. In (b) one spirals out "
    "and another in, and both approach the same cycle.",
    "Two phase planes, each with a hump crossed by a vertical line. The first has an inward "
    "spiral. In the second, two spirals close on one loop from opposite sides.",
)

# %% [markdown]
# Orbits approach this cycle from inside and outside, which makes it a stable *limit cycle*. At the
# Hopf bifurcation the eigenvalues are $\pm i\omega$ with $\omega = \sqrt D = \sqrt 2$, so the newborn
# cycle has the period $2\pi/\omega \approx 4.44$. A bifurcation diagram shows a cycle by its least
# and greatest density ([the diagram](#primer-hopf-diagram)).

# %% tags=["hide-input"]
figure, (left, right) = panels(titles=["$m = 0.85$, in time", "Every $m$ at once"], across=1)
path, cycle = orbit(swinging, (1.05, 2), 40), limit_cycle(swinging, (1.5, 2))
left.plot(path.times, path.states[:, 0], color=SPECIES[0], lw=1.4)
left.hlines([cycle.minima[0], cycle.maxima[0]], 0, 40, color=SPECIES[1], lw=1.5)
left.set(xlabel="time", ylabel=maths("x", hunted.labels), xlim=(0, 40), ylim=(-0.15, 2.7))
diagram(steady, "x", right, cycles).set(ylim=(-0.15, 2.7))
right.axvline(0.85, color=INK, lw=0.8, ls=":")
show(
    figure,
    "primer-hopf-diagram",
    "(a) The prey's oscillations grow until they reach the cycle's least and greatest density. (b) The "
    "same two densities for each $m$. The dotted line marks the $m$ of panel (a).",
    "An oscillation grows until it fills the gap between two horizontal lines. In (b) is a diagram "
    "in which a solid line turns dashed where two curves open out from it.",
)

# %% [markdown]
# This Hopf bifurcation is *supercritical*. In a *subcritical* one, an unstable cycle closes in on
# the sink and destroys it. The eigenvalues cannot tell the two apart, but [the Lyapunov
# coefficient](freedman_cycles.ipynb#gently-or-suddenly-the-lyapunov-coefficient) can.
#
# ## A map of two parameters
#
# Our herd can suffer in two ways. Its habitat can worsen, which lowers $r$. Or its predators can
# become better hunters, which lowers $m$. To see both at once, put $r$ back into the equations of
# the hunted herd:
#
# $$
# \begin{aligned}
# \frac{dx}{dt} &= x\,(r + 2x - x^2 - y),\\
# \frac{dy}{dt} &= y\,(x - m).
# \end{aligned}
# $$
#
# For each $m$, plot the values of $r$ at which there is a bifurcation, with $r$ across and $m$ up.
# The points join into curves, which cut the plane into regions. This is a *two-parameter
# bifurcation diagram*, or for short a *map* ([the map](#primer-map)).

# %%
hunt = Model.from_text("""
    dx/dt = x*(r + 2*x - x^2 - y)
    dy/dt = y*(x - m)
    r = 0.8; m = 1.5
""").with_labels(**hunted.labels, r="growth rate when rare")
ranges = {"r": (-1.5, 1), "m": (0.1, 2.6)}
outcomes = bifurcation_curves(hunt, ranges, cycles=True)

# %% tags=["hide-input"]
show(
    diagram(outcomes).figure,
    "primer-map",
    "What becomes of the hunted herd, for each habitat $r$ and each predator $m$. A region is named "
    "by its attractors, and the style of a border tells which bifurcation happens there.",
    "A rectangle cut into seven regions by a solid vertical line at r = -1, a dashed vertical line at "
    "r = 0, a dash-dotted horizontal line at m = 1, a dashed curve that rises to the right, and a "
    "pink curve that falls from the horizontal line to the dashed vertical one.",
)

# %% [markdown]
# It looks like a phase plane, but its axes are not densities, and no orbit moves across it. Read
# it in three steps.
#
# 1. **A point is a whole model**, with a phase plane of its own. The point $r = 1$, $m = 1.2$, on
#    the right edge, is all of panel (a) of [the Hopf figure](#primer-hopf).
# 2. **A region is named by its attractors:** its sinks and its stable cycles. Move about inside it,
#    and the densities change but the outcome does not. An "or" in the name means alternative stable
#    states, so that the initial condition decides.
# 3. **A border is a bifurcation**, and its style tells you how the change comes. Across a dashed
#    blue transcritical line, an invasion growth rate changes sign. Across a solid saddle-node line,
#    a sink vanishes all at once. Across an orange Hopf line, a cycle is born. At a faint line only
#    unstable equilibria change, and the attractors stay as they were.
#
# We have met three of these borders: the herd's saddle-node at $r = -1$, its transcritical
# bifurcation at $r = 0$, and the Hopf bifurcation at $m = 1$. The blue curve is the predators'
# invasion threshold. On it the herd, living alone, has just the density that they need:
# $1 + \sqrt{1 + r} = m$.
#
# :::{admonition} Predict, then move
# :class: tip
# The dot on the map chooses the model whose phase plane is shown. As the habitat worsens, the dot
# will travel straight to the left and cross three borders. Read from the map what changes at each.
# Which loss is gradual, and which sudden? Then drag the dot, or lower $r$ with its slider.
# :::

# %% tags=["hide-input"]
explore(hunt, {}, {"x": (0, 3), "y": (0, 4)}, start=(1.8, 0.1), map=outcomes)

# %% [markdown]
# :::{dropdown} Answer
# At $r = 0$ both species carry on, but extinction has become a sink too: start
# with very few prey, and they no longer recover. At $r = -0.75$ the predators are lost, gradually.
# Until then the prey have stayed at $R^* = 1.5$, while the predators dwindled. At
# $r = -1$, the saddle-node, the herd itself is lost, suddenly.
# :::
#
# The pink border is a new kind of collapse. Type $r = -0.5$ and $m = 0.98$ beside the sliders, and
# start close to the open dot on the hump: prey and predators cycle for ever. Now lower $m$. The
# cycle grows, and its troughs deepen, until at $m = 0.907$ it touches the two saddles on the prey's
# axis. This is a *heteroclinic bifurcation*. Beyond it, a crash leaves the herd too sparse to
# recover, and both species die out. No equilibrium changes there, so the library finds such a
# border only if we ask for `cycles=True`.

# %% tags=["remove-cell"]
assert [outcomes.regions.at(r, 1.5) for r in (0.8, -0.5, -0.9, -1.2)] == [
    "prey and predators",
    "extinction, or prey and predators",
    "extinction, or prey alone",
    "extinction",
]
for kind, border in (
    ("fold", lambda r, m: r + 1),
    ("hopf", lambda r, m: m - 1),
    ("branch point", lambda r, m: r * (1 + r - (m - 1) ** 2)),
):
    on_curves = np.vstack([curve.values for curve in outcomes.of_kind(kind)])
    assert np.allclose(border(*on_curves.T), 0, atol=1e-7)
crossed = bifurcations(hunt, "r", (-1.5, 1)).points
assert np.allclose(sorted(point.value for point in crossed), [-1, -0.75, 0])
assert outcomes.regions.at(0.9, 0.85) == "prey and predators in a cycle"
assert outcomes.regions.at(-0.5, 0.98) == "extinction, or prey and predators in a cycle"
assert outcomes.regions.at(-0.5, 0.9) == "extinction" and len(outcomes.regions.names) == 7
(collapse,) = outcomes.of_kind("heteroclinic")
assert round(np.interp(-0.5, *collapse.values.T), 3) == 0.907
assert limit_cycle(hunt.with_parameters(r=-0.5, m=0.98), (1, 0.55)).stable

# %% [markdown]
# ## How we draw
#
# The book's phase planes share these marks. A figure that uses others says so in its key or
# caption, and a live figure has its own key underneath.
#
# | Mark | Meaning |
# |---|---|
# | blue and orange lines | the nullclines of the first and second species |
# | filled dot | a sink |
# | open dot | an unstable equilibrium, saddles included |
# | half-filled dot | a borderline case, which the eigenvalues do not decide |
# | thick line | a whole curve of equilibria |
# | dashed line | a separatrix |
# | thin line with an arrowhead | an orbit, from the small dot at its initial condition |
# | thick loop | a limit cycle, dashed if it is unstable |
# | grey arrows | the direction of the flow, but not its speed |
#
# A shade says who survives, and means the same in a phase plane and on a map, still or live. Its
# name is on the picture too.
#
# | Shade | Who survives |
# |---|---|
# | green | all the species; sea green is for a second such state |
# | blue | only the first |
# | orange | only the second |
# | grey | none |
# | pink | any other company, among three species |
# | stripes, on a map | either outcome, according to the initial condition |
# | dots, on a map | the same species, but in a cycle |
# | yellow, violet | no outcome: see the label or the caption |
#
# In a bifurcation diagram, solid means stable and dashed means unstable.
#
# | Mark | Meaning |
# |---|---|
# | blue line | a branch of equilibria |
# | grey line | a branch on which a species is absent |
# | orange lines | the least and greatest values on a cycle |
# | circle, diamond, square, triangle | a saddle-node, transcritical or Hopf bifurcation; a corner |
#
# On a map of two parameters, the style of a line gives its kind, and not its stability.
#
# | Mark | Meaning |
# |---|---|
# | solid line | saddle-node bifurcations |
# | dashed blue line | transcritical (as at an invasion threshold) or pitchfork bifurcations |
# | orange dots and dashes | Hopf bifurcations |
# | dotted green line | bifurcations at a corner |
# | pink line | homoclinic or heteroclinic bifurcations: a cycle meets one saddle or several |
# | dotted grey line | an equilibrium escapes to infinity |
# | thin grey line | a border that is no bifurcation, as between partner and parasite |
# | faint line | only unstable equilibria change |
#
# ## What to take away
#
# - Nullclines show where each species stands still. The equilibria are where those of the two
#   species meet.
# - In the plane, a negative trace and a positive determinant make a sink. On the boundary, ask
#   whether the missing species can invade.
# - With alternative stable states the initial condition matters, and the separatrix of a saddle
#   divides their basins.
# - Two species that each limit themselves, at every density, cannot cycle.
# - A sink can be lost at a transcritical, saddle-node or Hopf bifurcation. A loss at a saddle-node
#   is sudden and hard to undo.
# - On a map of two parameters, a point is a model, a region is an outcome, and a border is a
#   bifurcation.
# - Help that rises in a straight line is either weak or explosive.
#
# [The next chapter](wang_deangelis2012.ipynb) mends that last fault with a single bend in a single
# nullcline. [The glossary](notation.md) lists the terms.
#
# ## Exercises
#
# Work each one with a pencil first. Its link then opens the model in [the playground](playground.md).

# %% [markdown]
# :::{exercise} A portrait by hand
# :label: primer-ex-1
# Two competitors have $r_1 = 2$, $r_2 = 3$, $a_1 = -1/2$ and $a_2 = -1$. Sketch their nullclines,
# find the four equilibria, and classify each. Which panel of
# [the competition figure](#primer-competition) is this? Then
# [check your sketch in the playground](playground.md "dx/dt = x (r1 - x + a1 y);
# dy/dt = y (r2 - y + a2 x); r1 = 2, r2 = 3, a1 = -1/2, a2 = -1; x(0) = 0.2, y(0) = 0.1;
# 0 <= x <= 4; 0 <= y <= 5").
# :::

# %% [markdown]
# :::{solution-start} primer-ex-1
# :class: dropdown
# :::
#
# The origin has eigenvalues 2 and 3, so it is an unstable node. The invasion growth rate is
# $3 - 2 = 1$ at $(2, 0)$ and $2 - 3/2 = 1/2$ at $(0, 3)$, so both are saddles. The lines
# $x = 2 - y/2$ and $y = 3 - x$ cross at $(1, 2)$, where $T = -3$ and $D = 1$. As $T^2 > 4D$, that
# is a stable node. This is panel (a).

# %%
by_hand = pair.with_parameters(r1=2, r2=3, a1=-0.5, a2=-1)
equilibria(by_hand)

# %% tags=["remove-cell"]
saddles = {(2, 0): "saddle", (0, 3): "saddle"}
assert kinds(by_hand) == {(0, 0): "unstable node", (1, 2): "stable node"} | saddles

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} Carrying a partner
# :label: primer-ex-2
# A facultative plant has $r_1 = 1$ and $a_1 = 1/4$. Its obligate pollinator has $r_2 = -1$. Predict
# the range of $a_2$ in which they live together at a sink. What goes wrong at each end? Test your
# answer on [this pair in the playground](playground.md "dx/dt = x (r1 - x + a1 y);
# dy/dt = y (r2 - y + a2 x); r1 = 1, r2 = -1, a1 = 1/4, a2 = 2; x(0) = 1, y(0) = 2;
# 0 <= x <= 6; 0 <= y <= 12").
# :::

# %% [markdown]
# :::{solution-start} primer-ex-2
# :class: dropdown
# :::
#
# The pollinator's invasion growth rate is $a_2 - 1$, so it needs $a_2 > 1$. A sink needs
# $a_1a_2 < 1$, so $a_2 < 4$. At the lower end the pollinator fades out at a transcritical
# bifurcation. At the upper end the sink goes to infinity, and growth is unbounded.

# %%
carried = pair.with_parameters(r2=-1, a1=0.25)
expected = {0.99: False, 1.01: True, 3.99: True, 4.01: False}
for strength, together in expected.items():
    found = equilibria(carried.with_parameters(a2=strength))
    assert any(e.stable for e in found.interior) == together
    sinks = "a sink" if together else "no sink"
    print(f"a2 = {strength}: {sinks} with both species")

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} How soon is infinity?
# :label: primer-ex-3
# Two mutualists have $r_i = 1$ and $a_i = 2$, and start at $(1, 1)$. By symmetry they stay equal.
# Find the time at which they become infinite. (Hint: follow $1/x$.) Then
# [watch them in the playground](playground.md "dx/dt = x (1 - x + a y); dy/dt = y (1 - y + a x);
# a = 2; x(0) = 1, y(0) = 1; 0 <= x <= 10; 0 <= y <= 10").
# :::

# %% [markdown]
# :::{solution-start} primer-ex-3
# :class: dropdown
# :::
#
# With $y = x$ the equation is $dx/dt = x + x^2$. So $w = 1/x$ obeys $dw/dt = -w - 1$, and
# $w = 2e^{-t} - 1$. This reaches zero at $t = \ln 2$. Exponential growth is finite at every time,
# but here the per capita growth rate itself grows with $x$.

# %% tags=["remove-cell"]
path = orbit(pair.with_parameters(a1=2, a2=2), (1, 1), 5, warn=False)
assert path.blew_up and np.isclose(path.times[-1], np.log(2))

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} Two ways to fish
# :label: primer-ex-4
# A stock grows at the rate $x(1 - x)$. One fleet takes a fixed quota, $h$ in each unit of time.
# Another fishes with a fixed effort, and takes $hx$. Find each one's greatest steady catch, the *maximum sustainable yield*. Which
# bifurcation does each meet as $h$ rises, and which rule would you choose?
# [The playground has the first fleet](playground.md "dx/dt = x (1 - x) - h; h = 0.2; x(0) = 1;
# 0 <= x <= 1.2"). Edit its equation to make the second.
# :::

# %% [markdown]
# :::{solution-start} primer-ex-4
# :class: dropdown
# :::
#
# The stock grows fastest at $x = 1/2$, so both can catch $1/4$. With a quota, $h = 1/4$ is a
# saddle-node bifurcation, and the least excess destroys the stock. With a fixed effort the sink is
# at $1 - h$. The best catch is at $h = 1/2$, far from the transcritical bifurcation at $h = 1$, and
# a small excess costs almost nothing. Fixed effort is the safer rule.

# %% tags=["remove-cell"]
for catch, kind, value in (("h", "fold", 0.25), ("h*x", "branch point", 1)):
    fishery = Model.from_text(f"dx/dt = x*(1 - x) - {catch}", h=0.1)
    (point,) = bifurcations(fishery, "h", (0.1, 1.5)).points
    assert point.kind == kind and np.isclose(point.value, value)

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} Critical slowing down
# :label: primer-ex-5
# With one variable, the eigenvalue $\lambda$ is the slope of the right side. Find it at the herd's
# upper sink, in terms of $s = \sqrt{1 + r}$. A small disturbance fades in a time of about
# $1/\lvert\lambda\rvert$. Compare $r = 0$ with $r = -0.99$. What might a ranger notice before the
# herd collapses? In
# [the playground](playground.md "dx/dt = x (r + 2 x - x^2); r = -0.5; x(0) = 2; 0 <= x <= 2.6"),
# try both values, start a little above the sink, and read the time that the herd takes to return.
# :::

# %% [markdown]
# :::{solution-start} primer-ex-5
# :class: dropdown
# :::
#
# At $x = 1 + s$ the slope is $x(2 - 2x) = -2s(1 + s)$. It is $-4$ at $r = 0$ and $-0.22$ at
# $r = -0.99$. The herd is still more than half its old size, but it takes 18 times as long to
# recover from a bad year. This *critical slowing down* is an early warning of a tipping point.

# %% tags=["remove-cell"]
healthy, frail = (equilibria(herd.with_parameters(r=r)).interior[-1] for r in (0, -0.99))
assert np.allclose([healthy.eigenvalues[0], frail.eigenvalues[0]], [-4, -0.22])
assert frail.point[0] > healthy.point[0] / 2
assert round((healthy.eigenvalues[0] / frail.eigenvalues[0]).real) == 18

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} What a cycle needs
# :label: primer-ex-6
# Let $dx/dt = xF(x, y)$ and $dy/dt = yG(x, y)$, with $\partial F/\partial x < 0$ and
# $\partial G/\partial y \le 0$. Prove that there is no cycle with both species present. Why does
# the proof fail for the hunted herd, and what does it still tell you about the cycle there? Test that on
# [the hunted herd in the playground](playground.md "dx/dt = x (1 + 2 x - x^2 - y); dy/dt = y (x - m);
# m = 0.85; x(0) = 1.05, y(0) = 2; 0 <= x <= 3; 0 <= y <= 5"), for several values of $m$.
# :::

# %% [markdown]
# :::{solution-start} primer-ex-6
# :class: dropdown
# :::
#
# With $B = 1/(xy)$ the divergence is
#
# $$
# \frac1y\,\frac{\partial F}{\partial x} + \frac1x\,\frac{\partial G}{\partial y} < 0,
# $$
#
# so Dulac's criterion applies. For the hunted herd it is $2(1 - x)/y$, which changes sign at
# $x = 1$. The criterion still applies on each side of that line, so every cycle must cross it.

# %% tags=["remove-cell"]
assert (divergence(hunted, 1 / (x * y)) - 2 * (1 - x) / y).expand() == 0
assert cycle.minima[0] < 1 < cycle.maxima[0]

# %% [markdown]
# :::{solution-end}
# :::
