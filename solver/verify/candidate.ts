/** Checks a primal-dual pair on the original problem, whichever method found it. */

import type { Pair, Residuals, RotatedProblem } from "../problem/problem.js";
import { ACCEPTABLE, type Settings } from "../problem/settings.js";
import { clamped, dot, magnitudesOf } from "../sparse/vector.js";
import type { Work } from "../work/work.js";
import { OptimalityCheck } from "./optimality.js";
import { products } from "./products.js";
import { dropWrongSigns, largest, objectiveAt, optimalityResiduals } from "./residuals.js";
import { REACH } from "./sizes.js";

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

/** A pair that fails the check is tried again after each of these, which set values that are only noise to 0. */
const CLEANINGS = [withoutNoise, withoutDualsOfSlackCones];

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
    const clean = cleaned(problem, pair, check);
    if (clean === pair) continue;
    const second = yield* new OptimalityCheck(problem, clean).measure();
    if (largest(second.errors) < largest(check.errors)) [pair, check] = [clean, second];
  }
  if (check.mayBeZero && passes(check) && (!isVertex || Math.abs(objectiveAt(problem, x)) > ACCEPTABLE)) {
    // If every bound is huge, so is an objective that passes for 0. The origin may then be the exact optimum.
    const origin = { x: nearestToOrigin(problem), y: pair.y };
    const clean = withoutNoise(problem, origin, new OptimalityCheck(problem, origin));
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

function nearestToOrigin({ columnLower, columnUpper }: RotatedProblem): Float64Array {
  return clamped(new Float64Array(columnLower.length), columnLower, columnUpper);
}

/** Whether the first of two candidates is nearer to optimal. Relative errors of 1 or more tie, and the residuals decide. */
export function isNearer(candidate: Candidate, other: Candidate): boolean {
  const [own, others] = [candidate, other].map(({ errors }) => Math.min(largest(errors), 1));
  if (own === others) return largest(candidate.residuals) < largest(other.residuals);
  return own < others || Number.isNaN(others);
}

/**
 * An interior point has no exact zeros, but some values pass the check only if they are 0: the dual of a bound that is out
 * of reach, and every value in a part of the problem that has no size to measure it by. This sets those to 0.
 */
function withoutNoise(problem: RotatedProblem, pair: Pair, { primalSizes }: OptimalityCheck): Pair {
  const { rowLower, rowUpper } = problem;
  const x = nearestToOrigin(problem).map((value, j) => (primalSizes.columns[j] > 0 ? pair.x[j] : value));
  const { gross } = products(problem.matrix, { x }).rows;
  const y = pair.y.map((dual, i) => (Math.abs(dual > 0 ? rowLower[i] : rowUpper[i]) > REACH * gross[i] ? 0 : dual));
  const { dualSizes } = new OptimalityCheck(problem, { x, y });
  return { x, y: y.map((dual, i) => (dualSizes.rows[i] > 0 ? dual : 0)) };
}

/**
 * The heads of a rotated cone that does not bind may have no cost to lend them a size, and their duals then pass only if they
 * are 0. This sets the duals of a cone's rows to 0 if they all have a negligible part in the objective.
 */
function withoutDualsOfSlackCones({ rotatedCones = [], matrix, objective }: RotatedProblem, pair: Pair): Pair {
  if (rotatedCones.length === 0) return pair;
  const { columnStart, rowIndex } = matrix;
  const { x } = pair;
  const y = pair.y.slice();
  const { gross } = products(matrix, { x }).rows;
  const negligible = ACCEPTABLE * dot(magnitudesOf(objective), magnitudesOf(x));
  for (const members of rotatedCones) {
    const rows = members.flatMap((j) => [...rowIndex.subarray(columnStart[j], columnStart[j + 1])]);
    if (rows.every((i) => Math.abs(y[i]) * gross[i] <= negligible)) for (const i of rows) y[i] = 0;
  }
  return { x, y };
}
