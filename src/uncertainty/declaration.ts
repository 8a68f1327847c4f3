/** What a user says is uncertain: a table of records, in which a later one overrides an earlier one. */

import { InputError, OptionError } from "../model/errors.js";
import { describe } from "../model/names.js";

export interface Declaration {
  /** A row's name, a pattern in which `*` matches any run of characters, or `@objective`. */
  readonly row: string;
  /** A variable's name, a pattern over the row's nonzeros, or `@rhs` for the row's bounds. */
  readonly column: string;
  /** The largest error either way. A number is absolute, a string such as "0.5%" relative, and 0 means certain. */
  readonly deviation: number | string;
  /** Where the record was read, for messages. */
  readonly file?: string;
  readonly line?: number;
}

export interface UncertaintyOptions {
  /** What is uncertain, and by how much. Default: the coefficients that look measured, by `epsilon`. */
  readonly uncertainty?: readonly Declaration[];
  /** Whether coefficients that look measured are uncertain too. Default: only without `uncertainty`. */
  readonly detect?: boolean;
  /** With `uncertainty`: a factor on all errors, to try larger or smaller ones. Default 1. */
  readonly factor?: number;
}

export const UNCERTAINTY_OPTIONS = ["uncertainty", "detect", "factor"];
export const OBJECTIVE_NAME = "@objective";
export const RHS_NAME = "@rhs";

/** A record that was checked. The half-width is `size`, times |a| if it is relative. */
export interface Rule {
  readonly row: string;
  readonly column: string;
  readonly size: number;
  readonly isRelative: boolean;
  /** An error that says which record is at fault. */
  readonly fault: (reason: string) => InputError;
}

const DEVIATION = /^\+?(\d+(?:\.\d*)?|\.\d+)(?:e([+-]?\d{1,4}))?\s*(%?)$/i;
/** Solvers and file formats read this as infinite. */
const INFINITE = 1e20;

export function rulesOf(records: readonly Declaration[]): Rule[] {
  if (!Array.isArray(records)) {
    throw new OptionError("uncertainty", `must be a list of { row, column, deviation }, not ${describe(records)}`);
  }
  return Array.from(records, ruleOf);
}

function ruleOf(record: Declaration, index: number): Rule {
  const fault = (reason: string) =>
    new InputError(record?.line === undefined ? `uncertainty record ${index + 1}: ${reason}` : reason, record ?? {});
  if (typeof record !== "object" || record === null) {
    throw fault(`it must be { row, column, deviation }, not ${describe(record)}`);
  }
  const { row, column, deviation } = record;
  for (const [field, name] of Object.entries({ row, column })) {
    if (typeof name !== "string") throw fault(`the ${field} must be a name or a pattern, not ${describe(name)}`);
  }
  const [, digits, exponent = "0", percent] = (typeof deviation === "string" && DEVIATION.exec(deviation.trim())) || [];
  // Moving the decimal point rounds once, so "0.1%" is exactly 0.001.
  const size = typeof deviation === "number" ? deviation : Number(`${digits}e${Number(exponent) - (percent ? 2 : 0)}`);
  if (!(size >= 0 && size < INFINITE)) {
    throw fault(
      `the deviation must be a finite number of at least 0, or a percentage such as "0.5%", not ${describe(deviation)}`,
    );
  }
  return { row, column, size, isRelative: Boolean(percent), fault };
}

/** A relative deviation, in the digits that read back to the same bits. */
export function asPercent(fraction: number): string {
  const [digits, exponent] = fraction.toExponential().split("e");
  const [whole, rest = ""] = digits.split(".");
  const point = Number(exponent) + 3;
  if (fraction === 0) return "0%";
  if (point < -8) return `${digits}e${point - 1}%`;
  if (point <= 0) return `0.${"0".repeat(-point)}${whole}${rest}%`;
  const all = `${whole}${rest}`.padEnd(point, "0");
  return `${all.slice(0, point)}${all.length > point ? "." : ""}${all.slice(point)}%`;
}
