/** From a combination of rows to a cut: the better of its MIR cut and its lifted cover. */

import type { Combination } from "./combination.js";
import { coverCut } from "./cover.js";
import type { Knapsack } from "./knapsack.js";
import { mirCut } from "./mir.js";
import type { SeparationPoint } from "./point.js";

/** Reads the combination as an inequality with each of these signs. Returns whether it found a cut. */
export function mirOrCover(
  point: SeparationPoint,
  knapsack: Knapsack,
  combination: Combination,
  signs: readonly number[],
): boolean {
  let isFound = false;
  for (const sign of signs) {
    if (!knapsack.load(combination, sign)) continue;
    point.operations += 50 * knapsack.weights.length + 500;
    const rounding = mirCut(knapsack);
    let best = rounding && knapsack.restored(rounding);
    const cover = coverCut(knapsack);
    if (cover && cover.efficacy >= (rounding?.efficacy ?? 0)) best = knapsack.restored(cover);
    if (best && point.add(...best)) isFound = true;
  }
  return isFound;
}
