/** What a set of errors must be able to do, and what it may ask of the counterpart that it writes into. */

import type { UncertainEntry, UncertainRow } from "../half-widths.js";

/** A linear expression's coefficient on one column, or its constant when the column is `RHS`. */
export type Term = readonly [column: number, coefficient: number];

export interface CounterpartWriter {
  /** A new variable with no cost, by default from 0 upwards. */
  addColumn(name: string, lower?: number, upper?: number): number;
  /** A new row, lower ≤ Σ terms ≤ upper. */
  addRow(name: string, terms: readonly Term[], upper: number, lower?: number): number;
  /** Requires the first column to be at least the norm of the others. */
  addCone(columns: readonly number[]): void;
  /** Terms whose sum is at least the most that the entry's error adds to its row, and can equal it. */
  shift(entry: UncertainEntry): Term[];
  /** What to call things added for a row, or for one of its entries. */
  label(row: number, column?: number): string;
}

/** A set of errors ξ, each a share of the way to one end of its range, in two forms that share no code. */
export interface ErrorSet {
  /** An expression whose least value, over any variables that it adds to the counterpart, is the most that ξ adds to a·x. */
  readonly protection: (counterpart: CounterpartWriter, row: UncertainRow) => Term[];
  /** |ξ| for each of the row's entries, of the ξ that adds the most at a given x. Its signs are those of x. */
  readonly worstErrors: (row: UncertainRow, x: Float64Array) => number[];
}
