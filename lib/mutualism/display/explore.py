"""A live figure: a widget in Jupyter, and the same component on a page with no kernel."""

from __future__ import annotations

import keyword
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import Any

import anywidget
import traitlets

from mutualism.analysis.arguments import require_model
from mutualism.analysis.maps import BifurcationCurves
from mutualism.display.figures import SCREEN_DPI
from mutualism.display.live import extras, page, settings
from mutualism.display.live.map import checked_map
from mutualism.display.live.still import still
from mutualism.display.live.translate import Formulas, domain_of
from mutualism.display.style import SPECIES, WIDTH
from mutualism.equations.starts import Start
from mutualism.errors import ModelError
from mutualism.model import Model, exact_number

# Names that the widget's JavaScript half already uses.
_TAKEN_IN_BROWSER = {"id", "constructor", "hasOwnProperty", "toJSON", "toString", "valueOf"}


def explore(
    model: Model,
    sliders: Mapping[str, tuple[float, float]],
    window: Mapping[str, tuple[float, float]] | None = None,
    *,
    presets: Mapping[str, Mapping[str, Any]] | None = None,
    start: Start | Sequence[Start] | None = None,
    lines: Mapping[str, str] | None = None,
    readouts: Mapping[str, str | extras.Readout] | None = None,
    log: str | Iterable[str] | Mapping[str, float] | None = None,
    measurements: Mapping[str, Any] | None = None,
    map: BifurcationCurves | None = None,
    list_equilibria: bool = True,
) -> Explorer:
    """A figure of `model` that follows its sliders, in Jupyter and on the built page alike.

    It shows a phase line for one variable, a phase plane for two and an orbit to rotate for
    three, each beside a time series; for more variables, the time series alone. A click on an
    equilibrium shows its linearisation. "More controls" pans, follows orbits backwards in time,
    sets the time span, and with three or more variables chooses two to plot.

    `sliders` maps parameter names to (low, high); a range of two decades or more is logarithmic.
    `presets` fills a menu: each title maps to the values that differ from the model's.
    `start` is the first orbit's initial condition (a sequence, or a mapping by name) or a list of
    such points; by default, the model's initial values. The default `window` holds the
    equilibria, those of the presets too, and the first orbit. Any window stretches to hold a
    cycle, and in three dimensions the whole orbit. A variable that cannot cross zero is taken for
    a density, so by default `x' = r*x - x^3` shows half of its pitchfork. To see negative values,
    give a window that holds them, as in `{"x": (-2, 2)}`.

    `lines` maps labels to reference lines, as in `{"carrying capacity": "x = r/d"}`. They follow
    the sliders, on the plane and the time series; one that uses the other variable is on the plane
    alone. `readouts` maps labels to formulas of the parameters and of the state where the orbit
    ends, or to a `Readout`. Formulas are written like the model's text, and may use its helpers.
    `log` names the variables whose axes are logarithmic, on the plane and the time series. Such an
    axis spans six decades and then runs on to zero; `log={"y": 1e-9}` says where.

    `measurements` maps each variable to a column of numbers, drawn as crosses on the plane. A
    column "t" puts them on the time series too. With a column for a parameter, the figure shows the
    rows measured nearest to its present value, and says which. A row with a NaN is left out.

    `map` is a result of `bifurcation_curves` for this model. It is shown beside the picture, with a
    dot that sets its two parameters, and these get sliders if they have none. The map is computed
    once: while any other parameter is moved it fades, and says so.

    `list_equilibria=False` leaves out the list of equilibria and their kinds, for a reader who has
    not yet met those words.

    Every parameter is a trait of the result, and `.model` is the model as it now stands.

    >>> model = Model.from_text("x' = x*(r - x - y)\\ny' = y*(x - 1)", r=2)
    >>> figure = explore(model, {"r": (0, 4)}, {"x": (0, 4), "y": (0, 4)})
    >>> figure.r = 3
    >>> figure.model.parameters["r"]
    3.0
    """
    require_model(model)
    ranges = settings.checked_sliders(model, sliders)
    chart = {} if map is None else {"map": checked_map(model, map)}
    ranges = ranges if map is None else {**map.ranges, **ranges}
    menu = settings.checked_presets(model, presets)
    box, starts = settings.checked_view(model, window, start, menu.values(), ranges)
    marks, floors = extras.checked_lines(model, lines), extras.checked_floors(model, log, box)
    facts, numbers = extras.checked_readouts(model, readouts)
    treatments = extras.checked_measurements(model, measurements)
    heights = [line.formula for line in marks]
    edges, counts = domain_of(model)
    return Explorer(
        model,
        ranges,
        box,
        menu,
        starts,
        formulas={"lines": (heights, model.system), "readouts": (numbers, model.system), **edges},
        spec={
            "lines": [{"label": m.label, "axis": m.axis, "level": m.level} for m in marks],
            "readouts": facts,
            "floors": floors,
            **chart,
            **({"treatments": treatments} if treatments else {}),
            **counts,
            **({} if list_equilibria else {"unlisted": True}),
        },
        picture=lambda now: still(now, box, starts, marks, floors, treatments, map),
    )


class _Parameter(traitlets.Float):
    def validate(self, obj: Any, value: Any) -> float:
        return float(exact_number(value, f"Parameter {self.name!r}"))


class Explorer(anywidget.AnyWidget):
    """The widget that `explore` returns, with one trait for each parameter."""

    _css = page.stylesheet()
    _spec = traitlets.Dict().tag(sync=True)

    def __init__(
        self,
        model: Model,
        sliders: Mapping[str, tuple[float, float]],
        window: Mapping[str, tuple[float, float]],
        presets: Mapping[str, Model],
        starts: list[list[float]],
        *,
        formulas: Formulas | None = None,
        spec: Mapping[str, Any] | None = None,
        picture: Callable[[Model], str] | None = None,
    ) -> None:
        self._esm = page.module(model.system, formulas)
        self._picture = picture or partial(still, window=window, starts=starts)
        self._models = [model, *presets.values()]
        self._sliders = tuple(sliders)
        self._trait_of: dict[str, str] = {}
        super().__init__()
        self._add_parameters(model.parameters)
        described = settings.described(model)
        self._spec = {
            "variables": [described[x] for x in model.variables],
            "parameters": [
                {**described[name], "trait": self._trait_of[name], "value": value}
                for name, value in model.parameters.items()
            ],
            "sliders": [
                {"index": list(model.parameters).index(name), "low": low, "high": high}
                for name, (low, high) in sliders.items()
            ],
            "presets": [
                {"title": title, "values": list(preset.parameters.values())}
                for title, preset in presets.items()
            ],
            "window": [list(ends) for ends in window.values()],
            "starts": starts,
            "text": model.to_text(),
            "colours": list(SPECIES),
            "lines": [],
            "readouts": [],
            **(spec or {}),
        }

    def _add_parameters(self, values: Mapping[str, float]) -> None:
        reserved = {*dir(self), *_TAKEN_IN_BROWSER}
        for name in values:
            trait = name
            while trait in reserved or (trait != name and trait in values):
                trait += "_"
            reserved.add(trait)
            self._trait_of[name] = trait
        self.add_traits(
            **{self._trait_of[name]: _Parameter(v).tag(sync=True) for name, v in values.items()}
        )
        for name in filter(keyword.iskeyword, values):
            if f"{name}_" not in reserved:  # figure.lambda is a syntax error
                self.add_traits(**{f"{name}_": _Parameter()})
                traitlets.link((self, name), (self, f"{name}_"))

    def trait_for(self, parameter: str) -> str:
        """The parameter's trait: its own name, with `_` added if the widget uses that name."""
        if parameter not in self._trait_of:
            raise ModelError(f"The model has no parameter {parameter!r}.")
        return self._trait_of[parameter]

    @property
    def model(self) -> Model:
        """The model at the current values. A value given as a fraction comes back exact."""
        values = {}
        for name, trait in self._trait_of.items():
            value = getattr(self, trait)
            given = (model.exact_parameters[name] for model in self._models)
            values[name] = next((exact for exact in given if float(exact) == value), value)
        return self._models[0].with_parameters(**values)

    def __repr__(self) -> str:
        model, graph = self._models[0], self._spec.get("graph")
        shown, sliders = (
            ", ".join(model.labels.get(name, name) for name in names)
            for names in (model.variables, self._sliders)
        )
        shown = ", ".join(graph["labels"]) if graph else shown
        return f"Live figure of {shown}" + (f", with sliders for {sliders}" if sliders else "")

    def _repr_mimebundle_(self, **kwargs: Any) -> Any:
        data, metadata = super()._repr_mimebundle_(**kwargs) or ({}, {})
        try:
            picture = self._picture(self.model)
        except ModelError:  # a slider rests on a value, such as K = 0, that the model refuses
            picture = self._picture(self._models[0])
        state = self.get_state(["_spec", *self._trait_of.values()])
        html = page.embedded(self._esm, state, picture, repr(self))
        shown = {"image/png": {"width": round(SCREEN_DPI * WIDTH), "alt": repr(self)}}
        return {**data, "text/html": html, "image/png": picture}, {**metadata, **shown}
