/** The sheets of a workbook as text, which the readers of tables take as they take CSV. */

import { format as formatted, isDateFormat, isValidFormat } from "numfmt";
import { quantityOf, UNSAVED_FORMULA } from "../formats/table/cells.js";
import { unambiguous } from "../formats/table/figure.js";
import { InputError } from "../model/errors.js";
import { checkOptionNames, checkType } from "../model/options.js";
import { asPercent } from "../uncertainty/declaration.js";
import { keyOf, type Position } from "./file/address.js";
import { type Cell, MOST_CELLS, readBook, type Worksheet } from "./file/book.js";

export interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  /** For `parseUncertainty`, `parseObservations` or `parseSolution`. Each row is a line, so a message's line is the sheet's row. */
  readonly text: string;
}

interface Shown extends Position {
  readonly text: string;
}

/** Many cells can share one long text, and a few far apart can span a great many empty ones. */
const MOST_CHARACTERS = 64 * 1024 * 1024;
/** Text in a number format, which is shown as it stands. */
const LITERAL = /"[^"]*"|[\\_*]./g;

/** A cell that is shown as a percentage becomes one, such as `10%` for 0.1. A formula gives its saved value. */
export async function readWorkbook(
  source: Uint8Array | ArrayBuffer,
  options: { readonly file?: string } = {},
): Promise<Sheet[]> {
  checkOptionNames(options, ["file"]);
  checkType("file", options.file, "string");
  const { file } = options;
  const { sheets, dateOffset } = readBook(source, file);
  let characters = 0;
  const spend = (amount: number): void => {
    characters += amount;
    if (characters > MOST_CHARACTERS)
      throw new InputError("the workbook's cells make more than 64 MiB of text; save the one sheet as CSV", { file });
  };
  return sheets.map((sheet) => ({
    name: sheet.name,
    isHidden: sheet.isHidden,
    text: textOf(shownCells(sheet, dateOffset, spend), spend),
  }));
}

/** A merged cell stands in each of its rows. A number stands in each of its columns too, which a title does not. */
function shownCells({ cells, merges }: Worksheet, dateOffset: number, spend: (characters: number) => void): Shown[] {
  const shown = new Map<number, Shown>();
  for (const [key, cell] of cells) {
    const text = cellText(cell, dateOffset);
    spend(text.length);
    if (text !== "") shown.set(key, { row: cell.row, column: cell.column, text });
  }
  for (const { top, left, bottom, right } of merges) {
    const text = shown.get(keyOf(top, left))?.text;
    if (text === undefined) continue;
    const last = quantityOf(text.replace(/^±/, "")) || text === UNSAVED_FORMULA ? right : left;
    spend((bottom - top + 1) * (last - left + 1) * Math.max(text.length, MOST_CHARACTERS / MOST_CELLS));
    for (let row = top; row <= bottom; row++)
      for (let column = left; column <= last; column++) shown.set(keyOf(row, column), { row, column, text });
  }
  return [...shown.values()].sort((a, b) => a.row - b.row || a.column - b.column);
}

/** Tabs part the cells. Empty columns are dropped at the left, and elsewhere all but one of a run. */
function textOf(cells: readonly Shown[], spend: (characters: number) => void): string {
  const columns = [...new Set(cells.map(({ column }) => column))].sort((a, b) => a - b);
  const places = new Map<number, number>();
  for (const [k, column] of columns.entries())
    places.set(column, k === 0 ? 0 : (places.get(columns[k - 1]) ?? 0) + Math.min(2, column - columns[k - 1]));
  const pieces: string[] = [];
  let [line, place] = [0, 0];
  for (const { row, column, text } of cells) {
    const next = places.get(column) ?? 0;
    const gap = "\n".repeat(row - line) + "\t".repeat(row > line ? next : next - place);
    spend(gap.length);
    pieces.push(gap, text);
    [line, place] = [row, next];
  }
  return pieces.join("");
}

function cellText({ value, format }: Cell, dateOffset: number): string {
  if (value === undefined) return UNSAVED_FORMULA;
  if (typeof value === "number") return numberText(value, format, dateOffset);
  const text = String(value).replace(/[\t\r\n]/g, " ");
  return text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
}

function numberText(value: number, format: string, dateOffset: number): string {
  if (format === "General" || !isValidFormat(format)) return unambiguous(value);
  if (isDateFormat(format)) {
    const pattern = Number.isInteger(value) ? "yyyy-mm-dd" : "yyyy-mm-dd hh:mm:ss";
    return formatted(pattern, value + dateOffset, { throws: false });
  }
  // A format may show a % for some values only, and a % that is literal text does not multiply by 100.
  const showsPercent = (pattern: string): boolean =>
    pattern.includes("%") && formatted(pattern, value, { throws: false }).includes("%");
  if (!showsPercent(format)) return unambiguous(value);
  const isScaled = showsPercent(format.replace(LITERAL, (text) => text.replaceAll("%", " ")));
  return `${unambiguous(isScaled ? Number(asPercent(Math.abs(value)).slice(0, -1)) * Math.sign(value) : value)}%`;
}
