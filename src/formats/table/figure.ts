/** What one cell says of its number, before the rest of the table is known. */

import { parseNumber } from "../text/number.js";
import { isPlain, type Quantity, quantityOf } from "./cells.js";

/** A quantity whose digits are spelt as JavaScript spells them. */
export interface Figure extends Quantity {
  /** The value of `digits`. A percentage is not divided by 100. */
  readonly value: number;
  /** The digits as the cell has them. */
  readonly written: string;
  /** Whether its one mark could stand before decimals or between thousands. It is first taken for a decimal mark. */
  readonly isAmbiguous: boolean;
  /** Each is empty if it has none. */
  readonly decimalMark: string;
  readonly groupMark: string;
}

const GROUPED = /^[+-]?[1-9]\d{0,2}([.,'’\s])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/;
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** Undefined if the cell is not a number. */
export function figureOf(cell: string): Figure | undefined {
  if (isPlain(cell)) return plainFigure(cell);
  const quantity = quantityOf(cell);
  if (!quantity) return undefined;
  const { digits: written, unit } = quantity;
  const isAmbiguous = AMBIGUOUS.test(written);
  const groupMark = isAmbiguous ? "" : (GROUPED.exec(written)?.[1] ?? "");
  const ungrouped = groupMark === "" ? written : written.replaceAll(groupMark, "");
  const decimalMark = /[.,]/.exec(ungrouped)?.[0] ?? "";
  const digits = ungrouped.replace(/^([^.,]*),(?=[^.,]*$)/, "$1.");
  return { digits, unit, value: parseNumber(digits) + 0, written, isAmbiguous, decimalMark, groupMark };
}

function plainFigure(digits: string): Figure {
  const point = digits.indexOf(".");
  const isAmbiguous = point === digits.length - 4 && AMBIGUOUS.test(digits);
  const decimalMark = point < 0 ? "" : ".";
  return { digits, unit: "", value: Number(digits) + 0, written: digits, isAmbiguous, decimalMark, groupMark: "" };
}

/** The other reading of an ambiguous figure, with its mark between thousands. */
export function inThousands(figure: Figure): Figure {
  const digits = figure.digits.replace(".", "");
  return { ...figure, digits, value: Number(digits), decimalMark: "", groupMark: figure.decimalMark };
}

/** The number as text that cannot be mistaken for one with a thousands separator: 1.234 becomes `1.2340`. */
export function unambiguous(value: number): string {
  return AMBIGUOUS.test(String(value)) ? `${value}0` : String(value);
}

/** The value, with a percentage as a fraction. Moving the decimal point rounds only once. */
export function fractionOf({ value, unit }: Figure): number {
  if (unit !== "%") return value;
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) - 2}`);
}
