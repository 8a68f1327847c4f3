/** Gaussian elimination of one column, whose bounds are implied by other constraints, by one equation. */

import { isMultiple } from "../../problem/integer.js";
import { NONE } from "../../sparse/buckets.js";
import { ROUND_OFF } from "../../sparse/round-off.js";
import type { Workspace } from "./workspace.js";

/** Removes the row and column of the entry `pivot`, holding the row at the value `side`. */
export function substituteColumn(work: Workspace, pivot: number, side: number): void {
  const { rows, columns, cost } = work;
  const i = rows.line[pivot];
  const j = columns.line[pivot];
  const a = work.values[pivot];
  work.removeColumn(j);
  work.removeRow(i);

  for (let e = columns.first[j]; e !== NONE; e = columns.next[e]) {
    if (e === pivot) continue;
    const multiple = work.values[e] / a;
    work.shiftRow(rows.line[e], multiple, side, rows.error[i], false);
    for (let f = rows.first[i]; f !== NONE; f = rows.next[f]) {
      addToEntry(work, rows.line[e], columns.line[f], -multiple * work.values[f]);
    }
  }
  if (cost[j] !== 0) addRowToCosts(work, i, side, cost[j] / a);

  work.postsolveStack.push((solution) => {
    solution.x[j] = (solution.weight * side - work.activity(i, solution)) / a;
    solution.y[i] = work.reducedCost(j, solution) / a;
  });
}

/** Whether the entry's column may be substituted out: it stays integral if it must, and no sum loses digits that matter. */
export function canSubstitute(work: Workspace, pivot: number, side: number): boolean {
  if (!work.hasIntegers) return true;
  const { rows, columns, values, cost } = work;
  const i = rows.line[pivot];
  const j = columns.line[pivot];
  for (let f = rows.first[i]; f !== NONE; f = rows.next[f]) {
    if (f === pivot) continue;
    const ratio = -values[f] / values[pivot];
    if (!work.isSafeSum(cost[columns.line[f]], ratio * cost[j])) return false;
    for (let e = columns.first[j]; e !== NONE; e = columns.next[e]) {
      const entry = e === pivot ? NONE : findEntry(work, rows.line[e], columns.line[f]);
      if (entry !== NONE && !work.isSafeSum(values[entry], ratio * values[e])) return false;
    }
  }
  return followsWhole(work, pivot, side);
}

/** Whether the entry's column, if it is an integer, is integral whenever its row is at `side` and the other integers are. */
function followsWhole(work: Workspace, pivot: number, side: number): boolean {
  return (
    !work.isInteger[work.columns.line[pivot]] || (isIntegralBeside(work, pivot) && isMultiple(side, work.values[pivot]))
  );
}

/** Whether the rest of the entry's row is always an integer multiple of that entry. */
export function isIntegralBeside({ rows, columns, values, isInteger }: Workspace, pivot: number): boolean {
  for (let e = rows.first[rows.line[pivot]]; e !== NONE; e = rows.next[e]) {
    if (e !== pivot && !(isInteger[columns.line[e]] && isMultiple(values[e], values[pivot]))) return false;
  }
  return true;
}

/** Adds `dual` times (side - row i), which is 0, to the objective. */
export function addRowToCosts(work: Workspace, i: number, side: number, dual: number): void {
  const { rows, columns, cost } = work;
  work.addToConstant(dual, side, rows.error[i]);
  for (let e = rows.first[i]; e !== NONE; e = rows.next[e]) {
    cost[columns.line[e]] = sumOrZero(cost[columns.line[e]], -dual * work.values[e]);
  }
}

export function addToEntry(work: Workspace, i: number, j: number, amount: number): void {
  const entry = findEntry(work, i, j);
  if (entry === NONE) {
    work.addEntry(i, j, amount);
    return;
  }
  work.values[entry] = sumOrZero(work.values[entry], amount);
  if (work.values[entry] !== 0) return;
  work.rows.unlink(entry);
  work.columns.unlink(entry);
}

function findEntry({ rows, columns }: Workspace, i: number, j: number): number {
  const byRow = rows.length[i] < columns.length[j];
  const { next, first } = byRow ? rows : columns;
  const { line } = byRow ? columns : rows;
  const wanted = byRow ? j : i;
  let e = first[byRow ? i : j];
  while (e !== NONE && line[e] !== wanted) e = next[e];
  return e;
}

function sumOrZero(a: number, b: number): number {
  if (Number.isSafeInteger(a) && Number.isSafeInteger(b)) return a + b;
  return Math.abs(a + b) <= 0.01 * ROUND_OFF * Math.abs(a) ? 0 : a + b;
}
