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
import { workCopy, workFloats, workInts } from "../sparse/work-arrays.js";

/** `cutoff`: the objective is past what the caller has a use for. `stuck`: round-off left no pivot that could be trusted. */
export type Outcome = "optimal" | "infeasible" | "unbounded" | "cutoff" | "limit" | "stuck";

/** Feasibility tolerances: `FINE` for a vertex that is returned, and `COARSE` for one that will be cleaned up later. */
export const FINE = 1e-9;
export const COARSE = 1e-7;
/** Below this, a violation is round-off. */
export const FINEST = 1e-12;

export class BoundedForm {
  readonly matrix: SparseMatrix;
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The original value of each variable is its scaled one times this. */
  readonly unit: Float64Array;
  /** How far each variable may be outside its bounds, and each reduced cost of the wrong sign. */
  readonly primalTolerance: Float64Array;
  readonly dualTolerance: Float64Array;

  /** Violations are held to `tolerance` in the scaled problem and in the user's units alike. */
  constructor(
    { problem, objectiveUnit, primalUnit, dualUnit }: Scaled,
    readonly tolerance = FINE,
  ) {
    const { rows, columns } = problem.matrix;
    this.cost = workCopy(problem.objective, columns + rows);
    this.lower = workCopy(problem.columnLower, columns + rows);
    this.upper = workCopy(problem.columnUpper, columns + rows);
    this.unit = workCopy(primalUnit, columns + rows);
    this.lower.set(problem.rowLower, columns);
    this.upper.set(problem.rowUpper, columns);
    this.primalTolerance = workFloats(columns + rows);
    this.dualTolerance = workFloats(columns + rows);
    const everyRow = workInts(rows);
    for (let i = 0; i < rows; i++) {
      everyRow[i] = i;
      this.unit[columns + i] = objectiveUnit / dualUnit[i];
    }
    this.matrix = withSlacks(problem.matrix, everyRow);
    this.setTolerances(objectiveUnit);
  }

  private setTolerances(objectiveUnit: number): void {
    const { cost, lower, upper, unit, tolerance } = this;
    const toleranceFor = (size: number): number => Math.max(FINEST, tolerance * Math.min(1, size));
    for (let j = 0; j < cost.length; j++) {
      this.primalTolerance[j] = toleranceFor(Math.max(1 / unit[j], Math.min(Math.abs(lower[j]), Math.abs(upper[j]))));
      this.dualTolerance[j] = toleranceFor(Math.max(unit[j] / objectiveUnit, Math.abs(cost[j])));
    }
  }
}

/** A violation that no pivot can mend is round-off if it is within this many tolerances, and below a ceiling. */
const FORGIVABLE = 100;
const MOST_FORGIVEN = 1e-6;

/** Widens the tolerance of variable j if that violation is round-off, and returns whether it did. */
export function forgiven(tolerances: Float64Array, j: number, violation: number): boolean {
  if (!(violation < Math.min(FORGIVABLE * tolerances[j], MOST_FORGIVEN))) return false;
  tolerances[j] = 2 * violation;
  return true;
}

/** The fractional parts of the multiples of this number are evenly spread, and never repeat. */
const GOLDEN_RATIO = 0.6180339887498949;
/** The least margin, in tolerances: enough that a ratio test does not take it for a tie. */
const MARGIN = 10;

/** A small amount by which to move a cost or a bound of this size. It differs for each integer `key`. */
export function perturbation({ tolerance }: BoundedForm, key: number, size: number): number {
  const spread = key * GOLDEN_RATIO - Math.floor(key * GOLDEN_RATIO);
  return MARGIN * tolerance * (1 + Math.min(Math.abs(size), 1000)) * (1 + spread);
}
