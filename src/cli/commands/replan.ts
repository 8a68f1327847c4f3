/** `replan`: reads what was decided and what was observed, and solves the rest. */

import { readObserved } from "../../formats/observations/parse-observed.js";
import { parseSolution } from "../../formats/solution/parse-solution.js";
import { type ReplanOptions, replanJob } from "../../jobs/replan.js";
import { restoreSolution } from "../../jobs/restore-solution.js";
import { OptionError } from "../../model/errors.js";
import type { Model } from "../../model/model.js";
import { quote } from "../../model/names.js";
import { replanText } from "../../report/text/solution.js";
import { hasSolution } from "../../solve/solution.js";
import { variablesInCells } from "../../uncertainty/inputs.js";
import { parseFraction } from "../flags/parse.js";
import { inputPaths } from "../io/input-paths.js";
import { readInputs, readTableFile } from "../io/inputs.js";
import { readModelFile } from "../io/model-file.js";
import { exitCodeOf, jsonText, printTable, tell } from "../io/output.js";
import { iterationLog, progressLine } from "../io/progress.js";
import { watched } from "../io/watched.js";
import type { Flags } from "./run.js";
import { Saver } from "./save.js";

interface ReplanFlags extends Flags, Pick<ReplanOptions, "recourse"> {
  /** Each is a file, or NAME=VALUE. */
  readonly decided?: readonly string[];
  readonly observed?: readonly string[];
}

type Values = Record<string, number>;

const ASSIGNMENT = /^(.+?)\s*=\s*([^=]*)$/s;

export async function replan(path: string, flags: ReplanFlags): Promise<void> {
  const started = performance.now();
  const { json, csv, format, relax, verbose, uncertainty, start, sheet, decided, observed, writeSolution, ...given } =
    flags;
  const files = [...(decided ?? []), ...(observed ?? [])].filter((each) => !ASSIGNMENT.test(each));
  const inputs = inputPaths([path, ...files], flags);
  const { model, tableSheet } = await readModelFile(path, flags);
  const declared = await readInputs(model, { uncertainty, start, sheet: tableSheet }, {});
  // A solution file may leave out its zeros. With `recourse` it is known to be a whole one.
  const readDecided = (text: string, file: string): Values =>
    flags.recourse ? restoreSolution(text, model, { file }).variables : parseSolution(text, { file, model });
  const options = {
    ...given,
    uncertainty: declared.uncertainty,
    start: declared.start,
    decided: await valuesOf("decided", decided, readDecided, (name) => variableIn(model, name)),
    observed: await valuesOf("observed", observed, (text, file) =>
      readObserved(text, { file, model, uncertainty: declared.uncertainty }),
    ),
  };
  const saver = new Saver("solve", model, {}, { writeSolution }, inputs);
  const result = await watched(
    replanJob(model, options),
    verbose ? iterationLog() : progressLine(process.stderr),
    options,
    started,
  );
  process.exitCode = exitCodeOf(result.status);
  if (csv) await printTable("solve", undefined, result, model);
  else process.stdout.write(json ? jsonText(result) : replanText(result, model));
  for (const warning of result.warnings) tell(`warning: ${warning}`);
  await saver.after({ result, text: () => "", plan: hasSolution(result) ? result : undefined });
}

/** A later value overrides an earlier one. */
async function valuesOf(
  option: string,
  items: readonly string[] | undefined,
  read: (text: string, file: string) => Values,
  resolve = (name: string): string => name,
): Promise<Values | undefined> {
  const entries: [string, number][] = [];
  for (const item of items ?? []) {
    // A name may have commas in it, so only one that follows a value parts two assignments.
    const parts = item.split(/(?<==[^=,]*),/);
    if (!ASSIGNMENT.test(item)) entries.push(...Object.entries(await readTableFile(item, undefined, read)));
    else entries.push(...parts.map((part) => assignmentOf(option, part)));
  }
  return items && Object.fromEntries(entries.map(([name, value]) => [resolve(name), value]));
}

/** In a workbook, a decision cell such as B17 stands for its variable. */
function variableIn(model: Model, name: string): string {
  const columns = model.columnNames.includes(name) ? [] : variablesInCells(model, name);
  return columns.length === 1 ? model.columnNames[columns[0]] : name;
}

function assignmentOf(option: string, text: string): [string, number] {
  const [, name = "", value = ""] = ASSIGNMENT.exec(text) ?? [];
  try {
    return [name.trim(), parseFraction(value)];
  } catch {
    throw new OptionError(option, `must be a file, or a name and a number as in demand=80.5, not ${quote(text)}`);
  }
}
