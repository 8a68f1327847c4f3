/** Solves a named model without integers or logic, and lets no status stand that the checker does not confirm. */

import type { ConicResult } from "../../solver/problem/problem.js";
import { maxNorm } from "../../solver/sparse/vector.js";
import type { Work } from "../../solver/work/work.js";
import type { Model } from "../model/model.js";
import { finiteOrNull } from "../model/names.js";
import { rowFormsOf } from "../model/quadratic.js";
import { isImprovingRay, provesInfeasible } from "./checker/certificates.js";
import { isFeasible, isOptimal } from "./checker/check.js";
import { assess } from "./checker/residuals.js";
import { inView, viewOf } from "./checker/view.js";
import { checkConvexity } from "./convexity.js";
import { optimize } from "./optimize.js";
import { type Guidance, guided, type SolveOptions } from "./options.js";
import { optimizeQuadraticRows } from "./quadratic-rows.js";
import { roundOffWarnings } from "./round-off.js";
import type { ModelSolution } from "./solution.js";

/** The model and the options must have been validated. Options that are not those of a solve are ignored. */
export function* solveContinuous(model: Model, options: SolveOptions, guidance: Guidance): Work<ModelSolution> {
  if (model.quadratic) yield* checkConvexity(model);
  const all = guided(options, guidance);
  const hasQuadraticRows = rowFormsOf(model).length > 0;
  const answer = yield* hasQuadraticRows ? optimizeQuadraticRows(model, all) : optimize(model, all, guidance.warmStart);
  yield;
  const solution = confirm(model, answer, options.tolerance);
  yield;
  return solution;
}

type Answer = Pick<
  ConicResult,
  "status" | "x" | "duals" | "certificate" | "iterations" | "isVertex" | "basis" | "warnings"
> &
  Pick<ModelSolution, "attempts">;

/** Gives the solver's answer, with duals in the model's sense, the status that the checker supports. */
export function confirm(model: Model, answer: Answer, tolerance?: number): ModelSolution {
  const { x, duals, certificate, iterations, attempts } = answer;
  const view = viewOf(model);
  const seen = assess(view, inView(view, x), duals);
  const { objective, residuals } = seen;
  const { reducedCosts } = view === model ? seen : assess(model, x, duals);
  const hasPoint = Number.isFinite(objective) && [x, duals, reducedCosts].every((vector) => maxNorm(vector) < Infinity);
  const warnings = [...model.warnings, ...answer.warnings];

  let { status } = answer;
  const refuted =
    (status === "optimal" && !(hasPoint && isOptimal(view, x, duals, tolerance))) ||
    (status === "infeasible" && !(certificate && provesInfeasible(view, certificate, x))) ||
    (status === "unbounded" && !(certificate && isFeasible(view, x) && isImprovingRay(view, certificate)));
  if (refuted) {
    warnings.push(
      `the model appears ${status === "optimal" ? "solved" : status}, but the final check did not confirm it`,
    );
    status = hasPoint ? "inaccurate" : "failed";
  }

  if (status === "inaccurate" || status === "failed") warnings.push(...roundOffWarnings(model, () => true));
  if (status === "infeasible") warnings.push(...roundOffWarnings(model, (row) => certificate?.[row] !== 0));

  const isProof = status === "infeasible" || status === "unbounded";
  return {
    status,
    objective: hasPoint && !isProof ? finiteOrNull(objective) : null,
    iterations,
    attempts,
    isVertex: answer.isVertex && status === "optimal",
    x,
    duals,
    reducedCosts,
    residuals: {
      primal: status === "infeasible" ? null : finiteOrNull(residuals.primal),
      dual: isProof ? null : finiteOrNull(residuals.dual),
      gap: isProof ? null : finiteOrNull(residuals.gap),
    },
    certificate: isProof ? certificate : undefined,
    basis: answer.basis,
    warnings,
  };
}
