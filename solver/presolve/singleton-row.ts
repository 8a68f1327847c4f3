/** A row with one entry is a bound on its column. */

import { ROUND_OFF, type Workspace } from "./workspace.js";

export function removeSingletonRow(work: Workspace, i: number): boolean {
  const { rows, columns } = work;
  if (rows.length[i] !== 1) return false;
  const j = columns.line[rows.first[i]];
  const a = work.values[rows.first[i]];
  const moved = tightenColumn(work, j, rows.lower[i] / a, rows.upper[i] / a, a < 0);
  if (!moved) return false;
  work.removeRow(i);
  work.undo.push(({ y, z }) => {
    if (!(z[j] > 0 ? moved.lower : moved.upper)) return;
    y[i] = z[j] / a;
    z[j] = 0;
  });
  return true;
}

/**
 * Narrows column j's bounds to the interval between two values, and tells which bounds moved: a multiplier on one of
 * those belongs to whatever implied it. If nothing would be left, does nothing: the interior-point method then meets
 * the conflict, and its certificate comes back through the undo like any other.
 */
export function tightenColumn(
  work: Workspace,
  j: number,
  from: number,
  to: number,
  reversed: boolean,
): { lower: boolean; upper: boolean } | undefined {
  if (work.inCone[j]) return undefined;
  const oldLower = work.columns.lower[j];
  const oldUpper = work.columns.upper[j];
  let lower = Math.max(oldLower, reversed ? to : from);
  let upper = Math.min(oldUpper, reversed ? from : to);
  const moved = { lower: lower > oldLower, upper: upper < oldUpper };
  const noise = ROUND_OFF * Math.min(Math.abs(lower), Math.abs(upper));
  if (lower > upper + ROUND_OFF + noise) return undefined;
  if (upper - lower < noise) lower = upper = moved.lower ? upper : lower;
  if (moved.lower || moved.upper) work.setColumnBounds(j, lower, upper);
  return moved;
}
