/** Observations as a table: one column for each parameter, and one row for each period. */

import { InputError } from "../../model/errors.js";
import { quote } from "../../model/names.js";
import { checkOptionNames, checkType } from "../../model/options.js";
import { PLACES } from "../../uncertainty/document.js";
import { respeller } from "../table/numbers.js";
import type { Table } from "../table/read.js";
import { checkWidths, readTitled } from "../table/read.js";
import type { TableRow } from "../table/split.js";
import type { Source } from "../text/decode.js";
import { decodeText } from "../text/decode.js";
import { parseNumber } from "../text/number.js";
import type { ParseUncertaintyOptions } from "./parse-uncertainty.js";

const looksNumeric = (cell: string): boolean =>
  /^[+−-]?[\d.,'’\s]*\d[\d.,'’\s]*(?:e[+-]?\d+)?\s*%?$/i.test(cell) && !/^\d\d?\.\d\d?\.\d\d+$/.test(cell);

/** Reads a value for the option `observations`. Columns of text, such as dates or notes, are left out. */
export function parseObservations(source: Source, options: ParseUncertaintyOptions = {}): Record<string, number[]> {
  checkOptionNames(options, ["file"]);
  checkType("file", options.file, "string");
  const { file } = options;
  const table = tableOf(decodeText(source, file), file);
  const { header, rows, separator } = table;
  const cellsOf = (k: number): string[] => rows.map(({ cells }) => cells[k] ?? "");
  const isNumeric = (k: number): boolean =>
    2 * cellsOf(k).filter(looksNumeric).length > cellsOf(k).filter(Boolean).length;
  const columns = [...header.cells.keys()].filter((k) => header.cells[k] !== "" && isNumeric(k));
  checkWidths(table, columns, file);
  const digitsOf = (cell: string): string => cell.replace(/\s*%$/, "");
  const respell = respeller(columns.flatMap(cellsOf).map(digitsOf), separator);
  checkPoints(table, columns, file);
  const entries = columns.map((k): [string, number[]] => {
    const name = header.cells[k];
    if (header.cells.indexOf(name) < k)
      throw new InputError(`two columns are headed ${quote(name)}; keep one, or remove this line if it holds units`, {
        file,
        line: header.line,
      });
    const values = cellsOf(k).map((cell, n) => {
      const place = { file, line: rows[n].line };
      const value = looksNumeric(cell) ? parseNumber(respell(digitsOf(cell), place)) : Number.NaN;
      if (Number.isFinite(value)) return cell.endsWith("%") ? value / 100 : value;
      throw new InputError(
        `${cell === "" ? "a value is missing" : `${quote(cell)} is not a number`} under ${quote(name)}; fill it in, or remove the line`,
        place,
      );
    });
    return [name, values];
  });
  // A column with no values may be one for notes. If it is a parameter's, that is refused later.
  const empty = header.cells
    .filter((name, k) => name !== "" && !cellsOf(k).some(Boolean))
    .map((name): [string, number[]] => [name, []]);
  const observations = Object.fromEntries([...empty, ...entries]);
  PLACES.set(observations, () => ({ file }));
  return observations;
}

/** Where cells are parted by semicolons, a point that always has three digits after it may well mark thousands. */
function checkPoints({ rows, separator }: Table, columns: readonly number[], file?: string): void {
  const dotted = rows.flatMap(({ cells, line }) =>
    columns.flatMap((k) => (cells[k]?.includes(".") ? { cell: cells[k], line } : [])),
  );
  if (separator !== ";" || dotted.length === 0 || !dotted.every(({ cell }) => /^-?[1-9]\d{0,2}\.\d{3}$/.test(cell)))
    return;
  const [{ cell, line }] = dotted;
  throw new InputError(`${quote(cell)} can be read in two ways; write ${cell.replace(".", "")} or ${cell}0`, {
    file,
    line,
  });
}

/** The header is the last line of names before the numbers begin. A table of one column has no separator to go by. */
function tableOf(text: string, file?: string): Table {
  const hasNumbers = (cells: readonly string[] = []): boolean => cells.some(looksNumeric);
  const isHeader = (cells: readonly string[], below: readonly TableRow[]): boolean =>
    !hasNumbers(cells) && hasNumbers(below[0]?.cells);
  const isWideHeader = (cells: readonly string[], below: readonly TableRow[]): boolean =>
    cells.length > 1 && isHeader(cells, below);
  const table = readTitled(text, isWideHeader, file) ?? readTitled(text, isHeader, file);
  if (table) return table;
  throw new InputError("expected a line with the parameters' names, and under it a line of values for each period", {
    file,
    line: 1,
  });
}
