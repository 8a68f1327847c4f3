/**
 * A basis of the bounded form, with a primal and a dual point. It outlives a solve: bounds can be changed, and the next
 * solve starts from here. A variable outside the basis may lie anywhere between its bounds, as it does in crossover.
 */

import { NONE } from "../sparse/buckets.js";
import { nearestPowerOfTwo } from "../sparse/exponent.js";
import { addAt } from "../sparse/kernels.js";
import { addTransposedProduct } from "../sparse/matrix.js";
import { maxNorm } from "../sparse/vector.js";
import { workCopy, workFloats, workInts } from "../sparse/work-arrays.js";
import { Pace, type Work } from "../work/work.js";
import type { BoundedForm } from "./bounded-form.js";
import { BasisFactor } from "./lu/factor.js";
import { MarkedVector } from "./lu/marked-vector.js";
import { PricingMatrix } from "./lu/pricing-matrix.js";

/** A basis that is factored afresh is taken for singular below this pivot. */
const LEAST_PIVOT = 1e-11;
/** The pivot is computed twice, from its row and its column. A larger disagreement means that the factor has decayed. */
const PIVOT_AGREEMENT = 1e-7;
/** A full right-hand side is scaled up to this size, so that a solve drops none of it as negligible. */
const HEADROOM = 1048576;

export class Tableau {
  readonly x: Float64Array;
  /** The reduced costs. Those of fixed variables are right only just after `solveDual`. */
  readonly z: Float64Array;
  /** The costs that z belongs to. The dual simplex method shifts them from the form's. */
  readonly cost: Float64Array;
  /** The variable at each place of the basis, and each variable's place or NONE. A new factor changes the places. */
  readonly heading: Int32Array;
  readonly place: Int32Array;
  /** B⁻¹ times the last column asked for, by place. */
  readonly column: MarkedVector;
  /** The last row of B⁻¹ asked for; and that row of B⁻¹ [A -I], over the variables that could enter the basis. */
  readonly inverseRow: MarkedVector;
  readonly row: MarkedVector;
  /** How the basic variables last fell when others were shifted, by place. */
  readonly shifted: MarkedVector;
  readonly factor: BasisFactor;
  /** Counts of what has been done. Operations stand in for time, so that no decision depends on a clock. */
  operations = 0;
  pivots = 0;
  factorisations = 0;
  private readonly pricing: PricingMatrix;
  private readonly full: MarkedVector;
  private readonly byRow: Float64Array;
  private readonly duals: Float64Array;
  private hasShifts = false;
  private paced = 0;

  /** A tableau that replaces another takes over its `pace`, so that no work goes unreported. */
  constructor(
    readonly form: BoundedForm,
    readonly pace = new Pace(),
  ) {
    const { rows, columns } = form.matrix;
    this.x = workFloats(columns);
    this.z = workFloats(columns);
    this.cost = workCopy(form.cost);
    this.place = workInts(columns).fill(NONE);
    this.factor = new BasisFactor(form.matrix);
    this.heading = this.factor.heading;
    this.column = this.factor.newVector();
    this.inverseRow = this.factor.newVector();
    this.shifted = this.factor.newVector();
    this.full = this.factor.newVector();
    this.row = new MarkedVector(columns);
    this.pricing = new PricingMatrix(form.matrix);
    this.byRow = workFloats(rows);
    this.duals = workFloats(rows);
  }

  /** Makes a basis of as many of the candidates as are independent, and of rows' variables. Leaves x and z as they are. */
  *setBasic(candidates: ArrayLike<number>, leastPivot = LEAST_PIVOT): Work<void> {
    const { heading, place } = this;
    yield* this.factor.factor(candidates, leastPivot);
    place.fill(NONE);
    for (let k = 0; k < heading.length; k++) place[heading[k]] = k;
    this.notePriced();
    this.operations += this.factor.cost + place.length;
    this.factorisations++;
  }

  /** Call this after changing many bounds at once, so that PRICE again covers the variables that can enter. */
  notePriced(): void {
    const { place, pricing } = this;
    const { lower, upper } = this.form;
    for (let j = 0; j < place.length; j++) pricing.switch(j, place[j] === NONE && lower[j] < upper[j]);
  }

  /** Call this after changing the matrix's values, and then set a basis. */
  noteMatrix(): void {
    this.pricing.readValues();
  }

  /** The status of each variable, as in `ConicResult.basis`. */
  get basis(): Int8Array {
    const { x, z, place } = this;
    const { lower, upper } = this.form;
    const basis = new Int8Array(x.length);
    for (let j = 0; j < x.length; j++) {
      if (place[j] === NONE) basis[j] = x[j] === upper[j] && (x[j] !== lower[j] || z[j] < 0) ? 1 : -1;
    }
    return basis;
  }

  /** Starts from a basis in the form of `ConicResult.basis`, with each nonbasic variable at its bound. It need not be nonsingular, nor have the right size. */
  *setBasis(basis: Int8Array): Work<void> {
    const basic: number[] = [];
    for (let j = 0; j < basis.length; j++) {
      if (basis[j] === 0) basic.push(j);
      this.x[j] = this.boundOf(j, basis[j] > 0);
    }
    yield* this.setBasic(basic);
  }

  /** The bound that is asked for, or else the other, or else 0. */
  boundOf(j: number, isUpper: boolean): number {
    const { lower, upper } = this.form;
    if (upper[j] < Infinity && (isUpper || lower[j] === -Infinity)) return upper[j];
    return lower[j] > -Infinity ? lower[j] : 0;
  }

  /** A nonbasic variable moves with its bound. If it was fixed, `solveDual` must follow. */
  setBounds(j: number, low: number, high: number): void {
    const { lower, upper } = this.form;
    const isUpper = this.x[j] === upper[j] && (lower[j] < upper[j] || this.z[j] < 0);
    lower[j] = low;
    upper[j] = high;
    if (this.place[j] !== NONE) return;
    this.pricing.switch(j, low < high);
    this.shift(j, this.boundOf(j, isUpper));
  }

  /** Moves a nonbasic variable. The basic ones follow at `settle` or `solvePrimal`. */
  shift(j: number, value: number): void {
    if (value === this.x[j]) return;
    if (!this.hasShifts) this.shifted.clear();
    this.hasShifts = true;
    this.addColumn(this.shifted, j, value - this.x[j]);
    this.x[j] = value;
  }

  /** Updates the basic variables after shifts of nonbasic ones. Returns whether there were any. */
  settle(): boolean {
    const { shifted, x, heading } = this;
    if (!this.hasShifts) return false;
    this.hasShifts = false;
    this.solve(shifted);
    for (let n = 0; n < shifted.count; n++) x[heading[shifted.indices[n]]] -= shifted.values[shifted.indices[n]];
    return true;
  }

  /** Factors the basis afresh if it has been updated, and returns whether it had. */
  *refactor(): Work<boolean> {
    if (this.factor.updateCount === 0) return false;
    yield* this.setBasic(this.heading);
    return true;
  }

  /** Whether enough has been done since the last checkpoint to make another. */
  get isDue(): boolean {
    const done = this.operations - this.paced;
    this.paced = this.operations;
    return this.pace.isDue(done);
  }

  /** Call this after each pivot. It factors the basis afresh once its updates have grown too expensive. */
  *afterStep(): Work<void> {
    if (this.factor.isStale) yield* this.refactor();
    if (this.isDue) yield* this.pace.checkpoint();
  }

  private addColumn(vector: MarkedVector, j: number, multiple: number): void {
    const { columnStart, rowIndex, values } = this.form.matrix;
    const { rowPlace } = this.factor;
    for (let p = columnStart[j], end = columnStart[j + 1]; p < end; p++)
      vector.add(rowPlace[rowIndex[p]], multiple * values[p]);
  }

  /** The vector becomes B⁻¹ times itself. */
  solve(vector: MarkedVector, isEntering = false): void {
    this.factor.solve(vector, isEntering);
    this.charge(vector);
  }

  private charge(vector: MarkedVector): void {
    this.operations += vector.operations + 8 * vector.count + (vector.length >> 3) + 50;
    vector.operations = 0;
  }

  /** FTRAN: sets `column` to B⁻¹ times column j. */
  ftran(j: number): void {
    this.column.clear();
    this.addColumn(this.column, j, 1);
    this.solve(this.column, true);
  }

  /** BTRAN: sets `inverseRow` to the row of B⁻¹ of the basic variable j. Its entry k belongs to row `factor.rowAt[k]`. */
  btran(j: number): void {
    this.inverseRow.clear();
    this.inverseRow.add(this.place[j], 1);
    this.factor.solveTransposed(this.inverseRow, this.place[j]);
    this.charge(this.inverseRow);
  }

  /** PRICE: sets `row` from `inverseRow`. */
  price(): void {
    this.pricing.multiply(this.inverseRow, this.factor.rowAt, this.row);
    this.charge(this.row);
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
    const { z } = this;
    const { indices, count, values } = this.row;
    z[j] += step;
    if (step !== 0) addAt(z, indices, count, step, values);
  }

  /** The current column must be the entering variable's. */
  exchange(leaving: number, entering: number): void {
    const k = this.place[leaving];
    this.factor.replace(k, entering, this.column.values[k]);
    this.noteExchange(leaving, k);
    this.pivots++;
  }

  /** Takes back exchanges until the factor has this many updates. Leaves x and z as they are. */
  undoExchanges(updateCount: number): void {
    while (this.factor.updateCount > updateCount) {
      const k = this.factor.lastPlace;
      const leaving = this.heading[k];
      this.factor.undo();
      this.noteExchange(leaving, k);
    }
  }

  private noteExchange(leaving: number, k: number): void {
    this.place[this.heading[k]] = k;
    this.place[leaving] = NONE;
    this.pricing.switch(this.heading[k], false);
    this.pricing.switch(leaving, this.form.lower[leaving] < this.form.upper[leaving]);
  }

  /** Computes the basic variables from the others. A second pass is one of iterative refinement. */
  solvePrimal(passes = 1): void {
    const { x, full, factor, heading, byRow: residual } = this;
    const { columnStart, rowIndex, values } = this.form.matrix;
    if (this.hasShifts) this.shifted.collect();
    this.hasShifts = false;
    for (let k = 0; k < heading.length; k++) x[heading[k]] = 0;
    for (let pass = 0; pass < passes; pass++) {
      residual.fill(0);
      for (let j = 0; j < x.length; j++) {
        if (x[j] !== 0)
          for (let p = columnStart[j], end = columnStart[j + 1]; p < end; p++)
            residual[rowIndex[p]] -= values[p] * x[j];
      }
      const unit = nearestPowerOfTwo(maxNorm(residual) || 1) / HEADROOM;
      full.clear();
      for (let i = 0; i < residual.length; i++) full.add(factor.rowPlace[i], residual[i] / unit);
      this.solve(full);
      for (let k = 0; k < heading.length; k++) x[heading[k]] += full.values[k] * unit;
      this.operations += 2 * x.length;
    }
  }

  /** Computes the reduced costs that vanish on the basis, likewise. */
  solveDual(passes = 1): void {
    const { z, cost, full, factor, heading, duals } = this;
    duals.fill(0);
    z.set(cost);
    for (let pass = 0; pass < passes; pass++) {
      let largest = 0;
      for (let k = 0; k < heading.length; k++) largest = Math.max(largest, Math.abs(z[heading[k]]));
      if (largest === 0) break;
      const unit = nearestPowerOfTwo(largest) / HEADROOM;
      full.clear();
      for (let k = 0; k < heading.length; k++) full.add(k, z[heading[k]] / unit);
      factor.solveTransposed(full);
      this.charge(full);
      for (let i = 0; i < duals.length; i++) duals[i] += full.values[factor.rowPlace[i]] * unit;
      z.set(cost);
      addTransposedProduct(this.form.matrix, duals, -1, z);
      this.operations += this.form.matrix.values.length + 2 * z.length;
    }
    for (let k = 0; k < heading.length; k++) z[heading[k]] = 0;
  }
}
