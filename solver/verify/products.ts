/** A x and Aᵀy, each with the sum of its terms' magnitudes, against which round-off is judged. */

import type { SparseMatrix } from "../sparse/matrix.js";

/** A sum below this share of its terms' magnitudes is 0 but for round-off: some thousands of last places. */
export const VANISHING = 5e-13;

export interface Products {
  readonly activity: Float64Array;
  readonly activitySize: Float64Array;
  readonly price: Float64Array;
  readonly priceSize: Float64Array;
}

export function products(matrix: SparseMatrix, x: Float64Array, y: Float64Array): Products {
  const { rows, columns, columnStart, rowIndex, values } = matrix;
  const activity = new Float64Array(rows);
  const activitySize = new Float64Array(rows);
  const price = new Float64Array(columns);
  const priceSize = new Float64Array(columns);
  for (let j = 0; j < columns; j++) {
    const value = x[j];
    let sum = 0;
    let size = 0;
    for (let p = columnStart[j], end = columnStart[j + 1]; p < end; p++) {
      const i = rowIndex[p];
      const term = values[p] * y[i];
      sum += term;
      size += Math.abs(term);
      if (value === 0) continue;
      activity[i] += values[p] * value;
      activitySize[i] += Math.abs(values[p] * value);
    }
    price[j] = sum;
    priceSize[j] = size;
  }
  return { activity, activitySize, price, priceSize };
}
