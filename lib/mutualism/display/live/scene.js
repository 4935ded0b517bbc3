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

// Orbits ready to draw. The last is the one described in words, so it is followed furthest.
export function traceOrbits({ field, found }, starts) {
  const sinks = sinksOf(field, found);
  return starts.map((start, k) => {
    const orbit = follow(field, start, { sinks, steps: k === starts.length - 1 ? 5000 : 600 });
    const { fate, knots, peaks } = orbit;
    // On a logarithmic axis the last of the approach is still to be seen.
    if (fate === "rest" && field.floors.some(Boolean)) {
      const { stepper, point } = orbit;
      for (let more = 0; more < 300 && field.apart(stepper.knot.point, point) > 2e-3 && stepper.step(1.2 * stepper.knot.t); more++) {
        knots.push(stepper.knot);
      }
    }
    const lost = fate === "cycle" && k === starts.length - 1 ? shed(field, orbit) : [];
    const exit = fate === "runaway" ? knots.findIndex(({ point }) => !field.contains(point, 3)) : -1;
    const last = exit > 0 ? exit : peaks[PEAKS_DRAWN]?.index;
    const { times, points } = sample(orbit, 0, last);
    const shown = (fate === "outside" && partsInside(field, points)[0]) || points;
    return { ...orbit, lost, times: times.slice(0, shown.length), points: shown, loop: fate === "cycle" && sample(orbit, orbit.from).points };
  });
}

// The window stretched to hold a cycle or, in space, where nothing hides the rest, the whole orbit.
// Null if there is no need, or if what the window was chosen to show would be dwarfed.
export function stretched({ n, window, span }, { fate, loop, points, peaks }) {
  const bounded = fate === "rest" || fate === "cycle" || (fate === "unknown" && peaks.length > 2);
  const held = n === 3 && bounded ? [...points, ...(loop || [])] : (n === 2 && loop) || [];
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
