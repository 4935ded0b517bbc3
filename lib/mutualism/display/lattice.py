"""A square lattice as a still, a film or an experiment. The last two need no kernel or network."""

import base64
import html
import itertools
import json
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from importlib import resources
from numbers import Real
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap, to_hex
from numpy.typing import ArrayLike

from mutualism.display.style import SPECIES
from mutualism.errors import ModelError
from mutualism.stochastic import LatticeGas, Runs
from mutualism.stochastic.checks import checked_grid, species_count
from mutualism.stochastic.simulate import site_rates

_COLOURS = ["#f4f4f4", *map(to_hex, SPECIES[:3])]  # two bits a site
_MOST_SETTINGS = 500  # each is worked out beforehand, and stored in the page


def still(grid: ArrayLike, ax: Axes | None = None) -> Axes:
    """Draw one `grid`: empty sites pale, and each of up to three species in its colour.

    It draws on `ax`, or in a new figure, and returns the axes.

    >>> len(still([[0, 1, 2], [0, 0, 1], [2, 0, 0]]).images)
    1
    """
    if np.ndim(grid) != 2 or not np.isin(grid, range(len(_COLOURS))).all():
        raise ModelError("A still needs a table of sites, each 0 (empty), 1, 2 or 3.")
    ax = ax or plt.subplots()[1]
    ax.imshow(grid, ListedColormap(_COLOURS), vmin=-0.5, vmax=3.5, interpolation="nearest")
    ax.set_axis_off()
    return ax


@dataclass(frozen=True)
class Film:
    """A player, which shows itself in a notebook or on a page.

    `html` is the player, and `alt` describes it.
    """

    alt: str
    html: str = field(repr=False)

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        note = "*A film plays here in the web edition and in Jupyter.*"
        return {"text/html": self.html, "text/markdown": note, "text/plain": self.alt}


def film(panels: Mapping[str, Runs], alt: str, *, names: Sequence[str] | None = None) -> Film:
    """Play runs of `square_lattice(..., frames=True)` side by side, each under its title.

    `panels` maps the titles to the runs, and `alt` describes the film for a reader who cannot see
    it. `names` are words for the species, in their order.

    >>> runs = Runs(("A",), 9, 0, np.zeros(1), np.full((1, 1, 1), 9), np.ones((1, 3, 3), "int8"))
    >>> film({"Full": runs}, "Nine occupied sites.")
    Film(alt='Nine occupied sites.')
    """
    if not isinstance(panels, Mapping) or not panels:
        raise ModelError("A film needs at least one panel, in a dictionary from titles to runs.")
    first, reels = next(iter(panels.values())), []
    for title, runs in panels.items():
        if not isinstance(runs, Runs) or runs.frames is None:
            raise ModelError(f"{title!r} has no frames: run square_lattice with frames=True.")
        if runs.species != first.species or not np.array_equal(runs.times, first.times):
            raise ModelError("The panels of a film must have the same species and times.")
        _, rows, columns = runs.frames.shape
        sites = _packed(runs.frames)
        reels.append({"title": str(title), "rows": rows, "columns": columns, "sites": sites})
    return _player(alt, reels, first.times, _key(first.species, names))


def live_lattice(
    gas: LatticeGas,
    starts: Mapping[str, ArrayLike],
    menus: Mapping[str, Mapping[str, Mapping[str, float]]],
    alt: str,
    *,
    until: float = 100,
    names: Sequence[str] | None = None,
) -> Film:
    """Run the `gas` on a square lattice in the reader's browser, as `square_lattice` would.

    The reader chooses one of the `starts`, which are grids of one shape, and an option from each of
    the `menus`. An option sets some parameters, and the first is the default. A run can be paused,
    wound to any time up to `until`, and repeated with other random numbers. `alt` and `names` are
    as in `film`.

    >>> gas = LatticeGas.from_text("A -> O : 1 \\n A + O -> 2A : b", b=2)
    >>> births = {"birth rate": {"low": {"b": 1.5}, "high": {"b": 3}}}
    >>> live_lattice(gas, {"full": np.ones((40, 40))}, births, "Moss on a wall.", names=["moss"])
    Film(alt='Moss on a wall.')
    """
    species = species_count(gas)
    key = _key(gas.species, names)
    if not isinstance(starts, Mapping) or not starts:
        raise ModelError("A live lattice needs a dictionary from titles to starting grids.")
    grids = [checked_grid(grid, species) for grid in starts.values()]
    if len({grid.shape for grid in grids}) > 1:
        raise ModelError("The starting grids must all have the same shape.")
    if not (isinstance(until, Real) and 0 < float(until) < math.inf):
        raise ModelError(f"until must be a positive time, not {until!r}.")

    rates: dict[tuple[float, ...], int] = {}  # most rows are the same in many settings
    settings = []
    for values in _settings(menus):
        mixes, table = site_rates(gas.with_parameters(**values))
        # The last bits differ by machine.
        rounded = [tuple(float(f"{rate:.9g}") for rate in row) for row in table]
        settings.append([rates.setdefault(row, len(rates)) for row in rounded])
    choices = [("start", starts), *menus.items()]
    live = {
        "menus": [(str(words), [*map(str, options)]) for words, options in choices],
        "starts": [*map(_packed, grids)],
        "reactions": gas.reactions,
        "mixes": mixes.tolist(),
        "rates": [*rates],
        "settings": settings,
    }
    rows, columns = grids[0].shape
    reel = {"title": alt, "rows": rows, "columns": columns, "sites": ""}
    controls = 1 + sum(len(options) > 1 for _, options in choices)
    return _player(alt, [reel], np.linspace(0, until, 101), key, live, controls)


def _settings(menus: Any) -> list[dict[str, float]]:
    """The parameters for every way of choosing from the menus, the last menu turning fastest."""
    if not isinstance(menus, Mapping) or not all(
        isinstance(menu, Mapping) and menu and all(isinstance(o, Mapping) for o in menu.values())
        for menu in menus.values()
    ):
        raise ModelError("Write menus as {'birth rate': {'low': {'b': 1}, 'high': {'b': 3}}}.")
    if math.prod(map(len, menus.values())) > _MOST_SETTINGS:
        raise ModelError(f"The menus allow more than {_MOST_SETTINGS} settings. Offer fewer.")
    owned = [name for menu in menus.values() for name in set().union(*menu.values())]
    if shared := {name for name in owned if owned.count(name) > 1}:
        raise ModelError(f"Two menus set {min(shared)!r}. Leave it to one of them.")
    return [
        {name: value for option in chosen for name, value in option.items()}
        for chosen in itertools.product(*(menu.values() for menu in menus.values()))
    ]


def _key(species: Sequence[str], names: Sequence[str] | None) -> list[str]:
    if len(species) >= len(_COLOURS):
        raise ModelError("A film shows at most three species.")
    names = species if names is None else names
    if isinstance(names, str) or not isinstance(names, Sequence) or len(names) != len(species):
        raise ModelError(f"names must be a list with a word for each of {', '.join(species)}.")
    return ["empty", *map(str, names)]


def _packed(grids: Any) -> str:
    # Not compressed: compressors differ between machines, and notebook outputs must not.
    bits = np.packbits(grids.reshape(-1, 1) >> np.array([1, 0], np.int8) & 1)
    return base64.b64encode(bits.tobytes()).decode()


def _player(
    alt: str,
    reels: list[dict[str, Any]],
    times: Any,
    names: list[str],
    live: dict[str, Any] | None = None,
    controls: int = 0,
) -> Film:
    times = [f"{time:.4g}" for time in times]
    data = {"reels": reels, "times": times, "names": names, "colours": _COLOURS, "live": live}
    player = resources.files("mutualism.display").joinpath("lattice.html").read_text("utf-8")
    page = player.replace("/*DATA*/", json.dumps(data).replace("<", "\\u003c"))
    height = max(100 * reel["rows"] / reel["columns"] for reel in reels) / len(reels)
    pixels = 140 + 44 * controls
    return Film(
        alt,
        f'<div style="max-width:{20 * len(reels)}rem;margin:auto">'
        f'<div style="position:relative;padding-bottom:calc({height:.1f}% + {pixels}px)">'
        f'<iframe title="{html.escape(alt)}" sandbox="allow-scripts allow-downloads" '
        f'srcdoc="{html.escape(page)}" '
        'style="position:absolute;width:100%;height:100%;border:0"></iframe></div></div>',
    )
