import { expect, test } from "vitest";
import { aggregationCuts } from "../../../../solver/integer/cuts/aggregation.js";
import { denseModel } from "../../../support/models.js";
import { binaryModel } from "../support.js";
import { cutsOf } from "./support.js";

test.each([
  ["upper", [-Infinity, [2.5, 2.5], 6], [-1, -1.1], [1, 1, 2]],
  ["lower", [6, [2.5, 2.5], Infinity], [1, 1], [-1, -1, -3]],
])("a single row is rounded at its %s bound", (_, row, costs, cut) => {
  const model = {
    ...denseModel({
      costs,
      rows: [row],
      bounds: [
        [0, 9],
        [0, 9],
      ],
    }),
    integers: [0, 1],
  };
  expect(cutsOf(aggregationCuts, model)).toContainEqual(cut);
});

test("a path of rows carries a demand back to the integers that supply it", () => {
  // Trucks a and b carry 10 each, so u ≤ 10 a + 10 b. Then v = 2 u, and v / 2 + s - t = 25 leaves a shortfall s or a surplus t.
  const rows = [
    [-Infinity, [-10, -10, 1, 0, 0, 0], 0],
    [0, [0, 0, 2, -1, 0, 0], 0],
    [25, [0, 0, 0, 0.5, 1, -1], 25],
  ];
  const model = { ...denseModel({ costs: [1, 1.1, 0, 0, 1, 1], rows }), integers: [0, 1] };
  // s ≥ 5 (3 - a - b)
  expect(cutsOf(aggregationCuts, model)).toContainEqual([-1, -1, 0, 0, -0.2, 0, -3]);
});

test("variable bounds turn a row of flows into a flow cover", () => {
  // Flows y ≤ 10 x and z ≤ 10 w share a capacity of 15. The cover's excess is 5: y + z + 5 (1 - x) + 5 (1 - w) ≤ 15.
  const rows = [
    [-Infinity, [-10, 0, 1, 0], 0],
    [-Infinity, [0, -10, 0, 1], 0],
    [-Infinity, [0, 0, 1, 1], 15],
  ];
  expect(cutsOf(aggregationCuts, binaryModel([1, 2, -1, -1], rows, 2))).toContainEqual([-1, -1, 0.2, 0.2, 1]);
});
