/** Problems in which some variables must be integers, and the rows that are added to them. */

import { transpose } from "../sparse/matrix.js";
import { roundOffOf, SUM_ROUND_OFF } from "../sparse/round-off.js";
import { grown } from "../sparse/vector.js";
import type { ConicProblem } from "./problem.js";

/** A minimisation. */
export interface IntegerProblem extends ConicProblem {
  readonly isInteger: Uint8Array;
  /** In an outer approximation: the columns on which the nonlinear constraints depend. Presolve may only bound or fix them. */
  readonly isNonlinear?: Uint8Array;
  /** After presolve: how far round-off may have moved each row's bounds. Rows that were added later have no entry. */
  readonly rowErrors?: Float64Array;
}

/** With each row's bounds moved outwards by their error, which makes it a relaxation of the problem before presolve. */
export function withErrorsAllowed(problem: IntegerProblem): IntegerProblem {
  const { rowErrors } = problem;
  if (!rowErrors) return problem;
  const rowLower = problem.rowLower.map((lower, i) => lower - (rowErrors[i] ?? 0));
  const rowUpper = problem.rowUpper.map((upper, i) => upper + (rowErrors[i] ?? 0));
  return { ...problem, rowLower, rowUpper, rowErrors: undefined };
}

/** lower ≤ Σ values[k] x[columns[k]] ≤ upper, with no lower bound by default. */
export interface Row {
  readonly columns: readonly number[];
  readonly values: readonly number[];
  readonly upper: number;
  readonly lower?: number;
}

/** By how much the row's value at x exceeds its upper bound. */
export function violationOf({ columns, values, upper }: Row, x: Float64Array): number {
  let violation = -upper;
  for (let k = 0; k < columns.length; k++) violation += values[k] * x[columns[k]];
  return violation;
}

/** A value this close to an integer counts as one while searching. A solution is checked with it rounded. */
export const INTEGRALITY = 1e-6;
/** The share of their size by which fractional data may be off, having been written to about nine digits. */
export const FEASIBILITY = 1e-9;
/** The most that this may come to: in a row's own unit, and as a share of its smallest coefficient. */
const LARGEST_TOLERANCE = 1e-6;
/**
 * The continuous solver calls a problem infeasible only if it misses by 1e-11 of all the terms in its certificate. The
 * search sees one row at a time, and forgives this share of that row's terms so as to be no stricter.
 */
export const ROUNDED_DATA = 1e-10;

/** The violation that is forgiven in a row of integers whose fractional data make terms of this total magnitude. */
export function toleranceFor(fractional: number, smallestCoefficient = 1): number {
  return Math.min(FEASIBILITY * fractional, LARGEST_TOLERANCE * Math.min(1, smallestCoefficient));
}

export function fractionality(value: number): number {
  return Math.abs(value - Math.round(value));
}

/** A larger quotient of fractional numbers has too few decimals left to tell whether it is an integer. */
const LARGEST_QUOTIENT = 1e6;

/** Round-off aside. */
export function isMultiple(value: number, unit: number): boolean {
  if (Number.isSafeInteger(value) && Number.isSafeInteger(unit)) return value % unit === 0;
  const quotient = Math.abs(value / unit);
  return quotient <= LARGEST_QUOTIENT && fractionality(quotient) <= SUM_ROUND_OFF * quotient;
}

/** The least integer that is at least this value, which may be too high by `tolerance`. */
export function integerAbove(value: number, tolerance = toleranceFor(1 + Math.abs(value))): number {
  return Math.ceil(value - tolerance) + 0;
}

/**
 * The integer bounds on n that follow from least ≤ n ≤ most, where those are a row's bounds divided by `unit`. Undefined
 * if their error leaves either in doubt.
 */
export function integerBounds(least: number, most: number, unit: number, error: number): [number, number] | undefined {
  const above = (value: number): number =>
    integerAbove(value, error + roundOffOf(value) + toleranceFor(Math.abs(value) * unit, unit) / unit);
  return error < INTEGRALITY ? [above(least), 0 - above(-most)] : undefined;
}

/** A variable with wide bounds, or none, is taken to stay within this factor of its present value, or of 1. */
const REACH = 1e3;

/** The magnitude of a variable, by which the round-off of its coefficient counts in a cut or a dual bound. */
export function reachOf(lower: number, upper: number, value: number): number {
  return Math.min(Math.max(-lower, upper), REACH * Math.max(1, Math.abs(value)));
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

/** With `added` more continuous columns, which are empty and have this lower bound and no upper. */
export function withColumns<Problem extends ConicProblem & Partial<IntegerProblem>>(
  problem: Problem,
  added: number,
  lower: number,
): Problem {
  const { matrix } = problem;
  const columns = matrix.columns + added;
  const columnStart = grown(matrix.columnStart, columns + 1).fill(matrix.values.length, matrix.columns);
  return {
    ...problem,
    ...(problem.isInteger && { isInteger: grown(problem.isInteger, columns) }),
    matrix: { ...matrix, columns, columnStart },
    objective: grown(problem.objective, columns),
    columnLower: grown(problem.columnLower, columns).fill(lower, matrix.columns),
    columnUpper: grown(problem.columnUpper, columns).fill(Infinity, matrix.columns),
  };
}

/** Each of these columns that is in a cone gives its place there to a new column, which a new row ties to it. */
export function withCopiesInCones<Problem extends ConicProblem>(problem: Problem, columns: Iterable<number>): Problem {
  if (!problem.cones?.length) return problem;
  const replaced = new Set(columns);
  const members = problem.cones.flat().filter((j) => replaced.has(j));
  if (members.length === 0) return problem;
  const copies = new Map(members.map((j, k) => [j, problem.matrix.columns + k]));
  const ties = Array.from(copies, (columns) => ({ columns, values: [1, -1], lower: 0, upper: 0 }));
  const cones = problem.cones?.map((cone) => cone.map((j) => copies.get(j) ?? j));
  return withRows({ ...withColumns(problem, members.length, -Infinity), cones }, ties);
}

/** A common divisor that is finer than this share of the largest number is of no use, and may be only round-off. */
const FINEST_DIVISOR = 1e-7;
const DIVISOR_ROUND_OFF = 1e-13;

/** The largest number of which all these are integer multiples, by Euclid's algorithm; or 0 if there is none of any use. */
export function commonDivisor(numbers: Iterable<number>): number {
  const sizes: number[] = [];
  for (const value of numbers) if (Math.abs(value) > 0) sizes.push(Math.abs(value));
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
  if (sizes.every(Number.isSafeInteger)) return sizes.reduce(greatestCommonDivisor, 0);
  let divisor = largest;
  for (const size of sizes) {
    for (let rest = size; rest > FINEST_DIVISOR * largest; ) {
      [divisor, rest] = [rest, Math.abs(divisor - rest * Math.round(divisor / rest))];
    }
    // Euclid's subtractions gather round-off, which this division sheds.
    divisor = largest / Math.round(largest / divisor);
  }
  const divides = (size: number): boolean => fractionality(size / divisor) <= (DIVISOR_ROUND_OFF * size) / divisor;
  return sizes.length > 0 && sizes.every(divides) ? divisor : 0;
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** The distance between a solution's objective and a bound, as a share of the objective's magnitude. Infinite without a solution. */
export function gapBetween(objective: number, bound: number): number {
  if (!Number.isFinite(objective)) return Infinity;
  return objective === bound ? 0 : Math.abs(objective - bound) / Math.abs(objective);
}
