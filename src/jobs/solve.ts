/** `solve`, for a model of any kind. */

import type { Work } from "../../solver/work/work.js";
import type { ModelSource } from "../model/model.js";
import { explain } from "../solve/explain.js";
import { solveModel } from "../solve/solve.js";
import { runJob } from "./job.js";
import { type Methods, type RangeOptions, type Solution, solveJobBy } from "./named-solve.js";
import type { Outcome } from "./outcome.js";

export const ALL_METHODS: Methods = { solve: solveModel, explain };

/** Finds the model's optimum, or a proof that it has none. */
export function solve(model: ModelSource, options: RangeOptions = {}): Outcome<Solution> {
  return runJob(solveJob(model, options), options);
}

export function solveJob(source: ModelSource, options: RangeOptions): Work<Outcome<Solution>> {
  return solveJobBy(ALL_METHODS, source, options);
}
