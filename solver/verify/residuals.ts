/** How far a primal-dual pair is from optimal in the user's own units, each figure against its limit or else 1. */

import type { ConicProblem, Pair, Residuals, RotatedProblem } from "../problem/problem.js";
import { SUM_ROUND_OFF } from "../sparse/round-off.js";
import { addScaled } from "../sparse/vector.js";
import { conesOf, normOver, radiusOf } from "./cones.js";
import { products } from "./products.js";

export function largest({ primal, dual, gap }: Residuals): number {
  return Math.max(primal, dual, gap);
}

export function objectiveAt({ objective, constant = 0 }: ConicProblem, x: Float64Array): number {
  let sum = constant;
  for (let j = 0; j < x.length; j++) sum += objective[j] * x[j];
  return sum;
}

/** An iterate meets the dual's signs only to its residual. A row with no bound on that side can have no such dual. */
export function dropWrongSigns({ rowLower, rowUpper }: ConicProblem, y: Float64Array): void {
  for (let i = 0; i < y.length; i++) if (!Number.isFinite(y[i] > 0 ? rowLower[i] : rowUpper[i])) y[i] = 0;
}

/** objective - Aᵀy, with 0 where only round-off is left. */
export function reducedCostsAt({ objective, matrix }: ConicProblem, { x, y }: Pair): Float64Array {
  const { price, priceSize } = products(matrix, x, y);
  const z = objective.slice();
  for (let j = 0; j < z.length; j++)
    z[j] = Math.abs(z[j] - price[j]) <= SUM_ROUND_OFF * priceSize[j] ? 0 : z[j] - price[j];
  return z;
}

export function optimalityResiduals(problem: RotatedProblem, { x, y }: Pair): Residuals {
  const { rowLower, rowUpper, columnLower, columnUpper, objective } = problem;
  const { activity, activitySize, price, priceSize } = products(problem.matrix, x, y);
  const tally = new Tally();
  for (let i = 0; i < y.length; i++) tally.add(activity[i], rowLower[i], rowUpper[i], y[i], activitySize[i], 0, 1);
  const z = objective.slice();
  addScaled(z, -1, price);
  for (const cone of conesOf(problem)) {
    const members = [...cone.heads, ...cone.tail];
    const excess = (values: Float64Array): number =>
      normOver(cone.tail, values) -
      Math.min(radiusOf(cone, values), ...cone.heads.map((j) => (values[j] < 0 ? values[j] : Infinity)));
    const radius = radiusOf(cone, x);
    const noise = SUM_ROUND_OFF * radiusOf(cone, priceSize) + SUM_ROUND_OFF * normOver(cone.tail, priceSize);
    const dualExcess = Math.max(0, excess(z) - noise);
    tally.primal = Math.max(tally.primal, excess(x) / Math.max(1, radius));
    tally.dual = Math.max(tally.dual, dualExcess / Math.max(1, normOver(members, objective)));
    tally.gap += Math.max(
      0,
      Math.abs(members.reduce((sum, j) => sum + z[j] * x[j], 0)) + (dualExcess - noise) * radius,
    );
    for (const j of members) z[j] = 0;
  }
  for (let j = 0; j < x.length; j++) {
    const cost = Math.abs(objective[j]);
    tally.add(x[j], columnLower[j], columnUpper[j], z[j], 0, cost + priceSize[j], Math.max(1, cost));
  }
  return { primal: tally.primal, dual: tally.dual, gap: tally.gap / Math.max(1, Math.abs(objectiveAt(problem, x))) };
}

class Tally {
  primal = 0;
  dual = 0;
  /** A sum of magnitudes, so that errors cannot cancel. */
  gap = 0;

  /** One row or column. The sizes are those of the terms that the value and the multiplier were summed from. */
  add(
    value: number,
    lower: number,
    upper: number,
    multiplier: number,
    valueSize: number,
    multiplierSize: number,
    unit: number,
  ): void {
    const nearest = Math.min(Math.max(value, lower), upper);
    const valueNoise = SUM_ROUND_OFF * valueSize;
    this.primal = Math.max(this.primal, (Math.abs(value - nearest) - valueNoise) / Math.max(1, Math.abs(nearest)));
    const size = Math.abs(multiplier) - SUM_ROUND_OFF * multiplierSize;
    if (size <= 0) return;
    const distance = Math.abs(value - (multiplier > 0 ? lower : upper));
    if (distance === Infinity) {
      this.dual = Math.max(this.dual, size / unit);
      this.gap += size * Math.abs(value);
    } else this.gap += size * Math.max(0, distance - valueNoise);
  }
}
