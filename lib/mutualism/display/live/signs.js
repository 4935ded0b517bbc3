// What the rates beside an equilibrium say, where its linearisation says nothing.
import { withinBounds } from "./domain.js";

// On a line, the sign on each side decides. In any model, so does a rare species whose per capita
// growth has no bound, as in Gompertz's.
export function judgedBySigns(field, equilibrium, all) {
  const { point, stable } = equilibrium;
  if (stable !== null) return equilibrium;
  if (field.n > 1) {
    const growth = (i, share) => field.rhs(point.with(i, share * field.span[i]))[i] / share;
    const erupts = (x, i) => !x && growth(i, 1e-20) > 0 && growth(i, 1e-100) > 2 * growth(i, 1e-20);
    const isEdge = (x, i) => erupts(x, i) && growth(i, 1e-100) * 1e-50 < growth(i, 1e-20);
    return point.some(isEdge)
      ? { ...equilibrium, stable: false, bySigns: "unstable" }
      : equilibrium;
  }
  const [x] = point;
  const gaps = all.map((other) => Math.abs(other.point[0] - x) / 2).filter(Boolean);
  const gap = Math.min(1e-3 * field.span[0], ...gaps);
  const pulls = [-1, 1]
    .filter((side) => (side > 0 || x || !field.density[0]) && withinBounds(field, [x + side * gap]))
    .map((side) => -side * Math.sign(field.rhs([x + side * gap])[0]))
    .filter((pull) => !Number.isNaN(pull));
  if (!pulls.length || pulls.includes(0)) return equilibrium;
  if (pulls[0] !== pulls.at(-1)) return { ...equilibrium, bySigns: "semi-stable" };
  return { ...equilibrium, stable: pulls[0] > 0, bySigns: pulls[0] > 0 ? "stable" : "unstable" };
}

// Rounding scatters a repeated root of a line into several, with no rate to speak of between them.
export function unscattered(field, points) {
  const rate = (x) => Math.abs(field.rhs([x])[0]);
  const [runs, [span]] = [[], field.span];
  for (const [x] of points) {
    const last = runs.at(-1)?.at(-1);
    const usual = rate(x + 0.02 * span);
    if (x - last < 1e-3 * span && rate((x + last) / 2) < 1e-8 * usual) runs.at(-1).push(x);
    else runs.push([x]);
  }
  return runs.map((run) => ({ point: [(run[0] + run.at(-1)) / 2], isRepeated: run.length > 1 }));
}

// When an orbit on a line reaches its equilibrium, if it ever does: the rate must vanish like a
// power of the distance that is below one, as in h' = -sqrt(h).
export function arrivalTime(field, { point: [x], knots }) {
  const { t, point } = knots.findLast((knot) => knot.point[0] !== x) ?? knots[0];
  const gap = point[0] - x;
  const rate = (share) => Math.abs(field.rhs([x + Math.sign(gap) * share * field.span[0]])[0]);
  const [power, nearer] = [1e-6, 1e-8].map((share) => Math.log10(rate(share) / rate(share / 10)));
  if (!(power > 0 && power < 0.99 && Math.abs(power - nearer) < 0.003)) return null;
  return t + Math.abs(gap / field.rhs(point)[0]) / (1 - power);
}
