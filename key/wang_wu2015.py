# %% [markdown]
# # Key: Partners who compete for space
#
# Each problem carries 20 marks. Rods $x_1$ and cocci $x_2$ leave the room $z$, and have the per
# capita growth rates $b_iz - m_i - d_ix_i$. The *need* is the mutualism strength $e_2$ that would
# hold the cocci at a given density.

# %% tags=["check"]
from itertools import product

import matplotlib.pyplot as plt
import numpy as np
from scipy.optimize import brentq

from mutualism import Model, equilibria, orbit
from mutualism.papers.wang_wu2015 import MODEL

# %% [markdown]
# ## wang_wu2015-problem-1
#
# ### Answer
#
# **1.** The rods' carrying capacity is $K_1 = (1 - 0.8)/2 = 0.1$, which leaves the room 0.9. The
# cocci's invasion growth rate is $(1 + 6 \times 0.1) \times 0.9 - 1.5 = -0.06$. Equivalently, their
# break-even birth rate is $B = 1.5/0.9 = 5/3$, and their invasion threshold is
# $(B - 1)/K_1 = 6.67$, which is above 6. Neither sum contains $e_1$, so both strains fail.
#
# **2.** At the invasion threshold, $Q = 6.67 \times 0.9 - 5/3 = 13/3$. So
#
# $$
# e_1^* = \frac1{0.9}\Bigl(1 + \frac{2\,(5/3 + 1)}{13/3}\Bigr) = 2.48.
# $$
#
# The strain with $e_1 = 2$ has no valley. Its need rises from 6.67 and never comes down to 6, so it
# dies out from every initial condition.
#
# **3.** With $b_1 = 1 + 10x_2$, the rods rest at $x_1 = (b_1(1 - x_2) - 0.8)/(b_1 + 1)$. The cocci
# must then have the birth rate $(1.5 + x_2)/z$. Take away 1, and divide by $x_1$.


# %% tags=["check"]
def steps(x2, e1=10):
    b1 = 1 + e1 * x2
    x1 = (b1 * (1 - x2) - 0.8) / (b1 + 1)
    births = (1.5 + x2) / (room := 1 - x1 - x2)
    return x2, x1, room, births, (births - 1) / x1


print("  cocci    rods    room  births    need")
for x2 in (0.02, 0.05, 0.1, 0.2, 0.3):
    print(*(f"{value:7.3f}" for value in steps(x2)))
_, ax = plt.subplots(figsize=(4.5, 2.8), layout="constrained")
ax.plot(cocci := np.linspace(0, 0.3, 121), steps(cocci)[-1], label="need")
ax.axhline(6, color="k", ls=":", label="help given")
ax.set(xlabel="cocci", ylabel="mutualism strength ($e_2$)")
ax.legend()
plt.show()

# %% [markdown]
# The need falls through 6 at a saddle, with cocci at 0.005. It rises through 6 at the sink, with
# cocci at 0.126 and rods at 0.36. Accept 0.11 to 0.14 from a sketch. The colony settles there if
# enough cocci are added.
#
# **4.** Now $K_1 = 0.4$ and $B = 1.5/0.6 = 2.5$, so the invasion threshold is $1.5/0.4 = 3.75$. The
# invasion growth rate is $3.4 \times 0.6 - 1.5 = 0.54$. Both strains can live with these rods, and
# in the equations any number of cells will do. The room has fallen by a third, from 0.9 to 0.6, but
# the food has more than doubled the birth rate, from 1.6 to 3.4. The cocci were short of food, and
# not of room.
#
# ### Marks
#
# | Part | Marks | For |
# |---|---|---|
# | 1 | 4 | Carrying capacity (1); failure to invade (2); the same for both strains (1) |
# | 2 | 5 | The value of $Q$ (2) and of $e_1^*$ (2); the right strain ruled out (1) |
# | 3 | 6 | Five needs (3); a sketch with the line at 6 (1); the sink on the rising side (2) |
# | 4 | 5 | The new threshold (2); both strains, from any number (1); food against room (2) |
#
# ### Common wrong answers
#
# - Using the actual help, 6, in $Q$. It is defined at the invasion threshold.
# - Taking $e_1 > e_1^*$ as enough. The valley must also reach down to the help that is given.
# - Supposing that hardier rods must be worse for cocci because they take more room.
#
# ### Numbers to vary
#
# Take $e_2$ from 5.2 to 6.5, the strains' $e_1$ from 1 to 2.4 and from 10 to 15, and the hardier
# rods' death rate from 0.1 to 0.5. Part 2 and every conclusion stay the same. In the notebook,
# `steps(x2, e1)` gives a row of the new table.


# %% tags=["check"]
def together(**values):
    given = {"m1": 0.8, "m2": 1.5, "c1": 0, "c2": 0, "d1": 1, "d2": 1, "e1": 10, "e2": 6} | values
    return sorted(equilibria(MODEL.with_parameters(**given)).interior, key=lambda e: e.point[1])


saddle, sink = together()
crossings = [brentq(lambda x: steps(x)[-1] - 6, *span) for span in ((0, 0.05), (0.05, 0.3))]
assert np.allclose(crossings, [saddle.point[1], sink.point[1]])
assert np.allclose(crossings, [0.005, 0.126], atol=5e-4) and round(sink.point[0], 2) == 0.36
opens = brentq(lambda e1: steps(1e-7, e1)[-1] - steps(0, e1)[-1], 2, 3)
assert np.allclose([opens, (1 + 2 * (8 / 3) / (13 / 3)) / 0.9], 2.48, atol=0.005)
for m1, rate, threshold in [(0.8, -0.06, 20 / 3), (0.2, 0.54, 3.75)]:
    pair = MODEL.with_parameters(m1=m1, m2=1.5, c2=0, d1=1, r2=1)
    rates = [pair.with_parameters(e2=e2).jacobian([(1 - m1) / 2, 0])[1, 1] for e2 in (6, threshold)]
    assert np.allclose(rates, [rate, 0])
for e2, (weak, strong) in product((5.2, 6, 6.5), [(1, 15), (2.4, 10)]):
    assert not together(e1=weak, e2=e2)
    assert [e.stable for e in together(e1=strong, e2=e2)] == [False, True]
    for m1, e1 in product((0.1, 0.5), (weak, strong)):
        assert [e.stable for e in together(m1=m1, e1=e1, e2=e2)] == [True]

# %% [markdown]
# ## wang_wu2015-problem-2
#
# ### Answer
#
# **1.** Let $x_3$ be the mutants, so that $z = 1 - x_1 - x_2 - x_3$. The slight saturation may be
# left out, and then
#
# $$
# \begin{aligned} dx_1/dt &= x_1\big((1 + 10x_2)\,z - 1.2 - 0.8x_1\big),\\ dx_2/dt &= x_2\big((1 + 10x_1)\,z - 1.2 - 0.8x_2\big),\\ dx_3/dt &= x_3\big((1 + 10x_1)\,z - m_3 - 0.8x_3\big). \end{aligned}
# $$
#
# **2.** The residents rest at the larger root of $20x^2 - 7.2x + 0.2 = 0$, which is 0.33. There the
# cocci break even, so their births are $1.2 + 0.8 \times 0.33 = 1.46$. A mutant has the same
# births, and its invasion growth rate is $1.46 - m_3$. It spreads if $m_3 < 1.46$. It can afford a
# higher death rate because, while rare, it escapes the intraspecific competition that costs an
# ordinary coccus 0.26.
#
# **3.** In each case the mutants spread, and take room without feeding the rods.
#
# - At 1.2 all three persist, at $1/6$ each. Equal densities solve $(1 + 10x)(1 - 3x) = 1.2 + 0.8x$,
#   and that is the larger root. The partners are halved.
# - At 1.0 the mutants push the partners below their Allee threshold, and both die out. Mutants
#   alone then obey $dx_3/dt = -1.8x_3^2$, and slowly die out too. The cheat destroys the colony
#   that it lives on.
# - At 0.6 the partners die out again. But this mutant is facultative, and remains at its carrying
#   capacity, $0.4/1.8 = 0.22$.
#
# **4.** The lattice gas is well mixed, so a cheat gets as much food as a coccus that pays for it.
# On a real surface daughters stay beside their mothers, and food travels only a short way. Rods
# beside cheats go unfed, so a patch of cheats starves, while rods and cocci that feed each other
# grow. Spatial structure should hold the cheat back.
#
# ### Marks
#
# | Part | Marks | For |
# |---|---|---|
# | 1 | 4 | The room (1); rods fed by ordinary cocci only (1); the mutants' equation (2) |
# | 2 | 6 | The residents' sink (1); the rate and the limit 1.46 (3); the reason (2) |
# | 3 | 6 | Each outcome (1 each), with its explanation (1 each) |
# | 4 | 4 | Mixing named (2); what local feeding and dispersal would do (2) |
#
# ### Common wrong answers
#
# - Giving 1.2 as the limit, by letting the mutant compete with ordinary cocci.
# - Reporting that mutants survive at 1.0. Their decline is slower than exponential, so a short run
#   misleads.
# - Expecting every successful cheat to destroy the colony.
#
# ### Numbers to vary
#
# The three outcomes hold for death rates from 1.2 to 1.4, from 1 to 1.1, and from 0.3 to 0.9. In
# the last range the mutants end at $(1 - m_3)/1.8$.

# %% tags=["check"]
cheated = Model.from_text("""
    z = 1 - x1 - x2 - x3
    x1' = x1*((1 + 10*x2/(1 + 0.001*x2))*z - 1.2 - 0.8*x1)
    x2' = x2*((1 + 10*x1/(1 + 0.001*x1))*z - 1.2 - 0.8*x2)
    x3' = x3*((1 + 10*x1/(1 + 0.001*x1))*z - m3 - 0.8*x3)
    m3 = 1.2
""")
residents, x = orbit(cheated, (0.3, 0.3, 0), 100).end, np.roots([20, -7.2, 0.2]).max()
assert np.allclose([x, *residents[:2]], 0.33, atol=0.005)
assert np.allclose([0.8 * x, cheated.jacobian(residents)[2, 2]], 0.26, atol=0.005)


def outcome(m3):
    return orbit(cheated.with_parameters(m3=m3), (x, x, 0.001), 2000).end


assert np.allclose(outcome(1.2), 1 / 6, atol=0.001) and outcome(1.4).min() > 0.01
assert np.isclose(outcome(1)[2], 1 / (1.8 * 2000), rtol=0.1)
for m3 in (0.3, 0.6, 0.9, 1, 1.1):
    assert np.allclose(outcome(m3), (0, 0, max(1 - m3, 0) / 1.8), atol=0.001)
