/**
 * Complemented MIR and cover cuts from aggregations of the problem's own rows (Marchand and Wolsey 2001). Each row is tried alone. While that gives nothing, the
 * continuous variable that is furthest from its bounds is eliminated by another row, which follows a path in a network.
 */

import { INTEGRALITY } from "../../problem/integer.js";
import { NONE } from "../../sparse/buckets.js";
import { lowerSide, upperSide } from "../propagation/sides.js";
import { Combination } from "./combination.js";
import type { Knapsack } from "./knapsack.js";
import { mirOrCover } from "./mir-or-cover.js";
import type { SeparationPoint } from "./point.js";

const MOST_ROWS = 6;
/** A row is not added with a multiplier further than this factor from 1. */
const LARGEST_MULTIPLE = 1e4;

export function aggregationCuts(point: SeparationPoint, knapsack: Knapsack): void {
  const { byRows, isInteger } = point;
  const { rows, columns, columnStart, rowIndex, values } = point.search.problem.matrix;
  const roomOf = (j: number): number => Math.min(knapsack.distance(lowerSide(j)), knapsack.distance(upperSide(j)));
  const lengthOf = (i: number): number => byRows.columnStart[i + 1] - byRows.columnStart[i];
  const combination = new Combination(point.x.length);
  const uses = new Int32Array(rows);

  /** The entry by which to eliminate a variable: in a row that is tight, seldom used and short. */
  const nextEntry = (path: readonly number[]): [column: number, entry: number] => {
    let column = NONE;
    let entry = NONE;
    let furthest = INTEGRALITY;
    for (const j of combination.variables) {
      if (j >= columns || isInteger[j] || combination.values[j] === 0 || roomOf(j) <= furthest) continue;
      let cheapest = Infinity;
      for (let p = columnStart[j]; p < columnStart[j + 1]; p++) {
        const i = rowIndex[p];
        const multiple = Math.abs(combination.values[j] / values[p]);
        if (
          path.includes(i) ||
          roomOf(columns + i) > INTEGRALITY ||
          Math.max(multiple, 1 / multiple) > LARGEST_MULTIPLE
        )
          continue;
        const cost = lengthOf(i) * (1 + uses[i]);
        if (cost < cheapest) {
          column = j;
          entry = p;
          cheapest = cost;
          furthest = roomOf(j);
        }
      }
      point.operations += 10 * (columnStart[j + 1] - columnStart[j]);
    }
    return [column, entry];
  };

  // Each round starts elsewhere, in case the work runs out.
  for (let n = 0, offset = point.search.relaxation.pivots; n < rows && !point.isSpent; n++) {
    const path = [(n + offset) % rows];
    const isTight = roomOf(columns + path[0]) <= INTEGRALITY;
    combination.clear();
    combination.addRow(byRows, path[0], 1);
    while (!mirOrCover(point, knapsack, combination, [1, -1]) && isTight && path.length < MOST_ROWS) {
      const [j, p] = nextEntry(path);
      if (j === NONE) break;
      combination.addRow(byRows, rowIndex[p], -combination.values[j] / values[p]);
      path.push(rowIndex[p]);
      uses[rowIndex[p]]++;
    }
  }
}
