/** Where the nonzeros of A T lie (see cone-expansion.ts). A mixture of a cone's columns has the rows of all of them. */

import type { StandardForm } from "../embedding/standard-form.js";
import type { SparseMatrix } from "../sparse/matrix.js";
import { MUST_ELIMINATE, MUST_KEEP } from "./kept-columns.js";

/** Up to this dimension a dense block is no larger than a diagonal with two more columns. */
const LARGEST_DENSE_CONE = 4;

export function isLarge(dimension: number): boolean {
  return dimension > LARGEST_DENSE_CONE;
}

export interface ExpandedPattern {
  readonly matrix: SparseMatrix;
  readonly roles: Uint8Array;
  readonly signs: Int8Array;
  readonly firstChanging: number;
}

export function expandedPattern(form: StandardForm): ExpandedPattern {
  const {
    matrix,
    column,
    secondOrder: { start, count },
  } = form;
  const mixtures = new Map<number, Int32Array>();
  const roles = new Uint8Array(matrix.columns + 2 * count);
  const signs = new Int8Array(roles.length).fill(1);
  let columns = matrix.columns;
  let firstChanging = columns;
  for (let c = 0; c < count; c++) {
    const members = column.subarray(start[c], start[c + 1]);
    const rows = rowsOf(matrix, members);
    if (isLarge(members.length)) {
      // Only with these eliminated is the rows' block positive enough to take the negative column.
      for (const j of members) roles[j] = MUST_ELIMINATE;
      mixtures.set(columns, rows).set(columns + 1, rows);
      roles.fill(MUST_KEEP, columns, columns + 2);
      signs[columns + 1] = -1;
      columns += 2;
    } else {
      for (const j of members) mixtures.set(j, rows);
      firstChanging = Math.min(firstChanging, ...members);
    }
  }
  return {
    matrix: count === 0 ? matrix : withMixtures(matrix, columns, mixtures),
    roles: roles.subarray(0, columns),
    signs: signs.subarray(0, columns),
    firstChanging,
  };
}

function rowsOf({ columnStart, rowIndex }: SparseMatrix, members: Int32Array): Int32Array {
  const rows = new Set<number>();
  for (const j of members) for (let p = columnStart[j]; p < columnStart[j + 1]; p++) rows.add(rowIndex[p]);
  return Int32Array.from(rows);
}

function withMixtures(matrix: SparseMatrix, columns: number, mixtures: Map<number, Int32Array>): SparseMatrix {
  const columnStart = new Int32Array(columns + 1);
  for (let j = 0; j < columns; j++) {
    columnStart[j + 1] =
      columnStart[j] + (mixtures.get(j)?.length ?? matrix.columnStart[j + 1] - matrix.columnStart[j]);
  }
  const rowIndex = new Int32Array(columnStart[columns]);
  const values = new Float64Array(rowIndex.length);
  for (let j = 0; j < columns; j++) {
    const rows = mixtures.get(j);
    if (rows) rowIndex.set(rows, columnStart[j]);
    else {
      for (let p = matrix.columnStart[j], q = columnStart[j]; q < columnStart[j + 1]; p++, q++) {
        rowIndex[q] = matrix.rowIndex[p];
        values[q] = matrix.values[p];
      }
    }
  }
  return { rows: matrix.rows, columns, columnStart, rowIndex, values };
}
