// The playground: the text, the figure that follows it, and the address that holds both.
import { isSigned } from "../../lib/mutualism/display/live/field.js";
import { element, listed } from "../../lib/mutualism/display/live/text.js";
import { blankState, fromAddress, optionsOf, toAddress } from "./address.js";
import { drafts, keepDraft, keepTab, tabDraft } from "./drafts.js";
import { TooHeavy } from "./effort.js";
import { createEquations } from "./equations.js";
import { LIMITS } from "./limits.js";
import { linesOf, readModel } from "./reader.js";
import { createOffer, rewritten } from "./rewriting.js";
import { download, picture } from "../../lib/mutualism/display/live/printing.js";
import { orbitTable, python, textWith } from "./saving.js";
import { askFor, createSettings } from "./settings.js";
import { ModelError } from "./tokens.js";
import { drawFigure } from "./view.js";

const ADDRESS_MS = 350; // Safari allows a hundred changes of address in half a minute.
const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);
const isRefusal = (error) => error instanceof ModelError || error instanceof TooHeavy;

// `menu` is a list of [heading, [[title, address], ...]].
export function start(menu) {
  const home = document.getElementById("playground-app");
  const part = (name) => home.querySelector(`[data-part=${name}]`);
  const [box, chooser, stage, messages, note] = ["text", "menu", "figure", "messages", "note"].map(part);
  // `figure` is the last that could be drawn; `draft` names the text once the reader has typed in it.
  let [state, figure, draft, typing, lagging] = [blankState(), null, null, 0, 0];
  // The model that the state's settings were made for, and the figure as it was when they were noted.
  let [basis, noted] = [null, null];

  const say = (words) => (note.textContent = words);
  const settings = createSettings((field, name, value) => {
    if (value === undefined) state[field].delete(name);
    else state[field].set(name, value);
    if (field === "window") state.negative = undefined;
    update();
  }, say);
  part("settings").append(settings.node);

  function message(kind, { message: words, excerpt, line, column, missing }) {
    const lines = [element("p", {}, words), excerpt ? element("div", { class: "pg-excerpt", tabindex: 0, role: "button", title: "Go to this place" }, excerpt) : ""];
    const item = element("div", { class: `pg-message pg-${kind}` }, ...lines, missing ? askFor(missing, addLines) : "");
    if (!line) return item;
    lines[1].addEventListener("keydown", (event) => ["Enter", " "].includes(event.key) && (event.preventDefault(), lines[1].click()));
    lines[1].addEventListener("click", () => {
      const rows = linesOf(box.value);
      const at = rows.slice(0, line - 1).reduce((total, row) => total + row.length + 1, [...rows[line - 1]].slice(0, column - 1).join("").length);
      box.focus();
      box.setSelectionRange(at, at + 1);
    });
    return item;
  }

  function refuse(error) {
    const offer = error instanceof ModelError && rewritten(state.text, error);
    messages.replaceChildren(offer ? createOffer(offer, message("error", error), accept) : message("error", error));
    home.dataset.state = "refused";
    stage.classList.add("pg-refused");
    box.setAttribute("aria-invalid", error instanceof ModelError);
    part("behind").hidden = !figure;
  }

  // A setting gives way when the text changes what it stood in for.
  function forgetOutdated(before, after) {
    const [old, typed] = [before, after].map(({ parameters }) => new Map(parameters.map(({ name, value }) => [name, value])));
    const alike = same(before.variables, after.variables);
    const keepIf = (field, test) => (state[field] = new Map([...state[field]].filter(([name]) => test(name))));
    keepIf("value", (name) => typed.has(name) && typed.get(name) === old.get(name) && typed.get(name) !== state.value.get(name));
    keepIf("window", (name) => alike && after.variables.includes(name) && same(before.window.get(name), after.window.get(name)));
    for (const field of ["slider", "label", "log"]) keepIf(field, (name) => typed.has(name) || after.variables.includes(name));
    if (!alike || !same([...before.initial], [...after.initial])) state.starts = [];
    if (!alike || !same([...before.window], [...after.window])) state.negative = undefined;
    if (!alike) state.options = { backward: state.options.backward };
    if (!state.window.size) delete state.options.fixed;
  }

  function update() {
    clearTimeout(typing);
    say("");
    try {
      const model = readModel(state.text);
      forgetOutdated(basis ?? model, model);
      basis = model;
      const next = drawFigure(stage, model, createEquations(model), state);
      figure?.remove();
      [figure, noted] = [next, structuredClone(next.root.snapshot())];
      messages.replaceChildren(...model.warnings.map((warning) => message("warning", warning)));
      home.dataset.state = "drawn";
      stage.classList.remove("pg-refused");
      box.removeAttribute("aria-invalid");
      part("behind").hidden = true;
    } catch (error) {
      refuse(isRefusal(error) ? error : { message: "This model could not be drawn. Save it, and use the library." });
      if (!isRefusal(error)) reportError(error);
    }
    showExtras();
    remember();
  }

  // Takes into the state what the reader has done in the figure.
  function noteFigure() {
    if (!figure || figure.model !== basis) return;
    const { spec, values, window, starts, options } = figure.root.snapshot();
    if (same([values, window, starts, options], [noted.values, noted.window, noted.starts, noted.options])) return;
    state.options = optionsOf({ spec, options });
    // Moving about does not change what the variables are.
    if (window.some(isSigned) !== spec.signed.includes(true)) state.negative = spec.signed.includes(true);
    state.value = new Map(spec.parameters.flatMap(({ name, value }, k) => (value === values[k] ? [] : [[name, values[k]]])));
    if (!same(window, noted.window)) state.window = new Map(spec.variables.map(({ name }, i) => [name, window[i]]));
    if (!same(starts, noted.starts)) state.starts = starts;
    noted = structuredClone({ values, window, starts, options });
    if (figure.text === state.text && home.dataset.state === "refused") update();
    showExtras();
    remember();
  }

  // A window that fits itself would fit the moved sliders and the new orbits, and so differ from the one on show.
  function present() {
    if (!figure || figure.text !== state.text) return state;
    const { spec, window, starts, options } = figure.root.snapshot();
    return { ...state, starts, options: optionsOf({ spec, options }), window: new Map(spec.variables.map(({ name }, i) => [name, window[i]])) };
  }

  const modelText = () => (figure?.text === state.text ? textWith(state.text, figure.model, figure.root.snapshot().values) : state.text);

  function showExtras() {
    const moved = figure?.text === state.text ? [...state.value.keys()] : [];
    part("moved").hidden = !moved.length;
    part("moved").firstElementChild.textContent = `The sliders have changed ${listed(moved.slice(0, LIMITS.SLIDERS))}.`;
    for (const name of ["picture", "orbit"]) part(name).disabled = !figure;
    if (!figure) return;
    const now = figure.root.snapshot();
    part("negative").checked = now.spec.signed.includes(true);
    if (part("settings").open) settings.show(now);
    if (part("exact").open) part("python").textContent = python(textWith(figure.text, figure.model, now.values), figure.model, now);
  }

  function remember() {
    const address = toAddress(state.value.size || state.starts.length ? present() : state);
    if (draft && state.text.trim()) keepDraft(draft, address);
    keepTab(draft, address);
    clearTimeout(lagging);
    const bar = location.hash;
    lagging = setTimeout(() => {
      if (location.hash !== bar) return; // another link is about to open
      history.replaceState(null, "", address.length <= LIMITS.ADDRESS ? `#${address}` : "#");
      keepTab(draft, address);
    }, ADDRESS_MS);
  }

  // The last model stays in the menu, with its settings.
  const beginAnother = () => ([state, draft, basis] = [blankState(box.value), null, null]);

  function typed() {
    if (!box.value.trim()) beginAnother();
    state.text = box.value;
    draft ??= `${Date.now()} ${Math.random()}`;
    chooser.selectedIndex = 0;
    fitBox();
    remember();
    clearTimeout(typing);
    typing = setTimeout(update); // after any keys that are already waiting
  }

  const fitBox = () => (box.rows = Math.min(14, Math.max(5, box.value.split("\n", 14).length + 1)));

  function addLines(lines) {
    box.value = [box.value.trimEnd(), ...lines].join("\n");
    typed();
    box.focus();
  }

  // The text as it was pasted stays in the menu.
  function accept(text) {
    [box.value, draft] = [text, null];
    typed();
    box.focus();
  }

  function open({ state: opened, problem, isCut }, id = null) {
    box.value = opened.text;
    [state, draft, basis] = [{ ...opened, text: box.value }, id, null];
    fitBox();
    if (isCut) {
      // Nothing is drawn or remembered, or a reload would show the text as if it were whole.
      clearTimeout(lagging);
      refuse({ message: problem });
      messages.lastChild.append(element("button", { type: "button" }, "Draw what arrived"));
      messages.lastChild.lastChild.addEventListener("click", update);
      return showExtras();
    }
    update();
    if (problem) messages.prepend(message("warning", { message: problem }));
  }

  // A draft may be longer than any link.
  const openDraft = ({ id, address }) => open(fromAddress(address, Infinity) ?? { state: blankState() }, id);

  function fillMenu() {
    const title = ({ address }) => new URLSearchParams(address).get("text")?.trim().slice(0, 50).replaceAll("\n", "; ");
    const own = drafts().map((earlier) => [title(earlier), earlier.address]);
    const groups = [...(own.length ? [["Typed in this browser", own]] : []), ...menu];
    const chosen = chooser.value;
    chooser.replaceChildren(
      element("option", { value: "" }, "Choose a model…"),
      ...groups.map(([label, entries]) => element("optgroup", { label }, ...entries.map(([words, value]) => element("option", { value }, words ?? "")))),
    );
    chooser.value = chosen;
    chooser.selectedIndex = Math.max(0, chooser.selectedIndex);
  }

  async function copy(text, what) {
    try {
      await navigator.clipboard.writeText(text);
      say(`${what} copied.`);
    } catch {
      note.replaceChildren("Copy it from here: ", element("textarea", { readonly: "", "aria-label": what }, text));
      note.lastChild.select();
    }
  }

  const actions = {
    link() {
      const address = toAddress(present());
      if (address.length > LIMITS.ADDRESS) return say("This text is too long for a link. Save the model, and send the file.");
      copy(`${location.href.split("#")[0]}#${address}`, "Link");
    },
    picture: async () => download("picture.png", await picture(figure.root)),
    orbit: () => download("orbit.csv", new Blob([orbitTable(figure.model, figure.equations, figure.root.snapshot())], { type: "text/csv" })),
    model: () => download("model.txt", new Blob([`${modelText().trimEnd()}\n`], { type: "text/plain" })),
    code: () => copy(part("python").textContent, "Python"),
    write() {
      box.value = modelText();
      typed();
    },
    fit() {
      state.window.clear();
      update();
    },
  };
  for (const [name, action] of Object.entries(actions)) part(name).addEventListener("click", () => (noteFigure(), action()));

  part("negative").addEventListener("change", ({ target: { checked } }) => {
    noteFigure();
    state.negative = checked;
    if (!checked) state.starts = state.starts.filter((start) => start.every((x) => x >= 0));
    actions.fit();
  });
  box.addEventListener("input", typed);
  box.addEventListener("beforeinput", () => box.selectionEnd - box.selectionStart === box.value.length && beginAnother());
  chooser.addEventListener("focus", fillMenu);
  chooser.addEventListener("change", () => chooser.value && openDraft({ address: chooser.value, id: null }));
  for (const name of ["settings", "exact"]) part(name).addEventListener("toggle", showExtras);
  for (const event of ["change", "click", "pointerup", "keyup", "wheel", "touchend"]) stage.addEventListener(event, noteFigure, { passive: true });
  // The figure draws in its own time, so that is where a slider's new value may prove too much.
  addEventListener("error", (event) => {
    if (!(event.error instanceof TooHeavy)) return;
    event.preventDefault();
    refuse(event.error);
  });
  const linked = () => fromAddress(location.hash.slice(1));
  addEventListener("hashchange", () => (linked() ? open(linked()) : remember()));

  home.hidden = false;
  fillMenu();
  const kept = tabDraft() ?? (linked() ? null : (drafts()[0] ?? { id: null, address: menu[0][1][0][1] }));
  if (kept) openDraft(kept);
  else open(linked());
}
