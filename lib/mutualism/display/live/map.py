"""A map of two parameters, in the form that the browser draws."""

import itertools
from typing import Any

import numpy as np

from mutualism.analysis.maps import BifurcationCurves
from mutualism.analysis.maps.axes import is_logarithmic, to_shares
from mutualism.analysis.maps.regions import ASKEW
from mutualism.display import curve_map
from mutualism.display.fills import fills
from mutualism.display.style import GREY, INK, PALETTE
from mutualism.equations.system import Array
from mutualism.errors import ModelError
from mutualism.model import Model

COLOURS = {INK: "ink", GREY: "muted"} | {c: f"species-{k}" for k, c in enumerate(PALETTE)}
SIGNS = {"cusp": "cusp", "bogdanov-takens": "BT", "generalised hopf": "GH"}


def checked_map(model: Model, found: Any) -> dict[str, Any]:
    if not isinstance(found, BifurcationCurves):
        raise ModelError(f"map needs the result of bifurcation_curves, not {type(found).__name__}.")
    values, drawn = model.parameters, found.model.parameters
    if (model.equations, set(values)) != (found.model.equations, set(drawn)):
        raise ModelError("The map was computed for other equations than this model's.")
    for name in values:
        if name not in found.ranges and values[name] != drawn[name]:
            raise ModelError(
                f"The map was computed for {name} = {drawn[name]}, not {values[name]}."
            )

    def shares(places: Array) -> Any:
        return _rounded(to_shares(found.ranges, places))

    regions, stretches = found.regions, curve_map.stretches(found)
    signs = curve_map.signs(found)
    kinds = {kind for kind, _, _ in stretches}
    notes = [
        f"{sign}: {curve_map.POINTS[kind][0]}"
        for kind, sign in SIGNS.items()
        if sign != kind and found.of_kind(kind)
    ]
    notes += ["?: not followed"] * bool(found.unfollowed)
    notes += [curve_map.faint(found)] * any(not stable for _, stable, _ in stretches)
    return {
        "axes": [
            {"index": list(values).index(p), "low": a, "high": b, "log": is_logarithmic((a, b))}
            for p, (a, b) in found.ranges.items()
        ],
        "values": list(values.values()),
        "regions": [
            {"sign": sign, "name": name, "shades": list(fill.shades), "dotted": fill.dotted}
            for sign, name, fill in zip(signs, regions.captions, fills(regions))
        ],
        "cells": [_runs(row) for row in regions.cells[::2, ::2].T.tolist()],
        "letters": [
            {"sign": signs[code], "at": _rounded(curve_map.roomiest(room))}
            for code, _, room in curve_map.patches(found)
        ],
        "kinds": {
            kind: {
                "words": words,
                "colour": COLOURS[colour],
                "dash": [2 * length + 2 * (-1) ** (k + 1) for k, length in enumerate(dashes)],
                "width": 1 if kind == "division" else 2,
            }
            for kind, (words, colour, dashes) in curve_map.CURVES.items()
            if kind in kinds
        },
        "curves": [
            {"kind": kind, "faint": not stable, "path": shares(path)}
            for kind, stable, path in stretches
        ],
        "points": [{"sign": SIGNS[p.kind], "at": shares(p.values)} for p in found.points]
        + [{"sign": "?", "at": shares(p.values)} for p in found.unfollowed],
        "notes": notes + [found.caveat] * bool(found.caveat),
    }


def _rounded(shares: Array) -> Any:
    """To a third of a pixel, and the same on every machine even where a share is a round number."""
    return (np.round(shares + ASKEW / 1000, 3) + 0.0).tolist()


def _runs(row: list[int]) -> list[int]:
    return [number for code, run in itertools.groupby(row) for number in (code, len(list(run)))]
