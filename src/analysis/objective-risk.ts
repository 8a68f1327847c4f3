/** What errors in the objective's coefficients do to the value of a given plan. */

import { type Model, worseningOf } from "../model/model.js";
import { objectiveAt } from "../model/residuals.js";
import { OBJECTIVE_NAME } from "../uncertainty/declaration.js";
import { scatterAt, swingsAt, type UncertainRow } from "../uncertainty/half-widths.js";
import type { Sampling } from "./risk.js";
import { DISTRIBUTIONS, streamFor } from "./sampling.js";

export interface ObjectiveRisk {
  /** With the data as written. Unless an error is skewed, it is the mean too. */
  readonly asWritten: number;
  /** Over the samples, about the mean. */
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
  const { bias, spreads } = scatterAt(objective, x);
  const swings = Float64Array.from(spreads.filter((spread) => spread > 0));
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
    worstSeen: asWritten + worseningOf(model) * (bias + worst),
    worstCase: asWritten + worseningOf(model) * swingsAt(objective, x).reduce((sum, swing) => sum + swing, 0),
  };
}
