/** Solves a named model, and lets no status stand that the checker does not confirm. */

import { type IntegerOptions, solvingIntegers } from "../../solver/integer/solve.js";
import { extended } from "../../solver/problem/extended.js";
import { type ConicResult, ORDERINGS, type SolverOptions } from "../../solver/problem/problem.js";
import { SOLVER_OPTIONS } from "../../solver/problem/validate.js";
import { maxNorm } from "../../solver/sparse/vector.js";
import { withTimeLimit } from "../../solver/work/drivers.js";
import type { SearchProgress } from "../../solver/work/progress.js";
import type { Work } from "../../solver/work/work.js";
import type { Model } from "../model/model.js";
import { finiteOrNull } from "../model/names.js";
import { checkChoice, checkNumber, checkType } from "../model/options.js";
import { rowFormsOf } from "../model/quadratic.js";
import { isImprovingRay, provesInfeasible } from "./checker/certificates.js";
import { isFeasible, isOptimal } from "./checker/check.js";
import { assess } from "./checker/residuals.js";
import { inView, viewOf } from "./checker/view.js";
import { checkConvexity } from "./convexity.js";
import { confirmIntegers } from "./integers.js";
import { LogicSearch, type SolveWithoutLogic } from "./logic-search.js";
import { optimize } from "./optimize.js";
import { optimizeQuadraticRows, searchQuadraticRows } from "./quadratic-rows.js";
import { roundOffWarnings } from "./round-off.js";
import type { ModelSolution } from "./solution.js";
import { checkStart } from "./start.js";

export interface SolveOptions extends Omit<SolverOptions, "basis"> {
  /** The relative gap between the incumbent and the dual bound at which a MILP is `optimal`. Default 1e-6. */
  readonly gap?: number;
  /** The same in the objective's own units. Either gap will do. Default 0. */
  readonly absoluteGap?: number;
  /** For a MILP: values, by variable, that the search tries first. It seeks the integers that are left out. */
  readonly start?: Readonly<Record<string, number>>;
  /** Called as the search of a MILP goes on. */
  readonly onSearch?: (search: SearchProgress) => void;
  /** In seconds, for the whole call, which then returns what is known so far with the status `limit`. Default: none. */
  readonly totalTimeLimit?: number;
  /** The same in counted work, of which 1 is about a second. A call that it stops gives the same bits on every run. */
  readonly workLimit?: number;
  /** The most nodes of each search of a MILP. Default: none. */
  readonly nodeLimit?: number;
}

/** What only the library itself tells a solve. */
export type Guidance = Pick<IntegerOptions, "basis" | "start" | "operationLimit"> & {
  /** The optimal basis of a similar model. */
  readonly warmStart?: Int8Array;
};

export const SOLVE_OPTIONS = [
  ...SOLVER_OPTIONS.filter((name) => name !== "basis"),
  "gap",
  "absoluteGap",
  "start",
  "totalTimeLimit",
  "workLimit",
  "nodeLimit",
  "onSearch",
];

/** Checks the values only, so that it serves any options that extend these. */
export function checkSolveOptions(options: SolveOptions): void {
  checkChoice("algorithm", options.algorithm, ["interior", "simplex"]);
  checkNumber("gap", options.gap, { min: 0, max: 1 });
  checkNumber("absoluteGap", options.absoluteGap, { min: 0 });
  checkStart(options.start);
  checkType("onSearch", options.onSearch, "function");
  checkType("vertex", options.vertex, "boolean");
  // Past 1e-3 the word "optimal" would mean nothing.
  checkNumber("tolerance", options.tolerance, { above: 0, max: 1e-3 });
  checkNumber("maxIterations", options.maxIterations, { min: 0, integer: true });
  checkNumber("timeLimit", options.timeLimit, { min: 0 });
  checkNumber("totalTimeLimit", options.totalTimeLimit, { min: 0 });
  checkNumber("workLimit", options.workLimit, { min: 0 });
  checkNumber("nodeLimit", options.nodeLimit, { min: 0, integer: true });
  checkNumber("memoryLimit", options.memoryLimit, { above: 0 });
  checkType("onIteration", options.onIteration, "function");
  checkType("presolve", options.presolve, "boolean");
  checkType("scaling", options.scaling, "boolean");
  checkNumber("correctors", options.correctors, { min: 0, max: 100, integer: true });
  checkChoice("ordering", options.ordering, ORDERINGS);
}

/** The model and the options must have been validated. Options that are not those of a solve are ignored. */
export function* solveModel(model: Model, options: SolveOptions = {}, guidance: Guidance = {}): Work<ModelSolution> {
  if (model.quadratic) yield* checkConvexity(model);
  if (model.logic) {
    const solve: SolveWithoutLogic = (part, start, nodeLimit) =>
      solveModel(part, { ...options, nodeLimit }, { ...guidance, start });
    const search = new LogicSearch(
      model,
      { ...options, start: guidance.start, operationLimit: guidance.operationLimit },
      solve,
    );
    return yield* withTimeLimit(options.timeLimit, search.run());
  }
  const all = extended(options, { basis: undefined, start: undefined, ...guidance });
  const hasQuadraticRows = rowFormsOf(model).length > 0;
  if (model.integers.length > 0) {
    const search = hasQuadraticRows ? searchQuadraticRows(model, all) : solvingIntegers(model, model.integers, all);
    return confirmIntegers(model, yield* search, options.tolerance);
  }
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
