/** `robust-lp/continuous`: `createModel` and `solve` without the search for integers. It is smaller, loads sooner, and gives the same bits. */

import { runJob } from "../jobs/job.js";
import { type Methods, type RangeOptions, type Solution, solveJobBy } from "../jobs/named-solve.js";
import type { Outcome } from "../jobs/outcome.js";
import { InputError } from "../model/errors.js";
import { isDiscrete, type ModelSource } from "../model/model.js";
import { solveContinuous } from "../solve/continuous.js";
import { explainCertificate } from "../solve/explain-certificate.js";

export { createModel } from "../formats/create-model.js";
export { InputError, OptionError } from "../model/errors.js";

const METHODS: Methods = {
  solve(model, options, guidance) {
    if (!isDiscrete(model)) return solveContinuous(model, options, guidance);
    const part = model.integers.length > 0 ? "integer variables" : "logical constraints";
    throw new InputError(`the model has ${part}; import solve from "robust-lp", not from "robust-lp/continuous"`);
  },
  explain: explainCertificate,
};

/** Finds the optimum of a model without integers or logical constraints, or a proof that it has none. */
export function solve(model: ModelSource, options: RangeOptions = {}): Outcome<Solution> {
  return runJob(solveJobBy(METHODS, model, options), options);
}
