/** `--uncertainty` and `--solution`. */

import { parseUncertainty } from "../formats/uncertainty/parse-uncertainty.js";
import type { Model } from "../model/model.js";
import { inputName, readBytes } from "../node/files.js";
import type { CounterpartOptions } from "../robust/counterpart.js";
import { tell } from "./output.js";
import { readSolution } from "./read-solution.js";

export function readInputs(
  model: Model,
  { solution, uncertainty }: { readonly solution?: string; readonly uncertainty?: string },
  options: CounterpartOptions,
): CounterpartOptions {
  const declared =
    uncertainty === undefined
      ? {}
      : { uncertainty: parseUncertainty(readBytes(uncertainty), { file: inputName(uncertainty) }) };
  if (declared.uncertainty?.length === 0)
    tell(`warning: ${inputName(uncertainty ?? "")} has no entries, so it declares nothing`);
  if (solution === undefined) return declared;
  return { ...declared, solution: readSolution(solution, model, { ...options, ...declared }) };
}
