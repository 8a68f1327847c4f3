import { expect, test } from "vitest";
import { tightenCoefficients } from "../../../../solver/integer/presolve/coefficient-tightening.js";
import { rowsOf, workspaceOf } from "./support.js";

const BINARY = [0, 1];

test.each([
  ["a big M shrinks to the flow's bound", [-Infinity, [-1000, 1], 0], [BINARY, [0, 7]], [0], [-Infinity, [-7, 1], 0]],
  ["so it does in a row with a lower bound", [0, [1000, -1], Infinity], [BINARY, [0, 7]], [0], [0, [7, -1], Infinity]],
  ["5 a + 3 b ≤ 6 becomes a clique", [-Infinity, [5, 3], 6], [BINARY, BINARY], [0, 1], [-Infinity, [2, 2], 2]],
  [
    "a general integer is measured from its worst bound",
    [-Infinity, [10, 1], 32],
    [
      [0, 3],
      [0, 5],
    ],
    [0],
    [-Infinity, [3, 1], 11],
  ],
  [
    "a continuous variable keeps its coefficient",
    [-Infinity, [5, 3], 6],
    [BINARY, BINARY],
    [1],
    [-Infinity, [5, 2], 5],
  ],
  ["a range is left alone", [1, [5, 3], 6], [BINARY, BINARY], [0, 1], [1, [5, 3], 6]],
  [
    "so is a row with an unbounded variable",
    [-Infinity, [-1000, 1], 0],
    [BINARY, [0, Infinity]],
    [0],
    [-Infinity, [-1000, 1], 0],
  ],
])("%s", (_, row, bounds, integers, expected) => {
  const work = workspaceOf([row], bounds, integers);
  tightenCoefficients(work, 0);
  expect(rowsOf(work)).toEqual([expected]);
});
