/**
 * The inverse of a basis: a sparse LU, with the update of Forrest and Tomlin (1972). Rows and columns are renumbered in
 * pivot order, and a column's number is its place.
 *
 * An exchange puts the entering column, solved with L, at the end of U: the spike. The leaving column's row moves to the
 * end too, and one row operation clears it, so that B = L R₁⁻¹ R₂⁻¹ … U with U triangular again. Here the moved row and
 * column get a new slot past the last, and their old slot is switched off by setting its inverse pivot to 0. Nothing is
 * ever deleted, so updates can be taken back.
 */

import { NONE } from "../../sparse/buckets.js";
import { FLOAT_ZERO } from "../../sparse/floats.js";
import { gather } from "../../sparse/kernels.js";
import type { SparseMatrix } from "../../sparse/matrix.js";
import { workFloats, workInts } from "../../sparse/work-arrays.js";
import { Pace, type Work } from "../../work/work.js";
import { ColumnList } from "./column-list.js";
import { Elimination } from "./elimination.js";
import { MarkedVector, NEGLIGIBLE } from "./marked-vector.js";
import { Nucleus } from "./nucleus.js";

/** Errors grow with each update, so their number is limited. A large basis is expensive to factor, and may have more. */
const FEWEST_UPDATES = 100;
const MOST_UPDATES = 2000;
const ROWS_PER_UPDATE = 20;
/** Factoring takes about this many operations for each entry of the basis, beside those of the nucleus. */
const COST_PER_ENTRY = 20;

export class BasisFactor {
  /** The column at each place, and the row; and the place of each row. */
  readonly heading: Int32Array;
  readonly rowAt: Int32Array;
  readonly rowPlace: Int32Array;
  updateCount = 0;
  /** The operations that the last factorisation took. */
  cost = 0;
  private readonly rows: number;
  private readonly capacity: number;
  private readonly lower: ColumnList;
  private readonly lowerByRows: ColumnList;
  /** The columns of L before this one are empty. */
  private firstLower = 0;
  /** Likewise for U, whose first columns are mostly those of basic slacks. It is a multiple of 32. */
  private firstUpper = 0;
  /** By columns it has the spikes too, and by rows it has not. */
  private readonly upper: ColumnList;
  private readonly upperByRows: ColumnList;
  /** For each slot, 1 over its pivot in U; and the same for L. */
  private readonly inverse: Float64Array;
  private readonly ones: Float64Array;
  /** For each update: its row operation, its place, and the slot, column and inverse pivot that it replaced. */
  private readonly rowOperations: ColumnList;
  private readonly updatePlace: Int32Array;
  private readonly oldSlot: Int32Array;
  private readonly oldColumn: Int32Array;
  private readonly oldInverse: Float64Array;
  private readonly slot: Int32Array;
  /** The place for which the next row operation is ready, or NONE. */
  private readyPlace = NONE;
  /** What the updates have added to the solves so far. */
  private updateWork = FLOAT_ZERO;
  private elimination: Elimination;
  private nucleus: Nucleus | undefined;
  private readonly scratch: MarkedVector;

  /** The matrix ends with -I. */
  constructor(private readonly matrix: SparseMatrix) {
    const { rows } = matrix;
    const capacity = Math.min(MOST_UPDATES, FEWEST_UPDATES + Math.floor(rows / ROWS_PER_UPDATE));
    this.rows = rows;
    this.capacity = capacity;
    this.heading = workInts(rows);
    this.rowAt = workInts(rows);
    this.rowPlace = workInts(rows);
    this.slot = workInts(rows);
    this.updatePlace = workInts(capacity);
    this.oldSlot = workInts(capacity);
    this.oldColumn = workInts(capacity);
    this.lower = new ColumnList(rows);
    this.lowerByRows = new ColumnList(rows);
    this.upperByRows = new ColumnList(rows);
    this.upper = new ColumnList(rows + capacity);
    this.rowOperations = new ColumnList(capacity);
    this.oldInverse = workFloats(capacity);
    this.inverse = workFloats(rows + capacity);
    this.ones = workFloats(rows).fill(1);
    this.elimination = new Elimination(rows, rows, this.lower, this.upperByRows);
    this.scratch = this.newVector();
  }

  /** A vector that this factor can solve for. */
  newVector(): MarkedVector {
    return new MarkedVector(this.rows, this.capacity);
  }

  /** Factors as many of the `candidates` as are independent. Columns of -I make up the rest. */
  *factor(candidates: ArrayLike<number>, leastPivot: number): Work<void> {
    if (candidates.length > this.elimination.mostColumns) {
      this.elimination = new Elimination(this.rows, candidates.length, this.lower, this.upperByRows);
      this.nucleus = undefined;
    }
    const { elimination } = this;
    this.load(candidates);
    elimination.eliminateSingletons(leastPivot);
    this.cost = COST_PER_ENTRY * (elimination.byColumns.size + this.rows);
    if (elimination.rank < this.rows) {
      this.nucleus ??= new Nucleus(elimination);
      this.nucleus.load();
      const pace = new Pace();
      for (let operations = this.cost; operations > 0; operations = this.nucleus.eliminateOne()) {
        this.cost += operations;
        if (pace.isDue(operations)) yield* pace.checkpoint();
      }
    }
    // The candidates may be the heading, which is about to be overwritten.
    const columns = workInts(candidates.length);
    for (let k = 0; k < columns.length; k++) columns[k] = candidates[k];
    this.renumber(columns);
  }

  private load(candidates: ArrayLike<number>): void {
    const { columnStart, rowIndex, values } = this.matrix;
    const list = this.elimination.byColumns;
    list.truncate(0);
    for (let k = 0; k < candidates.length; k++) {
      const end = columnStart[candidates[k] + 1];
      list.reserve(end - columnStart[candidates[k]]);
      for (let p = columnStart[candidates[k]]; p < end; p++) list.push(rowIndex[p], values[p]);
      list.endColumn();
    }
  }

  private renumber(candidates: Int32Array): void {
    const { rows, elimination, lower, upperByRows } = this;
    for (let i = 0, spare = elimination.rank; i < rows; i++) {
      const isSpare = elimination.rowPlace[i] === NONE;
      const k = isSpare ? spare++ : elimination.rowPlace[i];
      this.rowPlace[i] = this.slot[k] = k;
      this.rowAt[k] = i;
      this.heading[k] = isSpare ? this.matrix.columns - rows + i : candidates[elimination.pivotColumn[k]];
      this.inverse[k] = isSpare ? -1 : 1 / elimination.pivotValue[k];
    }
    lower.renumber(this.rowPlace, rows);
    upperByRows.renumber(elimination.columnPlace, rows);
    this.lowerByRows.setTranspose(lower, rows);
    this.upper.setTranspose(upperByRows, rows);
    for (this.firstLower = 0; this.firstLower < rows && lower.start[this.firstLower + 1] === 0; ) this.firstLower++;
    for (this.firstUpper = 0; this.firstUpper + 32 <= rows && this.upper.start[this.firstUpper + 32] === 0; )
      this.firstUpper += 32;
    this.rowOperations.truncate(0);
    this.updateCount = this.updateWork = 0;
    this.readyPlace = NONE;
  }

  /** Whether no more updates fit. */
  get isFull(): boolean {
    return this.updateCount === this.capacity;
  }

  /** Whether the updates have cost about as much as a new factor would. */
  get isStale(): boolean {
    return (this.updateCount > 0 && this.updateWork > this.cost) || this.isFull;
  }

  /** FTRAN: v becomes B⁻¹ v. With `isEntering`, v is the column that the next `replace` brings in. */
  solve(vector: MarkedVector, isEntering = false): void {
    const { rows, updateCount, oldSlot, upper } = this;
    const { start, index, values: entries } = this.rowOperations;
    const { values, indices } = vector;
    vector.solveLower(this.lower, this.ones, this.firstLower, rows);
    for (let u = 0; u < updateCount; u++) {
      const sum = values[oldSlot[u]] + gather(values, index, entries, start[u], start[u + 1]);
      values[oldSlot[u]] = 0;
      if (Math.abs(sum) > NEGLIGIBLE) vector.add(rows + u, sum);
    }
    if (isEntering) {
      vector.collect(rows + updateCount);
      upper.truncate(rows + updateCount);
      upper.reserve(vector.count);
      for (let n = 0; n < vector.count; n++) upper.push(indices[n], values[indices[n]]);
    }
    vector.solveUpper(upper, this.inverse, this.firstUpper, rows + updateCount);
    vector.solveDiagonal(this.inverse, this.firstUpper);
    for (let u = 0; u < updateCount; u++) {
      if (values[rows + u] !== 0) vector.add(this.updatePlace[u], values[rows + u]);
      values[rows + u] = 0;
    }
    this.charge(vector, start[updateCount]);
  }

  /** BTRAN: v becomes B⁻ᵀ v. If v is a unit vector, `place` says which, and saves the next `replace` some work. */
  solveTransposed(vector: MarkedVector, place = NONE): void {
    const { rows, updateCount, inverse, upper, rowOperations } = this;
    const { start, index, values: entries } = upper;
    const { values } = vector;
    for (let u = 0; u < updateCount; u++) {
      const k = this.updatePlace[u];
      if (inverse[rows + u] === 0) continue;
      values[rows + u] = values[k];
      values[k] = 0;
    }
    vector.solveLower(this.upperByRows, inverse, 0, rows);
    for (let s = rows; s < rows + updateCount; s++) {
      if (inverse[s] === 0) continue;
      const sum = values[s] - gather(values, index, entries, start[s], start[s + 1]);
      values[s] = 0;
      if (Math.abs(sum) > NEGLIGIBLE) vector.add(s, sum * inverse[s]);
    }
    if (place !== NONE) this.prepareRowOperation(vector, place);
    for (let u = updateCount - 1; u >= 0; u--) {
      const value = values[rows + u];
      if (value === 0) continue;
      values[rows + u] = 0;
      vector.add(this.oldSlot[u], value);
      vector.addEntries(
        rowOperations.index,
        rowOperations.values,
        rowOperations.start[u],
        rowOperations.start[u + 1],
        value,
      );
    }
    vector.solveUpper(this.lowerByRows, this.ones, this.firstLower, rows);
    this.charge(vector, start[rows + updateCount] - start[rows]);
  }

  /** Ends a solve that read this many entries of the updates whatever its right-hand side. */
  private charge(vector: MarkedVector, entries: number): void {
    vector.collect();
    vector.operations += entries + 3 * this.updateCount;
    this.updateWork += 2 * entries + 4 * this.updateCount;
  }

  /** The multiples of the other rows that clear a row of U are that row of U⁻¹, times its pivot. */
  private prepareRowOperation(inverseRow: MarkedVector, place: number): void {
    const { rowOperations } = this;
    const { indices, values } = inverseRow;
    const slot = this.slot[place];
    const pivot = 1 / this.inverse[slot];
    inverseRow.collect(this.rows + this.updateCount);
    rowOperations.truncate(this.updateCount);
    rowOperations.reserve(inverseRow.count);
    for (let n = 0; n < inverseRow.count; n++) {
      if (indices[n] !== slot) rowOperations.push(indices[n], pivot * values[indices[n]]);
    }
    this.readyPlace = place;
  }

  /** Puts column j, which was solved for as entering, at place k. `pivot` is its entry there. */
  replace(k: number, j: number, pivot: number): void {
    if (this.readyPlace !== k) {
      this.scratch.clear();
      this.scratch.add(k, 1);
      this.solveTransposed(this.scratch, k);
    }
    const u = this.updateCount++;
    this.upper.endColumn();
    this.rowOperations.endColumn();
    this.updatePlace[u] = k;
    this.oldSlot[u] = this.slot[k];
    this.oldColumn[u] = this.heading[k];
    this.oldInverse[u] = this.inverse[this.slot[k]];
    this.inverse[this.slot[k]] = 0;
    this.inverse[this.rows + u] = this.oldInverse[u] / pivot;
    this.slot[k] = this.rows + u;
    this.heading[k] = j;
    this.readyPlace = NONE;
  }

  /** The place that the last update changed. */
  get lastPlace(): number {
    return this.updatePlace[this.updateCount - 1];
  }

  /** Takes the last update back. */
  undo(): void {
    const k = this.lastPlace;
    const u = --this.updateCount;
    this.updateWork *= u / (u + 1);
    this.slot[k] = this.oldSlot[u];
    this.heading[k] = this.oldColumn[u];
    this.inverse[this.slot[k]] = this.oldInverse[u];
    this.readyPlace = NONE;
  }
}
