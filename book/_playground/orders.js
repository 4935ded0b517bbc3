// Equations that are of higher order, or not solved for their derivative, as first-order ones.
import {
  codeOf,
  depthOf,
  eachCode,
  form,
  grouped,
  sidesOf,
  splitOutside,
  wordsIn,
} from "./pasted.js";
import { piecesOf } from "./products.js";

const PRIMED = form(/(?<![p{L}_])(NAME)('+)(?:\(t\))?/, "g");
const LEIBNIZ = form(
  /d(?:\^?([2-4])|([²³]))? ?(NAME?)(?:\(t\))? ?\/ ?d ?t(?:\^?[2-4]|[²³])?(?!\w)/,
  "g",
);
const CAPITAL = form(/(?<![p{L}_])[dD∂] ?(NAME) ?\/ ?[dD∂] ?[tT](?= ?=)/, "g");

export const withSmallD = (text) =>
  eachCode(text, (code) =>
    code.replace(CAPITAL, (typed, name) => (/^d.*\/ ?d/.test(typed) ? typed : `d${name}/dt`)),
  );

const withPrimes = (code) =>
  code
    .normalize("NFD")
    .replace(
      /(\p{L})([\u0307\u0308])/gu,
      (_, name, dots) => ` ${name}${dots === "\u0307" ? "'" : "''"}`,
    )
    .normalize("NFC")
    .replace(/[′’]/g, "'")
    .replace(/[″"]/g, "''")
    .replace(/[−–]/g, "-")
    .replace(LEIBNIZ, (_, order, raised, name, at, all) => {
      const gap = /\w/.test(all[at - 1] ?? "") ? " " : "";
      return `${gap}${name}${"'".repeat(order ?? raised?.normalize("NFKC") ?? 1)}`;
    })
    .trim();

// Each term as {sign, body}.
function termsOf(side, sign) {
  const isSign = (c, at) =>
    "+-".includes(c) &&
    !/(?:[*/^] ?|(?<!\p{L})[\d.]e)$/iu.test(side.slice(Math.max(0, at - 3), at));
  return splitOutside(side, isSign, true)
    .map((term) => ({ sign: term[0] === "-" ? -sign : sign, body: term.replace(/^[-+] */, "") }))
    .filter(({ body }) => body && body !== "0");
}

// The formula for `unknown`, if it stands once, as a factor of one term; else null.
function solvedFor(unknown, [left, right]) {
  const terms = [...termsOf(left, -1), ...termsOf(right, 1)];
  const own = terms.filter(({ body }) => body.includes(unknown));
  const [before, after, ...again] = own[0]?.body.split(unknown) ?? [];
  if (
    own.length !== 1 ||
    again.length ||
    depthOf(before) ||
    /[/^] *$/.test(before) ||
    /^ *(?:\^|\*\*|[²³])/.test(after)
  )
    return null;
  const [first, second] = [before.replace(/[ *]+$/, ""), after.replace(/^[ *]+/, "")];
  const factor =
    second[0] === "/" ? `${first || 1}${second}` : [first, second].filter(Boolean).join("*");
  const others = terms.filter((term) => term !== own[0]);
  const sum = others
    .map(({ sign, body }) => `${sign === own[0].sign ? "-" : "+"} ${body}`)
    .join(" ");
  const total = sum.replace(/^\+ /, "").replace(/^- /, "-") || "0";
  return factor ? `${others.length > 1 ? `(${total})` : total}/${grouped(factor)}` : total;
}

export function firstOrder(text) {
  const statementsOf = (code) => splitOutside(code, (c) => ";,".includes(c)).filter(Boolean);
  const whole = withPrimes(codeOf(text));
  const words = wordsIn(whole);
  const unprimed = new Set(wordsIn(whole.replace(PRIMED, "")));
  const pieces = words.flatMap((word) =>
    piecesOf(word, unprimed.has(word) && word.length > 3 ? [word] : []),
  );
  const isUnsolved = (code) => {
    const [left, right] = sidesOf(code);
    return (
      right &&
      code.includes("'") &&
      (/''|'\(0\)/.test(code) || !left.includes("'") || termsOf(left, 1).length > 1)
    );
  };
  // In mx'' + cx' + kx = 0 the variable is x.
  const spaced = (code) =>
    code.replace(PRIMED, (typed, name, primes) => {
      const parts = piecesOf(name, []);
      const last = parts.pop();
      const recurs = /^[xyz]$/.test(last) || pieces.filter((piece) => piece === last).length > 1;
      const isProduct = parts.length && parts.length < 3 && !unprimed.has(name) && recurs;
      return isProduct ? `${parts.join("*")}*${last}${primes}` : typed.replace("(t)", "");
    });
  const unsolved = whole.split("\n").flatMap(statementsOf).filter(isUnsolved).map(spaced);
  const orders = new Map();
  for (const [, name, primes] of unsolved.join(";").matchAll(PRIMED)) {
    orders.set(name, Math.max(orders.get(name) ?? 0, primes.length));
  }
  const higher = [...orders.keys()].filter((name) => orders.get(name) > 1);
  if (!unsolved.length || Math.max(...orders.values()) > 9) return text;

  // The name for a variable's derivative of an order below its equation's.
  function nameFor(name, order) {
    const usual = { theta: "omega", θ: "ω" };
    const short =
      higher.length === 1 && order === 1 && (Object.hasOwn(usual, name) ? usual[name] : "v");
    if (!order || (short && !pieces.includes(short))) return order ? short : name;
    let long = `${name}_${"d".repeat(order)}ot`;
    while (words.includes(long)) long += "_";
    return long;
  }
  function rewrite(typed) {
    const code = withPrimes(typed);
    const usesHigher = [...code.matchAll(PRIMED)].some(([, name]) => higher.includes(name));
    if (!isUnsolved(code) && !usesHigher) return [typed];
    let target = null;
    const lowered = spaced(code).replace(PRIMED, (found, name, { length }, at, all) => {
      if (length < orders.get(name))
        return nameFor(name, length) + (/\w/.test(all[at + found.length] ?? "") ? " " : "");
      target ??= name;
      return name === target ? "\0" : found;
    });
    if (!target) return [lowered];
    const formula = solvedFor("\0", sidesOf(lowered.includes("=") ? lowered : `${lowered}=`));
    if (formula === null) return [typed];
    const order = orders.get(target) ?? 1;
    return Array.from(
      { length: order },
      (_, k) => `${nameFor(target, k)}' = ${k + 1 < order ? nameFor(target, k + 1) : formula}`,
    );
  }
  return eachCode(text, (code) => {
    const [typed, made] = [statementsOf(code), statementsOf(code).flatMap(rewrite)];
    return made.join() === typed.join()
      ? code
      : made.join(made.length > typed.length ? "\n" : ", ") + (code.endsWith(" ") ? " " : "");
  });
}
