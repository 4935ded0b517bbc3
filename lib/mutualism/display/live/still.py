"""The picture that stands in for a live figure on paper and where no script runs."""

from collections.abc import Mapping, Sequence
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import sympy
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patheffects import withStroke
from matplotlib.ticker import MaxNLocator
from PIL import Image

from mutualism.analysis.arguments import as_window
from mutualism.analysis.maps import BifurcationCurves
from mutualism.analysis.orbits.first_orbit import first_orbit, widened_for_orbit
from mutualism.display.curve_map import curve_map
from mutualism.display.figures import packed, rendered
from mutualism.display.live.extras import Line, Treatment, nearest
from mutualism.display.portrait import portrait, time_series
from mutualism.display.style import INK, STYLE, WIDTH, colour, maths, plain
from mutualism.equations.system import Array, System
from mutualism.model import Model

DPI = 140


def still(
    model: Model,
    window: Mapping[str, tuple[float, float]],
    starts: Sequence[Sequence[float]],
    lines: Sequence[Line] = (),
    floors: Sequence[float] = (),
    treatments: Sequence[Treatment] = (),
    map: BifurcationCurves | None = None,
) -> str:
    """A base64 PNG: any portrait beside the last start's time series, and any map above them."""
    size, box = len(model.variables), np.array(list(window.values()))
    with plt.rc_context(STYLE):
        figure = Figure(figsize=(WIDTH, 3.3))
        if size == 3:  # The automatic layout cannot measure axes in perspective.
            figure.set_layout_engine("none")
            space: Any = figure.add_axes((0, 0.08, 0.46, 0.94), projection="3d")
            wider = as_window(model, widened_for_orbit(box, model, starts[-1]))
            portrait(model, wider, space, starts=starts, legend=False)
            for axis in (space.xaxis, space.yaxis, space.zaxis):
                axis.set(pane_color="white", major_locator=MaxNLocator(4))
            series = figure.add_axes((0.61, 0.15, 0.37, 0.8))
        elif size < 3:
            plane, series = figure.subplots(1, 2)
            portrait(model, window, plane, starts=starts, flow=not any(floors))
            for axis, floor in zip("xy", floors if size == 2 else ()):
                if floor:
                    getattr(plane, f"set_{axis}scale")("symlog", linthresh=floor)
            for line in lines:
                _on_plane(plane, model, line)
        else:
            series = figure.subplots()
        path = first_orbit(model, starts[-1], 4 * np.ptp(box, axis=1))
        if len(path.times) > 1:
            time_series(path, series)
            levels = [(line, _heights(model, line, np.zeros(size))) for line in lines if line.level]
            top = max([series.get_ylim()[1], *(1.25 * y for _, y in levels if np.isfinite(y))])
            if any(floors):
                series.set_yscale("symlog", linthresh=min(filter(None, floors)))
                top *= 30  # room for the legend
            series.set_ylim(top=top)
            for line, y in levels:
                _reference(series, path.times[[0, -1]], np.r_[y, y], line.label, colour(line.axis))
        if treatments:
            _crosses(plane if size == 2 else None, series, nearest(treatments, model))
        picture = _few_colours(figure)
        return packed(picture if map is None else _below_map(picture, map, model))


def _below_map(picture: Image.Image, found: BifurcationCurves, model: Model) -> Image.Image:
    figure = Figure(figsize=(WIDTH, 3.6))
    ax = figure.add_axes((0.09, 0.14, 0.53, 0.83))
    figure.set_layout_engine("none")
    curve_map(found, ax, legend=True, beside=True)
    dot = [model.parameters[name] for name in found.ranges]
    ax.plot(*dot, "o", ms=9, mfc=INK, mec="white", mew=1.5, zorder=7)
    top = rendered(figure, DPI)
    both = Image.new("RGB", (top.width, top.height + picture.height))
    both.paste(top)
    both.paste(picture, (0, top.height))
    return both


def _crosses(plane: Axes | None, series: Axes, treatment: Treatment) -> None:
    columns, times = np.transpose(treatment["points"]), treatment["times"]
    look: Any = {"marker": "x", "ls": "", "ms": 4, "mew": 0.8}
    if plane:
        plane.plot(*columns, color=INK, scalex=False, scaley=False, **look)
    if times:
        for k, column in enumerate(columns):
            series.plot(times, column, color=colour(k), **look)
        series.set_xlim(right=1.1 * max(times) or None)
        series.set_ylim(top=max(series.get_ylim()[1], 1.05 * columns.max()))
    (plane or series).set_title(plain(f"× {treatment['label']}"))


def still_curves(
    model: Model, system: System, rows: Sequence[sympy.Expr], graph: Mapping[str, Any]
) -> str:
    """A base64 PNG of the graphs of `explore_curves`."""
    (across, upright), solid = graph["window"], graph["solid"]
    x = np.linspace(across[0], across[1], 2001)
    with plt.rc_context(STYLE), np.errstate(all="ignore"):
        *heights, meant = system.compile(rows)(x[None], model.values)
        figure = Figure(figsize=(WIDTH, 3.3))
        ax = figure.subplots()
        name = maths(system.variables[0], model.labels)
        ax.set(xlim=across, ylim=upright, xlabel=name, ylabel=plain(graph["upright"]))
        for k, (label, y) in enumerate(zip(graph["labels"], heights, strict=True)):
            side = np.sign(y - np.clip(y, upright[0], upright[1]))
            y[1:][side[1:] * side[:-1] < 0] = np.nan  # a pole
            if k < solid:
                y[~(meant > 0)] = np.nan
                ax.plot(x, y, color=colour(k), label=plain(label))
            else:
                _reference(ax, x, y, label, INK)
            known = np.isfinite(heights[0] - y) & (heights[0] != y)
            places, sign = np.flatnonzero(known), np.sign(heights[0] - y)[known]
            for at in np.flatnonzero((sign[1:] != sign[:-1]) & (np.diff(places) <= 2)):
                filled = not graph["stable"] or (sign[at] < 0) == (graph["stable"] == "rising")
                fill = INK if filled else "white"
                ax.plot(x[places[at]], y[places[at]], "o", ms=7.5, mec=INK, mfc=fill, zorder=7)
        figure.legend(loc="outside lower center", ncols=min(solid, 3))
        return packed(_few_colours(figure))


def _heights(model: Model, line: Line, states: Array) -> Any:
    with np.errstate(all="ignore"):
        return model.system.compile([line.formula])(states, model.values)[0]


def _on_plane(ax: Axes, model: Model, line: Line) -> None:
    ends = np.array([ax.get_xlim(), ax.get_ylim()])
    points = np.linspace(ends[:, 0], ends[:, 1], 201).T
    points[line.axis] = _heights(model, line, points[: len(model.variables)])
    _reference(ax, points[0], points[1], line.label, colour(line.axis))


def _reference(ax: Axes, x: Array, y: Array, label: str, ink: str) -> None:
    """A dotted line, labelled where it is last in view."""
    ax.plot(x, y, color=ink, lw=1.3, ls=(0, (1, 2)), scalex=False, scaley=False)
    (left, right), (low, high) = ax.get_xlim(), ax.get_ylim()
    for k in np.flatnonzero((left <= x) & (x <= right) & (low <= y) & (y <= high))[-1:]:
        upright = x[0] == x[-1]
        ax.annotate(
            plain(label), (x[k], y[k]), (-3, -3 if upright else 3), textcoords="offset points",
            ha="right", va="top" if upright else "bottom", rotation=90 * upright, size=9,
            color=ink, path_effects=[withStroke(linewidth=3, foreground="white")], zorder=8,
        ).set_in_layout(False)  # fmt: skip


def _few_colours(figure: Figure) -> Image.Image:
    """Fewer than other pictures have, for each output holds this one twice."""
    return rendered(figure, DPI).quantize(64, Image.Quantize.MAXCOVERAGE)
