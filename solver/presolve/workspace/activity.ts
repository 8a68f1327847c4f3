/** The least and greatest value that a row can take within its columns' bounds. */

import { NONE } from "../../sparse/buckets.js";
import type { Workspace } from "./workspace.js";

export interface Activity {
  readonly least: number;
  readonly greatest: number;
  /** The sum of the magnitudes in each, which sets their round-off. */
  readonly leastSize: number;
  readonly greatestSize: number;
}

/** Leaves out the entry `skipped`, if one is given. */
export function activityRange(work: Workspace, i: number, skipped: number): Activity {
  const { rows, columns, values } = work;
  let least = 0;
  let greatest = 0;
  let leastSize = 0;
  let greatestSize = 0;
  for (let e = rows.first[i]; e !== NONE && (least > -Infinity || greatest < Infinity); e = rows.next[e]) {
    if (e === skipped) continue;
    const a = values[e];
    const j = columns.line[e];
    const low = a * (a > 0 ? columns.lower[j] : columns.upper[j]);
    const high = a * (a > 0 ? columns.upper[j] : columns.lower[j]);
    least += low;
    greatest += high;
    leastSize += Math.abs(low);
    greatestSize += Math.abs(high);
  }
  return { least, greatest, leastSize, greatestSize };
}
