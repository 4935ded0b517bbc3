"""Phase portraits: a line for one variable, a plane for two, orbits in space for three."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.patheffects import withStroke

from mutualism.analysis.arguments import Window, as_window, checked_start
from mutualism.analysis.cycles import Cycle
from mutualism.analysis.equilibria import Equilibria, equilibria
from mutualism.analysis.equilibria.continua import Continuum
from mutualism.analysis.orbits import Orbit, integrate
from mutualism.analysis.orbits.first_orbit import widened_for_orbit
from mutualism.analysis.plane.basins import basins
from mutualism.analysis.plane.nullclines import nullclines
from mutualism.analysis.plane.separatrices import separatrices
from mutualism.analysis.plane.view import view, within_domain
from mutualism.analysis.plane.visible import cycles_to_draw, extinction_to_draw
from mutualism.analysis.polytope import Polytope
from mutualism.display.areas import AreaNames
from mutualism.display.style import (
    FREE,
    GREY,
    INK,
    axes_or_new,
    colour,
    legend_below,
    maths,
    outcome_shade,
    plain,
)
from mutualism.equations.starts import Start
from mutualism.equations.system import Array
from mutualism.errors import ModelError
from mutualism.model import Model

DOTS: dict[bool | None, tuple[str, dict[str, Any]]] = {
    True: ("stable", {"markerfacecolor": INK}),
    False: ("unstable", {"markerfacecolor": "white"}),
    None: ("borderline", {"markerfacecolor": INK, "fillstyle": "left", "mfcalt": "white"}),
}
ORBIT = "#35123A"  # far darker than any nullcline, for those who cannot tell purple from blue


def portrait(
    model: Model,
    window: Window | None = None,
    ax: Axes | None = None,
    *,
    starts: Iterable[Start | None] | None = None,
    shade: bool = False,
    flow: bool = True,
    legend: bool = True,
    labels: Mapping[str, Sequence[float]] | None = None,
    cycles: bool = True,
) -> Axes:
    """Draw the flow, nullclines, separatrices and equilibria (filled if stable, open if not).

    The picture is of `model` in the `window`, on `ax` or in a new figure. `flow=False` leaves out
    the arrows, and `legend=False` the key. Orbits run from the `starts`, by default the model's
    initial values. `shade` colours and names the basins, and `labels` writes each text beside its
    point. Panels share one legend. `cycles` draws limit cycles, dashed if unstable; in space, only
    those that the starts lead to. Nothing is drawn outside the model's bounds.

    >>> from mutualism import Model
    >>> rivals = Model.from_text("x' = x*(3 - x - 2*y)\\ny' = y*(2 - x - y)")
    >>> portrait(rivals, starts=[(0.2, 0.1)]).get_xlabel()
    '$x$'
    """
    box = view(model, window)
    size = len(box)
    if size > 3:
        raise ModelError(
            f"A portrait shows up to three variables and this model has {size}: "
            "use time_series(orbit(model, start, duration))."
        )
    if starts is None:
        inside = [Polytope.of(model).drawn_inside(box @ [0.7, 0.3], box)] if size == 3 else []
        starts = [None] if model.initial else inside
        if size == 2 and not (window or model.window or starts):
            starts = _towards_cycle(model, box)
    if not np.iterable(starts):
        raise ModelError(f"The starts must be a list of points, not {starts!r}.")
    points = [checked_start(model, start) for start in starts]
    free = np.array([window is None and x not in (model.window or ()) for x in model.variables])
    for point in points if free.any() else ():
        box[free] = widened_for_orbit(box, model, point.tolist())[free]
    found = equilibria(model, as_window(model, box))
    loops = cycles_to_draw(model, box, found, points) if cycles and size > 1 else []
    if (wider := _holding(model, box, loops, free)) is not box:
        box, found = wider, equilibria(model, as_window(model, wider))
    ax = axes_or_new(ax, projection="3d" if size == 3 else None)
    if size == 3 and ax.name != "3d":
        raise ModelError("Three variables need axes made with projection='3d'.")
    with np.errstate(all="ignore"):
        if size == 1:
            entries = _line(ax, model, box)
        else:
            entries = _plane(ax, model, box, shade, flow) if size == 2 else {}
            for point in points:
                entries["orbit"] = _orbit(ax, model, point, box, found)
    entries |= _cycles(ax, model, box, loops) | _equilibria(ax, found)
    if origin := extinction_to_draw(model, box, found):
        look: Any = {"marker": "X", "ls": "", "ms": 9, "mec": "white", "mew": 0.6, "color": INK}
        entries[origin.kind] = _mark(ax, np.zeros((1, size)), look)
    for axis, name, limits in zip("xyz", model.variables, box, strict=False):
        ax.set(**{f"{axis}label": maths(name, model.labels), f"{axis}lim": tuple(limits)})
    for text, at in (labels or {}).items():
        halo = [withStroke(linewidth=3, foreground="white")]
        place = (float(at[0]), float(at[1]))
        ax.annotate(text, place, (6, 6), textcoords="offset points", path_effects=halo, zorder=8)
    if legend:
        legend_below(ax, entries)
    return ax


def time_series(path: Orbit, ax: Axes | None = None) -> Axes:
    """Draw each variable of the orbit `path` against time, on `ax` or in a new figure.

    >>> from mutualism import Model, orbit
    >>> len(time_series(orbit(Model.from_text("x' = x*(1 - x)"), [0.1], 10)).lines)
    1
    """
    if not hasattr(path, "times"):
        raise ModelError(f"time_series needs an orbit or a cycle, not {type(path).__name__}.")
    if not len(path.times):
        raise ModelError(
            "time_series needs a point to draw: the orbit ended before its first time."
        )
    ax, words = axes_or_new(ax, height=3.2), getattr(path, "labels", None)
    columns = min(len(path.variables), 2 if words else 4)
    headroom = 1.1 + 0.1 * -(-len(path.variables) // columns) if words else 1.2
    for index, name in enumerate(path.variables):
        dashes = ("-", (0, (5, 1.5)), (0, (1.5, 1)))[index % 3]
        label = maths(name, words)
        ax.plot(path.times, path.states[:, index], color=colour(index), ls=dashes, label=label)
    positive = path.states.min() >= 0
    ax.set(
        xlabel="time", ylabel="density" if positive else "value", xlim=np.sort(path.times[[0, -1]])
    )
    if positive:
        ax.set_ylim(0, headroom * path.states.max() or 1)
    else:
        low, high = ax.get_ylim()
        ax.set_ylim(low, low + (headroom - 0.05) * (high - low))
    ax.legend(loc="upper right", ncols=columns, frameon=False, borderaxespad=0)
    return ax


def _towards_cycle(model: Model, box: Array) -> list[Any]:
    """With nothing stable to show, an orbit from beside a source finds any cycle round it."""
    found = equilibria(model, as_window(model, box))
    sources = [e.point for e in found if e.kind.startswith("unstable")]
    inner = [point for point in sources if (point > box[:, 0]).all() and not found.sinks]
    beside = (point + 0.02 * np.diff(box)[:, 0] for point in inner[:1])
    return list(filter(Polytope.of(model).holds, beside))


def _holding(model: Model, box: Array, loops: list[Cycle], free: Array) -> Array:
    """The window, with its free sides moved out to any cycle that they would cut."""
    for cycle in loops:
        pad = 0.05 * (cycle.maxima - cycle.minima)
        cut = free[:, None] & np.c_[cycle.minima < box[:, 0], cycle.maxima > box[:, 1]]
        if cut.any() and Polytope.of(model).holds(cycle.states.T).all():
            box = np.where(cut, np.c_[cycle.minima - pad, cycle.maxima + pad], box)
    return box


def _cycles(ax: Axes, model: Model, box: Array, loops: list[Cycle]) -> dict[str, Any]:
    entries = {}
    for cycle in loops:
        look: Any = {"color": ORBIT, "lw": 2.4, "ls": "-" if cycle.stable else (0, (2, 1.2))}
        if ((box[:, 0] <= cycle.states) & (cycle.states <= box[:, 1])).all(axis=1).any():
            for run in within_domain(model, [cycle.states]):
                (entries[cycle.kind],) = ax.plot(*run.T, zorder=5, **look)
    return entries


def _line(ax: Axes, model: Model, box: Array) -> dict[str, Any]:
    x = np.linspace(box[0, 0], box[0, 1], 801)
    rate = np.where(Polytope.of(model).holds(x[None]), model.rhs(x[None])[0], np.nan)
    middle = model.rhs((x[None, 1:] + x[None, :-1]) / 2)[0]
    # Across a zero the rate passes between its neighbours' values; across a pole it does not.
    at_pole = (rate[1:] * rate[:-1] < 0) & ~((middle - rate[1:]) * (middle - rate[:-1]) <= 0)
    rate[1:][at_pole] = np.nan
    ax.axhline(0, color=GREY, lw=0.8)
    ax.plot(x, rate, color=colour(0))
    for position, value in zip(x[25::50], rate[25::50], strict=True):
        if abs(value) > 0:
            ax.plot(position, 0, marker=">" if value > 0 else "<", color=GREY, ms=5)
    if at_pole.any():
        ax.set_ylim(*1.5 * np.nanpercentile(abs(rate), 90) * np.array([-1, 1]))
    (name,) = model.variables
    slope, words = f"d{maths(name)}/d$t$", model.labels.get(name)
    ax.set_ylabel(f"growth of {plain(words)} ({slope})" if words else slope)
    return {}


def _plane(ax: Axes, model: Model, box: Array, shade: bool, flow: bool) -> dict[str, Any]:
    window, entries = as_window(model, box), {}
    domain, edge = Polytope.of(model), None
    if domain and len(corners := domain.outline(box)):
        edge = ax.add_patch(Polygon(corners, fill=False, ec=GREY, lw=0.8, zorder=2))
    if shade:
        _shade(ax, model, box).set_clip_path(edge)
    if flow:
        grid = np.array(np.meshgrid(*(box[:, :1] + np.diff(box) * (np.arange(15) + 0.5) / 15)))
        size = np.diff(box)[:, :, None]
        velocity = np.where(domain.holds(grid), model.rhs(grid) / size, np.nan)
        arrows = np.ma.masked_invalid(velocity / np.hypot(*velocity) * size / 28)
        ax.quiver(
            *grid, *arrows, angles="xy", scale_units="xy", scale=1, pivot="mid", color="#0004",
            units="inches", width=0.009, headwidth=4.5, headlength=5, zorder=1,
        )  # fmt: skip
    for index, (name, curves) in enumerate(nullclines(model, window).items()):
        words = model.labels.get(name)
        key = f"nullcline of {plain(words)}" if words else f"{maths(name)} nullcline"
        for curve in curves:
            # A nullcline on the frame would be half hidden by it.
            (entries[key],) = ax.plot(*curve.T, color=colour(index), zorder=3, clip_on=False)
    for part in separatrices(model, window):
        if part.kind == "stable" and not (part.points == 0).all(axis=0).any():
            (line,) = ax.plot(*part.points.T, color=INK, lw=1.3, ls=(0, (5, 2)), zorder=4)
            entries["separatrix"] = line
    return entries


def _shade(ax: Axes, model: Model, box: Array) -> Any:
    """Each basin in the shade of its survivors, and with their name on it."""
    found = basins(model, as_window(model, box), resolution=160)
    places = [
        attractor.points.max(axis=0) if isinstance(attractor, Continuum) else attractor.point
        for attractor in found.attractors
    ]
    order = sorted(range(len(places)), key=lambda k: tuple(places[k]), reverse=True)
    first, second = (plain(model.labels.get(x, "")) or maths(x) for x in model.variables)
    words: dict[Any, str] = {(1, 0): f"{first} alone", (0, 1): f"{second} alone"}
    words[1, 1] = "coexistence"
    species = any(model.system.has_face)  # or else zero need not mean absence
    kinds = [tuple(map(bool, at)) if species else () for at in places]
    shades, names = [], []
    for k, alive in enumerate(kinds):
        alike = [other for other in order if kinds[other] == alive]
        rank = alike.index(k)
        shades.append(outcome_shade(alive, rank % 2 == 1) if species else FREE[rank % len(FREE)])
        name = words.get(alive, "extinction") if species else "basin"
        name += f" {rank + 1}" * (len(alike) > 1)
        names.append(name + " (cycle)" * isinstance(found.attractors[k], Cycle))
    AreaNames(ax, found.x, found.y, found.labels, names, shades)
    return ax.imshow(
        found.labels, ListedColormap(["white", *shades]), vmin=-1.5, vmax=len(shades) - 0.5,
        origin="lower", extent=(*box[0], *box[1]), aspect="auto", interpolation="nearest",
        zorder=0,
    )  # fmt: skip


def _orbit(ax: Axes, model: Model, start: Array, box: Array, found: Equilibria) -> Line2D:
    """Follow a start until it settles, leaves, or has gone round often enough to see."""
    size = np.diff(box)[:, 0]
    sinks = np.reshape([e.point for e in found.sinks], (-1, len(box)))
    travelled, last = 0.0, start

    def enough(state: Array) -> bool:
        nonlocal travelled, last
        travelled, last = travelled + float(np.linalg.norm((state - last) / size)), state
        settled = (abs(sinks - state) < 1e-3 * size).all(axis=1).any()
        return bool(
            settled or travelled > 8 * len(box) ** 2 or (abs(state - start) > 9 * size).any()
        )

    rates = [rate for e in found for rate in abs(e.eigenvalues) if rate > 0]
    speed = np.nan_to_num(abs(model.rhs(start) / size)).max()
    duration = 1000 / min(rates, default=speed or 1)
    states = integrate(model, start, duration, tolerance=1e-10, steps=6000, until=enough).states
    states = next(iter(within_domain(model, [states])), states[:1])
    (line,) = ax.plot(*states.T, color=ORBIT, lw=1.1, zorder=5)
    ax.plot(*start[:, None], "o", color=ORBIT, ms=3, zorder=5)
    lengths = np.linalg.norm(np.diff(states, axis=0) / size, axis=1).cumsum()
    if len(box) == 2 and len(lengths) and lengths[-1] > 0.03:
        at = np.searchsorted(lengths, min(0.15, lengths[-1] / 2))
        head = {"arrowstyle": "-|>", "color": ORBIT, "lw": 0, "shrinkA": 0, "shrinkB": 0}
        ax.annotate(
            "", tuple(states[at + 1]), tuple(states[at]), arrowprops=head, size=13, zorder=5
        )
    return line


def _placed(points: Array) -> Array:
    """Rows as coordinates to plot. On a phase line their height is zero."""
    return np.vstack([points.T, np.zeros(len(points))]) if points.shape[1] == 1 else points.T


def _mark(ax: Axes, points: Array, look: dict[str, Any]) -> Line2D:
    """Marks may overlap the frame. In space they have no place until drawn, so layout can't ask."""
    return ax.plot(*_placed(points), zorder=7, clip_on=False, in_layout=ax.name != "3d", **look)[0]


def _equilibria(ax: Axes, found: Equilibria) -> dict[str, Any]:
    entries = {}
    for part in found.continua:
        look: Any = (
            {"lw": 4} if part.dimension == 1 and part.equations else {"ls": "", "marker": "."}
        )
        ax.plot(*_placed(part.points), color=INK, solid_capstyle="round", zorder=6, **look)
        entries["equilibria"] = Line2D([], [], color=INK, **look)
    for stable, (name, fill) in DOTS.items():
        if points := [e.point for e in found if e.stable is stable]:
            look = {"marker": "o", "ls": "", "ms": 7.5, "mec": INK, "mew": 1.3, **fill}
            entries[name] = _mark(ax, np.array(points), look)
    return entries
