// The time series of the latest orbit.
import { extent, indices } from "./algebra.js";
import { drawCrosses } from "./measurements.js";

const TIME = { words: "time" };

export function drawSeries(plot, { field }, orbit, { variables, lines }, measured) {
  const { past = { times: [], points: [] } } = orbit;
  const times = [...past.times.map((t) => -t).reverse(), ...orbit.times];
  const points = [...past.points.toReversed(), ...orbit.points];
  const last = times.at(-1);
  // An orbit at rest goes on resting, which shows the level it has reached.
  const resting = orbit.fate === "rest" && !orbit.timed && last === orbit.knots.at(-1).t;
  const seen = measured?.times.length ? measured : { times: [], points: [] };
  // With measurements, the days on which they were made are the ones to compare.
  const end = (orbit.timed && last) || 1.1 * seen.times.reduce((a, b) => Math.max(a, b), 0) || (resting ? 1.1 * arrival(field, orbit) : last) || 1;
  const ranges = field.window.map(([low, high], i) => {
    const [least, most] = extent(points, i, extent(seen.points, i, [low, high]));
    return [Math.max(least, low - 1e3 * field.span[i]), Math.min(most, high + 1e3 * field.span[i])];
  });
  const union = (group, of) => [Math.min(...group.map((i) => of[i][0])), Math.max(...group.map((i) => of[i][1]))];
  // Variables on very different scales each get a strip of their own.
  const all = indices(field.n);
  const [bottom, top] = union(all, field.window);
  const apart = field.n <= 4 && field.span.some((span) => 8 * span < top - bottom);
  // So does a species too rare to see, on a logarithmic axis.
  const floors = all.map((i) => {
    if (field.floors[i] || field.n === 1 || field.n > 4 || !field.density[i] || !(orbit.start[i] > 0)) return field.floors[i];
    const [least, most] = extent(points, i, [Infinity, 0]);
    const late = orbit.fate === "rest" ? most : extent(points.slice(points.length >> 1), i, [0, 0])[1];
    if (late > (orbit.fate === "cycle" ? 0.1 : 0.02) * field.span[i]) return 0;
    ranges[i] = [0, 10 ** Math.ceil(Math.log10(most) + 0.3)];
    return Math.max(1e-12 * ranges[i][1], Math.min(least / 10, 1e-3 * ranges[i][1]));
  });
  const kinds = [all.filter((i) => !floors[i]), all.filter((i) => floors[i])].filter((group) => group.length);
  const groups = apart ? all.map((i) => [i]) : kinds;
  const band = (plot.height - 38) / groups.length;
  groups.forEach((group, k) => {
    const floor = Math.min(...group.map((i) => floors[i] ?? 0));
    const frame = { top: k * band + 8, bottom: (k + 1) * band, left: groups.length > 1 ? 60 : undefined, floors: [0, floor] };
    const joined = (key) => group.map((i) => variables[i][key] ?? variables[i].label).join(", ");
    const name = group.length <= 3 && { label: joined("label"), words: group.some((i) => variables[i].words) && joined("words") };
    const [low, high] = union(group, ranges);
    plot.axes([times[0], end], [low, high], k === groups.length - 1 && TIME, name, frame);
    plot.clipped(() => {
      lines.forEach(({ label, axis, level }, row) => {
        if (!level || !group.includes(axis)) return;
        plot.reference([times[0], end].map((t) => [t, field.lines(orbit.start)[row]]), label, plot.theme.colour(axis));
      });
      for (const i of group) {
        const line = points.map((point, step) => [times[step], point[i]]);
        if (resting && last < end) line.push([end, orbit.point[i]]);
        // Dashes let a curve show through one that ends up on top of it.
        const hides = (j) => j < i && points.slice(-20).every((v) => Math.abs(plot.toScreen([0, v[i]])[1] - plot.toScreen([0, v[j]])[1]) < 3);
        const dash = i >= plot.theme.species.length || group.some(hides) ? [4, 6] : [];
        plot.curves([line], plot.theme.colour(i), points.length > 6000 ? 1 : orbit.peaks.length > 12 ? 1.3 : 1.8, { dash });
        drawCrosses(plot, seen.times.map((t, row) => [t, seen.points[row][i]]), plot.theme.colour(i));
      }
    });
  });
}

// When the orbit is last visibly away from where it ends.
function arrival(field, { times, points, point }) {
  const k = points.findLastIndex((v) => field.apart(v, point) > 2e-3);
  return k < 0 ? times.at(-1) : times[Math.min(k + 1, times.length - 1)];
}
