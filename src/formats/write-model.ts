/** From a model to a file's contents. */

import type { Model } from "../model/model.js";
import { checkChoice, checkOptionNames } from "../model/options.js";
import { validateModel } from "../model/validate.js";
import { writeCbf } from "./cbf/write.js";

const WRITERS = { cbf: writeCbf };

export interface WriteOptions {
  readonly format: keyof typeof WRITERS;
}

/** The model as text, in which every number reads back exactly. */
export function writeModel(model: Model, options: WriteOptions): string {
  checkOptionNames(options, ["format"]);
  checkChoice("format", options?.format ?? null, Object.keys(WRITERS));
  validateModel(model);
  return WRITERS[options.format](model);
}
