// An allowance of work for each turn of the browser's event loop, so that no text freezes the tab.
// It is counted and not timed: a model is drawn on every machine or on none.
import { LIMITS } from "./limits.js";

export class TooHeavy extends Error {
  constructor() {
    super("This model is too much work for a web page. Save it, and use the library.");
  }
}

// In a typed array, because each new fraction in a variable would be allocated.
const spent = new Float64Array(1);

// One unit is about one arithmetic operation.
export function spend(units) {
  if (!spent[0]) queueMicrotask(() => spent.fill(0));
  spent[0] += units;
  if (spent[0] > LIMITS.EFFORT) throw new TooHeavy();
}
