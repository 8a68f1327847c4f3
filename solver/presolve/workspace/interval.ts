/** Narrowing the bounds of a row or column to what another constraint implies. */

import { wholeAbove } from "../../problem/integer.js";
import { ROUND_OFF } from "../../sparse/round-off.js";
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
 * method then meets the conflict, and its certificate comes back through the undo like any other.
 */
export function narrowed(lines: Lines, k: number, from: number, to: number, reversed: boolean): Narrowed | undefined {
  let lower = Math.max(lines.lower[k], reversed ? to : from);
  let upper = Math.min(lines.upper[k], reversed ? from : to);
  const lowerMoved = lower > lines.lower[k];
  const upperMoved = upper < lines.upper[k];
  const noise = ROUND_OFF * Math.min(Math.abs(lower), Math.abs(upper));
  if (lower > upper + ROUND_OFF + noise) return undefined;
  if (upper - lower < noise) lower = upper = lowerMoved ? upper : lower;
  return { lower, upper, lowerMoved, upperMoved };
}

export function narrowColumn(
  work: Workspace,
  j: number,
  from: number,
  to: number,
  reversed: boolean,
): Narrowed | undefined {
  let [least, most] = reversed ? [to, from] : [from, to];
  if (work.isInteger[j]) [least, most] = [wholeAbove(least), 0 - wholeAbove(-most)];
  const bounds = work.inCone[j] ? undefined : narrowed(work.columns, j, least, most, false);
  if (bounds?.lowerMoved || bounds?.upperMoved) work.setColumnBounds(j, bounds.lower, bounds.upper);
  return bounds;
}

/** For an undo: a bound as it counts for a solution, or for a certificate. */
export function weighted(bound: number, weight: number): number {
  return Number.isFinite(bound) ? weight * bound : bound;
}

/** A value of [lower, upper] that also lies between `from` and `to`, or as near as can be: the one closest to 0. */
export function commonValue(lower: number, upper: number, from: number, to: number): number {
  const wanted = Math.min(Math.max(0, Math.min(from, to)), Math.max(from, to));
  return Math.min(Math.max(wanted, lower), upper);
}
