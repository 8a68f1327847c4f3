import { expect, test } from "vitest";
import { solveConic } from "../../solver/index.js";
import { parseModel } from "../../src/index.js";
import { caseAt, cbfText } from "../numerics/cases.js";
import { problemOf } from "./support.js";

const storyOf = ({ attempts }) => attempts.map(({ name, outcome }) => `${name}: ${outcome}`);
const rows = [
  [4, [1, 2, 3], Infinity],
  [5, [3, 1, 2], Infinity],
];

test("a result names the attempts that were made, and each iterate its own", () => {
  const diet = problemOf({ costs: [2, 3, 4], rows });
  expect(storyOf(solveConic(diet))).toEqual(["simplex for a small problem: optimal"]);
  expect(storyOf(solveConic(diet, { algorithm: "interior" }))).toEqual(["interior point: optimal"]);
  expect(storyOf(solveConic(diet, { algorithm: "simplex" }))).toEqual(["simplex: optimal"]);
  expect(storyOf(solveConic(diet, { maxIterations: 1 }))).toEqual(["interior point: limit"]);

  const seen = new Set();
  const onIteration = ({ attempt }) => seen.add(attempt);
  const unbounded = solveConic(problemOf({ costs: [2, 3, -4], rows }), { onIteration });
  expect(storyOf(unbounded)).toEqual(["interior point: ray", "feasibility: unbounded"]);
  expect([...seen]).toEqual(["interior point", "feasibility"]);
});

test.each([
  [{ vertex: false }],
  [{ presolve: false }],
  [{ scaling: false }],
  [{ correctors: 0 }],
  [{ ordering: "natural" }],
  [{ maxIterations: 20 }],
  [{ memoryLimit: 1e5 }],
  [{ onIteration() {} }],
])("a small problem is left to the interior-point method by %o", (options) => {
  expect(storyOf(solveConic(problemOf({ costs: [2, 3, 4], rows }), options))).toEqual(["interior point: optimal"]);
});

test.each([
  [1, "interior point with the huge bounds"],
  [2, "interior point"],
  [8, "fitted units"],
  [10, "exact simplex"],
  [12, "feasibility"],
  [29, "feasibility in the last units"],
  [556, "exact simplex with the huge bounds"],
  [2287, "units from the last point"],
])("case %i is decided by the attempt %s", (seed, name) => {
  const { model, options } = caseAt(seed);
  const { status, attempts } = solveConic(model, { algorithm: "interior", ...options });
  expect(attempts.at(-1)).toEqual({ name, outcome: status });
});

test.each([1e12, 1e15, 1e18])("a bound of %d that binds is restored in fitted units too", (bound) => {
  // Maximise w + t, with 2 u v ≥ w², v = 2, u ≤ 3 and t ≤ bound. The last three rows only give t its unit.
  const cone = [
    [1, 0, 0, 0],
    [0, 0, 0, 2],
    [0, 1, 0, 0],
  ];
  const rows = [
    [0, 1, 0, -1],
    [-1, 0, 0, 3],
    [0, 0, -1, bound],
    [1, 1, 1, -1],
    [1, 2, 1, -1],
    [3, 1, 1, -1],
  ];
  const result = solveConic(parseModel(cbfText([0, -1, -1], "QR", 3, [...cone, ...rows])));
  expect(result.objective / bound).toBeCloseTo(-1, 8);
  expect([result.status, result.attempts[1].name]).toEqual(["optimal", "fitted units with the huge bounds"]);
});
