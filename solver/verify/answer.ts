/** Judges the points that the solver finds, whichever way it found them. */

import type { Pair, Residuals, RotatedProblem } from "../problem/problem.js";
import { ACCEPTABLE, type Settings } from "../problem/settings.js";
import { clamped } from "../sparse/vector.js";
import type { Work } from "../work/work.js";
import { Examination } from "./optimality.js";
import { products } from "./products.js";
import { dropWrongSigns, largest, objectiveAt, optimalityResiduals } from "./residuals.js";
import { REACH } from "./sizes.js";

/** A point, checked. */
export interface Answer {
  readonly pair: Pair;
  /** These do not depend on units, and decide the status. */
  readonly errors: Residuals;
  readonly isOptimal: boolean;
  /** Whether every violation is only round-off in its own terms. */
  readonly isSharp: boolean;
  /** In the user's own units. These are reported, and the solver aims to bring them within the tolerance. */
  readonly residuals: Residuals;
  readonly isVertex: boolean;
  readonly basis?: Int8Array;
}

/** What an attempt found, with the best answer that it saw. */
export interface Verdict extends Answer {
  /** `ray` means unbounded if feasible at all. `stalled` means no more progress short of an acceptable point. */
  readonly outcome: "optimal" | "infeasible" | "ray" | "unbounded" | "stalled" | "limit";
  readonly certificate?: Float64Array;
  readonly iterations: number;
  readonly warning?: string;
}

export function* answerAt(problem: RotatedProblem, { x, y }: Pair, settings: Settings, isVertex = false): Work<Answer> {
  // A loose tolerance allows a plan that is short of the optimum, but never one that breaks its limits.
  const accepts = (errors: Residuals): boolean => errors.primal <= ACCEPTABLE && largest(errors) <= settings.acceptable;
  let pair: Pair = { x, y: y.slice() };
  dropWrongSigns(problem, pair.y);
  let examination = yield* new Examination(problem, pair).measure();
  if (!accepts(examination.errors)) {
    const tidy = withoutNoise(problem, pair, examination);
    const second = yield* new Examination(problem, tidy).measure();
    if (largest(second.errors) < largest(examination.errors)) [pair, examination] = [tidy, second];
  }
  if (
    examination.isAboutZero &&
    accepts(examination.errors) &&
    (!isVertex || Math.abs(objectiveAt(problem, x)) > ACCEPTABLE)
  ) {
    // If every limit is huge, so is the error that passes for 0. The origin may then be the optimum, with no error.
    const origin = nearestToOrigin(problem);
    const tidy = withoutNoise(problem, { x: origin, y: pair.y }, new Examination(problem, { x: origin, y: pair.y }));
    const second = yield* new Examination(problem, tidy).measure();
    if (accepts(second.errors) && second.errors.gap === 0) return yield* answerAt(problem, tidy, settings);
  }
  const { errors, isSharp } = examination;
  return { pair, errors, isOptimal: accepts(errors), isSharp, residuals: optimalityResiduals(problem, pair), isVertex };
}

/** For a point that is not worth examining. If there is none to show, each variable is as near 0 as its bounds allow. */
export function unexamined(problem: RotatedProblem, found?: Pair): Answer {
  const pair = found ?? { x: nearestToOrigin(problem), y: new Float64Array(problem.matrix.rows) };
  dropWrongSigns(problem, pair.y);
  const errors = { primal: Infinity, dual: Infinity, gap: Infinity };
  return {
    pair,
    errors,
    isOptimal: false,
    isSharp: false,
    residuals: optimalityResiduals(problem, pair),
    isVertex: false,
  };
}

function nearestToOrigin({ columnLower, columnUpper }: RotatedProblem): Float64Array {
  return clamped(new Float64Array(columnLower.length), columnLower, columnUpper);
}

/** Which of two answers that are not optimal is the more worth showing. Errors of 1 or more say little. */
export function isNearer(answer: Answer, other: Answer): boolean {
  const [own, others] = [answer, other].map(({ errors }) => Math.min(largest(errors), 1));
  return own === others ? largest(answer.residuals) < largest(other.residuals) : own < others || Number.isNaN(others);
}

/**
 * An interior point has no zeros, and some values are no good unless they are exactly 0: the dual of a limit that is out
 * of reach, and all values in a part of the problem that reaches no limit, or no cost, by which to measure them.
 */
function withoutNoise(problem: RotatedProblem, pair: Pair, { primalSizes }: Examination): Pair {
  const { rowLower, rowUpper } = problem;
  const x = nearestToOrigin(problem).map((value, j) => (primalSizes.columns[j] > 0 ? pair.x[j] : value));
  const { activitySize } = products(problem.matrix, x, pair.y);
  const y = pair.y.map((dual, i) =>
    Math.abs(dual > 0 ? rowLower[i] : rowUpper[i]) > REACH * activitySize[i] ? 0 : dual,
  );
  const { dualSizes } = new Examination(problem, { x, y });
  return { x, y: y.map((dual, i) => (dualSizes.rows[i] > 0 ? dual : 0)) };
}
