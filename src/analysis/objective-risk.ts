/** What errors in the objective's coefficients do to the value of a given plan. */

import { type Model, worseningOf } from "../model/model.js";
import { objectiveAt } from "../model/residuals.js";
import { OBJECTIVE_NAME } from "../uncertainty/declaration.js";
import { swingsAt, type UncertainRow } from "../uncertainty/half-widths.js";
import type { Sampling } from "./risk.js";
import { DISTRIBUTIONS, streamFor } from "./sampling.js";

export interface ObjectiveRisk {
  /** With the data as written. Errors are symmetric, so it is the mean too. */
  readonly asWritten: number;
  /** Over the samples, about that mean. */
  readonly standardDeviation: number;
  readonly worstSeen: number;
  /** With every error at its worst. */
  readonly worstCase: number;
}

export function objectiveRiskOf(
  model: Model,
  objective: UncertainRow,
  x: Float64Array,
  { samples, seed, distribution }: Sampling,
): ObjectiveRisk {
  const swings = Float64Array.from(swingsAt(objective, x).filter((swing) => swing > 0));
  const random = streamFor(seed, OBJECTIVE_NAME);
  let [worst, squares] = [-Infinity, 0];
  for (let sample = 0; sample < samples; sample++) {
    const loss = DISTRIBUTIONS[distribution](random, swings);
    worst = Math.max(worst, loss);
    squares += loss * loss;
  }
  const asWritten = objectiveAt(model, x) + 0;
  return {
    asWritten,
    standardDeviation: Math.sqrt(squares / samples),
    worstSeen: asWritten + worseningOf(model) * worst,
    worstCase: asWritten + worseningOf(model) * swings.reduce((sum, swing) => sum + swing, 0),
  };
}
