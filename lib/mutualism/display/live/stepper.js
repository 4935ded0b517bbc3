// Adaptive steps: Dormand-Prince 5(4), and Rosenbrock 2(3) while the equations are stiff.
import { bisect, clamp, largest, partWay, solve } from "./algebra.js";
import { Gaps } from "./domain.js";

const STAGES = [
  [1 / 5],
  [3 / 40, 9 / 40],
  [44 / 45, -56 / 15, 32 / 9],
  [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
  [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
  [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
];
const ERRORS = [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40];
const GAMMA = 1 / (2 + Math.SQRT2);

// Whether a divisor vanishes between two points, with a pole or a jump there. The error of a
// step does not always show one. A gap that can be filled, as in sin(x)/x, may be crossed.
function breaksBetween(field, a, b) {
  const atA = field.divisors(a), atB = field.divisors(b);
  return atA.some((first, k) => {
    if (!(first * atB[k] < 0)) return false;
    const [from, to] = bisect((share) => field.divisors(partWay(a, b, share))[k] * first > 0, 0, 1, 18);
    const zero = (from + to) / 2;
    const rates = (share) => field.rhs(partWay(a, b, share)).map((rate, i) => rate / field.span[i]);
    const [before, after, ends] = [rates(zero - 1e-4), rates(zero + 1e-4), [0, 1].map(rates).map(largest)];
    const jump = largest(before.map((rate, i) => rate - after[i]));
    return !(largest(before) <= 10 * Math.min(...ends) && jump <= 0.01 * Math.max(...ends));
  });
}

// Works in coordinates u: the logarithm of a density, which then can never cross zero, and
// window widths for any other variable. Each state reached is a knot {t, u, slope, point}.
export class Stepper {
  constructor(field, start, tolerance, direction = 1) {
    Object.assign(this, { field, tolerance, direction, stiffness: 0, stiff: false });
    this.logarithmic = field.perCapita;
    this.scale = start.map((x, i) => field.span[i] * (this.logarithmic[i] ? Math.sign(x) : 1));
    this.gaps = field.walls.length ? new Gaps(field, start, direction) : null;
    this.scratch = start.map(() => 0.5);
    this.k = [0, ...STAGES].map(() => start.map(() => 0.5));
    const u = start.map((x, i) => (!this.logarithmic[i] ? x / this.scale[i] : x && Math.log(x / this.scale[i])));
    this.knot = { t: 0, u, slope: this.slope(u), point: start };
    this.h = 1e-3 / (Math.max(largest(this.knot.slope), this.fastestRate(this.jacobian()) || 0) || 1);
  }

  point(u, out = u.slice()) {
    for (let i = 0; i < u.length; i++) out[i] = this.scale[i] * (this.logarithmic[i] ? Math.exp(u[i]) : u[i]);
    return out;
  }

  slope(u, out = u.slice()) {
    this.field.rates(this.point(u, this.scratch), out);
    for (let i = 0; i < u.length; i++) {
      const rate = this.logarithmic[i] ? out[i] : out[i] / this.scale[i];
      out[i] = this.scale[i] ? this.direction * rate : 0;
    }
    return out;
  }

  // By differences; column j is jacobian[j].
  jacobian() {
    const { u, slope } = this.knot;
    return u.map((x, j) => {
      const shift = 1e-8 * Math.max(Math.abs(x), 1e-3);
      return this.slope(u.with(j, x + shift)).map((value, i) => (value - slope[i]) / shift);
    });
  }

  fastestRate(jacobian) {
    return largest(jacobian.map(largest));
  }

  // Advances one step, not past `end`. False if no step is small enough.
  step(end = Infinity) {
    const jacobian = this.stiff && this.jacobian();
    if (jacobian && !(this.h * this.fastestRate(jacobian) > 0.3)) [this.stiff, this.stiffness] = [false, 0];
    const { t } = this.knot;
    if (this.gaps) this.h = Math.min(this.h, this.gaps.longestStep(this.knot.point));
    for (let tries = 0; tries < 60 && t + this.h > t; tries++) {
      const h = Math.min(this.h, end - t);
      const { u, slope, error } = this.stiff ? this.rosenbrock(h, jacobian) : this.dormandPrince(h);
      this.h = h * (clamp(0.9 * error ** (this.stiff ? -1 / 3 : -1 / 5), 0.2, 4) || 0.2);
      if (!(error <= 1)) continue;
      const point = this.point(u);
      if (this.field.divisorCount && breaksBetween(this.field, this.knot.point, point)) {
        if (this.field.distance(this.knot.point, point) < 1e-8) return false;
        this.h = h / 4;
        continue;
      }
      const knot = { t: t + h, u, slope, point, stiff: this.stiff };
      this.knot = this.gaps ? this.withinWalls(knot) : knot;
      this.stiff ||= this.stiffness > 12;
      return true;
    }
    return false;
  }

  // Steps shrink without end as a variable reaches zero in finite time, as h does if h' = -sqrt(h).
  // This puts it there, if it then stays. False if there is none.
  empty() {
    const { t, u, point } = this.knot;
    const emptied = [...u.keys()].filter((i) => u[i] && !this.logarithmic[i] && Math.abs(u[i]) < 1e-9);
    const [at, state] = [u, point].map((list) => list.map((x, i) => (emptied.includes(i) ? 0 : x)));
    const slope = this.slope(at);
    if (!emptied.length || emptied.some((i) => slope[i] !== 0) || !slope.every(Number.isFinite)) return false;
    Object.assign(this, { knot: { t, u: at, slope, point: state, stiff: true, emptied }, h: 1e-3 * t, stiff: false, stiffness: 0 });
    return true;
  }

  withinWalls(knot) {
    const middle = this.point(this.between(this.knot, knot, 0.5));
    const point = this.gaps.advanced(knot.t - this.knot.t, [this.knot.point, middle, knot.point]);
    const moved = (x, i) => (this.logarithmic[i] ? x + (Math.log(point[i] / knot.point[i]) || 0) : point[i] / this.scale[i]);
    const u = knot.u.map(moved);
    return { ...knot, u, point, slope: this.slope(u) };
  }

  allowed(i, u) {
    return this.tolerance * (this.logarithmic[i] ? 1 : 0.01 + Math.abs(u[i]));
  }

  dormandPrince(h) {
    const { u: from, slope } = this.knot, k = this.k, n = this.field.n;
    const u = from.slice();
    k[0] = slope;
    for (let stage = 0; stage < 6; stage++) {
      for (let i = 0; i < n; i++) {
        let sum = 0;
        for (let j = 0; j <= stage; j++) sum += STAGES[stage][j] * k[j][i];
        u[i] = from[i] + h * sum;
      }
      this.slope(u, k[stage + 1]);
    }
    let error = 0, slopeGap = 0, stateGap = 0;
    for (let i = 0; i < n; i++) {
      let sum = 0, gap = 0;
      for (let j = 0; j < 7; j++) sum += ERRORS[j] * k[j][i];
      for (let j = 0; j < 6; j++) gap += (STAGES[5][j] - (j < 5 ? STAGES[4][j] : 0)) * k[j][i];
      error = Math.max(error, Math.abs(h * sum) / this.allowed(i, u));
      slopeGap += (k[6][i] - k[5][i]) ** 2;
      stateGap += gap ** 2;
    }
    // Hairer's test: the last two stages show when stability, not accuracy, limits the step.
    if (error <= 1) this.stiffness = slopeGap > 4 * stateGap ? this.stiffness + 1 : Math.max(0, this.stiffness - 1);
    return { u, slope: k[6].slice(), error };
  }

  rosenbrock(h, jacobian) {
    const { u: from, slope: f0 } = this.knot;
    const w = from.flatMap((_, i) => jacobian.map((column, j) => (i === j) - h * GAMMA * column[i]));
    const k1 = solve(w, f0);
    const f1 = this.slope(from.map((x, i) => x + (h * k1[i]) / 2));
    const k2 = solve(w, f1.map((f, i) => f - k1[i])).map((x, i) => x + k1[i]);
    const u = from.map((x, i) => x + h * k2[i]);
    const slope = this.slope(u);
    const k3 = solve(w, slope.map((f, i) => f - (6 + Math.SQRT2) * (k2[i] - f1[i]) - 2 * (k1[i] - f0[i])));
    // A low order would crawl at the tolerance that suits the other method.
    const errors = k1.map((x, i) => (h * (x - 2 * k2[i] + k3[i])) / 6 / (30 * this.allowed(i, u)));
    return { u, slope, error: largest(errors) };
  }

  // The coordinates part of the way from one knot to the next: a cubic, or a line if stiff.
  between(a, b, share) {
    const h = b.t - a.t, u = a.u.slice();
    for (let i = 0; i < u.length; i++) {
      const rise = b.u[i] - u[i];
      const bend = (1 - share) * (h * a.slope[i] - rise) - share * (h * b.slope[i] - rise);
      u[i] = u[i] + share * rise + (b.stiff ? 0 : share * (1 - share) * bend);
    }
    return u;
  }
}
