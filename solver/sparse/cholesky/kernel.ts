/**
 * The dense kernel, where a large factorisation spends its time: C -= A Bᵀ, in blocks of three rows by four columns.
 * A block's twelve sums fit the processor's registers, so each number loaded is used three or four times.
 */

/** The loops below use private constants: the engine reloads an exported one at every use, which costs a sixth. */
const ROWS = 3;
const COLUMNS = 4;

/** How many rows of B are interleaved. */
export const BLOCK = COLUMNS;

/**
 * A is `height` rows of `depth` numbers in `values`, from `first` and `stride` apart. B is `width` such rows in
 * `packed`, interleaved four at a time. Entry (i, j) of C is `values[rowAt[i] + columnAt[j]]`. Blocks above the
 * diagonal are skipped.
 */
export function subtractProduct(
  values: Float64Array,
  first: number,
  stride: number,
  depth: number,
  height: number,
  packed: Float64Array,
  width: number,
  rowAt: Int32Array,
  columnAt: Int32Array,
): void {
  for (let i = 0; i < height; i += ROWS) {
    // Past the last row, repeat it and discard the result.
    const row0 = first + i * stride;
    const row1 = i + 1 < height ? row0 + stride : row0;
    const row2 = i + 2 < height ? row1 + stride : row1;
    for (let j = 0; j < width && j < i + ROWS; j += COLUMNS) {
      let c00 = 0;
      let c01 = 0;
      let c02 = 0;
      let c03 = 0;
      let c10 = 0;
      let c11 = 0;
      let c12 = 0;
      let c13 = 0;
      let c20 = 0;
      let c21 = 0;
      let c22 = 0;
      let c23 = 0;
      for (let k = 0, p = j * depth; k < depth; k++, p += COLUMNS) {
        const b0 = packed[p];
        const b1 = packed[p + 1];
        const b2 = packed[p + 2];
        const b3 = packed[p + 3];
        const a0 = values[row0 + k];
        c00 += a0 * b0;
        c01 += a0 * b1;
        c02 += a0 * b2;
        c03 += a0 * b3;
        const a1 = values[row1 + k];
        c10 += a1 * b0;
        c11 += a1 * b1;
        c12 += a1 * b2;
        c13 += a1 * b3;
        const a2 = values[row2 + k];
        c20 += a2 * b0;
        c21 += a2 * b1;
        c22 += a2 * b2;
        c23 += a2 * b3;
      }
      subtractRow(values, rowAt[i], columnAt, j, width, c00, c01, c02, c03);
      if (i + 1 < height) subtractRow(values, rowAt[i + 1], columnAt, j, width, c10, c11, c12, c13);
      if (i + 2 < height) subtractRow(values, rowAt[i + 2], columnAt, j, width, c20, c21, c22, c23);
    }
  }
}

function subtractRow(
  values: Float64Array,
  row: number,
  columnAt: Int32Array,
  j: number,
  width: number,
  c0: number,
  c1: number,
  c2: number,
  c3: number,
): void {
  values[row + columnAt[j]] -= c0;
  if (j + 1 < width) values[row + columnAt[j + 1]] -= c1;
  if (j + 2 < width) values[row + columnAt[j + 2]] -= c2;
  if (j + 3 < width) values[row + columnAt[j + 3]] -= c3;
}
