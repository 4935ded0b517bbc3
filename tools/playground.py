"""The playground's scripts, joined for a page, with the reader's tables taken from the library."""

import json
import keyword
import string
import unicodedata
from functools import cache
from pathlib import Path

from mutualism.display.live import settings
from mutualism.display.live.joining import exports, joined
from mutualism.display.style import SPECIES
from mutualism.equations import (
    arithmetic,
    grammar,
    latex,
    limits,
    names,
    plain,
    reading,
    tokens,
    tree,
    xpp,
)
from tools.notebooks import BOOK

FOLDER = BOOK / "_playground"
VERSION = 1  # of the address
# Beside the reader's own. The manual says what each one counts.
LIMITS = {
    "EFFORT": 100_000_000,
    "STEPS": 40_000,
    "FACTORS": 200,
    "SLIDERS": 40,
    "STARTS": 100,
    "LABEL": 80,
    "ADDRESS": 1_000_000,
    "DRAFTS": 10,
    "REWRITTEN": 10_000,
}


def literal(value: object) -> str:
    """JSON that cannot end the script that it stands in."""
    return json.dumps(value).replace("<", "\\u003c")


def _limits() -> dict[str, object]:
    shared = {name: limit for name, limit in vars(limits).items() if name.isupper()}
    return {"LIMITS": shared | LIMITS, "VERSION": VERSION}


def _characters() -> dict[str, str]:
    kinds = {tokens._RAISED: "RAISED", tokens._FRACTION: "FRACTIONS"}
    found = dict.fromkeys(["SPACES", "FOLDED", *kinds.values()], "")
    for character in map(chr, range(0x20000)):  # the later planes hold nothing that is folded
        if character.isspace():
            found["SPACES"] += character
        elif unicodedata.decomposition(character) and character not in tokens._SIGNS:
            read = tokens._plain(character)
            found[kinds.get(read, "FOLDED")] += character if read != character else ""
    return found


def _tables() -> dict[str, object]:
    maps = {
        "ALIASES": tree.ALIASES,
        "GREEK": latex.GREEK,
        "LOGARITHMS": tree.LOGARITHMS,
        "PRINTED": settings._GREEK,
        "PUNCTUATION": {mark: unicodedata.name(mark).lower() for mark in string.punctuation},
        "RECIPROCALS": tree.RECIPROCALS,
        "REFUSED": names._REFUSED,
        "STRAYS": grammar._STRAYS,
    }
    words = {name: getattr(plain, name) for name in ("FORMS", "MAPS", "PYTHON")}
    return {
        **_characters(),
        **{name: _Map(table) for name, table in maps.items()},
        "COLOURS": SPECIES,
        "DERIVATIVES": plain._DERIVATIVES,
        "ELEMENTARY": tree.ELEMENTARY,
        "FUNCTIONS": sorted(tree.FUNCTIONS),
        "KEYWORDS": sorted({*keyword.kwlist} - {"lambda", "as", "is", "del"}),
        "LONGEST_DERIVATIVE": plain._LONGEST_DERIVATIVE,
        "NOT_READ": plain._NOT_READ,
        "NUMBER": tokens.NUMBER,
        "PI": tree.PI,
        "RESERVED": sorted(tree.RESERVED),
        "SIGNS": tokens._SIGNS,
        "WORDS": words
        | {"TIME": names.TIME, "SIZE": arithmetic.SIZE, "TOO_LONG": reading.TOO_LONG}
        | {"OWN_E": grammar._OWN_E},
        "XPP": xpp._TELLTALE.pattern,
        "OLD_XPP": xpp._OLD_FORMAT.pattern,
    }


class _Map(dict):
    """A table that the reader's names index. In a plain object, `constructor` would be found."""


@cache
def _made() -> dict[Path, str]:
    """The two modules that are written from the library's tables."""
    return {
        (FOLDER / file).resolve(): "".join(
            f"export const {name} = new Map({literal([*table.items()])});\n"
            if isinstance(table, _Map)
            else f"export const {name} = {literal(table)};\n"
            for name, table in tables.items()
        )
        for file, tables in [("limits.js", _limits()), ("tables.js", _tables())]
    }


@cache
def bundle(*entries: str) -> str:
    """An expression for all that these scripts of the playground export."""
    files = [FOLDER / entry for entry in entries]
    names = ",".join(name for file in files for name in exports(file))
    return f'(()=>{{"use strict";\n{joined(files, _made())}return{{{names}}}}})()'
