# %% [markdown]
# # Wang and Wu (2015)
#
# Yuanshi Wang and Hong Wu, "Stability of mutualisms in a lattice gas system of two species",
# *Electronic Journal of Differential Equations* 2015, no. 02, 1–20
# [(Wang and Wu, 2015)](../bibliography.md#wang_wu2015). This page holds our verdicts, in the
# paper's order. [The chapter](../wang_wu2015.ipynb) teaches the results and redraws the figures.
# We worked from the article's LaTeX source, which has the captions but not the pictures, so a
# verdict on a figure is a verdict on its caption.
#
# **What we found.** Every theorem on the main model holds, once one $>$ in Theorem 4.2 is corrected
# to $\ge$, and we prove each for all parameters. In the appendices one factor is misplaced in a
# threshold, and with that corrected their theorems hold too. The other slips change no result.
# Several sentences of the abstract and the commentary hold when "weak", "intermediate" and "large"
# are read as the theorems define them. One inference fails, in two places: a species that becomes
# vanishingly rare by giving very strong help does not stop helping. Among finitely many well-mixed
# individuals the authors' conclusion returns: as we prove [at the end](#beyond-the-paper), boundless
# help soon ends a colony whose receiver has $m_2 > 1$.
#
# <!-- the table of cards is made by the build -->
#
# ## The model and its notation
#
# Species $i$ holds a fraction $x_i$ of the sites, $j$ is its partner, and $z = 1 - x_1 - x_2$ is
# the fraction left empty. The paper's system (2.6) is
#
# $$
# \begin{aligned}
# \frac{dx_i}{dt} &= r_i x_i F_i,\\
# F_i &= b_i z - m_i - d_i x_i,\\
# b_i &= s_i + \frac{e_i x_j}{1 + c_i x_j},
# \end{aligned}
# $$
#
# with $s_1 = s_2 = 1$. The symbol $s_i$ is ours, and lets us treat the appendices at the same time.
# System (7.1) has $s_2 = 0$ and no factor $r_2$. System (8.1) has $s_1 = s_2 = 0$ and neither $r_i$.
#
# **Standing hypotheses.** The birth rates $r_i$, the death rates $m_i$ and the strengths $e_i$ of
# the help received are positive. The saturation $c_i$ and the intraspecific competition $d_i$ may
# be zero, as in Section 6. The paper also assumes $\alpha_i > 0$, with $\alpha_i$ as in (2.8) below. Our proofs do
# not need that, and our counterexamples meet it. The captions give no $r_i$, and we take 1.
#
# | Symbol | Meaning |
# |---|---|
# | $L_i$ | The nullcline $F_i = 0$; we write $L_1$ as $x_1 = X(x_2)$ |
# | $K_i$ | The carrying capacity, $(1 - m_i)/(1 + d_i)$ |
# | $O$, $P_1$, $P_2$ | The equilibria $(0, 0)$, $(K_1, 0)$ and $(0, K_2)$ |
# | $P^+$, $P^-$ | The positive sink and the positive saddle |
# | $e_i^{(1)}$ | The entry threshold (2.10), above which $L_i$ enters the positive quadrant |
# | $e_i^{(2)}$ | The threshold of the saddle-node bifurcation, or *fold*, at which $P^+$ and $P^-$ are born |
# | $e_i^{(3)}$ | The invasion threshold (4.1), above which species $i$ invades $P_j$ |
#
# A species is *facultative* if $m_i < s_i$, and otherwise *obligate*. A *positive* state or orbit
# has both species. We write $m = (1, 2)$ for $m_1 = 1$ and $m_2 = 2$.
#
# **The evidence.** A *proof* is decided by z3 for all values that meet its hypotheses, from the
# model's own equations. The step from equilibria to orbits is a written argument, and each card
# lists its premises. As a second route, a general solver that knows nothing of the paper is given
# a few random models for each clause, and follows orbits in fixed examples.

# %% tags=["hide-input"]
import itertools
from functools import cache

import numpy as np
import sympy
from sympy import And, Eq, Equivalent, Implies, Or, Rational

from mutualism import bifurcations, equilibria, fates, orbit
from mutualism.analysis.symbolic import jacobian
from mutualism.claims import Claims, exact, identity, numerical, proved, sampled, simulated
from mutualism.papers import wang_wu2015 as paper
from mutualism.papers.wang_wu2015 import FIGURES, MODEL, need, pair, species
from mutualism.papers.wang_wu2015_clauses import within
from mutualism.stochastic import LatticeGas, MasterEquation, gillespie

claims = Claims("wang-wu2015")
DRAWS = 3  # random models for each case, and each border, of a theorem
STARTS = [(1e-3, 1e-3), (0.3, 0.3), (0.9, 0.4)]  # sparse, dense and overfull

ONE, NEITHER = paper.ONE_BREEDS_ALONE, paper.NEITHER_BREEDS_ALONE
SYSTEMS = {"2.6": MODEL, "7.1": ONE, "8.1": NEITHER}
fig = {name: MODEL.with_parameters(**values) for name, values in FIGURES.items()}

x1, x2, r1, r2 = MODEL.symbols_named("x1 x2 r1 r2")
m1, m2, e1, e2, c1, c2, d1, d2 = MODEL.symbols_named("m1 m2 e1 e2 c1 c2 d1 d2")
z = 1 - x1 - x2
standing = [r1 > 0, r2 > 0, m1 > 0, m2 > 0, e1 > 0, e2 > 0, c1 >= 0, c2 >= 0, d1 >= 0, d2 >= 0]
positive = [*standing, x1 > 0, x2 > 0]


@cache
def parts(name):
    """F1 and F2, from a system's own equations, and its two species in symbols."""
    rates = [rate.subs({r1: 1, r2: 1}) for rate in SYSTEMS[name].system.growth_rates]
    return *rates, *species(SYSTEMS[name], symbolic=True)


F1, F2, one, two = parts("2.6")
b1, b2, K1, K2 = one.birth(x2), two.birth(x1), one.capacity, two.capacity


def at(expression, u, v):
    return expression.subs({x1: u, x2: v}, simultaneous=True)


def example(**values):
    return MODEL.with_parameters(**pair(**values))


def fixed(model, free, name="2.6"):
    """F1 and F2 at a model's exact values, with the parameters in `free` left as symbols."""
    values = {model.symbol(n): Rational(v) for n, v in model.exact_parameters.items()}
    return [F.subs({p: v for p, v in values.items() if p not in free}) for F in parts(name)[:2]]


def admissible(model):
    """Whether a model meets the paper's standing hypotheses."""
    alphas = [k.hyperbola[0] if k.s else (k.e + k.d - k.m * k.c) / k.e for k in species(model)]
    return bool(min(*model.parameters.values(), *alphas) > 0)


@cache
def inside(model):
    """The general solver's positive equilibria, from the lowest to the highest."""
    found = equilibria(model)
    assert found.complete and not found.continua
    return sorted(found.interior, key=lambda e: e.point[1])


def solver_agrees(given, table, system=MODEL):
    """Random models of each case of a theorem, against the solver's positive equilibria."""
    rows = itertools.cycle([(within(f"{given}, {c}", system), end) for c, end in table.items()])

    def draw(rng):
        model_from, end = next(rows)
        return model_from(rng), end

    def agree(case):
        model, end = case
        tail = end.partition(" ")[2] or end
        stable = {"P+": [True], "or P+": [False, True], "or fold": [None]}.get(tail, [])
        return [e.stable for e in inside(model)] == stable and paper.outcome(*species(model)) == end

    what = (
        "in random models of every case, borders included, the solver finds positive equilibria "
        "of the stated number and stability"
    )
    return sampled(what, agree, draw, count=DRAWS * len(table), seed=7)


@cache
def ends(model):
    """The equilibria that orbits from STARTS have reached by t = 10,000, named by their support."""
    names = {(False, False): "O", (True, False): "P_1", (False, True): "P_2", (True, True): "P^+"}
    found, reached = equilibria(model), set()
    for start in STARTS:
        end = orbit(model, start, 10_000).end
        near = [e for e in found if np.abs(e.point - end).max() < 5e-4]
        reached.add(names[tuple(near[0].point > 0)] if len(near) == 1 else "unsettled")
    return reached


def followed(where, model, *names):
    listed = " and ".join(f"${name}$" for name in names)
    return numerical(f"{where}, three orbits end at {listed}", ends(model) == set(names))


def crossings(model):
    """Where the nullclines cross, from their formulas and without the general solver."""
    a, b = species(model)
    gap = sympy.cancel(b.nullcline(a.nullcline(x2)) - x2)
    heights = [root.n(25) for root in sympy.Poly(sympy.numer(gap), x2).real_roots()]
    return np.array(sorted((float(a.nullcline(y)), float(y)) for y in heights))


def pictured(model, outcome, quoted=()):
    """Evidence for a caption: the case of the theorem, and the equilibria by two routes."""
    case = paper.outcome(*species(model)) == outcome
    points = [e.point for e in inside(model)]
    checks = [numerical("the values meet the hypotheses of that case of the theorem", case)]
    if not quoted:
        return [*checks, exact("the solver finds no positive equilibrium", not points)]
    by_formula = [point for point in crossings(model) if point.min() > 0]
    return [
        *checks,
        numerical("the solver's positive equilibria are the ones quoted", points, quoted, 5e-5),
        numerical("the nullclines' formulas give the same points", points, by_formula, 1e-9),
    ]


def folds(model, parameter, interval):
    result = bifurcations(model, parameter, interval)
    assert not result.unfollowed
    return [point.value for point in result.of_kind("fold")]


# %% [markdown]
# ## Section 2: the model
#
# ### From reactions to equations
#
# The reactions (2.3) are a death at the rate $m_i$, a birth on an empty site, and a death at the
# rate $d_i$ on meeting one's own kind. They should give system (2.4), which is (2.6) with
# $s_i = r_i$ and without the factor $r_i$ in front. For one species, with a birth rate $b$, the
# reactions (2.1) should give (2.2), $dx/dt = x(b(1 - x) - m - dx)$. We derive both from the
# reactions alone, and then run the random process itself on $N$ sites.
# [The lattice chapter](../lattice.ipynb) has larger experiments.

# %%
gas = LatticeGas.from_text(
    """
    A -> O : m1
    B -> O : m2
    A + O -> 2A : r1 + e1*x2/(1 + c1*x2)
    B + O -> 2B : r2 + e2*x1/(1 + c2*x1)
    A + A -> A + O : d1
    B + B -> B + O : d2
    """,
    **FIGURES["2b"],
)
field = gas.mean_field().equations

# %% tags=["hide-input"]
single = LatticeGas.from_text("A -> O : m \n A + O -> 2A : b \n A + A -> A + O : d", m=1, b=2, d=0)
x, m, b, d = single.mean_field().symbols_named("x1 m b d")
start, times, sizes = np.array([0.2, 0.2]), np.linspace(0, 2, 11), [400, 1600, 6400]
solution = np.array([start, *(orbit(MODEL, start, t).end for t in times[1:])])
runs = [
    gillespie(gas, (N * start).round(), times, sites=N, runs=100, seed=2015 + i).densities
    for i, N in enumerate(sizes)
]
errors = np.sqrt(((np.array(runs) - solution) ** 2).sum(axis=3).mean(axis=(1, 2)))
claims.holds(
    "mean-field",
    "Both follow from the reactions alone. At the values of Figure 2b the well-mixed process "
    "approaches its equations, with an error that falls about as $N^{-1/2}$.",
    identity(
        "the reactions (2.1) give equation (2.2)",
        single.mean_field().equations,
        x * (-m + b * (1 - x) - d * x),
    ),
    identity("the reactions (2.3) give system (2.4)", field, paper.UNSCALED.equations),
    identity(
        "with $r_i = 1$ the reactions (2.3) give system (2.6)",
        [f.subs({r1: 1, r2: 1}) for f in field],
        [x1 * F1, x2 * F2],
    ),
    simulated(
        "from 400 to 6400 sites, the distance from the solution up to $t = 2$ falls as a power of "
        "$N$ that is within 0.1 of $-1/2$",
        abs(np.polyfit(np.log(sizes), np.log(errors), 1)[0] + 0.5) < 0.1,
        count=300,
        seed=2015,
    ),
    title="The equations as the mean field of a lattice gas",
    place="Section 2, equations 2.1 to 2.4",
    says="The reactions on a lattice have the equations (2.2) and (2.4) as their mean field.",
)

# %% [markdown]
# The rescaling (2.5) measures $m_i$ and $e_i$ in units of $r_i$. But $d_i$ is a rate too.


# %% tags=["hide-input"]
def rescaled(letters):
    """System (2.4) with the named rates written as multiples of r1 and r2."""
    change = {getattr(s, k): r * getattr(s, k) for s, r in ((one, r1), (two, r2)) for k in letters}
    return [f.xreplace(change) for f in paper.UNSCALED.equations]


printed = identity("rescaling $m_i$ and $e_i$ gives (2.6)", rescaled("me"), MODEL.equations)
corrected = identity("rescaling $d_i$ too gives (2.6)", rescaled("med"), MODEL.equations)

claims.slip(
    "eq-2.5",
    "The rescaling must divide $d_i$ by $r_i$ too, as the paper's own Section 7 does.",
    printed=printed,
    corrected=corrected,
    title="The rescaling (2.5)",
    says="Dividing $m_i$ and $e_i$ by $r_i$ leads to system (2.6).",
    place="Section 2, equation 2.5",
)

# %% [markdown]
# ### The nullclines
#
# With $A = e + c + cd$, and the index 1 left off the parameters, (2.8) is
#
# $$
# \begin{aligned}
# X(x_2) &= \alpha - \beta x_2 - \frac{\gamma}{1 + d + A x_2},\\
# \alpha &= \frac{ed + (e + c - mc)A}{A^2},\\
# \beta &= \frac{e + c}{A},\\
# \gamma &= \frac{em}{A} + \frac{ed(1 + d + A)}{A^2}.
# \end{aligned}
# $$
#
# The vertex $(\bar x_1, \bar x_2)$ of $L_1$ and the slope $k_1 = X'(0)$ are given by
#
# $$
# \begin{aligned}
# \bar x_2 &= \sqrt{\frac{\gamma}{\beta A}} - \frac{1 + d}{A},\\
# k_1 &= \frac{\gamma A}{(1 + d)^2} - \beta.
# \end{aligned}
# $$
#
# Equation (2.9) is $\partial X/\partial e = x_2 z/(1 + d + A x_2)$, and as $e$ goes from 0 to
# infinity $X$ goes from $(1 - m - x_2)/(1 + d)$ to $1 - x_2$. Equations (2.11) and (2.12) say the
# same of $L_2$.


# %% tags=["hide-input"]
def nullcline_identities(kind, rate, own, partner):
    """Expressions that vanish if the printed description of one nullcline is right."""
    alpha, beta, gamma, a = kind.hyperbola
    curve = alpha - beta * partner - gamma / (1 + kind.d + a * partner)
    implicit = (alpha - own - beta * partner) * (1 + kind.d + a * partner) - gamma
    plain = kind.nullcline(partner)
    top, bottom = (sympy.Poly(part, kind.e) for part in sympy.fraction(sympy.together(plain)))
    return {
        "(2.8) and (2.11), which show the asymptotes, solve $F_i = 0$": [
            implicit - rate * (1 + kind.c * partner),
            curve - plain,
            rate.subs(own, plain),
        ],
        "the derivatives by $e_i$ are as in (2.9)": [
            plain.diff(kind.e) - partner * (1 - plain - partner) / (1 + kind.d + a * partner)
        ],
        "the limits for weak and for strong help are as printed": [
            plain.subs(kind.e, 0) - (1 - kind.m - partner) / (1 + kind.d),
            top.LC() / bottom.LC() - (1 - partner),
        ],
        "the slope is zero at the vertex, and $k_i$ on the axis": [
            sympy.expand_mul(1 + kind.d + a * kind.vertex, deep=False) ** 2 - gamma * a / beta,
            plain.diff(partner) - gamma * a / (1 + kind.d + a * partner) ** 2 + beta,
            plain.diff(partner).subs(partner, 0) - kind.slope,
        ],
    }


first, second = nullcline_identities(one, F1, x1, x2), nullcline_identities(two, F2, x2, x1)
alpha, beta, gamma, A = one.hyperbola
claims.holds(
    "isoclines",
    "Every formula is an identity. The convexity is that of the region inside the curve: as a "
    "function of the partner's density, each nullcline is concave.",
    [identity(what, first[what] + second[what], 0) for what in first],
    proved("$\\gamma > 0$, so that the curve is concave", standing, gamma > 0),
    proved("$F_1$ rises with $e_1$ where sites are empty", [*positive, z > 0], F1.diff(e1) > 0),
    title="The formulas for the nullclines",
    place="Section 2, equations 2.8, 2.9, 2.11 and 2.12",
    says="The nullclines have the printed formulas, vertices, asymptotes and limits. Each is "
    "convex, and moves outwards as its species receives more help.",
)

# %% [markdown]
# The paper gives each nullcline two asymptotes, and reasons with them, so only the name is wrong.

# %%
conic = sympy.Poly(sympy.cancel(F1 * (1 + c1 * x2)), x1, x2)
xx, xy, yy = map(conic.coeff_monomial, (x1**2, x1 * x2, x2**2))
delta = xy**2 - 4 * xx * yy
printed = identity("the discriminant of the conic $L_1$ is zero", delta, 0)
corrected = proved("that discriminant is positive", standing, delta > 0)

# %% tags=["hide-input"]
claims.slip(
    "parabolas",
    "They are hyperbolas. No argument depends on the name.",
    printed=printed,
    corrected=corrected,
    title="The kind of curve that a nullcline is",
    says="The nullclines are parabolas.",
    place="Section 2 and the appendices",
)

# %% [markdown]
# The paper sets $\alpha_i \le 0$ aside, because species $i$ then dies out whatever its partner does.

# %% tags=["hide-input"]
doomed = example(m=(4, 0.5), e=1, c=1, d=1)
assert species(doomed)[0].hyperbola[0] < 0
checks = [
    proved("if $\\alpha_1 \\le 0$, then $m_1 > 1$", [*standing, alpha <= 0], m1 > 1),
    proved(
        "if $\\alpha_1 \\le 0$, then $F_1 < 0$ on the whole closed quadrant",
        [*standing, alpha <= 0, x1 >= 0, x2 >= 0],
        F1 < 0,
    ),
    followed("with $m = (4, 1/2)$ and $e_i = c_i = d_i = 1$", doomed, "P_2"),
]

claims.holds(
    "standing-hypothesis",
    "Such a species is obligate, and declines at every state. So the hypothesis $\\alpha_i > 0$ "
    "loses nothing of interest.",
    checks,
    title="Extinction without the standing hypothesis",
    place="Section 2, after equation 2.9",
    argument="Orbits are bounded (Lemma 2.2), so along one of them $F_1$ stays below a negative "
    "constant, and $x_1$ decays exponentially. The species can be exchanged.",
    says="If $\\alpha_i \\le 0$, species $i$ has no nullcline in the quadrant, and dies out.",
)

# %% [markdown]
# For an obligate species the entry threshold (2.10) is
#
# $$
# \begin{aligned}
# e_i^{(1)} = {}& c_i(m_i - 1) + 2m_i - 1\\
# &+ 2\sqrt{m_i(m_i - 1)(1 + c_i)}.
# \end{aligned}
# $$


# %% tags=["hide-input"]
@cache
def entry(name):
    """That the entry threshold of species 1 is sharp."""
    F, _, a, _ = parts(name)
    best = (e1 - a.s - c1 * (m1 - a.s)) / (2 * (e1 + a.s * c1))
    return [
        proved(
            f"in ({name}), an obligate species with $e \\le e^{{(1)}}$ declines at every "
            "positive state",
            [*positive, m1 >= a.s, e1 <= a.entry],
            F < 0,
        ),
        proved(
            f"in ({name}), with $e > e^{{(1)}}$ an obligate species grows from rarity at some "
            "density of its partner",
            [*standing, m1 >= a.s, e1 > a.entry],
            [best > 0, at(F, 0, best) > 0],
        ),
    ]


claims.holds(
    "eq-2.10",
    "The threshold is sharp. At or below it the species declines at every positive state, and "
    "above it some density of the partner lets it grow.",
    entry("2.6"),
    title="The entry threshold (2.10)",
    place="Section 2",
    says="The nullcline of an obligate species enters the positive quadrant exactly when $e_i > "
    "e_i^{(1)}$.",
)

# %% [markdown]
# ### Our tool: the need curve
#
# One lemma of our own serves all the theorems, in all three systems. The nullcline $L_1$ does not
# depend on $e_2$, and $F_2$ is linear in it:
#
# $$
# \begin{aligned}
# F_2 &= \frac{x_1 z}{1 + c_2 x_1}\,(e_2 - E),\\
# E &= \Bigl(c_2 + \frac{1}{x_1}\Bigr)\Bigl(\frac{m_2 + d_2 x_2}{z} - s_2\Bigr).
# \end{aligned}
# $$
#
# We call $E$, taken along $L_1$ as a function of $x_2$, the *need* of species 2 (the word is
# ours). A prime is a derivative along $L_1$. The positive equilibria are the points at which $E = e_2$, so to count them
# we need the shape of $E$.
#
# Write $f_1$, $f_{12}$, … for the partial derivatives of $F_1$, and $g_1$, … for those of $F_2$. Where
# sites are empty they satisfy
#
# $$
# \begin{aligned}
# f_1 &< \min(0, f_2), & f_{22} &\le 2f_{12} < 0,\\
# g_2 &< \min(0, g_1), & g_{11} &\le 2g_{12} < 0.
# \end{aligned}
# $$
#
# These *sign rules* are all that the lemma uses. The slope of $L_1$ is $p = -f_2/f_1$, which is above
# $-1$. Where the nullclines touch, $g_1 p = -g_2 > 0$. If $p$ and $g_1$ were both negative, this would
# need $p < -1$. So both are positive, and then every term of
#
# $$
# F_2'' = g_{11}p^2 + 2g_{12}p + g_1 p'
# $$
#
# is negative. So $E'' > 0$ at every stationary point: the need can have a valley, but never a peak.

# %%
D = sympy.symbols("f1 f2 f12 f22 g1 g2 g12 g11", real=True)
f1, f2, f12, f22, g1, g2, g12, g11 = D
rules = [f1 < 0, f1 < f2, f22 <= 2 * f12, f12 < 0]
rules += [g2 < 0, g2 < g1, g11 <= 2 * g12, g12 < 0]
p = -f2 / f1
bend = -(f22 + 2 * f12 * p) / f1  # p'
curvature = g11 * p**2 + 2 * g12 * p + g1 * bend  # F2''
minor = f1 * g2 - f2 * g1  # has the sign of the Jacobian's determinant

no_peak = proved(
    "by the sign rules, $x_1 + x_2$ rises along $L_1$, and $F_2'' < 0$ "
    "wherever the nullclines touch",
    rules,
    [p > -1, Implies(Eq(minor, 0), curvature < 0)],
)


# %% tags=["hide-input"]
def partials(name):
    """The symbols of the sign rules, in terms of a system's own equations."""
    F, G, _, _ = parts(name)
    of_1 = [F.diff(x1), F.diff(x2), F.diff(x1, x2), F.diff(x2).diff(x2)]
    of_2 = [G.diff(x1), G.diff(x2), G.diff(x1, x2), G.diff(x1).diff(x1)]
    return dict(zip(D, of_1 + of_2, strict=True))


@cache
def shape(name):
    """The premises of the lemma on the need curve."""
    F, G, a, b = parts(name)
    values, E, weight = partials(name), b.break_even(x2, x1), x1 * z / (1 + c2 * x1)
    J, X = jacobian(SYSTEMS[name]).subs({r1: 1, r2: 1}), a.nullcline(x2)

    def along(u):
        return u.diff(x2) + p.xreplace(values) * u.diff(x1)

    return [
        proved(
            f"in ({name}), the sign rules hold at positive states with empty sites"
            + ", and at $P_1$" * a.s,
            [*standing, x1 > 0, x2 >= 0 if a.s else x2 > 0, z > 0],
            [
                rule.func(rule.lhs.xreplace(values), rule.rhs.xreplace(values), evaluate=False)
                for rule in rules
            ],
        ),
        identity(
            f"in ({name}), $F_2$ is the stated multiple of $e_2 - E$, $F_2''$ is as stated, $L_1$ is "
            "$x_1 = X(x_2)$, and at rest the Jacobian has the rows $x_1 \\nabla F_1$ and "
            "$x_2 \\nabla F_2$ (for $r_i = 1$), so that its determinant has the sign of $E'$",
            [G, along(along(G)), F.subs(x1, X), along(G), *J],
            [
                weight * (e2 - E),
                *(u.xreplace(values) for u in (curvature, sympy.S.Zero, minor / f1)),
                *(u.xreplace(values) for u in (F + x1 * f1, x1 * f2, x2 * g1, G + x2 * g2)),
            ],
        ),
        proved(
            f"in ({name}), $X$ is concave, and negative for $x_2 \\ge 1$, so $L_1$ has at most one "
            "arc in the quadrant",
            positive,
            [X.diff(x2).diff(x2) < 0, Implies(x2 >= 1, X < 0)],
        ),
        no_peak,
    ]


claims.holds(
    "need-curve",
    "This follows from a lemma of ours. A positive equilibrium is a sink where the need $E$ "
    "rises, and a saddle where it falls. Where $E$ is positive it has at most one stationary "
    "point, and that is the floor of a valley.",
    [shape(name)[:-1] for name in SYSTEMS],
    no_peak,
    title="Which equilibrium is the sink, by our need curve",
    place="Section 3, proof of Theorem 3.2; Section 7 (c); Section 8 (b)",
    argument="The trace of the Jacobian is negative, and its determinant has the sign of $E'$. The "
    "sign of $E$ is that of $m_2 + d_2 x_2 - s_2 z$, which never falls along $L_1$, so $E$ is "
    "positive on one interval. Two minima there would have a peak between them.",
    says="In each of the three systems there are at most two positive equilibria, and of two, "
    "$P^-$ is a saddle and $P^+$ a sink.",
)

# %% [markdown]
# ### Lemmas 2.1 and 2.2
#
# A curve with one valley meets a level at most twice, which gives the second half of Lemma 2.1 by
# another road than the paper's.

# %% tags=["hide-input"]
a1, a2, be1, be2, ga1, ga2, A1, A2 = sympy.symbols("alpha1:3 beta1:3 gamma1:3 A1:3")
Y = a2 - be2 * x1 - ga2 / (1 + d2 + A2 * x1)  # L2, as in (2.11)
on_both = ((a1 - x1 - be1 * Y) * (1 + d1 + A1 * Y) - ga1) * (1 + d2 + A2 * x1) ** 2
quartic = sympy.Poly(sympy.cancel(on_both), x1)
side_1, side_2 = (m1 + d1 * x1) * b2, (m2 + d2 * x2) * b1

checks = [
    identity(
        "the crossings solve a quartic with the printed leading coefficient",
        [quartic.degree(), quartic.LC()],
        [4, be2 * (1 - be1 * be2) * A1 * A2**2],
    ),
    shape("2.6"),
    identity(
        "at a positive equilibrium, $(m_1 + d_1 x_1)b_2 = (m_2 + d_2 x_2)b_1$",
        b2 * F1 - b1 * F2,
        side_2 - side_1,
    ),
    proved(
        "$(m_1 + d_1 x_1)b_2$ rises with $x_1$, and $(m_2 + d_2 x_2)b_1$ with $x_2$",
        positive,
        [side_1.diff(x1) > 0, side_2.diff(x2) > 0],
    ),
    sampled(
        "the solver finds at most two positive equilibria",
        lambda model: len(inside(model)) <= 2,
        within(""),
        count=20,
        seed=21,
    ),
]

claims.holds(
    "lemma-2.1",
    "Both bounds hold for all parameters. Of two positive equilibria, the sink has more of both "
    "species.",
    checks,
    title="Lemma 2.1: at most two positive equilibria",
    place="Section 2",
    argument="The need has no peak, so it takes the value $e_2$ at most twice: first falling, then "
    "rising. The two hyperbolas are different curves, since only $L_1$ has a horizontal asymptote, "
    "so the quartic is never identically zero.",
    says="The nullclines cross at most four times in the plane, and at most two equilibria are "
    "positive.",
)

# %% tags=["hide-input"]
plane = equilibria(fig["1"], {"x1": (-1000, 1000), "x2": (-1000, 1000)})
four = sorted(tuple(e.point) for e in plane if e.point.all())
claims.holds(
    "fig-1",
    "There is one crossing in each quadrant.",
    exact(
        "the solver finds one crossing in each quadrant",
        len({(u > 0, v > 0) for u, v in four}) == len(four) == 4,
    ),
    numerical("the nullclines' formulas give the same points", four, crossings(fig["1"]), 1e-9),
    title="Figure 1: four crossings",
    place="Section 2",
    says="With $m_i = 0.02$, $e_i = 40$, $c_i = 0.001$ and $d = (0.8, 0.75)$ the nullclines cross "
    "four times, with one crossing in the second quadrant and one in the fourth.",
)

# %% [markdown]
# Lemma 2.2 applies Dulac's criterion, with the weight $1/(x_1 x_2)$.


# %% tags=["hide-input"]
def dulac(name):
    """The divergence of the flow over x1*x2."""
    f, g = SYSTEMS[name].equations
    return (f / (x1 * x2)).diff(x1) + (g / (x1 * x2)).diff(x2)


@cache
def no_cycles(name):
    f, g = SYSTEMS[name].equations
    return [
        proved(f"in ({name}), Dulac's divergence is negative", positive, dulac(name) < 0),
        proved(
            f"in ({name}), both species decline where $x_1 + x_2 \\ge 1$, so orbits are bounded",
            [*positive, z <= 0],
            [f < 0, g < 0],
        ),
    ]


printed = identity(
    "the weighted divergence is $-\\gamma_1 b_1/x_2 - \\gamma_2 b_2/x_1$",
    dulac("2.6"),
    -gamma * b1 / x2 - two.hyperbola[2] * b2 / x1,
)
corrected = [
    identity(
        "the weighted divergence is $-r_1(b_1 + d_1)/x_2 - r_2(b_2 + d_2)/x_1$",
        dulac("2.6"),
        -r1 * (b1 + d1) / x2 - r2 * (b2 + d2) / x1,
    ),
    no_cycles("2.6"),
]

claims.slip(
    "lemma-2.2",
    "The divergence is $-r_1(b_1 + d_1)/x_2 - r_2(b_2 + d_2)/x_1$. It is negative too, so the "
    "lemma stands.",
    printed=printed,
    corrected=corrected,
    title="The divergence in the proof of Lemma 2.2",
    says="The weighted divergence is $-\\gamma_1 b_1/x_2 - \\gamma_2 b_2/x_1$.",
    place="Section 2, proof of Lemma 2.2",
)
claims.holds(
    "lemma-2.2-statement",
    "Both species decline where $x_1 + x_2 \\ge 1$, and Dulac's criterion applies for all "
    "parameters.",
    no_cycles("2.6"),
    followed("in Figure 2b", fig["2b"], "O", "P^+"),
    says="Solutions of (2.6) are bounded, and none is periodic.",
    title="Lemma 2.2: bounded orbits and no cycles",
    place="Section 2",
)

# %% [markdown]
# ### The equilibria on the axes
#
# The eigenvalues at $O$ are given as $r_i(1 - m_i)$, and those at $P_i$ as $-r_i(1 - m_i)$ and
# $-r_j D_j$. The invasion threshold (4.1) is where $D_j$ changes sign:
#
# $$
# \begin{aligned}
# D_j &= m_j - (1 - K_i)\Bigl(1 + \frac{e_j K_i}{1 + c_j K_i}\Bigr),\\
# e_j^{(3)} &= \Bigl(c_j + \frac{1}{K_i}\Bigr)\Bigl(\frac{m_j}{1 - K_i} - 1\Bigr).
# \end{aligned}
# $$


# %% tags=["hide-input"]
@cache
def axes(name):
    """What happens on the boundary of the quadrant."""
    F, G, a, b = parts(name)
    alone = identity(
        f"in ({name}), a species alone has $F_i = s_i - m_i - (s_i + d_i)x_i$, so it goes to $K_i$ "
        "if it is facultative and otherwise to 0",
        [at(F, x1, 0), at(G, 0, x2)],
        [a.s - m1 - (a.s + d1) * x1, b.s - m2 - (b.s + d2) * x2],
    )
    if not a.s:
        return [alone]
    rare, threshold = at(G, K1, 0), b.invasion(a)
    return [
        alone,
        proved(
            f"in ({name}), the growth rate of a rare species 2 at $P_1$ has the sign of "
            "$e_2 - e_2^{(3)}$",
            [*standing, m1 < 1],
            [Equivalent(rare > 0, e2 > threshold), Equivalent(rare < 0, e2 < threshold)],
        ),
    ]


def spectrum(u, v):
    """The diagonal of a triangular Jacobian, then the product that makes it triangular."""
    J = jacobian(MODEL, (u, v))
    return [J[0, 0], J[1, 1], J[0, 1] * J[1, 0]]


D1, D2 = one.decline(two), two.decline(one)
checks = [
    identity("$O$ has the printed eigenvalues", spectrum(0, 0), [r1 * (1 - m1), r2 * (1 - m2), 0]),
    identity("$P_1$ has the printed eigenvalues", spectrum(K1, 0), [r1 * (m1 - 1), -r2 * D2, 0]),
    identity("$P_2$ has the printed eigenvalues", spectrum(0, K2), [-r1 * D1, r2 * (m2 - 1), 0]),
    axes("2.6"),
]

claims.holds(
    "boundary",
    "The Jacobian is triangular there, with those eigenvalues. The invasion growth rate has the "
    "sign of $e_j - e_j^{(3)}$.",
    checks,
    title="The equilibria on the axes",
    place="end of Section 2, and equation 4.1",
    says="The eigenvalues at $O$, $P_1$ and $P_2$ are as printed, and species $j$ invades $P_i$ "
    "when $e_j > e_j^{(3)}$.",
)

# %% [markdown]
# ### From equilibria to orbits
#
# Every theorem below uses the same step. Orbits are bounded, and Dulac's criterion forbids cycles, and
# loops of orbits, inside the quadrant. A loop that touches the boundary is impossible too. The only
# orbits on the axes that join two equilibria lead away from $O$, and a facultative species, which
# grows near $O$, keeps any positive orbit from coming back there. And no equilibrium on an axis both
# attracts some positive orbits and emits others: its eigenvalues show this, or where one of them is
# zero, an argument that we give with the theorem.
#
# So, by the Poincaré–Bendixson theorem, **every positive orbit ends at an equilibrium**. None ends at
# one that an absent species can invade.
#
# ## Section 3: two obligate species
#
# ### Theorem 3.1
#
# With $m_1 = m_2 = 1$ both eigenvalues at $O$ are zero, so they do not tell us whether it attracts.
# We use
#
# $$
# V = \frac{\ln x_1}{r_1(1 + d_1)} + \frac{w \ln x_2}{r_2(1 + d_2)}.
# $$
#
# Here $k_i = (e_i - 1)/(1 + d_i)$, and the linear part of $dV/dt$ at $O$ is
# $(w k_2 - 1)x_1 + (k_1 - w)x_2$. If $k_1 k_2 > 1$, a weight $w$ between $1/k_2$ and $k_1$ makes $V$
# rise near $O$, whereas an orbit that went to $O$ would need $V \to -\infty$. If $k_1 k_2 \le 1$, the
# weight $w = k_1$ makes $V$ fall everywhere.

# %% tags=["hide-input"]
radial_1, radial_2 = (x1 * F.diff(x1) + x2 * F.diff(x2) for F in (F1, F2))
only_sinks = [
    proved(
        "a species with $m_i \\le 1$ that is at rest declines if both densities are scaled up",
        [*positive, z > 0],
        [
            Implies(And(m1 <= 1, Eq(F1, 0)), radial_1 < 0),
            Implies(And(m2 <= 1, Eq(F2, 0)), radial_2 < 0),
        ],
    ),
    proved(
        "an equilibrium is a sink, so that $E$ rises there, if scaling both densities up makes "
        "both species decline",
        [*rules, x1 > 0, x2 > 0, x1 * f1 + x2 * f2 < 0, x1 * g1 + x2 * g2 < 0],
        minor > 0,
    ),
]

marginal = {m1: 1, m2: 1}
k1, k2 = (e1 - 1) / (1 + d1), (e2 - 1) / (1 + d2)
U1, U2 = F1.subs(marginal) / (1 + d1), F2.subs(marginal) / (1 + d2)  # dV/dt = U1 + w*U2
w = (k1 + 1 / k2) / 2
origin = [
    proved(
        "if $e_i > 1$ and $k_1 k_2 > 1$, some $w > 0$ gives $dV/dt$ a positive linear part at $O$",
        [*standing, e1 > 1, e2 > 1, k1 * k2 > 1],
        [w > 0, *(at((U1 + w * U2).diff(u), 0, 0) > 0 for u in (x1, x2))],
    ),
    proved(
        "each $F_i$ lies below its linear part at $O$, so if $k_1 k_2 \\le 1$ and $w = k_1 > 0$, "
        "then $dV/dt < 0$ at every positive state",
        positive,
        [k1 * x2 - x1 > U1, k2 * x1 - x2 > U2],
    ),
]


@cache
def feet(name):
    _, G, _, b = parts(name)
    return proved(
        f"in ({name}), an obligate species 2 declines on its own axis, so $E \\to +\\infty$ where "
        "$L_1$ meets that axis (at $O$, provided that $m_2 > s_2$)",
        [*standing, m2 >= b.s, x2 >= 0, Or(x2 > 0, m2 > b.s)],
        at(G, 0, x2) < 0,
    )


def premises(name):
    return [shape(name), no_cycles(name), axes(name)]


E = need(one, two, x2)
E_start = sympy.cancel(sympy.together(E.subs(marginal))).subs(x2, 0)
table = {"e1 > 1, e2 > E(0)": "P+", "e1 > 1, e2 = E(0)": "O", "e1 > 1, e2 < E(0)": "O"}
claims.holds(
    "theorem-3.1",
    "It is so for all parameters, the border $k_1 k_2 = 1$ included. Both eigenvalues at $O$ are "
    "zero, and our function $V$ decides whether it attracts.",
    identity("the printed $k_1$ is $(e_1 - 1)/(1 + d_1)$", one.slope.subs(marginal), k1),
    proved(
        "for $e_1 > 1$, the need starts below $e_2$ exactly when $e_2 > 1$ and $k_1 k_2 > 1$",
        [*standing, e1 > 1],
        Equivalent(E_start < e2, And(e2 > 1, k1 * k2 > 1)),
    ),
    only_sinks,
    feet("2.6"),
    origin,
    entry("2.6"),
    premises("2.6"),
    solver_agrees("m1 = 1, m2 = 1", table | {"e1 = 1": "O", "e1 < 1": "O"}),
    followed("with $e_i = 2$ and $c_i = d_i = 1$", example(m=1, e=2, c=1, d=1), "O"),
    followed("with $e_i = 4$ and $c_i = d_i = 1$", example(m=1, e=4, c=1, d=1), "P^+"),
    title="Theorem 3.1: two species on the edge of being obligate",
    place="Section 3",
    argument="If $e_1 \\le 1$, species 1 declines everywhere and species 2 follows it. Otherwise "
    "the need rises from its first value to infinity, so it passes $e_2$ once, at a sink, or not at "
    "all. Every orbit ends at an equilibrium, and $V$ decides whether that can be $O$.",
    says="Let $m_1 = m_2 = 1$. If $e_1 > 1$, $e_2 > 1$ and $k_1 k_2 > 1$, all positive orbits go "
    "to a single sink $P^+$. Otherwise they all go to $O$.",
)

# %% [markdown]
# ### Theorem 3.2
#
# Now $L_1$ is an arch on the $x_2$-axis, and the need is infinite at both its feet. The paper only
# says that $e_2^{(2)}$ exists; it is the floor of the valley. The threshold $e_1^{(2)}$ is the same
# border, crossed by varying $e_1$.

# %% tags=["hide-input"]
obligate_cases = {
    "e1 > e1(1), e2 > e2(2)": "O or P+",
    "e1 > e1(1), e2 = e2(2)": "O or fold",
    "e1 > e1(1), e2 < e2(2), e2 > e2(1)": "O",
    "e1 = e1(1)": "O",
    "e1 < e1(1)": "O",
    "e2 = e2(1)": "O",
    "e2 < e2(1)": "O",
}
ONE_VALLEY = (
    "Below an entry threshold there is no positive equilibrium. Above both, the need comes down from "
    "infinity and returns to it, with no peak. So it meets $e_2$ twice, once (with $E'' > 0$, a "
    "saddle-node) or never. Every orbit ends at an equilibrium. The origin attracts its "
    "neighbourhood: if $m_1 = 1$ and one eigenvalue is zero, the centre manifold is the $x_1$-axis, "
    "on which species 1 declines. Only the saddle's stable manifold can part the two basins."
)
checks = [
    entry("2.6"),
    feet("2.6"),
    premises("2.6"),
    solver_agrees("m1 >= 1, m2 > 1", obligate_cases),
    followed(
        "with $m = (1, 2)$, $e_i = 20$, $c_i = d_i = 1$",
        example(m=(1, 2), e=20, c=1, d=1),
        "O",
        "P^+",
    ),
]

claims.holds(
    "theorem-3.2",
    "It is so for all parameters. The threshold $e_2^{(2)}$, for which the paper has no formula, "
    "is the least value of the need, and $e_1^{(2)}$ is the same with the species exchanged.",
    checks,
    title="Theorem 3.2: two obligate species",
    place="Section 3",
    argument=ONE_VALLEY,
    says="Let $m_1 \\ge 1$ and $m_2 > 1$. If both $e_i > e_i^{(1)}$ and either $e_i > e_i^{(2)}$, "
    "a saddle $P^-$ parts the basins of $O$ and a sink $P^+$. At $e_i^{(2)}$ saddle and sink "
    "merge. In every other case all orbits go to $O$.",
)

# %%
own = [F1.diff(x1), F2.diff(x2)]
printed = identity(
    "the derivative has the factor $x_1$",
    own[0],
    -x1 * (b1 + d1),
)
corrected = identity("each is $-(b_i + d_i)$", own, [-b1 - d1, -b2 - d2])

# %% tags=["hide-input"]
claims.slip(
    "theorem-3.2-proof",
    "It is $-(b_i + d_i)$, without the factor $x_i$. The proof uses only its sign.",
    printed=printed,
    corrected=corrected,
    title="A derivative in the proof of Theorem 3.2",
    says="The derivative $\\partial F_i/\\partial x_i$ is $-x_i(b_i + d_i)$.",
    place="Section 3, proof of Theorem 3.2",
)

# %% [markdown]
# ### Figure 2
#
# All four panels have $c_i = 0.001$ and $d_i = 0.8$, as do the later figures unless we say
# otherwise. Panel (c) is meant to show the fold. It does so for $m_i = 1.1$, so the caption may simply
# have the wrong $m_i$.

# %% tags=["hide-input"]
claims.holds(
    "fig-2a",
    "Theorem 3.1 applies, and the sink is (0.3599, 0.3599).",
    pictured(fig["2a"], "P+", [(0.3599, 0.3599)]),
    followed("at these values", fig["2a"], "P^+"),
    title="Figure 2a: coexistence from all initial densities",
    place="Section 3",
    says="With $m_i = 1$ and $e_i = 10$, one positive equilibrium attracts all positive orbits.",
)
claims.holds(
    "fig-2b",
    "The saddle is (0.0303, 0.0303), and the sink (0.3296, 0.3296).",
    pictured(fig["2b"], "O or P+", [(0.0303, 0.0303), (0.3296, 0.3296)]),
    followed("at these values", fig["2b"], "O", "P^+"),
    title="Figure 2b: an Allee effect",
    place="Section 3",
    says="With $m_i = 1.2$ and $e_i = 10$, there are an unstable and a stable positive "
    "equilibrium.",
)
fold_at = {m: folds(paper.EQUAL_HELP.with_parameters(m=m), "e", (3, 11))[0] for m in (1.2, 1.1)}
claims.slip(
    "fig-2c",
    "With $m_i = 1.2$ the fold is at $e_i = 5.8635$. The printed 4.75 fits $m_i = 1.1$, whose fold "
    "is at 4.7497.",
    printed=numerical("the fold for $m_i = 1.2$ rounds to 4.75", fold_at[1.2], 4.75, 0.005),
    corrected=[
        numerical(
            "continuation finds the folds quoted", [*fold_at.values()], [5.8635, 4.7497], 5e-5
        ),
        numerical(
            "each fold is the floor of its need curve",
            [paper.fold(*species(example(m=m, e=e))) for m, e in fold_at.items()],
            [*fold_at.values()],
            1e-7,
        ),
    ],
    title="Figure 2c: where saddle and sink merge",
    says="With $m_i = 1.2$, the two positive equilibria merge at $e_i = 4.75$.",
    place="Section 3, caption of Figure 2",
)
claims.holds(
    "fig-2d",
    "There is no positive equilibrium, so Theorem 3.2 leaves only $O$.",
    pictured(fig["2d"], "O"),
    followed("at these values", fig["2d"], "O"),
    title="Figure 2d: extinction",
    place="Section 3",
    says="With $m_i = 1.2$ and $e_i = 4.5$, all orbits go to $O$.",
)

# %% [markdown]
# The abstract sums up this section in its point (i).


# %% tags=["hide-input"]
def lopsided(where, model, start, end):
    what = f"{where}, the orbit from ${start[0]}$ of species 1 and ${start[1]}$ of species 2 loses species 2"
    return numerical(what, orbit(model, tuple(map(float, start)), 2000).end, end, 1e-6)


claims.holds(
    "abstract-i",
    "Above the thresholds of Theorem 3.2, the orbits on one side of the separatrix reach a "
    "positive sink. A high total density is not enough: in Figure 2b, a population on 90% of the "
    "sites dies out if one species is very rare.",
    entry("2.6"),
    feet("2.6"),
    premises("2.6"),
    followed("in Figure 2b", fig["2b"], "O", "P^+"),
    lopsided("in Figure 2b", fig["2b"], ("0.9", "0.000001"), [0, 0]),
    says="Two obligate species can coexist if their mutualism is strong and their densities are "
    "large.",
    reading="Large densities are those beyond the separatrix of Theorem 3.2, which the sentence "
    "sums up.",
    title="Two obligate species, as the abstract has them",
    place="Abstract, (i); Section 3, first remark",
    argument="This is Theorem 3.2 (i), whose premises are repeated here.",
    proof_covers="The claim as read is proved; the dense population that dies out is numerical.",
)

# %% [markdown]
# ### The best help to give
#
# Raising $e_2$ slides the sink up $L_1$, and $x_1$ is greatest at the vertex. So the best help for
# species 1 to give is $\bar e_2 = E(\bar x_2)$, provided that this is positive.


# %% tags=["hide-input"]
def best_help(model):
    a, b = species(model)
    return float(need(a, b, a.vertex.n(30)))


def peaks_at_best(model):
    """Whether the solver's sink is at the vertex for the best help, and lower on either side."""
    a, best = species(model)[0], best_help(model)
    less, peak, more = (
        inside(model.with_parameters(e2=best * factor))[-1].point[0] for factor in (0.999, 1, 1.001)
    )
    return bool(less < peak > more and abs(peak - float(a.nullcline(a.vertex.n(30)))) < 1e-9)


vertex_is_sink = proved(
    "by the sign rules, an equilibrium at the vertex of $L_1$ is a sink",
    [*rules, Eq(f2, 0)],
    minor > 0,
)
obligate_needs = proved(
    "an obligate species 2 has a positive need at every positive state with empty sites",
    [*positive, z > 0, m2 >= 1],
    two.break_even(x2, x1) > 0,
)
vertex_enters = proved(
    "for $m_1 < 1$, $L_1$ leaves $P_1$ to the right, so that its vertex is positive, exactly when "
    "$e_1 > 1/(1 - K_1)$",
    [*standing, m1 < 1],
    Equivalent(at(F1.diff(x2), K1, 0) > 0, e1 > 1 / (1 - K1)),
)
checks = [
    obligate_needs,
    vertex_is_sink,
    vertex_enters,
    entry("2.6"),
    axes("2.6")[0],
    shape("2.6"),
    numerical("the need at the vertex in Figure 2b is 8.1586", best_help(fig["2b"]), 8.1586, 5e-5),
    numerical(
        "in Figures 2b and 3a, the solver's $x_1$ peaks at the need at the vertex",
        peaks_at_best(fig["2b"]) and peaks_at_best(fig["3a"]),
    ),
]

claims.holds(
    "optimum-obligate",
    "That value is the need at the vertex. The vertex is in the quadrant when $e_1 > e_1^{(1)}$ "
    "if species 1 is obligate, and when $e_1 > 1/(1 - K_1)$ if it is not.",
    checks,
    title="The best help to give an obligate partner",
    place="Sections 3 and 4, second remark",
    argument="A concave curve has one vertex, and only $e_2 = E(\\bar x_2)$ puts an equilibrium "
    "there. Above its entry threshold, the nullcline of an obligate species has both feet on the "
    "$x_2$-axis, so its vertex lies between them.",
    says="If species 2 is obligate and $e_1$ is large enough to put the vertex of $L_1$ in the "
    "quadrant, one intermediate $e_2$ gives species 1 its greatest density.",
)

# %% [markdown]
# ### Very strong and very weak help
#
# Lemma 3.3 follows from a bound that holds at every positive equilibrium:
#
# $$
# x_1 < \frac{(1 + c_2)(m_2 + d_2)(1 + e_1)}{m_1 e_2}.
# $$

# %% tags=["hide-input"]
lavish = fig["2b"].with_parameters(e2=10**8)
h = paper.arc(species(lavish)[0])[1]  # the top of L1
checks = [
    proved(
        "on $L_1$, more than $m_1/(1 + e_1)$ of the sites are empty",
        [*positive, Eq(F1, 0)],
        z > m1 / (1 + e1),
    ),
    proved(
        "on $L_2$, $e_2 x_1 z < (1 + c_2)(m_2 + d_2)$",
        [*positive, z > 0, Eq(F2, 0)],
        e2 * x1 * z < (1 + c2) * (m2 + d2),
    ),
    numerical(
        "in Figure 2b with $e_2 = 10^8$, the solver's sink is at the top of $L_1$, with $x_1$ near 0",
        inside(lavish)[-1].point,
        [0, h],
        1e-6,
    ),
]

claims.holds(
    "lemma-3.3",
    "The density is at most a constant divided by that help.",
    checks,
    title="Lemma 3.3: a very generous species becomes rare",
    place="Section 3",
    argument="The two inequalities give the bound above. The species can be exchanged.",
    says="At a positive equilibrium, a species' density tends to 0 as the help that it gives "
    "tends to infinity.",
)

# %% [markdown]
# The paper calls this limit the extinction of species 1, and we accept that use of the word here
# and in Figure 4. But it goes on to say that an obligate species 2 must follow. The help that species
# 2 feels depends on the product $e_2 x_1$, which does not tend to 0. So species 2 stays abundant, even
# in the limit.

# %% tags=["hide-input"]
generous = example(m=2, e=(9, 10**4), c=1, d=1)
G1, G2 = fixed(generous, free=[e2])
mixed = generous.with_parameters(m1=0.5, e2=100)
mixed_1, mixed_2 = fixed(mixed, free=[e2])
sink = inside(generous.with_parameters(e2=10**6))[-1]
printed = numerical("at $e_2 = 10^6$ the sink has $x_2$ below 0.1", sink.point[1] < 0.1)
corrected = [
    exact(
        "the example meets the standing hypotheses, both species are obligate, and both are "
        "above their entry thresholds",
        admissible(generous) and all(k.m > 1 and k.e > k.entry for k in species(generous)),
    ),
    identity(
        "$L_1$ meets the $x_2$-axis at $1/5$ and $1/2$",
        [at(G1, 0, Rational(1, n)) for n in (5, 2)],
        0,
    ),
    exact(
        "the need at $x_2 = 1/3$ is below 100, so Theorem 3.2 gives a sink for all $e_2 \\ge 100$",
        need(*species(generous), Rational(1, 3)) < 100,
    ),
    proved(
        "for every $e_2$, every positive equilibrium has $1/5 < x_2 < 1/2$",
        [x1 > 0, x2 > 0, e2 > 0, Eq(G1, 0), Eq(G2, 0)],
        [x2 > Rational(1, 5), x2 < Rational(1, 2)],
    ),
    exact(
        "with $m_1 = 1/2$ instead, as in Section 4, the example meets the standing hypotheses and "
        "has $e_2^{(3)} < 100$, so for $e_2 \\ge 100$ all positive orbits go to $P^+$",
        admissible(mixed) and species(mixed)[1].invasion(species(mixed)[0]) < 100,
    ),
    proved(
        "with $m_1 = 1/2$, the positive equilibrium has $x_2 > 1/2$ for every $e_2 \\ge 100$",
        [x1 > 0, x2 > 0, e2 >= 100, Eq(mixed_1, 0), Eq(mixed_2, 0)],
        x2 > Rational(1, 2),
    ),
    identity(
        "at $(0, 1/2)$, the need times $x_1$ is 4",
        at(sympy.cancel(x1 * species(generous)[1].break_even(x2, x1)), 0, Rational(1, 2)),
        4,
    ),
    numerical(
        "at $e_2 = 10^6$ the solver's sink has $e_2 x_1 = 4$ and $x_2 = 1/2$",
        sink.point * [10**6, 1],
        [4, 0.5],
        1e-3,
    ),
    numerical(
        "at $e_2 = 10^4$ the orbit from (0.1, 0.3) ends at the sink",
        orbit(generous, (0.1, 0.3), 200).end,
        inside(generous)[-1].point,
        1e-6,
    ),
]

claims.fails(
    "strong-mutualism",
    "The receiver does not die out, even in the limit. With $m_i = 2$, $c_i = d_i = 1$ and "
    "$e_1 = 9$ there is a positive sink for every large $e_2$. There $x_1$ falls like $4/e_2$, "
    "while $x_2$ tends to $1/2$.",
    printed=printed,
    corrected=corrected,
    title="Very strong help and the species that receives it",
    says="As $e_2$ tends to infinity species 1 dies out, and an obligate species 2 dies with it.",
    place="Section 3, after Lemma 3.3; Section 4, third remark (a)",
    argument="The sink lies on the rising side of the need, so as $e_2$ grows it climbs to the top of "
    "$L_1$, which in the example is $(0, 1/2)$.",
)

# %% [markdown]
# There is more to say for the authors. Their equations stand for a lattice with $N$ sites, where
# $N x_1$ may be a handful of individuals that chance can remove. The paper does not make this
# argument. Any finite colony dies in the end, so the question is how soon, and
# [our result below](#beyond-the-paper) answers it in the limit of infinite help. How much help is
# enough we know only from experiments. They use the values of Figure 2b, with each species on a
# third of the sites at first. [The lattice chapter](../lattice.ipynb) has more.

# %% tags=["hide-input"]
lifetime = {
    level: MasterEquation.well_mixed(gas.with_parameters(e2=level), sites=60).lifetime([20, 20])
    for level in (20, 10**4)
}


def share_dead(sites, level):
    helped = gas.with_parameters(e2=level)
    runs = gillespie(helped, [sites // 3] * 2, [100], sites=sites, runs=100, seed=2015)
    return runs.extinct[:, 0].mean()


checks = [
    numerical(
        "on 60 sites, the mean lifetime at $e_2 = 10^4$ is under a hundredth of that at $e_2 = 20$",
        100 * lifetime[10**4] < lifetime[20],
    ),
    simulated(
        "by $t = 100$, over 70% of gases have died on 100 sites at $e_2 = 240$ and on 400 sites at "
        "$e_2 = 1200$, but under 30% on 100 sites at $e_2 = 50$ and on 400 sites at $e_2 = 240$",
        min(share_dead(100, 240), share_dead(400, 1200)) > 0.7
        and max(share_dead(100, 50), share_dead(400, 240)) < 0.3,
        count=400,
        seed=2015,
    ),
]

claims.open(
    "strong-mutualism-finite",
    "On a fixed number of well-mixed sites, with $m_2 > 1$ and at least two sites not held by "
    "species 1, we prove below that the lifetime is short in the limit of infinite help. It is open "
    "how much help that takes. In our runs it takes more on more sites.",
    checks,
    title="How much help ends a finite colony",
    place="Section 3, third remark, carried over by us to a finite lattice",
    says="Extremely strong mutualism leads to the extinction of both species. The paper argues "
    "from its equations, and does not treat a finite lattice.",
)

# %% [markdown]
# The opposite extreme is as the paper says, for an obligate species.

# %% tags=["hide-input"]
checks = [
    proved(
        "if $m_2 \\ge 1$ and $e_2 \\le 1$, species 2 declines at every positive state",
        [*positive, m2 >= 1, e2 <= 1],
        F2 < 0,
    ),
    no_cycles("2.6"),
    axes("2.6")[0],
    followed("in Figure 2b with $e_2 = 1$", fig["2b"].with_parameters(e2=1), "O"),
]

claims.holds(
    "weak-obligate",
    "Any $e_2 \\le 1$ is little enough, whatever the other parameters are.",
    checks,
    title="Very weak help for an obligate species",
    place="Section 3, last remark; Section 4, last remark (a)",
    argument="Every orbit ends at an equilibrium, and none has species 2.",
    says="An obligate species that receives very little help dies out, and an obligate partner "
    "with it.",
)

# %% [markdown]
# ## Section 4: one facultative and one obligate species
#
# Now $L_1$ starts at $P_1$, where the need is $E(0) = e_2^{(3)}$. It ends at infinity and has no peak,
# so all turns on whether it sets off downwards. With $B = m_2/(1 - K_1)$,
#
# $$
# \begin{aligned}
# E'(0) &= \frac{1 + c_2 K_1}{K_1(1 - K_1)}\,(B + d_2 - k_1 Q),\\
# Q &= \frac{(B - s_2)(1 - K_1)}{K_1(1 + c_2 K_1)} - B,\\
# e_1^* &= \frac{1}{1 - K_1}\Bigl(1 + \frac{(1 + d_1)(B + d_2)}{Q}\Bigr).
# \end{aligned}
# $$
#
# The number $Q$ is $\partial F_2/\partial x_1$ at $P_1$ when $e_2 = e_2^{(3)}$. It is positive when
# an invader is short of partners, and negative when it is short of space. Both $Q$ and $e_1^*$ are ours.

# %% tags=["hide-input"]
B, k1 = m2 / (1 - K1), (e1 * (1 - K1) - 1) / (1 + d1)
q, k, need_b = sympy.symbols("Q k B", real=True)


@cache
def valley(name):
    _, G, a, b = parts(name)
    E, Q = need(a, b, x2), paper.leverage(a, b)
    return [
        identity(
            f"in ({name}), $E(0) = e_2^{{(3)}}$, $E'(0)$ and $Q$ are as stated, and $B + d_2 - k_1 Q$ "
            "is a positive multiple of $Q(e_1^* - e_1)$",
            [
                E.subs(x2, 0),
                E.diff(x2).subs(x2, 0),
                at(G.diff(x1), K1, 0).subs(e2, b.invasion(a)),
                a.slope,
                B + d2 - k1 * Q,
            ],
            [
                b.invasion(a),
                (1 + c2 * K1) / (K1 * (1 - K1)) * (B + d2 - k1 * Q),
                Q,
                k1,
                Q * (paper.rescue(a, b) - e1) * (1 - K1) / (1 + d1),
            ],
        ),
        proved(
            f"in ({name}) with $m_1 < 1$ and an obligate species 2, $k_1 > -1$ and $Q > -B$",
            [*standing, m1 < 1, m2 >= b.s],
            [k1 > -1, Q > -B, B > 0],
        ),
        proved(
            "if $k_1 > -1$ and $-B < Q \\le 0$, then $E'(0) > 0$",
            [k > -1, q > -need_b, q <= 0, d2 >= 0],
            need_b + d2 - k * q > 0,
        ),
    ]


claims.holds(
    "valley",
    "The need has a valley, so that the pair is bistable for some $e_2$, exactly when $Q > 0$ and "
    "$e_1 > e_1^*$. These formulas are ours, and cover $m_2 = 1$ too.",
    valley("2.6"),
    feet("2.6"),
    shape("2.6"),
    title="When a mixed pair can be bistable",
    place="Section 4, before Theorem 4.2, and its first remark",
    argument="The need ends at infinity and has no peak, so it has a valley if $E'(0) < 0$ and none "
    "if $E'(0) > 0$. If $E'(0) = 0$, then $E''(0) > 0$, and again it only rises.",
    says="Let $m_1 < 1 < m_2$. Whether species 2 can persist without being able to invade depends "
    "on a threshold $e_1^{(2)}$ for the help that it gives.",
    reading="The threshold $e_1^{(2)}$ may be infinite: the paper gives it no formula, and Theorem "
    "4.2 provides for the case in which it is not passed.",
)

# %% [markdown]
# ### Theorems 4.1 and 4.2
#
# At $e_2 = e_2^{(3)}$ one eigenvalue at $P_1$ is zero. The centre manifold then follows $L_1$, and on
# it species 2 grows with the sign of $e_2 - E$. So $P_1$ attracts if the need sets off upwards, and
# repels positive orbits if it sets off downwards.

# %% tags=["hide-input"]
checks = [
    proved(
        "with $m_2 = 1$ $Q$ is negative",
        [*standing, m1 < 1],
        paper.leverage(one, two).subs(m2, 1) < 0,
    ),
    valley("2.6"),
    feet("2.6"),
    premises("2.6"),
    solver_agrees("m1 < 1, m2 = 1", {"e2 > e2(3)": "P+", "e2 = e2(3)": "P1", "e2 < e2(3)": "P1"}),
    followed("in Figure 3a with $m_2 = 1$", fig["3a"].with_parameters(m2=1), "P^+"),
    followed("in Figure 3a with $m_2 = e_2 = 1$", fig["3a"].with_parameters(m2=1, e2=1), "P_1"),
]

claims.holds(
    "theorem-4.1",
    "It is so for all parameters, and at the threshold itself, where $P_1$ is not hyperbolic.",
    checks,
    title="Theorem 4.1: a partner on the edge of being obligate",
    place="Section 4",
    argument="There is no valley, so the need rises from $e_2^{(3)}$ to infinity. Above that "
    "threshold there is one positive equilibrium, a sink, and both $O$ and $P_1$ can be invaded. At "
    "or below it there is none, and only $P_1$ is left for orbits to end at.",
    says="Let $m_1 < 1 = m_2$. If $e_2 > e_2^{(3)}$, all positive orbits go to a single sink "
    "$P^+$. Otherwise they all go to $P_1$.",
)

# %% [markdown]
# In clause (ii) of Theorem 4.2, $e_1^{(3)}$ is formula (4.1) with a negative $K_2$. We show that it
# lies below $e_1^*$, by putting $M = 1 + (1 - m_1)(s_2 + d_2)/(m_2 - s_2)$ between them.


# %% tags=["hide-input"]
@cache
def first_clauses(name):
    _, _, a, b = parts(name)
    mixed, Q = [*standing, m1 < 1, m2 > b.s], paper.leverage(a, b)
    M = 1 + (1 - m1) * (b.s + d2) / (m2 - b.s)
    cases = {"e2 > e2(3)": "P+", "e1 < e1(3), e2 < e2(3)": "P1", "e1 = e1(3), e2 < e2(3)": "P1"}
    return [
        proved("$e_1^{(3)}$ is below $M$", mixed, a.invasion(b) < M),
        proved(
            "$Q$ is below $(m_2 - s_2)/K_1$, and $B > s_2$", mixed, [(m2 - b.s) / K1 > Q, b.s < B]
        ),
        proved(
            "if $0 < Q < (m_2 - s_2)/K_1$ and $B > s_2$, then $e_1^*$ is above $M$",
            [*mixed, q > 0, q < (m2 - b.s) / K1, need_b > b.s],
            (1 + (1 + d1) * (need_b + d2) / q) / (1 - K1) > M,
        ),
        valley(name),
        feet(name),
        premises(name),
        solver_agrees("m1 < 1, m2 > 1" if b.s else "m1 < 1", cases, SYSTEMS[name]),
    ]


FIRST_CLAUSES = (
    "A need with no peak meets a level above its first value once, while rising. That sink is the "
    "only place where a positive orbit can end. With $e_1 \\le e_1^{(3)}$ there is no valley, so a "
    "lower level is never met, and only $P_1$ is left."
)
checks = [
    first_clauses("2.6"),
    followed("in Figure 3a", fig["3a"], "P^+"),
    followed("in Figure 3b with $e_1 = 1$", fig["3b"].with_parameters(e1=1), "P_1"),
]

claims.holds(
    "theorem-4.2-i-ii",
    "Both clauses hold for all parameters. The bound on $e_1$ is not sharp, since it lies below "
    "$e_1^*$.",
    checks,
    title="Theorem 4.2 (i) and (ii): invasion, or loss of the obligate species",
    place="Section 4",
    argument=FIRST_CLAUSES,
    says="Let $m_1 < 1 < m_2$. If $e_2 > e_2^{(3)}$, all positive orbits go to a single sink "
    "$P^+$. If $e_2 < e_2^{(3)}$ and $e_1 \\le e_1^{(3)}$, they all go to $P_1$.",
)

# %% [markdown]
# Clauses (iii) and (iv) use thresholds for which the paper gives no formulas, so we read them by
# what they do. The nullclines first meet at $e_2^{(4)}$, which is thus the lowest value of $E$. If there
# is a valley, this is also the fold $e_2^{(2)}$. If there is none, $e_2^{(4)} = e_2^{(3)}$ and case (a)
# is empty. In (iv), $e_1^{(2)}$ is our $e_1^*$, and is infinite when $Q \le 0$.
#
# One sign is then wrong. Case (a) has the saddle-node when $e_2 = e_2^{(2)} > e_2^{(4)}$. But the paper
# asks that every $e_2$ above $e_2^{(4)}$ give a positive equilibrium, and none below the fold does. So
# however $e_2^{(4)}$ is chosen, it is not below the fold. As printed, the saddle-node falls to case
# (b), which allows no positive equilibrium.


# %% tags=["hide-input"]
def last_clauses(name):
    cases = {
        "Q > 0, e1 > e1*, e2 > e2(2), e2 < e2(3)": "P1 or P+",
        "Q > 0, e1 > e1*, e2 = e2(2)": "P1 or fold",
        "Q > 0, e1 > e1*, e2 < e2(2)": "P1",
        "Q > 0, e1 < e1*, e2 < e2(3)": "P1",
        "Q < 0, e2 < e2(3)": "P1",
        "Q > 0, e1 > e1*, e2 = e2(3)": "P+",
        "Q > 0, e1 = e1*, e2 = e2(3)": "P1",
        "Q = 0, e2 = e2(3)": "P1",
    }
    given = "m1 < 1, m2 > 1" if name == "2.6" else "m1 < 1"
    return [valley(name), feet(name), premises(name), solver_agrees(given, cases, SYSTEMS[name])]


def at_the_fold(name, point, **values):
    """An exact saddle-node of case (iii), which the printed sign leaves out of case (a)."""
    model = SYSTEMS[name].with_parameters(**pair(c=1, **values))
    a, b = species(model)
    F, G = fixed(model, free=[e2], name=name)
    where = (
        f"with $m = ({a.m}, {b.m})$, $e_1 = {a.e}$, $c_i = 1$ and $d_i = {a.d}$, where the fold is "
        f"at $e_2 = {b.e}$"
    )
    printed = exact(
        f"{where}, an $e_2$ a millionth lower still gives a positive equilibrium",
        bool(inside(model.with_parameters(e2=b.e - Rational(1, 10**6)))),
    )
    return printed, [
        exact(
            "that example meets the standing hypotheses, $m_1 < 1$, $m_2 > s_2$, $e_2 < e_2^{(3)}$ "
            "and $e_1 > e_1^{(3)}$",
            admissible(model)
            and a.m < 1
            and b.m > b.s
            and b.e < b.invasion(a)
            and a.e > a.invasion(b),
        ),
        exact(
            f"at that fold, the solver's only positive equilibrium is $({point[0]}, {point[1]})$",
            [e.exact for e in inside(model)] == [point],
        ),
        proved(
            "in that example there is no positive equilibrium below the fold",
            [x1 > 0, x2 > 0, e2 > 0, Eq(F, 0), Eq(G, 0)],
            e2 >= b.e,
        ),
    ]


LAST_SAYS = (
    "With $e_2 < e_2^{(3)}$ and $e_1 > e_1^{(3)}$, there are a saddle and a sink if $e_2$ exceeds "
    "both $e_2^{(2)}$ and $e_2^{(4)}$. They merge if $e_2 = e_2^{(2)} > e_2^{(4)}$, and otherwise "
    "there is no positive equilibrium. At $e_2 = e_2^{(3)}$, all positive orbits go to $P^+$ if "
    "$e_1 > e_1^{(2)}$, and to $P_1$ if not."
)
LAST_CLAUSES = (
    "A level between the floor of the valley and $E(0)$ is met twice, at a saddle and then a sink, "
    "and $P_1$ is a sink too. The level $E(0)$ is met again only if there is a valley, and then "
    "$P_1$ repels along its centre manifold. Every orbit ends at an equilibrium."
)
printed, example_checks = at_the_fold(
    "2.6", (Rational(1, 6), Rational(1, 8)), m=(0.8, 55), e=(5.4, 539), d=2
)
corrected = [
    example_checks,
    last_clauses("2.6"),
    followed("in Figure 3b with $e_1 = 3.5$", fig["3b"], "P_1", "P^+"),
]

claims.slip(
    "theorem-4.2-iii-iv",
    "The sign should be $\\ge$, since the two thresholds are equal there. With that, both clauses "
    "are true. Let $m_1 < 1 < m_2$. For $e_2^{(4)} < e_2 < e_2^{(3)}$ a saddle parts the basins "
    "of $P_1$ and a sink $P^+$. Saddle and sink merge at the lower end, and below it all positive "
    "orbits go to $P_1$. At $e_2 = e_2^{(3)}$ they all go to $P^+$ if $Q > 0$ and $e_1 > e_1^*$, "
    "and otherwise to $P_1$.",
    printed=printed,
    corrected=corrected,
    says=LAST_SAYS,
    title="Theorem 4.2 (iii) and (iv): survival without invasion",
    place="Section 4, Theorem 4.2 (iii)(a)",
    argument=LAST_CLAUSES,
)

# %% [markdown]
# ### Figure 3
#
# Panels (b) to (d) have $m = (0.95, 1.15)$ and $e_2 = 5$, and each overlays three values of one
# parameter. Panels (c) and (d) have $e_1 = 4.5$, and (c) has $d_2 = 0.02$.


# %% tags=["hide-input"]
def variants(name):
    """The three models that one of the paper's panels overlays."""
    parameter, values = paper.OVERLAYS[name]
    return [fig[name].with_parameters(**{parameter: value}) for value in values]


def saved_at(name, interval, quoted):
    """Evidence for an overlaid panel: its three outcomes and the fold between them."""
    parameter = paper.OVERLAYS[name][0]
    (value,) = folds(fig[name], parameter, interval)
    a, b = species(fig[name].with_parameters(**{parameter: value}))
    kinds = [[e.stable for e in inside(model)] for model in variants(name)]
    return [
        exact(
            "the solver finds a positive saddle and sink at two of the values, and no positive "
            "equilibrium at the third",
            kinds == [[], [False, True], [False, True]],
        ),
        numerical("continuation finds the fold at the threshold quoted", value, quoted, 5e-5),
        numerical(
            "at that fold the floor of the need curve is $e_2$", paper.fold(a, b), float(b.e), 1e-7
        ),
    ]


claims.holds(
    "fig-3a",
    "Theorem 4.2 (i) applies, and the sink is (0.4639, 0.1860).",
    pictured(fig["3a"], "P+", [(0.4639, 0.1860)]),
    followed("at these values", fig["3a"], "P^+"),
    title="Figure 3a: an obligate species invades",
    place="Section 4",
    says="With $m = (0.5, 1.5)$ and $e_i = 8$, one positive equilibrium attracts all positive "
    "orbits.",
)
claims.holds(
    "fig-3b",
    "A saddle and a sink appear at $e_1 = 2.8928$.",
    saved_at("3b", (1, 7), 2.8928),
    title="Figure 3b: saved by helping more",
    place="Section 4",
    says="As $e_1$ rises through 2, 3.5 and 6.5, species 2 can persist from 3.5 on.",
)
claims.holds(
    "fig-3c",
    "A saddle and a sink appear at $c_2 = 4.5110$.",
    saved_at("3c", (0, 6), 4.5110),
    title="Figure 3c: saved by saturating later",
    place="Section 4",
    says="As $c_2$ falls through 5.5, 2.5 and 0.02, species 2 can persist at the last two.",
)
claims.holds(
    "fig-3d",
    "A saddle and a sink appear at $d_2 = 3.0029$.",
    saved_at("3d", (0, 6), 3.0029),
    title="Figure 3d: saved by weaker intraspecific competition",
    place="Section 4",
    says="As $d_2$ falls through 5.8, 0.9 and 0.02, species 2 can persist at the last two.",
)

# %% [markdown]
# ### Surviving by helping more
#
# The paper offers a strategy to an obligate species that receives intermediate help, which it defines
# as $e_2^{(4)} < e_2 < e_2^{(3)}$. That is just the range in which there is a positive sink, so taken
# alone the sentence restates Theorem 4.2 (iii). The substance is that $e_2^{(4)}$ depends on $e_1$,
# and so we ask when a larger $e_1$ brings a given $e_2$ into the range. Let $E_0(x_1)$ be the formula
# for $E$ on the axis $x_2 = 0$. Its lowest value is $e_2^{(1)}$, and raising $e_1$ presses $L_1$
# against the part of that axis to the right of $P_1$.

# %% tags=["hide-input"]
E_axis, Q = two.break_even(0, x1), paper.leverage(one, two)
crowded = example(m=(0.25, 2), e=(2, 8.5), c=1, d=(0.5, 1))
G1, G2 = fixed(crowded, free=[e1, e2])
too_literal = [
    proved(
        "with $m = (1/4, 2)$, $c_i = 1$ and $d = (1/2, 1)$, no $e_1$ gives a positive equilibrium "
        "while $e_2 \\le e_2^{(3)}$",
        [x1 > 0, x2 > 0, e1 > 0, e2 > 0, Eq(G1, 0), Eq(G2, 0)],
        e2 > species(crowded)[1].invasion(species(crowded)[0]),
    ),
    lopsided("in Figure 3b", fig["3b"], ("0.000001", "0.9"), [1 / 36, 0]),
]
checks = [
    valley("2.6"),
    entry("2.6"),
    proved(
        "if $Q > 0$, then $e_1^* > 1$",
        [*standing, m1 < 1, q > 0],
        paper.rescue(one, two).xreplace({Q: q}) > 1,
    ),
    proved("$E_0$ is convex", [*standing, m2 > 1, x1 > 0, x1 < 1], E_axis.diff(x1).diff(x1) > 0),
    identity(
        "the slope of $E_0$ at $K_1$ is a negative multiple of $Q$",
        E_axis.diff(x1).subs(x1, K1),
        -Q * (1 + c2 * K1) / (K1 * (1 - K1)),
    ),
    feet("2.6"),
    premises("2.6"),
    too_literal,
    solver_agrees(
        "m1 < 1, m2 > 1, e1 = 10^8",
        {
            "Q > 0, e2 > e2(1), e2 < e2(3)": "P1 or P+",
            "Q > 0, e2 = e2(1), e2 < e2(3)": "P1",
            "Q < 0, e2 > e2(1), e2 < e2(3)": "P1",
        },
    ),
]

claims.holds(
    "rescue",
    "A large enough $e_1$ brings a given $e_2 < e_2^{(3)}$ into that range exactly when $Q > 0$ "
    "and $e_2 > e_2^{(1)}$. So for some pairs no help is intermediate, and giving more never "
    "works. With $e_1 \\le 1$, a species that cannot invade is lost.",
    checks,
    title="An obligate species that survives by helping more",
    place="Section 4, first remark and last remark (b)",
    argument="The strategy is Theorem 4.2 (iii). If $Q \\le 0$ or $e_1 \\le 1$ there is no "
    "valley, and if "
    "$e_2 \\le e_2^{(1)}$ species 2 declines everywhere. Otherwise the minimum of $E_0$ lies to the "
    "right of $P_1$ and below $e_2$. By its limit for strong help, $L_1$ passes as close to that "
    "point as we please when $e_1$ is large, so the need dips below $e_2$.",
    says="An obligate species that receives intermediate help can survive by helping its "
    "facultative partner more, if the densities are large. If it helps very little, it dies out.",
    reading="Intermediate help is the range $e_2^{(4)} < e_2 < e_2^{(3)}$ of Section 4, which may "
    "be empty, and a large density is one beyond the separatrix of Theorem 4.2.",
)
claims.holds(
    "abstract-ii",
    "Strong help is $e_2 > e_2^{(3)}$, and then it survives from all positive initial densities. "
    "Not every weaker help can be made up for by giving. Nor is its own "
    "density enough: in Figure 3b it is lost from 90% of the sites if its partner is very rare.",
    valley("2.6"),
    feet("2.6"),
    premises("2.6"),
    followed("in Figure 3a", fig["3a"], "P^+"),
    followed("in Figure 3b", fig["3b"], "P_1", "P^+"),
    too_literal,
    says="An obligate species survives if the help from its facultative partner is strong. If "
    "that help is intermediate, it can survive by helping more and by raising its own density.",
    reading="Intermediate help is the range $e_2^{(4)} < e_2 < e_2^{(3)}$ of Section 4, which may "
    "be empty, and a large density is one beyond the separatrix of Theorem 4.2.",
    title="One obligate species, as the abstract has it",
    place="Abstract, (ii)",
    argument="The first sentence is Theorems 4.1 and 4.2 (i), and the second is Theorem 4.2 "
    "(iii). Their premises are repeated here.",
    proof_covers="The claim as read is proved; the dense population that dies out is numerical.",
)

# %% [markdown]
# The third remark again takes a vanishing density for an absent species, this time with the roles
# exchanged. The product $e_1 x_2$ does not vanish, so species 1 goes on feeling the help.

# %% tags=["hide-input"]
host = example(m=(0.5, 2), e=(10**6, 9), c=1, d=1)
G1, G2 = fixed(host, free=[e1])
(sink,) = inside(host)
a, b = species(host)
printed = numerical(
    "at $e_1 = 10^6$ the sink has $x_1$ near $K_1$", sink.point[0], float(a.capacity), 0.1
)
corrected = [
    exact(
        "the example meets the standing hypotheses, $m_1 < 1 < m_2$ and $e_2 > e_2^{(3)}$, so "
        "that all positive orbits go to $P^+$",
        admissible(host) and a.m < 1 < b.m and b.e > b.invasion(a),
    ),
    proved(
        "for every $e_1 \\ge 1000$, the positive equilibrium has $0.49 < x_1 < 0.5$",
        [x1 > 0, x2 > 0, e1 >= 1000, Eq(G1, 0), Eq(G2, 0)],
        [x1 > Rational(49, 100), x1 < Rational(1, 2)],
    ),
    numerical("at $e_1 = 10^6$ the solver's sink is near $(1/2, 0)$", sink.point, [0.5, 0], 1e-4),
]

claims.fails(
    "strong-mutualism-mixed",
    "Species 2 does become rare, but it can hold species 1 far above $K_1$. With $m = (1/2, 2)$, "
    "$c_i = d_i = 1$ and $e_2 = 9$, $x_1$ is above 0.49 for every $e_1 \\ge 1000$, while $K_1 = "
    "1/4$.",
    printed=printed,
    corrected=corrected,
    title="Very strong help from an obligate species",
    says="As $e_1$ tends to infinity, the obligate species 2 dies out and species 1 approaches "
    "its carrying capacity.",
    place="Section 4, third remark (b)",
    cause="strong-mutualism",
)

# %% [markdown]
# ## Section 5: two facultative species
#
# ### Theorem 5.1 and Figure 4

# %% tags=["hide-input"]
facultative = [*standing, m1 < 1, m2 < 1]
invade_1, invade_2 = one.invasion(two), two.invasion(one)
both_live = [
    only_sinks,
    proved(
        "at least one invasion threshold is negative or zero",
        facultative,
        Or(invade_1 <= 0, invade_2 <= 0),
    ),
    proved(
        "the heights on the $x_2$-axis at which a rare species 1 grows form one interval, so if it "
        "invades $P_2$, then $L_1$ ends above $P_2$, where $E \\to +\\infty$",
        [*positive, m1 < 1, k > 0, k < x2, at(F1, 0, x2) > 0],
        at(F1, 0, k) > 0,
    ),
    valley("2.6")[0],
    premises("2.6"),
]
cases = {"e2 = e2(3)": "P1", "e2 < e2(3)": "P1", "e1 = e1(3)": "P2", "e1 < e1(3)": "P2"}
checks = [
    both_live,
    solver_agrees("m1 < 1, m2 < 1", {"e1 > e1(3), e2 > e2(3)": "P+"} | cases),
    followed("in Figure 4 with $e_2 = 5$", fig["4"], "P^+"),
]

claims.holds(
    "theorem-5.1",
    "It is so for all parameters. The two exclusions never clash, since at least one species can "
    "always invade.",
    checks,
    title="Theorem 5.1: two facultative species",
    place="Section 5",
    argument="One species can always invade, and we call it species 1. The need then runs from "
    "$e_2^{(3)}$ to infinity, and rises wherever it is positive. So there is one positive "
    "equilibrium, a sink, if $e_2 > e_2^{(3)}$, and none otherwise. Every orbit ends at an "
    "equilibrium, and in each case all but one of them can be invaded.",
    says="Let $m_1 < 1$ and $m_2 < 1$. If each $e_i > e_i^{(3)}$, all positive orbits go to a "
    "single sink $P^+$. If $e_j \\le e_j^{(3)}$, they all go to $P_i$.",
)

# %% [markdown]
# The caption of Figure 4 says that $e_2 = 500$ stands for infinity, so the extinction that it reports
# there is the limit of Lemma 3.3.

# %% tags=["hide-input"]
weak, middling, strong = variants("4")
claims.holds(
    "fig-4",
    "The first two are as printed. At 500 itself species 1 is still present, at the sink (0.0637, "
    "0.8903), but $x_1$ tends to 0 as $e_2$ grows.",
    followed("at $e_2 = 0.8$", weak, "P_1"),
    numerical(
        "at $e_2 = 5$ both species exceed their carrying capacities",
        all(inside(middling)[0].point > [float(kind.capacity) for kind in species(middling)]),
    ),
    pictured(strong, "P+", [(0.0637, 0.8903)]),
    numerical(
        "at $e_2 = 10^8$ the sink has $x_1$ below $10^{-6}$",
        inside(strong.with_parameters(e2=10**8))[0].point[0] < 1e-6,
    ),
    title="Figure 4: from weak to very strong help",
    place="Section 5",
    says="With $m = (0.2, 0.8)$ and $e_1 = 5$, species 2 dies out at $e_2 = 0.8$, both gain at "
    "$e_2 = 5$, and species 1 dies out at $e_2 = 500$.",
    reading="The caption lets 500 stand for infinity, so its extinction is the limit of Lemma 3.3.",
)

# %% [markdown]
# ### Who gains
#
# The states at which both species exceed their carrying capacities fill the triangle $x_1 > K_1$,
# $x_2 > K_2$, $z > 0$. Give each species just the help that it needs at one of them.


# %% tags=["hide-input"]
def a_win_win_state(rng):
    while True:
        model = within("m1 < 1, m2 < 1")(rng)
        u, v = (kind.capacity for kind in species(model))
        if u + v < 1:
            s, t = (Rational(int(n), 100) for n in rng.integers(1, 100, 2))
            return model, (u + (1 - u - v) * s * t, v + (1 - u - v) * s * (1 - t))


def is_the_sink(case):
    model, (u, v) = case
    a, b = species(model)
    helped = model.with_parameters(e1=a.break_even(u, v), e2=b.break_even(v, u))
    return [e.exact for e in equilibria(helped).sinks] == [(u, v)]


help_1, help_2 = one.break_even(x1, x2), two.break_even(x2, x1)
checks = [
    identity(
        "the needed help makes any point an equilibrium",
        [F1.subs(e1, help_1), F2.subs(e2, help_2)],
        0,
    ),
    proved(
        "in the triangle, both species need positive help",
        [*facultative, x1 > K1, x2 > K2, z > 0],
        [help_1 > 0, help_2 > 0],
    ),
    only_sinks,
    sampled(
        "with the help needed there, a random point of the triangle is the solver's only sink",
        is_the_sink,
        a_win_win_state,
        count=2 * DRAWS,
        seed=5,
    ),
]

claims.holds(
    "win-win",
    "Indeed, every state with $x_1 > K_1$, $x_2 > K_2$ and some empty sites is the sink for one "
    "pair $(e_1, e_2)$.",
    checks,
    title="A region in which both species gain",
    place="Section 5, first remark",
    argument="By Theorem 5.1 that equilibrium attracts all positive orbits. It is hyperbolic, so it "
    "stays in the triangle for all nearby $(e_1, e_2)$.",
    says="When $K_1 + K_2 < 1$, there is a region of $(e_1, e_2)$ in which both facultative "
    "species exceed their carrying capacities.",
)

# %% [markdown]
# The second remark says that above some threshold on $e_1$ the vertex is positive, and goes on to a
# best $e_2$ for species 1, as for an obligate partner. A positive vertex is not enough for that step,
# since a partner that does well by itself can be past the vertex before it gets any help. But a larger
# $e_1$ leaves so little room at the vertex that species 2 needs help to get there. One threshold that
# will do is
#
# $$
# \max\Bigl(\frac{1}{1 - K_1},\ \frac{(m_1 + d_1)(1 + c_1)^2}{m_2^2}\Bigr).
# $$

# %% tags=["hide-input"]
hardy = example(m=(0.5, 0.1), e=(2, 1), c=1, d=1)
a, b = species(hardy)
past_the_vertex = exact(
    "with $m = (1/2, 1/10)$, $c_i = d_i = 1$ and $e_1 = 2$, which meet the standing hypotheses, "
    "the vertex is positive but the need there is negative",
    admissible(hardy) and a.vertex > 0 and need(a, b, a.vertex) < 0,
)
checks = [
    past_the_vertex,
    vertex_enters,
    identity(
        "at the vertex, $e_1 z^2 = (m_1 + d_1 x_1)(1 + c_1 x_2)^2$",
        (z * F1.diff(x2) + F1) * (1 + c1 * x2) ** 2,
        e1 * z**2 - (m1 + d1 * x1) * (1 + c1 * x2) ** 2,
    ),
    proved(
        "$m_1 + d_1 x_1 \\le m_1 + d_1$ and $1 + c_1 x_2 \\le 1 + c_1$, so that above the threshold "
        "the vertex has $z < m_2$",
        [*positive, z > 0],
        [m1 + d1 * x1 <= m1 + d1, 1 + c1 * x2 <= 1 + c1],
    ),
    proved("where $0 < z < m_2$, the need is positive", [*positive, z > 0, z < m2], help_2 > 0),
    vertex_is_sink,
    numerical(
        "with $m = (1/2, 1/10)$, $c_i = d_i = 1$ and $e_1 = 20$, the solver's $x_1$ peaks at the "
        "need at the vertex, which is positive",
        best_help(hardy.with_parameters(e1=20)) > 0 and peaks_at_best(hardy.with_parameters(e1=20)),
    ),
]

claims.holds(
    "optimum-facultative",
    "The threshold given above will do. The least $e_1$ with a positive vertex will not: with $m "
    "= (1/2, 1/10)$, $c_i = d_i = 1$ and $e_1 = 2$, no positive $e_2$ puts the sink at the "
    "vertex.",
    checks,
    title="The best help to give a facultative partner",
    place="Section 5, second remark",
    argument="Above the threshold the vertex is in the quadrant, and the need there is positive. "
    "That $e_2$, and no other, puts the sink at the greatest $x_1$ on $L_1$.",
    says="For two facultative species there is a threshold on $e_1$ above which the vertex of "
    "$L_1$ is in the quadrant, and one positive $e_2$ is best for species 1.",
    reading="The threshold, of which the paper says only that it exists, may be higher than a "
    "positive vertex alone would need.",
)

# %% [markdown]
# ### Weak help
#
# The last remark opens by saying that extinction *can* follow from very weak help, and cites Theorem
# 5.1 (ii), which needs $e_2 \le e_2^{(3)}$. The abstract says that it does follow. That is so if "weak"
# means the condition of the theorem, but no help is weak enough when $e_2^{(3)}$ is negative or zero.
# In the earlier model, which has $d_i = 0$, the species with the higher death rate always has a positive
# threshold.

# %% tags=["hide-input"]
roomy = example(m=0.5, e=0.01, c=1, d=1)
a, b = species(roomy)
checks = [
    both_live,
    followed("in Figure 4 with $e_2 = 0.8$", weak, "P_1"),
    exact(
        "the example meets the standing hypotheses, and both species are facultative",
        admissible(roomy) and a.m < 1 and b.m < 1,
    ),
    exact(
        "the example's invasion thresholds are negative, so Theorem 5.1 (i) applies to all "
        "positive $e_i$",
        a.invasion(b) < 0 and b.invasion(a) < 0,
    ),
    proved(
        "$e_2^{(3)}$ is positive exactly when $m_2 > 1 - K_1$",
        facultative,
        Equivalent(invade_2 > 0, m2 > 1 - K1),
    ),
    proved(
        "with $d_1 = 0$, $e_2^{(3)}$ is positive exactly when $m_2 > m_1$",
        facultative,
        Equivalent(invade_2.subs(d1, 0) > 0, m2 > m1),
    ),
    followed("in the example with $e_i = 1/100$", roomy, "P^+"),
]

claims.holds(
    "weak-mutualism",
    "Some help is that weak only if the partner leaves too little room, $m_2 > 1 - K_1$. So it is "
    "not true that every pair loses a species as its help tends to 0. With $m_i = 1/2$ and $c_i = "
    "d_i = 1$ the pair coexists at every positive $e_1$ and $e_2$.",
    checks,
    title="Weak help between two facultative species",
    place="Abstract, (iii); Section 5, last remark",
    says="When both species can live alone, one that receives weak help dies out.",
    reading="Weak help is help at or below the invasion threshold, as in Theorem 5.1 (ii), which "
    "the paper cites; for some pairs no help is that weak.",
    argument="This is Theorem 5.1, whose premises are repeated here.",
)

# %% [markdown]
# ## Section 6: the discussion
#
# The discussion returns to the gain from giving, and names its condition on $e_1$: that the vertex is
# positive. It puts no condition on $m_2$. But the paragraph before it is set in Theorem 4.2, and its own
# paragraph refers onwards to Theorems 7.1, 7.2 and 8.1, and in all of these species 2 is obligate.

# %% tags=["hide-input"]
G1, G2 = fixed(hardy, free=[e2])
at_best = fig["3a"].with_parameters(e2=round(best_help(fig["3a"]), 3))
checks = [
    obligate_needs,
    vertex_is_sink,
    vertex_enters,
    shape("2.6"),
    numerical(
        "in Figure 3a, with the need at the vertex for $e_2$, the solver's sink has $x_1 > K_1$",
        inside(at_best)[-1].point[0] > float(species(at_best)[0].capacity),
    ),
    past_the_vertex,
    proved(
        "in that example, for every positive $e_2$, a positive equilibrium has $x_1 < K_1$",
        [x1 > 0, x2 > 0, e2 > 0, Eq(G1, 0), Eq(G2, 0)],
        x1 < species(hardy)[0].capacity,
    ),
    numerical(
        "in that example, the solver's sink has $x_1 < K_1$ at $e_2 = 0.01$, 1 and 100",
        all(inside(hardy.with_parameters(e2=e))[0].point[0] < 0.25 for e in (0.01, 1, 100)),
    ),
]

claims.holds(
    "gain-from-giving",
    "For an obligate partner, any $e_2$ near the need at the vertex will do. For a facultative "
    "one a positive vertex is not enough: with $m = (1/2, 1/10)$, $e_1 = 2$ and $c_i = d_i = 1$, "
    "species 1 ends below $K_1 = 1/4$ for every $e_2$.",
    checks,
    title="Whether giving help can lift a species above its carrying capacity",
    place="Section 6, second point",
    says="If $e_1$ is large enough that $\\bar x_2 > 0$, some interval of $e_2$ takes species 1 "
    "above its carrying capacity.",
    reading="Species 2 is obligate, as it is in the theorems that the paper cites around this "
    "sentence.",
    argument="A positive vertex of the concave curve $L_1$ lies to the right of $P_1$. The need "
    "there is positive, and that $e_2$ makes the vertex a hyperbolic sink, which stays to the "
    "right of $P_1$ for nearby $e_2$.",
)

# %% [markdown]
# The third point concerns saturation and intraspecific competition.

# %% tags=["hide-input"]
checks = [
    proved(
        "each $F_i$ falls with $c_i$ and with $d_i$",
        [*positive, z > 0],
        [F1.diff(c1) < 0, F1.diff(d1) < 0, F2.diff(c2) < 0, F2.diff(d2) < 0],
    ),
    exact(
        "in Figures 3c and 3d, the solver finds a positive sink at the two lower values only",
        all(
            [any(e.stable for e in inside(model)) for model in variants(name)]
            == [False, True, True]
            for name in ("3c", "3d")
        ),
    ),
]

claims.holds(
    "saturation-crowding",
    "Its per capita growth rate rises wherever there are both species and empty sites. In Figures "
    "3c and 3d that is enough to save it.",
    checks,
    title="Less saturation and less intraspecific competition favour a species",
    place="Section 6, third point",
    says="Lowering $c_i$ or $d_i$ raises the growth of species $i$, and so promotes its "
    "persistence.",
    proof_covers="The proof covers the growth rate; persistence is shown in two examples.",
)

# %% [markdown]
# The paper defines the Allee effect as extinction below a threshold of density. It finds one under
# Theorem 3.2, and adds that the cases of three more theorems can be discussed in a similar way. That is
# a pointer more than a claim, and the paper states those theorems correctly. But two of them do not
# belong in the list.

# %% tags=["hide-input"]
printed = [
    numerical(
        "in Figure 2a the outcome depends on the initial condition", len(ends(fig["2a"])) > 1
    ),
    numerical(
        "in Figure 3a with $m_2 = 1$ the outcome depends on the initial condition",
        len(ends(fig["3a"].with_parameters(m2=1))) > 1,
    ),
]
corrected = [
    followed("in Figure 2b", fig["2b"], "O", "P^+"),
    followed("in Figure 3b", fig["3b"], "P_1", "P^+"),
    only_sinks,
    origin[0],
]

claims.slip(
    "allee",
    "There is such a threshold under Theorem 3.2 and under Theorem 4.2 (iii). Theorems 3.1 and "
    "4.1 should be left off the list, since there the initial densities never matter.",
    printed=printed,
    corrected=corrected,
    title="Which theorems have an Allee effect",
    says="Under Theorem 3.2 survival needs large initial densities, an Allee effect. Like remarks "
    "apply to Theorems 3.1, 4.1 and 4.2.",
    place="Section 6, last point",
    argument="With $m_1 \\le 1$ and $m_2 = 1$ every positive equilibrium is a sink, so there is "
    "no saddle to part two basins. Theorems 3.1 and 4.1 give the one outcome that is left.",
    proof_covers="The proofs here rule out a saddle under Theorems 3.1 and 4.1; the thresholds "
    "are shown by orbits in two examples.",
)

# %% [markdown]
# The model that the paper extends, due to Iwata and colleagues, is the case $c_i = d_i = 0$. The paper
# reports that they showed seven kinds of dynamics, and offers Theorem 4.2 (i) as an eighth.

# %% tags=["hide-input"]
earlier = fig["3a"].with_parameters(**pair(c=0, d=0))
a, b = species(earlier)
checks = [
    exact("$e_2 > e_2^{(3)}$, so Theorem 4.2 (i) applies", b.e > b.invasion(a)),
    exact(
        "the solver's only positive equilibrium is $(5/8, 1/8)$",
        [e.exact for e in inside(earlier)] == [(Rational(5, 8), Rational(1, 8))],
    ),
    followed("at these values", earlier, "P^+"),
]

claims.holds(
    "iwata-example",
    "All positive orbits go to $(5/8, 1/8)$. We have not read the earlier paper, so we do not "
    "judge whether this kind of dynamics is new.",
    checks,
    title="The eighth kind of dynamics, in the earlier model",
    place="Section 6; the abstract's last claim",
    says="In the earlier model, with $m = (1/2, 3/2)$ and $e_i = 8$, the obligate species "
    "survives as in Theorem 4.2 (i).",
)

# %% [markdown]
# ## Sections 7 and 8: species that cannot breed alone
#
# For a species with $s_i = 0$ the appendices print the nullcline
#
# $$
# \begin{aligned}
# &(\hat\alpha_i - x_1 - x_2)(d_i + e_i x_j) = m_i + d_i\hat\alpha_i,\\
# &\hat\alpha_i = (e_i + d_i - m_i c_i)/e_i.
# \end{aligned}
# $$


# %% tags=["hide-input"]
def printed_nullcline(kind, partner, m):
    alpha = (kind.e + kind.d - kind.m * kind.c) / kind.e
    return (alpha - x1 - x2) * (kind.d + kind.e * partner) - (m + kind.d * alpha)


H1, H2, barren, _ = parts("8.1")
cleared = [parts("7.1")[1] * (1 + c2 * x1), H1 * (1 + c1 * x2), H2 * (1 + c2 * x1)]
form_1, form_2 = printed_nullcline(one, x2, m1), printed_nullcline(two, x1, m2)
mended_1, mended_2 = form_1 - c1 * d1 * x1 * x2, form_2 - c2 * d2 * x1 * x2
printed = [
    identity("Section 7 gives $L_2$ of (7.1)", printed_nullcline(two, x1, m1), cleared[0]),
    identity("Section 8 gives the nullclines of (8.1)", [form_1, form_2], cleared[1:]),
]
corrected = [
    identity("the mended formulas give all three", [mended_2, mended_1, mended_2], cleared),
    shape("8.1")[2],
]

claims.slip(
    "appendix-isoclines",
    "The left side lacks a term $-c_i d_i x_1 x_2$, and Section 7 has $m_1$ for $m_2$ on the right. "
    "The curves are still concave, which is what the arguments use.",
    printed=printed,
    corrected=corrected,
    title="The nullclines in the appendices",
    says="The nullcline of a species that cannot breed alone is "
    "$(\\hat\\alpha_i - x_1 - x_2)(d_i + e_i x_j) = m_i + d_i\\hat\\alpha_i$.",
    place="Sections 7 and 8",
)

# %% [markdown]
# The entry threshold of such a species has $m$ inside a square root that it should stand outside.
# For $m > 1$ the printed value is too low, and for $m < 1$ it is too high.

# %% tags=["hide-input"]
discriminant = sympy.Poly(sympy.cancel(at(cleared[1], 0, x2)), x2).discriminant()
frail = NEITHER.with_parameters(**pair(m=4, e=30, c=3, d=1))
a, _ = species(frail)
printed = [
    exact(
        "with $m = 4$, $c = 3$, $d = 1$ and $e = 30$, the nullcline reaches the $x_2$-axis",
        discriminant.subs({m1: a.m, c1: a.c, e1: a.e}) >= 0,
    ),
    identity(
        "the nullcline touches the axis at the printed threshold",
        sympy.expand(discriminant.subs(e1, barren.printed_entry)),
        0,
    ),
]
corrected = [
    exact(
        "that example meets the standing hypotheses, and lies between the printed threshold, 28, "
        "and ours, 36",
        admissible(frail) and 28 == a.printed_entry < a.e < a.entry == 36,
    ),
    identity(
        "the nullcline touches the axis at our threshold",
        sympy.expand(discriminant.subs(e1, barren.entry)),
        0,
    ),
    entry("8.1"),
]

claims.slip(
    "appendix-threshold",
    "The threshold is $cm + 2m + 2m\\sqrt{1 + c}$. The two agree only at $m = 1$.",
    printed=printed,
    corrected=corrected,
    title="The entry threshold in the appendices",
    says="The nullcline of a species that cannot breed alone enters the quadrant above "
    "$e = cm + 2m + 2\\sqrt{m(1 + c)}$.",
    place="Sections 7 and 8",
)

# %% [markdown]
# Theorems 7.1 and 8.1 repeat Theorem 3.2 with that threshold, so their clause (ii) condemns some pairs
# that survive. Give each species that cannot breed alone $m = d = 1/32$, $c = 1$ and $e = 1/2$. The
# printed threshold is $19/32$.


# %% tags=["hide-input"]
def survives(name):
    """A model below the printed threshold that has a positive sink, and the corrected theorem."""
    model = SYSTEMS[name]
    a, b = species(model)
    sinks = [e.exact for e in inside(model) if e.stable]
    return {
        "printed": exact("the example has no positive sink", not sinks),
        "corrected": [
            exact(
                "the example meets the standing hypotheses, both species are obligate, and $e_2$ is "
                "below the printed threshold of $19/32$",
                admissible(model) and a.m >= a.s and b.e < b.printed_entry == Rational(19, 32),
            ),
            exact("the example's positive sink is $(1/3, 1/3)$", sinks == [(Rational(1, 3),) * 2]),
            entry("8.1"),
            *entry("2.6") * a.s,
            feet(name),
            premises(name),
            solver_agrees("m1 >= 1" * a.s, obligate_cases, model),
        ],
        "says": "The outcomes are those of Theorem 3.2. In particular, if either $e_i$ is at or below "
        "its printed entry threshold, all orbits go to $O$.",
        "cause": "appendix-threshold",
        "argument": ONE_VALLEY,
    }


claims.slip(
    "theorem-7.1",
    "With the misplaced factor in the entry threshold corrected, the whole theorem is true. As "
    "printed, clause (ii) has a counterexample: with $m = (1, 1/32)$, $e = (12, 1/2)$, $c_i = 1$ "
    "and $d = (1, 1/32)$, system (7.1) has a sink at $(1/3, 1/3)$.",
    **survives("7.1"),
    title="Theorem 7.1: an obligate pair, one of which cannot breed alone",
    place="Section 7, Theorem 7.1 (ii)",
)

# %% [markdown]
# Theorem 7.2 does not use the entry threshold. It repeats Theorem 4.2, and we read its unnamed
# thresholds in the same way. Its invasion thresholds are
#
# $$
# \begin{aligned}
# e_1^{(3)} &= \Bigl(c_1 - \frac{d_2}{m_2}\Bigr)\Bigl(\frac{m_1 d_2}{m_2 + d_2} - 1\Bigr),\\
# e_2^{(3)} &= \Bigl(c_2 + \frac{1}{K_1}\Bigr)B.
# \end{aligned}
# $$

# %% tags=["hide-input"]
sparse = ONE.with_parameters(**pair(m=(0.9, 1), e=(20, 10), c=0.1, d=0.5))
checks = [
    identity(
        "the printed eigenvalue of species 2 at $P_1$ is its growth rate there",
        at(parts("7.1")[1], K1, 0),
        -parts("7.1")[3].decline(one),
    ),
    first_clauses("7.1"),
    followed(
        "with $m = (0.9, 1)$, $e_i = 20$, $c_i = 0.1$ and $d_i = 0.5$",
        sparse.with_parameters(e2=20),
        "P^+",
    ),
]

claims.holds(
    "theorem-7.2-i-ii",
    "Both clauses hold for all parameters, with the printed thresholds.",
    checks,
    title="Theorem 7.2 (i) and (ii): invasion by a species that cannot breed alone",
    place="Section 7",
    argument=FIRST_CLAUSES,
    says="In system (7.1) with $m_1 < 1$, all positive orbits go to a single sink $P^+$ if $e_2 > "
    "e_2^{(3)}$. They all go to $P_1$ if $e_2 < e_2^{(3)}$ and $e_1 \\le e_1^{(3)}$.",
)

# %% tags=["hide-input"]
printed, example_checks = at_the_fold(
    "7.1",
    (Rational(1, 5), Rational(1, 10)),
    m=(0.8, 27.95),
    e=(Rational(33, 7), Rational(1683, 7)),
    d=1,
)
corrected = [
    example_checks,
    last_clauses("7.1"),
    followed(
        "with $m = (0.9, 1)$, $e = (20, 10)$, $c_i = 0.1$ and $d_i = 0.5$", sparse, "P_1", "P^+"
    ),
]

claims.slip(
    "theorem-7.2-iii-iv",
    "The sign should again be $\\ge$. With that, in system (7.1) with $m_1 < 1$, the cases "
    "$e_2 \\le e_2^{(3)}$ are as in Theorem 4.2 (iii) and (iv), with $s_2 = 0$ in $Q$.",
    printed=printed,
    corrected=corrected,
    says=LAST_SAYS,
    cause="theorem-4.2-iii-iv",
    title="Theorem 7.2 (iii) and (iv): survival without invasion or unaided births",
    place="Section 7, Theorem 7.2 (iii)(a)",
    argument=LAST_CLAUSES,
)

# %% tags=["hide-input"]
claims.slip(
    "theorem-8.1",
    "With the same correction the whole theorem is true. As printed, clause (ii) has a "
    "counterexample: with $m_i = d_i = 1/32$, $c_i = 1$ and $e_i = 1/2$, system (8.1) has a sink "
    "at $(1/3, 1/3)$.",
    **survives("8.1"),
    title="Theorem 8.1: a pair in which neither can breed alone",
    place="Section 8, Theorem 8.1 (ii)",
)

# %% [markdown]
# ## The classification as a whole
#
# Together the theorems cover all parameters of all three systems. As a last test, we draw models with
# no case in mind, and follow their orbits.


# %% tags=["hide-input"]
def orbits_obey(model):
    names = {(False, False): "O", (True, False): "P1", (False, True): "P2", (True, True): "P+"}
    result = fates(model, [(u, v) for u in (1e-4, 0.05, 0.4) for v in (1e-4, 0.05, 0.4)])
    if (result.labels < 0).any():
        return False
    reached = {names[tuple(result.attractors[i].point > 0)] for i in result.labels}
    return reached <= set(paper.outcome(*species(model)).split(" or "))


claims.holds(
    "classification",
    "It is so in systems (2.6), (7.1) and (8.1). In random models, the equilibrium reached is one "
    "that the theorems allow, once their slips are corrected.",
    [[no_cycles(name), axes(name)] for name in SYSTEMS],
    [
        sampled(
            f"in random models of ({name}), nine orbits end where the theorems allow",
            orbits_obey,
            within("", system),
            count=2 * DRAWS,
            seed=2015,
        )
        for name, system in SYSTEMS.items()
    ],
    title="Where orbits end, in all three systems",
    place="Section 3, proof of Theorem 3.2; used in Sections 4, 5, 7 and 8",
    argument="Bounded orbits with no cycle or loop to approach must end at equilibria. The cards "
    "above count those, case by case.",
    says="Every positive orbit ends at an equilibrium, so that the equilibria decide the global "
    "dynamics.",
    proof_covers="The proofs here cover boundedness and the absence of cycles; the agreement with "
    "the theorems is sampled.",
)

# %% [markdown]
# ## Beyond the paper
#
# ### The lifetime of a finite gas under very strong help
#
# Take the reactions (2.3), with $r_i = 1$, on $N$ well-mixed sites. Let there be $n_1$ and $n_2$
# individuals, and let $H_n = 1 + 1/2 + \dots + 1/n$. Each individual of species $i$ is lost at the
# rate $m_i + d_i(n_i - 1)/(N - 1)$, so write $\mu_i(n)$ for $n$ times that rate at $n_i = n$. Species 2
# by itself is born at the total rate $\lambda(n) = n(N - n)/(N - 1)$.
#
# As $e_2$ grows, species 2 fills each vacancy before anything else can happen. So species 1 only dies,
# one individual after another. It leaves $N - 1$ of species 2, which then get no help. The mean
# lifetime should therefore tend to
#
# $$
# T = \sum_{n=1}^{n_1} \frac{1}{\mu_1(n)} + \sum_{n=1}^{N-1} \tau_n.
# $$
#
# Here $\tau_n$, the mean time in which species 2 alone goes from $n$ to $n - 1$, is given by
# $\mu_2(n)\,\tau_n = 1 + \lambda(n)\,\tau_{n+1}$ and $\lambda(N) = 0$. This needs $n_1 \le N - 2$.
# Otherwise species 2 has one individual and no vacancy to fill, and may be lost first.
#
# The order of the limits matters: $N$ is fixed while $e_2$ grows. We say nothing of a fixed $e_2$ on
# more and more sites, where the equations take over.

# %% tags=["hide-input"]
ours = Claims("wang-wu2015", beyond=True)
n, sites, later = sympy.symbols("n N tau", real=True)
lone_births = n * (sites - n) / (sites - 1)


def losses(kind):
    return n * (kind.m + kind.d * (n - 1) / (sites - 1))


def limit_of_lifetime(model, N, first):
    """T, exactly, from `first` individuals of species 1 on N sites."""
    a, b = species(model)
    total, tau = sum(1 / losses(a).subs({n: k, sites: N}) for k in range(1, first + 1)), 0
    for k in range(N, 0, -1):
        tau = (1 + lone_births.subs({n: k, sites: N}) * tau) / losses(b).subs({n: k, sites: N})
        total += tau * int(k < N)
    return total


def solved_lifetime(model, N, start):
    lavish = gas.with_parameters(**{**model.parameters, "e2": 10**9})
    return MasterEquation.well_mixed(lavish, sites=N).lifetime(start)


def ceiling(model, N):
    a, b = species(model)
    return sympy.harmonic(N) * (1 / a.m + 1 / (b.m - 1))


def a_finite_gas(rng):
    N = int(rng.integers(4, 11))
    first = int(rng.integers(1, N - 1))
    return (
        within("m2 > 1")(rng).with_parameters(r1=1, r2=1),
        N,
        first,
        rng.integers(1, N - first + 1),
    )


def reaches_the_limit(case):
    model, N, first, second = case
    limit = limit_of_lifetime(model, N, first)
    close = abs(solved_lifetime(model, N, [first, second]) / limit - 1) < 1e-3
    return bool(close and limit <= ceiling(model, N))


counted = [*standing, sites >= 3, n >= 1, n <= sites]
robust = example(m=(0.25, 2), e=1, c=0, d=0)
ours.holds(
    "lifetime-limit",
    "Start a well-mixed gas on $N$ sites with both species, $n_1 \\le N - 2$ and $r_i = 1$. As "
    "$e_2$ tends to infinity with $N$ fixed, its mean lifetime tends to $T$. If $m_2 > 1$, then "
    "$T \\le H_N(1/m_1 + 1/(m_2 - 1))$, which grows only as $\\ln N$, even if species 1 could live "
    "alone. From $n_1 = N - 1$ that bound can fail.",
    proved(
        "the birth rate of species 1 is at most $1 + e_1$, whatever $e_2$ is",
        [*standing, x2 >= 0, x2 <= 1],
        b1 <= 1 + e1,
    ),
    proved(
        "while species 1 is present, the birth rate of species 2 is above $e_2/(N + c_2)$",
        [*counted, x1 >= 1 / sites],
        b2 > e2 / (sites + c2),
    ),
    proved("$1/\\mu_1(n) \\le 1/(n m_1)$", counted, 1 / losses(one) <= 1 / (n * m1)),
    proved(
        "if $m_2 > 1$, the bound $\\tau_n \\le 1/(n(m_2 - 1))$ passes from $n + 1$ to $n$",
        [*counted, m2 > 1, later >= 0, later <= 1 / ((n + 1) * (m2 - 1))],
        (1 + lone_births * later) / losses(two) <= 1 / (n * (m2 - 1)),
    ),
    numerical(
        "in Figure 2b, from 20 of each species on 60 sites, $T$ and the master equation at "
        "$e_2 = 10^9$ both give 10.07",
        [limit_of_lifetime(MODEL, 60, 20), solved_lifetime(MODEL, 60, [20, 20])],
        10.07,
        0.005,
    ),
    sampled(
        "in random gases of 4 to 10 sites, the master equation at $e_2 = 10^9$ is within 0.1% of "
        "$T$, and $T$ is within the bound",
        reaches_the_limit,
        a_finite_gas,
        count=20,
        seed=6,
    ),
    numerical(
        "with $m = (1/4, 2)$, $e_1 = 1$, $e_2 = 10^9$ and $c_i = d_i = 0$, the mean lifetime from "
        "$(19, 1)$ on 20 sites is over a hundred times the bound",
        solved_lifetime(robust, 20, [19, 1]) > 100 * float(ceiling(robust, 20)),
    ),
    title="The lifetime of a finite colony under boundless help",
    argument="Fix $N$. Only the births of species 2 depend on $e_2$, and only while species 1 is "
    "present. So in any unit of time species 1 dies out with a chance that has a positive lower "
    "bound, and after that $e_2$ plays no part. Hence, from every state, the mean lifetime and the "
    "mean number of other events are bounded as $e_2$ grows. While there are both species and a "
    "vacancy, the next event is a birth of species 2, but for a chance of order $1/e_2$. So the "
    "chance that any other event ever happens at such a state is of order $1/e_2$ too, as is its "
    "effect on the mean, and the mean time spent at such states. In the other runs the lattice "
    "fills at once, species 2 has at least two individuals and survives each death, and species 1 "
    "is never born. That gives $T$, and summing the bounds on its terms gives the bound on $T$.",
    proof_covers="The limit and the bound are proved; the exception at $n_1 = N - 1$ is numerical.",
)
