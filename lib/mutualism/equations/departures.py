"""Where our reading of an XPP file departs from XPP's own. Each departure is a Doubt."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from mutualism.equations.doubts import Doubt
from mutualism.equations.plain import Statement
from mutualism.equations.tokens import NUMBER

_HELPERS = ("quantity", "function")
_TIME_ALONE = (["(", "t", ")"], ["{", "t", "}"])


def without_clocks(statements: list[Statement], doubts: list[Doubt]) -> list[Statement]:
    """Leave out the outputs that use time, and those of their helpers that nothing else needs."""
    variables = {s.name.lower() for s in statements if s.kind == "equation"}
    pairs = [(s, _uses(s, variables)) for s in statements]
    uses = {s.name.lower(): used for s, used in pairs if s.kind in _HELPERS}
    users = defaultdict(set)
    for name, used in uses.items():
        for word in used:
            users[word].add(name)
    timed = _reached(["t"], users)
    roots = (word for s, used in pairs if s.kind not in ("aux", *_HELPERS) for word in used)
    needed = _reached(roots, uses)
    kept = []
    for statement, used in pairs:
        kind, name, place = statement[:3]
        is_spare = kind == "aux" or (kind in _HELPERS and name.lower() not in needed)
        if is_spare and used & timed:
            message = f"{name} depends on the time t, so it is left out. No equation needs it."
            doubts.append(Doubt(place, message))
        else:
            kept.append(statement)
    return kept


def with_distinct_outputs(statements: list[Statement], doubts: list[Doubt]) -> list[Statement]:
    """XPP gives every aux a column, whatever its name. A second `total` becomes total_2."""
    taken = {s.name.lower() for s in statements if s.kind == "aux"}
    formulas: dict[str, set[tuple[str, ...]]] = defaultdict(set)
    kept = []
    for statement in statements:
        if statement.kind == "aux":
            name, earlier = statement.name, formulas[statement.name.lower()]
            if (formula := tuple(token.text.lower() for token in statement.body)) in earlier:
                continue
            earlier.add(formula)
            if (number := len(earlier)) > 1:
                while (new := f"{name}_{number}").lower() in taken:
                    number += 1
                taken.add(new.lower())
                message = f"there is already an output {name}, so this one is called {new}."
                doubts.append(Doubt(statement.place, message))
                statement = statement._replace(name=new)
        kept.append(statement)
    return kept


def stale_quantities(statements: list[Statement]) -> Iterator[Doubt]:
    """XPP works out fixed quantities from the top down, so one from below is out of date."""
    later = {s.name.lower(): s.name for s in statements if s.kind == "quantity"}
    calls = {s.name.lower(): _uses(s, set()) for s in statements if s.kind == "function"}
    for statement in (s for s in statements if s.kind == "quantity"):
        later.pop(statement.name.lower(), None)
        if early := [word for word in _reached(_uses(statement, set()), calls) if word in later]:
            yield Doubt(
                statement.place,
                f"{statement.name} uses {later[min(early)]}, which is defined below it. We take "
                "its present value, where XPP would take a stale one. Move its definition up.",
            )


def cut_short(settings: list[tuple[Statement, float]]) -> Iterator[Doubt]:
    """Of a formula for a start or a plot's limit, XPP takes the leading number, or else 0."""
    last = {(s.kind, s.name.lower()): (s, value) for s, value in settings}
    for (kind, name, _, body, *_), value in last.values():
        if [token.kind for token in body if token.kind not in ("+", "-")] == ["number"]:
            continue
        leading = re.match(f"-?{NUMBER}", "".join(token.text for token in body))
        theirs = float(leading[0]) if leading else 0.0
        if not math.isclose(theirs, value):
            what = f"{name}(0)" if kind == "initial" else f"the {kind} end of the axis for {name}"
            yield Doubt(
                body[0].place,
                f"{what} is read as {value:g}, but XPP works out no formula here and would take "
                f"{theirs:g}. Write a plain number to make both agree.",
            )


def _uses(statement: Statement, variables: set[str]) -> set[str]:
    """The names in a formula, less its arguments and the t of x(t)."""
    words = [token.text.lower() for token in statement.body]
    return {
        word
        for i, word in enumerate(words)
        if statement.body[i].kind == "name"
        and not (i > 1 and words[i - 2] in variables and words[i - 1 : i + 2] in _TIME_ALONE)
    } - {argument.lower() for argument in statement.arguments}


def _reached(starts: Iterable[str], links: Mapping[str, set[str]]) -> set[str]:
    pending = [*(found := set(starts))]
    while pending:
        new = links.get(pending.pop(), set()) - found
        found |= new
        pending += new
    return found
