from dataclasses import replace

import numpy as np
import pytest
from matplotlib.colors import to_rgba_array
from matplotlib.figure import Figure
from PIL import Image
from scipy import stats

from mutualism.display.lattice import film, live_lattice, still
from mutualism.display.style import SPECIES
from mutualism.errors import ModelError
from mutualism.stochastic import LatticeGas, MasterEquation, Runs

# 15 sites a frame, so that frames start in the middle of a byte.
FRAMES = np.random.default_rng(0).integers(4, size=(4, 3, 5), dtype=np.int8)
RUNS = Runs(("A", "B", "C"), 15, 0, np.arange(4.0), np.zeros((1, 4, 3), int), FRAMES)
COLOURS = np.rint(255 * to_rgba_array(["#f4f4f4", *SPECIES[:3]]))
PIXELS = "canvas => [...canvas.getContext('2d').getImageData(0, 0, 5, 3).data]"
FITS = "page => page.scrollHeight <= innerHeight && page.scrollWidth <= innerWidth"
GROWTH = LatticeGas.from_text("A -> O : m \n A + O -> 2A : b", m=0, b=0)
SEEDLING = np.eye(1, 15).reshape(3, 5)
MENUS = {
    "births": {"none": {"b": 0}, "many": {"b": 5}},
    "deaths": {"none": {"m": 0}, "few": {"m": 1e-9}, "many": {"m": 50}},
}


@pytest.fixture
def screen(browser):
    """Opens a film on a phone. No script may fail, and nothing may be fetched."""
    page, faults = browser.new_page(viewport={"width": 375, "height": 700}), []
    page.on("pageerror", faults.append)
    page.on("request", lambda request: faults.append(request.url))

    def opened(shown):
        page.set_content((film(shown, 'A "film"') if isinstance(shown, dict) else shown).html)
        return page.frame_locator("iframe")

    yield opened
    page.close()
    assert faults == []


def test_a_still_keeps_each_colour_when_a_species_is_absent():
    (image,) = still([[0, 2], [2, 0]], Figure().subplots()).images
    assert (image.to_rgba(image.get_array(), bytes=True) == COLOURS[[[0, 2], [2, 0]]]).all()


def test_the_keyboard_steps_through_the_true_frames(screen):
    player = screen({"one": RUNS, "two": replace(RUNS, frames=FRAMES[::-1])})
    for time in range(4):
        player.get_by_text(f"t = {time}").wait_for()
        for panel, frame in enumerate((FRAMES[time], FRAMES[3 - time])):
            drawn = player.locator("canvas").nth(panel).evaluate(PIXELS)
            assert drawn == COLOURS[frame].ravel().tolist()
        player.locator("#scrub").press("ArrowRight")
    assert player.locator("html").evaluate(FITS)


def test_a_film_plays_to_its_end_and_stops(screen):
    player = screen({"one": RUNS})
    player.get_by_text("t = 0").wait_for()
    player.locator("#play").click()
    player.get_by_text("t = 3").wait_for()
    assert player.locator("#play").inner_text() == "Play"


def test_a_title_stays_text(screen):
    title = "</script><b>&amp; 'A' \"B\""
    assert screen({title: RUNS}).locator("figcaption").text_content() == title


@pytest.mark.parametrize(
    ("panels", "message"),
    [
        ({}, "at least one"),
        (RUNS, "titles"),
        ({"one": FRAMES}, "frames=True"),
        ({"one": replace(RUNS, frames=None)}, "frames=True"),
        ({"one": RUNS, "two": replace(RUNS, times=np.ones(4))}, "same species and times"),
        ({"one": replace(RUNS, species=tuple("ABCD"))}, "three species"),
    ],
)
def test_bad_panels_are_named(panels, message):
    with pytest.raises(ModelError, match=message):
        film(panels, "A film.")


@pytest.mark.parametrize("grid", [[0, 1], [[0, 4]], [[0.5]]])
def test_a_bad_grid_is_named(grid):
    with pytest.raises(ModelError, match="table of sites"):
        still(grid)


def wind(player, frame):
    player.locator("#scrub").fill(str(frame))
    player.get_by_text(f"t = {frame}", exact=True).wait_for()
    return player.locator("figcaption").inner_text()


def test_the_browser_agrees_with_the_master_equation(screen):
    gas = LatticeGas.from_text("""
        A -> O : 0.5 + x2
        B -> O : 1
        A + O -> 2A : 1 + 12*x2^2
        B + O -> 2B : 6*x1
        A + A -> A + O : 2
        A + B -> B + A : 3
    """)
    grid, runs = np.array([[1, 2, 0], [1, 0, 0], [0, 2, 1]]), 5000
    player = screen(live_lattice(gas, {"only": grid}, {}, "Nine sites."))
    ends = player.locator("html").evaluate(
        """(_, runs) => Array.from({ length: runs }, (_, seed) => {
            const table = live.settings[0].map((row) => live.rates[row]);
            return [...simulate(reels[0].frames[0], 3, table, [0.7], seed).next().value];
        })""",
        runs,
    )
    chain = MasterEquation.square_lattice(gas, 3)
    (chances,) = chain.distribution(grid, [0.7])
    for state in (1, 2):
        seen = np.bincount((np.array(ends) == state).sum(axis=1).clip(max=6), minlength=7)
        due = np.bincount(chain.counts[:, state - 1].clip(max=6), chances)
        assert stats.chisquare(seen, runs * due).pvalue > 1e-3


def test_a_daughter_lands_beside_its_parent_across_the_joined_edges(screen):
    gas = LatticeGas.from_text("A + O -> B + B : 1")
    player = screen(live_lattice(gas, {"corner": SEEDLING}, {}, "One birth."))
    places = player.locator("html").evaluate(
        """() => Array.from({ length: 60 }, (_, seed) =>
            simulate(reels[0].frames[0], 5, live.rates, [99], seed).next().value.lastIndexOf(2))"""
    )
    assert set(places) == {1, 4, 5, 10}


def test_each_menu_changes_the_run(screen):
    starts = {"one": SEEDLING, "the rest": 1 - SEEDLING}
    player = screen(live_lattice(GROWTH, starts, MENUS, "Moss.", names=["moss"]))
    assert wind(player, 20) == "moss: 1"
    for menu, option, count in [
        ("start", "the rest", 14),
        ("births", "many", 15),
        ("deaths", "many", 0),
        ("deaths", "few", 15),
    ]:
        player.get_by_label(menu, exact=True).select_option(option)
        assert wind(player, 20) == f"moss: {count}"
    assert player.locator("html").evaluate(FITS)


def test_a_run_can_be_paused_wound_back_and_repeated(screen):
    gas = GROWTH.with_parameters(m=1, b=4)
    player = screen(live_lattice(gas, {"full": np.ones((20, 20))}, {}, "Moss."))

    def picture(frame):
        wind(player, frame)
        return player.locator("canvas").evaluate("canvas => canvas.toDataURL()")

    early, late = picture(3), picture(9)
    assert picture(3) == early != late
    player.locator("#again").click()
    player.get_by_role("button", name="Pause").click()
    assert player.locator("#play").inner_text() == "Play"
    assert picture(3) != early


def test_the_words_of_a_live_lattice_stay_text(screen):
    words = "</script><b>&amp;"
    menus = {words: {words: {}, "other": {}}}
    player = screen(live_lattice(GROWTH, {"one": SEEDLING}, menus, words, names=[words]))
    assert player.locator("figcaption").text_content() == f"{words}: 1"
    assert player.get_by_role("combobox").input_value() == words


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"gas": "A -> O : 1"}, "LatticeGas"),
        ({"starts": SEEDLING}, "titles"),
        ({"starts": {"a": SEEDLING, "b": SEEDLING.T}}, "same shape"),
        ({"menus": {"births": {"b": 1}}}, "Write menus"),
        ({"menus": {"births": {}}}, "Write menus"),
        ({"menus": {"births": {"odd": {"b": -1}}}}, "negative"),
        ({"menus": {"births": {"odd": {"q": 1}}}}, "q"),
        ({"menus": MENUS | {"again": MENUS["births"]}}, "Two menus set 'b'"),
        ({"menus": {"births": {b: {"b": b} for b in range(501)}}}, "Offer fewer"),
        ({"until": 0}, "positive time"),
        ({"names": ["moss", "fern"]}, "a word for each"),
    ],
)
def test_a_bad_live_lattice_is_named(change, message):
    good = {"gas": GROWTH, "starts": {"one": SEEDLING}, "menus": MENUS, "alt": "Moss."}
    with pytest.raises(ModelError, match=message):
        live_lattice(**good | change)


def test_a_frame_can_be_saved_for_print(browser):
    with browser.new_page() as page:
        page.set_content(film({"one": RUNS}, "A film.").html)
        with page.expect_download() as arriving:
            page.frame_locator("iframe").get_by_role("button", name="Save for print").click()
        picture = Image.open(arriving.value.path()).convert("RGBA")
    colours = {colour for _, colour in picture.getcolors(10**6)}
    assert picture.width > 2400 and colours >= {*map(tuple, COLOURS[FRAMES[0].ravel()].tolist())}
