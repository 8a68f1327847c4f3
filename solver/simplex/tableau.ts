/**
 * A basis of the bounded form, with a primal and a dual point. A variable outside the basis may lie anywhere between
 * its bounds: moving those onto a bound is what crossover is for.
 */

import { NONE } from "../sparse/buckets.js";
import { addProduct, addTransposedProduct, type SparseMatrix, transpose } from "../sparse/matrix.js";
import { maxNorm } from "../sparse/vector.js";
import type { Work } from "../work/work.js";
import { checkpoint, Pace } from "../work/work.js";
import type { BoundedForm } from "./bounded-form.js";
import { type BasisFactor, factorBasis } from "./lu/factor.js";
import { MarkedVector } from "./lu/marked-vector.js";

/** A basis that is factored afresh is taken for singular below this pivot. */
const LEAST_PIVOT = 1e-11;
/** The pivot is computed twice, from its row and its column. A larger disagreement means that the factor has decayed. */
const PIVOT_AGREEMENT = 1e-6;
/** A full right-hand side is scaled up to this size, so that a solve drops none of it as negligible. */
const HEADROOM = 1048576;

export class Tableau {
  /** Each variable's place in the basis, or NONE. */
  readonly place: Int32Array;
  /** B⁻¹ times the last column asked for, by place; and the last row of B⁻¹ [A -I] asked for, by variable. */
  readonly column: MarkedVector;
  readonly row: MarkedVector;
  private readonly inverseRow: MarkedVector;
  private readonly byRows: SparseMatrix;
  private isStale = false;
  private readonly pace = new Pace();

  constructor(
    readonly form: BoundedForm,
    readonly x: Float64Array,
    readonly z: Float64Array,
    private factor: BasisFactor,
  ) {
    const { rows, columns } = form.matrix;
    this.place = new Int32Array(columns);
    this.column = new MarkedVector(rows);
    this.inverseRow = new MarkedVector(rows);
    this.row = new MarkedVector(columns);
    this.byRows = transpose(form.matrix);
    this.notePlaces();
  }

  /** The variable at each place. Places change whenever the basis does. */
  get heading(): Int32Array {
    return this.factor.heading;
  }

  private notePlaces(): void {
    this.place.fill(NONE);
    for (const [k, j] of this.heading.entries()) this.place[j] = k;
  }

  /** As in `ConicResult`. */
  get basis(): Int8Array {
    const { x, z, place, form } = this;
    const isUpper = (j: number) => x[j] === form.upper[j] && (x[j] !== form.lower[j] || z[j] < 0);
    return new Int8Array(x.length).map((_, j) => (place[j] !== NONE ? 0 : isUpper(j) ? 1 : -1));
  }

  /** Returns whether there were updates to clear. */
  *refactor(): Work<boolean> {
    if (this.factor.updateCount === 0) return false;
    this.factor = yield* factorBasis(this.form.matrix, this.heading, LEAST_PIVOT);
    this.notePlaces();
    return true;
  }

  /** To follow each step: factors the basis afresh once its updates have grown too dear. */
  *afterStep(): Work<void> {
    if (this.isStale) yield* this.refactor();
    this.isStale = false;
    if (this.pace.isDue(10 * (this.column.count + this.row.count) + this.heading.length)) yield* checkpoint();
  }

  /** FTRAN: sets `column` to B⁻¹ times column j. */
  ftran(j: number): void {
    const { column, factor } = this;
    const { columnStart, rowIndex, values } = this.form.matrix;
    column.clear();
    for (let p = columnStart[j]; p < columnStart[j + 1]; p++) column.add(factor.rowPlace[rowIndex[p]], values[p]);
    factor.solve(column);
  }

  /** BTRAN, and a product with the matrix: sets `row` to the pivot row of the basic variable j. */
  btran(j: number): void {
    const { row, inverseRow, factor } = this;
    const { columnStart, rowIndex, values } = this.byRows;
    inverseRow.clear();
    inverseRow.add(this.place[j], 1);
    factor.solveTransposed(inverseRow);
    row.clear();
    for (let n = 0; n < inverseRow.count; n++) {
      const k = inverseRow.indices[n];
      const i = factor.rowAt[k];
      row.addEntries(rowIndex, values, columnStart[i], columnStart[i + 1], inverseRow.values[k]);
    }
    row.collect();
  }

  /** Whether the current row and column agree on the entry where they cross. */
  agree(leaving: number, entering: number): boolean {
    const pivot = this.column.values[this.place[leaving]];
    return Math.abs(pivot - this.row.values[entering]) < PIVOT_AGREEMENT * Math.abs(pivot);
  }

  /** Changes the variable of the current column by `step`, and the basic ones to match. */
  movePrimal(j: number, step: number): void {
    const { x, heading } = this;
    const { indices, count, values } = this.column;
    x[j] += step;
    for (let n = 0; n < count; n++) x[heading[indices[n]]] -= step * values[indices[n]];
  }

  /** Changes the reduced cost of the current row's variable by `step`, and the nonbasic ones to match. */
  moveDual(j: number, step: number): void {
    const { z, place } = this;
    const { indices, count, values } = this.row;
    z[j] += step;
    for (let n = 0; n < count; n++) if (place[indices[n]] === NONE) z[indices[n]] += step * values[indices[n]];
  }

  /** The current column must be the entering variable's. */
  exchange(leaving: number, entering: number): void {
    const k = this.place[leaving];
    this.factor.replace(k, entering, this.column);
    this.place[entering] = k;
    this.place[leaving] = NONE;
    this.isStale = this.factor.isStale;
  }

  /** Computes the basic variables from the others. The second pass is one of iterative refinement. */
  solvePrimal(): void {
    const { x, column, factor, heading } = this;
    for (const j of heading) x[j] = 0;
    for (let pass = 0; pass < 2; pass++) {
      const residual = new Float64Array(heading.length);
      addProduct(this.form.matrix, x, -1, residual);
      const unit = maxNorm(residual) || 1;
      column.clear();
      for (let i = 0; i < residual.length; i++) column.add(factor.rowPlace[i], (residual[i] / unit) * HEADROOM);
      factor.solve(column);
      for (let k = 0; k < heading.length; k++) x[heading[k]] += (column.values[k] * unit) / HEADROOM;
    }
  }

  /** Computes the reduced costs that vanish on the basis, likewise. */
  solveDual(): void {
    const { z, column, factor, heading } = this;
    const { cost, matrix } = this.form;
    const y = new Float64Array(heading.length);
    z.set(cost);
    for (let pass = 0; pass < 2; pass++) {
      const unit = heading.reduce((largest, j) => Math.max(largest, Math.abs(z[j])), 0) || 1;
      column.clear();
      for (let k = 0; k < heading.length; k++) column.add(k, (z[heading[k]] / unit) * HEADROOM);
      factor.solveTransposed(column);
      for (let i = 0; i < y.length; i++) y[i] += (column.values[factor.rowPlace[i]] * unit) / HEADROOM;
      z.set(cost);
      addTransposedProduct(matrix, y, -1, z);
    }
    for (const j of heading) z[j] = 0;
  }
}
