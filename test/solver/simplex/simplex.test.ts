import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { bySimplex } from "../../../solver/by-simplex.js";
import { solveConic } from "../../../solver/index.js";
import { settingsFrom } from "../../../solver/problem/settings.js";
import { drain } from "../../../solver/work/drivers.js";
import { solve } from "../../../src/index.js";
import { denseModel, dot, holds, knownOptimum, list, whole } from "../../support/models.js";
import { near } from "../../support/near.js";
import { problemOf, randomDense, uniform } from "../support.js";
import { startOf } from "./support.js";

/** With no presolve before it, and no interior-point method to fall back on. */
const alone = (problem, options = {}) =>
  drain(bySimplex(problem, settingsFrom({ algorithm: "simplex", presolve: false, ...options })));
const objectiveOf = ({ costs }, { pair }) => costs.reduce((sum, cost, j) => sum + cost * pair.x[j], 0);

test.each([{}, { degenerate: true, dependent: true }])("the simplex method alone finds a known optimum: %o", (kind) => {
  holds(knownOptimum(kind), ({ problem, optimum }) => {
    const verdict = alone(problemOf(problem));
    expect(verdict).toMatchObject({ outcome: "optimal", isVertex: true });
    expect(objectiveOf(problem, verdict)).toBeCloseTo(optimum, 8);
  });
});

test("it gets there from any basis, even one that is singular or has the wrong size", () => {
  holds(knownOptimum({ dependent: true }), list(whole(-1, 1), 30), ({ problem, optimum }, statuses) => {
    const basis = Int8Array.from(statuses.slice(0, problem.costs.length + problem.rows.length));
    expect(objectiveOf(problem, alone(problemOf(problem), { basis }))).toBeCloseTo(optimum, 8);
  });
});

test("it proves what the interior-point method does of problems with no optimum", () => {
  const seen = new Set();
  const row = fc.tuple(list(whole(-5, 5), 5), whole(-9, 9)).map(([entries, limit]) => [-Infinity, entries, limit]);
  holds(list(whole(-5, 5), 5), list(row, 5), (costs, rows) => {
    const problem = problemOf({ costs, rows });
    const { status } = solveConic(problem);
    seen.add(status);
    expect(alone(problem).outcome).toBe(status);
  });
  expect([...seen].sort()).toEqual(["infeasible", "optimal", "unbounded"]);
});

test("a result's own basis needs no pivot, whichever method found it", () => {
  holds(knownOptimum(), fc.constantFrom("interior", "simplex"), ({ problem, optimum }, algorithm) => {
    const model = denseModel(problem);
    const { basis } = solve(model, { algorithm });
    fc.pre(basis !== undefined);
    const again = solve(model, { basis });
    expect(again).toMatchObject({ status: "optimal", iterations: 0 });
    expect(again.objective).toBeCloseTo(optimum, 8);
  });
});

const rows = [
  [-Infinity, [1, 2, 1], 14],
  [-Infinity, [3, 1, 2], 18],
];
const mix = { costs: [3, 4, 1], rows, sense: "maximize" };

test("a basis serves a model that has gained a row, and names that are gone do no harm", () => {
  const { basis } = solve(denseModel(mix));
  expect(basis).toEqual({
    basicVariables: ["x0", "x1"],
    variablesAtUpper: [],
    rowsAtLower: [],
    rowsAtUpper: ["r0", "r1"],
  });
  const tighter = denseModel({ ...mix, rows: [...rows, [-Infinity, [0, 1, 0], 3]] });
  const stale = { ...basis, basicVariables: [...basis.basicVariables, "gone"] };
  expect(solve(tighter, { basis: stale })).toMatchObject({ objective: 27, iterations: 1 });
});

test("a limit on pivots holds, and bad options are refused", () => {
  const model = denseModel(mix);
  expect(solve(model, { algorithm: "simplex", maxIterations: 0 }).status).toBe("limit");
  expect(() => solve(model, { algorithm: "dual" })).toThrow('algorithm must be "interior" or "simplex", not "dual"');
  expect(() => solve(model, { basis: [0, 1] })).toThrow("basis must be the basis of an earlier result");
  expect(() => solveConic(model, { basis: new Int8Array(2) })).toThrow("basis must be an Int8Array of length 5");
  expect(() => solveConic(model, { algorithm: "dual" })).toThrow(RangeError);
});

test("the solver alone says when it drops integers", () => {
  expect(solveConic({ ...denseModel(mix), integers: [0] }).warnings).toEqual([
    expect.stringContaining("taken as continuous"),
  ]);
});

function needless() {
  throw new Error("this method should have had nothing to do");
}

test("phase one finds a dual feasible basis, so that the dual method needs to shift no cost", () => {
  const dense = randomDense(12, 8, 0.6, uniform(99_991));
  const bounds = [[-Infinity], [-Infinity, 3], [-2], [-1, 1], [-Infinity], [-Infinity, 3], [-2], [-1, 1]];
  const problem = {
    costs: [3, 1, -2, 1, -1, 2, -4, -1],
    rows: dense.map((row, i) => [i % 3 ? -1 : -Infinity, row, 1]),
    bounds,
  };
  const simplex = startOf(problem);
  const { x, z, form } = simplex.tableau;
  simplex.primal.run = needless;
  expect(drain(simplex.solve(true))).toBe("optimal");
  expect(dot(problem.costs, x)).toBeCloseTo(solveConic(problemOf(problem)).objective, 8);
  expect(z.every((cost, j) => Math.abs(cost) < 1e-9 || x[j] === (cost > 0 ? form.lower[j] : form.upper[j]))).toBe(true);
});

test.each([1, -1])("a Farkas certificate weighs the rows that conflict, with the signs of duals (%d)", (sign) => {
  const oriented = (lower, row, upper) =>
    sign > 0 ? [lower, row, upper] : [-upper, row.map((value) => -value), -lower];
  const simplex = startOf({
    costs: [1, 1],
    rows: [oriented(6, [2, 2], Infinity), [-9, [1, -1], 9], oriented(-Infinity, [1, 1], 2)],
  });
  expect(drain(simplex.solve())).toBe("infeasible");
  const y = simplex.farkasCertificate;
  expect(Array.from(y, (value) => value / Math.abs(y[0]))).toEqual(near([sign, 0, -2 * sign]));
});

test.each([1, -1])("a ray keeps the rows and lowers the cost (%d)", (sign) => {
  const simplex = startOf({ costs: [-sign, 0], rows: [[0, [1, -2], 0]], bounds: [[-Infinity], [-Infinity]] });
  expect(drain(simplex.solve())).toBe("unbounded");
  const { ray } = simplex;
  expect(Array.from(ray, (value) => value / Math.abs(ray[1]))).toEqual(near([2 * sign, sign, 0]));
});

test.each([
  [-1, [0, Infinity], 5],
  [1, [-Infinity, 0], -5],
  [1, [-Infinity, Infinity], -5],
  [-1, [-Infinity, Infinity], 5],
])("phase one brings a variable of cost %d in %j into the basis", (cost, bounds, optimum) => {
  const simplex = startOf({ costs: [cost], rows: [[-5, [1], 5]], bounds: [bounds] });
  simplex.primal.run = needless;
  expect([drain(simplex.solve(true)), simplex.tableau.x[0]]).toEqual(["optimal", optimum]);
});

test("a start that is feasible goes to the primal method, and a cold one to the dual with perturbed costs", () => {
  const problem = { costs: [-1], rows: [[-5, [1], 5]], bounds: [[0, 9]] };
  const [warm, cold] = [startOf(problem), startOf(problem)];
  warm.dual.run = cold.primal.run = needless;
  const perturb = vi.spyOn(cold.dual, "perturb");
  expect([drain(warm.solve()), drain(cold.solve(true)), perturb.mock.calls.length]).toEqual(["optimal", "optimal", 1]);
});
