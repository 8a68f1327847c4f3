/** CSV as spreadsheets save it: any usual separator, a title above the header, and empty, extra or reordered columns. */

import { InputError } from "../../model/errors.js";
import { quote } from "../../model/names.js";
import { split, type TableRow, withBracketsJoined } from "./split.js";

export interface Table {
  readonly separator: string;
  /** Its line is 0, and its cells are empty, if the table has none. */
  readonly header: TableRow;
  readonly rows: readonly TableRow[];
}

/** The comma comes last, since it also occurs inside numbers. */
const SEPARATORS = ["\t", ";", "|", ","];
/** How far down a header is sought. */
const OPENING_ROWS = 50;

/** The table under the first row that `isHeader` accepts. Null without one. */
export function readTitled(
  text: string,
  isHeader: (cells: readonly string[], below: readonly TableRow[]) => boolean,
  file?: string,
): Table | null {
  for (const separator of SEPARATORS) {
    const opening = split(text, separator, file, OPENING_ROWS);
    const header = opening.find(({ cells }, k) => isHeader(cells, opening.slice(k + 1)));
    if (!header) continue;
    const isRepeat = ({ cells }: TableRow) => header.cells.every((title, k) => sameTitle(title, cells[k] ?? ""));
    const rows = split(text, separator, file).filter((row) => row.line > header.line && !isRepeat(row));
    return { separator, header, rows: rows.map((row) => fitted(row, header.cells.length, separator)) };
  }
  return null;
}

/** A table of `width` columns with no known header, under the first separator that gives most rows that width. */
export function readUntitled(text: string, width: number, file?: string): Table | null {
  for (const separator of SEPARATORS) {
    const rowsOf = (preview?: number) =>
      split(text, separator, file, preview).map((row) => fitted(row, width, separator));
    const opening = rowsOf(OPENING_ROWS);
    if (opening.length === 0 || 2 * opening.filter(({ cells }) => cells.length === width).length < opening.length)
      continue;
    return { separator, header: { cells: Array(width).fill(""), line: 0 }, rows: rowsOf() };
  }
  return null;
}

function fitted(row: TableRow, width: number, separator: string): TableRow {
  return row.cells.length > width && separator === "," ? { ...row, cells: withBracketsJoined(row.cells) } : row;
}

/** The place of the first column whose heading fits `title`, or -1. */
export function placeOf({ header: { cells, line } }: Table, title: RegExp, file?: string): number {
  const place = cells.findIndex((cell) => title.test(cell));
  const twin = place >= 0 && cells.slice(place + 1).find((cell) => sameTitle(cells[place], cell));
  if (twin) throw new InputError(`two columns are headed ${quote(twin)}; keep one`, { file, line });
  return place;
}

function sameTitle(title: string, cell: string): boolean {
  return title.toLowerCase() === cell.toLowerCase();
}

/** A comma that was not meant to separate shifts the cells after it, and 0,5% at one of `numbers` would be read as 0. */
export function checkWidths({ header, rows, separator }: Table, numbers: readonly number[], file?: string): void {
  for (const { cells, line } of rows) {
    const isSplitPercent = (k: number) =>
      /^\D{0,3}\d+$/.test(cells[k] ?? "") && /^\d+\s*%$/.test(cells[k + 1] ?? "") && !numbers.includes(k + 1);
    if (cells.length <= header.cells.length && !(separator === "," && numbers.some(isSplitPercent))) continue;
    const remedy = `put quotes around a name or number that holds ${quote(separator)}`;
    throw new InputError(`this line seems to have more cells than the table has columns; ${remedy}`, { file, line });
  }
}
