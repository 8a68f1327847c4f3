/**
 * A matrix by rows, for the product that gives a pivot row. Only columns that could enter the basis take part, so each row
 * keeps their entries first. Switching a column on or off swaps each of its entries across that border.
 */

import { type SparseMatrix, transposePattern } from "../../sparse/matrix.js";
import { workCopy, workFloats, workInts } from "../../sparse/work-arrays.js";
import type { MarkedVector } from "./marked-vector.js";

export class PricingMatrix {
  private readonly start: Int32Array;
  private readonly border: Int32Array;
  private readonly index: Int32Array;
  private readonly values: Float64Array;
  /** Where each entry stands in the matrix by columns, and the reverse. */
  private readonly source: Int32Array;
  private readonly position: Int32Array;
  private readonly isOn: Uint8Array;

  /** Every column starts switched off. */
  constructor(private readonly matrix: SparseMatrix) {
    const { pattern, source } = transposePattern(matrix);
    this.start = pattern.columnStart;
    this.border = workCopy(this.start);
    this.index = pattern.rowIndex;
    this.source = source;
    this.values = workFloats(source.length);
    this.position = workInts(source.length);
    this.isOn = new Uint8Array(matrix.columns);
    for (let q = 0; q < source.length; q++) this.position[source[q]] = q;
    this.readValues();
  }

  /** Copies the values of the matrix. */
  readValues(): void {
    const { values, source, matrix } = this;
    for (let q = 0; q < source.length; q++) values[q] = matrix.values[source[q]];
  }

  switch(j: number, isOn: boolean): void {
    if (this.isOn[j] === +isOn) return;
    this.isOn[j] = +isOn;
    const { border, index, values, source, position, matrix } = this;
    for (let p = matrix.columnStart[j], end = matrix.columnStart[j + 1]; p < end; p++) {
      const to = isOn ? border[matrix.rowIndex[p]]++ : --border[matrix.rowIndex[p]];
      const from = position[p];
      index[from] = index[to];
      values[from] = values[to];
      source[from] = source[to];
      position[source[from]] = from;
      index[to] = j;
      values[to] = matrix.values[p];
      source[to] = p;
      position[p] = to;
    }
  }

  /** Sets `product` to the sum of the rows, where row `rowAt[k]` has the multiplier `multipliers[k]`. */
  multiply(multipliers: MarkedVector, rowAt: Int32Array, product: MarkedVector): void {
    const { start, border, index, values } = this;
    product.clear();
    for (let n = 0; n < multipliers.count; n++) {
      const k = multipliers.indices[n];
      product.addEntries(index, values, start[rowAt[k]], border[rowAt[k]], multipliers.values[k]);
    }
    product.collect();
  }
}
