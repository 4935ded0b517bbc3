// Formulas of one variable as graphs, and where the first crosses the others.
import { bisect, clamp, indices } from "./algebra.js";
import { coordinate, listed } from "./text.js";

const GRAPH_STEPS = 1000;

// The last formula is positive where the solid curves are meant.
function heights(field, { solid }, x) {
  const row = field.curves([x]);
  return row.slice(0, -1).map((y, k) => (k >= solid || row.at(-1) > 0 ? y : NaN));
}

export function traceGraph(field, graph) {
  const [[left, right], [low, high]] = graph.window;
  const at = (x) => heights(field, graph, x);
  const defined = (x) => Number.isFinite(at(x)[0]);
  const grid = indices(GRAPH_STEPS + 1).map((k) => left + ((right - left) * k) / GRAPH_STEPS);
  const endBetween = (a, b) => bisect((x) => defined(x) === defined(a), a, b, 40);
  // A curve may shoot up just before it ends, and cross a line on the way.
  const xs = grid.flatMap((x, k) => (k && defined(x) !== defined(grid[k - 1]) ? [...endBetween(grid[k - 1], x), x] : [x]));
  const rows = xs.map(at);
  const far = 20 * (high - low);
  const curves = graph.labels.map((_, c) =>
    xs.flatMap((x, k) => {
      const [was, y] = [rows[k - 1]?.[c], rows[k][c]];
      const point = [x, clamp(y, low - far, high + far)];
      return (was > high && y < low) || (was < low && y > high) ? [[x, NaN], point] : [point]; // a pole
    }),
  );
  const crossings = graph.labels.slice(1).map((_, other) => {
    const gap = (row) => row[0] - row[other + 1];
    return xs.flatMap((x, k) => {
      const [before, after] = [k ? gap(rows[k - 1]) : NaN, gap(rows[k])];
      // A gap of exactly zero counts once, and not at all where the curves only touch.
      if (!(before * after < 0 || (after === 0 && before * gap(rows[k + 1] ?? []) < 0))) return [];
      const [, root] = bisect((u) => gap(at(u)) * before > 0, xs[k - 1], x, 40);
      const y = at(root)[other + 1];
      const meets = Math.abs(gap(at(root))) < 1e-4 * (high - low) && y >= low && y <= high;
      const stable = !graph.stable || before < 0 === (graph.stable === "rising");
      return meets ? [{ point: [root, y], stable }] : [];
    });
  });
  return { curves, crossings };
}

export function drawGraph(plot, graph, { curves, crossings }) {
  plot.axes(...graph.window, graph.across, { words: graph.upright });
  plot.clipped(() =>
    curves.forEach((curve, k) => {
      if (k < graph.solid) plot.curves([curve], plot.theme.colour(k), 2.2);
      else plot.reference(curve, graph.labels[k], plot.theme.muted);
    }),
  );
  plot.equilibria({ points: crossings.flat(), continua: [], sheet: [] });
}

export function describeGraph({ labels, solid, across, window, stable: judged }, { crossings }) {
  const sentences = crossings.map((found, k) => {
    // A label may be any phrase, so it is quoted.
    const [first, other] = [0, k + 1].map((c) => `the ${c < solid ? "curve" : "line"} “${labels[c]}”`);
    if (!found.length) return `No crossing in the window: ${first} does not cross ${other}.`;
    const places = found.map(({ point, stable }) => coordinate(point[0], window[0]) + (!judged ? "" : stable ? " (stable)" : " (unstable)"));
    const count = ["One crossing", "Two crossings", "Three crossings"][found.length - 1] ?? `${found.length} crossings`;
    return `${count}: ${first} crosses ${other} with ${across.words ?? across.label} at ${listed(places)}.`;
  });
  return sentences.join(" ");
}
