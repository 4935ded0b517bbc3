"""What was written against 2b4f212, stored with it or linked to it still works. See `record.py`."""

import json
import lzma
import pickle
import re
from pathlib import Path

import pytest

from mutualism import diagram, equilibria
from tests.release_1.test_release import assert_holds
from tests.release_2.record import signatures

HERE = Path(__file__).parent
STORED = pickle.loads(lzma.decompress((HERE / "results.pickle.xz").read_bytes()))


def recorded(name):
    return json.loads((HERE / f"{name}.json").read_text(encoding="utf-8"))


def test_every_name_still_imports():
    missing = [
        f"{module}.{name}"
        for module, names in recorded("names").items()
        for name in names.split()
        if not hasattr(__import__(module, fromlist=[name]), name)
    ]
    assert missing == []


def test_every_call_still_fits_its_function():
    """Parameters keep their names, places and defaults, and any new one has a default.

    A place may get a new name if the old one stays as a keyword.
    """
    before, broken = recorded("signatures"), []
    for path, old in before.items():
        module, _, name = path.partition(":")
        new = signatures({module: name.split(".")[0]}).get(path, "missing").split()
        placed = [p.rstrip("=") for p in old.split() if p[0] != "*"]
        kept = {p.strip("*") for p in new} | {p.strip("*=") for p in new}
        if (
            any(p.rstrip("=") != was and f"*{was}=" not in new for was, p in zip(placed, new))
            or sum(p[0] != "*" for p in new) < len(placed)
            or any(p.strip("*") not in kept for p in old.split())
            or any(p[-1] != "=" and p.strip("*") not in old.replace("*", "").split() for p in new)
        ):
            broken.append((path, old, new))
    assert len(before) > 100 and broken == []


@pytest.mark.parametrize("key", STORED)
def test_a_pickle_loads_whole_and_can_be_stored_again(key):
    first = pickle.loads(STORED[key][0])
    for value in (first, pickle.loads(pickle.dumps(first))):
        assert_holds(value, STORED[key][1])
        assert repr(value) and getattr(value, "_repr_html_", value.__repr__)()


def test_a_loaded_map_still_answers_and_draws():
    model, found = (pickle.loads(STORED[key][0]) for key in ("bounded model", "map"))
    assert len(equilibria(model)) == 3
    # The predator invades if the prey's carrying capacity r exceeds m.
    assert (found.regions.at(1, 2), found.regions.at(3, 1)) == ("oaks alone", "oaks and y")
    assert diagram(found).has_data()


def test_every_page_and_anchor_is_still_there(site):
    lost = []
    for page, anchors in recorded("addresses").items():
        ids = set(re.findall(r' id="([^"]+)"', (site / page).read_text(encoding="utf-8")))
        lost += [f"{page}#{anchor}" for anchor in anchors.split() if anchor not in ids]
    assert lost == []


def test_an_anchor_that_has_moved_to_a_later_page_leads_there(site, browser):
    with browser.new_page() as tab:
        tab.goto(
            (site / "book/wang_deangelis2012.html").as_uri() + "#a-map-of-relationships",
            wait_until="commit",
        )
        tab.wait_for_url("**/wang_deangelis2012_*.html#a-map-of-relationships", wait_until="commit")


def test_claims_json_keeps_every_id_address_and_field(site):
    before = recorded("claims")
    now = json.loads((site / "claims.json").read_text(encoding="utf-8"))
    assert before["urls"].items() <= {claim["id"]: claim["url"] for claim in now}.items()
    for claim in now:
        assert before["example"].keys() <= claim.keys()
        assert all(before["example"]["evidence"][0].keys() <= c.keys() for c in claim["evidence"])
