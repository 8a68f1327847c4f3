/** Numbers as spreadsheets show them, with a decimal comma or grouped thousands, respelt plainly. */

import { InputError, type Place } from "../../model/errors.js";
import { quote } from "../../model/names.js";

const GROUPED = /^[+-]?[1-9]\d{0,2}([.,'’\s])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/;
/** 1,234 is about one or about a thousand. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;

/** A function that respells any of `cells`, the numbers of one column. Together they tell the decimal mark. */
export function respeller(cells: readonly string[], separator: string): (cell: string, place: Place) => string {
  const marks = new Set(
    cells.filter((cell) => !AMBIGUOUS.test(cell)).map((cell) => ungrouped(cell).match(/[.,]/)?.[0]),
  );
  const usesComma =
    marks.has(",") || (separator === ";" && !marks.has(".") && cells.some((cell) => cell.includes(",")));
  return (cell, place) => {
    const mark = AMBIGUOUS.exec(cell)?.[1];
    if (mark === undefined)
      return ungrouped(cell)
        .replace(/^−/, "-")
        .replace(/^([^.,]*),(?=[^.,]*$)/, "$1.");
    if (mark === "," ? usesComma && !marks.has(".") : !usesComma) return cell.replace(",", ".");
    const readings = `${cell.replace(mark, "")} or ${cell.replace(mark, ".")}0`;
    throw new InputError(`${quote(cell)} can be read in two ways; write ${readings}`, place);
  };
}

/** A number as text that no table finds ambiguous. */
export function unambiguous(value: number): string {
  return AMBIGUOUS.test(String(value)) ? `${value}0` : String(value);
}

function ungrouped(cell: string): string {
  const mark = GROUPED.exec(cell)?.[1];
  return mark === undefined ? cell : cell.replaceAll(mark, "");
}
