# %% [markdown]
# # Bring your own model
#
# The solvers in this book know nothing of the five papers. They take equations as text, so they
# will take yours: a homework problem, a model from a sixth paper, or a colleague's file for XPPAUT,
# a widely used program for differential equations. Five lines lead from the equations to their
# equilibria, a phase portrait, a bifurcation diagram and a live figure.
#
# ```python
# model = Model.from_text(text)
# equilibria(model)
# portrait(model)
# diagram(bifurcations(model, "K", (0.5, 5)))
# explore(model, {"K": (0.5, 5)})
# ```
#
# We take them one at a time, on a classic question: is a predator better off when its prey is
# better fed? Then we map two parameters at once, find the tipping points of a pollination network,
# deal with a total that never changes, read an XPP file, see what happens to mistakes, and add a
# paper to the book.
#
# To follow along, get the notebooks from [Run it yourself](running.md) and open `workbench.ipynb`.
# For a live figure alone, with nothing to install, type your equations into
# [the playground](playground.md). Each live figure of the site also has "Open in the playground"
# under it, which takes its model there for you to edit.

# %%
from mutualism import (
    Model,
    bifurcation_curves,
    bifurcations,
    cycle_branch,
    diagram,
    equilibria,
    explore,
    portrait,
)

# %% tags=["remove-cell"]
# isort: split
import tempfile
import textwrap
from pathlib import Path

import numpy as np
import sympy

from mutualism import ModelError, orbit, time_series
from mutualism.analysis.symbolic import jacobian
from mutualism.claims import exact, identity, proved
from mutualism.display import panels, show

# %% [markdown]
# ## Five lines
#
# ### The equations

# %% [markdown] tags=["worksheet"]
# In the Rosenzweig-MacArthur model a prey $N$ grows logistically. A predator $P$ eats it. The
# *functional response* $f(N)$, the rate at which one predator feeds, is Holling type II: it
# saturates when prey is plentiful. Type the equations as you would on paper, or paste
# them with their primes, Greek letters and long minus signs. Plain text works too, as in
# `dN/dt = r*N*(1 - N/K)` and `eps = 1/2`. A space multiplies, and the last line gives the
# *initial condition*, the densities at time zero.

# %% tags=["worksheet"]
text = """
    N′ = r N (1 − N/K) − f(N) P
    P′ = ε f(N) P − m P
    f(N) = N/(h + N)
    r = 1, K = 2.5, h = 1, ε = ½, m = ¼
    N(0) = K, P(0) = 0.1
"""
model = Model.from_text(text)
model

# %% [markdown]
# The model shows itself as it was understood. Read it once: this is the moment to catch a
# misplaced bracket.

# %% [markdown] tags=["worksheet"]
# | Parameter | Meaning |
# |---|---|
# | $r$ | the prey's intrinsic growth rate: its per capita growth rate when rare |
# | $K$ | its *carrying capacity*, the density that it reaches alone; enriching the habitat raises it |
# | $h$ | the half-saturation constant: the prey density at which a predator eats at half its top rate |
# | $\varepsilon$ | the conversion efficiency: predators born for each prey eaten |
# | $m$ | the predator's per capita death rate |

# %% [markdown]
# If you like, give the symbols words. Tables, axes, sliders and the sentence under a live figure
# will all use them.

# %%
model = model.with_labels(
    N="prey",
    P="predators",
    K="carrying capacity of prey",
    m="death rate of predators",
)

# %% [markdown]
# ### The equilibria

# %%
equilibria(model)

# %% [markdown]
# There are three: an empty habitat, the two together, and the prey alone. These equations are
# ratios of polynomials, so they were solved exactly and the list is complete. A model with `exp`
# or $x^{0.3}$ in it gets a numerical search instead, and its table says that there may be others.
#
# ### The portrait
#
# `portrait(model)` chooses a *window*, a range for each variable, that holds the equilibria. It
# starts an orbit at the initial condition in the text. In [the portrait](#workbench-portrait) the
# prey's nullcline, or zero-growth isocline, is a hump, and the predator's a vertical line. A few predators arrive, overshoot and
# settle.

# %% tags=["hide-input"]
found = equilibria(model)
assert found.complete
assert [(*e.point, e.kind) for e in found] == [
    (0, 0, "saddle"),
    (1, 1.2, "stable focus"),
    (2.5, 0, "saddle"),
]
figure, (ax,) = panels(figsize=(4.8, 4.2))
portrait(model, ax=ax)
show(
    figure,
    "workbench-portrait",
    "Prey and predator at $K = 2.5$. The nullclines cross to the right of the hump, at a stable "
    "equilibrium.",
    "A phase plane with a humped prey nullcline and a vertical predator nullcline. An orbit "
    "from near the prey's carrying capacity spirals into their crossing at (1, 1.2).",
)

# %% [markdown]
# ### The diagram
#
# Now enrich the habitat. `bifurcations` follows every equilibrium while one parameter moves, and
# finds the values at which something changes.

# %%
enriched = bifurcations(model, "K", (0.5, 5))
enriched

# %% [markdown]
# At $K = 1$, the invasion threshold, there is just enough prey for the predator. Two equilibria
# cross there and exchange their stability, in a *transcritical bifurcation*. At $K = 3$ coexistence
# loses its stability in a *Hopf bifurcation*, and a limit cycle is born. The table
# gives the new cycle's angular frequency, and a Lyapunov coefficient, which is negative when the
# cycle is stable.
#
# `diagram(enriched)` draws the branches. To add the cycles, as in [the diagram](#workbench-diagram),
# follow them from the Hopf bifurcation and call `diagram(enriched, cycles=cycles)`.

# %%
invasion, hopf = enriched.points
cycles = cycle_branch(model, "K", hopf, (0.5, 5))

# %% tags=["hide-input"]
assert (invasion.kind, hopf.kind) == ("branch point", "hopf")
assert np.allclose([invasion.value, hopf.value], [1, 3], rtol=0, atol=1e-8)
assert cycles.stable[1:].all() and np.isclose(cycles.values[-1], 5)
assert cycles.minima[-1, 0] < 5 / 100 and cycles.minima[-1, 1] < hopf.point[1] / 4

figure, (left, right) = panels(titles=["Prey", "Predators"], across=1)
diagram(enriched, "N", left, cycles)
diagram(enriched, "P", right, cycles)
show(
    figure,
    "workbench-diagram",
    "Enrichment first lets the predator in, then sets the pair cycling.",
    "Prey and predator against K. From K = 1 the prey stays constant while the predator rises. At "
    "K = 3 both branches turn unstable and a widening cycle opens round them.",
)

# %% [markdown]
# Once the predator invades, the prey's equilibrium does not rise at all: the extra food goes to the
# predator. So the predator gains, up to $K = 3$. Beyond that, more food means deeper troughs for
# both. By $K = 5$ the prey falls below 1% of its carrying capacity in every cycle. This is the
# *paradox of enrichment*.
#
# ### The live figure
#
# :::{admonition} Predict, then move
# :class: tip
# Raise $K$ and watch the top of the hump. Where is it when the spiral stops closing in? Then,
# with the pair cycling, predict whether a higher death rate $m$ will calm them or make it worse.
# :::

# %% tags=["worksheet"]
explore(model, {"K": (0.5, 5), "m": (0.1, 0.45)}, {"N": (0, 5), "P": (0, 4)})

# %% [markdown]
# :::{dropdown} Answer
# The spiral stops closing in at $K = 3$, when the top of the hump reaches the predator's nullcline.
# A higher death rate calms the pair. It raises the predator's $R^*$, the prey density at which it
# breaks even, and so moves its nullcline back to the right of the top. Try $K = 4$, and then $m = 0.35$.
# :::
#
# The last argument is a window, which we chose to leave room for the cycles. `equilibria`,
# `portrait` and `bifurcations` take one too. Without a window that reaches below zero, they look
# only at equilibria with no negative coordinate.
#
# ## Two parameters at once
#
# Enrichment starts the cycle, and deaths among the predators end it. How do the two trade off?
# `bifurcation_curves` takes a range for each, the first across and the second up, and traces the
# borders between the outcomes. It needs no starting point. `diagram(outcomes)` draws
# [the map](#workbench-map), and the primer explains
# [how to read one](primer.ipynb#a-map-of-two-parameters).

# %%
outcomes = bifurcation_curves(model, {"K": (0.5, 5), "m": (0.1, 0.45)})

# %% tags=["hide-input"]
(entry,), (onset,) = outcomes.of_kind("branch point"), outcomes.of_kind("hopf")
for curve, offset, factor in ((entry, 0, 1), (onset, 1, 2)):
    capacity, deaths = curve.values.T
    assert np.allclose(capacity, offset + factor * deaths / (1 / 2 - deaths))
show(
    diagram(outcomes).figure,
    "workbench-map",
    "Prey and predators coexist at equilibrium only in the band between the transcritical and the Hopf "
    "bifurcations. The bifurcation diagram was a walk across this map at $m = 1/4$.",
    "Two curves rise from left to right. Above both is prey alone, between them prey and "
    "predators, and below both no stable equilibrium.",
)

# %% [markdown]
# The regions are named by their stable equilibria, in the words that we gave the model. The earlier
# diagram tells us that "no stable equilibrium" means a limit cycle here. With `cycles=True`,
# `bifurcation_curves` takes longer, but finds that cycle itself and names it. To make the map
# live, hand it to `explore`.
#
# :::{admonition} Predict, then move
# :class: tip
# Drag the dot to $K = 4$, where the pair cycles. A manager now culls predators, which raises $m$.
# Which two borders will the dot cross? Does culling calm the pair before it destroys the predators?
# :::

# %%
explore(model, {}, {"N": (0, 5), "P": (0, 4)}, map=outcomes)

# %% [markdown]
# :::{dropdown} Answer
# It does. The dot crosses the curve of Hopf bifurcations at $m = 0.3$, and the pair comes to rest. The predators
# are lost only at their invasion threshold, $m = 0.4$.
# :::
#
# ## A network of plants and pollinators
#
# A meadow has many species, and a loop can write their equations. Take ten plants $P_i$ and ten
# pollinators $A_i$ in a *nested* network: species 0 is a generalist with ten partners, species 9 a
# specialist with one, and a specialist's partners are among the generalist's. A pollinator obeys
#
# $$
# \frac{dA_i}{dt} = A_i\left(r - d - A_i + \frac{g_i}{1 + h g_i}\right) + u.
# $$
#
# Its gain $g_i$ is proportional to the total density of its partners, and a generalist gets less
# from each. The benefit saturates, as in a type II functional response with handling time $h$. Here
# $r$ is intrinsic growth, $-A_i$ intraspecific competition, and $u$ a little immigration. Plants
# obey the same equation without $d$, an added death rate of pollinators, as from a pesticide.

# %%
lines = ["r = 0.1, h = 0.3, d = 0, u = 0.0001"]
for i in range(10):
    partners = range(10 - i)
    strength = 2 / len(partners) ** 0.5
    for own, other, rate in (("A", "P", "r - d"), ("P", "A", "r")):
        x, g = f"{own}{i}", f"g{own}{i}"
        total = " + ".join(f"{other}{j}" for j in partners)
        lines.append(f"{g} = {strength:.2f} ({total})")
        lines.append(f"{x}' = {x} ({rate} - {x} + {g}/(1 + h {g})) + u")
meadow = Model.from_text("\n".join(lines)).with_labels(
    A0="generalist pollinator", d="death rate of pollinators"
)
stressed = bifurcations(meadow, "d", (0, 3))
recovery, collapse = stressed.of_kind("saddle-node")
print(f"collapse at {collapse.value:.2f}, recovery at {recovery.value:.2f}")

# %% tags=["remove-cell"]
assert [round(point.value, 2) for point in stressed.points] == [0.69, 1.94]
assert collapse.point[0] > 0.5 and (collapse.point[[16, 18]] < 0.01).all()
for deaths, density, survives in (
    (collapse.value - 0.01, 3, True),
    (collapse.value + 0.01, 3, False),
    (recovery.value + 0.01, 0.001, False),
    (recovery.value - 0.01, 0.001, True),
):
    end = orbit(meadow.with_parameters(d=deaths), [density] * 20, 5000).end
    assert (end[::2].max() > 0.01) == survives

# %% tags=["hide-input"]
figure, (ax,) = panels(figsize=(4.8, 3.8))
diagram(stressed, "A0", ax)
show(
    figure,
    "workbench-network",
    "The generalist pollinator in a network of 20 species. Between the two saddle-node "
    "bifurcations the meadow has alternative stable states, one rich and one almost empty.",
    "A stable branch falls as the death rate rises and turns back at 1.94. An unstable branch "
    "leads from there down to a second turn at 0.69, where it joins a stable branch near zero.",
)

# %% [markdown]
# Follow the upper branch of [the diagram](#workbench-network). As the death rate rises, the
# pollinators decline smoothly, and the two most specialised all but vanish. At $d = 1.94$ the stable
# equilibrium meets an unstable one and both disappear. This is a *saddle-node bifurcation*, also
# called a fold, and for the meadow it is a *tipping point*: fewer pollinators mean fewer plants,
# which feed fewer pollinators, and all the rest collapse together.
#
# Undoing the last step does not bring them back. Immigrants now find too few plants, and cannot
# establish until $d$ is down to 0.69. Such a gap between collapse and recovery is *hysteresis*.
#
# ## Totals and bounds
#
# In some models a total never changes. In the *SIRS model* a disease moves animals from susceptible
# $S$ to infected $I$ to recovered $R$, and back as their immunity fades. Nobody is born and nobody
# dies. `conserved` finds such totals.

# %%
disease = Model.from_text("""
    S' = w R - b S I
    I' = b S I - g I
    R' = g I - w R
    b = 2, g = 1, w = 1/4
    S(0) = 0.99, I(0) = 0.01, R(0) = 0
""")
(total,) = disease.conserved
total

# %% [markdown]
# Each size of population has equilibria of its own, so the full model has whole lines of them.
# `reduced` fixes the total at its initial value, here 1, and uses it to remove a variable. What is
# left is a phase plane, on which all five lines work.

# %%
equilibria(disease.reduced())

# %% tags=["remove-cell"]
assert total == sum(disease.symbols) and list(disease.reduced().bounds) == ["R >= 0"]
(endemic,) = equilibria(disease.reduced()).sinks
assert np.allclose(endemic.point, [0.5, 0.1])

# %% [markdown]
# The disease stays, with a tenth of the animals infected. The reduced model also remembers that $R$
# cannot be negative, so its pictures stop at $S + I = 1$. You can state such a *bound* in any model,
# with a line like `x + y <= 1`. [The manual](manual/methods.md#conserved-totals-and-bounded-domains)
# says what each function does with totals and bounds.
#
# ## From an XPP file

# %% [markdown] tags=["worksheet"]
# `Model.from_file` reads the `.ode` files of XPPAUT. This one holds the FitzHugh-Nagumo model of
# a nerve cell, with a voltage $v$, a slow recovery variable $w$ and an applied current $I$.
# XPP ignores case, so `i` is `I`.

# %% tags=["worksheet"]
ode = """
# FitzHugh-Nagumo
par I=0, a=.7, b=.8, eps=.08
v'=cubic(v)-w+i
w'=eps*(v+a-b*w)
cubic(u)=u-u^3/3
init v=-.5, w=-.6
@ xp=v, yp=w, xlo=-2.5, xhi=2.5, ylo=-1, yhi=2
done
"""

# %% [markdown]
# Save that text as `nerve.ode`, and `nerve = Model.from_file("nerve.ode")` reads it.

# %% tags=["remove-cell"]
with tempfile.TemporaryDirectory() as folder:
    path = Path(folder, "nerve.ode")
    path.write_text(ode, encoding="utf-8")
    nerve = Model.from_file(path)

# %% tags=["worksheet"]
nerve = nerve.with_labels(v="voltage", w="recovery", I="current")
equilibria(nerve)

# %% [markdown]
# The file's window and initial condition come with it. They reach below zero, so this time negative
# coordinates count. `portrait(nerve)` and `orbit(nerve, None, 60)`, where `None` asks for the
# file's initial condition, give [the two panels](#workbench-nerve).

# %% tags=["hide-input"]
(rest,) = equilibria(nerve)
spike = orbit(nerve, None, 60)
assert rest.stable and (rest.point < 0).all() and spike.states[:, 0].max() > 1.5
assert np.allclose(spike.states[-1], rest.point, atol=0.01)

figure, (left, right) = panels(titles=["In the plane", "In time"], across=1)
portrait(nerve, ax=left)
time_series(spike, right)
show(
    figure,
    "workbench-nerve",
    "A nerve cell that is pushed a little way from rest fires once and returns.",
    "In (a), an orbit makes one wide loop round a cubic nullcline and ends at the only "
    "equilibrium. In (b), the voltage shows one spike and then settles.",
)

# %% [markdown]
# XPP can also describe delays, noise, tables, difference equations, events and forcing. The methods
# of this book do not apply to those, so a file that uses one is refused, and the message names it.
# To hand a model on, `to_text` writes it in clean form.

# %%
print(nerve.to_text())

# %% tags=["remove-cell"]
assert Model.from_text(nerve.to_text()) == nerve

# %% [markdown]
# ## When the text is unclear
#
# A wrong guess about your equations would spoil every result after it, so the library does not
# guess. Is `NP` a product, or a parameter that you forgot? Does `1/2N` halve $N$, or divide by it?
# Our helper `show_error` hands each text to `Model.from_text`, and prints the refusal.


# %% tags=["remove-cell"]
def show_error(text):
    """Print the message with which `Model.from_text` refuses the text."""
    try:
        Model.from_text(text)
    except ModelError as error:
        cause, *place = str(error).splitlines()
        print(textwrap.fill(cause, 42), *place, sep="\n")
    else:
        raise AssertionError("the text was accepted")


# %%
show_error("N' = N - NP; P' = N P - P")
show_error("N' = 1 - 1/2N")

# %% [markdown]
# Each raises a `ModelError` that gives the place, the cause and a likely fix. [The syntax page](manual/syntax.md)
# lists all that can be written, and the limits on size.
#
# ## Exercises
#
# :::{exercise} Calming the cycle
# :label: workbench-ex-1
# At $K = 5$ prey and predator cycle. Use the live figure to estimate the death rates $m$ at which
# they coexist at a stable equilibrium. Then find the ends of that range with `bifurcations`.
# [Open the model in the playground](playground.md "N' = N (1 - N/K) - N P/(1 + N); P' = N P/(2 + 2N) - m P; K = 5, m = 0.25; N(0) = 5, P(0) = 0.1").
# *Needs Python.*
# :::

# %% [markdown]
# :::{solution-start} workbench-ex-1
# :class: dropdown
# :::
#
# A higher death rate moves the predator's nullcline to the right. It passes the top of the hump
# at $m = 1/3$, and the prey's carrying capacity at $m = 5/12$, where the predator dies out. So
# they coexist stably for $1/3 < m < 5/12$.

# %%
culled = bifurcations(model.with_parameters(K=5), "m", (0.1, 0.45))
assert np.allclose([point.value for point in culled.points], [1 / 3, 5 / 12])
culled

# %% [markdown]
# :::{solution-end}
# :::
#
# :::{exercise} The top of the hump
# :label: workbench-ex-2
# The prey's nullcline is $P = g(N) = r(1 - N/K)(h + N)$. Prove that at the coexistence
# equilibrium the trace of the Jacobian is $f(N)\,g'(N)$. Deduce the Hopf bifurcation at $K = 3$.
# :::

# %% [markdown]
# :::{solution-start} workbench-ex-2
# :class: dropdown
# :::
#
# The prey's equation is $N' = f(N)\,(g(N) - P)$, so on its nullcline the first diagonal entry is
# $f g'$. The second is $\varepsilon f - m$, which is zero on the predator's nullcline. So the
# trace changes sign at the top of the hump, $N = (K - h)/2$. The predator's nullcline is
# $N = mh/(\varepsilon - m) = 1$, so that is $K = 3$.

# %%
N, P, r, K, h, ε, m = model.symbols_named("N P r K h ε m")
f, g = N / (h + N), r * (1 - N / K) * (h + N)
trace = jacobian(model).trace().subs({P: g, m: ε * f})
assert identity("the trace", trace, f * g.diff(N)).ok
assert sympy.solve(g.diff(N).subs({N: 1, h: 1}), K) == [3]

# %% [markdown]
# :::{solution-end}
# :::
#
# :::{exercise} One variable
# :label: workbench-ex-3
# A budworm population, eaten by birds with a type III functional response, follows
# $x' = rx(1 - x/10) - x^2/(1 + x^2)$. Draw its portrait at $r = 0.5$, here or in
# [the playground](playground.md "x' = r x (1 - x/10) - x^2/(1 + x^2); r = 0.5"). For which $r$ does it
# have alternative stable states, one scarce and one in outbreak?
# :::

# %% [markdown]
# :::{solution-start} workbench-ex-3
# :class: dropdown
# :::
#
# With one variable the portrait is a phase line. There are two stable equilibria between the
# saddle-node bifurcations at $r \approx 0.384$ and $r \approx 0.560$.

# %%
budworm = Model.from_text("x' = r x (1 - x/10) - x²/(1 + x²)", r=0.5)
budworm = budworm.with_labels(x="budworms", r="growth rate")
outbreaks = bifurcations(budworm, "r", (0.2, 0.8))
assert [round(fold.value, 3) for fold in outbreaks.of_kind("fold")] == [0.384, 0.560]
assert len(equilibria(budworm).sinks) == 2

# %% tags=["hide-input"]
figure, (left, right) = panels(titles=["At $r = 0.5$", "As $r$ varies"], across=1)
portrait(budworm, ax=left)
diagram(outbreaks, ax=right)
show(
    figure,
    "workbench-budworm",
    "The budworm has a scarce state and an outbreak state, with a threshold between them. (a) Its "
    "rate of growth against $x$. (b) Its equilibria against $r$; the legend belongs to this panel.",
    "In (a), a growth curve that is zero at four densities. In (b), an S-shaped branch.",
)

# %% [markdown]
# :::{solution-end}
# :::
#
# :::{exercise} Making the nerve fire
# :label: workbench-ex-4
# Between which currents $I$ is the nerve cell's equilibrium unstable? Check the answer by hand,
# from the trace of the Jacobian. *Needs Python.*
# :::

# %% [markdown]
# :::{solution-start} workbench-ex-4
# :class: dropdown
# :::
#
# The trace is $1 - v^2 - 0.064$, which vanishes at $v = \pm\sqrt{0.936}$. The equilibrium is
# there when $I = (v + 0.7)/0.8 - v + v^3/3$, that is at $I \approx 0.331$ and $I \approx 1.419$.

# %%
currents = [point.value for point in bifurcations(nerve, "I", (0, 2)).of_kind("hopf")]
v = np.sqrt(0.936) * np.array([-1, 1])
assert np.allclose(currents, (v + 0.7) / 0.8 - v + v**3 / 3)
assert np.round(currents, 3).tolist() == [0.331, 1.419]

# %% [markdown]
# :::{solution-end}
# :::
#
# :::{exercise} A herd
# :label: workbench-ex-5
# If prey form a herd and are caught only at its edge, the functional response becomes $\sqrt{N}$. Find the
# equilibrium with both species. Can the library still promise that it is the only one? Can you?
# *Needs Python.*
# :::

# %% [markdown]
# :::{solution-start} workbench-ex-5
# :class: dropdown
# :::
#
# The equations are no longer rational, so the library searches and says so. But by hand,
# $\varepsilon\sqrt{N} = m$ leaves only $N = 1/4$, and then $P = 9/20$.

# %%
herd = equilibria(Model.from_text(text.replace("N/(h + N)", "sqrt(N)")))
(together,) = herd.interior
assert np.allclose(together.point, [1 / 4, 9 / 20]) and not herd.complete
herd

# %% [markdown]
# :::{solution-end}
# :::
#
# ## Adding a paper to the book
#
# This last section is for contributors. A paper's *chapter* teaches the model. Its *evidence page*
# puts each statement of the paper to a test that it could fail. Suppose a paper says that our prey
# and predator lose their stability at
#
# $$
# K = h\,\frac{\varepsilon + m}{\varepsilon - m}.
# $$
#
# Write the formula down as printed. Then ask the general solver, which has never seen it.


# %%
def printed_threshold(h, ε, m, **others):
    return h * (ε + m) / (ε - m)


threshold = printed_threshold(**model.exact_parameters)
(borderline,) = equilibria(model.with_parameters(K=threshold)).interior
check = exact("the eigenvalues are imaginary", borderline.kind == "centre")
borderline

# %% tags=["remove-cell"]
assert check.ok

# %% [markdown]
# The two routes share only the equations, and they agree: `centre` describes the linearisation,
# and means that the eigenvalues are imaginary. But that is one example. `proved` asks a theorem
# prover about all values at once. Here it is told only that both species are at equilibrium, and shows
# that the trace of the Jacobian is negative exactly when $K$ is below the printed threshold.

# %%
N, P, r, K, h, ε, m = symbols = model.symbols_named("N P r K h ε m")
positive = [symbol > 0 for symbol in symbols]
at_equilibrium = [sympy.Eq(rate, 0) for rate in model.equations]
given = positive + at_equilibrium
damped = jacobian(model).trace() < 0
below = printed_threshold(h, ε, m) > K
claim = sympy.Equivalent(damped, below)
proof = proved("the trace is negative below it", given, claim)
proof.ok

# %% tags=["remove-cell"]
assert proof.ok
misprinted = sympy.Equivalent(damped, h * ε / (ε - m) > K)
assert not proved("a wrong threshold", given, misprinted).ok

# %% [markdown]
# Had the formula been wrong, `proof.counterexample` would hold values that refute it. `exact` and
# `proved` come from `mutualism.claims`, and `proved` needs the library's `notebooks` extra. The evidence
# page then records its verdict, which appears there as a card, and on
# [the scorecard](scorecard.md). If a check goes against the verdict, the build stops.
#
# ```python
# from mutualism.claims import Claims
#
# claims = Claims("name")
# claims.holds(
#     "thm-1",
#     "The trace changes sign at the printed threshold.",
#     check,
#     proof,
#     title="Theorem 1: enrichment",
#     says="Enrichment unsettles the pair.",
#     place="Section 2",
# )
# ```
#
# The steps for a whole paper, here called `name`, are these. They need the book's repository.
#
# 1. **The model.** In `lib/mutualism/papers/name.py`, put its `MODEL`, the parameter sets of its
#    `FIGURES`, and its formulas as printed. This module calls no analysis. Its tests go in
#    `tests/papers`, and its names on [the library's page](manual/api.md). For step 3, begin with
#    `MODEL = Model.from_text("""` and give the first equation a line of its own, in the form
#    `dN/dt = ...`.
# 2. **The evidence page.** Write `book/evidence/name.py` in the paper's order, with
#    [this one](evidence/wang_deangelis2012.ipynb) as a pattern. Record each claim as `holds`,
#    `slip`, `fails` or `open`, by [the four questions](scorecard.md#how-to-read-a-verdict), with
#    `reading=` if it holds only as read. Use `proved` where you can, and give
#    any step from equilibria to orbits as `argument=`. A counterexample must be checked against
#    each of the paper's hypotheses, and so must your correction. If one fault spoils several
#    claims, name it with `cause=`. List the ids, such as `name/thm-1`, in
#    `tests/book/claim_ids.txt`.
# 3. **A check on the checks.** Add a small term to the model's first equation. A verdict must then
#    stop the evidence page, before any plain `assert` does; if none does, the checks are too weak.
#    Adding `name` to `PAPERS` in `tests/book/test_chapters.py` makes this a test.
# 4. **The chapter.** Write `book/name.py` for a reader who has never seen the paper, with
#    [A predator that helps its prey](wang_deangelis2012.ipynb) as a pattern: the organisms, the
#    model, each result with its argument, three live figures, a map, five exercises with folded
#    solutions and two problems without, whose answers go in `key/name.py`. Keep each page to one
#    sitting: later ones are `book/name_topic.py`. The lab is `book/labs/name.py`. List the paper's theorems and panels in
#    `tests/book/inventory/name.txt`, and test each prediction in `tests/live/predictions`.
# 5. **The verdict marks.** The chapter records no verdicts. Straight after a result, put a paragraph that is
#    only a link to `evidence/name.ipynb`, with `#thm-1` after the address. The build turns it into
#    a mark that gives the verdict and leads to the card.
# 6. **The book.** Add the paper to `book/references.bib`, its short title to `scorecard_titles` in
#    `_config.yml`, every page to `_toc.yml`, and the chapter to the table on the front page.
#    Then `make page P=evidence/name` and `make page P=name` run the pages, write their notebooks
#    and draw them. `make book` builds the site. Copy the new counts of verdicts from its front
#    page to the README, and `make test` checks everything.
#
# [The page for contributors](../CONTRIBUTING.md) describes the layout and the commands.
