/** Where the nonzeros of a matrix or a factor are, counted on a grid whose size does not grow with the problem. */

import type { SymbolicFactor } from "../newton/symbolic-factor.js";
import type { Pattern } from "../sparse/matrix.js";

/** The most cells along a side. */
const MAX_CELLS = 96;

export class Sparsity {
  /** A cell covers this many rows, and this many columns. */
  readonly cellRows: number;
  readonly cellColumns: number;
  readonly height: number;
  readonly width: number;
  /** The nonzeros in each cell, row after row. */
  readonly counts: Float64Array;
  nonzeros = 0;

  constructor(
    readonly rows: number,
    readonly columns: number,
  ) {
    this.cellRows = Math.max(1, Math.ceil(rows / MAX_CELLS));
    this.cellColumns = Math.max(1, Math.ceil(columns / MAX_CELLS));
    this.height = Math.ceil(rows / this.cellRows);
    this.width = Math.ceil(columns / this.cellColumns);
    this.counts = new Float64Array(this.height * this.width);
  }

  add(i: number, j: number): void {
    this.counts[Math.floor(i / this.cellRows) * this.width + Math.floor(j / this.cellColumns)]++;
    this.nonzeros++;
  }
}

export function matrixSparsity({ rows, columns, columnStart, rowIndex }: Pattern): Sparsity {
  const sparsity = new Sparsity(rows, columns);
  for (let j = 0; j < columns; j++)
    for (let p = columnStart[j]; p < columnStart[j + 1]; p++) sparsity.add(rowIndex[p], j);
  return sparsity;
}

/**
 * The lower triangle of the matrix that is factored, and its factor L, both in the order of elimination. Row i of L has
 * a nonzero at every node on the elimination tree's paths from the entries of row i up to i (Liu 1990).
 */
export function factorSparsity({ graph, tree }: SymbolicFactor): { system: Sparsity; factor: Sparsity } {
  const size = graph.columns;
  const system = new Sparsity(size, size);
  const factor = new Sparsity(size, size);
  const lastRow = new Int32Array(size);
  for (let i = 0; i < size; i++) {
    lastRow[i] = i;
    system.add(i, i);
    factor.add(i, i);
    const node = tree.order[i];
    for (let p = graph.columnStart[node]; p < graph.columnStart[node + 1]; p++) {
      const j = tree.position[graph.rowIndex[p]];
      if (j > i) continue;
      system.add(i, j);
      for (let k = j; lastRow[k] !== i; k = tree.parent[k]) {
        lastRow[k] = i;
        factor.add(i, k);
      }
    }
  }
  return { system, factor };
}
