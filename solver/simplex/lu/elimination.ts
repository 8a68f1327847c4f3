/**
 * Gaussian elimination on a set of columns, as far as their rank allows. There may be more columns than rows, or fewer.
 * Most of a basis is triangular, and falls to singleton pivots with no arithmetic. The rest is the nucleus.
 */

import { NONE } from "../../sparse/buckets.js";
import { type SparseMatrix, transposePattern } from "../../sparse/matrix.js";
import { ColumnList } from "./column-list.js";

export class Elimination {
  /** The k-th pivot: its row, its column and its value. */
  readonly pivotRow: number[] = [];
  readonly pivotColumn: number[] = [];
  readonly pivotValue: number[] = [];
  /** The multipliers of each pivot, by row; and the rest of its row, by column. */
  readonly lower = new ColumnList();
  readonly upper = new ColumnList();
  /** Each row's and column's place among the pivots, or NONE. */
  readonly rowPlace: Int32Array;
  readonly columnPlace: Int32Array;

  /** No pivot is smaller than `leastPivot`. */
  constructor(
    readonly matrix: SparseMatrix,
    readonly leastPivot: number,
  ) {
    this.rowPlace = new Int32Array(matrix.rows).fill(NONE);
    this.columnPlace = new Int32Array(matrix.columns).fill(NONE);
  }

  /** Closes a pivot whose entries have been pushed to `lower` and `upper`. */
  record(row: number, column: number, value: number): void {
    this.rowPlace[row] = this.columnPlace[column] = this.pivotRow.length;
    this.pivotRow.push(row);
    this.pivotColumn.push(column);
    this.pivotValue.push(value);
    this.lower.endColumn();
    this.upper.endColumn();
  }

  eliminateSingletons(): void {
    const { rowPlace, columnPlace, leastPivot } = this;
    const { rows, columns, columnStart, rowIndex, values } = this.matrix;
    const {
      pattern: { columnStart: rowStart, rowIndex: columnIndex },
      source,
    } = transposePattern(this.matrix);
    const columnCount = new Int32Array(columns);
    const queue: number[] = [];
    for (let j = 0; j < columns; j++) {
      columnCount[j] = columnStart[j + 1] - columnStart[j];
      if (columnCount[j] === 1) queue.push(j);
    }
    for (const j of queue) {
      if (columnCount[j] !== 1) continue;
      let p = columnStart[j];
      while (rowPlace[rowIndex[p]] !== NONE) p++;
      if (Math.abs(values[p]) < leastPivot) continue;
      for (let q = rowStart[rowIndex[p]]; q < rowStart[rowIndex[p] + 1]; q++) {
        if (columnIndex[q] === j) continue;
        this.upper.push(columnIndex[q], values[source[q]]);
        if (--columnCount[columnIndex[q]] === 1) queue.push(columnIndex[q]);
      }
      this.record(rowIndex[p], j, values[p]);
    }

    // The rows that remain have no entry in the columns taken so far.
    const rowCount = new Int32Array(rows);
    queue.length = 0;
    for (let i = 0; i < rows; i++) {
      rowCount[i] = rowStart[i + 1] - rowStart[i];
      if (rowPlace[i] === NONE && rowCount[i] === 1) queue.push(i);
    }
    for (const i of queue) {
      if (rowCount[i] !== 1) continue;
      let q = rowStart[i];
      while (columnPlace[columnIndex[q]] !== NONE) q++;
      const j = columnIndex[q];
      const pivot = values[source[q]];
      if (Math.abs(pivot) < leastPivot) continue;
      for (let p = columnStart[j]; p < columnStart[j + 1]; p++) {
        if (rowIndex[p] === i || rowPlace[rowIndex[p]] !== NONE) continue;
        this.lower.push(rowIndex[p], values[p] / pivot);
        if (--rowCount[rowIndex[p]] === 1) queue.push(rowIndex[p]);
      }
      this.record(i, j, pivot);
    }
  }
}
