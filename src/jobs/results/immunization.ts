/** What `immunize` returns: a counterpart's answer under the user's names, with its price or else a remedy. */

import type { Status } from "../../../solver/problem/problem.js";
import { unlessInterrupted, type Work } from "../../../solver/work/work.js";
import { proportionOf } from "../../analysis/estimates.js";
import { type Nominal, nominalOf } from "../../analysis/nominal.js";
import { type Replay, replayOf } from "../../analysis/replay.js";
import type { Chance } from "../../chance/chance.js";
import type { Shortfall } from "../../chance/shortfall.js";
import { type ChanceAnswer, solveSpecified } from "../../chance/solve.js";
import type { CounterpartOptions, Settings, Specification } from "../../counterpart/specification.js";
import { toRecord } from "../../model/names.js";
import { idleBudgetWarning, permittedViolationWarning } from "../../robust/cautions.js";
import {
  type Price,
  type PriceSearch,
  priceBetween,
  priceByRowOf,
  priceOf,
  type RowPrice,
} from "../../robust/price.js";
import { type CouldAdjust, couldAdjustOf } from "../../robust/remedy/could-adjust.js";
import { type Remedy, remedyFor } from "../../robust/remedy/remedy.js";
import { isRobust, SIDE_QUESTION, type Stage, solverFor } from "../../robust/solve.js";
import { type StaticComparison, staticComparisonOf } from "../../robust/static-solution.js";
import { objectiveWorsenedBy, type Verification, worstObjectiveAt } from "../../robust/verify.js";
import { type WorstCase, worstCasesOf } from "../../robust/worst-case.js";
import { objectiveAt } from "../../solve/checker/residuals.js";
import type { Explanation } from "../../solve/explain-certificate.js";
import type { SolveOptions } from "../../solve/options.js";
import { type Searched, searchedOf } from "../../solve/solution.js";
import type { Rules } from "../../uncertainty/decision-rules.js";
import { type Extent, extentOf } from "../../uncertainty/extent.js";
import type { Recourse } from "./recourse.js";

export interface StageOptions extends SolveOptions {
  /** Called before each solve of a counterpart. */
  readonly onStage?: (stage: Stage) => void;
}

export interface RobustOptions extends CounterpartOptions, StageOptions {
  /** The rows to give in `worstCases`. Default: the verification's worst row. */
  readonly worstCaseRows?: readonly string[];
  /** When no robust solution exists, whether to spend a few more solves on `remedy`. Default true. */
  readonly remedy?: boolean;
}

/** The fields of `Explanation` are about the model as written. */
export interface Immunization extends Settings, Extent, Price, Explanation, Searched, Rules {
  /** Of the counterpart. It is `optimal` only if the verification passed too. */
  readonly status: Status;
  /** At `variables`, and if it is uncertain, in the worst case, or with a reliability in the mean. Null when there are none. */
  readonly objective: number | null;
  /** Null unless there are `variables`, and the objective is uncertain or some of them follow rules. */
  readonly uncertainObjective: {
    /** The robust solution's value with the data as written. */
    readonly asWritten: number;
    /** Its value under the method's worst errors, which without a reliability is `objective`. */
    readonly worstCase: number;
    /** The nominal solution's value under its own worst errors. */
    readonly nominalWorstCase: number | null;
  } | null;
  /** Of the model as written, which tells a model with no solution from one with no robust solution. */
  readonly nominalStatus: Nominal["status"];
  /** Of the optimum, or of the supplied solution. */
  readonly nominalObjective: number | null;
  /** The part of the price that the change of solution costs with the data as written. */
  readonly planPrice: number | null;
  /** The rest: what errors in the costs can take on top of that. */
  readonly dataPrice: number | null;
  /** The price, split by the duals among the rows that cause it, the most expensive first. With integers, only what they explain when these are fixed. */
  readonly priceByRow: readonly RowPrice[];
  /** With `maxPrice` only, and absent when there is no nominal solution to price against. */
  readonly search?: PriceSearch;
  /** The robust solution, or else the best point seen, or else empty. */
  readonly variables: Record<string, number>;
  /** For a workbook or a model built in code: the shadow price of each row in the counterpart, with any integers fixed. */
  readonly duals?: Record<string, number>;
  /** With a reliability, its `worstCasePercent` is the largest violation in the samples. */
  readonly verification: Verification | null;
  /** With a reliability: how often `variables` hold. */
  readonly chance?: Chance;
  /** The same for the nominal solution, on the same samples. An audit has that in its `simulation` instead. */
  readonly nominalChance?: Chance;
  /** With a reliability that was not reached. */
  readonly shortfall?: Shortfall;
  /** The worst data for `variables`, in the rows of `worstCaseRows`. */
  readonly worstCases: readonly WorstCase[];
  /** What would work instead. Null unless the model has solutions and none of them is robust. */
  readonly remedy: Remedy | null;
  /** With `rules`: how they compare with a solution that is fixed today. */
  readonly waiting?: StaticComparison;
  /** When no robust solution exists, and some variables might give one if they were adjustable, or an uncertain equality is in the way. */
  readonly couldAdjust?: CouldAdjust;
  /** In a two-stage model: the outcomes of its first stage. `objective` is then the goal's, and the recourse in `variables` is that for the data as written. */
  readonly recourse?: Recourse;
  /** With `observations`: both solutions on those that the fit did not see. */
  readonly replay?: {
    readonly nominal: Replay | null;
    readonly robust: Replay | null;
    /** Set if the robust solution fails on them far more often than its reliability allows. */
    readonly isContradicted?: true;
  };
  readonly warnings: readonly string[];
}

export function* immunizationOf(
  specification: Specification,
  nominal: Nominal,
  answer: ChanceAnswer,
  options: RobustOptions,
): Work<Immunization> {
  const { model, settings, uncertainty, uncertain } = specification;
  const solver = solverFor(specification, options);
  const { status, objective, x, verification, worst } = answer;
  const warnings = new Set([...nominal.warnings, ...uncertainty.warnings, ...answer.warnings]);
  const cautions =
    settings.reliability === undefined
      ? [permittedViolationWarning(specification, verification), idleBudgetWarning(specification)]
      : [];
  for (const caution of cautions) if (caution) warnings.add(caution);
  if (status === "infeasible" && nominal.point && uncertainty.shared?.formulas.size)
    warnings.add(
      "where a row is not monotone in its inputs, their worst case is overstated, so a robust plan may exist all the same",
    );
  if (isRobust(answer) && !nominal.point) {
    warnings.add(`there is no price, because the nominal model's status is "${nominal.status}"`);
  }
  // A supplied solution that is infeasible leaves open whether the model has any solution.
  const written =
    status === "infeasible" && nominal.breach ? yield* nominalOf(model, { ...options, solution: undefined }) : nominal;
  const isInfeasible = written.status === "infeasible";
  const seeksRemedy =
    status === "infeasible" && !isInfeasible && options.remedy !== false && settings.reliability === undefined;
  const remedy = seeksRemedy ? yield* remedyFor(specification, solver) : null;
  if (seeksRemedy && !remedy) {
    warnings.add(
      specification.neighbourhood && nominal.breach
        ? "no plan within the radius of the supplied one was found feasible even with exact data"
        : "the solve for the least delta that would work did not reach an optimum",
    );
  }
  const solveFixed = (fixed: Specification): Work<ChanceAnswer> =>
    solveSpecified(fixed, solver.with({ operationLimit: SIDE_QUESTION }), "fixed-plan");
  const waiting = isRobust(answer) ? yield* staticComparisonOf(specification, objective, solveFixed) : undefined;
  const couldAdjust = status === "infeasible" && !isInfeasible && couldAdjustOf(model, uncertainty, remedy?.collision);
  const replayAt = (point?: Float64Array | null): Replay | null =>
    point ? replayOf(specification, specification.scaling, point, settings.delta) : null;
  const replay = uncertainty.shared?.fit && {
    nominal: replayAt(nominal.adjusted ?? nominal.point?.x),
    robust: replayAt(isRobust(answer) ? x : null),
  };
  const [missed, heldOut] = [replay?.robust?.missedPastDelta ?? 0, uncertainty.shared?.fit?.heldOut.length ?? 0];
  const isContradicted = answer.chance && missed > 1 && proportionOf(missed, heldOut).low > 1 - answer.chance.holds.low;
  if (isContradicted)
    warnings.add(
      `the robust plan fails in ${missed} of the latest ${heldOut} observations, so its reliability is not to be trusted; the data may have a trend, or have changed`,
    );
  const worstRow = verification?.worstRow ?? null;
  const nominalObjective = nominal.point?.objective ?? null;
  const price = priceBetween(model, nominal, answer);
  const planPrice =
    uncertain.objective && x && price.price !== null
      ? priceOf(model, nominalObjective, objectiveAt(model, x)).price
      : price.price;
  const worstLoss =
    answer.chance && x && uncertain.objective
      ? yield* unlessInterrupted(uncertain.objective.block.reachAt(x))
      : worst?.objectiveShift;
  return {
    status,
    ...settings,
    ...extentOf(uncertainty),
    objective,
    ...searchedOf(answer),
    uncertainObjective: uncertain.objective &&
      x && {
        asWritten: objectiveAt(model, x) + 0,
        worstCase: objectiveWorsenedBy(worstLoss ?? 0, model, x),
        nominalWorstCase:
          nominal.point && ((yield* unlessInterrupted(worstObjectiveAt(specification, nominal.point.x))) ?? null),
      },
    nominalStatus: isInfeasible ? "infeasible" : nominal.status,
    nominalObjective,
    ...price,
    planPrice,
    dataPrice: price.price === null || planPrice === null ? null : price.price - planPrice,
    priceByRow: priceByRowOf(model, answer, price.price),
    ...(x ? specification.restore(x) : { variables: {} }),
    ...(model.formulas && answer.duals && isRobust(answer) && { duals: toRecord(model.rowNames, answer.duals) }),
    ...(waiting && { waiting }),
    verification,
    ...(answer.chance && { chance: answer.chance }),
    ...(answer.shortfall && { shortfall: answer.shortfall }),
    worstCases: worstCasesOf(
      specification,
      worst?.exposures ?? [],
      options.worstCaseRows ?? (worstRow === null ? [] : [worstRow]),
    ),
    remedy,
    ...(couldAdjust && { couldAdjust }),
    ...(replay && { replay: { ...replay, ...(isContradicted && { isContradicted }) } }),
    ...written.explanation,
    warnings: [...warnings],
  };
}
