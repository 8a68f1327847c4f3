/** Solves a named model of any kind. continuous.ts and integers.ts let no status stand that the checker does not confirm. */

import { solvingIntegers } from "../../solver/integer/solve.js";
import { withTimeLimit } from "../../solver/work/drivers.js";
import type { Work } from "../../solver/work/work.js";
import { isDiscrete, type Model } from "../model/model.js";
import { rowFormsOf } from "../model/quadratic.js";
import { solveContinuous } from "./continuous.js";
import { checkConvexity } from "./convexity.js";
import { inOrder } from "./in-order.js";
import { confirmIntegers } from "./integers.js";
import { LogicSearch, type SolveWithoutLogic } from "./logic-search.js";
import { type Guidance, guided, type SolveOptions } from "./options.js";
import { searchQuadraticRows } from "./quadratic-search.js";
import type { ModelSolution } from "./solution.js";

/** The model and the options must have been validated. Options that are not those of a solve are ignored. */
export function solveModel(model: Model, options: SolveOptions = {}, guidance: Guidance = {}): Work<ModelSolution> {
  return (isDiscrete(model) ? solveDiscrete : solveContinuous)(model, options, guidance);
}

/** The same with the model's later objectives. The status is `optimal` only if every objective reached its optimum. */
export function solveInOrder(model: Model, options: SolveOptions = {}, guidance: Guidance = {}): Work<ModelSolution> {
  return inOrder(solveModel, model, options, guidance);
}

function* solveDiscrete(model: Model, options: SolveOptions, guidance: Guidance): Work<ModelSolution> {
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
  const all = guided(options, guidance);
  const search =
    rowFormsOf(model).length > 0 ? searchQuadraticRows(model, all) : solvingIntegers(model, model.integers, all);
  return confirmIntegers(model, yield* search, options.tolerance);
}
