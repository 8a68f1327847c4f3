/** A x and Aᵀy, each with the sum of its terms' magnitudes, against which round-off is judged. */

import type { SparseMatrix } from "../sparse/matrix.js";

export interface Products {
  readonly activity: Float64Array;
  readonly activitySize: Float64Array;
  readonly price: Float64Array;
  readonly priceSize: Float64Array;
}

/** |u| - t for the vector (t, u) that `factor` times `values` has on a cone's columns: positive outside the cone. */
export function coneExcess(cone: readonly number[], values: Float64Array, factor: number): number {
  let square = 0;
  for (let k = 1; k < cone.length; k++) square += values[cone[k]] * values[cone[k]];
  return Math.sqrt(square) - factor * values[cone[0]];
}

export function coneNorm(cone: readonly number[], values: Float64Array): number {
  return Math.sqrt(cone.reduce((sum, j) => sum + values[j] * values[j], 0));
}

export function products(matrix: SparseMatrix, x: Float64Array, y: Float64Array): Products {
  const { rows, columns, columnStart, rowIndex, values } = matrix;
  const activity = new Float64Array(rows);
  const activitySize = new Float64Array(rows);
  const price = new Float64Array(columns);
  const priceSize = new Float64Array(columns);
  for (let j = 0; j < columns; j++) {
    for (let p = columnStart[j]; p < columnStart[j + 1]; p++) {
      const i = rowIndex[p];
      activity[i] += values[p] * x[j];
      activitySize[i] += Math.abs(values[p] * x[j]);
      price[j] += values[p] * y[i];
      priceSize[j] += Math.abs(values[p] * y[i]);
    }
  }
  return { activity, activitySize, price, priceSize };
}
