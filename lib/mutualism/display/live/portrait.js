// The phase line and the phase plane, and the shading beneath them.
import { bisect, indices, largest } from "./algebra.js";
import { BASIN_CELLS } from "./basins.js";
import { outlineOf, partsInside, withinBounds } from "./domain.js";
import { paintCells, Plot } from "./plot.js";

export function drawPlane(plot, { field, found, nullclines, separatrices }, orbits, { variables, lines }) {
  const { theme } = plot;
  plot.axes(...field.window, ...variables, { floors: field.floors });
  plot.clipped(() => {
    drawArrows(plot, field);
    if (field.bounds.length) plot.curves([outlineOf(field)], theme.muted, 1);
    const inside = (curves) => curves.flatMap((curve) => partsInside(field, curve));
    nullclines.forEach((segments, i) => plot.curves(inside(joined(segments)), theme.species[i], 2));
    const branches = (stable) => inside(separatrices.filter((b) => b.stable === stable).map((b) => b.points));
    plot.curves(branches(false), theme.muted, 1, { opacity: 0.8 });
    plot.curves(branches(true), theme.ink, 1.4, { dash: [6, 4] });
    lines.forEach(({ label, axis }, k) => {
      const points = indices(101).map((step) => field.at([step / 100, step / 100]));
      plot.reference(points.map((v) => v.with(axis, field.lines(v)[k])), label, theme.species[axis]);
    });
    plot.orbits(orbits);
  });
  plot.equilibria(found);
}

// Segments that share an end, as longer lines: these paint faster and without beads.
function joined(segments) {
  const ends = new Map();
  for (let k = 0; k < segments.length; k++) {
    const segment = segments[k];
    // The shorter line is added to the longer, at whichever of its ends they meet.
    const own = ends.get(segment[0]) ?? [segment[0]], other = ends.get(segment[1]) ?? [segment[1]];
    const first = own.length < other.length ? 1 : 0, line = first ? other : own, rest = first ? own : other;
    const isNew = line.length === 1;
    if (!isNew) ends.delete(segment[first]);
    if (rest.length > 1) ends.delete(segment[1 - first]);
    if (line.at(-1) !== segment[first]) line.reverse();
    if (line === rest) line.push(line[0]);
    else if (rest.length === 1) line.push(rest[0]);
    else for (const point of rest[0] === segment[1 - first] ? rest : rest.reverse()) line.push(point);
    if (isNew) ends.set(line[0], line);
    ends.set(line.at(-1), line);
  }
  return [...new Set(ends.values())];
}

function drawArrows(plot, field) {
  const [[x0, y0], [x1, y1]] = [[0, 0], [1, 1]].map((corner) => plot.toScreen(field.at(corner)));
  // For each column and each row: its value, its pixel, and the pixels in one unit there.
  const [columns, rows] = [x1 - x0, y0 - y1].map((pixels, i) => {
    const count = Math.round(pixels / 25);
    return indices(count).map((k) => {
      const [point, next] = [0, 1e-6].map((more) => field.at([0, 0].with(i, (k + 0.5) / count + more)));
      const at = plot.toScreen(point)[i];
      return { value: point[i], at, scale: (plot.toScreen(next)[i] - at) / (next[i] - point[i]) };
    });
  });
  const [{ pen }, point, rates] = [plot, [NaN, NaN], [NaN, NaN]];
  const [back, aside] = [3.5 * Math.cos(0.5), 3.5 * Math.sin(0.5)];
  pen.beginPath();
  for (const row of rows) {
    for (const column of columns) {
      point[0] = column.value;
      point[1] = row.value;
      field.rhs(point, rates);
      if (!Number.isFinite(rates[0] + rates[1]) || (!rates[0] && !rates[1]) || !withinBounds(field, point)) continue;
      const angle = Math.atan2(rates[1] * row.scale, rates[0] * column.scale);
      const dx = Math.cos(angle), dy = Math.sin(angle), x = column.at + 5.5 * dx, y = row.at + 5.5 * dy;
      pen.moveTo(x - 11 * dx, y - 11 * dy);
      pen.lineTo(x, y);
      pen.moveTo(x - back * dx + aside * dy, y - back * dy - aside * dx);
      pen.lineTo(x, y);
      pen.lineTo(x - back * dx - aside * dy, y - back * dy + aside * dx);
    }
  }
  plot.ink(plot.theme.flow, 1);
}

// The rate of change against the variable, with the flow along the line where the rate is zero.
export function drawLine(plot, { field, found }, orbits, { variables: [variable], lines }) {
  const { theme } = plot;
  const graph = indices(401).map((k) => field.at([k / 400])).map((v) => [v[0], withinBounds(field, v) ? field.rhs(v)[0] : NaN]);
  // A high quantile sets the scale, because the largest value may belong to a pole.
  const rates = graph.map(([, rate]) => rate).filter(Number.isFinite).sort((a, b) => a - b);
  const [low, high] = [0.08, 0.92].map((share) => rates[Math.floor(share * rates.length)] ?? 0);
  const reach = largest([low, high]) || largest(rates) || 1;
  const range = [Math.min(1.3 * low, -0.25 * reach), Math.max(1.3 * high, 0.25 * reach)];
  const growth = { label: `d${variable.label}/dt`, words: variable.words && `growth of ${variable.words}` };
  plot.axes(field.window[0], range, variable, growth);
  const pieces = [[]];
  graph.forEach(([x, rate], k) => {
    const [before, was] = graph[k - 1] ?? [x, rate];
    if (was * rate < 0 && !vanishesBetween(field, before, x)) pieces.push([]);
    pieces.at(-1).push([x, rate]);
  });
  const arrows = indices(14).flatMap((k) => {
    const point = field.at([(k + 0.5) / 14]);
    const [rate] = field.rhs(point);
    return rate && withinBounds(field, point) ? [Plot.barbs(plot.toScreen([point[0], 0]), rate > 0 ? 0 : Math.PI, 6)] : [];
  });
  const onLine = ([x]) => [x, 0];
  plot.clipped(() => {
    plot.curves([field.window[0].map((x) => [x, 0])], theme.muted, 1);
    plot.stroke(arrows, theme.muted, 1.3);
    lines.forEach(({ label }, k) => plot.reference(range.map((y) => [field.lines([0])[k], y]), label, theme.species[0]));
    plot.curves(pieces, theme.species[0], 2);
    plot.orbits(orbits.map((o) => ({ ...o, start: onLine(o.start), points: o.points.map(onLine), past: o.past && { points: o.past.points.map(onLine) } })));
  });
  plot.equilibria(found, onLine);
}

// Whether a change of sign is a root, and not a pole or a jump.
function vanishesBetween(field, a, b) {
  const rate = (x) => field.rhs([x])[0];
  const [, root] = bisect((x) => rate(x) * rate(a) > 0, a, b, 30);
  return Math.abs(rate(root)) <= 1e-2 * largest([rate(a), rate(b)]);
}

// The canvas has one pixel for each node, and the browser stretches it over the window.
export function drawBasins(canvas, plot, field, { labels }, looks) {
  const shown = (k) => field.n > 1 || withinBounds(field, field.at([k / BASIN_CELLS]));
  paintCells(canvas, BASIN_CELLS + 1, labels, (label, k) => label >= 0 && shown(k) && looks[label].colour);
  const { box } = plot;
  const [left, bottom, right, top] = [box.left + 7, box.bottom - 7, box.right - 5, box.top + 4];
  const place = { left, top, width: right - left, height: bottom - top };
  if (field.n === 2 && field.bounds.length) {
    const corners = outlineOf(field).map(field.shares).map(([x, y]) => `${100 * x}% ${100 * (1 - y)}%`);
    canvas.style.clipPath = `polygon(${corners.join() || "0 0"})`;
  }
  for (const [name, pixels] of Object.entries(place)) canvas.style[name] = `${pixels * plot.magnified}px`;
}
