# %% [markdown]
# # Our values beside published ones
#
# This book checks five papers with one small library, so it is fair to ask who checks the library.
# Here it answers questions that three established tools have answered already: phaseR for phase
# planes, and AUTO and MatCont for bifurcations and cycles. The published numbers are typed
# in. Ours are computed each time the book is built, and the build stops if a pair disagrees.
#
# The *gap* is the relative difference, taken before our value is rounded. We allow
# $5 \times 10^{-5}$. A period may be out by $10^{-4}$, since the parameter at which it was measured
# is rounded too.

# %% tags=["remove-cell"]
import numpy as np

from mutualism import Model, bifurcations, cycle_branch, diagram, equilibria
from mutualism.display import panels, show, table


def compare(*rows):
    """Each row is a quantity, its value as published, and ours."""
    lines = []
    for quantity, printed, ours in rows:
        gap = abs(ours - float(printed)) / (abs(float(printed)) or 1)
        assert gap < (1e-4 if quantity.startswith("Period") else 5e-5), quantity
        digit, power = f"{gap:.0e}".split("e")
        shown = rf"${digit}{{\times}}10^{{{int(power)}}}$" if gap > 9.5e-7 else "${<}10^{-6}$"
        decimals = len(printed.partition(".")[2])
        lines.append([quantity, printed, f"{ours:.{decimals}f}", shown])
    table(["Quantity", "Published", "Ours", "Gap"], lines)


# %% [markdown]
# ## Two competitors, from phaseR
#
# Michael Grayling's introductory vignette for phaseR 2.1, an R package, classifies the equilibria
# of this model under the heading `example11()`. Our solver works in exact arithmetic here, so it
# also knows that there are no more than these four.

# %%
rivals = Model.from_text("""
    x' = x*(3 - x - 2*y)
    y' = y*(2 - x - y)
""")
found = equilibria(rivals)

# %% tags=["hide-input"]
published = {
    (0, 0): "unstable node",
    (0, 2): "stable node",
    (1, 1): "saddle",
    (3, 0): "stable node",
}
computed = {e.exact: e.kind for e in found}
assert found.complete and computed == published
table(["Point", "Published", "Ours"], [[at, published[at], computed[at]] for at in published])

# %% [markdown]
# ## A harvested prey, from AUTO
#
# In the demo `pp2` of AUTO-07p, sharks $v$ eat fish $u$, and boats take fish up to a quota $p$. As
# the quota rises, the stable equilibrium gives way to a limit cycle ([the figure](#published-fishery)). The
# cycle ends near $p = 0.71$, and then fish and sharks collapse together. Without sharks, the fish
# could last until the saddle-node bifurcation, which AUTO calls a fold.
# The published period is that at $p = 0.685012$.

# %%
fishery = Model.from_text("""
    u' = 3*u*(1 - u) - u*v - p*(1 - exp(-5*u))
    v' = -v + 3*u*v
    p = 0
""").with_labels(u="fish", v="sharks", p="quota")
quota = bifurcations(fishery, "p", (0, 1))
(fold,) = quota.of_kind("fold")
(hopf,) = quota.of_kind("hopf")
swings = cycle_branch(fishery, "p", hopf, (0, 1))

# %% tags=["hide-input"]
compare(
    ("Saddle-node, $p$", "0.832929", fold.value),
    ("Saddle-node, $u$", "0.411162", fold.point[0]),
    ("Saddle-node, $v$", "0", fold.point[1]),
    ("Hopf, $p$", "0.671594", hopf.value),
    ("Hopf, $u$", "0.333333", hopf.point[0]),
    ("Hopf, $v$", "0.365762", hopf.point[1]),
    ("Period", "12.3547", swings.at(0.685012).period),
)
assert swings.ended == "period" and round(swings.values[-1], 2) == 0.71
assert [e.point.tolist() for e in equilibria(fishery.with_parameters(p=0.72)).sinks] == [[0, 0]]
figure, (ax,) = panels(figsize=(4.8, 4))
diagram(quota, "u", ax, swings).set(xlim=(0.45, 1))
show(
    figure,
    "published-fishery",
    "The fish in AUTO's demo `pp2`, against the quota. The cycle grows until it touches the "
    "two saddles that have no sharks. At the left transcritical bifurcation a few fish can no "
    "longer invade, and at the right one a few sharks cannot.",
    "A bifurcation diagram. A horizontal stable branch turns unstable at a Hopf bifurcation, where "
    "a cycle opens quickly. A dashed curve with no sharks turns back at a larger quota.",
)

# %% [markdown]
# ## A chemical reactor, from AUTO
#
# The demo `ab` is a stirred tank in which a reaction gives off heat, and heat speeds the reaction.
# Here $u$ is the share of the reactant that is used up, $v$ is the temperature, and $p$ sets the
# speed of the reaction ([the figure](#published-reactor)).
#
# The published values are those of the first two runs in the tutorial of AUTO 97, which is
# `doc/tutorial.tex` in the history of the AUTO-07p repository. Its period is that at
# $p = 0.1198815$. The demo of the same name in AUTO-07p has other constants.

# %%
reactor = Model.from_text("""
    u' = -u + p*(1 - u)*exp(v)
    v' = -3*v + 14*p*(1 - u)*exp(v)
    p = 0
""").with_labels(v="temperature", p="speed of the reaction")
heating = bifurcations(reactor, "p", (0, 0.2))
hot_fold, cool_fold, hopf = heating.points
pulses = cycle_branch(reactor, "p", hopf, (0.1, 0.135))

# %% tags=["hide-input"]
compare(
    ("Cool saddle-node, $p$", "0.1057390", cool_fold.value),
    ("Hot saddle-node, $p$", "0.08893185", hot_fold.value),
    ("Hopf, $p$", "0.1308998", hopf.value),
    ("Period", "2.721044", pulses.at(0.1198815).period),
    ("Cycle ends", "0.1055071", pulses.values[-1]),
)
late = pulses.values[-2]
(saddle,) = (e for e in equilibria(reactor.with_parameters(p=late)) if e.kind == "saddle")
assert pulses.ended == "period"
assert np.linalg.norm(pulses.at(late).states - saddle.point, axis=1).min() < 1e-3
figure, (ax,) = panels(figsize=(4.8, 4))
diagram(heating, "v", ax, pulses).set(xlim=(0.06, 0.16))
show(
    figure,
    "published-reactor",
    "The temperature in AUTO's demo `ab`. The hot state is stable only beyond the Hopf "
    "bifurcation. Just before it, the temperature oscillates. The cycle ends near $p = 0.1055$ in "
    "a homoclinic bifurcation: it runs into the saddle on the middle arm. That happens in "
    "mid-swing, so the cycle's curves miss the arm.",
    "An S-shaped branch with two saddle-node bifurcations. A stable cycle grows leftwards from a "
    "Hopf bifurcation on its upper arm.",
)

# %% [markdown]
# The two values for the Hopf bifurcation differ a little, and algebra can say which is nearer.
# At an equilibrium $v = 14u/3$ and $p = u e^{-v}/(1 - u)$. The trace of the Jacobian vanishes where
# $14u^2 - 17u + 4 = 0$, and the larger root is the Hopf bifurcation.

# %%
u = (17 + np.sqrt(65)) / 28
by_hand = u * np.exp(-14 * u / 3) / (1 - u)

# %% tags=["hide-input"]
assert abs(hopf.value - by_hand) < 5e-11 and round(by_hand, 6) == round(0.1308998, 6)
smaller = (17 - np.sqrt(65)) / 28
assert cool_fold.point[0] < smaller < hot_fold.point[0]  # on the arm of saddles
table(
    ["Hopf bifurcation", "$p$"],
    [["By algebra", f"{by_hand:.10f}"], ["Ours", f"{hopf.value:.10f}"], ["AUTO's", "0.1308998"]],
)

# %% [markdown]
# Ours agrees with the algebra to ten places, and AUTO's to six. The smaller root is a *neutral
# saddle*, whose two eigenvalues happen to sum to zero. No cycle is born there, and both solvers rightly pass it
# by.
#
# ## A nerve cell, from MatCont
#
# The Morris-Lecar model has a voltage $V$, a share $w$ of open channels, and an applied current
# $I$. The published values are those of MatCont 7.2. Our solver looks only at non-negative values
# unless it is told otherwise, so we give it a range for each variable.

# %%
neuron = Model.from_text("""
    m = (1 + tanh((V + 1.2)/18))/2
    n = (1 + tanh((V - 2)/30))/2
    calcium = 4.4*m*(V - 120)
    potassium = 8*w*(V + 84)
    leak = 2*(V + 60)
    V' = (I - calcium - potassium - leak)/20
    w' = 0.04*cosh((V - 2)/60)*(n - w)
    I = 0
""")
window = {"V": (-100, 100), "w": (0, 1)}
first, second = bifurcations(neuron, "I", (0, 300), window).points

# %% [markdown]
# At a Hopf bifurcation, the radius $r$ of a small oscillation changes at the rate $\omega\ell_1r^3$. Here
# $\omega$ is the frequency and $\ell_1$ is the first Lyapunov coefficient, as in
# [the chapter on predators that hunt together](freedman.ipynb). MatCont prints the product
# $\omega\ell_1$. It is positive at both points, so both are *subcritical*: the cycles are born
# unstable.

# %% tags=["hide-input"]
assert first.lyapunov > 0 and second.lyapunov > 0
compare(
    ("First Hopf, $I$", "93.857614", first.value),
    (r"Its $\omega\ell_1$", "0.0005220142", first.lyapunov * first.frequency),
    ("Second Hopf, $I$", "212.018815", second.value),
    (r"Its $\omega\ell_1$", "0.0005451161", second.lyapunov * second.frequency),
)

# %% [markdown]
# ## What this shows
#
# Agreement on four models is evidence, not proof. All four are smooth and have two variables, so
# this page says nothing of corners, basins, persistence or larger models.
# [The methods](manual/methods.md) say what each solver guarantees, and where it may fail.
