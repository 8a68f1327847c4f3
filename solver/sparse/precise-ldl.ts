/**
 * L D Lᵀ in double-double arithmetic, column by column, in the same panels as the fast factorisation.
 * It is some thirty times slower, and is the last resort for systems that doubles cannot hold.
 */

import { DoubleDoubles } from "./double-double.js";
import type { Supernodes } from "./supernodes.js";

/** A pivot below this share of its diagonal entry is round-off even here. Its unknown is set to 0. */
const LOST_PIVOT = 1e-29;
const REPAIRED_PIVOT = 1e100;

export class PreciseCholesky {
  /** K's lower triangle before `factor`. After it, L, with D on its diagonal. */
  readonly entries: DoubleDoubles;
  private readonly column: DoubleDoubles;
  private readonly rowOffset: Int32Array;
  private offsetsOf = -1;

  constructor(private readonly layout: Supernodes) {
    this.entries = new DoubleDoubles(layout.panelStart[layout.count]);
    this.column = new DoubleDoubles(layout.owner.length);
    this.rowOffset = new Int32Array(layout.owner.length);
  }

  /** Where (i, k) is in `entries`, for i ≥ k. Quick while k stays within one supernode. */
  locate(i: number, k: number): number {
    const { owner, firstColumn, rowStart, rows, panelStart } = this.layout;
    const s = owner[k];
    if (this.offsetsOf !== s) {
      const width = firstColumn[s + 1] - firstColumn[s];
      for (let p = rowStart[s]; p < rowStart[s + 1]; p++)
        this.rowOffset[rows[p]] = panelStart[s] + (p - rowStart[s]) * width;
      this.offsetsOf = s;
    }
    return this.rowOffset[i] + k - firstColumn[s];
  }

  factor(): void {
    const { entries, column } = this;
    const { rows, owner } = this.layout;
    const { high, low } = entries;
    const sizes = Float64Array.from(owner, (_, k) => Math.abs(high[this.span(k).diagonal]));
    for (let k = 0; k < owner.length; k++) {
      const { diagonal, stride, top, bottom } = this.span(k);
      if (!(Math.abs(high[diagonal]) > LOST_PIVOT * sizes[k])) entries.set(diagonal, REPAIRED_PIVOT);
      for (let p = top, at = diagonal + stride; p < bottom; p++, at += stride) {
        column.high[p - top] = high[at];
        column.low[p - top] = low[at];
        entries.divide(at, high[diagonal], low[diagonal]);
      }
      for (let q = top, at = diagonal + stride; q < bottom; q++, at += stride) {
        const offset = this.locate(rows[q], rows[q]) - this.rowOffset[rows[q]];
        for (let p = q; p < bottom; p++) {
          entries.addProduct(
            this.rowOffset[rows[p]] + offset,
            -high[at],
            -low[at],
            column.high[p - top],
            column.low[p - top],
          );
        }
      }
    }
  }

  /** Overwrites the right-hand side with the solution. */
  solve(x: DoubleDoubles): void {
    const { rows, owner } = this.layout;
    const { high, low } = this.entries;
    for (let k = 0; k < owner.length; k++) {
      const { diagonal, stride, top, bottom } = this.span(k);
      for (let p = top, at = diagonal + stride; p < bottom; p++, at += stride) {
        x.addProduct(rows[p], -high[at], -low[at], x.high[k], x.low[k]);
      }
      x.divide(k, high[diagonal], low[diagonal]);
    }
    for (let k = owner.length - 1; k >= 0; k--) {
      const { diagonal, stride, top, bottom } = this.span(k);
      for (let p = top, at = diagonal + stride; p < bottom; p++, at += stride) {
        x.addProduct(k, -high[at], -low[at], x.high[rows[p]], x.low[rows[p]]);
      }
    }
  }

  /** Column k: its diagonal entry, the step to the next, and its rows below the diagonal within `rows`. */
  private span(k: number): { diagonal: number; stride: number; top: number; bottom: number } {
    const { owner, firstColumn, rowStart, panelStart } = this.layout;
    const s = owner[k];
    const stride = firstColumn[s + 1] - firstColumn[s];
    const local = k - firstColumn[s];
    return {
      diagonal: panelStart[s] + local * (stride + 1),
      stride,
      top: rowStart[s] + local + 1,
      bottom: rowStart[s + 1],
    };
  }
}
