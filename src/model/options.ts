/** Validators of options. Each lets `undefined` pass, which stands for the default, and throws an OptionError. */

import { OptionError } from "./errors.js";
import { describe, quote, suggest } from "./names.js";

/** Refuses a name that is not in `known`: a misspelt option would otherwise be ignored in silence. */
export function checkOptionNames(options: unknown, known: readonly string[]): void {
  if (options === undefined) return;
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new OptionError("options", `must be an object, not ${describe(options)}`);
  }
  for (const name of Object.keys(options)) {
    if (known.includes(name)) continue;
    throw new OptionError(name, `is not an option${suggest(name, known) || `; the options are ${known.join(", ")}`}`);
  }
}

/** `min` and `max` are allowed values; `above` and `below` are not. */
export interface NumberRange {
  readonly min?: number;
  readonly above?: number;
  readonly max?: number;
  readonly below?: number;
  readonly integer?: boolean;
}

export function checkNumber(option: string, value: unknown, range: NumberRange = {}): void {
  if (value === undefined) return;
  const { min = -Infinity, above = -Infinity, max = Infinity, below = Infinity, integer = false } = range;
  const inRange = typeof value === "number" && value >= min && value > above && value <= max && value < below;
  if (inRange && (!integer || Number.isInteger(value))) return;
  const limits = Object.entries({ "of at least": min, above, "of at most": max, below })
    .filter(([, limit]) => Number.isFinite(limit))
    .map(([words, limit]) => ` ${words} ${limit}`);
  const kind = integer ? "whole number" : "number";
  throw new OptionError(option, `must be a ${kind}${limits.join(" and")}, not ${describe(value)}`);
}

export function checkChoice(option: string, value: unknown, choices: readonly string[]): void {
  if (value === undefined || (typeof value === "string" && choices.includes(value))) return;
  throw new OptionError(option, `must be ${choices.map(quote).join(" or ")}, not ${describe(value)}`);
}

export function checkType(option: string, value: unknown, type: "boolean" | "string" | "function"): void {
  if (value === undefined || typeof value === type) return;
  throw new OptionError(
    option,
    `must be ${type === "boolean" ? "true or false" : `a ${type}`}, not ${describe(value)}`,
  );
}
