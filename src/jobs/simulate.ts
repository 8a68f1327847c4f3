/** How often, and by how much, random errors in the data make a solution violate its constraints. */

import { unlessInterrupted, type Work } from "../../solver/work/work.js";
import { subjectOf } from "../analysis/analyze.js";
import { checkEpsilon, DEFAULT_EPSILON, nominalOf } from "../analysis/nominal.js";
import { NO_RISK, riskOf } from "../analysis/risk.js";
import { SAMPLING_OPTIONS, samplingOf } from "../analysis/sampling.js";
import { scalingOf } from "../analysis/scale.js";
import { withBestRules } from "../chance/adjust.js";
import type { Model, ModelSource } from "../model/model.js";
import { checkOptionNames } from "../model/options.js";
import { checkSolveOptions, SOLVE_OPTIONS } from "../solve/options.js";
import { Solver } from "../solve/solver.js";
import { isTwoStage, UNCERTAINTY_OPTIONS } from "../uncertainty/declaration.js";
import { sizeOf } from "../uncertainty/extent.js";
import { uncertainRowsOf } from "../uncertainty/rows/rows.js";
import { uncertainModelOf, withOwnErrors } from "../uncertainty/sources/resolve.js";
import { job, runJob } from "./job.js";
import type { Provenance } from "./provenance/fingerprint.js";
import type { SimulateOptions, Simulation } from "./results/simulation.js";
import { twoStageSimulation } from "./two-stage/judge.js";

/** Draws the uncertain data at random, and tries the optimum or a supplied solution on each draw. */
export function simulate(model: ModelSource, options: SimulateOptions = {}): Simulation {
  return runJob(simulateJob(model, options), options);
}

export function simulateJob(model: ModelSource, options: SimulateOptions): Work<Simulation> {
  return job(model, options, (written) => simulationOf(written, withOwnErrors(written, options)));
}

function* simulationOf(written: Model, options: SimulateOptions): Work<Omit<Simulation, keyof Provenance>> {
  checkOptionNames(options, ["epsilon", "solution", ...UNCERTAINTY_OPTIONS, ...SAMPLING_OPTIONS, ...SOLVE_OPTIONS]);
  checkSolveOptions(options);
  if (isTwoStage(options)) return yield* twoStageSimulation(written, options);
  const { epsilon = DEFAULT_EPSILON } = options;
  checkEpsilon(epsilon);
  const sampling = samplingOf(written, options);
  const posed = yield* uncertainModelOf(written, options);
  const { model, uncertainty } = posed;
  const size = sizeOf(uncertainty, epsilon, options.factor);
  const nominal = yield* nominalOf(model, options, uncertainty);
  const uncertain = uncertainRowsOf(posed, size, scalingOf(model, size.scale, nominal.point?.x));
  const x = nominal.point && (yield* withBestRules({ ...posed, sampling }, size, nominal.point.x, new Solver(options)));
  const risk = x && (yield* unlessInterrupted(riskOf(model, uncertain, x, sampling)));
  return { ...subjectOf(nominal, uncertainty), ...size, ...sampling, ...(risk ?? NO_RISK) };
}
