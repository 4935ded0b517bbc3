// The shades and names of outcomes. The shades are those of display/style.py.
import { indices } from "./algebra.js";
import { BASIN_CELLS } from "./basins.js";
import { withinBounds } from "./domain.js";
import { channels } from "./theme.js";

const OUTCOMES = {
  all: "#DDF5D4",
  first: "#B9D7FF",
  second: "#EFB988",
  none: "#B2B2B2",
  "all again": "#7BE1C4",
};
const FREE = ["#FBEFA6", "#D3C5F0", "#DCC65A", "#EEE9FB", "#C2ADEC"];
const NAME_FONT = "italic 12px system-ui, sans-serif";
const DARK_PAPER = [24, 28, 34];
const GRID = 32; // places tried for a name, along each side

// Red, green and blue. In the dark, what the filter of book.css makes of a still picture's shade.
export function shadeIn(hex, dark) {
  if (!dark) return channels(hex);
  const stretched = (colour, factor) => {
    const light = 0.213 * colour[0] + 0.715 * colour[1] + 0.072 * colour[2];
    return colour.map((c) => Math.min(255, Math.max(0, light + factor * (c - light))));
  };
  const inverted = channels(hex).map((c) => 255 - c);
  return stretched(stretched(inverted, -1), 1.5).map((c, i) =>
    Math.round(DARK_PAPER[i] + 0.92 * c * (1 - DARK_PAPER[i] / 255)),
  );
}

// A basin is shaded and named by who survives in it, so it keeps both as a slider moves.
export function basinLooks(attractors, field, variables, { dark }) {
  const isSpecies = field.density.some(Boolean);
  const kinds = attractors.map(({ point }) => {
    if (!isSpecies) return "basin";
    if (point.every(Boolean)) return "all";
    return point.some(Boolean) ? (point[0] ? "first" : "second") : "none";
  });
  const [first, second] = variables.map(({ words, label }) => `${words ?? label} alone`);
  const all = field.n > 1 ? "coexistence" : "persistence";
  const words = { all, first, second, none: "extinction", basin: "basin" };
  const order = indices(attractors.length).sort(
    (a, b) => attractors[b].point[0] - attractors[a].point[0],
  );
  return kinds.map((kind, k) => {
    const alike = order.filter((other) => kinds[other] === kind);
    const rank = alike.indexOf(k);
    const own = OUTCOMES[kind === "all" && rank % 2 ? "all again" : kind];
    const name = alike.length > 1 ? `${words[kind]} ${rank + 1}` : words[kind];
    return {
      colour: shadeIn(own ?? FREE[rank % FREE.length], dark),
      name: attractors[k].fate === "cycle" ? `${name} (cycle)` : name,
    };
  });
}

// Writes each name that fits in its basin, clear of the nullclines if it can be.
export function nameBasins(plot, { field, nullclines }, basins, looks) {
  const screen = (u, v) => plot.toScreen(field.n > 1 ? field.at([u, v]) : [field.at([u])[0], 0]);
  basins.places ??= new Map();
  plot.pen.font = NAME_FONT;
  const width = plot.box.right - plot.box.left;
  const height = plot.box.bottom - plot.box.top;
  looks.forEach(({ name }, label) => {
    const key = [label, width, height].join();
    if (!basins.places.has(key)) {
      const half = [(plot.pen.measureText(name).width / 2 + 2) / width, 8 / height];
      basins.places.set(key, roomiest(field, nullclines, basins.labels, label, half));
    }
    const at = basins.places.get(key);
    if (!at) return;
    const [x, y] = screen(...at);
    const style = { font: NAME_FONT, colour: plot.theme.ink };
    plot.text(name, [x, field.n > 1 ? y : plot.box.top + 14], style);
  });
}

// The shares of the window at which a box of this half size has most room, if it has any.
function roomiest(field, nullclines, labels, label, [across, up]) {
  const steps = indices(GRID).map((k) => (k + 0.5) / GRID);
  const rows = field.n > 1 ? steps : [0.5];
  const node = (share) => Math.round(share * BASIN_CELLS);
  const isOwn = ([u, v]) =>
    labels[(field.n > 1 ? node(v) * (BASIN_CELLS + 1) : 0) + node(u)] === label &&
    withinBounds(field, field.at([u, v].slice(0, field.n)));
  const places = rows.flatMap((v) => steps.map((u) => [u, v]));
  const own = places.filter(isOwn);
  const others = places.filter((place) => !isOwn(place));
  const lines = field.n > 1 ? nullclines.flat().filter((_, k) => k % 3 === 0) : [];
  for (const obstacles of [[...others, ...lines.map(([end]) => field.shares(end))], others]) {
    let best = null;
    let most = 1;
    for (const [u, v] of own) {
      let room = Math.min(Math.min(u, 1 - u) / across, Math.min(v, 1 - v) / up);
      for (let k = 0; k < obstacles.length && room > most; k++) {
        const [x, y] = obstacles[k];
        room = Math.min(room, Math.max(Math.abs(x - u) / across, Math.abs(y - v) / up));
      }
      if (room > most) [best, most] = [[u, v], room];
    }
    if (best) return best;
  }
  return null;
}
