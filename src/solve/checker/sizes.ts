/**
 * The checker's yardsticks: a size for each row and column that changes with its unit. docs/solver.md defines them.
 *
 * Rows and columns are the nodes of a graph, joined by the matrix's entries. One kind are constraints and the other
 * unknowns: rows and variables in the primal, columns and duals in the dual. Sizes start at the nonzero limits that the
 * point reaches, and spread outwards layer by layer.
 */

import type { Cone, View } from "./rotated.js";
import { roundOffEntries } from "./round-off.js";
import { normOver, ROUND_OFF } from "./sums.js";

/** Terms are within reach of a limit that is at most this many times their size. */
export const REACH = 1e3;
/** The share of its largest possible term that a constraint's size never falls below. */
const LARGEST_TERM_SHARE = 1e-6;

export interface Sizes {
  readonly rows: Float64Array;
  readonly columns: Float64Array;
}

/** The limit's magnitude, widened by at most `REACH` where the terms that it bounds are far larger. */
export function sizeOfLimit(limit: number, gross: number): number {
  return Math.min(Math.max(Math.abs(limit), gross / REACH), REACH * Math.abs(limit));
}

/** `gross` has each row's Σ |a x|. A size is 0 where no limit could lend one. */
export function primalSizes(view: View, x: Float64Array, gross: Float64Array): Sizes {
  const { rowLower, rowUpper, columnLower, columnUpper } = view.model;
  const magnitudes = { rows: gross, columns: magnitudesOf(x) };
  const rows = seedsOf(rowLower, rowUpper, gross);
  const columns = seedsOf(columnLower, columnUpper, magnitudes.columns);
  return spread(view, "rows", { rows, columns }, magnitudes);
}

/** `gross` has each column's Σ |a y|. */
export function dualSizes(view: View, y: Float64Array, gross: Float64Array): Sizes {
  const { objective } = view.model;
  const columns = seedsOf(objective, objective, gross);
  for (const cone of view.model.cones) for (const j of cone) columns[j] ||= Math.abs(objective[j]);
  for (const cone of view.cones) {
    const largest = alikeIn(cone).reduce((size, j) => Math.max(size, columns[j]), 0);
    for (const j of alikeIn(cone)) columns[j] = largest;
  }
  return spread(
    view,
    "columns",
    { rows: new Float64Array(y.length), columns },
    { rows: magnitudesOf(y), columns: gross },
  );
}

/** For each line, the size of its smaller nonzero limit, if its terms reach that; or else 0. */
function seedsOf(lower: Float64Array, upper: Float64Array, gross: Float64Array): Float64Array {
  const seeds = new Float64Array(gross.length);
  for (let k = 0; k < seeds.length; k++) {
    const nearest = Math.min(Math.abs(lower[k]) || Infinity, Math.abs(upper[k]) || Infinity);
    if (nearest <= REACH * gross[k]) seeds[k] = sizeOfLimit(nearest, gross[k]);
  }
  return seeds;
}

function spread(view: View, constraints: keyof Sizes, seeds: Sizes, magnitudes: Sizes): Sizes {
  const unknowns = constraints === "rows" ? "columns" : "rows";
  const links = linksOf(view);
  const sizes = { rows: seeds.rows.slice(), columns: seeds.columns.slice() };
  const least = { rows: seeds.rows.slice().fill(Infinity), columns: seeds.columns.slice().fill(Infinity) };
  const most = new Float64Array(seeds[constraints].length);

  /** Sizes the neighbours of `layer` that have no size yet, and returns them. */
  const advance = (layer: readonly number[], from: keyof Sizes, to: keyof Sizes, leastShare = 0): number[] => {
    const { start, other, magnitude } = links[from];
    const [given, own, smallest, actual] = [sizes[from], sizes[to], least[to], magnitudes[to]];
    const isConstraint = to === constraints;
    const next: number[] = [];
    for (const node of layer) {
      for (let p = start[node]; p < start[node + 1]; p++) {
        const k = other[p];
        if (own[k] > 0 || magnitude[p] === 0 || magnitude[p] * actual[k] < leastShare * given[node]) continue;
        if (smallest[k] === Infinity) next.push(k);
        const size = isConstraint ? given[node] * magnitude[p] : given[node] / magnitude[p];
        smallest[k] = Math.min(smallest[k], size, Number.MAX_VALUE);
        if (isConstraint) most[k] = Math.max(most[k], size);
      }
    }
    for (const k of next) own[k] = isConstraint ? Math.max(smallest[k], Math.min(actual[k], most[k])) : smallest[k];
    return next;
  };

  // A variable's own bound gives its size only if its rows do not give a smaller one.
  sizes[unknowns].fill(0);
  advance(nodesWithSize(seeds[constraints]), constraints, unknowns, ROUND_OFF);
  for (const k of nodesWithSize(seeds[unknowns])) sizes[unknowns][k] = Math.min(least[unknowns][k], seeds[unknowns][k]);
  let layer = nodesWithSize(sizes[unknowns]);
  // Terms that their constraints feel come first: through a round-off entry, an unknown would get a size without limit.
  while (layer.length > 0) layer = advance(advance(layer, unknowns, constraints), constraints, unknowns, ROUND_OFF);
  layer = advance(nodesWithSize(sizes[constraints]), constraints, unknowns);
  for (;;) {
    while (layer.length > 0) layer = advance(advance(layer, unknowns, constraints), constraints, unknowns);
    const members = view.cones.flatMap((cone) => shareSizes(cone, sizes.columns, magnitudes.columns));
    layer = unknowns === "columns" ? members : advance(members, constraints, unknowns);
    if (layer.length === 0) break;
  }
  const found = sizes[constraints];
  for (let k = 0; k < most.length; k++) found[k] = Math.max(found[k], LARGEST_TERM_SHARE * most[k]);
  return sizes;
}

function nodesWithSize(sizes: Float64Array): number[] {
  const nodes: number[] = [];
  for (let k = 0; k < sizes.length; k++) if (sizes[k] > 0) nodes.push(k);
  return nodes;
}

function magnitudesOf(values: Float64Array): Float64Array {
  const magnitudes = new Float64Array(values.length);
  for (let k = 0; k < values.length; k++) magnitudes[k] = Math.abs(values[k]);
  return magnitudes;
}

/** The members that have one unit: all but the two heads of a rotated cone, whose product has the square of it. */
function alikeIn({ heads, tail }: Cone): readonly number[] {
  return heads.length === 1 ? [...heads, ...tail] : tail;
}

/** Gives a size to each member of a cone in which some have one, and returns those members. */
function shareSizes({ heads, tail }: Cone, sizes: Float64Array, magnitudes: Float64Array): number[] {
  const unsized = [...tail, ...heads].filter((j) => sizes[j] === 0);
  if (unsized.length === heads.length + tail.length) return [];
  const [u, v] = heads;
  const isRotated = heads.length === 2;
  const known = alikeIn({ heads, tail }).filter((j) => sizes[j] > 0);
  const common =
    known.length > 0
      ? known.reduce((size, j) => Math.min(size, sizes[j]), Infinity)
      : Math.sqrt(sizes[u]) * Math.sqrt(sizes[v]) || normOver(tail, magnitudes);
  for (const j of unsized) {
    const otherHead = sizes[j === u ? v : u];
    const size = !isRotated || (j !== u && j !== v) ? common : otherHead && (common * common) / otherHead;
    sizes[j] = Math.max(size, magnitudes[j]);
  }
  return unsized.filter((j) => sizes[j] > 0);
}

/** Node k's neighbours are `other[start[k]]` up to `other[start[k + 1]]`. */
interface Links {
  readonly start: Int32Array;
  readonly other: Int32Array;
  readonly magnitude: Float64Array;
}

function linksOf({ model }: View): Record<keyof Sizes, Links> {
  const { matrix } = model;
  const { rows, columns, columnStart, rowIndex } = matrix;
  const magnitude = magnitudesOf(matrix.values);
  // An entry that looks like round-off says nothing of sizes.
  for (const { position } of roundOffEntries(model)) magnitude[position] = 0;
  const byRow = { start: new Int32Array(rows + 1), other: rowIndex.slice(), magnitude: magnitude.slice() };
  // Each row's list is filled from its end, which leaves `start` at its beginning.
  for (let p = 0; p < rowIndex.length; p++) byRow.start[rowIndex[p]]++;
  for (let i = 1; i <= rows; i++) byRow.start[i] += byRow.start[i - 1];
  for (let j = 0; j < columns; j++) {
    for (let p = columnStart[j]; p < columnStart[j + 1]; p++) {
      const place = --byRow.start[rowIndex[p]];
      byRow.other[place] = j;
      byRow.magnitude[place] = magnitude[p];
    }
  }
  return { rows: byRow, columns: { start: columnStart, other: rowIndex, magnitude } };
}
