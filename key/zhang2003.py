# %% [markdown]
# # Key: Eleven ways to meet
#
# Each problem carries 20 marks. Grass $N_1$ and clover $N_2$ grow towards the effective carrying
# capacities $p_1 = c_1 - a_1(N_2 - b_1)^2$ and $p_2 = c_2 - a_2(N_1 - b_2)^2$, whose slopes are
# $s_1$ and $s_2$.

# %% tags=["check"]
from itertools import product

import numpy as np

from mutualism import Model, bifurcations, equilibria, orbit
from mutualism.papers.zhang2003 import MODEL

# %% [markdown]
# ## zhang2003-problem-1
#
# ### Answer
#
# **1.** With clover at 3, $p_1 = 4.5 - \tfrac12(3 - 2)^2 = 4$. With grass at 4,
# $p_2 = 3.25 - \tfrac14(4 - 3)^2 = 3$. So both plants are at rest. The slopes are
# $s_1 = 2a_1(b_1 - N_2) = -1$ and $s_2 = 2a_2(b_2 - N_1) = -\tfrac12$. The trace of the Jacobian is
# negative, and its determinant has the sign of $1 - s_1s_2 = \tfrac12$. The equilibrium is a sink.
#
# **2.** The first botanist measures the slopes. Both are negative: thin either plant and the other
# increases. She reports competition. The second measures the carrying capacities,
# $K_1 = 4.5 - \tfrac12 \times 2^2 = 2.5$ and $K_2 = 3.25 - \tfrac14 \times 3^2 = 1$. Removal lowers
# the grass from 4 to 2.5, and the clover from 3 to 1. He reports mutualism.
#
# Both are right. She has the marginal effect, of a little more neighbour, and he has the net
# effect, of all of it. They differ whenever the neighbour lies between its best density and twice
# that, as here: $2 < 3 < 4$ and $3 < 4 < 6$.
#
# **3.** The changes obey $\delta_1 = 0.01 + s_1\delta_2$ and $\delta_2 = s_2\delta_1$. So
#
# $$
# \delta_1 = \frac{0.01}{1 - s_1s_2} = 0.02, \qquad \delta_2 = -0.01.
# $$
#
# The feedback is positive: more grass means less clover, which means still more grass. In the first
# meadow $s_1s_2 = -1$. There the lost clover was a help, and the same dressing adds only 0.005.
#
# ### Marks
#
# | Part | Marks | For |
# |---|---|---|
# | 1 | 6 | Both nullclines checked (2); both slopes (2); the conclusion from their product (2) |
# | 2 | 8 | Competition, from the slopes (2); mutualism, from both carrying capacities (3); marginal against net effect (3) |
# | 3 | 6 | Both changes (4); the sign of the feedback in each meadow (2) |
#
# ### Common wrong answers
#
# - Calling the equilibrium unstable because both slopes are negative.
# - Taking $c_i$ for the carrying capacity, so that removal seems to help.
# - Stopping after one round of the feedback, at $\delta_1 = 0.015$.
#
# ### Numbers to vary
#
# Take $a_1$ from 0.3 to 0.6 and $a_2$ from 0.15 to 0.3, with $c_1 = 4 + a_1$ and $c_2 = 3 + a_2$.
# The equilibrium stays at $(4, 3)$, with $s_i = -2a_i$, $K_1 = 4 - 3a_1$, $K_2 = 3 - 8a_2$ and
# $\delta_1 = 0.01/(1 - 4a_1a_2)$.


# %% tags=["check"]
def response(meadow, point):
    richer = meadow.with_parameters(c1=meadow.parameters["c1"] + 0.01)
    return orbit(richer, point, 200).end - point


for a1, a2 in [(0.5, 0.25), *product((0.3, 0.6), (0.15, 0.3))]:
    meadow = MODEL.with_parameters(a1=a1, b1=2, c1=4 + a1, a2=a2, b2=3, c2=3 + a2, R1=1, R2=1)
    assert any(np.allclose(e.point, (4, 3)) for e in equilibria(meadow).sinks)
    assert np.allclose(meadow.jacobian([4, 3]), [[-4, -8 * a1], [-6 * a2, -3]])
    alone = orbit(meadow, (4, 0), 200).end + orbit(meadow, (0, 3), 200).end
    assert np.allclose(alone, (4 - 3 * a1, 3 - 8 * a2))
    by_hand = np.array([1, -2 * a2]) * 0.01 / (1 - 4 * a1 * a2)
    assert np.allclose(response(meadow, (4, 3)), by_hand, rtol=0.05)
first = meadow.with_parameters(a1=0.5, b1=2, c1=3.5, a2=0.25, b2=1, c2=2)
assert np.isclose(response(first, (3, 1))[0], 0.005, rtol=0.01)

# %% [markdown]
# ## zhang2003-problem-2
#
# ### Answer
#
# **1.** At an interior equilibrium $N_1 = K_2 - N_2$, and this equals $(K_1 - N_2)(1 + hN_2)$. Take
# $K_1 - N_2$ from both sides:
#
# $$
# hN_2\,(K_1 - N_2) = K_2 - K_1.
# $$
#
# The left side is greatest at $N_2 = K_1/2$, where it is $hK_1^2/4$. So two equilibria appear, in a
# saddle-node bifurcation, once
#
# $$
# h > \frac{4\,(K_2 - K_1)}{K_1^2}.
# $$
#
# The slopes are $s_1 = hK_1 - 1 - 2hN_2$ and $s_2 = -1$, so $s_1s_2 = 1 - h\,(K_1 - 2N_2)$. This is
# below 1 at the root with $N_2 < K_1/2$, which is therefore a sink.
#
# **2.** At $N_2 = 0$ the slope is $hK_1 - 1$. Scarce clover helps if $h > 1/K_1$. The slope only
# falls as clover thickens, so with a smaller hump clover helps at no density.
#
# **3.** We need a hump above the first threshold and not above the second. There is one if
# $4\,(K_2 - K_1)/K_1^2 < 1/K_1$, that is, if $K_2/K_1 < 5/4$. For example, with $K_1 = 4$ and
# $K_2 = 4.5$ the thresholds are $1/8$ and $1/4$. At $h = 0.2$ there is a sink with grass at 3.72
# and clover at 0.78.
#
# So coexistence is no evidence of facilitation. It is enough that competition be weaker at low
# density than a straight line would make it. To credit nitrogen, one must show that grass does
# better with a little clover than with none, and that the gain goes when nitrogen is supplied.
#
# ### Marks
#
# | Part | Marks | For |
# |---|---|---|
# | 1 | 8 | The equation for the equilibria (3); the threshold (3); one root shown to be stable (2) |
# | 2 | 4 | The slope at zero (2); the threshold (2) |
# | 3 | 8 | The thresholds compared (2); the ratio 5/4 (3); the lesson for the experiment (3) |
#
# ### Common wrong answers
#
# - Asking when grass can invade. It never can: the sink has a basin of attraction, and clover alone
#   stays stable.
# - Taking any $h > 0$ for help. A small hump only softens the harm.
# - Reversing the last inequality. It is the *nearly equal* competitor that needs no help.
#
# ### Numbers to vary
#
# The problem is in letters. To set it in numbers, take $K_1$ from 2 to 6 and $K_2/K_1$ from 1.1 to
# 2, and ask which threshold comes first. Avoid the tie at 1.25.

# %% tags=["check"]
humped = Model.from_text(
    "N1' = N1*((K1 - N2)*(1 + h*N2) - N1); N2' = N2*(K2 - N1 - N2)", K1=4, K2=4.5, h=0.2
)
(sink,) = [e for e in equilibria(humped).interior if e.stable]
assert np.allclose(sink.point, (3.72, 0.78), atol=0.005) and humped.jacobian([4, 0])[0, 1] < 0
for K1, ratio in [(4, 1.125), (4, 1.25), *product((2, 6), (1.1, 2))]:
    pair = humped.with_parameters(K1=K1, K2=ratio * K1)
    (fold,) = bifurcations(pair, "h", (0.01, 3)).of_kind("fold")
    assert np.isclose(fold.value, 4 * (ratio - 1) / K1)
    effect_of_scarce_clover = pair.with_parameters(h=fold.value).jacobian([K1, 0])[0, 1]
    assert np.sign(effect_of_scarce_clover.round(5)) == np.sign(ratio - 1.25)
