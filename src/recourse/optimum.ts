/** The best first stage for a goal. It is called optimal only once it has been solved again, and checked, in each scenario that it was planned for. */

import { CHECKPOINT, unlessInterrupted, type Work } from "../../solver/work/work.js";
import { worseningOf } from "../model/model.js";
import { ACCURACY } from "../solve/checker/check.js";
import type { SolveOptions } from "../solve/options.js";
import { affineBoundOf } from "./affine-bound.js";
import { judge, type Outcomes } from "./outcomes.js";
import type { Measure, TwoStageProblem } from "./problem.js";
import { listOf, planningScenarios, type Scenarios } from "./scenarios.js";
import { type Planned, planFor } from "./solve.js";
import { bestWorstCase } from "./worst-case.js";

export interface Optimum extends Planned {
  /** Those of its extensive form. */
  readonly scenarios: Scenarios;
}

/** Null if no scenario has a recourse. */
export function measured(
  { expected, cvar, worst }: Measure,
  outcomes: Pick<Outcomes, "mean" | "cvar" | "worst">,
): number | null {
  if (outcomes.mean === null) return null;
  return expected * outcomes.mean + cvar * (outcomes.cvar ?? 0) + worst * (outcomes.worst ?? 0);
}

/** Whether the goal ranges over a whole set, and not over a table or samples. */
export function isOverSet({ goal, free }: TwoStageProblem): boolean {
  return goal === "worst" && free.length > 0;
}

/** `count` is how many samples to plan on, if any are needed. Throws `Interrupted` if it is stopped before it has a first stage. */
export function* optimumOf(
  problem: TwoStageProblem,
  measure: Measure,
  count: number,
  options: SolveOptions,
): Work<Optimum> {
  if (measure.worst > 0 && problem.free.length > 0) return yield* overSet(problem, options);
  const scenarios = planningScenarios(problem, count);
  const planned = { ...(yield* planFor(problem, scenarios, measure, options, { breaksTies: true })), scenarios };
  const { x, objective: claimed, status, warnings } = planned;
  const judged = x && (yield* unlessInterrupted(judge(problem, x, scenarios, options)));
  if (!judged || claimed === null) return planned;
  const { outcomes, objectives } = judged;
  const objective = measured(measure, outcomes);
  // A search may leave some scenario's recourse short of its best, and the first stage is then better than claimed.
  const loss = worseningOf(problem.model) * ((objective ?? Number.NaN) - claimed);
  const size = Math.max(1, Math.abs(claimed), outcomes.standardDeviation ?? 0);
  const allowed = Math.max(ACCURACY, 2 * (options.tolerance ?? 0), 2 * (options.gap ?? 0)) * size;
  if (!objectives.includes(Number.NaN) && (planned.nodes === undefined ? Math.abs(loss) : loss) <= allowed)
    return { ...planned, objective };
  const warning = "the extensive form was solved, but solving each scenario again did not confirm its answer";
  return {
    ...planned,
    status: status === "limit" ? status : "inaccurate",
    objective: null,
    warnings: [...warnings, warning],
  };
}

function* overSet(problem: TwoStageProblem, options: SolveOptions): Work<Optimum> {
  const found = yield* bestWorstCase(problem, options);
  const optimum = { ...found, scenarios: listOf(found.scenarios) };
  if (found.objective !== null || found.status !== "limit" || (yield CHECKPOINT)) return optimum;
  const safe = yield* unlessInterrupted(affineBoundOf(problem, options));
  const { bound = null } = found;
  const gap = safe && bound !== null ? Math.abs(safe.objective - bound) / Math.max(1, Math.abs(safe.objective)) : null;
  const isClosed = gap !== null && gap <= ACCURACY;
  const warning = `the exact worst case is out of reach here, so ${safe ? "the objective is the one that affine rules guarantee" : "none is guaranteed"}`;
  return {
    ...optimum,
    ...safe,
    status: isClosed ? "optimal" : "limit",
    bound,
    gap,
    warnings: [...found.warnings, ...(isClosed ? [] : [warning])],
  };
}
