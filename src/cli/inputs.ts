/** `--uncertainty` and `--solution`. */

import { parseModel } from "../formats/parse-model.js";
import { parseSolution } from "../formats/solution/parse-solution.js";
import { parseUncertainty } from "../formats/uncertainty/parse-uncertainty.js";
import { writeModel } from "../formats/write-model.js";
import { InputError } from "../model/errors.js";
import type { Model } from "../model/model.js";
import { toRecord, toVector } from "../model/names.js";
import { inputName, readBytes } from "../node/files.js";
import { type CounterpartOptions, counterpart } from "../robust/counterpart.js";
import { tell } from "./output.js";

export function readInputs(
  model: Model,
  { solution, uncertainty }: { readonly solution?: string; readonly uncertainty?: string },
  options: CounterpartOptions,
): CounterpartOptions {
  const declared =
    uncertainty === undefined
      ? {}
      : { uncertainty: parseUncertainty(readBytes(uncertainty), { file: inputName(uncertainty) }) };
  if (solution === undefined) return declared;
  return { ...declared, solution: readSolution(solution, model, { ...options, ...declared }) };
}

/** A solution of the counterpart that we wrote has added variables, and may have respelt names. It is read too. */
function readSolution(path: string, model: Model, options: CounterpartOptions): Record<string, number> {
  const [bytes, file] = [readBytes(path), inputName(path)];
  const own = attempt(() => parseSolution(bytes, { file, model }));
  if (!(own instanceof InputError)) return own;
  const { uncertainty, detect, method, gamma } = options;
  const robust = counterpart(model, { uncertainty, detect, ...(method === "budget" && { method, gamma }) });
  for (const format of ["mps", "lp"] as const) {
    const plan = attempt(() => {
      const written = parseModel(writeModel(robust, { format }));
      return toRecord(model.columnNames, toVector(written.columnNames, parseSolution(bytes, { file, model: written })));
    });
    if (plan instanceof InputError) continue;
    tell(`read ${file} as a solution of a model that robust-lp wrote, leaving out any added variables`);
    return plan;
  }
  throw own;
}

function attempt<T>(action: () => T): T | InputError {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
