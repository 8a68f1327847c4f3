/** Narrowing the bounds of a row or column to what another constraint implies. */

import { mayBeRounded } from "../../problem/decimal.js";
import { integerBounds, ROUNDED_DATA } from "../../problem/integer.js";
import { ROUND_OFF, roundOffOf } from "../../sparse/round-off.js";
import type { Lines } from "./lines.js";
import type { Workspace } from "./workspace.js";

export interface Narrowed {
  readonly lower: number;
  readonly upper: number;
  /** A multiplier on a bound that moved belongs to whatever implied it. */
  readonly lowerMoved: boolean;
  readonly upperMoved: boolean;
}

/**
 * Line k's bounds, cut down to the interval between two values. Undefined if nothing would be left: the interior-point
 * method then meets the conflict, and its certificate comes back through postsolve like any other. `error` is that of
 * the two values, and the line takes it over with them.
 */
export function narrowed(
  lines: Lines,
  k: number,
  from: number,
  to: number,
  reversed: boolean,
  error: number,
): Narrowed | undefined {
  let lower = Math.max(lines.lower[k], reversed ? to : from);
  let upper = Math.min(lines.upper[k], reversed ? from : to);
  const lowerMoved = lower > lines.lower[k];
  const upperMoved = upper < lines.upper[k];
  const noise = ROUND_OFF * Math.min(Math.abs(lower), Math.abs(upper));
  if (lower > upper + ROUND_OFF + noise) return undefined;
  if (lowerMoved) lines.error[k] = Math.max(lines.error[k], error + roundOffOf(lower));
  if (upperMoved) lines.error[k] = Math.max(lines.error[k], error + roundOffOf(upper));
  if (upper - lower < noise) {
    lines.error[k] += Math.abs(upper - lower);
    lower = upper = lowerMoved ? upper : lower;
  }
  return { lower, upper, lowerMoved, upperMoved };
}

/**
 * The same for a column whose term in a row, with the coefficient a, lies between `least` and `most`. It sets the bounds.
 * `error` is in the row's unit.
 */
export function narrowColumn(
  work: Workspace,
  j: number,
  a: number,
  least: number,
  most: number,
  error: number,
): Narrowed | undefined {
  if (work.inCone[j]) return undefined;
  const [from, to] = a > 0 ? [least / a, most / a] : [most / a, least / a];
  const bounds = work.isInteger[j]
    ? narrowedToIntegers(work.columns, j, integerBounds(from, to, Math.abs(a), error / Math.abs(a)))
    : narrowed(work.columns, j, from, to, false, error / Math.abs(a));
  if (bounds?.lowerMoved || bounds?.upperMoved) work.setColumnBounds(j, bounds.lower, bounds.upper);
  return bounds;
}

function narrowedToIntegers(columns: Lines, j: number, implied: [number, number] | undefined): Narrowed | undefined {
  if (!implied) return undefined;
  const lower = Math.max(columns.lower[j], implied[0]);
  const upper = Math.min(columns.upper[j], implied[1]);
  if (lower > upper) return undefined;
  return { lower, upper, lowerMoved: lower > columns.lower[j], upperMoved: upper < columns.upper[j] };
}

/** How far `factor` times either bound of column j may be off, by round-off or because the data was rounded. */
export function termError({ columns }: Workspace, j: number, factor: number): number {
  const errorAt = (bound: number): number => {
    const isRounded = Number.isFinite(bound) && (mayBeRounded(bound) || mayBeRounded(factor));
    return isRounded ? ROUNDED_DATA * Math.abs(factor * bound) : roundOffOf(factor * bound);
  };
  return Math.max(errorAt(columns.lower[j]), errorAt(columns.upper[j]));
}

/** For postsolve: a bound as it counts for a solution, or for a certificate. */
export function weighted(bound: number, weight: number): number {
  return Number.isFinite(bound) ? weight * bound : bound;
}

/** A value of [lower, upper] that also lies between `from` and `to`, or as near as can be: the one closest to 0. */
export function commonValue(lower: number, upper: number, from: number, to: number): number {
  const wanted = Math.min(Math.max(0, Math.min(from, to)), Math.max(from, to));
  return Math.min(Math.max(wanted, lower), upper);
}
