/** Checks a primal-dual pair on the original problem, whichever method found it. */

import type { Pair, Residuals, RotatedProblem } from "../problem/problem.js";
import { ACCEPTABLE, type Settings } from "../problem/settings.js";
import type { Work } from "../work/work.js";
import { CLEANINGS, nearestToOrigin, withoutNoise } from "./noise.js";
import { OptimalityCheck } from "./optimality.js";
import { dropWrongSigns, largest, objectiveAt, optimalityResiduals } from "./residuals.js";

/** A candidate solution, with what the check found. */
export interface Candidate {
  readonly pair: Pair;
  /** These do not depend on units, and decide the status. */
  readonly errors: Residuals;
  readonly isOptimal: boolean;
  /** Whether some violation exceeds round-off. */
  readonly needsTolerance: boolean;
  /** In the user's own units. These are reported, and the solver aims to bring them within the tolerance. */
  readonly residuals: Residuals;
  readonly isVertex: boolean;
  readonly basis?: Int8Array;
}

export function* checked(
  problem: RotatedProblem,
  { x, y }: Pair,
  settings: Settings,
  isVertex = false,
): Work<Candidate> {
  // A loose tolerance allows a solution that is short of the optimum, but never an infeasible one.
  const passes = ({ errors }: OptimalityCheck): boolean =>
    errors.primal <= ACCEPTABLE && largest(errors) <= settings.acceptable;
  let pair: Pair = { x, y: y.slice() };
  dropWrongSigns(problem, pair.y);
  let check = yield* new OptimalityCheck(problem, pair).measure();
  for (const cleaned of CLEANINGS) {
    if (passes(check)) break;
    const clean = cleaned(problem, pair);
    if (clean === pair) continue;
    const second = yield* new OptimalityCheck(problem, clean).measure();
    if (largest(second.errors) < largest(check.errors)) [pair, check] = [clean, second];
  }
  if (check.mayBeZero && passes(check) && (!isVertex || Math.abs(objectiveAt(problem, x)) > ACCEPTABLE)) {
    // If every bound is huge, so is an objective that passes for 0. The origin may then be the exact optimum.
    const clean = withoutNoise(problem, { x: nearestToOrigin(problem), y: pair.y });
    const second = yield* new OptimalityCheck(problem, clean).measure();
    if (passes(second) && second.errors.gap === 0) return yield* checked(problem, clean, settings);
  }
  const { errors, needsTolerance } = check;
  const residuals = optimalityResiduals(problem, pair);
  return { pair, errors, isOptimal: passes(check), needsTolerance, residuals, isVertex };
}

/** For a pair that is too far from optimal to be worth checking. By default each variable is as near 0 as its bounds allow. */
export function unchecked(problem: RotatedProblem, found?: Pair): Candidate {
  const pair = found ?? { x: nearestToOrigin(problem), y: new Float64Array(problem.matrix.rows) };
  dropWrongSigns(problem, pair.y);
  const errors = { primal: Infinity, dual: Infinity, gap: Infinity };
  const residuals = optimalityResiduals(problem, pair);
  return { pair, errors, isOptimal: false, needsTolerance: true, residuals, isVertex: false };
}

/** Whether the first of two candidates is nearer to optimal. Relative errors of 1 or more tie, and the residuals decide. */
export function isNearer(candidate: Candidate, other: Candidate): boolean {
  const [own, others] = [candidate, other].map(({ errors }) => Math.min(largest(errors), 1));
  if (own === others) return largest(candidate.residuals) < largest(other.residuals);
  return own < others || Number.isNaN(others);
}
