/** The bridge from a named model to the solver. Its answers are not yet checked. */

import type { ConicProblem, ConicResult, SolverOptions } from "../../solver/problem/problem.js";
import { minimised } from "../../solver/problem/quadratic.js";
import { SOLVER_OPTIONS } from "../../solver/problem/validate.js";
import { solving } from "../../solver/solve.js";
import type { Work } from "../../solver/work/work.js";
import type { Model } from "../model/model.js";

/** The model as a minimisation, for those who look inside the solver. */
export function problemOf(model: Model): ConicProblem {
  return minimised(model);
}

/** Integers are taken as continuous, and no row may have quadratic terms. `warmStart` is the basis of a similar model. */
export function optimize(model: Model, options: SolverOptions, warmStart?: Int8Array): Work<ConicResult> {
  const continuous = model.integers.length > 0 ? { ...model, integers: [] } : model;
  return solving(continuous, solverOptionsOf(options), warmStart);
}

/** Only the options that are the solver's, which would warn of any other. */
export function solverOptionsOf(options: SolverOptions): SolverOptions {
  const own: Record<string, unknown> = {};
  for (const name of Object.keys(options))
    if (SOLVER_OPTIONS.includes(name)) own[name] = options[name as keyof SolverOptions];
  return own;
}
