import fc from "fast-check";
import { expect, test } from "vitest";
import { solve } from "../../src/jobs/solve.js";
import { ModelAssembler } from "../../src/model/assembler.js";
import { confirm } from "../../src/solve/continuous.js";
import { coneModel, FREE, knownConeOptimum } from "../support/cones.js";
import { dot, holds, relativeError } from "../support/models.js";

test.each([["interior"], ["boundary"], ["apex"], ["interior", "boundary", "apex"]].map((places) => [places]))(
  "finds a known optimum at %j, in either sense",
  (places) =>
    holds(knownConeOptimum(places), fc.constantFrom(1, -1), ({ problem, optimum }, sign) => {
      const costs = problem.costs.map((cost) => sign * cost);
      const result = solve(coneModel({ ...problem, costs, sense: sign > 0 ? "minimize" : "maximize" }));
      expect(result.status).toBe("optimal");
      expect(relativeError(result.objective, sign * optimum)).toBeLessThanOrEqual(1e-6);
    }),
);

test("asking for barely better than the optimum is infeasible", () =>
  holds(knownConeOptimum(), ({ problem, optimum }) => {
    const rows = [...problem.rows, [-Infinity, problem.costs, optimum - 1e-4 * Math.max(1, Math.abs(optimum))]];
    expect(solve(coneModel({ ...problem, rows })).status).toBe("infeasible");
  }));

test("a direction inside the cones that no row stops is unbounded", () =>
  holds(knownConeOptimum(["interior"]), ({ problem, x }) => {
    const rows = problem.rows.map(([, row]) => (dot(row, x) > 0 ? [1, row, Infinity] : [-Infinity, row, 1]));
    const result = solve(coneModel({ ...problem, rows, costs: x.map((value) => -value) }));
    expect(result.status).toBe("unbounded");
    expect(dot(x, Object.values(result.certificate.variables))).toBeGreaterThan(0);
  }));

/** Minimise t with t ≥ |(3, 4)| and t ≤ most. */
const distance = (most, sense = "minimize") =>
  coneModel({
    costs: [sense === "minimize" ? 1 : -1, 0, 0],
    rows: [
      [3, [0, 1, 0], 3],
      [4, [0, 0, 1], 4],
      [-Infinity, [1, 0, 0], most],
    ],
    cones: [[0, 1, 2]],
    sense,
  });
const open = coneModel({ costs: [0, -1], cones: [[0, 1]] });

test.each([
  ["the optimum", true, "optimal", distance(9), [5, 3, 4], [0.6, 0.8, 0]],
  ["a maximum", true, "optimal", distance(9, "maximize"), [5, 3, 4], [-0.6, -0.8, 0]],
  ["a point outside the cone, with no gap", false, "optimal", distance(9), [4, 3, 4], [0, 1, 0]],
  ["reduced costs outside the cone, with no gap", false, "optimal", distance(9), [7, 3, 4], [1, 1, 0]],
  ["a gap", false, "optimal", distance(9), [5.001, 3, 4], [0.6, 0.8, 0]],
  ["a Farkas ray", true, "infeasible", distance(4.999), [0, 0, 0], [0, 0, 0], [3, 4, -5]],
  ["a Farkas ray just outside the cone", false, "infeasible", distance(5), [0, 0, 0], [0, 0, 0], [3, 4, -4.999999]],
  ["an improving ray", true, "unbounded", open, [0, 0], [], [1, 1]],
  ["a ray that leaves the cone", false, "unbounded", open, [0, 0], [], [1, 1.000001]],
])("the checker on %s: %s", (_, stands, status, model, ...vectors) => {
  const [x, duals, certificate] = vectors.map((vector) => Float64Array.from(vector));
  const verdict = confirm(model, { status, x, duals, certificate, iterations: 1, isVertex: false, warnings: [] });
  expect(verdict.status === status).toBe(stands);
});

test("a barely infeasible cone is named in the conflict", () => {
  const { conflict } = solve(distance(4.99999));
  expect(conflict.map(({ kind, name }) => `${kind} ${name}`).sort()).toEqual(["cone x0", "row r0", "row r1", "row r2"]);
});

test.each([
  [{ cones: [[]] }, /one or more indices/],
  [{ cones: [[0, 2]] }, /one or more indices/],
  [{ cones: [[0, 1], [1]] }, /"x1" is listed twice/],
  [{ cones: [[0, 1]], bounds: [[0, Infinity], FREE] }, /"x0" is in a cone and has a bound/],
])("refuses %j", (fault, message) => expect(() => solve(coneModel({ costs: [1, 0], ...fault }))).toThrow(message));

test("a builder keeps the cones of the model that it extends", () => {
  expect(new ModelAssembler(open).build()).toEqual(open);
});
