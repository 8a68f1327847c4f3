/**
 * The geometry of both kinds of cone in one form: the norm of the tail may not exceed a radius. The radius is the head t of
 * a second-order cone, and √(2 u v) for the heads u and v of a rotated cone. Either kind is its own dual cone.
 */

import type { RotatedProblem } from "../problem/problem.js";
import { clamped } from "../sparse/vector.js";

export interface ConeColumns {
  readonly heads: readonly number[];
  readonly tail: readonly number[];
}

export function conesOf({ cones = [], rotatedCones = [] }: RotatedProblem): ConeColumns[] {
  if (cones.length === 0 && rotatedCones.length === 0) return [];
  const split = (cone: readonly number[], heads: number): ConeColumns => ({
    heads: cone.slice(0, heads),
    tail: cone.slice(heads),
  });
  return [...cones.map((cone) => split(cone, 1)), ...rotatedCones.map((cone) => split(cone, 2))];
}

export function membersOf({ heads, tail }: ConeColumns): number[] {
  return [...heads, ...tail];
}

/** The Euclidean norm of the entries of `values` at `columns`. */
export function normOver(columns: readonly number[], values: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < columns.length; k++) sum += values[columns[k]] * values[columns[k]];
  return Math.sqrt(sum);
}

/** The radius at `sign` times `values`. If a head is negative, that head is returned instead. */
export function radiusOf({ heads }: ConeColumns, values: Float64Array, sign = 1): number {
  const [u, v] = heads.map((j) => sign * values[j]);
  if (heads.length === 1) return u;
  return Math.min(u, v) < 0 ? Math.min(u, v) : Math.sqrt(2 * u) * Math.sqrt(v);
}

/** Positive outside the cone, and at most 0 inside it. */
export function coneViolation(cone: ConeColumns, values: Float64Array, sign = 1): number {
  return normOver(cone.tail, values) - radiusOf(cone, values, sign);
}

/** Moves `values` into the cone: a negative head becomes 0, and the tail shrinks to the radius. */
export function shrinkIntoCone(cone: ConeColumns, values: Float64Array): void {
  for (const j of cone.heads) values[j] = Math.max(0, values[j]);
  const share = radiusOf(cone, values) / normOver(cone.tail, values);
  if (share < 1) for (const j of cone.tail) values[j] *= share;
}

/** A copy of x, moved into the variables' bounds and cones. */
export function withinBoundsAndCones(problem: RotatedProblem, x: Float64Array): Float64Array {
  const inside = clamped(x, problem.columnLower, problem.columnUpper);
  for (const cone of conesOf(problem)) shrinkIntoCone(cone, inside);
  return inside;
}

/**
 * For reduced costs z outside the cone: the relative change that would bring them in, and how much that change could move
 * the objective at x. The change either raises the heads or shrinks the tail, whichever is smaller.
 */
export function dualConeError(
  cone: ConeColumns,
  z: Float64Array,
  x: Float64Array,
  sizes: Float64Array,
): { error: number; gap: number } {
  const { heads, tail } = cone;
  // Raising each head by t times its size gives (a + t)(b + t) = k², where a = b if there is one head. The greater root is
  // computed in whichever form does not cancel.
  const [first, second = first] = heads;
  const [a, b] = [z[first] / sizes[first], z[second] / sizes[second]];
  const k = normOver(tail, z) / radiusOf(cone, sizes);
  const [mean, root] = [(a + b) / 2, Math.sqrt(k * k + ((a - b) * (a - b)) / 4)];
  const t = mean > 0 ? (k * k - a * b) / (root + mean) : root - mean;
  const raising = Number.isFinite(t)
    ? { error: t, gap: t * heads.reduce((sum, j) => sum + sizes[j] * x[j], 0) }
    : { error: Infinity, gap: Infinity };
  if (radiusOf(cone, z) < 0) return raising;
  const violation = coneViolation(cone, z);
  return {
    error: Math.min(raising.error, violation / normOver(tail, sizes)),
    gap: Math.min(raising.gap, violation * normOver(tail, x)),
  };
}
