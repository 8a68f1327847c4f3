/**
 * Checks a robust plan on the original model, using neither the solver nor the counterpart: it finds each row's worst
 * data and evaluates the row with them.
 */

import { Activities } from "../../analysis/activities.js";
import { isWithin } from "../../counterpart/lrc.js";
import type { Requirement } from "../../counterpart/requirement.js";
import { type Model, worseningOf } from "../../model/model.js";
import { ACCURACY, isUsable } from "../../solve/checker/check.js";
import { objectiveAt } from "../../solve/checker/residuals.js";
import { ROUND_OFF } from "../../solve/checker/sums.js";
import { rowNameOf } from "../../uncertainty/data.js";
import { type UncertainRow, worstShiftsAt } from "../../uncertainty/half-widths.js";
import type { ErrorSet } from "../../uncertainty/independent/error-set.js";
import { worstMovesAt } from "../../uncertainty/shared-row.js";
import type { Side } from "../../uncertainty/sides.js";
import { permitted } from "../../uncertainty/sides.js";

export interface Verification {
  /** To six digits, the plan is feasible as written, within any radius, and no worst case exceeds δ. */
  readonly passed: boolean;
  /** The largest violation that the errors can cause, against the side's scale. */
  readonly worstCasePercent: number;
  /** Where that is; null when they can cause none. */
  readonly worstRow: string | null;
}

/** One uncertain inequality under its worst errors. `slack`, `shift` and `roundOff` are against the side's scale. */
export interface Exposure {
  readonly uncertain: UncertainRow;
  readonly side: Side;
  /** |ξ| for each entry. */
  readonly errorSizes: readonly number[];
  /** Of the shared parameters. */
  readonly moves?: ReadonlyMap<number, number>;
  /** With the data as written. */
  readonly activity: number;
  readonly slack: number;
  /** What the errors take from the slack. */
  readonly shift: number;
  readonly roundOff: number;
}

export function exposuresAt(model: Model, { halfWidths, set }: Requirement, x: Float64Array): Exposure[] {
  const activities = new Activities(model, x);
  return halfWidths.rows.flatMap((uncertain) => {
    const activity = activities.net(uncertain.row);
    const { errorSizes, moves, shift } = worstOf(uncertain, set, x);
    return uncertain.sides.map((side) => ({
      uncertain,
      side,
      errorSizes,
      moves,
      activity,
      slack: (side.sign * (side.bound - activity)) / side.scale,
      shift: shift / side.scale,
      roundOff: (ROUND_OFF * activities.gross(uncertain.row)) / side.scale,
    }));
  });
}

/** The errors that push a row furthest, and how far in its own units. */
export function worstOf(
  uncertain: UncertainRow,
  set: ErrorSet,
  x: Float64Array,
): Pick<Exposure, "errorSizes" | "moves" | "shift"> {
  const errorSizes = set.worstErrors(uncertain, x);
  const shift = worstShiftsAt(uncertain, x).reduce((sum, each, k) => sum + errorSizes[k] * each, 0);
  if (!uncertain.shared) return { errorSizes, shift };
  const worst = worstMovesAt(uncertain.shared, x, set.narrow(uncertain.shared.space));
  return { errorSizes, moves: worst.moves, shift: shift + worst.shift };
}

/** How much worse the worst errors make the objective. */
export function objectiveShiftAt({ halfWidths: { objective }, set }: Requirement, x: Float64Array): number {
  return objective ? worstOf(objective, set, x).shift : 0;
}

export function worstObjectiveAt(model: Model, requirement: Requirement, x: Float64Array): number {
  return objectiveAt(model, x) + worseningOf(model) * objectiveShiftAt(requirement, x) + 0;
}

export function verify(model: Model, requirement: Requirement, x: Float64Array): Verification {
  const { neighbourhood, settings } = requirement;
  const activities = new Activities(model, x);
  let passed = isUsable(model, x) && (!neighbourhood || isWithin(neighbourhood, x, ACCURACY));
  let worst = 0;
  let worstRow: string | null = null;
  for (const { uncertain, side, slack, shift, roundOff } of exposuresAt(model, requirement, x)) {
    const violation = shift - slack;
    const delta = permitted(side, settings.delta);
    const size = () => (side.isStrict ? activities.sizeWithRules(uncertain.row) : activities.size(uncertain.row));
    // A row whose numbers are all tiny would pass any test against 1, so it is held to its own size.
    const accuracy = () => (ACCURACY * Math.min(Math.max(1, Math.abs(side.bound), side.scale), size())) / side.scale;
    passed &&=
      violation <= delta + Math.min(ACCURACY, delta / 100) + roundOff || violation <= delta + accuracy() + roundOff;
    if (violation > worst && !side.isExact) [worst, worstRow] = [violation, rowNameOf(model, uncertain.row)];
  }
  return { passed, worstCasePercent: 100 * worst, worstRow };
}
