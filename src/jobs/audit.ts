/** The whole job: solve, analyze, and if the plan is fragile, immunize and verify. */

import type { Work } from "../../solver/work/work.js";
import { unlessInterrupted } from "../../solver/work/work.js";
import { type Analysis, analyzeNominal } from "../analysis/analyze.js";
import { nominalOf } from "../analysis/nominal.js";
import { type Risk, riskOf } from "../analysis/risk.js";
import { SAMPLING_OPTIONS, type Sampling, samplingOf } from "../analysis/sampling.js";
import { radiusOf } from "../counterpart/requirement.js";
import type { Model } from "../model/model.js";
import { toRecord, toVector } from "../model/names.js";
import { checkOptionNames } from "../model/options.js";
import { type Correction, correctionOf } from "../robust/correction.js";
import type { Immunization, RobustOptions } from "../robust/immunization.js";
import { checkedRequirement, IMMUNIZE_OPTIONS, immunizeNominal } from "../robust/immunize.js";
import { ACCURACY } from "../solve/checker/check.js";
import { job, runJob } from "./job.js";
import type { Provenance } from "./provenance/fingerprint.js";

/** With any method, `radius` says what counts as a small correction. */
export interface AuditOptions extends RobustOptions, Partial<Sampling> {}

export interface Change {
  readonly name: string;
  readonly nominal: number;
  readonly robust: number;
}

export interface Audit extends Provenance {
  /** Of the last stage that ran. */
  readonly status: Analysis["status"];
  /** About the rows. An uncertain objective does not make a plan fragile. */
  readonly verdict: "fragile" | "not-fragile" | "nothing-uncertain" | "unsolved";
  /** At the one ε that was asked for. */
  readonly analysis: Analysis;
  /** The plan that was audited. Empty when there is none. */
  readonly nominalVariables: Record<string, number>;
  /** Null unless the plan is fragile or the objective uncertain, and for an integer model. */
  readonly robust: Immunization | null;
  /** The variables that the robust plan moves, the largest move first. */
  readonly changes: readonly Change[];
  /** Whether a small correction is enough, or the plan must be reshaped. Null when that was not settled. */
  readonly correction: Correction | null;
  /** Both plans under random errors. Null unless the plan is fragile or the objective uncertain. */
  readonly simulation: (Sampling & { readonly nominal: Risk; readonly robust: Risk | null }) | null;
  readonly warnings: readonly string[];
}

/** Tells whether the optimal plan survives errors of ε, and if not, which plan does and at what price. */
export function audit(model: Model, options: AuditOptions = {}): Audit {
  return runJob(auditJob(model, options), options);
}

export function auditJob(model: Model, options: AuditOptions): Work<Audit> {
  return job(model, options, auditOf(model, options));
}

function* auditOf(model: Model, options: AuditOptions): Work<Omit<Audit, keyof Provenance>> {
  checkOptionNames(options, [...IMMUNIZE_OPTIONS, ...SAMPLING_OPTIONS]);
  const radius = radiusOf(options.radius);
  const sampling = samplingOf(options);
  const requirement = checkedRequirement(model, { ...options, radius: options.method === "lrc" ? radius : undefined });
  yield;
  const nominal = yield* nominalOf(model, options);
  const { epsilon, factor } = requirement.settings;
  const size = factor === undefined ? { epsilon } : { epsilon, factor };
  const analysis = analyzeNominal(model, nominal, requirement.uncertainty, [size]);
  const verdict = verdictOf(analysis);
  const plan = verdict === "fragile" || requirement.halfWidths.objective ? nominal.plan : null;
  const robust =
    plan && model.integers.length === 0 ? yield* immunizeNominal(model, nominal, requirement, options) : null;
  const robustX = robust?.status === "optimal" ? toVector(model.columnNames, robust.variables) : null;
  const changes = plan && robustX ? changesOf(model, plan.x, robustX) : [];
  const correction =
    plan && robust && verdict === "fragile"
      ? yield* correctionOf(model, plan, requirement, robust, radius, options)
      : null;
  const riskAt = (x: Float64Array) => unlessInterrupted(riskOf(model, requirement.halfWidths, x, sampling));
  const before = plan && (yield* riskAt(plan.x));
  const simulation = before
    ? { ...sampling, nominal: before, robust: (robustX && (yield* riskAt(robustX))) ?? null }
    : null;
  const { status, warnings } = robust ?? analysis;
  const notes =
    !robust && options.worstCaseRows?.length ? ["no worst case is given, as no robust plan was sought"] : [];
  const nominalVariables = nominal.plan ? toRecord(model.columnNames, nominal.plan.x) : {};
  const answer = { status, verdict, analysis, nominalVariables, robust, changes, correction, simulation };
  return { ...answer, warnings: [...warnings, ...notes] };
}

function verdictOf({ levels, uncertainCoefficients }: Analysis): Audit["verdict"] {
  if (levels.length === 0) return "unsolved";
  if (uncertainCoefficients === 0) return "nothing-uncertain";
  return levels[0].badCount > 0 ? "fragile" : "not-fragile";
}

function changesOf(model: Model, x: Float64Array, robustX: Float64Array): Change[] {
  const move = ({ nominal, robust }: Change) => Math.abs(robust - nominal);
  return model.columnNames
    .map((name, j) => ({ name, nominal: x[j] + 0, robust: robustX[j] }))
    .filter((change) => move(change) > ACCURACY * Math.max(1, Math.abs(change.nominal)))
    .sort((a, b) => move(b) - move(a));
}
