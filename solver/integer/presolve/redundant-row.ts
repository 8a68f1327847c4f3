/**
 * Drops each bound of a row that its variables cannot violate. Rows that force their variables, or that cannot be met,
 * are left to propagation, which allows for round-off.
 */

import { activityRange } from "../../presolve/workspace/activity.js";
import type { Workspace } from "../../presolve/workspace/workspace.js";
import { toleranceFor } from "../../problem/integer.js";
import { NONE } from "../../sparse/buckets.js";

export function removeRedundantRow(work: Workspace, i: number): boolean {
  const { rows, values } = work;
  const lower = rows.lower[i];
  const upper = rows.upper[i];
  const { least, greatest, leastSize, greatestSize } = activityRange(work, i, NONE);
  let smallest = Infinity;
  for (let e = rows.first[i]; e !== NONE; e = rows.next[e]) smallest = Math.min(smallest, Math.abs(values[e]));
  // Only round-off is forgiven, since a solution must in the end pass a check on the row that was dropped.
  const allowance = (size: number): number =>
    smallest < Infinity ? toleranceFor(size, smallest) / 1e3 : rows.error[i];
  const lowerHolds = least >= lower - allowance(leastSize);
  const upperHolds = greatest <= upper + allowance(greatestSize);
  if (lowerHolds && upperHolds) work.removeRow(i);
  else if (lower < upper && lowerHolds && lower > -Infinity) work.setRowBounds(i, -Infinity, upper);
  else if (lower < upper && upperHolds && upper < Infinity) work.setRowBounds(i, lower, Infinity);
  return lowerHolds && upperHolds;
}
