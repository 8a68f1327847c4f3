/** `audit --check`: runs a saved result again, and says what differs. */

import { checking } from "../../jobs/check-result.js";
import { readSavedResult, savedModel } from "../../jobs/provenance/saved-result.js";
import { inputName, readBytes } from "../../node/files.js";
import { isTwoStage } from "../../uncertainty/declaration.js";
import { inputPaths } from "../io/input-paths.js";
import { readInputs } from "../io/inputs.js";
import { readModelFile } from "../io/model-file.js";
import { EXIT, jsonText, printableLines, tell } from "../io/output.js";
import { forTwoStages, iterationLog, progressLine } from "../io/progress.js";
import { watched } from "../io/watched.js";
import type { Flags } from "./run.js";

export async function check(path: string, resultPath: string, flags: Flags): Promise<void> {
  const {
    json,
    format,
    relax,
    verbose,
    solution,
    uncertainty,
    observations,
    scenarios,
    start,
    sheet,
    worstCase,
    ...rest
  } = flags;
  const started = performance.now();
  inputPaths([path, resultPath], flags);
  const saved = readSavedResult(readBytes(resultPath), inputName(resultPath));
  const { model, tableSheet } = await readModelFile(path, flags);
  const read =
    savedModel(model, saved) &&
    (await readInputs(model, { ...flags, sheet: tableSheet }, { ...saved.options, ...(rest as object) }));
  const work = checking(model, saved, { ...rest, ...read, worstCaseRows: worstCase });
  const options = { ...saved.options, ...rest };
  const shown = verbose ? iterationLog() : progressLine(process.stderr);
  const { check: outcome, warnings } = await watched(
    work,
    isTwoStage({ ...options, ...read }) ? forTwoStages(shown) : shown,
    options,
    started,
  );
  for (const warning of warnings) tell(`warning: ${warning}`);
  const { isIdentical, differences, fingerprint } = outcome;
  process.exitCode = isIdentical ? EXIT.answered : EXIT.different;
  const lines = isIdentical
    ? [`IDENTICAL: ${saved.job} gives the result in ${saved.file} again, to the bit.`, `Fingerprint ${fingerprint}`]
    : [
        `DIFFERENT: the result in ${saved.file} was not reproduced.`,
        ...differences.map(
          ({ part, reason }) => `The ${part} ${part === "options" ? "differ" : "differs"}: ${reason}.`,
        ),
        ...(fingerprint && differences.every(({ part }) => part !== "answer") ? ["The answer is the same."] : []),
      ];
  process.stdout.write(json ? jsonText(outcome) : `${printableLines(lines.join("\n"))}\n`);
}
