/** Any result as the command prints it. */

import type { Solution } from "../jobs/named-solve.js";
import type { Provenance } from "../jobs/provenance/fingerprint.js";
import { type JobName, jobOf } from "../jobs/provenance/kind.js";
import { isReplanned } from "../jobs/replan.js";
import type { Audit } from "../jobs/results/audit.js";
import type { Immunization } from "../jobs/results/immunization.js";
import { solve } from "../jobs/solve.js";
import { InputError } from "../model/errors.js";
import type { Model, ModelSource } from "../model/model.js";
import { describe } from "../model/names.js";
import { checkChoice, checkOptionNames } from "../model/options.js";
import { validatedModel } from "../model/validate.js";
import type { SolveOptions } from "../solve/options.js";
import { TABLES } from "./csv/tables.js";
import { internalsPage } from "./internals/page.js";
import { tracing } from "./internals/trace.js";
import { analysisText } from "./text/analysis.js";
import { auditText } from "./text/audit.js";
import { immunizationText } from "./text/immunization.js";
import { simulationText } from "./text/simulation.js";
import { replanText, solutionText } from "./text/solution.js";
import { sweepText } from "./text/sweep.js";

export interface RenderOptions {
  /**
   * Gives the order of the variables and rows, which a result does not keep for names such as `10` and `2`. It also fits the wording
   * to a workbook, to integers and to logic.
   */
  readonly model?: Model;
}

type Renderer = (result: never, model?: Model) => string;

const asksForWorstCases = ({ options }: Provenance): boolean => options.worstCaseRows !== undefined;

const TEXTS: Record<JobName, Renderer> = {
  audit: (audit: Audit, model) => auditText(audit, asksForWorstCases(audit), undefined, model),
  solve: (solution: Solution, model) =>
    (isReplanned(solution.options ?? {}) ? replanText : solutionText)(solution, model),
  analyze: analysisText,
  immunize: (robust: Immunization & Provenance, model) => immunizationText(robust, asksForWorstCases(robust), model),
  simulate: simulationText,
  sweep: sweepText,
};

/** The result of `solve`, `analyze`, `immunize`, `simulate`, `sweep` or `audit`, in words. */
export function renderText(result: Provenance, options: RenderOptions = {}): string {
  checkOptionNames(options, ["model"]);
  return TEXTS[checkedJob(result)](result as never, options.model);
}

/** One of the result's tables as CSV: by default its first. */
export function renderCsv(result: Provenance, options: RenderOptions & { readonly table?: string } = {}): string {
  checkOptionNames(options, ["model", "table"]);
  const tables: Record<string, Renderer> = TABLES[checkedJob(result)];
  checkChoice("table", options.table, Object.keys(tables));
  return tables[options.table ?? Object.keys(tables)[0]](result as never, options.model);
}

/** Solves the model, and returns a page on what the solver did. */
export function renderInternals(source: ModelSource, options: SolveOptions = {}): string {
  const model = validatedModel(source);
  const { trace, ...callbacks } = tracing(options);
  return internalsPage(model, options, solve(model, { ...options, ...callbacks }), trace);
}

function checkedJob(result: unknown): JobName {
  const job = jobOf(result);
  if (job) return job;
  throw new InputError(
    `expected the result of solve, analyze, immunize, simulate, sweep or audit, not ${describe(result)}`,
  );
}
