/** The bridge from a named model to the solver. Its answers are not yet checked. */

import { solveConic } from "../../solver/index.js";
import type { ConicProblem, ConicResult, SolverOptions } from "../../solver/problem.js";
import { type Model, worseningOf } from "./model.js";

/** The model as the solver gets it. The solver minimises, so a maximisation is negated. */
export function problemOf(model: Model): ConicProblem {
  const { matrix, rowLower, rowUpper, columnLower, columnUpper, cones } = model;
  const sign = worseningOf(model);
  const objective = model.objective.map((cost) => sign * cost);
  return { objective, constant: sign * model.constant, matrix, rowLower, rowUpper, columnLower, columnUpper, cones };
}

/** Duals and progress come back in the model's own sense. */
export function optimize(model: Model, options: SolverOptions): ConicResult {
  const { vertex, tolerance, maxIterations, timeLimit, memoryLimit, onIteration } = options;
  const sign = worseningOf(model);
  const report: SolverOptions["onIteration"] =
    onIteration &&
    ((step) =>
      onIteration({ ...step, primalObjective: sign * step.primalObjective, dualObjective: sign * step.dualObjective }));
  const answer = solveConic(problemOf(model), {
    vertex,
    tolerance,
    maxIterations,
    timeLimit,
    memoryLimit,
    onIteration: report,
  });
  return { ...answer, duals: answer.duals.map((dual) => sign * dual) };
}
