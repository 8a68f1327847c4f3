/**
 * What all counterparts share. Each uncertain inequality a·x ≤ b must also meet
 *
 *     a·x + protection(x) ≤ b + δ · max(1, |b|).
 *
 * A second copy of a would be nearly parallel to the first and ruin the factorisation. So the row becomes
 * a·x + t = b with t ≥ 0, and the new one is protection(x) - t ≤ δ · max(1, |b|).
 */

import type { Model } from "../model/model.js";
import type { HalfWidths, UncertainRow } from "../uncertainty/half-widths.js";
import { sidesOf } from "../uncertainty/sides.js";
import { Draft, type Term } from "./draft.js";

/** A set of errors ξ, symmetric about 0, in two forms that share no code. */
export interface ErrorSet {
  /** An expression whose least value, over any variables that it adds to the draft, is the most that ξ adds to a·x. */
  readonly protection: (draft: Draft, row: UncertainRow) => Term[];
  /** The ξ that adds the most at a given x, one for each of the row's entries. */
  readonly worstErrors: (row: UncertainRow, x: Float64Array) => number[];
}

export function protect(model: Model, halfWidths: HalfWidths, errors: ErrorSet, delta: number): Model {
  const draft = new Draft(model);
  for (const uncertain of halfWidths.rows) protectRow(draft, uncertain.row, errors.protection(draft, uncertain), delta);
  return draft.builder.build();
}

function protectRow(draft: Draft, row: number, protection: readonly Term[], delta: number): void {
  const { model, builder } = draft;
  const name = model.rowNames[row];
  const sides = sidesOf(model, row);
  // A range has one slack. It is measured from the smaller bound, whose digits the larger one would swallow.
  const near = sides.reduce((best, side) => (side.scale < best.scale ? side : best));
  const width = model.rowUpper[row] - model.rowLower[row];
  const slack = draft.addColumn(`${name}_slack`, width);
  builder.addEntry(row, slack, near.sign);
  builder.rowLower[row] = near.bound;
  builder.rowUpper[row] = near.bound;
  for (const side of sides) {
    const label = sides.length === 1 ? `${name}_robust` : `${name}_robust_${side.side}`;
    // The far side's own slack is width - t.
    if (side === near) draft.addRow(label, [...protection, [slack, -1]], delta * side.scale);
    else draft.addRow(label, [...protection, [slack, 1]], width + delta * side.scale);
  }
}
