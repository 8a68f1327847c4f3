/** A name and a value on each line: with a space between, as Gurobi, SCIP and MIPLIB write them, or as CSV. */

import { InputError } from "../../model/errors.js";
import { quote } from "../../model/names.js";
import { respeller } from "../table/numbers.js";
import { readTitled, readUntitled, type Table } from "../table/read.js";
import { type Entry, entry, type Line, NO_PLAN, noPlan, pair } from "./entries.js";

const TITLES = [/^(?:name|var(?:iable)?(?:[ _]?name)?|column)$/i, /^(?:value|solution|activity|primal|level|x)$/i];
const STATUS = /^(?:solution\sstatus:|no solution available$|=infeas=)/i;
const OBJECTIVE = /^(?:objective\svalue:|=obj=\s)/i;
/** Loose about the number, so that a faulty one is reported as such and not read as CSV. */
const SPACED = /^(?!["']).*[^,;|\s]\s+[+-]?[\d.][\d.,]*(?:[ed][+-]?\d+)?$/i;

export function readPairs(text: string, lines: readonly Line[], file?: string): Entry[] {
  const titled = readTitled(text, TITLES, file);
  if (titled) return entriesOf(titled, file);
  const refusal = lines.find(({ text }) => STATUS.test(text) && (NO_PLAN.test(text) || text.startsWith("=")));
  if (refusal) throw noPlan(refusal, file);
  const pairs = lines
    .map(({ text, line }) => ({ text: withoutNotes(text), line }))
    .filter(({ text }) => text !== "" && !STATUS.test(text) && !OBJECTIVE.test(text));
  const isSpaced = 2 * pairs.filter(({ text }) => SPACED.test(text)).length > pairs.length;
  const table = isSpaced ? null : readUntitled(text, TITLES.length, file);
  if (!table) return pairs.map((line) => pair(line, file));
  // A first line with words for a value is a header in the user's own terms.
  const hasHeader = table.rows.length > 1 && /^(?!nan$|inf)\p{L}[\p{L} _]*$/iu.test(table.rows[0].cells[1]);
  return entriesOf({ ...table, rows: table.rows.slice(hasHeader ? 1 : 0) }, file);
}

function entriesOf({ rows, separator }: Table, file?: string): Entry[] {
  if (rows.length === 0) throw new InputError("the solution has a header but no values", { file });
  const respell = respeller(
    rows.map(({ cells }) => cells[1]),
    separator,
  );
  return rows.map(({ cells: [name, value], line }) => {
    if (name === "") throw new InputError("the name is missing", { file, line });
    return entry(name, respell(value, { file, line }), line, file);
  });
}

/** Drops a comment and SCIP's `(obj:…)`. A `#` inside a name is part of it. */
function withoutNotes(text: string): string {
  const start = text.search(/(?:^|\s)#|\s\(obj:/i);
  return start < 0 ? text : text.slice(0, start).trimEnd();
}

/** Gurobi's format. Every number reads back exactly. */
export function writePairs(variables: Readonly<Record<string, number>>, objective: number): string {
  const lines = Object.entries(variables).map(([name, value]) => {
    const line = `${name} ${value}`;
    if (
      withoutNotes(line) === line &&
      !/^[\s"'{]|[\s,;|]$|[\t\n\r]/.test(name) &&
      !STATUS.test(line) &&
      !OBJECTIVE.test(line)
    ) {
      return `${line}\n`;
    }
    throw new InputError(`the name ${quote(name)} would not read back from this format; write a .csv or .json file`);
  });
  return `# Objective value = ${objective}\n${lines.join("")}`;
}
