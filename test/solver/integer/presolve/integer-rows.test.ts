import { expect, test } from "vitest";
import { roundRowBounds } from "../../../../solver/integer/presolve/integer-rows.js";
import { rowsOf, workspaceOf } from "./support.js";

test.each([
  [
    "a row is divided by its common divisor, and its bounds are rounded inwards",
    [1, [6, -9], 20],
    [0, 1],
    [1, [2, -3], 6],
  ],
  ["the divisor may be a fraction", [-Infinity, [0.5, 1.5], 2.2], [0, 1], [-Infinity, [1, 3], 4]],
  ["the divisor may be 1", [0.5, [2, 3], 7.5], [0, 1], [1, [2, 3], 7]],
  ["a row with no multiple between its bounds becomes 0 ≥ 1", [7, [2, 4], 7], [0, 1], [1, [0, 0], Infinity]],
  ["a row with a continuous variable is left alone", [1, [6, -9], 20], [0], [1, [6, -9], 20]],
])("%s", (_, row, integers, expected) => {
  const work = workspaceOf(
    [row],
    [
      [0, 9],
      [0, 9],
    ],
    integers,
  );
  roundRowBounds(work);
  expect(rowsOf(work)).toEqual([expected]);
});
