import { expect, test } from "vitest";
import { Incumbent } from "../../../solver/integer/incumbent.js";
import { drain } from "../../../solver/work/drivers.js";
import { denseModel } from "../../support/models.js";
import { binaryModel, problemOf, rounded, sharedState } from "./support.js";

/** x2 ≥ 3 - 2 x0 is continuous, and x0 + x1 ≤ 1. */
const MIXED = binaryModel(
  [1, 5, 2],
  [
    [3, [2, 0, 1], Infinity],
    [-Infinity, [1, 1, 0], 1],
  ],
  2,
);
const incumbentOf = (model) => new Incumbent(problemOf(model), sharedState(), {});
const offer = (incumbent, x, isLeaf = false) => drain(incumbent.offer(Float64Array.from(x), isLeaf));

test.each([
  ["a feasible point is rounded and taken as it stands", [0.9999999, -1e-7, 4], false, false, [1, 0, 4]],
  ["a leaf has its continuous variables solved for", [1, 0, 4], true, true, [1, 0, 1]],
  ["a point that violates a row is repaired", [0, 0, 1], false, true, [0, 0, 3]],
  ["integers that violate a row are settled with no solution", [1, 1, 4], false, true, undefined],
  ["a point that is not finite settles nothing", [1, 0, Number.NaN], false, false, undefined],
])("%s", (_, x, isLeaf, isSettled, best) => {
  const incumbent = incumbentOf(MIXED);
  expect([offer(incumbent, x, isLeaf), incumbent.best && rounded(incumbent.best)]).toEqual([isSettled, best]);
});

test("only a better solution replaces the incumbent, and the cutoff lies just below it", () => {
  const incumbent = incumbentOf(MIXED);
  for (const x of [
    [0, 1, 3],
    [1, 0, 3],
    [0, 0, 3.5],
    [0, 0, 9],
  ])
    offer(incumbent, x);
  const { objective, cutoff } = incumbent.shared;
  expect([[...incumbent.best], objective, cutoff < 7, cutoff > 7 - 1e-6]).toEqual([[1, 0, 3], 7, true, true]);
});

test.each([
  ["a large constant", { ...binaryModel([1, 1], []), constant: 1e12 }, [1, 0], 0.5],
  ["large terms that cancel", denseModel({ costs: [1, -1] }), [1e12, 1e12], 1e-6],
  ["tiny costs", denseModel({ costs: [1e-12, 1e-12] }), [0, 0], 1e-18],
])("the cutoff hides no real improvement behind %s", (_, model, x, most) => {
  const incumbent = incumbentOf({ integers: [], ...model });
  offer(incumbent, x);
  const { objective, cutoff } = incumbent.shared;
  expect(objective - cutoff).toBeGreaterThan(0);
  expect(objective - cutoff).toBeLessThanOrEqual(most);
});
