/**
 * Turns an iterate that is running off to infinity into a proof, checked on the problem as it was given.
 *
 * The check is independent of units: a sum that ought to vanish must do so against its own terms, so that the proof
 * is exact for coefficients that differ from the given ones in the tenth digit. An interior iterate has no zeros, and
 * fails that check wherever only its fading components meet. They are cut off first, at each of a few levels.
 */

import type { ConicProblem, Pair } from "../problem.js";
import { maxNorm } from "../sparse/vector.js";
import { dropWrongSigns } from "./optimality.js";
import { coneExcess, coneNorm, products } from "./products.js";

/** Shares of the largest component, below which the others count as 0: before mapping back, and after. */
const CUT_OFFS = [1e-6, 1e-9, 1e-12, 0];
const LAST_CUT_OFF = 1e-14;
/** The share of its terms that a vanishing sum may keep. */
const VANISHING = 5e-10;
/** The share of its terms by which the contradiction must hold. */
const MARGIN = 1e-11;
/** The share of its length by which a ray may leave a cone. */
const ROUND_OFF = 1e-14;

type RestoreRay = (pair: Pair) => Pair;

/** Multipliers of the original rows that prove infeasibility, if the iterate's y yields any. */
export function provenInfeasible(problem: ConicProblem, { x, y }: Pair, restore: RestoreRay): Float64Array | undefined {
  for (const level of CUT_OFFS) {
    const multipliers = restore({ x, y: cutOff(y, level) }).y;
    dropWrongSigns(problem, multipliers);
    for (const candidate of [cutOff(multipliers, LAST_CUT_OFF), multipliers]) {
      if (provesInfeasible(problem, candidate)) return normalised(candidate);
    }
  }
  return undefined;
}

/** A direction of the original problem that lowers the objective for ever, if the iterate's x yields one. */
export function provenRay(problem: ConicProblem, { x, y }: Pair, restore: RestoreRay): Float64Array | undefined {
  for (const level of CUT_OFFS) {
    const ray = restore({ x: cutOff(x, level), y }).x;
    for (let j = 0; j < ray.length; j++) {
      if (Number.isFinite(ray[j] > 0 ? problem.columnUpper[j] : problem.columnLower[j])) ray[j] = 0;
    }
    for (const candidate of [cutOff(ray, LAST_CUT_OFF), ray])
      if (isRay(problem, candidate)) return normalised(candidate);
  }
  return undefined;
}

/** The least y·(A x) that the rows allow must exceed the most that the columns' bounds allow. */
function provesInfeasible(problem: ConicProblem, y: Float64Array): boolean {
  const { price, priceSize } = products(problem.matrix, new Float64Array(problem.matrix.columns), y);
  for (const cone of problem.cones ?? []) {
    if (coneExcess(cone, price, -1) > VANISHING * coneNorm(cone, priceSize)) return false;
    for (const j of cone) price[j] = 0;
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
    // Round-off times a far bound, such as 1e9, would drown a sound proof.
    if (Math.abs(price[j]) <= ROUND_OFF * priceSize[j]) continue;
    const bound = price[j] > 0 ? problem.columnUpper[j] : problem.columnLower[j];
    if (Number.isFinite(bound)) {
      margin -= price[j] * bound;
      size += Math.abs(price[j] * bound);
    } else if (Math.abs(price[j]) > VANISHING * priceSize[j]) return false;
  }
  return margin > MARGIN * size;
}

/** No row or cone may block x, and the objective must fall by well more than a vanishing sum could. */
function isRay(problem: ConicProblem, x: Float64Array): boolean {
  if (problem.cones?.some((cone) => coneExcess(cone, x, 1) > ROUND_OFF * coneNorm(cone, x))) return false;
  const { activity, activitySize } = products(problem.matrix, x, new Float64Array(problem.matrix.rows));
  for (let i = 0; i < activity.length; i++) {
    const isBlocked = Number.isFinite(activity[i] > 0 ? problem.rowUpper[i] : problem.rowLower[i]);
    if (isBlocked && Math.abs(activity[i]) > VANISHING * activitySize[i]) return false;
  }
  let change = 0;
  let size = 0;
  for (let j = 0; j < x.length; j++) {
    change += problem.objective[j] * x[j];
    size += Math.abs(problem.objective[j] * x[j]);
  }
  return -change > 10 * VANISHING * size;
}

function cutOff(vector: Float64Array, level: number): Float64Array {
  const threshold = level * maxNorm(vector);
  return vector.map((value) => (Math.abs(value) > threshold ? value : 0));
}

function normalised(vector: Float64Array): Float64Array {
  const norm = maxNorm(vector);
  return vector.map((value) => value / norm);
}
