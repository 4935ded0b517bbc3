// Choosing how to look at three or more variables.
import { FIRST_VIEW } from "./space.js";

// Two of the variables. A click sets those two, and leaves the others as the latest orbit began.
export function drawProjection(plot, { field, found }, orbits, { variables, axes }) {
  const pair = (list) => axes.map((i) => list[i]);
  plot.axes(...pair(field.window), ...pair(variables), { floors: pair(field.floors) });
  const { toScreen, fromScreen } = plot;
  plot.toScreen = (point) => toScreen(pair(point));
  plot.fromScreen = (at) => orbits.at(-1).start.map((x, i) => fromScreen(at)[axes.indexOf(i)] ?? x);
  plot.clipped(() => plot.orbits(orbits));
  plot.equilibria(found);
}

// The usual view of the box, unless it shows an orbit that keeps moving edge-on, as it does Lorenz's.
export function openView(field, { fate, points }) {
  if (fate !== "unknown" && fate !== "cycle") return FIRST_VIEW;
  const { turn, tilt } = FIRST_VIEW;
  const shares = points.map((point) => point.map((x, i) => x / field.span[i]));
  const mean = (values) => values.reduce((a, b) => a + b) / values.length;
  // The squared area that the orbit covers, from the covariance of its picture.
  function spread(angle) {
    const [c, s] = [Math.cos(angle), Math.sin(angle)];
    const across = shares.map(([x, y]) => c * x - s * y);
    const up = shares.map(([x, y, z]) => (s * x + c * y) * Math.sin(tilt) + z * Math.cos(tilt));
    const covariance = (a, b) => mean(a.map((x, k) => x * b[k])) - mean(a) * mean(b);
    return covariance(across, across) * covariance(up, up) - covariance(across, up) ** 2;
  }
  return spread(-turn) > 6 * spread(turn) ? { turn: -turn, tilt } : FIRST_VIEW;
}
