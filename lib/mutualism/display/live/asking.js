// What an equilibrium says when it is asked: a panel of numbers, and eigenvectors on the picture.
import { indices, largest } from "./algebra.js";
import { linearisations, pointsInto } from "./linearisation.js";
import { Plot } from "./plot.js";
import { element, numeral, rounded } from "./text.js";
import { nameEquilibrium } from "./words.js";

const ARM = 46; // pixels
const NUMBERS = "₁₂₃";

const entry = (x) => (Number.isFinite(x) ? numeral(x, 4) : "not defined");

// As sliders move, the one that was asked is the nearest with the same species absent.
export function followed({ field, found }, point) {
  const alike = (other) => other.point.every((x, i) => !field.density[i] || !x === !point[i]);
  const gap = (other) => field.distance(other.point, point);
  return found.points.filter(alike).sort((a, b) => gap(a) - gap(b))[0];
}

// A side of a kink as an inequality, such as y > 58; for a curved kink, that of its tangent.
function inequality(normal, point, variables) {
  const used = indices(point.length).filter((i) => Math.abs(normal[i]) > 1e-8 * largest(normal));
  const weights = used.map((i) => rounded(normal[i] / normal[used[0]], 6));
  const terms = weights.map((weight, k) => {
    const size = Math.abs(weight) === 1 ? "" : `${numeral(Math.abs(weight))} `;
    return `${k ? (weight < 0 ? " − " : " + ") : ""}${size}${variables[used[k]].label}`;
  });
  const parts = weights.map((weight, k) => weight * point[used[k]]);
  const level = parts.reduce((a, b) => a + b, 0);
  const shown = Math.abs(level) < 1e-5 * largest(parts) ? 0 : level;
  return `${terms.join("")} ${normal[used[0]] > 0 ? ">" : "<"} ${numeral(shown)}`;
}

function describeSide(side, point, variables) {
  const { walls, jacobian, eigenvalues, vectors, trace, determinant } = side;
  const n = point.length;
  const line = (...words) => element("p", {}, ...words);
  const where = [...new Set(walls.map((wall) => inequality(wall, point, variables)))];
  const rows = indices(n).map((i) =>
    element("tr", {}, ...indices(n).map((j) => element("td", {}, entry(jacobian[i * n + j])))),
  );
  const roots = eigenvalues.flatMap(({ re, im }, k) => {
    const value = im ? `${entry(re)} ± ${entry(im)}i` : entry(re);
    const listed = vectors[k].map((vector) => `(${vector.map(entry).join(",\u00a0")})`);
    const along = `, eigenvector${listed.length > 1 ? "s" : ""} ${listed.join(" and ")}`;
    const name = im ? "Eigenvalues" : `Eigenvalue λ${n > 1 ? NUMBERS[k] : ""} =`;
    return im < 0 ? [] : [line(`${name} ${value}${n > 1 && listed.length ? along : ""}`)];
  });
  const sums = n > 1 ? line(`Trace ${entry(trace)}, determinant ${entry(determinant)}`) : "";
  return element(
    "div",
    {},
    where.length ? line(element("b", {}, `On the side where ${where.join(" and ")}`)) : "",
    element("div", { class: "ml-matrix" }, "Jacobian", element("table", {}, ...rows)),
    ...(jacobian.every(Number.isFinite) ? [sums, ...roots] : [line("There is no linearisation.")]),
  );
}

export function createPanel(variables, close) {
  const answer = element("div", { class: "ml-answer", role: "status" });
  const button = element(
    "button",
    { type: "button", "aria-label": "Close the linearisation" },
    "×",
  );
  const node = element("div", { class: "ml-linear", hidden: "" }, answer, button);
  button.addEventListener("click", close);
  let shown = null;

  // `sides` holds the numbers in full, for whatever must read them from outside.
  function show(field, equilibrium) {
    if (equilibrium === shown) return;
    shown = equilibrium;
    node.sides = equilibrium ? linearisations(field, equilibrium) : [];
    const title = equilibrium
      ? nameEquilibrium(field, equilibrium)
      : "That equilibrium is not in the window now.";
    answer.replaceChildren(
      element("p", {}, element("b", {}, title)),
      ...node.sides.map((side) => describeSide(side, equilibrium.point, variables)),
    );
  }

  // An arrow points inwards along an eigenvector whose eigenvalue is negative.
  function draw(plot, field, place) {
    if (!shown) return;
    const { ink } = plot.theme;
    const [x, y] = plot.toScreen(place(shown.point));
    for (const side of field.n > 1 ? node.sides : []) {
      side.vectors.forEach((vectors, k) => {
        const { re } = side.eigenvalues[k];
        const arms = vectors.flatMap((vector) => [vector, vector.map((c) => -c)]);
        for (const [count, arm] of arms.filter((own) => pointsInto(side, own)).entries()) {
          const step =
            1e-7 /
            field.distance(
              arm,
              arm.map(() => 0),
            );
          const [u, v] = plot.toScreen(shown.point.map((c, i) => c + step * arm[i]));
          if (Math.hypot(u - x, v - y) < 1e-7) continue; // it points at the reader
          const angle = Math.atan2(v - y, u - x);
          const at = (far) => [x + far * Math.cos(angle), y + far * Math.sin(angle)];
          const head = Plot.barbs(at(re > 0 ? ARM : ARM / 2), re > 0 ? angle : angle + Math.PI, 8);
          plot.clipped(() => {
            plot.stroke([[at(9), at(ARM)]], plot.theme.paper, 5);
            plot.stroke([[at(9), at(ARM)], re ? head : []], ink, 2.2);
            if (count < 2) plot.text(`λ${NUMBERS[k]}`, at(ARM + 11), { colour: ink, halo: true });
          });
        }
      });
    }
    plot.disc(place(shown.point), 8.5, "transparent", ink);
  }

  return { node, show, draw };
}
