/** The best plan that withstands the errors, verified, with its price. */

import type { Status } from "../../solver/problem.js";
import { type Nominal, type NominalOptions, nominalOf } from "../analysis/nominal.js";
import { acceptance } from "../model/check.js";
import type { Model } from "../model/model.js";
import { toRecord } from "../model/names.js";
import { checkOptionNames } from "../model/options.js";
import { checkSolveOptions, SOLVE_OPTIONS, type SolveOptions, solveModel } from "../model/solve.js";
import { countUncertain } from "../uncertainty/half-widths.js";
import {
  COUNTERPART_OPTIONS,
  type CounterpartOptions,
  counterpartFor,
  type Requirement,
  requirementOf,
  type Settings,
} from "./counterpart.js";
import { type Verification, verify } from "./verify.js";

export interface ImmunizeOptions extends CounterpartOptions, NominalOptions {}

export interface Immunization extends Settings {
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
  readonly warnings: readonly string[];
}

/** Finds the best plan that stays within δ of every inequality under errors of ε in its measured coefficients. */
export function immunize(model: Model, options: ImmunizeOptions = {}): Immunization {
  const requirement = checkedRequirement(model, options);
  return immunizeNominal(model, nominalOf(model, options), requirement, options);
}

export function checkedRequirement(model: Model, options: ImmunizeOptions): Requirement {
  checkOptionNames(options, [...COUNTERPART_OPTIONS, "solution", ...SOLVE_OPTIONS]);
  checkSolveOptions(options);
  return requirementOf(model, options);
}

export function immunizeNominal(
  model: Model,
  nominal: Nominal,
  requirement: Requirement,
  options: SolveOptions,
): Immunization {
  const { settings, halfWidths } = requirement;
  // The counterpart keeps every nominal constraint, so it is infeasible when they are.
  const answer = nominal.status === "infeasible" ? null : solveModel(counterpartFor(model, requirement), options);
  const objective = answer?.objective ?? null;
  const x = answer && objective !== null ? answer.x.subarray(0, model.matrix.columns) : null;
  const verification = x && verify(model, requirement, x, options.tolerance);
  const warnings = new Set([...nominal.warnings, ...(answer?.warnings ?? [])]);
  let status = answer?.status ?? "infeasible";
  if (status === "optimal" && !verification?.passed) {
    status = "inaccurate";
    warnings.add("the counterpart was solved, but its plan did not pass the worst-case check");
  }
  if (status === "optimal" && !nominal.plan) {
    warnings.add(`there is no price, because the nominal model's status is "${nominal.status}"`);
  }
  const nominalObjective = nominal.plan?.objective ?? null;
  return {
    status,
    ...settings,
    ...countUncertain(halfWidths),
    objective,
    nominalStatus: nominal.status,
    nominalObjective,
    ...priceOf(model, nominalObjective, status === "optimal" ? objective : null),
    variables: x ? toRecord(model.columnNames, x) : {},
    verification,
    warnings: [...warnings],
  };
}

function priceOf(
  { sense }: Model,
  nominal: number | null,
  robust: number | null,
): Pick<Immunization, "price" | "pricePercent"> {
  if (nominal === null || robust === null) return { price: null, pricePercent: null };
  const price = sense === "maximize" ? nominal - robust : robust - nominal;
  return { price, pricePercent: Math.abs(nominal) > acceptance() ? (100 * price) / Math.abs(nominal) : null };
}
