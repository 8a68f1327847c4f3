import { expect, it } from "vitest";
import { solveConic } from "../../solver/index.js";
import { problemOf } from "./support.js";

const diet = problemOf({
  costs: [2, 3, 4],
  rows: [
    [4, [1, 2, 3], Infinity],
    [5, [3, 1, 2], Infinity],
  ],
});

it("reports each iterate, and gives the same bits twice", () => {
  const seen = [];
  const result = solveConic(diet, { onIteration: ({ iteration }) => seen.push(iteration) });
  expect(result.objective).toBeCloseTo(6, 7);
  expect(seen).toEqual([...Array(result.iterations + 1).keys()]);
  expect(solveConic(diet, { algorithm: "interior" })).toEqual(result);
});

it.each([{ maxIterations: 1 }, { timeLimit: 0 }, { memoryLimit: 1 }])("stops at %o with a finite point", (limit) => {
  const { status, x, residuals } = solveConic(diet, limit);
  expect(status).toBe("limit");
  expect([...x, ...Object.values(residuals)].every(Number.isFinite)).toBe(true);
});

it("solves problems with no rows, no columns or no bounds", () => {
  expect(solveConic(problemOf({ costs: [] })).status).toBe("optimal");
  expect(solveConic(problemOf({ costs: [-1], bounds: [[0, 4]] })).objective).toBe(-4);
  const bounds = Array(3).fill([-Infinity, Infinity]);
  const rows = [
    [6, [1, 2, 3], 6],
    [4, [2, 1, 1], 4],
    [9, [5, 3, 1], 9],
  ];
  expect(solveConic(problemOf({ costs: [1, 1, 1], rows, bounds })).objective).toBeCloseTo(3, 8);
});

it("proves a row impossible, however wild the rows around it", () => {
  const rows = [
    [-Infinity, [-2e6, 2], 5],
    [-Infinity, [-1e6, -2], 3],
    [8, [4e6, 0], 8],
    [7, [0, 0], 7],
    [-Infinity, [-1e6, 1], 9],
  ];
  expect(
    solveConic(
      problemOf({
        costs: [4, -1],
        rows,
        bounds: [
          [1, 1],
          [0, 1e9],
        ],
      }),
    ).status,
  ).toBe("infeasible");
});

it("maximises a problem whose sense says so, with duals and progress in that sense", () => {
  const problem = {
    ...problemOf({
      costs: [3, 2],
      rows: [
        [-Infinity, [1, 2], 4],
        [-Infinity, [3, 1], 7],
      ],
    }),
    sense: "maximize",
    constant: 1,
  };
  let last = 0;
  const result = solveConic(problem, { onIteration: ({ primalObjective }) => (last = primalObjective) });
  expect([result.objective, last, ...result.duals]).toEqual([9, 9, 0.6, 0.8].map((value) => expect.closeTo(value, 6)));
  expect(() => solveConic({ ...problem, sense: "max" })).toThrow(/sense/);
});

it("names an option that it does not know, and goes on", () => {
  const warnings = [expect.stringContaining('"timelimit"')];
  expect(solveConic(diet, { timelimit: 0 })).toMatchObject({ status: "optimal", warnings });
});

it("gives a small problem's whole numbers exactly, nearly always", () => {
  let state = 1;
  const upTo = (most) => {
    state = (16807 * state) % 2147483647;
    return 1 + (state % most);
  };
  const values = Array.from({ length: 600 }).flatMap(() => {
    const costs = Array.from({ length: upTo(6) }, () => -upTo(20));
    const rows = Array.from({ length: upTo(6) }, () => [-Infinity, costs.map(() => upTo(6)), 60 * upTo(9)]);
    return [...solveConic(problemOf({ costs, rows })).x];
  });
  const whole = values.filter((value) => value > 0 && Math.abs(value - Math.round(value)) < 1e-9);
  expect(whole.length).toBeGreaterThan(400);
  expect(whole.filter((value) => !Number.isInteger(value)).length).toBeLessThan(0.025 * whole.length);
});
