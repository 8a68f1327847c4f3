/**
 * The interval robust counterpart (Ben-Tal and Nemirovski 2000, section 3): every ξ may be anywhere in [-1, 1] at once,
 * so protection(x) = Σ h |x|.
 */

import { valueAt } from "../data.js";
import type { ErrorSet } from "./set.js";

export const box: ErrorSet = {
  protection: (counterpart, { entries }) => entries.flatMap((entry) => counterpart.shift(entry)),
  worstErrors: ({ entries }, x) => entries.map(({ column }) => (valueAt(x, column) === 0 ? 0 : 1)),
};

/** The positions of the shifts that are not 0, the largest first: the order in which a limited set spends its errors. */
export function largestFirst(shifts: readonly number[]): number[] {
  return [...shifts.keys()].filter((k) => shifts[k] > 0).sort((a, b) => shifts[b] - shifts[a]);
}
