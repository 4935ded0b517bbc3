# %% [markdown]
# # Zhang (2003)
#
# Zhibin Zhang, "Mutualism or cooperation among competitors promotes coexistence and competitive
# ability", *Ecological Modelling* 164 (2003), 271–282
# [(Zhang, 2003)](../bibliography.md#zhang2003). This page holds our verdicts, in the paper's order.
# [The chapter](../zhang2003.ipynb) teaches the results and draws the figures.
#
# We worked from a transcription that has the text and the captions but not the pictures. The paper
# argues from those pictures, numbers no theorems and gives no parameter values. So every value here
# is ours, and a verdict on a figure is a verdict on what the text says of it.
#
# Every result survives, and the general ones can be proved for all parameters. Five hold as read:
# each is a loose sentence that is true in the sense that the paper's own text or figure gives it.
# Two sentences have a slip. The two closing predictions come without a model and stay open: each is
# borne out under one natural way of adding help, and not under another. The paper's third
# conclusion, that the model also suits groups within a species, is a matter for field data, and has
# no card. [The last section](#beyond-the-paper) has a result of our own.
#
# <!-- the table of cards is made by the build -->
#
# ## The model and the notation
#
# Two species have densities $N_1$ and $N_2$. The paper's model, equations (9) and (10), is
#
# $$
# \begin{aligned}
# \frac{dN_1}{dt} &= R_1 N_1\big(c_1 - N_1 - a_1 (N_2 - b_1)^2\big),\\
# \frac{dN_2}{dt} &= R_2 N_2\big(c_2 - N_2 - a_2 (N_1 - b_2)^2\big).
# \end{aligned}
# $$
#
# Its standing hypotheses are $R_i, a_i, c_i > 0$; each $b_i$ may have either sign. Its nullclines
# (zero-growth isoclines) are
#
# $$
# N_1 = p_1(N_2) = c_1 - a_1(N_2 - b_1)^2, \tag{11}
# $$
#
# $$
# N_2 = p_2(N_1) = c_2 - a_2(N_1 - b_2)^2. \tag{12}
# $$
#
# | Term | Meaning |
# |---|---|
# | $K_i = p_i(0)$ | the carrying capacity of species $i$ alone; if $K_i \le 0$ it is obligate |
# | $s_1 = p_1'(N_2)$, $s_2 = p_2'(N_1)$ | the slopes, whose signs are the paper's $+$, $0$ and $-$ |
# | crossing | our word for an interior equilibrium, with $N_1, N_2 > 0$; the paper's "stable equilibrium" is a stable one of these |
# | $G(N_1) = p_1(p_2(N_1)) - N_1$ | a polynomial that is zero at each crossing |
# | $J$ | the Jacobian at a crossing |
#
# In the code, `sink(J)` says that the trace is negative and the determinant positive, and
# `saddle(J)` that the determinant is negative. To speak of every crossing at once, we let the point
# $(N_1, N_2)$ be free and solve for the two parameters that put a crossing there. All formulas are
# derived from the models' equations. The general solver, which finds equilibria and their
# eigenvalues for given numbers, is the second route.

# %% tags=["hide-input"]
from fractions import Fraction
from functools import cache

import numpy as np
import sympy
from sympy import And, Eq, Equivalent, Implies, Ne, Or

from mutualism import equilibria, orbit
from mutualism.analysis.symbolic import divergence, jacobian
from mutualism.claims import Claims, exact, identity, numerical, proved, sampled, simulated
from mutualism.communities import Community, assess, random_links
from mutualism.papers import zhang2003 as paper
from mutualism.papers.zhang2003 import BENT, COMPETITION, FIGURES, MODEL, MUTUALISM, parabolas
from mutualism.stochastic import mean, proportion

claims = Claims("zhang2003")
N1, N2 = MODEL.symbols


def positive(*values):
    return [value > 0 for value in values]


def sink(matrix):
    return And(matrix.trace() < 0, sympy.expand(matrix.det()) > 0)


def saddle(matrix):
    return sympy.expand(matrix.det()) < 0


def nullclines(model):
    """The right sides of N1 = p1(N2) and N2 = p2(N1)."""
    return [sympy.solve(f / x, x)[0] for f, x in zip(model.equations, model.symbols, strict=True)]


def any_crossing(model, unknowns):
    """The values of two parameters that make (N1, N2) a crossing, and the Jacobian there."""
    first, second = nullclines(model)
    values = sympy.solve([first - N1, second - N2], unknowns)
    return values, jacobian(model).subs(values).applyfunc(sympy.cancel)


def panel(name):
    return MODEL.with_parameters(**FIGURES[name])


def identical(a, b, c):
    return MODEL.with_parameters(**parabolas((a, b, c)))


def stable_crossings(model):
    return [e for e in equilibria(model).interior if e.stable]


def survivors(model):
    """Who is present at each stable equilibrium."""
    names = {(0, 0): "neither", (1, 0): "1", (0, 1): "2", (1, 1): "both"}
    return sorted(names[tuple(e.point > 0)] for e in equilibria(model).sinks)


def kinds(model):
    """The kind of each crossing, from its slopes, and whether the solver finds it stable."""
    values = model.exact_parameters
    return [
        (paper.kind(*paper.slopes(values, e.point if e.exact is None else e.exact)), e.stable)
        for e in equilibria(model).interior
    ]


def draw_lines(rng):
    values = np.exp(rng.uniform(-1, 1, 6)).round(3)
    return dict(zip(("r1", "r2", "K1", "K2", "alpha", "beta"), values, strict=True))


def draw_parabolas(rng):
    first, second = rng.uniform([0.2, -0.5, 0.5], [2, 3, 5], (2, 3)).round(3)
    rates = np.exp(rng.uniform(-2, 2, 2)).round(3)
    return MODEL.with_parameters(**parabolas(first, second) | {"R1": rates[0], "R2": rates[1]})


# %% [markdown]
# ## Section 2: Lotka-Volterra competition
#
# With all six parameters positive, the first classical model is
#
# $$
# \frac{dN_1}{dt} = r_1N_1\,\frac{K_1 - N_1 - \alpha N_2}{K_1}, \tag{1}
# $$
#
# $$
# \frac{dN_2}{dt} = r_2N_2\,\frac{K_2 - N_2 - \beta N_1}{K_2}. \tag{2}
# $$
#
# Species 1 can invade species 2 if $K_1/\alpha > K_2$, and species 2 can invade if
# $K_2/\beta > K_1$. Figure 1 has the four cases of these two inequalities. Like the paper, we set
# equality aside. From its account of Figure 6 we infer that neither can invade in (a), and that
# species 1 wins in (c) and species 2 in (d).

# %% tags=["hide-input"]
rivals = {k: COMPETITION.with_parameters(**v) for k, v in paper.COMPETITION_FIGURES.items()}


def competitors_obey(p):
    model = COMPETITION.with_parameters(**p)
    invades = (p["K1"] / p["alpha"] > p["K2"], p["K2"] / p["beta"] > p["K1"])
    ends = {(1, 1): ["both"], (1, 0): ["1"], (0, 1): ["2"], (0, 0): ["1", "2"]}[invades]
    below = all((e.point < [p["K1"], p["K2"]]).all() for e in equilibria(model).interior)
    return survivors(model) == ends and below


def meeting_point(model):
    point = sympy.solve([n - x for n, x in zip(nullclines(model), (N1, N2), strict=True)], [N1, N2])
    return point[N1], point[N2]


# %% tags=["hide-input"]
r1, r2, K1, K2, alpha, beta = COMPETITION.symbols_named("r1 r2 K1 K2 alpha beta")
lines = positive(r1, r2, K1, K2, alpha, beta)
invades1, invades2 = K1 / alpha > K2, K2 / beta > K1
both_invade = And(invades1, invades2)
there, J = any_crossing(COMPETITION, [K1, K2])
crossing = positive(r1, r2, alpha, beta, N1, N2)
anywhere = jacobian(COMPETITION)
f1, f2 = COMPETITION.equations

claims.holds(
    "fig-1",
    "The condition is mutual invasibility, and is also sufficient. Where neither can "
    "invade, the crossing is a saddle, and its separatrix divides the initial "
    "conditions between the two winners.",
    proved(
        "if each can invade, the nullclines meet at positive densities",
        [lines, both_invade],
        positive(*meeting_point(COMPETITION)),
    ),
    proved(
        "a crossing is a sink exactly when each can invade, which is when nullcline 1 is the "
        "steeper, and a saddle when it is the shallower",
        crossing,
        [
            Equivalent(sink(J), both_invade.subs(there), 1 / alpha > beta),
            Equivalent(saddle(J), 1 / alpha < beta),
        ],
    ),
    proved(
        "at a crossing both are below their carrying capacities, and both can invade or neither can",
        crossing,
        [there[K1] > N1, there[K2] > N2, Equivalent(invades1, invades2).subs(there)],
    ),
    proved(
        "each species declines above its carrying capacity, and is harmed by the other",
        [lines, positive(N1, N2)],
        [
            Implies(N1 > K1, f1 < 0),
            Implies(N2 > K2, f2 < 0),
            anywhere[0, 1] < 0,
            anywhere[1, 0] < 0,
        ],
    ),
    proved(
        "the origin repels, and a lone species is a sink exactly when the other cannot invade",
        [lines, Ne(K1, alpha * K2), Ne(K2, beta * K1)],
        [
            *positive(*jacobian(COMPETITION, (0, 0)).diagonal()),
            Equivalent(sink(jacobian(COMPETITION, (K1, 0))), ~invades2),
            Equivalent(sink(jacobian(COMPETITION, (0, K2))), ~invades1),
        ],
    ),
    exact(
        "our four panels show the four cases",
        [survivors(model) for model in rivals.values()] == [["1", "2"], ["both"], ["1"], ["2"]],
    ),
    sampled(
        "the solver finds the sinks that the two inequalities predict",
        competitors_obey,
        draw_lines,
        count=30,
        seed=1,
    ),
    title="Figure 1: when Lotka-Volterra competitors coexist",
    says=r"Competitors coexist only if $K_1/\alpha > K_2$ and $K_2/\beta > K_1$, and are "
    "then below their carrying capacities. The other three cases lead to competitive "
    "exclusion.",
    place="section 2",
    argument="When two species harm each other, each density is in the end monotone, so a bounded "
    "orbit ends at an equilibrium. With both present it cannot end at the origin, or at a lone "
    "species that can be invaded. That leaves the sinks, and the saddle of case (a).",
)

# %% [markdown]
# ## Section 3: Lotka-Volterra mutualism
#
# Equations (5) and (6) are (1) and (2) with $+\alpha N_2$ and $+\beta N_1$.


# %% tags=["hide-input"]
def mutualists_obey(p):
    found = equilibria(MUTUALISM.with_parameters(**p)).interior
    above = all(e.stable and (e.point > [p["K1"], p["K2"]]).all() for e in found)
    return above and len(found) == (p["alpha"] * p["beta"] < 1)


# %% tags=["hide-input"]
there, J = any_crossing(MUTUALISM, [K1, K2])
claims.holds(
    "fig-2",
    r"The nullclines cross exactly when $\alpha\beta < 1$, and the crossing is then a "
    "sink above both carrying capacities, whatever the rates.",
    proved(
        r"if $\alpha\beta < 1$, the nullclines meet at positive densities",
        [lines, alpha * beta < 1],
        positive(*meeting_point(MUTUALISM)),
    ),
    proved(
        r"any crossing has $\alpha\beta < 1$, is a sink, and lies above both carrying capacities",
        [crossing, positive(*there.values())],
        [alpha * beta < 1, sink(J), there[K1] < N1, there[K2] < N2],
    ),
    sampled(
        r"the solver finds one sink, above both carrying capacities, just when $\alpha\beta < 1$",
        mutualists_obey,
        draw_lines,
        count=30,
        seed=2,
    ),
    title="Figure 2: when Lotka-Volterra mutualists settle",
    says="If the nullclines of two mutualists meet, that equilibrium is stable and both "
    "are above their carrying capacities. Otherwise there is none.",
    place="section 3",
)

# %% [markdown]
# ## Section 4: competition and cooperation
#
# ### The nullclines
#
# Figure 3 divides each parabola into a rising part, a tip and a falling part.

# %% tags=["hide-input"]
R1, R2, a1, a2, b1, b2, c1, c2 = MODEL.symbols_named("R1 R2 a1 a2 b1 b2 c1 c2")
p1, p2 = nullclines(MODEL)
s1, s2 = p1.diff(N2), p2.diff(N1)
G = p1.subs(N2, p2) - N1
there, J = any_crossing(MODEL, [c1, c2])
crossing = positive(R1, R2, a1, a2, N1, N2)  # c1 and c2 are then positive too
anywhere = jacobian(MODEL)

claims.holds(
    "fig-3",
    "One more partner helps species $i$ while the partner is below $b_i$, and harms it above.",
    identity(
        "the nullclines of (9) and (10) are (11) and (12)",
        [p1, p2],
        [c1 - a1 * (N2 - b1) ** 2, c2 - a2 * (N1 - b2) ** 2],
    ),
    proved(
        "the slope, and the partner's effect on growth, have the sign of $b_i$ minus the "
        "partner's density",
        crossing,
        [
            Equivalent(side * slope > 0, side * effect > 0, side * room > 0)
            for slope, effect, room in (
                (s1, anywhere[0, 1], b1 - N2),
                (s2, anywhere[1, 0], b2 - N1),
            )
            for side in (1, -1)
        ],
    ),
    title="Figure 3: the three parts of a nullcline",
    says="The nullclines are parabolas, which in general have a positive, a neutral and a "
    "negative part: help at low density, and competition at high.",
    place="section 4, equations (11) and (12)",
)

# %% [markdown]
# After (12) the paper finds, correctly, that $N_1 = c_1$ when $N_2 = b_1$. The next sentence lists
# the two $b$'s in the other order. Nothing later depends on it.

# %% tags=["hide-input"]
claims.slip(
    "maxima",
    "Species 1 reaches $c_1$ when its partner is at $b_1$, and species 2 reaches $c_2$ when its "
    "partner is at $b_2$, as the paper's previous sentence has it. The transcription may be to "
    "blame for the exchange.",
    printed=identity(
        "$p_1(b_2) = c_1$ and $p_2(b_1) = c_2$", [p1.subs(N2, b2), p2.subs(N1, b1)], [c1, c2]
    ),
    corrected=[
        identity(
            "$p_1(b_1) = c_1$ and $p_2(b_2) = c_2$", [p1.subs(N2, b1), p2.subs(N1, b2)], [c1, c2]
        ),
        proved(
            "each nullcline is lower at every other density of the partner",
            [positive(a1, a2), Ne(N2, b1), Ne(N1, b2)],
            [p1 < c1, p2 < c2],
        ),
    ],
    title="Where each species reaches its maximum",
    says="Species 1 and 2 reach their maxima $c_1$ and $c_2$ when the other species is at $b_2$ "
    "and $b_1$, in that order.",
    place="section 4, after equation (12)",
)

# %% [markdown]
# ### How the nullclines meet
#
# A crossing is fixed by its $N_1$, which is a root of $G$.

# %% tags=["hide-input"]
examples = [(1, 2, 1), (0.25, 1, 3), (1, 2, 2), (1, 0, 0.9), (1, 2, 3)]  # (a, b, c) of both
quartic = proved(
    "$G$ has degree four, with a negative leading coefficient",
    positive(a1, a2),
    sympy.Poly(G, N1).all_coeffs()[-5] < 0,
)
claims.holds(
    "crossings",
    r"Every number from zero to four occurs. If $b_1, b_2 \le 0$, each species harms "
    "the other at all densities, but curved nullclines can still cross three times, "
    "which straight ones cannot.",
    identity("$G$ has no term above the fourth power", G.diff(N1, 5), 0),
    quartic,
    exact(
        "the solver finds 0, 1, 2, 3 and 4 crossings in five examples",
        [len(equilibria(identical(*abc)).interior) for abc in examples] == [0, 1, 2, 3, 4],
    ),
    proved(
        r"if $b_1, b_2 \le 0$, each growth rate falls as the partner grows commoner",
        [crossing, b1 <= 0, b2 <= 0],
        [anywhere[0, 1] < 0, anywhere[1, 0] < 0],
    ),
    exact(
        "with $a_i = 1$, $b_i = 0$ and $c_i = 9/10$, pure competitors have two stable crossings",
        len(stable_crossings(identical(1, 0, 0.9))) == 2,
    ),
    title="The number of crossings",
    says=r"The nullclines meet from zero to four times. With $b_1, b_2 \le 0$ the model is "
    "one of pure competition, much like Lotka and Volterra's.",
    reading="The likeness to Lotka-Volterra competition is that each species only harms the "
    "other, as the paper's next sentence explains.",
    place="section 4",
)

# %% [markdown]
# Where the nullclines are tangent, $s_1s_2 = 1$ and one eigenvalue is zero, so the Jacobian does not
# decide. The eigenvectors of that eigenvalue are $v = (1, s_2)$ on the right and
# $w = \big(1/(R_1N_1),\ s_1/(R_2N_2)\big)$ on the left. We move a distance $u$ along $v$, and
# project the flow with $w$. Primes on $G$ are derivatives.

# %% tags=["hide-input"]
G1, G2, G3 = (sympy.expand(G.diff(N1, order).subs(there)) for order in (1, 2, 3))  # at a crossing
u = sympy.Symbol("u", real=True)
v, w = sympy.Matrix([1, s2]), sympy.Matrix([1 / (R1 * N1), s1 / (R2 * N2)])
step = {N1: N1 + u, N2: N2 + u * s2}
slow = w.dot([f.subs(step, simultaneous=True).subs(there) for f in MODEL.equations])
tangent = {a1: sympy.solve(s1 * s2 - 1, a1)[0]}
touching = identical(0.5, 3, 2.5)
touch_and_cross = MODEL.with_parameters(**parabolas((4, 1.875, 2.0625), (1, 1.5, 2.25)))

# %% tags=["hide-input"]
derivative = identity("at a crossing, $G' = s_1s_2 - 1$", G1, s1 * s2 - 1)
triple_root = proved(
    "where $G' = G'' = 0$, the trace is negative and $G''' < 0$, so the nullclines cross",
    [crossing, Eq(G1, 0), Eq(G2, 0)],
    [J.trace() < 0, G3 < 0],
)
claims.holds(
    "tangency",
    "A point of contact is never stable. The same nullclines may cross elsewhere, at a sink.",
    derivative,
    triple_root,
    identity(
        "at a tangency, $v$ and $w$ are null vectors of the Jacobian",
        sympy.Matrix([J * v, J.T * w]).subs(tangent),
        0,
    ),
    proved(
        r"there the other eigenvalue is negative, and $w \cdot v > 0$",
        [crossing, Eq(s1 * s2, 1)],
        [J.trace() < 0, w.dot(v) > 0],
    ),
    identity(
        "the projected flow begins with $G''u^2/2$",
        [slow.diff(u, order).subs(u, 0).subs(tangent) for order in range(3)],
        [0, 0, G2.subs(tangent)],
    ),
    numerical(
        "with $a_i = 1/2$, $b_i = 3$ and $c_i = 5/2$, an orbit from just below the contact at "
        "$(2, 2)$ dies out",
        orbit(touching, (1.99, 1.98), 400).end,
        0,
        1e-6,
    ),
    exact(
        "with $(a, b, c) = (4, 15/8, 33/16)$ and $(1, 3/2, 9/4)$, the nullclines touch at $(2, 2)$, "
        "and have a sink at $(3/2, 9/4)$",
        paper.slopes(touch_and_cross.exact_parameters, (2, 2)) == (-1, -1)
        and (2, 2) in [e.exact for e in equilibria(touch_and_cross)]
        and [e.exact for e in stable_crossings(touch_and_cross)] == [(1.5, 2.25)],
    ),
    title="Contact without crossing",
    says="Nullclines that touch without crossing give no stable equilibrium.",
    reading="This is said of the point of contact, and not of the whole portrait, since the "
    "paper is listing kinds of meeting point.",
    place="section 4",
    argument="At such a contact $G' = 0$, and $G''$ is not zero, or the curves would cross. By the "
    "centre manifold theorem the slow motion then has the sign of $G''$ on both sides of the "
    "point, and so on one side it leads away.",
)

# %% [markdown]
# ### The eleven kinds of crossing
#
# The signs of the two slopes make nine pairs. The paper splits $(-,-)$ and $(+,+)$ by which
# nullcline is the steeper, that is, by whether $s_1s_2$ is below or above 1. Its text fixes four of
# its codes, and we name the other seven kinds by their signs.
#
# | | $s_1s_2 < 1$ | $s_1s_2 > 1$ |
# |---|---|---|
# | $(-,-)$ | $C_1$ | $C_2$ |
# | $(+,+)$ | $C_3$ | $C_4$ |
#
# The paper finds stability from the arrows and by simulation. One inequality covers all its cases.
# Its list leaves out a knife edge, on which the nullclines are tangent and still cross. That point
# is stable, as the argument under "Ten kinds of eleven" shows.

# %% tags=["hide-input"]
centres = {
    kind: next(e for e in equilibria(panel(f"4 {kind}")) if e.exact == (2, 2))
    for kind in paper.KINDS
}
f1, f2 = MODEL.equations

# %% tags=["hide-input"]
slope_rule = proved(
    "a crossing is a sink exactly when $s_1s_2 < 1$, and a saddle exactly when $s_1s_2 > 1$",
    crossing,
    [Equivalent(sink(J), s1 * s2 < 1), Equivalent(saddle(J), s1 * s2 > 1)],
)
claims.holds(
    "fig-4",
    "A crossing is a sink if $s_1s_2 < 1$ and a saddle if $s_1s_2 > 1$, whatever the "
    "rates $R_i$, and all eleven kinds occur. No orbit is unbounded, and none is "
    "closed.",
    slope_rule,
    proved(
        "a saddle has two negative slopes or two positive ones",
        [crossing, saddle(J)],
        Or(And(s1 < 0, s2 < 0), And(s1 > 0, s2 > 0)),
    ),
    exact(
        "our eleven panels show the eleven kinds, and the solver finds only $C_2$ and "
        "$C_4$ unstable",
        len(centres) == 11
        and all(
            paper.kind(*paper.slopes(panel(f"4 {k}").exact_parameters, (2, 2))) == k
            for k in centres
        )
        and [k for k, e in centres.items() if not e.stable] == ["C2", "C4"],
    ),
    proved(
        "species $i$ declines above $c_i$, and the flow divided by $N_1N_2$ has negative "
        "divergence",
        crossing,
        [Implies(c1 < N1, f1 < 0), Implies(c2 < N2, f2 < 0), divergence(MODEL, 1 / (N1 * N2)) < 0],
    ),
    sampled(
        "with unequal rates, the solver's eigenvalues agree with the kind of each crossing",
        lambda model: all(stable == (k not in ("C2", "C4")) for k, stable in kinds(model)),
        draw_parabolas,
        count=40,
        seed=3,
    ),
    title="Figure 4: the stability of the eleven kinds",
    says="The signs of the slopes, and which nullcline is the steeper, give eleven kinds "
    "of crossing. Only $C_2$ and $C_4$ are unstable.",
    place="section 4",
    argument="A divergence of one sign rules out closed orbits, by Dulac's criterion.",
)

# %% [markdown]
# Figure 5 shows the kinds in nine whole portraits. The text points to $C_1$ in (a), $C_2$ in (b),
# $C_3$ in (c), four crossings in (d) and both species at their maxima in (i). We shared out the
# other kinds ourselves. The text also cites (i) for an unstable crossing, which our panel (i) lacks.
# That is no contradiction: one symmetric portrait can hold both, if neither species can live alone.
# Without the picture we cannot tell whether the paper's does.

# %% tags=["hide-input"]
shown = {name: [kind for kind, _ in kinds(panel(name))] for name in FIGURES if name[0] == "5"}
at_maxima = {a2: a1, b1: c1, b2: c1, c2: c1}
claims.holds(
    "fig-5",
    "With values of our own, each portrait that the text describes can be drawn, and "
    "no kind is left out.",
    numerical(
        "our panels have $C_1$ in (a), $C_2$ in (b), $C_3$ in (c), four crossings in (d) and the "
        "two maxima in (i)",
        [shown[f"5{letter}"] for letter in "abcdi"]
        == [["C1"], ["C2"], ["C3"], ["C4", "-0", "C2", "0-"], ["00"]],
    ),
    numerical(
        "no kind is missing from the nine",
        len(shown) == 9 and set().union(*shown.values()) == set(paper.KINDS),
    ),
    exact(
        "with $a_i = 1$ and $b_i = c_i = 2$, one portrait has both $C_4$ and the two maxima",
        kinds(identical(1, 2, 2)) == [("C4", False), ("00", True)],
    ),
    proved(
        "identical species that meet at their maxima have a second crossing only if $K_i < 0$",
        [
            positive(a1, c1, c1 - u, p2.subs(at_maxima).subs(N1, c1 - u)),
            Eq(G.subs(at_maxima).subs(N1, c1 - u), 0),
            Ne(u, 0),
        ],
        p1.subs(N2, 0).subs(at_maxima) < 0,
    ),
    title="Figure 5: nine portraits",
    says="Nine portraits show all eleven kinds of crossing, among them one with four "
    "crossings and one with both species at their maxima.",
    proof_covers="The proof covers only a side lemma, on when the portrait with both maxima has a "
    "second crossing.",
    place="section 4",
)

# %% [markdown]
# The paper's "ten of eleven" is a count of kinds and not a probability: five kinds need a slope of
# exactly zero, and nullclines that miss each other are not counted. Below, $z$ is the $N_1$ at which
# nullcline 2 comes down to the axis.


# %% tags=["hide-input"]
def draw_with_c4(rng):
    """Parabolas through a random point, with rising slopes whose product is above 1."""
    x, y, first, second = rng.uniform(0.1, 3, 4)
    slope = np.exp(rng.uniform(-1.5, 1.5))
    sides = ((first, slope, x, y), (second, rng.uniform(1.1, 5) / slope, y, x))
    triples = (
        np.round([a, partner + s / (2 * a), own + s**2 / (4 * a)], 4)
        for a, s, own, partner in sides
    )
    return MODEL.with_parameters(**parabolas(*triples))


FALLING_ROOT = (
    "Where $G$ falls through zero, either $G' < 0$ and the crossing is a sink, or the root is "
    "triple. A triple root has one zero and one negative eigenvalue and the index of a sink, "
    "which makes it a stable node."
)
falling_root = [derivative, slope_rule, triple_root]

# %% tags=["hide-input"]
z = b2 + sympy.sqrt(c2 / a2)
claims.holds(
    "ten-of-eleven",
    "For all parameters, a $C_4$ crossing has a stable crossing to its right. One of "
    "kind $C_2$ can be the only crossing.",
    identity(
        "$p_2(z) = 0$ and $G(z) = K_1 - z$",
        [p2.subs(N1, z), G.subs(N1, z)],
        [0, p1.subs(N2, 0) - z],
    ),
    proved(
        "$p_2$ is positive between any crossing and $z$, which lies to its right",
        [positive(a2, c2, p2)],
        [z > N1, Implies(And(u > N1, u < z), p2.subs(N1, u) > 0)],
    ),
    proved(
        "a crossing of kind $C_4$ has $G' > 0$ and $N_1 > K_1$",
        [crossing, positive(s1, s2), s1 * s2 > 1],
        [G1 > 0, p1.subs(N2, 0).subs(there) < N1],
    ),
    falling_root,
    exact("in our Figure 5b, $C_2$ is the only crossing", kinds(panel("5b")) == [("C2", False)]),
    sampled(
        "the solver finds a stable crossing in models built to have one of kind $C_4$",
        lambda model: ("C4", False) in kinds(model) and bool(stable_crossings(model)),
        draw_with_c4,
        count=25,
        seed=4,
    ),
    title="Ten kinds of eleven allow coexistence",
    says="A crossing of kind $C_4$ never occurs without a stable one, so ten of the eleven "
    "kinds can give stable coexistence.",
    place="section 4",
    argument="$G$ is positive just to the right of a $C_4$ crossing, and negative at $z$. So it "
    "falls through zero between them, with both species present. " + FALLING_ROOT,
)

# %% [markdown]
# From that count the paper concludes that mutualism promotes coexistence, the claim of its title. A
# count cannot show this, so we compare like with like. Take competitors (1) and (2), pin the two
# points where each nullcline meets the axes, and bend it outwards by $h_i \ge 0$:
#
# $$
# \begin{aligned}
# p_1 &= (K_1 - \alpha N_2)(1 + h_1N_2),\\
# p_2 &= (K_2 - \beta N_1)(1 + h_2N_1).
# \end{aligned}
# $$
#
# For $h_i > 0$ these are cases of (11) and (12). Species 2 helps while scarce if $h_1K_1 > \alpha$.
# The bend lifts the whole nullcline between its ends, so it also softens the harm at higher
# densities. A species whose invasion growth rate is exactly zero counts as unable to invade.
#
# We need the same nullclines multiplied out, here and for Figures 6 and 7:
#
# $$
# \begin{aligned}
# p_1 &= K_1 + m_1N_2 - a_1N_2^2,\\
# p_2 &= K_2 + m_2N_1 - a_2N_1^2.
# \end{aligned}
# $$
#
# This form allows a straight line, $a_i = 0$, which (11) and (12) do not. So we prove the rule
# $s_1s_2 < 1$ again for it, with any rates $R_i$.

# %% tags=["hide-input"]
m1, m2 = BENT.symbols_named("m1 m2")
h1, h2 = sympy.symbols("h1 h2", real=True)
q1, q2 = nullclines(BENT)
squares = paper.completed_square(K1, m1, a1), paper.completed_square(K2, m2, a2)
same_model = identity(
    "the multiplied-out model is (9) and (10), with the squares completed",
    [f.subs({MODEL.symbol(k): x for k, x in parabolas(*squares).items()}) for f in MODEL.equations],
    BENT.equations,
)
pins = {m1: h1 * K1 - alpha, a1: alpha * h1, m2: h2 * K2 - beta, a2: beta * h2}
pinned1, pinned2 = q1.subs(pins), q2.subs(pins)
pinned_G = pinned1.subs(N2, pinned2) - N1
there, unit_rates = any_crossing(BENT, [K1, K2])
J = sympy.diag(R1, R2) * unit_rates
bent_G, bent_slopes = q1.subs(N2, q2) - N1, q1.diff(N2) * q2.diff(N1)


def pinned(p, first, second):
    """The competitors with parameters p, bent by h1 and h2."""
    values = {COMPETITION.symbol(k): sympy.Rational(str(x)) for k, x in p.items()}
    values |= {h1: sympy.Rational(str(first)), h2: sympy.Rational(str(second))}
    terms = {K1: K1, K2: K2} | pins
    return BENT.with_parameters(**{str(k): x.subs(values) for k, x in terms.items()})


def draw_bent(rng, low, high):
    """Bent competitors. Both can invade if the range is below 1, and neither if it is above."""
    first, second, *shares = rng.uniform([0.5, 0.5, low, low], [2, 2, high, high]).round(2)
    strengths = np.round([shares[0] * first / second, shares[1] * second / first], 3)
    values = {"K1": first, "K2": second, "alpha": strengths[0], "beta": strengths[1]}
    return pinned(values, *rng.uniform(0.1, 5, 2).round(2))


# %% tags=["hide-input"]
ends = positive(K1, K2, alpha, beta)
# If only species 2 can invade, bend nullcline 1 to pass through this point of line 2.
y = K1 * (K2 - beta * K1) / (4 * alpha * K2)
x = (K2 - y) / beta
(bend,) = sympy.solve(pinned1 - N1, h1)
rescue = {N1: x, N2: y}
# The same competitors, in units that put the crossing (N1, N2) at (1, 1).
units = {K1: K1 / N1, K2: K2 / N2, alpha: alpha * N2 / N1, beta: beta * N1 / N2}
units |= {h1: h1 * N2, h2: h2 * N1}
ratios = [pinned1 / N1, pinned2 / N2, pinned1.diff(N2) * pinned2.diff(N1)]
ratios += [K1 / (alpha * K2), K2 / (beta * K1)]
at_one = [ratio.subs({N1: 1, N2: 1}) for ratio in ratios]
through_one = sympy.solve([at_one[0] - 1, at_one[1] - 1], [K1, K2])
*_, loop_gain, reach1, reach2 = (ratio.subs(through_one) for ratio in at_one)

claims.holds(
    "promotes-coexistence",
    "With the ends of the nullclines pinned, no outward bend takes stable coexistence "
    "from competitors that had it. A suitable hump gives it to every pair in which "
    "just one species can invade, though the other still cannot. If neither can "
    "invade, no such bend helps: any crossing is a saddle, and an end must move, as "
    "in Figure 6.",
    same_model,
    identity(
        "the pinned nullclines are a case of the multiplied-out ones",
        [pinned1, pinned2],
        [(K1 - alpha * N2) * (1 + h1 * N2), (K2 - beta * N1) * (1 + h2 * N1)],
    ),
    proved(
        r"if each can invade, then for any bends $G(0) > 0$, and $p_2 > 0$ until $N_1 = K_2/\beta$",
        [ends, both_invade, h1 >= 0, h2 >= 0, N1 >= 0, K2 / beta > N1],
        [pinned_G.subs(N1, 0) > 0, pinned2 > 0],
    ),
    identity(
        r"$G(K_2/\beta) = K_1 - K_2/\beta$, which is negative if species 2 can invade",
        pinned_G.subs(N1, K2 / beta),
        K1 - K2 / beta,
    ),
    falling_root,
    identity(
        "if a line stays straight, $G$ is at most quadratic, and still $G' = s_1s_2 - 1$",
        [*(bent_G.diff(N1, 3).subs(a, 0) for a in (a1, a2)), bent_G.diff(N1).subs(there)],
        [0, 0, bent_slopes - 1],
    ),
    proved(
        "with straight lines allowed, $s_1s_2 < 1$ still makes a sink, and $s_1s_2 > 1$ a saddle",
        positive(R1, R2, N1, N2),
        [Equivalent(sink(J), bent_slopes < 1), Equivalent(saddle(J), bent_slopes > 1)],
    ),
    proved(
        "if only species 2 can invade, a bend of nullcline 1 with help at low density gives a "
        "crossing with $s_1 > 0 > s_2$, which is a sink",
        [ends, ~invades1, invades2],
        [
            *positive(x, y),
            Eq(pinned2.subs(h2, 0).subs(rescue), y),
            pins[m1].subs(h1, bend).subs(rescue) > 0,
            pinned1.diff(N2).subs(h1, bend).subs(rescue) > 0,
            pinned2.subs(h2, 0).diff(N1) < 0,
        ],
    ),
    proved(
        "each species can invade after bending exactly when it could before",
        [ends, h1 >= 0, h2 >= 0],
        [
            Equivalent(pinned1.subs(N2, K2) > 0, invades1),
            Equivalent(pinned2.subs(N1, K1) > 0, invades2),
        ],
    ),
    identity(
        "units that put a crossing at $(1, 1)$ change neither $s_1s_2$ nor who can invade",
        [ratio.subs(units, simultaneous=True) for ratio in at_one],
        ratios,
    ),
    proved(
        "if neither can invade, then after any bend a crossing at $(1, 1)$ has $s_1s_2 > 1$",
        [positive(alpha, beta, h1 + h2), h1 >= 0, h2 >= 0, reach1 <= 1, reach2 <= 1],
        loop_gain > 1,
    ),
    sampled(
        "if neither can invade, the solver finds one crossing after random bends, a saddle",
        lambda model: [e.kind for e in equilibria(model).interior] == ["saddle"],
        lambda rng: draw_bent(rng, 1.02, 2),
        count=25,
        seed=9,
    ),
    sampled(
        "the solver finds a stable crossing after coexisting competitors are bent at random",
        lambda model: bool(stable_crossings(model)),
        lambda rng: draw_bent(rng, 0.1, 0.9),
        count=25,
        seed=5,
    ),
    exact(
        "for our Figure 1d with $h_1 = 5$ and $h_2 = 1/100$, the solver finds coexistence stable, "
        "and species 2 alone stable too",
        survivors(pinned(paper.COMPETITION_FIGURES["1d"], 5, 0.01)) == ["2", "both"],
    ),
    title="Help at low density promotes coexistence",
    says="Mutualism at low density promotes the coexistence of competitors.",
    reading="Help can make coexistence possible, as section 5 and Figure 6 of the paper put "
    "it, but need not do so.",
    place="title, and sections 4 and 5",
    argument=r"If each can invade, $G$ falls through zero between $0$ and $K_2/\beta$. "
    + FALLING_ROOT
    + " A sink survives a slight bend of the second line, and the two species can be exchanged.",
)

# %% [markdown]
# ### Raised capacities, four crossings and six relationships
#
# In this model the paper measures "competitive ability" by the density that a species reaches beside
# its partner, so that is what we test.

# %% tags=["hide-input"]
lone1, lone2 = p1.subs(N2, 0), p2.subs(N1, 0)
both_lose = identical(0.25, 0.5, 2.5625)
matched = {c1: b2, c2: b1, N1: b2, N2: b1}
claims.holds(
    "raised-capacity",
    "If $c_1 = b_2$ and $c_2 = b_1$, both species sit at their maxima in a sink. At "
    "any crossing, species $i$ is above $K_i$ exactly when its partner is below "
    "$2b_i$. So two species that help each other when scarce may still both lose.",
    identity(
        "if $c_1 = b_2$ and $c_2 = b_1$, then $(c_1, c_2)$ is an equilibrium",
        [f.subs(matched) for f in MODEL.equations],
        0,
    ),
    proved(
        "that equilibrium is a sink, above both carrying capacities",
        positive(R1, R2, a1, a2, b1, b2),
        [sink(anywhere.subs(matched)), (lone1 < c1).subs(matched), (lone2 < c2).subs(matched)],
    ),
    proved(
        r"$p_i > K_i$ exactly when the partner is below $2b_i$, which follows from $s_i \ge 0$",
        crossing,
        [
            Equivalent(p1 > lone1, 2 * b1 > N2),
            Equivalent(p2 > lone2, 2 * b2 > N1),
            Implies(s1 >= 0, p1 > lone1),
            Implies(s2 >= 0, p2 > lone2),
        ],
    ),
    exact(
        "in our Figure 5i the solver finds each species at 3 together, and at 3/4 alone",
        [e.exact for e in equilibria(panel("5i")).sinks] == [(3, 3)]
        and {(Fraction(3, 4), 0), (0, Fraction(3, 4))} < {e.exact for e in equilibria(panel("5i"))},
    ),
    exact(
        "with $a_i = 1/4$, $b_i = 1/2$ and $c_i = 41/16$, each is at 2 together, and at 5/2 alone",
        [e.exact for e in equilibria(both_lose).sinks] == [(2, 2)]
        and {(2.5, 0), (0, 2.5)} < {e.exact for e in equilibria(both_lose)},
    ),
    title="Both species above their carrying capacities",
    says="Help lifts both competitors above their carrying capacities, which makes them "
    "more competitive. Both can reach their maxima.",
    reading='Help can raise both densities but need not, as the paper says with "often" in '
    'its abstract and "can" in section 4.',
    place="sections 4 and 5, Figure 5i",
)

# %% [markdown]
# The crossings of species that share the values $a$, $b$ and $c$ lie on the diagonal, or form a
# mirror pair:
#
# $$
# \begin{aligned}
# N_1 = N_2 &= b + \frac{-1 \pm \sqrt{4a(c - b) + 1}}{2a},\\
# N_1, N_2 &= b + \frac{1 \pm \sqrt{4a(c - b) - 3}}{2a}.
# \end{aligned}
# $$

# %% tags=["hide-input"]
a, b, c = paper.IDENTICAL.symbols_named("a b c")
same = {a1: a, a2: a, b1: b, b2: b, c1: c, c2: c}
low, high = (b + (-1 + sign * sympy.sqrt(4 * a * (c - b) + 1)) / (2 * a) for sign in (-1, 1))
rare, common = (b + (1 + sign * sympy.sqrt(4 * a * (c - b) - 3)) / (2 * a) for sign in (-1, 1))
fold, pitchfork = paper.identical_thresholds(a, b)
four_points = identity(
    "for identical species, the two diagonal points and the mirror pair lie on both nullclines",
    [
        (p2.subs(same) - N2).subs({N1: first, N2: second})
        for first, second in ((low, low), (high, high), (rare, common), (common, rare))
    ],
    0,
)
roots = sympy.symbols("x1:5", real=True)
factored = u * sympy.prod(N1 - root for root in roots)
in_order = [roots[0] < roots[1], roots[1] < roots[2], roots[2] < roots[3]]
alternation = proved(
    "such a quartic with four distinct roots rises, falls, rises and falls through them",
    [u < 0, in_order],
    [(-1) ** k * factored.diff(N1).subs(N1, root) > 0 for k, root in enumerate(roots)],
)


def draw_intense(rng):
    best, curvature = rng.uniform([1.5, 1.5], [3, 3]).round(2)
    start, end = paper.identical_thresholds(curvature, best)[1], curvature * best**2
    return identical(curvature, best, round(start + rng.uniform(0.1, 0.9) * (end - start), 3))


# %% tags=["hide-input"]
claims.holds(
    "four-crossings",
    "Identical species with $b > 0$ have four crossings if $b + 3/(4a) < c < ab^2$, as holds for "
    "large $a$ whenever $c > b$. A large $a$ alone is not enough. For any two species, exactly two "
    "of four crossings are stable.",
    four_points,
    proved(
        "if $b > 0$ and $b + 3/(4a) < c < ab^2$, those four points are distinct and positive",
        [positive(a, b), pitchfork < c, c < a * b**2],
        [low > 0, low < rare, rare < high, high < common],
    ),
    proved(
        "if $c > b > 0$, any $a$ above $3/(4(c - b))$ and $c/b^2$ is in that range, with $K_i < 0$",
        [b > 0, c > b, a > 3 / (4 * (c - b)), a > c / b**2],
        [pitchfork < c, c < a * b**2, lone1.subs(same) < 0],
    ),
    exact(
        "with $a = 100$, $b = 2$ and $c = 1$ there is no crossing",
        not equilibria(identical(100, 2, 1)).interior,
    ),
    quartic,
    alternation,
    derivative,
    slope_rule,
    sampled(
        "in that range the solver finds a saddle, a sink, a saddle and a sink",
        lambda model: [e.stable for e in equilibria(model).interior] == [False, True] * 2,
        draw_intense,
        count=15,
        seed=6,
    ),
    title="Four crossings, two of them stable",
    says="Interactions that are nearly symmetric and intense give four crossings, two of "
    "them stable.",
    reading='"Intense" means sharply curved nullclines that each reach past the tip of the '
    "other, as they must in Figure 5d of the paper.",
    place="section 4, Figure 5d",
    argument="The sign of $G'$ alternates along the roots, so saddles and sinks take turns. Simple "
    "roots survive a small change, so nearly identical species have four crossings too.",
)

# %% [markdown]
# The paper names the pairs of signs: mutualism $(+,+)$, competition $(-,-)$, predation or parasitism
# $(+,-)$, commensalism $(+,0)$, amensalism $(-,0)$ and neutralism $(0,0)$. These are the effects of
# one more partner, and not a comparison with life alone.

# %% tags=["hide-input"]
effects = [
    anywhere.subs({MODEL.symbol(k): x for k, x in panel(f"4 {kind}").exact_parameters.items()})
    for kind, e in centres.items()
    if e.stable
]
seen = {frozenset(sympy.sign(m[k].subs({N1: 2, N2: 2})) for k in (1, 2)) for m in effects}
claims.holds(
    "six-interactions",
    "All six occur at sinks. A crossing is a sink whenever the two effects differ in "
    "sign, or one is zero.",
    exact(
        "the sinks of our Figure 4 have all six pairs of signs off the diagonal of the Jacobian",
        seen == set(map(frozenset, [(1, 1), (-1, -1), (1, -1), (1, 0), (-1, 0), (0, 0)])),
    ),
    proved(
        "a crossing where the two effects have opposite signs, or one is zero, is a sink",
        [crossing, J[0, 1] * J[1, 0] <= 0],
        sink(J),
    ),
    title="Six relationships in one model",
    says="The model shows all six classical relationships. Each is stable, but for one "
    "kind of mutualism and one of competition.",
    place="section 4",
)

# %% [markdown]
# ## Section 5: the discussion
#
# ### Bending one line
#
# Figures 6 and 7 take a Lotka-Volterra case without coexistence and bend one nullcline, whose ends
# may move. The text says which line is bent in each panel of Figure 6, but not how far. The claim
# is that it can be done, so an exact example settles each panel.

# %% tags=["hide-input"]
straight = rivals | {"2b": MUTUALISM.with_parameters(**paper.MUTUALISM_FIGURES["2b"])}
bent = {name: BENT.with_parameters(**values) for name, values in paper.BENT_FIGURES.items()}


def nullcline_of(model, species):
    curve = nullclines(model)[species - 1]
    return sympy.expand(curve.subs({model.symbol(k): x for k, x in model.exact_parameters.items()}))


def rescued(before, after, species):
    """Only this species' line is bent, into a hump, and that makes the first stable crossing."""
    kept = nullcline_of(before, 3 - species) == nullcline_of(after, 3 - species)
    hump = min(after.parameters[f"m{species}"], after.parameters[f"a{species}"]) > 0
    return kept and hump and not stable_crossings(before) and bool(stable_crossings(after))


def as_two_parabolas(model):
    """Curve the straight line very slightly, which makes the system a case of (9) and (10)."""
    p, slight = model.exact_parameters, Fraction(1, 1000)
    triples = (paper.completed_square(p[f"K{i}"], p[f"m{i}"], p[f"a{i}"] or slight) for i in "12")
    return MODEL.with_parameters(**parabolas(*triples))


def bending_works(species):
    return [
        exact(
            "each of our panels has no stable crossing before its line is bent, and has one after",
            all(rescued(straight[paper.BENT_FROM[n]], bent[n], i) for n, i in species.items()),
        ),
        exact(
            "the same species survive if the other line is slightly curved too, as in (9) and (10)",
            all(survivors(as_two_parabolas(bent[n])) == survivors(bent[n]) for n in species),
        ),
    ]


# %% tags=["hide-input"]
line_bent = {"6a": 2, "6b": 1, "6c": 2, "6d": 1, "6e": 2, "6f": 1}  # as the text has them
claims.holds(
    "fig-6",
    "Each of the six has an exact example. In four of ours exclusion remains "
    "possible, from other initial conditions.",
    bending_works(line_bent),
    exact(
        "one species alone is still stable in panels (b), (c), (e) and (f), and in no other",
        [n for n in line_bent if {"1", "2"} & set(survivors(bent[n]))] == ["6b", "6c", "6e", "6f"],
    ),
    title="Figure 6: bending a line rescues a competitor",
    says="In each of the three cases of competitive exclusion, bending either nullcline "
    "can give a stable equilibrium.",
    place="section 5",
)

# %% [markdown]
# For mutualists we can say how much bending will do. Keep $K_i, m_i > 0$, and leave nullcline 2
# straight.

# %% tags=["hide-input"]
one_bent = bent_G.subs(a2, 0)
claims.holds(
    "fig-7",
    "It is enough that one partner turns harmful at high density. Any bend $a_1 > 0$ "
    "will do that still lets species 1 invade, $p_1(K_2) > 0$.",
    proved(
        "$G$ is then a quadratic that opens downwards with $G(0) > 0$, and $p_2$ is positive",
        [positive(K1, K2, m1, m2, a1, N1), q1.subs(N2, K2) > 0],
        [one_bent.diff(N1, 2) < 0, one_bent.subs(N1, 0) > 0, q2.subs(a2, 0) > 0],
    ),
    proved(
        "every crossing of such a pair is a sink, whatever the rates",
        [positive(R1, R2, m1, m2, a1, N1, N2, *there.values()), Eq(a2, 0)],
        sink(J),
    ),
    bending_works({"7a": 1, "7b": 2}),
    title="Figure 7: bending a line restrains mutualists",
    says="Mutualists with no equilibrium can gain a stable one if competition bends their "
    "nullclines.",
    place="section 5",
    argument="Such a quadratic has exactly one positive root, which is a crossing.",
)

# %% [markdown]
# For an inferior competitor we take $K_1 = 3 < K_2 = 8$ and $\alpha = 1/2 > \beta = 1/4$, so that
# species 1 has both the lower carrying capacity and the weaker effect. As in Figure 6a, we leave
# its nullcline alone and bend down the left side of its rival's, to $p_2 = 4 + N_1/8 - N_1^2/128$.
# That bend does two things. It makes species 1 a helper, and it halves what species 2 can reach
# without the help. The second is essential.

# %% tags=["hide-input"]
unaided = COMPETITION.with_parameters(K1=3, K2=8, alpha=0.5, beta=0.25)
helping = BENT.with_parameters(K1=3, m1=-0.5, a1=0, K2=4, m2=0.125, a2=Fraction(1, 128))
claims.holds(
    "inferior-survives",
    "An exact example bears this out. If the inferior's own nullcline stays as it "
    "was, the superior must depend on the help: alone, it must be scarce enough for "
    "the inferior to invade.",
    exact("with straight lines, only species 2 alone is stable", survivors(unaided) == ["2"]),
    exact(
        "with nullcline 2 bent, only coexistence is stable, also if nullcline 1 is slightly curved",
        rescued(unaided, helping, 2)
        and survivors(helping) == survivors(as_two_parabolas(helping)) == ["both"],
    ),
    exact(
        "at that crossing species 1 helps species 2",
        kinds(as_two_parabolas(helping)) == [("-+", True)],
    ),
    proved(
        "if nullcline 1 is a falling line and some crossing is no saddle, species 1 can invade",
        [positive(R1, R2, a2, N1, N2), m1 < 0, Eq(a1, 0), J.det() >= 0],
        q1.subs(N2, K2).subs(there) > 0,
    ),
    title="A helpful inferior can survive",
    says="A species that is both less competitive and less tolerant of crowding can "
    "coexist with its superior by helping it.",
    place="section 5",
)

# %% [markdown]
# ### Identical species
#
# The paper contrasts its model with Lotka-Volterra competitors that are ecologically the same. Such
# a rival counts as much as one of a species' own kind, so $\alpha = \beta = 1$ is surely meant.
# The paper calls that case unstable. We take this to mean that no one mixture is restored after a
# disturbance, which is true of a line of equilibria.

# %% tags=["hide-input"]
line1, line2 = (n.subs({K2: K1, beta: alpha}) for n in nullclines(COMPETITION))
gap = sympy.Poly(line1.subs(N2, line2) - N1, N1)  # zero if the two lines are one
claims.slip(
    "identical-lv",
    r"The nullclines coincide only if $\alpha = \beta = 1$, which is the case that the "
    r"argument needs. With "
    r"$\alpha = \beta = 1/2$ the lines cross and the species coexist. The transcription may have "
    'lost the "= 1".',
    printed=exact(
        r"with $K_1 = K_2 = 2$ and $\alpha = \beta = 1/2$, the two nullclines are one line",
        gap.as_expr().subs({K1: 2, alpha: sympy.S.Half}) == 0,
    ),
    corrected=[
        proved(
            r"if $K_1 = K_2$ and $\alpha = \beta$, the lines coincide exactly when $\alpha = 1$",
            positive(K1, alpha),
            Equivalent(And(*(Eq(term, 0) for term in gap.coeffs())), Eq(alpha, 1)),
        ),
        exact(
            r"the solver finds a line of equilibria for $\alpha = \beta = 1$, and "
            r"coexistence for $1/2$",
            len(equilibria(rivals["1b"].with_parameters(alpha=1, beta=1)).continua) == 1
            and survivors(rivals["1b"]) == ["both"],
        ),
    ],
    title="Identical Lotka-Volterra competitors",
    says=r"If $K_1 = K_2$ and $\alpha = \beta$, the nullclines of (1) and (2) coincide.",
    place="section 5, before equation (13)",
)

# %% [markdown]
# With equal parameters the paper's own nullclines are
#
# $$
# N_1 = c - a(N_2 - b)^2, \tag{13}
# $$
#
# $$
# N_2 = c - a(N_1 - b)^2. \tag{14}
# $$
#
# Equal parameters make the species mirror images, but not interchangeable: each responds to the
# other differently from the way it responds to itself. In that sense the Lotka-Volterra pair with
# $\alpha = \beta = 1/2$ is identical too, and it also coexists. So the result is true as stated, but
# is no exception to Gause's rule, which concerns species with one niche.


# %% tags=["hide-input"]
def identical_species_obey(abc):
    curvature, best, peak = abc
    start, split = paper.identical_thresholds(curvature, best)
    end = curvature * (best + 1 / curvature) ** 2
    equal = [bool(np.isclose(*e.point)) for e in stable_crossings(identical(*abc))]
    return equal == ([True] if start < peak < split else [False] * 2 if split < peak < end else [])


# %% tags=["hide-input"]
echo = (s1 * s2).subs(same)
twins = [positive(a, c), 2 * a * b > 1]
claims.holds(
    "identical-species",
    "The nullclines never coincide. If $2ab > 1$, the species coexist stably at equal "
    "densities for $b - 1/(4a) < c < b + 3/(4a)$, and at unequal densities from "
    "there until $c = a(b + 1/a)^2$.",
    identity(
        "(13) and (14) are (11) and (12) with equal parameters, and each is the other's "
        "mirror image",
        [p1.subs(same), p2.subs(same), p1.subs(same).subs(N2, N1)],
        [*nullclines(paper.IDENTICAL), p2.subs(same)],
    ),
    quartic,
    four_points,
    proved(
        "the upper point on the diagonal is positive, and has $s_1s_2 < 1$ just in the first range",
        [twins, c > fold],
        [high > 0, Equivalent(echo.subs({N1: high, N2: high}) < 1, c < pitchfork)],
    ),
    proved(
        "beyond that range the mirror pair has $s_1s_2 < 1$, and is positive until "
        "$c = a(b + 1/a)^2$",
        [twins, c > pitchfork],
        [echo.subs({N1: rare, N2: common}) < 1, Equivalent(rare > 0, c < a * (b + 1 / a) ** 2)],
    ),
    slope_rule,
    sampled(
        "the solver finds those stable crossings and no others",
        identical_species_obey,
        lambda rng: rng.uniform([0.6, 1, 0.2], [1.2, 2, 7]).round(3),
        count=40,
        seed=7,
    ),
    title="Identical species can coexist",
    says="With equal parameters the nullclines are mirror images that never coincide, and "
    "such species can coexist.",
    place="section 5, equations (13) and (14)",
    argument="Nullclines that coincided would make $G$ zero everywhere, and $G$ has degree four.",
)

# %% [markdown]
# ### The prediction on many species
#
# The paper expects that help will allow more complex communities than May's random ones, which lose
# stability as they grow. It gives no equations for them, so we extend its own:
#
# $$
# \begin{aligned}
# \frac{dN_i}{dt} &= N_i\Big(1 - N_i + \sum_{j \ne i} A_{ij}\,h(N_j)\Big),\\
# h(N) &= N - \frac{N^2}{2b}.
# \end{aligned}
# $$
#
# There are $S = 60$ species, and each acts on each other with chance $C = 0.2$. A link $A_{ij}$ is
# the size of a normal number with standard deviation $\sigma$, and $\kappa = \sigma\sqrt{SC}$ is the
# *complexity*. May's threshold is $\kappa = 1$. Help peaks at $b = 1$. The same links, with
# $h(N) = N$ or $h(N) = -N$, give straight mutualists and straight competitors.
#
# Those shapes are matched at low density. To match them at an equilibrium instead, we keep the
# links' random signs, measure every density from 1, and bend the helpful links to peak at $3/2$.
# Straight and bent communities then share the equilibrium $N_i = 1$ and its Jacobian.
#
# Each comparison uses the same 20 matrices and initial densities, for 100 time units. A survivor
# ends above 0.01. The search for a stable equilibrium with every species can miss one if links bend. We
# do not test the paper's "more efficient", which it leaves undefined.
# [The chapter on many species](../communities.ipynb) has larger experiments.

# %% tags=["hide-input"]
SPECIES, DRAWS, SEED = 60, 20, 2003
BUILD = {
    "mutualists": lambda links: Community(abs(links)),
    "competitors": lambda links: Community(-abs(links)),
    "bent": lambda links: Community(abs(links), "parabolic", 1),
    "early peak": lambda links: Community(abs(links), "parabolic", 0.1),
    "straight at 1": lambda links: Community(links, "linear", 1.5, anchor=1),
    "bent at 1": lambda links: Community(links, "parabolic", 1.5, anchor=1),
}


@cache
def outcomes(sort, complexity):
    found = []
    for draw in range(DRAWS):
        rng = np.random.default_rng([SEED, draw])
        links = random_links(SPECIES, complexity, 0.2, rng)
        found.append(assess(BUILD[sort](links), rng.uniform(0.5, 1.5, SPECIES), 100))
    return found


def whole(sort, complexity):
    """The share of communities with a stable equilibrium that holds every species."""
    return proportion([outcome.stable for outcome in outcomes(sort, complexity)])


def gain(sort, other):
    """The paired difference in the share of survivors at complexity 1, where both are bounded."""
    pairs = zip(outcomes(sort, 1), outcomes(other, 1), strict=True)
    return mean([p.survivors - q.survivors for p, q in pairs if p.bounded and q.bounded])


def from_runs(what, condition):
    return simulated(f"{what} (by 95% intervals)", condition, count=DRAWS, seed=SEED)


A = sympy.Symbol("A", real=True)
link = p1.subs({a1: A / (2 * b), b1: b, c1: 1 + A * b / 2}) - 1

# %% tags=["hide-input"]
claims.open(
    "communities",
    "In our random communities, links that turn from help to harm prevent unbounded "
    "growth, and keep every species at a complexity where straight links do not. A "
    "limit like May's remains. A parabola that peaks very early, or is matched at the "
    "equilibrium, loses more species than straight links, in the runs where those "
    "stay bounded. A few ensembles cannot settle the prediction.",
    identity("a link $A\\,h(N)$ is the parabola of (11)", link, A * (N2 - N2**2 / (2 * b))),
    proved("no link adds more than $Ab/2$ to a growth rate", positive(A, b), link <= A * b / 2),
    from_runs(
        r"at $\kappa = 0.75$ most bent communities have a stable equilibrium with every species, "
        "and most straight mutualists and competitors have none",
        whole("bent", 0.75).low > 0.5
        and max(whole(sort, 0.75).high for sort in ("mutualists", "competitors")) < 0.5,
    ),
    from_runs(
        r"at $\kappa = 2$ none is found in most bent communities", whole("bent", 2).high < 0.5
    ),
    from_runs(
        r"at $\kappa = 1$ bent links keep more species than competitors do, but fewer if $b = 0.1$",
        gain("bent", "competitors").low > 0 > gain("early peak", "competitors").high,
    ),
    from_runs(
        r"matched at the equilibrium, bent links keep fewer species than straight ones at "
        r"$\kappa = 1$, where both stay bounded",
        gain("bent at 1", "straight at 1").high < 0,
    ),
    title="Help and the stability of large communities",
    says="With mutualism, more complex communities should be possible than May's result allows.",
    place="section 5",
    proof_covers="The proof shows only that growth is bounded; the rest is sampled.",
    argument="The help that a species receives has a ceiling and its intraspecific competition has "
    "none, so it declines above some density.",
)

# %% [markdown]
# ### The prediction on predator and prey
#
# The same paragraph ends with a second prediction, again without equations. Equations (9) and (10)
# agree with it but cannot test it, since their predator-prey crossings are always stable. We need
# a model that intense predation can upset, and take a standard one with a type II functional
# response. With prey $N_1$ and predator $N_2$,
#
# $$
# \begin{aligned}
# \frac{dN_1}{dt} &= N_1\Big(1 - \frac{N_1}{K} - \frac{pN_2}{1 + pN_1}\\
# &\qquad\qquad + mN_2 - aN_2^2\Big),\\
# \frac{dN_2}{dt} &= N_2\Big(\frac{gpN_1}{1 + pN_1} - d\Big).
# \end{aligned}
# $$
#
# Here $K$ is the prey's carrying capacity, $p$ the attack rate, $g$ the predator's greatest birth rate
# and $d < g$ its death rate. Mutualism might "reduce the intensity of predation" in two ways. It
# might lower $p$, with $m = a = 0$. Or it might offset the prey's losses, through the parabola
# $mN_2 - aN_2^2$ of the paper's own model, as when mice bury some acorns and eat others.

# %% tags=["hide-input"]
PREDATION = paper.PREDATION
K, p, m, a, g, d = PREDATION.symbols_named("K p m a g d")
prey, predator = (sympy.cancel(f / n) for f, n in zip(PREDATION.equations, (N1, N2), strict=True))
J = sympy.diag(N1, N2) * sympy.Matrix([prey, predator]).jacobian([N1, N2])  # at a crossing
J = J.applyfunc(sympy.cancel)
plain = {m: 0, a: 0}
(prey_level,) = sympy.solve(predator, N1)
(unhelped,) = sympy.solve(prey.subs(plain), N2)
offset = PREDATION.with_parameters(m=1, a=Fraction(2, 9))


def predation_obeys(values):
    capacity, attack, birth = values
    found = equilibria(PREDATION.with_parameters(K=capacity, p=attack, g=birth, d=1)).interior
    present, calm = (
        attack * capacity * (birth - 1) > 1,
        attack * capacity * (birth - 1) < birth + 1,
    )
    return [e.stable for e in found] == ([calm] if present else [])


# %% tags=["hide-input"]
rates = [positive(K, p, d), d < g]
plain_J = J.subs(plain).subs(N2, unhelped).subs(N1, prey_level).applyfunc(sympy.cancel)
claims.open(
    "predator-prey",
    "It depends on how the help acts. If it lowers the attack rate, the prediction is right: the "
    "crossing is stable for $d/(g - d) < pK < (g + d)/(g - d)$, and unstable above that range. "
    "Below it there is no crossing. If the help instead adds to the prey's growth at the crossing, "
    "it feeds more predators. That never steadies an unstable crossing, and can upset a "
    "stable one.",
    proved(
        "with $m = a = 0$, there is a crossing exactly when $pK > d/(g - d)$",
        rates,
        [prey_level > 0, Equivalent(unhelped.subs(N1, prey_level) > 0, p * K > d / (g - d))],
    ),
    proved(
        "it is a sink if $pK < (g + d)/(g - d)$, and has a positive trace if $pK$ is greater",
        [rates, p * K > d / (g - d)],
        [
            Equivalent(sink(plain_J), p * K < (g + d) / (g - d)),
            Equivalent(plain_J.trace() > 0, p * K > (g + d) / (g - d)),
        ],
    ),
    identity("the prey's density at a crossing ignores $m$ and $a$", prey_level, d / (p * (g - d))),
    proved(
        "if $mN_2 - aN_2^2 > 0$ at a crossing, it has more predators and a larger trace "
        "than without",
        [positive(K, p, N1, N2), Eq(prey, 0), m * N2 - a * N2**2 > 0],
        [unhelped < N2, J.trace() > J.trace().subs(plain).subs(N2, unhelped)],
    ),
    exact(
        "with $K = g = 2$ and $p = d = 1$, the help $m = 1$, $a = 2/9$ turns a sink at $(1, 1)$ "
        "into an unstable crossing at $(1, 3)$",
        [[(e.exact, e.stable) for e in equilibria(model).interior] for model in (PREDATION, offset)]
        == [[((1, 1), True)], [((1, 3), False)]],
    ),
    sampled(
        "with $m = a = 0$, the solver finds the same range of stability",
        predation_obeys,
        lambda rng: rng.uniform([0.5, 0.2, 1.2], [4, 2, 3]).round(3),
        count=25,
        seed=8,
    ),
    title="Help and the stability of predator and prey",
    says="Mutualism between a predator and its prey will ease predation, and so make the pair "
    "more stable.",
    proof_covers="The proofs settle one model of our choosing, and not the general prediction.",
    place="section 5",
)

# %% [markdown]
# ## Beyond the paper
#
# The paper ties four crossings to intense interaction. They also need a species that cannot live
# alone, whether or not the two are alike. We have not searched the literature for this result.

# %% tags=["hide-input"]
ours = Claims("zhang2003", beyond=True)
there, _ = any_crossing(MODEL, [c1, c2])
leading, cubic, *_ = sympy.Poly(G, N1).all_coeffs()
one_obligate = MODEL.with_parameters(**parabolas((1, 2, 5), (8, 3, 5)))


def draw_four_crossings(rng):
    """Random parabolas, drawn until G changes sign four times with both species present."""
    while True:
        first, second = rng.uniform([0.2, 0.1, 0.5], [6, 3, 5], (2, 3)).round(2)
        grid = np.linspace(0, first[2], 400)
        partner = second[2] - second[0] * (grid - second[1]) ** 2
        above = first[2] - first[0] * (partner - first[1]) ** 2 > grid
        if (np.diff(above) & (partner[1:] > 0) & (partner[:-1] > 0)).sum() == 4:
            return MODEL.with_parameters(**parabolas(first, second))


def living_alone(model):
    """How many of the species the solver finds at an equilibrium without the other."""
    return sum((e.point > 0).sum() == 1 for e in equilibria(model))


ours.holds(
    "four-crossings-obligate",
    "If there are four crossings, the one with the least $N_1$ is of kind $C_4$, and at least one "
    "species is obligate, with $K_i < 0$. The other may be facultative. Three crossings need no "
    "obligate species.",
    quartic,
    identity("the four roots of $G$ add up to $4b_2$", -cubic / leading, 4 * b2),
    proved(
        "the least of four distinct roots with that sum has $s_2 > 0$",
        [a2 > 0, in_order, Eq(sum(roots), 4 * b2)],
        s2.subs(N1, roots[0]) > 0,
    ),
    alternation,
    derivative,
    proved(
        "a crossing with $G' > 0$ and $s_2 > 0$ has $s_1 > 0$, and $K_1 < 0$ or $K_2 < 0$",
        [crossing, G1 > 0, s2 > 0],
        [s1 > 0, Or(lone1.subs(there) < 0, lone2.subs(there) < 0)],
    ),
    exact(
        "with $(a, b, c) = (1, 2, 5)$ and $(8, 3, 5)$ there are four crossings, and species 1 can "
        "live alone",
        len(equilibria(one_obligate).interior) == 4 and living_alone(one_obligate) == 1,
    ),
    exact(
        "with $a_i = 1$, $b_i = 0$ and $c_i = 9/10$ there are three, and both can live alone",
        len(equilibria(identical(1, 0, 0.9)).interior) == 3
        and living_alone(identical(1, 0, 0.9)) == 2,
    ),
    sampled(
        "in random models with four crossings, the solver finds $C_4$ first, and never both "
        "species living alone",
        lambda model: (
            len(found := kinds(model)) == 4
            and found[0] == ("C4", False)
            and living_alone(model) < 2
        ),
        draw_four_crossings,
        count=25,
        seed=10,
    ),
    title="Four crossings force an obligate species",
    argument="A crossing is fixed by its $N_1$, so four crossings are four distinct roots of the "
    "quartic $G$. They are all its roots, and each is simple, so none is a tangency. The least lies "
    "below their mean $b_2$, and $G$ rises through it.",
)
