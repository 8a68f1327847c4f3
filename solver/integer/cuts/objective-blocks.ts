/**
 * MIR cuts on the parts of the objective. The duals combine the rows into the proof of the relaxation's bound. The rows with a
 * nonzero dual often fall into blocks that share no variable, one for each machine or teacher. Each block then bounds its own
 * part of the objective, and that bound can be rounded by itself: 1.3 days of teaching take 2 days. No single row of the tableau
 * says so when several of the block's integers are fractional.
 */

import { Combination } from "./combination.js";
import type { Knapsack } from "./knapsack.js";
import { mirOrCover } from "./mir-or-cover.js";
import type { SeparationPoint } from "./point.js";

export function objectiveBlockCuts(point: SeparationPoint, knapsack: Knapsack): void {
  const { byRows, lower, upper } = point;
  const { rows, columns, columnStart, rowIndex } = point.problem.matrix;
  const duals = point.search.relaxation.reducedCosts().subarray(columns);
  const isWaiting = new Uint8Array(rows).map((_, i) => +(duals[i] !== 0));
  const active = isWaiting.reduce((sum, flag) => sum + flag, 0);
  const combination = new Combination(point.x.length);
  for (let first = 0; first < rows && !point.isSpent; first++) {
    if (!isWaiting[first]) continue;
    isWaiting[first] = 0;
    combination.clear();
    const block = [first];
    // Breadth first: the combination lists each variable once, when a row of the block first brings it in.
    for (let taken = 0, seen = 0; taken < block.length; taken++) {
      const i = block[taken];
      combination.addRow(byRows, i, duals[i]);
      for (; seen < combination.variables.length; seen++) {
        const j = combination.variables[seen];
        if (j >= columns || lower[j] === upper[j]) continue;
        for (let p = columnStart[j]; p < columnStart[j + 1]; p++) {
          if (isWaiting[rowIndex[p]]) block.push(rowIndex[p]);
          isWaiting[rowIndex[p]] = 0;
        }
      }
    }
    point.operations += 20 * combination.variables.length;
    // A cut along nearly the whole objective would make every reduced cost 0, and the simplex method would stall.
    if (block.length > 1 && 2 * block.length <= active) mirOrCover(point, knapsack, combination, [1, -1]);
  }
}
