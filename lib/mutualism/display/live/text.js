// Numbers and elements. Strings go in as text nodes, so a name can never become markup.

export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

// Setting even the same words would make the browser lay them out again.
export const setText = (node, words) => node.textContent === words || (node.textContent = words);

const LISTS = new Intl.ListFormat("en-GB");
export const listed = (items) => LISTS.format(items);

// A variable or a parameter: its words, if it has any, and its symbol.
export const spoken = ({ name, words }) => (words ? `${words} (${name})` : name);
export const written = ({ label, words }) => (words ? [`${words} (`, element("var", {}, label), ")"] : [element("var", {}, label)]);
export const withValue = ({ label, words }, value) => `${words ? `${words} ` : ""}${label}\u00a0=\u00a0${numeral(value, 6)}`;

// A line of a key: a sample in one of the style sheet's colours, and its words.
export const keyed = (colour, words, shape = "") =>
  element("li", {}, element("i", { class: `ml-key ${shape}`, style: `color: var(--${colour})` }), ...words);

export const rounded = (x, digits = 12) => Number(x.toPrecision(digits));

export function numeral(x, digits = 3) {
  const value = rounded(x, digits);
  const plain = value === 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e5);
  return (plain ? String(value) : value.toExponential().replace("+", "")).replaceAll("-", "−");
}

// The smallest of 1, 2, 5, 10, 20, ... (times any power of ten) that is at least x.
export function roundStep(x) {
  const power = 10 ** Math.floor(Math.log10(x));
  return rounded(power * [1, 2, 5, 10].find((factor) => factor * power >= x * (1 - 1e-9)));
}

export const snap = (x, step) => rounded(Math.round(x / step) * step);

// A coordinate to three digits, or more if the window is narrow and far from zero.
export function coordinate(x, [low, high]) {
  const extra = Math.floor(Math.log10(Math.abs(low) / (high - low))) + 1;
  return numeral(x, 3 + Math.max(0, extra));
}
