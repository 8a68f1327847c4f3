/** The optimum of a model as it is written, under the user's names. */

import { withTimeLimit } from "../../solver/work/drivers.js";
import type { Work } from "../../solver/work/work.js";
import type { Model } from "../model/model.js";
import { checkNameCount, toRecord } from "../model/names.js";
import { checkOptionNames } from "../model/options.js";
import type { Explanation } from "../solve/explain.js";
import { explain } from "../solve/explain.js";
import type { SolveOptions, Summary } from "../solve/solve.js";
import { checkSolveOptions, SOLVE_OPTIONS, solveModel } from "../solve/solve.js";
import { job, runJob } from "./job.js";
import type { Provenance } from "./provenance/fingerprint.js";

export interface Solution extends Summary, Explanation, Provenance {
  /** The optimum, or else the best point seen. A feasible point when unbounded, and empty when infeasible. */
  readonly variables: Record<string, number>;
  /** The change in the objective per unit of each row's bound. Empty when `objective` is null. */
  readonly duals: Record<string, number>;
  /** The change in the objective per unit of each variable's bound. Empty when `objective` is null. */
  readonly reducedCosts: Record<string, number>;
}

/** Finds the model's optimum, or a proof that it has none. */
export function solve(model: Model, options: SolveOptions = {}): Solution {
  return runJob(solveJob(model, options), options);
}

export function solveJob(model: Model, options: SolveOptions): Work<Solution> {
  checkOptionNames(options, SOLVE_OPTIONS);
  checkSolveOptions(options);
  // Here the one solve's time limit covers the search for a conflict too.
  return job(model, options, withTimeLimit(options.timeLimit, named(model, options)));
}

function* named(model: Model, options: SolveOptions): Work<Omit<Solution, keyof Provenance>> {
  const { rowNames, columnNames } = model;
  checkNameCount("rows", rowNames);
  checkNameCount("variables", columnNames);
  const solution = yield* solveModel(model, options);
  const { status, objective, iterations, isVertex, residuals, warnings, x, duals, reducedCosts } = solution;
  return {
    status,
    objective,
    iterations,
    isVertex,
    variables: objective !== null || status === "unbounded" ? toRecord(columnNames, x) : {},
    duals: objective === null ? {} : toRecord(rowNames, duals),
    reducedCosts: objective === null ? {} : toRecord(columnNames, reducedCosts),
    residuals,
    ...(yield* explain(model, solution, options)),
    warnings,
  };
}
