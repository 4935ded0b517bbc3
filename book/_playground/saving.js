// What the reader takes away: the orbit, the model and the lines of Python.
import { intoBounds } from "../../lib/mutualism/display/live/domain.js";
import { createField } from "../../lib/mutualism/display/live/field.js";
import { analyse, traceOrbits } from "../../lib/mutualism/display/live/scene.js";
import { rounded } from "../../lib/mutualism/display/live/text.js";
import { spend } from "./effort.js";
import { linesOf } from "./reader.js";

// The heads are the model's names, which start with a letter. Labels are left out: a link could
// make one a spreadsheet's formula.
export function orbitTable({ variables, auxiliary }, equations, { spec, values, window, starts, options }) {
  const field = createField(equations, values, window, spec);
  const [{ past = { times: [], points: [] }, ...future }] = traceOrbits(analyse(field), [intoBounds(field, starts.at(-1))], options);
  const times = [...past.times.slice(1).reverse().map((t) => -t), ...future.times];
  const points = [...past.points.slice(1).reverse(), ...future.points];
  const outputs = (point, row = []) => (equations.readouts(point, values, row), row);
  const cell = (x) => (Number.isFinite(x) ? rounded(x, 10) : "");
  const heads = ["t", ...variables, ...auxiliary.map(({ name }) => name)].map((name) => `"${name}"`);
  const rows = points.map((point, k) => [times[k], ...point, ...outputs(point)].map(cell));
  // The mark tells a spreadsheet that Greek letters are in UTF-8.
  return (/[^ -~]/.test(heads.join()) ? "\ufeff" : "") + [heads, ...rows].map((row) => `${row.join()}\r\n`).join("");
}

// The reader's own text, comments and all, with the sliders' values in place of the typed ones.
export function textWith(text, { parameters }, values) {
  const lines = linesOf(text).map((line) => [...line]);
  const changed = parameters.map((parameter, k) => ({ ...parameter, now: values[k] })).filter(({ value, now }) => value !== now);
  for (const { from, to, now } of changed.reverse()) {
    const line = [...lines[from.line - 1].slice(0, from.column - 1), ...String(now), ...lines[to.line - 1].slice(to.end)];
    spend(5 * line.length + lines.length);
    lines.splice(from.line - 1, to.line - from.line + 1, line);
  }
  return lines.map((line) => line.join("")).join("\n");
}

export function python(text, { variables }, { window, starts, options }) {
  const escaped = text.trimEnd().replace(/[\\"]/g, "\\$&").replace(/[^\n\P{C}]/gu, (c) => `\\U${c.codePointAt(0).toString(16).padStart(8, "0")}`);
  const ranges = variables.map((name, i) => `"${name}": (${window[i].join(", ")})`).join(", ");
  const start = `[${starts.at(-1).join(", ")}]`;
  const span = options?.duration ? `, ${options.duration}` : "";
  const [tools, picture] =
    variables.length <= 2 ? ["portrait", `portrait(model, window, starts=[${start}])`] : ["orbit", `path = orbit(model, ${start}${span})`];
  // With no picture, the window was fitted to one orbit, and may leave equilibria out.
  const isSearched = variables.length <= 3 || window.some(([low]) => low < 0);
  return `from mutualism import Model, equilibria, ${tools}\n\nmodel = Model.from_text("""\n${escaped}\n""")\n${isSearched ? `window = {${ranges}}\nprint(equilibria(model, window))` : "print(equilibria(model))"}\n${picture}\n`;
}
