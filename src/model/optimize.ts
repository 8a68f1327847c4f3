/** The bridge from a named model to the solver. Its answers are not yet checked. */

import { solveConic } from "../../solver/index.js";
import type { ConicResult, SolverOptions } from "../../solver/problem.js";
import type { Model } from "./model.js";

/** The solver minimises, so a maximisation goes in negated, and its duals and progress are negated back. */
export function optimize(model: Model, options: SolverOptions): ConicResult {
  const { matrix, rowLower, rowUpper, columnLower, columnUpper, cones } = model;
  const { vertex, tolerance, maxIterations, timeLimit, memoryLimit, onIteration } = options;
  const sign = model.sense === "maximize" ? -1 : 1;
  const objective = model.objective.map((cost) => sign * cost);
  const report: SolverOptions["onIteration"] =
    onIteration &&
    ((step) =>
      onIteration({ ...step, primalObjective: sign * step.primalObjective, dualObjective: sign * step.dualObjective }));
  const answer = solveConic(
    { objective, constant: sign * model.constant, matrix, rowLower, rowUpper, columnLower, columnUpper, cones },
    { vertex, tolerance, maxIterations, timeLimit, memoryLimit, onIteration: report },
  );
  return { ...answer, duals: answer.duals.map((dual) => sign * dual) };
}
