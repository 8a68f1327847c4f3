/** Declared uncertainty from a file: CSV, or a JSON array of the same records. */

import { InputError } from "../../model/errors.js";
import { checkOptionNames, checkType } from "../../model/options.js";
import { type Declaration, rulesOf } from "../../uncertainty/declaration.js";
import { decodeText, type Source } from "../text/decode.js";
import { readCsv } from "./csv.js";
import { readJson } from "./json.js";

export interface ParseUncertaintyOptions {
  /** What to call the input in messages. */
  readonly file?: string;
}

/** Reads records for the option `uncertainty`. Each keeps its file and line, for messages about it. */
export function parseUncertainty(source: Source, options: ParseUncertaintyOptions = {}): Declaration[] {
  checkOptionNames(options, ["file"]);
  checkType("file", options.file, "string");
  const { file } = options;
  const text = decodeText(source, file);
  if (text.trim() === "") throw new InputError('the table is empty; start it with "row,column,deviation"', { file });
  const records = /^\s*(?:\[\s*(?:[[\]{"/]|$)|\{\s*["}]|\/[/*])/.test(text)
    ? readJson(text, file)
    : readCsv(text, file);
  rulesOf(records);
  return records;
}
