/**
 * A solution of a MILP is checked with its integers fixed and their terms moved to the right-hand sides, so that what is
 * left is judged by its own size: a big M excuses no violation, and a binary of 1e-7 carries no flow. That definition of
 * feasibility is the solver's too.
 */

import { extended } from "../../../solver/problem/extended.js";
import { IntegerFixer } from "../../../solver/problem/fixed-integers.js";
import { integerAbove } from "../../../solver/problem/integer.js";
import { withLogicFixed } from "../../logic/fixed.js";
import { integerMask, type Model } from "../../model/model.js";

/** Solvers of MILPs commonly accept a value this far from an integer. */
export const INTEGRALITY_TOLERANCE = 1e-5;

/** x with each integer rounded that is within the tolerance of other solvers. */
export function withIntegersRounded({ integers }: Model, x: Float64Array): Float64Array {
  const rounded = x.slice();
  for (const j of integers)
    if (Math.abs(x[j] - Math.round(x[j])) <= INTEGRALITY_TOLERANCE) rounded[j] = Math.round(x[j]);
  return rounded;
}

/**
 * The continuous models that the integers and the logical choices of x leave, in the same rows and columns: as it is, and widened by the tolerance
 * of fractional data. x need satisfy only one. There are none if its integers are fractional, or alone violate something.
 */
export function withIntegersFixed(given: Model, x: Float64Array): Model[] {
  const model = withLogicFixed(given, x);
  const { integers, columnLower, columnUpper } = model;
  const isAllowed = (j: number): boolean =>
    Number.isInteger(x[j]) && x[j] >= integerAbove(columnLower[j]) && -x[j] >= integerAbove(-columnUpper[j]);
  if (!integers.every(isAllowed)) return [];
  const { problem, widened, violatedRow } = new IntegerFixer(extended(model, { isInteger: integerMask(model) })).at(x);
  if (violatedRow !== undefined) return [];
  return (widened === problem ? [problem] : [problem, widened]).map((each) =>
    Object.assign(extended(model, each), { integers: [] }),
  );
}
