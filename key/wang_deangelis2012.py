# %% [markdown]
# # Key: A predator that helps its prey
#
# Each problem carries 20 marks. Oaks $x$ and mice $y$ have $r_1 = 0.2$, $y_0 = 10$ and
# $b_1 = d_1 = d_2 = 0.01$.

# %% tags=["check"]
from itertools import product

import matplotlib.pyplot as plt
import numpy as np

from mutualism import Model, bifurcations, equilibria, orbit
from mutualism.papers.wang_deangelis2012 import MODEL

wood = MODEL.with_parameters(r1=0.2, d1=0.01, b1=0.01, y0=10, d2=0.01, b2=0.05, r2=1.5)

# %% [markdown]
# ## wang-deangelis2012-problem-1
#
# ### Answer
#
# **1.** The oaks' carrying capacity is 20, and the mice's $R^*$ is $1.5/0.05 = 30$. Their invasion
# growth rate is $0.05 \times 20 - 1.5 = -0.5$, so a small release fails. At the corner of the oaks'
# nullcline, $(30, 10)$, their per capita growth rate is $1.5 - 1.5 - 0.1 = -0.1$. So the nullclines
# do not cross. The model is bounded and has no cycle, and so a release of any size ends with oaks
# alone.
#
# **2.** The mice rest where $r_2 = 0.05x - 0.01y$. Put in the three special points of the oaks'
# nullcline. The corner $(30, 10)$ gives 1.4. The oaks alone, $(20, 0)$, give 1. The point
# $(20, 20)$, where help and harm cancel, gives 0.8.
#
# | Death rate | Outcome |
# |---|---|
# | $r_2 > 1.4$ | the mice are always lost |
# | $1 < r_2 < 1.4$ | partners or lost, by the initial condition: alternative stable states |
# | $0.8 < r_2 < 1$ | partners from all initial conditions |
# | $r_2 < 0.8$ | parasites |
#
# **3.** On the upper arm $y = 40 - x$, so $r_2 = 0.06x - 0.4$ and the sink has
# $x = (r_2 + 0.4)/0.06$. On the lower arm $y = x - 20$, so $r_2 = 0.04x + 0.2$ and the saddle has
# $x = 25r_2 - 5$. The saddle leaves $x = 20$ in a transcritical bifurcation at $r_2 = 1$, and meets
# the sink in a saddle-node bifurcation at 1.4. The oaks alone are a sink above 1, and a saddle
# below.

# %% tags=["check"]
_, ax = plt.subplots(figsize=(4.5, 2.8), layout="constrained")
ax.plot([0, 1.4, np.nan, 1, 1.7], [0.4 / 0.06, 30, np.nan, 20, 20], "C0", label="sink")
ax.plot([0, 1, 1.4], [20, 20, 30], "C0--", label="saddle")
ax.set(xlabel="death rate of mice ($r_2$)", ylabel="oaks")
ax.legend()
plt.show()

# %% [markdown]
# **4.** A few mice can recover only if their invasion growth rate is positive, so $r_2 < 1$. The
# oaks increase with $r_2$, so choose a rate just below 1. That gives $1.4/0.06 = 23.3$ oaks,
# against 30 at the tipping point: safety costs 6.7 oaks. Recovery is very slow near 1, so a margin
# is sensible. At 0.95 there are 22.5 oaks.
#
# ### Marks
#
# | Part | Marks | For |
# |---|---|---|
# | 1 | 4 | Negative invasion growth rate (2); negative growth at the corner, so that no release works (2) |
# | 2 | 7 | Each of the three borders (2 each); the ranges named in order (1) |
# | 3 | 5 | Sink (2), saddle (2), and oaks alone with their change of stability (1) |
# | 4 | 4 | A rate at or a little below 1, with the reason (2); the cost in oaks (2) |
#
# ### Common wrong answers
#
# - Explaining the failures by invasion alone. That leaves open whether a large release would work.
# - Recommending 1.4. It gives most oaks, but one bad winter then loses the mice for good.
# - Putting the change to parasitism at 10 mice, where the marginal effect changes sign. The net
#   effect does so at 20.
#
# ### Numbers to vary
#
# Take $b_2$ from 0.03 to 0.1, with $r_2 = 30b_2$. The borders are $30b_2 - 0.1$, $20b_2$ and
# $20b_2 - 0.2$. The safe wood has $(20b_2 + 0.4)/(b_2 + 0.01)$ oaks.


# %% tags=["check"]
def oaks(**values):
    (sink,) = [e for e in equilibria(wood.with_parameters(**values)).interior if e.stable]
    return sink.point[0]


assert np.allclose([wood.jacobian([20, 0])[1, 1], wood.rhs([30, 10])[1] / 10], [-0.5, -0.1])
assert np.allclose([oaks(r2=1), oaks(r2=0.95), 30 - oaks(r2=1)], [23.3, 22.5, 6.7], atol=0.05)
both = sorted(e.point[0] for e in equilibria(wood.with_parameters(r2=1.2)).interior)
assert np.allclose(both, [25 * 1.2 - 5, 1.6 / 0.06])
for b2 in (0.03, 0.05, 0.1):
    reserve = wood.with_parameters(b2=b2, r2=30 * b2)
    assert not equilibria(reserve).interior
    borders = [point.value for point in bifurcations(reserve, "r2", (0.1, 31 * b2)).points]
    assert np.allclose(borders, [20 * b2, 30 * b2 - 0.1])
    assert np.isclose(oaks(b2=b2, r2=20 * b2 - 0.2), 20)
    assert np.isclose(oaks(b2=b2, r2=20 * b2), (20 * b2 + 0.4) / (b2 + 0.01))

# %% [markdown]
# ## wang-deangelis2012-problem-2
#
# ### Answer
#
# **1.** The oaks' nullcline is $x = 20 + y$ up to 10 mice, and the vertical line $x = 30$ beyond.
# Oaks above 30 decline, and mice then decline above $(30b_2 - r_2)/d_2$, so growth is bounded. With
# the Dulac function $1/(xy)$ the divergence is still $-d_1/y - d_2/x$, because the mice's effect on
# oaks drops out. So there is no cycle.

# %% tags=["check"]
_, ax = plt.subplots(figsize=(4.5, 2.8), layout="constrained")
ax.plot([20, 30, 30], [0, 10, 50], label="oaks' nullcline")
ax.plot([25, 25 + 50 / 8], [0, 50], label="hungry mice's nullcline")
ax.plot([20, 30], [0, 40], "ko", clip_on=False, label="sink")
ax.plot(180 / 7, 40 / 7, "ko", mfc="white", label="saddle")
ax.set(xlabel="oaks", ylabel="mice", xlim=(10, 35), ylim=(0, 50))
ax.legend()
plt.show()

# %% [markdown]
# **2.** The mice's nullcline is $x = 25 + y/8$. It meets $x = 20 + y$ at $y = 40/7$, and $x = 30$
# at $y = 40$. On the vertical arm one more mouse does nothing to the oaks, so the Jacobian is
# triangular, and its eigenvalues are $-d_1x$ and $-d_2y$.
#
# | Equilibrium | Evidence | Kind |
# |---|---|---|
# | $(0, 0)$ | eigenvalues $0.2$ and $-2$ | saddle |
# | $(20, 0)$ | eigenvalues $-0.2$ and $-0.4$ | stable node |
# | $(25.7, 5.7)$ | determinant $(d_1d_2 - b_1b_2)\,xy < 0$ | saddle |
# | $(30, 40)$ | eigenvalues $-0.3$ and $-0.4$ | stable node |
#
# **3.** At the sink $y = 240 - 100r_2$. It meets the saddle at the corner, $y = 10$, when
# $r_2 = 2.3$, just as with the tent. The oaks stay at 30 until then, and afterwards fall to 20. A
# count of oaks gives no warning.
#
# **4.** Neither the invasion test nor the corner test looks at the upper arm. So a limit to the
# help is enough for bounded growth, and leaves unchanged the conditions for persistence, the Allee
# effect, the tipping point and hysteresis. The absence of cycles needs only intraspecific
# competition. The harm is needed for parasitism, for the rise in oaks before the collapse, for
# damped oscillations, and for the loss of mice from too large an initial condition: here $(60, 60)$
# leads to coexistence.
#
# ### Marks
#
# | Part | Marks | For |
# |---|---|---|
# | 1 | 5 | Nullcline (1); bound (2); Dulac's criterion (2) |
# | 2 | 6 | Boundary equilibria, classified (2); each interior one, classified (2 each) |
# | 3 | 4 | The death rate 2.3 (2); oaks constant at 30 (2) |
# | 4 | 5 | Three conclusions that survive (3); two that need the harm (2) |
#
# ### Common wrong answers
#
# - Drawing the upper arm horizontal. The *effect* levels off, but oaks are plotted across.
# - Calling $(30, 40)$ a focus, by carrying over the entry $-b_1x$ from the chapter.
# - Saying that without harm growth is unbounded, or that there is no collapse.
#
# ### Numbers to vary
#
# Take $b_2$ from 0.04 to 0.1, and $r_2$ from $22b_2$ to $26b_2$. The saddle has
# $(r_2 - 20b_2)/(b_2 - 0.01)$ mice and the sink $100\,(30b_2 - r_2)$. The collapse is at
# $30b_2 - 0.1$.

# %% tags=["check"]
harmless = Model.from_text(
    "x' = x*(0.2 - 0.01*x + 0.01*min(y, 10)); y' = y*(-r2 + b2*x - 0.01*y)", r2=2, b2=0.08
)
found = sorted(equilibria(harmless), key=lambda e: e.point[0])
assert [e.kind for e in found] == ["saddle", "stable node"] * 2
assert np.allclose([e.point for e in found], [(0, 0), (20, 0), (25.7, 5.7), (30, 40)], atol=0.05)
spectra = [np.sort(found[k].eigenvalues) for k in (0, 1, 3)]
assert np.allclose(spectra, [(-2, 0.2), (-0.4, -0.2), (-0.4, -0.3)])
assert np.allclose(orbit(harmless, (60, 60), 200).end, (30, 40))
for b2, need in [(0.08, 25), *product((0.04, 0.1), (22, 26))]:
    varied = harmless.with_parameters(b2=b2, r2=need * b2)
    mice = sorted(e.point[1] for e in equilibria(varied).interior)
    assert np.allclose(mice, [(need - 20) * b2 / (b2 - 0.01), 100 * (30 - need) * b2])
    (collapse,) = bifurcations(varied, "r2", (21 * b2, 31 * b2)).points
    assert np.isclose(collapse.value, 30 * b2 - 0.1)
