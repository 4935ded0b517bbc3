// LaTeX to plain formulas. A command that is not known here stays, for the reader to point at.
import { LIMITS } from "./limits.js";
import { codeOf, GREEK_WORDS, grouped, splitOutside } from "./pasted.js";
import { FUNCTIONS } from "./tables.js";

const SIGNS = new Map([
  ...["cdot", "times", "ast"].map((name) => [name, "*"]),
  ...["le", "leq", "leqslant"].map((name) => [name, " <= "]),
  ...["ge", "geq", "geqslant"].map((name) => [name, " >= "]),
  ...["vert", "lvert", "rvert"].map((name) => [name, "|"]),
  ...["quad", "qquad", ",", ";", ":", "!", " "].map((name) => [name, " "]),
  ...Object.entries({ "{": "(", "}": ")", _: "_", prime: "'", partial: "d", div: "/", ell: "l" }),
]);
const PLAIN = /^(?:text(?:rm|it)?|math(?:rm|it|bf|sf|cal|op)|operatorname|mbox|boldsymbol|bm)$/;
const ACCENTS = /^(?:wide|over)?(hat|bar|tilde|line)$/;
const LAYOUT = [
  /\\begin\{(?:array|alignat\*?|alignedat)\}\{[^{}]*\}/,
  /\\(?:begin|end|label|tag\*?|hspace)\{[^{}]*\}/,
  /\\left\s*\\\{(?=\s*\\begin)|\\(?:left|right)\s*\.|\\[[\]()]|\$/,
  /\\(?:left|right|[bB]igg?[lr]?|nonumber|notag|displaystyle|textstyle|rm)(?![a-zA-Z])/,
];
const TOKEN = /\\[a-zA-Z]+|\\.|\s+|./gsu;

export const isLatex = (text) => /\\[a-zA-Z]{2}|\$.*['=].*\$/.test(codeOf(text));

export function fromLatex(text) {
  if (!isLatex(text)) return text;
  const bare = text
    .replace(/%.*/g, "")
    .replace(/\\\\(?:\[[^\]\n]*\])?/g, ";")
    .replace(/\$\s+\$|\\[\])]\s*\\[[(]|\\end\{equation\*?\}/g, ";")
    .replace(new RegExp(LAYOUT.map(({ source }) => source).join("|"), "g"), "")
    .replace(/[&~]/g, " ")
    .replace(/\^\s*\{\s*((?:\\prime\s*)+)\}|\^(\\prime)/g, "$1$2")
    .replace(/\^(?:\*|\\ast|\{(?:\*|\\ast|\\star)\})/g, "_{star}")
    .replace(/\\q?quad(?=[^=\n;]*=)/g, (gap, at, all) =>
      /=[^\n;]*$/.test(all.slice(Math.max(0, at - 500), at)) ? ";" : gap,
    );
  const plain = convert(bare.match(TOKEN) ?? [], 0);
  // In LaTeX the end of a line is only a space, so a line with no sign of its own goes on.
  const lines = [];
  for (const part of plain.split(";")) {
    const first = lines.length;
    for (const line of part.split("\n").map(tidied).filter(Boolean)) {
      const isNew = /^[^=].*[=<>]/.test(line) && /[=<>]/.test(lines.at(-1));
      const goesOn = lines.length > first ? !isNew : lines.length && !/[=<>]/.test(line);
      lines.push(goesOn ? `${lines.pop()} ${line}` : line);
    }
  }
  return lines.join("\n");
}

const tidied = (line) =>
  line
    .replace(/\s+/g, " ")
    .replace(/([(^/*]) /g, "$1")
    .replace(/ ([)^/*',])/g, "$1")
    .replace(/ (_\w)/g, "$1")
    .replace(/(?<=[\p{L}\d)\]'])(?<!\d[eE]) ?([-+=]) ?/gu, " $1 ")
    .replace(/(^|[=(] ?)- /g, "$1-")
    .replace(/('+)((?:_\w+)+)/g, "$2$1")
    .replace(/[,.]? ?$/, "")
    .replace(/[,.] \(\d+(?:\.\d+)?[a-z]?\)$/, "")
    .trim();

function convert(tokens, depth) {
  if (depth > LIMITS.NESTING) return tokens.join("");
  let [at, out] = [0, ""];
  const skipSpace = () => {
    if (/^\s/.test(tokens[at] ?? "")) at++;
  };
  // The tokens up to the bracket that closes the one here.
  function inside(open, close) {
    const from = ++at;
    for (let level = 1; at < tokens.length && level; at++) {
      level += (tokens[at] === open) - (tokens[at] === close);
    }
    return tokens.slice(from, tokens[at - 1] === close ? at - 1 : at);
  }
  const plainly = (some) => tidied(convert(some, depth + 1));
  function argument(pattern = /^$/) {
    skipSpace();
    if (tokens[at] === "{") return plainly(inside("{", "}"));
    const from = at++;
    if (PLAIN.test(tokens[from]?.slice(1))) return argument();
    while (pattern.test(tokens[from]) && pattern.test(tokens[at] ?? "")) at++;
    return plainly(tokens.slice(from, at));
  }
  function fraction(top, bottom) {
    const order = /^d ?t(?:au)?(?:\^(\d))?$/.exec(bottom);
    const variable = order && /^d(?:\^\d)? ?(.*)$/.exec(top)?.[1];
    if (variable) return order[1] ? ` ${variable}${"'".repeat(order[1])} ` : ` d${variable}/dt `;
    if (variable === "") return order[1] ? ` ${argument()}${"'".repeat(order[1])} ` : " d/dt ";
    const isSum = splitOutside(top, (c) => "+-".includes(c)).length > 1;
    const quotient = `${isSum ? `(${top})` : top}/${grouped(bottom)}`;
    skipSpace();
    const touches =
      /[\w)^/'] ?$/.test(out.slice(-2)) || /^[^-+=)\]},;.*\n]/.test(tokens[at] ?? "+");
    const isLast = /^\s*\n/.test(tokens[at - 1]) && !/[\w)^/'] ?$/.test(out.slice(-2));
    const gap = /^\s/.test(tokens[at - 1]) ? tokens[at - 1] : "";
    return (touches && !isLast ? `(${quotient})` : quotient) + gap;
  }
  // As in \sin^2 x and \ln N, the brackets may be missing.
  function applied(name) {
    skipSpace();
    const power = tokens[at] === "^" && at++ ? `^${grouped(argument(/\d/))}` : "";
    if (power.includes("-")) return ` ${name}${power}`;
    const base = tokens[at] === "_" && at++ ? argument(/\d/) : "";
    skipSpace();
    const pair = { "(": ")", "{": "}", "[": "]", "\\{": "\\}" }[tokens[at]];
    if (pair) return ` ${name}${base}(${plainly(inside(tokens[at], pair))})${power}`;
    const from = at;
    const isFactor = (token) => /^[\p{L}\d]$/u.test(token) || GREEK_WORDS.includes(token.slice(1));
    while (at < tokens.length) {
      if (isFactor(tokens[at])) at++;
      else if ("_^".includes(tokens[at]) && at++) argument();
      else break;
    }
    return ` ${name}${base}(${plainly(tokens.slice(from, at))})${power} `;
  }
  function command(name) {
    if (SIGNS.has(name)) return SIGNS.get(name);
    if (GREEK_WORDS.includes(name)) return ` ${name} `;
    if (/^[dtc]?frac$/.test(name)) return fraction(argument(), argument());
    if (/^d+ot$/.test(name)) return ` ${argument()}${"'".repeat(name.length - 2)}`;
    if (ACCENTS.test(name))
      return ` ${argument()}_${ACCENTS.exec(name)[1].replace("line", "bar")} `;
    if (PLAIN.test(name)) {
      const word = argument();
      return FUNCTIONS.includes(word) ? applied(word) : word.length > 1 ? ` ${word} ` : word;
    }
    if (name === "sqrt") {
      const order = tokens[at] === "[" && plainly(inside("[", "]"));
      return order ? ` (${argument()})^(1/${grouped(order)})` : ` sqrt(${argument()})`;
    }
    const known = name.replace(/^arc/, "a");
    return FUNCTIONS.includes(known) ? applied(known) : `\\${name}`;
  }
  while (at < tokens.length) {
    const token = tokens[at];
    if (token === "{") {
      const group = inside("{", "}");
      const over = group.indexOf("\\over");
      if (over >= 0) out += fraction(plainly(group.slice(0, over)), plainly(group.slice(over + 1)));
      // Braces may also stand round whole equations, as in formulas copied from Wikipedia.
      else if (group.includes("=")) out += convert(group, depth + 1);
      else out += plainly(group).replace(/^(?![\w']*$|d.*\/dt)(.*)$/s, "($1)");
      continue;
    }
    at++;
    if (token === "_") out += `_${argument(/\d/).replace(/[^\p{L}\p{N}_]/gu, "")} `;
    else if (token === "^") out += `^${grouped(argument(/\d/))} `;
    else out += token[0] === "\\" ? command(token.slice(1)) : token;
  }
  return out;
}
