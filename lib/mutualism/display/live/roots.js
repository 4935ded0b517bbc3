// Newton's method on one face: only the `free` variables move, and their rates are solved.
import { largest, leastSquares, solve } from "./algebra.js";

// In window units, each row scaled to size one.
function linearise(field, point, free, rates = field.rates(point)) {
  const full = field.rateJacobian(point), m = free.length;
  const matrix = full.slice(0, m * m), residual = rates.slice(0, m);
  for (let row = 0; row < m; row++) {
    let size = 0;
    for (let k = 0; k < m; k++) {
      matrix[row * m + k] = full[free[row] * field.n + free[k]] * field.span[free[k]];
      size = Math.max(size, Math.abs(matrix[row * m + k]));
    }
    size ||= Math.abs(rates[free[row]]) || 1;
    for (let k = 0; k < m; k++) matrix[row * m + k] /= size;
    residual[row] = rates[free[row]] / size;
  }
  return { matrix, residual };
}

// A root is far smaller than its surroundings. A pole or a jump is not.
function isRoot(field, point, free) {
  const rates = field.rates(point);
  const nearby = rates.map(() => 0);
  for (const j of free) {
    for (const offset of [-1e-4, 1e-4]) {
      field.rates(point.with(j, point[j] + offset * field.span[j])).forEach((rate, i) => {
        if (Number.isFinite(rate)) nearby[i] = Math.max(nearby[i], Math.abs(rate));
      });
    }
  }
  const defined = field.rhs(point).every(Number.isFinite);
  return defined && free.every((i) => Math.abs(rates[i]) <= 1e-5 * nearby[i]);
}

// The root that Newton's method reaches from the seed, or null. Roots `known` count as null.
export function findRoot(field, seed, free, known = []) {
  let point = seed;
  const rates = seed.map(() => NaN);
  // A root on the edge of the domain, as of sqrt(1 - x), is one only to the last digit.
  for (let k = 0, stride = Infinity, setbacks = 0, atEdge = false; k < 80 && stride > (atEdge ? 0 : 1e-13) && setbacks < 5; k++) {
    const { matrix, residual } = linearise(field, point, free, k ? rates : field.rates(point, rates));
    if (largest(residual) === 0) break;
    let step = solve(matrix, residual);
    // A step that dwarfs the residual comes from a singular matrix.
    if (!(largest(step) < 1e7 * largest(residual))) step = leastSquares(matrix, residual, 1e-13);
    if (!(largest(step) < Infinity)) break;
    if (largest(step) >= stride) setbacks++;
    stride = largest(step);
    for (let scale = Math.min(1, 1 / stride), tries = 0; tries < 6; scale /= 4, tries++) {
      const next = point.slice();
      for (let row = 0; row < free.length; row++) next[free[row]] -= scale * step[row] * field.span[free[row]];
      if (field.rates(next, rates).some(Number.isNaN)) {
        field.rates(point, rates);
        continue;
      }
      point = next;
      atEdge = tries > 0;
      break;
    }
    for (let j = 0; j < known.length; j++) if (field.distance(point, known[j]) < 1e-6) return null;
  }
  // A root at exactly zero may lie on the edge of the domain, as for sqrt(x).
  const snapped = point.map((x, i) => (Math.abs(x) < 1e-9 * field.span[i] ? 0 : x));
  const exact = free.every((i) => Math.abs(field.rates(snapped)[i]) <= Math.abs(field.rates(point)[i]));
  if (exact && isRoot(field, snapped, free)) return snapped;
  if (!isRoot(field, point, free)) return null;
  // There a formula such as x log(x) has a limit, though no value.
  const nearer = point.map((x, i) => (snapped[i] ? x : x * 1e-100));
  return field.rates(snapped).some(Number.isNaN) && isRoot(field, nearer, free) ? snapped : point;
}

// A unit vector along which the rates do not change to first order, or null.
function flatDirection(field, point, free, generic = free.map((j) => Math.sqrt(2 + 3 * j))) {
  const { matrix } = linearise(field, point, free);
  const image = free.map((_, i) => generic.reduce((s, x, j) => s + matrix[i * free.length + j] * x, 0));
  const flat = leastSquares(matrix, image, 1e-12).map((x, j) => generic[j] - x);
  if (!(largest(flat) > 0.01)) return null;
  return point.map((_, i) => (free.includes(i) ? flat[free.indexOf(i)] / largest(flat) : 0));
}

// Whether roots fill a surface here: they go on in three directions, no two of them alike.
export function onSheet(field, root, free) {
  if (free.length < 2 || !flatDirection(field, root, free)) return false;
  const flats = [0.3, 1.4, 2.5].map((turn) => flatDirection(field, root, free, free.map((_, k) => Math.cos(turn + 1.9 * k))));
  if (flats.includes(null)) return false;
  const parallel = (a, b) => [-1, 1].some((sign) => largest(a.map((x, i) => x + sign * b[i])) < 0.05);
  const goesOn = (flat) =>
    [-3e-3, 3e-3].some((step) => {
      const guess = root.map((x, i) => x + step * flat[i] * field.span[i]);
      const next = findRoot(field, guess, free);
      return next && field.distance(next, guess) < 1e-4;
    });
  return !parallel(flats[0], flats[1]) && flats.every(goesOn);
}

// The curve of roots through this one, as far as the window goes; null if the root is alone.
export function traceRoots(field, root, free) {
  const flat = free.length && flatDirection(field, root, free);
  if (!flat) return null;
  const [back, forth] = [-1, 1].map((sign) => {
    const points = [root];
    let direction = flat.map((x) => sign * x);
    for (let step = 1 / 64; step > 1e-5 && points.length < 400; ) {
      const last = points.at(-1);
      const guess = last.map((x, i) => x + step * direction[i] * field.span[i]);
      const next = findRoot(field, guess, free);
      if (!next || field.distance(next, guess) > 0.3 * step || !field.contains(next)) {
        step /= 2;
        continue;
      }
      direction = next.map((x, i) => (x - last[i]) / field.span[i] / field.distance(next, last));
      points.push(next);
      if (points.length > 4 && field.distance(next, root) < step) return [...points, root];
    }
    return points;
  });
  const curve = [...back.reverse(), ...forth.slice(1)];
  return curve.some((point) => field.distance(point, root) > 2e-3) ? curve : null;
}
