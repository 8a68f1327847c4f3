/** A solution to begin the search with. If it leaves some integers open, a short search of a sub-MIP completes it. */

import type { IntegerProblem } from "../problem/integer.js";
import { isLinear } from "../problem/problem.js";
import type { Work } from "../work/work.js";
import { branchAndCut } from "./branch-and-cut.js";
import type { Incumbent } from "./incumbent.js";

/** About half a second's worth. */
const OPERATIONS_TO_COMPLETE = 1e8;

/** `start` is NaN where it is not known. Of its values, only those of the integers count. */
export function* tryStart(problem: IntegerProblem, start: Float64Array, incumbent: Incumbent): Work<void> {
  const integers = [...start.keys()].filter((j) => problem.isInteger[j]);
  const known = integers.filter((j) => !Number.isNaN(start[j]));
  if (known.length === integers.length) {
    const x = start.map((value) => value || 0);
    yield* incumbent.offer(x, true);
    return;
  }
  if (known.length === 0 || !isLinear(problem)) return;
  const [columnLower, columnUpper] = [problem.columnLower.slice(), problem.columnUpper.slice()];
  for (const j of known)
    columnLower[j] = columnUpper[j] = Math.max(columnLower[j], Math.min(columnUpper[j], Math.round(start[j])));
  yield* branchAndCut({
    problem: { ...problem, columnLower, columnUpper },
    shared: incumbent.shared,
    offer: incumbent.offer.bind(incumbent),
    depth: 1,
    restarts: 0,
    operationLimit: OPERATIONS_TO_COMPLETE,
  });
}
