/** How often, and by how much, random errors in the data make a plan overrun its limits. */

import { type Provenance, withProvenance } from "../model/fingerprint.js";
import type { Model } from "../model/model.js";
import { checkOptionNames } from "../model/options.js";
import { checkSolveOptions, SOLVE_OPTIONS } from "../model/solve.js";
import { validateModel } from "../model/validate.js";
import { UNCERTAINTY_OPTIONS, type UncertaintyOptions } from "../uncertainty/declaration.js";
import { halfWidthsOf, type Size, sizeOf } from "../uncertainty/half-widths.js";
import { uncertaintyOf } from "../uncertainty/resolve.js";
import { type Analysis, subjectOf } from "./analyze.js";
import { checkEpsilon, DEFAULT_EPSILON, type NominalOptions, nominalOf } from "./nominal.js";
import { type Risk, riskOf, SAMPLING_OPTIONS, type Sampling, samplingOf } from "./risk.js";

export interface SimulateOptions extends NominalOptions, UncertaintyOptions, Partial<Sampling> {
  /** The relative error of the detected coefficients. Default 0.001. */
  readonly epsilon?: number;
}

export interface Simulation extends Omit<Analysis, "levels">, Size, Sampling, Risk, Provenance {}

/** Draws the uncertain data at random, and tries the optimum or a supplied plan on each draw. */
export function simulate(model: Model, options: SimulateOptions = {}): Simulation {
  checkOptionNames(options, ["epsilon", "solution", ...UNCERTAINTY_OPTIONS, ...SAMPLING_OPTIONS, ...SOLVE_OPTIONS]);
  checkSolveOptions(options);
  const { epsilon = DEFAULT_EPSILON } = options;
  checkEpsilon(epsilon);
  const sampling = samplingOf(options);
  validateModel(model);
  const uncertainty = uncertaintyOf(model, options);
  const size = sizeOf(uncertainty, epsilon, options.factor);
  const nominal = nominalOf(model, options);
  const halfWidths = halfWidthsOf(model, uncertainty, size);
  const risk = nominal.plan
    ? riskOf(model, halfWidths, nominal.plan.x, sampling)
    : { anyViolated: null, anyBad: null, rows: [], uncertainObjective: null };
  return withProvenance(model, options, { ...subjectOf(nominal, uncertainty), ...size, ...sampling, ...risk });
}
