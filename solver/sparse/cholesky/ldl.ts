/**
 * The signed Cholesky factorisation K = L D Lᵀ, supernodal and left-looking (Ng and Peyton 1993).
 *
 * K is quasi-definite, so the sign of every pivot is known beforehand and any order of elimination will do
 * (Vanderbei 1995). The layout is thus worked out once, and each factorisation only computes.
 *
 * A *supernode* is a run of columns of L that have the same rows. It is stored as a dense *panel*, row after row. To finish a
 * panel, its columns of K are loaded, each earlier supernode with rows in those columns subtracts its share (tiles.ts draws
 * that update), and the panel is then factored as a dense matrix.
 */

import { Pace, type Work } from "../../work/work.js";
import { NONE } from "../buckets.js";
import { subtractProduct } from "./kernel.js";
import type { Supernodes } from "./supernodes.js";
import type { Update } from "./tiles.js";

/** A pivot below this share of the terms that formed it is round-off. */
const LOST_PIVOT = 1e-15;
/** It is replaced by this multiple of them, which sets its unknown to 0 and keeps the noise from spreading. */
const REPAIRED_PIVOT = 1e30;

/** K, asked for one column at a time so that it is never stored apart from its factor. */
export interface ColumnSource {
  /** Adds each K(i, k) with i ≥ k to `column[i]`. Indices are in the order of elimination. */
  addColumn(k: number, column: Float64Array): void;
}

/** The dense kernel does this many floating-point operations in the time of one simple operation elsewhere. */
const FLOPS_PER_OPERATION = 20;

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
  private readonly update: Update;
  private readonly pace = new Pace();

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
    const { values, pivots, rowOffset } = this;
    this.update = {
      values,
      rowOffset,
      first: 0,
      pivots,
      column: 0,
      depth: 0,
      rows: layout.rows,
      top: 0,
      below: 0,
      bottom: 0,
      at: 0,
      stride: 0,
    };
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
      if (s < this.layout.count) yield* this.pace.checkpoint();
    }
  }

  /** Goes on from supernode `from` until a checkpoint is due, and returns the first that is not done. */
  private factorSupernodes(matrix: ColumnSource, from: number): number {
    const { count, firstColumn, rowStart, rows, panelStart } = this.layout;
    const { rowOffset, nextSource } = this;
    for (let s = from; s < count; s++) {
      const first = firstColumn[s];
      const width = firstColumn[s + 1] - first;
      for (let p = rowStart[s], end = rowStart[s + 1], at = panelStart[s]; p < end; p++, at += width)
        rowOffset[rows[p]] = at;
      for (let k = 0; k < width; k++) this.loadColumn(matrix, s, k);
      let sources = 0;
      for (let source = this.firstSource[s]; source !== NONE; sources++) {
        const following = nextSource[source];
        this.applySource(source, first, first + width);
        source = following;
      }
      this.factorPanel(s);
      this.schedule(s, rowStart[s] + width);
      if (this.pace.isDue(this.operationsOf(s, sources))) return s + 1;
    }
    return count;
  }

  /** A supernode's updates of later ones are counted here too, at the rate at which the dense kernel does them. */
  private operationsOf(s: number, sources: number): number {
    const { rowStart, panelStart } = this.layout;
    const entries = panelStart[s + 1] - panelStart[s];
    const height = rowStart[s + 1] - rowStart[s];
    return 2 * entries + 10 * sources + (entries * height) / FLOPS_PER_OPERATION;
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
    const { update } = this;
    // The width of the source is the inner dimension of the product.
    const depth = firstColumn[source + 1] - firstColumn[source];
    const top = this.cursor[source];
    const bottom = rowStart[source + 1];
    let below = top + 1;
    while (below < bottom && rows[below] < end) below++;
    update.first = first;
    update.column = firstColumn[source];
    update.depth = update.stride = depth;
    update.top = top;
    update.below = below;
    update.bottom = bottom;
    update.at = panelStart[source] + (top - rowStart[source]) * depth;
    subtractProduct(update);
    this.schedule(source, below);
  }

  /** Dense LDLᵀ of one panel, in strips of eight columns and within those of four, so that the kernel does nearly all of it. */
  private factorPanel(s: number): void {
    const width = this.layout.firstColumn[s + 1] - this.layout.firstColumn[s];
    for (let strip = 0; strip < width; strip += 4) {
      if (strip % 8 === 4) this.updateWithin(s, strip - 4, strip, Math.min(strip + 4, width));
      else if (strip > 0) this.updateWithin(s, 0, strip, Math.min(strip + 8, width));
      const end = Math.min(strip + 4, width);
      const top = this.layout.rowStart[s];
      const isFull = end - strip === 4;
      this.factorStrip(s, strip, end, isFull ? top + end : this.layout.rowStart[s + 1]);
      if (isFull) this.solveBelow(s, strip);
    }
  }

  /** Subtracts the share of the panel's columns from `from` up to `to` from those from there up to `end`. */
  private updateWithin(s: number, from: number, to: number, end: number): void {
    const { firstColumn, rowStart, panelStart } = this.layout;
    const { update } = this;
    update.first = firstColumn[s];
    update.column = firstColumn[s] + from;
    update.depth = to - from;
    update.stride = firstColumn[s + 1] - firstColumn[s];
    update.top = rowStart[s] + to;
    update.below = rowStart[s] + end;
    update.bottom = rowStart[s + 1];
    update.at = panelStart[s] + to * update.stride + from;
    subtractProduct(update);
  }

  /** The plain algorithm, on the panel's columns from `strip` up to `end`, and its rows up to `rows[bottom]`. */
  private factorStrip(s: number, strip: number, end: number, bottom: number): void {
    const { firstColumn, rowStart, rows, panelStart } = this.layout;
    const { values, pivots, magnitude } = this;
    const first = firstColumn[s];
    const width = firstColumn[s + 1] - first;
    for (let k = strip; k < end; k++) {
      const diagonal = panelStart[s] + k * width + k;
      const pivot = this.checkedPivot(first + k, values[diagonal]);
      const inverse = 1 / pivot;
      const later = end - k - 1;
      pivots[first + k] = pivot;
      for (let i = rowStart[s] + k + 1, p = diagonal + width; i < bottom; i++, p += width) {
        const entry = values[p];
        const scaled = entry * inverse;
        values[p] = scaled;
        magnitude[rows[i]] += Math.abs(entry * scaled);
        if (later > 0) values[p + 1] -= entry * values[diagonal + width];
        if (later > 1) values[p + 2] -= entry * values[diagonal + 2 * width];
        if (later > 2) values[p + 3] -= entry * values[diagonal + 3 * width];
      }
    }
  }

  /** The same for the rows below a finished square of four columns, in one pass. */
  private solveBelow(s: number, strip: number): void {
    const { firstColumn, rowStart, rows, panelStart } = this.layout;
    const { values, pivots, magnitude } = this;
    const width = firstColumn[s + 1] - firstColumn[s];
    const k = firstColumn[s] + strip;
    const at = panelStart[s] + strip * width + strip;
    const i0 = 1 / pivots[k];
    const i1 = 1 / pivots[k + 1];
    const i2 = 1 / pivots[k + 2];
    const i3 = 1 / pivots[k + 3];
    const l10 = values[at + width];
    const l20 = values[at + 2 * width];
    const l21 = values[at + 2 * width + 1];
    const l30 = values[at + 3 * width];
    const l31 = values[at + 3 * width + 1];
    const l32 = values[at + 3 * width + 2];
    for (let i = rowStart[s] + strip + 4, p = at + 4 * width, bottom = rowStart[s + 1]; i < bottom; i++, p += width) {
      const e0 = values[p];
      const e1 = values[p + 1] - e0 * l10;
      const e2 = values[p + 2] - e0 * l20 - e1 * l21;
      const e3 = values[p + 3] - e0 * l30 - e1 * l31 - e2 * l32;
      values[p] = e0 * i0;
      values[p + 1] = e1 * i1;
      values[p + 2] = e2 * i2;
      values[p + 3] = e3 * i3;
      magnitude[rows[i]] +=
        Math.abs(e0 * i0 * e0) + Math.abs(e1 * i1 * e1) + (Math.abs(e2 * i2 * e2) + Math.abs(e3 * i3 * e3));
    }
  }

  private checkedPivot(k: number, pivot: number): number {
    if (pivot * this.signs[k] > LOST_PIVOT * this.magnitude[k]) return pivot;
    this.repaired++;
    return this.signs[k] * (REPAIRED_PIVOT * this.magnitude[k] || 1);
  }
}
