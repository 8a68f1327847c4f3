/** Problems in which some variables must be whole numbers, and the rows that are added to them. */

import { transpose } from "../sparse/matrix.js";
import { SUM_ROUND_OFF } from "../sparse/round-off.js";
import { grown } from "../sparse/vector.js";
import type { ConicProblem } from "./problem.js";

/** A minimisation. */
export interface IntegerProblem extends ConicProblem {
  readonly isInteger: Uint8Array;
}

/** lower ≤ Σ values[k] x[columns[k]] ≤ upper, with no lower limit by default. */
export interface Row {
  readonly columns: readonly number[];
  readonly values: readonly number[];
  readonly upper: number;
  readonly lower?: number;
}

/** A value this close to a whole number counts as one while searching. A plan is checked with it rounded. */
export const INTEGRALITY = 1e-6;
/** A row may be missed by this share of the sum of its terms' magnitudes. */
export const FEASIBILITY = 1e-9;

export function distanceToWhole(value: number): number {
  return Math.abs(value - Math.round(value));
}

/** Round-off aside. */
export function isMultiple(value: number, unit: number): boolean {
  return distanceToWhole(value / unit) <= SUM_ROUND_OFF * Math.abs(value / unit);
}

/** The least whole number that is at least this, round-off aside. */
export function wholeAbove(value: number): number {
  return Math.ceil(value - Math.min(FEASIBILITY * (1 + Math.abs(value)), 1e-3)) + 0;
}

export function withRows<Problem extends ConicProblem>(problem: Problem, added: readonly Row[]): Problem {
  if (added.length === 0) return problem;
  const { rows, columns } = problem.matrix;
  const byRows = transpose(problem.matrix);
  const size = added.reduce((sum, row) => sum + row.columns.length, byRows.values.length);
  const columnStart = grown(byRows.columnStart, rows + added.length + 1);
  const [rowIndex, values] = [grown(byRows.rowIndex, size), grown(byRows.values, size)];
  const [rowLower, rowUpper] = [problem.rowLower, problem.rowUpper].map((limits) => grown(limits, rows + added.length));
  for (const [k, row] of added.entries()) {
    rowIndex.set(row.columns, columnStart[rows + k]);
    values.set(row.values, columnStart[rows + k]);
    columnStart[rows + k + 1] = columnStart[rows + k] + row.columns.length;
    rowLower[rows + k] = row.lower ?? -Infinity;
    rowUpper[rows + k] = row.upper;
  }
  const matrix = transpose({ rows: columns, columns: rows + added.length, columnStart, rowIndex, values });
  return { ...problem, matrix, rowLower, rowUpper };
}

/** A common divisor that is finer than this share of the largest number is of no use, and may be only round-off. */
const FINEST_DIVISOR = 1e-7;
const DIVISOR_ROUND_OFF = 1e-13;

/** The largest number of which all these are whole multiples, by Euclid's algorithm; or 0 if there is none of any use. */
export function commonDivisor(numbers: Iterable<number>): number {
  const sizes = Array.from(numbers, Math.abs).filter((size) => size > 0);
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
  let divisor = largest;
  for (const size of sizes) {
    for (let rest = size; rest > FINEST_DIVISOR * largest; ) {
      [divisor, rest] = [rest, Math.abs(divisor - rest * Math.round(divisor / rest))];
    }
    // Euclid's subtractions gather round-off, which this division sheds.
    divisor = largest / Math.round(largest / divisor);
  }
  const divides = (size: number): boolean => distanceToWhole(size / divisor) <= (DIVISOR_ROUND_OFF * size) / divisor;
  return sizes.length > 0 && sizes.every(divides) ? divisor : 0;
}

/** The distance between a plan's objective and a bound, as a share of the objective's magnitude. Infinite without a plan. */
export function gapBetween(objective: number, bound: number): number {
  if (!Number.isFinite(objective)) return Infinity;
  return objective === bound ? 0 : Math.abs(objective - bound) / Math.abs(objective);
}
