// Everything that is drawn at once for one set of parameter values.
import { extent } from "./algebra.js";
import { roundStep } from "./text.js";
import { partsInside } from "./domain.js";
import { findEquilibria } from "./equilibria.js";
import { findNullclines } from "./nullclines.js";
import { findSeparatrices, follow, sample, shed, sinksOf } from "./orbits.js";

const PEAKS_DRAWN = 24;

export function analyse(field) {
  const { segments = [], meetings = [] } = field.n === 2 ? findNullclines(field) : {};
  const found = findEquilibria(field, meetings);
  const separatrices = field.n === 2 ? findSeparatrices(field, found) : [];
  return { field, found, nullclines: segments, separatrices };
}

// A plane while its parameters move, with less work: the nullclines' cells are twice as wide, and
// the equilibria are sought only where those meet and where the scene `before` had them.
export function sketch(field, before) {
  const { segments, meetings } = findNullclines(field, 2);
  const known = [...before.found.points.map(({ point }) => point), ...before.found.sheet];
  const found = findEquilibria(field, [...known, ...meetings], true);
  return { field, found, nullclines: segments, separatrices: findSeparatrices(field, found, 1e-4) };
}

// A scene in another window, with only its nullclines found afresh.
export function seenThrough({ found, separatrices }, field) {
  const points = found.points.filter(({ point }) => field.contains(point));
  return { field, separatrices, found: { points, continua: [], sheet: [] }, nullclines: field.n === 2 ? findNullclines(field).segments : [] };
}

// Orbits ready to draw. The last is the one described in words, so it is followed furthest.
// With `backward`, each has a `past`. `earlier` keeps the others, by start, from call to call.
export function traceOrbits({ field, found }, starts, { backward, duration } = {}, earlier = new Map()) {
  const sinks = sinksOf(field, found);
  const sources = backward && sinksOf(field, { points: found.points.map((own) => ({ ...own, stable: /^unstable/.test(own.bySigns ?? own.kind) })) });
  function trace(start, isLatest) {
    const steps = isLatest ? 5000 : 600;
    const orbit = follow(field, start, { sinks, steps });
    // The formulas may have no value at an equilibrium, only a limit.
    if (orbit.fate === "singular" && found.points.some(({ point }) => !field.distance(point, start))) Object.assign(orbit, { fate: "rest", point: start });
    const lost = orbit.fate === "cycle" && isLatest ? shed(field, orbit) : [];
    const path = (own, options) => drawable(field, own, duration && follow(field, start, { ...options, duration, steps: 4 * steps }));
    const traced = { ...path(orbit), lost };
    if (!backward) return traced;
    const reversed = { direction: -1, margin: 3 };
    const past = path(follow(field, start, { ...reversed, sinks: sources, steps }), reversed);
    // One of a family of closed orbits is the same both ways.
    const isClosed = past.loop && traced.loop && start.every((_, i) => {
      const [own, other] = [past, traced].map(({ loop }) => extent(loop, i, [Infinity, -Infinity]));
      return own.every((end, k) => Math.abs(end - other[k]) < 0.01 * (other[1] - other[0]) + 1e-9 * field.span[i]);
    });
    const inView = past.fate === "left" ? past.points.findLastIndex((point) => field.contains(point, 0.03)) + 2 : undefined;
    return { ...traced, past: { ...past, isClosed, loop: !isClosed && past.loop, times: past.times.slice(0, inView), points: past.points.slice(0, inView) } };
  }
  return starts.map((start, k) => {
    if (k === starts.length - 1) return trace(start, true);
    if (!earlier.has(start)) earlier.set(start, trace(start, false));
    return earlier.get(start);
  });
}

// An orbit with its `times` and `points`. `timed` is the same orbit, followed for a set time.
function drawable(field, orbit, timed) {
  const { fate, knots, peaks, stepper, point } = timed || orbit;
  // On a logarithmic axis the last of the approach is still to be seen.
  if (fate === "rest" && field.floors.some(Boolean)) {
    for (let more = 0; more < 300 && field.apart(stepper.knot.point, point) > 2e-3 && stepper.step(1.2 * stepper.knot.t); more++) {
      knots.push(stepper.knot);
    }
  }
  const exit = fate === "runaway" ? knots.findIndex((knot) => !field.contains(knot.point, 3)) : -1;
  // More turns of a spiral would only blot it out. An orbit whose peaks rise and fall is drawn whole.
  const rises = peaks.slice(1).map(({ u }, k) => u[0] > peaks[k].u[0]);
  const wanders = fate === "unknown" && field.n > 2 && rises.filter((up, k) => up !== rises[k - 1]).length > peaks.length / 8;
  const { times, points } = sample(timed || orbit, 0, exit > 0 ? exit : wanders ? undefined : peaks[PEAKS_DRAWN]?.index);
  const shown = (fate === "outside" && partsInside(field, points)[0]) || points;
  return { ...orbit, timed, times: times.slice(0, shown.length), points: shown, loop: orbit.fate === "cycle" && sample(orbit, orbit.from).points };
}

// The window stretched to hold a cycle or, in space, where nothing hides the rest, the whole orbit.
// Null if there is no need, or if what the window was chosen to show would be dwarfed.
export function stretched({ n, window, span }, { fate, loop, points, peaks, past }) {
  const bounded = fate === "rest" || fate === "cycle" || (fate === "unknown" && peaks.length > 2);
  const held = n === 3 && bounded ? [...points, ...(loop || [])] : n === 2 ? [...(loop || []), ...(past?.loop || [])] : [];
  const wider = window.map((ends, i) => {
    const [least, most] = extent(held, i, ends);
    const step = roundStep((most - least) / 12);
    const beyond = (gap) => gap > 0.01 * span[i];
    return [
      beyond(ends[0] - least) ? Math.floor(least / step) * step : ends[0],
      beyond(most - ends[1]) ? Math.ceil(most / step) * step : ends[1],
    ];
  });
  const growth = Math.max(...wider.map(([low, high], i) => (high - low) / span[i]));
  return growth > 1 && growth <= (n === 3 ? 100 : 4) ? wider : null;
}
