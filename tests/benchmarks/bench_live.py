"""A slider step and a pan in headless Chromium, against one frame and against matplotlib."""

import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from playwright.sync_api import Locator, Page

from mutualism import bifurcation_curves, explore, portrait
from mutualism.display.explore import Explorer
from mutualism.papers.wang_wu2015 import MODEL

sys.path.append(str(Path(__file__).parents[2]))
from tools.browser import chromium

WINDOW = {"x1": (0, 1), "x2": (0, 1)}
START = (0.2, 0.6)
VALUES = np.linspace(3, 15, 61).round(1).tolist()  # across the fold
FRAME = 0.016
SLOWED = 3  # as on a phone
PAN = [[4, 0]] * 20 + [[0, 4]] * 20 + [[-4, -4]] * 20  # pixels, with Shift held

# The handler, then the frame that it asks for. Reading a pixel makes the canvases paint.
# The wait for the screen's next refresh is left out.
STEPS = """async (root, values) => {
    const slider = root.querySelector("input[type=range]"), times = [];
    const map = root.querySelector(".ml-map");
    const canvases = [...root.querySelectorAll(".ml-picture, .ml-series")];
    const picture = root.querySelector(".ml-picture"), { left, top } = picture.getBoundingClientRect();
    const pointer = { clientX: left + 150, clientY: top + 150, shiftKey: true, isPrimary: true, pointerId: 1, pointerType: "mouse" };
    const point = (name, [dx, dy]) => {
        Object.assign(pointer, { clientX: pointer.clientX + dx, clientY: pointer.clientY + dy });
        picture.dispatchEvent(new PointerEvent(name, pointer));
    };
    const isPan = Array.isArray(values[0]);
    if (isPan) point("pointerdown", [0, 0]), point("pointermove", [8, 0]);
    await new Promise((wake) => requestAnimationFrame(() => setTimeout(wake)));
    for (const value of values) {
        let frameBegan;
        requestAnimationFrame(() => (frameBegan = performance.now()));
        const began = performance.now();
        if (isPan) point("pointermove", value);
        else if (map) map.dispatchEvent(new KeyboardEvent("keydown", { key: value }));
        else {
            slider.value = value;
            slider.dispatchEvent(new Event("input"));
        }
        const handled = performance.now() - began;
        times.push(await new Promise((done, fail) => requestAnimationFrame(() => {
            if (root.dataset.state === "waiting") fail(Error("The figure was not redrawn."));
            for (const canvas of canvases) canvas.getContext("2d").getImageData(0, 0, 1, 1);
            root.getBoundingClientRect();
            done(handled + performance.now() - frameBegan);
        })));
        await new Promise((wake) => setTimeout(wake));
    }
    if (isPan) point("pointerup", [0, 0]);
    return times;
}"""  # noqa: E501


def dot_step() -> float:
    found = bifurcation_curves(MODEL, {"e1": (0, 12), "e2": (0, 12)})
    figure = explore(MODEL, {}, WINDOW, start=START, map=found)
    return np.median(steps(figure, ["ArrowLeft", "ArrowDown"] * 30))  # across the fold


def timed(page: Page, root: Locator, values: list, slowed: int = 1) -> np.ndarray:
    session = page.context.new_cdp_session(page)
    root.wait_for()
    session.send("Emulation.setCPUThrottlingRate", {"rate": slowed})
    times = root.evaluate(STEPS, values)
    session.send("Emulation.setCPUThrottlingRate", {"rate": 1})
    return np.array(times) / 1000


def steps(figure: Explorer, values: list, slowed: int = 1) -> np.ndarray:
    with chromium() as browser:
        page = browser.new_page(viewport={"width": 800, "height": 900})
        page.set_content(figure._repr_mimebundle_()[0]["text/html"])
        root = page.frame_locator("iframe").locator(".ml-figure[data-state=ready]")
        return timed(page, root, values, slowed)


def matplotlib_step() -> float:
    """Axes of the same size, reused, with neither the time series nor a legend to draw."""
    figure, ax = plt.subplots(figsize=(4.1, 3.8), dpi=100, layout="none")
    times = []
    for value in VALUES[::4]:
        began = time.process_time()
        ax.clear()
        portrait(MODEL.with_parameters(e1=value), WINDOW, ax, starts=[START], legend=False)
        figure.canvas.draw()
        times.append(time.process_time() - began)
    plt.close(figure)
    return statistics.median(times)


def rows() -> list[tuple[str, float, float, float | None]]:
    figure = explore(MODEL, {"e1": (min(VALUES), max(VALUES))}, WINDOW, start=START)
    step = np.median(steps(figure, VALUES))
    slow_step, slow_pan = (steps(figure, values, SLOWED) for values in (VALUES, PAN))
    return [
        ("A slider step (median), against a frame of 16 ms", step, FRAME, 1),
        ("A slider step, slowed threefold, against a frame", np.median(slow_step), FRAME, 1),
        ("The same, by the mean", slow_step.mean(), FRAME, None),
        ("A step of a pan, slowed threefold, against a frame", np.median(slow_pan), FRAME, 1),
        ("A step of the dot on a map (median), against a frame", dot_step(), FRAME, 1),
        ("A slider step, against the portrait in matplotlib", step, matplotlib_step(), 10),
    ]


def growth() -> list[tuple[str, Callable[[], object], Callable[[], object]]]:
    return []
