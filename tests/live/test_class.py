"""The first things that a class does in the playground, and the links and drafts that it kept."""

import json
from pathlib import Path

import numpy as np
import pytest

from book._ext import playground

RELEASED = json.loads(Path(__file__).with_name("released_links.json").read_text("utf-8"))
LORENZ = "x' = 10(y - x); y' = x(28 - z) - y; z' = x y - 8z/3; x(0) = 1, y(0) = 1, z(0) = 1"
NO_CLIPBOARD = "navigator.clipboard.writeText = () => Promise.reject()"


def go(visitor, address):
    visitor.page.evaluate("delete document.getElementById('playground-app').dataset.state")
    visitor.page.evaluate("address => void (location.hash = address)", address)
    visitor.page.wait_for_selector("#playground-app[data-state]")
    return visitor


def press(visitor, button):
    visitor.page.get_by_role("button", name=button).click()


def messages(visitor):
    return visitor.page.locator("#playground-messages").inner_text()


def test_an_offer_is_shown_and_one_press_accepts_it(visit):
    visitor = visit({"v": 1, "text": "x' = 1 - x"})
    visitor.box.fill(typed := "dN/dt = rN(1-N/K)  # <img src=x>\nr = 1, K = 5")
    offered = visitor.page.get_by_label("Rewritten text").inner_text()
    assert offered == typed.replace("rN", "r*N*") and visitor.box.input_value() == typed
    assert "settles at 1." in visitor.sentence() and visitor.page.locator("img").count() == 0
    assert not visitor.page.get_by_label("rN =").is_visible()
    press(visitor, "Use this text")
    visitor.page.get_by_text("settles at 5.").wait_for()
    visitor.page.get_by_label("Choose a model").focus()
    assert visitor.page.get_by_role("option", name="dN/dt = rN(1-N/K)").count() == 1


def test_the_window_takes_in_negative_values_unless_they_are_amounts(visit):
    either_sign = {
        "x' = x + y; y' = 4x - 2y": ["(0, 0) saddle"],
        "x' = x; y' = -y": ["(0, 0) saddle"],
        "x' = x + e^(-y); y' = -y": ["(−1, 0) saddle"],
        "x' = x - y; y' = x^2 - 4": ["(−2, −2) saddle", "(2, 2) unstable focus"],
        "x' = r x - x^3; r = 1": ["−1 stable", "0 unstable", "1 stable"],
        "x' = r - x^2; r = 4": ["−2 unstable", "2 stable"],
        "x' = x^2": ["0 semi-stable (non-hyperbolic)"],
        "V' = -(V + 65)/10": ["−65 stable"],
        "theta' = w; w' = -sin(theta) - w": [
            "(−3.14, 0) saddle",
            "(0, 0) stable focus",
            "(3.14, 0) saddle",
        ],
    }
    visitor = visit()
    for text, equilibria in either_sign.items():
        shown = go(visitor, playground.address(text)).shown()
        assert visitor.equilibria() == equilibria, text
        assert all(8 * low < -high for low, high in shown["window"]), text
        assert all(slider["low"] < 0 for slider in shown["spec"]["sliders"]), text
        assert " die" not in visitor.sentence(), text
    for text in ["x' = r x(1 - x); r = 1", "A' = -A; B' = A - B", "S' = -2S I; I' = 2S I - I"]:
        window = np.array(go(visitor, playground.address(text)).shown()["window"])
        assert (window[:, 0] == 0).all() and window.max() < 10, text
    go(visitor, playground.address("x' = r x - x^2; r = 1"))
    visitor.page.get_by_label("Variables may be negative").check()
    visitor.slide("r", -0.25)
    assert visitor.equilibria() == ["−0.25 unstable", "0 stable"]


@pytest.mark.parametrize(
    ("text", "count"), [("x' = x^2 - 1", 2), ("x' = y; y' = -sin(x)", 3), (LORENZ, 3)]
)
def test_the_python_carries_the_window(visit, text, count):
    visitor = visit({"v": 1, "text": text})
    visitor.page.get_by_text("The exact answer").click()
    code = visitor.page.locator("[data-part=python]:not(:empty)").text_content()
    printed = []
    exec(code.rstrip().rpartition("\n")[0], {"print": printed.append})  # all but the picture
    assert len(printed[0]) == len(visitor.equilibria()) == count


def test_a_reload_and_a_link_give_the_same_picture(visit):
    visitor = visit({"v": 1, "text": "N' = N(1 - P); P' = P(N - 1)"}, before=NO_CLIPBOARD)

    def is_kept():
        before = visitor.picture(), visitor.sentence(), visitor.shown()["spec"]["signed"]
        visitor.page.reload()
        return before == (visitor.picture(), visitor.sentence(), visitor.shown()["spec"]["signed"])

    visitor.click(0.1, 0.1)
    assert is_kept()
    for _ in range(2):
        visitor.control("Pan left").click()
    visitor.control("Backwards in time too").check()
    assert is_kept()
    go(visitor, playground.address(LORENZ)).figure.locator(".ml-picture").press("ArrowLeft")
    visitor.type("Time span", 5)
    visitor.control("Vertical axis").select_option("z")
    visitor.control("Backwards in time too").check()
    press(visitor, "Copy link")
    other = visit(url=visitor.page.get_by_label("Link", exact=True).input_value())
    assert {*other.shown()["options"]} == {"view", "duration", "axes", "backward"}
    assert (other.picture(), other.sentence()) == (visitor.picture(), visitor.sentence())


def test_a_link_that_was_cut_says_so(visit):
    whole = playground.address("x' = m - x; m = 0.55", value={"m": 0.75})
    visitor = visit(whole[: whole.index("0.55") + 3])
    visitor.page.reload()
    assert "cut short" in messages(visitor) and visitor.figure.count() == 0
    press(visitor, "Draw what arrived")
    assert "settles at 0.5." in visitor.sentence()
    go(visitor, whole[: whole.index("0.75") + 3])
    assert "cut short" in messages(visitor) and "settles at 0.55." in visitor.sentence()
    for end in range(whole.index("until") + 5, whole.index("&end") + 3, 5):
        assert "cut short" in messages(go(visitor, whole[:end])), whole[:end]
    assert messages(go(visitor, whole)) == "" and "settles at 0.75." in visitor.sentence()


def test_a_laptop_shows_the_equations_the_plane_and_the_sliders_together(visit):
    visitor = visit({"v": 1, "text": "x' = 1"}, width=1366, height=768)
    for key in ("oaks-and-mice", "goatfish-and-wrasse", "rosenzweig-macarthur"):
        go(visitor, playground.address_of(key)).drawn()
        for part in visitor.page.locator("textarea, .ml-picture, .ml-slider").all():
            box = part.bounding_box()
            # The book's header and the page's title take 130 pixels.
            assert box["y"] + box["height"] < 768 - 130 and box["width"] > 200, key


def test_every_control_has_a_name_and_room_for_a_finger(visit):
    visitor = visit({"v": 1, "text": LORENZ + "; a = 1"}, width=390)
    visitor.figure.locator(".ml-equilibria button").first.click()
    visitor.page.get_by_text("Window, sliders and words").click()
    faults = """(controls) => controls.filter((e) => {
        const { width, height } = e.getBoundingClientRect();
        const name = e.ariaLabel || e.labels?.[0]?.textContent || e.textContent;
        return e.checkVisibility() && (Math.min(width, height) < 24 || !/\\w/.test(name));
    }).map((e) => e.outerHTML)"""
    controls = visitor.drawn().page.locator("button, input, select, summary, [tabindex='0']")
    assert controls.count() > 30 and controls.evaluate_all(faults) == []
    assert visitor.page.evaluate("document.documentElement.scrollWidth") <= 390


def test_released_links_open_as_they_did(visit):
    visitor = visit({"v": 1, "text": "x' = 1"})
    for link in RELEASED["links"]:
        shown = go(visitor, link["address"]).shown()
        assert messages(visitor) == "" and visitor.box.input_value() == link["text"]
        assert {key: shown[key] for key in link["shown"]} == link["shown"], link["text"]
        assert {key: shown["spec"][key] for key in link["spec"]} == link["spec"], link["text"]
        assert visitor.equilibria() == link["equilibria"], link["text"]


def test_released_drafts_open_as_they_did(visit):
    store = f"localStorage.setItem('mutualism-playground', {json.dumps(RELEASED['storage'])})"
    visitor = visit(before=store)
    assert {key: visitor.shown()[key] for key in RELEASED["draft"]} == RELEASED["draft"]
    own = visitor.page.locator("optgroup[label='Typed in this browser'] option")
    assert own.count() == len(json.loads(RELEASED["storage"])) == 2
