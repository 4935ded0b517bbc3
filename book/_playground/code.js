// The model in a script: its rates, its values and its initial condition, without what runs it.
import { form, wordsIn } from "./pasted.js";
import { entriesOf, scriptOf } from "./script.js";

const TIMES = ["t", "time", "times", "Time", "~", "_"];
const PLAIN_NAME = form(/^NAME$/);
const ELEMENT = form(/^(NAME) ?[[(](\d+)(?:, ?[1:])?[\])]$/);
const ELEMENTS = form(/(?<![p{L}p{N}_])(NAME)(?:\[(\d+)\]|\(([1-9]\d*)\))/, "g");
const RATE = form(/^(?:[dD]_?(NAME?)_?d_?t|(NAME?)_?(?:dot|prime)|[dD]_?(NAME))$/);
const EQUATION = form(/^(?:[dD] ?(NAME) ?\/ ?[dD] ?t|(NAME)['′’]+)$/);
const INITIAL = /^(?:\w+0|ini\w*|\w+_?ini\w*|state\w*|start\w*|ics?)$/i;
const BRANCH = /^(?:if|else|elif|elseif|for|while)\b(?! __name__)/;

const variableOf = (left) => EQUATION.exec(left)?.slice(1).find(Boolean);
const rateOf = (name) => RATE.exec(name)?.slice(1).find(Boolean);

// Null if the script has steps that equations cannot hold, such as a branch or a +=.
export function fromScript(text) {
  const lines = scriptOf(text);
  const all = () => lines.flatMap(({ statements }) => statements);
  const change = (each) => {
    for (const line of lines) line.statements = line.statements.flatMap((own) => each(own) ?? own);
  };
  if (all().some(({ left }) => /[-+*/]$/.test(left ?? ""))) return null;
  const lastRate = all().findLastIndex(({ left, result }) => result || /^d/.test(left ?? ""));
  if (
    all()
      .slice(0, lastRate + 1)
      .some((own) => BRANCH.test(own.other ?? own.left ?? ""))
  )
    return null;

  const equationsBefore = all().filter(({ left }) => variableOf(left)).length;
  const vectors = nameElements(all(), change, /\w\[0\]/.test(text) ? 0 : 1);
  findRates(all, change, vectors);
  const variables = all()
    .map(({ left }) => variableOf(left))
    .filter(Boolean);
  const isScript = variables.length > equationsBefore;
  spreadValues(all, change, vectors, variables, isScript);
  if (isScript) keepNeeded(all(), change);

  const written = lines.map(({ statements, comment, typed, code }) => {
    const parts = statements.map(
      ({ left, right, other }) => other ?? (left ? `${left} = ${right}` : ""),
    );
    const kept = parts
      .filter(Boolean)
      .join(statements.some(({ left }) => variableOf(left)) ? "\n" : ", ");
    const isSame =
      kept.replace(/[\s;,]/g, "") === code.replace(/[\s;,]/g, "") && !/^[%/]/.test(comment);
    if (isSame && !isScript) return typed;
    const note = comment.startsWith("```") ? "" : comment.replace(/^(?:%+|\/\/)/, "#");
    return code && !kept ? "" : [kept, note].filter(Boolean).join("  ");
  });
  return (isScript ? written.filter(Boolean) : written).join("\n");
}

// y[0] and y(1) get the names that the script gives them, or else y0 and y1.
function nameElements(statements, change, base) {
  const heads = statements.filter(({ inputs }) => inputs);
  const head =
    heads.find(({ inputs }) => inputs.some((name) => TIMES.includes(name))) ?? heads.at(-1);
  const inputs = head?.inputs.filter(
    (name) => !TIMES.includes(name) && !head.inputs.includes(rateOf(name)),
  );
  const listed = statements.find(({ left, right }) =>
    rateOf(ELEMENT.exec(left)?.[1] ?? (right?.[0] === "[" ? left : "")),
  );
  const state = inputs?.[0] ?? (listed && rateOf(ELEMENT.exec(listed.left)?.[1] ?? listed.left));
  const isVector = (name) => name === state || inputs?.includes(name);
  const members = new Map();
  const nameOf = (vector, k) => members.get(vector)?.[k] ?? `${vector}${k + base}`;
  change(({ left, right }) => {
    if (!left) return null;
    const [names, [, vector, index]] = [entriesOf(left), ELEMENT.exec(right) ?? []];
    if (names && PLAIN_NAME.test(right)) members.set(right, names);
    else if (PLAIN_NAME.test(left) && index < 100 && (isVector(vector) || right.includes("["))) {
      members.set(vector, Object.assign(members.get(vector) ?? [], { [index - base]: left }));
    } else return null;
    return [];
  });
  const named = (code) =>
    code?.replace(ELEMENTS, (whole, vector, square, round) =>
      square || isVector(vector) ? nameOf(vector, (square ?? round) - base) : whole,
    );
  change((own) => ({ ...own, right: named(own.right), result: named(own.result) }));
  return { head, state, inputs, members, nameOf, base };
}

function findRates(all, change, { head, state, inputs, members, nameOf, base }) {
  const used = (name, but) =>
    all().some((own) => own !== but && !own.result && wordsIn(own.right ?? "").includes(name));
  const known = new Set(all().flatMap((own) => wordsIn(`${own.right ?? ""} ${own.result ?? ""}`)));
  const hasEquation = new Set(all().map(({ left }) => variableOf(left)));
  const outputs = [
    head?.output,
    ...all().map(({ result }) => (entriesOf(result ?? "") ?? [result]).join()),
  ];
  const named = all().filter(({ left, right }) => INITIAL.test(left) && /^c ?\(.*=/.test(right));
  const order = named.length ? entriesOf(named[0].right).map((entry) => wordsIn(entry)[0]) : null;
  function equations(entries) {
    const isBare = entries.length === 1 && !members.has(state) && !known.has(nameOf(state, 0));
    const areInputs =
      inputs?.length === entries.length && !members.has(state) && !known.has(nameOf(state, 0));
    const own =
      members.has(state) || known.has(nameOf(state, 0))
        ? null
        : (order ?? (isBare ? [state] : areInputs && inputs));
    return entries.map((right, k) => ({ left: `${own?.[k] || nameOf(state, k)}'`, right }));
  }
  // A name such as dN, dNdt or Ndot is the rate of N, unless it is plainly a parameter.
  function variableFor({ left, right }) {
    const name = PLAIN_NAME.test(left) && rateOf(left);
    if (
      !name ||
      name === "t" ||
      hasEquation.has(name) ||
      /^(?:zeros|empty|numeric|rep)/.test(right)
    )
      return null;
    const isMarked = !/^d_?$/i.test(left.slice(0, -name.length));
    return isMarked ||
      ((known.has(name) || name.length === 1) && (wordsIn(right).length || !used(left)))
      ? name
      : null;
  }
  const rates = new Map(
    all()
      .filter((own) => own.left && !entriesOf(own.right))
      .map((own) => [own.left, variableFor(own)]),
  );
  const assigned = new Set(all().map(({ left }) => ELEMENT.exec(left)?.[1] ?? left));
  let current = null;
  change((own) => {
    const { left, right, result } = own;
    if (own.inputs) current = own;
    if (result) {
      const entries = entriesOf(result) ?? [result];
      if (current && current.name !== head.name)
        return { left: `${current.name}(${current.inputs.join(", ")})`, right: result };
      const isDone =
        entries.length === 1 ? assigned.has(entries[0]) : entries.every((name) => rates.get(name));
      return isDone || !state ? [] : equations(entries);
    }
    if (!left) return null;
    const [, vector, index] = ELEMENT.exec(left) ?? [];
    const isOutput = (name) => state && (outputs.includes(name) || rateOf(name) === state);
    if (vector && isOutput(vector)) return { left: `${nameOf(state, index - base)}'`, right };
    const variable = rates.get(left);
    if (variable)
      return used(left, own)
        ? [own, { left: `${variable}'`, right: left }]
        : { left: `${variable}'`, right };
    if (!isOutput(left) || /^(?:zeros|empty|numeric|rep)/.test(right)) return null;
    const entries = entriesOf(right) ?? [right];
    return entries.every((name) => rates.get(name) || /^[0.]+$/.test(name))
      ? []
      : equations(entries);
  });
}

// Lists of values become single ones, and a value for a variable is its initial value.
function spreadValues(all, change, { inputs, members }, variables, isScript) {
  const pairs = (names, values) => values.map((right, k) => ({ left: names[k], right }));
  change(({ left, right }) => {
    const entries = left && !variableOf(left) && entriesOf(right);
    if (!entries) return null;
    const keyed = entries.map((entry) => /^["']?([\p{L}\p{N}_]+)["']? ?[=:] ?(.+)$/u.exec(entry));
    if (keyed.every(Boolean)) return keyed.map(([, name, value]) => ({ left: name, right: value }));
    const isInitial = isScript && INITIAL.test(left) && !members.has(left);
    const names =
      entriesOf(left) ??
      (isInitial
        ? variables
        : (members.get(left) ?? (/^(?:p|par\w*|args)$/.test(left) && members.get(inputs?.[1]))));
    return names?.length === entries.length && [...names].every(Boolean)
      ? pairs(names, entries)
      : null;
  });
  const given = new Set(all().map(({ left }) => left));
  const used = new Set(all().flatMap(({ right }) => wordsIn(right ?? "")));
  change(({ left, right }) => {
    if (!isScript || !left || wordsIn(right).some((name) => variables.includes(name))) return null;
    const name = variables.includes(left) ? left : left.replace(/_?0$/, "");
    const isFree = name === left || !(used.has(left) || given.has(name) || given.has(`${name}(0)`));
    return variables.includes(name) && isFree ? { left: `${name}(0)`, right } : null;
  });
}

// Only what the equations and the initial values need, with any bounds.
function keepNeeded(statements, change) {
  const isBound = ({ other }) => /^[^"']*[<>≤≥]/.test(other ?? "") && !BRANCH.test(other);
  const needed = new Set(
    statements.filter(
      (own) => variableOf(own.left) || /\(0\)$|^aux /.test(own.left) || isBound(own),
    ),
  );
  const definitions = statements.filter(({ left }) => left && /^[^,[]*(?:\(.*\))?$/.test(left));
  const seen = new Set(TIMES);
  for (const { right, other } of needed) {
    for (const name of wordsIn(right ?? other).filter(
      (word) => !seen.has(word) && seen.add(word),
    )) {
      for (const own of definitions) if (own.left.split("(")[0] === name) needed.add(own);
    }
  }
  change((own) => (needed.has(own) ? null : []));
}
