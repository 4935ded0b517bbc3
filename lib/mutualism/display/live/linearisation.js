// The Jacobian at an equilibrium, with its eigenvalues and real eigenvectors; on a kink, one a side.
import { indices, largest } from "./algebra.js";
import { jacobianAt, spectrumOf } from "./equilibria.js";

const NEAR = 1e-6; // of the window: how well an equilibrium's place is known
const DIRECTIONS = 48;
const dot = (a, b) => a.reduce((sum, x, i) => sum + x * b[i], 0);

// Each side is {walls, jacobian, trace, determinant, eigenvalues, vectors}. `walls` are the normals
// of the kinks, pointing into the side. `vectors[k]` lists those of eigenvalue k.
export function linearisations(field, { point, onKink, spectrum }) {
  const sizes = point.map((x, i) =>
    field.perCapita[i] ? Math.min(Math.abs(x), field.span[i]) : field.span[i],
  );
  const beside = (way, far = 1) => point.map((x, i) => x + far * NEAR * sizes[i] * way[i]);
  const ways = indices(DIRECTIONS).map((k) =>
    indices(field.n).map((i) => Math.sin((k + 1) * (i + 1) * 2.4 + i)),
  );
  // An entry that so small a move could cancel is zero.
  const cleared = (matrix, others) =>
    matrix.map((x, k) => (others.some((m) => Math.abs(m[k] - x) > Math.abs(x)) ? 0 : x));
  if (!onKink) {
    const around = ways.slice(0, 8).map((way) => jacobianAt(field, beside(way)));
    return [facts(field, cleared(jacobianAt(field, point), around), [], spectrum)];
  }
  const signs = ways.map((way) => field.kinks(beside(way)).map(Math.sign));
  const met = indices(signs[0].length).filter((k) => signs.some((row) => row[k] !== signs[0][k]));
  const normals = met.map((k) =>
    point.map((x, i) => {
      const step = NEAR * field.span[i];
      const [before, after] = [-step, step].map((by) => field.kinks(point.with(i, x + by))[k]);
      return (after - before) / (2 * step);
    }),
  );
  const sides = new Map(signs.map((row, k) => [row.join(), k]));
  return [...sides.keys()].sort().map((key) => {
    const k = sides.get(key);
    const [near, far] = [1, 2].map((steps) => jacobianAt(field, beside(ways[k], steps)));
    const limit = near.map((x, entry) => 2 * x - far[entry]);
    const walls = normals.map((normal, j) => normal.map((x) => x * signs[k][met[j]]));
    return facts(field, cleared(limit, [far]), walls);
  });
}

function facts(field, jacobian, walls, eigenvalues = spectrumOf(jacobian)) {
  const { n, span } = field;
  const diagonal = indices(n).map((i) => jacobian[i * (n + 1)]);
  const sum = diagonal.reduce((a, b) => a + b);
  // In widths of the window, so that units do not decide what counts as zero.
  const scaled = jacobian.map((x, k) => (x * span[k % n]) / span[Math.floor(k / n)]);
  const vectors = eigenvalues.map(({ re, im }, k) => {
    const twins = indices(n).filter(
      (j) => !eigenvalues[j].im && Math.abs(eigenvalues[j].re - re) <= 1e-6 * Math.abs(re),
    );
    if (im || twins[0] !== k || !jacobian.every(Number.isFinite)) return [];
    return nullVectors(scaled, n, re, twins.length).map((vector) => {
      const own = vector.map((x, i) => (Math.abs(x) < 1e-7 * largest(vector) ? 0 : x * span[i]));
      const unit = own.find((x) => Math.abs(x) > (1 - 1e-9) * largest(own));
      return own.map((x) => x / unit + 0);
    });
  });
  return {
    walls,
    jacobian,
    eigenvalues,
    vectors,
    trace: Math.abs(sum) < 1e-9 * largest(diagonal) ? 0 : sum,
    determinant: eigenvalues.reduce((all, { re, im }) => all * (im ? Math.hypot(re, im) : re), 1),
  };
}

// What is at right angles to the rows of matrix - value I, by Gram-Schmidt with pivoting.
// A value that is repeated has from one to `repeats` vectors.
function nullVectors(matrix, n, value, repeats) {
  const basis = [];
  const rest = (v) => basis.reduce((u, b) => u.map((x, i) => x - dot(u, b) * b[i]), v);
  const longest = (list) => list.map(rest).reduce((a, b) => (dot(b, b) > dot(a, a) ? b : a));
  const add = (v) => basis.push(v.map((x) => x / Math.hypot(...v)));
  const units = indices(n).map((i) => indices(n).map((j) => Number(i === j)));
  const rows = units.map((unit, i) => unit.map((x, j) => matrix[i * n + j] - value * x));
  while (basis.length < n - 1) {
    const row = longest(rows);
    if (largest(row) <= (basis.length < n - repeats ? 0 : 1e-5 * largest(matrix))) break;
    add(row);
  }
  const rank = basis.length;
  while (basis.length < n) add(longest(units));
  return basis.slice(rank);
}

export const pointsInto = ({ walls }, vector) =>
  walls.every((wall) => dot(wall, vector) >= -1e-6 * dot(wall.map(Math.abs), vector.map(Math.abs)));
