/**
 * The one form that uncertainty takes downstream: the true value of a coefficient is a + ξ h, with ξ in [-1, 1].
 *
 * Half-widths are final and absolute. Nothing that reads them knows of ε, or of how an entry came to be uncertain.
 */

import { transpose } from "../../solver/sparse/matrix.js";
import type { Model } from "../model/model.js";
import { looksMeasured } from "./detect.js";
import { sidesOf } from "./sides.js";

export interface UncertainEntry {
  readonly column: number;
  /** The nominal coefficient a. */
  readonly value: number;
  /** h ≥ 0. */
  readonly halfWidth: number;
}

export interface UncertainRow {
  readonly row: number;
  /** Never empty. */
  readonly entries: readonly UncertainEntry[];
}

export interface HalfWidths {
  /** Inequalities only, in the model's order. */
  readonly rows: readonly UncertainRow[];
}

/** Gives each measured-looking coefficient of an inequality the half-width ε |a|. */
export function halfWidthsOf(model: Model, epsilon: number): HalfWidths {
  const { columnStart: rowStart, rowIndex: columnIndex, values } = transpose(model.matrix);
  const rows: UncertainRow[] = [];
  for (let row = 0; row < model.matrix.rows; row++) {
    if (sidesOf(model, row).length === 0) continue;
    const entries: UncertainEntry[] = [];
    for (let p = rowStart[row]; p < rowStart[row + 1]; p++) {
      const value = values[p];
      if (looksMeasured(value)) entries.push({ column: columnIndex[p], value, halfWidth: epsilon * Math.abs(value) });
    }
    if (entries.length > 0) rows.push({ row, entries });
  }
  return { rows };
}

export function countUncertain({ rows }: HalfWidths): { uncertainRows: number; uncertainCoefficients: number } {
  return {
    uncertainRows: rows.length,
    uncertainCoefficients: rows.reduce((count, { entries }) => count + entries.length, 0),
  };
}

/** h |x| for each entry: the most that it can move the row's activity. */
export function swingsAt({ entries }: UncertainRow, x: Float64Array): number[] {
  return entries.map(({ column, halfWidth }) => halfWidth * Math.abs(x[column]));
}
