// Lines of R, Python or MATLAB as statements, each in our spelling.
import { depthOf, form, sidesOf, splitOutside } from "./pasted.js";

const HEADERS = [
  form(/^def (?<name>NAME) ?\((?<inputs>[^()]*)\)[^:]*:(?<body>.*)$/),
  form(/^function (?:\[?(?<output>NAME)\]? ?= ?)?(?<name>NAME)!? ?\((?<inputs>[^()]*)\)$/),
  form(/^(?<name>NAME) ?= ?(?:function|@) ?\((?<inputs>[^()]*)\)(?<body>.*)$/),
  form(/^(?<name>NAME) ?= ?lambda (?<inputs>[^:]*):(?<body>.*)$/),
];
const SPELLINGS = [
  [/\b(?:np|numpy|math|Math|sympy|sp|jnp)\./g, ""],
  [/\.([*/^])/g, "$1"],
  [/\barc(?=(?:sin|cos|tan)h?\()/g, "a"],
  [/\bpower\(/g, "pow("],
  [/\b(?:[pf](max|min|abs)|(max|min)imum)\(/g, "$1$2("],
  [/\b\w+\[+["'](\w+)["']\]+/g, "$1"],
  [/\b(?:p|pars?|parms?|params?|parameters|self)[.$](?=\p{L})/gu, ""],
  [/(?<=\p{L}\d*)\.(?=\p{L})/gu, "_"],
  [/\s+/g, " "],
];

// The entries of a list in any of the three languages, or null if the text is none.
export function entriesOf(text) {
  let inner = text.replace(/(?<=\])'$/, "");
  for (let level = 0; level < 5; level++) {
    const parts = splitOutside(inner, (c) => ",;".includes(c)).filter(Boolean);
    // R's list holds the rates first, and then any other output.
    if (level && parts.length > 1 && /^c ?\(/.test(parts[0])) return entriesOf(parts[0]);
    if (parts.length > 1) return parts;
    const [, content] = /^(?:(?:c|list|dict|array|asarray) ?)?[([{](.*)[)\]}]$/.exec(inner) ?? [];
    const isWhole =
      content && splitOutside(inner.replace(/^\w+ ?/, ""), (c) => ")]}".includes(c)).length === 2;
    if (!isWhole) break;
    if (inner[0] === "[" && /^[\w.]+(?: -?[\w.]+)+$/.test(content.trim()))
      return content.trim().split(" ");
    inner = content.trim();
  }
  return inner !== text && text[0] !== "(" ? [inner] : null;
}

// Whole lines, each {code, comment, typed}: one goes on while a bracket or an operator is open.
function wholeLines(text, isPython) {
  const lines = [];
  const mark = isPython ? /#.*/ : /(?:#|%(?![%*])|\/\/|^ *```).*/;
  for (const typed of text.split("\n")) {
    const comment = mark.exec(typed)?.[0] ?? "";
    const code = typed.slice(0, typed.length - comment.length).trim();
    const last = lines.at(-1);
    const isOpen =
      last &&
      (last.depth > 0 ||
        /(?:[-+/^=\\]|\.\.\.|[\w)] ?\*)$/.test(last.code.slice(-4).replace(/t \*$/, "")));
    if (!isOpen && !(last?.code && /^[-+*/][^=]*$/.test(code))) {
      lines.push({ code, comment, typed, depth: depthOf(code) });
      continue;
    }
    // In MATLAB's brackets the end of a line starts a new row.
    const isRow =
      last.code.includes("[") && /[\w)]$/.test(last.code.slice(-1)) && /^[\w(]/.test(code);
    last.code = `${last.code.replace(/(?:\\|\.\.\.)$/, "")}${isRow ? ";" : ""} ${code}`.trim();
    last.typed += `\n${typed}`;
    last.comment ||= comment;
    last.depth += depthOf(code);
  }
  return lines;
}

// Each line has `statements`: {left, right} for an assignment, {name, inputs, output} for the head
// of a function, {result} for what one returns, and else {other}.
export function scriptOf(text) {
  const hasArrows = /<-(?:\s|\p{L}|\()/u.test(text);
  let bare = text.replace(/"""[^"]*"""|'''[^']{9,}'''/g, "");
  if (/\bfunction ?\(/.test(bare)) {
    bare = bare.replace(
      /\bwith ?\((?:[^(){}]|\((?:[^(){}]|\([^(){}]*\))*\))*\{|\}\s*\)?|\{/g,
      "\n",
    );
  }
  return wholeLines(bare, /^\s*(?:def|import) /m.test(text)).map((line) => {
    const spelt = SPELLINGS.reduce((code, [from, to]) => code.replace(from, to), line.code);
    const statements = splitOutside(
      hasArrows ? spelt.replace(/<<?-/g, "=") : spelt,
      (c) => c === ";",
    )
      .filter(Boolean)
      .flatMap(statementsOf);
    return { ...line, statements };
  });
}

function statementsOf(code) {
  const head = HEADERS.map((pattern) => pattern.exec(code)).find(Boolean)?.groups;
  if (head) {
    const inputs = head.inputs
      .split(",")
      .map((input) => input.split("=").map((part) => part.trim()));
    const defaults = inputs.filter(([, value]) => value).map(([left, right]) => ({ left, right }));
    const body = head.body?.trim().replace(/^return\b ?/, "");
    const names = inputs.map(([name]) => name.replace(/:.*/, ""));
    return [{ ...head, inputs: names }, ...defaults, ...(body ? [{ result: body }] : [])];
  }
  if (/^(?:return\b|list ?\()/.test(code))
    return [{ result: code.replace(/^return ?/, "").trim() }];
  const parts = splitOutside(code, (c) => c === ",").filter(Boolean);
  return (parts.every((part) => /[=<>≤≥]/.test(part)) ? parts : [code]).map((part) => {
    const [left, right, ...more] = sidesOf(part);
    return right && !more.length ? { left, right } : { other: part };
  });
}
