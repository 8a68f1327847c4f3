/**
 * Clean-up pivots. The interior point was only nearly optimal, and so is the basis that the pushes reach. The dual
 * simplex method mends the bounds it breaks, and the primal method the signs of its reduced costs. Few pivots are
 * expected, so the largest violation is simply taken first.
 */

import { NONE } from "../sparse/buckets.js";
import type { Work } from "../work/work.js";
import { movePrimal } from "./push.js";
import { dualRatioTest } from "./ratio-tests.js";
import type { Tableau } from "./tableau.js";

/** `clean`: nothing needed mending. `changed`: something did. `stuck`: it could not be done, or not in the pivots allowed. */
export type CleanUp = "clean" | "changed" | "stuck";

/** A violation that no pivot can mend is round-off if it is within this many tolerances, and is let stand. */
const FORGIVABLE = 100;

/** Needs fresh values and reduced costs. Leaves reduced costs that belong to slightly different costs. */
export function* dualSimplex(tableau: Tableau, mayPivot: () => boolean): Work<CleanUp> {
  const { x, z, place } = tableau;
  const { lower, upper, primalTolerance } = tableau.form;
  for (let pivots = 0; ; pivots++) {
    const leaving = mostInfeasible(tableau);
    if (leaving === NONE) return pivots === 0 ? "clean" : "changed";
    if (!mayPivot()) return "stuck";
    if (pivots === 0) perturbReducedCosts(tableau);
    const direction = x[leaving] < lower[leaving] ? 1 : -1;
    const bound = direction > 0 ? lower[leaving] : upper[leaving];
    tableau.btran(leaving);
    const { variable: entering, length } = dualRatioTest(tableau, direction, Infinity);
    if (entering !== NONE) tableau.ftran(entering);
    if (entering === NONE || !tableau.agree(leaving, entering)) {
      const violation = Math.abs(x[leaving] - bound);
      if (yield* tableau.refactor()) tableau.solvePrimal();
      else if (violation < FORGIVABLE * primalTolerance[leaving]) primalTolerance[leaving] = 2 * violation;
      else return "stuck";
      continue;
    }
    tableau.moveDual(leaving, direction * length);
    tableau.movePrimal(entering, (x[leaving] - bound) / tableau.column.values[place[leaving]]);
    x[leaving] = bound;
    z[entering] = 0;
    tableau.exchange(leaving, entering);
    yield* tableau.afterStep();
  }
}

/** Needs fresh reduced costs, and values within their bounds. */
export function* primalSimplex(tableau: Tableau, mayPivot: () => boolean): Work<CleanUp> {
  const { z } = tableau;
  const { lower, upper, dualTolerance } = tableau.form;
  for (let pivots = 0; ; pivots++) {
    const entering = mostAttractive(tableau);
    if (entering === NONE) return pivots === 0 ? "clean" : "changed";
    if (!mayPivot()) return "stuck";
    tableau.ftran(entering);
    if (movePrimal(tableau, entering, z[entering] > 0 ? lower[entering] : upper[entering])) {
      yield* tableau.afterStep();
      if (tableau.place[entering] === NONE) continue;
      // The entering variable's row in the new basis is what takes its reduced cost to 0.
      tableau.btran(entering);
      tableau.moveDual(entering, -z[entering]);
    } else if (Math.abs(z[entering]) < FORGIVABLE * dualTolerance[entering]) {
      dualTolerance[entering] = 2 * Math.abs(z[entering]);
    } else return "stuck";
  }
}

function mostInfeasible({ x, heading, form: { lower, upper, primalTolerance } }: Tableau): number {
  let worst = NONE;
  let largest = 0;
  for (let k = 0; k < heading.length; k++) {
    const j = heading[k];
    const violation = Math.max(lower[j] - x[j], x[j] - upper[j]);
    if (violation <= primalTolerance[j] || violation <= largest) continue;
    worst = j;
    largest = violation;
  }
  return worst;
}

function mostAttractive({ x, z, place, form: { lower, upper, dualTolerance } }: Tableau): number {
  let best = NONE;
  let largest = 0;
  for (let j = 0; j < z.length; j++) {
    const size = Math.abs(z[j]);
    if (size <= largest || size <= dualTolerance[j] || place[j] !== NONE) continue;
    if (x[j] === (z[j] > 0 ? lower[j] : upper[j])) continue;
    best = j;
    largest = size;
  }
  return best;
}

/** The fractional parts of the multiples of this number are evenly spread, and never repeat. */
const GOLDEN_RATIO = 0.6180339887498949;
/** The least margin, in tolerances: enough that the ratio test does not take it for a tie. */
const PERTURBATION = 10;

/** Gives every reduced cost its right sign, by a margin that differs between them so that the pivots cannot cycle. */
function perturbReducedCosts({ x, z, place, form: { lower, upper, dualTolerance } }: Tableau): void {
  for (let j = 0; j < z.length; j++) {
    if (place[j] !== NONE || lower[j] === upper[j]) continue;
    const margin = PERTURBATION * dualTolerance[j] * (1 + ((j * GOLDEN_RATIO) % 1));
    z[j] = x[j] === lower[j] ? Math.max(z[j], margin) : x[j] === upper[j] ? Math.min(z[j], -margin) : 0;
  }
}
