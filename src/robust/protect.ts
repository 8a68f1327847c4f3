/**
 * What all counterparts share. Each uncertain inequality a·x ≤ b must also meet
 *
 *     a·x + protection(x) ≤ b + δ · max(1, |b|).
 *
 * A second copy of a would be nearly parallel to the first and ruin the factorisation. So the row becomes
 * a·x + t = b with t ≥ 0, and the new one is protection(x) - t ≤ δ · max(1, |b|).
 */

import type { HalfWidths, UncertainRow } from "../uncertainty/half-widths.js";
import { sidesOf } from "../uncertainty/sides.js";
import type { Draft, Term } from "./draft.js";

/** A set of errors ξ, symmetric about 0, in two forms that share no code. */
export interface ErrorSet {
  /** An expression whose least value, over any variables that it adds to the draft, is the most that ξ adds to a·x. */
  readonly protection: (draft: Draft, row: UncertainRow) => Term[];
  /** |ξ| for each of the row's entries, of the ξ that adds the most at a given x. Its signs are those of x. */
  readonly worstErrors: (row: UncertainRow, x: Float64Array) => number[];
}

/** The row of the counterpart that protects one side of a row, with that side's max(1, |b|). */
export interface Guard {
  readonly index: number;
  readonly scale: number;
}

/** Returns a guard for each side of each uncertain row, in their order. */
export function protect(draft: Draft, halfWidths: HalfWidths, errors: ErrorSet, delta: number): Guard[] {
  const { columnLower, columnUpper } = draft.model;
  return halfWidths.rows.flatMap(({ row, entries }) => {
    const moving = entries.filter(
      ({ column, halfWidth }) => halfWidth > 0 && (columnLower[column] !== 0 || columnUpper[column] !== 0),
    );
    return protectRow(draft, row, errors.protection(draft, { row, entries: moving }), delta);
  });
}

function protectRow(draft: Draft, row: number, protection: readonly Term[], delta: number): Guard[] {
  const { model, builder } = draft;
  const name = model.rowNames[row];
  const sides = sidesOf(model, row);
  // A range has one slack. It is measured from the smaller bound, whose digits the larger one would swallow.
  const near = sides.reduce((best, side) => (side.scale < best.scale ? side : best));
  const width = model.rowUpper[row] - model.rowLower[row];
  const slack = draft.addColumn(`${name}_slack`, 0, width);
  builder.addEntry(row, slack, near.sign);
  builder.rowLower[row] = near.bound;
  builder.rowUpper[row] = near.bound;
  return sides.map((side) => {
    const label = sides.length === 1 ? `${name}_robust` : `${name}_robust_${side.side}`;
    // The far side's own slack is width - t.
    const [sign, room] = side === near ? [-1, 0] : [1, width];
    return { index: draft.addRow(label, [...protection, [slack, sign]], room + delta * side.scale), scale: side.scale };
  });
}
