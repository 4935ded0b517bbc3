// The parts of the figure, in reading order.
import { element, keyed, written } from "./text.js";

const HINTS = [
  "Click or tap the line to set an initial condition, or an equilibrium to see its eigenvalue.",
  "Click or tap the plane to set an initial condition, or an equilibrium to see its Jacobian.",
  "Drag to rotate; click or tap to set an initial condition, or to ask an equilibrium.",
];
const KEYS = ["Arrow keys move the initial condition and Enter keeps the orbit.", "Arrow keys rotate the view."];
const PICTURES = ["Phase line", "Phase plane", "Orbit in three dimensions"];

export function describePicture(n, axes) {
  const keys = `${KEYS[Number(n === 3 && !axes)]} With Shift they pan; plus and minus zoom${n > 3 ? "" : "; E asks an equilibrium"}.`;
  return `${axes ? "Orbit in two of the variables" : PICTURES[n - 1]}. ${keys}`;
}

function legend({ variables, colours, graph, treatments }) {
  const n = variables.length;
  const curves = graph?.labels.slice(0, graph.solid).map((label, i) => keyed(`species-${i % colours.length}`, [label]));
  const species = variables.map((variable, i) => {
    const words = [...written(variable), n !== 2 ? "" : variable.words ? ", with nullcline" : " and its nullcline"];
    return keyed(`species-${i % colours.length}`, words, i < colours.length ? "" : "ml-dashed");
  });
  const separatrix = keyed("ink", ["separatrix"], "ml-thin ml-dashed");
  const outflow = keyed("muted", ["unstable manifold"], "ml-thin");
  const repelling = keyed("orbit", ["repelling cycle"], "ml-dashed");
  const measured = element("li", { class: "ml-measured" });
  const basins = element("li", { class: "ml-basins" }, "basins of attraction");
  const others = [
    treatments && measured,
    n <= 3 && keyed("orbit", ["orbit"]),
    n === 2 && separatrix,
    n === 2 && outflow,
    repelling,
    n <= 2 && basins,
  ];
  const key = element("ul", { class: "ml-legend", "aria-label": "Key" }, ...(curves ?? [...species, ...others.filter(Boolean)]));
  return { key, separatrix, outflow, repelling, measured, basins };
}

export function buildLayout(spec, menu, sliders, startBoxes, map, panel, more) {
  const n = spec.variables.length;
  const div = (name, ...children) => element("div", { class: `ml-${name}` }, ...children);
  const button = (label, sign) => element("button", { type: "button", "aria-label": label, title: label }, sign);
  const parts = {
    ...legend(spec),
    zoomOut: button("Zoom out", "−"),
    zoomIn: button("Zoom in", "+"),
    picture: element("canvas", { class: "ml-picture", tabindex: 0, role: "application" }),
    shading: element("canvas", { class: "ml-shading", "aria-hidden": true }),
    series: element("canvas", { class: "ml-series", role: "img", "aria-label": n ? "Time series of the latest orbit" : "Graph" }),
    enlarge: button("Fill the screen", element("i", { class: "ml-corners" })),
    save: element("button", { type: "button", class: "ml-save" }, "Save for print"),
    readouts: element("ul", { class: "ml-readouts", "aria-label": "Readouts" }),
    reset: element("button", { type: "button" }, "Reset"),
    outcome: element("p", { class: "ml-outcome", role: "status" }),
    equilibria: element("ul", { class: "ml-equilibria", "aria-label": "Equilibria" }),
    fixed: element("p", { class: "ml-fixed" }),
    full: element("p", { class: "ml-full", role: "status" }),
  };
  // The figure adds the stage when there is a picture to show.
  parts.stage = div("stage", parts.shading, parts.picture);
  parts.zoom = div("zoom", parts.zoomOut, parts.zoomIn);
  parts.plots = div("plots", map?.node ?? "", parts.series, panel);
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
        n ? parts.zoom : "",
        parts.reset,
        document.fullscreenEnabled ? parts.enlarge : "",
      ),
      parts.plots,
      parts.full,
      map?.caption ?? "",
      div("sliders", ...sliders.map(({ node }) => node)),
      div("reading", parts.outcome, parts.readouts, spec.unlisted ? "" : parts.equilibria),
      parts.key,
      n ? div("starts", element("span", {}, "Initial condition"), ...starts) : "",
      parts.fixed,
      element("p", { class: "ml-note" }, note),
      div("foot", n ? more : "", parts.save),
    ),
  );
  return parts;
}
