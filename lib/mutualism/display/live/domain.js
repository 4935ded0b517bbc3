// The bounds that a model states, and the flat walls that its flow cannot cross.
// Each is a row: the multiple of each variable, and last the constant. Inside, it is positive.
import { clamp, partWay } from "./algebra.js";

const ON_EDGE = 1e-9;
// Of a wall's terms: a wider gap is known well enough from the state.
const NARROW = 1e-3;

export const heightOf = (row, v) => v.reduce((sum, x, i) => sum + row[i] * x, row.at(-1));
const termsOf = (row, v) => v.reduce((sum, x, i) => sum + Math.abs(row[i] * x), Math.abs(row.at(-1)));

export const withinBounds = ({ bounds }, v, slack = ON_EDGE) => !bounds.length || bounds.every((row) => heightOf(row, v) >= -slack * termsOf(row, v));

// The point, or else one just inside, as near to it as moving across each broken bound allows.
export function intoBounds(field, point) {
  const { bounds, span, low } = field;
  let v = point;
  for (let tries = 0; tries < 100 && !withinBounds(field, v); tries++) {
    const row = bounds.find((other) => !withinBounds({ bounds: [other] }, v));
    const length = span.reduce((sum, width, i) => sum + (row[i] * width) ** 2, 0);
    const push = (2 * NARROW * Math.sqrt(length) - heightOf(row, v)) / length;
    const moved = (x, i) => Math.max(x + push * row[i] * span[i] ** 2, Math.min(x, low[i] + NARROW * span[i]));
    v = v.map((x, i) => (row[i] ? Number(moved(x, i).toPrecision(4)) : x));
  }
  return withinBounds(field, v) ? v : point;
}

// The parts of a line that are inside, each carried to the edge.
export function partsInside({ bounds }, line) {
  return bounds.reduce((lines, row) => lines.flatMap((points) => {
    const parts = [[]];
    const inside = points.map((v) => withinBounds({ bounds: [row] }, v));
    points.forEach((v, k) => {
      if (k && inside[k] !== inside[k - 1]) {
        const [before, here] = [heightOf(row, points[k - 1]), heightOf(row, v)];
        parts.at(-1).push(partWay(points[k - 1], v, clamp(before / (before - here), 0, 1)));
        if (!inside[k]) parts.push([]);
      }
      if (inside[k]) parts.at(-1).push(v);
    });
    return parts.filter((part) => part.length > 1);
  }), [line]);
}

// In a plane, the edge of the part of the window that is inside. It is in short steps, since
// logarithmic axes bend it.
export function outlineOf(field) {
  const [[x0, x1], [y0, y1]] = field.window;
  const corners = field.bounds.reduce(
    (ring, row) => (ring.length ? partsInside({ bounds: [row] }, [...ring, ring[0]]).flat() : ring),
    [[x0, y0], [x1, y0], [x1, y1], [x0, y1]],
  );
  const shares = [0, 1e-6, 1e-5, 1e-4, 1e-3, 3e-3, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.4];
  const along = [...shares, 0.5, ...shares.map((share) => 1 - share).reverse()];
  return corners.flatMap((a, k) => along.map((share) => partWay(a, corners[(k + 1) % corners.length], share)));
}

// An orbit's gap to each wall, kept as a logarithm: it can be narrower than the state has digits.
export class Gaps {
  constructor(field, start, direction) {
    Object.assign(this, { field, direction });
    const heights = field.walls.map((row) => heightOf(row, start));
    this.sides = heights.map((height, k) => (Math.abs(height) > 1e-15 * termsOf(field.walls[k], start) ? Math.sign(height) : 0));
    this.logs = heights.map((height) => Math.log(Math.abs(height)));
  }

  // No rate feels a narrow gap, so the error of a step would not show that it had opened again.
  longestStep(point) {
    const times = this.field.wallRates(point).map((rate, k) => {
      const room = Math.log(NARROW * termsOf(this.field.walls[k], point)) - this.logs[k];
      return this.sides[k] && room > 0 && rate * this.direction > 0 ? (room + 1) / Math.abs(rate) : Infinity;
    });
    return Math.min(...times);
  }

  // Whether a gap is opening, at a rate that is more than rounding beside the others.
  opening(point) {
    const rates = this.field.wallRates(point);
    const usual = Math.max(...this.field.rates(point).map(Math.abs), ...rates.map(Math.abs));
    const narrow = (k) => this.logs[k] < Math.log(NARROW * termsOf(this.field.walls[k], point));
    return rates.some((rate, k) => this.sides[k] && narrow(k) && rate * this.direction > 1e-6 * usual);
  }

  // After a step of length h through three points, the last of them moved to agree with the gaps.
  advanced(h, points) {
    const { field } = this;
    const [first, middle, last] = points.map((v) => field.wallRates(v));
    let v = points[2];
    field.walls.forEach((row, k) => {
      const height = heightOf(row, v);
      if (this.sides[k] * height > NARROW * termsOf(row, v)) {
        this.logs[k] = Math.log(Math.abs(height));
        return;
      }
      this.logs[k] += (this.direction * h * (first[k] + 4 * middle[k] + last[k])) / 6;
      const give = v.map((x, i) => row[i] * (field.perCapita[i] ? Math.abs(x) : field.span[i]));
      const miss = height - (this.sides[k] && this.sides[k] * Math.exp(this.logs[k]));
      const push = miss / give.reduce((sum, share, i) => sum + share * row[i], 0) || 0;
      v = v.map((x, i) => x - push * give[i]);
    });
    return v;
  }
}
