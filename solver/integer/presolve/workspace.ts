/**
 * Presolve's workspace for a MILP. A linear program's answer is checked afterwards, but a solution that a MILP's presolve
 * removes is lost for good. So each bound carries the round-off of every term that went into it, removed ones too
 * (Neumaier and Shcherbina 2004), and the search moves it outwards by that. The result is a relaxation.
 */

import { Workspace } from "../../presolve/workspace/workspace.js";
import { noiseOf, type Product, preciseSum } from "../../problem/decimal.js";
import { type IntegerProblem, ROUNDED_DATA, toleranceFor } from "../../problem/integer.js";
import { FLOAT_ZERO } from "../../sparse/floats.js";
import { roundOffOf, SUM_ROUND_OFF } from "../../sparse/round-off.js";

/** A sum of two coefficients keeps enough digits of both if it is within this factor of each. */
const MOST_LOSS = 1e4;

export class IntegerWorkspace extends Workspace {
  private readonly constantTerms: Product[] = [];
  private constantError = FLOAT_ZERO;

  constructor(private readonly given: IntegerProblem) {
    super(given, given);
    const { lower, upper, error } = this.rows;
    for (let i = 0; i < error.length; i++)
      error[i] = given.rowErrors?.[i] ?? Math.max(noiseOf(lower[i]), noiseOf(upper[i]));
  }

  override lessTerm(bound: number, factor: number, value: number): number {
    if (!Number.isFinite(bound) || !Number.isFinite(value)) return bound - factor * value;
    return preciseSum([
      [bound, 1],
      [-factor, value],
    ]);
  }

  override shiftRow(i: number, factor: number, value: number, valueError: number, isInteger: boolean): void {
    const { lower, upper, error } = this.rows;
    if (value !== 0) {
      const term = Math.abs(factor * value);
      const rounding = isInteger
        ? Math.min(ROUNDED_DATA * term, SUM_ROUND_OFF * term + toleranceFor(term))
        : ROUNDED_DATA * term;
      const areIntegers = Number.isInteger(factor) && Number.isInteger(value);
      const isExact = areIntegers && (isInteger || roundOffOf(lower[i]) + roundOffOf(upper[i]) === 0);
      [lower[i], upper[i]] = [this.lessTerm(lower[i], factor, value), this.lessTerm(upper[i], factor, value)];
      error[i] += (isExact ? 0 : rounding) + roundOffOf(lower[i]) + roundOffOf(upper[i]);
    }
    error[i] += Math.abs(factor) * valueError;
  }

  override addToConstant(factor: number, value: number, valueError: number): void {
    this.constantTerms.push([factor, value]);
    this.constantError += Math.abs(factor) * valueError + roundOffOf(factor) * Math.abs(value);
  }

  override isSafeSum(a: number, b: number): boolean {
    if (a === 0 || b === 0 || a + b === 0 || [a, b, a + b].every(Number.isSafeInteger)) return true;
    const least = Math.min(Math.abs(a), Math.abs(b), Math.abs(a + b));
    const most = Math.max(Math.abs(a), Math.abs(b));
    return most <= MOST_LOSS * least;
  }

  /** The rows keep their errors apart, so that an equation is still one in the next round of presolve. */
  override finish(): void {
    const { lower, upper, error } = this.columns;
    for (const j of this.columns.survivors()) {
      if (lower[j] !== this.given.columnLower[j]) lower[j] -= error[j];
      if (upper[j] !== this.given.columnUpper[j]) upper[j] += error[j];
    }
    const constant = preciseSum([[this.constant, 1], ...this.constantTerms]);
    this.constant = constant - this.constantError - roundOffOf(constant);
  }
}
