/**
 * A vector that knows where its nonzeros are, by one bit per entry. Scanning the bits visits them in order and skips
 * 32 zeros at a time, which is all that a triangular solve with a sparse right-hand side needs. A vector that has lately
 * been dense does without the bits, which then cost more than they save.
 */

import { FLOAT_ZERO } from "../../sparse/floats.js";
import { listLarge, nextSet, previousSet, scatter } from "../../sparse/kernels.js";
import { workFloats, workInts } from "../../sparse/work-arrays.js";
import type { ColumnList } from "./column-list.js";

/** Smaller entries are round-off, and following them would make every vector dense. */
export const NEGLIGIBLE = 1e-14;
/** From this share of nonzeros, looking at every entry is quicker. */
const DENSE = 0.2;
/** The weight of the latest count in the running mean. */
const RECENCY = 0.25;

export class MarkedVector {
  readonly values: Float64Array;
  /** After `collect`: the `count` places of the nonzeros, ascending. */
  readonly indices: Int32Array;
  count = 0;
  /** The entries that have been added since it was cleared, as a measure of work. */
  operations = 0;
  private readonly marks: Int32Array;
  private usualCount = FLOAT_ZERO;
  private isDense = false;

  /** The `spare` entries past its length are for a solve's own use. */
  constructor(
    readonly length: number,
    spare = 0,
  ) {
    this.values = workFloats(length + spare);
    this.indices = workInts(length + spare);
    this.marks = workInts((length + spare + 31) >> 5);
  }

  add(k: number, value: number): void {
    this.values[k] += value;
    this.marks[k >> 5] |= 1 << k;
  }

  /** Adds `factor` times the entries from `from` up to `to` of a compressed vector. */
  addEntries(index: Int32Array, entries: Float64Array, from: number, to: number, factor: number): void {
    const { values, marks } = this;
    this.operations += to - from;
    if (this.isDense) scatter(values, index, entries, from, to, factor);
    else {
      for (let p = from; p < to; p++) {
        const k = index[p];
        values[k] += factor * entries[p];
        marks[k >> 5] |= 1 << k;
      }
    }
  }

  /** Lists the nonzeros, all of which must lie before `end`. */
  collect(end = this.length): void {
    const { values, marks, indices } = this;
    let count = 0;
    if (this.isDense) count = listLarge(values, end, NEGLIGIBLE, indices);
    else {
      const words = (end + 31) >> 5;
      for (let word = nextSet(marks, 0, words); word < words; word = nextSet(marks, word + 1, words)) {
        for (let bits = marks[word]; bits !== 0; bits &= bits - 1) {
          const k = (word << 5) + 31 - Math.clz32(bits & -bits);
          if (Math.abs(values[k]) > NEGLIGIBLE) indices[count++] = k;
          else values[k] = 0;
        }
      }
    }
    this.count = count;
  }

  /** Only a collected vector can be cleared. */
  clear(): void {
    const { values, indices, marks, count } = this;
    if (this.isDense) values.fill(0);
    else for (let n = 0; n < count; n++) values[indices[n]] = 0;
    marks.fill(0);
    this.usualCount += RECENCY * (count - this.usualCount);
    this.isDense = this.usualCount > DENSE * this.length;
    this.count = 0;
    this.operations = 0;
  }

  /** Solves with a lower triangular matrix, given below its diagonal. Only its columns from `first` to `end` count. */
  solveLower({ start, index, values: entries }: ColumnList, inverse: Float64Array, first: number, end: number): void {
    const { values, marks } = this;
    if (this.isDense) {
      let operations = 0;
      for (let k = first; k < end; k++)
        if (values[k] !== 0) operations += eliminateDense(values, k, index, entries, start, inverse);
      this.operations += operations;
      return;
    }
    const words = (end + 31) >> 5;
    for (let word = nextSet(marks, first >> 5, words); word < words; word = nextSet(marks, word + 1, words)) {
      for (let bits = marks[word]; bits !== 0; ) {
        const bit = 31 - Math.clz32(bits & -bits);
        if ((word << 5) + bit >= end) return;
        this.eliminate((word << 5) + bit, index, entries, start, inverse);
        bits = marks[word] & (-2 << bit);
      }
    }
  }

  /** Likewise with an upper triangular one. There must be no nonzero from `end` on. */
  solveUpper({ start, index, values: entries }: ColumnList, inverse: Float64Array, first: number, end: number): void {
    const { values, marks } = this;
    if (this.isDense) {
      let operations = 0;
      for (let k = end - 1; k >= first; k--)
        if (values[k] !== 0) operations += eliminateDense(values, k, index, entries, start, inverse);
      this.operations += operations;
      return;
    }
    const least = first >> 5;
    for (
      let word = previousSet(marks, (end - 1) >> 5, least);
      word >= least;
      word = previousSet(marks, word - 1, least)
    ) {
      for (let bits = marks[word]; bits !== 0; ) {
        const bit = 31 - Math.clz32(bits);
        this.eliminate((word << 5) + bit, index, entries, start, inverse);
        bits = marks[word] & ~(-1 << bit);
      }
    }
  }

  /** Solves with the columns before `end`, which have only their diagonal. `end` must be a multiple of 32. */
  solveDiagonal(inverse: Float64Array, end: number): void {
    const { values, marks } = this;
    if (this.isDense) {
      for (let k = 0; k < end; k += 4) {
        values[k] *= inverse[k];
        values[k + 1] *= inverse[k + 1];
        values[k + 2] *= inverse[k + 2];
        values[k + 3] *= inverse[k + 3];
      }
      return;
    }
    const words = end >> 5;
    for (let word = nextSet(marks, 0, words); word < words; word = nextSet(marks, word + 1, words)) {
      for (let bits = marks[word]; bits !== 0; bits &= bits - 1) {
        const k = (word << 5) + 31 - Math.clz32(bits & -bits);
        values[k] *= inverse[k];
      }
    }
  }

  /** Settles unknown k, and takes its column out of the right-hand side. `inverse` has 1 over each diagonal entry. */
  private eliminate(
    k: number,
    index: Int32Array,
    entries: Float64Array,
    start: Int32Array,
    inverse: Float64Array,
  ): void {
    const value = Math.abs(this.values[k]) > NEGLIGIBLE ? this.values[k] * inverse[k] : 0;
    this.values[k] = value;
    if (value !== 0) this.addEntries(index, entries, start[k], start[k + 1], -value);
  }
}

/** The same for a vector that keeps no marks. Returns the number of entries in the column. */
function eliminateDense(
  values: Float64Array,
  k: number,
  index: Int32Array,
  entries: Float64Array,
  start: Int32Array,
  inverse: Float64Array,
): number {
  const value = Math.abs(values[k]) > NEGLIGIBLE ? values[k] * inverse[k] : 0;
  values[k] = value;
  if (value === 0) return 0;
  scatter(values, index, entries, start[k], start[k + 1], -value);
  return start[k + 1] - start[k];
}
