/**
 * The form that the interior-point method works on, and its dual:
 *
 *     minimise  c·x   subject to  A x = b,  s = G x - v in the cone
 *     maximise  b·y + v·z   subject to  Aᵀy + Gᵀz = c,  z in the cone.
 *
 * An inequality gets a slack column. Each row of G is ±1 on a single column and stands for one finite bound, so
 * bounds add no rows to A, and a free column is simply one that G does not mention. After the bounds, G has
 * a row for each column in a second-order cone.
 *
 * A quadratic objective adds ½ xᵀQx to the first objective, takes it from the second, and makes c + Q x of c in the dual equation.
 */

import type { Cone } from "../cones/cone.js";
import { Orthant } from "../cones/orthant.js";
import { SecondOrderCones } from "../cones/second-order.js";
import type { RotatedProblem } from "../problem/problem.js";
import type { SparseMatrix } from "../sparse/matrix.js";
import { grown } from "../sparse/vector.js";
import { workCopy } from "../sparse/work-arrays.js";

export interface StandardForm {
  readonly matrix: SparseMatrix;
  readonly b: Float64Array;
  readonly c: Float64Array;
  /** Q, over the columns before the slacks. */
  readonly hessian: SparseMatrix | undefined;
  readonly constant: number;
  /** Row k of G is `sign[k]` on the column `column[k]`. A column's two bounds are next to each other. */
  readonly column: Int32Array;
  readonly sign: Float64Array;
  readonly v: Float64Array;
  readonly orthant: Orthant;
  readonly secondOrder: SecondOrderCones;
  readonly cones: readonly Cone[];
  /** s·z on the central path, in units of μ. */
  readonly degree: number;
}

export function standardForm(problem: RotatedProblem): StandardForm {
  const { rowLower, rowUpper } = problem;
  const { rows, columns } = problem.matrix;
  const inequalities: number[] = [];
  const b = new Float64Array(rows);
  for (let i = 0; i < rows; i++) {
    // The slack is measured from the row's bound nearer to 0, so that a far one does not swell b.
    const nearer = Math.abs(rowLower[i]) < Math.abs(rowUpper[i]) ? rowLower[i] : rowUpper[i];
    b[i] = Number.isFinite(nearer) ? nearer : 0;
    if (rowLower[i] !== rowUpper[i]) inequalities.push(i);
  }

  const room = 2 * (columns + inequalities.length);
  const column = new Int32Array(room);
  const sign = new Float64Array(room);
  const v = new Float64Array(room);
  let count = 0;
  const addBound = (j: number, direction: number, bound: number): void => {
    if (!Number.isFinite(bound)) return;
    column[count] = j;
    sign[count] = direction;
    v[count++] = direction * bound;
  };
  for (let j = 0; j < columns; j++) {
    addBound(j, 1, problem.columnLower[j]);
    addBound(j, -1, problem.columnUpper[j]);
  }
  inequalities.forEach((i, k) => {
    addBound(columns + k, 1, rowLower[i] - b[i]);
    addBound(columns + k, -1, rowUpper[i] - b[i]);
  });

  const orthant = new Orthant(count);
  const coneStart = [count];
  for (const cone of problem.cones ?? []) {
    for (const j of cone) addBound(j, 1, 0);
    coneStart.push(count);
  }
  const secondOrder = new SecondOrderCones(Int32Array.from(coneStart));
  return {
    matrix: withSlacks(problem.matrix, inequalities),
    b,
    c: grown(problem.objective, columns + inequalities.length),
    hessian: problem.hessian,
    constant: problem.constant ?? 0,
    column: column.subarray(0, count),
    sign: sign.subarray(0, count),
    v: v.subarray(0, count),
    orthant,
    secondOrder,
    cones: [orthant, secondOrder],
    degree: orthant.size + secondOrder.count,
  };
}

/** Appends a column with -1 in each of the given rows. */
export function withSlacks(matrix: SparseMatrix, slackRows: ArrayLike<number>): SparseMatrix {
  const entries = matrix.columnStart[matrix.columns];
  const columns = matrix.columns + slackRows.length;
  const columnStart = workCopy(matrix.columnStart, columns + 1);
  const rowIndex = workCopy(matrix.rowIndex, entries + slackRows.length);
  const values = workCopy(matrix.values, entries + slackRows.length).fill(-1, entries);
  rowIndex.set(slackRows, entries);
  for (let k = 1; k <= slackRows.length; k++) columnStart[matrix.columns + k] = entries + k;
  return { rows: matrix.rows, columns, columnStart, rowIndex, values };
}
