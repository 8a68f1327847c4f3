/** How much work the factor does. Its accuracy is tested with the tableau, and with crossover. */

import { expect, test } from "vitest";
import { BasisFactor } from "../../../solver/simplex/lu/factor.js";
import { drain } from "../../../solver/work/drivers.js";
import { sparse, uniform } from "../support.js";

const SIZE = 100;
const PLACES = [...Array(SIZE).keys()];

function factorOf(entryAt, leastPivot = 1e-9) {
  const dense = PLACES.map((i) => [...PLACES.map((j) => entryAt(i, j)), ...PLACES.map((k) => (k === i ? -1 : 0))]);
  const factor = new BasisFactor(sparse(dense));
  drain(factor.factor(PLACES, leastPivot));
  return factor;
}

/** How many entries of L and U a solve with a full right-hand side reads. */
function entriesOf(factor) {
  const vector = factor.newVector();
  for (const k of PLACES) vector.add(k, Math.sqrt(2 + k));
  factor.solve(vector);
  return vector.operations;
}

test.each([
  ["an arrow, whose dense row and column come first", (i, j) => (i === j ? 1 : i === 0 || j === 0 ? -2 : 0), 198],
  ["a band", (i, j) => (i === j ? 2 : -(Math.abs(i - j) === 1)), 198],
  ["a triangle in another order", (i, j) => [1, -0.5, 0.25][((7 * i) % SIZE) - ((13 * j) % SIZE)] ?? 0, 197],
])("%s is factored without fill", (_, entryAt, offDiagonal) => {
  expect(entriesOf(factorOf(entryAt))).toBe(offDiagonal);
});

test("a random sparse basis is factored with little fill", () => {
  const random = uniform(77_777);
  // The ceiling is a tenth above the count.
  expect(entriesOf(factorOf((i, j) => (i === j || random() < 0.04 ? random() - 0.5 : 0)))).toBeLessThan(1390);
});

test.each([
  ["a column singleton", (i, j) => (i === j ? (j === 0 ? -1e-4 : -1) : 0)],
  ["a column that nearly repeats another", (i, j) => (i < 2 && j < 2 ? 1 + 1e-4 * i * j : +(i === j))],
])("the pivot of %s is refused only if it is below the least", (_, entryAt) => {
  const kept = (leastPivot) => factorOf(entryAt, leastPivot).heading.filter((j) => j < SIZE).length;
  expect([1e-5, 1e-3].map(kept)).toEqual([SIZE, SIZE - 1]);
});

test("a factor is stale once its updates have cost as much as it did, and not before", () => {
  const factor = factorOf((i, j) => +(i === j));
  const vector = factor.newVector();
  const solveOnes = () => {
    vector.clear();
    for (const k of PLACES) vector.add(k, 1);
    factor.solve(vector, true);
  };
  const isStaleAfter = (solves) => {
    for (let n = 0; n < solves; n++) solveOnes();
    return factor.isStale;
  };
  expect(isStaleAfter(2)).toBe(false);
  factor.replace(0, 0, 1);
  // Each solve pays 4 operations for the one update.
  expect([isStaleAfter(factor.cost / 4 - 2), isStaleAfter(4)]).toEqual([false, true]);
});
