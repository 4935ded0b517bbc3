# %% [markdown]
# # Mutualism
#
# *Species that help each other when rare, and harm each other when common*
#
# A textbook of population models for third-year biologists and those who teach them. It rebuilds
# five research papers step by step, and every model in it moves.
#
# <!-- the wood is put here by the build -->
#
# A few mice plant an oak wood, and many mice eat it. So "partner", "rival" and "parasite" describe a
# state and not a species. Our five papers turn that idea into differential equations, and we teach
# their theorems and figures as lessons about plants, birds, bacteria and fish. We then go on to
# questions that the papers leave open.
#
# ## The chapters
#
# | Chapter | The question |
# |---|---|
# | [Mutualism in nature](mutualism_in_nature.ipynb) | What is a partner, and when does it turn harmful? |
# | [A primer on phase planes](primer.ipynb) | How can a picture tell who will survive? |
# | [A predator that helps its prey](wang_deangelis2012.ipynb) | When are oaks better off with their mice? |
# | [Rivals that help each other](wang_wu2011.ipynb) | When do herons and ibises both gain? |
# | [Eleven ways to meet](zhang2003.ipynb) | In how many ways can grass and clover share a meadow? |
# | [Partners who compete for space](wang_wu2015.ipynb) | What if bacteria that feed each other need the same room? |
# | [Predators that hunt together](freedman.ipynb) | Can two fish live on prey that neither could live on alone? |
# | [Running the lattice](lattice.ipynb) | What do the equations miss about individuals? |
# | [Many species](communities.ipynb) | Does help that turns to harm steady a large community? |
# | [The models meet real organisms](experiments.ipynb) | Do the models fit counts of paramecia and yeasts? |
# | [One idea, five models](five_models.ipynb) | What do the five have in common? |
#
# ## Every model is live
#
# Drag a slider and the picture follows. Click in it and the populations set off from there. This
# works with nothing to install and no network. Here is the wood again, as a phase plane, with the
# mice now free to breed and starve. Competition among the mice keeps them few. **Drag the slider to
# the left,** so that they multiply, and watch the oaks.

# %% tags=["hide-input"]
from mutualism import explore
from mutualism.display import Readout
from mutualism.papers.wang_deangelis2012 import MODEL

wood = MODEL.with_parameters(r1=0.2, d1=0.01, b1=0.01, y0=10, r2=0.1, b2=0.02, d2=0.03).with_labels(
    x="oaks", y="mice", d2="competition among mice"
)
role = Readout("x - r1/d1", words=("partner", "parasite", "neither"))
explore(
    wood,
    {"d2": (0.005, 0.06)},
    {"x": (0, 40), "y": (0, 40)},
    start=(20, 1),
    lines={"oaks without mice": "x = r1/d1"},
    readouts={"role of the mice": role},
)

# %% [markdown]
# **Your model can be next.** The library behind the book knows none of the papers. Type your own
# equations into [the playground](playground.md), and they are live at once. In a notebook they get
# the same analysis as ours, and so does a model written for XPPAUT.
#
# ## Where to start
#
# - **If you are a student,** begin with [Mutualism in nature](mutualism_in_nature.ipynb), which
#   needs only arithmetic. From [A primer on phase planes](primer.ipynb) onwards you need calculus,
#   eigenvalues and a first course in differential equations. When a box asks you to predict, do so
#   before you move the slider. [The notation and glossary](notation.md) are at the back.
# - **If you want to know whether to trust a paper,** go to [the scorecard](scorecard.md), and from
#   there to the paper's evidence page.
# - **If you have a model of your own,** try it in [the playground](playground.md), and then go to
#   [Bring your own model](workbench.ipynb).
# - **If you teach,** see [the page for instructors](instructors.md).
# - **If you want to change the code,** [Run it yourself](running.md) has every chapter as a Jupyter
#   notebook, with the library. Each paper also has a lab, in which you build its method with SciPy.
#
# <!-- the PDF is offered here by the build -->
#
# ## Every claim is checked
#
# Each paper has an evidence page, which tests its claims by a route that shares nothing with the
# paper but its equations. In a lesson, a small mark by each theorem leads to that evidence. Where a
# claim is wrong, we show why, and the lesson teaches what is true instead.
# [The scorecard](scorecard.md) lists them all.
#
# <!-- the counts are made by the build -->
#
# A claim *holds as read* if it is true under a reading that the paper supports and a reader might
# miss. A *slip* is mended by one local correction. A claim *fails* if it has a counterexample that no
# such correction removes, and is *open* if it is a prediction that we can only gather evidence on.
#
# ## How far to trust us
#
# We worked from transcriptions of the papers, without their images. Our figures are redrawn from the
# captions and the text, and may not look like the originals. A slip that we report may be the
# transcription's and not the authors'. [The bibliography](bibliography.md) says how much we saw of
# every other source.
#
# The book was written by language models. Its verdicts are model-labelled and have not been
# peer-reviewed, which is a good reason to read the evidence pages. Each verdict names its kind of
# evidence. A *proof* is decided by a theorem prover, for all values that meet the hypotheses. It
# covers the formula that we gave the prover, so compare that with the paper. The step from the
# equilibria to the long-term outcome is a written argument, which no machine has checked.
#
# A symbolic identity or an exact computation settles what it says. A numerical check agrees within
# a tolerance. A test on random samples is support, and never a proof. The solvers themselves are
# [compared with published values](published.ipynb).
#
# ## How to cite
#
# Cite this book by its title and version: *Mutualism*, version VERSION_OF_THE_BOOK. For a verdict,
# add its id, which never changes, and say that it is model-labelled.
#
# For a model or a theorem, cite its paper, since the ideas are the papers' own:
# [(Wang and DeAngelis, 2012)](bibliography.md#wang_deangelis2012),
# [(Wang and Wu, 2011)](bibliography.md#wang_wu2011), [(Zhang, 2003)](bibliography.md#zhang2003),
# [(Wang and Wu, 2015)](bibliography.md#wang_wu2015) and [(Freedman and others)](bibliography.md#freedman).
# Their authors wrote down models clear enough to be checked line by line, and we are grateful to them.
