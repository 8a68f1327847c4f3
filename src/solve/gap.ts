/** Whether a search left a gap that is worth reporting. */

import { DEFAULT_GAP } from "../../solver/integer/solve.js";

import type { Searched } from "./solution.js";

/** Whether a search ended with more than the default gap. */
export function hasGap({ nodes, gap }: Searched = {}): boolean {
  return nodes !== undefined && (gap ?? Infinity) > DEFAULT_GAP;
}
