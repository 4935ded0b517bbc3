# %% [markdown]
# # Key: One idea, five models
#
# Each problem carries 20 marks.

# %% tags=["check"]
from itertools import product

import matplotlib.pyplot as plt
import numpy as np
from scipy.optimize import brentq

from mutualism import Model, equilibria, limit_cycle, orbit

# %% [markdown]
# ## five-models-problem-1
#
# ### Answer
#
# The herons obey $dx/dt = x\,(1 - x + hye^{-y})$, and the ibises the mirror image.
#
# **1.** The effect has the slope $h\,(1 - y)\,e^{-y}$. It peaks at the best density $y = 1$, with
# the height $h/e$, and then falls towards zero. So each bird's ceiling is $1 + h/e$. Each per
# capita growth rate falls with the bird's own density, so by Dulac's criterion there is no cycle.

# %% tags=["check"]
_, ax = plt.subplots(figsize=(4.5, 2.4), layout="constrained")
ax.plot(flock := np.linspace(0, 7, 141), flock * np.exp(-flock))
ax.set(xlabel="density of the neighbour ($y$)", ylabel="effect, divided by $h$")
plt.show()

# %% [markdown]
# **2.** A rare bird has a per capita growth rate of at least 1, so no sink lacks a species. With
# both present, $x = 1 + hye^{-y} > 1$, and likewise $y > 1$. Both are above their carrying
# capacities.
#
# **3.** At the equal state $N = 1 + hNe^{-N}$, so $he^{-N} = (N - 1)/N$. The slope of the effect
# there is
#
# $$
# s = h\,(1 - N)\,e^{-N} = -\frac{(N - 1)^2}{N}.
# $$
#
# The eigenvalues are $N\,(-1 \pm s)$, so the state is a saddle when $(N - 1)^2 > N$. That is when
# $N > (3 + \sqrt5)/2 = 2.618$. Now $h = e^N(N - 1)/N$ rises with $N$, so the condition is
# $h > 8.47$.
#
# The colleague has confused the net effect with the marginal effect. The flock as a whole always
# helps, but past the best density each extra bird helps less. Stability depends on that slope. Once
# it is steeper than intraspecific competition, a small lead grows.
#
# **4.** Any $h$ above 8.47 will do. At $h = 12$ the sinks are $(5.21, 1.34)$ and its mirror image.
#
# ### Marks
#
# | Part | Marks | For |
# |---|---|---|
# | 1 | 5 | Sketch and best density (2); ceiling (1); Dulac's criterion (2) |
# | 2 | 3 | No sink on the boundary (1); both above 1 (2) |
# | 3 | 9 | The slope in terms of $N$ (3); the critical $N$ (2) and $h$ (2); the reply (2) |
# | 4 | 3 | A value of $h$ (1), with both sinks (2) |
#
# ### Common wrong answers
#
# - Agreeing with the colleague because the effect is never negative.
# - Asking where the steepest slope of the curve is $-1$, which gives $h = e^2$. The birds do not
#   rest at that point.
# - Taking the other root, $N = 0.38$, which is below the carrying capacity.
#
# ### Numbers to vary
#
# Give both birds a carrying capacity $c$ from 0.5 to 2. The critical density is the larger root of
# $N^2 - (c + 2)N + c = 0$, and the critical strength is $e^N(N - c)/N$. Half as much again gives
# two sinks.

# %% tags=["check"]
fading = Model.from_text("x' = x*(c - x + h*y*exp(-y)); y' = y*(c - y + h*x*exp(-x))", c=1, h=12)


def growth_of_a_lead(h, c):
    marsh = fading.with_parameters(h=h, c=c)
    N = brentq(lambda N: marsh.rhs([N, N])[0], c, 20)
    return np.linalg.eigvals(marsh.jacobian([N, N])).max()


for c in (0.5, 2, 1):
    N = np.roots([1, -c - 2, c]).max()
    critical = np.exp(N) * (N - c) / N
    assert np.isclose(brentq(growth_of_a_lead, 3, 30, (c,)), critical)
    ahead, behind = orbit(fading.with_parameters(c=c, h=1.5 * critical), (3, 2), 200).end
    assert ahead - 1 > behind > c
assert round(N, 3) == 2.618 and round(critical, 2) == 8.47
sinks = sorted(tuple(e.point) for e in equilibria(fading, {"x": (0, 7), "y": (0, 7)}).sinks)
assert np.allclose(sinks, [(1.34, 5.21), (5.21, 1.34)], atol=0.005)

# %% [markdown]
# ## five-models-problem-2
#
# ### Answer
#
# **1.** At rest $z = y$. On the rising side the oaks have $x = 20 + y$, so the mice rest where
# $0.054 - 0.007y = 0$. That gives 7.7 mice and 27.7 oaks. Since $7.7 < 10$, it is indeed on the
# rising side.
#
# **2.** Write $A = 0.01x = 0.277$, $B = 0.01y = 0.077$, $C = 1/\tau$ and $k = 100\,b_2 = 0.3$. One
# more remembered mouse now helps the oaks, so
#
# $$
# J = \begin{pmatrix} -A & 0 & A\\ kB & -B & 0\\ 0 & C & -C \end{pmatrix}.
# $$
#
# The cubic is $(\lambda + A)(\lambda + B)(\lambda + C) - kABC$. Its coefficients are
# $a_1 = A + B + C$, $a_2 = AB + BC + CA$ and $a_3 = (1 - k)\,ABC$, all positive. And
#
# $$
# a_1a_2 - a_3 = (A + B)(B + C)(C + A) + kABC
# $$
#
# is positive too. By the Routh-Hurwitz test, no delay makes the equilibrium unstable.
#
# **3.** The last expression is positive for any positive $A$, $B$, $C$ and $k$. So only the sign of
# $a_3$ matters, and the equilibrium is a sink exactly when $k < 1$. That is weak mutualism, the
# condition for a sink with no delay, and it does not contain $\tau$. Positive feedback can make a
# saddle, but never a Hopf bifurcation.
#
# **4.** Oscillations cannot grow out of an equilibrium on the rising side. So hers is on the
# falling side, with more than 10 mice, where one more mouse harms the oaks. The feedback is strong,
# too: $k > 8$.
#
# She cannot infer parasitism, which needs more than 20 mice. For $k$ depends on the food value,
# while the number of mice depends on their death rate too. With $b_2 = 0.16$ and a death rate of
# 3.1, the equilibrium has 20.6 oaks and 19.4 mice. At $\tau = 1$ it is unstable, and the wood
# follows a limit cycle on which the oaks also average 20.6. These mice are partners.
#
# ### Marks
#
# | Part | Marks | For |
# |---|---|---|
# | 1 | 3 | The equilibrium (2); the side, checked (1) |
# | 2 | 7 | The Jacobian (3); the cubic (2); the Routh-Hurwitz test (2) |
# | 3 | 4 | A sink has $k < 1$ (2); the margin is positive for every delay (2) |
# | 4 | 6 | The marginal effect is harm (2); the net effect is undecided (2); an example or a general argument (2) |
#
# ### Common wrong answers
#
# - Keeping the minus sign of the falling side, and answering from $k < 8$. The conclusion is right,
#   but the matrix is not.
# - Trying a few delays in place of an argument for all.
# - Reading "one more mouse does harm" as "the mice are parasites".
#
# ### Numbers to vary
#
# Take a food value $b_2$ from 0.001 to 0.003, and a death rate $r_2$ from 0.002 to 0.015. The sink
# stays on the rising side, with $(20b_2 - r_2)/(0.01 - b_2)$ mice.

# %% tags=["check"]
delayed = Model.from_text("""
    x' = x*(0.3 - 0.01*x - 0.01*abs(z - 10))
    y' = y*(-r2 + b2*x - 0.01*y)
    z' = (y - z)/tau
    r2 = 0.006; b2 = 0.003; tau = 1
""")
assert np.allclose(equilibria(delayed).interior[0].point, (27.7, 7.7, 7.7), atol=0.05)
for b2, r2 in [(0.003, 0.006), *product((0.001, 0.003), (0.002, 0.015))]:
    for tau in (0.1, 5, 500):
        wood = delayed.with_parameters(b2=b2, r2=r2, tau=tau)
        (rest,) = equilibria(wood).interior
        x, y, _ = rest.point
        assert rest.stable and y < 10 and np.isclose(y, (20 * b2 - r2) / (0.01 - b2))
        A, B, C, k = x / 100, y / 100, 1 / tau, 100 * b2
        _, a1, a2, a3 = np.poly(wood.jacobian(rest.point))
        margin = (A + B) * (B + C) * (C + A) + k * A * B * C
        assert np.allclose([a3, a1 * a2 - a3], [(1 - k) * A * B * C, margin], atol=0)
booming = delayed.with_parameters(b2=0.16, r2=3.1)
(rest,) = equilibria(booming).interior
assert not rest.stable and np.allclose(rest.point, (20.6, 19.4, 19.4), atol=0.05)
cycle = limit_cycle(booming, orbit(booming, (22, 19, 19), 500).end)
assert cycle.stable
assert round(np.trapezoid(cycle.states[:, 0], cycle.times) / cycle.period, 1) == 20.6
