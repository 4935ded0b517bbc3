// Nullclines by marching squares, on each factor of each equation.
import { indices } from "./algebra.js";

const BLOCKS = 24; // each way; a block's cells are passed over together where no nullcline can be
let grid = new Float64Array(0);

// `segments[i]` holds pairs of points where equation i vanishes; `meetings` seed the equilibria.
// A block has `block` cells each way.
export function findNullclines(field, block = 4) {
  const [side, count] = [BLOCKS * block + 1, field.factorOwners.length];
  const [xs, ys] = [new Float64Array(side), new Float64Array(side)];
  for (let k = 0; k < side; k++) {
    const point = field.at([k / (side - 1), k / (side - 1)]);
    xs[k] = point[0];
    ys[k] = point[1];
  }
  const node = (k) => [xs[k % side], ys[Math.floor(k / side)]];
  if (grid.length < side * side * count) grid = new Float64Array(side * side * count);
  const evaluate = evaluator(field, xs, ys);
  for (let k = 0; k < side * side; k += block * side) for (let c = 0; c < side; c += block) evaluate(k + c);
  const segments = [[], []];
  const [visited, shared] = [new Set(), []];
  field.factorOwners.forEach((owner, factor) => {
    const values = grid.subarray(factor * side * side);
    // Neighbouring cells share an edge, and so its cut.
    const cutAt = new Map();
    for (const k of cutCells(values, side, block, evaluate)) {
      const corners = [k, k + 1, k + side + 1, k + side];
      const cuts = [];
      for (let edge = 0; edge < 4; edge++) {
        const a = corners[edge], b = corners[(edge + 1) % 4];
        if (values[a] > 0 === values[b] > 0) continue;
        const below = values[a] > 0 ? b : a, above = a + b - below;
        const key = below * side * side + above;
        let cut = cutAt.get(key);
        if (cut === undefined) cutAt.set(key, (cut = crossing(field, factor, node(below), node(above), values[below], values[above])));
        if (cut) cuts.push(cut);
      }
      // With four cuts, the centre decides which corners are joined.
      if (cuts.length === 4 && corners.reduce((sum, c) => sum + values[c], 0) > 0 !== values[k] > 0) {
        cuts.push(cuts.shift());
      }
      for (let c = 1; c < cuts.length; c += 2) segments[owner].push([cuts[c - 1], cuts[c]]);
      if (cuts.length && owner === 0) visited.add(k);
      if (cuts.length && owner === 1 && visited.has(k)) shared.push(k);
    }
  });
  const stride = Math.ceil(shared.length / 150);
  const meetings = shared.filter((_, c) => c % stride === 0).flatMap((k) => [node(k), node(k + side + 1)]);
  return { segments, meetings };
}

// A function that fills in all the factors at one node of the grid, once.
function evaluator(field, xs, ys) {
  const point = [NaN, NaN], row = field.factors(field.low), size = xs.length * ys.length, done = new Uint8Array(size);
  return (k) => {
    if (done[k]) return;
    point[0] = xs[k % xs.length];
    point[1] = ys[(k / xs.length) | 0];
    field.factors(point, row);
    for (let factor = 0; factor < row.length; factor++) grid[factor * size + k] = row[factor];
    done[k] = 1;
  };
}

// Within a block a factor strays from its corners' values by about an eighth of its second
// differences. It is taken to keep its sign only if it could stray by the whole of them.
function doubtfulBlocks(values, side, block) {
  const [bends, doubtful, count, rise] = [[], [], BLOCKS + 1, block * side];
  for (let y = 0; y < side; y += block) {
    for (let x = 0; x < side; x += block) {
      const across = y * side + (x === side - 1 ? x - block : x || block), up = (y === side - 1 ? y - block : y || block) * side + x;
      const last = bends.push(Math.abs(values[across - block] - 2 * values[across] + values[across + block]) +
        Math.abs(values[up - rise] - 2 * values[up] + values[up + rise])) - 1;
      if (!x || !y) continue;
      const k = (y - block) * side + x - block, bend = Math.max(bends[last], bends[last - 1], bends[last - count], bends[last - count - 1]);
      const a = values[k], b = values[k + block], c = values[k + rise], d = values[k + rise + block];
      if (!(Math.min(a, b, c, d) > bend || Math.max(a, b, c, d) < -bend)) doubtful.push(k);
    }
  }
  return doubtful;
}

function cutCells(values, side, block, evaluate) {
  const [cells, doubtful] = [[], doubtfulBlocks(values, side, block)];
  const all = () => indices(BLOCKS ** 2).map((k) => block * (Math.floor(k / BLOCKS) * side + (k % BLOCKS)));
  // A factor that turns so often may also turn unseen between the corners.
  for (const first of doubtful.length > 0.4 * BLOCKS ** 2 ? all() : doubtful) {
    for (let y = 0; y <= block; y++) for (let x = 0; x <= block; x++) evaluate(first + y * side + x);
    for (let y = 0; y < block; y++) {
      for (let k = first + y * side; k < first + y * side + block; k++) {
        const above = values[k] > 0;
        if (above !== values[k + 1] > 0 || above !== values[k + side] > 0 || above !== values[k + side + 1] > 0) cells.push(k);
      }
    }
  }
  return Int32Array.from(cells).sort();
}

// Where the factor changes sign from a to b, provided that the equation really tends to zero
// there. At a pole or a jump it does not.
function crossing(field, factor, a, b, atA, atB) {
  const rates = [NaN, NaN];
  const speed = (point) => Math.abs(field.rhs(point, rates)[field.factorOwners[factor]]);
  const limit = 1e-3 * Math.max(speed(a), speed(b));
  if (!(limit < Infinity)) return null;
  for (let k = 0; k < 60; k++) {
    const share = k % 2 ? 0.5 : atA / (atA - atB);
    const point = [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
    if (speed(point) <= limit) return point;
    const value = field.factors(point)[factor];
    if (value > 0) [b, atB] = [point, value];
    else [a, atA] = [point, value];
  }
  return null;
}
