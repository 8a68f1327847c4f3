/**
 * Limits that are so far out that they most likely stand for infinity. They drown the other numbers, and invite an
 * optimum at 1e16 where one at 10 is as good. So a problem is first solved without them. Leaving limits out only makes
 * it easier: if the rest is infeasible so is the whole, and an optimum that meets them anyway is an optimum of the whole.
 */

import type { RotatedProblem } from "../problem/problem.js";
import type { Units } from "./units.js";

/** A limit is far if it is this many times larger than the next smaller one. */
const GAP = 1e6;
/** Each relaxation may cost a solve. */
const MOST_RELAXATIONS = 3;

/** The problem without its far limits, and then with more and more of them. The last is the problem itself. */
export function* relaxations(problem: RotatedProblem, units?: Units): Generator<RotatedProblem> {
  const { rowLower, rowUpper, columnLower, columnUpper } = problem;
  const sides = [
    { limits: rowLower, sign: -1, unit: units?.rows },
    { limits: rowUpper, sign: 1, unit: units?.rows },
    { limits: columnLower, sign: -1, unit: units?.columns },
    { limits: columnUpper, sign: 1, unit: units?.columns },
  ];
  const reaches = sides.map(({ limits, sign, unit }) => reachesOf(limits, sign, unit));
  for (const cut of gapsAmong(reaches).slice(0, MOST_RELAXATIONS)) {
    const [rowLower, rowUpper, columnLower, columnUpper] = sides.map(({ limits, sign }, side) =>
      limits.map((limit, k) => (reaches[side][k] > cut ? sign * Infinity : limit)),
    );
    yield { ...problem, rowLower, rowUpper, columnLower, columnUpper };
  }
  yield problem;
}

/** How far each limit lets its line go from 0. A limit that keeps it away from 0 is negative here, and is never far. */
function reachesOf(limits: Float64Array, sign: number, unit?: Float64Array): Float64Array {
  const reaches = new Float64Array(limits.length);
  for (let k = 0; k < limits.length; k++) reaches[k] = (sign * limits[k]) / (unit ? unit[k] : 1);
  return reaches;
}

/** The sizes that have a gap above them, ascending. */
function gapsAmong(reaches: readonly Float64Array[]): number[] {
  let needed = 0;
  for (const side of reaches) for (let k = 0; k < side.length; k++) if (-side[k] > needed) needed = -side[k];
  const distinct = new Set(needed > 0 ? [needed] : []);
  for (const side of reaches) {
    for (let k = 0; k < side.length; k++) if (side[k] > needed && side[k] < Infinity) distinct.add(side[k]);
  }
  const sizes = Float64Array.from(distinct).sort();
  return Array.from(sizes.filter((size, k) => sizes[k + 1] > GAP * size));
}
