/** `robust-lp/node`: what needs a file system. */

import { checkParseOptions, type ParseOptions, parseModel } from "../formats/parse-model.js";
import type { Model } from "../model/model.js";
import { inputName, readBytes } from "./files.js";

/** Reads a model from a file, gzipped or not. `-` is standard input. */
export function readModel(path: string, options: ParseOptions = {}): Model {
  checkParseOptions(options);
  return parseModel(readBytes(path), { ...options, file: options.file ?? inputName(path) });
}
