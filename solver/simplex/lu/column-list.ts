/** Compressed columns that are appended one entry at a time, in storage that is used again and again. */

import { workCopy, workFloats, workInts } from "../../sparse/work-arrays.js";

const FIRST_ROOM = 32;

export class ColumnList {
  readonly start: Int32Array;
  index: Int32Array = workInts(FIRST_ROOM);
  values: Float64Array = workFloats(FIRST_ROOM);
  /** The entries so far, and the columns that have been ended. */
  size = 0;
  columns = 0;

  constructor(mostColumns: number) {
    this.start = workInts(mostColumns + 2);
  }

  /** Keeps only the first few columns. */
  truncate(columns: number): void {
    this.columns = columns;
    this.size = this.start[columns];
  }

  /** Makes room for this many more entries. */
  reserve(entries: number): void {
    if (this.size + entries <= this.index.length) return;
    this.index = workCopy(this.index, 2 * (this.size + entries));
    this.values = workCopy(this.values, this.index.length);
  }

  /** There must be room. */
  push(index: number, value: number): void {
    this.index[this.size] = index;
    this.values[this.size++] = value;
  }

  endColumn(): void {
    this.start[++this.columns] = this.size;
  }

  /** Replaces each index by its place, and leaves out those without one. Then pads the list with empty columns. */
  renumber(place: Int32Array, columns: number): void {
    const { start, index, values } = this;
    let size = 0;
    for (let k = 0, p = 0; k < this.columns; k++) {
      for (const end = start[k + 1]; p < end; p++) {
        if (place[index[p]] < 0) continue;
        index[size] = place[index[p]];
        values[size++] = values[p];
      }
      start[k + 1] = size;
    }
    this.size = size;
    while (this.columns < columns) this.endColumn();
  }

  /** Becomes the transpose of a list whose indices are below `rows`. */
  setTranspose(source: ColumnList, rows: number): void {
    this.truncate(0);
    this.reserve(source.size);
    const { start, index, values } = this;
    const { start: from, index: sourceIndex, values: sourceValues, size } = source;
    // Counting two places ahead leaves each column's cursor where its end belongs.
    start.fill(0, 0, rows + 2);
    for (let p = 0; p < size; p++) start[sourceIndex[p] + 2]++;
    for (let i = 2; i <= rows; i++) start[i] += start[i - 1];
    for (let k = 0, p = 0; k < source.columns; k++) {
      for (const end = from[k + 1]; p < end; p++) {
        const q = start[sourceIndex[p] + 1]++;
        index[q] = k;
        values[q] = sourceValues[p];
      }
    }
    this.columns = rows;
    this.size = size;
  }
}
