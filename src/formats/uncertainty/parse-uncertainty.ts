/** Declared uncertainty from a file: CSV, or a JSON array of the same records. */

import { InputError } from "../../model/errors.js";
import { describe, quote } from "../../model/names.js";
import { checkOptionNames, checkType } from "../../model/options.js";
import { type Declaration, rulesOf } from "../../uncertainty/declaration.js";
import { lineOfPath, parseJson } from "../json/parse.js";
import { respeller } from "../table/numbers.js";
import { readTitled, readUntitled } from "../table/read.js";
import { decodeText, type Source } from "../text/decode.js";
import { parseNumber } from "../text/number.js";

export interface ParseUncertaintyOptions {
  /** What to call the input in messages. */
  readonly file?: string;
}

const TITLES = [/^(?:row|constraint)$/i, /^(?:column|variable)$/i, /^deviation$/i];
const EITHER_WAY = /^(?:±|\+\/?-)\s*/;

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

function readCsv(text: string, file?: string): Declaration[] {
  const titled = readTitled(text, TITLES, file);
  const table = titled ?? readUntitled(text, TITLES.length, file);
  if (!table || (!titled && !/\d/.test(table.rows[0].cells[2]))) {
    throw new InputError('expected a header with the columns "row", "column" and "deviation"', { file, line: 1 });
  }
  const sizes = table.rows.map(({ cells }) =>
    cells[2]
      .replace(EITHER_WAY, "")
      .replace(/[%％]$/, "")
      .trimEnd(),
  );
  const respell = respeller(sizes, table.separator);
  return table.rows.map(({ cells, line }, k) => {
    const [row, column, written] = cells;
    const missing = ["row", "column", "deviation"][cells.indexOf("")];
    if (missing)
      throw new InputError(`the ${missing} is missing; write a line like "supply,steel,0.5%"`, { file, line });
    const digits = respell(sizes[k], { file, line });
    const size = parseNumber(digits);
    if (!(size >= 0 && size < Infinity)) {
      const remedy = "write a size of at least 0, such as 0.5% (relative) or 0.2 (absolute)";
      throw new InputError(`${quote(written)} is not a deviation; ${remedy}`, { file, line });
    }
    return { row, column, deviation: /[%％]$/.test(written) ? `${digits}%` : size + 0, ...(file && { file }), line };
  });
}

function readJson(text: string, file?: string): Declaration[] {
  const list = parseJson(text, file);
  if (!Array.isArray(list)) {
    throw new InputError(`expected a list of { row, column, deviation }, not ${describe(list)}`, { file, line: 1 });
  }
  const lines = recordLines(text);
  return list.map((record, k) => {
    if (!(record instanceof Map)) {
      const place = { file, line: lineOfPath(text, [k]) };
      throw new InputError(`expected { row, column, deviation }, not ${describe(record)}`, place);
    }
    const [row, column, size] = TITLES.map((title) => record.get([...record.keys()].find((key) => title.test(key))));
    const deviation = typeof size === "string" ? size.trim().replace(EITHER_WAY, "") : size;
    return { row, column, deviation, ...(file && { file }), line: lines[k] };
  });
}

/** The line of each outermost object of valid JSON, in one pass. */
function recordLines(text: string): number[] {
  const lines: number[] = [];
  let [line, depth] = [1, 0];
  for (const [token] of text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|[\n{}]/g)) {
    if (token === "{" && depth++ === 0) lines.push(line);
    if (token === "}") depth--;
    line += token.split("\n").length - 1;
  }
  return lines;
}
