import { expect, test, vi } from "vitest";
import { aspiration } from "../../../../solver/integer/heuristics/aspiration.js";
import { drain } from "../../../../solver/work/drivers.js";
import { denseModel } from "../../../support/models.js";
import { binaryModel, solvedRoot } from "../support.js";

/** Returns the problems that it set, one for each aim. */
function aspire(model, prepare = () => {}) {
  const search = solvedRoot(model);
  search.rootProof = search.proof.copy();
  prepare(search);
  const subTask = vi.spyOn(search, "subTask");
  drain(aspiration()(search, 0, 1e6));
  return { search, aims: subTask.mock.calls.map(([problem]) => problem) };
}

/** The relaxation has x0 = 10.5 and the bound 105. The row's dual is 5, and the reduced costs are 0, 1 and 300. The optimum is 106. */
const MODEL = {
  ...denseModel({
    costs: [10, 16, 305],
    rows: [[21, [2, 3, 1], Infinity]],
    bounds: [
      [0, 20],
      [0, 20],
      [0, 20],
    ],
  }),
  integers: [0, 1, 2],
};

test("the first aim holds the variables and rows that have a reduced cost near the root's optimum", () => {
  const [{ columnUpper, rowUpper }] = aspire(MODEL).aims;
  expect([...columnUpper]).toEqual([20, 0, 0]);
  expect(rowUpper[0]).toBeGreaterThan(21);
  expect(rowUpper[0]).toBeLessThan(22);
});

test("a variable at its upper bound is held there likewise", () => {
  const [{ columnLower }] = aspire(binaryModel([-100, -10, -10], [[-Infinity, [2, 2, 2], 5]])).aims;
  expect(columnLower[0]).toBe(1);
});

test("an aim that has no solution gives way to a wider one, until one has", () => {
  const { search, aims } = aspire(MODEL);
  expect([search.shared.objective, aims.length > 1, aims.length < 10]).toEqual([106, true, true]);
  expect(search.delegatedOperations).toBeGreaterThan(0);
});

test("there is no aim below the dual bound that the tree has proved", () => {
  expect(aspire(MODEL, ({ shared }) => Object.assign(shared, { bound: 106 })).aims).toEqual([]);
});
