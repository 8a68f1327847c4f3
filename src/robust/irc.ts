/**
 * The interval robust counterpart (Ben-Tal and Nemirovski 2000, section 3): every ξ may be anywhere in [-1, 1] at once,
 * so protection(x) = Σ h |x|.
 */

import type { ErrorSet } from "./protect.js";

export const box: ErrorSet = {
  protection: (draft, { entries }) => entries.map(({ column, halfWidth }) => draft.magnitude(column, halfWidth)),
  worstErrors: ({ entries }, x) => entries.map(({ column }) => Math.sign(x[column])),
};
