/** Which columns stay in the graph of symbolic-factor.ts, because eliminating them would join too many rows into a clique. */

import type { Pattern } from "../sparse/matrix.js";

/** The roles that a column may be given. Only coupled columns and those of cones (cone-pattern.ts) are given a fixed one. */
const EITHER = 0;
export const MUST_KEEP = 1;
export const MUST_ELIMINATE = 2;

/** Columns up to this long never count as dense. */
const SHORT_COLUMN = 20;
/** A column this many times longer than the next shorter one starts the dense ones. */
const JUMP = 3;
/** More entries than this are not formed, in cliques, just to see what they would cost. */
const MAX_CLIQUE_ENTRIES = 2e8;
/** The columns are long as a rule, and not just a dense few, if their cliques take this many products for each entry. */
const LONG_CLIQUES = 50;
/** A column is kept for its private rows if it is longer than `SHORT_OWNER`, and has at least `PRIVATE_ROWS` of them. */
const SHORT_OWNER = 4;
const PRIVATE_ROWS = 2;
/** Keeping columns is less stable, so the private rows must otherwise cause this much fill for each entry of the matrix. */
const WORTH_KEEPING_OWNERS = 0.65;

/** The cliques that the columns of 3 to `longest` entries would form: how many, and the sum of their squared sizes. */
export function cliquesOf(
  { columns, columnStart }: Pattern,
  roles: Uint8Array,
  longest: number,
): { count: number; products: number; hasLongColumns: boolean } {
  let count = 0;
  let products = 0;
  for (let j = 0; j < columns; j++) {
    const length = columnStart[j + 1] - columnStart[j];
    if (roles[j] !== EITHER || length <= 2 || length > longest) continue;
    count++;
    products += length * length;
  }
  return { count, products, hasLongColumns: products > LONG_CLIQUES * columnStart[columns] };
}

/** Looks for the lowest jump in the sorted lengths with only a few columns above it. */
export function longestSparseColumn({ rows, columns, columnStart }: Pattern, roles: Uint8Array): number {
  const withLength = new Int32Array(rows + 1);
  for (let j = 0; j < columns; j++) if (roles[j] === EITHER) withLength[columnStart[j + 1] - columnStart[j]]++;
  let longer = withLength.reduce((sum, count) => sum + count, 0);
  let longest = 1;
  let cliqueEntries = 0;
  for (let length = 0; length <= rows; length++) {
    if (withLength[length] === 0) continue;
    const isJump = length > SHORT_COLUMN && length >= JUMP * longest;
    // Keeping k columns costs about what one clique of k rows does.
    if (isJump && longer < length) break;
    cliqueEntries += withLength[length] * length * length;
    if (Math.min(cliqueEntries, rows * rows) > MAX_CLIQUE_ENTRIES && length > SHORT_COLUMN) break;
    longest = Math.max(longest, length);
    longer -= withLength[length];
  }
  return longest;
}

/** The columns that must be kept, those longer than `longestEliminated`, and those with private rows. */
export function keptColumns(matrix: Pattern, roles: Uint8Array, longestEliminated: number): Int32Array {
  const { columns, columnStart } = matrix;
  const isKept = new Uint8Array(columns);
  for (let j = 0; j < columns; j++) {
    const isLong = columnStart[j + 1] - columnStart[j] > longestEliminated;
    if (roles[j] === MUST_KEEP || (roles[j] === EITHER && isLong)) isKept[j] = 1;
  }
  if (longestEliminated > SHORT_OWNER) for (const j of withPrivateRows(matrix, roles, isKept)) isKept[j] = 1;
  const kept: number[] = [];
  for (let j = 0; j < columns; j++) if (isKept[j]) kept.push(j);
  return Int32Array.from(kept);
}

/**
 * A row is private to a column if no other column joins it to a clique. A robust counterpart gives a variable one such row
 * for each uncertain coefficient. If the column is kept, these rows cause no fill. If not, each becomes as long as the column.
 */
function withPrivateRows(
  { rows, columns, columnStart, rowIndex }: Pattern,
  roles: Uint8Array,
  isKept: Uint8Array,
): number[] {
  const cliques = new Int32Array(rows);
  for (let j = 0; j < columns; j++) {
    if (isKept[j] || columnStart[j + 1] - columnStart[j] <= 2) continue;
    for (let p = columnStart[j]; p < columnStart[j + 1]; p++) cliques[rowIndex[p]]++;
  }
  const found: number[] = [];
  let fill = 0;
  for (let j = 0; j < columns; j++) {
    const length = columnStart[j + 1] - columnStart[j];
    if (isKept[j] || roles[j] !== EITHER || length <= SHORT_OWNER) continue;
    let own = 0;
    for (let p = columnStart[j]; p < columnStart[j + 1]; p++) if (cliques[rowIndex[p]] === 1) own++;
    if (own < PRIVATE_ROWS) continue;
    found.push(j);
    fill += own * length;
  }
  return fill > WORTH_KEEPING_OWNERS * columnStart[columns] ? found : [];
}
