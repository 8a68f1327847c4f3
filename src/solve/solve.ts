/** Solves a named model, and lets no status stand that the checker does not confirm. */

import type { ConicResult, Residuals, SolverOptions, Status } from "../../solver/problem/problem.js";
import { SOLVER_OPTIONS } from "../../solver/problem/validate.js";
import type { Work } from "../../solver/work/work.js";
import { InputError } from "../model/errors.js";
import type { Model } from "../model/model.js";
import { finiteOrNull, quote } from "../model/names.js";
import { checkNumber, checkType } from "../model/options.js";
import { isImprovingRay, provesInfeasible } from "./checker/certificates.js";
import { isFeasible, isOptimal } from "./checker/check.js";
import { assess } from "./checker/residuals.js";
import { inView, viewOf } from "./checker/rotated.js";
import { roundOffWarnings } from "./checker/round-off.js";
import { optimize } from "./optimize.js";

export interface SolveOptions extends SolverOptions {
  /** In seconds, for the whole call, which then returns what is known so far with the status `limit`. Default: none. */
  readonly totalTimeLimit?: number;
}

/** What a solve tells besides its values. */
export interface Summary {
  readonly status: Status;
  /** At the point found, with the model's constant. Null when infeasible or unbounded, or when there is no point. */
  readonly objective: number | null;
  readonly iterations: number;
  readonly isVertex: boolean;
  /** The checker's relative violations and duality gap on the original model. Null where they do not apply. */
  readonly residuals: { readonly [Key in keyof Residuals]: number | null };
  readonly warnings: readonly string[];
}

/** A solution in the model's order, without names. `explain` names what its certificate shows. */
export interface ModelSolution extends Summary {
  readonly x: Float64Array;
  readonly duals: Float64Array;
  readonly reducedCosts: Float64Array;
  readonly certificate?: Float64Array;
  readonly basis?: Int8Array;
}

export const SOLVE_OPTIONS = [...SOLVER_OPTIONS, "totalTimeLimit"];

/** Checks the values only, so that it serves any options that extend these. */
export function checkSolveOptions(options: SolveOptions): void {
  checkType("vertex", options.vertex, "boolean");
  // Past 1e-3 the word "optimal" would mean nothing.
  checkNumber("tolerance", options.tolerance, { above: 0, max: 1e-3 });
  checkNumber("maxIterations", options.maxIterations, { min: 0, integer: true });
  checkNumber("timeLimit", options.timeLimit, { min: 0 });
  checkNumber("totalTimeLimit", options.totalTimeLimit, { min: 0 });
  checkNumber("memoryLimit", options.memoryLimit, { above: 0 });
  checkType("onIteration", options.onIteration, "function");
}

/** The model and the options must have been validated. Options that are not those of a solve are ignored. */
export function* solveModel(model: Model, options: SolveOptions = {}): Work<ModelSolution> {
  if (model.integers.length > 0) {
    const examples = `${model.integers.length} in all, the first ${quote(model.columnNames[model.integers[0]])}`;
    throw new InputError(
      `the model has integer variables (${examples}) and the solver handles continuous ones only; ` +
        "read it with relax (--relax) to drop integrality, audit your own solver's plan with solution (--solution), " +
        "or write the robust counterpart for that solver (immunize --write-counterpart)",
    );
  }
  const answer = yield* optimize(model, options);
  yield;
  const solution = confirm(model, answer, options.tolerance);
  yield;
  return solution;
}

/** Gives the solver's answer, with duals in the model's sense, the status that the checker supports. */
export function confirm(model: Model, answer: ConicResult, tolerance?: number): ModelSolution {
  const { x, duals, certificate, iterations } = answer;
  const view = viewOf(model);
  const seen = assess(view, inView(view, x), duals);
  const { objective, residuals } = seen;
  const { reducedCosts } = view.model === model ? seen : assess({ model, cones: [] }, x, duals);
  const hasPoint = Number.isFinite(objective) && [x, duals, reducedCosts].every((v) => v.every(Number.isFinite));
  const warnings = [...model.warnings, ...answer.warnings];

  let { status } = answer;
  const refuted =
    (status === "optimal" && !(hasPoint && isOptimal(view, x, duals, tolerance))) ||
    (status === "infeasible" && !(certificate && provesInfeasible(view, certificate))) ||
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
    isVertex: answer.isVertex && status === "optimal",
    x,
    duals,
    reducedCosts,
    residuals: {
      primal: status === "infeasible" ? null : finiteOrNull(residuals.primal),
      dual: isProof ? null : finiteOrNull(residuals.dual),
      gap: isProof ? null : finiteOrNull(residuals.gap),
    },
    ...(isProof && { certificate }),
    basis: answer.basis,
    warnings,
  };
}
