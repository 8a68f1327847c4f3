/**
 * Checks a robust plan on the original model, using neither the solver nor the counterpart: it finds each row's worst
 * data and evaluates the row with them.
 */

import { acceptance, objectiveAt, primalViolation } from "../model/check.js";
import { type Model, worseningOf } from "../model/model.js";
import { multiply, ROUND_OFF } from "../model/sums.js";
import { swingsAt, type UncertainRow } from "../uncertainty/half-widths.js";
import type { Side } from "../uncertainty/sides.js";
import type { Requirement } from "./counterpart.js";
import { isWithin } from "./lrc.js";

export interface Verification {
  /** To the solver's accuracy, the plan is feasible as written, within any radius, and no worst case exceeds δ. */
  readonly passed: boolean;
  /** The largest violation that the errors can cause, against max(1, |bound|). */
  readonly worstCasePercent: number;
  /** Where that is; null when they can cause none. */
  readonly worstRow: string | null;
}

/** One uncertain inequality under its worst errors. `slack`, `shift` and `roundOff` are against max(1, |bound|). */
export interface Exposure {
  readonly uncertain: UncertainRow;
  readonly side: Side;
  /** |ξ| for each entry. */
  readonly errorSizes: readonly number[];
  /** With the data as written. */
  readonly activity: number;
  readonly slack: number;
  /** What the errors take from the slack. */
  readonly shift: number;
  readonly roundOff: number;
}

export function exposuresAt(model: Model, { halfWidths, errors }: Requirement, x: Float64Array): Exposure[] {
  const { net, gross } = multiply(model, x, "rows");
  return halfWidths.rows.flatMap((uncertain) => {
    const activity = net[uncertain.row];
    const errorSizes = errors.worstErrors(uncertain, x);
    const shift = shiftOf(uncertain, errorSizes, x);
    return uncertain.sides.map((side) => ({
      uncertain,
      side,
      errorSizes,
      activity,
      slack: (side.sign * (side.bound - activity)) / side.scale,
      shift: shift / side.scale,
      roundOff: (ROUND_OFF * gross[uncertain.row]) / side.scale,
    }));
  });
}

function shiftOf(uncertain: UncertainRow, errorSizes: readonly number[], x: Float64Array): number {
  return swingsAt(uncertain, x).reduce((sum, swing, k) => sum + errorSizes[k] * swing, 0);
}

/** How much worse the worst errors make the objective. */
export function objectiveShiftAt({ halfWidths: { objective }, errors }: Requirement, x: Float64Array): number {
  return objective ? shiftOf(objective, errors.worstErrors(objective, x), x) : 0;
}

export function worstObjectiveAt(model: Model, requirement: Requirement, x: Float64Array): number {
  return objectiveAt(model, x) + worseningOf(model) * objectiveShiftAt(requirement, x) + 0;
}

export function verify(model: Model, requirement: Requirement, x: Float64Array, tolerance?: number): Verification {
  const accuracy = acceptance(tolerance);
  const { neighbourhood } = requirement;
  let passed = primalViolation(model, x) <= accuracy && (!neighbourhood || isWithin(neighbourhood, x, accuracy));
  let worst = 0;
  let worstRow: string | null = null;
  for (const { uncertain, slack, shift, roundOff } of exposuresAt(model, requirement, x)) {
    const violation = shift - slack;
    passed &&= violation <= requirement.settings.delta + accuracy + roundOff;
    if (violation > worst) [worst, worstRow] = [violation, model.rowNames[uncertain.row]];
  }
  return { passed, worstCasePercent: 100 * worst, worstRow };
}
