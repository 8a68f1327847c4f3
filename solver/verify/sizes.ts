/**
 * The size against which each constraint's violation is measured. It changes with the units of rows, columns and the
 * objective just as the violation does, so their ratio does not depend on units.
 *
 * A constraint with a nonzero limit has the size of that limit. One whose limit is 0 has none of its own, and its terms
 * may all be noise. It borrows a size, by a breadth-first search from the limits that the point reaches: an unknown's
 * size is the least change that would matter to a constraint already sized, and a constraint's is that of the terms
 * which its unknowns would then make. The same search serves the primal, where the constraints are the rows, and the
 * dual, where they are the columns and the limits are the costs.
 */

import type { SparseMatrix } from "../sparse/matrix.js";
import { type ConeColumns, normOver } from "./cones.js";

/** A limit this many times larger than the terms of its constraint is out of reach, and says nothing of their size. */
export const REACH = 1e3;
/** A constraint may borrow this share of its largest possible term, so that a round-off entry cannot set its size. */
const LARGEST_TERM_SHARE = 1e-6;

/**
 * The search first follows only terms that make up this share of their constraint's size. A smaller one may come from a
 * round-off entry, which would give its unknown a size so large that it excused anything.
 */
const FELT = 1e-12;

/** Large terms widen a limit's size, but only so far: terms that cancel must not excuse a violation of any size. */
export function limitSize(limit: number, gross: number): number {
  const size = Math.abs(limit);
  return Math.max(size, Math.min(gross / REACH, REACH * size));
}

/** For each line, the size of its smaller nonzero limit, if terms whose magnitudes sum to `gross` reach it; or else 0. */
export function reachedSizes(lower: Float64Array, upper: Float64Array, gross: Float64Array): Float64Array {
  const sizes = new Float64Array(gross.length);
  for (let k = 0; k < sizes.length; k++) {
    const limit = Math.min(Math.abs(lower[k]) || Infinity, Math.abs(upper[k]) || Infinity);
    if (limit <= REACH * gross[k]) sizes[k] = limitSize(limit, gross[k]);
  }
  return sizes;
}

/** The unknowns or the constraints of a system. */
export interface Lines {
  /** Column k has the entries of line k. */
  readonly entries: SparseMatrix;
  /** 0 where there is none yet. The search fills in all that it can reach. */
  readonly sizes: Float64Array;
  /** An unknown's magnitude, or the sum of those of a constraint's terms. */
  readonly gross: Float64Array;
  /** The members of a cone lend each other their sizes. */
  readonly cones: readonly ConeColumns[];
}

export function borrowSizes(unknowns: Lines, constraints: Lines): void {
  // An unknown's own bound may be far larger than the changes that matter to its constraints.
  const bounded = sizedLines(unknowns);
  const ownSizes = unknowns.sizes.slice();
  unknowns.sizes.fill(0);
  let newUnknowns = sizeUnknowns(sizedLines(constraints), constraints, unknowns, FELT);
  for (const k of bounded) {
    if (unknowns.sizes[k] === 0) newUnknowns.push(k);
    unknowns.sizes[k] = Math.min(unknowns.sizes[k] || Infinity, ownSizes[k]);
  }
  const greatest = new Float64Array(constraints.sizes.length);
  const spread = (leastShare: number): void => {
    while (newUnknowns.length > 0) {
      const layer = sizeConstraints(newUnknowns, unknowns, constraints, greatest);
      newUnknowns = sizeUnknowns(layer, constraints, unknowns, leastShare);
    }
  };
  spread(FELT);
  newUnknowns = sizeUnknowns(sizedLines(constraints), constraints, unknowns);
  do {
    spread(0);
    newUnknowns = [...sizeCones(unknowns), ...sizeUnknowns(sizeCones(constraints), constraints, unknowns)];
  } while (newUnknowns.length > 0);
  for (let k = 0; k < greatest.length; k++) {
    constraints.sizes[k] = Math.max(constraints.sizes[k], LARGEST_TERM_SHARE * greatest[k]);
  }
}

function sizedLines({ sizes }: Lines): number[] {
  const lines: number[] = [];
  for (let k = 0; k < sizes.length; k++) if (sizes[k] > 0) lines.push(k);
  return lines;
}

/** Until a layer of the search is complete its sizes are kept negative, to tell them from those that are settled. */
function sizeUnknowns(layer: readonly number[], constraints: Lines, { sizes, gross }: Lines, leastShare = 0): number[] {
  const { columnStart, rowIndex, values } = constraints.entries;
  const reached: number[] = [];
  for (const i of layer) {
    for (let p = columnStart[i], end = columnStart[i + 1]; p < end; p++) {
      const j = rowIndex[p];
      if (sizes[j] > 0 || values[p] === 0 || Math.abs(values[p]) * gross[j] < leastShare * constraints.sizes[i])
        continue;
      if (sizes[j] === 0) reached.push(j);
      sizes[j] = Math.max(sizes[j] || -Infinity, -constraints.sizes[i] / Math.abs(values[p]));
    }
  }
  for (const j of reached) sizes[j] = Math.abs(sizes[j]);
  return reached;
}

/** A constraint takes the size of its actual terms, kept between the least and the `greatest` of its possible ones. */
function sizeConstraints(
  layer: readonly number[],
  unknowns: Lines,
  { sizes, gross }: Lines,
  greatest: Float64Array,
): number[] {
  const { columnStart, rowIndex, values } = unknowns.entries;
  const reached: number[] = [];
  for (const j of layer) {
    for (let p = columnStart[j], end = columnStart[j + 1]; p < end; p++) {
      const i = rowIndex[p];
      const term = Math.abs(values[p]) * unknowns.sizes[j];
      if (sizes[i] > 0 || !(term > 0)) continue;
      if (sizes[i] === 0) reached.push(i);
      sizes[i] = Math.max(sizes[i] || -Infinity, -term);
      greatest[i] = Math.max(greatest[i], term);
    }
  }
  for (const i of reached) sizes[i] = Math.max(-sizes[i], Math.min(gross[i], greatest[i]));
  return reached;
}

/** Sizes the members of each cone in which some have a size. Returns those members. */
function sizeCones({ cones, sizes, gross }: Lines): number[] {
  const reached: number[] = [];
  const give = (j: number, size: number): void => {
    if (sizes[j] > 0 || !(Math.max(size, gross[j]) > 0)) return;
    sizes[j] = Math.max(size, gross[j]);
    reached.push(j);
  };
  for (const { heads, tail } of cones) {
    const alike = heads.length === 1 ? [...heads, ...tail] : tail;
    const least = alike.reduce((size, j) => Math.min(size, sizes[j] || Infinity), Infinity);
    if (least === Infinity && heads.every((j) => sizes[j] === 0)) continue;
    const [u, v] = heads;
    const common = least < Infinity ? least : Math.sqrt(sizes[u]) * Math.sqrt(sizes[v]) || normOver(tail, gross);
    for (const j of alike) give(j, common);
    if (heads.length === 1) continue;
    // The two heads of a rotated cone have units of their own, whose product is the square of the tail's.
    give(u, sizes[v] > 0 ? (common * common) / sizes[v] : 0);
    give(v, sizes[u] > 0 ? (common * common) / sizes[u] : 0);
  }
  return reached;
}
