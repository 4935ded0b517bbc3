"""Collect the verdicts from the executed pages into the scorecard, its counts and claims.json."""

import json
from collections import Counter

import nbformat
from sphinx.application import Sphinx
from sphinx.util import logging

from book._ext.verdicts import badge, collect, link, on_page
from mutualism.claims.cards import is_proved, kinds, label, paragraphs

PAGE, FRONT_PAGE = "book/scorecard", "book/intro"
TABLES, DIGEST, COUNTS = (
    f"<!-- the {part} made by the build -->" for part in ("tables are", "digest is", "counts are")
)
CARDS = "<!-- the table of cards is made by the build -->"
LABELS = {
    "Holds": "holds",
    "Holds as read": "holds",
    "Slip": "slip",
    "Fails": "fails",
    "Open": "open",
}
logger = logging.getLogger(__name__)


def table(kind: str, widths: str, rows: list[list[str]]) -> str:
    cells = "".join("* - " + "\n  - ".join(row) + "\n" for row in rows)
    options = f":header-rows: 1\n:class: {kind} longtable\n:widths: {widths}"
    return f":::{{list-table}}\n{options}\n\n{cells}:::\n"


def of_the_papers(app: Sphinx) -> list[dict]:
    return [claim for claim in collect(app) if not claim.get("beyond")]


def our_own(app: Sphinx) -> list[dict]:
    return [claim for claim in collect(app) if claim.get("beyond")]


def finding(claim: dict) -> list[str]:
    """The card's paragraphs, without its title and its argument."""
    return paragraphs({**claim, "title": None, "argument": None})


def failures_by_cause(claims: list[dict]) -> dict[str, list[dict]]:
    by_id = {claim["id"]: claim for claim in claims}
    spoiled: dict[str, list[dict]] = {}
    for claim in claims:
        if claim["verdict"] == "fails":
            spoiled.setdefault(first_cause(claim, by_id), []).append(claim)
    return spoiled


def counts_in_words(claims: list[dict]) -> str:
    """The front page's sentences, which the README repeats."""

    def some(number: int, one: str, many: str) -> str:
        return f"{number} {one if number == 1 else many}"

    count = Counter(claim["verdict"] for claim in claims)
    as_read = sum(bool(claim.get("reading")) for claim in claims)
    proved = sum(map(is_proved, claims))
    return (
        f"Of the {some(len(claims), 'claim', 'claims')} that we check, "
        f"{some(count['holds'] - as_read, 'holds', 'hold')} as printed, "
        f"{some(as_read, 'holds', 'hold')} as read, {some(count['slip'], 'has', 'have')} a slip, "
        f"{some(count['fails'], 'fails', 'fail')} and {some(count['open'], 'is', 'are')} open. "
        f"The failures come from {some(len(failures_by_cause(claims)), 'cause', 'causes')}. "
        f"In all, {some(proved, 'verdict rests', 'verdicts rest')} on a proof of the whole finding."
    )


def digest(claims: list[dict], titles: dict[str, str]) -> str:
    """The failures, with one entry for each cause."""
    by_id = {claim["id"]: claim for claim in claims}
    entries = []
    for id, group in failures_by_cause(claims).items():
        cause, paper = by_id[id], id.split("/")[0]
        parts = [f"**{titles.get(paper, paper)}:** {link(cause)}", *finding(cause)]
        if others := [link(claim) for claim in group if claim is not cause]:
            parts.append(f"The same cause lies behind: {'; '.join(others)}.")
        entries.append(":::{container} verdict verdict-fails\n\n" + "\n\n".join(parts) + "\n:::\n")
    return "\n".join(entries)


def first_cause(claim: dict, by_id: dict[str, dict]) -> str:
    seen = [claim["id"]]
    while (cause := by_id[seen[-1]].get("cause")) in by_id:
        if cause in seen:
            logger.warning("the causes of %s run in a circle", claim["id"])
            break
        seen.append(cause)
    return seen[-1]


def tables(claims: list[dict], titles: dict[str, str]) -> str:
    papers: dict[str, list[dict]] = {}
    for claim in claims:
        papers.setdefault(claim["id"].split("/")[0], []).append(claim)

    def totals(title: str, group: list[dict]) -> list[str]:
        counts = Counter(map(label, group))
        return [title, *(str(counts[words]) for words in LABELS), str(len(group))]

    summary = [["Paper", *(f"[{words}]{{.badge-{v}}}" for words, v in LABELS.items()), "All"]]
    summary += [totals(titles.get(paper, paper), group) for paper, group in papers.items()]
    parts = [table("totals", "32 11 16 10 11 11 9", [*summary, totals("**All**", claims)])]
    for paper, group in papers.items():
        parts += [f"## {titles.get(paper, paper)}\n", findings(group, "scorecard")]
    return "\n".join(parts)


def findings(claims: list[dict], kind: str) -> str:
    rows = [[link(c), badge(c), " ".join(finding(c)), kinds(c)] for c in claims]
    return table(kind, "22 13 50 15", [["Claim", "Verdict", "What we found", "Evidence"], *rows])


def beyond(claims: list[dict]) -> str:
    lead = "These results are ours, and are in none of the counts above."
    return f"\n## Beyond the papers\n\n{lead}\n\n{findings(claims, 'beyond')}" if claims else ""


def contents_of(claims: list[dict]) -> str:
    """The table with which an evidence page opens."""

    def row(claim: dict) -> list[str]:
        place = claim.get("place") or "Beyond the paper"
        reading = f"*We read it so:* {claim['reading']}" if claim.get("reading") else ""
        place = place[0].upper() + place[1:] + "." * bool(reading)
        return [link(claim), badge(claim), f"{place} {reading}", kinds(claim)]

    return table(
        "cards", "32 15 35 18", [["Claim", "Verdict", "Place", "Evidence"], *map(row, claims)]
    )


def fill_page(app: Sphinx, docname: str, source: list[str]) -> None:
    if docname == PAGE:
        claims, titles = of_the_papers(app), app.config.scorecard_titles
        source[0] = source[0].replace(DIGEST, digest(claims, titles))
        source[0] = source[0].replace(TABLES, tables(claims, titles) + beyond(our_own(app)))
    elif docname == FRONT_PAGE:  # a notebook, but these words need no escaping in its JSON
        source[0] = source[0].replace(COUNTS, counts_in_words(of_the_papers(app)))
    elif docname.startswith("book/evidence/") and CARDS in source[0]:
        notebook = nbformat.reads(source[0], as_version=4)
        cards = contents_of(list(on_page(app, docname.rpartition("/")[2]).values()))
        for cell in notebook.cells:
            cell.source = cell.source.replace(CARDS, cards)
        source[0] = nbformat.writes(notebook)


def write_json(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.format != "html":
        return
    for id, count in Counter(claim["id"] for claim in collect(app)).items():
        if count > 1:
            logger.warning("the claim %s has %d verdicts", id, count)
    for name, claims in (("claims.json", of_the_papers(app)), ("beyond.json", our_own(app))):
        text = json.dumps(claims, indent=1, ensure_ascii=False)
        (app.outdir / name).write_text(text + "\n", encoding="utf-8")


def setup(app: Sphinx) -> dict:
    app.add_config_value("scorecard_titles", {}, "env")
    # These two depend on every other page.
    app.connect("env-get-outdated", lambda _, env, *__: {PAGE, FRONT_PAGE} & env.found_docs)
    app.connect("source-read", fill_page, priority=520)  # once the outputs are in
    app.connect("build-finished", write_json)
    return {"parallel_read_safe": True}
