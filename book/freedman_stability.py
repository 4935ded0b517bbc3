# %% [markdown]
# # Will three species settle?
#
# When do goatfish and wrasse settle, and when do they boom and bust? You need [the chapter's first
# page](freedman.ipynb), and the primer's Jacobian, trace and determinant.

# %% [markdown] tags=["worksheet"]
# In [the model](freedman.ipynb#freedman-eq-model), prey $x$ grow logistically. A goatfish $y_1$
# catches $x(1 + my_2)$, with the help of the wrasse $y_2$, and must catch $d_1$ to break even. The
# wrasse do likewise. The factor $\mu$, which we call the *pace*, multiplies the predators' births
# and deaths. The *easy reef* has $d_1 = d_2 = m = 1.5$ and $\mu = 1$. The *hard reef* has
# $d_1 = d_2 = 2$ and $m = 4$.

# %% tags=["remove-cell"]
import numpy as np
import sympy

from mutualism import (
    bifurcations,
    cycle_branch,
    diagram,
    equilibria,
    explore,
    orbit,
)
from mutualism.analysis.symbolic import jacobian
from mutualism.display import panels, show
from mutualism.display.style import SPECIES, legend_below
from mutualism.papers.freedman import FIGURES, MODEL

NAMES = ("prey", "goatfish", "wrasse")


def near(found, expected, within=1e-6):
    return np.allclose(found, expected, rtol=0, atol=within)


def draw_series(ax, path):
    for name, density, colour, dashes in zip(
        NAMES, path.states.T, SPECIES, ("-", "-", (0, (2, 2)))
    ):
        ax.plot(path.times, density, color=colour, ls=dashes, label=name)
    ax.set(xlabel="time", ylabel="density", xlim=(0, path.times[-1]), ylim=(0, 2.15))
    legend_below(ax, {line.get_label(): line for line in ax.lines})


reef = MODEL.with_labels(x="prey", y1="goatfish", y2="wrasse", mu="pace of the predators")
easy, mixed, hard = (reef.with_parameters(**FIGURES[f"example {k}"]) for k in (1, 2, 3))

# %% [markdown]
# ## A test for stability
#
# Persistence says that the fish survive, but not whether their numbers come to rest. On the easy
# reef, try prey at 1 and each predator at $1/3$. A predator then catches
# $1 \times (1 + 1.5/3) = 1.5$, and just breaks even. The two species together eat
# $2 \times \frac13 \times 1.5 = 1$, which is just what the prey produces. So all three are at rest.
# This is the *coexistence equilibrium*. If a storm disturbs it, will the reef return?
#
# ### The Jacobian, whole
#
# As in the primer, small disturbances obey the Jacobian $J$, which ecologists call the *community
# matrix*. It now has three rows and three columns. Each row belongs to one species' equation, in
# the order prey, goatfish, wrasse. Each column says how that equation responds to a little more of
# one species, in the same order.
#
# Every equation is a density times a *per capita growth rate* (growth per individual), and at a
# coexistence equilibrium those growth rates are zero. So, by the product rule, each entry is the
# row's density times a slope, or partial derivative, of its growth rate. The goatfish's growth
# rate, for instance, is $\mu(x(1 + my_2) - d_1)$. Its slopes with respect to $x$, $y_1$ and $y_2$
# are $\mu(1 + my_2)$, zero and $\mu mx$. Multiply those by $y_1$ and you have the middle row of
# $J$:
#
# $$
# \small
# \begin{pmatrix}
# -x & -x(1 + 2my_2) & -x(1 + 2my_1)\\
# \mu y_1(1 + my_2) & 0 & \mu mxy_1\\
# \mu y_2(1 + my_1) & \mu mxy_2 & 0
# \end{pmatrix}
# $$ (freedman-eq-jacobian)
#
# The bottom row is the same with the predators swapped. The top row comes from the prey's growth
# rate, which tidies to $2 - x - y_1 - y_2 - 2my_1y_2$. The last term has a 2 because the help
# counts twice: one more goatfish is helped by the wrasse, and also helps them.
#
# On the easy reef the numbers are these.
#
# | Effect on | of prey | of goatfish | of wrasse |
# |---|---|---|---|
# | **prey** | $-1$ | $-2$ | $-2$ |
# | **goatfish** | $1/2$ | $0$ | $1/2$ |
# | **wrasse** | $1/2$ | $1/2$ | $0$ |
#
# This is [who does what to whom](freedman.ipynb#freedman-organisms), in numbers. The prey competes
# with itself and is eaten by both predators. Each predator gains from the prey and from its
# partner, and has no effect on itself.
#
# Where a species is missing, the Jacobian is simpler. On a reef with no goatfish, no change in the
# prey or the wrasse can create one. So the goatfish's row is zero but for its middle entry. Here is
# the easy reef's Jacobian where the wrasse live alone with the prey:
#
# $$
# \begin{pmatrix}
# -1.5 & -3.75 & -1.5\\
# 0 & 1.125 & 0\\
# 0.5 & 1.125 & 0
# \end{pmatrix}.
# $$
#
# The middle entry is the goatfish's *invasion growth rate*, their per capita growth rate when rare.
# A diagonal entry that stands alone in its row is an eigenvalue, so invasion growth rates are
# eigenvalues.
#
# ### From the matrix to a cubic

# %% [markdown] tags=["worksheet"]
# The coexistence equilibrium is a sink if all three eigenvalues have negative real parts. In the
# plane, two eigenvalues had the trace $T$ for their sum and the determinant $D$ for their product.
# That makes them the roots of the quadratic $\lambda^2 - T\lambda + D$. Three eigenvalues are the
# roots of the *characteristic cubic*,
#
# $$
# \lambda^3 + a_1\lambda^2 + a_2\lambda + a_3.
# $$

# %% [markdown]
# You can read these $a$'s off the matrix, and each
# measures a kind of negative feedback.
#
# - **$a_1$ is minus the trace.** It measures how much the species check themselves. Only the prey
#   does, so on the easy reef $a_1 = 1$.
# - **$a_2$ adds up the pairs.** Strike out one species' row and column, take the $2 \times 2$
#   determinant that is left, and add the three results. The prey and the goatfish give
#   $(-1)(0) - (-2)(\frac12) = 1$: more prey means more goatfish, which means less prey. The prey
#   and the wrasse give 1 too. The two predators give $0 - \frac12\cdot\frac12 = -\frac14$, which is
#   negative because their help feeds on itself. So $a_2 = 7/4$.
# - **$a_3$ is minus the determinant** of the whole matrix. It holds the feedback that involves all
#   three: more prey means more goatfish, so more wrasse, so less prey.
#
# To find a $3 \times 3$ determinant, go along the top row. Multiply each entry by the $2 \times 2$
# determinant that is left when you strike out its row and column. Then take the first product, less
# the second, plus the third. On the easy reef, striking out the top row and the first column leaves
# $0 \cdot 0 - \frac12\cdot\frac12 = -\frac14$. The second column gives
# $\frac12 \cdot 0 - \frac12\cdot\frac12 = -\frac14$, and the third gives
# $\frac12\cdot\frac12 - 0 \cdot \frac12 = \frac14$. The determinant is
#
# $$
# (-1)(-\tfrac14) - (-2)(-\tfrac14) + (-2)(\tfrac14) = -\tfrac34,
# $$
#
# so $a_3 = 3/4$.
#
# ### The Routh-Hurwitz test
#
# We want only the signs of the roots' real parts. Every cubic
# crosses zero somewhere, so it has at least one real root. Call that root $-k$, and factor it out:
#
# $$
# (\lambda + k)(\lambda^2 - T\lambda + D).
# $$
#
# The second bracket is a quadratic like that of the plane. Its $T$ and $D$ are the sum and product
# of the other two eigenvalues. We have split the state space into a line, along which disturbances
# fade at the rate $k$, and a plane, for which we know the rule. So we have a sink exactly when
# $k > 0$, $T < 0$ and $D > 0$. It remains to say that in terms of the $a$'s. Multiplying out gives
#
# $$
# \begin{aligned}
# a_1 &= k - T,\\
# a_2 &= D - kT,\\
# a_3 &= kD.
# \end{aligned}
# $$
#
# At a sink, all three are plainly positive. But positive $a$'s are not enough, since a small
# positive $T$ would leave them so. We need a combination that reveals the sign of $T$, and this one
# does:
#
# $$
# \begin{aligned}
# a_1a_2 - a_3 &= k\,(a_2 - D) - Ta_2\\
# &= -k^2T - Ta_2\\
# &= -T\,(k^2 + a_2).
# \end{aligned}
# $$
#
# We call the left side the *margin of stability*; the name is ours. At a sink it is positive too.
#
# Now argue backwards, and suppose that the three $a$'s and the margin are positive. A cubic with
# positive coefficients is positive for every $\lambda \ge 0$, so its real root is negative, and
# $k > 0$. Then $a_3 = kD$ shows that $D > 0$. Lastly $k^2 + a_2$ is positive, so the margin shows
# that $T < 0$. We have a sink.

# %% [markdown] tags=["worksheet"]
# :::{prf:theorem} The Routh-Hurwitz test for three species
# :label: freedman-routh-hurwitz
# :nonumber:
# All three eigenvalues have negative real parts exactly when $a_1$, $a_2$ and $a_3$ are positive
# and $a_1a_2 > a_3$. If the three are positive but $a_1a_2 < a_3$, the equilibrium is unstable.
# :::
#
# [Verdict](evidence/freedman.ipynb#stability-criterion)

# %% [markdown]
# These *Routh-Hurwitz criteria* say that feedback must be negative at every level, and the long
# loop not too strong beside the short ones. A correction that passes through three species arrives
# late, and a strong, late correction overshoots. Think of adjusting a slow shower tap.
#
# The test also shows the two ways to lose a sink. If $a_3$ falls to zero, so does an eigenvalue, as
# at a *saddle-node bifurcation* (or fold), where two equilibria meet and vanish. If the margin
# falls to zero, so does $T$, and an oscillation begins: that is a *Hopf bifurcation*.
#
# On the easy reef the margin is $1 \times \frac74 - \frac34 = 1$. So the coexistence equilibrium is
# a sink, and [the reef does recover](evidence/freedman.ipynb#example-1) from the storm.

# %% tags=["remove-cell"]
x, y1, y2 = reef.symbols
m, d1, d2, mu = reef.symbols_named("m d1 d2 mu")
lam, k, T, D = sympy.symbols("lambda k T D")
assert near(easy.jacobian([1.5, 0, 0.5]), [[-1.5, -3.75, -1.5], [0, 1.125, 0], [0.5, 1.125, 0]])
written = sympy.Matrix(
    [
        [-x, -x * (1 + 2 * m * y2), -x * (1 + 2 * m * y1)],
        [mu * y1 * (1 + m * y2), 0, mu * m * x * y1],
        [mu * y2 * (1 + m * y1), mu * m * x * y2, 0],
    ]
)
per_capita = [f / v for f, v in zip(reef.equations, reef.symbols)]
assert (jacobian(reef) - sympy.diag(*per_capita) - written).expand().is_zero_matrix
shared = [1, 1 / 3, 1 / 3]
assert near(easy.rhs(shared), 0) and near(np.poly(easy.jacobian(shared)), [1, 1, 7 / 4, 3 / 4])
assert near(easy.jacobian(shared), [[-1, -2, -2], [0.5, 0, 0.5], [0.5, 0.5, 0]])
_, a1, a2, a3 = sympy.Poly((lam + k) * (lam**2 - T * lam + D), lam).all_coeffs()
assert (a1, a2, a3) == (k - T, D - k * T, k * D)
assert (a1 * a2 - a3 + T * (k**2 + a2)).expand() == 0

# %% [markdown]
# ## Boom and bust
#
# On the hard reef the coexistence equilibrium has prey at 1 and each predator at $1/4$. Now change
# the pace, $\mu$. That multiplies the predators' births and deaths alike, so it does not move the
# equilibrium at all.
#
# :::{admonition} Predict, then move
# :class: tip
# These predators are slow, and the reef spirals in to rest. Faster ones would respond more promptly
# to a change in their prey. Will that steady the reef or unsettle it? Raise the pace to 0.9, to 1.2
# and then to 2, and watch the margin of stability.
# :::

# %% tags=["hide-input"]
explore(
    hard.with_parameters(mu=0.7),
    {"mu": (0.5, 2.5)},
    {"x": (0, 2.2), "y1": (0, 0.8), "y2": (0, 0.8)},
    start=(1.8, 0.4, 0.15),
    presets={"Rest": {"mu": 0.7}, "A regular cycle": {"mu": 1.2}, "Rare outbreaks": {"mu": 2}},
    readouts={"margin of stability": "3*mu*(1 - mu)"},
)

# %% [markdown]
# :::{dropdown} What you should see
# It unsettles the reef. At 0.9 the oscillations take longer to die down. At 1 the margin passes
# through zero, and at 1.2 the fish go round a cycle for ever. At 2 the predators are scarce for
# most of the time, with brief outbreaks in which they strip the reef.
# :::
#
# ### A cycle is born
#
# Put the hard reef's numbers into [the Jacobian](#freedman-eq-jacobian):
#
# $$
# J = \begin{pmatrix}
# -1 & -3 & -3\\
# \mu/2 & 0 & \mu\\
# \mu/2 & \mu & 0
# \end{pmatrix}.
# $$
#
# The trace gives $a_1 = 1$. Each pair of prey and predator gives $3\mu/2$ and the pair of predators
# gives $-\mu^2$, so $a_2 = 3\mu - \mu^2$. The determinant, along the top row, is
# $\mu^2 - \frac32\mu^2 - \frac32\mu^2$, so $a_3 = 2\mu^2$. The margin of stability is therefore
#
# $$
# a_1a_2 - a_3 = 3\mu\,(1 - \mu).
# $$

# %% [markdown] tags=["worksheet"]
# Below a pace of 1 the reef passes the Routh-Hurwitz test, and above it the reef fails. To see why,
# factor [its cubic](evidence/freedman.ipynb#example-3):
#
# $$
# (\lambda + \mu)\big(\lambda^2 - (\mu - 1)\lambda + 2\mu\big).
# $$

# %% [markdown]
# So $T = \mu - 1$, and its terms pull opposite ways. The $-1$ is the prey's *intraspecific
# competition*, or crowding, which damps any oscillation. The $\mu$ is the help, which feeds one:
# when predators are many they hunt well and become still more, and when they are few they hunt
# badly and become still fewer. In fast predators the help wins. What lets them live makes their
# numbers unsteady.
#
# Near $\mu = 1$ the quadratic has complex roots, whose real part is $T/2 = (\mu - 1)/2$. That is
# the rate at which small oscillations grow. At $\mu = 1$ the quadratic is $\lambda^2 + 2$ and its
# roots are $\pm i\sqrt2$, so the *period* of an oscillation is $2\pi/\sqrt2 \approx 4.44$.
#
# :::{prf:proposition} The Hopf bifurcation of the hard reef (the paper's Section 6)
# :label: freedman-hopf
# :nonumber:
# The coexistence equilibrium is a sink for $\mu < 1$ and unstable for $\mu > 1$. At $\mu = 1$ a
# pair of eigenvalues passes through $\pm i\sqrt2$, and their real part rises half as fast as $\mu$.
# :::
#
# [Verdict](evidence/freedman.ipynb#hopf)
#
# The library finds the same point without the cubic, by following the eigenvalues.

# %%
branches = bifurcations(hard, "mu", (0.5, 2.5))
(hopf,) = branches.of_kind("hopf")
hopf

# %% [markdown]
# ### Stable, but hardly safe
#
# Above a pace of 1 the orbits settle on a *limit cycle*, a closed orbit that attracts its
# neighbours. The paper finds one just above 1, but
# [there is a stable cycle at every faster pace](evidence/freedman.ipynb#cycle-for-every-mu). The
# predators [become equal](#freedman-ex-3), which leaves a phase plane, and there, by the
# Poincaré-Bendixson theorem, a persistent pair with an unstable equilibrium must cycle. The library
# follows the cycle as the pace rises ([the figure](#freedman-diagram)).

# %%
cycles = cycle_branch(hard, "mu", hopf, (0.5, 2.5))

# %% tags=["hide-input"]
figure, axes = panels(titles=["The prey", "The goatfish, and the wrasse likewise"], across=1)
for ax, name in zip(axes, ("x", "y1")):
    diagram(branches, name, ax, cycles, legend=False)
show(
    figure,
    "freedman-diagram",
    "The hard reef through its Hopf bifurcation. The blue line is the coexistence equilibrium, solid where it "
    "is stable. The orange curves are the peaks and troughs of the stable cycle. The grey lines are "
    "reefs with no predators. The one with prey alone is dotted, because its invasion growth rates are zero.",
    "Two bifurcation diagrams. In each a horizontal line turns from solid to dashed at a pace of 1, "
    "where two curves open out above and below it. The lower curve falls almost to zero.",
)

# %% [markdown]
# The predators' troughs sink until we cannot tell them from zero.
# In [the time series](#freedman-series) they boom, eat most
# of the prey, and starve. The prey recovers at once, but the few predators that are left can hardly
# find a partner.

# %% tags=["hide-input"]
lives = {"Pace 0.8: rest": 0.8, "Pace 1.2: a regular cycle": 1.2, "Pace 2: rare outbreaks": 2}
figure, axes = panels(titles=list(lives), across=1, height=6.4, sharex=True)
for ax, pace in zip(axes, lives.values()):
    draw_series(ax, orbit(hard.with_parameters(mu=pace), (1.2, 0.3, 0.15), 90))
    ax.label_outer()
show(
    figure,
    "freedman-series",
    "The hard reef from one initial condition, with ever faster predators. Goatfish and wrasse soon become "
    "equal, so the dashes of one run along the line of the other.",
    "Three time series. The first dies down to constant levels, the second keeps a regular "
    "oscillation, and the third has long flat stretches broken by sharp crashes of the prey.",
)

# %% [markdown]
# At a low density $y$, the predators' per capita growth rate
# [is only](freedman.ipynb#can-they-get-started) $6\mu y$. That rate is lowest at the trough, so
# most of the recovery is spent there, and it lasts about the reciprocal of that rate. If a
# crash leaves a tenth as many predators, the wait is ten times as long. The period is 4.44 at the
# Hopf bifurcation, and 628 at a pace of 2.5, nearly all of it spent waiting.
#
# At that pace the predators spend over half of each period below a thousandth of their density at
# the equilibrium. The community is persistent and its cycle is stable, so the equations always
# bring them back. On a real reef, chance births and deaths among so few fish (*demographic
# stochasticity*) might finish them.

# %% tags=["remove-cell"]
J = written.subs({x: 1, y1: sympy.Rational(1, 4), y2: sympy.Rational(1, 4), m: 4})
assert J.tolist() == [[-1, -3, -3], [mu / 2, 0, mu], [mu / 2, mu, 0]]
cubic = (lam * sympy.eye(3) - J).det().expand()
assert cubic == (lam**3 + lam**2 + (3 * mu - mu**2) * lam + 2 * mu**2).expand()
assert cubic == ((lam + mu) * (lam**2 - (mu - 1) * lam + 2 * mu)).expand()
assert cycles.stable[1:].all() and near(cycles.values[-1], 2.5)
assert (round(cycles.periods[0], 2), round(cycles.periods[-1])) == (4.44, 628)
assert near(6 * 2.5 * cycles.minima[-1, 1] * cycles.periods[-1], 1, 0.05)
last = cycles.at(2.5)
assert np.diff(last.times)[last.states[1:, 1] < 0.25 / 1000].sum() > last.period / 2

# %% [markdown]
# ## The test on any reef
#
# The test does not depend on our formulas. Take
# [the general model](freedman.ipynb#any-reef-at-all), with any *functional responses* $p_i$ (prey
# caught by one predator), conversion efficiencies $c_i$, and constant death rates. The Jacobian at
# a coexistence equilibrium has the same pattern:
#
# $$
# J = \begin{pmatrix}
# H & -L_1 & -L_2\\
# c_1y_1p_{1x} & 0 & c_1y_1p_{1y}\\
# c_2y_2p_{2x} & c_2y_2p_{2y} & 0
# \end{pmatrix}.
# $$
#
# Here $p_{ix}$ is the slope of $p_i$ as the prey increases, and $p_{iy}$ is its slope as the
# partner increases. In the top row, $L_i = p_i + y_jp_{jy}$ is the prey lost to one more predator:
# what it catches itself, and what it helps its partners to catch. $H$ is the prey's effect on
# itself. It is the slope of the prey's production $xg(x)$, less the slope of all that is eaten,
# $y_1p_{1x} + y_2p_{2x}$.
#
# The trace, pairs and determinant give the cubic.
#
# :::{prf:proposition} The cubic for constant death rates (the paper's Section 6)
# :label: freedman-cubic
# :nonumber:
# At a coexistence equilibrium,
#
# $$
# \begin{aligned}
# a_1 &= -H,\\
# a_2 &= c_1y_1p_{1x}L_1 + c_2y_2p_{2x}L_2\\
# &\quad - c_1c_2y_1y_2\,p_{1y}p_{2y},\\
# a_3 &= c_1c_2y_1y_2\big(p_{1x}p_{2y}L_2\\
# &\quad + p_{1y}p_{2x}L_1 + p_{1y}p_{2y}H\big).
# \end{aligned}
# $$
#
# So the equilibrium can be a sink only if $H < 0$.
# :::
#
# [Verdict](evidence/freedman.ipynb#constant-mortality)
#
# These predators do nothing to check their own numbers, so if
# the prey does not check its own, nothing will hold the reef steady. Death rates that rise with
# density would put negative numbers in place of the two zeros, and
# [make the formulas longer](evidence/freedman.ipynb#coefficients).
#
# ## What to take away
#
# - Three species return to an equilibrium if the coefficients of their cubic are positive and
#   $a_1a_2 > a_3$.
# - Help between fast predators breaks that rule, and starts a cycle.
# - A stable cycle can still pass very near extinction.
#
# ## Exercises

# %% [markdown]
# :::{exercise} The mixed reef by hand
# :label: freedman-ex-6
# The mixed reef ($d_1 = 2$, $d_2 = 1.5$, $m = 2.5$, $\mu = 1$) has a coexistence equilibrium with
# prey at 1, goatfish at 0.2 and wrasse at 0.4. Write out its Jacobian, find $a_1$, $a_2$ and $a_3$,
# and apply [the Routh-Hurwitz test](#the-routh-hurwitz-test).
# [Check in the playground](playground.md "goatfish-and-wrasse: d1 = 2; m = 2.5").
# :::

# %% [markdown]
# :::{solution-start} freedman-ex-6
# :class: dropdown
# :::
#
# The Jacobian is
#
# $$
# J = \begin{pmatrix} -1 & -3 & -2\\ 0.4 & 0 & 0.5\\ 0.6 & 1 & 0 \end{pmatrix}.
# $$
#
# The trace gives $a_1 = 1$. The three pairs give $a_2 = 1.2 + 1.2 - 0.5 = 1.9$. The determinant is
# $0.5 - 0.9 - 0.8$, so $a_3 = 1.2$. All are positive, and so is the margin, $1.9 - 1.2 = 0.7$. The
# equilibrium is a sink.

# %% tags=["remove-cell"]
by_hand = mixed.jacobian([1, 0.2, 0.4])
assert near(by_hand, [[-1, -3, -2], [0.4, 0, 0.5], [0.6, 1, 0]])
assert near(np.poly(by_hand), [1, 1, 1.9, 1.2])

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} Why the predators become equal
# :label: freedman-ex-3
# On the hard reef, goatfish and wrasse
# [soon become equally common](playground.md "goatfish-and-wrasse: d1 = 2; d2 = 2; m = 4;
# mu = 0.7"). Find the rate of change of $\ln(y_1/y_2)$, and explain why. At what rate does a small
# difference fade near the coexistence equilibrium? Where have you seen that number in the cubic?
# :::

# %% [markdown]
# :::{solution-start} freedman-ex-3
# :class: dropdown
# :::
#
# The logarithm of each density changes at its per capita growth rate. Subtract one from the other,
# and all that is left is $4\mu x\,(y_2 - y_1)$. If goatfish are the commoner, this is negative and
# their lead shrinks: the rarer predator has more partners, so it catches up.
#
# Near the equilibrium $x = 1$ and both predators are close to $1/4$. The logarithm of a ratio near
# 1 is about that ratio less 1, here $(y_1 - y_2)/y_2$, so $\ln(y_1/y_2) \approx 4\,(y_1 - y_2)$.
# The rate of change is then $-\mu\ln(y_1/y_2)$, and a difference fades at the rate $\mu$. That is
# the factor $\lambda + \mu$ of the cubic. The other factor belongs to the plane in which the
# predators are equal.

# %% tags=["remove-cell"]
lead = (per_capita[1] - per_capita[2]).subs({m: 4, d1: 2, d2: 2})
assert (lead - 4 * mu * x * (y2 - y1)).expand() == 0

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} The end of the cycle
# :label: freedman-ex-4
# Raise $d_1$ and $d_2$ on the hard reef to 2.2. Now the predators have a threshold, as in panel (a)
# of [the figure of the founders](freedman.ipynb#freedman-threshold). Their sink gives way to a
# cycle at a pace of about 1.1. What do you expect as the pace rises further and the troughs deepen?
# Would it help to slow the predators down again afterwards?
# [Try it](playground.md "x' = x (2 - x - y1 - y2 - 8 y1 y2); y1' = mu y1 (x (1 + 4 y2) - d);
# y2' = mu y2 (x (1 + 4 y1) - d); d = 2.2; mu = 1.2; x(0) = 1.2; y1(0) = 0.25; y2(0) = 0.25").
# :::

# %% [markdown]
# :::{solution-start} freedman-ex-4
# :class: dropdown
# :::
#
# The cycle grows until it touches the saddle that marks the threshold, and there it ends, in a
# *homoclinic bifurcation*. At any faster pace, one crash takes the predators below the threshold
# and they never return. Slowing them down afterwards is no use, because the reef with prey alone is
# a sink at every pace. Here are the goatfish's late peaks.

# %%
for pace in (1.2, 1.3, 1.6):
    harsh = hard.with_parameters(d1=2.2, d2=2.2, mu=pace)
    late = orbit(harsh, orbit(harsh, (1.2, 0.25, 0.25), 150).end, 30)
    print(f"pace {pace}: goatfish peak at {late.states[:, 1].max():.2f}")

# %% tags=["remove-cell"]
assert near(late.end, (2, 0, 0))
(birth,) = bifurcations(harsh, "mu", (0.5, 2.5)).of_kind("hopf")
short_lived = cycle_branch(harsh, "mu", birth, (0.5, 2.5))
saddle, final = equilibria(harsh).interior[-1], short_lived.at(short_lived.values[-1])
assert near(birth.value, 1.1, 0.05) and short_lived.ended == "period"
assert abs(final.states - saddle.point).sum(axis=1).min() < 1e-3

# %% [markdown]
# :::{solution-end}
# :::
