/** The optimum of the relaxation that the separators try to cut off, and the pool that takes their cuts. */

import { INTEGRALITY, type IntegerProblem, type Row, reachOf, withRows } from "../../problem/integer.js";
import { floatList } from "../../sparse/floats.js";
import { addProduct, type SparseMatrix, transpose } from "../../sparse/matrix.js";
import { ROUND_OFF, SUM_ROUND_OFF } from "../../sparse/round-off.js";
import { grown } from "../../sparse/vector.js";
import type { Consequences } from "../propagation/probe.js";
import type { Search } from "../search/search.js";

export interface Cut extends Row {
  /** The distance by which it cuts the point off. */
  readonly efficacy: number;
  readonly norm: number;
}

/** A cut must cut off the point by this distance. */
const LEAST_EFFICACY = 1e-4;
/** A coefficient below this share of the largest would harm the factor, and is taken out by way of its bound. */
const SMALLEST_SHARE = 1e-6;
/** A cut may have this many entries, and more by this share of the columns. A denser one slows every pivot too much. */
const LONGEST_CUT = 50;
const LONGEST_SHARE = 0.1;

export class SeparationPoint {
  /** The problem with the cuts that it has so far. Column i of `byRows` is its row i. */
  readonly problem: IntegerProblem;
  readonly byRows: SparseMatrix;
  /** For the variables and then for the rows' values: the point, the root's bounds, and whether they are always integral. */
  readonly x: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly isInteger: Uint8Array;
  /** Likewise, the magnitude by which the round-off of each one's coefficient counts. */
  readonly reach: Float64Array;
  readonly cuts: Cut[] = [];
  operations = 0;
  /** A family stops looking when the operations reach this. */
  operationLimit = Infinity;

  /** `implied` has what follows from raising each side that was probed. */
  constructor(
    readonly search: Search,
    readonly implied: ReadonlyMap<number, Consequences>,
  ) {
    const { relaxation, domain } = search;
    this.problem = withRows(search.problem, relaxation.cuts);
    const { matrix, rowLower, rowUpper } = this.problem;
    const { rows, columns } = matrix;
    this.byRows = transpose(matrix);
    this.x = grown(relaxation.x, columns + rows);
    addProduct(matrix, relaxation.x, 1, this.x.subarray(columns));
    this.lower = this.x.map((_, j) => (j < columns ? domain.lower(j) : rowLower[j - columns]));
    this.upper = this.x.map((_, j) => (j < columns ? domain.upper(j) : rowUpper[j - columns]));
    this.reach = this.x.map((value, j) => reachOf(this.lower[j], this.upper[j], value));
    this.isInteger = new Uint8Array(columns + rows);
    this.isInteger.set(domain.isInteger);
    const { columnStart, rowIndex, values } = this.byRows;
    const isIntegral = (value: number): boolean => value === Math.floor(value);
    for (let i = 0; i < rows; i++) {
      let p = columnStart[i];
      while (p < columnStart[i + 1] && domain.isInteger[rowIndex[p]] && isIntegral(values[p])) p++;
      this.isInteger[columns + i] = +(p === columnStart[i + 1] && isIntegral(rowLower[i]) && isIntegral(rowUpper[i]));
    }
    this.operations = 20 * values.length;
  }

  get isSpent(): boolean {
    return this.operations > this.operationLimit;
  }

  /** Takes Σ values · x ≤ rhs if it is violated, sparse and numerically safe, and returns whether it did. */
  add(given: readonly number[], coefficients: readonly number[], rhs: number): boolean {
    const { x, lower, upper, isInteger, reach } = this;
    let finalRhs = rhs;
    let gross = Math.abs(rhs);
    let largest = 0;
    let most = 0;
    let error = 0;
    for (let n = 0; n < given.length; n++)
      if (lower[given[n]] < upper[given[n]]) largest = Math.max(largest, Math.abs(coefficients[n]));
    const columns: number[] = [];
    const values = floatList();
    for (let n = 0; n < given.length; n++) {
      const j = given[n];
      const value = coefficients[n];
      if (value === 0) continue;
      if (lower[j] < upper[j] && Math.abs(value) >= SMALLEST_SHARE * largest) {
        columns.push(j);
        values.push(value);
        most += value * (value > 0 ? upper[j] : lower[j]);
      } else finalRhs -= value * (value > 0 ? lower[j] : upper[j]);
      gross += Math.abs(value * x[j]);
      error += SUM_ROUND_OFF * Math.abs(value) * reach[j];
    }
    this.operations += 20 * given.length;
    if (columns.length > LONGEST_CUT + LONGEST_SHARE * this.byRows.rows) return false;
    finalRhs += error + SUM_ROUND_OFF * Math.abs(finalRhs);
    // As in presolve, no integer needs a larger coefficient than the most by which the cut can be broken.
    const excess = most - finalRhs + SUM_ROUND_OFF * Math.abs(most);
    let violation = 0;
    let squares = 0;
    for (let n = 0; n < columns.length; n++) {
      const j = columns[n];
      if (isInteger[j] && excess > 0 && Math.abs(values[n]) > excess) {
        finalRhs -= (values[n] - Math.sign(values[n]) * excess) * (values[n] > 0 ? upper[j] : lower[j]);
        values[n] = Math.sign(values[n]) * excess;
      }
      violation += values[n] * x[j];
      squares += values[n] * values[n];
    }
    violation -= finalRhs;
    const norm = Math.sqrt(squares);
    if (!(violation > LEAST_EFFICACY * norm && violation > INTEGRALITY * gross && norm > 0)) return false;
    this.cuts.push({ columns, values, upper: finalRhs + ROUND_OFF * gross, efficacy: violation / norm, norm });
    return true;
  }
}
