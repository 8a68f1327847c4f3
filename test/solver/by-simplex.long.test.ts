import { expect, test } from "vitest";
import { solveConic } from "../../solver/index.js";
import { createModel } from "../../src/index.js";
import { problemOf, randomDense, uniform } from "./support.js";

/** Maximises a positive objective over rows of positive entries, each at most `limitOf` its index. */
function packing(rows, columns, density, limitOf) {
  const random = uniform(20011);
  return {
    costs: Array.from({ length: columns }, () => -1 - random()),
    rows: randomDense(rows, columns, density, random).map((row, i) => [-Infinity, row.map(Math.abs), limitOf(i)]),
    bounds: Array(columns).fill([0, 1]),
  };
}

function tausOf(problem) {
  const taus = [];
  const { status } = solveConic(problemOf(problem), { vertex: false, onIteration: ({ tau }) => taus.push(tau) });
  return { status, taus };
}

test("τ is held on the way to an optimum, and falls where there is none", () => {
  const given = packing(30, 40, 0.3, () => 2);
  const feasible = tausOf(given);
  expect(feasible.status).toBe("optimal");
  expect(new Set(feasible.taus.slice(-4)).size).toBe(1);

  const tooGood = [-Infinity, given.costs, 1.01 * solveConic(problemOf(given)).objective];
  const infeasible = tausOf({ ...given, rows: [...given.rows, tooGood] });
  expect(infeasible.status).toBe("infeasible");
  expect(infeasible.taus.at(-1)).toBeLessThan(0.01);
});

test("with long columns and an expensive factor, the simplex method has a head start unless the options rule it out", () => {
  const problem = problemOf(packing(1000, 1200, 0.12, (i) => (i < 20 ? 2 : 40)));
  const chosen = solveConic(problem);
  const attempts = [{ name: "simplex head start", outcome: "optimal" }];
  expect(chosen).toMatchObject({ status: "optimal", isVertex: true, iterations: 0, attempts });
  expect(solveConic(problem, { maxIterations: 500 })).toEqual(chosen);
  const interior = solveConic(problem, { algorithm: "interior" });
  expect(interior.iterations).toBeGreaterThan(0);
  expect(chosen.objective).toBeCloseTo(interior.objective, 7);
  expect(solveConic(problem, { maxIterations: 0 }).status).toBe("limit");
});

test("where the head start is not enough, the iterations go on as if there had been none", () => {
  const problem = problemOf(packing(1000, 1200, 0.12, () => 20));
  const { attempts, ...chosen } = solveConic(problem);
  expect(attempts.map(({ outcome }) => outcome)).toEqual(["stalled", "optimal"]);
  expect(solveConic(problem, { algorithm: "interior" })).toMatchObject(chosen);
});

/** Each row has five entries in random columns, so that no ordering keeps the factor sparse. */
function randomCover(rows, columns, sizeOf) {
  const random = uniform(12345);
  const variables = Array.from({ length: columns }, () => ({ cost: sizeOf(random()) }));
  const constraints = {};
  for (let i = 0; i < rows; i++) {
    constraints[i] = { min: sizeOf(random()) };
    for (let k = 0; k < 5; k++) variables[Math.floor(columns * random())][i] = 1 + Math.floor(3 * random());
  }
  return createModel({ direction: "minimize", objective: "cost", constraints, variables: { ...variables } });
}

test("where the factor would fill, the simplex method has a head start before the first iteration", () => {
  const model = randomCover(7000, 4200, (share) => Math.exp(6 * share));
  const chosen = solveConic(model);
  expect(chosen.attempts.map(({ name, outcome }) => `${name}: ${outcome}`)).toEqual([
    "interior point: stalled",
    "simplex head start on heavy fill: optimal",
  ]);
  expect(chosen).toMatchObject({ isVertex: true, iterations: 0 });
  const attempts = [{ name: "interior point", outcome: "limit" }];
  expect(solveConic(model, { vertex: false, maxIterations: 0 })).toMatchObject({ attempts });
});
