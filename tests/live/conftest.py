"""A live figure in a real browser: as a reader meets it, and with its numerics laid open."""

import importlib
import pkgutil
import re
from collections.abc import Mapping
from types import SimpleNamespace
from urllib.parse import urlencode

import numpy as np
import pytest

from book._ext import playground
from mutualism import Model, papers
from mutualism.display.live import page as live_page
from mutualism.display.live.translate import domain_of
from tools.playground import FOLDER

HEAD = '<!DOCTYPE html><meta charset="utf-8"><meta name="viewport" content="width=device-width">'
PICTURE = "canvas => canvas.toDataURL()"
NUMERICS = """
Object.assign(window, { equations, createField, analyse, follow, findBasins, traceOrbits });
Object.assign(window, { linearisations, nameEquilibrium, describeOrbit, sketch });
"""


def presets_of_papers():
    """Each paper's models, at their own values and at those of every figure that fits them."""
    for found in pkgutil.iter_modules(papers.__path__):
        names = vars(importlib.import_module(f"{papers.__name__}.{found.name}"))
        figures = [f for f in names.get("FIGURES", {}).values() if isinstance(f, Mapping)]
        for name, model in names.items():
            if isinstance(model, Model):
                fitting = [f for f in figures if set(f) <= set(model.parameters)]
                models = [model, *(model.with_parameters(**values) for values in fitting)]
                yield pytest.param(list(dict.fromkeys(models)), id=f"{found.name}.{name}")


def pytest_generate_tests(metafunc):
    if "presets" in metafunc.fixturenames:
        metafunc.parametrize("presets", list(presets_of_papers()))


class Reader:
    """A page that records its errors and any request that leaves the disk."""

    def __init__(self, browser, width=800, height=900, **options):
        options.setdefault(
            "reduced_motion", "reduce"
        )  # each frame of a fade is painted in software
        self.page = browser.new_page(viewport={"width": width, "height": height}, **options)
        self.page.set_default_timeout(120_000)
        self.faults = []
        self.page.on("pageerror", lambda error: self.faults.append(str(error)))
        self.page.on("console", lambda m: m.type == "error" and self.faults.append(m.text))
        self.page.on("request", self._requested)

    def _requested(self, request):
        if not request.url.startswith(("file:", "data:", "blob:", "about:")):
            self.faults.append(f"request for {request.url}")

    def visit(self, file):
        """Open a page of the site without its mathematics, which is slower than all the rest."""
        self.page.route(re.compile("mathjax", re.IGNORECASE), lambda route: route.fulfill(body=""))
        self.page.goto(file.as_uri())
        return self

    def look_at(self, index=0):
        frame = self.page.locator(".mutualism-live iframe").nth(index)
        frame.evaluate("frame => frame.scrollIntoView({block: 'center', behavior: 'instant'})")
        self.figure = frame.content_frame.locator(".ml-figure")
        return self.drawn()

    def drawn(self, states=("shading", "ready")):
        """Wait until the curves are up to date."""
        self.figure.evaluate(
            """async (root, states) => {
                const deadline = performance.now() + 100000;
                while (!states.includes(root.dataset.state)) {
                    if (performance.now() > deadline) throw Error(`still ${root.dataset.state}`);
                    await new Promise((wake) => setTimeout(wake, 20));
                }
            }""",
            list(states),
        )
        return self

    def picture(self, canvas="canvas:not(.ml-shading)"):
        """When finished, since the names of basins are written last."""
        return self.drawn(["ready"]).figure.locator(canvas).first.evaluate(PICTURE)

    def words(self, part=".ml-reading"):
        return " ".join(self.drawn().figure.locator(part).inner_text().split())

    def control(self, label):
        return self.figure.get_by_label(label, exact=True)

    def type(self, label, text):
        self.control(label).fill(str(text))
        self.control(label).press("Enter")

    def slide(self, slider, value):
        """Set the slider with these words, or this parameter's name, to a value on its track."""
        names = re.escape(slider).replace("/", r"\/")
        found = self.figure.get_by_role(
            "slider", name=re.compile(rf"^{names}( \(\w+\))?$|\({names}\)$")
        )
        assert found.count() == 1, f"{found.count()} sliders are called {slider!r}."
        ends = "track => [track.min, track.max]"
        before = found.evaluate(ends)
        self.type(f"Value of {found.get_attribute('aria-label')}", value)
        assert found.evaluate(ends) == before, f"{value} is off the track of {slider!r}."
        self.drawn()

    def choose(self, preset):
        self.control("Preset").select_option(label=preset, timeout=10_000)

    def reset(self):
        self.figure.get_by_role("button", name="Reset").click()

    def click(self, *state):
        """Click the picture, true to about a pixel: an orbit, unless an equilibrium is hit."""
        canvas = self.drawn().figure.locator(".ml-picture")
        x, y = canvas.evaluate("(canvas, state) => canvas.pixelsOf(state)", list(state))
        box = canvas.bounding_box()
        assert 0 < x < box["width"] and 0 < y < box["height"], f"{state} is outside the picture."
        canvas.click(position={"x": x, "y": y})

    def ask(self, *state):
        """Click the equilibrium at this state, and return what it says."""
        self.click(*state)
        assert self.drawn().figure.locator(".ml-linear").is_visible(), f"None is at {state}."
        return self.answer()

    def answer(self):
        """What the equilibrium that was asked says now."""
        return self.words(".ml-answer")

    def linearisations(self):
        """The numbers behind the answer, in full: one set, or on a kink one for each side."""
        sides = self.drawn().figure.locator(".ml-linear").evaluate("panel => panel.sides")
        return [
            SimpleNamespace(
                jacobian=np.reshape(side["jacobian"], (len(side["eigenvalues"]), -1)),
                trace=side["trace"],
                determinant=side["determinant"],
                eigenvalues=[complex(z["re"], z["im"]) for z in side["eigenvalues"]],
                vectors=[vector for own in side["vectors"] for vector in own],
            )
            for side in sides
        ]

    def more(self):
        """Unfold the further controls."""
        self.figure.locator(".ml-more").evaluate("fold => (fold.open = true)")
        return self

    def shown(self):
        """The spec, values, window, starts and any options, as they now stand."""
        return self.drawn().figure.evaluate("root => root.snapshot()")

    def move_dot(self, first, second):
        """Drag the map's dot to these values of its two parameters, true to about a pixel."""
        chart = self.drawn().figure.locator(".ml-map")
        x, y = chart.evaluate("(chart, pair) => chart.pixelsOf(pair)", [first, second])
        box = chart.bounding_box()
        assert 0 < x < box["width"] and 0 < y < box["height"], f"{first, second} is off the map."
        chart.locator(".ml-map-dot").drag_to(chart, target_position={"x": x, "y": y})

    def place(self):
        """What the figure says of the dot: its region, or that the map does not hold."""
        return self.words(".ml-place")

    def start_at(self, *state):
        """Type the start into its boxes."""
        for box, value in zip(self.figure.locator(".ml-starts input").all(), state, strict=True):
            box.fill(str(value))
            box.press("Enter")

    def sentence(self):
        return self.words(".ml-outcome")

    def equilibria(self):
        items = self.drawn().figure.locator(".ml-equilibria li").all_inner_texts()
        return [" ".join(item.split()) for item in items]

    def readout(self, label):
        """What a readout shows in bold: its word, or else its rounded number."""
        return self._readouts()[label][0]

    def number(self, label):
        return float(self._readouts()[label][1])

    def _readouts(self):
        row = "e => [e.dataset.label, [e.querySelector('b').textContent, e.dataset.value]]"
        items = self.drawn().figure.locator(".ml-readouts li")
        return dict(items.evaluate_all(f"items => items.map({row})"))


@pytest.fixture
def reader(browser):
    """Makes readers, and fails the test if one of their pages has a fault."""
    made = []

    def make(**options):
        made.append(Reader(browser, **options))
        return made[-1]

    yield make
    for each in made:
        each.page.close()
    assert [fault for each in made for fault in each.faults] == []


@pytest.fixture
def opened(reader, tmp_path):
    """Opens a figure's HTML from disk, with no kernel."""

    def open_figure(figure, after="", **options):
        file = tmp_path / "figure.html"
        file.write_text(HEAD + figure._repr_mimebundle_()[0]["text/html"] + after, "utf-8")
        result = reader(**options)
        result.page.goto(file.as_uri())
        return result.look_at()

    return open_figure


@pytest.fixture(scope="module")
def in_browser(browser):
    """Evaluates JavaScript in which `field` is the model in its window, and `data` is given."""
    page, loaded = browser.new_page(), [None]

    def evaluate(model, window, code, data=None):
        if loaded[0] is not model.system:
            script = live_page.module(model.system, domain_of(model)[0]) + NUMERICS
            page.evaluate(
                "async (s) => void await import(URL.createObjectURL(new Blob([s], {type: 'text/javascript'})))",  # noqa: E501
                script,
            )
            loaded[0] = model.system
        return page.evaluate(
            "([values, box, data]) => { const field = createField(equations, values, box);"
            f"return {code} }}",
            [list(model.parameters.values()), [list(window[x]) for x in model.variables], data],
        )

    yield evaluate
    page.close()


@pytest.fixture(scope="session")
def folder(tmp_path_factory):
    """The playground without the book's theme, which would need a build."""
    made = tmp_path_factory.mktemp("playground")
    controls = (FOLDER / "page.html").read_text(encoding="utf-8")
    script = f'<script type="module">{playground.script()}</script>'
    (made / "playground.html").write_text(HEAD + playground.style() + controls + script, "utf-8")
    return made


@pytest.fixture
def visit(reader, folder):
    """Opens the playground at an address, given as text or as its fields."""

    def open_page(fields=(), before="", url=None, **options):
        result = reader(**{"height": 1400} | options)
        result.page.add_init_script(before)
        address = fields if isinstance(fields, str) else urlencode(fields, doseq=True)
        result.page.goto(url or f"{(folder / 'playground.html').as_uri()}#{address}")
        result.figure = result.page.locator(".ml-figure")
        result.box = result.page.get_by_label("Equations")
        return result

    return open_page
