// One orbit, followed until its fate is plain or the allowance of steps is spent.
import { bisect, indices, largest } from "./algebra.js";
import { withinBounds } from "./domain.js";
import { findRoot } from "./roots.js";
import { Stepper } from "./stepper.js";

// Fates: "rest" (at .point), "cycle" (with .period), "runaway", "singular", "left" (the
// window), "outside" (the bounds), "unknown".
// With a `duration`, the orbit runs that long and is not watched for rest or cycles.
export function follow(field, start, options = {}) {
  const { sinks = [], tolerance = 1e-7, steps = 5000, direction = 1, margin, duration } = options;
  const stepper = new Stepper(field, start, tolerance, direction);
  const knots = [stepper.knot];
  const peaks = [];
  const finish = (fate, facts) => ({ fate, ...facts, start, knots, peaks, stepper });
  if (!field.rhs(start).every(Number.isFinite)) return finish("singular");
  if (!duration && largest(stepper.knot.slope) === 0) return finish("rest", { point: start });
  const [atRest, repeats] = [restWatcher(stepper), cycleWatcher(stepper, knots, peaks)];
  const far = 1e9 * (1 + field.distance(start, field.low));
  while (knots.length < steps && stepper.knot.t < (duration ?? 1e200)) {
    const moved = stepper.step(duration) || stepper.empty();
    const { point } = stepper.knot;
    // Ever longer pauses outlast the digits of the clock, though no rate is unusual.
    const speed = largest(stepper.knot.slope);
    if (!moved && stepper.knot.t * speed > 1e12 && speed < 1e3 * largest(knots[0].slope)) break;
    if (!moved) return finish(field.distance(point, field.low) > far / 1e6 ? "runaway" : "singular");
    knots.push(stepper.knot);
    if (field.distance(point, field.low) > far) return finish("runaway");
    if (margin && !field.contains(point, margin)) return finish("left");
    if (!withinBounds(field, point, 1e-4)) return finish("outside");
    if (duration) continue;
    if (stepper.knot.emptied && !speed) return finish("rest", { point });
    const rest = sinks.find((sink) => field.distance(point, sink.point) < sink.reach)?.point ?? atRest();
    if (rest) return finish("rest", { point: rest });
    const cycle = repeats();
    if (cycle) return finish("cycle", cycle);
  }
  return finish("unknown", duration && { isShort: knots.length >= steps });
}

// The stable equilibria, each with the distance at which an orbit counts as caught.
export function sinksOf(field, { points }) {
  return points
    .filter(({ stable }) => stable)
    .map(({ point }) => {
      const gaps = points.map((other) => field.distance(point, other.point) / 10).filter(Boolean);
      return { point, reach: Math.min(1e-3, ...gaps) };
    });
}

// Each time the clock doubles: has the orbit all but stopped, with nothing gathering speed?
function restWatcher(stepper) {
  const { field } = stepper;
  const start = stepper.knot.point;
  let [mark, lastGains, lastMoved, quiet] = [stepper.knot, start.map(() => 0), 0, 0];
  return () => {
    const { t, u, point } = stepper.knot;
    if (t < 2 * mark.t) return null;
    const gains = u.map((x, i) => (field.perCapita[i] ? x - mark.u[i] : Math.abs(x - mark.u[i])));
    const moved = field.distance(point, mark.point);
    const slowing = gains.every((gain, i) => gain <= Math.max(lastGains[i], quiet ? 1e-11 : 0));
    quiet = slowing && moved <= Math.max(lastMoved, 1e-11) && moved < 1e-4 ? quiet + 1 : 0;
    mark = stepper.knot;
    lastGains = gains;
    lastMoved = moved;
    if (quiet < (field.n > 3 ? 2 : 1)) return null;
    const rare = (i) => Math.abs(point[i]) < 1e-3 * field.span[i];
    const fading = (i) => field.perCapita[i] && (!point[i] || (gains[i] < -0.05 && rare(i)));
    const guess = point.map((x, i) => (fading(i) ? 0 : x));
    const free = indices(field.n).filter((i) => !fading(i));
    // Large models carry no Jacobian; a value within the error of the steps is zero.
    const cleared = (x, i) => (!field.perCapita[i] && Math.abs(x) < 1e-7 * field.span[i] ? 0 : x);
    const root = field.n > 3 ? guess.map(cleared) : findRoot(field, guess, free);
    // An orbit that starts beside an equilibrium may only be slow to leave it.
    if (!root || field.distance(root, point) > Math.min(1e-3, field.distance(root, start) / 10 + 1e-14)) return null;
    // An orbit that pauses by a saddle has not come to rest if a rare species can invade.
    const [atRoot, here] = [field.rates(root), field.rates(point)];
    const invades = (i) => fading(i) && point[i] && atRoot[i] * stepper.direction > 1e-3 * Math.abs(here[i]);
    return indices(field.n).some(invades) || stepper.gaps?.opening(point) ? null : root;
  };
}

// At each peak of the first variable to have one: is the state that of a recent peak?
function cycleWatcher(stepper, knots, peaks) {
  let watched = -1;
  return () => {
    const a = knots.at(-2), b = knots.at(-1);
    const turns = (i) => a.slope[i] > 0 && b.slope[i] <= 0;
    // A variable that has stopped oscillating hands over to one that has not.
    if (watched < 0 || knots.length - peaks.at(-1).index > 1500) {
      const next = a.u.findIndex((_, i) => turns(i));
      if (next >= 0) watched = next;
    }
    if (watched < 0 || !turns(watched)) return null;
    const [low] = bisect((share) => stepper.slope(stepper.between(a, b, share))[watched] > 0, 0, 1, 16);
    const u = stepper.between(a, b, low);
    const peak = { t: a.t + low * (b.t - a.t), u, point: stepper.point(u), index: knots.length - 1 };
    peaks.push(peak);
    for (let lag = 1; lag <= 4 && 2 * lag < peaks.length; lag++) {
      const [first, second] = [peaks.at(-1 - 2 * lag), peaks.at(-1 - lag)];
      const period = peak.t - second.t;
      if (Math.abs(second.t - first.t - period) > 2e-3 * period) continue;
      const loop = knots.slice(second.index);
      const size = largest(loop.map(({ point }) => stepper.field.distance(point, peak.point)));
      const gap = stepper.field.distance(second.point, peak.point);
      // A species too rare to see may still be on its way back.
      const rising = u.some((x, i) => stepper.logarithmic[i] && x - second.u[i] > 1e-3 * Math.min(1, 10 * size));
      // Peaks that close in from alternate sides repeat every second turn before they do every turn.
      const apart = (back) => stepper.field.distance(peaks.at(-1 - back).point, peaks.at(-1 - back - lag / 2).point);
      if (lag % 2 === 0 && apart(0) < 0.99 * apart(lag)) continue;
      if (size > 1e-3 && gap < 3e-4 * size && !rising) return { period, from: second.index - 1 };
    }
    return null;
  };
}

// The mean of a function of the state over an orbit's cycle, by Simpson's rule on each step.
// A mean too small for the cycle's own error is zero.
export function average(field, { peaks, period, lost = [] }, measure) {
  const start = peaks.at(-1).point.map((x, i) => (lost.includes(i) ? 0 : x));
  const { knots, stepper } = follow(field, start, { duration: period });
  let [sum, size] = [0, 0];
  knots.slice(1).forEach((b, k) => {
    const a = knots[k];
    const middle = measure(stepper.point(stepper.between(a, b, 0.5)));
    const part = ((measure(a.point) + 4 * middle + measure(b.point)) * (b.t - a.t)) / 6;
    [sum, size] = [sum + part, size + Math.abs(part)];
  });
  return Math.abs(sum) < 3e-4 * size ? 0 : sum / period;
}

// The species that a cycle is shedding: rare all the way round, and unable to invade it.
export function shed(field, orbit) {
  const loop = orbit.knots.slice(orbit.from);
  return indices(field.n).filter((i) => {
    if (!field.density[i] || !(orbit.start[i] > 0) || loop.some(({ point }) => point[i] > 0.05 * field.span[i])) return false;
    const others = follow(field, orbit.peaks.at(-1).point.with(i, 0), { steps: 1500 });
    const alike = others.fate === "cycle" && Math.abs(others.period - orbit.period) < 0.1 * orbit.period;
    return alike && average(field, others, (point) => field.rates(point)[i]) < 0;
  });
}

// Times and points close enough together to draw, from knot `from` to knot `to`.
export function sample({ knots, stepper }, from = 0, to = knots.length - 1) {
  const [times, points] = [[knots[from].t], [knots[from].point]];
  for (let k = from; k < to; k++) {
    const a = knots[k], b = knots[k + 1];
    const parts = Math.min(12, Math.ceil(stepper.field.apart(a.point, b.point) * 120)) || 1;
    for (let part = 1; part <= parts; part++) {
      times.push(a.t + ((b.t - a.t) * part) / parts);
      points.push(part === parts ? b.point : stepper.point(stepper.between(a, b, part / parts)));
    }
  }
  return { times, points };
}

// The stable and unstable manifolds of the saddles of a plane.
export function findSeparatrices(field, found, tolerance = 1e-6) {
  const branches = [];
  const saddles = found.points.filter(({ kind, onKink }) => kind === "saddle" && !onKink);
  for (const { point, eigenvalues } of saddles.slice(0, 24)) {
    const [a, b, c, d] = field.jacobian(point);
    for (const { re } of eigenvalues) {
      const size = (vector) => field.distance(vector, [0, 0]);
      const [vector] = [[b, re - a], [re - d, c]].sort((p, q) => size(q) - size(p));
      for (const shift of [-1e-5 / size(vector), 1e-5 / size(vector)]) {
        const start = point.map((x, i) => x + (Math.abs(shift * vector[i]) > 1e-14 * field.span[i] ? shift * vector[i] : 0));
        // Along an axis the branch is already drawn, as a nullcline.
        if (!field.contains(start) || !withinBounds(field, start) || start.some((x, i) => !x && field.perCapita[i])) continue;
        const sinks = re > 0 ? sinksOf(field, found) : [];
        const orbit = follow(field, start, { sinks, direction: Math.sign(re), tolerance, steps: 400, margin: 0.5 });
        branches.push({ stable: re < 0, points: [point, ...sample(orbit).points] });
      }
    }
  }
  return branches;
}
