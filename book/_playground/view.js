// A state as a live figure.
import { isSigned } from "../../lib/mutualism/display/live/field.js";
import { mount } from "../../lib/mutualism/display/live/figure.js";
import { fitView, sliderRange } from "./fit.js";
import { LIMITS } from "./limits.js";
import { COLOURS, PRINTED } from "./tables.js";

// As display/live/settings.py prints them: mu_1 is μ₁, unless two would then look alike.
function printed(names) {
  const pretty = names.map((name) =>
    name.replace(/^(\p{L}+)_?([0-9]*)$/u, (_, word, digits) => (PRINTED.get(word) ?? word) + digits.replace(/./g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[digit])),
  );
  const shown = new Set(pretty).size < names.length ? names : pretty;
  return new Map(names.map((name, k) => [name, shown[k]]));
}

function specOf(model, equations, state, values) {
  const { variables, parameters } = model;
  const symbols = printed([...variables, ...parameters.map(({ name }) => name)]);
  const described = (name) => ({ name, label: symbols.get(name), words: state.label.get(name) });
  const starts = state.starts.filter((start) => start.length === variables.length);
  const chosen = variables.map((name) => state.window.get(name) ?? model.window.get(name));
  const { window, start } = fitView(model, equations, values, chosen, starts, state.negative);
  const signed = window.map((ends) => state.negative ?? isSigned(ends));
  const { axes = [], view, ...others } = state.options;
  const pair = axes.map((name) => variables.indexOf(name));
  const options = { ...others, view: variables.length === 3 && view, axes: variables.length > 2 && pair.length === 2 && !pair.includes(-1) && pair };
  const floorOf = (floor, [low, high]) => (low >= 0 && floor > 1e-100 * high && floor < high ? floor : 0);
  return {
    variables: variables.map(described),
    parameters: parameters.map(({ name, value }, k) => ({ ...described(name), trait: k, value })),
    sliders: parameters.slice(0, LIMITS.SLIDERS).map(({ name, value }, index) => {
      const [low, high] = state.slider.get(name) ?? sliderRange(value, signed.includes(true));
      return { index, low, high };
    }),
    readouts: model.auxiliary.slice(0, LIMITS.SLIDERS).map(({ name, term }) => ({ label: name, words: [], without: [], needsOrbit: model.hasVariable(term) })),
    floors: variables.map((name, i) => floorOf(state.log.get(name), window[i])),
    starts: starts.length ? starts : [start],
    boundCount: model.bounds.length,
    wallCount: equations.wallCount,
    window, signed, options, presets: [], lines: [], colours: COLOURS,
  };
}

// Adds a figure to the container and draws it at once. If that fails, nothing is left behind.
export function drawFigure(container, model, equations, state) {
  const values = model.parameters.map(({ name, value }) => state.value.get(name) ?? value);
  const spec = specOf(model, equations, state, values);
  let listener;
  const store = {
    get: (key) => (key === "_spec" ? spec : values[key]),
    set: (key, value) => (values[key] = value),
    // The figure has one listener for all values, and saves after every change.
    on: (_, changed) => (listener = changed),
    off() {},
    save_changes: () => listener?.(),
  };
  const remove = mount(container, store, equations, document);
  const root = container.lastElementChild;
  root.querySelector(".ml-more").open = true;
  try {
    root.drawNow();
  } catch (error) {
    remove();
    throw error;
  }
  return { root, remove, model, equations, text: state.text };
}
