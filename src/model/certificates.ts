/** The checker's tests of infeasibility and unboundedness. They share no code with the solver, and fail on a NaN. */

import type { Model } from "./model.js";
import { coneMembers, coneShortfall, multiply, normOver, ROUND_OFF } from "./sums.js";

/** In a certificate, a sum that meets an infinite bound counts as 0 below this share of its terms' magnitudes. */
export const VANISHING = 1e-9;
/** A sum below this share is 0 but for its last digits, and has no sign to choose a bound by. */
const LAST_DIGITS = 0.01 * ROUND_OFF;

/** Farkas's lemma: the least yᵀAx that the rows allow exceeds the most that the columns' bounds and cones allow. */
export function provesInfeasible(model: Model, y: Float64Array): boolean {
  const { rowLower, rowUpper, columnLower, columnUpper } = model;
  if (rowLower.some((lower, i) => lower > rowUpper[i])) return true;
  if (columnLower.some((lower, j) => lower > columnUpper[j])) return true;
  let margin = 0;
  let size = 0;
  for (let i = 0; i < rowLower.length; i++) {
    if (y[i] === 0) continue;
    const least = y[i] * (y[i] > 0 ? rowLower[i] : rowUpper[i]);
    margin += least;
    size += Math.abs(least);
  }
  const { net, gross } = multiply(model, y, "columns");
  // Over a cone, the most is 0 if -Aᵀy lies in it, and infinite if not.
  if (!model.cones.every((cone) => coneShortfall(cone, net, -1) <= VANISHING * normOver(cone, gross))) return false;
  const isInCone = coneMembers(model);
  for (let j = 0; j < net.length; j++) {
    if (isInCone[j]) continue;
    if (Math.abs(net[j]) <= LAST_DIGITS * gross[j]) continue;
    const bound = net[j] > 0 ? columnUpper[j] : columnLower[j];
    if (Number.isFinite(bound)) {
      margin -= net[j] * bound;
      size += gross[j] * Math.abs(bound);
    } else if (!(Math.abs(net[j]) <= VANISHING * gross[j])) return false;
  }
  return margin > ROUND_OFF * size;
}

/** Whether `direction` improves the objective and meets no bound or cone. From a feasible point, it is unbounded. */
export function isImprovingRay(model: Model, direction: Float64Array): boolean {
  const { net, gross } = multiply(model, direction, "rows");
  for (let i = 0; i < net.length; i++) {
    const bound = net[i] > 0 ? model.rowUpper[i] : model.rowLower[i];
    if (Number.isFinite(bound) && !(Math.abs(net[i]) <= VANISHING * gross[i])) return false;
  }
  if (!model.cones.every((cone) => coneShortfall(cone, direction) <= VANISHING * normOver(cone, direction)))
    return false;
  let slope = 0;
  let size = 0;
  for (let j = 0; j < model.objective.length; j++) {
    const step = direction[j];
    if (step !== 0 && Number.isFinite(step > 0 ? model.columnUpper[j] : model.columnLower[j])) return false;
    slope += model.objective[j] * step;
    size += Math.abs(model.objective[j] * step);
  }
  return (model.sense === "maximize" ? slope : -slope) > ROUND_OFF * size;
}
