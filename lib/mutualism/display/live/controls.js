// Sliders, number boxes and the menu of presets.
import { clamp } from "./algebra.js";
import { element, numeral, rounded, roundStep, snap, spoken, written } from "./text.js";

const KEY_STEPS = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, PageUp: 10, PageDown: -10 };

// A text box, because a number input has no minus sign on some phones and refuses 1/3.
export function numberBox(name, onChange) {
  const input = element("input", { type: "text", "aria-label": name, autocomplete: "off", spellcheck: "false" });
  let [shown, widest] = ["", 0];
  input.addEventListener("change", () => {
    const parts = input.value.replaceAll("−", "-").split("/").map((part) => (part.trim() ? Number(part) : NaN));
    const value = parts.length > 2 ? NaN : parts[0] / (parts[1] ?? 1);
    if (Number.isFinite(value)) onChange(value);
    input.setAttribute("aria-invalid", !Number.isFinite(value));
  });
  const restore = () => {
    input.value = shown;
    input.removeAttribute("aria-invalid");
  };
  input.addEventListener("blur", restore);
  const show = (value) => {
    const before = shown;
    shown = numeral(value, 7).replaceAll("−", "-");
    if (shown !== before) restore();
    // The box never shrinks again, which would move the track under the pointer.
    if (shown.length > widest) input.style.minWidth = `calc(${(widest = shown.length)}ch + 14px)`;
  };
  return { input, show };
}

// From values to places on the track and back, landing on round numbers.
function sliderScale(low, high) {
  if (low * high > 0 && Math.max(high / low, low / high) >= 100) {
    const sign = Math.sign(low);
    const place = (value) => sign * Math.log10(sign * value);
    const value = (at) => rounded(sign * 10 ** (sign * at), 2);
    return { low, high, place, value, step: Math.max(0.05, (place(high) - place(low)) / 100) };
  }
  const step = roundStep((high - low) / 250);
  return { low, high, place: (value) => value, value: (at) => snap(at, step), step };
}

export function createSlider(parameter, { low, high }, onChange) {
  const name = spoken(parameter);
  const track = element("input", { type: "range", step: "any", "aria-label": name });
  const box = numberBox(`Value of ${name}`, onChange);
  let scale = sliderScale(low, high);
  const moveTo = (at) => {
    const end = at <= Number(track.min) ? scale.low : at >= Number(track.max) ? scale.high : null;
    onChange(end ?? clamp(scale.value(at), scale.low, scale.high));
  };
  track.addEventListener("input", () => moveTo(Number(track.value)));
  track.addEventListener("keydown", (event) => {
    if (!KEY_STEPS[event.key] || event.altKey || event.metaKey) return;
    event.preventDefault();
    moveTo(Number(track.value) + KEY_STEPS[event.key] * scale.step);
  });
  // The track stretches to hold a value beyond its ends, until `afresh` lets it shrink back.
  let shown;
  function show(value, afresh) {
    if (value === shown && !afresh && Math.abs(track.value - scale.place(value)) < 1e-9 * scale.step) return;
    shown = value;
    if (afresh || value < scale.low || value > scale.high) scale = sliderScale(Math.min(low, value), Math.max(high, value));
    const [min, max, at] = [scale.low, scale.high, value].map(scale.place);
    if (track.min !== String(min) || track.max !== String(max)) Object.assign(track, { min, max });
    track.value = at;
    track.setAttribute("aria-valuetext", numeral(value, 7));
    track.style.backgroundSize = `${(100 * (at - min)) / (max - min)}% 4px, 100% 4px`;
    box.show(value);
  }
  const title = element("span", { class: parameter.words ? "ml-name ml-worded" : "ml-name", title: parameter.name }, ...written(parameter));
  return { show, node: element("div", { class: "ml-slider" }, title, element("span", { class: "ml-track" }, track), element("span", {}, box.input)) };
}

// The menu names a preset only while the values are exactly that preset's.
export function createMenu(presets, onChoice) {
  const options = presets.map(({ title }) => element("option", {}, title));
  const node = element("select", { "aria-label": "Preset" }, element("option", { disabled: "" }, "Choose a case…"), ...options);
  node.addEventListener("change", () => onChoice(presets[node.selectedIndex - 1].values));
  function show(values) {
    const matches = (preset) => preset?.values.every((value, i) => value === values[i]);
    if (!matches(presets[node.selectedIndex - 1])) node.selectedIndex = presets.findIndex(matches) + 1;
  }
  return { node, show };
}
