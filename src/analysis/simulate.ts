/** How often, and by how much, random errors in the data make a plan overrun its limits. */

import type { Model } from "../model/model.js";
import { checkOptionNames } from "../model/options.js";
import { checkSolveOptions, SOLVE_OPTIONS } from "../model/solve.js";
import { validateModel } from "../model/validate.js";
import { halfWidthsOf } from "../uncertainty/half-widths.js";
import { type Analysis, subjectOf } from "./analyze.js";
import { checkEpsilon, DEFAULT_EPSILON, type NominalOptions, nominalOf } from "./nominal.js";
import { type Risk, riskOf, SAMPLING_OPTIONS, type Sampling, samplingOf } from "./risk.js";

export interface SimulateOptions extends NominalOptions, Partial<Sampling> {
  /** The relative error of the uncertain coefficients. Default 0.001. */
  readonly epsilon?: number;
}

export interface Simulation extends Omit<Analysis, "levels">, Sampling, Risk {
  readonly epsilon: number;
}

/** Draws the measured-looking coefficients at random, and tries the optimum or a supplied plan on each draw. */
export function simulate(model: Model, options: SimulateOptions = {}): Simulation {
  checkOptionNames(options, ["epsilon", "solution", ...SAMPLING_OPTIONS, ...SOLVE_OPTIONS]);
  checkSolveOptions(options);
  const { epsilon = DEFAULT_EPSILON } = options;
  checkEpsilon(epsilon);
  const sampling = samplingOf(options);
  validateModel(model);
  const nominal = nominalOf(model, options);
  const halfWidths = halfWidthsOf(model, epsilon);
  const risk = nominal.plan
    ? riskOf(model, halfWidths, nominal.plan.x, sampling, options.tolerance)
    : { anyViolated: null, anyBad: null, rows: [] };
  return { ...subjectOf(nominal, halfWidths), epsilon, ...sampling, ...risk };
}
