/** A column with one possible value moves into the rows' bounds and the objective's constant. */

import { NONE } from "../../sparse/buckets.js";
import type { SparseMatrix } from "../../sparse/matrix.js";
import type { Workspace } from "../workspace/workspace.js";

export function removeFixedColumn(work: Workspace, j: number): boolean {
  if (work.columns.lower[j] !== work.columns.upper[j]) return false;
  fixColumn(work, j, work.columns.lower[j]);
  return true;
}

export function fixColumn(work: Workspace, j: number, value: number): void {
  const { rows, columns, values } = work;
  const error = columns.error[j];
  if (value !== 0 || error > 0) {
    for (let e = columns.first[j]; e !== NONE; e = columns.next[e])
      work.shiftRow(rows.line[e], values[e], value, error, work.isInteger[j] === 1);
    work.addToConstant(work.cost[j], value, error);
  }
  if (work.hessian && work.isNonlinear[j]) fixProducts(work, work.hessian, j, value);
  work.removeColumn(j);
  work.postsolveStack.push((solution) => {
    solution.x[j] = solution.weight * value;
    solution.z[j] = work.reducedCost(j, solution);
  });
}

/** The column's products with other columns become costs of those, and its square a constant. */
function fixProducts(work: Workspace, { columnStart, rowIndex, values }: SparseMatrix, j: number, value: number): void {
  const from = columnStart[j];
  const to = columnStart[j + 1];
  for (let p = from; p < to; p++) {
    if (rowIndex[p] === j) work.constant += (values[p] * value * value) / 2;
    else if (work.columns.alive[rowIndex[p]]) work.cost[rowIndex[p]] += values[p] * value;
  }
  // Columns that were fixed earlier have their share in the cost already, and are still at 0 when this step runs.
  work.postsolveStack.push(({ x, z, weight }) => {
    for (let p = from; p < to; p++) z[j] += weight * values[p] * x[rowIndex[p]];
  });
}
