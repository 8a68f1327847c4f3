/** The best first stage for a goal, with its outcomes on the table or on fresh samples. */

import { unlessInterrupted, type Work } from "../../../solver/work/work.js";
import type { Nominal } from "../../analysis/nominal.js";
import type { Model } from "../../model/model.js";
import { toRecord } from "../../model/names.js";
import { checkSizeOfForm } from "../../recourse/extensive-form.js";
import { informationOf } from "../../recourse/information.js";
import { isOverSet, measured, type Optimum, optimumOf } from "../../recourse/optimum.js";
import { judge } from "../../recourse/outcomes.js";
import { type TwoStageProblem, twoStageProblemOf } from "../../recourse/problem.js";
import { judgingCountOf, listOf, planningCountOf, type Scenarios } from "../../recourse/scenarios.js";
import { noPlan } from "../../recourse/solve.js";
import { priceOf } from "../../robust/price.js";
import type { SolveOptions } from "../../solve/options.js";
import { searchedOf } from "../../solve/solution.js";
import { extentOf } from "../../uncertainty/extent.js";
import type { Immunization, RobustOptions } from "../results/immunization.js";
import { canFail, parametersIn, type Recourse, recourseOf, unjudged, warningsOf } from "../results/recourse.js";
import { judgingScenarios, todaysSolution, withNominalRecourse } from "./judge.js";

export interface Effort {
  /** How many samples to plan on, if any are needed. */
  readonly planning: number;
  readonly judging: Scenarios;
  readonly valuesInformation: boolean;
}

export function* twoStageImmunization(model: Model, options: RobustOptions): Work<Immunization> {
  const problem = yield* twoStageProblemOf(model, options);
  const { samples: planning = planningCountOf(problem) } = options;
  if (problem.free.length > 0 && !isOverSet(problem)) checkSizeOfForm(problem, planning);
  const nominal = yield* todaysSolution(problem, options);
  const judging = judgingScenarios(
    problem,
    isOverSet(problem) ? options.samples : Math.max(planning, judgingCountOf(problem)),
  );
  const result = yield* bestFirstStage(problem, nominal, { planning, judging, valuesInformation: true }, options);
  const today =
    nominal.point &&
    result.recourse.count > 0 &&
    (yield* unlessInterrupted(judge(problem, nominal.point.x, judging, options)));
  return { ...result, recourse: { ...result.recourse, ...(today && { nominal: today.outcomes }) } };
}

export function* bestFirstStage(
  problem: TwoStageProblem,
  nominal: Nominal,
  effort: Effort,
  options: SolveOptions,
): Work<Immunization & { readonly recourse: Recourse }> {
  const { model, settings, uncertainty } = problem;
  yield { stage: "counterpart" };
  const seeking = optimumOf(problem, problem.measure, effort.planning, options);
  const optimum: Optimum = (uncertainty.isIncomplete ? undefined : yield* unlessInterrupted(seeking)) ?? {
    ...noPlan("limit"),
    scenarios: listOf([]),
  };
  const { status, bound, gap } = optimum;
  const recourse = yield* recourseOfOptimum(problem, optimum, effort, options);
  const x = optimum.x && (yield* withNominalRecourse(problem, optimum.x, options));
  const isValuedAfresh = optimum.scenarios.isSampled && optimum.objective !== null;
  const objective = isValuedAfresh ? measured(problem.measure, recourse) : optimum.objective;
  const nominalObjective = nominal.point?.objective ?? null;
  const price = priceOf(model, nominalObjective, objective, nominal.point?.x);
  const caution = isValuedAfresh && canFail(recourse) ? [FAILS_AFRESH] : [];
  return {
    status,
    ...settings,
    ...extentOf(uncertainty),
    objective,
    ...(bound !== undefined && { bound, gap: gap ?? null }),
    ...searchedOf(optimum),
    uncertainObjective: null,
    nominalStatus: nominal.status,
    nominalObjective,
    ...price,
    planPrice: null,
    dataPrice: null,
    priceByRow: [],
    variables: x ? toRecord(model.columnNames, x) : {},
    verification: x && {
      passed: optimum.objective !== null && recourse.count > 0,
      worstCasePercent: 0,
      worstRow: null,
    },
    worstCases: [],
    remedy: null,
    recourse,
    warnings: [
      ...new Set([
        ...nominal.warnings,
        ...uncertainty.warnings,
        ...optimum.warnings,
        ...warningsOf(recourse),
        ...caution,
      ]),
    ],
  };
}

const FAILS_AFRESH =
  "the plan has no recourse in some fresh samples, which its objective leaves out; plan on more samples, or give the model a way out at a penalty";

function* recourseOfOptimum(
  problem: TwoStageProblem,
  optimum: Optimum,
  effort: Effort,
  options: SolveOptions,
): Work<Recourse> {
  const { x, objective, scenarios, obstacle } = optimum;
  const plannedOn = scenarios.isSampled && { plannedOn: { count: scenarios.count, objective } };
  if (!x) {
    const scenario = obstacle?.scenario && {
      scenario: obstacle.scenario.name,
      parameters: parametersIn(problem, obstacle.scenario),
    };
    return {
      ...unjudged(problem),
      ...plannedOn,
      ...(obstacle && { obstacle: { ...scenario, conflict: obstacle.conflict } }),
    };
  }
  const { recourse, judgement } = yield* recourseOf(problem, x, effort.judging, options);
  const isWanted = problem.goal === "expected" && effort.valuesInformation && optimum.status === "optimal";
  const information =
    isWanted && judgement && (yield* unlessInterrupted(informationOf(problem, x, judgement, effort.judging, options)));
  return { ...recourse, ...plannedOn, ...information };
}
