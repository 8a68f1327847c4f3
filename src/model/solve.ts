/** Solves a named model, and lets no status stand that the checker does not confirm. */

import type { ConicResult, Residuals, SolverOptions, Status } from "../../solver/problem.js";
import { SOLVER_OPTIONS } from "../../solver/validate.js";
import { isImprovingRay, provesInfeasible } from "./certificates.js";
import { isFeasible, isOptimal } from "./check.js";
import { InputError } from "./errors.js";
import { type Explanation, explain } from "./explain.js";
import { modelDigest, type Provenance, withProvenance } from "./fingerprint.js";
import type { Model } from "./model.js";
import { checkNameCount, finiteOrNull, quote, toRecord } from "./names.js";
import { optimize } from "./optimize.js";
import { checkNumber, checkOptionNames, checkType } from "./options.js";
import { assess } from "./residuals.js";
import { inView, viewOf } from "./rotated.js";
import { roundOffWarnings } from "./round-off.js";
import { validateModel } from "./validate.js";

export type SolveOptions = SolverOptions;

export interface Solution extends Explanation, Provenance {
  readonly status: Status;
  /** At `variables`, with the model's constant. Null when infeasible or unbounded, or when there is no point. */
  readonly objective: number | null;
  readonly iterations: number;
  readonly isVertex: boolean;
  /** The optimum, or else the best point seen. A feasible point when unbounded, and empty when infeasible. */
  readonly variables: Record<string, number>;
  /** The change in the objective per unit of each row's bound. Empty when `objective` is null. */
  readonly duals: Record<string, number>;
  /** The change in the objective per unit of each variable's bound. Empty when `objective` is null. */
  readonly reducedCosts: Record<string, number>;
  /** The checker's relative violations and duality gap on the original model. Null where they do not apply. */
  readonly residuals: { readonly [Key in keyof Residuals]: number | null };
  readonly warnings: readonly string[];
}

/** A `Solution` in the model's order, without names. `explain` names what its certificate shows. */
export interface ModelSolution
  extends Omit<Solution, "variables" | "duals" | "reducedCosts" | keyof Explanation | keyof Provenance> {
  readonly x: Float64Array;
  readonly duals: Float64Array;
  readonly reducedCosts: Float64Array;
  readonly certificate?: Float64Array;
}

export const SOLVE_OPTIONS = SOLVER_OPTIONS;

/** Checks the values only, so that it serves any options that extend these. */
export function checkSolveOptions(options: SolveOptions): void {
  checkType("vertex", options.vertex, "boolean");
  // Past 1e-3 the word "optimal" would mean nothing.
  checkNumber("tolerance", options.tolerance, { above: 0, max: 1e-3 });
  checkNumber("maxIterations", options.maxIterations, { min: 0, integer: true });
  checkNumber("timeLimit", options.timeLimit, { min: 0 });
  checkNumber("memoryLimit", options.memoryLimit, { above: 0 });
  checkType("onIteration", options.onIteration, "function");
}

/** Finds the model's optimum, or a proof that it has none. */
export function solve(model: Model, options: SolveOptions = {}): Solution {
  checkOptionNames(options, SOLVE_OPTIONS);
  checkSolveOptions(options);
  const start = Date.now();
  const timeLeft = () => Math.max(0, (options.timeLimit ?? Infinity) - (Date.now() - start) / 1000);
  // What can be done before the solve counts towards its time.
  validateModel(model);
  checkNameCount("rows", model.rowNames);
  checkNameCount("variables", model.columnNames);
  const ofModel = modelDigest(model);
  const solution = solveModel(model, { ...options, timeLimit: timeLeft() });
  const { status, objective, iterations, isVertex, residuals, warnings, ...arrays } = solution;
  const { rowNames, columnNames } = model;
  const answer = {
    status,
    objective,
    iterations,
    isVertex,
    variables: objective !== null || status === "unbounded" ? toRecord(columnNames, arrays.x) : {},
    duals: objective === null ? {} : toRecord(rowNames, arrays.duals),
    reducedCosts: objective === null ? {} : toRecord(columnNames, arrays.reducedCosts),
    residuals,
    ...explain(model, solution, { ...options, timeLimit: timeLeft() }),
    warnings,
  };
  return withProvenance(model, options, answer, ofModel);
}

/** `solve` for the other layers, which have validated the model and the options. Options of their own are ignored. */
export function solveModel(model: Model, options: SolveOptions = {}): ModelSolution {
  if (model.integers.length > 0) {
    const examples = `${model.integers.length} in all, the first ${quote(model.columnNames[model.integers[0]])}`;
    throw new InputError(
      `the model has integer variables (${examples}) and the solver handles continuous ones only; ` +
        "read it with relax (--relax) to drop integrality, audit your own solver's plan with solution (--solution), " +
        "or write the robust counterpart for that solver (immunize --write-counterpart)",
    );
  }
  return confirm(model, optimize(model, options), options.tolerance);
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
    warnings,
  };
}
