/**
 * Bounds such as 1e15 that most likely stand for infinity. They swamp the other numbers, and invite an optimum at 1e15 where
 * one at 10 is as good. So a problem is first solved without them. That is a relaxation: if it is infeasible so is the
 * problem, and an optimum of it that meets the huge bounds anyway is an optimum of the problem.
 */

import type { RotatedProblem } from "../problem/problem.js";
import type { Units } from "./units.js";

/** Bounds are huge from the first that is this many times larger than the next smaller one. */
const GAP = 1e6;

/** Returns the problem itself if no bound of a row or a column is huge. With `units`, the bounds are compared in those. */
export function withoutHugeBounds(problem: RotatedProblem, units?: Units): RotatedProblem {
  if (!units && !spansGap([problem.rowLower, problem.rowUpper, problem.columnLower, problem.columnUpper]))
    return problem;
  const sides = [
    { bounds: problem.rowLower, sign: -1, unit: units?.rows },
    { bounds: problem.rowUpper, sign: 1, unit: units?.rows },
    { bounds: problem.columnLower, sign: -1, unit: units?.columns },
    { bounds: problem.columnUpper, sign: 1, unit: units?.columns },
  ];
  const reaches = sides.map(({ bounds, sign, unit }) => reachesOf(bounds, sign, unit));
  const largestOrdinary = sizeBelowGap(reaches);
  if (largestOrdinary === undefined) return problem;
  const [rowLower, rowUpper, columnLower, columnUpper] = sides.map(({ bounds, sign }, side) =>
    bounds.map((bound, k) => (reaches[side][k] > largestOrdinary ? sign * Infinity : bound)),
  );
  return { ...problem, rowLower, rowUpper, columnLower, columnUpper };
}

/** Whether any two finite nonzero bounds are a gap apart. In most problems none are, and then nothing need be sorted. */
function spansGap(sides: readonly Float64Array[]): boolean {
  let least = Infinity;
  let greatest = 0;
  for (const bounds of sides) {
    for (let k = 0; k < bounds.length; k++) {
      const size = Math.abs(bounds[k]);
      if (size > 0 && size < least) least = size;
      if (size < Infinity && size > greatest) greatest = size;
    }
  }
  return greatest > GAP * least;
}

/** How far each bound lets its row or column go from 0. A bound that excludes 0, such as x ≥ 5, is negative here. */
function reachesOf(bounds: Float64Array, sign: number, unit?: Float64Array): Float64Array {
  const reaches = new Float64Array(bounds.length);
  for (let k = 0; k < bounds.length; k++) reaches[k] = (sign * bounds[k]) / (unit ? unit[k] : 1);
  return reaches;
}

/** The least size with a gap above it. A bound that excludes 0 forces values that large, so no gap below it counts. */
function sizeBelowGap(reaches: readonly Float64Array[]): number | undefined {
  let forced = 0;
  for (const side of reaches) for (let k = 0; k < side.length; k++) if (-side[k] > forced) forced = -side[k];
  const distinct = new Set(forced > 0 ? [forced] : []);
  for (const side of reaches) {
    for (let k = 0; k < side.length; k++) if (side[k] > forced && side[k] < Infinity) distinct.add(side[k]);
  }
  const sizes = Float64Array.from(distinct).sort();
  return sizes.find((size, k) => sizes[k + 1] > GAP * size);
}
