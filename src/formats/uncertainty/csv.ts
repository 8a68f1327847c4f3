/** Declared uncertainty as a table. */

import { InputError, type Place } from "../../model/errors.js";
import { quote } from "../../model/names.js";
import { type Declaration, ignoredWarning, SIZE_FIELDS } from "../../uncertainty/declaration.js";
import { respeller } from "../table/numbers.js";
import { checkWidths, placeOf, readTitled, readUntitled, type Table } from "../table/read.js";
import { parseNumber } from "../text/number.js";
import { EITHER_WAY, isInPercent, isKnownTitle, TITLES } from "./fields.js";

type SizeField = (typeof SIZE_FIELDS)[number];

const PERCENT_SIGN = /\s*[%％]$/;
const digitsOf = (cell: string): string =>
  cell
    .replace(EITHER_WAY, "")
    .replace(PERCENT_SIGN, "")
    .replace(/^([+−-])\s+/, "$1");

export function readCsv(text: string, file?: string): Declaration[] {
  const table = tableOf(text, file);
  const [row, column, unit, shared] = [TITLES.row, TITLES.column, TITLES.unit, TITLES.shared].map((title) =>
    placeOf(table, title, file),
  );
  const sizes = SIZE_FIELDS.map((field) => ({ field, at: placeOf(table, TITLES[field], file) })).filter(
    ({ at }) => at >= 0,
  );
  checkWidths(
    table,
    sizes.map(({ at }) => at),
    file,
  );
  const respell = respeller(
    table.rows.flatMap(({ cells }) => sizes.map(({ at }) => digitsOf(cells[at] ?? ""))),
    table.separator,
  );
  const warning = ignoredWarning(
    table.header.cells.filter((title) => !isKnownTitle(title)),
    file,
  );
  return table.rows.map(({ cells, line }, k) => {
    const place = { ...(file && { file }), line };
    const given = sizes.filter(({ at }) => cells[at]);
    const missing = !cells[row] ? "row" : !cells[column] ? "column" : given.length === 0 ? "deviation" : undefined;
    if (missing) throw new InputError(`the ${missing} is missing; write a line like "supply,steel,0.5%"`, place);
    const fields = given.map(({ field, at }) => {
      const isPercent = PERCENT_SIGN.test(cells[at]) || isInPercent(table.header.cells[at], cells[unit], place);
      return [field, sizeOf(field, cells[at], respell(digitsOf(cells[at]), place), isPercent, place)];
    });
    return {
      row: cells[row],
      column: cells[column],
      deviation: "",
      ...Object.fromEntries(fields),
      ...(cells[shared] && { shared: cells[shared] }),
      ...place,
      ...(k === 0 && warning && { warning }),
    };
  });
}

/** Three columns that end in a number need no header. */
function tableOf(text: string, file?: string): Table {
  const has = (cells: readonly string[], title: RegExp) => cells.some((cell) => title.test(cell));
  const isHeader = (cells: readonly string[]) =>
    has(cells, TITLES.row) && has(cells, TITLES.column) && SIZE_FIELDS.some((field) => has(cells, TITLES[field]));
  const titled = readTitled(text, isHeader, file);
  if (titled) return titled;
  const table = readUntitled(text, 3, file);
  if (table && /\d/.test(table.rows[0].cells[2] ?? ""))
    return { ...table, header: { cells: ["row", "column", "deviation"], line: 0 } };
  throw new InputError('expected a header with the columns "row", "column" and "deviation"', { file, line: 1 });
}

/** A number, or text where a sign or a percentage has to be kept. */
function sizeOf(field: SizeField, cell: string, digits: string, isPercent: boolean, place: Place): number | string {
  const size = parseNumber(digits);
  const isEnd = field === "low" || field === "high";
  const isSigned = /^[+-]/.test(digits);
  if (!Number.isFinite(size) || (isSigned && EITHER_WAY.test(cell))) {
    const remedy = isEnd
      ? "write the value itself, such as 18.5"
      : "write a size such as 0.5% (relative) or 0.2 (absolute)";
    throw new InputError(`${quote(cell)} is not a ${isEnd ? "number" : "deviation"}; ${remedy}`, place);
  }
  if (isPercent) return `${digits}%`;
  return isSigned && !isEnd ? digits : size + 0;
}
