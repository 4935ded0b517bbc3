// "Open in the playground" under each live figure of the site. A figure knows nothing of this, so
// in a notebook, where there is no playground, there is no link.
import { isSigned } from "../../lib/mutualism/display/live/field.js";
import { blankState, optionsOf, toAddress } from "./address.js";

function stateOf({ spec, values, window, starts, options }) {
  const state = blankState(spec.text);
  for (const { name, words } of [...spec.variables, ...spec.parameters]) if (words) state.label.set(name, words);
  spec.parameters.forEach(({ name, value }, k) => values[k] !== value && state.value.set(name, values[k]));
  for (const { index, low, high } of spec.sliders) state.slider.set(spec.parameters[index].name, [low, high]);
  spec.variables.forEach(({ name }, i) => {
    state.window.set(name, window[i]);
    if (spec.floors?.[i]) state.log.set(name, spec.floors[i]);
  });
  // A window that was panned past zero does not make densities negative.
  if (!spec.window.some(isSigned) && window.some(isSigned)) state.negative = false;
  state.options = optionsOf({ spec, options });
  // A figure of curves has no variables of its own: its model opens with a window that fits itself.
  return { ...state, starts: spec.variables.length ? starts : [] };
}

export function start(playground) {
  for (const frame of document.querySelectorAll(".mutualism-live iframe")) {
    const link = document.createElement("a");
    const update = () => {
      const figure = frame.contentDocument?.querySelector(".ml-figure")?.snapshot();
      if (!figure?.spec.text) return;
      link.href = `${playground}#${toAddress(stateOf(figure))}`;
      if (link.isConnected) return;
      link.textContent = figure.spec.variables.length ? "Open in the playground" : "Open its model in the playground";
      frame.after(link);
    };
    link.className = "playground-link";
    for (const event of ["pointerenter", "pointerdown", "focus", "click", "contextmenu"]) link.addEventListener(event, update);
    frame.addEventListener("load", update);
    update();
  }
}
