/**
 * A solution of the model as written has no decision rules, but its adjustable variables will adjust all the same. So it is
 * judged by its first-stage decisions alone, with the best affine rules that go with them.
 */

import { unlessInterrupted, type Work } from "../../solver/work/work.js";
import { neighbourhoodOf } from "../counterpart/neighbourhood.js";
import { type Specification, specified } from "../counterpart/specification.js";
import { RELIABILITY } from "../counterpart/target.js";
import { worseningOf } from "../model/model.js";
import { isRobust, SIDE_QUESTION, solveRobust } from "../robust/solve.js";
import { objectiveAt } from "../solve/checker/residuals.js";
import type { Solver } from "../solve/solver.js";
import type { UncertainModel } from "../uncertainty/decision-rules.js";
import type { Size } from "../uncertainty/extent.js";
import { chanceProblemOf } from "./problem.js";
import { safestFrom } from "./safest.js";
import { type Trial, Trials } from "./trials.js";

/**
 * Those rules are the cheapest that withstand every error, or else the ones that hold most often. A solution that comes with
 * rules keeps them, and so does one for which none are found.
 */
export function* withBestRules(
  posed: UncertainModel & Partial<Pick<Specification, "sampling">>,
  { epsilon, factor, scale }: Size,
  x: Float64Array,
  given: Solver,
): Work<Float64Array> {
  const { model, rules, uncertainty, sampling = {} } = posed;
  if (!rules || x.subarray(rules.first).some((slope) => slope !== 0)) return x;
  const neighbourhood = neighbourhoodOf(model, x, 0, rules.first);
  for (const j of uncertainty.shared?.adjustable.keys() ?? [])
    [neighbourhood.lower[j], neighbourhood.upper[j]] = [model.columnLower[j], model.columnUpper[j]];
  const all = specified({ ...posed, sampling, centre: x }, { method: "irc", epsilon, factor, scale, delta: 0 });
  // No rule can help a row that holds no adjustable variable.
  const rows = all.uncertain.rows.filter(({ row }) => rules.effects.has(row));
  const specification = { ...all, neighbourhood, uncertain: { ...all.uncertain, rows } };
  const solver = given.with({ operationLimit: SIDE_QUESTION });

  if (uncertainty.shared?.space.mixtures.length === 0) {
    const robust = yield* solveRobust(specification, solver, "adjusting");
    if (robust.x && isRobust(robust)) return robust.x;
  }
  function* safestRules(): Work<Float64Array> {
    yield { stage: "adjusting" };
    const [trials, start] = yield* Trials.startedFor(yield* chanceProblemOf(specification), RELIABILITY.usual, solver);
    const rounds: Trial[] = [];
    const safest = yield* safestFrom(start, trials, (trial) => {
      rounds.push(trial);
      return trial.risk === 0;
    });
    if (typeof safest === "string" || safest.risk > start.risk) return x;
    // An early round can be the safest by the luck of the sample, and yet waste a fortune. Of those that are as safe, take the cheapest.
    const standardError = Math.sqrt((safest.risk * (1 - safest.risk)) / trials.precision.samples);
    const costOf = (trial: Trial): number => worseningOf(model) * objectiveAt(model, trial.x);
    return rounds
      .filter(({ risk }) => risk <= Math.min(safest.risk + standardError, start.risk))
      .reduce((best, trial) => (costOf(trial) < costOf(best) ? trial : best), safest).x;
  }
  return (yield* unlessInterrupted(safestRules())) ?? x;
}
