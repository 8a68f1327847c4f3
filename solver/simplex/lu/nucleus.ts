/**
 * Eliminates what the singletons leave, by Markowitz's (1957) rule: among the entries that are large enough within
 * their column, take one whose row and column are short. Only the few shortest lines are searched (Zlatev 1980).
 */

import { Buckets, NONE } from "../../sparse/buckets.js";
import type { Work } from "../../work/work.js";
import { checkpoint, Pace } from "../../work/work.js";
import type { Elimination } from "./elimination.js";

/** A pivot must be this share of the largest entry in its column. */
const THRESHOLD = 0.1;
/** Searching more columns costs time and saves little fill. */
const COLUMNS_SEARCHED = 3;

/** About what it costs to find and change one entry. */
const OPERATIONS_PER_UPDATE = 30;

export class Nucleus {
  /** Each column's rows and values, and each row's columns. */
  private readonly rowsOf: number[][];
  private readonly valuesOf: number[][];
  private readonly columnsOf: number[][];
  private readonly shortColumns: Buckets;
  private readonly shortRows: Buckets;
  /** The current pivot's multipliers by row, and the last column that had an entry in each row. */
  private readonly multiplier: Float64Array;
  private readonly seen: Int32Array;
  private stamp = 0;
  private readonly best = { row: NONE, column: NONE, value: 0.5, cost: Infinity };

  constructor(private readonly elimination: Elimination) {
    const { rowPlace, columnPlace, matrix } = elimination;
    const { rows, columns, columnStart, rowIndex, values } = matrix;
    this.rowsOf = new Array(columns);
    this.valuesOf = new Array(columns);
    this.columnsOf = new Array(rows);
    this.shortColumns = new Buckets(columns, rows);
    this.shortRows = new Buckets(rows, columns);
    this.multiplier = new Float64Array(rows);
    this.seen = new Int32Array(rows);
    for (let i = 0; i < rows; i++) if (rowPlace[i] === NONE) this.columnsOf[i] = [];
    for (let j = 0; j < columns; j++) {
      if (columnPlace[j] !== NONE) continue;
      this.rowsOf[j] = [];
      this.valuesOf[j] = [];
      for (let p = columnStart[j]; p < columnStart[j + 1]; p++) {
        if (rowPlace[rowIndex[p]] === NONE) this.addEntry(rowIndex[p], j, values[p]);
      }
      requeue(this.shortColumns, j, this.rowsOf[j].length);
    }
    for (let i = 0; i < rows; i++) if (rowPlace[i] === NONE) requeue(this.shortRows, i, this.columnsOf[i].length);
  }

  *eliminate(): Work<void> {
    const { best } = this;
    const pace = new Pace();
    while (this.findPivot()) {
      this.pivotOn(best.row, best.column, best.value);
      if (pace.isDue(OPERATIONS_PER_UPDATE * (best.cost + OPERATIONS_PER_UPDATE))) yield* checkpoint();
    }
  }

  private addEntry(i: number, j: number, value: number): void {
    this.rowsOf[j].push(i);
    this.valuesOf[j].push(value);
    this.columnsOf[i].push(j);
  }

  private findPivot(): boolean {
    const { best, shortColumns, shortRows } = this;
    best.cost = Infinity;
    const searched: number[] = [];
    while (searched.length < COLUMNS_SEARCHED && best.cost > 0) {
      const j = shortColumns.pop();
      if (j === NONE) break;
      // A column with nothing large left depends on those taken.
      if (this.consider(j, NONE)) searched.push(j);
      else this.removeColumn(j);
    }
    for (const j of searched) shortColumns.add(j, this.rowsOf[j].length);
    if (searched.length === 0) return false;
    const i = shortRows.pop();
    const columns = this.columnsOf[i];
    shortRows.add(i, columns.length);
    if (best.cost > 0 && columns.length <= this.rowsOf[best.column].length)
      for (const j of columns) this.consider(j, i);
    return true;
  }

  /** Weighs column j's entries, or only the one in `row`. Returns whether the column has any that could be a pivot. */
  private consider(j: number, row: number): boolean {
    const { best } = this;
    const rows = this.rowsOf[j];
    const values = this.valuesOf[j];
    let largest = 0;
    for (let p = 0; p < values.length; p++) largest = Math.max(largest, Math.abs(values[p]));
    const least = Math.max(THRESHOLD * largest, this.elimination.leastPivot);
    for (let p = 0; p < values.length; p++) {
      if (Math.abs(values[p]) < least || (row !== NONE && rows[p] !== row)) continue;
      const cost = (rows.length - 1) * (this.columnsOf[rows[p]].length - 1);
      if (cost > best.cost || (cost === best.cost && Math.abs(values[p]) <= Math.abs(best.value))) continue;
      best.row = rows[p];
      best.column = j;
      best.value = values[p];
      best.cost = cost;
    }
    return largest >= least;
  }

  private removeColumn(j: number): void {
    this.shortColumns.remove(j);
    for (const i of this.rowsOf[j]) {
      const columns = this.columnsOf[i];
      removeAt(columns, columns.indexOf(j));
      requeue(this.shortRows, i, columns.length);
    }
  }

  private pivotOn(row: number, column: number, pivot: number): void {
    const { elimination, multiplier } = this;
    this.removeColumn(column);
    this.shortRows.remove(row);
    const below = this.rowsOf[column];
    const values = this.valuesOf[column];
    const at = below.indexOf(row);
    removeAt(below, at);
    removeAt(values, at);
    for (let p = 0; p < below.length; p++) {
      multiplier[below[p]] = values[p] / pivot;
      elimination.lower.push(below[p], values[p] / pivot);
    }
    for (const j of this.columnsOf[row]) this.updateColumn(j, row, below);
    for (const i of below) {
      multiplier[i] = 0;
      requeue(this.shortRows, i, this.columnsOf[i].length);
    }
    elimination.record(row, column, pivot);
  }

  private updateColumn(j: number, pivotRow: number, below: readonly number[]): void {
    const { multiplier, seen } = this;
    const rows = this.rowsOf[j];
    const values = this.valuesOf[j];
    const at = rows.indexOf(pivotRow);
    const entry = values[at];
    removeAt(rows, at);
    removeAt(values, at);
    if (entry !== 0) {
      this.elimination.upper.push(j, entry);
      const stamp = ++this.stamp;
      for (let p = 0; p < rows.length; p++) {
        values[p] -= entry * multiplier[rows[p]];
        seen[rows[p]] = stamp;
      }
      for (let p = 0; p < below.length; p++) {
        const i = below[p];
        if (seen[i] !== stamp && multiplier[i] !== 0) this.addEntry(i, j, -entry * multiplier[i]);
      }
    }
    requeue(this.shortColumns, j, rows.length);
  }
}

function requeue(queue: Buckets, line: number, length: number): void {
  queue.remove(line);
  if (length > 0) queue.add(line, length);
}

function removeAt(list: number[], at: number): void {
  list[at] = list[list.length - 1];
  list.pop();
}
