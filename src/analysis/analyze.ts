/** How fragile a plan is, at one or several sizes of error. */

import { OptionError } from "../model/errors.js";
import type { Explanation } from "../model/explain.js";
import { type Provenance, withProvenance } from "../model/fingerprint.js";
import type { Model } from "../model/model.js";
import { checkOptionNames } from "../model/options.js";
import { checkSolveOptions, SOLVE_OPTIONS } from "../model/solve.js";
import { multiply } from "../model/sums.js";
import { validateModel } from "../model/validate.js";
import { UNCERTAINTY_OPTIONS, type UncertaintyOptions } from "../uncertainty/declaration.js";
import { type Extent, extentOf, halfWidthsOf, type Size, sizeOf } from "../uncertainty/half-widths.js";
import { type Uncertainty, uncertaintyOf } from "../uncertainty/resolve.js";
import { type Breach, checkEpsilon, type Nominal, type NominalOptions, nominalOf } from "./nominal.js";
import { type Reliability, reliabilityOf } from "./reliability.js";

/** The ε of Ben-Tal and Nemirovski's case study. */
const PAPER_LEVELS = [0.0001, 0.001, 0.01];

export interface AnalyzeOptions extends NominalOptions, UncertaintyOptions {
  /** The relative errors to try in the detected coefficients. Default: 0.0001, 0.001 and 0.01. */
  readonly epsilon?: number | readonly number[];
}

export interface Level extends Size, Reliability {}

export interface Analysis extends Extent, Explanation {
  /** The solve's status, or `supplied` when the plan was given. */
  readonly status: Nominal["status"];
  /** Null, and `levels` empty, unless the status is `optimal` or `supplied`. */
  readonly objective: number | null;
  /** The worst way in which a supplied plan fails with the data as written; null when it is feasible. */
  readonly nominalBreach: Breach | null;
  /** One for each `epsilon`, or a single one when all that is uncertain was declared. */
  readonly levels: readonly Level[];
  readonly warnings: readonly string[];
}

/** Ranks the rows that errors in the uncertain data would break. */
export function analyze(
  model: Model,
  options?: AnalyzeOptions & { readonly uncertainty?: undefined },
): Omit<Analysis, "levels"> & Provenance & { readonly levels: readonly (Level & { readonly epsilon: number })[] };
/** The same with declared uncertainty, where a level's `epsilon` can be null. */
export function analyze(model: Model, options?: AnalyzeOptions): Analysis & Provenance;
export function analyze(model: Model, options: AnalyzeOptions = {}): Analysis & Provenance {
  checkOptionNames(options, ["epsilon", "solution", ...UNCERTAINTY_OPTIONS, ...SOLVE_OPTIONS]);
  checkSolveOptions(options);
  const epsilons = options.epsilon === undefined ? PAPER_LEVELS : [options.epsilon].flat();
  if (epsilons.length === 0) throw new OptionError("epsilon", "must hold at least one number");
  for (const epsilon of epsilons) checkEpsilon(epsilon ?? null);
  validateModel(model);
  const uncertainty = uncertaintyOf(model, options);
  const sizes = epsilons.map((epsilon) => sizeOf(uncertainty, epsilon, options.factor));
  const distinct = uncertainty.source === "declared" ? sizes.slice(0, 1) : sizes;
  return withProvenance(model, options, analyzeNominal(model, nominalOf(model, options), uncertainty, distinct));
}

export function analyzeNominal(
  model: Model,
  nominal: Nominal,
  uncertainty: Uncertainty,
  sizes: readonly Size[],
): Analysis {
  const { plan } = nominal;
  let levels: Level[] = [];
  if (plan) {
    const activities = multiply(model, plan.x, "rows");
    levels = sizes.map((size) => ({
      ...size,
      ...reliabilityOf(model, halfWidthsOf(model, uncertainty, size), plan.x, activities),
    }));
  }
  return { ...subjectOf(nominal, uncertainty), levels };
}

/** Which plan is studied, and how much of its model is uncertain. */
export function subjectOf(nominal: Nominal, uncertainty: Uncertainty): Omit<Analysis, "levels"> {
  const { status, plan, breach, explanation } = nominal;
  const objective = plan?.objective ?? null;
  const warnings = [...nominal.warnings, ...uncertainty.warnings];
  return { status, objective, ...extentOf(uncertainty), nominalBreach: breach, ...explanation, warnings };
}
