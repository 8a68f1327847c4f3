/** The bounds at a node of the search, by side (see sides.ts), with the trail of changes that led to them. */

import type { IntegerProblem } from "../../problem/integer.js";
import { NONE } from "../../sparse/buckets.js";
import { grown } from "../../sparse/vector.js";
import { workCopy, workFloats, workInts } from "../../sparse/work-arrays.js";
import { lowerSide, opposite, upperSide } from "./sides.js";

/** Σ sizes[p] · (the variable of sides[p], with that side's sign) ≤ rhs, for p from `from` up to `to`. Sizes are positive. */
export interface Constraint {
  readonly sides: Int32Array;
  readonly sizes: Float64Array;
  readonly from: number;
  to: number;
  rhs: number;
}

/** Bounds on integers that cannot all hold in any solution within the cutoff. */
export interface Conflict {
  readonly sides: number[];
  readonly values: number[];
  /** When it last forced a bound, counted in conflicts learnt. NONE once it has been forgotten. */
  lastUsed: number;
}

export type Reason = Constraint | Conflict;

/** The room for changes at first. It doubles when it is used up. */
const FIRST_CAPACITY = 64;

export class Trail {
  /** By side: the value now, the value at the root, and the position of the latest change or NONE. */
  readonly bounds: Float64Array;
  readonly rootBounds: Float64Array;
  readonly latest: Int32Array;
  readonly isInteger: Uint8Array;
  /** By position: each change, what it replaced, and what forced it. A decision has no reason. */
  size = 0;
  sides = workInts(FIRST_CAPACITY);
  values = workFloats(FIRST_CAPACITY);
  oldValues = workFloats(FIRST_CAPACITY);
  oldPositions = workInts(FIRST_CAPACITY);
  readonly reasons: (Reason | undefined)[] = [];
  /** The position at which each level below the root begins. */
  readonly levelStarts: number[] = [];
  /** Whether some variable has no value left, and the constraint or conflict that is broken, if that is known. */
  hasFailed = false;
  failure: Reason | undefined;
  operations = 0;

  constructor({ columnLower, columnUpper, isInteger }: IntegerProblem) {
    this.bounds = workFloats(2 * isInteger.length);
    for (let j = 0; j < isInteger.length; j++) {
      this.bounds[lowerSide(j)] = columnLower[j];
      this.bounds[upperSide(j)] = -columnUpper[j];
      if (columnLower[j] > columnUpper[j]) this.hasFailed = true;
    }
    this.rootBounds = workCopy(this.bounds);
    this.latest = workInts(this.bounds.length).fill(NONE);
    this.isInteger = isInteger;
  }

  get level(): number {
    return this.levelStarts.length;
  }

  lower(j: number): number {
    return this.bounds[lowerSide(j)];
  }

  upper(j: number): number {
    return 0 - this.bounds[upperSide(j)];
  }

  rootLower(j: number): number {
    return this.rootBounds[lowerSide(j)];
  }

  rootUpper(j: number): number {
    return 0 - this.rootBounds[upperSide(j)];
  }

  isFixed(j: number): boolean {
    return this.lower(j) === this.upper(j);
  }

  /** Whether it is an integer with two values left. */
  isBinary(j: number): boolean {
    return this.isInteger[j] === 1 && this.upper(j) - this.lower(j) === 1;
  }

  fail(failure?: Reason): void {
    if (!this.hasFailed) this.failure = failure;
    this.hasFailed = true;
  }

  /** Does nothing unless the value is tighter. */
  tighten(side: number, value: number, reason?: Reason): void {
    const { bounds, latest } = this;
    if (!(value > bounds[side])) return;
    if (value + bounds[opposite(side)] > 0) {
      this.fail();
      return;
    }
    if (this.size === this.sides.length) this.grow();
    const position = this.size++;
    this.sides[position] = side;
    this.values[position] = value;
    this.oldValues[position] = bounds[side];
    this.oldPositions[position] = latest[side];
    this.reasons[position] = reason;
    bounds[side] = value;
    if (this.levelStarts.length > 0) latest[side] = position;
    else this.rootBounds[side] = value;
  }

  /** Takes the last change back. */
  protected pop(): void {
    const position = --this.size;
    this.bounds[this.sides[position]] = this.oldValues[position];
    this.latest[this.sides[position]] = this.oldPositions[position];
  }

  /** The level at which the change at this position was made. */
  levelAt(position: number): number {
    let level = this.level;
    while (level > 0 && this.levelStarts[level - 1] > position) level--;
    return level;
  }

  private grow(): void {
    this.sides = grown(this.sides, 2 * this.size);
    this.values = grown(this.values, 2 * this.size);
    this.oldValues = grown(this.oldValues, 2 * this.size);
    this.oldPositions = grown(this.oldPositions, 2 * this.size);
  }
}
