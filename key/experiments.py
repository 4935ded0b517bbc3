# %% [markdown]
# # Key: The models meet real organisms
#
# Each problem carries 20 marks. Densities are in millions of cells per ml, and times in days. The
# code uses the lesson's own data and functions, as the worksheet does.

# %% tags=["check"]
import numpy as np
from scipy.integrate import quad, solve_ivp

from book.experiments import IDEAS, adenine, error, fit, flasks, grown, seen, yeast_misses
from mutualism import Model, orbit

# %% [markdown]
# ## experiments-problem-1
#
# ### Answer
#
# **1.** Each LYS cell takes up $ua$, so $da/dt = -uaL$. The fit gives $u = 0.11$, and raises $b$
# from 0.77 to 1.11. The other parameters hardly move, and the death rate stays at its bound of
# zero.

# %%
uptake = Model.from_text("""
    z = 1 - (L + A)/K
    dL/dt = L*((b*a + hL*A)*z - m)
    dA/dt = A*(hA*L*z - m)
    da/dt = -u*a*L
    K = 40; m = 0; b = 0; hL = 0; hA = 0; u = 0
""")
guess = IDEAS["mutual help"][1]
MODELS = {"constant": (flasks, guess), "used up": (uptake, guess | {"u": 0.1})}


def forecast(model, guess, level):
    best = fit(model, lambda trial: yeast_misses(trial, adenine != level), guess)
    return error(yeast_misses(best, adenine == level))


best, scores = {}, {}
for name, (model, first) in MODELS.items():
    best[name] = fit(model, yeast_misses, first)
    scores[name] = error(yeast_misses(best[name])), forecast(model, first, 1)
    print("adenine {}: error {:.3f}, hidden cultures {:.3f}".format(name, *scores[name]))

# %% [markdown]
# **2.** The error falls from 0.784 to 0.780. It could not rise, since $u = 0$ gives the old model.
# On the hidden cultures it falls from 0.777 to 0.769. Both gains are about 1%, and both errors stay
# far above the scatter between replicates, 0.43. The new parameter has hardly earned its place.
#
# **3.** Uptake could mend the first fault, the burst and stall of LYS at an adenine of 1. It cannot
# make a lag, because help still acts at once. Nor can it lift the ceiling, which is still $K$. In
# fact it mends none. At an adenine of 1, the mean residual of LYS swung from $+0.49$ on day 1 to
# $-0.47$ on day 2, and now swings from $+0.29$ to $-0.61$. This counts against uptake of this form
# as the whole cause. It does not show that adenine is not used up.
#
# **4.** Adenine is now a variable, and it falls for as long as there is LYS. So every culture that
# lasts ends with none, and the diagram shrinks to its left edge. With the lesson's death rate of
# 0.05 the outcomes are extinction, or the obligate partnership with about seven ADE cells to three
# LYS. The dose affects only the way there. Competitive exclusion of ADE needs a continual supply.
#
# ### Marks
#
# | Part | Marks | For |
# |---|---|---|
# | 1 | 5 | The equation (2); a fit that converges, with its parameters (3) |
# | 2 | 6 | Both errors (2); both forecasts, refitted without the hidden level (3); the gain judged small (1) |
# | 3 | 5 | Which fault it could mend, and why not the others (3); the residuals examined (2) |
# | 4 | 4 | Adenine tends to zero (2); the outcomes of the unsupplemented model (2) |
#
# ### Common wrong answers
#
# - Writing $da/dt = -ua$ or $-uL$. The first has no cells in it, and the second makes adenine
#   negative.
# - Predicting the hidden cultures from a fit that included them.
# - Taking any fall in the error as support, or claiming that the fault is mended without looking.
#
# ### Numbers to vary
#
# The data are fixed. Hide the level 0.1 in place of 1, and the errors of prediction are 0.838 and
# 0.831, with the same conclusion.

# %% tags=["check"]
old, new = (model.parameters for model in best.values())
assert np.allclose([new["u"], old["b"], new["b"], new["m"]], [0.11, 0.77, 1.11, 0], atol=0.007)
assert all(np.isclose(old[name], new[name], rtol=0.05) for name in ("K", "hL", "hA"))
assert np.allclose(list(scores.values()), [(0.784, 0.777), (0.780, 0.769)], atol=0.001)
assert np.allclose([forecast(*m, 0.1) for m in MODELS.values()], [0.838, 0.831], atol=0.001)
swings = [np.log(seen[:, 1:] / grown(m))[adenine == 1, :2, 0] for m in best.values()]
assert np.allclose(np.nanmean(swings, axis=1), [(0.49, -0.47), (0.29, -0.61)], atol=0.007)


def by_hand(time, state):
    L, A, a = state.reshape(3, -1)
    room = 1 - (L + A) / new["K"]
    lys, ade = (new["b"] * a + new["hL"] * A) * room, new["hA"] * L * room
    return np.ravel([L * (lys - new["m"]), A * (ade - new["m"]), -new["u"] * a * L])


run = solve_ivp(by_hand, (0, 6), [*seen[:, 0].T.ravel(), *adenine], t_eval=range(1, 7), rtol=1e-7)
misses = np.log(seen[:, 1:] / run.y.reshape(3, 60, 6)[:2].transpose(1, 2, 0))
assert np.isclose(np.sqrt(np.nanmean(misses**2)), 0.780, atol=0.001)
for dose in (0, 20):
    L, A, a = orbit(best["used up"].with_parameters(m=0.05), (1, 1, dose), 1000).end
    assert abs(a) < 1e-6 and round(A / (L + A), 1) == 0.7

# %% [markdown]
# ## experiments-problem-2
#
# ### Answer
#
# **1.** Let the total density be $n$, so that $L = 0.3n$ and $A = 0.7n$. Both strains then have the
# same births, since $0.18 \times 0.7 = 0.42 \times 0.3 = 0.126$. So the make-up is kept, and with
# the room taken as 1,
#
# $$
# \frac{dn}{dt} = n\,(0.126\,n - m).
# $$
#
# The Allee threshold is $n = m/0.126$. It lies between 0.5 and 1, so $0.063 < m < 0.126$ per day.
# (Keeping the room gives 0.062 and 0.122.)
#
# **2.** LYS can live alone when $ba > m$. With $b = 0.83$, that threshold lies between 0.076 and
# 0.152 micrograms per ml.
#
# **3.** The decline is fastest at the highest death rate, 0.126, where
# $dn/dt = -0.126\,n\,(1 - n)$. Then $n/(1 - n)$ decays at the rate 0.126. From $n = 0.5$ to 0.25 it
# falls from 1 to $1/3$, which takes $\ln 3/0.126 = 8.7$ days. Accept 11 days, from the initial rate
# of decline, or 9.2, with the room kept.
#
# After six days the culture is at 0.32 at the lowest, a fall of 0.45 in its logarithm. The
# difference of two samples scatters by $0.43\sqrt2 = 0.6$. At lower death rates the fall is smaller
# still. So six days would not have been enough for one culture: it takes a longer run, or many
# replicates.
#
# ### Marks
#
# | Part | Marks | For |
# |---|---|---|
# | 1 | 8 | The make-up is kept (3); one equation for the total (2); both bounds (3) |
# | 2 | 4 | The threshold $m/b$ (2); both bounds (2) |
# | 3 | 8 | The highest death rate chosen (2); a time that allows for births (3); comparison with the scatter (3) |
#
# ### Common wrong answers
#
# - Using the total density in $h_AL = m$, which gives death rates over three times too high.
# - Giving $\ln 2/0.126 = 5.5$ days, and answering yes. That is a true lower bound, but ignores
#   births, which at first replace half the deaths.
# - Using the lesson's death rate of 0.05, which this experiment has just ruled out.
#
# ### Numbers to vary
#
# Let the culture that grows have any density $n_0$ from 0.2 to 1, and the other half as much. Then
# $0.063\,n_0 < m < 0.126\,n_0$, and the least time to halve is $8.7/n_0$ days. Keep the make-up at
# three to seven, for no other is preserved.

# %% tags=["check"]
yeasts = Model.from_text("z = 1 - (L + A)/28; L' = L*(0.18*A*z - m); A' = A*(0.42*L*z - m)", m=0.1)


def total(n, m, time):
    return orbit(yeasts.with_parameters(m=m), (0.3 * n, 0.7 * n), time).end.sum()


for n0 in (0.2, 1):
    low, high = 0.063 * n0, 0.126 * n0
    assert total(n0 / 2, 0.95 * low, 50) > n0 / 2 > total(n0 / 2, low, 50)
    assert total(n0, 0.95 * high, 50) > n0 > total(n0, high, 50)
    assert np.isclose(total(n0 / 2, high, 8.7 / n0), n0 / 4, rtol=0.01)
assert np.allclose([0.063 * 55 / 56, 0.126 * 27 / 28], [0.062, 0.122], atol=6e-4)
assert np.allclose(np.array([0.063, 0.126]) / 0.83, [0.076, 0.152], atol=5e-4)
with_room, _ = quad(lambda n: 1 / (0.126 * n * (27 / 28 - n * (1 - n / 28))), 0.25, 0.5)
times = [np.log(3) / 0.126, np.log(2) / 0.063, with_room, np.log(2) / 0.126]
assert np.allclose(times, [8.7, 11, 9.2, 5.5], atol=0.05)
sixth_day = total(0.5, 0.126, 6)
assert np.allclose([sixth_day, np.log(0.5 / sixth_day)], [0.32, 0.45], atol=0.01)
