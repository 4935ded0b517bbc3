# %% [markdown]
# # The models meet real organisms
#
# Nobody counted our oaks and mice. Their numbers were chosen to make a point, and none of the five
# papers fits its model to data. In this chapter the numbers come first, from two laboratories, and
# the models must do what they can with them.
#
# One pair of organisms is a textbook case of competition: Gause's two species of *Paramecium*. It
# is our control, where we expect to find no help. The other is a pair of yeasts that were
# engineered to feed each other. By the end you will be able to
#
# - fit a model to counts, with three short functions that you can take to your own data;
# - judge it by what it predicts, and not by how well it fits;
# - tell which of its conclusions rest on the measurements, and which on a guess.
#
# ## Look first
#
# ### Two competitors in a tube
#
# *Paramecium aurelia* and the larger *P. caudatum* are single cells that swim and eat bacteria.
# Gause grew each alone, and the two together, and counted a sample nearly every day for 25 days
# [(Gause, 1934)](bibliography.md#gause1934). We have his mean counts, from the package gauseR
# [(Mühlbauer et al., n.d.)](bibliography.md#gauser). The folded function `read` loads such a file
# by the names of its columns.

# %% tags=["hide-input"]
import codecs
import csv
import io
import re
from pathlib import Path

import numpy as np

# The folder "data" lies beside this notebook.
DATA = Path(globals().get("__file__", ".")).parent / "data"
NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?", re.IGNORECASE)
THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
GAPS = {"", "na", "n/a", "#n/a", "nan"}


def text_of(file):
    if isinstance(file, list):
        return "\n".join(file)
    raw = Path(file).read_bytes()
    wide = raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    text = raw.decode("utf-16" if wide else "utf-8-sig", errors="replace")
    if "\ufffd" in text or "\0" in text:
        raise ValueError(f"{file} is not UTF-8 text. Save it as 'CSV UTF-8'.")
    return text


def rows_of(text, separator):
    """The rows that are not empty, by their line numbers."""
    reader = csv.reader(io.StringIO(text, None), delimiter=separator)
    rows = [(reader.line_num, [c.strip() for c in row]) for row in reader]
    return {line: row for line, row in rows if any(row)}


def column_of(name, cells, decimal_marks, needed):
    """Numbers, with NaN for a gap; or text, if there is no number."""
    if not needed and not any(map(NUMBER.fullmatch, cells.values())):
        return np.array(list(cells.values()))
    values = []
    for line, cell in cells.items():
        place = f"Line {line}, column '{name}': '{cell}'"
        if cell.lower() in GAPS:
            values.append(np.nan)
        elif not NUMBER.fullmatch(cell):
            raise ValueError(f"{place} is not a plain number.")
        elif THOUSANDS.fullmatch(cell) and decimal_marks != {cell[-4]}:
            raise ValueError(
                f"{place} may be a decimal or thousands. Save it with "
                "no thousands separator, or with a fourth decimal."
            )
        else:
            values.append(float(cell.replace(",", ".")))
    whole = all(v.is_integer() and abs(v) < 2**53 for v in values)
    return np.array(values, int if whole else float)


def read(file, numbers=()):
    """A CSV file, or a list of lines, by its columns' names in lower case.

    The columns named in `numbers` must be there, and must hold numbers.
    """
    text = re.sub(r"(?m)^(# |sep=)[^\r\n]*", "", text_of(file))
    # A comma comes last, so that in a tie it is taken for a decimal mark.
    splits = {separator: rows_of(text, separator) for separator in "\t;|,"}
    separator = max(splits, key=lambda s: sum(len(r) > 1 for r in splits[s].values()))
    rows = splits[separator]
    filled = {line: sum(map(bool, row)) for line, row in rows.items()}
    top = max(filled, key=filled.get, default=0)  # a title is narrower
    body = {line: row for line, row in rows.items() if line > top}
    header = [name.lower().replace(" ", "_") for name in rows.get(top, [])]
    names = [name for name in header if name]
    if any(map(NUMBER.fullmatch, names)) or len(set(names)) < len(names):
        raise ValueError(f"Line {top}: each column needs a name of its own above it.")
    if len(names) < 2 or not body:
        raise ValueError("The file needs two named columns, and rows below.")
    if absent := [name for name in numbers if name not in names]:
        raise ValueError(f"No column '{absent[0]}': line {top} has {names}.")
    marks = {"."} if separator == "," else set()
    for line, row in body.items():
        if any(c and not any(header[k : k + 1]) for k, c in enumerate(row)):
            raise ValueError(f"Line {line} has a cell under no column's name.")
        row += [""] * len(header)
        for cell in row:
            if NUMBER.fullmatch(cell) and not THOUSANDS.fullmatch(cell):
                marks |= set(cell) & set(".,")
    columns = [
        column_of(name, {n: r[k] for n, r in body.items()}, marks, name in numbers)
        for k, name in enumerate(header)
        if name
    ]
    return np.asarray(np.rec.fromarrays(columns, names=names))


gause = read(DATA / "paramecium.csv")
print(len(gause), "rows of", ", ".join(gause.dtype.names))

# %%
days = np.unique(gause["day"])
# A row for each day; a column for aurelia and a column for caudatum.
alone, together = (
    gause["individuals"][gause["culture"] == culture].reshape(2, -1).T
    for culture in ("alone", "together")
)

# %% tags=["remove-cell"]
from mutualism import bifurcations, diagram, equilibria, explore, fates
from mutualism.display import Readout, interactions, panels, show, table
from mutualism.display.style import FREE, GREY, INK, PALETTE, SPECIES
from mutualism.papers.wang_wu2015 import NEITHER_BREEDS_ALONE, ONE_BREEDS_ALONE, pair


def reads(value, text):
    """Whether numbers round to the ones that the prose gives, with a little room for a tie."""
    return all(
        abs(float(number) - float(word)) <= 0.55 * 10.0 ** -len(word.partition(".")[2])
        for number, word in zip(np.ravel(value), text.split(), strict=True)
    )


NAMES = ("aurelia", "caudatum")
assert (gause["species"].reshape(2, 2, -1) == np.array(NAMES)[:, None]).all()
assert (gause["day"].reshape(4, -1) == days).all()

# %% tags=["hide-input"]
figure, (series, plane) = panels(titles=["Day by day", "The mixture in the phase plane"], across=1)
for k in range(2):
    series.plot(days, alone[:, k], "o:", color=SPECIES[k], mfc="white", ms=4, lw=1)
    series.plot(days, together[:, k], "o-", color=SPECIES[k], ms=4, lw=1)
for height, words, k in [(635, "alone", 0), (400, "together", 0), (256, "alone", 1)]:
    series.text(25, height, f"{NAMES[k]} {words}", color=SPECIES[k], ha="right")
series.text(25, 85, "caudatum together", color=SPECIES[1], ha="right")
series.set(xlabel="day", ylabel="count", ylim=(0, 690))
plane.plot(*together.T, "o-", color=INK, ms=3.5, lw=0.8)
for day, shift in {0: (9, -5), 5: (-32, 3), 8: (6, 2), 25: (5, -9)}.items():
    plane.annotate(f"day {day}", together[days == day][0], shift, textcoords="offset points")
plane.set(xlabel="aurelia", ylabel="caudatum", xlim=(-10, 430), ylim=(-8, 140))
show(
    figure,
    "experiments-gause",
    "Gause's counts. (a) Each species alone (open dots) and in the mixture (filled dots). (b) The "
    "mixture again, with one species plotted against the other.",
    "Alone, both species rise to a plateau. Together, aurelia reaches a lower plateau, while "
    "caudatum peaks on day 8 and declines. In the phase plane the path climbs and then bends down.",
)

# %% [markdown]
# :::{admonition} Predict
# :class: tip
# Study [the counts](#experiments-gause). What would the mixture hold on day 60? And is there any
# time at which one species seems to *help* the other?
# :::
#
# :::{dropdown} Answer
# *Caudatum* is still falling on day 25, so it looks bound for extinction. But on days 4, 5 and 6 it
# counts 29, 50 and 88 in the mixture, and only 11, 21 and 56 alone. That looks just like help at
# low density. We shall put it to the test.
# :::
#
# ### Two yeasts that feed each other
#
# A yeast cell must have both adenine, for its DNA, and the amino acid lysine. Jai Denton and
# Chaitanya Gokhale worked with two strains, each named for what it *gives*
# [(Denton and Gokhale, 2020)](bibliography.md#denton2020). **LYS** makes extra lysine, but cannot
# make adenine. **ADE** makes extra adenine, but cannot make lysine
# ([the drawing](#experiments-organisms)).

# %% tags=["hide-input"]
drawing = interactions(
    {"LYS": "yeast", "ADE": "yeast"},
    [
        ("LYS", "ADE", "help", "gives lysine"),
        ("ADE", "LYS", "help", "gives adenine"),
        ("LYS", "ADE", "harm", "takes up room"),
        ("ADE", "LYS", "harm", "takes up room"),
    ],
)
show(
    drawing.figure,
    "experiments-organisms",
    "Each strain feeds the other, and both draw on the same medium.",
    "Two budding yeasts, joined by an arrow of help and a barred line of harm in each direction.",
)

# %% [markdown]
# The experimenters added adenine to the medium, at 0, 0.1, 1 or
# 10 micrograms per ml, so that LYS could get it without ADE. At each level they started five
# mixtures, from mostly LYS to mostly ADE, and each mixture three times over. Those three are
# *replicates*. That makes 60 cultures, which they sampled daily for five or six days.
#
# To count a sample, one dilutes it and spreads it on a plate, where each living cell grows into a
# colony. Each sample gives a total density, and a count of colonies of each strain. We split the
# total in the proportion of the colonies, after adding half a colony to each strain: to find no ADE
# among 30 colonies shows that it is rare, and not that it is gone. All our densities are in
# millions of cells per ml. The folded cell puts them in an array, `seen`, by culture, day and
# strain.
#
# :::{admonition} Predict
# :class: tip
# With plenty of free adenine, which strain will suffer?
# :::
#
# :::{dropdown} Answer
# ADE, although nothing has been taken from it. LYS no longer has to wait for its partner, and fills
# the culture first.
# :::

# %% tags=["hide-input"]
rows = read(DATA / "yeast-together.csv")
design = np.c_[rows["adenine_ug_per_ml"], rows["start_share"], rows["replicate"]]
cultures, culture_of_row = np.unique(design, axis=0, return_inverse=True)
adenine, mixture, replicate = cultures.T
colonies = np.c_[rows["lys_colonies"], rows["ade_colonies"]] + 0.5
shares = colonies / colonies.sum(axis=1, keepdims=True)
seen = np.full((60, 7, 2), np.nan)  # NaN where there is no sample
seen[culture_of_row.ravel(), rows["hours"] // 24] = shares * rows["cells_per_ml"][:, None] / 1e6

LEVELS, STRAINS = (0, 0.1, 1, 10), ("LYS", "ADE")


def by_level(**options):
    titles = [f"Adenine {level}" for level in LEVELS]
    return panels(titles=titles, across=2, figsize=(4.8, 4.8), sharex=True, sharey=True, **options)


def mean(values, axis):
    """The mean of the samples that there are."""
    return np.ma.masked_invalid(values).mean(axis).filled(np.nan)


logs = np.log(seen).reshape(4, 5, 3, 7, 2)  # level, mixture, replicate, day, strain
typical = np.exp(mean(logs, 2))
figure, axes = by_level()
for ax, mixtures in zip(axes, typical):
    for k, strain in enumerate(STRAINS):
        ax.semilogy(mixtures[:, :, k].T, ("-", "--")[k], color=SPECIES[k], lw=1.1)
        axes[0].text(3.3 + 1.4 * k, 0.25, strain, color=SPECIES[k])
    ax.set(xlabel="day", ylabel="million cells per ml", xticks=[0, 2, 4, 6])
    ax.yaxis.set_major_formatter("{x:g}")
    ax.label_outer()
show(
    figure,
    "experiments-yeast",
    "The yeasts, day by day. Each line is one starting mixture, averaged over its replicates on the "
    "logarithmic scale. LYS is blue, and ADE orange and dashed.",
    "Four panels. At the three lower levels of adenine both strains climb to tens of millions. At "
    "the highest, LYS leaps up in one day and ADE stays low.",
)

# %% tags=["hide-input"]
figure, axes = by_level()
for ax, mixtures in zip(axes, typical):
    for path, colour in zip(mixtures, (INK, *PALETTE[2:])):
        path = path[np.isfinite(path[:, 0])]
        ax.loglog(*path.T, color=colour, lw=1.1)
        ax.plot(*path[0], "o", color=colour, mfc="white", ms=5)
        ax.plot(*path[-1], "s", color=colour, ms=5)
    ax.axline((1, 1), (10, 10), color=GREY, ls=":", lw=1)
    ax.set(xlabel="LYS", ylabel="ADE", xlim=(0.2, 200), ylim=(0.1, 100))
    ax.xaxis.set_major_formatter("{x:g}")
    ax.yaxis.set_major_formatter("{x:g}")
    ax.label_outer()
show(
    figure,
    "experiments-paths",
    "The same cultures as paths in the phase plane, from an open dot to a square, with a colour for "
    "each starting mixture. On the dotted line the two strains are equally common.",
    "In three panels, five paths from very different mixtures draw together near the diagonal as they "
    "climb. In the fourth they run to the right and end far below it.",
)

# %% [markdown]
# With no adenine added, every mixture grows ([the time series](#experiments-yeast)). Very different
# mixtures draw together, to about two ADE cells for each LYS ([the paths](#experiments-paths)).
# Partners would do that, since a cell of the rarer strain has many cells to feed it. But so would
# competitors that coexist. With 10 micrograms, ADE falls to about one cell in fifteen.

# %% tags=["remove-cell"]
assert together[3:6, 1].tolist() == [29, 50, 88] and alone[3:6, 1].tolist() == [11, 21, 56]
assert days[3:6].tolist() == [4, 5, 6] and np.isfinite(seen[..., 0]).sum() == len(rows) == 388
day_five = (seen[:, 5, 1] / seen[:, 5].sum(axis=1)).reshape(4, 15).mean(axis=1)
assert abs(day_five[0] - 2 / 3) < 0.05 and abs(day_five[3] - 1 / 15) < 0.005
assert (seen[:15, 6].sum(axis=1) > 5 * seen[:15, 0].sum(axis=1)).all()

# %% [markdown]
# ## How to fit a model
#
# Begin with *aurelia* alone, and the logistic model of [the primer](primer.ipynb). It has two
# parameters, the *per capita* (per individual) growth rate when rare, $r$, and the *carrying
# capacity*, $K$, the density reached alone. To *fit* the model is to choose these so that its orbit
# passes as near to the counts as it can.
#
# **Step 1. Say what "near" means.** Suppose that the model gives 10 where Gause counted 20, and
# later 500 where he counted 510. Both miss by 10, but the first is wrong by half and the second is
# very good. Populations multiply, so we compare by ratios. The *residual* of a count is
#
# $$
# \ln\frac{\text{count}}{\text{model}},
# $$
#
# which is 0.69 for the first miss and 0.02 for the second. It is positive when the model is too
# low.
#
# **Step 2. Make one number of them.** Square the residuals, take their mean, and take its square
# root. This is the *root mean square error*, or just the *error*. To read it, undo the logarithm.
# Missing every count by about 10% gives an error of 0.1, since $e^{0.1} \approx 1.1$. Missing every
# count by a factor of two gives 0.7.
#
# **Step 3. Go downhill.** From a first guess, SciPy's `least_squares` tries a small change in each
# parameter, moves in the direction that lowers the error, and repeats until it can do no better.
# Our `fit` takes a model, a function `misses` that returns the residuals of any trial model, and a
# guess for each parameter that is to be fitted. It keeps those from going negative, unless we list
# them as `signed`.

# %% tags=["worksheet"]
from scipy.optimize import least_squares

from mutualism import Model, orbit


def residuals(model, times, counts):
    """Start at the first row of counts, and compare with the others."""
    path = orbit(model, counts[0], times=times - times[0])
    return np.log(counts / path.states)[1:]


def error(misses):
    return float(np.sqrt(np.mean(misses**2)))


def fit(model, misses, guess, signed=()):
    """The model whose misses(model) are least, starting from the guess."""

    def trial(values):
        return model.with_parameters(**dict(zip(guess, values)))

    best = least_squares(
        lambda values: misses(trial(values)).ravel(),
        list(guess.values()),
        bounds=([-np.inf if p in signed else 0 for p in guess], np.inf),
        x_scale="jac",  # parameters may differ greatly in size
    )
    if not best.success:
        raise RuntimeError(best.message)
    return trial(best.x)


# %% [markdown]
# That is the whole method. Here it is at work on each species alone.

# %%
logistic = Model.from_text("dx/dt = r*x*(1 - x/K)", r=1, K=300)
lone = {}
for k, name in enumerate(["aurelia", "caudatum"]):

    def misses(model, counts=alone[:, [k]]):
        return residuals(model, days, counts)

    best = fit(logistic, misses, {"r": 1, "K": 300})
    r, K = lone[name] = best.parameters["r"], best.parameters["K"]
    print(f"{name}: r = {r:.2f}, K = {K:.0f}, error {error(misses(best)):.2f}")

# %% [markdown]
# ## Do the paramecia help each other?
#
# ### Plain competition

# %% [markdown] tags=["worksheet"]
# We keep those four numbers, which owe nothing to the mixture, and ask the mixture only how the
# species affect each other. Let $x$ count *aurelia* and $y$ count *caudatum*. In *Lotka-Volterra
# competition*, one *caudatum* hinders *aurelia* as much as $\alpha$ of its own kind would, and one
# *aurelia* counts as $\beta$ *caudatum*. These are the *competition coefficients*:
#
# $$
# \begin{aligned}
# \frac{dx}{dt} &= r_1x\,\frac{K_1 - x - \alpha y}{K_1},\\
# \frac{dy}{dt} &= r_2y\,\frac{K_2 - y - \beta x}{K_2}.
# \end{aligned}
# $$

# %% [markdown]
# :::{admonition} Predict, then move
# :class: tip
# Try a fit by hand. The crosses are Gause's mixture. The sliders start at 1, as if a cell of one
# species were just like a cell of the other, and *caudatum* then does far too badly. Which slider
# must go up, and which down? Bring the curves on to the crosses.
# :::

# %% tags=["hide-input"]
(r1, K1), (r2, K2) = lone.values()
rivals = Model.from_text(
    """
    dx/dt = r1*x*(K1 - x - alpha*y)/K1
    dy/dt = r2*y*(K2 - y - beta*x)/K2
    """,
    r1=round(r1, 2),
    K1=round(K1),
    r2=round(r2, 2),
    K2=round(K2),
    alpha=1,
    beta=1,
).with_labels(
    x="aurelia", y="caudatum", alpha="competition on aurelia", beta="competition on caudatum"
)
explore(
    rivals,
    {"alpha": (0, 5), "beta": (0, 1.5)},
    {"x": (0, 600), "y": (0, 250)},
    start=(2, 2),
    measurements={"t": days, "x": together[:, 0], "y": together[:, 1]},
)

# %% [markdown]
# :::{dropdown} Answer
# Raise $\alpha$ to about 3.6, and lower $\beta$ to about 0.5. That makes
# sense, for *caudatum* is the larger cell. *Aurelia* still wins, but slowly. No setting follows the
# early rise of *caudatum* and its late fall equally well.
# :::
#
# ### A test for help

# %% [markdown] tags=["worksheet"]
# In [Eleven ways to meet](zhang2003.ipynb), Zhang bends each straight nullcline (zero-growth
# isocline) into a parabola, so that a few neighbours can help although many do harm. Multiplied
# out, it adds one term for each species to our *straight* model. *Aurelia* took up $\beta x$ of
# *caudatum*'s carrying capacity, and now takes
#
# $$
# \beta x + q_2\,(x/100)^2.
# $$
#
# We call $q_2$ the *bend* (our word), and divide by 100 to keep it of a handy size.
# While *aurelia* is rare, the square hardly counts. So if $\beta$ comes out **negative**, the first
# few *aurelia* help *caudatum*. When they are many, the square wins and they do
# harm. The same goes the other way, with $\alpha$ and $q_1$.

# %% tags=["worksheet"]
bent = Model.from_text(
    """
    dx/dt = r1*x*(K1 - x - alpha*y - q1*(y/100)^2)/K1
    dy/dt = r2*y*(K2 - y - beta*x - q2*(x/100)^2)/K2
    q1 = 0; q2 = 0
    """,
    **rivals.parameters,
)
GUESSES = {
    "straight": {"alpha": 2, "beta": 0.3},
    "bent": {"alpha": 2, "beta": 0.3, "q1": 10, "q2": 10},
}


def fit_mixture(guess, chosen):
    def misses(model):
        return residuals(model, days, together)[chosen]

    return fit(bent, misses, guess, signed=["alpha", "beta"])


# %% [markdown]
# The bent model cannot lose on fit. With both bends at zero it *is* the straight model, so its best
# error is at least as small. Extra parameters follow the noise in the counts, which is called
# *overfitting*. So a fair contest hides some counts from the fit, and asks each model to predict
# them: this is *cross-validation*. We fit up to day 16, and forecast the last nine days.

# %% tags=["hide-input"]
early, every = days[1:] <= 16, days[1:] > 0
forecasts = {name: fit_mixture(guess, early) for name, guess in GUESSES.items()}
figure, axes = panels(titles=["Straight nullclines", "Bent nullclines"], across=1, height=5.4)
smooth = np.linspace(0, 25, 101)
for ax, model in zip(axes, forecasts.values()):
    ax.axvspan(16.5, 25.5, color=FREE[3], lw=0)
    for k, curve in enumerate(orbit(model, (2, 2), times=smooth).states.T):
        ax.semilogy(smooth, curve, color=SPECIES[k], label=NAMES[k])
        ax.plot(days, together[:, k], "o", color=SPECIES[k], ms=3.5)
    ax.text(21, 800, "forecast", ha="center")
    ax.set(xlabel="day", ylabel="count", xlim=(0, 25.5), ylim=(1, 1500))
    ax.yaxis.set_major_formatter("{x:g}")
axes[0].legend(loc="lower center")
show(
    figure,
    "experiments-forecast",
    "Two models fitted to Gause's mixture up to day 16. Neither has seen the dots in the shaded part.",
    "The straight model misses the early peak of caudatum but stays near the later counts. The bent "
    "model follows the peak, and then plunges far below the later counts.",
)

# %% tags=["hide-input"]
whole = {name: fit_mixture(guess, every) for name, guess in GUESSES.items()}
scores = {
    name: [
        error(residuals(models[name], days, together)[chosen])
        for models, chosen in ((forecasts, early), (forecasts, ~early), (whole, every))
    ]
    for name in GUESSES
}
table(
    ["Error", "Straight", "Bent"],
    [
        [words, *(f"{e:.2f}" if e < 1 else f"about {e:.0f}" for e in errors)]
        for words, *errors in zip(
            ["fitted up to day 16", "forecast of the rest", "fitted to all days"], *scores.values()
        )
    ],
)

# %% [markdown]
# On the early days the bent model fits better, and it does find help: its $\beta$ is about $-0.4$.
# But to turn that help into the fall after day 8 it must bend steeply, and so it forecasts a crash
# that never came ([the figure](#experiments-forecast)). There is nothing special about day 16: the
# straight model also forecasts better from day 14, and narrowly from day 20. Fitted to all 25 days,
# the bent model keeps a gentle bend and gives up the help, for $\alpha$ and $\beta$ both come out
# positive.
#
# **These counts do not justify adding help.** That is no proof that there is none. The early lead
# of *caudatum* in the mixture is in the counts, but so is a stall in its lone culture, at 10, 10
# and 11 on days 2 to 4, and we have only means, with no scatter to judge either by.

# %% tags=["remove-cell"]
plain = whole["straight"].parameters
assert reads([plain["alpha"], plain["beta"]], "3.6 0.5")
assert reads(forecasts["bent"].parameters["beta"], "-0.4")
assert min(whole["bent"].parameters[name] for name in ("alpha", "beta", "q2")) > 0.05
assert whole["bent"].parameters["q2"] < forecasts["bent"].parameters["q2"] / 2
assert scores["bent"][0] < scores["straight"][0] and scores["bent"][1] > 4 * scores["straight"][1]
assert alone[1:4, 1].tolist() == [10, 10, 11]
for last, ratio in ((14, (2, np.inf)), (20, (1, 1.3))):
    known = days[1:] <= last
    straight_error, bent_error = (
        error(residuals(fit_mixture(guess, known), days, together)[~known])
        for guess in GUESSES.values()
    )
    assert ratio[0] < bent_error / straight_error < ratio[1]

# %% [markdown]
# ## A model of the yeasts

# %% [markdown] tags=["worksheet"]
# Let $L$ and $A$ be the densities of LYS and ADE. We build their growth a term at a time.
#
# **Room.** The medium can hold $K$ cells in all, of either strain. We call the fraction still free
# the *room*, $z = 1 - (L + A)/K$. The word is ours, and stands for whatever both strains use up.
#
# **Births.** An ADE cell divides only as fast as it gets lysine, and so in proportion to the
# density of LYS. We write that as $h_AL$, where the *mutualism strength* $h_A$ measures the help to
# ADE. A LYS cell gets $h_LA$ from its partner in the same way. It also gets $ba$ from the added
# adenine $a$, where $b$ is the birth rate per unit of adenine. A birth succeeds only if there is
# room.
#
# **Deaths.** Cells of both strains die at a rate $m$ per day. So
#
# $$
# \begin{aligned}
# \frac{dL}{dt} &= L\,\big((ba + h_LA)\,z - m\big),\\
# \frac{dA}{dt} &= A\,\big(h_AL\,z - m\big).
# \end{aligned}
# $$ (experiments-eq-yeasts)

# %% [markdown]
# This is the lattice gas of [Partners who compete for space](wang_wu2015.ipynb), for [cells that
# cannot divide alone](wang_wu2015_gains.ipynb#cells-that-cannot-divide-alone), so that chapter's
# theorems apply.
#
# :::{dropdown} The exact relation to Wang and Wu's model, and to the experimenters'
# Measure densities as fractions of the whole, $x_1 = L/K$ and $x_2 = A/K$. In Wang and Wu's
# letters, set the saturations $c_i$ and the intraspecific competition $d_i$ to zero. Then our model
# is their system (8.1) when no adenine is added, and their system (7.1) when some is:
#
# | Theirs | With no adenine | With adenine |
# |---|---|---|
# | $r_1$ | none | $ba$ |
# | $m_1$ | $m$ | $m/(ba)$ |
# | $e_1$ | $h_LK$ | $h_LK/(ba)$ |
# | $m_2$ | $m$ | $m$ |
# | $e_2$ | $h_AK$ | $h_AK$ |
#
# The minimal model in Denton and Gokhale's supplement is
#
# $$
# \begin{aligned}
# x_L' &= x_L\,(r_1x_Az - d),\\
# x_A' &= x_A\,(r_2x_Lz - d),
# \end{aligned}
# $$
#
# with $z = 1 - x_L - x_A$. That is exactly ours with no adenine: their $r_1$ is $h_LK$, their $r_2$
# is $h_AK$, and their $d$ is $m$. The term $ba$ is our own addition, and its faults are ours.
# :::
#
# ### Fit it, and its rivals
#
# An error means little until we know what a model without help would score. Here are four models.
#
# - **Mutual help** is [the model above](#experiments-eq-yeasts), with five parameters.
# - **Room only** is the obvious control, also with five. It replaces each partner's help by a
#   constant birth rate, $g_L$ or $g_A$.
# - **Competition** is the control that the paramecia had, with seven. In place of the room, each
#   strain has its own coefficients of *intraspecific* and *interspecific competition*: within the
#   strain, and between the two.
# - **Both** adds help to that, and has ten. The help to ADE is $h_AL/(1 + sL)$, which *saturates*,
#   or levels off, and likewise for LYS.
#
# One set of values must serve all 60 cultures, each from its own sample on day 0. The adenine is a
# third variable that never changes.

# %% tags=["worksheet"]
flasks = Model.from_text("""
    z = 1 - (L + A)/K
    dL/dt = L*((b*a + gL + hL*A)*z - m)
    dA/dt = A*((gA + hA*L)*z - m)
    da/dt = 0
    K = 40; m = 0; b = 0; gL = 0; gA = 0; hL = 0; hA = 0
""")
competitors = Model.from_text("""
    dL/dt = L*(b*a + gL + hL*A/(1 + s*A) - cLL*L - cLA*A)
    dA/dt = A*(gA + hA*L/(1 + s*L) - cAA*A - cAL*L)
    da/dt = 0
    b = 0; gL = 0; gA = 0; hL = 0; hA = 0; s = 0
    cLL = 0; cLA = 0; cAA = 0; cAL = 0
""")
ROOM, BIRTHS = {"K": 40, "m": 0.1}, {"gL": 0.5, "gA": 1}
HELP = {"hL": 0.1, "hA": 0.3}
COMPETITION = {"cLL": 0.05, "cLA": 0.01, "cAA": 0.05, "cAL": 0.01}
# Each model, with a first guess for the parameters that may differ from zero.
IDEAS = {
    "room only": (flasks, {"b": 0.5} | ROOM | BIRTHS),
    "mutual help": (flasks, {"b": 0.5} | ROOM | HELP),
    "competition": (competitors, {"b": 0.5} | COMPETITION | BIRTHS),
    "both": (competitors, {"b": 0.5, "s": 0.2} | COMPETITION | BIRTHS | HELP),
}

# %% [markdown]
# For speed, the folded cell moves all 60 cultures at once, in steps of three hours. Then the same
# `fit` does the rest.


# %% tags=["hide-input"]
def grown(model, steps=8):
    """Every culture on days 1 to 6, by the classical method of Runge and Kutta."""
    state, step, ends = np.vstack([seen[:, 0].T, adenine]), 1 / steps, []
    for _ in range(6 * steps):
        first = model.rhs(state)
        second = model.rhs(state + step / 2 * first)
        third = model.rhs(state + step / 2 * second)
        fourth = model.rhs(state + step * third)
        state = state + step / 6 * (first + 2 * second + 2 * third + fourth)
        ends.append(state[:2])
    return np.transpose(ends[steps - 1 :: steps], (2, 0, 1))


sampled = np.isfinite(seen[:, 1:])
ALL = np.arange(60)


def yeast_misses(model, chosen=ALL):
    """The residuals of the chosen cultures."""
    with np.errstate(all="ignore"):  # least_squares backs away from a trial that overflows
        return np.log(seen[:, 1:] / grown(model))[chosen][sampled[chosen]]


def fit_yeast(model, names, chosen=ALL):
    """Fit the named parameters to the chosen cultures, starting from the model's values."""
    guess = {name: model.parameters[name] for name in names}
    return fit(model, lambda trial: yeast_misses(trial, chosen), guess)


fitted = {idea: fit(model, yeast_misses, guess) for idea, (model, guess) in IDEAS.items()}
# Three replicates lie nearer to their own mean than to the truth, so count one fewer.
spread = (logs - mean(logs, 2)[:, :, None])[:, :, :, 1:]
free = np.isfinite(spread).sum() - np.isfinite(spread).any(axis=2).sum()
scatter = np.sqrt(np.nansum(spread**2) / free)
table(
    ["Model", "Error"],
    [
        *([idea, f"{error(yeast_misses(model)):.2f}"] for idea, model in fitted.items()),
        ["(scatter between replicates)", f"{scatter:.2f}"],
    ],
)

# %% [markdown]
# The first two rows alone would suggest mutualism. But competition, with
# no help at all, fits as well as mutual help. (Its slight lead means little, for it has two more
# parameters.) **A weak control flatters a model.** With one shared room, neither strain gains by
# being rare, so that control cannot draw the mixtures together. Competitors can, if each hinders
# its own kind most.
#
# Is any of these errors good? The last row is the yardstick: the *scatter*, or standard deviation,
# of one sample about the true value for its treatment. Even a perfect model would have an error of
# 0.43, or a little more. Mutual help has nearly twice that, as if it missed every sample by a
# factor of two.
#
# :::{dropdown} How the scatter is measured
# Take one strain, on one day after the start, in three replicates. Find how far the logarithm of
# each density lies from the mean of the three. Over all such trios, these distances have a root
# mean square of 0.35.
#
# That is too small, because each sample has pulled the mean towards itself. As for any standard
# deviation, we must divide the sum of squares by 2 and not by 3. This multiplies 0.35 by
# $\sqrt{3/2}$, and gives 0.43.
#
# Why "a little more"? We start each orbit from a sample, which has its own noise, and the model
# carries that forward. The residuals of mutual help have a scatter between replicates of 0.48, and
# that part of its error would remain even if it got the mean of every trio right.
#
# The scatter is an average, too. It is greatest for ADE at an adenine of 10, where it is 0.76, and
# where a sample holds few ADE colonies or none.
# :::
#
# The model with both fits best, and we shall see whether it predicts best. It finds that ADE does
# not grow without LYS, but finds no help to LYS. We know that LYS needs adenine, so perhaps a
# little ADE is already enough. We go on with mutual help, because it is the experimenters' model
# and our theorems cover it. Our conclusions are only as sure as that model.
#
# ### Which numbers can we trust?
#
# Another 60 cultures would have given other parameters. To see how different, we *resample*. At
# each level of adenine, draw 15 cultures at random from the 15 that we have, so that some come
# twice and some not at all, and fit again. We draw whole cultures, because the samples of one flask
# are not independent. This method is the *bootstrap*.

# %%
mutual, UNKNOWN = fitted["mutual help"], ["hA", "hL", "b", "K", "m"]
random = np.random.default_rng(1)
refits = []
for _ in range(40):
    drawn = random.choice(15, size=(4, 15)) + np.c_[[0, 15, 30, 45]]
    refits.append(fit_yeast(mutual, UNKNOWN, drawn.ravel()).parameters)

# %% tags=["hide-input"]
WORDS = {
    "hA": "help to ADE",
    "hL": "help to LYS",
    "b": "births per unit of adenine",
    "K": "cells that fill the medium",
    "m": "death rate",
}
middle = {name: np.quantile([p[name] for p in refits], [0.05, 0.95]) for name in UNKNOWN}
table(
    ["Parameter", "Middle 90% of the refits"],
    [
        [WORDS[name], "{:.{n}f} to {:.{n}f}".format(*middle[name], n=digits)]
        for name, digits in zip(UNKNOWN, (2, 2, 1, 0, 2))
    ],
)

# %% [markdown]
# Forty refits give only rough intervals, and they allow for chance alone, not for the model's being
# wrong. Four parameters are known to within about 40%. **The death rate is not known even to a
# factor of ten.** The best fit puts it at zero, the least that we allow.
#
# A second check is to fix the death rate at several values, and fit the other four parameters each
# time. The result is called a *profile*.

# %% tags=["hide-input"]
profile = {m: fit_yeast(mutual.with_parameters(m=m), UNKNOWN[:4]) for m in (0.005, 0.05, 0.2, 0.4)}
table(
    ["Death rate, per day", "Error"],
    [[m, f"{error(yeast_misses(model)):.2f}"] for m, model in profile.items()],
)

# %% [markdown]
# Cells that live for 200 days fit hardly better than cells that live for 20. The death rate is not
# *identifiable* from this fit. Cells are certainly lost: at an adenine of 10 the cultures shrink by
# about 0.2 a day from day 2 to day 5. But the model's cultures rise to a plateau and stay there, so
# no value of $m$ can follow that fall. Allowed to go negative, $m$ becomes $-0.11$: the fit uses it
# to supply growth that needs no partner. A parameter pressed against its bound is a warning that
# the model is wrong. The competition model has one too: it finds that ADE does LYS no harm at all.

# %% tags=["remove-cell"]
for k in (0, 29, 47, 59):
    exact = orbit(mutual, [*seen[k, 0], adenine[k]], times=np.arange(1, 7)).states[:, :2]
    assert np.allclose(np.log(exact), np.log(grown(mutual)[k]), rtol=0, atol=0.01)
errors = {idea: error(yeast_misses(model)) for idea, model in fitted.items()}
assert scatter < errors["both"] < errors["competition"] < errors["mutual help"]
assert errors["mutual help"] < errors["room only"] - 0.1
assert [len(guess) for _, guess in IDEAS.values()] == [5, 5, 7, 10]
rivalry, helped = fitted["competition"].parameters, fitted["both"].parameters
assert rivalry["cLL"] * rivalry["cAA"] > 10 * rivalry["cLA"] * rivalry["cAL"]
assert max(helped["gA"], helped["hL"], 10 * rivalry["cLA"]) < 0.005
assert helped["hA"] / (1 + 30 * helped["s"]) > helped["cAL"]  # a net gain, up to 30 million LYS
assert reads([errors["mutual help"], np.sqrt(np.nanmean(spread**2))], "0.78 0.35")
assert np.isclose(scatter, np.sqrt(1.5 * np.nanmean(spread**2)), rtol=0.005)
trios = np.log(seen[:, 1:] / grown(mutual)).reshape(spread.shape)
assert reads(np.sqrt(np.nansum((trios - mean(trios, 2)[:, :, None]) ** 2) / free), "0.48")
by_strain = np.sqrt(1.5 * np.nanmean(spread**2, axis=(1, 2, 3)))
assert reads([by_strain[3, 1], by_strain.max()], "0.76 0.76")
assert rows["ade_colonies"][rows["adenine_ug_per_ml"] == 10].min() == 0
assert reads(np.exp(errors["mutual help"]), "2") and mutual.parameters["m"] < 1e-4
assert all(np.allclose(middle[name], mutual.parameters[name], rtol=0.42) for name in UNKNOWN[:4])
assert middle["m"][0] < 0.005 and middle["m"][1] > 0.05
totals = np.log(seen[adenine == 10].sum(axis=2))
assert reads(np.nanmean(totals[:, 2] - totals[:, 5]) / 3, "0.2")
for model in profile.values():
    plateau = grown(model)[adenine == 10].sum(axis=2)
    assert np.allclose(plateau[:, 1], plateau[:, 4], rtol=0.02)
unbounded = fit(flasks, yeast_misses, IDEAS["mutual help"][1], signed=["m"])
assert reads(unbounded.parameters["m"], "-0.11")

# %% [markdown]
# ## From partners to competitors
#
# Theorems are about a culture's outcome, and that does depend on deaths: with none, any full
# culture would stay as it is for ever. So we must *assume* a death rate. We take 0.05 per day, with
# the other four parameters from that row of the profile, and we shall watch which conclusions lean
# on the assumption. (We also found no record of whether the cultures were diluted between samples.
# If they were, that loss is part of $m$ too.)

# %% tags=["worksheet"]
yeasts = Model.from_text("""
    z = 1 - (L + A)/K
    dL/dt = L*((b*a + hL*A)*z - m)
    dA/dt = A*(hA*L*z - m)
    hA = 0.42; hL = 0.18; b = 0.83; K = 28; m = 0.05; a = 0
""").with_labels(L="LYS", A="ADE", a="added adenine", m="death rate")

# %% tags=["remove-cell"]
for name in UNKNOWN:
    assert np.isclose(yeasts.parameters[name], profile[0.05].parameters[name], rtol=0.035)
yeasts = yeasts.with_labels(**WORDS)
states = np.random.default_rng(0).uniform(0, 14, (2, 20))
theirs = pair(c=0, d=0, m=0.05, e=(0.18 * 28, 0.42 * 28))
assert np.allclose(
    28 * NEITHER_BREEDS_ALONE.with_parameters(**theirs).rhs(states / 28), yeasts.rhs(states)
)
theirs |= {"r1": 0.83 * 2, "m1": 0.05 / (0.83 * 2), "e1": 0.18 * 28 / (0.83 * 2)}
assert np.allclose(
    28 * ONE_BREEDS_ALONE.with_parameters(**theirs).rhs(states / 28),
    yeasts.with_parameters(a=2).rhs(states),
)

# %% [markdown]
# :::{admonition} Predict, then move
# :class: tip
# The crosses are all the samples from the level of adenine that is nearest to the slider. The axes
# are logarithmic. As you add adenine, which will happen first: that LYS would be better off without
# ADE, or that ADE dies out? Try 0.1, 1, 10 and 20, and see where the model leaves the crosses.
# :::

# %% tags=["hide-input"]
samples = {"L": seen[..., 0].ravel(), "A": seen[..., 1].ravel(), "a": np.repeat(adenine, 7)}
FLASK = {"L": (0, 200), "A": (0, 100)}
explore(
    yeasts.with_parameters(a=0.01),
    {"a": (0.01, 20)},
    FLASK,
    start=(1.3, 0.9),
    log={"L": 0.1, "A": 0.1},
    measurements=samples,
    readouts={
        "for LYS, ADE is": Readout(
            "L - K*(1 - m/max(b*a, m))", words=("a partner", "a competitor", "absent")
        )
    },
)

# %% [markdown]
# :::{dropdown} Answer
# ADE is a competitor already at 0.1, long before it dies out. It is still there at 10, and gone at
# 20. Up to 1 the orbit runs through the crowd of crosses. At 10 it stops short of them, with too
# little LYS and too much ADE. Ignore what the model draws beyond 28 million cells in all. The room
# is negative there, and it is a bad sign that real cultures go there.
# :::
#
# Three things happen as the adenine rises ([the diagram](#experiments-diagram)).
#
# **LYS becomes able to live alone.** Rare and alone, it has births $ba$ and deaths $m$. So it turns
# from obligate to facultative at $a = m/b$, which is 0.06. Beyond that it multiplies until the room
# has shrunk so far that births only balance deaths: $ba\,(1 - L/K) = m$. Solving for $L$ gives its
# carrying capacity, $K(1 - m/(ba))$.
#
# **ADE turns from partner to competitor.** The two strains have the same room and the same death
# rate, so both can be at rest only if their births are equal:
#
# $$
# ba + h_LA = h_AL.
# $$
#
# With little adenine this says $0.18A \approx 0.42L$, or seven ADE cells to three LYS. The medium
# is nearly full, so LYS holds three tenths of 28, about 8 million cells per ml. Its carrying
# capacity passes that at an adenine of 0.09. From there on, ADE costs LYS more in room than it
# gives in food. So for LYS, it is a competitor. But ADE still cannot do without lysine, and gains
# by LYS. One gains and the other loses, which makes the relationship parasitism. Such a change with
# the surroundings is called *context dependence*.
#
# **ADE is excluded.** Put a few ADE cells into a culture of LYS alone. LYS is at rest, so ADE
# invades if its births are the greater, $h_AL > ba$. With this much adenine, LYS alone all but
# fills the medium, and $L \approx K$. So the invasion fails beyond about $a = h_AK/b$, which is 14:
# a *transcritical bifurcation*.
#
# Between 0.06 and 14, LYS can live alone and ADE can invade it. By [Wang and Wu's Theorem
# 7.2](wang_wu2015_gains.ipynb#cells-that-cannot-divide-alone), such a pair settles at one sink from
# every *initial condition* (starting densities) with both strains. So the starting mixture should
# be forgotten. The cultures bear this out only in part ([the paths](#experiments-paths)). Their
# compositions converge, but at an adenine of 1 the cultures still hold anything from 2 to 43
# million ADE cells per ml on day 5.

# %% tags=["hide-input"]
figure, (low, high) = panels(titles=["A little adenine", "A lot of adenine"], across=1)
little, much = (bifurcations(yeasts, "a", span) for span in ((0, 0.15), (0.15, 18)))
diagram(little, "L", low, legend=False)
diagram(much, "A", high, legend=False)
for label in [*low.texts, *high.texts]:
    label.set_text("")
low.text(0.005, 9.2, "with ADE")
low.text(0.112, 14.8, "alone", ha="right", color="#666666")
low.text(0.005, 0.9, "saddle")
high.text(6.5, 12, "with LYS")
high.text(14.3, 1.3, "excluded")
for level in (1, 10):
    ends = seen[adenine == level, 5, 1]
    high.plot(np.full(15, level), ends, "x", color=SPECIES[1], ms=4, mew=0.8)
show(
    figure,
    "experiments-diagram",
    "The model's equilibria against the added adenine, solid where stable and dashed where not. (a) "
    "LYS can live alone from 0.06, and does better alone from 0.09. That curve is dashed because ADE "
    "can invade. (b) ADE declines, and is lost at 14. Crosses show the ADE measured on day 5.",
    "In (a), a horizontal line for LYS with its partner is crossed by a rising curve for LYS alone. In (b), "
    "ADE falls along a straight line to zero, passing through one column of crosses and over most "
    "of another.",
)

# %% [markdown]
# How does that compare with what was seen? The equation for equal births has no $m$ in it, so the
# composition of a full culture hardly depends on the death rate that we assumed.

# %% tags=["hide-input"]
sinks = [
    next(e.point for e in equilibria(yeasts.with_parameters(a=level)).interior if e.stable)
    for level in LEVELS
]
table(
    ["Adenine", "ADE's share at the sink", "Measured on day 5"],
    [
        [level, f"{sink[1] / sink.sum():.0%}", f"{share:.0%}"]
        for level, sink, share in zip(LEVELS, sinks, day_five)
    ],
)

# %% [markdown]
# The pattern is right: ADE holds more than half up to 1, and has collapsed by 10. But the model was
# fitted to these same cultures, and even so it leaves too much ADE at 10. And no culture was given
# more than 10, so nobody saw ADE excluded.
#
# The two low thresholds are much shakier. Both are nearly proportional to the death rate that we
# assumed. Nor can mixtures confirm them, because to call ADE a competitor we must know how LYS does
# *without* it. The experimenters did grow LYS alone, for one day, and our fit has never seen those
# counts.

# %% tags=["hide-input"]
lys = read(DATA / "yeast-alone.csv")
lys = lys[lys["strain"] == "LYS"]
growth = {}
for level in LEVELS:
    here = lys[lys["supplement_ug_per_ml"] == level]
    before, after = (here["cells_per_ml"][here["hours"] == t].mean() / 1e6 for t in (0, 24))
    end = orbit(yeasts.with_parameters(a=level), (before, 0), times=[1])["L"][0]
    growth[level] = end / before, after / before
table(
    ["Adenine", "Model: LYS alone multiplies by", "Measured"],
    [[level, *(f"{x:.1f}" for x in factors)] for level, factors in growth.items()],
)

# %% [markdown]
# LYS alone grows a little even with no adenine, perhaps on its reserves, and shows no clear
# response to adenine until 10. There it only doubles, although in the mixtures it multiplied more
# than thirtyfold on the first day. Either ADE is still a great help at that level, or the two
# experiments differed in some way that the files do not record. **The data do not locate the change
# from partner to competitor,** and they give no support to a value as low as 0.09.
#
# ### Is there a threshold density?
#
# With no adenine, neither strain can divide alone. For such a pair, Wang and Wu's Theorem 8.1, [as
# corrected](wang_wu2015_gains.ipynb#cells-that-cannot-divide-alone), has two main cases. With too
# little help both die out. With enough there is a sink, and also a saddle, whose separatrix cuts
# off the dilute cultures: their cells die before they have fed each other. This is a strong *Allee
# effect*.
#
# Our cultures grew, so we are in the second case. In a dilute culture the room is nearly 1. ADE
# then breaks even when $h_AL = m$, and LYS when $h_LA = m$. So the saddle is near $L = 0.12$ and
# $A = 0.28$, which is 0.4 million cells per ml in all.
#
# :::{admonition} Predict, then move
# :class: tip
# The orbit starts from a typical culture diluted tenfold, and dies out. Would it survive if the
# death rate were 0.01, which fits the data just as well? Will any of the crosses tell you which is
# right?
# :::

# %% tags=["hide-input"]
explore(
    yeasts,
    {"m": (0.005, 0.1)},
    FLASK,
    start=(0.13, 0.09),
    log={"L": 0.01, "A": 0.01},
    measurements={name: column[: 15 * 7] for name, column in samples.items()},
)

# %% [markdown]
# :::{dropdown} Answer
# It survives, for the saddle slides towards the origin as the death rate falls. The crosses cannot
# choose. Every culture began with at least 1.7 million cells per ml, on the safe side of both
# separatrices. The model has a threshold for any death rate above zero, but this experiment never
# went looking for it. A series of tenfold dilutions would.
# :::

# %% tags=["remove-cell"]
assert reads([0.05 / 0.83, sinks[0][0], 0.42 * 28 / 0.83], "0.06 8 14")
assert reads([point.value for point in much.points], "14")
assert reads(np.sort(seen[adenine == 1, 5, 1])[[0, -1]], "2 43")
for death in (0.05, 0.005):
    for level, helps in ((0.085, True), (0.095, False)):
        level *= death / 0.05
        (both,) = equilibria(yeasts.with_parameters(a=level, m=death)).interior
        assert (both.point[0] > 28 * (1 - death / (0.83 * level))) == helps
(saddle,) = (e.point for e in equilibria(yeasts).interior if not e.stable)
assert reads([*saddle, saddle.sum(), seen[:15, 0].sum(axis=1).min()], "0.12 0.28 0.4 1.7")
assert np.allclose(fates(yeasts, seen[:15, 0]).ends, sinks[0], atol=0.01)
overall = np.exp(mean(logs.reshape(4, 15, 7, 2), 1))  # level, day, strain
assert reads(growth[10][1], "2") and overall[3, 1, 0] > 30 * overall[3, 0, 0]
assert reads(overall[0, 0], "1.3 0.9") and sinks[3][1] / sinks[3].sum() > 2 * day_five[3]

# %% [markdown]
# ## How wrong is the model?
#
# ### Predict what the fit never saw
#
# First we hide the third replicate of every mixture, fit the other 40 cultures, and predict the
# hidden 20 from day 0. That is an easy test, since the fit has seen their twins. Then we hide each
# whole level of adenine in turn. Every fit begins from our first rough guesses, since the hidden
# cultures helped to choose the best fit.

# %% tags=["hide-input"]
HIDDEN = {"third replicates": replicate == 3} | {f"adenine {x}": adenine == x for x in LEVELS}
blind = {
    (words, idea): fit_yeast(model.with_parameters(**guess), guess, ~hidden)
    for words, hidden in HIDDEN.items()
    for idea, (model, guess) in IDEAS.items()
}
tested = {
    words: [error(yeast_misses(blind[words, idea], hidden)) for idea in IDEAS]
    for words, hidden in HIDDEN.items()
}
table(
    ["Hidden", *IDEAS],
    [[words, *(f"{e:.2f}" for e in errors)] for words, errors in tested.items()],
)

# %% [markdown]
# Mutual help beats the weak control on the replicates and the middle levels. But it beats
# competition in only two of the five tests, and with no adenine, where the partnership matters
# most, it predicts *worst*. **Mixtures that draw together do not establish mutualism.**
#
# Help to ADE does earn a place *beside* competition: the model with both wins four tests, though
# they share their cultures and are not independent. The gain is modest, and a lag could mimic some
# of it, since LYS grows commoner as a culture ages. At an adenine of 10, far beyond what it has
# seen, that model fails worst of all.
#
# A simpler experiment is more direct. The competition model predicts that ADE, alone and with no
# lysine, will more than double in a day. It did not grow, although with 10 micrograms of lysine it
# did double. But that was one day, in the experiment whose LYS disagreed with the mixtures.
#
# ### Read the residuals
#
# If a model has caught everything but chance, its residuals lie evenly about zero, and are as wide
# as the scatter between replicates. A run of them on one side is something that it has missed
# ([the figure](#experiments-residuals)).

# %% tags=["hide-input"]
missed = np.log(seen[:, 1:] / grown(mutual)).reshape(4, 15, 6, 2)
bias = mean(missed, 1)
figure, axes = by_level()
for ax, dots, lines in zip(axes, missed, bias):
    ax.axhspan(-scatter, scatter, color=FREE[3], lw=0)
    ax.axhline(0, color=GREY, lw=0.8)
    for k, strain in enumerate(STRAINS):
        at = np.arange(1, 7) + 0.24 * k - 0.12
        ax.plot(at, dots[..., k].T, ".", color=SPECIES[k], ms=3, alpha=0.6)
        ax.plot(at, lines[:, k], color=SPECIES[k])
        axes[0].text(0.8 + 1.3 * k, -2.7, strain, color=SPECIES[k])
    ax.set(xlabel="day", ylabel="residual", xticks=range(1, 7))
    ax.label_outer()
show(
    figure,
    "experiments-residuals",
    "Residuals of the model with mutual help. Each dot is a sample, and the lines are daily means. "
    "Above zero there were more cells than the model says. If only chance were at work, most "
    "dots would lie in the shaded band, which is the scatter between replicates, and the lines "
    "would stay close to zero.",
    "Four panels of dots that spread well beyond a narrow band. Their means swing above and below "
    "zero, and at the highest adenine the mean for LYS stays above the band for four days.",
)

# %% [markdown] tags=["worksheet"]
# Three faults stand out. The patterns are in the data, and the causes are our reading of them.
#
# **The added adenine seems to be used up.** With an adenine of 1, LYS multiplies fourfold on the
# first day and then not at all on the second. Its residuals swing from above zero to below. The
# model holds the adenine constant for ever, but a flask gets one dose, and the cells build it into
# themselves. So our bifurcation diagram describes a culture that is fed continually, and we have no
# reason to think that these were.
#
# **The cultures lag.** With an adenine of 0.1, ADE hardly grows on the first day, although its
# partner is there, and then more than trebles on the second. With none, LYS stands still on the
# second day before it sets off again. In the model a partner helps at once. In a flask the nutrient
# must first be released, and build up.
#
# **There is no single ceiling.** The model fills the medium at about 29 million cells per ml. With
# an adenine of 10, LYS reaches about 70 million on day 2, and then declines. One number for "room"
# cannot describe both that and the slow cultures.

# %% [markdown]
# It is tempting to blame all three on the nutrients, which the model leaves out. But nothing here
# tests that, and we have just improved the fit without them.
# [The first problem](#experiments-problem-1) begins a test.

# %% tags=["remove-cell"]
room_only, mutual_help, competition, _ = np.transpose(list(tested.values()))
assert (mutual_help < room_only - 0.05)[[0, 2, 3]].all()
assert (mutual_help < competition).tolist() == [False, False, False, True, True]
assert [np.argmin(row) for row in tested.values()][:4] == [3] * 4
assert np.argmax(tested["adenine 0"]) == 1 and np.argmax(tested["adenine 10"]) == 3
for (words, idea), model in [*blind.items(), *((("", k), v) for k, v in fitted.items())]:
    if words in ("", "adenine 10"):  # the fastest growth, where the step matters most
        assert abs(np.log(grown(model) / grown(model, 32))).max() < 0.05, (words, idea)
ade = read(DATA / "yeast-alone.csv")
ade = ade[ade["strain"] == "ADE"]
(before, after), given_lysine = (
    [part["cells_per_ml"][part["hours"] == t].mean() / 1e6 for t in (0, 24)]
    for part in (ade[ade["supplement_ug_per_ml"] == level] for level in (0, 10))
)
assert given_lysine[1] > 2 * given_lysine[0]
assert after < before < orbit(fitted["competition"], (0, before, 0), times=[1])["A"][0] / 2
daily = overall[:, 1:] / overall[:, :-1]
assert reads(daily[2, :2, 0], "4 1.0") and bias[2, 0, 0] > 0.3 > -0.3 > bias[2, 1, 0]
assert daily[1, 0, 1] < 1.1 and daily[1, 1, 1] > 3 and reads(daily[0, 1, 0], "1.0")
assert reads([mutual.parameters["K"], overall[3, 2, 0] / 10], "29 7")
assert (daily[3, 2:5, 0] < 1).all() and (bias[3, :4, 0] > scatter).all()

# %% [markdown]
# (experiments-design)=
# ## The experiment that would tell the curves apart
#
# The book's five models differ in one curve: what a partner adds to a species' per capita growth
# rate, at each density of the partner. Neither experiment could draw that curve. In a growing
# mixture the partner's density, the species' own density and the age of the medium all rise
# together, and their effects cannot be pulled apart. So measure the curve directly.
#
# 1. **Hold the partner fixed,** at each of eight or so densities, from none to well past the point
#    where it does harm. Renew the medium, and thin the partner back, to keep it there.
# 2. **Add very few of the other species,** so that they do not compete with each other. Wait for
#    the lag to pass, and then measure their per capita growth rate. This is their *invasion growth
#    rate*.
# 3. **Subtract the rate with no partner,** and plot what is left. For an obligate species that rate
#    also gives the death rate that we lacked.

# %% tags=["hide-input"]
figure, (ax,) = panels(figsize=(4.8, 3.2))
u = np.linspace(0, 3.2, 321)
shapes = {"tent": 1 - abs(u - 1), "parabola": u * (2 - u), "lopsided arch": u * (3 - u) / (1 + u)}
for (name, curve), colour, dashes in zip(shapes.items(), PALETTE, ("-", "--", "-.")):
    ax.plot(u, curve, dashes, color=colour, label=name)
for place in (0.5, 1.5, 2.5):
    ax.axvline(place, color=GREY, lw=0.8, ls=":")
ax.axhline(0, color=GREY, lw=0.8)
ax.set(xlim=(0, 3.2), ylim=(-1.4, 1.15), ylabel="effect, relative to the peak")
ax.set_xlabel("partner's density, relative to the peak")
ax.legend(loc="lower left", frameon=True, framealpha=1, edgecolor="none")
show(
    figure,
    "experiments-shapes",
    "Three shapes of help with the same peak. They agree with no partner and at the peak, so those "
    "two densities cannot tell them apart. The densities at the dotted lines can.",
    "A triangle, a parabola and an arch with a long right side all rise from zero to one peak. They "
    "part on its flanks, and most of all far beyond it.",
)

# %% [markdown]
# That sorts the five models into three shapes ([the figure](#experiments-shapes)). A *tent* rises
# and falls in straight lines. A *parabola* is rounded, and as steep on one side as on the other. A
# *lopsided arch* rises quickly and falls slowly. (*Tent* and *arch* are our words.)
#
# Two more treatments finish the job. Swap the roles, and measure what the other species does to the
# partner. And top up the food that they share, so that the partner cannot run it down.
#
# | Model | Shape | What singles it out |
# |---|---|---|
# | [Oaks and mice](wang_deangelis2012.ipynb) | tent | Swap the roles: the other curve is a straight line |
# | [Herons and ibises](wang_wu2011.ipynb) | tent | Swap the roles: the other curve is a tent too |
# | [Grass and clover](zhang2003.ipynb) | parabola | Hold the food fixed: the harm remains |
# | [Goatfish and wrasse](freedman.ipynb) | parabola | Hold the food fixed: the harm vanishes |
# | [Rods and cocci](wang_wu2015.ipynb) | lopsided arch | The longer side lies beyond the peak |
#
# Rods and cocci whose help does not saturate give a parabola too, and so does our model of the
# yeasts. To catch that case, offer more room to the same number of partners, and see whether the
# harm eases.
#
# How many flasks would it take? Halfway to the peak, the tent has reached half its height and the
# parabola three quarters. In our model, LYS adds $h_AL\,(1 - L/K)$ to the growth of rare ADE. This
# peaks at $L = K/2$, with the height $h_AK/4$, or about 3 per day. So the gap to be detected is a
# quarter of that, about 0.7.
#
# A day's growth is the difference between the logarithms of two samples, each with a scatter of
# 0.43. If they are independent, their variances add, and the growth has a
# scatter of $0.43\sqrt{2} = 0.6$. The mean of $n$ flasks scatters by $0.6/\sqrt{n}$. Six flasks
# bring that to a third of the gap. Eight densities with six flasks each is 48 cultures, fewer than
# we have just studied. Take that as the least that could do. It supposes that the peak is already
# known, and that a rare strain can be counted as well as a common one.

# %% tags=["remove-cell"]
peak = 0.42 * 28 / 4
assert reads([peak, peak / 4, scatter, scatter * 2**0.5], "3 0.7 0.43 0.6")
assert np.isclose(scatter * (2 / 6) ** 0.5, peak / 12, rtol=0.05)
assert np.allclose([curve.max() for curve in shapes.values()], 1)
assert np.isclose(shapes["parabola"][50] - shapes["tent"][50], 1 / 4)

# %% [markdown]
# ## What to take away
#
# - To fit a model, turn its misses into one error and go downhill. To *judge* it, hide some data,
#   and compare it with the strongest control that you can find, and with the scatter between
#   replicates.
# - Help improved the fit to Gause's competitors, and ruined the forecast. For the yeasts, plain
#   competition did as well as mutual help, or better. Help one way, added to competition, did best,
#   except far beyond the conditions fitted.
# - The lattice gas captures the composition of the yeast cultures, and the fall of ADE when adenine
#   is free. It misses their timing, and we do not know why.
# - A theorem's prediction is only as good as its parameters. The threshold density depends on the
#   death rate, which this fit does not measure.
#
# ## Exercises
#
# :::{exercise} Must caudatum lose?
# :label: experiments-ex-1
# The straight model, fitted to all of Gause's days, has $K_1 = 529$, $K_2 = 209$, $\alpha = 3.6$
# and $\beta = 0.52$. Can a few *caudatum* invade *aurelia* at its carrying capacity? Can a few
# *aurelia* invade *caudatum*? What does [the model](playground.md "x' = r1 x (K1 - x - alpha y)/K1;
# y' = r2 y (K2 - y - beta x)/K2; r1 = 0.85; r2 = 0.59; K1 = 529; K2 = 209; alpha = 3.6;
# beta = 0.52; x(0) = 2; y(0) = 2") predict, and what experiment would test it?
# :::
#
# :::{solution} experiments-ex-1
# :class: dropdown
# Rare *caudatum* grow in proportion to $K_2 - \beta K_1 = 209 - 275$, which is negative. Rare
# *aurelia* grow in proportion to $K_1 - \alpha K_2 = 529 - 752$, which is negative too. Neither can
# invade, so the initial densities decide the winner: a *priority effect*. But the model was fitted
# to one mixture, and has never seen *aurelia* rare among many *caudatum*. Add a few to a full
# culture of *caudatum*, and see.
# :::
#
# :::{exercise} An easier test
# :label: experiments-ex-2
# Fit both models of the paramecia to the odd days, and predict the even days. Which wins now? Why
# is this test kinder than the forecast? Does the winner show help? (In `fit_mixture`, `chosen`
# holds `True` or `False` for each of `days[1:]`. Day 0 has no residual.) *Needs Python.*
# :::

# %% [markdown]
# :::{solution-start} experiments-ex-2
# :class: dropdown
# :::

# %%
odd = days[1:] % 2 == 1
for name, guess in GUESSES.items():
    best = fit_mixture(guess, odd)
    score = error(residuals(best, days, together)[~odd])
    helps = min(best.parameters["alpha"], best.parameters["beta"]) < 0
    print(f"{name}: error {score:.2f},", "help" if helps else "no help")

# %% [markdown]
# The bent model wins narrowly. But nearly every hidden day lies between two days that the fit has
# seen, from the same cultures, so any curve that follows the one set will follow the other. And the
# winner uses its bend only to make harm steeper. A better score for a model that *allows* help is
# no evidence *of* help.
#
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} Which conclusions survive?
# :label: experiments-ex-3
# Suppose that the yeasts' death rate is 0.005, a tenth of what we assumed, and keep the other
# parameters. Without a computer, find the adenine at which LYS can live alone, the adenine at which
# ADE is excluded, and the total density at the saddle with no adenine. Which would you publish?
# :::
#
# :::{solution} experiments-ex-3
# :class: dropdown
# LYS lives alone from $m/b = 0.006$. The saddle has $m/h_A + m/h_L = 0.04$ million cells per ml.
# Both are a tenth of what they were. ADE is excluded near $h_AK/b = 14$, as before, because that is
# a contest between births. Only this last number comes from the data. Even so it lies beyond the
# highest level tried, and treats the adenine as constant, so publish it as a prediction to be
# tested.
# :::
#
# :::{exercise} Feed them both
# :label: experiments-ex-4
# Return to a death rate of 0.05. A culture is kept at an adenine of 10. It is now given lysine as
# well, enough to let an ADE cell divide 8.3 times a day in an empty medium, on top of what it gets
# from LYS. Write the model, starting from [ours](playground.md "z = 1 - (L + A)/K;
# L' = L ((b a + hL A) z - m); A' = A (hA L z - m); hA = 0.42; hL = 0.18; b = 0.83; K = 28;
# m = 0.05; a = 10; L(0) = 1.3; A(0) = 0.9"). Where does each strain settle alone, and where do they
# settle together? Name the relationship.
# :::

# %% [markdown]
# :::{solution-start} experiments-ex-4
# :class: dropdown
# :::
#
# The lysine adds 8.3 to the births of ADE, just as the adenine adds $0.83 \times 10$ to those of
# LYS.

# %%
from mutualism import equilibria

fed = Model.from_text("""
    z = 1 - (L + A)/28
    dL/dt = L*((8.3 + 0.18*A)*z - 0.05)
    dA/dt = A*((8.3 + 0.42*L)*z - 0.05)
""").with_labels(L="LYS", A="ADE")
equilibria(fed)

# %% [markdown]
# Alone, each reaches 27.8. Together, LYS has 8.4 and ADE has 19.5. Each is worse off for the other,
# so they are competitors. Yet they still feed each other, and that is why they coexist: whichever
# is rarer has the higher birth rate.

# %% tags=["remove-cell"]
assert reads([*equilibria(fed).interior[0].point, 28 * (1 - 0.05 / 8.3)], "8.4 19.5 27.8")
assert reads([r1, r2], "0.85 0.59")
assert reads([K1, K2, plain["beta"], 0.52 * 529, 3.6 * 209], "529 209 0.52 275 752")
assert reads([0.005 / 0.83, 0.005 / 0.42 + 0.005 / 0.18], "0.006 0.04")

# %% [markdown]
# :::{solution-end}
# :::

# %% [markdown]
# :::{exercise} Your own counts
# :label: experiments-ex-5
# Save counts of your own as a CSV file, with a column `day` and a column for each species. Fit a
# model to all but the last two rows, and predict those. If you have no counts, make some from a
# model whose parameters you know, and see whether the fit finds them. *Needs Python.*
# :::

# %% [markdown]
# :::{solution-start} experiments-ex-5
# :class: dropdown
# :::
#
# These counts are made up, by rounding a logistic curve with $r = 1$ and $K = 100$. For your own,
# put the file's name in place of `lines`, and list its columns in lower case, in the order of your
# model's variables.

# %%
lines = ["day,duckweed", "0,5", "1,13", "2,28", "3,51", "4,74", "5,89"]
lines += ["6,96", "8,99"]
mine = read(lines, numbers=["day", "duckweed"])
times, counts = mine["day"], np.column_stack([mine["duckweed"]])
if not (np.diff(times) > 0).all():
    raise ValueError("A day is missing, repeated or out of order.")
if not (counts > 0).all():
    raise ValueError("A count is zero or missing, and has no logarithm.")

best = fit(
    logistic,
    lambda model: residuals(model, times[:-2], counts[:-2]),
    {"r": 0.5, "K": 200},
)
print("r = {r:.1f}, K = {K:.0f}".format(**best.parameters))
print(f"forecast error {error(residuals(best, times, counts)[-2:]):.2f}")

# %% [markdown]
# The fit comes close to the values that we put in. With real counts, leave out the rows with a gap,
# and add a half to every count if some are zero. Plot the residuals, and start again from several
# guesses: going downhill finds a *local minimum*, and there may be a lower one. If two fits
# have the same error and different parameters, your data do not determine those parameters.
#
# :::{solution-end}
# :::

# %% [markdown]
# ### Problems for assessment
#
# These two have hints, and no printed solutions.
#
# ::::{exercise} Let the adenine run out
# :label: experiments-problem-1
# Suppose that each LYS cell takes up adenine at a rate proportional to the amount left.
#
# 1. Write the equation for the adenine, and fit the model with mutual help again.
# 2. Compare the two models by their error, and by predicting the cultures at an adenine of 1.
# 3. Which of the three faults in [the residuals](#experiments-residuals) could this change mend, and which not? Does it?
# 4. What becomes of the bifurcation diagram ([the figure](#experiments-diagram)), if you wait long enough?
#
# *Needs Python.*
#
# :::{dropdown} Hint
# Replace `da/dt = 0` in `flasks`. Guess 0.1 for the new parameter, and take the others from
# `IDEAS["mutual help"]`. Then `fit(model, yeast_misses, guess)` works as before, and
# `yeast_misses(model, adenine != 1)` leaves out one level. For the last part, ask where the adenine
# ends.
# :::
# ::::
#
# ::::{exercise} Find the threshold
# :label: experiments-problem-2
# You mix [the yeasts](playground.md "z = 1 - (L + A)/K; L' = L (hL A z - m); A' = A (hA L z - m);
# hA = 0.42; hL = 0.18; K = 28; m = 0.05; L(0) = 0.3; A(0) = 0.7") with three LYS cells to every
# seven ADE, add no adenine, and make a series of dilutions. Suppose that cultures of 1 million
# cells per ml grow in the end, and cultures of 0.5 million die out.
#
# 1. Taking $h_A$ and $h_L$ as fitted, between what values does the death rate lie?
# 2. Between what levels of adenine does LYS then become able to live alone, if $b = 0.83$?
# 3. Estimate the least time that the thinner culture could take to halve. Would six days have been
#    enough to see that it was dying out, if a sample's logarithm scatters by 0.43?
#
# :::{dropdown} Hint
# Show that a culture with this composition keeps it. The room is nearly 1, so one equation in the
# total density is left.
# :::
# ::::
#
# ## Further reading
#
# - [Hoek and colleagues (2016)](bibliography.md#hoek2016) supplied a pair of cross-feeding yeasts
#   with both nutrients, at a range of levels. They saw obligate and facultative mutualism,
#   parasitism, competition and exclusion in the one pair.
# - [Hart and colleagues (2019)](bibliography.md#hart2019) set out to predict the growth of two such
#   yeasts from measurements on each. Their first model failed. It succeeded once death, release and
#   uptake had been measured at the low levels of nutrient that the partners really meet.
# - The measurements belong to the people who made them. The folder `data`, which comes with
#   [the notebooks](running.md), holds the three files with their sources and terms.
