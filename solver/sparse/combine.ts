/** Replaces pairs of a matrix's columns by combinations of themselves. */

import type { SparseMatrix } from "./matrix.js";

/** [a, b, c, d]: the first column becomes a · first + b · second, and the second c · first + d · second. */
export type Mixture = readonly [number, number, number, number];

export interface Combination {
  readonly first: number;
  readonly second: number;
  readonly mixture: Mixture;
}

/** A sum below this share of a term is the rounding of that term's factors. */
const CANCELLED = 4 * Number.EPSILON;

export function sumUnlessCancelled(a: number, b: number): number {
  return Math.abs(a + b) <= CANCELLED * Math.abs(a) ? 0 : a + b;
}

/** No column may be in two combinations. Entries that cancel are left out. */
export function combineColumns(matrix: SparseMatrix, combinations: readonly Combination[]): SparseMatrix {
  if (combinations.length === 0) return matrix;
  const { rows, columns } = matrix;
  const combinationOf = new Map<number, Combination>();
  for (const one of combinations) combinationOf.set(one.first, one).set(one.second, one);
  const columnStart = new Int32Array(columns + 1);
  const rowIndex = new Int32Array(2 * matrix.columnStart[columns]);
  const values = new Float64Array(rowIndex.length);
  const sums = new Float64Array(rows);
  let count = 0;
  for (let j = 0; j < columns; j++) {
    const { first, second, mixture } = combinationOf.get(j) ?? { first: j, second: j, mixture: [1, 0, 0, 0] };
    const parts = first === second ? [first] : [first, second];
    parts.forEach((part, k) => {
      const factor = mixture[j === first ? k : 2 + k];
      for (let p = matrix.columnStart[part]; p < matrix.columnStart[part + 1]; p++) {
        sums[matrix.rowIndex[p]] = sumUnlessCancelled(sums[matrix.rowIndex[p]], factor * matrix.values[p]);
      }
    });
    for (const part of parts) {
      for (let p = matrix.columnStart[part]; p < matrix.columnStart[part + 1]; p++) {
        const i = matrix.rowIndex[p];
        if (sums[i] === 0) continue;
        rowIndex[count] = i;
        values[count++] = sums[i];
        sums[i] = 0;
      }
    }
    columnStart[j + 1] = count;
  }
  return { rows, columns, columnStart, rowIndex: rowIndex.slice(0, count), values: values.slice(0, count) };
}
