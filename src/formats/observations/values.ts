/** The values in one column of observations or scenarios, all in one unit. */

import { InputError } from "../../model/errors.js";
import { listText, quote } from "../../model/names.js";
import { isMultiplier, quantityOf } from "../table/cells.js";
import { type Figure, fractionOf } from "../table/figure.js";
import { type Body, placeIn } from "../table/find.js";
import { type NumberReader, twoWays } from "../table/numbers.js";

/** Values this many times smaller or larger than they should be are in another unit, or have thousands marks. */
const FAR_OFF = 50;
const MOST_LISTED = 6;

export function someOf(items: readonly string[]): string {
  return listText(
    items.length > MOST_LISTED ? [...items.slice(0, MOST_LISTED - 1), `${items.length - MOST_LISTED + 1} more`] : items,
  );
}

/** `expected` is the model's own value, if it is known. */
export function valuesOf(table: Body, k: number, numbers: NumberReader, expected?: number): number[] {
  const { header, rows, units } = table;
  const where = ` under ${quote(header.cells[k])}`;
  if (!rows.some(({ cells }) => cells[k]))
    throw new InputError(
      `the column ${quote(header.cells[k])} has no values; fill it in, or remove it`,
      placeIn(table, header, k),
    );
  // A word that follows every number is their unit, whatever it is.
  const haveUnits = rows.every(({ cells }) => quantityOf(cells[k] ?? "")?.unit !== "");
  const readings = rows.map((row) => numbers.at(row, k, haveUnits));
  const fault = (n: number, reason: string): InputError => new InputError(reason, placeIn(table, rows[n], k));
  const first = readings.find(({ unit }) => unit !== "")?.unit ?? "";
  const stem = (unit: string): string => unit.toLowerCase().replace(/(.)s$/, "$1");
  const odd = readings.findIndex(({ unit, value }) =>
    unit === "" ? first === "%" && Math.abs(value) > 1 : stem(unit) !== stem(first),
  );
  if (odd >= 0)
    throw fault(odd, `${quote(rows[odd].cells[k])}${where} is not in ${quote(first)} as others are; use one unit`);

  const values = readings.map(fractionOf);
  const small = firstFarTooSmall(readings, values, expected);
  if (small >= 0) throw fault(small, twoWays(readings[small].written, where));

  const isScaled = isMultiplier(units[k]) || (units[k] === "%" && first !== "%");
  const size = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  if (isScaled && expected && Math.max(size / Math.abs(expected), Math.abs(expected) / size) > FAR_OFF)
    throw fault(
      0,
      `the values${where} are in ${quote(units[k])}, but the model has ${expected}; write them in the model's unit`,
    );
  return values;
}

/** The first value that was written like `1.200` and read as 1.2, in a column of whole numbers that are far larger. Or -1. */
function firstFarTooSmall(readings: readonly Figure[], values: readonly number[], expected = 0): number {
  const isInDoubt = (n: number): boolean => readings[n].isAmbiguous && Math.abs(values[n]) < 1000;
  if (!values.some((_, n) => isInDoubt(n))) return -1;
  if (readings.some(({ written }, n) => !isInDoubt(n) && /[.,]/.test(written))) return -1;
  const sure = values
    .filter((_, n) => !isInDoubt(n))
    .map(Math.abs)
    .sort((a, b) => a - b);
  const typical = sure[sure.length >> 1] ?? Math.abs(expected);
  return values.findIndex((value, n) => isInDoubt(n) && FAR_OFF * Math.abs(value) < typical);
}
