import { expect, test } from "vitest";
import { gomoryCuts } from "../../../../solver/integer/cuts/gomory.js";
import { denseModel } from "../../../support/models.js";
import { multipleKnapsack, solvedRoot } from "../support.js";
import { cutsOf } from "./support.js";

/** Maximises y under 3 x + 2 y ≤ 6 and -3 x + 2 y ≤ 0, whose optimum is (1, 1.5). The first row is multiplied by `unit`. */
const triangle = (unit, integers) => ({
  ...denseModel({
    costs: [0, -1],
    rows: [
      [-Infinity, [3 * unit, 2 * unit], 6 * unit],
      [-Infinity, [-3, 2], 0],
    ],
  }),
  integers,
});

test.each([1, 1000, 0.001])("the row y + s/4 + t/4 = 3/2 gives y ≤ 1, with a constraint in units of %d", (unit) => {
  expect(cutsOf(gomoryCuts, triangle(unit, [0, 1]))).toEqual([[0, 1, 1]]);
});

test("a continuous variable's row gives none", () => {
  expect(cutsOf(gomoryCuts, triangle(1, [0]))).toEqual([]);
});

test("each fractional basic integer gives a cut", () => {
  const model = multipleKnapsack(1);
  expect(cutsOf(gomoryCuts, model)).toHaveLength(solvedRoot(model).fractional().length);
});
