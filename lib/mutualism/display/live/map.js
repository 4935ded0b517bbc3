// A map of two parameters, computed beforehand, with a dot that sets both.
import { clamp } from "./algebra.js";
import { listen } from "./gestures.js";
import { paintCells, Plot } from "./plot.js";
import { shadeIn } from "./shades.js";
import { element, keyed, listed, rounded, roundStep, snap, spoken, withValue } from "./text.js";

const LETTER_FONT = "600 12px system-ui, sans-serif";
const AROUND = [[0, 0], [-1, -1], [-1, 1], [1, -1], [1, 1]]; // cells that must agree on the region
const KEY_SHARE = 1 / 50; // of an axis, for one press of an arrow key

function mapAxis({ low, high, log }) {
  const step = roundStep((high - low) / 1000);
  const share = (value) => (log ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low));
  const value = (at) => clamp(log ? rounded(low * (high / low) ** at, 3) : snap(low + at * (high - low), step), low, high);
  return { share, value };
}

// Each row comes as [region, length, region, length, ...], and the first is the lowest.
const unpacked = (rows) => rows.flat().flatMap((length, k, all) => (k % 2 ? Array(length).fill(all[k - 1]) : []));

// A region's colour at a pixel: a stripe for each outcome, and dots for a cycle.
function mapFill({ shades, dotted }, dark) {
  const [stripes, dot] = [shades.map((shade) => shadeIn(shade, dark)), shadeIn("#777777", dark)];
  const [ground, ...others] = stripes, step = others.length > 1 ? 11 : 22;
  return (x, y) => (dotted && x % 9 > 6 && y % 9 > 6 ? dot : ((x + y) % step < 5 && others[Math.floor((x + y) / step) % others.length]) || ground);
}

function paintMap(plot, map, parameters, image) {
  const { pen, theme } = plot;
  const ranges = map.axes.map(({ low, high, log }) => [log ? low * (1 - 1e-9) : low, high]);
  plot.axes(...ranges, ...parameters, { floors: map.axes.map(({ low, log }) => (log ? low / 1000 : 0)) });
  const [[x0, y0], [x1, y1]] = [0, 1].map((end) => plot.toScreen(ranges.map((range) => range[end])));
  const place = (plot.toScreen = ([u, v]) => [x0 + u * (x1 - x0), y0 + v * (y1 - y0)]);
  pen.drawImage(image, x0, y1, x1 - x0, y0 - y1);
  const colours = getComputedStyle(pen.canvas);
  for (const { kind, faint, path } of map.curves) {
    const { colour, dash, width } = map.kinds[kind];
    plot.curves([path], colours.getPropertyValue(`--${colour}`), faint ? 0.8 : width, { dash, opacity: faint ? 0.55 : 1 });
  }
  for (const { sign, at } of map.letters) plot.text(sign, place(at), { font: LETTER_FONT, colour: theme.ink, halo: true });
  for (const { sign, at } of map.points) {
    plot.disc(at, 3, theme.paper, theme.ink);
    const [[x, y], side] = [place(at), at[0] > 0.5 ? -1 : 1];
    plot.text(sign, [x + 7 * side, Math.max(y, 14)], { align: side < 0 ? "right" : "left", colour: theme.ink });
  }
}

// `values()` gives all the parameters, and `setValues` changes them.
export function createMap({ map, parameters }, values, setValues) {
  const [places, axes] = [map.axes.map(({ index }) => index), map.axes.map(mapAxis)];
  const [size, cells] = [map.cells.length, unpacked(map.cells)];
  const own = places.map((index) => parameters[index]);
  const [canvas, dot] = [element("canvas", { "aria-hidden": true }), element("i", { class: "ml-map-dot", tabindex: 0, role: "application" })];
  dot.setAttribute("aria-label", `Dot on the map of ${listed(own.map(spoken))}. Arrow keys move it.`);
  const node = element("div", { class: "ml-map", tabindex: -1 }, canvas, dot);
  node.addEventListener("focus", () => dot.focus({ preventScroll: true }));
  const patches = map.regions.map(() => element("canvas", { class: "ml-key ml-region", "aria-hidden": true }));
  const entries = [
    ...map.regions.map(({ sign, name }, k) => element("li", {}, patches[k], element("b", {}, sign), ` ${name}`)),
    ...Object.values(map.kinds).map(({ colour, words, dash }) => keyed(colour, [words], dash.length ? "ml-dashed" : "")),
    ...map.notes.map((note) => element("li", {}, note)),
  ];
  const key = element("ul", { class: "ml-legend", "aria-label": "Key to the map" }, ...entries);
  const [sentence, restore] = [element("span", { class: "ml-place", role: "status" }), element("button", { type: "button" }, "Back to the map")];
  const caption = element("div", { class: "ml-map-words" }, element("p", {}, sentence, " ", restore), key);
  let [painted, plot] = ["", null];

  const shares = () => places.map((index, i) => axes[i].share(values()[index]));
  const moveTo = (at) => setValues(values().map((value, index) => (places.includes(index) ? axes[places.indexOf(index)].value(at[places.indexOf(index)]) : value)));
  const pixels = (at) => plot.toScreen(at).map((x) => x * plot.magnified);
  function regionAt(at) {
    const [column, row] = at.map((share) => clamp(Math.floor(share * size), 0, size - 1));
    return cells[row * size + column];
  }
  function pointAt(at) {
    if (!plot) return;
    const [origin, corner] = [pixels([0, 0]), pixels([1, 1])];
    moveTo(at.map((x, i) => (x - origin[i]) / (corner[i] - origin[i])));
  }
  listen(node, {
    tap: pointAt,
    drag: (dx, dy, at) => pointAt(at),
    arrow: (...move) => moveTo(shares().map((share, i) => clamp(share || 0, 0, 1) + KEY_SHARE * move[i])),
    enter() {},
  });
  restore.addEventListener("click", () => {
    setValues(values().map((value, index) => (places.includes(index) ? value : map.values[index])));
    node.focus({ preventScroll: true });
  });
  // The way back, for whatever must point at two values from outside.
  node.pixelsOf = (pair) => pixels(pair.map((value, i) => axes[i].share(value)));

  // The picture is painted once for each size and theme; a step only moves the dot.
  function draw(theme) {
    const wanted = [canvas.clientWidth, canvas.clientHeight, Plot.sharpness || devicePixelRatio, getComputedStyle(canvas).fontSize, theme.dark].join();
    if (painted !== wanted) {
      [painted, plot] = [wanted, new Plot(canvas, theme)];
      const fills = map.regions.map((region) => mapFill(region, theme.dark));
      paintMap(plot, map, own, paintCells(element("canvas"), size, cells, (region, k) => fills[region](k % size, Math.floor(k / size))));
      patches.forEach((patch, k) => paintCells(patch, 32, Array(32 * 22).fill(0), (_, at) => fills[k](at % 32, at >> 5)));
    }
    const [now, at] = [values(), shares()];
    const moved = parameters.flatMap((parameter, i) => (places.includes(i) || now[i] === map.values[i] ? [] : [withValue(parameter, map.values[i])]));
    const outside = !at.every((share) => share > -1e-9 && share < 1 + 1e-9);
    const [x, y] = pixels(at.map((share) => clamp(share || 0, 0, 1)));
    dot.style.translate = `${x}px ${y}px`;
    node.classList.toggle("ml-stale", moved.length > 0);
    node.classList.toggle("ml-outside", outside);
    restore.hidden = !moved.length;
    const around = outside ? [] : AROUND.map((step) => regionAt(at.map((share, i) => share + step[i] / size)));
    const near = map.regions.filter((_, k) => around.includes(k));
    const words = moved.length
      ? `The map was drawn for ${listed(moved)}, so its borders do not hold now.`
      : outside
        ? "These values are off the map."
        : near.length > 1
          ? `The dot is at the border of regions ${listed(near.map(({ sign }) => sign))}.`
          : `The dot is in region ${near[0].sign}: ${near[0].name}.`;
    if (sentence.textContent !== words) sentence.textContent = words;
  }

  return { node, caption, draw };
}
