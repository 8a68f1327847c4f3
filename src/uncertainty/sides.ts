/** A row as inequalities sign · (a·x - bound) ≤ 0: one for each finite bound, and none for an equality. */

import type { Model } from "../model/model.js";

export interface Side {
  readonly side: "lower" | "upper";
  readonly sign: -1 | 1;
  readonly bound: number;
  /** max(1, |bound|): what a violation is measured against. */
  readonly scale: number;
}

export function sidesOf({ rowLower, rowUpper }: Model, row: number): Side[] {
  if (rowLower[row] === rowUpper[row]) return [];
  const both = [
    { side: "lower", sign: -1, bound: rowLower[row] },
    { side: "upper", sign: 1, bound: rowUpper[row] },
  ] as const;
  return both
    .filter(({ bound }) => Number.isFinite(bound))
    .map((side) => ({ ...side, scale: Math.max(1, Math.abs(side.bound)) }));
}
