/** Finds a table in what a spreadsheet saved: its separator, its header, its body, and what stands around it. */

import { InputError, type Place } from "../../model/errors.js";
import { quote } from "../../model/names.js";
import { errorValueFault, isMissing, isPercentSign, titleOf } from "./cells.js";
import { shiftTestOf } from "./shifted.js";
import { split, type TableRow, withBracketsJoined } from "./split.js";

export interface Table {
  readonly file: string | undefined;
  readonly separator: string;
  /** The rows before the header, such as a title. */
  readonly above: readonly TableRow[];
  /** Its line is 0, and its cells are empty, if the table has none. */
  readonly header: TableRow;
  readonly rows: readonly TableRow[];
}

/** A table without its row of units and its footnotes. */
export interface Body extends Table {
  /** For each column, from its title or from a row of units. */
  readonly units: readonly string[];
  /** A short description of each row that was skipped, such as a footnote. */
  readonly passedOver: readonly string[];
}

/** Scores how well the row at `at` matches what is sought, such as a header. 0 means no match. */
type Score = (rows: readonly TableRow[], at: number) => number;

/** The comma comes last, since it also occurs inside numbers. */
const SEPARATORS = ["\t", ";", "|", ","];
/** How far down a header is sought. */
const OPENING_ROWS = 50;
const UNITS_LABEL = /^(?:|-|[([]?(?:units?|uom|einheit|unité)[)\]]?:?)$/i;
const FOOTNOTE = /^(?:\*|sources?\b|notes?\b)|: |\s.*\s/i;

/** All the rows of a file, and the one that was sought. */
export interface Rows {
  readonly file: string | undefined;
  readonly separator: string;
  readonly rows: readonly TableRow[];
  readonly at: number;
}

/** Tries each separator, and finds the row with the highest score. Ties go to the first. Null if no row matches. */
export function findRows(text: string, scoreOf: Score, file?: string): Rows | null {
  let best = { score: 0, separator: "", at: 0 };
  for (const separator of SEPARATORS) {
    const opening = split(text, separator, file, OPENING_ROWS);
    for (const at of opening.keys()) {
      const score = scoreOf(opening, at);
      if (score > best.score) best = { score, separator, at };
    }
  }
  const { score, separator, at } = best;
  return score === 0 ? null : { file, separator, at, rows: split(text, separator, file) };
}

export function tableUnder({ file, separator, rows: all, at }: Rows): Table {
  const [above, header] = [all.slice(0, at), all[at]];
  // A printed report repeats its title and header on each page.
  const repeats = new Set([...above, header].map(({ cells }) => cells.join("\n").toLowerCase()));
  const rows = all.slice(at + 1).filter(({ cells }) => !repeats.has(cells.join("\n").toLowerCase()));
  return { file, separator, above, header, rows: rows.map((row) => fitted(row, header.cells.length, separator)) };
}

/** The table whose header is the row with the highest score. */
export function findTable(text: string, scoreOf: Score, file?: string): Table | null {
  const found = findRows(text, scoreOf, file);
  return found && tableUnder(found);
}

/** A table of `width` columns with no known header, under the first separator that gives most rows that width. */
export function findUntitled(text: string, width: number, file?: string): Table | null {
  for (const separator of SEPARATORS) {
    const rowsOf = (preview?: number) =>
      split(text, separator, file, preview).map((row) => fitted(row, width, separator));
    const opening = rowsOf(OPENING_ROWS);
    if (opening.length === 0 || 2 * opening.filter(({ cells }) => cells.length === width).length < opening.length)
      continue;
    return { file, separator, above: [], header: { cells: Array(width).fill(""), line: 0 }, rows: rowsOf() };
  }
  return null;
}

function fitted(row: TableRow, width: number, separator: string): TableRow {
  return row.cells.length > width && separator === "," ? { cells: withBracketsJoined(row.cells), line: row.line } : row;
}

export function placeIn({ file }: Table, { line, lines }: TableRow, k = -1): Place {
  return { ...(file && { file }), line: lines?.[k] ?? line };
}

export function hasTitle(cell: string, title: RegExp): boolean {
  return title.test(cell) || title.test(titleOf(cell).stem);
}

/** The column with this title, or -1. One whose title has no unit comes before one that has. */
export function columnOf(table: Table, title: RegExp): number {
  const { cells } = table.header;
  const exact = cells.filter((cell) => title.test(cell));
  const [first, ...others] = exact.length > 0 ? exact : cells.filter((cell) => hasTitle(cell, title));
  const twin = others.find((cell) => exact.length === 0 || cell.toLowerCase() === first.toLowerCase());
  if (twin) throw new InputError(`two columns are headed ${quote(twin)}; keep one`, placeIn(table, table.header));
  return cells.indexOf(first);
}

/**
 * Sets aside a row of units, footnotes, and rows that have cells only in other columns. `keys` are the columns that say
 * what a row is about, and `values` those of its numbers.
 */
export function bodyOf(table: Table, keys: readonly number[], values: readonly number[]): Body {
  const cellsAt = ({ cells }: TableRow, columns: readonly number[]): string[] => columns.map((k) => cells[k] ?? "");
  const columns = [...keys, ...values];
  const rows = table.rows.filter(({ cells }) => columns.some((k) => cells[k]));
  const units = table.header.cells.map((cell) => titleOf(cell).unit);
  const passedOver: string[] = [];
  const isUnit = (cell: string): boolean => isPercentSign(cell) || !(isMissing(cell) || /^[^\p{L}]*\d/u.test(cell));
  const isUnitsRow = (row: TableRow): boolean => {
    const filled = cellsAt(row, values).filter((cell) => cell !== "");
    const areUnits = filled.length > 0 && filled.every((cell) => isUnit(unbracketed(cell)) || /^\p{Sc}$/u.test(cell));
    return areUnits && cellsAt(row, keys).every((cell) => UNITS_LABEL.test(cell) || /^[([]|^[dmy./-]+$/i.test(cell));
  };
  if (rows.length > 1 && isUnitsRow(rows[0])) {
    const [row] = rows.splice(0, 1);
    for (const k of values) units[k] = unbracketed(row.cells[k] ?? "") || units[k];
    passedOver.push(`the units on line ${row.line}`);
  }
  const isFootnote = ({ cells }: TableRow): boolean => {
    const filled = cells.filter((cell) => cell !== "");
    return filled.length === 1 && FOOTNOTE.test(filled[0]) && !/^[^\p{L}*]*\d/u.test(filled[0]);
  };
  while (rows.length > 1 && isFootnote(rows[rows.length - 1])) passedOver.push(`the note on line ${rows.pop()?.line}`);
  const shifted = rows.find(shiftTestOf(table.header, table.separator, values));
  if (shifted) {
    const remedy = `put quotes around a name or number that holds ${quote(table.separator)}, or give each column a title`;
    const reason = `this line seems to have more cells than the table has columns; ${remedy}`;
    throw new InputError(reason, placeIn(table, shifted));
  }
  return { ...table, rows, units, passedOver };
}

function unbracketed(cell: string): string {
  return cell.replace(/^[([]?(?:in )?|[)\]]$/g, "");
}

/** A cell that must hold a name or a title. */
export function textAt(table: Table, row: TableRow, k: number): string {
  const cell = row.cells[k] ?? "";
  const fault = cell.startsWith("#") && errorValueFault(cell, ` in column ${k + 1}`);
  if (fault) throw new InputError(fault, placeIn(table, row, k));
  return cell;
}
