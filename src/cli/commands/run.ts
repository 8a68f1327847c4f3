/** Runs a command: read, call the library, write, print. */

import type { ParseOptions } from "../../formats/parse-model.js";
import type { Solution } from "../../jobs/named-solve.js";
import type { JobName } from "../../jobs/provenance/kind.js";
import type { Audit } from "../../jobs/results/audit.js";
import { tracing } from "../../report/internals/trace.js";
import { isTwoStage } from "../../uncertainty/declaration.js";
import { type InputFlags, inputPaths } from "../io/input-paths.js";
import { readModelFile } from "../io/model-file.js";
import { EXIT, exitCodeOf, jsonText, printTable, tell } from "../io/output.js";
import { forTwoStages, iterationLog, progressLine } from "../io/progress.js";
import { watched } from "../io/watched.js";
import { JOBS, type Outcome } from "./jobs.js";
import type { Targets } from "./save.js";

/** The flags not listed here are the library's options, which it checks. */
export interface Flags extends Targets, InputFlags, Pick<ParseOptions, "format" | "relax"> {
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly table?: string;
  readonly verbose?: boolean;
  readonly failIfFragile?: boolean;
  readonly worstCase?: string[];
}

export async function run(name: JobName, path: string, flags: Flags): Promise<void> {
  const started = performance.now();
  const { json, csv, table, format, relax, verbose, failIfFragile, solution, uncertainty, sheet, worstCase, ...rest } =
    flags;
  const {
    writeCounterpart,
    writeScenario,
    writeSolution,
    writeUncertainty,
    writeWorkbook,
    html,
    trace,
    basis,
    observations,
    scenarios,
    start,
    ...given
  } = rest;
  const targets = { writeCounterpart, writeScenario, writeSolution, writeUncertainty, writeWorkbook, html, trace };
  const inputs = inputPaths(basis === undefined ? [path] : [path, basis], flags);
  const { model, workbook, tableSheet } = await readModelFile(path, flags);
  const read =
    inputs.length > 1
      ? await (await import("../io/inputs.js")).readInputs(model, { ...flags, sheet: tableSheet }, given)
      : {};
  const options = { ...given, ...read };
  const saves = Object.values(targets).some((target) => target !== undefined);
  const saver = saves
    ? new (await import("./save.js")).Saver(name, model, options, targets, inputs, workbook)
    : undefined;
  await saver?.before();
  const handOver = failIfFragile ? undefined : saver?.handOver();
  if (handOver) {
    for (const warning of handOver.result.warnings) tell(`warning: ${warning}`);
    if (!csv && !table) process.stdout.write(json ? jsonText(handOver.result) : handOver.text);
    return;
  }

  const shown = verbose ? iterationLog() : progressLine(process.stderr);
  const monitor = isTwoStage(options) ? forTwoStages(shown) : shown;
  const traced = name === "solve" && (html || trace) ? tracing(monitor) : undefined;
  const all = {
    ...options,
    // Given as an option, it asks for iterates even of a model that is small enough for the simplex method.
    ...((verbose || traced) && { onIteration: monitor.onIteration }),
    ...((table === "costs" || table === "limits") && { ranges: true }),
    ...(worstCase && { worstCaseRows: worstCase }),
  };
  const outcome: Outcome = await JOBS[name](model, all, (work) =>
    watched(work, { ...monitor, ...traced }, options, started),
  );
  const { result, text, isFragile } = outcome;
  const fails = failIfFragile && isFragile;
  process.exitCode = fails ? EXIT.fragile : exitCodeOf(result.status);
  if (csv || table) await printTable(name, table, result, model);
  else
    process.stdout.write(
      json
        ? jsonText(result)
        : text(subjectOf(path, { ...flags, sheet: tableSheet === undefined ? sheet : undefined })),
    );
  // After the result, so that a terminal shows the answer first.
  for (const warning of result.warnings) tell(`warning: ${warning}`);
  // Last, so that a file that cannot be written does not cost the result.
  await saver?.after(outcome);
  if (name === "audit" && html !== undefined) {
    await (await import("./pages.js")).saveAuditPage(html, result as Audit, { model, options, monitor, inputs });
  }
  if (traced) {
    const { saveInternals } = await import("./internals.js");
    await saveInternals(targets, inputs, { model, options, result: result as Solution, seen: traced.trace });
  }
}

/** The model as the next command would name it, with the flags that it takes to read it. */
function subjectOf(path: string, { format, relax, sheet }: Flags): string {
  const quoted = (text: string): string => (/^[\w./:@+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);
  return [quoted(path), sheet && `--sheet ${quoted(sheet)}`, format && `--format ${format}`, relax && "--relax"]
    .filter(Boolean)
    .join(" ");
}
