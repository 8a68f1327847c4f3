/**
 * Eliminates what the singletons leave, by Markowitz's (1957) rule: among the entries that are large enough within
 * their column, take one whose row and column are short. Only the few shortest lines are searched (Zlatev 1980).
 */

import { NONE } from "../../sparse/buckets.js";
import { workFloats, workInts } from "../../sparse/work-arrays.js";
import type { Elimination } from "./elimination.js";
import { LinePool } from "./line-pool.js";

/** A pivot must be this share of the largest entry in its column. */
const THRESHOLD = 0.1;
/** Searching more columns costs time and saves little fill. */
const COLUMNS_SEARCHED = 3;
/** About what it costs to choose a pivot, in operations on entries. */
const SEARCH_COST = 100;

export class Nucleus {
  /** Each column's rows and values, and each row's columns. */
  private readonly columns: LinePool;
  private readonly rows: LinePool;
  /** The current pivot's multipliers by row, and the last column that had an entry in each row. */
  private readonly multiplier: Float64Array;
  private readonly seen: Int32Array;
  private stamp = 0;
  private readonly searched = workInts(COLUMNS_SEARCHED);
  private readonly best = { row: NONE, column: NONE, value: 0.5, cost: Infinity };

  constructor(private readonly elimination: Elimination) {
    const { rows, mostColumns } = elimination;
    this.columns = new LinePool(mostColumns, rows, true);
    this.rows = new LinePool(rows, mostColumns, false);
    this.multiplier = workFloats(rows);
    this.seen = workInts(rows);
  }

  /** Takes in what the singletons have left. */
  load(): void {
    const { columns, rows } = this;
    const { rowPlace, columnPlace, byColumns, byRows } = this.elimination;
    const { start, index, values } = byColumns;
    columns.clear();
    rows.clear();
    this.seen.fill(0);
    this.stamp = 0;
    for (let i = 0; i < rowPlace.length; i++) {
      if (rowPlace[i] === NONE) rows.reserve(i, byRows.start[i + 1] - byRows.start[i]);
    }
    for (let j = 0; j < byColumns.columns; j++) {
      if (columnPlace[j] !== NONE) continue;
      columns.reserve(j, start[j + 1] - start[j]);
      for (let p = start[j]; p < start[j + 1]; p++)
        if (rowPlace[index[p]] === NONE) this.addEntry(index[p], j, values[p]);
      columns.requeue(j);
    }
    for (let i = 0; i < rowPlace.length; i++) if (rowPlace[i] === NONE) rows.requeue(i);
  }

  /** Takes one pivot, and returns the operations that it took: 0 if there is none left. */
  eliminateOne(): number {
    if (!this.findPivot()) return 0;
    return SEARCH_COST + this.pivotOn(this.best.row, this.best.column, this.best.value);
  }

  /** The row and the column must have room. */
  private addEntry(i: number, j: number, value: number): void {
    const { columns, rows } = this;
    const p = columns.start[j] + columns.length[j]++;
    columns.index[p] = i;
    columns.values[p] = value;
    rows.index[rows.start[i] + rows.length[i]++] = j;
  }

  private findPivot(): boolean {
    const { best, columns, rows, searched } = this;
    best.cost = Infinity;
    let count = 0;
    while (count < COLUMNS_SEARCHED && best.cost > 0) {
      const j = columns.shortest.pop();
      if (j === NONE) break;
      if (this.consider(j, NONE)) searched[count++] = j;
      else {
        // A column with nothing large left depends on those taken.
        this.detachColumn(j);
        for (let p = columns.start[j], end = p + columns.length[j]; p < end; p++) rows.requeue(columns.index[p]);
      }
    }
    for (let n = 0; n < count; n++) columns.requeue(searched[n]);
    if (count === 0 || best.cost === 0) return count > 0;
    const i = rows.shortest.pop();
    rows.requeue(i);
    if (rows.length[i] > columns.length[best.column]) return true;
    for (let q = rows.start[i], end = q + rows.length[i]; q < end; q++) this.consider(rows.index[q], i);
    return true;
  }

  /** Weighs column j's entries, or only the one in `row`. Returns whether the column has any that could be a pivot. */
  private consider(j: number, row: number): boolean {
    const { best } = this;
    const { index, values, start, length } = this.columns;
    const end = start[j] + length[j];
    let largest = 0;
    for (let p = start[j]; p < end; p++) if (Math.abs(values[p]) > largest) largest = Math.abs(values[p]);
    const least = Math.max(THRESHOLD * largest, this.elimination.leastPivot);
    for (let p = start[j]; p < end; p++) {
      if ((row !== NONE && index[p] !== row) || Math.abs(values[p]) < least) continue;
      const cost = (length[j] - 1) * (this.rows.length[index[p]] - 1);
      if (cost > best.cost || (cost === best.cost && Math.abs(values[p]) <= Math.abs(best.value))) continue;
      best.row = index[p];
      best.column = j;
      best.value = values[p];
      best.cost = cost;
    }
    return largest >= least;
  }

  /** Takes the column out of the rows. Its own entries stay readable. */
  private detachColumn(j: number): void {
    const { columns, rows } = this;
    columns.shortest.remove(j);
    for (let p = columns.start[j], end = p + columns.length[j]; p < end; p++) rows.take(columns.index[p], j);
  }

  private pivotOn(row: number, column: number, pivot: number): number {
    const { elimination, multiplier, columns, rows } = this;
    const { lower, upper } = elimination;
    this.detachColumn(column);
    rows.shortest.remove(row);
    columns.take(column, row);
    const width = rows.length[row];
    const first = lower.size;
    lower.reserve(columns.length[column]);
    upper.reserve(width);
    for (let p = columns.start[column], end = p + columns.length[column]; p < end; p++) {
      const i = columns.index[p];
      multiplier[i] = columns.values[p] / pivot;
      if (multiplier[i] === 0) rows.requeue(i);
      else lower.push(i, multiplier[i]);
      rows.reserve(i, width);
    }
    let operations = 0;
    for (let q = rows.start[row], end = q + width; q < end; q++) {
      const j = rows.index[q];
      const entry = columns.take(j, row);
      if (entry !== 0) upper.push(j, entry);
      if (entry !== 0 && lower.size > first) this.subtractFromColumn(j, entry, first);
      columns.requeue(j);
      operations += 10 + 2 * columns.length[j];
    }
    for (let p = first; p < lower.size; p++) {
      multiplier[lower.index[p]] = 0;
      rows.requeue(lower.index[p]);
    }
    elimination.record(row, column, pivot);
    return operations;
  }

  /** Subtracts `entry` times the multipliers, which start at `first` in their list. */
  private subtractFromColumn(j: number, entry: number, first: number): void {
    const { multiplier, seen, columns } = this;
    const { lower } = this.elimination;
    const { index, values } = columns;
    const stamp = ++this.stamp;
    let fill = lower.size - first;
    for (let p = columns.start[j], end = p + columns.length[j]; p < end; p++) {
      const i = index[p];
      if (multiplier[i] === 0) continue;
      values[p] -= entry * multiplier[i];
      seen[i] = stamp;
      fill--;
    }
    if (fill === 0) return;
    columns.reserve(j, fill);
    for (let p = first; p < lower.size; p++) {
      if (seen[lower.index[p]] !== stamp) this.addEntry(lower.index[p], j, -entry * lower.values[p]);
    }
  }
}
