/** A x and Aᵀy in one pass. Each sum comes with its gross value, the sum of its terms' magnitudes, which bounds its round-off. */

import type { RotatedProblem } from "../problem/problem.js";
import type { SparseMatrix } from "../sparse/matrix.js";
import { addScaled } from "../sparse/vector.js";

/** A sum below this share of its gross value counts as 0. It is half of what the library's checker allows. */
export const VANISHING = 5e-13;

export interface Sums {
  readonly net: Float64Array;
  readonly gross: Float64Array;
}

/** The objective's gradient c + Q x, with the gross values of Q x alone. */
export function gradientAt({ objective, hessian }: RotatedProblem, x: Float64Array): Sums {
  if (!hessian) return { net: objective, gross: new Float64Array(x.length) };
  const { net, gross } = products(hessian, { y: x }).columns;
  addScaled(net, 1, objective);
  return { net, gross };
}

/** `rows` is A x, and `columns` is Aᵀy. A vector that is not given counts as 0. */
export function products(
  { rows, columns, columnStart, rowIndex, values }: SparseMatrix,
  { x = new Float64Array(columns), y = new Float64Array(rows) }: { x?: Float64Array; y?: Float64Array },
): { rows: Sums; columns: Sums } {
  const rowNet = new Float64Array(rows);
  const rowGross = new Float64Array(rows);
  const columnNet = new Float64Array(columns);
  const columnGross = new Float64Array(columns);
  for (let j = 0; j < columns; j++) {
    const value = x[j];
    let net = 0;
    let gross = 0;
    for (let p = columnStart[j], end = columnStart[j + 1]; p < end; p++) {
      const i = rowIndex[p];
      const term = values[p] * y[i];
      net += term;
      gross += Math.abs(term);
      if (value === 0) continue;
      rowNet[i] += values[p] * value;
      rowGross[i] += Math.abs(values[p] * value);
    }
    columnNet[j] = net;
    columnGross[j] = gross;
  }
  return { rows: { net: rowNet, gross: rowGross }, columns: { net: columnNet, gross: columnGross } };
}
