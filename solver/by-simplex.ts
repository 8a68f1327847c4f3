/**
 * The four solves by the simplex method: when it is asked for, as a warm start, for a small problem, and as a head start on the
 * interior-point method.
 */

import { checkedVertex } from "./crossover-policy.js";
import { cliquesOf, longestSparseColumn } from "./newton/kept-columns.js";
import { presolve } from "./presolve/presolve.js";
import { rulesFor } from "./presolve/rules/rules.js";
import { scale } from "./presolve/scaling.js";
import { favoursSimplex, pivotsOfColdSolve, SMALL_SIMPLEX_BYTES, vectorOperations } from "./problem/cost-model.js";
import { extended } from "./problem/extended.js";
import { isLinear, type Pair, type RotatedProblem, restoreThrough, type Transformed } from "./problem/problem.js";
import type { Settings } from "./problem/settings.js";
import { BoundedForm, COARSE, FINE, type Outcome } from "./simplex/bounded-form.js";
import { exactVertex } from "./simplex/crossover.js";
import { Simplex, slackBasis } from "./simplex/simplex.js";
import { Tableau } from "./simplex/tableau.js";
import type { Pattern } from "./sparse/matrix.js";
import { withoutNegligibleEntries } from "./units/negligible-entries.js";
import { unchecked } from "./verify/candidate.js";
import { farkasCertificate, improvingRay } from "./verify/certificates.js";
import { type Verdict, verified, withoutPoint } from "./verify/verdict.js";
import { checkpoint, unlessInterrupted, type Work } from "./work/work.js";

/** Without a limit from the caller, the method is taken to be cycling after this many pivots for each row and column. */
const MOST_PIVOTS_PER_LINE = 50;
const SPARE_PIVOTS = 1000;
/** Where an interior-point iteration costs more than this many operations, a head start may first spend as many. */
const EXPENSIVE_ITERATION = 2e7;
/** If that leaves less than this share of the basic variables infeasible, it goes on for this many times as long. */
const NEARLY_FEASIBLE = 0.05;
const EXTENSION = 6;
/** A limit below this many iterations is meant to stop the interior-point method, which a small problem is then left to. */
const USUAL_ITERATIONS = 30;

export function bySimplex(problem: RotatedProblem, settings: Settings): Work<Verdict> {
  return pivoting(problem, settings, settings.basis, (simplex, { rows, columns }) => {
    simplex.limitPivots(Math.min(settings.maxPivots, SPARE_PIVOTS + MOST_PIVOTS_PER_LINE * (rows + columns)));
    return simplex.solve(!settings.basis);
  });
}

/** The basis is that of a similar problem. It is nearly optimal, which a first phase would lose, so there is none. */
export function byWarmStart(problem: RotatedProblem, settings: Settings): Work<Verdict> {
  return pivoting(problem, settings, settings.warmStart, (simplex, matrix) => {
    simplex.limitPivots(Math.min(settings.maxPivots, pivotsOfColdSolve(matrix)));
    return simplex.cleanUp();
  });
}

export function suitsSmallSimplex(problem: RotatedProblem, settings: Settings): boolean {
  const hasTightLimit = settings.maxIterations < USUAL_ITERATIONS || settings.memoryLimit < SMALL_SIMPLEX_BYTES;
  return !settings.isForInteriorPoint && !hasTightLimit && favoursSimplex(problem);
}

/** Presolve and the crossover that must follow it would take longer than the pivots, so this starts from the slack basis of the whole problem. */
export function bySmallSimplex(problem: RotatedProblem, settings: Settings): Work<Verdict> {
  return pivoting(problem, settings, slackBasis(problem.matrix.rows, problem.matrix.columns), (simplex, matrix) => {
    simplex.limitPivots(Math.min(settings.maxIterations, pivotsOfColdSolve(matrix) + matrix.rows + matrix.columns));
    return withFreshFactor(simplex);
  });
}

/** The vertex is computed once more from a new factor. One that has been updated gives 7.999999999999999 for 8 three times as often. */
function* withFreshFactor(simplex: Simplex): Work<Outcome> {
  const outcome = yield* simplex.solve(true);
  return outcome === "optimal" && (yield* simplex.tableau.refactor()) ? yield* simplex.cleanUp() : outcome;
}

/**
 * A column costs an interior-point iteration the square of its length, and a pivot only its length. So where columns are
 * long, the simplex method often finishes within the time of a few iterations.
 */
export function suitsHeadStart(problem: RotatedProblem, settings: Settings): boolean {
  return allowsHeadStart(problem, settings) && operationsOfLongColumns(problem.matrix) > EXPENSIVE_ITERATION;
}

export function allowsHeadStart(problem: RotatedProblem, { algorithm, vertex, maxIterations }: Settings): boolean {
  return algorithm === undefined && vertex && maxIterations > EXTENSION && isLinear(problem);
}

/** About what one iteration costs, without ordering the matrix to find out. It is 0 unless the columns are long. */
function operationsOfLongColumns(matrix: Pattern): number {
  const roles = new Uint8Array(matrix.columns);
  const { products, hasLongColumns } = cliquesOf(matrix, roles, longestSparseColumn(matrix, roles));
  return hasLongColumns ? products + vectorOperations(matrix) : 0;
}

/** `budget` is what one interior-point iteration costs. */
export function* byHeadStart(
  problem: RotatedProblem,
  settings: Settings,
  budget = operationsOfLongColumns(problem.matrix),
): Work<Verdict> {
  const verdict = yield* pivoting(problem, settings, undefined, function* (simplex, { rows }) {
    simplex.limitOperations(budget);
    const outcome = yield* simplex.solve(true);
    if (outcome !== "limit" || simplex.dual.pricing.count >= NEARLY_FEASIBLE * rows) return outcome;
    simplex.limitOperations(EXTENSION * budget);
    return yield* simplex.solve();
  });
  // The caller did not ask for the simplex method, and so does not expect pivots among the iterations.
  return { ...verdict, iterations: 0 };
}

/** Presolve, scale, pivot, postsolve and check. A given basis belongs to the whole problem, so with one there is no presolve. */
function* pivoting(
  problem: RotatedProblem,
  settings: Settings,
  basis: Int8Array | undefined,
  run: (simplex: Simplex, matrix: Pattern) => Work<Outcome>,
): Work<Verdict> {
  const cleaned = withoutNegligibleEntries(problem);
  const presolved: Transformed = basis ? cleaned : yield* presolve(cleaned.problem, rulesFor(settings.presolve));
  yield* checkpoint();
  const scaled = scale(presolved.problem, settings.scaling ? "all" : "nothing");
  const { rows, columns } = scaled.problem.matrix;
  const tableau = new Tableau(new BoundedForm(scaled, basis ? FINE : COARSE));
  const simplex = new Simplex(tableau);
  yield* tableau.setBasis(basis ?? slackBasis(rows, columns));
  const outcome = yield* unlessInterrupted(run(simplex, scaled.problem.matrix));

  const restore = restoreThrough(presolved, scaled);
  const restoreRay = (ray: Pair): Pair => restore(ray, true);
  const last =
    outcome === "optimal"
      ? exactVertex(tableau)
      : { x: tableau.x.subarray(0, columns), y: tableau.z.subarray(columns) };
  const pair = restore(last, false);
  let verdict: Verdict | undefined;
  if (outcome === undefined || (outcome === "limit" && tableau.pivots >= settings.maxPivots)) {
    verdict = { ...unchecked(problem, pair), outcome: "limit" };
  } else if (outcome === "optimal" && basis) {
    verdict = yield* verified(problem, { outcome, pair, isVertex: true, basis: tableau.basis }, settings);
  } else if (outcome === "optimal") {
    // Postsolve gives values and duals but no basis. Crossover finds one.
    verdict = yield* checkedVertex(problem, cleaned, pair, {}, settings);
  } else if (outcome === "infeasible") {
    const ray = { x: new Float64Array(columns), y: simplex.farkasCertificate };
    const certificate = yield* farkasCertificate(problem, ray, restoreRay);
    verdict = certificate && { ...unchecked(problem, pair), outcome, certificate };
  } else if (outcome === "unbounded") {
    const ray = { x: simplex.ray.subarray(0, columns), y: new Float64Array(rows) };
    const certificate = yield* improvingRay(problem, ray, restoreRay);
    verdict = certificate && (yield* verified(problem, { outcome, pair, certificate, isVertex: false }, settings));
  }
  // Pivots that prove nothing are not counted, so that they do not use up the interior-point method's iterations.
  if (!verdict || verdict.outcome === "stalled") return withoutPoint(problem, "stalled");
  return extended(verdict, { iterations: tableau.pivots });
}
