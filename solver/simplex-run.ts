/**
 * A run of the simplex method. From cold: presolve, scale, pivot, and have crossover find that vertex's basis in the whole
 * problem. From a given basis, which is one of the whole problem: scale and pivot.
 */

import { presolve } from "./presolve/presolve.js";
import { scale } from "./presolve/scaling.js";
import type { Pair, RotatedProblem } from "./problem/problem.js";
import { ACCEPTABLE } from "./problem/settings.js";
import type { Context } from "./run.js";
import { boundedForm, COARSE, FINE } from "./simplex/bounded-form.js";
import { crossover, exactVertex } from "./simplex/crossover.js";
import { Simplex, slackBasis } from "./simplex/simplex.js";
import { Tableau } from "./simplex/tableau.js";
import { withoutRoundOff } from "./units/round-off.js";
import type { Verdict } from "./verify/answer.js";
import { answerAt, unexamined } from "./verify/answer.js";
import { provenInfeasible, provenRay } from "./verify/certificates.js";
import type { Work } from "./work/work.js";
import { checkpoint, unlessInterrupted } from "./work/work.js";

/** Without a limit from the caller, the method is taken to be cycling after so many pivots for each row and column. */
const MOST_PIVOTS_PER_LINE = 50;
const SPARE_PIVOTS = 1000;

/** Undefined if the run proves nothing, which leaves the problem to the interior-point method. */
export function* simplexRun(problem: RotatedProblem, context: Context): Work<Verdict | undefined> {
  const { settings } = context;
  const prepared = { ...problem, matrix: withoutRoundOff(problem.matrix) };
  const presolved = settings.basis ? undefined : yield* presolve(prepared, context.rules);
  yield* checkpoint();
  const scaled = scale(presolved?.problem ?? prepared);
  const { rows, columns } = scaled.problem.matrix;
  const restore = ({ x, y }: Pair, isRay: boolean): Pair => {
    const pair = scaled.restore({ x: x.subarray(0, columns), y }, isRay);
    return presolved?.restore(pair, isRay) ?? pair;
  };
  const tableau = new Tableau(boundedForm(scaled, presolved ? COARSE : FINE));
  const simplex = new Simplex(tableau);
  yield* tableau.setBasis(settings.basis ?? slackBasis(rows, columns));
  const allowed = settings.maxPivots - context.iterations;
  simplex.limitPivots(Math.min(allowed, context.pivotLimit ?? SPARE_PIVOTS + MOST_PIVOTS_PER_LINE * (rows + columns)));
  // The basis of a near copy is nearly optimal, and a first phase would lose that.
  const outcome = yield* unlessInterrupted(context.pivotLimit ? simplex.cleanUp() : simplex.solve(!settings.basis));
  context.iterations += tableau.pivots;
  const { iterations } = context;
  const pair = restore(
    outcome === "optimal" ? exactVertex(tableau) : { x: tableau.x, y: tableau.z.subarray(columns) },
    false,
  );

  if (outcome === undefined || (outcome === "limit" && tableau.pivots >= allowed)) {
    return { ...unexamined(problem, pair), outcome: "limit", iterations };
  }
  if (outcome === "optimal") {
    const vertex = presolved ? yield* crossover(prepared, pair) : { ...pair, basis: tableau.basis };
    const answer = vertex && (yield* answerAt(problem, vertex, settings, true));
    return answer?.isOptimal ? { ...answer, basis: vertex?.basis, outcome, iterations } : undefined;
  }
  const [noX, noY] = [new Float64Array(columns), new Float64Array(rows)];
  if (outcome === "infeasible") {
    const certificate = yield* provenInfeasible(problem, { x: noX, y: simplex.infeasibilityProof }, (ray) =>
      restore(ray, true),
    );
    return certificate && { ...unexamined(problem, pair), outcome, certificate, iterations };
  }
  if (outcome !== "unbounded") return undefined;
  const certificate = yield* provenRay(problem, { x: simplex.ray.subarray(0, columns), y: noY }, (ray) =>
    restore(ray, true),
  );
  const answer = yield* answerAt(problem, pair, settings);
  return certificate && answer.errors.primal <= ACCEPTABLE
    ? { ...answer, outcome, certificate, iterations }
    : undefined;
}
