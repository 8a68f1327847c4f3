/**
 * A vector that knows where its nonzeros are, by one bit per entry. Scanning the bits visits them in order and skips
 * 32 zeros at a time, which is all that a triangular solve with a sparse right-hand side needs.
 */

import type { SparseMatrix } from "../../sparse/matrix.js";

/** Smaller entries are round-off, and following them would make every vector dense. */
const NEGLIGIBLE = 1e-14;

export class MarkedVector {
  readonly values: Float64Array;
  /** After `collect`: the `count` places of the nonzeros, ascending. */
  readonly indices: Int32Array;
  count = 0;
  private readonly marks: Int32Array;

  constructor(length: number) {
    this.values = new Float64Array(length);
    this.indices = new Int32Array(length);
    this.marks = new Int32Array((length + 31) >> 5);
  }

  add(k: number, value: number): void {
    this.values[k] += value;
    this.marks[k >> 5] |= 1 << k;
  }

  /** Adds `factor` times the entries from `from` up to `to` of a compressed vector. */
  addEntries(index: Int32Array, entries: Float64Array, from: number, to: number, factor: number): void {
    const { values, marks } = this;
    for (let p = from; p < to; p++) {
      const k = index[p];
      values[k] += factor * entries[p];
      marks[k >> 5] |= 1 << k;
    }
  }

  collect(): void {
    const { values, marks, indices } = this;
    let count = 0;
    for (let word = 0; word < marks.length; word++) {
      for (let bits = marks[word]; bits !== 0; bits &= bits - 1) {
        const k = (word << 5) + 31 - Math.clz32(bits & -bits);
        if (Math.abs(values[k]) > NEGLIGIBLE) indices[count++] = k;
        else values[k] = 0;
      }
    }
    this.count = count;
  }

  /** Only a collected vector can be cleared. */
  clear(): void {
    const { values, indices } = this;
    for (let n = 0; n < this.count; n++) values[indices[n]] = 0;
    this.marks.fill(0);
    this.count = 0;
  }

  /** Solves with the lower triangular matrix that has these entries below this diagonal. */
  solveLower({ columnStart, rowIndex, values: entries }: SparseMatrix, diagonal: Float64Array): void {
    const { values, marks } = this;
    for (let word = 0; word < marks.length; word++) {
      for (let bits = marks[word]; bits !== 0; ) {
        const bit = 31 - Math.clz32(bits & -bits);
        const k = (word << 5) + bit;
        if (Math.abs(values[k]) > NEGLIGIBLE) {
          values[k] /= diagonal[k];
          this.addEntries(rowIndex, entries, columnStart[k], columnStart[k + 1], -values[k]);
        } else values[k] = 0;
        bits = marks[word] & (-2 << bit);
      }
    }
  }

  /** Likewise with an upper triangular one. */
  solveUpper({ columnStart, rowIndex, values: entries }: SparseMatrix, diagonal: Float64Array): void {
    const { values, marks } = this;
    for (let word = marks.length - 1; word >= 0; word--) {
      for (let bits = marks[word]; bits !== 0; ) {
        const bit = 31 - Math.clz32(bits);
        const k = (word << 5) + bit;
        if (Math.abs(values[k]) > NEGLIGIBLE) {
          values[k] /= diagonal[k];
          this.addEntries(rowIndex, entries, columnStart[k], columnStart[k + 1], -values[k]);
        } else values[k] = 0;
        bits = marks[word] & ~(-1 << bit);
      }
    }
  }
}
