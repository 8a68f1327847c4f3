/** `audit --check`: runs a saved result again, and says what differs. */

import { parseModel } from "../formats/parse-model.js";
import { digestOf, isDigested } from "../model/digest.js";
import { InputError, OptionError } from "../model/errors.js";
import { modelDigest, type Provenance, savedOptions } from "../model/fingerprint.js";
import type { Model } from "../model/model.js";
import { describe } from "../model/names.js";
import { inputName, readBytes } from "../node/files.js";
import type { Flags } from "./commands.js";
import { inputPaths } from "./input-paths.js";
import { readInputs } from "./inputs.js";
import { JOBS } from "./jobs.js";
import { EXIT, jsonText, printableLines, tell } from "./output.js";
import { iterationLog, progressLine } from "./progress.js";
import { isRecord, readSavedResult, type SavedResult } from "./saved-result.js";

interface Difference {
  readonly part: "model" | "options" | "answer";
  readonly reason: string;
}

export async function check(path: string, resultPath: string, flags: Flags): Promise<void> {
  inputPaths([path, resultPath], flags);
  const saved = readSavedResult(resultPath);
  const model = modelOf(saved, path, flags);
  const { fingerprint, differences } = model
    ? await rerun(saved, model, flags)
    : { fingerprint: null, differences: [{ part: "model", reason: otherModel(path) }] };
  const isIdentical = differences.length === 0;
  process.exitCode = isIdentical ? EXIT.answered : EXIT.different;
  const lines = isIdentical
    ? [`IDENTICAL: ${saved.command} gives the result in ${saved.file} again, to the bit.`, `Fingerprint ${fingerprint}`]
    : [
        `DIFFERENT: the result in ${saved.file} was not reproduced.`,
        ...differences.map(
          ({ part, reason }) => `The ${part} ${part === "options" ? "differ" : "differs"}: ${reason}.`,
        ),
        ...(model && differences.every(({ part }) => part !== "answer") ? ["The answer is the same."] : []),
      ];
  process.stdout.write(
    flags.json
      ? jsonText({ isIdentical, differences, savedFingerprint: saved.fingerprint, fingerprint })
      : `${printableLines(lines.join("\n"))}\n`,
  );
}

function otherModel(path: string): string {
  return `${inputName(path)} has other numbers, names or order than the model of that result, so nothing was run`;
}

/** Null when it is not the saved result's model. A result does not say whether it was relaxed, so both are tried. */
function modelOf({ fingerprint }: SavedResult, path: string, { format, relax }: Flags): Model | null {
  const bytes = readBytes(path);
  const read = (relax?: boolean) => parseModel(bytes, { format, relax, file: inputName(path) });
  const matching = (model: Model) => (modelDigest(model) === fingerprint.split("-")[1] ? model : null);
  const model = read(relax);
  return matching(model) ?? (model.integers.length > 0 ? matching(read(true)) : null);
}

/** A flag given now takes the place of the saved option. */
async function rerun(saved: SavedResult, model: Model, flags: Flags) {
  const { json, format, relax, verbose, solution, uncertainty, sheet, worstCase, ...rest } = flags;
  const settings: Record<string, unknown> = { ...saved.options, ...rest };
  const read = await readInputs(model, flags, settings);
  const given = savedOptions({ ...rest, ...read, worstCaseRows: worstCase });
  const { onIteration, finish } = verbose ? iterationLog() : progressLine(process.stderr);
  const { result } = await JOBS[saved.command](model, { ...saved.options, ...given, onIteration })
    .catch((error) => {
      if (!(error instanceof OptionError) || error.option in given) throw error;
      throw new InputError(`the saved option ${error.message}`, { file: saved.file });
    })
    .finally(finish);
  for (const warning of result.warnings) tell(`warning: ${warning}`);
  return { fingerprint: result.fingerprint, differences: differencesOf(saved, result) };
}

function differencesOf(saved: SavedResult, result: Provenance): Difference[] {
  const { options, fingerprint, ...answer } = JSON.parse(JSON.stringify(result));
  const [, , optionsDigest, answerDigest] = saved.fingerprint.split("-");
  const parts = [
    ["options", saved.options, optionsDigest, options],
    ["answer", saved.answer, answerDigest, answer],
  ] as const;
  const differences = parts.flatMap(([part, before, digest, now]): Difference[] => {
    const edited = digestOf(before) !== digest && "the file was changed after it was saved";
    const reason = [firstDifference(before, now, []), edited].filter(Boolean).join("; ");
    return reason ? [{ part, reason }] : [];
  });
  if (differences[0]?.part !== "answer" || digestOf(saved.answer) !== answerDigest) return differences;
  const cause = "timeLimit" in options ? "the time limit or another version" : "another version";
  return [{ part: "answer", reason: `${differences[0].reason}; ${cause} of robust-lp can cause this` }];
}

function firstDifference(before: unknown, now: unknown, path: string[]): string | undefined {
  if (!isRecord(before) || !isRecord(now) || Array.isArray(before) !== Array.isArray(now)) {
    const shown = (value: unknown) => (value === undefined ? "absent" : describe(value));
    return before === now ? undefined : `${path.join(".")} was ${shown(before)} and is now ${shown(now)}`;
  }
  for (const key of new Set([...Object.keys(before), ...Object.keys(now)])) {
    const [a, b] = [before, now].map((record) => (Object.hasOwn(record, key) ? record[key] : undefined));
    const found = isDigested(key, a) || isDigested(key, b) ? firstDifference(a, b, [...path, key]) : undefined;
    if (found) return found;
  }
  return undefined;
}
