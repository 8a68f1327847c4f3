/** CSV as spreadsheets save it: any usual separator, a title above the header, and empty, extra or reordered columns. */

import { InputError } from "../../model/errors.js";
import { quote } from "../../model/names.js";
import { unguarded } from "./guard.js";

export interface TableRow {
  readonly cells: readonly string[];
  readonly line: number;
}

export interface Table {
  readonly separator: string;
  /** Only the wanted cells, in the wanted order. */
  readonly rows: readonly TableRow[];
}

/** The comma comes last, since it also occurs inside numbers. */
const SEPARATORS = ["\t", ";", "|", ","];
/** How far down a header is sought. */
const OPENING_ROWS = 50;

/** The table under a header that has a cell for each of `titles`, the last being a number's. Null without one. */
export function readTitled(text: string, titles: readonly RegExp[], file?: string): Table | null {
  const placesIn = ({ cells }: TableRow) => titles.map((title) => cells.findIndex((cell) => title.test(cell)));
  for (const separator of SEPARATORS) {
    const header = split(text, separator, file, OPENING_ROWS).find((row) => !placesIn(row).includes(-1));
    if (!header) continue;
    const places = placesIn(header);
    const twin = header.cells.find((cell, k) =>
      places.some((place) => place < k && sameTitle(header.cells[place], cell)),
    );
    if (twin) throw new InputError(`two columns are headed ${quote(twin)}; keep one`, { file, line: header.line });
    const isHeader = ({ cells }: TableRow) => places.every((k) => sameTitle(header.cells[k], cells[k] ?? ""));
    const rows = split(text, separator, file).filter((row) => row.line > header.line && !isHeader(row));
    return { separator, rows: rows.map((row) => pick(row, places, header.cells.length, separator, file)) };
  }
  return null;
}

/** A table of `width` columns with no known header, under the first separator that gives most rows that width. */
export function readUntitled(text: string, width: number, file?: string): Table | null {
  const places = Array.from({ length: width }, (_, k) => k);
  for (const separator of SEPARATORS) {
    const opening = split(text, separator, file, OPENING_ROWS);
    if (opening.length === 0 || 2 * opening.filter(({ cells }) => cells.length === width).length < opening.length)
      continue;
    return { separator, rows: split(text, separator, file).map((row) => pick(row, places, width, separator, file)) };
  }
  return null;
}

function sameTitle(title: string, cell: string): boolean {
  return title.toLowerCase() === cell.toLowerCase();
}

/** A comma that was not meant to separate shifts the cells after it, and 0,5% would be read as 0. */
function pick({ cells, line }: TableRow, places: number[], width: number, separator: string, file?: string): TableRow {
  const last = places[places.length - 1];
  const isSplitPercent =
    separator === "," && /^\D{0,3}\d+$/.test(cells[last]) && /^\d+\s*%$/.test(cells[last + 1] ?? "");
  if (cells.length > width || isSplitPercent) {
    const remedy = `put quotes around a name or number that holds ${quote(separator)}`;
    throw new InputError(`this line seems to have more cells than the table has columns; ${remedy}`, { file, line });
  }
  return { cells: places.map((k) => cells[k] ?? ""), line };
}

/**
 * RFC 4180, less empty rows, `#` comments and empty cells at the end. A `preview` only tries a separator, so it forgives
 * a stray quote. papaparse, which writes our CSV, would add 7 kB to every bundle for this.
 */
function split(text: string, separator: string, file: string | undefined, preview = Infinity): TableRow[] {
  const field = new RegExp(`(?: *"([^"]*(?:""[^"]*)*)" *|([^${separator}\\n]*))([${separator}\\n]|$)`, "y");
  const rows: TableRow[] = [];
  let cells: string[] = [];
  let start = 1;
  for (let line = 1, isDone = false; !isDone && rows.length < preview; ) {
    const [, quoted, bare, end] = field.exec(text) as RegExpExecArray;
    if (preview === Infinity && bare?.trimStart().startsWith('"')) {
      throw new InputError("a quoted cell is not closed properly; double each quote inside it", { file, line });
    }
    cells.push(unguarded(quoted?.replaceAll('""', '"') ?? bare.trim()));
    if (quoted) line += quoted.split("\n").length - 1;
    if (end === separator) continue;
    while (cells.at(-1) === "") cells.pop();
    if (cells.length > 1 || (cells.length === 1 && !cells[0].startsWith("#"))) rows.push({ cells, line: start });
    [cells, start, isDone] = [[], ++line, end === ""];
  }
  return rows;
}
