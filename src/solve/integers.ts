/** The answer for a model with integers. The checker confirms the solution. That none is better rests on the search. */

import type { IntegerResult } from "../../solver/integer/solve.js";
import { accurateObjective } from "../../solver/problem/fixed-integers.js";
import { gapBetween } from "../../solver/problem/integer.js";
import type { Model } from "../model/model.js";
import { finiteOrNull } from "../model/names.js";
import { isImprovingRay, provesInfeasible } from "./checker/certificates.js";
import { isFeasible, isOptimal } from "./checker/check.js";
import { withIntegersFixed } from "./checker/integers.js";
import { assess, primalViolation } from "./checker/residuals.js";
import { inView, viewOf } from "./checker/view.js";
import type { ModelSolution } from "./solution.js";

/** Without a solution that passes, `objective` is null. */
export function confirmIntegers(
  model: Model,
  answer: Omit<IntegerResult, "reducedCosts" | "residuals">,
  tolerance?: number,
): ModelSolution {
  const { x, certificate } = answer;
  const warnings = [...model.warnings, ...answer.warnings];
  const fixed = withIntegersFixed(model, x)
    .map(viewOf)
    .filter((view) => isFeasible(view, x));
  const isPlan = fixed.length > 0;
  let { status } = answer;
  const isUnbounded = status === "unbounded";
  const isClaimed = status === "optimal" || isUnbounded || Number.isFinite(answer.objective);
  if ((isClaimed && !isPlan) || (isUnbounded && !(certificate && isImprovingRay(viewOf(model), certificate)))) {
    warnings.push("the search ended with a plan, but the final check did not confirm it");
    if (status !== "limit") status = "failed";
  }
  const objective = isPlan && !isUnbounded ? accurateObjective(model, x) : null;
  const hasDuals = answer.hasDuals && fixed.some((view) => isOptimal(view, x, answer.duals, tolerance));
  const duals = hasDuals ? answer.duals : new Float64Array(model.matrix.rows);
  const primal = isPlan ? primalViolation(fixed[0], inView(fixed[0], x)) : null;
  const bound = objective !== null && answer.bound === answer.objective ? objective : answer.bound;
  // Where only integers cannot meet the constraints, there is no certificate.
  const isProof =
    status === "infeasible" ? certificate && provesInfeasible(viewOf(model), certificate, x) : status === "unbounded";
  return {
    status,
    objective,
    bound: finiteOrNull(bound),
    gap: finiteOrNull(gapBetween(objective ?? Infinity, bound)),
    nodes: answer.nodes,
    iterations: answer.iterations,
    isVertex: hasDuals && answer.isVertex,
    x,
    duals,
    reducedCosts: assess(model, x, duals).reducedCosts,
    lacksDuals: !hasDuals,
    residuals: { primal, dual: null, gap: null },
    certificate: isProof ? certificate : undefined,
    warnings,
  };
}
