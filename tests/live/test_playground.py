"""The playground as a reader meets it: from disk, with no network."""

import csv
import html
import io
import json
import re
from types import SimpleNamespace
from urllib.parse import parse_qs, urlsplit

import numpy as np
import pytest
from PIL import Image
from sphinx.errors import ExtensionError

from book._ext import playground
from mutualism import Model, equilibria, explore
from mutualism.display import explore_curves
from tools.notebooks import BOOK
from tools.playground import LIMITS, bundle

LOGISTIC = "N' = r N (1 - N/K)  # mine\nr = 1/2, K = 10\nN(0) = 1"
RIVALS = "x' = x(a - x - 2y)\ny' = y(3 - y - 2x)\na = 3"
HEAD = '<!DOCTYPE html><meta charset="utf-8"><meta name="viewport" content="width=device-width">'
ENTRIES = {key: entry for group in playground.menu().values() for key, entry in group.items()}


def write(visitor, text):
    """Replace the text, and return the messages once it has been read."""
    visitor.page.evaluate("delete document.getElementById('playground-app').dataset.state")
    visitor.box.fill(text)
    visitor.page.wait_for_selector("#playground-app[data-state]")
    return messages(visitor)


def messages(visitor):
    return " ".join(visitor.page.locator(".pg-message > p").all_text_contents())


def shown(visitor):
    return visitor.figure.evaluate("root => root.snapshot()")


def press(visitor, button):
    visitor.page.get_by_role("button", name=button).click()


def saved(visitor, button):
    with visitor.page.expect_download() as arriving:
        press(visitor, button)
    return arriving.value.path()


def test_the_figure_follows_the_text_and_outlasts_a_mistake(visit):
    visitor = visit()
    assert "oaks" in visitor.sentence()
    assert write(visitor, LOGISTIC) == ""
    assert "settles at 10." in visitor.sentence()
    before = visitor.picture()
    mistake = write(visitor, LOGISTIC.replace("K)", "K"))
    assert mistake == "Line 1, column 10: this '(' is never closed. Add the missing ')'."
    assert visitor.picture() == before
    assert "Use the library" in write(visitor, "x' = -a*x\npar a=1")
    assert "not the exponential" in write(visitor, "x' = e^(-x) - x; e = 0.3")
    assert write(visitor, "x' = e^2 - x; e = 0.3") == ""


def test_missing_values_are_asked_for(visit):
    visitor = visit({"v": 1, "text": "N' = r N (1 - N/K)"})
    for name, value in [("r", "2"), ("K", "1/4")]:
        visitor.page.get_by_label(f"{name} =").fill(value)
    press(visitor, "Add to the text")
    assert "settles at 0.25." in visitor.sentence()
    assert visitor.box.input_value().endswith("\nr = 2\nK = 1/4")


def test_every_model_of_the_menu_is_drawn_with_its_equilibria_in_view(visit):
    visitor = visit()
    for entry in ENTRIES.values():
        visitor.page.get_by_label("Choose a model").select_option(label=entry["title"])
        assert (visitor.box.input_value(), messages(visitor)) == (entry["text"], "")
        model = Model.from_text(entry["text"]).with_labels(**entry.get("label", {}))
        if len(model.variables) <= 2:
            assert len(visitor.equilibria()) == len(equilibria(model)), entry["title"]


@pytest.mark.parametrize(
    ("text", "points"),
    [
        ("N' = N(1 - N/2e6)", [[2e6]]),
        ("N' = N(1 - N/3e-5)", [[3e-5]]),
        ("x' = x(1 - y/0.02); y' = y(x/5000 - 1)", [[5000, 0.02]]),
        ("x' = y; y' = (1 - x^2)y - x", [[-2, -2.6], [2, 2.6]]),
    ],
)
def test_the_window_fits_itself(visit, text, points):
    low, high = np.transpose(shown(visit({"v": 1, "text": text}))["window"])
    assert (low <= np.min(points, axis=0)).all() and (np.max(points, axis=0) < high).all()
    assert (high < 10 * np.max(points, axis=0)).all()


@pytest.mark.parametrize(
    ("text", "walls"),
    [
        # Rock, paper, scissors spirals out to the edges, and must not be rounded through one.
        (
            "x' = x(z - a y - m); y' = y(x - a z - m); z = 1 - x - y; m = (1 - a)(x y + y z + z x)",
            1,
        ),
        ("x' = x(1 - x)(a y - 1); y' = y(1 - y)(1 - a x)", 2),
        ("x' = x(1 - x - y) - x/a; y' = y(1 - x - y) - y/3; x + y <= 1", 0),
        ("x' = x(1 - x - y) + 1e-9; y' = -a y(1 - x - y)", 0),
    ],
)
def test_walls_and_bounds_are_kept_as_in_the_book(visit, opened, text, walls):
    text += "; a = 2; x(0) = 0.3; y(0) = 0.2; 0 <= x <= 1; 0 <= y <= 1"
    ours, theirs = visit({"v": 1, "text": text}), opened(explore(Model.from_text(text), {}))
    assert [shown(each)["spec"].get("wallCount", 0) for each in (ours, theirs)] == [walls] * 2
    assert ours.equilibria() == theirs.equilibria()
    first, second = (re.sub(r"time [\d.e]+", "", each.sentence()) for each in (ours, theirs))
    assert first == second


def test_a_link_holds_all_that_was_set(visit):
    visitor = visit(before="navigator.clipboard.writeText = () => Promise.reject()")
    write(visitor, RIVALS)
    visitor.page.get_by_text("Window, sliders and words").click()
    typed = {"High end of the window for x": 7, "High end of the slider for a": 20}
    for label, value in {**typed, "Words for x": "voles", "Low end of the window for x": 9}.items():
        visitor.page.get_by_label(label).fill(str(value))
        visitor.page.get_by_label(label).press("Enter")
    assert "must be below" in visitor.page.locator("[data-part=note]").inner_text()
    visitor.slide("a", 15)
    visitor.click(1, 2)
    press(visitor, "Copy link")
    link = visitor.page.get_by_label("Link", exact=True).input_value()
    other = visit(url=link)
    assert shown(other) | {"spec": 0} == shown(visitor) | {"spec": 0}
    assert (shown(other)["values"], shown(other)["window"][0]) == ([15], [0, 7])
    assert len(shown(other)["starts"]) == 2 and "voles at 15" in other.sentence()
    visitor.page.wait_for_url(link)  # the address bar catches up


def test_the_address_in_the_manual_opens(visit):
    manual = (BOOK / "manual" / "links.md").read_text(encoding="utf-8")
    visitor = visit(re.search(r"playground\.html#(\S+)", manual)[1])
    assert shown(visitor) | {"spec": 0} == {
        "spec": 0,
        "values": [2, 10],
        "window": [[0, 15]],
        "starts": [[1]],
    }
    assert all(f"| {limit:,} |" in manual for limit in LIMITS.values())


def test_a_slider_keeps_its_value_until_the_text_gives_another(visit):
    visitor = visit({"v": 1, "text": LOGISTIC})
    visitor.slide("K", 15)
    visitor.box.press("Control+End")
    visitor.box.press_sequentially("2")
    visitor.page.get_by_text("From 12 the orbit settles at 15").wait_for()
    visitor.box.evaluate("box => box.setSelectionRange(...Array(2).fill(box.value.indexOf('10')))")
    visitor.box.press_sequentially("3")
    visitor.page.get_by_text("settles at 310").wait_for()


@pytest.mark.parametrize("storage", [True, False])
def test_the_text_is_never_lost(visit, folder, storage):
    visitor = visit(before="" if storage else "Storage.prototype.setItem = () => { throw Error() }")
    page, broken = visitor.page, "x' = (α + 100%\n# unfinished"
    visitor.box.fill(broken)
    if not storage:
        page.wait_for_url(re.compile("unfinished"))
    page.reload()
    assert visitor.box.input_value() == broken
    visitor.box.press("Control+End")
    visitor.box.press_sequentially("!")
    chooser = page.get_by_label("Choose a model")
    chooser.select_option(label="Logistic growth")
    chooser.focus()
    chooser.select_option(index=1)
    assert visitor.box.input_value() == f"{broken}!"
    if storage:
        page.goto("about:blank")
        page.goto((folder / "playground.html").as_uri())
        assert visitor.box.input_value() == f"{broken}!"


def test_what_is_saved_is_what_is_shown(visit, monkeypatch):
    text = LOGISTIC + '\naux twice = 2N # """ \\N'
    visitor = visit({"v": 1, "text": text, "label.N": '=1+1,"@x'})
    visitor.slide("K", 15)
    file = saved(visitor, "Save model")
    assert file.read_text("utf-8") == text.replace("10", "15") + "\n"
    assert dict(Model.from_file(file).parameters) == {"r": 0.5, "K": 15}

    heads, *rows = csv.reader(io.StringIO(saved(visitor, "Save orbit").read_text("utf-8")))
    t, size, twice = np.array(rows, dtype=float).T
    assert heads == ["t", "N", "twice"] and t[-1] > 15
    assert size == pytest.approx(15 / (1 + 14 * np.exp(-t / 2)), rel=1e-4)
    assert twice == pytest.approx(2 * size)

    visitor.drawn(["ready"])
    picture = Image.open(saved(visitor, "Save picture")).convert("RGB")
    assert (0, 114, 178) in {colour for _, colour in picture.getcolors(10**6)}

    visitor.page.get_by_text("The exact answer").click()
    code = visitor.page.locator("[data-part=python]:not(:empty)").text_content()
    monkeypatch.setenv("MPLBACKEND", "agg")
    exec(code, names := {})
    assert names["model"] == Model.from_file(file)

    press(visitor, "Write the values into the text")
    assert visitor.box.input_value() == text.replace("10", "15")


def test_names_and_labels_stay_text(visit):
    markup = "</script><img src=x><b>bold</b>"
    text = f"constructor' = toString - constructor; toString = 2 # {markup}"
    fields = {"v": 1, "text": text, "label.constructor": markup, "value.__proto__": 1}
    visitor = visit(fields)
    assert f"settles with {markup} at 2" in visitor.sentence()
    assert "Line 1" in write(visitor, f"x' = {markup}")
    assert visitor.page.locator("img, b:text('bold')").count() == 0
    ways = r"\beval\(|\bFunction\(|innerHTML|outerHTML|insertAdjacentHTML|document\.write|import\("
    assert not re.search(ways, playground.script() + bundle("open.js"))


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"v": 2, "value.K": 3}, "only its text was read"),
        ({"value.K": "NaN"}, "(value.K) could not be read"),
        ({"window.N": "1,1"}, "(window.N)"),
        ({"slider.K": "0,1e999"}, "(slider.K)"),
        ({"start": ["1"] * 5000}, "(start)"),
        ({"label.N": "n" * 81}, "(label.N)"),
        ({"start": "1,2,3", "log.N": -1, "value.z": 1}, ""),
    ],
)
def test_a_damaged_link_still_gives_its_model(visit, fields, message):
    visitor = visit({"v": 1, "text": LOGISTIC} | fields)
    assert message in messages(visitor) and bool(message) == bool(messages(visitor))
    assert "From 1 the orbit settles at 10." in visitor.sentence()


def test_too_much_work_is_refused_and_the_page_goes_on(visit):
    visitor = visit({"v": 1, "text": RIVALS})
    waves = "".join(f" + sin({k}x y)" for k in range(1, 1900))
    heavy = [
        f"x' = y{waves}; y' = -x",
        f"x' = min({', '.join(f'{k}x' for k in range(1, 1900))}); y' = x",
        "x' = " + "".join(f"(x - {k}y)" for k in range(1, 400)) + "; y' = x",
    ]
    for text in heavy:
        assert "too much work" in write(visitor, text)
    assert "too long" in write(visitor, "x" * 100_001)
    assert len(visitor.equilibria()) == 4
    assert write(visitor, LOGISTIC) == ""
    assert "too long to open" in messages(visit({"v": 1, "text": "x" * LIMITS["ADDRESS"]}))


def test_a_slider_that_makes_too_much_work_can_be_moved_back(visit):
    waves = "".join(f" + sin({k}x/1000)" for k in range(1, 500))
    text = f"x' = 10(y - x); y' = x(w - z) - y; z' = x y - 3z; u' = -u{waves}; w = 3"
    visitor = visit({"v": 1, "text": text})
    assert "settles" in visitor.sentence()
    visitor.type("Value of w", 40)  # chaos, which is followed for longest
    visitor.page.get_by_text("too much work").wait_for()
    visitor.type("Value of w", 2)
    visitor.page.wait_for_selector("#playground-app[data-state=drawn]")
    assert "settles" in visitor.sentence()


def test_a_live_figure_opens_as_it_was_left(reader, folder):
    model = Model.from_text(RIVALS).with_labels(x="voles", a="food")
    figures = [
        explore(model, {"a": (1, 9)}, {"x": (0, 6), "y": (0, 5)}, start=(1, 2), log="y"),
        explore_curves(model, {"a": (1, 9)}, {"x": (0, 6), "y": (0, 5)}, {"room": "a - x"}),
    ]
    frames = "".join(figure._repr_mimebundle_()[0]["text/html"] for figure in figures)
    assert "playground" not in frames  # a notebook has no site to link to
    script = f'<script type="module">{bundle("open.js")}.start("playground.html")</script>'
    playground.write_engine(SimpleNamespace(outdir=folder, builder=SimpleNamespace(format="html")))
    body = playground.with_one_engine(frames, "chapter")
    assert "getContext" in frames and "getContext" not in body
    (folder / "chapter.html").write_text(HEAD + body + script, "utf-8")
    visitor = reader()
    visitor.page.goto((folder / "chapter.html").as_uri())
    visitor.look_at(1).slide("a", 4)
    curves = visitor.page.get_by_role("link", name="Open its model in the playground")
    curves.focus()
    assert parse_qs(urlsplit(curves.get_attribute("href")).fragment)["value.a"] == ["4"]

    visitor.look_at().slide("a", 5)
    visitor.click(2, 1)
    visitor.control("Zoom out").click()
    left, sentence = shown(visitor), visitor.sentence()
    visitor.page.get_by_role("link", name="Open in the playground").click()
    visitor.figure = visitor.page.locator(".ml-figure")
    arrived = shown(visitor)
    assert arrived | {"spec": 0} == left | {"spec": 0} and visitor.sentence() == sentence
    assert all(arrived["spec"][key] == left["spec"][key] for key in ("sliders", "floors"))


def test_links_in_the_prose_are_filled_in():
    def fields(title):
        prose = playground.with_addresses(f'[Try it](../playground.md "{title}")', "page", True)
        target = html.unescape(re.search(r'href="(\.\./playground\.html#.*?)"', prose)[1])
        return parse_qs(urlsplit(target).fragment)

    assert fields("x' = x*(r - x);\n r = 2") == {
        "v": ["1"],
        "until": ["end"],
        "text": ["x' = x*(r - x)\nr = 2"],
        "end": ["1"],
    }
    assert json.loads(fields("oaks-and-mice: r2 = 1/2")["value.r2"][0]) == 0.5
    assert fields("oaks-and-mice")["label.x"] == ["oaks"]
    for title in ("x' = r", "oaks-and-mice: q = 1", "no-such-entry"):
        with pytest.raises(ExtensionError, match="page has a bad link"):
            fields(title)
    in_print = playground.with_addresses('[it](playground.md "sir")', "page", False)
    assert in_print == "[it](playground.md)"


def test_in_the_site_on_a_phone_in_the_dark(visit, site):
    url = (site / "book" / "playground.html").as_uri()
    visitor = visit(url=f"{url}#{playground.address(RIVALS)}", width=375, color_scheme="dark")
    visitor.figure.scroll_into_view_if_needed()
    assert "Two stable equilibria" in visitor.sentence()
    assert visitor.figure.get_attribute("data-theme") == "dark"
    assert visitor.page.evaluate("document.documentElement.scrollWidth") <= 375
    visitor.page.reload()
    assert visitor.box.input_value() == RIVALS
