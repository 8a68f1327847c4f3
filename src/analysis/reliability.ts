/**
 * How far errors in the data push a given plan past each inequality a·x ≤ b (Ben-Tal and Nemirovski 2000, section 2):
 *
 *     index      = 100 · max(0, a·x - b + 0.92 · sqrt(Σ h² x²)) / max(1, |b|)
 *     worst case = 100 · max(0, a·x - b + Σ h |x|) / max(1, |b|)
 */

import type { Model } from "../model/model.js";
import type { Sums } from "../model/sums.js";
import { type HalfWidths, swingsAt, type UncertainRow } from "../uncertainty/half-widths.js";
import { type Side, sidesOf } from "../uncertainty/sides.js";

/** The paper's factor: independent uniform errors move a row by more than 0.92 sqrt(Σ h² x²) over 2% of the time. */
const TYPICAL_SPREAD = 0.92;
/** A row is bad when its index exceeds this. */
export const BAD_INDEX_PERCENT = 5;

/** An uncertain coefficient's part in a row's risk. */
export interface Driver {
  readonly column: string;
  readonly coefficient: number;
  /** Its share of the variance of the row's activity. A row's shares sum to 1. */
  readonly share: number;
}

export interface BadRow {
  readonly name: string;
  /** Which of the row's bounds is at risk. */
  readonly side: "lower" | "upper";
  readonly bound: number;
  /** The violation that independent errors plausibly cause, against max(1, |bound|). */
  readonly indexPercent: number;
  /** The violation when every error is at its worst, against the same. */
  readonly worstCasePercent: number;
  /** The index's violation against the gross activity Σ |a x|, which does not depend on the row's units. */
  readonly grossActivityPercent: number;
  /** The coefficients worth measuring better, the largest share first. */
  readonly drivers: readonly Driver[];
}

export interface Reliability {
  /** The largest index of any row. */
  readonly indexPercent: number;
  /** The largest worst case of any row. */
  readonly worstCasePercent: number;
  /** The largest factor on all errors at which no row is bad; null when no factor makes one bad. */
  readonly breakEvenFactor: number | null;
  readonly badCount: number;
  /** The inequalities whose index exceeds 5, worst first. Each side of a ranged row counts apart. */
  readonly rows: readonly BadRow[];
}

export function reliabilityOf(
  model: Model,
  halfWidths: HalfWidths,
  x: Float64Array,
  { net, gross }: Sums,
): Reliability {
  const rows: BadRow[] = [];
  let index = 0;
  let worstCase = 0;
  let breakEven = Infinity;
  for (const uncertain of halfWidths.rows) {
    const { row } = uncertain;
    const swings = swingsAt(uncertain, x);
    const variance = swings.reduce((sum, swing) => sum + swing * swing, 0);
    const typicalSwing = TYPICAL_SPREAD * Math.sqrt(variance);
    const largestSwing = swings.reduce((sum, swing) => sum + swing, 0);
    for (const side of sidesOf(model, row)) {
      const excess = side.sign * (net[row] - side.bound);
      const indexPercent = percentOf(excess + typicalSwing, side.scale);
      const worstCasePercent = percentOf(excess + largestSwing, side.scale);
      index = Math.max(index, indexPercent);
      worstCase = Math.max(worstCase, worstCasePercent);
      breakEven = Math.min(breakEven, breakEvenOf(side, excess, typicalSwing));
      if (indexPercent <= BAD_INDEX_PERCENT) continue;
      rows.push({
        name: model.rowNames[row],
        side: side.side,
        bound: side.bound,
        indexPercent,
        worstCasePercent,
        // A supplied plan can miss a bound while leaving the row idle; all of that bound is then missing.
        grossActivityPercent: gross[row] > 0 ? percentOf(excess + typicalSwing, gross[row]) : 100,
        drivers: driversOf(model, uncertain, swings, variance),
      });
    }
  }
  return {
    indexPercent: index,
    worstCasePercent: worstCase,
    breakEvenFactor: breakEven === Infinity ? null : breakEven,
    badCount: rows.length,
    rows: rows.sort((a, b) => b.indexPercent - a.indexPercent),
  };
}

function percentOf(violation: number, scale: number): number {
  return (100 * Math.max(0, violation)) / scale;
}

function breakEvenOf({ scale }: Side, excess: number, typicalSwing: number): number {
  const room = (BAD_INDEX_PERCENT / 100) * scale - excess;
  if (room < 0) return 0;
  return typicalSwing > 0 ? room / typicalSwing : Infinity;
}

function driversOf(model: Model, { entries }: UncertainRow, swings: number[], variance: number): Driver[] {
  return entries
    .map(({ column, value }, k) => ({
      column: model.columnNames[column],
      coefficient: value,
      share: (swings[k] * swings[k]) / variance,
    }))
    .filter(({ share }) => share > 0)
    .sort((a, b) => b.share - a.share);
}
