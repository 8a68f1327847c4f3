/**
 * A continuous variable may as well be an integer if an equation makes it integral, or if each of its rows and bounds could
 * only stop it at an integer. Cuts and propagation then know more, and the objective may move in integer steps.
 */

import { isIntegralBeside } from "../../presolve/workspace/substitute.js";
import type { Workspace } from "../../presolve/workspace/workspace.js";
import { FEASIBILITY, integerAbove, isMultiple } from "../../problem/integer.js";
import { NONE } from "../../sparse/buckets.js";

export function markImpliedIntegers(work: Workspace): void {
  const { rows, columns, values, isInteger } = work;
  for (const j of columns.survivors()) {
    if (isInteger[j] || columns.error[j] > FEASIBILITY) continue;
    const isIntegral = (rhs: number, unit: number): boolean => !Number.isFinite(rhs) || isMultiple(rhs, unit);
    let isDefined = false;
    let stopsAtIntegers = !work.isNonlinear[j] && isIntegral(columns.lower[j], 1) && isIntegral(columns.upper[j], 1);
    for (let e = columns.first[j]; e !== NONE; e = columns.next[e]) {
      const lower = rows.lower[rows.line[e]];
      const upper = rows.upper[rows.line[e]];
      const isSharp = rows.error[rows.line[e]] <= FEASIBILITY * Math.abs(values[e]);
      const isRowIntegral =
        isSharp && isIntegral(lower, values[e]) && isIntegral(upper, values[e]) && isIntegralBeside(work, e);
      isDefined ||= isRowIntegral && lower === upper;
      stopsAtIntegers &&= isRowIntegral;
    }
    const lower = integerAbove(columns.lower[j]);
    const upper = 0 - integerAbove(-columns.upper[j]);
    if (!(isDefined || stopsAtIntegers) || lower > upper) continue;
    isInteger[j] = 1;
    columns.error[j] = 0;
    work.setColumnBounds(j, lower, upper);
  }
}
