"""The arguments of a live figure, checked and put in the form that the browser reads."""

import contextlib
import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from mutualism.analysis.arguments import as_window, checked_parameter, checked_range, checked_start
from mutualism.analysis.equilibria import equilibria
from mutualism.analysis.orbits.first_orbit import widened_for_orbit
from mutualism.analysis.plane.view import view
from mutualism.analysis.polytope import Polytope
from mutualism.equations.system import Array
from mutualism.errors import ModelError
from mutualism.model import Model

Ranges = Mapping[str, tuple[float, float]]

_GREEK = {
    unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda"): letter
    for letter in "αβγδεζηθικλμνξπρστυφχψω"
}
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def labels(names: Sequence[str]) -> dict[str, str]:
    """Names as they are printed (mu_1 is μ₁), unless two would then look alike."""
    printed = {name: name for name in names}
    for name in names:
        if match := re.fullmatch(r"([^\W\d_]+)_?([0-9]*)", name):
            printed[name] = _GREEK.get(match[1], match[1]) + match[2].translate(_SUBSCRIPTS)
    return printed if len(set(printed.values())) == len(names) else {n: n for n in names}


def described(model: Model) -> dict[str, dict[str, str]]:
    """For each variable and parameter: its name, its printed symbol and any words for it."""
    words = {name: {"words": text} for name, text in model.labels.items()}
    printed = labels([*model.variables, *model.parameters])
    return {x: {"name": x, "label": label, **words.get(x, {})} for x, label in printed.items()}


def checked_sliders(model: Model, sliders: Any) -> dict[str, tuple[float, float]]:
    if not isinstance(sliders, Mapping):
        raise ModelError(f"sliders must map parameter names to (low, high), not be {sliders!r}.")
    return {
        checked_parameter(model, name): checked_range(ends, f"slider {name!r}")
        for name, ends in sliders.items()
    }


def checked_presets(model: Model, presets: Any) -> dict[str, Model]:
    if not isinstance(presets, Mapping | None):
        raise ModelError(f"presets must map titles to parameter values, not be {presets!r}.")
    models = {}
    for title, values in (presets or {}).items():
        if not isinstance(values, Mapping) or not all(isinstance(name, str) for name in values):
            raise ModelError(f"The preset {title!r} must map parameter names to values.")
        try:
            models[str(title)] = model.with_parameters(**values)
        except ModelError as error:
            raise ModelError(f"In the preset {title!r}: {error}") from None
    return models


def checked_view(
    model: Model, window: Any, start: Any, presets: Iterable[Model], sliders: Ranges
) -> tuple[dict[str, tuple[float, float]], list[list[float]]]:
    """The window and the starts. A default window also holds the presets and the orbits."""
    box = view(model, window)
    starts = [_default_start(model, box)] if start is None else _checked_starts(model, start)
    if window is None:
        boxes = [widened_for_orbit(box, model, point) for point in starts]
        boxes += [view(preset, None) for preset in presets]
        box = _union([*boxes, *_slider_views(model, sliders, _union(boxes))])
    chosen = as_window(model, box)
    if window is None:
        chosen |= model.window or {}
    return {name: (_tidy(low), _tidy(high)) for name, (low, high) in chosen.items()}, starts


def _union(boxes: Sequence[Array]) -> Array:
    return np.c_[np.min(boxes, axis=0)[:, 0], np.max(boxes, axis=0)[:, 1]]


def _slider_views(model: Model, sliders: Ranges, box: Array) -> Iterator[Array]:
    """The windows for the sliders' ends, if quick to find and not so large as to dwarf `box`."""
    if len(box) > 2 or not equilibria(model).complete:
        return
    for name, ends in sliders.items():
        for end in ends:
            with contextlib.suppress(ModelError):  # an end such as K = 0
                other = view(model.with_parameters(**{name: end}), None)
                if (np.diff(_union([box, other])) <= 3 * np.diff(box)).all():
                    yield other


def _tidy(number: float) -> float:
    """Without the last digits, so that the output is the same on every machine."""
    return float(f"{number:.14g}")


def _default_start(model: Model, box: Array) -> list[float]:
    """The model's initial values, else a point off centre where the equations are defined."""
    lows, spans = box[:, 0], np.ptp(box, 1)
    spread = np.random.default_rng(0).uniform(0.02, 0.98, (100, len(box)))
    domain, first = Polytope.of(model), 0.17 + (0.43 * np.arange(len(box))) % 0.6
    if domain:
        first = (domain.drawn_inside(lows + first * spans, box) - lows) / spans
    for shares in [first, *spread]:
        point = [
            model.initial.get(name, _tidy(low + float(f"{offset:.2g}")))
            for name, low, offset in zip(model.variables, lows, shares * spans, strict=True)
        ]
        if _is_defined(model, point) and domain.holds(np.array(point)):
            return point
    checked_start(model, point)  # which names any bound that is in the way
    where = "at the initial values" if model.initial else "in the window"
    raise ModelError(f"The equations are not defined {where}: give another start.")


def _checked_starts(model: Model, start: Any) -> list[list[float]]:
    points = _items(start)
    several = points and all(isinstance(p, Mapping) or _items(p) for p in points)
    if not (several or (points and len(model.variables) == 1)):
        points = [start]
    starts = [checked_start(model, point).tolist() for point in points]
    for point in starts:
        if not _is_defined(model, point):
            raise ModelError(f"The equations are not defined at the start {tuple(point)}.")
    return starts


def _is_defined(model: Model, point: Sequence[float]) -> bool:
    with np.errstate(all="ignore"):
        return bool(np.isfinite(model.rhs(point)).all())


def _items(values: Any) -> list[Any]:
    if isinstance(values, np.ndarray):
        return list(np.atleast_1d(values))
    return list(values) if isinstance(values, Sequence) and not isinstance(values, str) else []
