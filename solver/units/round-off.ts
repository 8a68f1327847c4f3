/**
 * A spreadsheet that computes 0.3 - 0.1 - 0.2 writes -2.8e-17 where its author meant 0. Presolve would take such an entry
 * at its word and divide by it, and it would steer the scaling. So it is left out of the problem that is solved. The
 * answer is still checked on the problem as given, where an entry that does matter makes it fail.
 */

import { filterEntries, type SparseMatrix } from "../sparse/matrix.js";
import { leastNonzero, maxNorm } from "../sparse/vector.js";

/** An entry is negligible below this share of the entries around it: of the largest in its row, and in its column. */
export const NEGLIGIBLE = 1e-12;

export function withoutRoundOff(matrix: SparseMatrix): SparseMatrix {
  const { rows, columns, columnStart, rowIndex, values } = matrix;
  if (leastNonzero(values) >= NEGLIGIBLE * maxNorm(values)) return matrix;
  const rowLargest = new Float64Array(rows);
  const columnLargest = new Float64Array(columns);
  for (let j = 0; j < columns; j++) {
    for (let p = columnStart[j]; p < columnStart[j + 1]; p++) {
      rowLargest[rowIndex[p]] = Math.max(rowLargest[rowIndex[p]], Math.abs(values[p]));
      columnLargest[j] = Math.max(columnLargest[j], Math.abs(values[p]));
    }
  }
  const matters = (i: number, j: number, value: number): boolean =>
    Math.abs(value) >= NEGLIGIBLE * Math.min(rowLargest[i], columnLargest[j]);
  return filterEntries(matrix, matters);
}
