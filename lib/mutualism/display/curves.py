"""A live graph of a formula or two."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from mutualism.analysis.arguments import checked_range, require_model
from mutualism.display.explore import Explorer
from mutualism.display.live import extras, settings
from mutualism.display.live.still import still_curves
from mutualism.equations.system import System, symbol
from mutualism.errors import ModelError
from mutualism.model import Model


def explore_curves(
    model: Model,
    sliders: Mapping[str, tuple[float, float]],
    window: Mapping[str, tuple[float, float]],
    curves: Mapping[str, str],
    *,
    lines: Mapping[str, str] | None = None,
    where: str = "",
    while_positive: str = "1",
    stable: str | None = None,
    readouts: Mapping[str, str | extras.Readout] | None = None,
    presets: Mapping[str, Mapping[str, Any]] | None = None,
) -> Explorer:
    """Graphs that follow their sliders, with the crossings of the first marked and put in words.

    `model` gives the parameters, and `sliders` and `presets` are as in `explore`. `window` has two
    entries: the horizontal variable or parameter, and the words for the vertical axis. `curves` and
    the dotted `lines` map labels to formulas in that one name and the parameters; `readouts` use
    parameters alone. `where` defines further names for them all. Curves are drawn only where the
    formula `while_positive` is positive. If `stable` is "rising" or "falling", a dot is filled
    where the first curve crosses that way, and open where not.

    >>> herd = Model.from_text("x' = x*(2*x - x^2 - m)", m=0.5).with_labels(x="deer")
    >>> explore_curves(
    ...     herd, {"m": (0, 1.5)}, {"x": (0, 2), "per capita rate": (0, 1.5)},
    ...     {"births": "x*room"}, lines={"deaths": "m"}, where="room = 2 - x", stable="falling",
    ... )
    Live figure of births, deaths, with sliders for m
    """
    require_model(model)
    ranges = settings.checked_sliders(model, sliders)
    if not isinstance(window, Mapping) or len(window) != 2:
        raise ModelError(
            "The window needs two entries: the horizontal name, and the vertical words."
        )
    box = [checked_range(ends, f"axis {name!r}") for name, ends in window.items()]
    across, upright = model.symbol(next(iter(window))).name, str(list(window)[1])
    if stable not in (None, "rising", "falling"):
        raise ModelError(f"stable must be 'rising' or 'falling', not {stable!r}.")
    if not isinstance(where, str):
        raise ModelError(f"where must be text, such as 'K = r/d', not {where!r}.")
    solid, dotted = [*extras.labelled(curves, "curves")], [*extras.labelled(lines, "lines")]
    if not solid:
        raise ModelError("Give at least one curve.")
    texts = [*solid, *dotted, ("while_positive", while_positive)]
    rows = [extras.formula(model, label, text, where) for label, text in texts]
    facts, numbers = extras.checked_readouts(model, readouts, where)
    parameters = set(model.system.parameter_symbols)
    uses = [(label, row.free_symbols - {symbol(across)}) for (label, _), row in zip(texts, rows)]
    uses += [(fact["label"], row.free_symbols) for fact, row in zip(facts, numbers)]
    for label, used in uses:
        if others := sorted(map(str, used - parameters)):
            raise ModelError(f"In {label!r}: {others[0]} has no value in this figure.")

    graph = {
        "across": settings.described(model)[across],
        "upright": upright,
        "window": box,
        "labels": [label for label, _ in texts[:-1]],
        "solid": len(solid),
        "stable": stable,
    }
    # A parameter that runs across takes the axis's value in the curves, and its own in a readout.
    system = System((across,), model.system.parameters, ())
    return Explorer(
        model,
        ranges,
        {},
        settings.checked_presets(model, presets),
        [[]],
        formulas={"curves": (rows, system), "readouts": (numbers, replace(system, variables=()))},
        spec={"graph": graph, "variables": [], "readouts": facts},
        picture=partial(still_curves, system=system, rows=rows, graph=graph),
    )
