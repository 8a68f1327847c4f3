/** Coefficients such as 2.8e-17, which a spreadsheet or a program writes where 0 was meant. */

import type { Model } from "../../model/model.js";
import { quote } from "../../model/names.js";
import { ROUND_OFF } from "./sums.js";

/** An entry of the matrix, at `position` in its values. */
interface Entry {
  readonly position: number;
  readonly column: number;
}

/** The entries that are round-off beside both the largest of their row and the largest of their column. */
export function roundOffEntries({ matrix }: Model): Entry[] {
  const { rows, columns, columnStart, rowIndex, values } = matrix;
  const largestInRow = new Float64Array(rows);
  for (let p = 0; p < values.length; p++)
    largestInRow[rowIndex[p]] = Math.max(largestInRow[rowIndex[p]], Math.abs(values[p]));
  const entries: Entry[] = [];
  for (let column = 0; column < columns; column++) {
    const [from, to] = [columnStart[column], columnStart[column + 1]];
    let largest = 0;
    for (let p = from; p < to; p++) largest = Math.max(largest, Math.abs(values[p]));
    for (let p = from; p < to; p++) {
      if (Math.abs(values[p]) < ROUND_OFF * Math.min(largest, largestInRow[rowIndex[p]]))
        entries.push({ position: p, column });
    }
  }
  return entries;
}

/** For a solve that ended badly: a warning that names such an entry, if a row that `isSuspect` has one. */
export function roundOffWarnings(model: Model, isSuspect: (row: number) => boolean): string[] {
  const { rowIndex, values } = model.matrix;
  const entries = roundOffEntries(model).filter(({ position }) => isSuspect(rowIndex[position]));
  if (entries.length === 0) return [];
  const [{ position, column }] = entries;
  const place = `${quote(model.columnNames[column])} in row ${quote(model.rowNames[rowIndex[position]])}`;
  const others = entries.length > 1 ? `, with ${entries.length - 1} more like it,` : "";
  return [
    `the coefficient ${values[position]} of ${place}${others} looks like round-off and is taken as written; if 0 was meant, write 0`,
  ];
}
