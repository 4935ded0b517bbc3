"""The playground in Chromium: a keystroke, a slider step, a pan and the slowest refusal."""

import statistics
import tempfile
from collections.abc import Callable
from pathlib import Path

from bench_live import FRAME, PAN, SLOWED, VALUES, timed
from bench_reading import PAST_THE_LIMITS

from book._ext import playground
from tools.browser import chromium
from tools.playground import FOLDER

LATTICE = playground.menu()["From the book"]["rods-and-cocci"]["text"].rpartition("\n")[0]
# Within the reader's limits, and past the playground's.
TOO_HEAVY = [
    "x' = y" + "".join(f" + sin({k}x y)" for k in range(1, 1900)) + "; y' = -x",
    f"x' = min({', '.join(f'{k}x' for k in range(1, 1900))}); y' = x",
    "x' = " + "".join(f"(x - {k}y)" for k in range(1, 400)) + "; y' = x",
    "; ".join(f"x{k}' = 1e{k % 9}(x{(k + 1) % 100} - x{(k - 1) % 100})" for k in range(100)),
    "dxdt <- 1\n" + "a = 1\n" * 1600,  # which is also tried as a script
]

# From the input event until the answer is laid out and the canvases are painted.
KEYSTROKES = """async (home, [texts, wanted]) => {
    const box = home.querySelector("textarea"), times = [];
    for (const text of texts) {
        box.value = text;
        home.getBoundingClientRect();
        const answered = new Promise((done) => new MutationObserver(done).observe(home, { attributes: true }));
        const began = performance.now();
        box.dispatchEvent(new Event("input"));
        await answered;
        for (const canvas of home.querySelectorAll(".ml-picture, .ml-series")) canvas.getContext("2d").getImageData(0, 0, 1, 1);
        home.getBoundingClientRect();
        times.push(performance.now() - began);
        if (home.dataset.state !== wanted) throw Error(`Not ${wanted}: ${text.slice(0, 40)}`);
        await new Promise((wake) => setTimeout(wake, 100));
    }
    return times;
}"""  # noqa: E501


def rows() -> list[tuple[str, float, float, float]]:
    controls = (FOLDER / "page.html").read_text(encoding="utf-8")
    script = f'<script type="module">{playground.script()}</script>'
    texts = [LATTICE.replace("e1 = 10", f"e1 = {value}") for value in VALUES[::2]]
    assert len(set(texts)) == len(texts)
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        file = Path(folder, "playground.html")
        head = '<!DOCTYPE html><meta charset="utf-8">'
        file.write_text(head + playground.style() + controls + script, "utf-8")
        page = browser.new_page(viewport={"width": 800, "height": 1200})
        page.goto(file.as_uri())
        home = page.locator("#playground-app")
        keystroke = statistics.median(home.evaluate(KEYSTROKES, [texts, "drawn"]))
        # The steps move the first slider, and the first value in the text has it.
        first = "e1 = 10\n" + LATTICE.replace("e1 = 10", "") + "\n0 <= x1 <= 1; 0 <= x2 <= 1"
        home.evaluate(KEYSTROKES, [[first], "drawn"])
        root = page.locator(".ml-figure[data-state=ready]")
        step = statistics.median(timed(page, root, VALUES))
        slow_step, slow_pan = (
            statistics.median(timed(page, root, values, SLOWED)) for values in (VALUES, PAN)
        )
        hard = [text[:200_000] for text in PAST_THE_LIMITS] + TOO_HEAVY
        refusal = max(home.evaluate(KEYSTROKES, [hard, "refused"]))
    return [
        ("Playground: keystroke to picture (median), against 100 ms", keystroke / 1000, 0.1, 1),
        ("Playground: a slider step (median), against 16 ms", step, FRAME, 1),
        ("Playground: a slider step, slowed threefold, against 16 ms", slow_step, FRAME, 1),
        ("Playground: a step of a pan, slowed threefold, against 16 ms", slow_pan, FRAME, 1),
        ("Playground: slowest refusal, against 2 s", refusal / 1000, 2, 1),
    ]


def growth() -> list[tuple[str, Callable[[], object], Callable[[], object]]]:
    return []
