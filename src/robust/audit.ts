/** The whole job: solve, analyze, and if the plan is fragile, immunize and verify. */

import { type Analysis, analyzeNominal } from "../analysis/analyze.js";
import { nominalOf } from "../analysis/nominal.js";
import { type Risk, riskOf, SAMPLING_OPTIONS, type Sampling, samplingOf } from "../analysis/risk.js";
import { ACCURACY } from "../model/check.js";
import { type Provenance, withProvenance } from "../model/fingerprint.js";
import type { Model } from "../model/model.js";
import { toVector } from "../model/names.js";
import { checkOptionNames } from "../model/options.js";
import { type Correction, correctionOf } from "./correction.js";
import { radiusOf } from "./counterpart.js";
import type { Immunization, RobustOptions } from "./immunization.js";
import { checkedRequirement, IMMUNIZE_OPTIONS, immunizeNominal } from "./immunize.js";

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
  checkOptionNames(options, [...IMMUNIZE_OPTIONS, ...SAMPLING_OPTIONS]);
  const radius = radiusOf(options.radius);
  const sampling = samplingOf(options);
  const requirement = checkedRequirement(model, { ...options, radius: options.method === "lrc" ? radius : undefined });
  const nominal = nominalOf(model, options);
  const { epsilon, factor } = requirement.settings;
  const size = factor === undefined ? { epsilon } : { epsilon, factor };
  const analysis = analyzeNominal(model, nominal, requirement.uncertainty, [size]);
  const verdict = verdictOf(analysis);
  const plan = verdict === "fragile" || requirement.halfWidths.objective ? nominal.plan : null;
  const robust = plan && model.integers.length === 0 ? immunizeNominal(model, nominal, requirement, options) : null;
  const robustX = robust?.status === "optimal" ? toVector(model.columnNames, robust.variables) : null;
  const changes = plan && robustX ? changesOf(model, plan.x, robustX) : [];
  const correction =
    plan && robust && verdict === "fragile" ? correctionOf(model, plan, requirement, robust, radius, options) : null;
  const riskAt = (x: Float64Array) => riskOf(model, requirement.halfWidths, x, sampling);
  const simulation = plan && { ...sampling, nominal: riskAt(plan.x), robust: robustX && riskAt(robustX) };
  const { status, warnings } = robust ?? analysis;
  const notes =
    !robust && options.worstCaseRows?.length ? ["no worst case is given, as no robust plan was sought"] : [];
  const answer = { status, verdict, analysis, robust, changes, correction, simulation };
  return withProvenance(model, options, { ...answer, warnings: [...warnings, ...notes] });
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
