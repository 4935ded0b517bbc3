# %% [markdown]
# # Wang and DeAngelis (2012)
#
# Yuanshi Wang and Donald L. DeAngelis, "A mutualism-parasitism system modeling host and parasite
# with mutualism at low density", *Mathematical Biosciences and Engineering* 9 (2012), 431–444
# [(Wang and DeAngelis, 2012)](../bibliography.md#wang_deangelis2012).
#
# This page checks the paper's claims in the paper's order. To learn the model, read
# [the chapter](../wang_deangelis2012.ipynb). We worked from a transcription of the published text,
# which has the captions but not the pictures.
#
# The theorem and Propositions 1 and 2 hold as printed. Proposition 3 and the corollary hold as
# read, with the corner rounded as the paper says it is. We prove them for all values of the
# parameters. The remarks on large initial densities hold as read too: "large" must mean "above the
# separatrix". We find three slips: a decimal point in the caption of Figure 1d, the arm on which
# Situation A puts its equilibrium, and the inequality that defines region V, which the caption of
# Figure 3 repeats. Nothing fails. [Beyond the paper](#beyond-the-paper), we settle what happens if
# the corner is left sharp.
#
# <!-- the table of cards is made by the build -->
#
# ## The model and its notation
#
# The prey has density $x$ and the predator density $y$. Equation (1) is $dx/dt = xL_1$ and
# $dy/dt = yL_2$, where the per capita growth rates are
#
# $$
# \begin{aligned}
# L_1 &= r_1 + b_1y_0 - b_1|y - y_0| - d_1x,\\
# L_2 &= -r_2 + b_2x - d_2y.
# \end{aligned}
# $$
#
# **Standing hypotheses.** All seven parameters are positive. Every orbit that we speak of starts
# with both species present.
#
# | Symbol | Meaning |
# |---|---|
# | $r_1/d_1$ | the prey's *carrying capacity*, its density when alone |
# | $r_2/b_2$ | the predator's $R^*$, the break-even density of prey, below which a rare predator declines; `need` in the code |
# | $l_1$, $l_2$ | the nullclines $L_1 = 0$ and $L_2 = 0$ |
# | $l_{11}$, $l_{12}$ | the lower and upper arms of $l_1$, with $y < y_0$ and $y > y_0$ |
# | $O$, $O_1$ | the equilibria $(0, 0)$ and $(r_1/d_1, 0)$ |
# | $A_1$ | the corner $(X, y_0)$ of $l_1$, where $X = (r_1 + b_1y_0)/d_1$ |
# | $A_2$ | the foot $(r_2/b_2, 0)$ of $l_2$ |
# | $P_1$, $P_2$ | the points $(p_{11}, p_{12})$ and $(p_{21}, p_{22})$ where $l_2$ meets $l_{11}$ and $l_{12}$ |
# | $k_{11}$, $k_2$, $k_0$ | the slopes of $l_{11}$, of $l_2$, and of the segment $l_0$ from $A_2$ to $A_1$ |
#
# An *interior* equilibrium has both species. The prey *gains* (the paper's "high production") if
# it ends above its carrying capacity.
#
# **The corner.** The paper rounds off $|y - y_0|$ over a very small width, which it leaves open,
# and then calculates as if the corner were sharp. So do we. Only in Proposition 3(ii), and what
# rests on it, does the rounding decide the answer. There we put it back.
#
# **Above the separatrix.** The separatrix is the curve of initial conditions whose orbits run into
# $P_1$. The caption of Figure 2 introduces it as the border between two basins of attraction. So on
# every card "above" and "below" name its two *sides*: the side that holds the points just above
# $P_1$, and the other. They do not compare heights, which would be ambiguous, because the curve can
# bend back over itself.

# %% tags=["hide-input"]
from fractions import Fraction
from functools import partial
from itertools import pairwise

import numpy as np
import sympy
from sympy import And, Eq, Equivalent, Implies, Or

from mutualism import bifurcation_curves, equilibria, fates, orbit, portrait, sweep
from mutualism.claims import Claims, exact, identity, numerical, proved, sampled
from mutualism.display import panels, show
from mutualism.papers.wang_deangelis2012 import (
    COOPERATIVE,
    FIGURES,
    MODEL,
    SMOOTHED,
    UNEQUAL,
    Formulas,
)

claims = Claims("wang-deangelis2012")


def per_capita(model):
    return [sympy.expand(rate / n) for rate, n in zip(model.equations, model.symbols, strict=True)]


def at(point, expression):
    return expression.xreplace({x: sympy.S.One * point[0], y: sympy.S.One * point[1]})


def is_at(point):
    return And(Eq(x, point[0]), Eq(y, point[1]))


def jacobian(prey_rate):
    """The Jacobian for this per capita growth rate, where both species are at rest."""
    return sympy.diag(x, y) * sympy.Matrix([prey_rate, L2]).jacobian([x, y])


def panel(name):
    return MODEL.with_parameters(**FIGURES[name])


def values(name):
    return {p: sympy.Rational(panel(name).exact_parameters[str(p)]) for p in parameters}


def formulas(model):
    return Formulas(**model.exact_parameters)


def interior(model):
    return [e.exact for e in equilibria(model).interior]


# %% [markdown]
# Every proof below is built from the model's own equations. The object `paper` holds the paper's
# formulas, typed separately, which the proofs put to the test.

# %%
x, y = MODEL.symbols
r1, d1, b1, y0, r2, b2, d2 = parameters = MODEL.symbols_named(
    "r1 d1 b1 y0 r2 b2 d2",
)
L1, L2 = per_capita(MODEL)
paper = Formulas(*parameters)
capacity, need, k0, k2 = paper.capacity, paper.need, paper.k0, paper.k2

positive = [p > 0 for p in parameters]
both_present = [x > 0, y > 0]
at_rest = [*both_present, Eq(L1, 0), Eq(L2, 0)]

# %% [markdown]
# ## Section 2: the model
#
# Below and above $y_0$ the prey's per capita growth rate is
#
# $$
# \begin{aligned}
# &r_1 - d_1x + b_1y, &&(2)\\
# &r_1 + 2b_1y_0 - d_1x - b_1y. &&(3)
# \end{aligned}
# $$

# %%
lower, upper = L1.subs(abs(y - y0), y0 - y), L1.subs(abs(y - y0), y - y0)
claims.holds(
    "eq-2-3",
    r"Putting $y_0 - y$ or $y - y_0$ for the absolute value gives just these "
    "equations.",
    identity("below $y_0$ the prey follows (2)", lower, r1 - d1 * x + b1 * y),
    identity(
        "above $y_0$ the prey follows (3)",
        upper,
        r1 + 2 * b1 * y0 - d1 * x - b1 * y,
    ),
    identity(
        "the predator's equation is that of (2) and (3)",
        L2,
        -r2 + b2 * x - d2 * y,
    ),
    says="The model is the Lotka-Volterra mutualism (2) below $y_0$, and the "
    "Lotka-Volterra predator-prey model (3) above.",
    title="Equations (2) and (3): the two halves of the model",
    place="Section 2",
)

# %% [markdown]
# ## Section 3: dynamics
#
# ### No cycles
#
# Dulac's function $1/(xy)$ works whatever the rounding, so we put an arbitrary function $s(y)$ in
# place of $|y - y_0|$.

# %%
rounded = L1.subs(abs(y - y0), sympy.Function("s")(y))
divergence = (rounded / y).diff(x) + (L2 / x).diff(y)
claims.holds(
    "theorem-3.1",
    "That is so, whether the corner is sharp or rounded in any way.",
    identity(
        "the weighted divergence is $-d_1/y - d_2/x$",
        divergence,
        -d1 / y - d2 / x,
    ),
    proved(
        "the weighted divergence is negative",
        positive + both_present,
        divergence < 0,
    ),
    argument="The axes are invariant, so a periodic orbit would lie in the "
    "open quadrant. There the flow divided by $xy$ has negative divergence, "
    "and Dulac's criterion forbids one.",
    says="The model has no periodic orbit.",
    title="Theorem 3.1: no periodic orbit",
    place="Section 3",
)

# %% [markdown]
# ### The equilibria
#
# With $R = r_1 + 2b_1y_0$, the paper's formulas are
#
# $$
# \begin{aligned}
# P_1 &= \frac{(r_1d_2 - r_2b_1,\; r_1b_2 - r_2d_1)}{d_1d_2 - b_1b_2},\\[1ex]
# P_2 &= \frac{(Rd_2 + r_2b_1,\; Rb_2 - r_2d_1)}{d_1d_2 + b_1b_2},
# \end{aligned}
# $$
#
# $$
# \begin{gathered}
# k_{11} = \frac{d_1}{b_1}, \qquad k_2 = \frac{b_2}{d_2},\\
# k_0 = \frac{y_0d_1b_2}{r_1b_2 - r_2d_1 + b_1b_2y_0}. \qquad (4)
# \end{gathered}
# $$
#
# The Jacobian is $\operatorname{diag}(r_1, -r_2)$ at $O$. At $P_1$ (plus) and $P_2$ (minus) it is
#
# $$
# J = \begin{pmatrix} -d_1x & \pm b_1x\\ b_2y & -d_2y \end{pmatrix}.
# $$

# %%
J1, J2 = jacobian(lower), jacobian(upper)
slopes = [-rate.diff(x) / rate.diff(y) for rate in (lower, L2)] + [
    y0 / (paper.A1[0] - need),
]
claims.holds(
    "equilibria",
    "The formulas are right. On its arm $P_2$ is always a sink, and $P_1$ is "
    "a sink if $d_1d_2 > b_1b_2$.",
    identity(
        "$P_1$ is on the lines $l_{11}$ and $l_2$",
        [at(paper.P1, L) for L in (lower, L2)],
        0,
    ),
    identity(
        "$P_2$ is on the lines $l_{12}$ and $l_2$",
        [at(paper.P2, L) for L in (upper, L2)],
        0,
    ),
    identity("the three slopes are those of (4)", slopes, [paper.k11, k2, k0]),
    identity(
        "the Jacobians at $P_1$ and $P_2$ are as printed",
        [J1.tolist(), J2.tolist()],
        [[[-d1 * x, sign * b1 * x], [b2 * y, -d2 * y]] for sign in (1, -1)],
    ),
    identity(
        "the eigenvalues at $O$ are as printed",
        [at((0, 0), L) for L in (lower, L2)],
        [r1, -r2],
    ),
    proved(
        "both traces are negative, the determinant is positive at $P_2$, and "
        "at $P_1$ it has the sign of $d_1d_2 - b_1b_2$",
        positive + both_present,
        [
            And(J1.trace() < 0, J2.trace() < 0, J2.det() > 0),
            Eq(sympy.sign(J1.det()), sympy.sign(d1 * d2 - b1 * b2)),
        ],
    ),
    says="$P_1$, $P_2$, the slopes and the Jacobians are given by these "
    "formulas. $O$ is a saddle. In Case 3 with $k_2 > k_0 > 0$, $P_1$ is a "
    "saddle, since $d_1d_2 < b_1b_2$, and $P_2$ is stable.",
    title="Equation (4): the equilibria, slopes and Jacobians",
    place="Section 3",
)

# %% [markdown]
# Figure 1a is a sketch without parameters, so we choose some that give both interior equilibria.

# %%
sketch = panel("2c").with_parameters(r2=0.92, b2=0.04)
named = formulas(sketch)
found = [e.exact for e in equilibria(sketch)]
claims.holds(
    "fig-1a",
    "Both points lie there, for all parameters.",
    proved(
        "$A_1$ is on $l_1$, and no point of $l_1$ has more prey",
        [*positive, Eq(L1, 0)],
        [Eq(at(paper.A1, L1), 0), x <= paper.A1[0]],
    ),
    identity("$A_2$ is on $l_2$", at(paper.A2, L2), 0),
    exact(
        r"for one choice of parameters the solver finds just $O$, $O_1$, "
        "$P_1$ and $P_2$",
        found == [(0, 0), named.O1, named.P1, named.P2],
    ),
    says="$A_1$ is the tip of the prey's nullcline, and $A_2$ is where the "
    "predator's meets the axis.",
    title="Figure 1a: the named points",
    place="Figure 1a",
)

# %% [markdown]
# ### From equilibria to orbits
#
# The paper passes from the equilibria to the outcome of all orbits by Theorem 3.1 and a look at the
# phase portrait. We supply that step once, with two functions of our own. The first is
#
# $$
# W = b_2\log x + d_1\log y.
# $$
#
# It changes at the rate $g = b_2L_1 + d_1L_2$, in which $x$ cancels, so $g$ depends on $y$ alone.
# For the second, let $n = (r_2 + d_2y)/b_2$ be the density of prey on $l_2$ at the height $y$. Put
#
# $$
# V = b_2\Big(x - n - n\log\frac{x}{n}\Big) - \int_{y_0}^{y}\frac{g(u)}{b_2u}\,du.
# $$
#
# The bracket is zero on $l_2$ and positive elsewhere. Along an orbit,
#
# $$
# \frac{dV}{dt} = -\frac{d_1}{b_2}L_2^2 - d_2yL_2\log\frac{x}{n}.
# $$
#
# The logarithm has the sign of $L_2$, so $V$ falls everywhere except on $l_2$.


# %%
def settling(L1, positive):
    """The premises of the argument that every orbit tends to an equilibrium."""
    g, n, X = b2 * L1 + d1 * L2, (r2 + d2 * y) / b2, paper.A1[0]
    bracket = b2 * (x - n - n * sympy.log(x / n))
    dV = bracket.diff(x) * x * L1 + (bracket.diff(y) - g / (b2 * y)) * y * L2
    stated = -d1 / b2 * L2**2 - d2 * y * L2 * sympy.log(x / n)
    logarithm = {sympy.log(x / n): sympy.Dummy()}
    return [
        proved(
            "orbits are bounded: the prey falls beyond $X$, and a predator "
            "too common for a given density of prey falls",
            positive + both_present,
            [L1 - d1 * (X - x) <= 0, Implies(d2 * y >= b2 * x, L2 + r2 <= 0)],
        ),
        identity("the rate $g$ does not depend on the prey", g.diff(x), 0),
        identity(
            "$V$ changes at the stated rate",
            (dV - stated).xreplace(logarithm),
            0,
        ),
        proved(
            r"$\log(x/n)$ has the sign of $L_2$, so $V$ falls except on $l_2$",
            positive + both_present,
            Eq(sympy.sign(x / n - 1), sympy.sign(L2)),
        ),
        proved(
            r"alone, the prey is logistic and so grows near $O$, and the "
            "predator dies out",
            [*positive, y >= 0],
            [Eq(L1.subs(y, 0), r1 - d1 * x), L2.subs(x, 0) < 0],
        ),
    ]


settles = settling(L1, positive)
claims.holds(
    "convergence",
    "If the interior equilibria are isolated, every orbit tends to one of "
    r"them or to $O_1$. None tends to $O_1$ if $g \ge 0$ for all small $y$.",
    settles,
    identity(
        r"with any rounding $g$ is still free of $x$, which is all that the "
        "rate of $V$ needs",
        (b2 * rounded + d1 * L2).diff(x),
        0,
    ),
    argument="An orbit is bounded, so its limit set is connected and "
    "invariant. Since $V$ never rises, it is constant on the part of that "
    "set off the axes. That part therefore lies on $l_2$, where $y$ stands "
    "still, and consists of equilibria. So the limit set is one interior "
    "equilibrium, or lies in the axes. The flow on the axes has no loop, and "
    "the prey grows near $O$, which leaves $O_1$. An orbit that tends to "
    r"$O_1$ has $W \to -\infty$, and that needs $g < 0$ at heights as small "
    "as we please.",
    says="With periodic orbits ruled out, the phase portrait shows that "
    "orbits converge to equilibria.",
    title="The step from equilibria to all orbits",
    place="Section 3, Cases 1 to 3",
)

# %% [markdown]
# We call this the *convergence lemma*. Each clause of the propositions now comes down to algebra:
# which interior equilibria exist, and whether orbits can reach $O_1$. The function `only` proves
# that the listed points are interior equilibria and that there are no others.


# %%
def only(clause, hypotheses, points, L1=L1):
    names = " and ".join(f"${name}$" for name in points)
    rest = [*both_present, Eq(L1, 0), Eq(L2, 0)]
    if not points:
        what = f"in {clause} there is no interior equilibrium"
        return [proved(what, hypotheses, ~And(*rest))]
    exist = [at(point, test) for point in points.values() for test in rest]
    no_other = Or(*map(is_at, points.values()))
    return [
        proved(
            f"in {clause} both species are present and at rest at {names}",
            hypotheses,
            exist,
        ),
        proved(
            f"in {clause} no interior equilibrium lies elsewhere",
            hypotheses + rest,
            no_other,
        ),
    ]


# %% [markdown]
# Each proposition also has a second route. We draw fractions that meet each clause, and a general
# solver, which knows nothing of the paper, finds all the equilibria exactly and follows orbits to
# their attractors. Where a clause names two, both must be reached, each from its own side. For
# Proposition 3(ii) the orbits are those of a rounded model, at the point where its nullclines
# touch.

# %% tags=["hide-input"]
# Where the need lies against the carrying capacity and the corner, and how k2 compares with k0.
CLAUSES = {
    "1(i)": [("low", "steep")],
    "1(ii)": [("low", "flat"), ("low", "tied")],
    "2(i)": [("equal", "steep")],
    "2(ii)": [("equal", "tied")],
    "2(iii)": [("equal", "flat")],
    "3(i)": [("high", "steep")],
    "3(ii)": [("high", "tied")],
    "3(iii)": [("high", "flat"), ("at the corner", "steep"), ("past the corner", "steep")],
}
KINDS = [kind for kinds in CLAUSES.values() for kind in kinds]


def size(rng):
    """A random fraction between 1/5 and 5."""
    return Fraction(round(100 * 5 ** rng.uniform(-1, 1)), 100)


def draw(kinds, rng):
    need, line = kinds[rng.integers(len(kinds))]
    r1, d1, b1, y0, b2 = (size(rng) for _ in range(5))
    capacity, corner, share = r1 / d1, (r1 + b1 * y0) / d1, 1 / (1 + size(rng))
    foot = {
        "low": share * capacity,
        "equal": capacity,
        "high": capacity + share * (corner - capacity),
        "at the corner": corner,
        "past the corner": corner / share,
    }[need]
    ratio = {"steep": 1 + size(rng), "tied": 1, "flat": 1 / (1 + size(rng))}[line]
    k2 = ratio * (y0 / (corner - foot) if foot < corner else size(rng))
    return {"r1": r1, "d1": d1, "b1": b1, "y0": y0, "r2": foot * b2, "b2": b2, "d2": b2 / k2}


def touching(p, w):
    """The model rounded over a width w, with r2 such that l2 touches l1, and where it touches."""
    r1, d1, b1, y0, _, b2, d2 = (float(p[str(name)]) for name in parameters)
    root = np.sqrt((b1 * b2 / d1) ** 2 - d2**2)
    r2, height = b2 * (r1 + b1 * y0) / d1 - d2 * y0 - w * root, y0 - w * d2 / root
    model = SMOOTHED.with_parameters(**p | {"r2": r2, "w": w})
    return model, np.array([(r2 + d2 * height) / b2, height])


def attracts_from_above(p, w):
    """Whether a start just above the touching point creeps into it, and one below is lost."""
    model, point = touching(p, w)
    rates = model.parameters
    damping = rates["d1"] * point[0] + rates["d2"] * point[1]
    bend = (
        rates["b1"] * rates["b2"] * point.prod() * w**2 / np.hypot(point[1] - rates["y0"], w) ** 3
    )
    gap = min(w / 10, damping**2 / (8 * bend))  # so close that the orbit does not spiral
    time = 60 * damping / (bend * gap)  # in which the gap should shrink thirtyfold
    step = gap * np.array([rates["d2"] / rates["b2"], 1])
    above = orbit(model, point + step, time).end - point
    below = orbit(model, point - step, time).end
    return bool(0 < above[1] < gap / 10 and abs(above[0]) < step[0] / 10 and below[1] < 1e-6)


def obeys(p, model=MODEL):
    """Whether the solver finds the equilibria and the ends that the propositions name."""
    f, model = Formulas(**p), model.with_parameters(**p)
    names = {"1(i)": "P2", "1(ii)": "P1", "2(i)": "P2", "3(i)": "P1 P2", "3(ii)": "P1"}
    points = [getattr(f, name) for name in names.get(f.clause, "").split()]
    found = equilibria(model)
    if not found.complete or {e.exact for e in found.interior} != set(points):
        return False
    if f.clause == "3(ii)":  # the paper's rounding matters here
        return attracts_from_above(p, float(f.y0) / 50)
    starts = np.array(f.A1, dtype=float) * 3 ** np.random.default_rng(0).uniform(-2, 1, (6, 2))
    if f.clause == "2(ii)":
        ends = [sorted(part.ends.tolist()) for part in found.continua]
        on_segment = len(ends) == 1 and np.allclose(ends[0], np.array([f.A2, f.A1], dtype=float))
        return on_segment and bool((fates(model, starts).labels == 0).all())
    if f.clause == "3(i)":
        gap = float(min(f.y0 - f.P1[1], f.P1[1])) / 100
        starts[:2] = np.array(f.P1, dtype=float) + np.array([[0, -gap], [0, gap]])
        reached, ends = fates(model, starts).ends, np.array([f.O1, f.P2], dtype=float)
        at_an_end = np.isclose(reached[:, None], ends).all(axis=2).any(axis=1)
        return bool(np.allclose(reached[:2], ends) and at_an_end.all())
    return np.allclose(fates(model, starts).ends, np.array(points or [f.O1], dtype=float))


def solver_agrees(*clauses):
    return [
        sampled(
            f"in Proposition {clause} the solver finds these equilibria, and its orbits end as stated",
            lambda p, clause=clause: Formulas(**p).clause == clause and obeys(p),
            partial(draw, CLAUSES[clause]),
            count=4 * len(CLAUSES[clause]),
            seed=int(clause[0]),
        )
        for clause in clauses
    ]


def outcome(model):
    """The solver's signs for predator and prey, in the notation of Section 5."""
    found, alone = equilibria(model), formulas(model).capacity
    rests = [e.exact for e in found if e.stable is not False and e.point[1] > 0]
    names = ["(+,+)" if x > alone else "(+,0)" if x == alone else "(+,−)" for x, _ in rests]
    names += ["(+,+)" for part in found.continua if part.ends[:, 0].max() > alone]
    if not names or any(e.point[1] == 0 for e in found.sinks):
        names.append("(0,0)")
    return " or ".join(names)


def outcome_at(p):
    return outcome(MODEL.with_parameters(**p))


def all_reach(model, point):
    grid = [(x, y) for x in np.linspace(1, 45, 4) for y in np.linspace(1, 30, 4)]
    return np.allclose(fates(model, grid).ends, np.array(point, dtype=float))


def caption(name, clause, *point):
    """The checks on a figure with one attractor: this interior point, or else O1."""
    model, point = panel(name), tuple(map(Fraction, point))
    which = "this interior equilibrium and no other" if point else "no interior equilibrium"
    return [
        exact(f"the parameters meet Proposition {clause}", formulas(model).clause == clause),
        exact(f"the solver finds {which}", interior(model) == ([point] if point else [])),
        numerical("16 orbits from a grid end as stated", all_reach(model, point or (20, 0))),
    ]


# %% [markdown]
# ### Case 1: the predator can invade
#
# Here $R^*$ is below the carrying capacity. The prey neither gains nor loses at the threshold
#
# $$
# y_0^* = \frac{r_1b_2 - r_2d_1}{2d_1d_2}. \qquad (5)
# $$


# %%
def proposition_1(L1, paper, positive):
    case = [*positive, need < capacity]
    steep, flat = [*case, k2 > k0], [*case, k2 <= k0]
    return [
        only("Proposition 1(i)", steep, {"P_2": paper.P2}, L1),
        proved(
            r"in Proposition 1(i) the prey's gain at $P_2$ has the sign of "
            "$y_0 - y_0^*$",
            steep,
            Eq(
                sympy.sign(paper.P2[0] - capacity),
                sympy.sign(y0 - paper.y0_star),
            ),
        ),
        only("Proposition 1(ii)", flat, {"P_1": paper.P1}, L1),
        proved(
            "in Proposition 1(ii) the prey gains at $P_1$",
            flat,
            paper.P1[0] > capacity,
        ),
        proved(
            "in Case 1, $g$ is positive at $y = 0$, so no orbit tends to $O_1$",
            case,
            (b2 * L1 + d1 * L2).subs(y, 0) > 0,
        ),
    ]


claims.holds(
    "proposition-1",
    r"Both clauses are true for all such parameters, with equality in (ii) "
    "included.",
    proposition_1(L1, paper, positive),
    settles,
    solver_agrees("1(i)", "1(ii)"),
    argument="There is one interior equilibrium, and no orbit tends to "
    "$O_1$. By the convergence lemma every orbit tends to that equilibrium.",
    says="Let $r_2/b_2 < r_1/d_1$. (i) If $k_2 > k_0$, every orbit tends to "
    "$P_2$, where the prey gains exactly when $y_0 > y_0^*$. (ii) If "
    r"$k_2 \le k_0$, every orbit tends to $P_1$, where it gains.",
    title="Proposition 1: a predator that can invade",
    place="Section 3, Case 1",
)

# %% [markdown]
# All the numerical figures have $r_1 = 0.2$, $y_0 = 10$ and $b_1 = d_1 = d_2 = 0.01$. So the
# carrying capacity is 20, and the corner is $(30, 10)$.

# %%
claims.holds(
    "fig-1b",
    "They tend to $(86/5, 114/5)$, and $86/5$ is below 20.",
    caption("1b", "1(i)", "86/5", "114/5"),
    says="With $r_2 = 0.03$ and $b_2 = 0.015$, Proposition 1(i) applies. "
    "Orbits tend to $P_2$, and the prey loses.",
    title="Figure 1b: the prey loses",
    place="caption of Figure 1",
)
claims.holds(
    "fig-1c",
    "They tend to $(194/7, 54/7)$, and $194/7$ is above 20.",
    caption("1c", "1(ii)", "194/7", "54/7"),
    says="With $r_2 = 0.006$ and $b_2 = 0.003$, Proposition 1(ii) applies. "
    "Orbits tend to $P_1$, and the prey gains.",
    title="Figure 1c: the prey gains",
    place="caption of Figure 1",
)

# %% [markdown]
# ### Case 2: the invasion growth rate is zero
#
# Now $O_1$ has a zero eigenvalue, so the Jacobian does not say whether it attracts. The sign of $g$
# does.


# %%
def proposition_2(L1, paper, positive):
    g, case = b2 * L1 + d1 * L2, [*positive, Eq(need, capacity)]
    steep, tied, flat = ([*case, k] for k in (k2 > k0, Eq(k2, k0), k2 < k0))
    on_segment = And(y <= y0, Eq(y, k0 * (x - need)))
    return [
        only("Proposition 2(i)", steep, {"P_2": paper.P2}, L1),
        proved(
            "in Proposition 2(i) the prey gains at $P_2$",
            steep,
            paper.P2[0] > capacity,
        ),
        proved(
            r"in Proposition 2(i), $g$ is positive below $y_0$, so no orbit "
            "tends to $O_1$",
            [*steep, y > 0, y < y0],
            g > 0,
        ),
        proved(
            "in Proposition 2(ii) the interior equilibria are the points of "
            "the segment from $A_2$ to $A_1$",
            tied + both_present,
            Equivalent(And(Eq(L1, 0), Eq(L2, 0)), on_segment),
        ),
        proved(
            r"in Proposition 2(ii), $W$ is constant up to $y_0$ and falls "
            "above it",
            [*tied, y > 0],
            [Implies(y <= y0, Eq(g, 0)), Implies(y > y0, g < 0)],
        ),
        only("Proposition 2(iii)", flat, {}, L1),
    ]


claims.holds(
    "proposition-2",
    "All three clauses are true. In (ii) each orbit tends to a single point "
    "of the segment, and never to $A_2$.",
    proposition_2(L1, paper, positive),
    settles,
    solver_agrees("2(i)", "2(ii)", "2(iii)"),
    argument="The convergence lemma gives (i) and (iii). In (ii), $W$ never "
    "rises. If it fell without limit the orbit would tend to $O_1$, and so "
    "would stay below $y_0$, where $W$ is constant. So $W$ has a finite "
    "limit, and the limit set avoids the axes. As in the lemma it lies in "
    "the segment, on which $W$ takes each value once.",
    says="Let $r_2/b_2 = r_1/d_1$. Every orbit tends (i) to $P_2$, where the "
    "prey gains, if $k_2 > k_0$; (ii) to the segment of equilibria from "
    "$A_2$ to $A_1$ if $k_2 = k_0$; (iii) to $O_1$ if $k_2 < k_0$.",
    title="Proposition 2: a predator on the edge of invading",
    place="Section 3, Case 2",
)

# %% [markdown]
# Figure 1d illustrates clause (i), but not with the death rate in its caption. The paper's
# discussion calls $r_2$ large in this figure, which supports our correction.

# %%
misprinted = panel("1d as printed")
claims.slip(
    "fig-1d",
    "With that value $R^*$ is 0.2, not 20, and the prey falls to $208/45$. "
    "With $r_2 = 1.6$ the caption is true, and $P_2 = (200/9, 160/9)$. Our "
    "transcription may be to blame.",
    printed=[
        exact(
            "at $r_2 = 0.016$ $R^*$ is the carrying capacity",
            formulas(misprinted).need == 20,
        ),
        exact(
            "at $r_2 = 0.016$ the prey gains",
            interior(misprinted)[0][0] > 20,
        ),
    ],
    corrected=[
        exact(
            "at $r_2 = 0.016$ $R^*$ is 0.2 and the prey rests at $208/45$",
            (formulas(misprinted).need, interior(misprinted)[0][0])
            == (Fraction(1, 5), Fraction(208, 45)),
        ),
        caption("1d", "2(i)", "200/9", "160/9"),
    ],
    says="With $r_2 = 0.016$ and $b_2 = 0.08$, $R^*$ equals the carrying "
    "capacity, and the prey gains.",
    title="Figure 1d: the predator's death rate",
    place="caption of Figure 1",
)

# %% [markdown]
# Figures 2a and 2b illustrate clauses (ii) and (iii).

# %%
(segment,) = equilibria(panel("2a")).continua
ends = np.array(
    [orbit(panel("2a"), p, 400).end for p in [(8, 9), (40, 3), (40, 26)]],
)
claims.holds(
    "fig-2a",
    "They tend to the segment from $(20, 0)$ to $(30, 10)$.",
    exact(
        "the parameters meet Proposition 2(ii)",
        formulas(panel("2a")).clause == "2(ii)",
    ),
    numerical(
        "the solver finds that segment",
        sorted(segment.ends.tolist()),
        [(20, 0), (30, 10)],
        1e-9,
    ),
    numerical(
        "three orbits end on its line, $x - y = 20$",
        ends[:, 0] - ends[:, 1],
        20,
        1e-6,
    ),
    numerical(
        "the two that stay below $y_0$ keep $xy$ fixed",
        ends[:2].prod(axis=1),
        [72, 120],
        1e-5,
    ),
    says="With $r_2 = 0.2$ and $b_2 = 0.01$, the lower arm consists of "
    "equilibria, and orbits tend to it.",
    title="Figure 2a: a segment of equilibria",
    place="caption of Figure 2",
)
claims.holds(
    "fig-2b",
    r"The parameters meet Proposition 2(iii), and there is no interior "
    "equilibrium.",
    caption("2b", "2(iii)"),
    says="With $r_2 = 0.1$ and $b_2 = 0.005$, orbits tend to $O_1$.",
    title="Figure 2b: the predator dies out",
    place="caption of Figure 2",
)

# %% [markdown]
# ### Case 3: the predator cannot invade
#
# Here $k_0$ is positive when
#
# $$
# y_0 > \frac{r_2d_1 - r_1b_2}{b_1b_2}. \qquad (6)
# $$
#
# At equality $k_0$ is infinite, and we count that with clause (iii).
#
# Clause (ii) calls the merged equilibrium a saddle-node, which needs the paper's smooth nullcline.
# For a rounded corner we read $k_2 = k_0$ as "$l_2$ touches $l_1$". Near the point of contact, at
# the height $p_{12}$, the rounding of $|y - y_0|$ is to second order
#
# $$
# s_0 + m\,(y - p_{12}) + c\,(y - p_{12})^2.
# $$
#
# We take the rounding to be convex, with $c > 0$, and assume nothing else of its shape. Then $l_2$
# meets $l_1$ nowhere else, and more predators help the prey at every height below $p_{12}$.
# A convex rounding lies on or above $|y - y_0|$, so it can only slow the prey.

# %%
s0, m, c, p12 = sympy.symbols("s0 m c p12", real=True)
near = L1.subs(abs(y - y0), s0 + m * (y - p12) + c * (y - p12) ** 2)
J, g_near = jacobian(near), b2 * near + d1 * L2
contact = [
    *positive,
    *both_present,
    c > 0,
    Eq(y, p12),
    Eq(near.diff(y) * k2 + near.diff(x), 0),
]
saddle_node = [
    proved(
        r"where $l_2$ touches a rounded corner, one eigenvalue is zero and "
        "the other negative",
        contact,
        [Eq(J.det(), 0), J.trace() < 0],
    ),
    proved(
        r"at that point of contact $g$ has a strict maximum, so $W$ falls on "
        "both sides of it",
        contact,
        [Eq(g_near.diff(y), 0), g_near.diff(y, 2) < 0],
    ),
    proved(
        "at that point of contact more predators help the prey",
        contact,
        near.diff(y) > 0,
    ),
    proved(
        r"with a rounded corner the prey still falls beyond $X$, so orbits "
        "are still bounded",
        [*positive, *both_present, s0 >= abs(y - y0)],
        L1.subs(abs(y - y0), s0) <= d1 * (paper.A1[0] - x),
    ),
]


def proposition_3(L1, paper, positive):
    case = [*positive, need > capacity]
    steep, tied = [*case, k2 > k0, k0 > 0], [*case, Eq(k2, k0)]
    (p11, p12), J1 = paper.P1, jacobian(lower)
    return [
        proved(
            "in Case 3, $O_1$ is a sink",
            case,
            [at(paper.O1, L2) < 0, L1.diff(x) < 0],
        ),
        only("Proposition 3(i)", steep, {"P_1": paper.P1, "P_2": paper.P2}, L1),
        proved(
            r"in Proposition 3(i), $P_1$ is a saddle on the lower arm and "
            "$P_2$ is on the upper arm",
            steep,
            [p12 < y0, at(paper.P1, J1.det()) < 0, paper.P2[1] > y0],
        ),
        only("Proposition 3(ii)", tied, {"A_1": paper.A1}, L1),
        proved(
            "in Proposition 3(ii), $P_1$ and $P_2$ are both $A_1$",
            tied,
            [at(point, is_at(paper.A1)) for point in (paper.P1, paper.P2)],
        ),
        proved(
            "in Case 3 the prey gains at every interior equilibrium",
            [*case, *both_present, Eq(L2, 0)],
            x > capacity,
        ),
        proved(
            r"in Proposition 3(i) and 3(ii) no orbit leaves the rectangle "
            "between $O$ and $P_1$",
            [*case, k2 >= k0, k0 > 0, *both_present, x <= p11, y <= p12],
            [Implies(Eq(x, p11), L1 <= 0), Implies(Eq(y, p12), L2 <= 0)],
        ),
        only(
            "Proposition 3(iii)",
            [*case, Or(k2 < k0, k0 < 0, Eq(need, paper.A1[0]))],
            {},
            L1,
        ),
    ]


case_3 = proposition_3(L1, paper, positive)
READING = (
    "Above and below mean the two sides of the separatrix, and the equilibria "
    "merge where the nullclines touch at the corner, which the paper rounds."
)
claims.holds(
    "proposition-3",
    "So read, all three clauses are true. With a sharp corner (ii) can be "
    "false: its $P_1$ may attract only a single orbit.",
    proved(
        "$k_0$ is positive exactly when (6) holds",
        [*positive, sympy.Ne(y0, paper.y0_reach)],
        Equivalent(k0 > 0, y0 > paper.y0_reach),
    ),
    case_3,
    proved(
        "$P_2$ is a sink",
        positive + both_present,
        [J2.trace() < 0, J2.det() > 0],
    ),
    saddle_node,
    settles,
    solver_agrees("3(i)", "3(ii)", "3(iii)"),
    argument="The convergence lemma gives (iii). In (i) it sends every orbit "
    "off the separatrix to one of two sinks. Their basins are open, so each "
    "side of the separatrix lies in one basin. There are just two sides, "
    "because $V$ rises along the separatrix as we follow it backwards, so "
    "that it cannot close up, and both its ends run off to the edge of the "
    "quadrant. Orbits from straight below $P_1$ are trapped in a rectangle "
    "and tend to $O_1$, which leaves the other side for $P_2$. In (ii) the "
    "slow direction at $P_1$ runs along $l_2$, where $W$ grows with $y$. As "
    "$W$ falls on both sides, at second order, $P_1$ is a saddle-node that "
    "attracts from above. Its two fast orbits are the separatrix, and the "
    "argument of (i) applies.",
    says="Let $r_2/b_2 > r_1/d_1$. Orbits below the separatrix of $P_1$ tend "
    "to $O_1$. Those above it tend (i) to $P_2$ if $k_2 > k_0 > 0$, and (ii) "
    "to $P_1$ if $k_2 = k_0$, and the prey gains. (iii) If $k_2 < k_0$ or "
    "$k_0 < 0$, all tend to $O_1$.",
    reading=READING,
    title="Proposition 3: a predator that cannot invade",
    place="Section 3, Case 3",
)

# %% [markdown]
# Figures 2c and 2d illustrate clauses (i) and (ii), with $b_2 = 0.08$.

# %%
saddle, sink = equilibria(panel("2c")).interior
claims.holds(
    "fig-2c",
    "The saddle is $(180/7, 40/7)$ and the sink $(80/3, 40/3)$. Height alone "
    "does not decide: with 25 prey, 2 predators are lost, 8 or 30 persist, "
    "and 50 are lost.",
    exact(
        "the parameters meet Proposition 3(i)",
        formulas(panel("2c")).clause == "3(i)",
    ),
    exact(
        "the solver finds a saddle at $P_1$ and a sink at $P_2$",
        (saddle.kind, sink.stable) == ("saddle", True)
        and saddle.exact == (Fraction(180, 7), Fraction(40, 7))
        and sink.exact == (Fraction(80, 3), Fraction(40, 3)),
    ),
    numerical(
        r"orbits from just below and just above the saddle end at $O_1$ and "
        "at $P_2$",
        fates(
            panel("2c"),
            saddle.point + np.array([[0, -0.01], [0, 0.01]]),
        ).ends,
        [(20, 0), sink.point],
        1e-6,
    ),
    numerical(
        r"at $x = 25$ the orbits from $y = 2$ and 50 end at $O_1$, and those "
        "from 8 and 30 at $P_2$",
        fates(panel("2c"), [(25, n) for n in (2, 50, 8, 30)]).ends,
        [(20, 0), (20, 0), sink.point, sink.point],
        1e-6,
    ),
    says="With $r_2 = 2$, orbits above the separatrix of $P_1$ tend to "
    "$P_2$, where the prey gains, and those below it to $O_1$.",
    reading="Above and below mean the two sides of the separatrix, which the "
    "caption introduces as the border between two basins.",
    title="Figure 2c: alternative stable states",
    place="caption of Figure 2",
)
claims.holds(
    "fig-2d",
    "$P_1$ and $P_2$ have merged at the corner $(30, 10)$.",
    exact(
        "the parameters meet Proposition 3(ii)",
        formulas(panel("2d")).clause == "3(ii)",
    ),
    exact(
        "the solver finds this interior equilibrium alone",
        interior(panel("2d")) == [(30, 10)],
    ),
    says=r"With $r_2 = 2.3$, Case 3 applies with $k_2 = k_0$, and the prey "
    "gains at $P_1$.",
    title="Figure 2d: the equilibria merge",
    place="caption of Figure 2",
)

# %% [markdown]
# The caption of Figure 2d repeats clause (ii), and is true in the same sense. We round the corner
# as $\sqrt{(y - y_0)^2 + w^2}$. The nullclines then touch at $r_2 = 2.3 - w\sqrt{0.0063}$, which is
# the caption's value as $w$ tends to zero. At exactly 2.3 the line $l_2$ passes through the sharp
# corner, and so just misses a rounded one.

# %%
widths = (2, 1, 0.25)
merged = {w: touching(FIGURES["2d"], w) for w in widths}
sharp = [orbit(panel("2d"), p, 400).end for p in [(30, 10.01), (29.9, 10.5)]]
claims.holds(
    "fig-2d-basin",
    "So read, it is true. With a sharp corner it is not: the orbits from "
    "$(30, 10.01)$ and $(29.9, 10.5)$ both lose the predator.",
    saddle_node,
    numerical(
        "for $w = 2$, 1 and 0.25 an orbit from just above $P_1$ creeps into "
        "it, and one just below loses the predator",
        all(attracts_from_above(FIGURES["2d"], w) for w in widths),
    ),
    numerical(
        r"at $r_2 = 2.3 - w\sqrt{0.0063}$ there is an equilibrium with a zero "
        "eigenvalue",
        [
            [*model.rhs(point), np.linalg.det(model.jacobian(point))]
            for model, point in (
                (
                    SMOOTHED.with_parameters(w=w, r2=2.3 - w * 0.0063**0.5),
                    merged[w][1],
                )
                for w in widths
            )
        ],
        0,
        1e-9,
    ),
    proved(
        "at exactly $r_2 = 2.3$, a rounding that lies above the corner "
        "leaves no interior equilibrium",
        [*both_present, s0 >= abs(y - 10), s0 > 0],
        ~And(Eq(L1.subs(abs(y - y0), s0), 0), Eq(L2, 0)).subs(values("2d")),
    ),
    numerical(
        r"with a sharp corner, the orbits from $(30, 10.01)$ and "
        "$(29.9, 10.5)$ end at $O_1$",
        sharp,
        [(20, 0), (20, 0)],
        1e-6,
    ),
    argument="This is Proposition 3(ii) for the caption's parameters.",
    says=r"With $r_2 = 2.3$, orbits above the separatrix tend to $P_1$, and "
    "those below it to $O_1$.",
    reading="The corner is rounded, as the paper says, and $r_2 = 2.3$ stands "
    "for the nearby value at which the nullclines then touch.",
    proof_covers="The proofs cover a rounded corner. The two orbits at the "
    "sharp corner are numerical.",
    title="Figure 2d: what the merged equilibrium attracts",
    place="caption of Figure 2",
)

# %% [markdown]
# ### When the prey gains
#
# The corollary gathers the three propositions. The variable `listed` holds its four conditions.


# %%
def corollary(L1, paper, positive):
    listed = Or(
        And(need < capacity, k2 > k0, y0 > paper.y0_star),
        And(need < capacity, k2 <= k0),
        And(Eq(need, capacity), k2 >= k0),
        And(need > capacity, k2 >= k0, k0 > 0),
    )
    return proved(
        r"the prey gains at an interior equilibrium exactly when one of the "
        "four conditions holds",
        [*positive, *both_present, Eq(L1, 0), Eq(L2, 0)],
        Equivalent(x > capacity, listed),
    )


claims.holds(
    "corollary-1",
    r"The list is right and complete. Only equality in (iv) needs the rounded "
    "corner.",
    corollary(L1, paper, positive),
    sampled(
        "the solver finds that the prey can gain in just these cases",
        lambda p: ("(+,+)" in outcome_at(p)) == Formulas(**p).prey_can_gain,
        partial(draw, KINDS),
        count=40,
        seed=4,
    ),
    argument="By Propositions 1 to 3, an orbit tends to an interior "
    "equilibrium in each listed case, and in Case 3 only if it starts on or "
    "above the separatrix. Any orbit that does not tends to $O_1$, where the "
    "prey has no gain.",
    says="The prey gains in just these cases: (i) $r_2/b_2 < r_1/d_1$, "
    "$k_2 > k_0$ and $y_0 > y_0^*$; (ii) $r_2/b_2 < r_1/d_1$ and "
    r"$k_2 \le k_0$; (iii) $r_2/b_2 = r_1/d_1$ and $k_2 \ge k_0$; (iv) "
    r"$r_2/b_2 > r_1/d_1$ and $k_2 \ge k_0 > 0$, from an initial condition "
    "not below the separatrix.",
    reading=READING,
    title="Corollary 1: when the prey gains",
    place="Section 3",
)

# %% [markdown]
# ## Section 4: coexistence
#
# With $y_0 = 0$ the help is gone, and the prey's per capita growth rate is that of the classical
# model,
#
# $$
# r_1 - d_1x - b_1y. \qquad (7)
# $$

# %%
no_help = L1.subs(y0, 0)
others = [p > 0 for p in parameters if p != y0]
claims.holds(
    "eq-7",
    "That is so, with equality included.",
    proved("$y_0 = 0$ gives (7)", [y >= 0], Eq(no_help, r1 - d1 * x - b1 * y)),
    only(
        r"(7) with $r_2/b_2 \ge r_1/d_1$",
        [*others, need >= capacity],
        {},
        no_help,
    ),
    settling(L1, [*others, Eq(y0, 0)]),
    sampled(
        "the solver's orbits end at $O_1$",
        lambda p: all_reach(
            MODEL.with_parameters(**p | {"y0": 0}),
            Formulas(**p).O1,
        ),
        partial(draw, [("equal", "steep"), ("high", "steep")]),
        count=4,
        seed=5,
    ),
    argument="The premises of the convergence lemma hold at $y_0 = 0$ too, "
    "with the integral in $V$ taken from any positive height. With no "
    "interior equilibrium, only $O_1$ is left.",
    says=r"Without help, every orbit tends to $O_1$ if $r_2/b_2 \ge r_1/d_1$.",
    title="Equation (7): the predator without its help",
    place="Section 4",
)

# %% [markdown]
# With help, the same predator can persist. Situation A is Case 2 and Situation B is Case 3, and the
# paper turns $k_2 \ge k_0$ into a threshold for each:
#
# $$
# b_1 \ge \frac{d_2r_1}{r_2}, \qquad (8)
# $$
#
# $$
# y_0 \ge y_0^{**} = \frac{r_2d_1 - r_1b_2}{b_1b_2 - d_1d_2}. \qquad (9)
# $$
#
# It cites (5) for both, where the slopes (4) are meant.


# %% tags=["hide-input"]
def around(name, threshold, need):
    """Draws with one parameter below, exactly at or above a threshold."""

    def drawn(rng):
        p = draw([(need, "steep")], rng)
        factor = (1 + size(rng)) ** int(rng.integers(-1, 2))
        return p | {name: getattr(Formulas(**p), threshold) * factor}

    return drawn


def switches_at(name, threshold, need):
    return sampled(
        "the solver finds coexistence at and above the threshold, and none below it",
        lambda p: (outcome_at(p) != "(0,0)") == (p[name] >= getattr(Formulas(**p), threshold)),
        around(name, threshold, need),
        count=12,
        seed=6,
    )


# %%
situation_a, situation_b = (
    [*positive, Eq(need, capacity)],
    [*positive, need > capacity],
)
eq_8 = proved(
    r"in Situation A, $k_2 \ge k_0$ is the same as (8)",
    situation_a,
    Equivalent(k2 >= k0, b1 >= paper.b1_star),
)
claims.holds(
    "eq-8",
    "They can, and the condition is necessary too.",
    eq_8,
    proved(
        "every interior equilibrium needs (8)",
        situation_a + at_rest,
        b1 >= paper.b1_star,
    ),
    switches_at("b1", "b1_star", "equal"),
    argument=r"By Proposition 2 they coexist exactly when $k_2 \ge k_0$.",
    says=r"In Situation A the species can coexist if $b_1 \ge d_2r_1/r_2$.",
    title="Equation (8): how strong the help must be",
    place="Section 4, Situation A",
)
claims.holds(
    "eq-9",
    "They can, and both $b_1b_2 > d_1d_2$ and (9) are necessary too.",
    proved(
        r"with $b_1b_2 > d_1d_2$, (9) gives $k_2 \ge k_0 > 0$, and $y_0^{**}$ "
        "is positive",
        [*situation_b, b1 * b2 > d1 * d2, y0 >= paper.y0_fold],
        [k2 >= k0, k0 > 0, paper.y0_fold > 0],
    ),
    proved(
        "every interior equilibrium needs both $b_1b_2 > d_1d_2$ and (9)",
        situation_b + at_rest,
        [b1 * b2 > d1 * d2, y0 >= paper.y0_fold],
    ),
    switches_at("y0", "y0_fold", "high"),
    argument="By Proposition 3 some orbits keep both species when "
    r"$k_2 \ge k_0 > 0$.",
    says=r"In Situation B the species coexist if $y_0 \ge y_0^{**}$ and the "
    "initial condition is not below the separatrix.",
    reading="Here $b_1b_2 > d_1d_2$, as the paper notes under its (9), and "
    "the separatrix is read as in its Proposition 3.",
    title="Equation (9): how wide the range of help must be",
    place="Section 4, Situation B",
)

# %% [markdown]
# The sentence after (8) argues that the $b_1$ in this threshold is help and not harm, because the
# equilibrium lies on the lower arm. The conclusion is right.

# %%
example = formulas(panel("1d"))
claims.slip(
    "situation-a",
    "That is so at equality in (8), the case that fixes the threshold. For "
    "larger $b_1$ the equilibrium is $P_2$, on the upper arm, as Proposition "
    "2(i) says. Condition (8) itself is right.",
    printed=exact(
        "in Figure 1d, with $r_2 = 1.6$, the equilibrium is on the lower arm",
        interior(panel("1d"))[0][1] <= example.y0,
    ),
    corrected=[
        exact(
            "that figure is in Situation A and meets (8)",
            example.need == example.capacity and example.b1 >= example.b1_star,
        ),
        proved(
            r"in Situation A an interior equilibrium has $y > y_0$ exactly "
            "when (8) is strict",
            situation_a + at_rest,
            Equivalent(y > y0, b1 > paper.b1_star),
        ),
    ],
    says=r"When (8) holds, the interior equilibrium is on the lower arm, "
    "where $b_1$ acts as help.",
    title="Situation A: which arm holds the equilibrium",
    place="Section 4, after (8)",
)

# %% [markdown]
# The section ends by comparing (1) with the pure mutualism (2), continued to all densities.

# %%
C1, C2 = per_capita(COOPERATIVE)
claims.holds(
    "boundedness",
    "Both are true, with equality included.",
    settles[0],
    proved(
        "in (2), under those conditions, $W$ rises at a rate that never "
        "falls below a positive constant",
        [*positive, *both_present, b1 * b2 >= d1 * d2, need < capacity],
        [b2 * C1 + d1 * C2 >= r1 * b2 - r2 * d1, r1 * b2 - r2 * d1 > 0],
    ),
    numerical(
        "with the parameters of Figure 1b, the orbit from $(5, 2)$ blows up "
        "in (2) and settles in (1)",
        orbit(COOPERATIVE, (5, 2), 40, warn=False).blew_up
        and np.allclose(orbit(panel("1b"), (5, 2), 400).end, (17.2, 22.8)),
    ),
    argument="In (1) the prey never exceeds the larger of $X$ and its "
    "initial density, and that bounds the predator. In (2) an orbit either "
    "blows up in a finite time or has $W$ rise without limit, and so leaves "
    "every bounded set for good.",
    says="All orbits of (1) are bounded. Those of (2) go to infinity if "
    r"$b_1b_2 \ge d_1d_2$ and $r_2/b_2 < r_1/d_1$.",
    title="Harm at high density keeps orbits bounded",
    place="Section 4",
)

# %% [markdown]
# ## Section 5: the six regions
#
# An outcome is a pair of signs, the predator's first. Each says whether that species ends better off
# than it would alone, so $(0,0)$ means that the predator dies out.
#
# | Region | $r_2/b_2$, against $r_1/d_1$ | Condition | Outcome |
# |---|---|---|---|
# | I | below | $y_0 < y_0^*$ | $(+,-)$ |
# | II | below | $y_0 = y_0^*$ | $(+,0)$ |
# | III | below | $y_0 > y_0^*$ | $(+,+)$ |
# | IV | equal | | $(+,+)$ if (8) holds, else $(0,0)$ |
# | V | above | (6) and (9) | $(+,+)$ or $(0,0)$, by the initial condition |
# | VI | above | otherwise | $(0,0)$ |


# %% tags=["hide-input"]
def promised(f):
    """The outcome in the table, with region V corrected."""
    table = {"I": "(+,−)", "II": "(+,0)", "III": "(+,+)", "V": "(+,+) or (0,0)", "VI": "(0,0)"}
    table["IV"] = "(+,+)" if f.b1 >= f.b1_star else "(0,0)"
    return table[f.region(corrected=True)]


def as_promised(regions, drawn):
    what = f"in {regions} the solver names the outcome that the table gives"
    return sampled(
        what, lambda p: outcome_at(p) == promised(Formulas(**p)), drawn, count=12, seed=8
    )


# %%
gain_sign = proved(
    r"in regions I to III the prey's gain at the interior equilibrium has the "
    "sign of $y_0 - y_0^*$",
    [*positive, need < capacity, *at_rest],
    Eq(sympy.sign(x - capacity), sympy.sign(y0 - paper.y0_star)),
)
gain_elsewhere = proved(
    "in regions IV to VI the prey gains at every interior equilibrium",
    [*positive, need >= capacity, *at_rest],
    x > capacity,
)
claims.holds(
    "regions-1-4",
    "They do, from every initial condition with both species.",
    gain_sign,
    eq_8,
    gain_elsewhere,
    as_promised("regions I to III", around("y0", "y0_star", "low")),
    as_promised("region IV", around("b1", "b1_star", "equal")),
    argument=r"Propositions 1 and 2 say when orbits tend to an interior "
    "equilibrium.",
    says="Regions I to IV have the outcomes in the table.",
    title="Regions I to IV and their outcomes",
    place="Section 5",
)

# %% [markdown]
# The paper derives (9) with $b_1b_2 > d_1d_2$. Section 5 then uses it to divide up all positive
# parameters, as explicit sets. Where $b_1b_2 < d_1d_2$, $y_0^{**}$ is negative and (9) asks
# nothing. Figure 2b with $r_2$ raised to 0.12 is such a point.

# %%
weak = panel("2b").with_parameters(r2=0.12)
eq_9 = (b1 * b2 - d1 * d2) * y0 >= r2 * d1 - r1 * b2
region_5 = And(y0 > paper.y0_reach, eq_9)
borders = [
    proved(
        r"in the corrected region V, $k_2 \ge k_0 > 0$",
        [*situation_b, region_5],
        [k2 >= k0, k0 > 0],
    ),
    proved(
        "in Case 3 every interior equilibrium lies in that region",
        situation_b + at_rest,
        region_5,
    ),
]
claims.slip(
    "region-5",
    "The factor $b_1b_2 - d_1d_2$ can be negative, and must stay on the "
    r"left: $(b_1b_2 - d_1d_2)\,y_0 \ge r_2d_1 - r_1b_2$. With (9) in that "
    "form, regions V and VI have the outcomes in the table.",
    printed=exact(
        "the species can coexist in Figure 2b with $r_2 = 0.12$",
        outcome(weak) != "(0,0)",
    ),
    corrected=[
        exact(
            "that point is in region V as printed",
            formulas(weak).region(corrected=False) == "V",
        ),
        borders,
        proved(
            "the corrected inequality is (9) together with $b_1b_2 > d_1d_2$",
            [*situation_b, sympy.Ne(b1 * b2, d1 * d2)],
            Equivalent(eq_9, And(y0 >= paper.y0_fold, b1 * b2 > d1 * d2)),
        ),
        as_promised("regions V and VI", partial(draw, KINDS[-5:])),
    ],
    says="Region V, where the outcome depends on the initial condition, is "
    "the part of Case 3 that meets (6) and (9). The rest is region VI.",
    argument=r"Proposition 3 turns these conditions on the slopes into the "
    "outcomes.",
    title="Region V: the conditions that define it",
    place="Section 5, the definitions of regions V and VI",
)

# %% [markdown]
# Figure 3 draws the regions in the plane of $b_2$ and $y_0$. Its caption gives no parameters, so we
# take $r_2 = 0.4$ and the others as before, and a grid with points on the lines II and IV.
# The caption repeats the conditions for region V, and so shares its slip, which we count once.
#
# We also trace the borders with `bifurcation_curves`, which is given only the equations and a
# rectangle, and hold the paper's formulas against its curves. Two of the four formulas are
# bifurcations.
#
# | Formula | Where it lies | Bifurcation |
# |---|---|---|
# | $b_2 = r_2d_1/r_1$ | region IV | transcritical, at $O_1$ |
# | $y_0 = y_0^{**}$, from (9) | between V and VI | saddle-node, at the corner $A_1$ |
# | $y_0 = y_0^*$, from (5) | region II | none: the sink passes $x = r_1/d_1$ |
# | equality in (6) | inside the corrected VI | none: $k_0$ passes through infinity |
#
# The paper does not claim that the last two are bifurcations. We trace region II all the same, as
# the curve on which an interior equilibrium has $x = r_1/d_1$. Our first parameters have
# $b_1 = d_1 = d_2$, which would hide a wrong letter in a formula, so we repeat everything with a
# set in which no two are equal.

# %% tags=["hide-input"]
base = MODEL.with_parameters(r2=0.4)
uneven = MODEL.with_parameters(r1=0.3, d1=0.02, b1=0.015, r2=0.33, d2=0.008)


def traced_borders(model, which):
    """The paper's borders against the solver's curves, point by point and from end to end."""
    found = bifurcation_curves(model, {"b2": (0.002, 0.06), "y0": (0, 50)})
    found = found.with_regions(divide="x - r1/d1")
    (invasion,), (cliff,) = (
        found.of_kind("branch point"),
        found.of_kind("corner"),
    )
    (level,) = found.other_borders

    def along(curve):
        return Formulas(
            **dict(
                model.parameters,
                b2=curve.values[:, 0],
                y0=curve.values[:, 1],
            )
        )

    iv, fold, ii = along(invasion), along(cliff), along(level)
    spans = [(v.min(), v.max()) for v in (iv.y0, fold.y0, ii.b2)]
    threshold = iv.r2 * iv.d1 / iv.r1
    return [
        numerical(
            f"with {which}, the solver follows all that it finds, and finds only two curves of "
            "bifurcations, so neither (5) nor (6) is one",
            not found.unfollowed and len(found.curves) == 2,
        ),
        numerical(
            f"with {which}, its transcritical points lie on region IV and are at $O_1$",
            np.c_[iv.b2 / threshold - 1, invasion.states - iv.O1],
            0,
            1e-6,
        ),
        numerical(
            f"with {which}, its corners lie on $y_0 = y_0^{{**}}$ and are at $A_1$",
            np.c_[fold.y0 - fold.y0_fold, cliff.states - np.transpose(fold.A1)],
            0,
            1e-6,
        ),
        numerical(
            f"with {which}, its curve of $x = r_1/d_1$ lies on $y_0 = y_0^*$",
            ii.y0,
            ii.y0_star,
            1e-6,
        ),
        numerical(
            f"with {which}, each of the three curves runs the whole length of its border",
            spans,
            [(0, 50), (0, 50), (threshold, 0.06)],
            1e-6,
        ),
    ]


# %%
plane = {
    "b2": [0.005, 0.009, 0.012, 0.016, 0.02, 0.03, 0.04, 0.06],
    "y0": [5, 10, 20, 30, 45],
}
regions = sweep(
    base,
    plane,
    lambda model: formulas(model).region(corrected=True),
)
agrees = sweep(
    base,
    plane,
    lambda model: outcome(model) == promised(formulas(model)),
)
claims.slip(
    "fig-3",
    "With region V corrected, that is so, where a large initial density "
    "means one above the separatrix. Region IV and the border of V and VI "
    "are bifurcations. Region II is not.",
    printed=exact(
        r"the species can coexist in Figure 2b with $r_2 = 0.12$, which the "
        "caption puts in region V",
        outcome(weak) != "(0,0)",
    ),
    corrected=[
        gain_sign,
        eq_8,
        borders,
        exact(
            "the grid has points in all six regions",
            len(set(regions.values.flat)) == 6,
        ),
        exact(
            "at all 40 points the solver names the outcome in the table",
            all(agrees.values.flat),
        ),
        traced_borders(base, "the first parameters"),
        traced_borders(uneven, "the second parameters"),
        proved(
            "region II is no bifurcation: its equilibrium is on the upper "
            "arm, with a negative trace and a positive determinant",
            [*positive, Eq(y0, paper.y0_star), *at_rest],
            [y > y0, J2.trace() < 0, J2.det() > 0],
        ),
        proved(
            "equality in (6) is no border of the corrected regions: in Case "
            "3 an interior equilibrium needs (9), whose threshold is then "
            "strictly higher",
            [*situation_b, *at_rest],
            [y0 >= paper.y0_fold, paper.y0_fold > paper.y0_reach],
        ),
    ],
    says="The outcome changes with $y_0$ across regions I to III, and with "
    "$b_1$ in region IV. Where Case 3 meets (6) and (9), it changes from "
    "$(0,0)$ to $(+,+)$ as the predator's initial density goes from small to "
    "large.",
    cause="region-5",
    proof_covers="The proofs cover the outcomes, and that region II is no "
    "bifurcation. The curves of bifurcations are numerical.",
    argument="Propositions 1 to 3 turn these conditions into the outcomes.",
    title="Figure 3: the map of outcomes",
    place="caption of Figure 3",
)

# %% [markdown]
# The section closes by calling the changes of outcome smooth.

# %%
claims.holds(
    "smooth-transitions",
    "As the parameters move, the prey's sign passes between $-$ and $+$ only "
    "through $0$, in region II, and the predator's is never $-$. The "
    "densities do jump between regions V and VI: the predator drops from "
    "$y_0$ to nothing.",
    gain_sign,
    gain_elsewhere,
    proved(
        "alone, the predator dies out",
        [*positive, y > 0],
        L2.subs(x, 0) < 0,
    ),
    proved(
        r"region I and its border lie wholly in Case 1, so the only way out "
        "is through region II",
        [*positive, y0 <= paper.y0_star],
        need < capacity,
    ),
    proved(
        r"on the border of regions V and VI the interior equilibrium still "
        "has $y = y_0$",
        [*situation_b, Eq(y0, paper.y0_fold), *at_rest],
        Eq(y, y0),
    ),
    exact(
        r"Figure 2d has 10 predators at rest, and none if $y_0$ is a "
        "millionth less",
        interior(panel("2d")) == [(30, 10)]
        and interior(panel("2d").with_parameters(y0=9.999999)) == [],
    ),
    says=r"As the parameters move from region to region, the outcome changes "
    "smoothly.",
    reading="An outcome is a pair of signs, as the paper defines it, and a "
    "change is smooth if no sign flips without passing through 0.",
    title="Smooth changes of outcome",
    place="end of Section 5",
)

# %% [markdown]
# ## Section 6: discussion
#
# ### Large initial densities
#
# Sections 4 and 5 speak of a large initial density of predators, and explain that they mean a point
# not below the separatrix. The caption of Figure 3 and the discussion repeat the phrase, the latter
# of both species and of Figures 2c and 2d. We read them all in that sense.
#
# Taken literally the phrase would mislead. Very many predators eat the prey down and then starve,
# and too few are left when the prey recovers. To show that no threshold is high enough, we build a
# fence for Figure 2c ([the figure](#wang-deangelis2012-fence)). It comes in from the right along
# $y = 200$, and runs down through the corners listed below to the prey's axis. The flow crosses it
# in one direction only, away from both interior equilibria.

# %%
fence = [
    (51, 200),
    (30, 130),
    (22, 80),
    (19, 50),
    (18, 30),
    (18, 23),
    (19, 15),
    (20, 12),
    (25, 5),
    (25, 0),
]
dx, dy = (rate.subs(values("2c")) for rate in MODEL.equations)
t = sympy.Symbol("t", real=True)
outwards = [
    at(
        (xa + t * (xb - xa), ya + t * (yb - ya)),
        dx * (yb - ya) - dy * (xb - xa),
    )
    >= 0
    for (xa, ya), (xb, yb) in pairwise(fence)
]
one_way = [
    proved(
        "no orbit crosses the fence's top downwards",
        [Eq(y, 200), x >= 51],
        dy > 0,
    ),
    proved(
        "no orbit crosses its other edges to the right",
        [t >= 0, t <= 1],
        outwards,
    ),
]
crowds = [(density, density) for density in (60, 200, 1000)]
lost = np.isclose(fates(panel("2c"), crowds).ends, (20, 0)).all(axis=1)
versions_of_2d = [panel("2d"), *(model for model, _ in merged.values())]
claims.holds(
    "high-densities",
    "So read, this is Proposition 3. Large numbers alone are not enough: in "
    r"Figure 2c every orbit from $y \ge 200$ loses the predator, however many "
    "prey there are. So does the orbit from $(60, 60)$, and in Figure 2d "
    "that from $(31, 11)$.",
    case_3,
    saddle_node,
    exact(
        "the parameters are those of Figure 2c, and meet Proposition 3(i)",
        formulas(panel("2c")).clause == "3(i)",
    ),
    one_way,
    exact(
        "both interior equilibria lie below its top and to the right of it",
        all(
            point[1] < 30 and point[0] > max(a for a, b in fence if b <= 30)
            for point in interior(panel("2c"))
        ),
    ),
    settles,
    numerical(
        "in Figure 2c the orbits from $x = y = 60$, 200 and 1,000 end at $O_1$",
        lost.all(),
    ),
    numerical(
        "in Figure 2c the orbit from $(30, 30)$ ends at $P_2$",
        fates(panel("2c"), [(30, 30)]).ends,
        [sink.point],
        1e-6,
    ),
    numerical(
        "in Figure 2d the predator is lost from $(31, 11)$, with the corner "
        "sharp and with each of the three roundings",
        all(orbit(m, (31, 11), 400).end[1] < 1e-6 for m in versions_of_2d),
    ),
    says="In Figures 2c and 2d the species coexist, and the prey gains, when "
    "the initial densities are large enough.",
    argument="The reading is Proposition 3(i) and (ii). An orbit that starts "
    "above the fence or to its left stays there. It cannot approach an "
    "interior equilibrium, so by the convergence lemma it tends to $O_1$.",
    reading="Large means above the separatrix, as the paper's Sections 4 and "
    "5 explain and its captions say.",
    proof_covers="The proofs cover the reading, and the loss from "
    r"$y \ge 200$. The single orbits are numerical.",
    title="Coexistence from large initial densities",
    place="Section 6, the paragraph on Figures 1 and 2",
)

# %% tags=["hide-input"]
figure, (ax,) = panels(height=4)
portrait(panel("2c"), {"x": (0, 90), "y": (0, 220)}, ax, starts=[(60, 60)], shade=True, flow=False)
ax.plot(*np.transpose([(90, 200), *fence]), color="black", lw=1.5, ls=":")
ax.text(70, 204, "the fence", ha="center", va="bottom")
ax.set(xlabel="prey $x$", ylabel="predator $y$")
show(
    figure,
    "wang-deangelis2012-fence",
    "The model of the paper's Figure 2c, from further off. The predator persists only from the tongue-shaped basin of $P_2$. The orbit from $(60, 60)$ passes over the tongue and crosses the dotted fence, "
    "from which there is no way back.",
    "An arch lies low in the plane. A dotted line comes in along the top and runs down "
    "to the left of the arch. An orbit loops over the arch and ends on the prey axis.",
)

# %% [markdown]
# ### Unequal slopes
#
# The paper ends by expecting similar results if help and harm have separate coefficients. Let the
# prey's growth rate rise with slope $b_1$ up to $y_0$, and fall with slope $h > 0$ beyond it. In
# $P_2$, write $h$ for $b_1$ and take $R = r_1 + (b_1 + h)y_0$. The threshold (5) becomes
#
# $$
# y_0^* = \frac{h}{b_1 + h}\cdot\frac{r_1b_2 - r_2d_1}{d_1d_2}.
# $$
#
# We run the same proofs on this model.

# %%
h = UNEQUAL.symbol("h")
U1, U2 = per_capita(UNEQUAL)
results = proposition_1, proposition_2, proposition_3, corollary
unmerged = [kind for kind in KINDS if kind != ("high", "tied")]
unequal = (U1, Formulas(*parameters, h), [*positive, h > 0])
U_upper = U1.subs({sympy.Min(y, y0): y0, sympy.Max(y - y0, 0): y - y0})
claims.holds(
    "unequal-slopes",
    "Theorem 3.1, the three propositions and the corollary all carry over. "
    "Only $P_2$ and $y_0^*$ change.",
    proved(
        "the predator's equation and the lower half of the model are unchanged",
        [y <= y0],
        [Eq(U1, lower), Eq(U2, L2)],
    ),
    proved(
        r"Dulac's weighted divergence is still negative, and $P_2$ is still a "
        "sink",
        [*positive, h > 0, *both_present],
        [
            (U1 / y).diff(x) + (U2 / x).diff(y) < 0,
            And(jacobian(U_upper).trace() < 0, jacobian(U_upper).det() > 0),
        ],
    ),
    [result(*unequal) for result in results],
    settling(U1, [*positive, h > 0]),
    sampled(
        r"outside 3(ii), the solver finds these equilibria, and its orbits "
        "end as stated",
        partial(obeys, model=UNEQUAL),
        lambda rng: draw(unmerged, rng) | {"h": size(rng)},
        count=12,
        seed=10,
    ),
    argument="The arguments for the three propositions carry over word for "
    "word. That for the saddle-node used only the curve of the rounded "
    "corner, not the slopes of its arms.",
    says="Similar results follow if help and harm have separate coefficients.",
    reading=READING,
    title="Separate slopes for help and harm",
    place="end of Section 6",
)

# %% [markdown]
# ## Beyond the paper
#
# ### The sharp corner
#
# What becomes of Proposition 3(ii) if the corner is not rounded? The merged equilibrium $A_1$ is
# then a saddle of the lower half of the model, and a sink of the upper half. That sink is a node if
#
# $$
# \Delta = (d_1X - d_2y_0)^2 - 4b_1b_2Xy_0
# $$
#
# is positive or zero, and a focus if $\Delta$ is negative. To follow an orbit above $y_0$, we use
# its height $v = y - y_0$ and its direction from the corner, $s = (x - X)/v$. They obey
#
# $$
# \begin{aligned}
# dv/dt &= vy\,(b_2s - d_2),\\
# ds/dt &= -Q,\\
# Q &= b_2ys^2 + (d_1x - d_2y)\,s + b_1x.
# \end{aligned}
# $$
#
# At $A_1$ the quadratic $Q$ has the discriminant $\Delta$. Its roots are the directions along which
# an orbit can come in.


# %% tags=["hide-input"]
def merging(ratio, rng):
    """Draws for 3(ii), in which the second term of Δ is this multiple of the first."""
    while True:
        r1, d1, b1, y0, d2 = (size(rng) for _ in range(5))
        X = (r1 + b1 * y0) / d1
        b2 = ratio * (d1 * X - d2 * y0) ** 2 / (4 * b1 * X * y0)
        if b1 * b2 > 2 * d1 * d2 and d1 * X > 3 * d2 * y0:
            return {
                "r1": r1,
                "d1": d1,
                "b1": b1,
                "y0": y0,
                "r2": b2 * X - d2 * y0,
                "b2": b2,
                "d2": d2,
            }


def from_above(p):
    """Where the solver takes three orbits that start just above the sharp corner."""
    f, model = Formulas(**p), MODEL.with_parameters(**p)
    corner, step = np.array(f.A1, dtype=float), float(f.y0) / 1000
    starts = corner + step * np.array([(0, 1), (1, 1), (2, 1)])
    # A short run, or rounding errors would push the orbit off this one-sided attractor.
    time = 8 / abs(np.linalg.eigvals(model.jacobian(starts[0])).real).min()
    paths = [orbit(model, start, time).states - corner for start in starts]
    if all(path[:, 1].min() > 0 and abs(path[-1]).max() < step / 10 for path in paths):
        return f.clause, "A1"
    ends = [orbit(model, start, 100 * time).end for start in starts]
    lost = np.allclose(ends, np.array(f.O1, dtype=float), atol=1e-6)
    return f.clause, "O1" if lost else "undecided"


def orbits_reach(end, where, ratio):
    return sampled(
        f"with {where}, the solver's orbits from just above the corner go to ${end[0]}_1$",
        lambda p: from_above(p) == ("3(ii)", end),
        partial(merging, Fraction(ratio)),
        count=4,
        seed=11,
    )


# %%
ours = Claims("wang-deangelis2012", beyond=True)
X, s = paper.A1[0], sympy.Symbol("s", real=True)
clause_ii = [*situation_b, Eq(k2, k0)]
through_corner = {r2: b2 * X - d2 * y0}
v, direction = y - y0, (x - X) / (y - y0)
dv = (y * L2).subs(through_corner)
ds = direction.diff(x) * x * upper + direction.diff(y) * dv
Q = b2 * y * s**2 + (d1 * x - d2 * y) * s + b1 * x
delta = (d1 * X - d2 * y0) ** 2 - 4 * b1 * b2 * X * y0
g = b2 * L1 + d1 * L2
ours.holds(
    "sharp-corner",
    "Let $r_2/b_2 > r_1/d_1$ and $k_2 = k_0$, with the corner sharp. Then "
    "$A_1$ attracts an open set of initial conditions exactly when "
    r"$(d_1X - d_2y_0)^2 \ge 4b_1b_2Xy_0$. Otherwise, as in Figure 2d, a "
    "single orbit runs into $A_1$, and all others lose the predator.",
    case_3,
    settles,
    proved(
        "$l_2$ passes through $A_1$, which is a saddle of the lower half",
        clause_ii,
        [Eq(r2, through_corner[r2]), at(paper.A1, J1.det()) < 0],
    ),
    proved(
        "$W$ falls at every height but $y_0$",
        [*clause_ii, *both_present, sympy.Ne(y, y0)],
        g < 0,
    ),
    proved(
        r"orbits cross $y = y_0$ downwards to the left of $A_1$, and upwards "
        "to the right",
        [*clause_ii, Eq(y, y0)],
        Eq(sympy.sign(L2), sympy.sign(x - X)),
    ),
    identity(
        "above $y_0$, $v$ and $s$ change at the stated rates",
        [dv, ds],
        [rate.subs(s, direction) for rate in (v * y * (b2 * s - d2), -Q)],
    ),
    identity(
        r"$\Delta$ is the discriminant of $Q$, and of the upper Jacobian, at "
        "$A_1$",
        [
            at(paper.A1, sympy.discriminant(Q, s)),
            at(paper.A1, J2.trace() ** 2 - 4 * J2.det()),
        ],
        [delta, delta],
    ),
    proved(
        "at a root of $Q$ the height $v$ shrinks",
        [*positive, *both_present, Eq(Q, 0)],
        b2 * s - d2 < 0,
    ),
    exact(r"Figure 2d has $\Delta < 0$", delta.subs(values("2d")) < 0),
    orbits_reach("A1", r"$\Delta > 0$", "1/2"),
    orbits_reach("A1", r"$\Delta = 0$", 1),
    orbits_reach("O1", r"$\Delta < 0$", 2),
    argument="The equations for $(s, v)$ are smooth at $v = 0$. If "
    r"$\Delta > 0$, the larger root of $Q$ is a sink of them. If "
    r"$\Delta = 0$, the double root is a saddle-node, with $v$ shrinking, "
    "which attracts from the side of larger $s$. Either way an open set with "
    r"$v > 0$ keeps $v > 0$ and tends to $A_1$. If $\Delta < 0$, then near "
    r"$A_1$ we have $Q \ge c\,(1 + s^2)$ for some $c > 0$, so $s$ reaches "
    r"$-\infty$ in a finite time: no orbit can tend to $A_1$ and stay above "
    "$y_0$. One that comes down enters the rectangle between $O$ and $A_1$ "
    "and stays there. In it $W$ is below its value at $A_1$ and falls, so "
    "the orbit cannot tend to $A_1$. That leaves the orbits that never rise "
    "above $y_0$. Of these only one, the lower branch of the saddle's stable "
    "manifold, tends to $A_1$. By the convergence lemma all others tend to "
    "$O_1$.",
    title="What the merged equilibrium attracts at a sharp corner",
)
