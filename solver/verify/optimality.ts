/** How far a primal-dual pair is from optimal, on the problem as it was given. */

import type { ConicProblem, Pair, Residuals } from "../problem.js";
import { addScaled } from "../sparse/vector.js";
import { coneExcess, coneNorm, products } from "./products.js";

/** The share of a sum's terms that its round-off may reach. */
const ROUND_OFF = 1e-14;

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
  return objective.map((cost, j) => (Math.abs(cost - price[j]) <= ROUND_OFF * priceSize[j] ? 0 : cost - price[j]));
}

export function optimalityResiduals(problem: ConicProblem, { x, y }: Pair): Residuals {
  const { rowLower, rowUpper, columnLower, columnUpper, objective } = problem;
  const { activity, activitySize, price, priceSize } = products(problem.matrix, x, y);
  const tally = new Tally();
  for (let i = 0; i < y.length; i++) tally.add(activity[i], rowLower[i], rowUpper[i], y[i], activitySize[i], 0, 1);
  const z = objective.slice();
  addScaled(z, -1, price);
  for (const cone of problem.cones ?? []) {
    const head = Math.abs(x[cone[0]]);
    const noise = ROUND_OFF * coneNorm(cone, priceSize);
    const dualExcess = Math.max(0, coneExcess(cone, z, 1) - noise);
    tally.primal = Math.max(tally.primal, coneExcess(cone, x, 1) / Math.max(1, head));
    tally.dual = Math.max(tally.dual, dualExcess / Math.max(1, coneNorm(cone, objective)));
    tally.gap += Math.max(0, Math.abs(cone.reduce((sum, j) => sum + z[j] * x[j], 0)) + (dualExcess - noise) * head);
    for (const j of cone) z[j] = 0;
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
    const valueNoise = ROUND_OFF * valueSize;
    this.primal = Math.max(this.primal, (Math.abs(value - nearest) - valueNoise) / Math.max(1, Math.abs(nearest)));
    const size = Math.abs(multiplier) - ROUND_OFF * multiplierSize;
    if (size <= 0) return;
    const distance = Math.abs(value - (multiplier > 0 ? lower : upper));
    if (distance === Infinity) {
      this.dual = Math.max(this.dual, size / unit);
      this.gap += size * Math.abs(value);
    } else this.gap += size * Math.max(0, distance - valueNoise);
  }
}
