// The outcome in words.
import { jacobianAt, onContinuum } from "./equilibria.js";
import { arrivalTime } from "./signs.js";
import { coordinate, element, listed, numeral, setText } from "./text.js";

const MOST_LISTED = 10;

function place(field, point) {
  const numbers = point.map((x, i) => coordinate(x, field.window[i])).join(",\u00a0");
  return field.n === 1 ? numbers : `(${numbers})`;
}

const allSpecies = (field, start) => field.n > 1 && start.every((x, i) => field.density[i] && x > 0);
const dying = (lost) => `: ${listed(lost)} ${lost.length > 1 ? "die" : "dies"} out`;
// A label may be singular or plural, so it is never the only subject of a verb.
const noneLeft = (lost) => `${listed(lost.map((name) => `no ${name}`))} left`;

function resting(field, { start, point }, names, worded, where) {
  const isLost = (_, i) => field.density[i] && start[i] > 0 && point[i] === 0;
  const lost = names.filter(isLost);
  const together = allSpecies(field, start) && point.every((x) => x > 0);
  if (!worded) {
    return `at ${place(field, point)}${where}${lost.length ? dying(lost) : together ? `: ${listed(names)} coexist` : ""}`;
  }
  const levels = names.map((name, i) => `${name} at ${coordinate(point[i], field.window[i])}`).filter((_, i) => !isLost(_, i));
  const gone = lost.length ? `${levels.length > 1 ? ", and " : levels.length ? " and " : ""}${noneLeft(lost)}` : "";
  return `with ${listed(levels)}${gone}${where}${together ? ": they coexist" : ""}`;
}

function cycling(field, { start, lost, knots, from }, names, worded) {
  const gone = lost.map((i) => names[i]);
  if (gone.length) return worded ? `, and ends with ${noneLeft(gone)}` : dying(gone);
  // Of a species too rare to see, the cycle's closing says nothing.
  const peak = (turn, i) => Math.max(...turn.map(({ point }) => point[i]));
  const plain = (_, i) => peak(knots.slice(from), i) > 1e-4 * field.span[i];
  return worded && allSpecies(field, start) && start.every(plain) ? `: ${listed(names)} coexist` : "";
}

// An orbit may run out of steps while a rare species is still on its way up or down.
function trend(field, { start, peaks }, names) {
  if (peaks.length < 8) return "";
  const [early, late] = [peaks[peaks.length >> 1], peaks.at(-1)];
  const rare = (i) => field.density[i] && start[i] > 0 && late.point[i] < 0.02 * field.span[i];
  const steady = (i, sign) => peaks.slice(peaks.length >> 1).every(({ u }, k, all) => !k || sign * (u[i] - all[k - 1].u[i]) > 0);
  return [[1, "rising"], [-1, "falling"]].map(([sign, word]) => {
    const moving = names.filter((_, i) => rare(i) && sign * (late.u[i] - early.u[i]) > 0.01 && steady(i, sign));
    return moving.length ? ` Rare, but ${word} with every turn: ${listed(moving)}.` : "";
  }).join("");
}

// Exponential growth takes equally long for each tenfold step. Blow-up takes ever less.
function accelerates(field, { start, knots }) {
  const far = field.distance(knots.at(-1).point, start);
  const [first, second, third] = [1e-3, 1e-2, 1e-1].map((share) => {
    const k = knots.findLastIndex(({ point }) => field.distance(point, start) <= share * far);
    return knots[k].t;
  });
  return third - second < 0.4 * (second - first) || knots.at(-1).t - first < 1e-6 * first;
}

// Of a variable that reaches zero, or an equilibrium, and does not only tend to it.
function arriving(field, orbit, variables) {
  const empties = (i, t) => ` In finite time, ${variables[i].label} ${field.signed[i] ? "reaches zero" : "empties"}: at about time ${numeral(t)}.`;
  const first = variables.map((_, i) => orbit.knots.find(({ emptied }) => emptied?.includes(i)));
  if (first.some(Boolean)) return first.map((knot, i) => (knot ? empties(i, knot.t) : "")).join("");
  const t = field.n === 1 && orbit.fate === "rest" && arrivalTime(field, orbit);
  return !t ? "" : orbit.point[0] ? ` It arrives in finite time: at about time ${numeral(t)}.` : empties(0, t);
}

function describePast(field, { fate, point, period, isClosed, knots }) {
  if (isClosed || knots.length < 2) return "";
  const end = knots.at(-1);
  const words = {
    rest: () => `tends to ${place(field, point)}`,
    cycle: () => `tends to a repelling cycle, with a period of about ${numeral(period)}`,
    outside: () => "leaves the model's bounds",
    singular: () => `cannot be followed past ${place(field, end.point)}`,
    unknown: () => `has not settled by time ${numeral(-end.t, 2)}`,
  };
  return ` Backwards in time it ${words[fate]?.() ?? "leaves the window"}.`;
}

export function describeOrbit(scene, orbit, variables) {
  const { field } = scene;
  const { fate, timed, times, knots, past } = orbit;
  const more = arriving(field, orbit, variables) + (past ? describePast(field, past) : "");
  if (!timed) {
    const isCut = fate === "unknown" && times.at(-1) < 0.99 * knots.at(-1).t;
    return `${describeFate(scene, orbit, variables)}${isCut ? ` It is drawn up to time ${numeral(times.at(-1), 2)}.` : ""}${more}`;
  }
  const { t, point } = timed.knots.at(-1);
  const reached = `at ${place(field, point)} at time ${numeral(t)}${timed.isShort ? ", where the calculation stops" : ""}.`;
  if (fate === "unknown" && timed.fate === "unknown") return `From ${place(field, orbit.start)} the orbit is ${reached}${more}`;
  if (fate === "unknown") return describeFate(scene, timed, variables) + more;
  return `${describeFate(scene, orbit, variables)}${timed.fate === "unknown" ? ` It is ${reached}` : ""}${more}`;
}

function describeFate({ field, found }, orbit, variables) {
  const [names, worded] = [variables.map(({ label, words }) => words ?? label), variables.some(({ words }) => words)];
  const { t, point: end } = orbit.knots.at(-1);
  const from = `From ${place(field, orbit.start)} the orbit`;
  if (orbit.fate === "rest") {
    if (t === 0) return `${from} does not move: this is an equilibrium.`;
    const where = onContinuum(field, found, orbit.point) ? ", one of many equilibria"
      : field.contains(orbit.point) ? "" : ", outside the window";
    return `${from} settles ${resting(field, orbit, names, worded, where)}.`;
  }
  if (orbit.fate === "cycle") {
    const period = `with a period of about ${numeral(orbit.period)}`;
    // At a Hopf point a small loop shrinks too slowly for any calculation like this one to see.
    const hugs = ({ point, stable }) => stable !== false && orbit.loop.every((v) => field.distance(v, point) < 0.05);
    const centre = found.points.find(hugs)?.point;
    if (!centre) return `${from} keeps cycling, ${period}${cycling(field, orbit, names, worded)}.`;
    return `${from} circles ${place(field, centre)} ${period}; if it is closing in, it is too slow to tell.`;
  }
  if (orbit.fate === "runaway" && accelerates(field, orbit)) {
    return `${from} runs away, and seems to blow up at about time ${numeral(t)}.`;
  }
  if (orbit.fate === "runaway") return `${from} runs away, far beyond the window by time ${numeral(t)}.`;
  if (orbit.fate === "outside") return `${from} leaves the model's bounds at about time ${numeral(t)}.`;
  if (orbit.fate === "singular") {
    return `${from} cannot be followed past ${place(field, end)}, where the equations break down.`;
  }
  return `${from} has not settled by time ${numeral(t, 2)}, where the calculation stops.${trend(field, orbit, names)}`;
}

export function describeEquilibria({ field, found }) {
  if (field.n > 3) return "";
  const stable = found.points.filter((point) => point.stable).length;
  const count = ["No", "One", "Two", "Three", "Four"][stable] ?? stable;
  if (found.sheet.length) return "Equilibria fill a whole region, marked with small dots.";
  if (found.continua.length) return "Equilibria fill a whole curve, drawn as a thick line.";
  if (stable > 1) return `${count} stable equilibria: the outcome depends on the initial condition.`;
  return `${count} ${found.points.length ? "stable " : ""}equilibrium found in the window.`;
}

export function nameEquilibrium(field, { point, kind, stable, bySigns }) {
  const name = kind === "corner" ? "on a kink" : field.n === 1 ? kind.replace(" node", "") : kind;
  const isSmooth = jacobianAt(field, point).every(Number.isFinite);
  const words = bySigns ? bySigns + (isSmooth ? ` (${name})` : "") : name + (stable === null ? ", stability undecided" : "");
  return `${place(field, point)} ${words}`;
}

// Each is a button, whose value is its place in the list. The buttons stay while their number does.
export function listEquilibria(list, { field, found }) {
  const [shown, more] = [found.points.slice(0, MOST_LISTED), found.points.length - MOST_LISTED];
  if (list.children.length !== shown.length + (more > 0)) {
    const item = (_, value) => element("li", {}, element("button", { type: "button", value, title: "Show its Jacobian and eigenvalues" }, element("i"), ""));
    list.replaceChildren(...shown.map(item), ...(more > 0 ? [element("li")] : []));
  }
  shown.forEach((own, k) => {
    const item = list.children[k], [mark, words] = item.firstChild.childNodes;
    mark.className = `ml-dot ml-${own.stable ? "stable" : own.stable === null ? "undecided" : "unstable"}`;
    item.style.removeProperty("--basin");
    setText(words, nameEquilibrium(field, own));
  });
  if (more > 0) setText(list.lastChild, `and ${more} more`);
}
