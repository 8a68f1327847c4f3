/**
 * The problem while presolve reduces it (Andersen and Andersen 1995), and a postsolve step for each reduction.
 *
 * Every entry of the matrix is on two linked lists, its row's and its column's. Removing a row takes its entries off
 * their columns' lists but leaves its own list as it was, and likewise for a column. A postsolve step can thus read what was
 * removed without anything having been copied.
 */

import type { IntegerProblem } from "../../problem/integer.js";
import type { RotatedProblem } from "../../problem/problem.js";
import { NONE } from "../../sparse/buckets.js";
import type { SparseMatrix } from "../../sparse/matrix.js";
import { grown } from "../../sparse/vector.js";
import { workCopy, workFloats } from "../../sparse/work-arrays.js";
import { Lines } from "./lines.js";

/**
 * A solution on its way back to the original problem. Rows still removed have y = 0, and z = cost - Aᵀy holds for the
 * columns present. A certificate is a solution of the problem with its bounds and costs set to 0, so the same postsolve
 * serves for it, with their weight at 0 instead of 1.
 */
export interface Recovery {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly z: Float64Array;
  readonly weight: number;
}

export class Workspace {
  readonly rows: Lines;
  readonly columns: Lines;
  readonly cost: Float64Array;
  constant: number;
  /** Columns in cones look free, but are not: no rule may bound or remove one. */
  readonly inCone: Uint8Array;
  /** Those columns, and the ones with quadratic terms. The latter may be bounded and fixed, but their costs say nothing. */
  readonly isNonlinear: Uint8Array;
  /** Of the original columns. It never changes, since a column that has an entry is removed only by fixing it. */
  readonly hessian: SparseMatrix | undefined;
  /** Columns that must be integers. The rules then keep the optimal value and a solution that has it, but no duals. */
  readonly isInteger: Uint8Array;
  readonly hasIntegers: boolean;
  /** The value of each entry. */
  values: Float64Array;
  /** Run last to first, these turn a solution of the reduced problem into one of the original. */
  readonly postsolveStack: ((solution: Recovery) => void)[] = [];
  private entries = 0;

  /** `integers` is given apart, since the relaxation of a MILP still carries those fields and must not be rounded. */
  constructor(problem: RotatedProblem, integers?: Pick<IntegerProblem, "isInteger" | "isNonlinear">) {
    const { columns, columnStart, rowIndex, values } = problem.matrix;
    // Room for the entries that substitution adds. It grows if that is not enough.
    const capacity = Math.ceil(1.25 * columnStart[columns]) + 16;
    this.rows = new Lines(problem.rowLower, problem.rowUpper, capacity);
    this.columns = new Lines(problem.columnLower, problem.columnUpper, capacity);
    this.cost = workCopy(problem.objective);
    this.constant = problem.constant ?? 0;
    this.inCone = new Uint8Array(columns);
    for (const cone of problem.cones ?? []) for (const j of cone) this.inCone[j] = 1;
    const { hessian } = problem;
    this.hessian = hessian;
    this.isNonlinear = hessian
      ? this.inCone.map((is, j) => is || Number(hessian.columnStart[j + 1] > hessian.columnStart[j]))
      : (integers?.isNonlinear ?? this.inCone);
    this.isInteger = integers?.isInteger.slice() ?? new Uint8Array(columns);
    this.hasIntegers = integers !== undefined;
    this.values = workFloats(capacity);
    for (let j = columns - 1; j >= 0; j--) {
      for (let p = columnStart[j + 1] - 1; p >= columnStart[j]; p--) {
        if (values[p] !== 0) this.addEntry(rowIndex[p], j, values[p]);
      }
    }
  }

  /** The rows and columns that are left. */
  get size(): number {
    return this.rows.count + this.columns.count;
  }

  addEntry(i: number, j: number, value: number): void {
    const entry = this.entries++;
    if (entry === this.values.length) {
      this.values = grown(this.values, 2 * entry);
      this.rows.reserve(2 * entry);
      this.columns.reserve(2 * entry);
    }
    this.values[entry] = value;
    this.rows.link(i, entry);
    this.columns.link(j, entry);
  }

  removeRow(i: number): void {
    this.rows.remove(i, this.columns);
  }

  removeColumn(j: number): void {
    this.columns.remove(j, this.rows);
  }

  setColumnBounds(j: number, lower: number, upper: number): void {
    const { columns, rows } = this;
    columns.lower[j] = lower;
    columns.upper[j] = upper;
    columns.touch(j);
    for (let e = columns.first[j]; e !== NONE; e = columns.next[e]) rows.touch(rows.line[e]);
  }

  setRowBounds(i: number, lower: number, upper: number): void {
    const { columns, rows } = this;
    rows.lower[i] = lower;
    rows.upper[i] = upper;
    rows.touch(i);
    for (let e = rows.first[i]; e !== NONE; e = rows.next[e]) columns.touch(columns.line[e]);
  }

  // A MILP's workspace overrides the next five methods, to account for their round-off.

  /** bound - factor · value */
  lessTerm(bound: number, factor: number, value: number): number {
    return bound - factor * value;
  }

  /** Subtracts factor · value from both bounds of a row. What cancels to round-off becomes exactly 0. */
  shiftRow(i: number, factor: number, value: number, _valueError: number, _isInteger: boolean): void {
    const { lower, upper } = this.rows;
    const amount = factor * value;
    const noise = 4 * Number.EPSILON * Math.abs(amount);
    lower[i] = Math.abs(lower[i] - amount) < noise ? 0 : lower[i] - amount;
    upper[i] = Math.abs(upper[i] - amount) < noise ? 0 : upper[i] - amount;
  }

  addToConstant(factor: number, value: number, _valueError: number): void {
    this.constant += factor * value;
  }

  /** Whether a coefficient or a cost may be replaced by the sum of these two. */
  isSafeSum(_a: number, _b: number): boolean {
    return true;
  }

  /** Called once, when no rule applies any more. */
  finish(): void {}

  /** For postsolve: the value of a removed row, over the columns that it had then. */
  activity(i: number, { x }: Recovery): number {
    const { rows, columns, values } = this;
    let sum = 0;
    for (let e = rows.first[i]; e !== NONE; e = rows.next[e]) sum += values[e] * x[columns.line[e]];
    return sum;
  }

  /** For postsolve: the reduced cost of a removed column, over the rows that it had then. */
  reducedCost(j: number, { y, weight }: Recovery): number {
    const { rows, columns, values } = this;
    let sum = weight * this.cost[j];
    for (let e = columns.first[j]; e !== NONE; e = columns.next[e]) sum -= values[e] * y[rows.line[e]];
    return sum;
  }
}
