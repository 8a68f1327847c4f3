/**
 * A head start for a small MILP: branch and bound alone, with no presolve, cuts or heuristics. Setting those up takes as long
 * as a hundred nodes of such a problem, and most need fewer. If this one needs more, branch and cut takes over its incumbent.
 */

import type { IntegerProblem } from "../problem/integer.js";
import { isLinear } from "../problem/problem.js";
import type { Work } from "../work/work.js";
import { branchAndCut } from "./branch-and-cut.js";
import { solveRoot } from "./root.js";
import { Search } from "./search/search.js";
import { isProved, type SearchResult, type Task } from "./search/task.js";
import { Tree } from "./tree/tree.js";

/**
 * It is for problems with up to this many entries, rows and columns, and may take this many operations. Tests lower `size`, so
 * that a model small enough to enumerate reaches presolve and the cuts.
 */
export const HEAD_START = { size: 1000, operations: 3e5 };

export function suitsHeadStart(problem: IntegerProblem): boolean {
  const { matrix } = problem;
  return isLinear(problem) && matrix.values.length + matrix.rows + matrix.columns <= HEAD_START.size;
}

/** It is complete only if it has proved the incumbent optimal, or that there is no solution. */
export function* headStart(task: Task): Work<SearchResult> {
  const operationLimit = Math.min(task.operationLimit, HEAD_START.operations);
  // Only heuristics solve sub-MIPs, and none runs here.
  const search = new Search({ ...task, operationLimit }, branchAndCut);
  try {
    const root = yield* solveRoot(search);
    if (root !== "solved")
      return { droppedBound: Infinity, isComplete: root === "pruned", operations: search.operations };
    const tree = new Tree(search, undefined, search.rounded(search.proof.bound));
    const isComplete = (yield* tree.run(() => false)) && isProved(task.shared, tree.droppedBound);
    return { droppedBound: tree.droppedBound, isComplete, operations: search.operations };
  } finally {
    task.shared.pivots += search.relaxation.pivots;
  }
}
