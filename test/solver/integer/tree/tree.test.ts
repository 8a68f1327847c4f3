import { afterEach, expect, test, vi } from "vitest";
import { isUpperSide, lowerSide, upperSide } from "../../../../solver/integer/propagation/sides.js";
import { OpenNodes } from "../../../../solver/integer/tree/open-nodes.js";
import { Tree } from "../../../../solver/integer/tree/tree.js";
import { drain } from "../../../../solver/work/drivers.js";
import { halves, multipleKnapsack, rounded, solvedRoot } from "../support.js";

afterEach(() => vi.restoreAllMocks());

const KNAPSACK = multipleKnapsack(1, 22, 4);

/** Runs the tree, and records how things stood as each node was taken. */
function explore(model, changes, { heuristics, shouldStop = () => false, prepare } = {}) {
  const search = solvedRoot(model, changes);
  prepare?.(search);
  const visits = [];
  const { remove } = OpenNodes.prototype;
  let startsPlunge = false;
  const spy = vi.spyOn(OpenNodes.prototype, "remove").mockImplementation(function (node) {
    const { bound: reported, objective } = search.shared;
    visits.push({
      node,
      bound: node.bound,
      least: this.best.bound,
      open: this.size,
      reported,
      objective,
      startsPlunge,
    });
    startsPlunge = false;
    remove.call(this, node);
  });
  const solveNode = search.solveNode.bind(search);
  search.solveNode = () => {
    const visit = visits.at(-1);
    visit.bases ??= [search.relaxation.warmStart, visit.node.warmStart].map(({ basis }) =>
      basis.map((status) => +(status === 0)),
    );
    return solveNode();
  };
  const tree = new Tree(search, heuristics, search.rounded(search.proof.bound));
  const isComplete = drain(
    tree.run(() => {
      startsPlunge = true;
      return shouldStop(search);
    }),
  );
  spy.mockRestore();
  return { search, shared: search.shared, tree, visits, isComplete };
}

test("the first plunge takes the up branch of each node until it has a solution", () => {
  const { visits } = explore(
    halves([
      [1, 2],
      [2, 3],
      [3, 4],
      [4, 5],
    ]),
  );
  expect(visits.slice(1, 5).map(({ node }) => [node.depth, isUpperSide(node.changes[0])])).toEqual(
    [1, 2, 3, 4].map((depth) => [depth, false]),
  );
});

test("each plunge starts at the least bound, and goes on past it into children and siblings", () => {
  const { visits, isComplete } = explore(KNAPSACK);
  const starts = visits.filter(({ startsPlunge }) => startsPlunge);
  expect([isComplete, starts.length > 1]).toEqual([true, true]);
  for (const { bound, least } of starts) expect(bound).toBe(least);
  const later = visits.filter(
    ({ startsPlunge, objective, bound, least }) => !startsPlunge && objective < Infinity && bound > least,
  );
  expect(later.some(({ node }) => isUpperSide(node.changes[0]))).toBe(true);
  expect(later.some(({ node }) => !isUpperSide(node.changes[0]))).toBe(true);
});

test("the dual bound follows the least open bound upwards", () => {
  const { visits } = explore(KNAPSACK);
  for (const { reported, least, objective } of visits) if (least < objective) expect(reported).toBe(least);
  expect(visits.at(-1).reported).toBeGreaterThan(visits[0].reported);
});

test("a child's bound is its parent's, rounded up to the objective's step", () => {
  for (const { node, bound } of explore(KNAPSACK).visits.slice(1))
    expect(bound).toBe(Math.ceil(node.parentObjective - 1e-4));
});

test("each node is solved from its parent's basis", () => {
  for (const { bases } of explore(KNAPSACK).visits.filter(({ bases }) => bases)) expect(bases[0]).toEqual(bases[1]);
});

test("a sub-MIP reports no bound and counts no nodes", () => {
  const { shared, isComplete } = explore(KNAPSACK, { depth: 1 });
  expect([isComplete, shared.bound, shared.nodes]).toEqual([true, -Infinity, 0]);
});

test("at the memory limit the search is depth first", () => {
  const { visits, shared } = explore(KNAPSACK, { shared: { memoryLimit: 0 } });
  expect(visits.filter(({ startsPlunge }) => startsPlunge)).toHaveLength(1);
  for (const { node, open } of visits) expect(open).toBeLessThanOrEqual(node.depth + 1);
  expect(shared.objective).toBe(explore(KNAPSACK).shared.objective);
});

test("a gap drops nodes, whose least bound is kept", () => {
  const { objective } = explore(KNAPSACK).shared;
  const [exact, rough] = [0, 0.05].map((gap) =>
    explore(KNAPSACK, { shared: { gap, objective, cutoff: objective - 0.5 } }),
  );
  expect(rough.shared.nodes).toBeLessThan(exact.shared.nodes / 2);
  expect(rough.tree.droppedBound).toBeLessThan(objective);
  expect(rough.tree.droppedBound).toBeGreaterThanOrEqual(1.05 * objective);
});

test("the tree is left incomplete at the node limit, at the operation limit, and when it is asked to stop", () => {
  const limited = explore(KNAPSACK, { shared: { nodeLimit: 5 } });
  expect([limited.isComplete, limited.shared.nodes]).toEqual([false, 5]);
  expect(explore(KNAPSACK, { operationLimit: 3e4 }).isComplete).toBe(false);
  const stopped = explore(KNAPSACK, {}, { shouldStop: ({ shared }) => shared.nodes > 0 });
  expect([stopped.isComplete, stopped.visits.filter(({ startsPlunge }) => startsPlunge).length]).toEqual([false, 1]);
});

test("a solved child teaches the pseudocost of its branch", () => {
  // A single candidate gets no strong branching, so only the tree observes it.
  const { pseudocosts } = explore({ ...halves([[1, 3]]), constant: 10 }).search;
  expect(rounded([pseudocosts.cost(upperSide(0)), pseudocosts.cost(lowerSide(0))])).toEqual([2, 6]);
});

test("a node fixes variables by their reduced costs, and keeps that for its descendants", () => {
  const { objective } = explore(KNAPSACK).shared;
  // With pseudocosts that are trusted there are no forced branches, which would be kept in the same way.
  const prepare = ({ pseudocosts }) => Object.assign(pseudocosts, { isReliable: () => true });
  const { visits } = explore(KNAPSACK, { shared: { objective: objective + 1, cutoff: objective + 0.5 } }, { prepare });
  expect(visits.some(({ node }) => node.changes.length > 2)).toBe(true);
});

test("the heuristics get their turns at the start of a plunge, and not at every node", () => {
  const turn = () =>
    vi.fn(function* () {
      yield;
      return false;
    });
  const heuristics = { run: turn(), runLearning: turn() };
  const { visits } = explore(KNAPSACK, {}, { heuristics });
  expect(heuristics.runLearning).toHaveBeenCalledTimes(visits.filter(({ startsPlunge }) => startsPlunge).length);
  expect(heuristics.run).toHaveBeenCalled();
  expect(heuristics.run.mock.calls.length).toBeLessThan(visits.length / 4);
});
