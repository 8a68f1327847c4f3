/**
 * The interval robust counterpart (Ben-Tal and Nemirovski 2000, section 3): every ξ may be anywhere in [-1, 1] at once,
 * so protection(x) = Σ h |x|.
 */

import { valueAt } from "../uncertainty/data.js";
import type { ErrorSet } from "./protect.js";

export const box: ErrorSet = {
  protection: (draft, { entries }) => entries.flatMap((entry) => draft.swing(entry)),
  worstErrors: ({ entries }, x) => entries.map(({ column }) => (valueAt(x, column) === 0 ? 0 : 1)),
};

/** The positions of the swings that are not 0, the largest first: the order in which a limited set spends its errors. */
export function largestFirst(swings: readonly number[]): number[] {
  return [...swings.keys()].filter((k) => swings[k] > 0).sort((a, b) => swings[b] - swings[a]);
}
