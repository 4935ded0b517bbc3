// The parts of the figure, in reading order.
import { element, keyed, written } from "./text.js";

const HINTS = [
  "Click or tap the line to set an initial condition.",
  "Click or tap the plane to set an initial condition.",
  "Drag to rotate; click or tap to set an initial condition.",
];
const KEYS = ["Arrow keys move the initial condition and Enter keeps the orbit.", "Arrow keys rotate the view."];
const PICTURES = ["Phase line", "Phase plane", "Orbit in three dimensions"];

function legend({ variables, colours, graph, treatments }) {
  const n = variables.length;
  const curves = graph?.labels.slice(0, graph.solid).map((label, i) => keyed(`species-${i % colours.length}`, [label]));
  const species = variables.map((variable, i) => {
    const words = [...written(variable), n !== 2 ? "" : variable.words ? ", with nullcline" : " and its nullcline"];
    return keyed(`species-${i % colours.length}`, words, i < colours.length ? "" : "ml-dashed");
  });
  const separatrix = keyed("ink", ["separatrix"], "ml-thin ml-dashed");
  const outflow = keyed("muted", ["unstable manifold"], "ml-thin");
  const measured = element("li", { class: "ml-measured" });
  const others = [
    treatments && measured,
    n <= 3 && keyed("orbit", ["orbit"]),
    n <= 2 && keyed("species-2", ["basins of attraction"], "ml-patch"),
    n === 2 && separatrix,
    n === 2 && outflow,
  ];
  const key = element("ul", { class: "ml-legend", "aria-label": "Key" }, ...(curves ?? [...species, ...others.filter(Boolean)]));
  return { key, separatrix, outflow, measured };
}

export function buildLayout(spec, menu, sliders, startBoxes, map) {
  const n = spec.variables.length;
  const pictured = n >= 1 && n <= 3;
  const div = (name, ...children) => element("div", { class: `ml-${name}` }, ...children);
  const description = `${PICTURES[n - 1]}. ${KEYS[Number(n === 3)]}`;
  const button = (label, sign) => element("button", { type: "button", "aria-label": label, title: label }, sign);
  const parts = {
    ...legend(spec),
    zoomOut: button("Zoom out", "−"),
    zoomIn: button("Zoom in", "+"),
    picture: element("canvas", { class: "ml-picture", tabindex: 0, role: "application", "aria-label": description }),
    shading: element("canvas", { class: "ml-shading", "aria-hidden": true }),
    series: element("canvas", { class: "ml-series", role: "img", "aria-label": n ? "Time series of the latest orbit" : "Graph" }),
    enlarge: button("Fill the screen", element("i", { class: "ml-corners" })),
    readouts: element("ul", { class: "ml-readouts", "aria-label": "Readouts" }),
    reset: element("button", { type: "button" }, "Reset"),
    outcome: element("p", { class: "ml-outcome", role: "status" }),
    equilibria: element("ul", { class: "ml-equilibria", "aria-label": "Equilibria" }),
    fixed: element("p", { class: "ml-fixed" }),
  };
  const starts = spec.variables.map((variable, i) => element("label", {}, element("span", {}, ...written(variable)), startBoxes[i].input));
  const note = [map && "Drag the dot on the map.", HINTS[n - 1], "Computed in your browser, and approximate."].filter(Boolean).join(" ");
  parts.root = element(
    "div",
    // The last attribute keeps JupyterLab's shortcuts away from keys pressed in here.
    { class: "ml-figure", role: "group", "aria-label": "Live figure", "data-variables": n, "data-lm-suppress-shortcuts": true },
    div(
      "body",
      div(
        "bar",
        element("span", { class: "ml-title" }, "Live figure"),
        spec.presets.length ? menu.node : "",
        pictured ? div("zoom", parts.zoomOut, parts.zoomIn) : "",
        parts.reset,
        document.fullscreenEnabled ? parts.enlarge : "",
      ),
      div("plots", map?.node ?? "", pictured ? div("stage", parts.shading, parts.picture) : "", parts.series),
      map?.caption ?? "",
      div("sliders", ...sliders.map(({ node }) => node)),
      div("reading", parts.outcome, parts.readouts, spec.unlisted ? "" : parts.equilibria),
      parts.key,
      n ? div("starts", element("span", {}, "Initial condition"), ...starts) : "",
      parts.fixed,
      element("p", { class: "ml-note" }, note),
    ),
  );
  return parts;
}
