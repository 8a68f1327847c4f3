/**
 * Branch and cut, stage after stage: presolve, the root's relaxation, cuts, heuristics, and the tree. When many integers
 * have come to be fixed everywhere, it starts again on what is left, since presolve and cuts can then do more.
 */

import { withRows } from "../problem/integer.js";
import type { Work } from "../work/work.js";
import { Heuristics, type Which } from "./heuristics/heuristics.js";
import { onReducedLattice, suitsLattice } from "./lattice/reformulation.js";
import { presolveIntegers, rowReducer, unpresolved } from "./presolve/presolve.js";
import { cutRoot, solveRoot } from "./root.js";
import { fixByReducedCosts } from "./search/dual-proof.js";
import { type NodeStatus, Search } from "./search/search.js";
import { isProved, type SearchResult, type Task } from "./search/task.js";
import { symmetryBreakingRows } from "./symmetry/breaking.js";
import { Tree } from "./tree/tree.js";

/** The share of the integers that must be fixed for a restart. */
const RESTART_SHARE = 0.2;
const MOST_RESTARTS = 6;
/** A problem that suits the lattice reformulation is first searched as it is, for this long. Most need no more. */
const OPERATIONS_BEFORE_LATTICE = 1e7;
/** Presolve takes about this many operations for each entry. */
const PRESOLVE_OPERATIONS = 300;

/** A search without presolve may take as many operations as the one before it did, and at least this many. */
const SECOND_SEARCH_OPERATIONS = 3e8;

/**
 * Presolve relaxes each row by its round-off, and a search that ends with a gap may owe it to that. It is then made again
 * on the problem as given.
 */
export function* branchAndCut(task: Task): Work<SearchResult> {
  const first = yield* searchOnce(task);
  if (task.skipsPresolve || !first.isComplete || isProved(task.shared, first.droppedBound)) return first;
  const allowed = Math.max(first.operations, SECOND_SEARCH_OPERATIONS);
  const operationLimit = Math.min(allowed, task.operationLimit - first.operations);
  const second = yield* searchOnce({ ...task, skipsPresolve: true, operationLimit });
  const droppedBound = second.isComplete ? Math.max(first.droppedBound, second.droppedBound) : first.droppedBound;
  return { droppedBound, isComplete: true, operations: first.operations + second.operations };
}

function* searchOnce(given: Task): Work<SearchResult> {
  const presolving = PRESOLVE_OPERATIONS * (given.problem.matrix.values.length + given.problem.matrix.columns);
  const presolved = given.skipsPresolve
    ? unpresolved(given.problem)
    : yield* presolveIntegers(given.problem, given.shared.cutoff);
  if (!presolved) return { droppedBound: Infinity, isComplete: true, operations: presolving };
  const { problem, columns, restore } = presolved;
  const { guide, tangentsAt } = given;
  const reduceRow = tangentsAt && rowReducer(presolved);
  const search = new Search(
    {
      ...given,
      problem,
      offer: (x, isLeaf) => given.offer(restore(x), isLeaf),
      tangentsAt: reduceRow && ((x, tolerance) => tangentsAt(restore(x), tolerance).map(reduceRow)),
      guide: guide && Float64Array.from(columns, (j) => guide[j]),
      pseudocosts: given.pseudocosts?.inheritedBy(columns),
    },
    searchOnce,
  );
  search.otherOperations = presolving;
  try {
    return { ...(yield* stages(search)), operations: search.operations };
  } finally {
    given.shared.pivots += search.relaxation.pivots;
  }
}

function* stages(search: Search): Work<Omit<SearchResult, "operations">> {
  const { task, domain, proof } = search;
  const heuristics = new Heuristics(search);
  const relaxed = yield* solveRoot(search);
  if (relaxed === "unbounded") return { droppedBound: -Infinity, isComplete: false, isUnbounded: true };
  const root = yield* strengthenRoot(search, heuristics, relaxed);
  if (root === "pruned") return { droppedBound: Infinity, isComplete: true };
  if (root === "solved") {
    search.rootProof = proof.copy();
    fixByReducedCosts(search.rootProof, domain, search.cutoff, (side, value) => domain.tightenEverywhere(side, value));
  }

  const tree = new Tree(search, heuristics, root === "solved" ? search.rounded(proof.bound) : -Infinity);
  if (!search.propagate()) return { droppedBound: Infinity, isComplete: true };
  const mayReformulate = task.depth === 0 && !task.skipsPresolve && !task.isOnLattice && suitsLattice(task.problem);
  const shouldReformulate = (): boolean => mayReformulate && search.operations > OPERATIONS_BEFORE_LATTICE;
  const isComplete = !shouldRestart(search) && (yield* tree.run(() => shouldRestart(search) || shouldReformulate()));
  if (isComplete || search.isOverLimit) return { droppedBound: tree.droppedBound, isComplete };

  const remainder = shouldReformulate() ? yield* reformulated(search) : yield* restarted(search);
  const result = yield* searchOnce(remainder);
  search.delegatedOperations += result.operations;
  return result;
}

/** While the root is fractional: the quick heuristics, the cuts, all heuristics, and the slow ones again as long as they improve the incumbent. */
function* strengthenRoot(search: Search, heuristics: Heuristics, given: NodeStatus): Work<NodeStatus> {
  let status = given;
  const isFractional = (): boolean => status === "solved" && search.fractional().length > 0;
  /** Returns whether they found a better solution. */
  function* tryHeuristics(which: Which): Work<boolean> {
    if (!isFractional()) return false;
    const before = search.shared.objective;
    search.rootProof = search.proof.copy();
    yield* heuristics.run(which);
    status = search.propagate() ? yield* search.solveNode() : "pruned";
    return search.shared.objective < before;
  }
  yield* tryHeuristics("quick");
  if (isFractional()) status = yield* cutRoot(search);
  let hasImproved = yield* tryHeuristics("all");
  while (hasImproved) hasImproved = yield* tryHeuristics("slow");
  return status;
}

function shouldRestart({ task, domain, integers }: Search): boolean {
  if (task.skipsPresolve || task.restarts >= (task.depth > 0 ? 1 : MOST_RESTARTS)) return false;
  const fixed = integers.filter((j) => domain.rootLower(j) === domain.rootUpper(j));
  return fixed.length > RESTART_SHARE * integers.length;
}

/** What is left of the problem, in the variables of a reduced lattice basis. */
function* reformulated(search: Search): Work<Task> {
  const task = remainderOf(search);
  search.domain.backtrack(0);
  yield* search.relaxation.setCuts([]);
  if (!search.propagate() || (yield* search.solveNode()) !== "solved") return task;
  const { problem, restore } = yield* onReducedLattice(task.problem, search);
  const offer: Task["offer"] = (y, isLeaf) => task.offer(restore(y), isLeaf);
  return { ...task, problem, offer, guide: undefined, pseudocosts: undefined, isOnLattice: true };
}

/** What is left of the problem, with its cuts as rows. Fixing may have made it symmetric, as when it is known which bins are used. */
function* restarted(search: Search): Work<Task> {
  const task = remainderOf(search);
  const { problem } = task;
  const symmetryRows = task.depth > 0 || problem.isNonlinear ? [] : yield* symmetryBreakingRows(problem);
  return { ...task, problem: withRows(problem, [...search.relaxation.cuts, ...symmetryRows]) };
}

function remainderOf(search: Search): Task {
  const { task, problem, domain } = search;
  const columnLower = problem.columnLower.map((_, j) => domain.rootLower(j));
  const columnUpper = problem.columnUpper.map((_, j) => domain.rootUpper(j));
  return {
    ...task,
    problem: { ...task.problem, columnLower, columnUpper },
    guide: search.guide,
    pseudocosts: search.pseudocosts,
    restarts: task.restarts + 1,
    operationLimit: task.operationLimit - search.operations,
  };
}
