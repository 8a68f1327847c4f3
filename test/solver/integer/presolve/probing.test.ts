import { expect, test } from "vitest";
import { probed } from "../../../../solver/integer/presolve/probing.js";
import { drain } from "../../../../solver/work/drivers.js";
import { denseModel } from "../../../support/models.js";
import { binaryModel, problemOf, rounded } from "../support.js";

const probe = (costs, rows, binaries, cutoff = Infinity) =>
  drain(probed(problemOf(binaryModel(costs, rows, binaries)), cutoff));

test("a binary whose one value fails gets the other", () => {
  // x0 ≤ x1 and x0 + x1 ≤ 1 rule out x0 = 1. Likewise x2 ≥ x3 and x2 + x3 ≥ 1 rule out x2 = 0.
  const rows = [
    [-Infinity, [1, -1, 0, 0], 0],
    [-Infinity, [1, 1, 0, 0], 1],
    [0, [0, 0, 1, -1], Infinity],
    [1, [0, 0, 1, 1], Infinity],
  ];
  const { columnLower, columnUpper } = probe([0, 0, 0, 0], rows, 4);
  expect([rounded(columnLower), rounded(columnUpper)]).toEqual([
    [0, 0, 1, 0],
    [0, 1, 1, 1],
  ]);
});

test("the weaker of the bounds that follow from the two values holds in any case", () => {
  const { columnLower } = probe(
    [0, 0],
    [
      [0, [-5, 1], Infinity],
      [3, [3, 1], Infinity],
    ],
    1,
  );
  expect(columnLower[1]).toBeCloseTo(3, 5);
});

test("a variable that both values fix is tied to the binary by an equation", () => {
  const { matrix, rowLower, rowUpper } = probe(
    [0, 0],
    [
      [-Infinity, [2, 3], 4],
      [1, [3, 2], Infinity],
    ],
    2,
  );
  expect([matrix.rows, rowLower[2], rowUpper[2], [...matrix.values]]).toEqual([3, 1, 1, [2, 3, 1, 3, 2, 1]]);
});

test.each([
  [4, 0],
  [0, 4],
  [-3, 7],
])("the tie moves with the variables, if their two values start at %d and %d", (a, b) => {
  const rows = [
    [-Infinity, [2, 3], 4 + 2 * a + 3 * b],
    [1 + 3 * a + 2 * b, [3, 2], Infinity],
  ];
  const bounds = [a, b].map((lower) => [lower, lower + 1]);
  const problem = problemOf({ ...denseModel({ costs: [0, 0], rows, bounds }), integers: [0, 1] });
  const { matrix, rowLower, rowUpper } = drain(probed(problem, Infinity));
  expect([rowLower[2], rowUpper[2], [...matrix.values]]).toEqual([1 + a + b, 1 + a + b, [2, 3, 1, 3, 2, 1]]);
});

test("the cutoff counts as a row, and may leave no solution", () => {
  const rows = [
    [-Infinity, [1, -1, 0], 0],
    [1, [0, 1, 1], Infinity],
  ];
  expect(rounded(probe([2, 2, 2], rows, 3, 3).columnUpper)).toEqual([0, 1, 1]);
  expect(probe([2, 2, 2], rows, 3, 1)).toBeUndefined();
});
