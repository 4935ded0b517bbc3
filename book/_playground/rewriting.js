// Text that the reader refuses, rewritten in our dialect. It is only ever offered, never applied.
import { element } from "../../lib/mutualism/display/live/text.js";
import { fromScript } from "./code.js";
import { TooHeavy } from "./effort.js";
import { fromLatex, isLatex } from "./latex.js";
import { LIMITS } from "./limits.js";
import { firstOrder, withSmallD } from "./orders.js";
import { asProducts, withBrackets } from "./products.js";
import { linesOf, readModel } from "./reader.js";
import { ModelError } from "./tokens.js";

const STEPS = [
  [fromLatex, "The LaTeX is written as plain formulas."],
  [withSmallD, "A derivative is written with a small d."],
  [fromScript, "Code is written as equations, values and comments; any other lines are left out."],
  [firstOrder, "Each equation is solved for its derivative, and a higher order becomes several."],
  [withBrackets, "A function gets its brackets."],
  [asProducts, "Letters that run together are read as a product."],
];

const causeOf = (error) => error && (error.missing?.join() ?? error.message.replace(/^[^:]*:/, ""));

function refusalOf(text) {
  try {
    readModel(text);
    return null;
  } catch (error) {
    if (error instanceof ModelError) return error;
    throw error;
  }
}

// {text, notes, error}, where `error` is what the reader still says; null if nothing is gained.
export function rewritten(typed, refusal) {
  // No name is so long, and patterns would be slow to find that out.
  if (typed.length > LIMITS.REWRITTEN || /[\p{L}\p{N}_]{130}/u.test(typed)) return null;
  let text = linesOf(typed)
    .join("\n")
    .replace(/\s{200,}/g, (gap) => (gap.includes("\n") ? "\n" : " "));
  const notes = [];
  try {
    for (const [step, note] of STEPS) {
      const next = step(text, isLatex(typed));
      if (next === null || next.length > 5 * LIMITS.REWRITTEN) return null;
      if (next !== text) notes.push(note);
      text = next;
    }
    const error = notes.length ? refusalOf(text) : refusal;
    return causeOf(error) === causeOf(refusal) ? null : { text, notes, error };
  } catch (error) {
    if (error instanceof TooHeavy) return null;
    throw error;
  }
}

// `refusal` is the message on the text as it stands, which is folded away below the offer.
export function createOffer({ text, notes, error }, refusal, accept) {
  const button = element("button", { type: "button" }, "Use this text");
  button.addEventListener("click", () => accept(text));
  const shown = { class: "pg-code", tabindex: 0, role: "group", "aria-label": "Rewritten text" };
  const rest = error && !error.missing && `It will still need mending. ${error.message}`;
  return element(
    "div",
    { class: "pg-message pg-offer" },
    element("p", {}, element("b", {}, "Is this what you mean?"), ` ${notes.join(" ")}`),
    element("div", shown, text),
    rest ? element("p", {}, rest) : "",
    button,
    element("details", {}, element("summary", {}, "No, keep my text"), refusal),
  );
}
