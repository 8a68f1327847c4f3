/**
 * Checks a robust plan on the original model, using neither the solver nor the counterpart: it finds each row's worst
 * data and evaluates the row with them.
 */

import { activitiesAt } from "../analysis/activities.js";
import { acceptance, primalViolation } from "../model/check.js";
import type { Model } from "../model/model.js";
import { sidesOf } from "../uncertainty/sides.js";
import type { Requirement } from "./counterpart.js";

/** What rounding may add to a row's activity, relative to the sum of its terms' magnitudes. */
const ROUNDING = 1e-12;

export interface Verification {
  /** The plan is feasible as written, and no row's worst case exceeds δ, both to the solver's accuracy. */
  readonly passed: boolean;
  /** The largest violation that the errors can cause, against max(1, |bound|). */
  readonly worstCasePercent: number;
  /** Where that is; null when they can cause none. */
  readonly worstRow: string | null;
}

export function verify(model: Model, requirement: Requirement, x: Float64Array, tolerance?: number): Verification {
  const { halfWidths, errors, settings } = requirement;
  const { net, gross } = activitiesAt(model, x);
  const accuracy = acceptance(tolerance);
  let passed = primalViolation(model, x) <= accuracy;
  let worst = 0;
  let worstRow: string | null = null;
  for (const uncertain of halfWidths.rows) {
    const { row, entries } = uncertain;
    const xi = errors.worstErrors(uncertain, x);
    const shift = entries.reduce((sum, { column, halfWidth }, k) => sum + xi[k] * halfWidth * Math.abs(x[column]), 0);
    for (const { sign, bound, scale } of sidesOf(model, row)) {
      const violation = (sign * (net[row] - bound) + shift) / scale;
      passed &&= violation <= settings.delta + accuracy + (ROUNDING * gross[row]) / scale;
      if (violation > worst) [worst, worstRow] = [violation, model.rowNames[row]];
    }
  }
  return { passed, worstCasePercent: 100 * worst, worstRow };
}
