/** Solves what is left of a MILP once some integers are fixed, by the continuous solver and with all its checks. */

import type { FixedProblem } from "../../problem/fixed-integers.js";
import type { ConicProblem, ConicResult, SolverOptions } from "../../problem/problem.js";
import { solving } from "../../solve.js";
import { provesInfeasible } from "../../verify/certificates.js";
import { checkpoint, quietly, type Work } from "../../work/work.js";

/** Throws `Interrupted` if it is stopped, so that a solve that was cut short is never taken for an answer. */
export function* solveContinuous(problem: ConicProblem, { tolerance, memoryLimit }: SolverOptions): Work<ConicResult> {
  const result = yield* quietly(solving(problem, { tolerance, memoryLimit }));
  yield* checkpoint();
  return result;
}

/** It is `infeasible` only if the tolerance of its right-hand sides cannot help. */
export function* solveFixed(
  { problem, widened }: Pick<FixedProblem, "problem" | "widened">,
  options: SolverOptions,
): Work<ConicResult> {
  const result = yield* solveContinuous(problem, options);
  const { status, certificate } = result;
  const isWider = problem.rowLower.some(
    (lower, i) => widened.rowLower[i] < lower || widened.rowUpper[i] > problem.rowUpper[i],
  );
  const isInDoubt = status === "infeasible" && isWider && !(certificate && provesInfeasible(widened, certificate));
  return isInDoubt ? yield* solveContinuous(widened, options) : result;
}
