/**
 * A robust counterpart writes a·x + t = b, and protects the row by a second one in the slack t. That suits the
 * interior-point method, but hides two knapsacks from cuts and propagation. Adding the equation to the other rows of t
 * takes t out of them, and leaves it an ordinary slack.
 */

import { addToEntry, canSubstitute } from "../../presolve/workspace/substitute.js";
import type { Workspace } from "../../presolve/workspace/workspace.js";
import { NONE } from "../../sparse/buckets.js";

/** The equation, and a protecting row for each side of a range. */
const MOST_ROWS = 3;

export function eliminateSharedSlacks(work: Workspace): void {
  const { rows, columns, cost, isInteger } = work;
  for (const j of columns.survivors()) {
    if (isInteger[j] || cost[j] !== 0 || columns.length[j] < 2 || columns.length[j] > MOST_ROWS) continue;
    const entries: number[] = [];
    for (let e = columns.first[j]; e !== NONE; e = columns.next[e]) entries.push(e);
    const [pivot, rival] = entries.filter((e) => rows.lower[rows.line[e]] === rows.upper[rows.line[e]]);
    if (pivot === undefined || rival !== undefined) continue;
    const i = rows.line[pivot];
    const members = new Set<number>();
    for (let f = rows.first[i]; f !== NONE; f = rows.next[f]) members.add(columns.line[f]);
    const isWithin = (e: number): boolean => {
      let f = rows.first[rows.line[e]];
      while (f !== NONE && members.has(columns.line[f])) f = rows.next[f];
      return f === NONE && Math.abs(work.values[e]) === Math.abs(work.values[pivot]);
    };
    if (!entries.every(isWithin) || !canSubstitute(work, pivot, rows.lower[i])) continue;
    for (const e of entries.filter((other) => other !== pivot)) {
      const row = rows.line[e];
      const multiple = work.values[e] / work.values[pivot];
      work.shiftRow(row, multiple, rows.lower[i], rows.error[i], false);
      for (let f = rows.first[i]; f !== NONE; f = rows.next[f])
        addToEntry(work, row, columns.line[f], -multiple * work.values[f]);
    }
  }
}
