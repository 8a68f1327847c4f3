/** Names that could as well be arithmetic, such as `x/3`. Only the whole model can tell, and where it cannot we refuse. */

import { InputError } from "../../../model/errors.js";
import type { Model } from "../../../model/model.js";
import { quote } from "../../../model/names.js";
import type { Assembly } from "./assembly.js";

/** The message for text with two readings. */
export function eitherOr(text: string, first: string, second: string, remedy: string): string {
  return `${quote(text)} could be ${first}, or ${second}; ${remedy}`;
}

export const RENAME = "rename the variable, or use MPS";

/** In how many places the column stands: its rows, and the objective. */
export function placesOf({ matrix: { columnStart }, objective }: Model, j: number): number {
  return columnStart[j + 1] - columnStart[j] + (objective[j] === 0 ? 0 : 1);
}

export function isBalanced(name: string): boolean {
  return name.split("(").length === name.split(")").length;
}

const OPERATOR = /[-+*/]/;
const LEADING_NUMBER = /^(?:\d+(?:\.\d*)?|\.\d+)/;

/** Undefined unless the name is made of operators, numbers and variables. Otherwise, how many of those are variables. */
function variablesIn(name: string, isVariable: (piece: string) => boolean): number | undefined {
  const pieces = name.split(/[-+*/(),]/).map((piece) => piece.replace(LEADING_NUMBER, ""));
  const stems = pieces.filter((piece) => piece !== "");
  return stems.every(isVariable) ? stems.length : undefined;
}

/**
 * `isFromWriter` says that the file keeps to the layout of a program, whose names are taken as they stand. The doubt is
 * then only that someone has since added a term by hand, and a name that recurs is no such term.
 */
export function checkNames(
  { columns, columnLines, declared, file }: Assembly,
  model: Model,
  isFromWriter: boolean,
): void {
  for (const [name, j] of columns) {
    if (!OPERATOR.test(name) && name[0] !== "(" && isBalancedEnd(name)) continue;
    const isRecurring = placesOf(model, j) > 1;
    if (declared.has(j) || (isFromWriter && isRecurring)) continue;
    const isArithmetic = variablesIn(name, (piece) => piece !== name && columns.has(piece));
    const isQuotient = !isFromWriter && (name[0] === "/" || (!isRecurring && /\/[\d.]+$/.test(name)));
    if (!isArithmetic && !isQuotient) continue;
    const remedy =
      "write each term as a number and a variable, as in 0.25 x + y, or give the name a bound to declare it";
    throw new InputError(eitherOr(name, "one variable's name", "arithmetic", remedy), { file, line: columnLines[j] });
  }
}

function isBalancedEnd(name: string): boolean {
  return !name.endsWith(")") || name.includes("(");
}
