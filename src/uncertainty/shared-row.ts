/** A row's dependence on shared parameters: their moves d push it towards its limit by Σ dₖ gₖ(x), where each slope gₖ is affine. */

import { valueAt } from "./data.js";
import { innerProduct } from "./sets/root.js";
import type { Space } from "./sets/space.js";
import type { Effect } from "./uncertainty.js";

export interface SharedRow {
  readonly space: Space;
  /** Their slopes are counted in the direction that hurts, and include `factor`. */
  readonly effects: readonly Effect[];
  /** The true moves are this many times those of the space. */
  readonly factor: number;
}

/** gₖ(x), by parameter. */
export function slopesAt({ effects }: SharedRow, x: Float64Array): Map<number, number> {
  const slopes = new Map<number, number>();
  for (const { parameter, column, slope } of effects)
    slopes.set(parameter, (slopes.get(parameter) ?? 0) + slope * valueAt(x, column));
  return slopes;
}

/** The moves within `space` that push the row furthest, and how far. */
export function worstMovesAt(
  shared: SharedRow,
  x: Float64Array,
  space = shared.space,
): { moves: Map<number, number>; shift: number } {
  const slopes = slopesAt(shared, x);
  const moves = new Map<number, number>();
  let shift = 0;
  for (const group of space.groupsOf(slopes.keys())) {
    const own = group.parameters.map((k) => slopes.get(k) ?? 0);
    const point = group.worstPoint(own);
    for (const [n, k] of group.parameters.entries()) moves.set(k, point[n]);
    shift += innerProduct(own, point);
  }
  return { moves, shift: Math.max(0, shift) };
}

/** How far these moves push the row. A parameter that is left out stays nominal. */
export function shiftUnder(effects: readonly Effect[], moves: ReadonlyMap<number, number>, x: Float64Array): number {
  return effects.reduce(
    (sum, { parameter, column, slope }) => sum + slope * valueAt(x, column) * (moves.get(parameter) ?? 0),
    0,
  );
}
