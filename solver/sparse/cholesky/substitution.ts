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
      const at = panelStart[s] + k * width + k;
      const x0 = x[first + k];
      const x1 = x[first + k + 1] - values[at + width] * x0;
      const x2 = x[first + k + 2] - values[at + 2 * width] * x0 - values[at + 2 * width + 1] * x1;
      const last = at + 3 * width;
      const x3 = x[first + k + 3] - values[last] * x0 - values[last + 1] * x1 - values[last + 2] * x2;
      x[first + k + 1] = x1;
      x[first + k + 2] = x2;
      x[first + k + 3] = x3;
      for (let i = rowStart[s] + k + 4, p = last + width; i < bottom; i++, p += width) {
        x[rows[i]] -= values[p] * x0 + values[p + 1] * x1 + (values[p + 2] * x2 + values[p + 3] * x3);
      }
    }
    for (; k < width; k++) {
      const known = x[first + k];
      for (let i = rowStart[s] + k + 1, p = panelStart[s] + (k + 1) * width + k; i < bottom; i++, p += width) {
        x[rows[i]] -= values[p] * known;
      }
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
      for (let i = rowStart[s] + k + 1, p = panelStart[s] + (k + 1) * width + k; i < bottom; i++, p += width) {
        sum -= values[p] * x[rows[i]];
      }
      x[first + k] = sum;
    }
    for (k -= 3; k >= 0; k -= 4) {
      const at = panelStart[s] + k * width + k;
      const last = at + 3 * width;
      let x0 = x[first + k];
      let x1 = x[first + k + 1];
      let x2 = x[first + k + 2];
      let x3 = x[first + k + 3];
      for (let i = rowStart[s] + k + 4, p = last + width; i < bottom; i++, p += width) {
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
