import { expect, test } from "vitest";
import { HEAD_START, headStart, suitsHeadStart } from "../../../solver/integer/head-start.js";
import { drain } from "../../../solver/work/drivers.js";
import { binaryModel, halves, multipleKnapsack, problemOf, taskFor } from "./support.js";

test("the head start is for small linear problems", () => {
  const small = problemOf(multipleKnapsack(1));
  const problems = [small, problemOf(multipleKnapsack(1, 300)), { ...small, cones: [[0, 1]] }];
  expect(problems.map(suitsHeadStart)).toEqual([true, false, false]);
});

test("it settles an easy problem, and counts its nodes and pivots", () => {
  const task = taskFor(
    halves([
      [1, 2],
      [4, 3],
    ]),
  );
  expect(drain(headStart(task)).isComplete).toBe(true);
  expect([task.shared.objective, task.shared.nodes > 0, task.shared.pivots > 0]).toEqual([4, true, true]);
});

test("an infeasible root is complete, and an unbounded one is left to branch and cut", () => {
  const infeasible = binaryModel([1, 1], [[3, [1, 1], Infinity]]);
  const unbounded = binaryModel([1, -1], [[1, [1, 1], Infinity]], 1);
  expect([infeasible, unbounded].map((model) => drain(headStart(taskFor(model))).isComplete)).toEqual([true, false]);
});

test.each([Infinity, 1e5])("it gives a hard problem up within its allowance and a limit of %d", (operationLimit) => {
  const task = taskFor(multipleKnapsack(1, 40, 5), { operationLimit });
  const { isComplete, operations } = drain(headStart(task));
  expect(isComplete).toBe(false);
  expect(operations).toBeLessThan(2 * Math.min(operationLimit, HEAD_START.operations));
});
