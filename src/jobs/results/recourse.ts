/** What the result of a two-stage model says of one first stage, under the user's names. */

import { unlessInterrupted, type Work } from "../../../solver/work/work.js";
import { NO_RISK, type Risk } from "../../analysis/risk.js";
import { worseningOf } from "../../model/model.js";
import type { Information } from "../../recourse/information.js";
import { isOverSet } from "../../recourse/optimum.js";
import { inOrderOfObjective, type Judgement, judge, NO_OUTCOMES, type Outcomes } from "../../recourse/outcomes.js";
import type { TwoStageProblem } from "../../recourse/problem.js";
import type { Scenario, Scenarios } from "../../recourse/scenarios.js";
import { SecondStage } from "../../recourse/second-stage.js";
import { worstAt } from "../../recourse/worst-case.js";
import type { Limit } from "../../solve/explain-certificate.js";
import type { SolveOptions } from "../../solve/options.js";
import type { Goal } from "../../uncertainty/declaration.js";

/** One scenario, and the best recourse in it. */
export interface ScenarioResult {
  readonly name: string;
  readonly probability: number;
  /** The value of each uncertain parameter. */
  readonly parameters: Record<string, number>;
  /** Null, and `variables` empty, if there is no recourse. */
  readonly objective: number | null;
  /** Of the recourse. */
  readonly variables: Record<string, number>;
  /** If there is no recourse: the constraints that cannot all hold. */
  readonly conflict?: readonly Limit[];
}

/** Until a first stage has been judged, `count` is 0 and the figures are null. */
export interface Recourse extends Omit<Outcomes, "noRecourse">, Partial<Information> {
  readonly noRecourse: Outcomes["noRecourse"] | null;
  readonly goal: Goal;
  readonly tail: number;
  /** If it was given. */
  readonly aversion?: number;
  readonly sense: "minimize" | "maximize";
  /** The variables that are chosen now, and how many are chosen later. */
  readonly firstStage: readonly string[];
  readonly recourseCount: number;
  /** All those of a table, unless it is very large. Of samples: a good one, the median, a bad one and the worst. */
  readonly scenarios: readonly ScenarioResult[];
  /** With the goal `worst` over a set: where the first stage fares worst. Unless that `isProved`, a worse point may exist. */
  readonly worstPoint?: ScenarioResult & { readonly isProved: boolean };
  /** From `immunize`: the outcomes of the nominal solution's first stage, in the same scenarios. */
  readonly nominal?: Outcomes;
  /** If the first stage was planned on samples: how many, and its objective on them. The outcomes are those of fresh ones. */
  readonly plannedOn?: { readonly count: number; readonly objective: number | null };
  /** If no first stage will do: a scenario that has no recourse under any, or else the conflict among the scenarios. */
  readonly obstacle?: {
    readonly scenario?: string;
    readonly parameters?: Record<string, number>;
    readonly conflict: readonly Limit[];
  };
}

/** A result lists no more than this many values for its scenarios. */
const MOST_VALUES = 500_000;
/** The samples that stand for the others, by the share that is worse. */
const EXAMPLES = { "a good sample": 0.95, "the median sample": 0.5, "a bad sample": 0.05, "the worst sample": 0 };

export function unjudged({ model, isRecourse, goal, tail, settings: { aversion } }: TwoStageProblem): Recourse {
  const firstStage = model.columnNames.filter((_, j) => !isRecourse[j]);
  const recourseCount = model.columnNames.length - firstStage.length;
  return {
    goal,
    tail,
    ...(aversion !== undefined && { aversion }),
    sense: model.sense,
    firstStage,
    recourseCount,
    ...NO_OUTCOMES,
    scenarios: [],
  };
}

/** `judgement` is absent if the work was stopped. */
export function* recourseOf(
  problem: TwoStageProblem,
  x: Float64Array,
  scenarios: Scenarios,
  options: SolveOptions,
): Work<{ recourse: Recourse; judgement?: Judgement }> {
  const judgement = yield* unlessInterrupted(judge(problem, x, scenarios, options));
  const details = judgement && (yield* unlessInterrupted(detailsOf(problem, x, scenarios, judgement, options)));
  return { recourse: { ...unjudged(problem), ...judgement?.outcomes, ...details }, judgement };
}

function* detailsOf(
  problem: TwoStageProblem,
  x: Float64Array,
  scenarios: Scenarios,
  { objectives, outcomes }: Judgement,
  options: SolveOptions,
): Work<Pick<Recourse, "scenarios" | "worstPoint" | "worst">> {
  const { model, space } = problem;
  const stage = new SecondStage(problem, x, options);
  const listsAll =
    !scenarios.isSampled && scenarios.count * (model.matrix.columns + space.parameters.length) <= MOST_VALUES;
  const order = inOrderOfObjective(objectives);
  if (worseningOf(model) > 0) order.reverse();
  const examples = new Map(
    Object.entries(EXAMPLES).map(([name, share]) => [order[Math.floor(share * order.length)], name]),
  );
  examples.set(objectives.findIndex(Number.isNaN), "a sample with no recourse");
  const [results, places] = [new Map<number, ScenarioResult>(), yield* scenarios.each()];
  let s = 0;
  for (const scenario of places) {
    const name = scenarios.isSampled ? examples.get(s) : scenario.name;
    if (name !== undefined && (listsAll || examples.has(s)))
      results.set(s, yield* resultOf(problem, stage, { ...scenario, name }));
    s++;
  }
  const listed = listsAll ? [...results.values()] : [...examples.keys()].flatMap((each) => results.get(each) ?? []);
  if (!isOverSet(problem)) return { scenarios: listed, worst: outcomes.worst };
  const { scenario, isProved } = yield* worstAt(problem, x, options);
  const worstPoint = { ...(yield* resultOf(problem, stage, { ...scenario, probability: 0 })), isProved };
  return { scenarios: listed, worstPoint, worst: isProved ? (worstPoint.objective ?? outcomes.worst) : outcomes.worst };
}

function* resultOf(problem: TwoStageProblem, stage: SecondStage, scenario: Scenario): Work<ScenarioResult> {
  const { status, objective, x, conflict } = yield* stage.respond(scenario);
  const { model, isRecourse } = problem;
  const values =
    status === "optimal"
      ? model.columnNames.flatMap((name, j) => (isRecourse[j] ? [[name, x[j] + 0] as const] : []))
      : [];
  return {
    name: scenario.name,
    probability: scenario.probability,
    parameters: parametersIn(problem, scenario),
    objective: status === "optimal" ? objective + 0 : null,
    variables: Object.fromEntries(values),
    ...(conflict && { conflict: conflict() }),
  };
}

export function parametersIn({ space, shared, free }: TwoStageProblem, { moves }: Scenario): Record<string, number> {
  const valueAt = (k: number): number => Number((space.parameters[k].nominal + moves[k]).toPrecision(15));
  return Object.fromEntries(
    [...(shared.table?.parameters ?? []), ...free].map((k) => [space.parameters[k].name, valueAt(k)]),
  );
}

/** In the terms of a simulation, a sample is violated, and bad, when it has no recourse. */
export function riskIn({ noRecourse }: Pick<Recourse, "noRecourse">): Risk {
  return { ...NO_RISK, anyViolated: noRecourse, anyBad: noRecourse };
}

/** Whether some scenario is known to have no recourse. One of a table counts even if its probability is 0. */
export function canFail({
  noRecourse,
  conflicts,
  worstPoint,
}: Pick<Recourse, "noRecourse" | "conflicts" | "worstPoint">): boolean {
  return (noRecourse?.value ?? 0) > 0 || conflicts.length > 0 || worstPoint?.conflict !== undefined;
}

export function warningsOf({ undecided, unbounded }: Recourse): string[] {
  return [
    undecided && `the solver could not decide ${undecided} of the scenarios, which count as having no recourse`,
    unbounded && `the objective is unbounded in ${unbounded} of the scenarios, which the figures leave out`,
  ].filter((warning) => typeof warning === "string");
}

/** Whether a result of `immunize` has a first stage whose objective was checked. That can be so with the status `limit` too. */
export function hasFirstStage({
  verification,
}: {
  readonly verification: { readonly passed: boolean } | null;
}): boolean {
  return verification?.passed === true;
}
