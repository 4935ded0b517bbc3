"""A recorded verdict as a card: its wording, which the book shares, and its HTML for Jupyter."""

import html
import re
from collections import defaultdict
from typing import Any

COLOURS = {"holds": "#00795a", "slip": "#9a6400", "fails": "#b8430a", "open": "#0068a5"}
LEAD_INS = {
    "": "Each of these is true:",
    "printed": "The printed version needs each of these, and each is false:",
    "corrected": "Each of these is true instead:",
}


def label(record: dict[str, Any]) -> str:
    """The words on a card's badge."""
    if record.get("beyond") and record["verdict"] == "holds":
        return "Our result"
    return "Holds as read" if record.get("reading") else record["verdict"].title()


def is_proved(record: dict[str, Any]) -> bool:
    """Whether a proof covers the whole finding, and not only a part or a side lemma."""
    return "proof" in record["method"].split(", ") and not record.get("proof_covers")


def kinds(record: dict[str, Any]) -> str:
    """The kinds of evidence, for a reader."""
    partly = record.get("proof_covers")
    return record["method"].replace("proof", "proof of a part" if partly else "proof")


def paragraphs(record: dict[str, Any]) -> list[str]:
    """What a card says, in Markdown. The first paragraph stands beside the badge."""
    title, place, says = (record.get(key) for key in ("title", "place", "says"))
    heading = [f"**{title}**" + (f" ({place})" if place and not says else "")] if title else []
    found = record["statement"]
    if says:
        source = f"The paper says ({place}):" if place else "The paper says:"
        body = [f"*{source}* {says}", f"*We find:* {found}"]
    else:
        body = [f"*We find:* {found}" if record["verdict"] in ("slip", "fails") else found]
    if reading := record.get("reading"):
        body.insert(-1, f"*We read it so:* {reading}")
    if part := record.get("proof_covers"):
        body.append(f"*The proof covers only this:* {part}")
    if argument := record.get("argument"):
        body.append(f"*A written argument, whose premises are checked below:* {argument}")
    return heading + body


def lead_in(check: dict[str, Any]) -> str:
    """The words that go before the recorded checks of one role."""
    return LEAD_INS[check["role"]]


def grouped_checks(record: dict[str, Any]) -> dict[str, list[tuple[str, str]]]:
    """Under each lead-in, what was checked and how."""
    groups = defaultdict(list)
    for check in record["evidence"]:
        how = ", ".join(filter(None, (check["kind"], check["detail"])))
        groups[lead_in(check)].append((check["what"], how))
    return groups


def fold_title(record: dict[str, Any]) -> str:
    count = len(record["evidence"])
    return f"{count} check{'s' * (count > 1)}: {kinds(record)}"


def as_html(record: dict[str, Any]) -> str:
    """Inline styles only, with the viewer's own text colour, so that it suits any theme."""
    colour = COLOURS[record["verdict"]]
    first, *others = map(_inline, paragraphs(record))
    if cause := record.get("cause"):
        short = html.escape(cause.split("/")[1])
        others.append(f"It follows from <a href='#{short}'>{short}</a>.")
    checks = "".join(
        f"{lead}<ul>"
        + "".join(
            f"<li>{_inline(what)} <small>({html.escape(how)})</small></li>" for what, how in rows
        )
        + "</ul>"
        for lead, rows in grouped_checks(record).items()
    )
    return (
        f"<div id='{record['id'].split('/')[1]}' style='border-left:4px solid {colour};"
        "background-color:rgba(128,128,128,0.08);padding:.6em .9em'>"
        f"<b style='background-color:{colour};color:#fff;padding:.1em .6em;border-radius:1em'>"
        f"{label(record)}</b> {first}"
        + "".join(f"<p style='margin:.4em 0'>{text}</p>" for text in others)
        + f"<details style='font-size:90%'><summary>{fold_title(record)}</summary>{checks}"
        "</details></div>"
    )


def _inline(markdown: str) -> str:
    """Escape the text and set its code and emphasis. The viewer typesets the $maths$."""
    tags = {"`": "code", "**": "b", "*": "i"}
    return re.sub(
        r"\$[^$]+\$|(`|\*\*?)((?=\S)(?:\$[^$]+\$|[^$])+?(?<=\S))\1",
        lambda m: f"<{tags[m[1]]}>{m[2]}</{tags[m[1]]}>" if m[1] else m[0],
        html.escape(markdown, quote=False),
    )
