// Whether a model's variables are amounts, or take either sign. The manual gives the rules.
import { indices } from "../../lib/mutualism/display/live/algebra.js";
import { withinBounds } from "../../lib/mutualism/display/live/domain.js";
import { GREEK_WORDS } from "./pasted.js";

const PROBES = 24;
const ABSTRACT = new RegExp(`^(?:[\\p{Ll}XYZ]|${GREEK_WORDS.join("|")})(?:\\d*|_.*)$`, "u");

// For each variable: `signed` if negative values are like any others, `mirrored` if the flow is the
// same on both sides of zero, and `crossed` if the window should show the flow cross zero.
// `field` has a window for amounts, and `roots()` gives equilibria of either sign.
export function guessSigns(variables, field, roots) {
  const { n, perCapita } = field;
  const probes = indices(PROBES)
    .map((k) => field.at(indices(n).map((i) => (0.618034 * (k + 1) * (i + 1) ** 1.5) % 1)))
    .filter((point) => withinBounds(field, point));
  const onAxis = (i) =>
    probes
      .filter((point) => withinBounds(field, point.with(i, 0)))
      .map((point) => field.rhs(point.with(i, 0))[i]);
  const leaves = indices(n).map((i) => onAxis(i).some((rate) => rate < 0));
  const enters = indices(n).map((i) => onAxis(i).some((rate) => rate > 0));
  const varies = (i) => probes.some((point) => field.rates(point)[i] !== field.rates(probes[0])[i]);

  const flips =
    n > 3
      ? [variables.map(() => -1)]
      : indices(2 ** n - 1).map((k) => indices(n).map((i) => ((k + 1) & (1 << i) ? -1 : 1)));
  const isSymmetry = (signs) =>
    probes.slice(0, 4).every((point) => {
      const [own, other] = [point, point.map((x, i) => x * signs[i])].map((v) => field.rhs(v));
      return own.every((rate, i) => Math.abs(rate * signs[i] - other[i]) <= 1e-9 * Math.abs(rate));
    });
  // Exponential growth on a line is symmetric too, but is about amounts.
  const symmetries = !probes.length || (n === 1 && !varies(0)) ? [] : flips.filter(isSymmetry);
  const mirrored = indices(n).map((i) => symmetries.some((signs) => signs[i] < 0));

  const isAbstract = variables.every((name) => ABSTRACT.test(name));
  const isEcological = field.divisorCount > 0 || perCapita.some((is, i) => is && varies(i));
  const hasNegativeRoot = () => roots().some((root) => root.some((x) => x < 0));
  const isFlatAtZero = () => perCapita[0] && field.rates([0])[0] === 0;
  const isSigned =
    (leaves.includes(true) && (symmetries.length > 0 || hasNegativeRoot())) ||
    (isAbstract && symmetries.length > 0) ||
    (isAbstract && !isEcological && [...leaves, ...enters].includes(true)) ||
    (isAbstract && n === 1 && !field.divisorCount && (isFlatAtZero() || hasNegativeRoot()));
  return indices(n).map((i) => ({
    signed: isSigned && (n <= 2 || leaves[i] || mirrored[i] || roots().some((root) => root[i] < 0)),
    mirrored: mirrored[i],
    crossed: isAbstract && n <= 2 && (leaves[i] || enters[i]),
  }));
}
