/** How fragile the optimum or a supplied solution is, at one or several sizes of error. */

import type { Work } from "../../solver/work/work.js";
import { type Analysis, analyzeNominal, type Level } from "../analysis/analyze.js";
import { checkEpsilon, type NominalOptions, nominalOf } from "../analysis/nominal.js";
import { samplingOf } from "../analysis/sampling.js";
import { withBestRules } from "../chance/adjust.js";
import { OptionError } from "../model/errors.js";
import type { Model, ModelSource } from "../model/model.js";
import { checkOptionNames } from "../model/options.js";
import { checkSolveOptions, SOLVE_OPTIONS } from "../solve/options.js";
import { Solver } from "../solve/solver.js";
import {
  isTwoStage,
  RECOURSE_OPTIONS,
  UNCERTAINTY_OPTIONS,
  type UncertaintyOptions,
} from "../uncertainty/declaration.js";
import { sizeOf } from "../uncertainty/extent.js";
import { uncertainModelOf, withOwnErrors } from "../uncertainty/sources/resolve.js";
import { job, runJob } from "./job.js";
import type { Provenance } from "./provenance/fingerprint.js";

/** The ε of Ben-Tal and Nemirovski's case study. */
const PAPER_LEVELS = [0.0001, 0.001, 0.01];

export interface AnalyzeOptions extends NominalOptions, UncertaintyOptions {
  /** The relative errors to try in the detected coefficients. Default: 0.0001, 0.001 and 0.01. */
  readonly epsilon?: number | readonly number[];
  /** The index, as a fraction, past which a row is bad. Default 0.05. */
  readonly threshold?: number;
}

/** Ranks the rows that errors in the uncertain data would break. */
export function analyze(
  model: ModelSource,
  options?: AnalyzeOptions & {
    readonly uncertainty?: undefined;
    readonly errors?: undefined;
    readonly observations?: undefined;
  },
): Omit<Analysis, "levels"> & Provenance & { readonly levels: readonly (Level & { readonly epsilon: number })[] };
/** The same with declared uncertainty, where a level's `epsilon` can be null. */
export function analyze(model: ModelSource, options?: AnalyzeOptions): Analysis & Provenance;
export function analyze(model: ModelSource, options: AnalyzeOptions = {}): Analysis & Provenance {
  return runJob(analyzeJob(model, options), options);
}

export function analyzeJob(model: ModelSource, options: AnalyzeOptions): Work<Analysis & Provenance> {
  return job(model, options, (written) => analysisOf(written, withOwnErrors(written, options)));
}

function* analysisOf(written: Model, options: AnalyzeOptions): Work<Analysis> {
  checkOptionNames(options, ["epsilon", "threshold", "solution", ...UNCERTAINTY_OPTIONS, ...SOLVE_OPTIONS]);
  checkSolveOptions(options);
  if (isTwoStage(options))
    throw new OptionError(
      RECOURSE_OPTIONS.find((name) => name in options) ?? "recourse",
      "takes a solve for each outcome, which analyze does not do; use simulate or audit",
    );
  const { threshold } = samplingOf(written, options);
  const epsilons = options.epsilon === undefined ? PAPER_LEVELS : [options.epsilon].flat();
  if (epsilons.length === 0) throw new OptionError("epsilon", "must hold at least one number");
  for (const epsilon of epsilons) checkEpsilon(epsilon ?? null);
  const posed = yield* uncertainModelOf(written, options);
  const { model, uncertainty } = posed;
  const sizes = epsilons.map((epsilon) => sizeOf(uncertainty, epsilon, options.factor));
  const distinct = uncertainty.source === "declared" ? sizes.slice(0, 1) : sizes;
  const nominal = yield* nominalOf(model, options, uncertainty);
  const { point } = nominal;
  const judged = point && { ...point, x: yield* withBestRules(posed, distinct[0], point.x, new Solver(options)) };
  return yield* analyzeNominal(posed, { ...nominal, point: judged }, distinct, threshold);
}
