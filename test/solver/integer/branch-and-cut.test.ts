import { afterEach, expect, test, vi } from "vitest";
import { branchAndCut } from "../../../solver/integer/branch-and-cut.js";
import { Heuristics } from "../../../solver/integer/heuristics/heuristics.js";
import { upperSide } from "../../../solver/integer/propagation/sides.js";
import { Search } from "../../../solver/integer/search/search.js";
import { Tree } from "../../../solver/integer/tree/tree.js";
import { drain } from "../../../solver/work/drivers.js";
import { denseModel } from "../../support/models.js";
import { multipleKnapsack, taskFor } from "./support.js";

afterEach(() => vi.restoreAllMocks());

const KNAPSACK = multipleKnapsack(2, 30, 2);

/** `searches` are those at the task's own depth, in order. */
function run(model, changes) {
  const spy = vi.spyOn(Search.prototype, "solveNode");
  const task = taskFor(model, changes);
  const result = drain(branchAndCut(task));
  const all = [...new Set(spy.mock.contexts)];
  spy.mockRestore();
  return { ...result, shared: task.shared, all, searches: all.filter((search) => search.task.depth === task.depth) };
}

test("once reduced costs have fixed many integers, the search restarts on the rest with what it knows", () => {
  const { searches, all, shared, operations, isComplete } = run(KNAPSACK);
  const [first, second] = searches;
  expect([isComplete, first.task.restarts, second.task.restarts]).toEqual([true, 0, 1]);
  expect(second.integers.length).toBeLessThan(0.8 * first.integers.length);
  expect(second.problem.matrix.rows).toBeGreaterThan(first.problem.matrix.rows);
  expect(second.task.guide).toHaveLength(second.problem.matrix.columns);
  expect(second.task.pseudocosts).toBeDefined();
  expect(first.delegatedOperations).toBeGreaterThanOrEqual(second.operations);
  expect(operations).toBe(first.operations);
  expect(shared.pivots).toBeGreaterThanOrEqual(searches.reduce((sum, { relaxation }) => sum + relaxation.pivots, 0));
  expect(all.length, "sub-MIPs").toBeGreaterThan(searches.length);
});

test.each([
  ["without presolve", { skipsPresolve: true }],
  ["after many restarts", { restarts: 100 }],
  ["twice in a sub-MIP", { depth: 1, restarts: 1 }],
])("there is no restart %s", (_, changes) => {
  const { searches, isComplete } = run(KNAPSACK, changes);
  expect([searches.length, isComplete]).toEqual([1, true]);
});

test("the root has cuts and an incumbent before the first node", () => {
  const { searches, shared, isComplete } = run(multipleKnapsack(1), { shared: { nodeLimit: 0 } });
  expect([isComplete, searches.length, searches[0].relaxation.cuts.length > 0]).toEqual([false, 1, true]);
  expect(shared.objective).toBeLessThan(0.9 * shared.bound);
});

test("the quick heuristics run before the cuts, all after them, and the slow ones again after an improvement", () => {
  const heuristics = vi.spyOn(Heuristics.prototype, "run").mockImplementation(function* () {
    yield;
    if (heuristics.mock.calls.length === 2) this.search.shared.objective = 0;
    return false;
  });
  run(KNAPSACK, { shared: { nodeLimit: 0 } });
  expect(heuristics.mock.calls.flat()).toEqual(["quick", "all", "slow"]);
});

test("the tree is asked to stop for a restart once many integers have been fixed everywhere", () => {
  const answers = [];
  vi.spyOn(Tree.prototype, "run").mockImplementation(function* (shouldStop) {
    yield;
    const { domain, integers } = this.search;
    answers.push(shouldStop());
    for (const j of integers.filter((j) => j % 2 === 0)) domain.tighten(upperSide(j), -domain.lower(j));
    answers.push(shouldStop());
    return true;
  });
  vi.spyOn(Heuristics.prototype, "run").mockImplementation(function* () {
    yield;
    return false;
  });
  run(KNAPSACK);
  expect(answers).toEqual([false, true]);
});

test("presolve alone settles a row that no integers can meet", () => {
  const model = { ...denseModel({ costs: [1, 1, 1], rows: [[7, [2, 4, -6], 7]] }), integers: [0, 1, 2] };
  expect(run(model, { shared: { nodeLimit: 0 } })).toMatchObject({ droppedBound: Infinity, isComplete: true, all: [] });
});
