/**
 * Propagation of linear constraints (Savelsbergh 1994; Achterberg 2007). A constraint's slack is its right-hand side less the least
 * that its terms can sum to. No term can exceed its own least by more than that slack, which bounds its variable.
 *
 * Each least sum is kept up to date only to tell when a constraint is worth a look. Bounds are derived from a fresh sum.
 */

import { INTEGRALITY, type IntegerProblem, ROUNDED_DATA, toleranceFor } from "../../problem/integer.js";
import { transpose } from "../../sparse/matrix.js";
import { ROUND_OFF, roundOffOf } from "../../sparse/round-off.js";
import { workFloats, workInts } from "../../sparse/work-arrays.js";
import { columnOf, opposite, sideOf } from "./sides.js";
import type { Constraint, Trail } from "./trail.js";

/** A continuous or wide variable must lose this share of its range, or two rows could narrow each other for ever. */
const WORTHWHILE = 0.05;
const WIDE = 1000;
/** Bounds that close in on 0 stop here, long before their round-off would underflow. */
const NARROWEST = 1e-30;
/** A larger bound says nothing, and would cost digits. */
export const LARGEST_BOUND = 1e9;

export class LinearPropagator {
  /** Each finite side of each row, and last the objective, whose right-hand side is the cutoff. */
  readonly constraints: Constraint[] = [];
  /** For each constraint: the finite part of its least sum, how many terms have no least, and its widest term. */
  private readonly least: Float64Array;
  private readonly unbounded: Int32Array;
  private readonly widest: Float64Array;
  private readonly rhsValues: Float64Array;
  private readonly constant: number;
  /** Column s lists the constraints whose least sum rests on side s. */
  private readonly bySide;
  private readonly queue: number[] = [];
  private head = 0;
  private readonly isQueued: Uint8Array;

  constructor(
    { matrix, rowLower, rowUpper, objective, constant = 0 }: IntegerProblem,
    private readonly trail: Trail,
  ) {
    this.constant = constant;
    const byRows = transpose(matrix);
    const sides = workInts(2 * matrix.values.length + matrix.columns);
    const sizes = workFloats(sides.length);
    let size = 0;
    const addTerm = (j: number, value: number): void => {
      if (value === 0) return;
      sides[size] = sideOf(j, value < 0);
      sizes[size++] = Math.abs(value);
    };
    const close = (rhs: number) =>
      this.constraints.push({ sides, sizes, from: this.constraints.at(-1)?.to ?? 0, to: size, rhs });
    for (let i = 0; i < matrix.rows; i++) {
      for (const sign of [1, -1]) {
        const rhs = sign > 0 ? rowUpper[i] : -rowLower[i];
        if (rhs === Infinity) continue;
        for (let p = byRows.columnStart[i]; p < byRows.columnStart[i + 1]; p++)
          addTerm(byRows.rowIndex[p], sign * byRows.values[p]);
        close(rhs);
      }
    }
    for (let j = 0; j < matrix.columns; j++) addTerm(j, objective[j]);
    close(Infinity);
    const count = this.constraints.length;
    const columnStart = workInts(count + 1);
    this.rhsValues = workFloats(count);
    for (let c = 0; c < count; c++) {
      columnStart[c + 1] = this.constraints[c].to;
      this.rhsValues[c] = this.constraints[c].rhs;
    }
    this.bySide = transpose({ rows: 2 * matrix.columns, columns: count, columnStart, rowIndex: sides, values: sizes });
    this.least = workFloats(count);
    this.widest = workFloats(count);
    this.unbounded = workInts(count);
    this.isQueued = new Uint8Array(count);
    for (let c = 0; c < count; c++) this.enqueue(c);
  }

  /** Keeps the objective at most this. */
  setCutoff(cutoff: number): void {
    const rhs = cutoff - this.constant + roundOffOf(cutoff) + roundOffOf(this.constant);
    const c = this.constraints.length - 1;
    if (rhs >= this.rhsValues[c]) return;
    this.rhsValues[c] = this.constraints[c].rhs = rhs;
    this.enqueue(c);
  }

  private enqueue(c: number): void {
    if (this.isQueued[c]) return;
    this.isQueued[c] = 1;
    this.queue.push(c);
  }

  /** Notes that a side's value has changed, either way. */
  update(side: number, from: number, to: number): void {
    const { least, unbounded, rhsValues, widest } = this;
    const { columnStart, rowIndex, values } = this.bySide;
    const end = columnStart[side + 1];
    const change = (to === -Infinity ? 0 : to) - (from === -Infinity ? 0 : from);
    this.trail.operations += 2 * (end - columnStart[side]) + 10;
    if (from === -Infinity || to === -Infinity) {
      for (let p = columnStart[side]; p < end; p++) unbounded[rowIndex[p]] += to > from ? -1 : 1;
    }
    for (let p = columnStart[side]; p < end; p++) {
      const c = rowIndex[p];
      least[c] += values[p] * change;
      if (to > from && rhsValues[c] - least[c] < widest[c] && unbounded[c] <= 1) this.enqueue(c);
    }
  }

  /** Propagates one constraint that is waiting. Returns whether there was any. */
  propagateNext(): boolean {
    if (this.head === this.queue.length) {
      this.head = this.queue.length = 0;
      return false;
    }
    const c = this.queue[this.head++];
    this.isQueued[c] = 0;
    this.propagate(c);
    return true;
  }

  forgetWaiting(): void {
    while (this.head < this.queue.length) this.isQueued[this.queue[this.head++]] = 0;
  }

  private propagate(c: number): void {
    const { trail } = this;
    const { bounds } = trail;
    const constraint = this.constraints[c];
    const { sides, sizes, from, to, rhs } = constraint;
    let least = 0;
    let gross = 0;
    let unbounded = 0;
    let widest = 0;
    for (let p = from; p < to; p++) {
      const term = sizes[p] * bounds[sides[p]];
      widest = Math.max(widest, -sizes[p] * bounds[opposite(sides[p])] - term);
      if (term === -Infinity) unbounded++;
      else {
        least += term;
        gross += Math.abs(term);
      }
    }
    trail.operations += 3 * (to - from) + 10;
    this.least[c] = least;
    this.unbounded[c] = unbounded;
    if (trail.level === 0) this.widest[c] = widest;
    const slack = rhs - least;
    if (unbounded > 1 || slack === Infinity) return;
    if (slack >= widest && slack >= 0) return;
    const [error, tolerance] = this.allowanceOf(constraint, gross);
    if (unbounded === 0 && slack < -tolerance) trail.fail(constraint);
    else if (slack < widest) {
      for (let p = from; p < to; p++) {
        const own = bounds[sides[p]];
        if (unbounded === 1 && own !== -Infinity) continue;
        if (unbounded === 0 && -sizes[p] * (own + bounds[opposite(sides[p])]) <= slack) continue;
        const isInteger = trail.isInteger[columnOf(sides[p])] === 1;
        const room = (slack + (isInteger ? tolerance : error)) / sizes[p];
        const most = isInteger ? Math.floor(room + roundOffOf(room)) : room + roundOffOf(room);
        this.bound(sides[p], (unbounded === 1 ? 0 : own) + most, constraint);
      }
    }
  }

  /**
   * How far a constraint's slack may be off, by round-off and by rounded data, which is 0 where all terms are integers. And
   * the violation that a solution may have.
   */
  private allowanceOf({ sides, sizes, from, to, rhs }: Constraint, gross: number): [error: number, tolerance: number] {
    const { bounds, isInteger } = this.trail;
    const size = gross + Math.abs(rhs);
    let isExact = Number.isInteger(rhs) && size <= Number.MAX_SAFE_INTEGER;
    let continuous = 0;
    let smallest = Infinity;
    for (let p = from; p < to; p++) {
      const bound = bounds[sides[p]];
      if (sizes[p] < smallest) smallest = sizes[p];
      if (bound === 0 || bound === -Infinity) continue;
      isExact &&= Number.isInteger(bound) && Number.isInteger(sizes[p]);
      if (!isInteger[columnOf(sides[p])]) continuous += Math.abs(sizes[p] * bound);
    }
    const error = isExact ? 0 : ROUND_OFF * size + ROUNDED_DATA * continuous;
    return [error, isExact ? 0 : error + toleranceFor(size, smallest)];
  }

  /** The variable of this side, with its sign, is at most `most`. */
  private bound(side: number, most: number, reason: Constraint): void {
    const { trail } = this;
    const least = trail.bounds[side];
    const old = -trail.bounds[opposite(side)];
    const isInteger = trail.isInteger[columnOf(side)] === 1;
    const value = Math.max(least, most);
    if (!(value < old) || Math.abs(value) > LARGEST_BOUND) return;
    const range = least === -Infinity ? Math.abs(value) + 1 : old - least;
    if (!isInteger && range <= Math.max(INTEGRALITY * Math.abs(value), NARROWEST)) return;
    if ((isInteger && range <= WIDE && least > -Infinity) || old - value >= WORTHWHILE * range)
      trail.tighten(opposite(side), -value, reason);
  }
}
