/**
 * What all counterparts share. Each uncertain inequality a·x ≤ b must also meet
 *
 *     a·x + protection(x) ≤ b + δ · max(1, |b|).
 *
 * A second copy of a would be nearly parallel to the first and ruin the factorisation. So the row becomes
 * a·x + t = b with t ≥ 0, and the new one is protection(x) - t ≤ δ · max(1, |b|).
 *
 * An uncertain objective is made worse by its own protection(x), with no δ.
 */

import { worseningOf } from "../model/model.js";
import { RHS } from "../uncertainty/data.js";
import type { HalfWidths, UncertainRow } from "../uncertainty/half-widths.js";
import { type Side, sidesOf } from "../uncertainty/sides.js";
import type { Draft, Term } from "./draft.js";

/** A set of errors ξ, each a share of the way to one end of its range, in two forms that share no code. */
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
  const protectionOf = (uncertain: UncertainRow) => {
    const entries = uncertain.entries.filter(
      ({ column, halfWidth }) =>
        halfWidth > 0 && (column === RHS || columnLower[column] !== 0 || columnUpper[column] !== 0),
    );
    return errors.protection(draft, { ...uncertain, entries });
  };
  const slacks = new Map<number, Slack>();
  const guards = halfWidths.rows.flatMap((uncertain) => {
    const { row, sides } = uncertain;
    const protection = protectionOf(uncertain);
    const slack = slacks.get(row) ?? addSlack(draft, row);
    slacks.set(row, slack);
    return sides.map(({ side, scale }) => {
      const label = `${draft.label(row)}_robust${slack.isRange ? `_${side}` : ""}`;
      // The far side's own slack is width - t.
      const [sign, room] = side === slack.near ? [-1, 0] : [1, slack.width];
      return { index: draft.addRow(label, [...protection, [slack.column, sign]], room + delta * scale), scale };
    });
  });
  for (const [column, weight] of halfWidths.objective ? protectionOf(halfWidths.objective) : []) {
    draft.builder.objective[column] += worseningOf(draft.model) * weight;
  }
  return guards;
}

interface Slack {
  readonly column: number;
  /** The side that it is measured from. */
  readonly near: Side["side"];
  readonly width: number;
  readonly isRange: boolean;
}

function addSlack(draft: Draft, row: number): Slack {
  const { model, builder } = draft;
  const sides = sidesOf(model, row);
  // A range has one slack. It is measured from the smaller bound, whose digits the larger one would swallow.
  const near = sides.reduce((best, side) => (side.scale < best.scale ? side : best));
  const width = model.rowUpper[row] - model.rowLower[row];
  const column = draft.addColumn(`${draft.label(row)}_slack`, 0, width);
  builder.addEntry(row, column, near.sign);
  builder.rowLower[row] = near.bound;
  builder.rowUpper[row] = near.bound;
  return { column, near: near.side, width, isRange: sides.length > 1 };
}
