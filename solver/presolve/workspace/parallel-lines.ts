/** Finds rows, or columns, that are multiples of one another. */

import { NONE } from "../../sparse/buckets.js";
import { ROUND_OFF } from "../../sparse/round-off.js";
import type { Lines } from "./lines.js";

/** Only this many earlier lines with the same hash are compared, so that the search stays linear. */
const MAX_COMPARISONS = 4;

/** Calls `found(first, second, ratio)` where second = ratio · first. It may remove either of the two. */
export function forParallelLines(
  lines: Lines,
  crossing: Lines,
  values: Float64Array,
  found: (first: number, second: number, ratio: number) => void,
): void {
  const count = lines.alive.length;
  const hashes = new Int32Array(count);
  const table = new Int32Array(count).fill(NONE);
  const next = new Int32Array(count);
  const scattered = new Float64Array(crossing.alive.length);
  for (let k = 0; k < count; k++) {
    if (!lines.alive[k] || lines.length[k] === 0) continue;
    hashes[k] = hashOf(lines, crossing, values, k);
    const slot = hashes[k] % count;
    for (let other = table[slot], tries = 0; other !== NONE && tries < MAX_COMPARISONS; other = next[other], tries++) {
      if (!lines.alive[other] || hashes[other] !== hashes[k] || lines.length[other] !== lines.length[k]) continue;
      const ratio = ratioOf(lines, crossing, values, other, k, scattered);
      if (ratio !== 0) found(other, k, ratio);
      if (!lines.alive[k]) break;
    }
    if (!lines.alive[k]) continue;
    next[k] = table[slot];
    table[slot] = k;
  }
}

/** Depends on neither the order of the entries nor their common factor. */
function hashOf(lines: Lines, crossing: Lines, values: Float64Array, k: number): number {
  let pattern = 0;
  let weighted = 0;
  let total = 0;
  for (let e = lines.first[k]; e !== NONE; e = lines.next[e]) {
    const mixed = Math.imul(crossing.line[e] + 1, 0x9e3779b1);
    pattern = (pattern + Math.imul(mixed, mixed >>> 15)) | 0;
    weighted += Math.abs(values[e]) * (mixed >>> 12);
    total += Math.abs(values[e]);
  }
  return (pattern + Math.floor(weighted / total + 0.37)) & 0x3fffffff;
}

/** 0 unless the lines are parallel. `scattered` is all 0 before and after. */
function ratioOf(
  lines: Lines,
  crossing: Lines,
  values: Float64Array,
  first: number,
  second: number,
  scattered: Float64Array,
): number {
  for (let e = lines.first[first]; e !== NONE; e = lines.next[e]) scattered[crossing.line[e]] = values[e];
  let ratio = values[lines.first[second]] / scattered[crossing.line[lines.first[second]]];
  for (let e = lines.first[second]; e !== NONE && ratio !== 0; e = lines.next[e]) {
    const error = Math.abs(values[e] - ratio * scattered[crossing.line[e]]);
    if (!(error <= 0.01 * ROUND_OFF * Math.abs(values[e]))) ratio = 0;
  }
  for (let e = lines.first[first]; e !== NONE; e = lines.next[e]) scattered[crossing.line[e]] = 0;
  return ratio;
}
