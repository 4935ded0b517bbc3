# %% [markdown]
# # Key: Rivals that help each other
#
# Each problem carries 20 marks. Herons $N_1$ can invade if $I_1 = c_1 + a_1(2b_2 - c_2)$ is
# positive, and can lead if $I_2 \le (1 + a_1a_2)\,b_2$. The tests for ibises $N_2$ are the mirror
# images.

# %% tags=["check"]
from itertools import product

import matplotlib.pyplot as plt
import numpy as np

from mutualism import bifurcations, equilibria
from mutualism.papers.wang_wu2011 import MODEL as marsh

# %% [markdown]
# ## wang-wu2011-problem-1
#
# ### Answer
#
# Here $I_1 = 2 + 2\,(2b_2 - 3) = 4b_2 - 4$, $I_2 = 3 + (3 - 2) = 4$ and $1 + a_1a_2 = 3$. The
# competitors are strong, so alternative stable states are possible.
#
# **1.** The herons' invasion growth rate has the sign of $I_1$, so they become established at
# $b_2 = 1$, in a transcritical bifurcation. The ibises lead, with $N_1 = I_1/3$ and
# $N_2 = 3 + N_1$.
#
# **2.** The ibises keep the lead while $I_1/3 \le 3/2$, which is up to $b_2 = 17/8 = 2.125$. Just
# before, $(N_1, N_2) = (1.5, 4.5)$. Just after, the only sink has herons leading, with
# $N_2 = I_2/3 = 4/3$ and $N_1 = 2 + 2 \times 4/3 = 14/3$.
#
# **3.** The herons keep the lead while $4/3 \le b_2$. So the ibises regain it only at $b_2 = 4/3$,
# where the herons fall from $14/3$ to $I_1/3 = 4/9$. This is hysteresis.
#
# **4.** The herons are absent up to 1, and then rise along $(4b_2 - 4)/3$ to 1.5. The upper branch
# is horizontal at $14/3$, from $b_2 = 4/3$ on. The saddle joins the two, along $N_1 = 10 - 4b_2$.
# The library reports the same three values.

# %%
reeds = marsh.with_parameters(c1=2, c2=3, a1=2, a2=1, b1=1.5, b2=1.5)
events = bifurcations(reeds, "b2", (0.5, 3)).points
print(*events, sep="\n")

# %% tags=["check"]
_, ax = plt.subplots(figsize=(4.5, 2.8), layout="constrained")
ax.plot([0.5, 1, 17 / 8, np.nan, 4 / 3, 3], [0, 0, 1.5, np.nan, 14 / 3, 14 / 3], label="sink")
ax.plot([4 / 3, 17 / 8, np.nan, 1, 3], [14 / 3, 1.5, np.nan, 0, 0], "C0--", label="saddle")
ax.set(xlabel="helpful range of ibises ($b_2$)", ylabel="herons")
ax.legend()
plt.show()

# %% [markdown]
# ### Marks
#
# | Part | Marks | For |
# |---|---|---|
# | 1 | 4 | Both $I_1$ and $I_2$ (2); the threshold 1 (2) |
# | 2 | 7 | The ibises' lead test, giving 17/8 (3); densities before (2) and after (2) |
# | 3 | 4 | The herons' lead test, giving 4/3 (3); hysteresis named or described (1) |
# | 4 | 5 | Both stable branches (2); the saddle (1); agreement with `bifurcations` (2) |
#
# ### Common wrong answers
#
# - Changing leaders at $4/3$ on the way up. Herons *could* lead from there, but the marsh stays at
#   the sink that it is in.
# - Using $b_1$ in $I_1$. A species is saved by its rival's helpful range.
# - Letting the upper branch rise. Scarce ibises do not use all of their range, so $b_2$ drops out.
#
# ### Numbers to vary
#
# Take $b_1$ from 1.2 to 2. The herons still enter at 1. They take the lead at $1 + 3b_1/4$, and
# lose it at $(1 + 2b_1)/3$.

# %% tags=["check"]
assert np.allclose([event.point for event in events], [(0, 3), (14 / 3, 4 / 3), (1.5, 4.5)])
for b2, herons in [(1.5, [2 / 3, 4, 14 / 3]), (2.2, [14 / 3]), (4 / 3 - 1e-6, [4 / 9])]:
    found = equilibria(reeds.with_parameters(b2=b2)).interior
    assert np.allclose(sorted(e.point[0] for e in found), herons)
for b1 in (1.2, 1.5, 2):
    found = bifurcations(reeds.with_parameters(b1=b1), "b2", (0.5, 2.9)).points
    assert np.allclose([event.value for event in found], [1, (1 + 2 * b1) / 3, 1 + 3 * b1 / 4])

# %% [markdown]
# ## wang-wu2011-problem-2
#
# ### Answer
#
# The ibis marsh has $c_1 = 1$, $c_2 = 4$, $a_1 = 1/4$, $a_2 = 1/2$, $b_1 = 3/4$ and $b_2 = 5/2$.
# With no cull it rests at 1.21 herons and 4.14 ibises. The competitors are weak, so there is one
# sink for every $h$.
#
# **1.** Subtract $hN_2$ from the ibises' equation:
#
# $$
# \frac{dN_2}{dt} = N_2\,\big((c_2 - h) + a_2b_1 - a_2|N_1 - b_1| - N_2\big).
# $$
#
# So the cull lowers their carrying capacity from 4 to $4 - h$. (For other speeds it would be
# $c_2 - h/r_2$.)
#
# **2.** The sink slides along the herons' nullcline, whose corner has the most herons: $N_2 = 2.5$
# and $N_1 = 1 + 2.5/4 = 1.625$. The ibises rest there if $2.5 = 4 - h + \tfrac12(1.5 - 1.625)$. So
# $h = 23/16 \approx 1.44$.
#
# **3.** Among herons alone, the ibises' invasion growth rate is
# $4 - h + \tfrac12(1.5 - 1) = 4.25 - h$. They are lost at $h = 4.25$. Alone they could bear only 4.
# Herons at 1 are below $2b_1 = 1.5$, and so are a net help, worth 0.25.
#
# **4.** For example: "With no ibises you would have about a sixth fewer herons than now. Ibises
# show herons where the food is, and they also eat it. You have more than enough to find every good
# pool, so each extra ibis only eats, and that is what you saw. But it tells you about the last few
# ibises, and not about the whole flock. A moderate cull would raise the herons by a third. A
# heavier one would begin to remove their guides."
#
# ### Marks
#
# | Part | Marks | For |
# |---|---|---|
# | 1 | 3 | The term $-hN_2$ (1); recognised as a change in $c_2$ (2) |
# | 2 | 6 | The corner (2); 1.625 herons (1); the cull 23/16 (3) |
# | 3 | 5 | The cull 4.25 (3); the herons' net help as the reason (2) |
# | 4 | 6 | Herons would fall (2); marginal against net effect (3); no symbols (1) |
#
# ### Common wrong answers
#
# - Subtracting a constant $h$, which is a quota and not a per capita rate.
# - Setting $4 - h = 2.5$, which gives 1.5 and ignores the herons' effect on the ibises.
# - Giving $h = 4$ in part 3.
#
# ### Numbers to vary
#
# Take $b_1$ from 0.65 to 1, and $b_2$ from 2.3 to 3. The most herons are $1 + b_2/4$, at
# $h = 3.5 + b_1 - 9b_2/8$. The ibises are lost at $h = 3.5 + b_1$.


# %% tags=["check"]
def culled(h, b1=0.75, b2=2.5):
    return marsh.with_parameters(c1=1, c2=4 - h, a1=0.25, a2=0.5, b1=b1, b2=b2, r2=1)


def herons(*values):
    (sink,) = equilibria(culled(*values)).sinks
    return sink.point[0]


assert np.allclose(equilibria(culled(0)).sinks[0].point, (1.21, 4.14), atol=0.005)
assert np.isclose(herons(23 / 16), 1.625)
assert np.allclose([1 - 1 / herons(0), 1.625 / herons(0) - 1], [1 / 6, 1 / 3], atol=0.01)
for b1, b2 in [(0.75, 2.5), *product((0.65, 1), (2.3, 3))]:
    best = 3.5 + b1 - 9 * b2 / 8
    less, most, more = (herons(best + step, b1, b2) for step in (-0.01, 0, 0.01))
    assert np.isclose(most, 1 + b2 / 4) and less < most > more and 1 < herons(0, b1, b2) < most
    assert equilibria(culled(3.49 + b1, b1, b2)).interior
    assert not equilibria(culled(3.51 + b1, b1, b2)).interior
