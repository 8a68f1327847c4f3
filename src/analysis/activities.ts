/** What a plan makes of each row. */

import type { Model } from "../model/model.js";

export interface RowActivities {
  /** Σ a x */
  readonly net: Float64Array;
  /** Σ |a x| */
  readonly gross: Float64Array;
}

export function activitiesAt({ matrix }: Model, x: Float64Array): RowActivities {
  const activities = { net: new Float64Array(matrix.rows), gross: new Float64Array(matrix.rows) };
  x.forEach((amount, column) => {
    for (let p = matrix.columnStart[column]; p < matrix.columnStart[column + 1]; p++) {
      activities.net[matrix.rowIndex[p]] += matrix.values[p] * amount;
      activities.gross[matrix.rowIndex[p]] += Math.abs(matrix.values[p] * amount);
    }
  });
  return activities;
}
