/**
 * From a threshold to a value worth typing. At the threshold a counterpart has no interior, and close to it the solve
 * can fail. So each candidate is solved and verified, and since solves are reproducible it will work for the user too.
 */

import type { Model } from "../model/model.js";
import { type SolveOptions, solveModel } from "../model/solve.js";
import { counterpartFor, type Requirement, requirementOf } from "./counterpart.js";
import { verify } from "./verify.js";

/** How far inside the threshold to try, in turn. */
const MARGINS = [1e-3, 1e-2, 1e-1];

/** The first candidate for `option` that gives a robust optimum, or null. `onTrial` is called before each solve. */
export function suggestFor(
  model: Model,
  { settings }: Requirement,
  option: "delta" | "epsilon",
  threshold: number,
  options: SolveOptions,
  onTrial: () => void,
): number | null {
  if (threshold === 0) return null;
  const direction = option === "delta" ? 1 : -1;
  for (const margin of MARGINS) {
    const value = toThreeDigits(threshold * (1 + direction * margin), direction);
    const requirement = requirementOf(model, { ...settings, [option]: value });
    onTrial();
    const { status, x } = solveModel(counterpartFor(model, requirement), options);
    const plan = x.subarray(0, model.matrix.columns);
    if (status === "optimal" && verify(model, requirement, plan, options.tolerance).passed) return value;
    if (status === "limit" || status === "unbounded") break;
  }
  return null;
}

/** Rounds a positive number up, for a `direction` of 1, or down, for -1. */
export function toThreeDigits(value: number, direction: 1 | -1): number {
  // Eleven digits first, so that the last bits of a round number do not push it to the next.
  const [digits, exponent] = value.toExponential(10).split("e");
  return Number(`${direction * Math.ceil(direction * Number(`${digits}e2`))}e${Number(exponent) - 2}`);
}
