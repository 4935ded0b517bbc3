// Measurements, as crosses: a dot already means an equilibrium or a start.

// The treatment nearest to the parameters, each in units of its measured range.
export function nearestTreatment(treatments = [], values) {
  const gap = ({ at }) => at.reduce((sum, [i, level, span]) => sum + Math.abs(values[i] - level) / span, 0);
  return treatments.reduce((best, next) => (gap(next) < gap(best) ? next : best), treatments[0]);
}

export function drawCrosses(plot, points, colour) {
  if (!points.length) return;
  const arms = points.map(plot.toScreen).flatMap(([x, y]) => [-2.5, 2.5].map((d) => [[x - 2.5, y - d], [x + 2.5, y + d]]));
  plot.clipped(() => plot.stroke(arms, colour, 1.1, { opacity: 0.8 }));
}
