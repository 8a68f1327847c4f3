/**
 * Coefficient tightening (Crowder, Johnson and Padberg 1983). Let Σ a x ≤ b be broken by at most `excess` within the
 * bounds. An integer with a larger coefficient satisfies the row by one step from its worst bound, and would do so with
 * a coefficient of `excess` too. That cuts off fractional points and no integer one. It is what shrinks a big M.
 */

import type { Workspace } from "../../presolve/workspace/workspace.js";
import { type Product, preciseSum } from "../../problem/decimal.js";
import { NONE } from "../../sparse/buckets.js";
import { roundOffOf } from "../../sparse/round-off.js";

/** A smaller gain is not worth another round of the rules. */
const LEAST_GAIN = 1e-3;
/** The round-off in the excess may be this share of it. */
const LARGEST_ERROR = 1e-7;

export function tightenCoefficients(work: Workspace, i: number): boolean {
  const { rows, columns, values, isInteger } = work;
  if (Number.isFinite(rows.lower[i]) === Number.isFinite(rows.upper[i])) return false;
  const sign = rows.upper[i] < Infinity ? 1 : -1;
  const worstOf = (e: number): number => (sign * values[e] > 0 ? columns.upper : columns.lower)[columns.line[e]];
  const rhs = sign > 0 ? rows.upper[i] : -rows.lower[i];
  const terms: Product[] = [[-rhs, 1]];
  let error = 0;
  let estimate = -rhs;
  let largest = 0;
  for (let e = rows.first[i]; e !== NONE; e = rows.next[e]) {
    if (!Number.isFinite(worstOf(e))) return false;
    estimate += sign * values[e] * worstOf(e);
    if (isInteger[columns.line[e]]) largest = Math.max(largest, Math.abs(values[e]));
    terms.push([sign * values[e], worstOf(e)]);
    error += Math.abs(values[e]) * columns.error[columns.line[e]] + roundOffOf(values[e] * worstOf(e));
  }
  if (estimate >= (1 - LEAST_GAIN) * largest) return false;
  const excess = preciseSum(terms);
  error += roundOffOf(excess);
  if (!(LARGEST_ERROR * excess > error + rows.error[i])) return false;
  const newRhs: Product[] = [[rhs, 1]];
  for (let e = rows.first[i]; e !== NONE; e = rows.next[e]) {
    if (!isInteger[columns.line[e]] || (1 - LEAST_GAIN) * Math.abs(values[e]) <= excess) continue;
    const tightened = Math.sign(values[e]) * excess;
    newRhs.push([-sign * values[e], worstOf(e)], [sign * tightened, worstOf(e)]);
    values[e] = tightened;
  }
  if (newRhs.length === 1) return false;
  const bound = preciseSum(newRhs);
  rows.error[i] += error + roundOffOf(bound);
  work.setRowBounds(i, sign > 0 ? -Infinity : -bound, sign > 0 ? bound : Infinity);
  return false;
}
