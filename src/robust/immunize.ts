/** The best plan that withstands the errors, verified, with its price. */

import type { Status } from "../../solver/problem.js";
import { type Nominal, nominalOf } from "../analysis/nominal.js";
import { acceptance } from "../model/check.js";
import type { Explanation } from "../model/explain.js";
import type { Model } from "../model/model.js";
import { toRecord } from "../model/names.js";
import { checkOptionNames, checkType } from "../model/options.js";
import { countUncertain } from "../uncertainty/half-widths.js";
import {
  COUNTERPART_OPTIONS,
  type CounterpartOptions,
  centredOn,
  type Requirement,
  requirementOf,
  type Settings,
} from "./counterpart.js";
import { type Remedy, remedyFor, type StageOptions } from "./remedy.js";
import { type RobustAnswer, solveRobust } from "./solve-robust.js";
import type { Verification } from "./verify.js";
import { checkWorstCaseRows, type WorstCase, worstCasesOf } from "./worst-case.js";

export interface ImmunizeOptions extends CounterpartOptions, StageOptions {
  /** The rows to give in `worstCases`. Default: the verification's worst row. */
  readonly worstCaseRows?: readonly string[];
  /** When no robust plan exists, whether to spend a few more solves on `remedy`. Default true. */
  readonly remedy?: boolean;
}

/** The fields of `Explanation` are about the model as written. */
export interface Immunization extends Settings, Explanation {
  /** Of the counterpart. It is `optimal` only if the verification passed too. */
  readonly status: Status;
  readonly uncertainRows: number;
  readonly uncertainCoefficients: number;
  /** At `variables`. Null when there are none. */
  readonly objective: number | null;
  /** Of the model as written, which tells a model with no plan from one with no robust plan. */
  readonly nominalStatus: Nominal["status"];
  /** Of the optimum, or of the supplied plan. */
  readonly nominalObjective: number | null;
  /** How much worse the robust objective is than the nominal one. Null unless both are known. */
  readonly price: number | null;
  /** The same against |nominalObjective|. Null too when that is 0, to the solver's accuracy. */
  readonly pricePercent: number | null;
  /** The robust plan, or else the best point seen, or else empty. */
  readonly variables: Record<string, number>;
  readonly verification: Verification | null;
  /** The worst data for `variables`, in the rows of `worstCaseRows`. */
  readonly worstCases: readonly WorstCase[];
  /** What would work instead. Null unless the model has plans and none of them is robust. */
  readonly remedy: Remedy | null;
  readonly warnings: readonly string[];
}

/** Finds the best plan that stays within δ of every inequality under errors of ε in its measured coefficients. */
export function immunize(model: Model, options: ImmunizeOptions = {}): Immunization {
  checkOptionNames(options, IMMUNIZE_OPTIONS);
  const requirement = checkedRequirement(model, options);
  return immunizeNominal(model, nominalOf(model, options), requirement, options);
}

export const IMMUNIZE_OPTIONS = [...COUNTERPART_OPTIONS, "worstCaseRows", "remedy", "onStage"];

/** Checks the options' values. Their names are the caller's to check. */
export function checkedRequirement(model: Model, options: ImmunizeOptions): Requirement {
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
  options: ImmunizeOptions,
): Immunization {
  const requirement = nominal.plan ? centredOn(nominal.plan.x, model, asked, options.tolerance) : asked;
  const { settings, halfWidths } = requirement;
  const { status, objective, x, verification, ...answer } = answerFor(model, nominal, requirement, options);
  const warnings = new Set([...nominal.warnings, ...answer.warnings]);
  if (status === "optimal" && !nominal.plan) {
    warnings.add(`there is no price, because the nominal model's status is "${nominal.status}"`);
  }
  // A supplied plan that is infeasible leaves open whether the model has any plan.
  const written =
    status === "infeasible" && nominal.breach ? nominalOf(model, { ...options, solution: undefined }) : nominal;
  const hasNoPlan = written.status === "infeasible";
  const seeksRemedy = status === "infeasible" && !hasNoPlan && options.remedy !== false;
  const remedy = seeksRemedy ? remedyFor(model, requirement, options) : null;
  if (seeksRemedy && !remedy) {
    warnings.add(
      requirement.neighbourhood && nominal.breach
        ? "no plan within the radius of the supplied one was found feasible even with exact data"
        : "the solve for the least delta that would work did not reach an optimum",
    );
  }
  const worstRow = verification?.worstRow ?? null;
  const nominalObjective = nominal.plan?.objective ?? null;
  return {
    status,
    ...settings,
    ...countUncertain(halfWidths),
    objective,
    nominalStatus: hasNoPlan ? "infeasible" : nominal.status,
    nominalObjective,
    ...priceOf(model, nominalObjective, status === "optimal" ? objective : null),
    variables: x ? toRecord(model.columnNames, x) : {},
    verification,
    worstCases: x
      ? worstCasesOf(model, requirement, x, options.worstCaseRows ?? (worstRow === null ? [] : [worstRow]))
      : [],
    remedy,
    ...written.explanation,
    warnings: [...warnings],
  };
}

function answerFor(model: Model, nominal: Nominal, requirement: Requirement, options: StageOptions): RobustAnswer {
  const { status } = nominal;
  // The counterpart keeps every nominal constraint, so it is infeasible when they are. An `lrc` needs a plan to correct.
  if (
    status === "infeasible" ||
    (requirement.settings.method === "lrc" && status !== "optimal" && status !== "supplied")
  ) {
    return { status, objective: null, x: null, verification: null, warnings: [] };
  }
  options.onStage?.("counterpart");
  return solveRobust(model, requirement, options);
}

export function priceOf(
  { sense }: Model,
  nominal: number | null,
  robust: number | null,
): Pick<Immunization, "price" | "pricePercent"> {
  if (nominal === null || robust === null) return { price: null, pricePercent: null };
  const price = sense === "maximize" ? nominal - robust : robust - nominal;
  return { price, pricePercent: Math.abs(nominal) > acceptance() ? (100 * price) / Math.abs(nominal) : null };
}
