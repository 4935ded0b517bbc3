// The state of the playground, to and from the part of an address after the #.
// The format is set out in the manual. Links that were sent must open for ever: add to it only.
import { LIMITS, VERSION } from "./limits.js";

const isNumber = (x) => Math.abs(x) <= 1e300;
export const isRange = ([low, high, ...more]) =>
  !more.length && isNumber(low) && isNumber(high) && high - low > Math.max(1e-300, 1e-12 * Math.abs(low));

const numbers = (text) => text.split(",", 1000).map((part) => (part.trim() ? Number(part) : NaN));
const checked = (value, test) => (test(value) ? value : undefined);
const range = (text) => checked(numbers(text), isRange);
const number = (text) => checked(numbers(text), (found) => found.length === 1 && isNumber(found[0]))?.[0];
// The fields that are given by name, as in value.r=2, and how each is read.
const BY_NAME = new Map([
  ["value", number],
  ["slider", range],
  ["window", range],
  ["log", number],
  ["label", (text) => checked(text.replace(/[\p{Cc}\s]+/gu, " ").trim(), (words) => words && words.length <= LIMITS.LABEL)],
]);

const yesOrNo = (text) => ({ yes: true, no: false })[checked(text, (word) => word === "yes" || word === "no")];
// The figure's options: the field of each, and how it is read and written.
const OPTIONS = new Map([
  ["backward", ["backward", yesOrNo, () => "yes"]],
  ["span", ["duration", (text) => checked(number(text), (time) => time >= 1e-100 && time <= 1e100), String]],
  ["axes", ["axes", (text) => checked(text.split(",", 3), (names) => names.length === 2 && names[0] !== names[1]), String]],
  ["view", ["view", angles, ({ turn, tilt }) => `${turn},${tilt}`]],
  ["fixed", ["fixed", yesOrNo, () => "yes"]],
]);

function angles(text) {
  const [turn, tilt, ...more] = numbers(text);
  return !more.length && Math.abs(turn) < 1e6 && Math.abs(tilt) <= 1.5 ? { turn, tilt } : undefined;
}

// A figure's options as a state holds them, with its axes by name.
export const optionsOf = ({ spec, options: { axes, ...others } = {} }) => ({ ...others, ...(axes && { axes: axes.map((i) => spec.variables[i].name) }) });

export const blankState = (text = "") => ({ text, starts: [], options: {}, ...Object.fromEntries([...BY_NAME.keys()].map((field) => [field, new Map()])) });

export function toAddress(state) {
  const fields = new URLSearchParams({ v: VERSION, until: "end", text: state.text });
  for (const field of BY_NAME.keys()) for (const [name, value] of state[field]) fields.append(`${field}.${name}`, value);
  for (const start of state.starts) fields.append("start", start);
  for (const [field, [option, , write]] of OPTIONS) if (state.options[option]) fields.append(field, write(state.options[option]));
  if (state.negative !== undefined) fields.append("negative", state.negative ? "yes" : "no");
  fields.append("end", 1);
  // Mail and chat programs take a * for emphasis.
  return String(fields).replaceAll("*", "%2A");
}

// Null if the address holds no model. `problem` says what could not be used, and `isCut` that the text may not be whole.
export function fromAddress(address, longest = LIMITS.ADDRESS) {
  if (address.length > longest) return { state: blankState(), problem: "This link is too long to open." };
  const fields = new URLSearchParams(address);
  if (!fields.has("text") && !fields.has("v")) return null;
  const state = blankState(fields.get("text") ?? "");
  if (fields.get("v") !== String(VERSION)) {
    return { state, problem: "This link is not in a format that this edition of the book knows, so only its text was read." };
  }
  const entries = [...fields];
  const isShort = fields.has("until") && !fields.has("end");
  // The field in which a link was cut may look whole, as 0.5 does for 0.55.
  if (isShort && (entries.pop()[0] === "text" || !fields.has("text"))) {
    return { state, isCut: true, problem: "This link was cut short, so the end of its text may be missing or wrong. Ask for the whole link." };
  }
  let skipped;
  for (const [key, text] of entries) {
    if (["v", "text", "until", "end"].includes(key)) continue;
    const [option, read] = OPTIONS.get(key) ?? [];
    const chosen = key === "negative" ? yesOrNo(text) : read?.(text);
    if (chosen !== undefined) {
      (option ? state.options : state)[option ?? key] = chosen;
      continue;
    }
    const [, field, name] = /^(\w+)\.(.+)$/.exec(key) ?? [];
    const isStart = key === "start" && state.starts.length < LIMITS.STARTS;
    const value = isStart ? checked(numbers(text), (point) => point.every(isNumber)) : BY_NAME.get(field)?.(text);
    if (value === undefined) skipped ??= key;
    else if (isStart) state.starts.push(value);
    else state[field].set(name, value);
  }
  if (isShort) return { state, problem: "This link was cut short. Its text is whole, but values, the window or orbits may be missing. Ask for the whole link." };
  return { state, problem: skipped === undefined ? "" : `Part of this link (${skipped.slice(0, 40)}) could not be read, and was left out.` };
}
