/** Solves what is left of a MILP once some integers are fixed, by the continuous solver and with all its checks. */

import { favoursSimplex } from "../../problem/cost-model.js";
import type { FixedProblem } from "../../problem/fixed-integers.js";
import { type ConicProblem, type ConicResult, isLinear, type SolverOptions } from "../../problem/problem.js";
import { solving } from "../../solve.js";
import { provesInfeasible } from "../../verify/certificates.js";
import { checkpoint, quietly, type Work } from "../../work/work.js";

/** With its integers fixed, presolve leaves little of a problem. Up to this many rows, the simplex method solves that sooner. A small one gets it unasked. */
const SIMPLEX_ROWS = 5000;

/** Throws `Interrupted` if it is stopped, so that a solve that was cut short is never taken for an answer. */
export function* solveContinuous(
  problem: ConicProblem,
  { tolerance, memoryLimit }: SolverOptions,
  algorithm?: SolverOptions["algorithm"],
): Work<ConicResult> {
  const result = yield* quietly(solving(problem, { tolerance, memoryLimit, algorithm }));
  yield* checkpoint();
  return result;
}

/** It is `infeasible` only if the tolerance of its right-hand sides cannot help. */
export function* solveFixed(
  { problem, widened }: Pick<FixedProblem, "problem" | "widened">,
  options: SolverOptions,
): Work<ConicResult> {
  const suitsSimplex = isLinear(problem) && problem.matrix.rows <= SIMPLEX_ROWS && !favoursSimplex(problem);
  const result = yield* solveContinuous(problem, options, suitsSimplex ? "simplex" : undefined);
  const { status, certificate } = result;
  const isWider = problem.rowLower.some(
    (lower, i) => widened.rowLower[i] < lower || widened.rowUpper[i] > problem.rowUpper[i],
  );
  const isInDoubt = status === "infeasible" && isWider && !(certificate && provesInfeasible(widened, certificate));
  return isInDoubt ? yield* solveContinuous(widened, options) : result;
}
