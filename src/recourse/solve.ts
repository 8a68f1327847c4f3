/** The best first stage for some scenarios, by the extensive form, or else what stands in its way. */

import type { Status } from "../../solver/problem/problem.js";
import { quietly, type Work } from "../../solver/work/work.js";
import { explain } from "../solve/explain.js";
import type { Limit } from "../solve/explain-certificate.js";
import { withTiesBroken } from "../solve/in-order.js";
import type { SolveOptions } from "../solve/options.js";
import { hasSolution, type Searched, searchedOf } from "../solve/solution.js";
import { solveModel } from "../solve/solve.js";
import { feasibleWithoutTraces } from "../solve/traces.js";
import { withoutStoredZeros } from "../uncertainty/realization.js";
import { extensiveFormOf } from "./extensive-form.js";
import type { Measure, TwoStageProblem } from "./problem.js";
import type { Scenario, Scenarios } from "./scenarios.js";
import { realizedIn, SecondStage } from "./second-stage.js";

/** Why no first stage has a recourse in every scenario. */
export interface Obstacle {
  /** One that has none whatever the first stage. Absent if each alone has one, and they need first stages that differ. */
  readonly scenario?: Scenario;
  /** Without a scenario, the names are those of the extensive form. Empty if only integrality is in the way. */
  readonly conflict: readonly Limit[];
}

export interface Planned extends Searched {
  readonly status: Status;
  /** The first stage, with any values for the recourse. Null unless it is optimal, or the best of a search that left a gap. */
  readonly x: Float64Array | null;
  /** The measure of the objective over the scenarios. */
  readonly objective: number | null;
  readonly obstacle?: Obstacle;
  readonly warnings: readonly string[];
}

export const noPlan = (status: Status, warnings: readonly string[] = []): Planned => ({
  status,
  x: null,
  objective: null,
  warnings,
});

/** A search among tied first stages gets a few seconds' worth. */
const OPERATIONS_FOR_TIES = 5e8;

/** Throws `Interrupted` if it is stopped before the solve. */
export function* planFor(
  problem: TwoStageProblem,
  scenarios: Scenarios,
  measure: Measure,
  options: SolveOptions,
  { breaksTies = false } = {},
): Work<Planned> {
  const form = yield* extensiveFormOf(problem, scenarios, measure);
  const solution = yield* solveModel(form.model, options);
  const { status, objective, warnings } = solution;
  if (hasSolution(solution)) {
    // A CVaR or a worst case ignores the better scenarios, so it can tie with a first stage that is better in the mean.
    const hasTies = form.mean.columns.length > 0 && breaksTies && !problem.model.quadratic;
    const ordered = { ...form.model, laterObjectives: hasTies ? [form.mean] : undefined };
    const best = yield* quietly(
      withTiesBroken(solveModel, ordered, solution, options, { operationLimit: OPERATIONS_FOR_TIES }),
    );
    const found = hasSolution(best) ? best : solution;
    // A trace in the first stage would become a right-hand side of 1e-13 in each scenario, and set the size of its errors.
    const x = found.isVertex ? found.x : (feasibleWithoutTraces(form.model, found.x, false) ?? found.x);
    return { status, x: form.restore(x), objective, ...searchedOf(solution), warnings };
  }
  if (status !== "infeasible") return { ...noPlan(status, warnings), ...searchedOf(solution) };
  const obstacle = (yield* hopelessScenario(problem, scenarios, options)) ?? {
    conflict: (yield* explain(form.model, solution, options)).conflict ?? [],
  };
  return { ...noPlan(status, warnings), obstacle };
}

function* hopelessScenario(
  problem: TwoStageProblem,
  scenarios: Scenarios,
  options: SolveOptions,
): Work<Obstacle | undefined> {
  const stage = new SecondStage(problem, undefined, options);
  const all = yield* scenarios.each();
  for (const scenario of all) {
    if ((yield* stage.respond(scenario)).status !== "infeasible") continue;
    const model = withoutStoredZeros(realizedIn(problem, scenario.name, scenario.moves));
    const { conflict = [] } = yield* explain(model, yield* quietly(solveModel(model, options)), options);
    return { scenario, conflict };
  }
  return undefined;
}
