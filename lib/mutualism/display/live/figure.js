// The live figure: what the reader has chosen, and when to compute and draw.
import { clamp } from "./algebra.js";
import { createPanel, followed } from "./asking.js";
import { findBasins } from "./basins.js";
import { createMenu, createSlider, numberBox } from "./controls.js";
import { intoBounds } from "./domain.js";
import { axisScale, createField, isSigned } from "./field.js";
import { listen } from "./gestures.js";
import { describeGraph, drawGraph, traceGraph } from "./graph.js";
import { buildLayout, describePicture } from "./layout.js";
import { drawCrosses, nearestTreatment } from "./measurements.js";
import { createMap } from "./map.js";
import { createMore } from "./more.js";
import { Plot } from "./plot.js";
import { drawBasins, drawLine, drawPlane } from "./portrait.js";
import { download, picture } from "./printing.js";
import { drawProjection, openView } from "./projection.js";
import { listReadouts } from "./readouts.js";
import { analyse, seenThrough, sketch, stretched, traceOrbits } from "./scene.js";
import { drawSeries } from "./series.js";
import { basinLooks, nameBasins } from "./shades.js";
import { drawSpace } from "./space.js";
import { createSteering } from "./steering.js";
import { element, rounded, roundStep, setText, snap, spoken, withValue } from "./text.js";
import { applyTheme, watchTheme } from "./theme.js";
import { describeEquilibria, describeOrbit, listEquilibria } from "./words.js";

const MOST_STARTS = 100;
const SLICE_MS = 8;
const PAUSE_MS = 80;
const WORDS_MS = 100; // nobody reads faster, and laying words out is a fifth of a step

// `store` holds the parameter values, with a widget model's get, set, on, off and save_changes.
// `page` is the document whose theme to follow. Returns a function that removes the figure.
export function mount(container, store, equations, page) {
  const spec = store.get("_spec");
  const n = spec.variables.length;
  const values = () => spec.parameters.map(({ trait }) => store.get(trait));
  const signed = spec.signed ?? spec.window.map(isSigned);
  // The options are backward, duration, axes, view and fixed (a window that does not stretch).
  // `asked` is the point of the equilibrium whose linearisation is shown.
  let [starts, box, options, asked] = [spec.starts, spec.window, spec.options ?? {}, null];
  const [earlier, sizes] = [new Map(), new Map()];
  // Results; null means out of date.
  let [chosenScene, scene, orbits, basins, theme, plot] = [null, null, null, null, null, null];
  let [visible, frame, timer, search, moving, sliding] = [false, 0, 0, null, false, false];

  const sliders = spec.sliders.map((range) =>
    createSlider(spec.parameters[range.index], range, (value) => setValues(values().with(range.index, value))),
  );
  const isFixed = spec.parameters.map((_, i) => !spec.sliders.some(({ index }) => index === i));
  let fixedShown;
  let wordedAt = -Infinity;
  const menu = createMenu(spec.presets, (chosen) => setValues(chosen, true));
  const startBoxes = spec.variables.map((variable, i) =>
    numberBox(`Initial value of ${spoken(variable)}`, (value) => moveStart(starts.at(-1).with(i, value))),
  );
  const map = spec.map && createMap(spec, values, setValues);
  const panel = createPanel(spec.variables, () => (ask(null), parts.picture.focus({ preventScroll: true })));
  const steering = createSteering(
    spec,
    () => ({ plot, field: scene?.field, axes: options.axes, window: options.fixed || !scene ? box : scene.field.window }),
    setWindow,
  );
  const keep = (count) => setStarts(starts.slice(0, starts.length > 1 ? count : 1));
  const more = createMore(spec.variables, { choose, keep, pan: steering.panBy });
  const parts = buildLayout(spec, menu, sliders, startBoxes, map, panel.node, more.node);
  const isBox = () => n === 3 && !options.axes;
  const isPictured = () => (n >= 1 && n <= 3) || Boolean(options.axes);
  container.append(parts.root);
  parts.save.addEventListener("click", async () => download("figure.png", await picture(parts.root)));

  function setValues(chosen, afresh = false) {
    spec.parameters.forEach(({ trait }, i) => chosen[i] !== store.get(trait) && store.set(trait, chosen[i]));
    store.save_changes();
    showValues(afresh);
  }

  function showValues(afresh) {
    const now = values();
    spec.sliders.forEach(({ index }, k) => sliders[k].show(now[index], afresh));
    menu.show(now);
    const key = now.filter((_, i) => isFixed[i]).join();
    if (key === fixedShown) return;
    fixedShown = key;
    const fixed = spec.parameters.flatMap((parameter, i) => (isFixed[i] ? withValue(parameter, now[i]) : []));
    setText(parts.fixed, fixed.length ? `Other parameters: ${fixed.join(", ")}.` : "");
  }

  function setWindow(window) {
    [box, options, moving] = [window, { ...options, fixed: true }, true];
    earlier.clear();
    redraw();
  }

  function outdate() {
    moving = sliding = false;
    chosenScene = orbits = basins = search = null;
    earlier.clear();
    redraw();
  }

  function valuesChanged() {
    showValues(false);
    outdate();
    sliding = n === 2 && visible && Boolean(scene);
  }

  function choose(changes) {
    options = Object.fromEntries(Object.entries({ ...options, ...changes }).filter(([, value]) => value));
    more.show(options);
    parts.zoom.hidden = !isPictured();
    if (!isPictured()) parts.stage.remove();
    else if (!parts.stage.parentNode) parts.series.before(parts.stage);
    parts.picture.setAttribute("aria-label", describePicture(n, options.axes));
    orbits = plot = null;
    earlier.clear();
    resized();
  }

  // The answer takes the place of the time series.
  function ask(equilibrium) {
    asked = equilibrium?.point;
    [panel.node.hidden, parts.series.hidden] = [!asked, Boolean(asked)];
    resized();
  }

  function askNext() {
    const points = scene?.found.points ?? [];
    ask(points[asked ? points.indexOf(followed(scene, asked)) + 1 : 0]);
  }

  function equilibriumAt([x, y], reach) {
    const gap = ({ point }) => Math.hypot(...parts.picture.pixelsOf(point).map((c, i) => c - (i ? y : x))) / plot.magnified;
    return plot && scene.found.points.filter((own) => gap(own) <= reach).sort((a, b) => gap(a) - gap(b))[0];
  }

  function setStarts(points) {
    [starts, orbits] = [points, null];
    parts.full.textContent = "";
    startBoxes.forEach((entry, i) => entry.show(starts.at(-1)[i]));
    redraw();
  }

  const moveStart = (point) => setStarts(starts.with(-1, point));
  function addStart(point) {
    if (starts.length < MOST_STARTS) return setStarts([...starts, point]);
    moveStart(point);
    parts.full.textContent = `The picture is full, at ${starts.length} orbits, so the last one has moved. “More controls” clears them.`;
  }
  const inWindow = (point) =>
    scene.field.window.map(([low, high], i) => {
      if (options.axes && !options.axes.includes(i)) return point[i];
      const tidy = n > 1 && !isBox() && spec.floors?.[i] ? rounded(point[i], 3) : snap(point[i], roundStep((high - low) / 1000));
      return clamp(tidy, low, high);
    });
  const pointAt = (pixels) => inWindow(plot.fromScreen(pixels.map((x) => x / plot.magnified)));
  // The way back, for whatever must point at a state from outside.
  const placed = (point) => (n === 1 ? [point[0], 0] : point);
  parts.picture.pixelsOf = (point) => plot.toScreen(placed(point)).map((x) => x * plot.magnified);

  // For the page around the figure: what the reader has chosen, and a picture without waiting for a frame.
  const snapshot = () => ({ spec, values: values(), window: box, starts, ...(Object.keys(options).length && { options }) });
  Object.assign(parts.root, { snapshot, drawNow });

  function rotate(turn, tilt) {
    const { view } = options;
    if (view) options = { ...options, view: { turn: snap(view.turn + turn, 1e-3), tilt: snap(clamp(view.tilt + tilt, -1.5, 1.5), 1e-3) } };
    redraw();
  }

  // Off screen nothing is scheduled; coming into view catches up.
  function redraw() {
    clearTimeout(timer);
    parts.root.dataset.state = "waiting";
    if (visible) frame ||= requestAnimationFrame(draw);
  }

  function resized() {
    sizes.clear();
    redraw();
  }

  function drawNow() {
    if (sliding) outdate();
    sizes.clear();
    draw();
  }

  function draw() {
    cancelAnimationFrame(frame);
    frame = 0;
    if (!sizes.size && !parts.plots.clientWidth) return;
    theme ??= applyTheme(parts.root, page, spec.colours);
    map?.draw(theme);
    if (spec.graph) drawCurves();
    else if (moving && orbits) drawMoving();
    else drawFlow();
  }

  const fieldIn = (window) => createField(equations, values(), window, { ...spec, signed });

  function drawCurves() {
    const field = fieldIn([]);
    const traced = traceGraph(field, spec.graph);
    drawGraph(new Plot(parts.series, theme, sizes), spec.graph, traced);
    parts.outcome.textContent = describeGraph(spec.graph, traced);
    parts.readouts.replaceChildren(...listReadouts(field, spec.readouts));
    parts.root.dataset.state = "ready";
  }

  function drawPicture(shown) {
    plot = new Plot(parts.picture, theme, sizes);
    (options.axes ? drawProjection : [drawLine, drawPlane, drawSpace][n - 1])(plot, shown, orbits, { ...spec, ...options });
  }

  // While the window moves, the orbits and equilibria at hand still hold. The rest waits for a pause.
  function drawMoving() {
    drawPicture((scene = seenThrough(scene, fieldIn(box))));
    parts.shading.classList.remove("ml-shown");
    finishAtPause();
  }

  function finishAtPause() {
    parts.root.dataset.state = "moving";
    timer = setTimeout(outdate, PAUSE_MS);
  }

  function writeWords() {
    wordedAt = sliding ? performance.now() : -Infinity;
    setText(parts.outcome, `${describeOrbit(scene, orbits.at(-1), spec.variables)} ${describeEquilibria(scene)}`);
    parts.readouts.replaceChildren(...listReadouts(scene.field, spec.readouts, orbits.at(-1)));
    listEquilibria(parts.equilibria, scene);
    parts.separatrix.hidden = !scene.separatrices.some(({ stable }) => stable);
    parts.repelling.hidden = !orbits.some(({ past, timed }) => past?.loop && !timed);
    parts.outflow.hidden = scene.separatrices.every(({ stable }) => stable);
  }

  // While a parameter is `sliding`, a plane is only sketched.
  function drawFlow() {
    if (moving) [moving, chosenScene] = [false, null];
    const fresh = !orbits;
    if (fresh) {
      const sceneIn = (window) => (sliding ? sketch(fieldIn(window), scene) : analyse(fieldIn(window)));
      chosenScene ??= sceneIn(box);
      // A start beyond a bound is shown just inside it, and goes back if a slider makes room.
      const allowed = starts.map((start) => intoBounds(chosenScene.field, start));
      if (spec.boundCount) startBoxes.forEach((entry, i) => entry.show(allowed.at(-1)[i]));
      orbits = traceOrbits(chosenScene, allowed, options, earlier);
      const wider = !options.fixed && stretched(chosenScene.field, orbits.at(-1));
      const next = wider ? sceneIn(wider) : chosenScene;
      if (next !== scene) [scene, basins, search] = [next, null, null];
    }
    if (isBox() && !options.view) options = { ...options, view: openView(scene.field, orbits.at(-1)) };
    // Words come first: writing on a canvas lays out the page, and later words would do so again.
    if (fresh && !(sliding && performance.now() < wordedAt + WORDS_MS)) writeWords();
    if (fresh) parts.shading.classList.toggle("ml-shown", Boolean(basins));
    if (isPictured()) drawPicture(scene);
    if (asked) {
      const equilibrium = followed(scene, asked);
      asked = equilibrium?.point ?? asked;
      panel.show(scene.field, equilibrium);
      panel.draw(plot, scene.field, placed);
    }
    const measured = nearestTreatment(spec.treatments, values());
    if (measured) parts.measured.textContent = `× ${measured.label}`;
    if (measured && n === 2) drawCrosses(plot, measured.points, theme.ink);
    if (!asked) drawSeries(new Plot(parts.series, theme, sizes), scene, orbits.at(-1), spec, measured);
    if (sliding) finishAtPause();
    else shade();
  }

  // Basins are worked out in short slices between frames, and shown only while they are true.
  function shade() {
    clearTimeout(timer);
    if (basins) {
      const looks = basinLooks(basins.attractors, scene.field, spec.variables, theme);
      drawBasins(parts.shading, plot, scene.field, basins, looks);
      if (!search) {
        nameBasins(plot, scene, basins, looks);
        const swatch = (colour) => element("i", { class: "ml-key ml-patch", style: `color: rgb(${colour})` });
        const seen = looks.filter((_, k) => basins.labels.includes(k));
        parts.basins.replaceChildren("basins of attraction:", ...seen.map(({ colour, name }) => element("span", {}, swatch(colour), name)));
        parts.basins.hidden = !seen.length;
      }
      // In the list, a sink wears the colour of its basin.
      looks.forEach(({ colour }, k) => {
        const place = scene.found.points.findIndex(({ point }) => point === basins.attractors[k].point);
        parts.equilibria.children[place]?.style.setProperty("--basin", `rgb(${colour})`);
      });
    }
    parts.shading.classList.toggle("ml-shown", Boolean(basins));
    const finished = n > 2 || (basins && !search);
    parts.root.dataset.state = finished ? "ready" : "shading";
    if (!finished) timer = setTimeout(refine, basins ? 0 : PAUSE_MS);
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

  const zoomAtFocus = (factor) => steering.zoomBy(factor, asked ?? starts.at(-1));
  listen(parts.picture, {
    tap(at, byFinger) {
      const equilibrium = equilibriumAt(at, byFinger ? 12 : 6);
      if (equilibrium) ask(equilibrium);
      else if (plot) addStart(pointAt(at));
    },
    drag: (dx, dy, at) => (isBox() ? rotate(dx / 120, dy / 120) : plot && moveStart(pointAt(at))),
    arrow(...move) {
      if (isBox()) return rotate(move[0] / 10, -move[1] / 10);
      if (!plot) return;
      const [{ window }, axes] = [scene.field, options.axes ?? [0, 1]];
      const stepped = (x, i) => {
        const [to, from] = axisScale(n > 1 && spec.floors?.[i]);
        return axes.includes(i) ? from(to(x) + (move[axes.indexOf(i)] * (to(window[i][1]) - to(window[i][0]))) / 40) : x;
      };
      moveStart(inWindow(starts.at(-1).map(stepped)));
    },
    enter: () => addStart(starts.at(-1)),
    pan: steering.pan,
    zoom: steering.zoom,
    shifted: steering.panBy,
    keys: { e: askNext, "+": () => zoomAtFocus(0.5), "=": () => zoomAtFocus(0.5), "-": () => zoomAtFocus(2), delete: () => keep(-1), backspace: () => keep(-1) },
  });
  parts.picture.addEventListener("mousemove", ({ offsetX, offsetY, buttons }) => {
    parts.picture.style.cursor = !buttons && equilibriumAt([offsetX, offsetY], 6) ? "pointer" : "";
  });
  parts.equilibria.addEventListener("click", ({ target }) => target.closest("button") && ask(scene.found.points[target.closest("button").value]));
  parts.root.addEventListener("keydown", ({ key }) => key === "Escape" && asked && ask(null));
  parts.zoomOut.addEventListener("click", () => steering.zoomBy(2, asked));
  parts.zoomIn.addEventListener("click", () => steering.zoomBy(0.5, asked));
  parts.enlarge.addEventListener("click", () => (document.fullscreenElement ? document.exitFullscreen() : parts.root.requestFullscreen()));
  parts.reset.addEventListener("click", () => {
    [box, options] = [spec.window, spec.options ?? {}];
    ask(null);
    choose({});
    outdate();
    setValues(spec.parameters.map(({ value }) => value), true);
    setStarts(spec.starts);
  });

  const sight = new IntersectionObserver((entries) => {
    visible = entries.at(-1).isIntersecting;
    if (visible && parts.root.dataset.state !== "ready") redraw();
  });
  const size = new ResizeObserver(resized);
  const colours = watchTheme(page, () => {
    theme = applyTheme(parts.root, page, spec.colours);
    redraw();
  });
  // Printing shows figures that were never scrolled to.
  page.defaultView.addEventListener("beforeprint", drawNow);
  sight.observe(parts.root);
  size.observe(parts.plots);
  const events = spec.parameters.map(({ trait }) => `change:${trait}`);
  for (const event of events) store.on(event, valuesChanged);
  if (container.isConnected) theme = applyTheme(parts.root, page, spec.colours);
  showValues(true);
  choose({});
  setStarts(starts);

  return () => {
    visible = false;
    for (const observer of [sight, size, colours]) observer.disconnect();
    for (const event of events) store.off(event, valuesChanged);
    page.defaultView.removeEventListener("beforeprint", drawNow);
    parts.root.remove();
  };
}
