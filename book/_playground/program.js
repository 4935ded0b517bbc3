// Terms to a function (v, p, out) for the live engine. The terms become a table of numbers, which
// one loop interprets: no code is ever made from them.
import { spend, TooHeavy } from "./effort.js";
import { float } from "./numbers.js";
import { LIMITS } from "./limits.js";
import { ELEMENTARY } from "./tables.js";
import { remembered } from "./terms.js";

const [ADD, MULTIPLY, DIVIDE, POWER, ABS, MIN, MAX, CALL] = [0, 1, 2, 3, 4, 5, 6, 7];
const NAMES = [...ELEMENTARY, "sign"];
const CALLS = NAMES.map((name) => Math[name]);

export function compile(rows, { variables, parameters }) {
  const n = variables.length;
  const indexOf = new Map(parameters.map(({ name }, k) => [name, k]));
  // The cells hold the variables, then parameters, constants and results as they are needed.
  const [first, steps, loads] = [variables.map(() => 0), [], []];
  const constant = (value) => first.push(value) - 1;
  const step = (operation, a, b = a) => {
    if (steps.push(operation, a, b, first.length) > 4 * LIMITS.STEPS) throw new TooHeavy();
    return constant(0);
  };
  const cell = remembered(({ kind, name, value, parts }) => {
    const chain = (operation) => parts.map(cell).reduce((a, b) => step(operation, a, b));
    if (kind === "number" || kind === "pi") return constant(float(value ?? Math.PI));
    if (kind === "name" && !indexOf.has(name)) return variables.indexOf(name);
    if (kind === "name") return loads.push(indexOf.get(name), first.length) && constant(0);
    if (kind === "sum" || kind === "product") return chain(kind === "sum" ? ADD : MULTIPLY);
    if (name === "min" || name === "max") return chain(name === "min" ? MIN : MAX);
    const a = cell(parts[0]);
    if (kind === "function") return step(name === "abs" ? ABS : CALL + NAMES.indexOf(name), a);
    const exponent = float(parts[1].value);
    const size = Math.abs(exponent);
    if (![1, 2, 3].includes(size)) return step(POWER, a, cell(parts[1]));
    const raised = size === 1 ? a : step(MULTIPLY, a, size === 2 ? a : step(MULTIPLY, a));
    return exponent < 0 ? step(DIVIDE, constant(1), raised) : raised;
  });
  const results = Int32Array.from(rows, cell);
  const [cells, table, inputs] = [Float64Array.from(first), Int32Array.from(steps), Int32Array.from(loads)];
  const slow = steps.filter((operation, k) => k % 4 === 0 && (operation === POWER || operation >= CALL)).length;
  // The first part stands for what the engine does with each result, which grows with the model.
  const cost = 100 + (n * n + parameters.length) / 2 + results.length + steps.length / 4 + loads.length / 2 + 15 * slow;
  let loaded; // No caller changes a list of parameters that it has used.
  return (v, p, out) => {
    spend(cost);
    for (let i = 0; i < n; i++) cells[i] = v[i];
    if (p !== loaded) for (let k = 0; k < inputs.length; k += 2) cells[inputs[k + 1]] = p[inputs[k]];
    loaded = p;
    run(table, cells);
    for (let k = 0; k < results.length; k++) out[k] = cells[results[k]];
  };
}

function run(table, cells) {
  for (let k = 0; k < table.length; k += 4) {
    const operation = table[k], a = cells[table[k + 1]], b = cells[table[k + 2]], to = table[k + 3];
    if (operation === MULTIPLY) cells[to] = a * b;
    else if (operation === ADD) cells[to] = a + b;
    else if (operation === DIVIDE) cells[to] = a / b;
    else if (operation === POWER) cells[to] = a ** b;
    else if (operation === ABS) cells[to] = Math.abs(a);
    else if (operation === MIN) cells[to] = Math.min(a, b);
    else if (operation === MAX) cells[to] = Math.max(a, b);
    else cells[to] = CALLS[operation - CALL](a);
  }
}
