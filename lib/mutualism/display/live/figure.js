// The live figure: what the reader has chosen, and when to compute and draw.
import { clamp } from "./algebra.js";
import { findBasins } from "./basins.js";
import { createMenu, createSlider, numberBox } from "./controls.js";
import { intoBounds } from "./domain.js";
import { createField, zoomed } from "./field.js";
import { listen } from "./gestures.js";
import { describeGraph, drawGraph, traceGraph } from "./graph.js";
import { buildLayout } from "./layout.js";
import { drawCrosses, nearestTreatment } from "./measurements.js";
import { createMap } from "./map.js";
import { Plot } from "./plot.js";
import { basinColours, drawBasins, drawLine, drawPlane } from "./portrait.js";
import { listReadouts } from "./readouts.js";
import { analyse, stretched, traceOrbits } from "./scene.js";
import { drawSeries } from "./series.js";
import { drawSpace, FIRST_VIEW } from "./space.js";
import { rounded, roundStep, snap, spoken, withValue } from "./text.js";
import { applyTheme, watchTheme } from "./theme.js";
import { describeEquilibria, describeOrbit, listEquilibria } from "./words.js";

const MOST_STARTS = 12;
const MOST_ZOOM = 12;
const SLICE_MS = 8;

// `store` holds the parameter values, with a widget model's get, set, on, off and save_changes.
// `page` is the document whose theme to follow. Returns a function that removes the figure.
export function mount(container, store, equations, page) {
  const spec = store.get("_spec");
  const n = spec.variables.length;
  const values = () => spec.parameters.map(({ trait }) => store.get(trait));
  let [starts, view, zoom] = [spec.starts, FIRST_VIEW, 0];
  const box = () => zoomed(spec.window, 2 ** zoom);
  // Results; null means out of date.
  let [chosenScene, scene, orbits, basins, theme, plot] = [null, null, null, null, null, null];
  let [visible, frame, timer, search] = [false, 0, 0, null];

  const sliders = spec.sliders.map((range) =>
    createSlider(spec.parameters[range.index], range, (value) => setValues(values().with(range.index, value))),
  );
  const menu = createMenu(spec.presets, (chosen) => setValues(chosen, true));
  const startBoxes = spec.variables.map((variable, i) =>
    numberBox(`Initial value of ${spoken(variable)}`, (value) => moveStart(starts.at(-1).with(i, value))),
  );
  const map = spec.map && createMap(spec, values, setValues);
  const parts = buildLayout(spec, menu, sliders, startBoxes, map);
  container.append(parts.root);

  function setValues(chosen, afresh = false) {
    spec.parameters.forEach(({ trait }, i) => chosen[i] !== store.get(trait) && store.set(trait, chosen[i]));
    store.save_changes();
    showValues(afresh);
  }

  function showValues(afresh) {
    const now = values();
    spec.sliders.forEach(({ index }, k) => sliders[k].show(now[index], afresh));
    menu.show(now);
    const fixed = spec.parameters
      .map((parameter, i) => withValue(parameter, now[i]))
      .filter((_, i) => !spec.sliders.some(({ index }) => index === i));
    parts.fixed.textContent = fixed.length ? `Other parameters: ${fixed.join(", ")}.` : "";
  }

  function valuesChanged() {
    chosenScene = orbits = basins = search = null;
    showValues(false);
    redraw();
  }

  function setStarts(points) {
    [starts, orbits] = [points, null];
    startBoxes.forEach((entry, i) => entry.show(starts.at(-1)[i]));
    redraw();
  }

  const moveStart = (point) => setStarts(starts.with(-1, point));
  const addStart = (point) => setStarts([...starts, point].slice(-Math.max(MOST_STARTS, spec.starts.length)));
  const inWindow = (point) =>
    scene.field.window.map(([low, high], i) => {
      const tidy = n === 2 && spec.floors?.[i] ? rounded(point[i], 3) : snap(point[i], roundStep((high - low) / 1000));
      return clamp(tidy, low, high);
    });
  const pointAt = (pixels) => inWindow(plot.fromScreen(pixels.map((x) => x / plot.magnified)));
  // The way back, for whatever must point at a state from outside.
  parts.picture.pixelsOf = (point) => plot.toScreen(n === 1 ? [point[0], 0] : point).map((x) => x * plot.magnified);

  // For the page around the figure: what the reader has chosen, and a picture without waiting for a frame.
  Object.assign(parts.root, { snapshot: () => ({ spec, values: values(), window: box(), starts }), drawNow: draw });

  function setZoom(level) {
    zoom = clamp(level, -MOST_ZOOM, MOST_ZOOM);
    valuesChanged();
  }

  function rotate(turn, tilt) {
    view = { turn: view.turn + turn, tilt: clamp(view.tilt + tilt, -1.5, 1.5) };
    redraw();
  }

  // Off screen nothing is scheduled; coming into view catches up.
  function redraw() {
    clearTimeout(timer);
    parts.root.dataset.state = "waiting";
    if (visible) frame ||= requestAnimationFrame(draw);
  }

  function draw() {
    cancelAnimationFrame(frame);
    frame = 0;
    if (!parts.series.clientWidth) return;
    theme ??= applyTheme(parts.root, page, spec.colours);
    map?.draw(theme);
    if (spec.graph) drawCurves();
    else drawFlow();
  }

  const fieldIn = (window) => createField(equations, values(), window, spec);

  function drawCurves() {
    const field = fieldIn([]);
    const traced = traceGraph(field, spec.graph);
    drawGraph(new Plot(parts.series, theme), spec.graph, traced);
    parts.outcome.textContent = describeGraph(spec.graph, traced);
    parts.readouts.replaceChildren(...listReadouts(field, spec.readouts));
    parts.root.dataset.state = "ready";
  }

  function drawFlow() {
    const fresh = !orbits;
    if (fresh) {
      chosenScene ??= analyse(fieldIn(box()));
      // A start beyond a bound is shown just inside it, and goes back if a slider makes room.
      const allowed = starts.map((start) => intoBounds(chosenScene.field, start));
      if (spec.boundCount) startBoxes.forEach((entry, i) => entry.show(allowed.at(-1)[i]));
      orbits = traceOrbits(chosenScene, allowed);
      const wider = zoom >= 0 && stretched(chosenScene.field, orbits.at(-1));
      const next = wider ? analyse(fieldIn(wider)) : chosenScene;
      if (next !== scene) [scene, basins, search] = [next, null, null];
    }
    if (n <= 3) {
      plot = new Plot(parts.picture, theme);
      [drawLine, drawPlane, drawSpace][n - 1](plot, scene, orbits, { ...spec, view });
    }
    const measured = nearestTreatment(spec.treatments, values());
    if (measured) parts.measured.textContent = `× ${measured.label}`;
    if (measured && n === 2) drawCrosses(plot, measured.points, theme.ink);
    drawSeries(new Plot(parts.series, theme), scene, orbits.at(-1), spec, measured);
    if (fresh) {
      parts.outcome.textContent = `${describeOrbit(scene, orbits.at(-1), spec.variables)} ${describeEquilibria(scene)}`;
      parts.readouts.replaceChildren(...listReadouts(scene.field, spec.readouts, orbits.at(-1)));
      parts.equilibria.replaceChildren(...listEquilibria(scene));
      parts.separatrix.hidden = !scene.separatrices.some(({ stable }) => stable);
      parts.outflow.hidden = scene.separatrices.every(({ stable }) => stable);
    }
    shade();
  }

  // Basins are worked out in short slices between frames, and shown only while they are true.
  function shade() {
    clearTimeout(timer);
    if (basins) {
      drawBasins(parts.shading, plot, scene.field, basins);
      // In the list, a sink wears the colour of its basin.
      basinColours(basins.attractors, theme).forEach((colour, k) => {
        const place = scene.found.points.findIndex(({ point }) => point === basins.attractors[k].point);
        parts.equilibria.children[place]?.style.setProperty("--basin", colour);
      });
    }
    parts.shading.classList.toggle("ml-shown", Boolean(basins));
    const finished = n > 2 || (basins && !search);
    parts.root.dataset.state = finished ? "ready" : "shading";
    if (!finished) timer = setTimeout(refine, basins ? 0 : 20);
  }

  function refine() {
    if (!visible) return;
    search ??= findBasins(scene.field, scene.found);
    for (const stop = performance.now() + SLICE_MS; performance.now() < stop; ) {
      const { done, value } = search.next();
      if (!value) continue;
      [basins, search] = [value, done ? null : search];
      return shade();
    }
    timer = setTimeout(refine);
  }

  listen(parts.picture, {
    tap: (at) => plot && addStart(pointAt(at)),
    drag: (dx, dy, at) => (n === 3 ? rotate(dx / 120, dy / 120) : plot && moveStart(pointAt(at))),
    arrow(...move) {
      if (n === 3) return rotate(move[0] / 10, -move[1] / 10);
      if (!plot) return;
      const { field } = scene;
      const shares = n === 2 ? field.shares(starts.at(-1)) : [(starts.at(-1)[0] - field.low[0]) / field.span[0]];
      moveStart(inWindow(field.at(shares.map((share, i) => share + move[i] / 40))));
    },
    enter: () => addStart(starts.at(-1)),
  });
  parts.zoomOut.addEventListener("click", () => setZoom(zoom + 1));
  parts.zoomIn.addEventListener("click", () => setZoom(zoom - 1));
  parts.enlarge.addEventListener("click", () => (document.fullscreenElement ? document.exitFullscreen() : parts.root.requestFullscreen()));
  parts.reset.addEventListener("click", () => {
    view = FIRST_VIEW;
    setZoom(0);
    setValues(spec.parameters.map(({ value }) => value), true);
    setStarts(spec.starts);
  });

  const sight = new IntersectionObserver((entries) => {
    visible = entries.at(-1).isIntersecting;
    if (visible && parts.root.dataset.state !== "ready") redraw();
  });
  const size = new ResizeObserver(redraw);
  const colours = watchTheme(page, () => {
    theme = applyTheme(parts.root, page, spec.colours);
    redraw();
  });
  // Printing shows figures that were never scrolled to.
  page.defaultView.addEventListener("beforeprint", draw);
  sight.observe(parts.root);
  size.observe(parts.series);
  const events = spec.parameters.map(({ trait }) => `change:${trait}`);
  for (const event of events) store.on(event, valuesChanged);
  if (container.isConnected) theme = applyTheme(parts.root, page, spec.colours);
  showValues(true);
  setStarts(starts);

  return () => {
    visible = false;
    for (const observer of [sight, size, colours]) observer.disconnect();
    for (const event of events) store.off(event, valuesChanged);
    page.defaultView.removeEventListener("beforeprint", draw);
    parts.root.remove();
  };
}
