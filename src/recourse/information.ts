/**
 * What information is worth (Birge and Louveaux 2011, chapter 4). EVPI is the gain from knowing the scenario before choosing the first
 * stage. VSS is the gain over the first stage that is best for the mean scenario.
 */

import { quietly, type Work } from "../../solver/work/work.js";
import type { Estimate } from "../analysis/estimates.js";
import { isDiscrete, worseningOf } from "../model/model.js";
import { priceNoise } from "../robust/price.js";
import type { SolveOptions } from "../solve/options.js";
import { solveModel } from "../solve/solve.js";
import { withoutStoredZeros } from "../uncertainty/realization.js";
import { type Judgement, judge } from "./outcomes.js";
import type { TwoStageProblem } from "./problem.js";
import { type Scenarios, scenariosOf } from "./scenarios.js";
import { realizedIn } from "./second-stage.js";

/** With samples, both are estimates, and chance can make the second negative. */
export interface Information {
  /** The expected value of perfect information. Null if some scenario alone has no optimum. */
  readonly evpi: number | null;
  /** The value of the stochastic solution. Null if the mean scenario has no optimum, or its first stage lacks a recourse more often. */
  readonly vss: number | null;
  /** The probability that the mean scenario's first stage has no recourse. */
  readonly meanPlanFails: Estimate | null;
}

/** Each sample for EVPI is a solve of the whole model. */
const MOST_SAMPLES = { continuous: 2000, integer: 100 };

/** `own` is the judgement of the best first stage `x` on these scenarios. Throws `Interrupted` if it is stopped. */
export function* informationOf(
  problem: TwoStageProblem,
  x: Float64Array,
  own: Judgement,
  scenarios: Scenarios,
  options: SolveOptions,
): Work<Information> {
  const most = MOST_SAMPLES[isDiscrete(problem.model) ? "integer" : "continuous"];
  const few =
    scenarios.isSampled && scenarios.count > most ? scenariosOf(problem, most, problem.sampling.seed) : scenarios;
  const clairvoyant = yield* judge(problem, undefined, few, options);
  const isDecided = !clairvoyant.outcomes.unbounded && !clairvoyant.outcomes.undecided;
  const evpi = isDecided
    ? gainOf(problem, clairvoyant, few === scenarios ? own : yield* judge(problem, x, few, options))
    : null;

  const mean = withoutStoredZeros(realizedIn(problem, "the mean", yield* meanOf(problem, scenarios)));
  const solution = yield* quietly(solveModel(mean, options));
  if (solution.status !== "optimal") return { evpi, vss: null, meanPlanFails: null };
  const ofMean = yield* judge(problem, solution.x, scenarios, options);
  const meanPlanFails = ofMean.outcomes.noRecourse;
  return {
    evpi,
    vss: meanPlanFails.value > own.outcomes.noRecourse.value ? null : gainOf(problem, own, ofMean),
    meanPlanFails,
  };
}

function* meanOf({ space }: TwoStageProblem, scenarios: Scenarios): Work<Float64Array> {
  const mean = new Float64Array(space.parameters.length);
  const all = yield* scenarios.each();
  for (const { probability, moves } of all) for (let k = 0; k < mean.length; k++) mean[k] += probability * moves[k];
  return mean;
}

/** The mean gain over the scenarios in which both have an objective. */
function gainOf({ model }: TwoStageProblem, better: Judgement, worse: Judgement): number | null {
  let [sum, total] = [0, 0];
  for (const [s, probability] of better.probabilities.entries()) {
    const gain = worseningOf(model) * (worse.objectives[s] - better.objectives[s]);
    if (!Number.isNaN(gain)) [sum, total] = [sum + probability * gain, total + probability];
  }
  if (total === 0) return null;
  return Math.abs(sum / total) <= priceNoise(better.outcomes.mean ?? 0) ? 0 : sum / total;
}
