/** Runs a command: read, call the library, print. Each command imports only its own stages. */

import type { Status } from "../../solver/problem.js";
import type { Analysis } from "../analysis/analyze.js";
import { OptionError } from "../model/errors.js";
import type { Model } from "../model/model.js";
import { unknownVariable } from "../model/names.js";
import { inputName, readBytes } from "../node/files.js";
import { readModel } from "../node/index.js";
import type { AuditOptions } from "../robust/audit.js";
import { EXIT, exitCodeOf, jsonText, tell } from "./output.js";
import { iterationLog, progressLine } from "./progress.js";

/** The flags not listed here are the library's options, which it checks. */
export interface Flags {
  readonly json?: boolean;
  readonly relax?: boolean;
  readonly verbose?: boolean;
  readonly failIfFragile?: boolean;
  readonly solution?: string;
  readonly worstCase?: string[];
  readonly writeCounterpart?: string;
}

interface Outcome {
  readonly result: { readonly status: Status | "supplied"; readonly warnings: readonly string[] };
  readonly text: () => string;
  readonly analysis?: Analysis;
}

const JOBS = {
  async audit(model, options) {
    const [{ audit }, { auditText }] = await Promise.all([import("../robust/audit.js"), import("../report/audit.js")]);
    const result = audit(model, options);
    return { result, text: () => auditText(result, options.worstCaseRows !== undefined), analysis: result.analysis };
  },
  async solve(model, options) {
    const [{ solve }, report] = await Promise.all([import("../model/solve.js"), import("../report/solution.js")]);
    const result = solve(model, options);
    return { result, text: () => report.solutionText(result) };
  },
  async analyze(model, options) {
    const [{ analyze }, report] = await Promise.all([
      import("../analysis/analyze.js"),
      import("../report/analysis.js"),
    ]);
    const result = analyze(model, options);
    return { result, text: () => report.analysisText(result), analysis: result };
  },
  async simulate(model, options) {
    const [{ simulate }, report] = await Promise.all([
      import("../analysis/simulate.js"),
      import("../report/simulation.js"),
    ]);
    const result = simulate(model, options);
    return { result, text: () => report.simulationText(result) };
  },
  async immunize(model, options) {
    const [{ immunize }, report] = await Promise.all([
      import("../robust/immunize.js"),
      import("../report/immunization.js"),
    ]);
    const result = immunize(model, options);
    return { result, text: () => report.immunizationText(result, options.worstCaseRows !== undefined) };
  },
} satisfies Record<string, (model: Model, options: AuditOptions) => Promise<Outcome>>;

export type CommandName = keyof typeof JOBS;

export async function run(name: CommandName, path: string, flags: Flags): Promise<void> {
  const { json, relax, verbose, failIfFragile, solution, worstCase, writeCounterpart, ...options } = flags;
  if (path === "-" && solution === "-")
    throw new OptionError("solution", "and the model cannot both be standard input");
  const model = readModel(path, { relax });
  const supplied = solution === undefined ? {} : { solution: await readSolution(solution, model) };
  const { onIteration, onStage, finish } = verbose ? iterationLog() : progressLine(process.stderr);
  const robust = name === "audit" || name === "immunize" ? { worstCaseRows: worstCase, onStage } : {};
  const all = { ...options, ...supplied, ...robust, onIteration };
  if (writeCounterpart !== undefined) {
    const { saveCounterpart } = await import("./save-counterpart.js");
    const inputs = solution === undefined ? [path] : [path, solution];
    saveCounterpart(writeCounterpart, model, all, inputs, name === "audit");
  }
  const outcome: Outcome = await JOBS[name](model, all).finally(finish);
  const { result, text, analysis } = outcome;
  for (const warning of result.warnings) tell(`warning: ${warning}`);
  const fails = failIfFragile && analysis?.levels.some(({ badCount }) => badCount > 0);
  process.exitCode = fails ? EXIT.fragile : exitCodeOf(result.status);
  process.stdout.write(json ? jsonText(result) : text());
}

/** The library would refuse an unknown name too, but could not say which file it is in. */
async function readSolution(path: string, { columnNames }: Model): Promise<Record<string, number>> {
  const { parseSolution } = await import("../formats/solution/parse-solution.js");
  const place = { file: inputName(path) };
  const solution = parseSolution(readBytes(path), place);
  const known = new Set(columnNames);
  const stranger = Object.keys(solution).find((name) => !known.has(name));
  if (stranger !== undefined) throw unknownVariable(stranger, columnNames, place);
  return solution;
}
