/** Tables as CSV (RFC 4180) that a spreadsheet will not run. */

import Papa from "papaparse";
import { NEEDS_GUARD } from "../../formats/table/guard.js";

export type CsvValue = string | number | boolean | null;

const looksLikeComment = (value: CsvValue): boolean => typeof value === "string" && value.startsWith("#");

/** Numbers keep every digit, null is an empty field, and text that starts like a formula gets a leading `'`. */
export function toCsv(header: readonly string[], rows: readonly (readonly CsvValue[])[]): string {
  return `${Papa.unparse([header, ...rows], { escapeFormulae: NEEDS_GUARD, quotes: looksLikeComment })}\r\n`;
}
