import { expect, test } from "vitest";
import { impliedBoundCuts } from "../../../../solver/integer/cuts/implied-bounds.js";
import { denseModel } from "../../../support/models.js";
import { cutsOf } from "./support.js";

/** A binary z, and y between 2 and 10. */
const modelOf = (costs, row) => ({
  ...denseModel({
    costs,
    rows: [row],
    bounds: [
      [0, 1],
      [2, 10],
    ],
  }),
  integers: [0],
});

test.each([
  ["y ≤ 2 + 100 z gives y ≤ 2 + 8 z", [1, -1], [-Infinity, [-100, 1], 2], [-1, 1 / 8, 2 / 8]],
  ["y ≥ 6 - 100 (1 - z) gives y ≥ 2 + 4 z", [-1, 1], [-94, [-100, 1], Infinity], [1, -1 / 4, -2 / 4]],
])("%s", (_, costs, row, cut) => {
  expect(cutsOf(impliedBoundCuts, modelOf(costs, row))).toEqual([cut]);
});

test("a point that meets the implied bound gets no cut", () => {
  expect(cutsOf(impliedBoundCuts, modelOf([1, -1], [-Infinity, [-100, 1], 2]), [0.5, 6])).toEqual([]);
});
