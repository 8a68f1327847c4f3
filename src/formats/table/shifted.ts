/**
 * Tells a row whose cells have shifted to the right, so that a wrong number would be read. The usual cause is an
 * unquoted comma, which splits `0,5%` into 0 and 5%, and `1,200` into 1 and 200.
 */

import { isNumber, isPercentSign } from "./cells.js";
import type { TableRow } from "./split.js";

const PERCENTAGE_TITLE = /%|pct|percent|share|rate|growth|change|margin/i;
const NOTE_TITLE = /^(?:notes?|comments?|remarks?|description|source|reason)$/i;

/** A test of rows. `values` are the columns of the numbers that are used. */
export function shiftTestOf(
  header: TableRow,
  separator: string,
  values: readonly number[],
): (row: TableRow) => boolean {
  const used = new Set(values);
  // A number's end can only have gone unnoticed into a column that is not used.
  const exposed = values.filter((k) => !used.has(k + 1));
  const end = header.cells.indexOf("", Math.max(...values) + 1);
  const hasLostItsEnd = (row: TableRow, k: number): boolean => {
    const [cell = "", next = ""] = row.cells.slice(k, k + 2);
    const title = header.cells[k + 1] ?? "";
    if (isPercentSign(next)) return title === "";
    if (separator !== "," || !/^\D{0,3}\d+$/.test(cell)) return false;
    if (/^\d+\s*%$/.test(next)) return !PERCENTAGE_TITLE.test(title);
    return NOTE_TITLE.test(title) && /^\d+$/.test(next) && (isWider(row, header) || cell === "0" || next.length === 3);
  };
  return (row) => exposed.some((k) => hasLostItsEnd(row, k)) || overflows(row, header, separator, end);
}

function isWider(row: TableRow, header: TableRow): boolean {
  return (row.width ?? 0) > (header.width ?? Infinity);
}

/**
 * Whether the cell just right of the table is filled, and is no remark. Cells further right lie outside the table. `end`
 * is the first untitled column after those that are used, or -1.
 */
function overflows(row: TableRow, header: TableRow, separator: string, end: number): boolean {
  const isUntitled = header.line === 0;
  const beyond = row.cells[end < 0 || isUntitled ? header.cells.length : end] ?? "";
  if (separator === ",") return beyond !== "";
  // A spreadsheet pads the header over a column with no title. The text of a workbook, which has tabs, is not padded.
  return isNumber(beyond) && (isUntitled || (separator !== "\t" && isWider(row, header)));
}
