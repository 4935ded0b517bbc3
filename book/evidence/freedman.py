# %% [markdown]
# # Freedman and others
#
# This page checks H. I. Freedman, R. Kumar, A. K. Easton and M. Singh, "Mathematical models of
# predator mutualists" [(Freedman et al., n.d.)](../bibliography.md#freedman), in the paper's
# order. [The chapter](../freedman.ipynb) teaches the same results.
#
# We worked from a transcription, and have not seen the printed pages. It has plainly
# garbled some subscripts, so where it may be to blame for a slip, the card says so.
#
# The paper's message stands: in all three examples the species coexist as its authors say. One
# statement fails: Theorem 5.1 needs one more hypothesis, which the paper itself makes in its
# Section 4. One claim holds as read, and each slip is mended by one local correction that leaves
# the results standing. [Beyond the paper](#beyond-the-paper), we show that the third example has
# a stable limit cycle for every $\mu > 1$.
#
# <!-- the table of cards is made by the build -->
#
# ## Section 2: the model
#
# A prey of density $x$ is hunted by predators of densities $y_1$ and $y_2$. Throughout, $j$ is the
# predator that is not $i$. Model (1) is
#
# $$
# \begin{aligned}
# \dot x &= x g(x) - y_1p_1(x, y_2) - y_2p_2(x, y_1),\\
# \dot y_i &= y_i\big(c_ip_i(x, y_j) - s_i(y_i)\big).
# \end{aligned}
# $$
#
# | Hypothesis | On | It asks that |
# |---|---|---|
# | H0 | all the functions | they are smooth enough for orbits to be unique and last for ever |
# | H1 | the prey's per capita growth rate $g$ | $g(0) > 0$, $g' < 0$, and $g(K) = 0$ for some $K > 0$ |
# | H2 | the functional response $p_i$ | $p_i(0, y_j) = 0$ and $\partial p_i/\partial x > 0$ |
# | H3 | the help | $\partial p_i/\partial y_j > 0$ |
# | H4 | the death rate $s_i$, the conversion efficiency $c_i$ | $s_i(0) > 0$, $s_i' \ge 0$ and $c_i > 0$ |
#
# Every example on this page meets H0, since its functions are smooth and its orbits bounded. The
# equilibria are $E_0 = (0, 0, 0)$, $E_K = (K, 0, 0)$, $\hat E_1 = (\hat x_1, \hat y_1, 0)$,
# $\hat E_2 = (\hat x_2, 0, \hat y_2)$ and, with all three species, $E^* = (x^*, y_1^*, y_2^*)$.
# Like the paper, we speak of one $\hat E_i$ in each plane, although a death rate that rises with
# density can give several. A system is *persistent* if every density has a positive lower limit
# from every positive initial condition, and *uniformly* so if one positive bound serves for all.
#
# The paper's three examples belong to one family, with $K = 2$. The letters $m$ and $d_i$ are ours.
#
# $$
# \begin{aligned}
# g &= 2 - x, & p_i &= x(1 + my_j),\\
# s_i &= \mu d_i, & c_i &= \mu.
# \end{aligned}
# $$
#
# | Example | Section | $m$ | $d_1$ | $d_2$ | $\mu$ |
# |---|---|---|---|---|---|
# | 1 | 4 | 3/2 | 3/2 | 3/2 | 1 |
# | 2 | 5 | 5/2 | 2 | 3/2 | 1 |
# | 3 | 6 | 4 | 2 | 2 | varied |
#
# In the code, `MODEL` is this family and `ANY` is model (1) with unknown functions. To prove
# something for all functions, `local` turns their values and slopes at a point into free symbols:
# `g`, `p1`, `s1` for values, and `gx`, `p1x`, `p1y`, `s1y` for slopes. `SIGNS` holds what H1 to H4
# say about those symbols where there is prey. To compare two points we use the mean value theorem:
# the change in a function is the distance times a slope, whose sign the hypotheses give.

# %% tags=["hide-input"]
import numpy as np
import sympy
from sympy import And, Eq, Equivalent, Matrix, Or, Rational, log

from mutualism import bifurcations, equilibria, limit_cycle, orbit, persistence
from mutualism.analysis.orbits import integrate
from mutualism.claims import Claims, exact, identity, numerical, proved, sampled
from mutualism.papers.freedman import FIGURES, MODEL, Functions, general, holling

claims = Claims("freedman")
x, y1, y2 = STATE = MODEL.symbols
m, d1, d2, mu = MODEL.symbols_named("m d1 d2 mu")
lam, half = sympy.Symbol("lambda"), Rational(1, 2)
ANY, FAMILY = Functions.unknown(), Functions.of_examples()
c1, c2 = ANY.c1, ANY.c2
g, p1, p2, s1, s2 = VALUES = sympy.symbols("g p1 p2 s1 s2", real=True)
gx, p1x, p2x, p1y, p2y, s1y, s2y = SLOPES = sympy.symbols("gx p1x p2x p1y p2y s1y s2y", real=True)
K, slope = sympy.symbols("K slope", positive=True)
SIGNS = [gx < 0, *(v > 0 for v in (p1, p2, p1x, p2x, p1y, p2y, s1, s2)), s1y >= 0, s2y >= 0]
INSIDE, PARAMETERS = [v > 0 for v in STATE], [v > 0 for v in (m, d1, d2, mu)]
ORIGIN = dict.fromkeys(STATE, 0)


def parts(f):
    """The values and slopes of these functions, in the order of VALUES and SLOPES."""
    by_prey = f.g.diff(x), f.p1.diff(x), f.p2.diff(x)
    by_predator = f.p1.diff(y2), f.p2.diff(y1), f.s1.diff(y1), f.s2.diff(y2)
    return f.g, f.p1, f.p2, f.s1, f.s2, *by_prey, *by_predator


def local(expression, functions=ANY):
    return expression.xreplace(dict(zip(parts(functions), VALUES + SLOPES)))


def example(number, **changes):
    return MODEL.with_parameters(**FIGURES[f"example {number}"] | changes)


def field(model, but=None):
    """The model's equations, with exact values for all its parameters but one."""
    values = {model.symbol(k): Rational(v) for k, v in model.exact_parameters.items() if k != but}
    return Matrix(model.equations).subs(values)


def at(expression, point):
    return expression.subs(dict(zip(STATE, map(Rational, point.split()))))


def per_capita(equations):
    return Matrix([sympy.cancel(f / v) for f, v in zip(equations, STATE)])


def change(function, equations):
    """The rate of change of a function along orbits."""
    return sum(function.diff(v) * f for v, f in zip(STATE, equations))


def cubic(matrix):
    return sympy.expand((lam * sympy.eye(3) - matrix).det(method="berkowitz"))


def rate_of(name, table, kind="equilibrium"):
    """A predator's invasion rate where the other predator lives alone with the prey."""
    (rate,) = (row.rates[name] for row in table if row.kind == kind and [*row.rates] == [name])
    return rate


def meets_hypotheses(whose, model, f, given=()):
    """Checks that the model is (1) with the functions f, and that those meet H1 to H4, K = 2."""
    actual = dict(zip(VALUES + SLOPES, parts(f)))
    signs = [(x > 0) >> sign if sign.lhs in (p1, p2, p1y, p2y) else sign for sign in SIGNS]
    signs = [sign.subs(actual) for sign in signs] + [f.c1 > 0, f.c2 > 0]
    ends = [f.g.subs(x, 2), f.p1.subs(x, 0), f.p2.subs(x, 0)]
    return [
        identity(f"the equations of {whose} have the form (1)", model, f.equations),
        identity(f"in {whose}, $g(2) = 0$ and nothing is caught without prey", ends, 0),
        proved(
            f"the functions of {whose} have the signs and slopes of H1 to H4",
            [x >= 0, y1 >= 0, y2 >= 0, *given],
            signs,
        ),
    ]


F, J = local(ANY.equations), local(ANY.equations.jacobian(STATE))
RATES = per_capita(F)
FAMILY_RATES = per_capita(MODEL.equations)

# %%
family_qualifies = meets_hypotheses(
    "the examples", MODEL.equations, FAMILY, PARAMETERS
)  # fmt: skip
claims.holds(
    "hypotheses",
    r"For all positive $m$, $d_i$ and $\mu$, the family of the three examples "
    "is a case of model (1) and meets H1 to H4.",
    family_qualifies,
    title="The examples meet the hypotheses",
    place="Sections 2 and 4 to 6",
    says="The three examples are cases of model (1), under its hypotheses.",
    reading="H3, that a partner raises the functional response, is read where "
    "there is prey, since by H2 nothing is caught without it.",
)

# %% [markdown]
# ### Theorem 2.1
#
# Count each predator as the prey that went into it. For a rate $\sigma > 0$, define
#
# $$
# \begin{aligned}
# V &= x + y_1/c_1 + y_2/c_2,\\
# G &= \max_{0 \le x \le K} x\big(\sigma + g(x)\big).
# \end{aligned}
# $$
#
# The theorem's set $\mathcal A$ is where $x \le K$ and $V \le G/\sigma$. The argument works for any
# $\sigma$ that exceeds neither $s_i(0)$, and the paper takes the smaller of the $c_is_i(0)$. That
# is safe when both $c_i \le 1$, as one expects of a conversion of biomass, but H4 does not ask
# for it. The paper goes on to use only that orbits are bounded.
#
# To see that the factor matters, take $g = 2 - x$, $s_i = 1/4$, $c_i = 4$ and
# $p_i = x(1 + y_j)/144$. The printed bound on $V$ is $9/4$, and the equilibrium $(1, 8, 8)$ has
# $V = 5$. The corrected bound is $81/16$.

# %% tags=["hide-input"]
quarter, four = Rational(1, 4), Rational(4)
catches = x * (1 + y2) / 144, x * (1 + y1) / 144
thrifty = Functions(2 - x, *catches, quarter, quarter, four, four)
THRIFTY = general("2 - x", "k*x*(1 + y2)", "k*x*(1 + y1)", 0.25, 0.25, 4, 4, k=Rational(1, 144))


def bound(rate):
    return sympy.maximum(x * (rate + thrifty.g), x, sympy.Interval(0, 2)) / rate


def stays_below(draw):
    death, conversion, catch, share = draw
    model = THRIFTY.with_parameters(s1=death[0], s2=death[1], c1=conversion[0], c2=conversion[1])
    top = (death.min() + 2) ** 2 / 4 / death.min()  # the top of the parabola, since sigma <= 2
    start = [1, *(conversion * (top - 1) * [share, 1 - share])]
    states = orbit(model.with_parameters(k=catch), start, 20).states
    return (states @ [1, *1 / conversion]).max() <= top * (1 + 1e-7)


def draw_rates(rng):
    return rng.uniform(0.2, 2, 2), rng.uniform(0.5, 5, 2), 10 ** rng.uniform(-3, -1), rng.random()


# %%
sigma, G = sympy.symbols("sigma G", positive=True)
V, OCTANT = x + y1 / c1 + y2 / c2, [v >= 0 for v in STATE]
V_there = at(V, "1 8 8").subs({c1: thrifty.c1, c2: thrifty.c2})
as_printed, corrected = bound(thrifty.c1 * thrifty.s1), bound(thrifty.s1)

bounded = [
    proved(
        r"$\dot V \le G - \sigma V$ wherever $x(\sigma + g) \le G$ and both "
        r"$s_i \ge \sigma$",
        [*OCTANT, s1 >= sigma, s2 >= sigma, x * (sigma + g) <= G],
        change(V, F) <= G - sigma * V,
    ),
    proved(
        "the prey falls above $K$, and does not rise at $K$",
        [*OCTANT, *SIGNS, x >= K, Eq(g, slope * (K - x))],
        [F[0] <= 0, Or(F[0] < 0, Eq(x, K))],
    ),
]
claims.slip(
    "theorem-2.1",
    r"The theorem is true with $\sigma = \min(s_1(0), s_2(0))$, and as "
    r"printed if both $c_i \le 1$. With larger $c_i$ the printed set can miss "
    "an equilibrium. Orbits are bounded in every case.",
    printed=exact(
        "the equilibrium $(1, 8, 8)$ lies in the printed set",
        V_there <= as_printed,
    ),
    corrected=[
        meets_hypotheses("the counterexample", field(THRIFTY), thrifty),
        identity(
            "$(1, 8, 8)$ is an equilibrium of it",
            at(field(THRIFTY), "1 8 8"),
            0,
        ),
        exact(
            "that equilibrium lies in the corrected set", V_there <= corrected
        ),
        bounded,
        sampled(
            "orbits that start on the corrected bound stay below it",
            stays_below,
            draw_rates,
            count=8,
            seed=1,
        ),
    ],
    title="Theorem 2.1: a set that holds every orbit in the end",
    place="Section 2",
    says=r"With $\sigma = \min(c_1s_1(0), c_2s_2(0))$, no orbit leaves "
    r"$\mathcal A$ and every orbit approaches it.",
    argument="The prey cannot cross $K$ upwards, and its upper limit is at "
    r"most $K$. By H4, $s_i \ge \sigma$ everywhere. So "
    r"$\dot V \le G - \sigma V$ holds in $\mathcal A$, and holds in the limit "
    r"along every orbit, which gives $\limsup V \le G/\sigma$.",
)  # fmt: skip

# %% tags=["remove-cell"]
assert (V_there, as_printed, corrected) == (5, Rational(9, 4), Rational(81, 16))

# %% [markdown]
# ## Sections 3 and 4: two facultative predators
#
# Section 3 defines persistence and recalls the theorems that the paper uses. We use the same one,
# which it cites as [3], and do not prove it again. Suppose that orbits are bounded as in Theorem
# 2.1, and that those on the boundary end in finitely many isolated invariant sets. If no chain of
# boundary orbits joins those sets in a loop, and no positive orbit tends to any of them, then the
# system is uniformly persistent and has an interior equilibrium. We call this *the persistence
# theorem*. An equilibrium or cycle at which a missing species has a positive growth rate attracts
# no positive orbit.
#
# ### Who can live alone
#
# Let $\tilde x_i$ be the density of prey at which a rare, lone predator breaks even:
#
# $$
# c_ip_i(\tilde x_i, 0) = s_i(0).
# $$
#
# Condition (2), for a *facultative* predator, is $\tilde x_i < K$. Section 5 calls the first
# predator *obligate* if there is no $\tilde x_1$ (6a) or if $\tilde x_1 \ge K$ (6b), and (7) says
# the same of the second. The equilibrium $\hat E_i$ solves (3):
#
# $$
# \begin{aligned}
# \hat x_ig(\hat x_i) &= \hat y_ip_i(\hat x_i, 0),\\
# s_i(\hat y_i) &= c_ip_i(\hat x_i, 0).
# \end{aligned}
# $$
#
# Model (1) is unchanged when the predators swap names, so it is enough to treat the first.


# %% tags=["hide-input"]
def lives_alone(model):
    """For each predator: does the solver find an equilibrium of it and the prey alone?"""
    present = [tuple(e.point > 0) for e in equilibria(model)]
    return [(1, 1, 0) in present, (1, 0, 1) in present]


def facultative(model):
    """For each predator: does it break even, alone, at a density of prey below K?"""
    rates = per_capita(field(model))[1:, 0].subs({y1: 0, y2: 0})
    roots = (sympy.real_roots(sympy.numer(rate.together()), x) for rate in rates)
    return [any(0 < root < 2 for root in found) for found in roots]


def draw_deaths(rng):
    return SATED.with_parameters(d1=rng.integers(7, 10) / 4, d2=rng.choice([0.3, 0.8, 0.9, 1.2]))


SATED = holling()

# %%
x_even, s_rare, fall = sympy.symbols("x_even s_rare fall", positive=True)
# What H1, H2 and H4 say where y2 = 0, by the mean value theorem.
growth = Eq(g, fall * (K - x))
catch = Eq(c1 * p1, s_rare + slope * (x - x_even))
death = Eq(s1, s_rare + s1y * y1)
prey_rests = [x > 0, Eq(y2, 0), Eq(F[0], 0), *SIGNS, growth, death]

claims.holds(
    "obligate-conditions",
    r"Both parts are true for any functions, the border $\tilde x_i = K$ "
    "included. The three examples have two facultative predators, one and "
    "none.",
    proved(
        r"any $\hat E_1$ has $\tilde x_1 \le \hat x_1 < K$, which rules out "
        "(6b)",
        [*prey_rests, catch, y1 > 0, Eq(F[1], 0)],
        [x_even <= x, x < K],
    ),
    proved(
        "a lone predator declines wherever its births are below $s_1(0)$, as "
        "under (6a)",
        [*SIGNS, death, y1 > 0, c1 * p1 < s_rare],
        F[1] < 0,
    ),
    proved(
        "under (2), on the prey's nullcline, $y_1 > 0$ below $K$, and the "
        r"predator's growth rate is at most zero at $\tilde x_1$ and positive "
        "at $K$",
        [*prey_rests, catch, x_even < K],
        [
            (x < K) >> (y1 > 0),
            Eq(x, x_even) >> (RATES[1] <= 0),
            Eq(x, K) >> (RATES[1] > 0),
        ],
    ),
    exact(
        "the conditions and the solver both sort the three examples as the "
        "paper does",
        all(
            [sort(example(k)) for k in (1, 2, 3)]
            == [[True, True], [False, True], [False, False]]
            for sort in (facultative, lives_alone)
        ),
    ),
    sampled(
        "the conditions agree with the solver when one predator's response "
        "saturates",
        lambda model: facultative(model) == lives_alone(model),
        draw_deaths,
        count=10,
        seed=2,
    ),
    title="Conditions (2), (6) and (7): who can live alone",
    place="Sections 4 and 5",
    says=r"Under (2), $\hat E_i$ exists, with $\tilde x_i \le \hat x_i < K$. "
    r"Under (6) or (7) the predator is obligate, and $\hat E_i$ does not "
    "exist.",
    argument="Along the prey's nullcline the predator's growth rate is "
    r"continuous, so it is zero somewhere from $\tilde x_1$ up to, but not "
    r"at, $K$. That point is $\hat E_1$.",
)  # fmt: skip

# %% [markdown]
# ### The matrix at $\hat E_1$, and condition (4)
#
# The last row of the Jacobian at $\hat E_1$ begins with two zeros. So its last entry is an
# eigenvalue, the *invasion growth rate* of the missing predator, and the other two entries of the
# last column affect no eigenvalue. Condition (4) asks for both such rates to be positive:
#
# $$
# c_ip_i(\hat x_j, \hat y_j) - s_i(0) > 0.
# $$
#
# Our copy has $(\hat x_i, \hat y_i)$ here. That cannot be what the authors meant: the line goes on
# to define $j$, and the eigenvalue above it and both examples use $j$.

# %%
at_E1 = (
    ANY.equations.jacobian(STATE) - sympy.diag(0, ANY.growth_rates[0], 0)
).subs(y2, 0)  # fmt: skip
claims.slip(
    "boundary-matrix",
    r"The entry also has the term $-\hat y_1\,\partial p_1/\partial y_2$, the "
    "extra prey that the resident catches with the newcomer's help. No "
    "eigenvalue changes.",
    printed=identity(
        r"the printed matrix is the Jacobian at $\hat E_1$",
        ANY.boundary_matrix(printed=True),
        at_E1,
    ),
    corrected=[
        identity(
            "with that term it is the Jacobian", ANY.boundary_matrix(), at_E1
        ),
        identity(
            "the printed matrix has the Jacobian's characteristic polynomial",
            cubic(ANY.boundary_matrix(printed=True)),
            cubic(at_E1),
        ),
    ],
    title="The Jacobian with one predator missing",
    place="Section 4, after (3)",
    says=r"Entry $(1, 3)$ of the Jacobian at $\hat E_1$ is "
    r"$-p_2(\hat x_1, \hat y_1)$.",
)  # fmt: skip

# %%
unequal = example(1, m=0.25, d2=1)
first_rate = per_capita(field(unequal))[1]
with_i, with_j = at(first_rate, "3/2 0 1/2"), at(first_rate, "1 0 1")
claims.slip(
    "eq-4",
    "The functional response must be taken at the other predator's "
    r"equilibrium, $(\hat x_j, \hat y_j)$, as it is in the paper's own "
    "examples. The wrong subscript is probably the transcription's.",
    printed=exact(
        "with subscript $i$, the expression has the sign of the first "
        "predator's invasion rate when $m = 1/4$, $d_1 = 3/2$ and $d_2 = 1$",
        with_i * with_j > 0,
    ),
    corrected=[
        identity(
            r"that case has $\hat E_1 = (3/2, 1/2, 0)$ and "
            r"$\hat E_2 = (1, 0, 1)$",
            [at(field(unequal), point) for point in ("3/2 1/2 0", "1 0 1")],
            0,
        ),
        identity(
            r"with subscript $j$, it is an eigenvalue at $\hat E_j$, for any "
            "functions",
            [
                cubic(J.subs(v, 0)).subs(lam, RATES[i])
                for i, v in ((1, y1), (2, y2))
            ],
            0,
        ),
        numerical(
            "in that case an orbit loses the first predator, as subscript $j$ "
            "predicts",
            orbit(unequal, (1.2, 0.3, 0.15), 150).end,
            (1, 0, 1),
            1e-6,
        ),
    ],
    title="Condition (4): invading the other predator's equilibrium",
    place="Section 4, (4)",
    says=r"Predator $i$ invades if $c_ip_i(\hat x_i, \hat y_i) - s_i(0) > 0$.",
)  # fmt: skip

# %% [markdown]
# ### Uniform persistence, and the existence of $E^*$
#
# This is the section's main result, although it has no number. The paper refers to an earlier one
# for the proof. We check the premises of the persistence theorem for any functions, and then
# compare with the solver in the family of the examples.


# %% tags=["hide-input"]
def draw_facultative(rng):
    """Parameters with (2) and (4): each d is below 2, and the help is enough for both."""
    d = rng.integers(4, 16, 2) / 8
    enough = max((d / d[::-1] - 1) / (2 - d[::-1]))
    return example(1, d1=d[0], d2=d[1], m=np.floor(enough) + rng.integers(1, 4))


def all_survive(model):
    return persistence(model).conclusion == "persistent" and len(equilibria(model).interior) > 0


def settles_in_plane(equations, resident):
    """Dulac's test in the plane of the prey and one predator, with the weight 1/(x y)."""
    y, missing = STATE[resident], STATE[3 - resident]
    weighted = equations.subs(missing, 0) / (x * y)
    return proved(
        f"the plane of the prey and predator {resident} has no cycle or loop, by Dulac's test",
        [x > 0, y > 0],
        weighted[0].diff(x) + weighted[resident].diff(y) < 0,
    )


# %%
at_E0 = J.subs(ORIGIN).subs({p1: 0, p2: 0})
at_EK = J.subs({x: K, y1: 0, y2: 0, g: 0})
axes = [
    exact(
        "the Jacobians at $E_0$ and $E_K$ are triangular, for any functions",
        at_E0.is_upper and at_EK.is_upper,
    ),
    proved(
        "at $E_0$ the prey grows and both predators decline",
        [*SIGNS, g > 0],
        [at_E0[0, 0] > 0, at_E0[1, 1] < 0, at_E0[2, 2] < 0],
    ),
    proved(
        "$E_K$ attracts along the prey's axis, and a predator invades it "
        "exactly if it meets (2)",
        [*SIGNS, catch.subs(x, K), death.subs(y1, 0)],
        [at_EK[0, 0] < 0, Equivalent(at_EK[1, 1] > 0, x_even < K)],
    ),
    identity(
        "with no prey, and so no catch, each predator declines at its death "
        "rate",
        RATES[1:, 0].subs({p1: 0, p2: 0}),
        Matrix([-s1, -s2]),
    ),
]  # fmt: skip
invades = identity(
    r"near the plane without predator $i$, $\ln y_i$ changes at the rate "
    "$c_ip_i - s_i$ that (4) and (5) test",
    [change(log(y1), F), change(log(y2), F)],
    [c1 * p1 - s1, c2 * p2 - s2],
)
claims.slip(
    "facultative-persistence",
    "The result is true for any functions once the subscripts of (4) are "
    "corrected, as the authors plainly meant them. As they stand in our copy, "
    "the first predator can be lost.",
    printed=exact(
        "in the case above, the first predator's invasion rate at "
        r"$\hat E_2$ is at least zero, as it is in any persistent system",
        with_j >= 0,
    ),
    corrected=[
        exact(
            "that case has two facultative predators, and both meet (4) with "
            "subscript $i$",
            facultative(unequal) == [True, True]
            and with_i > 0
            and at(per_capita(field(unequal))[2], "1 1 0") > 0,
        ),
        [settles_in_plane(field(unequal), resident) for resident in (1, 2)],
        bounded,
        axes,
        invades,
        sampled(
            "in the family of the examples, under (2) and the corrected (4), "
            "the solver finds persistence and $E^*$",
            all_survive,
            draw_facultative,
            count=4,
            seed=3,
        ),
    ],
    title="Two facultative predators persist, and have a joint equilibrium",
    place="Section 4, after (4)",
    says=r"If both predators are facultative, each $\hat E_i$ is globally "
    "stable in its plane, and (4) holds, then the system is uniformly "
    "persistent and $E^*$ exists.",
    cause="eq-4",
    argument="Orbits are bounded. Those on the boundary end at $E_0$, $E_K$, "
    r"$\hat E_1$ or $\hat E_2$. They lead only from $E_0$ to $E_K$ and from "
    r"those to an $\hat E_i$, which no boundary orbit leaves, so there is no "
    "loop. The prey invades $E_0$, both predators invade $E_K$, and by (4) "
    r"the missing one invades each $\hat E_i$. So all four are isolated and "
    "attract no positive orbit. The persistence theorem, which we take as "
    "known, gives both conclusions.",
)  # fmt: skip

# %% [markdown]
# ### Condition (5)
#
# If predator $j$ and the prey have a cycle $(x(t), y_j(t))$ of period $\omega$, the paper *also*
# asks that
#
# $$
# \int_0^\omega \big(c_ip_i(x, y_j) - s_i(0)\big)\,dt > 0.
# $$
#
# If (4) still holds, and the cycles are finitely many and each meets (5), they join the list of
# invaded sets in the argument above, and its conclusions stand.
#
# The examples have no such cycle, so we compare with the solver on a model of ours, whose second
# predator has a Holling type II response. It has $g = 2 - x$, $c_i = 1$, $s_1 = 21/10$,
# $s_2 = 1/2$, $m = 2$ and
#
# $$
# \begin{aligned}
# p_1 &= x(1 + my_2),\\
# p_2 &= \frac{x(1 + y_1)}{1/2 + x}.
# \end{aligned}
# $$

# %%
CYCLING = SATED.with_parameters(d1=Rational(21, 10))
table = persistence(CYCLING)
(ring,) = (row.cycle for row in table if row.cycle)
lap = orbit(CYCLING, ring.states[0], ring.period)
integral = np.trapezoid(
    lap.states[:, 0] * (1 + 2 * lap.states[:, 2]) - 2.1, lap.times
)  # fmt: skip
rare = orbit(CYCLING, ring.states[0] + [0, 1e-20, 0], ring.period)

claims.holds(
    "eq-5",
    "Over one lap of a boundary cycle, a rare predator is multiplied by the "
    "exponential of the integral in (5). So it invades if that integral is "
    "positive.",
    identity(
        "in the plane without predator $i$, its row of the Jacobian holds "
        "only the integrand",
        [J[1, :].subs(y1, 0), J[2, :].subs(y2, 0)],
        [Matrix([[0, c1 * p1 - s1, 0]]), Matrix([[0, 0, c2 * p2 - s2]])],
    ),
    numerical(
        "in our model, the integral gives the solver's invasion rate and a "
        "rare invader's growth",
        [
            rate_of("y1", table, "cycle"),
            np.log(rare.end[1] / 1e-20) / ring.period,
        ],
        integral / ring.period,
        1e-3,
    ),
    title="Condition (5): invading a cycle",
    place="Section 4, (5)",
    says="A boundary cycle's characteristic exponent in the direction of the "
    "missing predator is positive when the integral in (5) is.",
    argument="The linearised equation of the missing predator involves no "
    "other species, so it is solved by integrating its one coefficient.",
)  # fmt: skip

# %% [markdown]
# ### The first example
#
# The roots of $\lambda^3 + a_1\lambda^2 + a_2\lambda + a_3$ all have negative real parts exactly
# when the $a_k$ are positive and $a_1a_2 > a_3$. This is the Routh-Hurwitz criterion.
#
# The section opens by saying that mutualism lets facultative partners sustain higher numbers. Each
# has $1/3$ here, and would have $1/2$ alone. But the fair comparison is with two predators that
# share the prey and give no help ($m = 0$). They have $1/2$ between them, and the helpers $2/3$.


# %% tags=["hide-input"]
def has_equilibria(model, *points, but=None):
    """Checks, by proof and by the solver, that these are all the equilibria."""
    equations, found = field(model, but), equilibria(model)
    expected = [tuple(map(Rational, point.split())) for point in points]
    names = ", ".join(f"$({point.replace(' ', ', ')})$" for point in points)
    listed = Or(*(And(*map(Eq, STATE, point)) for point in expected))
    return [
        proved(
            f"the equilibria are exactly {names}",
            [*OCTANT, mu > 0],
            Equivalent(And(*(Eq(f, 0) for f in equations)), listed),
        ),
        exact(
            "the solver finds the same equilibria",
            found.complete and {tuple(map(Rational, e.exact)) for e in found} == {*expected},
        ),
    ]


def has_matrix(found, rows, polynomial):
    return [
        identity("the Jacobian at $E^*$ is the printed matrix", found, Matrix(rows)),
        identity(
            f"its characteristic polynomial is ${sympy.latex(polynomial)}$",
            cubic(found),
            polynomial,
        ),
    ]


def routh_hurwitz(polynomial):
    _, a1, a2, a3 = sympy.Poly(polynomial, lam).all_coeffs()
    return And(a1 > 0, a2 > 0, a3 > 0, a1 * a2 > a3)


def is_sink(model, matrix):
    return [
        exact("that polynomial meets the Routh-Hurwitz criterion", routh_hurwitz(cubic(matrix))),
        exact("the solver finds $E^*$ stable", equilibria(model).interior[0].stable),
    ]


# %%
one, first_table = field(example(1)), persistence(example(1))
M = at(one.jacobian(STATE), "1 1/3 1/3")
rates = [
    at(per_capita(one)[1], "3/2 0 1/2"),
    at(per_capita(one)[2], "3/2 1/2 0"),
]
claims.holds(
    "example-1",
    "The list is complete, and the matrix and polynomial are right. The "
    "persistence is uniform, and $E^*$ is a sink.",
    has_equilibria(
        example(1), "0 0 0", "2 0 0", "3/2 1/2 0", "3/2 0 1/2", "1 1/3 1/3"
    ),
    has_matrix(
        M,
        [[-1, -2, -2], [half, 0, half], [half, half, 0]],
        lam**3 + lam**2 + 7 * lam / 4 + Rational(3, 4),
    ),
    is_sink(example(1), M),
    bounded,
    axes,
    exact(
        "both predators are facultative",
        facultative(example(1)) == [True, True],
    ),
    [settles_in_plane(one, resident) for resident in (1, 2)],
    exact("both invasion rates in (4) are positive", min(rates) > 0),
    numerical(
        "the solver finds the system persistent",
        first_table.conclusion == "persistent",
    ),
    title="Example 1: two facultative predators",
    place="Section 4",
    says="The system has the five listed equilibria and persists. At "
    "$E^* = (1, 1/3, 1/3)$ the given matrix and polynomial show that all "
    "eigenvalues have negative real parts.",
    argument="Orbits are bounded and neither plane has a cycle, so each "
    r"$\hat E_i$ is globally stable in its plane, by the Poincaré-Bendixson "
    "theorem. The section's main result applies.",
)  # fmt: skip
claims.slip(
    "example-1-invasion",
    r"The last factor is $1 + \frac32\cdot\frac12 = \frac74$, so the rate is "
    "$9/8$ and not $3/8$. Only its sign is used. The digit may be the "
    "transcription's.",
    printed=identity("each invasion rate is $3/8$", rates, Rational(3, 8)),
    corrected=[
        identity("each invasion rate is $9/8$", rates, Rational(9, 8)),
        numerical(
            "the solver finds the same rates",
            [rate_of(name, first_table) for name in ("y1", "y2")],
            rates,
            1e-10,
        ),
    ],
    title="Example 1: the invasion growth rate",
    place="Section 4",
    says=r"Each predator invades at the rate $-\frac32 + \frac32\cdot\frac54$.",
)

# %% tags=["remove-cell"]
assert sympy.solve(per_capita(field(example(1, m=0))), [x, y1]) == {x: 3 * half, y1: half - y2}

# %% [markdown]
# ## Section 5: one obligate predator
#
# ### Theorem 5.1
#
# Let the first predator be obligate and the second facultative. The section asks for (4) if
# $\hat E_2$ is stable in its plane, and for (5) on each stable cycle. It asks nothing of an
# unstable $\hat E_2$. The theorem concludes persistence from every positive initial condition.
#
# Could (4) be meant to hold throughout? Sections 3 and 4 do ask for invasion at every boundary
# state. Section 4 even explains that a negative rate dooms some positive orbits, and does not count
# such a system as mutualism. So the authors knew the right condition, and a reader who carries it
# forward has a true theorem. But Section 5 makes (4) conditional on stability, and sums up its
# demands as invasion of whatever is stable in the plane. The theorem then names the assumptions of
# that section as its own. So that reading is not one that the section supports, and the remedy is a
# further hypothesis, not a changed symbol.
#
# Our model for (5) is then a counterexample. Its $\hat E_2 = (1/2, 0, 3/2)$ repels within the
# plane, but the invasion growth rate there is $-1/10$, so one positive orbit runs into it. No other
# positive orbit tends to $\hat E_2$, so no field study would see this loss.
#
# We must show that (5) holds on *every* stable cycle, and not only on the one that the solver
# finds. Write $r$ for the integrand of (5), and $D$ for the divergence of the equations in the
# plane. A numerical search gave us the function
#
# $$
# W = \tfrac32\ln\frac{x}{1/2 + x} + \tfrac{13}4\ln y_2 - 8y_2,
# $$
#
# and we prove that $r + D/2 + \dot W > 0$ wherever a cycle can be. Over one lap, $\dot W$
# averages zero, and on a stable cycle the average of $D$ is at most zero. So that of $r$ is
# positive. With $m = 3$ the corrected theorem applies, and a like function shows that (5) holds on
# every cycle, stable or not.

# %% tags=["hide-input"]
HELPED = CYCLING.with_parameters(m=3)
responses = x * (1 + 2 * y2), x * (1 + y1) / (half + x)
sated = Functions(2 - x, *responses, Rational(21, 10), half, sympy.S.One, sympy.S.One)
E2 = np.array([0.5, 0, 1.5])


def beside_E2(model):
    """A positive start close to E2, along the eigenvector that leaves the plane."""
    values, vectors = np.linalg.eig(model.jacobian(E2))
    direction = vectors[:, abs(values.imag).argmin()].real
    return E2 + 1e-5 * direction / direction[1]


# Running backwards finds a start far up the one orbit that leads to E2.
thread = integrate(CYCLING, beside_E2(CYCLING), -60).end
assert thread.min() > 1e-3
doomed, rescued = orbit(CYCLING, thread, 60), orbit(HELPED, beside_E2(HELPED), 60)

# %%
weak, strong = field(CYCLING), field(HELPED)
plane = weak.subs(y1, 0)
r, r_helped = (
    per_capita(equations)[1].subs(y1, 0) for equations in (weak, strong)
)  # fmt: skip
D = plane[0].diff(x) + plane[2].diff(y2)
W = 3 * log(x / (half + x)) / 2 + 13 * log(y2) / 4 - 8 * y2
W_helped = 3 * log(x / (half + x)) + 5 * log(y2) - 12 * y2
trapped = [
    x > 0,
    y2 > 0,
    x <= 2,
    x + y2 <= bound(sated.s2),
]  # Theorem 2.1, corrected
block = at(plane.jacobian(STATE), "1/2 0 3/2").extract([0, 2], [0, 2])

claims.fails(
    "theorem-5.1",
    r"If the obligate predator declines at an unstable $\hat E_2$, a positive "
    r"orbit tends to $\hat E_2$ and loses it. With one $\hat E_2$ and no "
    "saddle connections, as the paper supposes, the theorem is true if that "
    r"predator invades $\hat E_2$ and each of finitely many cycles, stable or "
    "not, as Section 4 asks. The paper's example is unaffected.",
    printed=[
        exact(
            r"in the counterexample the invasion rate at $\hat E_2$ is at "
            "least zero, as it is in any persistent system",
            at(r, "1/2 0 3/2") >= 0,
        ),
        numerical(
            r"the positive orbit that we traced back from $\hat E_2$ stays at "
            "least $10^{-4}$ away",
            abs(doomed.end - E2).max() >= 1e-4,
        ),
    ],
    corrected=[
        meets_hypotheses("the counterexample", weak, sated),
        exact(
            "its first predator is obligate and its second facultative",
            facultative(CYCLING) == [False, True],
        ),
        proved(
            r"its only $\hat E_2$ is $(1/2, 0, 3/2)$",
            [x > 0, y2 > 0],
            Equivalent(
                Eq(plane[0], 0) & Eq(plane[2], 0),
                Eq(x, half) & Eq(y2, 3 * half),
            ),
        ),
        exact(
            r"$\hat E_2$ repels in its plane, so Section 5 does not ask for "
            "(4)",
            block.trace() > 0 and block.det() > 0,
        ),
        proved(
            r"$r + D/2 + \dot W > 0$ wherever a cycle can be, so every stable "
            "cycle meets (5)",
            trapped,
            r + D / 2 + change(W, plane) > 0,
        ),
        numerical(
            "the solver finds one cycle in the plane, which meets (5), and no "
            "persistence",
            rate_of("y1", table, "cycle") > 0 and table.persistent is False,
        ),
        bounded,
        axes,
        invades,
        proved(
            r"with $m = 3$ the first predator invades $\hat E_2$ and every "
            "cycle in the plane",
            trapped,
            r_helped + change(W_helped, strong.subs(y1, 0)) > 0,
        ),
        numerical(
            "with $m = 3$ the solver finds persistence",
            persistence(HELPED).conclusion == "persistent",
        ),
        numerical(
            r"with $m = 3$ the direction that led into $\hat E_2$ leads out: "
            "on an orbit along it, the least density of the first predator is "
            "the one it starts with",
            rescued.states[:, 1].argmin() == 0,
        ),
    ],
    title="Theorem 5.1: persistence with one obligate predator",
    place="Section 5",
    says="With one obligate and one facultative predator, the system is "
    "persistent if the obligate one invades whatever is stable in the other's "
    r"plane, be it $\hat E_2$ or a cycle.",
    argument="A negative invasion rate is an eigenvalue whose eigenvector "
    r"leaves the plane, so the stable manifold of $\hat E_2$ holds a positive "
    "orbit. For the corrected theorem: the obligate predator's plane has no "
    r"$\hat E_1$, hence no cycle, and its orbits end at $E_K$. Other boundary "
    r"orbits end at $E_0$, $E_K$, $\hat E_2$ or a cycle. The prey invades "
    "$E_0$, the second predator invades $E_K$, and the first invades the "
    "rest. No chain of boundary orbits that leaves $E_0$ or $E_K$ comes back, "
    r"and the cycles are nested round $\hat E_2$ with the flow running one "
    "way between neighbours. So there is no loop, given that there are no "
    "saddle connections, as Section 3 supposes. The persistence theorem "
    "applies.",
)  # fmt: skip

# %% tags=["remove-cell"]
assert at(r, "1/2 0 3/2") == Rational(-1, 10)

# %% [markdown]
# ### The second example
#
# Here $\tilde x_1 = K$, so the first predator's invasion growth rate at $E_K$ is zero. That does no
# harm: alone it still dies out, and the second predator invades $E_K$.

# %%
two, second_table = field(example(2)), persistence(example(2))
M = at(two.jacobian(STATE), "1 1/5 2/5")
claims.holds(
    "example-2",
    "The list is complete, and the rate, matrix and polynomial are right. The "
    "example meets the hypothesis that Theorem 5.1 lacks, so it is persistent.",
    has_equilibria(example(2), "0 0 0", "2 0 0", "3/2 0 1/2", "1 1/5 2/5"),
    has_matrix(
        M,
        Matrix([[-10, -30, -20], [4, 0, 5], [6, 10, 0]]) / 10,
        lam**3 + lam**2 + 19 * lam / 10 + Rational(6, 5),
    ),
    is_sink(example(2), M),
    bounded,
    axes,
    exact(
        "only the second predator is facultative",
        facultative(example(2)) == [False, True],
    ),
    settles_in_plane(two, 2),
    identity(
        "the invasion rate is $11/8$",
        at(per_capita(two)[1], "3/2 0 1/2"),
        Rational(11, 8),
    ),
    numerical(
        "the solver finds the same rate",
        rate_of("y1", second_table),
        11 / 8,
        1e-10,
    ),
    numerical(
        "the solver finds the system persistent",
        second_table.conclusion == "persistent",
    ),
    title="Example 2: an obligate predator is rescued",
    place="Section 5",
    says="The system has the four listed equilibria. The obligate predator "
    r"invades $\hat E_2$ at the rate $11/8$ and persists, and the given "
    "matrix makes $E^* = (1, 1/5, 2/5)$ stable.",
    argument=r"The plane of $\hat E_2$ has no cycle, and $\hat E_2$ is "
    "invaded, so the corrected Theorem 5.1 applies.",
)

# %% [markdown]
# ## Section 6: two obligate predators
#
# ### The prey alone
#
# The section assumes that neither $\hat E_i$ exists, which means $\tilde x_i \ge K$ for each
# predator that can break even at all. That allows $\tilde x_i = K$, where an eigenvalue at $E_K$ is
# zero. The sign must be strict here, and only here: in (6b) and (7b) the equality is right, and is
# what makes predators obligate in the second and third examples.
#
# We would pass over such a knife edge, but the section's own example lies on it. There the quantity
# $U = \ln(y_1y_2)/\mu + 2\ln x$ rises along every positive orbit near $E_K$. An orbit that tended
# to $E_K$ would need $U$ to fall without limit. So the example does better than its authors claim:
# the predators survive from all positive initial densities. Nothing later in the section uses the
# stability of $E_K$.

# %%
three = field(example(3), but="mu")
U = log(y1 * y2) / mu + 2 * log(x)
rises = proved(
    "in the third example $U$ rises wherever $x > 1$ and both "
    r"$0 < y_i < 1/4$, for every $\mu$",
    [*INSIDE, mu > 0, x > 1, y1 < quarter, y2 < quarter],
    change(U, three) > 0,
)
escaped = orbit(example(3, mu=0.5), (2, 1e-3, 1e-3), 600).end
claims.slip(
    "prey-only-stable",
    r"This is true once that hypothesis, $\tilde x_i \ge K$, is made strict. "
    r"The third example has both $\tilde x_i = K$, and is uniformly "
    "persistent. That only strengthens the section's conclusion, that the "
    "predators can coexist.",
    printed=[
        exact(
            "in the third example $U$ can fall near $E_K$, as it must on any "
            "positive orbit that ends there",
            not rises,
        ),
        numerical(
            r"in the third example, with $\mu = 1/2$, the orbit from "
            "$(2, 0.001, 0.001)$ returns to $E_K$",
            escaped,
            (2, 0, 0),
            0.01,
        ),
    ],
    corrected=[
        axes,
        proved(
            "$E_K$ has three negative eigenvalues if each predator's births "
            "there are below its deaths",
            [*SIGNS, c1 * p1 < s1, c2 * p2 < s2],
            [eigenvalue < 0 for eigenvalue in at_EK.diagonal()],
        ),
        identity(
            "in the third example both rates at $E_K$ are 0",
            at(per_capita(three), "2 0 0"),
            0,
        ),
        family_qualifies,
        proved(
            r"the third example has neither $\hat E_i$, for any $\mu$",
            [*OCTANT, mu > 0, Eq(y1 * y2, 0), *(Eq(f, 0) for f in three)],
            [Eq(y1, 0), Eq(y2, 0)],
        ),
        bounded,
        rises,
        numerical(
            r"with $\mu = 1/2$ the orbit from $(2, 0.001, 0.001)$ ends at "
            "$E^*$",
            escaped,
            (1, 0.25, 0.25),
            1e-6,
        ),
        exact(
            "with both $d_i = 2.2$ the solver finds $E_K$ a sink",
            (2, 0, 0)
            in [e.exact for e in equilibria(example(3, d1=2.2, d2=2.2)).sinks],
        ),
    ],
    title="The prey alone, when both predators are obligate",
    place="Section 6, first paragraph",
    says=r"If neither $\hat E_i$ exists then $E_K$ is asymptotically stable, "
    "which rules out persistence.",
    argument="In the third example no boundary plane has an equilibrium "
    "inside it, so none has a cycle or a loop, and boundary orbits end at "
    "$E_0$ or $E_K$. The one chain leads from $E_0$ to $E_K$. The prey "
    "invades $E_0$. "
    "A positive orbit that stayed near $E_K$ would keep $y_1y_2$ above a "
    "positive level, since $U$ cannot fall. Then $U$ would rise without "
    "limit, but it is bounded above there. So $E_K$ is isolated and attracts "
    "no positive orbit, and the persistence theorem applies.",
)  # fmt: skip

# %% [markdown]
# ### The criterion (8) and (9)
#
# System (8) sets $\dot x$ (8a) and the two predators' growth rates (8b, 8c) to zero. Suppose that
# the last two can be solved for positive $y_i = \varphi_i(x)$. Then (8a) becomes (9):
#
# $$
# xg(x) = \varphi_1p_1(x, \varphi_2) + \varphi_2p_2(x, \varphi_1).
# $$
#
# In the family of the examples $\varphi_j = (d_i/x - 1)/m$, and (9) is a cubic:
#
# $$
# mx^2(2 - x) + (d_1 + d_2)x = 2d_1d_2.
# $$
#
# Two asides in this passage need a generous reading, and the criterion uses neither. The paper
# takes the $\varphi_i$ to be positive for all large $x$. In the examples that ends at $x = d_j$,
# but only $x < K$ matters. It also calls $x = 0$ a solution of (9). That is true of (8a), for any
# $y_i$, but the $\varphi_i$ are not defined there.


# %% tags=["hide-input"]
def criterion_agrees(model):
    """Whether the roots of (9) below K are the prey's densities at the solver's E*."""
    values = {model.symbol(k): Rational(v) for k, v in model.exact_parameters.items()}
    roots = [float(v) for v in sympy.real_roots(nine.subs(values), x) if 0 < v < 2]
    found = sorted(e.point[0] for e in equilibria(model).interior)
    return len(roots) == len(found) and np.allclose(roots, found)


def draw_obligate(rng):
    deaths = 2 + rng.integers(1, 6, 2) / 10
    return example(3, m=rng.integers(2, 9), d1=deaths[0], d2=deaths[1])


# %%
eight = [Eq(x * g - y1 * p1 - y2 * p2, 0), Eq(c1 * p1, s1), Eq(c2 * p2, s2)]
phi = {y1: (d2 / x - 1) / m, y2: (d1 / x - 1) / m}
nine = m * x**2 * (2 - x) + (d1 + d2) * x - 2 * d1 * d2
harsh = {m: 4, d1: Rational(11, 5), d2: Rational(11, 5)}

claims.holds(
    "interior-criterion",
    r"The criterion is right for any functions, and no $E^*$ has $x \ge K$. "
    "With $m = 4$ and both $d_i = 2.2$ there are two.",
    proved(
        "a positive point is an equilibrium exactly if it solves (8), for any "
        "functions",
        INSIDE,
        Equivalent(And(*(Eq(f, 0) for f in F)), And(*eight)),
    ),
    proved(
        "every positive solution has $x < K$",
        [*INSIDE, *SIGNS, growth, *eight],
        x < K,
    ),
    identity(
        r"in the family of the examples, the $\varphi_i$ solve (8b) and (8c), "
        "and turn (8a) into the cubic",
        [MODEL.equations[0].subs(phi), *FAMILY_RATES[1:, 0].subs(phi)],
        [nine / (m * x), 0, 0],
    ),
    proved(
        r"there, with both predators obligate, the $\varphi_i$ are positive "
        "for $0 < x < K$",
        [m > 0, d1 >= 2, d2 >= 2, x > 0, x < 2],
        [value > 0 for value in phi.values()],
    ),
    exact(
        "with $m = 4$ and both $d_i = 2.2$, the cubic has two roots between 0 "
        "and $K$",
        sympy.Poly(nine.subs(harsh), x).count_roots(0, 2) == 2,
    ),
    sampled(
        "the roots of the cubic are the solver's interior equilibria",
        criterion_agrees,
        draw_obligate,
        count=8,
        seed=4,
    ),
    title="Equations (8) and (9): when there is a joint equilibrium",
    place="Section 6",
    says="$E^*$ exists exactly when (8) has a positive solution. Where (8b) "
    r"and (8c) give positive $\varphi_i$, a root of (9) between 0 and $K$ "
    "gives an $E^*$, which need not be unique.",
    argument=r"The $\varphi_i$ solve (8b) and (8c) by definition, and (9) is "
    "(8a) with them put in. So a root of (9) gives a solution of (8).",
)  # fmt: skip

# %% [markdown]
# ### The characteristic polynomial at $E^*$
#
# Write $p_{ix}$ for $\partial p_i/\partial x$, and $p_{iy}$ for the slope by the *other* predator,
# $\partial p_i/\partial y_j$. With everything taken at $E^*$, the first row of the Jacobian is
# $(H, -L_1, -L_2)$, where
#
# $$
# \begin{aligned}
# H &= g + xg' - y_1p_{1x} - y_2p_{2x},\\
# L_i &= s_i/c_i + y_jp_{jy}.
# \end{aligned}
# $$
#
# The polynomial is $\lambda^3 + a_1\lambda^2 + a_2\lambda + a_3$, with
#
# $$
# \begin{aligned}
# a_1 &= y_1s_1' + y_2s_2' - H,\\
# a_2 &= y_1y_2(s_1's_2' - c_1c_2p_{1y}p_{2y})\\
# &\quad + y_1(c_1p_{1x}L_1 - s_1'H)\\
# &\quad + y_2(c_2p_{2x}L_2 - s_2'H),\\
# a_3 &= y_1y_2\big[c_1p_{1x}s_2'L_1 + c_2p_{2x}s_1'L_2\\
# &\quad - s_1's_2'H + c_1c_2(p_{1x}p_{2y}L_2\\
# &\quad + p_{1y}p_{2x}L_1 + p_{1y}p_{2y}H)\big].
# \end{aligned}
# $$
#
# In $L_1$, $L_2$ and $a_2$ our copy differentiates each functional response by its own predator, on
# which it does not depend. That is the same kind of wrong subscript as in (4), and it gets the same
# verdict.

# %% tags=["hide-input"]
crowded = Functions(2 - x, x * (1 + y2), x * (1 + 2 * y1), 1 + y1, 1 + 3 * y2, 2, 3)
(joint,) = equilibria(
    general("2 - x", "x*(1 + y2)", "x*(1 + 2*y1)", "1 + y1", "1 + 3*y2", 2, 3)
).interior

# %%
at_rest = {s1: c1 * p1, s2: c2 * p2}
true = Matrix(sympy.Poly(cubic(J.subs(at_rest)), lam).all_coeffs()[1:])


def formulas(coefficients):
    return local(Matrix(coefficients)).subs(at_rest)


claims.slip(
    "coefficients",
    "The formulas are right once those slopes are "
    r"$\partial p_1/\partial y_2$ and $\partial p_2/\partial y_1$, as they "
    "are in the paper's matrix and in its $a_3$. The wrong subscripts may "
    "well be the transcription's.",
    printed=identity(
        "with the subscripts as they stand, the formulas give the Jacobian's "
        "polynomial",
        formulas(ANY.coefficients(printed=True)),
        true,
    ),
    corrected=[
        identity(
            "with the other predator's subscript they give it, for any "
            "functions",
            formulas(ANY.coefficients()),
            true,
        ),
        numerical(
            "they then match the solver's eigenvalues in a model with "
            "density-dependent death rates",
            Matrix(crowded.coefficients()).subs(dict(zip(STATE, joint.point))),
            np.poly(joint.eigenvalues)[1:],
            1e-8,
        ),
    ],
    title="The characteristic polynomial at the joint equilibrium",
    place="Section 6, after (9)",
    says="The formulas for $L_1$, $L_2$ and $a_2$ hold the slopes "
    r"$\partial p_1/\partial y_1$ and $\partial p_2/\partial y_2$.",
)  # fmt: skip

# %% [markdown]
# The paper then sets $s_i' = 0$, and concludes that an asymptotically stable $E^*$ needs $H < 0$.
# The Routh-Hurwitz criterion alone leaves the border $H = 0$ open, so we check that too.

# %%
constant = true.subs({s1y: 0, s2y: 0})
shortened = FAMILY.constant_mortality(printed=True)[1].subs(
    {m: 4, d1: 2, d2: 2}
)  # fmt: skip
claims.slip(
    "constant-mortality",
    "The first two terms need the factors $y_1$ and $y_2$, which the general "
    "formula has. The third example uses the right value. The transcription "
    "may have dropped them.",
    printed=[
        identity(
            "the shortened formulas give the Jacobian's polynomial",
            formulas(ANY.constant_mortality(printed=True)),
            constant,
        ),
        identity(
            r"the shortened $a_2$ gives the third example's $3\mu - \mu^2$",
            at(shortened, "1 1/4 1/4"),
            3 * mu - mu**2,
        ),
    ],
    corrected=identity(
        "with both factors the shortened formulas give the Jacobian's "
        "polynomial",
        formulas(ANY.constant_mortality()),
        constant,
    ),
    title="The coefficients for constant death rates",
    place="Section 6",
    says="With constant death rates, $a_2$ is $c_1p_{1x}L_1 + c_2p_{2x}L_2$ "
    "less $c_1c_2y_1y_2p_{1y}p_{2y}$.",
)  # fmt: skip

# %%
root, b, c = sympy.symbols("root b c", real=True)
factored = (lam - root) * (lam**2 + b * lam + c)
_, a1, a2, a3 = sympy.Poly(factored, lam).all_coeffs()
H = g + x * gx - y1 * p1x - y2 * p2x
claims.holds(
    "stability-criterion",
    "The criterion is necessary as well as sufficient. With constant death "
    "rates $E^*$ is unstable for $H > 0$, and on the border $H = 0$ too.",
    proved(
        r"a cubic $(\lambda - \rho)(\lambda^2 + b\lambda + c)$ meets the "
        r"criterion exactly when $\rho < 0$, $b > 0$ and $c > 0$",
        [],
        Equivalent(routh_hurwitz(factored), And(root < 0, b > 0, c > 0)),
    ),
    proved(
        r"if $a_1 \ge 0$, $a_3 > 0$ and $a_1a_2 < a_3$, then $\rho > 0$ or "
        "$b < 0$ or $c < 0$, so some root has a positive real part",
        [a1 >= 0, a3 > 0, a1 * a2 < a3],
        Or(root > 0, b < 0, c < 0),
    ),
    identity(
        "with constant death rates $a_1 = -H$, for any functions",
        constant[0],
        -H,
    ),
    proved(
        "with constant death rates and $H = 0$, $a_3 > 0$ for any functions",
        [*INSIDE, *SIGNS],
        constant[2].subs(g, g - H).expand() > 0,
    ),
    sampled(
        "the criterion agrees with the solver's eigenvalues in the family of "
        "the examples",
        lambda model: all(
            routh_hurwitz(cubic(Matrix(model.jacobian(e.point)))) == e.stable
            for e in equilibria(model).interior
        ),
        lambda rng: example(
            3, m=rng.integers(5, 9), d1=2.1, mu=rng.integers(1, 9) / 7
        ),
        count=6,
        seed=5,
    ),
    title="When the joint equilibrium is stable",
    place="Section 6",
    says="The eigenvalues at $E^*$ all have negative real parts when the "
    "$a_k$ are positive and $a_1a_2 > a_3$. With positive $a_k$ and "
    "$a_1a_2 < a_3$, $E^*$ is unstable. With constant death rates, asymptotic "
    "stability needs $H < 0$.",
    argument="Every real cubic has such factors, and the roots of the "
    "quadratic have negative real parts exactly when $b$ and $c$ are "
    "positive. With constant death rates the eigenvalues add up to $H$, so "
    "$H > 0$ gives one a positive real part. So does $H = 0$, where "
    "$a_1a_2 = 0 < a_3$.",
)  # fmt: skip

# %% [markdown]
# ### The third example
#
# The margin of stability is $\varepsilon = a_1a_2 - a_3$.

# %%
M = at(three.jacobian(STATE), "1 1/4 1/4")
P = cubic(M)
_, a1, a2, a3 = sympy.Poly(P, lam).all_coeffs()
margin = a1 * a2 - a3
claims.holds(
    "example-3",
    "The list is complete, and the matrix and polynomial are right, for every "
    r"$\mu > 0$.",
    has_equilibria(example(3), "0 0 0", "2 0 0", "1 1/4 1/4", but="mu"),
    has_matrix(
        M,
        [[-1, -3, -3], [mu / 2, 0, mu], [mu / 2, mu, 0]],
        lam**3 + lam**2 + (3 * mu - mu**2) * lam + 2 * mu**2,
    ),
    title="Example 3: two obligate predators",
    place="Section 6",
    says="The equilibria are $E_0$, $E_K$ and $E^* = (1, 1/4, 1/4)$, where "
    "the given matrix has the polynomial "
    r"$\lambda^3 + \lambda^2 + (3\mu - \mu^2)\lambda + 2\mu^2$.",
)
claims.slip(
    "example-3-sign",
    r"There $\varepsilon \ge 0$, as the paper's own formula shows, and $E^*$ "
    r"is stable for $\mu < 1$. The rest of the passage has it the right way "
    "round, so the sign is probably the transcription's.",
    printed=exact(
        r"$\varepsilon \le 0$ at $\mu = 1/2$", margin.subs(mu, half) <= 0
    ),
    corrected=[
        identity(
            r"$\varepsilon = 3\mu(1 - \mu)$, as printed",
            margin,
            3 * mu * (1 - mu),
        ),
        proved(
            r"$\varepsilon \ge 0$ exactly when $\mu \le 1$, and $E^*$ meets "
            r"the Routh-Hurwitz criterion exactly when $\mu < 1$",
            mu > 0,
            [
                Equivalent(margin >= 0, mu <= 1),
                Equivalent(routh_hurwitz(P), mu < 1),
            ],
        ),
        exact(
            r"the solver finds $E^*$ stable at $\mu = 0.99$ and unstable at "
            "$1.01$",
            [
                equilibria(example(3, mu=v)).interior[0].stable
                for v in (0.99, 1.01)
            ]
            == [True, False],
        ),
    ],
    title="Example 3: the sign of the margin of stability",
    place="Section 6",
    says=r"$\varepsilon \le 0$ for $\mu \le 1$.",
)  # fmt: skip

# %% [markdown]
# ### The Hopf bifurcation
#
# A simple root of the polynomial $P(\lambda, \mu)$ moves with the velocity $-P_\mu/P_\lambda$.

# %%
omega = sympy.sqrt(2)
velocity = (-P.diff(mu) / P.diff(lam)).subs({mu: 1, lam: sympy.I * omega})
(hopf,) = bifurcations(example(3), "mu", (0.5, 1.5)).of_kind("hopf")
below, above = (
    equilibria(example(3, mu=v)).interior[0].eigenvalues.real.max()
    for v in (0.9999, 1.0001)
)  # fmt: skip
claims.holds(
    "hopf",
    r"The pair crosses the imaginary axis at $\pm i\sqrt2$, at that speed, "
    "and the third eigenvalue is $-1$.",
    identity(
        r"at $\mu = 1$ the polynomial is $(\lambda + 1)(\lambda^2 + 2)$",
        P.subs(mu, 1),
        (lam + 1) * (lam**2 + 2),
    ),
    identity(
        "the velocity has real part $1/2$",
        sympy.re(sympy.expand_complex(velocity)),
        half,
    ),
    numerical(
        "the solver finds the same point and frequency",
        [hopf.value, hopf.frequency],
        [1, omega],
        1e-8,
    ),
    numerical(
        "the solver's eigenvalues cross at that speed",
        (above - below) / 2e-4,
        0.5,
        1e-6,
    ),
    title="Example 3: a Hopf bifurcation",
    place="Section 6",
    says=r"A Hopf bifurcation occurs at $\mu = 1$, where the real part of a "
    "pair of eigenvalues has the slope $1/2$.",
)

# %% [markdown]
# The paper ends by saying that a stable cycle surrounds $E^*$ for $\mu$ just above 1. The crossing
# alone does not tell on which side the cycle lies, or whether it is stable. That takes the first
# Lyapunov coefficient $\ell_1$, which we compute exactly, by projecting the second and third
# derivatives of the equations on to the plane of the oscillation. The eigenvector has length 1.

# %% tags=["hide-input"]
A, spin = M.subs(mu, 1), sympy.I * omega * sympy.eye(3)


def derivative(*directions):
    """A higher derivative of the equations at E*, applied to these vectors."""
    result = three.subs(mu, 1)
    for direction in directions:
        result = result.jacobian(STATE) * direction
    return at(result, "1 1/4 1/4").expand()


def null_vector(matrix):
    return matrix[0, :].cross(matrix[1, :]).T.expand()


right, left = null_vector(A - spin), null_vector(A.T - spin)
mean_shift = -A.solve(derivative(right, right.conjugate()))
harmonic = (2 * spin - A).LUsolve(derivative(right, right)).applyfunc(sympy.expand_complex)
terms = derivative(right, right, right.conjugate()) + 2 * derivative(right, mean_shift)
terms += derivative(right.conjugate(), harmonic)
resonant = sympy.expand_complex(left.dot(terms) / left.dot(right) / right.dot(right.conjugate()))
lyapunov = sympy.re(resonant) / (2 * omega)

# %%
cycles = [limit_cycle(example(3, mu=v), (1.2, 0.3, 0.15)) for v in (1.05, 1.2)]
claims.holds(
    "stable-cycle",
    "The Hopf bifurcation is supercritical, since "
    rf"$\ell_1 = {sympy.latex(lyapunov)}$.",
    exact("the first Lyapunov coefficient is negative", lyapunov < 0),
    numerical(
        "the solver finds the same coefficient", hopf.lyapunov, lyapunov, 1e-8
    ),
    numerical(
        r"at $\mu = 1.05$ and $1.2$ an orbit settles on a cycle whose "
        "multipliers make it stable",
        all(cycle.stable for cycle in cycles),
    ),
    title="Example 3: the cycle is stable",
    place="Section 6",
    says=r"For $\mu$ a little above 1 a stable limit cycle surrounds $E^*$, "
    "so two obligate predators can coexist.",
    argument=r"By Hopf's theorem, a negative $\ell_1$ puts the cycle on the "
    "side where $E^*$ is unstable. The third eigenvalue is $-1$, so the cycle "
    "attracts from every direction.",
)  # fmt: skip

# %% [markdown]
# ## Beyond the paper
#
# ### A cycle for every $\mu > 1$
#
# Hopf's theorem gives the third example a cycle only for $\mu$ close to 1. But its two predators
# are alike, and the rarer one gets more help, so their densities draw together. In the plane
# $y_1 = y_2$ the Poincaré-Bendixson theorem applies. We do not show that the cycle is unique.

# %% tags=["hide-input"]
ours = Claims("freedman", beyond=True)
twins = three.subs(y2, y1)
in_plane = at(twins[:2, 0].jacobian([x, y1]), "1 1/4 1/4")
found = {v: limit_cycle(example(3, mu=v), (1.2, 0.3, 0.15)) for v in (1.5, 2)}
found |= dict(zip((1.05, 1.2), cycles))
unevenness = [abs(c.states[:, 1] - c.states[:, 2]).max() for c in found.values()]

# %%
ours.holds(
    "cycle-for-every-mu",
    r"For every $\mu > 1$ the third example has an asymptotically stable "
    "limit cycle, in the plane $y_1 = y_2$. Every positive orbit tends to a "
    "cycle in that plane, except for $E^*$ and the two orbits that run into "
    "it.",
    family_qualifies,
    bounded,
    axes,
    rises,
    has_equilibria(example(3), "0 0 0", "2 0 0", "1 1/4 1/4", but="mu"),
    identity(
        r"$\ln(y_1/y_2)$ changes at the rate $-4\mu x(y_1 - y_2)$",
        change(log(y1) - log(y2), three),
        -4 * mu * x * (y1 - y2),
    ),
    identity("the plane $y_1 = y_2$ is invariant", twins[1], twins[2]),
    proved(
        r"for $\mu > 1$, $E^*$ is a source within that plane",
        mu > 1,
        [in_plane.trace() > 0, in_plane.det() > 0],
    ),
    identity(r"its third eigenvalue is $-\mu$", P.subs(lam, -mu), 0),
    numerical(
        r"at $\mu = 1.05$, $1.2$, $1.5$ and $2$, an orbit from outside the "
        "plane settles on a stable cycle",
        all(cycle.stable for cycle in found.values()),
    ),
    numerical("those cycles lie in the plane", unevenness, 0, 1e-6),
    title="Example 3 cycles everywhere above the Hopf bifurcation",
    argument="The example is uniformly persistent, as shown for the prey "
    "alone above, so every positive orbit enters one compact set of positive "
    r"states and stays. There $\ln(y_1/y_2)$ tends to zero exponentially, so "
    "all limit sets lie in the plane. The only positive equilibrium is a "
    "source in the plane, so by the Poincaré-Bendixson theorem every other "
    "positive orbit in the plane tends to a cycle round it. The cycles are "
    "finitely many. Otherwise they would accumulate in that compact set, not "
    "at the source and so on a cycle. Its analytic return map would be the "
    "identity, and closed orbits would fill the plane up to the source. "
    "Orbits move outwards inside the first cycle and inwards outside the "
    "last, so one cycle attracts from both sides, and it attracts across the "
    "plane too. Lastly take an orbit outside the plane. If its limit set held "
    "$E^*$ and more, then by the Butler-McGehee lemma it would hold another "
    "point of the stable manifold of $E^*$, a curve that meets the plane "
    "nowhere else. If it does not hold $E^*$, it is a union of cycles, by "
    "Markus's form of the Poincaré-Bendixson theorem for asymptotically "
    "autonomous systems. It is connected, so it is one cycle.",
)
