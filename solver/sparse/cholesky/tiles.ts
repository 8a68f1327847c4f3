/**
 * The innermost loops of the factorisation. Each holds a small tile of B D in local variables, and runs down the rows of A.
 * An engine checks every access to an array but none to a variable, so this is twice as fast as keeping sums in registers.
 * `| 0` spares a check for overflow. The tile starts at column k of the source, and at its row `rows[j]`.
 */

/** C -= A D Bᵀ, where A is some rows of a finished panel, B the first of those, and C the panel that is being formed. */
export interface Update {
  /** All panels. Row i of C starts at `rowOffset[i]`, and its first column is `first`. */
  readonly values: Float64Array;
  readonly rowOffset: Int32Array;
  first: number;
  /** D is `depth` of these, from `column`. */
  readonly pivots: Float64Array;
  column: number;
  depth: number;
  /** A has the rows from `rows[top]` up to `rows[bottom]`, and B those up to `rows[below]`. */
  readonly rows: Int32Array;
  top: number;
  below: number;
  bottom: number;
  /** Where the first of them starts in `values`, and how far apart they are. */
  at: number;
  stride: number;
}

/** Up to four columns of the source, and up to four of C. What is missing counts as 0. */
export function tile4By4(update: Update, k: number, j: number): void {
  const { values, pivots, rows, rowOffset, stride, bottom } = update;
  const start = update.at + (j - update.top) * stride + k;
  const lastK = update.depth - 1 - k;
  const k1 = Math.min(1, lastK);
  const k2 = Math.min(2, lastK);
  const k3 = Math.min(3, lastK);
  const d0 = pivots[update.column + k];
  const d1 = k1 === 1 ? pivots[update.column + k + 1] : 0;
  const d2 = k2 === 2 ? pivots[update.column + k + 2] : 0;
  const d3 = k3 === 3 ? pivots[update.column + k + 3] : 0;
  const t0 = rows[j] - update.first;
  const b00 = d0 * values[start];
  const b01 = d1 * values[start + k1];
  const b02 = d2 * values[start + k2];
  const b03 = d3 * values[start + k3];
  const has1 = j + 1 < update.below;
  const t1 = has1 ? rows[j + 1] - update.first : t0;
  const s1 = start + 1 * stride;
  const b10 = has1 ? d0 * values[s1] : 0;
  const b11 = has1 ? d1 * values[s1 + k1] : 0;
  const b12 = has1 ? d2 * values[s1 + k2] : 0;
  const b13 = has1 ? d3 * values[s1 + k3] : 0;
  const has2 = j + 2 < update.below;
  const t2 = has2 ? rows[j + 2] - update.first : t0;
  const s2 = start + 2 * stride;
  const b20 = has2 ? d0 * values[s2] : 0;
  const b21 = has2 ? d1 * values[s2 + k1] : 0;
  const b22 = has2 ? d2 * values[s2 + k2] : 0;
  const b23 = has2 ? d3 * values[s2 + k3] : 0;
  const has3 = j + 3 < update.below;
  const t3 = has3 ? rows[j + 3] - update.first : t0;
  const s3 = start + 3 * stride;
  const b30 = has3 ? d0 * values[s3] : 0;
  const b31 = has3 ? d1 * values[s3 + k1] : 0;
  const b32 = has3 ? d2 * values[s3 + k2] : 0;
  const b33 = has3 ? d3 * values[s3 + k3] : 0;
  for (let i = j, p = start; i < bottom; i++, p = (p + stride) | 0) {
    const row = rowOffset[rows[i]];
    const a0 = values[p];
    const a1 = values[(p + k1) | 0];
    const a2 = values[(p + k2) | 0];
    const a3 = values[(p + k3) | 0];
    values[(row + t0) | 0] -= a0 * b00 + a1 * b01 + (a2 * b02 + a3 * b03);
    values[(row + t1) | 0] -= a0 * b10 + a1 * b11 + (a2 * b12 + a3 * b13);
    values[(row + t2) | 0] -= a0 * b20 + a1 * b21 + (a2 * b22 + a3 * b23);
    values[(row + t3) | 0] -= a0 * b30 + a1 * b31 + (a2 * b32 + a3 * b33);
  }
}

/** Up to four columns of the source, and one of C. */
export function tile4By1(update: Update, k: number, j: number): void {
  const { values, pivots, rows, rowOffset, stride, bottom } = update;
  const start = update.at + (j - update.top) * stride + k;
  const lastK = update.depth - 1 - k;
  const k1 = Math.min(1, lastK);
  const k2 = Math.min(2, lastK);
  const k3 = Math.min(3, lastK);
  const d0 = pivots[update.column + k];
  const d1 = k1 === 1 ? pivots[update.column + k + 1] : 0;
  const d2 = k2 === 2 ? pivots[update.column + k + 2] : 0;
  const d3 = k3 === 3 ? pivots[update.column + k + 3] : 0;
  const t0 = rows[j] - update.first;
  const b00 = d0 * values[start];
  const b01 = d1 * values[start + k1];
  const b02 = d2 * values[start + k2];
  const b03 = d3 * values[start + k3];
  for (let i = j, p = start; i < bottom; i++, p = (p + stride) | 0) {
    const row = rowOffset[rows[i]];
    const a0 = values[p];
    const a1 = values[(p + k1) | 0];
    const a2 = values[(p + k2) | 0];
    const a3 = values[(p + k3) | 0];
    values[(row + t0) | 0] -= a0 * b00 + a1 * b01 + (a2 * b02 + a3 * b03);
  }
}

/** One column of the source, and up to four of C. */
export function tile1By4(update: Update, k: number, j: number): void {
  const { values, pivots, rows, rowOffset, stride, bottom } = update;
  const start = update.at + (j - update.top) * stride + k;
  const d0 = pivots[update.column + k];
  const t0 = rows[j] - update.first;
  const b00 = d0 * values[start];
  const has1 = j + 1 < update.below;
  const t1 = has1 ? rows[j + 1] - update.first : t0;
  const s1 = start + 1 * stride;
  const b10 = has1 ? d0 * values[s1] : 0;
  const has2 = j + 2 < update.below;
  const t2 = has2 ? rows[j + 2] - update.first : t0;
  const s2 = start + 2 * stride;
  const b20 = has2 ? d0 * values[s2] : 0;
  const has3 = j + 3 < update.below;
  const t3 = has3 ? rows[j + 3] - update.first : t0;
  const s3 = start + 3 * stride;
  const b30 = has3 ? d0 * values[s3] : 0;
  for (let i = j, p = start; i < bottom; i++, p = (p + stride) | 0) {
    const row = rowOffset[rows[i]];
    const a0 = values[p];
    values[(row + t0) | 0] -= a0 * b00;
    values[(row + t1) | 0] -= a0 * b10;
    values[(row + t2) | 0] -= a0 * b20;
    values[(row + t3) | 0] -= a0 * b30;
  }
}
