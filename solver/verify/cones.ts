/**
 * Both kinds of cone in one form: the norm of the tail may not exceed a radius, which is the head t of a second-order
 * cone, and √(2 u v) for a rotated one. Either kind is its own dual.
 */

import type { RotatedProblem } from "../problem/problem.js";

export interface ConeColumns {
  readonly heads: readonly number[];
  readonly tail: readonly number[];
}

export function conesOf({ cones = [], rotatedCones = [] }: RotatedProblem): ConeColumns[] {
  const split = (cone: readonly number[], heads: number): ConeColumns => ({
    heads: cone.slice(0, heads),
    tail: cone.slice(heads),
  });
  return [...cones.map((cone) => split(cone, 1)), ...rotatedCones.map((cone) => split(cone, 2))];
}

export function normOver(columns: readonly number[], values: Float64Array): number {
  return Math.sqrt(columns.reduce((sum, j) => sum + values[j] * values[j], 0));
}

/** A negative head counts as 0. */
export function radiusOf({ heads }: ConeColumns, values: Float64Array): number {
  const [first, second] = heads.map((j) => Math.max(0, values[j]));
  return heads.length === 1 ? first : Math.sqrt(2 * first) * Math.sqrt(second);
}

/** Moves `values` into the cone: a negative head becomes 0, and the tail shrinks to the radius. */
export function shrinkIntoCone(cone: ConeColumns, values: Float64Array): void {
  const radius = radiusOf(cone, values);
  const norm = normOver(cone.tail, values);
  for (const j of cone.heads) values[j] = Math.max(0, values[j]);
  if (norm > radius) for (const j of cone.tail) values[j] *= radius / norm;
}

/** The least t for which adding t times its size to each head would bring `values` into the cone. */
export function headShortfall({ heads, tail }: ConeColumns, values: Float64Array, sizes: Float64Array): number {
  const norm = normOver(tail, values);
  if (heads.some((j) => sizes[j] === 0)) return Infinity;
  if (heads.length === 1) return (norm - values[heads[0]]) / sizes[heads[0]];
  // The greater root of (a + t)(b + t) = k², in whichever form does not cancel.
  const [a, b] = heads.map((j) => values[j] / sizes[j]);
  const k = norm / (Math.sqrt(2 * sizes[heads[0]]) * Math.sqrt(sizes[heads[1]]));
  const root = Math.sqrt(((a - b) * (a - b)) / 4 + k * k);
  return a + b > 0 ? (k * k - a * b) / (root + (a + b) / 2) : root - (a + b) / 2;
}
