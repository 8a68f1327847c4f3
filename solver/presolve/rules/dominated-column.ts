/** A column that neither the objective nor any row minds lowering goes to its lower bound; likewise upwards. */

import { wholeAbove } from "../../problem/integer.js";
import { NONE } from "../../sparse/buckets.js";
import { weighted } from "../workspace/interval.js";
import type { Workspace } from "../workspace/workspace.js";
import { fixColumn } from "./fixed-column.js";

export function removeDominatedColumn(work: Workspace, j: number): boolean {
  const { rows, columns, values, cost } = work;
  let mayFall = cost[j] >= 0;
  let mayRise = cost[j] <= 0;
  for (let e = columns.first[j]; e !== NONE && (mayFall || mayRise); e = columns.next[e]) {
    const hasLower = rows.lower[rows.line[e]] > -Infinity;
    const hasUpper = rows.upper[rows.line[e]] < Infinity;
    if (values[e] > 0 ? hasLower : hasUpper) mayFall = false;
    if (values[e] > 0 ? hasUpper : hasLower) mayRise = false;
  }
  if (mayFall && columns.lower[j] > -Infinity) fixColumn(work, j, columns.lower[j]);
  else if (mayRise && columns.upper[j] < Infinity) fixColumn(work, j, columns.upper[j]);
  else if (mayFall && mayRise) fixColumn(work, j, 0);
  else if ((mayFall || mayRise) && cost[j] === 0) removeWithRows(work, j, mayRise ? 1 : -1);
  else return false;
  return true;
}

/** A column that can run off in `direction` at no cost satisfies all its rows, whatever the other columns do. */
function removeWithRows(work: Workspace, j: number, direction: number): void {
  const { rows, columns } = work;
  const bound = direction > 0 ? columns.lower[j] : columns.upper[j];
  work.removeColumn(j);
  for (let e = columns.first[j]; e !== NONE; e = columns.next[e]) work.removeRow(rows.line[e]);
  work.undo.push((solution) => {
    // Go just far enough for the most demanding row.
    let reach = direction * weighted(bound, solution.weight);
    for (let e = columns.first[j]; e !== NONE; e = columns.next[e]) {
      const i = rows.line[e];
      const side = rows.lower[i] > -Infinity ? rows.lower[i] : rows.upper[i];
      if (!Number.isFinite(side)) continue;
      const needed = (solution.weight * side - work.activity(i, solution)) / work.values[e];
      reach = Math.max(reach, direction * needed);
    }
    solution.x[j] = direction * (work.isInteger[j] ? wholeAbove(reach) : reach);
  });
}
