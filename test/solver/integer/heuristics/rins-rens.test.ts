import { expect, test } from "vitest";
import { rinsOrRens } from "../../../../solver/integer/heuristics/rins-rens.js";
import { drain } from "../../../../solver/work/drivers.js";
import { denseModel } from "../../../support/models.js";
import { rounded, solvedRoot } from "../support.js";

/** The sub-MIPs that are set at x, among four integers between 0 and 9. */
function tasksAt(x, turn, guide = undefined) {
  const tasks = [];
  const model = denseModel({ costs: [1, 1, 1, 1], rows: [[1, [1, 1, 1, 1], Infinity]], bounds: x.map(() => [0, 9]) });
  const search = solvedRoot({ ...model, integers: [0, 1, 2, 3] }, { guide }, function* (task) {
    tasks.push(task);
    yield;
    return { operations: 777 };
  });
  search.relaxation.x.set(x);
  drain(rinsOrRens(search, turn, search.operations + 5000));
  const bounds = tasks.map(({ problem }) => [rounded(problem.columnLower), rounded(problem.columnUpper)]);
  return { tasks, search, bounds };
}

const X = [2, 3.5, 7 - 1e-9, 4];
const GUIDE = [2, 3, 7, 5];

test("RENS leaves each integer its two neighbours, at the first turn or with no incumbent", () => {
  for (const { bounds } of [tasksAt(X, 0, GUIDE), tasksAt(X, 1)])
    expect(bounds).toEqual([
      [
        [2, 3, 7, 4],
        [2, 4, 7, 4],
      ],
    ]);
});

test("RINS leaves an integer on which the incumbent differs its whole range", () => {
  expect(tasksAt(X, 1, GUIDE).bounds).toEqual([
    [
      [2, 0, 7, 0],
      [2, 9, 7, 9],
    ],
  ]);
});

test("a neighbourhood that fixes next to nothing is not searched", () => {
  expect(tasksAt([0.5, 1.5, 2.5, 3.5], 0).tasks).toEqual([]);
});

test("the sub-MIP gets the operations that are left, and its work is counted", () => {
  const { tasks, search } = tasksAt(X, 0);
  expect([tasks[0].depth, tasks[0].operationLimit, search.delegatedOperations]).toEqual([1, 5000, 777]);
});
