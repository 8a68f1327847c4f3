/** How fragile a plan is, at one or several sizes of error. */

import { OptionError } from "../model/errors.js";
import type { Explanation } from "../model/explain.js";
import type { Model } from "../model/model.js";
import { checkOptionNames } from "../model/options.js";
import { checkSolveOptions, SOLVE_OPTIONS } from "../model/solve.js";
import { multiply } from "../model/sums.js";
import { validateModel } from "../model/validate.js";
import { countUncertain, type HalfWidths, halfWidthsOf } from "../uncertainty/half-widths.js";
import { type Breach, checkEpsilon, type Nominal, type NominalOptions, nominalOf } from "./nominal.js";
import { type Reliability, reliabilityOf } from "./reliability.js";

const PAPER_LEVELS = [0.0001, 0.001, 0.01];

export interface AnalyzeOptions extends NominalOptions {
  /** The relative errors to try. Default: 0.0001, 0.001 and 0.01. */
  readonly epsilon?: number | readonly number[];
}

export interface Level extends Reliability {
  readonly epsilon: number;
}

export interface Analysis extends Explanation {
  /** The solve's status, or `supplied` when the plan was given. */
  readonly status: Nominal["status"];
  /** Null, and `levels` empty, unless the status is `optimal` or `supplied`. */
  readonly objective: number | null;
  readonly uncertainRows: number;
  readonly uncertainCoefficients: number;
  /** The worst way in which a supplied plan fails with the data as written; null when it is feasible. */
  readonly nominalBreach: Breach | null;
  readonly levels: readonly Level[];
  readonly warnings: readonly string[];
}

/** Ranks the rows that errors in the measured-looking coefficients would break. */
export function analyze(model: Model, options: AnalyzeOptions = {}): Analysis {
  checkOptionNames(options, ["epsilon", "solution", ...SOLVE_OPTIONS]);
  checkSolveOptions(options);
  const epsilons = options.epsilon === undefined ? PAPER_LEVELS : [options.epsilon].flat();
  if (epsilons.length === 0) throw new OptionError("epsilon", "must hold at least one number");
  for (const epsilon of epsilons) checkEpsilon(epsilon ?? null);
  validateModel(model);
  return analyzeNominal(model, nominalOf(model, options), epsilons);
}

export function analyzeNominal(model: Model, nominal: Nominal, epsilons: readonly number[]): Analysis {
  const { plan } = nominal;
  const halfWidths = epsilons.map((epsilon) => halfWidthsOf(model, epsilon));
  let levels: Level[] = [];
  if (plan) {
    const activities = multiply(model, plan.x, "rows");
    levels = epsilons.map((epsilon, k) => ({ epsilon, ...reliabilityOf(model, halfWidths[k], plan.x, activities) }));
  }
  return { ...subjectOf(nominal, halfWidths[0]), levels };
}

/** Which plan is studied, and how much of its model is uncertain. */
export function subjectOf(nominal: Nominal, halfWidths: HalfWidths): Omit<Analysis, "levels"> {
  const { status, plan, breach, explanation, warnings } = nominal;
  const objective = plan?.objective ?? null;
  return { status, objective, ...countUncertain(halfWidths), nominalBreach: breach, ...explanation, warnings };
}
