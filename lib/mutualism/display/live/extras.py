"""What a live figure adds to its model: reference lines, readouts, log axes and measurements."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, NamedTuple

import numpy as np
import sympy

from mutualism.analysis.arguments import checked_number, spelling
from mutualism.display.live.settings import Ranges
from mutualism.equations.reading import read_formula
from mutualism.errors import ModelError
from mutualism.model import Model

Treatment = dict[str, Any]  # the measurements that were made at one set of parameter values


@dataclass(frozen=True)
class Readout:
    """A number under a live figure, taken where the latest orbit ends, or averaged over its cycle.

    `formula` gives it from the parameters and the state. `words` are shown if it is (positive,
    negative) or (positive, negative, zero). The species named in `without` are absent at first.
    `invader` stands for a formula: that species' per capita growth rate where the others end
    without it, which is its invasion growth rate.

    >>> role = Readout("x - r1/d1", words=("partner", "parasite", "absent"))
    >>> invasion_rate = Readout(invader="y")
    >>> oaks_alone = Readout("x", without="y")
    """

    formula: str | None = None
    _: KW_ONLY
    words: tuple[str, ...] = ()
    without: str | tuple[str, ...] = ()
    invader: str | None = None


class Line(NamedTuple):
    """Where variable number `axis` equals the formula. It is `level` if that holds no variable."""

    label: str
    axis: int
    formula: sympy.Expr
    level: bool


def labelled(given: Any, argument: str) -> Iterable[tuple[str, Any]]:
    given = {} if given is None else given
    if not isinstance(given, Mapping) or not all(isinstance(label, str) for label in given):
        raise ModelError(f"{argument} must map labels to formulas, not be {given!r}.")
    return given.items()


def formula(model: Model, label: str, text: Any, definitions: str = "") -> sympy.Expr:
    try:
        return read_formula(text, model.to_text(), definitions)
    except ModelError as error:
        raise ModelError(f"In {label!r}: {error}") from None


def checked_lines(model: Model, lines: Any) -> list[Line]:
    found = []
    for label, text in labelled(lines, "lines"):
        name, equals, right = str(text).partition("=")
        if not equals:
            raise ModelError(f"The line {label!r} must read 'variable = formula', not {text!r}.")
        axis, height = _index(model, name.strip(), label), formula(model, label, right)
        level = not height.has(*model.symbols)
        if not level and (len(model.variables) != 2 or height.has(model.symbols[axis])):
            raise ModelError(
                f"The line {label!r} may use parameters and, in a plane, the other variable."
            )
        found.append(Line(label, axis, height, level))
    return found


def checked_readouts(
    model: Model, readouts: Any, definitions: str = ""
) -> tuple[list[dict[str, Any]], list[sympy.Expr]]:
    """What the browser must know of each readout, and their formulas."""
    facts, formulas = [], []
    for label, given in labelled(readouts, "readouts"):
        readout = given if isinstance(given, Readout) else Readout(given)
        if (readout.formula is None) == (readout.invader is None):
            raise ModelError(f"The readout {label!r} needs either a formula or an invader.")
        words = readout.words
        if not isinstance(words, tuple | list) or len(words) not in (0, 2, 3):
            raise ModelError(
                f"The words of {label!r} must be (positive, negative) or those and zero."
            )
        names = [*_names(readout.without), *_names(readout.invader or ())]
        absent = [_index(model, name, label) for name in names]
        for index in absent:
            if not model.system.has_face[index]:
                name = model.variables[index]
                raise ModelError(
                    f"In {label!r}: {name} does not stay at zero, so it is never absent."
                )
        if readout.invader is None:
            formulas.append(formula(model, label, readout.formula, definitions))
        else:
            formulas.append(model.system.growth_rates[absent[-1]])
        facts.append(
            {
                "label": label,
                "words": [str(word) for word in words],
                "without": sorted(set(absent)),
                "needsOrbit": bool(formulas[-1].has(*model.symbols)),
            }
        )
    return facts, formulas


def checked_floors(model: Model, log: Any, window: Ranges) -> list[float]:
    """For each variable, the value below which its logarithmic axis turns linear; 0 for none."""
    floors = [0.0] * len(model.variables)
    for name in _names(() if log is None else log):
        index = _index(model, name, "log")
        low, high = window[model.variables[index]]
        if low < 0:
            raise ModelError(f"A logarithmic axis needs a window with no negative {name}.")
        floor = 10.0 ** (round(math.log10(high)) - 6)
        if isinstance(log, Mapping):
            floor = checked_number(log[name], f"The least {name} on a logarithmic axis")
        if not 1e-100 * high < floor < high:
            raise ModelError(f"The least {name} on a logarithmic axis must lie in its window.")
        floors[index] = floor
    return floors


def checked_measurements(model: Model, given: Any) -> list[Treatment]:
    """One treatment for each set of values in the parameters' columns, as the browser reads it."""
    if given is None:
        return []
    try:
        columns = {spelling(model, k): np.array(v, dtype=float) for k, v in dict(given).items()}
    except (TypeError, ValueError):
        raise ModelError("measurements must map names to columns of numbers.") from None
    for name in columns:
        if name not in (*model.variables, *model.parameters, "t"):
            raise ModelError(f"The measurements' column {name!r} is no variable, parameter or t.")
    for name in (*model.variables, *(() if len(model.variables) == 2 else ("t",))):
        if name not in columns:
            raise ModelError(f"The measurements need a column {name!r}.")
    if {column.shape for column in columns.values()} != {(columns[model.variables[0]].size,)}:
        raise ModelError("The measurements' columns must be flat, and of one length.")
    whole = np.isfinite(list(columns.values())).all(axis=0)
    if not whole.any():
        raise ModelError("The measurements have no row without a missing number.")
    varied = [name for name in model.parameters if name in columns]
    rows: dict[tuple[float, ...], list[int]] = {}
    for k in np.flatnonzero(whole):
        rows.setdefault(tuple(float(columns[name][k]) for name in varied), []).append(int(k))

    def tidy(name: str, row: int) -> float:  # The last bits differ between machines.
        return float(f"{columns[name][row]:.8g}")

    treatments = []
    for levels, chosen in sorted(rows.items()):
        words = [f"{model.labels.get(name, name)} = {x:g}" for name, x in zip(varied, levels)]
        spans = [float(np.ptp(columns[name][whole])) or 1.0 for name in varied]
        treatments.append(
            {
                "label": "measured" + (f" at {', '.join(words)}" if words else ""),
                "at": list(zip(map(list(model.parameters).index, varied), levels, spans)),
                "points": [[tidy(name, k) for name in model.variables] for k in chosen],
                "times": [tidy("t", k) for k in chosen] if "t" in columns else [],
            }
        )
    return treatments


def nearest(treatments: Sequence[Treatment], model: Model) -> Treatment:
    """The treatment nearest to the model's parameters, each in units of its measured range."""
    values = list(model.parameters.values())
    return min(treatments, key=lambda t: sum(abs(values[i] - x) / span for i, x, span in t["at"]))


def _names(given: Any) -> list[Any]:
    return list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]


def _index(model: Model, name: Any, label: str) -> int:
    if (spelt := spelling(model, name)) not in model.variables:
        known = ", ".join(model.variables)
        raise ModelError(f"In {label!r}: {name!r} is not a variable. The variables: {known}.")
    return model.variables.index(spelt)
