# %% [markdown]
# # Wang and Wu (2011)
#
# Yuanshi Wang and Hong Wu, "A mutualism-competition model characterizing competitors with mutualism
# at low density", *Mathematical and Computer Modelling* 53 (2011), 1654–1663
# [(Wang and Wu, 2011)](../bibliography.md#wang_wu2011). [The chapter](../wang_wu2011.ipynb) teaches
# the model and redraws the figures. This page checks the claims, in the paper's order.
#
# We worked from a transcription of the text and captions, without the pictures. The paper gives
# parameters only for Figure 5, so those for Figures 1 to 4 are ours, chosen to fit the captions.
#
# **What we found.** No claim fails. The theorem, the five cases and the three propositions are true
# for all parameters that the paper allows. There are three small slips, which change no result: the
# subscripts in (2.7), a fraction in the second example and one inequality sign.
#
# Some claims hold as read, and each card gives its reading. Two readings matter most. In section 2.4,
# (2.4) stands for competition with no help at all. And
# [a high initial density](#a-high-initial-density) is one on the species' own side of the separatrix,
# where sheer numbers need not put it. [Beyond the paper](#beyond-the-paper) we settle when they do, and
# what happens without (2.5).
#
# <!-- the table of cards is made by the build -->
#
# ## The model and its notation
#
# Two species have densities $N_1$ and $N_2$. Throughout, $i$ is either species and $j$ the other.
# The model is $dN_i/dt = r_iN_iL_i$, with
#
# $$
# L_i = c_i + a_ib_j - N_i - a_i|N_j - b_j|. \qquad (2.2)
# $$
#
# Here $c_i$ is the carrying capacity of species $i$, $r_ic_i$ its intrinsic growth rate and $a_i$ its
# interaction coefficient. One more of species $i$ helps its rival below the density $b_i$, and harms it
# above. We say that a species *gains* if it ends above its carrying capacity. A *positive* equilibrium
# or orbit is one with both species. Like the paper's section 2.3, we speak only of positive orbits.
#
# **The standing hypotheses** are that all eight parameters are positive, that $b_i \le c_i$
# (section 2.1) and, from section 2.2 on, that
#
# $$
# c_i + 2a_ib_j - a_ic_j > 0. \qquad (2.5)
# $$
#
# **The corners.** The paper rounds the absolute value very close to its corner, without saying how,
# and then calculates with straight lines. We too keep the corners sharp. Where a claim needs the
# rounding, it holds as read, and we replace $|u|$ by the parabola $(u^2 + w^2)/(2w)$ for $|u| < w$.
#
# | Symbol | Meaning |
# |---|---|
# | $O$, $O_1$, $O_2$ | the equilibria $(0, 0)$, $(c_1, 0)$ and $(0, c_2)$ |
# | $l_{i1}$, $l_{i2}$ | the arms of the nullcline $L_i = 0$ with $N_j < b_j$ and with $N_j > b_j$ |
# | $A_1$, $A_2$ | the corners of the nullclines, $(c_1 + a_1b_2,\, b_2)$ and $(b_1,\, c_2 + a_2b_1)$ |
# | $P_1$, $P_2$, $P_3$ | the crossings of $l_{11}$ with $l_{22}$, of $l_{12}$ with $l_{21}$, and of $l_{12}$ with $l_{22}$ |
# | $k_1$, $k_2$, $k$ | the slopes of $l_{12}$, of $l_{22}$ and of the line $A_1A_2$ |
#
# Each proof is decided by z3, for all real values that meet its hypotheses. Its relations are built
# from the library's equations, and `Formulas` holds what the paper prints. As a second route, the
# general solver finds the equilibria and follows orbits for a few random parameter sets. The class
# `Terms` is the vocabulary of the proofs. In the code, `k1`, `k` and `k2` are the sizes of the slopes.

# %% tags=["hide-input"]
# N1 and N2 are variables, so a relation may start with them.
# ruff: noqa: SIM300
from fractions import Fraction
from functools import partial
from itertools import product

import numpy as np
import sympy
from scipy.integrate import solve_ivp
from scipy.optimize import brentq
from sympy import And, Eq, Equivalent, Implies, Matrix, Ne, Or, Rational

from mutualism import bifurcation_curves, equilibria, fates, orbit, separatrices
from mutualism.claims import Claims, exact, identity, numerical, proved, sampled
from mutualism.papers.wang_wu2011 import (
    COOPERATIVE,
    FIGURES,
    MODEL,
    SMOOTHED,
    UNEQUAL,
    Formulas,
    UnequalFormulas,
)

claims = Claims("wang-wu2011")
N1, N2 = MODEL.symbols
r1, r2, a1, a2, b1, b2, c1, c2 = MODEL.symbols_named("r1 r2 a1 a2 b1 b2 c1 c2")
w = SMOOTHED.symbol("w")
SCARCE, COMMON = -1, +1


def per_capita(model):
    """The functions L1 and L2 of a model."""
    first, second = model.equations
    return Matrix([first / (r1 * N1), second / (r2 * N2)])


def part(rates, *sides):
    """The rates where each species is SCARCE, below its b, or COMMON, above it."""
    for N, b, side in zip((N1, N2), (b1, b2), sides, strict=True):
        low, excess = (b, N - b) if side == COMMON else (N, sympy.S.Zero)
        straight = {abs(N - b): side * (N - b), sympy.Min(N, b): low, sympy.Max(N - b, 0): excess}
        rates = rates.xreplace(straight)
    return rates


def put(expression, point):
    return expression.subs(dict(zip((N1, N2), point, strict=True)), simultaneous=True)


# %%
def at(*points):
    """The state (N1, N2) is one of these points."""
    return Or(*(Eq(N1, x) & Eq(N2, y) for x, y in points))


class Terms:
    """Relations on a model, and the formulas `f` that are claimed for it."""

    def __init__(self, model, f):
        self.f, self.L = f, per_capita(model)
        self.flow = Matrix(model.equations)
        self.positive = [value > 0 for value in vars(f).values()]
        invade = [f.invasion > 0, f.mirror.invasion > 0]
        self.standing = [*self.positive, b1 <= c1, b2 <= c2, *invade]
        self.rest = And(N1 > 0, N2 > 0, Eq(self.L[0], 0), Eq(self.L[1], 0))
        self.sink = self.on_every_side(lambda tr, det: (tr < 0) & (det > 0))
        self.saddle = self.on_every_side(lambda tr, det: det < 0)

    def linearised(self, *sides):
        """At rest: the Jacobian's trace, and its determinant / r1 r2 N1 N2."""
        slopes = part(self.L, *sides).jacobian([N1, N2])
        return r1 * N1 * slopes[0, 0] + r2 * N2 * slopes[1, 1], slopes.det()

    def on_every_side(self, test):
        """At a corner there is a Jacobian on each side, and all must pass."""
        passes = []
        for s, t in product((SCARCE, COMMON), repeat=2):
            there = (s * (N1 - b1) >= 0) & (t * (N2 - b2) >= 0)
            passes.append(Implies(there, test(*self.linearised(s, t))))
        return And(*passes)

    def just(self, *points):
        """The positive equilibria are these points, and no others."""
        return Equivalent(self.rest, at(*points))


f = Formulas(r1, r2, a1, a2, b1, b2, c1, c2)
paper = Terms(MODEL, f)
L, flow = paper.L, paper.flow
k1, k, k2 = f.slopes

# %% tags=["hide-input"]
# The second route: exact random parameters, and what the general solver makes of them.
ORDERS = {  # of |k1|, |k| and |k2|, as ranks, under their cases
    1: [(0, 1, 2)],
    2: [(0, 1, 1), (0, 0, 1)],
    3: [(0, 2, 1), (0, 1, 0), (1, 0, 2), (1, 0, 1)],
    4: [(0, 0, 0)],
    5: [(1, 2, 0), (2, 0, 1), (2, 1, 0), (1, 0, 0), (1, 1, 0)],
}
EVERY_ORDER = [ranks for orders in ORDERS.values() for ranks in orders]


def panel(name, **changes):
    return MODEL.with_parameters(**FIGURES[name] | changes)


def formulas(model):
    return Formulas(**model.exact_parameters)


def values(model):
    return {model.symbol(name): Rational(value) for name, value in model.exact_parameters.items()}


def read(p):
    kind, model = (UnequalFormulas, UNEQUAL) if "g1" in p else (Formulas, MODEL)
    return kind(**p), model.with_parameters(**p)


def kind_of(equilibrium):
    if equilibrium.stable:
        return "sink"
    signs = {int(np.sign(side.real.max())) for side in equilibrium.sides}
    return "fold" if signs == {-1, 1} else equilibrium.kind


def interior(model):
    return {e.exact: kind_of(e) for e in equilibria(model).interior}


def size(rng):
    return Fraction(round(100 * 4 ** rng.uniform(-1, 1)), 100)


def at_least_one(rng):
    """Exactly 1 in a quarter of the draws, so that borders are tried too."""
    return 1 if rng.random() < 0.25 else 1 + size(rng) ** 2 / 2


def draw(rng, orders=EVERY_ORDER, unequal=False):
    """Parameters that meet the standing hypotheses, with the slopes in one of the orders."""
    ranks = orders[rng.integers(len(orders))]
    while True:
        levels = np.cumprod([size(rng) / 2, 1 + size(rng) / 2, 1 + size(rng) / 2])
        k1, k, k2 = levels[list(ranks)]
        p = {name: size(rng) for name in ("r1", "r2", "b1", "b2")} | {"a1": 1 / k1, "a2": k2}
        if unequal:
            p |= {"g1": size(rng), "g2": size(rng)}
        lift1, lift2 = p.get("g1", p["a1"]) * p["b2"], p.get("g2", p["a2"]) * p["b1"]
        across = max(lift1, lift2 / k) * at_least_one(rng)  # from corner to corner
        p |= {"c1": across + p["b1"] - lift1, "c2": k * across + p["b2"] - lift2}
        if (UnequalFormulas if unequal else Formulas)(**p).assumed:
            return p


def draw_rivals(rng, wanted=lambda f: True, fierce=False):
    """Parameters in situation (i) of section 2.4, or in (ii) if fierce."""
    while True:
        p = {name: size(rng) for name in ("r1", "r2", "c1", "c2")}
        ratio = p["c1"] / p["c2"]
        p["a1"] = ratio * at_least_one(rng)
        p["a2"] = (at_least_one(rng) if fierce else 1 / (1 + size(rng) ** 2)) / ratio
        p |= {f"b{i}": p[f"c{i}"] * Fraction(int(rng.integers(1, 41)), 40) for i in (1, 2)}
        if Formulas(**p).assumed and wanted(Formulas(**p)):
            return p


def obeys(p):
    """Whether the solver's equilibria, and the ends of four orbits, are as the five cases say."""
    f, model = read(p)
    found, expected = equilibria(model), {getattr(f, n): kind for n, kind in f.interior.items()}
    if not found.complete or {e.exact: kind_of(e) for e in found.interior} != expected:
        return False
    corners = np.array([f.A2, f.A1], dtype=float)
    starts = corners.max(axis=0) * 3 ** np.random.default_rng(0).uniform(-2, 1, (4, 2))
    if f.case == 4:
        (line,) = found.continua
        on_segment = np.allclose(sorted(line.ends.tolist()), corners)
        return on_segment and (fates(model, starts).labels == 0).all()
    ends = np.array([end for end, kind in expected.items() if kind != "saddle"], dtype=float)
    arrived = np.isclose(fates(model, starts).ends[:, None], ends).all(axis=2).any(axis=1).all()
    return not found.continua and arrived


def solver_agrees(case):
    return sampled(
        f"in Case {case} the general solver finds these equilibria, and its orbits end as stated",
        obeys,
        partial(draw, orders=ORDERS[case]),
        count=2 + 2 * len(ORDERS[case]),
        seed=10 + case,
    )


def gainers(model):
    """Whether species 1 and species 2 gain, at each positive equilibrium or end of a segment."""
    found, p = equilibria(model), model.exact_parameters
    rests = [e.exact for e in found.interior]
    rests += [end for line in found.continua for end in line.ends]
    return {(x > p["c1"], y > p["c2"]) for x, y in rests}


def both_stay(p):
    f, model = read(p)
    lone = [e.kind for e in equilibria(model) if (e.point > 0).sum() == 1]
    starts = np.array([f.c1, f.c2], dtype=float) * [(1, 1e-6), (1e-6, 1), (1e-6, 1e-6), (50, 50)]
    found = fates(model, starts)
    return lone == ["saddle", "saddle"] and (found.labels >= 0).all() and (found.ends > 0).all()


def gains_as_listed(p):
    g, model = read(p)
    ends = [end for end, kind in interior(model).items() if kind != "saddle"]
    found = {(x > g.c1, y > g.c2) for x, y in ends} or gainers(model)
    listed = {(True, False): g.b2 >= g.H21, (False, True): g.b1 >= g.H11}
    return found == {who for who, possible in listed.items() if possible}


def high_start_pays(p):
    g, model = read(p)
    start = (float(g.b1), 10 * float(g.A2[1]))
    return bool(fates(model, [start]).ends[0, 1] > g.c2)


def both_directions(who, outcome, condition, seed):
    return [
        sampled(
            f"where the condition {verb}, the general solver finds that {who} {finding}",
            lambda p, met=met: outcome(gainers(read(p)[1])) == met,
            partial(draw_rivals, wanted=lambda f, met=met: condition(f) == met),
            count=10,
            seed=seed,
        )
        for met, verb, finding in [
            (True, "is met", "at every positive equilibrium"),
            (False, "is not met", "at only some positive equilibria, or at none"),
        ]
    ]


# %% [markdown]
# ## Sections 2 and 2.1: the model
#
# The paper's general model is
#
# $$
# dN_i/dt = N_if_i(N_1, \dots, N_n), \qquad (2.1)
# $$
#
# where each $f_i$ has continuous derivatives, rises with $N_j$ below $b_j$ and falls with it above.
# The rounding is there to make (2.2) a member of this family.

# %% tags=["hide-input"]
u = sympy.Symbol("u", real=True)
rounded = per_capita(SMOOTHED)


def rounded_piece(i, *passed):
    """L_i with its rival at b + u. `passed` lists the ends of the parabola that lie below u."""
    rival, peak = [(N2, b2), (N1, b1)][i]
    ramps = {sympy.Max(u - end, 0): u - end if end in passed else 0 for end in (-w, w)}
    return rounded[i].subs(rival, peak + u).subs(ramps)


claims.holds(
    "eq-2.1",
    "With our rounding the slope of $L_i$ falls linearly from $a_i$ to $-a_i$, and is zero at "
    "$b_j$.",
    proved(
        "the rounded model equals the sharp one at a distance of $w$ or more from the corners",
        [w > 0, abs(N1 - b1) >= w, abs(N2 - b2) >= w],
        [Eq(SMOOTHED.equations[i], flow[i]) for i in (0, 1)],
    ),
    identity(
        "with $u = N_j - b_j$, the slope of $L_i$ is $a_i$ for $u < -w$, then $-a_iu/w$, and "
        "$-a_i$ for $u > w$",
        [[rounded_piece(i, *ends).diff(u) for ends in [(), (-w,), (-w, w)]] for i in (0, 1)],
        [[a, -a * u / w, -a] for a in (a1, a2)],
    ),
    title="Equation (2.1): help at low density, harm at high",
    place="sections 2 and 2.1",
    says="Each species' growth has a continuous slope in its rival's density, positive below "
    "$b_j$ and negative above.",
    reading="The corner of each absolute value is rounded, as the paper says under (2.2).",
)

# %% [markdown]
# When both species are below their $b_i$, and when both are above, the paper reduces the model to
#
# $$
# L_i = c_i - N_i + a_iN_j, \qquad (2.3)
# $$
#
# $$
# L_i = c_i + 2a_ib_j - N_i - a_iN_j. \qquad (2.4)
# $$

# %% tags=["hide-input"]
claims.holds(
    "eq-2.3-2.4",
    "Both reductions are exact. The competitors of (2.4) have their carrying capacities raised "
    "by $2a_ib_j$.",
    identity(
        "with both species scarce, the model is (2.3)",
        part(L, SCARCE, SCARCE),
        [c1 - N1 + a1 * N2, c2 - N2 + a2 * N1],
    ),
    identity(
        "with both species common, the model is (2.4)",
        part(L, COMMON, COMMON),
        [c1 + 2 * a1 * b2 - N1 - a1 * N2, c2 + 2 * a2 * b1 - N2 - a2 * N1],
    ),
    title="Equations (2.3) and (2.4): the two Lotka-Volterra limits",
    place="section 2.1",
    says="The model is Lotka-Volterra mutualism when both densities are low, and Lotka-Volterra "
    "competition when both are high.",
)

# %% [markdown]
# Figure 1 sketches the nullclines. Its caption gives $c_i < 2b_i + c_j/a_j$ as the condition for
# coexistence. We take $a_i = 3/2$, $b_i = 11/20$ and $c_i = 1$, and round over $w = 1/10$.

# %% tags=["hide-input"]
sketch, named = panel("1"), formulas(panel("1"))
on_axes = {(0, 0): "unstable node", (1, 0): "saddle", (0, 1): "saddle"}
claims.holds(
    "fig-1",
    "With our parameters the nullclines have the corners and the three crossings of the sketch, "
    "rounded or not. The caption's condition is (2.5).",
    identity("each corner $A_i$ is on its nullcline", [put(L[0], f.A1), put(L[1], f.A2)], 0),
    exact(
        "the solver finds a source at $O$, saddles at $O_1$, $O_2$ and $P_3$, and sinks at $P_1$ "
        "and $P_2$",
        {e.exact: kind_of(e) for e in equilibria(sketch)}
        == on_axes | {named.P1: "sink", named.P2: "sink", named.P3: "saddle"},
    ),
    exact(
        "the rounded model has the same three positive equilibria",
        interior(SMOOTHED.with_parameters(**FIGURES["1"], w=0.1)) == interior(sketch),
    ),
    proved(
        "the caption's two inequalities are equivalent to (2.5)",
        paper.positive,
        Equivalent(
            (c1 < 2 * b1 + c2 / a2) & (c2 < 2 * b2 + c1 / a1),
            (f.invasion > 0) & (f.mirror.invasion > 0),
        ),
    ),
    title="Figure 1: the two nullclines",
    place="Figure 1",
    says="The nullclines are as sketched, and the species coexist if $c_i < 2b_i + c_j/a_j$ for "
    "both.",
    argument="Coexistence is then Proposition 1.",
)

# %% [markdown]
# ## Section 2.2: coexistence, and no cycles
#
# The paper proves Proposition 1 from the phase portrait, and later passes from Theorem 1 to the
# convergence of orbits. Both need the following argument, which we give once. Every card that says where
# orbits end repeats its four premises among its checks.
#
# **Every positive orbit tends to the positive equilibria.**
#
# 1. *Orbits are bounded*, because each species declines above a ceiling. So an orbit has a limit
#    set, which is compact, connected and invariant.
# 2. *Off the axes, the limit set holds only equilibria.* Otherwise the orbit would cross a short
#    transversal again and again, at points that converge. One turn and the gap between its ends
#    enclose an area that stays above some positive size. Divide the field by $N_1N_2$. Its flux
#    through the gap tends to zero, and yet its divergence is negative and bounded away from zero,
#    against Green's theorem. This is Dulac's argument, and a Lipschitz field is enough for it. It
#    also rules out loops that leave an equilibrium and return to it.
# 3. *On each axis the flow is logistic.* The positive equilibria keep a distance from the axes, so
#    a limit set that touches an axis lies wholly in the axes. It cannot hold the source $O$, so it
#    is $O_1$ or $O_2$.
# 4. *The missing species grows near $O_1$ and near $O_2$*, by (2.5). So no positive orbit tends to
#    either.
#
# No step needs the positive equilibria to be hyperbolic, or isolated. Where they are isolated, the
# orbit tends to one of them.


# %% tags=["hide-input"]
def dulac(rates):
    return (rates / (N1 * N2)).jacobian([N1, N2]).trace()


def premises(m):
    return {
        "bounded": proved(
            "each species declines when it is beyond the corner of its own nullcline",
            m.positive,
            [Implies(N1 > m.f.A1[0], m.L[0] < 0), Implies(N2 > m.f.A2[1], m.L[1] < 0)],
        ),
        "no cycles": identity(
            "the field divided by $N_1N_2$ has the negative divergence $-r_1/N_2 - r_2/N_1$",
            dulac(m.flow),
            -r1 / N2 - r2 / N1,
        ),
        "axes": proved(
            "alone, each species grows logistically to its carrying capacity",
            m.positive,
            [Eq(m.L[0].subs(N2, 0), c1 - N1), Eq(m.L[1].subs(N1, 0), c2 - N2)],
        ),
        "invasion": proved(
            "under (2.5) each species grows when it is rare and its rival is at its carrying capacity",
            m.standing,
            [put(m.L[0], (0, c2)) > 0, put(m.L[1], (c1, 0)) > 0],
        ),
    }


premise = premises(paper)
SETTLES = list(premise.values())
ARGUMENT = (
    "Orbits are bounded, Dulac's criterion leaves only equilibria in their limit sets, and no "
    "positive orbit tends to an axis. So each tends to the positive equilibria."
)
claims.holds(
    "proposition-1",
    "Condition (2.5) is mutual invasibility, and every positive orbit tends to the positive "
    "equilibria.",
    SETTLES,
    sampled(
        "the general solver finds saddles at $O_1$ and $O_2$, and orbits from extreme densities end "
        "with both species",
        both_stay,
        draw,
        count=6,
        seed=2,
    ),
    title="Proposition 1: coexistence when each species can invade",
    place="section 2.2",
    says="Under (2.5) the two species coexist.",
    argument=ARGUMENT,
)

# %% [markdown]
# Each absolute value stands in the equation of the *other* species, so its shape never enters the
# divergence. Theorem 1 therefore holds for any rounding.

# %% tags=["hide-input"]
shape = sympy.Function("s")
claims.holds(
    "theorem-1",
    "The paper's Dulac function works, however the corners are rounded.",
    premise["no cycles"],
    identity(
        "the divergence is the same with any function in place of each absolute value",
        dulac(flow.subs({abs(N1 - b1): shape(N1), abs(N2 - b2): shape(N2)})),
        dulac(flow),
    ),
    proved(
        "the divergence is negative wherever both species are present",
        [paper.positive, N1 > 0, N2 > 0],
        dulac(flow) < 0,
    ),
    title="Theorem 1: no periodic orbit",
    place="section 2.2",
    says="The model has no periodic orbit.",
    argument="The axes are invariant lines, so a periodic orbit would lie in the open quadrant. "
    "That is simply connected, and the Bendixson-Dulac theorem applies.",
)

# %% [markdown]
# ## Section 2.3: the five cases
#
# Write $R_i = c_i + 2a_ib_j$. The paper's three crossings are then
#
# $$
# \begin{aligned}
# P_1 &= \frac{(c_1 + a_1R_2,\; R_2 - a_2c_1)}{1 + a_1a_2},\\[1ex]
# P_2 &= \frac{(R_1 - a_1c_2,\; c_2 + a_2R_1)}{1 + a_1a_2},\\[1ex]
# P_3 &= \frac{(R_1 - a_1R_2,\; R_2 - a_2R_1)}{1 - a_1a_2}.
# \end{aligned}
# $$

# %% tags=["hide-input"]
R1, R2, q = c1 + 2 * a1 * b2, c2 + 2 * a2 * b1, a1 * a2
SIDES = {f.P1: (COMMON, SCARCE), f.P2: (SCARCE, COMMON), f.P3: (COMMON, COMMON)}


def jacobian_at(point, *sides):
    return put(part(flow, *sides).jacobian([N1, N2]), point).tolist()


claims.holds(
    "equilibria",
    "Every formula follows from the equations.",
    identity(
        "each of the three printed points lies on its two arms",
        [list(put(part(L, *sides), point)) for point, sides in SIDES.items()],
        0,
    ),
    identity(
        "the printed points equal the shorter forms on this page",
        list(SIDES),
        [
            ((c1 + a1 * R2) / (1 + q), (R2 - a2 * c1) / (1 + q)),
            ((R1 - a1 * c2) / (1 + q), (c2 + a2 * R1) / (1 + q)),
            ((R1 - a1 * R2) / (1 - q), (R2 - a2 * R1) / (1 - q)),
        ],
    ),
    identity(
        r"at each crossing, row $i$ of the Jacobian is $r_iN_i$ times $-1$ on the diagonal and "
        r"$\pm a_i$ off it, with the plus sign for a scarce rival",
        [jacobian_at(point, *sides) for point, sides in SIDES.items()],
        [
            [[-r1 * x, -t * a1 * r1 * x], [-s * a2 * r2 * y, -r2 * y]]
            for (x, y), (s, t) in SIDES.items()
        ],
    ),
    identity(
        "the Jacobians at $O$, $O_1$ and $O_2$ are as printed",
        [
            jacobian_at((0, 0), SCARCE, SCARCE),
            jacobian_at((c1, 0), COMMON, SCARCE),
            jacobian_at((0, c2), SCARCE, COMMON),
        ],
        [
            [[r1 * c1, 0], [0, r2 * c2]],
            [[-r1 * c1, r1 * c1 * a1], [0, r2 * (R2 - a2 * c1)]],
            [[r1 * (R1 - a1 * c2), 0], [r2 * c2 * a2, -r2 * c2]],
        ],
    ),
    title="The equilibria and their Jacobians",
    place="sections 2.2 and 2.3",
    says="The equilibria $P_1$, $P_2$ and $P_3$, and the Jacobians there and at $O$, $O_1$ and "
    "$O_2$, are given by the printed formulas.",
)

# %% [markdown]
# The fourth pair of arms, $l_{11}$ and $l_{21}$, never meets. The paper sorts the other crossings by
# the sizes of three negative slopes:
#
# $$
# \begin{gathered}
# |k_1| = \frac{1}{a_1}, \qquad |k_2| = a_2,\\[1ex]
# |k| = \frac{c_2 + a_2b_1 - b_2}{c_1 + a_1b_2 - b_1}.
# \end{gathered}
# $$

# %% tags=["hide-input"]
claims.holds(
    "three-equilibria",
    "At every positive equilibrium some species is above its $b_i$. Outside Case 4 it is $P_1$, "
    "$P_2$ or $P_3$.",
    proved(
        "at every positive equilibrium, some species is above its $b_i$",
        [paper.standing, paper.rest],
        (N1 > b1) | (N2 > b2),
    ),
    proved(
        r"if $a_1a_2 \ne 1$, every positive equilibrium is $P_1$, $P_2$ or $P_3$",
        [paper.standing, paper.rest, Ne(q, 1)],
        at(f.P1, f.P2, f.P3),
    ),
    proved(
        "if $a_1a_2 = 1$, every positive equilibrium is $P_1$ or $P_2$, unless the three slopes are "
        "equal, which is Case 4",
        [paper.standing, paper.rest, Eq(q, 1)],
        at(f.P1, f.P2) | Eq(k, k2),
    ),
    proved("the line $A_1A_2$ has a negative slope", paper.standing, k > 0),
    sampled(
        "the general solver finds at most three, each with a species above its $b_i$",
        lambda p: (
            len(found := interior(read(p)[1])) <= 3
            and all(x > p["b1"] or y > p["b2"] for x, y in found)
        ),
        draw,
        count=15,
        seed=3,
    ),
    title="At most three isolated positive equilibria",
    place="section 2.3",
    says="The arms $l_{11}$ and $l_{21}$ do not meet, which leaves no more than three isolated "
    "positive equilibria.",
)

# %% [markdown]
# ### Case 1: two sinks and a saddle
#
# The proofs of each case are a function of the model, because [the closing remark](#unequal-degrees)
# will need them again.


# %%
def case_1(m):
    (k1, k, k2), P1, P2, P3 = m.f.slopes, m.f.P1, m.f.P2, m.f.P3
    given = [m.standing, k1 < k, k < k2]
    return [
        proved(
            "in Case 1 the positive equilibria are $P_1$, $P_2$ and $P_3$",
            given,
            m.just(P1, P2, P3),
        ),
        proved(
            "in Case 1, $P_1$ and $P_2$ are sinks",
            [given, at(P1, P2)],
            m.sink,
        ),
        proved("in Case 1, $P_3$ is a saddle", [given, at(P3)], m.saddle),
    ]


# %% tags=["hide-input"]
claims.holds(
    "case-1",
    "These three are the only positive equilibria, so the two sinks are alternative stable states.",
    case_1(paper),
    SETTLES,
    solver_agrees(1),
    title="Case 1: two stable ways to coexist",
    place="section 2.3",
    says="If $|k_1| < |k| < |k_2|$, then $P_1$ and $P_2$ are stable and $P_3$ is a saddle. "
    "Orbits off its separatrices tend to $P_1$ or $P_2$.",
    argument=f"{ARGUMENT} Those that tend to the saddle make up its separatrix.",
)

# %% [markdown]
# ### Case 2: the saddle meets a sink
#
# With $|k| = |k_2|$ the points $P_1$ and $P_3$ meet at the corner $A_1$. A sharp corner has no single
# Jacobian: the point is a sink from below and a saddle from above. The paper's zero determinant
# belongs to the rounded corner. Rounding shortens the nullcline, so contact needs a $b_2$ that is
# larger by $w(a_1a_2 - 1)/(2a_1a_2)$, which vanishes with $w$. The case $|k_1| = |k| < |k_2|$ is the
# mirror image.


# %% tags=["hide-input"]
def case_2(m):
    (k1, k, k2), P1, P2, P3 = m.f.slopes, m.f.P1, m.f.P2, m.f.P3
    given = [m.standing, k1 < k, Eq(k, k2)]
    (trace, below), (_, above) = m.linearised(COMMON, SCARCE), m.linearised(COMMON, COMMON)
    return [
        proved("in Case 2 the positive equilibria are $P_1$ and $P_2$", given, m.just(P1, P2)),
        proved("in Case 2, $P_2$ is a sink", [given, at(P2)], m.sink),
        proved(
            "in Case 2, $P_1$ is both $P_3$ and the corner $A_1$, with the Jacobian of a sink below "
            "it and that of a saddle above",
            [given, at(P1)],
            [at(P3), at(m.f.A1), trace < 0, below > 0, above < 0],
        ),
        identity(
            "exchanging the species exchanges the equations, which gives the other half of Case 2",
            m.flow[0].xreplace(
                {N1: N2, N2: N1} | dict(zip(vars(m.f).values(), vars(m.f.mirror).values()))
            ),
            m.flow[1],
        ),
    ]


touching = f.H21 + w * (q - 1) / (2 * q)
on_parabola = Matrix([rounded_piece(0, -w), part(L, COMMON, COMMON)[1].subs(N2, b2 + u)])
claims.holds(
    "case-2",
    "Every positive orbit tends to $P_1$ or $P_2$. At a sharp corner $P_1$ has no zero "
    "eigenvalue. Rounding shifts the border slightly, and makes it a saddle-node.",
    case_2(paper),
    identity(
        "along the rounded corner, with $u = N_2 - b_2$, $L_2$ is a multiple of "
        "$(u - w/(a_1a_2))^2$ plus a multiple of the distance of $b_2$ from the shifted border",
        on_parabola[1].subs(N1, N1 + on_parabola[0]),
        q * (u - w / q) ** 2 / (2 * w) - (1 + q) * (b2 - touching),
    ),
    proved(
        "the double root $u = w/(a_1a_2)$ lies on the rounded part, where the Jacobian has a zero "
        "determinant and a negative diagonal",
        [paper.positive, k1 < k2, w > 0, Eq(u, w / q)],
        [
            abs(u) < w,
            Eq(on_parabola.jacobian([N1, u]).det(), 0),
            on_parabola[0].diff(N1) < 0,
            on_parabola[1].diff(u) < 0,
        ],
    ),
    SETTLES,
    solver_agrees(2),
    title="Case 2: a sink and a saddle-node",
    place="section 2.3",
    says="If $|k_1| < |k| = |k_2|$, then $P_2$ is stable, and $P_1$ has merged with $P_3$ in a "
    "saddle-node.",
    reading="The corner is rounded, as the paper says under its equation (2.2), and Case 2 is "
    "where the rounded nullclines touch.",
    argument=f"{ARGUMENT} A double root with just one zero eigenvalue is a saddle-node.",
)

# %% [markdown]
# Figure 2 shows these two cases. We take $a_i = 3/2$, $c_i = 1$, $b_2 = 2/5$, $r_1 = 4$ and $r_2 = 1$,
# with $b_1 = 2/5$ in (a) and $3/5$ in (b). In (b) we round over $w = 1/20$, and raise $b_2$ to keep the
# contact.

# %% tags=["hide-input"]
two_sinks, drawn = panel("2a"), formulas(panel("2a"))
contact = touching.subs(values(panel("2b")) | {w: Rational(1, 20)})
fold_model = SMOOTHED.with_parameters(**FIGURES["2b"] | {"b2": Fraction(contact), "w": 0.05})
upper, fold = equilibria(fold_model).interior
claims.holds(
    "fig-2",
    "With our parameters, panel (a) has two sinks and a saddle, and panel (b) a sink and a "
    "saddle-node.",
    exact(
        "the parameters of (a) and (b) meet the standing hypotheses, and lie in Cases 1 and 2",
        [(g.assumed, g.case) for g in (drawn, formulas(panel("2b")))] == [(True, 1), (True, 2)],
    ),
    exact(
        "in (a) the solver finds sinks at $P_1$ and $P_2$, and a saddle at $P_3$",
        interior(two_sinks) == {drawn.P1: "sink", drawn.P2: "sink", drawn.P3: "saddle"},
    ),
    exact(
        "in (b) the solver finds one sink and one non-hyperbolic point",
        upper.stable and fold.kind == "non-hyperbolic",
    ),
    title="Figure 2: the equilibria of Cases 1 and 2",
    place="Figure 2",
    says="Case 1 has three positive equilibria, and Case 2 has two, with a separatrix through "
    "$P_1$.",
    reading="The corner is rounded, as the paper says under its equation (2.2), and Case 2 is "
    "where the rounded nullclines touch.",
)

# %% [markdown]
# The caption also says where orbits go. It speaks of its own figure, and it is true of ours. With other
# values of $r_1/r_2$ the separatrix can [curl round a sink](#a-high-initial-density), and then has two
# sides but no "above" and "below".

# %% tags=["hide-input"]
WINDOW = {"N1": (0, 2.4), "N2": (0, 2.4)}
GRID = np.array(list(product(np.linspace(0.05, 2.3, 5), repeat=2)))
slow = panel("2a", b1=0.55, r1=0.1)
SLOW, slow_ends = values(slow), formulas(slow)


def ends_by_side(name, model, below, above):
    curves = [c for c in separatrices(model, WINDOW) if c.saddle.point.all() and c.kind == "stable"]
    border = np.vstack([curve.points for curve in curves])
    is_below = GRID[:, 1] < np.interp(GRID[:, 0], *border[border[:, 0].argsort()].T)
    assert 0 < is_below.sum() < len(GRID)
    return numerical(
        f"in ({name}), {len(GRID)} orbits from a grid end at $P_1$ if they start below the "
        "separatrix, and at $P_2$ if above",
        fates(model, GRID).ends,
        np.where(is_below[:, None], below, above),
        1e-6,
    )


claims.holds(
    "below-separatrix",
    "It is so in both panels, with our parameters. With a slow species 1 the separatrix curls "
    "round $P_1$, and orbits from beneath the curl tend to $P_2$.",
    ends_by_side("a", two_sinks, drawn.P1, drawn.P2),
    ends_by_side("b", fold_model, fold.point, upper.point),
    numerical(
        "with $b_1 = 11/20$ and $r_1 = 1/10$, orbits from $N_1 = 3/2$ end at $P_2$ for "
        "$N_2 = 1/1000$, at $P_1$ for $N_2 = 3/10$, and at $P_2$ again for $N_2 = 2$",
        fates(slow, [(1.5, density) for density in (0.001, 0.3, 2)]).ends,
        np.array([slow_ends.P2, slow_ends.P1, slow_ends.P2], dtype=float),
        1e-6,
    ),
    proved(
        "throughout Case 1, $P_1$ lies below and to the right of the saddle, and $P_2$ above and to "
        "the left",
        [paper.standing, k1 < k, k < k2, at(f.P3)],
        [f.P1[0] > N1, f.P1[1] < N2, f.P2[0] < N1, f.P2[1] > N2],
    ),
    title="Figure 2: the two sides of the separatrix",
    place="caption of Figure 2",
    says="Orbits below the separatrix tend to $P_1$, and those above it to $P_2$.",
    reading="Below and above name the two sides of the separatrix as they lie in Figure 2, which "
    "the caption describes.",
    proof_covers="The proof covers only where the sinks lie. The orbits are numerical.",
)

# %% [markdown]
# ### Cases 3 and 4: one sink, or a segment
#
# Both have $|k_1| \le |k_2|$, which is $a_1a_2 \ge 1$.


# %% tags=["hide-input"]
def only_sink(m, name, order, *given):
    point = getattr(m.f, name)
    return proved(
        f"if {order}, then $P_{name[1]}$ is the only positive equilibrium, and is a sink",
        [m.standing, *given],
        [m.just(point), Implies(at(point), m.sink)],
    )


def case_3(m):
    k1, k, k2 = m.f.slopes
    return [
        only_sink(m, "P2", r"$|k_1| \le |k_2| < |k|$", k1 <= k2, k2 < k),
        only_sink(m, "P1", r"$|k| < |k_1| \le |k_2|$", k < k1, k1 <= k2),
    ]


claims.holds(
    "case-3",
    "In each order that point is the only positive equilibrium. It is a sink, and attracts every "
    "positive orbit.",
    case_3(paper),
    SETTLES,
    solver_agrees(3),
    title="Case 3: strong rivals with one outcome",
    place="section 2.3",
    says=r"If $|k_1| \le |k_2| < |k|$, then $P_2$ is globally stable. If $|k| < |k_1| \le |k_2|$, "
    "then $P_1$ is.",
    argument=ARGUMENT,
)


# %% tags=["hide-input"]
def case_4(m):
    (k1, k, k2), (x1, y1), (x2, y2) = m.f.slopes, m.f.A1, m.f.A2
    segment = And(x2 <= N1, N1 <= x1, Eq((N2 - y2) * (x1 - x2), (N1 - x2) * (y1 - y2)))
    return proved(
        "in Case 4 the positive equilibria are the points of the segment $A_1A_2$",
        [m.standing, Eq(k1, k2), Eq(k, k2)],
        Equivalent(m.rest, segment),
    )


claims.holds(
    "case-4",
    "The positive equilibria are exactly the points of that segment, and no orbit tends to "
    "anything else.",
    case_4(paper),
    SETTLES,
    solver_agrees(4),
    title="Case 4: a segment of equilibria",
    place="section 2.3",
    says="If $|k_1| = |k| = |k_2|$, the segment $A_1A_2$ consists of equilibria, and every "
    "positive orbit tends to it.",
    argument=ARGUMENT,
)

# %% [markdown]
# For Figure 3 we change Figure 2a to $b_1 = 4/5$ in (a), and to $a_i = 1$ in (b).


# %% tags=["hide-input"]
def in_case(name, case):
    g = formulas(panel(name))
    return exact(
        f"the parameters of Figure {name} meet the standing hypotheses, and lie in Case {case}",
        g.assumed and g.case == case,
    )


def one_end(name, *end):
    return [
        exact(
            f"in Figure {name} the solver finds that sink, and no other positive equilibrium",
            interior(panel(name)) == {end: "sink"},
        ),
        numerical(
            f"in Figure {name}, {len(GRID)} orbits from a grid end at that sink",
            fates(panel(name), GRID).ends,
            [end] * len(GRID),
            1e-6,
        ),
    ]


(segment,) = equilibria(panel("3b")).continua
claims.holds(
    "fig-3",
    "With our parameters, orbits tend to the sink $P_2 = (14/65, 86/65)$ in (a), and in (b) to the "
    "segment from $(2/5, 7/5)$ to $(7/5, 2/5)$.",
    in_case("3a", 3),
    one_end("3a", Fraction(14, 65), Fraction(86, 65)),
    in_case("3b", 4),
    numerical(
        "in Figure 3b the solver finds a segment of equilibria with those ends",
        sorted(segment.ends.tolist()),
        [(0.4, 1.4), (1.4, 0.4)],
        1e-9,
    ),
    numerical(
        f"in Figure 3b, {len(GRID)} orbits from a grid end on the segment",
        (fates(panel("3b"), GRID).labels == 0).all(),
    ),
    title="Figure 3: the portraits of Cases 3 and 4",
    place="Figure 3",
    says="Orbits tend to $P_2$ in Case 3, and to the segment $A_1A_2$ in Case 4.",
)

# %% [markdown]
# ### Case 5: weak rivals
#
# Here $a_1a_2 < 1$. If $|k|$ equals one of the other slopes, $P_3$ is a corner, and "sink" means that
# the Jacobians on both sides of it are those of a sink. With this case, every order of the three
# slopes has been covered.


# %% tags=["hide-input"]
def case_5(m):
    k1, k, k2 = m.f.slopes
    return [
        only_sink(m, "P2", "$|k_2| < |k_1| < |k|$", k2 < k1, k1 < k),
        only_sink(m, "P1", "$|k| < |k_2| < |k_1|$", k < k2, k2 < k1),
        only_sink(
            m, "P3", r"$|k_2| \le |k| \le |k_1|$ and $|k_2| < |k_1|$", k2 < k1, k2 <= k, k <= k1
        ),
    ]


assert len(set(EVERY_ORDER)) == 13  # three numbers have thirteen orders, counting ties
claims.holds(
    "case-5",
    "In each order the named point is the only positive equilibrium and attracts every positive "
    "orbit, even when it is a corner.",
    case_5(paper),
    SETTLES,
    solver_agrees(5),
    title="Case 5: weak rivals with one outcome",
    place="section 2.3",
    says="If $|k_2| < |k_1|$, one equilibrium is globally stable: $P_2$ if $|k| > |k_1|$, $P_1$ "
    "if $|k| < |k_2|$, and $P_3$ otherwise.",
    argument=f"{ARGUMENT} A corner that attracts them all is stable too, since otherwise a loop "
    "would leave it and return.",
)

# %% [markdown]
# For Figure 4 we change Figure 2a to $a_i = 3/4$.

# %% tags=["hide-input"]
claims.holds(
    "fig-4",
    "With our parameters, orbits tend to the sink $P_3 = (32/35, 32/35)$.",
    in_case("4", 5),
    one_end("4", Fraction(32, 35), Fraction(32, 35)),
    title="Figure 4: the portrait of Case 5",
    place="Figure 4",
    says=r"If $|k_2| \le |k| < |k_1|$, then $P_3$ is globally stable.",
)

# %% [markdown]
# ## Section 2.4: what the help does
#
# This section compares the model with (2.4), which it calls pure competition and describes as having
# no mutualism. So it means (2.4) with $b_1 = b_2 = 0$. With the $b_i$ left in, (2.4) is the model
# itself at high densities, and there would be nothing to compare.

# %% tags=["hide-input"]
pure = part(L, COMMON, COMMON).subs({b1: 0, b2: 0})
claims.holds(
    "reduced-competition",
    "Each species grows faster than in pure competition, at every density of its rival. The help "
    "$a_1b_2$ comes on top of the smaller harm, which makes the paper's argument stronger.",
    identity("in pure competition the effect is $-a_1N_2$", pure[0] - (c1 - N1), -a1 * N2),
    proved(
        "past $b_2$, species 2 lowers $L_1$ from its peak value by $a_1(N_2 - b_2)$, and that peak "
        "is $a_1b_2$ above the value without species 2",
        [paper.positive, N2 > b2],
        [
            Eq(L[0] - L[0].subs(N2, b2), -a1 * (N2 - b2)),
            Eq(L[0].subs(N2, b2) - L[0].subs(N2, 0), a1 * b2),
        ],
    ),
    proved(
        "each species grows faster than in pure competition wherever its rival is present",
        [paper.positive, N1 > 0, N2 > 0],
        [L[0] > pure[0], L[1] > pure[1]],
    ),
    title="Help reduces the harm of competition",
    place="section 2.4",
    says="Help promotes each species' persistence. Past $b_2$, the harm to species 1 is "
    "$-a_1(N_2 - b_2)$, against $-a_1N_2$ in (2.4).",
    reading="The paper calls (2.4) pure competition, so it is taken with $b_1 = b_2 = 0$.",
)

# %% [markdown]
# Pure competitors are said to be unable to coexist if
#
# $$
# c_2 \ge c_1/a_1 \quad\text{or}\quad c_1 \ge c_2/a_2. \qquad (2.6)
# $$
#
# This is the classical result on competitive exclusion. As usual, it rules out coexistence that
# survives a small disturbance. If both conditions are equalities the two nullclines coincide, and the
# pair rests anywhere on a line that runs from axis to axis. No point of that knife edge attracts.

# %% tags=["hide-input"]
excluded = [paper.positive, (c2 >= c1 / a1) | (c1 >= c2 / a2)]
pure_rest = [N1 > 0, N2 > 0, Eq(pure[0], 0), Eq(pure[1], 0)]
knife_edge = Eq(c2, c1 / a1) & Eq(c1, c2 / a2)
claims.holds(
    "eq-2.6",
    "Pure competitors then have no positive sink, only a saddle or a neutral line. With the "
    "$b_i$ left in (2.4), the paper's own example meets (2.6) and has a sink at $(17/14, 29/7)$.",
    proved(
        "under (2.6), off the knife edge, every positive equilibrium of pure competition is a saddle",
        [excluded, pure_rest, ~knife_edge],
        pure.jacobian([N1, N2]).det() < 0,
    ),
    proved(
        "on the knife edge the two nullclines are one line",
        [paper.positive, knife_edge],
        Equivalent(Eq(pure[0], 0), Eq(pure[1], 0)),
    ),
    identity(
        "pure competition has the same negative divergence, and so has no cycles",
        dulac(sympy.diag(r1 * N1, r2 * N2) * pure),
        -r1 / N2 - r2 / N1,
    ),
    sampled(
        "with the help removed, the general solver finds no positive sink",
        lambda p: "sink" not in interior(MODEL.with_parameters(**p | {"b1": 0, "b2": 0})).values(),
        lambda rng: draw_rivals(rng, fierce=rng.random() < 0.5),
        count=10,
        seed=25,
    ),
    exact(
        "the paper's example, at $(b_1, b_2) = (3/4, 5/2)$, meets (2.6), and the solver finds a "
        "sink at $(17/14, 29/7)$, where both species are common and the model is (2.4)",
        And(excluded[1], b1 < Rational(17, 14), b2 < Rational(29, 7)).subs(values(panel("5")))
        & (interior(panel("5")) == {(Fraction(17, 14), Fraction(29, 7)): "sink"}),
    ),
    title="Condition (2.6): exclusion in pure competition",
    place="section 2.4",
    says="Under (2.6) the species of (2.4) cannot coexist.",
    reading="The paper calls (2.4) pure competition, so it is taken with $b_1 = b_2 = 0$, and "
    "coexistence means a positive sink.",
)

# %% [markdown]
# Help is then said to bring coexistence, by Proposition 1, if
#
# $$
# \begin{aligned}
# b_1 &> \tfrac12(c_2 - c_1/a_1),\\
# b_2 &> \tfrac12(c_1 - c_2/a_2).
# \end{aligned} \qquad (2.7)
# $$
#
# This is meant to be (2.5) solved for the $b_i$, but each species is saved by its *rival's* help.
# The paper assumes (2.5) throughout, and anything would be enough alongside that. But here (2.7) is
# offered as the hypothesis of Proposition 1 itself, so we test it alone. Take
# $a_1 = 1$, $a_2 = 1/4$, $c_1 = 1$, $c_2 = 2$, $b_1 = 1$ and $b_2 = 1/4$.

# %% tags=["hide-input"]
doomed = MODEL.with_parameters(a1=1, a2=0.25, c1=1, c2=2, b1=1, b2=0.25)
claims.slip(
    "eq-2.7",
    "The two left-hand sides should be exchanged, as they are in the caption of Figure 1. Then (2.7) "
    "is (2.5). The transcription may be to blame.",
    printed=exact(
        "our example, with $a_1 = b_1 = c_1 = 1$, $a_2 = b_2 = 1/4$ and $c_2 = 2$, has a positive "
        "equilibrium",
        bool(interior(doomed)),
    ),
    corrected=[
        exact(
            r"our example has positive parameters and $b_i \le c_i$, and meets (2.6) and the "
            "printed (2.7)",
            And(*paper.positive, b1 <= c1, b2 <= c2, excluded[1]).subs(values(doomed))
            & formulas(doomed).meets_2_7(corrected=False),
        ),
        proved(
            "with $b_1$ and $b_2$ exchanged, (2.7) says exactly that each species grows when rare",
            [paper.positive, b1 <= c1, b2 <= c2],
            [
                Equivalent(b2 > (c2 - c1 / a1) / 2, put(L[0], (0, c2)) > 0),
                Equivalent(b1 > (c1 - c2 / a2) / 2, put(L[1], (c1, 0)) > 0),
            ],
        ),
    ],
    title="Condition (2.7): how much help coexistence needs",
    says="The species coexist if $b_1 > (c_2 - c_1/a_1)/2$ and $b_2 > (c_1 - c_2/a_2)/2$.",
    place="section 2.4, (2.7)",
)

# %% [markdown]
# ### Situation (i): a superior and an inferior
#
# Here $a_1 \ge c_1/c_2$ and $a_2 < c_2/c_1$, so that without help species 2 would exclude species 1.
# The results use four thresholds:
#
# $$
# \begin{aligned}
# H_{i1} &= \frac{c_i + 2a_ib_j - a_ic_j}{1 + a_1a_2},\\[1ex]
# H_{i2} &= \frac{c_i + 2a_ib_j - a_ic_j}{2}.
# \end{aligned}
# $$
#
# For strong rivals, $a_1a_2 > 1$, the lines $b_i = H_{i1}$ are Case 2, which parts Case 1 from Case 3.
# They are bifurcations: a sink meets the saddle at a corner. So `bifurcation_curves`, which knows only
# the equations, should find them. It should also find a transcritical bifurcation wherever a side of
# (2.5) is zero, and nothing else. We ask it for the whole rectangle $b_i \le c_i$, with the parameters of Figure 2a,
# and again with $a_2 = 2$ and $c_2 = 5/4$, where exchanged subscripts would show. Each curve must lie on its line
# and run the whole length of it.


# %% tags=["hide-input"]
def on_map(model, places):
    """The paper's formulas at each row (b1, b2) of `places`."""
    return Formulas(**dict(model.parameters, b1=places[:, 0], b2=places[:, 1]))


def traced_cases(name, model):
    top = model.parameters["c1"], model.parameters["c2"]
    found = bifurcation_curves(model, {"b1": (0, top[0]), "b2": (0, top[1])})
    checks = [
        numerical(
            f"with {name}, the solver traces two curves of corners, two transcritical ones and no other",
            sorted(c.kind for c in found.curves) == 2 * ["branch point"] + 2 * ["corner"]
            and not found.unfollowed,
        )
    ]
    for i, j in [(0, 1), (1, 0)]:
        (corner,) = (
            c for c in found.of_kind("corner") if np.allclose(c.states[:, i], c.values[:, i])
        )
        (entry,) = (c for c in found.of_kind("branch point") if np.allclose(c.states[:, i], 0))
        g, h = (on_map(model, curve.values) for curve in (corner, entry))
        g, h = (g.mirror, h.mirror) if i else (g, h)
        checks += [
            numerical(
                f"with {name}, the corners at $A_{j + 1}$ lie on $b_{i + 1} = H_{{{i + 1}1}}$, from "
                f"$b_{i + 1} = 0$ to $b_{j + 1} = c_{j + 1}$",
                [abs(g.b1 - g.H11).max(), g.b1.min(), g.b2.max()],
                [0, 0, top[j]],
                1e-6,
            ),
            numerical(
                f"with {name}, species {i + 1} invades where its side of (2.5) is zero, right across "
                "the map",
                [abs(h.invasion).max(), h.b1.min(), h.b1.max()],
                [0, 0, top[i]],
                1e-6,
            ),
        ]
    return checks


claims.holds(
    "borders",
    "The lines $b_1 = H_{11}$ and $b_2 = H_{21}$ part the cases. The equilibrium $P_2$ exists "
    r"exactly when $b_1 \ge H_{11}$, and $P_1$ exactly when $b_2 \ge H_{21}$.",
    proved(
        "$|k| - |k_1|$ has the sign of $b_1 - H_{11}$, and $|k_2| - |k|$ that of $b_2 - H_{21}$",
        paper.standing,
        [
            Eq(sympy.sign(k - k1), sympy.sign(b1 - f.H11)),
            Eq(sympy.sign(k2 - k), sympy.sign(b2 - f.H21)),
        ],
    ),
    proved(
        r"$P_2$ is a positive equilibrium exactly when $b_1 \ge H_{11}$, and $P_1$ exactly when "
        r"$b_2 \ge H_{21}$",
        paper.standing,
        [
            Implies(at(f.P2), Equivalent(paper.rest, b1 >= f.H11)),
            Implies(at(f.P1), Equivalent(paper.rest, b2 >= f.H21)),
        ],
    ),
    traced_cases("the parameters of Figure 2a", panel("2a")),
    traced_cases("$a_2 = 2$ and $c_2 = 5/4$", panel("2a", a2=2, c2=1.25)),
    title="The order of the slopes, in terms of the ranges of help",
    place="proof of Proposition 2",
    says="The order $|k_1| < |k|$ is the same as $b_1 > H_{11}$, and $|k_2| < |k|$ as "
    "$b_2 < H_{21}$.",
)

# %% [markdown]
# An equilibrium is itself an initial condition. So species 2 gains on every positive orbit exactly when
# it is above $c_2$ at every positive equilibrium.

# %% tags=["hide-input"]
SUPERIOR = [a1 >= c1 / c2, a2 < c2 / c1]


def proposition_2(m):
    g, given = m.f, [m.standing, SUPERIOR]
    return [
        proved(
            "if $b_1 > H_{12}$ and $b_2 < H_{21}$, species 2 gains at every positive equilibrium",
            [given, b1 > g.H12, b2 < g.H21, m.rest],
            N2 > c2,
        ),
        proved(
            r"if $b_2 \ge H_{21}$, then $P_1$ is a positive equilibrium with $N_2 \le c_2$",
            [given, b2 >= g.H21, at(g.P1)],
            [m.rest, N2 <= c2],
        ),
        proved(
            r"if $b_2 < H_{21}$ and $b_1 \le H_{12}$, then $P_3$ is a positive equilibrium with "
            r"$N_2 \le c_2$",
            [given, b2 < g.H21, b1 <= g.H12],
            [q < 1, Implies(at(g.P3), m.rest & (N2 <= c2))],
        ),
    ]


second_gains = proposition_2(paper)
claims.holds(
    "proposition-2",
    "Both directions are true. Where the condition is not met, $P_1$ or $P_3$ is an equilibrium "
    "at which species 2 does not gain.",
    second_gains,
    identity(
        "at $P_3$ species 2 exceeds $c_2$ by $2a_2(b_1 - H_{12})/(1 - a_1a_2)$, as printed",
        f.P3[1] - c2,
        2 * a2 * (b1 - f.H12) / (1 - q),
    ),
    SETTLES,
    both_directions(
        "species 2 gains", lambda ends: all(two for _, two in ends), lambda g: g.second_gains, 20
    ),
    title="Proposition 2: when the superior competitor gains",
    place="section 2.4",
    says="In situation (i), species 1 persists and species 2 gains from all positive initial "
    "densities exactly when $b_1 > H_{12}$ and $b_2 < H_{21}$.",
    argument=ARGUMENT,
)

# %% [markdown]
# Proposition 3 asks that species 1 gain as well. A saddle cannot attract every orbit, so for the
# converse we may assume that $P_3$ is none.


# %% tags=["hide-input"]
def win_win(g):
    return And(g.H12 < b1, b1 <= g.H11, g.H22 < b2, b2 < g.H21)


def proposition_3(m):
    given = [m.standing, SUPERIOR]
    return [
        proved(
            "between the four thresholds, $P_3$ is the only positive equilibrium, it is a sink, and "
            "both species gain there",
            [given, win_win(m.f)],
            [m.just(m.f.P3), Implies(at(m.f.P3), m.sink & (N1 > c1) & (N2 > c2))],
        ),
        proved(
            "if $P_3$ is an equilibrium at which both gain, and is no saddle, the $b_i$ lie between "
            "the four thresholds",
            [given, m.rest, at(m.f.P3), N1 > c1, N2 > c2, ~m.saddle],
            win_win(m.f),
        ),
    ]


claims.holds(
    "proposition-3",
    "Both directions are true. Between those thresholds $P_3$ is the only positive equilibrium.",
    proposition_3(paper),
    SETTLES,
    both_directions(
        "both species gain", lambda ends: ends == {(True, True)}, lambda g: g.both_gain, 21
    ),
    title="Proposition 3: when both competitors gain",
    place="section 2.4",
    says="In situation (i), $P_3$ is globally stable and both species gain there exactly when "
    r"$H_{12} < b_1 \le H_{11}$ and $H_{22} < b_2 < H_{21}$.",
    argument=ARGUMENT,
)

# %% [markdown]
# Figure 5 draws the lines $h_{ij}$, on which $b_i = H_{ij}$, for $a_1 = 1/4$, $a_2 = 1/2$, $c_1 = 1$ and
# $c_2 = 4$. The region between them reaches beyond $b_i \le c_i$, where Proposition 3 is silent. No harm
# comes of that: both species gain in the whole of it.
#
# **None of the four lines is a bifurcation**, and the paper does not say that any is. Take any positive
# $b_1$ and $b_2$, within $b_i \le c_i$ or beyond.
#
# 1. *No invasion growth rate changes sign.* At $O_2$, $L_1 = \min(b_2, 4)/2$, and at $O_1$,
#    $L_2 = 7/2 + \min(b_1, 1)$. The first vanishes only on the figure's edge $b_2 = 0$, which the
#    hypotheses exclude.
# 2. *There is one positive equilibrium.* If two differed by $d$ in $N_1$, they would differ by at most
#    $a_2d$ in $N_2$, and so by at most $a_1a_2d = d/8$ in $N_1$. Hence $d = 0$. There is at least one,
#    by the argument of section 2.2.
# 3. *It is a sink.* On every pair of arms the trace is negative, and the determinant is
#    $r_1r_2N_1N_2(1 \pm 1/8)$.
#
# The lines mark where this one sink passes something. On $h_{12}$ it passes $N_2 = c_2$, and on $h_{22}$
# it passes $N_1 = c_1$. On $h_{i1}$ it passes the corner $N_i = b_i$, and changes its name from $P_3$ to
# $P_2$ or $P_1$. The solver can trace such curves too, if it is told what to watch. We compare them
# with the lines wherever both species are common, since that is where the sink is $P_3$. For strong
# rivals the lines $h_{i1}$ are bifurcations, and [the card on the borders](#situation-i-a-superior-and-an-inferior)
# holds them against the solver's curves.

# %% tags=["hide-input"]
figure_5 = bifurcation_curves(panel("5"), {"b1": (0.01, 2.5), "b2": (0.01, 5.5)})


def traced_line(name, watched, far_end):
    """Hold the line h_name against the places at which `watched` is zero at the sink P3."""
    curves = figure_5.with_regions(divide=str(watched)).other_borders
    places = np.vstack(
        [c.values[c.stable & (c.states > c.values - 1e-7).all(axis=1)] for c in curves]
    )
    gap = places[:, int(name[0]) - 1] - getattr(on_map(panel("5"), places), f"H{name}")
    return numerical(
        f"the solver's curve on which the sink $P_3$ has ${sympy.latex(watched)} = 0$ lies "
        f"on $h_{{{name}}}$, from the edge of the map to $({', '.join(far_end)})$",
        [abs(gap).max(), places.min(), *places.max(axis=0)],
        [0, 0.01, *(float(Fraction(value)) for value in far_end)],
        1e-6,
    )


EXAMPLE = {s: values(panel("5"))[s] for s in (a1, a2, c1, c2)}
both_gain_at_p3 = And(paper.just(f.P3), Implies(at(f.P3), paper.sink & (N1 > c1) & (N2 > c2)))
example = [paper.positive, *(Eq(s, value) for s, value in EXAMPLE.items())]
other = sympy.symbols("M1 M2", real=True)
claims.holds(
    "fig-5",
    r"Both gain throughout that region, even beyond $b_i \le c_i$. No line is a bifurcation: the "
    "whole figure has one sink.",
    proved(
        "with the figure's parameters, everywhere between the lines, $P_3$ is the only positive "
        "equilibrium, it is a sink, and both species gain there",
        [example, win_win(f)],
        both_gain_at_p3,
    ),
    exact(
        "the point $(b_1, b_2) = (3/4, 1)$ is in the region of Proposition 2, and the solver finds "
        "that only species 2 gains there",
        formulas(panel("5", b2=1)).second_gains and gainers(panel("5", b2=1)) == {(False, True)},
    ),
    identity(
        "the four lines meet the $b_2$-axis at the printed heights",
        [h.subs(b2, (c2 - c1 / a1) / 2) for h in (f.H11, f.H12)]
        + [h.subs(b1, 0) for h in (f.H21, f.H22)],
        [0, 0, (c2 - a2 * c1) / (1 + q), (c2 - a2 * c1) / 2],
    ),
    [premise[name] for name in ("bounded", "no cycles", "axes")],
    proved(
        "with the figure's parameters and any positive $b_i$, each species can invade the other",
        example,
        [put(L[0], (0, c2)) > 0, put(L[1], (c1, 0)) > 0],
    ),
    proved(
        "with the figure's parameters and any positive $b_i$, there is at most one positive "
        "equilibrium, and it is a sink",
        [example, paper.rest, put(paper.rest, other)],
        [at(other), paper.sink],
    ),
    numerical(
        "for $b_1$ from 0.01 to 2.5 and $b_2$ from 0.01 to 5.5, the solver finds no curve of "
        "bifurcations, and leaves nothing unfollowed",
        not (figure_5.curves or figure_5.unfollowed),
    ),
    traced_line("11", N1 - b1, ("16/7", "36/7")),
    traced_line("12", N2 - c2, ("1", "4")),
    traced_line("21", N2 - b2, ("16/7", "36/7")),
    traced_line("22", N1 - c1, ("1", "9/4")),
    title="Figure 5: the region in which both gain",
    place="Figure 5",
    says="Four lines enclose the region in which both species gain at $P_3$. The region of "
    "Proposition 2 is larger.",
    argument=f"{ARGUMENT} So the one sink exists for all positive $b_i$.",
)

# %% [markdown]
# The two numerical examples are segments across that region. The first has $b_1 = 3/4$.

# %% tags=["hide-input"]
first = [example, Eq(b1, Rational(3, 4))]
interval = (Rational(17, 8) < b2) & (b2 < 3)
claims.holds(
    "example-1",
    "The interval and the point are right. At each end of the interval one species stops gaining.",
    proved(
        "the condition of Proposition 3 becomes $17/8 < b_2 < 3$",
        first,
        Equivalent(win_win(f), interval),
    ),
    proved(
        "on that interval the printed point is the only positive equilibrium, it is a sink, and both "
        "species gain there",
        [first, interval],
        [paper.just(((8 * b2 - 3) / 14, (34 - 2 * b2) / 7)), both_gain_at_p3],
    ),
    exact(
        "the solver finds that both gain at $b_2 = 5/2$, and only one at each end of the interval",
        [gainers(panel("5", b2=b)) for b in (2.125, 2.5, 3)]
        == [{(False, True)}, {(True, True)}, {(True, False)}],
    ),
    title="The first numerical example",
    place="section 2.4",
    says="At $b_1 = 3/4$ both species gain for $17/8 < b_2 < 3$, at the point "
    "$((8b_2 - 3)/14, (34 - 2b_2)/7)$.",
)

# %% [markdown]
# The second has $b_2 = 5/2$. Its far end is past $b_1 = c_1$, which does no harm, as we have seen.

# %% tags=["hide-input"]
second = [example, Eq(b2, Rational(5, 2))]
interval = (Rational(5, 8) < b1) & (b1 <= Rational(10, 9))
((least, _),) = interior(panel("5", b1=Fraction(10, 9)))
claims.slip(
    "example-2",
    "The least density of species 1 is $70/63 = 10/9$, which is still a gain. The rest is right. The "
    "transcription may be to blame.",
    printed=exact(
        "at $b_1 = 10/9$ the solver finds species 1 at $74/63$ or more", least >= Fraction(74, 63)
    ),
    corrected=[
        exact("at $b_1 = 10/9$ the solver finds species 1 at $10/9$", least == Fraction(10, 9)),
        proved(
            r"the condition of Proposition 3 becomes $5/8 < b_1 \le 10/9$",
            second,
            Equivalent(win_win(f), interval),
        ),
        proved(
            "on that interval the only positive equilibrium is $((10 - 2b_1)/7, (8b_1 + 23)/7)$, a "
            r"sink at which both gain and $N_1 \ge 10/9$",
            [second, interval],
            [
                paper.just(((10 - 2 * b1) / 7, (8 * b1 + 23) / 7)),
                both_gain_at_p3,
                Implies(paper.rest, N1 >= Rational(10, 9)),
            ],
        ),
    ],
    title="The second numerical example",
    says=r"At $b_2 = 5/2$ both species gain for $5/8 < b_1 \le 10/9$, and species 1 has a density of "
    "at least $74/63$.",
    place="section 2.4",
)

# %% [markdown]
# ### Situation (ii): fierce rivals
#
# Here $a_1 \ge c_1/c_2$ and $a_2 \ge c_2/c_1$. The paper lists where orbits can end, and who gains
# there. It then adds that, where initial densities matter, the species that starts high is the one to gain.
# This card is about the list alone. The added sentence is read, and judged, [below](#a-high-initial-density).

# %% tags=["hide-input"]
FIERCE = [a1 >= c1 / c2, a2 >= c2 / c1]
fierce = [paper.standing, FIERCE]
ONLY_1, ONLY_2 = (N1 > c1) & (N2 <= c2), (N2 > c2) & (N1 <= c1)


claims.holds(
    "fierce-competition",
    "The list is right, with the thresholds $H_{i1}$. Only species 1 gains at $P_1$, and only "
    "species 2 at $P_2$. In the last case these are the ends of the segment.",
    proved(r"fierce rivals have $|k_1| \le |k_2|$, and so lie in Cases 1 to 4", fierce, k1 <= k2),
    proved(
        r"if $b_1 \ge H_{11}$ and $b_2 \ge H_{21}$, both $P_1$ and $P_2$ are positive equilibria",
        [fierce, b1 >= f.H11, b2 >= f.H21, at(f.P1, f.P2)],
        paper.rest,
    ),
    proved(
        "if one of those is strict, any other positive equilibrium is a saddle",
        [fierce, b1 >= f.H11, b2 >= f.H21, (b1 > f.H11) | (b2 > f.H21), paper.rest],
        at(f.P1, f.P2) | paper.saddle,
    ),
    proved(
        "if $b_1 > H_{11}$ and $b_2 < H_{21}$, the only positive equilibrium is $P_2$, and with both "
        "signs reversed it is $P_1$",
        fierce,
        [
            Implies((b1 > f.H11) & (b2 < f.H21), paper.just(f.P2)),
            Implies((b1 < f.H11) & (b2 > f.H21), paper.just(f.P1)),
        ],
    ),
    proved(
        "if $b_1 = H_{11}$ and $b_2 = H_{21}$, the pair is in Case 4, and the segment's ends are "
        "$P_1$ and $P_2$",
        [fierce, Eq(b1, f.H11), Eq(b2, f.H21)],
        [Eq(k1, k), Eq(k, k2), Equivalent(at(f.A1, f.A2), at(f.P1, f.P2))],
    ),
    proved(
        "only species 1 gains at an equilibrium $P_1$, and only species 2 at an equilibrium $P_2$",
        [paper.standing, paper.rest],
        [Implies(at(f.P1), ONLY_1), Implies(at(f.P2), ONLY_2)],
    ),
    SETTLES,
    sampled(
        "the general solver finds the listed gains at the places where orbits can end",
        gains_as_listed,
        partial(draw_rivals, fierce=True),
        count=20,
        seed=22,
    ),
    title="Fierce rivals: the possible outcomes",
    place="section 2.4, situation (ii)",
    says="If both $b_i$ are large, almost all orbits tend to $P_1$ or $P_2$, where one species "
    "gains. If only one is, that species' rival gains. If both are at their thresholds, orbits "
    "tend to a segment.",
    argument=f"{ARGUMENT} Only a curve of them tends to a saddle.",
)

# %% [markdown]
# The first entry of that list includes Case 2, but its translation into thresholds leaves it out.

# %% tags=["hide-input"]
border = formulas(panel("2b"))
claims.slip(
    "fierce-border",
    r"The second inequality should be $b_2 \ge H_{21}$, as the paper has it after Proposition 2. The "
    "transcription may be to blame.",
    printed=exact("our Figure 2b has $b_2 > H_{21}$", border.b2 > border.H21),
    corrected=[
        exact(
            "our Figure 2b meets the standing hypotheses, is in situation (ii), and has "
            r"$|k_1| < |k| \le |k_2|$",
            And(*paper.standing, *FIERCE, k1 < k, k <= k2).subs(values(panel("2b"))),
        ),
        proved(
            r"$|k_1| < |k| \le |k_2|$ is equivalent to $b_1 > H_{11}$ and $b_2 \ge H_{21}$",
            fierce,
            Equivalent((k1 < k) & (k <= k2), (b1 > f.H11) & (b2 >= f.H21)),
        ),
    ],
    title="Fierce rivals: the thresholds for two outcomes",
    says=r"If $|k_1| < |k| \le |k_2|$, then $b_1 > H_{11}$ and $b_2 > H_{21}$.",
    place="section 2.4, situation (ii)",
)

# %% [markdown]
# ### A high initial density
#
# In Cases 1 and 2, the species with a high initial density is said to gain. The paper explains the
# phrase where it first discusses these cases, after Proposition 2: high enough to put the initial
# condition beyond the separatrix. Situation (ii) returns to the same cases and the same figure,
# and the discussion sums both up. So we read "high" in all three places as *on that species' side of the
# separatrix*, as we read the like phrases of [Wang and DeAngelis (2012)](wang_deangelis2012.ipynb). In
# Case 2 the separatrix is that of the saddle-node, and so belongs to the rounded corner.
#
# **Read as "every large enough density", it would be false.** The $r_i$ appear in none of the
# conditions, and they can curl the separatrix round $P_1$. Raising $N_1$ then carries the initial point
# into the basin of $P_1$ and out again. We find [when this happens](#when-sheer-numbers-win) below.
#
# Take $a_i = 3/2$, $c_i = 1$, $b_1 = 11/20$, $b_2 = 2/5$, $r_1 = 1/10$ and $r_2 = 1$. A large release of species 1
# first drives its rival very low, and then sinks towards its own carrying capacity. From there the quick
# species 2 grows past $b_2$ before the slow species 1 has profited from it, and takes over. In three
# steps, each checked for sharp corners and for every rounding with $w \le 1/100$:
#
# 1. While $N_1 \ge 2$, both $N_1$ and the ratio $N_2/N_1$ fall. So from a large enough $N_1$ the orbit
#    reaches $N_1 = 2$ with $N_2$ as small as we please.
# 2. While $11/10 \le N_1 \le 2$ and $N_2 \le 1/50$, species 1 falls at a speed of at least $1/200$, and
#    species 2 grows at a per capita rate of at most 1. So $N_2$ grows by a bounded factor, and if it was
#    small enough the orbit reaches $N_1 = 11/10$.
# 3. It is then in the region $N_1 \le \min(11/10 + N_2/3,\, 4/3)$, which no orbit leaves. The only
#    positive equilibrium there is $P_2$, where species 1 is below its carrying capacity.

# %% tags=["hide-input"]
sloping, vertical = Rational(11, 10) + N2 / 3, Rational(4, 3)


def high_starts_lose(corners, model, *rounding):
    (d1, d2), given = Matrix(model.equations).subs(SLOW), [N1 > 0, N2 > 0, *rounding]
    return [
        proved(
            rf"in our example with {corners} corners, $N_1$ and $N_2/N_1$ fall while $N_1 \ge 2$",
            [given, N1 >= 2],
            [d1 < 0, d2 / N2 < d1 / N1],
        ),
        proved(
            rf"in our example with {corners} corners, $dN_1/dt \le -1/200$ and $dN_2/dt \le N_2$ while "
            r"$11/10 \le N_1 \le 2$ and $N_2 \le 1/50$",
            [given, N1 >= Rational(11, 10), N1 <= 2, N2 <= Rational(1, 50)],
            [d1 <= -Rational(1, 200), d2 <= N2],
        ),
        proved(
            rf"in our example with {corners} corners, the flow enters $N_1 \le \min(11/10 + N_2/3, 4/3)$ along the "
            "whole of its edge",
            [given, Eq(N1, sympy.Min(sloping, vertical))],
            [Implies(Eq(N1, sloping), d1 < d2 / 3), Implies(Eq(N1, vertical), d1 < 0)],
        ),
        proved(
            f"in our example with {corners} corners, the only positive equilibrium in that region is $P_2$, where "
            "$N_1 < c_1$",
            [given, N1 <= sloping, N1 <= vertical, Eq(d1 / N1, 0), Eq(d2 / N2, 0)],
            [at(slow_ends.P2), N1 < SLOW[c1]],
        ),
        proved(
            f"in our example with {corners} corners, species 2 is bounded too, and each species can invade",
            given,
            [
                Implies(N2 >= 2, d2 < 0),
                put(d1 / N1, (0, SLOW[c2])) > 0,
                put(d2 / N2, (SLOW[c1], 0)) > 0,
            ],
        ),
    ]


def lead_pays(p):
    g, model = read(p)
    starts = np.array(g.P3, dtype=float) * [(1.01, 1), (1, 1.01)]
    return np.allclose(fates(model, starts).ends, np.array([g.P1, g.P2], dtype=float))


two_outcomes = [paper.standing, k1 <= k, k <= k2, k1 < k2]
claims.holds(
    "head-start",
    "Each side of the separatrix leads to the sink at which one species gains. But sheer numbers "
    "need not reach that side: in our example, whatever the density of species 2, every large "
    "enough density of species 1 ends at $14/65$ of its carrying capacity.",
    proved(
        "in Cases 1 and 2, $P_1$ is an equilibrium at which only species 1 gains, and $P_2$ one at "
        "which only species 2 does",
        two_outcomes,
        [Implies(at(f.P1), paper.rest & ONLY_1), Implies(at(f.P2), paper.rest & ONLY_2)],
    ),
    proved(
        "in Cases 1 and 2, any other positive equilibrium is the saddle $P_3$",
        [two_outcomes, paper.rest],
        at(f.P1, f.P2) | (at(f.P3) & paper.saddle),
    ),
    SETTLES,
    sampled(
        "in Case 1, the solver's orbit from the saddle with 1% more of one species ends where that "
        "species gains",
        lead_pays,
        partial(draw, orders=ORDERS[1]),
        count=4,
        seed=26,
    ),
    [
        exact(f"our example {what}", And(*conditions).subs(SLOW))
        for what, conditions in {
            r"has positive parameters and $b_i \le c_i$, and meets (2.5)": paper.standing,
            r"is in situation (ii): $a_1 \ge c_1/c_2$ and $a_2 \ge c_2/c_1$": FIERCE,
            "is in Case 1: $|k_1| < |k| < |k_2|$": [k1 < k, k < k2],
        }.items()
    ],
    high_starts_lose("sharp", MODEL),
    high_starts_lose("rounded", SMOOTHED, w > 0, w <= Rational(1, 100)),
    numerical(
        "in our example, the solver's orbits from $N_2 = 3/10$ end at $P_2 = (14/65, 86/65)$ for "
        "$N_1 = 1/2$, at $P_1$ for $N_1 = 3/2$, and at $P_2$ again for $N_1 = 10$, 100 and 1000",
        fates(slow, [(density, 0.3) for density in (0.5, 1.5, 10, 100, 1000)]).ends,
        np.array([(14 / 65, 86 / 65), slow_ends.P1, *[slow_ends.P2] * 3], dtype=float),
        1e-6,
    ),
    title="Cases 1 and 2: whether a high initial density pays",
    place="section 2.4, situations (i) and (ii), and section 3",
    says="In Cases 1 and 2, the species with a high initial density gains.",
    reading="A high initial density is one on that species' side of the separatrix, as the paper "
    "explains after Proposition 2.",
    proof_covers="The proofs cover Case 1 and our example, but not the separatrix of the rounded "
    "corner in Case 2.",
    argument=f"{ARGUMENT} The separatrix parts those that tend to $P_1$ from those that tend to "
    "$P_2$. In our example an orbit from far out reaches $N_1 = 2$ with species 2 so rare that it is "
    "still rare at $N_1 = 11/10$. The orbit is then trapped in a region whose only positive "
    "equilibrium is $P_2$.",
)

# %% [markdown]
# The paper says the same of Case 4, in both situations. There is no saddle there, and this time sheer
# numbers always do. We argue for species 2, and species 1 is the mirror image.

# %% tags=["hide-input"]
neutral = [paper.standing, Eq(k1, k2), Eq(k, k2)]


claims.holds(
    "head-start-case-4",
    "Whatever the density of its rival, every large enough initial density leads to a gain.",
    proved(
        "in Case 4, $L_2 = a_2L_1$ where both species are common",
        [neutral, N1 >= b1, N2 >= b2],
        Eq(L[1], a2 * L[0]),
    ),
    proved(
        r"in Case 4, species 1 declines where $N_1 \ge 2b_1$ and $N_2 > c_2$",
        [neutral, N1 >= 2 * b1, N2 > c2],
        L[0] < 0,
    ),
    proved(
        "species 2 grows where $N_2 = c_2$ and $0 < N_1 < 2b_1$",
        [neutral, Eq(N2, c2), N1 > 0, N1 < 2 * b1],
        L[1] > 0,
    ),
    proved(
        "in Case 4, the only positive equilibrium with $N_2 = c_2$ is $(2b_1, c_2)$",
        [neutral, paper.rest, Eq(N2, c2)],
        Eq(N1, 2 * b1),
    ),
    SETTLES,
    sampled(
        "from $N_1 = b_1$ and ten times the height of $A_2$, the solver's orbit ends with $N_2 > c_2$",
        high_start_pays,
        partial(draw, orders=ORDERS[4]),
        count=6,
        seed=27,
    ),
    title="Case 4: whether a high initial density pays",
    place="section 2.4, situations (i) and (ii)",
    says="In Case 4, a species whose initial density is relatively large gains.",
    argument="Where both are common, orbits follow the rising curves $N_2 = CN_1^m$, with "
    "$m = a_2r_2/r_1$. A high $N_2$ gives a large $C$, so the orbit enters the region $N_1 < 2b_1$, "
    "$N_2 > c_2$, which no orbit leaves. It ends on the segment, and not at the region's corner, which "
    "no rising curve reaches from inside.",
)

# %% [markdown]
# ### Competition keeps the densities finite
#
# The section ends by comparing the model with pure mutualism, which is (2.3) at all densities.

# %% tags=["hide-input"]
climb = Matrix([1 / (r1 * N1), a1 / (r2 * N2)]).dot(COOPERATIVE.equations)
helped = per_capita(COOPERATIVE)
claims.holds(
    "boundedness",
    "In the model each species declines beyond the corner of its nullcline. In pure mutualism "
    "growth is unbounded, even at $a_1a_2 = 1$.",
    premise["bounded"],
    proved(
        r"in pure mutualism with $a_1a_2 \ge 1$, the sum $(\log N_1)/r_1 + a_1(\log N_2)/r_2$ rises "
        "at a rate above $c_1$",
        [paper.positive, q >= 1, N1 > 0, N2 > 0],
        climb > c1,
    ),
    proved(
        "in pure mutualism, species $i$ declines above $c_i + a_iN_j$",
        paper.positive,
        [Implies(N1 > c1 + a1 * N2, helped[0] < 0), Implies(N2 > c2 + a2 * N1, helped[1] < 0)],
    ),
    proved(
        "in pure mutualism, each species' growth rises with the density of the other",
        paper.positive,
        [helped[0].diff(N2) > 0, helped[1].diff(N1) > 0],
    ),
    numerical(
        "with the parameters of Figure 2a, the solver's orbit from $(0.3, 0.1)$ blows up in pure "
        "mutualism and stays finite in the model",
        orbit(COOPERATIVE, (0.3, 0.1), 8, warn=False).blew_up
        and orbit(two_sinks, (0.3, 0.1), 8).outcome == "finished",
    ),
    title="Competition at high density keeps orbits bounded",
    place="section 2.4",
    says=r"In (2.3) with $a_1a_2 \ge 1$ both densities tend to infinity, but in (2.2) they stay "
    "bounded.",
    argument="In pure mutualism the sum of logarithms is unbounded, so one density is. If the other "
    "had a ceiling, so would the first. Since each helps the other, two densities that once rise "
    "together, or fall together, do so for ever. So each is monotone in the end, and tends to infinity.",
)

# %% [markdown]
# ## Section 3: the discussion
#
# The discussion lists two things that let a species gain: competitive ability, and a high initial
# density. The second is [judged above](#a-high-initial-density).

# %% tags=["hide-input"]
generous = panel("5", b1=0.25, b2=3)
claims.holds(
    "superior-gains",
    "It gains under the conditions of Proposition 2. Coexistence alone is not enough: in the "
    "paper's own example there are $b_i$ at which only the inferior gains.",
    second_gains[0],
    SETTLES,
    exact(
        "at $(b_1, b_2) = (1/4, 3)$ in Figure 5, which meets the standing hypotheses but not those "
        "conditions, the solver finds that only the inferior gains",
        formulas(generous).assumed
        and not formulas(generous).second_gains
        and gainers(generous) == {(True, False)},
    ),
    title="The superior competitor's gain, as the discussion puts it",
    place="section 3",
    says="When the two coexist, the stronger competitor gains.",
    reading="The gain is under the conditions of Proposition 2, which the same paragraph goes on "
    "to require.",
    argument=ARGUMENT,
)

# %% [markdown]
# ### Unequal degrees
#
# The paper closes by saying that separate degrees of help and harm would give similar results, and
# that changing them would act like changing the $b_i$. To make this exact, let species $i$ be helped
# with slope $g_i$ below $b_j$, and harmed with slope $a_i$ above. The corner $A_1$ moves to
# $(c_1 + g_1b_2,\, b_2)$, and $A_2$ likewise. Condition (2.5) becomes $I_i > 0$, with
#
# $$
# \begin{gathered}
# I_i = c_i + (a_i + g_i)\,b_j - a_ic_j,\\[1ex]
# H_{i1} = \frac{I_i}{1 + a_ig_j}, \qquad H_{i2} = \frac{a_jI_i}{a_j + g_j}.
# \end{gathered}
# $$
#
# The crossings move with the arms. We run the same proofs on this model, with sharp corners, and round
# one only for the saddle-node of Case 2.

# %% tags=["hide-input"]
g1, g2 = UNEQUAL.symbols_named("g1 g2")
unequal = Terms(UNEQUAL, UnequalFormulas(r1, r2, a1, a2, b1, b2, c1, c2, g1, g2))
results = [case_1, case_2, case_3, case_4, case_5, proposition_2, proposition_3]
lopsided = unequal.f
margins = [lopsided.invasion, b1 - lopsided.H11, b1 - lopsided.H12]
margins += [b2 - lopsided.H21, b2 - lopsided.H22]
# The parabola that joins the slopes g1 and -a1 across |u| < w, and L2 along it.
blunt = lopsided.A1[0] + g1 * u - (g1 + a1) * (u + w) ** 2 / (4 * w)
along_blunt = part(unequal.L, COMMON, COMMON)[1].subs({N1: blunt, N2: b2 + u})
claims.holds(
    "unequal-slopes",
    "The theorem, the five cases and the three propositions keep their form. Stronger help moves "
    "each of their conditions as a larger $b_j$ does, and stronger harm the opposite way, if at all. The "
    "densities can differ: $P_1$ depends on $g_1$, and not on $b_2$.",
    list(premises(unequal).values()),
    [result(unequal) for result in results],
    proved(
        "if $a_1a_2 > 1$, then along a rounded corner $L_2$ has a strict minimum on the rounded "
        "part, so contact there is a double root",
        [unequal.positive, q > 1, w > 0, Eq(along_blunt.diff(u), 0)],
        [abs(u) < w, along_blunt.diff(u, 2) > 0],
    ),
    proved(
        "$I_1$ and each $b_i - H_{ij}$ move the same way with $g_1$ as with $b_2$, and never that "
        "way with $a_1$",
        unequal.standing,
        [sympy.factor(m.diff(g1) / m.diff(b2)) > 0 for m in margins]
        + [sympy.factor(m.diff(a1) / m.diff(b2)) <= 0 for m in margins],
    ),
    identity("$P_1$ does not depend on $b_2$", Matrix(lopsided.P1).diff(b2), 0),
    proved(
        "the density of species 1 at $P_1$ rises with $g_1$",
        unequal.standing,
        sympy.factor(lopsided.P1[0].diff(g1)) > 0,
    ),
    identity(
        "where both are common, the new model is the old one with each $b_j$ multiplied by "
        "$(a_i + g_i)/(2a_i)$",
        part(unequal.L, COMMON, COMMON),
        part(L, COMMON, COMMON).subs(
            {b1: b1 * (a2 + g2) / (2 * a2), b2: b2 * (a1 + g1) / (2 * a1)}
        ),
    ),
    sampled(
        "the general solver finds the equilibria of the five cases, and its orbits end as stated",
        obeys,
        partial(draw, unequal=True),
        count=10,
        seed=23,
    ),
    title="Separate degrees of help and harm",
    place="section 3",
    says="Separate degrees of help and harm would give similar results, and varying them has the "
    "same effects as varying the $b_i$.",
    reading="The effects meant are those on coexistence and gain, which the paper studies, and "
    "the corner is rounded in Case 2.",
    argument=f"{ARGUMENT} As in Case 2, a double root is a saddle-node.",
)

# %% [markdown]
# ## Beyond the paper
#
# These two results are ours. We have not searched the literature, and claim no priority. Both keep the
# corners sharp. Write $I_i = c_i + 2a_ib_j - a_ic_j$, so that $r_iI_i$ is the invasion growth rate of
# species $i$, and $\rho = r_1/r_2$.
#
# ### When sheer numbers win
#
# Take Case 1, fix any positive initial density of species 2, and let that of species 1 grow without
# bound. Let $W$ be the orbit that leaves $O_1$ into the quadrant, its unstable manifold: the course of an
# invasion by species 2. Let $G$ be the region in which both species increase.
#
# 1. *Every large release follows $W$.* Far out, $N_2$ falls at least as fast as a fixed power of $N_1$.
#    So the orbit comes as close as we please to the $N_1$-axis, follows it towards $O_1$, and leaves
#    along $W$, on its right. It has $N_1 > c_1 \ge b_1$ meanwhile, so no corner is in the way.
# 2. *$W$ rises through $G$, with $N_1 > c_1$.* It cannot leave by $l_{11}$, where the flow points
#    inwards. So it reaches, or tends to, a first point $E$ on $l_{22}$ between $P_1$ and $P_3$, ends
#    included, or on $l_{12}$ to the left of $P_3$.
# 3. *If $E$ is on $l_{22}$, species 1 wins.* Draw the horizontal ray to the right of $E$. The flow crosses
#    it downwards, so orbits to the right of $W$ and under the ray stay there. The only equilibrium open to
#    them is $P_1$. That is so even if $E = P_3$, since one of the two orbits that tend to the saddle is
#    then $W$, and the other comes from above.
# 4. *Otherwise species 2 wins.* The flow crosses the vertical ray above $E$ leftwards, and so traps $W$
#    with $P_2$ alone. The basin of that sink is open, and takes in the orbits that follow $W$.
# 5. *If $I_2 \le 2b_2$*, then $P_3$ has $N_1 \le c_1$, and $E$ is on $l_{22}$ whatever $\rho$ is.
# 6. *If $I_2 > 2b_2$, there is one threshold.* In $G$ the slope $dN_1/dN_2$ rises with $\rho$, and so does
#    the slope with which $W$ sets out. So a larger $\rho$ moves all of $W$ to the right. Since
#    $L_1 \le a_1N_2$, the slope is at most $\rho a_1N_1/L_2$, even next to the axis. So for small $\rho$,
#    $W$ is nearly vertical, and reaches $l_{12}$ near $(c_1, 2b_2)$, to the left of $P_3$. For large
#    $\rho$ it sets out to the right of the segment $O_1P_3$, and stays there, since $N_1L_1/(N_2L_2)$ has a
#    positive lower bound on that segment. It meets $l_{12}$ at an angle, if at all, so a crossing survives
#    a small change of $\rho$. The values at which species 2 wins are thus an open interval
#    $0 < \rho < \rho^*$.
#
# "Large enough" may be out of all practical reach. Far out, $N_2$ falls only as $N_1^{a_2/\rho}$ does, so
# a very quick species 1 has shed its excess before its rival has felt it.

# %% tags=["hide-input"]
ours = Claims("wang-wu2011", beyond=True)
I1, I2 = f.invasion, f.mirror.invasion
bistable = [paper.standing, k1 < k, k < k2]
scarce_2, both_common = part(L, COMMON, SCARCE), part(L, COMMON, COMMON)
leaving = Matrix([r1 * c1 * a1, r1 * c1 + r2 * I2])
t = sympy.Symbol("t", real=True)
chord = (c1 + t * (f.P3[0] - c1), t * f.P3[1])
rise = flow[0] / flow[1]


def release_ends_as_stated(p):
    g, model = read(p)
    starts = [(1000 * float(g.A1[0]), float(g.b2) / 1000), (float(g.c1), 1e-9)]
    release, invasion = fates(model, starts).ends
    wins = np.allclose(release, np.array(g.P1, dtype=float))
    return np.allclose(release, invasion) and (wins or g.b2 < g.H22)


def miss(ratio):
    """How far to the right of the saddle W leaves G in our example, by SciPy alone."""
    model = slow.with_parameters(r1=float(ratio))

    def leaves(time, state):
        return min(model.rhs(state) / state)

    leaves.terminal = True
    path = solve_ivp(
        lambda time, state: model.rhs(state),
        (0, 200),
        (1, 1e-7),
        events=leaves,
        rtol=1e-9,
        atol=1e-14,
    )
    return path.y[0, -1] - float(slow_ends.P3[0])


ours.holds(
    "sheer-numbers",
    "In Case 1, fix the initial density of species 2. If $I_2 \\le 2b_2$, every large enough density "
    "of species 1 leads to $P_1$. Otherwise there is a threshold $\\rho^* > 0$: every large enough "
    "density leads to $P_1$ if $r_1/r_2 \\ge \\rho^*$, and to $P_2$ if not.",
    case_1(paper),
    SETTLES,
    proved(
        r"step 1: beyond $A_1$, and where $a_2N_1 \ge 2R_2$, we have $2a_1L_2 \le L_1 < 0$",
        [paper.positive, q > 1, N2 > 0, N1 > f.A1[0], a2 * N1 >= 2 * R2],
        [2 * a1 * L[1] <= L[0], L[0] < 0],
    ),
    proved(
        "steps 1 and 6: on $N_1 = c_1$, species 1 increases exactly when $0 < N_2 < 2b_2$, and "
        "$L_2 = I_2 - N_2$",
        [paper.standing, Eq(N1, c1), N2 > 0],
        [Equivalent(L[0] > 0, N2 < 2 * b2), Eq(L[1], I2 - N2)],
    ),
    identity(
        "step 2: $W$ sets out along $(r_1c_1a_1,\\, r_1c_1 + r_2I_2)$, which points into $G$",
        [
            *Matrix(jacobian_at((c1, 0), COMMON, SCARCE)) * leaving,
            scarce_2.jacobian([N1, N2]).row(0).dot(leaving),
        ],
        [*r2 * I2 * leaving, a1 * r2 * I2],
    ),
    proved(
        "step 2: on $l_{11}$, where species 2 increases, so does $L_1$",
        [paper.positive, N1 > 0, N2 > 0, N2 < b2, Eq(L[0], 0), L[1] > 0],
        scarce_2.jacobian([N1, N2]).row(0).dot(flow) > 0,
    ),
    proved(
        "steps 3 and 4: $P_1$ lies below and to the right of $P_3$, and $P_2$ above it and to the "
        "left of both $P_3$ and $O_1$",
        [bistable, at(f.P3)],
        [f.P1[0] > N1, f.P1[1] < N2, f.P2[1] > N2, f.P2[0] < N1, f.P2[0] < c1],
    ),
    proved(
        "steps 3 and 4: $L_2$ falls to the right of $l_{22}$, and $L_1$ falls above $l_{12}$",
        [paper.positive, t > 0],
        [
            Implies(N1 >= b1, L[1].subs(N1, N1 + t) < L[1]),
            Implies(N2 >= b2, L[0].subs(N2, N2 + t) < L[0]),
        ],
    ),
    proved(
        "step 3: both off-diagonal entries of the saddle's Jacobian are negative, so its stable "
        "direction has a positive slope",
        [paper.positive, N1 > 0, N2 > 0],
        [part(flow, COMMON, COMMON)[i].diff(N) < 0 for i, N in [(0, N2), (1, N1)]],
    ),
    proved(
        r"step 5: $P_3$ is off the corners, and has $N_1 \le c_1$ exactly when $I_2 \le 2b_2$",
        [bistable, at(f.P3)],
        [N1 > b1, N2 > b2, Equivalent(N1 <= c1, I2 <= 2 * b2)],
    ),
    identity("step 6: the slope $dN_1/dN_2$ is proportional to $r_1$", r1 * rise.diff(r1), rise),
    proved(
        "step 6: the slope with which $W$ sets out rises with $r_1$",
        paper.standing,
        sympy.factor((leaving[0] / leaving[1]).diff(r1)) > 0,
    ),
    proved(
        r"step 6: $L_1 \le a_1N_2$ wherever $N_1 \ge c_1$",
        [paper.positive, N1 >= c1, N2 > 0],
        L[0] <= a1 * N2,
    ),
    proved(
        "step 6: as $r_1$ grows, the slope with which $W$ sets out tends to one that points to the "
        "right of $P_3$",
        [bistable, at(f.P3)],
        N1 - c1 < N2 * leaving[0].diff(r1) / leaving[1].diff(r1),
    ),
    proved(
        "step 6: on $l_{12}$, where species 2 increases, $L_1$ falls",
        [paper.positive, N1 > 0, N2 > b2, Eq(L[0], 0), L[1] > 0],
        both_common.jacobian([N1, N2]).row(0).dot(flow) < 0,
    ),
    identity(
        "far out, the ratio of the per capita growth rates tends to $a_2r_2/r_1$",
        sympy.limit(r2 * scarce_2[1] / (r1 * scarce_2[0]), N1, sympy.oo),
        a2 * r2 / r1,
    ),
    identity(
        "step 6: at the fraction $t$ of the way from $O_1$ to $P_3$, $L_1$ is $2a_1(p_{32} - b_2)t$ "
        "or $2a_1b_2(1 - t)$, and $L_2 = I_2(1 - t)$",
        [put(rate, chord) for rate in (scarce_2[0], *both_common)],
        [2 * a1 * (f.P3[1] - b2) * t, 2 * a1 * b2 * (1 - t), I2 * (1 - t)],
    ),
    sampled(
        "the solver's orbit from a large release ends where an invasion of $O_1$ does, and at "
        r"$P_1$ if $I_2 \le 2b_2$",
        release_ends_as_stated,
        partial(draw, orders=ORDERS[1]),
        count=8,
        seed=28,
    ),
    numerical(
        r"in our example of a slow species 1, shooting along $W$ gives $\rho^* = 0.44$",
        brentq(miss, 0.3, 0.6, xtol=1e-4),
        0.44,
        0.005,
    ),
    numerical(
        r"in that example the solver's orbit from $(1000, 3/10)$ ends at $P_2$ for $\rho = 0.435$, "
        r"and at $P_1$ for $\rho = 0.445$",
        [fates(slow.with_parameters(r1=ratio), [(1000, 0.3)]).ends[0] for ratio in (0.435, 0.445)],
        np.array([slow_ends.P2, slow_ends.P1], dtype=float),
        1e-6,
    ),
    title="When sheer numbers win",
    argument="A large release follows the unstable manifold of $O_1$. That orbit is trapped with "
    "$P_1$ or $P_2$, according to the side of the saddle on which it first meets a nullcline, and "
    "it moves towards $P_1$ as $r_1/r_2$ rises. The six steps are above.",
)

# %% [markdown]
# ### Without mutual invasibility
#
# Keep $b_i \le c_i$, but drop (2.5). By symmetry, let $I_1 \le 0$, so that a rare species 1 does not
# invade. As $I_1$ falls to zero, $P_2$ slides down to $O_2$, which takes over its part.
#
# | Species 2 | Case | Positive orbits end at |
# |---|---|---|
# | $I_2 > (1 + a_1a_2)\,b_2$ | 3 or 5 | $O_2$: competitive exclusion |
# | $I_2 = (1 + a_1a_2)\,b_2$ | 2 | $O_2$, or the corner $A_1$, where $P_1$ and $P_3$ merge |
# | $0 < I_2 < (1 + a_1a_2)\,b_2$ | 1 | $O_2$ or $P_1$, or the saddle $P_3$ between them |
# | $I_2 \le 0$ | 1 | $O_2$ or $O_1$, or the saddle $P_3$ between them |
#
# In the third row species 1 cannot invade, and yet from its own side of the separatrix it persists and
# gains. So (2.5) is not needed for stable coexistence.
#
# The first three steps of our argument in section 2.2 did not use (2.5), so
# every orbit still tends to an equilibrium. None with both species tends to $O_j$ if $I_i > 0$. It remains
# to show that $O_2$ attracts when $I_1 \le 0$, although at $I_1 = 0$ it is not hyperbolic. Near $O_2$ take
# the Lyapunov function
#
# $$
# V = \frac{a_2N_1}{r_1} + \frac{a_1}{r_2}\Big(N_2 - c_2 - c_2\log\frac{N_2}{c_2}\Big).
# $$

# %% tags=["hide-input"]
shut_out = [paper.positive, b1 <= c1, b2 <= c2, I1 <= 0]
lyapunov = a2 * N1 / r1 + a1 * (N2 - c2 - c2 * sympy.log(N2 / c2)) / r2


def draw_shut_out(rng, row):
    """Parameters in one row of the table, with I1 = 0 in a quarter of the draws."""
    while True:
        p = {name: size(rng) for name in ("r1", "r2", "a2", "c1", "c2")}
        p |= {f"b{i}": p[f"c{i}"] * Fraction(int(rng.integers(1, 20)), 40) for i in (1, 2)}
        p["a1"] = p["c1"] / (p["c2"] - 2 * p["b2"]) * at_least_one(rng)
        if row == 2:
            p["b1"] += (p["b2"] - Formulas(**p).H21) * (1 + p["a1"] * p["a2"]) / (2 * p["a2"])
        g = Formulas(**p)
        found = 1 if g.H21 > g.b2 else 2 if g.H21 == g.b2 else 3 if g.H21 > 0 else 4
        if found == row and 0 < g.b1 <= g.c1:
            return p


def row_agrees(row, p):
    g, model = read(p)
    rests = [[], [(g.A1, "fold")], [(g.P1, "sink"), (g.P3, "saddle")], [(g.P3, "saddle")]][row - 1]
    ends = np.array([(0, g.c2), *[[], [g.A1], [g.P1], [(g.c1, 0)]][row - 1]], dtype=float)
    starts = np.vstack([np.array([g.c1, g.c2], dtype=float) * [(0.01, 1), (3, 3)], ends + 1e-3])
    reached = np.array([orbit(model, start, 1e5).end for start in starts])
    near = np.isclose(reached[:, None], ends, atol=1e-2).all(axis=2)
    return interior(model) == dict(rests) and near.any(axis=1).all() and near[0, 0]


ours.holds(
    "without-invasibility",
    r"Without (2.5) the five cases still hold, with $O_2$ in place of $P_2$ if $I_1 \le 0$, and "
    r"$O_1$ in place of $P_1$ if $I_2 \le 0$. The table lists every outcome.",
    [premise[name] for name in ("bounded", "no cycles", "axes")],
    proved(
        r"the invasion growth rates are $r_1I_1$ and $r_2I_2$",
        [paper.positive, b1 <= c1, b2 <= c2],
        [Eq(put(L[0], (0, c2)), I1), Eq(put(L[1], (c1, 0)), I2)],
    ),
    proved(
        r"if $I_1 \le 0$, then $O_2$ is off the corners, $|k_1| < |k|$, and $|k_2| - |k|$ has the "
        "sign of $b_2 - H_{21}$",
        shut_out,
        [b2 < c2, k1 < k, Eq(sympy.sign(k2 - k), sympy.sign(b2 - f.H21))],
    ),
    identity(
        "near $O_2$, $dV/dt = a_2I_1N_1 - a_2N_1^2 - a_1(N_2 - c_2)^2$",
        Matrix([lyapunov]).jacobian([N1, N2]).dot(part(flow, SCARCE, COMMON)),
        a2 * I1 * N1 - a2 * N1**2 - a1 * (N2 - c2) ** 2,
    ),
    proved("in row 1 there is no positive equilibrium", [shut_out, b2 < f.H21], ~paper.rest),
    proved(
        "in row 2 the only positive equilibrium is $A_1$, which is both $P_1$ and $P_3$",
        [shut_out, Eq(b2, f.H21)],
        [paper.just(f.A1), Implies(at(f.A1), at(f.P1) & at(f.P3))],
    ),
    proved(
        "in row 3 the positive equilibria are the sink $P_1$, where species 1 gains, and the saddle "
        "$P_3$",
        [shut_out, I2 > 0, b2 > f.H21],
        [
            paper.just(f.P1, f.P3),
            Implies(at(f.P1), paper.sink & (N1 > c1)),
            Implies(at(f.P3), paper.saddle),
        ],
    ),
    proved(
        "in row 4 the only positive equilibrium is the saddle $P_3$",
        [shut_out, I2 <= 0],
        [paper.just(f.P3), Implies(at(f.P3), paper.saddle)],
    ),
    [
        sampled(
            f"in row {row} the general solver finds these equilibria, and its orbits end as stated",
            partial(row_agrees, row),
            partial(draw_shut_out, row=row),
            count=3,
            seed=30 + row,
        )
        for row in (1, 2, 3, 4)
    ],
    title="Every outcome without mutual invasibility",
    argument="Orbits are bounded and Dulac's criterion leaves only equilibria in their limit sets. "
    r"By the Lyapunov function $O_2$ attracts its neighbours when $I_1 \le 0$, and by symmetry so "
    r"does $O_1$ when $I_2 \le 0$.",
)
