// A model at one set of parameter values, seen through a window.

// Whether a range takes in negative values, and not just a margin that keeps the axis in sight.
export const isSigned = ([low, high]) => low < 0 && high < -8 * low;

// An axis as a function and its inverse. With a floor it is logarithmic, but runs on to zero.
export function axisScale(floor) {
  return floor ? [(x) => Math.asinh(x / floor), (u) => floor * Math.sinh(u)] : [(x) => x, (u) => u];
}

export function createField(equations, values, window, { floors = [], lines = [], readouts = [], graph, boundCount = 0, wallCount = 0, signed = window.map(isSigned) } = {}) {
  const p = Float64Array.from(values);
  const n = window.length;
  const bind = (name, size) => {
    const evaluate = equations[name];
    const blank = Array.from({ length: size }, () => NaN);
    return (v, out = blank.slice(), parameters = p) => {
      evaluate(v, parameters, out);
      return out;
    };
  };
  const rows = (name, count) => {
    const entries = count ? bind(name, count * (n + 1))(window.map(() => 0)) : [];
    return Array.from({ length: count }, (_, k) => entries.slice(k * (n + 1), (k + 1) * (n + 1)));
  };
  const low = window.map((ends) => ends[0]);
  const span = window.map((ends) => ends[1] - ends[0]);
  const axes = window.map((ends, i) => {
    const [to, from] = axisScale(floors[i]);
    const [first, last] = ends.map(to);
    return { share: (x) => (to(x) - first) / (last - first), value: (share) => from(first + share * (last - first)) };
  });
  return {
    n,
    values: p,
    floors,
    lines: bind("lines", lines.length),
    readouts: bind("readouts", readouts.length),
    curves: bind("curves", graph ? graph.labels.length + 1 : 0),
    bounds: rows("bounds", boundCount),
    walls: rows("walls", wallCount),
    wallRates: bind("wallRates", wallCount),
    window,
    low,
    span,
    // Where perCapita[i] holds, rhs[i] is v[i] * rates[i]; elsewhere the two are equal.
    perCapita: equations.perCapita,
    signed,
    // Only a density can die out.
    density: window.map((_, i) => equations.perCapita[i] && !signed[i]),
    rhs: bind("rhs", n),
    rates: bind("rates", n),
    jacobian: bind("jacobian", n * n),
    rateJacobian: bind("rateJacobian", n * n),
    // Equation factorOwners[k] can vanish where factor k does.
    factors: bind("factors", equations.factorOwners.length),
    factorOwners: equations.factorOwners,
    kinks: bind("kinks", equations.kinkCount),
    divisors: bind("divisors", equations.divisorCount),
    divisorCount: equations.divisorCount,
    // Only a plane is drawn with logarithmic axes; a line and a box keep them for the time series.
    at: (shares) => shares.map((share, i) => (n === 2 ? axes[i].value(share) : low[i] + share * span[i])),
    shares: (v) => v.map((x, i) => axes[i].share(x)),
    // The distance as it looks.
    apart(a, b) {
      let most = 0;
      for (let i = 0; i < a.length; i++) most = Math.max(most, Math.abs(axes[i].share(a[i]) - axes[i].share(b[i])));
      return most;
    },
    // Distances and margins are in window widths, so that units do not matter.
    distance(a, b) {
      let largest = 0;
      for (let i = 0; i < n; i++) largest = Math.max(largest, Math.abs(a[i] - b[i]) / span[i]);
      return largest;
    },
    contains: (v, margin = 1e-9) =>
      v.every((x, i) => Math.abs((x - low[i]) / span[i] - 0.5) <= 0.5 + margin),
  };
}
