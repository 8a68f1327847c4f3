/** The best plan that withstands the errors, verified, with its price. */

import { type Nominal, nominalOf } from "../analysis/nominal.js";
import { OptionError } from "../model/errors.js";
import { type Provenance, withProvenance } from "../model/fingerprint.js";
import type { Model } from "../model/model.js";
import { checkNumber, checkOptionNames, checkType } from "../model/options.js";
import { COUNTERPART_OPTIONS, centredOn, type Requirement, requirementOf } from "./counterpart.js";
import { type Immunization, immunizationOf, type RobustOptions } from "./immunization.js";
import { mostProtection } from "./max-price.js";
import { type ParameterOptions, parameterOf } from "./parameter.js";
import type { StageOptions } from "./remedy.js";
import { noAnswer, type RobustAnswer, solveRobust } from "./solve-robust.js";
import { checkWorstCaseRows } from "./worst-case.js";

export type { Immunization };

export interface ImmunizeOptions extends RobustOptions, ParameterOptions {
  /**
   * Seeks the largest value of `over` whose price is within this fraction of the nominal objective. A value given for
   * that option is the most that is sought.
   */
  readonly maxPrice?: number;
}

export const IMMUNIZE_OPTIONS = [...COUNTERPART_OPTIONS, "worstCaseRows", "remedy", "onStage"];

/** Finds the best plan that stays within δ of every inequality under errors in the uncertain data. */
export function immunize(model: Model, options: ImmunizeOptions = {}): Immunization & Provenance {
  checkOptionNames(options, [...IMMUNIZE_OPTIONS, "maxPrice", "over"]);
  return withProvenance(model, options, immunizeAsAsked(model, options));
}

function immunizeAsAsked(model: Model, options: ImmunizeOptions): Immunization {
  const { maxPrice } = options;
  if (maxPrice === undefined) {
    if (options.over !== undefined) throw new OptionError("over", "needs a largest price to search within");
    const requirement = checkedRequirement(model, options);
    return immunizeNominal(model, nominalOf(model, options), requirement, options);
  }
  checkNumber("maxPrice", maxPrice, { min: 0 });
  const { over, completed } = parameterOf(options);
  const asked = checkedRequirement(model, completed);
  const nominal = nominalOf(model, options);
  const { plan, status } = nominal;
  if (!plan) {
    const warnings = ["no protection was sought, as there is no optimum to set a price against"];
    return immunizationOf(
      model,
      nominal,
      asked,
      { ...noAnswer(status === "supplied" ? "failed" : status), warnings },
      options,
    );
  }
  const centred = centredOn(plan.x, model, asked);
  const { requirement, answer, search } = mostProtection(model, plan.objective, centred, { over, maxPrice }, options);
  return { ...immunizationOf(model, nominal, requirement, answer, options), search };
}

/** Checks the options' values. Their names are the caller's to check. */
export function checkedRequirement(model: Model, options: RobustOptions): Requirement {
  checkType("remedy", options.remedy, "boolean");
  checkType("onStage", options.onStage, "function");
  const requirement = requirementOf(model, options);
  checkWorstCaseRows(model, requirement.halfWidths, options.worstCaseRows);
  return requirement;
}

export function immunizeNominal(
  model: Model,
  nominal: Nominal,
  asked: Requirement,
  options: RobustOptions,
): Immunization {
  const requirement = nominal.plan ? centredOn(nominal.plan.x, model, asked) : asked;
  return immunizationOf(model, nominal, requirement, answerFor(model, nominal, requirement, options), options);
}

function answerFor(model: Model, nominal: Nominal, requirement: Requirement, options: StageOptions): RobustAnswer {
  const { status } = nominal;
  // The counterpart keeps every nominal constraint, so it is infeasible when they are. An `lrc` needs a plan to correct.
  if (
    status === "infeasible" ||
    (requirement.settings.method === "lrc" && status !== "optimal" && status !== "supplied")
  ) {
    return noAnswer(status);
  }
  options.onStage?.("counterpart");
  return solveRobust(model, requirement, options);
}
