/** What the columns of a table of observations hold, judged by most of their cells. */

import { isPlain, quantityOf } from "../table/cells.js";
import type { Table } from "../table/find.js";
import { isDate, isPeriod, isPeriodTitle, timeRankOf } from "./periods.js";

/** A month such as 01.2023, or a day such as 20230115. One such cell is read as a number, but a column of them as dates. */
const NUMERIC_DATE = /^(?:(?:0?[1-9]|1[0-2])\.(?:19|20)\d\d|(?:19|20)\d\d(?:0[1-9]|1[0-2])[0-3]\d)$/;

export const isValue = (cell = ""): boolean => isPlain(cell) || (quantityOf(cell) !== undefined && !isDate(cell));

/** Whether more than half of the filled cells pass the test. It stops once the remaining rows cannot change that. */
function isMostly({ rows }: Table, k: number, test: (cell: string) => boolean): boolean {
  let lead = 0;
  for (let n = 0; n < rows.length && Math.abs(lead) <= rows.length - n; n++) {
    const cell = rows[n].cells[k];
    if (cell) lead += test(cell) ? 1 : -1;
  }
  return lead > 0;
}

export function holdsValues(table: Table, k: number): boolean {
  return isMostly(table, k, isValue);
}

export function holdsText(table: Table, k: number): boolean {
  return !holdsValues(table, k) && table.rows.some(({ cells }) => cells[k]);
}

export function holdsPeriods(table: Table, k: number): boolean {
  const test = isPeriodTitle(table.header.cells[k])
    ? isPeriod
    : (cell: string) => isDate(cell) || NUMERIC_DATE.test(cell);
  return isMostly(table, k, test);
}

/** For each row, the cells among `labels` that give its time, coarsest first. A counter such as `id` gives no time. */
export function timesOf(table: Table, labels: readonly number[]): string[][] {
  const rankOf = (k: number): number => timeRankOf(table.header.cells[k]);
  const times = labels.filter(
    (k) => holdsPeriods(table, k) && (rankOf(k) < Infinity || !isPeriodTitle(table.header.cells[k])),
  );
  const whole = times.find((k) => isMostly(table, k, (cell) => isDate(cell) && /\d{4}/.test(cell)));
  const columns = whole === undefined ? times.sort((a, b) => rankOf(a) - rankOf(b) || 0) : [whole];
  return filledDown(table, columns);
}

/** The cells of these columns, row by row. A pivot table writes a label only where it changes. */
export function filledDown({ rows }: Table, columns: readonly number[]): string[][] {
  let above: string[] = [];
  return rows.map(({ cells }) => {
    above = columns.map((k, n) => cells[k] || (above[n] ?? ""));
    return above;
  });
}
