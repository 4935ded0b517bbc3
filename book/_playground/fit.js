// A window that holds the equilibria and the first orbit, a start for that orbit, and sliders' ranges.
import { indices } from "../../lib/mutualism/display/live/algebra.js";
import { withinBounds } from "../../lib/mutualism/display/live/domain.js";
import { classify } from "../../lib/mutualism/display/live/equilibria.js";
import { createField } from "../../lib/mutualism/display/live/field.js";
import { follow } from "../../lib/mutualism/display/live/orbits.js";
import { findRoot, onSheet, traceRoots } from "../../lib/mutualism/display/live/roots.js";
import { rounded, roundStep } from "../../lib/mutualism/display/live/text.js";
import { guessSigns } from "./negatives.js";

// Where Newton's method starts, by the number of variables.
const SCALES = [[], [1e-4, 1e-3, 0.01, 0.1, 0.3, 1, 3, 10, 30, 100, 1e3, 1e4, 1e6], [0.003, 0.1, 1, 10, 300, 1e5], [0.1, 2, 300]];

export function sliderRange(value, isSigned) {
  const end = value ? roundStep(2 * Math.abs(value)) : 1;
  return [value < 0 || isSigned ? -end : 0, end];
}

// Isolated ones only: a curve of equilibria has no size to go by.
function equilibria(equations, values, n, bothSigns) {
  const scales = SCALES[n]?.filter((scale) => !equations.isPeriodic || scale <= 3) ?? [];
  if (bothSigns && equations.isPeriodic && n === 2) scales.push(3); // to reach the saddles of a pendulum
  const others = (perCapita) => (bothSigns ? [...scales.map((x) => -x), ...(perCapita ? [0] : [])] : [perCapita ? 0 : -1]);
  let seeds = [[]];
  for (const perCapita of equations.perCapita) seeds = seeds.flatMap((seed) => (scales.length ? [...scales, ...others(perCapita)] : []).map((x) => [...seed, x]));
  const roots = [];
  const around = (root) => createField(equations, values, root.map((x) => [x - (Math.abs(x) || 1), x + (Math.abs(x) || 1)]));
  for (const seed of seeds) {
    const field = createField(equations, values, seed.map((x) => [0, 3 * Math.abs(x) || 1]));
    const root = findRoot(field, seed.map((x, i) => x * (1.03 + 0.07 * i)), indices(n).filter((i) => seed[i]), roots);
    if (!root?.every((x) => Math.abs(x) < (bothSigns && equations.isPeriodic ? 7 : 1e30))) continue;
    // A root that is not hyperbolic may be one of a curve, or only where a rate fades away.
    const [near, all] = [around(root), indices(n)];
    const holds = () => near.distance(findRoot(near, root, all.filter((i) => seed[i])) ?? all.map(() => Infinity), root) < 1e-4;
    const moves = (x, i) => [-0.01, 0.01].every((share) => near.rhs(root.with(i, x + share * near.span[i])).some((rate) => Math.abs(rate) > 0));
    const isAlone = () => field.contains(root, 2) && root.every(moves) && near.jacobian(root).every(Number.isFinite) && !onSheet(near, root, all) && !traceRoots(near, root, all);
    if (classify(field, root).kind === "non-hyperbolic" ? isAlone() && holds() : !bothSigns || holds()) roots.push(root);
  }
  return roots;
}

// `chosen` has a range, or nothing, for each variable; `starts` may be empty.
// `negative` says whether variables take either sign; without it, that is guessed.
export function fitView({ variables, initial, bounds }, equations, values, chosen, starts, negative) {
  const n = variables.length;
  const fieldIn = (window) => createField(equations, values, window, { boundCount: bounds.length, wallCount: equations.wallCount });
  const { bounds: rows } = fieldIn(variables.map(() => [0, 1]));
  const isInside = (point) => withinBounds({ bounds: rows }, point);
  // Where a bound cuts an axis, from above (-1) or from below (1), whatever the other variables are.
  const cuts = (i, side) => rows.filter((row) => side * row[i] > 0 && variables.every((_, j) => j === i || row[j] <= 0)).map((row) => -row[n] / row[i]);
  let [roots, signs] = [chosen.every(Boolean) ? [] : equilibria(equations, values, n).filter(isInside), variables.map(() => ({}))];
  const given = [...starts, variables.map((name) => initial.get(name) ?? 0)];

  function holding(points) {
    const signed = variables.map((_, i) => signs[i].signed || chosen[i]?.[0] < 0 || cuts(i, 1).some((cut) => cut < 0) || points.some((point) => point[i] < 0));
    const held = [...points, ...roots.filter((root) => root.every((x, i) => x >= 0 || signed[i]))];
    const extents = variables.map((_, i) => held.reduce(([low, high], point) => [Math.min(low, point[i]), Math.max(high, point[i])], [0, 0]));
    const widest = Math.max(...extents.map(([low, high]) => high - low)) || 1;
    return extents.map(([least, most], i) => {
      if (chosen[i]) return chosen[i];
      let [low, high] = [least, most];
      if (signs[i].signed && n <= 2) {
        const reach = high - low > 1e-12 * widest ? Math.max(high, -low) : 0;
        const half = reach || (extents.flat().some(Boolean) ? widest / 2 : 1.5);
        [low, high] = signs[i].mirrored || !reach ? [-half, half] : [low - 0.1 * reach, high + 0.1 * reach];
      }
      const span = high - low > 1e-12 * widest ? high - low : widest;
      const [step, ceiling] = [roundStep(span / 10), Math.min(...cuts(i, -1))];
      const top = rounded(Math.ceil((low + span * (low ? 1.15 : 1.25)) / step) * step);
      const bottom = low ? rounded(Math.floor((low - 0.15 * span) / step) * step) : signs[i].signed ? -top : signs[i].crossed ? rounded(-top / 10) : 0;
      return [bottom, ceiling > 0 && ceiling >= high && ceiling < 10 * top ? ceiling : top];
    });
  }

  // In space, a negative initial value says enough.
  const isSaid = n > 2 && given.flat().some((x) => x < 0);
  if ((negative ?? !isSaid) && !chosen.every(Boolean)) {
    let all;
    const everyRoot = () => (all ??= equilibria(equations, values, n, true).filter(isInside));
    const isFree = (i) => !cuts(i, 1).some((cut) => cut >= 0) && !(chosen[i]?.[0] >= 0);
    signs = guessSigns(variables, fieldIn(holding(given).map(([low, high]) => [0, Math.max(high, -low)])), everyRoot).map((own, i) => (isFree(i) ? { ...own, signed: negative || own.signed } : {}));
    if (signs.some(({ signed }) => signed)) roots = everyRoot();
  }
  const field = fieldIn(holding(given));
  const candidates = indices(60).map((k) =>
    variables.map((name, i) => {
      const usual = (0.17 + ((0.43 * i + 0.37 * k * (i + 1)) % 0.6)) * 0.93 ** k;
      const share = signs[i].signed ? 0.8 - usual / 2.4 : signs[i].crossed ? 0.1 + usual : usual;
      return initial.get(name) ?? rounded(field.low[i] + rounded(share * field.span[i], 2));
    }),
  );
  const start = starts.at(-1) ?? candidates.find((point) => isInside(point) && field.rhs(point).every(Number.isFinite)) ?? candidates[0];
  if (chosen.every(Boolean)) return { window: chosen, start };
  const { fate, knots, peaks } = follow(field, start, { tolerance: 1e-5, steps: 600 });
  const isBounded = fate === "rest" || fate === "cycle" || (fate === "unknown" && peaks.length > 2);
  // An orbit that comes to rest at zero may pass it by a rounding error.
  const path = knots.map(({ point }) => point.map((x, i) => (Math.abs(x) < 1e-4 * field.span[i] ? 0 : x)));
  const window = isBounded ? holding([...given, ...path]) : field.window;
  // Round a single equilibrium the first orbit alone would leave too little room.
  const roomy = (ends, i) => (signs[i].signed && n <= 2 ? [Math.min(ends[0], field.window[i][0]), Math.max(ends[1], field.window[i][1])] : ends);
  return { window: window.map(roomy), start };
}
