import { expect, test } from "vitest";
import { eliminateSharedSlacks } from "../../../../solver/integer/presolve/shared-slack.js";
import { rowsOf, workspaceOf } from "./support.js";

const EQUATION = [10, [4, 5, 0, 1], 10];
const BOUNDS = [
  [0, 1],
  [0, 1],
  [0, 1],
  [0, Infinity],
];

function after(row, costs = undefined) {
  const work = workspaceOf([EQUATION, row], BOUNDS, [0, 1, 2], costs);
  eliminateSharedSlacks(work);
  return rowsOf(work);
}

test("the row that protects an equation's slack becomes a knapsack", () => {
  expect(after([-Infinity, [1, 2, 0, -1], 0])).toEqual([EQUATION, [-Infinity, [5, 7, 0, 0], 10]]);
});

test.each([
  ["the other row has a variable of its own", [-Infinity, [1, 2, 1, -1], 0]],
  ["the other row is an equation too", [0, [1, 2, 0, -1], 0]],
  ["the slack has a cost", [-Infinity, [1, 2, 0, -1], 0], [0, 0, 0, 1]],
])("nothing changes if %s", (_, row, costs = undefined) => {
  expect(after(row, costs)).toEqual([EQUATION, row]);
});
