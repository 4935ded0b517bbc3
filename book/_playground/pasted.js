// What the steps of rewriting share. All of it works on text, and none of it is ever run.
import { GREEK } from "./tables.js";

export const WORD = String.raw`[\p{L}_][\p{L}\p{N}_]*`;
export const GREEK_WORDS = [...new Set(GREEK.values())];

// A pattern in which NAME stands for a name.
export const form = (source, flags = "") =>
  new RegExp(source.source.replaceAll("NAME", WORD), `u${flags}`);

const WORDS_IN = form(/NAME/, "g");
export const wordsIn = (text) => text.match(WORDS_IN) ?? [];
export const isAtom = (text) => /^(?:[\d.]+|\p{L}[\p{L}\p{N}_]*)$/u.test(text);
export const grouped = (text) => (isAtom(text) ? text : `(${text})`);

export const depthOf = (text) =>
  text.replace(/[^([{]/g, "").length - text.replace(/[^)\]}]/g, "").length;

// The parts between those characters outside all brackets for which `isCut(character, at)` holds.
export function splitOutside(text, isCut, keep = false) {
  const parts = [];
  let [depth, from] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    depth += "([{".includes(text[at]) - ")]}".includes(text[at]);
    if (depth > 0 || !isCut(text[at], at)) continue;
    parts.push(text.slice(from, at));
    from = keep ? at : at + 1;
  }
  return [...parts, text.slice(from)].map((part) => part.trim());
}

// The two sides of an equation, or only one part if it is none.
export const sidesOf = (text) =>
  splitOutside(text, (c, at) => c === "=" && !"<>!".includes(text[at - 1] ?? " "));

// Changes each line but for its comment.
export const eachCode = (text, change) =>
  text.replace(/^([^#\n]*)(.*)$/gm, (line, code, comment) =>
    /^\s*(%|\/\/)/.test(code) ? line : change(code) + comment,
  );

export const codeOf = (text) => text.replace(/#.*|^ *(?:%|\/\/).*/gm, "");
