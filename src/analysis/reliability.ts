/**
 * How far errors in the data push a given plan past each inequality a·x ≤ b (Ben-Tal and Nemirovski 2000, section 2):
 *
 *     index      = 100 · max(0, a·x - b + 0.92 · sqrt(Σ h² x²)) / max(1, |b|)
 *     worst case = 100 · max(0, a·x - b + Σ h |x|) / max(1, |b|)
 *
 * Where an error is skewed, a is the middle of its range.
 */

import { type Model, worseningOf } from "../model/model.js";
import { objectiveAt } from "../solve/checker/residuals.js";
import type { Sums } from "../solve/checker/sums.js";
import { columnNameOf } from "../uncertainty/data.js";
import { type HalfWidths, scatterAt, type UncertainRow, worstShiftsAt } from "../uncertainty/half-widths.js";
import type { Side } from "../uncertainty/sides.js";

/** The paper's factor: independent uniform errors move a row by more than 0.92 sqrt(Σ h² x²) over 2% of the time. */
const TYPICAL_SPREAD = 0.92;
/** A row is bad when its index exceeds this. */
export const BAD_INDEX_PERCENT = 5;

/** An uncertain coefficient's part in a row's risk. */
export interface Driver {
  /** A variable, or `@rhs`. */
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
  /** Null unless the objective is uncertain. It is no row, so the figures above leave it out. */
  readonly uncertainObjective: ObjectiveSpread | null;
}

/** The plan's value when the objective's coefficients err. */
export interface ObjectiveSpread {
  readonly asWritten: number;
  /** Worse by the spread that the index allows for: what independent errors plausibly cause. */
  readonly plausible: number;
  /** With every error at its worst. */
  readonly worstCase: number;
  readonly drivers: readonly Driver[];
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
    const { shifts, variance, typicalShift, largestShift } = spreadOf(uncertain, x);
    for (const side of uncertain.sides) {
      const excess = side.sign * (net[row] - side.bound);
      const indexPercent = percentOf(excess + typicalShift, side.scale);
      const worstCasePercent = percentOf(excess + largestShift, side.scale);
      index = Math.max(index, indexPercent);
      worstCase = Math.max(worstCase, worstCasePercent);
      breakEven = Math.min(breakEven, breakEvenOf(side, excess, typicalShift));
      if (indexPercent <= BAD_INDEX_PERCENT) continue;
      rows.push({
        name: model.rowNames[row],
        side: side.side,
        bound: side.bound,
        indexPercent,
        worstCasePercent,
        // A supplied plan can miss a bound while leaving the row idle; all of that bound is then missing.
        grossActivityPercent: gross[row] > 0 ? percentOf(excess + typicalShift, gross[row]) : 100,
        drivers: driversOf(model, uncertain, shifts, variance),
      });
    }
  }
  return {
    indexPercent: index,
    worstCasePercent: worstCase,
    breakEvenFactor: breakEven === Infinity ? null : breakEven,
    badCount: rows.length,
    rows: rows.sort((a, b) => b.indexPercent - a.indexPercent),
    uncertainObjective: halfWidths.objective && objectiveSpreadOf(model, halfWidths.objective, x),
  };
}

function spreadOf(uncertain: UncertainRow, x: Float64Array) {
  const shifts = worstShiftsAt(uncertain, x);
  const variance = shifts.reduce((sum, shift) => sum + shift * shift, 0);
  const largestShift = shifts.reduce((sum, shift) => sum + shift, 0);
  const { bias, spreads } = scatterAt(uncertain, x);
  const typicalShift = bias + TYPICAL_SPREAD * Math.sqrt(spreads.reduce((sum, spread) => sum + spread * spread, 0));
  return { shifts, variance, typicalShift: Math.max(0, typicalShift), largestShift };
}

function objectiveSpreadOf(model: Model, objective: UncertainRow, x: Float64Array): ObjectiveSpread {
  const { shifts, variance, typicalShift, largestShift } = spreadOf(objective, x);
  const asWritten = objectiveAt(model, x) + 0;
  return {
    asWritten,
    plausible: asWritten + worseningOf(model) * typicalShift,
    worstCase: asWritten + worseningOf(model) * largestShift,
    drivers: driversOf(model, objective, shifts, variance),
  };
}

function percentOf(violation: number, scale: number): number {
  return (100 * Math.max(0, violation)) / scale;
}

function breakEvenOf({ scale }: Side, excess: number, typicalShift: number): number {
  const room = (BAD_INDEX_PERCENT / 100) * scale - excess;
  if (room < 0) return 0;
  return typicalShift > 0 ? room / typicalShift : Infinity;
}

function driversOf(model: Model, { entries }: UncertainRow, shifts: number[], variance: number): Driver[] {
  return entries
    .map(({ column, value }, k) => ({
      column: columnNameOf(model, column),
      coefficient: value,
      share: (shifts[k] * shifts[k]) / variance,
    }))
    .filter(({ share }) => share > 0)
    .sort((a, b) => b.share - a.share);
}
