/** What each command computes. Each imports only its own stages, so that it starts fast. */

import type { Status } from "../../solver/problem.js";
import type { Analysis } from "../analysis/analyze.js";
import type { Provenance } from "../model/fingerprint.js";
import type { Model } from "../model/model.js";
import type { AuditOptions } from "../robust/audit.js";
import type { CounterpartOptions } from "../robust/counterpart.js";

export interface Plan {
  readonly variables: Record<string, number>;
  readonly objective: number | null;
}

export interface Outcome {
  readonly result: Provenance & { readonly status: Status | "supplied"; readonly warnings: readonly string[] };
  readonly text: () => string;
  readonly analysis?: Analysis;
  /** The plan that the command recommends; `nominal` for the one that it started from. */
  readonly plan?: Plan | "nominal";
  /** The options at which a search ended. */
  readonly found?: CounterpartOptions;
}

const ifOptimal = (result: Plan & { readonly status: Status }) => (result.status === "optimal" ? result : undefined);

export const JOBS = {
  async audit(model, options) {
    const [{ audit }, { auditText }] = await Promise.all([import("../robust/audit.js"), import("../report/audit.js")]);
    const result = audit(model, options);
    const { robust, verdict, analysis } = result;
    const plan = robust ? ifOptimal(robust) : verdict === "fragile" || verdict === "unsolved" ? undefined : "nominal";
    return { result, text: () => auditText(result, options.worstCaseRows !== undefined), analysis, plan };
  },
  async solve(model, options) {
    const [{ solve }, report] = await Promise.all([import("../model/solve.js"), import("../report/solution.js")]);
    const result = solve(model, options);
    return { result, text: () => report.solutionText(result, model), plan: ifOptimal(result) };
  },
  async analyze(model, options) {
    const [{ analyze }, report] = await Promise.all([
      import("../analysis/analyze.js"),
      import("../report/analysis.js"),
    ]);
    const result = analyze(model, options);
    return { result, text: () => report.analysisText(result), analysis: result };
  },
  async immunize(model, options) {
    const [{ immunize }, report] = await Promise.all([
      import("../robust/immunize.js"),
      import("../report/immunization.js"),
    ]);
    const result = immunize(model, options);
    const { search, method, omega } = result;
    return {
      result,
      text: () => report.immunizationText(result, options.worstCaseRows !== undefined, model),
      plan: ifOptimal(result),
      found: search && { method, omega, probability: undefined, [search.over]: search.value },
    };
  },
  async simulate(model, options) {
    const [{ simulate }, report] = await Promise.all([
      import("../analysis/simulate.js"),
      import("../report/simulation.js"),
    ]);
    const result = simulate(model, options);
    return { result, text: () => report.simulationText(result) };
  },
  async sweep(model, options) {
    const [{ sweep }, report] = await Promise.all([import("../robust/sweep.js"), import("../report/sweep.js")]);
    const result = sweep(model, options);
    return { result, text: () => report.sweepText(result) };
  },
} satisfies Record<string, (model: Model, options: AuditOptions) => Promise<Outcome>>;

export type CommandName = keyof typeof JOBS;
