/** The bridge from a named model to the solver. Its answers are not yet checked. */

import type { ConicProblem, ConicResult, SolverOptions } from "../../solver/problem/problem.js";
import type { Patience } from "../../solver/run.js";
import { solving } from "../../solver/solve.js";
import type { Work } from "../../solver/work/work.js";
import type { Model } from "../model/model.js";
import { worseningOf } from "../model/model.js";

/** The model as a minimisation, for those who look inside the solver. */
export function problemOf(model: Model): ConicProblem {
  const { matrix, rowLower, rowUpper, columnLower, columnUpper, cones } = model;
  const sign = worseningOf(model);
  const objective = model.objective.map((cost) => sign * cost);
  return { objective, constant: sign * model.constant, matrix, rowLower, rowUpper, columnLower, columnUpper, cones };
}

/** Passes on only the options that are the solver's. Integers are taken as continuous. */
export function optimize(model: Model, options: SolverOptions, { pivotLimit }: Patience = {}): Work<ConicResult> {
  const { algorithm, basis, vertex, tolerance, maxIterations, timeLimit, memoryLimit } = options;
  const continuous = model.integers.length > 0 ? { ...model, integers: [] } : model;
  return solving(
    continuous,
    { algorithm, basis, vertex, tolerance, maxIterations, timeLimit, memoryLimit },
    { pivotLimit },
  );
}
