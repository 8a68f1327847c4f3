/**
 * The form that simplex methods work on:
 *
 *     minimise cost·x   subject to  [A -I] x = 0,  lower ≤ x ≤ upper.
 *
 * The last m variables are the rows' values, and their reduced costs are the rows' duals.
 */

import { withSlacks } from "../embedding/standard-form.js";
import type { Scaled } from "../presolve/scaling.js";
import type { SparseMatrix } from "../sparse/matrix.js";
import { grown } from "../sparse/vector.js";

export interface BoundedForm {
  readonly matrix: SparseMatrix;
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** How far each variable may be outside its bounds, and each reduced cost of the wrong sign. */
  readonly primalTolerance: Float64Array;
  readonly dualTolerance: Float64Array;
}

/** Violations are held to this in the scaled problem and in the user's units alike, but not below round-off. */
const TOLERANCE = 1e-9;
const LEAST_TOLERANCE = 1e-12;

export function boundedForm(scaled: Scaled, isStrict = false): BoundedForm {
  const { problem, objectiveUnit } = scaled;
  const { rows, columns } = problem.matrix;
  const lower = grown(problem.columnLower, columns + rows);
  const upper = grown(problem.columnUpper, columns + rows);
  lower.set(problem.rowLower, columns);
  upper.set(problem.rowUpper, columns);
  const cost = grown(problem.objective, columns + rows);
  const primalTolerance = new Float64Array(cost.length);
  const dualTolerance = new Float64Array(cost.length);
  const tolerance = (size: number): number => Math.max(LEAST_TOLERANCE, isStrict ? 0 : TOLERANCE * Math.min(1, size));
  for (let j = 0; j < cost.length; j++) {
    const unit = unitOf(scaled, j);
    primalTolerance[j] = tolerance(Math.max(1 / unit, Math.min(Math.abs(lower[j]), Math.abs(upper[j]))));
    dualTolerance[j] = tolerance(Math.max(unit / objectiveUnit, Math.abs(cost[j])));
  }
  const matrix = withSlacks(
    problem.matrix,
    new Int32Array(rows).map((_, i) => i),
  );
  return { matrix, cost, lower, upper, primalTolerance, dualTolerance };
}

/** The original value of variable j is its scaled one times this. */
export function unitOf({ primalUnit, dualUnit, objectiveUnit }: Scaled, j: number): number {
  return j < primalUnit.length ? primalUnit[j] : objectiveUnit / dualUnit[j - primalUnit.length];
}
