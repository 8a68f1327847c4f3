/** Solves L D Lᵀ x = b with a finished factor: forward through the panels, then back. */

import type { SignedCholesky } from "./ldl.js";

/** Overwrites b with x. Both are in the order of elimination. */
export function substitute(factor: SignedCholesky, x: Float64Array): void {
  forward(factor, x);
  const { pivots } = factor;
  for (let k = 0; k < pivots.length; k++) x[k] /= pivots[k];
  backward(factor, x);
}

function forward({ layout, values }: SignedCholesky, x: Float64Array): void {
  const { count, firstColumn, rowStart, rows, panelStart } = layout;
  for (let s = 0; s < count; s++) {
    const first = firstColumn[s];
    const width = firstColumn[s + 1] - first;
    const bottom = rowStart[s + 1];
    let k = 0;
    for (; k + 4 <= width; k += 4) {
      // Of a pair of strips, the first goes only as far as the second's square. The rows below get both at once.
      const isFirst = k % 8 === 0 && k + 8 <= width;
      const end = isFirst || k % 8 === 4 ? rowStart[s] + (k & ~7) + 8 : bottom;
      const at = panelStart[s] + k * width + k;
      const x0 = x[first + k];
      const x1 = x[first + k + 1] - values[at + width] * x0;
      const x2 = x[first + k + 2] - values[at + 2 * width] * x0 - values[at + 2 * width + 1] * x1;
      const last = at + 3 * width;
      const x3 = x[first + k + 3] - values[last] * x0 - values[last + 1] * x1 - values[last + 2] * x2;
      x[first + k + 1] = x1;
      x[first + k + 2] = x2;
      x[first + k + 3] = x3;
      for (let i = rowStart[s] + k + 4, p = last + width; i < end; i++, p += width) {
        x[rows[i]] -= values[p] * x0 + values[p + 1] * x1 + (values[p + 2] * x2 + values[p + 3] * x3);
      }
      if (k % 8 === 4)
        forwardEight(values, panelStart[s] + (k + 4) * width + k - 4, width, rows, end, bottom, x, first + k - 4);
    }
    for (; k < width; k++) {
      const known = x[first + k];
      let i = rowStart[s] + k + 1;
      let p = panelStart[s] + (k + 1) * width + k;
      for (; i + 2 < bottom; i += 3, p += 3 * width) {
        x[rows[i]] -= values[p] * known;
        x[rows[i + 1]] -= values[p + width] * known;
        x[rows[i + 2]] -= values[p + 2 * width] * known;
      }
      if (i < bottom) x[rows[i]] -= values[p] * known;
      if (i + 1 < bottom) x[rows[i + 1]] -= values[p + width] * known;
    }
  }
}

function backward({ layout, values }: SignedCholesky, x: Float64Array): void {
  const { count, firstColumn, rowStart, rows, panelStart } = layout;
  for (let s = count - 1; s >= 0; s--) {
    const first = firstColumn[s];
    const width = firstColumn[s + 1] - first;
    const bottom = rowStart[s + 1];
    let k = width - 1;
    for (; k >= (width & ~3); k--) {
      let sum = x[first + k];
      let i = rowStart[s] + k + 1;
      let p = panelStart[s] + (k + 1) * width + k;
      for (; i + 2 < bottom; i += 3, p += 3 * width)
        sum -= values[p] * x[rows[i]] + values[p + width] * x[rows[i + 1]] + values[p + 2 * width] * x[rows[i + 2]];
      if (i < bottom) sum -= values[p] * x[rows[i]];
      if (i + 1 < bottom) sum -= values[p + width] * x[rows[i + 1]];
      x[first + k] = sum;
    }
    for (k -= 3; k >= 0; k -= 4) {
      const at = panelStart[s] + k * width + k;
      const last = at + 3 * width;
      const isPaired = k % 8 === 4 || k + 8 <= width;
      const end = isPaired ? rowStart[s] + (k & ~7) + 8 : bottom;
      if (k % 8 === 4)
        backwardEight(values, panelStart[s] + (k + 4) * width + k - 4, width, rows, end, bottom, x, first + k - 4);
      let x0 = x[first + k];
      let x1 = x[first + k + 1];
      let x2 = x[first + k + 2];
      let x3 = x[first + k + 3];
      for (let i = rowStart[s] + k + 4, p = last + width; i < end; i++, p += width) {
        const known = x[rows[i]];
        x0 -= values[p] * known;
        x1 -= values[p + 1] * known;
        x2 -= values[p + 2] * known;
        x3 -= values[p + 3] * known;
      }
      x2 -= values[last + 2] * x3;
      x1 -= values[last + 1] * x3 + values[at + 2 * width + 1] * x2;
      x[first + k] = x0 - values[last] * x3 - values[at + 2 * width] * x2 - values[at + width] * x1;
      x[first + k + 1] = x1;
      x[first + k + 2] = x2;
      x[first + k + 3] = x3;
    }
  }
}

/** Takes the eight unknowns from `column` out of the rows from `rows[top]`, whose entries start at `at`. */
function forwardEight(
  values: Float64Array,
  at: number,
  width: number,
  rows: Int32Array,
  top: number,
  bottom: number,
  x: Float64Array,
  column: number,
): void {
  const x0 = x[column];
  const x1 = x[column + 1];
  const x2 = x[column + 2];
  const x3 = x[column + 3];
  const x4 = x[column + 4];
  const x5 = x[column + 5];
  const x6 = x[column + 6];
  const x7 = x[column + 7];
  for (let i = top, p = at; i < bottom; i++, p = (p + width) | 0) {
    const first = values[p] * x0 + values[(p + 1) | 0] * x1 + values[(p + 2) | 0] * x2 + values[(p + 3) | 0] * x3;
    const second =
      values[(p + 4) | 0] * x4 + values[(p + 5) | 0] * x5 + values[(p + 6) | 0] * x6 + values[(p + 7) | 0] * x7;
    x[rows[i]] -= first + second;
  }
}

/** The other way: takes those rows' unknowns out of the eight. */
function backwardEight(
  values: Float64Array,
  at: number,
  width: number,
  rows: Int32Array,
  top: number,
  bottom: number,
  x: Float64Array,
  column: number,
): void {
  let x0 = x[column];
  let x1 = x[column + 1];
  let x2 = x[column + 2];
  let x3 = x[column + 3];
  let x4 = x[column + 4];
  let x5 = x[column + 5];
  let x6 = x[column + 6];
  let x7 = x[column + 7];
  for (let i = top, p = at; i < bottom; i++, p = (p + width) | 0) {
    const known = x[rows[i]];
    x0 -= values[p] * known;
    x1 -= values[(p + 1) | 0] * known;
    x2 -= values[(p + 2) | 0] * known;
    x3 -= values[(p + 3) | 0] * known;
    x4 -= values[(p + 4) | 0] * known;
    x5 -= values[(p + 5) | 0] * known;
    x6 -= values[(p + 6) | 0] * known;
    x7 -= values[(p + 7) | 0] * known;
  }
  x[column] = x0;
  x[column + 1] = x1;
  x[column + 2] = x2;
  x[column + 3] = x3;
  x[column + 4] = x4;
  x[column + 5] = x5;
  x[column + 6] = x6;
  x[column + 7] = x7;
}
