// The controls that stay folded until they are wanted.
import { element, spoken } from "./text.js";

const PANS = [
  ["left", "←", -1, 0],
  ["right", "→", 1, 0],
  ["up", "↑", 0, 1],
  ["down", "↓", 0, -1],
];
const HELP =
  "Pan: Shift and drag, two fingers, or Shift and an arrow key. Zoom to a point: Ctrl and the " +
  "wheel, a pinch, or + and − at the initial condition. E asks each equilibrium in turn.";

// `choose` gets the options that change, `pan` a direction, and `keep` how many orbits are to stay.
export function createMore(variables, { choose, pan, keep }) {
  const n = variables.length;
  const on = (event, act, ...made) => {
    const node = element(...made);
    node.addEventListener(event, () => act(node));
    return node;
  };
  const button = (words, act, named = {}) =>
    on("click", act, "button", { type: "button", ...named }, words);
  const labelled = (...children) => element("label", {}, ...children);

  const backward = on("change", ({ checked }) => choose({ backward: checked }), "input", {
    type: "checkbox",
  });
  function setSpan(box) {
    const duration = Number(box.value);
    const isValid = !box.value.trim() || (duration >= 1e-100 && duration <= 1e100);
    box.setAttribute("aria-invalid", !isValid);
    if (isValid) choose({ duration });
  }
  const span = on("change", setSpan, "input", { type: "text", placeholder: "auto" });
  const menus = (n > 2 ? ["Horizontal axis", "Vertical axis"] : []).map((name, k) => {
    const words = [n === 3 ? "all three" : "none", ...variables.map(spoken)];
    function pick({ selectedIndex }) {
      const [own, other] = [selectedIndex - 1, menus[1 - k].selectedIndex - 1];
      const pair = [own, other < 0 || other === own ? Number(!own) : other];
      choose({ axes: own >= 0 && (k ? pair.reverse() : pair) });
    }
    const options = words.map((text) => element("option", {}, text));
    return on("change", pick, "select", { "aria-label": name }, ...options);
  });
  const arrows = PANS.slice(0, n > 1 ? 4 : 2).map(([way, sign, ...move]) =>
    button(sign, () => pan(...move), { "aria-label": `Pan ${way}` }),
  );
  const pans = element("span", {}, "Pan", ...arrows);
  const help = element("p", { class: "ml-help" }, HELP);
  const node = element(
    "details",
    { class: "ml-more" },
    element("summary", {}, "More controls"),
    element(
      "div",
      {},
      labelled(backward, "Backwards in time too"),
      labelled("Time span", span),
      ...menus.map((menu) => labelled(menu.getAttribute("aria-label"), menu)),
      pans,
      button("Remove the last orbit", () => keep(-1)),
      button("Clear orbits", () => keep(1)),
      help,
    ),
  );

  function show({ backward: both, duration, axes }) {
    backward.checked = Boolean(both);
    span.value = duration ?? "";
    span.removeAttribute("aria-invalid");
    for (const [k, menu] of menus.entries()) menu.selectedIndex = axes ? axes[k] + 1 : 0;
    pans.hidden = help.hidden = n > 3 && !axes;
  }
  return { node, show };
}
