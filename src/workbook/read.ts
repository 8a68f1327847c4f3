/** The sheets of a workbook as text, which the readers of tables take as they take CSV. */

import { type CellValue, readXlsx, type Sheet as Worksheet } from "hucre/xlsx";
import { unambiguous } from "../formats/table/numbers.js";
import { unpack } from "../formats/text/decode.js";
import { InputError } from "../model/errors.js";
import { checkOptionNames, checkType } from "../model/options.js";
import { asPercent } from "../uncertainty/declaration.js";
import { withCellsOnly } from "./archive.js";

export interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  /** For `parseUncertainty` or `parseSolution`. Each row is a line, so a message's line is the sheet's row. */
  readonly text: string;
}

/** Each sheet is read apart, and fills the rectangle that its cells span. These bound the time and the memory. */
const MOST_SHEETS = 100;
const MOST_CELLS = 20_000_000;
const MOST_CHARACTERS = 64 * 1024 * 1024;

/** A cell that is formatted as a percentage becomes one, such as `10%` for 0.1. A formula gives its saved value. */
export async function readWorkbook(
  source: Uint8Array | ArrayBuffer,
  options: { readonly file?: string } = {},
): Promise<Sheet[]> {
  checkOptionNames(options, ["file"]);
  checkType("file", options.file, "string");
  const { file } = options;
  try {
    return await sheetsOf(withCellsOnly(unpack(source, file), file), file);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `the workbook cannot be read (${(error as Error).message}); save it again, or save the sheet as CSV`,
      { file },
    );
  }
}

async function sheetsOf(bytes: Uint8Array, file: string | undefined): Promise<Sheet[]> {
  const sheets: Sheet[] = [];
  let [count, cells, characters] = [1, 0, 0];
  const check = () => {
    if (
      count <= MOST_SHEETS &&
      cells <= MOST_CELLS &&
      characters <= MOST_CHARACTERS &&
      count * bytes.length <= 4 * MOST_CHARACTERS
    )
      return;
    throw new InputError("the workbook has too many sheets or cells; save the one sheet as CSV", { file });
  };
  for (let wanted = 0; wanted < count; wanted++) {
    const isWanted = (_: unknown, index: number) => {
      count = Math.max(count, index + 1);
      return index === wanted;
    };
    for (const sheet of (await readXlsx(bytes, { readStyles: true, sheets: isWanted })).sheets) {
      cells += sheet.rows.length * (sheet.rows[0]?.length ?? 0);
      // Many cells can share one long text.
      for (const row of sheet.rows) for (const value of row) if (typeof value === "string") characters += value.length;
      check();
      sheets.push({ name: sheet.name, isHidden: Boolean(sheet.hidden || sheet.veryHidden), text: textOf(sheet) });
    }
  }
  return sheets;
}

/** Tabs part the cells. The empty columns to the left of a table are dropped. */
function textOf({ rows, cells }: Worksheet): string {
  const isFilled = (value: CellValue) => value !== null && value !== "";
  const margin = rows.reduce(
    (least, row) => (row.some(isFilled) ? Math.min(least, row.findIndex(isFilled)) : least),
    Infinity,
  );
  const lineOf = (row: CellValue[], i: number) =>
    row
      .map((value, j) => (isFilled(value) ? cellText(value, cells?.get(`${i},${j}`)?.style?.numFmt) : ""))
      .slice(margin)
      .join("\t")
      .trimEnd();
  return rows.map((row, i) => (row.some(isFilled) ? lineOf(row, i) : "")).join("\n");
}

function cellText(value: CellValue, format = ""): string {
  if (typeof value === "number") {
    // A % in quotes, or after a backslash, is shown without multiplying by 100.
    const isScaled = format.replace(/"[^"]*"|\\./g, "").includes("%");
    const digits = isScaled ? Number(asPercent(Math.abs(value)).slice(0, -1)) * Math.sign(value) : value;
    return unambiguous(digits) + (format.includes("%") ? "%" : "");
  }
  const text = (value instanceof Date ? value.toISOString().slice(0, 10) : String(value)).replace(/[\t\r\n]/g, " ");
  return text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
}
