import { expect, test } from "vitest";
import { denseModel } from "../../../support/models.js";
import { binaryModel, normalised, rounded } from "../support.js";
import { pointAt } from "./support.js";

/** Binaries x0 and x1 at one half, a continuous x2 in [1, 5] at 2, and x3 fixed at 3. */
function smallPoint() {
  const rows = [
    [-Infinity, [1, 2, 0, 0], 9],
    [-Infinity, [1, 2.5, 0, 0], 9],
    [-Infinity, [1, 2, 0, 0], 9.5],
    [-Infinity, [1, 0, 1, 0], 9],
  ];
  const model = denseModel({
    costs: [0, 0, 0, 0],
    rows,
    bounds: [
      [0, 1],
      [0, 1],
      [1, 5],
      [3, 3],
    ],
  });
  return pointAt({ ...model, integers: [0, 1] }, [0.5, 0.5, 2, 3]);
}

test("a row has a value at the point, and is an integer if its variables, coefficients and bounds all are", () => {
  const { x, isInteger } = smallPoint();
  expect([[...x.subarray(4)], [...isInteger.subarray(4)]]).toEqual([
    [1.5, 1.75, 1.5, 2.5],
    [1, 0, 0, 0],
  ]);
});

test("a cut is taken with the distance by which it cuts the point off, unless that is next to none", () => {
  const point = smallPoint();
  expect([10, 9.5, 9.5 - 1e-4, 7].map((rhs) => point.add([0, 2], [3, 4], rhs))).toEqual([false, false, false, true]);
  expect(rounded(point.cuts.flatMap(({ efficacy, norm }) => [efficacy, norm]))).toEqual([0.5, 5]);
});

test.each([
  [1, 1],
  [-1, 5],
])("a tiny coefficient of sign %d leaves by way of the bound %d, and a fixed variable by its value", (sign, bound) => {
  const point = smallPoint();
  point.add([0, 1, 2, 3], [1e8, 1e8, sign, 10], 5e7);
  const [{ columns, upper }] = point.cuts;
  expect(columns).toEqual([0, 1]);
  expect(upper).toBeCloseTo(5e7 - 30 - sign * bound, 1);
});

test("an integer's coefficient shrinks to the most by which the cut can be broken", () => {
  const point = smallPoint();
  point.x[0] = 0.01;
  point.add([0, 2], [-50, 1], 1);
  expect(normalised(point.cuts[0], 3)).toEqual([-1, 0, 0.25, 0.25]);
});

test("a dense cut is refused", () => {
  const ones = Array.from({ length: 400 }, () => 1);
  const point = pointAt(binaryModel(ones, [[0, ones, 400]]), ones);
  expect([20, 400].map((length) => point.add([...ones.keys()].slice(0, length), ones.slice(0, length), 1))).toEqual([
    true,
    false,
  ]);
});
