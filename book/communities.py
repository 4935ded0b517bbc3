# %% [markdown]
# # Many species
#
# So far we have met species in twos and threes. Now picture an old hay meadow with a hundred kinds
# of plant. Each one shelters some of its neighbours, shades others, and feeds or starves them
# through the soil. Such *diversity* might seem to promise *stability*. Yet Robert May
# showed the opposite: a model community with random interactions loses its stability once it is
# large enough [(May, 1972)](bibliography.md#may1972).
#
# May's interactions were fixed numbers, so that a helper always helps and a competitor always harms.
# Zhang predicts that richer communities become possible if neighbours help while they are scarce
# and harm once they are common [(Zhang, 2003)](bibliography.md#zhang2003). Wang and Wu write down
# such a model for any number of species, and then study the case of two
# [(Wang and Wu, 2011)](bibliography.md#wang_wu2011). Neither paper runs a large community. In this
# chapter we do.
#
# By the end you will be able to explain May's threshold, tell five meanings of "stable" apart, and
# set up a fair comparison between two kinds of interaction. The answer will depend on what counts
# as fair.

# %% tags=["remove-cell"]
from functools import cache

from scipy import optimize, stats

from mutualism import bifurcations, diagram, equilibria, explore, fates, orbit
from mutualism.communities import SHAPES
from mutualism.display import error_bars, interactions, panels, show
from mutualism.display.style import GREY, INK, PALETTE
from mutualism.papers import wang_wu2011, zhang2003
from mutualism.progress import progress
from mutualism.stochastic import mean, proportion

DRAWS = 20  # meadows behind each bar; raise it for narrower intervals
MATRICES = 40  # random matrices behind each curve of May's threshold
SPECIES, CONNECTANCE, SEED = 100, 0.2, 2003
BENT = ("parabolic", "kinked")
COLOURS = {"linear": PALETTE[0], "competitors": GREY, "parabolic": PALETTE[2], "kinked": PALETTE[3]}
MARKERS = {"linear": "o", "competitors": "v", "parabolic": "s", "kinked": "^"}
NAMES = {"linear": "straight", "parabolic": "parabola", "kinked": "tent"}

# %% tags=["hide-input"]
drawing = interactions(
    {"daisies": "flower", "clover": "clover", "grass": "grass"},
    [
        ("clover", "grass", "help", "adds nitrogen"),
        ("grass", "daisies", "harm", "casts shade"),
        ("daisies", "clover", "harm", "take up room"),
    ],
)
show(
    drawing.figure,
    "communities-organisms",
    "One loop in the web of a meadow. An arrow is help and a barred line is harm. Each plant also "
    "competes with its own kind (not drawn). All our meadows are illustrations.",
    "Clover, grass and a daisy in a triangle. An arrow runs from clover to grass, a barred line "
    "from grass to daisy, and another from daisy to clover.",
)

# %% [markdown]
# ## May's threshold
#
# ### Three plants

# %% [markdown] tags=["worksheet"]
# Begin with the three plants of [the drawing](#communities-organisms). Measure each in units of its
# equilibrium density, so that all three stand at 1. We call the effect of one species on another a
# *link*, and give all three links the same *interaction strength* $s$.
#
# Now let the clover rise a little above 1. Its surplus adds $s$ times as much to the grass's *per
# capita growth rate*, its growth per individual. The grass rises until *intraspecific competition*,
# its own crowding, cancels this, and so its surplus is $s$ times that of the clover. Write $x$ for
# the daisies, $y$ for the clover and $z$ for the grass. The clover's surplus is $y - 1$, so the
# grass's rate is $1 - z + s(y - 1)$. The other two links work in the same way, with a minus sign
# for harm.

# %% tags=["worksheet"]
from mutualism import Model

loop = Model.from_text("""
    dx/dt = x*(1 - x - s*(z - 1))
    dy/dt = y*(1 - y - s*(x - 1))
    dz/dt = z*(1 - z + s*(y - 1))
    s = 0.5
""").with_labels(x="daisies", y="clover", z="grass", s="strength of links")

# %% [markdown]
# :::{admonition} Predict, then move
# :class: tip
# A good spring has raised the clover to 1.3. Follow that surplus round the loop. Does it come back
# to the clover as help or as harm? How strong can the links be before the meadow fails to recover,
# and which plant will then be lost? You may find the curves against time easiest to read.
# :::

# %% tags=["hide-input"]
explore(loop, {"s": (0, 1.4)}, dict.fromkeys("xyz", (0, 3)), start=(1, 1.3, 1))

# %% [markdown]
# :::{dropdown} Answer
# It comes back as help. More clover means more grass, which means fewer daisies, which means more
# clover. The meadow recovers while the links are weaker than 1, though ever more slowly (*critical
# slowing down*). With stronger links, the daisies are shaded out.
# :::
#
# With $s = 0.5$, a surplus of 0.3 in the clover supports 0.15 more grass. That removes 0.075 of the
# daisies, which makes room for 0.0375 more clover. This is a *feedback loop*, and our word for what
# comes back is the *echo*. Each link multiplies the disturbance by $s$, so the echo fades if
# $s < 1$ and grows if $s > 1$.
#
# The [Jacobian](primer.ipynb#linearisation), or *community matrix*, says the same. Each row tells
# how one plant's growth responds to a little more of each. With the plants in the order daisies,
# clover, grass, it is
#
# $$
# \begin{pmatrix} -1 & 0 & -s\\ -s & -1 & 0\\ 0 & s & -1 \end{pmatrix} = A - I.
# $$
#
# The identity matrix $I$ holds the intraspecific competition. The matrix $A$ holds the links: its
# entry $A_{ij}$ is the effect of species $j$ on species $i$. As in the plane, the equilibrium is
# stable if every eigenvalue has a negative real part. The echo tells us what they are.
#
# Multiplying a disturbance by $A$ passes it along one link. Doing so three times brings it home,
# multiplied by $s \times (-s) \times (-s) = s^3$. So the cube of each eigenvalue of $A$ is $s^3$.
# Subtracting $I$ lowers every eigenvalue by 1, and so those of the Jacobian solve
# $(\lambda + 1)^3 = s^3$.
#
# One solution is $\lambda = s - 1$, and the other two are complex. Draw each as a point, with its
# real part across and its imaginary part up. In this *complex plane* the three are evenly spaced
# round a circle of radius $s$ about $-1$. The meadow is stable while all of them lie left of zero.
# The rightmost is $s - 1$, which crosses at $s = 1$.
#
# ### A hundred plants

# %% [markdown] tags=["worksheet"]
# Nobody can measure all the links among a hundred species. May's idea was to draw them at random,
# and ask what is typical. Take $S$ species at equilibrium, each limiting itself as before. Let each
# act on each other species with a probability $C$, the *connectance*. Draw the strength of that
# link from a normal distribution with mean zero and standard deviation $\sigma$, so that help and
# harm are equally likely.
#
# Our meadows will have $S = 100$ and $C = 0.2$, so a plant feels about 20 others. Disturb every
# species by about the same small amount, and each plant receives 20 pushes, some up and some down.
# Each push is about $\sigma$ times the disturbance, and they partly cancel. The variances of
# independent pushes add, so the total has 20 times the variance of one push, and only $\sqrt{20}$
# times its typical size. In general a plant feels $SC$ others, and one passage through the web
# multiplies a disturbance by about
#
# $$
# \kappa = \sigma\sqrt{SC}.
# $$
#
# We call $\kappa$ (kappa) the *complexity*. It plays the part that $s$ played in the loop.

# %% [markdown]
# :::{admonition} Predict
# :class: tip
# Links in a meadow have the typical strength $\sigma = 0.25$, a quarter of a plant's effect on
# itself, and the connectance is 0.2. How many species can it hold before disturbances grow?
# :::
#
# :::{dropdown} Answer
# About 80. Each plant then feels 16 others, and $\kappa = 0.25 \times \sqrt{16} = 1$.
# :::
#
# The exact form of this argument is the *circular law*, which we quote without proof. For large $S$
# the eigenvalues of $A$ fill a disc of radius $\kappa$ about zero. Subtracting $I$ moves that disc
# one unit to the left, and it stays clear of the positive side if its radius is less than 1.
#
# :::{prf:theorem} May's threshold
# :label: communities-threshold
# :nonumber:
# Fix the connectance and the complexity. As the number of species grows, the chance that the
# equilibrium of a random community is stable tends to 1 if $\kappa < 1$, and to 0 if $\kappa > 1$.
# :::
#
# You can try it. This draws the links of 100 species at a complexity of 0.8, and finds the real part
# of the rightmost eigenvalue, which should be near $0.8 - 1$.

# %% tags=["worksheet"]
import numpy as np

from mutualism.communities import Community, assess, random_links

rng = np.random.default_rng(1)  # another seed, another meadow
links = random_links(species=100, complexity=0.8, connectance=0.2, rng=rng)
print(np.linalg.eigvals(links - np.eye(100)).real.max().round(2))

# %% tags=["hide-input"]
rng = np.random.default_rng(SEED)
# Scaling a matrix scales its eigenvalues, so one draw serves for every complexity.
edges = {
    size: np.array(
        [
            np.linalg.eigvals(random_links(size, 1, CONNECTANCE, rng)).real.max()
            for _ in range(MATRICES)
        ]
    )
    for size in (25, 250)
}
figure, (disc, chance) = panels(titles=["One meadow's eigenvalues", "Many meadows"], across=1)
spectrum = np.linalg.eigvals(random_links(250, 0.8, CONNECTANCE, rng)) - 1
circle = 0.8 * np.exp(np.linspace(0, 2j * np.pi, 200)) - 1
disc.plot(spectrum.real, spectrum.imag, ".", color=PALETTE[0], ms=3)
disc.plot(circle.real, circle.imag, color=GREY, lw=1)
disc.axvline(0, color=INK, ls=":", lw=1)
disc.text(0.1, 0, "disturbances\nwould grow", va="center")
disc.set(xlabel="real part", ylabel="imaginary part", xlim=(-2, 1), ylim=(-0.95, 0.95), aspect=1)
grid = np.linspace(0.7, 1.5, 65)
for (size, edge), colour, line in zip(edges.items(), (PALETTE[1], PALETTE[0]), ("--", "-")):
    shares = [proportion(kappa * edge < 1) for kappa in grid]
    chance.plot(grid, [p.value for p in shares], line, color=colour, label=f"{size} species")
    band = np.transpose([(p.low, p.high) for p in shares])
    chance.fill_between(grid, *band, color=colour, alpha=0.15, lw=0)
chance.axvline(1, color=INK, ls=":", lw=1)
chance.set(xlabel=r"complexity ($\kappa$)", ylabel="share that are stable")
chance.legend(loc="upper right")
show(
    figure,
    "communities-may",
    r"May's threshold. (a) The eigenvalues of one meadow with 250 species and $\kappa = 0.8$, and "
    f"the predicted disc. (b) The share of {MATRICES} random meadows that are stable. The larger "
    r"the meadow, the sharper the fall at $\kappa = 1$. Bands are 95% confidence intervals.",
    "In (a), dots fill a disc that lies left of zero. In (b), two curves fall from one to zero near "
    "complexity one, more steeply for 250 species than for 25.",
)

# %% tags=["remove-cell"]
for s in (0.5, 1.2):
    jacobian = loop.with_parameters(s=s).jacobian([1, 1, 1])
    assert np.allclose(jacobian, [[-1, 0, -s], [-s, -1, 0], [0, s, -1]])
    assert np.allclose((np.linalg.eigvals(jacobian) + 1) ** 3, s**3)
assert np.allclose(orbit(loop.with_parameters(s=1.2), (1, 1.3, 1), 200).end, (0, 2.2, 2.44))
assert np.isclose(0.25 * np.sqrt(80 * CONNECTANCE), 1)
assert abs(np.linalg.eigvals(links).real.max() - 0.8) < 0.1
lag = {size: abs(1 / np.median(edge) - 1) for size, edge in edges.items()}
assert lag[250] < 0.04 and lag[250] < lag[25] and edges[250].std() < edges[25].std()

# %% [markdown]
# [The figure](#communities-may) repeats the experiment many times. More species, more links and
# stronger links all push a meadow towards the edge. Rich meadows do exist, so something in them must
# differ from May's random web. Could it be that their help turns to harm?
#
# ## The model

# %% [markdown] tags=["worksheet"]
# A Jacobian knows only the slope of each link at one point. To let a link *bend*, we need whole
# equations. Let $N_i$ be the density of species $i$, now in units of its *carrying capacity*, the
# density at which it settles alone. Alone, its per capita growth rate is $1 - N_i$. Each neighbour
# $j$ adds a term, which is the strength of the link times a *shape* $h$:
#
# $$
# \frac{dN_i}{dt} = N_i\Big(1 - N_i + \sum_{j \ne i} A_{ij}\,h(N_j)\Big).
# $$
#
# A harmful link, with $A_{ij} < 0$, is always linear, or *straight*: $h(N) = N$, so twice the grass
# casts twice the shade. Straight links alone give the *generalised Lotka-Volterra model*. For a
# helpful link we compare three shapes ([the figure](#communities-shapes)).
#
# | Shape | $h(N)$ | For two species, see |
# |---|---|---|
# | straight | $N$ | [the primer](primer.ipynb) |
# | parabola | $N - N^2/(2b)$ | [Eleven ways to meet](zhang2003.ipynb) |
# | tent | $b - \lvert N - b\rvert$ | [Rivals that help each other](wang_wu2011.ipynb) |
#
# The parabola and the tent are *non-monotonic*, or *bent* (*bent*, *tent* and *best density* are
# our words). They describe a neighbour that shelters while sparse, and smothers once dense. Both
# help most when the neighbour is at its best density $b$, and do net harm beyond $2b$. The tent is
# two straight pieces: it is $N$ up to the peak, and $2b - N$ after it. Its slope jumps from 1 to
# $-1$ there, while the parabola's slope, $1 - N/b$, falls steadily. Unless we say otherwise,
# $b = 1$.
#
# The three shapes are *matched*: they have the same value and the same slope while the neighbour is
# rare. So a difference between them comes from the bend, and not from how the help begins.

# %% tags=["hide-input"]
figure, (ax,) = panels(figsize=(4.8, 2.9))
neighbour = np.linspace(0, 2.8, 57)
places = {"linear": (1.75, 1.55), "parabolic": (0.72, 0.2), "kinked": (1.4, 0.7)}
for shape, line in zip(SHAPES, (":", "-", "--"), strict=True):
    pair = Community([[0, 1], [0, 0]], shape)
    effect = [pair.growth(np.array([1, n]))[0] for n in neighbour]
    ax.plot(neighbour, effect, line, color=COLOURS[shape])
    ax.text(*places[shape], NAMES[shape], color=COLOURS[shape], weight="bold")
ax.axhline(0, color=GREY, lw=0.6)
ax.set_xticks([0, 1, 2], ["0", "$b = 1$", "$2b = 2$"])
ax.set(xlabel="density of the neighbour ($N$)", ylabel="help given ($h$)", ylim=(-1.1, 2))
show(
    figure,
    "communities-shapes",
    "The three shapes of a helpful link. Below zero, the help has become harm.",
    "A straight line, a parabola and a tent leave the origin together. The parabola and the tent "
    "peak at one and cross zero at two.",
)

# %% [markdown]
# ### Two guilds

# %% [markdown] tags=["worksheet"]
# A hundred species are hard to picture, so first lump them into two groups of like species, or
# *guilds*: the grasses and the herbs. Each guild receives help of total strength $m$ from the other:
#
# $$
# \frac{dN_1}{dt} = N_1\big(1 - N_1 + m\,h(N_2)\big),
# $$
#
# and likewise for $N_2$. A richer meadow has more helpers for each plant, and so a larger $m$.

# %% [markdown]
# :::{admonition} Predict, then move
# :class: tip
# The links are straight. What happens as you raise the total help past 1? Now choose the parabola,
# and raise the help again, to 1.5 and then to 2.5. Is growth bounded? Do the two guilds stay
# equal?
# :::

# %% tags=["hide-input", "worksheet"]
guilds = Model.from_text("""
    dN1/dt = N1*(1 - N1 + m*(N2 - parabola*N2^2/2 - tent*(N2 - 1 + abs(N2 - 1))))
    dN2/dt = N2*(1 - N2 + m*(N1 - parabola*N1^2/2 - tent*(N1 - 1 + abs(N1 - 1))))
    m = 0.5; parabola = 0; tent = 0
""").with_labels(N1="grasses", N2="herbs", m="total help")
explore(
    guilds,
    {"m": (0, 4)},
    {"N1": (0, 4), "N2": (0, 4)},
    presets={
        "Straight: help without limit": {},
        "Parabola: help fades into harm": {"parabola": 1},
        "Tent: help turns sharply": {"tent": 1},
    },
    start=(0.8, 0.2),
    lines={"best density": "N1 = 1"},
)

# %% [markdown]
# :::{dropdown} Answer
# With straight links growth becomes unbounded. With the parabola it never does. At a total help of
# 1.5 both guilds rest at 1.54, past their best density. At 2.5 the equal state has become a saddle,
# and there are two sinks, or *alternative stable states*: one guild gains at the other's expense,
# and the initial densities decide which.
# :::
#
# If the guilds rest at the same density $N$, then
#
# $$
# N = 1 + m\,h(N).
# $$
#
# With straight links this gives $N = 1/(1 - m)$. That is 2 for $m = 0.5$ and 10 for $m = 0.9$, and
# at $m = 1$ it goes to infinity. With a bent link, $N$ cannot reach $2b$, because there the help has
# fallen to nothing. It creeps towards $2b$ as $m$ grows.
#
# Is that state stable? One more unit of grasses changes the herbs' per capita growth rate by $m$
# times the slope of the shape, which we write $h'(N)$, and the herbs do the same to the grasses. As
# in the loop, the echo fades if this factor is less than 1 in size:
#
# $$
# m\,\lvert h'(N)\rvert < 1.
# $$
#
# Past the best density the slope is negative, so the guilds have become competitors. Each still gains
# from the other, but would gain more if the other were sparser. At $m = 1.5$ they rest at 1.54,
# where the slope is $1 - 1.54 = -0.54$. The factor is $1.5 \times 0.54$, which is less than 1, so
# the state is stable.
#
# With more help they sit further down the parabola, and *interspecific competition*, between the
# guilds, grows. Near $m = 1.7$ it outweighs intraspecific competition, and the equal state splits
# in two ([the diagram](#communities-guilds)). This is a *pitchfork bifurcation*. Its two solid
# prongs are the two sinks, with the grasses ahead on the upper and the herbs on the lower.

# %% tags=["hide-input"]
figure, axes = panels(
    titles=["Straight links: unbounded growth", "Parabolas split the guilds"], across=1, height=5.2
)
straight, curved = (
    bifurcations(guilds.with_parameters(parabola=on), "m", (0.05, 4), {"N1": (0, 5), "N2": (0, 5)})
    for on in (0, 1)
)
for ax, result in zip(axes, (straight, curved), strict=True):
    diagram(result, "N1", ax).set(xlim=(0, 4), xticks=range(5), ylim=(-0.2, 4))
show(
    figure,
    "communities-guilds",
    "Where the grasses rest, as the help between the guilds grows. The parabola exchanges "
    "unbounded growth for a loss of stability, which comes later.",
    "Two bifurcation diagrams. In the first a stable branch climbs to infinity as the help nears "
    "one. In the second it levels off, and splits in two.",
)

# %% tags=["remove-cell"]
pairs = {
    "linear": wang_wu2011.COOPERATIVE.with_parameters(r1=1, r2=1, a1=2, a2=3, c1=1, c2=1),
    "parabolic": zhang2003.MODEL.with_parameters(a1=1, b1=1, c1=2, a2=1.5, b2=1, c2=2.5),
    "kinked": wang_wu2011.MODEL.with_parameters(r1=1, r2=1, a1=2, a2=3, b1=1, b2=1, c1=1, c2=1),
}
state = np.array([0.7, 1.9])
for shape, switch in zip(SHAPES, ({}, {"parabola": 1}, {"tent": 1}), strict=True):
    assert np.allclose(
        state * Community([[0, 2], [3, 0]], shape).growth(state), pairs[shape].rhs(state)
    )
    assert np.allclose(
        state * Community([[0, 2], [2, 0]], shape).growth(state),
        guilds.with_parameters(m=2, **switch).rhs(state),
    )
assert not straight.points and not straight.unfollowed and not curved.unfollowed
assert [point.kind for point in curved.points] == ["branch point"]
assert np.isclose(curved.points[0].value, np.sqrt(3))
assert orbit(guilds.with_parameters(m=1.01), (1, 1), 100, warn=False).blew_up
(equal,) = equilibria(guilds.with_parameters(m=1.5, parabola=1)).interior
assert equal.stable and all(equal.point.round(2) == 1.54)

# %% [markdown]
# ### Back to a hundred species
#
# Bending bounds growth in any meadow. Take a plant with ten helpers, each with a link of strength
# 0.3. A parabola with $b = 1$ is never higher than $1/2$, so all ten together add at most
# $10 \times 0.3 \times \tfrac12 = 1.5$ to its per capita growth rate. Its harmful links can only
# subtract. So that rate is at most $1 - N + 1.5$, which is negative once its density passes 2.5.
# The same holds for every plant.
#
# :::{prf:proposition} Bent links keep growth bounded
# :label: communities-bounded
# :nonumber:
# Add up the strengths of the helpful links that a species receives. Multiply by the height of the
# peak, which is $b/2$ for the parabola and $b$ for the tent, and add 1. Whatever the other species
# do, this one never rises above that ceiling, or above its initial density if that is higher.
# :::
#
# [The figure](#communities-runs) shows one random meadow, grown three times from the same *initial
# condition*, or starting densities.

# %% tags=["hide-input"]
rng = np.random.default_rng(SEED)
links, start = random_links(SPECIES, 2, CONNECTANCE, rng), rng.uniform(0.5, 1.5, SPECIES)
runs = {shape: Community(links, shape).run(start, 60) for shape in SHAPES}
figure, axes = panels(titles=["Straight links", "Parabolas", "Tents"], across=1, height=6.2)
for (shape, (times, states)), ax in zip(runs.items(), axes, strict=True):
    ax.semilogy(times, states, color=COLOURS[shape], lw=0.5, alpha=0.6)
    ax.set(ylabel="density", ylim=(1e-3, 1e3), xlim=(0, times[-1] * 1.03), yticks=[0.01, 1, 100])
    ax.minorticks_off()
axes[2].set_xlabel("time")
show(
    figure,
    "communities-runs",
    r"One meadow at $\kappa = 2$, with a line for each of its 100 species. With straight links "
    "growth is unbounded; note the shorter time axis. With bent links it stays bounded, but many plants are "
    "lost.",
    "Three time series. The meadow with straight links shoots upwards, while the other two stay "
    "below ten, with many species falling away.",
)

# %% tags=["remove-cell"]
assert runs["linear"][1].max() > 1e6
for shape, height in zip(BENT, (1 / 2, 1), strict=True):
    ceiling = 1 + height * np.maximum(links, 0).sum(axis=1)
    assert (runs[shape][1] <= np.maximum(start, ceiling) * 1.001).all()
    assert np.mean(runs[shape][1][-1] > 0.01) < 0.8

# %% [markdown]
# ## Five meanings of "stable"
#
# Which of those meadows is stable? Not the first. The second settles only after losing many plants,
# and the third is bounded but keeps fluctuating. A botanist who counts species and a theorist who
# computes eigenvalues might well disagree. So we ask five separate questions.
#
# | Measure | The question |
# |---|---|
# | bounded | Does every density stay below a million? |
# | feasible | Is there an equilibrium with every species present? |
# | feasible and stable | Does such an equilibrium recover from small disturbances? This is May's *local stability*. |
# | settled | Does the run end within 0.05 of a stable equilibrium, with or without losses? |
# | survivors | What share of the species ends above 0.01? Unbounded meadows are left out. |
#
# We count a million times the carrying capacity as unbounded.
#
# `assess` answers all five for one meadow. Here is one with 100 species and parabolas, at May's
# threshold. (The library calls the three shapes `"linear"`, `"parabolic"` and `"kinked"`, and
# shortens "feasible and stable" to `stable`.)

# %%
rng = np.random.default_rng(1)
meadow = Community(random_links(100, 1, 0.2, rng), "parabolic")
outcome = assess(meadow, start=rng.uniform(0.5, 1.5, 100), duration=100)
for measure, answer in outcome._asdict().items():
    print(f"{measure}: {answer}")

# %% [markdown]
# It has settled, but without some of its plants, and no equilibrium was found that holds them all.
# One meadow may be a fluke, so we shall draw 20 for each complexity, and run each for 100 units of
# time from densities between 0.5 and 1.5. Every shape gets the same links and initial densities, as
# in a paired field trial.
#
# :::{dropdown} What these measures can miss
# With straight links there is one candidate for a feasible equilibrium, and we find it. With bent
# links there may be several. We search by improving a guess step by step (Newton's method), from up
# to four guesses, and may miss one, so the two measures of feasibility can be too low. A run that
# is still creeping towards its equilibrium counts as not settled. To draw more meadows, raise
# `DRAWS` in the notebook's first cell. The page's checks of the numbers in the text are for 20.
# :::
#
# It remains to choose the rule for drawing a meadow, which is called an *ensemble*. No rule is
# neutral, so we try three: the *mixed*, the *helpful* and the *balanced* meadow.


# %% tags=["remove-cell"]
def community(ensemble, shape, links, peak=1):
    if ensemble == "mixed":
        return Community(links, shape, peak)
    if ensemble == "balanced":
        return Community(links, shape, 1 + peak / 2, anchor=1)
    return Community(-abs(links)) if shape == "competitors" else Community(abs(links), shape, peak)


COMPLEXITIES = (0.25, 0.5, 0.75, 1, 2)
MEASURES = {
    "bounded": "Bounded",
    "feasible": "Feasible",
    "stable": "Feasible and stable",
    "settled": "Settled",
    "survivors": "Survivors",
}


def meadows(ensemble, shape, kappa, size=SPECIES, peak=1, connectance=CONNECTANCE, spread=0.5):
    """Each community and its initial densities. Draw k has the same random numbers everywhere."""
    for draw in range(DRAWS):
        rng = np.random.default_rng([SEED, draw])
        links = random_links(size, kappa, connectance, rng)
        yield community(ensemble, shape, links, peak), rng.uniform(1 - spread, 1 + spread, size)


@cache
def trial(ensemble, shape, kappa, size):
    outcomes = [assess(*drawn) for drawn in meadows(ensemble, shape, kappa, size)]
    return {name: np.array([getattr(o, name) for o in outcomes]) for name in MEASURES}


def estimate(ensemble, shape, kappa, measure, size=SPECIES):
    outcomes = trial(ensemble, shape, kappa, size)
    if measure != "survivors":
        return proportion(outcomes[measure])
    return mean(outcomes[measure][outcomes["bounded"]]) if outcomes["bounded"].sum() >= 5 else None


def share(*which):
    return estimate(*which).value


def compare(ensemble, labels, measures, settings=None, across=r"complexity ($\kappa$)"):
    """A panel for each measure, with the shapes side by side at each (complexity, size)."""
    settings = settings or {f"{kappa:g}": (kappa, SPECIES) for kappa in COMPLEXITIES}
    with progress(len(settings), "Growing meadows") as reached:
        for done, setting in enumerate(settings.values(), 1):
            for shape in labels:
                trial(ensemble, shape, *setting)
            reached(done)
    titles = [MEASURES[measure] for measure in measures]
    figure, axes = panels(titles=titles, across=1, height=0.9 + 1.65 * len(titles))
    width = 0.75 / len(labels)
    for measure, ax in zip(measures, axes, strict=True):
        for place, (shape, label) in enumerate(labels.items()):
            found = [estimate(ensemble, shape, k, measure, size) for k, size in settings.values()]
            at = np.arange(len(found)) + width * (place - (len(labels) - 1) / 2)
            look = {"color": COLOURS[shape], "marker": MARKERS[shape], "label": label}
            ax.bar(at, [e.value if e else 0 for e in found], width, color=look["color"], alpha=0.35)
            error_bars(ax, at, found, ls="", **look)
        ax.set_xticks(range(len(settings)), settings)
        ax.set(ylim=(-0.07, 1.07), yticks=[0, 0.5, 1], xlim=(-0.5, len(settings) - 0.5))
        ax.set_ylabel("share of\n" + ("species" if measure == "survivors" else "meadows"))
    axes[-1].set_xlabel(across)
    columns = 3 if len(labels) == 3 else 2
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=columns)
    return figure


# %% tags=["remove-cell"]
assert outcome.settled and 0.5 < outcome.survivors < 1

# %% [markdown]
# ## The mixed meadow: May's own links
#
# Take May's links as they are. Half of them are helpful, and those are the ones that bend.
#
# :::{admonition} Predict
# :class: tip
# Raise the complexity from zero. Will the meadow keep all its plants until May's threshold? Will
# bending the helpful links save species, or lose more of them?
# :::
#
# :::{dropdown} Answer
# It starts to lose plants long before the threshold, whatever the shape. Bending saves some species,
# although it only ever takes help away.
# :::

# %% tags=["hide-input"]
show(
    compare("mixed", NAMES, ["bounded", "feasible", "settled", "survivors"]),
    "communities-mixed",
    f"Mixed meadows. Note the jump in complexity from 1 to 2. Each bar stands for {DRAWS} meadows, and its line is a 95% confidence interval. "
    "Survivors are shown only where at least five meadows stayed bounded.",
    "Four bar charts against complexity. Only straight links give unbounded growth. Feasibility "
    "is lost near complexity one half for every shape. Bent links keep more survivors.",
)

# %% [markdown]
# Read [the figure](#communities-mixed) from the top.
#
# - **Bending keeps the meadow bounded**, as it must (a). By $\kappa = 2$ most meadows with straight
#   links are unbounded.
# - **It does not keep every plant** (b). With every shape, most meadows are no longer feasible at
#   $\kappa = 0.5$. Among a hundred species, one is likely to have drawn too many enemies, and one is
#   enough. May avoided this, because he *assumed* an equilibrium with every species. The
#   feasible meadows that we found were all stable.
# - **A bounded meadow need not settle** (c). At $\kappa = 2$, few meadows with tents settle.
# - **Bending does save species** (d). At $\kappa = 1$ about 70% survive with straight links, and
#   about 80% with bent ones.
#
# How can less help save plants? With straight links, a plant with good helpers grows very dense,
# and then smothers those that it harms. Bending holds such winners back.
#
# :::{dropdown} A check on the simulation: the survivors with straight links
# For large $S$, theory gives the share of survivors without any simulation. At equilibrium, a
# species has the density $1 + \sum_j A_{ij}N_j$ if that is positive, and zero otherwise. The sum
# has many independent terms, so we treat it as a normal random number. (Physicists call the careful
# version of this step the cavity method. It needs $A_{ij}$ and $A_{ji}$ to be independent.) The sum
# has mean zero and variance $\kappa^2 q$, where $q$ is the mean of $N^2$. With
# $\Delta = 1/(\kappa\sqrt q)$ and $z$ a standard normal number,
#
# $$
# N = \kappa\sqrt q\,\max(\Delta + z, 0).
# $$
#
# Square this and take the mean. Then $q$ cancels, leaving
#
# $$
# (1 + \Delta^2)\,\Phi(\Delta) + \Delta\,\varphi(\Delta) = 1/\kappa^2,
# $$
#
# with $\varphi$ and $\Phi$ the normal density and distribution functions. The share of survivors is
# $\Phi(\Delta)$. At $\kappa = 0.5$, 0.75 and 1 it is 96%, 82% and 68%, and our meadows are within
# three points of each. At $\kappa = \sqrt 2$ the solution is $\Delta = 0$: half the species survive,
# and $q = 1/(\kappa\Delta)^2$ becomes infinite. Growth is then unbounded.
# :::


# %% tags=["remove-cell"]
def predicted_survivors(kappa):
    def excess(d):
        return (1 + d**2) * stats.norm.cdf(d) + d * stats.norm.pdf(d) - 1 / kappa**2

    return stats.norm.cdf(optimize.brentq(excess, -1, 1 / kappa))


for kappa, expected in {0.5: 0.96, 0.75: 0.82, 1: 0.68}.items():
    assert round(predicted_survivors(kappa), 2) == expected
    assert abs(share("mixed", "linear", kappa, "survivors") - expected) < 0.03
assert np.isclose(predicted_survivors(np.sqrt(2)), 0.5)
assert share("mixed", "linear", 2, "bounded") < 0.3
for shape in SHAPES:
    assert share("mixed", shape, 0.5, "feasible") < 0.5
    for kappa in COMPLEXITIES:
        assert share("mixed", shape, kappa, "feasible") == share("mixed", shape, kappa, "stable")
assert [round(share("mixed", shape, 1, "survivors"), 1) for shape in SHAPES] == [0.7, 0.8, 0.8]
assert share("mixed", "kinked", 2, "settled") < 0.3
drawn = (next(meadows("mixed", shape, 1)) for shape in SHAPES)
thickest = [grown.run(start, 100, samples=2)[1][-1].max() for grown, start in drawn]
assert thickest[0] > max(thickest[1:])

# %% [markdown]
# ## The helpful meadow: every link bends

# %% [markdown] tags=["worksheet"]
# Now make every link helpful, by dropping its minus sign if it has one. Every neighbour shelters
# while sparse and smothers once dense. Of our three meadows, this is the nearest to the models of
# Zhang and of Wang and Wu. It has two straight relatives, with links of the same sizes: a meadow of
# pure *mutualists*, and a meadow of pure *competitors*, in which every link harms.

# %% [markdown]
# :::{admonition} Predict
# :class: tip
# A bent link is a mutualist's at low density and a competitor's at high density. Will the bent
# meadows keep a number of plants that lies between those of their two relatives?
# :::
#
# :::{dropdown} Answer
# No. They do far better than either. The mutualists grow without bound and the competitors exclude
# each other, while the bent meadows keep nearly every plant.
# :::

# %% tags=["hide-input"]
HELPFUL = {"linear": "straight mutualists", "competitors": "straight competitors"}
HELPFUL |= {shape: NAMES[shape] for shape in BENT}
show(
    compare("helpful", HELPFUL, ["bounded", "stable", "settled", "survivors"]),
    "communities-helpful",
    "Helpful meadows, beside their two straight relatives. The mutualists have no bar in (d) once "
    "they are unbounded.",
    "Four bar charts against complexity. Straight mutualists are unbounded and straight competitors lose "
    "species by one half. Bent meadows stay feasible and stable to one, and keep nearly all their "
    "species beyond it.",
)

# %% [markdown]
# Here Zhang's prediction does very well ([the figure](#communities-helpful)). At $\kappa = 0.75$
# the mutualists are unbounded and the competitors have lost species, yet the bent meadows have
# every plant and are stable. At $\kappa = 2$ the bent meadows no longer come to rest. But about
# nine species in ten are still there, against fewer than half of the competitors.
#
# ### Why no plant is lost

# %% [markdown] tags=["worksheet"]
# The two guilds explain it. A plant has about $SC$ links. The mean size of a normal random number is
# $\sqrt{2/\pi} \approx 0.8$ of its standard deviation. So the strengths of a typical plant's links
# add up to $0.8\,\sigma SC$. This is its total help, the $m$ of the two guilds. Since
# $\sigma\sqrt{SC}$ is $\kappa$, it is $0.8\,\kappa\sqrt{SC}$, or more exactly
#
# $$
# m = \kappa\sqrt{2SC/\pi}.
# $$

# %% [markdown]
# In our meadows, at $\kappa = 1$, that is 3.6. Suppose, roughly, that all the neighbours of a plant
# have the same typical density, and ask what becomes of a plant whose links are unusual.
#
# **Among competitors** the typical density solves $N = 1 - 3.6N$, so it is 0.22. A typical plant
# would grow at the rate 1 when rare, and its neighbours take away all but 0.22 of that. A plant
# whose links are 30% stronger than usual loses $1.3 \times 0.78$, which is more than 1. Its
# *invasion growth rate*, its rate when rare, is negative, and it dies out. Such bad luck is common,
# for it takes only 26 links in place of 20.
#
# **With parabolas** the typical density solves $N = 1 + 3.6\,h(N)$, so it is 1.76. That is just
# short of $2b$, where a link does nothing at all. The densities have risen until help and harm
# nearly cancel *on each link*, and what is left over is help, 0.76 in all. A plant whose links are
# 30% stronger or weaker than usual gets a little more or less of this. It rests near
# $1 + 1.3 \times 0.76 = 2.0$ or $1 + 0.7 \times 0.76 = 1.5$, in no danger.
#
# ### Where it stops

# %% [markdown] tags=["worksheet"]
# Stability depends on the slopes of the links, and those do not cancel. Each link enters the Jacobian
# as its strength times $h'(N)$, so we have a random matrix again, and May's argument applies with two
# changes. A disturbance is multiplied by the slope as well as by $\kappa$. And links that all have
# one sign vary less than May's did, by a factor $\sqrt{1 - 2C/\pi}$, which is 0.93 for us. So the
# meadow should be stable while
#
# $$
# 0.93\,\kappa\,\lvert h'(N)\rvert < 1.
# $$ (communities-eq-stable)

# %% [markdown]
# :::{dropdown} Three details of this argument
# Where does 0.93 come from? What sets the radius of the disc is the standard deviation of the
# entries. Dropping the minus signs leaves their mean square at $C\sigma^2$, but raises their mean
# from zero to $C\sigma\sqrt{2/\pi}$. The variance is the mean square less the square of the mean,
# which is $C\sigma^2(1 - 2C/\pi)$.
#
# Each row of the Jacobian also has a factor $N_i$. It is much the same for all species, and so does
# not change the signs of the eigenvalues. And the entries no longer have mean zero. Past the best
# density their mean is negative: if all the plants increase together, they all hold each other
# back. That moves one eigenvalue far to the left, where it does no harm. The rest fill May's disc.
# :::
#
# The tent's slope is always 1 in size, which gives a threshold of $\kappa = 1.07$. The parabola is
# flatter until it reaches $2b$. At $\kappa = 1$ we found $N = 1.76$, where its slope is only
# $-0.76$, so the meadow is stable with room to spare. Repeat the steps for larger $\kappa$, from
# the total help to the typical density to the slope, and the left side of [the
# condition](#communities-eq-stable) reaches 1 at $\kappa = 1.32$. Panel (b) of [the
# figure](#communities-helpful) agrees: both kinds of meadow are mostly stable at 1, and not at 2.
# So bending lets a meadow *reach* May's threshold with all its plants, and even pass it a little.
# It does not remove the threshold.
#
# At higher complexity the plants keep fluctuating. We seldom find any feasible equilibrium there, and
# cannot tell whether there is none or our search has missed it.


# %% tags=["remove-cell"]
def total_help(kappa, size=SPECIES):
    return kappa * np.sqrt(2 * size * CONNECTANCE / np.pi)


def typical(m):
    return np.roots([m / 2, 1 - m, -1]).max()  # N = 1 + m h(N), for the parabola with b = 1


def threshold(shape, size=SPECIES):
    def radius(kappa):
        slope = 1 - typical(total_help(kappa, size)) if shape == "parabolic" else -1
        return kappa * abs(slope) * np.sqrt(1 - 2 * CONNECTANCE / np.pi)

    return optimize.brentq(lambda kappa: radius(kappa) - 1, 0.1, 10)


assert round(total_help(1), 1) == 3.6 and round(1 / 4.6, 2) == 0.22 and 1.3 * 3.6 / 4.6 > 1
assert round(typical(3.6), 2) == 1.76 and round(np.sqrt(1 - 2 * CONNECTANCE / np.pi), 2) == 0.93
assert [round(1 + luck * (typical(3.6) - 1), 1) for luck in (1.3, 0.7)] == [2.0, 1.5]
assert [round(threshold(shape), 2) for shape in BENT] == [1.32, 1.07]
assert share("helpful", "linear", 0.5, "bounded") < 0.1
assert share("helpful", "competitors", 0.75, "feasible") < 0.1
assert share("helpful", "competitors", 2, "survivors") < 0.5
for shape in BENT:
    assert share("helpful", shape, 0.75, "stable") > 0.9
    assert share("helpful", shape, 2, "settled") < 0.2
    assert share("helpful", shape, 2, "feasible") < 0.3
    assert 0.85 < share("helpful", shape, 2, "survivors") < 0.95
    for kappa in COMPLEXITIES:
        assert (share("helpful", shape, kappa, "stable") > 0.5) == (kappa < threshold(shape))

# %% [markdown]
# ### Adding species
#
# Zhang's prediction is about richer communities, so let us ask it in that form. Fix the typical
# strength of a link at $\sigma = 0.25$, and sow more and more species. May's threshold is then at
# 80 species. In [the figure](#communities-size), look for the richest meadow of each kind that is
# still feasible and stable. Straight meadows fail by 40 species, well short of that threshold. Bent
# ones reach it.

# %% tags=["hide-input"]
SIZES = {str(size): (0.25 * np.sqrt(size * CONNECTANCE), size) for size in (10, 20, 40, 80, 160)}
show(
    compare("helpful", HELPFUL, ["stable", "survivors"], SIZES, "species sown ($S$)"),
    "communities-size",
    r"Helpful meadows with links of fixed strength, $\sigma = 0.25$. Straight meadows are seldom "
    "feasible and stable with 40 species. Most bent ones still are with 80. With 160, where "
    r"$\kappa = 1.4$, they lose their stability but hardly any plants.",
    "Two bar charts against the number of species. Stability is lost by forty species for straight "
    "links and by a hundred and sixty for bent links. The share of survivors stays near one for "
    "bent links.",
)


# %% tags=["remove-cell"]
def sown(shape, size, measure):
    return share("helpful", shape, SIZES[str(size)][0], measure, size)


assert sown("linear", 40, "stable") < 0.25 > sown("competitors", 40, "stable")
for shape in BENT:
    assert sown(shape, 80, "stable") > 0.6 and sown(shape, 160, "stable") < 0.35
    assert sown(shape, 160, "survivors") > 0.95

# %% [markdown]
# ## The balanced meadow: another way to be fair
#
# May might object. His links are the slopes *at the equilibrium*. We matched our shapes at zero
# density, and let each meadow find its own equilibrium, with its own slopes. Perhaps bending looked
# good only because it moved the meadow to a better place.

# %% [markdown] tags=["worksheet"]
# So let us match the shapes his way. Take the mixed meadow's links, and let each act through the
# neighbour's surplus over 1, as in our loop of three plants:
#
# $$
# \begin{aligned}
# \frac{dN_i}{dt} = N_i\Big(&1 - N_i \\
# &+ \sum_{j \ne i} A_{ij}\,h(N_j - 1)\Big).
# \end{aligned}
# $$

# %% [markdown]
# The number 1 is now a plant's usual density, and no longer its carrying capacity. When a helper
# falls below it, the surplus is negative and so is $h$: the plant misses the help that it is used
# to. So some plants are *obligate*, unable to live alone. The peak $b$ is now a surplus too. We
# take $b = 1/2$, so that help peaks at a density of 1.5. Bent meadows are still bounded.
#
# When every density is 1, every link is zero, so that state is an equilibrium. Each shape leaves zero
# with slope 1, so each link has the slope $A_{ij}$ there. A Jacobian holds nothing but slopes.
#
# :::{prf:proposition} Shape cannot change local stability at a given equilibrium
# :label: communities-local
# :nonumber:
# In a balanced meadow the Jacobian at $(1, \dots, 1)$ is $A - I$ for all three shapes. So that
# equilibrium is stable for all three or for none, and May's threshold applies to each.
# :::
#
# Does the shape then matter at all? Try it on the two guilds, with a total help of 0.8. We write
# the link as $x - kx^2$, where $x$ is the other guild's surplus and $k$ is the *bend*. A straight
# link has $k = 0$, and our parabola has $k = 1/(2b) = 1$.
#
# :::{admonition} Predict, then move
# :class: tip
# A drought has cut both guilds to about half their usual density. With straight links they recover.
# Raise the bend to 1. The sink at $(1, 1)$ and its eigenvalues will not change at all. Will the
# meadow still recover? Then click near the sink, to try a milder drought.
# :::

# %% tags=["hide-input"]
drought = Model.from_text("""
    dN1/dt = N1*(1 - N1 + m*((N2 - 1) - k*(N2 - 1)^2))
    dN2/dt = N2*(1 - N2 + m*((N1 - 1) - k*(N1 - 1)^2))
    m = 0.8; k = 0
""").with_labels(N1="grasses", N2="herbs", k="bend of the links")
explore(drought, {"k": (0, 1)}, {"N1": (0, 1.5), "N2": (0, 1.5)}, start=(0.6, 0.45))

# %% [markdown]
# :::{dropdown} Answer
# Not once the bend is a little over 0.5. A saddle moves in towards the sink, and its separatrix
# sweeps over the initial condition. Both guilds are then lost. After a mild drought, which leaves
# 0.9 of each, they still recover.
# :::
#
# A parabola that opens downwards lies below its tangent. So whenever a helper moves away from its
# usual density, in either direction, it gives less than a straight link would. Let both guilds fall
# to 0.5, a surplus of $-0.5$. Less intraspecific competition adds 0.5 to their per capita growth
# rate. A straight link takes away $0.8 \times 0.5 = 0.4$, and so they grow back. The parabola takes
# away $0.8 \times (0.5 + 0.25) = 0.6$, and so they fall further. The bend has left the sink as it
# was, and shrunk its *basin of attraction*, the initial conditions that lead to it. The same
# happens with a hundred species ([the figure](#communities-balanced)).

# %% tags=["hide-input"]
show(
    compare("balanced", NAMES, ["stable", "settled", "survivors"]),
    "communities-balanced",
    "Balanced meadows, which share an equilibrium and its Jacobian. The bars in (a) can differ "
    "slightly, because a bent meadow may have a second equilibrium with every species. From May's "
    "threshold on, the parabola loses the most plants (c).",
    "Three bar charts against complexity. The three shapes lose stability together between one and two. "
    "The share of survivors drops far more steeply for parabolas than for the others.",
)

# %% [markdown]
# Now the parabola does *worse*. At $\kappa = 1$, meadows with straight links keep over 90% of their
# plants, and those with parabolas under 65%. Plants that depend on a helper decline, and take others
# with them. The tent is straight all the way up to its peak, so a thinning helper costs no more
# than with a straight link. At this complexity its meadows are largely spared.
#
# Look also at panel (b). At $\kappa = 2$ the parabola *settles* most often. By that measure it
# is the most stable of the three, just where it has the fewest plants left.

# %% tags=["remove-cell"]
links, ones = random_links(SPECIES, 1, CONNECTANCE, rng), np.ones(SPECIES)
for shape in SHAPES:
    balanced = community("balanced", shape, links)
    slopes = optimize.approx_fprime(ones, lambda n, c=balanced: n * c.growth(n))
    assert not balanced.growth(ones).any()
    assert np.allclose(slopes, links - np.eye(SPECIES), atol=1e-6)
for bend, end in {0.5: 1, 0.56: 0, 1: 0}.items():
    ends = fates(drought.with_parameters(k=bend), [(0.6, 0.45), (0.9, 0.9)]).ends
    assert np.allclose(ends, [(end, end), (1, 1)], atol=0.01)
rates = [drought.with_parameters(k=bend).rhs([0.5, 0.5])[0] / 0.5 for bend in (0, 1)]
assert np.allclose(rates, [0.5 - 0.4, 0.5 - 0.6])
assert share("balanced", "linear", 1, "survivors") > 0.9
assert share("balanced", "parabolic", 1, "survivors") < 0.65
settled = {shape: share("balanced", shape, 2, "settled") for shape in SHAPES}
assert settled["parabolic"] > max(settled["linear"], settled["kinked"])

# %% [markdown]
# ## How far the answer depends on our choices
#
# We chose other things too: the best density, the connectance, the initial densities and the length
# of a run. A *sensitivity analysis* ([the figure](#communities-choices)) changes them one at a
# time, at $\kappa = 1$. Each bent meadow is paired with the straight one that has the same links
# and initial densities, and we plot the mean difference in survivors. The helpful meadows are
# paired with the competitors, since the mutualists are unbounded.

# %% tags=["hide-input"]
CHOICES = {
    "as before": {},
    "very early peak": {"peak": 0.1},
    "early peak": {"peak": 0.25},
    "late peak": {"peak": 4},
    "all pairs linked": {"connectance": 1},
    "initially near 1": {"spread": 0.05},
    "longer runs": {"time": 300},
}
ENSEMBLES = ("mixed", "helpful", "balanced")


@cache
def survivors(ensemble, shape, time=100, **options):
    """The share of species left in each meadow, or NaN if it is unbounded."""
    if time == 100 and not options:
        return trial(ensemble, shape, 1, SPECIES)["survivors"]
    drawn = meadows(ensemble, shape, 1, **options)
    ends = np.array([grown.run(start, time, samples=2)[1][-1] for grown, start in drawn])
    return np.where(ends.max(axis=1) < 1e6, (ends > 0.01).mean(axis=1), np.nan)


def gain(ensemble, shape, options):
    straight = "competitors" if ensemble == "helpful" else "linear"
    unbent = {name: value for name, value in options.items() if name != "peak"}
    difference = survivors(ensemble, shape, **options) - survivors(ensemble, straight, **unbent)
    return mean(difference[~np.isnan(difference)])


titles = [f"{ensemble.capitalize()} meadows" for ensemble in ENSEMBLES]
figure, axes = panels(titles=titles, across=1, height=7.4, sharex=True)
gains = {}
for ensemble, ax in zip(ENSEMBLES, axes, strict=True):
    for shape, nudge in zip(BENT, (-0.19, 0.19), strict=True):
        found = gains[ensemble, shape] = {n: gain(ensemble, shape, o) for n, o in CHOICES.items()}
        value, high = np.transpose([(g.value, g.high) for g in found.values()])
        look = {"color": COLOURS[shape], "marker": MARKERS[shape], "label": NAMES[shape]}
        ax.errorbar(value, np.arange(len(CHOICES)) + nudge, xerr=high - value, ls="", ms=4, **look)
    ax.axvline(0, color=GREY, lw=1)
    ax.set_yticks(range(len(CHOICES)), CHOICES)
    ax.set_ylim(len(CHOICES) - 0.5, -0.5)
    ax.tick_params(labelbottom=True)
figure.legend(*axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=2)
axes[2].set_xlabel("share of survivors,\nbent minus straight")
show(
    figure,
    "communities-choices",
    "Right of the line, bending saves plants. The three peaks are at $b = 0.1$, $0.25$ and $4$ in (a) "
    "and (b), and at half of these in (c). Near 1 means within 0.05, and longer runs last "
    "three times as long. A pair is left out if its straight meadow is unbounded.",
    "Three panels of points with error bars. In the first two, all lie right of zero except the "
    "parabola with a very early peak. In the third, the tent lies near zero and the parabola "
    "mostly far to its left.",
)

# %% tags=["remove-cell"]
for ensemble in ENSEMBLES:
    assert all(share(ensemble, s, k, "bounded") == 1 for s in BENT for k in COMPLEXITIES)
    assert all(share(ensemble, s, 2, "stable") < 0.25 for s in SHAPES)
for (ensemble, shape), found in gains.items():
    for choice, g in found.items() if ensemble != "balanced" else ():
        assert g.high < 0 if (shape, choice) == ("parabolic", "very early peak") else g.low > 0
loss = {name: -g.value for name, g in gains["balanced", "parabolic"].items()}
assert gains["balanced", "parabolic"]["as before"].high < 0
assert min(loss["early peak"], loss["all pairs linked"]) > 0.9
assert max(loss["late peak"], loss["initially near 1"]) < loss["as before"] / 2
assert all(abs(g.value) < 0.1 for g in gains["balanced", "kinked"].values())

# %% [markdown]
# In the mixed and helpful meadows, most choices change only the size of the gain. The exception is
# a very early peak, which turns the parabola's gain into a loss. A parabola keeps steepening after
# its peak. A neighbour at ten times its best density has the slope $1 - 10 = -9$, and is a far
# stronger competitor than any straight link. The tent never gets steeper than it began, and keeps
# its gain.
#
# In the balanced meadow the tent makes little difference, and the parabola's loss is anything from
# slight to almost total. It is worst with an early peak or many links. It is much smaller if the
# plants start close to their equilibrium, as the drought of the two guilds led us to expect.
#
# ## The verdict
#
# Does help that turns to harm allow a richer meadow? It always bounds growth. Matched at low
# density it usually saves species, and where every link bends it saves a great many. But at
# $\kappa = 2$ we seldom found a stable equilibrium with every plant, for any shape in any meadow.
# And a parabola that peaks very early, or is matched at the equilibrium, loses more plants than a
# straight link does.
#
# [Zhang's prediction stays open](evidence/zhang2003.ipynb#communities), because three ensembles
# cannot speak for all communities. Ours leave out much that a real meadow has. All our plants grow
# at the same rate, and all links peak at the same density. The effects of two species on each other
# are drawn independently, whereas a real grass that shades a daisy probably also feels its roots.
# Runs are finite, and a plant may recover from any density, however small. So in a fluctuating
# meadow, the count of survivors is only a snapshot.
#
# ## What to take away
#
# - A random web multiplies a disturbance by its complexity, $\sigma\sqrt{SC}$. Above 1, disturbances
#   grow.
# - "Stable" has several meanings, and one change to a model can improve some and spoil others.
# - Help that has a ceiling always prevents unbounded growth.
# - Where every link bends, and not too early, Zhang's prediction is borne out: much richer meadows
#   keep all their plants. The gain is mainly that feasibility lasts as long as stability.
# - A threshold like May's remains, because local stability sees only slopes.
# - "Other things being equal" hides a choice. Equal at low density and equal at the equilibrium
#   give opposite answers about the parabola.
#
# ## Exercises

# %% [markdown]
# :::{exercise} Help that turns into competition
# :label: communities-ex-1
# In [the live figure of the two guilds](#two-guilds), choose the tent. Predict the total help at
# which the equal state loses its stability, and move the slider to check. Then find the exact place
# of the parabola's pitchfork in [the diagram](#communities-guilds), and [check it](playground.md
# "x'=x*(1-x+m*(y-y^2/2)); y'=y*(1-y+m*(x-x^2/2)); m=1.5").
# :::

# %% [markdown]
# :::{solution-start} communities-ex-1
# :class: dropdown
# :::
#
# The equal state is stable while $m\lvert h'(N)\rvert < 1$. Any help lifts the guilds above 1, and
# so past the peak. There the tent has the slope $-1$, so the state loses its stability at $m = 1$.
#
# The parabola has the slope $1 - N$, so at the pitchfork $m\,(N - 1) = 1$, or $N = 1 + 1/m$. The
# guilds must also be at equilibrium, $N = 1 + m\,(N - N^2/2)$. The bracket equals
# $\tfrac12 - \tfrac12(N - 1)^2$. Putting $N - 1 = 1/m$ on both sides gives $1/m = (m - 1/m)/2$.
# Multiply by $2m$ to get $2 = m^2 - 1$, and so $m = \sqrt 3$. Grasses and herbs stay equal for
# longer with parabolas, because near its peak a parabola is flat.

# %% tags=["remove-cell"]
for bend, limit in (({"tent": 1}, 1), ({"parabola": 1}, 1.732)):
    for m in (limit - 0.01, limit + 0.01):
        crossings = equilibria(guilds.with_parameters(m=round(m, 3), **bend)).interior
        (equal,) = [e for e in crossings if np.isclose(*e.point)]
        assert equal.stable == (m < limit)

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} When straight mutualists grow without bound
# :label: communities-ex-2
# Use the two guilds to predict the complexity at which a meadow of 100 straight mutualists becomes
# unbounded. Compare with [the figure](#communities-helpful). What happens to this complexity in
# richer meadows, and why is it so far below May's threshold?
# :::

# %% [markdown]
# :::{solution-start} communities-ex-2
# :class: dropdown
# :::
#
# The typical density is $1/(1 - m)$, which needs $m < 1$. Since $m = \kappa\sqrt{2SC/\pi}$, the
# limit is $\kappa = \sqrt{\pi/(2SC)}$, or 0.28. In the figure, the mutualists are bounded at 0.25
# and all unbounded at 0.5. The limit tends to zero as $S$ grows. May's 20 pushes had mixed signs
# and partly cancelled. Among mutualists they all push the same way, and add up in full.

# %% tags=["remove-cell"]
limit = np.sqrt(np.pi / (2 * SPECIES * CONNECTANCE))
assert round(limit, 2) == 0.28
assert share("helpful", "linear", 0.25, "bounded") > 0.9
assert share("helpful", "linear", 0.5, "bounded") == 0
assert share("helpful", "linear", 1.15 * limit, "bounded") < 0.1

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} A best density that leaves room for all
# :label: communities-ex-3
# In the helpful meadow, let $b = 1/2$. Show that every meadow with parabolas or tents is feasible,
# whatever its size and complexity. Find the Jacobian at that equilibrium. Must it be stable?
# :::

# %% [markdown]
# :::{solution-start} communities-ex-3
# :class: dropdown
# :::
#
# Both shapes are zero at $2b = 1$. So if every plant is at its carrying capacity, no link does
# anything, and every plant stays there. Both shapes have the slope $-1$ at that density. The
# Jacobian therefore has $-1$ on its diagonal, and minus the strength of each link elsewhere. By the
# argument of [Where it stops](#where-it-stops), it is unstable once $\kappa$ passes about 1.07.
# A feasible equilibrium need not be stable.

# %% tags=["remove-cell"]
links = random_links(SPECIES, 1, CONNECTANCE, np.random.default_rng(SEED))
for shape in BENT:
    for kappa in (0.8, 1.4):
        turned = community("helpful", shape, kappa * links, peak=0.5)
        assert np.allclose(turned.growth(ones), 0)
        assert np.allclose(turned.slopes(ones), -kappa * abs(links) - np.eye(SPECIES))
        assert turned.is_stable(ones) == (kappa < 1.07)

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} Does the parabola's lead last?
# :label: communities-ex-4
# In the helpful meadow, parabolas stay stable to a higher complexity than tents. According to our
# rough argument, what becomes of that lead in a rainforest, with many thousands of species?
# :::

# %% [markdown]
# :::{solution-start} communities-ex-4
# :class: dropdown
# :::
#
# At a fixed complexity, the total help $m$ grows like $\sqrt S$. The typical density then tends to
# $2b$, where the parabola has the slope $-1$, just like the tent. So the lead shrinks to nothing,
# though slowly. It is 0.25 with a hundred species, 0.09 with a thousand, and 0.01 with a hundred
# thousand.

# %% tags=["remove-cell"]
leads = [threshold("parabolic", size) - threshold("kinked", size) for size in (100, 1000, 100_000)]
assert np.round(leads, 2).tolist() == [0.25, 0.09, 0.01]

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} Predators and prey
# :label: communities-ex-5
# Let animals into the meadow, and suppose that in every linked pair one species eats the other. Then
# $A_{ij}$ and $A_{ji}$ have opposite signs.
#
# 1. Suppose that the eater gains exactly what the eaten loses, $A_{ji} = -A_{ij}$. A small
#    disturbance $x$ obeys $dx/dt = (A - I)\,x$. Show that the sum of the squares $x_i^2$ always
#    falls, however great the complexity.
# 2. Now keep the opposite signs, but draw the two sizes independently. Find the rightmost
#    eigenvalue for 500 species on a computer, with a connectance of 0.2, at complexities 2 and 4.
#    Is it the signs that removed May's threshold? (`np.triu` keeps the part of a matrix above its
#    diagonal, and `.T` swaps rows with columns.) *Needs Python.*
# :::

# %% [markdown]
# :::{solution-start} communities-ex-5
# :class: dropdown
# :::
#
# **1.** Each $x_i^2$ changes at the rate $2x_i\,dx_i/dt$, and $dx_i/dt = \sum_j A_{ij}x_j - x_i$.
# So the sum of squares changes at the rate
#
# $$
# 2\sum_{i,j} A_{ij}\,x_ix_j - 2\sum_i x_i^2.
# $$
#
# In the first sum, the term for $i, j$ cancels the term for $j, i$. Only the second sum is left, so
# every disturbance fades, and there is no threshold at all.
#
# **2.** Keep the links above the diagonal. Give each a partner below it, with the opposite sign and a
# size of its own. The standard deviation is 0.1 at $\kappa = 1$, since $\sqrt{SC} = 10$.

# %%
rng = np.random.default_rng(1)
above = np.triu(random_links(500, 1, 0.2, rng))
below = -np.sign(above.T) * abs(rng.normal(0, 0.1, (500, 500)))
edge = np.linalg.eigvals(above + below).real.max()
for kappa in (2, 4):
    print(f"complexity {kappa}: rightmost eigenvalue {kappa * edge - 1:+.1f}")

# %% tags=["remove-cell"]
assert 2 * edge < 1 < 4 * edge
assert [round(kappa * (1 - 2 / np.pi) - 1, 2) for kappa in (2, 4)] == [-0.27, 0.45]
assert abs(edge - (1 - 2 / np.pi)) < 0.025 and round(1 / (1 - 2 / np.pi), 2) == 2.75
exact = 10 * (above - above.T)[:100, :100]
assert np.allclose(np.linalg.eigvals(exact - np.eye(100)).real, -1)

# %% [markdown]
# The community is stable at 2 and unstable at 4. So opposite signs *move* the threshold, and only the
# exact balance of gain and loss removed it. The disc of eigenvalues is squeezed into a tall ellipse,
# whose half-width in a large community is $(1 - 2/\pi)\,\kappa$. That gives $-0.27$ and $+0.45$ for
# our two eigenvalues, and puts the threshold at 2.75. A result about random communities is
# always a result about the rule by which they were drawn.
#
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} Build a sand dune
# :label: communities-ex-6
# Three plants grow on an imaginary dune. Alone, each grows at rate 1 when rare and settles at a
# density of 1. Marram grass binds the sand for a vetch. Its help follows a parabola, which is
# highest when the marram is at 1, and then adds 0.5 to the vetch's per capita growth rate. Each
# unit of vetch adds 0.4 to the marram's per capita growth rate, by fixing nitrogen, and this help
# does not bend. Each unit of marram takes 0.8 from the per capita growth rate of a moss, which
# affects nobody.
#
# Write the three equations. Can growth be unbounded? Where do marram and vetch come to rest, and is
# the dune feasible? Would the moss be better off without the vetch, which never touches it? Type
# your equations into [the playground](playground.md) to check.
# :::

# %% [markdown]
# :::{solution-start} communities-ex-6
# :class: dropdown
# :::
#
# Call the marram $x$, the vetch $y$ and the moss $z$. The parabola $x - x^2/2$ peaks at $1/2$, so
# that link has strength 1.

# %%
dune = Model.from_text("""
    dx/dt = x*(1 - x + 0.4*y)
    dy/dt = y*(1 - y + x - x^2/2)
    dz/dt = z*(1 - z - 0.8*x)
""").with_labels(x="marram", y="vetch", z="moss")

# %% tags=["remove-cell"]
assert np.allclose(orbit(dune, (1, 1, 1), 200).end, (1.541, 1.354, 0), atol=0.001)
assert np.allclose(orbit(dune, (1, 0, 1), 200).end, (1, 0, 0.2))
assert np.isclose(np.roots([1, 3, -7]).max(), 1.541, atol=0.001)
assert round(1 - 0.8 * 1.541, 2) == -0.23

# %% [markdown]
# The vetch has a ceiling of 1.5, and so the marram has one of $1 + 0.4 \times 1.5 = 1.6$. One bend in
# the loop is enough to bound growth.
#
# At equilibrium $y = 1 + x - x^2/2$ and $x = 1 + 0.4y$. Together these give $x^2 + 3x - 7 = 0$, so
# the marram rests at 1.54 and the vetch at 1.35. The moss's invasion growth rate is then
# $1 - 0.8 \times 1.54 = -0.23$. It dies out, and the dune is not feasible. Without the vetch the
# marram would rest at 1, and the moss at 0.2. The vetch kills the moss by an *indirect effect*.
#
# :::{solution-end}
# :::

# %% [markdown]
# ### Problems for assessment
#
# These two have hints, and no printed solutions.
#
# ::::{exercise} A loop that pushes back
# :label: communities-problem-1
# In the loop of three plants, suppose that the daisies *help* the clover, by drawing bees to it. The
# other two links are unchanged, and all three have strength $s$.
#
# 1. Follow a surplus of clover round the loop. How does it come back?
# 2. Write the Jacobian at $(1, 1, 1)$, find its eigenvalues, and sketch them in the complex plane.
# 3. At what strength is stability lost? What would a botanist see in a meadow just short of it?
#    [Try it](playground.md "x'=x*(1-x-s*(z-1)); y'=y*(1-y+s*(x-1)); z'=z*(1-z+s*(y-1)); s=1").
# 4. Repeat for a loop of $n$ plants with exactly one harmful link. What does the threshold tend to in
#    a long loop? Relate this to May's.
#
# :::{dropdown} Hint
# You will need all three cube roots of $-1$. The $n$th roots of $-1$ are evenly spaced round the unit
# circle, and the nearest to 1 is at the angle $\pi/n$.
# :::
# ::::
#
# ::::{exercise} Help that levels off
# :label: communities-problem-2
# A colleague doubts that help need turn to harm, and proposes a fourth shape, $h(N) = N/(1 + N)$.
#
# 1. Is it matched to the other three? Can growth be unbounded?
# 2. Find the density at which two equal guilds rest. Does any total help make that state unstable?
#    [Try it](playground.md "x'=x*(1-x+m*y/(1+y)); y'=y*(1-y+m*x/(1+x)); m=2").
# 3. Adapt the argument of [Where it stops](#where-it-stops) to a helpful meadow of 100 species with
#    these links. Does it predict a threshold?
# 4. Your colleague concludes that this shape "beats May". Say what would happen to a small
#    disturbance in a balanced meadow, and write a fair reply in five sentences.
#
# :::{dropdown} Hint
# Use the equilibrium condition to write $m$ in terms of $N$, and then write $m\,h'(N)$ in terms of
# $N$ alone. Think of what becomes of the slopes as the densities rise.
# :::
# ::::
#
# ## Further reading
#
# - [May (1972)](bibliography.md#may1972) is the source of the threshold, and is two pages long.
# - [Allesina and Tang (2012)](bibliography.md#allesina_tang2012) find the threshold when the two
#   links of a pair belong together. Pairs of predator and prey raise it, and pairs of competitors
#   or of mutualists lower it.
