/**
 * Coefficient tightening (Crowder, Johnson and Padberg 1983). Let Σ a x ≤ b be broken by at most `excess` within the
 * bounds. An integer with a larger coefficient satisfies the row by one step from its worst bound, and would do so with
 * a coefficient of `excess` too. That cuts off fractional points and no whole one. It is what shrinks a big M.
 */

import type { Workspace } from "../../presolve/workspace/workspace.js";
import { FEASIBILITY } from "../../problem/integer.js";
import { NONE } from "../../sparse/buckets.js";
import { SUM_ROUND_OFF } from "../../sparse/round-off.js";

/** A smaller gain is not worth another round of the rules. */
const LEAST_GAIN = 1e-3;

export function tightenCoefficients(work: Workspace, i: number): boolean {
  const { rows, columns, values, isInteger } = work;
  if (Number.isFinite(rows.lower[i]) === Number.isFinite(rows.upper[i])) return false;
  const sign = rows.upper[i] < Infinity ? 1 : -1;
  const worstOf = (e: number): number => (sign * values[e] > 0 ? columns.upper : columns.lower)[columns.line[e]];
  let limit = sign > 0 ? rows.upper[i] : -rows.lower[i];
  let [excess, gross] = [-limit, Math.abs(limit)];
  for (let e = rows.first[i]; e !== NONE; e = rows.next[e]) {
    excess += sign * values[e] * worstOf(e);
    gross += Math.abs(values[e] * worstOf(e));
  }
  if (!(excess > 1e3 * FEASIBILITY * gross)) return false;
  let hasChanged = false;
  for (let e = rows.first[i]; e !== NONE; e = rows.next[e]) {
    if (!isInteger[columns.line[e]] || (1 - LEAST_GAIN) * Math.abs(values[e]) <= excess) continue;
    const tightened = Math.sign(values[e]) * excess;
    limit -= sign * (values[e] - tightened) * worstOf(e);
    values[e] = tightened;
    hasChanged = true;
  }
  if (Math.abs(limit) < SUM_ROUND_OFF * gross) limit = 0;
  if (hasChanged) work.setRowBounds(i, sign > 0 ? -Infinity : -limit, sign > 0 ? limit : Infinity);
  return false;
}
