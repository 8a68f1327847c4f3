import { expect, test } from "vitest";
import { presolveIntegers, rowReducer } from "../../../../solver/integer/presolve/presolve.js";
import { drain } from "../../../../solver/work/drivers.js";
import { binaryModel, problemOf } from "../support.js";

const presolved = (model) => drain(presolveIntegers(problemOf(model), Infinity));

test("a redundant row goes, and the knapsack that stays is tightened and divided", () => {
  const rows = [
    [-Infinity, [6, 8, 10, 100], 104],
    [-Infinity, [1, 2, 1, 1], 9],
  ];
  const { matrix, rowUpper } = presolved(binaryModel([-2, -3, -4, -8], rows)).problem;
  expect([matrix.rows, [...matrix.values], rowUpper[0]]).toEqual([1, [3, 4, 5, 10], 12]);
});

test("a variable that can stop only at integers is marked as one", () => {
  const rows = [
    [-Infinity, [3, 4, 5, -1], 6],
    [-Infinity, [5, 3, 2, -1], 4],
  ];
  expect([...presolved(binaryModel([-5, -6, -7, 2], rows, 3)).problem.isInteger]).toEqual([1, 1, 1, 1]);
});

test("a shared slack is gone in the end", () => {
  const rows = [
    [14.5, [3, 4, 5, 6, 1], 14.5],
    [-Infinity, [0.5, -1.5, 0.25, 1, -1], 0],
  ];
  expect([...presolved(binaryModel([-4, -5, -7, -8, 0], rows, 4)).columns]).toEqual([0, 1, 2, 3]);
});

test("what probing fixes is removed, restored, and taken out of a row that is carried over", () => {
  // x0 = 0 would need x1 + x2 to be both 2 and 0.
  const rows = [
    [-Infinity, [0, 3, 4, 5, 6], 11],
    [2, [2, 1, 1, 0, 0], Infinity],
    [0, [2, -1, -1, 0, 0], Infinity],
  ];
  const result = presolved(binaryModel([9, -4, -5, -7, -8], rows));
  expect([[...result.columns], [...result.restore(Float64Array.of(0, 1, 0, 1))]]).toEqual([
    [1, 2, 3, 4],
    [1, 0, 1, 0, 1],
  ]);
  expect(rowReducer(result)({ columns: [0, 3], values: [2, 5], upper: 6 })).toEqual({
    columns: [2],
    values: [5],
    upper: 4,
  });
});
