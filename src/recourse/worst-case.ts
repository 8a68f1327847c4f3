/**
 * The first stage with the best worst case over a whole uncertainty set, by column-and-constraint generation (Zeng and Zhao 2013).
 * The master problem is the extensive form of the scenarios found so far, and bounds the optimum from the side that is too good. Each
 * round adds the scenario in which the master's first stage fares worst, until that is no worse than the master says.
 */

import type { Work } from "../../solver/work/work.js";
import { worseningOf } from "../model/model.js";
import { ACCURACY } from "../solve/checker/check.js";
import { hasGap } from "../solve/gap.js";
import type { SolveOptions } from "../solve/options.js";
import { boundOfRow, OBJECTIVE, valueAt } from "../uncertainty/entries.js";
import { measureOf, type TwoStageProblem } from "./problem.js";
import { listOf, type Scenario, scenariosOf, sizeOfScenario, tableScenarios } from "./scenarios.js";
import { type Response, SecondStage } from "./second-stage.js";
import { type Planned, planFor } from "./solve.js";
import { actionsAt, verticesFor } from "./vertices.js";

/** The scenario in which a first stage fares worst. */
export interface Worst {
  readonly scenario: Scenario;
  /** T there, counted in the direction that hurts. Infinite if there is no recourse. */
  readonly loss: number;
  /** Whether no point of the set is worse. Otherwise it is only the worst that a local search found. */
  readonly isProved: boolean;
}

export interface WorstCasePlan extends Planned {
  /** Those of the master problem. */
  readonly scenarios: readonly Scenario[];
}

/** The total size of the models that one search may solve: a few seconds' worth. */
const MOST_SIZE_SEARCHED = 2e7;
const MOST_ROUNDS = 200;
/** A local search climbs from the worst few of so many samples, for at most so many steps each. */
const CLIMB = { samples: 100, starts: 5, steps: 20, rounds: 30 };

/**
 * With the status `optimal`, `objective` is the worst case of `x`. If that could not be proved, the status is `limit`, and `objective`
 * is only a bound on the optimum. Throws `Interrupted` if it is stopped.
 */
export function* bestWorstCase(problem: TwoStageProblem, options: SolveOptions): Work<WorstCasePlan> {
  const sign = worseningOf(problem.model);
  const scenarios = tableScenarios(problem);
  for (let round = 1; ; round++) {
    const master = yield* planFor(problem, listOf(scenarios), measureOf("worst"), options);
    // Scenarios that were not found yet might bound it.
    if (master.status === "unbounded") return { ...master, status: "limit", scenarios };
    if (!master.x || master.objective === null) return { ...master, scenarios };
    const { scenario, loss, isProved } = yield* worstAt(problem, master.x, options);
    const isClosed = loss - sign * master.objective <= (ACCURACY / 10) * Math.max(1, Math.abs(master.objective));
    const isKnown = scenarios.some(({ moves }) => moves.every((move, k) => move === scenario.moves[k]));
    if (isProved && (isClosed || (isKnown && loss < Infinity)))
      return { ...master, objective: isClosed ? master.objective : sign * loss, scenarios };
    if (isClosed || isKnown || round >= (isProved ? MOST_ROUNDS : CLIMB.rounds)) {
      const bound = hasGap(master) ? (master.bound ?? null) : master.objective;
      return { ...master, status: "limit", objective: null, bound, scenarios };
    }
    scenarios.push({ ...scenario, name: `worst ${round}`, probability: 0 });
  }
}

/** Over the whole set, in each of a table's scenarios if there is one. Throws `Interrupted` if it is stopped. */
export function* worstAt(problem: TwoStageProblem, x: Float64Array, options: SolveOptions): Work<Worst> {
  const rows = tableScenarios(problem);
  const most = MOST_SIZE_SEARCHED / sizeOfScenario(problem) / rows.length;
  const vertices = verticesFor(problem, yield* actionsAt(problem, x), Math.max(1, most));
  if (!vertices) return yield* climbed(problem, new SecondStage(problem, x, options));
  function* candidates(points: Iterable<Float64Array>): Generator<Scenario> {
    for (const point of points) for (const row of rows) yield movedTo(problem, row, point);
  }
  return yield* worstAmong(problem, x, candidates(vertices), options);
}

/** The first scenario with no recourse, or else the one with the largest loss. */
export function* worstAmong(
  problem: TwoStageProblem,
  x: Float64Array,
  scenarios: Iterable<Scenario>,
  options: SolveOptions,
): Work<Worst> {
  const stage = new SecondStage(problem, x, options);
  let worst: Worst = { scenario: tableScenarios(problem)[0], loss: -Infinity, isProved: true };
  for (const scenario of scenarios) {
    const response = yield* stage.respond(scenario);
    const loss = lossOf(problem, response);
    if (loss === Infinity) return { scenario, loss, isProved: response.status === "infeasible" };
    if (loss > worst.loss) worst = { scenario, loss, isProved: true };
  }
  return worst;
}

/** The scenario with its free parameters at this point of the space. */
function movedTo({ free, settings }: TwoStageProblem, scenario: Scenario, point: Float64Array): Scenario {
  const moves = scenario.moves.slice();
  for (const k of free) moves[k] = (settings.factor ?? 1) * point[k];
  return { ...scenario, name: "the worst point", moves };
}

function lossOf({ model }: TwoStageProblem, { status, objective }: Response): number {
  return status === "optimal" ? worseningOf(model) * objective : status === "unbounded" ? -Infinity : Infinity;
}

/** From each start, goes to the point of the set that is worst for the tangent of T, for as long as that is worse (Konno 1976). */
function* climbed(problem: TwoStageProblem, stage: SecondStage): Work<Worst> {
  const starts: { scenario: Scenario; response: Response }[] = [];
  // A distribution can reach outside the set, so a sample only lends its tangent.
  const samples = yield* scenariosOf(problem, CLIMB.samples, 0).each();
  for (const scenario of samples) starts.push({ scenario, response: yield* stage.respond(scenario) });
  starts.sort((a, b) => Math.sign(lossOf(problem, b.response) - lossOf(problem, a.response)) || 0);
  let worst: Worst = { scenario: tableScenarios(problem)[0], loss: -Infinity, isProved: false };
  for (let { scenario, response } of starts.slice(0, CLIMB.starts)) {
    for (let [step, last] = [0, -Infinity]; step < CLIMB.steps; step++) {
      const slopes = response.duals ? tangentOf(problem, response, response.duals) : scenario.moves;
      scenario = movedTo(problem, scenario, yield* furthestAlong(problem, slopes));
      response = yield* stage.respond(scenario);
      const loss = lossOf(problem, response);
      if (loss > worst.loss) worst = { scenario, loss, isProved: false };
      if (loss === Infinity) return worst;
      if (!(loss > last)) break;
      last = loss;
    }
  }
  return worst;
}

/** The derivatives of the loss by the parameters, from the Lagrangian c·x - y·(A x - b). Uncertain bounds of variables are left out. */
function tangentOf({ model, shared, space }: TwoStageProblem, { x }: Response, duals: Float64Array): Float64Array {
  const slopes = new Float64Array(space.parameters.length);
  for (const [row, effects] of shared.effects) {
    const weight = row === OBJECTIVE ? 1 : boundOfRow(model, row) ? 0 : -duals[row];
    for (const { parameter, column, slope } of effects)
      slopes[parameter] += worseningOf(model) * weight * slope * valueAt(x, column);
  }
  return slopes;
}

function* furthestAlong({ set, free }: TwoStageProblem, slopes: Float64Array): Work<Float64Array> {
  const point = new Float64Array(slopes.length);
  for (const group of set.groupsAround(free)) {
    const { moves } = yield* group.worstPoint(group.parameters.map((k) => slopes[k]));
    for (const [n, k] of group.parameters.entries()) point[k] = moves[n] || 0;
  }
  return point;
}
