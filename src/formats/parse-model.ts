/** From a file's contents to a model. */

import type { Model } from "../model/model.js";
import { checkChoice, checkOptionNames, checkType } from "../model/options.js";
import { isCbf, readCbf } from "./cbf/read.js";
import { isLp, readLp } from "./lp/read.js";
import { readMps } from "./mps/read.js";
import { decodeText, type Source } from "./text/decode.js";

const READERS = { mps: readMps, lp: readLp, cbf: readCbf };

export interface ParseOptions {
  /** Default: told from the content. */
  readonly format?: keyof typeof READERS;
  /** Whether to drop integrality, which leaves the linear relaxation. Default false. */
  readonly relax?: boolean;
  /** What to call the input in messages. */
  readonly file?: string;
}

export function checkParseOptions(options: ParseOptions): void {
  checkOptionNames(options, ["format", "relax", "file"]);
  checkChoice("format", options.format, Object.keys(READERS));
  checkType("relax", options.relax, "boolean");
  checkType("file", options.file, "string");
}

/** Reads a model from text or bytes, gzipped or not. Throws an InputError that names the line of any fault. */
export function parseModel(source: Source, options: ParseOptions = {}): Model {
  checkParseOptions(options);
  const text = decodeText(source, options.file);
  const model = READERS[options.format ?? (isCbf(text) ? "cbf" : isLp(text) ? "lp" : "mps")](text, options.file);
  const count = model.integers.length;
  if (!options.relax || count === 0) return model;
  const warning = `${count} integer ${count === 1 ? "variable is" : "variables are"} relaxed, so values may be fractional`;
  return { ...model, integers: [], warnings: [...model.warnings, warning] };
}
