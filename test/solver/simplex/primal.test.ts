import { expect, test } from "vitest";
import { dot } from "../../../solver/sparse/vector.js";
import { drain } from "../../../solver/work/drivers.js";
import { largestDifference } from "../support.js";
import { denseTableau, fromSlackBasis, largestAt, randomProblem, startOf } from "./support.js";

/** The tableau after so many pivots from the slack basis. */
function after(problem, pivots) {
  const simplex = fromSlackBasis(problem);
  simplex.limitPivots(pivots);
  return { outcome: drain(simplex.solve()), tableau: simplex.tableau };
}

test("it takes the pivots of a textbook method with Devex weights", () => {
  const { matrix, problem } = randomProblem(16, 30, -1);
  let weights = Array(46).fill(1);
  let { outcome, tableau } = after(problem, 0);
  while (outcome === "limit") {
    const { rows, x, z } = denseTableau(matrix, tableau);
    const { heading, form, pivots } = tableau;
    // A column can only rise from 0, and a row's variable only fall from its upper bound.
    const direction = (j) => (j < 30 ? 1 : -1);
    const entering = largestAt(z.map((cost, j) => (direction(j) * cost < -1e-9 ? (cost * cost) / weights[j] : 0)));
    const rates = rows.map((row) => -direction(entering) * row[entering]);
    const k = largestAt(
      rates.map((rate, k) => rate / ((rate > 0 ? form.upper : form.lower)[heading[k]] - x[heading[k]])),
    );
    const weight = weights[entering] / rows[k][entering] ** 2;
    weights = weights.map((own, j) =>
      j === heading[k] ? Math.max(1, weight) : Math.max(own, rows[k][j] ** 2 * weight),
    );
    ({ outcome, tableau } = after(problem, pivots + 1));
    expect(new Set(tableau.heading)).toEqual(new Set(heading.with(k, entering)));
    const dense = denseTableau(matrix, tableau);
    expect(Math.max(largestDifference(tableau.x, dense.x), largestDifference(tableau.z, dense.z))).toBeLessThan(1e-11);
    expect(dot(form.cost, tableau.x)).toBeLessThan(dot(form.cost, Float64Array.from(x)));
  }
  expect([outcome, tableau.pivots > 15]).toEqual(["optimal", true]);
});

test("a variable that meets its other bound first goes there without a pivot, up or down", () => {
  const { primal, tableau } = startOf({
    costs: [-1, 2],
    rows: [[-99, [1, 3], 99]],
    bounds: [
      [0, 4],
      [-1, 5],
    ],
  });
  tableau.shift(1, 5);
  tableau.settle();
  expect(primal.isOptimal).toBe(false);
  expect([drain(primal.run()), primal.isOptimal, tableau.pivots, [...tableau.x]]).toEqual([
    "optimal",
    true,
    0,
    [4, -1, 1],
  ]);
});

test.each([
  [-2e-8, "optimal"],
  [-2e-7, "unbounded"],
])("an endless move that gains %d is called %s", (cost, outcome) => {
  expect(drain(startOf({ costs: [1, cost], rows: [[0, [1, 1], Infinity]] }).primal.run())).toBe(outcome);
});

test.each([
  [1, [0, 0]],
  [0, [1, -1]],
])("after many steps of length %d, the bounds of basic variables have moved by the signs %j", (length, signs) => {
  // Each variable is stopped by a row of its own. The last row stays basic, and so shows what happens to its bounds.
  const costs = Array(70).fill(-1);
  const rows = [...costs.map((_, i) => [-Infinity, costs.map((_, j) => +(i === j)), length]), [-999, costs, 999]];
  const { primal, tableau } = startOf({ costs, rows });
  const { lower, upper } = tableau.form;
  const { exchange } = tableau;
  const moves = () => [Math.sign(upper.at(-1) - 999), Math.sign(lower.at(-1) + 999)];
  const seen = [];
  tableau.exchange = (...pair) => seen.push(moves()) && exchange.apply(tableau, pair);
  expect(drain(primal.run())).toBe("optimal");
  expect([seen[40], seen[69], moves()]).toEqual([[0, 0], signs, [0, 0]]);
  expect(largestDifference(tableau.x.subarray(0, 70), Array(70).fill(length))).toBeLessThan(1e-15);
});
