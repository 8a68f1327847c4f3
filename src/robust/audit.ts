/** The whole job: solve, analyze, and if the plan is fragile, immunize and verify. */

import { type Analysis, analyzeNominal } from "../analysis/analyze.js";
import { nominalOf } from "../analysis/nominal.js";
import { acceptance } from "../model/check.js";
import type { Model } from "../model/model.js";
import { checkedRequirement, type Immunization, type ImmunizeOptions, immunizeNominal } from "./immunize.js";

export interface Change {
  readonly name: string;
  readonly nominal: number;
  readonly robust: number;
}

export interface Audit {
  /** Of the last stage that ran. */
  readonly status: Analysis["status"];
  readonly verdict: "fragile" | "not-fragile" | "nothing-uncertain" | "unsolved";
  /** At the one ε that was asked for. */
  readonly analysis: Analysis;
  /** Null unless the plan is fragile, and for an integer model. */
  readonly robust: Immunization | null;
  /** The variables that the robust plan moves, the largest move first. */
  readonly changes: readonly Change[];
  readonly warnings: readonly string[];
}

/** Tells whether the optimal plan survives errors of ε, and if not, which plan does and at what price. */
export function audit(model: Model, options: ImmunizeOptions = {}): Audit {
  const requirement = checkedRequirement(model, options);
  const nominal = nominalOf(model, options);
  const analysis = analyzeNominal(model, nominal, [requirement.settings.epsilon]);
  const verdict = verdictOf(analysis);
  const immunizes = verdict === "fragile" && model.integers.length === 0;
  const robust = immunizes ? immunizeNominal(model, nominal, requirement, options) : null;
  const changes =
    nominal.plan && robust?.status === "optimal" ? changesOf(model, nominal.plan.x, robust.variables) : [];
  const { status, warnings } = robust ?? analysis;
  const notes =
    !robust && options.worstCaseRows?.length ? ["no worst case is given, as no robust plan was sought"] : [];
  return { status, verdict, analysis, robust, changes, warnings: [...warnings, ...notes] };
}

function verdictOf({ levels, uncertainCoefficients }: Analysis): Audit["verdict"] {
  if (levels.length === 0) return "unsolved";
  if (uncertainCoefficients === 0) return "nothing-uncertain";
  return levels[0].badCount > 0 ? "fragile" : "not-fragile";
}

function changesOf(model: Model, x: Float64Array, variables: Record<string, number>): Change[] {
  const move = ({ nominal, robust }: Change) => Math.abs(robust - nominal);
  return model.columnNames
    .map((name, j) => ({ name, nominal: x[j] + 0, robust: variables[name] }))
    .filter((change) => move(change) > acceptance() * Math.max(1, Math.abs(change.nominal)))
    .sort((a, b) => move(b) - move(a));
}
