/** Which columns stay in the graph of symbolic-factor.ts, because the cliques of their rows would be dear. */

import type { Pattern } from "../sparse/matrix.js";

/** The roles that a column may be given. Only cones insist: see cone-pattern.ts. */
const EITHER = 0;
export const MUST_KEEP = 1;
export const MUST_ELIMINATE = 2;

/** Columns up to this long never count as dense. */
const SHORT_COLUMN = 20;
/** A column this many times longer than the next shorter one starts the dense ones. */
const JUMP = 3;
/** More entries than this are not formed, in cliques, just to see what they would cost. */
const MAX_CLIQUE_ENTRIES = 2e8;
/** A hub is longer than this, and has at least so many rows to itself. */
const SHORT_HUB = 4;
const OWN_ROWS = 2;
/** Keeping hubs is less stable, so their own rows must fill the factor with this many entries for each of the matrix. */
const WORTH_KEEPING_HUBS = 0.65;

/** Of the columns that the whole graph would keep and the usual one eliminate: how many, and their squared lengths. */
export function cliquesOf(
  { columns, columnStart }: Pattern,
  roles: Uint8Array,
  longest: number,
): { count: number; products: number } {
  let [count, products] = [0, 0];
  for (let j = 0; j < columns; j++) {
    const length = columnStart[j + 1] - columnStart[j];
    if (roles[j] !== EITHER || length <= 2 || length > longest) continue;
    count++;
    products += length * length;
  }
  return { count, products };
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

/** The columns that must be kept, those longer than `longestEliminated`, and the hubs. */
export function keptColumns(matrix: Pattern, roles: Uint8Array, longestEliminated: number): Int32Array {
  const { columns, columnStart } = matrix;
  const isKept = new Uint8Array(columns);
  for (let j = 0; j < columns; j++) {
    const isLong = columnStart[j + 1] - columnStart[j] > longestEliminated;
    if (roles[j] === MUST_KEEP || (roles[j] === EITHER && isLong)) isKept[j] = 1;
  }
  if (longestEliminated > SHORT_HUB) for (const j of hubs(matrix, roles, isKept)) isKept[j] = 1;
  const kept: number[] = [];
  for (let j = 0; j < columns; j++) if (isKept[j]) kept.push(j);
  return Int32Array.from(kept);
}

/**
 * A hub has rows of its own, which no other column joins to a clique. A robust counterpart gives a variable one for each
 * uncertain coefficient. With the hub kept, they are eliminated for next to nothing; without, each is as long as the hub.
 */
function hubs({ rows, columns, columnStart, rowIndex }: Pattern, roles: Uint8Array, isKept: Uint8Array): number[] {
  const cliques = new Int32Array(rows);
  for (let j = 0; j < columns; j++) {
    if (isKept[j] || columnStart[j + 1] - columnStart[j] <= 2) continue;
    for (let p = columnStart[j]; p < columnStart[j + 1]; p++) cliques[rowIndex[p]]++;
  }
  const found: number[] = [];
  let fill = 0;
  for (let j = 0; j < columns; j++) {
    const length = columnStart[j + 1] - columnStart[j];
    if (isKept[j] || roles[j] !== EITHER || length <= SHORT_HUB) continue;
    let own = 0;
    for (let p = columnStart[j]; p < columnStart[j + 1]; p++) if (cliques[rowIndex[p]] === 1) own++;
    if (own < OWN_ROWS) continue;
    found.push(j);
    fill += own * length;
  }
  return fill > WORTH_KEEPING_HUBS * columnStart[columns] ? found : [];
}
