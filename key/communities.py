# %% [markdown]
# # Key: Many species
#
# Each problem carries 20 marks.

# %% tags=["check"]
import matplotlib.pyplot as plt
import numpy as np
from scipy.optimize import fixed_point

from mutualism import Model, bifurcations, equilibria
from mutualism.communities import random_links

# %% [markdown]
# ## communities-problem-1
#
# ### Answer
#
# **1.** A surplus $u$ of clover supports $su$ more grass. That removes $s^2u$ of the daisies, and
# the loss of their help removes $s^3u$ of the clover. It comes back as harm: the feedback is
# negative, and delayed.
#
# **2.** In the order daisies, clover, grass,
#
# $$
# J = \begin{pmatrix} -1 & 0 & -s\\ s & -1 & 0\\ 0 & s & -1 \end{pmatrix}.
# $$
#
# Its eigenvalues solve $(\lambda + 1)^3 = -s^3$. They are $-1 - s$ and $-1 + s/2 \pm i\,s\sqrt3/2$,
# evenly spaced round a circle of radius $s$ about $-1$.

# %% tags=["check"]
_, ax = plt.subplots(figsize=(3.6, 3.2), layout="constrained")
for s, marker in [(1, "o"), (2, "s")]:
    circle = -1 + s * np.exp(1j * np.pi * np.linspace(1 / 3, 7 / 3, 121))
    ax.plot(circle.real, circle.imag, marker + ":", markevery=40, label=f"$s = {s}$")
ax.axvline(0, color="k", lw=0.8)
ax.set(xlabel="real part", ylabel="imaginary part", aspect="equal")
ax.legend(loc="lower left")
plt.show()

# %% [markdown]
# **3.** The complex pair crosses the imaginary axis at $s = 2$, in a Hopf bifurcation. Just short
# of it, a disturbance sets off oscillations that die away very slowly, with a period near
# $2\pi/\sqrt3 = 3.6$. The botanist would see the three plants peak in turn.
#
# **4.** Now $(\lambda + 1)^n = -s^n$. The rightmost eigenvalues have the real part
# $-1 + s\cos(\pi/n)$, so stability is lost at
#
# $$
# s = \frac1{\cos(\pi/n)}.
# $$
#
# This is 2 for three plants, 1.41 for four and 1.05 for ten, and it tends to 1. In a long loop the
# eigenvalues crowd round the whole circle, so the sign of the feedback ceases to matter. Each plant
# feels one link, which makes $s$ the counterpart of May's $\sigma\sqrt{SC}$. Both thresholds say
# that one passage through the web must not enlarge a disturbance.
#
# ### Marks
#
# | Part | Marks | For |
# |---|---|---|
# | 1 | 3 | The three steps (2); negative feedback (1) |
# | 2 | 6 | The Jacobian (2); all three eigenvalues (3); the sketch (1) |
# | 3 | 5 | The threshold 2 (3); slowly damped oscillations (2) |
# | 4 | 6 | The threshold for $n$ (3); its limit (1); the link with May (2) |
#
# ### Common wrong answers
#
# - Keeping only the real cube root, and concluding that negative feedback is always stable.
# - Giving $s = 1$, where the returning disturbance is as large as the first. That is the threshold
#   for positive feedback.
# - Predicting that a plant is lost at the threshold, as in the lesson's loop.
#
# ### Numbers to vary
#
# Ask part 4 for a given $n$, from 4 to 12. The period at the threshold is $2\pi/\tan(\pi/n)$.

# %% tags=["check"]
loop = Model.from_text(
    "x' = x*(1 - x - s*(z - 1)); y' = y*(1 - y + s*(x - 1)); z' = z*(1 - z + s*(y - 1))", s=1.5
)
assert np.allclose(loop.jacobian([1, 1, 1]), [[-1, 0, -1.5], [1.5, -1, 0], [0, 1.5, -1]])
hopfs = bifurcations(loop, "s", (1.5, 2.5)).of_kind("hopf")
(hopf,) = [point for point in hopfs if np.allclose(point.point, 1)]
assert np.allclose([hopf.value, hopf.frequency], [2, np.sqrt(3)])
assert np.allclose(1 / np.cos(np.pi / np.array([3, 4, 10])), [2, 1.41, 1.05], atol=0.005)
for n in range(3, 13):
    links = np.roll(np.eye(n), 1, axis=0) / np.cos(np.pi / n)
    links[0] *= -1
    edge = max(np.linalg.eigvals(links - np.eye(n)), key=np.real)
    assert np.allclose([edge.real, abs(edge.imag)], [0, np.tan(np.pi / n)])

# %% [markdown]
# ## communities-problem-2
#
# ### Answer
#
# **1.** The slope is $h'(N) = 1/(1 + N)^2$. So $h(0) = 0$ and $h'(0) = 1$, and the shape is
# matched. Since $h < 1$, no species can stay above 1 plus the sum of its helpful links. Growth is
# bounded.
#
# **2.** The condition $N = 1 + mN/(1 + N)$ gives $N^2 - mN - 1 = 0$, so
# $N = (m + \sqrt{m^2 + 4})/2$. It also gives $m = (N^2 - 1)/N$, and so
#
# $$
# m\,h'(N) = \frac{N - 1}{N\,(N + 1)}.
# $$
#
# This is below 1 for every $N > 1$, so the state is always stable. Its greatest value is only
# $3 - 2\sqrt2 = 0.17$, at $m = 2$.
#
# **3.** The meadow should be stable while $0.93\,\kappa\,h'(N) < 1$. With $S = 100$ and $C = 0.2$
# the total help is $m = \kappa\sqrt{2SC/\pi} = 3.57\kappa$. So the left side is $0.26\,m\,h'(N)$,
# which never exceeds 0.045. The links all have a positive slope, so their mean moves one eigenvalue
# to the right, but only by $m\,h'(N)$, as for the guilds. No threshold is predicted. Stronger links
# thicken the meadow, and the slopes fall faster than the strengths rise.
#
# **4.** In a balanced meadow each link acts through $h(N - 1)$, whose slope at the equilibrium is
# 1. The Jacobian is $A - I$, as for every other shape. In a large meadow a small disturbance fades
# if $\kappa < 1$, and grows if $\kappa > 1$.
#
# A fair reply: "You are right that help need not turn to harm to bound growth. Matched at low
# density, your meadow should also stay stable at any complexity. But that is because its links have
# become nearly flat at the equilibrium, and May's complexity is made of the slopes there. Match
# those slopes, and your shape has his threshold exactly. So it does not break his rule, but shows
# one way for a community to keep within it."
#
# ### Marks
#
# | Part | Marks | For |
# |---|---|---|
# | 1 | 4 | Value and slope at zero (2); the bound (2) |
# | 2 | 6 | The density (2); the feedback in terms of $N$ (3); always stable (1) |
# | 3 | 5 | The criterion, with $m$ tied to $\kappa$ (3); no threshold, and why (2) |
# | 4 | 5 | The same Jacobian and threshold (2); a reply that grants what is true and says what was held equal (3) |
#
# ### Common wrong answers
#
# - Using the slope at zero in part 3, which gives the tent's threshold.
# - Raising $\kappa$ while holding $N$ fixed.
# - Concluding that saturation steadies the balanced meadow too.
#
# ### Numbers to vary
#
# Use $h = N/(1 + N/H)$, with $H$ from 0.5 to 4. It is still matched, and
# $m\,h'(N) = (N - 1)/(N\,(1 + N/H))$ is still below 1, so every conclusion stands.

# %% tags=["check"]
guilds = Model.from_text("x' = x*(1 - x + m*y/(1 + y/H)); y' = y*(1 - y + m*x/(1 + x/H))", m=2, H=1)
for H in (0.5, 1, 4):
    for m in (0.5, 2, 20):
        varied = guilds.with_parameters(m=m, H=H)
        (rest,) = equilibria(varied).interior
        N = rest.point[0]
        assert np.isclose(varied.jacobian(rest.point)[0, 1] / N, (N - 1) / (N * (1 + N / H)))
        assert rest.stable and (H != 1 or np.isclose(N, (m + np.sqrt(m**2 + 4)) / 2))
    for kappa in (1, 10):  # one random meadow of each
        A = abs(random_links(100, kappa, 0.2, np.random.default_rng(1)))
        N = fixed_point(
            lambda N, A, H: 1 + A @ (N / (1 + N / H)), np.ones(100), (A, H), method="iteration"
        )
        assert np.linalg.eigvals(N[:, None] * (A / (1 + N / H) ** 2 - np.eye(100))).real.max() < 0
N = np.linspace(1, 50, 50_000)
feedback, help_per_kappa = (N - 1) / (N * (N + 1)), np.sqrt(40 / np.pi)
assert np.isclose(feedback.max(), 3 - 2 * np.sqrt(2))
assert np.isclose((N - 1 / N)[feedback.argmax()], 2, atol=0.01)
assert round(help_per_kappa, 2) == 3.57 and 0.044 < 0.93 / help_per_kappa * feedback.max() < 0.045
