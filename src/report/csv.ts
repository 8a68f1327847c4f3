/** Tables as CSV (RFC 4180) that a spreadsheet will not run. */

import Papa from "papaparse";

/** The library's own pattern lets a formula pass when it spans lines or follows a space. */
const FORMULA = /^(?:[\t\r\n]|\s*[=+\-@])/;

export type CsvValue = string | number | boolean | null;

/** Numbers keep every digit, null is an empty field, and text that starts like a formula gets a leading `'`. */
export function toCsv(header: readonly string[], rows: readonly (readonly CsvValue[])[]): string {
  return `${Papa.unparse([header, ...rows], { escapeFormulae: FORMULA })}\r\n`;
}
