// Small jobs on numbers and points, and dense matrices, which are stored flat, row after row.

export function indices(count) {
  const all = [];
  for (let i = 0; i + 1 <= count; i++) all.push(i);
  return all;
}
export const clamp = (x, low, high) => Math.min(high, Math.max(low, x));
export const partWay = (a, b, share) => a.map((x, i) => x + share * (b[i] - x));
// The `ends`, moved out to hold coordinate i of all the points.
export function extent(points, i, [low, high]) {
  for (let k = 0; k < points.length; k++) {
    low = Math.min(low, points[k][i]);
    high = Math.max(high, points[k][i]);
  }
  return [low, high];
}

// Halves [a, b] so many times, keeping a where `holds` is true and b where it is not.
export function bisect(holds, a, b, times) {
  for (let k = 0; k < times; k++) {
    if (holds((a + b) / 2)) a = (a + b) / 2;
    else b = (a + b) / 2;
  }
  return [a, b];
}

export function largest(values) {
  let most = 0;
  for (let i = 0; i < values.length; i++) most = Math.max(most, Math.abs(values[i]));
  return most;
}

function swap(values, i, j) {
  const first = values[i];
  values[i] = values[j];
  values[j] = first;
}

// Gaussian elimination with pivoting. A singular matrix gives entries that are not finite.
export function solve(matrix, right) {
  if (right.length === 1) return [right[0] / matrix[0]];
  const n = right.length, a = matrix.slice(), x = right.slice();
  for (let k = 0; k < n; k++) {
    let pivot = k;
    for (let i = k + 1; i < n; i++) {
      if (Math.abs(a[i * n + k]) > Math.abs(a[pivot * n + k])) pivot = i;
    }
    if (pivot !== k) {
      for (let j = k; j < n; j++) swap(a, k * n + j, pivot * n + j);
      swap(x, k, pivot);
    }
    for (let i = k + 1; i < n; i++) {
      const factor = a[i * n + k] / a[k * n + k];
      for (let j = k; j < n; j++) a[i * n + j] -= factor * a[k * n + j];
      x[i] -= factor * x[k];
    }
  }
  for (let i = n - 1; i >= 0; i--) {
    for (let j = i + 1; j < n; j++) x[i] -= a[i * n + j] * x[j];
    x[i] /= a[i * n + i];
  }
  return x;
}

// The shortest x with a x near b. Damping keeps it finite when a is singular.
export function leastSquares(a, b, damping) {
  const n = b.length;
  const [normal, right] = [new Array(n * n).fill(0), new Array(n).fill(0)];
  for (let i = 0; i < n; i++) {
    normal[i * n + i] = damping;
    for (let k = 0; k < n; k++) {
      right[i] += a[k * n + i] * b[k];
      for (let j = 0; j < n; j++) normal[i * n + j] += a[k * n + i] * a[k * n + j];
    }
  }
  return solve(normal, right);
}

const SPLIT = 1e-4; // ten times the cube root of rounding

// Eigenvalues {re, im} of a matrix with up to three rows.
export function eigenvalues(m) {
  if (m.length === 1) return [{ re: m[0], im: 0 }];
  if (m.length === 4) return quadraticRoots(m[0] + m[3], m[0] * m[3] - m[1] * m[2]);
  // Rounding would split three that are nearly equal, so they are found as offsets from their mean.
  const mean = (m[0] + m[4] + m[8]) / 3;
  const offsets = cubicRoots(m.map((x, k) => (k % 4 ? x : x - mean)));
  if (offsets.some(({ re, im }) => !(Math.hypot(re, im) < 0.01 * Math.abs(mean)))) return cubicRoots(m);
  return offsets.map(({ re, im }) => ({ re: mean + re, im: Math.abs(im) < SPLIT * largest(m) ? 0 : im }));
}

function cubicRoots(m) {
  const minor = (a, b, c, d) => m[a] * m[b] - m[c] * m[d];
  const trace = m[0] + m[4] + m[8];
  const minors = minor(0, 4, 1, 3) + minor(0, 8, 2, 6) + minor(4, 8, 5, 7);
  const det = m[0] * minor(4, 8, 5, 7) - m[1] * minor(3, 8, 5, 6) + m[2] * minor(3, 7, 4, 6);
  const [low] = bisect((x) => !(((x - trace) * x + minors) * x > det), -3 * largest(m), 3 * largest(m), 100);
  // Dividing by a large root, and subtracting a small one, both keep the digits.
  const product = low * low > Math.abs(minors) ? det / low : minors - low * (trace - low);
  return [{ re: low, im: 0 }, ...quadraticRoots(trace - low, product)];
}

function quadraticRoots(sum, product) {
  const discriminant = (sum * sum) / 4 - product;
  const root = Math.sqrt(Math.abs(discriminant));
  if (discriminant < -1e-10 * sum * sum) return [root, -root].map((im) => ({ re: sum / 2, im }));
  const outer = sum / 2 + (discriminant > 0 ? (sum < 0 ? -root : root) : 0);
  return [outer, outer && product / outer].map((re) => ({ re, im: 0 }));
}
