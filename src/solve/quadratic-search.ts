/** Solves a model with quadratic rows and integers: a search with those rows as cones, and then the steps of quadratic-rows.ts with the integers fixed. */

import { type IntegerOptions, type IntegerResult, solvingIntegers } from "../../solver/integer/solve.js";
import type { Work } from "../../solver/work/work.js";
import { type Model, worseningOf } from "../model/model.js";
import { withIntegersFixed } from "./checker/integers.js";
import { objectiveAt } from "./checker/residuals.js";
import { withRowsAsCones } from "./quadratic-cones.js";
import { refined, tangentPoint } from "./quadratic-rows.js";

export function* searchQuadraticRows(model: Model, options: IntegerOptions): Work<IntegerResult> {
  const cones = yield* withRowsAsCones(model);
  const answer = cones.restore(yield* solvingIntegers(cones.model, model.integers, options));
  const { status, certificate, hasDuals } = answer;
  if (status === "infeasible" && certificate) return { ...answer, x: yield* tangentPoint(model, certificate, options) };
  const [fixed] = hasDuals ? withIntegersFixed(model, answer.x) : [];
  const pair = fixed && (yield* refined(fixed, answer, options));
  if (!pair) return answer;
  const objective = objectiveAt(model, pair.x);
  const isPassed = answer.bound === answer.objective || worseningOf(model) * (objective - answer.bound) < 0;
  return { ...answer, ...pair, objective, bound: isPassed ? objective : answer.bound };
}
