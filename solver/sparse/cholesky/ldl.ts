/**
 * The signed Cholesky factorisation K = L D Lᵀ, supernodal and left-looking (Ng and Peyton 1993).
 *
 * K is quasi-definite, so the sign of every pivot is known beforehand and any order of elimination will do
 * (Vanderbei 1995). The layout is thus worked out once, and each factorisation only computes.
 */

import type { Work } from "../../work/work.js";
import { checkpoint, Pace } from "../../work/work.js";
import { NONE } from "../buckets.js";
import { BLOCK, subtractProduct } from "./kernel.js";
import { MAX_WIDTH, type Supernodes } from "./supernodes.js";

/** A pivot below this share of the terms that formed it is round-off. */
const LOST_PIVOT = 1e-15;
/** It is replaced by this multiple of them, which sets its unknown to 0 and keeps the noise from spreading. */
const REPAIRED_PIVOT = 1e30;
/** Below this depth, packing for the kernel costs more than it saves. */
const KERNEL_DEPTH = 3;

/** K, asked for one column at a time so that it is never stored apart from its factor. */
export interface ColumnSource {
  /** Adds each K(i, k) with i ≥ k to `column[i]`. Indices are in the order of elimination. */
  addColumn(k: number, column: Float64Array): void;
}

export class SignedCholesky {
  /** L, in panels. */
  readonly values: Float64Array;
  /** D. */
  readonly pivots: Float64Array;
  /** How many pivots the last factorisation had to replace. */
  repaired = 0;
  /** The sum of the magnitudes that went into each pivot. */
  private readonly magnitude: Float64Array;
  /** The finished supernodes that have rows in each supernode yet to come, as linked lists. */
  private readonly firstSource: Int32Array;
  private readonly nextSource: Int32Array;
  /** Of a finished supernode, the first entry of `rows` that has not yet updated a later one. */
  private readonly cursor: Int32Array;
  /** Where each row of the current panel starts in `values`. */
  private readonly rowOffset: Int32Array;
  /** All 0 between uses. */
  private readonly column: Float64Array;
  private readonly rowAt: Int32Array;
  private readonly pace = new Pace();
  private readonly columnAt = new Int32Array(MAX_WIDTH);
  private readonly packed = new Float64Array(MAX_WIDTH * MAX_WIDTH);

  /** `signs` has each pivot's sign, +1 or -1, in the order of elimination. */
  constructor(
    readonly layout: Supernodes,
    private readonly signs: Int8Array,
  ) {
    this.values = new Float64Array(layout.panelStart[layout.count]);
    this.pivots = new Float64Array(signs.length);
    this.magnitude = new Float64Array(signs.length);
    this.rowOffset = new Int32Array(signs.length);
    this.column = new Float64Array(signs.length);
    this.rowAt = new Int32Array(signs.length);
    this.firstSource = new Int32Array(layout.count);
    this.nextSource = new Int32Array(layout.count);
    this.cursor = new Int32Array(layout.count);
  }

  *factor(matrix: ColumnSource): Work<void> {
    this.repaired = 0;
    this.firstSource.fill(NONE);
    this.magnitude.fill(0);
    for (let s = 0; s < this.layout.count; ) {
      s = this.factorSupernodes(matrix, s);
      if (s < this.layout.count) yield* checkpoint();
    }
  }

  /** Goes on from supernode `from` until a checkpoint is due, and returns the first that is not done. */
  private factorSupernodes(matrix: ColumnSource, from: number): number {
    const { count, firstColumn, rowStart, rows, panelStart } = this.layout;
    const { rowOffset, nextSource } = this;
    for (let s = from; s < count; s++) {
      const first = firstColumn[s];
      const width = firstColumn[s + 1] - first;
      for (let p = rowStart[s], at = panelStart[s]; p < rowStart[s + 1]; p++, at += width) rowOffset[rows[p]] = at;
      for (let k = 0; k < width; k++) this.loadColumn(matrix, s, k);
      let sources = 0;
      for (let source = this.firstSource[s]; source !== NONE; sources++) {
        const following = nextSource[source];
        this.applySource(source, first, first + width);
        source = following;
      }
      this.factorPanel(s);
      this.schedule(s, rowStart[s] + width);
      if (this.pace.isDue((panelStart[s + 1] - panelStart[s]) * (width + sources))) return s + 1;
    }
    return count;
  }

  private loadColumn(matrix: ColumnSource, s: number, k: number): void {
    const { firstColumn, rowStart, rows, panelStart } = this.layout;
    const { values, column } = this;
    const first = firstColumn[s];
    const width = firstColumn[s + 1] - first;
    matrix.addColumn(first + k, column);
    this.magnitude[first + k] += Math.abs(column[first + k]);
    for (
      let i = rowStart[s] + k, end = rowStart[s + 1], p = panelStart[s] + k * (width + 1);
      i < end;
      i++, p += width
    ) {
      const row = rows[i];
      values[p] = column[row];
      column[row] = 0;
    }
  }

  /** Queues `source` at the supernode that owns its next row. */
  private schedule(source: number, cursor: number): void {
    const { rowStart, rows, owner } = this.layout;
    if (cursor === rowStart[source + 1]) return;
    const target = owner[rows[cursor]];
    this.cursor[source] = cursor;
    this.nextSource[source] = this.firstSource[target];
    this.firstSource[target] = source;
  }

  /** Subtracts a finished supernode's share from the current panel, whose columns run from `first` up to `end`. */
  private applySource(source: number, first: number, end: number): void {
    const { firstColumn, rowStart, rows, panelStart } = this.layout;
    const { values, pivots, rowOffset } = this;
    const column = firstColumn[source];
    const depth = firstColumn[source + 1] - column;
    const top = this.cursor[source];
    const bottom = rowStart[source + 1];
    const at = panelStart[source] + (top - rowStart[source]) * depth;
    let below = top + 1;
    while (below < bottom && rows[below] < end) below++;

    if (depth >= KERNEL_DEPTH && below - top > 1) this.update(at, depth, column, depth, top, below, bottom, first);
    else {
      for (let j = top; j < below; j++) {
        const target = rows[j] - first;
        for (let k = 0, from = at + (j - top) * depth; k < depth; k++, from++) {
          const factor = values[from] * pivots[column + k];
          for (let i = j, p = from; i < bottom; i++, p += depth)
            values[rowOffset[rows[i]] + target] -= values[p] * factor;
        }
      }
    }
    this.schedule(source, below);
  }

  /**
   * Subtracts A D Bᵀ from the current panel, whose first column is `first`. A is `depth` columns of L from `column`,
   * stored from `at`, in the rows `rows[top]` up to `rows[bottom]`. B is those of its rows before `rows[below]`.
   */
  private update(
    at: number,
    stride: number,
    column: number,
    depth: number,
    top: number,
    below: number,
    bottom: number,
    first: number,
  ): void {
    const { rows } = this.layout;
    const { values, pivots, packed, rowAt, columnAt, rowOffset } = this;
    for (let i = top; i < bottom; i++) rowAt[i - top] = rowOffset[rows[i]];
    for (let j = 0; j < below - top; j++) {
      columnAt[j] = rows[top + j] - first;
      const lane = j % BLOCK;
      for (let k = 0, from = at + j * stride, to = (j - lane) * depth + lane; k < depth; k++, to += BLOCK) {
        packed[to] = values[from + k] * pivots[column + k];
      }
    }
    subtractProduct(values, at, stride, depth, bottom - top, packed, below - top, rowAt, columnAt);
  }

  /** Dense LDLᵀ of one panel, in strips of four columns so that the kernel does nearly all of it. */
  private factorPanel(s: number): void {
    const { firstColumn, rowStart, rows, panelStart } = this.layout;
    const { values, pivots, magnitude } = this;
    const first = firstColumn[s];
    const width = firstColumn[s + 1] - first;
    const top = rowStart[s];
    const bottom = rowStart[s + 1];
    for (let strip = 0; strip < width; strip += BLOCK) {
      const end = Math.min(strip + BLOCK, width);
      if (strip > 0)
        this.update(panelStart[s] + strip * width, width, first, strip, top + strip, top + end, bottom, first);
      for (let k = strip; k < end; k++) {
        const diagonal = panelStart[s] + k * width + k;
        const pivot = this.checkedPivot(first + k, values[diagonal]);
        const inverse = 1 / pivot;
        pivots[first + k] = pivot;
        for (let i = top + k + 1, p = diagonal + width; i < bottom; i++, p += width) {
          const entry = values[p];
          const scaled = entry * inverse;
          values[p] = scaled;
          magnitude[rows[i]] += Math.abs(entry * scaled);
          for (let j = 1; j < end - k; j++) values[p + j] -= entry * values[diagonal + j * width];
        }
      }
    }
  }

  private checkedPivot(k: number, pivot: number): number {
    if (pivot * this.signs[k] > LOST_PIVOT * this.magnitude[k]) return pivot;
    this.repaired++;
    return this.signs[k] * (REPAIRED_PIVOT * this.magnitude[k] || 1);
  }
}
