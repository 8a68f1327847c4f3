/**
 * The interval robust counterpart (Ben-Tal and Nemirovski 2000, section 3): every ξ may be anywhere in [-1, 1] at once,
 * so protection(x) = Σ h |x|.
 */

import { valueAt } from "../data.js";
import type { ErrorSet } from "./error-set.js";

export const box: ErrorSet = {
  protection: (counterpart, { entries }) => entries.flatMap((entry) => counterpart.shift(entry)),
  worstErrors: ({ entries }, x) => entries.map(({ column }) => (valueAt(x, column) === 0 ? 0 : 1)),
  narrow: (space) => space,
};
