"""What reads, but perhaps not as it was meant, and the one warning that says so."""

import warnings
from collections.abc import Iterable
from typing import NamedTuple

from mutualism.equations.tokens import Place

MOST_SHOWN = 10


class Doubt(NamedTuple):
    place: Place
    message: str


def warn(doubts: Iterable[Doubt]) -> None:
    """Warn the caller's caller, giving each message once, at its first place."""
    first: dict[str, Place] = {}
    for place, message in sorted(doubts):
        first.setdefault(message, place)
    shown = [str(place.error(message)) for message, place in [*first.items()][:MOST_SHOWN]]
    if len(first) > MOST_SHOWN:
        shown.append(f"And {len(first) - MOST_SHOWN} more.")
    if shown:
        warnings.warn("\n".join(shown), UserWarning, stacklevel=3)
