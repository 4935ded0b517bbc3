// Moving a window about. Places and shifts are in shares of its width, as it is drawn.
import { axisScale } from "./field.js";
import { rounded, roundStep, snap } from "./text.js";

export const sharesIn = (window, floors, point) =>
  window.map((ends, i) => {
    const [low, high, x] = [...ends, point[i]].map(axisScale(floors[i])[0]);
    return (x - low) / (high - low);
  });

// Each axis is scaled by its factor about a place, and then shifted. One that is `grounded` does
// not grow past zero. Past what floating point can draw, the window stays as it is.
export function movedWindow(
  window,
  floors,
  { factors = [], about = [], shift = [], grounded = [] },
) {
  const next = window.map((ends, i) => {
    const [factor, fixed, by] = [factors[i] ?? 1, about[i] ?? 0, shift[i] ?? 0];
    if (factor === 1 && !by) return ends;
    const [to, from] = axisScale(floors[i]);
    const [first, last] = ends.map(to);
    const low = first + (last - first) * (fixed * (1 - factor) + by);
    const least = floors[i] || (grounded[i] && first >= 0) ? Math.max(low, 0) : low;
    const moved = [least, least + factor * (last - first)].map(from);
    const step = roundStep((moved[1] - moved[0]) / 1e4);
    return moved.map((x) => (floors[i] ? rounded(x, 6) : snap(x, step)));
  });
  const drawable = ([low, high], i) =>
    high - low > Math.max(1e-100, (floors[i] ? 1e-4 : 1e-7) * Math.abs(low)) && high - low < 1e100;
  return next.every((ends, i) => ends === window[i] || drawable(ends, i)) ? next : window;
}

// The place that the zoom buttons keep still: zero if it is at the edge, and else the middle.
export const anchorOf = ([low, high]) => (low <= 0 && high >= -8 * low ? low / (low - high) : 0.5);

// Whether a variable's axis is a natural edge: it stands for an amount, or no orbit crosses it.
export function groundedAxes(field, variables) {
  const middle = field.low.map((low, i) => low + 0.43 * field.span[i]);
  const crosses = (i) => Math.abs(field.rhs(middle.with(i, 0))[i]) > 0;
  return variables.map(({ words }, i) => !field.signed[i] && (Boolean(words) || !crosses(i)));
}
