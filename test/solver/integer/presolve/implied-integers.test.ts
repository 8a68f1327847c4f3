import { expect, test } from "vitest";
import { markImpliedIntegers } from "../../../../solver/integer/presolve/implied-integers.js";
import { workspaceOf } from "./support.js";

test.each([
  [
    "an equation makes it integral, whatever its other rows",
    [
      [4, [6, 2], 4],
      [0.3, [0.7, 1], Infinity],
    ],
    [-7.5, 7.5],
    [1, -7, 7],
  ],
  ["its rows and bounds stop it only at integers", [[-Infinity, [3, 1], 8]], [0, Infinity], [1, 0, Infinity]],
  ["a bound is fractional", [[-Infinity, [3, 1], 8]], [0, 7.5], [0, 0, 7.5]],
  ["a right-hand side is fractional", [[-Infinity, [3, 1], 8.5]], [0, 9], [0, 0, 9]],
  [
    "one row of two could stop it at a half",
    [
      [-Infinity, [3, 2], 8],
      [-Infinity, [3, 1], 8],
    ],
    [0, 9],
    [0, 0, 9],
  ],
  ["its equation allows halves", [[4, [3, 2], 4]], [0, 9], [0, 0, 9]],
])("a continuous variable beside an integer, where %s", (_, rows, bounds, expected) => {
  const work = workspaceOf(rows, [[0, 5], bounds], [0]);
  markImpliedIntegers(work);
  expect([work.isInteger[1], work.columns.lower[1] + 0, work.columns.upper[1]]).toEqual(expected);
});
