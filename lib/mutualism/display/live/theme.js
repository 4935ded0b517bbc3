// Light or dark, as the page around the figure has it.

export const channels = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
const lighter = (hex) => `#${channels(hex).map((c) => Math.round(c + 0.3 * (255 - c)).toString(16)).join("")}`;

// The book's theme, JupyterLab and VS Code each mark a dark page in their own way.
const DARK_PAGE = 'html[data-theme="dark"], body[data-jp-theme-light="false"], body.vscode-dark';

export function applyTheme(root, page, colours) {
  const dark = Boolean(page.querySelector(DARK_PAGE));
  root.dataset.theme = dark ? "dark" : "light";
  const style = getComputedStyle(root);
  const species = dark ? colours.map(lighter) : colours;
  species.forEach((colour, i) => root.style.setProperty(`--species-${i}`, colour));
  const names = ["ink", "muted", "rule", "flow", "paper", "orbit"];
  const named = names.map((name) => [name, style.getPropertyValue(`--${name}`).trim()]);
  return { ...Object.fromEntries(named), dark, species, colour: (i) => species[i % species.length] };
}

export function watchTheme(page, onChange) {
  const observer = new MutationObserver(onChange);
  observer.observe(page.documentElement, { attributeFilter: ["data-theme"] });
  observer.observe(page.body, { attributeFilter: ["data-jp-theme-light", "data-vscode-theme-kind"] });
  return observer;
}
