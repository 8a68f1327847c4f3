/** From a nominal plan and a requirement to the robust plan. */

import type { Work } from "../../solver/work/work.js";
import type { Nominal } from "../analysis/nominal.js";
import type { Requirement } from "../counterpart/requirement.js";
import { COUNTERPART_OPTIONS, centredOn, requirementOf } from "../counterpart/requirement.js";
import type { Model } from "../model/model.js";
import { checkType } from "../model/options.js";
import type { SolveOptions } from "../solve/solve.js";
import type { RobustAnswer } from "./answer/solve-robust.js";
import { noAnswer, solveRobust } from "./answer/solve-robust.js";
import { checkWorstCaseRows } from "./answer/worst-case.js";
import type { Immunization, RobustOptions } from "./immunization.js";
import { immunizationOf } from "./immunization.js";

export const IMMUNIZE_OPTIONS = [...COUNTERPART_OPTIONS, "worstCaseRows", "remedy", "onStage"];

/** Checks the options' values. Their names are the caller's to check. */
export function checkedRequirement(model: Model, options: RobustOptions): Requirement {
  checkType("remedy", options.remedy, "boolean");
  checkType("onStage", options.onStage, "function");
  const requirement = requirementOf(model, options);
  checkWorstCaseRows(model, requirement.halfWidths, options.worstCaseRows);
  return requirement;
}

export function* immunizeNominal(
  model: Model,
  nominal: Nominal,
  asked: Requirement,
  options: RobustOptions,
): Work<Immunization> {
  const requirement = nominal.plan ? centredOn(nominal.plan.x, model, asked) : asked;
  return yield* immunizationOf(
    model,
    nominal,
    requirement,
    yield* answerFor(model, nominal, requirement, options),
    options,
  );
}

function* answerFor(
  model: Model,
  nominal: Nominal,
  requirement: Requirement,
  options: SolveOptions,
): Work<RobustAnswer> {
  const { status } = nominal;
  // The counterpart keeps every nominal constraint, so it is infeasible when they are. An `lrc` needs a plan to correct.
  if (
    status === "infeasible" ||
    (requirement.settings.method === "lrc" && status !== "optimal" && status !== "supplied")
  ) {
    return noAnswer(status);
  }
  return yield* solveRobust(model, requirement, options, "counterpart");
}
