/**
 * Gaussian elimination on a set of columns, as far as their rank allows. There may be more columns than rows, or fewer.
 * Most of a basis is triangular, and is eliminated by singleton pivots with no arithmetic. The rest is the nucleus.
 */

import { NONE } from "../../sparse/buckets.js";
import { FLOAT_ZERO } from "../../sparse/floats.js";
import { workFloats, workInts } from "../../sparse/work-arrays.js";
import { ColumnList } from "./column-list.js";

export class Elimination {
  /** The columns to eliminate, which the caller fills in, and the same by rows. */
  readonly byColumns: ColumnList;
  readonly byRows: ColumnList;
  /** The pivots so far, and the column and the value of each. */
  rank = 0;
  readonly pivotColumn: Int32Array;
  readonly pivotValue: Float64Array;
  /** Each row's and column's place among the pivots, or NONE. */
  readonly rowPlace: Int32Array;
  readonly columnPlace: Int32Array;
  /** No pivot is smaller than this. */
  leastPivot = FLOAT_ZERO;
  private readonly count: Int32Array;
  private readonly queue: Int32Array;

  /** `lower` gets the multipliers of each pivot, by row; and `upper` the rest of its row, by column. */
  constructor(
    readonly rows: number,
    readonly mostColumns: number,
    readonly lower: ColumnList,
    readonly upper: ColumnList,
  ) {
    this.byColumns = new ColumnList(mostColumns);
    this.byRows = new ColumnList(rows);
    this.pivotColumn = workInts(rows);
    this.pivotValue = workFloats(rows);
    this.rowPlace = workInts(rows);
    this.columnPlace = workInts(mostColumns);
    this.count = workInts(Math.max(rows, mostColumns));
    this.queue = workInts(this.count.length);
  }

  /** Closes a pivot whose entries have been pushed to `lower` and `upper`. */
  record(row: number, column: number, value: number): void {
    this.pivotColumn[this.rank] = column;
    this.pivotValue[this.rank] = value;
    this.rowPlace[row] = this.columnPlace[column] = this.rank++;
    this.lower.endColumn();
    this.upper.endColumn();
  }

  /** Starts afresh, and takes every pivot that is alone in its column or its row. */
  eliminateSingletons(leastPivot: number): void {
    this.leastPivot = leastPivot;
    this.rank = 0;
    this.rowPlace.fill(NONE);
    this.columnPlace.fill(NONE);
    this.byRows.setTranspose(this.byColumns, this.rows);
    for (const list of [this.lower, this.upper]) {
      list.truncate(0);
      list.reserve(this.byColumns.size);
    }
    this.takeColumnSingletons();
    if (this.rank < this.rows) this.takeRowSingletons();
  }

  private takeColumnSingletons(): void {
    const { rowPlace, count, queue, upper } = this;
    const { start, index, values, columns } = this.byColumns;
    const { start: rowStart, index: columnIndex, values: rowValues } = this.byRows;
    let queued = 0;
    for (let j = 0; j < columns; j++) {
      count[j] = start[j + 1] - start[j];
      if (count[j] === 1) queue[queued++] = j;
    }
    for (let next = 0; next < queued; next++) {
      const j = queue[next];
      if (count[j] !== 1) continue;
      let p = start[j];
      while (rowPlace[index[p]] !== NONE) p++;
      if (Math.abs(values[p]) < this.leastPivot) continue;
      for (let q = rowStart[index[p]], end = rowStart[index[p] + 1]; q < end; q++) {
        const other = columnIndex[q];
        if (other === j) continue;
        upper.push(other, rowValues[q]);
        if (--count[other] === 1) queue[queued++] = other;
      }
      this.record(index[p], j, values[p]);
    }
  }

  /** The rows that remain have no entry in the columns taken so far. */
  private takeRowSingletons(): void {
    const { rowPlace, columnPlace, count, queue, lower } = this;
    const { start, index, values } = this.byColumns;
    const { start: rowStart, index: columnIndex, values: rowValues } = this.byRows;
    let queued = 0;
    for (let i = 0; i < this.rows; i++) {
      count[i] = rowStart[i + 1] - rowStart[i];
      if (rowPlace[i] === NONE && count[i] === 1) queue[queued++] = i;
    }
    for (let next = 0; next < queued; next++) {
      const i = queue[next];
      if (count[i] !== 1) continue;
      let q = rowStart[i];
      while (columnPlace[columnIndex[q]] !== NONE) q++;
      const j = columnIndex[q];
      const pivot = rowValues[q];
      if (Math.abs(pivot) < this.leastPivot) continue;
      for (let p = start[j]; p < start[j + 1]; p++) {
        if (index[p] === i || rowPlace[index[p]] !== NONE) continue;
        lower.push(index[p], values[p] / pivot);
        if (--count[index[p]] === 1) queue[queued++] = index[p];
      }
      this.record(i, j, pivot);
    }
  }
}
