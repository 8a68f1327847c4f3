/** The least δ at which a counterpart is feasible: one solve, with δ as a variable and as the whole objective. */

import { isUsable } from "../model/check.js";
import type { Model } from "../model/model.js";
import { type SolveOptions, solveModel } from "../model/solve.js";
import type { Requirement } from "./counterpart.js";
import { draftWithin } from "./lrc.js";
import { protect } from "./protect.js";
import { type Exposure, exposuresAt } from "./verify.js";

export interface LeastDelta {
  /** The worst violation of a plan that is feasible as written, by the closed form and not by the solver's word. */
  readonly delta: number;
  /** That plan's, one for each uncertain inequality. */
  readonly exposures: readonly Exposure[];
  /** For each of these, how much of δ rests on it, from its dual. They sum to 1 when δ > 0. */
  readonly shares: readonly number[];
}

/** Null unless the solve reached an optimum whose plan is feasible for the model. */
export function leastDeltaOf(model: Model, requirement: Requirement, options: SolveOptions): LeastDelta | null {
  const costless: Model = { ...model, sense: "minimize", constant: 0, objective: model.objective.map(() => 0) };
  const draft = draftWithin(costless, requirement.neighbourhood);
  const guards = protect(draft, { ...requirement.halfWidths, objective: null }, requirement.errors, 0);
  const column = draft.addColumn("delta");
  draft.builder.objective[column] = 1;
  for (const { index, scale } of guards) draft.builder.addEntry(index, column, -scale);

  const answer = solveModel(draft.builder.build(), options);
  const x = answer.x.subarray(0, model.matrix.columns);
  if (answer.status !== "optimal" || !isUsable(model, x)) return null;
  const exposures = exposuresAt(model, requirement, x);
  return {
    delta: exposures.reduce((worst, { shift, slack }) => Math.max(worst, shift - slack), 0),
    exposures,
    shares: guards.map(({ index, scale }) => -answer.duals[index] * scale),
  };
}
