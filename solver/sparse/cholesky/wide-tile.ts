/** The largest of the tiles (see tiles.ts), in which a dense factorisation spends nearly all its time. */

import type { Update } from "./tiles.js";

/** Eight columns of the source, and eight of C. */
export function tile8By8(update: Update, k: number, j: number): void {
  const { values, pivots, rows, rowOffset, stride, bottom } = update;
  const start = update.at + (j - update.top) * stride + k;
  const d0 = pivots[update.column + k];
  const d1 = pivots[update.column + k + 1];
  const d2 = pivots[update.column + k + 2];
  const d3 = pivots[update.column + k + 3];
  const d4 = pivots[update.column + k + 4];
  const d5 = pivots[update.column + k + 5];
  const d6 = pivots[update.column + k + 6];
  const d7 = pivots[update.column + k + 7];
  const t0 = rows[j] - update.first;
  const b00 = d0 * values[start];
  const b01 = d1 * values[start + 1];
  const b02 = d2 * values[start + 2];
  const b03 = d3 * values[start + 3];
  const b04 = d4 * values[start + 4];
  const b05 = d5 * values[start + 5];
  const b06 = d6 * values[start + 6];
  const b07 = d7 * values[start + 7];
  const t1 = rows[j + 1] - update.first;
  const s1 = start + 1 * stride;
  const b10 = d0 * values[s1];
  const b11 = d1 * values[s1 + 1];
  const b12 = d2 * values[s1 + 2];
  const b13 = d3 * values[s1 + 3];
  const b14 = d4 * values[s1 + 4];
  const b15 = d5 * values[s1 + 5];
  const b16 = d6 * values[s1 + 6];
  const b17 = d7 * values[s1 + 7];
  const t2 = rows[j + 2] - update.first;
  const s2 = start + 2 * stride;
  const b20 = d0 * values[s2];
  const b21 = d1 * values[s2 + 1];
  const b22 = d2 * values[s2 + 2];
  const b23 = d3 * values[s2 + 3];
  const b24 = d4 * values[s2 + 4];
  const b25 = d5 * values[s2 + 5];
  const b26 = d6 * values[s2 + 6];
  const b27 = d7 * values[s2 + 7];
  const t3 = rows[j + 3] - update.first;
  const s3 = start + 3 * stride;
  const b30 = d0 * values[s3];
  const b31 = d1 * values[s3 + 1];
  const b32 = d2 * values[s3 + 2];
  const b33 = d3 * values[s3 + 3];
  const b34 = d4 * values[s3 + 4];
  const b35 = d5 * values[s3 + 5];
  const b36 = d6 * values[s3 + 6];
  const b37 = d7 * values[s3 + 7];
  const t4 = rows[j + 4] - update.first;
  const s4 = start + 4 * stride;
  const b40 = d0 * values[s4];
  const b41 = d1 * values[s4 + 1];
  const b42 = d2 * values[s4 + 2];
  const b43 = d3 * values[s4 + 3];
  const b44 = d4 * values[s4 + 4];
  const b45 = d5 * values[s4 + 5];
  const b46 = d6 * values[s4 + 6];
  const b47 = d7 * values[s4 + 7];
  const t5 = rows[j + 5] - update.first;
  const s5 = start + 5 * stride;
  const b50 = d0 * values[s5];
  const b51 = d1 * values[s5 + 1];
  const b52 = d2 * values[s5 + 2];
  const b53 = d3 * values[s5 + 3];
  const b54 = d4 * values[s5 + 4];
  const b55 = d5 * values[s5 + 5];
  const b56 = d6 * values[s5 + 6];
  const b57 = d7 * values[s5 + 7];
  const t6 = rows[j + 6] - update.first;
  const s6 = start + 6 * stride;
  const b60 = d0 * values[s6];
  const b61 = d1 * values[s6 + 1];
  const b62 = d2 * values[s6 + 2];
  const b63 = d3 * values[s6 + 3];
  const b64 = d4 * values[s6 + 4];
  const b65 = d5 * values[s6 + 5];
  const b66 = d6 * values[s6 + 6];
  const b67 = d7 * values[s6 + 7];
  const t7 = rows[j + 7] - update.first;
  const s7 = start + 7 * stride;
  const b70 = d0 * values[s7];
  const b71 = d1 * values[s7 + 1];
  const b72 = d2 * values[s7 + 2];
  const b73 = d3 * values[s7 + 3];
  const b74 = d4 * values[s7 + 4];
  const b75 = d5 * values[s7 + 5];
  const b76 = d6 * values[s7 + 6];
  const b77 = d7 * values[s7 + 7];
  for (let i = j, p = start; i < bottom; i++, p = (p + stride) | 0) {
    const row = rowOffset[rows[i]];
    const a0 = values[p];
    const a1 = values[(p + 1) | 0];
    const a2 = values[(p + 2) | 0];
    const a3 = values[(p + 3) | 0];
    const a4 = values[(p + 4) | 0];
    const a5 = values[(p + 5) | 0];
    const a6 = values[(p + 6) | 0];
    const a7 = values[(p + 7) | 0];
    values[(row + t0) | 0] -=
      a0 * b00 + a1 * b01 + (a2 * b02 + a3 * b03) + (a4 * b04 + a5 * b05 + (a6 * b06 + a7 * b07));
    values[(row + t1) | 0] -=
      a0 * b10 + a1 * b11 + (a2 * b12 + a3 * b13) + (a4 * b14 + a5 * b15 + (a6 * b16 + a7 * b17));
    values[(row + t2) | 0] -=
      a0 * b20 + a1 * b21 + (a2 * b22 + a3 * b23) + (a4 * b24 + a5 * b25 + (a6 * b26 + a7 * b27));
    values[(row + t3) | 0] -=
      a0 * b30 + a1 * b31 + (a2 * b32 + a3 * b33) + (a4 * b34 + a5 * b35 + (a6 * b36 + a7 * b37));
    values[(row + t4) | 0] -=
      a0 * b40 + a1 * b41 + (a2 * b42 + a3 * b43) + (a4 * b44 + a5 * b45 + (a6 * b46 + a7 * b47));
    values[(row + t5) | 0] -=
      a0 * b50 + a1 * b51 + (a2 * b52 + a3 * b53) + (a4 * b54 + a5 * b55 + (a6 * b56 + a7 * b57));
    values[(row + t6) | 0] -=
      a0 * b60 + a1 * b61 + (a2 * b62 + a3 * b63) + (a4 * b64 + a5 * b65 + (a6 * b66 + a7 * b67));
    values[(row + t7) | 0] -=
      a0 * b70 + a1 * b71 + (a2 * b72 + a3 * b73) + (a4 * b74 + a5 * b75 + (a6 * b76 + a7 * b77));
  }
}
