/**
 * Proofs that a problem has no optimum, checked on the problem as it was given.
 *
 * The checks are independent of units: a sum that ought to vanish must do so against its own terms, down to round-off.
 * Any more would only show that no solution lies below some size. An interior iterate has no zeros, and fails that check
 * wherever only its fading components meet. They are cut off first, at each of a few levels, and if
 * that is not enough the rest is polished.
 */

import type { Pair, RotatedProblem } from "../problem/problem.js";
import { transpose } from "../sparse/matrix.js";
import { maxNorm } from "../sparse/vector.js";
import type { Work } from "../work/work.js";
import { conesOf, normOver, radiusOf, shrinkIntoCone } from "./cones.js";
import { polished } from "./polish.js";
import { products, VANISHING } from "./products.js";
import { dropWrongSigns } from "./residuals.js";

/** Shares of the largest component, below which the others count as 0: before mapping back, and after. */
const CUT_OFFS = [1e-6, 1e-9, 1e-12, 0];
const LAST_CUT_OFF = 1e-14;
/** The share of its terms by which the contradiction, or the gain along a ray, must hold. */
const MARGIN = 20 * VANISHING;

type RestoreRay = (pair: Pair) => Pair;

/** Multipliers of the original rows that prove infeasibility, if the iterate's y yields any. */
export function* provenInfeasible(
  problem: RotatedProblem,
  { x, y }: Pair,
  restore: RestoreRay,
): Work<Float64Array | undefined> {
  const restored = (level: number): Float64Array => {
    const multipliers = restore({ x, y: cutOff(y, level) }).y;
    dropWrongSigns(problem, multipliers);
    return multipliers;
  };
  const inCone = new Set(conesOf(problem).flatMap(({ heads, tail }) => [...heads, ...tail]));
  const mustVanish = (j: number, sum: number): boolean =>
    !inCone.has(j) && !Number.isFinite(sum > 0 ? problem.columnUpper[j] : problem.columnLower[j]);
  for (const candidate of candidates(restored, (rough) => polished(problem.matrix, rough, mustVanish))) {
    if (provesInfeasible(problem, candidate)) return candidate;
    yield;
  }
  return undefined;
}

/** A direction of the original problem that lowers the objective for ever, if the iterate's x yields one. */
export function* provenRay(
  problem: RotatedProblem,
  { x, y }: Pair,
  restore: RestoreRay,
): Work<Float64Array | undefined> {
  const restored = (level: number): Float64Array => {
    const ray = restore({ x: cutOff(x, level), y }).x;
    return ray.map((step, j) => (meetsBound(problem, ray, j) ? 0 : step));
  };
  const cones = conesOf(problem);
  const intoCones = (ray: Float64Array): Float64Array => {
    for (const cone of cones) shrinkIntoCone(cone, ray);
    return ray;
  };
  const polish = (rough: Float64Array): Float64Array => {
    const once = (ray: Float64Array): Float64Array =>
      intoCones(polished(transpose(problem.matrix), ray, (i, sum) => meetsLimit(problem, i, sum)));
    // A cone whose head has faded loses its tail, and the rows must then be mended again.
    return cones.length > 0 ? once(once(rough)) : once(rough);
  };
  for (const candidate of candidates(restored, polish)) {
    if (isRay(problem, intoCones(candidate))) return candidate;
    yield;
  }
  return undefined;
}

/** The cheapest first. */
function* candidates(
  restored: (cutOff: number) => Float64Array,
  polish: (rough: Float64Array) => Float64Array,
): Generator<Float64Array> {
  const vectors: Float64Array[] = [];
  for (const level of CUT_OFFS) {
    const vector = restored(level);
    vectors.push(vector);
    yield* [cutOff(vector, LAST_CUT_OFF), vector];
  }
  for (const vector of vectors) yield polish(vector);
}

/** The least y·(A x) that the rows allow must exceed the most that the columns' bounds and cones allow. */
export function provesInfeasible(problem: RotatedProblem, y: Float64Array): boolean {
  const { price, priceSize } = products(problem.matrix, new Float64Array(problem.matrix.columns), y);
  // Over a cone, the most is 0 if -Aᵀy lies in it, and infinite if not. Round-off may move each member that way.
  for (const cone of conesOf(problem)) {
    for (const j of cone.heads) price[j] = VANISHING * priceSize[j] - price[j];
    for (const j of cone.tail) price[j] = Math.max(0, Math.abs(price[j]) - VANISHING * priceSize[j]);
    if (!(cone.heads.every((j) => price[j] >= 0) && normOver(cone.tail, price) <= radiusOf(cone, price))) return false;
    for (const j of [...cone.heads, ...cone.tail]) price[j] = 0;
  }
  let margin = 0;
  let size = 0;
  for (let i = 0; i < y.length; i++) {
    if (y[i] === 0) continue;
    const term = y[i] * (y[i] > 0 ? problem.rowLower[i] : problem.rowUpper[i]);
    margin += term;
    size += Math.abs(term);
  }
  for (let j = 0; j < price.length; j++) {
    if (Math.abs(price[j]) <= VANISHING * priceSize[j]) continue;
    const bound = price[j] > 0 ? problem.columnUpper[j] : problem.columnLower[j];
    margin -= price[j] * bound;
    size += priceSize[j] * Math.abs(bound);
  }
  return margin > MARGIN * size;
}

/** No bound or row may block x, which must lie in the cones, and the objective must fall. */
export function isRay(problem: RotatedProblem, x: Float64Array): boolean {
  const { activity, activitySize } = products(problem.matrix, x, new Float64Array(problem.matrix.rows));
  for (let i = 0; i < activity.length; i++) {
    if (meetsLimit(problem, i, activity[i]) && Math.abs(activity[i]) > VANISHING * activitySize[i]) return false;
  }
  let change = 0;
  let size = 0;
  for (let j = 0; j < x.length; j++) {
    if (meetsBound(problem, x, j)) return false;
    change += problem.objective[j] * x[j];
    size += Math.abs(problem.objective[j] * x[j]);
  }
  return -change > MARGIN * size;
}

function meetsLimit({ rowLower, rowUpper }: RotatedProblem, i: number, rate: number): boolean {
  return Number.isFinite(rate > 0 ? rowUpper[i] : rowLower[i]);
}

function meetsBound({ columnLower, columnUpper }: RotatedProblem, ray: Float64Array, j: number): boolean {
  return ray[j] !== 0 && Number.isFinite(ray[j] > 0 ? columnUpper[j] : columnLower[j]);
}

function cutOff(vector: Float64Array, level: number): Float64Array {
  const threshold = level * maxNorm(vector);
  return vector.map((value) => (Math.abs(value) > threshold ? value : 0));
}
