"""The front page and the README agree with the sidebar and with the verdicts."""

import json
import re
from collections import Counter

import pytest
from bs4 import BeautifulSoup

from book._ext.scorecard import counts_in_words
from tools.notebooks import ROOT

COUNTS = re.compile(
    r"Of the (\d+) claims that we check, (\d+) hold as printed, (\d+) hold as read, "
    r"(\d+) have a slip, (\d+) fails? and (\d+) (?:is|are) open\. "
    r"The failures come from (\d+) causes?\. In all, (\d+) verdicts rest on a proof"
)


@pytest.fixture(scope="module")
def front(site):
    return BeautifulSoup((site / "book" / "intro.html").read_text("utf-8"), "html.parser")


def test_the_index_leads_to_the_front_page(site):
    assert "book/intro.html" in (site / "index.html").read_text("utf-8")


def test_the_chapters_have_the_names_and_order_of_the_sidebar(front):
    parts = front.select("nav.bd-docs-nav p.caption + ul")[:3]
    sidebar = [link for part in parts for link in part.select("li.toctree-l1 > a")]
    table = front.select(".chapter-cards p:first-of-type a")
    assert len(sidebar) >= 10
    assert [(link["href"], link.text) for link in table] == [
        (link["href"], re.sub(r"^\d+\. ", "", link.text.strip())) for link in sidebar
    ]


@pytest.mark.parametrize("where", ["front page", "README"])
def test_the_counts_are_those_of_the_verdicts(site, front, where):
    claims = json.loads((site / "claims.json").read_text("utf-8"))
    causes = {claim["id"]: claim["cause"] for claim in claims}

    def root(id):
        return root(causes[id]) if causes[id] else id

    verdicts = Counter("as read" if claim["reading"] else claim["verdict"] for claim in claims)
    expected = [
        len(claims),
        *(verdicts[verdict] for verdict in ("holds", "as read", "slip", "fails", "open")),
        len({root(claim["id"]) for claim in claims if claim["verdict"] == "fails"}),
        sum(
            any(check["kind"] == "proof" for check in c["evidence"]) and not c["proof_covers"]
            for c in claims
        ),
    ]
    text = (ROOT / "README.md").read_text("utf-8") if where == "README" else front.article.text
    (found,) = COUNTS.findall(" ".join(text.split()))
    assert list(map(int, found)) == expected, f"It should say: {counts_in_words(claims)}"


@pytest.mark.parametrize("width", [390, 1280])
def test_the_first_screen_has_a_wood_that_follows_its_slider(site, browser, width):
    with browser.new_page(viewport={"width": width, "height": 660}) as tab:
        tab.goto((site / "book" / "intro.html").as_uri())
        slider = tab.get_by_label("Drag to add mice")
        assert sum(map(slider.bounding_box().get, ("y", "height"))) < 660
        for mice, oaks, role in ((10, 30, "partners"), (30, 10, "parasites")):
            slider.fill(str(mice))
            assert [tab.locator(f".{kind}.here").count() for kind in ("mouse", "oak")] == [
                mice,
                oaks,
            ]
            assert role in tab.locator(".wood p").inner_text()


def test_the_sidebar_folds_the_evidence_and_the_manual_away(front):
    shut = front.select("nav.bd-docs-nav details.part:not([open])")
    assert [part.summary.text.strip() for part in shut] == ["The evidence", "The manual"]
    assert not any(link.text.strip()[0].isdigit() for part in shut for link in part.select("a"))


def test_a_chain_of_failures_is_one_cause():
    claims = [
        {"id": "p/a", "verdict": "slip", "method": "exact, proof"},
        {"id": "p/b", "verdict": "fails", "method": "exact", "cause": "p/a"},
        {"id": "p/c", "verdict": "fails", "method": "sampling", "cause": "p/b"},
    ]
    assert counts_in_words(claims) == (
        "Of the 3 claims that we check, 0 hold as printed, 0 hold as read, 1 has a slip, "
        "2 fail and 0 are open. "
        "The failures come from 1 cause. "
        "In all, 1 verdict rests on a proof of the whole finding."
    )
