// Letters that run together, as in rN and bxy, read as products, and sin x as sin(x).
import { spend } from "./effort.js";
import { LIMITS } from "./limits.js";
import { eachCode, GREEK_WORDS } from "./pasted.js";
import { linesOf } from "./reader.js";
import { among, statements } from "./statements.js";
import { FUNCTIONS } from "./tables.js";
import { ModelError } from "./tokens.js";

const MOST_UNKNOWN = 3; // With more pieces that have no value, the name is a word.
const LETTER = [...GREEK_WORDS].sort((a, b) => b.length - a.length).join("|");
const SUFFIX = String.raw`(?:_?\d+|_[\p{L}\d]+|max|min|star|bar|hat|tot|eq|in|out|opt|crit)`;
const PIECE = new RegExp(`^(?:${LETTER}|.)${SUFFIX}*`, "u");

// A name in pieces, each the longest of: a `known` name, or a letter with any subscript.
export function piecesOf(name, known) {
  const pieces = [];
  for (let rest = name; rest; rest = rest.slice(pieces.at(-1).length)) {
    spend(known.length + 20);
    const fitting = [PIECE.exec(rest)[0], ...known.filter((word) => rest.startsWith(word))];
    pieces.push(fitting.reduce((a, b) => (b.length > a.length ? b : a)));
  }
  return pieces;
}

const BARE_CALL = new RegExp(
  `(?<![\\p{L}_])(${FUNCTIONS.join("|")}) +([\\d.]*\\p{L}[\\p{L}\\d_]*)(?![\\p{L}\\d_]| *[(^=])`,
  "gu",
);

export const withBrackets = (text) => eachCode(text, (code) => code.replace(BARE_CALL, "$1($2)"));

// With `always`, as in LaTeX, letters are a product even if none of them is a variable.
export function asProducts(text, always) {
  const lines = linesOf(text);
  let all;
  try {
    all = statements(lines);
  } catch (error) {
    if (error instanceof ModelError) return text;
    throw error;
  }
  const namesOf = (...kinds) =>
    all.filter(({ kind }) => kinds.includes(kind)).map(({ name }) => name);
  const [defined, functions] = [namesOf("equation", "value", "derived"), namesOf("function")];
  const typed = new Set(all.flatMap(({ body }) => body.map((token) => token.text)));
  const equations = namesOf("equation");

  function product(name, inputs, isCalled) {
    const variables = [...equations, ...inputs];
    const known = [...defined, ...inputs];
    const callable = [...FUNCTIONS, ...functions];
    if (name.length > LIMITS.NAME_LENGTH || [...known, ...callable].includes(name)) return null;
    const call = callable
      .filter((word) => isCalled && name.endsWith(word))
      .sort((a, b) => b.length - a.length)[0];
    const inner = FUNCTIONS.filter(
      (word) => word !== "pow" && variables.some((x) => name.endsWith(word + x)),
    );
    const [outer] = call ? [call] : inner.filter((word) => !["max", "min"].includes(word));
    const cut = outer ? name.lastIndexOf(outer) : name.length;
    const pieces = piecesOf(name.slice(0, cut), known).map((piece) => {
      const [, base, power] = /^(.+)([2-5])$/.exec(piece) ?? [];
      const isPower = variables.includes(base) && !known.includes(piece) && !typed.has(`${base}1`);
      return isPower ? `${base}^${power}` : piece;
    });
    const bases = pieces.map((piece) => piece.split("^")[0]);
    const unknown = bases.filter((piece) => !known.includes(piece));
    const isLikely =
      outer || always || !unknown.length || bases.some((piece) => variables.includes(piece));
    if (outer) pieces.push(call ?? `${outer}(${name.slice(cut + outer.length)})`);
    const isChanged = pieces.join("*") !== name && pieces.every((piece) => /^\p{L}/u.test(piece));
    return isChanged && isLikely && unknown.length <= MOST_UNKNOWN ? { pieces, call } : null;
  }

  const rows = lines.map((line) => [...line]);
  for (const { body, inputs } of all) {
    for (const [k, { kind, text: name, place }] of body.entries()) {
      const [before, next, after] = [body[k - 1], body[k + 1], body[k + 2]];
      const isCalled = among(next, "([{");
      const found = kind === "name" && !among(before, "\\") && product(name, inputs, isCalled);
      if (!found) continue;
      const row = rows[place.line - 1];
      // Under a / or a ^ the letters stay together, and so does a power of the last.
      const isHeld =
        found.pieces.length > 1 &&
        (among(before, "/^") || (among(before, "-") && among(body[k - 2], "^")));
      const isRaised = among(next, "^");
      if (
        isHeld &&
        (found.call || (isRaised && (!after || among(after, "(-")) && after?.place !== next.place))
      )
        continue;
      const last = isHeld && isRaised ? after.place : place;
      row.fill("", place.column - 1, place.end);
      row[place.column - 1] = (isHeld ? "(" : "") + found.pieces.join("*");
      const isTime = after?.text === "t" && among(body[k + 3], ")");
      rows[last.line - 1][last.end - 1] +=
        (isHeld ? ")" : "") + (isCalled && !found.call && !isTime ? "*" : "");
    }
  }
  const result = rows.map((row) => row.join("")).join("\n");
  return result === lines.join("\n") ? text : result;
}
