/**
 * The checker's view of a model with cones. A square or a product is written p ≥ |(q, w)| with rows that hold p + q and
 * p - q. When those two differ in size by 1e9, p and q are huge terms that cancel, and a test on them sees nothing. So
 * the checker goes by u = (p + q)/2 and v = p - q, in which the cone reads 2 u v ≥ |w|² and nothing cancels.
 */

import { ModelBuilder } from "../../model/builder.js";
import type { Model } from "../../model/model.js";
import { multiply, normOver } from "./sums.js";

/** The norm of `tail` is at most the one head, or √(2 u v) of the two. */
export interface Cone {
  readonly heads: readonly number[];
  readonly tail: readonly number[];
}

export interface View {
  /** With the columns of u and v in place of those of p and q. */
  readonly model: Model;
  readonly cones: readonly Cone[];
}

/** How many last places of p and q their sum or difference may be off by. */
const LAST_PLACES = 4 * Number.EPSILON;

export function viewOf(model: Model): View {
  const cones = model.cones.map(([head, ...rest]): Cone => {
    const entries = entriesOf(model, head);
    const isAlike = ([i, value]: [number, number]) => Math.abs(value) === Math.abs(entries.get(i) ?? 0);
    const partner = rest.find((j) => [...entriesOf(model, j)].some(isAlike));
    return { heads: partner === undefined ? [head] : [head, partner], tail: rest.filter((j) => j !== partner) };
  });
  const pairs = pairsOf(cones);
  if (pairs.length === 0) return { model, cones };
  // A builder sums repeated entries. These turn the columns P and Q into P + Q and (P - Q)/2.
  const builder = new ModelBuilder(model);
  const objective = model.objective.slice();
  for (const [p, q] of pairs) {
    const [first, second] = [entriesOf(model, p), entriesOf(model, q)];
    for (const [i, value] of second) {
      builder.addEntry(i, p, value);
      builder.addEntry(i, q, -value);
      builder.addEntry(i, q, -value / 2);
    }
    for (const [i, value] of first) builder.addEntry(i, q, value / 2);
    [objective[p], objective[q]] = [objective[p] + objective[q], (objective[p] - objective[q]) / 2];
  }
  return { model: { ...builder.build(), objective }, cones };
}

/**
 * A point of the model, or with `weight` 0 a direction, in the view's columns. Rounding p and q has cost the smaller of
 * u and v its last digits, or all of them. A row that it alone could bring to a limit gives them back.
 */
export function inView({ model, cones }: View, given: Float64Array, weight = 1): Float64Array {
  const pairs = pairsOf(cones);
  if (pairs.length === 0) return given;
  const x = given.slice();
  for (const [p, q] of pairs) [x[p], x[q]] = [(x[p] + x[q]) / 2, x[p] - x[q]];
  const smaller = pairs.map(([p, q]) => (Math.abs(x[p]) < Math.abs(x[q]) ? p : q));
  const others = x.slice();
  for (const j of smaller) others[j] = 0;
  const { net } = multiply(model, others, "rows");
  for (const [k, j] of smaller.entries()) {
    const entries = [...entriesOf(model, j)];
    const fitting = entries.flatMap(([i, value]) =>
      [model.rowLower[i], model.rowUpper[i]].map((limit) => (weight * limit - net[i]) / value),
    );
    x[j] = fitting.find((value) => Math.abs(value - x[j]) <= LAST_PLACES * Math.abs(given[pairs[k][0]])) ?? x[j];
    for (const [i, value] of entries) net[i] += value * x[j];
  }
  return x;
}

/** What the heads of `sign` times `vector` allow the norm of its tail to be. Negative if a head is. */
export function radiusAt({ heads }: Cone, vector: Float64Array, sign = 1): number {
  const [u, v] = heads.map((j) => sign * vector[j]);
  if (heads.length === 1) return u;
  return Math.min(u, v) < 0 ? Math.min(u, v) : Math.sqrt(2 * u) * Math.sqrt(v);
}

/** At most 0 inside the cone. */
export function coneShortfall(cone: Cone, vector: Float64Array, sign = 1): number {
  return normOver(cone.tail, vector) - radiusAt(cone, vector, sign);
}

export function membersOf({ heads, tail }: Cone): number[] {
  return [...heads, ...tail];
}

/** The point with each variable moved into its bounds, and each cone's tail shortened to what its heads allow. */
export function projected({ model, cones }: View, x: Float64Array): Float64Array {
  const inside = x.slice();
  for (let j = 0; j < x.length; j++) inside[j] = Math.max(model.columnLower[j], Math.min(x[j], model.columnUpper[j]));
  for (const cone of cones) {
    for (const j of cone.heads) inside[j] = Math.max(inside[j], 0);
    const share = radiusAt(cone, inside) / normOver(cone.tail, inside);
    if (share < 1) for (const j of cone.tail) inside[j] *= share;
  }
  return inside;
}

function pairsOf(cones: readonly Cone[]): (readonly number[])[] {
  return cones.map(({ heads }) => heads).filter((heads) => heads.length === 2);
}

function entriesOf({ matrix: { columnStart, rowIndex, values } }: Model, j: number): Map<number, number> {
  const entries = new Map<number, number>();
  for (let p = columnStart[j]; p < columnStart[j + 1]; p++) entries.set(rowIndex[p], values[p]);
  return entries;
}
