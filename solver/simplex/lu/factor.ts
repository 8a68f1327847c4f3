/**
 * The inverse of a basis, as B = L U E₁ E₂ …: a sparse LU, then one elementary matrix for each column exchanged since
 * (the product form; Dantzig and Orchard-Hays 1954). Rows and columns are renumbered in pivot order.
 */

import { NONE } from "../../sparse/buckets.js";
import { type SparseMatrix, transpose } from "../../sparse/matrix.js";
import type { Work } from "../../work/work.js";
import { ColumnList } from "./column-list.js";
import { Elimination } from "./elimination.js";
import type { MarkedVector } from "./marked-vector.js";
import { Nucleus } from "./nucleus.js";

/** A factorisation takes about this many times as long as one pass over its entries. */
const REFACTOR_COST = 100;
/** Errors grow with each update. */
const MAX_UPDATES = 1000;

/** Factors as many of the `candidates` as are independent. The matrix ends with -I, whose columns make up the rest. */
export function* factorBasis(
  matrix: SparseMatrix,
  candidates: ArrayLike<number>,
  leastPivot: number,
): Work<BasisFactor> {
  const elimination = new Elimination(selectColumns(matrix, candidates), leastPivot);
  elimination.eliminateSingletons();
  yield;
  if (elimination.pivotRow.length < matrix.rows) yield* new Nucleus(elimination).eliminate();
  yield;
  return new BasisFactor(matrix, candidates, elimination);
}

export class BasisFactor {
  /** The column at each place, and the row; and the place of each row. */
  readonly heading: Int32Array;
  readonly rowAt: Int32Array;
  readonly rowPlace: Int32Array;
  private readonly lower: SparseMatrix;
  private readonly upper: SparseMatrix;
  private readonly lowerByRows: SparseMatrix;
  private readonly upperByRows: SparseMatrix;
  private readonly diagonal: Float64Array;
  private readonly ones: Float64Array;
  private readonly updates = new ColumnList();
  private readonly updatePlace: number[] = [];
  private readonly updatePivot: number[] = [];
  /** The entries that solves have read from the updates. */
  private updateWork = 0;

  constructor(matrix: SparseMatrix, candidates: ArrayLike<number>, elimination: Elimination) {
    const { rows } = matrix;
    this.rowPlace = elimination.rowPlace;
    this.heading = new Int32Array(rows);
    this.rowAt = new Int32Array(rows);
    this.diagonal = new Float64Array(rows).fill(-1);
    this.diagonal.set(elimination.pivotValue);
    this.ones = new Float64Array(rows).fill(1);
    for (let i = 0, spare = elimination.pivotRow.length; i < rows; i++) {
      const isSpare = this.rowPlace[i] === NONE;
      if (isSpare) this.rowPlace[i] = spare++;
      const k = this.rowPlace[i];
      this.rowAt[k] = i;
      this.heading[k] = isSpare ? matrix.columns - rows + i : candidates[elimination.pivotColumn[k]];
    }
    this.lower = renumbered(elimination.lower, this.rowPlace, rows);
    this.upperByRows = renumbered(elimination.upper, elimination.columnPlace, rows);
    this.lowerByRows = transpose(this.lower);
    this.upper = transpose(this.upperByRows);
  }

  get updateCount(): number {
    return this.updatePlace.length;
  }

  /** Whether the updates have cost about as much as a new factor would. */
  get isStale(): boolean {
    const size = this.heading.length + this.lower.values.length + this.upper.values.length;
    return this.updateWork > REFACTOR_COST * size || this.updateCount >= MAX_UPDATES;
  }

  /** v becomes B⁻¹ v. */
  solve(vector: MarkedVector): void {
    const { updatePlace, updatePivot } = this;
    const { start, index, values: entries } = this.updates;
    const { values } = vector;
    vector.solveLower(this.lower, this.ones);
    vector.solveUpper(this.upper, this.diagonal);
    for (let u = 0; u < updatePlace.length; u++) {
      const k = updatePlace[u];
      if (values[k] === 0) continue;
      values[k] /= updatePivot[u];
      vector.addEntries(index, entries, start[u], start[u + 1], -values[k]);
      this.updateWork += start[u + 1] - start[u];
    }
    this.updateWork += updatePlace.length;
    vector.collect();
  }

  /** v becomes B⁻ᵀ v. */
  solveTransposed(vector: MarkedVector): void {
    const { updatePlace, updatePivot } = this;
    const { start, index, values: entries, size } = this.updates;
    const { values } = vector;
    for (let u = updatePlace.length - 1; u >= 0; u--) {
      const k = updatePlace[u];
      let sum = values[k];
      for (let p = start[u], end = start[u + 1]; p < end; p++) sum -= entries[p] * values[index[p]];
      values[k] = 0;
      if (sum !== 0) vector.add(k, sum / updatePivot[u]);
    }
    this.updateWork += size + updatePlace.length;
    vector.solveLower(this.upperByRows, this.diagonal);
    vector.solveUpper(this.lowerByRows, this.ones);
    vector.collect();
  }

  /** Puts column j at place k. `solved` is B⁻¹ times that column. */
  replace(k: number, j: number, { indices, count, values }: MarkedVector): void {
    for (let n = 0; n < count; n++) if (indices[n] !== k) this.updates.push(indices[n], values[indices[n]]);
    this.updates.endColumn();
    this.updatePlace.push(k);
    this.updatePivot.push(values[k]);
    this.heading[k] = j;
  }
}

function selectColumns(matrix: SparseMatrix, chosen: ArrayLike<number>): SparseMatrix {
  const columnStart = new Int32Array(chosen.length + 1);
  for (let k = 0; k < chosen.length; k++) {
    columnStart[k + 1] = columnStart[k] + matrix.columnStart[chosen[k] + 1] - matrix.columnStart[chosen[k]];
  }
  const rowIndex = new Int32Array(columnStart[chosen.length]);
  const values = new Float64Array(rowIndex.length);
  for (let k = 0, q = 0; k < chosen.length; k++) {
    for (let p = matrix.columnStart[chosen[k]]; q < columnStart[k + 1]; p++, q++) {
      rowIndex[q] = matrix.rowIndex[p];
      values[q] = matrix.values[p];
    }
  }
  return { rows: matrix.rows, columns: chosen.length, columnStart, rowIndex, values };
}

/** A square matrix from the list, with each index replaced by its place, and those without one left out. */
function renumbered({ start, index, values }: ColumnList, place: Int32Array, size: number): SparseMatrix {
  const columnStart = new Int32Array(size + 1);
  const last = start.length - 1;
  let count = 0;
  for (let k = 0; k < size; k++) {
    for (let p = start[Math.min(k, last)]; p < start[Math.min(k + 1, last)]; p++) {
      if (place[index[p]] === NONE) continue;
      index[count] = place[index[p]];
      values[count++] = values[p];
    }
    columnStart[k + 1] = count;
  }
  return {
    rows: size,
    columns: size,
    columnStart,
    rowIndex: index.subarray(0, count),
    values: values.subarray(0, count),
  };
}
