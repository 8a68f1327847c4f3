/** Declared uncertainty from a file: CSV, a JSON array of the same records, or a JSON document. */

import { InputError } from "../../model/errors.js";
import { checkOptionNames, checkType } from "../../model/options.js";
import { type Declaration, rulesOf } from "../../uncertainty/declaration.js";
import type { UncertaintyDocument } from "../../uncertainty/document.js";
import { decodeText, type Source } from "../text/decode.js";
import { readCsv } from "./csv.js";
import { readJson } from "./json.js";

export interface ParseUncertaintyOptions {
  /** What to call the input in messages. */
  readonly file?: string;
}

/**
 * Reads a value for the option `uncertainty`, which keeps its file and lines for messages about it. A table gives a list of
 * records. A document gives an object: name its type as the type argument to look inside it.
 */
export function parseUncertainty<Result extends Declaration[] | UncertaintyDocument = Declaration[]>(
  source: Source,
  options: ParseUncertaintyOptions = {},
): Result {
  checkOptionNames(options, ["file"]);
  checkType("file", options.file, "string");
  const { file } = options;
  const text = decodeText(source, file);
  if (text.trim() === "") throw new InputError('the table is empty; start it with "row,column,deviation"', { file });
  const records = /^\s*(?:\[\s*(?:[[\]{"/]|$)|\{\s*["}]|\/[/*])/.test(text)
    ? readJson(text, file)
    : readCsv(text, file);
  if (Array.isArray(records)) rulesOf(records);
  return records as Result;
}
