/** `robust-lp/async`: the calls that solve, as promises. They give the same bits, and let other tasks run meanwhile. */

import { type Driving, drive } from "../../solver/work/drivers.js";
import type { Work } from "../../solver/work/work.js";
import type { Analysis } from "../analysis/analyze.js";
import { type AnalyzeOptions, analyzeJob } from "../jobs/analyze.js";
import { auditJob } from "../jobs/audit.js";
import { type ImmunizeOptions, immunizeJob } from "../jobs/immunize.js";
import type { RangeOptions, Solution } from "../jobs/named-solve.js";
import type { Outcome } from "../jobs/outcome.js";
import type { Provenance } from "../jobs/provenance/fingerprint.js";
import { type ReplanOptions, replanJob } from "../jobs/replan.js";
import type { Audit, AuditOptions } from "../jobs/results/audit.js";
import type { Immunization } from "../jobs/results/immunization.js";
import type { SimulateOptions, Simulation } from "../jobs/results/simulation.js";
import type { Sweep, SweepOptions } from "../jobs/results/sweep.js";
import { simulateJob } from "../jobs/simulate.js";
import { solveJob } from "../jobs/solve.js";
import { sweepJob } from "../jobs/sweep.js";
import { OptionError } from "../model/errors.js";
import type { ModelSource } from "../model/model.js";
import { describe } from "../model/names.js";
import { checkOptionNames } from "../model/options.js";

export interface Abortable {
  /** An `AbortSignal`. Once it is aborted, the call resolves with what is known so far and the status `limit`. */
  readonly signal?: { readonly aborted: boolean };
}

async function run<Options extends Driving, Result>(
  jobFor: (model: ModelSource, options: Options) => Work<Result>,
  model: ModelSource,
  given: Options & Abortable,
): Promise<Result> {
  if (typeof given !== "object" || given === null) checkOptionNames(given, []);
  const { signal, ...options } = given;
  if (signal !== undefined && typeof signal?.aborted !== "boolean") {
    throw new OptionError("signal", `must be an AbortSignal, not ${describe(signal)}`);
  }
  return drive(jobFor(model, options as Options), given);
}

export function solve(model: ModelSource, options: RangeOptions & Abortable = {}): Promise<Outcome<Solution>> {
  return run(solveJob, model, options);
}

export function replan(model: ModelSource, options: ReplanOptions & Abortable): Promise<Outcome<Solution>> {
  return run(replanJob, model, options);
}

export function analyze(model: ModelSource, options: AnalyzeOptions & Abortable = {}): Promise<Analysis & Provenance> {
  return run(analyzeJob, model, options);
}

export function immunize(
  model: ModelSource,
  options: ImmunizeOptions & Abortable = {},
): Promise<Outcome<Immunization & Provenance>> {
  return run(immunizeJob, model, options);
}

export function simulate(model: ModelSource, options: SimulateOptions & Abortable = {}): Promise<Simulation> {
  return run(simulateJob, model, options);
}

export function sweep(model: ModelSource, options: SweepOptions & Abortable = {}): Promise<Sweep> {
  return run(sweepJob, model, options);
}

export function audit(model: ModelSource, options: AuditOptions & Abortable = {}): Promise<Audit> {
  return run(auditJob, model, options);
}
