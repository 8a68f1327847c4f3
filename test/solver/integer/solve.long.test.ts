import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { solvingIntegers } from "../../../solver/integer/solve.js";
import { drain } from "../../../solver/work/drivers.js";
import { solve as solveAsync } from "../../../src/async/index.js";
import { solve } from "../../../src/index.js";
import { confirmIntegers } from "../../../src/solve/integers.js";
import { BOTH_SEARCHES, integerModels, marketSplit, optimumOf, solveWithoutHeadStart } from "../../support/integers.js";
import { denseModel, holds, list, relativeError, whole } from "../../support/models.js";

const withIntegers = (problem, integers = [...problem.costs.keys()]) => ({ ...denseModel(problem), integers });

function expectOptimum(model, optimum) {
  for (const search of BOTH_SEARCHES) {
    const result = search(model);
    expect(result.status).toBe(optimum === null ? "infeasible" : "optimal");
    if (optimum === null) continue;
    expect(relativeError(result.objective, optimum)).toBeLessThan(2e-6);
    expect(relativeError(result.bound, optimum)).toBeLessThan(2e-6);
    expect(model.integers.map((j) => result.variables[`x${j}`] % 1 || 0)).toEqual(model.integers.map(() => 0));
  }
}

test("the search agrees with enumeration", () => {
  holds(integerModels(), (model) => expectOptimum(model, optimumOf(model)));
});

test("the head start branches where branch and cut would presolve", () => {
  // Rounding the right-hand side down to a multiple of 2 makes the relaxation integral.
  const model = withIntegers({ costs: [-3, -2], rows: [[-Infinity, [2, 2], 7]] });
  const [plain, full] = [solve(model), solveWithoutHeadStart(model)];
  expect([plain.objective, full.objective]).toEqual([-9, -9]);
  expect(plain.iterations).toBeGreaterThan(full.iterations);
});

test("the units of the rows do not matter", () => {
  holds(integerModels(6), list(whole(-30, 30), 10), (model, powers) => {
    const inUnit = (value, i) => value * 2 ** powers[i];
    const { matrix, rowLower, rowUpper } = model;
    const values = matrix.values.map((value, p) => inUnit(value, matrix.rowIndex[p]));
    const scaled = {
      ...model,
      matrix: { ...matrix, values },
      rowLower: rowLower.map(inUnit),
      rowUpper: rowUpper.map(inUnit),
    };
    expectOptimum(scaled, optimumOf(model));
  });
});

test("knapsacks that need a tree agree with dynamic programming, also with no memory for open nodes", () => {
  let nodes = 0;
  const property = fc.property(list(whole(200, 999), 28), fc.constantFrom(undefined, 1), (weights, memoryLimit) => {
    const costs = weights.map((weight, j) => weight + 100 + (j % 3));
    const capacity = weights.reduce((sum, weight) => sum + weight) >> 1;
    const best = new Array(capacity + 1).fill(0);
    for (const [j, weight] of weights.entries())
      for (let room = capacity; room >= weight; room--)
        best[room] = Math.max(best[room], best[room - weight] + costs[j]);
    const bounds = costs.map(() => [0, 1]);
    const model = withIntegers({ costs, rows: [[-Infinity, weights, capacity]], bounds, sense: "maximize" });
    const result = solve(model, { memoryLimit });
    expect(result).toMatchObject({ status: "optimal", objective: best[capacity] });
    nodes += result.nodes;
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
  expect(nodes).toBeGreaterThan(200);
});

/** Two sources for a demand of 5, each open for a fee or else shut by a big M. */
const sources = (M) =>
  withIntegers(
    {
      costs: [100, 70, 1, 8],
      rows: [
        [5, [0, 0, 1, 1], Infinity],
        [-Infinity, [-M, 0, 1, 0], 0],
        [-Infinity, [0, -M, 0, 1], 0],
      ],
      bounds: [
        [0, 1],
        [0, 1],
      ],
    },
    [0, 1],
  );

test.each([1e3, 1e7, 1e9, 1e12, 1e15])("no flow passes a closed big M of %d", (M) => {
  for (const search of BOTH_SEARCHES)
    expect(search(sources(M))).toMatchObject({
      status: "optimal",
      objective: 105,
      variables: { x0: 1, x1: 0, x2: 5, x3: 0 },
    });
});

test.each([
  ["a binary that is nearly 0", [5e-9, 0, 5, 0]],
  ["flow through a closed source", [0, 0, 5, 0]],
  ["a little flow through a closed source", [1, 0, 4.999, 0.001]],
  ["an integer past its bound", [2, 0, 5, 0]],
])("the checker refuses %s", (_, x) => {
  const model = sources(1e9);
  const answer = drain(solvingIntegers(model, model.integers, {}));
  expect(confirmIntegers(model, answer).status).toBe("optimal");
  expect(confirmIntegers(model, { ...answer, x: Float64Array.from(x) })).toMatchObject({
    status: "failed",
    objective: null,
  });
});

test("there is a certificate only where fractions cannot meet the limits either", () => {
  const odd = solve(withIntegers({ costs: [1, 1], rows: [[3, [2, 4], 3]] }));
  expect(odd).toMatchObject({ status: "infeasible", objective: null, bound: null, variables: {} });
  expect(odd.certificate).toBeUndefined();
  expect(solve(withIntegers({ costs: [1, 1], rows: [[-Infinity, [2, 4], -1]] })).conflict[0].name).toBe("r0");
});

test("a model is unbounded only if it has a plan in whole numbers", () => {
  const costs = [0, -1];
  expect(solve(withIntegers({ costs, rows: [[2, [2, 0], 2]] }))).toMatchObject({
    status: "unbounded",
    ray: [{ name: "x1" }],
  });
  expect(solve(withIntegers({ costs, rows: [[1, [2, 0], 1]] })).status).toBe("infeasible");
});

function expectBestSoFar(result) {
  expect(result).toMatchObject({ status: "limit", bound: 0, gap: 1 });
  expect(result.objective).toBeGreaterThan(0);
  expect(result.nodes).toBeGreaterThan(0);
  expect(Object.keys(result.variables)).toEqual(marketSplit.columnNames);
}

test("a time limit returns the best plan with its bound", ({ onTestFinished }) => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  expectBestSoFar(
    solve(marketSplit, { timeLimit: 1, onSearch: ({ nodes }) => nodes > 500 && vi.advanceTimersByTime(2000) }),
  );
});

test("so does the signal", async () => {
  const controller = new AbortController();
  const onSearch = ({ nodes }) => nodes > 500 && controller.abort();
  expectBestSoFar(await solveAsync(marketSplit, { signal: controller.signal, onSearch }));
});

test("progress closes in on the optimum, and a wide gap ends the search early", () => {
  const seen = [];
  const result = solve({ ...marketSplit, constant: 10_000 }, { gap: 0.02, onSearch: (search) => seen.push(search) });
  expect(result.status).toBe("optimal");
  expect(result.gap).toBeGreaterThan(0);
  expect(result.gap).toBeLessThanOrEqual(0.02);
  expect(seen.length).toBeGreaterThan(2);
  expect(seen.slice(1).filter((now, k) => now.objective > seen[k].objective || now.bound < seen[k].bound)).toEqual([]);
});
