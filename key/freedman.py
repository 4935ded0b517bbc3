# %% [markdown]
# # Key: Predators that hunt together
#
# Each problem carries 20 marks. Prey $x$ produce $x(2 - x)$. Goatfish $y_1$ have the per capita
# growth rate $\mu\,(x(1 + my_2) - d_1)$, and wrasse $y_2$ the mirror image.

# %% tags=["check"]
from itertools import product

import matplotlib.pyplot as plt
import numpy as np
from scipy.integrate import solve_ivp

from mutualism import Model, bifurcations, equilibria, orbit
from mutualism.papers.freedman import MODEL

# %% [markdown]
# ## freedman-problem-1
#
# ### Answer
#
# **1.** Without goatfish the reef settles at $x = d_2$ and $y_2 = 2 - d_2$. With $d_1 = 2$,
# $m = 2.5$ and $\mu = 1$, the goatfish's invasion growth rate is
#
# $$
# d_2\,\big(1 + 2.5\,(2 - d_2)\big) - 2 = (2 - d_2)(2.5d_2 - 1).
# $$
#
# **2.** This is positive for $0.4 < d_2 < 2$. Prey invade bare coral, wrasse invade the prey, and
# those two have no cycle. So the community is persistent in that range. The rate is a parabola, and
# is greatest midway between its zeros, at $d_2 = 1.2$, where it is 1.6.
#
# **3.** For example: "Goatfish need both prey and hunting partners. With too little fishing, the
# wrasse eat the prey down so far that even a well-helped goatfish starves. With too much, prey is
# plentiful, but there are too few wrasse to flush it out, and a goatfish cannot catch enough
# alone."
#
# **4.** The predators break even if $y_2 = (2/x - 1)/2.5$ and $y_1 = (2.1/x - 1)/2.5$, both
# positive for $x < 2$. Together they then eat $2y_1 + 2.1y_2 = 3.36/x - 1.64$.
#
# | Prey | Eaten | Produced |
# |---|---|---|
# | 1 | 1.72 | 1 |
# | 1.5 | 0.60 | 0.75 |
# | 2 | 0.04 | 0 |
#
# The difference changes sign twice, so there are two coexistence equilibria. The one at
# $(1.33, 0.23, 0.20)$ is a sink, and the one with prey at 1.96 is a saddle. But both predators are
# now obligate, so the community is not persistent. There is an Allee effect: fish that become rare
# enough both die out, and a few cannot come back. With more fishing the sink itself vanishes, in a
# saddle-node bifurcation at $d_2 = 2.42$.
#
# ### Marks
#
# | Part | Marks | For |
# |---|---|---|
# | 1 | 4 | The residents' equilibrium (2); the rate (2) |
# | 2 | 5 | The range (2); the rest of the boundary considered (1); the best value (2) |
# | 3 | 4 | Too little prey (2); too few partners (2) |
# | 4 | 7 | Both break-even densities (2); a change of sign, or a root (2); existence is not persistence (3) |
#
# ### Common wrong answers
#
# - Keeping the residents at $(1.5, 0.5)$ while $d_2$ changes.
# - Using the formula of part 1 at 2.1, where it needs a negative density of wrasse.
# - Exchanging the partners: the goatfish's equation fixes the density of *wrasse*.
#
# ### Numbers to vary
#
# Take $m$ from 2 to 3. The rate is $(2 - d_2)(md_2 - 1)$, which is positive from $1/m$ to 2, and
# greatest at $1 + 1/(2m)$. In part 4, any $d_2$ from 2.05 to 2.15 then leaves a sink and a saddle.

# %% tags=["check"]
mixed = MODEL.with_parameters(d1=2, d2=2.1, m=2.5, mu=1)
for m, d2 in product((2, 2.5, 3), (0.4, 1.2, 1.9)):
    rate = mixed.with_parameters(m=m, d2=d2).jacobian([d2, 0, 2 - d2])[1, 1]
    assert np.isclose(rate, (2 - d2) * (m * d2 - 1))
for x, eaten in [(1, 1.72), (1.5, 0.6), (2, 0.04)]:
    rates = mixed.rhs([x, (2.1 / x - 1) / 2.5, (2 / x - 1) / 2.5])
    assert np.allclose(rates, [x * (2 - x) - eaten, 0, 0])
sink, saddle = sorted(equilibria(mixed).interior, key=lambda e: e.point[0])
assert np.allclose(np.sort(np.roots([1, -2, -1.64, 3.36]))[1:], [sink.point[0], saddle.point[0]])
assert np.allclose([*sink.point, saddle.point[0]], [1.33, 0.23, 0.2, 1.96], atol=0.005)
assert orbit(mixed, (2, 0.005, 0.005), 2000).end[1:].max() < 0.001
(fold,) = bifurcations(mixed, "d2", (2.05, 2.6)).of_kind("fold")
assert round(fold.value, 2) == 2.42
for m, d2 in [(2.5, 2.1), *product((2, 3), (2.05, 2.15))]:
    found = equilibria(mixed.with_parameters(m=m, d2=d2)).interior
    assert sorted(e.stable for e in found) == [False, True]

# %% [markdown]
# ## freedman-problem-2
#
# ### Answer
#
# **1.** A pace multiplies a whole equation, and so does not change where it is zero. The
# equilibrium stays at $(1, \tfrac14, \tfrac14)$, and each pace multiplies one row:
#
# $$
# J = \begin{pmatrix} -1 & -3 & -3\\ \mu_1/2 & 0 & \mu_1\\ \mu_2/2 & \mu_2 & 0 \end{pmatrix}.
# $$
#
# **2.** The trace gives $a_1 = 1$. The three pairs give
# $a_2 = \tfrac32(\mu_1 + \mu_2) - \mu_1\mu_2$, and the determinant gives $a_3 = 2\mu_1\mu_2$. So
#
# $$
# a_1a_2 - a_3 = \tfrac32(\mu_1 + \mu_2) - 3\mu_1\mu_2.
# $$
#
# If this is positive, so is $a_2$. By the Routh-Hurwitz test the equilibrium is a sink when
# $1/\mu_1 + 1/\mu_2 > 2$. The border is a hyperbola through $(1, 1)$, or a straight line if the
# reciprocals are plotted.
#
# **3.** As $\mu_1$ grows, $1/\mu_1$ tends to zero. So the reef is steady for every $\mu_1$ exactly
# when $\mu_2 \le 1/2$. One slow partner is enough.
#
# **4.** Take, say, $\mu_1 = 2$ and $\mu_2 = 2/3$. On the border the linear terms neither damp nor
# feed an oscillation, so its amplitude $A$ obeys $dA/dt \approx \ell A^3$. Disturb the prey, and
# record its peaks and troughs. They fade, and $1/A^2$ rises in a straight line, so $\ell < 0$. The
# Hopf bifurcation is supercritical: the cycle is born gently. The library's Lyapunov coefficient,
# in its own units, is $-0.47$.
#
# It is as good to step just across the border, find a small cycle, and show that it shrinks away on
# stepping back.

# %% tags=["check"]
paced = Model.from_text("""
    x' = x*(2 - x - y1 - y2 - 2*m*y1*y2)
    y1' = mu1*y1*(x*(1 + m*y2) - d)
    y2' = mu2*y2*(x*(1 + m*y1) - d)
    m = 4; d = 2; mu1 = 2; mu2 = 2/3
""")
run = solve_ivp(
    lambda t, state: paced.rhs(state),
    (0, 150),
    (1.25, 0.25, 0.25),
    method="DOP853",
    events=lambda t, state: paced.rhs(state)[0],
    rtol=1e-8,
    atol=1e-10,
)
when, size = run.t_events[0][3:], abs(np.diff(run.y_events[0][2:, 0])) / 2
assert np.corrcoef(when, size**-2)[0, 1] > 0.99
_, (left, right) = plt.subplots(1, 2, figsize=(6, 2.8), layout="constrained")
pace = np.linspace(0.55, 4, 200)
left.fill_between([0, *pace], [5, *1 / (2 - 1 / pace)], alpha=0.3)
left.text(0.25, 0.25, "sink")
left.plot(2, 2 / 3, "ko")
left.set(xlabel=r"$\mu_1$", ylabel=r"$\mu_2$", xlim=(0, 4), ylim=(0, 4), title="Part 2")
right.plot(when, size**-2, ".")
right.set(xlabel="time", ylabel="$1/A^2$", title="Part 4")
plt.show()

# %% [markdown]
# ### Marks
#
# | Part | Marks | For |
# |---|---|---|
# | 1 | 4 | Why the equilibrium stays (1); the Jacobian (3) |
# | 2 | 7 | The three coefficients (3); the margin (2); the region (2) |
# | 3 | 3 | The limit (1); the bound 1/2 (2) |
# | 4 | 6 | Unequal paces on the border (1); a test that could tell the two kinds apart (3); its result (2) |
#
# ### Common wrong answers
#
# - Putting the arithmetic mean of the paces into the chapter's condition. It is their harmonic mean
#   that must be below 1.
# - Deciding part 4 from the eigenvalues, which are the same for both kinds of bifurcation.
# - Running for only a few periods, and taking the slow fading for a cycle.
#
# ### Numbers to vary
#
# Take $d_1 = d_2 = d$ from 1.5 to 2, with $m = 2d(d - 1)$. The equilibrium has prey at 1 and each
# predator at $1/(2d)$. It is a sink when $1/\mu_1 + 1/\mu_2 > 2(d - 1)$. The bifurcation is
# supercritical at both ends of that range, with paces in the ratio 3 or 9.

# %% tags=["check"]
assert np.allclose(paced.jacobian([1, 0.25, 0.25]), [[-1, -3, -3], [1, 0, 2], [1 / 3, 2 / 3, 0]])
assert np.allclose(np.poly(paced.jacobian([1, 0.25, 0.25])), [1, 1, 4 - 4 / 3, 8 / 3])
assert equilibria(paced.with_parameters(mu1=1000, mu2=0.5)).interior[0].stable
for d, ratio in [(1.5, 3), (1.5, 9), (2, 9), (2, 3)]:
    mu2 = (1 + 1 / ratio) / (2 * (d - 1))
    reef = paced.with_parameters(d=d, m=2 * d * (d - 1), mu1=ratio * mu2)
    (hopf,) = bifurcations(reef, "mu2", (0.3, 2)).of_kind("hopf")
    assert np.allclose([hopf.value, *hopf.point], [mu2, 1, 0.5 / d, 0.5 / d]) and hopf.lyapunov < 0
assert round(hopf.lyapunov, 2) == -0.47
