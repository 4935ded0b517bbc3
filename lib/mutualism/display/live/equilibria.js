// Equilibria in the window, face by face, and what the linearisation says of each.
import { eigenvalues, indices, largest } from "./algebra.js";
import { partsInside, withinBounds } from "./domain.js";
import { findRoot, onSheet, traceRoots } from "./roots.js";
import { judgedBySigns, unscattered } from "./signs.js";

// By the number of variables, then by the number that are free.
const SEEDS_PER_AXIS = [[], [1, 48], [1, 24, 7], [1, 10, 5, 4]];
const MOST_CONTINUA = 8;

// `hints` are extra seeds, such as the places where nullclines meet. Besides the isolated
// `points`, the answer has curves of equilibria (`continua`) and samples of any surface (`sheet`).
// With `onlyHints`, no other seeds are tried in the interior.
export function findEquilibria(field, hints = [], onlyHints = false) {
  const [isolated, continua, sheet] = [[], [], []];
  if (field.n > 3) return { points: [], continua, sheet };
  for (const free of faces(field)) {
    const met = [];
    const isInterior = free.length === field.n;
    for (const seed of [...(isInterior ? hints : []), ...(isInterior && onlyHints ? [] : lattice(field, free))]) {
      const root = findRoot(field, seed, free, met);
      if (root) met.push(root);
      if (!root || !field.contains(root) || !withinBounds(field, root) || onCurve(field, continua, root)) continue;
      if (onSheet(field, root, free)) {
        sheet.push(root);
        continue;
      }
      const known = isolated.some((point) => field.distance(point, root) < 1e-6);
      const curve = traceRoots(field, root, free);
      if (curve) continua.push(curve);
      else if (!known) isolated.push(root);
      if (curve && continua.length >= MOST_CONTINUA) break;
    }
  }
  const curves = continua.filter((curve) => !onContinuum(field, { continua: [], sheet }, curve[curve.length >> 1]));
  const points = isolated.filter((point) => !onContinuum(field, { continua, sheet }, point));
  points.sort((a, b) => a.map((x, i) => x - b[i]).find((gap) => gap) ?? 0);
  const repeated = { kind: "non-hyperbolic", stable: null, spectrum: [{ re: 0, im: 0 }] };
  const roots = field.n === 1 ? unscattered(field, points) : points.map((point) => ({ point }));
  const judged = roots.map(({ point, isRepeated }) => judgedBySigns(field, { ...classify(field, point), ...(isRepeated && repeated) }, roots));
  return { points: judged, continua: curves.flatMap((curve) => partsInside(field, curve)), sheet };
}

// The free variables of each face in view, corners first so that their zeros are exact.
function faces(field) {
  let all = [[]];
  field.window.forEach(([low, high], i) => {
    const mayVanish = field.perCapita[i] && low <= 0 && high >= 0;
    all = [...(mayVanish ? all : []), ...all.map((free) => [...free, i])];
  });
  return all;
}

// Even seeds, and one near the low edge, where a rare species has its equilibria.
function lattice(field, free) {
  const count = SEEDS_PER_AXIS[field.n][free.length];
  const shares = [0.003, ...indices(count).map((k) => (k + 0.53) / count)];
  let seeds = [field.low.map(() => 0)];
  for (const i of free) {
    const more = [];
    for (const seed of seeds) for (const s of shares) more.push(seed.with(i, field.low[i] + s * field.span[i]));
    seeds = more;
  }
  return seeds;
}

export function onContinuum(field, { continua, sheet }, point) {
  const holds = (free) => point.every((x, i) => free.includes(i) || Math.abs(x) < 1e-9 * field.span[i]) && onSheet(field, point, free);
  return onCurve(field, continua, point) || (sheet.length > 0 && faces(field).some(holds));
}

function onCurve(field, continua, point) {
  const near = (a, b) => {
    const [toA, toB] = [field.distance(point, a), field.distance(point, b)];
    return toA + toB <= 1.1 * field.distance(a, b) + 1e-4;
  };
  return continua.some((curve) => curve.some((a, k) => k && near(a, curve[k - 1])));
}

// The point is known only roughly, so a verdict must also hold a little to every side of it.
export function classify(field, point) {
  const size = (i) => (field.perCapita[i] ? Math.min(Math.abs(point[i]), field.span[i]) : field.span[i]);
  const sides = indices(field.n).flatMap((i) => [-1e-6, 1e-6].map((shift) => point.with(i, point[i] + shift * size(i))));
  const own = spectrum(field, point);
  const around = sides.map((side) => spectrum(field, side)).filter(isDefined);
  const onKink = field.kinks(point).length > 0 && new Set(sides.map((side) => field.kinks(side).map((x) => x > 0).join())).size > 1;
  const steady = ({ re }, k) => around.every((side) => Math.abs(side[k].re - re) < Math.abs(re) / 2);
  const spectra = onKink ? around : [own.map((z, k) => (steady(z, k) ? z : { ...z, re: 0 }))];
  const kinds = spectra.map(kindOf);
  const shared = (values, otherwise) => (new Set(values).size === 1 ? values[0] : otherwise);
  // In space, or beside a saddle, sides that agree do not settle the matter.
  const plain = kinds.every((kind) => kind === "saddle") || kinds.every((kind) => /stable/.test(kind));
  const decidable = !onKink || field.n === 1 || (field.n === 2 && plain);
  const stable = decidable ? shared(spectra.map(isStable), null) : null;
  return { point, kind: shared(kinds, "corner"), stable, eigenvalues: own, spectrum: spectra[0], onKink };
}

// An absent species' row holds only its growth rate, though its formula may give 0 times infinity.
export function jacobianAt(field, point) {
  const [n, matrix] = [field.n, field.jacobian(point)];
  if (matrix.every(Number.isFinite)) return matrix;
  const [rates, absent] = [field.rates(point), (i) => field.perCapita[i] && point[i] === 0];
  return matrix.map((x, k) => {
    const [i, j] = [Math.floor(k / n), k % n];
    return absent(i) || absent(j) ? (i === j ? rates[i] : 0) : x;
  });
}

const spectrum = (field, point) => spectrumOf(jacobianAt(field, point));

// Eigenvalues from left to right. A real part lost in rounding is zero.
export function spectrumOf(matrix) {
  const values = eigenvalues(matrix).sort((a, b) => a.re - b.re);
  const noise = 1e-14 * largest(values.map(({ re }) => re));
  return values.map(({ re, im }) => ({ re: Math.abs(re) <= noise + 1e-9 * Math.abs(im) ? 0 : re, im }));
}

const isDefined = (values) => values.every(({ re }) => Number.isFinite(re));

function isStable(values) {
  const rate = Math.max(...values.map(({ re }) => re));
  return isDefined(values) && rate ? rate < 0 : null;
}

function kindOf(values) {
  if (values.every(({ re, im }) => im && re === 0)) return "centre";
  if (!isDefined(values) || values.some(({ re }) => re === 0)) return "non-hyperbolic";
  if (values[0].re < 0 && values.at(-1).re > 0) return "saddle";
  return `${values[0].re < 0 ? "stable" : "unstable"} ${values.some(({ im }) => im) ? "focus" : "node"}`;
}
