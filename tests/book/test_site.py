"""The built site: its scorecard, its links, and every page in a browser."""

import json
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from bs4 import BeautifulSoup

from tools.notebooks import contents

CLAIM_IDS = Path(__file__).with_name("claim_ids.txt").read_text(encoding="utf-8").split()
KINDS = {"proof", "symbolic", "exact", "numerical", "sampling"}
FIRST_MADE_IN = {  # the others were in their papers' chapters
    "wang-wu2015/mean-field": "lattice",
    "wang-wu2015/strong-mutualism-finite": "lattice",
    "zhang2003/communities": "communities",
}
every_page = pytest.mark.parametrize(
    "page", [page.with_suffix(".html") for page in contents()], ids=lambda page: page.stem
)


@cache
def parsed(path):
    return BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")


@cache
def anchors(path):
    return {element["id"]: element for element in parsed(path).select("[id]")}


def follow(page, address):
    """The file and the anchor that a link on `page` leads to."""
    parts = urlsplit(address)
    return (page.parent / unquote(parts.path)).resolve() if parts.path else page, parts.fragment


def landing(page, anchor):
    """Where a reader ends up, for an anchor that may have moved."""
    element = anchors(page)[anchor]
    return (
        follow(page, element.a["href"]) if "moved" in element.get("class", ()) else (page, anchor)
    )


@pytest.fixture(scope="module")
def claims(site):
    return json.loads((site / "claims.json").read_text(encoding="utf-8"))


def test_every_claim_has_one_verdict(claims):
    ids = [claim["id"] for claim in claims]
    assert sorted(set(CLAIM_IDS) - set(ids)) == []
    assert len(ids) == len(set(ids))
    for claim in claims:
        assert claim["verdict"] in {"holds", "slip", "fails", "open"}
        assert set(claim["method"].split(", ")) <= KINDS


def test_only_an_open_verdict_may_rest_on_sampling(claims):
    assert [c["id"] for c in claims if c["method"] == "sampling" and c["verdict"] != "open"] == []
    assert sum("proof" in claim["method"] for claim in claims) >= 35


def test_every_verdict_is_on_an_evidence_page_and_gives_the_papers_side(claims):
    for claim in claims:
        assert claim["url"].startswith("book/evidence/"), claim["id"]
        assert claim["title"] and claim["place"], claim["id"]
        assert claim["says"], claim["id"]


def test_a_claims_anchor_in_its_chapter_leads_on_to_its_card(site, claims):
    for claim in claims:
        card = follow(site / "claims.json", claim["url"])
        page = site / "book" / f"{FIRST_MADE_IN.get(claim['id'], card[0].stem)}.html"
        page, anchor = landing(page, card[1])
        links = anchors(page)[anchor].parent.select("a[href]")
        assert card in [follow(page, link["href"]) for link in links], claim["id"]


def test_the_digest_names_every_failure_once(site, claims):
    page = site / "book" / "scorecard.html"
    links = parsed(page).select("#what-fails-and-why .verdict a[href]")
    named = [follow(page, link["href"]) for link in links]
    for claim in claims:
        if claim["verdict"] == "fails":
            assert named.count(follow(site / "claims.json", claim["url"])) == 1, claim["id"]


def test_the_scorecard_links_each_claim_to_its_verdict(site, claims):
    page = site / "book" / "scorecard.html"
    rows = parsed(page).select("table.scorecard tbody tr")
    listed = {follow(page, row.a["href"]): row for row in rows}
    assert len(rows) == len(listed) == len(claims)
    for claim in claims:
        chapter, anchor = follow(site / "claims.json", claim["url"])
        cells = [cell.get_text(strip=True) for cell in listed[chapter, anchor].select("td")]
        assert cells[0] != claim["id"].split("/")[1], "give the claim a title"
        assert cells[1].lower() == claim["verdict"] + " as read" * bool(claim["reading"])
        assert cells[3].replace(" of a part", "") == claim["method"]
        assert ("of a part" in cells[3]) == bool(claim["proof_covers"])
        assert f"verdict-{claim['verdict']}" in anchors(chapter)[anchor]["class"]


def test_each_evidence_page_opens_with_its_cards_and_our_results_are_counted_apart(site, claims):
    ours = json.loads((site / "beyond.json").read_text(encoding="utf-8"))
    assert len(ours) >= 6 and not {c["id"] for c in ours} & {c["id"] for c in claims}
    for claim in (*claims, *ours):
        page, anchor = follow(site / "claims.json", claim["url"])
        assert parsed(page).select(f"table.cards a[href='#{anchor}']"), claim["id"]
        is_apart = bool(anchors(page)[anchor].find_parent(id="beyond-the-paper"))
        assert is_apart == (claim in ours), claim["id"]


def test_a_lesson_links_the_first_use_of_a_term_and_no_other(site):
    links = parsed(site / "book" / "primer.html").select("a.glossary-link")
    targets = [link["href"] for link in links]
    assert "notation.html#term-carrying-capacity" in targets
    assert len(targets) == len(set(targets))


@every_page
def test_every_link_within_the_site_leads_somewhere(site, page):
    broken = []
    for element in parsed(site / page).select("[href], [src]"):
        address = element.get("href") or element.get("src") or ""
        if urlsplit(address).scheme:
            assert element.name == "a" or address.startswith("data:"), address
            continue
        # After the playground's # comes a model, and not a place on the page.
        target, anchor = follow(site / page, address.partition("#v=1&")[0])
        if not target.is_file() or (anchor and unquote(anchor) not in anchors(target)):
            broken.append(address)
    assert broken == []


@every_page
def test_no_markup_is_left_raw(site, page):
    article = parsed(site / page).select_one("article.bd-article")
    for text in article.find_all(string=True):
        if not text.find_parent(["pre", "code", "script", "style"]):
            assert not any(mark in text for mark in (":::", "```", "](", "{.", ":label:")), text
    assert all(picture.get("alt") for picture in article.select("img"))


@every_page
def test_a_page_works_offline_on_a_phone(site, browser, page):
    faults = []
    with browser.new_page(viewport={"width": 375, "height": 700}) as tab:
        tab.set_default_timeout(120_000)
        tab.on("pageerror", lambda error: faults.append(str(error)))
        tab.on("console", lambda line: line.type == "error" and faults.append(line.text))
        tab.on("request", lambda sent: sent.url.startswith(("http", "ws")) and faults.append(sent))
        tab.goto((site / page).as_uri())
        tab.evaluate("window.MathJax?.startup?.promise")
        assert tab.locator("mjx-merror, mjx-mtext[style*=red]").all_text_contents() == []
        assert tab.locator("article .math:not(:has(mjx-container))").all_text_contents() == []
        if page.stem != "intro" and parsed(site / page).select_one("article .mutualism-live"):
            assert tab.locator("article mjx-container").filter(visible=True).count()
        assert tab.evaluate("document.documentElement.scrollWidth") <= 375
    assert faults == []
