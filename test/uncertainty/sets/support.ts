/** From pairs [down, up]. */
export const extents = (...pairs) => pairs.map(([down, up]) => ({ down, up }));

/** Shared parameters with these extents. */
export const parametersOf = (...pairs) => extents(...pairs).map((each, k) => ({ name: `p${k}`, nominal: 0, ...each }));

/** The means of these points, and their covariance. */
export function momentsOfPoints(points) {
  const meanOf = (of) => points.reduce((sum, point) => sum + of(point), 0) / points.length;
  const mean = points[0].map((_, k) => meanOf((point) => point[k]));
  return {
    mean,
    covariance: mean.map((a, i) => mean.map((b, k) => meanOf((point) => (point[i] - a) * (point[k] - b)))),
  };
}

/** L Lᵀ, from the columns of L. */
export const covarianceOf = (axes) =>
  axes[0].map((_, i) => axes[0].map((_, k) => axes.reduce((sum, axis) => sum + axis[i] * axis[k], 0)));
