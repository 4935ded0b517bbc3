# %% [markdown]
# # Key: Running the lattice
#
# Each problem carries 20 marks. A student's simulations will differ from ours by chance, so mark
# the pattern and not the counts.

# %%
import numpy as np

from mutualism import orbit
from mutualism.stochastic import LatticeGas, MasterEquation, gillespie, scatter, square_lattice

events = """
    A -> O : 1.2
    B -> O : 1.2
    A + A -> A + O : 0.8
    B + B -> B + O : 0.8
    A + O -> 2A : 1 + e*x2
    B + O -> 2B : 1 + e*x1
"""

# %% [markdown]
# ## lattice-problem-1
#
# ### Answer
#
# **1.** Equal densities rest where $(1 + 12x)(1 - 2x) = 1.2 + 0.8x$, or $24x^2 - 9.2x + 0.2 = 0$.
# The smaller root, 0.0231, is the saddle. On 200 sites that is 4.6 cells, so the equations say that
# 5 of each will do.
#
# **2.** The master equation gives a risk of extinction of 74% from 5 of each.


# %%
def risks(sites, e):
    """The risk of extinction from 0, 1, 2, ... founders of each kind."""
    master = MasterEquation.well_mixed(LatticeGas.from_text(events, e=e), sites)
    risk = master.extinction_chance(ceiling=sites // 2)
    return np.array([risk[master.index([n, n])] for n in range(25)])


risk = risks(200, 12)
for n in (5, 6, 12, 13, 14):
    print(f"{n:2} of each: {risk[n]:.1%}")

# %% [markdown]
# **3.** It takes 14 of each, three times the threshold of the equations. The risk is then 4.3%, and
# with 13 it is 6.8%.
#
# **4.** One chamber with 12 of each fails with the chance 10%. Two with 6 of each both fail with
# the chance $0.631^2$, or 40%. So put them all in one. Founders feed each other, so each improves
# the prospects of the rest: this is the Allee effect.
#
# The rods of the first exercise neither help nor, while rare, hinder each other. Each line fails
# with the chance $1/4$, and twelve fail with the chance $(1/4)^{12}$ however they are divided. For
# them it makes no difference.
#
# ### Marks
#
# | Part | Marks | For |
# |---|---|---|
# | 1 | 4 | The quadratic (2); the smaller root, as 5 cells of each kind (2) |
# | 2 | 4 | The right model, sites and ceiling (2); the risk (2) |
# | 3 | 4 | The answer 14 (2), with the risks at 13 and 14 (2) |
# | 4 | 8 | Both risks (3); the choice, explained by the Allee effect (2); independent lines for the rods (3) |
#
# ### Common wrong answers
#
# - Expecting even odds at the saddle. Extinction is final, and good luck is not.
# - Keeping the lesson's ceiling of 50 or its mutualism strength of 10.
# - Splitting the cells "to spread the risk". That guards against the loss of a chamber, which this
#   model does not have.
#
# ### Numbers to vary
#
# Take 150 to 250 sites, and a mutualism strength from 10 to 14. One chamber is better at each
# corner of that range.

# %% tags=["check"]
print("sites   e  saddle  fewest  one chamber  two")
for sites, e in [(150, 10), (150, 14), (250, 10), (250, 14)]:
    varied, saddle = risks(sites, e), sites * np.roots([2 * e, 2.8 - e, 0.2]).min()
    fewest, one, two = np.argmax(varied < 0.05), varied[12], varied[6] ** 2
    print(f"{sites:5} {e:3} {saddle:7.1f} {fewest:7} {one:12.0%} {two:4.0%}")
    assert one < two and fewest > 2 * saddle

gas, saddle = LatticeGas.from_text(events, e=12), np.roots([24, -9.2, 0.2]).min()
assert round(saddle, 4) == 0.0231 and np.allclose(gas.mean_field().rhs([saddle, saddle]), 0)
assert np.allclose(risk[[6, 13, 14]], [0.631, 0.068, 0.043], atol=5e-4)
assert np.allclose([risk[5], risk[12], risk[6] ** 2], [0.74, 0.1, 0.4], atol=0.005)
for n in (5, 12):  # 2000 simulated chambers, to within four standard errors
    runs = gillespie(gas, [n, n], [200], sites=200, runs=2000, seed=1, ceiling=100)
    assert abs(runs.extinct.mean() - risk[n]) < 4 * np.sqrt(risk[n] * (1 - risk[n]) / 2000)

# %% [markdown]
# ## lattice-problem-2
#
# ### Answer
#
# **1.** The mutant dies, competes with its own kind, and divides on the rods' food. The rods' birth
# rate is unchanged.

# %%
mutant = """
    C -> O : m
    C + C -> C + O : 0.8
    C + O -> 2C : 1 + e*x1
"""
cheated = LatticeGas.from_text(events + mutant, e=30, m=1)

# %% [markdown]
# **2.** The residents rest at the larger root of $60x^2 - 27.2x + 0.2 = 0$, which is 0.446. There a
# coccus's births equal its losses, $1.2 + 0.8 \times 0.446 = 1.56$. A rare mutant has the same
# births and loses only 1, so its invasion growth rate is 0.56.
#
# At the new equilibrium rods and cocci have one density $x$. Mutants and cocci have equal births,
# so $1 + 0.8x_3 = 1.2 + 0.8x$, or $x_3 = x + 0.25$. Then $(1 + 30x)(0.75 - 3x) = 1.2 + 0.8x$, whose
# larger root is 0.18. The colony survives, with rods and cocci at 0.18 each and mutants at 0.43:
# about 990 mutants on 2304 sites.
#
# **3.** On the square lattice the mutants never become common, and in most runs they are gone by
# time 200. Rods and cocci keep the surface.

# %%
founders = [900, 900, 50]
grid = scatter(founders, side=48)
still = square_lattice(cheated, grid, times=[5, 40, 200], runs=6, seed=1)
for time, mutants in zip(still.times, still.counts[:, :, 2].T):
    print(f"mutants in six runs at time {time:3.0f}:", *mutants)

# %% [markdown]
# **4.** Keep the chance and remove the space: use the same number of sites and founders, but mix
# them, or stir the lattice.

# %%
pairs = ["AO", "BO", "CO", "AB", "AC", "BC"]
swaps = "".join(f"{a} + {b} -> {b} + {a} : 10\n" for a, b in pairs)
stirring = LatticeGas.from_text(events + mutant + swaps, e=30, m=1)
stirred = square_lattice(stirring, grid, times=[40], runs=3, seed=1)
mixed = gillespie(cheated, founders, times=[40], sites=48**2, runs=3, seed=1)
print("mutants at time 40, stirred:", *stirred.counts[:, 0, 2])
print("mutants at time 40, well mixed:", *mixed.counts[:, 0, 2])

# %% [markdown]
# In both controls the mutants spread in every run. So it is spatial structure that holds them back,
# although chance finishes off the few that are left. A mutant's daughter is born beside her mother.
# Her neighbours are mutants, which compete with her, and rods that her family does not feed and
# that are not replaced. An ordinary coccus's daughter inherits rods that her family has fed.
#
# ### Marks
#
# | Part | Marks | For |
# |---|---|---|
# | 1 | 3 | Each event with its rate (1 each) |
# | 2 | 6 | The invasion growth rate (3); the final state, by hand or from an orbit (3) |
# | 3 | 4 | Several runs with different seeds (2); mutants stay rare or are lost (2) |
# | 4 | 7 | A control that changes only one of the two (3); its result and conclusion (2); the daughter's view (2) |
#
# ### Common wrong answers
#
# - Letting mutants feed the rods, or giving them the birth rate $1 + ex_2$.
# - Concluding from one run, or from a run that ends before the mutants decline.
# - Comparing the lattice with the equations alone. That removes chance and space together.
#
# ### Numbers to vary
#
# Take the mutant's death rate $m$ from 1 to 1.1, and $e$ from 27 to 30, and give each student a
# seed. The invasion growth rate is $1.2 + 0.8x - m$ at the residents' density $x$. Do not go to a
# lower death rate or a stronger mutualism without trying it, for mutants may then last on the
# lattice too.

# %% tags=["check"]
x = np.roots([60, -27.2, 0.2]).max()
equations = cheated.mean_field()
assert round(x, 3) == 0.446 and np.allclose(equations.rhs([x, x, 0]), 0)
assert round(equations.jacobian([x, x, 0])[2, 2], 2) == 0.56
assert np.allclose(orbit(equations, (x, x, 0.001), 300).end, (0.18, 0.18, 0.43), atol=1e-4)
assert np.isclose(np.roots([90, -18.7, 0.45]).max(), 0.18)
assert still.counts[:, :, 2].max() < 250 and (still.counts[:, -1, 2] == 0).sum() > 3
assert still.counts[:, -1, :2].min() > 700
assert min(stirred.counts[:, 0, 2].min(), mixed.counts[:, 0, 2].min()) > 600
for e, m in [(27, 1), (27, 1.1), (30, 1.1)]:
    varied = cheated.with_parameters(e=e, m=m)
    assert orbit(varied.mean_field(), (x, x, 0.001), 300).end.min() > 0.15
    rods, cocci, mutants = square_lattice(varied, grid, [200], seed=1).counts[0, 0]
    assert mutants < 100 and min(rods, cocci) > 600
