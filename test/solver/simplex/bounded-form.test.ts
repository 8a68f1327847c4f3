import { expect, test } from "vitest";
import { scale } from "../../../solver/presolve/scaling.js";
import { BoundedForm, forgiven, perturbation } from "../../../solver/simplex/bounded-form.js";
import { problemOf } from "../support.js";

const problem = problemOf({ costs: [0, -0.5, 0, 0], rows: [[-0.5, [1, 1, 1, 1], 9]], bounds: [[], [], [-9, -0.25]] });

test("a tolerance holds in the user's units as well as the scaled ones, unless the numbers beside it are large", () => {
  const units = {
    primalUnit: Float64Array.of(1 / 64, 1 / 64, 16, 1e9),
    dualUnit: Float64Array.of(1 / 8),
    objectiveUnit: 4,
  };
  const { primalTolerance, dualTolerance } = new BoundedForm({ problem, ...units }, 1e-8);
  expect([...primalTolerance]).toEqual([1e-8, 1e-8, 1e-8 / 4, 1e-12, 1e-8 / 2]);
  expect([...dualTolerance]).toEqual([1e-8 / 256, 1e-8 / 2, 1e-8, 1e-8, 1e-8]);
});

test.each([
  [1e-9, 9e-8, 1.8e-7],
  [1e-9, 1.1e-7, 1e-9],
  [1e-7, 9e-7, 1.8e-6],
  [1e-7, 1.1e-6, 1e-7],
  [1e-9, Number.NaN, 1e-9],
])("a tolerance of %d, after a violation of %d that nothing mends, is %d", (before, violation, after) => {
  const tolerances = Float64Array.of(before);
  expect([forgiven(tolerances, 0, violation), tolerances[0]]).toEqual([after > before, after]);
});

test.each([
  [0, 1],
  [-3, 4],
  [Infinity, 1001],
])("the perturbations of a number of size %d all differ, and fill 10 to 20 times %d tolerances", (size, unit) => {
  const form = new BoundedForm(scale(problem), 1e-9);
  const margins = Float64Array.from({ length: 200 }, (_, key) => perturbation(form, key, size) / (unit * 1e-9)).sort();
  expect([margins[0], margins[100], margins[199]]).toEqual([10, 15, 20].map((each) => expect.closeTo(each, 0.5)));
  expect(margins.every((margin, k) => k === 0 || margin > margins[k - 1] + 0.01)).toBe(true);
});
